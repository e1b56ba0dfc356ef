(** The search for a tie between two neighbouring levels, one turn at a time.

    The search keeps a short trial and one with enough. After their shared events [h], one takes [a] and the other [b].
    Due times are affine in the level, so [a] and [b] are due together at some level between the two, and a growth
    there can still follow [h]. It either shares more events with a kept trial, or leaves fewer rivals. *)
From KL Require Export GargSwap.
Set Implicit Arguments.
Unset Strict Implicit.

(** The prize level [level_top]/[level_bottom]. *)
Record level := Level { level_top : nat; level_bottom : nat }.

Definition level_leq p q := level_top p * level_bottom q <= level_top q * level_bottom p.
Definition whole_level n := Level n 1.

Lemma level_leq_trans p q r : 0 < level_bottom q -> level_leq p q -> level_leq q r -> level_leq p r.
Proof.
rewrite /level_leq => positive first second; rewrite -(leq_pmul2r positive) mulnAC.
by apply: leq_trans (leq_mul first (leqnn _)) _; rewrite mulnAC (mulnAC (level_top r)) leq_mul.
Qed.

Lemma nth_after (T : Type) (default item : T) later before :
  nth default (rev (later ++ item :: before)) (size before) = item.
Proof. by rewrite rev_cat rev_cons cat_rcons nth_cat size_rev ltnn subnn. Qed.

(** A linear form in the two parts of a level has the sign of an affine function of that level. *)
Definition form_at (slope start : Z) p := (slope * Z.of_nat (level_top p) + start * Z.of_nat (level_bottom p))%Z.

Lemma form_cross slope start p q :
  (Z.of_nat (level_bottom p) * form_at slope start q - Z.of_nat (level_bottom q) * form_at slope start p =
   slope * (Z.of_nat (level_top q * level_bottom p) - Z.of_nat (level_top p * level_bottom q)))%Z.
Proof. by rewrite /form_at; lia. Qed.

Section Form.
Variables (slope start : Z) (p q : level).
Hypotheses (positive_p : 0 < level_bottom p) (positive_q : 0 < level_bottom q).
Local Notation form := (form_at slope start).

Lemma form_rises : (0 <= slope)%Z -> level_leq p q ->
  (Z.of_nat (level_bottom q) * form p <= Z.of_nat (level_bottom p) * form q)%Z.
Proof.
move: (form_cross slope start p q); rewrite /level_leq; move: (form p) (form q) (_ * _) (_ * _) => ? ? ? ?.
by clear; nia.
Qed.

Lemma form_falls : (slope <= 0)%Z -> level_leq p q ->
  (Z.of_nat (level_bottom p) * form q <= Z.of_nat (level_bottom q) * form p)%Z.
Proof.
move: (form_cross slope start p q); rewrite /level_leq; move: (form p) (form q) (_ * _) (_ * _) => ? ? ? ?.
by clear; nia.
Qed.

Lemma form_orders : (0 < slope)%Z -> (form p <= 0 <= form q)%Z -> level_leq p q.
Proof.
move: (form_cross slope start p q); rewrite /level_leq; move: (form p) (form q) (_ * _) (_ * _) => ? ? ? ?.
by clear; nia.
Qed.
End Form.

Section Search.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R : {set V}).
Implicit Types (h later : seq (event V)) (a b c f : event V) (p q z : level).
Local Notation coming := (coming R).
Local Notation rank_in := (rank_in (problem := problem)).

Definition due_at p := due (problem := problem) w roots bonus R (level_bottom p) (level_top p).
Definition ranked_at rank p := ranked (problem := problem) w roots bonus R rank (level_bottom p) (level_top p).

(** Each event of the history was due first, however its ties were broken. *)
Definition timely := ranked_at (fun=> 0).

Lemma ranked_timely rank p h : ranked_at rank p h -> timely p h.
Proof. by elim: h => // a h IH [/IH before [first _]]. Qed.

Lemma timely_cons p h a : 0 < level_bottom p ->
  timely p (a :: h) <-> [/\ timely p h, coming h a & forall f, coming h f -> (due_at p h a <= due_at p h f)%Z].
Proof.
move=> positive; split=> [[before /(next_due positive _ before) [soon least]]|[before soon least]].
  by split=> // f /least [].
by split=> //; apply/(next_due positive _ before); split=> // f /least.
Qed.

(** ** A growth follows its order for as long as that is timely *)

