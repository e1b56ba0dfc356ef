(** Edge sets as Python stores them: their ends, their costs, and when they are connected or trees. *)
From KL Require Export TreeStatement Sums.
From mathcomp Require Export fingraph.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma lexicographic_trans a b d (p q r : bool) :
  (p -> q -> r) -> (a < b) || (a == b) && p -> (b < d) || (b == d) && q -> (a < d) || (a == d) && r.
Proof.
move=> later /orP [ab | /andP [/eqP -> yes]] /orP [bd | /andP [/eqP <- also]]; rewrite ?ab ?bd //.
  by rewrite (ltn_trans ab bd).
by rewrite eqxx later ?orbT.
Qed.

Section Trees.
Context {W : finType}.
Implicit Types (g : wgraph W) (E F : {set W * W}) (L : seq (W * W)) (e : W * W) (u v r x y : W) (X : {set W}).

(** * Edges *)

Lemma edge_cases u v : edge u v = (u, v) \/ edge u v = (v, u).
Proof. by rewrite /edge; case: ifP; [left | right]. Qed.

Lemma edgeC u v : edge u v = edge v u.
Proof. by rewrite /edge; case: ltngtP => // /val_inj /enum_rank_inj ->. Qed.

Lemma edge_of_lower_first e : lower_first e -> edge e.1 e.2 = e.
Proof. by case: e => u v /ltnW; rewrite /edge => ->. Qed.

Lemma lower_first_edge u v : lower_first (edge u v) = (u != v).
Proof.
rewrite -(inj_eq enum_rank_inj) -(inj_eq val_inj) /lower_first /edge /=.
by case: (ltngtP (enum_rank u) (enum_rank v)) => [|| same] //=; rewrite same ltnn.
Qed.

Lemma edge_of_edge u v : edge (edge u v).1 (edge u v).2 = edge u v.
Proof. by case: (edge_cases u v) => same; rewrite [in LHS]same //= edgeC. Qed.

