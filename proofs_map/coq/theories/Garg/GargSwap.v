(** Two growths that differ only in the order of two events, which are due together: each lean tree of one is almost
    lean in the other. *)
From KL Require Export GargPostponed.
Set Implicit Arguments.
Unset Strict Implicit.

Section Swap.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R : {set V}).
Implicit Types (h : seq (event V)) (a b ev : event V) (x : numbers V) (S : {set V}) (e : V * V).
Local Notation growth := (growth (problem := problem) w roots bonus R).
Local Notation slack := (slack (problem := problem) w roots bonus).
Local Notation legal := (legal R).
Local Notation coming := (coming R).
Local Notation trees_carry_over := (trees_carry_over R).

Definition spend_union h a b : event V := inr (touched h a :|: touched h b).

Section OneRank.
Variables (rank : event V -> nat) (h : seq (event V)) (x : numbers V).
Hypotheses (distinct : injective rank) (g : growth h x).
Local Notation ends := (ends_in (problem := problem) w roots bonus R rank).

Let ok : history R h. Proof. by case: g. Qed.

(** [a] and [b] outrank all other events, and the spending of their union outranks the rest. *)
Definition on_top a b := forall ev, ev != a -> ev != b ->
  [/\ rank a < rank ev, rank b < rank ev & ev != spend_union h a b -> rank (spend_union h a b) < rank ev].

Lemma on_top_sym a b : on_top a b -> on_top b a.
Proof. by move=> top ev not_b /top /(_ not_b) []; rewrite /spend_union setUC. Qed.

(** After [a], the event [b] is possible, but it is not coming. *)
Definition strands a b := legal (a :: h) b && ~~ coming (a :: h) b.

Lemma stranded_edge a b : coming h a -> coming h b -> strands a b -> exists e S,
  [/\ a = inr S, b = inl e, S = cluster h e.1 \/ S = cluster h e.2
    & is_spent (a :: h) (cluster h e.1) /\ is_spent (a :: h) (cluster h e.2)].
Proof.
move=> /coming_legal legal_a /andP [legal_b moving] /andP [still]; rewrite /GargDue.coming still.
case: b => // e in legal_b moving still *; case: a => [f|S] in legal_a still *.
  move: moving; rewrite (speed_grows legal_b) (speed_grows still) !grows_merged //.
  by case: (grows _ _ e.1) (grows _ _ e.2) => [] []; rewrite ?orbT ?addn1.
rewrite /= -eqn0Ngt addn_eq0 !eqb0 !negbK => /andP both; exists e, S; split=> //.
move: both moving; rewrite /= /is_spent !in_cons => -[/predU1P [[<-]|->]]; first by left.
by case/predU1P => [[<-]|->]; first right.
Qed.

(** The growth that takes the edge first spends the union next. *)
Lemma union_is_spent_next e S final : legal h (inr S) -> legal h (inl e) -> slack x (inr S) = 0 ->
  S = cluster h e.1 \/ S = cluster h e.2 ->
  is_spent (inr S :: h) (cluster h e.1) /\ is_spent (inr S :: h) (cluster h e.2) ->
  on_top (inr S) (inl e) -> ends (inl e :: h) x final ->
  legal (inl e :: h) (inr (touched h (inl e))) /\ ends [:: inr (touched h (inl e)), inl e & h] x final.
Proof.
move=> legal_S legal_e due part [spent1 spent2] top run; have /and3P [firstR _ _] := legal_e.
have inside : S \subset touched h (inl e) by case: part => ->; rewrite ?subsetUl ?subsetUr.
have legal_U : legal (inl e :: h) (inr (touched h (inl e))).
  have <- : cluster (inl e :: h) e.1 = touched h (inl e) by rewrite /= in_setU cluster_self.
  by rewrite legal_cluster // grows_merged // in_setU cluster_self.
