(** Two events in either order lead to histories that differ by one edge or one spent cluster.

    A lean tree of one such history is almost lean in the other. *)
From KL Require Export GargClusters.
Set Implicit Arguments.
Unset Strict Implicit.

Section Change.
Context {V : finType}.
Variable R : {set V}.
Implicit Types (h : seq (event V)) (S X : {set V}) (u v : V) (e : V * V) (ev a b : event V).

(** ** One change *)

(** [X] lies in one cluster, and two edges of [X] leave each spent cluster that meets it, unless that holds a tip. *)
Definition almost_lean h X := (forall v, v \in X -> X \subset cluster h v) /\
  exists tip tip', forall S, is_spent h S -> meets S X -> tip \notin S -> tip' \notin S -> 1 < exits h X S.

Definition trees_carry_over h1 h2 := forall X, subtree R h1 X -> lean h1 X -> almost_lean h2 X.

(** The tips are the ends of an edge [odd], or a vertex of a cluster [odd]. One of them is in [X]. *)
Lemma tips_exist X (odd : event V) v : v \in X -> exists2 tip, tip \in X & exists tip',
  forall S, meets S X -> tip \notin S -> tip' \notin S ->
    inr S != odd /\ forall e, inl e = odd -> e.1 \in X -> (e.1 \in S) = (e.2 \in S).
Proof.
move=> vX; case: odd => [e|A].
  exists (if e.1 \in X then e.1 else v); first by case: ifP.
  exists e.2 => S _ first_out /negbTE second_out; split=> // _ [->] inX.
  by move: first_out; rewrite inX second_out => /negbTE.
exists v => //; case: (set_0Vmem A) => [->|[u uA]].
  exists v => S /meetsP [u uS _] _ _; split=> //.
  by apply: contraTneq uS => -[->]; rewrite inE.
exists u => S _ _ out; split=> //.
by apply: contraNneq out => -[->].
Qed.

(** [h2] may lack the edge [odd] of the tree, or have the spent cluster [odd] besides those of [h1]. *)
Lemma almost_lean_after_change h1 h2 X odd : history R h1 -> subtree R h1 X -> lean h1 X ->
  (forall v, v \in X -> X \subset cluster h2 v) ->
  (forall e, e.1 \in X -> e.2 \in X -> inl e \in h1 -> inl e \in odd :: h2) ->
  (forall S, inr S \in h2 -> inr S \in odd :: h1) ->
  almost_lean h2 X.
