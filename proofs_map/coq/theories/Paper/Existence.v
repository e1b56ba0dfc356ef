(** Every step of the algorithm can be taken, so a run always exists. *)
From KL Require Export Algorithm1 Algorithm2.
From mathcomp Require Import choice tuple.
Set Implicit Arguments.
Unset Strict Implicit.

Section Existence.
Context {inst : Instance}.
Implicit Types (G H : graph) (u v r : V) (M : seq (V * V)) (A B : {set V}).

Lemma balls_exist : k <= #|V| -> inhabited (Balls inst).
Proof.
move=> big; have [|f near] := @choose_all _ _ (fun u => nearest u [set~ u]); last by split; exists f.
by move=> u; apply: nearest_exists; rewrite cardsC1; move: big (@lam_below_k inst); arith.
Qed.

Lemma complete_feasible : k <= #|V| -> feasible (clique setT) /\ nodes (clique setT) = setT.
Proof.
rewrite -cardsT => big; have more := leq_trans lam_below_k big.
have all : nodes (clique setT) = setT by apply/nodes_clique/(leq_ltn_trans lam_positive).
split=> //; split; rewrite ?all //; first exact: simple_clique.
by move=> X u v _ _; apply: (linked_clique (subxx _) more); rewrite inE.
Qed.

Lemma matching_exists A B t : t <= #|A| -> t <= #|B| -> exists M, matching A B t M.
Proof.
by move=> tA tB; have [|M] := @greedy_matching _ A B (fun=> B) 0 t tA; [split | exists M].
Qed.

Lemma least_matching_exists A B t M : matching A B t M ->
  exists2 M0, matching A B t M0 & forall M', matching A B t M' -> length M0 <= length M'.
Proof.
pose ok (M : t.-tuple (@V inst * @V inst)) :=
  [&& uniq (unzip1 M), uniq (unzip2 M), all (mem A) (unzip1 M) & all (mem B) (unzip2 M)].
have pack M' : matching A B t M' -> exists2 p, ok p & M' = p.
  by case=> /eqP sz U1 U2 /allP left /allP right; exists (Tuple sz) => //; apply/and4P.
case/pack => p okp _; case: (arg_minnP (fun p : t.-tuple _ => length p) okp).
move=> q /and4P [U1 U2 /allP left /allP right] least; exists q; first by split; rewrite ?size_tuple.
by move=> M' /pack [p' /least le ->].
Qed.

Lemma steps_cat (P Q : seq V) u : steps (P ++ u :: Q) = steps (rcons P u) ++ steps (u :: Q).
Proof. by elim: P => [|x [|y P] IH] //; apply: (congr1 (cons (x, y)) IH). Qed.

Lemma euler_walk_exists r T : tree r T ->
  exists2 walk, perm_eq (steps (r :: walk)) (T ++ map swap T) & {subset tree_nodes r T <= r :: walk}.
Proof.
elim: T => [_|[u v] T IH /and3P [/IH [walk euler visits] /visits uW _]]; first by exists [::].
have [P [Q E]] : exists P Q, r :: walk = P ++ u :: Q by case/splitPr: uW => P Q; exists P, Q.
have E' : r :: behead (P ++ [:: u, v, u & Q]) = P ++ [:: u, v, u & Q] by case: (P) E => [|x P'] [->].
exists (behead (P ++ [:: u, v, u & Q])); rewrite E'.
  apply/permP => p; move/permP/(_ p): euler; rewrite E (steps_cat P Q) (steps_cat P) !steps_cons.
  by move: (steps (rcons P u)) (steps (u :: Q)) => l1 l2; rewrite !count_cat /= /swap /=; arith.
move=> x; rewrite tree_nodes_cons => /orP [/eqP ->|/visits]; first by rewrite mem_cat !inE eqxx !orbT.
by rewrite E !mem_cat !inE => /or3P [] ->; rewrite ?orbT.
Qed.

Context {balls : Balls inst}.

