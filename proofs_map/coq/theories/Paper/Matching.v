(** The Hungarian method on a complete bipartite graph: the invariants of [hungarian.py], and why they suffice.

    A matching is a set [D] of right vertices, with a function that gives their partners on the left. *)
From KL Require Export Sums.
Set Implicit Arguments.
Unset Strict Implicit.

Section Hungarian.
Context {inst : Instance}.
Variables (A B : {set V}) (w : V -> V -> nat).
Implicit Types (D R : {set V}) (f g : V -> V) (p q t : V -> nat) (u v : V).

Definition moved g v u y := if y == v then u else g y.

(** With the prices [p] and the savings [q], no pair is below the [level], and the pairs of [g] are at it. *)
Record supported D g level p q := Supported {
  right_ends : D \subset B;
  left_ends : forall v, v \in D -> g v \in A;
  partners_differ : {in D &, injective g};
  none_below : forall u v, u \in A -> v \in B -> level <= w u v + p v + q u;
  pairs_at_level : forall v, v \in D -> w (g v) v + p v + q (g v) = level;
  unmatched_price : forall v, v \notin D -> p v = 0 }.

Definition only_matched_save D g q := forall u, u \notin g @: D -> q u = 0.

(** What holds between two searches. *)
Definition priced D g p := exists level q, supported D g level p q /\ only_matched_save D g q.