Proof.
move=> ok treeX /forallP leanX joined edges spendings; split=> //.
have [v vX] := subtree_nonempty treeX.
have [tip tipX [tip' untouched]] := tips_exist odd vX.
exists tip, tip' => S spentS meetsS out out'.
have [not_odd not_exit] := untouched S meetsS out out'.
have stays : ~~ hangs h1 X S.
  by apply: (implyP (leanX S)); move: (spendings S spentS); rewrite in_cons (negbTE not_odd).
have beyond : ~~ (X \subset S) by apply/subsetPn; exists tip.
apply: leq_trans (two_exits ok treeX meetsS beyond stays) _.
apply/subset_leq_card/subsetP => e; rewrite !inE => /andP [/and3P [old firstX secondX]].
move: (edges e firstX secondX old); rewrite firstX secondX in_cons.
by case/orP => [/eqP /not_exit -> //|-> //]; rewrite eqxx.
Qed.

Lemma carry_over_change h1 h2 odd : history R h1 ->
  (forall v, cluster h1 v \subset cluster h2 v) ->
  (forall e, inl e \in h1 -> inl e \in odd :: h2) ->
  (forall S, inr S \in h2 -> inr S \in odd :: h1) ->
  trees_carry_over h1 h2.
Proof.
move=> ok larger edges spendings X treeX leanX.
apply: (almost_lean_after_change ok treeX leanX _ _ spendings) => [v vX|e _ _ /edges //].
exact: subset_trans (subtree_cluster ok treeX vX) (larger v).
Qed.

(** ** Histories with the same outermost clusters, of which the same are spent *)

Definition spends_too h1 h2 := forall S, outermost R h1 S -> is_spent h1 S -> is_spent h2 S.
Definition alike h1 h2 := [/\ cluster h1 =1 cluster h2, spends_too h1 h2 & spends_too h2 h1].

Lemma same_outermost h1 h2 : cluster h1 =1 cluster h2 -> outermost R h1 =1 outermost R h2.
Proof. by move=> same S; apply: eq_existsb => v; rewrite same. Qed.

Lemma alike_spent h1 h2 S : alike h1 h2 -> outermost R h1 S -> is_spent h1 S = is_spent h2 S.
Proof.
case=> same forth back top; apply/idP/idP; first exact: forth.
by apply: back; rewrite -(same_outermost same).
Qed.

Lemma outermost_before ev h S : is_cluster R h S -> outermost R (ev :: h) S -> outermost R h S.
Proof.
move=> clusterS top; have [v vR vS] := cluster_nonempty clusterS.
apply/outermostP; exists v => //; apply/eqP.
by rewrite eqEsubset (cluster_inside clusterS) // (outermost_at top vS) cluster_grows.
Qed.

Lemma spends_too_cons ev h1 h2 : history R h1 -> spends_too h1 h2 -> spends_too (ev :: h1) (ev :: h2).
Proof.
move=> ok too S top; rewrite /is_spent !in_cons => /orP [-> //|spentS].
by apply/orP; right; apply: too (outermost_before (spent_cluster ok spentS) top) spentS.
Qed.

Lemma same_clusters_cons ev h1 h2 : cluster h1 =1 cluster h2 -> cluster (ev :: h1) =1 cluster (ev :: h2).
Proof. by move=> same; case: ev => [e|S] v /=; rewrite !same. Qed.

Lemma alike_cons ev h1 h2 : history R h1 -> history R h2 -> alike h1 h2 -> alike (ev :: h1) (ev :: h2).
Proof. by move=> ok1 ok2 [same forth back]; split; [apply: same_clusters_cons | apply: spends_too_cons ..]. Qed.

(** ** Two events in either order *)

(** The first of two events can make the second impossible. *)
Definition attempt ev h := if legal R h ev then ev :: h else h.

Lemma mem_attempt a h ev : (ev \in attempt a h) = (ev == a) && legal R h a || (ev \in h).
Proof. by rewrite /attempt; case: ifP; rewrite ?andbT ?andbF. Qed.

Lemma history_attempt ev h : history R h -> history R (attempt ev h).
Proof. by rewrite /attempt; case: ifP => //= ->. Qed.

Lemma swap_joins h a b v : legal R h a -> cluster (attempt b (a :: h)) v \subset cluster (attempt a (b :: h)) v.
Proof.
move=> legal_a; apply: cluster_least => e.
case: (boolP (inl e \in attempt a (b :: h))) => [kept _|]; first by rewrite forest_joined ?inE.
rewrite inE !mem_attempt !in_cons.
case: (inl e == b) (inl e \in h) => [] []; rewrite ?orbT // !orbF => + /eqP is_a.
move: legal_a; rewrite -is_a eqxx /attempt => /and3P [firstR secondR _].
by case: ifP => // + _; rewrite /legal firstR secondR => /negbFE.
Qed.

Lemma swap_clusters h a b : legal R h a -> legal R h b -> cluster (attempt b (a :: h)) =1 cluster (attempt a (b :: h)).
Proof. by move=> legal_a legal_b v; apply/eqP; rewrite eqEsubset !swap_joins. Qed.

Lemma swap_spends h a b : legal R h a -> legal R h b -> spends_too (attempt b (a :: h)) (attempt a (b :: h)).
Proof.
move=> legal_a legal_b S.
rewrite (same_outermost (swap_clusters legal_a legal_b)) /is_spent !mem_attempt !in_cons.
case not_b: (inr S == b); case old: (inr S \in h); rewrite ?orbT // !orbF => + /eqP is_a.
rewrite -is_a eqxx /attempt; case: ifP => //.
by rewrite /legal /is_spent in_cons not_b old andbT => ->.
Qed.

Lemma swap_alike h a b : legal R h a -> legal R h b -> alike (attempt b (a :: h)) (attempt a (b :: h)).
Proof. by move=> legal_a legal_b; split; [apply: swap_clusters | apply: swap_spends ..]. Qed.

Lemma swap_carries_over later h a b (h1 := later ++ attempt b (a :: h)) (h2 := later ++ attempt a (b :: h)) :
  legal R h a -> legal R h b -> history R h1 -> trees_carry_over h1 h2.
Proof.
move=> legal_a legal_b ok.
apply: (@carry_over_change _ _ (if (a, b) is (inl _, inl _) then a else b)) => // [v|e|S].
- suff -> : cluster h1 =1 cluster h2 by [].
  by rewrite /h1 /h2; elim: (later) => [|ev rest]; [apply: swap_clusters | apply: same_clusters_cons].
- rewrite in_cons !mem_cat !mem_attempt !in_cons.
  case: (_ \in later) (_ \in h) (inl e == b) => [] [] []; rewrite ?orbT // !orbF => /eqP is_a.
  move: legal_a; rewrite -is_a => legal_e.
  by case: (b) => [f|S]; rewrite eqxx // [legal _ _ _]legal_e orbT.
rewrite in_cons !mem_cat !mem_attempt !in_cons.
case: (_ \in later) (_ \in h) (inr S == a) => [] [] []; rewrite ?orbT // !orbF => /eqP <-.
by case: (a) => ?; rewrite eqxx.
Qed.
End Change.
