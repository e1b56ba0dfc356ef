(** What the paper's source asks of a tree routine, and when its trace is a run of the model.

    This file holds no proof. *)
From KL Require Export Inputs.

(** [m] is not stuck, and gives [v]. *)
Definition evaluates_to (m : outcome value) v := exists step_count, m = Done v step_count.

(** [v] has the value [x] at this path of attributes. *)
Definition holds_at v (path : seq string) x := field_at path v = Some x.

Section Runs.
Local Open Scope string_scope.
Context {inst : Instance} {balls : Balls inst}.

(** * Tree routines *)

(** The question that Phase 1 asks at the root [r], where [g] is G'. *)
Definition of_steiner_problem (g : wgraph (V + V)) (r : V) := Object "steiner.SteinerProblem" [::
  ("graph"%string, of_graph g);
  ("terminals"%string, of_vertices pendants);
  ("root"%string, vertex (inr r : V + V));
  ("k"%string, natural k)].

(** [found] is a [SteinerTree] whose edges are the model's tree [T], a valid answer at the root [r]. *)
Definition is_answer r found T := steiner_tree r T /\ holds_at found [:: "edges"] (of_edges (pendant_tree T)).

(** A [Declaration] need only have a [rho], which is an integer or [None]. *)
Definition is_declaration declared := exists rho, holds_at declared [:: "rho"] (of_option Int rho).

(** * Traces *)

(** The field [algorithm_2] of a trace records the model's step from [H] to [R]. *)
Definition records_algorithm_2 second (H R : graph) :=
  if k <= #|nodes H| then second = Nothing /\ R = H
  else exists H1 H2, [/\ builds_H1 H H1, builds_H2 H H2, cheapest [:: H1; H2] R,
    holds_at second [:: "h_1"; "graph"] (of_subgraph H1) \/ holds_at second [:: "h_1"] Nothing /\ H1 = H
    & holds_at second [:: "h_2"; "graph"] (of_subgraph H2) /\ holds_at second [:: "result"] (of_subgraph R)].

(** The field [algorithm_1] records the three phases, from the routine's answer [found] to [H]. *)
Inductive records_algorithm_1 first r found (T' : steiner) (H : graph) : Prop :=
  RecordsAlgorithm1 T P1 st M of
    trims T' T & phase_1 r T P1 & phase_2 r P1 st & ball_matchings (path_2 P1 st) M
  & H = line_5 st :|: line_7 st :|: line_11 (path_2 P1 st) M
  & holds_at first [:: "phase_1"; "found"] found
  & holds_at first [:: "phase_1"; "t_prime"] (of_edges (pendant_tree T))
  & holds_at first [:: "phase_1"; "p_1"] (of_seq Tuple vertex P1)
  & holds_at first [:: "phase_2"; "centres"] (of_seq Tuple vertex (centres st))
  & holds_at first [:: "phase_2"; "attached"] (of_seq Tuple of_edge (assigned st))
  & holds_at first [:: "phase_2"; "p_2"] (of_seq Tuple vertex (path_2 P1 st))
  & holds_at first [:: "phase_3"; "h"] (of_subgraph H).

(** A [Trace] records a run of the model from the root [r] and the routine's tree [T'], which ends in [R]. *)
Inductive records_run trace r (T' : steiner) (R : graph) : Prop :=
  RecordsRun found first second H of
    is_answer r found T' & records_algorithm_1 first r found T' H & records_algorithm_2 second H R
  & holds_at trace [:: "root"] (vertex r)
  & holds_at trace [:: "algorithm_1"] first
  & holds_at trace [:: "algorithm_2"] second
  & holds_at trace [:: "result"] (of_subgraph R).

(** A [Solution] holds such a trace for each root, and as [best] one whose result [R] is the cheapest. *)
Definition records_all_roots solution (ST : V -> steiner) (R : graph) := exists traces results best,
  [/\ forall r, records_run (traces r) r (ST r) (results r),
      holds_at solution [:: "runs"] (of_seq Tuple traces (enum V)),
      holds_at solution [:: "best"] (traces best),
      R = results best & forall r, cost R <= cost (results r)].
End Runs.
