(** Section 3.3: the size, the connectivity and the cost of H. *)
From KL Require Export Charging.
Set Implicit Arguments.
Unset Strict Implicit.

Section Algorithm1.
Context {inst : Instance} {balls : Balls inst}.
Implicit Types (u v x r : V) (st : state) (M : V * V -> seq (V * V)).

Definition graph_H P1 st M : graph := line_5 st :|: line_7 st :|: line_11 (path_2 P1 st) M.

Lemma phase_2_scan r P1 st : uniq P1 -> phase_2 r P1 st ->
  exists seen, [/\ scan seen st, ordered r seen, {subset seen <= P1} & m <= #|covered st|].
Proof.
move=> U [seen [unseen [order sc stop]]]; exists seen; split=> //.
  exact: ordered_prefix (scan_order_ordered U order).
by case: order => perm _ _ x xs; rewrite -(perm_mem perm) mem_cat xs.
Qed.

Lemma path_2_centres P1 st e : e \in steps (path_2 P1 st) -> e.1 \in centres st /\ e.2 \in centres st.
Proof. by case/steps_ends; rewrite !mem_filter => /andP [-> _] /andP []. Qed.

Lemma matched_ends P2 M e x y : ball_matchings P2 M -> e \in steps P2 -> (x, y) \in M e ->
  x \in ball e.1 :\: ball e.2 /\ y \in ball e.2 :\: ball e.1.
Proof.
by move=> ms /ms [_ _ _ left right] xy; split; [apply/left/(map_f fst xy) | apply/right/(map_f snd xy)].
Qed.

Lemma simple_line_5 st : simple (line_5 st).
Proof. by apply: simple_bigcup => v _; apply: simple_clique. Qed.

Lemma simple_line_7 seen st : scan seen st -> simple (line_7 st).
Proof.
by move=> sc; apply: simple_bigcup => a /(assigned_close sc) [pC _ /hasPn free]; apply/simple_star/free.
Qed.

Lemma simple_line_11 P2 M : ball_matchings P2 M -> simple (line_11 P2 M).
Proof.
move=> ms; apply: simple_bigcup => e eP; apply: simple_edges => x.
by apply/negP => /(matched_ends ms eP) [/setDP [h _] /setDP [_]]; rewrite h.
Qed.

Section Shape.
Variables (P1 seen : seq V) (st : state) (M : V * V -> seq (V * V)).
Hypotheses (sc : scan seen st) (ms : ball_matchings (path_2 P1 st) M).
Let H := graph_H P1 st M.

Lemma simple_H : simple H.
Proof. exact: simple_union (simple_union (@simple_line_5 st) (simple_line_7 sc)) (simple_line_11 ms). Qed.

Lemma clique_in_H v : v \in centres st -> clique (v |: ball v) \subset H.
Proof.
by move=> vC; apply/subsetP => e h; apply/setUP; left; apply/setUP; left; rewrite in_bigcup; apply/hasP; exists v.
Qed.

Lemma star_in_H a : a \in assigned st -> star a.1 (ball a.2) \subset H.
Proof.
by move=> aI; apply/subsetP => e h; apply/setUP; left; apply/setUP; right; rewrite in_bigcup; apply/hasP; exists a.
Qed.

Lemma matching_in_H e : e \in steps (path_2 P1 st) -> edges (M e) \subset H.
Proof. by move=> eP; apply/subsetP => f h; apply/setUP; right; rewrite in_bigcup; apply/hasP; exists e. Qed.

Lemma ball_covered v x : v \in centres st -> x \in ball v -> x \in covered st.
Proof. by move=> vC xv; rewrite inE orbCA; apply/orP; left; apply/hasP; exists v. Qed.

Lemma nodes_H : nodes H = covered st.
Proof.
have some v : 0 < #|ball v| by rewrite card_ball lam_positive.
apply/setP => x; apply/idP/idP.
  case/nodesP => y /setUP [/setUP []|]; rewrite in_bigcup => /hasP [].
  - move=> v vC /tail_node; rewrite nodes_ball_clique => /setU1P [->|/(ball_covered vC) //].
    by rewrite inE vC.
  - move=> a aI /tail_node; have [pC _ _] := assigned_close sc aI.
    rewrite nodes_star // => /setU1P [->|/(ball_covered pC) //].
    by rewrite inE (map_f fst aI) !orbT.
  move=> e eP; have [C1 C2] := path_2_centres eP; rewrite inE => /orP [] /(matched_ends ms eP) [].
    by case/setDP => /(ball_covered C1).
  by move=> _ /setDP [/(ball_covered C2)].
rewrite inE => /or3P [xC|/hasP [v vC xv]|/mapP [a aI ->]].
- by apply: (nodes_subset (clique_in_H xC)); rewrite nodes_ball_clique setU11.
- by apply: (nodes_subset (clique_in_H vC)); rewrite nodes_ball_clique setU1r.
- by apply: (nodes_subset (star_in_H aI)); rewrite nodes_star ?setU11.
Qed.

Lemma linked_centre v x : v \in centres st -> x \in ball v -> linked H x v.
Proof.
by move=> /clique_in_H sub xv; apply: linked_clique sub _ _ _; rewrite ?card_closed_ball ?setU11 ?setU1r.
Qed.

Lemma linked_along P u v : (forall e, e \in steps P -> linked H e.1 e.2) -> u \in P -> v \in P -> linked H u v.
Proof.
case: P => [//|h P] step.
suff hub x : x \in h :: P -> linked H h x.
  by move=> /hub /(linked_sym simple_H) uh /hub; apply: linked_trans.
elim: P h step => [|w P IH] h step; rewrite in_cons => /orP [/eqP ->|] //; try exact: linked_refl.
move=> xP; apply: linked_trans (step (h, w) (mem_head _ _)) (IH _ _ xP) => e eP.
by apply: step; rewrite steps_cons in_cons eP orbT.
Qed.

Lemma connected_H r : {subset seen <= P1} -> r \in centres st -> edge_connected H.
Proof.
move=> inside rC; have onP2 v : v \in centres st -> v \in path_2 P1 st.
  by move=> vC; rewrite mem_filter vC inside // (mem_subseq (centres_seen sc)).
have hub v : v \in centres st -> linked H v r.
  move=> vC; apply: linked_along (onP2 _ vC) (onP2 _ rC) => e eP; have [C1 C2] := path_2_centres eP.
  apply: linked_matching (card_ball _) (ms eP) (matching_in_H eP) _ _ => x; last exact: linked_centre.
  by move/(linked_centre C1)/(linked_sym simple_H).
have member v x : v \in centres st -> x \in ball v -> linked H x r.
  by move=> vC xv; apply: linked_trans (linked_centre vC xv) (hub _ vC).
apply: (@connected_hub _ _ r simple_H) => x.
rewrite nodes_H inE => /or3P [/hub //|/hasP [v /member]|/mapP [a aI ->]]; first exact.
have [pC _ _] := assigned_close sc aI.
by apply: linked_star (star_in_H aI) (card_ball _) _ => y; apply: member.
Qed.
End Shape.

(** As repaired (G3). *)
Lemma lemma_3_10 r T H : algorithm_1 r T H -> m <= #|nodes H| <= m + lam.
Proof.
case=> P1 [st [M [/lemma_3_2 [U _ _ _ _] /(phase_2_scan U) [seen [sc [Useen _] _ stop]] ms ->]]].
by rewrite (nodes_H sc ms); case: (lemma_3_4 Useen sc stop).
Qed.

Lemma lemma_3_11 r T H : algorithm_1 r T H -> simple H /\ edge_connected H.
Proof.
case=> P1 [st [M [/lemma_3_2 [U _ _ _ _] p2 ms ->]]]; have [seen [sc _ inside _]] := phase_2_scan U p2.
by split; [apply: simple_H sc ms | apply: connected_H sc ms _ inside (phase_2_root p2)].
Qed.

Lemma root_ball_in_H r T H : algorithm_1 r T H -> r |: ball r \subset nodes H.
Proof.
case=> P1 [st [M [_ /phase_2_root rC _ ->]]]; rewrite -nodes_ball_clique.
exact/imsetS/(clique_in_H P1 M rC).
Qed.

(** ** The cost *)

Lemma ball_matching_cost u v t N : matching (ball u :\: ball v) (ball v :\: ball u) t N ->
  length N <= lam * c u v + (s u + s v).
Proof.
move=> [_ U1 U2 left right].
have sub1 : {subset unzip1 N <= ball u} by move=> x /left /setDP [].
have sub2 : {subset unzip2 N <= ball v} by move=> x /right /setDP [].
have := leq_add (sum_uniq_subset (fun x => c u v + c u x) U1 sub1) (sum_uniq_subset (c v) U2 sub2).
rewrite !big_map -big_split [X in _ <= X + _]big_split /= sum_nat_const card_ball -addnA.
apply: leq_trans; apply: leq_sum => -[x y] _ /=.
by have := c_triangle x u y; have := c_triangle u v y; rewrite (c_sym x u); arith.
Qed.

Lemma sum_steps (P : seq V) f : \sum_(e <- steps P) (f e.1 + f e.2) <= 2 * (\sum_(v <- P) f v).
Proof.
case: P => [|u P]; first by rewrite !big_nil.
apply: leq_trans (leq_addl (f u) _) _; elim: P u => [|v P IH] u.
  by rewrite big_nil big_seq1; arith.
by move: (IH v); rewrite steps_cons !big_cons /=; arith.
Qed.

Lemma line_11_cost P2 M : ball_matchings P2 M ->
  cost (line_11 P2 M) <= lam * length (steps P2) + 2 * (\sum_(v <- P2) s v).
Proof.
move=> ms; apply: leq_trans (leq_add (leqnn _) (sum_steps P2 s)); rewrite big_distrr -big_split.
apply: cost_bigcup => e /ms /ball_matching_cost le.
by apply: leq_trans (cost2_edges _) _; rewrite leq_mul.
Qed.

Lemma path_2_sum P1 st : \sum_(v <- path_2 P1 st) s v <= \sum_(v <- P1) s v.
Proof. by rewrite big_filter [leqRHS](bigID (mem (centres st))) leq_addr. Qed.

Lemma lemma_3_12 a b Gstar r T P1 st M (P2 := path_2 P1 st) :
  b * weight T <= 4 * a * cost Gstar -> phase_1 r T P1 -> ball_matchings P2 M ->
  cost (line_11 P2 M) <= lam * length (steps P2) + 2 * (\sum_(v <- P2) s v) <= 2 * weight T /\
  b * cost (line_11 P2 M) <= 8 * a * cost Gstar.
Proof.
move=> cheap p1 /line_11_cost le.
have path : lam * length (steps P2) + 2 * (\sum_(v <- P2) s v) <= 2 * weight T.
  by apply: leq_trans (path_weight p1); rewrite leq_add ?leq_mul ?eq_3_3 ?path_2_sum.
by rewrite le; split=> //; apply: (@in_terms_of_rho 0 2) cheap (leq_trans le path) _.
Qed.

Lemma line_5_cost st : cost (line_5 st) <= lam * (\sum_(v <- centres st) s v).
Proof. by rewrite big_distrr; apply: cost_bigcup => v _; apply: cost2_ball_clique. Qed.

(** G5: the printed 7·s_i needs s_p(i) ≤ s_i, which can fail for the root. *)
Lemma attachment_cost v p : close v p -> cost2 (star v (ball p)) <= 2 * (4 * s v + 3 * s p).
Proof.
generalize (cost2_star v (ball p)) (detour v p (ball p)).
by rewrite /close card_ball -/(s p); move: (cost2 _) => n; arith.
Qed.

Lemma line_7_cost r seen st : scan seen st -> ordered r seen ->
  cost (line_7 st) <= 7 * (\sum_(v <- attached st) s v) + size (assigned st) * (3 * s r).
Proof.
move=> sc ord; rewrite big_map big_distrr -sum_seq_const -big_split; apply: cost_bigcup => a aI /=.
have [_ /attachment_cost le _] := assigned_close sc aI; apply: leq_trans le _.
by case: (parent_cheaper sc ord aI) => [->|]; arith.
Qed.

(** I lies outside the root's ball, and had not filled U_i before the last step. *)
Lemma few_attached r P1 st : uniq P1 -> phase_2 r P1 st -> size (assigned st) + lam <= k.
Proof.
move=> U /(phase_2_scan U) [seen [sc [Useen _] _ /(scan_last sc) [before [v [st0 [E sc0 small step]]]]]].
have one : size (assigned st) <= (size (assigned st0)).+1.
  by case: step => *; rewrite /= ?size_rcons // size_filter leqW // count_size.
apply: leq_trans (leq_add one (leqnn _)) _; rewrite addSn.
case A: (assigned st0) => [|a l]; first exact: lam_below_k.
have [|pC _ _] := assigned_close (a := a) sc0; first by rewrite A mem_head.
have UI : uniq (attached st0).
  by apply: subseq_uniq (attached_seen sc0) _; move: Useen; rewrite E rcons_uniq => /andP [].
have : #|[set x in attached st0]| <= #|covered st0 :\: ball a.2|.
  apply/subset_leq_card/subsetP => x; rewrite !inE => xI.
  by rewrite (hasPn (attached_free sc0 xI)) // xI !orbT.
rewrite card_uniq // size_map -A cardsDS ?card_ball; last by apply/subsetP => x; apply: ball_covered.
by move: small (@lam_below_k inst); rewrite /m; arith.
Qed.

Lemma lines_5_7_cost r T P1 st : phase_1 r T P1 -> phase_2 r P1 st ->
  cost (line_5 st :|: line_7 st) + \sum_(v <- centres st) s v <= 7 * (\sum_(v <- P1) s v) + 3 * (k * s r).
Proof.
move=> /lemma_3_2 [U _ _ sizeP _] p2; have [seen [sc ord _ _]] := phase_2_scan U p2.
generalize (cost_union (@simple_line_5 st) (simple_line_7 sc)) (line_5_cost st) (line_7_cost sc ord).
by generalize (charging U sizeP p2) (leq_mul (few_attached U p2) (leqnn (s r))); arith.
Qed.

(** As corrected (G5), with 6 + 28ρ for the printed 2 + 28ρ. *)
Lemma lemma_3_13 a b Gstar r T P1 st :
  feasible Gstar -> root_of Gstar r -> b * weight T <= 4 * a * cost Gstar -> phase_1 r T P1 -> phase_2 r P1 st ->
  [/\ forall v, cost (clique (v |: ball v)) <= lam * s v,
      forall v p, (v, p) \in assigned st -> cost (star v (ball p)) <= 4 * s v + 3 * s p,
      cost (line_5 st :|: line_7 st) <=
        lam * (\sum_(v <- centres st) s v) + (7 * (\sum_(v <- attached st) s v) + size (assigned st) * (3 * s r))
    & b * cost (line_5 st :|: line_7 st) <= (6 * b + 28 * a) * cost Gstar].
Proof.
move=> fG root cheap p1 p2; have [U _ _ _ _] := lemma_3_2 p1; have [seen [sc ord _ _]] := phase_2_scan U p2.
split=> [v|v p /(eq_3_4 sc) near||]; [exact/cost_half/cost2_ball_clique | exact/cost_half/attachment_cost | |].
  apply: leq_trans (cost_union (@simple_line_5 st) (simple_line_7 sc)) _.
  exact: leq_add (line_5_cost st) (line_7_cost sc ord).
apply: (@in_terms_of_rho 6 7) cheap _ _ => //.
by generalize (lines_5_7_cost p1 p2) (path_weight p1) (root_bound fG root); arith.
Qed.

(** c(H) ≤ 2A + 8B + 3k·s_r, which needs no optimum and holds from every root. *)
Definition H_bound r T := 2 * (lam * length (links T)) + 8 * (\sum_(u in terminals T) s u) + 3 * (k * s r).

Lemma H_within_bound r T H : algorithm_1 r T H -> cost H <= H_bound r T.
Proof.
case=> P1 [st [M [p1 p2 ms ->]]]; have [U _ _ _ _] := lemma_3_2 p1.
have [seen [sc _ _ _]] := phase_2_scan U p2.
have onP2 : \sum_(v <- path_2 P1 st) s v <= \sum_(v <- centres st) s v.
  apply: leq_trans (sum_set_seq _ _); apply: sum_uniq_subset; first exact: filter_uniq.
  by move=> v; rewrite mem_filter inE => /andP [].
move: (cost_union (simple_union (@simple_line_5 st) (simple_line_7 sc)) (simple_line_11 ms)).
generalize onP2 (lines_5_7_cost p1 p2) (line_11_cost ms) (path_weight p1) (path_2_sum P1 st).
by generalize (leq_mul (leqnn lam) (eq_3_3 P1 st)); rewrite /H_bound /weight (path_sum p1); arith.
Qed.

Lemma H_cost r T H : algorithm_1 r T H -> cost H <= 8 * weight T + 3 * (k * s r).
Proof. by move/H_within_bound; rewrite /H_bound /weight; arith. Qed.

(** With the printed factor 2 + 36ρ, and the 6 + 32ρ that the proof gives. *)
Theorem theorem_3_14 a b Gstar r T H :
  b <= a -> feasible Gstar -> root_of Gstar r -> b * weight T <= 4 * a * cost Gstar -> algorithm_1 r T H ->
  [/\ simple H /\ edge_connected H, m <= #|nodes H|,
      cost H <= 2 * (lam * length (links T)) + 8 * (\sum_(u in terminals T) s u) + 3 * (k * s r),
      b * cost H <= (6 * b + 32 * a) * cost Gstar & b * cost H <= (2 * b + 36 * a) * cost Gstar].
Proof.
move=> rho fG root cheap alg; have [sH con] := lemma_3_11 alg; have /andP [big _] := lemma_3_10 alg.
have le : cost H <= 6 * cost Gstar + 8 * weight T by generalize (H_cost alg) (root_bound fG root); arith.
by split=> //; [apply: H_within_bound alg | ..]; apply: in_terms_of_rho cheap le _; move: rho; arith.
Qed.

(** ** The overview's properties, with their constants *)

Lemma property_r1 a b Gstar r T P1 : b * weight T <= 4 * a * cost Gstar -> phase_1 r T P1 ->
  b * (lam * length (steps P1)) <= 8 * a * cost Gstar.
Proof. by move=> cheap /path_weight le; apply: (@in_terms_of_rho 0 2) cheap _ _ => //; move: le; arith. Qed.

Lemma property_r2 a b Gstar r T P1 : b * weight T <= 4 * a * cost Gstar -> phase_1 r T P1 ->
  b * (\sum_(v <- P1) s v) <= 4 * a * cost Gstar.
Proof. by move=> cheap /path_weight le; apply: (@in_terms_of_rho 0 1) cheap _ _ => //; move: le; arith. Qed.

Lemma property_r2_new a b Gstar r T P1 st :
  feasible Gstar -> root_of Gstar r -> b * weight T <= 4 * a * cost Gstar -> phase_1 r T P1 -> phase_2 r P1 st ->
  b * (lam * (\sum_(v <- centres st) s v) + \sum_(v <- attached st) s v) <= (2 * b + 28 * a) * cost Gstar.
Proof. by move=> fG root cheap p1 /(lemma_3_7 fG root cheap p1); apply/leq_trans/leq_mul => //; arith. Qed.

Corollary corollary_3_9 a b Gstar r T P1 st :
  feasible Gstar -> root_of Gstar r -> b * weight T <= 4 * a * cost Gstar -> phase_1 r T P1 -> phase_2 r P1 st ->
  [/\ {subset centres st ++ attached st <= P1}, forall v, v \in attached st -> v \notin centres st,
      length (steps (path_2 P1 st)) <= 2 * length (links T),
      b * (lam * (\sum_(v <- centres st) s v) + \sum_(v <- attached st) s v) <= (2 * b + 28 * a) * cost Gstar
    & 7 * k <= 7 * #|covered st| + lam].
Proof.
move=> fG root cheap p1 p2; have [U _ _ _ short] := lemma_3_2 p1.
have [seen [unseen [order sc _]]] := p2; have [inC inI apart _] := observation_3_5 U order sc.
split=> //; first by move=> v; rewrite mem_cat => /orP [/inC|/inI].
- exact: leq_trans (eq_3_3 _ _) short.
- exact: property_r2_new fG root cheap p1 p2.
- exact: property_r3 p2.
Qed.
End Algorithm1.
