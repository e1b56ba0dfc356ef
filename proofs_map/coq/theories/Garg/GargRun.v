(** A growth that takes the event that is due first, and breaks ties by rank. *)
From KL Require Export GargDue.
Set Implicit Arguments.
Unset Strict Implicit.

Section Run.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R : {set V}).
Implicit Types (h : seq (event V)) (ev f : event V) (x : numbers V) (A S : {set V}) (v : V) (rank : event V -> nat).
Local Notation growth := (growth w roots bonus R).
Local Notation prizes := (prizes w roots bonus).
Local Notation slack := (slack w roots bonus).
Local Notation legal := (legal R).
Local Notation coming := (coming R).
Local Notation grows := (grows R).
Local Notation clocks_at := (clocks_at w roots bonus R).
Local Notation due := (due w roots bonus R).

(** Twice the time until [ev] is due. *)
Definition wait h x ev := (3 - speed h ev) * slack x ev.
Definition comes_first h x ev := coming h ev /\ forall f, coming h f -> wait h x ev <= wait h x f.
Definition next rank h x ev := comes_first h x ev /\ forall f, comes_first h x f -> rank ev <= rank f.

Definition passed h x dt := Numbers V (per x) (lev x) (clock x + dt)
  (fun A => grown x A + outermost R h A * (~~ is_spent h A * dt))
  (fun A => idle x A + outermost R h A * (is_spent h A * dt)).

