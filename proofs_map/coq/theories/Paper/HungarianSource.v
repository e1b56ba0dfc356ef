(** The module hungarian.py, on the weights of a complete bipartite graph. *)
From KL Require Export Matching py_hungarian ProblemSource.
Set Implicit Arguments.
Unset Strict Implicit.

Section Hungarian.
Context {inst : Instance} {sized : Scale} {fitting : Fitting inst sized}.

(** A row of the weights is a dict, given by its keys and its values. *)
Definition of_row (row : seq V * (V -> nat)) := of_dict vertex natural row.1 row.2.
Definition of_weights (table : V -> seq V * (V -> nat)) := of_seq List of_row [seq table u | u <- enum V].
Definition of_prices (p : V -> nat) := of_seq List natural [seq p v | v <- enum V].

Local Notation of_bid := (of_triple natural (@vertex V) (@vertex V)).
Local Notation of_partners := (of_dict (@vertex V) (@vertex V)).
Local Notation bid_order := (then_by (then_by leq (@lower V)) (@lower V)).

Lemma bid_preorder : preorder bid_order.
Proof. by is_preorder. Qed.

(** A loop that pushes each of [bids]. *)
Lemma wp_push_all queue bids (Q : flow -> Prop) : sorted bid_order queue -> size bids <= cap ->
  (forall queue', sorted bid_order queue' -> perm_eq queue' (queue ++ bids) -> Q (Onward [:: of_heap of_bid queue'])) ->
  wp (py_for (of_seq List of_bid bids) [:: of_heap of_bid queue]
        (fun bid => spread 1 (fun heap => pushed <- py_heappush heap bid ;; ret (Onward [:: pushed])))) Q.
Proof.
move=> is_heap short after.
for_loop (fun heap => [:: of_heap of_bid heap])
  (fun seen heap => sorted bid_order heap /\ perm_eq heap (queue ++ seen)) queue.
- by rewrite cats0.
- move=> seen bid _ heap _ [in_order perm]; run; next_state _.
  split; first exact: (merge_sorted (proj1 bid_preorder)).
  by rewrite perm_merge -cats1 catA perm_cat2r.
by move=> heap []; apply: after.
Qed.

Lemma first_bid_least first queue :
  sorted bid_order (first :: queue) -> forall b, b \in first :: queue -> first.1.1 <= b.1.1.
