(** The one swap after which two growths do not have the same clusters.

    One event spends the cluster [last_part]. The other is the edge [e] between that cluster and a spent one; [A] and
    [B] are the two. The growth [h1] spends first, so [e] has to wait. The growth [h2] takes [e], and spends the union
    at once. They go on as twins until an edge reaches the union. Then [h1] takes [e] too, and they are alike. *)
From KL Require Export GargTwins.
Set Implicit Arguments.
Unset Strict Implicit.

Section Postponed.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R : {set V}) (rank : event V -> nat).
Variables (e : V * V) (A B last_part : {set V}).
Implicit Types (h : seq (event V)) (ev : event V) (x : numbers V) (S X : {set V}) (u v : V) (f : V * V).
Local Notation slack := (slack (problem := problem) w roots bonus).
Local Notation moment := (moment (problem := problem) w roots bonus R).
Local Notation ends := (ends_in (problem := problem) w roots bonus R rank).
Local Notation legal := (legal R).
Local Notation coming := (coming R).
Local Notation grows := (grows R).
Local Notation U := (A :|: B).

Hypotheses (firstR : e.1 \in R) (secondR : e.2 \in R) (separate : e.2 \notin A).
Hypothesis part : last_part = A \/ last_part = B.

(** The two histories have the same events, but for the three that the swap concerns. *)
Record paired h1 h2 : Prop := Paired {
  history1 : history R h1;
  history2 : history R h2;
  part_spent : is_spent h1 last_part;
  same_events : inr last_part :: h2 =i [:: inr U, inl e & h1] }.

Record waiting h1 h2 : Prop := Waiting {
  first_cluster : cluster h1 e.1 = A;
  second_cluster : cluster h1 e.2 = B;
  parts_spent : is_spent h1 A /\ is_spent h1 B;
  union_spent : is_spent h2 U;
  merged_clusters : cluster h2 =1 cluster (inl e :: h1) }.

Lemma still_spent ev h S : is_spent h S -> is_spent (ev :: h) S.
Proof. by rewrite /is_spent in_cons orbC => ->. Qed.

Lemma paired_cons ev h1 h2 : legal h1 ev -> legal h2 ev -> paired h1 h2 -> paired (ev :: h1) (ev :: h2).
Proof.
move=> new1 new2 [ok1 ok2 spent same]; split=> [|||g]; [exact/andP | exact/andP | exact: still_spent |].
by move: (same g); rewrite !in_cons; case: (g == ev); rewrite ?orbT.
Qed.

Lemma paired_spent h1 h2 S : paired h1 h2 -> ~~ (S \subset U) -> is_spent h1 S = is_spent h2 S.
Proof.
move=> /same_events /(_ (inr S)) + beyond.
have inside : last_part \subset U by case: part => ->; rewrite ?subsetUl ?subsetUr.
have other (T : {set V}) : T \subset U -> (inr S == inr T :> event V) = false by apply: contraTF => /eqP [<-].
by rewrite !in_cons !other.
Qed.

Section StillWaiting.
Variables h1 h2 : seq (event V).
Hypotheses (pair : paired h1 h2) (waits : waiting h1 h2).

Lemma waiting_legal : legal h1 (inl e).
Proof. by rewrite /= firstR secondR (first_cluster waits). Qed.

Lemma waiting_cluster v : cluster h2 v = if v \in U then U else cluster h1 v.
Proof. by rewrite (merged_clusters waits) /= (first_cluster waits) (second_cluster waits). Qed.

Lemma waiting_parts v : v \in U -> cluster h1 v = A \/ cluster h1 v = B.
Proof. by rewrite -(first_cluster waits) -(second_cluster waits) => /setUP [] /cluster_eq; auto. Qed.

Lemma waiting_stopped v : v \in U -> is_spent h1 (cluster h1 v).
Proof. by have [spentA spentB] := parts_spent waits; case/waiting_parts => ->. Qed.

Lemma waiting_twins : twins R h1 h2.
Proof.
move=> v; rewrite /GargDue.grows waiting_cluster; case: ifP => vU.
  by rewrite waiting_stopped // (union_spent waits) andbF.
