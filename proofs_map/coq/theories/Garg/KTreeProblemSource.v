(** The module garg/problem.py: the methods of [KTreeProblem]. *)
From KL Require Export KTreeStatement GargChosen GargRun SteinerSource py_garg__problem Execution.
Set Implicit Arguments.
Unset Strict Implicit.

Section Posed.
Context {V : finType} {problem : TreeProblem V} {sized : Scale}.
Variables (w : V -> nat) (priced : bool) (root : option V).

(** The problem is valid, its graph is complete on the terminals [R], and the scale bounds its numbers. *)
Record posed (g : wgraph V) (R : {set V}) : Prop := Posed {
  posed_complete : complete_on g R;
  posed_quota : 0 < quota;
  posed_enough : quota <= #|R|;
  posed_root : roots_of root \subset R;
  posed_unpriced : ~~ priced -> forall v, w v = 0;
  posed_vertices : #|V| <= scale;
  posed_prices : forall v, bits (Z.of_nat (w v)) <= scale;
  posed_costs : forall u v, bits (Z.of_nat (pair_cost u v)) <= scale }.

Definition ceiling_of (g : wgraph V) (R : {set V}) :=
  (\sum_(e <- edge_list g) pair_cost e.1 e.2 + \max_(v in R) w v).+1.
Definition counted_at R (level : option nat) := if level is Some n then priced_below w (roots_of root) R n.+1 else R.
Definition graph_within (g : wgraph V) (R : {set V}) :=
  WGraph [seq e <- edge_list g | (e.1 \in R) && (e.2 \in R)] (edge_cost g).
End Posed.

Section Problem.
Context {V : finType} {problem : TreeProblem V} {sized : Scale}.
Variables (w : V -> nat) (priced : bool) (root : option V) (g : wgraph V) (R : {set V}).
Hypothesis ok : posed w priced root g R.
Implicit Types (level : option nat) (X : {set V}) (E : {set V * V}) (u v : V).
Local Notation roots := (roots_of root).
Local Notation P := (of_k_problem w priced root g R).
Local Notation ceiling := (ceiling_of w g R).
Local Notation counted := (counted_at w root R).

Let few_vertices := posed_vertices ok.
Let short_prices := posed_prices ok.
Let short_costs := posed_costs ok.

Lemma posed_terminal : exists v, v \in R.
Proof. exact/card_gt0P/(leq_trans (posed_quota ok) (posed_enough ok)). Qed.

Lemma posed_well_formed : well_formed g.
Proof.
have [distinct edges costs _] := posed_complete ok; split=> //; last by rewrite costs; apply: pair_cost_sym.
by apply/allP => e; rewrite edges => /andP [].
Qed.

Lemma posed_adjacent u v : adjacent g u v = [&& u != v, u \in R & v \in R].
Proof.
rewrite /adjacent (complete_edges (posed_complete ok)) lower_first_edge.
by case: (edge_cases u v) => -> //=; rewrite (andbC (v \in R)).
Qed.

Lemma few_edges : size (edge_list g) <= scale * scale.
Proof. exact: leq_trans (size_edge_list posed_well_formed) (leq_mul _ _). Qed.

(** * The ceiling *)

Lemma price_below_ceiling u : u \in R -> w u < ceiling.
Proof. by move=> uR; rewrite ltnS (leq_trans (leq_bigmax_cond u uR)) ?leq_addl. Qed.

Lemma cost_below_ceiling u v : u \in R -> v \in R -> u != v -> pair_cost u v <= ceiling.
Proof.
move=> uR vR other; have listed : adjacent g u v by rewrite posed_adjacent other uR.
rewrite leqW // (big_rem _ listed) /= -addnA.
by case: (edge_cases u v) => ->; rewrite /= ?(pair_cost_sym v) leq_addr.
Qed.

Lemma ceiling_is_high bonus h x u : growth w roots bonus R h x -> u \in R -> inside R x + per x * w u < per x * ceiling.
Proof.
move=> grew uR; have [_ positive _ _ _ _ _ _ _] := grew.
rewrite mulnS mulnDr -add1n leq_add // leq_add ?leq_mul ?(leq_bigmax_cond u uR) //.
apply: (inside_below_edges grew) => [a b aR bR other|e];
  last by rewrite (complete_edges (posed_complete ok)) => /andP [].
have : adjacent g a b by rewrite posed_adjacent other aR.
by rewrite /adjacent; case: (edge_cases a b) => -> ->; rewrite ?orbT.
Qed.

Lemma ceiling_fits : upto (bits (Z.of_nat ceiling)) 8 2.
Proof.
have edges := few_edges; have [v vR] := posed_terminal.
rewrite /ceiling_of -addn1 (bigmax_eq_arg v) //; fits.
Qed.

(** * The methods *)

Lemma in_roots v : (v \in roots) = (Some v == root).
Proof. by rewrite inE. Qed.

