(** The small steps of phase_1.py and phase_3.py, which the anchored algorithm uses too. *)
From KL Require Export BallsSource py_phase_1 py_phase_3.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma mem_ordered_pairs (T : eqType) (l : seq T) x y : uniq l ->
  ((x, y) \in ordered_pairs l) || ((y, x) \in ordered_pairs l) = [&& x \in l, y \in l & x != y].
Proof.
have first z rest a b : ((a, b) \in [seq (z, w) | w <- rest]) = (a == z :> T) && (b \in (rest : seq T)).
  by apply/mapP/andP => [[w ? [-> ->]]|[/eqP -> ?]] //; exists b.
elim: l => //= z l IH /andP [new /IH {}IH]; rewrite !mem_cat orbACA IH !first !in_cons.
case: (eqVneq x z) => [->|x_other]; case: (eqVneq y z) => [same|y_other] /=;
  rewrite ?same ?(negbTE new) ?andbF ?orbF //.
- by rewrite andbT.
by rewrite x_other andbT.
Qed.

Lemma shortcut_gives {sized : Scale} {W : finType} walk keep in_order (steps kept : seq W) :
  iterates walk true vertex steps -> iterates keep in_order vertex kept -> size steps <= cap -> size kept <= cap ->
  gives (phase_1'shortcut walk keep) (of_seq Tuple vertex [seq v <- firsts steps | v \in kept]).
Proof.
move=> walked keeps short_walk short_keep; enter; run.
by congr of_seq; apply: eq_filter => v; rewrite inE.
Qed.

(** The default of each parameter [pairing]. *)
Definition pairing_in_order {limit : Cap} := with_member "__call__()" 2 phase_3'pair_in_order no_member.

Section Parts.
Context {inst : Instance} {balls : Balls inst} {ball_lists : BallLists balls}.
Implicit Types u v w : V.

Definition clique_list v := ordered_pairs (sort (by_key lower id) (v :: ball_list v)).
Definition only_in_ball v w := [seq x <- ball_list v | x \notin ball_list w].
Definition ball_pairs (e : V * V) := zip (only_in_ball e.1 e.2) (only_in_ball e.2 e.1).

Lemma edges_clique_list v : edges (clique_list v) = clique (v |: ball v).
Proof.
apply/setP => -[x y]; rewrite !inE /swap /= mem_ordered_pairs ?mem_sort ?in_cons ?mem_ball_list //.
by rewrite sort_uniq /= mem_ball_list ball_irreflexive ball_list_uniq.
Qed.

Lemma size_clique_list v : size (clique_list v) <= lam.+1 * lam.+1.
Proof. by apply: leq_trans (size_ordered_pairs _) _; rewrite size_sort /= size_ball_list. Qed.

Lemma mem_only_in_ball v w : only_in_ball v w =i ball v :\: ball w.
Proof. by move=> x; rewrite mem_filter !inE !mem_ball_list. Qed.

Lemma size_only_in_ball v w : size (only_in_ball v w) = #|ball v :\: ball w|.
Proof. by rewrite -(eq_card (mem_only_in_ball v w)); apply/esym/card_uniqP/filter_uniq/ball_list_uniq. Qed.

Lemma only_in_ball_balanced v w : size (only_in_ball v w) = size (only_in_ball w v).
Proof. by rewrite !size_only_in_ball !cardsD !card_ball setIC. Qed.

Lemma ball_pairs_match P : ball_matchings P ball_pairs.
Proof.
move=> [v w] _; rewrite /matching /ball_pairs /= size_zip unzip1_zip ?unzip2_zip ?(only_in_ball_balanced w v) //.
by rewrite minnn size_only_in_ball; split; rewrite ?filter_uniq ?ball_list_uniq // => x; rewrite mem_only_in_ball.
Qed.

Lemma size_ball_pairs e : size (ball_pairs e) <= lam.
Proof. by rewrite -(size_ball_list e.1); apply: leq_trans (size_zip_le _ _) (size_filter_le _ _). Qed.

Context {sized : Scale} {fitting : Fitting inst sized}.

Lemma clique_gives v : gives (phase_3'clique the_balls (vertex v)) (of_seq Tuple of_edge (clique_list v)).
Proof. by enter; run. Qed.

Lemma matching_gives v w :
  gives (phase_3'matching the_balls (vertex v) (vertex w) pairing_in_order) (of_seq Tuple of_edge (ball_pairs (v, w))).
Proof. by enter; run=> //; apply/eqP/only_in_ball_balanced. Qed.
End Parts.
#[export] Hint Resolve size_clique_list size_ball_pairs : sizes.
