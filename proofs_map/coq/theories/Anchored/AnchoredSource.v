(** The module anchored/algorithm.py: [approximate] is a run of the model, and proves its own factor. *)
From KL Require Export AnchoredRoundSource.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma each_round_every {inst : Instance} A (f : A -> round) (holds : round -> Prop) l :
  every l (fun x => holds (f x)) -> each_round holds (map f l).
Proof. by elim: l => //= x l IH /every_cons [first /IH]. Qed.

Section Rounds.
Context {inst : Instance} {balls : Balls inst} {ball_lists : BallLists balls}.
Context {sized : Scale} {fitting : Fitting inst sized}.
Implicit Types (d : round_trace) (ds : seq round_trace) (p : nat * nat).

(** * The lower bound *)

Definition as_ratio p := (Z.of_nat p.1, Z.of_nat p.2).

Lemma ratio_le_nat p p' : 0 < p.2 -> 0 < p'.2 -> ratio_le (as_ratio p) (as_ratio p') = (p.1 * p'.2 <= p'.1 * p.2).
Proof. by case: p p' => [a b] [a' b']; rewrite /ratio_le /as_ratio; cbn [fst snd] => *; rewrite !Z.max_r; lia. Qed.

(** The bound min(B/12, λσ/4) of a round, as a numerator and a denominator. *)
Definition round_bound d (a := (answer_bound (garg_answer d)).1) (b := (answer_bound (garg_answer d)).2) :=
  if dropped d is Some q then if a * 4 <= lam * s q * (b * 12) then (a, b * 12) else (lam * s q, 4) else (a, b * 12).

Lemma round_bound_positive d : follows_model d -> 0 < (round_bound d).2.
Proof.
case=> _ _ [_ _ _ positive _ _] _ _ _; rewrite /round_bound.
by case: (dropped d) => [q|]; first case: ifP; rewrite //= muln_gt0 positive.
Qed.

(** If the round holds every cheap anchor then B ≤ 12·OPT, and otherwise λσ ≤ 4·OPT. *)
Lemma round_bound_below d G : follows_model d -> feasible G -> (round_bound d).1 <= (round_bound d).2 * cost G.
Proof.
case=> below anchored [_ _ _ positive _ duals] _ _ _ fG; rewrite /round_bound.
move: (answer_bound _) positive duals => [a b] /= positive duals.
have if_good : good (cost G) (anchors (model_round d)) -> a <= b * 12 * cost G.
  move=> kept; have [r rG _] := some_node fG; have [K [KG all_k _]] := k_nodes fG rG.
  apply: leq_trans (paid_within (graph_pays fG) KG all_k (sub0set _) duals (subsetT _)) _.
  by rewrite -mulnA leq_mul //; generalize (good_prices fG anchored kept KG); arith.
rewrite below in if_good; case: (dropped d) if_good => [q|] if_good; last by apply: if_good => x; rewrite inE.
have [cheap|dear] := leqP (lam * s q) (4 * cost G).
  by case: ifP => //=; move: (leq_mul cheap (leqnn b)); arith.
have small : a <= b * 12 * cost G.
  by apply: if_good => x /leq_ltn_trans /(_ dear); rewrite inE ltn_mul2l => /andP [].
by rewrite ifT //; move: small (leq_mul (ltnW dear) (leqnn b)); arith.
Qed.

(** Let L = a/b be at least the round's bound. If each x with λ·s_x ≤ 4·L is an anchor, the tree weighs at most 12·L. *)
Lemma round_weight_within d a b : follows_model d -> (round_bound d).1 * b <= a * (round_bound d).2 ->
  (forall x, b * (lam * s x) <= 4 * a -> x \in anchors (model_round d)) -> b * round_weight (model_round d) <= 12 * a.
Proof.
case=> -> _ [_ _ _ positive within _] _ _ _; rewrite /round_bound /round_weight.
move: (answer_bound _) (priced_weight _ _) positive within => [top bottom] weight /= positive within.
have by_duals : top * b <= a * (bottom * 12) -> b * weight <= 12 * a.
  by rewrite -(leq_pmul2l positive (n1 := b * weight)); move: (leq_mul within (leqnn b)); arith.
case: (dropped d) => [q|/by_duals //]; case: ifP => [_ /by_duals //|_ /= cheap /(_ q)].
by rewrite inE /= ltnn mulnC (mulnC 4) => /(_ cheap).
Qed.

Lemma twelfth_gives p : 0 < p.2 -> gives (py_divide (of_quotient p) (natural 12)) (of_ratio (as_ratio (p.1, p.2 * 12))).
Proof.
case: p => a b; rewrite /of_quotient /as_ratio; cbn [fst snd] => positive.
by run; cbn [fst snd]; apply: of_ratio_eq; move: positive; arith.
Qed.

(** L is the greatest bound of a round, and so at most OPT. *)
Lemma own_bound_returns ds : 0 < size ds -> size ds <= #|V| -> every ds follows_model ->
  wp (anchored'algorithm'own_bound the_problem (of_seq List of_round ds)) (fun result => exists a b,
    [/\ result = of_quotient (a, b), 0 < b, forall G, feasible G -> a <= b * cost G
      & every ds (fun d => (round_bound d).1 * b <= a * (round_bound d).2)]).
Proof.
move=> some few all_follow; enter; run.
for_loop (fun bounds => [:: of_seq List of_ratio (map as_ratio bounds)])
  (fun seen bounds => bounds = map round_bound seen) [::] => //.
  move=> seen d later _ split_ds ->.
  have [_ _ [_ _ _ positive _ _] _ _ _] : follows_model d.
    by apply: (every_item all_follow); rewrite split_ds; apply: List.in_elt.
  have twelfth := twelfth_gives positive.
  rewrite /of_round; case dropped_d: (dropped d) => [q|]; rewrite [of_option _ _]/=; run.
  1,2: eexists; last reflexivity.
  1,2: rewrite !map_rcons /round_bound dropped_d //.
  by rewrite (ratio_le_nat (p' := (lam * s q, 4))) /= ?muln_gt0 ?positive //; case: ifP.
move=> _ ->; set bounds := map round_bound ds.
have bounded p : p \in bounds -> 0 < p.2 /\ forall G, feasible G -> p.1 <= p.2 * cost G.
  case/In_mem/List.in_map_iff => d [<- /(every_item all_follow) follows].
  by split=> [|G]; [apply: round_bound_positive | apply: round_bound_below].
have some_bound : 0 < size bounds by rewrite size_map.
have few_bounds : size bounds <= #|V| by rewrite size_map.
have listed d : List.In d ds -> round_bound d \in bounds by move/(List.in_map round_bound)/In_mem.
clearbody bounds; run; set order := by_key _ _.
have [|] := leastP (le := order) _ some_bound; first by rewrite /order; is_preorder.
case: (least _ _) => a b /bounded [positive below] greatest; exists a, b; split=> //.
apply: every_In => d /listed /[dup] /bounded [positive_d _] /greatest.
by rewrite /order /by_key /flipped ratio_le_nat.
Qed.

(** * The rounds *)

(** The rounds [ds] lead up to the round [d]: whatever follows it, they make a run. *)
Definition lead_to ds d := forall later, rounds_from (anchors (model_round d)) (model_round d :: later) ->
  rounds_from setT (map model_round ds ++ model_round d :: later).

(** A round that does not stop leads on to one with the anchors below its last. *)
Lemma lead_on ds d d' : lead_to ds d -> follows_model d -> ~~ stops (model_round d) -> follows_model d' ->
  dropped d' = Some (last_anchor (model_round d)) -> lead_to (rcons ds d) d'.
Proof.
move=> so_far follows goes_on [anchors_are _ _ _ _ _] drops later rest; rewrite map_rcons cat_rcons.
have [next _] := fewer_anchors follows goes_on; apply: so_far; split=> //; first exact: follows_is_round.
by rewrite (negbTE goes_on) -next -drops -anchors_are.
Qed.

Lemma lead_to_end ds d : lead_to ds d -> follows_model d -> stops (model_round d) ->
  rounds_from setT (map model_round (rcons ds d)).
Proof.
move=> so_far /follows_is_round valid stop; rewrite map_rcons -cats1.
by apply: so_far; split; rewrite // stop.
Qed.

(** The rounds and their cheapest graph are a run. *)
Lemma cheapest_round (none : Filler round_trace) ds : 0 < size ds -> rounds_from setT (map model_round ds) ->
  anchored_run (map model_round ds)
    (built (model_round (least (by_key leq (fun d => cost (built (model_round d)))) ds))).
Proof.
move=> some whole; set R := built _; pose (graphs := map (built \o model_round) ds).
have some_graph : 0 < size graphs by rewrite size_map.
have is_least : R = @least _ R (by_key leq cost) graphs.
  move: some; rewrite /least sort_map {1}/R /least -(size_sort (relpre (built \o model_round) (by_key leq cost))).
  by case: (sort _ ds).
have [|listed best] := @leastP _ R (by_key leq cost) _ _ some_graph; first by is_preorder.
by split; rewrite // -map_comp is_least.
Qed.

(** A run that ends in a round that stops is within 16 of each L = a/b that is at least its rounds' bounds. *)
Lemma within_own_bound ds R a b : anchored_run (map model_round ds) R -> has stops (map model_round ds) ->
  every ds follows_model -> every ds (fun d => (round_bound d).1 * b <= a * (round_bound d).2) -> b * cost R <= 16 * a.
Proof.
move=> is_run ends all_follow greatest; have [_ own_factor] := anchored_own_factor balls b.
apply: own_factor is_run _ (or_introl ends); apply/each_round_every/every_In => d listed.
exact: round_weight_within (every_item all_follow listed) (every_item greatest listed).
Qed.

(** The trace records a run that ends in [R], whose trees are those of Garg's algorithm. *)
Definition runs_with_garg trace R := exists2 rounds, records_anchored_run trace rounds R & each_round by_garg rounds.

Lemma all_rounds_returns : gives (balls'nearest_balls the_problem) the_balls ->
  wp (anchored'algorithm'approximate the_problem
        anchored'algorithm'approximate'tree_step anchored'algorithm'approximate'pairing)
    (fun trace => exists2 R, runs_with_garg trace R & states_own_bound trace R).
Proof.
move=> find_balls; have all_anchors : anchors_below None = setT by apply/setP => x; rewrite !inE.
have some : 0 < #|anchors_below None| by rewrite all_anchors cardsT has_vertex.
enter; do 3!step; call (run_round_returns some) => _ [first [-> drops follows]]; run.
while_loop (fun '(ds, d) => [:: of_seq List of_round (rcons ds d)])
  (fun '(ds, d) => [/\ lead_to ds d, every ds follows_model, follows_model d
     & size ds + #|anchors (model_round d)| <= #|V|])
  (fun '(ds, d) => #|anchors (model_round d)|) ([::], first).
  split; [move=> later | constructor | exact: follows | exact: max_card].
  by have [-> _ _ _ _ _] := follows; rewrite drops all_anchors.
move=> [ds d] [so_far earlier_follow {}follows few]; have next_sigma := next_sigma_gives follows.
have some_round : 0 < size (rcons ds d) by rewrite size_rcons.
have all_follow : every (rcons ds d) follows_model by rewrite -cats1; apply/List.Forall_app; split; last constructor.
do 3!step; rewrite last_rcons.
case: ifPn next_sigma => [stop|goes_on]; rewrite [of_option _ _]/= => next_sigma; last first.
  have [_ /andP [some_left fewer]] := fewer_anchors follows goes_on.
  run_to_block; do 3!step; call (run_round_returns some_left) => _ [next [-> drops_next follows_next]].
  run; next_state (rcons ds d, next); have [-> _ _ _ _ _] := follows_next; rewrite drops_next size_rcons.
  by split=> //; split=> //; [exact: lead_on | move: few fewer; arith].
have few_rounds : size (rcons ds d) <= #|V|.
  have [_ /(_ (last_turn (model_round d))) [held _] _ _ _ _] := follows.
  by rewrite size_rcons (leq_trans _ few) // -addn1 leq_add2l; apply/card_gt0P; eexists; apply: held.
have whole := lead_to_end so_far follows stop.
have ends : has stops (map model_round (rcons ds d)) by rewrite map_rcons has_rcons stop.
move: (rcons ds d) some_round all_follow few_rounds whole ends => rounds some_round all_follow few_rounds whole ends.
have [bound own_bound [a [b [is_bound positive below greatest]]]] :=
  wp_exists (own_bound_returns some_round few_rounds all_follow).
subst bound; run; set R := built _; have is_run : anchored_run (map model_round rounds) R by apply: cheapest_round.
exists R; last by exists a, b; split=> //; apply: within_own_bound is_run ends all_follow greatest.
exists (map model_round rounds); last by apply/each_round_every/(every_weaken all_follow) => ? [_ _ []].
exists (map of_round rounds); split=> //.
by elim: all_follow => *; constructor=> //; apply: follows_recorded.
Qed.
End Rounds.

Section Theorems.
Context {inst : Instance} {sized : Scale} {fitting : Fitting inst sized}.
Local Notation approximate := (anchored'algorithm'approximate the_problem
  anchored'algorithm'approximate'tree_step anchored'algorithm'approximate'pairing).

(** With its default arguments, [approximate] makes a run of the model, whose graph is within 16. *)
Theorem sixteen_returns : wp approximate (fun trace => exists (balls : Balls inst) rounds R,
  [/\ records_anchored_run trace rounds R, each_round by_garg rounds, feasible R, node_feasible R
    & forall Gstar, feasible Gstar -> cost R <= 16 * cost Gstar]).
Proof.
apply: wp_weaken (all_rounds_returns nearest_balls_gives) _ => trace [R [rounds recorded trees] _].
have [_ [is_run _ _ _]] := recorded; have connected := feasible_anchored is_run.
exists nearest_balls, rounds, R; split=> // [|G fG]; first exact: node_implies_edge.
by have [_ /(_ _ _ _ is_run trees fG) []] := sixteen_with_garg nearest_balls.
Qed.

(** The trace's own lower bound shows that factor. *)
Theorem own_factor_returns : wp approximate (fun trace =>
  exists2 R, holds_at trace [:: "result"%string] (of_subgraph R) & states_own_bound trace R).
Proof.
apply: wp_weaken (all_rounds_returns nearest_balls_gives) _ => trace [R [rounds [recorded [_ _ _ result]] _] bound].
by exists R.
Qed.
End Theorems.
