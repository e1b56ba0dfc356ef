(** Lower bounds on the user's own costs, and what a saved result says.

    This file holds no proof. The problem is that of Statement.v, but its costs are [fee] and not the metric [c]. *)
From KL Require Export AnchoredStatement.
From Coq Require Export BinNat BinInt.
Local Open Scope Z_scope.
Coercion Z.of_nat : nat >-> Z.

Definition sum {T} (items : seq T) (f : T -> Z) := foldr (fun x => Z.add (f x)) 0 items.

(** * The problem *)

(** The costs need not be metric. A pair without a cost cannot be an edge. *)
Class Network := {
  sizes : Instance;
  cost_of : V -> V -> option N;
  by_nodes : bool;
  cost_sym : forall u v, cost_of u v = cost_of v u }.
#[global] Existing Instance sizes.

Section Definitions.
Context {net : Network}.
Implicit Types (G : graph) (K P S C : {set V}) (u v a b : V).

Definition link u v := isSome (cost_of u v).
Definition fee u v := Z.of_N (odflt N0 (cost_of u v)).
Definition allowed G := (if by_nodes then node_feasible G else feasible G) /\ forall u v, (u, v) \in G -> link u v.
Definition fees (A : {set V * V}) := sum (enum A) (fun e => fee e.1 e.2).
Definition paid G := fees G / 2.

(** Within the part [P] of the vertices, OPT ≥ B. *)
Definition lower_bound P B := forall G, allowed G -> nodes G \subset P -> B <= paid G.

(** * What a saved result says *)

(** [P] leads from one end of [e] to the other, along [roads] whose lengths sum to the cost of [e]. *)
Definition follows (roads : seq (V * V * Z)) e (P : seq V) :=
  let lengths := pmap (fun s => ohead [seq r.2 | r <- roads & r.1 \in [:: s; swap s]]) (steps P) in
  [&& if P is u :: rest then (u, last u rest) \in [:: e; swap e] else false,
      size lengths == size (steps P) & sum lengths id =? fee e.1 e.2].

(** Each pair of numbers is a fraction. A result is optimal if its factor is 1. *)
Inductive claim :=
| CostFrom of Z & Z | CostUpTo of Z & Z | OptimumFrom of Z & Z | Factor of Z & Z
| Paths of seq (V * V * Z) & seq (seq V).

Definition true_claim (E : seq (V * V)) x : Prop := match x with
  | CostFrom a b => a <= b * paid (edges E)
  | CostUpTo a b => b * paid (edges E) <= a
  | OptimumFrom a b => forall G, allowed G -> a <= b * paid G
  | Factor a b => forall G, allowed G -> b * paid (edges E) <= a * paid G
  | Paths roads paths => all2 (follows roads) E paths
  end.

(** [E] lists each edge of a feasible graph once, and [W] each of its vertices. *)
Definition true_result (W : seq V) E claims :=
  [/\ allowed (edges E), uniq (E ++ map swap E), perm_eq W (enum (nodes (edges E)))
    & foldr (fun x => and (true_claim E x)) True claims].

(** * The tree witness: the row of vertices, split again and again at its greatest height *)

Inductive runs := Single of V | Joined of Z & runs & runs.
Fixpoint row f := match f with Single v => [:: v] | Joined _ l r => row l ++ row r end.
Definition top f := if f is Joined h _ _ then h else 0.
Definition meets K f := has (fun v => v \in K) (row f).

Fixpoint fits f := if f is Joined h l r then
  [/\ fits l, fits r, top l <= h, top r <= h & forall u v, u \in row l -> v \in row r -> link u v -> h <= fee u v]
  else True.

(** T(K) and D(K). *)
Fixpoint spanning K f := if f is Joined h l r then
  spanning K l + spanning K r + (if meets K l && meets K r then h else 0) else 0.
Fixpoint greatest K f := if f is Joined h l r then
  (if meets K l then if meets K r then h else greatest K l else greatest K r) else 0.

(** * The cut LP *)

