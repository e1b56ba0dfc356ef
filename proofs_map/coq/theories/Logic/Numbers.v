(** The rules for arithmetic, and the bit lengths of numbers. *)
From KL Require Export Outcomes.
Set Implicit Arguments.
Unset Strict Implicit.

(** * Bit lengths *)

Lemma bits_le z n : bits z <= n <-> (Z.abs z < 2 ^ Z.of_nat n)%Z.
Proof.
have [->|nonzero] := Z.eq_dec z 0; first by split=> // _; apply: Z.pow_pos_nonneg; lia.
have -> : bits z = (Z.to_nat (Z.log2 (Z.abs z))).+1 by case: z nonzero.
by rewrite Z.log2_lt_pow2; move: (Z.log2_nonneg (Z.abs z)); lia.
Qed.

Lemma below_bits z : (Z.abs z < 2 ^ Z.of_nat (bits z))%Z.
Proof. exact/bits_le. Qed.

Lemma bits_mono a b : (Z.abs a <= Z.abs b)%Z -> bits a <= bits b.
Proof. by move=> le; apply/bits_le/(Z.le_lt_trans _ _ _ le)/below_bits. Qed.

Lemma bits_nat_mono a b : a <= b -> bits (Z.of_nat a) <= bits (Z.of_nat b).
Proof. by move=> le; apply: bits_mono; lia. Qed.

Lemma bits_mul a b : bits (a * b) <= bits a + bits b.
Proof.
apply/bits_le; rewrite Nat2Z.inj_add Z.pow_add_r ?Z.abs_mul; try exact: Nat2Z.is_nonneg.
by apply: Z.mul_lt_mono_nonneg; first [exact: Z.abs_nonneg | exact: below_bits].
Qed.

Lemma bits_opp a : bits (- a) = bits a.
Proof. by case: a. Qed.

Lemma bits_add a b : bits (a + b) <= (maxn (bits a) (bits b)).+1.
Proof.
have /bits_le := leq_maxl (bits a) (bits b); have /bits_le := leq_maxr (bits a) (bits b).
move: (maxn _ _) => n small_b small_a; apply/bits_le; rewrite Nat2Z.inj_succ Z.pow_succ_r; last by lia.
by move: (2 ^ _)%Z small_a small_b => power; lia.
Qed.

Lemma bits_self n : bits (Z.of_nat n) <= n.
Proof. by apply/bits_le; rewrite Z.abs_eq; [apply: Z.pow_gt_lin_r | ]; lia. Qed.

Lemma bits_power a n : bits (Z.of_nat (a ^ n)) <= (bits (Z.of_nat a) * n).+1.
Proof.
elim: n => // n IH; rewrite expnS Nat2Z.inj_mul mulnS -addnS.
by apply: leq_trans (bits_mul _ _) _; rewrite leq_add2l.
Qed.

(** * Views of a value as a number *)

Definition int_view v z := as_integer v = Some z.
Definition nat_view v n := int_view v (Z.of_nat n).
Definition index_view v n := nat_view v n.
Definition ratio_view v (p : Z * Z) := (int_view v p.1 /\ p.2 = 1%Z) \/ (v = of_ratio p /\ (0 < p.2)%Z).

Lemma bool_nat_view b : nat_view (Bool b) b.
Proof. by case: b. Qed.

Lemma difference_nat_view a b : side (b <= a) -> nat_view (Int (Z.of_nat a - Z.of_nat b)) (a - b).
Proof. by rewrite /side => le; congr Some; lia. Qed.

Lemma int_nat_view z : side (0 <= z)%Z -> nat_view (Int z) (Z.to_nat z).
Proof. by rewrite /side => le; congr Some; lia. Qed.

Lemma whole_ratio_view v z : int_view v z -> ratio_view v (z, 1%Z).
Proof. by left. Qed.

Lemma part_ratio_view p : side (0 < p.2)%Z -> ratio_view (of_ratio p) p.
Proof. by right. Qed.

