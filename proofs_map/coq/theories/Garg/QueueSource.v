(** The queue of growth.py, and [grow_in_order]: without a root, the growth is the model's run with ranked ties. *)
From KL Require Export GrowthSource.
Set Implicit Arguments.
Unset Strict Implicit.

(** The number that a loop over a range meets after those [seen]. *)
Lemma iota_turn first n seen i later : iota first n = seen ++ i :: later -> i = first + size seen /\ size seen < n.
Proof.
elim: seen first n => [|j seen IH] first [|n] //=; first by case=> <- _; rewrite addn0.
by case=> _ /IH [-> ?]; rewrite addSnnS.
Qed.

Lemma tuple_leqE xs ys : tuple_leq xs ys = from_left leq xs ys.
Proof. by elim: xs ys => [|x xs IH] [|y ys] //=; rewrite IH; case: ltngtP. Qed.

Local Opaque growth'Growth'__init__ growth'Growth'is_coming growth'Growth'due growth'Growth'take.

Section Queue.
Context {V : finType} {problem : TreeProblem V} {sized : Scale}.
Hypothesis few : #|V| <= scale.
Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R : {set V}).
Variables (g : wgraph V) (order : seq (event V)) (d t : nat).
Hypotheses (complete : complete_on g R) (positive : 0 < d) (short_unit : bits (Z.of_nat d) <= 900 * scale ^ 3).
Hypotheses (forward : all oriented order) (few_ranked : size order <= cap).
Implicit Types (h : seq (event V)) (ev : event V) (queue : seq (nat * event V)).
Local Notation of_event := (of_event (problem := problem)).
Local Notation coming := (coming R).
Local Notation grows := (grows R).
Local Notation edges := (edge_list g).
Local Notation ranked := (ranked w roots bonus R (rank_in order) d t).
Local Notation due_time := (due_time w roots bonus R d t).
Local Notation entries := (entries w roots bonus R d t).
Local Notation stale := (stale w roots bonus R d t).
Local Notation watches := (watches w roots bonus R g d t).
Local Notation admission := (admission R g).
Local Notation entry_leq := (entry_leq order).
Local Notation of_growth := (of_growth w roots bonus R g d t).

(** * The heap is a sorted list of entries *)

Definition of_entry (entry : nat * event V) :=
  of_triple natural natural of_event (entry.1, index entry.2 order, entry.2).
Arguments of_entry : simpl never.

Let no_entry : nat * event V := (0, inr set0).

Let entry_parts (entry : nat * event V) := (entry.1, index entry.2 order, (event_kind entry.2, event_numbers entry.2)).
Local Notation of_parts := (of_triple natural natural (of_pair natural (of_seq Tuple natural))).

Lemma hashable_entry : hashable nesting of_entry.
Proof.
have parts : hashable nesting of_parts by is_hashable.
by move=> entry; apply: (parts (entry_parts entry)).
Qed.

Lemma ordering_entry : ordering nesting of_entry entry_leq.
Proof.
pose parts_leq := then_by (then_by leq leq) (then_by leq (from_left leq)).
have parts : ordering nesting of_parts parts_leq by is_ordering.
have same x y : entry_leq x y = parts_leq (entry_parts x) (entry_parts y).
  rewrite /GargQueue.entry_leq tuple_leqE /parts_leq /then_by /=.
  by case: (ltngtP x.1 y.1) => //=; case: (ltngtP (index x.2 order) (index y.2 order)).
by move=> x y; rewrite /comparison_by !same; apply: (parts (entry_parts x) (entry_parts y)).
Qed.

(** The queue after [ev] has been scheduled, if it is coming. *)
Definition scheduled h queue ev := if coming h ev then merge entry_leq queue [:: (due_time h ev, ev)] else queue.

Lemma scheduled_sorted h events queue : sorted entry_leq queue -> sorted entry_leq (foldl (scheduled h) queue events).
Proof.
elim: events queue => // ev events IH queue in_order; apply: IH; rewrite /scheduled; case: ifP => // _.
by apply: merge_sorted => // x y; apply: tuple_leq_total.
Qed.

Lemma scheduled_perm h events queue : perm_eq (foldl (scheduled h) queue events) (entries h events ++ queue).
Proof.
elim: events queue => // ev events IH queue; apply: perm_trans (IH _) _; rewrite /scheduled /GargQueue.entries /=.
case: ifP => // _; apply/seq.permP => p.
by rewrite /= !count_cat count_merge count_cat /= addn0 addnA addnC.
Qed.

