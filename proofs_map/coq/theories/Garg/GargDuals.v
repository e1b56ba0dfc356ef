(** The tree of a region is within the duals of its growth. *)
From KL Require Export GargPicking Duals.
Set Implicit Arguments.
Unset Strict Implicit.

Section Region.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}).
Implicit Types (h : seq (event V)) (x : numbers V) (D : dual V) (R K N X O : {set V}) (u : V).
Local Notation solves := (solves (problem := problem) w roots).
Local Notation searched := (searched (problem := problem) w roots).

Definition yields R h x N X := fill R h N X \/ exists2 X0, tie R h N X0 & picks R h x N X0 X.

Lemma yields_picked bonus R h x N X :
  growth w roots bonus R h x -> yields R h x N X -> picked w roots bonus R h x N X.
Proof.
move=> g [[prX leanX exact]|[X0 tied steps]]; last exact: picks_sound g _ _ steps tied.
by split=> //; [case/andP: prX | apply: lean_affordable g _ prX leanX].
Qed.

(** [D] lists the moats of [x] other than the region [R], in any order. *)
Definition records R x D :=
  [/\ denominator D = per x, level_t D = lev x
    & perm_eq (moats D) [seq (A, grown x A) | A <- enum [set A | 0 < grown x A & A != R]]].

Lemma dual_of_records R x : records R x (dual_of R x).
Proof. by split. Qed.

Lemma recorded_width R x D such :
  records R x D -> width D such = \sum_(A : {set V}) (such A && (A != R)) * grown x A.
Proof.
case=> _ _ same; rewrite widthE (perm_big _ same) big_map big_enum big_mkcond.
apply: eq_bigr => A _ /=; rewrite inE.
by case: posnP => [->|_]; case: (A != R); rewrite ?andbT ?andbF ?muln0.
Qed.

Lemma recorded_moat R x D O : records R x D -> (O \in unzip1 (moats D)) = (0 < grown x O) && (O != R).
Proof. by case=> _ _ /(perm_map fst) /perm_mem ->; rewrite -map_comp map_id mem_enum inE. Qed.

Lemma recorded_value R x D O : records R x D -> value_of w roots D O = value_of w roots (dual_of R x) O.
Proof.
move=> recorded; rewrite /value_of /prize (recorded_width _ recorded) (recorded_width _ (dual_of_records R x)).
by case: recorded => -> ->.
Qed.

Lemma solves_size R x K length : solves R x K length -> #|K| = quota.
Proof. by case=> bonus [h [N [X [[g _] _ /(yields_picked g) [_ ? _] [-> _] _]]]]. Qed.

Lemma solves_moat R x K length O : solves R x K length -> 0 < grown x O -> O \subset R.
Proof. by case=> bonus [h [_ [_ [[[ok _ moat _ _ _ _ _ _] _] _ _ _ _]]]] /moat /(cluster_region ok). Qed.

Lemma solves_feasible R x K length D : solves R x K length -> records R x D -> feasible_dual w roots R D.
Proof.
case=> bonus [h [_ [_ [[g _] _ _ _ _]]]] recorded; have [_ pos _ _ _ fit _ _ _] := g.
have fewer such : width D such <= \sum_(A : {set V}) such A * grown x A.
  by rewrite (recorded_width _ recorded); apply: leq_weighted => A _; case: (such A) => //; apply: leq_b1.
rewrite /feasible_dual /prize; case: recorded => -> -> _.
split=> // [u v uR vR|O free]; apply: leq_trans (fewer _) _; first exact: (fit (u, v)).
apply: leq_trans (used_within g O) _; apply: leq_sum => u /(disjointFr free) ->.
by rewrite muln0 addn0.
Qed.

Lemma solves_value R x K length : solves R x K length -> value_reaches w roots (charge w length K) 2 (dual_of R x) R.
Proof.
case=> bonus [h [N [X [[g _] counted /(yields_picked g) [/andP [XR _] cardK cheap] [-> rootsK] short]]]].
have moats : width (dual_of R x) (fun A => A \proper R) = inside R x.
  rewrite (recorded_width _ (dual_of_records R x)); apply: eq_bigr => A _.
  by rewrite andb_idr // => /proper_neq.
have prices : prize w (dual_of R x) X + per x * (\sum_(u in X :&: N) w u) <=
    lev x * quota + \sum_(u in roots) (per x * w u - lev x).
  rewrite -cardK (mulnC (lev x)) -sum_nat_const big_distrr /prize /=.
  rewrite -!(sum_indicator X) -!(sum_indicator (X :&: N)) -(sum_indicator roots) -!big_split.
  apply: leq_sum => u _ /=; rewrite inE; case: (boolP (u \in X)) => // /(subsetP XR) /counted.
  by case: (u \in roots) (u \in N) => [] [] //=; arith.
have others : prize w (dual_of R x) R <= prize w (dual_of R x) X + prizes w roots bonus x (R :\: X).
  by rewrite /prize (big_setID X) (setIidPr XR) leq_add2l; apply: leq_sum => u _; rewrite leq_sub2r ?leq_addr.
move: prices others (leq_mul (leqnn (per x)) short) cheap.
by rewrite /value_reaches /value_of moats /affordable (crossingsE g) /charge /=; arith.
Qed.

Lemma searched_bound best R : searched best R -> duals_prove w roots best 2 R.
Proof.
elim=> {}R x K length entered solved le moats _ IH.
apply: DualsProve (solves_feasible solved (dual_of_records R x)) _ IH => O.
case/predU1P => [-> _ _|]; first by left; apply: value_reaches_less (solves_value solved); rewrite ?leq_mul.
move=> listed; have /andP [] : (0 < grown x O) && (O != R) by rewrite -(recorded_moat _ (dual_of_records R x)).
exact: moats.
Qed.
End Region.
