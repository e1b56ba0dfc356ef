(** Lemmas 4.1 to 4.3: the two ways to bring H up to k vertices. *)
From KL Require Export Connectivity.
Set Implicit Arguments.
Unset Strict Implicit.

Section Augment.
Context {inst : Instance}.
Implicit Types (G H : graph) (u v : V) (M : seq (V * V)).

Lemma nearest_nodes H v N : simple H -> nearest v (neighbours H v) N -> {subset N <= nodes H}.
Proof. by move=> sH [sub _ _]; apply/subsetP/(subset_trans sub)/neighbours_nodes. Qed.

Lemma nearest_some v A N : nearest v A N -> 0 < #|N|.
Proof. by case=> _ -> _; apply: lam_positive. Qed.

Lemma simple_attach H u v N : simple H -> u \notin nodes H -> nearest v (neighbours H v) N -> simple (star u N).
Proof. by move=> sH uH near; apply/simple_star/(contra _ uH)/(nearest_nodes sH near). Qed.

Lemma attach_cost H u v N : nearest v (neighbours H v) N ->
  cost2 (star u N) <= 2 * (lam * c u v + \sum_(x in neighbours H v) c v x).
Proof.
move=> [sub cardN _]; move: (cost2_star u N) (detour u v N) (sum_subset (c v) sub).
by rewrite cardN; arith.
Qed.

Lemma linked_attach H G u v N h : simple H -> edge_connected H -> h \in nodes H ->
  nearest v (neighbours H v) N -> H \subset G -> star u N \subset G -> linked G u h.
Proof.
move=> sH con hH near HG sub; have [_ cardN _] := near.
apply: linked_star sub cardN _ => x /(nearest_nodes sH near) xH.
exact/(linked_subset HG)/connected_linked.
Qed.

Lemma lemma_4_2 H M N : simple H -> edge_connected H -> #|nodes H| < k -> outer_matching H M ->
  (forall e, e \in M -> nearest e.2 (neighbours H e.2) (N e.2)) ->
  [/\ feasible (add_matching H M N), #|nodes (add_matching H M N)| = k
    & cost (add_matching H M N) <= cost H + (lam * length M + 2 * cost H)].
Proof.
move=> sH con small [sizeM U1 U2 left right] near; rewrite /add_matching; set A := \bigcup_(e <- M) _.
have sA : simple A.
  by apply: simple_bigcup => e eM; apply: simple_attach sH _ (near _ eM); rewrite -in_setC left ?map_f.
have sG := simple_union sH sA; have HG := subsetUl H A.
have inG e : e \in M -> star e.1 (N e.2) \subset H :|: A.
  by move=> eM; apply/subsetP => f h; apply/setUP; right; rewrite in_bigcup; apply/hasP; exists e.
have added : nodes (H :|: A) :\: nodes H = [set x in unzip1 M].
  apply/setP => x; rewrite in_setD [RHS]in_set; apply/andP/idP => [[xH]|xM].
    case/nodesP => y /setUP [/tail_node|]; first by rewrite (negbTE xH).
    rewrite in_bigcup => /hasP [e eM /tail_node]; rewrite nodes_star ?(nearest_some (near _ eM)) //.
    by case/setU1P => [->|/(nearest_nodes sH (near _ eM))]; [apply: map_f | rewrite (negbTE xH)].
  rewrite -in_setC left //; case/mapP: xM => e eM ->; split=> //; apply: (nodes_subset (inG _ eM)).
  by rewrite nodes_star ?setU11 ?(nearest_some (near _ eM)).
have full : #|nodes (H :|: A)| = k.
  move: (card_uniq U1); rewrite -added size_map sizeM cardsDS ?imsetS //; move: small; arith.
split=> //; last first.
  apply: leq_trans (cost_union sH sA) _; rewrite leq_add2l.
  apply: leq_trans (cost_bigcup (fun e eM => attach_cost e.1 (near e eM))) _.
  rewrite big_split -big_distrr leq_add2l; apply: leq_trans (sum_degrees (nodes H) sH).
  by apply: leq_trans (sum_uniq_subset _ U2 right); rewrite big_map.
split; rewrite ?full //.
have [h hH] : exists h, h \in nodes H.
  by case: (M) sizeM right => [|e ?]; [move: small => /=; arith | move=> _ /(_ e.2 (mem_head _ _)); exists e.2].
