(** What the checker accepts is a run. *)
From KL Require Export Checker.
Set Implicit Arguments.
Unset Strict Implicit.

Section Soundness.
Context {inst : Instance} {table : Table inst}.
Variable members : V -> seq V.
Hypothesis balls_ok : check_balls members.
Implicit Types (u v r : V) (st : state) (t : trace) (H : subgraph) (a : augmentation).

Lemma members_nearest u : nearest u [set~ u] (set_of_list (members u)).
Proof.
have -> : [set~ u] = set_of_list (minus vertices [:: u]).
  by rewrite set_complement; apply/setP => x; rewrite !inE.
exact/is_nearest_sound/(all_vertices balls_ok).
Qed.

#[local] Instance listed_balls : Balls inst := {| ball_nearest := members_nearest |}.

Lemma ballE u : ball u = set_of_list (members u).
Proof. by []. Qed.

Lemma members_uniq u : uniq (members u).
Proof. by case/andP: (all_vertices balls_ok u). Qed.

Lemma s_priceE u : N.to_nat (s_price members u) = s u.
Proof. exact/total_prices/members_uniq. Qed.

Lemma check_tree_sound r T : check_tree r T -> steiner_tree r (tree_of T).
Proof.
case/and5P => treeT rT /allP inside U big; split; rewrite /= ?in_list ?card_list // => x.
by rewrite in_list => /inside.
Qed.

Lemma check_trimming_sound r t : check_trimming r t -> trims (tree_of (found t)) (tree_of (trimmed t)).
Proof. by case/and4P => _ _ /within_subset fewer /allP sub. Qed.

