(** The factor min(12 + λ, 15.5), from a threshold for s that is fitted to the optimum. *)
From KL Require Export Anchored.
Set Implicit Arguments.
Unset Strict Implicit.

(** F ≥ 2·opt·h(m/l), where h(μ) is 7μ/4 − μ² up to 3/8, and μ + 9/64 from there. *)
Definition above_curve l opt m F :=
  if 8 * m <= 3 * l then 112 * m * l * opt <= 32 * l * l * F + 64 * m * m * opt else (64 * m + 9 * l) * opt <=
    32 * l * F.

Lemma curve_step l opt m b F theta n : l = m + b -> 0 < b -> 23 * b * opt <= 2 * b * l * theta + 4 * l * n ->
  n + F <= 4 * opt -> n + 3 * F <= 6 * opt -> above_curve l opt m F -> above_curve l opt m.+1 (F + theta).
Proof.
move=> E pos dear /(leq_mul (leqnn (l * l))) first /(leq_mul (leqnn l)) second.
rewrite /above_curve; case: (leqP (8 * m)) => [low|high] above; last first.
  rewrite ifN; last by move: high; arith.
  suff : 2 * opt <= l * theta by move: above; arith.
  by rewrite -(leq_pmul2l pos); move: dear second above (leq_mul high (leqnn opt)); rewrite E; arith.
have slope : 7 * l * opt <= 2 * l * l * theta + 8 * m * opt.
  rewrite -(leq_pmul2l pos); move: (leq_mul (leqnn l) dear) first above (leq_mul low (leqnn (m * opt))).
  by rewrite E; arith.
case: ifPn => [_|]; first by move: above slope; arith.
rewrite -ltnNge => /ltnW bend; have [r def] : exists r, 3 * l = 8 * m + r by exists (3 * l - 8 * m); rewrite subnKC.
have small : r <= 16 by move: bend def; arith.
have square : 9 * l * l + 64 * m * m + 128 * m <= 48 * m * l + 48 * l.
  by move: (leq_mul small (leqnn r)) def (congr1 (muln l) def) (congr1 (muln m) def) (congr1 (muln r) def); arith.
rewrite -(@leq_pmul2l l); last by rewrite E addn_gt0 pos orbT.
by move: above slope (leq_mul square (leqnn opt)); arith.
Qed.

Section Sharper.
Context {inst : Instance} {balls : Balls inst}.
Variables (G : graph) (rounds : seq round) (R : graph).
Hypotheses (fG : feasible G) (run : anchored_run rounds R) (within : each_round within_duals rounds).
Implicit Types (M X : {set V}) (u x : V).

Definition at_vertex u := \sum_(v in neighbours G u) c u v.
Definition leaving M := \sum_(u in M) \sum_(v in neighbours G u :\: M) c u v.

(** Each vertex of [M] has [b] neighbours outside it, whose offers it may take. *)
Lemma fitted_prices M b X anchor :
  anchoring X anchor -> M \subset nodes G -> lam = #|M| + b -> nodes G :\: M \subset X ->
  b * (\sum_(u in nodes G) anchor_price anchor u) <= lam * (4 * (\sum_(u in nodes G :\: M) s u) + 2 * leaving M).
Proof.
move=> best MG E /subsetP kept; have [sG con _] := fG; set C := \sum_(u in _ :\: M) _.
have rest : \sum_(u in nodes G :\: M) anchor_price anchor u <= 4 * C.
  by rewrite big_distrr; apply: leq_sum => u /kept /(proj2 (best u)) /leq_trans; apply; rewrite /offer c_refl !muln0.
