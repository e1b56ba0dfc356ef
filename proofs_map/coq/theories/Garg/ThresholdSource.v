(** The module garg/threshold.py: the search ends with a fill or a tie, and its numbers stay short. *)
From KL Require Export py_garg__threshold LevelsSource.
Set Implicit Arguments.
Unset Strict Implicit.

(** [run] need not look into a function that has its own lemma. *)
Local Opaque garg'levels'grow garg'levels'neighbouring_levels.

(** A difference that is not negative stays a natural number. *)
Lemma nat_subtract {limit : Cap} m n : side (n <= m) -> gives (py_subtract (natural m) (natural n)) (natural (m - n)).
Proof. by move=> /leP le; rewrite {3}/natural Nat2Z.inj_sub //; apply: int_subtract. Qed.

Section Threshold.
Context {V : finType} {problem : TreeProblem V} {sized : Scale}.
Variables (w : V -> nat) (priced : bool) (root : option V) (g : wgraph V) (R : {set V}).
Hypotheses (ok : posed w priced root g R) (two : 1 < quota).
Implicit Types (h later : seq (event V)) (a b c : event V) (z : level).
Local Notation roots := (roots_of root).
Local Notation ceiling := (ceiling_of (problem := problem) w g R).
Local Notation problem_at price := (of_k_problem (problem := problem) w priced root g R price).
Local Notation judged := (@judged V).
Local Notation of_trial := (of_trial (problem := problem) w root g R).
Local Notation ranked_at := (ranked_at (problem := problem) w roots ceiling R).
Local Notation prizeless := (prizeless (problem := problem) w root g R).
Local Notation of_events h := (of_seq Tuple (of_event (problem := problem)) (rev h)).

Let few : #|V| <= scale. Proof. exact: posed_vertices ok. Qed.
Let keys := keyed_event (problem := problem).

(** * [_shared_start] *)

Lemma event_at later c h : gives (py_item (of_events (later ++ c :: h)) (natural (size (rev h)))) (of_event c).
Proof.
run; first by rewrite !size_rev size_cat /= addnS ltnS leq_addl.
by rewrite size_rev nth_after.
Qed.

Lemma shared_start_gives later1 later2 a b h : a != b -> size (later1 ++ a :: h) <= 3 * scale ->
  gives (garg'threshold'_shared_start (of_events (later1 ++ a :: h)) (of_events (later2 ++ b :: h))) (of_events h).
Proof.
rewrite -size_rev !rev_cat !rev_cons !cat_rcons; move: (rev h) (rev later1) (rev later2) => shared rest1 rest2.
move=> differ short; have few_shared : size shared <= 3 * scale by apply: leq_trans short; rewrite size_cat leq_addr.
enter; run.
while_loop (fun place => [:: natural place]) (fun place => place <= size shared)
  (fun place => size shared - place) 0 => //.
move=> place within; run; try by rewrite size_cat addnS ltnS (leq_trans within) ?leq_addr.
rewrite !nth_cat; case: (ltngtP place (size shared)) within => // [before|->] _.
  rewrite eqxx; run.
  by next_state (place + 1); move: before; clear; lia.
rewrite subnn (negbTE differ); run.
by rewrite take_size_cat.
Qed.

Section Between.
Variables low high : nat.
Hypothesis near : neighbours_at w ceiling R low high.
Local Notation between := (problem_at (Some low)).
Local Notation counted := (priced_below w roots R low.+1).
Local Notation well_judged := (well_judged (problem := problem) w root g R low).
Local Notation diverge := (diverge (problem := problem) w roots ceiling R low high).
Local Notation crossing := (crossing (problem := problem) w roots ceiling R low high).

Let below : low < high. Proof. by case: near. Qed.
Let high_within : high <= ceiling. Proof. by case: near. Qed.
Let low_within : low <= ceiling. Proof. exact: leq_trans (ltnW below) high_within. Qed.
Let affine := neighbours_affine roots (price_below_ceiling (problem := problem) w g (R := R)) near.

