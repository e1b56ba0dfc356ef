(** The module anchored/steps.py: steps 1, 3 and 4 of a round, and the path, are those of the model. *)
From KL Require Export TreesSource PartsSource EdgeLists py_anchored__steps AnchoredSteps.
Set Implicit Arguments.
Unset Strict Implicit.

(** The default of each parameter [lists]. *)
Definition every_vertex := Object "anchored.steps.Shortlists" [::].

(** Like [run], but stop before the next compound statement. *)
Ltac run_to_block := repeat lazymatch goal with |- wp (and_then _ _ _) _ => fail | _ => step end.

(** The ends of the listed edges are the vertices of their graph. *)
Lemma listed_ends {inst : Instance} (l : seq (V * V)) :
  [set v in flatten [seq [:: e.1; e.2] | e <- l]] = nodes (edges l).
Proof.
apply/setP => v; rewrite inE; apply/flatten_mapP/nodesP => [[[x y] listed /[!inE] /pred2P [] ->]|[u]].
- by exists y; rewrite inE listed.
- by exists x; rewrite inE listed orbT.
by rewrite inE => /orP [] listed; [exists (v, u) | exists (u, v)]; rewrite // !inE eqxx ?orbT.
Qed.

Section Steps.
Context {inst : Instance} {balls : Balls inst} {ball_lists : BallLists balls}.
Context {sized : Scale} {fitting : Fitting inst sized}.
Implicit Types (u v x p : V) (X K : {set V}) (anchor : V -> V) (T : steiner).

Lemma delta_gives u v : gives (anchored'steps'_delta the_problem (vertex u) (vertex v)) (natural (lam * c u v)).
Proof. by enter; run. Qed.

(** * Step 1: the prices *)

Definition of_anchor_prices anchor := Object "anchored.trace.Prices" [::
  ("w"%string, of_seq Tuple natural [seq anchor_price anchor u | u <- enum V]);
  ("anchor"%string, of_seq Tuple vertex [seq anchor u | u <- enum V])].

Definition best_anchor X u : V :=
  least (by_key (then_by leq lower) (fun x => (offer u x, x))) (listing vertex (enum X)).

Lemma best_anchorP X : 0 < #|X| -> anchoring X (best_anchor X).
Proof.
rewrite -(size_set_listing vertex) /best_anchor => some u; set order := by_key _ _.
have [|inside best] := leastP (le := order) _ some; first by rewrite /order; is_preorder.
by split=> [|x]; rewrite -(mem_set_listing vertex) // => /best /andP [].
Qed.

Lemma set_prices_gives X : 0 < #|X| ->
  gives (anchored'steps'set_prices the_problem the_balls (of_vertices X) every_vertex)
    (of_anchor_prices (best_anchor X)).
Proof. by rewrite -(size_set_listing vertex) => some; have delta := delta_gives; enter; run. Qed.

(** * Step 2: the weight of the tree, and its path *)

Definition of_priced_tree T (certificate : value) (fills : nat) := Object "anchored.trace.PricedTree" [::
  ("edges"%string, of_edges (edge_set (links T)));
  ("chosen"%string, of_vertices (terminals T));
  ("certificate"%string, certificate);
  ("fills"%string, natural fills)].

Lemma weigh_gives anchor r T certificate fills : tree r (links T) ->
  gives (anchored'steps'weigh the_problem (of_anchor_prices anchor) (of_priced_tree T certificate fills))
    (natural (priced_weight anchor T)).
Proof.
move=> is_tree; have delta := delta_gives; enter; run.
rewrite -big_distrr /= !(perm_big _ (perm_listing _ (enum_uniq _))) !big_enum /=.
by rewrite (sum_tree c_sym is_tree).
Qed.

(** The path starts at the lowest terminal. *)
Definition lowest K : V := least (by_key lower id) (listing vertex (enum K)).

Lemma lowest_inside K : 0 < #|K| -> lowest K \in K.
Proof. by rewrite -(size_set_listing vertex) -(mem_set_listing vertex); apply: least_mem. Qed.

Lemma find_path_returns T certificate fills (r := lowest (terminals T)) : steiner_tree r T -> #|terminals T| = k ->
  wp (anchored'steps'find_path (of_priced_tree T certificate fills))
    (fun result => exists2 P, result = of_seq Tuple vertex P & phase_1 r T P).
