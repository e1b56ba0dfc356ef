(** The module trees.py: walks around trees, subtrees, spanning trees and shortest paths. *)
From KL Require Export py_trees DepthFirst Kruskal Dijkstra SteinerSource.
Set Implicit Arguments.
Unset Strict Implicit.

Section Trees.
Context {sized : Scale} {W : finType}.
Hypothesis small : #|W| <= scale.
Implicit Types (g : wgraph W) (E F : {set W * W}) (l : seq (W * W)) (u v r : W).

Lemma ends_of_list l v : (v \in flatten [seq [:: e.1; e.2] | e <- l]) = (v \in ends_of [set e in l]).
Proof.
apply/flatten_mapP/ends_ofP => -[e listed touch]; exists e; move: listed touch; rewrite !inE //.
  by move=> _ /orP [] /eqP; auto.
by move=> _ [] ->; rewrite eqxx ?orbT.
Qed.

(** * Depth-first search *)

Record search_state := SearchState {
  untried : W -> seq W; walked : seq W; descents : seq (W * W); visited : {set W}; trail : seq W }.

Lemma depth_first_spec E r : is_tree r E ->
  wp (trees'_depth_first (of_edges E) (vertex r)) (fun result => exists walk L,
    result = Many Tuple [:: of_seq List vertex walk; of_seq List of_edge (rev L)] /\
    [/\ tree r L, edge_set L = E & tours r L walk]).
Proof.
move=> treeE; enter; step; step.
set l := sort _ _; have listed : l =i E by move=> e; rewrite mem_sort mem_set_listing.
have once : uniq l by rewrite sort_uniq listing_uniq.
clearbody l; run; set keys := firsts _.
have in_keys u : (u \in keys) = (u \in tree_vertices E r).
  rewrite mem_firsts mem_sort mem_set_listing !in_setU1 in_set ends_of_list.
  by rewrite (_ : [set e in l] = E) //; apply/setP => e; rewrite inE.
have key u v : edge u v \in E -> u \in keys by move=> /edge_start touched; rewrite in_keys ends_in_tree.
have root_key : r \in keys by rewrite in_keys root_in_tree.
for_loop (fun f => [:: of_dict vertex (of_seq List vertex) keys f])
  (fun seen f => (forall u v, (v \in f u) = (edge u v \in edge_set seen)) /\ forall u, size (f u) <= 2 * size seen)
  (fun _ => [::]).
- by split=> // u v; rewrite edge_set_nil inE.
- move=> seen [x y] later f split_l [members short].
  have xy : edge x y \in E.
    have inE : (x, y) \in E by rewrite -listed split_l mem_cat mem_head orbT.
    by rewrite (edge_of_lower_first (tree_lower_first treeE inE)).
  have x_key := key x y xy; have y_key : y \in keys by apply: (key y x); rewrite edgeC.
  run; first by rewrite mem_added y_key orbT.
  rewrite /added x_key y_key; next_state _; split=> [u v | u]; rewrite /updated.
    rewrite !mem_edge_set !mem_rcons !in_cons orbACA -mem_edge_set -members !xpair_eqE.
    case: (u =P y) => [-> | _]; first case: (y =P x) => [-> | _]; last case: (u =P x) => [-> | _].
    1-4: by rewrite ?mem_rcons ?in_cons ?mem_rcons ?in_cons /= ?andbT ?andbF ?orbF ?orbA.
  rewrite size_rcons; move: (short u) (short x) (short y).
  by case: ifP => _; try case: ifP => _; rewrite ?size_rcons; arith.
move=> f [members short]; run.
have same_edges : edge_set l = E.
  apply/setP => e; apply/imsetP/idP => [[d /[!listed] inE ->] | inE].
    by rewrite edge_of_lower_first ?(tree_lower_first treeE).
  by exists e; rewrite ?listed // edge_of_lower_first ?(tree_lower_first treeE).
