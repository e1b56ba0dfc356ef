(** The invariant of the growth's queue: it holds each coming event no later than it is due, except dear edges. *)
From KL Require Export GargRun.
Set Implicit Arguments.
Unset Strict Implicit.

Section Queue.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R : {set V}).
Variables (g : wgraph V) (order : seq (event V)) (d t : nat).
Hypotheses (complete : complete_on g R) (forward : all oriented order) (positive : 0 < d).
Implicit Types (h : seq (event V)) (ev f : event V) (e : V * V) (v : V) (queue : seq (nat * event V)).
Local Notation coming := (coming R).
Local Notation legal := (legal R).
Local Notation grows := (grows R).
Local Notation ranked := (ranked w roots bonus R (rank_in order) d t).
Local Notation numbers_at := (numbers_at w roots bonus R d t).
Local Notation due := (due w roots bonus R d t).
Local Notation edges := (edge_list g).

(** ** How due times change *)

Definition due_time h ev := Z.to_nat (due h ev).

Lemma due_timeE h ev : ranked h -> coming h ev -> due h ev = Z.of_nat (due_time h ev).
Proof. by move=> run /(ranked_delay positive run) [dt [_ timely]]; rewrite /due_time timely Nat2Z.id. Qed.

Lemma half_cost h e : ranked h -> coming h (inl e) -> pair_cost e.1 e.2 * ticks (V := V) d <= 2 * due_time h (inl e).
Proof.
move=> run soon; have new := coming_legal soon; have /and3P [uR vR _] := new.
have valid := ranked_growth positive run.
move: (due_wait positive run soon) (width_below_clock valid uR) (width_below_clock valid vR).
rewrite due_timeE // /wait /slack (load_widths valid new) /room per_at (mulnC (pair_cost _ _)) /ticks.
move: (_ * pair_cost _ _) => room.
by case/coming_speed: soon => [|[]] ->; clear; lia.
Qed.

(** The vertices that [ev] makes grow again. *)
Definition wakes h ev v := grows (ev :: h) v && ~~ grows h v.

Lemma base_after h a ev now v : history R h -> legal h ev ->
  base (clocks_after R h a ev now) v = (base a v + only_if (grows h v) now - only_if (grows (ev :: h) v) now)%Z.
Proof.
move=> ok; case: ev => [e|S] new; cbn [base clocks_after].
  by rewrite grows_merged //; case: (v \in _); case: (grows h v); rewrite /only_if /=; clear; lia.
rewrite grows_spent //; case: (boolP (v \in S)) => [vS|_] /=; last by clear; lia.
have /andP [top _] := new; have vR := subsetP (touched_region ok new) v vS.
by rewrite -legal_cluster // -(outermost_at top vS) new /=; clear; lia.
Qed.

Lemma still_apart h ev e : legal (ev :: h) (inl e) -> legal h (inl e).
Proof.
case/and3P => uR vR apart; apply/and3P; split=> //.
exact: contra (subsetP (cluster_grows ev h e.1) _) apart.
Qed.

Lemma edge_not_hastened h ev e : ranked (ev :: h) -> coming (ev :: h) (inl e) ->
  ~~ wakes h ev e.1 -> ~~ wakes h ev e.2 -> coming h (inl e) /\ due_time h (inl e) <= due_time (ev :: h) (inl e).
