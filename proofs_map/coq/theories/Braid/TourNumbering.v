(** Step 2 of the braid: a tour from a well chosen root numbers the tree as steps 3 and 4 need it. *)
From KL Require Export Ancestors Tours.
Set Implicit Arguments.
Unset Strict Implicit.

Section Definitions.
Context {W : finType}.
Implicit Types (walk A B C : seq W) (v r : W).

(** Where the last step out of [v] leads. *)
Definition after_last walk v := last v [seq e.2 | e <- steps walk & e.1 == v].

Lemma after_last_cat A v p C : v \notin p :: C -> after_last (A ++ v :: p :: C) v = p.
Proof.
move=> never; rewrite /after_last steps_through filter_cat map_cat last_cat.
rewrite -[steps (v :: _)]/((v, p) :: steps (p :: C)) /= eqxx.
rewrite (@eq_in_filter _ _ pred0 (steps (p :: C))) ?filter_pred0 //.
by move=> [a b] /mem_steps /andP [later _]; apply: contraNF never => /eqP <-.
Qed.

(** The vertices in the order of their first visits. The last step out of each leads to its parent. *)
Definition tour_numbering r rest (order := firsts (r :: rest)) := {|
  vertex_count := size order;
  vertex_at := nth r order;
  parent_of i := if i is 0 then 0 else index (after_last (r :: rest) (nth r order i)) order |}.

