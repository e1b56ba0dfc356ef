(** Dual solutions for the tree, and the factors that they give the paper's algorithm.

    This file holds no proof. Duals.v proves each proposition of the last part. *)
From KL Require Export Statement.

(** * Moats with prices *)

(** Find a cheap tree with [quota] terminals. The costs need not obey the triangle inequality. *)
Class TreeProblem (V : finType) := {
  pair_cost : V -> V -> nat;
  pair_cost_sym : forall u v, pair_cost u v = pair_cost v u;
  quota : nat }.

(** The level t and the width y of each moat, both in units of 1/[denominator]. *)
Record dual (V : finType) := Dual { denominator : nat; level_t : nat; moats : seq ({set V} * nat) }.
Arguments denominator {V}.
Arguments level_t {V}.
Arguments moats {V}.

Section Duals.
Context {V : finType} {problem : TreeProblem V}.

(** The vertex [u] has the price [w u]. [roots] is empty, or holds the root. *)
Variables (w : V -> nat) (roots : {set V}).
Implicit Type D : dual V.

Definition width D (such : pred {set V}) := \sum_(m <- moats D | such m.1) m.2.

(** π(A). Subtraction stops at 0. *)
Definition prize D (A : {set V}) := \sum_(u in A) (level_t D - denominator D * w u).

(** No edge of the region is overfull, and no set without the root spends more than its prizes.
    The moats need not be nested or disjoint. If they are, the second condition need hold only for moats. *)
Definition feasible_dual (region : {set V}) D :=
  [/\ 0 < denominator D,
      forall u v, u \in region -> v \in region ->
        width D (fun A => (u \in A) != (v \in A)) <= denominator D * pair_cost u v
    & forall O : {set V}, [disjoint O & roots] -> width D (fun A => A \subset O) <= prize D O].

(** t·k − π(O) + Σ y over the moats strictly inside O, or else 0. The root's prize t − w_r may be negative. *)
Definition value_of D (O : {set V}) :=
  level_t D * quota + \sum_(r in roots) (denominator D * w r - level_t D) + width D (fun A => A \proper O) - prize D O.

Definition value_reaches a b D (O : {set V}) := denominator D * a <= b * value_of D O.

(** The region, and each moat that has k vertices and the root, has a value of at least a/b or is entered. *)
Inductive duals_prove (a b : nat) : {set V} -> Prop :=
| DualsProve region D (entered : seq {set V}) of feasible_dual region D
    & (forall O, O \in region :: unzip1 (moats D) -> quota <= #|O| -> roots \subset O ->
         value_reaches a b D O \/ exists2 inner, inner \in entered & O \subset inner)
    & (forall inner, inner \in entered -> duals_prove a b inner) : duals_prove a b region.
End Duals.

(** On an instance, an edge has room for moats of [rate]·δ, where δ = λ·c. *)
Definition at_rate (inst : Instance) rate : TreeProblem V := {|
  pair_cost u v := rate * (lam * c u v);
  pair_cost_sym u v := congr1 (fun cost => rate * (lam * cost)) (c_sym u v);
  quota := k |}.

Definition dual_bound {inst : Instance} rate w roots B := duals_prove (problem := at_rate inst rate) w roots B 1.

(** * The paper's trees *)

Section Trees.
Context {inst : Instance} {balls : Balls inst}.

(** [T] weighs at most ρ times a bound of Garg's algorithm with prices, for e = δ and w = s. *)
Definition within_priced rho r T := dual_bound (2 * rho) (fun u => rho * s u) [set r] (weight T) setT.

(** [T] weighs at most 5 times a bound of the Lagrangian algorithm, whose moats have the room δ in G'.
    The moat of a dummy u' alone, at most s_u, comes off the penalty t, and so is a price w_u/5n. A terminal
    that lies at least weight(T)/5 from r' may be out of play, and then has any price. *)
Definition within_penalty r T := exists n w,
  [/\ 0 < n, forall u, 5 * (s r + lam * c r u + s u) < weight T -> w u <= 5 * n * s u
    & dual_bound (5 * n) w [set r] (n * weight T) setT].
End Trees.

(** * The theorems *)

(** With e = rate·δ/2, the bound is at most (2/λ)·e(G* ) + w(K* ). *)
Definition Duals_bound := forall (inst : Instance) rate w roots B Gstar (Kstar : {set V}),
  dual_bound rate w roots B setT -> feasible Gstar -> Kstar \subset nodes Gstar -> #|Kstar| = k ->
  roots \subset Kstar -> B <= rate * cost Gstar + \sum_(u in Kstar) w u.

(** The factor is 118 for ρ = 1. *)
Definition Priced_factor := forall (inst : Instance) (balls : Balls inst) rho ST Gstar R,
  0 < rho -> (forall r, within_priced rho r (ST r)) -> feasible Gstar -> run_all_roots ST R ->
  cost R <= (22 + 96 * rho) * cost Gstar.

(** The trees weigh at most 15·OPT at the optimum's root. That is ρ = 15/4, and 382 is below 18 + 108·4 = 450. *)
Definition Penalty_factor := forall (inst : Instance) (balls : Balls inst) ST Gstar R,
  (forall r, within_penalty r (ST r)) -> feasible Gstar -> run_all_roots ST R -> cost R <= 382 * cost Gstar.