Proof.
move=> run' soon' calm1 calm2; have [run /(next_due positive _ run) [soon_ev first]] := run'.
have new' := coming_legal soon'; have new := still_apart new'.
have soon : coming h (inl e).
  move: soon' calm1 calm2; rewrite /GargDue.coming new new' (speed_grows new) (speed_grows new') /wakes.
  by do 4!case: (grows _ _).
split=> //; have [+ _] := first _ soon.
move: (due_exact (problem := problem) w roots bonus d t (ranked_foreseen run) soon).
move: (due_exact (problem := problem) w roots bonus d t (ranked_foreseen run') soon').
rewrite /gap [clocks_at _ _ _ _ _ _ (ev :: h)]/= -/(due h ev).
rewrite !(base_after _ _ _ (ranked_history run) (coming_legal soon_ev)) !due_timeE //.
case/andP: soon' => _; move: calm1 calm2; rewrite (speed_grows new) (speed_grows new') /wakes.
move: (Z.of_nat (_ * _)) => room.
by do 4!case: (grows _ _) => //; rewrite /only_if; clear; lia.
Qed.

Lemma spending_not_hastened h ev S : legal h ev -> coming (ev :: h) (inr S) -> S != touched h ev ->
  coming h (inr S) /\ due_time h (inr S) = due_time (ev :: h) (inr S).
Proof.
rewrite /GargDue.coming /due_time /GargDue.due /due_by !andbT [clocks_at _ _ _ _ _ _ (ev :: h)]/=.
case: ev => [e|A] new /andP [top growing] /[dup] other /negbTE different; cbn [gap potential offset clocks_after].
  move: top; rewrite outermost_merged // => /and3P [top /negbTE -> /negbTE ->].
  by rewrite different /= !Z.add_0_r; split=> //; apply/andP.
rewrite [S == A]different /= Z.add_0_r; split=> //; apply/andP; split=> //.
by apply: contra growing; rewrite /is_spent in_cons orbC => ->.
Qed.

(** ** The invariant *)

(** The events about which Python may ask. *)
Definition possible_event ev := if ev is inl e then e \in edges else ev != inr set0.

Definition held h queue f := exists2 time, (time, f) \in queue & time <= due_time h f.

(** [admitted] counts the edges that were looked at. [at_ v] lists those at [v] that then joined two clusters. *)
Record admission h (admitted : nat) (at_ : V -> seq (event V)) : Prop := Admission {
  admitted_few : admitted <= size edges;
  admitted_listed : forall e, e \in take admitted edges -> legal h (inl e) -> inl e \in at_ e.1 /\ inl e \in at_ e.2;
  listed_possible : forall v, all possible_event (at_ v);
  listed_few : \sum_v size (at_ v) <= 2 * admitted }.

Definition is_admitted admitted f := if f is inl e then e \in take admitted edges else true.

Record watches h admitted queue : Prop := Watches {
  entries_possible : all possible_event (unzip2 queue);
  coming_held : forall f, coming h f -> is_admitted admitted f -> held h queue f;
  entries_few : size queue <= #|V| + admitted + size (merges h) * (2 * size edges).+1 }.

(** The entries that [next_event] may take out without returning. *)
Definition stale h (entry : nat * event V) := ~~ (coming h entry.2 && (due_time h entry.2 == entry.1)).

Definition entries h events := [seq (due_time h f, f) | f <- events & coming h f].

Lemma coming_possible h f : coming h f -> oriented f -> possible_event f.
Proof.
case: f => [e|S] /coming_legal; first by case/and3P => uR vR _ ahead; rewrite /= (complete_edges complete) uR vR !andbT.
case/andP => /outermost_is /cluster_nonempty [v _ vS] _ _.
by apply: contraTneq vS => -[->]; rewrite inE.
Qed.

Lemma possible_oriented f : possible_event f -> oriented f.
Proof. by case: f => // e; rewrite /= (complete_edges complete) => /andP []. Qed.

Lemma entries_held h events queue f :
  f \in events -> coming h f -> {subset entries h events <= queue} -> held h queue f.
Proof.
move=> listed soon within; exists (due_time h f) => //.
by apply/within/(map_f (fun f => (due_time h f, f))); rewrite mem_filter soon.
Qed.

Lemma held_subset h queue queue' f : {subset queue <= queue'} -> held h queue f -> held h queue' f.
Proof. by move=> within [time /within]; exists time. Qed.

Lemma entries_fresh h events : count (stale h) (entries h events) = 0.
Proof. by rewrite /entries; elim: events => //= f events; case: ifP => //= soon ->; rewrite /stale /= soon eqxx. Qed.

Lemma possible_entries h events : all possible_event events -> all possible_event (unzip2 (entries h events)).
Proof. by rewrite /entries; elim: events => //= f events IH /andP [known /IH]; case: ifP; rewrite //= known. Qed.

Lemma size_entries h events : size (entries h events) <= size events.
Proof. by rewrite size_map size_filter count_size. Qed.

Lemma watches_perm h admitted queue queue' :
  perm_eq queue' queue -> watches h admitted queue -> watches h admitted queue'.
Proof.
move=> same [known holds few]; split; rewrite ?(perm_size same) ?(perm_all _ (perm_map snd same)) //.
by move=> f soon /(holds f soon); apply: held_subset => entry; rewrite (perm_mem same).
Qed.

Lemma size_edges : size edges <= #|V| * #|V|.
Proof. by rewrite -card_prod -(card_uniqP (complete_uniq complete)) max_card. Qed.

Lemma short_queue h admitted at_ queue : history R h -> admission h admitted at_ -> watches h admitted queue ->
  size queue <= 5 * #|V| ^ 3.
Proof.
move=> /size_merges merged [+ _ _ _] [_ _]; move: merged size_edges.
move: #|V| (size edges) (size (merges h)) => n m j; clear => merged pairs.
have square : n <= n * n by nia.
by move: (leq_mul merged pairs) (leq_mul (leqnn n) square); lia.
Qed.

(** ** The start *)

Lemma admission_start : admission [::] 0 (fun=> [::]).
Proof. by split=> //; rewrite ?take0 // big1. Qed.

Definition singles := [seq inr [set v] : event V | v <- enum V].

Lemma single_possible v : possible_event (inr [set v]).
Proof. by apply: contraTneq (set11 v) => -[->]; rewrite inE. Qed.

Lemma watches_start : watches [::] 0 (entries [::] singles).
Proof.
split=> [|[e|S] soon|]; first by apply/possible_entries/allP => _ /mapP [v _ ->]; apply: single_possible.
- by rewrite /= take0.
- move=> _; apply: (entries_held (events := singles)) => //.
  by case/coming_legal/andP: soon => /outermostP [v _ ->] _; apply/mapP; exists v; rewrite ?mem_enum.
by rewrite (leq_trans (size_entries _ _)) // size_map -cardE !addn0.
Qed.

(** ** Admitting one edge *)

Section Admit.
Variables (h : seq (event V)) (admitted : nat) (e : V * V).
Hypotheses (more : admitted < size edges) (next_edge : nth e edges admitted = e).

Let one_more (f : V * V) : (f \in take admitted.+1 edges) = (f == e) || (f \in take admitted edges).
Proof. by rewrite (take_nth e more) next_edge mem_rcons. Qed.

Let known : e \in edges.
Proof. by rewrite -next_edge mem_nth. Qed.

Lemma admission_skip at_ : ~~ legal h (inl e) -> admission h admitted at_ -> admission h admitted.+1 at_.
Proof.
move=> /negP inner [_ listed ? few]; split=> // [f|]; last by rewrite (leq_trans few) ?leq_mul.
by rewrite one_more => /predU1P [-> //|/listed].
Qed.

Lemma admission_admit (at_ at' : V -> seq (event V)) :
  (forall v, at' v = if (v == e.1) || (v == e.2) then rcons (at_ v) (inl e) else at_ v) ->
  admission h admitted at_ -> admission h admitted.+1 at'.
Proof.
move=> added [_ listed possible few]; split=> // [f|v|].
- rewrite one_more !added => /predU1P [-> _|/listed old /old [first second]].
    by rewrite !eqxx orbT /= !mem_rcons !mem_head.
  by split; case: ifP; rewrite // mem_rcons in_cons ?first ?second orbT.
- by rewrite added; case: ifP; rewrite // all_rcons possible andbT.
apply: (@leq_trans (\sum_v (size (at_ v) + (v == e.1) * 1 + (v == e.2) * 1))).
  by apply: leq_sum => v _; rewrite added; case: (v == e.1); case: (v == e.2); rewrite /= ?size_rcons; clear; lia.
by rewrite !big_split /= !sum_single -addnA mulnSr leq_add2r.
Qed.

Lemma watches_admit queue : watches h admitted queue -> watches h admitted.+1 (entries h [:: inl e] ++ queue).
Proof.
case=> possible holds few; split=> [|f soon|].
- by rewrite /unzip2 map_cat all_cat possible possible_entries //= known.
- have old : is_admitted admitted f -> held h (entries h [:: inl e] ++ queue) f.
    by move/(holds f soon); apply: held_subset => entry; rewrite mem_cat orbC => ->.
  case: f soon old => [f|S] soon old //; rewrite /= one_more => /predU1P [same|//].
  by apply: (entries_held (events := [:: inl e])) => // [|entry]; rewrite ?same ?mem_head // mem_cat => ->.
by rewrite size_cat addnS addSn -add1n leq_add // (size_entries h [:: inl e]).
Qed.

Lemma later_edges_dearer (f : V * V) :
  f \in edges -> f \notin take admitted edges -> pair_cost e.1 e.2 <= pair_cost f.1 f.2.
Proof.
move=> listed; rewrite in_take // -leqNgt => later; rewrite -next_edge -(nth_index e listed).
rewrite -!(nth_map e 0 (fun e => pair_cost e.1 e.2)) ?index_mem //.
by apply: (sorted_leq_nth leq_trans leqnn 0 (complete_sorted complete)); rewrite // inE size_map ?index_mem.
Qed.
End Admit.

(** ** Taking out the first entry *)

Definition entry_key (entry : nat * event V) := [:: entry.1, index entry.2 order & event_key entry.2].
Definition entry_leq entry other := tuple_leq (entry_key entry) (entry_key other).

(** No edge that is yet to be admitted can be due by this time. *)
Definition admitted_until admitted time :=
  forall e, e \in edges -> e \notin take admitted edges -> 2 * time < pair_cost e.1 e.2 * ticks (V := V) d.

Lemma queue_nonempty h admitted queue v : grows h v -> watches h admitted queue -> 0 < size queue.
Proof.
move=> growing [_ /(_ (inr (cluster h v))) [] //]; last by case: queue.
by rewrite /GargDue.coming legal_cluster ?growing //; case/andP: growing.
Qed.

Lemma watches_requeue h admitted time ev queue : watches h admitted ((time, ev) :: queue) ->
  watches h admitted (entries h [:: ev] ++ queue).
Proof.
case=> /andP [known possible] holds few; split=> [|f soon /(holds f soon) [early]|].
- by rewrite /unzip2 map_cat all_cat possible_entries //= andbT.
- rewrite in_cons => /predU1P [[_ same] _|old]; last by exists early; rewrite // mem_cat old orbT.
  by apply: (entries_held (events := [:: ev])) => // [|entry]; rewrite ?same ?mem_head // mem_cat => ->.
by apply: leq_trans few; rewrite size_cat -[leqRHS]add1n leq_add2r (size_entries h [:: ev]).
Qed.

Lemma first_entry_next h admitted ev queue (top := (due_time h ev, ev)) :
  ranked h -> watches h admitted (top :: queue) -> admitted_until admitted top.1 -> all (entry_leq top) queue ->
  coming h ev -> ranked (ev :: h).
Proof.
move=> run [_ holds _] horizon /allP least soon; split=> //; apply/(next_due positive _ run); split=> //.
have beats f : coming h f -> oriented f ->
    (due h ev <= due h f)%Z /\ (due h ev = due h f -> rank_in order ev <= rank_in order f).
  move=> soonf ahead; rewrite !due_timeE //.
  have [/(holds f soonf) [time /predU1P [[_ ->] _|/least]]|waiting] := boolP (is_admitted admitted f).
  - by split=> //; apply: Z.le_refl.
  - case/orP => [|/andP [/eqP + /rank_in_leq]]; rewrite /top /=; clear; lia.
  case: f soonf ahead waiting => // e soonf /(coming_possible soonf) listed /(horizon e listed).
  by move: (half_cost run soonf); rewrite /top [(_, _).1]/=; move: (pair_cost _ _ * _) => ?; clear; lia.
case=> [[u v]|S] soonf; last exact: beats.
have [|backward] := boolP (oriented (inl (u, v))); first exact: beats.
have /andP [/and3P [uR vR apart] moving] := soonf.
have ahead : oriented (inl (v, u)).
  rewrite /= ltn_neqAle leqNgt backward andbT.
  by apply: contraNneq apart => /ord_inj /enum_rank_inj ->; apply: cluster_self.
have same : due h (inl (u, v)) = due h (inl (v, u)).
  by rewrite /GargDue.due /due_by /= addnC pair_cost_sym; congr (_ / _)%Z; ring.
have [|early ranks] := beats (inl (v, u)) _ ahead.
  by rewrite /GargDue.coming /= addnC cluster_sym; apply/andP; split=> //; apply/and3P.
rewrite same; split=> // /ranks /leq_trans; apply.
exact: rank_in_oriented.
Qed.

(** ** After an event *)

Lemma admission_after h ev admitted at_ : admission h admitted at_ -> admission (ev :: h) admitted at_.
Proof. by case=> ? listed ? ?; split=> // e /listed + /still_apart. Qed.

Let watches_after h ev admitted at_ time queue f :
  ranked (ev :: h) -> admission h admitted at_ -> watches h admitted ((time, ev) :: queue) ->
  coming (ev :: h) f -> is_admitted admitted f ->
  [\/ held (ev :: h) queue f, f = inr (touched h ev) | exists2 v, wakes h ev v & f \in at_ v].
Proof.
move=> run [_ listed _ _] [_ holds _] soon seen; have [_ [[/coming_legal new _] _]] := run.
have kept : coming h f -> due_time h f <= due_time (ev :: h) f -> held (ev :: h) queue f.
  move=> /holds /(_ seen) [early /predU1P [[_ same]|old] timely] later.
    by move/coming_legal/legal_new: soon; rewrite same mem_head.
  by exists early; last exact: leq_trans later.
case: f soon seen kept => [e|S] soon seen kept.
  have [first second] := listed e seen (still_apart (coming_legal soon)).
  case: (boolP (wakes h ev e.1)) => [|calm1]; first by constructor 3; exists e.1.
  case: (boolP (wakes h ev e.2)) => [|calm2]; first by constructor 3; exists e.2.
  by have [? ?] := edge_not_hastened run soon calm1 calm2; constructor 1; apply: kept.
case: (altP (S =P touched h ev)) => [->|other]; first by constructor 2.
by have [? same] := spending_not_hastened new soon other; constructor 1; apply: kept; rewrite ?same.
Qed.

Lemma watches_spent h S admitted at_ time queue :
  ranked (inr S :: h) -> admission h admitted at_ -> watches h admitted ((time, inr S) :: queue) ->
  watches (inr S :: h) admitted queue.
Proof.
move=> run listing watching; have [/andP [_ possible] _ /ltnW few] := watching; split=> // f soon seen.
have [_ [[/coming_legal new _] _]] := run.
case: (watches_after run listing watching soon seen) => // [same|[v]].
  by move/coming_legal/legal_new: soon; rewrite same mem_head.
by rewrite /wakes grows_spent // -andbA andbN andbF.
Qed.

Lemma hastened_few h admitted at_ woken : admission h admitted at_ -> uniq woken ->
  size (flatten (map at_ woken)) <= 2 * size edges.
Proof.
case=> + _ _ few distinct; rewrite -(@leq_pmul2l 2) //; apply/leq_trans/(leq_trans _ few).
rewrite size_flatten /shape -map_comp sumnE big_map big_uniq //=.
by rewrite [leqRHS](bigID (mem woken)) leq_addr.
Qed.

Lemma union_possible h e : possible_event (inr (touched h (inl e))).
Proof. by apply/eqP => -[/setP /(_ e.1)]; rewrite !inE cluster_self. Qed.

Lemma hastened_possible h admitted at_ woken : admission h admitted at_ -> all possible_event (flatten (map at_ woken)).
Proof. by case=> _ _ known _; elim: woken => //= v woken; rewrite all_cat known. Qed.

(** [woken] may hold more than the vertices that grow again. *)
Lemma watches_merged h e admitted at_ time queue woken (h' := inl e :: h) :
  ranked h' -> admission h admitted at_ -> watches h admitted ((time, inl e) :: queue) ->
  uniq woken -> (forall v, wakes h (inl e) v -> v \in woken) ->
  watches h' admitted (entries h' (inr (touched h (inl e)) :: flatten (map at_ woken)) ++ queue).
Proof.
move=> run listing watching distinct all_woken; have [/andP [_ possible] _ /ltnW few] := watching.
set fresh := _ :: flatten _; split=> [|f soon seen|].
- rewrite /unzip2 map_cat all_cat possible_entries //; apply/andP; split; first exact: union_possible.
  exact: hastened_possible listing.
- have queued : f \in fresh -> held h' (entries h' fresh ++ queue) f.
    by move/entries_held; apply=> // entry; rewrite mem_cat => ->.
  case: (watches_after run listing watching soon seen) => [|same|[v /all_woken awake listed]].
  + by apply: held_subset => entry; rewrite mem_cat orbC => ->.
  + by apply: queued; rewrite same mem_head.
  by apply/queued/orP; right; apply/flatten_mapP; exists v.
rewrite size_cat [merges _]/= size_rcons mulSnr addnA addnC leq_add //.
by rewrite (leq_trans (size_entries _ _)) //= ltnS (hastened_few listing).
Qed.

(** Once the region is one cluster, only its spending is left. *)
Section Whole.
Variables (h : seq (event V)) (e : V * V).
Let h' := inl e :: h.
Hypothesis whole : touched h (inl e) = R.

Let one_cluster v : v \in R -> cluster h' v = R.
Proof. by rewrite cluster_merged whole => ->. Qed.

Let no_edge (f : V * V) : ~~ legal h' (inl f).
Proof. by apply/and3P => -[/one_cluster -> ->]. Qed.

Lemma admission_whole admitted at_ : admission h admitted at_ -> admission h' (size edges) at_.
Proof.
case=> below _ ? few; split=> // [f|]; last by rewrite (leq_trans few) ?leq_mul.
by rewrite (negbTE (no_edge f)).
Qed.

Lemma watches_whole admitted at_ woken : admission h admitted at_ -> uniq woken ->
  watches h' (size edges) (entries h' (inr (touched h (inl e)) :: flatten (map at_ woken))).
Proof.
move=> listing distinct; set fresh := _ :: flatten _; split=> [|[f|S] soon _|].
- apply/possible_entries/andP; split; first exact: union_possible.
  exact: hastened_possible listing.
- by move/coming_legal: soon; rewrite (negbTE (no_edge f)).
- apply: (entries_held (events := fresh)) => //.
  by case/coming_legal/andP: soon => /outermostP [v /one_cluster -> ->] _; rewrite /fresh whole mem_head.
rewrite [merges _]/= size_rcons mulSnr addnA (leq_trans _ (leq_addl _ _)) //.
by rewrite (leq_trans (size_entries _ _)) //= ltnS (hastened_few listing).
Qed.
End Whole.
End Queue.
