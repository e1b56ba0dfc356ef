(** The functions of garg/recursion.py that read a growth: its dual, the values of its moats, and the moats to enter. *)
From KL Require Export AnchorsSource GargRecursion py_garg__recursion.
Set Implicit Arguments.
Unset Strict Implicit.

(** [int] rounds a positive fraction down. *)
Lemma quotient_int {limit : Cap} a b : 0 < b ->
  gives (py_int (of_ratio (Z.of_nat a, Z.of_nat b))) (natural (a %/ b)).
Proof.
move=> /of_nat_positive positive; have view := @part_ratio_view (Z.of_nat a, Z.of_nat b) positive.
have [p [q [common [parts [q_positive common_positive] top bottom]]]] := ratio_parts view.
rewrite /py_int parts; apply: gives_checked; congr (Some (Int _)).
rewrite -(Z.quot_mul_cancel_r p q common) -?top -?bottom; [|lia..].
have : a %% b < b by rewrite ltn_mod; lia.
move: (a %/ b) (a %% b) (divn_eq a b) => whole rest division small.
by symmetry; apply: (Z.quot_unique _ _ _ (Z.of_nat rest)); lia.
Qed.

Section Values.
Context {V : finType} {problem : TreeProblem V} {sized : Scale}.
Variables (w : V -> nat) (priced : bool) (root : option V) (g : wgraph V) (R : {set V}).
Variables (h : seq (event V)) (x : numbers V).
Local Notation roots := (roots_of root).
Local Notation ceiling := (ceiling_of w g R).
Hypotheses (ok : posed w priced root g R) (grew : growth w roots ceiling R h x).
Hypotheses (short_per : upto (bits (Z.of_nat (per x))) 210 2) (below_ceiling : lev x <= ceiling * per x).
Implicit Types (A O : {set V}) (u : V) (m : {set V} * nat).
Local Notation P := (of_k_problem w priced root g R None).
Local Notation t := (of_ratio (Z.of_nat (lev x), Z.of_nat (per x))).
Local Notation D := (dual_in_order R h x).
Local Notation can_hold := (can_hold (problem := problem) roots).

Let few := posed_vertices ok.
Let known : history R h. Proof. by case: grew. Qed.
Let positive : 0 < per x. Proof. by case: grew. Qed.
Let few_clusters := clusters_fit few known.
Let few_moats := few_inner_moats x known.

Lemma zipped_clusters : zip (clusters h) [seq grown x A | A <- clusters h] = [seq (A, grown x A) | A <- clusters h].
Proof. by rewrite -{1}(map_id (clusters h)) zip_map. Qed.

Lemma inner_moats_gives : gives (garg'recursion'_inner_moats P (of_moats R h x))
  (of_seq List (of_pair of_vertices natural) [seq (A, grown x A) | A <- inner_moats R h x]).
Proof.
have members := members_gives x few known; have region := region_gives ok.
enter; run; first by rewrite size_map eqxx.
by rewrite zipped_clusters filter_map.
Qed.

Lemma dual_gives : gives (garg'recursion'_dual P t (of_moats R h x)) (of_dual (R, D)).
Proof.
have inner := inner_moats_gives; have region := region_gives ok.
by enter; run; rewrite /of_dual /of_seq /= -!map_comp.
Qed.

Lemma can_hold_gives O : O \subset R -> gives (garg'recursion'_can_hold_a_tree P (of_vertices O)) (Bool (can_hold O)).
Proof.
move=> /setIidPl inside; have surplus := set_surplus_gives ok.
have member o : isSome o -> gives (py_in (of_option vertex o) (of_vertices O)) (Bool (roots_of o \subset O)).
  case: o => // r _; have -> : roots_of (Some r) = [set r] by apply/setP => u; rewrite !inE.
  by rewrite sub1set [of_option _ _]/=; run.
enter; run; first by rewrite negbK.
rewrite inside surplus_sign; congr (Bool (_ && _)); apply/orb_idl => unrooted.
by apply/subsetP => u; rewrite inE; case: (root) unrooted.
Qed.

(** The terminals of [O] that earn at t, with their prizes, make up the prizes of the model. *)
Lemma earning_prizes O (earning := counted_at w root R (Some (lev x %/ per x)) :&: O) :
  O \subset R -> roots \subset O ->
  lev x * #|earning| + \sum_(r in roots) (per x * w r - lev x) = per x * (\sum_(u in earning) w u) + prize w D O.
Proof.
move=> /subsetP inside /subsetP rooted; rewrite mulnC -sum_nat_const big_distrr /prize /=.
rewrite (big_mkcond (fun u => u \in roots)) (big_mkcond (fun u => u \in O)) !(big_mkcond (fun u => u \in earning)).
rewrite -!big_split; apply: eq_bigr => u _ /=.
rewrite in_setI in_set ltnS leq_divRL // (mulnC (w u)); move: (per x * w u) (lev x) => price top.
move: (inside u) (rooted u); clear.
by case: (u \in O); case: (u \in R); case: (u \in roots); case: (leqP price top) => /=; lia.
Qed.

Lemma inner_width O : O \subset R ->
  \sum_(A <- clusters h | A \proper O) grown x A = width D (fun A => A \proper O).
Proof.
move=> inside; rewrite /width big_map big_filter_cond /= [LHS]big_mkcond [RHS]big_mkcond; apply: eq_bigr => A _.
case: (boolP (A \proper O)) => [smaller|]; last by rewrite andbF.
by rewrite (proper_neq (proper_sub_trans smaller inside)); case: (grown x A).
Qed.

