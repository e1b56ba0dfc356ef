(** A dual bound is at most what any feasible graph pays for its edges and its prices. *)
From KL Require Export DualStatement Main.
Set Implicit Arguments.
Unset Strict Implicit.

Section Duals.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}).
Implicit Type D : dual V.

Lemma widthE D such : width D such = \sum_(a <- moats D) such a.1 * a.2.
Proof. by rewrite /width big_mkcond; apply: eq_bigr => a _; case: (such a.1); rewrite ?mul1n. Qed.

Lemma value_reaches_less a b a' b' D O :
  0 < b -> a' * b <= a * b' -> value_reaches w roots a b D O -> value_reaches w roots a' b' D O.
Proof.
rewrite /value_reaches => positive /(leq_mul (leqnn (denominator D))) less /(leq_mul (leqnn b')) reaches.
by rewrite -(leq_pmul2l positive); move: (value_of _ _ _ _) less reaches => value; arith.
Qed.

Lemma duals_prove_less a b a' b' region :
  0 < b -> a' * b <= a * b' -> duals_prove w roots a b region -> duals_prove w roots a' b' region.
Proof.
move=> positive less; elim=> {}region D entered fD values _ IH.
apply: DualsProve fD _ IH => O listed big rooted.
by case: (values O listed big rooted) => [/(value_reaches_less positive less)|]; [left | right].
Qed.

Definition splits (S A : {set V}) := ~~ (S \subset A) && ~~ (S \subset ~: A).

(** The edges of a graph on the vertices [S] pay at most [n] for the moats that split [S]. *)
Definition pays (S : {set V}) n := forall region D, feasible_dual w roots region D -> S \subset region ->
  width D (splits S) <= denominator D * n.

Lemma tree_pays r L : tree r L -> pays [set u in tree_nodes r L] (\sum_(e <- L) pair_cost e.1 e.2).
Proof.
move=> treeL region D [_ room _]; elim: L treeL => [_ _|e L IH /and3P [/IH {}IH old _]].
  rewrite /width big_pred0 // => a; rewrite /splits (_ : [set u in _] = [set r]) ?sub1set ?inE ?negbK ?andNb //.
  by apply/setP => u; rewrite !inE.
have -> : [set u in tree_nodes r (e :: L)] = e.2 |: [set u in tree_nodes r L].
  by apply/setP => u; rewrite in_setU1 !in_set /tree_nodes /= !in_cons orbCA.
have {old} : e.1 \in [set u in tree_nodes r L] by rewrite in_set.
move: [set u in _] IH => S IH old; rewrite subUset sub1set big_cons mulnDr => /andP [new inside].
apply: leq_trans (leq_add (room _ _ (subsetP inside _ old) new) (IH inside)).
rewrite !widthE -big_split; apply: leq_sum => -[A y] _ /=; rewrite -mulnDl leq_mul // /splits !subUset !sub1set inE.
have : (S \subset A) ==> (e.1 \in A) by apply/implyP => /subsetP; apply.
have : (S \subset ~: A) ==> (e.1 \in ~: A) by apply/implyP => /subsetP; apply.
by rewrite inE; case: (e.1 \in A) (e.2 \in A) (S \subset A) (S \subset ~: A) => [] [] [] [].
Qed.

Variables (S K : {set V}) (n : nat).
Hypotheses (paying : pays S n) (KS : K \subset S) (cardK : #|K| = quota) (rootsK : roots \subset K).

Lemma prizes_and_prices D :
  level_t D * quota + \sum_(r in roots) (denominator D * w r - level_t D) <=
    prize w D K + denominator D * (\sum_(u in K) w u).
Proof.
apply: leq_trans (leq_add (leqnn _) (sum_subset _ rootsK)) _.
by rewrite -cardK mulnC -sum_nat_const big_distrr -!big_split; apply: leq_sum => u _ /=; arith.
Qed.

(** The least set that holds [S] has a value that its graph pays. *)
Lemma least_value a b region D : feasible_dual w roots region D -> S \subset region ->
  exists O, [/\ O \in region :: unzip1 (moats D), S \subset O
    & value_reaches w roots a b D O -> a <= b * (n + \sum_(u in K) w u)].
Proof.
move=> fD inside; have [positive _ spent] := fD.
have [|O /setIdP [listed SO] least] :=
  @least_in _ [set O in region :: unzip1 (moats D) | S \subset O] (fun O => #|O|).
  by apply/card_gt0P; exists region; rewrite inE mem_head.
exists O; split=> //; rewrite -(leq_pmul2l positive) /value_reaches => reaches.
have kinds : width D (fun A => A \proper O) <= width D (fun A => A \subset O :\: S) + width D (splits S).
  rewrite !widthE -big_split; apply: leq_sum_seq => moat listed' /=; rewrite -mulnDl leq_mul //.
  case: (boolP (moat.1 \proper O)) => // AO; rewrite /splits setDE subsetI proper_sub // subsetC.
  have -> : ~~ (S \subset moat.1); last by case: (_ \subset _).
  apply: contraL (proper_card AO) => SA; rewrite -leqNgt least // inE SA in_cons.
  by rewrite (map_f fst listed') orbT.
have /spent missed : [disjoint O :\: S & roots].
  by rewrite disjoint_sym disjoints_subset setCD subsetU // (subset_trans rootsK KS) orbT.
have parts : prize w D K + prize w D (O :\: S) <= prize w D O.
  by rewrite [prize w D O](big_setID S) leq_add2r (setIidPr SO) sum_subset.
rewrite (leq_trans reaches) // mulnCA leq_mul // /value_of.
by move: kinds missed parts (paying fD inside) (prizes_and_prices D); rewrite /width /prize; arith.
Qed.

Lemma paid_within a b region : duals_prove w roots a b region -> S \subset region ->
  a <= b * (n + \sum_(u in K) w u).
Proof.
elim=> {}region D entered fD values _ IH /(least_value a b fD) [O [listed SO paid]].
have KO := subset_trans KS SO; have [||[inner /IH]] := values O listed _ (subset_trans rootsK KO).
- by rewrite -cardK subset_leq_card.
- exact: paid.
by move=> le /(subset_trans SO).
Qed.
End Duals.

Section Metric.
Context {inst : Instance}.
Variables (rate : nat) (w : V -> nat) (roots : {set V}).
Local Notation pays := (pays (problem := at_rate inst rate)).

(** [G] leaves each moat that splits it by λ edges. *)
Lemma graph_pays G : feasible G -> pays w roots (nodes G) (rate * cost G).
Proof.
move=> [sG con _] region D [_ room _] /subsetP inside.
have crossed A : splits (nodes G) A * (2 * lam) <= \sum_(e in G) ((e.1 \in A) != (e.2 \in A)).
  case: (boolP (splits (nodes G) A)) => // /andP [/subsetPn [v vG vA] /subsetPn [u uG]]; rewrite inE negbK => uA.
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
End Metric.

Lemma dual_bound_paid {inst : Instance} rate w (roots K : {set V}) G B region :
  feasible G -> K \subset nodes G -> #|K| = k -> roots \subset K -> dual_bound rate w roots B region ->
  nodes G \subset region -> B <= rate * cost G + \sum_(u in K) w u.
Proof.
move=> fG KG cardK rootsK bound inside; rewrite -[leqRHS]mul1n.
exact: (paid_within (graph_pays fG) KG cardK rootsK bound inside).
Qed.

Theorem duals_bound : Duals_bound.
Proof. by move=> inst rate w roots B G K bound fG KG cardK rootsK; apply: dual_bound_paid bound (subsetT _). Qed.

(** Against a tree in place of G*. *)
Lemma tree_bound {inst : Instance} rate w roots B r T : dual_bound rate w roots B setT -> steiner_tree r T ->
  #|terminals T| = k -> roots \subset [set r] -> B <= rate * (lam * length (links T)) + \sum_(u in terminals T) w u.
Proof.
move=> bound [treeT rT inside _] cardK rooted; rewrite -[leqRHS]mul1n /length !big_distrr.
apply: (paid_within (tree_pays (problem := at_rate inst rate) treeT) _ cardK _ bound (subsetT _)).
  by apply/subsetP => u /inside; rewrite in_set.
by rewrite (subset_trans rooted) ?sub1set.
Qed.

Section Trees.
Context {inst : Instance} {balls : Balls inst}.

Lemma k_nodes G r : feasible G -> r \in nodes G -> exists K : {set V}, [/\ K \subset nodes G, #|K| = k & r \in K].
Proof.
move=> fG rG; have [L [treeL _ spans _]] := bound_tree fG rG.
have [|T [[sub _] [_ rT _ _] cardT]] := @trim_exists _ _ r (Steiner L (nodes G)); last by exists (terminals T).
by split=> //=; [move=> x; rewrite spans | case: fG].
Qed.

Lemma s_below_degree G u : feasible G -> u \in nodes G -> s u <= \sum_(v in neighbours G u) c u v.
Proof.
move=> [sG con _] uG; apply: nearest_least (ball_nearest u) _ (min_degree sG con uG).
by apply/subsetP => v; rewrite !inE eq_sym => /sG [].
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
Lemma st_lagrangian r T G : within_penalty r T -> feasible G -> r \in nodes G -> weight T <= 15 * cost G.
Proof.
move=> [n [w [pos prices bound]]] fG rG; rewrite leqNgt; apply/negP => heavy.
have [sG _ _] := fG; have small u (uG : u \in nodes G) := leq_trans (s_below_degree fG uG) (degree_cost u sG).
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
by move=> /(_ _ runs); move: (st_lagrangian (within r) fG (proj1 root)); arith.
Qed.
