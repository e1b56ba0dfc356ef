(** The loop of [picking.pick] takes the steps of the model, since a growth lists its spent clusters in order. *)
From KL Require Export GargPruning GargPicking GargRun.
Set Implicit Arguments.
Unset Strict Implicit.

Section Order.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R : {set V}).
Implicit Types (h : seq (event V)) (x : numbers V) (A S : {set V}).

Lemma foreseen_lively h : foreseen R h -> lively (is_spent h) h.
Proof.
elim: h => // ev h IH /[dup] /foreseen_history /andP [new ok] /andP [/andP [_ moving] /IH /allP live].
case: ev new moving => [e _ moving|S /andP [top _] _].
  rewrite /lively [parts _]/= all_rcons; apply/andP; split; last exact/allP.
  by move: moving; rewrite /is_spent /= /is_spent !in_cons /=; do 2!case: (_ \in h).
have merged Z A B : splits_into R h Z A B -> is_spent (inr S :: h) A = is_spent h A.
  move=> halves; have /proper_subn := part_proper halves; rewrite /is_spent in_cons.
  case: eqP => // -[same]; have [cZ /cluster_nonempty [v _ vA] _ union _] := halves.
  by rewrite same in vA union *; rewrite {1}(outermost_at top vA) (cluster_inside cZ) // union inE vA.
apply/allP => p listed; have halves := parts_split ok listed.
by rewrite (merged _ _ _ halves) (merged _ _ _ (splits_sym halves)) live.
Qed.

Lemma stopped_passed h x dt S :
  is_cluster R h S -> stopped_for (passed R h x dt) S = stopped_for x S + ~~ legal R h (inr S) * dt.
Proof.
move=> cS; have [v vR vS] := cluster_nonempty cS; have inside := cluster_inside cS vS.
pose gain A := (S \subset A) * (is_spent h A * dt) + (S \proper A) * (~~ is_spent h A * dt).
have -> : ~~ legal R h (inr S) * dt = gain (cluster h v).
  rewrite /gain properEneq inside /=; have [->|other] := eqVneq S (cluster h v).
    by rewrite outermost_cluster //; case: (is_spent _ _); arith.
  have -> : outermost R h S = false by apply: contraNF other => /outermost_at /(_ vS) /eqP.
  by case: (is_spent h (cluster h v)); arith.