Proof.
move=> valid all_k; have [is_tree has_root _ _] := valid; have shortcut := @shortcut_gives.
have some : 0 < size (listing vertex (enum (terminals T))) by rewrite size_set_listing; apply/card_gt0P; exists r.
enter; run; rewrite -/(lowest _) -/r.
call (euler_walk_spec vertices_fit is_tree) => _ [walk -> tour].
have few_links : size (links T) <= #|V| by rewrite (size_tree is_tree) ltnW // (tree_small (is_tree_edge_set is_tree)).
have short_walk : size (r :: walk) = (2 * size (links T)).+1 by apply: (@size_tour _ r).
run; eexists; first reflexivity.
by split=> //; exists walk; rewrite // firstsE.
Qed.

(** * Step 3: the scan *)

Definition of_turn (t : turn) := Object "anchored.trace.Turn" [::
  ("vertex"%string, vertex (turn_vertex t));
  ("centre"%string, vertex (centre t));
  ("place"%string, of_option vertex (opened_at t));
  ("added"%string, of_vertices (newly_covered t))].

Lemma are_close_gives x p :
  gives (anchored'steps'are_close the_problem the_balls (vertex x) (vertex p)) (Bool (are_close x p)).
Proof. by have delta := delta_gives; enter; run. Qed.

Lemma scan_returns anchor K : #|K| = k ->
  wp (anchored'steps'scan the_problem the_balls (of_anchor_prices anchor) (of_vertices K) every_vertex) (fun result =>
    exists earlier u, result = of_seq Stream of_turn (turns_of anchor K (rcons earlier u)) /\ scans anchor K earlier u).
Proof.
move=> all_k; have close := are_close_gives; enter; run.
set order := sort _ _.
have all_K : perm_eq order (enum K) by rewrite perm_sort perm_listing ?enum_uniq.
have rising : sorted (fun u v => s (anchor u) <= s (anchor v)) order.
  by apply: sub_sorted (sort_sorted (proj1 (_ : preorder _)) _); [move=> u v /andP [] | is_preorder].