split=> //; apply: (ends_forced distinct run); first exact/andP.
  apply/eqP; rewrite subn_eq0 (used_up (take_event g legal_S due)) // => u /setUP [] inside_u.
    by exists (cluster h e.1); rewrite subsetUl.
  by exists (cluster h e.2); rewrite subsetUr.
move=> ev /coming_legal legal_ev other; have [||_ _] := top ev.
- apply: contraNneq other => is_S; move: legal_ev; rewrite is_S => /andP [top_S _].
  have /andP [/outermost_is /cluster_nonempty [v _ vS] _] := legal_S.
  by rewrite {1}(outermost_at top_S vS) cluster_merged (subsetP inside).
- by apply: contraTneq (legal_new legal_ev) => ->; rewrite mem_head.
by rewrite /spend_union (setUidPr inside); apply.
Qed.

Lemma stranded_carry_over a b final1 final2 : coming h a -> coming h b -> slack x a = 0 -> slack x b = 0 ->
  on_top a b -> strands a b -> ends (a :: h) x final1 -> ends (b :: h) x final2 ->
  trees_carry_over final1 final2 /\ trees_carry_over final2 final1.
Proof.
move=> soon_a soon_b + + + /(stranded_edge soon_a soon_b) [e [S [is_a is_b part]]].
move: (coming_legal soon_a) (coming_legal soon_b); rewrite is_a is_b => legal_S legal_e due_S due_e top spent run1.
case/(union_is_spent_next legal_S legal_e due_S part spent top) => legal_U run2.
have /and3P [firstR secondR separate] := legal_e.
have e_on_top ev : ev != inl e -> ev != inr S -> rank (inl e) < rank ev by move=> not_e /top /(_ not_e) [].
have [||pair fate] := waiting_ends firstR secondR separate part distinct e_on_top run1 run2 _ _ due_e.
- split=> [|||ev]; [exact/andP | exact/and3P | exact: mem_head |].
  by rewrite !in_cons; case: (ev == inr S); rewrite ?orbT.
- by split=> //; apply: mem_head.
by split; [apply: carry_over_to_merged pair | apply: carry_over_to_postponed pair fate].
Qed.

Lemma second_is_next a b final : slack x b = 0 -> on_top a b -> ~~ strands a b -> ends (a :: h) x final ->
  ends (attempt R b (a :: h)) x final.
Proof.
move=> due top; rewrite /strands /attempt; case: ifP => // _ /negbNE soon run.
apply: (ends_forced distinct run soon due) => ev /coming_legal /legal_new.
by rewrite in_cons => /norP [not_a _] /(top ev not_a) [].
Qed.

Lemma on_top_carry_over a b final1 final2 : coming h a -> coming h b -> slack x a = 0 -> slack x b = 0 ->
  on_top a b -> ends (a :: h) x final1 -> ends (b :: h) x final2 -> trees_carry_over final1 final2.
Proof.
move=> soon_a soon_b due_a due_b top run1 run2; have top' := on_top_sym top.
have [stranded|b_follows] := boolP (strands a b).
  by case: (stranded_carry_over soon_a soon_b due_a due_b top stranded run1 run2).
