(** The trees of G', as Python holds them, are the model's Steiner trees. *)
From KL Require Export Trees.
Set Implicit Arguments.
Unset Strict Implicit.

(** * The numbers of the vertices *)

Lemma enum_rank_index (T : finType) (x : T) : enum_rank x = index x (enum T) :> nat.
Proof. by rewrite -{2}(nth_enum_rank x x) index_uniq ?enum_uniq // -cardE. Qed.

Section Numbers.
Context {T : finType}.

Lemma enum_sum : enum {: T + T} = map inl (enum T) ++ map inr (enum T).
Proof. by rewrite !enumT [in LHS]unlock. Qed.

Lemma enum_rank_inl (u : T) : enum_rank (inl u : T + T) = enum_rank u :> nat.
Proof. by rewrite !enum_rank_index enum_sum index_cat map_f ?mem_enum // index_map // => x y []. Qed.

Lemma enum_rank_inr (u : T) : enum_rank (inr u : T + T) = #|T| + enum_rank u :> nat.
Proof.
rewrite !enum_rank_index enum_sum index_cat size_map -cardE; case: mapP => [[] // | _].
by rewrite index_map // => x y [].
Qed.

Lemma inl_before_inr (u v : T) : enum_rank (inl u : T + T) < enum_rank (inr v : T + T).
Proof. by rewrite enum_rank_inl enum_rank_inr ltn_addr. Qed.
End Numbers.

Section Pendants.
Context {inst : Instance} {balls : Balls inst}.
Implicit Types (u v r : V) (F : {set V * V}) (K : {set V}) (E : {set (V + V) * (V + V)}) (g : wgraph (V + V)).

(** * Edges *)

Lemma edge_inner u v : edge (inl u) (inl v) = inner_edge (edge u v).
Proof. by rewrite /edge !enum_rank_inl; case: ifP. Qed.

Lemma edge_pendant u v : edge (inl u : V + V) (inr v) = (inl u, inr v).
Proof. by rewrite /edge ltnW ?inl_before_inr. Qed.

Lemma inner_edge_inj : injective inner_edge.
Proof. by move=> [u v] [x y] [-> ->]. Qed.

Lemma pendant_edge_inj : injective pendant_edge.
Proof. by move=> u v []. Qed.

Lemma in_pendants (x : V + V) : (x \in pendants) = if x is inr _ then true else false.
Proof. by case: x => u; apply/imsetP; [case | exists u]. Qed.

Lemma card_pendants : #|pendants| = #|V|.
Proof. by rewrite card_imset // => u v []. Qed.

Lemma pendant_graph_well_formed g : is_pendant_graph g -> well_formed g.
Proof.
case=> once listed costs _; split=> //; last by rewrite costs => -[] u [] v //=; rewrite c_sym.
apply/allP => -[[] u [] v]; rewrite listed /lower_first //= => adjacent; last exact: inl_before_inr.
by rewrite !enum_rank_inl.
Qed.

Lemma adjacent_pendant_graph g x y : is_pendant_graph g -> adjacent g x y =
  match x, y with inl u, inl v => u != v | inl u, inr v | inr v, inl u => u == v | _, _ => false end.
Proof.
case=> _ listed _ _; rewrite /adjacent listed; case: x y => u [] v.
- by rewrite edge_inner -lower_first_edge.
- by rewrite edge_pendant.
- by rewrite edgeC edge_pendant.
by rewrite /edge; case: ifP.
Qed.

(** * Trees *)

(** The edges [F] of G, with the pendant edges at [K]. *)
Definition with_pendants F K := inner_edge @: F :|: pendant_edge @: K.

Lemma with_pendants0 : with_pendants set0 set0 = set0.
Proof. by rewrite /with_pendants !imset0 setU0. Qed.

Lemma add_inner F K u v : edge (inl u) (inl v) |: with_pendants F K = with_pendants (edge u v |: F) K.
Proof. by rewrite /with_pendants edge_inner imsetU1 setUA. Qed.

Lemma add_pendant F K u : edge (inl u) (inr u) |: with_pendants F K = with_pendants F (u |: K).
Proof. by rewrite /with_pendants edge_pendant imsetU1 setUCA. Qed.

Lemma pendant_is_end F K u : (inr u \in ends_of (with_pendants F K)) = (u \in K).
Proof.
apply/ends_ofP/idP => [[e /setUP [] /imsetP [x + ->] [] // [->]] // | inK].
by exists (pendant_edge u); [rewrite inE imset_f ?orbT | right].
Qed.

Lemma inner_is_end F K u : (inl u \in ends_of (with_pendants F K)) = (u \in ends_of F) || (u \in K).
Proof.
apply/ends_ofP/orP => [[e /setUP [] /imsetP [x inside ->] touch] | [/ends_ofP [e inF touch] | inK]].
- by left; apply/ends_ofP; exists x => //; case: touch => -[]; auto.
- by right; case: touch => // -[->].
- by exists (inner_edge e); [rewrite inE imset_f | case: touch => ->; auto].
by exists (pendant_edge u); [rewrite inE imset_f ?orbT | left].
Qed.

Lemma pendant_in_tree F K r u : (inr u \in tree_vertices (with_pendants F K) (inl r)) = (u \in K).
Proof. by rewrite in_setU1 pendant_is_end. Qed.

Lemma inner_in_tree F K r u : K \subset tree_vertices F r ->
  (inl u \in tree_vertices (with_pendants F K) (inl r)) = (u \in tree_vertices F r).
Proof.
by move=> /subsetP sub; rewrite in_setU1 inner_is_end orbA -[_ || (u \in ends_of F)]in_setU1 orb_idr // => /sub.
Qed.

Lemma is_tree_with_pendants r F K : is_tree r F -> K \subset tree_vertices F r -> is_tree (inl r) (with_pendants F K).
Proof.
move=> treeF; have [n] := ubnP #|K|; elim: n K => // n IH K small sub.
have [-> | [u inK]] := set_0Vmem K.
  move: F treeF {IH sub}; apply: is_tree_ind => [|F u v _ treeF old new]; first by rewrite with_pendants0;
    apply: is_tree0.
  by rewrite -add_inner; apply: is_tree_add; rewrite ?inner_in_tree ?sub0set.
have others := subset_trans (subD1set K u) sub.
rewrite -(setD1K inK) -add_pendant; apply: is_tree_add.
- by apply: IH others; rewrite (cardsD1 u) inK in small.
- by rewrite inner_in_tree // (subsetP sub).
by rewrite pendant_in_tree setD11.
Qed.

Lemma tree_of_pendant_graph g r E : is_pendant_graph g -> is_tree (inl r) E -> {subset E <= edge_list g} ->
  exists F K, [/\ is_tree r F, K \subset tree_vertices F r & E = with_pendants F K].
Proof.
move=> is_g; move: E; apply: is_tree_ind => [_ | E x y _ IH old new listed].
  by exists set0, set0; rewrite with_pendants0 sub0set; split=> //; apply: is_tree0.
have [|F [K [treeF sub same]]] := IH; first by move=> e inE; apply/listed/setU1r.
have : adjacent g x y by apply/listed/setU11.
rewrite adjacent_pendant_graph //; move: old new {listed}; rewrite same.
case: x y => u [] v //; rewrite ?inner_in_tree ?pendant_in_tree // => old new.
- exists (edge u v |: F), K; rewrite add_inner tree_vertices_add // subsetU ?sub ?orbT //.
  by split=> //; apply: is_tree_add.
- by move=> /eqP <-; exists F, (u |: K); rewrite add_pendant subUset sub1set old.
by move=> /eqP same_vertex; rewrite same_vertex (subsetP sub) in new.
Qed.

Lemma pendants_held F K r : r \in K -> #|pendants :&: tree_vertices (with_pendants F K) (inr r)| = #|K|.
Proof.
move=> rK; rewrite tree_vertices_ends ?pendant_is_end // -(@card_imset _ _ (@inr V V) K) => [|u v [] //].
apply: eq_card => -[] u; rewrite inE in_pendants ?pendant_is_end; first by apply/esym/imsetP => -[].
by rewrite mem_imset // => x y [].
Qed.

Lemma answer_stands_for g r E :
  is_pendant_graph g -> steiner_answer g pendants (inr r) k E -> exists T, stands_for r E T.
Proof.
move=> is_g [listed treeE enough].
have touched : inr r \in ends_of E.
  apply/(root_is_end treeE)/(leq_trans _ (subset_leq_card (subsetIr pendants _)))/(leq_trans _ enough).
  exact: leq_ltn_trans lam_positive lam_below_k.
have stem : inl r \in ends_of E.
  case/ends_ofP: touched => -[x y] inE touch; apply/ends_ofP; exists (x, y) => //; left.
  case: is_g (listed _ inE) touch => _ -> _ _; case: x y {inE} => u [] v //=; first by move=> _ [].
  by move=> /eqP -> [] // [->].
have treeE' := is_tree_reroot treeE (ends_in_tree _ stem).
have [_ [K [[L treeL ->] /subsetP sub same]]] := tree_of_pendant_graph is_g treeE' listed.
rewrite same pendant_is_end in touched; rewrite same pendants_held // in enough.
by exists (Steiner L K); split=> //; split=> // u /sub; rewrite tree_verticesE.
Qed.

Lemma stands_for_answer g r E T : is_pendant_graph g -> stands_for r E T -> steiner_answer g pendants (inr r) k E.
Proof.
move=> [_ listed _ _] [[treeL rooted inside enough] ->]; have treeF := is_tree_edge_set treeL; split.
- move=> e /setUP [] /imsetP [x inT ->]; rewrite listed //=.
  exact: (tree_lower_first treeF inT).
- apply: (@is_tree_reroot _ (inl r)); last by rewrite pendant_in_tree.
  by apply: is_tree_with_pendants treeF _; apply/subsetP => u /inside; rewrite tree_verticesE.
by rewrite pendants_held.
Qed.

Lemma cost_with_pendants g F K : is_pendant_graph g ->
  edges_cost g (with_pendants F K) = lam * (\sum_(e in F) c e.1 e.2) + \sum_(u in K) s u.
Proof.
case=> _ _ costs _; rewrite /edges_cost costs sum_disjoint => [|e /imsetP [x _ ->] /imsetP [] //].
by rewrite (big_imset _ (in2W inner_edge_inj)) (big_imset _ (in2W pendant_edge_inj)) big_distrr.
Qed.

Lemma stands_for_cost g r E T : is_pendant_graph g -> stands_for r E T -> edges_cost g E = weight T.
Proof. by move=> is_g [[treeL _ _ _] ->]; rewrite cost_with_pendants // (sum_tree c_sym treeL). Qed.
End Pendants.
