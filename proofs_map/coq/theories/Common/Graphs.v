(** Vertices, simplicity and cost of the graphs that the algorithm builds. *)
From KL Require Export Sums.
Set Implicit Arguments.
Unset Strict Implicit.

Section Graphs.
Context {inst : Instance}.
Implicit Types (G H : graph) (A B N X : {set V}) (E : seq (V * V)) (u v : V).

Lemma nodesP G u : reflect (exists v, (u, v) \in G) (u \in nodes G).
Proof. by apply: (iffP imsetP) => [[[x v] uv ->]|[v uv]]; [exists v | exists (u, v)]. Qed.

Lemma tail_node G u v : (u, v) \in G -> u \in nodes G.
Proof. by move=> uv; apply/nodesP; exists v. Qed.

Lemma head_node G u v : simple G -> (u, v) \in G -> v \in nodes G.
Proof. by move=> sG /sG [_ /tail_node]. Qed.

Lemma nodes_union G H : nodes (G :|: H) = nodes G :|: nodes H.
Proof. exact: imsetU. Qed.

Lemma nodes_subset G H : G \subset H -> {subset nodes G <= nodes H}.
Proof. by move=> GH; apply/subsetP/imsetS. Qed.

Lemma neighbours_nodes G u : simple G -> neighbours G u \subset nodes G.
Proof. by move=> sG; apply/subsetP => v; rewrite inE; apply: head_node. Qed.

Lemma nodes_clique A : 1 < #|A| -> nodes (clique A) = A.
Proof.
move=> big; apply/setP => u; apply/nodesP/idP => [[v]|uA]; first by rewrite inE => /andP [].
move: big; rewrite (cardsD1 u) uA ltnS => /card_gt0P [v /setD1P [vu vA]].
by exists v; rewrite inE /= uA vA eq_sym.
Qed.

Lemma nodes_star u A : 0 < #|A| -> nodes (star u A) = u |: A.
Proof.
case/card_gt0P => a aA; apply/setP => x; apply/nodesP/setU1P => [[v]|[->|xA]].
- by rewrite inE /= => /orP [/andP [/eqP]|/andP []]; auto.
- by exists a; rewrite inE /= eqxx aA.
- by exists u; rewrite inE /= eqxx xA orbT.
Qed.

Lemma simple_empty : simple set0.
Proof. by move=> u v; rewrite inE. Qed.

Lemma simple_union G H : simple G -> simple H -> simple (G :|: H).
Proof. by move=> sG sH u v; rewrite !inE => /orP [/sG|/sH] [-> ->]; rewrite ?orbT. Qed.

Lemma simple_bigcup (J : eqType) (js : seq J) (F : J -> graph) :
  (forall j, j \in js -> simple (F j)) -> simple (\bigcup_(j <- js) F j).
Proof. by move=> sF; rewrite big_seq; apply: big_ind => //; [apply: simple_empty | apply: simple_union]. Qed.

Lemma simple_clique A : simple (clique A).
Proof. by move=> u v; rewrite !inE /= (eq_sym v) => /and3P [-> -> ->]. Qed.

Lemma simple_star u A : u \notin A -> simple (star u A).
Proof.
move=> uA x y; rewrite !inE /= orbC => xy; split=> //.
by apply: contraTneq xy => ->; rewrite orbb; case: eqP => // ->.
Qed.

Lemma simple_edges E : (forall u, (u, u) \notin E) -> simple (edges E).
Proof.
move=> loops x y; rewrite !inE /swap /= orbC => xy; split=> //.
by apply: contraTneq xy => ->; rewrite orbb.
Qed.

(** The cost of both directions of every edge. *)
Definition cost2 G := \sum_(e in G) c e.1 e.2.

Lemma swapK {W : finType} : involutive (@swap W).
Proof. by case. Qed.

Lemma sum_swap G f : simple G -> \sum_(e in G) f (swap e) = \sum_(e in G) f e.
Proof.
move=> sG; rewrite [RHS](reindex_inj (inv_inj swapK)); apply: eq_bigl => -[u v].
by apply/idP/idP => /sG [].
Qed.

(** The division in [cost] is exact. *)
Lemma cost2_simple G : simple G -> cost2 G = 2 * cost G.
Proof.
move=> sG; pose f (e : @V inst * @V inst) := (enum_rank e.1 < enum_rank e.2) * c e.1 e.2.
suff E : cost2 G = 2 * \sum_(e in G) f e by rewrite /cost -/(cost2 G) E mulKn.
rewrite mul2n -addnn -{1}(sum_swap f sG) -big_split; apply: eq_bigr => -[u v] _.
rewrite /f /= (c_sym v u); case: ltngtP => [||/val_inj/enum_rank_inj ->]; rewrite ?c_refl //; lia.
Qed.

Lemma cost_half G n : cost2 G <= 2 * n -> cost G <= n.
Proof. rewrite /cost /cost2; arith. Qed.

Lemma cost_union G H : simple G -> simple H -> cost (G :|: H) <= cost G + cost H.
Proof. by move=> sG sH; apply: cost_half; rewrite mulnDr -!cost2_simple //; apply: sum_union. Qed.

Lemma cost_subset G H : G \subset H -> cost G <= cost H.
Proof. by move=> GH; apply/leq_div2r/sum_subset. Qed.

Lemma cost_bigcup (J : eqType) (js : seq J) (F : J -> graph) f :
  (forall j, j \in js -> cost2 (F j) <= 2 * f j) -> cost (\bigcup_(j <- js) F j) <= \sum_(j <- js) f j.
