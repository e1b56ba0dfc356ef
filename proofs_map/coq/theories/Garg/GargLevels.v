(** The levels at the two ends of the search, and the fill or the tie that it ends with. *)
From KL Require Export GargChosen GargDescent GargSearch.
Set Implicit Arguments.
Unset Strict Implicit.

Section Levels.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}) (ceiling : nat) (R : {set V}).
Implicit Types (h : seq (event V)) (x : numbers V) (N S X : {set V}) (u v : V).
Local Notation growth := (growth (problem := problem) w roots ceiling R).
Local Notation priced_below := (priced_below w roots R).
Local Notation enough := (enough (problem := problem) R).
Local Notation ranked_at := (ranked_at (problem := problem) w roots ceiling R).
Local Notation sound_trial := (sound_trial (problem := problem) w roots ceiling R).

(** ** The tie *)

Lemma almost_lean_tie h N X : foreseen R h -> finished R h -> X \subset R -> 0 < quota -> has_k N X ->
  almost_lean h X -> tie R h N (held (is_spent h) h X).
Proof.
move=> known over /subsetP inside some full [joined [tip [tip' two_exits]]].
have ok := foreseen_history known; have live := foreseen_lively known.
have /card_gt0P [v /setIP [vX _]] := leq_trans some full.
have kept := held_contains (is_spent h) h X.
split; first exact: (held_pruned ok over (inside v vX) vX (joined v vX)).
  exists tip, tip' => S spentS hanging; apply: contraT => /norP [out out'].
  have := two_exits S spentS (hanging_meets ok live spentS hanging) out out'.
  by move/leq_trans/(_ (exits_subset h S kept)); rewrite (eqP hanging).
exact/(leq_trans full)/subset_leq_card/setSI.
Qed.

(** ** The ceiling *)

Hypothesis ceiling_is_high : forall h x u, growth h x -> u \in R -> inside R x + per x * w u < per x * ceiling.

(** At the ceiling no cluster is spent before it is the whole region. *)
Lemma spent_at_ceiling h x S : growth h x -> lev x = per x * ceiling -> is_spent h S -> S = R.
Proof.
move=> g at_ceiling spentS; have [ok _ _ _ _ _ _ _ used_up] := g.
have clusterS := spent_cluster ok spentS; have [u uR uS] := cluster_nonempty clusterS.
apply/eqP; apply: contraT => other; have smaller : S \proper R by rewrite properEneq other (cluster_region ok).
have : used x S <= inside R x.
  by apply: leq_weighted => A _; case: (boolP (A \subset S)) => // /sub_proper_trans ->.
by move: (ceiling_is_high g uR); rewrite used_up // /prizes (bigD1 u) //= at_ceiling; arith.
Qed.

Lemma ceiling_has_enough rank h : 0 < quota <= #|R| -> ranked_at rank (whole_level ceiling) h -> finished R h ->
  enough h R.
Proof.
case/andP => some many run /forall_inP over; have ok := ranked_history run.
have whole S : is_spent h S -> S = R.
  by apply: (spent_at_ceiling (ranked_growth (ltn0Sn 0) run)); rewrite lev_at per_at mul1n mulnC.
have /card_gt0P [v /over /[dup] spentR /whole is_R] := leq_trans some many.
apply/existsP; exists R; apply/and3P; split; last by rewrite /has_k setIid.
  by rewrite /pruned -{2}is_R cluster_subtree ?spent_cluster // setDv; apply/forall_inP => u; rewrite inE.
by apply/forallP => S; apply/implyP => /whole ->; rewrite /hangs -{2}is_R no_exits.
Qed.

(** ** Neighbouring levels *)

Hypothesis prices_below_ceiling : forall u, u \in R -> w u < ceiling.

(** At this level, the growth in the default order is short, or has enough, if only cheaper terminals count. *)
Definition outcome_at (order : nat -> seq (event V)) n result :=
  forall h, ranked_at (rank_in (order n)) (whole_level n) h -> finished R h -> enough h (priced_below n) = result.

Definition neighbours_at low high :=
  [/\ low < high, high <= ceiling & forall u, u \in R -> (w u <= low) || (high <= w u)].

Lemma neighbours_count low high : neighbours_at low high -> priced_below low.+1 = priced_below high.
Proof.
case=> below _ gap; apply/setP => u; rewrite !inE; case: (boolP (u \in R)) => //= /gap.
by move: below; case: (u \in roots) => //=; clear; lia.
Qed.

Lemma neighbours_affine low high : neighbours_at low high -> forall v, v \in R ->
  (w v <= low + (v \in roots) * ceiling) || (high + (v \in roots) * ceiling <= w v).
Proof.
case=> _ _ gap v vR; move: (gap v vR) (prices_below_ceiling vR).
by case: (v \in roots); clear; lia.
Qed.

Section Listed.
(** [prices] lists the prices in rising order. *)
Variable prices : seq nat.
Hypotheses (rising : sorted ltn prices) (listed : prices =i [seq w u | u in R]).
Let levels := rcons prices ceiling.

Lemma levels_rise i j : i < j -> j <= size prices -> nth 0 levels i < nth 0 levels j.
Proof.
move=> before within; apply: (sorted_ltn_nth ltn_trans) => //;
  rewrite ?inE ?size_rcons ?ltnS ?(leq_trans (ltnW before)) //.
rewrite /levels; case: prices rising listed => //= first rest; rewrite rcons_path => -> /(_ (last first rest)).
by rewrite mem_last => /esym /imageP [u uR ->]; apply: prices_below_ceiling.
Qed.

Lemma levels_leq i j : i <= j -> j <= size prices -> nth 0 levels i <= nth 0 levels j.
Proof. by rewrite leq_eqVlt => /predU1P [-> //|before /(levels_rise before) /ltnW]. Qed.

Lemma last_level : nth 0 levels (size prices) = ceiling.
Proof. by rewrite nth_rcons ltnn eqxx. Qed.

Lemma price_is_level u : u \in R -> exists2 j, j < size prices & w u = nth 0 levels j.
Proof.
move=> uR; have present : w u \in prices by rewrite listed image_f.
by exists (index (w u) prices); rewrite ?nth_rcons index_mem ?present ?nth_index.
Qed.

Lemma next_level i : i < size prices -> neighbours_at (nth 0 levels i) (nth 0 levels i.+1).
Proof.
move=> within; split; [exact: levels_rise | by rewrite -last_level levels_leq |].
move=> u /price_is_level [j /ltnW listed_j ->].
by case: (leqP j i) => [lower|higher]; [rewrite levels_leq // ltnW | rewrite orbC levels_leq].
Qed.

Lemma lowest_is_short order : #|roots| < quota -> outcome_at order (nth 0 levels 0) false.
Proof.
move=> few h _ _; apply/existsP => -[X /and3P [_ _]]; apply/negP; rewrite -ltnNge.
apply/(leq_ltn_trans _ few)/subset_leq_card/subsetP => u /setIP [_ /setIdP [uR /orP [//|]]].
by have [j /ltnW listed_j ->] := price_is_level uR; rewrite ltnNge levels_leq.
Qed.

Lemma highest_has_enough order : 0 < quota <= #|R| -> outcome_at order (nth 0 levels (size prices)) true.
Proof.
move=> many h; rewrite last_level => run over.
suff -> : priced_below ceiling = R by apply: ceiling_has_enough run over.
by apply/setP => u; rewrite inE; case: (boolP (u \in R)) => // /prices_below_ceiling ->; rewrite orbT.
Qed.
End Listed.

(** ** What the search delivers *)

Definition fill_at (tried : trial) price X (h := trial_history tried) :=
  [/\ level_top tried = price * level_bottom tried, pruned R h X, lean h X, has_k (priced_below price.+1) X
    & #|X :&: priced_below price| < quota].

Definition tie_at (tried : trial) price X (h := trial_history tried) :=
  ~~ enough h (priced_below price.+1) /\ tie R h (priced_below price.+1) X.

Record found_threshold (tried : trial) price (filled : bool) X : Prop := FoundThreshold {
  found_in_range : exists2 next_price, neighbours_at price next_price & sound_trial price next_price tried;
  found_tree : if filled then fill_at tried price X else tie_at tried price X }.

Lemma whole_sound low high n rank h : low <= n <= high -> ranked_at rank (whole_level n) h -> finished R h ->
  sound_trial low high (Trial (whole_level n) h).
Proof. by move=> within /ranked_timely run over; split; rewrite // /in_range /level_leq /= !muln1. Qed.

Lemma found_fill order low high h X : neighbours_at low high -> outcome_at order low false ->
  ranked_at (rank_in (order low)) (whole_level low) h -> finished R h ->
  pruned R h X -> lean h X -> has_k (priced_below low.+1) X -> found_threshold (Trial (whole_level low) h) low true X.
Proof.
move=> near short run over prunedX leanX full; have [/ltnW below _ _] := near.
split; first by exists high => //; apply: whole_sound run over; rewrite leqnn.
have /existsPn /(_ X) := negbT (short h run over).
by rewrite prunedX leanX /has_k -ltnNge; split; rewrite //= muln1.
Qed.

Lemma found_tie low high (tried : trial) X (h := trial_history tried) : 0 < quota -> neighbours_at low high ->
  sound_trial low high tried -> ~~ enough h (priced_below low.+1) ->
  X \subset R -> has_k (priced_below low.+1) X -> almost_lean h X ->
  found_threshold tried low false (held (is_spent h) h X).
Proof.
move=> some near sound short inside full almost; split; first by exists high.
by have [_ /ranked_foreseen known over] := sound; split=> //; apply: almost_lean_tie.
Qed.

Definition trial_numbers (tried : trial) :=
  numbers_at (problem := problem) w roots ceiling R (level_bottom tried) (level_top tried) (trial_history tried).

Lemma found_growth tried price filled X : found_threshold tried price filled X ->
  [/\ timely w roots ceiling R tried (trial_history tried), finished R (trial_history tried),
      growth (trial_history tried) (trial_numbers tried) & level_top tried <= ceiling * level_bottom tried].
Proof.
case=> -[high [_ below _] [/and3P [positive _]]]; rewrite /level_leq muln1 => within run over _.
by split=> //; [apply: ranked_growth run | apply/(leq_trans within)/leq_mul].
Qed.

(** The model accepts a fill, and what is picked from a tie. *)
Theorem found_accepted tried price filled X X' (h := trial_history tried) (x := trial_numbers tried) :
  roots \subset R -> found_threshold tried price filled X ->
  (if filled then X' = X else picks R h x (priced_below price.+1) X X') -> accepted w roots R h x X'.
Proof.
move=> rootsR /[dup] /found_growth [_ over g _] [[high [_ _ gap] [/and3P [_ above below] _ _]] tree].
have high_root r : r \in roots -> inside R x + per x * w r < per x * ceiling.
  by move/(subsetP rootsR); apply: ceiling_is_high g.
move: above below; rewrite /level_leq /= !muln1 => above below.
have above_price : price * per x <= lev x by rewrite per_at lev_at mulnA leq_mul.
have below_next u : u \in R -> price < w u -> lev x <= per x * w u.
  move=> /gap + dearer; rewrite leqNgt dearer per_at lev_at mulnAC => /= above_high.
  by rewrite leq_mul // (leq_trans below) // mulnC leq_mul.
case: filled tree => [[exact prunedX leanX full few] ->|[_ tied]].
  apply: (fill_accepted g over rootsR high_root _ prunedX leanX full few).
  by rewrite per_at lev_at exact mulnA.
exact: (picked_accepted g over rootsR high_root above_price below_next tied).
Qed.

(** ** The crossing is a short number *)

Hypothesis costs_below_ceiling : forall u v, u \in R -> v \in R -> u != v -> pair_cost u v <= ceiling.

Definition longest_lag := 2 ^ (13 * #|V| + 6) * ceiling.

Lemma lag_bound n h a b : n <= ceiling -> foreseen R h -> coming R h a -> coming R h b ->
  (Z.abs (lag w roots ceiling R (whole_level n) h a b) <= Z.of_nat longest_lag)%Z.
Proof.
move=> below known soon_a soon_b.
have costs u v : u \in R -> v \in R -> u != v -> pair_cost u v <= 2 * ceiling.
  by move=> uR vR ends; apply: leq_trans (costs_below_ceiling uR vR ends) (leq_pmull _ _).
have prizes v : v \in R -> prize_at w roots ceiling R 1 n v <= 2 * ceiling.
  by rewrite /prize_at => ->; move: below; case: (v \in roots); clear; lia.
have : 2 * (16 ^ (size h).+1 * 2 ^ #|V| * (2 * ceiling)) <= longest_lag.
  rewrite -[16]/(2 ^ 4) -expnM -expnD !mulnA -expnS -expnSr leq_mul // leq_exp2l //.
  by move: (short_history (foreseen_history known)); arith.
move: (due_bound costs prizes known soon_a) (due_bound costs prizes known soon_b).
by rewrite /lag /due_at /=; move: (_ * (2 * ceiling)) => bound; clear; lia.
Qed.
End Levels.