(** The subtree of [q] has at least h + 2 vertices, and no smaller one has. *)
Definition least_large h walk A q B C :=
  [/\ subtour walk A q B C, h + 2 <= #|q :: B|
    & forall A' v B' C', subtour walk A' v B' C' -> h + 2 <= #|v :: B'| -> #|q :: B| <= #|v :: B'|].

(** The steps of the walk [A ++ (q :: B) ++ C], from its last visit to [q]. *)
Definition rerooted A q B C := C ++ behead (A ++ q :: B).
End Definitions.

Section OneTour.
Context {W : finType}.
Variables (E : {set W * W}) (r : W) (rest : seq W).
Hypothesis around : tour E r rest.
Local Notation walk := (r :: rest).
Local Notation order := (firsts walk).
Local Notation number v := (index v order).
Local Notation N := (tour_numbering r rest).
Local Notation m := (size order).
Local Notation at_number := (nth r order).
Local Notation parent := (parent_of N).

Lemma number_at i : i < m -> number (at_number i) = i.
Proof. by move=> below; rewrite index_uniq ?firsts_uniq. Qed.

Lemma at_number_visited i : i < m -> at_number i \in walk.
Proof. by move=> below; rewrite -mem_firsts mem_nth. Qed.

Lemma at_number_not_root i : 0 < i < m -> at_number i != r.
Proof. by case/andP => positive /number_at same; apply: contraTneq positive => is_r; rewrite -same is_r /= eqxx. Qed.

Lemma parentE i : 0 < i -> parent i = number (after_last walk (at_number i)).
Proof. by case: i. Qed.

(** The parent comes before the subtree, and its edge is the only one that leads into it. *)
Lemma subtree_parent v (p := after_last walk v) : v \in walk -> v != r -> exists A B C,
  [/\ subtour walk A v B C, r \in A, p \in A, (p, v) \in steps walk /\ (v, p) \in steps walk
    & forall a b, edge a b \in E -> a \notin v :: B -> b \in v :: B -> (a, b) = (p, v)].
Proof.
move=> visited other; have [A [q [B [C [part from only]]]]] := subtree_tour around visited other.
have [walkE round_trip apart] := part; have -> : p = q.
  rewrite /p walkE (lastI v B) round_trip cat_rcons catA after_last_cat //.
  by move: (apart v (mem_head _ _)); rewrite mem_cat => /norP [].
have down : (q, v) \in steps walk by rewrite walkE steps_joined from mem_cat mem_head orbT.
exists (r :: A), B, (q :: C); split; rewrite ?mem_head //; first by rewrite -from mem_last.
by rewrite [(v, q) \in _](tour_steps around) edgeC -(tour_steps around).
Qed.

Lemma parent_link i : 0 < i < m -> parent i < i /\ at_number (parent i) = after_last walk (at_number i).
Proof.
move=> /[dup] /at_number_not_root other /andP [positive below].
have [A [B [C [part _ earlier _ _]]]] := subtree_parent (at_number_visited below) other.
have [first _ _] := subtour_numbers part; have [walkE _ _] := part; rewrite parentE //; split.
  by rewrite -[leqRHS](number_at below) first [X in index _ (firsts X)]walkE index_prefix.
by rewrite nth_index // mem_firsts [X in _ \in X]walkE mem_cat earlier.
Qed.

Lemma parent_edge i : 0 < i < m -> edge (at_number (parent i)) (at_number i) \in E.
Proof.
move=> /[dup] /parent_link [_ ->] /[dup] /at_number_not_root other /andP [_ /at_number_visited visited].
by have [A [B [C [_ _ _ [+ _] _]]]] := subtree_parent visited other; rewrite (tour_steps around).
Qed.

Lemma tour_descending : descending m parent.
Proof. by case=> // i below; have [] := @parent_link i.+1 below. Qed.

(** The subtree of a number is what the tour visits from its first visit there to its last. *)
Lemma subtree_visits s (v := at_number s) : 0 < s < m -> exists A B C,
  [/\ subtour walk A v B C, r \notin v :: B & forall i, i < m -> (s \in ancestors parent i) = (at_number i \in v :: B)].
Proof.
move=> proper; have /andP [positive below] := proper.
have [A [B [C [part root_before _ _ only]]]] := subtree_parent (at_number_visited below) (at_number_not_root proper).
have outside : r \notin v :: B by case: part => _ _ /(_ r) /contraL; apply; rewrite mem_cat root_before.
exists A, B, C; split=> //; apply: (parent_ind tour_descending) => [|i /[dup] i_proper /andP [_ i_below] earlier IH].
  by rewrite (negbTE outside) inE eqn0Ngt positive.
have same j j' : j < m -> j' < m -> at_number j = at_number j' -> j = j' by apply: (uniqP r (firsts_uniq walk)).
have [before up] := parent_link proper; rewrite -up in only.
rewrite (mem_ancestors tour_descending _ i_below) IH; have [<- | other] := eqVneq s i; first by rewrite mem_head.
have link := parent_edge i_proper; rewrite orFb; apply/idP/idP => inside; apply: contraNT other => out.
  rewrite edgeC in link; case/pair_equal_spec: (only _ _ link out inside) => /same is_parent /same is_s.
  by move: is_parent is_s; clear -before earlier below i_below; lia.
by case/pair_equal_spec: (only _ _ link out inside) => _ /same ->.
Qed.

Lemma tour_links : E = edge_set (parent_links N).
Proof.
have listed i : (i \in iota 1 m.-1) = (0 < i < m) by rewrite mem_iota.
rewrite /parent_links /at_vertices -map_comp; apply/setP => e; apply/idP/idP => [in_E|]; last first.
  by case/imsetP => _ /mapP [i /[!listed] /parent_edge link ->] ->.
have stored := tree_lower_first (tour_tree around) in_E; move: in_E (stored).
rewrite -(edge_of_lower_first stored) lower_first_edge; move: e.1 e.2 => a b.
wlog earlier : a b / number a <= number b => [ordered | ab differ].
  by case/orP: (leq_total (number a) (number b)) => /ordered //; rewrite edgeC eq_sym.
have /andP [a_in b_in] : (a \in walk) && (b \in walk) by apply: mem_steps; rewrite (tour_steps around).
have {}earlier : number a < number b.
  rewrite ltn_neqAle earlier andbT; apply: contra differ => /eqP /(congr1 at_number).
  by rewrite !nth_index ?mem_firsts // => ->.
have proper : 0 < number b < m by rewrite index_mem mem_firsts b_in (leq_ltn_trans _ earlier).
move: (at_number_not_root proper) (parent_link proper); rewrite nth_index ?mem_firsts // => other [_ up].
have [A [B [C [/subtour_numbers [first _ members] _ _ _ only]]]] := subtree_parent b_in other.
rewrite mem_edge_set; apply/orP; left; apply/mapP; exists (number b); first by rewrite listed.
rewrite (only a b ab) ?mem_head //; last by rewrite members -first leqNgt earlier.
by rewrite -up; congr pair; apply/esym/nth_index; rewrite mem_firsts.
Qed.

Lemma tour_subtree_interval s : 0 < s < m ->
  exists2 stop, stop <= m & forall i, i < m -> (s \in ancestors parent i) = (s <= i < stop).
Proof.
move=> /[dup] /andP [_ below] /subtree_visits [A [B [C [/subtour_numbers [first inside members] _ subtree]]]].
exists (#|A| + #|at_number s :: B|); first by rewrite size_firstsE.
by move=> i i_below; rewrite subtree // members -first !number_at.
Qed.
End OneTour.

Section Rerooted.
Context {W : finType}.
Variables (E : {set W * W}) (r : W) (rest : seq W) (h : nat) (A : seq W) (q : W) (B C : seq W).
Hypotheses (around : tour E r rest) (choice : least_large h (r :: rest) A q B C).
Local Notation walk := (q :: rerooted A q B C).
Local Notation N := (tour_numbering q (rerooted A q B C)).

Lemma rerooted_tour : tour E q (rerooted A q B C).
Proof.
have [[walkE round_trip _] _ _] := choice.
move: walkE; rewrite /rerooted (lastI q B) round_trip cat_rcons catA -rcons_cat.
exact: tour_rotated.
Qed.

(** The old subtree of the new root comes last. *)
Lemma rerooted_split : exists2 D, walk = D ++ q :: B & {in q :: B, forall x, x \in D -> x = q}.
Proof.
have [[walkE _ apart] _ _] := choice; rewrite /rerooted; case: A walkE apart => [|a A'] walkE apart; last first.
  exists (q :: C ++ A'); first by rewrite /= catA.
  move=> x /apart; rewrite cat_cons !in_cons !mem_cat orbC => /norP [/norP [/negbTE -> /negbTE ->] _].
  by case/predU1P.
exists [::] => //; case: C walkE apart => // x C' [is_q restE] /(_ q (mem_head _ _)).
by rewrite -is_q -{1}(tour_closed around) restE last_cat last_cons mem_last.
Qed.

(** A subtree that holds one of the last h + 1 numbers was a smaller subtree than that of [q] before. *)
Lemma rerooted_last_small s i (m := vertex_count N) :
  0 < s -> tail_start h m <= i < m -> s \in ancestors (parent_of N) i -> i <= s + h.
Proof.
move=> positive /andP [late below] descends; have [[oldE _ old_apart] large least] := choice.
have s_below : s < m := leq_ltn_trans (ancestor_le (tour_descending rerooted_tour) below descends) below.
have [|A' [B' [C' [part no_root subtree]]]] := subtree_visits rerooted_tour (s := s); first by rewrite positive.
move: descends; rewrite subtree //; have [first _ members] := subtour_numbers part.
move: (number_at s_below) (number_at below); move: (nth q _ s) (nth q _ i) part no_root first members {subtree}.
move=> v y [newE round_trip apart] no_root first members number_v number_y inside.
suff : #|v :: B'| < h + 2 by move: inside; rewrite members -first number_v number_y; arith.
have [D walkE shared] := rerooted_split.
have count : #|rcons D q| + #|q :: B| <= m.+1.
  rewrite -cardUI -addn1 [m]size_firstsE -(card1 q) walkE; apply: leq_add; apply/subset_leq_card/subsetP => x.
    by rewrite inE /= mem_rcons mem_cat !in_cons -orbA => /or4P [] ->; rewrite ?orbT.
  by rewrite inE /= mem_rcons => /andP [/predU1P [-> _ | in_D /shared /(_ in_D) ->]]; rewrite inE.
have : y \notin rcons D q.
  rewrite -(index_prefix _ B) cat_rcons -walkE number_y.
  by move: late large count; rewrite /tail_start; arith.
rewrite mem_rcons in_cons => /norP [_ new]; rewrite newE in walkE.
have [A2 beforeE] := segment_after walkE no_root inside new.
have /eqP := walkE; rewrite beforeE -catA eqseq_cat // => /andP [_ /eqP [/esym BE]].
have within : {subset v :: B' <= q :: B}.
  by move=> x x_in; rewrite BE in_cons mem_cat -cat_cons mem_cat x_in !orbT.
have old_part : subtour (r :: rest) (A ++ q :: A2) v B' (C' ++ C).
  split=> // [|x /[dup] /apart + /within /old_apart]; first by rewrite oldE BE /= -!catA /= -!catA.
  by rewrite beforeE !mem_cat !negb_or => /andP [/andP [_ ->] ->] /andP [-> ->].
rewrite ltnNge; apply/negP => /(least _ _ _ _ old_part); apply/negP; rewrite -ltnNge.
by apply/proper_card/properP; split; [apply/subsetP | exists q; rewrite ?mem_head].
Qed.

Theorem braid_numbering : numbers_tree N h E.
Proof.
have new := rerooted_tour; have orderE : vertex_order N = firsts walk by apply: mkseq_nth.
split; rewrite ?orderE ?firsts_uniq //; [| exact: tour_links |].
  move=> x; rewrite mem_firsts (mem_tour new) tree_vertices_ends // (root_is_end (tour_tree new)) //.
  have [_ large _] := choice; have [D walkE _] := rerooted_split.
  rewrite -(eq_card (mem_tour new)) walkE (leq_trans (leq_addl h 2)) // (leq_trans large) //.
  by apply/subset_leq_card/subsetP => y inside; rewrite mem_cat inside orbT.
split=> //; [by move=> i /(parent_link new) [] | exact: tour_subtree_interval new | exact: rerooted_last_small].
Qed.
End Rerooted.