(** x, with a direction for each edge, and y. *)
Record vector := Vector { arcs : {set V * V}; picked : {set V} }.
Definition zero_one P p := [/\ picked p \subset P, (k <= #|picked p|)%nat
  & forall u v, (u, v) \in arcs p -> [/\ (v, u) \notin arcs p, link u v, u \in picked p & v \in picked p]].

(** Σ on_arc·x + Σ on_vertex·y ≥ right_side. A truth value counts as 0 or 1. *)
Record form := Form { on_arc : V -> V -> Z; on_vertex : V -> Z; right_side : Z }.
Definition slack f p :=
  sum (enum (arcs p)) (fun e => on_arc f e.1 e.2) + sum (enum (picked p)) (on_vertex f) - right_side f.

Definition removable C := (C == set0) || by_nodes && (#|C| < lam)%nat.
Definition leaves S C a b := [&& (a \in S) != (b \in S), a \notin C & b \notin C].
Definition even_up z := z + z mod 2.

Inductive inequality : form -> Prop :=
| VertexCount : inequality (Form (fun _ _ => 0) (fun _ => 1) k)
| EdgeCount : inequality (Form (fun _ _ => 1) (fun _ => 0) ((lam * k + 1) / 2))
| Connected : inequality (Form (fun _ _ => 1) (fun _ => -1) (-1))
| Link u v : inequality (Form (fun a b => - ((a \in [:: u; v]) && (b \in [:: u; v]))) (fun a => a == u) 0)
| AtMostOne S : inequality (Form (fun _ _ => 0) (fun a => - (a \in S)) (- #|S|))
| Degrees S : inequality (Form (fun a b => (a \in S) + (b \in S)) (fun a => - lam * (a \in S)) 0)
| SmallCut S C u of removable C & u \in S :\: C & (#|S| + #|C| < k)%nat :
    inequality (Form (leaves S C) (fun a => (#|C| - lam) * (a == u)) 0)
| Cut S C u v of removable C & u \in S :\: C & v \notin S :|: C :
    inequality (Form (leaves S C) (fun a => (#|C| - lam) * ((a == u) + (a == v))) (#|C| - lam))
| Subtour S u of lam = 1%nat & u \in S :
    inequality (Form (fun a b => - ((a \in S) && (b \in S))) (fun a => a \in S :\ u) 0)
| Parent v of lam = 1%nat : inequality (Form (fun _ b => - (b == v)) (fun a => a == v) 0)
| Parity f of inequality f :
    inequality (Form (fun a b => even_up (on_arc f a b)) (fun a => even_up (on_vertex f a)) (even_up (right_side f)))
| Combination x y f g h of 0 <= x & 0 <= y & inequality f & inequality g
    & (forall a b, a != b -> x * on_arc f a b + y * on_arc g a b <= on_arc h a b)
    & (forall a, x * on_vertex f a + y * on_vertex g a <= on_vertex h a)
    & right_side h <= x * right_side f + y * right_side g : inequality h.

(** cost − Σ multiplier·slack at [p], rounded up, is at least B. [f] is the sum, and [d] the denominator. *)
Definition reaches B d f p := [/\ 0 < d, inequality f & d * (B - 1) < d * fees (arcs p) - slack f p].

(** A search splits a region by any decision. Multipliers discard the vectors at which they reach B:
    at a leaf all of them, and elsewhere those that fixing by reduced cost rules out. *)
Inductive searched B : (vector -> Prop) -> Prop :=
| Empty (R : vector -> Prop) of (forall p, ~ R p) : searched B R
| Decide R (test : pred vector) of searched B (fun p => R p /\ test p) & searched B (fun p => R p /\ ~~ test p) :
    searched B R
| Discard (R rest : vector -> Prop) d f of (forall p, R p -> reaches B d f p \/ rest p) & searched B rest :
    searched B R.
End Definitions.

(** * The network of an exported file

    The vertices are the numbers in [names]. Row u holds the costs from u to the vertices 0 .. u − 1. *)

Definition entry_at (rows : seq (seq (option N))) (low high : N) :=
  nth None (nth [::] rows (N.to_nat high)) (N.to_nat low).

Definition numbered (names : seq N) size_k size_lam positive below : Instance := {|
  V := adhoc_seq_sub_finType names; k := size_k; lam := size_lam; lam_positive := positive; lam_below_k := below;
  c _ _ := 0%nat; c_refl _ := erefl; c_sym _ _ := erefl; c_triangle _ _ _ := isT |}.

Definition network_of names rows nodewise size_k size_lam positive below : Network := {|
  sizes := numbered names size_k size_lam positive below;
  by_nodes := nodewise;
  cost_of u v := entry_at rows (N.min (ssval u) (ssval v)) (N.max (ssval u) (ssval v));
  cost_sym u v := f_equal2 (entry_at rows) (N.min_comm _ _) (N.max_comm _ _) |}.

(** * The theorems on witnesses *)

Definition Bound_degree_witness := forall (net : Network) (P : {set V}) sums B,
  (forall u (N : {set V}), u \in P -> N \subset [set v in P :\ u | link u v] -> (lam <= #|N|)%nat ->
     sums u <= sum (enum N) (fee u)) ->
  (forall K : {set V}, K \subset P -> (k <= #|K|)%nat -> 2 * B <= sum (enum K) sums + 1) -> lower_bound P B.

Definition Bound_tree_witness := forall (net : Network) (P : {set V}) f B,
  uniq (row f) -> row f =i P -> fits f ->
  (forall K : {set V}, K \subset P -> #|K| = k ->
     if lam == 1%nat then B <= spanning K f else 2 * B <= lam * (spanning K f + greatest K f) + 1) -> lower_bound P B.

(** The prices and moats of an anchored round give min(value/12, λσ/4), if [c] is a metric below the costs.
    [X] holds the anchors, [w] the prices, and both moats and prices are multiplied by [b]. *)
Definition Bound_anchored_witness := forall (net : Network) (balls : Balls sizes) (P X : {set V}) w (b value : nat) B,
  (forall u v, link u v -> c u v <= fee u v) ->
  (forall u x, u \in P -> x \in X -> (w u <= b * offer u x)%nat) -> dual_bound (4 * b) w set0 value P ->
  12 * b * (B - 1) < value -> (forall x, x \notin X -> 4 * (B - 1) < lam * s x) -> lower_bound P B.

(** The moats of Garg's tree for the costs λ·c give their value, if [c] is a metric below the costs.
    They are multiplied by [b]. *)
Definition Bound_garg_witness := forall (net : Network) (P : {set V}) (b value : nat) B,
  (forall u v, link u v -> c u v <= fee u v) -> dual_bound b (fun _ => 0%nat) set0 value P ->
  b * (B - 1) < value -> lower_bound P B.

(** Moats too small for a subgraph, a prize [t] for each vertex, and what each end pays towards an edge,
    all over the denominator [d]. No set of vertices gains more than [gain]. *)
Definition Bound_laminar_witness := forall (net : Network) (P : {set V}) (moats : seq (seq V * Z)) pays d t gain B,
  let width (such : pred (seq V)) := sum moats (fun m => if such m.1 then m.2 else 0) in
  0 < d -> 0 <= t -> (forall u v, 0 <= pays u v) -> all (fun m => (size m.1 < k)%nat && (0 <=? m.2)) moats ->
  (forall u v, u \in P -> v \in P -> u != v -> link u v ->
     width (fun S => (u \in S) != (v \in S)) <= d * fee u v + pays u v + pays v u) ->
  (forall K : {set V}, K \subset P ->
     sum (enum K) (fun u => t + sum (enum P) (pays u)) - lam * width (has (fun u => u \in K)) <= gain) ->
  d * (B - 1) < t * k - gain -> lower_bound P B.

(** Each 0-1 vector lies in a case whose multipliers reach B. *)
Definition Bound_cut_lp := forall (net : Network) P B,
  (forall p, zero_one P p -> exists d f, reaches B d f p) -> lower_bound P B.

Definition Bound_exact := forall (net : Network) P B,
  searched B (zero_one P) -> lower_bound P B.