(** The numbers at the level t/d, at the moment of the newest event. *)
Definition start d t := Numbers V (d * 2 ^ #|V|) (t * 2 ^ #|V|) 0 (fun=> 0) (fun=> 0).
Fixpoint numbers_at d t h :=
  if h is ev :: before then
    let x := numbers_at d t before in passed before x (slack x ev %/ speed before ev)
  else start d t.

Fixpoint ranked rank d t h :=
  if h is ev :: before then ranked rank d t before /\ next rank before (numbers_at d t before) ev else True.

Lemma waitE h x ev : coming h ev -> speed h ev * wait h x ev = 2 * slack x ev.
Proof. by rewrite /wait mulnA => /coming_speed [|[]] ->. Qed.

Lemma passed_advanced h x dt : advanced R h x dt (passed h x dt).
Proof. by []. Qed.

Lemma per_at d t h : per (numbers_at d t h) = d * 2 ^ #|V|.
Proof. by elim: h. Qed.

Lemma lev_at d t h : lev (numbers_at d t h) = t * 2 ^ #|V|.
Proof. by elim: h. Qed.

Lemma ranked_foreseen rank d t h : ranked rank d t h -> foreseen R h.
Proof. by elim: h => //= ev h IH [/IH -> [[-> _] _]]. Qed.

Lemma ranked_history rank d t h : ranked rank d t h -> history R h.
Proof. by move/ranked_foreseen/foreseen_history. Qed.

Lemma ranked_start rank d t later h : ranked rank d t (later ++ h) -> ranked rank d t h.
Proof. by elim: later => // ev later IH [/IH]. Qed.

(** ** The moats around a vertex, and within a union *)

Definition width_at x v := \sum_(A : {set V}) (v \in A) * grown x A.

Lemma width_passed h x dt v : history R h -> width_at (passed h x dt) v = width_at x v + grows h v * dt.
Proof.
move=> ok; rewrite /width_at; under eq_bigr do rewrite /= mulnDr.
rewrite big_split /GargDue.grows /=; congr (_ + _).
case: (boolP (v \in R)) => [vR|out]; first exact: sum_outermost.
rewrite big1 // => A _; case: (boolP (v \in A)) => // vA.
case: (boolP (outermost R h A)) => // /outermost_is /(cluster_region ok) /subsetP /(_ v vA).
by rewrite (negbTE out).
Qed.

Section OneGrowth.
Variables (h : seq (event V)) (x : numbers V).
Hypothesis g : growth h x.

Lemma width_below_clock v : v \in R -> width_at x v <= clock x.
Proof.
case: g => _ _ _ _ clocks _ _ _ _ /clocks <-.
by apply: leq_sum => A _; rewrite leq_mul // leq_addr.
Qed.

Lemma moat_inside A v : 0 < grown x A -> v \in A -> A \subset cluster h v.
Proof. by case: g => _ _ moats _ _ _ _ _ _ /moats; apply: cluster_inside. Qed.

Lemma load_widths e : legal h (inl e) -> load x e = width_at x e.1 + width_at x e.2.
Proof.
case/and3P => _ _ apart; rewrite add_weighted; apply: eq_bigr => A _.
case: (posnP (grown x A)) => [->|moat]; first by rewrite !muln0.
case: (boolP (e.1 \in A)) => [/(moat_inside moat) /subsetP inside|_]; last by case: (_ \in _).
by rewrite (contraNF (inside _) apart).
Qed.

Lemma union_not_grown e : legal h (inl e) -> grown x (touched h (inl e)) = 0.
Proof.
move/union_unlisted; apply: contraNeq; rewrite -lt0n.
by case: g => _ _ moats _ _ _ _ _ _ /moats /is_cluster_listed.
Qed.

Lemma parts_apart e v : legal h (inl e) -> v \in cluster h e.1 -> v \notin cluster h e.2.
Proof. by case/and3P => _ _ apart /cluster_eq same; rewrite cluster_sym same. Qed.

Lemma used_union e : legal h (inl e) -> used x (touched h (inl e)) = used x (cluster h e.1) + used x (cluster h e.2).
Proof.
move=> new; rewrite add_weighted; apply: eq_bigr => A _.
case: (posnP (grown x A)) => [->|moat]; first by rewrite !muln0.
have [v _ vA] := moat_nonempty g moat.
have within u : (A \subset cluster h u) = (v \in cluster h u).
  by apply/idP/idP => [/subsetP /(_ v vA) //|/cluster_eq <-]; apply: moat_inside.
have -> : (A \subset touched h (inl e)) = (A \subset cluster h e.1) || (A \subset cluster h e.2).
  by apply/idP/idP => [/subsetP /(_ v vA)|/subsetU //]; rewrite !within inE.
by rewrite !within; case: (boolP (v \in _)) => [/(parts_apart new) /negbTE ->|].
Qed.

Lemma prizes_union e : legal h (inl e) ->
  prizes x (touched h (inl e)) = prizes x (cluster h e.1) + prizes x (cluster h e.2).
Proof.
move=> new; rewrite (prizes_split _ _ _ x _ (cluster h e.1)) /= setUK; congr (_ + prizes x _).
apply/setP => v; rewrite !inE.
by case: (boolP (v \in cluster h e.1)) => [/(parts_apart new) /negbTE ->|].
Qed.
End OneGrowth.

(** ** Python's clocks show the numbers of the model *)

Record shows h x (a : clocks V) : Prop := Shows {
  shown_width : forall v, Z.of_nat (width_at x v) = (base a v + only_if (grows h v) (Z.of_nat (clock x)))%Z;
  shown_dual : forall A, Z.of_nat (grown x A) = (offset a A + only_if (legal h (inr A)) (Z.of_nat (clock x)))%Z;
  shown_potential : forall S, outermost R h S ->
    (potential a S - Z.of_nat (grown x S) = Z.of_nat (prizes x S) - Z.of_nat (used x S))%Z }.

Lemma shows_start d t : shows [::] (start d t) (first_clocks w roots bonus R d t).
Proof.
have zero (f : {set V} -> nat) : \sum_(A : {set V}) f A * 0 = 0 by rewrite big1 // => A _; rewrite muln0.
split=> [v|A|_ /outermostP [v vR ->]]; [by rewrite /width_at /= zero; case: (grows _ _) | by case: (legal _ _) |].
rewrite /used /GargStatement.prizes /= zero big_set1.
case: pickP => [_ /set1P ->|/(_ v)]; last by rewrite set11.
by rewrite /prize_at vR mul1n mulnBl mulnDl !(mulnAC d (2 ^ _)).
Qed.

Lemma shows_passed h x a dt : history R h -> shows h x a -> shows h (passed h x dt) a.
Proof.
move=> ok [widths duals potentials].
have more A : grown (passed h x dt) A = grown x A + legal h (inr A) * dt by rewrite /= mulnA mulnb.
split=> [v|A|S top].
- rewrite width_passed // [clock _]/=; move: (widths v).
  by case: (grows h v); rewrite /only_if; clear; lia.
- rewrite more [clock _]/=; move: (duals A).
  by case: (legal _ _); rewrite /only_if; clear; lia.
rewrite more (used_advanced (passed_advanced h x dt) (outermost_is top)) -[prizes _ S]/(prizes x S).
by move: (potentials S top); move: (_ * dt) => ?; clear; lia.
Qed.

Lemma legal_cluster h v : v \in R -> legal h (inr (cluster h v)) = grows h v.
Proof. by move=> vR; rewrite /= /GargDue.grows outermost_cluster ?vR. Qed.

Lemma shows_spent h x a S : history R h -> legal h (inr S) -> shows h x a ->
  shows (inr S :: h) x (clocks_after R h a (inr S) (Z.of_nat (clock x))).
Proof.
move=> ok new [widths duals potentials]; split=> [v|A|]; last exact: potentials.
  rewrite widths grows_spent //=; case: (boolP (v \in S)) => [vS|_] /=; last by rewrite Z.add_0_r.
  have /andP [top _] := new; have vR := subsetP (touched_region ok new) v vS.
  by rewrite -legal_cluster // -(outermost_at top vS) new Z.add_0_r.
have -> : legal (inr S :: h) (inr A) = (A != S) && legal h (inr A).
  by rewrite /= /is_spent in_cons negb_or andbCA.
by rewrite duals [offset (clocks_after _ _ _ _ _) _]/=; case: eqP => [->|_]; rewrite ?new /= Z.add_0_r.
Qed.

Lemma outermost_merged h e A : legal h (inl e) -> A != touched h (inl e) ->
  outermost R (inl e :: h) A = [&& outermost R h A, A != cluster h e.1 & A != cluster h e.2].
Proof.
move=> new other; apply/outermostP/and3P => [[v vR]|[/outermostP [v vR ->] first second]].
  rewrite cluster_merged; case: ifPn => [_ /eqP|]; first by rewrite (negbTE other).
  rewrite inE => /norP [first second] ->; split; first exact: outermost_cluster.
    by apply: contraNneq first => <-; apply: cluster_self.
  by apply: contraNneq second => <-; apply: cluster_self.
exists v; rewrite // cluster_merged; case: ifP => // /setUP [] /cluster_eq same.
  by rewrite same eqxx in first.
by rewrite same eqxx in second.
Qed.

Lemma shows_merged h x a e : growth h x -> legal h (inl e) -> shows h x a ->
  shows (inl e :: h) x (clocks_after R h a (inl e) (Z.of_nat (clock x))).
Proof.
move=> g new [widths duals potentials]; have [ok _ _ _ _ _ _ _ _] := g; have /and3P [uR vR apart] := new.
have different : (cluster h e.1 == cluster h e.2) = false.
  by apply: contraNF apart => /eqP ->; apply: cluster_self.
have union : cluster (inl e :: h) e.1 = touched h (inl e) by rewrite /= in_setU cluster_self.
split=> [v|A|S]; cbn [base offset potential clocks_after].
- rewrite widths grows_merged //.
  by case: (v \in _); case: (grows h v); rewrite /only_if /=; clear; lia.
- case: (altP (A =P touched h (inl e))) => [->|other].
    rewrite union_not_grown // -union legal_cluster // grows_merged // in_setU cluster_self /=.
    by clear; lia.
  have -> : legal (inl e :: h) (inr A) = [&& legal h (inr A), A != cluster h e.1 & A != cluster h e.2].
    by rewrite /GargStatement.legal outermost_merged // andbAC.
  rewrite duals; case: (A =P cluster h e.1) => [->|_].
    by rewrite different legal_cluster // andbF /= !Z.add_0_r.
  case: (A =P cluster h e.2) => [->|_]; last by rewrite andbT [only_if false _]/= !Z.add_0_r.
  by rewrite legal_cluster // andbF /= !Z.add_0_r.
case: (altP (S =P touched h (inl e))) => [-> _|other]; last by rewrite outermost_merged // => /andP [/potentials].
rewrite union_not_grown // (used_union g) // prizes_union // !eqxx different eq_sym different.
move: (potentials _ (outermost_cluster h uR)) (potentials _ (outermost_cluster h vR)).
by rewrite !duals !legal_cluster // !andTb !andFb [only_if false _]/=; clear; lia.
Qed.

Lemma gap_slack d h x a ev : growth h x -> per x = d * 2 ^ #|V| -> shows h x a -> legal h ev ->
  gap d a ev = Z.of_nat (speed h ev * clock x + slack x ev).
Proof.
move=> g unit [widths duals potentials]; case: ev => [e|S] new; rewrite /gap /GargGrowth.slack.
  have /and3P [uR vR _] := new; have [_ _ _ _ _ /(_ e uR vR) + _ _ _] := g.
  rewrite (speed_grows new) (load_widths g) // /room unit /ticks (mulnC (pair_cost _ _)).
  move: (widths e.1) (widths e.2); move: (_ * pair_cost _ _) => room.
  by case: (grows h e.1); case: (grows h e.2); rewrite /only_if; clear; lia.
have /andP [/potentials + _] := new; move: (used_within g S).
by rewrite duals new /only_if /speed; clear; lia.
Qed.

(** ** A ranked run is a growth *)

Section Level.
Variables (rank : event V -> nat) (d t : nat).
Hypothesis positive : 0 < d.
Local Notation at_ := (numbers_at d t).

Let delay_spec h ev : foreseen R h -> growth h (at_ h) -> shows h (at_ h) (clocks_at d t h) -> coming h ev ->
  exists dt, slack (at_ h) ev = speed h ev * dt /\ due d t h ev = Z.of_nat (clock (at_ h) + dt).
Proof.
move=> known g shown soon; move: (due_exact (problem := problem) w roots bonus d t known soon).
rewrite (gap_slack g (per_at d t h) shown (coming_legal soon)) => exact.
exists (Z.to_nat (due d t h ev) - clock (at_ h)); move: exact.
by case/coming_speed: soon => [|[]] ->; clear; lia.
Qed.

Let ranked_shown h : ranked rank d t h -> growth h (at_ h) /\ shows h (at_ h) (clocks_at d t h).
Proof.
elim: h => [_|ev h IH [before [[soon first] _]]].
  split; last exact: shows_start.
  have zero (f : {set V} -> nat) : \sum_(A : {set V}) f A * 0 = 0 by rewrite big1 // => A _; rewrite muln0.
  have unit : 0 < d * 2 ^ #|V| by rewrite muln_gt0 positive expn_gt0.
  by split=> // ?; rewrite ?inE /load /used /= ?zero.
have [g shown] := IH before; have ok := ranked_history before; have /andP [new moving] := soon.
have [dt [exact timely]] := delay_spec (ranked_foreseen before) g shown soon.
rewrite [at_ _]/= [clocks_at _ _ _]/= -/(due d t h ev) timely exact mulKn //.
have later := passed_advanced h (at_ h) dt.
have g' : growth h (passed h (at_ h) dt).
  apply: (advance g later) => f newf; case: (posnP (speed h f)) => [-> //|movingf].
  have soonf : coming h f by apply/andP.
  rewrite -(@leq_pmul2l 2) // -(waitE _ soonf) mulnCA leq_mul //; apply: leq_trans (first f soonf).
  by rewrite -(leq_pmul2l moving) waitE // exact mulnCA.
split; first by apply: take_event; rewrite // (slack_advanced _ _ _ later) // exact subnn.
have := shows_passed dt ok shown.
by case: (ev) new => [e|S] new; [apply: shows_merged | apply: shows_spent].
Qed.

Lemma ranked_growth h : ranked rank d t h -> growth h (at_ h).
Proof. by case/ranked_shown. Qed.

Lemma ranked_shows h : ranked rank d t h -> shows h (at_ h) (clocks_at d t h).
Proof. by case/ranked_shown. Qed.

Lemma ranked_delay h ev : ranked rank d t h -> coming h ev ->
  exists dt, slack (at_ h) ev = speed h ev * dt /\ due d t h ev = Z.of_nat (clock (at_ h) + dt).
Proof. by move=> run; apply: delay_spec (ranked_foreseen run) (ranked_growth run) (ranked_shows run). Qed.

Lemma due_wait h ev : ranked rank d t h -> coming h ev ->
  (2 * due d t h ev = 2 * Z.of_nat (clock (at_ h)) + Z.of_nat (wait h (at_ h) ev))%Z.
Proof.
move=> run soon; rewrite /wait; have [dt [-> ->]] := ranked_delay run soon.
by case/coming_speed: soon => [|[]] ->; clear; lia.
Qed.

Lemma leq_wait h ev f : ranked rank d t h -> coming h ev -> coming h f ->
  wait h (at_ h) ev <= wait h (at_ h) f <-> (due d t h ev <= due d t h f)%Z.
Proof. by move=> run /(due_wait run) + /(due_wait run); clear; lia. Qed.

(** The next event has the least due time, and among those the least rank. *)
Lemma next_due h ev : ranked rank d t h ->
  next rank h (at_ h) ev <-> coming h ev /\ forall f, coming h f ->
    (due d t h ev <= due d t h f)%Z /\ (due d t h ev = due d t h f -> rank ev <= rank f).
Proof.
move=> run; split=> [[[soon first] best]|[soon least]].
  split=> // f soonf; split; first exact/(leq_wait run soon soonf)/first.
  move=> tie; apply: best; split=> // other soono; apply/(leq_wait run soonf soono).
  by rewrite -tie; apply/(leq_wait run soon soono)/first.
split=> [|f [soonf first]].
  by split=> // f soonf; apply/(leq_wait run soon soonf); case: (least f soonf).
have [early] := least f soonf; apply; apply: Z.le_antisymm early _.
exact/(leq_wait run soonf soon)/first.
Qed.

(** When the growth is over, Python's [y] is the dual. *)
Lemma final_offset h A : ranked rank d t h -> finished R h -> offset (clocks_at d t h) A = Z.of_nat (grown (at_ h) A).
Proof.
move=> /ranked_shows /shown_dual -> /forall_inP over.
suff /negbTE -> : ~~ legal h (inr A) by rewrite Z.add_0_r.
by apply/andP => -[/outermostP [v /over + ->]] => ->.
Qed.
End Level.
End Run.

(** ** The rank that Python gives to events *)

(** The order of Python's tuples of numbers. *)
Fixpoint tuple_leq (xs ys : seq nat) := match xs, ys with
  | [::], _ => true
  | _, [::] => false
  | x :: xs, y :: ys => (x < y) || (x == y) && tuple_leq xs ys
  end.

Lemma tuple_leq_total : total tuple_leq.
Proof. by elim=> [|x xs IH] [|y ys] //=; case: ltngtP => //= _; apply: IH. Qed.

Lemma tuple_leq_trans : transitive tuple_leq.
Proof.
elim=> [|y ys IH] [|x xs] [|z zs] //=.
by move: (IH xs zs); case: (tuple_leq xs ys); case: (tuple_leq ys zs); case: (tuple_leq xs zs); lia.
Qed.

Lemma tuple_leq_anti : antisymmetric tuple_leq.
Proof. by elim=> [|x xs IH] [|y ys] //=; case: ltngtP => //= -> /IH ->. Qed.

Section Rank.
Context {V : finType} {problem : TreeProblem V}.
Implicit Types (ev f : event V) (order : seq (event V)).

(** Python's event is the pair of its kind and its numbers. *)
Definition event_kind ev := if ev is inl _ then 0 else 1.
Definition event_numbers ev : seq nat := match ev with
  | inl e => [:: pair_cost e.1 e.2; enum_rank e.1 : nat; enum_rank e.2 : nat]
  | inr A => [seq enum_rank v : nat | v <- enum A]
  end.
Definition event_key ev := event_kind ev :: event_numbers ev.
Definition event_leq ev f := tuple_leq (event_key ev) (event_key f).

Definition rank_in order ev := index ev (order ++ sort event_leq (enum {: event V})).

Lemma event_key_inj : injective event_key.
Proof.
have rank_inj : injective (fun v : V => enum_rank v : nat) by move=> u v /ord_inj /enum_rank_inj.
case=> [[u v]|A] [[u' v']|B] //; first by case=> _ /rank_inj -> /rank_inj ->.
by case=> /(inj_map rank_inj) same; congr inr; apply/setP => v; rewrite -mem_enum same mem_enum.
Qed.

Lemma rank_in_inj order : injective (rank_in order).
Proof.
have listed f : f \in order ++ sort event_leq (enum {: event V}) by rewrite mem_cat mem_sort mem_enum orbT.
by move=> ev f same; rewrite -(nth_index ev (listed ev)) [index _ _]same nth_index.
Qed.

Lemma rank_in_index order ev f : index ev order < index f order -> rank_in order ev < rank_in order f.
Proof.
move=> earlier; have listed : ev \in order by rewrite -index_mem (leq_trans earlier) ?index_size.
by rewrite /rank_in !index_cat listed; case: ifP => // _; rewrite ltn_addr // index_mem.
Qed.

Lemma rank_in_leq order ev f :
  tuple_leq (index ev order :: event_key ev) (index f order :: event_key f) -> rank_in order ev <= rank_in order f.
Proof.
case/orP => [/rank_in_index /ltnW //|/andP [/eqP same below]].
rewrite /rank_in !index_cat -!index_mem same; case: ifP => // _; rewrite leq_add2l leqNgt.
have in_order : sorted event_leq (sort event_leq (enum {: event V})).
  by apply: sort_sorted => ? ?; apply: tuple_leq_total.
have passes_on : transitive event_leq by move=> ? ? ?; apply: tuple_leq_trans.
apply/negP => /[dup] /(sorted_ltn_index passes_on in_order).
rewrite !mem_sort !mem_enum => /(_ isT isT) above.
by rewrite (@event_key_inj ev f) ?ltnn //; apply/tuple_leq_anti/andP.
Qed.

(** An edge ranks before its reverse. *)
Lemma rank_in_oriented order u v : all oriented order -> oriented (inl (u, v)) ->
  rank_in order (inl (u, v)) <= rank_in order (inl (v, u)).
Proof.
move=> /allP forward ahead; apply: rank_in_leq.
have /memNindex -> : inl (v, u) \notin order by apply/negP => /forward; rewrite /= ltnNge ltnW.
rewrite /= (pair_cost_sym v u) !eqxx [_ < enum_rank v]ahead /= orbT andbT.
by rewrite orbC -leq_eqVlt index_size.
Qed.

(** [g] has an edge for each pair of [R] and no other, cheapest first. *)
Record complete_on (g : wgraph V) (R : {set V}) : Prop := CompleteOn {
  complete_uniq : uniq (edge_list g);
  complete_edges : forall e, (e \in edge_list g) = [&& lower_first e, e.1 \in R & e.2 \in R];
  complete_costs : edge_cost g = pair_cost;
  complete_sorted : sorted leq [seq pair_cost e.1 e.2 | e <- edge_list g] }.
End Rank.
