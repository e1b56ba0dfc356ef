(** The events of growth.py: without a root, each one changes the object [Growth] as it changes the model's clocks. *)
From KL Require Export GargQueue MoatsSource.
Set Implicit Arguments.
Unset Strict Implicit.

Section Sorting.
Context {V : finType}.
Implicit Type l : seq V.

Lemma enum_sorted (A : {set V}) : sorted lower (enum A).
Proof.
have [_ passes_on] := preorder_lower V; rewrite /enum_mem -enumT; apply: sorted_filter => //.
by have := iota_sorted 0 #|V|; rewrite -ranks_iota sorted_map.
Qed.

Lemma sort_vertices l : uniq l -> sort (by_key lower id) l = enum [set v in l].
Proof.
have [all_compare passes_on] := preorder_lower V.
move=> distinct; rewrite -(sorted_sort passes_on (enum_sorted _)).
apply/(perm_sortP all_compare passes_on (@lower_antisym V))/uniq_perm; rewrite ?enum_uniq // => v.
by rewrite mem_enum inE.
Qed.

Lemma first_member (A : {set V}) v : v \in A -> 0 < size (enum A) /\ nth v (enum A) 0 \in A.
Proof.
move=> vA; have some : 0 < size (enum A) by rewrite -cardE; apply/card_gt0P; exists v.
by rewrite -mem_enum mem_nth.
Qed.
End Sorting.

(** The parts of a ratio in lowest terms. *)
Definition lowest_top p := if of_ratio p is Frac a _ then a else 0%Z.
Definition lowest_bottom p := if of_ratio p is Frac _ b then b else 0%Z.

Lemma numerator_gives p : gives (py_field (of_ratio p) "numerator") (Int (lowest_top p)).
Proof. by []. Qed.

Lemma denominator_gives p : gives (py_field (of_ratio p) "denominator") (Int (lowest_bottom p)).
Proof. by []. Qed.

(** Over a multiple of its denominator, a ratio has a whole numerator, which [__init__] finds from the lowest terms. *)
Lemma lowest_scaled a d unit (p := (Z.of_nat a, Z.of_nat d)) : 0 < d ->
  lowest_bottom p <> 0%Z /\ (lowest_top p * Z.of_nat (d * unit) / lowest_bottom p)%Z = Z.of_nat (a * unit).
Proof.
move=> /of_nat_positive positive; rewrite /lowest_top /lowest_bottom of_ratioE // !Nat2Z.inj_mul.
have [top [bottom [common [-> [above _] -> ->]]]] := fraction_parts (Z.of_nat a) positive.
have nonzero : bottom <> 0%Z by move: above; clear; lia.
by split=> //; rewrite -[RHS](Z.div_mul _ _ nonzero); congr Z.div; ring.
Qed.

(** Splits an equation between two objects into one for each field that differs. *)
Ltac fieldwise :=
  lazymatch goal with
  | |- ?v = ?v => reflexivity
  | |- tuple_of _ = tuple_of _ => refine (f_equal tuple_of _); fieldwise
  | |- Object ?class _ = Object ?class _ => refine (f_equal (Object class) _); fieldwise
  | |- _ :: _ = _ :: _ => refine (f_equal2 cons _ _); fieldwise
  | |- (?name, _) = (?name, _) => refine (f_equal (pair name) _); fieldwise
  | |- _ => idtac
  end.

(** The call at which [run] has stopped gives what [lemma] says. Execution goes on after it. *)
Tactic Notation "then_call" open_constr(lemma) := (eapply wp_gives; first by eapply lemma); run.

Section Growth.
Context {V : finType} {problem : TreeProblem V} {sized : Scale}.
Hypothesis few : #|V| <= scale.
Implicit Types (h : seq (event V)) (ev : event V) (A : {set V}) (e : V * V).
Local Notation of_event := (of_event (problem := problem)).
Local Notation of_sorted A := (of_seq Tuple vertex (enum A)).

Lemma of_merge e :
  of_event (inl e) = of_pair natural (of_triple natural vertex vertex) (0, (pair_cost e.1 e.2, e.1, e.2)).
Proof. by []. Qed.

Lemma of_spending A : of_event (inr A) = of_pair natural (of_seq Tuple vertex) (1, enum A).
Proof. by rewrite /MoatsSource.of_event /of_pair /of_seq /= -map_comp. Qed.

Lemma spending_gives source in_order l : iterates source in_order vertex l -> uniq l ->
  gives (growth'spending source) (of_event (inr [set v in l])).
Proof. by move=> items distinct; enter; run; rewrite of_spending sort_vertices. Qed.

Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R : {set V}) (g : wgraph V) (d t : nat).
Hypotheses (complete : complete_on g R) (positive : 0 < d) (short_unit : bits (Z.of_nat d) <= 900 * scale ^ 3).
Local Notation coming := (coming R).
Local Notation grows := (grows R).
Local Notation clocks_at := (clocks_at (problem := problem) w roots bonus R d t).
Local Notation due := (due (problem := problem) w roots bonus R d t).
Local Notation edges := (edge_list g).
Local Notation table e f := (of_seq List e (map f (enum V))).

Local Notation growth_object cluster_of base rate members y potential events parts forest spent
    rank last_rank queue admitted admitted_at := (Object "growth.Growth" [::
  ("edges"%string, of_seq Tuple (of_triple natural vertex vertex) [seq (pair_cost e.1 e.2, e.1, e.2) | e <- edges]);
  ("region"%string, of_vertices R);
  ("root"%string, Nothing);
  ("denominator"%string, natural (ticks (V := V) d));
  ("cluster_of"%string, cluster_of);
  ("base"%string, base);
  ("rate"%string, rate);
  ("members"%string, members);
  ("y"%string, y);
  ("potential"%string, potential);
  ("events"%string, events);
  ("parts"%string, parts);
  ("forest"%string, forest);
  ("spent"%string, spent);
  ("rank"%string, rank);
  ("last_rank"%string, last_rank);
  ("queue"%string, queue);
  ("admitted"%string, admitted);
  ("admitted_at"%string, admitted_at)]).

(** The object after the history [h]. Its last five fields belong to the queue. *)
Definition of_growth h rank last_rank queue admitted admitted_at := growth_object
  (table natural (fun v => number h (cluster h v)))
  (table Int (base (clocks_at h)))
  (table natural (fun v => nat_of_bool (grows h v)))
  (of_seq List (of_seq Tuple vertex) (map (fun A : {set V} => enum A) (clusters h)))
  (of_seq List Int (map (offset (clocks_at h)) (clusters h)))
  (of_seq List Int (map (potential (clocks_at h)) (clusters h)))
  (of_seq List of_event (rev h))
  (of_seq List (of_pair natural natural) (map (fun p => (number h p.1, number h p.2)) (parts h)))
  (of_seq List of_edge (merges h))
  (of_dict natural of_unit (map (number h) (spendings R h)) (fun=> tt))
  rank last_rank queue admitted admitted_at.

Lemma short_ticks : upto (bits (Z.of_nat (ticks (V := V) d))) 950 3.
Proof. by rewrite /ticks; fits. Qed.

(** * The start *)

Lemma init_gives :
  gives (growth'Growth'__init__ (of_graph g) (of_vertices R) (of_prizes w roots bonus R d t) (natural d) Nothing)
    (of_growth [::] (Dict [::]) (natural 0) (Many List [::]) (natural 0)
       (table (of_seq List of_event) (fun=> [::]))).
Proof.
have short := short_ticks; have top := numerator_gives; have bottom := denominator_gives.
rewrite /of_graph (complete_costs complete); enter; run.
  by move=> v _; case: (lowest_scaled (prize_at w roots bonus R d t v) 1 positive).
rewrite (firsts_id (filter_uniq _ (enum_uniq _))) -/(ticks d) /of_growth; fieldwise; try reflexivity.
all: rewrite /of_seq /of_dict -!map_comp; f_equal; apply: eq_map => v /=.
- by rewrite number_single.
- by rewrite enum_set1.
- case: pickP => [_ /set1P ->|/(_ v)]; last by rewrite set11.
  by case: (lowest_scaled (prize_at w roots bonus R d t v) (2 ^ #|V|) positive) => _ ->.
by rewrite number_single.
Qed.

(** * Events *)

(** [run] decides the tests on an event's kind by these. *)
Let merge_is_merge : 0 == 0 := isT.
Let merge_is_no_spend : 0 != 1 := isT.
Let spend_is_spend : 1 == 1 := isT.
Let spend_is_no_merge : 1 != 0 := isT.

(** The lists that are indexed by clusters are read and written at a cluster's number. *)
Lemma listed_item h T (encoder : T -> value) f A : side (A \in clusters h) ->
  gives (py_item (of_seq List encoder (map f (clusters h))) (natural (number h A))) (encoder (f A)).
Proof. exact: cluster_item. Qed.

Lemma outermost_item h T (encoder : T -> value) f v :
  gives (py_item (of_seq List encoder (map f (clusters h))) (natural (number h (cluster h v))))
        (encoder (f (cluster h v))).
Proof. exact/listed_item/cluster_listed. Qed.

Lemma outermost_store h f v z : history R h ->
  gives (py_store (of_seq List Int (map f (clusters h))) (natural (number h (cluster h v))) (Int z))
        (of_seq List Int (map (updated f (cluster h v) z) (clusters h))).
Proof. by move=> ok; apply: cluster_store ok _ (cluster_listed h v). Qed.

Lemma same_cluster h u v : (number h (cluster h u) == number h (cluster h v)) = (v \in cluster h u).
Proof.
rewrite eq_number ?cluster_listed //.
by apply/eqP/idP => [->|/cluster_eq //]; apply: cluster_self.
Qed.

Lemma unspent_number h A : history R h -> legal R h (inr A) -> number h A \notin map (number h) (spendings R h).
Proof.
move=> ok new; have /andP [/outermost_is /is_cluster_listed listed _] := new.
have /spendings_uniq : history R (inr A :: h) by apply/andP.
rewrite rcons_uniq => /andP [unspent _]; apply: contra unspent => /mapP [B spent /eqP].
by rewrite (eq_number listed (spendings_listed ok spent)) => /eqP ->.
Qed.

Lemma coming_member h A : coming h (inr A) -> exists2 v, v \in A & forall u, u \in A -> cluster h u = A.
Proof.
case/coming_legal/andP => top _; have [v _ vA] := cluster_nonempty (outermost_is top).
by exists v => // u /(outermost_at top).
Qed.

Lemma coming_grows h A v : coming h (inr A) -> v \in A -> history R h -> grows h v.
Proof.
move=> /coming_legal new vA ok; have /andP [top _] := new.
by rewrite -legal_cluster ?(subsetP (touched_region ok new)) // -(outermost_at top vA).
Qed.

Section Events.
Variables rank last_rank queue admitted admitted_at : value.
Local Notation after h := (of_growth h rank last_rank queue admitted admitted_at).

Lemma is_coming_gives h ev : history R h -> possible_event g ev ->
  gives (growth'Growth'is_coming (after h) (of_event ev)) (Bool (coming h ev)).
Proof.
move=> ok; case: ev => [e|A].
  rewrite /possible_event (complete_edges complete) of_merge => /and3P [_ uR vR]; enter; run.
  by rewrite same_cluster /GargDue.coming /GargDue.grows /= uR vR.
move=> /= nonempty; have /set0Pn [v /first_member [some]] : A != set0 by apply: contraNneq nonempty => ->.
have item := @outermost_item h; rewrite of_spending => member; enter; run; congr Bool.
move: (nth _ _ _) member => u uA; rewrite lt0b; apply/andP/idP => [[growing /eqP same]|soon].
  have <- : cluster h u = A by apply/setP => x; rewrite -mem_enum same mem_enum.
  by rewrite /GargDue.coming legal_cluster ?growing //; case/andP: growing.
by have [_ _ ->] := coming_member soon; rewrite ?(coming_grows soon).
Qed.

Lemma due_gives h ev : coming h ev -> gives (growth'Growth'due (after h) (of_event ev)) (Int (due h ev)).
Proof.
case: ev => [e|A] soon.
  have := short_ticks; have /andP [/speed_grows speeds] := soon; rewrite speeds => moving short.
  rewrite of_merge; enter; run; first by move: moving; clear; lia.
  by rewrite -speeds.
have [v /first_member [some member] its_cluster] := coming_member soon.
have item := @outermost_item h; rewrite of_spending; enter; run.
by rewrite its_cluster // /GargDue.due /due_by Z.div_1_r.
Qed.

Lemma touched_gives h ev : coming h ev ->
  gives (growth'Growth'touched (after h) (of_event ev)) (of_sorted (touched h ev)).
Proof.
case: ev => [e /coming_legal new|A _]; last by rewrite of_spending; enter; run.
have item := @outermost_item h; rewrite of_merge; enter; run; rewrite sort_vertices.
  by congr of_seq; apply: eq_enum => v; rewrite !inE mem_cat !mem_enum.
rewrite cat_uniq !enum_uniq andbT; apply/hasPn => v; rewrite /= !mem_enum.
by apply: contraL; apply: parts_apart new.
Qed.

Lemma set_rate_gives f (bases : V -> Z) rates members y potentials events parts forest spent cluster A rate now :
  (forall v, rates v <= 1) -> rate <= 1 ->
  let object f bases rates := growth_object (table natural f) (table Int bases) (table natural rates)
    members y potentials events parts forest spent rank last_rank queue admitted admitted_at in
  gives (growth'Growth'set_rate (object f bases rates) (natural cluster) (of_sorted A) (natural rate) (Int now))
    (tuple_of [:: object (fun v => if v \in A then cluster else f v)
      (fun v => bases v + only_if (v \in A) ((Z.of_nat (rates v) - Z.of_nat rate) * now))%Z
      (fun v => if v \in A then rate else rates v); Nothing]).
Proof.
move=> slow slow_rate object.
pose changed (seen : seq V) := object (fun v => if v \in seen then cluster else f v)
  (fun v => bases v + only_if (v \in seen) ((Z.of_nat (rates v) - Z.of_nat rate) * now))%Z
  (fun v => if v \in seen then rate else rates v).
enter; run; for_loop (fun self => [:: self]) (fun seen self => self = changed seen) (object f bases rates).
- by rewrite /changed /object; fieldwise; congr of_seq; apply: eq_map => v; rewrite Z.add_0_r.
- move=> seen v later _ split_members ->.
  have /negbTE fresh : v \notin seen.
    by move: (enum_uniq (mem A)); rewrite split_members cat_uniq /= => /and3P [_ /norP []].
  have one_bit := slow v; rewrite /changed /object; run; rewrite fresh.
  case: (rates v =P rate) => [same|_]; cbn [negb]; run; next_state _; fieldwise; congr of_seq; apply: eq_map => u;
    rewrite /updated mem_rcons in_cons; case: eqP => [->|] //=; rewrite fresh /= ?same //; clear; lia.
move=> _ ->; run; rewrite /changed /object; fieldwise.
all: by congr of_seq; apply: eq_map => v; rewrite mem_enum.
Qed.

(** The object within [take], when [ev] is in the list of events and nothing else has changed. *)
Local Notation recorded h ev := (growth_object
  (table natural (fun v => number h (cluster h v)))
  (table Int (base (clocks_at h)))
  (table natural (fun v => nat_of_bool (grows h v)))
  (of_seq List (of_seq Tuple vertex) (map (fun A : {set V} => enum A) (clusters h)))
  (of_seq List Int (map (offset (clocks_at h)) (clusters h)))
  (of_seq List Int (map (potential (clocks_at h)) (clusters h)))
  (of_seq List of_event (rcons (rev h) ev))
  (of_seq List (of_pair natural natural) (map (fun p => (number h p.1, number h p.2)) (parts h)))
  (of_seq List of_edge (merges h))
  (of_dict natural of_unit (map (number h) (spendings R h)) (fun=> tt))
  rank last_rank queue admitted admitted_at).

Lemma spend_gives h A : history R h -> coming h (inr A) ->
  gives (growth'Growth'spend (recorded h (inr A)) (of_sorted A) (Int (due h (inr A))))
    (tuple_of [:: after (inr A :: h); Nothing]).
Proof.
move=> ok soon; have [v /first_member [some member] its_cluster] := coming_member soon.
have item := @outermost_item h; have store f u z := @outermost_store h f u z ok.
have /negbTE new := unspent_number ok (coming_legal soon).
enter; run; eapply wp_gives; first by apply: set_rate_gives => // u; apply: leq_b1.
run; rewrite (its_cluster _ member) /added new /of_growth [clocks_at (_ :: _)]/= -/(due h (inr A)).
move: (due h (inr A)) => now.
fieldwise; rewrite ?rev_cons ?map_rcons //; congr of_seq; apply: eq_map => u; cbn [base offset].
- by rewrite -[cluster (_ :: _) u]/(cluster h u); case: ifP => // /its_cluster ->.
- by case: (boolP (u \in A)) => // uA; rewrite (coming_grows soon) // Z.mul_1_l.
- by rewrite grows_spent ?coming_legal //; case: (u \in A).
by rewrite /updated; case: eqP => [->|_] //=; rewrite Z.add_0_r.
Qed.

Lemma merge_gives h e : history R h -> coming h (inl e) ->
  gives (growth'Growth'merge (recorded h (inl e)) (vertex e.1) (vertex e.2) (of_sorted (touched h (inl e)))
           (Int (due h (inl e))))
    (tuple_of [:: after (inl e :: h); Nothing]).
Proof.
move=> ok /coming_legal new.
have item := @outermost_item h; have store f u z := @outermost_store h f u z ok.
have different : (cluster h e.2 == cluster h e.1) = false.
  by case/and3P: new => _ _; apply: contraNF => /eqP <-; apply: cluster_self.
have other A : A \in clusters h -> (A == touched h (inl e)) = false.
  by apply: contraTF => /eqP ->; apply: union_unlisted new.
enter; run; eapply wp_gives; first by apply: set_rate_gives => // u; apply: leq_b1.
run; clear item store; rewrite /of_growth [clocks_at (_ :: _)]/= -/(due h (inl e)) -/(touched h (inl e)).
move: (due h (inl e)) (clocks_at h) => now a; cbn [base offset potential clusters parts merges spendings].
have times (test : bool) : (Z.of_nat test * now)%Z = only_if test now by case: test; rewrite ?Z.mul_1_l.
fieldwise; rewrite ?rev_cons ?map_rcons //; f_equal.
- apply: eq_map => v; rewrite cluster_merged.
  by case: ifP; rewrite ?(number_union new) ?number_kept ?cluster_listed.
- apply: eq_map => v; case: (v \in _); case: (grows h v); rewrite /only_if; cbn [andb negb]; clear; lia.
- by apply: eq_map => v; rewrite grows_merged //; case: (v \in _).
- rewrite eqxx; congr rcons.
  apply/eq_in_map => A /other ->; rewrite /updated !times different.
  case: (A =P cluster h e.2) => [->|_]; first by rewrite different Z.add_0_r.
  by case: eqP => [->|_]; rewrite !Z.add_0_r.
- congr rcons; first by apply/eq_in_map => A /other ->.
  by rewrite /updated !times !eqxx different eq_sym different !andTb !andFb [only_if false _]/=; clear; lia.
- rewrite !number_kept ?cluster_listed //; congr rcons.
  by apply/eq_in_map => p /parts_listed [first second]; rewrite !number_kept.
by apply/eq_in_map => A /(spendings_listed ok) /number_kept ->.
Qed.

Local Opaque growth'Growth'due growth'Growth'touched growth'Growth'spend growth'Growth'merge.

(** Taking a coming event lengthens the history by it, whether or not it is due first. *)
Lemma take_gives h ev : history R h -> coming h ev ->
  gives (growth'Growth'take (after h) (of_event ev)) (tuple_of [:: after (ev :: h); Nothing]).
Proof.
move=> ok soon; enter; run; then_call (due_gives soon); then_call (touched_gives soon).
case: ev soon => [e|A] soon; rewrite ?(negbTE merge_is_no_spend) ?spend_is_spend.
  by run => //; then_call (merge_gives ok soon).
by run; then_call (spend_gives ok soon).
Qed.
End Events.
End Growth.

Section Foresee.
Context {V : finType} {problem : TreeProblem V} {sized : Scale}.
Hypothesis few : #|V| <= scale.
Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R : {set V}) (g : wgraph V).
Hypothesis complete : complete_on g R.
Local Opaque growth'Growth'__init__ growth'Growth'due growth'Growth'touched growth'Growth'take growth'spending.

(** [foresee] replays [h], and then compares the due times of two coming events. *)
Lemma foresee_gives t h a b : foreseen R h -> coming R h a -> coming R h b ->
  gives (growth'foresee (of_graph g) (of_vertices R) (of_prizes w roots bonus R 1 t) (of_seq Tuple of_event (rev h))
           (of_event a) (of_event b))
    (of_pair Int of_event
       (due w roots bonus R 1 t h a - due w roots bonus R 1 t h b, inr (touched h a :|: touched h b))%Z).
Proof.
move=> known soon_a soon_b; have few_events := short_history (foreseen_history known).
have short : bits (Z.of_nat 1) <= 900 * scale ^ 3 by rewrite -/(upto _ _ _); fits.
pose after h := of_growth (problem := problem) w roots bonus R g 1 t h (Dict [::]) (natural 0) (Many List [::])
  (natural 0) (of_seq List (of_seq List (of_event (problem := problem))) [seq [::] | _ <- enum V]).
enter; apply wp_function; apply wp_bind; then_call (init_gives few w roots bonus t complete (ltn0Sn 0) short).
for_loop (fun self => [:: self]) (fun seen self => self = after (rev seen)) (after [::]) => //.
- move=> seen ev later _ split_events ->; have /andP [soon /foreseen_history ok] : foreseen R (ev :: rev seen).
    move: known; rewrite -[h]revK split_events rev_cat rev_cons cat_rcons.
    by elim: (rev later) => // f newer IH /andP [_ /IH].
  by rewrite /after; run; then_call take_gives; next_state _; rewrite rev_rcons.
move=> _ ->; rewrite revK /after; run; then_call due_gives; then_call due_gives.
then_call touched_gives; then_call touched_gives.
eapply wp_then; first by eapply (spending_gives few); [is_source | apply: listing_uniq].
run; rewrite set_of_listing; congr (of_pair _ _ (_, inr _)).
by apply/setP => v; rewrite !inE mem_cat !mem_enum.
Qed.
End Foresee.