Lemma int_view_cases v z : int_view v z -> v = Int z \/ exists2 b, v = Bool b & z = Z.b2z b.
Proof. by case: v => // [_ [->]|b [<-]]; eauto. Qed.

Lemma int_view_bits v z : int_view v z -> number_bits v <= maxn (bits z) 1.
Proof. by case/int_view_cases => [->|[b -> ->]]. Qed.

(** * Fractions *)

Lemma fraction_parts a b : (0 < b)%Z ->
  exists p q g, [/\ fraction a b = Frac p q, (0 < q /\ 0 < g)%Z, a = (p * g)%Z & b = (q * g)%Z].
Proof.
move=> positive; rewrite /fraction Z.sgn_pos // Z.mul_1_l.
have common : (0 < Z.gcd a b)%Z by move: (Z.gcd_nonneg a b) (Z.gcd_eq_0_r a b); lia.
have [p is_a] := Z.gcd_divide_l a b; have [q is_b] := Z.gcd_divide_r a b.
move: (Z.gcd a b) common is_a is_b => g common is_a is_b; exists p, q, g.
by split=> //; [rewrite is_a is_b !Z.div_mul //; lia | nia].
Qed.

Lemma fraction_scaled a b g : (0 < b)%Z -> (0 < g)%Z -> fraction (a * g) (b * g) = fraction a b.
Proof.
move=> positive factor; have common : Z.gcd a b <> 0%Z by move/Z.gcd_eq_0_r; lia.
rewrite /fraction !Z.sgn_pos ?Z.mul_1_l //; last by nia.
by rewrite Z.gcd_mul_mono_r_nonneg ?Z.div_mul_cancel_r //; lia.
Qed.

Lemma fraction_eq a b c d : (0 < b)%Z -> (0 < d)%Z -> (a * d = c * b)%Z -> fraction a b = fraction c d.
Proof. by move=> pos_b pos_d cross; rewrite -(fraction_scaled a pos_b pos_d) cross (Z.mul_comm b) fraction_scaled. Qed.

Lemma of_ratioE a b : (0 < b)%Z -> of_ratio (a, b) = fraction a b.
Proof. by move=> positive; rewrite /of_ratio /= Z.max_r //; lia. Qed.

Lemma of_ratio_eq a b c d : (0 < b)%Z -> (0 < d)%Z -> (a * d = c * b)%Z -> of_ratio (a, b) = of_ratio (c, d).
Proof. by move=> pos_b pos_d cross; rewrite !of_ratioE //; apply: fraction_eq. Qed.

(** Python holds the ratio a/b as p/q, with the common factor [g] taken out. *)
Lemma ratio_parts v a b : ratio_view v (a, b) ->
  exists p q g, [/\ as_rational v = Some (p, q), (0 < q /\ 0 < g)%Z, a = (p * g)%Z & b = (q * g)%Z].
Proof.
case=> /= [[/int_view_cases whole ->]|[-> positive]].
  by exists a, 1%Z, 1%Z; rewrite Z.mul_1_r; case: whole => [->|[? -> ->]].
by rewrite of_ratioE //; have [p [q [g [-> ? ? ?]]]] := fraction_parts a positive; exists p, q, g.
Qed.

Definition ratio_bits (p : Z * Z) := maxn (bits p.1) (bits p.2).

Lemma ratio_view_bits v p : ratio_view v p -> number_bits v <= ratio_bits p.
Proof.
case: p => a b /ratio_parts [p [q [g [parts [? ?] -> ->]]]]; rewrite /number_bits parts geq_max !leq_max.
by rewrite (@bits_mono p (p * g)) ?(@bits_mono q (q * g)) ?orbT //; nia.
Qed.

Definition is_fraction v := if v is Frac _ _ then true else false.

Lemma ratio_view_kind v p : ratio_view v p -> match v with Int _ | Bool _ | Frac _ _ => true | _ => false end.
Proof. by case=> [[/int_view_cases [->|[? ->]]]|[->]]. Qed.

