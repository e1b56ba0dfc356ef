(** The module steiner.py: the methods of [WeightedGraph]. *)
From KL Require Export py_steiner ProblemSource.
Set Implicit Arguments.
Unset Strict Implicit.

Section Near.
Context {W : finType}.
Implicit Types (g : wgraph W) (l : seq (W * W)) (u v : W).

(** The other ends of the edges at [u], in the order of the list. *)
Definition other_ends l u := firsts [seq if e.1 == u then e.2 else e.1 | e <- l & (e.1 == u) || (e.2 == u)].
Definition near g u := other_ends (edge_list g) u.

Lemma other_ends_rcons l x y u : other_ends (rcons l (x, y)) u =
  if x == u then added (other_ends l u) y else if y == u then added (other_ends l u) x else other_ends l u.
Proof.
rewrite /other_ends filter_rcons /=.
by case first_end: (x == u); case: (y == u); rewrite //= map_rcons firsts_rcons /= first_end.
Qed.

Lemma mem_other_ends l u v : (v \in other_ends l u) = (edge u v \in edge_set l).
Proof.
rewrite mem_edge_set; elim/last_ind: l => // l [x y] IH.
rewrite other_ends_rcons !mem_rcons !in_cons orbACA -IH !xpair_eqE !(eq_sym u).
case: (x =P u) => [-> | _]; case: (y =P u) => [-> | _].
all: by rewrite ?mem_added /= ?andbT ?andbF ?orbb ?orbF.
Qed.

Lemma near_uniq g u : uniq (near g u).
Proof. exact: firsts_uniq. Qed.

Lemma size_near g u : size (near g u) <= #|W|.
Proof. exact/size_uniq_le/near_uniq. Qed.

Lemma mem_near g u v : well_formed g -> (v \in near g u) = adjacent g u v.
Proof.
move=> wf; rewrite mem_other_ends; apply/imsetP/idP => [[e listed same] | listed].
  by rewrite /adjacent same; apply: listed_adjacent.
by exists (edge u v); rewrite ?edge_of_edge.
Qed.

Lemma size_edge_list g : well_formed g -> size (edge_list g) <= #|W| * #|W|.
Proof. by case=> /size_uniq_le; rewrite card_prod. Qed.

Lemma triples_before (cost : W -> W -> nat) e f :
  then_by (then_by leq lower) lower (cost e.1 e.2, e.1, e.2) (cost f.1 f.2, f.1, f.2) = edge_before cost e f.
Proof.
rewrite /then_by /edge_before /lower eq_by_rank /=.
by case: (ltngtP (cost e.1 e.2)) => //= _; case: (ltngtP (enum_rank e.1)).
Qed.
End Near.
#[export] Hint Resolve size_near size_edge_list : sizes.

Section Graph.
Context {sized : Scale} {W : finType}.
Hypothesis small : #|W| <= scale.
Implicit Types (g : wgraph W) (l : seq (W * W)) (u v : W).

Lemma from_costs_gives (cost : W -> W -> nat) l f :
  all lower_first l -> size l <= cap -> {in l, forall e, f e = cost e.1 e.2} ->
  gives (steiner'WeightedGraph'from_costs (natural #|W|) (of_dict of_edge natural l f))
    (of_graph (WGraph (sort (edge_before cost) l) cost)).
Proof.
move=> /allP stored short same; enter; run; rewrite /of_graph /=.
congr (Object _ [:: _; (_, of_seq _ _ _)]).
rewrite -sort_map (map_sort (leT := then_by (then_by leq lower) lower)) => [|e e']; last exact: triples_before.
congr sort; apply/eq_in_map => e listed; have ahead := stored e listed.
by rewrite same // /lower (ltnW ahead) leqNgt [_ < _]ahead.
Qed.

Lemma neighbours_gives g : well_formed g ->
  gives (steiner'WeightedGraph'neighbours (of_graph g))
    (of_seq Tuple (fun row => row) [seq of_dict vertex natural (near g u) (edge_cost g u) | u <- enum W]).
Proof.
move=> wf; have [_ _ sym] := wf; enter; run.
pose ends (triples : seq (nat * W * W)) := [seq (x.1.2, x.2) | x <- triples].
for_loop (fun l => [:: of_seq List (fun row => row)
    [seq of_dict vertex natural (other_ends l u) (edge_cost g u) | u <- enum W]]) (fun seen l => l = ends seen) [::] =>
      //.
  move=> seen x later l listed ->;
    have /mapP [[u v] uv ->] : x \in [seq (edge_cost g e.1 e.2, e.1, e.2) | e <- edge_list g].
    by rewrite listed mem_cat mem_head orbT.
  have differ : (v == u) = false by rewrite eq_sym; apply/negbTE/(adjacent_neq wf)/(listed_adjacent wf uv).
  run; rewrite {1}/updated differ; run; eexists; last by [].
  congr [:: of_seq _ _ _]; apply: eq_map => y; rewrite /ends map_rcons other_ends_rcons /updated /= !(eq_sym y).
  have [<- | _] := eqVneq v y.
    by rewrite eq_sym differ; apply: of_dict_eq => z _; case: eqP => // ->; rewrite sym.
  by case: eqP => // <-; apply: of_dict_eq => z _; case: eqP => // ->.
move=> l ->; run; rewrite /ends -map_comp (@eq_map _ _ _ id) ?map_id // => -[] //.
Qed.

Lemma cost_gives g edges in_order l : iterates edges in_order of_edge l -> well_formed g -> size l <= cap ->
  {in l, forall e, adjacent g e.1 e.2} ->
  gives (steiner'WeightedGraph'cost (of_graph g) edges) (natural (\sum_(e <- l) edge_cost g e.1 e.2)).
Proof.
move=> source wf short real; have near_g := neighbours_gives wf.
by enter; run=> // e /real; rewrite mem_near.
Qed.

Lemma edges_cost_gives g (E : {set W * W}) : well_formed g -> {subset E <= edge_list g} ->
  gives (steiner'WeightedGraph'cost (of_graph g) (of_edges E)) (natural (edges_cost g E)).
Proof.
move=> wf listed; apply: gives_as (cost_gives (l := listing of_edge (enum E)) _ wf _ _) _.
- by is_source.
- by fits.
- by move=> e /[!mem_set_listing] /listed; apply: listed_adjacent.
by rewrite sum_set_listing; under eq_bigl do rewrite andbT.
Qed.
End Graph.
