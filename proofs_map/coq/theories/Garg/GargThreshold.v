(** Between a short growth and one with enough, there is a tie.

    The growths that share a history form a cone. So any two next events are linked by a chain of events that fall
    due at the same moment. Such a pair, taken in either order, leads to forests that differ by one edge or one
    spent cluster. *)
From KL Require Export GargPicking.
Set Implicit Arguments.
Unset Strict Implicit.

Section Histories.
Context {V : finType} {problem : TreeProblem V}.
Variables R N : {set V}.
Implicit Types (h : seq (event V)) (S X Y : {set V}) (u v : V) (e : V * V) (ev : event V).

(** ** One change *)

(** Pruning the component of [X] keeps all of [X], if only clusters with a tip could hang from it. *)
Lemma prune_around h X tip tip' : history R h -> finished R h -> tip \in X -> tip \in R -> X \subset cluster h tip ->
  has_k N X -> (forall S, is_spent h S -> meets S X -> tip \notin S -> tip' \notin S -> 1 < exits h X S) ->
  exists Y, tie R h N Y.
Proof.
move=> ok /forall_inP over tX tR + full held; have : pruned R h (cluster h tip).
  rewrite /pruned cluster_subtree ?outermost_is ?outermost_cluster //; apply/forall_inP => u /setDP [uR out].
  apply/existsP; exists (cluster h u); rewrite over // cluster_self; apply: contra out => /meetsP [v].
  by move=> /cluster_eq E /cluster_eq <-; rewrite E cluster_self.
move: (cluster h tip) => Y; have [n] := ubnP #|Y|; elim: n Y => // n IH Y small prY XY.
case: (pickP (fun S => [&& is_spent h S, hangs h Y S & ~~ meets S X])) => [S /and3P [sS hang apart]|none].
  apply: IH (leq_trans (cut_smaller hang) small) (cut_pruned ok prY sS hang) _.
  by rewrite subsetD XY disjoint_sym -setI_eq0 (negbNE apart).
exists Y; split=> //; last by apply/(leq_trans full)/subset_leq_card/setSI.
exists tip, tip' => S sS hang; move: (none S); rewrite sS hang => /negbFE mS; apply: contraT => /norP [out out'].
by have := leq_trans (held S sS mS out out') (exits_subset h S XY); rewrite (eqP hang).
Qed.

(** [h2] may lack one edge of [h1], or have one spent cluster more. *)
Definition one_change h1 h2 := (forall v, cluster h1 v \subset cluster h2 v) /\ exists odd,
  (forall e, inl e \in h1 -> inl e \in odd :: h2) /\ (forall S, inr S \in h2 -> inr S \in odd :: h1).

Lemma change_tie h1 h2 : history R h1 -> history R h2 -> finished R h2 -> one_change h1 h2 -> enough R h1 N ->
  exists Y, tie R h2 N Y.
Proof.
move=> ok1 ok2 over [larger [odd [edges flags]]] /existsP [X /and3P [/andP [treeX _] /forallP leanX full]].
have [v vX] := subtree_nonempty treeX; have /andP [/subsetP XR _] := treeX.
have [tip tX [tip' same]] : exists2 tip, tip \in X & exists tip', forall S, meets S X -> tip \notin S ->
  tip' \notin S ->
    inr S != odd /\ forall e, inl e = odd -> e.1 \in X -> (e.1 \in S) = (e.2 \in S).
  case: (odd) => [e|S0].
    exists (if e.1 \in X then e.1 else v); first by case: ifP.
    by exists e.2 => S _ aS /negbTE bS; split=> // _ [->] aX; move: aS; rewrite aX bS => /negbTE.
  exists v => //; case: (set_0Vmem S0) => [->|[u uS]].
    by exists v => S /meetsP [u uS _] _ _; split=> //; apply: contraTneq uS => -[->]; rewrite inE.
  by exists u => S _ _ out; split=> //; apply: contraNneq out => -[->].
apply: (@prune_around _ X tip tip') => // [||S sS mS out out']; first exact: XR.
  exact: subset_trans (subtree_cluster ok1 treeX tX) (larger _).
have [old level] := same S mS out out'; have := flags _ sS; rewrite in_cons (negbTE old) => /(implyP (leanX S)) stays.
apply: leq_trans (two_exits ok1 treeX mS _ stays) _; first by apply/subsetPn; exists tip.
apply/subset_leq_card/subsetP => e; rewrite !inE => /andP [/and3P [/edges + aX ->]]; rewrite aX in_cons.
by case/orP => [/eqP /level -> //|-> //]; rewrite eqxx.
Qed.

Lemma exits_cons e h X S : legal R h (inl e) ->
  exits (inl e :: h) X S = [&& e.1 \in X, e.2 \in X & (e.1 \in S) != (e.2 \in S)] + exits h X S.
Proof.
move/legal_new => new; rewrite !count_exits (_ : forest _ = e |: forest h) ?big_setU1 ?inE //.
by apply/setP => f; rewrite !inE.
Qed.

(** No lean tree uses an edge that joins two spent components. *)
Lemma late_edge_tie h e U (h2 := inr U :: inl e :: h) :
  history R h2 -> finished R h -> enough R h2 N -> exists Y, tie R h N Y.
Proof.
move=> ok2 over /existsP [X /and3P [/andP [treeX _] /forallP leanX full]]; have /and3P [_ new ok] := ok2.
have [v vX] := subtree_nonempty treeX; have /andP [/subsetP /(_ v vX) vR _] := treeX.
have twice S : is_spent h S -> meets S X -> ~~ (X \subset S) -> 1 < exits (inl e :: h) X S.
  move=> sS mS out; have -> : exits (inl e :: h) X S = exits h2 X S by apply: eq_card => f; rewrite !inE.
  by apply: (two_exits ok2) => //; apply: (implyP (leanX S)); rewrite /is_spent !in_cons [_ \in h]sS !orbT.
have inside : X \subset cluster h v.
  apply: contraT => /twice; rewrite exits_cons // no_exits addn0 ltnNge leq_b1; apply; first exact: (forall_inP over).
  by apply/meetsP; exists v; rewrite ?cluster_self.
apply: (@prune_around h X v v) => // S sS mS out _; have := twice S sS mS; rewrite exits_cons //.
have /and3P [_ _ apart] := new; case: and3P => [[/(subsetP inside) /cluster_eq E /(subsetP inside)]|_].
  by rewrite -E (negbTE apart).
by apply; apply/subsetPn; exists v.
Qed.

(** ** Histories that go on alike *)

Definition spends_too h1 h2 := forall S, outermost R h1 S -> is_spent h1 S -> is_spent h2 S.
Definition alike h1 h2 := [/\ cluster h1 =1 cluster h2, spends_too h1 h2 & spends_too h2 h1].

Lemma same_outermost h1 h2 : cluster h1 =1 cluster h2 -> outermost R h1 =1 outermost R h2.
Proof. by move=> same S; apply: eq_existsb => v; rewrite same. Qed.

Lemma alike_spent h1 h2 S : alike h1 h2 -> outermost R h1 S -> is_spent h1 S = is_spent h2 S.
Proof. by case=> same one two top; apply/idP/idP; [apply: one | apply: two; rewrite -(same_outermost same)]. Qed.

Lemma alike_legal h1 h2 ev : alike h1 h2 -> legal R h1 ev = legal R h2 ev.
Proof.
move=> like; have [same _ _] := like; case: ev => [e|S] /=; first by rewrite same.
by rewrite -(same_outermost same); case: (boolP (outermost _ _ _)) => // /(alike_spent like) ->.
Qed.

Lemma still_outermost ev h S : is_cluster R h S -> outermost R (ev :: h) S -> outermost R h S.
Proof.
move=> cS top; have [v vR vS] := cluster_nonempty cS; apply/outermostP; exists v => //; apply/eqP.
by rewrite eqEsubset (cluster_inside cS) // (outermost_at top vS) cluster_grows.
Qed.

Lemma alike_cons ev h1 h2 : history R h1 -> history R h2 -> alike h1 h2 -> alike (ev :: h1) (ev :: h2).
Proof.
have step h h' : history R h -> spends_too h h' -> spends_too (ev :: h) (ev :: h').
  move=> ok too S top; rewrite /is_spent !in_cons => /orP [-> //|sS]; apply/orP; right.
  exact: too (still_outermost (spent_cluster ok sS) top) sS.
by move=> ok1 ok2 [same one two]; split; try exact: step; case: (ev) => [e|S] v /=; rewrite !same.
Qed.

(** ** Two events in either order *)

Definition attempt ev h := if legal R h ev then ev :: h else h.

Lemma mem_attempt ev h ev' : (ev' \in attempt ev h) = (ev' == ev) && legal R h ev || (ev' \in h).
Proof. by rewrite /attempt; case: ifP; rewrite ?andbT ?andbF. Qed.

Lemma either_order h ev1 ev2 v : legal R h ev1 ->
  cluster (attempt ev2 (ev1 :: h)) v \subset cluster (attempt ev1 (ev2 :: h)) v.
Proof.
move=> new; apply: cluster_least => e; case: (boolP (inl e \in attempt ev1 (ev2 :: h))) => [kept _|].
  by rewrite forest_joined ?inE.
rewrite inE !mem_attempt !in_cons; case: (inl e == ev2) (inl e \in h) => [] []; rewrite ?orbT // !orbF.
move=> + /eqP E; rewrite -E eqxx /attempt in new *; case: ifP => // + _; case/and3P: new => aR bR _.
by rewrite /legal aR bR => /negbFE.
Qed.

Lemma same_clusters h ev1 ev2 : legal R h ev1 -> legal R h ev2 ->
  cluster (attempt ev2 (ev1 :: h)) =1 cluster (attempt ev1 (ev2 :: h)).
Proof. by move=> new1 new2 v; apply/eqP; rewrite eqEsubset !either_order. Qed.

Lemma diamond h ev1 ev2 : legal R h ev1 -> legal R h ev2 -> alike (attempt ev2 (ev1 :: h)) (attempt ev1 (ev2 :: h)).
Proof.
suff too ev ev' : legal R h ev -> legal R h ev' -> spends_too (attempt ev' (ev :: h)) (attempt ev (ev' :: h)).
  by move=> new1 new2; split; [apply: same_clusters | apply: too ..].
move=> new new' S; rewrite (same_outermost (same_clusters new new')) /is_spent !mem_attempt !in_cons.
case E2: (inr S == ev'); case old: (inr S \in h); rewrite ?orbT // !orbF => + /eqP E.
by rewrite -E eqxx /attempt; case: ifP => //; rewrite /legal /is_spent in_cons E2 old andbT => ->.
Qed.

Lemma diamond_change later h ev1 ev2 (h1 := later ++ attempt ev2 (ev1 :: h)) (h2 := later ++ attempt ev1 (ev2 :: h)) :
  legal R h ev1 -> legal R h ev2 -> one_change h1 h2.
Proof.
move=> new1 new2; split=> [v|].
  suff -> : cluster h1 v = cluster h2 v by [].
  by rewrite {}/h1 {}/h2; elim: later v => [|[e|S] later IH] v; [apply: same_clusters | rewrite /= !IH ..].
exists (if (ev1, ev2) is (inl _, inl _) then ev1 else ev2); split=> [e|S];
  rewrite in_cons !mem_cat !mem_attempt !in_cons.
  case: (_ \in later) (_ \in h) (inl e == ev2) => [] [] []; rewrite ?orbT // !orbF => /eqP E; rewrite -E in new1 *.
  by case: (ev2) => [f|S]; rewrite eqxx // [legal _ _ _]new1 orbT.
case: (_ \in later) (_ \in h) (inr S == ev1) => [] [] []; rewrite ?orbT // !orbF => /eqP <-.
by case: (ev1) => ?; rewrite eqxx.
Qed.
End Histories.

Section Threshold.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R N : {set V}) (lo hi : nat).
Hypotheses (ordered : lo <= hi) (near : hi <= lo.+1).
Implicit Types (h : seq (event V)) (x z : numbers V) (ev : event V).
Local Notation slack := (slack w roots bonus).
Local Notation legal := (legal R).

Definition valid h x := growth w roots bonus R h x /\ between lo hi x.
Definition falls_due h x ev := [/\ valid h x, legal h ev & slack x ev = 0].
Fixpoint possible h := if h is ev :: before then possible before /\ exists x, falls_due before x ev else True.

Lemma due_valid h x ev : falls_due h x ev -> valid (ev :: h) x.
Proof. by case=> -[g bx] new due; split=> //; apply: take_event. Qed.

Lemma possible_valid h : possible h -> exists x, valid h x.
Proof.
case: h => [_|ev h [_ [x /due_valid]]]; last by exists x.
have zero (f : {set V} -> nat) : \sum_(A : {set V}) f A * 0 = 0 by rewrite big1 // => A _; rewrite muln0.
exists (Numbers V 1 lo 0 (fun=> 0) (fun=> 0)); split; last by rewrite /between /= !mul1n leqnn.
by split=> // ?; rewrite ?inE /load /used /= ?zero.
Qed.

Lemma possible_history h : possible h -> history R h.
Proof. by case/possible_valid => x [[]]. Qed.

Lemma possible_start later h : possible (later ++ h) -> possible h.
Proof. by elim: later => // ev later IH [/IH]. Qed.

Definition to_come h := #|[predC h]|.

Lemma fewer_to_come h ev : legal h ev -> to_come (ev :: h) < to_come h.
Proof.
move/legal_new => new; rewrite /to_come [leqRHS](cardD1 ev) inE /= new ltnS.
by apply/subset_leq_card/subsetP => f; rewrite !inE negb_or.
Qed.

(** ** The next event. [wait] is twice the time until it falls due. *)

Definition coming h ev := legal h ev && (0 < speed h ev).
Definition wait h x ev := (3 - speed h ev) * slack x ev.
Definition comes_first h x ev := coming h ev /\ forall ev', coming h ev' -> wait h x ev <= wait h x ev'.
Definition due_with h x ev ev' := legal h ev' /\ 2 * slack x ev' <= speed h ev' * wait h x ev.

Lemma waitE h x ev : coming h ev -> speed h ev * wait h x ev = 2 * slack x ev.
Proof. by case/andP => _; rewrite /wait mulnA; case: ev => //= e; case: (is_spent _ _); case: (is_spent _ _). Qed.

Lemma due_early h x ev ev' : coming h ev' -> wait h x ev' <= wait h x ev -> due_with h x ev ev'.
Proof. by move=> soon le; split; [case/andP: soon | rewrite -(waitE x soon) leq_mul]. Qed.

Lemma first_exists h x : ~~ finished R h -> exists ev, comes_first h x ev.
Proof.
case/forall_inPn => v vR growing; have some : coming h (inr (cluster h v))
  by rewrite /coming /= outermost_cluster ?growing.
by case: (arg_minnP (wait h x) some) => ev; exists ev.
Qed.

Lemma mix_valid h i x j z : valid h x -> valid h z -> 0 < i + j -> valid h (mix i x j z).
Proof. by move=> [gx bx] [gz bz] some; split; [apply: mix_growth near bx bz gx gz some | apply: mix_between]. Qed.

Lemma mix_slack h i x j z ev :
  valid h x -> valid h z -> legal h ev -> slack (mix i x j z) ev = i * slack x ev + j * slack z ev.
Proof. by move=> [gx bx] [gz bz]; apply: (slack_mix _ _ near bx bz gx gz). Qed.

Lemma reach_first h h' x ev : alike R h h' -> valid h x -> valid h' x -> comes_first h x ev ->
  exists z, forall ev', due_with h x ev ev' -> falls_due h z ev' /\ falls_due h' z ev'.
Proof.
move=> like ok ok' [_ first]; have [same _ _] := like; pose x2 := mix 1 x 1 x; pose (dt := wait h x ev).
have twice f : legal h f -> slack x2 f = 2 * slack x f by move=> new; rewrite (mix_slack _ _ ok ok) // -mulnDl.
have in_time f : legal h f -> speed h f * dt <= slack x2 f.
  move=> new; case: (posnP (speed h f)) => [-> //|pos]; have soon : coming h f by rewrite /coming new.
  by rewrite twice // -(waitE x soon) leq_mul ?first.
pose (z := Numbers V (per x2) (lev x2) (clock x2 + dt) (fun A
  => grown x2 A + outermost R h A * (~~ is_spent h A * dt))
  (fun A => idle x2 A + outermost R h A * (is_spent h A * dt))).
have later : advanced R h x2 dt z by [].
have later' : advanced R h' x2 dt z.
  by split=> // A; rewrite /= -(same_outermost _ same); case: (boolP (outermost _ _ _)) => // /(alike_spent like) ->.
have [g bx] := mix_valid (i := 1) (j := 1) ok ok isT; have [g' _] := mix_valid (i := 1) (j := 1) ok' ok' isT.
exists z => f [new le]; have due : slack z f = 0 by apply/eqP; rewrite (slack_advanced _ _ _ later) // twice.
split; split; rewrite -?(alike_legal _ like) //; split=> //; first exact: advance g later in_time.
apply: advance g' later' _ => {new le due}f; rewrite -(alike_legal _ like) => /[dup] /in_time.
by case: f => // e + /and3P [aR bR _]; rewrite /speed -!same -!(alike_spent like) ?outermost_cluster.
Qed.

Lemma alike_refl h : alike R h h.
Proof. by split. Qed.

Lemma go_on_alike h1 h2 x : alike R h1 h2 -> valid h1 x -> valid h2 x -> possible h1 -> possible h2 -> exists later,
  [/\ possible (later ++ h1), possible (later ++ h2), finished R (later ++ h1) & finished R (later ++ h2)].
Proof.
have [n] := ubnP (to_come h1); elim: n h1 h2 x => // n IH h1 h2 x few like ok1 ok2 p1 p2.
case: (boolP (finished R h1)) => [over|/(first_exists x) [ev first]].
  exists [::]; split=> //; apply/forall_inP => v vR; have [<- _ _] := like.
  by rewrite -(alike_spent like) ?outermost_cluster // (forall_inP over).
have [z /(_ ev (due_early (proj1 first) (leqnn _))) [due1 due2]] := reach_first like ok1 ok2 first.
have [_ /fewer_to_come fewer _] := due1; have {}like := alike_cons ev (possible_history p1) (possible_history p2) like.
have [||later] := IH _ _ z (leq_trans fewer few) like (due_valid due1) (due_valid due2); try by split=> //; exists z.
by exists (rcons later ev); rewrite !cat_rcons.
Qed.

Lemma growth_exists : exists h, possible h /\ finished R h.
Proof.
have [x ok] := @possible_valid [::] I; have [later [? _ ? _]] := go_on_alike (alike_refl _) ok ok I I.
by exists (later ++ [::]).
Qed.

(** ** The search *)

Definition tie_found := exists h x X, [/\ valid h x, finished R h, ~~ enough R h N & tie R h N X].
Definition can_end h b :=
  exists later, [/\ possible (later ++ h), finished R (later ++ h) & enough R (later ++ h) N = b].

Lemma both_ways h1 h2 : possible h1 -> possible h2 -> finished R h1 -> finished R h2 ->
  (enough R h1 N -> exists X, tie R h2 N X) -> (enough R h2 N -> exists X, tie R h1 N X) ->
  tie_found \/ enough R h1 N = enough R h2 N.
Proof.
move=> /possible_valid [x1 ok1] /possible_valid [x2 ok2] over1 over2.
case E1: (enough R h1 N); case E2: (enough R h2 N); try by right.
  by case=> // X tied _; left; exists h2, x2, X; rewrite E2.
by move=> _ [] // X tied; left; exists h1, x1, X; rewrite E1.
Qed.

Lemma first_event h b : can_end h b ->
  finished R h /\ enough R h N = b \/ exists x ev, falls_due h x ev /\ can_end (ev :: h) b.
Proof.
case; case/lastP => [[]|later ev]; first by left.
rewrite cat_rcons => ends; have [/possible_start [_ [x due]] _ _] := ends.
by right; exists x, ev; split=> //; exists later.
Qed.

Section Step.
Variable h : seq (event V).
Hypothesis so_far : possible h.
Hypothesis IH : forall ev b b', legal h ev -> can_end (ev :: h) b -> can_end (ev :: h) b' -> tie_found \/ b = b'.

Definition carries ev ev' := forall b, can_end (ev :: h) b -> tie_found \/ can_end (ev' :: h) b.

Lemma attempt_due x ev ev' : falls_due h x ev -> falls_due h x ev' ->
  valid (attempt R ev' (ev :: h)) x /\ possible (attempt R ev' (ev :: h)).
Proof.
move=> due [_ _ zero]; have ok := due_valid due; have one : possible (ev :: h) by split=> //; exists x.
by rewrite /attempt; case: ifP => // new; split; [apply: due_valid | split=> //; exists x].
Qed.

Lemma attempt_ends later ev ev' (h1 := later ++ attempt R ev' (ev :: h)) :
  possible h1 -> finished R h1 -> can_end (ev :: h) (enough R h1 N).
Proof. by rewrite /h1 /attempt; case: ifP => _; [exists (rcons later ev'); rewrite cat_rcons | exists later]. Qed.

Lemma same_moment x ev ev' : falls_due h x ev -> falls_due h x ev' -> carries ev ev'.
Proof.
move=> due due' b ends; have [_ new _] := due; have [_ new' _] := due'.
have [ok1 p1] := attempt_due due due'; have [ok2 p2] := attempt_due due' due.
have [later [{}p1 {}p2 over1 over2]] := go_on_alike (diamond new new') ok1 ok2 p1 p2.
have [|->] := IH new ends (attempt_ends p1 over1); first by left.
have [|||->] := both_ways p1 p2 over1 over2; [| | by left | by right; apply: attempt_ends].
  exact: change_tie (possible_history p1) (possible_history p2) over2 (diamond_change _ new new').
exact: change_tie (possible_history p2) (possible_history p1) over1 (diamond_change _ new' new).
Qed.

Lemma due_together x ev ev1 ev2 : valid h x -> comes_first h x ev -> due_with h x ev ev1 -> due_with h x ev ev2 ->
  carries ev1 ev2.
Proof.
move=> ok /(reach_first (alike_refl h) ok ok) [z due] /due [due1 _] /due [due2 _].
exact: same_moment due1 due2.
Qed.

(** Where the waits of the two events cross, either they come first or a third one does. *)
Lemma first_events p q ev1 ev2 : ~~ finished R h -> valid h p -> valid h q ->
  comes_first h p ev1 -> comes_first h q ev2 -> carries ev1 ev2.
Proof.
move=> going; pose (rivals p q ev1 ev2 :=
  [set f | [&& coming h f, wait h p f < wait h p ev2 & wait h q f < wait h q ev1]]).
have [n] := ubnP #|rivals p q ev1 ev2|; elim: n p q ev1 ev2 => // n chain p q ev1 ev2 few okp okq first1 first2.
have [soon1 least1] := first1; have [soon2 least2] := first2.
case: (leqP (wait h p ev2) (wait h p ev1)) => [le|behind]; first by apply: due_together okp first1 _ _;
  apply: due_early.
pose (i := wait h q ev1 - wait h q ev2); pose (j := wait h p ev2 - wait h p ev1); pose z := mix i p j q.
have okz : valid h z by apply: mix_valid; rewrite // addn_gt0 orbC subn_gt0 behind.
have waits f : coming h f -> wait h z f = i * wait h p f + j * wait h q f.
  by case/andP => new _; rewrite /wait (mix_slack _ _ okp okq) // mulnDr !(mulnCA (3 - _)).
have cross : wait h z ev1 = wait h z ev2.
  by rewrite !waits // -(subnK (least2 _ soon1)) -(subnK (least1 _ soon2)) -/i -/j !mulnDr (mulnC j i) addnA
    (addnC (i * j)).
have [ev first] := first_exists z going; have [soon _] := first.
case: (leqP (wait h z ev1) (wait h z ev)) => [le|ahead].
  by apply: due_together okz first _ _; apply: due_early; rewrite -?cross.
have rival f : coming h f -> wait h z f < wait h z ev1 -> f \in rivals p q ev1 ev2.
  move=> soonf lt; rewrite inE soonf !ltnNge; apply/andP; split=> //; apply/andP; split; apply: contraL lt => le;
    rewrite -leqNgt.
    by rewrite cross !waits //; apply: leq_add; apply: leq_mul => //; apply: least2.
  by rewrite !waits //; apply: leq_add; apply: leq_mul => //; apply: least1.
have fewer (A : {set event V}) : A \subset rivals p q ev1 ev2 -> ev \notin A -> #|A| < n.
  by move=> sub out; apply: leq_trans (few : _ <= n); apply/proper_card/properP; split=> //; exists ev; rewrite ?rival.
move=> b /(chain p z ev1 ev _ okp okz first1 first) [||]; first last; [| by left |].
  apply: (chain z q) => //; apply: fewer; last by rewrite inE ltnn !andbF.
  by apply/subsetP => f; rewrite inE -cross => /and3P [? ? _]; apply: rival.
apply: fewer; last by rewrite inE ltnn andbF.
by apply/subsetP => f; rewrite inE => /and3P [? _ ?]; apply: rival.
Qed.

Lemma going_on b b' : ~~ finished R h -> can_end h b -> can_end h b' -> tie_found \/ b = b'.
Proof.
move=> going; have lead b0 : can_end h b0 ->
  tie_found \/ exists x ev, [/\ valid h x, comes_first h x ev & can_end (ev :: h) b0].
  case/first_event => [[over]|[x [ev0 [[ok new due] ends]]]]; first by rewrite over in going.
  have [ev first] := first_exists x going.
  have [|found|] := due_together (ev1 := ev0) ok first _ (due_early (proj1 first) (leqnn _)) ends.
  - by split; rewrite ?due.
  - by left.
  by right; exists x, ev.
case/lead => [|[p [ev1 [okp first1 ends1]]]]; first by left.
case/lead => [|[q [ev2 [okq first2 ends2]]]]; first by left.
have [|ends] := first_events going okp okq first1 first2 ends1; first by left.
by case: first2 => /andP [new _] _; apply: IH ends ends2.
Qed.

(** Once all is spent, a tight edge may still join two components, whose union is then spent too. *)
Lemma at_the_end b : finished R h -> can_end h b -> tie_found \/ enough R h N = b.
Proof.
move=> over /first_event [[]|[x [[e|S] [due ends]]]]; [by right | |]; last first.
  by case: due => _ /andP [/outermostP [v /(forall_inP over) + ->]] => ->.
have [[g _] new _] := due; have /and3P [aR bR apart] := new; have [ok _ _ _ _ _ _ _ gone] := g.
pose U := cluster (inl e :: h) e.1; have E : U = cluster h e.1 :|: cluster h e.2 by rewrite /U /= in_setU cluster_self.
have due2 : falls_due (inl e :: h) x (inr U).
  split; first exact: due_valid.
    rewrite /legal outermost_cluster //= /is_spent in_cons /=;
      apply: contra apart => /(spent_cluster ok) /cluster_inside.
    by move=> /(_ e.1 (cluster_self _ _)) /subsetP; apply; rewrite E inE cluster_self orbT.
  apply/eqP; rewrite subn_eq0 (used_up g) // => u uU; exists (cluster h u); move: uU; rewrite cluster_self E.
  by case/setUP => /cluster_eq ->; rewrite (forall_inP over) ?subsetUl ?subsetUr.
have p2 : possible [:: inr U, inl e & h] by split; [split=> //|]; exists x.
have over2 : finished R [:: inr U, inl e & h].
  apply/forall_inP => v /(forall_inP over); rewrite /is_spent !in_cons /= -E.
  by case: ifP => _; [rewrite eqxx | move->; rewrite orbT].
have [|found|->] := IH (b' := enough R [:: inr U, inl e & h] N) new ends; [by exists [:: inr U] | by left |].
apply: both_ways => //; last exact: late_edge_tie (possible_history p2) over.
apply: change_tie ok (possible_history p2) over2 _; split=> [v|]; first exact: (cluster_grows (inl e)).
by exists (inr U); split=> [f|S]; rewrite !in_cons // => ->; rewrite !orbT.
Qed.
End Step.

Lemma one_outcome h b b' : can_end h b -> can_end h b' -> tie_found \/ b = b'.
Proof.
have [n] := ubnP (to_come h); elim: n h b b' => // n IH h b b' few ends ends'.
have so_far : possible h by case: ends => later [/possible_start].
have {}IH ev b1 b2 (new : legal h ev) := IH (ev :: h) b1 b2 (leq_trans (fewer_to_come new) few).
case: (boolP (finished R h)) => [over|going]; last exact: (going_on so_far IH going).
by have [|<-] := at_the_end so_far IH over ends; [left | apply: at_the_end].
Qed.

Theorem threshold h h' : possible h -> finished R h -> possible h' -> finished R h' ->
  tie_found \/ enough R h N = enough R h' N.
Proof. by move=> *; apply: (@one_outcome [::]); [exists h | exists h']; rewrite cats0. Qed.
End Threshold.
