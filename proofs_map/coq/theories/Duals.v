(** A dual bound is at most what any feasible graph pays for its edges and its prices. *)
From KL Require Export DualStatement Main.
Set Implicit Arguments.
Unset Strict Implicit.

Section Duals.
Context {inst : Instance}.
Variables (rate : nat) (w : V -> nat) (roots : {set V}) (G : graph) (K : {set V}).
Hypotheses (fG : feasible G) (KG : K \subset nodes G) (cardK : #|K| = k) (rootsK : roots \subset K).

Lemma widthE D such : width D such = \sum_(a <- moats D) such a.1 * a.2.
Proof. by rewrite /width big_mkcond; apply: eq_bigr => a _; case: (such a.1); rewrite ?mul1n. Qed.

Definition splits (A : {set V}) := ~~ (nodes G \subset A) && ~~ (nodes G \subset ~: A).

(** [G] leaves each moat that splits it by λ edges. *)
Lemma splitting_moats region D : feasible_dual rate w roots region D -> nodes G \subset region ->
  width D splits <= denominator D * (rate * cost G).
Proof.
move=> [_ room _] /subsetP inside; have [sG con _] := fG.
have crossed A : splits A * (2 * lam) <= \sum_(e in G) ((e.1 \in A) != (e.2 \in A)).
  case: (boolP (splits A)) => // /andP [/subsetPn [v vG vA] /subsetPn [u uG]]; rewrite inE negbK => uA.
  have := con A u v uG vG uA vA; rewrite card_cut mul1n mul2n -addnn => big.
  apply: leq_trans (leq_add big big) _; rewrite -{1}(sum_swap _ sG) -big_split; apply: leq_sum => e _ /=.
  by case: (e.1 \in A); case: (e.2 \in A).
rewrite -(@leq_pmul2r (2 * lam)) ?muln_gt0 ?lam_positive //.
apply: (@leq_trans (\sum_(e in G) denominator D * (rate * (lam * c e.1 e.2)))); last first.
  by rewrite -!big_distrr /= -/(cost2 G) cost2_simple //; arith.
apply: (@leq_trans (\sum_(e in G) \sum_(a <- moats D) ((e.1 \in a.1) != (e.2 \in a.1)) * a.2)).
  rewrite exchange_big widthE big_distrl; apply: leq_sum => a _ /=.
  by rewrite -big_distrl mulnAC leq_mul.
apply: leq_sum => -[u v] uv; have := room u v (inside _ (tail_node uv)) (inside _ (head_node sG uv)).
by rewrite widthE.
Qed.

Lemma prizes_and_prices D :
  level_t D * k + \sum_(r in roots) (denominator D * w r - level_t D) <=
    prize w D K + denominator D * (\sum_(u in K) w u).
Proof.
apply: leq_trans (leq_add (leqnn _) (sum_subset _ rootsK)) _.
by rewrite -cardK mulnC -sum_nat_const big_distrr -!big_split; apply: leq_sum => u _ /=; arith.
Qed.

(** The least set that holds [G] has a value that [G] pays. *)
Lemma least_value B region D : feasible_dual rate w roots region D -> nodes G \subset region ->
  exists O, [/\ O \in region :: unzip1 (moats D), nodes G \subset O
    & value_reaches w roots B D O -> B <= rate * cost G + \sum_(u in K) w u].
Proof.
move=> fD inside; have [positive _ spent] := fD.
have [|O /setIdP [listed GO] least] :=
  @least_in _ [set O in region :: unzip1 (moats D) | nodes G \subset O] (fun O => #|O|).
  by apply/card_gt0P; exists region; rewrite inE mem_head.
exists O; split=> //; rewrite -(leq_pmul2l positive) /value_reaches mulnDr.
have kinds : width D (fun A => A \proper O) <= width D (fun A => A \subset O :\: nodes G) + width D splits.
  rewrite !widthE -big_split; apply: leq_sum_seq => a aD /=; rewrite -mulnDl leq_mul //.
  case: (boolP (a.1 \proper O)) => // AO; rewrite /splits setDE subsetI proper_sub // subsetC.
  have -> : ~~ (nodes G \subset a.1); last by case: (_ \subset _).
  apply: contraL (proper_card AO) => GA; rewrite -leqNgt least // inE GA in_cons.
  by rewrite (map_f fst aD) orbT.
have /spent missed : [disjoint O :\: nodes G & roots].
  by rewrite disjoint_sym disjoints_subset setCD subsetU // (subset_trans rootsK KG) orbT.
have parts : prize w D K + prize w D (O :\: nodes G) <= prize w D O.
  by rewrite [prize w D O](big_setID (nodes G)) leq_add2r (setIidPr GO) sum_subset.
by move: kinds missed parts (splitting_moats fD inside) (prizes_and_prices D); rewrite /width /prize; arith.
Qed.

Lemma dual_bound_paid B region : dual_bound rate w roots B region -> nodes G \subset region ->
  B <= rate * cost G + \sum_(u in K) w u.
Proof.
elim=> {}region D entered fD values _ IH /(least_value B fD) [O [listed GO paid]].
have KO := subset_trans KG GO; have [||[inner /IH]] := values O listed _ (subset_trans rootsK KO).
- by rewrite -cardK subset_leq_card.
- exact: paid.
by move=> le /(subset_trans GO).
Qed.
End Duals.

Theorem duals_bound : Duals_bound.
Proof. by move=> inst rate w roots B G K bound fG KG cardK rootsK; apply: dual_bound_paid bound (subsetT _). Qed.

Section Trees.
Context {inst : Instance} {balls : Balls inst}.

Lemma k_nodes G r : feasible G -> r \in nodes G -> exists K : {set V}, [/\ K \subset nodes G, #|K| = k & r \in K].
Proof.
move=> fG rG; have [L [treeL _ spans _]] := bound_tree fG rG.
have [|T [[sub _] [_ rT _ _] cardT]] := @trim_exists _ _ r (Steiner L (nodes G)); last by exists (terminals T).
by split=> //=; [move=> x; rewrite spans | case: fG].
Qed.

(** With at most a multiple of s for the prices in [G]. *)
Lemma rooted_bound rate n w r B G : dual_bound rate w [set r] B setT -> feasible G -> r \in nodes G ->
  (forall u, u \in nodes G -> w u <= n * s u) -> B <= (rate + 2 * n) * cost G.
Proof.
move=> bound fG rG prices; have [K [KG cardK rK]] := k_nodes fG rG.
apply: leq_trans (duals_bound bound fG KG cardK _) _; first by rewrite sub1set.
rewrite mulnDl leq_add2l; apply: leq_trans (sum_subset _ KG) _.
apply: leq_trans (leq_sum _ prices) _.
by rewrite -big_distrr (mulnC 2) -mulnA leq_mul ?total_s.
Qed.

(** Claim 3.1. *)
Lemma priced_bound rho r T G : within_priced rho r T -> feasible G -> r \in nodes G -> weight T <= 4 * rho * cost G.
Proof. by move=> bound fG rG; have := rooted_bound bound fG rG (fun _ _ => leqnn _); rewrite -mulnDl. Qed.

(** Either all of [G] is in play, or a terminal of [G] is far and yet within 3·OPT. *)
Lemma penalty_bound r T G : within_penalty r T -> feasible G -> r \in nodes G -> weight T <= 15 * cost G.
Proof.
move=> [n [w [pos prices bound]]] fG rG; rewrite leqNgt; apply/negP => heavy.
have small u : u \in nodes G -> s u <= cost G.
  move=> uG; have [sG con _] := fG; apply: leq_trans (degree_cost u sG).
  apply: nearest_least (ball_nearest u) _ (min_degree sG con uG).
  by apply/subsetP => v; rewrite !inE eq_sym => /sG [].
move: (heavy); rewrite ltnNge => /negP; apply.
rewrite -(leq_pmul2l pos); apply: leq_trans (rooted_bound (n := 5 * n) bound fG rG _) _ => [u uG|]; last by arith.
apply/prices/(leq_ltn_trans _ heavy).
by move: (small _ rG) (small _ uG) (bound_distance fG rG uG); arith.
Qed.
End Trees.

Theorem priced_factor : Priced_factor.
Proof.
move=> inst balls rho ST G R positive within fG runs; have [r root] := root_exists fG.
rewrite -[cost R]mul1n; apply: (@all_roots_factor _ _ rho 1 ST G r) => //.
by rewrite mul1n; apply: priced_bound (within r) fG (proj1 root).
Qed.

Theorem penalty_factor : Penalty_factor.
Proof.
move=> inst balls ST G R within fG runs; have [r root] := root_exists fG.
have := @all_roots_factor _ _ 15 4 ST G r R isT fG root.
by move=> /(_ _ runs); move: (penalty_bound (within r) fG (proj1 root)); arith.
Qed.
