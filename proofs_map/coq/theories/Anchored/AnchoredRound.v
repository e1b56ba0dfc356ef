(** One round of the anchored algorithm: Lemmas 1 and 2, and that the round can be run. *)
From KL Require Export AnchoredGraph.
Set Implicit Arguments.
Unset Strict Implicit.

Section Scan.
Context {inst : Instance} {balls : Balls inst}.
Variables (anchor : V -> V) (K : {set V}).
Implicit Types (u v o p x y : V) (turns : seq V).
Local Notation openers := (openers anchor).
Local Notation in_cliques := (in_cliques anchor).
Local Notation covered_by := (covered_by anchor K).
Local Notation rising := (sorted (fun u v => s (anchor u) <= s (anchor v))).

Lemma close_refl x : are_close x x.
Proof. by rewrite /are_close c_refl !muln0. Qed.

Lemma close_sym x p : are_close x p = are_close p x.
Proof. by rewrite /are_close c_sym addnC. Qed.

Lemma openers_rcons turns u : openers (rcons turns u) =
  if has (fun o => are_close (anchor u) (anchor o)) (openers turns) then openers turns else rcons (openers turns) u.
Proof. by rewrite -cats1; apply: foldl_cat. Qed.

Lemma openers_subseq turns : subseq (openers turns) turns.
Proof.
elim/last_ind: turns => // turns u IH; rewrite openers_rcons -!cats1; case: ifP => _; last exact: cat_subseq.
exact: subseq_trans IH (prefix_subseq _ _).
Qed.

Lemma openers_grow turns u : {subset openers turns <= openers (rcons turns u)}.
Proof. by move=> o oO; rewrite openers_rcons; case: ifP; rewrite // mem_rcons in_cons oO orbT. Qed.

Lemma centres_apart turns o o' :
  o \in openers turns -> o' \in openers turns -> are_close (anchor o) (anchor o') -> o = o'.
