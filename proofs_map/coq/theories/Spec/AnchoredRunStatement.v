(** When the trace of the anchored algorithm's source is a run of the model.

    This file holds no proof. *)
From KL Require Export AnchoredStatement RunStatement.

Section Runs.
Local Open Scope string_scope.
Context {inst : Instance} {balls : Balls inst}.

(** The [Turn]s of a round are those of the vertices [taken], in this order. *)
Definition records_turns turns (taken : seq V) :=
  List.Forall2 (fun turn u => holds_at turn [:: "vertex"] (vertex u)) turns taken.

(** A [Round] of the trace records the model's round [rd], with the path [P] and the turns from which H is built. *)
Inductive records_round each (rd : round) : Prop :=
  RecordsRound r P earlier turns
    (anchor := anchor_of rd) (T := tree_found rd) (taken := rcons earlier (last_turn rd)) of
    phase_1 r T P & scans anchor (terminals T) earlier (last_turn rd) & builds anchor (terminals T) P taken (built rd)
  & holds_at each [:: "anchors"] (of_seq Tuple vertex (enum (anchors rd)))
  & holds_at each [:: "prices"; "anchor"] (of_seq Tuple vertex [seq anchor u | u <- enum V])
  & holds_at each [:: "prices"; "w"] (of_seq Tuple natural [seq anchor_price anchor u | u <- enum V])
  & holds_at each [:: "tree"; "edges"] (of_edges (edge_set (links T)))
  & holds_at each [:: "tree"; "chosen"] (of_vertices (terminals T))
  & holds_at each [:: "weight"] (natural (round_weight rd))
  & holds_at each [:: "path"] (of_seq Tuple vertex P)
  & holds_at each [:: "turns"] (Many Tuple turns) & records_turns turns taken
  & holds_at each [:: "construction"; "h"] (of_subgraph (built rd)).

(** An [AnchoredTrace] records a run of the model through these [rounds], which ends in [R]. *)
Definition records_anchored_run trace (rounds : seq round) (R : graph) := exists recorded,
  [/\ anchored_run rounds R,
      holds_at trace [:: "rounds"] (Many Tuple recorded),
      List.Forall2 records_round recorded rounds
    & holds_at trace [:: "result"] (of_subgraph R)].

(** The trace holds a [lower_bound] a/b that no feasible graph undercuts, and [R] costs at most 16 times as much. *)
Definition states_own_bound trace (R : graph) := exists a b,
  [/\ holds_at trace [:: "lower_bound"] (of_ratio (Z.of_nat a, Z.of_nat b)), 0 < b,
      forall Gstar, feasible Gstar -> a <= b * cost Gstar
    & b * cost R <= 16 * a].
End Runs.
