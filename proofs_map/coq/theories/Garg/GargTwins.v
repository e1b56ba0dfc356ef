(** The rest of a ranked run. Two histories with the same growing clusters and the same moats take the same event. *)
From KL Require Export GargChange GargRun.
Set Implicit Arguments.
Unset Strict Implicit.

Section Twins.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R : {set V}).
Implicit Types (h : seq (event V)) (ev f g : event V) (x z : numbers V) (v : V) (rank : event V -> nat).
Local Notation slack := (slack (problem := problem) w roots bonus).
Local Notation wait := (wait (problem := problem) w roots bonus).
Local Notation comes_first := (comes_first (problem := problem) w roots bonus R).
Local Notation next := (next (problem := problem) w roots bonus R).
Local Notation ranked := (ranked (problem := problem) w roots bonus R).
Local Notation numbers_at := (numbers_at (problem := problem) w roots bonus R).
Local Notation legal := (legal R).
Local Notation coming := (coming R).
Local Notation grows := (grows R).

(** [z] has the moats at the moment when [ev] is due. How long the clusters lay idle plays no part here. *)
Definition grown_until h x ev z := [/\ per z = per x, lev z = lev x
  & forall A, grown z A = grown x A + legal h (inr A) * (slack x ev %/ speed h ev)].

Inductive ends_in rank : seq (event V) -> numbers V -> seq (event V) -> Prop :=
| Over h x of finished R h : ends_in rank h x h
| Step h x ev final of next rank h x ev & (forall z, grown_until h x ev z -> ends_in rank (ev :: h) z final) :
    ends_in rank h x final.

Definition moment h x ev := passed R h x (slack x ev %/ speed h ev).

Lemma grown_until_moment h x ev : grown_until h x ev (moment h x ev).
Proof. by split=> // A; rewrite /= mulnA mulnb. Qed.

Definition same_moats x z := [/\ per z = per x, lev z = lev x & grown z =1 grown x].

Lemma same_slack x z : same_moats x z -> slack z =1 slack x.
Proof.
case=> same_per same_lev same_grown [e|S]; rewrite /= /room /prizes same_per ?same_lev; congr (_ - _).
  by apply: eq_bigr => A _; rewrite same_grown.
by apply: eq_bigr => A _; rewrite same_grown.
Qed.

Lemma next_transfers rank h1 h2 x1 x2 ev : coming h2 =1 coming h1 ->
  (forall f, coming h1 f -> wait h2 x2 f = wait h1 x1 f) -> next rank h1 x1 ev -> next rank h2 x2 ev.
Proof.
move=> same_coming same_wait [[soon first] best].
have first_alike f : comes_first h2 x2 f <-> comes_first h1 x1 f.
  rewrite /GargRun.comes_first same_coming; split=> -[soonf least]; split=> // g.
    by move=> soong; rewrite -!same_wait // least ?same_coming.
  by rewrite same_coming => soong; rewrite !same_wait // least.
