(** Step 4 of the anchored algorithm: the vertices, the node connectivity and the cost of H. *)
From KL Require Export AnchoredStatement Duals.
Set Implicit Arguments.
Unset Strict Implicit.

Section Graph.
Context {inst : Instance} {balls : Balls inst}.
Implicit Types (G H : graph) (A N X Z : {set V}) (u v p : V) (C P : seq V).

(** No edge that avoids [Z] crosses the cut [X]. *)
Definition sealed G Z X := forall u v, (u, v) \in G -> u \notin Z -> v \notin Z -> (u \in X) = (v \in X).
Definition on_side Z X b A := forall u, u \in A -> u \notin Z -> (u \in X) = b.
Definition whole G := forall Z X, #|Z| < lam -> sealed G Z X -> exists b, on_side Z X b (nodes G).

Lemma whole_connected G : simple G -> whole G -> node_connected G.
Proof.
move=> sG one Z X u v few /setDP [uG uZ] /setDP [vG vZ] uX vX; apply/exists_inP; apply: contraT => /exists_inPn none.
have [x y xy xZ yZ|b side] := one Z X few; last by rewrite (side v) // -(side u) ?uX in vX.
have [_ yx] := sG _ _ xy; move: (none (x, y)) (none (y, x)); rewrite !inE xy yx xZ yZ /=.
by case: (x \in X) (y \in X) => [] [] //= h1 h2; [have := h1 isT | have := h2 isT].
Qed.

Lemma survivor Z A : #|Z| < lam -> #|A| = lam -> exists2 x, x \in A & x \notin Z.
Proof. by move=> few cardA; apply/subsetPn; apply: contraL few => /subset_leq_card; rewrite cardA -leqNgt. Qed.

Lemma whole_star H u N : whole H -> nearest u (nodes H) N -> whole (H :|: star u N).
Proof.
move=> one [/subsetP NH cardN _] Z X few seal; have [x y xy|b side] := one Z X few; first by apply: seal;
  rewrite inE xy.
exists b => v; rewrite nodes_union nodes_star ?cardN ?lam_positive // => /setUP [/side //|/setU1P [-> uZ|/NH/side //]].
have [x xN xZ] := survivor few cardN; rewrite -(side x (NH _ xN) xZ).
by apply: seal; rewrite // !inE /= eqxx xN orbT.
Qed.

(** Two balls have λ links with no vertex in common. *)
Lemma surviving_link Z A N M : #|Z| < lam -> #|A| = lam -> matching (A :\: N) (N :\: A) #|A :\: N| M ->
  exists x y, [/\ x \in A, y \in N, x \notin Z, y \notin Z & x = y \/ (x, y) \in M].
Proof.
move=> few cardA [sizeM U1 U2 left right].
case: (boolP (A :&: N \subset Z)) => [/subsetP shared|/subsetPn [x /setIP [xA xN] xZ]]; last by exists x, x; split;
  auto.
case: (boolP (has (fun e => (e.1 \notin Z) && (e.2 \notin Z)) M)) => [/hasP [[x y] xy /andP [xZ yZ]]|/hasPn hit].
  have /setDP [xA _] := left _ (map_f fst xy); have /setDP [yN _] := right _ (map_f snd xy).
  by exists x, y; split; auto.
exfalso; move: few; rewrite ltnNge => /negP; apply.
pose f x : nat := x \in Z; rewrite -cardA -(cardsID N) -sizeM.
apply: (@leq_trans (\sum_(x in A :&: N) f x + (\sum_(x in A :\: N) f x + \sum_(x in N :\: A) f x))).
  apply: leq_add; first by rewrite -sum1_card; apply: leq_sum => x /shared; rewrite /f => ->.
  apply: leq_trans (leq_add (sum_uniq_subset f U1 left) (sum_uniq_subset f U2 right)).
  rewrite !big_map -big_split -sum1_size; apply: leq_sum_seq => e /hit.
  by rewrite /f; case: (e.1 \in Z) (e.2 \in Z) => [] [].