have [stranded|a_follows] := boolP (strands b a).
  by case: (stranded_carry_over soon_b soon_a due_b due_a top' stranded run2 run1).
have {}run1 := second_is_next due_b top b_follows run1.
have {}run2 := second_is_next due_a top' a_follows run2.
have legal_a := coming_legal soon_a; have legal_b := coming_legal soon_b.
have ok1 : history R (attempt R b (a :: h)) by apply/history_attempt/andP.
have ok2 : history R (attempt R a (b :: h)) by apply/history_attempt/andP.
have [+ _] := ends_history run1 ok1.
have [later [-> ->]] := alike_end_alike distinct run1 run2 ok1 ok2 (swap_alike legal_a legal_b).
exact: swap_carries_over.
Qed.
End OneRank.

(** ** The two orders that Python tries *)

Local Notation ranked := (ranked (problem := problem) w roots bonus R).
Local Notation numbers_at := (numbers_at (problem := problem) w roots bonus R).
Local Notation due := (due (problem := problem) w roots bonus R).
Local Notation rank_in := (rank_in (problem := problem)).

Lemma rank_in_cons ev order f : rank_in (ev :: order) f = if ev == f then 0 else (rank_in order f).+1.
Proof. by []. Qed.

Lemma rank_in_cat first order f : f \notin first -> rank_in (first ++ order) f = size first + rank_in order f.
Proof. by rewrite /GargRun.rank_in -catA index_cat => /negbTE ->. Qed.

Lemma listed_on_top h a b rest : on_top (rank_in [:: a, b, spend_union h a b & rest]) h a b.
Proof.
move=> ev; rewrite !rank_in_cons !eqxx ![ev == _]eq_sym => /negbTE -> /negbTE ->.
by split=> // [|/negbTE ->]; do ?case: ifP.
Qed.

Theorem swap_theorem d t h a b rest later1 later2 (union := spend_union h a b)
    (final1 := later1 ++ a :: h) (final2 := later2 ++ b :: h) : 0 < d ->
  ranked (rank_in (rev h ++ [:: a, b, union & rest])) d t final1 -> finished R final1 ->
  ranked (rank_in (rev h ++ [:: b, a, union & rest])) d t final2 -> finished R final2 ->
  trees_carry_over final1 final2.
Proof.
move=> positive run1 over1 run2 over2.
have [so_far [[soon_a first_a] _]] := ranked_start run1; have [_ [[soon_b first_b] _]] := ranked_start run2.
have [dt [slack_a due_a]] := ranked_delay positive so_far soon_a.
have slack_b : slack (numbers_at d t h) b = speed h b * dt.
  have [dt' [-> due_b]] := ranked_delay positive so_far soon_b; congr (_ * _).
  move/(leq_wait positive so_far soon_a soon_b): (first_a b soon_b).
  move/(leq_wait positive so_far soon_b soon_a): (first_b a soon_a).
  by rewrite due_a due_b; clear; lia.
pose x := passed R h (numbers_at d t h) dt.
have at_x ev : coming h ev -> slack (numbers_at d t h) ev = speed h ev * dt ->
    numbers_at d t (ev :: h) = x /\ slack x ev = 0.
  case/andP => new moving exact; split; first by rewrite /= exact mulKn.
  by rewrite (slack_advanced _ _ _ (passed_advanced _ _ _ _)) // exact subnn.
have [x_a zero_a] := at_x a soon_a slack_a; have [x_b zero_b] := at_x b soon_b slack_b.
have g : growth h x.
  apply: (advance (ranked_growth positive so_far) (passed_advanced _ _ _ _)) => f new.
  case: (posnP (speed h f)) => [-> //|moving]; have soon : coming h f by apply/andP.
  have [dt' [-> due_f]] := ranked_delay positive so_far soon; rewrite leq_mul //.
  by move/(leq_wait positive so_far soon_a soon): (first_a f soon); rewrite due_a due_f; clear; lia.
apply: (on_top_carry_over (@rank_in_inj _ _ _) g soon_a soon_b zero_a zero_b (@listed_on_top h a b rest)).
  apply: ends_in_rerank (ranked_ends_in run1 over1 _) => [f f'|]; last by rewrite x_a.
  by rewrite !in_cons => /norP [_ ?] /norP [_ ?]; rewrite !rank_in_cat ?mem_rev // leq_add2l.
apply: ends_in_rerank (ranked_ends_in run2 over2 _) => [f f'|]; last by rewrite x_b.
rewrite !in_cons ![_ == b]eq_sym => /norP [/negbTE not_b ?] /norP [/negbTE not_b' ?].
rewrite !rank_in_cat ?mem_rev // leq_add2l !(rank_in_cons a, rank_in_cons b) not_b not_b'.
by case: (a == f); case: (a == f').
Qed.
End Swap.
