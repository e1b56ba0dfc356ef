(** The module augmentation.py: Algorithm 2 is a run of the model's [algorithm_2]. *)
From KL Require Export Algorithm2 RunStatement py_augmentation HungarianSource PartsSource EdgeLists.
Set Implicit Arguments.
Unset Strict Implicit.

Section Weights.
Context {inst : Instance} {sized : Scale} {fitting : Fitting inst sized}.

(** The table holds just the [pairs], each with its cost in this [unit] and a rank below [count]. *)
Record holds_ranked (table : V -> seq V * (V -> nat)) (pairs : seq (V * V)) unit count := HoldsRanked {
  row_uniq : forall u, uniq (table u).1;
  mem_row : forall u v, (v \in (table u).1) = ((u, v) \in pairs);
  ranked_weight : forall u v, (u, v) \in pairs -> unit * c u v <= (table u).2 v < unit * c u v + count }.

Lemma ranked_weights_returns pairs count : uniq pairs -> count <= scale ->
  wp (augmentation'_ranked_weights the_problem (of_seq List of_edge pairs) (natural count)) (fun result =>
    exists2 table, result = of_weights table & holds_ranked table pairs (count * size pairs) (size pairs)).
Proof.
move=> distinct_pairs small; enter; run.
for_loop (fun table => [:: of_weights table])
  (fun (seen : seq (nat * (V * V))) table => holds_ranked table (unzip2 seen) (count * size pairs) (size pairs))
  (fun=> ([::], fun=> 0)) => //; last first.
  by move=> table; rewrite unzip2_zip ?size_iota // => ranked; run; exists table.
move=> seen [rank [u v]] later table listed [distinct_rows in_row ranked].
have low : rank < size pairs.
  have : rank \in unzip1 (seen ++ (rank, (u, v)) :: later) by rewrite /unzip1 map_cat mem_cat mem_head orbT.
  by rewrite -listed unzip1_zip ?size_iota // mem_iota.
run; eexists; first by [].
rewrite /unzip2 map_rcons /updated.
split=> [x|x y|x y]; rewrite ?mem_rcons ?in_cons ?xpair_eqE; case: (x =P u) => is_u //=.
- exact: added_uniq.
- by rewrite mem_added in_row is_u.
- by rewrite is_u; case: eqP => [-> _|_ /ranked //]; rewrite leq_addr ltn_add2l.
exact: ranked.
Qed.
End Weights.

Section Augmentation.
Context {inst : Instance} {balls : Balls inst} {ball_lists : BallLists balls}.
Context {sized : Scale} {fitting : Fitting inst sized}.
Variable H : graph.
Implicit Types u v : V.
Hypotheses (simple_H : simple H) (connected_H : edge_connected H).
Hypotheses (large_H : m <= #|nodes H|) (small_H : #|nodes H| < k).

Local Notation outer := [seq u <- enum V | u \notin nodes H].

Lemma outside_gives : gives (augmentation'outside the_problem (of_subgraph H)) (of_seq List vertex outer).
Proof. by enter; run. Qed.

Let some_node : 0 < size (listing vertex (enum (nodes H))).
Proof. by rewrite size_set_listing; apply: leq_trans large_H; apply: m_positive. Qed.

(** The vertex of H that is closest to [u]. *)
Definition closest u := least (nearer u) (listing vertex (enum (nodes H))).

Lemma closestP u : closest u \in nodes H /\ forall v, v \in nodes H -> c u (closest u) <= c u v.
Proof.
have [|inside before] := leastP (le := nearer u) _ some_node; first by is_preorder.
by split=> [|v]; rewrite -(mem_set_listing vertex) // => /before /andP [].
Qed.

Lemma closest_in_gives u : gives (augmentation'closest_in the_problem (of_subgraph H) (vertex u))
  (of_pair natural vertex (c u (closest u), closest u)).
Proof. by enter; run. Qed.

(** The neighbours of [v] in H as the source lists them, and the λ nearest of them, which are S_v(H). *)
Definition neighbour_list v :=
  [seq if e.2 == v then e.1 else e.2 | e <- listing of_edge (enum (stored_edges H)) & v \in [:: e.1; e.2]].
Definition joined_to v := nearest_among v (neighbour_list v).

Lemma joined_to_nearest v : v \in nodes H -> nearest v (neighbours H v) [set x in joined_to v].
Proof.
move=> inside; pose (other (e : V * V) := if e.2 == v then e.1 else e.2).
pose (at_v := [seq e <- listing of_edge (enum (stored_edges H)) | v \in [:: e.1; e.2]]).
have rebuilt e : e \in at_v -> edge v (other e) = e /\ e \in stored_edges H.
  rewrite mem_filter mem_set_listing => /andP [touches /[dup] stored /setIdP [_ /edge_of_lower_first same]].
  split=> //; rewrite /other; move: touches; rewrite !inE (eq_sym e.2).
  by case: (v =P e.2) => [-> _|_ /[!orbF] /eqP -> //]; rewrite edgeC.
have distinct_ends : uniq (neighbour_list v).
  rewrite map_inj_in_uniq ?filter_uniq ?listing_uniq // => e f /rebuilt [is_e _] /rebuilt [is_f _] same.
  by rewrite -is_e -is_f; congr edge.
have all_ends : [set x in neighbour_list v] = neighbours H v.
  apply/setP => x; rewrite !in_set -mem_stored //; apply/mapP/idP => [[e /rebuilt [same stored] ->]|stored].
    by rewrite same.
  exists (edge v x); rewrite ?mem_filter ?mem_set_listing ?stored; case: (edge_cases v x) => -> /=;
    by rewrite ?inE ?eqxx ?orbT //; case: eqP.
rewrite -all_ends; apply: nearest_amongP => //.
by rewrite -card_uniq // all_ends min_degree.
Qed.

Let joined_fits v : size (joined_to v) <= scale.
Proof. exact: leq_trans (size_nearest_among _ _) lam_fits. Qed.

Lemma join_like_gives u v : gives (augmentation'join_like the_problem (of_subgraph H) (vertex u) (vertex v))
  (of_seq Stream of_edge [seq (u, x) | x <- joined_to v]).
Proof. by have nearest := @nearest_gives; enter; run=> //; rewrite -/(neighbour_list v) -/(joined_to v); fits. Qed.

(** * H_1 *)

Definition with_ball u := add_ball H u [set x in joined_to (closest u)].
Definition of_ball_augmentation u := Object "trace.BallAugmentation" [::
  ("u"%string, vertex u);
  ("distance"%string, natural (c u (closest u)));
  ("anchor"%string, of_option vertex (if ball u :&: nodes H == set0 then Some (closest u) else None));
  ("graph"%string, of_subgraph (with_ball u))].

Lemma with_ball_feasible u : candidate H u -> feasible (with_ball u).
Proof.
move=> is_candidate; have [inside _] := closestP u.
by case: (lemma_4_1 simple_H connected_H is_candidate inside (fun=> joined_to_nearest inside)).
Qed.

Lemma augment_by_ball_gives u : candidate H u ->
  gives (augmentation'augment_by_ball the_problem the_balls (of_subgraph H) (vertex u)) (of_ball_augmentation u).
Proof.
case/with_ball_feasible => + _ _; rewrite /of_ball_augmentation /with_ball /add_ball => simple_new.
have closest_in := closest_in_gives; have join_like := join_like_gives;
have clique := clique_gives; have subgraph := subgraph_of_set.
enter; run; rewrite set_of_ball_list setIC; case: ifP simple_new => _; rewrite ?setU0 => simple_new; run.
all: by rewrite !edges_union ?edges_star edges_clique_list edges_of_stored.
Qed.

(** The candidate with the least s_u + d(u, H), if there is one. *)
Definition best_candidate :=
  ohead (sort (by_key leq (fun u => s u + c u (closest u))) [seq u <- enum V | candidate H u]).

Lemma best_ball_gives :
  gives (augmentation'best_ball the_problem the_balls (of_subgraph H) Nothing) (of_option vertex best_candidate).
Proof.
have outside := outside_gives; have closest_in := closest_in_gives; enter; run.
congr (of_option _ (ohead (sort _ _))); rewrite -filter_predI; apply: eq_filter => u.
rewrite /= /candidate andbC set_of_ball_list cardsU cardsD; congr andb.
by generalize (subset_leq_card (subsetIl (ball u) (nodes H))); arith.
Qed.

Lemma best_candidateP :
  if best_candidate is Some u then candidate H u /\ builds_H1 H (with_ball u) else builds_H1 H H.
Proof.
have listed u : (u \in [seq u <- enum V | candidate H u]) = candidate H u by rewrite mem_filter mem_enum andbT.
rewrite /best_candidate ohead_sort; set order := by_key _ _.
case: (filter _ _) listed => [|first later] listed; first by apply: NoCandidate => u; rewrite -listed.
have ordered : preorder order by rewrite /order; is_preorder.
have [] := leastP (l := first :: later) ordered isT; move: (least _ _) => u.
rewrite listed => is_candidate best; have [inside _] := closestP u; split=> //.
apply: BestCandidate is_candidate (inside) _ (fun=> joined_to_nearest inside) => u' v'.
by rewrite -listed => /best /leq_trans + /(proj2 (closestP u')) nearer; apply; rewrite leq_add2l.
Qed.

(** * H_2 *)

Lemma minimum_matching_returns :
  wp (augmentation'minimum_matching the_problem (of_subgraph H) Nothing) (fun result => exists M,
    [/\ result = of_seq Tuple of_edge M, outer_matching H M & forall M', outer_matching H M' -> length M <= length M']).
Proof.
have outside := outside_gives; have some_missing := ltnW small_H; enter; run.
set pairs := flatten _.
have mem_pairs u v : ((u, v) \in pairs) = (u \in ~: nodes H) && (v \in nodes H).
  apply/allpairsP/andP => [[[x y] [/= + + [-> ->]]]|[out inside]]; last exists (u, v);
    rewrite /= mem_filter mem_sort mem_set_listing mem_enum andbT -in_setC //.
have distinct_pairs : uniq pairs.
  by rewrite allpairs_uniq ?filter_uniq ?sort_uniq ?undup_uniq -?enumT ?enum_uniq // => -[? ?] [? ?].
call (@ranked_weights_returns _ _ _ pairs (k - #|nodes H|)).
move=> _ [table -> [distinct_rows in_row ranked]].
have complete u v : (v \in (table u).1) = (u \in ~: nodes H) && (v \in nodes H) by rewrite in_row.
call (lightest_matching_returns distinct_rows complete (count := k - #|nodes H|)).
- by generalize (cardsC (nodes H)) enough_vertices; arith.
- by generalize large_H (@lam_below_k inst); rewrite /m; arith.
move=> _ [keys [f [p [-> card_keys is_priced]]]]; run.
set M := [seq e <- pairs | (e.2 \in keys) && (f e.2 == e.1)].
have [|u v|] := priced_matching (M := M) is_priced; first exact: filter_uniq.
  rewrite mem_filter [v \in [set _ in _]]inE mem_pairs andb_idr //= => /andP [matched /eqP <-].
  by case: is_priced => ? [? [[/subsetP right left _ _ _ _] _]]; rewrite left ?right ?inE.
rewrite card_keys => matched same_pairs; exists M; split=> // M' other.
apply: (ranks_only_break_ties (count := size pairs) (w := fun u v => (table u).2 v) _ _ matched other).
- by move=> u v out inside; apply: ranked; rewrite mem_pairs out.
- by rewrite subn_gt0.
by rewrite (perm_big _ same_pairs) big_map big_enum; apply: priced_lightest is_priced _; rewrite card_keys.
Qed.

Definition with_matching M := add_matching H M (fun v => [set x in joined_to v]).
Definition of_matching_augmentation M := Object "trace.MatchingAugmentation" [::
  ("matching"%string, of_seq Tuple of_edge M);
  ("graph"%string, of_subgraph (with_matching M))].

Lemma matched_nearest M : outer_matching H M ->
  forall e, e \in M -> nearest e.2 (neighbours H e.2) [set x in joined_to e.2].
Proof. by case=> _ _ _ _ inside e /(map_f snd) /inside /joined_to_nearest. Qed.

Lemma with_matching_feasible M : outer_matching H M -> feasible (with_matching M).
Proof.
move=> matched; have nearest := matched_nearest matched.
by case: (lemma_4_2 (N := fun v => [set x in joined_to v]) simple_H connected_H small_H matched nearest).
Qed.

Lemma augment_by_matching_gives M : outer_matching H M ->
  gives (augmentation'augment_by_matching the_problem (of_subgraph H) (of_seq Tuple of_edge M))
    (of_matching_augmentation M).
Proof.
move=> matched; have [simple_new _ _] := with_matching_feasible matched; have [size_M _ _ _ _] := matched.
have join_like := join_like_gives; have subgraph := subgraph_of_set.
enter; run.
all: rewrite edges_union edges_of_stored // edges_flatten.
all: by under eq_bigr do rewrite edges_star.
Qed.

(** * The cheaper of the two *)

Theorem algorithm_2_returns :
  wp (augmentation'algorithm_2 the_problem the_balls (of_subgraph H) Nothing Nothing)
    (fun second => exists R, records_algorithm_2 second H R).
Proof.
have [found + [M [is_M matched lightest]]] := wp_exists minimum_matching_returns; rewrite {found}is_M => matching.
have best_ball := best_ball_gives; have by_ball := augment_by_ball_gives.
have by_matching := augment_by_matching_gives matched; have [_ _ full_2] := with_matching_feasible matched.
have second : builds_H2 H (with_matching M).
  by exists M, (fun v => [set x in joined_to v]); split=> //; apply: matched_nearest.
rewrite /records_algorithm_2 leqNgt small_H /=.
case: best_candidate best_candidateP best_ball => [u [is_candidate first]|first] /= best_ball; enter; run; last first.
  exists (with_matching M), H, (with_matching M); split=> //; last by right.
  by split; rewrite ?inE ?eqxx ?orbT // => G /[!inE] /pred2P [] -> //; rewrite leqNgt small_H.
have [_ _ full_1] := with_ball_feasible is_candidate.
case: leqP => [cheaper|/ltnW cheaper]; run; [exists (with_ball u) | exists (with_matching M)].
all: exists (with_ball u), (with_matching M); split=> //; last by left.
all: by split; rewrite ?inE ?eqxx ?orbT // => G /[!inE] /pred2P [] ->.
Qed.
End Augmentation.