have distinct_order : uniq order by rewrite (perm_uniq all_K) enum_uniq.
clearbody order.
for_loop (fun seen => [:: of_seq List of_turn (turns_of anchor K seen);
    of_dict vertex of_unit (centres_of anchor seen) (fun=> tt); of_set MutableSet vertex (covered_by anchor K seen)])
  (fun seen taken => taken = seen /\ #|covered_by anchor K seen| < k) [::].
- by rewrite covered_by_nil -empty_set.
- by rewrite covered_by_nil cards0 (leq_ltn_trans _ lam_below_k).
- move=> seen u later _ split_order [-> few].
  have new : u \notin seen.
    by move: distinct_order; rewrite split_order -cat_rcons cat_uniq rcons_uniq => /andP [/andP []].
  have distinct_centres : uniq (centres_of anchor seen) by apply: centres_uniq.
  run_to_block; step; apply: (wp_gives (a := Onward [:: of_turn (turn_of anchor K seen u)])).
    rewrite /turn_of; case: (ohead _) => [p|]; cbn [isSome negb]; run=> //.
    by case: (anchor u \in K); run; rewrite !set_cons set_of_ball_list.
  have next_centres : centres_of anchor (rcons seen u) =
      if opens anchor seen u then added (centres_of anchor seen) (anchor u) else centres_of anchor seen.
    rewrite /centres_of openers_next; case: ifP => // /opens_new_centre /negbTE new_centre.
    by rewrite /added new_centre map_rcons.
  step; run_to_block; step.
  apply: (wp_gives (a := Onward [:: of_dict vertex of_unit (centres_of anchor (rcons seen u)) (fun=> tt)])).
    by rewrite next_centres -no_close_centre; case: (ohead _) => [p|]; cbn [isSome negb]; run.
  run; rewrite -covered_by_rcons // -turns_of_rcons; case: leqP => [enough|still_few]; run; last first.
    by next_state (rcons seen u).
  exists seen, u; split=> //; exists later; rewrite cat_rcons -split_order.
  by split=> //; apply/andP.
by move=> ? [_]; rewrite ltnNge all_turns_cover.
Qed.

(** * Step 4: H *)

Definition of_construction (lists : value * value * value) (H : graph) := Object "anchored.trace.Construction" [::
  ("cliques"%string, lists.1.1);
  ("matchings"%string, lists.1.2);
  ("joins"%string, lists.2);
  ("h"%string, of_subgraph H)].

Section Build.
Variables (anchor : V -> V) (K : {set V}) (P earlier : seq V) (final : V).
Hypotheses (distinct_path : uniq P) (on_path : P =i K) (scanned : scans anchor K earlier final).
Local Notation taken := (rcons earlier final).
Local Notation openers := (openers anchor taken).
Local Notation centres := (centres_of anchor taken).
Local Notation opening := [seq t <- turns_of anchor K taken | opened_at t].

(** The dict [position] of the source holds the index of each vertex of the path. *)
Lemma positions_from : dict_from [seq (item.2, item.1) | item <- zip (iota 0 (size P)) P] P (index^~ P).
Proof.
have -> : iota 0 (size P) = map (index^~ P) P.
  apply: (@eq_from_nth _ 0) => [|i]; rewrite ?size_map size_iota // => below.
  by rewrite nth_iota // (nth_map filler) // index_uniq.
rewrite -[X in zip _ X]map_id zip_map -map_comp -[X in dict_from _ X]firsts_id //.
exact: dict_from_keys.
Qed.

(** The position on the path of the place of the centre [p]. *)
Definition position p := index (place anchor K (nth p openers (index p centres))) P.

Lemma position_of_opener o : o \in openers -> position (anchor o) = index (place anchor K o) P.
Proof.
move=> is_opener; congr (index (place _ _ _) P); rewrite nth_index_map // => a b a_opens b_opens same.
by apply: centres_apart a_opens b_opens _; rewrite same close_refl.
Qed.

(** A turn that opens a centre gives it a place on the path. *)
Lemma opening_turnP t : List.In t opening ->
  exists2 v, opened_at t = Some v & v \in P /\ position (centre t) = index v P.
Proof.
move/(List.in_map (fun t => (centre t, opened_at t)))/In_mem.
rewrite [List.map _ _](opening_turns (G := fun o => (anchor o, Some (place anchor K o)))) => [|before u opens_u].
  case/mapP => o is_opener [-> ->]; exists (place anchor K o); rewrite // position_of_opener // on_path /place.
  have [_ _ taken_inside] := scans_turns scanned.
  by case: ifP => // _; rewrite taken_inside // (mem_subseq (openers_subseq _ _) is_opener).
by rewrite opened_at_turn opens_u centre_of_opening.
Qed.

(** The edges of the cliques and the matchings, for the centres [C] in order. *)
Definition linked_list (C : seq V) := flatten (map clique_list C) ++ flatten (map ball_pairs (steps C)).

Lemma edges_linked_list C : edges (linked_list C) = linked_cliques C ball_pairs.
Proof. by rewrite edges_cat !edges_flatten; under eq_bigr do rewrite edges_clique_list. Qed.

(** The first vertex to be joined finds λ neighbours. *)
Lemma large_cliques : lam <= #|in_cliques anchor taken|.
Proof.
have [_ rising _] := scans_turns scanned; have [|o is_opener _] := served (u := final) rising.
  by rewrite mem_rcons mem_head.
rewrite -(card_ball (anchor o)); apply/subset_leq_card/subsetP => v in_ball.
by apply/in_cliquesP; exists o; rewrite ?setU1r.
Qed.

Lemma build_h_returns :
  wp (anchored'steps'build_h the_problem the_balls (of_seq Tuple vertex P)
        (of_seq Tuple of_turn (turns_of anchor K taken)) pairing_in_order every_vertex)
    (fun result => exists lists H, result = of_construction lists H /\ builds anchor K P taken H).
Proof.
have [distinct_taken rising taken_inside] := scans_turns scanned.
have clique := clique_gives; have matching := matching_gives.
have few_turns : size (turns_of anchor K taken) <= #|V| by rewrite size_turns_of size_uniq_le.
have positions := positions_from; have distinct_centres : uniq centres by apply: centres_uniq.
have look_up t : side (List.In t opening) ->
    gives (py_item (of_dict vertex natural P (index^~ P)) (of_option vertex (opened_at t)))
      (natural (position (centre t))).
  by case/opening_turnP => v -> [on_P ->] /=; run.
have places : dict_from [seq (centre t, position (centre t)) | t <- opening] centres position.
  rewrite (opening_turns (G := fun o => (anchor o, position (anchor o)))) => [|? ? /centre_of_opening -> //].
  by rewrite -(firsts_id (centres_uniq anchor taken)); apply: dict_from_map; apply: every_In.
enter; run; rewrite sort_map; set O := sort _ openers; set C := map anchor O.
have all_openers : perm_eq O openers by rewrite perm_sort.
have few_centres : size C <= #|V| by rewrite size_map size_sort -(size_map anchor) size_uniq_le.
have short : upto (size (linked_list C)) 5 3 by rewrite /linked_list /steps; fits.
have in_cliques_are : nodes (edges (linked_list C)) = in_cliques anchor taken.
  by rewrite edges_linked_list (nodes_linked (@ball_pairs_match _ _ _ C)) big_map (perm_big _ all_openers).
rewrite (_ : of_seq List id _ = of_seq List of_edge (linked_list C)); last first.
  by rewrite /of_seq map_id map_cat !map_flatten -!map_comp.
run; rewrite listed_ends in_cliques_are; set todo := flatten [seq sort _ _ | _ <- _].
have all_left_out : perm_eq todo (enum (covered_by anchor K taken :\: in_cliques anchor taken)).
  apply: perm_trans (added_once _ _ _ distinct_taken); rewrite /todo.
  by elim: (turns_of _ _ _) => //= t later; apply: perm_cat; rewrite perm_sort perm_listing ?enum_uniq.
have few_left_out : size todo <= #|V| by rewrite (perm_size all_left_out) size_enum_le.
for_loop (fun '(l, joined) => [:: of_seq List of_edge l; of_set MutableSet vertex (nodes (edges l));
    of_seq List (of_pair vertex (of_seq Tuple vertex)) (joined : seq (V * seq V))])
  (fun seen '(l, joined) => [/\ joins (edges (linked_list C)) seen (edges l), lam <= #|nodes (edges l)|,
    size l <= size (linked_list C) + size seen * lam & size joined = size seen])
  (linked_list C, [::]).
