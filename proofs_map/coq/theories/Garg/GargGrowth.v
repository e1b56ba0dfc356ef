(** The numbers of a growth: what its moats use, and how it goes on. *)
From KL Require Export GargForest.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma sum_single (T : finType) (a : T) f : \sum_b (b == a) * f b = f a.
Proof. by rewrite (bigD1 a) //= eqxx mul1n big1 ?addn0 // => b /negbTE ->. Qed.

(** To compare two weighted sums, only the terms of positive weight matter. *)
Lemma leq_weighted (T : finType) (f g y : T -> nat) :
  (forall a, 0 < y a -> f a <= g a) -> \sum_a f a * y a <= \sum_a g a * y a.
Proof. by move=> le; apply: leq_sum => a _; case: (posnP (y a)) => [->|/le fg]; rewrite ?muln0 ?leq_mul. Qed.

Lemma add_weighted (T : finType) (f g y : T -> nat) : \sum_a f a * y a + \sum_a g a * y a = \sum_a (f a + g a) * y a.
Proof. by rewrite -big_split; apply: eq_bigr => a _; rewrite mulnDl. Qed.

Section Growth.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R : {set V}).
Implicit Types (h : seq (event V)) (x z : numbers V) (A M S W X : {set V}) (u v : V) (e : V * V) (ev : event V).
Local Notation growth := (growth w roots bonus R).
Local Notation prizes := (prizes w roots bonus).

Lemma prizes_split x W M : prizes x W = prizes x (W :&: M) + prizes x (W :\: M).
Proof. exact: big_setID. Qed.

Section OneGrowth.
Variables (h : seq (event V)) (x : numbers V).
Hypothesis g : growth h x.

Lemma moat_nonempty A : 0 < grown x A -> exists2 v, v \in R & v \in A.
Proof. by move/(clusters_grow _ _ _ _ _ _ g)/cluster_nonempty. Qed.

Lemma used_parts W M : M \subset W -> used x M + used x (W :\: M) <= used x W.
Proof.
move=> MW; rewrite add_weighted; apply: leq_weighted => A /moat_nonempty [v _ vA].
case: (boolP (A \subset M)) => [AM|_].
  by rewrite (subset_trans AM MW); case: subsetP => // /(_ _ vA) /setDP [_]; rewrite (subsetP AM).
by rewrite subsetD; case: (A \subset W) => //; apply: leq_b1.
Qed.

(** Among some clusters within [W], a largest one splits none of the others. *)
Lemma largest_in (such : pred {set V}) W S : (forall A, such A -> is_cluster R h A) -> such S -> S \subset W ->
  exists M, [/\ such M, M \subset W, #|W :\: M| < #|W|
    & forall A, such A -> A \subset W -> (A \subset M) || (A \subset W :\: M)].