have few : size l <= #|W| by rewrite -(card_uniqP once) (eq_card listed) ltnW ?(tree_small treeE).
while_loop
  (fun s => [:: of_dict vertex (of_seq List vertex) keys (untried s); of_seq List vertex (walked s);
    of_seq List of_edge (descents s); of_set MutableSet vertex (visited s); of_seq List vertex (trail s)])
  (fun s => searching E r (untried s) (walked s) (rev (descents s)) (visited s) (trail s))
  (fun s => 2 * (\sum_u size (untried s u)) + size (trail s))
  (SearchState f [::] [::] [set r] [:: r]).
- by apply: search_starts => u v; rewrite members same_edges.
- have {}short u : size (f u) <= 2 * scale by rewrite (leq_trans (short u)) // leq_mul // (leq_trans few).
  by rewrite [untried _]/= [trail _]/=; fits.
move=> [{members short}f walk downs seen path]; cbn [untried walked descents visited trail].
case/lastP: path => [|path u] now; run.
  by exists walk, (rev downs); rewrite revK; split; last exact: search_ends now.
have u_key : u \in keys.
  have : u \in seen by apply: (path_seen now); rewrite mem_rcons mem_head.
  by rewrite in_keys (seen_nodes now) => /(subsetP (tree_verticesS r (descents_inside now))).
case: ifPn => [_ | ]; last by rewrite size_rcons.
run; rewrite ?size_rcons ?last_rcons //.
case/lastP left: (f u) => [|rest v]; rewrite ?size_rcons ?ltn0Sn ?ltnn; cbn [negb].
  run; next_state (SearchState f (rcons walk u) downs seen path); split; first exact: search_retreats now.
  by rewrite /= addnS.
