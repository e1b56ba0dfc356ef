(** The module garg/anchors.py finds a pruned tree with k terminals exactly if the growth has enough. *)
From KL Require Export KTreeProblemSource PruneSource py_garg__anchors.
Set Implicit Arguments.
Unset Strict Implicit.

Section Anchor.
Context {V : finType} {sized : Scale}.
Variables (R : {set V}) (h : seq (event V)) (x : numbers V).
Hypotheses (few : #|V| <= scale) (ok : history R h).
Implicit Types (A Z : {set V}) (v : V).

Lemma cluster_less_n A :
  gives (py_subtract (of_cluster h A) (natural #|V|)) (Int (Z.of_nat (number h A) - Z.of_nat #|V|)).
Proof. exact: int_subtract. Qed.

(** A cluster is a single vertex, or else its number less n is the place of its two parts. *)
Variant numbered A : Prop :=
| NumberedVertex v of A = [set v] & number h A < #|V|
| NumberedUnion p of p \in parts h & A = p.1 :|: p.2 & #|V| <= number h A
    & gives (py_item (of_seq Tuple (of_pair (of_cluster h) (of_cluster h)) (parts h))
               (Int (Z.of_nat (number h A) - Z.of_nat #|V|)))
        (of_pair (of_cluster h) (of_cluster h) p).

Lemma cluster_numbered A : A \in clusters h -> numbered A.
Proof.
move=> listed; have := nth_index A listed; rewrite -/(number h A) {1}clusters_by_parts nth_cat size_table.
case: ltnP => [single|union].
  have /mapP [v _ ->] : nth A [seq [set v] | v <- enum V] (number h A) \in [seq [set v] | v <- enum V].
    by rewrite mem_nth ?size_table.
  by move/esym/NumberedVertex; apply.
have within : number h A - #|V| < size (parts h) by rewrite ltn_subLR // size_parts -size_clusters index_mem.
rewrite (nth_map (set0, set0)) // => /esym is_union.
by apply: (NumberedUnion (mem_nth (set0, set0) within) is_union union); run.
Qed.

Lemma anchor_spec Z : lively (is_spent h) h -> is_cluster R h Z ->
  wp (garg'anchors'anchor (of_moats R h x) (of_cluster h Z))
    (fun result => exists2 v, result = vertex v & sheltered R (is_spent h) h Z [set v]).
Proof.
move=> live cZ; have count := @moats_n_gives _ sized R h x; have spent := spent_test ok.
have compare A : gives (py_at_most (natural #|V|) (of_cluster h A)) (Bool (#|V| <= number h A)) by apply: nat_at_most.
have subtract := cluster_less_n; enter; run.
while_loop (fun A => [:: of_cluster h A]) (fun A => is_cluster R h A /\ sheltered R (is_spent h) h Z A)
  (fun A : {set V} => #|A|) Z => // A [cA shelter].
have [v single|p listed union above item] := cluster_numbered (is_cluster_listed cA).
  rewrite ltnNge => below; run.
  by exists v; rewrite -?single // (vertex_as_cluster h) single.
have [_ first _ _ _] := parts_split ok listed; rewrite union in shelter.
have [cB /proper_card smaller deeper] := unspent_part_sheltered ok live listed shelter.
by run; next_state (unspent_part (is_spent h) p); rewrite union.
Qed.
End Anchor.

Section AnchorWithK.
Context {V : finType} {problem : TreeProblem V} {sized : Scale}.
Variables (w : V -> nat) (priced : bool) (root : option V) (g : wgraph V) (R : {set V}).
Hypothesis ok : posed w priced root g R.
Implicit Types (A X Y : {set V}) (h : seq (event V)) (v : V).
Local Notation P := (of_k_problem w priced root g R).
Local Notation counted := (counted_at w root R).
Local Notation has_k := (has_k (problem := problem)).

(** For k ≥ 2 a subtree has k terminals exactly if its edges touch that many. *)
Lemma ends_have_k h N X : 1 < quota -> history R h -> subtree R h X -> has_k N (ends_of (edges_in h X)) = has_k N X.
Proof.
move=> two known treeX; apply/idP/idP => full; first exact/(leq_trans full)/subset_leq_card/setSI/ends_inside.
by rewrite (subtree_ends known treeX) // (leq_trans two) // (leq_trans full) // subset_leq_card ?subsetIl.
Qed.

Lemma terminal_counts_gives level h x : history R h ->
  gives (garg'anchors'_terminal_counts (P level) (of_moats R h x))
    (of_seq List natural [seq #|A :&: counted level| | A <- clusters h]).
Proof.
move=> valid; have few := posed_vertices ok; have vertices := @moats_n_gives _ sized R h x.
have terminals := counted_gives ok; have few_parts := parts_fit few valid.
pose count A := #|A :&: counted level|.
have adds p : p \in parts h -> count p.1 + count p.2 = count (p.1 :|: p.2).
  case/(parts_split valid) => _ _ _ _ apart; rewrite /count setIUl -cardsUI.
  rewrite -[RHS]addn0; congr addn; apply: eq_card0 => v; rewrite !inE.
  by case: (boolP (v \in p.1)) => // /apart /negbTE ->; rewrite andbF.
have small A : count A <= scale := leq_trans (max_card _) few.
enter; run; for_loop (fun known => [:: of_seq List natural (map count known)])
  (fun seen known => known = clusters_after seen) (@clusters V [::]).
- congr [:: of_seq _ _ _]; rewrite -[RHS]map_comp; apply: eq_map => v; rewrite /= /count.
  have [counts|other] := boolP (v \in counted level); first by rewrite (setIidPl _) ?cards1 ?sub1set.
  by rewrite disjoint_setI0 ?cards0 ?disjoints1.
- by rewrite /clusters_after cats0.
- move=> seen p later _ split_parts ->; have [first second] := parts_earlier split_parts.
  have item := earlier_item natural count split_parts.
  run; exists (clusters_after (rcons seen p)) => //; rewrite adds; last by rewrite split_parts mem_cat mem_head orbT.
  by rewrite /clusters_after map_rcons -rcons_cat map_rcons.
by move=> _ ->; rewrite /clusters_after -clusters_unions; run.
Qed.

Theorem anchor_with_k_gives level h x (N := counted level) : 1 < quota -> foreseen R h -> finished R h ->
  exists2 o, gives (garg'anchors'anchor_with_k (P level) (of_moats R h x)) (of_option vertex o) &
    if o is Some v then is_anchor R h v /\ has_k N (held (is_spent h) h [set v]) else ~~ enough R h N.
Proof.
move=> two /[dup] /foreseen_history known /foreseen_lively live over.
have few := posed_vertices ok; have [any _] := posed_terminal ok.
have /fin_all_exists [anchor anchorP] A : exists v, is_cluster R h A ->
    gives (garg'anchors'anchor (of_moats R h x) (of_cluster h A)) (vertex v) /\ sheltered R (is_spent h) h A [set v].
  have [cA|] := boolP (is_cluster R h A); last by exists any.
  by have [_ /[swap] -[v -> shelter] found] := wp_exists (anchor_spec x few known live cA); exists v.
pose large := [seq A <- [seq A <- clusters h | outermost setT h A] | has_k N A].
have largeP A : A \in large -> outermost R h A.
  rewrite !mem_filter => /and3P [/(leq_trans (ltnW two)) /card_gt0P [v /setIP [vA counts]] top _].
  by rewrite (outermost_at top vA) outermost_cluster // (subsetP (counted_subset w root R level)).
have anchors A : A \in large -> is_anchor R h (anchor A) /\ A = cluster h (anchor A).
  move=> /largeP top; have [_ shelter] := anchorP A (outermost_is top).
  have [+ _] := shelter; rewrite sub1set => inside.
  by rewrite /is_anchor -(outermost_at top inside) (subsetP (cluster_region known (outermost_is top))).
pose reaches v := has_k N (held (is_spent h) h [set v]).
exists (ohead [seq v <- map anchor large | reaches v]).
  have tops := outermost_gives x few known; have counts := terminal_counts_gives level x known.
  have item := @cluster_item _ h; have reaches_k := reaches_k_gives ok; have few_clusters := clusters_fit few known.
  have found A : side (is_cluster R h A) ->
      gives (garg'anchors'anchor (of_moats R h x) (of_cluster h A)) (vertex (anchor A)).
    by case/anchorP.
  have no_others : gives (py_chain (Many List [:: Many List [::]; Many Tuple [::]])) (of_seq Stream (@vertex V) [::]).
    by apply: (@gives_handling _ _ 2) => //; fits.
  have prune v : gives (moats'prune (of_moats R h x) (vertex v) (of_seq Tuple (@vertex V) [::]))
      (of_edges (edges_in h (held (is_spent h) h [set v]))).
    have -> : [set v] = [set u in [:: v]] by apply/setP => u; rewrite !inE.
    exact: (@prune_gives _ _ R h x few known v [::]).
  clear anchorP; enter; run; rewrite -/large.
  - by move=> A; rewrite mem_filter => /andP [].
  - by move=> A /largeP /outermost_is.
  rewrite filter_map; congr (of_option _ (ohead (map _ _))).
  by apply: eq_in_filter => A /anchors [/(anchor_pruned known over) /andP [treeX _] _]; apply: ends_have_k.
set found := filter _ _; have mem_found v : (v \in found) = reaches v && (v \in map anchor large) by rewrite mem_filter.
case: found mem_found => [none|v later /(_ v)] /=; last first.
  by rewrite mem_head => /esym /andP [+ /mapP [A /anchors [+ _] is_v]]; rewrite -is_v.
apply/existsP => -[X /and3P [prunedX leanX full]]; have /andP [treeX _] := prunedX.
have [u uX] := subtree_nonempty treeX; have uR : u \in R by case/andP: treeX => /subsetP ->.
have more Y : X \subset Y -> has_k N Y by move=> inside; apply/(leq_trans full)/subset_leq_card/setSI.
have listed : cluster h u \in large.
  by rewrite !mem_filter cluster_listed outermost_cluster ?inE // more // (subtree_cluster known treeX).
have [anchored around] := anchors _ listed; move: (none (anchor (cluster h u))); rewrite map_f // /reaches more //.
apply: (lean_within_anchor known anchored prunedX leanX).
by rewrite -around; apply/meetsP; exists u; rewrite ?cluster_self.
Qed.
End AnchorWithK.
