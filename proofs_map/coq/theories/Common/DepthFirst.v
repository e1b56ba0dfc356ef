(** The invariant of [trees._depth_first], and the pruning of [trees.subtree_joining]. *)
From KL Require Export Trees.
Set Implicit Arguments.
Unset Strict Implicit.

Section DepthFirst.
Context {W : finType}.
Implicit Types (E F : {set W * W}) (L : seq (W * W)) (u v r : W) (X : {set W}) (walk path : seq W).

Lemma steps_through walk u path : steps (walk ++ u :: path) = steps (rcons walk u) ++ steps (u :: path).
Proof. by elim: walk => [|x [|y walk] IH] //; apply: (congr1 (cons (x, y)) IH). Qed.

(** [tour] leaves from [r], and takes each link of [L] once in each direction. *)
Definition tours r L (tour : seq W) := ohead tour = Some r /\ perm_eq (steps tour) (L ++ map swap L).

Lemma tours_detour r L walk u v path :
  tours r L (walk ++ u :: path) -> tours r ((u, v) :: L) (walk ++ [:: u, v, u & path]).
Proof.
case=> start /permP same; split; first by case: (walk) start.
apply/permP => p; move: (same p); rewrite (steps_through walk u path) (steps_through walk u).
rewrite -[steps [:: u, v, u & path]]/[:: (u, v), (v, u) & steps (u :: path)].
by move: (steps (rcons walk u)) (steps (u :: path)) => before after; rewrite !count_cat /= /swap /=; arith.
Qed.