Lemma k_problem_gives level :
  gives (garg'problem'KTreeProblem (of_graph g) (of_vertices R) (natural quota) (of_option vertex root)
           (of_prices w priced) (of_option natural level)) (P level).
Proof.
have [v vR] := posed_terminal; have some : 0 < #|V| by apply/card_gt0P; exists v.
have := posed_root ok; rewrite /of_k_problem /of_prices.
case: root => [r /subsetP /(_ r)|_]; first rewrite inE eqxx => /(_ isT) rR.
all: enter; enter; run; rewrite (posed_quota ok) (posed_enough ok) /=; run; rewrite ?rR /=; run.
all: by case: priced; rewrite ?size_table ?eqxx ?some /=; run.
Qed.

Lemma price_gives level v : gives (garg'problem'KTreeProblem'price (P level) (vertex v)) (natural (w v)).
Proof.
have some : 0 < size [seq w u | u <- enum V] by rewrite size_table; apply/card_gt0P; exists v.
have := posed_unpriced ok; rewrite /of_k_problem /of_prices.
by case: priced => [_|-> //]; enter; run.
Qed.

Lemma counted_gives level : gives (garg'problem'KTreeProblem'counted (P level)) (of_vertices (counted level)).
Proof.
have price := price_gives; case: level => [n|]; last by enter; run.
have compare a : gives (py_at_most (natural a) (of_option natural (Some n))) (Bool (a <= n)) by apply: nat_at_most.
enter; run; congr of_set; apply/setP => v.
by rewrite !inE mem_filter mem_set_listing andbC orbC.
Qed.

Lemma counted_subset level : counted level \subset R.
Proof. by case: level => // n; apply/subsetP => v /setIdP []. Qed.

Lemma region_gives level : gives (garg'problem'KTreeProblem'region (P level)) (of_vertices R).
Proof.
have neighbours := neighbours_gives few_vertices posed_well_formed.
enter; run; congr of_set; apply/setUidPl/subsetP => u; rewrite inE mem_filter => /andP [/(mem_nth u) + _].
by rewrite (mem_near _ _ posed_well_formed) posed_adjacent => /and3P [].
Qed.

Lemma ceiling_gives level : gives (garg'problem'KTreeProblem'ceiling (P level)) (natural ceiling).
Proof.
have price := price_gives; have edges := few_edges; have [v vR] := posed_terminal.
have some : 0 < size (listing vertex (enum R)) by rewrite size_set_listing; apply/card_gt0P; exists v.
enter; run; rewrite addn1 (complete_costs (posed_complete ok)); congr (natural (_ + _).+1).
set order := by_key _ _; have [|+ dearest] := @leastP _ v order _ _ some; first by rewrite /order; is_preorder.
rewrite mem_set_listing => inside; apply/eqP; rewrite eqn_leq (leq_bigmax_cond _ inside).
by apply/bigmax_leqP => u uR; apply: dearest; rewrite mem_set_listing.
Qed.

Lemma prize_gives level v t d : 0 < d ->
  gives (garg'problem'KTreeProblem'prize (P level) (vertex v) (of_ratio (Z.of_nat t, Z.of_nat d)))
    (of_ratio (if (v \in R) && ((d * w v <= t) || (v \in roots)) then Z.sub (Z.of_nat t) (Z.of_nat (d * w v)) else 0%Z,
               Z.of_nat d)).
Proof.
move=> positive; have price := price_gives; enter; run.
have -> : (Z.of_nat (w v) * Z.of_nat d <=? Z.of_nat t * 1)%Z = (d * w v <= t) by arith.
rewrite in_roots; case: (_ && _); cbn [negb]; run; first case: posnP => [->|_].
all: by apply: of_ratio_eq; move: positive; arith.
Qed.

Lemma prizes_gives level t d : 0 < d ->
  gives (garg'problem'KTreeProblem'prizes (P level) (of_ratio (Z.of_nat t, Z.of_nat d)))
    (of_seq List of_ratio [seq (Z.of_nat (prize_at w roots ceiling R d t v), Z.of_nat d) | v <- enum V]).
Proof.
move=> positive; have prize := @prize_gives; have top := ceiling_gives; have short := ceiling_fits.
have plain v : v \notin roots ->
    (if (v \in R) && ((d * w v <= t) || (v \in roots)) then Z.sub (Z.of_nat t) (Z.of_nat (d * w v)) else 0%Z) =
    Z.of_nat (prize_at w roots ceiling R d t v).
  by rewrite /prize_at => /negbTE ->; case: (v \in R); case: leqP => /=; arith.
enter; run; case: ifP => [rooted|unrooted]; last first.
  by run; congr of_seq; apply: eq_map => v; rewrite plain // in_roots; case: (root) unrooted.
have [r is_root] : exists r, root = Some r by case: (root) rooted => // r; exists r.
have field : gives (py_field (P level) "root") (vertex r) by rewrite is_root.
have rR : r \in R by rewrite (subsetP (posed_root ok)) // in_roots is_root.
have positive_Z := of_nat_positive positive.
run; congr Many; rewrite -!map_comp; apply: eq_map => v; rewrite /comp /updated.
have [->|other] := eqVneq v r; last by rewrite plain // in_roots is_root.
rewrite /prize_at rR in_roots is_root eqxx orbT; apply: of_ratio_eq; try by move: positive; arith.
by move: (leq_mul (leqnn d) (price_below_ceiling rR)); move: (ceiling_of _ _ _) => top'; cbn [andb]; nonlinear.
Qed.

Lemma surplus_gives level vertices in_order l : iterates vertices in_order vertex l -> #|V| + size l <= cap ->
  gives (garg'problem'KTreeProblem'surplus (P level) vertices)
    (Int (Z.of_nat #|counted level :&: [set v in l]| - Z.of_nat quota)).
Proof.
move=> source short; have counted := counted_gives; enter; run => //.
by apply: leq_trans short; rewrite leq_add2r size_enum_le.
Qed.

Lemma set_surplus_gives level (X : {set V}) : gives (garg'problem'KTreeProblem'surplus (P level) (of_vertices X))
  (Int (Z.of_nat #|X :&: counted level| - Z.of_nat quota)).
Proof. by have count := counted_gives; enter; run; rewrite setIC. Qed.

Lemma surplus_sign n : (Z.of_nat 0 <=? Z.of_nat n - Z.of_nat quota)%Z = (quota <= n).
Proof. by clear; lia. Qed.

Lemma reaches_k_gives level E :
  gives (garg'problem'KTreeProblem'reaches_k (P level) (of_edges E)) (Bool (has_k (counted level) (ends_of E))).
Proof.
enter; do 4!step; call surplus_gives => _ ->; run.
by rewrite flattened_ends setIC /has_k; congr Bool; arith.
Qed.

Lemma chosen_gives level X :
  gives (garg'problem'KTreeProblem'chosen (P level) (of_vertices X)) (of_vertices (chosen w roots (R :&: X))).
Proof.
have price := price_gives; enter; run; set order := by_key _ _.
suff -> : sort order (listing vertex (enum (R :&: X))) = sort (cheaper w roots) (enum (R :&: X)) by [].
apply: (sorted_eq (@cheaper_trans _ w roots) (@cheaper_anti _ w roots)).
- have [total _] : preorder order by rewrite /order; is_preorder.
  apply: sub_sorted (sort_sorted total _) => u v; rewrite /order /by_key /then_by /cheaper !in_roots /=.
  by case: (Some u == root) (Some v == root) => [] [] //=; case: ltngtP.
- exact/sort_sorted/cheaper_total.
by rewrite perm_sort perm_sym perm_sort perm_sym perm_listing ?enum_uniq.
Qed.

Lemma charge_gives level E : {subset E <= edge_list g} ->
  gives (garg'problem'KTreeProblem'charge (P level) (of_edges E))
    (natural (charge w (pairs_cost E) (chosen w roots (ends_of E)))).
Proof.
move=> listed; have price := price_gives; have choice := chosen_gives.
have cost := fun edges in_order l source => @cost_gives _ _ few_vertices g edges in_order l source posed_well_formed.
have /setIidPr inside : ends_of E \subset R.
  apply/subsetP => v /ends_ofP [e /listed]; rewrite (complete_edges (posed_complete ok)).
  by case/and3P => _ ? ? [] ->.
enter; run; first by move=> e; rewrite mem_set_listing => /listed /(listed_adjacent posed_well_formed).
rewrite flattened_ends set0U inside (complete_costs (posed_complete ok)).
by congr (natural (_ + 2 * _)); rewrite sum_set_listing big_andbC.
Qed.
End Problem.

Section Within.
Context {V : finType} {problem : TreeProblem V} {sized : Scale}.
Variables (w : V -> nat) (priced : bool) (root : option V) (g : wgraph V) (R O : {set V}).
Hypotheses (ok : posed w priced root g R) (inside : O \subset R).
Hypotheses (big : quota <= #|O|) (rooted : roots_of root \subset O).

Lemma posed_within : posed w priced root (graph_within g O) O.
Proof.
have [[distinct edges costs rising] ? _ _ ? ? ? ?] := ok; split=> //; split=> //= [|e|]; first exact: filter_uniq.
  rewrite mem_filter edges andbCA; congr andb.
  by apply: andb_idr => /andP [/(subsetP inside) -> /(subsetP inside)].
by apply: (subseq_sorted leq_trans) rising; apply/map_subseq/filter_subseq.
Qed.

Lemma within_gives level :
  gives (garg'problem'KTreeProblem'within (of_k_problem w priced root g R level) (of_vertices O))
    (of_k_problem w priced root (graph_within g O) O level).
Proof.
have few_vertices := posed_vertices ok; have edges := few_edges ok.
enter; run; rewrite (setIidPr inside).
by apply: wp_gives (k_problem_gives posed_within level) _; run.
Qed.
End Within.