by split=> [|f /first_alike /best //]; apply/first_alike.
Qed.

Lemma ranked_ends_in rank d t later h x : ranked rank d t (later ++ h) -> finished R (later ++ h) ->
  same_moats (numbers_at d t h) x -> ends_in rank h x (later ++ h).
Proof.
elim/last_ind: later h x => [|later ev IH] h x; first by move=> _ over _; apply: Over.
rewrite cat_rcons => run over same; have [_ taken] := ranked_start run.
apply: (@Step _ _ _ ev).
  by apply: next_transfers taken => // f _; rewrite /GargRun.wait (same_slack same).
move=> z [per_z lev_z grown_z]; apply: IH => //; have [per_x lev_x grown_x] := same.
split=> [||A]; rewrite ?per_z ?lev_z //.
by rewrite grown_z grown_x (same_slack same) /= mulnA mulnb.
Qed.

(** Only the ranks of the events that have not yet happened matter. *)
Lemma ends_in_rerank rank rank' h x final :
  (forall f g, f \notin h -> g \notin h -> rank f <= rank g -> rank' f <= rank' g) ->
  ends_in rank h x final -> ends_in rank' h x final.
Proof.
move=> + run; elim: run => {h x final} [h x over _|h x ev final [first best] _ IH agree]; first exact: Over.
have unseen f : comes_first h x f -> f \notin h by case=> /coming_legal /legal_new.
apply: (@Step _ _ _ ev) => [|z /IH]; first by split=> // f firstf; apply: agree; auto.
by apply=> f g; rewrite !in_cons => /norP [_ newf] /norP [_]; apply: agree.
Qed.

Lemma nothing_comes h ev : finished R h -> ~~ coming h ev.
Proof.
move/forall_inP => over; apply/andP; case: ev => [e|S] [].
  by case/and3P => firstR secondR _; rewrite /= !over.
by case/andP => /outermostP [v vR ->]; rewrite over.
Qed.

Lemma next_unique rank h x ev f : injective rank -> next rank h x ev -> next rank h x f -> ev = f.
Proof. by move=> distinct [first best] [firstf bestf]; apply/distinct/eqP; rewrite eqn_leq best // bestf. Qed.

Variable rank : event V -> nat.
Hypothesis distinct : injective rank.
Local Notation ends := (ends_in rank).

Lemma ends_history h x final : ends h x final -> history R h -> history R final /\ finished R final.
Proof.
elim=> // {}h {}x ev {}final [[/coming_legal new _] _] _ IH ok.
by apply: (IH _ (grown_until_moment _ _ _)); rewrite /= new.
Qed.

Lemma ends_step h x ev z final : ends h x final -> next rank h x ev -> grown_until h x ev z -> ends (ev :: h) z final.
Proof.
case=> {h x final} [h x /(nothing_comes ev) /negP none [[]] //|h x f final taken rest].
by move/(next_unique distinct taken) <-; apply: rest.
Qed.

(** An event that is due at once, and outranks all others that are coming, is next. *)
Lemma ends_forced h x f final : ends h x final -> coming h f -> slack x f = 0 ->
  (forall g, coming h g -> g != f -> rank f < rank g) -> ends (f :: h) x final.
Proof.
move=> run soon due top; apply: ends_step run _ _; last by split=> // A; rewrite due div0n muln0 addn0.
split=> [|g [soong _]]; first by split=> // g _; rewrite /GargRun.wait due muln0.
by case: (eqVneq g f) => [-> //|/(top g soong) /ltnW].
Qed.

(** ** Twins *)

Definition twins h1 h2 := forall v, grows h1 v = grows h2 v /\ (grows h1 v -> cluster h1 v = cluster h2 v).

Lemma twins_sym h1 h2 : twins h1 h2 -> twins h2 h1.
Proof. by move=> twin v; have [<- same] := twin v; split=> // /same. Qed.

Lemma twin_coming h1 h2 f : twins h1 h2 -> coming h1 f -> coming h2 f /\ speed h2 f = speed h1 f.
Proof.
move=> twin; case: f => [e|S] /andP [new moving]; last first.
  have /andP [/outermostP [v vR ->] unspent] := new; have [] := twin v.
  rewrite /GargDue.grows /GargDue.coming vR /= unspent => still /(_ isT) ->.
  by rewrite outermost_cluster // -still.
have /and3P [firstR secondR apart] := new.
have [+ +] := twin e.1; have [+ +] := twin e.2.
rewrite /GargDue.grows /GargDue.coming /= firstR secondR /= => <- same2 <- same1.
rewrite [0 < _]moving andbT; split=> //.
move: moving; rewrite /= addn_gt0 !lt0b => /orP [/same1 <- //|/same2 same].
by rewrite cluster_sym -same cluster_sym.
Qed.

Lemma twins_coming h1 h2 : twins h1 h2 -> coming h2 =1 coming h1.
Proof. by move=> twin f; apply/idP/idP => [/(twin_coming (twins_sym twin))|/(twin_coming twin)] []. Qed.

Lemma twins_step h1 h2 x ev final : twins h1 h2 -> next rank h1 x ev -> ends h2 x final ->
  ends (ev :: h2) (moment h1 x ev) final.
Proof.
move=> twin taken run; apply: ends_step run _ _.
  apply: next_transfers (twins_coming twin) _ taken => f.
  by case/(twin_coming twin) => _ same; rewrite /GargRun.wait same.
have [[/(twin_coming twin) [_ same_speed] _] _] := taken.
have [_ _ more] := grown_until_moment h1 x ev; split=> // A; rewrite more same_speed.
by move: (twins_coming twin (inr A)); rewrite /GargDue.coming !andbT => ->.
Qed.

Lemma twins_over h1 h2 x final : twins h1 h2 -> finished R h1 -> ends h2 x final -> final = h2.
Proof.
move=> + over run; case: run => // {}h2 {}x ev {}final [[soon _] _] _ /twins_coming same.
by rewrite same (negbTE (nothing_comes ev over)) in soon.
Qed.

Lemma alike_twins h1 h2 : alike R h1 h2 -> twins h1 h2.
Proof.
move=> like v; have [same _ _] := like; split=> //; rewrite /GargDue.grows -same.
by case: (boolP (v \in R)) => // vR; rewrite (alike_spent like) ?outermost_cluster.
Qed.

Theorem alike_end_alike h1 h2 x final1 final2 : ends h1 x final1 -> ends h2 x final2 ->
  history R h1 -> history R h2 -> alike R h1 h2 -> exists later, final1 = later ++ h1 /\ final2 = later ++ h2.
Proof.
move=> run1; elim: run1 h2 => {h1 x final1} [h1 x over|h1 x ev final1 taken _ IH] h2 run2 ok1 ok2 like.
  by exists [::]; rewrite (twins_over (alike_twins like) over run2).
have twin := alike_twins like; have [[soon1 _] _] := taken; have [soon2 _] := twin_coming twin soon1.
have [|||later [-> ->]] := IH _ (grown_until_moment _ _ _) _ (twins_step twin taken run2).
- by rewrite /= (coming_legal soon1).
- by rewrite /= (coming_legal soon2).
- exact: alike_cons.
by exists (rcons later ev); rewrite !cat_rcons.
Qed.
End Twins.
