(** The function [_closure] of garg/reductions.py: a complete graph on the terminals, with the distances as costs. *)
From KL Require Export py_garg__reductions TreesSource.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma mem_sorted_pairs (T : eqType) (before : rel T) l x y :
  irreflexive before -> transitive before -> pairwise before l ->
  ((x, y) \in ordered_pairs l) = [&& before x y, x \in l & y \in l].
Proof.
move=> irreflexive_before trans; elim: l => [|z l IH] /=; first by rewrite andbF.
case/andP => /allP ahead /IH {}IH; rewrite mem_cat IH !in_cons; apply/orP/and3P.
  case=> [/mapP [_ /[swap] -[-> <-] listed] | /and3P [-> -> ->]]; last by rewrite !orbT.
  by rewrite ahead // eqxx listed orbT.
case=> xy /predU1P [same | x_later] /predU1P [same' | y_later].
- by rewrite same same' irreflexive_before in xy.
- by left; rewrite same map_f.
- by move: (ahead x x_later); rewrite -same' => /(trans _ _ _ xy); rewrite irreflexive_before.
by right; apply/and3P.
Qed.

Section Closure.
Context {sized : Scale} {W : finType}.
Hypothesis small : #|W| <= scale.
Variable g : wgraph W.
Implicit Types (u v : W) (K : {set W}) (pairs : seq (W * W)) (paths : W * W -> seq W).

Lemma graph_cacheable depth (h : wgraph W) : cacheable_within depth.+4 (of_graph h).
Proof. by rewrite /= andbT all_map; apply/allP. Qed.

Lemma vertices_cacheable depth K : cacheable_within depth.+2 (of_vertices K).
Proof. by rewrite /= all_map; apply/allP. Qed.

Definition closure_cost pairs paths u v := if edge u v \in pairs then route_cost g (paths (edge u v)) else 0.
Definition closure_graph pairs paths :=
  WGraph (sort (edge_before (closure_cost pairs paths)) pairs) (closure_cost pairs paths).

Lemma closure_cost_sym pairs paths u v : closure_cost pairs paths u v = closure_cost pairs paths v u.
Proof. by rewrite /closure_cost edgeC. Qed.

(** [paths] holds a shortest route for each pair of [K]. *)
Record closes K pairs paths : Prop := Closes {
  pairs_uniq : uniq pairs;
  mem_pairs : forall e, (e \in pairs) = [&& lower_first e, e.1 \in K & e.2 \in K];
  pair_route : forall e, e \in pairs -> route g e.1 e.2 (paths e);
  pair_route_short : forall e, e \in pairs -> size (paths e) <= #|W|.+1;
  pair_route_least : forall e p, e \in pairs -> route g e.1 e.2 p -> route_cost g (paths e) <= route_cost g p }.

Lemma closure_spec K : well_formed g -> (forall u v, u \in K -> v \in K -> u != v -> exists p, route g u v p) ->
  wp (garg'reductions'_closure (of_graph g) (of_vertices K)) (fun result => exists pairs paths,
    result = Many Tuple [:: of_graph (closure_graph pairs paths); of_dict of_edge (of_seq List vertex) pairs paths] /\
    closes K pairs paths).
Proof.
move=> wf joined.
have [u|found /all_and2 [search best]] := @choose_all W (seq W * (W -> nat) * (W -> seq W)) (fun u x =>
    gives (trees'shortest_paths (of_graph g) (vertex u))
      (of_pair (of_dict vertex natural x.1.1) (of_dict vertex (of_seq List vertex) x.1.1) (x.1.2, x.2)) /\
    shortest g u x.1.1 x.1.2 x.2).
  have [_ /[swap] -[keys [d [p [-> best]]]] ok] := wp_exists (shortest_paths_spec small u wf).
  by exists (keys, d, p).
have cached := graph_cacheable 2 g; have cached' := vertices_cacheable 4 K.
enter; do 4 step; set terminals := sort _ _.
have listed : terminals =i K by move=> v; rewrite mem_sort mem_set_listing.
have few : size terminals <= #|W| by rewrite size_sort size_set_listing max_card.
have pairsE e : (e \in ordered_pairs terminals) = [&& lower_first e, e.1 \in K & e.2 \in K].
  case: e => u v; rewrite -!listed (@mem_sorted_pairs _ (fun u v => lower_first (u, v))) //.
  - by move=> x; apply: ltnn.
  - by move=> y x z; apply: ltn_trans.
  have once : pairwise [rel x y | x != y] terminals by rewrite -uniq_pairwise sort_uniq listing_uniq.
  have rising : pairwise lower terminals by apply: sort_pairwise_le; is_preorder.
  move: (introT andP (conj once rising)); rewrite -pairwise_relI; apply: sub_pairwise => x y.
  by rewrite /lower_first ltn_neqAle -eq_by_rank.
clearbody terminals; pose paths (e : W * W) := (found e.1).2 e.2.
have reached e : e \in ordered_pairs terminals -> e.2 \in (found e.1).1.1.
  rewrite pairsE => /and3P [order uK vK]; have [|p way] := joined _ _ uK vK.
    by rewrite -lower_first_edge edge_of_lower_first.
  by case: (shortest_least (best e.1) way).
have closed : closes K (firsts (ordered_pairs terminals)) paths.
  split=> [|e|e|e|e p]; rewrite ?firsts_uniq ?mem_firsts // => /reached /(shortest_route (best e.1)) [] // _ -> _.
  by case/(shortest_least (best e.1)).
have priced e : side (e \in firsts (ordered_pairs terminals)) ->
    gives (steiner'WeightedGraph'cost (of_graph g) (of_seq Stream of_edge (steps (paths e))))
      (natural (route_cost g (paths e))).
  move=> pair_e; have short := pair_route_short closed pair_e.
  apply: (cost_gives small) wf _ (route_adjacent (pair_route closed pair_e)); first by is_source.
  by rewrite /steps; fits.
have built := from_costs_gives (cost := closure_cost (firsts (ordered_pairs terminals)) paths).
run=> //.
- by move=> e; rewrite pairsE mem_firsts listed => /and3P [].
- by move=> e /(pair_route_short closed) short; fits.
rewrite (@of_seq_map _ _ _ _ _ (of_pair of_edge natural) _ (fun e => (e, route_cost g (paths e)))) //.
run; rewrite ?(firsts_id (firsts_uniq _)).
- by apply/allP => e; rewrite (mem_pairs closed) => /andP [].
- move=> e /[dup] listed_e; rewrite (mem_pairs closed) => /andP [/edge_of_lower_first same _].
  by rewrite /closure_cost same listed_e.
by exists (firsts (ordered_pairs terminals)), paths.
Qed.
End Closure.