Lemma check_path_sound r t : check_trimming r t -> check_path r t -> phase_1 r (tree_of (trimmed t)) (p_1 t).
Proof.
case/and4P => ok /eqP sizeT _ _; rewrite /check_path; case: (euler t) => [//|x walk].
case/and3P => /eqP [->] perm /eqP ->; split; first exact: check_tree_sound.
  by case/and5P: ok => _ _ _ U _; rewrite /= card_list.
by exists walk => //; apply: eq_filter => v; rewrite in_list.
Qed.

Lemma in_a_ballE st v : in_a_ball st v = has (fun u => v \in members u) (centres st).
Proof. by apply: eq_has => u; rewrite in_list. Qed.

Lemma covered_countE st : covered_count members st = #|covered st|.
Proof.
rewrite /covered_count -card_undup; apply: eq_card => x; rewrite !inE !mem_cat in_a_ballE.
by congr [|| _, _ | _]; apply/flatten_mapP/hasP.
Qed.

Lemma next_state_sound st v : examine st v (next_state members st v).
Proof.
rewrite /next_state -in_a_ballE; case: ifPn => [|free]; first exact: Skip.
rewrite (@eq_filter _ _ (close v)) => [|u]; last by rewrite /is_close lebE addE !timesE priceE !s_priceE.
case F: (filter (close v) _) => [|p later]; last exact (Assign _ _ _ _ free F).
by rewrite (@eq_filter _ _ (fun e => e.1 \notin ball v)) => [|e]; [apply: Open | rewrite in_list].
Qed.

Lemma scans_to_sound last todo seen st :
  scans_to members last st todo -> scan seen st -> scan (seen ++ todo) last /\ m <= #|covered last|.
Proof.
elim: todo seen st => [|v todo IH] seen st /=; rewrite covered_countE.
  by rewrite cats0; case: st last => ? ? [? ?] /and3P [+ /eqP /= E1 /eqP /= E2]; rewrite E1 E2.
case/andP => small /IH later sc; rewrite -cat_rcons; apply: later.
exact: Next sc small (next_state_sound _ _).
Qed.

Lemma check_scan_sound r t : check_order members r t -> check_scan members t -> phase_2 r (p_1 t) (final t).
Proof.
case/and3P => perm /eqP first up /and3P [_ /scans_to_sound /(_ (@Start inst listed_balls)) [sc stop] _].
exists (take (i_star t) (ordering t)), (drop (i_star t) (ordering t)); split=> //.
by rewrite cat_take_drop; split=> //; apply: sub_sorted up => u v; rewrite lebE !s_priceE.
Qed.

Lemma are_matchings_sound P pairs : are_matchings members P pairs -> ball_matchings P (lookup pairs).
Proof.
move=> /allP ok e /ok /is_matching_sound; rewrite !ballE -!set_minus card_list //.
exact/filter_uniq/members_uniq.
Qed.

Lemma is_graph_sound G E : is_graph G E -> graph_of G = edges E.
Proof. by case/andP => _ /same_edges_sound. Qed.

Lemma edges_ball_clique v : edges (clique_list (v :: members v)) = clique (v |: ball v).
Proof. by rewrite edges_clique /set_of_list set_cons. Qed.

Lemma check_H_sound t : check_H members t ->
  graph_of (h t) = line_5 (final t) :|: line_7 (final t) :|: line_11 (p_2 t) (lookup (pairings t)).
Proof.
move/is_graph_sound ->; rewrite !edges_cat; congr (_ :|: _ :|: _); apply: edges_flatten => // x.
  exact: edges_ball_clique.
exact: edges_star.
Qed.

Lemma check_H1_sound H a : consistent H -> check_H1 members H a ->
  consistent (h_1 a) /\ builds_H1 (graph_of H) (graph_of (h_1 a)).
Proof.
case/consistent_sound => nodesH _ _.
have candE u : candidate (graph_of H) u = is_candidate members H u.
  by rewrite /candidate nodesH in_list ballE -set_cat card_undup.
have listed u : candidate (graph_of H) u -> u \in filter (is_candidate members H) vertices.
  by rewrite mem_filter vertices_all andbT candE.
rewrite /check_H1; case: (chosen a) => [[[u v] ends]|]; last first.
  case/andP => /eqP none ok; split; first by case/andP: ok.
  by rewrite (is_graph_sound ok); apply: NoCandidate => u; apply/negP => /listed; rewrite none.
have -> : ~~ has (fun x => x \in its_nodes H) (members u) = (ball u :&: nodes (graph_of H) == set0).
  rewrite nodesH; apply/negb_inj; rewrite negbK; apply/hasP/set0Pn => [[x xu xH]|[x]].
    by exists x; rewrite !inE xu.
  by rewrite !inE => /andP []; exists x.
case/and5P => cand vH /allP least /implyP near ok; split; first by case/andP: ok.
rewrite (is_graph_sound ok) !edges_cat edges_ball_clique (fun_if edges) edges_star edges_nil.
apply: (BestCandidate (graph_of H) u v); first by rewrite candE.
- by rewrite nodesH in_list.
- move=> x y /listed /least /allP le; rewrite nodesH in_list => /le.
  by rewrite lebE !addE !priceE !s_priceE.
- by move/near/is_nearest_sound; rewrite set_adjacent.
Qed.

(** Weak duality for matchings of a given size. *)
Lemma matching_dual (A : {set V}) n M level (y : V -> nat) : matching (~: A) A n M ->
  (forall u v, u \in ~: A -> v \in A -> level <= c u v + (y u + y v)) -> n * level <= length M + \sum_u y u.
Proof.
move=> [<- U1 U2 left right] dual; rewrite -sum_seq_const.
apply: leq_trans (leq_sum_seq (fun e eM => dual _ _ (left _ (map_f fst eM)) (right _ (map_f snd eM)))) _.
rewrite !big_split leq_add2l /= [leqRHS](bigID (mem A)) /= addnC leq_add //.
  by apply: leq_trans (sum_uniq_subset y U2 right); rewrite big_map.
rewrite -(big_map fst predT); apply: leq_trans (sum_uniq_subset y U1 left) _.
by apply/eq_leq/eq_bigl => x; rewrite inE.
Qed.

Lemma check_H2_sound H a : consistent H -> check_minimum H a -> check_H2 H a ->
  consistent (h_2 a) /\ builds_H2 (graph_of H) (graph_of (h_2 a)).
Proof.
case/consistent_sound => nodesH cardH _ /and3P [/is_matching_sound outer /allP dual tight].
case/andP => /allP near ok; split; first by case/andP: ok.
exists (matched a), (fun v => set_of_list (lookup (joined a) v)).
rewrite /outer_matching cardH nodesH; split; first by rewrite -set_complement.
- move=> M' /(@matching_dual _ _ _ (N.to_nat (level a)) (fun u => N.to_nat (potential a u))) bound.
  move: tight; rewrite lebE addE total_lengthE totalE sum_vertices timesE => /leq_trans le.
  rewrite -(leq_add2r (\sum_u N.to_nat (potential a u))); apply/le/bound => u v.
  by rewrite -set_complement !in_list => /dual /allP holds /holds; rewrite lebE !addE priceE.
- by move=> e /near /is_nearest_sound; rewrite set_adjacent.
rewrite (is_graph_sound ok) edges_cat; congr (_ :|: _).
by apply: edges_flatten => e; apply: edges_star.
Qed.

Lemma check_algorithm_2_sound t : consistent (h t) -> check_result t ->
  (if augmented t is Some a then [&& check_H1 members (h t) a, check_minimum (h t) a & check_H2 (h t) a] else true) ->
  algorithm_2 (graph_of (h t)) (graph_of (result t)).
Proof.
move=> okH /andP [/andP [/consistent_sound [_ cardR costR] big]]; rewrite -cardR in big.
rewrite /algorithm_2; case: (augmented t) => [a|/same_edges_sound E _]; last first.
  by move: big; rewrite /graph_of E => ->.
case/and4P => small beats1 beats2 one /and3P [/(check_H1_sound okH) [ok1 b1] least].
case/(check_H2_sound okH least) => ok2 b2; have [_ -> _] := consistent_sound okH.
rewrite leqNgt small; exists (graph_of (h_1 a)), (graph_of (h_2 a)); split=> //; split=> //.
  by rewrite !inE /graph_of; case/orP: one => /same_edges_sound ->; rewrite eqxx ?orbT.
move=> G; rewrite !inE costR => /orP [] /eqP ->.
  by have [_ -> ->] := consistent_sound ok1; rewrite -lebE; apply/implyP.
by have [_ -> ->] := consistent_sound ok2; rewrite -lebE; apply/implyP.
Qed.

Theorem check_run_sound r t : check_run members r t ->
  [/\ steiner_tree r (tree_of (found t)), trims (tree_of (found t)) (tree_of (trimmed t)),
      run r (tree_of (trimmed t)) (graph_of (result t)) & cost (graph_of (result t)) = N.to_nat (its_cost (result t))].
Proof.
case/and5P => /= tree trim path order /and5P [scanned ms okH ok1 /and4P [least ok2 okR _]].
split; [exact: check_tree_sound | exact: check_trimming_sound trim | |]; last first.
  by case/andP: okR => /andP [/consistent_sound []].
exists (graph_of (h t)).
  exists (p_1 t), (final t), (lookup (pairings t)); have /and3P [_ _ /eqP <-] := scanned.
  by split; [apply: check_path_sound | apply: check_scan_sound | apply: are_matchings_sound | apply: check_H_sound].
apply: check_algorithm_2_sound => //; first by case/andP: okH.
by case: (augmented t) ok1 least ok2 => // a -> -> ->.
Qed.

Theorem check_solution_sound traces best : check_solution members traces best ->
  run_all_roots (fun r => tree_of (found (traces r))) (graph_of (result (traces best))).
Proof.
case/andP => /all_vertices runs /all_vertices least; exists (fun r => graph_of (result (traces r))).
split=> [r||r]; [by case/check_run_sound: (runs r); exists (tree_of (trimmed (traces r))) | by exists best |].
have [_ _ _ ->] := check_run_sound (runs best); have [_ _ _ ->] := check_run_sound (runs r).
by rewrite -lebE.
Qed.
End Soundness.
