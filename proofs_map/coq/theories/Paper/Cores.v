(** Lemma 3.6 and the corrected Claim 3.8 (G4): the vertices of a core pay for its centre.

    In place of the paper's map π, each covered vertex has a [credit]: its own s if it was scanned, and
    otherwise any amount that is at least the s of every centre but the root. *)
From KL Require Export Scan.
Set Implicit Arguments.
Unset Strict Implicit.

Section Cores.
Context {inst : Instance} {balls : Balls inst}.
Implicit Types (seen unseen : seq V) (u v x r : V) (st : state).

(** [x] was in the ball of the centre [u] when its turn came. *)
Definition skipped_for seen st x u := [&& u \in centres st, x \in ball u & earlier u x seen].

Lemma skipped_stays seen st w st' x u :
  examine st w st' -> skipped_for seen st x u -> skipped_for (rcons seen w) st' x u.
Proof. by move=> /examine_centres sub /and3P [/sub uC xu ux]; rewrite /skipped_for earlier_rcons uC xu ux. Qed.

(** A scanned vertex was skipped, or is close to a centre, which may be itself. *)
Lemma seen_cases seen st x : scan seen st -> x \in seen ->
  exists u, skipped_for seen st x u \/ u \in centres st /\ close x u.
Proof.
elim=> // {}seen {}st w st' sc IH _ step; rewrite mem_rcons inE => /orP [/eqP ->|/IH [u [skip|[uC near]]]].
- case: step => [/hasP [u uC wu]|p later _ /first_close [near pC]|_ _].
  + exists u; left; rewrite /skipped_for earlier_rcons uC wu eqxx.
    by rewrite (mem_subseq (centres_seen sc) uC) orbT.
  + by exists p; right.
  + by exists w; right; rewrite /close c_refl muln0 /= mem_rcons mem_head.
- by exists u; left; apply: skipped_stays skip.
- by exists u; right; split=> //; apply: examine_centres step _ _.
Qed.

(** A vertex that was scanned and is in no ball, against a new centre [v]. *)
Lemma active_far seen st v x : scan seen st -> filter (close v) (centres st) = [::] ->
  (x \in centres st) || (x \in attached st) -> 4 * s v < lam * c v x + 4 * s x.
Proof.
move=> sc /none_close far /orP [/far|/mapP [a /(assigned_close sc) [/far apart near _] ->]]; first by arith.
by move: apart near (eq_3_6 v a.2 a.1); rewrite /close (c_sym a.2 a.1); arith.
Qed.

(** [v] is about to become a centre, and [x] is a vertex of P_1 that is active until then. *)
Lemma lemma_3_6 r P1 seen v unseen st x :
  uniq P1 -> scan_order r P1 (seen ++ v :: unseen) -> scan seen st ->
  v != r -> filter (close v) (centres st) = [::] ->
  x \in P1 -> ~~ in_a_ball st x -> lam * c v x <= 2 * s v -> s v <= 2 * s x.
Proof.
move=> U ord sc vr none; case: (ord) => /perm_mem <- _ _.
rewrite mem_cat => /orP [/(seen_covered sc)|/(ordered_later (scan_order_ordered U ord) vr)]; last by arith.
by rewrite inE => + /negbTE free; rewrite free => /(active_far sc none); arith.
Qed.