run; rewrite left ?size_rcons // -cats1 take_size_cat // last_cat [last _ _]/= /added u_key.
set f' := updated f u rest.
have popped : f u = rcons (f' u) v by rewrite /f' /updated eqxx.
have others x : x != u -> f' x = f x by rewrite /f' /updated => /negbTE ->.
rewrite (fewer_untried popped others); case: ifPn => [new | /negbNE old]; run.
  next_state (SearchState f' (rcons walk u) (rcons downs (u, v)) (v |: seen) (rcons (rcons path u) v)).
  rewrite /= rev_rcons !size_rcons; split; last by arith.
  exact: search_descends now popped others new.
next_state (SearchState f' walk downs seen (rcons path u)); rewrite /= size_rcons; split; last by arith.
exact: search_skips now popped others old.
Qed.

Lemma euler_walk_spec r L : tree r L ->
  wp (trees'euler_walk (of_edges (edge_set L)) (vertex r)) (fun result =>
    exists2 walk, result = of_seq Tuple vertex (r :: walk) & perm_eq (steps (r :: walk)) (L ++ map swap L)).
Proof.
move=> treeL; enter; step; call (depth_first_spec (is_tree_edge_set treeL)) => _ [walk [L' [-> [treeL' same tour]]]].
have {}tour := tours_same_edges treeL' treeL same tour.
have few : size L < #|W| by rewrite (size_tree treeL) (tree_small (is_tree_edge_set treeL)).
have short := size_tour tour; run.
by case: walk tour {short} => [[] // | _ walk [[->] both]]; exists walk.
Qed.

Lemma subtree_joining_spec E (K : {set W}) r : is_tree r E -> r \in K -> K \subset tree_vertices E r ->
  wp (trees'subtree_joining (of_edges E) (of_vertices K)) (fun result =>
    exists2 F, result = of_edges F & [/\ F \subset E, is_tree r F & K \subset tree_vertices F r]).
Proof.
move=> treeE rK inside; have stored := @edge_gives _ W; enter; run.
rewrite (_ : [set x in _] = K :&: ends_of E); last first.
  apply/setP => v; rewrite in_set in_setI -[E in ends_of E](set_of_listing of_edge) -ends_of_list.
  by rewrite -(mem_filter (fun x => x \in K)) filter_flatten -map_comp.
rewrite negbK; case: ifPn => [/eqP none | /set0Pn [some wanted]]; run.
- exists set0; first by encode.
  split; [exact: sub0set | exact: is_tree0 |]; rewrite tree_vertices0; apply/subsetP => v vK.
  case/setU1P: (subsetP inside v vK) => [-> | touched]; first exact: set11.
  by move/setP/(_ v): none; rewrite in_setI in_set0 vK touched.
- by rewrite size_set_listing; apply/card_gt0P; exists some.
set start := @least _ _ _ _; have /setIP [startK touched] : start \in K :&: ends_of E.
  by rewrite -(mem_set_listing vertex) least_mem // size_set_listing; apply/card_gt0P; exists some.
have on_tree := ends_in_tree r touched.
call (depth_first_spec (is_tree_reroot treeE on_tree)) => _ [walk [L [-> [treeL same _]]]].
have few : size L < #|W| by rewrite (size_tree treeL) same (tree_small treeE).
run; rewrite revK.
for_loop (fun s => [:: of_set MutableSet vertex s.1; of_set MutableSet of_edge s.2])
  (fun seen s => s = foldl keep_needed (K :&: ends_of E, set0) seen) (K :&: ends_of E, set0 : {set W * W}) => //.
  move=> seen [u v] later [needed kept] _; rewrite -cats1 foldl_cat => <-; run.
  rewrite -[foldl _ _ _]/(if v \in needed then (u |: needed, edge u v |: kept) else (needed, kept)).
  by case: (v \in needed); run; [next_state (u |: needed, edge u v |: kept) | next_state (needed, kept)].
move=> s ->; run; have [F [-> sub treeF holds]] := kept_subtree (K :&: ends_of E) set0 treeL.
have {}holds : K \subset tree_vertices F start.
  apply: subset_trans holds; rewrite same (tree_vertices_ends touched) -setIA setIid subsetI subxx.
  by rewrite -(tree_vertices_ends touched) (tree_vertices_reroot treeE).
have rooted := subsetP holds r rK; exists F; first by rewrite setU0 ?set_of_listing.
by rewrite -same (tree_vertices_reroot treeF rooted); split=> //; apply: is_tree_reroot treeF rooted.
Qed.

(** * Spanning trees *)

Lemma leader_gives linked above leader v : leads linked above leader -> uniq linked ->
  gives (trees'_leader (of_dict vertex vertex linked above) (vertex v)) (vertex (leader v)).
Proof.
move=> [_ self same later] once; enter; run.
while_loop (fun u : W => [:: vertex u]) (fun u => leader u = leader v) (fun u => size linked - index u linked) v =>
  // u led.
run; case key: (u \in linked); run; last by rewrite -led self ?key.
next_state (above u); split; first by rewrite same.
by rewrite ltn_sub2l ?index_mem ?later.
Qed.

Record forest_state := ForestState {
  linked : seq W; above : W -> W; sized_leaders : seq W; sizes : W -> nat; taken : {set W * W} }.

Lemma spanning_tree_spec g edges in_order l : iterates edges in_order of_edge l -> well_formed g -> size l <= cap ->
  {in l, forall e, adjacent g e.1 e.2} -> connected (edge_set l) ->
  wp (trees'spanning_tree (of_graph g) edges) (fun result =>
    exists2 F, result = of_edges F & cheapest_spanning g (edge_set l) F).
Proof.
move=> source wf short real joined; have stored := @edge_gives _ W.
have priced u v : side (adjacent g u v) ->
    gives (steiner'WeightedGraph'cost (of_graph g) (of_seq List of_edge [:: (u, v)])) (natural (edge_cost g u v)).
  move=> uv; apply: gives_as (cost_gives small (l := [:: (u, v)]) _ wf _ _) _; rewrite ?big_seq1 //; first by fits.
  by move=> e /[!inE] /eqP ->.
enter; run=> //; set sorted_l := sort _ l.
set items := map _ sorted_l.
have itemsP x : x \in items -> [/\ x.2 \in edge_set l, lower_first x.2 & x.1 = edge_cost g x.2.1 x.2.2].
  case/mapP => e /[!mem_sort] listed ->; rewrite /= edge_set_f // lower_first_edge cost_of_edge //.
  by rewrite (adjacent_neq wf) ?real.
have rising : pairwise (fun x y => x.1 <= y.1) items.
  rewrite pairwise_map; apply: sub_pairwise (sort_pairwise_le _ _); last by is_preorder.
  by move=> e f /andP [].
for_loop
  (fun s => [:: of_dict vertex vertex (linked s) (above s); of_dict vertex natural (sized_leaders s) (sizes s);
    of_set MutableSet of_edge (taken s)])
  (fun seen s => exists2 leader, leads (linked s) (above s) leader &
    joining g (edge_set l) (unzip2 (drop (size seen) items)) (linked s) leader (taken s))
  (ForestState [::] id [::] (fun _ => 1) set0).
- by rewrite size_map size_sort.
- have [|links start] := @joining_starts _ g (edge_set l) (unzip2 items); last by exists id; rewrite ?drop0.
  by move=> _ /imsetP [e listed ->]; rewrite /unzip2 -map_comp; apply/mapP; exists e; rewrite ?mem_sort.
- move=> seen [price [u v]] later [keys up counted count F] split_items.
  cbn [linked above sized_leaders sizes taken]; rewrite size_rcons -[(size seen).+1]add1n -drop_drop.
  rewrite split_items drop_size_cat // [drop 1 _]/= drop0 => -[leader links now].
  have find x := leader_gives x links (linked_uniq now).
  have [|/= uv lower_uv priceE] := itemsP (price, (u, v)); first by rewrite split_items mem_cat mem_head orbT.
  have cheapest e : e \in unzip2 later -> edge_cost g u v <= edge_cost g e.1 e.2.
    case/mapP => x listed ->; have [|_ _ <-] := itemsP x; first by rewrite split_items mem_cat inE listed !orbT.
    by move: rising; rewrite split_items pairwise_cat -priceE => /and3P [_ _ /andP [/allP /(_ x listed)]].
  run; case: ifPn => [differ | /negbNE /eqP same]; run; last first.
    by next_state (ForestState keys up counted count F); exists leader; last exact: joining_skips now same.
  have link small_one large_one : (small_one, large_one) = (leader u, leader v) \/ (large_one, small_one) =
    (leader u, leader v) ->
      exists2 leader', leads (added keys small_one) (updated up small_one large_one) leader' &
        joining g (edge_set l) (unzip2 later) (added keys small_one) leader' ((u, v) |: F).
    move=> led; have [free free' apart] : [/\ small_one \notin keys, large_one \notin keys & small_one != large_one].
      by case: led => -[-> ->]; rewrite !(leader_unlinked links) // eq_sym.
    rewrite /added (negbTE free); exists (relabel leader small_one large_one).
      apply: (leads_link links free free' apart); rewrite /updated ?eqxx // => x.
      by case: eqP => // ->; rewrite (negbTE free).
    exact: joining_takes links now uv lower_uv cheapest led apart.
  by case: ifP => _; run; next_state (ForestState _ _ _ _ _); apply: link; auto.
move=> [keys up counted count F]; rewrite drop_size => -[leader links over]; run; exists F.
  by congr of_edges; apply/setP => e; rewrite inE mem_set_listing.
apply: joining_ends links over joined _ => _ /imsetP [e listed ->].
by rewrite lower_first_edge (adjacent_neq wf) ?real.
Qed.

(** * Shortest paths *)

Record paths_state := PathsState {
  reached : seq W; distances : W -> nat; routes : W -> seq W; settled : {set W}; offers : seq (nat * nat * W) }.

Lemma shortest_paths_spec g r : well_formed g ->
  wp (trees'shortest_paths (of_graph g) (vertex r)) (fun result => exists reached distance paths,
    result = Many Tuple [:: of_dict vertex natural reached distance;
      of_dict vertex (of_seq List vertex) reached paths] /\
    shortest g r reached distance paths).
Proof.
move=> wf; have near_g := neighbours_gives small wf; enter; run.
pose sooner := then_by (then_by leq leq) (@lower W).
have [total_sooner trans_sooner] : preorder sooner by rewrite /sooner; is_preorder.
apply: (wp_then (a := of_heap (of_triple natural natural vertex) [:: (0, 0, r)])); first by [].
step; while_loop
  (fun s => [:: of_dict vertex natural (reached s) (distances s);
    of_dict vertex (of_seq List vertex) (reached s) (routes s);
    of_set MutableSet vertex (settled s); of_heap (of_triple natural natural vertex) (offers s)])
  (fun s => sorted sooner (offers s) /\
    exists radius, exploring g r radius no_edges (reached s) (distances s) (routes s) (settled s) (offers s))
  (fun s => size (offers s) + #|W| * #|~: settled s|)
  (PathsState [:: r] (fun _ => 0) (fun _ => [:: r]) set0 [:: (0, 0, r)]).
- by split=> //; exists 0; apply: exploring_starts.
- by cbn [offers settled]; fits.
move=> [keys d p done queue]; cbn [reached distances routes settled offers] => -[rising [radius now]].
case: queue rising now => [|[[key turn] u] queue] rising now; run.
  by exists keys, d, p; split; last exact: exploring_ends now.
rewrite [0 < _]ltn0Sn; cbv iota; run; case: ifPn => [fresh | /negbNE stale]; run; last first.
  next_state (PathsState keys d p done queue); split=> //; split; first exact: path_sorted rising.
  by exists radius; apply: exploring_skips now.
have least o : o \in queue -> key <= o.1.1.
  by move=> /(allP (order_path_min trans_sooner rising)) /andP [/andP []].
have all_near v : adjacent g u v -> v \in near g u by rewrite mem_near.
have [start exact short] := exploring_settles fresh least all_near now; rewrite -{}exact in start *.
set items := map _ (near g u).
for_loop
  (fun s => [:: of_dict vertex natural (reached s) (distances s);
    of_dict vertex (of_seq List vertex) (reached s) (routes s);
    of_heap (of_triple natural natural vertex) (offers s)])
  (fun seen s => [/\ sorted sooner (offers s), size (offers s) <= size queue + size seen,
    distances s u = d u /\ routes s u = p u
    & exploring g r (d u) (edges_from u (unzip1 (drop (size seen) items))) (reached s) (distances s) (routes s)
      (u |: done) (offers s)])
  (PathsState keys d p done queue).
- by rewrite size_map; fits.
- split=> //; [exact: path_sorted rising | exact: leq_addr |].
  by rewrite drop0 /unzip1 -map_comp map_id.
- move=> seen [v cost] later [keys' d' p' unused queue'] split_items; cbn [reached distances routes offers].
  rewrite size_rcons -[(size seen).+1]add1n -drop_drop split_items drop_size_cat // [drop 1 _]/= drop0.
  case=> rising' few [same_d same_p]; rewrite -same_d [unzip1 _]/= => before.
  have /mapP [x next [same_x ->]] : (v, cost) \in items by rewrite split_items mem_cat mem_head orbT.
  rewrite -{x}same_x in next *; rewrite mem_near // in next.
  have [u_key _] := settled_near before (setU11 u done).
  have {}short : size (p' u) <= #|u |: done| by rewrite same_p.
  run; first by rewrite negbK.
  case: ifP => better; run; first by rewrite mem_added eqxx.
    next_state (PathsState _ _ _ unused _); cbn [reached distances routes offers].
    have other : (u == v) = false by apply/negbTE/(adjacent_neq wf).
    split; rewrite ?merge_sorted /updated ?other ?eqxx ?size_merge ?size_cat //; first by move: few; rewrite /=; arith.
    apply: (exploring_improves before better) (setU11 _ _) next short _ _ _ _ => x; rewrite ?cats1 ?mem_added //.
    by rewrite mem_merge cats1 mem_rcons.
  next_state (PathsState keys' d' p' unused queue'); split=> //; first by move: few; rewrite /=; arith.
  by case/norP: better => /negbNE old; rewrite -leqNgt; apply: exploring_keeps before old.
move=> [keys' d' p' unused queue']; cbn [reached distances routes offers];
  rewrite drop_size size_map => -[rising' few _ over].
run; next_state (PathsState keys' d' p' (u |: done) queue'); split.
  by split=> //; exists (d u); apply: exploring_moves_on over.
rewrite /= (cardsD1 u (~: done)) inE fresh setDE setIC -setCU mulnDr muln1.
by move: few (size_near g u); arith.
Qed.
End Trees.
