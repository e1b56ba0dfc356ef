(** The braid as a relation, its theorems, and when a trace records a run of it. The braid is not in the paper.

    This file holds no proof. Braid.v proves each proposition of the last part. *)
From KL Require Export KTreeStatement RunStatement.

(** * Steps 2 to 4 on the numbers 0 to m − 1 *)

Section Numbers.
Variables (h m : nat) (parent : nat -> nat).

(** The number [i], its parent, and so on to the root 0. So [i] is in the subtree of each of these. *)
Definition ancestors i := traject parent i i.+1.

(** The first of the last h + 1 numbers. *)
Definition tail_start := m - h - 1.

(** Step 2 leaves a preorder, in which each subtree is an interval. A subtree other than the whole tree that holds one
    of the last h + 1 numbers has at most h + 1 in all. *)
Record ordered_tree : Prop := OrderedTree {
  root_parent : parent 0 = 0;
  parent_earlier : forall i, 0 < i < m -> parent i < i;
  subtree_interval : forall s, 0 < s < m ->
    exists2 stop, stop <= m & forall i, i < m -> (s \in ancestors i) = (s <= i < stop);
  last_subtrees_small : forall s i, 0 < s -> tail_start <= i < m -> s \in ancestors i -> i <= s + h }.

(** Step 3 joins each number to the next h. *)
Definition ring_pairs := [seq (i, (i + step) %% m) | i <- iota 0 m, step <- iota 1 h].

(** In step 4 the first h + 1 numbers pair off with the last. Any other [i] takes its nearest ancestor below i − h. *)
Definition ancestor_below bound i := \max_(a <- ancestors i | a < bound) a.
Definition chord_end i :=
  if i <= h then tail_start + i else if tail_start <= i then i - tail_start else ancestor_below (i - h) i.
Definition chord_pairs := [seq (i, chord_end i) | i <- iota 0 m].
End Numbers.

(** * The braid on an instance *)

(** The vertices of a tree by their numbers, with the number of each one's parent. *)
Record numbering (W : Type) := Numbering { vertex_count : nat; vertex_at : nat -> W; parent_of : nat -> nat }.
Arguments Numbering {W}.
Arguments vertex_count {W}.
Arguments vertex_at {W}.
Arguments parent_of {W}.

Section Numbering.
Context {W : finType}.
Variable N : numbering W.

Definition vertex_order := mkseq (vertex_at N) (vertex_count N).
Definition at_vertices (pairs : seq (nat * nat)) := [seq (vertex_at N p.1, vertex_at N p.2) | p <- pairs].
Definition parent_links := at_vertices [seq (parent_of N i, i) | i <- iota 1 (vertex_count N).-1].

(** [N] is an outcome of step 2 on the tree with the edges [T]. *)
Definition numbers_tree h (T : {set W * W}) :=
  [/\ uniq vertex_order, vertex_order =i ends_of T, T = edge_set parent_links
    & ordered_tree h (vertex_count N) (parent_of N)].
End Numbering.

Section Braid.
Context {inst : Instance}.
Local Notation h := (lam %/ 2).
Local Notation delta := (at_rate inst 1).

(** Step 1: [A] is an answer of [k_tree] on all pairs, for the costs δ = λ·c, with no prices and no root. *)
Definition all_pairs := WGraph (enum (@lower_first V)) (@pair_cost V delta).
Definition is_garg_tree A := k_tree_answer (problem := delta) (fun _ => 0) None all_pairs setT A.

Definition ring_of (N : numbering V) := ring_pairs h (vertex_count N).
Definition chords_of (N : numbering V) := if odd lam then chord_pairs h (vertex_count N) (parent_of N) else [::].

(** H. *)
Definition braid_graph N : graph := edges (at_vertices N (ring_of N ++ chords_of N)).

(** A run is Garg's answer [A] and a numbering [N] of its tree. *)
Definition is_braid_run A N := is_garg_tree A /\ numbers_tree N h (answer_edges A).

(** b = ⌊(λ + 1)²/4⌋. The factor is 2b/λ. *)
Definition braid_width := (lam + 1) ^ 2 %/ 4.

(** [H] is λ-node-connected, and within the factor of every feasible graph, which need only be λ-edge-connected. *)
Definition within_braid_factor H :=
  [/\ feasible H, node_connected H & forall Gstar, feasible Gstar -> lam * cost H <= 2 * braid_width * cost Gstar].

(** * Traces *)

Local Open Scope string_scope.
Local Notation of_pairs := (of_seq Tuple (of_pair natural natural)).

Definition of_braid N := Object "braid.trace.Braid" [::
  ("order", of_seq Tuple vertex (vertex_order N));
  ("parent", of_seq Tuple natural (mkseq (parent_of N) (vertex_count N)));
  ("ring", of_pairs (ring_of N));
  ("chords", of_pairs (chords_of N));
  ("h", of_subgraph (braid_graph N))].

(** A [BraidTrace] records a run that ends in [H]. It holds the tree and the certificate of Garg's answer. *)
Inductive records_braid trace (H : graph) : Prop :=
  RecordsBraid A N duals of
    is_braid_run A N & H = braid_graph N & holds_at (of_k_answer A) [:: "certificate"] duals
  & trace = Object "braid.trace.BraidTrace" [::
      ("problem", the_problem); ("tree", of_edges (answer_edges A)); ("certificate", duals); ("braid", of_braid N)].
End Braid.

(** * The theorems *)

(** H costs at most 2b/λ times the lower bound that Garg's duals show. *)
Definition Braid_own_factor := forall (inst : Instance) A N, is_braid_run A N ->
  (answer_bound A).2 * (lam * cost (braid_graph N)) <= 2 * braid_width * (answer_bound A).1.

Definition Braid_theorem := forall (inst : Instance) A N, is_braid_run A N -> within_braid_factor (braid_graph N).
