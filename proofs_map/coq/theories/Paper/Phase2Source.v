(** The module phase_2.py is the model's [phase_2]. *)
From KL Require Export PartsSource py_phase_2.
Set Implicit Arguments.
Unset Strict Implicit.

Section Phase2.
Context {inst : Instance} {balls : Balls inst} {ball_lists : BallLists balls}.
Implicit Types (u v r : V) (st : state).

(** * The record of the turns *)

Record scan_step := ScanStep {
  examined : V;
  opens_centre : bool;
  parent : option V;
  deactivated : {set V};
  newly_covered : {set V} }.

Definition turn_name step :=
  (if opens_centre step then "trace.Turn.CENTRE" else if parent step then "trace.Turn.ASSIGNED"
    else "trace.Turn.SKIPPED")%string.
Definition of_scan_step step := Object "trace.ScanStep" [::
  ("vertex"%string, vertex (examined step));
  ("turn"%string, Member (turn_name step));
  ("parent"%string, of_option vertex (parent step));
  ("deactivated"%string, of_vertices (deactivated step));
  ("added"%string, of_vertices (newly_covered step))].

Definition inactive turns := \bigcup_(step <- turns) deactivated step.
Definition still_attached turns :=
  [seq (examined step, parent step) | step <- turns & parent step && (examined step \notin inactive turns)].

(** The turns so far leave the model's state [st]. *)
Record leaves (order : seq V) turns st : Prop := Leaves {
  turns_centres : [seq examined step | step <- turns & opens_centre step] = centres st;
  turns_attached : still_attached turns = [seq (a.1, Some a.2) | a <- assigned st];
  turns_inactive : inactive turns = [set v in order | in_a_ball st v && (v \notin centres st)] }.

Lemma inactive_rcons turns step : inactive (rcons turns step) = inactive turns :|: deactivated step.
Proof. by rewrite /inactive -cats1 big_cat big_seq1. Qed.

Lemma still_attached_rcons turns step : still_attached (rcons turns step) =
  [seq a <- still_attached turns | a.1 \notin deactivated step] ++
  if parent step && (examined step \notin inactive turns :|: deactivated step) then [:: (examined step, parent step)]
    else [::].
Proof.
rewrite /still_attached inactive_rcons -cats1 filter_cat map_cat filter_map -filter_predI /=.
congr (map _ _ ++ _); last by case: ifP.
by apply: eq_filter => earlier; rewrite /= inE negb_or andbA andbC.
Qed.

Lemma filter_not_in_empty (l : seq (V * option V)) : [seq a <- l | a.1 \notin (set0 : {set V})] = l.
Proof. by apply/all_filterP/allP => a _; rewrite inE. Qed.

Section Turn.
Variables (order seen later : seq V) (v : V) (turns : seq scan_step) (st : state).
Hypotheses (distinct_order : uniq order) (split_order : order = seen ++ v :: later).
Hypotheses (scanned : scan seen st) (left_so : leaves order turns st).

Let distinct_seen : uniq seen.
Proof. by move: distinct_order; rewrite split_order cat_uniq => /andP []. Qed.
Let unseen : v \notin seen.
Proof. by move: distinct_order; rewrite split_order cat_uniq /= => /and3P [_ /norP []]. Qed.

Lemma no_centre_yet : v \notin centres st.
Proof. exact: contra (mem_subseq (centres_seen scanned) (x := v)) unseen. Qed.

Lemma active_unless_in_ball : (v \in [set u in order] :\: inactive turns) = ~~ in_a_ball st v.
Proof. by rewrite (turns_inactive left_so) !inE no_centre_yet split_order mem_cat mem_head orbT !andbT. Qed.

Lemma leaves_skipped : leaves order (rcons turns (ScanStep v false None set0 set0)) st.
Proof.
case: left_so => centres_same attached_same inactive_same.
by split; rewrite ?filter_rcons ?still_attached_rcons ?inactive_rcons /= ?setU0 ?cats0 ?filter_not_in_empty.
Qed.

Lemma leaves_assigned p : ~~ in_a_ball st v ->
  leaves order (rcons turns (ScanStep v false (Some p) set0 [set v])) (State (centres st) (rcons (assigned st) (v, p))).
Proof.
rewrite -active_unless_in_ball => /setDP [_ active]; case: left_so => centres_same attached_same inactive_same.
split; rewrite ?filter_rcons ?still_attached_rcons ?inactive_rcons /= ?setU0 //.
by rewrite active filter_not_in_empty map_rcons cats1 attached_same.
Qed.

(** The vertices that a new centre deactivates. *)
Definition put_to_rest :=
  [set x in ball v | (x \in [set u in order] :\: inactive turns) && (x \notin rcons (centres st) v)].

Lemma leaves_opened fresh : ~~ in_a_ball st v -> leaves order (rcons turns (ScanStep v true None put_to_rest fresh))
  (State (rcons (centres st) v) [seq a <- assigned st | a.1 \notin ball v]).
Proof.
move=> free; case: left_so => centres_same attached_same inactive_same; split.
- by rewrite filter_rcons /= map_rcons centres_same.
- rewrite still_attached_rcons /= cats0 attached_same filter_map; congr map; apply: eq_in_filter => a /(map_f fst) held.
  have was_seen := mem_subseq (attached_seen scanned) held.
  rewrite /= !inE inactive_same inE mem_rcons in_cons
    (negbTE (attached_free scanned held)) split_order mem_cat was_seen.
  by rewrite (negbTE (attached_no_centre scanned distinct_seen held)) (negbTE (memPn unseen _ was_seen)) andbT.
apply/setP => x; rewrite inactive_rcons /= !inE inactive_same !inE in_a_ball_open mem_rcons in_cons.
case: (eqVneq x v) => [->|_] /=; first by rewrite (negbTE free) !andbF.
by case: (x \in order) (x \in ball v) (in_a_ball st x) (x \in centres st) => [] [] [] [].
Qed.
End Turn.

Lemma nothing_covered : covered (State [::] [::]) = set0.
Proof. by apply/setP => v; rewrite !inE. Qed.

Lemma covered_assigned st v p : covered (State (centres st) (rcons (assigned st) (v, p))) = covered st :|: [set v].
Proof. by apply/setP => x; rewrite !inE /= /unzip1 map_rcons mem_rcons in_cons (orbC (x == v)) !orbA. Qed.

Lemma covered_opened st v :
  covered (State (rcons (centres st) v) [seq a <- assigned st | a.1 \notin ball v]) = covered st :|: (v |: ball v).
Proof.
apply/setP => x; rewrite !inE in_a_ball_open mem_attached_open /= mem_rcons in_cons /attached.
by case: (x == v) (x \in ball v) => [] []; rewrite /= ?orbT ?orbF.
Qed.

(** * The source *)

Context {sized : Scale} {fitting : Fitting inst sized}.

Definition scanned_before r : rel V := by_key (then_by (then_by implb leq) lower) (fun v => (v != r, s v, v)).

Lemma sorted_scan_order r P1 : uniq P1 -> r \in P1 -> scan_order r P1 (sort (scanned_before r) P1).
Proof.
move=> distinct_P1; have : pairwise (scanned_before r) (sort (scanned_before r) P1) by apply: sort_pairwise_le;
  is_preorder.
rewrite -(mem_sort (scanned_before r)) /scan_order perm_sort; move: distinct_P1;
  rewrite -(sort_uniq (scanned_before r)).
case: (sort _ _) => //= first rest /andP [new _] /andP [/allP before in_order] has_root.
have is_root : first = r.
  case/predU1P: has_root => // /before /andP [/andP [/=]]; rewrite eqxx implybF negbK.
  by move/eqP.
split; rewrite ?is_root //; apply: pairwise_sorted; apply: sub_in_pairwise (allss _) in_order => u w in_u in_w.
by rewrite is_root in new; case/andP => /andP [_] /=; rewrite (memPn new _ in_u) (memPn new _ in_w).
Qed.

Lemma first_close_centre_gives v source C : iterates source true vertex C -> size C <= cap ->
  gives (phase_2'first_close_centre the_problem the_balls (vertex v) source)
    (of_option vertex (ohead (filter (close v) C))).
Proof.
move=> listed short; enter; run.
for_loop (fun _ : unit => [::]) (fun seen _ => filter (close v) seen = [::]) tt => // [seen p later _ -> none|_ ->];
  run=> //.
by rewrite -/(close v p); case: ifP => near; run;
  [rewrite filter_cat none /= near | next_state tt; rewrite filter_rcons near].
Qed.

Definition every_centre := with_member "__call__()" 2 phase_2'every_centre no_member.

Lemma reaches_m n : ((Z.of_nat k * Z.of_nat 7 - Z.of_nat lam * 1) * 1 <=? Z.of_nat n * (1 * Z.of_nat 7))%Z = (m <= n).
Proof. by rewrite /m; lia. Qed.

Lemma scan_runs order : uniq order -> size order = k ->
  wp (phase_2'scan the_problem the_balls (of_seq Tuple vertex order) every_centre)
    (fun result => exists turns seen unseen st,
    [/\ result = of_seq Stream of_scan_step turns /\ size turns <= k, order = seen ++ unseen, scan seen st,
        m <= #|covered st| & leaves order turns st]).
Proof.
move=> distinct_order all_k; have first_close := first_close_centre_gives; enter; run.
for_loop
  (fun '(turns, st) => [:: of_seq List of_scan_step turns;
    of_set MutableSet vertex ([set u in order] :\: inactive turns);
                           of_dict vertex of_unit (centres st) (fun _ => tt); of_set MutableSet vertex (covered st)])
  (fun seen '(turns, st) => [/\ scan seen st, #|covered st| < m, size turns = size seen & leaves order turns st])
  ([::], State [::] [::]).
- by rewrite /inactive big_nil setD0 nothing_covered /=; encode.
- split=> //; [exact: Start | by rewrite nothing_covered cards0 m_positive |].
  by split=> //; apply/setP => v; rewrite /inactive big_nil !inE andbF.
- move=> seen v later [turns st] split_order [scanned few counted left_so].
  have short_seen : size seen < k by rewrite -all_k split_order size_cat addnS ltnS leq_addr.
  have short_centres : size (centres st) <= k := leq_trans (size_subseq (centres_seen scanned)) (ltnW short_seen).
  run; set rest := after_block _ _ _.
  have finish step centres' st' : examine st v st' -> leaves order (rcons turns step) st' -> centres' = centres st' ->
      covered st' = covered st :|: newly_covered step ->
      rest (Onward [:: of_dict vertex of_unit centres' (fun _ => tt); of_scan_step step]).
    move=> examined_v left_now -> covers; have scanned' := Next _ _ _ _ scanned few examined_v.
    rewrite /rest; run; rewrite reaches_m -covers; case: leqP => [enough|still_few]; run.
      by exists (rcons turns step), (rcons seen v), later, st'; rewrite size_rcons counted cat_rcons.
    by next_state (rcons turns step, st'); rewrite ?inactive_rcons ?setDDl ?size_rcons ?counted.
  clearbody rest; rewrite (active_unless_in_ball distinct_order split_order scanned left_so) negbK.
  case: ifPn => [in_ball|free]; run.
    rewrite (empty_set FrozenSet (@vertex V)).
    by apply: (finish (ScanStep v false None set0 set0) _ st); rewrite ?setU0 //; [apply: Skip | apply: leaves_skipped].
  case near: (filter _ _) => [|p further] /=; run; last first.
    rewrite (empty_set FrozenSet (@vertex V)).
    apply: (finish (ScanStep v false (Some p) set0 [set v])) (covered_assigned _ _ p) => //; first exact: Assign near.
    exact: (leaves_assigned distinct_order split_order scanned).
  rewrite /added (negbTE (no_centre_yet distinct_order split_order scanned)).
  rewrite (_ : [set x in filter _ _] = put_to_rest order v turns st); last first.
    by apply/setP => x; rewrite [LHS]inE [RHS]inE mem_filter mem_ball_list andbC.
  rewrite (_ : [set x in _ ++ _] = v |: ball v); last by apply/setP => x; rewrite !inE mem_ball_list.
  apply: (finish (ScanStep v true None _ _));
    [exact: Open | exact: (leaves_opened distinct_order split_order) | by [] |].
  by rewrite covered_opened /=; apply/setP => x; rewrite !(in_setU, in_setD); case: (x \in covered st).
case=> turns st [scanned few _ _]; have := leq_ltn_trans (seen_count scanned distinct_order) few.
by rewrite all_k ltnNge leq_subr.
Qed.

Definition of_phase_2 (order : seq V) turns st P1 := Object "trace.Phase2" [::
  ("order"%string, of_seq Tuple vertex order);
  ("steps"%string, of_seq Tuple of_scan_step turns);
  ("centres"%string, of_seq Tuple vertex (centres st));
  ("attached"%string, of_seq Tuple of_edge (assigned st));
  ("p_2"%string, of_seq Tuple vertex (path_2 P1 st))].

Lemma cluster_balls_runs r P1 : uniq P1 -> r \in P1 -> size P1 = k ->
  wp (phase_2'cluster_balls the_problem the_balls (vertex r) (of_seq Tuple vertex P1) every_centre)
    (fun result => exists turns seen unseen st, [/\ result = of_phase_2 (seen ++ unseen) turns st P1,
       scan_order r P1 (seen ++ unseen), scan seen st & m <= #|covered st|]).
Proof.
move=> distinct_P1 has_root all_k; have shortcut := @shortcut_gives; enter; run.
call scan_runs; rewrite ?sort_uniq ?size_sort //.
move=> _ [turns [seen [unseen [st [[-> short] split_order scanned enough [centres_same attached_same _]]]]]].
have turn_test step : String.eqb (turn_name step) "trace.Turn.CENTRE" = opens_centre step.
  by rewrite /turn_name; case: (opens_centre step) (parent step) => [] [].
run; exists turns, seen, unseen, st; rewrite -split_order; split=> //; last exact: sorted_scan_order.
rewrite (eq_filter turn_test) centres_same firsts_id // (eq_filter (in_set _));
  congr (Object _ [:: _; _; _; (_, _); _]).
transitivity (of_seq Tuple (of_pair vertex (of_option vertex)) (still_attached turns)).
  congr (of_seq _ _ (map _ _)); apply: eq_filter => step; congr (_ && ~~ _); rewrite inE /inactive.
  by elim: (turns) => [|first later IH]; rewrite ?big_nil ?big_cons !inE //= mem_cat IH mem_set_listing.
by rewrite attached_same /of_seq -map_comp.
Qed.
End Phase2.
