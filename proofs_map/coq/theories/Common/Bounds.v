(** Section 2: lower bounds on the cost of a feasible graph. *)
From KL Require Export Connectivity.
Set Implicit Arguments.
Unset Strict Implicit.

Section Bounds.
Context {inst : Instance}.
Implicit Types (G : graph) (X Y : {set V}) (T : seq (V * V)) (u v r : V).

(** By the cuts {x : c(u, x) ≤ t}, for each t below c(u, v). *)
Lemma bound_distance G u v : feasible G -> u \in nodes G -> v \in nodes G -> lam * c u v <= cost G.
Proof.
move=> [sG con _] uG vG; pose rise x y := c u y - c u x.
have cuts : lam * c u v <= \sum_(e in G) rise e.1 e.2.
  apply: (@leq_trans (\sum_(t < c u v) #|cut G [set x | c u x <= t]|)).
    rewrite mulnC -{1}[c u v]card_ord -sum_nat_const; apply: leq_sum => t _.
    by apply: con uG vG _ _; rewrite inE ?c_refl // -ltnNge.
  rewrite (eq_bigr _ (fun _ _ => card_cut G _)).
  rewrite exchange_big; apply: leq_sum => e _ /=.
  rewrite (eq_bigr (fun t : 'I_(c u v) => (c u e.1 <= t) && (t < c u e.2) : nat)) => [|t _].
    by rewrite sum_between leq_sub2r ?geq_minr.
  by rewrite !inE -ltnNge.
apply: leq_trans cuts _; rewrite -(@leq_pmul2l 2) // -cost2_simple // mul2n -addnn.
rewrite -{1}(sum_swap _ sG) -big_split; apply: leq_sum => -[x y] _; rewrite /rise /=.
by move: (c_triangle u x y) (c_triangle u y x); rewrite (c_sym y x); arith.
Qed.

(** ** The tree bound

    Prim's algorithm grows a tree. Fix a threshold t and call an edge heavy if it costs more. Each
    heavy edge of the tree closes a new part of the vertices, which only heavy edges leave. *)

Definition heavy_from G t Y := \sum_(e in G) ((e.1 \in Y) && (t < c e.1 e.2)).

(** [Y] is the union of the closed parts; [X] holds the vertices of the tree [T]. *)
Definition closed_parts G t T X Y :=
  [/\ Y \proper X, forall e, e \in cut G Y -> t < c e.1 e.2
    & lam * (\sum_(e <- T) (t < c e.1 e.2)) <= heavy_from G t Y].

Lemma close_part G t T X Y e :
  feasible G -> X \subset nodes G -> closed_parts G t T X Y ->
  e \in cut G X -> (forall e', e' \in cut G X -> c e.1 e.2 <= c e'.1 e'.2) ->
  exists Y', closed_parts G t (e :: T) (e.2 |: X) Y'.
Proof.
move=> [sG con _] /subsetP XG [YX Yheavy count]; case: e => u v /setIdP [uv /andP [/= uX vX]] least.
have grows : X \proper v |: X by rewrite properUr // sub1set.
rewrite /closed_parts big_cons /=; case: (ltnP t (c u v)) => [heavy|_]; last first.
  by exists Y; split=> //; apply: proper_trans grows.
have Xheavy e : e \in cut G X -> t < c e.1 e.2 by move/least; apply: leq_trans.
exists X; split=> //; case/properP: YX => /subsetP YX [w wX wY].
have part : lam <= #|cut G (X :\: Y)|.
  by apply: (con _ w v (XG _ wX) (head_node sG uv)); rewrite inE ?wY // (negbTE vX) andbF.
rewrite mulnDr muln1; apply: leq_trans (leq_add part count) _.
rewrite card_cut -big_split; apply: leq_sum => -[x y] xy; have [_ yx] := sG _ _ xy.
move: (Xheavy (x, y)) (Yheavy (y, x)) (YX x); rewrite !inE xy yx /= (c_sym y x).
by case: (x \in X) (x \in Y) (y \in X) (y \in Y) (t < c x y) => [] [] [] [] [] //= h1 h2 h3;
  first [by have := h1 isT | by have := h2 isT | by have := h3 isT].
Qed.

Lemma tree_uniq r T : tree r T -> uniq (tree_nodes r T).
Proof.
elim: T => [|e T IH] // /and3P [/IH /andP [rT U] _]; rewrite /= !inE !negb_or rT eq_sym.
by case/andP => -> ->.
Qed.

Lemma tree_nodes_cons r e T x : (x \in tree_nodes r (e :: T)) = (x == e.2) || (x \in tree_nodes r T).
Proof. by rewrite !inE orbCA. Qed.

Lemma prim G r n : feasible G -> r \in nodes G -> n < #|nodes G| -> exists T,
  [/\ tree r T, size T = n, {subset T <= G}, [set x in tree_nodes r T] \subset nodes G
    & forall t, exists Y, closed_parts G t T [set x in tree_nodes r T] Y].
Proof.
move=> fG rG; have [sG con _] := fG; elim: n => [_|n IH small].
  exists [::]; split=> //; first by apply/subsetP => x; rewrite !inE => /eqP ->.
  move=> t; exists set0; split; rewrite ?big_nil ?muln0 //.
    by rewrite proper0; apply/set0Pn; exists r; rewrite !inE.
  by move=> e; rewrite !inE andbF.
have [T [treeT sizeT TG XG parts]] := IH (ltnW small); set X := [set x in _] in XG parts.
have /subsetPn [v vG vX] : ~~ (nodes G \subset X).
  apply: contraL small => /subset_leq_card; rewrite card_uniq ?tree_uniq //= size_map sizeT.
  by rewrite -leqNgt.
have rX : r \in X by rewrite !inE eqxx.
have [e ecut least] := least_in (fun e => c e.1 e.2) (leq_trans lam_positive (con X r v rG vG rX vX)).
have /setIdP [eG /andP [e1 e2]] := ecut; exists (e :: T).
have -> : [set x in tree_nodes r (e :: T)] = e.2 |: X.
  by apply/setP => x; rewrite in_setU1 !in_set tree_nodes_cons.
split; rewrite /= ?sizeT //.
- by move: e1 e2; rewrite treeT !in_set => -> ->.
- by move=> x; rewrite inE => /orP [/eqP ->|/TG].
- by rewrite subUset XG sub1set (@head_node _ _ e.1) // -surjective_pairing.
by move=> t; have [Y HY] := parts t; apply: close_part HY ecut least.
Qed.

(** Some spanning tree of [G], and so a minimum one, costs at most 2/λ of [G]. *)
Lemma bound_tree G r : feasible G -> r \in nodes G ->
  exists T, [/\ tree r T, {subset T <= G}, tree_nodes r T =i nodes G & lam * length T <= 2 * cost G].
Proof.
move=> fG rG; have [sG _ _] := fG; have some : 0 < #|nodes G| by apply/card_gt0P; exists r.
have [|T [treeT sizeT TG XG parts]] := @prim G r #|nodes G|.-1 fG rG; first by rewrite prednK.
exists T; split=> //.
  suff /eqP <- : [set x in tree_nodes r T] == nodes G by move=> x; rewrite in_set.
  by rewrite eqEcard XG card_uniq ?tree_uniq //= size_map sizeT prednK.
have layers : length T = \sum_(t < cost2 G) \sum_(e <- T) (t < c e.1 e.2).
  rewrite exchange_big; apply: eq_big_seq => e /TG eG.
  by rewrite sum_threshold; apply/esym/minn_idPr/(sum_member (fun e => c e.1 e.2)).
rewrite -cost2_simple // layers big_distrr /=.
apply: (@leq_trans (\sum_(t < cost2 G) \sum_(e in G) (t < c e.1 e.2))).
  apply: leq_sum => t _; have [Y [_ _ count]] := parts t.
  by apply: leq_trans count _; apply: leq_sum => e _; case: (e.1 \in Y).
by rewrite exchange_big; apply: leq_sum => e _; rewrite sum_threshold geq_minr.
Qed.

Context {balls : Balls inst}.

Lemma bound_degree G N : feasible G -> balls_in G N ->
  (forall u, u \in nodes G -> s u <= \sum_(x in N u) c u x) /\
  \sum_(u in nodes G) \sum_(x in N u) c u x <= 2 * cost G.
Proof.
move=> [sG _ _] near; split=> [u /near [sub cardN _]|]; last exact: sum_balls_in.
apply: nearest_least (ball_nearest u) (subset_trans sub _) _; last by rewrite cardN.
by apply/subsetP => v; rewrite !inE eq_sym => /sG [].
Qed.

Lemma total_s G : feasible G -> \sum_(u in nodes G) s u <= 2 * cost G.
Proof.
move=> fG; have [sG con _] := fG; have [N /(bound_degree fG) [le]] := balls_in_exist sG con.
exact/leq_trans/leq_sum.
Qed.

(** (2.1), doubled. *)
Lemma eq_2_1 G r : feasible G -> r \in nodes G -> exists T,
  [/\ tree r T, {subset T <= G}, tree_nodes r T =i nodes G
    & \sum_(u in nodes G) s u + lam * length T <= 4 * cost G].
Proof.
move=> fG /(bound_tree fG) [T [treeT TG spans cheap]]; exists T; split=> //.
by move: cheap (total_s fG); arith.
Qed.

(** With k for the printed λ, and not strict. *)
Lemma eq_3_8 G r : feasible G -> root_of G r -> k * s r <= \sum_(u in nodes G) s u <= 2 * cost G.
Proof.
move=> fG [_ least]; rewrite total_s // andbT; apply: leq_trans (sum_lower least).
by case: fG => _ _ big; apply: leq_mul.
Qed.

Lemma root_bound G r : feasible G -> root_of G r -> k * s r <= 2 * cost G.
Proof. by move=> fG /(eq_3_8 fG) /andP []; apply: leq_trans. Qed.

Lemma root_exists G : feasible G -> exists r, root_of G r.
Proof.
case=> _ _ big; have [|r rG least] := @least_in _ (nodes G) s; last by exists r.
by move: big (@lam_below_k inst); arith.
Qed.
End Bounds.