rewrite -(sum_outermost h gain vR) -big_split; apply: eq_bigr => A _ /=; rewrite /gain properE.
by case: (boolP (S \subset A)) => [/subsetP -> //|_]; arith.
Qed.

Lemma stopped_growing h x S : growth w roots bonus R h x -> legal R h (inr S) -> stopped_for x S = 0.
Proof.
case=> ok _ moat lay _ _ _ _ _ /andP [top growing]; have [v _ vS] := cluster_nonempty (outermost_is top).
have none_above A : is_cluster R h A -> S \subset A -> A = S.
  by move=> cA inside; apply/eqP; rewrite eqEsubset inside (outermost_at top vS) (cluster_inside cA) ?(subsetP inside).
apply/eqP; rewrite sum_nat_eq0; apply/forallP => A; rewrite /= addn_eq0 !muln_eq0 !eqb0 -!implybE.
apply/andP; split; apply/implyP; apply: contraLR; rewrite -lt0n.
  by move=> /lay sA; apply: contra growing => /(none_above _ (spent_cluster ok sA)) <-.
by move=> /moat cA; apply/negP => /[dup] /proper_sub /(none_above _ cA) ->; rewrite properxx.
Qed.

Lemma spent_in_region h S : history R h -> S \in spendings R h -> meets S R -> is_spent h S.
Proof.
move=> ok; rewrite mem_spendings => /orP [//|/exists_inP [v + /eqP ->]].
by rewrite inE => /negP out /meetsP [_ /set1P ->].
Qed.

Definition in_order_of_stopping h x :=
  pairwise (fun A S => meets A R ==> meets S R ==> (stopped_for x S <= stopped_for x A)) (spendings R h).

Lemma ranked_in_order rank d t h :
  0 < d -> ranked w roots bonus R rank d t h -> in_order_of_stopping h (numbers_at w roots bonus R d t h).
Proof.
move=> positive; elim: h => [_|ev h IH [run [[/andP [new _] _] _]]].
  apply/(pairwiseP set0) => i j /(mem_nth set0) listed _ _.
  by apply/implyP => /(spent_in_region (h := [::]) isT listed).
have g := ranked_growth positive run; have ok := ranked_history run.
rewrite [numbers_at _ _ _ _ _ _ _]/=; move: (numbers_at _ _ _ _ _ _ _) (_ %/ _) g (IH run) => x dt g before.
have later S : S \in spendings R h -> meets S R -> stopped_for (passed R h x dt) S = stopped_for x S + dt.
  move=> /(spent_in_region ok) spent /spent sS.
  by rewrite stopped_passed ?spent_cluster //= sS andbF mul1n.
have old : in_order_of_stopping h (passed R h x dt).
  apply: sub_in_pairwise (allss _) before => A S listedA listedS /=.
  by case nearA: (meets A R); case nearS: (meets S R); rewrite //= !later // leq_add2r.
case: ev new => // S new; rewrite /in_order_of_stopping [spendings _ _]/= pairwise_rcons; apply/andP; split=> //.
have /andP [/outermost_is cS _] := new.
by apply/allP => A _; rewrite stopped_passed // new (stopped_growing g new) !implybT.
Qed.
End Order.

Section Descent.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R N X0 : {set V}) (h : seq (event V)) (x : numbers V).
Hypotheses (g : growth w roots bonus R h x) (in_order : in_order_of_stopping R h x) (short : ~~ enough R h N).
Let ok : history R h. Proof. by case: g. Qed.
Implicit Types (H S X Z : {set V}) (p : {set V} * {set V}) (entered : option ({set V} * {set V})).
Local Notation has_k := (has_k (problem := problem) N).
Local Notation picks := (picks (problem := problem) R h x N).

Lemma first_hanging X (such : pred {set V}) : subtree R h X ->
  if [seq S <- filter such (spendings R h) | hangs h X S] is H :: _ then earliest h x X such H
  else forall S, is_spent h S -> such S -> ~~ hangs h X S.
Proof.
case/andP => XR _; set ready := filter _ _.
have near S : hangs h X S -> meets S R by case/hanging => /(meets_more XR).
have readyE S : (S \in ready) = [&& hangs h X S, such S & is_spent h S].
  rewrite !mem_filter; case: (boolP (hangs h X S)) => // /near nearS; congr [&& _, _ & _].
  by apply/idP/idP => [/(spent_in_region ok)|]; [apply | rewrite mem_spendings => ->].
have := pairwise_filter (hangs h X) (pairwise_filter such in_order); rewrite -/ready.
case: ready readyE => [|H later] readyE.
  by move=> _ S sS suchS; move: (readyE S); rewrite sS suchS !andbT => <-.
case/andP => /allP first _; have /and3P [hang suchH sH] : [&& hangs h X H, such H & is_spent h H].
  by rewrite -readyE mem_head.
split=> // S sS hangS suchS; have /predU1P [-> //|/first] : S \in H :: later by rewrite readyE hangS suchS.
by rewrite !near.
Qed.

(** [entered] is the two parts of the cluster into which picking has descended, if it has. *)
Definition lies_in entered S := if entered is Some p then S \proper p.1 :|: p.2 else true.
Definition spent_in entered := filter (lies_in entered) (spendings R h).
Definition candidates entered := spent_in entered ++ if entered is Some p then [:: p.1; p.2] else [::].
Definition picking_left X entered := #|X| + if entered is Some p then #|p.1 :|: p.2| else #|V|.+1.

(** Picking has come from [X0] to [X]. *)
Definition picking X entered := subtree R h X /\
  if entered is Some p then
    let Z := p.1 :|: p.2 in
    [/\ p \in parts h, hangs h X Z, ~~ has_k (X :\: Z) & forall X', descends R h x N X Z X' -> picks X0 X']
  else tie R h N X /\ forall X', picks X X' -> picks X0 X'.

Lemma picking_starts : tie R h N X0 -> picking X0 None.
Proof. by move=> tied; have [/andP [treeX _] _ _] := tied. Qed.

Lemma next_candidate X p : subtree R h X -> p \in parts h -> hangs h X (p.1 :|: p.2) ->
  exists H later, [seq S <- candidates (Some p) | hangs h X S] = H :: later /\ next_inside R h x X (p.1 :|: p.2) H.
Proof.
move=> treeX /(parts_split ok) halves hang; rewrite filter_cat.
have := first_hanging (lies_in (Some p)) treeX; rewrite -/(spent_in _).
case: (filter _ (spent_in _)) => [none|H later first]; last by do 2!eexists; split; [reflexivity | left].
have part A B : splits_into R h (p.1 :|: p.2) A B -> hangs h X A -> next_inside R h x X (p.1 :|: p.2) A.
  move=> split hangA; right; split=> //; [by case: split | exact: part_proper split |].
  by move=> S; apply: above_part split.
have [cZ cA cB _ apart] := halves; move: (hanging_part ok cA cB cZ apart hang) => /=.
case: ifP => [/(part _ _ halves) next _|_ /= hangB]; first by do 2!eexists; split; first reflexivity.
by rewrite hangB; exists p.2, [::]; split=> //; apply: part (splits_sym halves) hangB.
Qed.

(** What is known after the choice of [H]: it can be spared, or else the descent goes on in it. *)
Definition may_take X entered H := [/\ is_cluster R h H, hangs h X H, lies_in entered H
  & if has_k (X :\: H) then picking (X :\: H) entered else forall X', descends R h x N X H X' -> picks X0 X'].

Lemma picking_chooses X entered : picking X entered ->
  exists H later, [seq S <- candidates entered | hangs h X S] = H :: later /\ may_take X entered H.
Proof.
case: entered => [p [treeX [listed hangZ needed leads]]|[treeX [tied leads]]].
  have [H [later [found next]]] := next_candidate treeX listed hangZ; exists H, later; split=> //.
  have [cH hang inside] : [/\ is_cluster R h H, hangs h X H & H \proper p.1 :|: p.2].
    by case: next => [[/(spent_cluster ok)]|[]].
  split=> //; case: ifP => [full|/negbT few X' down]; last exact/leads/(Entered _ _ _ _ _ _ _ _ next).
  split; first exact: cut_subtree.
  split=> // [||X' down]; last exact/leads/(Spared _ _ _ _ _ _ _ _ next).
    have [cZ _ _ _ _] := parts_split ok listed; have [u _ uH] := cluster_nonempty cH.
    have [v /(_ _ cZ (has_k_meets full needed)) [_ same]] := cut_end ok treeX cH hang.
    by rewrite /hangs same //; apply/orP; left; apply/meetsP; exists u; rewrite // (subsetP (proper_sub inside)).
  by apply: contra needed => /leq_trans; apply; apply/subset_leq_card/setSI/setSD/subsetDl.
rewrite /candidates cats0; have := first_hanging (lies_in None) treeX; rewrite -/(spent_in _).
case: (filter _ _) => [none|H later first].
  have [prX _ full] := tied; case/existsP: short; exists X; rewrite prX full andbT.
  by apply/forallP => S; apply/implyP => /none; apply.
exists H, later; split=> //; have [sH hang _ _] := first; have cH := spent_cluster ok sH.
split=> //; case: ifP => [full|/negbT few X' down]; last exact/leads/(Descend _ _ _ _ _ _ _ first).
split; first exact: cut_subtree.
by split=> [|X' rest]; [apply: (cut_tie g) | apply/leads/(CutOff _ _ _ _ _ _ _ first)].
Qed.

Lemma picking_enters X entered p (Z := p.1 :|: p.2) :
  picking X entered -> p \in parts h -> may_take X entered Z -> ~~ has_k (X :\: Z) ->
  [/\ picking X (Some p), picking_left X (Some p) < picking_left X entered
    & [seq S : {set V} <- spent_in entered | S \proper Z] = spent_in (Some p)].
Proof.
move=> [treeX _] listed [_ hang inside +] needed; rewrite (negbTE needed) => leads; split=> //.
  by rewrite ltn_add2l; case: entered inside => [q /proper_card //|_]; rewrite ltnS max_card.
rewrite -filter_predI; apply: eq_filter => S; apply: andb_idr.
by case: entered inside => // q inside /proper_trans; apply.
Qed.
End Descent.
