(** Steps 2 to 4 of braid/steps.py: the order of the tree's vertices, the ring, and the chords. *)
From KL Require Export TourNumbering py_braid__steps Execution.
Set Implicit Arguments.
Unset Strict Implicit.

(** A dict that is made from pairs keeps the last value of each key. *)
Lemma dict_of_last_values {limit : Cap} (K : eqType) A (ek : K -> value) (ea : A -> value) (none : K -> A) pairs :
  keyed ek -> size pairs <= cap -> gives (py_dict (of_seq Stream (of_pair ek ea) pairs))
    (of_dict ek ea (firsts (unzip1 pairs)) (fun x => last (none x) [seq p.2 | p <- pairs & p.1 == x])).
Proof.
move=> keys short; apply: gives_handling; first by rewrite /item_count /= size_map.
rewrite /of_seq /= (@all_some_map _ _ _ _ (fun p => (ek p.1, ea p.2))); last exact: every_In.
rewrite /= /new_dict {1}/unzip1 -map_comp (map_comp ek fst) keyed_all //; congr (Some (Dict _)).
elim/last_ind: pairs {short} => // pairs p IH.
rewrite /unzip1 !map_rcons foldl_rcons IH firsts_rcons with_entryE //; apply: eq_map => x.
by rewrite /updated filter_rcons eq_sym; case: eqP; rewrite ?map_rcons ?last_rcons.
Qed.

Section Walks.
Context {sized : Scale} {W : finType}.
Hypothesis small : #|W| <= scale.
Implicit Types (walk A B C : seq W) (v r : W).

(** * Step 2 *)

(** [count v] is how many vertices are new to the walk from its first visit to [v] to its last. *)
Definition counts_subtrees walk (count : W -> nat) := forall A v C, walk = A ++ v :: C -> v \notin C ->
  count v = size (firsts (rcons A v)) - index v (firsts (rcons A v)).

Lemma counts_subtour walk count A v B C : counts_subtrees walk count -> subtour walk A v B C -> count v = #|v :: B|.
Proof.
move=> counts [walkE round_trip apart]; have := apart v (mem_head _ _); rewrite mem_cat => /norP [new never].
have ends_at_v : rcons (A ++ belast v B) v = A ++ v :: B by rewrite rcons_cat (lastI v B) round_trip.
rewrite (counts (A ++ belast v B) v C) //; last by rewrite -cat_rcons ends_at_v -catA.
rewrite ends_at_v index_first_visit // size_firstsE card_cat ?addKn // => x /apart.
by rewrite mem_cat => /norP [].
Qed.

Lemma subtree_sizes_spec walk : size walk <= cap ->
  wp (braid'steps'_subtree_sizes (of_seq Tuple vertex walk)) (fun result =>
    exists2 count, result = of_dict vertex natural (firsts walk) count & counts_subtrees walk count).
Proof.
move=> short; enter; run.
for_loop (fun s : seq W * (W -> nat) =>
    [:: of_dict vertex natural s.1 (index^~ s.1); of_dict vertex natural s.1 s.2])
  (fun seen s => s.1 = firsts seen /\ counts_subtrees seen s.2) ([::] : seq W, fun _ : W => 0) => //.
- by split=> // -[].
- move=> seen v _ [_ count] _ /= [-> counts]; set keys := firsts seen.
  have go_on : counts_subtrees (rcons seen v) (updated count v (size (added keys v) - index v (added keys v))).
    move=> A u C; case/lastP: C => [|C x].
      by rewrite cats1 => /rcons_inj [<- <-]; rewrite /updated eqxx firsts_rcons.
    rewrite -rcons_cons -rcons_cat mem_rcons /updated => /rcons_inj [split_seen <-] /norP [/negbTE -> never].
    exact: counts split_seen never.
  have listed : v \in added keys v by rewrite mem_added eqxx.
  have early := index_size v (added keys v); run.
  set rest_of_turn := after_block _ _ _.
  have stored : rest_of_turn (Onward [:: of_dict vertex natural (added keys v) (index^~ (added keys v))]).
    by rewrite /rest_of_turn; run; next_state (added keys v, _); rewrite firsts_rcons.
  clearbody rest_of_turn; case: ifPn => [new | /negbNE old]; run; last by move: stored; rewrite /added old.
  congr (rest_of_turn (Onward [:: _])): stored; apply: of_dict_eq => x; rewrite mem_added /updated /added (negbTE new).
  by rewrite -cats1 index_cat; case: eqP => [-> _ | _ /= -> //]; rewrite (negbTE new) /= eqxx addn0.
by move=> [_ count] /= [-> counts]; run; exists count.
Qed.

Section OneTour.
Variables (E : {set W * W}) (r : W) (rest : seq W).
Hypothesis around : tour E r rest.
Local Notation walk := (r :: rest).
Let short := size_tour_le around.

Lemma choose_root_spec h : h + 2 <= #|walk| ->
  wp (braid'steps'choose_root (of_seq Tuple vertex walk) (natural h)) (fun result =>
    exists A q B C, result = vertex q /\ least_large h walk A q B C).
Proof.
move=> large; have fitting : size walk <= cap by fits.
enter; step; call (subtree_sizes_spec fitting) => _ [count -> counts].
have once := firsts_uniq walk; have members := mem_firsts walk; move: (firsts walk) once members => keys once members.
have candidate A v B C : subtour walk A v B C -> h + 2 <= #|v :: B| -> v \in [seq v <- keys | h + 2 <= count v].
  move=> part; rewrite mem_filter members (counts_subtour counts part) => ->.
  by case: part => -> _ _; rewrite !mem_cat mem_head orbT.
have some : 0 < size [seq v <- keys | h + 2 <= count v].
  by case: (filter _ _) (candidate _ _ _ _ (whole_subtour around) large).
run; first by move=> x; rewrite mem_filter => /andP [].
set order := by_key _ _; have [|] := @leastP _ r order _ _ some; first by rewrite /order; is_preorder.
move: (least _ _) => q; rewrite mem_filter members => /andP [big /(subtour_exists around) [A [B [C part]]]] smallest.
exists A, q, B, C; split=> //; split; rewrite -?(counts_subtour counts part) // => A' v B' C' other.
by move/(candidate _ _ _ _ other)/smallest; rewrite -(counts_subtour counts other).
Qed.

Lemma number_tree_gives (N := tour_numbering r rest) :
  gives (braid'steps'number_tree (of_seq Tuple vertex walk))
    (Many Tuple [:: of_seq Tuple vertex (vertex_order N); of_seq Tuple natural (mkseq (parent_of N) (vertex_count N))]).
Proof.
have once := firsts_uniq walk; set order := firsts walk in once.
have numbers : dict_from [seq (x.2, x.1) | x <- zip (iota 0 (size order)) order] order (index^~ order).
  have -> : iota 0 (size order) = [seq index v order | v <- order].
    apply: (@eq_from_nth _ 0) => [|i]; rewrite ?size_map size_iota // => below.
    by rewrite nth_iota // (nth_map r) ?index_uniq.
  rewrite -[X in zip _ X]map_id zip_map -map_comp -[X in dict_from _ X](firsts_id once).
  exact: (dict_from_keys order (index^~ order)).
enter; run; first by move=> [u v] /mem_steps /andP [_]; rewrite mem_firsts.
set pairs := map _ (zip _ _); have few : size pairs <= cap by rewrite /pairs; fits.
have keys : keyed (@vertex W) by is_keyed.
apply: wp_then (dict_of_last_values natural (index^~ order) keys few) _; run.
  move=> v; rewrite mem_firsts /unzip1 -map_comp -[map _ _]/(unzip1 (steps walk)) step_sources.
  rewrite /= drop0 mem_filter mem_firsts => /andP [/negbTE other /(@mem_behead _ walk)].
  by rewrite lastI mem_rcons (tour_closed around) in_cons other.
rewrite [vertex_order _]mkseq_nth; congr (Many _ [:: _; of_seq _ _ _]).
apply: (@eq_from_nth _ 0) => [|[// | i]]; rewrite ?size_mkseq size_cat size_map size_drop subnKC // => below.
rewrite nth_mkseq // nth_cat [size _]/= ltnS ltn0 subn1 (nth_map r) ?size_drop ?ltn_subRL // nth_drop.
by rewrite filter_map -map_comp (map_comp (index^~ order) snd) (last_map (index^~ order)).
Qed.
End OneTour.

Lemma walk_from_gives A q C : q \notin C -> size (A ++ q :: C) <= scale * scale + 1 ->
  gives (braid'steps'walk_from (of_seq Tuple vertex (A ++ q :: C)) (vertex q))
    (of_seq Tuple vertex (q :: C ++ behead (rcons A q))).
Proof.
move=> never; move walkE: (A ++ q :: C) => walk short; pose none := (0, q).
have at_q x : (x \in [seq x <- zip (iota 0 (size walk)) walk | x.2 == q]) =
    [&& x.1 < size walk, nth q walk x.1 == q & x.2 == q].
  rewrite -[X in zip _ X](mkseq_nth q) -[X in zip X]map_id zip_map mem_filter; case: x => i v /=.
  apply/andP/and3P => [[is_q /mapP [j /[!mem_iota] below [-> <-]]] // | [below /eqP same /eqP ->]].
  by split=> //; apply/mapP; exists i; rewrite ?mem_iota ?same.
set visits := filter _ _ in at_q; have last_visit : (size A, q) \in visits.
  by rewrite at_q -walkE nth_cat ltnn subnn size_cat /= eqxx addnS ltnS leq_addr.
have some : 0 < size visits by case: (visits) last_visit.
enter; run; set order := by_key _ _; set latest := least _ _.
have -> : latest.1 = size A.
  have [|] := @leastP _ none order _ _ some; first by rewrite /order; is_preorder.
  rewrite -/latest at_q => /and3P [+ + _] /(_ _ last_visit); rewrite /order /by_key /flipped /=.
  move: latest.1 => i + + /subnKC iE; rewrite -{}iE -walkE size_cat ltn_add2l nth_cat [_ < size A]ltnNge leq_addr addKn.
  case: (i - _) => [|j /= below /eqP is_q]; first by rewrite addn0.
  by case/negP: never; rewrite -is_q mem_nth.
by rewrite -walkE drop_size_cat // -cat_rcons take_size_cat ?size_rcons ?addn1 // drop1.
Qed.
End Walks.

(** * Steps 3 and 4 *)

Section Pairs.
Context {sized : Scale}.
Variables (h m : nat).
Hypotheses (small : m <= scale) (large : h < m).
Local Notation of_pairs := (of_seq Tuple (of_pair natural natural)).

Lemma size_ring_pairs : size (ring_pairs h m) = m * h.
Proof. by rewrite size_allpairs !size_iota. Qed.

Lemma ring_gives : gives (braid'steps'ring (natural m) (natural h)) (of_pairs (ring_pairs h m)).
Proof. by have positive := leq_ltn_trans (leq0n h) large; enter; run; rewrite addnK. Qed.

Variable parent : nat -> nat.
Hypothesis down : descending m parent.
Local Notation parents := (of_seq Tuple natural (mkseq parent m)).

Lemma chord_end_gives i : side (i < m) ->
  gives (braid'steps'_chord_end parents (natural h) (natural i)) (natural (chord_end h m parent i)).
Proof.
rewrite /side /chord_end /tail_start => below; enter; run; rewrite size_mkseq.
case: (leqP i h) => first; run; first by congr Int; lia.
have -> : (Z.of_nat m - Z.of_nat h - Z.of_nat 1 <=? Z.of_nat i)%Z = (m - h - 1 <= i) by lia.
case: (leqP (m - h - 1) i) => last; run; first by congr Int; lia.
while_loop (fun a => [:: natural a])
  (fun a => a < m /\ ancestor_below parent (i - h) a = ancestor_below parent (i - h) i) (fun a : nat => a) i => //.
move=> a [a_below]; rewrite (ancestor_belowE down _ a_below) => same; run.
have -> : (Z.of_nat i - Z.of_nat h <=? Z.of_nat a)%Z = ~~ (a < i - h) by lia.
case: (ltnP a (i - h)) same => order same; cbn [negb]; run; rewrite ?size_mkseq ?nth_mkseq -?same //.
by next_state (parent a); move: (down a_below); split; try split=> //; lia.
Qed.

Lemma chords_gives : gives (braid'steps'chords parents (natural h)) (of_pairs (chord_pairs h m parent)).
Proof.
have ends := chord_end_gives; have count := size_mkseq parent m.
by enter; run; rewrite count // => i; rewrite mem_iota.
Qed.
End Pairs.
