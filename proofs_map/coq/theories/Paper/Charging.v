(** Lemma 3.7: the positions of P_1 below m pay for all but v_i*, and the others pay for v_i*. *)
From KL Require Export Cores.
Set Implicit Arguments.
Unset Strict Implicit.

Section Charging.
Context {inst : Instance} {balls : Balls inst}.
Implicit Types (seen unseen : seq V) (u v x r : V) (st : state).

(** [v] is v_i*, with i* > 1, and [st] is the state before its turn. *)
Section BeforeTheLastTurn.
Variables (r : V) (P1 seen : seq V) (v : V) (unseen : seq V) (st : state).
Let order := seen ++ v :: unseen.
Hypotheses (U : uniq P1) (sizeP : size P1 = k) (sorted_order : scan_order r P1 order).
Hypotheses (sc : scan seen st) (small : #|covered st| < m) (some : seen != [::]).

Let ord : ordered r order := scan_order_ordered U sorted_order.

Lemma order_sizes : size seen <= #|covered st| /\ size seen + size (v :: unseen) = k.
Proof.
split; first exact: seen_count sc (proj1 (ordered_prefix ord)).
by case: sorted_order => /perm_size; rewrite size_cat sizeP.
Qed.

Lemma first_centre : r \in centres st.
Proof. by apply: root_centre sc _; case: sorted_order => _ + _; rewrite /order; case: (seen) some. Qed.

Lemma unseen_no_root x : x \in v :: unseen -> x != r.
Proof.
case: ord; rewrite cat_uniq => /and3P [_ /hasPn new _] _ /new.
by apply: contraNneq => ->; apply: (mem_subseq (centres_seen sc) first_centre).
Qed.

Lemma unseen_costly x : x \in v :: unseen -> s v <= s x.
Proof. exact: ordered_later ord (unseen_no_root (mem_head _ _)). Qed.

Let credit x := if x \in seen then s x else s v.

Lemma credit_total : \sum_(x in covered st) credit x <= \sum_(x <- take m.-1 order) s x.
Proof.
have [count total] := order_sizes; have [Useen _] := ordered_prefix ord.
have sub : [set x in seen] \subset covered st by apply/subsetP => x; rewrite in_set; apply: seen_covered.
rewrite take_cat ifN; last by move: count small; arith.
rewrite big_cat (big_setID [set x in seen]) (setIidPr sub) -sum_uniq //; apply: leq_add.
  by apply: leq_sum_seq => x; rewrite /credit => ->.
apply: leq_trans (leq_sum_seq (fun x h => unseen_costly (mem_take h))).
rewrite sum_seq_const (eq_bigr (fun=> s v)); last by move=> x /setDP [_]; rewrite inE /credit => /negbTE ->.
rewrite sum_nat_const leq_mul // cardsDS // card_uniq // size_take -/(minn _ _).
by move: small total; rewrite /m; arith.
Qed.

Lemma front_pays :
  (lam + 7) * (\sum_(u <- centres st | u != r) s u) + 7 * (\sum_(u <- attached st) s u) + 7 * s r
  <= 7 * (\sum_(x <- take m.-1 order) s x).
Proof.
have ord0 := ordered_prefix ord; have rC := first_centre.
have credit_seen x : x \in seen -> credit x = s x by rewrite /credit => ->.
have credit_unseen x u : x \notin seen -> u \in seen -> u != r -> s u <= credit x.
  by rewrite /credit => /negbTE -> /(proj2 ord _ _ _ erefl) [->|//]; rewrite eqxx.
move: (credit_parts sc ord0 credit_seen); rewrite (bigD1_seq r) ?(subseq_uniq (centres_seen sc) (proj1 ord0)) //=.
by move: credit_total (centres_paid sc ord0 rC credit_seen credit_unseen); arith.
Qed.

(** The first sum is over C. [attached st] holds I without v_i*, and all that v_i* deactivates. *)
Lemma eq_3_10 :
  lam * (\sum_(u <- centres st | u != r) s u) + 7 * (\sum_(u <- attached st) s u) + 7 * s r
  <= 7 * (\sum_(x <- take m.-1 order) s x).
Proof. by move: front_pays; arith. Qed.

(** [nth r order m.-1] is v_m. *)
Lemma back_pays :
  s v <= s (nth r order m.-1) /\ (lam %/ 7).+1 * s (nth r order m.-1) <= \sum_(x <- drop m.-1 order) s x.
Proof.
have [count total] := order_sizes; have big := @lam_below_k inst.
have sizeO : size order = k by rewrite size_cat.
have inside : m.-1 < size order by move: big; rewrite sizeO /m; arith.
have late : nth r order m.-1 \in v :: unseen.
  rewrite nth_cat ifN; last by move: count small; arith.
  by apply: mem_nth; move: inside count small; rewrite size_cat; arith.
split; first exact: unseen_costly.
apply: leq_trans (@leq_sum_seq _ _ (fun=> s (nth r order m.-1)) _ _).
  by rewrite sum_seq_const leq_mul // size_drop sizeO /m; move: big; arith.
move: ord; rewrite -{1}(cat_take_drop m.-1 order) (drop_nth r inside) => split x.
exact: ordered_later split (unseen_no_root late).
Qed.

Lemma eq_3_11 :
  s v <= s (nth r order m.-1) /\ maxn lam 7 * s (nth r order m.-1) <= 7 * (\sum_(x <- drop m.-1 order) s x).
Proof.
have [le pays] := back_pays; split=> //; apply: leq_trans (leq_mul (leqnn 7) pays).
by rewrite mulnA leq_mul //; arith.
Qed.
End BeforeTheLastTurn.

(** A step adds [v] to V_2 or to I at most. *)
Lemma examine_sums st v st' : examine st v st' ->
  (lam + 1) * (\sum_(u <- centres st') s u) + 7 * (\sum_(u <- attached st') s u)
  <= (lam + 1) * (\sum_(u <- centres st) s u) + 7 * (\sum_(u <- attached st) s u) + 7 * ((lam %/ 7).+1 * s v).
Proof.
case=> [_|p later _ _|_ _]; rewrite /attached /= ?leq_addr //.
  by rewrite /unzip1 map_rcons -cats1 big_cat big_seq1 /=; arith.
have fewer : \sum_(u <- unzip1 [seq a <- assigned st | a.1 \notin ball v]) s u <= \sum_(u <- attached st) s u.
  by rewrite !big_map big_filter [leqRHS](bigID (fun a => a.1 \notin ball v)) leq_addr.
have room : (lam + 1) * s v <= 7 * (lam %/ 7).+1 * s v by rewrite leq_mul //; arith.
by move: fewer room; rewrite -cats1 big_cat big_seq1 /= /attached; arith.
Qed.

(** The inequality behind (3.9), Lemma 3.7 and Theorem 3.14. *)
Lemma charging r P1 st : uniq P1 -> size P1 = k -> phase_2 r P1 st ->
  (lam + 1) * (\sum_(v <- centres st) s v) + 7 * (\sum_(v <- attached st) s v) + 6 * s r
  <= 7 * (\sum_(v <- P1) s v) + lam * s r.
Proof.
move=> U sizeP [seen' [unseen [order sc stop]]].
have [seen [v [st0 [E sc0 small step]]]] := scan_last sc stop.
move: order; rewrite {sc}E cat_rcons => order; have ord := scan_order_ordered U order.
have [perm first _] := order; rewrite -(perm_big _ perm) /=.
case: (altP (seen =P [::])) => [empty|some].
  move: first (centres_seen sc0) (attached_seen sc0); rewrite empty => -[vr] /eqP noC /eqP noI.
  case: step; rewrite /in_a_ball noC // => _ _; move: noI; rewrite /attached /=; case: (assigned st0) => // _.
  by rewrite /= big_seq1 big_nil big_cons vr; arith.
have U0 := subseq_uniq (centres_seen sc0) (proj1 (ordered_prefix ord)).
have [le back] := back_pays U sizeP order sc0 small some.
rewrite -[seen ++ _](cat_take_drop m.-1) big_cat /=.
generalize (front_pays U sizeP order sc0 small some) back (leq_mul (leqnn (lam %/ 7).+1) le).
by move: (examine_sums step); rewrite (bigD1_seq r (first_centre order sc0 some) U0) /=; arith.
Qed.

Lemma phase_2_root r P1 st : phase_2 r P1 st -> r \in centres st.
Proof.
case=> seen [unseen [[_ first _] sc /(scan_last sc) [before [v [st0 [E _ _ _]]]]]].
by apply: root_centre sc _; move: first; rewrite E; case: (before).
Qed.

Lemma root_apart r P1 st : uniq P1 -> phase_2 r P1 st ->
  \sum_(v <- centres st) s v = s r + \sum_(v <- centres st | v != r) s v.
Proof.
move=> U p2; rewrite (bigD1_seq r) ?(phase_2_root p2) //.
by case: p2 => seen [unseen [/(scan_order_ordered U) /ordered_prefix [+ _] /centres_seen /subseq_uniq + _]]; auto.
Qed.

(** With 7·s_r to spare. *)
Lemma eq_3_9 r T P1 st : phase_1 r T P1 -> phase_2 r P1 st ->
  lam * (\sum_(v <- centres st | v != r) s v) + 7 * (\sum_(v <- attached st) s v) + 7 * s r
  <= 7 * (\sum_(v <- P1) s v).
Proof. by move=> /lemma_3_2 [U _ _ sizeP _] p2; move: (charging U sizeP p2); rewrite (root_apart U p2); arith. Qed.

Lemma eq_3_7 a b Gstar r T P1 st : b * weight T <= 4 * a * cost Gstar -> phase_1 r T P1 -> phase_2 r P1 st ->
  b * (lam * (\sum_(v <- centres st | v != r) s v) + 7 * (\sum_(v <- attached st) s v)) <= 28 * a * cost Gstar.
Proof.
by move=> cheap p1 p2; apply: (@in_terms_of_rho 0 7) cheap _ _ => //; generalize (eq_3_9 p1 p2) (path_weight p1); arith.
Qed.

Lemma lemma_3_7 a b Gstar r T P1 st :
  feasible Gstar -> root_of Gstar r -> b * weight T <= 4 * a * cost Gstar -> phase_1 r T P1 -> phase_2 r P1 st ->
  b * (lam * (\sum_(v <- centres st) s v) + 7 * (\sum_(v <- attached st) s v)) <= (2 * b + 28 * a) * cost Gstar.
Proof.
move=> fG root cheap p1 p2; have [U _ _ sizeP _] := lemma_3_2 p1; apply: (@in_terms_of_rho 2 7) cheap _ _ => //.
generalize (charging U sizeP p2) (path_weight p1) (root_bound fG root).
by generalize (leq_mul (ltnW lam_below_k) (leqnn (s r))); arith.
Qed.
End Charging.