Proof.
move=> /(order_path_min (proj2 bid_preorder)) /allP below b; rewrite inE => /orP [/eqP -> //|/below].
by case/andP => /andP [].
Qed.

Variables (A B : {set V}) (table : V -> seq V * (V -> nat)).
Hypothesis rows_uniq : forall u, uniq (table u).1.
Hypothesis mem_rows : forall u v, (v \in (table u).1) = (u \in A) && (v \in B).
Let w u v := (table u).2 v.

Let rows_fit u : size (table u).1 <= scale.
Proof. by have := rows_uniq u => distinct_row; fits. Qed.

Definition bids_of p u saving := [seq bid w p (fun=> saving) u v | v <- (table u).1].

Lemma bids_gives p u saving :
  gives (hungarian'_bids (of_weights table) (of_prices p) (vertex u) (natural saving))
    (of_seq List of_bid (bids_of p u saving)).
Proof.
have short := rows_fit.
by enter; run.
Qed.

Lemma mem_first_bids p (keys : seq V) f :
  flatten [seq bids_of p u 0 | u <- enum V & u \notin [set x in map f keys]] =i
  [seq bid w p (fun=> 0) u v | u <- enum (A :\: f @: [set v in keys]), v <- enum B].
Proof.
have -> : [set x in map f keys] = f @: [set v in keys].
  by apply/setP => x; rewrite inE; apply/mapP/imsetP => -[v v_in ->]; exists v; rewrite ?inE in v_in *.
move=> b; apply/flatten_mapP/flatten_mapP => -[u].
  rewrite mem_filter => /andP [unused _] /mapP [v]; rewrite mem_rows => /andP [uA vB] ->.
  by exists u; rewrite ?mem_enum ?in_setD ?unused // map_f ?mem_enum.
rewrite mem_enum => /setDP [uA unused] /mapP [v]; rewrite mem_enum => vB ->.
by exists u; [rewrite mem_filter unused mem_enum | rewrite map_f // mem_rows uA].
Qed.

Record search_state := SearchState {
  queue_of : seq (nat * V * V);
  reached : seq V;
  reached_at : V -> nat;
  freed : seq V;
  freeing : V -> V -> V }.

Lemma add_pair_returns keys f p :
  uniq keys -> size keys < #|A| -> size keys < #|B| -> priced A B w [set v in keys] f p ->
  wp (hungarian'_add_pair (of_weights table) (of_partners keys f) (of_prices p)) (fun result => exists v f' p',
    [/\ result = Many Tuple [:: of_partners (rcons keys v) f'; of_prices p'], v \notin keys
      & priced A B w (v |: [set v in keys]) f' p']).
Proof.
move=> distinct_keys few_left few_right is_priced; have bids := bids_gives.
have bids_fit u saving : size (bids_of p u saving) <= scale by rewrite size_map rows_fit.
enter; run; apply: (@wp_push_all [::]) => // [|queue is_heap pushed]; first by fits.
run.
pose (state st := [:: of_heap of_bid (queue_of st); of_dict vertex natural (reached st) (reached_at st);
  of_dict vertex (of_partners keys) (freed st) (freeing st)]).
pose (without st u := if u \in freed st then freeing st u else f).
pose (invariant st := sorted bid_order (queue_of st) /\
  searching A B w [set v in keys] f p [set v in reached st] (reached_at st) (without st) (queue_of st)).
pose (measure st := size (queue_of st) + #|~: [set v in reached st]| * #|V|).
have card_keys : #|[set v in keys]| = size keys by apply: card_uniq.
have short : upto (size queue) 1 2 by rewrite (perm_size pushed) cat0s; fits.
while_loop state invariant measure (SearchState queue [::] (fun=> 0) [::] (fun=> f)).
- split=> //=; rewrite (_ : [set v in [::]] = set0); last by apply/setP => v; rewrite !inE.
  by apply: searching_start => // b; rewrite (perm_mem pushed) mem_first_bids.
- by rewrite /measure /=; fits.
case=> -[|[[level u] v] rest] R t F moves [/= in_order inv]; rewrite {1}/state /=.
  by move: (searching_has_bid inv); rewrite card_keys => /(_ few_left few_right).
have least := first_bid_least in_order; have {}in_order := path_sorted in_order.
run; rewrite /=; run; case: ifPn => [old|new]; run.
  next_state (SearchState rest R t F moves); split; last by rewrite /measure /= addSn.
  by split=> //; apply: searching_skip inv (frefl _) _; rewrite inE.
set now := SearchState _ R t F moves in inv; rewrite -fun_if -/(without now u); move: (erefl (without now u)).
move: {1 3}(without now u) => g is_g; run.
set moved_now := (fun x => if x \in [:: v] then u else g x).
have is_moved : moved_now =1 moved (without now u) v u by move=> x; rewrite /moved_now inE is_g.
have unreached : v \notin [set x in R] by rewrite inE.
rewrite cats1 firsts_rcons firsts_id // /added; case matched: (v \in keys) => /=; last first.
  run.
  have [|is_priced' before] := searching_ends inv (mem_head _ _) least unreached; first by rewrite inE matched.
  exists v, moved_now, (raised p [set x in R] t level); split; rewrite ?matched //; last first.
    by apply: priced_eq is_priced' => // x _; rewrite is_moved.
  congr (Many _ [:: _; _]); apply: of_seq_map => x; rewrite /raised inE; congr Int.
  by move: (before x); rewrite inE; case: (x \in R) => [/(_ isT)|_]; arith.
pose (saving := level - (w (f v) v + p v)).
pose (next queue' := SearchState queue' (added R v) (updated t v level) (added F (f v))
  (updated moves (f v) moved_now)).
have goes_on queue' : perm_eq queue' (rest ++ bids_of p (f v) saving) ->
    searching A B w [set x in keys] f p (v |: [set x in R]) (updated t v level) (without (next queue')) queue' /\
    w (f v) v + p v <= level.
  move=> /perm_mem pushed'; have in_keys : v \in [set x in keys] by rewrite inE.
  apply: (searching_reaches inv (frefl _) least unreached in_keys) => // [x y|b].
    by rewrite /without /= mem_added /updated; case: eqP => //= _; apply: is_moved.
  rewrite pushed' !mem_cat; congr orb; apply: eq_mem_map => y; rewrite mem_rows mem_enum.
  by case: is_priced => ? [? [/left_ends -> //]].
have [_ paid] := goes_on _ (perm_refl _).
have in_row : v \in (table (f v)).1.
  by case: is_priced => ? [? [[/subsetP right left _ _ _ _] _]]; rewrite mem_rows left ?right ?inE.
run; apply: wp_push_all => // [|queue' is_heap' pushed']; first by fits.
run; next_state (next queue'); have [inv' _] := goes_on _ pushed'.
have more : [set x in added R v] = v |: [set x in R] by apply/setP => x; rewrite !inE mem_added.
split; first by split=> //=; rewrite more.
rewrite /measure /= more (perm_size pushed') size_cat size_map (cardsD1 v (~: [set x in R])) in_setC unreached.
by rewrite setCU setIC -setDE mulnDl; move: (size_uniq_le (rows_uniq (f v))); arith.
Qed.

Theorem lightest_matching_returns count : count <= #|A| -> count <= #|B| ->
  wp (hungarian'lightest_matching (of_weights table) (natural count)) (fun result => exists keys f p,
    [/\ result = of_partners keys f, #|[set v in keys]| = count & priced A B w [set v in keys] f p]).
Proof.
move=> few_left few_right; enter; run.
for_loop (fun '(keys, f, p) => [:: of_partners keys f; of_prices p])
  (fun (seen : seq nat) '(keys, f, p) => [/\ uniq keys, size keys = size seen & priced A B w [set v in keys] f p])
  ([::], id, fun=> 0).
- by split=> //; rewrite (_ : [set v in [::]] = set0); [apply: priced_empty | apply/setP => v; rewrite !inE].
- move=> seen i later [[keys f] p] /(congr1 size) all_turns [distinct_keys size_keys is_priced].
  have few : size keys < count by move: all_turns; rewrite size_iota size_cat size_keys /= => ->; arith.
  step; call (add_pair_returns distinct_keys (leq_trans few few_left) (leq_trans few few_right) is_priced).
  move=> _ [v [f' [p' [-> new is_priced']]]]; run; next_state (rcons keys v, f', p').
  split; rewrite ?rcons_uniq ?new ?size_rcons ?size_keys //.
  by rewrite (_ : [set x in rcons keys v] = v |: [set x in keys]) //; apply/setP => x; rewrite !inE mem_rcons.
move=> [[keys f] p] [distinct_keys size_keys is_priced]; run.
by exists keys, f, p; rewrite card_uniq // size_keys size_iota.
Qed.
End Hungarian.
