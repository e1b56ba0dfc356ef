(** λ-edge-connectivity between two vertices, and the three ways in which the algorithm gets it. *)
From KL Require Export Graphs.
Set Implicit Arguments.
Unset Strict Implicit.

Section Connectivity.
Context {inst : Instance}.
Implicit Types (G H : graph) (A N X : {set V}) (u v w : V).

Lemma card_cut G X : #|cut G X| = \sum_(e in G) ((e.1 \in X) && (e.2 \notin X)).
Proof. exact: card_sum. Qed.

Definition linked G u v := forall X, u \in X -> v \notin X -> lam <= #|cut G X|.

Lemma linked_refl G u : linked G u u.
Proof. by move=> X ->. Qed.

Lemma linked_trans G v u w : linked G u v -> linked G v w -> linked G u w.
Proof. by move=> uv vw X uX wX; case: (boolP (v \in X)) => vX; [apply: vw | apply: uv]. Qed.

Lemma linked_sym G u v : simple G -> linked G u v -> linked G v u.
Proof.
move=> sG uv X vX uX; apply: leq_trans (uv (~: X) _ _) _; rewrite ?inE ?vX //.
rewrite !card_cut -(sum_swap _ sG); apply: leq_sum => e _.
by rewrite !inE negbK andbC.
Qed.

Lemma linked_subset G H u v : G \subset H -> linked G u v -> linked H u v.
Proof.
by move=> GH uv X uX vX; apply: leq_trans (uv X uX vX) _; rewrite !card_cut sum_subset.
Qed.

Lemma connected_linked G u v : edge_connected G -> u \in nodes G -> v \in nodes G -> linked G u v.
Proof. by move=> con uG vG X; apply: con. Qed.

Lemma connected_hub G h : simple G -> (forall u, u \in nodes G -> linked G u h) -> edge_connected G.
Proof.
move=> sG hub X u v /hub uh /hub /(linked_sym sG) hv; exact: (linked_trans uh hv).
Qed.

Lemma cut_product G X A N : setX A N \subset cut G X -> #|A| * #|N| <= #|cut G X|.
Proof. by rewrite -cardsX; apply: subset_leq_card. Qed.

(** A clique on λ + 1 vertices. *)
Lemma linked_clique G A u v : clique A \subset G -> lam < #|A| -> u \in A -> v \in A -> linked G u v.
Proof.
move=> /subsetP sub big uA vA X uX vX.
have inside : 0 < #|A :&: X| by apply/card_gt0P; exists u; rewrite inE uA.
have outside : 0 < #|A :\: X| by apply/card_gt0P; exists v; rewrite inE vX.
apply: leq_trans (@cut_product _ _ (A :&: X) (A :\: X) _).
  by move: big inside outside (cardsID X A); nonlinear.
apply/subsetP => -[x y]; rewrite !inE /= => /and3P [/andP [xA xX] yX yA].
by rewrite xX yX sub // inE /= xA yA; apply: contraNneq yX => <-.
Qed.

(** A vertex with λ neighbours that are linked to [h]. *)
Lemma linked_star G u N h :
  star u N \subset G -> #|N| = lam -> (forall x, x \in N -> linked G x h) -> linked G u h.
Proof.
move=> /subsetP sub cardN hub X uX hX.
case: (set_0Vmem (N :&: X)) => [/setP none|[x /setIP [xN xX]]]; last exact: hub xN X xX hX.
apply: leq_trans (@cut_product _ _ [set u] N _); first by rewrite cards1 cardN mul1n.
apply/subsetP => -[x y]; rewrite !inE /= => /andP [/eqP -> yN].
by move: (none y); rewrite !inE yN uX /= => ->; rewrite sub // inE /= eqxx yN.
Qed.

(** Two sets of λ vertices, with a perfect matching between the parts that they do not share. *)
Lemma linked_matching G A N M u v :
  #|A| = lam -> matching (A :\: N) (N :\: A) #|A :\: N| M -> edges M \subset G ->
  (forall x, x \in A -> linked G u x) -> (forall y, y \in N -> linked G y v) -> linked G u v.