Let high_fits : bits (Z.of_nat high) <= 8 * scale ^ 2.
Proof. exact: leq_trans (bits_nat_mono high_within) (ceiling_fits ok). Qed.
Let low_fits : bits (Z.of_nat low) <= 8 * scale ^ 2.
Proof. exact: leq_trans (bits_nat_mono (ltnW below)) high_fits. Qed.

(** A trial that the search may keep. *)
Record keepable (tried : judged) : Prop := Keepable {
  kept_well : well_judged tried;
  kept_in_range : in_range low high tried;
  kept_short : short_level tried }.

Lemma kept_sound tried : keepable tried -> sound_trial w roots ceiling R low high tried.
Proof. by case=> -[]. Qed.

Lemma grow_kept_spec z given order : lowest_terms z -> short_level z -> in_range low high z ->
  iterates given true of_event order -> all oriented order -> size order <= 10 * scale ->
  wp (garg'levels'grow between (of_level z) given) (fun v => exists h o (tried := Judged (Trial z h) o),
    [/\ v = of_trial tried, keepable tried & ranked_at (rank_in (order ++ prizeless z)) z h]).
Proof.
move=> lowest short inside source forward few_listed.
apply: wp_weaken (grow_spec ok two low lowest short source forward few_listed) _ => _ [h [o [-> well ranks]]].
by exists h, o.
Qed.

(** The two growths that the search keeps: a short one, and one with enough at a level that is no lower. *)
Record bracket (short enough : judged) : Prop := Bracket {
  short_kept : keepable short;
  enough_kept : keepable enough;
  in_rising_order : level_leq short enough;
  short_verdict : ~~ judged_anchor short;
  enough_verdict : judged_anchor enough }.

(** * [_narrow] *)

(** The level [z] lies at [part] of the [parts] from [low] to [high]. *)
Definition at_part parts part z := level_top z * parts = (low * parts + (high - low) * part) * level_bottom z.

Lemma parts_in_order parts first second z z' : 0 < parts -> at_part parts first z -> at_part parts second z' ->
  first <= second -> level_leq z z'.
