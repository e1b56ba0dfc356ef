(** The function [k_tree] of garg/recursion.py returns a tree that is within its duals, and so within 2. *)
From KL Require Export RegionSource MoatValuesSource.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma roots_of_none (W : finType) : roots_of None = set0 :> {set W}.
Proof. by apply/setP => u; rewrite !inE. Qed.

(** The order of the bounds, each a numerator and a denominator. *)
Definition quotient_le := by_key ratio_le (fun p : nat * nat => (Z.of_nat p.1, Z.of_nat p.2)).

Lemma ordering_quotient depth : ordering depth of_quotient quotient_le.
Proof. by move=> p q; apply: ordering_ratio. Qed.

Lemma quotient_leE p q : 0 < p.2 -> 0 < q.2 -> quotient_le p q = (q.2 * p.1 <= p.2 * q.1).
Proof. by move=> first second; rewrite /quotient_le /by_key /ratio_le; cbn [fst snd]; rewrite !Z.max_r; lia. Qed.

Section Recursion.
Context {V : finType} {problem : TreeProblem V} {sized : Scale}.
Variables (w : V -> nat) (priced : bool) (root : option V) (g : wgraph V) (R : {set V}).
Hypothesis ok : posed w priced root g R.
Implicit Types (O X : {set V}) (E : {set V * V}) (u v : V).
Local Notation roots := (roots_of root).
Local Notation P := (of_k_problem (problem := problem) w priced root g R None).
Local Notation chosen := (chosen (problem := problem) w roots).
Local Notation can_hold := (can_hold (problem := problem) roots).
Local Notation tree_charge := (tree_charge (problem := problem) w roots).
Local Notation progress := (progress (problem := problem) w roots R).
Local Notation is_answer := (k_tree_answer (problem := problem) w root g R).

Local Notation tree_charge_of A := (charge w (pairs_cost (answer_edges A)) (chosen (answer_vertices A))).

Let few := posed_vertices ok.

Lemma whole_holds : can_hold R.
Proof. by rewrite /GargRecursion.can_hold (posed_enough ok) (posed_root ok). Qed.

Lemma chosen_root : roots \subset chosen R.
Proof.
rewrite -{1}(setIidPr (posed_root ok)); apply: chosen_covers (posed_enough ok) _; first exact: roots_cheapest.
by apply/(leq_trans _ (posed_quota ok))/card_le1_eqP => u v; rewrite !inE => /andP [_ /eqP <-] /andP [_ /eqP []].
Qed.

(** * One terminal *)

Lemma single_vertex_spec : quota = 1 ->
  wp (garg'recursion'_single_vertex P) (fun result => exists2 A, result = of_k_answer A & is_answer A).
Proof.
move=> one; have choice := chosen_gives ok; have region := region_gives ok; have price := price_gives ok.
have [any anyR] := posed_terminal ok.
have some : 0 < size (listing vertex (enum R)) by rewrite size_set_listing; apply/card_gt0P; exists any.
enter; run; rewrite setIid sum_set_listing big_andbC; set order := by_key _ _.
have [|+ lowest] := @leastP _ any order _ _ some; first by rewrite /order; is_preorder.
move: (least _ _) lowest => u lowest; rewrite mem_set_listing => uR.
exists (KAnswer (chosen R) set0 (\sum_(v in chosen R) w v, 1) [:: (R, Dual V 1 (w u) [::])] 0).
  by rewrite (empty_set FrozenSet (of_pair (@vertex V) (@vertex V))).
have count := card_chosen w roots (posed_enough ok); have inside : chosen R \subset R by apply: chosen_subset.
have again : chosen (chosen R) = chosen R by apply: chosen_again (posed_enough ok) _ inside.
split; rewrite /= ?again ?one //.
- by move=> e; rewrite inE.
- have /cards1P [v ->] : #|chosen R| == 1 by rewrite count one.
  by move=> _ /set1P ->; rewrite tree_vertices0; split; first exact: is_tree0.
- by rewrite count chosen_root.
- by rewrite /charge /pairs_cost big_set0 mul1n.
by apply: (single_certificate one whole_holds uR) => // v vR; apply: lowest; rewrite mem_set_listing.
Qed.

(** * The regions *)

(** The problem for the trees inside [O]. *)
Definition of_region O := of_k_problem (problem := problem) w priced root (graph_within g O) O None.

Lemma whole_region : P = of_region R.
Proof.
rewrite /of_region /graph_within (_ : filter _ _ = edge_list g) //.
by apply/all_filterP/allP => e; rewrite (complete_edges (posed_complete ok)) => /andP [].
Qed.

Lemma region_posed O : can_hold O -> O \subset R -> posed w priced root (graph_within g O) O.
Proof. by case/andP => big rooted inside; apply: posed_within ok inside big rooted. Qed.

