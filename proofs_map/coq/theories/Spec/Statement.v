(** The problem, the algorithm as a relation, and the final theorems.

    This file holds no proof. Main.v proves each proposition of the last part. *)
From mathcomp Require Export ssreflect ssrfun ssrbool eqtype ssrnat seq path div fintype bigop finset.

(** * Walks and trees, on any vertices *)

Section Trees.
Context {W : finType}.

Definition swap (e : W * W) := (e.2, e.1).
Definition steps (P : seq W) := zip P (behead P).

(** A tree grows from [r] by one (parent, new leaf) pair at a time, the newest first. *)
Definition tree_nodes r (T : seq (W * W)) := r :: unzip2 T.
Fixpoint tree r T :=
  if T is e :: T' then [&& tree r T', e.1 \in tree_nodes r T' & e.2 \notin tree_nodes r T'] else true.
End Trees.

(** * The problem *)

(** Distinct vertices may be at distance 0. *)
Class Instance := {
  V : finType;
  c : V -> V -> nat;
  lam : nat;
  k : nat;
  c_refl : forall u, c u u = 0;
  c_sym : forall u v, c u v = c v u;
  c_triangle : forall u v w, c u w <= c u v + c v w;
  lam_positive : 0 < lam;
  lam_below_k : lam < k }.

Section Problem.
Context {inst : Instance}.

(** A graph is a set of pairs, so no edge can occur twice. It holds an edge in both directions. *)
Definition graph := {set V * V}.
Definition simple (G : graph) := forall u v, (u, v) \in G -> u != v /\ (v, u) \in G.
Definition nodes (G : graph) := [set e.1 | e in G].
Definition neighbours (G : graph) u := [set v | (u, v) \in G].
Definition cost (G : graph) := (\sum_(e in G) c e.1 e.2) %/ 2.
Definition cut (G : graph) (X : {set V}) := [set e in G | (e.1 \in X) && (e.2 \notin X)].
Definition edge_connected G := forall (X : {set V}) u v,
  u \in nodes G -> v \in nodes G -> u \in X -> v \notin X -> lam <= #|cut G X|.
