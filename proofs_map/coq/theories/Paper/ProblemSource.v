(** The module problem.py: the input, its edges and its subgraphs. *)
From KL Require Export Trees Graphs Inputs py_problem Execution.
Set Implicit Arguments.
Unset Strict Implicit.

(** The instance has k vertices, and the scale leaves room for the costs that the algorithms derive from [c]. *)
Class Fitting (inst : Instance) (sized : Scale) := {
  enough_vertices : k <= #|V|;
  scale_large : forall u v, 16 * (#|V| + bits (Z.of_nat (c u v))) <= scale }.

Section Sizes.
Context {inst : Instance} {sized : Scale} {fitting : Fitting inst sized}.

Lemma has_vertex : 0 < #|V|.
Proof. exact: leq_trans (leq_ltn_trans (leq0n _) lam_below_k) enough_vertices. Qed.

#[export] Instance vertex_filler : Filler V := enum_val (Ordinal has_vertex).

Lemma vertices_fit : #|V| <= scale.
Proof. by apply: leq_trans (scale_large filler filler); apply: leq_trans (leq_addr _ _) (leq_pmull _ _). Qed.
Lemma k_fits : k <= scale.
Proof. exact: leq_trans enough_vertices vertices_fit. Qed.
Lemma lam_fits : lam <= scale.
Proof. exact: leq_trans (ltnW lam_below_k) k_fits. Qed.
Lemma cost_fits u v : bits (Z.of_nat (c u v)) <= scale.
Proof. by apply: leq_trans (scale_large u v); apply: leq_trans (leq_addl _ _) (leq_pmull _ _). Qed.
End Sizes.
#[export] Hint Resolve vertices_fit k_fits lam_fits cost_fits : sizes.

Lemma edge_gives {limit : Cap} {W : finType} (u v : W) :
  gives (problem'edge (vertex u) (vertex v)) (of_edge (edge u v)).
Proof.
enter; run; congr of_pair; rewrite /edge /lower.
by case: ltngtP => // /ord_inj /enum_rank_inj ->.
Qed.

(** * Sets of edges as graphs of the model *)

Section Graphs.
Context {inst : Instance}.
Implicit Types (G : graph) (l : seq (V * V)).

Lemma mem_stored G u v : simple G -> (edge u v \in stored_edges G) = ((u, v) \in G).
Proof.
move=> simple_G; rewrite inE lower_first_edge.
apply/andP/idP => [[+ _]|/[dup] /simple_G [-> back] forth]; case: (edge_cases u v) => -> //.
by case/simple_G.
Qed.

Lemma stored_edge_set l : simple (edges l) -> stored_edges (edges l) = edge_set l.
Proof.
move=> simple_l; apply/setP => e; apply/idP/imsetP => [|[[u v] listed ->]]; last by rewrite mem_stored // inE listed.
rewrite !inE => /andP [/orP [] listed /edge_of_lower_first same]; first by exists e.
by exists (swap e); rewrite //= edgeC.
Qed.

Lemma ends_of_stored G : simple G -> ends_of (stored_edges G) = nodes G.
Proof.
move=> simple_G; apply/setP => u; apply/ends_ofP/nodesP => [[[x y] /setIdP [forth _] [] ->]|[v]].
- by exists y.
- by exists x; case/simple_G: forth.
by rewrite -mem_stored //; exists (edge u v) => //; case: (edge_cases u v) => ->; auto.
Qed.

Lemma cost_of_stored G : simple G -> \sum_(e in stored_edges G) c e.1 e.2 = cost G.
Proof.
move=> simple_G; apply/eqP; rewrite -(@eqn_pmul2l 2) // -cost2_simple // /cost2.
rewrite mul2n -addnn [X in _ == X](bigID lower_first) /=.
have halves : \sum_(e in G | ~~ lower_first e) c e.1 e.2 = \sum_(e in G | lower_first e) c e.1 e.2.
  rewrite !big_mkcondr -sum_swap //; apply: eq_bigr => -[u v] /simple_G [apart _].
  by rewrite /lower_first /= c_sym -leqNgt leq_eqVlt -eq_by_rank (negbTE apart).
by rewrite halves; under eq_bigl do rewrite inE.
Qed.

Lemma eq_edges l l' : l =i l' -> edges l = edges l'.
Proof. by move=> same; apply/setP => e; rewrite !inE !same. Qed.

Lemma edges_cat l l' : edges (l ++ l') = edges l :|: edges l'.
Proof. by apply/setP => e; rewrite !inE !mem_cat orbACA. Qed.

Lemma edges_of_stored G : simple G -> edges (enum (stored_edges G)) = G.
Proof.
move=> simple_G; apply/setP => -[u v]; rewrite inE !mem_enum /swap /=; apply/idP/idP => [|forth].
  by case/orP => /setIdP [] // /simple_G [].
by move: forth; rewrite -mem_stored //; case: (edge_cases u v) => -> ->; rewrite ?orbT.
Qed.

Lemma edges_of_edge l : edges [seq edge e.1 e.2 | e <- l] = edges l.
Proof.
elim: l => // -[u v] l IH; rewrite /= -cat1s -[_ :: l]cat1s !edges_cat IH; congr (_ :|: _).
case: (edge_cases u v) => -> //; apply/setP => -[x y].
by rewrite !inE /swap /= !xpair_eqE orbC andbC [X in _ || X]andbC.
Qed.
End Graphs.

(** What Python's unions of a set of edges give. *)
Lemma flattened_ends (W : finType) (e : W * W -> value) (E : {set W * W}) :
  [set x in flatten [seq [:: p.1; p.2] | p <- listing e (enum E)]] = ends_of E.
Proof.
apply/setP => v; rewrite inE; apply/flatten_mapP/ends_ofP => -[p]; rewrite ?mem_set_listing => in_E is_end.
  by exists p => //; move: is_end; rewrite !inE => /pred2P.
by exists p; rewrite ?mem_set_listing // !inE; apply/pred2P.
Qed.

Lemma set_of_map (A B : finType) (f : A -> B) (l : seq A) : [set y in map f l] = [set f x | x in l].
Proof. by apply/setP => y; rewrite inE; apply/mapP/imsetP. Qed.

Section Problem.
Context {inst : Instance} {sized : Scale} {fitting : Fitting inst sized}.

Lemma subgraph_gives pairs in_order l : iterates pairs in_order of_edge l -> size l <= cap -> simple (edges l) ->
  gives (problem'Problem'subgraph the_problem pairs) (of_subgraph (edges l)).
Proof.
move=> source short simple_l; have stored := @edge_gives.
enter; run.
rewrite flattened_ends sum_set_listing set_of_map -/(edge_set l) -stored_edge_set // ends_of_stored //.
by rewrite big_andbC cost_of_stored.
Qed.

Lemma cost_matrix_accepted : gives (problem'CostMatrix (cost_matrix Tuple Tuple))
  (Object "problem.CostMatrix" [:: ("rows"%string, cost_matrix Tuple Tuple)]).
Proof.
enter; run; enter; run.
for_mapped (fun _ : unit => [::]) (fun _ _ => True) tt => // [_ u _ _ _ _|_ _]; run.
  rewrite eqxx c_refl has_map (@eq_has _ _ pred0) // has_pred0 /=; run.
  by next_state tt.
for_loop (fun _ : unit => [::]) (fun _ _ => True) tt => // _ [u v] _ _ _ _; run.
rewrite c_sym eqxx /=; run; first by rewrite zip_map size_map -cardT has_vertex.
rewrite zip_map; set cheapest := least _ _.
have /mapP [w _ ->] : cheapest \in [seq (c u w, c v w) | w <- enum V].
  by apply: least_mem; rewrite size_table has_vertex.
by rewrite ltnNge /= (c_sym v w) c_triangle /=; run; next_state tt.
Qed.

Lemma from_matrix_gives kind row_kind : is_sliceable kind -> is_sliceable row_kind ->
  gives (problem'Problem'from_matrix (cost_matrix kind row_kind) (natural k) (natural lam)) the_problem.
Proof.
have accepted := cost_matrix_accepted.
case: kind => // _; case: row_kind => // _; enter; run; enter; run; enter; run.
all: by rewrite lam_positive lam_below_k enough_vertices /=; run.
Qed.
End Problem.