Proof.
move=> le; apply: cost_half; apply: leq_trans (sum_bigcup _ _ _) _.
by rewrite big_distrr; apply: leq_sum_seq.
Qed.

Lemma cost2_neighbours G : cost2 G = \sum_u \sum_(v in neighbours G u) c u v.
Proof. by rewrite pair_big_dep; apply: eq_bigl => -[u v]; rewrite inE. Qed.

Lemma sum_degrees G A : simple G -> \sum_(u in A) \sum_(v in neighbours G u) c u v <= 2 * cost G.
Proof. by move=> sG; rewrite -cost2_simple // cost2_neighbours [leqRHS](bigID (mem A)) leq_addr. Qed.

Lemma cost2_product A N : cost2 (setX A N) = \sum_(u in A) \sum_(v in N) c u v.
Proof. by rewrite pair_big; apply: eq_bigl => -[u v]; rewrite inE. Qed.

Lemma star_product u A : star u A = setX [set u] A :|: setX A [set u].
Proof. by apply/setP => e; rewrite !inE (andbC (e.2 == u)). Qed.

Lemma cost2_star u A : cost2 (star u A) <= 2 * \sum_(x in A) c u x.
Proof.
rewrite star_product; apply: leq_trans (sum_union _ _ _) _.
rewrite -!/(cost2 _) !cost2_product big_set1 mul2n -addnn leq_add2l.
by apply: leq_sum => x _; rewrite big_set1 c_sym.
Qed.

(** The edges at one vertex cost no more than the graph. *)
Lemma degree_cost G u : simple G -> \sum_(v in neighbours G u) c u v <= cost G.
Proof.
move=> sG; rewrite -(@leq_pmul2l 2) // -cost2_simple //.
have sub : star u (neighbours G u) \subset G.
  by apply/subsetP => -[x y]; rewrite !inE /= => /orP [] /andP [/eqP ->] // /sG [].
apply: leq_trans (sum_subset _ sub); rewrite star_product sum_disjoint.
  rewrite -!/(cost2 _) !cost2_product big_set1 mul2n -addnn leq_add2l.
  by apply: leq_sum => x _; rewrite big_set1 c_sym.
by move=> [x y]; rewrite !inE /= => /andP [/eqP -> _] /andP [/sG []]; rewrite eqxx.
Qed.

Lemma cost2_edges E : cost2 (edges E) <= 2 * length E.
Proof.
have -> : edges E = [set e in E] :|: [set e in map swap E].
  by apply/setP => e; rewrite !inE -{4}[e]swapK (mem_map (inv_inj swapK)).
apply: leq_trans (sum_union _ _ _) _; rewrite mul2n -addnn leq_add ?sum_set_seq //.
by apply: leq_trans (sum_set_seq _ _) _; rewrite big_map; apply: leq_sum => e _; rewrite c_sym.
Qed.

(** Joining [u] to [A] costs no more than going by way of [v]. *)
Lemma detour u v A : \sum_(x in A) c u x <= #|A| * c u v + \sum_(x in A) c v x.
Proof. by rewrite -sum_nat_const -big_split; apply: leq_sum => x _; apply: c_triangle. Qed.

Lemma cost2_clique u A : u \notin A -> cost2 (clique (u |: A)) <= 2 * (#|A| * \sum_(x in A) c u x).
Proof.
move=> uA; set K := clique _.
have half : \sum_(e in K) c u e.1 = #|A| * \sum_(x in A) c u x.
  transitivity (\sum_(x in u |: A) \sum_(y in (u |: A) :\ x) c u x).
    rewrite pair_big_dep; apply: eq_bigl => -[x y].
    by rewrite inE in_setD1 /= (eq_sym y) (andbC (x != y)).
  rewrite big_setU1 //= c_refl big1 // big_distrr; apply: eq_bigr => x xA.
  have := cardsD1 x (u |: A); rewrite sum_nat_const cardsU1 uA setU1r //.
  by move/addnI <-.
rewrite -half mul2n -addnn -{2}(sum_swap _ (@simple_clique _)) -big_split.
by apply: leq_sum => -[x y] _ /=; rewrite (c_sym u x) c_triangle.
Qed.

Lemma nearest_least u A N B : nearest u A N -> B \subset A -> lam <= #|B| ->
  \sum_(x in N) c u x <= \sum_(x in B) c u x.
Proof.
move=> [_ cardN le] BA big; apply: sum_exchange; first by rewrite cardN.
by move=> x y xN yB; apply: le xN (subsetP (setSD N BA) _ yB).
Qed.

Context {balls : Balls inst}.

Lemma card_ball u : #|ball u| = lam.
Proof. by case: (ball_nearest u). Qed.

Lemma ball_irreflexive u : u \notin ball u.
Proof. by case: (ball_nearest u) => /subsetP sub _ _; apply/negP => /sub; rewrite !inE eqxx. Qed.

Lemma card_closed_ball u : #|u |: ball u| = lam.+1.
Proof. by rewrite cardsU1 ball_irreflexive card_ball. Qed.

Lemma nodes_ball_clique u : nodes (clique (u |: ball u)) = u |: ball u.
Proof. by rewrite nodes_clique // card_closed_ball ltnS lam_positive. Qed.

Lemma cost2_ball_clique u : cost2 (clique (u |: ball u)) <= 2 * (lam * s u).
Proof. by rewrite -(card_ball u); apply/cost2_clique/ball_irreflexive. Qed.
End Graphs.
