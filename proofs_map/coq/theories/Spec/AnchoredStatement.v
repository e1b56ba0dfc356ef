(** The anchored algorithm as a relation, and its final theorems. It is not in the paper.

    This file holds no proof. Anchored.v and AnchoredSharper.v prove each proposition of the last part. *)
From KL Require Export DualStatement.

Section Algorithm.
Context {inst : Instance} {balls : Balls inst}.

(** * Step 1: prices *)

Definition offer u x := 2 * (lam * c u x) + 4 * s x.
Definition anchoring (X : {set V}) (anchor : V -> V) :=
  forall u, anchor u \in X /\ forall x, x \in X -> offer u (anchor u) <= offer u x.

Section Round.
Variable anchor : V -> V.
Definition anchor_price u := offer u (anchor u).

(** * Step 2: the tree

    Its terminals are K. The path is that of the paper's [phase_1], from any vertex of K. *)

Definition priced_weight T := 2 * (lam * length (links T)) + \sum_(u in terminals T) anchor_price u.

(** * Step 3: the scan

    [turns] are the vertices of K taken so far. The centres are the anchors of the [openers] among them. *)

Variable K : {set V}.

Definition are_close x p := 2 * (lam * c x p) <= 3 * s x + 3 * s p.
Definition openers (turns : seq V) :=
  foldl (fun O u => if has (fun o => are_close (anchor u) (anchor o)) O then O else rcons O u) [::] turns.
Definition in_cliques turns := \bigcup_(o <- openers turns) (anchor o |: ball (anchor o)).
Definition covered_by turns :=
  in_cliques turns :|: [set u in turns | (u \notin openers turns) || (anchor u \in K)].

(** The scan stops after the turn of [u]. *)
Definition scans earlier u := exists unseen,
  [/\ perm_eq (rcons earlier u ++ unseen) (enum K),
      sorted (fun u v => s (anchor u) <= s (anchor v)) (rcons earlier u ++ unseen)
    & #|covered_by earlier| < k <= #|covered_by (rcons earlier u)|].

(** * Step 4: H *)

Definition place o := if anchor o \in K then anchor o else o.
Definition linked_cliques (C : seq V) M : graph := \bigcup_(p <- C) clique (p |: ball p) :|: line_11 C M.

Fixpoint joins (H : graph) (todo : seq V) H' :=
  if todo is u :: later then exists2 N, nearest u (nodes H) N & joins (H :|: star u N) later H' else H' = H.

Definition builds P turns H := exists O M todo,
  [/\ perm_eq O (openers turns), sorted (fun o o' => index (place o) P <= index (place o') P) O,
      ball_matchings (map anchor O) M, perm_eq todo (enum (covered_by turns :\: in_cliques turns))
    & joins (linked_cliques (map anchor O) M) todo H].
End Round.

(** * Step 5: the rounds *)

Record round := Round { anchors : {set V}; anchor_of : V -> V; tree_found : steiner; last_turn : V; built : graph }.
Definition round_weight rd := priced_weight (anchor_of rd) (tree_found rd).
Definition last_anchor rd := anchor_of rd (last_turn rd).
Definition stops rd := cost (built rd) <= round_weight rd.

Definition is_round rd := let K := terminals (tree_found rd) in exists r P earlier,
  [/\ anchoring (anchors rd) (anchor_of rd), phase_1 r (tree_found rd) P,
      scans (anchor_of rd) K earlier (last_turn rd)
    & builds (anchor_of rd) K P (rcons earlier (last_turn rd)) (built rd)].

Fixpoint rounds_from X (rounds : seq round) :=
  if rounds is rd :: later then
    [/\ anchors rd = X, is_round rd
      & if stops rd then later = [::] else rounds_from [set x in X | s x < s (last_anchor rd)] later]
  else X = set0.

Definition anchored_run rounds R := [/\ rounds_from setT rounds, R \in map built rounds
  & forall H, H \in map built rounds -> cost R <= cost H].

(** * What a tree may be known to satisfy *)

Definition each_round (holds : round -> Prop) (rounds : seq round) := foldr (fun rd => and (holds rd)) True rounds.

(** [X] holds every cheap vertex. *)
Definition good opt (X : {set V}) := forall x, lam * s x <= 4 * opt -> x \in X.

(** The round's tree is within ρ = a/b of the lightest. *)
Definition near_lightest a b rd := forall r T, steiner_tree r T -> #|terminals T| = k ->
  b * round_weight rd <= a * priced_weight (anchor_of rd) T.

(** Its tree is within the duals of Garg's algorithm with prices, for e = 2δ and no root. *)
Definition within_duals rd := dual_bound 4 (anchor_price (anchor_of rd)) set0 (round_weight rd) setT.
End Algorithm.

(** * The theorems

    [Gstar] is any λ-edge-connected graph on at least k vertices, so in particular an optimum of either problem. *)

Definition Node_implies_edge := forall (inst : Instance) G, node_feasible G -> feasible G.

(** Every run, from any trees, ends in a λ-node-connected graph. *)
Definition Anchored_feasible := forall (inst : Instance) (balls : Balls inst) rounds R,
  anchored_run rounds R -> node_feasible R.

(** The factor F + 4, for F = a/b. *)
Definition Anchored_theorem := forall (inst : Instance) (balls : Balls inst) a b Gstar rounds (R : graph),
  feasible Gstar -> anchored_run rounds R ->
  each_round (fun rd => good (cost Gstar) (anchors rd) -> b * round_weight rd <= a * cost Gstar) rounds ->
  node_feasible R /\ b * cost R <= (a + 4 * b) * cost Gstar.

(** The factor 4 + 12ρ. Trees of least weight give 16. *)
Definition Anchored_lightest := forall (inst : Instance) (balls : Balls inst) a b Gstar rounds (R : graph),
  feasible Gstar -> anchored_run rounds R -> each_round (near_lightest a b) rounds ->
  b * cost R <= (4 * b + 12 * a) * cost Gstar.

Definition Anchored_sixteen := forall (inst : Instance) (balls : Balls inst) Gstar rounds R,
  feasible Gstar -> anchored_run rounds R -> each_round within_duals rounds -> cost R <= 16 * cost Gstar.

(** The same runs are within min(12 + λ, 15.5), which their duals do not show. *)
Definition Anchored_sharper := forall (inst : Instance) (balls : Balls inst) Gstar rounds R,
  feasible Gstar -> anchored_run rounds R -> each_round within_duals rounds ->
  cost R <= (12 + lam) * cost Gstar /\ 2 * cost R <= 31 * cost Gstar.

(** A run proves its own factor. First, a bound B/b of a round's duals gives OPT ≥ min(B/12b, λσ/4).
    Second, let L = a/b be at least that minimum for each round, and λσ/4 if no anchor is left. Then c(R) ≤ 16·L. *)
Definition Own_factor := forall (inst : Instance) (balls : Balls inst) b,
  (forall Gstar X anchor B, feasible Gstar -> anchoring X anchor ->
     dual_bound (4 * b) (fun u => b * anchor_price anchor u) set0 B setT ->
     B <= 12 * b * cost Gstar \/ exists2 x, x \notin X & lam * s x <= 4 * cost Gstar) /\
  (forall a rounds (R : graph) (cheap := fun x => b * (lam * s x) <= 4 * a), anchored_run rounds R ->
     each_round (fun rd => (forall x, cheap x -> x \in anchors rd) -> b * round_weight rd <= 12 * a) rounds ->
     has stops rounds \/ (exists x, cheap x) -> b * cost R <= 16 * a).

(** The theorems are not empty: with k vertices, there is a run whose trees have the least weight. *)
Definition Anchored_exists := forall (inst : Instance) (balls : Balls inst), k <= #|V| ->
  exists rounds R, [/\ anchored_run rounds R, each_round (near_lightest 1 1) rounds & size rounds <= #|V|].
