(** The functions of garg/recursion.py that find the tree of one region. *)
From KL Require Export ThresholdSource PickingSource GargRecursion TreesSource py_garg__recursion.
Set Implicit Arguments.
Unset Strict Implicit.

Section Region.
Context {V : finType} {problem : TreeProblem V} {sized : Scale}.
Variables (w : V -> nat) (priced : bool) (root : option V) (g : wgraph V) (R : {set V}).
Hypotheses (ok : posed w priced root g R) (two : 1 < quota).
Implicit Types (X : {set V}) (E F : {set V * V}) (h : seq (event V)) (x : numbers V) (e : V * V).
Local Notation roots := (roots_of root).
Local Notation ceiling := (ceiling_of (problem := problem) w g R).
Local Notation P := (of_k_problem (problem := problem) w priced root g R None).
Local Notation accepted := (accepted (problem := problem) w roots R).
Local Notation chosen := (chosen (problem := problem) w roots).

(** The model accepts the subtree [X] of a growth, whose numbers are short. *)
Record region_solved h x X : Prop := RegionSolved {
  solved_growth : growth w roots ceiling R h x;
  solved_short : upto (bits (Z.of_nat (per x))) 210 2;
  solved_below : lev x <= ceiling * per x;
  solved_oriented : all oriented h;
  solved_accepted : accepted h x X }.

Lemma solve_region_spec : wp (garg'recursion'_solve_region P) (fun result => exists h x X filled,
  result = Many Tuple [:: of_ratio (Z.of_nat (lev x), Z.of_nat (per x)); of_moats R h x;
                          of_edges (edges_in h X); Bool filled] /\ region_solved h x X).
Proof.
have few := posed_vertices ok; have made := k_problem_gives ok.
enter; step; call (find_threshold_spec ok two).
move=> _ [tried [price [filled [X [-> found [positive _] short upward]]]]].
have [in_time _ grew below] := found_growth found; rewrite /of_threshold.
have accepts := found_accepted (fun h x u => @ceiling_is_high _ _ _ _ _ _ _ _ ok ceiling h x u) (posed_root ok) found.
have in_order : in_order_of_stopping R (trial_history tried) (trial_numbers w roots ceiling R tried).
  exact: ranked_in_order positive in_time.
have per_is : per (trial_numbers w roots ceiling R tried) = level_bottom tried * 2 ^ #|V| by apply: per_at.
have lev_is : lev (trial_numbers w roots ceiling R tried) = level_top tried * 2 ^ #|V| by apply: lev_at.
move: (trial_numbers _ _ _ _ _) => x in grew accepts in_order per_is lev_is *.
have -> : of_level tried = of_ratio (Z.of_nat (lev x), Z.of_nat (per x)).
  have [_ unit _ _ _ _ _ _ _] := grew; apply: of_ratio_eq; try exact: of_nat_positive.
  by rewrite -!Nat2Z.inj_mul !multE per_is lev_is mulnA mulnAC.
have solved X' : accepted (trial_history tried) x X' -> region_solved (trial_history tried) x X'.
  split=> //; last by rewrite per_is lev_is mulnA leq_mul.
  by rewrite per_is; rewrite /short_level in short; fits.
case: filled found accepts => [_|[_ [not_enough tied]]] accepts.
  by run; exists (trial_history tried), x, X, true; split; last exact/solved/accepts.
