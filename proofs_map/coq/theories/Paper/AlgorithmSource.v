(** The module algorithm.py: from any routine that answers at each root, the source makes a run of the model. *)
From KL Require Export Phase1Source Phase3Source AugmentationSource Main py_algorithm.
Set Implicit Arguments.
Unset Strict Implicit.

(** * A recorded run is a run of the model *)

Section Records.
Context {inst : Instance} {balls : Balls inst}.

Lemma recorded_algorithm_1 first r found T' H :
  records_algorithm_1 first r found T' H -> exists2 T, trims T' T & algorithm_1 r T H.
Proof. by case=> T P1 st M *; exists T => //; exists P1, st, M. Qed.

Lemma recorded_algorithm_2 second H R : records_algorithm_2 second H R -> algorithm_2 H R.
Proof. by rewrite /records_algorithm_2 /algorithm_2; case: ifP => [_ [] //|_ [H1 [H2 [*]]]]; exists H1, H2. Qed.

Lemma recorded_run trace r T' R : records_run trace r T' R -> exists2 T, trims T' T & run r T R.
Proof.
case=> found first second H _ /recorded_algorithm_1 [T trimmed builds] /recorded_algorithm_2 augments *.
by exists T => //; exists H.
Qed.

Lemma recorded_all_roots solution ST R : records_all_roots solution ST R -> run_all_roots ST R.
Proof.
case=> traces [results [best [runs _ _ is_best lowest]]]; exists results; split=> // [r|]; last by exists best.
exact: recorded_run (runs r).
Qed.
End Records.

Lemma holds_at_later v name later x :
  holds_at v (name :: later) x -> exists2 inner, holds_at v [:: name] inner & holds_at inner later x.
Proof. by case: v => // class fields; rewrite /holds_at /=; case: field_named => // inner; exists inner. Qed.

Section Source.
Context {inst : Instance} {sized : Scale} {fitting : Fitting inst sized}.
#[local] Existing Instances nearest_balls nearest_ball_lists.

(** The routine declares something, and its answer at each root is a tree that meets [good]. *)
Variables (routine : routine) (declared : value) (good : V -> steiner -> Prop).
Hypotheses (declares : gives (routine "declaration"%string [::]) declared) (has_rho : is_declaration declared).
Hypothesis answers : forall g r, is_pendant_graph g ->
  wp (routine "__call__()"%string [:: of_steiner_problem g r]) (fun found => exists2 T, is_answer r found T & good r T).

Lemma algorithm_1_runs g r : is_pendant_graph g ->
  wp (algorithm'algorithm_1 the_problem the_balls (of_graph g) (vertex r) routine pairing_in_order)
    (fun first => exists found T' H, [/\ is_answer r found T', good r T' & records_algorithm_1 first r found T' H]).
Proof.
move=> /(answers r) /wp_exists [found answered [T' valid is_good]]; enter; step.
call (find_path_runs answered valid declares has_rho) => phase_1 [T [P1 [trimmed walked [has_found has_T has_P1]]]].
have [distinct_P1 members _ all_k _] := lemma_3_2 walked.
have has_root : r \in P1 by rewrite members; case: walked => -[].
apply: wp_then (field_gives has_P1) _.
apply/wp_bind/(wp_weaken (cluster_balls_runs distinct_P1 has_root all_k)).
move=> _ [turns [seen [unseen [st [-> ordered scanned enough]]]]].
have distinct_order : uniq (seen ++ unseen) by case: ordered => /perm_uniq ->.
apply/wp_bind/(wp_weaken (build_h_runs distinct_order distinct_P1 scanned turns)) => phase_3 has_H.
run; exists found, T', (graph_H P1 st ball_pairs); split=> //.
by exists T P1 st ball_pairs => //; [exists seen, unseen | apply: ball_pairs_match].
Qed.

Lemma stated_factor_runs : wp (algorithm'stated_factor routine) (fun _ => True).
Proof.
have [rho at_rho] := has_rho; enter; step.
apply: wp_then declares _; apply: wp_then (object_not_lazy at_rho) _; apply: wp_then (field_gives at_rho) _.
by case: (rho) => [z|]; rewrite /of_option; run.
Qed.

(** What a turn of [rooted_runs] needs after Algorithm 1: the values of [second] and of [result]. *)
Definition augments second (H R : graph) :=
  if #|nodes H| < k
  then gives (augmentation'algorithm_2 the_problem the_balls (of_subgraph H) Nothing Nothing) second /\
       holds_at second [:: "result"%string] (of_subgraph R)
  else second = Nothing /\ R = H.

Lemma second_step r T H : algorithm_1 r T H -> exists second R, records_algorithm_2 second H R /\ augments second H R.
Proof.
rewrite /augments.
move=> builds; have [simple_H connected] := lemma_3_11 builds; have /andP [large _] := lemma_3_10 builds.
case: ltnP => [short|enough]; last by exists Nothing, H; rewrite /records_algorithm_2 enough.
have [second returned [R records]] :=
  wp_exists (algorithm_2_returns (fitting := fitting) simple_H connected large short).
exists second, R; do !split=> //; move: records; rewrite /records_algorithm_2 leqNgt short.
by case=> H1 [H2 [_ _ _ _ []]].
Qed.

Definition of_trace r first second R factor := Object "trace.Trace" [::
  ("problem"%string, the_problem);
  ("root"%string, vertex (r : V));
  ("balls"%string, the_balls);
  ("algorithm_1"%string, first);
  ("algorithm_2"%string, second);
  ("result"%string, of_subgraph R);
  ("factor"%string, factor)].

(** The turn of the root [r] makes this trace, where Algorithm 1 gives [H]. *)
Definition turn_at (g : wgraph (V + V)) factor r trace first second H R := [/\
  trace = of_trace r first second R factor,
  gives (algorithm'algorithm_1 the_problem the_balls (of_graph g) (vertex r) routine pairing_in_order) first,
  holds_at first [:: "phase_3"; "h"]%string (of_subgraph H) & augments second H R].

(** The trace of a root does not depend on the other roots that are asked for. *)
Lemma rooted_runs_gives : exists (traces : V -> value) ST results,
  (forall r, good r (ST r) /\ records_run (traces r) r (ST r) (results r)) /\
  forall source roots, iterates source true vertex roots -> size roots <= cap ->
    gives (algorithm'rooted_runs the_problem source routine pairing_in_order) (of_seq Stream traces roots).
Proof.
have [g_prime builds_g [g is_g_prime is_g]] := wp_exists (pendant_graph_runs (fitting := fitting)); subst g_prime.
have /wp_exists [factor stated _] := stated_factor_runs.
have one_root r : exists made : value * steiner * graph, let: (trace, T, R) := made in
    [/\ good r T, records_run trace r T R & exists first second H, turn_at g factor r trace first second H R].
  have /wp_exists [first ran [found [T [H [answer is_good recorded]]]]] := algorithm_1_runs r is_g.
  have [_ _ /second_step [second [R [augmented returned]]]] := recorded_algorithm_1 recorded.
  exists (of_trace r first second R factor, T, R); split=> //; first by exists found first second H.
  by exists first, second, H; split=> //; case: recorded.
have [made made_by] := fin_all_exists one_root.
exists (fun r => (made r).1.1), (fun r => (made r).1.2), (fun r => (made r).2).
split=> [r|source roots listed short]; first by case: (made r) (made_by r) => -[] ? ? ? [].
have balls_found := nearest_balls_gives; enter; run.
for_loop (fun seen => [:: of_seq List (fun r => (made r).1.1) seen]) (fun seen s : seq V => s = seen) [::] => //;
  last first.
  by move=> _ ->; run.
move=> seen r later _ _ ->; have [] : exists trace T R, made r = (trace, T, R) by case: (made r) => -[]; eauto.
move=> trace [T [R is_made]]; move: (made_by r); rewrite is_made => -[_ _ [first [second [H [is_trace ran]]]]].
case/holds_at_later => phase_3 /field_gives has_phase_3 /field_gives has_h.
move=> augmented; run; rewrite mem_enum /=; run; move: augmented; rewrite /augments.
case: ltnP => _ [returned].
  move=> has_result; have result_found := field_gives has_result.
  have not_none : gives (py_is second Nothing) (Bool false) by case: (second) has_result.
  run; next_state (rcons seen r) => //.
  by rewrite /of_seq map_rcons is_made is_trace.
move=> is_H; run; next_state (rcons seen r) => //.
by rewrite /of_seq map_rcons is_made is_trace returned is_H.
Qed.

Lemma cheapest_gives (traces : V -> value) ST results : (forall r, records_run (traces r) r (ST r) (results r)) ->
  exists solution R, records_all_roots solution ST R /\
    forall source, iterates source true traces (enum V) -> gives (algorithm'cheapest source) solution.
Proof.
move=> runs; pose le := by_key (then_by leq lower) (fun r => (cost (results r), r)).
have some_root : 0 < size (enum V) by rewrite -cardT (has_vertex (fitting := fitting)).
have has_result r : gives (py_field (traces r) "result") (of_subgraph (results r)) by apply: field_gives;
  case: (runs r).
have has_root r : gives (py_field (traces r) "root") (vertex r) by apply: field_gives; case: (runs r).
pose best : V := @least V (vertex_filler (fitting := fitting)) le (enum V).
exists (Object "trace.Solution" [:: ("runs"%string, of_seq Tuple traces (enum V)); ("best"%string, traces best)]).
exists (results best); split=> [|source listed]; last by enter; run.
exists traces, results, best; split=> // r.
have [|_ /(_ r)] := @leastP _ (vertex_filler (fitting := fitting)) le _ _ some_root; first is_preorder.
by rewrite mem_enum => /(_ isT) /andP [].
Qed.

(** [approximate] makes a run of the model from each root, and is [cheapest] of what [run] gives at the roots. *)
Theorem approximate_gives : exists (traces : V -> value) solution ST R, [/\
  gives (algorithm'approximate the_problem routine) solution,
  records_all_roots solution ST R /\ (forall r, good r (ST r)),
  forall r, gives (algorithm'run the_problem (vertex r) routine algorithm'run'pairing) (traces r)
  & forall source, iterates source true traces (enum V) -> gives (algorithm'cheapest source) solution].
Proof.
have [traces [ST [results [runs yields]]]] := rooted_runs_gives.
have [solution [R [recorded chooses]]] := cheapest_gives (fun r => proj2 (runs r)).
exists traces, solution, ST, R; split=> // [| |r].
- by enter; rewrite -[algorithm'rooted_runs'pairing]/pairing_in_order; run.
- by split=> // r; case: (runs r).
by rewrite -[algorithm'run'pairing]/pairing_in_order; enter; run.
Qed.
End Source.