Definition feasible G := [/\ simple G, edge_connected G & k <= #|nodes G|].

(** With any fewer than λ vertices [Z] removed, an edge still crosses every cut. *)
Definition node_connected G := forall (Z X : {set V}) u v, #|Z| < lam ->
  u \in nodes G :\: Z -> v \in nodes G :\: Z -> u \in X -> v \notin X ->
  exists2 e, e \in cut G X & (e.1 \notin Z) && (e.2 \notin Z).
Definition node_feasible G := [/\ simple G, node_connected G & k <= #|nodes G|].

Definition length (E : seq (V * V)) := \sum_(e <- E) c e.1 e.2.
Definition edges (E : seq (V * V)) : graph := [set e | (e \in E) || (swap e \in E)].
Definition clique (A : {set V}) : graph := [set e | [&& e.1 \in A, e.2 \in A & e.1 != e.2]].
Definition star u (A : {set V}) : graph := [set e | (e.1 == u) && (e.2 \in A) || (e.2 == u) && (e.1 \in A)].

(** [N] is λ vertices of [A] that are nearest to [u], with ties broken in any way. *)
Definition nearest u (A N : {set V}) :=
  [/\ N \subset A, #|N| = lam & forall x y, x \in N -> y \in A :\: N -> c u x <= c u y].

(** [M] pairs [t] distinct vertices of [A] with [t] distinct vertices of [B]. *)
Definition matching (A B : {set V}) t (M : seq (V * V)) :=
  [/\ size M = t, uniq (unzip1 M), uniq (unzip2 M), {subset unzip1 M <= A} & {subset unzip2 M <= B}].
End Problem.

(** Any choice of the balls S_u. *)
Class Balls (inst : Instance) := { ball : V -> {set V}; ball_nearest : forall u, nearest u [set~ u] (ball u) }.

Section Algorithm.
Context {inst : Instance} {balls : Balls inst}.

Definition s u := \sum_(x in ball u) c u x.
Definition m := k - lam %/ 7.
Definition root_of (G : graph) r := r \in nodes G /\ forall u, u \in nodes G -> s r <= s u.

(** * Phase 1

    Each dummy u' of G' is a leaf at u. So a tree of G' is a tree of G, its [links], with the set of
    vertices whose dummy it holds, its [terminals]; [weight] is its cost in G'. *)

Record steiner := Steiner { links : seq (V * V); terminals : {set V} }.
Definition weight T := lam * length (links T) + \sum_(u in terminals T) s u.
Definition steiner_tree r T :=
  [/\ tree r (links T), r \in terminals T, {subset terminals T <= tree_nodes r (links T)} & k <= #|terminals T|].

(** The ST-Algorithm's guarantee, for ρ = a/b. *)
Definition approximate a b r T := forall T', steiner_tree r T' -> b * weight T <= a * weight T'.

Definition trims T' T := terminals T \subset terminals T' /\ {subset links T <= links T'}.
Definition first_visits (walk : seq V) := rev (undup (rev walk)).

Definition phase_1 r T P1 :=
  [/\ steiner_tree r T, #|terminals T| = k & exists2 walk,
      perm_eq (steps (r :: walk)) (links T ++ map swap (links T))
    & P1 = [seq v <- first_visits (r :: walk) | v \in terminals T]].

(** * Phase 2

    [assigned] holds the pairs (v_i, v_p(i)) with v_i still active, and [covered] is U_i. *)

Record state := State { centres : seq V; assigned : seq (V * V) }.
Definition in_a_ball st v := has (fun u => v \in ball u) (centres st).
Definition covered st := [set v | [|| v \in centres st, in_a_ball st v | v \in unzip1 (assigned st)]].
Definition close v u := lam * c v u <= 4 * s v + 2 * s u.

(** G1: a new ball deactivates assigned vertices, never a centre. *)
Inductive examine st v : state -> Prop :=
| Skip of in_a_ball st v : examine st v st
| Assign p later of ~~ in_a_ball st v & filter (close v) (centres st) = p :: later :
    examine st v (State (centres st) (rcons (assigned st) (v, p)))
| Open of ~~ in_a_ball st v & filter (close v) (centres st) = [::] :
    examine st v (State (rcons (centres st) v) [seq a <- assigned st | a.1 \notin ball v]).

(** G2: the scan goes on only while fewer than [m] vertices are covered. *)
Inductive scan : seq V -> state -> Prop :=
| Start : scan [::] (State [::] [::])
| Next seen st v st' of scan seen st & #|covered st| < m & examine st v st' : scan (rcons seen v) st'.

Definition scan_order r (P1 order : seq V) :=
  [/\ perm_eq order P1, ohead order = Some r & sorted (fun u v => s u <= s v) (behead order)].
Definition phase_2 r P1 st :=
  exists seen unseen, [/\ scan_order r P1 (seen ++ unseen), scan seen st & m <= #|covered st|].

(** * Phase 3 (Figure 3.1) *)

Definition path_2 (P1 : seq V) st := [seq v <- P1 | v \in centres st].
Definition line_5 st : graph := \bigcup_(v <- centres st) clique (v |: ball v).
Definition line_7 st : graph := \bigcup_(a <- assigned st) star a.1 (ball a.2).
Definition line_11 P2 (M : V * V -> seq (V * V)) : graph := \bigcup_(e <- steps P2) edges (M e).
Definition ball_matchings P2 (M : V * V -> seq (V * V)) := forall e, e \in steps P2 ->
  matching (ball e.1 :\: ball e.2) (ball e.2 :\: ball e.1) #|ball e.1 :\: ball e.2| (M e).

Definition algorithm_1 r T (H : graph) := exists P1 st M,
  [/\ phase_1 r T P1, phase_2 r P1 st, ball_matchings (path_2 P1 st) M
    & H = line_5 st :|: line_7 st :|: line_11 (path_2 P1 st) M].

(** * Algorithm 2 (Figure 4.1) *)

Definition candidate H u := (u \notin nodes H) && (k <= #|ball u :|: nodes H|).
Definition add_ball (H : graph) u N : graph :=
  H :|: clique (u |: ball u) :|: (if ball u :&: nodes H == set0 then star u N else set0).
Definition add_matching (H : graph) (M : seq (V * V)) (N : V -> {set V}) : graph :=
  H :|: \bigcup_(e <- M) star e.1 (N e.2).

Inductive builds_H1 H : graph -> Prop :=
| NoCandidate of (forall u, ~~ candidate H u) : builds_H1 H H
| BestCandidate u v N of candidate H u & v \in nodes H
    & (forall u' v', candidate H u' -> v' \in nodes H -> s u + c u v <= s u' + c u' v')
    & (ball u :&: nodes H == set0 -> nearest v (neighbours H v) N) : builds_H1 H (add_ball H u N).

Definition outer_matching H := matching (~: nodes H) (nodes H) (k - #|nodes H|).
Definition builds_H2 H H2 := exists M N,
  [/\ outer_matching H M, forall M', outer_matching H M' -> length M <= length M',
      forall e, e \in M -> nearest e.2 (neighbours H e.2) (N e.2) & H2 = add_matching H M N].

(** [R] is a cheapest of those [options] that have k vertices. *)
Definition cheapest (options : seq graph) R :=
  [/\ R \in options, k <= #|nodes R| & forall G, G \in options -> k <= #|nodes G| -> cost R <= cost G].

Definition algorithm_2 H R :=
  if k <= #|nodes H| then R = H
  else exists H1 H2, [/\ builds_H1 H H1, builds_H2 H H2 & cheapest [:: H1; H2] R].

(** * Whole runs *)

(** From the root [r] and the trimmed tree [T], the steps can end in [R]. *)
Definition run r T R := exists2 H, algorithm_1 r T H & algorithm_2 H R.

(** From the ST-Algorithm's tree [ST r] at every root [r], the steps can end in [R]. *)
Definition run_all_roots (ST : V -> steiner) R := exists results : V -> graph,
  [/\ forall r, exists2 T, trims (ST r) T & run r T (results r),
      exists r, R = results r & forall r, cost R <= cost (results r)].
End Algorithm.

(** * The theorems

    ρ is the fraction a/b. [Gstar] is any feasible graph, so in particular an optimum. *)

(** Every run, from any root and any tree, ends in a feasible graph. *)
Definition Run_feasible := forall (inst : Instance) (balls : Balls inst) r T R, run r T R -> feasible R.

(** From any tree that satisfies (3.1): the paper's factor, and the smaller one that the proof gives. *)
Definition Theorem_4_5 := forall (inst : Instance) (balls : Balls inst) a b Gstar r T R,
  0 < b <= a -> feasible Gstar -> root_of Gstar r -> b * weight T <= 4 * a * cost Gstar -> run r T R ->
  [/\ feasible R, b * cost R <= (18 * b + 108 * a) * cost Gstar & b * cost R <= (22 * b + 96 * a) * cost Gstar].

(** The whole algorithm, with a ρ-approximate ST-Algorithm. *)
Definition Theorem_1_1 := forall (inst : Instance) (balls : Balls inst) a b ST Gstar R,
  0 < b <= a -> (forall r, steiner_tree r (ST r) /\ approximate a b r (ST r)) ->
  feasible Gstar -> run_all_roots ST R ->
  [/\ feasible R, b * cost R <= (18 * b + 108 * a) * cost Gstar & b * cost R <= (22 * b + 96 * a) * cost Gstar].

(** The same where the trees need not be ρ-approximate, but the one at the root of [Gstar] meets Claim 3.1. *)
Definition All_roots := forall (inst : Instance) (balls : Balls inst) a b ST Gstar r R,
  0 < b <= a -> feasible Gstar -> root_of Gstar r -> b * weight (ST r) <= 4 * a * cost Gstar ->
  run_all_roots ST R ->
  [/\ feasible R, b * cost R <= (18 * b + 108 * a) * cost Gstar & b * cost R <= (22 * b + 96 * a) * cost Gstar].

(** The theorems are not empty: with k vertices there are balls, a feasible graph and best trees,
    and from any trees the steps reach an end. *)
Definition Run_exists := forall inst : Instance, k <= #|V| ->
  [/\ inhabited (Balls inst), exists G, feasible G & forall balls : Balls inst,
      [/\ forall r, exists2 T, steiner_tree r T & approximate 1 1 r T,
          forall r T, steiner_tree r T -> #|terminals T| = k -> exists R, run r T R
        & forall ST, (forall r, steiner_tree r (ST r)) -> exists R, run_all_roots ST R]].