Proof.
elim/last_ind: turns => // turns u IH; rewrite openers_rcons; case: ifPn => // /hasPn far.
rewrite !mem_rcons !in_cons => /orP [/eqP ->|oO] /orP [/eqP ->|oO'] //; last exact: IH.
  by rewrite (negbTE (far _ oO')).
by rewrite close_sym (negbTE (far _ oO)).
Qed.

Lemma rising_cat A B :
  rising (A ++ B) -> [/\ rising A, rising B & forall u v, u \in A -> v \in B -> s (anchor u) <= s (anchor v)].
Proof.
have tr : transitive (fun u v => s (anchor u) <= s (anchor v)) by move=> ? ? ?; apply: leq_trans.
by rewrite !(sorted_pairwise tr) pairwise_cat => /and3P [/allrelP ? ? ?].
Qed.

(** The centre p_j of each turn. *)
Lemma served turns u : rising turns -> u \in turns ->
  exists2 o, o \in openers turns & are_close (anchor u) (anchor o) && (s (anchor o) <= s (anchor u)).
Proof.
elim/last_ind: turns => // turns v IH; rewrite -{1}cats1 => /rising_cat [up _ below].
rewrite mem_rcons in_cons => /orP [/eqP ->|/(IH up) [o /(openers_grow v)]]; last by exists o.
rewrite openers_rcons; case: hasP => [[o oO near]|_]; last by exists v; rewrite ?mem_rcons ?mem_head ?close_refl /=.
by exists o; rewrite // near below ?mem_head // (mem_subseq (openers_subseq _)).
Qed.

Lemma in_cliquesP turns y :
  reflect (exists2 o, o \in openers turns & y \in anchor o |: ball (anchor o)) (y \in in_cliques turns).
Proof. by rewrite in_bigcup; apply: hasP. Qed.

(** z_j, the vertex that a turn covers. *)
Definition gain turns u := if (u \in openers turns) && (anchor u \notin K) then anchor u else u.

Lemma gain_covered turns u : u \in turns -> gain turns u \in covered_by turns.
Proof.
rewrite /gain in_setU => ut; case: ifPn => [/andP [uO _]|]; last by rewrite negb_and negbK inE ut => ->; rewrite orbT.
by apply/orP; left; apply/in_cliquesP; exists u; rewrite ?setU11.
Qed.

Lemma gains_uniq turns : uniq turns -> {subset turns <= K} -> uniq (map (gain turns) turns).
Proof.
move=> U inside; rewrite map_inj_in_uniq // => u v /inside uK /inside vK; rewrite /gain.
case: andP => [[uO uout]|_]; case: andP => [[vO vout]|_] // E.
- by apply: centres_apart uO vO _; rewrite E close_refl.
- by rewrite E vK in uout.
by rewrite -E uK in vout.
Qed.

Lemma many_covered turns : uniq turns -> {subset turns <= K} -> size turns <= #|covered_by turns|.
Proof.
move=> U inside; rewrite -(size_map (gain turns)) -card_uniq ?gains_uniq //.
by apply/subset_leq_card/subsetP => y; rewrite inE => /mapP [u /gain_covered + ->].
Qed.

(** ** The bills *)

Definition bill turns y :=
  \sum_(o <- openers turns) (y \in anchor o |: ball (anchor o)) * (3 * s (anchor o) - 2 * (lam * c (anchor o) y)).

Lemma billed_twice turns y o o' : o \in openers turns -> o' \in openers turns ->
  2 * (lam * c (anchor o) y) < 3 * s (anchor o) -> 2 * (lam * c (anchor o') y) < 3 * s (anchor o') -> o = o'.
Proof.
move=> oO oO' one two; apply: centres_apart oO oO' _.
generalize one two (leq_mul (leqnn lam) (c_triangle (anchor o) y (anchor o'))).
by rewrite /are_close (c_sym y); arith.
Qed.

Lemma one_bill turns y n : uniq turns ->
  (forall o, o \in openers turns -> 3 * s (anchor o) <= n + 2 * (lam * c (anchor o) y)) -> bill turns y <= n.
Proof.
move=> /(subseq_uniq (openers_subseq _)) U le.
case: (boolP (has (fun o => 2 * (lam * c (anchor o) y) < 3 * s (anchor o)) (openers turns)))
  => [/hasP [o oO pos]|/hasPn none].
  rewrite /bill (bigD1_seq o) //= big1_seq => [|o' /andP [ne oO']]; first by move: (le o oO); case: (y \in _); arith.
  have : ~~ (2 * (lam * c (anchor o') y) < 3 * s (anchor o')).
    by apply: contra_neqN ne => /(billed_twice oO' oO); apply.
  by case: (y \in _); arith.
by rewrite /bill big1_seq // => o /none; case: (y \in _); arith.
Qed.

Lemma no_bill turns y : y \notin in_cliques turns -> bill turns y = 0.
Proof.
by rewrite in_bigcup => /hasPn out; rewrite /bill big1_seq // => o /out /negbTE ->.
Qed.

(** The bills of a centre pay for its clique and its two matchings. *)
Lemma bills_of_centre p : (lam + 3) * s p <= \sum_(y in p |: ball p) (3 * s p - 2 * (lam * c p y)).
Proof.
have : \sum_(y in p |: ball p) 3 * s p <= \sum_(y in p |: ball p) (3 * s p - 2 * (lam * c p y) + 2 * (lam * c p y)).
  by apply: leq_sum => y _; arith.
rewrite sum_nat_const card_closed_ball big_split /= -!big_distrr /= [X in lam * X]big_setU1 ?ball_irreflexive //=.
by rewrite c_refl -/(s p); arith.
Qed.

Lemma all_bills turns : (lam + 3) * (\sum_(o <- openers turns) s (anchor o)) <= \sum_y bill turns y.
Proof. by rewrite exchange_big big_distrr; apply: leq_sum => o _ /=; rewrite sum_indicator bills_of_centre. Qed.

(** Each turn before the last pays the bill of z_j. *)
Lemma bill_of_turn turns u : uniq turns -> rising turns -> u \in turns ->
  bill turns u <= 2 * (lam * c u (anchor u)) + 3 * s (anchor u).
Proof.
move=> U up /(served up) [o' oO' /andP [near less]]; apply: one_bill U _ => o oO.
case: (boolP (are_close (anchor o) (anchor o'))) => [/(centres_apart oO oO') ->|]; first by move: less; arith.
have := leq_trans (c_triangle (anchor o) u (anchor o')) (leq_add (leqnn _) (c_triangle u (anchor u) (anchor o'))).
by move/(leq_mul (leqnn lam)); move: near; rewrite /are_close; arith.
Qed.

Lemma bill_of_centre turns u : uniq turns -> u \in openers turns -> bill turns (anchor u) <= 3 * s (anchor u).
Proof.
move=> U uO; apply: one_bill U _ => o oO.
by case: (boolP (are_close (anchor o) (anchor u))) => [/(centres_apart oO uO) ->|]; rewrite /are_close; arith.
Qed.

Lemma anchored_bills turns (positive := fun o y => 2 * (lam * c (anchor o) y) < 3 * s (anchor o)) :
  uniq turns -> rising turns ->
  [/\ forall p, (lam + 3) * s p <= \sum_(y in p |: ball p) (3 * s p - 2 * (lam * c p y)),
      forall y o o', o \in openers turns -> o' \in openers turns -> positive o y -> positive o' y -> o = o'
    & forall u, u \in turns -> bill turns u <= 2 * (lam * c u (anchor u)) + 3 * s (anchor u)].
Proof. by split=> [|y o o'|u]; [apply: bills_of_centre | apply: billed_twice | apply: bill_of_turn]. Qed.

(** ** What H spends on each turn *)

Definition joining turns u := lam * c u (anchor u) + (if u \in openers turns then 1 else 4) * s (anchor u).
Definition spent turns u := (u \in openers turns) * (2 * (lam * c (place anchor K u) (anchor u)))
  + (u \in covered_by turns :\: in_cliques turns) * joining turns u.

Lemma joining_cost turns u : rising turns -> u \in turns ->
  exists2 o, o \in openers turns & lam * c u (anchor o) + s (anchor o) <= joining turns u.
Proof.
move=> up /(served up) [o oO near]; rewrite /joining; case: ifP => uO; first by exists u; rewrite ?mul1n.
exists o => //; generalize near (leq_mul (leqnn lam) (c_triangle u (anchor u) (anchor o))).
by rewrite /are_close; arith.
Qed.

(** A clique, a matching, and a joining to the nearest vertices of a set [A] that holds the cliques. *)
Lemma anchored_costs :
  [/\ forall p, cost (clique (p |: ball p)) <= lam * s p,
      forall p q n M, matching (ball p :\: ball q) (ball q :\: ball p) n M -> length M <= lam * c p q + (s p + s q)
    & forall turns u (A N : {set V}), rising turns -> u \in turns -> in_cliques turns \subset A -> nearest u A N ->
      \sum_(x in N) c u x <= lam * c u (anchor u) + (if u \in openers turns then 1 else 4) * s (anchor u)].
Proof.
split=> [p|p q n M|turns u A N up ut sub near]; [exact/cost_half/cost2_ball_clique | exact: ball_matching_cost |].
have [o oO] := joining_cost up ut; apply/leq_trans/(nearest_by_way near)/(subset_trans _ sub)/subsetP => y yo.
by apply/in_cliquesP; exists o; rewrite ?setU1r.
Qed.

Lemma sum_within (A B : seq V) f :
  uniq A -> uniq B -> {subset A <= B} -> \sum_(u <- A) f u = \sum_(u <- B) (u \in A) * f u.
Proof.
move=> UA UB AB; rewrite !big_uniq // [LHS]big_mkcond [RHS]big_mkcond; apply: eq_bigr => u _ /=.
by case: ifP => [/AB ->|_]; rewrite ?mul1n //; case: ifP.
Qed.

(** H, from the costs of its cliques, its matchings and its joinings. *)
Lemma built_graph P turns H :
  uniq turns -> rising turns -> {subset turns <= K} -> P =i K -> builds anchor K P turns H ->
  [/\ simple H, node_connected H, nodes H = covered_by turns
    & cost H <= lam * length (steps P) + (lam + 2) * (\sum_(o <- openers turns) s (anchor o)) + \sum_(u <- turns) spent
      turns u].
Proof.
move=> U up inside PK [O [M [todo [perm ordered ms all_todo joined]]]].
have cliques : nodes (linked_cliques (map anchor O) M) = in_cliques turns
  by rewrite nodes_linked // big_map (perm_big _ perm).
have todoE u : (u \in todo) = (u \in covered_by turns :\: in_cliques turns) by rewrite (perm_mem all_todo) mem_enum.
have todo_turns : {subset todo <= turns} by move=> u; rewrite todoE in_setD in_setU => /andP [/negbTE -> /setIdP []].
have Utodo : uniq todo by rewrite (perm_uniq all_todo) enum_uniq.
have [|sH one nodesH le] := joins_sound (charge := joining turns) joined (simple_linked ms) (whole_linked ms) Utodo.
  move=> u ut; rewrite cliques; split; first by move: ut; rewrite todoE => /setDP [].
  have [o oO le] := joining_cost up (todo_turns _ ut); exists (anchor o) => //.
  by apply/subsetP => y yo; apply/in_cliquesP; exists o; rewrite ?setU1r.
split=> //; first exact: whole_connected.
  by rewrite nodesH cliques; apply/setP => u; rewrite in_setU in_set todoE in_setD !in_setU; case: (u \in in_cliques _).
have walk : length (steps (map (place anchor K) O)) <= length (steps P).
  apply: length_in_order; last by rewrite sorted_map.
  move=> _ /mapP [o + ->]; rewrite (perm_mem perm) PK /place => /(mem_subseq (openers_subseq _)) /inside.
  by case: ifP.
generalize (leq_mul (leqnn lam) (leq_trans (length_detours anchor (place anchor K) O) (leq_add walk (leqnn _)))).
move: le (cost_linked ms); rewrite big_map !(perm_big _ perm) /= (sum_within _ Utodo U todo_turns).
under [\sum_(u <- turns) _]eq_bigr do rewrite todoE.
have sub := openers_subseq turns; rewrite big_split /= -(sum_within _ (subseq_uniq sub U) U (mem_subseq sub)).
by rewrite -!big_distrr /=; arith.
Qed.

Section Paying.
Variables (earlier : seq V) (last : V).
Let turns := rcons earlier last.
Hypotheses (U : uniq turns) (up : rising turns).

Lemma early_turn_paid u : u \in earlier ->
  spent turns u + bill earlier (gain earlier u) + (gain earlier u \in in_cliques earlier) * s (anchor u)
  <= anchor_price anchor u.
Proof.
move=> uE; have := U; rewrite rcons_uniq => /andP [fresh UE]; have := up;
  rewrite /turns -{1}cats1 => /rising_cat [upE _ _].
have same : (u \in openers (rcons earlier last)) = (u \in openers earlier).
  by rewrite openers_rcons; case: ifP => // _; rewrite mem_rcons in_cons (negbTE (memPn fresh _ uE)).
have early : (u \in in_cliques earlier) ==> (u \in in_cliques (rcons earlier last)).
  by apply/implyP => /in_cliquesP [o /(openers_grow last) oO uo]; apply/in_cliquesP; exists o.
rewrite /spent /joining /gain /place /anchor_price /offer in_setD in_setU in_set same.
case: (boolP ((u \in openers earlier) && _)) => [/andP [uO /negbTE ->]|own].
  by move: (bill_of_centre UE uO); rewrite uO andbF orbF andNb; case: (_ \in _); move: (bill _ _) => b; arith.
have -> : (u \in openers earlier) * (2 * (lam * c (if anchor u \in K then anchor u else u) (anchor u))) = 0.
  by case: (u \in _) (_ \in K) own => [] [] //; rewrite c_refl !muln0.
case: (boolP (u \in in_cliques earlier)) early => [_ /= ->|/no_bill -> _].
  by move: (bill_of_turn UE upE uE); move: (bill _ _) => b; arith.
by case: (_ && _); case: ifP => _; arith.
Qed.

Lemma last_turn_paid : spent turns last + (last \in openers turns) * (3 * s (anchor last)) <= anchor_price anchor last.
Proof.
rewrite /spent /joining /place /anchor_price /offer in_setD in_setU in_set.
by case: (last \in openers _) (anchor last \in K) (last \in in_cliques _) (last \in turns) => [] [] [] [] /=;
  rewrite ?c_refl; arith.
Qed.

(** The other bills are few, and each is at most 3·ℓ_i. *)
Lemma other_bills : {subset earlier <= K} -> \sum_y bill earlier y <=
  \sum_(u <- earlier) bill earlier (gain earlier u) + (#|covered_by earlier| - size earlier) * (3 * s (anchor last)).
Proof.
move=> inside; have := U; rewrite rcons_uniq => /andP [_ UE]; have := up;
  rewrite /turns -cats1 => /rising_cat [_ _ below].
have UZ := gains_uniq UE inside; set Z := map _ _ in UZ.
have ZC : [set y in Z] \subset covered_by earlier by apply/subsetP => y; rewrite inE => /mapP [u /gain_covered + ->].
rewrite (bigID (mem (covered_by earlier))) /= [X in _ + X <= _]big1 ?addn0 => [|y]; last first.
  by rewrite in_setU negb_or => /andP [/no_bill].
rewrite (big_setID [set y in Z]) (setIidPr ZC) /= -sum_uniq // big_map leq_add2l.
rewrite -(size_map (gain earlier)) -(card_uniq UZ) -cardsDS // -sum_nat_const; apply: leq_sum => y _.
apply: one_bill UE _ => o /(mem_subseq (openers_subseq _)) /below /(_ (mem_head _ _)); arith.
Qed.

(** The first clique leaves out λ + 1 vertices from those that are covered but not billed. *)
Lemma few_joined : {subset earlier <= K} -> #|covered_by earlier| < k ->
  lam + size earlier < \sum_(u <- earlier) (gain earlier u \in in_cliques earlier) + k.
Proof.
move=> inside few; case E: {1 2}earlier => [|u rest]; first by rewrite big_nil addn0 lam_below_k.
have := U; rewrite rcons_uniq => /andP [_ UE]; have := up; rewrite /turns -cats1 => /rising_cat [upE _ _].
have [|o oO _] := served (u := u) upE; first by rewrite E mem_head.
have big : lam < #|in_cliques earlier|.
  rewrite -(card_closed_ball (anchor o)); apply/subset_leq_card/subsetP => y yo.
  by apply/in_cliquesP; exists o.
have : \sum_(y <- map (gain earlier) earlier) (y \notin in_cliques earlier) <=
  #|covered_by earlier :\: in_cliques earlier|.
  apply: leq_trans (sum_uniq_subset (A := covered_by earlier) _ (gains_uniq UE inside) _) _.
    by move=> _ /mapP [v /gain_covered + ->].
  by rewrite -card_sum; apply/subset_leq_card/subsetP => y /setIdP [yC yn]; apply/setDP.
have : \sum_(u <- earlier) ((gain earlier u \in in_cliques earlier) + (gain earlier u \notin in_cliques earlier)) =
  size earlier.
  by rewrite -sum1_size; apply: eq_bigr => v _; case: (_ \in _).
have sub : in_cliques earlier \subset covered_by earlier by apply: subsetUl.
by rewrite -E big_map big_split cardsDS //=; move: few big (subset_leq_card sub); arith.
Qed.
End Paying.

Lemma scans_turns earlier u : scans anchor K earlier u ->
  [/\ uniq (rcons earlier u), rising (rcons earlier u) & {subset rcons earlier u <= K}].
Proof.
case=> unseen [perm /rising_cat [up _ _] _]; split=> // [|v vt]; last by rewrite -mem_enum -(perm_mem perm) mem_cat vt.
by have := enum_uniq (mem K); rewrite -(perm_uniq perm) cat_uniq => /andP [].
Qed.

(** [least] is ℓ_1, or any number below. *)
Lemma round_cost P earlier u H least (opened := u \in openers (rcons earlier u)) :
  #|K| = k -> P =i K -> scans anchor K earlier u -> builds anchor K P (rcons earlier u) H ->
  (forall v, v \in K -> least <= s (anchor v)) ->
  cost H + opened * (lam.+1 * least) <=
  lam * length (steps P) + \sum_(v in K) anchor_price anchor v + opened * (lam * s (anchor u)).
Proof.
move=> cardK PK sc bH lowest; have [U up inside] := scans_turns sc; have [_ _ _ le] := built_graph U up inside PK bH.
case: sc => unseen [perm /rising_cat [_ _ below] /andP [few _]].
have early : {subset earlier <= K} by move=> v vE; rewrite inside // mem_rcons in_cons vE orbT.
have sizes := perm_size perm; rewrite -cardE cardK size_cat size_rcons in sizes.
have low : least <= s (anchor u) by rewrite lowest // inside // mem_rcons mem_head.
have rest : (#|covered_by earlier| - size earlier) * (3 * s (anchor u)) + size unseen * least
    <= \sum_(v <- unseen) anchor_price anchor v.
  apply: (@leq_trans (size unseen * (3 * s (anchor u) + least))).
    by rewrite mulnDr leq_add2r leq_mul //; move: few sizes; arith.
  rewrite -sum_seq_const; apply: leq_sum_seq => v /(below u).
  by rewrite mem_rcons mem_head /anchor_price /offer; move: low; arith.
have spare : lam * least <=
    \sum_(v <- earlier) (gain earlier v \in in_cliques earlier) * s (anchor v) + size unseen * least.
  apply: (@leq_trans ((\sum_(v <- earlier) (gain earlier v \in in_cliques earlier) + size unseen) * least)).
    by rewrite leq_mul //; move: (few_joined U up early few) sizes; arith.
  by rewrite mulnDl leq_add2r big_distrl; apply: leq_sum_seq => v /early /lowest; apply: leq_mul.
have centres : \sum_(o <- openers (rcons earlier u)) s (anchor o) =
    \sum_(o <- openers earlier) s (anchor o) + (u \in openers (rcons earlier u)) * s (anchor u).
  rewrite openers_rcons; case: ifP => _; last by rewrite mem_rcons mem_head mul1n -cats1 big_cat big_seq1.
  by move: U; rewrite rcons_uniq => /andP [/(contra (@mem_subseq _ _ _ (openers_subseq _) u)) /negbTE ->];
    rewrite addn0.
have split_last f : \sum_(v <- rcons earlier u) f v = \sum_(v <- earlier) f v + f u by rewrite -cats1 big_cat big_seq1.
move: le rest spare low (other_bills U up early) (all_bills earlier).
move: (leq_sum_seq (early_turn_paid U up)) (last_turn_paid earlier u).
rewrite -[\sum_(v in K) _]big_enum -(perm_big _ perm) big_cat !split_last centres -/opened.
rewrite 2![\sum_(v <- earlier) (_ + _)]big_split /=.
by move: (spent _ u) (anchor_price _ u) (_ - _) (cost H) (length _) => ? ? ? ? ?; case: (opened); arith.
Qed.

(** ** Each step can be taken *)

Lemma scans_exists : #|K| = k -> exists earlier u, scans anchor K earlier u.
Proof.
move=> cardK; pose (order := sort (fun u v => s (anchor u) <= s (anchor v)) (enum K)).
have perm : perm_eq order (enum K) by rewrite perm_sort.
have up : rising order by apply: sort_sorted => u v; apply: leq_total.
have : k <= #|covered_by order|.
  rewrite -cardK cardE -(perm_size perm) many_covered ?(perm_uniq perm) ?enum_uniq // => u.
  by rewrite (perm_mem perm) mem_enum.
rewrite -[order]cats0 in perm up; elim/last_ind: order [::] perm up => [|earlier u IH] unseen perm up.
  rewrite (_ : covered_by _ = set0) ?cards0; first by move: (@lam_below_k inst); arith.
  by apply/setP => u; rewrite in_setU in_bigcup !inE.
move=> full; case: (leqP k #|covered_by earlier|) => few; first by apply: (IH (u :: unseen)); rewrite -?cat_rcons.
by exists earlier, u, unseen; rewrite few.
Qed.

Lemma builds_exists P earlier u : exists H, builds anchor K P (rcons earlier u) H.
Proof.
set turns := rcons _ _.
pose (O := sort (fun o o' => index (place anchor K o) P <= index (place anchor K o') P) (openers turns)).
have [|M ms] := @choose_all _ _ (fun e
  => matching (ball e.1 :\: ball e.2) (ball e.2 :\: ball e.1) #|ball e.1 :\: ball e.2|).
  by move=> e; apply: matching_exists; rewrite // !cardsD !card_ball setIC.
have [o oO] : exists o, o \in O.
  by rewrite /O openers_rcons; case: hasP => [[o]|_]; [exists o | exists u]; rewrite mem_sort // mem_rcons mem_head.
have join todo H : lam <= #|nodes H| -> exists H', joins H todo H'.
  elim: todo H => [|v todo IH] H big; first by exists H.
  have [N near] := nearest_exists v big; have [|H' later] := IH (H :|: star v N); last by exists H', N.
  by apply/(leq_trans big)/subset_leq_card; rewrite nodes_union subsetUl.
have [|H joined] := join (enum (covered_by turns :\: in_cliques turns)) (linked_cliques (map anchor O) M).
  apply: ltnW; rewrite -(card_closed_ball (anchor o)) -nodes_ball_clique.
  exact/subset_leq_card/imsetS/clique_linked/map_f.
exists H, O, M, (enum (covered_by turns :\: in_cliques turns)); split; rewrite ?perm_sort //.
by apply: sort_sorted => ? ?; apply: leq_total.
Qed.
End Scan.

Section Round.
Context {inst : Instance} {balls : Balls inst}.

Lemma anchored_lemma_1 rd : is_round rd -> node_feasible (built rd).
Proof.
case=> r [P [earlier [_ /lemma_3_2 [_ PK _ _ _] sc bH]]]; have [U up inside] := scans_turns sc.
have [sH con nodesH _] := built_graph U up inside PK bH; split; rewrite // nodesH.
by case: sc => _ [_ _ /andP []].
Qed.

(** The excess is λ·s_q only if the last turn opened q, and then (λ + 1)·ℓ_1 is left to spare. *)
Lemma anchored_lemma_2 anchor r T P earlier u H least (K := terminals T) (opened :=
  u \in openers anchor (rcons earlier u)) :
  phase_1 r T P -> scans anchor K earlier u -> builds anchor K P (rcons earlier u) H ->
  (forall v, v \in K -> least <= s (anchor v)) ->
  cost H + opened * (lam.+1 * least) <= priced_weight anchor T + opened * (lam * s (anchor u)).
Proof.
move=> p1 sc bH lowest; have [_ cardK _] := p1; have [_ PK _ _ short] := lemma_3_2 p1.
by apply: leq_trans (round_cost cardK PK sc bH lowest) _; rewrite !leq_add2r mulnCA leq_mul.
Qed.

Lemma round_excess rd : is_round rd -> cost (built rd) <= round_weight rd + lam * s (last_anchor rd).
Proof.
case=> r [P [earlier [_ p1 sc /(anchored_lemma_2 (least := 0) p1 sc) /(_ (fun _ _ => isT))]]].
by rewrite /round_weight /last_anchor; case: (_ \in _); arith.
Qed.

Lemma round_exists X anchor r T : anchoring X anchor -> steiner_tree r T -> #|terminals T| = k ->
  exists u H, is_round (Round X anchor T u H).
Proof.
move=> best sT cardK; have [/euler_walk_exists [walk euler _] _ _ _] := sT.
have [P p1] : exists P, phase_1 r T P by eexists; split=> //; exists walk.
have [earlier [u sc]] := scans_exists anchor cardK; have [H bH] := builds_exists anchor (terminals T) P earlier u.
by exists u, H, r, P, earlier.
Qed.
End Round.
