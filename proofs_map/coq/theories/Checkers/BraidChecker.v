(** A recorded run of the braid, a program that checks it, and what an exported file then proves. *)
From KL Require Export Braid Certificate.
Set Implicit Arguments.
Unset Strict Implicit.

(** ** Steps 2 to 4 on the numbers *)

Section Numbers.
Variables (half m : nat) (parent : nat -> nat).

(** The subtree of [s] is the interval that starts there. If it holds one of the last numbers, it is small. *)
Definition check_subtree s :=
  let inside := [seq i <- iota 0 m | s \in ancestors parent i] in
  let stop := s + size inside in
  [&& parent s < s, stop <= m, inside == iota s (size inside) & (tail_start half m < stop)
    ==> (size inside <= half.+1)].

Definition check_ordered := (parent 0 == 0) && all check_subtree (iota 1 m.-1).

Lemma check_ordered_sound : check_ordered -> ordered_tree half m parent.
Proof.
case/andP => /eqP root /allP each.
have subtree s : 0 < s < m -> parent s < s /\ exists size,
    [/\ s + size <= m, forall i, i < m -> (s \in ancestors parent i) = (s <= i < s + size)
      & tail_start half m < s + size -> size <= half.+1].
  move=> proper; have /each /and4P [earlier within /eqP interval /implyP small] : s \in iota 1 m.-1.
    by rewrite mem_iota; lia.
  split=> //; eexists; split; [exact: within | move=> i below | exact: small].
  by rewrite -mem_iota -interval mem_filter mem_iota /= below andbT.
have down : descending m parent by case=> [|i] below; [rewrite root | case: (subtree i.+1)].
split=> // [i /subtree [] // | s /subtree [_ [size [within interval _]]] | s i positive last above].
  by exists (s + size).
have below : i < m by lia.
have [|_ [size [_ interval small]]] := subtree s; first by move: (ancestor_le down below above); lia.
by move: above; rewrite interval //; lia.
Qed.

(** [chord_end], with a maximum that Coq can compute. *)
Definition listed_chord_end i :=
  if i <= half then tail_start half m + i else if tail_start half m <= i then i - tail_start half m
  else foldr maxn 0 [seq a <- ancestors parent i | a < i - half].

Lemma listed_chord_endE i : listed_chord_end i = chord_end half m parent i.
Proof. by rewrite /listed_chord_end foldrE big_filter. Qed.
End Numbers.

(** ** The run *)

Section Checker.
Context {inst : Instance} {table : Table inst}.
Local Notation half := (lam %/ 2).

(** The duals are those of step 1, doubled. *)
Record listed_braid := ListedBraid {
  by_number : seq V;
  first_number : V;
  parent_numbers : seq nat;
  braid_result : subgraph;
  braid_duals : seq listed_dual }.

Variable l : listed_braid.

Definition numbering_of :=
  Numbering (size (by_number l)) (nth (first_number l) (by_number l)) (nth 0 (parent_numbers l)).
Local Notation numbers := numbering_of.
Local Notation m := (vertex_count numbers).
Local Notation links := (parent_links numbers).
Local Notation T := (edge_set links).

(** Step 1: T has k vertices, and δ(T) is at most twice the bound of the duals. *)
Definition check_garg_tree :=
  (k <= m) && check_duals (N.of_nat 2) (fun _ => N0) [::] (times lam (total_length links)) (braid_duals l).

(** Step 2. *)
Definition check_numbering := let ends := unzip1 links ++ unzip2 links in
  [&& uniq (by_number l), within (by_number l) ends, within ends (by_number l)
    & check_ordered half m (parent_of numbers)].

(** Steps 3 and 4. *)
Definition check_ring_and_chords :=
  let chords := [seq (i, listed_chord_end half m (parent_of numbers) i) | i <- iota 0 m] in
  is_graph (braid_result l) (at_vertices numbers (ring_of numbers ++ if odd lam then chords else [::])).

