(** The problem, its subgraphs and its weighted graphs as Python values. This file holds no proof. *)
From KL Require Export Encoding TreeStatement.

Notation of_vertices := (of_set FrozenSet vertex).
Notation of_edges := (of_set FrozenSet of_edge).

Definition of_graph {W : finType} (g : wgraph W) := Object "steiner.WeightedGraph" [::
  ("n"%string, natural #|W|);
  ("edges"%string, of_seq Tuple (of_triple natural vertex vertex)
    [seq (edge_cost g e.1 e.2, e.1, e.2) | e <- edge_list g])].

Section Inputs.
Context {inst : Instance}.

(** The costs as a matrix. It and its rows are tuples or lists, as the two kinds say. *)
Definition cost_matrix kind row_kind :=
  of_seq kind (of_seq row_kind natural) [seq [seq c u v | v <- enum V] | u <- enum V].

Definition the_problem := Object "problem.Problem" [::
  ("metric"%string, Object "problem.CostMatrix" [:: ("rows"%string, cost_matrix Tuple Tuple)]);
  ("k"%string, natural k);
  ("lam"%string, natural lam)].

(** The model's graph holds an edge in both directions. Python holds it once, with the lower number first. *)
Definition stored_edges (G : graph) := [set e in G | lower_first e].
Definition of_subgraph (G : graph) := Object "problem.Subgraph" [::
  ("vertices"%string, of_vertices (nodes G));
  ("edges"%string, of_edges (stored_edges G));
  ("cost"%string, natural (cost G))].
End Inputs.

(** What [v] holds at this path of attributes. *)
Fixpoint field_at (path : seq string) v :=
  if path is name :: later then if v is Object _ fields then obind (field_at later) (field_named fields name) else None
  else Some v.