Lemma eq_edge u v x y : (edge u v == edge x y) = ((u, v) == (x, y)) || ((v, u) == (x, y)).
Proof.
apply/eqP/orP => [|[] /eqP [<- <-] //]; last exact: edgeC.
by case: (edge_cases u v) (edge_cases x y) => -> [] -> [-> ->]; auto.
Qed.

Lemma edge_set_nil : edge_set [::] = set0 :> {set W * W}.
Proof. by apply/setP => e; rewrite inE; apply/imsetP => -[]. Qed.

Lemma edge_set_cons e L : edge_set (e :: L) = edge e.1 e.2 |: edge_set L.
Proof.
apply/setP => f; apply/imsetP/setU1P => [[d /predU1P [-> | listed] ->] | [-> | /imsetP [d listed ->]]].
- by left.
- by right; apply/imsetP; exists d.
- by exists e; rewrite ?mem_head.
by exists d; rewrite // inE listed orbT.
Qed.

Lemma mem_edge_set L u v : (edge u v \in edge_set L) = ((u, v) \in L) || ((v, u) \in L).
Proof.
elim: L => [|[x y] L IH]; first by rewrite edge_set_nil inE.
by rewrite edge_set_cons in_setU1 IH eq_edge !in_cons orbACA.
Qed.

Lemma edge_set_f L e : e \in L -> edge e.1 e.2 \in edge_set L.
Proof. by move=> listed; apply/imsetP; exists e. Qed.

Lemma eq_edge_set L L' : L =i L' -> edge_set L = edge_set L'.
Proof. by move=> same; apply/setP => e; apply/imsetP/imsetP => -[d listed ->]; exists d; rewrite ?same // -same. Qed.

(** * Ends *)

Lemma ends_ofP E v : reflect (exists2 e, e \in E & v = e.1 \/ v = e.2) (v \in ends_of E).
Proof.
apply: (iffP setUP) => [[] /imsetP [e inE ->] | [e inE [] ->]]; try by exists e; auto.
  by left; apply/imsetP; exists e.
by right; apply/imsetP; exists e.
Qed.

Lemma ends_of0 : ends_of set0 = set0 :> {set W}.
Proof. by rewrite /ends_of !imset0 setU0. Qed.

Lemma ends_of_add E u v x : (x \in ends_of (edge u v |: E)) = [|| x == u, x == v | x \in ends_of E].
Proof.
rewrite /ends_of !imsetU1 !inE orbACA [RHS]orbA.
by case: (edge_cases u v) => -> //=; rewrite (orbC (x == v)).
Qed.

Lemma ends_ofS E F : E \subset F -> ends_of E \subset ends_of F.
Proof. by move=> sub; apply: setUSS; apply: imsetS. Qed.

Lemma edge_end E u v : edge u v \in E -> v \in ends_of E.
Proof. by move=> inE; apply/ends_ofP; exists (edge u v) => //; case: (edge_cases u v) => ->; auto. Qed.

Lemma edge_start E u v : edge u v \in E -> u \in ends_of E.
Proof. by rewrite edgeC; apply: edge_end. Qed.

Lemma root_in_tree E r : r \in tree_vertices E r.
Proof. exact: setU11. Qed.

Lemma ends_in_tree E r v : v \in ends_of E -> v \in tree_vertices E r.
Proof. exact: setU1r. Qed.

Lemma tree_vertices0 r : tree_vertices set0 r = [set r].
Proof. by rewrite /tree_vertices ends_of0 setU0. Qed.

Lemma tree_verticesS E F r : E \subset F -> tree_vertices E r \subset tree_vertices F r.
Proof. by move=> sub; apply/setUS/ends_ofS. Qed.

Lemma tree_vertices_ends E r : r \in ends_of E -> tree_vertices E r = ends_of E.
Proof. by move=> touched; apply/setUidPr; rewrite sub1set. Qed.

Lemma tree_vertices_add E r u v :
  u \in tree_vertices E r -> tree_vertices (edge u v |: E) r = v |: tree_vertices E r.
Proof.
move=> old; apply/setP => x; rewrite [LHS]in_setU1 ends_of_add [RHS]in_setU1.
have [-> | _] := eqVneq x u; first by rewrite old !orbT.
by rewrite in_setU1 /= orbCA.
Qed.

Lemma new_edge E r u v : v \notin tree_vertices E r -> edge u v \notin E.
Proof. by apply: contra => /edge_end /ends_in_tree. Qed.

(** * Trees *)

Lemma tree_verticesE r L : tree r L -> tree_vertices (edge_set L) r =i tree_nodes r L.
Proof.
elim: L => [_ x | e L IH /and3P [/IH same old _] x]; first by rewrite edge_set_nil tree_vertices0 !inE.
by rewrite edge_set_cons tree_vertices_add ?same // in_setU1 same !inE orbCA.
Qed.

Lemma is_tree_edge_set r L : tree r L -> is_tree r (edge_set L).
Proof. by exists L. Qed.

Lemma is_tree0 r : is_tree r set0.
Proof. by exists [::]; rewrite ?edge_set_nil. Qed.

Lemma is_tree_add r E u v :
  is_tree r E -> u \in tree_vertices E r -> v \notin tree_vertices E r -> is_tree r (edge u v |: E).
Proof.
case=> L treeL ->; rewrite !tree_verticesE // => old new.
by exists ((u, v) :: L); [apply/and3P | rewrite edge_set_cons].
Qed.

Lemma is_tree_ind r (P : {set W * W} -> Prop) : P set0 ->
  (forall E u v, is_tree r E -> P E -> u \in tree_vertices E r -> v \notin tree_vertices E r -> P (edge u v |: E)) ->
  forall E, is_tree r E -> P E.
Proof.
move=> empty add E [L + ->]; elim: L => [_ | e L IH /and3P [treeL old new]]; first by rewrite edge_set_nil.
by rewrite edge_set_cons; apply: add (is_tree_edge_set treeL) (IH treeL) _ _; rewrite tree_verticesE.
Qed.

Lemma card_tree r E : is_tree r E -> #|tree_vertices E r| = #|E|.+1.
Proof.
move: E; apply: is_tree_ind => [|E u v _ IH old new]; first by rewrite tree_vertices0 cards1 cards0.
by rewrite tree_vertices_add // cardsU1 new IH cardsU1 (new_edge u new).
Qed.

Lemma tree_small r E : is_tree r E -> #|E| < #|W|.
Proof. by move/card_tree <-; apply: max_card. Qed.

Lemma tree_lower_first r E : is_tree r E -> {in E, forall e, lower_first e}.
Proof.
move: E; apply: is_tree_ind => [e | E u v _ IH old new e /setU1P [-> | /IH //]]; first by rewrite inE.
by rewrite lower_first_edge; apply: contraNneq new => <-.
Qed.

Lemma root_is_end r E : is_tree r E -> 1 < #|tree_vertices E r| -> r \in ends_of E.
Proof.
move: E; apply: is_tree_ind => [|E u v _ IH old _ _]; first by rewrite tree_vertices0 cards1.
rewrite ends_of_add; have [// | other] := eqVneq r u.
by rewrite IH ?orbT //; apply/card_gt1P; exists r, u; rewrite root_in_tree.
Qed.

Lemma sum_tree r L (f : W -> W -> nat) : (forall u v, f u v = f v u) -> tree r L ->
  \sum_(e in edge_set L) f e.1 e.2 = \sum_(e <- L) f e.1 e.2.
Proof.
move=> sym; elim: L => [_ | e L IH /and3P [treeL _ new]]; first by rewrite edge_set_nil big_set0 big_nil.
rewrite edge_set_cons big_setU1 /=; last by apply: (@new_edge _ r); rewrite tree_verticesE.
by rewrite big_cons IH //; case: (edge_cases e.1 e.2) => -> //=; rewrite sym.
Qed.

Lemma size_tree r L : tree r L -> size L = #|edge_set L|.
Proof. by move=> treeL; rewrite -sum1_card (@sum_tree r L (fun _ _ => 1)) ?sum1_size. Qed.

(** * Costs *)

Lemma cost_of_edge g u v : well_formed g -> edge_cost g (edge u v).1 (edge u v).2 = edge_cost g u v.
Proof. by case=> _ _ sym; case: (edge_cases u v) => ->. Qed.

Lemma eq_by_rank u v : (u == v) = (enum_rank u == enum_rank v :> nat).
Proof. by rewrite -(inj_eq enum_rank_inj). Qed.

Lemma edge_before_trans (cost : W -> W -> nat) : transitive (edge_before cost).
Proof.
move=> f e h; rewrite /edge_before !eq_by_rank.
by do 2 apply: lexicographic_trans; apply: leq_trans.
Qed.

Lemma edge_before_total (cost : W -> W -> nat) : total (edge_before cost).
Proof.
move=> e f; rewrite /edge_before !eq_by_rank.
case: (ltngtP (cost e.1 e.2)) => //= _; case: (ltngtP (enum_rank e.1)) => //= _.
exact: leq_total.
Qed.

Lemma adjacentC g u v : adjacent g u v = adjacent g v u.
Proof. by rewrite /adjacent edgeC. Qed.

Lemma listed_adjacent g e : well_formed g -> e \in edge_list g -> adjacent g e.1 e.2.
Proof. by case=> _ /allP order _ listed; rewrite /adjacent edge_of_lower_first ?order. Qed.

Lemma adjacent_neq g u v : well_formed g -> adjacent g u v -> u != v.
Proof. by case=> _ /allP order _ /order; rewrite lower_first_edge. Qed.

Lemma edges_costS g E F : E \subset F -> edges_cost g E <= edges_cost g F.
Proof. exact: sum_subset. Qed.

Lemma edges_cost_list g L : well_formed g -> edges_cost g (edge_set L) <= \sum_(e <- L) edge_cost g e.1 e.2.
Proof.
move=> wf; elim: L => [|e L IH]; first by rewrite edge_set_nil /edges_cost big_set0.
rewrite edge_set_cons big_cons; apply: leq_trans (sum_union _ _ _) _.
by rewrite big_set1 cost_of_edge // leq_add2l.
Qed.

(** * Connected sets *)

Definition joins E : rel W := fun u v => edge u v \in E.
Definition connected E := forall u v, u \in ends_of E -> v \in ends_of E -> connect (joins E) u v.

(** No edge of [E] leaves [X]. *)
Definition encloses E X := forall u v, edge u v \in E -> u \in X -> v \in X.

Lemma joinsC E u v : connect (joins E) u v = connect (joins E) v u.
Proof. by apply: sym_connect_sym => x y; rewrite /joins edgeC. Qed.

Lemma joinsS E F u v : E \subset F -> connect (joins E) u v -> connect (joins F) u v.
Proof. by move=> /subsetP sub; apply: connect_sub => x y /sub; apply: connect1. Qed.

Lemma enclosed E X u v : encloses E X -> connect (joins E) u v -> u \in X -> v \in X.
Proof.
move=> stay /connectP [p + ->]; elim: p u => //= x p IH u /andP [ux rest] /(stay _ _ ux).
exact: IH.
Qed.

Lemma joined_end E u v : connect (joins E) u v -> u \in ends_of E -> v \in ends_of E.
Proof. by apply: enclosed => x y /edge_end. Qed.

Lemma connected_from E r : (forall v, v \in ends_of E -> connect (joins E) r v) -> connected E.
Proof. by move=> reach u v /reach; rewrite joinsC => ur /reach; apply: connect_trans. Qed.

Lemma tree_joins r E : is_tree r E -> forall v, v \in tree_vertices E r -> connect (joins E) r v.
Proof.
move: E; apply: is_tree_ind => [v | E u v _ IH old _ x]; first by rewrite tree_vertices0 => /set1P ->.
have {}IH y (inside : y \in tree_vertices E r) := joinsS (subsetUr [set edge u v] E) (IH y inside).
rewrite tree_vertices_add // => /setU1P [-> | /IH //].
by apply: connect_trans (IH _ old) (connect1 _); apply: setU11.
Qed.

Lemma tree_connected r E : is_tree r E -> connected E.
Proof. by move=> treeE; apply: (@connected_from _ r) => v /(ends_in_tree r); apply: tree_joins. Qed.

(** Some tree of [E] holds all that [E] joins to [r]. *)
Lemma maximal_tree r E : exists F, [/\ F \subset E, is_tree r F & encloses E (tree_vertices F r)].
Proof.
suff grow n F : #|W| <= n + #|F| -> F \subset E -> is_tree r F ->
    exists F, [/\ F \subset E, is_tree r F & encloses E (tree_vertices F r)].
  exact: (grow #|W| set0 (leq_addr _ _) (sub0set _) (is_tree0 r)).
elim: n F => [|n IH] F room sub treeF; first by move: room; rewrite leqNgt (tree_small treeF).
pose leaves e := [&& edge e.1 e.2 \in E, e.1 \in tree_vertices F r & e.2 \notin tree_vertices F r].
have [[u v] /and3P [/= uv old new] | stuck] := pickP leaves.
  apply: IH (is_tree_add treeF old new); last by rewrite subUset sub1set uv.
  by rewrite cardsU1 (new_edge u new) addnA addn1.
by exists F; split=> // u v uv old; move: (stuck (u, v)); rewrite /leaves /= uv old => /negbFE.
Qed.

(** A connected set with fewer edges than vertices has no proper subtree that it cannot leave. *)
Lemma maximal_tree_is_all r E F :
  (forall v, v \in ends_of E -> connect (joins E) r v) -> #|E| < #|tree_vertices E r| ->
  F \subset E -> is_tree r F -> encloses E (tree_vertices F r) -> F = E.
Proof.
move=> reach few sub treeF stay; apply/eqP; rewrite eqEcard sub -ltnS -(card_tree treeF).
apply/(leq_trans few)/subset_leq_card/subsetP => v /setU1P [-> | /reach joined]; first exact: root_in_tree.
exact: enclosed stay joined (root_in_tree _ _).
Qed.

Lemma is_tree_by_count r E : connected E -> r \in ends_of E -> #|E| < #|ends_of E| -> is_tree r E.
Proof.
move=> joined touched few; have [F [sub treeF stay]] := maximal_tree r E.
rewrite -(maximal_tree_is_all _ _ sub treeF stay) ?tree_vertices_ends // => v.
exact: joined.
Qed.

Lemma tree_vertices_reroot r E v : is_tree r E -> v \in tree_vertices E r -> tree_vertices E v = tree_vertices E r.
Proof.
move=> treeE inside; have [-> // | other] := eqVneq v r.
have touched : r \in ends_of E.
  by apply: root_is_end treeE _; apply/card_gt1P; exists v, r; rewrite root_in_tree.
by move: inside; rewrite (tree_vertices_ends touched); apply: tree_vertices_ends.
Qed.

Lemma is_tree_reroot r E v : is_tree r E -> v \in tree_vertices E r -> is_tree v E.
Proof.
move=> treeE inside; case/setU1P: (inside) => [-> // | touched].
apply: (is_tree_by_count (tree_connected treeE) touched).
by rewrite -(tree_vertices_ends touched) (tree_vertices_reroot treeE) ?(card_tree treeE).
Qed.
End Trees.
