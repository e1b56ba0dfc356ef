(** Lemma 3, the rounds, and the final theorems. AnchoredStatement.v says what each one means. *)
From KL Require Export AnchoredRound.
Set Implicit Arguments.
Unset Strict Implicit.

Section Prices.
Context {inst : Instance} {balls : Balls inst}.
Implicit Types (G : graph) (X K : {set V}) (u x : V).

(** [N u] are the λ nearest neighbours of [u] in [G]. *)
Lemma anchored_lemma_3 G (N : V -> {set V}) X anchor u (s_star := fun v => \sum_(x in N v) c v x) :
  feasible G -> balls_in G N -> anchoring X anchor ->
  (forall x, lam * s x <= 2 * (\sum_(v in nodes G) s_star v) -> x \in X) ->
  u \in nodes G -> anchor_price anchor u <= 4 * s_star u.
Proof.
move=> fG near /(_ u) [_ best]; set D := \sum_(v in _) _ => kept uG.
have [below _] := bound_degree fG near; have own : s u <= s_star u by apply: below.
case: (leqP (lam * s u) (2 * D)) => [/kept /best|dear].
  by rewrite /anchor_price {2}/offer c_refl; move: (offer _ _) (s_star u) own => ? ?; arith.
have [sG _ _] := fG; have [sub cardN _] := near u uG; have NG := subset_trans sub (neighbours_nodes u sG).
pose (cheap := [set x | lam * s x <= 2 * D]); pose (C := \sum_(x in nodes G :&: cheap) s x).
have offers : #|N u :&: cheap| * anchor_price anchor u <= 2 * (lam * s_star u) + 4 * C.
  apply: leq_trans (@sum_lower _ _ (offer u) _ _) _; first by move=> x /setIP [_]; rewrite inE => /kept /best.
  by rewrite big_split -!big_distrr /= leq_add ?leq_mul ?sum_subset ?subsetIl ?setSI.
have many : lam <= #|N u :&: cheap| + #|nodes G :\: cheap|.
  by rewrite -cardN -(cardsID cheap) leq_add2l subset_leq_card ?setSD.
have some : 0 < #|nodes G :\: cheap| by apply/card_gt0P; exists u; rewrite in_setD inE -ltnNge dear.
have budget : lam * C + #|nodes G :\: cheap| * (2 * D).+1 <= lam * D.
  apply: leq_trans (leq_mul (leqnn lam) (leq_sum _ below));
    rewrite (big_setID cheap) mulnDr leq_add2l [leqRHS]big_distrr.
  by apply: sum_lower => x /setDP [_]; rewrite inE -ltnNge.
have {own} {}dear : 2 * D <= lam * s_star u by apply/(leq_trans (ltnW dear))/leq_mul.
move: offers many some budget dear (@lam_positive inst).
move: (anchor_price _ _) (s_star u) #|N u :&: _| #|_ :\: _| C (D) lam => w t a m {}C E l;
  clear => offers many some budget dear pos.
have [j def] : exists j, l = 2 * m + j by exists (l - 2 * m); move: budget; clear; nia.
have small : 2 * C <= j * t.
  by rewrite -(leq_pmul2l pos); move: budget (leq_mul (leqnn j) dear); rewrite def; clear; lia.
have enough : m + j <= a by move: many def; clear; lia.
rewrite -(@leq_pmul2l a); last by move: enough some; clear; lia.
by move: offers small (leq_mul enough (leqnn t)); rewrite def; clear; lia.
Qed.

Lemma good_prices G K X anchor : feasible G -> anchoring X anchor -> good (cost G) X -> K \subset nodes G ->
  \sum_(u in K) anchor_price anchor u <= 8 * cost G.
Proof.
move=> fG best kept KG; have [sG con _] := fG; have [N near] := balls_in_exist sG con.
have [_ total] := bound_degree fG near; apply: leq_trans (sum_subset _ KG) _.
apply: leq_trans (leq_sum _ (fun u => anchored_lemma_3 fG near best _)) _ => [u x le|].
  by apply: kept; move: le total; arith.
by rewrite -big_distrr /=; move: total; arith.
Qed.

Lemma some_node G : feasible G -> exists2 r, r \in nodes G & lam * s r <= 4 * cost G.
Proof.
move=> fG; have [r root] := root_exists fG; exists r; first by case: root.
by generalize (root_bound fG root) (leq_mul (ltnW lam_below_k) (leqnn (s r))); arith.
Qed.

Lemma round_anchoring rd : is_round rd -> anchoring (anchors rd) (anchor_of rd).
Proof. by case=> ? [? [? []]]. Qed.