(** [c] is [a], or else is due strictly before it. *)
Definition or_earlier p h c a := c = a \/ (due_at p h c < due_at p h a)%Z.

Lemma takes_first_listed p h a rest later : 0 < level_bottom p -> coming h a ->
  ranked_at (rank_in (rev h ++ a :: rest)) p (later ++ h) -> finished R (later ++ h) ->
  exists later' c, later ++ h = later' ++ c :: h /\ or_earlier p h c a.
Proof.
move=> positive soon; case/lastP: later => [_ /(nothing_comes a)|later c]; first by rewrite soon.
rewrite cat_rcons => /ranked_start [before /(next_due positive _ before) [soon_c /(_ a soon) [early best]]] _.
exists later, c; split=> //; case/Z.lt_eq_cases: early => [|/best]; first by right.
rewrite !rank_in_cat ?mem_rev ?(legal_new (coming_legal soon)) ?(legal_new (coming_legal soon_c)) //.
by rewrite leq_add2l !rank_in_cons eqxx; case: eqP => // ->; left.
Qed.

Lemma follows_order p h rest final : 0 < level_bottom p -> timely p h ->
  ranked_at (rank_in (rev h ++ rest)) p final -> finished R final -> exists later, final = later ++ h.
Proof.
move=> positive; elim: h rest => [|a h IH] rest; first by exists final; rewrite cats0.
case/(timely_cons _ _ positive) => before soon least; rewrite rev_cons cat_rcons => run over.
have [later split_h] := IH _ before run over; rewrite split_h in run over *.
have [later' [c [split_c [<-|early]]]] := takes_first_listed positive soon run over; first by exists later'.
move: run; rewrite split_c => /ranked_start [_ [[/least late _] _]].
by move: early late; clear; lia.
Qed.

(** A rank leaves no choice. *)
Lemma ranked_unique order p h1 h2 : ranked_at (rank_in order) p h1 -> finished R h1 ->
  ranked_at (rank_in order) p h2 -> finished R h2 -> h1 = h2.
Proof.
suff same later1 later2 h : ranked_at (rank_in order) p (later1 ++ h) -> finished R (later1 ++ h) ->
    ranked_at (rank_in order) p (later2 ++ h) -> finished R (later2 ++ h) -> later1 ++ h = later2 ++ h.
  by rewrite -[h1]cats0 -[h2]cats0; apply: same.
elim/last_ind: later1 later2 h => [|later1 a IH] + h; case/lastP => [|later2 b] //; rewrite !cat_rcons.
- by move=> _ /(nothing_comes b) /negP none /ranked_start [_ [[]]].
- by move=> /ranked_start [_ [[soon _] _]] _ _ /(nothing_comes a) /negP.
move=> run1 over1 run2; have [_ next_a] := ranked_start run1; have [_ next_b] := ranked_start run2.
by move: run2; rewrite -(next_unique (@rank_in_inj _ _ _) next_a next_b); apply: IH.
Qed.

(** ** Between two neighbouring levels *)

Variables low high : nat.
Hypothesis low_below_high : low < high.
Hypothesis no_price_between : forall v, v \in R ->
  (w v <= low + (v \in roots) * bonus) || (high + (v \in roots) * bonus <= w v).

Definition in_range p := [&& 0 < level_bottom p, level_leq (whole_level low) p & level_leq p (whole_level high)].

Lemma in_range_positive p : in_range p -> 0 < level_bottom p.
Proof. by case/andP. Qed.

Lemma in_range_between p z q : in_range p -> in_range q -> 0 < level_bottom z -> level_leq p z -> level_leq z q ->
  in_range z.
Proof.
move=> /and3P [positive_p above _] /and3P [positive_q _ below] positive pz zq.
by rewrite /in_range positive (level_leq_trans positive_p above) ?(level_leq_trans positive_q _ below).
Qed.

(** How much later [a] is due than [b]. Python computes it at the two whole levels. *)
Definition lag p h a b := (due_at p h a - due_at p h b)%Z.
Definition lag_slope h a b := (lag (whole_level high) h a b - lag (whole_level low) h a b)%Z.
Definition lag_root h a b :=
  (Z.of_nat low * lag (whole_level high) h a b - Z.of_nat high * lag (whole_level low) h a b)%Z.
Local Notation lag_form h a b := (form_at (lag_slope h a b) (- lag_root h a b)).

Lemma lag_affine p h a b : in_range p -> foreseen R h -> coming h a -> coming h b ->
  ((Z.of_nat high - Z.of_nat low) * lag p h a b)%Z = lag_form h a b p.
Proof.
move=> /and3P [_]; rewrite /level_leq /= !muln1 => above below known soon_a soon_b.
have inside : level_bottom p * low <= level_top p <= level_bottom p * high by rewrite !(mulnC (level_bottom p)) above.
rewrite /form_at /lag_slope /lag_root /lag /due_at Z.mul_sub_distr_l.
rewrite !(due_affine (problem := problem) inside no_price_between) //=.
by ring.
Qed.

Lemma lag_sign p h a b : in_range p -> foreseen R h -> coming h a -> coming h b ->
  ((due_at p h a <= due_at p h b <-> lag_form h a b p <= 0) /\
   (due_at p h b <= due_at p h a <-> 0 <= lag_form h a b p))%Z.
Proof.
move=> inside known soon_a soon_b; rewrite -lag_affine // /lag.
by move: (due_at p h a) (due_at p h b) low_below_high; clear => ? ?; nia.
Qed.

Section Between.
Variables p z q : level.
Hypotheses (range_p : in_range p) (range_z : in_range z) (range_q : in_range q).
Hypotheses (pz : level_leq p z) (zq : level_leq z q).

Lemma due_between h a b : foreseen R h -> coming h a -> coming h b ->
  (due_at p h a <= due_at p h b -> due_at q h a <= due_at q h b -> due_at z h a <= due_at z h b)%Z.
Proof.
move=> known soon_a soon_b; have sign r (inside : in_range r) := proj1 (lag_sign inside known soon_a soon_b).
move=> /(sign p range_p) at_p /(sign q range_q) at_q; apply/(sign z range_z).
move: at_p at_q (in_range_positive range_p) (in_range_positive range_q).
have [/form_rises|/form_falls] := Z.le_ge_cases 0 (lag_slope h a b).
  by move=> /(_ (- lag_root h a b)%Z z q zq); do 3!move: (form_at _ _ _) => ?; clear; nia.
by move=> /(_ (- lag_root h a b)%Z p z pz); do 3!move: (form_at _ _ _) => ?; clear; nia.
Qed.

Lemma timely_between h : timely p h -> timely q h -> timely z h.
Proof.
elim: h => // a h IH /(timely_cons _ _ (in_range_positive range_p)) [before_p soon first_p].
case/(timely_cons _ _ (in_range_positive range_q)) => before_q _ first_q.
apply/(timely_cons _ _ (in_range_positive range_z)); split=> [||f soon_f]; auto.
by apply: due_between; auto; apply: ranked_foreseen before_p.
Qed.
End Between.

(** ** The measure *)

(** A rival is due before [b] at the level [p], and before [a] at the level [q]. *)
Definition rivals p q h a b :=
  [set f | [&& coming h f, (due_at p h f <? due_at p h b)%Z & (due_at q h f <? due_at q h a)%Z]].

Definition most_rivals := #|V| * #|V| + #|V|.

Lemma few_rivals p q h a b : #|rivals p q h a b| <= most_rivals.
Proof.
pose event_of (name : V * V + V) : event V := match name with inl e => inl e | inr v => inr (cluster h v) end.
rewrite /most_rivals -card_prod -fintype.card_sum -cardsT; apply: leq_trans (leq_imset_card event_of _).
apply/subset_leq_card/subsetP => -[e|S]; rewrite inE => /andP [/coming_legal new _]; apply/imsetP.
  by exists (inl e).
by have /andP [/outermostP [v _ ->] _] := new; exists (inr v).
Qed.

(** The two lists hold the events after [h], the oldest first. Shared events count before rivals. *)
Fixpoint distance p q h (first second : seq (event V)) :=
  if (first, second) is (a :: first', b :: second') then
    if a == b then distance p q (a :: h) first' second'
    else (3 * #|V| - size h) * most_rivals.+1 + #|rivals p q h a b|
  else 0.

Lemma distance_bound p q h first second : distance p q h first second < (3 * #|V| - size h).+1 * most_rivals.+1.
Proof.
elim: first second h => [|a first IH] [|b second] h //=; case: ifP => _.
  by apply: leq_trans (IH _ _) _; rewrite leq_pmul2r // ltnS leq_sub2l /=.
by rewrite [X in _ < X]mulSnr ltn_add2l ltnS few_rivals.
Qed.

Lemma distance_shared p q h first second :
  distance p q [::] (rev h ++ first) (rev h ++ second) = distance p q h first second.
Proof. by elim: h first second => // a h IH first second; rewrite rev_cons !cat_rcons IH /= eqxx. Qed.

(** ** One turn *)

Record trial := Trial { tried_at :> level; trial_history : seq (event V) }.

Definition trial_distance (short enough : trial) :=
  distance short enough [::] (rev (trial_history short)) (rev (trial_history enough)).

Lemma trial_distanceE (short enough : trial) h a b later1 later2 :
  trial_history short = later1 ++ a :: h -> trial_history enough = later2 ++ b :: h ->
  trial_distance short enough = distance short enough h (a :: rev later1) (b :: rev later2).
Proof. by rewrite /trial_distance => -> ->; rewrite !rev_cat !rev_cons !cat_rcons distance_shared. Qed.

Definition sound_trial (tried : trial) :=
  [/\ in_range tried, timely tried (trial_history tried) & finished R (trial_history tried)].

(** After the shared events [h], one trial takes [a] and the other [b]. *)
Record diverge (short enough : trial) h a b : Prop := Diverge {
  short_sound : sound_trial short;
  enough_sound : sound_trial enough;
  short_is_lower : level_leq short enough;
  short_takes : exists later, trial_history short = later ++ a :: h;
  enough_takes : exists later, trial_history enough = later ++ b :: h;
  events_differ : a != b }.

Lemma trials_diverge (short enough : trial) : sound_trial short -> sound_trial enough -> level_leq short enough ->
  trial_history short != trial_history enough -> exists h a b, diverge short enough h a b.
Proof.
move=> sound1 sound2 lower; have [_ run1 over1] := sound1; have [_ run2 over2] := sound2.
suff split_at later1 later2 h : trial_history short = later1 ++ h -> trial_history enough = later2 ++ h ->
    trial_history short != trial_history enough -> exists h a b, diverge short enough h a b.
  exact: split_at (esym (cats0 _)) (esym (cats0 _)).
elim/last_ind: later1 later2 h => [|later1 a IH] + h; case/lastP => [|later2 b]; rewrite ?cat_rcons => is1 is2.
- by rewrite is1 is2 eqxx.
- by move: over1 run2; rewrite is1 is2 => /(nothing_comes b) /negP none /ranked_start [_ [[]]].
- by move: over2 run1; rewrite is1 is2 => /(nothing_comes a) /negP none /ranked_start [_ [[]]].
have [same|differ] := eqVneq a b; first by apply: (IH later2 (a :: h)); rewrite // same.
by exists h, a, b; split=> //; eexists; eassumption.
Qed.

Section Turn.
Variables (short enough : trial) (h : seq (event V)) (a b : event V).
Hypothesis apart : diverge short enough h a b.

Let range_short : in_range short. Proof. by case: (short_sound apart). Qed.
Let range_enough : in_range enough. Proof. by case: (enough_sound apart). Qed.

Lemma a_comes_first :
  [/\ timely short h, coming h a & forall f, coming h f -> (due_at short h a <= due_at short h f)%Z].
Proof.
apply/(timely_cons _ _ (in_range_positive range_short)); have [_ + _] := short_sound apart.
by have [later ->] := short_takes apart; apply: ranked_start.
Qed.

Lemma b_comes_first :
  [/\ timely enough h, coming h b & forall f, coming h f -> (due_at enough h b <= due_at enough h f)%Z].
Proof.
apply/(timely_cons _ _ (in_range_positive range_enough)); have [_ + _] := enough_sound apart.
by have [later ->] := enough_takes apart; apply: ranked_start.
Qed.

Lemma shared_foreseen : [/\ foreseen R h, coming h a & coming h b].
Proof. by have [/ranked_foreseen ? ? _] := a_comes_first; have [_ ? _] := b_comes_first. Qed.

Definition crossing z := [/\ in_range z, level_leq short z, level_leq z enough & due_at z h a = due_at z h b].

Let lag_changes_sign : (lag_form h a b short <= 0 <= lag_form h a b enough)%Z.
Proof.
have [known soon_a soon_b] := shared_foreseen.
have [_ _ /(_ b soon_b) at_short] := a_comes_first; have [_ _ /(_ a soon_a) at_enough] := b_comes_first.
split; first exact/(proj1 (lag_sign range_short known soon_a soon_b)).
exact/(proj2 (lag_sign range_enough known soon_a soon_b)).
Qed.

Let crossing_of_root z : 0 < level_bottom z -> level_leq short z -> level_leq z enough ->
  lag_form h a b z = 0%Z -> crossing z.
Proof.
move=> positive above below root; have inside := in_range_between range_short range_enough positive above below.
have [known soon_a soon_b] := shared_foreseen; split=> //.
by have := lag_sign inside known soon_a soon_b; rewrite root; clear; lia.
Qed.

Lemma crossing_flat : (lag_slope h a b <= 0)%Z -> crossing short.
Proof.
move=> flat; have lower := short_is_lower apart.
apply: crossing_of_root (in_range_positive range_short) (leqnn _) (lower) _.
move: lag_changes_sign (@form_falls _ (- lag_root h a b)%Z _ _ flat lower) (in_range_positive range_enough).
by do 2!move: (form_at _ _ _) => ?; clear; nia.
Qed.

Lemma root_nonnegative : (0 < lag_slope h a b)%Z -> (0 <= lag_root h a b)%Z.
Proof.
move: (proj1 lag_changes_sign) (in_range_positive range_short); rewrite /form_at.
by move: (lag_slope _ _ _) (lag_root _ _ _) => ? ?; clear; nia.
Qed.

Lemma crossing_steep z : (0 < lag_slope h a b)%Z -> 0 < level_bottom z ->
  (Z.of_nat (level_top z) * lag_slope h a b = lag_root h a b * Z.of_nat (level_bottom z))%Z -> crossing z.
Proof.
move=> steep positive equal; have root : lag_form h a b z = 0%Z by move: equal; rewrite /form_at; clear; lia.
have [at_short at_enough] := lag_changes_sign.
by apply: crossing_of_root => //; apply: (form_orders (start := (- lag_root h a b)%Z) steep); rewrite root.
Qed.

Variable z : level.
Hypothesis crosses : crossing z.

(** A growth at the crossing follows [h], and then takes the next event of its order, or an earlier one. *)
Lemma trial_at_crossing first rest final : coming h first ->
  ranked_at (rank_in (rev h ++ first :: rest)) z final -> finished R final ->
  exists later c, final = later ++ c :: h /\ or_earlier z h c first.
Proof.
move=> soon run over; have [inside above below _] := crosses; have positive := in_range_positive inside.
have [shared1 _ _] := a_comes_first; have [shared2 _ _] := b_comes_first.
have shared := timely_between range_short inside range_enough above below shared1 shared2.
have [later split_h] := follows_order positive shared run over; rewrite split_h in run over *.
exact: takes_first_listed positive soon run over.
Qed.

Lemma early_is_rival f : coming h f -> (due_at z h f < due_at z h a)%Z -> f \in rivals short enough h a b.
Proof.
move=> soon early; have [inside above below together] := crosses; have [known soon_a soon_b] := shared_foreseen.
have [_ _ /(_ f soon) first_a] := a_comes_first; have [_ _ /(_ f soon) first_b] := b_comes_first.
have between := due_between range_short inside range_enough above below known.
move: (between a f soon_a soon first_a) (between b f soon_b soon) first_b early together.
by rewrite inE soon; clear; lia.
Qed.

Let fewer_rivals (others : {set event V}) c : coming h c -> (due_at z h c < due_at z h a)%Z -> c \notin others ->
  (forall f, f \in others -> coming h f /\ (due_at z h f < due_at z h a)%Z) -> #|others| < #|rivals short enough h a b|.
Proof.
move=> soon early gone all_early; apply/proper_card/properP; split; last by exists c; rewrite ?early_is_rival.
by apply/subsetP => f /all_early []; apply: early_is_rival.
Qed.

Let sharing_more p q c first second : foreseen R (c :: h) ->
  distance p q (c :: h) first second < (3 * #|V| - size h) * most_rivals.+1 + #|rivals short enough h a b|.
Proof.
move=> /foreseen_history /short_history room; apply/ltn_addr/(leq_trans (distance_bound _ _ _ _ _)).
by rewrite subnSK.
Qed.

(** Any two trials that share one more event are closer. *)
Lemma closer_by_sharing (one other : trial) c later1 later2 : sound_trial one ->
  trial_history one = later1 ++ c :: h -> trial_history other = later2 ++ c :: h ->
  trial_distance one other < trial_distance short enough.
Proof.
case=> _ run _ is_one is_other.
have [rest1 is_short] := short_takes apart; have [rest2 is_enough] := enough_takes apart.
rewrite (trial_distanceE is_short is_enough) (trial_distanceE is_one is_other) /= eqxx (negbTE (events_differ apart)).
by apply: sharing_more; move: run; rewrite is_one => /ranked_start /ranked_foreseen.
Qed.

Lemma closer_as_short rest final : ranked_at (rank_in (rev h ++ b :: rest)) z final -> finished R final ->
  trial_distance (Trial z final) enough < trial_distance short enough.
Proof.
move=> run over; have [_ _ soon_b] := shared_foreseen; have [_ _ _ together] := crosses.
have [later [c [is_final c_or_b]]] := trial_at_crossing soon_b run over.
have known : foreseen R (c :: h) by move: run; rewrite is_final => /ranked_start /ranked_foreseen.
have [later1 is_short] := short_takes apart; have [later2 is_enough] := enough_takes apart.
rewrite (trial_distanceE is_short is_enough) (trial_distanceE (short := Trial z final) is_final is_enough) /=.
rewrite (negbTE (events_differ apart)); case: eqP => [_|other]; first exact: sharing_more.
case: c_or_b => // early; rewrite ltn_add2l; apply: (@fewer_rivals _ c); rewrite ?together //.
- by case/andP: known.
- by rewrite inE Z.ltb_irrefl !andbF.
by move=> f; rewrite inE => /and3P [soon /Z.ltb_lt].
Qed.

Lemma closer_as_enough first rest final : first = a \/ first = b /\ nth b (rev final) (size h) != b ->
  ranked_at (rank_in (rev h ++ first :: rest)) z final -> finished R final ->
  trial_distance short (Trial z final) < trial_distance short enough.
Proof.
move=> which run over; have [_ soon_a soon_b] := shared_foreseen; have [_ _ _ together] := crosses.
have [later [c [is_final c_or_a]]] : exists later c, final = later ++ c :: h /\ or_earlier z h c a.
  case: which run => [->|[-> not_b]] run; first exact: trial_at_crossing run over.
  have [later [c [is_final [is_b|early]]]] := trial_at_crossing soon_b run over.
    by rewrite is_final nth_after is_b eqxx in not_b.
  by exists later, c; split=> //; right; rewrite together.
have known : foreseen R (c :: h) by move: run; rewrite is_final => /ranked_start /ranked_foreseen.
have [later1 is_short] := short_takes apart; have [later2 is_enough] := enough_takes apart.
rewrite (trial_distanceE is_short is_enough) (trial_distanceE (enough := Trial z final) is_short is_final) /=.
rewrite (negbTE (events_differ apart)); case: eqP => [is_a|/nesym other]; first by apply: sharing_more; rewrite is_a.
case: c_or_a => // early; rewrite ltn_add2l; apply: (@fewer_rivals _ c) => //.
- by case/andP: known.
- by rewrite inE Z.ltb_irrefl andbF.
by move=> f; rewrite inE => /and3P [soon _ /Z.ltb_lt].
Qed.

(** If the growth with [b] first does take [b], then the one with [a] first takes [a]. *)
Lemma takes_a_too rank later rest final : ranked_at rank z (later ++ b :: h) ->
  ranked_at (rank_in (rev h ++ a :: rest)) z final -> finished R final -> exists later', final = later' ++ a :: h.
Proof.
move=> run_b run_a over; have [_ soon_a _] := shared_foreseen.
have [/in_range_positive positive _ _ together] := crosses.
have [later' [c [is_final [<-|early]]]] := trial_at_crossing soon_a run_a over; first by exists later'.
move: run_a; rewrite is_final => /ranked_start [_ [[soon_c _] _]].
have /(timely_cons _ _ positive) [_ _ /(_ c soon_c)] := ranked_timely (ranked_start run_b).
by move: early together; clear; lia.
Qed.

Theorem deciding_swap rest later final (union := spend_union h a b) :
  ranked_at (rank_in (rev h ++ [:: b, a, union & rest])) z (later ++ b :: h) -> finished R (later ++ b :: h) ->
  ranked_at (rank_in (rev h ++ [:: a, b, union & rest])) z final -> finished R final ->
  trees_carry_over R (later ++ b :: h) final.
Proof.
move=> run_b over_b run_a over_a; have [/in_range_positive positive _ _ _] := crosses.
have [later' is_final] := takes_a_too run_b run_a over_a.
rewrite is_final /union /spend_union setUC in run_a run_b over_a *.
exact: swap_theorem positive run_b over_b run_a over_a.
Qed.
End Turn.
End Search.
