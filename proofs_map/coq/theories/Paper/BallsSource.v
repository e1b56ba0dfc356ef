(** The module balls.py. *)
From KL Require Export ProblemSource Scan py_balls.
Set Implicit Arguments.
Unset Strict Implicit.

(** The balls as Python holds them: each is a list. *)
Class BallLists (inst : Instance) (balls : Balls inst) := {
  ball_list : V -> seq V;
  ball_list_uniq : forall u, uniq (ball_list u);
  mem_ball_list : forall u, ball_list u =i ball u }.

Section Encoding.
Context {inst : Instance} {balls : Balls inst} {ball_lists : BallLists balls}.

Definition of_ball u := Object "trace.Ball" [::
  ("members"%string, of_seq Tuple vertex (ball_list u));
  ("s"%string, natural (s u));
  ("mu"%string, of_ratio (Z.of_nat (s u), Z.of_nat lam));
  ("core"%string, of_vertices (core u))].
Definition the_balls := of_seq Tuple of_ball (enum V).

Lemma size_ball_list u : size (ball_list u) = lam.
Proof. by rewrite -(card_ball u) -(eq_card (mem_ball_list u)); apply/esym/card_uniqP/ball_list_uniq. Qed.

Lemma set_of_ball_list u : [set v in ball_list u] = ball u.
Proof. by apply/setP => v; rewrite inE mem_ball_list. Qed.

Context {sized : Scale} {fitting : Fitting inst sized}.

Lemma ball_list_fits u : size (ball_list u) <= scale.
Proof. by rewrite size_ball_list lam_fits. Qed.

Lemma s_fits u : bits (Z.of_nat (s u)) <= scale + scale.
Proof. by apply: leq_trans (nat_bits_sum _ _ (cost_fits u)) _; rewrite leq_add2r; fits. Qed.
End Encoding.
#[export] Hint Resolve ball_list_fits s_fits : sizes.

Section Nearest.
Context {inst : Instance}.
Implicit Types (u : V) (l : seq V).

Definition nearer u : rel V := by_key (then_by leq lower) (fun v => (c u v, v)).
Definition nearest_among u l := take lam (sort (nearer u) l).

Lemma nearest_among_uniq u l : uniq l -> uniq (nearest_among u l).
Proof. by move=> distinct_l; rewrite take_uniq // sort_uniq. Qed.

Lemma nearest_among_subset u l : {subset nearest_among u l <= l}.
Proof. by move=> v /mem_take; rewrite mem_sort. Qed.

Lemma size_nearest_among u l : size (nearest_among u l) <= lam.
Proof. by rewrite size_take; case: ltnP. Qed.

Lemma nearest_amongP u l : uniq l -> lam <= size l -> nearest u [set v in l] [set v in nearest_among u l].
Proof.
move=> distinct_l long; split.
- by apply/subsetP => v; rewrite !inE => /nearest_among_subset.
- by rewrite cardsE (card_uniqP _) ?nearest_among_uniq // size_takel // size_sort.
have : pairwise (nearer u) (sort (nearer u) l) by apply: sort_pairwise_le; is_preorder.
rewrite -(cat_take_drop lam (sort _ _)) pairwise_cat => /andP [/allrelP before _] x y.
rewrite !inE -(mem_sort (nearer u) l) -{1}(cat_take_drop lam (sort _ l)) mem_cat => near /andP [/negbTE -> /= far].
by case/andP: (before _ _ near far).
Qed.

Context {sized : Scale} {fitting : Fitting inst sized}.

Lemma nearest_gives u among in_order l : iterates among in_order vertex l -> size l <= cap ->
  gives (balls'nearest the_problem (vertex u) among (natural lam)) (of_seq Tuple vertex (nearest_among u l)).
Proof. by move=> source short; enter; run. Qed.

Definition others u := [seq v <- enum V | v != u].

Lemma nearest_others u : nearest u [set~ u] [set v in nearest_among u (others u)].
Proof.
have distinct_others : uniq (others u) by rewrite filter_uniq ?enum_uniq.
have all_others : [set v in others u] = [set~ u] by apply/setP => v; rewrite !inE mem_filter mem_enum andbT.
rewrite -all_others; apply: nearest_amongP => //.
rewrite -(card_uniqP distinct_others) -cardsE all_others cardsC1 -ltnS (prednK has_vertex).
exact: leq_trans lam_below_k enough_vertices.
Qed.

(** The balls that the source computes. *)
Definition nearest_balls : Balls inst := Build_Balls inst _ nearest_others.

Definition nearest_ball_lists : BallLists nearest_balls.
Proof.
exists (fun u => nearest_among u (others u)) => [u|u v]; last by rewrite inE.
by rewrite nearest_among_uniq // filter_uniq ?enum_uniq.
Defined.

Lemma nearest_balls_gives : gives (balls'nearest_balls the_problem) (@the_balls _ _ nearest_ball_lists).
Proof.
have nearest := @nearest_gives; have short := size_nearest_among; have positive := @lam_positive inst.
enter; run; rewrite /the_balls /of_seq map_id; congr Many; apply: eq_map => u.
have total : \sum_(v <- nearest_among u (others u)) c u v = @s _ nearest_balls u.
  by rewrite big_uniq ?(@ball_list_uniq _ _ nearest_ball_lists) //; apply: eq_bigl => v; rewrite inE.
rewrite total; congr (Object _ [:: _; _; _; (_, of_vertices _)]); apply/setP => v.
by rewrite !inE mem_filter andbC; congr andb; arith.
Qed.
End Nearest.
