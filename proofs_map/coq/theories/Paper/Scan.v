(** Section 3.2.2: what holds at every moment of the scan, and where it stops. *)
From KL Require Export Phase1.
Set Implicit Arguments.
Unset Strict Implicit.

Section Scan.
Context {inst : Instance} {balls : Balls inst}.
Implicit Types (seen unseen : seq V) (u v x r : V) (st : state).

Definition core v := [set x in ball v | lam * c v x <= 2 * s v].

(** I, the assigned vertices that are still active. *)
Definition attached st := unzip1 (assigned st).

Lemma in_a_ball_open st v A x :
  in_a_ball (State (rcons (centres st) v) A) x = (x \in ball v) || in_a_ball st x.
Proof. exact: has_rcons. Qed.

Lemma mem_attached_open st v x :
  (x \in unzip1 [seq a <- assigned st | a.1 \notin ball v]) = (x \notin ball v) && (x \in attached st).
Proof. by rewrite -[RHS](mem_filter (fun x => x \notin ball v)) filter_map. Qed.

Lemma none_close st v u : filter (close v) (centres st) = [::] -> u \in centres st ->
  4 * s v + 2 * s u < lam * c v u.
Proof.
move=> none uC; have : u \notin filter (close v) (centres st) by rewrite none.
by rewrite mem_filter uC andbT ltnNge.
Qed.

Lemma first_close st v p later : filter (close v) (centres st) = p :: later -> close v p /\ p \in centres st.
Proof. by move=> E; apply/andP; rewrite -mem_filter E mem_head. Qed.