(** Ratios with positive denominators compare by their cross products. *)
Lemma ratio_comparison depth v w p q : ratio_view v p -> ratio_view w q ->
  compared_within depth v w = Some (p.1 * q.2 ?= q.1 * p.2)%Z.
Proof.
case: p q => [a b] [c d] /[dup] /ratio_view_kind number /ratio_parts [p [q [g [parts_v [_ ?] -> ->]]]].
case/ratio_parts => r [s [h [parts_w [_ ?] -> ->]]].
have -> : compared_within depth v w = Some (p * s ?= r * q)%Z.
  by case: depth v number parts_v => [|depth] [] // > _ [<- <-]; rewrite /= parts_w.
by rewrite (Zmult_compare_compat_r (p * s) (r * q) (g * h)) /=; [congr (Some (_ ?= _)%Z); ring | nia].
Qed.

Lemma int_comparison depth v w a b : int_view v a -> int_view w b -> compared_within depth v w = Some (a ?= b)%Z.
Proof. by move=> /whole_ratio_view va /whole_ratio_view wb; rewrite (ratio_comparison _ va wb) /= !Z.mul_1_r. Qed.

Section Rules.
Context {limit : Cap}.
Variables (v w : value).

Ltac both_whole := move=> /int_view_cases [->|[? -> ->]] /int_view_cases [->|[? -> ->]].

(** * Integers *)

Lemma int_add a b : int_view v a -> int_view w b -> gives (py_add v w) (Int (a + b)).
Proof. by both_whole. Qed.

Lemma int_subtract a b : int_view v a -> int_view w b -> gives (py_subtract v w) (Int (a - b)).
Proof. by both_whole. Qed.

Lemma int_multiply a b : int_view v a -> int_view w b -> side ((minn (bits a) (bits b)).+1 <= cap) ->
  gives (py_multiply v w) (Int (a * b)).
Proof.
move=> va wb short; apply: gives_handling; last by move: va wb; both_whole.
have -> : product_steps v w = shorter_bits v w by case/int_view_cases: va => [->|[? ->]].
apply: leq_trans short; move: (int_view_bits va) (int_view_bits wb); rewrite /shorter_bits; clear; lia.
Qed.

Lemma int_floor_divide a b :
  int_view v a -> int_view w b -> side (b <> 0%Z) -> gives (py_floor_divide v w) (Int (a / b)).
Proof. by move=> va wb /Z.eqb_neq nonzero; rewrite /py_floor_divide /division va wb nonzero. Qed.

Lemma int_remainder a b : int_view v a -> int_view w b -> side (b <> 0%Z) -> gives (py_remainder v w) (Int (a mod b)).
Proof. by move=> va wb /Z.eqb_neq nonzero; rewrite /py_remainder /division va wb nonzero. Qed.

Lemma int_negate a : int_view v a -> gives (py_negate v) (Int (- a)).
Proof. by case/int_view_cases => [->|[? -> ->]]. Qed.

Lemma int_int a : int_view v a -> gives (py_int v) (Int a).
Proof. by case/int_view_cases => [->|[? -> ->]]; congr Int; apply: Z.quot_1_r. Qed.

Lemma number_precedes or_equal p q : ratio_view v p -> ratio_view w q ->
  precedes or_equal v w = Some (if or_equal then p.1 * q.2 <=? q.1 * p.2 else p.1 * q.2 <? q.1 * p.2)%Z.
Proof.
move=> vp wq; rewrite /precedes /comparison_of (ratio_comparison _ vp wq) /Z.leb /Z.ltb.
by case: v (ratio_view_kind vp) => // *; case: Z.compare; case: or_equal.
Qed.

Lemma ratio_less p q : ratio_view v p -> ratio_view w q -> gives (py_less v w) (Bool (p.1 * q.2 <? q.1 * p.2)%Z).
Proof. by move=> vp wq; rewrite /py_less (number_precedes _ vp wq). Qed.

Lemma ratio_at_most p q : ratio_view v p -> ratio_view w q -> gives (py_at_most v w) (Bool (p.1 * q.2 <=? q.1 * p.2)%Z).
Proof. by move=> vp wq; rewrite /py_at_most (number_precedes _ vp wq). Qed.

