(** Garg's algorithm with prices as a relation, and the factors that need no hypothesis on the trees.

    This file holds no proof. Garg.v proves each proposition of the last part. The relation says what the search
    for t must deliver, a fill or a tie, and leaves open how it is found. *)
From KL Require Export AnchoredStatement.

(** A growth merges two clusters along an edge, [inl], or calls a cluster spent, [inr]. *)
Definition event (V : finType) := (V * V + {set V})%type.

Section Forest.
Context {V : finType}.
Variable region : {set V}.
Implicit Types (S X : {set V}).

(** * What a growth does

    A history lists its events, the newest first. *)

Implicit Type h : seq (event V).
Definition forest h : {set V * V} := [set e | inl e \in h].
Definition is_spent h S := inr S \in h.

Fixpoint cluster h v : {set V} := match h with
  | [::] => [set v]
  | inl e :: h => let both := cluster h e.1 :|: cluster h e.2 in if v \in both then both else cluster h v
  | inr _ :: h => cluster h v
  end.
Definition outermost h S := [exists v in region, S == cluster h v].
Fixpoint is_cluster h S := outermost h S || if h is _ :: before then is_cluster before S else false.

Definition legal h (ev : event V) := match ev with
  | inl e => [&& e.1 \in region, e.2 \in region & e.2 \notin cluster h e.1]
  | inr A => outermost h A && ~~ is_spent h A
  end.
Fixpoint history h := if h is ev :: before then legal before ev && history before else true.
Definition finished h := [forall v in region, is_spent h (cluster h v)].

(** * Pruning

    A subtree of the forest is given by its vertices [X]. It is [pruned] if it lacks only spent clusters. *)

Definition edges_in h X := [set e in forest h | (e.1 \in X) && (e.2 \in X)].
Definition subtree h X := (X \subset region) && (#|edges_in h X|.+1 == #|X|).
Definition exits h X S := #|[set e in edges_in h X | (e.1 \in S) != (e.2 \in S)]|.
Definition hangs h X S := exits h X S == 1.
Definition meets S X := S :&: X != set0.
Definition pruned h X :=
  subtree h X && [forall u in region :\: X, [exists S, [&& is_spent h S, u \in S & ~~ meets S X]]].
Definition lean h X := [forall S, is_spent h S ==> ~~ hangs h X S].
Definition two_tips h X := exists tip tip', forall S, is_spent h S -> hangs h X S -> (tip \in S) || (tip' \in S).
End Forest.

(** The prize level t, the time, and for each cluster its y and how long it lay spent, in units of 1/[per]. *)
Record numbers (V : finType) :=
  Numbers { per : nat; lev : nat; clock : nat; grown : {set V} -> nat; idle : {set V} -> nat }.
Arguments per {V}.
Arguments lev {V}.
Arguments clock {V}.
Arguments grown {V}.
Arguments idle {V}.

Section Garg.
Context {V : finType} {problem : TreeProblem V}.

(** The vertex [u] has the price [w u]. [roots] is empty, or holds the root. *)
Variables (w : V -> nat) (roots : {set V}).

Section Region.
Variables (bonus : nat) (region : {set V}) (h : seq (event V)) (x : numbers V).
Implicit Types (A S X Z H : {set V}).

(** * The moats *)

Definition prizes S := \sum_(u in S) (lev x + per x * ((u \in roots) * bonus) - per x * w u).
Definition used S := \sum_(A : {set V}) (A \subset S) * grown x A.
Definition room (e : V * V) := per x * pair_cost e.1 e.2.
Definition load (e : V * V) := \sum_(A : {set V}) ((e.1 \in A) != (e.2 \in A)) * grown x A.

(** At each moment the cluster around a vertex grows, or else it is spent. *)
Record growth := Growth {
  in_order : history region h;
  per_positive : 0 < per x;
  clusters_grow : forall A, 0 < grown x A -> is_cluster region h A;
  spent_idle : forall A, 0 < idle x A -> is_spent h A;
  same_clock : forall v, v \in region -> \sum_(A : {set V}) (v \in A) * (grown x A + idle x A) = clock x;
  edges_fit : forall e, e.1 \in region -> e.2 \in region -> load e <= room e;
  forest_tight : forall e, e \in forest h -> load e = room e;
  prizes_last : forall S, is_cluster region h S -> used S <= prizes S;
  spent_used_up : forall S, is_spent h S -> used S = prizes S }.

