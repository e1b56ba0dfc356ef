(** The terminals that a tree pays for, and the tree of a region as a set of edges. *)
From KL Require Export GargDuals GargClusters Trees.
Set Implicit Arguments.
Unset Strict Implicit.

Section Chosen.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}).
Implicit Types (X Y N R : {set V}) (u v : V) (h : seq (event V)) (x : numbers V).
Local Notation cheaper := (cheaper w roots).
Local Notation chosen := (chosen (problem := problem) w roots).

Lemma cheaper_total : total cheaper.
Proof.
move=> u v; rewrite /GargStatement.cheaper; move: (nat_of_ord _) (nat_of_ord _) (w u) (w v) => i j a b.
by case: (u \in roots) (v \in roots) => [] [] //=; case: ltngtP => // _; apply: leq_total.
Qed.

Lemma cheaper_trans : transitive cheaper.
Proof.
move=> v u z; rewrite /GargStatement.cheaper.
move: (nat_of_ord (enum_rank u)) (nat_of_ord (enum_rank v)) (nat_of_ord (enum_rank z)) (w u) (w v) (w z) => i j l a b d.
by case: (u \in roots) (v \in roots) (z \in roots) => [] [] [] //=; do 3!case: eqP => /=; arith.
Qed.

Lemma cheaper_anti : antisymmetric cheaper.
Proof.
move=> u v; rewrite /GargStatement.cheaper.
by case: (u \in roots) (v \in roots) => [] [] //=; case: ltngtP => //= _ /anti_leq /val_inj /enum_rank_inj.
Qed.

Lemma chosen_subset X : chosen X \subset X.
Proof. by apply/subsetP => v; rewrite inE => /mem_take; rewrite mem_sort mem_enum. Qed.

Lemma card_chosen X : quota <= #|X| -> #|chosen X| = quota.
Proof. by move=> big; rewrite card_uniq ?take_uniq ?sort_uniq ?enum_uniq // size_takel // size_sort -cardE. Qed.

