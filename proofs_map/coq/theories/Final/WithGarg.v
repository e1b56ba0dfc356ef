(** The theorems about Garg's tree, and about the algorithms that use it. They have no hypothesis on a tree. *)
From KL Require Export AnyRoutine StepCounts ReductionsSource AnchoredSource BraidSource.
Set Implicit Arguments.
Unset Strict Implicit.

Theorem garg_recursion_source : K_tree_source.
Proof.
move=> W problem w priced root g R [[distinct listed costs rising] /andP [some enough] has_root unpriced].
have positive : 0 < tree_problem_size w by rewrite !ltn_addr // (leq_trans some) // (leq_trans enough) ?max_card.
have within_scale x : x <= tree_problem_size w -> x <= 16 * tree_problem_size w.
  by move/leq_trans; apply; apply: leq_pmull.
have ok : posed (sized := scale_of positive) w priced root g R.
  split=> // [|v|u v]; apply: within_scale; rewrite /tree_problem_size.
  - by rewrite -addnA leq_addr.
  - exact: leq_trans (leq_bigmax v) (leq_addl _ _).
  rewrite addnAC (leq_trans _ (leq_addl _ _)) //.
  by apply: leq_trans (leq_bigmax u); apply: (leq_bigmax v).
split; first exact: gives_evaluates (k_problem_gives ok None).
apply: returns_by (@steps_of_k_tree (scale_of positive) _).
by have [A [found answers within]] := k_tree_within_two ok; apply: wp_gives found _; exists A.
Qed.

Section Routines.
Context {inst : Instance}.
Hypothesis enough : k <= #|V|.
Let sized := instance_scale enough.
Let fitting : Fitting inst sized := instance_fits enough.
#[local] Existing Instances sized fitting.

(** The paper's algorithm with a routine whose steps have the degree 7, and whose trees give this factor. *)
Lemma solves_with (routine : routine) (good : V -> steiner -> Prop) factor (balls := source_balls enough) :
  (forall name arguments, takes 10000 7 (routine name arguments)) -> is_tree_routine routine 7 good ->
  (forall ST R, (forall r, good r (ST r)) -> run_all_roots ST R -> within_factor factor R) ->
  returns_within 40000 8 (algorithm'approximate the_problem routine) (is_solution (within_factor factor)).
Proof.
move=> quick [/returns_wp /wp_exists [declared declaring has_rho] answers] bounded.
have answering g r is_g := returns_wp (answers g r is_g).
have [_ [solution [ST [R [solved [recorded all_good] _ _]]]]] :=
  approximate_gives (fitting := fitting) declaring has_rho answering.
apply: returns_by (steps_of_approximate (sized := sized) _ quick); apply: wp_gives solved _.
have runs := recorded_all_roots recorded.
by exists balls, ST, R; split; [| apply: all_roots_feasible runs | apply: bounded runs].
Qed.

Lemma paper_routine (balls : Balls inst) : is_tree_routine garg'reductions'Garg 7 (approximate 4 1).
Proof.
split=> [|g r is_g]; apply: returns_by (steps_of_garg (sized := sized) _ _).
  exact: paper_routine_declares.
exact: paper_routine_answers.
Qed.

Lemma priced_routine (balls : Balls inst) : is_tree_routine garg'reductions'GargPriced 7
  (fun r T => forall Gstar, feasible Gstar -> r \in nodes Gstar -> weight T <= 4 * cost Gstar).
Proof.
split=> [|g r is_g]; apply: returns_by (steps_of_priced_garg (sized := sized) _ _).
  exact: priced_routine_declares.
apply: wp_weaken (priced_routine_answers (fitting := fitting) r is_g) _ => found [T answer within].
by exists T => // Gstar; apply: priced_bound within.
Qed.
End Routines.

Theorem st_garg_source : With_garg.
Proof.
move=> inst enough; split; first exact: paper_routine.
apply: solves_with (steps_of_garg (sized := instance_scale enough)) (paper_routine enough _) _.
by move=> ST R within runs Gstar; apply: paper_routine_factor runs.
Qed.

Theorem st_garg_priced_source : With_priced_garg.
Proof.
move=> inst enough; split; first exact: priced_routine.
apply: solves_with (steps_of_priced_garg (sized := instance_scale enough)) (priced_routine enough _) _.
move=> ST R within runs Gstar feasible_G; have [r is_root] := root_exists (balls := source_balls enough) feasible_G.
rewrite -[cost R]mul1n; apply: (@all_roots_factor _ _ 1 1) (is_root) _ runs => //.
by rewrite mul1n; apply: within; last case: is_root.
Qed.

(** Theorem 1.1 asks for a constant factor in polynomial time. *)
Corollary theorem_1_1_source : With_garg.
Proof. exact: st_garg_source. Qed.

Theorem anchored_theorem_source : Anchored_source.
Proof.
move=> inst enough; apply: returns_by (steps_of_anchored (sized := instance_scale enough) _).
exact: (sixteen_returns (fitting := instance_fits enough)).
Qed.

Theorem anchored_own_factor_source : Anchored_bound_source.
Proof.
move=> inst enough; apply: returns_by (steps_of_anchored (sized := instance_scale enough) _).
exact: (own_factor_returns (fitting := instance_fits enough)).
Qed.

Theorem braid_theorem_source : Braid_source.
Proof.
move=> inst enough; apply: returns_by (steps_of_braid (sized := instance_scale enough) _).
apply: wp_weaken (approximate_braids (fitting := instance_fits enough)) _ => trace [H recorded within].
exists H; split=> //; apply: gives_evaluates.
by case: recorded => A N duals _ -> _ ->; enter; run.
Qed.