by rewrite (paired_spent pair) //; apply/subsetPn; exists v; rewrite ?vU ?cluster_self.
Qed.

Lemma ends_in_union : e.1 \in U /\ e.2 \in U.
Proof. by rewrite -(first_cluster waits) -(second_cluster waits) !inE !cluster_self orbT. Qed.

(** If [e] is still possible after an edge [f] that [h2] can take too, the order of the two makes no difference. *)
Lemma either_edge_first f : legal h1 (inl f) -> legal h2 (inl f) -> legal (inl f :: h1) (inl e) ->
  cluster (inl f :: h2) =1 cluster [:: inl e, inl f & h1].
Proof.
move=> new1 new2 still v; rewrite (same_clusters_cons _ (merged_clusters waits)).
have := swap_clusters waiting_legal new1 v; rewrite /attempt still ifT //.
by move: new2; rewrite /GargStatement.legal (merged_clusters waits).
Qed.

Definition reaches_union ev := if ev is inl f then (f.1 \in U) || (f.2 \in U) else false.

Lemma keeps_waiting ev : legal h1 ev -> legal h2 ev -> ~~ reaches_union ev -> waiting (ev :: h1) (ev :: h2).
Proof.
move=> new1 new2 away; have [is_A is_B [spentA spentB] spentU merged] := waits.
have [firstU secondU] := ends_in_union.
have kept v : v \in U -> cluster (ev :: h1) v = cluster h1 v.
  case: (ev) away => // f /norP [+ +] vU; rewrite /= !inE !(cluster_sym _ v).
  by case: (waiting_parts vU) => -> /norP [/negbTE inA /negbTE inB] /norP [/negbTE inA' /negbTE inB'];
    rewrite ?inA ?inA' ?inB ?inB'.