(** In a good round, a bound B/b of the duals is at most 12·OPT. *)
Lemma anchored_duals G X anchor b w B : feasible G -> anchoring X anchor -> good (cost G) X ->
  (forall u, w u = b * anchor_price anchor u) -> dual_bound (4 * b) w set0 B setT -> B <= 12 * b * cost G.
Proof.
move=> fG ok kept prices bound; have [r rG _] := some_node fG; have [K [KG cardK _]] := k_nodes fG rG.
generalize (duals_bound bound fG KG cardK (sub0set _)) (leq_mul (leqnn b) (good_prices fG ok kept KG)).
by rewrite (eq_bigr _ (fun u _ => prices u)) -big_distrr /=; arith.
Qed.

Lemma lightest_bound G rd a b : feasible G -> is_round rd -> good (cost G) (anchors rd) -> near_lightest a b rd ->
  b * round_weight rd <= 12 * a * cost G.
Proof.
move=> fG /round_anchoring ok kept light; have [r rG _] := some_node fG; have [K [KG cardK rK]] := k_nodes fG rG.
have [L [treeL _ spans short]] := bound_tree fG rG; apply: leq_trans (light r (Steiner L K) _ cardK) _.
  by split; rewrite /= ?cardK // => x /(subsetP KG); rewrite spans.
rewrite (mulnC 12) -mulnA leq_mul // /priced_weight /=.
by generalize short (good_prices fG ok kept KG); arith.
Qed.

(** ** The rounds *)

Lemma each_round_impl (P Q : round -> Prop) X rounds : rounds_from X rounds ->
  (forall rd, is_round rd -> P rd -> Q rd) -> each_round P rounds -> each_round Q rounds.