(** * Picking

    [counted] are the terminals: the root, the vertices of price below t, and any of those of price t. *)

Variable counted : {set V}.
Definition terminals_at := forall u, u \in region ->
  if u \in roots then is_true (u \in counted)
  else if u \in counted then is_true (per x * w u <= lev x) else lev x <= per x * w u.
Definition has_k X := quota <= #|X :&: counted|.

(** The time since [S] stopped growing. *)
Definition stopped_for S := \sum_(A : {set V}) ((S \subset A) * idle x A + (S \proper A) * grown x A).
Definition earliest X (such : pred {set V}) H := [/\ is_spent h H, hangs h X H, such H
  & forall S, is_spent h S -> hangs h X S -> such S -> stopped_for S <= stopped_for H].

(** Inside [Z] the spent clusters come first, and then its two parts. *)
Definition next_inside X Z H := earliest X (fun S => S \proper Z) H \/
  [/\ forall S, is_spent h S -> S \proper Z -> ~~ hangs h X S, is_cluster region h H, hangs h X H, H \proper Z
    & forall S, is_cluster region h S -> H \proper S -> Z \subset S].

Inductive descends : {set V} -> {set V} -> {set V} -> Prop :=
| Reached X v : descends X [set v] X
| Spared X Z H X' of next_inside X Z H & has_k (X :\: H) & descends (X :\: H) Z X' : descends X Z X'
| Entered X Z H X' of next_inside X Z H & ~~ has_k (X :\: H) & descends X H X' : descends X Z X'.

Inductive picks : {set V} -> {set V} -> Prop :=
| CutOff X H X' of earliest X predT H & has_k (X :\: H) & picks (X :\: H) X' : picks X X'
| Descend X H X' of earliest X predT H & ~~ has_k (X :\: H) & descends X H X' : picks X X'.