rewrite addnA -big_setID -sum_disjoint => [|x xA /setDP [_]]; last by rewrite xA.
by rewrite -card_sum; apply/subset_leq_card/subsetP => x /setIdP [].
Qed.

Section Cliques.
Variables (C : seq V) (M : V * V -> seq (V * V)).
Hypothesis ms : ball_matchings C M.

Lemma simple_cliques : simple (\bigcup_(p <- C) clique (p |: ball p)).
Proof. by apply: simple_bigcup => p _; apply: simple_clique. Qed.

Lemma simple_linked : simple (linked_cliques C M).
Proof. exact: simple_union simple_cliques (simple_line_11 ms). Qed.

Lemma clique_linked p : p \in C -> clique (p |: ball p) \subset linked_cliques C M.
Proof. by move=> pC; apply/subsetP => e h; rewrite inE in_bigcup; apply/orP; left; apply/hasP; exists p. Qed.

Lemma nodes_linked : nodes (linked_cliques C M) = \bigcup_(p <- C) (p |: ball p).
Proof.
apply/setP => x; rewrite in_bigcup; apply/idP/hasP => [/nodesP [y /setUP []]|[p /clique_linked sub]].
- by rewrite in_bigcup => /hasP [p pC /tail_node]; rewrite nodes_ball_clique; exists p.
- rewrite in_bigcup => /hasP [e eC]; have [C1 C2] := steps_ends eC; rewrite inE => /orP [] /(matched_ends ms eC) [].
    by case/setDP => h _ _; exists e.1; rewrite ?setU1r.
  by move=> _ /setDP [h _]; exists e.2; rewrite ?setU1r.
by rewrite -nodes_ball_clique; apply: nodes_subset.
Qed.

