(** Walks around a tree: the part that visits a subtree, and the same walk begun at another vertex. *)
From KL Require Export DepthFirst Keys.
Set Implicit Arguments.
Unset Strict Implicit.

Section Lists.
Context {W : finType}.
Implicit Types (A B C D : seq W) (u v x : W).

Lemma size_firstsE A : size (firsts A) = #|A|.
Proof. by rewrite -(card_uniqP (firsts_uniq A)); apply/eq_card/mem_firsts. Qed.

Lemma firsts_cat A B : firsts (A ++ B) = firsts A ++ [seq x <- firsts B | x \notin A].
Proof.
elim: A => [|u A IH] /=; first by rewrite filter_predT.
rewrite IH filter_cat -filter_predI; congr (_ :: _ ++ _).
by apply: eq_filter => x; rewrite inE negb_or.
Qed.

(** The vertices of a prefix have the first numbers. *)
Lemma index_prefix A B x : (index x (firsts (A ++ B)) < #|A|) = (x \in A).
Proof.
rewrite firsts_cat index_cat mem_firsts -size_firstsE.
by case: ifP => [inside | _]; rewrite ?index_mem ?mem_firsts // ltnNge leq_addr.
Qed.

Lemma index_first_visit A v B : v \notin A -> index v (firsts (A ++ v :: B)) = #|A|.
Proof. by move=> new; rewrite firsts_cat index_cat mem_firsts (negbTE new) /= new /= eqxx addn0 size_firstsE. Qed.

Lemma card_cat A B : {in B, forall x, x \notin A} -> #|A ++ B| = #|A| + #|B|.
Proof.
move=> apart; rewrite -!size_firstsE firsts_cat size_cat (all_filterP _) //.
by apply/allP => x; rewrite mem_firsts; apply: apart.
Qed.

Lemma mem_steps A u v : (u, v) \in steps A -> (u \in A) && (v \in A).
Proof.
elim: A => [// | x [// | y A] IH] /predU1P [[-> ->] | /IH /andP [u_in v_in]]; first by rewrite !inE !eqxx orbT.
by rewrite in_cons u_in in_cons v_in !orbT.
Qed.

Lemma steps_joined u A v B : steps ((u :: A) ++ v :: B) = steps (u :: A) ++ (last u A, v) :: steps (v :: B).
Proof. by elim: A u => [// | x A IH] u; apply: (congr1 (cons (u, x)) (IH x)). Qed.

Lemma step_sources u A : unzip1 (steps (u :: A)) = belast u A.
Proof. by elim: A u => [// | x A IH] u; apply: (congr1 (cons u) (IH x)). Qed.

Lemma step_targets u A : unzip2 (steps (u :: A)) = A.
Proof. exact/unzip2_zip/leqnSn. Qed.

Lemma split_at_first (p : pred W) A : has p A -> exists B x C, [/\ A = B ++ x :: C, p x & ~~ has p B].
Proof. by case/split_find => x B C; exists B, x, C; rewrite cat_rcons. Qed.

(** A segment that avoids [v], and holds a vertex which does not occur before [v], lies after it. *)
Lemma segment_after A B C D v rest x : A ++ B ++ C = D ++ v :: rest -> v \notin B -> x \in B -> x \notin D ->
  exists A', A = D ++ v :: A'.
Proof.
elim: D A B => [|d D IH] [|a A] B.
- by case: B => // b B [-> _]; rewrite mem_head.
- by case=> -> _; exists A.
- case: B => // b B [-> same] /norP [_ avoids] /predU1P [-> | inside] /norP [/eqP // _ new].
  by have [A'] := IH [::] B same avoids inside new; case: (D).
by case=> -> /IH later avoids inside /norP [_ /(later avoids inside) [A' ->]]; exists A'.
Qed.

(** [v :: B] is the part of [walk] from its first visit to [v] to its last, and shares no vertex with the rest. *)
Definition subtour (walk : seq W) A v B C :=
  [/\ walk = A ++ (v :: B) ++ C, last v B = v & {in v :: B, forall x, x \notin A ++ C}].

(** In the order of the first visits, its vertices have consecutive numbers. *)
Lemma subtour_numbers walk A v B C : subtour walk A v B C -> let number x := index x (firsts walk) in
  [/\ number v = #|A|, #|A| + #|v :: B| <= #|walk| & forall x, (x \in v :: B) = (#|A| <= number x < #|A| + #|v :: B|)].
Proof.
case=> -> _ apart; have new : {in v :: B, forall x, x \notin A} by move=> x /apart; rewrite mem_cat => /norP [].
rewrite -(card_cat new); split=> [||x]; first by rewrite index_first_visit // new ?mem_head.
  by rewrite catA; apply/subset_leq_card/subsetP => x inside; rewrite mem_cat inside.
rewrite leqNgt index_prefix catA index_prefix mem_cat andb_orr andNb; apply/esym/andb_idl/new.
Qed.
End Lists.

Section Tours.
Context {W : finType}.
Variable E : {set W * W}.
Implicit Types (A B C D : seq W) (r u v x : W) (X : {set W}).

(** Without the edge from [v] towards the root, no edge leads into the side of [v]. *)
Lemma tree_side r v : is_tree r E -> v \in tree_vertices E r -> v != r -> exists p X,
  [/\ v \in X, r \notin X & forall a b, edge a b \in E -> a \notin X -> b \in X -> (a, b) = (p, v)].
Proof.
move=> + + other; move: E; apply: is_tree_ind => [|F x y _ IH old new].
  by rewrite tree_vertices0 inE (negbTE other).
have [x_other r_other] : x != y /\ r != y by split; apply: contraNneq new => <-; rewrite ?root_in_tree.
have inner a b : edge a b \in F -> (a == y) = false /\ (b == y) = false.
  by move=> ab; split; apply: contraNF new => /eqP <-; rewrite ends_in_tree ?(edge_start ab) ?(edge_end ab).
rewrite tree_vertices_add // in_setU1; have [-> _ | /negbTE v_other /IH [p [X [inside outside only]]]] := eqVneq v y.
  exists x, [set y]; split=> [||a b]; rewrite ?in_set1 // in_setU1 eq_edge -orbA.
  by case/or3P => [/eqP [-> ->] // | /eqP [_ ->] | /inner [_ ->] //]; rewrite eqxx.
exists p, [set z | (if z == y then x else z) \in X].
split=> [||a b]; rewrite ?inE ?v_other ?(negbTE r_other) // eq_edge -orbA.
case/or3P => [/eqP [-> ->] | /eqP [-> ->] | /[dup] /inner [-> ->] /only //].
all: by rewrite eqxx if_same => /negbTE ->.
Qed.

(** [r :: rest] is a closed walk that takes each edge of the tree [E] once in each direction. *)
Record tour r (rest : seq W) : Prop := Tour {
  tour_tree : is_tree r E;
  tour_closed : last r rest = r;
  tour_once : uniq (steps (r :: rest));
  tour_steps : forall u v, ((u, v) \in steps (r :: rest)) = (edge u v \in E) }.

Lemma tour_of_links r L rest :
  tree r L -> E = edge_set L -> perm_eq (steps (r :: rest)) (L ++ map swap L) -> tour r rest.
Proof.
move=> treeL links both; split=> [|||u v]; rewrite ?(perm_uniq both) ?(perm_mem both) ?links ?mem_arcs //.
- exact: is_tree_edge_set.
- move: (perm_map fst both) (perm_map snd both); rewrite -/(unzip1 _) -/(unzip2 _) step_sources step_targets.
  move=> /permP /(_ (pred1 r)) leaves /permP /(_ (pred1 r)) enters.
  have := congr1 (count (pred1 r)) (lastI r rest); rewrite -cats1 count_cat /= leaves enters eqxx.
  rewrite !count_map !count_cat !count_map [X in _ = X + _]addnC addnC => /addnI.
  by case: eqP.
exact: arcs_uniq treeL.
Qed.

Section OneTour.
Variables (r : W) (rest : seq W).
Hypothesis around : tour r rest.
Local Notation walk := (r :: rest).

Lemma mem_tour : walk =i tree_vertices E r.
Proof.
move=> v; rewrite in_cons in_setU1; case: (v =P r) => //= other; apply/idP/ends_ofP.
  rewrite -(step_targets r rest) => /mapP [[a b] + ->]; rewrite (tour_steps around).
  by move/edge_end/ends_ofP.
case=> -[a b] /[dup] /(tree_lower_first (tour_tree around)) /edge_of_lower_first {1}<-.
rewrite -(tour_steps around) => /mem_steps /andP [a_in b_in] is_end.
by have /predU1P [] : v \in walk by case: is_end => ->.
Qed.

Lemma size_tour_le : size walk <= (#|W| * #|W|).+1.
Proof. by rewrite /= ltnS -(step_targets r rest) size_map -card_prod -(card_uniqP (tour_once around)) max_card. Qed.

Lemma whole_subtour : subtour walk [::] r rest [::].
Proof. by split; rewrite ?cats0 ?(tour_closed around). Qed.

(** The tour enters the subtree of [v] from its parent [p], and leaves it for [p]. No other edge leads into it. *)
Lemma subtree_tour v : v \in walk -> v != r -> exists A p B C,
  [/\ subtour walk (r :: A) v B (p :: C), last r A = p
    & forall a b, edge a b \in E -> a \notin v :: B -> b \in v :: B -> (a, b) = (p, v)].
Proof.
move=> visited other; have [treeE closed once arcs] := around.
have [|p [X [v_in r_out only]]] := tree_side treeE _ other; first by rewrite -mem_tour.
have enters a b : (a, b) \in steps walk -> a \notin X -> b \in X -> (a, b) = (p, v) by rewrite arcs; apply: only.
have [|A [x [later [restE x_in A_out]]]] := @split_at_first _ (fun x => x \in X) rest.
  by apply/hasP; exists v => //; move: visited; rewrite in_cons (negbTE other).
have {}A_out : {in r :: A, forall y, y \notin X} by apply/allP; rewrite /= r_out all_predC.
have [from is_v] : (last r A, x) = (p, v).
  by apply: enters (A_out _ (mem_last _ _)) x_in; rewrite restE steps_joined mem_cat mem_head orbT.
rewrite {x x_in}is_v in restE.
have [|B [y [C [laterE y_out B_in]]]] := @split_at_first _ (fun x => x \notin X) later.
  apply/hasP; exists r => //; move: (mem_last v later) closed; rewrite restE last_cat /= => + closed.
  by rewrite closed in_cons eq_sym (negbTE other).
have {}B_in : {in v :: B, forall y, y \in X}.
  by move=> z /predU1P [-> // | /(hasPn B_in) /negbNE].
have stepsE : steps walk = steps (r :: A) ++ (p, v) :: steps (v :: B) ++ (last v B, y) :: steps (y :: C).
  by rewrite restE steps_joined laterE steps_joined from.
have [to back] : (y, last v B) = (p, v).
  apply: only y_out (B_in _ (mem_last _ _)).
  by rewrite edgeC -arcs stepsE !(mem_cat, in_cons) eqxx !orbT.
have C_out : {in y :: C, forall z, z \notin X}.
  apply/allP; rewrite /= y_out all_predC; apply/negP => /split_at_first [D [z [C' [CE z_in D_out]]]].
  have again : (last y D, z) \in steps (y :: C) by rewrite CE steps_joined mem_cat mem_head orbT.
  have second : (last y D, z) = (p, v).
    apply: enters z_in; first by rewrite stepsE !(mem_cat, in_cons) again !orbT.
    by case/predU1P: (mem_last y D) => [-> // | /(hasPn D_out)].
  move: once; rewrite stepsE cat_uniq cons_uniq -second mem_cat [_ \in _ :: steps _]in_cons again.
  by rewrite !orbT !andbF.
rewrite to in laterE C_out; have walkE : walk = (r :: A) ++ (v :: B) ++ p :: C by rewrite restE laterE.
exists A, p, B, C; split=> // [|a b ab a_out /B_in].
  split=> // z /B_in; apply: contraL; rewrite mem_cat => /orP [/A_out | /C_out] //.
apply: (only _ _ ab); move: ab; rewrite -arcs => /mem_steps /andP [+ _].
by rewrite walkE 2!mem_cat (negbTE a_out) => /orP [/A_out | /C_out].
Qed.

Lemma subtour_exists v : v \in walk -> exists A B C, subtour walk A v B C.
Proof.
move=> visited; have [-> | other] := eqVneq v r; first by exists [::], rest, [::]; apply: whole_subtour.
by have [A [p [B [C [part _ _]]]]] := subtree_tour visited other; exists (r :: A), B, (p :: C).
Qed.

(** The same walk, begun at a visit to [q]. *)
Lemma tour_rotated A q C : walk = A ++ q :: C -> tour q (C ++ behead (rcons A q)).
Proof.
move=> walkE; have [treeE closed once arcs] := around.
have ends_at_r : last q C = r by rewrite -closed -[last r rest]/(last r walk) walkE last_cat.
have startE : rcons A q = r :: behead (rcons A q) by case: (A) walkE => [|a A'] [->].
have same : perm_eq (steps (q :: C ++ behead (rcons A q))) (steps walk).
  rewrite walkE steps_through perm_sym perm_catC -cat_cons [in X in X ++ behead _]lastI cat_rcons steps_through.
  by rewrite -lastI ends_at_r -startE.
split=> [|||u v]; rewrite ?(perm_uniq same) ?(perm_mem same) //.
  by apply: is_tree_reroot treeE _; rewrite -mem_tour walkE mem_cat mem_head orbT.
by rewrite last_cat ends_at_r -[last r _]/(last r (r :: _)) -startE last_rcons.
Qed.
End OneTour.
End Tours.
