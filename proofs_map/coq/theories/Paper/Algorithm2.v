(** Lemma 4.4: one of the two augmentations is cheap.

    G6 is repaired by splitting on the balls S_u(G) that Algorithm 2 sees. Counting the k − |H| ≤ λ/7
    missing vertices exactly gives 4 and 12 where the paper has 12 and 13. *)
From KL Require Export Bounds Augment.
Set Implicit Arguments.
Unset Strict Implicit.

Section Algorithm2.
Context {inst : Instance}.
Implicit Types (G H : graph) (u v r : V) (M : seq (V * V)) (A B W : {set V}).

Lemma matching_cons A B t M u v : matching A B t M -> u \in A -> v \in B ->
  u \notin unzip1 M -> v \notin unzip2 M -> matching A B t.+1 ((u, v) :: M).
Proof.
move=> [<- U1 U2 left right] uA vB uM vM; split; rewrite /= ?uM ?vM // => x; rewrite inE.
  by case/orP => [/eqP ->|/left].
by case/orP => [/eqP ->|/right].
Qed.

Lemma unused A (l : seq V) : #|A| <= #|A :\: [set x in l]| + size l.
Proof.
rewrite -(cardsID [set x in l] A) addnC leq_add2l; apply: leq_trans (card_size l).
by apply/subset_leq_card/subsetP => x /setIP [_]; rewrite inE.
Qed.

(** Each vertex of [W] in turn takes its cheapest free partner, and has [n] of them to choose from. *)
Lemma greedy_matching W B (N : V -> {set V}) n t :
  t <= #|W| -> (forall u, u \in W -> N u \subset B /\ n + t <= #|N u|) ->
  exists2 M, matching W B t M & n * length M <= \sum_(u <- unzip1 M) \sum_(x in N u) c u x.
Proof.
elim: t => [_ _|t IH tW room]; first by exists [::]; rewrite // /length big_nil muln0.
have [|M match_M cheap] := IH (ltnW tW); first by move=> u /room [sub]; rewrite addnS => /ltnW.
have [sizeM _ _ _ _] := match_M.
have /card_gt0P [u /setDP [uW uM]] : 0 < #|W :\: [set x in unzip1 M]|.
  by move: tW (unused W (unzip1 M)); rewrite size_map sizeM; arith.
have [/subsetP NB big] := room _ uW; set F := N u :\: [set x in unzip2 M].
have free : n < #|F| by move: big (unused (N u) (unzip2 M)); rewrite size_map sizeM -/F; arith.
have [v /setDP [vN vM] avg] := below_average (c u) (leq_ltn_trans (leq0n _) free).
rewrite !inE in uM vM; exists ((u, v) :: M); first exact: matching_cons (NB _ vN) uM vM.
rewrite /length /= !big_cons mulnDr leq_add //=.
by apply: leq_trans (sum_subset _ (subsetDl _ _)); apply: leq_trans avg; rewrite leq_mul // ltnW.
Qed.