Lemma whole_linked : whole (linked_cliques C M).
Proof.
move=> Z X few seal; pose (side b p := on_side Z X b (p |: ball p)).
have spread p x : p \in C -> x \in ball p -> x \notin Z -> side (x \in X) p.
  move=> pC xp xZ y yp yZ; case: (eqVneq y x) => [-> //|ne]; apply: seal => //.
  by apply: (subsetP (clique_linked pC)); rewrite inE /= yp ne setU1r.
have step b e : e \in steps C -> side b e.1 -> side b e.2.
  move=> eC first; have [x [y [xA yN xZ yZ link]]] := surviving_link few (card_ball _) (ms eC).
  suff <- : (y \in X) = b by apply: spread => //; case: (steps_ends eC).
  rewrite -(first x) ?setU1r //; case: link => [-> //|xy]; apply/esym/seal => //.
  by apply/setUP; right; rewrite in_bigcup; apply/hasP; exists e; rewrite // inE xy.
suff [b all] : exists b, forall p, p \in C -> side b p.
  by exists b => u; rewrite nodes_linked in_bigcup => /hasP [p /all]; apply.
case: (C) spread step => [|p P] spread step; first by exists true.
have [x xp xZ] := survivor few (card_ball p); exists (x \in X); have {spread} := spread p x (mem_head _ _) xp xZ.
elim: P p {xp} step => [|q P IH] p step first v; rewrite in_cons => /orP [/eqP -> //|] //.
apply: IH (step _ (p, q) (mem_head _ _) first) v => b e eP.
by apply: step; rewrite steps_cons in_cons eP orbT.
Qed.

Lemma cost_linked : cost (linked_cliques C M) <= lam * length (steps C) + (lam + 2) * (\sum_(p <- C) s p).
Proof.
apply: leq_trans (cost_union simple_cliques (simple_line_11 ms)) _.
by generalize (line_5_cost (State C [::])) (line_11_cost ms); rewrite /line_5 /=; arith.
Qed.
End Cliques.

Lemma nearest_by_way u A N p : nearest u A N -> ball p \subset A -> \sum_(x in N) c u x <= lam * c u p + s p.
Proof.
move=> near sub; apply: leq_trans (nearest_least near sub _) _; first by rewrite card_ball.
by apply: leq_trans (detour u p _) _; rewrite card_ball.
Qed.

(** [charge u] bounds the cost of joining [u] by way of a ball that is in [H] already. *)
Lemma joins_sound charge todo H H' : joins H todo H' -> simple H -> whole H -> uniq todo ->
  (forall u, u \in todo -> u \notin nodes H /\ exists2 p, ball p \subset nodes H & lam * c u p + s p <= charge u) ->
  [/\ simple H', whole H', nodes H' = nodes H :|: [set u in todo] & cost H' <= cost H + \sum_(u <- todo) charge u].
Proof.
elim: todo H => [|u todo IH] H /=.
  by move=> -> sH one _ _; rewrite big_nil addn0; split=> //; apply/setP => x; rewrite !inE orbF.
case=> N near later sH one /andP [fresh U] each; have [uH [p pH paid]] := each u (mem_head _ _).
have [NH cardN _] := near; have sS : simple (star u N) by apply/simple_star/(contra (subsetP NH u)).
have grown : nodes (H :|: star u N) = u |: nodes H.
  by rewrite nodes_union nodes_star ?cardN ?lam_positive // setUCA (setUidPl NH).
have [v vt|sH' one' -> le] := IH _ later (simple_union sH sS) (whole_star one near) U.
  have [|vH [q qH le]] := each v; first by rewrite in_cons vt orbT.
  rewrite grown in_setU1 negb_or vH (memPn fresh) //; split=> //.
  by exists q => //; apply: subset_trans qH (subsetUr _ _).
split=> //; first by rewrite grown set_cons setUCA setUA.
apply: leq_trans le _; rewrite big_cons addnA leq_add2r; apply: leq_trans (cost_union sH sS) _.
rewrite leq_add2l; apply: leq_trans (cost_half (cost2_star u N)) _.
exact: leq_trans (nearest_by_way near pH) paid.
Qed.

(** ** The walk through the centres *)

Lemma length_detours (f g : V -> V) P :
  length (steps (map f P)) <= length (steps (map g P)) + 2 * (\sum_(o <- P) c (g o) (f o)).
Proof.
apply: leq_trans (leq_add (leqnn _) (sum_steps P _)); elim: P => [|u [|v P] IH]; rewrite /length ?big_nil //.
move: IH; rewrite !map_cons !steps_cons /length !big_cons /=.
by move: (c_triangle (f u) (g u) (f v)) (c_triangle (g u) (g v) (f v)); rewrite (c_sym (f u) (g u)); arith.
Qed.

(** A walk that keeps the order of [P] may pause at a vertex. *)
Lemma length_in_order P C : {subset C <= P} -> sorted (fun u v => index u P <= index v P) C ->
  length (steps C) <= length (steps P).
Proof.
move=> CP; rewrite sorted_pairwise => [up|v u x]; last exact: leq_trans.
suff from u : length (steps (u :: C)) <= length (steps (u :: P)).
  case: P CP from {up} => [|p P] CP from; first by case: C CP {from} => // u C /(_ u (mem_head _ _)).
  by apply: leq_trans (shortcut (subseq_cons C p)) (leq_trans (from p) _); rewrite steps_cons length_cons c_refl.
elim: P C u CP up => [|p P IH]; first by case=> // v C u /(_ v (mem_head _ _)).
elim=> [|v C IHC] u CP up; first by rewrite [X in X <= _]big_nil.
case: (eqVneq p v) => [E|ne].
  rewrite -E !steps_cons !length_cons leq_add2l; apply: leq_trans (IHC p _ _) _.
  - by move=> x xC; apply: CP; rewrite in_cons xC orbT.
  - by case/andP: up.
  by rewrite steps_cons length_cons c_refl.
have later x : x \in v :: C -> (p == x) = false.
  rewrite in_cons => /orP [/eqP ->|xC]; first exact: negbTE.
  by case/andP: up => /allP /(_ x xC) /=; rewrite (negbTE ne); case: (p == x).
apply: leq_trans (IH _ u _ _) _; last by rewrite steps_cons length_cons length_skip.
  by move=> x xC; have := CP x xC; rewrite in_cons eq_sym later.
by apply: (sub_in_pairwise _ (allss _) up) => x y /later + /later; rewrite /= => -> ->.
Qed.
End Graph.