have still : legal (ev :: h1) (inl e) by rewrite /GargStatement.legal firstR secondR kept // is_A.
split; rewrite ?kept ?still_spent //.
by case: (ev) new1 new2 still => [f|//]; apply: either_edge_first.
Qed.

(** ** An edge [f] from a growing cluster reaches the union *)

Variable f : V * V.
Hypotheses (soon : coming h1 (inl f)) (reaches : reaches_union (inl f)).

Lemma reaching_ends : exists u v, [/\ u \in U, v \notin U & touched h1 (inl f) = cluster h1 u :|: cluster h1 v].
Proof.
have not_both : ~~ ((f.1 \in U) && (f.2 \in U)).
  by apply: contraL soon => /andP [? ?]; rewrite /GargDue.coming /= !waiting_stopped // andbF.
move: not_both; case/orP: reaches => inU; rewrite inU ?andbT => outside; first by exists f.1, f.2.
by exists f.2, f.1; split=> //; apply: setUC.
Qed.

Lemma one_end_wakes : (e.1 \in touched h1 (inl f)) != (e.2 \in touched h1 (inl f)).
Proof.
have [u [v [uU vU ->]]] := reaching_ends; have [firstU secondU] := ends_in_union.
have far z : z \in U -> (z \in cluster h1 v) = false.
  move=> /waiting_parts; rewrite cluster_sym => parts_z; apply: contraNF vU.
  by rewrite inE; case: parts_z => -> ->; rewrite ?orbT.
rewrite !inE !far // !orbF; have [is_A is_B _ _ _] := waits.
case: (waiting_parts uU) => ->; first by rewrite (negbTE separate) -is_A cluster_self.
by rewrite -is_B cluster_self cluster_sym is_A (negbTE separate).
Qed.

Lemma postponed_comes : coming (inl f :: h1) (inl e).
Proof.
have still : legal (inl f :: h1) (inl e).
  rewrite /GargStatement.legal firstR secondR cluster_merged; move: one_end_wakes.
  by case: ifP => _; [case: (_ \in touched _ _) | rewrite (first_cluster waits)].
rewrite /GargDue.coming still (speed_grows still) !grows_merged ?(history1 pair) ?(coming_legal soon) //.
by move: one_end_wakes; case: (e.1 \in touched _ _) (e.2 \in touched _ _) => [] [] //; rewrite addn1.
Qed.

Lemma rejoined_paired : paired [:: inl e, inl f & h1] (inl f :: h2).
Proof.
have [/coming_legal new2 _] := twin_coming waiting_twins soon.
have [ok1 ok2 spent same] := paired_cons (coming_legal soon) new2 pair.
split=> // [|g]; first exact/andP/(conj (coming_legal postponed_comes)).
by rewrite same !in_cons; case: (g == inl e).
Qed.

Lemma rejoined_alike : alike R [:: inl e, inl f & h1] (inl f :: h2).
Proof.
have [/coming_legal new2 _] := twin_coming waiting_twins soon.
have same := either_edge_first (coming_legal soon) new2 (coming_legal postponed_comes).
suff beyond S : outermost R (inl f :: h2) S -> ~~ (S \subset U).
  by split=> // S; rewrite -?(same_outermost _ same) => /beyond /(paired_spent rejoined_paired) ->.
case/outermostP => z _ ->; have [u [v [uU vU union]]] := reaching_ends.
apply: contra vU => /subsetP inside; apply: (inside); have zU := inside _ (cluster_self _ _).
have /cluster_eq <- : u \in cluster (inl f :: h2) z.
  by apply: (subsetP (cluster_grows _ _ _)); rewrite waiting_cluster zU.
rewrite same; apply: (subsetP (cluster_grows _ _ _)).
by rewrite cluster_merged union in_setU cluster_self /= in_setU cluster_self orbT.
Qed.
End StillWaiting.

(** ** To the end of the two growths *)

Hypothesis distinct : injective rank.
Hypothesis on_top : forall ev, ev != inl e -> ev != inr last_part -> rank (inl e) < rank ev.

Lemma paired_later later h1 h2 : paired h1 h2 -> history R (later ++ h1) -> history R (later ++ h2) ->
  paired (later ++ h1) (later ++ h2).
Proof. by move=> pair; elim: later => //= ev later IH /andP [new1 ok1] /andP [new2 ok2]; apply: paired_cons; auto. Qed.

Lemma waiting_ends h1 h2 x final1 final2 : ends h1 x final1 -> ends h2 x final2 ->
  paired h1 h2 -> waiting h1 h2 -> slack x (inl e) = 0 ->
  paired final1 final2 /\ (waiting final1 final2 \/ inl e \in final1).
Proof.
move=> run1; elim: run1 h2 => {h1 x final1} [h1 x over|h1 x ev final1 taken rest IH] h2 run2 pair waits tight.
  by rewrite (twins_over (waiting_twins pair waits) over run2); auto.
have twin := waiting_twins pair waits; have [[soon _] _] := taken.
have [/coming_legal new2 _] := twin_coming twin soon; have new1 := coming_legal soon.
have {}run2 := twins_step distinct twin taken run2.
have {}tight : slack (moment h1 x ev) (inl e) = 0.
  by rewrite (slack_advanced _ _ _ (passed_advanced _ _ _ _)) ?tight ?(waiting_legal waits).
have [reaches|away] := boolP (reaches_union ev); last first.
  by apply: IH run2 _ _ tight; [apply: grown_until_moment | apply: paired_cons | apply: keeps_waiting].
case: ev => // f in reaches soon rest run2 tight {taken IH new1 new2}.
have run1 : ends [:: inl e, inl f & h1] (moment h1 x (inl f)) final1.
  apply: (ends_forced distinct (rest _ (grown_until_moment _ _ _ _ _ _ _))) tight _.
    exact: postponed_comes pair waits _ soon reaches.
  move=> g /coming_legal /legal_new unseen other; apply: on_top other _.
  by apply: contraNneq unseen => ->; apply/still_spent/(part_spent pair).
have rejoined := rejoined_paired pair waits soon reaches; have [ok1 ok2 _ _] := rejoined.
have [[+ _] [+ _]] := (ends_history run1 ok1, ends_history run2 ok2).
have [later [-> ->]] := alike_end_alike distinct run1 run2 ok1 ok2 (rejoined_alike pair waits soon reaches).
by split; [apply: paired_later | right; rewrite mem_cat mem_head orbT].
Qed.

(** ** The trees of the two growths *)

Section Trees.
Variables h1 h2 : seq (event V).
Hypothesis pair : paired h1 h2.

Lemma paired_edges f : (inl f \in h2) = (f == e) || (inl f \in h1).
Proof. by move: (same_events pair (inl f)); rewrite !in_cons. Qed.

Lemma paired_spendings S : inr S \in h1 -> inr S \in inr last_part :: h2.
Proof. by rewrite (same_events pair) !in_cons => ->; rewrite !orbT. Qed.

Lemma carry_over_to_merged : trees_carry_over R h1 h2.
Proof.
apply: (@carry_over_change _ _ _ _ (inr U) (history1 pair)) => [v|f old|S spentS].
- by apply: cluster_least => f; rewrite inE => old; rewrite forest_joined // inE paired_edges old orbT.
- by rewrite in_cons paired_edges old !orbT.
by move: (same_events pair (inr S)); rewrite !in_cons spentS orbT.
Qed.

(** The part that was spent before the swap is spent in [h2] too. *)
Lemma other_part_spent : waiting h1 h2 -> exists u v, U = cluster h1 u :|: cluster h1 v /\ is_spent h2 (cluster h1 u).
Proof.
case=> is_A is_B [/paired_spendings + /paired_spendings +] _ _; rewrite !in_cons.
have /negbTE different : inr A != inr B :> event V by apply: contraNneq separate => -[->]; rewrite -is_B cluster_self.
case: part => ->; rewrite ?different 1?(eq_sym (inr B)) ?different => spentA spentB.
  by exists e.2, e.1; rewrite is_A is_B setUC.
by exists e.1, e.2; rewrite is_A is_B.
Qed.

(** If [e] waits for ever, no lean tree of [h2] uses it. *)
Lemma lean_avoids_postponed X v : waiting h1 h2 -> subtree R h2 X -> lean h2 X -> v \in X -> X \subset cluster h1 v.
Proof.
move=> waits treeX /forallP leanX vX; have := subtree_cluster (history2 pair) treeX vX.
rewrite (waiting_cluster waits); case: ifP => // _.
have [u [u' [-> spent_u]]] := other_part_spent waits => inside.
have within z : X \subset cluster h1 z -> X \subset cluster h1 v by move=> /[dup] /subsetP /(_ v vX) /cluster_eq ->.
have one_exit : exits h2 X (cluster h1 u) <= 1.
  rewrite -(cards1 e); apply/subset_leq_card/subsetP => f.
  rewrite !inE paired_edges => /andP [/andP [/orP [//|old] _]].
  by rewrite (@forest_inside _ h1 f) ?inE ?eqxx.
have [met|missed] := boolP (meets (cluster h1 u) X).
  apply: (within u); apply: contraLR one_exit => beyond; rewrite -ltnNge.
  exact: (two_exits (history2 pair) treeX met beyond (implyP (leanX _) spent_u)).
apply/(within u')/subsetP => z /[dup] zX /(subsetP inside) /setUP [zu|//].
by case/meetsP: missed; exists z.
Qed.

Lemma carry_over_to_postponed : waiting h1 h2 \/ inl e \in h1 -> trees_carry_over R h2 h1.
Proof.
move=> fate X treeX leanX.
have joined v : v \in X -> X \subset cluster h1 v.
  case: fate => [waits|taken vX]; first exact: lean_avoids_postponed.
  apply/(subset_trans (subtree_cluster (history2 pair) treeX vX))/cluster_least => f.
  by rewrite inE paired_edges => /predU1P [->|old]; rewrite forest_joined ?inE.
apply: (almost_lean_after_change (history2 pair) treeX leanX joined _ paired_spendings) => f firstX secondX.
rewrite paired_edges in_cons /= => /predU1P [is_e|//]; rewrite is_e in firstX secondX *.
case: fate => // /first_cluster is_A; case/negP: separate.
by rewrite -is_A (subsetP (joined _ firstX)).
Qed.
End Trees.
End Postponed.