Lemma inner_region_gives O inner : posed w priced root (graph_within g O) O ->
  side (can_hold inner && (inner \subset O)) ->
  gives (garg'problem'KTreeProblem'within (of_region O) (of_vertices inner)) (of_region inner).
Proof.
move=> okO /andP [/andP [big rooted] inside]; apply: gives_as (within_gives okO inside big rooted None) _.
rewrite /of_region /graph_within /= -filter_predI; congr (of_k_problem _ _ _ (WGraph _ _)).
by apply: eq_filter => e; apply: andb_idr => /andP [/(subsetP inside) -> /(subsetP inside)].
Qed.

(** When no region is pending, a tree of least charge and a least bound make an answer. *)
Lemma finished_answer trees duals bounds best bound fills : progress [::] trees duals bounds ->
  best \in trees -> tree_of_graph g best -> (forall E, E \in trees -> tree_charge best <= tree_charge E) ->
  bound \in bounds -> (forall p, p \in bounds -> p.2 * bound.1 <= bound.2 * p.1) ->
  is_answer (KAnswer (ends_of best) best bound duals fills).
Proof.
move=> so_far found [listed treeE] cheapest relied lowest; have [O [x solved]] := trees_solve so_far found.
split=> //=.
- apply/subsetP => v /ends_ofP [e /listed]; rewrite (complete_edges (posed_complete ok)).
  by case/and3P => _ ? ? [] ->.
- by move=> r r_end; rewrite tree_vertices_ends //; split; first exact: treeE.
- by rewrite chosen_subset (solves_size solved); have [? [? [? [? [_ _ _ [_ rooted] _]]]]] := solved.
- exact: (best_within so_far cheapest).
- exact: (finished_certificate so_far).
by move=> _; split; [exists O, x | apply: finished_searched so_far _ cheapest].
Qed.

(** The variables of the loop. The regions are those that have a dual, and then those that are pending. *)
Record recursion_state := RecursionState {
  trees_so_far : seq {set V * V};
  duals_so_far : seq ({set V} * dual V);
  bounds_so_far : seq (nat * nat);
  fills_so_far : nat;
  pending_regions : seq {set V} }.

Lemma k_tree_spec : wp (garg'recursion'k_tree P) (fun result => exists2 A, result = of_k_answer A & is_answer A).
Proof.
enter; run; case: eqP => [one|/eqP other].
  by have [result single answers] := wp_exists (single_vertex_spec one); run.
run.
have two : 1 < quota by rewrite ltn_neqAle eq_sym other (posed_quota ok).
while_loop (fun now => [:: of_seq List of_edges (trees_so_far now); of_seq List of_dual (duals_so_far now);
                           of_seq List of_quotient (bounds_so_far now); natural (fills_so_far now);
                           of_seq List of_region (unzip1 (duals_so_far now) ++ pending_regions now)])
  (fun now => progress (pending_regions now) (trees_so_far now) (duals_so_far now) (bounds_so_far now) /\
              forall E, E \in trees_so_far now -> tree_of_graph g E)
  (fun now => #|R| * #|R| - size (duals_so_far now)) (RecursionState [::] [::] [::] 0 [:: R]).
- by rewrite /of_seq /= -whole_region.
- by split; first exact: progress_starts whole_holds.
move=> [trees duals bounds fills pending] [so_far all_trees].
cbn [trees_so_far duals_so_far bounds_so_far fills_so_far pending_regions] in *.
have one_each := tree_for_each so_far; have few_duals := leq_trans (leq_addr _ _) (few_regions so_far).
have few_relied := few_bounds so_far.
have charge E : side ({subset E <= edge_list g}) ->
  gives (garg'problem'KTreeProblem'charge P (of_edges E)) (natural (tree_charge E)) :=
  @charge_gives _ _ _ _ _ _ _ _ ok None E.
have more : (size trees < size (unzip1 duals ++ pending)) = (0 < size pending).
  by rewrite size_cat size_map one_each -[X in X < _]addn0 ltn_add2l.
run; rewrite more; case: pending so_far {more} => [|O pending] so_far; [rewrite ltnn | rewrite ltn0Sn].
  have [] := finished_nonempty so_far; rewrite -!size_eq0 -!lt0n => some_tree some_bound.
  have ordered := ordering_quotient nesting.
  run; [by move=> E /all_trees [] | by clear -few; fits | by clear -few; fits |].
  set by_charge := by_key leq _; set by_ratio := by_key quotient_le _.
  have [|found cheapest] := @leastP _ (set_filler _) by_charge _ _ some_tree; first by rewrite /by_charge; is_preorder.
  have [|relied lowest] := @leastP _ (pair_filler nat_filler nat_filler) by_ratio _ _ some_bound.
    by rewrite /by_ratio; is_preorder.
  exists (KAnswer (ends_of (least by_charge trees)) (least by_charge trees) (least by_ratio bounds) duals fills).
    by rewrite flattened_ends set0U.
  apply: (finished_answer _ so_far found (all_trees _ found) cheapest relied) => p listed.
  have [positive _] := bounds_paid so_far relied; have [p_positive _] := bounds_paid so_far listed.
  by rewrite -quotient_leE //; apply: lowest.
have /andP [holds inside] : can_hold O && (O \subset R) by rewrite (regions_hold so_far) // mem_cat mem_head orbT.
have okO := region_posed holds inside.
have next : gives (py_item (of_seq List of_region (unzip1 duals ++ O :: pending)) (natural (size trees))) (of_region O).
  rewrite one_each -(size_map fst); run; last by rewrite nth_cat ltnn subnn.
  by rewrite size_cat addnS ltnS leq_addr.
have [_ /[swap] -[h [x [X [filled [-> solved]]]]] solve] := wp_exists (solve_region_spec okO two).
have [_ /[swap] -[E -> [[listed treeE] solves]] tidy] := wp_exists (tidy_spec okO two solved).
have [grew short below _ _] := solved; have [known _ _ _ _ _ _ _ _] := grew.
have dual := dual_gives okO grew; have enters := moats_to_enter_gives okO grew short below.
have within := inner_region_gives okO.
have more_trees F : F \in rcons trees E -> tree_of_graph g F.
  by rewrite mem_rcons => /predU1P [->|/all_trees //]; split=> // e /listed; rewrite mem_filter => /andP [].
have few_entered low := leq_trans (proj1 (sift_sizes can_hold low _)) (few_inner_moats x known).
have some_tree : 0 < size (rcons trees E) by rewrite size_rcons.
run.
- by move=> F /more_trees [].
- move=> inner /sift_entered /andP [->]; rewrite mem_filter => /andP [/andP [moat _] _].
  exact: solves_moat solves moat.
- have := leq_trans (proj2 (sift_sizes can_hold _ _)) (few_inner_moats x known).
  by rewrite size_map [size (_ :: _)]/= => few_values; apply: leq_ltn_trans (few_values _) _; fits.
have := progress_step (posed_quota ok) so_far grew solves
  (@least_mem _ (set_filler _) (by_key leq tree_charge) _ some_tree).
move: (entered_and_relied _ _ _ _ _ _) => sifted advanced.
next_state (RecursionState (rcons trees E) (rcons duals (O, dual_in_order O h x))
  (bounds ++ map (bound_of w roots (dual_in_order O h x)) (O :: sifted.2)) (fills + filled) (pending ++ sifted.1)).
  by rewrite /= /unzip1 map_rcons cat_rcons -catA.
split=> //; have := leq_trans (leq_addr _ _) (few_regions advanced).
by rewrite /= size_rcons; arith.
Qed.

Theorem k_tree_gives : exists2 A, gives (garg'recursion'k_tree P) (of_k_answer A) & is_answer A.
Proof. by have [_ /[swap] -[A -> answers] found] := wp_exists k_tree_spec; exists A. Qed.

(** * The factor *)

(** The tree [E] through [r] lies among the terminals, and pays for the k terminals [K], the root among them. *)
Definition rival_tree r E (K : {set V}) :=
  [/\ is_tree r E, tree_vertices E r \subset R, K \subset tree_vertices E r, #|K| = quota & roots \subset K].

(** An answer has c(T) + 2·w(K) ≤ 2·(c(T') + w(K')) for each rival T' that pays for K'. *)
Lemma answer_within_two A r E K : is_answer A -> rival_tree r E K ->
  tree_charge_of A <= 2 * (pairs_cost E + \sum_(u in K) w u).
Proof.
case=> _ _ _ _ [positive within] /certificate_proves proved _ [[L treeL ->] /subsetP inside /subsetP paid count rooted].
rewrite -(leq_pmul2l positive) (leq_trans within) // mulnCA leq_mul // /pairs_cost (sum_tree pair_cost_sym treeL).
apply: (tree_pays_bound proved treeL) count rooted => u; first by rewrite -(tree_verticesE treeL) => /inside.
by rewrite -(tree_verticesE treeL) => /paid.
Qed.

(** With or without a root or prices, the tree that [k_tree] returns is within 2 of every tree on k terminals. *)
Corollary k_tree_within_two : exists A,
  [/\ gives (garg'recursion'k_tree P) (of_k_answer A), is_answer A
    & forall r E K, rival_tree r E K -> tree_charge_of A <= 2 * (pairs_cost E + \sum_(u in K) w u)].
Proof. by have [A found answers] := k_tree_gives; exists A; split=> // r E K; apply: answer_within_two. Qed.
End Recursion.