- by rewrite in_cliques_are.
- by split; rewrite ?leq_addr // in_cliques_are large_cliques.
- move=> seen u _ [l joined] _ [so_far large short_l short_joined].
  have to_nearest := @nearest_gives; have few_nearest := size_nearest_among; run.
  set N := nearest_among u _.
  have near : nearest u (nodes (edges l)) [set v in N].
    by rewrite -(set_of_listing vertex (nodes _)); apply: nearest_amongP; rewrite ?listing_uniq ?size_set_listing.
  have [inside all_lam _] := near.
  have grown : nodes (edges l :|: star u [set v in N]) = u |: nodes (edges l).
    by rewrite nodes_union nodes_star ?all_lam ?lam_positive // setUCA (setUidPl inside).
  exists (l ++ [seq (u, v) | v <- N], rcons joined (u, N)); rewrite edges_cat edges_star grown //.
  split; rewrite ?size_rcons ?short_joined //; first exact: joins_rcons.
    exact/(leq_trans large)/subset_leq_card/subsetUr.
  by rewrite size_cat size_map mulSnr addnA leq_add ?few_nearest.
move=> [l joined] [all_joined _ short_l short_joined].
have made : builds anchor K P taken (edges l).
  exists O, ball_pairs, todo; split; rewrite -?edges_linked_list //; last exact: ball_pairs_match.
  apply: (sub_in_sorted _ (allss O) (sort_sorted _ _)) => [o o'|o o']; last exact: leq_total.
  by rewrite !mem_sort => /position_of_opener <- /position_of_opener <-.
have [simple_H _ _ _] := built_graph distinct_taken rising taken_inside on_path made.
have subgraph := subgraph_gives; run.
by eexists (_, _, _), (edges l); split; first reflexivity.
Qed.
End Build.
End Steps.