Lemma int_less a b : int_view v a -> int_view w b -> gives (py_less v w) (Bool (a <? b)%Z).
Proof. by move=> /whole_ratio_view va /whole_ratio_view /(ratio_less va); rewrite /= !Z.mul_1_r. Qed.

Lemma int_at_most a b : int_view v a -> int_view w b -> gives (py_at_most v w) (Bool (a <=? b)%Z).
Proof. by move=> /whole_ratio_view va /whole_ratio_view /(ratio_at_most va); rewrite /= !Z.mul_1_r. Qed.

Lemma int_equal a b : int_view v a -> int_view w b -> gives (py_equal v w) (Bool (a =? b)%Z).
Proof.
move=> va wb; have := int_comparison nesting va wb; rewrite /py_equal /equal -/comparison_of Z.eqb_compare.
by move: va wb; both_whole => ->; rewrite /= /same_key /code_order /=; case: Z.compare.
Qed.

(** * Natural numbers *)

Lemma nat_add a b : nat_view v a -> nat_view w b -> gives (py_add v w) (natural (a + b)).
Proof. by rewrite /natural Nat2Z.inj_add; apply: int_add. Qed.

Lemma nat_multiply a b : nat_view v a -> nat_view w b ->
  side ((minn (bits (Z.of_nat a)) (bits (Z.of_nat b))).+1 <= cap) -> gives (py_multiply v w) (natural (a * b)).
Proof. by rewrite /natural Nat2Z.inj_mul; apply: int_multiply. Qed.

Lemma nat_floor_divide a b :
  nat_view v a -> nat_view w b -> side (0 < b) -> gives (py_floor_divide v w) (natural (a %/ b)).
Proof.
rewrite /side => va wb positive; apply: gives_as (int_floor_divide va wb _) _; first by rewrite /side; lia.
congr Int; apply/esym/(Z.div_unique_pos _ _ _ (Z.of_nat (a %% b)));
  by move: (a %/ b) (a %% b) (divn_eq a b) (ltn_pmod a positive) => q r; lia.
Qed.

Lemma nat_remainder a b : nat_view v a -> nat_view w b -> side (0 < b) -> gives (py_remainder v w) (natural (a %% b)).
Proof.
rewrite /side => va wb positive; apply: gives_as (int_remainder va wb _) _; first by rewrite /side; lia.
congr Int; apply/esym/(Z.mod_unique_pos _ _ (Z.of_nat (a %/ b)));
  by move: (a %/ b) (a %% b) (divn_eq a b) (ltn_pmod a positive) => q r; lia.
Qed.

Lemma nat_power a b : side (maxn (bits (Z.of_nat a)) 1 * b <= cap) ->
  gives (py_power (natural a) (natural b)) (natural (a ^ b)).
Proof.
move=> short; apply: gives_handling; first by rewrite /= Nat2Z.id.
by rewrite /= (_ : 0 <=? _ = true)%Z; [congr (Some (Int _)) | ]; lia.
Qed.

Lemma nat_less a b : nat_view v a -> nat_view w b -> gives (py_less v w) (Bool (a < b)).
Proof. by move=> va wb; apply: gives_as (int_less va wb) _; congr Bool; lia. Qed.

Lemma nat_at_most a b : nat_view v a -> nat_view w b -> gives (py_at_most v w) (Bool (a <= b)).
Proof. by move=> va wb; apply: gives_as (int_at_most va wb) _; congr Bool; lia. Qed.

Lemma nat_equal a b : nat_view v a -> nat_view w b -> gives (py_equal v w) (Bool (a == b)).
Proof. by move=> va wb; apply: gives_as (int_equal va wb) _; congr Bool; lia. Qed.

(** * Fractions *)

