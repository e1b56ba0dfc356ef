(** Why the trees of [reductions.Garg] and [reductions.GargPriced] are good Steiner trees of G'. *)
From KL Require Export GargCertificate GargChosen Pendants Dijkstra.
Set Implicit Arguments.
Unset Strict Implicit.

(** * A tree found without a root serves for each root among its terminals *)

Section Unrooted.
Context {W : finType} {problem : TreeProblem W}.
Variable w : W -> nat.
Local Notation chosen := (chosen (problem := problem) w).

Lemma certificate_rooted roots a b whole duals :
  certificate w set0 a b whole duals -> certificate w roots a b whole duals.
Proof.
case=> listed each; split=> // region D /each [inside [positive room spent] nested values]; split=> //.
  by split=> // O _; apply: spent; rewrite disjoints_subset setC0 subsetT.
move=> O moat large _; have [reaches | entered] := values O moat large (sub0set _); [left | by right].
by apply: leq_trans reaches _; rewrite leq_mul // /value_of big_set0 addn0 leq_sub2r // leq_add2r leq_addr.
Qed.

Lemma chosen_rooted (X : {set W}) r : quota <= #|X| -> r \in chosen set0 X -> chosen [set r] X = chosen set0 X.
Proof.
move=> large held; have inside := setIidPr (chosen_subset w set0 X).
rewrite -[RHS]inside; apply: chosen_exactly; last by rewrite inside card_chosen.
move=> u v uX vX before picked; apply: contraT => left_out; have after := chosen_first picked uX left_out.
suff /cheaper_anti same : cheaper w set0 u v && cheaper w set0 v u by rewrite same picked in left_out.
have other : (u == r) = false by apply: contraNF left_out => /eqP ->.
by move: before; rewrite after andbT /cheaper !inE other; case: (v == r).
Qed.
End Unrooted.

Lemma path_is_tree {W : finType} (x : W) P :
  uniq (x :: P) -> tree x (rev (steps (x :: P))) /\ tree_nodes x (rev (steps (x :: P))) =i x :: P.
Proof.
elim/last_ind: P => [// | P y IH]; rewrite -rcons_cons rcons_uniq => /andP [new /IH [treeP nodes]].
have -> : steps (rcons (x :: P) y) = rcons (steps (x :: P)) (last x P, y).
  by elim: (P) (x) => [|z Q IHQ] v //; apply: (congr1 (cons (v, z)) (IHQ z)).
rewrite rev_rcons; split; first by apply/and3P; rewrite !nodes mem_last.
by move=> v; rewrite mem_rcons [RHS]in_cons -nodes !inE orbCA.
Qed.

Section Reductions.
Context {inst : Instance} {balls : Balls inst}.
Variable g : wgraph (V + V).
Hypothesis is_g : is_pendant_graph g.
Implicit Types (u v r : V) (T : steiner).

(** * The reduction of Ravi et al. *)

Lemma pendant_route u v : u != v ->
  exists2 p, route g (inr u) (inr v) p & route_cost g p = s u + lam * c u v + s v.
Proof.
move=> differ; exists (rcons (rcons (rcons [:: inr u] (inl u)) (inl v)) (inr v)).
  apply: (@RouteStep _ _ _ (inl v)); last by rewrite adjacent_pendant_graph.
  apply: (@RouteStep _ _ _ (inl u)); last by rewrite adjacent_pendant_graph.
  by apply: RouteStep (RouteStart _ _) _; rewrite adjacent_pendant_graph.
by case: is_g => _ _ costs _; rewrite /route_cost costs /steps /= !big_cons big_nil addn0 addnA.
Qed.

Section Closure.
Variable distance : V + V -> V + V -> nat.
Hypothesis distance_sym : forall x y, distance x y = distance y x.
Definition closure_problem := Build_TreeProblem _ distance distance_sym k.
Hypothesis short : forall u v, u != v -> distance (inr u) (inr v) <= s u + lam * c u v + s v.

Lemma closure_path_cost u P : uniq (u :: P) ->
  s u + \sum_(e <- steps (map inr (u :: P))) distance e.1 e.2 <=
  lam * length (steps (u :: P)) + 2 * \sum_(v <- u :: P) s v.
Proof.
elim: P u => [u _ | v P IH u]; first by rewrite /steps /= big_nil big_seq1; arith.
rewrite cons_uniq in_cons => /andP [/norP [/short first_step _] /IH later].
rewrite steps_cons length_cons -[steps (map _ _)]/((inr u, inr v) :: steps (map inr (v :: P))).
rewrite (big_cons _ _ (inr u, inr v)) (big_cons _ _ u) mulnDr.
by move: first_step later; cbn [fst snd]; arith.
Qed.

(** A walk around a Steiner tree gives a path through k of its terminals, at twice the cost. *)
Lemma closure_bound a b r T :
  duals_prove (problem := closure_problem) (fun _ => 0) [set inr r] a b pendants -> steiner_tree r T ->
  a <= b * (2 * weight T).
Proof.
move=> bound /trim_exists [T0 [trim treeT0 exactly]]; have [treeL rooted _ _] := treeT0.
have [walk euler _] := euler_walk_exists treeL.
have [P found] : exists P, phase_1 r T0 P by eexists; split=> //; exists walk.
have [once same _ sizeP _] := lemma_3_2 found; have cheap := path_weight (balls := balls) found.
case: P once same sizeP cheap {found} => [_ /(_ r) | u P once same sizeP cheap]; first by rewrite rooted.
have inr_inj : injective (@inr V V) by move=> x y [].
have once' : uniq (map (@inr V V) (u :: P)) by rewrite map_inj_uniq.
have [treeP nodes] := path_is_tree once'.
apply: leq_trans (tree_pays_bound (K := [set x in map inr (u :: P)]) bound treeP _ _ _ _) _.
- by move=> x; rewrite nodes -map_cons => /mapP [v _ ->]; rewrite in_pendants.
- by move=> x; rewrite nodes in_set.
- by rewrite card_uniq // size_map sizeP.
- by rewrite sub1set in_set map_f ?same.
rewrite leq_mul // big1_eq addn0 (perm_big _ (permEl (perm_rev _))).
apply: leq_trans (leq_mul (leqnn 2) (trims_weight treeT0 trim)).
by apply: leq_trans _ cheap; apply: leq_trans _ (closure_path_cost once); apply: leq_addl.
Qed.
End Closure.

(** * Pendant edges as prices *)

Definition stems : {set V + V} := [set inl u | u : V].
Definition stem_price (x : V + V) := if x is inl u then s u else 0.

Lemma doubled_sym x y : 2 * pendant_cost x y = 2 * pendant_cost y x.
Proof. by case: x y => u [] v //=; rewrite c_sym. Qed.

Definition doubled := Build_TreeProblem _ (fun x y : V + V => 2 * pendant_cost x y) doubled_sym k.

Lemma in_stems (x : V + V) : (x \in stems) = if x is inl _ then true else false.
Proof. by case: x => u; apply/imsetP; [exists u | case]. Qed.

Lemma priced_tree r E (K : {set V + V}) a b duals :
  is_tree (inl r) E -> {subset E <= edge_list g} -> tree_vertices E (inl r) \subset stems ->
  K \subset tree_vertices E (inl r) -> #|K| = k -> inl r \in K ->
  0 < b -> b * charge stem_price (\sum_(e in E) 2 * pendant_cost e.1 e.2) K <= 2 * a ->
  certificate (problem := doubled) stem_price [set inl r] a b stems duals ->
  exists2 T, stands_for r (E :|: pendant_edge @: (inl @^-1: K)) T & within_priced 1 r T.
Proof.
move=> treeE listed /subsetP no_pendant /subsetP held cardK rooted positive within certified.
have inl_inj : injective (@inl V V) by move=> x y [].
have [_ [K0 [[L treeL ->] _ same]]] := tree_of_pendant_graph is_g treeE listed.
have empty : K0 = set0.
  by apply/setP => u; rewrite inE -(pendant_in_tree (edge_set L) K0 r) -same; apply/negP => /no_pendant /[!in_stems].
rewrite {K0}empty in same; set K1 := inl @^-1: K.
have image : K = inl @: K1.
  apply/setP => x; apply/idP/imsetP => [inK | [u /[!inE] inK -> //]].
  by case: x inK (no_pendant _ (held _ inK)) => u inK; rewrite in_stems // => _; exists u; rewrite ?inE.
exists (Steiner L K1).
  split; last by rewrite same /with_pendants imset0 setU0.
  split; rewrite /= ?inE //; last by rewrite -cardK image card_imset.
  by move=> u; rewrite [u \in K1]inE => /held; rewrite same inner_in_tree ?sub0set // tree_verticesE.
apply: (@certificate_carried _ _ doubled inl _ _ stem_price _ inl_inj erefl _ _ a b duals) => //.
- by move=> u; rewrite mul1n.
- rewrite imset_set1 (_ : inl @: setT = stems) //.
  by apply/setP => x; apply/imsetP/imsetP => -[u _ ->]; exists u.
move: within; rewrite /charge -big_distrr image (big_imset _ (in2W inl_inj)) /=.
have [_ _ <- _] := is_g; rewrite -/(edges_cost g E) same cost_with_pendants // big_set0 (sum_tree c_sym treeL).
by rewrite /weight /length /=; arith.
Qed.

Lemma priced_within_two r T : within_priced 1 r T -> approximate 2 1 r T.
Proof.
move=> bound T' /trim_exists [T0 [trim treeT0 exactly]].
apply: leq_trans (leq_mul (leqnn 2) (trims_weight treeT0 trim)).
by have := tree_bound bound treeT0 exactly (subxx _); rewrite -big_distrr /weight /=; arith.
Qed.
End Reductions.

(** * The factors of the paper's algorithm with these trees *)

Section Factors.
Context {inst : Instance} {balls : Balls inst}.
Variables (ST : V -> steiner) (R Gstar : graph).

(** Trees within 4 of the best give 22 + 96·4, where the paper states 450. *)
Corollary paper_routine_factor :
  (forall r, approximate 4 1 r (ST r)) -> run_all_roots ST R -> feasible Gstar -> cost R <= 406 * cost Gstar.
Proof.
move=> within runs fG; have [r root] := root_exists fG; rewrite -[cost R]mul1n.
exact: (all_roots_factor (a := 4) (b := 1) isT fG root (claim_3_1 fG (proj1 root) (within r)) runs).
Qed.

(** Trees within their priced duals meet Claim 3.1 with ρ = 1. *)
Corollary priced_routine_factor :
  (forall r, within_priced 1 r (ST r)) -> run_all_roots ST R -> feasible Gstar -> cost R <= 118 * cost Gstar.
Proof. by move=> within runs fG; apply: (@priced_factor _ _ 1 ST) fG runs. Qed.
End Factors.