Proof.
move=> + PQ; elim: rounds X => // rd later IH X [_ ok next] [/(PQ _ ok) first rest]; split=> //.
by move: next; case: ifP => [_ -> //|_ /IH]; apply.
Qed.

(** The last round that holds every cheap anchor stops, or opens a cheap one. [bound] is b times the bound on λ·s. *)
Lemma last_good_round b weights bound X rounds (cheap := fun x => b * (lam * s x) <= bound) :
  rounds_from X rounds -> has stops rounds \/ (exists x, cheap x) -> (forall x, cheap x -> x \in X) ->
  each_round (fun rd => (forall x, cheap x -> x \in anchors rd) -> b * round_weight rd <= weights) rounds ->
  exists2 H, H \in map built rounds & b * cost H <= weights + bound.
Proof.
elim: rounds X => [|rd later IH] X /=; first by move=> -> [//|[x some]] /(_ _ some); rewrite inE.
move=> [<- /round_excess /(leq_mul (leqnn b)) excess next] ends kept [/(_ kept) light rest].
case: ifP ends next => [/(leq_mul (leqnn b)) stop _ _|_ ends next].
  by exists (built rd); rewrite ?mem_head //; move: stop light; arith.
case: (boolP (cheap (last_anchor rd))) => [small|dear].
  by exists (built rd); rewrite ?mem_head //; move: excess light small; rewrite /cheap; arith.
have [x small|H HI le] := IH _ next ends _ rest; last by exists H; rewrite // in_cons HI orbT.
rewrite inE kept //= ltnNge; apply: contra dear => le; apply: leq_trans small.
by rewrite !leq_mul.
Qed.
End Prices.

Theorem node_implies_edge : Node_implies_edge.
Proof. by move=> inst G; apply: node_feasible_feasible. Qed.

Theorem feasible_anchored : Anchored_feasible.
Proof.
move=> inst balls rounds R [+ + _]; elim: rounds setT => // rd later IH X [_ ok next].
rewrite map_cons in_cons => /orP [/eqP ->|]; first exact: anchored_lemma_1.
by move: next; case: ifP => [_ -> //|_ /IH].
Qed.

Theorem anchored_theorem : Anchored_theorem.
Proof.
move=> inst balls a b G rounds R fG whole light; split; first exact: feasible_anchored whole.
case: whole => run _ best.
have [||| H /best least le] := @last_good_round _ _ b (a * cost G) (b * (4 * cost G)) _ _ run.
- by have [r _ le] := some_node fG; right; exists r; rewrite leq_mul.
- by move=> x; rewrite inE.
- by apply: each_round_impl run _ light => rd _ le kept; apply: le => x le; rewrite kept // leq_mul.
by move: le (leq_mul (leqnn b) least); arith.
Qed.

Theorem lightest_trees : Anchored_lightest.
Proof.
move=> inst balls a b G rounds R fG run light; rewrite addnC; apply: (proj2 (anchored_theorem fG run _)).
by case: run => run _ _; apply: each_round_impl run _ light => rd ok light kept; apply: lightest_bound.
Qed.

Theorem sixteen : Anchored_sixteen.
Proof.
move=> inst balls G rounds R fG run within; rewrite -[cost R]mul1n;
  apply: (proj2 (@anchored_theorem _ _ 12 1 _ _ _ fG run _)).
case: run => run _ _; apply: each_round_impl run _ within => rd ok bound kept.
by rewrite mul1n; apply: (anchored_duals (b := 1) fG (round_anchoring ok) kept _ bound) => u; rewrite mul1n.
Qed.

Theorem anchored_own_factor : Own_factor.
Proof.
move=> inst balls b; split=> [G X anchor B fG best bound|a rounds R cheap [run _ best] light ends].
  case: (pickP (fun x => (x \notin X) && (lam * s x <= 4 * cost G))) => [x /andP []|none]; first by right; exists x.
  by left; apply: (anchored_duals fG best _ _ bound) => // x le; move: (none x); rewrite le andbT => /negbFE.
have [x|H /best least le] := last_good_round run ends _ light; first by rewrite inE.
by move: le (leq_mul (leqnn b) least); arith.
Qed.

Section Existence.
Context {inst : Instance} {balls : Balls inst}.

Lemma anchoring_exists X : X != set0 -> exists anchor, anchoring X anchor.
Proof.
rewrite -card_gt0 => some; apply: (@choose_all _ _ (fun u a => a \in X /\ forall x, x \in X -> offer u a <= offer u x)).
by move=> u; have [x] := least_in (offer u) some; exists x.
Qed.

(** From any way to find a tree for given anchors, the rounds come to an end. *)
Lemma run_from_trees (found : (V -> V) -> steiner -> Prop) : k <= #|V| ->
  (forall anchor, exists r T, [/\ steiner_tree r T, #|terminals T| = k & found anchor T]) -> exists rounds R,
  [/\ anchored_run rounds R, each_round (fun rd => found (anchor_of rd) (tree_found rd)) rounds & size rounds <= #|V|].
Proof.
move=> big trees; pose (ok rd := found (anchor_of rd) (tree_found rd)).
have all n (X : {set V}) : #|X| <= n ->
  exists rounds, [/\ rounds_from X rounds, each_round ok rounds & size rounds <= n].
  elim: n X => [|n IH] X small; first by exists [::]; split=> //; apply/eqP; rewrite -cards_eq0 -leqn0.
  case: (eqVneq X set0) => [->|/anchoring_exists [anchor best]]; first by exists [::].
  have [r [T [sT cardT good]]] := trees anchor; have [u [H isr]] := round_exists best sT cardT.
  pose (rd := Round X anchor T u H); case: (boolP (stops rd)) => stop.
    by exists [:: rd]; split=> //; split; rewrite // stop.
  have [|later [run oks few]] := IH [set x in X | s x < s (anchor u)].
    rewrite -ltnS; apply/(leq_trans _ small)/proper_card/properP; split; first by apply/subsetP => x /setIdP [].
    by exists (anchor u); [case: (best u) | rewrite inE ltnn andbF].
  by exists (rd :: later); split=> //; split; rewrite // (negbTE stop).
have [|rounds [run oks few]] := all #|V| setT; first by rewrite cardsT.
have [|R] := @least_in _ [set H in map built rounds] cost; last first.
  by rewrite inE => RI least; exists rounds, R; split=> //; split=> // H HI; apply: least; rewrite inE.
case: (rounds) run => [/= E|rd later _]; last by apply/card_gt0P; exists (built rd); rewrite inE mem_head.
by move: big (@lam_below_k inst); rewrite -cardsT E cards0; arith.
Qed.
End Existence.

Theorem exists_anchored : Anchored_exists.
Proof.
move=> inst balls big; apply: (@run_from_trees _ _ (fun anchor T0 => forall r T, steiner_tree r T ->
  #|terminals T| = k -> 1 * priced_weight anchor T0 <= 1 * priced_weight anchor T)) => // anchor.
have /card_gt0P [r _] : 0 < #|V| by move: big (@lam_below_k inst); arith.
have [T' /trim_exists [T [_ sT /eqP cardT]]] := some_tree r big.
have [r0 [T0 [sT0 /eqP cardT0 least]]] :=
  @least_tree_exists _ (fun _ T => #|terminals T| == k) (priced_weight anchor) r T sT cardT.
by exists r0, T0; split=> // r1 T1 sT1 /eqP; rewrite !mul1n; apply: least sT1.
Qed.
