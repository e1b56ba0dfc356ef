(** In the model, each region has a fill or a tie. The proof follows the search, but counts no steps. *)
From KL Require Export GargLevels.
Set Implicit Arguments.
Unset Strict Implicit.

Section Threshold.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}) (ceiling : nat) (R : {set V}).
Implicit Types (h : seq (event V)) (x : numbers V) (X : {set V}) (u : V).
Local Notation has_enough := (enough (problem := problem) R).
Local Notation ranked_at := (ranked_at (problem := problem) w roots ceiling R).
Local Notation sound_trial := (sound_trial (problem := problem) w roots ceiling R).
Local Notation outcome_at := (outcome_at (problem := problem) w roots ceiling R (fun=> [::])).
Local Notation found_threshold := (found_threshold (problem := problem) w roots ceiling R).
Local Notation wait := (wait (problem := problem) w roots ceiling).

Hypotheses (few_roots : #|roots| < quota) (many : quota <= #|R|).
Hypothesis prices_below_ceiling : forall u, u \in R -> w u < ceiling.
Hypothesis ceiling_is_high :
  forall h x u, growth w roots ceiling R h x -> u \in R -> inside R x + per x * w u < per x * ceiling.

Let some : 0 < quota. Proof. exact: leq_ltn_trans few_roots. Qed.

Lemma next_event_exists rank h x : ~~ finished R h -> exists ev, GargRun.next w roots ceiling R rank h x ev.
Proof.
case/forall_inPn => v vR growing.
have /(arg_minnP (wait h x)) [first soon least] : coming R h (inr (cluster h v)).
  by rewrite /coming /= outermost_cluster ?growing.
pose as_early f := coming R h f && (wait h x f <= wait h x first).
have /(arg_minnP rank) [ev /andP [soon_ev early] best] : as_early first by rewrite /as_early soon leqnn.
exists ev; split=> [|f [soon_f least_f]]; last by rewrite best // /as_early soon_f least_f.
by split=> // f /least; apply: leq_trans.
Qed.

Lemma run_exists rank p : exists2 h, ranked_at rank p h & finished R h.
Proof.
suff go_on h : ranked_at rank p h -> exists2 final, ranked_at rank p final & finished R final by apply: (go_on [::]).
have [n] := ubnP (to_come h); elim: n h => // n IH h few run.
have [over|] := boolP (finished R h); first by exists h.
case/(next_event_exists rank (trial_numbers w roots ceiling R (Trial p h))) => ev taken.
have [[/coming_legal /fewer_to_come fewer _] _] := taken.
exact: (IH (ev :: h) (leq_trans fewer few)).
Qed.

Section Between.
Variables low high : nat.
Hypothesis near : neighbours_at w ceiling R low high.
Let below : low < high. Proof. by case: near. Qed.
Let affine := neighbours_affine roots prices_below_ceiling near.
Local Notation counted := (priced_below w roots R low.+1).

Lemma crossing_exists short enough h a b : diverge w roots ceiling R low high short enough h a b ->
  exists z, crossing w roots ceiling R low high short enough h a b z.
Proof.
move=> apart; have [flat|steep] := Z.le_gt_cases (lag_slope w roots ceiling R low high h a b) 0.
  by exists short; apply: crossing_flat.
exists (Level (Z.to_nat (lag_root w roots ceiling R low high h a b))
              (Z.to_nat (lag_slope w roots ceiling R low high h a b))).
by apply: crossing_steep => //=; move: steep (root_nonnegative below affine apart steep); clear; lia.
Qed.

Lemma tie_exists (short enough : trial) : sound_trial low high short -> sound_trial low high enough ->
  level_leq short enough -> ~~ has_enough (trial_history short) counted -> has_enough (trial_history enough) counted ->
  exists tried X, found_threshold tried low false X.
Proof.
have [n] := ubnP (trial_distance w roots ceiling R short enough).
elim: n short enough => // n IH short enough close sound_short sound_enough lower is_short is_enough.
have [|h [a [b apart]]] := trials_diverge sound_short sound_enough lower; first by apply: contraNneq is_short => ->.
have [z /[dup] crosses [inside above under _]] := crossing_exists apart.
have sound rank final : ranked_at rank z final -> finished R final -> sound_trial low high (Trial z final).
  by move/ranked_timely.
have [b_first run_b over_b] := run_exists (rank_in (rev h ++ [:: b; a; spend_union h a b])) z.
have [a_first run_a over_a] := run_exists (rank_in (rev h ++ [:: a; b; spend_union h a b])) z.
have [enough_b|short_b] := boolP (has_enough b_first counted); last first.
  apply: (IH (Trial z b_first) enough) (sound _ _ run_b over_b) _ _ _ _ => //.
  exact: leq_trans (closer_as_short below affine apart crosses run_b over_b) close.
have [_ _ soon_b] := shared_foreseen apart.
have [later [c [is_b_first _]]] := trial_at_crossing below affine apart crosses soon_b run_b over_b.
have [is_b|third] := eqVneq c b; last first.
  apply: (IH short (Trial z b_first)) (sound _ _ run_b over_b) _ _ _ => //.
  apply: leq_trans (closer_as_enough below affine apart crosses _ run_b over_b) close.
  by right; split=> //; rewrite is_b_first nth_after.
have [enough_a|short_a] := boolP (has_enough a_first counted).
  apply: (IH short (Trial z a_first)) (sound _ _ run_a over_a) _ _ _ => //.
  by apply: leq_trans (closer_as_enough below affine apart crosses _ run_a over_a) close; left.
rewrite is_b_first is_b in run_b over_b enough_b.
have /existsP [X /and3P [/andP [treeX _] leanX full]] := enough_b; have /andP [XR _] := treeX.
have almost := deciding_swap below affine apart crosses run_b over_b run_a over_a treeX leanX.
by do 2!eexists; apply: (found_tie some near (sound _ _ run_a over_a) short_a XR full almost).
Qed.
End Between.

Lemma outcome_exists n : outcome_at n false \/ outcome_at n true.
Proof.
have [h run over] := run_exists (rank_in [::]) (whole_level n).
have : outcome_at n (has_enough h (priced_below w roots R n)) by move=> h' run' /(ranked_unique run over run') <-.
by case: (has_enough _ _); auto.
Qed.

Lemma neighbours_exist :
  exists low high, [/\ neighbours_at w ceiling R low high, outcome_at low false & outcome_at high true].
Proof.
pose prices := sort leq (undup [seq w u | u in R]).
have listed : prices =i [seq w u | u in R] by move=> n; rewrite mem_sort mem_undup.
have rising : sorted ltn prices by rewrite ltn_sorted_uniq_leq sort_uniq undup_uniq (sort_sorted leq_total).
have : outcome_at (nth 0 (rcons prices ceiling) (size prices)) true by apply: highest_has_enough; rewrite ?some.
elim: {-2}(size prices) (leqnn (size prices)) => [_|i IH within] enough_i.
  have [h run over] := run_exists (rank_in [::]) (whole_level (nth 0 (rcons prices ceiling) 0)).
  have := lowest_is_short prices_below_ceiling rising listed (order := fun=> [::]) few_roots run over.
  by rewrite (enough_i h run over).
have [short_i|] := outcome_exists (nth 0 (rcons prices ceiling) i); last exact/IH/ltnW.
by do 2!eexists; split; [apply: (next_level prices_below_ceiling rising listed within) | ..].
Qed.

Theorem threshold_exists : exists tried price filled X, found_threshold tried price filled X.
Proof.
have [low [high [near short_low enough_high]]] := neighbours_exist; have [/ltnW below _ _] := near.
have [bottom run over] := run_exists (rank_in [::]) (whole_level low).
have [/existsP [X /and3P [prunedX leanX full]]|short] := boolP (has_enough bottom (priced_below w roots R low.+1)).
  by do 4!eexists; apply: (found_fill near short_low run over prunedX leanX full).
have [top run' over'] := run_exists (rank_in [::]) (whole_level high).
have [|||||tried [X found]] := @tie_exists _ _ near (Trial (whole_level low) bottom) (Trial (whole_level high) top).
- by apply: whole_sound run over; rewrite leqnn.
- by apply: whole_sound run' over'; rewrite leqnn andbT.
- by rewrite /level_leq !muln1.
- exact: short.
- by rewrite (neighbours_count roots near) enough_high.
by exists tried, low, false, X.
Qed.
End Threshold.