Lemma size_tour r L tour : tours r L tour -> size tour = (2 * size L).+1.
Proof.
case: tour => [[] // | x tour [_ /perm_size]].
by rewrite size_cat size_map size_zip /= (minn_idPr (leqnSn _)) mul2n -addnn => ->.
Qed.

Section Search.
Variables (E : {set W * W}) (r : W).

(** [L] is the descents, the newest first. Going back along [path] would complete the walk to a tour of them. *)
Record searching (untried : W -> seq W) walk L (seen : {set W}) path : Prop := Searching {
  descents_tree : tree r L;
  descents_inside : edge_set L \subset E;
  seen_nodes : seen = tree_vertices (edge_set L) r;
  path_seen : {subset path <= seen};
  untried_edges : forall u v, v \in untried u -> edge u v \in E;
  tried_seen : forall u v, edge u v \in E -> (v \in untried u) || (v \in seen);
  left_exhausted : forall u, u \in seen -> u \notin path -> untried u = [::];
  walk_tours : tours r L (walk ++ rev path) }.

Lemma search_starts untried :
  (forall u v, (v \in untried u) = (edge u v \in E)) -> searching untried [::] [::] [set r] [:: r].
Proof.
move=> all_untried; split; rewrite ?edge_set_nil ?sub0set ?tree_vertices0 //.
- by move=> v; rewrite !inE.
- by move=> u v; rewrite all_untried.
- by move=> u v; rewrite all_untried => ->.
by move=> u; rewrite !inE => ->.
Qed.

Lemma search_retreats untried walk L seen path u : untried u = [::] ->
  searching untried walk L seen (rcons path u) -> searching untried (rcons walk u) L seen path.
Proof.
move=> exhausted [treeL inside nodes on_path real tried left tour]; split=> //.
- by move=> v onv; apply: on_path; rewrite mem_rcons inE onv orbT.
- move=> v old off; have [-> // | other] := eqVneq v u.
  by apply: left; rewrite // mem_rcons inE negb_or other.
by rewrite cat_rcons -rev_rcons.
Qed.

Section Try.
Variables (untried untried' : W -> seq W) (walk path : seq W) (L : seq (W * W)) (seen : {set W}) (u v : W).
Hypothesis before : searching untried walk L seen (rcons path u).
Hypothesis popped : untried u = rcons (untried' u) v.
Hypothesis others_same : forall x, x != u -> untried' x = untried x.

Lemma mem_untried x y : (y \in untried x) = (x == u) && (y == v) || (y \in untried' x).
Proof. by have [-> | /others_same -> //] := eqVneq x u; rewrite popped mem_rcons. Qed.

Lemma tried_edge : edge u v \in E.
Proof. by apply: (untried_edges before); rewrite mem_untried !eqxx. Qed.

Lemma still_exhausted x : x \in seen -> x \notin rcons path u -> untried' x = [::].
Proof.
move=> old off; rewrite others_same ?(left_exhausted before) //.
by apply: contraNneq off => ->; rewrite mem_rcons mem_head.
Qed.

Lemma search_skips : v \in seen -> searching untried' walk L seen (rcons path u).
Proof.
move=> old; have [treeL inside nodes on_path real tried _ tour] := before; split=> //.
- by move=> x y listed; apply: real; rewrite mem_untried listed orbT.
- by move=> x y /tried; rewrite mem_untried -orbA => /orP [/andP [_ /eqP ->] | //]; rewrite old orbT.
exact: still_exhausted.
Qed.

Lemma search_descends :
  v \notin seen -> searching untried' (rcons walk u) ((u, v) :: L) (v |: seen) (rcons (rcons path u) v).
Proof.
move=> new; have [treeL inside nodes on_path real tried _ tour] := before.
have old : u \in seen by apply: on_path; rewrite mem_rcons mem_head.
split.
- by apply/and3P; rewrite -!tree_verticesE // -nodes.
- by rewrite edge_set_cons subUset sub1set tried_edge.
- by rewrite edge_set_cons tree_vertices_add -nodes.
- by move=> x; rewrite mem_rcons in_cons in_setU1 => /orP [-> // | /on_path ->]; rewrite orbT.
- by move=> x y listed; apply: real; rewrite mem_untried listed orbT.
- by move=> x y /tried; rewrite mem_untried in_setU1 -orbA => /or3P [/andP [_] | |] ->; rewrite ?orbT.
- move=> x; rewrite in_setU1 mem_rcons in_cons; case: (x == v) => //=.
  exact: still_exhausted.
by rewrite !rev_rcons cat_rcons; apply: tours_detour; rewrite -rev_rcons.
Qed.

Lemma fewer_untried : \sum_x size (untried x) = (\sum_x size (untried' x)).+1.
Proof.
rewrite (bigD1 u) // [in RHS](bigD1 u) //= popped size_rcons addSn; congr (_ + _).+1.
by apply: eq_bigr => x /others_same ->.
Qed.
End Try.

Lemma search_ends untried walk L seen :
  is_tree r E -> searching untried walk L seen [::] -> [/\ tree r L, edge_set L = E & tours r L walk].
Proof.
move=> treeE [treeL inside -> _ _ tried left]; rewrite cats0; split=> //.
apply: (@maximal_tree_is_all _ r) inside (is_tree_edge_set treeL) _.
- by move=> v /(ends_in_tree r); apply: tree_joins.
- by rewrite card_tree.
by move=> u v /tried + old; rewrite left.
Qed.
End Search.

(** Both directions of the links depend only on the set of edges. *)
Lemma arcs_uniq r L : tree r L -> uniq (L ++ map swap L).
Proof.
elim: L => [// | [u v] L IH /and3P [treeL old new]]; rewrite /= -!tree_verticesE // in old new.
have absent x y : (x, y) \in L ++ map swap L -> edge x y \in edge_set L.
  by rewrite mem_edge_set mem_cat => /orP [-> // | /mapP [[a b] listed [-> ->]]]; rewrite listed orbT.
rewrite map_cons -[swap _ :: _]cat1s uniq_catCA /= IH // andbT inE negb_or -andbA; apply/and3P; split.
- by apply: contraNneq new => -[->].
- by apply: contra new => /absent /edge_start /ends_in_tree.
by apply: contra new => /absent /edge_end /ends_in_tree.
Qed.

Lemma mem_arcs L u v : ((u, v) \in L ++ map swap L) = (edge u v \in edge_set L).
Proof. by rewrite mem_edge_set mem_cat -[(u, v) in X in _ || X]/(swap (v, u)) mem_map // => -[? ?] [? ?] [-> ->]. Qed.

Lemma tours_same_edges r L L' tour :
  tree r L -> tree r L' -> edge_set L = edge_set L' -> tours r L tour -> tours r L' tour.
Proof.
move=> treeL treeL' same [start both]; split=> //; apply: perm_trans both _.
by apply: uniq_perm (arcs_uniq treeL) (arcs_uniq treeL') _ => -[u v]; rewrite !mem_arcs same.
Qed.

(** * Pruning

    The state is the needed vertices and the kept edges. A descent is kept if it leads to a needed vertex. *)

Definition keep_needed (state : {set W} * {set W * W}) (e : W * W) :=
  if e.2 \in state.1 then (e.1 |: state.1, edge e.1 e.2 |: state.2) else state.

Lemma kept_subtree r L X kept : tree r L -> exists F,
  [/\ (foldl keep_needed (X, kept) L).2 = F :|: kept, F \subset edge_set L, is_tree r F
    & X :&: tree_vertices (edge_set L) r \subset tree_vertices F r].
Proof.
elim: L X kept => [X kept _ | [u v] L IH X kept /and3P [treeL old new]].
  by exists set0; rewrite set0U edge_set_nil subsetIr; split=> //; apply: is_tree0.
rewrite /= -!tree_verticesE // in old new.
rewrite /= edge_set_cons tree_vertices_add // {2}/keep_needed /=; case: ifP => needed; last first.
  have [F [-> sub treeF holds]] := IH X kept treeL; exists F; split=> //; first by rewrite subsetU // sub orbT.
  by apply/(subset_trans _ holds)/subsetP => x /setIP [inX /setU1P [same | inside]];
    [rewrite -same inX in needed | apply/setIP].
have [F [-> sub treeF /subsetP holds]] := IH (u |: X) (edge u v |: kept) treeL.
have parent : u \in tree_vertices F r by apply/holds/setIP; rewrite setU11.
exists (edge u v |: F); split.
- by rewrite setUCA setUA.
- exact: setUS.
- by apply: is_tree_add => //; apply: contra new; apply/subsetP/tree_verticesS.
rewrite tree_vertices_add //; apply/subsetP => x /setIP [inX /setU1P [-> | inside]]; first exact: setU11.
by apply/setU1r/holds/setIP; rewrite setU1r.
Qed.
End DepthFirst.