have [_ /[swap] -[X' -> picked] pick] :=
  wp_exists (@picking_spec _ _ _ _ _ _ _ _ ok two (Some price) _ _ _ _ grew in_order not_enough tied).
by run; exists (trial_history tried), x, X', false; split; last exact/solved/accepts.
Qed.

(** [E] is a tree of the graph, from whichever of its vertices it is seen. *)
Definition tree_of_graph E := {subset E <= edge_list g} /\ forall r, r \in ends_of E -> is_tree r E.

(** The edges of the graph between the vertices of a subtree hold that subtree, and so are connected. *)
Lemma induced_edges h X r (induced := edge_set (edge_list (graph_within g X))) :
  history R h -> all oriented h -> subtree R h X -> 1 < #|X| -> r \in X ->
  [/\ {subset induced <= edge_list g}, edges_in h X \subset induced, ends_of induced = X & connected induced].
Proof.
move=> known upward treeX large rX; have edges := complete_edges (posed_complete ok).
have ends := subtree_ends known treeX large; have treeE := subtree_is_tree known upward treeX large rX.
have inducedP e : e \in induced -> [&& e.1 \in X, e.2 \in X & e \in edge_list g].
  case/imsetP => f; rewrite mem_filter -andbA => /[dup] /and3P [_ _].
  by rewrite {1}edges => /andP [/edge_of_lower_first -> _] + ->.
have holds : edges_in h X \subset induced.
  apply/subsetP => e /[dup] /(tree_lower_first treeE) lower /setIdP [_ /andP [first second]].
  have /andP [/subsetP inside _] := treeX.
  by rewrite -(edge_of_lower_first lower) edge_set_f // mem_filter edges first second lower !inside.
have same : ends_of induced = X.
  apply/eqP; rewrite eqEsubset -{2}ends ends_ofS // andbT.
  by apply/subsetP => v /ends_ofP [e /inducedP /and3P [? ? _] [] ->].
split=> // [e /inducedP /and3P [] //|u v]; rewrite same -{1 2}ends => uX vX.
exact/(joinsS holds)/(tree_connected treeE).
Qed.

Lemma tidy_spec h x X : region_solved h x X ->
  wp (garg'recursion'_tidy P (of_edges (edges_in h X)))
    (fun result => exists2 E, result = of_edges E & tree_of_graph E /\ solved_by w roots R x E).
Proof.
case=> -[known _ _ _ _ _ _ _ _] _ _ upward [treeX solves_within]; have few := posed_vertices ok.
have count := solves_size (solves_within 0 isT); have held : chosen X \subset X by apply: chosen_subset.
have big : quota <= #|X| by rewrite -count subset_leq_card.
have large := leq_trans two big; have /andP [/setIidPr inside _] := treeX.
have /card_gt0P [r rK] : 0 < #|chosen X| by rewrite count ltnW.
have rX := subsetP held r rK; have formed := posed_well_formed ok.
have [listed holds ends joined] := induced_edges known upward treeX large rX.
have edges := few_edges ok; have choice := chosen_gives ok None X; rewrite inside in choice.
enter; do 4!step; rewrite flattened_ends set0U (subtree_ends known treeX large); do 6!step.
call (spanning_tree_spec few) => // [e|_ [F -> [spanning endsF treeF cheapest]]].
  by rewrite mem_filter => /andP [_]; apply: listed_adjacent.
rewrite ends in endsF treeF cheapest.
have spans : chosen X \subset tree_vertices F r by rewrite tree_vertices_ends endsF.
have [_ /[swap] -[E -> [trimmed treeE keeps]] join] := wp_exists (subtree_joining_spec few (treeF r rX) rK spans).
run; exists E => //.
have r_end : r \in ends_of E by rewrite (root_is_end treeE) // (leq_trans two) // -count subset_leq_card.
rewrite tree_vertices_ends // in keeps; split.
  split=> [e /(subsetP trimmed) /(subsetP spanning) /listed //|v /(ends_in_tree r)].
  exact: is_tree_reroot.
rewrite /solved_by /paid_for (chosen_again big keeps) -?endsF ?ends_ofS // endsF; apply: solves_within.
rewrite /pairs_cost -(complete_costs (posed_complete ok)); apply: leq_trans (edges_costS g trimmed) _.
exact: cheapest (subtree_is_tree known upward treeX large rX) holds (subtree_ends known treeX large).
Qed.
End Region.