Lemma scheduled_stale h ev queue : count (stale h) (scheduled h queue ev) = count (stale h) queue.
Proof. by rewrite (seq.permP (scheduled_perm h [:: ev] queue)) count_cat entries_fresh. Qed.

(** * The object and its invariant *)

Definition of_ranks ranked_events := of_dict of_event natural (firsts ranked_events) (index^~ order).

(** The object within [run], once the ranks are known. *)
Definition running h admitted (at_ : V -> seq (event V)) queue := of_growth h (of_ranks order) (natural (size order))
  (of_heap of_entry queue) (natural admitted) (of_seq List (of_seq List of_event) (map at_ (enum V))).

Record queued h admitted at_ queue : Prop := Queued {
  queued_ranked : ranked h;
  queued_admission : admission h admitted at_;
  queued_watches : watches h admitted queue;
  queued_sorted : sorted entry_leq queue }.

Lemma queued_scheduled h admitted at_ queue events : ranked h -> admission h admitted at_ ->
  watches h admitted (entries h events ++ queue) -> sorted entry_leq queue ->
  queued h admitted at_ (foldl (scheduled h) queue events).
Proof.
move=> run listing watching in_order; split=> //; last exact: scheduled_sorted.
exact: watches_perm (scheduled_perm _ _ _) watching.
Qed.

Lemma schedule_gives h admitted at_ queue ev : ranked h -> coming h ev ->
  gives (growth'Growth'schedule (running h admitted at_ queue) (of_event ev))
    (tuple_of [:: running h admitted at_ (scheduled h queue ev); Nothing]).
Proof.
move=> run soon; rewrite /scheduled soon /running.
have place : gives (py_get (of_ranks order) (of_event ev) (natural (size order))) (natural (index ev order)).
  apply: (dict_get erefl erefl keyed_event); rewrite /merged mem_firsts.
  by case: ifPn => // /memNindex ->.
enter; run; then_call due_gives; rewrite (due_timeE positive run soon).
eapply wp_then; first exact: (heap_push (l := queue) (x := (due_time h ev, ev)) _ _ hashable_entry ordering_entry).
by run.
Qed.

Local Opaque growth'Growth'schedule.

(** * The next event *)