Lemma chosen_first X u v : u \in chosen X -> v \in X -> v \notin chosen X -> cheaper u v.
Proof.
rewrite !inE -(mem_enum (mem X)) -(mem_sort cheaper (enum X)); have := sort_sorted cheaper_total (enum X).
move: (sort _ _) => all; rewrite (sorted_pairwise cheaper_trans) -{1 3}(cat_take_drop quota all) pairwise_cat mem_cat.
by case/andP => /allrelP before _ early /orP [-> //|late _]; apply: before.
Qed.

(** With each of its vertices, [N] holds the cheaper ones of [X]. *)
Definition cheapest_in X N := forall u v, u \in X -> v \in X -> cheaper u v -> v \in N -> u \in N.

Lemma chosen_nested X N : cheapest_in X N -> (chosen X \subset X :&: N) || (X :&: N \subset chosen X).
Proof.
move=> closed; rewrite -implyNb; apply/implyP => /subsetPn [u uK outside].
have uX := subsetP (chosen_subset X) _ uK; apply/subsetP => v /setIP [vX vN].
by apply: contraR outside => /(chosen_first uK vX) before; rewrite inE uX (closed u v).
Qed.

Lemma chosen_within X N : cheapest_in X N -> quota <= #|X :&: N| -> chosen X \subset X :&: N.
Proof.
move=> /chosen_nested /orP [//|inside] big; suff /eqP -> : X :&: N == chosen X by [].
by rewrite eqEcard inside card_chosen // (leq_trans big) // subset_leq_card ?subsetIl.
Qed.

Lemma chosen_covers X N : cheapest_in X N -> quota <= #|X| -> #|X :&: N| <= quota -> X :&: N \subset chosen X.
Proof.
move=> /chosen_nested /orP [inside|//] big few; suff /eqP -> : chosen X == X :&: N by [].
by rewrite eqEcard inside card_chosen.
Qed.

Lemma chosen_exactly X N : cheapest_in X N -> #|X :&: N| = quota -> chosen X = X :&: N.
Proof.
move=> closed exact; have big : quota <= #|X| by rewrite -exact subset_leq_card ?subsetIl.
by apply/eqP; rewrite eqEsubset chosen_within ?chosen_covers ?exact.
Qed.

Lemma chosen_again X Y : quota <= #|X| -> chosen X \subset Y -> Y \subset X -> chosen Y = chosen X.
Proof.
move=> big /setIidPr same /subsetP inside; rewrite -same; apply: chosen_exactly; last by rewrite same card_chosen.
move=> u v /inside uX _ before vK; apply: contraT => outside.
have equal : u = v by apply: cheaper_anti; rewrite before (chosen_first vK uX).
by rewrite equal vK in outside.
Qed.

Lemma roots_cheapest X : cheapest_in X roots.
Proof. by move=> u v _ _ + root; rewrite /GargStatement.cheaper root; case: (u \in roots). Qed.

(** The root, and the terminals of a price below [bound]. *)
Definition priced_below R bound := [set u in R | (u \in roots) || (w u < bound)].

Lemma priced_cheapest X R bound : X \subset R -> cheapest_in X (priced_below R bound).
Proof.
move=> /subsetP XR u v /XR uR _; rewrite /GargStatement.cheaper !inE uR => + /andP [_].
by case: (u \in roots) (v \in roots) => [] [] //=; case: eqP => [-> //|_]; apply: ltn_trans.
Qed.

(** * The tree of a region *)

Section Region.
Variables (bonus level : nat) (R : {set V}) (h : seq (event V)) (x : numbers V).
Hypotheses (g : growth w roots bonus R h x) (over : finished R h) (rootsR : roots \subset R).
Hypothesis large_bonus : forall r, r \in roots -> inside R x + per x * w r < per x * bonus.
Hypothesis above_level : level * per x <= lev x.
Hypothesis below_next : forall u, u \in R -> level < w u -> lev x <= per x * w u.
Local Notation counted := (priced_below R level.+1).

(** [X] is the vertices of a subtree that the model accepts for the region. *)
Definition accepted X := subtree R h X /\
  forall length, length <= pairs_cost (edges_in h X) -> solves w roots R x (chosen X) length.

Lemma yields_accepted N X : terminals_at w roots R x N -> yields R h x N X -> chosen X = X :&: N -> accepted X.
Proof.
move=> terminals found same; have [treeX _ cheap] := yields_picked g found.
split=> // length short; exists bonus, h, N, X; split=> //; split=> //.
apply/subsetP => r root; have rR := subsetP rootsR _ root.
move: (terminals r rR); rewrite same inE root andbC => -> /=; apply: contraT => lost.
by move: cheap (large_bonus root); rewrite /affordable /prizes (bigD1 r) /= ?inE ?lost // root; arith.
Qed.

Lemma picked_accepted X0 X : tie R h counted X0 -> picks R h x counted X0 X -> accepted X.
Proof.
move=> tied steps; have [/andP [XR _] exact _] := picks_sound g steps tied.
apply: (@yields_accepted counted); [|by right; exists X0|exact/chosen_exactly/exact/priced_cheapest].
move=> u uR; rewrite inE uR ltnS; case: (u \in roots) => //=.
by case: leqP => [cheap|/(below_next uR) //]; apply: leq_trans above_level; rewrite mulnC leq_mul.
Qed.

Lemma fill_accepted X : lev x = level * per x -> pruned R h X -> lean h X -> has_k counted X ->
  #|X :&: priced_below R level| < quota -> accepted X.
Proof.
move=> at_level prX leanX full /ltnW few; have /andP [/andP [XR _] _] := prX.
have big : quota <= #|X| by apply: leq_trans full _; rewrite subset_leq_card ?subsetIl.
have /subsetP not_dearer := chosen_within (priced_cheapest (bound := level.+1) XR) full.
have same : X :&: (priced_below R level :|: chosen X) = chosen X.
  by rewrite setIUr (setIidPr (chosen_subset X)); apply/setUidPr/chosen_covers => //; apply: priced_cheapest.
apply: (@yields_accepted (priced_below R level :|: chosen X)) => //; last by left; split; rewrite // same card_chosen.
move=> u uR; move: (not_dearer u);
  rewrite in_setU in_setI ![_ \in priced_below _ _]inE uR at_level (mulnC level) !leq_mul2l.
case: (u \in roots) => //=; case: (ltnP (w u) level) => [/ltnW ->|_]; rewrite ?orbT //=.
by case: (u \in chosen X) => // /(_ isT) /andP [_]; rewrite ltnS orbC => ->.
Qed.
End Region.
End Chosen.

(** * A subtree of a forest, by its edges *)

Section Edges.
Context {V : finType}.
Variables (R : {set V}) (h : seq (event V)).
Hypothesis ok : history R h.
Implicit Types (X : {set V}) (u v : V).

Lemma ends_inside X : ends_of (edges_in h X) \subset X.
Proof. by apply/subsetP => v /ends_ofP [e /setIdP [_ /andP [? ?]] [] ->]. Qed.

Lemma subtree_ends X : subtree R h X -> 1 < #|X| -> ends_of (edges_in h X) = X.
Proof.
move=> treeX two; apply/eqP; rewrite eqEsubset ends_inside; apply/subsetP => v vX.
have /card_gt0P [e /setIdP [inX leaves]] : 0 < exits h X [set v].
  apply: (some_exit ok treeX); first by apply/meetsP; exists v; rewrite ?set11.
  by apply: contraL two => /subset_leq_card; rewrite cards1 -leqNgt.
apply/ends_ofP; exists e => //; move: leaves; rewrite !inE.
by case: (e.1 =P v) => [->|_]; [left | case: (e.2 =P v) => // ->; right].
Qed.

Lemma subtree_is_tree X r : all oriented h -> subtree R h X -> 1 < #|X| -> r \in X -> is_tree r (edges_in h X).
Proof.
move=> /allP upward treeX two rX; have ends := subtree_ends treeX two.
have kept e : e \in edges_in h X -> edge e.1 e.2 \in edges_in h X.
  by move=> inX; rewrite edge_of_lower_first //; case/setIdP: inX; rewrite inE => /upward.
apply: is_tree_by_count; rewrite ?ends //; last exact: acyclic ok rX.
apply: (@connected_from _ _ r) => v; rewrite ends => vX; apply: contraT => apart.
have /card_gt0P [e /setIdP [/kept joined]] : 0 < exits h X [set u | connect (joins (edges_in h X)) r u].
  by apply: (some_exit ok treeX); [apply/meetsP; exists r | apply/subsetPn; exists v]; rewrite ?inE.
rewrite !inE => /eqP []; apply/idP/idP => /connect_trans; apply; apply: connect1 => //.
by rewrite /joins edgeC.
Qed.
End Edges.
