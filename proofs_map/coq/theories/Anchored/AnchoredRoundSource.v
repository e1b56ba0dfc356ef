(** The functions [garg_tree], [run_round] and [next_sigma]: one round of the anchored algorithm. *)
From KL Require Export RecursionSource Phase1Source py_anchored__algorithm Garg GargCertificate.
From KL Require Export AnchoredStepsSource AnchoredRunStatement.
Set Implicit Arguments.
Unset Strict Implicit.

Section Round.
Context {inst : Instance} {balls : Balls inst} {ball_lists : BallLists balls}.
Context {sized : Scale} {fitting : Fitting inst sized}.
Implicit Types (u v x : V) (anchor : V -> V) (T : steiner) (A : k_answer V).

(** * Step 2: the tree *)

(** The problem that Garg's algorithm is given has the costs 4·δ. *)
Local Notation fourfold := (at_rate inst 4).
Definition fourfold_graph :=
  WGraph (sort (edge_before (@pair_cost _ fourfold)) (firsts (ordered_pairs (enum V)))) (@pair_cost _ fourfold).

(** The factor 16 in [Fitting] leaves room for the prices and the costs of that problem. *)
Lemma offer_and_cost_fit u x : bits (Z.of_nat (offer u x)) <= scale /\ bits (Z.of_nat (4 * (lam * c u x))) <= scale.
Proof.
pose (share := scale %/ 16).
have within a b : #|V| + bits (Z.of_nat (c a b)) <= share by rewrite leq_divRL // mulnC scale_large.
have room : share * 16 <= scale by rewrite -leq_divRL.
have short_s : bits (Z.of_nat (s x)) <= #|V| + share.
  apply: leq_trans (nat_bits_sum _ _ (fun v => leq_trans (leq_addl _ _) (within x v))) _.
  by rewrite leq_add2r size_index_enum.
have short_delta : bits (Z.of_nat (lam * c u x)) <= share.
  apply: leq_trans (nat_bits_mul _ _) (leq_trans _ (within u x)); rewrite leq_add2r.
  exact: leq_trans (bits_self _) (leq_trans (ltnW lam_below_k) enough_vertices).
have times n y : bits (Z.of_nat (n * y)) <= n + bits (Z.of_nat y).
  by apply: leq_trans (nat_bits_mul _ _) _; rewrite leq_add2r bits_self.
generalize (nat_bits_add (2 * (lam * c u x)) (4 * s x)) (times 2 (lam * c u x)) (times 4 (lam * c u x)) (times 4 (s x)).
generalize room short_s short_delta (leq_trans (leq_addr _ _) (within u x)) (has_vertex (fitting := fitting)).
by rewrite /offer; arith.
Qed.

Lemma prices_posed anchor : posed (problem := fourfold) (anchor_price anchor) true None fourfold_graph setT.
Proof.
split=> //=; rewrite ?cardsT.
- split=> //= [|[u v]|]; first by rewrite sort_uniq firsts_uniq.
    by rewrite mem_sort mem_firsts mem_vertex_pairs !inE !andbT.
  rewrite sorted_map; apply: sub_sorted (sort_sorted (edge_before_total _) _).
  by move=> e f /orP [/ltnW|/andP [/eqP /eq_leq]].
- exact: leq_ltn_trans lam_below_k.
- exact: enough_vertices.
- exact: vertices_fit.
- by move=> u; case: (offer_and_cost_fit u (anchor u)).
by move=> u v; case: (offer_and_cost_fit u v).
Qed.

Definition of_certificate A := Object "garg.problem.MoatDuals" [::
  ("lower_bound"%string, of_quotient (answer_bound A));
  ("duals"%string, of_seq Tuple of_dual (answer_duals A))].

(** [T] is a tree of Garg's algorithm, from its lowest terminal. It weighs at most the [bound], which duals prove. *)
Record found_tree anchor T (bound : nat * nat) : Prop := FoundTree {
  found_valid : steiner_tree (lowest (terminals T)) T;
  found_terminals : #|terminals T| = k;
  found_by_garg : garg_returns 2 (anchor_price anchor) set0 T;
  found_positive : 0 < bound.2;
  found_within : bound.2 * priced_weight anchor T <= bound.1;
  found_duals : duals_prove (problem := fourfold) (anchor_price anchor) set0 bound.1 bound.2 setT }.

(** An answer of [k_tree], with the terminals that it pays for, is such a tree. *)
Lemma answer_found anchor A (K := chosen (problem := fourfold) (anchor_price anchor) set0 (answer_vertices A)) :
  k_tree_answer (problem := fourfold) (anchor_price anchor) None fourfold_graph setT A ->
  exists2 L, answer_edges A = edge_set L & found_tree anchor (Steiner L K) (answer_bound A).
Proof.
case; rewrite roots_of_none -/K => _ _ trees [/subsetP held all_k _] [positive within] certified of_model.
have two : 1 < @k inst by apply: leq_ltn_trans lam_positive lam_below_k.
have rooted : lowest K \in K by apply: lowest_inside; rewrite all_k; apply: ltnW.
have [[L is_tree same] spans] := trees _ (held _ rooted); exists L => //.
have valid : steiner_tree (lowest K) (Steiner L K).
  by split; rewrite /= ?all_k // => v /held; rewrite -spans same tree_verticesE.
have total : pairs_cost (problem := fourfold) (answer_edges A) = 2 * 2 * (lam * length L).
  by rewrite /pairs_cost /= -!big_distrr same (sum_tree c_sym is_tree).
split=> //; last exact: certificate_proves certified.
  by split; [exists (lowest K); rewrite ?sub0set | rewrite -total; apply: of_model].
by move: within; rewrite total /charge /priced_weight /=; arith.
Qed.

Lemma tree_step_returns anchor :
  wp (anchored'steps'garg_tree the_problem (of_seq Tuple natural [seq anchor_price anchor u | u <- enum V]))
    (fun result => exists T A,
       result = of_priced_tree T (of_certificate A) (answer_fills A) /\ found_tree anchor T (answer_bound A)).
Proof.
have ok := prices_posed anchor; have [A finds /answer_found [L same found]] := k_tree_gives ok.
have made := k_problem_gives ok None; have choice := chosen_gives ok None; have delta := delta_gives.
have built := @from_costs_gives _ V (@pair_cost _ fourfold).
enter; run=> //; first by apply/allP => -[u v]; rewrite mem_firsts mem_vertex_pairs.
by rewrite roots_of_none setTI same; eexists (Steiner L _), A; split; first reflexivity.
Qed.

(** * A round

    σ is the s of the anchor that was [dropped] last. In the first round there is none. *)

Definition anchors_below (dropped : option V) := [set x | oapp (fun q => s x < s q) true dropped].

(** All that a [Round] holds. The lists of its [Construction] play no part in what follows. *)
Record round_trace := RoundTrace {
  dropped : option V;
  model_round : round;
  garg_answer : k_answer V;
  round_path : seq V;
  earlier_turns : seq V;
  construction_lists : value * value * value }.

Definition round_turns d (rd := model_round d) :=
  turns_of (anchor_of rd) (terminals (tree_found rd)) (rcons (earlier_turns d) (last_turn rd)).

Definition of_round d := Object "anchored.trace.Round" [::
  ("sigma"%string, of_option natural (omap s (dropped d)));
  ("anchors"%string, of_seq Tuple vertex (enum (anchors (model_round d))));
  ("prices"%string, of_anchor_prices (anchor_of (model_round d)));
  ("tree"%string,
     of_priced_tree (tree_found (model_round d)) (of_certificate (garg_answer d)) (answer_fills (garg_answer d)));
  ("weight"%string, natural (round_weight (model_round d)));
  ("path"%string, of_seq Tuple vertex (round_path d));
  ("turns"%string, of_seq Tuple of_turn (round_turns d));
  ("construction"%string, of_construction (construction_lists d) (built (model_round d)))].

(** The round follows steps 1 to 4 of the model. *)
Record follows_model d (rd := model_round d) (T := tree_found rd) : Prop := FollowsModel {
  round_anchors : anchors rd = anchors_below (dropped d);
  round_anchored : anchoring (anchors rd) (anchor_of rd);
  round_tree : found_tree (anchor_of rd) T (answer_bound (garg_answer d));
  round_walks : phase_1 (lowest (terminals T)) T (round_path d);
  round_scans : scans (anchor_of rd) (terminals T) (earlier_turns d) (last_turn rd);
  round_builds :
    builds (anchor_of rd) (terminals T) (round_path d) (rcons (earlier_turns d) (last_turn rd)) (built rd) }.

Lemma follows_is_round d : follows_model d -> is_round (model_round d).
Proof. by case=> _ ? _ walks ? ?; eexists _, (round_path d), (earlier_turns d); split; try exact: walks. Qed.

Lemma follows_recorded d : follows_model d -> records_round (of_round d) (model_round d).
Proof.
case=> _ _ _ walks scanned made; apply: (RecordsRound _ _ _ _ _ (map of_turn (round_turns d)) walks scanned made) => //.
have <- : map turn_vertex (round_turns d) = rcons (earlier_turns d) (last_turn (model_round d)).
  exact: vertices_of_turns.
by elim: (round_turns d) => *; constructor.
Qed.

Lemma run_round_returns (q : option V) : 0 < #|anchors_below q| ->
  wp (anchored'algorithm'run_round the_problem the_balls (of_option natural (omap s q))
        anchored'algorithm'approximate'tree_step anchored'algorithm'approximate'pairing every_vertex)
    (fun result => exists d, [/\ result = of_round d, dropped d = q & follows_model d]).
Proof.
move=> some; set X := anchors_below q in some; pose (anchor := best_anchor X).
pose (l := [seq x <- enum V | ~~ omap s q || (s x < oapp s 0 q)]).
have listed : enum X = l by rewrite /l enumT; apply: eq_filter => x; rewrite /= inE; case: (q).
have prices : gives (anchored'steps'set_prices the_problem the_balls (of_vertices [set x in l]) every_vertex)
    (of_anchor_prices anchor).
  by rewrite -listed set_enum; apply: set_prices_gives.
have [priced finds [T [A [is_priced found]]]] := wp_exists (tree_step_returns anchor).
have [valid all_k _ _ _ _] := found; have [is_tree _ _ _] := valid.
have [path finds_path [P is_path walks]] :=
  wp_exists (find_path_returns (of_certificate A) (answer_fills A) valid all_k).
have [distinct_path on_path _ size_path _] := lemma_3_2 walks.
have [turns scan [earlier [u [is_turns scanned]]]] := wp_exists (scan_returns anchor all_k).
have [construction build_h [lists [H [is_construction made]]]] :=
  wp_exists (build_h_returns distinct_path on_path scanned).
have weigh := weigh_gives anchor (of_certificate A) (answer_fills A) is_tree.
have few_turns : size (turns_of anchor (terminals T) (rcons earlier u)) <= #|V|.
  by rewrite size_turns_of size_uniq_le //; case: (scans_turns scanned).
have below a : side q -> gives (py_less (natural a) (of_option natural (omap s q))) (Bool (a < oapp s 0 q)).
  by case: (q) => // x _; apply: nat_less.
subst priced path turns construction.
have has_k : #|terminals T| == k by apply/eqP.
enter; run; first by case: (q).
rewrite size_path eqxx /=; run.
exists (RoundTrace q (Round X anchor T u H) A P earlier lists); split=> //; first by rewrite /of_round /= listed.
by split=> //; apply: best_anchorP.
Qed.

(** * Step 5 *)

(** A round that does not stop ended by opening its last anchor, whose s is the next σ. *)
Lemma next_sigma_gives d (rd := model_round d) : follows_model d ->
  gives (anchored'algorithm'next_sigma the_balls (of_round d))
    (of_option natural (omap s (if stops rd then None else Some (last_anchor rd)))).
Proof.
case=> _ _ _ walks scanned made.
have some : 0 < size (round_turns d) by rewrite size_turns_of size_rcons.
pose (none := turn_of (anchor_of rd) set0 [::] (last_turn rd)).
enter; run; rewrite /stops; case: leqP => // dear; have [opened _] := going_on_opened walks scanned made dear.
by rewrite /round_turns turns_of_rcons last_rcons centre_of_opening.
Qed.

(** A round that does not stop leaves fewer anchors, but at least one. *)
Lemma fewer_anchors d (rd := model_round d) (X := anchors_below (Some (last_anchor rd))) :
  follows_model d -> ~~ stops rd ->
  X = [set x in anchors rd | s x < s (last_anchor rd)] /\ 0 < #|X| < #|anchors rd|.
Proof.
case=> below anchored _ walks scanned made; rewrite -ltnNge => dear.
have [_ [v cheaper]] := going_on_opened walks scanned made dear; have [held _] := anchored (last_turn rd).
have same : X = [set x in anchors rd | s x < s (last_anchor rd)].
  apply/setP => x; move: held; rewrite below !inE; case: (dropped d) => //= q low.
  by rewrite andb_idl // => /ltn_trans; apply.
split=> //; apply/andP; split; first by apply/card_gt0P; exists (anchor_of rd v); rewrite inE.
apply/proper_card/properP; split; first by rewrite same; apply/subsetP => x /setIdP [].
by exists (last_anchor rd); rewrite // inE /= ltnn.
Qed.
End Round.