Lemma new_fraction a b : int_view v a -> w = Int b -> side (0 < b)%Z -> gives (py_fraction v w) (of_ratio (a, b)).
Proof.
move=> va -> positive; have nonzero : (b =? 0)%Z = false by move: positive; rewrite /side; lia.
by rewrite of_ratioE //; case/int_view_cases: va => [->|[? -> ->]]; rewrite /py_fraction /= nonzero.
Qed.

Section Operation.
Variables (p q : Z * Z).
Hypotheses (vp : ratio_view v p) (wq : ratio_view w q) (some_fraction : computed (is_fraction v || is_fraction w)).
Hypothesis short : side (minn (ratio_bits p) (ratio_bits q) <= cap).

Let steps_fit : shorter_bits v w <= cap.
Proof.
by apply: leq_trans short; move: (ratio_view_bits vp) (ratio_view_bits wq); rewrite /shorter_bits; clear; lia.
Qed.

(** On two numbers, of which one is a fraction, each operator is its rule for fractions. *)
Let as_fractions : exists a b g c d h,
  [/\ [/\ 0 < b, 0 < g, 0 < d & 0 < h]%Z, p = (a * g, b * g)%Z, q = (c * h, d * h)%Z
    & [/\ py_add v w = handling (shorter_bits v w) (Some (fraction (a * d + c * b) (b * d))),
          py_subtract v w = handling (shorter_bits v w) (Some (fraction (a * d - c * b) (b * d))),
          py_multiply v w = handling (shorter_bits v w) (Some (fraction (a * c) (b * d)))
        & py_divide v w = handling (shorter_bits v w) (when (~~ (c =? 0)%Z) (fraction (a * d) (b * c)))]].
Proof.
case: p q vp wq => [? ?] [? ?] /ratio_parts [a [b [g [parts_v [? ?] -> ->]]]].
case/ratio_parts => c [d [h [parts_w [? ?] -> ->]]]; exists a, b, g, c, d, h; split=> //.
by case: v parts_v some_fraction => // > [<- <-]; case: w parts_w => // > [<- <-].
Qed.

Lemma ratio_add : gives (py_add v w) (of_ratio (p.1 * q.2 + q.1 * p.2, p.2 * q.2)%Z).
Proof.
have [a [b [g [c [d [h [[? ? ? ?] -> -> [-> _ _ _]]]]]]]] := as_fractions; apply: gives_handling steps_fit _.
by rewrite /= of_ratioE; [congr Some; apply: fraction_eq; try ring | ]; do !apply: Z.mul_pos_pos.
Qed.

Lemma ratio_subtract : gives (py_subtract v w) (of_ratio (p.1 * q.2 - q.1 * p.2, p.2 * q.2)%Z).
Proof.
have [a [b [g [c [d [h [[? ? ? ?] -> -> [_ -> _ _]]]]]]]] := as_fractions; apply: gives_handling steps_fit _.
by rewrite /= of_ratioE; [congr Some; apply: fraction_eq; try ring | ]; do !apply: Z.mul_pos_pos.
Qed.

Lemma ratio_multiply : gives (py_multiply v w) (of_ratio (p.1 * q.1, p.2 * q.2)%Z).
Proof.
have [a [b [g [c [d [h [[? ? ? ?] -> -> [_ _ -> _]]]]]]]] := as_fractions; apply: gives_handling steps_fit _.
by rewrite /= of_ratioE; [congr Some; apply: fraction_eq; try ring | ]; do !apply: Z.mul_pos_pos.
Qed.

Lemma ratio_divide : side (0 < q.1)%Z -> gives (py_divide v w) (of_ratio (p.1 * q.2, p.2 * q.1)%Z).
Proof.
have [a [b [g [c [d [h [[? ? ? pos_h] -> -> [_ _ _ ->]]]]]]]] := as_fractions.
move/(Z.mul_pos_cancel_r _ _ pos_h) => pos_c; apply: gives_handling steps_fit _.
have -> : (c =? 0)%Z = false by move: pos_c; clear; lia.
by rewrite /= of_ratioE; [congr Some; apply: fraction_eq; try ring | ]; do !apply: Z.mul_pos_pos.
Qed.
End Operation.
End Rules.
