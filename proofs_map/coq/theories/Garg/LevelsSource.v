(** The module garg/levels.py: a growth at a given level, and the two prices between which the search runs. *)
From KL Require Export py_garg__levels AnchorsSource QueueSource GargLevels Execution.
Set Implicit Arguments.
Unset Strict Implicit.

(** [run] need not look into a function that has its own lemma. *)
Local Opaque moats'grow_in_order.

(** * Levels as fractions *)

Definition of_level p := of_ratio (Z.of_nat (level_top p), Z.of_nat (level_bottom p)).
Arguments of_level : simpl never.

(** Python's fraction has just these two parts. *)
Definition lowest_terms p :=
  0 < level_bottom p /\ of_level p = Frac (Z.of_nat (level_top p)) (Z.of_nat (level_bottom p)).

Lemma whole_lowest n : lowest_terms (whole_level n).
Proof. by split; rewrite // /of_level of_ratioE // /fraction Z.gcd_1_r /= !Z.div_1_r. Qed.

(** Each ratio that is not negative is a level in lowest terms, whose denominator is no larger. *)
Lemma ratio_level a b : (0 <= a)%Z -> (0 < b)%Z -> exists p, [/\ of_ratio (a, b) = of_level p, lowest_terms p,
  (Z.of_nat (level_top p) * b = a * Z.of_nat (level_bottom p))%Z & (Z.of_nat (level_bottom p) <= b)%Z].
Proof.
move=> nonnegative positive; have [top [bottom [common [reduced [? ?] is_a is_b]]]] := fraction_parts a positive.
have natural_top : (0 <= top)%Z by nia.
have same : of_ratio (a, b) = of_level (Level (Z.to_nat top) (Z.to_nat bottom)).
  by apply: of_ratio_eq; rewrite /= ?Z2Nat.id ?is_a ?is_b; nia.
exists (Level (Z.to_nat top) (Z.to_nat bottom)); split=> //=; try by rewrite !Z2Nat.id; nia.
by split; [rewrite /=; lia | rewrite -same of_ratioE // reduced /= !Z2Nat.id; [| lia ..]].
Qed.

(** Python compares a fraction with another number by cross-multiplying. *)
Lemma ratio_equal a b v q : side (0 < b)%Z -> ratio_view v q ->
  gives (py_equal (of_ratio (a, b)) v) (Bool (a * q.2 =? q.1 * b)%Z).
Proof.
move=> positive view; have own : ratio_view (of_ratio (a, b)) (a, b) by right.
apply: gives_checked; rewrite /equal /comparison_of (ratio_comparison _ own view) Z.eqb_compare.
by case: v {view own} (ratio_view_kind view).
Qed.

Section Levels.
Context {V : finType} {problem : TreeProblem V} {sized : Scale}.
Variables (w : V -> nat) (priced : bool) (root : option V) (g : wgraph V) (R : {set V}).
Hypotheses (ok : posed w priced root g R) (two : 1 < quota).
Implicit Types (p : level) (h order : seq (event V)).
Local Notation roots := (roots_of root).
Local Notation ceiling := (ceiling_of (problem := problem) w g R).
Local Notation problem_at price := (of_k_problem (problem := problem) w priced root g R price).
Local Notation counted price := (priced_below w roots R price.+1).
Local Notation ranked_at := (ranked_at (problem := problem) w roots ceiling R).

Let few : #|V| <= scale. Proof. exact: posed_vertices ok. Qed.

Let few_roots : #|roots| < quota.
Proof.
apply: leq_ltn_trans two; apply/card_le1_eqP => u v.
by rewrite !inE => /eqP <- /eqP [].
Qed.

(** * [grow] *)

(** A trial with the anchor that Python found for it, if it has enough. *)
Record judged := Judged { judged_trial :> @trial V; judged_anchor : option V }.

Definition of_trial (tried : judged) := Object "garg.levels.Trial" [::
  ("t"%string, of_level tried);
  ("run"%string, of_run R (trial_history tried) (trial_numbers w roots ceiling R tried));
  ("anchor"%string, of_option vertex (judged_anchor tried))].

Definition anchor_tree h v := held (is_spent h) h [set v].

(** What Python knows of a trial that it has run, if the terminals up to this price count. *)
Record well_judged price (tried : judged) (h := trial_history tried) : Prop := WellJudged {
  judged_lowest : lowest_terms tried;
  judged_timely : timely w roots ceiling R tried h;
  judged_finished : finished R h;
  judged_oriented : all oriented h;
  judged_verdict : if judged_anchor tried is Some v then is_anchor R h v /\ has_k (counted price) (anchor_tree h v)
                   else ~~ enough R h (counted price) }.

Lemma anchor_tree_lean price tried v (h := trial_history (judged_trial tried)) :
  well_judged price tried -> judged_anchor tried = Some v ->
  [/\ pruned R h (anchor_tree h v), lean h (anchor_tree h v) & has_k (counted price) (anchor_tree h v)].
Proof.
case=> _ /ranked_foreseen known over _ + is_v; rewrite is_v => -[anchor full].
have valid := foreseen_history known; have live := foreseen_lively known.
by split=> //; [apply: anchor_pruned anchor | apply: anchor_lean anchor].
Qed.

Lemma judged_enough price tried : well_judged price tried ->
  enough R (trial_history tried) (counted price) = judged_anchor tried.
Proof.
move=> well; have := judged_verdict well; case is_v: (judged_anchor tried) => [v|]; last exact: negbTE.
move=> _.
by apply/existsP; exists (anchor_tree (trial_history tried) v); apply/and3P; apply: anchor_tree_lean.
Qed.

(** A call of [prune] with one vertex passes no others. The first fact says so in the form that [run] needs. *)
Lemma anchor_tree_gives price (tried : judged) (h := trial_history tried) : well_judged price tried ->
  gives (py_chain (Many List [:: Many List [::]; Many Tuple [::]])) (of_seq (lazy_kind true) (@vertex V) [::]) /\
  forall x v, gives (moats'prune (of_moats R h x) (vertex v) (of_seq Tuple (@vertex V) [::]))
                    (of_edges (edges_in h (anchor_tree h v))).
Proof.
move=> /judged_timely /ranked_history known; split=> [|x v].
  by apply: (@parts_chain _ _ (@vertex V) _ (true && true) ([::] ++ [::])); premise.
rewrite /anchor_tree; have -> : [set v] = [set u in [:: v]] by apply/setP => u; rewrite !inE.
exact: (prune_gives x few known v).
Qed.

Lemma events_fit price tried : well_judged price tried -> size (trial_history tried) <= 3 * scale.
Proof. by move/judged_timely/ranked_history/short_history/leq_trans; apply; rewrite leq_mul2l few. Qed.

(** The spendings of the vertices without a prize, which [grow] puts last in its order. *)
Definition prizeless p : seq (event V) :=
  [seq inr [set v] | v <- enum V & prize_at w roots ceiling R (level_bottom p) (level_top p) v == 0].

(** Each level that the search tries has a denominator of polynomial length. *)
Definition short_level p := bits (Z.of_nat (level_bottom p)) <= 200 * scale ^ 2.

Lemma grow_spec price p given order : lowest_terms p -> short_level p ->
  iterates given true of_event order -> all oriented order -> size order <= 10 * scale ->
  wp (garg'levels'grow (problem_at (Some price)) (of_level p) given) (fun v => exists h o,
    [/\ v = of_trial (Judged (Trial p h) o), well_judged price (Judged (Trial p h) o)
      & ranked_at (rank_in (order ++ prizeless p)) p h]).
Proof.
move=> /[dup] lowest [positive parts] short source forward few_listed.
have prizes := prizes_gives ok (Some price) (level_top p) positive.
rewrite -/(of_level p) -/(of_prizes _ _ _ _ _ _) in prizes.
have region := region_gives ok (Some price).
have denominator : gives (py_field (of_level p) "denominator") (natural (level_bottom p)) by rewrite parts.
have equal := @ratio_equal.
have spending v : gives (growth'spending (of_seq List vertex [:: v])) (of_event (inr [set v])).
  have -> : [set v] = [set u in [:: v]] by apply/setP => u; rewrite !inE.
  by refine (spending_gives few (in_order := true) _ _).
enter; run; rewrite (_ : map _ (filter _ _) = prizeless p); last by congr map; apply: eq_filter => v; clear; lia.
rewrite /short_level in short; have complete := posed_complete ok; call (grow_in_order_spec few) => //.
- by apply: leq_trans short _; rewrite leq_mul // leq_pexp2l ?scale_positive.
- by rewrite all_cat forward all_map; apply/allP.
- by rewrite /prizeless; fits.
move=> _ [h -> [ranks over forward_h]].
have [o anchor verdict] :=
  anchor_with_k_gives ok (Some price) (trial_numbers w roots ceiling R (Trial p h)) two (ranked_foreseen ranks) over.
run; exists h, o; split=> //.
by split=> //; apply: ranked_timely ranks.
Qed.

Local Opaque garg'levels'grow.

Lemma whole_short n : short_level (whole_level n).
Proof. by apply: (@leq_trans 1); rewrite // muln_gt0 expn_gt0 scale_positive. Qed.

(** * [neighbouring_levels] *)

Definition default_order n := prizeless (whole_level n).
Local Notation outcome_at := (outcome_at (problem := problem) w roots ceiling R default_order).

Lemma grow_whole_spec price n :
  wp (garg'levels'grow (problem_at (Some price)) (of_ratio (Z.of_nat n, Z.of_nat 1)) (Many Tuple [::])) (fun v =>
    exists h o (tried := Judged (Trial (whole_level n) h) o),
      [/\ v = of_trial tried, well_judged price tried & ranked_at (rank_in (default_order n)) (whole_level n) h]).
Proof. exact: (@grow_spec price _ _ [::] (whole_lowest n) (whole_short n)). Qed.

(** The bisection ends with two neighbouring levels, of which the lower is short and the higher has enough. *)
Lemma neighbouring_levels_spec : wp (garg'levels'neighbouring_levels (problem_at None)) (fun v => exists low high,
  [/\ v = of_pair natural natural (low, high), neighbours_at w ceiling R low high,
      outcome_at low false & outcome_at high true]).
Proof.
have price := price_gives ok None; have top := ceiling_gives ok None; have make := k_problem_gives ok.
enter; run; set prices := sort _ _; rewrite cats1.
have listed : prices =i [seq w u | u in R].
  by move=> n; rewrite mem_sort mem_listing; apply/eq_mem_map/mem_listing.
have rising : sorted ltn prices.
  by rewrite ltn_sorted_uniq_leq sort_uniq listing_uniq (sort_sorted leq_total).
have few_prices : size prices <= scale by rewrite /prices; fits.
have some_price : 0 < size prices.
  have /card_gt0P [u /(image_f w)] := leq_trans (posed_quota ok) (posed_enough ok).
  by rewrite -listed; case: (prices).
clearbody prices; have below_ceiling := price_below_ceiling (problem := problem) w g (R := R).
pose level_at := nth 0 (rcons prices ceiling); have count := size_rcons prices ceiling.
while_loop (fun ends : nat * nat => [:: natural ends.1; natural ends.2])
  (fun ends : nat * nat => [/\ ends.1 < ends.2, ends.2 <= size prices,
     outcome_at (level_at ends.1) false & outcome_at (level_at ends.2) true])
  (fun ends : nat * nat => ends.2 - ends.1) (0, size prices).
- by rewrite count -addn1 Nat2Z.inj_add Z.add_simpl_r.
- split=> //; first exact: (lowest_is_short below_ceiling rising listed few_roots).
  by apply: highest_has_enough; rewrite ?(posed_quota ok) ?(posed_enough ok) //; apply: (ceiling_is_high ok).
move=> [short enough] [/= apart within is_short is_enough]; run; case: Z.ltb_spec => [wide|narrow]; last first.
  have next : enough = short.+1 by move: apart narrow; clear; lia.
  run; rewrite ?count ?ltnS ?(leq_trans (ltnW apart)) //.
  exists (level_at short), (level_at enough); split=> //.
  by rewrite next in within *; apply: next_level.
set middle := (short + enough) %/ 2.
have inside : short < middle < enough by move: wide; rewrite /middle; clear; lia.
run; rewrite -/middle ?count; try by move: inside within; clear; lia.
call grow_whole_spec => _ [h [o [-> well ranks]]].
have verdict : outcome_at (level_at middle) o.
  have near : neighbours_at w ceiling R (level_at (middle - 1)) (level_at middle).
    rewrite {2}(_ : middle = (middle - 1).+1); last by move: inside; clear; lia.
    by apply: next_level => //; move: inside within; clear; lia.
  move=> other ranks' /(ranked_unique ranks (judged_finished well) ranks') <-.
  by rewrite -(neighbours_count roots near) (judged_enough well).
run; case: (o) verdict => [v|] verdict; run.
  by next_state (short, middle); split; [split=> //= | rewrite /=]; move: inside within; clear; lia.
by next_state (middle, enough); split; [split=> //= | rewrite /=]; move: inside; clear; lia.
Qed.
End Levels.