have old x : x \in nodes H -> linked (H :|: A) x h by move=> xH; apply/(linked_subset HG)/connected_linked.
apply: (@connected_hub _ _ h sG) => x /nodesP [y /setUP [/tail_node /old //|]].
rewrite in_bigcup => /hasP [e eM /tail_node]; rewrite nodes_star ?(nearest_some (near _ eM)) //.
case/setU1P => [->|/(nearest_nodes sH (near _ eM)) /old //].
exact: linked_attach sH con hH (near _ eM) HG (inG _ eM).
Qed.

Context {balls : Balls inst}.

Lemma lemma_4_1 H u v N : simple H -> edge_connected H -> candidate H u -> v \in nodes H ->
  (ball u :&: nodes H == set0 -> nearest v (neighbours H v) N) ->
  feasible (add_ball H u N) /\ cost (add_ball H u N) <= cost H + (lam * s u + lam * c u v + cost H).
Proof.
move=> sH con /andP [uH big] vH near; set G := add_ball H u N; set K := clique (u |: ball u).
pose (A := if ball u :&: nodes H == set0 then star u N else set0).
have sA : simple A by rewrite /A; case: ifP => [/near /(simple_attach sH uH)|_] //; apply: simple_empty.
have sK : simple K by apply: simple_clique.
have sG : simple G := simple_union (simple_union sH sK) sA.
have /subUsetP [/subUsetP [HG KG] AG] : H :|: K :|: A \subset G by apply: subxx.
split; last first.
  have costA : cost A <= lam * c u v + cost H.
    apply: cost_half; rewrite /A; case: ifP => [/near /(attach_cost u)|_]; last by rewrite /cost2 big_set0.
    by move: (degree_cost v sH); arith.
  have costK : cost K <= lam * s u by apply/cost_half/cost2_ball_clique.
  move: costA costK (cost_union (simple_union sH sK) sA) (cost_union sH sK).
  by rewrite -/K -[H :|: K :|: A]/G; arith.
split=> //; last first.
  apply: leq_trans big (subset_leq_card _); apply/subsetP => x /setUP [xu|/(nodes_subset HG) //].
  by apply: (nodes_subset KG); rewrite nodes_ball_clique setU1r.
have old x : x \in nodes H -> linked G x v by move=> xH; apply/(linked_subset HG)/connected_linked.
have inK x y : x \in u |: ball u -> y \in u |: ball u -> linked G x y.
  by apply: linked_clique KG _; rewrite card_closed_ball.
have uv : linked G u v.
  move: AG; rewrite /A; case: ifP => [/near {}near|/set0Pn [x /setIP [xu xH]] _].
    exact: linked_attach sH con vH near HG.
  by apply: linked_trans (old _ xH); apply: inK; rewrite ?setU11 ?setU1r.
apply: (@connected_hub _ _ v sG) => x; rewrite !nodes_union nodes_ball_clique.
case/setUP => [/setUP [/old //|xu]|]; first exact: linked_trans (inK _ _ xu (setU11 _ _)) uv.
case: ifP => [/near {}near|_ /nodesP [y]]; last by rewrite inE.
by rewrite nodes_star ?(nearest_some near) // => /setU1P [-> //|/(nearest_nodes sH near) /old].
Qed.

Lemma lemma_4_3 H H1 H2 : simple H -> edge_connected H -> #|nodes H| < k ->
  builds_H1 H H1 -> builds_H2 H H2 -> [/\ H1 != H -> feasible H1, feasible H2 & #|nodes H2| = k].
Proof.
move=> sH con small b1 [M [N [outer _ near ->]]].
have [f2 full _] := lemma_4_2 sH con small outer near.
split=> //; case: b1 => [|u v N1 cand vH _ near1 _]; first by rewrite eqxx.
by case: (lemma_4_1 sH con cand vH near1).
Qed.

Lemma algorithm_2_feasible H R : simple H -> edge_connected H -> algorithm_2 H R -> feasible R.
Proof.
move=> sH con; rewrite /algorithm_2; case: leqP => [big -> //|small [H1 [H2 [b1 b2 [option big _]]]]].
have [f1 f2 _] := lemma_4_3 sH con small b1 b2.
move: option big; rewrite !inE => /orP [] /eqP -> // big; apply: f1.
by apply: contraTneq big => ->; rewrite -ltnNge.
Qed.
End Augment.