(** A fill has k terminals once it counts some of price t. At a tie, a tree has k with its two tips. *)
Definition fill X := [/\ pruned region h X, lean h X & #|X :&: counted| = quota].
Definition tie X := [/\ pruned region h X, two_tips h X & has_k X].

(** A growth that has not [enough] is short. From each of its ties, picking comes to an end. *)
Definition enough := [exists X, [&& pruned region h X, lean h X & has_k X]].
End Region.

(** * The recursion *)

Definition pairs_cost (F : {set V * V}) := \sum_(e in F) pair_cost e.1 e.2.

(** c(T) + 2·w(K), for a tree whose edges cost [length] and which pays for the terminals [K]. *)
Definition charge length (K : {set V}) := length + 2 * \sum_(u in K) w u.

(** The region's tree may be any that has the terminals [K] of the one picked, and is as cheap. *)
Definition solves region x K length := exists bonus h counted X,
  [/\ growth bonus region h x /\ finished region h, terminals_at region x counted,
      fill region h counted X \/ (exists2 X0, tie region h counted X0 & picks region h x counted X0 X),
      K = X :&: counted /\ roots \subset K
    & length <= pairs_cost (edges_in h X)].

(** The region itself is no moat, as no edge leaves it. *)
Definition dual_of region x :=
  Dual V (per x) (lev x) [seq (A, grown x A) | A <- enum [set A | 0 < grown x A & A != region]].

(** No region's tree has a charge below [best], and each moat that might hide a better one is entered. *)
Inductive searched (best : nat) : {set V} -> Prop :=
| Searched region x K length (entered : seq {set V}) of solves region x K length & best <= charge length K
    & (forall O, 0 < grown x O -> O != region -> quota <= #|O| -> roots \subset O ->
         value_reaches w roots best 2 (dual_of region x) O \/ exists2 inner, inner \in entered & O \subset inner)
    & (forall inner, inner \in entered -> searched best inner) : searched best region.

Definition returns whole K length := (exists region x, solves region x K length) /\ searched (charge length K) whole.

(** * What [k_tree] returns *)

(** The root comes first, then the lower price, then the lower number. *)
Definition cheaper u v :=
  if (u \in roots) != (v \in roots) then u \in roots
  else if w u != w v then w u < w v
  else enum_rank u <= enum_rank v.

(** The k terminals for which a tree on the vertices [X] pays. *)
Definition chosen (X : {set V}) := [set v in take quota (sort cheaper (enum X))].

(** The [duals], each with its region, show that c(T) + w(K) ≥ a/b for every tree inside [whole].
    Each set that can hold a tree has such a value, or lies inside a smaller region. *)
Definition certificate a b (whole : {set V}) (duals : seq ({set V} * dual V)) :=
  whole \in unzip1 duals /\ forall region D, List.In (region, D) duals ->
  [/\ region \subset whole, feasible_dual w roots region D, forall O, O \in unzip1 (moats D) -> O \subset region
    & forall O, O \in region :: unzip1 (moats D) -> quota <= #|O| -> roots \subset O ->
        value_reaches w roots a b D O \/
        exists2 inner, inner \in unzip1 duals & (O \subset inner) && (inner \proper region)].
End Garg.

(** * On an instance

    The tree's costs are e = [rate]·δ, and the growth has twice these. *)

Section Metric.
Context {inst : Instance}.
Variables (rate : nat) (w : V -> nat) (roots : {set V}).

Definition tree_weight T := rate * (lam * length (links T)) + \sum_(u in terminals T) w u.

Definition garg_returns T := (exists2 r, steiner_tree r T & roots \subset [set r]) /\
  returns (problem := at_rate inst (2 * rate)) w roots setT (terminals T) (2 * rate * (lam * length (links T))).
End Metric.

Definition by_garg {inst : Instance} {balls : Balls inst} rd :=
  garg_returns 2 (anchor_price (anchor_of rd)) set0 (tree_found rd).

(** * The theorems *)

(** The tree is within the duals, whose bound is at most (2/λ)·e(G* ) + w(K* ). And there always is one. *)
Definition Garg_priced := forall (inst : Instance) rate w (roots : {set V}),
  (forall T, garg_returns rate w roots T -> dual_bound (2 * rate) w roots (tree_weight rate w T) setT /\
     forall Gstar (Kstar : {set V}), feasible Gstar -> Kstar \subset nodes Gstar -> #|Kstar| = k ->
       roots \subset Kstar -> tree_weight rate w T <= 2 * rate * cost Gstar + \sum_(u in Kstar) w u) /\
  (k <= #|V| -> #|roots| <= 1 -> exists T, garg_returns rate w roots T).

Definition Picking_ends := forall (V : finType) (problem : TreeProblem V) w roots bonus region h x counted X,
  growth w roots bonus region h x -> ~~ enough region h counted -> tie region h counted X ->
  exists X', picks region h x counted X X'.

(** The anchored algorithm with Garg's trees has a run on every input, and each run has the factor 16. *)
Definition Sixteen_with_garg := forall (inst : Instance) (balls : Balls inst),
  (k <= #|V| -> exists rounds R, anchored_run rounds R /\ each_round by_garg rounds) /\
  (forall rounds R Gstar, anchored_run rounds R -> each_round by_garg rounds -> feasible Gstar ->
     node_feasible R /\ cost R <= 16 * cost Gstar).

(** Likewise the paper's algorithm, with the factor 118. *)
Definition Paper_with_garg := forall (inst : Instance) (balls : Balls inst)
    (by_garg := fun ST : V -> steiner => forall r, garg_returns 1 s [set r] (ST r)),
  (k <= #|V| -> exists ST R, run_all_roots ST R /\ by_garg ST) /\
  (forall ST R Gstar, run_all_roots ST R -> by_garg ST -> feasible Gstar -> feasible R /\ cost R <= 118 * cost Gstar).