Lemma s_lipschitz v x : s v <= lam * c v x + s x.
Proof.
have [B [cardB vB sub]] : exists B : {set V}, [/\ #|B| = lam, v \notin B & B \subset x |: ball x].
  case: (boolP (v \in ball x)) => vx; last by exists (ball x); rewrite card_ball subsetUr.
  exists ((x |: ball x) :\ v); rewrite setD11 subsetDl; split=> //.
  by apply/succn_inj; rewrite -(card_closed_ball x) [RHS](cardsD1 v) setU1r.
apply: leq_trans (@nearest_least _ _ _ _ B (ball_nearest v) _ _) _; rewrite ?cardB //.
  by rewrite subsetC sub1set inE.
apply: leq_trans (detour v x B) _; rewrite cardB leq_add2l.
by apply: leq_trans (sum_subset _ sub) _; rewrite big_setU1 ?ball_irreflexive // c_refl.
Qed.

Lemma scanned_pays r seen st v x : scan seen st -> ordered r seen -> v \in centres st -> v != r -> x \in seen ->
  2 * s v <= lam * c v x + 2 * s x \/ exists2 u, skipped_for seen st x u & earlier u v (centres st).
Proof.
move=> + + + vr; elim=> // {}seen {}st w st' sc IH small step /ordered_rcons [/IH {}IH le] vC.
rewrite mem_rcons inE => /orP [/eqP ->|xs].
  left; move/(mem_subseq (centres_seen (Next _ _ _ _ sc small step))): vC; rewrite mem_rcons inE.
  by case/orP => [/eqP ->|/le [/eqP|]]; rewrite ?(negbTE vr) //; arith.
suff [|[u /(skipped_stays step) skip first]] :
  2 * @s inst balls v <= @lam inst * c v x + 2 * @s inst balls x \/
  exists2 u, @skipped_for seen st x u & earlier u v (centres st'); [by left | by right; exists u |].
case: step vC => [_ /IH|p later _ _ /IH|_ none]; try exact.
rewrite [centres _]/= mem_rcons inE => /orP [/eqP ->|/IH /(_ xs) [|[u skip first]]]; last 2 first.
- by left.
- by right; exists u; rewrite // earlier_rcons first.
have [u [skip|[uC near]]] := seen_cases sc xs; [right | left].
  by exists u => //; case/and3P: skip => uC _ _; rewrite earlier_rcons uC eqxx orbT.
by generalize near (none_close none uC) (eq_3_6 w u x); rewrite /close (c_sym u x); arith.
Qed.

(** Over one core, the amounts 2s − λd add up to λs and the [excess] of the ball's other vertices. *)
Definition excess u x := (x \in ball u) * (lam * c u x - 2 * s u).

Lemma core_pays v f : (forall x, x \in core v -> 2 * s v <= lam * c v x + f x) ->
  lam * s v + \sum_x excess v x <= \sum_(x in core v) f x.
Proof.
move=> pays.
have : \sum_x ((x \in ball v) * (2 * s v) + excess v x)
    <= \sum_x ((x \in ball v) * (lam * c v x) + (x \in core v) * f x).
  apply: leq_sum => x _; move: (pays x); rewrite /excess /core inE.
  by case: (x \in ball v) => //=; arith.
by rewrite !big_split /= !sum_indicator sum_nat_const card_ball -big_distrr /= -/(s v); arith.
Qed.

Section AtOneMoment.
Variables (r : V) (seen : seq V) (st : state).
Hypotheses (sc : scan seen st) (ord : ordered r seen) (rC : r \in centres st).

(** [st] is the state before the turn of v_i*, and [y] is π(x): [x] itself if it was scanned, and
    otherwise a vertex of P_1 that comes later. All is multiplied by λ. *)
Lemma claim_3_8 v : v \in centres st -> v != r ->
  [/\ forall x y, (if x \in seen then y == x else s v <= s y) ->
        2 * s v <= lam * c v x + 2 * s y \/ exists2 u, skipped_for seen st x u & earlier u v (centres st),
      forall x u, earlier u v (centres st) -> 2 * s v + 2 * s u < lam * c v x + lam * c u x,
      2 * #|core v :&: ball r| < lam
    & forall x, s v <= lam * c v x + s x].
Proof.
move=> vC vr; split=> [x y|x u /(eq_3_5 sc)||x]; last exact: s_lipschitz.
- by case: ifP => [xs /eqP ->|_ le]; [apply: scanned_pays sc ord vC vr xs | left; move: le; arith].
- by generalize (eq_3_6 v u x); arith.
have sub : core v :&: ball r \subset ball r :\: core r.
  apply/subsetP => x /setIP [xv xr]; rewrite in_setD xr andbT.
  by apply: contra vr => /(cores_disjoint sc vC rC xv) ->.
generalize (subset_leq_card sub) (core_large r); rewrite cardsDS ?card_ball; last by apply/subsetP => x /setIdP [].
by generalize (@lam_positive inst); arith.
Qed.

Variable credit : V -> nat.
Hypothesis credit_seen : forall x, x \in seen -> credit x = s x.
Hypothesis credit_unseen : forall x v, x \notin seen -> v \in seen -> v != r -> s v <= credit x.

Let cores := [set x | has (fun v => x \in core v) (centres st)].
Let share x := \sum_(u <- centres st | u != r) excess u x.
Let uniq_centres : uniq (centres st) := subseq_uniq (centres_seen sc) (proj1 ord).

Lemma sum_cores f : \sum_(v <- centres st) \sum_(x in core v) f x = \sum_(x in cores) f x.
Proof.
rewrite (exchange_big_dep predT) //= [RHS]big_mkcond; apply: eq_bigr => x _; rewrite [in RHS]inE.
case: ifP => [/hasP [v vC xv]|/negbT none]; last exact: big_hasC.
rewrite big_mkcond (bigD1_seq v) //= xv big1_seq ?addn0 // => u /andP [ne uC].
by case: ifP => // xu; case/eqP: ne; apply: cores_disjoint sc uC vC xu xv.
Qed.

Lemma vertex_pays v x : v \in centres st -> v != r ->
  2 * s v <= lam * c v x + (2 * credit x + share x + (x \in ball r) * s v).
Proof.
move=> vC vr; have [_ far _ near] := claim_3_8 vC vr; case: (boolP (x \in seen)) => xs; last first.
  by move: (credit_unseen xs (mem_subseq (centres_seen sc) vC) vr); arith.
rewrite credit_seen //; case: (scanned_pays sc ord vC vr xs) => [|[u /and3P [uC xu _] /(far x)]]; first by arith.
have [<- _|ur] := eqVneq u r; first by move: (near x); rewrite xu; arith.
have : excess u x <= share x by rewrite /share (big_rem u) //= ur leq_addr.
by rewrite /excess xu; arith.
Qed.

(** What a ball's far vertices pay for later centres, its own centre is paid on top of λs. *)
Lemma centres_paid : lam * (\sum_(v <- centres st | v != r) s v) <= 4 * (\sum_(x in cores) credit x).
Proof.
pose (f x := 2 * (2 * credit x + share x)).
have paid : \sum_(v <- centres st | v != r) (lam * s v + 2 * (\sum_x excess v x)) <= \sum_(x in cores) f x.
  rewrite -sum_cores [leqRHS](bigID (fun v => v != r)) /=; apply: leq_trans (leq_addr _ _).
  rewrite big_seq_cond [leqRHS]big_seq_cond; apply: leq_sum => v /andP [vC vr].
  have [_ _ /ltnW few _] := claim_3_8 vC vr.
  generalize (core_pays (fun x _ => vertex_pays x vC vr)) (leq_mul few (leqnn (s v))).
  rewrite big_split /= -big_distrl -card_sum -big_distrr /=.
  by rewrite -[[set x in core v | _]]/(core v :&: ball r); arith.
have shares : \sum_(x in cores) share x <= \sum_(v <- centres st | v != r) \sum_x excess v x.
  by rewrite [leqRHS]exchange_big [leqRHS](bigID (mem cores)) leq_addr.
have split : \sum_(x in cores) f x = 2 * (2 * (\sum_(x in cores) credit x) + \sum_(x in cores) share x).
  by rewrite -big_distrr big_split -big_distrr.
by move: paid shares; rewrite split big_split /= -!big_distrr /=; arith.
Qed.

(** The cores, the centres and I are disjoint parts of U_i. *)
Lemma credit_parts :
  \sum_(x in cores) credit x + \sum_(v <- centres st) s v + \sum_(v <- attached st) s v
  <= \sum_(x in covered st) credit x.
Proof.
have own l : subseq l seen -> \sum_(v <- l) s v = \sum_(v in [set v in l]) credit v.
  move=> sub; rewrite -sum_uniq ?(subseq_uniq sub (proj1 ord)) //.
  by apply: eq_big_seq => v /(mem_subseq sub) /credit_seen.
have balled x : x \in cores -> in_a_ball st x by rewrite inE; apply: sub_has => v /setIdP [].
rewrite (own _ (centres_seen sc)) (own _ (attached_seen sc)) -!sum_disjoint.
- apply/sum_subset/subsetP => x /setUP [/setUP [/balled|]|]; rewrite !inE => ->; by rewrite ?orbT.
- move=> x /setUP [/balled h|]; rewrite !inE; first by move/(attached_free sc); rewrite h.
  by move=> h /(attached_no_centre sc (proj1 ord)); rewrite h.
move=> x; rewrite !inE => /hasP [v vC /setIdP [xv near]] xC.
have ne : v != x by apply: contraTneq xv => ->; apply: ball_irreflexive.
by move: near (centres_apart sc vC xC ne); arith.
Qed.
End AtOneMoment.
End Cores.
