(** Weighted graphs and their trees as the Python source holds them, the graph G', and its Steiner trees.

    This file holds no proof. The number of a vertex in Python is its [enum_rank]. *)
From KL Require Export Statement.

(** A [WeightedGraph] on all of [W]. Its field [edges] lists (edge_cost u v, u, v) for each (u, v) of [edge_list]. *)
Record wgraph (W : Type) := WGraph { edge_list : seq (W * W); edge_cost : W -> W -> nat }.
Arguments WGraph {W}.
Arguments edge_list {W}.
Arguments edge_cost {W}.

Section EdgeSets.
Context {W : finType}.
Implicit Types (g : wgraph W) (E : {set W * W}) (L : seq (W * W)) (u v r : W).

(** Python stores an edge with the smaller number first. *)
Definition lower_first (e : W * W) := enum_rank e.1 < enum_rank e.2.
Definition edge u v := if enum_rank u <= enum_rank v then (u, v) else (v, u).
Definition edge_set L := [set edge e.1 e.2 | e in L].

Record well_formed g : Prop := WellFormed {
  edges_uniq : uniq (edge_list g);
  edges_lower_first : all lower_first (edge_list g);
  edge_cost_sym : forall u v, edge_cost g u v = edge_cost g v u }.

(** The order of the triples (cost, u, v). *)
Definition edge_before (cost : W -> W -> nat) (e f : W * W) :=
  (cost e.1 e.2 < cost f.1 f.2) || (cost e.1 e.2 == cost f.1 f.2) &&
  ((enum_rank e.1 < enum_rank f.1) || (e.1 == f.1) && (enum_rank e.2 <= enum_rank f.2)).
Definition edges_sorted g := sorted (edge_before (edge_cost g)) (edge_list g).

Definition adjacent g u v := edge u v \in edge_list g.
Definition edges_cost g E := \sum_(e in E) edge_cost g e.1 e.2.

Definition ends_of E := [set e.1 | e in E] :|: [set e.2 | e in E].
Definition tree_vertices E r := r |: ends_of E.

(** [E] is the edges of a tree through [r]. A tree without edges is [r] alone. *)
Definition is_tree r E := exists2 L, tree r L & E = edge_set L.

(** [E] answers the [SteinerProblem] with the graph [g], the terminals [K], the root [r] and the number [count]. *)
Definition steiner_answer g (K : {set W}) r count E :=
  [/\ {subset E <= edge_list g}, is_tree r E & count <= #|K :&: tree_vertices E r|].
End EdgeSets.

(** * The graph G'

    The vertex u of G is [inl u]. Its pendant u', which Python numbers n + u, is [inr u]. *)

Section Pendants.
Context {inst : Instance} {balls : Balls inst}.

Definition inner_edge (e : V * V) : (V + V) * (V + V) := (inl e.1, inl e.2).
Definition pendant_edge (u : V) : (V + V) * (V + V) := (inl u, inr u).
Definition pendants : {set V + V} := [set inr u | u : V].

Definition pendant_adjacent (e : (V + V) * (V + V)) :=
  match e with
  | (inl u, inl v) => lower_first (u, v)
  | (inl u, inr v) => u == v
  | _ => false
  end.

(** Only the costs of adjacent pairs matter. *)
Definition pendant_cost (x y : V + V) :=
  match x, y with
  | inl u, inl v => lam * c u v
  | inl _, inr u | inr u, inl _ => s u
  | inr _, inr _ => 0
  end.

(** [g] is G'. *)
Definition is_pendant_graph (g : wgraph (V + V)) :=
  [/\ uniq (edge_list g), forall e, (e \in edge_list g) = pendant_adjacent e, edge_cost g = pendant_cost
    & edges_sorted g].

(** The edges in G' of a tree of the model. They cost its [weight]. *)
Definition pendant_tree (T : steiner) := inner_edge @: edge_set (links T) :|: pendant_edge @: terminals T.

(** [E] is a valid answer on G' at the root r', and [T] is that answer in the model. *)
Definition stands_for r E T := steiner_tree r T /\ E = pendant_tree T.
End Pendants.