Proof.
move=> positive at_first at_second before; rewrite /level_leq -(leq_pmul2r positive).
rewrite mulnAC at_first (mulnAC (level_top z')) at_second mulnAC.
by rewrite !leq_mul // leq_add2l leq_mul.
Qed.

Lemma low_part parts : at_part parts 0 (whole_level low).
Proof. by rewrite /at_part muln0 addn0 muln1. Qed.

Lemma high_part parts : at_part parts parts (whole_level high).
Proof. by rewrite /at_part -mulnDl subnKC ?muln1 // ltnW. Qed.

(** The number of parts is too large to write out in [nat], and only its length matters. *)
Lemma parts_exist n : n <= 32 -> exists parts,
  [/\ gives (py_power (natural 16) (natural n)) (natural parts), 0 < parts & bits (Z.of_nat parts) <= 161].
Proof.
move=> small; exists (16 ^ n); split; [by apply: nat_power; rewrite /side; fits | by rewrite expn_gt0 |].
by apply: leq_trans (bits_power 16 n) _; move: small; rewrite -[bits _]/5; clear; lia.
Qed.

(** Python's fraction for a part of the way is a short level in the range. *)
Lemma level_of_part parts part : 0 < parts -> bits (Z.of_nat parts) <= 161 -> part <= parts -> exists z,
  [/\ of_ratio (Z.of_nat (low * parts + (high - low) * part), Z.of_nat parts) = of_level z,
      lowest_terms z, short_level z, in_range low high z & at_part parts part z].
Proof.
move=> positive parts_fit within.
have [z [-> lowest equal smaller]] := ratio_level (Nat2Z.is_nonneg (low * parts + (high - low) * part))
  (of_nat_positive positive).
have there : at_part parts part z by apply: Nat2Z.inj; rewrite 2!Nat2Z.inj_mul.
exists z; split=> //.
  have /bits_nat_mono /leq_trans : level_bottom z <= parts by apply/leP/Nat2Z.inj_le.
  by apply; apply: (@upto_weaken _ _ 161 0); rewrite // /upto muln1.
rewrite /in_range (proj1 lowest) (parts_in_order positive (low_part parts) there) //.
exact: parts_in_order positive there (high_part parts) within.
Qed.

(** The variables of a bisection: two growths, and the place of each. *)
Record narrowing := Narrowing { now_short : judged; now_enough : judged; short_part : nat; enough_part : nat }.

Lemma narrow_spec (bottom top : judged) : bracket bottom top ->
  bottom = whole_level low :> level -> top = whole_level high :> level ->
  wp (garg'threshold'_narrow between (natural low) (natural high) (of_trial bottom) (of_trial top))
     (fun v => exists short enough, v = of_pair of_trial of_trial (short, enough) /\ bracket short enough).
Proof.
move=> start at_low at_high; have [parts [power positive parts_fit]] := parts_exist (leqnn 32).
have subtract := @nat_subtract; have rise := ltnW below; enter; run.
for_loop (fun now => [:: of_trial (now_short now); of_trial (now_enough now);
                        natural (short_part now); natural (enough_part now)])
  (fun (_ : seq nat) now => [/\ bracket (now_short now) (now_enough now), short_part now <= enough_part now <= parts,
     at_part parts (short_part now) (now_short now) & at_part parts (enough_part now) (now_enough now)])
  (Narrowing bottom top 0 parts); last by case=> short enough ? ? [kept _ _ _]; run; exists short, enough.
  by split; rewrite //= ?at_low ?at_high; [apply: low_part | apply: high_part].
move=> _ turn _ [short enough first last] _ /= [kept /andP [rising within] at_first at_last].
run; case: ifP => _; first by run; exists short, enough.
set share := if first == 0 then 16 else 2; have some_share : 0 < share by rewrite /share; case: ifP.
have /andP [above under] : first <= first + (last - first) %/ share <= last.
  by rewrite leq_addr -leq_subRL // leq_div.
run; rewrite -/share //; move: (first + _) above under => cut above under.
have [z [-> lowest short_z inside there]] := level_of_part positive parts_fit (leq_trans under within).
call (grow_kept_spec (order := [::])) => // _ [h [o [-> kept_z _]]].
have [kept_short kept_enough _ is_short is_enough] := kept.
run; case: o kept_z => [v|] kept_z; run.
  next_state (Narrowing short (Judged (Trial z h) (Some v)) first cut).
  split; rewrite //= ?above ?(leq_trans under) //.
  by split=> //; apply: parts_in_order positive at_first there above.
next_state (Narrowing (Judged (Trial z h) None) enough cut last).
split; rewrite //= ?under //.
by split=> //; apply: parts_in_order positive there at_last under.
Qed.

(** * [_crossing] *)

Local Notation lag n := (lag (problem := problem) w roots ceiling R (whole_level n)).

Lemma lag_fits n h a b : n <= ceiling -> foreseen R h -> coming R h a -> coming R h b ->
  bits (lag n h a b) <= 47 * scale ^ 2.
Proof.
move=> within known soon_a soon_b; have short := ceiling_fits ok.
have := lag_bound (w := w) (roots := roots) (cost_below_ceiling ok) within known soon_a soon_b.
rewrite -[X in (_ <= X)%Z]Z.abs_eq; last exact: Nat2Z.is_nonneg.
by move/bits_mono/leq_trans; apply; rewrite /longest_lag -/(upto _ 47 2); fits.
Qed.

Lemma crossing_spec (short : judged) enough h a b : keepable short -> diverge short enough h a b ->
  wp (garg'threshold'_crossing between (natural low) (natural high) (of_level short) (of_events h)
        (of_event a) (of_event b))
     (fun v => exists z, [/\ v = of_pair of_level of_event (z, spend_union h a b),
        lowest_terms z, short_level z & crossing short enough h a b z]).
Proof.
move=> [well _ short_t] apart; have [known soon_a soon_b] := shared_foreseen apart.
have region := region_gives ok (Some low).
have prizes n : gives (garg'problem'KTreeProblem'prizes between (of_ratio (Z.of_nat n, Z.of_nat 1)))
  (of_prizes w roots ceiling R 1 n) by apply: (prizes_gives ok).
have foresee n : gives (growth'foresee (of_graph g) (of_vertices R) (of_prizes w roots ceiling R 1 n) (of_events h)
    (of_event a) (of_event b)) (of_pair Int of_event (lag n h a b, spend_union h a b)).
  exact: (foresee_gives few w roots ceiling (posed_complete ok)).
have lag_low := lag_fits low_within known soon_a soon_b; have lag_high := lag_fits high_within known soon_a soon_b.
enter; run; case: Z.leb_spec => [flat|/Z.lt_0_sub steep]; run.
  exists short; split=> //; first exact: judged_lowest well.
  exact/(crossing_flat below affine apart)/Z.le_sub_0.
have [z [same lowest equal smaller]] := ratio_level (root_nonnegative below affine apart steep) steep.
exists z; split=> //; first by rewrite /of_pair -same.
  have /bits_mono /leq_trans : (Z.abs (Z.of_nat (level_bottom z)) <= Z.abs (lag high h a b - lag low h a b))%Z.
    by move: smaller; rewrite /lag_slope; clear; lia.
  by apply; rewrite -/(upto _ 200 2); fits.
exact: (crossing_steep below affine apart steep (proj1 lowest) equal).
Qed.

(** * [_skip_ties] *)

Definition begins_with h (tried : judged) := exists later, trial_history tried = later ++ h.

(** [other] can stand in for the trial [tried]: it has the same outcome, begins with [h], and is run at [z] or at
    the trial's own level. *)
Record stands_in z h (tried other : judged) : Prop := StandsIn {
  stand_in_kept : keepable other;
  stand_in_begins : begins_with h other;
  stand_in_outcome : isSome (judged_anchor other) = isSome (judged_anchor tried);
  stand_in_level : other = z :> level \/ other = tried :> level }.

Lemma stands_in_itself z h tried : keepable tried -> begins_with h tried -> stands_in z h tried tried.
Proof. by split; auto. Qed.

Lemma kept_oriented tried : keepable tried -> all oriented (rev (trial_history tried)).
Proof. by case=> /judged_oriented; rewrite all_rev. Qed.

Lemma kept_events_fit tried : keepable tried -> size (trial_history tried) <= 3 * scale.
Proof. by case=> /(events_fit ok). Qed.

Definition stand_ins z h (tried guide : judged) v := exists like_tried like_guide,
  [/\ v = of_pair of_trial of_trial (like_tried, like_guide),
      stands_in z h tried like_tried & stands_in z h guide like_guide].

Lemma skip_ties_spec (tried guide : judged) c h : keepable tried -> keepable guide ->
  begins_with (c :: h) tried -> begins_with (c :: h) guide ->
  isSome (judged_anchor guide) = ~~ judged_anchor tried ->
  wp (garg'threshold'_skip_ties between (of_trial tried) (of_trial guide) (natural (size (rev h))))
     (stand_ins tried (c :: h) tried guide).
Proof.
move=> kept_tried kept_guide begins_tried begins_guide opposite.
have few_tried := kept_events_fit kept_tried; have few_guide := kept_events_fit kept_guide.
have [[lowest run_tried _ _ _] inside short] := kept_tried.
have [[_ /ranked_history valid _ _ _] _ _] := kept_guide; have few_clusters := clusters_fit few valid.
have members x := members_gives x few valid.
have spend (A : {set V}) : gives (growth'spending (of_vertices A)) (of_event (problem := problem) (inr A)).
  by rewrite -{2}(set_of_listing vertex A); apply: (spending_gives few); [is_source | apply: listing_uniq].
enter; run; clear members spend.
while_loop (fun now => [:: of_trial (now_short now); of_trial (now_enough now);
                          natural (short_part now); natural (enough_part now)])
  (fun now => [/\ stands_in tried (c :: h) tried (now_short now), stands_in tried (c :: h) guide (now_enough now)
     & size (c :: h) <= short_part now])
  (fun now => enough_part now - short_part now)
  (Narrowing tried guide (size (rev h) + 1) (size (rev (trial_history guide)))).
- by split; rewrite /= ?size_rev ?addn1 //; apply: stands_in_itself.
- by rewrite /=; fits.
move=> [like_tried like_guide first last] /= [as_tried as_guide past].
run; case: Z.ltb_spec => [wide|_]; run; last by exists like_tried, like_guide.
set middle := (first + last) %/ 2.
have /andP [above under] : first < middle < last by move: wide; rewrite /middle; clear; lia.
call grow_kept_spec => //.
- rewrite !all_cat (kept_oriented kept_tried) andbT; apply/andP; split.
    by apply/allP => ev /mem_take; apply/allP/kept_oriented.
  by case: ifP => // _; apply/allP => _ /mapP [A _ ->].
- by rewrite -[scale]expn1 -/(upto _ 10 1); fits.
move=> _ [final [o [-> kept ranks]]]; set attempt := Judged _ o in kept *.
have begins : begins_with (c :: h) attempt.
  have [later is_guide] := begins_guide; have [later' is_tried] := begins_tried.
  move: ranks; rewrite is_guide rev_cat take_cat size_rev ltnNge (leq_trans past (ltnW above)) -!catA => ranks.
  apply: follows_order (proj1 lowest) _ ranks (judged_finished (kept_well kept)).
  by move: run_tried; rewrite is_tried; apply: ranked_start.
have new original : isSome o = judged_anchor original -> stands_in tried (c :: h) original attempt by split; auto.
have alike (one other : bool) : (~~ one == ~~ other :> nat) = (one == other) by case: one; case: other.
run; rewrite alike; case: eqP => [same|other]; run.
  next_state (Narrowing attempt like_guide middle last); split; last by move: above under => /=; clear; lia.
  by split=> //; [apply: new | apply: leq_trans past (ltnW above)].
next_state (Narrowing like_tried attempt first middle); split; last by move: above under => /=; clear; lia.
by split=> //; apply: new; rewrite opposite; move: other => /=; case: (isSome o); case: (isSome _).
Qed.

(** * [_deciding_swap] *)

Local Opaque garg'threshold'_crossing garg'threshold'_skip_ties.
Local Notation trial_distance := (trial_distance (problem := problem) w roots ceiling R).

Lemma bracket_diverges (short enough : judged) : bracket short enough -> exists h a b, diverge short enough h a b.
Proof.
case=> kept_short kept_enough lower is_short is_enough.
apply: trials_diverge (kept_sound kept_short) (kept_sound kept_enough) lower _; apply: contraNneq is_short => same.
by rewrite -(judged_enough (kept_well kept_short)) same (judged_enough (kept_well kept_enough)).
Qed.

(** The growth [short] has no pruned tree with k terminals. But [X], a tree of another growth, has k terminals and is
    almost lean in [short]. *)
Definition decided v := exists (short : judged) h X,
  [/\ v = of_pair of_trial of_edges (short, edges_in h X), keepable short, ~~ judged_anchor short,
      history R h /\ subtree R h X & has_k counted X /\ almost_lean (trial_history short) X].

Section Turn.
Variables (short enough : judged) (h : seq (event V)) (a b : event V) (z : level).
Hypotheses (kept : bracket short enough) (apart : diverge short enough h a b) (crosses : crossing short enough h a b z).
Hypotheses (lowest : lowest_terms z) (short_z : short_level z).

(** The order that takes [first] and then [second] after the shared events. *)
Definition swapped_order first second := rev h ++ [:: first, second, spend_union h a b & rev (trial_history enough)].

Lemma grow_swapped_spec first second given : iterates given true of_event (swapped_order first second) ->
  first \in [:: a; b] -> second \in [:: a; b] ->
  wp (garg'levels'grow between (of_level z) given) (fun v => exists final o (tried := Judged (Trial z final) o),
    [/\ v = of_trial tried, keepable tried & ranked_at (rank_in (rev h ++
           [:: first, second, spend_union h a b & rev (trial_history enough) ++ prizeless z])) z final]).
Proof.
move=> source is_first is_second; have [inside _ _ _] := crosses.
have few_enough := kept_events_fit (enough_kept kept); have forward := kept_oriented (enough_kept kept).
have := kept_oriented (short_kept kept); have := forward; have := few_enough.
have [later1 is_short] := short_takes apart; have [later2 is_enough] := enough_takes apart.
rewrite is_short {1 2}is_enough !all_rev !all_cat size_cat /=.
move=> few_all /and3P [_ forward_b forward_h] /and3P [_ forward_a _].
have both : {in [:: a; b], forall ev, oriented ev} by apply/allP; rewrite /= forward_a forward_b.
apply: wp_weaken (grow_kept_spec lowest short_z inside source _ _) _.
- by rewrite all_cat all_rev forward_h /= !both.
- by rewrite size_cat /= !size_rev; move: few_all few_enough; clear; lia.
by move=> _ [final [o [-> ?]]]; rewrite -catA; exists final, o.
Qed.

(** The pair [next] is a bracket again, and a nearer one. *)
Definition advances (next : judged * judged) :=
  bracket next.1 next.2 /\ trial_distance next.1 next.2 < trial_distance short enough.

Lemma advances_as_short final rest (tried := Judged (Trial z final) None) : keepable tried ->
  ranked_at (rank_in (rev h ++ b :: rest)) z final -> advances (tried, enough).
Proof.
move=> /[dup] kept_new [[_ _ over _ _] _ _] ranks; have [_ _ under _] := crosses; have [_ ? _ _ ?] := kept.
by split; [split | apply: (closer_as_short below affine apart crosses ranks over)].
Qed.

Lemma advances_as_enough first final rest v (tried := Judged (Trial z final) (Some v)) : keepable tried ->
  first = a \/ first = b /\ nth b (rev final) (size h) != b ->
  ranked_at (rank_in (rev h ++ first :: rest)) z final -> advances (short, tried).
Proof.
move=> /[dup] kept_new [[_ _ over _ _] _ _] which ranks; have [_ above _ _] := crosses; have [? _ _ ? _] := kept.
by split; [split | apply: (closer_as_enough below affine apart crosses which ranks over)].
Qed.

(** What [_skip_ties] returns shares one more event than the old bracket did. *)
Lemma advances_by_stand_ins c (one other like_one like_other : judged) :
  bracket one other -> one = z :> level \/ other = z :> level ->
  stands_in z (c :: h) one like_one -> stands_in z (c :: h) other like_other -> advances (like_one, like_other).
Proof.
move=> [_ _ lower is_short is_enough] at_z [kept_one [later1 is_one] outcome1 level1].
move=> [kept_other [later2 is_other] outcome2 level2].
split; last exact: (closer_by_sharing apart (kept_sound kept_one) is_one is_other).
split; rewrite //= ?outcome1 ?outcome2 //.
by case: level1 level2 at_z => -> [] -> // [] same; move: lower; rewrite same // => _; apply: leqnn.
Qed.

(** The search ends if the growth that takes [b] first has enough, and the one that takes [a] first is short. *)
Lemma swap_decides rest later final v (b_first := Judged (Trial z (later ++ b :: h)) (Some v))
    (a_first := Judged (Trial z final) None) (union := spend_union h a b) : keepable b_first -> keepable a_first ->
  ranked_at (rank_in (rev h ++ [:: b, a, union & rest])) z (later ++ b :: h) ->
  ranked_at (rank_in (rev h ++ [:: a, b, union & rest])) z final ->
  decided (of_pair of_trial of_edges (a_first, edges_in (later ++ b :: h) (anchor_tree (later ++ b :: h) v))).
Proof.
move=> /kept_well well_b kept_a ranks_b ranks_a; have over_a := judged_finished (kept_well kept_a).
have [/andP [treeX _] leanX full] := anchor_tree_lean well_b erefl.
exists a_first, (later ++ b :: h), (anchor_tree (later ++ b :: h) v); split=> //; split=> //.
  exact: ranked_history ranks_b.
exact: (deciding_swap below affine apart crosses ranks_b (judged_finished well_b) ranks_a over_a).
Qed.
End Turn.

Lemma next_event_gives c h (tried : judged) : begins_with (c :: h) tried ->
  gives (py_item (of_events (trial_history tried)) (natural (size (rev h)))) (of_event c).
Proof. by case=> later ->; apply: event_at. Qed.

(** Two levels can be compared. The result decides only whether a shortcut is taken. *)
Lemma levels_compared z z' : lowest_terms z -> lowest_terms z' ->
  exists same, gives (py_equal (of_level z) (of_level z')) (Bool same).
Proof.
move=> [/of_nat_positive positive _] [/of_nat_positive positive' _]; eexists.
by apply: (@ratio_equal _ _ _ (_, _)); last right.
Qed.

(** Each turn of the loop either ends it or brings the two growths nearer. *)
Lemma deciding_swap_spec (bottom top : judged) : bracket bottom top ->
  wp (garg'threshold'_deciding_swap between (natural low) (natural high) (of_trial bottom) (of_trial top)) decided.
Proof.
move=> start; enter; run.
while_loop (fun now : judged * judged => [:: of_trial now.1; of_trial now.2])
  (fun now : judged * judged => bracket now.1 now.2)
  (fun now : judged * judged => trial_distance now.1 now.2) (bottom, top) => //.
  by apply: leq_trans (distance_bound _ _ _ _ _ _ _ _ _) _; rewrite /most_rivals; fits.
move=> [short enough] /= kept; have [h [a [b apart]]] := bracket_diverges kept.
have [kept_short kept_enough _ _ _] := kept; have few_short := kept_events_fit kept_short.
have few_enough := kept_events_fit kept_enough; have [_ soon_a soon_b] := shared_foreseen apart.
have few_shared : size h <= 3 * scale.
  by have [later is_short] := short_takes apart; move: few_short; rewrite is_short size_cat /=; clear; lia.
have shared : gives (garg'threshold'_shared_start (of_events (trial_history short)) (of_events (trial_history enough)))
    (of_events h).
  move: few_short; have [later1 ->] := short_takes apart; have [later2 ->] := enough_takes apart.
  exact: shared_start_gives (events_differ apart).
have item_a := next_event_gives (short_takes apart); have item_b := next_event_gives (enough_takes apart).
run; call (crossing_spec kept_short apart) => _ [z [-> lowest short_z crosses]] {shared item_a item_b}.
have grow_swapped := grow_swapped_spec kept apart crosses lowest short_z.
have [same_as_short compare_short] := levels_compared lowest (judged_lowest (kept_well kept_short)).
have [same_as_enough compare_enough] := levels_compared lowest (judged_lowest (kept_well kept_enough)).
have as_short := advances_as_short kept apart crosses; have as_enough := advances_as_enough kept apart crosses.
run; call (grow_swapped b a); rewrite ?in_cons ?eqxx ?orbT // => _ [final_b [o [-> kept_b ranks_b]]].
have [later [c [is_final _]]] :=
  trial_at_crossing below affine apart crosses soon_b ranks_b (judged_finished (kept_well kept_b)).
have begins_b : begins_with (c :: h) (Judged (Trial z final_b) o) by exists later.
have item_c := next_event_gives begins_b.
run; case: eqP => [is_b|/eqP third] /=; last first.
  case: o kept_b {begins_b item_c} => [v|] kept_b; run; next_state (_, _); last exact: as_short ranks_b.
  by apply: as_enough ranks_b => //; right; rewrite is_final nth_after.
rewrite {c item_c}is_b in is_final begins_b.
case: o kept_b begins_b => [v|] kept_b begins_b; last first.
  have advance := as_short _ _ kept_b ranks_b; have [next _] := advance.
  run; case: ifP => _; run; last by next_state (_, _).
  call (skip_ties_spec kept_b kept_enough begins_b (enough_takes apart)); first by case: next.
  move=> _ [like_short [like_enough [-> as_b as_old]]]; run; next_state (_, _).
  by apply: (advances_by_stand_ins apart next _ as_b as_old); left.
run; call (grow_swapped a b); rewrite ?in_cons ?eqxx ?orbT // => _ [final_a [o [-> kept_a ranks_a]]].
case: o kept_a => [u|] kept_a; last first.
  have [no_others pruning] := anchor_tree_gives ok (kept_well kept_b); run.
  by rewrite is_final in kept_b ranks_b *; apply: (swap_decides apart crosses kept_b kept_a ranks_b ranks_a).
have advance := as_enough _ _ _ _ kept_a (or_introl erefl) ranks_a; have [next _] := advance.
run; case: ifP => _; run; last by next_state (_, _).
have begins_a : begins_with (a :: h) (Judged (Trial z final_a) (Some u)).
  rewrite is_final in ranks_b.
  exact: (takes_a_too below affine apart crosses ranks_b ranks_a (judged_finished (kept_well kept_a))).
call (skip_ties_spec kept_a kept_short begins_a (short_takes apart)); first by case: next => _ _ _ /negbTE.
move=> _ [like_enough [like_short [-> as_a as_old]]]; run; next_state (_, _).
by apply: (advances_by_stand_ins apart next _ as_old as_a); right.
Qed.
End Between.

(** * [find_threshold] *)

Local Opaque garg'threshold'_narrow garg'threshold'_deciding_swap.

Definition of_threshold (tried : trial) price (filled : bool) (X : {set V}) := Object "garg.threshold.Threshold" [::
  ("t"%string, of_level tried);
  ("run"%string, of_run R (trial_history tried) (trial_numbers w roots ceiling R tried));
  ("tree"%string, of_edges (edges_in (trial_history tried) X));
  ("level"%string, natural price);
  ("filled"%string, Bool filled)].

(** The search returns a fill or a tie of the model. *)
Theorem find_threshold_spec :
  wp (garg'threshold'find_threshold (problem_at None)) (fun v => exists tried price filled X,
    [/\ v = of_threshold tried price filled X, found_threshold w roots ceiling R tried price filled X,
        lowest_terms tried, short_level tried & all oriented (trial_history tried)]).
Proof.
enter; run; call (neighbouring_levels_spec ok two) => _ [low [high [-> near low_short high_enough]]].
have make : gives (garg'problem'KTreeProblem (of_graph g) (of_vertices R) (natural quota) (of_option vertex root)
  (of_prices w priced) (natural low)) (problem_at (Some low)) by apply: (k_problem_gives ok (Some low)).
have [/ltnW rise _ _] := near.
run; call (grow_whole_spec ok two) => _ [h [o [-> well ranks]]].
case: o well => [v|] well.
  have [no_others pruning] := anchor_tree_gives ok well; run.
  exists (Trial (whole_level low) h), low, true, (anchor_tree h v).
  have [? ? ?] := anchor_tree_lean well erefl; have [? _ over ? _] := well.
  by split=> //; [apply: (found_fill near low_short ranks) | apply: whole_short].
run; call (grow_whole_spec ok two) => _ [h' [o [-> well' ranks']]].
have start : bracket low high (Judged (Trial (whole_level low) h) None) (Judged (Trial (whole_level high) h') o).
  split=> //; try by split; rewrite ?whole_short // /in_range /level_leq /= !muln1 leqnn ?rise.
    by rewrite /level_leq /= !muln1.
  by rewrite -(judged_enough well') (neighbours_count roots near) (high_enough _ ranks' (judged_finished well')).
call (narrow_spec near start) => // _ [first_short [first_enough [-> narrowed]]].
run; call (deciding_swap_spec near narrowed) => _ [short [other [X [-> kept is_short [valid treeX] [full almost]]]]].
have many : 1 < #|X| by apply/(leq_trans two)/(leq_trans full)/subset_leq_card/subsetIl.
have [[lowest /ranked_history known _ forward _] _ short_t] := kept.
run; rewrite flattened_ends (subtree_ends valid treeX many); set vertices := sort _ _.
have listed : [set u in vertices] = X by apply/setP => u; rewrite inE mem_sort mem_set_listing.
have few_vertices : size vertices <= #|V| by rewrite size_sort size_set_listing max_card.
case: vertices listed few_vertices => [|v others] listed few_others.
  by move: many; rewrite -listed cardsE card0.
have few_kept : size others <= #|V| := ltnW few_others.
have pruning x := prune_gives x few known v few_kept.
have rest : gives (py_slice (of_seq Tuple vertex (v :: others)) (natural 1) Nothing) (of_seq Tuple vertex others).
  by run; rewrite /= ?drop0 ?take_size.
run=> //; rewrite listed; exists short, low, false, (held (is_spent (trial_history short)) (trial_history short) X).
split=> //; have /andP [inside _] := treeX.
apply: (found_tie (posed_quota ok) near (kept_sound kept) _ inside full almost).
by rewrite (judged_enough (kept_well kept)).
Qed.
End Threshold.