have : \sum_(u in M) b * anchor_price anchor u <=
  \sum_(u in M) (2 * (lam * (\sum_(v in neighbours G u :\: M) c u v)) + 4 * C).
  apply: leq_sum => u /(subsetP MG) /(min_degree sG con) many; have out := setSD M (neighbours_nodes u sG).
  apply: (@leq_trans (#|neighbours G u :\: M| * anchor_price anchor u)).
    by rewrite leq_mul // cardsD; move: many E (subset_leq_card (subsetIr (neighbours G u) M)); arith.
  apply: leq_trans (@sum_lower _ _ (offer u) _ _) _; first by move=> x /(subsetP out) /kept /(proj2 (best u)).
  by rewrite big_split -!big_distrr /= leq_add2l leq_mul ?sum_subset.
rewrite big_split sum_nat_const -!big_distrr /= -/(leaving M) [\sum_(u in nodes G) _](big_setID M) (setIidPr MG) /=.
by move: (leq_mul (leqnn b) rest) (congr1 (muln C) E); move: (C) (leaving M) => ? ?; arith.
Qed.

(** [x] has the largest s outside [M]. *)
Lemma fitted_cost M b x : M \subset nodes G -> lam = #|M| + b -> (forall u, u \in nodes G :\: M -> s u <= s x) ->
  b * cost R <= b * (4 * cost G + lam * s x) + lam * (4 * (\sum_(u in nodes G :\: M) s u) + 2 * leaving M).
Proof.
move=> MG E most; have [rs _ best] := run; set W := lam * (_ + _).
have [||| H /best least le] := @last_good_round _ _ b (b * (4 * cost G) + W) (b * (lam * s x)) _ _ rs.
- by right; exists x.
- by move=> u; rewrite inE.
- apply: each_round_impl rs _ within => rd /round_anchoring anchored bound kept.
  have [r rG _] := some_node fG; have [K [KG cardK _]] := k_nodes fG rG.
  apply: leq_trans (leq_mul (leqnn b) (duals_bound bound fG KG cardK (sub0set _))) _; rewrite mulnDr leq_add2l.
  apply: leq_trans (leq_mul (leqnn b) (sum_subset _ KG)) (fitted_prices anchored MG E _).
  by apply/subsetP => u /most le; rewrite kept // !leq_mul.
by move: le (leq_mul (leqnn b) least); move: (W) => ?; arith.
Qed.

Lemma shares M (F := \sum_(u in M) at_vertex u) : M \subset nodes G ->
  [/\ \sum_(u in nodes G :\: M) s u + F <= 2 * cost G, leaving M <= F & leaving M + F <= 2 * cost G].
Proof.
move=> MG; have [sG _ _] := fG; have total : \sum_(u in nodes G :\: M) at_vertex u + F <= 2 * cost G.
  by apply: leq_trans (sum_degrees (nodes G) sG); rewrite [leqRHS](big_setID M) (setIidPr MG) addnC.
split; try (apply: leq_trans total; rewrite leq_add2r); try apply: leq_sum => u;
  [by case/setDP => /(s_below_degree fG) | |].
  by move=> _; apply/sum_subset/subsetDl.
rewrite /leaving !pair_big_dep /= (reindex_inj (inv_inj swapK)) [leqLHS]big_mkcond [leqRHS]big_mkcond.
apply: leq_sum => -[u v] _; rewrite !inE /= (c_sym v u); case: and3P => // -[_ -> /sG [_ uv]].
by rewrite uv (tail_node uv).
Qed.

Lemma dearest M : #|M| < lam -> exists2 x, x \in nodes G :\: M & forall u, u \in nodes G :\: M -> s u <= s x.
Proof.
move=> few; have /card_gt0P [x0 some] : 0 < #|nodes G :\: M|.
  have [_ _ big] := fG; rewrite cardsD; move: few big (@lam_below_k inst) (subset_leq_card (subsetIr (nodes G) M));
    arith.
by case: (arg_maxnP s some) => x; exists x.
Qed.

Lemma twelve_and_lam : cost R <= (12 + lam) * cost G.
Proof.
have [|x /setDP [xG _] most] := @dearest set0; first by rewrite cards0 lam_positive.
have [sG _ _] := fG; have [all none _] := shares (sub0set _); have E : lam = #|set0 : {set V}| + lam by rewrite cards0.
have := fitted_cost (sub0set _) E most.
move: all none; rewrite big_set0 addn0 leqn0 => all /eqP ->; rewrite -mulnDr leq_pmul2l ?lam_positive //.
by generalize all (leq_mul (leqnn lam) (leq_trans (s_below_degree fG xG) (degree_cost x sG))); arith.
Qed.

(** Otherwise the vertices of largest s would hold more than all of the cost. *)
Lemma fifteen_and_a_half : 2 * cost R <= 31 * cost G.
Proof.
rewrite leqNgt; apply/negP => dear.
have climb n : n <= lam ->
  exists M, [/\ M \subset nodes G, #|M| = n & above_curve lam (cost G) n (\sum_(u in M) at_vertex u)].
  elim: n => [_|n IH few]; first by exists set0; rewrite sub0set cards0.
  have [M [MG cardM above]] := IH (ltnW few); have [|x /setDP [xG xM] most] := @dearest M; first by rewrite cardM.
  exists (x |: M); split; rewrite ?subUset ?sub1set ?xG ?cardsU1 ?xM ?cardM // big_setU1 //= addnC.
  have E : lam = #|M| + (lam - n) by rewrite cardM subnKC // ltnW.
  have [C Y1 Y2] := shares MG; have le := fitted_cost MG E most; rewrite cardM in E.
  apply: (@curve_step _ _ _ _ _ _ (2 * (\sum_(u in nodes G :\: M) s u) + leaving M) E _ _ _ _ above).
  - by rewrite subn_gt0.
  - generalize le (leq_mul (leqnn (lam - n)) (ltnW dear)) (leq_mul (leqnn ((lam - n) * lam)) (s_below_degree fG xG)).
    by rewrite -/(at_vertex x); move: (lam - n) => b; arith.
  - by move: C Y1; arith.
  by move: C Y2; arith.
have [M [/shares [all _ _] _]] := climb _ (leqnn _); rewrite /above_curve ifN; last by move: (@lam_positive inst);
  arith.
have pos : 0 < cost G by case: (cost G) dear twelve_and_lam => //; arith.
by generalize (leq_mul (leqnn lam) all) (leq_mul lam_positive pos); arith.
Qed.
End Sharper.

Theorem anchored_sharper : Anchored_sharper.
Proof. by move=> inst balls G rounds R fG run within; rewrite (twelve_and_lam fG run) ?(fifteen_and_a_half fG run). Qed.
