(** The module braid/algorithm.py, with step 1: the source makes a run of the braid, and so meets its factor. *)
From KL Require Export Braid BraidStepsSource Phase1Source RecursionSource py_braid__algorithm.
Set Implicit Arguments.
Unset Strict Implicit.

Section Source.
Context {inst : Instance} {sized : Scale} {fitting : Fitting inst sized}.
Local Notation V := (@V inst).
Local Notation lam := (@lam inst).
Local Notation h := (lam %/ 2).
Local Notation delta := (at_rate inst 1).
Let small : #|V| <= scale := vertices_fit.

(** * Step 1 *)

Let delta_cost := @pair_cost V delta.
Let complete_graph := WGraph (sort (edge_before delta_cost) (firsts (ordered_pairs (enum V)))) delta_cost.

Lemma mem_complete_graph e : (e \in edge_list complete_graph) = lower_first e.
Proof. by case: e => u v; rewrite mem_sort mem_firsts mem_vertex_pairs. Qed.

(** All pairs at the costs δ are a problem for which [k_tree] is proved. *)
Lemma complete_graph_posed : posed (problem := delta) (fun _ => 0) false None complete_graph setT.
Proof.
split=> //.
- split=> //; [by rewrite sort_uniq firsts_uniq | by move=> e; rewrite mem_complete_graph !inE !andbT |].
  rewrite sorted_map; apply: sub_sorted (sort_sorted (edge_before_total delta_cost) _).
  by move=> e f /orP [/ltnW // | /andP [/eqP /eq_leq]].
- exact: leq_ltn_trans (leq0n _) lam_below_k.
- by rewrite cardsT; apply: enough_vertices.
move=> u v; rewrite /= mul1n; apply: leq_trans (nat_bits_mul _ _) _.
by move: (bits_self lam) (@lam_below_k inst) (@enough_vertices _ _ fitting) (@scale_large _ _ fitting u v); arith.
Qed.

Lemma tree_step_spec : wp (braid'steps'garg_tree the_problem) (fun result =>
  exists2 A, result = of_k_answer A & is_garg_tree A).
Proof.
have built := @from_costs_gives sized V delta_cost; have [A found answer] := k_tree_gives complete_graph_posed.
enter; run.
- by apply/allP => -[u v]; rewrite mem_firsts mem_vertex_pairs.
- by move=> e _; rewrite /delta_cost /= mul1n.
apply: wp_then (k_problem_gives complete_graph_posed None) _; apply: wp_then found _; run; exists A => //.
by case: answer => inside listed *; split=> // e /listed; rewrite mem_complete_graph mem_enum.
Qed.

(** * Steps 2 to 4 *)

Lemma thicken_spec (T : {set V * V}) : lam < #|ends_of T| -> (forall r, r \in ends_of T -> is_tree r T) ->
  wp (braid'algorithm'thicken the_problem (of_edges T)) (fun result =>
    exists2 N, result = of_braid N & numbers_tree N h T).
Proof.
move=> large trees; have some : 0 < size (listing of_edge (enum T)).
  by rewrite size_set_listing card_gt0; apply: contraTneq large => ->; rewrite ends_of0 cards0.
enter; do 5 step; set first_edge := least _ _.
have : first_edge \in T by rewrite -(mem_set_listing of_edge) least_mem.
case: first_edge => r other listed; have touched : r \in ends_of T by apply/ends_ofP; exists (r, other); auto.
have [L treeL links] := trees r touched; step; rewrite [in trees'euler_walk _]links.
call (euler_walk_spec small treeL) => _ [rest -> /(tour_of_links treeL links) around].
have enough : h + 2 <= #|r :: rest|.
  by rewrite (eq_card (mem_tour around)) tree_vertices_ends //; move: large (@lam_positive inst); arith.
call (choose_root_spec small around enough) => _ [A [q [B [C [-> choice]]]]].
have [[walkE round_trip apart] _ _] := choice; have new := rerooted_tour around choice.
have numbered := braid_numbering around choice; set N := tour_numbering _ _ in numbered.
have turned : gives (braid'steps'walk_from (of_seq Tuple vertex (r :: rest)) (vertex q))
    (of_seq Tuple vertex (q :: rerooted A q B C)).
  move: (size_tour_le around); rewrite walkE /rerooted (lastI q B) round_trip cat_rcons catA -rcons_cat => short.
  apply: walk_from_gives; first by move: (apart q (mem_head _ _)); rewrite mem_cat => /norP [].
  by rewrite addn1 (leq_trans short) // ltnS leq_mul.
have numbers := number_tree_gives small new; rewrite -/N in numbers; clearbody N.
apply: wp_then turned _; apply: wp_then numbers _.
have count := vertex_countE numbered; have few : vertex_count N <= scale by rewrite count; fits.
have half : h < vertex_count N by rewrite count; move: large; arith.
have [_ _ _ /ordered_descending down] := numbered; have ring_size := size_ring_pairs h (vertex_count N).
do 3 step; rewrite size_mkseq; apply: wp_then (ring_gives few half) _; do 3 step.
have -> : (lam %% 2 == 1) = odd lam by lia.
apply: (wp_then (a := of_seq Tuple (of_pair natural natural) (chords_of N))).
  by have chords := chords_gives few half down; rewrite /chords_of; case: (odd lam); run.
have short : size (ring_of N) + size (chords_of N) <= cap by rewrite /ring_of /chords_of /chord_pairs; fits.
have /allP proper := pairs_proper numbered large; rewrite -/(ring_of N); do 2 step.
1-2: by move=> p /proper /and3P []; rewrite size_mkseq.
have -> : [seq (nth filler (vertex_order N) p.1, nth filler (vertex_order N) p.2) | p <- ring_of N ++ chords_of N] =
    at_vertices N (ring_of N ++ chords_of N).
  by apply/eq_in_map => p /proper /and3P [first second _]; rewrite !nth_mkseq.
call (subgraph_gives (l := at_vertices N (ring_of N ++ chords_of N))).
- by rewrite size_map size_cat.
- exact: thickened_simple numbered large.
by move=> _ ->; run; exists N.
Qed.

(** * The whole *)

Theorem approximate_braids : wp (braid'algorithm'approximate the_problem)
  (fun trace => exists2 H, records_braid trace H & within_braid_factor H).
Proof.
enter; step; call tree_step_spec => _ [A -> answer]; have [_ trees] := answer_spans answer.
do 3 step; call (thicken_spec (answer_large answer) trees) => _ [N -> numbered]; run.
have is_run : is_braid_run A N by [].
by exists (braid_graph N); [apply: (RecordsBraid _ _ A N _ is_run) | apply: braid_theorem is_run].
Qed.

Lemma recorded_graph trace H : records_braid trace H -> holds_at trace [:: "braid"; "h"]%string (of_subgraph H).
Proof. by case=> A N duals _ -> _ ->. Qed.

Lemma factor_gives : gives (braid'algorithm'factor (natural lam)) (of_quotient (2 * braid_width, lam)).
Proof. by have positive := @lam_positive inst; enter; run. Qed.
End Source.