(** G1 is ruled out here: a scan that never stopped would cover all k vertices. *)
Lemma scan_exists (order : seq V) : uniq order -> size order = k ->
  exists seen unseen st, [/\ order = seen ++ unseen, scan seen st & m <= #|covered st|].
Proof.
move=> U sizeO; have [todo [seen [st [E sc]]]] : exists todo seen st, order = seen ++ todo /\ scan seen st.
  by exists order, [::], (State [::] [::]); split=> //; apply: Start.
elim: todo seen st E sc => [|v todo IH] seen st E sc.
  exists seen, [::], st; split=> //; rewrite cats0 in E; rewrite -E in sc.
  by apply: leq_trans (seen_count sc U); rewrite sizeO leq_subr.
case: (leqP m #|covered st|) => [stop|small]; first by exists seen, (v :: todo), st.
have [st' step] : exists st', examine st v st'.
  case: (boolP (in_a_ball st v)) => ball_v; first by eexists; apply: Skip.
  destruct (filter (close v) (centres st)) as [|p later] eqn:F; eexists; first exact (Open _ _ ball_v F).
  exact (Assign _ _ _ _ ball_v F).
by apply: IH (Next _ _ _ _ sc small step); rewrite cat_rcons.
Qed.

Lemma algorithm_1_exists r T : steiner_tree r T -> #|terminals T| = k -> exists H, algorithm_1 r T H.
Proof.
move=> sT cardT; have [/euler_walk_exists [walk euler _] rT _ _] := sT.
have [P1 p1] : exists P1, phase_1 r T P1 by eexists; split=> //; exists walk.
have [U same _ sizeP _] := lemma_3_2 p1; pose (by_s u v := s u <= s v).
have order : scan_order r P1 (r :: sort by_s (rem r P1)).
  split=> //; last by apply: sort_sorted => u v; apply: leq_total.
  have /perm_to_rem : r \in P1 by rewrite same.
  by rewrite perm_sym; apply: perm_trans; rewrite perm_cons perm_sort.
have [perm _ _] := order.
have [seen [unseen [st [E sc stop]]]] := scan_exists (etrans (perm_uniq perm) U) (etrans (perm_size perm) sizeP).
have [|M ms] := @choose_all _ _
  (fun e => matching (ball e.1 :\: ball e.2) (ball e.2 :\: ball e.1) #|ball e.1 :\: ball e.2|).
  by move=> e; apply: matching_exists; rewrite // !cardsD !card_ball setIC.
by eexists; exists P1, st, M; split=> //; exists seen, unseen; rewrite -E.
Qed.

Lemma algorithm_2_exists H : k <= #|V| -> simple H -> edge_connected H -> m <= #|nodes H| ->
  exists R, algorithm_2 H R.
Proof.
move=> enough sH con big; rewrite /algorithm_2; case: leqP => [_|small]; first by exists H.
have [N near] := balls_in_exist sH con.
have [H1 b1] : exists H1, builds_H1 H H1.
  case: (pickP (candidate H)) => [u cand|none]; last by exists H; apply: NoCandidate => u; rewrite none.
  have /card_gt0P [v vH] := leq_trans m_positive big.
  have [|[u' v']] := @least_in _ (setX [set u | candidate H u] (nodes H)) (fun e => s e.1 + c e.1 e.2).
    by apply/card_gt0P; exists (u, v); rewrite in_setX inE cand.
  rewrite in_setX inE => /andP [cand' vH'] least; exists (add_ball H u' (N v')).
  apply: (BestCandidate H u' v') => // [x y cx yH|_]; last exact: near.
  by apply: (least (x, y)); rewrite in_setX inE cx.
have [||M0 /least_matching_exists [M outer least]] := @matching_exists (~: nodes H) (nodes H) (k - #|nodes H|).
- by move: enough (cardsC (nodes H)); arith.
- by move: big (@lam_below_k inst); rewrite /m; arith.
have b2 : builds_H2 H (add_matching H M N).
  by exists M, N; split=> // e eM; apply: near; case: outer => _ _ _ _; apply; apply: map_f.
have [_ [_ _ full] _] := lemma_4_3 sH con small b1 b2; move: (add_matching _ _ _) b2 full => H2 b2 full.
have [|R /setIdP [option fullR] best] := @least_in _ [set G in [:: H1; H2] | k <= #|nodes G|] cost.
  by apply/card_gt0P; exists H2; rewrite !inE eqxx orbT.
by exists R, H1, H2; split=> //; split=> // G o f; apply: best; apply/setIdP.
Qed.

Lemma run_from_tree r T : steiner_tree r T -> #|terminals T| = k -> exists R, run r T R.
Proof.
move=> sT cardT; have [H alg] := algorithm_1_exists sT cardT.
have [sH con] := lemma_3_11 alg; have /andP [big _] := lemma_3_10 alg.
have [|R alg2] := algorithm_2_exists _ sH con big; first by rewrite -cardT max_card.
by exists R, H.
Qed.

Lemma trim_exists r T' : steiner_tree r T' -> exists T, [/\ trims T' T, steiner_tree r T & #|terminals T| = k].
Proof.
case=> treeT rT inside big; have [|K [sub cardK _]] := @smallest_subset _ (terminals T' :\ r) s k.-1.
  by move: big; rewrite (cardsD1 r) rT; arith.
case/subsetD1P: sub => sub rK; have fewer : r |: K \subset terminals T' by rewrite subUset sub1set rT.
have exact : #|r |: K| = k by rewrite cardsU1 rK cardK; move: (@lam_below_k inst); arith.
exists (Steiner (links T') (r |: K)); split=> //; split; rewrite /= ?exact ?setU11 //.
by move=> x /(subsetP fewer) /inside.
Qed.

Lemma all_roots_exists ST : k <= #|V| -> (forall r, steiner_tree r (ST r)) -> exists R, run_all_roots ST R.
Proof.
move=> big trees; have [|results runs] := @choose_all _ _ (fun r R => exists2 T, trims (ST r) T & run r T R).
  move=> r; have [T [trim sT /(run_from_tree sT) [R runR]]] := trim_exists (trees r).
  by exists R, T.
have [|r _ best] := @least_in _ setT (fun r => cost (results r)).
  by rewrite cardsT; move: big (@lam_below_k inst); arith.
by exists (results r), results; split=> //; [exists r | move=> u; apply: best].
Qed.

(** A tree has fewer links than there are vertices, so there are finitely many and one is least. *)
Lemma least_tree_exists (such : V -> steiner -> bool) f r T : steiner_tree r T -> such r T -> exists r0 T0,
  [/\ steiner_tree r0 T0, such r0 T0 & forall r T, steiner_tree r T -> such r T -> f T0 <= f T].
Proof.
pose (tree_of (p : V * #|V|.-bseq (V * V) * {set V}) := Steiner p.1.2 p.2).
pose (ok p := let: (r, T) := (p.1.1, tree_of p) in [&& such r T, tree r (links T), r \in terminals T,
  terminals T \subset tree_nodes r (links T) & k <= #|terminals T|]).
have pack r' T' : steiner_tree r' T' -> such r' T' -> exists2 p, ok p & T' = tree_of p.
  case: T' => L K [/= treeL rK /subsetP inside big] holds; have sz : size L <= #|V|.
    by move/tree_uniq/card_uniqP: treeL => E; apply: ltnW; rewrite -(size_map snd) -[_.+1]E max_card.
  by exists (r', Bseq sz, K) => //; apply/and5P.
move=> sT /(pack _ _ sT) [p okp _]; case: (@arg_minnP _ p ok (f \o tree_of) okp).
move=> q /and5P [? ? ? /subsetP ? ?] least; exists q.1.1, (tree_of q); split=> // r' T' sT'.
by case/(pack _ _ sT') => p' /least le ->.
Qed.

Lemma some_tree r : k <= #|V| -> exists T, steiner_tree r T.
Proof.
case/complete_feasible => fG all; have [|L [treeL _ spans _]] := bound_tree (r := r) fG; first by rewrite all.
by exists (Steiner L (nodes (clique setT))); split=> //=; [rewrite all | move=> x; rewrite spans | case: fG].
Qed.

Lemma best_tree_exists r : k <= #|V| -> exists2 T, steiner_tree r T & approximate 1 1 r T.
Proof.
case/(some_tree r) => T sT.
have [r0 [T0 [sT0 /eqP E least]]] := @least_tree_exists (fun u _ => u == r) weight r T sT (eqxx r).
by exists T0 => [|T' /least]; rewrite ?mul1n -E //; apply.
Qed.
End Existence.