(** A cheap matching, from enough vertices outside H that have many cheap edges into H. *)
Lemma cheap_matching H W (N : V -> {set V}) :
  W \subset ~: nodes H -> k - #|nodes H| <= #|W| ->
  (forall u, u \in W -> lam + 2 * (k - #|nodes H|) <= 2 * #|N u :&: nodes H|) ->
  exists2 M, outer_matching H M & lam * length M <= 2 * (\sum_(u in W) \sum_(x in N u) c u x).
Proof.
move=> /subsetP outside enough room.
have [|M [sizeM U1 U2 left right] cheap] :=
  @greedy_matching W (nodes H) (fun u => N u :&: nodes H) (lam.+1 %/ 2) _ enough.
  by move=> u /room le; split; [apply: subsetIr | move: le; arith].
exists M; first by split=> // x /left /outside.
apply: leq_trans (leq_mul (_ : lam <= 2 * (lam.+1 %/ 2)) (leqnn _)) _; first by arith.
rewrite -mulnA leq_mul //; apply: leq_trans cheap (leq_trans (sum_uniq_subset _ U1 left) _).
by apply: leq_sum => u _; apply/sum_subset/subsetIl.
Qed.

Context {balls : Balls inst}.

Lemma outside_enough Gstar H : feasible Gstar -> k - #|nodes H| <= #|nodes Gstar :\: nodes H|.
Proof. by case=> _ _ big; rewrite cardsD leq_sub // subset_leq_card // subsetIr. Qed.

(** Case 1 of Lemma 4.4, with 2 and 4 for the printed 3 and 6. A cheapest matching costs no more. *)
Lemma eq_4_1 Gstar N H :
  feasible Gstar -> balls_in Gstar N -> m <= #|nodes H| -> 3 * #|nodes Gstar :\: nodes H| <= lam ->
  exists2 M, outer_matching H M
  & lam * length M <= 2 * (\sum_(u in nodes Gstar :\: nodes H) \sum_(x in N u) c u x) <= 4 * cost Gstar.
Proof.
move=> fG near big few; have [sG _ _] := fG.
have [||M outer cheap] := @cheap_matching H _ N _ (outside_enough H fG).
- by rewrite setDE subsetIr.
- move=> u /setDP [/near [sub cardN _] _]; have inside := subset_trans sub (neighbours_nodes u sG).
  by move: big few cardN (cardsID (nodes H) (N u)) (subset_leq_card (setSD (nodes H) inside)); rewrite /m; arith.
by exists M; rewrite // cheap; move: (sum_balls_in sG near (subsetDl _ (nodes H))); arith.
Qed.

Lemma matching_or_candidate Gstar H : feasible Gstar -> m <= #|nodes H| ->
  (exists2 M, outer_matching H M & lam * length M <= 4 * cost Gstar) \/
  (exists u, [/\ u \in nodes Gstar, candidate H u & lam * s u <= 11 * cost Gstar]).
Proof.
move=> fG big; set O := nodes Gstar :\: nodes H; pose (C := [set u | candidate H u]).
case: (leqP (3 * #|O|) lam) => [few|many].
  have [sG con _] := fG; have [N near] := balls_in_exist sG con.
  by have [M outer /andP [le1 le2]] := eq_4_1 fG near big few; left; exists M => //; apply: leq_trans le2.
have degrees W : W \subset O -> \sum_(u in W) s u <= 2 * cost Gstar.
  by move=> sub; apply: leq_trans (total_s fG); apply/sum_subset/(subset_trans sub)/subsetDl.
case: (leqP (k - #|nodes H|) #|O :\: C|) => [enough|rare]; [left | right].
  have [||M outer cheap] := @cheap_matching H _ ball _ enough.
  - by apply/subsetP => u /setDP [/setDP [_]]; rewrite in_setC.
  - move=> u /setDP [/setDP [_ uH]]; rewrite inE /candidate uH /= -ltnNge.
    by generalize big (cardsUI (ball u) (nodes H)); rewrite card_ball /m; arith.
  by exists M => //; move: cheap (degrees _ (subsetDl O C)); rewrite /s; arith.
have common : 2 * lam < 11 * #|O :&: C| by move: big many rare (cardsID C O); rewrite /m; arith.
have [|u /setIP [/setDP [uG _] uC] avg] := @below_average _ (O :&: C) s; first by move: common; arith.
exists u; split=> //; first by rewrite inE in uC.
by generalize avg (degrees _ (subsetIl O C)) (leq_mul (ltnW common) (leqnn (s u))); arith.
Qed.

Lemma algorithm_2_cost Gstar r H R :
  feasible Gstar -> simple H -> edge_connected H -> m <= #|nodes H| -> r \in nodes Gstar -> r \in nodes H ->
  algorithm_2 H R -> cost R <= maxn (4 * cost Gstar + 3 * cost H) (12 * cost Gstar + 2 * cost H).
Proof.
move=> fG sH con big rG rH; rewrite /algorithm_2; case: (leqP k) => [_ ->|small]; first by arith.
case=> H1 [H2 [b1 [M [N [outer least near E2]]] [_ _ best]]].
case: (matching_or_candidate fG big) => [[M' /least le cheap]|[u [uG cand cheap]]].
  have [[_ _ full] _ added] := lemma_4_2 sH con small outer near; rewrite -E2 in full added.
  have option : H2 \in [:: H1; H2] by rewrite !inE eqxx orbT.
  by generalize (best _ option full) added cheap (leq_mul (leqnn lam) le); arith.
move: (best _ (mem_head _ _)) => {best}; case: b1 => [/(_ u)|w v N1 candw vH nearer near1]; first by rewrite cand.
have [[_ _ full] added] := lemma_4_1 sH con candw vH near1; move/(_ full).
by generalize added cheap (leq_mul (leqnn lam) (nearer _ _ cand rH)) (bound_distance fG uG rG); arith.
Qed.
End Algorithm2.
