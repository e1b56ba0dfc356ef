(** Section 3.2.1: from the Steiner tree to the path P_1. *)
From KL Require Export Bounds.
Set Implicit Arguments.
Unset Strict Implicit.

Section Phase1.
Context {inst : Instance}.
Implicit Types (P Q : seq V) (u v r : V).

Lemma steps_cons u v P : steps [:: u, v & P] = (u, v) :: steps (v :: P).
Proof. by []. Qed.

Lemma length_cons e E : length (e :: E) = c e.1 e.2 + length E.
Proof. exact: big_cons. Qed.

Lemma steps_ends P e : e \in steps P -> e.1 \in P /\ e.2 \in P.
Proof.
elim: P => [|u [|v P] IH] //; rewrite steps_cons in_cons => /orP [/eqP ->|/IH [h1 h2]].
  by rewrite !inE !eqxx orbT.
by rewrite in_cons h1 in_cons h2 !orbT.
Qed.

Lemma length_skip u v P : length (steps (u :: P)) <= c u v + length (steps (v :: P)).
Proof.
case: P => [|w P]; first exact: leq_addl.
by rewrite !steps_cons !length_cons addnA leq_add2r c_triangle.
Qed.

Lemma shortcut_from u P Q : subseq P Q -> length (steps (u :: P)) <= length (steps (u :: Q)).
Proof.
case/subseqP => bits _ ->; elim: Q bits u => [|v Q IH] [|[] bits] u //; rewrite ?mask_cons.
- by rewrite [X in X <= _]big_nil.
- by rewrite !steps_cons !length_cons leq_add2l IH.
- by apply: leq_trans (IH _ _) _; rewrite steps_cons length_cons length_skip.
Qed.

(** Leaving vertices out of a walk does not make it longer. *)
Lemma shortcut P Q : subseq P Q -> length (steps P) <= length (steps Q).
Proof.
elim: Q P => [|v Q IH] [|u P] //; first by rewrite [X in X <= _]big_nil.
rewrite [subseq _ _]/=; case: eqP => [-> /shortcut_from //|_ /IH le]; apply: leq_trans le _.
by case: (Q) => [|w Q'] //; rewrite steps_cons length_cons leq_addl.
Qed.

Lemma mem_first_visits P : first_visits P =i P.
Proof. by move=> v; rewrite mem_rev mem_undup mem_rev. Qed.

Context {balls : Balls inst}.

(** For ρ = a/b. *)
Lemma claim_3_1 a b Gstar r T' :
  feasible Gstar -> r \in nodes Gstar -> approximate a b r T' -> b * weight T' <= 4 * a * cost Gstar.
Proof.
move=> fG rG approx; have [T [treeT _ spans cheap]] := eq_2_1 fG rG.
apply: leq_trans (approx (Steiner T (nodes Gstar)) _) _.
  by split=> //=; [move=> x; rewrite spans | case: fG].
by rewrite (mulnC 4) -mulnA leq_mul // /weight addnC.
Qed.

Lemma trims_weight r T' T : steiner_tree r T -> trims T' T -> weight T <= weight T'.
Proof.
move=> [/tree_uniq /andP [_ /map_uniq U] _ _ _] [fewer sub].
rewrite leq_add ?sum_subset // leq_mul //; apply: leq_trans (sum_set_seq _ _).
by apply: sum_uniq_subset => // e /sub; rewrite inE.
Qed.

Lemma eq_3_1 a b Gstar r T' T :
  feasible Gstar -> r \in nodes Gstar -> approximate a b r T' -> steiner_tree r T -> trims T' T ->
  b * (lam * length (links T) + \sum_(u in terminals T) s u) <= 4 * a * cost Gstar.
Proof.
move=> fG rG approx sT /(trims_weight sT) le.
exact: leq_trans (leq_mul (leqnn b) le) (claim_3_1 fG rG approx).
Qed.

Lemma lemma_3_2 r T P1 : phase_1 r T P1 ->
  [/\ uniq P1, P1 =i terminals T, {subset P1 <= tree_nodes r (links T)}, size P1 = k
    & length (steps P1) <= 2 * length (links T)].
Proof.
move=> [[_ _ inside _] cardT [walk euler def]].
have U : uniq P1 by rewrite def filter_uniq // rev_uniq undup_uniq.
have same : P1 =i terminals T.
  move=> v; rewrite def mem_filter mem_first_visits andb_idr // => /inside.
  rewrite in_cons => /orP [/eqP ->|/mapP [e eT ->]]; first exact: mem_head.
  by have /steps_ends [] : e \in steps (r :: walk) by rewrite (perm_mem euler) mem_cat eT.
split=> //; first by move=> v; rewrite same => /inside.
  by rewrite -cardT -(eq_card same); apply/esym/card_uniqP.
apply: leq_trans (@shortcut _ (r :: walk) _) _.
  rewrite def; apply: subseq_trans (filter_subseq _ _) _.
  by rewrite -subseq_rev revK undup_subseq.
rewrite /length (perm_big _ euler) big_cat big_map mul2n -addnn leq_add2l.
by apply: leq_sum => e _; rewrite c_sym.
Qed.

Lemma path_sum r T P1 : phase_1 r T P1 -> \sum_(v <- P1) s v = \sum_(v in terminals T) s v.
Proof. by case/lemma_3_2 => U same _ _ _; rewrite big_uniq //; apply: eq_bigl. Qed.

(** (R1) and (R2) together. *)
Lemma path_weight r T P1 : phase_1 r T P1 -> lam * length (steps P1) + 2 * (\sum_(v <- P1) s v) <= 2 * weight T.
Proof.
move=> p1; rewrite (path_sum p1) /weight mulnDr leq_add2r mulnCA leq_mul //.
by case/lemma_3_2: p1.
Qed.

Lemma eq_3_3 P1 st : length (steps (path_2 P1 st)) <= length (steps P1).
Proof. exact/shortcut/filter_subseq. Qed.
End Phase1.
