(** The theorems on the braid's model: H is λ-node-connected, and costs at most b·c(T), and so at most 2b/λ·OPT. *)
From KL Require Export BraidCost BraidConnectivity GargCertificate Duals Trees.
Set Implicit Arguments.
Unset Strict Implicit.

Section Braid.
Context {inst : Instance}.
Local Notation h := (lam %/ 2).

Lemma width_by_parity : braid_width = h * h.+1 + odd lam * h.+1.
Proof.
rewrite /braid_width; have : lam = odd lam + 2 * h by lia.
by move: h => half {1}->; case: (odd lam); lia.
Qed.

(** * Steps 3 and 4, on any tree with more than λ vertices *)

Section Thickened.
Variables (T : {set V * V}) (N : numbering V).
Hypotheses (numbered : numbers_tree N h T) (large : lam < #|ends_of T|).
Local Notation m := (vertex_count N).
Local Notation parent := (parent_of N).
Local Notation at_number := (vertex_at N).
Local Notation pairs := (ring_of N ++ chords_of N).
Local Notation H := (braid_graph N).

Lemma vertex_countE : m = #|ends_of T|.
Proof. by have [/card_uniqP + same _ _] := numbered; rewrite size_mkseq (eq_card same). Qed.

Let lam_below : lam < m.
Proof. by rewrite vertex_countE. Qed.

Let ordered : ordered_tree h m parent.
Proof. by case: numbered. Qed.

Lemma same_vertex i j : i < m -> j < m -> (at_number i == at_number j) = (i == j).
Proof.
move=> i_below j_below; have [once _ _ _] := numbered.
by rewrite -(nth_uniq (at_number 0) _ _ once) ?size_mkseq // !nth_mkseq.
Qed.

Lemma pairs_proper : all (proper_pair m) pairs.
Proof.
rewrite all_cat ring_pairs_proper /chords_of; last lia.
by case: ifP => // odd_lam; apply: chord_pairs_proper; lia.
Qed.

Lemma pair_in_graph p : p \in pairs -> (at_number p.1, at_number p.2) \in H.
Proof. by move=> listed; rewrite inE (map_f (fun p => (at_number p.1, at_number p.2)) listed). Qed.

Lemma thickened_simple : simple H.
Proof.
apply: simple_edges => u; apply/mapP => -[p /(allP pairs_proper) /and3P [first second]].
by rewrite -same_vertex // => /eqP differ [] ->.
Qed.

Lemma chord_listed i : odd lam -> i < m -> (i, chord_end h m parent i) \in pairs.
Proof. by move=> odd_lam below; rewrite mem_cat /chords_of odd_lam orbC map_f // mem_iota. Qed.

Lemma thickened_nodes : nodes H = ends_of T.
Proof.
have [_ same _ _] := numbered; apply/setP => u; rewrite -same; apply/nodesP/mapP => [[v] | [i]].
  rewrite inE => /orP [] /mapP [p /(allP pairs_proper) /and3P [first second _] []].
    by exists p.1; rewrite ?mem_iota.
  by exists p.2; rewrite ?mem_iota.
rewrite mem_iota => /andP [_ below] ->; have [odd_lam | even] := boolP (odd lam).
  by eexists; apply: pair_in_graph (chord_listed odd_lam below).
eexists; apply: (@pair_in_graph (i, (i + 1) %% m)); rewrite mem_cat; apply/orP; left.
by apply/ring_pairsP; exists i, 1; split=> //; move: (@lam_positive inst); lia.
Qed.

Theorem braid_connectivity : node_connected H.
Proof.
move=> Z X u v few; have [once same _ _] := numbered; rewrite thickened_nodes.
move=> /setDP [+ u_alive] /setDP [+ v_alive] u_in v_out; rewrite -!same.
move=> /mapP [i /[!mem_iota] /andP [_ i_below] uE] /mapP [j /[!mem_iota] /andP [_ j_below] vE].
have [/exists_inP // | /exists_inPn uncut] := boolP [exists e in cut H X, (e.1 \notin Z) && (e.2 \notin Z)].
pose gone n := at_number n \in Z; pose side n := at_number n \in X.
have stays x y : (x, y) \in H -> x \notin Z -> y \notin Z -> x \in X -> y \in X.
  move=> xy x_alive y_alive x_in; move: (uncut (x, y)); rewrite inE xy /= x_in x_alive y_alive.
  by case: (y \in X) => // /(_ isT).
have respects p : p \in pairs -> ~~ gone p.1 -> ~~ gone p.2 -> side p.1 = side p.2.
  by move=> /pair_in_graph /[dup] /thickened_simple [_ back] forth *; apply/idP/idP; apply: stays.
have few_gone : count gone (iota 0 m) < lam.
  apply: leq_ltn_trans few; rewrite -(count_map at_number (fun x => x \in Z)) -size_filter.
  rewrite -(card_uniqP (filter_uniq _ once)); apply/subset_leq_card/subsetP => x.
  by rewrite mem_filter => /andP [].
have [|f f_alive f_first] := ex_minnP (ex_intro (fun n => ~~ gone n) i _); first by rewrite /gone -uE.
have one_side n : n < m -> ~~ gone n -> side n = side f.
  apply: (survivor_side (parent := parent) few_gone) => // [p listed | odd_lam x below].
    by apply: respects; rewrite mem_cat listed.
  exact/respects/chord_listed.
by move: (one_side i i_below) (one_side j j_below) v_out; rewrite /gone /side -uE -vE u_in => <- // ->.
Qed.

(** The pairs of H, with each paired chord once. *)
Let distinct_pairs := ring_of N ++ if odd lam then distinct_chords h m parent else [::].

Lemma distinct_pairs_suffice : H \subset edges (at_vertices N distinct_pairs).
Proof.
have covered p : p \in pairs -> (p \in distinct_pairs) || ((p.2, p.1) \in distinct_pairs).
  rewrite !mem_cat /chords_of => /orP [-> // |]; case: ifP => // odd_lam /mapP [i /[!mem_iota] below ->].
  have [early | late] := ltnP i (tail_start h m); first by rewrite (map_f (fun i => (i, _))) ?orbT ?mem_iota.
  do 2 (apply/orP; right); apply/mapP; exists (i - tail_start h m); move: late; rewrite ?mem_iota /= /chord_end.
    by rewrite /tail_start; lia.
  by move=> /[dup] late ->; rewrite ifF 1?ifT ?subnKC //; move: late; rewrite /tail_start; lia.
pose placed p := (at_number p.1, at_number p.2).
apply/subsetP => -[u v]; rewrite !inE /swap /= => /orP [] /mapP [p /covered + [-> ->]].
all: by case/orP => /(map_f placed) ->; rewrite ?orbT.
Qed.

Lemma few_crossings s : 0 < s < m -> \sum_(p <- distinct_pairs) crosses parent s p <= braid_width.
Proof.
move=> proper; rewrite width_by_parity big_cat; apply: leq_add; first by apply: ring_crossings => //; lia.
case: ifP => odd_lam; rewrite ?big_nil // mul1n.
by apply: chord_crossings => //; rewrite /tail_start; lia.
Qed.

Lemma links_cost : length (parent_links N) <= \sum_(e in T) c e.1 e.2.
Proof.
have [_ _ -> _] := numbered; pose stored (e : @V inst * @V inst) := edge e.1 e.2.
have -> : length (parent_links N) = \sum_(e <- map stored (parent_links N)) c e.1 e.2.
  by rewrite big_map; apply: eq_bigr => e _; rewrite /stored; case: (edge_cases e.1 e.2) => -> //; apply: c_sym.
apply: sum_uniq_subset => [|_ /mapP [e listed ->]]; last exact: edge_set_f.
rewrite /parent_links /at_vertices -!map_comp map_inj_in_uniq ?iota_uniq // => i j; rewrite !mem_iota => i_in j_in /eqP.
move: (@ordered_descending _ _ _ ordered i) (@ordered_descending _ _ _ ordered j) => i_down j_down.
by rewrite eq_edge /= !xpair_eqE !same_vertex; lia.
Qed.

Theorem braid_cost : cost H <= braid_width * \sum_(e in T) c e.1 e.2.
Proof.
apply: leq_trans (cost_subset distinct_pairs_suffice) _; apply: leq_trans (cost_half (cost2_edges _)) _.
apply: leq_trans (leq_mul (leqnn _) links_cost); rewrite /length !big_map big_distrr /=.
pose d i j := c (at_number i) (at_number j).
apply: (@leq_trans (\sum_(p <- distinct_pairs) \sum_(s <- iota 1 m.-1) crosses parent s p * d (parent s) s)).
  apply: leq_sum_seq => -[i j] listed; have /(allP pairs_proper) /and3P [first second _] : (i, j) \in pairs.
    move: listed; rewrite !mem_cat /chords_of => /orP [-> // |]; case: ifP => // odd_lam /mapP [x early [-> ->]].
    by rewrite orbC map_f //; move: early; rewrite !mem_iota /tail_start; lia.
  by apply: (path_bound ordered (d := d)) => // *; [apply: c_refl | apply: c_sym | apply: c_triangle].
rewrite exchange_big; apply: leq_sum_seq => s; rewrite mem_iota -big_distrl => proper.
by rewrite leq_mul // few_crossings //; lia.
Qed.
End Thickened.

(** * Garg's tree *)

Section GargTree.
Variable A : k_answer V.
Hypothesis answer : is_garg_tree A.
Local Notation T := (answer_edges A).

Lemma answer_spans : k <= #|ends_of T| /\ forall r, r \in ends_of T -> is_tree r T.
Proof.
have [_ _ trees [held count _] _ _ _] := answer.
have enough : k <= #|answer_vertices A| by rewrite -[k]count subset_leq_card.
have two := leq_trans (leq_ltn_trans lam_positive lam_below_k) enough.
have /card_gt0P [r /trees [treeT spans]] := ltnW two.
by rewrite -(@tree_vertices_ends _ _ r) ?(root_is_end treeT) ?spans //; split=> // x /trees [].
Qed.

Lemma answer_large : lam < #|ends_of T|.
Proof. exact: leq_trans lam_below_k (proj1 answer_spans). Qed.

(** With the lower bound L = a/b of the duals, λ·c(T) ≤ 2L, and L ≤ OPT. *)
Theorem braid_tree_bound (a := (answer_bound A).1) (b := (answer_bound A).2) :
  [/\ 0 < b, b * (lam * \sum_(e in T) c e.1 e.2) <= 2 * a & forall Gstar, feasible Gstar -> a <= b * cost Gstar].
Proof.
have [_ _ _ _ [positive within] /certificate_proves proved _] := answer; split=> // [|G feasible_G].
  apply: leq_trans within; rewrite leq_mul // (leq_trans _ (leq_addr _ _)) // big_distrr.
  by apply: leq_sum => e _; rewrite /= mul1n.
have [_ _ /(smallest_subset (fun _ => 0)) [K [inside count _]]] := feasible_G.
have := paid_within (graph_pays (rate := 1) feasible_G) inside count _ proved (subsetT _).
by rewrite big1 // addn0 mul1n; apply; apply/subsetP => u; rewrite inE.
Qed.
End GargTree.
End Braid.

Theorem braid_own_factor : Braid_own_factor.
Proof.
move=> inst A N [answer numbered]; have [_ within _] := braid_tree_bound answer.
apply: leq_trans (leq_mul (leqnn _) (leq_mul (leqnn _) (braid_cost numbered (answer_large answer)))) _.
by rewrite (mulnCA lam) mulnCA (mulnC 2) -mulnA leq_mul.
Qed.

Theorem braid_theorem : Braid_theorem.
Proof.
move=> inst A N /[dup] /braid_own_factor own [answer numbered]; have large := answer_large answer.
have connected := braid_connectivity numbered large; split=> // [|G feasible_G].
  apply: node_feasible_feasible; split=> //; first exact: thickened_simple numbered large.
  by rewrite (thickened_nodes numbered large); case: (answer_spans answer).
have [positive _ /(_ G feasible_G) lower] := braid_tree_bound answer.
by rewrite -(leq_pmul2l positive) (leq_trans own) // [leqRHS]mulnCA leq_mul.
Qed.