Lemma examine_centres st v st' : examine st v st' -> {subset centres st <= centres st'}.
Proof. by case=> [_|? ? _ _|_ _] u uC //; rewrite /= mem_rcons inE uC orbT. Qed.

(** One step covers [v], keeps all that was covered, and adds nothing outside the ball of [v]. *)
Lemma examine_covered st v st' : examine st v st' ->
  v |: covered st \subset covered st' /\ covered st' \subset covered st :|: (v |: ball v).
Proof.
case=> [skip|p later _ _|_ _]; split; apply/subsetP => x; rewrite !inE /=.
- by case: eqP => [->|//]; rewrite skip orbT.
- by move->.
- by rewrite /unzip1 map_rcons mem_rcons inE /in_a_ball /=; case: (x == v); rewrite ?orbT.
- by rewrite /unzip1 map_rcons mem_rcons inE /in_a_ball /=; case: (x == v); rewrite ?orbT //= => ->.
- rewrite in_a_ball_open mem_attached_open mem_rcons inE.
  by case: (x == v) (x \in ball v) => [] []; rewrite ?orbT.
- rewrite in_a_ball_open mem_attached_open mem_rcons inE.
  by case: (x == v) (x \in ball v) => [] []; rewrite ?orbT //= => ->.
Qed.

(** Observation 3.5 (ii). *)
Lemma seen_covered seen st : scan seen st -> {subset seen <= covered st}.
Proof.
elim=> // {}seen {}st v st' _ IH _ /examine_covered [/subsetP sub _] x.
by rewrite mem_rcons in_cons => xv; apply/sub/setU1P; case/orP: xv => [/eqP|/IH]; auto.
Qed.

Lemma centres_seen seen st : scan seen st -> subseq (centres st) seen.
Proof.
elim=> // {}seen {}st v st' _ IH _ [_|p later _ _|_ _] /=; try exact: subseq_trans IH (subseq_rcons _ _).
by rewrite -!cats1 cat_subseq.
Qed.

Lemma attached_seen seen st : scan seen st -> subseq (attached st) seen.
Proof.
elim=> // {}seen {}st v st' _ IH _ [_|p later _ _|_ _]; rewrite /attached /=.
- exact: subseq_trans IH (subseq_rcons _ _).
- by rewrite /unzip1 map_rcons -!cats1 cat_subseq.
- exact: subseq_trans (map_subseq _ (filter_subseq _ _)) (subseq_trans IH (subseq_rcons _ _)).
Qed.

Lemma root_centre seen st r : scan seen st -> ohead seen = Some r -> r \in centres st.
Proof.
elim=> // {}seen {}st v st' sc IH _ step; case: seen sc IH => [|u seen] sc IH /=; last first.
  by move/IH; apply: examine_centres step _.
case=> <-; move/centres_seen/eqP: sc => none.
by case: step; rewrite /in_a_ball none //= inE.
Qed.

Lemma assigned_close seen st a : scan seen st -> a \in assigned st ->
  [/\ a.2 \in centres st, close a.1 a.2 & ~~ in_a_ball st a.1].
Proof.
elim=> // {}seen {}st v st' _ IH _ [//|p later free /first_close [near pC]|_ _] /=.
  by rewrite mem_rcons inE => /orP [/eqP ->|/IH].
rewrite mem_filter in_a_ball_open mem_rcons inE negb_or.
by case/andP => -> /IH [-> -> ->]; rewrite orbT.
Qed.

Lemma attached_free seen st x : scan seen st -> x \in attached st -> ~~ in_a_ball st x.
Proof. by move=> sc /mapP [a /(assigned_close sc) [_ _ free] ->]. Qed.

Lemma attached_no_centre seen st x : scan seen st -> uniq seen -> x \in attached st -> x \notin centres st.
Proof.
elim=> // {}seen {}st v st' sc IH _ step; rewrite rcons_uniq => /andP [new /IH {}IH].
case: step => [//|p later _ _|_ _]; rewrite /attached /=.
  rewrite /unzip1 map_rcons mem_rcons inE => /orP [/eqP ->|//].
  by apply: contra new; apply: (mem_subseq (centres_seen sc)).
rewrite mem_attached_open mem_rcons inE negb_or => /andP [_ xI]; rewrite IH // andbT.
by apply: contraNneq new => <-; apply: (mem_subseq (attached_seen sc)).
Qed.

Lemma centres_apart seen st u v : scan seen st -> u \in centres st -> v \in centres st -> u != v ->
  2 * s u + 2 * s v < lam * c u v.
Proof.
elim=> // {}seen {}st w st' _ IH _ [//|//|_ /none_close far] /=.
rewrite !mem_rcons !inE => /orP [/eqP ->|uC] /orP [/eqP ->|vC]; rewrite ?eqxx //; last exact: IH.
  by move: (far _ vC); arith.
by move: (far _ uC); rewrite (c_sym u); arith.
Qed.

Lemma eq_3_4 seen st v p : scan seen st -> (v, p) \in assigned st -> lam * c v p <= 4 * s v + 2 * s p.
Proof. by move=> sc /(assigned_close sc) []. Qed.

(** [u] comes before [v] in [l]. *)
Definition earlier u v (l : seq V) := subseq [:: u; v] l.

Lemma earlier_rcons u v l w : earlier u v (rcons l w) = earlier u v l || (u \in l) && (v == w).
Proof.
rewrite /earlier -subseq_rev rev_rcons -[in RHS]subseq_rev -[u \in l]mem_rev /=.
case: eqP => _; rewrite ?andbF ?orbF // andbT sub1seq orb_idl // => /mem_subseq.
by apply; rewrite !inE eqxx orbT.
Qed.

Lemma eq_3_5 seen st u v : scan seen st -> earlier u v (centres st) -> 4 * s v + 2 * s u < lam * c v u.
Proof.
elim=> // {}seen {}st w st' _ IH _ [//|//|_ /none_close far].
by rewrite earlier_rcons => /orP [//|/andP [/far + /eqP ->]].
Qed.

(** Multiplied by λ. *)
Lemma eq_3_6 u v x : lam * c u v <= lam * c u x + lam * c v x.
Proof. by rewrite -mulnDr leq_mul // (c_sym v x) c_triangle. Qed.

Lemma cores_disjoint seen st u v x :
  scan seen st -> u \in centres st -> v \in centres st -> x \in core u -> x \in core v -> u = v.
Proof.
move=> sc uC vC /setIdP [_ xu] /setIdP [_ xv]; apply/eqP/negPn/negP => /(centres_apart sc uC vC).
by move: xu xv (eq_3_6 u v x); arith.
Qed.

Lemma core_large v : lam < 2 * #|core v|.
Proof.
have far : #|ball v :\: core v| * (2 * s v).+1 <= lam * s v.
  apply: leq_trans (@sum_lower _ _ (fun x => lam * c v x) _ _) _.
    by move=> x; rewrite !inE ltnNge; case: (x \in ball v); rewrite ?andbT ?andbF.
  by rewrite -big_distrr leq_mul // sum_subset // subsetDl.
have sub : core v \subset ball v by apply/subsetP => x /setIdP [].
have split : #|core v| + #|ball v :\: core v| = lam by rewrite -{1}(setIidPr sub) cardsID card_ball.
by move: far split (@lam_positive inst); nonlinear.
Qed.

Lemma claim_3_3 seen st : scan seen st -> forall u, u \in centres st ->
  lam < 2 * #|core u| /\ forall v, v \in centres st -> u != v -> [disjoint core u & core v].
Proof.
move=> sc u uC; split=> [|v vC ne]; first exact: core_large.
rewrite disjoints_subset; apply/subsetP => x xu; rewrite inE.
by apply: contra ne => /(cores_disjoint sc uC vC xu) ->.
Qed.

(** ** The order of the scan *)

(** [seen] has no repeats, and its values of s do not decrease, the root [r] apart. *)
Definition ordered r seen :=
  uniq seen /\ forall P v Q, seen = P ++ v :: Q -> forall u, u \in P -> u = r \/ s u <= s v.

Lemma ordered_prefix r seen unseen : ordered r (seen ++ unseen) -> ordered r seen.
Proof.
case; rewrite cat_uniq => /andP [U _] le; split=> // P v Q E.
by apply: (le P v (Q ++ unseen)); rewrite E -catA.
Qed.

Lemma ordered_rcons r seen v : ordered r (rcons seen v) ->
  ordered r seen /\ forall u, u \in seen -> u = r \/ s u <= s v.
Proof. by rewrite -cats1 => ord; split; [apply: ordered_prefix ord | case: ord => _ /(_ seen v [::] erefl)]. Qed.

Lemma ordered_later r seen v unseen x :
  ordered r (seen ++ v :: unseen) -> v != r -> x \in v :: unseen -> s v <= s x.
Proof.
move=> [_ le] /eqP vr; rewrite inE => /orP [/eqP -> //|later]; case/splitPr: later le => P Q le.
by case: (le (seen ++ v :: P) x Q _ v); rewrite -?catA // mem_cat mem_head orbT.
Qed.

Lemma scan_order_ordered r P1 order : uniq P1 -> scan_order r P1 order -> ordered r order.
Proof.
move=> U [perm first up]; split=> [|[|w P] v Q E u //]; first by rewrite (perm_uniq perm).
move: first up; rewrite E /= inE => -[->] up /orP [/eqP|uP]; [by left | right].
have trans : transitive (fun u v => s u <= s v) by move=> ? ? ?; apply: leq_trans.
move: up; rewrite (sorted_pairwise trans) pairwise_cat => /andP [/allrelP le _].
exact: le uP (mem_head _ _).
Qed.

(** G5: the parent of an assigned vertex has no larger s, unless it is the root. *)
Lemma parent_cheaper r seen st a : scan seen st -> ordered r seen -> a \in assigned st ->
  a.2 = r \/ s a.2 <= s a.1.
Proof.
elim=> // {}seen {}st v st' sc IH _ step /ordered_rcons [/IH {}IH le].
case: step => [//|p later _ /first_close [_ pC]|_ _] /=; last by rewrite mem_filter => /andP [].
by rewrite mem_rcons inE => /orP [/eqP ->|//]; apply/le/(mem_subseq (centres_seen sc)).
Qed.

(** ** The stop *)

Lemma m_positive : 0 < m.
Proof. by move: (@lam_below_k inst); rewrite /m; arith. Qed.

Lemma seen_count seen st : scan seen st -> uniq seen -> size seen <= #|covered st|.
Proof.
by move=> /seen_covered sub /card_uniqP <-; apply/subset_leq_card/subsetP.
Qed.

Lemma scan_last seen st : scan seen st -> m <= #|covered st| ->
  exists before v st0, [/\ seen = rcons before v, scan before st0, #|covered st0| < m & examine st0 v st].
Proof.
case=> [|before st0 v st' *]; last by exists before, v, st0.
by case/(leq_trans m_positive)/card_gt0P => x; rewrite inE.
Qed.

(** As repaired (G3). [size seen] is i*. *)
Lemma lemma_3_4 seen st : uniq seen -> scan seen st -> m <= #|covered st| ->
  m <= #|covered st| <= m + lam /\ size seen <= m.
Proof.
move=> U sc stop; have [before [v [st0 [E sc0 small /examine_covered [_ sub]]]]] := scan_last sc stop.
move: U; rewrite E rcons_uniq size_rcons => /andP [_ /(seen_count sc0)].
by move: stop small (subset_leq_card sub); rewrite cardsU card_closed_ball; arith.
Qed.

Lemma eq_3_2 st :
  covered st = \bigcup_(v <- centres st) (v |: ball v) :|: [set v in attached st].
Proof.
apply/setP => x; rewrite !inE in_bigcup orbA -has_pred1 -has_predU; congr (_ || _).
by apply: eq_has => v; rewrite !inE eq_sym.
Qed.

Lemma observation_3_5 r P1 seen unseen st : uniq P1 -> scan_order r P1 (seen ++ unseen) -> scan seen st ->
  [/\ {subset centres st <= P1}, {subset attached st <= P1},
      forall v, v \in attached st -> v \notin centres st & {subset seen <= covered st}].
Proof.
move=> U ord sc; have [Useen _] := ordered_prefix (scan_order_ordered U ord).
have inside : {subset seen <= P1} by case: ord => perm _ _ x xs; rewrite -(perm_mem perm) mem_cat xs.
split; last exact: seen_covered sc.
- by move=> x /(mem_subseq (centres_seen sc)) /inside.
- by move=> x /(mem_subseq (attached_seen sc)) /inside.
- by move=> x; apply: attached_no_centre sc Useen.
Qed.

Lemma property_r3 r P1 st : phase_2 r P1 st -> 7 * k <= 7 * #|covered st| + lam.
Proof. by case=> seen [unseen [_ _]]; rewrite /m; arith. Qed.
End Scan.