Proof.
move=> cardA [sizeM /map_uniq uniqM _ left right] /subsetP sub uA Nv X uX vX.
case: (boolP (A \subset X)) => [/subsetP AX|/subsetPn [x xA xX]]; last exact: uA xA X uX xX.
case: (boolP (N \subset ~: X)) => [/subsetP NX|/subsetPn [y yN]]; last first.
  by rewrite inE negbK => yX; apply: Nv yN X yX vX.
have apart : A :\: N = A.
  by apply/setP => x; rewrite inE andb_idl // => /AX; apply: contraL => /NX; rewrite inE.
rewrite -cardA -apart -sizeM -card_uniq //; apply/subset_leq_card/subsetP => e; rewrite !inE => eM.
have /setDP [/AX -> _] := left _ (map_f fst eM).
have /setDP [/NX] := right _ (map_f snd eM).
by rewrite inE => -> _; rewrite sub // inE eM.
Qed.

(** A cut is complete, or one can pick an end of each of its edges and spare a vertex on either side. *)
Lemma node_feasible_feasible G : node_feasible G -> feasible G.
Proof.
case=> sG con big; split=> // X u v uG vG uX vX.
case: (boolP (setX (nodes G :&: X) (nodes G :\: X) \subset cut G X)) => [/cut_product|].
  have inside : 0 < #|nodes G :&: X| by apply/card_gt0P; exists u; rewrite inE uG.
  have outside : 0 < #|nodes G :\: X| by apply/card_gt0P; exists v; rewrite inE vX.
  by apply: leq_trans; move: (leq_trans lam_below_k big) inside outside (cardsID X (nodes G)); nonlinear.
case/subsetPn => -[a b] /setXP [/setIP [aG aX] /setDP [bG bX]] apart; rewrite leqNgt; apply/negP => few.
pose Z := [set if e.1 == a then e.2 else e.1 | e in cut G X].
have [||e ecut] := con Z X a b (leq_ltn_trans (leq_imset_card _ _) few) _ _ aX bX.
- rewrite inE aG andbT; apply/imsetP => -[e /setIdP [_ /andP [_]]].
  by case: eqP => [_ + E|ne _ /esym //]; rewrite -E aX.
- rewrite inE bG andbT; apply/imsetP => -[[x y] xy] /=; case: eqP => [E1 E2|_ E].
    by rewrite -E1 E2 xy in apart.
  by move: xy; rewrite inE -E /= (negbTE bX) andbF.
have : (if e.1 == a then e.2 else e.1) \in Z by apply/imsetP; exists e.
by case: ifP => _ ->; rewrite ?andbF.
Qed.

Lemma min_degree G u : simple G -> edge_connected G -> u \in nodes G -> lam <= #|neighbours G u|.
Proof.
move=> sG con uG; have /nodesP [v uv] := uG; have [ne _] := sG _ _ uv.
apply: leq_trans (con [set u] u v uG (head_node sG uv) _ _) _; rewrite ?inE 1?eq_sym //.
rewrite -[leqRHS]mul1n -(cards1 u) -cardsX; apply/subset_leq_card/subsetP => -[x y].
by rewrite !inE /= => /and3P [xy /eqP <- _]; rewrite eqxx.
Qed.

Lemma nearest_exists u A : lam <= #|A| -> exists N, nearest u A N.
Proof. exact: smallest_subset. Qed.

(** [N u] is the paper's S_u(G), for each vertex [u] of [G]. *)
Definition balls_in G (N : V -> {set V}) := forall u, u \in nodes G -> nearest u (neighbours G u) (N u).

Lemma balls_in_exist G : simple G -> edge_connected G -> exists N : V -> {set V}, balls_in G N.
Proof.
move=> sG con; apply: (@choose_all _ _ (fun u N => u \in nodes G -> nearest u (neighbours G u) N)) => u.
case: (boolP (u \in nodes G)) => [|_]; last by exists set0.
by case/(min_degree sG con)/(nearest_exists u) => N; exists N.
Qed.

Lemma sum_balls_in G (N : V -> {set V}) A : simple G -> balls_in G N -> A \subset nodes G ->
  \sum_(u in A) \sum_(x in N u) c u x <= 2 * cost G.
Proof.
move=> sG near /subsetP AG; apply: leq_trans (sum_degrees A sG).
by apply: leq_sum => u /AG /near [sub _ _]; apply: sum_subset.
Qed.
End Connectivity.
