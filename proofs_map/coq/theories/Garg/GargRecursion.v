(** The loop of [recursion.k_tree] over the regions, and its choice of the moats to enter. *)
From KL Require Export GargChosen GargCertificate.
Set Implicit Arguments.
Unset Strict Implicit.

Section Sifting.
Context {V : finType}.
Variables (can_hold low : pred {set V}).
Implicit Types (A B : {set V}) (moats : seq {set V}).

(** The moats that are entered, and those whose value is relied on. The last moat of the list is the first seen. *)
Definition sift_step A (seen : seq {set V} * seq {set V}) :=
  if can_hold A && ~~ has (fun B => A \subset B) seen.1
  then if low A then (rcons seen.1 A, seen.2) else (seen.1, rcons seen.2 A)
  else seen.
Definition sift moats := foldr sift_step ([::], [::]) moats.

Lemma sift_sublists moats : subseq (sift moats).1 (rev [seq A <- moats | can_hold A]) /\
  subseq (sift moats).2 (rev [seq A <- moats | can_hold A & ~~ low A]).
Proof.
elim: moats => //= A moats [entered relied]; rewrite /sift_step; case: (can_hold A) => //=.
have longer (l l' : seq {set V}) : subseq l l' -> subseq l (rcons l' A) by move/subseq_trans; apply;
  apply: subseq_rcons.
have both (l l' : seq {set V}) : subseq l l' -> subseq (rcons l A) (rcons l' A) by rewrite -!cats1 subseq_cat2r.
by case: (has _ _); case: (low A); rewrite /= !rev_cons; auto.
Qed.

Lemma sift_sizes moats : size (sift moats).1 <= size moats /\ size (sift moats).2 <= size moats.
Proof.
have [/size_subseq entered /size_subseq relied] := sift_sublists moats.
by rewrite (leq_trans entered) ?(leq_trans relied) // size_rev size_filter count_size.
Qed.

Lemma sift_entered moats A : A \in (sift moats).1 -> can_hold A && (A \in moats).
Proof. by case: (sift_sublists moats) => /mem_subseq sub _ /sub; rewrite mem_rev mem_filter. Qed.

Lemma sift_relied moats A : A \in (sift moats).2 -> ~~ low A.
Proof. by case: (sift_sublists moats) => _ /mem_subseq sub /sub; rewrite mem_rev mem_filter => /andP [/andP []]. Qed.

Lemma sift_covers moats A :
  A \in moats -> can_hold A -> (A \in (sift moats).2) || has (fun B => A \subset B) (sift moats).1.
Proof.
move=> + holds; elim: moats => //= B moats IH; rewrite /sift_step => /predU1P [<-|/IH old].
  rewrite holds; case covered: (has _ (sift moats).1); first by rewrite /= covered orbT.
  by case: (low A); rewrite /= ?has_rcons ?mem_rcons ?mem_head ?subxx ?orbT.
case: ifP => // _; case: (low B); rewrite /= ?has_rcons ?mem_rcons ?in_cons.
  by rewrite orbCA old orbT.
by rewrite -orbA old orbT.
Qed.

Definition inside_or_apart A B := meets A B ==> (A \subset B).

Lemma sift_disjoint moats v : pairwise inside_or_apart moats -> \sum_(B <- (sift moats).1) (v \in B) <= 1.
Proof.
elim: moats => [|A moats IH /andP [/allP nested /IH old]]; first by rewrite big_nil.
rewrite /= /sift_step; case: andP => // -[_ /hasPn fresh]; case: (low A) => //=.
rewrite -cats1 big_cat big_seq1 /=; case: (boolP (v \in A)) => [vA|_]; last by rewrite addn0.
rewrite big1_seq // => B /= entered; have /andP [_ /nested /implyP inside] := sift_entered entered.
by apply/eqP; rewrite eqb0; apply: contra (fresh B entered) => vB; apply/inside/meetsP; exists v.
Qed.

(** So the loop over the regions takes at most n² turns. *)
Lemma sift_squares moats (R : {set V}) : pairwise inside_or_apart moats -> 0 < #|R| ->
  (forall A, A \in moats -> A \proper R) -> \sum_(B <- (sift moats).1) #|B| * #|B| < #|R| * #|R|.
Proof.
move=> nested nonempty inside;
  have smaller B : B \in (sift moats).1 -> B \proper R by case/sift_entered/andP => _ /inside.
have total : \sum_(B <- (sift moats).1) #|B| <= #|R|.
  rewrite -sum1_card; apply: (@leq_trans (\sum_(v in R) \sum_(B <- (sift moats).1) (v \in B))).
    rewrite exchange_big; apply: leq_sum_seq => B /smaller /proper_sub /setIidPr {1}<-.
    by rewrite -card_sum; apply/subset_leq_card.
  by apply: leq_sum => v _; apply: sift_disjoint.
apply: (@leq_ltn_trans (#|R|.-1 * #|R|)); last by rewrite ltn_pmul2r // ltn_predL.
apply: leq_trans (leq_mul (leqnn _) total); rewrite big_distrr; apply: leq_sum_seq => B /smaller /proper_card less.
by rewrite /= leq_mul // -ltnS prednK.
Qed.
End Sifting.

Section Recursion.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots whole : {set V}).
Implicit Types (h : seq (event V)) (x : numbers V) (D : dual V) (A R O : {set V}) (E : {set V * V}).
Local Notation value_of := (value_of (problem := problem) w roots).

Lemma clusters_nested h : pairwise inside_or_apart (clusters h).
Proof.
elim: h => [|[e|S] h IH] //=.
  apply/(pairwiseP set0) => i j /(mem_nth set0) /mapP [v _ ->] _ _.
  by apply/implyP => /meetsP [_ /set1P ->]; rewrite sub1set.
rewrite pairwise_rcons IH andbT; apply/allP => A listed; apply/implyP => /meetsP [v /(listed_inside listed) inside].
by case/setUP => /cluster_eq same; rewrite subsetU // -same inside ?orbT.
Qed.

Definition inner_moats R h x := [seq A <- clusters h | 0 < grown x A & A != R].
Definition dual_in_order R h x := Dual V (per x) (lev x) [seq (A, grown x A) | A <- inner_moats R h x].

Lemma in_order_records bonus R h x : growth w roots bonus R h x -> records R x (dual_in_order R h x).
Proof.
case=> ok _ moat _ _ _ _ _ _; split=> //; apply/perm_map/uniq_perm; rewrite ?enum_uniq //.
  exact/filter_uniq/(clusters_uniq ok).
by move=> A; rewrite mem_enum inE mem_filter; apply: andb_idr => /andP [/moat /is_cluster_listed].
Qed.

Lemma few_inner_moats R h x : history R h -> size (inner_moats R h x) <= 2 * #|V|.
Proof.
move/size_merges => few; rewrite size_filter (leq_trans (count_size _ _)) // size_clusters.
by move: few; arith.
Qed.

Definition can_hold O := (quota <= #|O|) && (roots \subset O).
Definition paid_for E := chosen w roots (ends_of E).
Definition tree_charge E := charge w (pairs_cost E) (paid_for E).
Definition solved_by R x E := solves w roots R x (paid_for E) (pairs_cost E).

(** The value of [O], as a numerator and a denominator. *)
Definition bound_of D O := (value_of D O, denominator D).

Definition entered_and_relied R h x best :=
  sift can_hold (fun A => 2 * value_of (dual_in_order R h x) A < per x * best) (inner_moats R h x).

(** The region [R] has its tree among [trees], and each moat of [D] is dealt with. *)
Definition visited (regions : seq {set V}) (trees : seq {set V * V}) (bounds : seq (nat * nat)) R D := exists x E,
  [/\ E \in trees, solved_by R x E, records R x D & forall O, O \in R :: unzip1 (moats D) -> can_hold O ->
        bound_of D O \in bounds \/ exists2 inner, inner \in regions & (O \subset inner) && (inner \proper R)].

(** The state between two turns. The regions that have no dual yet are [pending]. *)
Record progress pending (trees : seq {set V * V}) (duals : seq ({set V} * dual V)) bounds : Prop := Progress {
  whole_listed : whole \in unzip1 duals ++ pending;
  regions_hold : forall R, R \in unzip1 duals ++ pending -> can_hold R && (R \subset whole);
  tree_for_each : size trees = size duals;
  few_regions : size duals + \sum_(R <- pending) #|R| * #|R| <= #|whole| * #|whole|;
  few_bounds : size bounds <= size duals * (2 * #|V|).+1;
  all_visited : forall R D, List.In (R, D) duals -> visited (unzip1 duals ++ pending) trees bounds R D;
  trees_solve : forall E, E \in trees -> exists R x, solved_by R x E;
  bounds_paid : forall p, p \in bounds -> 0 < p.2 /\ exists2 E, E \in trees & p.2 * tree_charge E <= 2 * p.1 }.

Lemma progress_starts : can_hold whole -> progress [:: whole] [::] [::] [::].
Proof. by move=> holds; split; rewrite ?mem_head ?big_seq1 // => R /predU1P [->|//]; rewrite holds subxx. Qed.

Lemma progress_step bonus R h x E best pending trees duals bounds
    (D := dual_in_order R h x) (sifted := entered_and_relied R h x (tree_charge best)) :
  0 < quota -> progress (R :: pending) trees duals bounds -> growth w roots bonus R h x -> solved_by R x E ->
  best \in rcons trees E ->
  progress (pending ++ sifted.1) (rcons trees E) (rcons duals (R, D)) (bounds ++ map (bound_of D) (R :: sifted.2)).
Proof.
move=> some [listed hold sizes few_R few_b seen solve paid] g solved known.
have recorded := in_order_records g; have [ok positive _ _ _ _ _ _ _] := g.
have regions : unzip1 (rcons duals (R, D)) ++ pending ++ sifted.1 = (unzip1 duals ++ R :: pending) ++ sifted.1.
  by rewrite /unzip1 map_rcons cat_rcons -catA.
have /andP [/andP [big _] inside] : can_hold R && (R \subset whole) by rewrite hold // mem_cat mem_head orbT.
have smaller A : A \in inner_moats R h x -> A \proper R.
  by rewrite mem_filter properEneq => /andP [/andP [/(solves_moat solved) -> ->]].
have newest : E \in rcons trees E by rewrite mem_rcons mem_head.
have older E' : E' \in trees -> E' \in rcons trees E by rewrite mem_rcons in_cons orbC => ->.
split; rewrite ?regions ?size_rcons ?sizes //.
- by rewrite mem_cat listed.
- move=> A; rewrite mem_cat => /orP [/hold //|/sift_entered /andP [-> /smaller /proper_sub sub]].
  exact: subset_trans sub inside.
- have : \sum_(A <- sifted.1) #|A| * #|A| < #|R| * #|R|.
    by apply: sift_squares smaller; [apply/pairwise_filter/clusters_nested | apply: leq_trans big].
  by move: few_R; rewrite big_cons big_cat /=; arith.
- rewrite size_cat size_map mulSnr leq_add // ltnS.
  exact: leq_trans (proj2 (sift_sizes _ _ _)) (few_inner_moats x ok).
- move=> R' D'; rewrite -cats1 => /List.in_app_iff [/seen [x' [E' [/older ? ? ? dealt]]]|[[<- <-]|//]].
    exists x', E'; split=> // O /dealt /[apply] -[relied|[inner later ?]]; first by left; rewrite mem_cat relied.
    by right; exists inner; rewrite // mem_cat later.
  exists x, E; split=> // O /predU1P [-> _|]; first by left; rewrite mem_cat mem_head orbT.
  rewrite /unzip1 -map_comp map_id => moat holds.
  have /orP [relied|/hasP [inner entered sub]] : (O \in sifted.2) || has (fun B : {set V} => O \subset B) sifted.1.
  + exact: sift_covers.
  + by left; rewrite mem_cat map_f ?orbT // in_cons relied orbT.
  right; exists inner; first by rewrite mem_cat entered orbT.
  by case/sift_entered/andP: entered => _ /smaller; rewrite sub.
- by move=> E'; rewrite mem_rcons => /predU1P [->|/solve //]; exists R, x.
move=> p; rewrite mem_cat => /orP [/paid [? [E' /older ? ?]]|/mapP [O + ->]]; first by split=> //; exists E'.
case/predU1P => [->|/sift_relied]; last by rewrite -leqNgt; split=> //; exists best.
by split=> //; exists E; rewrite //= (recorded_value _ _ _ recorded); apply: solves_value solved.
Qed.

(** ** When no region is pending, [best] has the least charge, and a/b is the least bound *)

Section Finished.
Variables (trees : seq {set V * V}) (duals : seq ({set V} * dual V)) (bounds : seq (nat * nat)).
Hypothesis so_far : progress [::] trees duals bounds.

Let listed_region (pairs : seq ({set V} * dual V)) R D : List.In (R, D) pairs -> R \in unzip1 pairs.
Proof. by elim: pairs => //= p later IH [->|/IH]; rewrite in_cons ?eqxx // orbC => ->. Qed.

Lemma finished_nonempty : trees != [::] /\ bounds != [::].
Proof.
have [+ hold _ _ _ seen _ _] := so_far; rewrite cats0 in hold seen * => /[dup] /hold /andP [holds _].
case/listed_with => D /seen [x [E [known _ _ /(_ whole (mem_head _ _) holds) dealt]]].
split; first by case: (trees) known.
by case: dealt => [|[inner _ /andP [inside /proper_subn /negP]]] //; case: (bounds).
Qed.

Lemma finished_certificate a b : (forall p, p \in bounds -> p.2 * a <= b * p.1) -> certificate w roots a b whole duals.
Proof.
move=> least; have [listed hold _ _ _ seen _ _] := so_far; rewrite cats0 in listed hold seen.
split=> // R D /[dup] /listed_region /hold /andP [_ inside] /seen [x [E [_ solved recorded dealt]]].
split=> // [|O|O moat big rooted]; first exact: solves_feasible solved recorded.
  by rewrite (recorded_moat _ recorded) => /andP [/(solves_moat solved)].
by have [|/least|] := dealt O moat; [apply/andP | left | right].
Qed.

Variable best : {set V * V}.
Hypothesis cheapest : forall E, E \in trees -> tree_charge best <= tree_charge E.

Lemma best_within p : p \in bounds -> 0 < p.2 /\ p.2 * tree_charge best <= 2 * p.1.
Proof. by case/(bounds_paid so_far) => positive [E /cheapest less /(leq_trans _) ->]; rewrite ?leq_mul. Qed.

Lemma finished_searched : searched w roots (tree_charge best) whole.
Proof.
have [listed _ _ _ _ seen _ _] := so_far; rewrite cats0 in listed seen.
have [n] := ubnP #|whole|; elim: n (whole) listed => // n IH R /listed_with [D /seen].
move=> [x [E [/cheapest less solved recorded dealt]]] small.
apply: (Searched _ _ _ _ _ _ _ [seq inner : {set V} <- unzip1 duals | inner \proper R] solved less).
  move=> O grew other big rooted; have [||/best_within [_ paid]|[inner known /andP [inside smaller]]] := dealt O.
  - by rewrite in_cons (recorded_moat _ recorded) grew other orbT.
  - exact/andP.
  - by left; move: paid; rewrite /= (recorded_value _ _ _ recorded); case: recorded => ->.
  by right; exists inner; rewrite // mem_filter smaller.
by move=> inner; rewrite mem_filter => /andP [/proper_card smaller /IH]; apply; apply: leq_trans smaller _.
Qed.
End Finished.

(** ** For k = 1 the lowest price [t] is a level at which no moat grows *)

Lemma single_certificate t u : quota = 1 -> can_hold whole -> u \in whole -> w u = t ->
  (forall v, v \in whole -> t <= w v) ->
  certificate w roots (\sum_(v in chosen w roots whole) w v) 1 whole [:: (whole, Dual V 1 t [::])].
Proof.
move=> one /andP [big rooted] uR price least; split=> [|_ _ [[<- <-]|//]]; first exact: mem_head.
split=> // [|_ /predU1P [->|//] _ _]; first by split=> // *; rewrite /width big_nil.
left; rewrite /value_reaches /DualStatement.value_of /width big_nil /prize /= one !mul1n.
rewrite [X in _ - X]big1 => [|v /least]; last by arith.
have /cards1P [v alone] : #|chosen w roots whole| == 1 by rewrite card_chosen ?one // -one.
rewrite alone big_set1; case: (boolP (v \in roots)) => [root|free]; first by rewrite (bigD1 v) //=; arith.
suff : w v <= w u by rewrite price; arith.
have [-> //|other] := eqVneq u v.
have : cheaper w roots v u by apply: (chosen_first (X := whole)); rewrite // alone inE.
by rewrite /cheaper (negbTE free); case: (u \in roots) => //=; case: ltngtP.
Qed.
End Recursion.
