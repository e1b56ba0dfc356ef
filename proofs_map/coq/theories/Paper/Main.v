(** The final theorems. Statement.v says what each one means. *)
From KL Require Export Existence.
Set Implicit Arguments.
Unset Strict Implicit.

(** With the constants that the proof gives, and with the printed ones. *)
Lemma lemma_4_4 {inst : Instance} {balls : Balls inst} Gstar r T H R :
  feasible Gstar -> r \in nodes Gstar -> algorithm_1 r T H -> algorithm_2 H R ->
  cost R <= maxn (4 * cost Gstar + 3 * cost H) (12 * cost Gstar + 2 * cost H) /\
  cost R <= maxn (12 * cost Gstar + 3 * cost H) (13 * cost Gstar + 2 * cost H).
Proof.
move=> fG rG alg; have [sH con] := lemma_3_11 alg; have /andP [big _] := lemma_3_10 alg.
have rH := subsetP (root_ball_in_H alg) _ (setU11 _ _).
by move/(algorithm_2_cost fG sH con big rG rH); arith.
Qed.

Theorem run_feasible : Run_feasible.
Proof. by move=> inst balls r T R [H /lemma_3_11 [sH con]]; apply: algorithm_2_feasible. Qed.

Lemma looser_factors a b x opt : b <= a -> x <= (22 * b + 96 * a) * opt ->
  x <= (30 * b + 96 * a) * opt /\ x <= (18 * b + 108 * a) * opt.
Proof. by move=> rho le; split; apply: leq_trans le (leq_mul _ (leqnn _)); move: rho; arith. Qed.

Theorem theorem_4_5 : Theorem_4_5.
Proof.
move=> inst balls a b Gstar r T R /andP [_ rho] fG root cheap runR.
have costH H : algorithm_1 r T H -> cost H <= 6 * cost Gstar + 8 * weight T.
  by move=> alg; generalize (H_cost alg) (root_bound fG root); arith.
have sharp : b * cost R <= (22 * b + 96 * a) * cost Gstar.
  case: runR => H alg /(lemma_4_4 fG (proj1 root) alg) [+ _]; rewrite leq_max => /orP [] le.
    by apply: (@in_terms_of_rho 22 24) cheap _ _; move: rho le (costH _ alg); arith.
  by apply: (@in_terms_of_rho 24 16) cheap _ _; move: rho le (costH _ alg); arith.
by split=> //; [apply: run_feasible runR | case: (looser_factors rho sharp)].
Qed.

(** The factor that Theorem 3.14's 6 + 32ρ gives with Lemma 4.4 as printed. *)
Corollary factor_30_96 {inst : Instance} {balls : Balls inst} a b Gstar r T R :
  0 < b <= a -> feasible Gstar -> root_of Gstar r -> b * weight T <= 4 * a * cost Gstar -> run r T R ->
  b * cost R <= (30 * b + 96 * a) * cost Gstar.
Proof.
move=> rho fG root cheap /(theorem_4_5 rho fG root cheap) [_ _].
by case/(looser_factors (proj2 (andP rho))).
Qed.

Theorem all_roots_feasible {inst : Instance} {balls : Balls inst} ST R : run_all_roots ST R -> feasible R.
Proof. by case=> results [runs [r ->] _]; have [T _] := runs r; apply: run_feasible. Qed.

(** Over all roots, Claim 3.1 is needed for the tree at the root of [Gstar] only. *)
Theorem all_roots_factor {inst : Instance} {balls : Balls inst} a b ST Gstar r R :
  0 < b <= a -> feasible Gstar -> root_of Gstar r -> b * weight (ST r) <= 4 * a * cost Gstar ->
  run_all_roots ST R -> b * cost R <= (22 * b + 96 * a) * cost Gstar.
Proof.
move=> rho fG root cheap [results [runs _ best]]; have [T trim runR] := runs r.
have sT : steiner_tree r T by case: runR => H [P1 [st [M [[]]]]].
have [_ _] := theorem_4_5 rho fG root (leq_trans (leq_mul (leqnn b) (trims_weight sT trim)) cheap) runR.
exact/leq_trans/leq_mul/best.
Qed.

Theorem all_roots : All_roots.
Proof.
move=> inst balls a b ST Gstar r R rho fG root cheap runs.
have sharp := all_roots_factor rho fG root cheap runs.
by split=> //; [apply: all_roots_feasible runs | case: (looser_factors (proj2 (andP rho)) sharp)].
Qed.

Theorem theorem_1_1 : Theorem_1_1.
Proof.
move=> inst balls a b ST Gstar R rho trees fG runs; have [r root] := root_exists fG.
exact: (all_roots rho fG root (claim_3_1 fG (proj1 root) (proj2 (trees r))) runs).
Qed.

Theorem run_exists : Run_exists.
Proof.
move=> inst big; split; [exact: balls_exist | by eexists; case: (complete_feasible big); eauto |].
move=> balls; split=> [r|r T|ST]; [exact: best_tree_exists | exact: run_from_tree | exact: all_roots_exists].
Qed.