Proof.
move=> clusters sS SW; case: (@arg_maxnP _ S (fun A => such A && (A \subset W)) (fun A => #|A|)); first exact/andP.
move=> M /andP [sM MW] most; exists M; split=> // [|A sA AW].
  have [v _ vM] := cluster_nonempty (clusters _ sM); apply/proper_card/properP; rewrite subsetDl; split=> //.
  by exists v; rewrite ?inE ?vM ?(subsetP MW).
case: (boolP (A \subset M)) => // /subsetPn [u uA uM]; apply/subsetP => v vA; rewrite inE (subsetP AW) // andbT.
have /most : such A && (A \subset W) by rewrite sA.
by apply: contraL => vM; rewrite /= -ltnNge proper_card // (nested (clusters _ sM) (clusters _ sA) vM vA uA uM).
Qed.

Lemma used_within W : used x W <= prizes x W.
Proof.
have [n] := ubnP #|W|; elim: n W => // n IH W small; have [_ _ clusters _ _ _ _ last _] := g.
case: (pickP (fun A => (0 < grown x A) && (A \subset W))) => [S /andP [pos SW]|none]; last first.
  by rewrite /used big1 // => A _; move: (none A); case: (grown x A) => [|? /= ->]; rewrite ?muln0.
have [M [/clusters /last le MW fewer apart]] := largest_in clusters pos SW.
rewrite (prizes_split x W M) (setIidPr MW); apply: leq_trans (leq_add le (IH _ (leq_trans fewer small))).
rewrite add_weighted; apply: leq_weighted => A /apart; case: (A \subset W) => // /(_ isT).
by case/orP => ->; rewrite ?addn1.
Qed.

(** A union of spent clusters has used up its prizes. *)
Lemma used_up W : (forall u, u \in W -> exists S, [/\ is_spent h S, u \in S & S \subset W]) -> prizes x W <= used x W.
Proof.
have [n] := ubnP #|W|; elim: n W => // n IH W small cover; have [ok _ _ _ _ _ _ _ exact] := g.
case: (set_0Vmem W) => [->|[u /cover [S [sS _ SW]]]]; first by rewrite [prizes _ _]big_set0.
have [M [/exact E MW fewer apart]] := largest_in (fun A => @spent_cluster _ R h A ok) sS SW.
apply: leq_trans (used_parts MW); rewrite (prizes_split x W M) (setIidPr MW) E leq_add2l.
apply: IH (leq_trans fewer small) _ => v /setDP [/cover [A [sA vA AW]] vM]; exists A; split=> //.
by case/orP: (apart _ sA AW) => // /subsetP /(_ _ vA); rewrite (negbTE vM).
Qed.

(** The moats strictly inside the region. Some edge leaves each of them. *)
Definition inside := \sum_(A : {set V}) (A \proper R) * grown x A.

Lemma inside_below_edges (edges : seq (V * V)) :
  (forall u v, u \in R -> v \in R -> u != v -> ((u, v) \in edges) || ((v, u) \in edges)) ->
  (forall e, e \in edges -> (e.1 \in R) && (e.2 \in R)) -> inside <= per x * (\sum_(e <- edges) pair_cost e.1 e.2).
Proof.
move=> complete within; rewrite big_distrr /=; apply: (@leq_trans (\sum_(e <- edges) load x e)); last first.
  by apply: leq_sum_seq => e /within /andP [aR bR]; rewrite (edges_fit _ _ _ _ _ _ g).
rewrite exchange_big; apply: leq_sum => A _ /=; case: (posnP (grown x A)) => [->|/moat_nonempty [u uR uA]].
  by rewrite muln0.
case: properP => // -[_ [v vR /negbTE vA]]; have /(complete u v uR vR) : u != v by apply: contraFneq vA => <-.
by case/orP => /(big_rem _) ->; rewrite /= uA vA leq_addr.
Qed.
End OneGrowth.

(** ** Letting time pass *)

Definition slack x ev := match ev with inl e => room x e - load x e | inr A => prizes x A - used x A end.
Definition speed h ev := if ev is inl e then ~~ is_spent h (cluster h e.1) + ~~ is_spent h (cluster h e.2) else 1.

Definition advanced h x dt z := [/\ per z = per x, lev z = lev x, clock z = clock x + dt,
  forall A, grown z A = grown x A + outermost R h A * (~~ is_spent h A * dt)
  & forall A, idle z A = idle x A + outermost R h A * (is_spent h A * dt)].

Lemma sum_outermost h v f : v \in R -> \sum_(A : {set V}) (v \in A) * (outermost R h A * f A) = f (cluster h v).
Proof.
move=> vR; rewrite -[RHS]sum_single; apply: eq_bigr => A _; rewrite mulnA mulnb; congr (nat_of_bool _ * _).
by apply/andP/eqP => [[vA /outermost_at]|->]; [apply | rewrite cluster_self outermost_cluster].
Qed.

Section Advance.
Variables (h : seq (event V)) (x z : numbers V) (dt : nat).
Hypotheses (g : growth h x) (later : advanced h x dt z).

Lemma load_advanced e : e.1 \in R -> e.2 \in R -> load z e = load x e + legal R h (inl e) * (speed h (inl e) * dt).
Proof.
move=> aR bR; have [_ _ _ y _] := later; rewrite /= aR bR /= mulnDl.
rewrite -(sum_outermost h (fun A => ~~ is_spent h A * dt) aR) -(sum_outermost h (fun A => ~~ is_spent h A * dt) bR).
rewrite add_weighted big_distrr -big_split; apply: eq_bigr => A _ /=; rewrite y mulnDr; congr (_ + _).
case: outermostP => [[v _ ->]|]; last by rewrite !muln0.
rewrite [RHS]mulnA; congr (_ * _); case: (boolP (e.1 \in cluster h v)) => [/cluster_eq ->|out]; first
  by case: (_ \in _).
case: (boolP (e.2 \in cluster h v)) => [/cluster_eq E|]; last by rewrite muln0.
by rewrite cluster_sym E out.
Qed.

Lemma used_advanced S : is_cluster R h S -> used z S = used x S + legal R h (inr S) * dt.
Proof.
move=> cS; have [_ _ _ y _] := later; rewrite -[_ * dt](sum_single S (fun A => legal R h (inr A) * dt)) -big_split.
apply: eq_bigr => A _ /=; rewrite y mulnDr -mulnb -!mulnA; congr (_ + _).
case: outermostP => [[v _ E]|]; last by rewrite !muln0.
congr (nat_of_bool _ * _); rewrite eqEsubset; apply/esym/andb_idr => /subsetP AS.
by rewrite E (cluster_inside cS) // AS // E cluster_self.
Qed.

Lemma same_prizes S : prizes z S = prizes x S.
Proof. by case: later => d t _ _ _; apply: eq_bigr => u _; rewrite d t. Qed.

Lemma slack_advanced ev : legal R h ev -> slack z ev = slack x ev - speed h ev * dt.
Proof.
have [d _ _ _ _] := later; case: ev => [e|S] new; rewrite /slack -subnDA.
  by have /and3P [aR bR _] := new; rewrite load_advanced // new mul1n /GargStatement.room d.
by have /andP [/outermost_is cS _] := new; rewrite used_advanced // new same_prizes.
Qed.

Lemma advance : (forall ev, legal R h ev -> speed h ev * dt <= slack x ev) -> growth h z.
Proof.
move=> due; have [d _ now y lay] := later; have [ok pos clusters spent clocks fit tight last exact] := g.
have rooms e : room z e = room x e by rewrite /GargStatement.room d.
split=> [||A|A|v vR|e aR bR|e eF|S cS|S sS]; rewrite ?d ?rooms ?same_prizes //.
- by rewrite y; case: (boolP (outermost R h A)) => [/outermost_is //|_]; rewrite addn0; apply: clusters.
- by rewrite lay; case: (boolP (is_spent h A)) => // /negP out; rewrite muln0 addn0 => /spent.
- rewrite now -(clocks v vR) -(sum_outermost h (fun=> dt) vR) -big_split; apply: eq_bigr => A _ /=.
  by rewrite y lay; case: (is_spent h A); arith.
- rewrite load_advanced //; case: (boolP (legal _ _ _)) => [/due|_]; last by rewrite addn0 fit.
  by rewrite mul1n leq_subRL ?fit.
- have aR : e.1 \in R.
    move: eF; rewrite inE; elim: (h) ok => // ev before IH /andP [new /IH old]; rewrite in_cons => /orP [/eqP E|//].
    by move: new; rewrite -E => /andP [].
  have bR := subsetP (cluster_region ok (outermost_is (outermost_cluster h aR))) _ (forest_joined eF).
  by rewrite load_advanced //= forest_joined // !andbF addn0 tight.
- rewrite used_advanced //; case: (boolP (legal _ _ _)) => [/due|_]; last by rewrite addn0 last.
  by rewrite /= leq_subRL ?last.
by rewrite used_advanced ?spent_cluster //= sS andbF addn0 exact.
Qed.
End Advance.

Lemma take_event h x ev : growth h x -> legal R h ev -> slack x ev = 0 -> growth (ev :: h) x.
Proof.
move=> g new /eqP due; have [ok pos clusters spent clocks fit tight last exact] := g.
split=> // [|A /clusters|A /spent|e|S _|S]; [exact/andP | exact: was_cluster | | | exact: used_within g _ |].
- by rewrite /is_spent in_cons orbC => ->.
- rewrite inE in_cons => /orP [/eqP E|eh]; last by rewrite tight ?inE.
  by move: new due; rewrite -E subn_eq0 => /and3P [aR bR _] full; apply/eqP; rewrite eqn_leq fit.
rewrite /is_spent in_cons => /orP [/eqP E|/exact //]; move: due; rewrite -E subn_eq0 => full.
by apply/eqP; rewrite eqn_leq (used_within g).
Qed.
End Growth.