Lemma inner_width_bound O : O \subset R -> width D (fun A => A \proper O) <= per x * ceiling.
Proof.
move=> sub; have [u /(ceiling_is_high ok grew) /ltnW] := posed_terminal ok.
apply/leq_trans/(leq_trans _ (leq_addr _ _)); rewrite (recorded_width _ (in_order_records grew)).
by apply: leq_weighted => A _; case: andP => // -[/proper_sub_trans ->].
Qed.

(** The last line of [_value], where [n] is the number of earning terminals, [paid] their prices and [y] the moats. *)
Lemma clipped_value (top unit count n paid y value : Z) (zero := (Z.of_nat 0, Z.of_nat 1))
    (sum := ((top * count * (unit * 1 * 1) - (top * n * 1 - paid * (unit * 1)) * (unit * 1)) * unit
             + y * (unit * 1 * (unit * 1 * 1)), unit * 1 * (unit * 1 * 1) * unit)%Z) :
  (0 < unit)%Z -> value = Z.max 0 (top * count - top * n + unit * paid + y) ->
  of_ratio (if ratio_le zero sum then sum else zero) = of_ratio (value, unit).
Proof.
move=> unit_positive ->; set exact := (_ + y)%Z.
have -> : sum = (exact * (unit * unit), unit * (unit * unit))%Z by rewrite /sum /exact; congr pair; ring.
have square : (0 < unit * unit)%Z by apply: Z.mul_pos_pos.
move: (unit * unit)%Z square exact => {sum}square square_positive exact; rewrite /ratio_le /zero; cbn [fst snd].
by case: Z.leb_spec => sign; apply: of_ratio_eq; move: unit_positive square_positive sign; clear; nia.
Qed.

Lemma value_gives O : O \subset R -> roots \subset O ->
  gives (garg'recursion'_value P t (of_moats R h x) (of_vertices O)) (of_quotient (bound_of w roots D O)).
Proof.
move=> inside rooted; have members := members_gives x few known;
have whole := @quotient_int scale_cap (lev x) _ positive.
have made := k_problem_gives ok; have counted := counted_gives ok; have price := price_gives ok.
have short_prices := posed_prices ok; have short_ceiling := ceiling_fits ok.
have few_wanted := leq_trans (posed_enough ok) (max_card _).
have add_moats p y : side (0 < p.2)%Z -> side (y <= per x * ceiling) ->
    gives (py_add (of_ratio p) (of_ratio (Z.of_nat y, Z.of_nat (per x))))
      (of_ratio (p.1 * Z.of_nat (per x) + Z.of_nat y * p.2, p.2 * Z.of_nat (per x))%Z).
  rewrite /side => p_positive small; apply: (@ratio_add _ _ _ p (Z.of_nat y, Z.of_nat (per x))); try by is_ratio.
    by rewrite /computed orbC of_ratioE /fraction //; apply: of_nat_positive.
  by apply: leq_trans (geq_minr _ _) _; fits.
have moats : \sum_(m <- filter (fun m => (m.1 \subset O) && ~~ (O \subset m.1))
    (zip (clusters h) [seq grown x A | A <- clusters h])) m.2 = width D (fun A => A \proper O).
  by rewrite zipped_clusters big_filter big_map -inner_width.
enter; run; rewrite ?moats; [by rewrite size_map eqxx | exact: inner_width_bound |].
apply: clipped_value; first exact: of_nat_positive.
move: (earning_prizes inside rooted); rewrite sum_set_listing big_andbC /bound_of /value_of.
by cbn [fst level_t denominator dual_in_order andb]; arith.
Qed.

Lemma moats_to_enter_gives best (sifted := entered_and_relied (problem := problem) w roots R h x best) :
  gives (garg'recursion'_moats_to_enter P t (of_moats R h x) (natural best))
    (Many Tuple [:: of_seq List of_vertices sifted.1;
                    of_seq List of_quotient (map (bound_of w roots D) (R :: sifted.2))]).
Proof.
have inner := inner_moats_gives; have region := region_gives ok; have rooted := posed_root ok.
have holds O : side (O \subset R) -> _ := @can_hold_gives O.
have value O : side (O \subset R) -> side (roots \subset O) -> _ := @value_gives O.
pose low A := 2 * value_of (problem := problem) w roots D A < per x * best.
enter; run => //; rewrite -map_rev.
for_mapped (fun now : seq {set V} * seq {set V} =>
    [:: of_seq List of_vertices now.1; of_seq List of_quotient (map (bound_of w roots D) (R :: now.2))])
  (fun seen now => now = sift can_hold low (rev seen)) ([::], [::]) => //.
  move=> seen A later now listed so_far.
  have : A \in inner_moats R h x by rewrite -mem_rev listed mem_cat mem_head orbT.
  rewrite mem_filter => /andP [/andP [/(clusters_grow _ _ _ _ _ _ grew) /(cluster_region known) inside _] _].
  have few_entered : size now.1 <= size (inner_moats R h x).
    rewrite so_far (leq_trans (proj1 (sift_sizes _ _ _))) // -[leqRHS]size_rev listed size_rev.
    by rewrite size_cat leq_addr.
  have too_low : (Z.of_nat 2 * Z.of_nat (value_of w roots D A) * 1 <? Z.of_nat best * (1 * Z.of_nat (per x)))%Z = low A.
    by rewrite /low; arith.
  rewrite rev_rcons [sift _ _ (_ :: _)]/= -so_far /sift_step; run.
  case considered: (can_hold A && _); last by run; next_state now.
  have /andP [/andP [_ has_root] _] := considered.
  have value_A := value A inside has_root; rewrite /of_quotient /bound_of [denominator _]/= in value_A.
  cbn [fst snd] in value_A; run; rewrite too_low; case: (low A); run; first by next_state (rcons now.1 A, now.2).
  by next_state (now.1, rcons now.2 A); rewrite // -rcons_cons map_rcons.
by move=> _ ->; rewrite revK; run.
Qed.
End Values.