Definition check_braid := [&& check_garg_tree, check_numbering & check_ring_and_chords].

(** The recorded result is the braid of a tree that step 2 has numbered, has its recorded cost, and is within the
    factor. *)
Definition certified_braid := let H := graph_of (braid_result l) in
  [/\ numbers_tree numbers half T, H = braid_graph numbers, cost H = N.to_nat (its_cost (braid_result l))
    & within_braid_factor H].

Lemma ends_of_links (L : seq (V * V)) : ends_of (edge_set L) =i unzip1 L ++ unzip2 L.
Proof.
move=> v; elim: L => [|e L IH]; first by rewrite edge_set_nil ends_of0 inE.
by rewrite edge_set_cons ends_of_add IH !mem_cat /= !in_cons; case: (v == e.1) (v == e.2) => [] []; rewrite ?orbT.
Qed.

Lemma edge_set_within_length (L : seq (V * V)) : \sum_(e in edge_set L) c e.1 e.2 <= length L.
Proof.
elim: L => [|e L IH]; first by rewrite edge_set_nil big_set0.
rewrite edge_set_cons /length big_cons -/(length L).
have [old | new] := boolP (edge e.1 e.2 \in edge_set L).
  by rewrite (setUidPr _) ?sub1set // (leq_trans IH) ?leq_addl.
by rewrite big_setU1 //= leq_add //; case: (edge_cases e.1 e.2) => -> //=; rewrite c_sym.
Qed.

Lemma check_numbering_sound : check_numbering -> numbers_tree numbers half T.
Proof.
case/and4P => once /allP listed /allP ends /check_ordered_sound ordered.
rewrite /numbers_tree /vertex_order [mkseq _ _]mkseq_nth; split=> // v.
by rewrite ends_of_links; apply/idP/idP => [/listed | /ends].
Qed.

Lemma check_garg_tree_sound G : check_garg_tree -> feasible G -> lam * (\sum_(e in T) c e.1 e.2) <= 2 * cost G.
Proof.
case/andP => _ /(check_duals_sound (prices := fun _ => N0) (w := fun _ => 0) (fun _ => erefl) (isT : uniq [::])) bound.
move=> feasible_G; have [_ _ /(smallest_subset (fun _ => 0)) [K [inside count _]]] := feasible_G.
have no_root : set_of_list [::] \subset K by apply/subsetP => u; rewrite inE.
have := duals_bound bound feasible_G inside count no_root; rewrite big1 // addn0 timesE total_lengthE.
by apply: leq_trans; rewrite leq_mul // edge_set_within_length.
Qed.

Lemma check_ring_and_chords_sound : check_ring_and_chords -> graph_of (braid_result l) = braid_graph numbers.
Proof.
move/is_graph_sound => ->; congr (edges (at_vertices _ (_ ++ _))); rewrite /chords_of; case: ifP => // _.
by apply: eq_map => i; rewrite listed_chord_endE.
Qed.

Theorem certify_braid : check_braid -> certified_braid.
Proof.
case/and3P => tree_ok /check_numbering_sound numbered graph_ok.
have built := check_ring_and_chords_sound graph_ok; have /andP [/consistent_sound [_ _ priced] _] := graph_ok.
split=> //; rewrite built.
have enough : k <= #|ends_of T| by rewrite -(vertex_countE numbered); case/andP: tree_ok.
have large := leq_trans lam_below_k enough; have connected := braid_connectivity numbered large.
split=> // [|G /(check_garg_tree_sound tree_ok) cheap].
  apply: node_feasible_feasible; split=> //; first exact: thickened_simple numbered large.
  by rewrite (thickened_nodes numbered large).
apply: leq_trans (leq_mul (leqnn _) (braid_cost numbered large)) _.
by rewrite mulnCA (mulnC 2) -mulnA leq_mul.
Qed.
End Checker.
