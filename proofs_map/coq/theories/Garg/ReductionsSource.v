(** The module garg/reductions.py: on G', [Garg] is within 4 of the best tree and [GargPriced] within its duals. *)
From KL Require Export RunStatement RootedTreeSource ClosureSource BallsSource.
Set Implicit Arguments.
Unset Strict Implicit.

Section Reductions.
Context {inst : Instance} {balls : Balls inst} {sized : Scale} {fitting : Fitting inst sized}.
Local Notation V := (@V inst).
Local Notation c := (@c inst).
Local Notation lam := (@lam inst).
Local Notation k := (@k inst).
Local Notation s := (@s inst balls).
Local Notation pendant_cost := (@pendant_cost inst balls).
Variables (g : wgraph (V + V)) (r : V).
Hypothesis is_g : is_pendant_graph g.
Let wf := pendant_graph_well_formed is_g.

(** * Sizes

    The costs of G' and of its closure are sums of a few costs of the instance, so the scale bounds them too. *)

Let sixteenth := scale %/ 16.

Lemma within_sixteenth u v : #|V| + bits (Z.of_nat (c u v)) <= sixteenth.
Proof. by rewrite leq_divRL // mulnC scale_large. Qed.

Lemma pendant_vertices_fit : #|{: V + V}| <= scale.
Proof. by rewrite fintype.card_sum; move: (@scale_large _ _ fitting r r); arith. Qed.

Lemma pendant_cost_bits x y : bits (Z.of_nat (pendant_cost x y)) <= 2 * sixteenth.
Proof.
have few : lam <= sixteenth.
  by apply: leq_trans (within_sixteenth r r); move: (@lam_below_k inst) (@enough_vertices _ _ fitting); arith.
have short u v : bits (Z.of_nat (c u v)) <= sixteenth := leq_trans (leq_addl _ _) (within_sixteenth u v).
have ball_sum u : bits (Z.of_nat (s u)) <= 2 * sixteenth.
  rewrite /s -big_enum; apply: leq_trans (nat_bits_sum _ _ (short u)) _.
  by rewrite -cardE card_ball mul2n -addnn leq_add2r.
case: x y => u [] v; rewrite /= ?ball_sum //; apply: leq_trans (nat_bits_mul _ _) _.
by rewrite mul2n -addnn leq_add // (leq_trans (bits_self _)).
Qed.

Lemma price_fits x : bits (Z.of_nat (stem_price x)) <= scale.
Proof.
case: x => u //; apply: leq_trans (pendant_cost_bits (inl u) (inr u)) _.
by rewrite /sixteenth; arith.
Qed.

Lemma k_above_one : 1 < k.
Proof. exact: leq_ltn_trans lam_positive lam_below_k. Qed.

Lemma sorted_costs (h : wgraph (V + V)) :
  edges_sorted h -> sorted leq [seq edge_cost h e.1 e.2 | e <- edge_list h].
Proof. by rewrite sorted_map; apply: sub_sorted => e f /orP [/ltnW // | /andP [/eqP /eq_leq]]. Qed.

(** * [Garg] *)

Section Closed.
Variables (pairs : seq ((V + V) * (V + V))) (paths : (V + V) * (V + V) -> seq (V + V)).
Hypothesis closed : closes g pendants pairs paths.
Local Notation distance := (closure_cost g pairs paths).
Let closure := closure_problem (closure_cost_sym g pairs paths).

Lemma pair_distance u v : (inr u, inr v) \in pairs -> route_cost g (paths (inr u, inr v)) <= s u + lam * c u v + s v.
Proof.
move=> listed; have [|p way <-] := @pendant_route _ _ g is_g u v; last exact: (pair_route_least closed).
by apply: contraTneq listed => ->; rewrite (mem_pairs closed) /lower_first ltnn.
Qed.

(** The distance between two pendants is at most the cost of the direct route between them. *)
Lemma closure_short u v : distance (inr u) (inr v) <= s u + lam * c u v + s v.
Proof.
rewrite /closure_cost; case: ifP => //; case: (edge_cases (inr u : V + V) (inr v)) => -> /pair_distance //.
by rewrite (c_sym v u) addnC (addnC (s v)) addnA.
Qed.

Lemma distance_fits x y : bits (Z.of_nat (distance x y)) <= scale.
Proof.
have [listed | absent] := boolP (edge x y \in pairs); last by rewrite /closure_cost (negbTE absent).
have {listed} : (x \in pendants) && (y \in pendants).
  by move: listed; rewrite (mem_pairs closed); case: (edge_cases x y) => -> /and3P [_ /= -> ->].
rewrite !in_pendants; case: x y => // u [] // v _; apply: leq_trans (bits_nat_mono (closure_short u v)) _.
move: (nat_bits_add (s u + lam * c u v) (s v)) (nat_bits_add (s u) (lam * c u v)).
move: (pendant_cost_bits (inl u) (inr u)) (pendant_cost_bits (inl v) (inr v)) (pendant_cost_bits (inl u) (inl v)).
by move: (within_sixteenth r r) (has_vertex (fitting := fitting)); rewrite /sixteenth /=; arith.
Qed.

(** The closure is a problem for which [k_tree] is proved. *)
Lemma closure_posed :
  posed (problem := closure) (fun _ => 0) false (Some (inr r)) (closure_graph g pairs paths) pendants.
Proof.
split=> //.
- split=> //; [by rewrite sort_uniq (pairs_uniq closed) | by move=> e; rewrite mem_sort (mem_pairs closed) |].
  exact/(@sorted_costs (closure_graph g pairs paths))/sort_sorted/edge_before_total.
- exact: ltnW k_above_one.
- by rewrite card_pendants; apply: enough_vertices.
- by rewrite roots_of_some sub1set in_pendants.
- exact: pendant_vertices_fit.
exact: distance_fits.
Qed.

(** Any tree among the routes of the k-tree, if it holds its vertices, is within 4 of the best Steiner tree. *)
Lemma expanded_tree A (F : {set (V + V) * (V + V)}) taken (E := answer_edges A) : uniq taken -> taken =i E ->
  rooted_answer (problem := closure) (fun _ => 0) (closure_graph g pairs paths) pendants (inr r) A ->
  F \subset edge_set (expansion taken paths) -> is_tree (inr r) F ->
  answer_vertices A \subset tree_vertices F (inr r) ->
  exists2 T, stands_for r F T & approximate 4 1 r T.
Proof.
move=> once listed [[treeE spans inside in_graph] [held count _] [positive within] certified] sub treeF holds.
have paired e : e \in E -> e \in pairs by move/in_graph; rewrite mem_sort.
have ways e (in_E : e \in E) := pair_route closed (paired e in_E).
have [|T stands] := @answer_stands_for _ _ g r F is_g.
  split=> //; first by move=> _ /(subsetP sub) /imsetP [e /(expansion_adjacent listed ways) + ->].
  by rewrite -[k]count subset_leq_card // (subset_trans held) // subsetI inside.
exists T => // best steiner_best; rewrite -(stands_for_cost is_g stands) mul1n.
have cheap : edges_cost g F <= pairs_cost (problem := closure) E.
  apply: leq_trans (edges_costS g sub) _; apply: leq_trans (expansion_cost paths listed wf once) _.
  apply: leq_sum => e in_E; rewrite /= /closure_cost edge_of_lower_first ?paired //.
  exact: (tree_lower_first treeE).
have bound := closure_bound (fun u v _ => closure_short u v) (certificate_proves certified) steiner_best.
apply: leq_trans cheap _; rewrite -(leq_pmul2l positive); move: within bound.
by rewrite /charge mulnDr; move: (pairs_cost _) (weight best); arith.
Qed.
End Closed.

(** The paper's routine returns a valid tree at each root, which costs at most 4 times the best one. *)
Theorem paper_routine_answers : wp (garg'reductions'Garg "__call__()"%string [:: of_steiner_problem g r])
  (fun found => exists2 T, is_answer r found T & approximate 4 1 r T).
Proof.
rewrite -[garg'reductions'Garg _ _]/(garg'reductions'Garg'__call__ (of_steiner_problem g r)).
have small := pendant_vertices_fit; enter; do 3 step.
call (@closure_spec _ _ small g pendants wf).
  by move=> x y; rewrite !in_pendants; case: x y => // u [] // v _ _ /(pendant_route is_g) [p way _]; exists p.
move=> _ [pairs [paths [-> closed]]]; have ok := closure_posed closed.
have made := k_problem_gives ok; run.
call (rooted_tree_spec ok) => _ [A -> answer].
have [[treeE spans _ in_graph] [held count rooted] [positive _] _] := answer.
do 2 step; set taken := sort _ _.
have listed : taken =i answer_edges A by move=> e; rewrite mem_sort mem_set_listing.
have once : uniq taken by rewrite sort_uniq listing_uniq.
have paired e : e \in taken -> e \in pairs by rewrite listed => /in_graph; rewrite mem_sort.
have ways e : e \in answer_edges A -> route g e.1 e.2 (paths e).
  by rewrite -listed => /paired; apply: pair_route closed _.
have few : size taken <= #|{: V + V}| by rewrite -(card_uniqP once) (eq_card listed) ltnW ?(tree_small treeE).
have short : size (expansion taken paths) <= size taken * #|{: V + V}|.+1.
  rewrite size_flatten_map -sum_seq_const; apply: leq_sum_seq => e /paired /(pair_route_short closed).
  exact/leq_trans/size_zip_le.
have all_steps : size taken + size (expansion taken paths) <= cap by fits.
have steps_fit : size (expansion taken paths) <= cap by fits.
clearbody taken; run=> //.
1-2: by move=> e /paired /(pair_route_short closed) route_short; fits.
call (@spanning_tree_spec _ _ small g _ _ (expansion taken paths)) => //.
- exact: expansion_adjacent listed ways.
- exact: expansion_connected treeE listed ways.
move=> _ [F -> [sub ends trees _]].
have touched : inr r \in ends_of (answer_edges A).
  by apply: (root_is_end treeE); rewrite spans (leq_trans k_above_one) // -[k]count subset_leq_card.
have covered := expansion_ends treeE listed ways.
have wanted : answer_vertices A \subset tree_vertices F (inr r).
  by rewrite -spans; apply: setUS; rewrite ends.
run; call (subtree_joining_spec small (trees _ (subsetP covered _ touched)) (subsetP held _ rooted) wanted).
move=> _ [F' -> [sub' treeF' holds]].
have [T [valid ->] within] := expanded_tree closed once listed answer (subset_trans sub' sub) treeF' holds.
by run; rewrite /of_quotient; run; exists T.
Qed.

(** * [GargPriced] *)

(** The vertex u of G is the stem of its pendant u', and u' is the leaf of u. *)
Definition stem_of (x : V + V) : V + V := match x with inl u | inr u => inl u end.
Definition leaf_of (x : V + V) : V + V := match x with inl u | inr u => inr u end.

Lemma near_pendant u : near g (inr u) = [:: inl u].
Proof.
apply/perm_small_eq/uniq_perm; rewrite ?near_uniq // => -[] v.
all: by rewrite mem_near // adjacent_pendant_graph // inE.
Qed.

(** On G' each pendant hangs alone from its stem. *)
Lemma stems_spec : wp (garg'reductions'_stems (of_steiner_problem g r)) (fun result =>
  exists2 keys, result = of_dict vertex vertex keys stem_of & uniq keys /\ keys =i pendants).
Proof.
have small := pendant_vertices_fit; have near_g := neighbours_gives small wf.
pose none : V + V := inl r.
enter; run; first by move=> x; rewrite mem_filter => /andP [/andP [/eqP ->]].
set hanging := firsts (filter _ (sort _ _)).
have hangingE : hanging =i pendants.
  move=> x; rewrite mem_firsts mem_filter mem_sort mem_set_listing k_above_one andbT andb_idl //.
  by rewrite in_pendants; case: x => // u; rewrite near_pendant.
clearbody hanging; set keys := firsts _.
have keysE : keys =i pendants.
  move=> x; rewrite mem_firsts !mem_filter hangingE andbA andb_idl //.
  rewrite [x \in _]in_pendants; case: x => // u _; rewrite near_pendant -[least _ _]/(inl u) in_pendants /=.
  rewrite (bigD1_seq (inr u : V + V)) ?near_uniq ?mem_near ?adjacent_pendant_graph //= hangingE in_pendants.
  rewrite big1_seq // => -[] v /andP [other]; rewrite hangingE in_pendants // mem_near // adjacent_pendant_graph //.
  by move=> /eqP same; rewrite same eqxx in other.
exists keys; last by split=> //; apply: firsts_uniq.
by apply: of_dict_eq => x; rewrite keysE in_pendants; case: x => // u; rewrite near_pendant.
Qed.

(** G' without its pendants, at twice its costs, is a problem for which [k_tree] is proved. *)
Definition doubled_graph :=
  WGraph [seq e <- edge_list g | (e.1 \notin pendants) && (e.2 \notin pendants)] (fun x y => 2 * pendant_cost x y).

Lemma doubled_posed : posed (problem := doubled) stem_price true (Some (inl r)) doubled_graph stems.
Proof.
have [once listed costs rising] := is_g; split=> //.
- split=> //; first exact: filter_uniq.
    move=> [[] u [] v]; rewrite mem_filter listed !in_pendants !in_stems /= ?andbF //.
    by rewrite /lower_first !enum_rank_inl andbT.
  rewrite sorted_map; apply: sorted_filter; first by move=> ? ? ?; apply: leq_trans.
  by move/sorted_costs: rising; rewrite sorted_map costs; apply: sub_sorted => e f; apply: leq_mul.
- exact: ltnW k_above_one.
- by rewrite card_imset => [|u v [] //]; apply: enough_vertices.
- by rewrite roots_of_some sub1set in_stems.
- exact: pendant_vertices_fit.
- exact: price_fits.
move=> x y; apply: leq_trans (nat_bits_mul 2 (pendant_cost x y)) _; rewrite -[bits (Z.of_nat 2)]/2.
by move: (pendant_cost_bits x y) (within_sixteenth r r) (has_vertex (fitting := fitting)); rewrite /sixteenth; arith.
Qed.

(** The edges that join the stems [K] to their leaves, as the source lists them. *)
Lemma pendant_edges_listed (K : {set V + V}) (keys : seq (V + V)) : keys =i stems ->
  [set e in [seq edge x (leaf_of x) | x <- listing vertex (enum K) & x \in keys]] = pendant_edge @: (inl @^-1: K).
Proof.
move=> keysE; apply/setP => e; rewrite inE; apply/mapP/imsetP => [[x] | [u]].
  rewrite mem_filter mem_set_listing keysE in_stems; case: x => // u in_K ->.
  by exists u; rewrite ?inE ?edge_pendant.
rewrite inE => in_K ->; exists (inl u); last by rewrite edge_pendant.
by rewrite mem_filter mem_set_listing keysE in_stems.
Qed.

(** The priced routine returns a valid tree at each root, which costs at most the bound of its duals. *)
Theorem priced_routine_answers : wp (garg'reductions'GargPriced "__call__()"%string [:: of_steiner_problem g r])
  (fun found => exists2 T, is_answer r found T & within_priced 1 r T).
Proof.
rewrite -[garg'reductions'GargPriced _ _]/(garg'reductions'GargPriced'__call__ (of_steiner_problem g r)).
have small := pendant_vertices_fit; have near_g := neighbours_gives small wf; have stored := @edge_gives.
enter; do 3 step; call stems_spec => _ [keys -> [once keysE]].
have inverse : dict_from [seq (stem_of x, x) | x <- keys] (firsts (map stem_of keys)) leaf_of.
  by apply: dict_from_map; apply: every_mem => x; rewrite keysE in_pendants; case: x.
have leaves : firsts (map stem_of keys) =i stems.
  move=> x; rewrite mem_firsts in_stems; apply/mapP; case: x => u; last by case=> -[].
  by exists (inr u); rewrite ?keysE ?in_pendants.
run; first by move=> [] u _; rewrite leaves in_stems // mem_near // adjacent_pendant_graph /=.
have [_ _ costs _] := is_g; move: (firsts _) leaves {inverse} => leaf_keys leaves.
have -> : [set x in [seq if x \in keys then stem_of x else x | x <- listing vertex (enum pendants)]] = stems.
  apply/setP => x; rewrite inE; apply/mapP/imsetP => [[_ /[!mem_set_listing] /imsetP [u _ ->] ->] | [u _ ->]].
    by exists u; rewrite ?keysE ?in_pendants.
  by exists (inr u); rewrite ?mem_set_listing ?keysE in_pendants.
rewrite keysE in_pendants costs (@eq_map _ _ (fun x => if x \in leaf_keys then _ else _) stem_price); last first.
  by case=> u; rewrite leaves in_stems.
under eq_filter do rewrite !keysE.
apply: wp_then (k_problem_gives doubled_posed None) _.
call (rooted_tree_spec doubled_posed) => _ [A -> answer].
have [[treeE spans inside in_graph] [held count rooted] [positive within] certified] := answer.
have choice := chosen_gives doubled_posed None (answer_vertices A).
rewrite roots_of_some (setIidPr inside) in choice; set K := chosen _ _ _ in held count rooted within choice.
rewrite -spans in inside held.
have [|T [valid same] bound] := priced_tree is_g treeE _ inside held count rooted positive within certified.
  by move=> e /in_graph; rewrite mem_filter => /andP [].
clearbody K; run; first by move=> x; rewrite mem_filter => /andP [].
rewrite /of_quotient; run; exists T => //; split=> //.
by rewrite pendant_edges_listed // same.
Qed.
End Reductions.

(** * The declarations *)

Section Declarations.
Context {sized : Scale}.

Lemma paper_routine_declares : wp (garg'reductions'Garg "declaration"%string [::]) is_declaration.
Proof. by rewrite -[garg'reductions'Garg _ _]/garg'reductions'Garg'declaration; enter; run; exists (Some 4%Z). Qed.

Lemma priced_routine_declares : wp (garg'reductions'GargPriced "declaration"%string [::]) is_declaration.
Proof. by exists (Some 1%Z). Qed.
End Declarations.