Lemma supported_eq D g g' level p p' q :
  {in D, g =1 g'} -> p =1 p' -> supported D g level p q -> supported D g' level p' q.
Proof.
move=> same_g same_p [DB left inj above tight free]; split=> // [v vD|x y xD yD|u v|v vD|v].
- by rewrite -same_g ?left.
- by rewrite -!same_g //; apply: inj.
- by rewrite -same_p; apply: above.
- by rewrite -same_g // -same_p tight.
by rewrite -same_p; apply: free.
Qed.

Lemma priced_eq D g g' p p' : {in D, g =1 g'} -> p =1 p' -> priced D g p -> priced D g' p'.
Proof.
move=> same_g same_p [level [q [sup saving]]]; exists level, q; split; first exact: supported_eq sup.
by move=> u; rewrite -(eq_in_imset same_g); apply: saving.
Qed.

Lemma priced_empty g : priced set0 g (fun=> 0).
Proof. by exists 0, (fun=> 0); split=> //; split; rewrite ?sub0set // => v; rewrite inE. Qed.

Lemma priced_matching D g p (M : seq (V * V)) : priced D g p -> uniq M ->
  (forall u v, ((u, v) \in M) = (v \in D) && (g v == u)) ->
  matching A B #|D| M /\ perm_eq M [seq (g v, v) | v <- enum D].
Proof.
move=> [level [q [[/subsetP DB left inj _ _ _] _]]] distinct inM.
have perm : perm_eq M [seq (g v, v) | v <- enum D].
  apply: uniq_perm => // [|[u v]]; first by rewrite map_inj_uniq ?enum_uniq // => x y [].
  rewrite inM; apply/andP/mapP => [[vD /eqP <-]|[x]]; first by exists v; rewrite ?mem_enum.
  by rewrite mem_enum => xD [-> ->].
split=> //; split.
- by rewrite (perm_size perm) size_map cardE.
- rewrite (perm_uniq (perm_map fst perm)) -map_comp map_inj_in_uniq ?enum_uniq // => x y.
  by rewrite !mem_enum; apply: inj.
- by rewrite (perm_uniq (perm_map snd perm)) -map_comp map_id enum_uniq.
- by move=> _ /mapP [[u v] + ->]; rewrite inM => /andP [/left + /eqP <-].
by move=> _ /mapP [[u v] + ->]; rewrite inM => /andP [/DB].
Qed.

(** A sum over distinct vertices is at most the sum over a set outside which all terms vanish. *)
Lemma sum_below_support (l : seq V) D p :
  uniq l -> (forall v, v \notin D -> p v = 0) -> \sum_(v <- l) p v <= \sum_(v in D) p v.
Proof.
move=> distinct vanish; rewrite big_uniq // [leqLHS]big_mkcond [leqRHS]big_mkcond; apply: leq_sum => v _.
by case: (boolP (v \in D)) => [_|/vanish ->]; case: ifP.
Qed.

Theorem priced_lightest D g p M :
  priced D g p -> matching A B #|D| M -> \sum_(v in D) w (g v) v <= \sum_(e <- M) w e.1 e.2.
Proof.
move=> [level [q [[_ _ inj above tight free] saving]]] [sizeM uniq1 uniq2 left right].
have ours : \sum_(v in D) (w (g v) v + p v + q (g v)) = #|D| * level by rewrite -sum_nat_const; apply: eq_bigr.
have theirs : #|D| * level <= \sum_(e <- M) (w e.1 e.2 + p e.2 + q e.1).
  rewrite -sizeM -sum_seq_const; apply: leq_sum_seq => e eM.
  by apply: above; [apply/left/map_f | apply/right/map_f].
move: (sum_below_support uniq2 free) (sum_below_support uniq1 saving) theirs.
by rewrite -ours big_imset //= !big_map !big_split /=; arith.
Qed.

Lemma supported_moved D g level p q u v : supported D g level p q ->
  u \in A -> v \in B -> u \notin g @: D -> w u v + p v + q u = level -> supported (v |: D) (moved g v u) level p q.
Proof.
move=> [DB left inj above tight free] uA vB unused bid; rewrite /moved; split=> //.
- by rewrite subUset sub1set vB.
- by move=> y; rewrite !inE; case: eqP => // _ /left.
- move=> x y; rewrite !inE; case: eqP => [->|_]; case: eqP => [->|_] //=; last exact: inj.
    by move=> _ yD same; rewrite same imset_f in unused.
  by move=> xD _ same; rewrite -same imset_f in unused.
- by move=> y; rewrite !inE; case: eqP => [->|_ /tight].
by move=> y; rewrite !inE negb_or => /andP [_ /free].
Qed.

(** * One search

    It starts from the matching [f] on [D] and the prices [p]. It has reached each [v] of [R], at the level [t v]. *)

Section Search.
Variables (D : {set V}) (f : V -> V) (p : V -> nat).

Definition bidding R u := (u \in A) && (u \notin f @: (D :\: R)).
Definition raised R t level v := p v + level - (if v \in R then t v else level).

(** [g] leaves [u] unmatched, and no other vertex that [f] matches. *)
Definition frees R u g := [/\ u \notin g @: D, f @: D \subset u |: g @: D & {in D :\: R, g =1 f}].

Record search R t (freeing : V -> V -> V) level q := Search {
  reached_matched : R \subset D;
  reached_before : forall v, v \in R -> t v <= level;
  still_supported : supported D f level (raised R t level) q;
  still_saving : only_matched_save D f q;
  freeing_supported : forall u, bidding R u -> supported D (freeing u) level (raised R t level) q;
  freeing_frees : forall u, bidding R u -> frees R u (freeing u) }.

Definition bid q u v := (w u v + p v + q u, u, v).

Definition holds_bids R q (queue : seq (nat * V * V)) :=
  (forall b, b \in queue -> [/\ bidding R b.1.2, b.2 \in B & b = bid q b.1.2 b.2]) /\
  (forall u v, bidding R u -> v \in B :\: R -> bid q u v \in queue).

(** The invariant of the loop. *)
Definition searching R t freeing queue := exists level q, search R t freeing level q /\ holds_bids R q queue.

Lemma searching_start t freeing queue : priced D f p -> (forall u, freeing u =1 f) ->
  queue =i [seq bid (fun=> 0) u v | u <- enum (A :\: f @: D), v <- enum B] -> searching set0 t freeing queue.
Proof.
move=> [level [q [sup saving]]] same in_queue; exists level, q.
have unraised : p =1 raised set0 t level by move=> v; rewrite /raised inE addnK.
split; first split=> //.
- exact: sub0set.
- by move=> v; rewrite inE.
- exact: supported_eq sup.
- by move=> u _; apply: supported_eq sup => // v _; rewrite same.
- move=> u /andP [_]; rewrite /frees setD0 (eq_imset _ (same u)) subsetUr => unused.
  by split=> // v _; apply: same.
split=> [b|u v]; rewrite in_queue /bidding setD0.
  case/allpairsP => -[u v] [] /=; rewrite !mem_enum => /setDP [uA unused] vB -> /=.
  by rewrite /bid saving // uA.
case/andP => uA unused; rewrite setD0 => vB; rewrite [bid q u v]/bid saving //.
by apply: (allpairs_f (bid (fun=> 0))); rewrite mem_enum // inE unused.
Qed.

Lemma searching_has_bid R t freeing queue :
  searching R t freeing queue -> #|D| < #|A| -> #|D| < #|B| -> queue != [::].
Proof.
move=> [level [q [[RD _ _ _ _ _] [_ complete]]]] few_left few_right.
have /subsetPn [u uA unused] : ~~ (A \subset f @: (D :\: R)).
  apply: contraL few_left => /subset_leq_card many; rewrite -leqNgt.
  exact: leq_trans many (leq_trans (leq_imset_card _ _) (subset_leq_card (subsetDl _ _))).
have /subsetPn [v vB new] : ~~ (B \subset R).
  by apply: contraL few_right => BR; rewrite -leqNgt subset_leq_card // (subset_trans BR).
suff : bid q u v \in queue by case: (queue).
by apply: complete; [apply/andP | apply/setDP].
Qed.

(** A bid for a vertex that is reached already is dropped. *)
Lemma searching_skip R t freeing queue b rest :
  searching R t freeing queue -> queue =i b :: rest -> b.2 \in R -> searching R t freeing rest.
Proof.
move=> [level [q [inv [sound complete]]]] split_queue old; exists level, q; split=> //.
split=> [b' left|u v bids new]; first by apply: sound; rewrite split_queue inE left orbT.
move: (complete u v bids new); rewrite split_queue inE => /orP [/eqP same|//].
by move: new; rewrite -same /= in old; rewrite inE old.
Qed.

(** The level rises to the least bid. Each matched pair takes the rise at one of its ends. *)
Lemma search_rises R t freeing level q level' : search R t freeing level q -> level <= level' ->
  (forall u v, bidding R u -> v \in B :\: R -> level' <= w u v + p v + q u) ->
  exists2 q', search R t freeing level' q' & forall u, bidding R u -> q' u = q u.
Proof.
move=> [RD before sup saving sups all_free] rise least.
pose (q' u := q u + (if u \in f @: (D :\: R) then level' - level else 0)).
have price v : raised R t level' v = raised R t level v + (if v \in R then level' - level else 0).
  by rewrite /raised; case: ifP => [/before|_]; move: rise; arith.
have lifted g : supported D g level (raised R t level) q -> {in D :\: R, g =1 f} ->
    supported D g level' (raised R t level') q'.
  move=> [DB left inj above tight free] same; split=> // [u v uA vB|v vD|v vD]; rewrite price /q'.
  - move: (above u v uA vB) rise; case: ifPn => [_|new]; first by arith.
    case: ifPn => [_|unused]; first by arith.
    have := least u v; rewrite /bidding /raised in_setD uA unused vB (negbTE new) => /(_ isT isT).
    by arith.
  - have -> : (g v \in f @: (D :\: R)) = (v \notin R).
      rewrite -(eq_in_imset same); apply/imsetP/idP => [[y /setDP [yD new] /inj -> //]|new].
      by exists v; rewrite // inE new.
    by move: (tight v vD) rise; case: (v \in R) => /=; arith.
  by rewrite free // ifN // (contra (subsetP RD v)).
exists q'; last by move=> u /andP [_ unused]; rewrite /q' ifN ?addn0.
split=> //.
- by move=> v /before /leq_trans; apply.
- exact: lifted.
- move=> u unused; rewrite /q' saving // ifN //; apply: contra unused; apply/subsetP/imsetS/subsetDl.
by move=> u bids; have [_ _ same] := all_free u bids; apply/lifted/same/sups.
Qed.

(** The state at the moment of the least bid, if that is for a new vertex. *)
Lemma searching_at_bid R t freeing queue level u v : searching R t freeing queue ->
  (level, u, v) \in queue -> (forall b, b \in queue -> level <= b.1.1) -> v \notin R ->
  exists q, [/\ search R t freeing level q, holds_bids R q queue, bidding R u
    & supported (v |: D) (moved (freeing u) v u) level (raised R t level) q].
Proof.
move=> [before [q [inv [sound complete]]]] /sound /= [bids vB [is_bid]] least new.
have unraised x : raised R t x v = p v by rewrite /raised ifN ?addnK.
have [uA _] := andP bids.
have rise : before <= level by rewrite is_bid -(unraised before) (none_below (still_supported inv)).
have [x y x_bids y_new|q' inv' same] := search_rises inv rise; first exact: least (complete x y x_bids y_new).
exists q'; split=> //.
  split=> [b /sound [b_bids bB {3}->]|x y x_bids]; rewrite /bid same //.
  exact: complete.
have [unused _ _] := freeing_frees inv' bids.
by apply: supported_moved (freeing_supported inv' bids) _ _ _ _; rewrite // unraised same.
Qed.

Lemma moved_keeps R u g v x : frees R u g -> x \in f @: D -> (v \in D -> x != g v) -> x \in moved g v u @: (v |: D).
Proof.
move=> [_ /subsetP kept _] /kept /setU1P [-> _|/imsetP [y yD ->] other]; apply/imsetP.
  by exists v; rewrite ?setU11 // /moved eqxx.
exists y; rewrite ?setU1r // /moved; case: eqP => // same.
by move: other; rewrite -same eqxx => /(_ yD).
Qed.

(** The least bid is for an unmatched vertex, and the matching grows. *)
Lemma searching_ends R t freeing queue level u v : searching R t freeing queue ->
  (level, u, v) \in queue -> (forall b, b \in queue -> level <= b.1.1) -> v \notin R -> v \notin D ->
  priced (v |: D) (moved (freeing u) v u) (raised R t level) /\ forall x, x \in R -> t x <= level.
Proof.
move=> inv first least new unmatched; have [q [at_bid _ bids sup]] := searching_at_bid inv first least new.
split; last exact: reached_before at_bid.
exists level, q; split=> // x unused; apply: (still_saving at_bid); apply: contra unused => used.
by apply: moved_keeps (freeing_frees at_bid bids) used _; rewrite (negbTE unmatched).
Qed.

(** The least bid is for a matched vertex, whose partner starts to bid. *)
Lemma searching_reaches R t freeing queue level u v rest t' freeing' queue' (saving := level - (w (f v) v + p v)) :
  searching R t freeing queue ->
  queue =i (level, u, v) :: rest -> (forall b, b \in queue -> level <= b.1.1) -> v \notin R -> v \in D ->
  (forall x, x \in v |: R -> t' x = if x == v then level else t x) ->
  (forall x, freeing' x =1 if x == f v then moved (freeing u) v u else freeing x) ->
  queue' =i rest ++ [seq bid (fun=> saving) (f v) y | y <- enum B] ->
  searching (v |: R) t' freeing' queue' /\ w (f v) v + p v <= level.
Proof.
move=> inv split_queue least new vD def_t def_freeing def_queue.
have [|q [[RD before sup saves sups all_free] [sound complete] bids sup']] := searching_at_bid (u := u) inv _ least new.
  by rewrite split_queue mem_head.
have sameD : v |: D = D by apply/setUidPr; rewrite sub1set.
have price : raised R t level =1 raised (v |: R) t' level.
  move=> x; rewrite /raised; case: (boolP (x \in v |: R)) => [xR|]; last first.
    by rewrite !inE negb_or => /andP [_ /negbTE ->].
  by rewrite def_t //; move: xR; rewrite !inE; case: eqP => [-> _|_ /= ->]; rewrite ?(negbTE new).
have tight := pairs_at_level sup vD; rewrite /raised (negbTE new) addnK in tight.
have saved : q (f v) = saving by rewrite /saving -tight addKn.
have bidders x : bidding (v |: R) x = (x == f v) || bidding R x.
  rewrite /bidding -[in RHS](@setD1K _ v (D :\: R)) ?in_setD ?new // imsetU1 in_setU1 setDDl (setUC R).
  case: eqP => [->|_] //=; rewrite (left_ends sup) //.
  by apply/imsetP => -[y /setDP [yD other] /(partners_differ sup vD yD) same]; rewrite -same setU11 in other.
have fewer y : y \in D :\: (v |: R) -> y != v /\ y \in D :\: R by rewrite !inE negb_or -andbA => /andP.
have free_u := all_free u bids; have [unused _ same] := free_u.
have old_partner : freeing u v = f v by rewrite same // inE new.
split; last by rewrite -tight leq_addr.
exists level, q; split; first split=> //.
- by rewrite subUset sub1set vD.
- by move=> x xR; rewrite def_t //; move: xR; rewrite !inE; case: eqP => // _ /before.
- exact: supported_eq sup.
- move=> x; rewrite bidders => x_bids; apply: supported_eq (fun y _ => esym (def_freeing x y)) price _.
  by case: eqP x_bids => [_ _|_ /sups //]; rewrite -sameD.
- move=> x; rewrite bidders /frees (eq_imset _ (def_freeing x)).
  case: eqP (def_freeing x) => [-> def _|_ def /all_free [x_unused kept agree]]; last first.
    by split=> // y /fewer [_ /agree]; rewrite def.
  split=> [||y /fewer [other /same]]; last by rewrite def /moved ifN.
    apply/imsetP => -[y yD]; rewrite -old_partner /moved; case: eqP => [_ is_u|other].
      by case/imsetP: unused; exists v.
    by move/(partners_differ (sups u bids) vD yD)/esym.
  apply/subsetP => y used; rewrite in_setU1 -sameD; case: eqP => //= /eqP other.
  by apply: moved_keeps free_u used _; rewrite old_partner.
split=> [b|x y]; rewrite def_queue mem_cat bidders.
  case/orP => [left|/mapP [y]]; last by rewrite mem_enum => yB ->; rewrite /bid /= eqxx saved.
  by have [|-> bB is_bid] := sound b; rewrite ?split_queue ?inE ?left ?orbT.
move=> x_bids /setDP [yB]; rewrite in_setU1 negb_or => /andP [other y_new].
case/orP: x_bids => [/eqP ->|x_bids].
  by apply/orP; right; apply/mapP; exists y; rewrite ?mem_enum // /bid saved.
have := complete x y x_bids; rewrite in_setD y_new yB split_queue inE => /(_ isT) /orP [/eqP [_ _ is_v]|-> //].
by rewrite is_v eqxx in other.
Qed.
End Search.
End Hungarian.

(** Ranks below [count] break ties and no more, once each cost is multiplied by what they can add up to. *)
Lemma ranks_only_break_ties {inst : Instance} (A B : {set V}) t count (w : V -> V -> nat) M M' :
  (forall u v, u \in A -> v \in B -> t * count * c u v <= w u v < t * count * c u v + count) ->
  0 < t -> matching A B t M -> matching A B t M' ->
  \sum_(e <- M) w e.1 e.2 <= \sum_(e <- M') w e.1 e.2 -> length M <= length M'.
Proof.
move=> ranked some [_ _ _ left right] [size' _ _ left' right'] lighter.
have lower : t * count * length M <= \sum_(e <- M) w e.1 e.2.
  rewrite big_distrr; apply: leq_sum_seq => e eM.
  by case/andP: (ranked e.1 e.2 (left _ (map_f _ eM)) (right _ (map_f _ eM))).
have upper : \sum_(e <- M') (w e.1 e.2 + 1) <= \sum_(e <- M') (t * count * c e.1 e.2 + count).
  apply: leq_sum_seq => e eM; rewrite addn1.
  by case/andP: (ranked e.1 e.2 (left' _ (map_f _ eM)) (right' _ (map_f _ eM))).
rewrite !big_split -big_distrr /= !sum_seq_const size' -/(length M') in upper.
rewrite leqNgt; apply/negP => /(leq_mul (leqnn (t * count))).
by move: lower lighter upper some; arith.
Qed.
