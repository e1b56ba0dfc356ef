(** The levels, the recursion, and the final theorems. GargStatement.v says what each one means. *)
From KL Require Export GargThreshold GargDuals Anchored.
Set Implicit Arguments.
Unset Strict Implicit.

Section Garg.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}).
Implicit Types (h : seq (event V)) (x : numbers V) (R N X O : {set V}) (u : V).
Local Notation charge := (charge w).
Local Notation solves := (solves w roots).
Local Notation searched := (searched (problem := problem) w roots).

(** ** Each region has a tree *)

Hypotheses (one_root : #|roots| <= 1) (two_terminals : 1 < quota).

Section Region.
Variable R : {set V}.
Hypotheses (big : quota <= #|R|) (rootsR : roots \subset R).

Lemma solves_exists : exists x h X (K : {set V}),
  [/\ history R h, subtree R h X, K \subset X
    & forall length, length <= pairs_cost (edges_in h X) -> solves R x K length].
Proof.
have [top top_is_high [tried [price [filled [X found]]]]] := threshold_exists w one_root two_terminals big rootsR.
have [_ _ g _] := found_growth found; have [ok _ _ _ _ _ _ _ _] := g.
have [X' [treeX solved]] : exists X', accepted w roots R (trial_history tried) (trial_numbers w roots top R tried) X'.
  case: filled found => found; first by exists X; apply: (found_accepted top_is_high rootsR found).
  have [short tied] := found_tree found; have [X' steps] := picks_exists g short tied.
  by exists X'; apply: (found_accepted top_is_high rootsR found).
by do 4!eexists; split; [apply: ok | apply: treeX | apply: chosen_subset | apply: solved].
Qed.
End Region.

(** ** The recursion *)

Variables (Tree : Type) (is_tree : Tree -> Prop) (paid : Tree -> {set V}) (length : Tree -> nat).
Hypothesis each_region : forall R, quota <= #|R| -> roots \subset R ->
  exists x T, is_tree T /\ solves R x (paid T) (length T).
Let found T := is_tree T /\ exists region x, solves region x (paid T) (length T).
Let tree_weight T := charge (length T) (paid T).

Lemma search_exists R : quota <= #|R| -> roots \subset R ->
  exists2 T, found T & forall best, best <= tree_weight T -> searched best R.
Proof.
have [n] := ubnP #|R|; elim: n R => // n IH R small big rootsR; have [x [T0 [tree0 solved]]] := each_region big rootsR.
pose (entered := enum [set O : {set V} | [&& 0 < grown x O, O != R, quota <= #|O| & roots \subset O]]).
suff [T foundT [le all]] : exists2 T, found T &
    tree_weight T <= tree_weight T0 /\ forall O best, O \in entered -> best <= tree_weight T -> searched best O.
  exists T => // best low; apply: (@Searched _ _ _ _ _ R x (paid T0) (length T0) entered) => // [|O *|O /all];
    [exact: leq_trans le | | exact].
  by right; exists O; rewrite // mem_enum inE; apply/and4P.
have : forall O, O \in entered -> [/\ #|O| < n, quota <= #|O| & roots \subset O].
  move=> O; rewrite mem_enum inE => /and4P [pos ne ? ?]; split=> //; apply: leq_trans (small : _ <= n).
  case: solved => bonus [h [_ [_ [[[ok _ moat _ _ _ _ _ _] _] _ _ _ _]]]].
  by rewrite proper_card // properEneq ne (cluster_region ok) ?moat.
elim: entered => [_|O rest more each]; first by exists T0; [split=> //; exists R, x | split].
have [A AI|T foundT [le all]] := more; first by apply: each; rewrite in_cons AI orbT.
have [smaller bigO rootsO] := each O (mem_head _ _); have [T' found' inO] := IH O smaller bigO rootsO.
case: (leqP (tree_weight T) (tree_weight T')) => [cmp|/ltnW cmp]; [exists T | exists T'] => //.
  by split=> // A best /predU1P [-> low|/all]; [apply/inO/(leq_trans low) | apply].
split=> [|A best /predU1P [-> /inO //|/all inA low]]; first exact: leq_trans le.
exact/inA/(leq_trans low).
Qed.
End Garg.

Section Metric.
Context {inst : Instance}.
Variables (rate : nat) (w : V -> nat) (roots : {set V}).
Local Notation doubled := (at_rate inst (2 * rate)).

Lemma returns_exists : #|roots| <= 1 -> k <= #|V| -> exists T, garg_returns rate w roots T.
Proof.
move=> one; have two := leq_ltn_trans (@lam_positive inst) (@lam_below_k inst).
pose (is_tree T := exists2 r, steiner_tree r T & roots \subset [set r]).
pose (cost_of T := 2 * rate * (lam * length (links T))).
rewrite -cardsT => /(@search_exists V doubled w roots _ is_tree terminals cost_of).
case=> [R big rootsR||T [treeT found] all]; [|exact: subsetT|by exists T; do 2!split=> //; apply: all].
have [x [h [X [K [ok treeX /subsetP KX solved]]]]] := @solves_exists V doubled w roots one two R big rootsR.
have cardK : #|K| = k := solves_size (solved 0 isT).
have [_ [_ [_ [_ [_ _ _ [_ rootsK] _]]]]] := solved 0 isT.
have [r rK rooted] : exists2 r, r \in K & roots \subset [set r].
  case: (set_0Vmem roots) => [->|[r root]].
    by have /card_gt0P [r rK] : 0 < #|K|; [rewrite cardK ltnW | exists r; rewrite ?sub0set].
  by exists r; [apply: (subsetP rootsK) | apply/subsetP => u uI; rewrite inE (card_le1_eqP one u r)].
have [L [treeL spans short]] := list_subtree ok treeX (KX r rK).
exists x, (Steiner L K); split; last by apply: solved; rewrite /pairs_cost /= -!big_distrr /= !leq_mul.
by exists r => //; split; rewrite /= ?cardK // => u /KX /spans.
Qed.

Lemma returns_bound T : garg_returns rate w roots T -> dual_bound (2 * rate) w roots (tree_weight rate w T) setT.
Proof.
case=> _ [_ /searched_bound]; apply: duals_prove_less => //.
by rewrite /charge /tree_weight; arith.
Qed.

Lemma returns_tree T : garg_returns rate w roots T ->
  exists r, [/\ steiner_tree r T, #|terminals T| = k & roots \subset [set r]].
Proof. by case=> -[r treeT rooted] [[R [x /solves_size exact]] _]; exists r. Qed.
End Metric.

Theorem garg_priced : Garg_priced.
Proof.
move=> inst rate w roots; split=> [T /returns_bound bound|big one]; last exact: returns_exists.
by split=> // G K; apply: duals_bound.
Qed.

Theorem picking_ends : Picking_ends.
Proof. by move=> V problem w roots bonus R h x N X g; apply: (picks_exists g). Qed.

(** Within twice the best tree, and Claim 3.1 with ρ = 1. *)
Lemma st_garg_priced {inst : Instance} {balls : Balls inst} r T : garg_returns 1 s [set r] T ->
  [/\ steiner_tree r T, approximate 2 1 r T & forall Gstar, feasible Gstar -> r \in nodes Gstar ->
    weight T <= 4 * cost Gstar].
Proof.
move=> /[dup] /returns_tree [r' [sT _ +]] /returns_bound; rewrite sub1set => /set1P E; rewrite -E in sT.
rewrite /tree_weight mul1n -/(weight T) => bound; split=> // [T' sT'|G fG rG].
  have [T1 [trim sT1 exact]] := trim_exists sT'; apply: leq_trans (leq_mul (leqnn 2) (trims_weight sT1 trim)).
  by have := tree_bound bound sT1 exact (subxx _); rewrite /weight; arith.
by apply: (rooted_bound (n := 1) bound) => // u; rewrite mul1n.
Qed.

Theorem sixteen_with_garg : Sixteen_with_garg.
Proof.
move=> inst balls; split=> [big|rounds R G run trees fG].
  have [anchor|rounds [R [run trees _]]] := @run_from_trees _ _ (fun a => garg_returns 2 (anchor_price a) set0) big.
    have [|T found] := @returns_exists _ 2 (anchor_price anchor) set0 _ big; first by rewrite cards0.
    by have [r [? ? _]] := returns_tree found; exists r, T.
  by exists rounds, R.
split; first exact: feasible_anchored run.
by apply: (sixteen fG run); case: run => run _ _; apply: each_round_impl run _ trees => rd _ /returns_bound.
Qed.

Theorem paper_with_garg : Paper_with_garg.
Proof.
move=> inst balls by_garg; split=> [big|ST R G runs trees fG].
  have [r|ST trees] := @choose_all _ _ (fun r => garg_returns 1 s [set r]); first by apply: returns_exists;
    rewrite ?cards1.
  by have [r|R runs] := all_roots_exists (ST := ST) big; [case/st_garg_priced: (trees r) | exists ST, R].
split; first exact: all_roots_feasible runs.
have [r root] := root_exists fG; have [_ _ /(_ G fG (proj1 root)) cheap] := st_garg_priced (trees r).
by rewrite -[cost R]mul1n; apply: (@all_roots_factor _ _ 1 1 ST G r); rewrite // mul1n.
Qed.