(** Afterwards, no edge that is left can be due as early as the first entry. *)
Lemma admit_edges_spec h admitted at_ queue v : queued h admitted at_ queue -> grows h v ->
  wp (growth'Growth'admit_edges (running h admitted at_ queue)) (fun result => exists admitted' at' queue',
    [/\ result = tuple_of [:: running h admitted' at' queue'; Nothing], queued h admitted' at' queue',
        admitted_until g d admitted' (head no_entry queue').1 & count (stale h) queue' = count (stale h) queue]).
Proof.
move=> start growing; have few_edges := size_edges complete; have short := short_ticks few short_unit.
enter; run; for_loop (fun self => [:: self]) (fun (seen : seq nat) self => exists at' queue',
    [/\ self = running h admitted at' queue', queued h (admitted + size seen) at' queue'
      & count (stale h) queue' = count (stale h) queue]) (running h admitted at_ queue).
- by exists at_, queue; rewrite addn0.
- move=> seen i later _ /iota_turn [is_i] + [at' [queue' [-> + same]]]; rewrite ltn_subRL size_rcons addnS -is_i.
  move=> more /[dup] before [run listing watching in_order] {is_i start}.
  have [e next_edge item] : exists2 e, nth e edges i = e & gives
      (py_item (of_seq Tuple (of_triple natural vertex vertex) [seq (pair_cost e.1 e.2, e.1, e.2) | e <- edges])
               (natural i)) (of_triple natural vertex vertex (pair_cost e.1 e.2, e.1, e.2)).
    exists (nth (v, v) edges i); first exact: set_nth_default.
    rewrite -(nth_map _ (0, v, v) (fun e => (pair_cost e.1 e.2, e.1, e.2))) //.
    by apply: (@seq_item _ _ _ _ Tuple); rewrite // /side size_map.
  have := mem_nth e more; rewrite next_edge (complete_edges complete) => /and3P [_ uR vR].
  run; clear item; rewrite same_cluster; case: ifPn => apart; last first.
    run; next_state _; exists at', queue'; split=> //.
    have inner : ~~ legal R h (inl e) by rewrite /= uR vR.
    split=> //; first exact: admission_skip inner listing.
    by have := watches_admit more next_edge watching; rewrite /GargQueue.entries /= /GargDue.coming (negbTE inner).
  have new : legal R h (inl e) by apply/and3P.
  have first_entry : gives (py_item (of_heap of_entry queue') (natural 0)) (of_entry (head no_entry queue')).
    by case: (queue') (queue_nonempty growing watching).
  have first_time : gives (py_item (of_entry (head no_entry queue')) (natural 0)) (natural (head no_entry queue').1).
    by [].
  run; clear first_entry first_time; case: ifP => [dear|_].
    run; exists i, at', queue'; split=> // f listed waiting; apply: leq_trans dear _.
    by rewrite leq_mul // (later_edges_dearer complete more next_edge).
  pose at_first := updated at' e.1 (rcons (at' e.1) (inl e)).
  pose at_both := updated at_first e.2 (rcons (at_first e.2) (inl e)).
  have next_turn : in_state (fun self => [:: self]) (fun self => exists at' queue',
      [/\ self = running h admitted at' queue', queued h i.+1 at' queue'
        & count (stale h) queue' = count (stale h) queue])
      [:: running h admitted at_both (scheduled h queue' (inl e))].
    next_state _; exists at_both, (scheduled h queue' (inl e)); split; rewrite ?scheduled_stale //.
    apply: (queued_scheduled (events := [:: inl e])) => //; last exact: watches_admit.
    apply: (admission_admit more next_edge _ listing) => u; rewrite /at_both /at_first /updated.
    have /negbTE ends : e.2 != e.1 by apply: contraNneq apart => ->; apply: cluster_self.
    by rewrite ends; case: (u =P e.2) => [->|_]; rewrite ?orbT ?orbF //; case: eqP => // ->.
  have edge : gives (py_display Tuple [:: natural 0; of_triple natural vertex vertex (pair_cost e.1 e.2, e.1, e.2)])
    (of_event (inl e)) by [].
  run.
  have -> : (0 < if 0 < grows h e.1 then nat_of_bool (grows h e.1) else grows h e.2) = coming h (inl e).
    by rewrite /GargDue.coming new (speed_grows new); do 2!case: (grows _ _).
  case: ifP next_turn => [soon|idle] next_turn; run; last by rewrite /scheduled idle in next_turn.
  by then_call (schedule_gives admitted at_both queue' run soon).
move=> _ [at' [queue' [-> + same]]]; rewrite size_iota subnKC => [over|]; last by case: start => _ [].
run; exists (size edges), at', queue'; split=> // f listed.
by rewrite take_size listed.
Qed.

Local Opaque growth'Growth'admit_edges.

(** The event that is returned was the first entry, and is the next of the ranked run. *)
Lemma next_event_spec h admitted at_ queue v : queued h admitted at_ queue -> grows h v ->
  wp (growth'Growth'next_event (running h admitted at_ queue)) (fun result => exists ev admitted' at' queue',
    [/\ result = tuple_of [:: running h admitted' at' queue'; of_event ev], ranked (ev :: h)
      & queued h admitted' at' ((due_time h ev, ev) :: queue')]).
Proof.
move=> start growing; have [run listing watching _] := start; have ok := ranked_history run.
have short : count (stale h) queue < cap.
  apply: leq_ltn_trans (count_size _ _) _; have := short_queue complete ok listing watching.
  by rewrite !expnS expn0 => ?; fits.
enter; run; while_loop (fun s : value * seq (nat * event V) => [:: s.1])
  (fun s => exists admitted at_, s.1 = running h admitted at_ s.2 /\ queued h admitted at_ s.2)
  (fun s => count (stale h) s.2) (running h admitted at_ queue, queue); first by exists admitted, at_.
move=> {admitted at_ queue start listing watching short} [_ queue] [admitted [at_ [/= -> before]]].
run; apply: wp_weaken (admit_edges_spec before growing) _ => _ [admitted' [at' [queue' [-> now horizon <-]]]].
have [_ listing watching in_order] := now.
case: queue' now watching in_order horizon (queue_nonempty growing watching) => // -[time ev] later.
move=> now watching in_order horizon _; have [/andP [known _] _ _] := watching.
have requeued : queued h admitted' at' (scheduled h later ev).
  exact: (queued_scheduled (events := [:: ev])) (watches_requeue watching) (path_sorted in_order).
have again : stale h (time, ev) -> in_state (fun s : value * seq (nat * event V) => [:: s.1]) (fun s =>
    (exists admitted at_, s.1 = running h admitted at_ s.2 /\ queued h admitted at_ s.2) /\
    count (stale h) s.2 < count (stale h) ((time, ev) :: later)) [:: running h admitted' at' (scheduled h later ev)].
  move=> early; exists (running h admitted' at' (scheduled h later ev), scheduled h later ev) => //.
  by split; [exists admitted', at' | rewrite scheduled_stale /= early].
run; then_call (is_coming_gives w roots bonus d t complete _ _ _ _ _ ok known).
case: ifP again => [soon|idle] again; last by run; move: again; rewrite /scheduled /GargQueue.stale idle; apply.
run; then_call (due_gives few w roots bonus g t short_unit _ _ _ _ _ soon).
rewrite (due_timeE positive run soon); case: Z.eqb_spec => [/Nat2Z.inj timely|early].
  run; exists ev, admitted', at', later; rewrite timely; split=> //.
  rewrite -[time]timely in watching horizon in_order.
  apply: (first_entry_next complete forward positive run watching horizon _ soon).
  by apply: order_path_min in_order => y x z; apply: tuple_leq_trans.
run; then_call (schedule_gives admitted' at' later run soon); apply: again.
by rewrite /GargQueue.stale soon; apply: contra_notN early => /eqP ->.
Qed.

Local Opaque growth'Growth'next_event.

(** * After a merge *)

(** The queue is that from which the merge [e] was just taken. Afterwards it watches the longer history. *)
Lemma schedule_union_spec h e admitted at_ time queue (h' := inl e :: h) :
  ranked h' -> queued h admitted at_ ((time, inl e) :: queue) ->
  wp (growth'Growth'schedule_union (running h' admitted at_ queue)) (fun result => exists admitted' queue',
    result = tuple_of [:: running h' admitted' at_ queue'; Nothing] /\ queued h' admitted' at_ queue').
Proof.
move=> run [_ listing watching /path_sorted in_order]; have ok := ranked_history run.
have /andP [new before] : legal R h (inl e) && history R h := ok.
pose union := touched h (inl e).
pose spent_parts := [seq A <- [:: cluster h e.1; cluster h e.2] | number h' A \in map (number h') (spendings R h')].
pose woken := flatten (map (fun A : {set V} => enum A) spent_parts).
pose fresh := inr union :: flatten (map at_ woken).
have distinct : uniq woken.
  rewrite /woken /spent_parts [filter _ _]/=; do 2!case: ifP => _; rewrite /= ?cats0 ?cat_uniq ?enum_uniq // andbT.
  by apply/hasPn => v; rewrite /= !mem_enum; apply: contraL; apply: parts_apart new.
have all_woken v : wakes R h (inl e) v -> v \in woken.
  rewrite /wakes grows_merged // => /andP [/orP [inside|->] //].
  rewrite /GargDue.grows (subsetP (touched_region before new)) // negbK => stopped.
  apply/flatten_mapP; exists (cluster h v); last by rewrite mem_enum cluster_self.
  rewrite mem_filter map_f ?[spendings _ _]/= ?mem_spendings ?stopped // !inE.
  by case/setUP: inside => /cluster_eq ->; rewrite eqxx ?orbT.
have newest : gives (py_item (of_seq List (of_seq Tuple vertex) (map (fun A : {set V} => enum A) (clusters h')))
    (Int (- Z.of_nat 1))) (of_seq Tuple vertex (enum union)).
  apply: gives_as (@seq_last _ _ _ _ List [::] erefl erefl erefl _) _.
    by rewrite /side size_map size_rcons.
  by rewrite map_rcons last_rcons.
enter; run; clear newest; set rest := after_block _ _ _.
enough (go_on : forall admitted' queue', admission h' admitted' at_ ->
    watches h' admitted' (entries h' fresh ++ queue') -> sorted entry_leq queue' ->
    rest (Onward [:: running h' admitted' at_ queue'])).
  case: ifP => [/eqP same|_]; run; last first.
    by apply: go_on => //; [apply: admission_after | apply: (watches_merged positive run listing watching)].
  have whole : union = R by apply/eqP; rewrite eqEcard (touched_region before new) -same -cardE leqnn.
  apply: (go_on (size edges) [::]) => //; first exact: admission_whole listing.
  by rewrite cats0; apply: watches_whole listing distinct.
clear admitted queue listing watching in_order; move=> admitted queue listing watching in_order.
have few_clusters := clusters_fit few ok; have few_spent := size_spendings ok; have few_edges := size_edges complete.
have few_hastened := hastened_few listing distinct.
have newest : gives
    (py_item (of_seq List (of_pair natural natural) [seq (number h' p.1, number h' p.2) | p <- parts h'])
       (Int (- Z.of_nat 1))) (of_seq Tuple natural (map (number h') [:: cluster h e.1; cluster h e.2])).
  apply: gives_as (@seq_last _ _ _ _ List (0, 0) erefl erefl erefl _) _.
    by rewrite /side size_map size_rcons.
  by rewrite map_rcons last_rcons.
have spending : gives (py_display Tuple [:: natural 1; of_seq Tuple vertex (enum union)]) (of_event (inr union)).
  by rewrite of_spending.
have item := @listed_item _ h'.
rewrite {}/rest; run.
- by move=> A; rewrite mem_filter !inE => /andP [_ /orP [] /eqP ->]; apply/still_listed/cluster_listed.
- by move=> v _; have := hastened_few (woken := [:: v]) listing isT; rewrite /= cats0 => few_at; fits.
for_loop (fun self => [:: self]) (fun seen self => self = running h' admitted at_ (foldl (scheduled h') queue seen))
  (running h' admitted at_ queue) => //.
- move=> seen ev later _ split_events ->; rewrite foldl_rcons.
  have /allP /(_ ev) : all (possible_event g) fresh.
    by apply/andP; split; [apply: union_possible | apply: hastened_possible listing].
  rewrite [fresh]split_events mem_cat mem_head orbT => /(_ isT) known; cbv iota.
  run; then_call (is_coming_gives w roots bonus d t complete _ _ _ _ _ ok known).
  case: ifP => [soon|idle]; run; last by next_state _; rewrite {2}/scheduled idle.
  by then_call (schedule_gives admitted at_ _ run soon); next_state _.
move=> _ ->; run; exists admitted, (foldl (scheduled h') queue fresh); split=> //.
exact: queued_scheduled.
Qed.

Local Opaque growth'Growth'schedule_union.

(** * The whole run *)

Local Notation no_edges := (of_seq List (of_seq List of_event) [seq [::] | _ <- enum V]).
Local Notation unstarted ranks := (of_growth [::] ranks (natural 0) (Many List [::]) (natural 0) no_edges).

(** The place at which [enumerate] first meets an event is its index. *)
Lemma enumerated_turn seen place ev later : zip (iota 0 (size order)) order = seen ++ (place, ev) :: later ->
  ev \notin unzip2 seen -> place = index ev order.
Proof.
move=> split_pairs /negbTE new; move: (f_equal unzip1 split_pairs) (f_equal unzip2 split_pairs).
rewrite unzip1_zip ?unzip2_zip ?size_iota // /unzip1 /unzip2 !map_cat => /iota_turn [/= -> _] ->.
by rewrite index_cat new /= eqxx !size_map addn0.
Qed.

Lemma single_coming v : coming [::] (inr [set v]) = grows [::] v.
Proof.
apply/idP/idP => [/coming_grows /(_ (set11 v))|growing]; first exact.
by rewrite /GargDue.coming (@legal_cluster _ R [::] v) ?growing //; case/andP: growing.
Qed.

Lemma run_spec : wp (growth'Growth'run (unstarted (Dict [::])) (of_seq List of_event order))
  (fun result => exists h admitted at_ queue,
    [/\ result = tuple_of [:: running h admitted at_ queue; Nothing], ranked h, finished R h & all oriented h]).
Proof.
enter; run; for_loop (fun self => [:: self])
  (fun (seen : seq (nat * event V)) self => self = unstarted (of_ranks (unzip2 seen))) (unstarted (Dict [::])) => //.
- move=> seen [place ev] later _ /enumerated_turn is_place ->; rewrite /unzip2 map_rcons -/(unzip2 _) /of_ranks.
  have keys : keyed of_event := keyed_event.
  run; rewrite firsts_rcons /added mem_firsts.
  case: ifPn => [/[dup] /is_place -> /negbTE new|/negbNE ->]; run; next_state _ => //.
  rewrite /added mem_firsts new; congr (of_growth _ _ _ _ _ _); apply: of_dict_eq => f _.
  by rewrite /updated; case: eqP => // ->.
move=> _ ->; rewrite unzip2_zip ?size_iota //; run.
pose started (seen : seq V) := foldl (scheduled [::]) [::] [seq inr [set v] | v <- seen].
for_loop (fun self => [:: self]) (fun seen self => self = running [::] 0 (fun=> [::]) (started seen))
  (running [::] 0 (fun=> [::]) [::]) => //.
- move=> seen v later _ _ ->; rewrite /started map_rcons foldl_rcons -/(started seen); cbv iota.
  have spending : gives (py_display Tuple [:: natural 1; of_seq Tuple vertex [:: v]]) (of_event (inr [set v])).
    by rewrite of_spending enum_set1.
  run; rewrite lt0b -single_coming; case: ifP => [soon|idle]; run; last by next_state _; rewrite /scheduled idle.
  by then_call (@schedule_gives [::] 0 (fun=> [::]) (started seen) _ I soon); next_state _.
move=> _ ->; run.
while_loop (fun s : value * seq (event V) => [:: s.1])
  (fun s => all oriented s.2 /\
     exists admitted at_ queue, s.1 = running s.2 admitted at_ queue /\ queued s.2 admitted at_ queue)
  (fun s => 3 * #|V| - size s.2) (running [::] 0 (fun=> [::]) (started (enum V)), [::] : seq (event V)).
  split=> //; exists 0, (fun=> [::]), (started (enum V)); split=> //.
  by apply: queued_scheduled => //; [apply: admission_start | rewrite cats0; apply: watches_start].
move=> [_ h] [/= ahead [admitted [at_ [queue [-> before]]]]]; have [run _ _ _] := before.
run; case: hasP => [[v _]|none]; last first.
  run; exists h, admitted, at_, queue; split=> //; rewrite finished_grows.
  by apply/existsP => -[v growing]; apply: none; exists v; rewrite ?mem_enum ?growing.
rewrite lt0b => growing; run; apply: wp_weaken (next_event_spec before growing) _.
move=> {admitted at_ queue before} _ [ev [admitted [at_ [queue [-> run' first]]]]].
have [_ [[soon _] _]] := run'; have [_ listing watching /path_sorted in_order] := first.
have [/andP [/(possible_oriented complete) forward_ev _] _ _] := watching.
have shorter : 3 * #|V| - (size h).+1 < 3 * #|V| - size h.
  by rewrite ltn_sub2l // (short_history (ranked_history run')).
have kind : gives (py_item (of_event ev) (natural 0)) (natural (event_kind ev)) by [].
run; then_call (take_gives few w roots bonus g t short_unit _ _ _ _ _ (ranked_history run) soon).
case: ev {kind soon} run' first watching forward_ev => [e|A] run' first watching forward_ev.
  rewrite eqxx; run; apply: wp_weaken (schedule_union_spec run' first) _ => _ [admitted' [queue' [-> after]]].
  run; exists (running (inl e :: h) admitted' at_ queue', inl e :: h) => //.
  by do 2?split=> //; [apply/andP | exists admitted', at_, queue'].
rewrite [_ == 0]/=; run; exists (running (inr A :: h) admitted at_ queue, inr A :: h) => //.
do 2?split=> //; exists admitted, at_, queue; do 2?split=> //; first exact: admission_after.
exact: (watches_spent positive run' listing watching).
Qed.

Local Opaque growth'Growth'run.

(** Without a root, [grow_in_order] returns the finished run that breaks its ties by [order]. *)
Theorem grow_in_order_spec :
  wp (moats'grow_in_order (of_graph g) (of_vertices R) (of_prizes w roots bonus R d t) (natural d)
        (of_seq List of_event order) Nothing)
     (fun v => exists2 h, v = of_run R h (numbers_at w roots bonus R d t h) &
        [/\ ranked h, finished R h & all oriented h]).
Proof.
enter; apply wp_function; apply wp_bind; then_call (init_gives few w roots bonus t complete positive short_unit).
apply: wp_weaken run_spec _ => _ [h [admitted [at_ [queue [-> run over ahead]]]]].
have ok := ranked_history run; have few_events := short_history ok; have few_spent := size_spendings ok.
have few_merges := merges_fit few ok; have few_parts := parts_fit few ok; have few_clusters := clusters_fit few ok.
run; exists h => //; rewrite /of_run /of_moats per_at; fieldwise; rewrite /of_seq -?map_comp //.
by congr Many; apply: eq_map => A; rewrite /= (final_offset positive _ run over).
Qed.
End Queue.
