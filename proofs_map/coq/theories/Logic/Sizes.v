(** The tactic [fits], which shows that a length or a bit length is within the cap. *)
From KL Require Export Sets.
Set Implicit Arguments.
Unset Strict Implicit.

(** A measure of the input's size. Each proof assumes that it bounds the number of vertices, and the bit lengths of
    the numbers that it is given. *)
Class Scale := {
  scale_cap : Cap;
  scale : nat;
  scale_positive : 0 < scale;
  cap_is : @cap scale_cap = 1000 * scale ^ 3 }.
#[export] Existing Instance scale_cap.

Section Bounds.
Context {sized : Scale}.

Definition upto x factor degree : Prop := x <= factor * scale ^ degree.

Lemma upto_weaken x a d b e : upto x a d -> computed ((a <= b) && (d <= e)) -> x <= b * scale ^ e.
Proof. by move=> small /andP [ab de]; apply/(leq_trans small)/leq_mul/(leq_pexp2l scale_positive). Qed.

Lemma upto_cap x a d : upto x a d -> computed ((a <= 1000) && (d <= 3)) -> x <= cap.
Proof. by rewrite cap_is; apply: upto_weaken. Qed.

Lemma upto_scale x a d : upto x a d -> computed ((a <= 1) && (d <= 1)) -> x <= scale.
Proof. by move=> small /(upto_weaken small); rewrite mul1n expn1. Qed.

Lemma upto_le x y a d : x <= y -> upto y a d -> upto x a d.
Proof. exact: leq_trans. Qed.
Lemma upto_lt x y a d : x < y -> upto y a d -> upto x a d.
Proof. by move/ltnW; apply: leq_trans. Qed.
Lemma upto_eq x y a d : x = y -> upto y a d -> upto x a d.
Proof. by move->. Qed.
Lemma upto_constant x : upto x x 0.
Proof. by rewrite /upto muln1. Qed.
Lemma upto_itself : upto scale 1 1.
Proof. by rewrite /upto mul1n expn1. Qed.
Lemma upto_whole_cap : upto cap 1000 3.
Proof. by rewrite /upto cap_is. Qed.
Lemma upto_power d : upto (scale ^ d) 1 d.
Proof. by rewrite /upto mul1n. Qed.

Lemma upto_add x y a d b e : upto x a d -> upto y b e -> upto (x + y) (a + b) (maxn d e).
Proof.
move=> small_x small_y; rewrite /upto mulnDl.
by apply: leq_add; [apply: upto_weaken small_x _ | apply: upto_weaken small_y _];
  rewrite /computed leqnn ?leq_maxl ?leq_maxr.
Qed.
Lemma upto_mul x y a d b e : upto x a d -> upto y b e -> upto (x * y) (a * b) (d + e).
Proof. by rewrite /upto expnD mulnACA; apply: leq_mul. Qed.
Lemma upto_succ x a d : upto x a d -> upto x.+1 a.+1 d.
Proof. by move/(upto_add (upto_constant 1)); rewrite max0n. Qed.

Lemma upto_sum T (l : seq T) (p : pred T) f a d b e :
  upto (size l) a d -> (forall x, upto (f x) b e) -> upto (\sum_(x <- l | p x) f x) (a * b) (d + e).
Proof.
move=> short each_x; apply: upto_le (upto_mul short (leqnn _)).
by elim: (l) => [|x rest IH]; rewrite ?big_nil // big_cons mulSn; case: ifP => _;
  [apply: leq_add (each_x x) IH | apply/(leq_trans IH)/leq_addl].
Qed.
End Bounds.

(** * Each length, by simpler ones *)

Section Lengths.
Variable T : Type.
Implicit Type l : seq T.
Lemma size_filter_le p l : size (filter p l) <= size l.
Proof. by rewrite size_filter count_size. Qed.
Lemma size_take_le i l : size (take i l) <= size l.
Proof. by rewrite size_take; case: ltnP => // /ltnW. Qed.
Lemma size_drop_le i l : size (drop i l) <= size l.
Proof. by rewrite size_drop leq_subr. Qed.
Lemma size_behead_le l : size (behead l) <= size l.
Proof. by rewrite size_behead leq_pred. Qed.
Lemma size_zip_le U l (l' : seq U) : size (zip l l') <= size l.
Proof. by rewrite size_zip geq_minl. Qed.
Lemma size_flatten_map U (f : T -> seq U) l : size (flatten (map f l)) = \sum_(x <- l) size (f x).
Proof. by rewrite size_flatten sumnE !big_map. Qed.
Lemma size_merge_le le l l' : size (merge le l l') <= size l + size l'.
Proof. by rewrite size_merge size_cat. Qed.
End Lengths.

Lemma size_added_le (T : eqType) (l : seq T) x : size (added l x) <= (size l).+1.
Proof. by rewrite /added; case: ifP; rewrite ?size_rcons. Qed.
Lemma size_uniq_le (W : finType) (l : seq W) : uniq l -> size l <= #|W|.
Proof. by move/card_uniqP <-; apply: max_card. Qed.
Lemma size_enum_le (W : finType) (A : mem_pred W) : size (enum_mem A) <= #|W|.
Proof. by apply/size_uniq_le/filter_uniq; rewrite -enumT enum_uniq. Qed.
Lemma card_le (W : finType) (A : mem_pred W) : card A <= #|W|.
Proof. by rewrite {1}unlock size_enum_le. Qed.
Lemma size_index_enum (W : finType) : size (index_enum W) <= #|W|.
Proof. exact/size_uniq_le/index_enum_uniq. Qed.
Lemma rank_le (W : finType) (v : W) : enum_rank v <= #|W|.
Proof. exact: ltnW. Qed.
Lemma if_le (b : bool) x y : (if b then x else y) <= x + y.
Proof. by case: b; rewrite ?leq_addr ?leq_addl. Qed.
Lemma max_le x y : maxn x y <= x + y.
Proof. by rewrite geq_max leq_addr leq_addl. Qed.

(** * Each bit length, by simpler ones *)

Local Notation nat_bits x := (bits (Z.of_nat x)).

Lemma bits_sub a b : bits (a - b) <= (maxn (bits a) (bits b)).+1.
Proof. by rewrite -(bits_opp b); apply: bits_add. Qed.
Lemma nat_bits_mul a b : nat_bits (a * b) <= nat_bits a + nat_bits b.
Proof. by rewrite Nat2Z.inj_mul bits_mul. Qed.
Lemma nat_bits_add a b : nat_bits (a + b) <= (maxn (nat_bits a) (nat_bits b)).+1.
Proof. by rewrite Nat2Z.inj_add bits_add. Qed.
Lemma nat_bits_sum T (l : seq T) (p : pred T) f n :
  (forall x, nat_bits (f x) <= n) -> nat_bits (\sum_(x <- l | p x) f x) <= size l + n.
Proof.
move=> each_x; elim: l => [|x l IH]; rewrite ?big_nil // big_cons /= addSn; case: ifP => _; last exact: leqW.
by apply: leq_trans (nat_bits_add _ _) _; rewrite ltnS geq_max IH (leq_trans (each_x x)) ?leq_addl.
Qed.

Lemma upto_bits_sum {sized : Scale} T (l : seq T) (p : pred T) f a d b e : upto (size l) a d ->
  (forall x, upto (nat_bits (f x)) b e) -> upto (nat_bits (\sum_(x <- l | p x) f x)) (a + b) (maxn d e).
Proof. by move=> short /(nat_bits_sum l p) /upto_le; apply; apply: upto_add short (leqnn _). Qed.

(** * The tactic

    [bound] finds a bound [upto x _ _] from the hypotheses, from the hints [sizes], and from the form of [x]. *)

Create HintDb sizes discriminated.

Ltac is_numeral x := lazymatch x with O => idtac | S ?y => is_numeral y end.

Ltac same_head a b := lazymatch a with ?f _ => lazymatch b with ?g _ => same_head f g end | _ => constr_eq a b end.

(** The two are the same, but for how the type of a list's items or of a set's members is written. *)
Ltac alike z x :=
  lazymatch z with
  | size ?l => lazymatch x with size ?l' => same_head l l'; unify l l' end
  | card _ => lazymatch x with card _ => unify z x end
  | _ => constr_eq z x
  end.

(** A hypothesis on [x] is followed at most [fuel] times in a row, since they may form a circle. *)
Ltac bound_within fuel :=
  cbv beta; cbn [fst snd];
  lazymatch goal with
  | |- upto scale _ _ => exact: upto_itself
  | |- upto cap _ _ => exact upto_whole_cap
  | |- upto (scale ^ ?d) _ _ => exact: (upto_power d)
  | |- upto (size ?l) ?a ?d =>
    let x := constr:(size l) in change (upto x a d); first [bound_by_hypothesis fuel x | bound_by_form fuel x]
  | |- upto ?x _ _ =>
    first [ is_numeral x; exact: (upto_constant x) | bound_by_hypothesis fuel x | bound_by_form fuel x ]
  end
with bound_by_hypothesis fuel x :=
  lazymatch fuel with S ?less =>
    match goal with
    | H : upto ?z _ _ |- _ => alike z x; exact H
    | H : is_true (?z <= _) |- _ => alike z x; refine (upto_le H _); bound_within less
    | H : is_true (?z < _) |- _ => alike z x; refine (upto_lt H _); bound_within less
    | H : ?z = _ |- _ => alike z x; refine (upto_eq H _); bound_within less
    | H : is_true (uniq ?l) |- upto (size ?l) _ _ => refine (upto_le (size_uniq_le H) _); bound_within less
    | H : forall _, _ |- _ =>
      lazymatch type of H with context [scale] => idtac end;
      first [ solve [simple eapply H; eassumption]
            | eapply upto_le; [solve [simple eapply H; eassumption] | bound_within less] ]
    | |- _ => eapply upto_le; [solve [eauto 2 with sizes nocore] | bound_within less]
    end
  end
with bound_by_form fuel x :=
  let via le := refine (upto_le le _); bound_within fuel in
  let equals same := refine (upto_eq same _); bound_within fuel in
  lazymatch x with
  | _ + _ => eapply upto_add; bound_within fuel
  | _ * _ => eapply upto_mul; bound_within fuel
  | S _ => eapply upto_succ; bound_within fuel
  | ?a - ?b => via (leq_subr b a)
  | ?a %/ ?b => via (leq_div a b)
  | ?a.-1 => via (leq_pred a)
  | minn ?a ?b => first [via (geq_minl a b) | via (geq_minr a b)]
  | maxn ?a ?b => via (max_le a b)
  | match ?b with true => ?y | false => ?z end => via (if_le b y z)
  | nat_of_bool ?b => via (leq_b1 b)
  | nat_of_ord (enum_rank ?v) => via (rank_le v)
  | bigop _ _ _ => eapply upto_sum; [ | intro]; bound_within fuel
  | ratio_bits _ => unfold ratio_bits; bound_within fuel
  | @card ?W ?A => first [ refine (upto_le (card_le A) _); bound_type fuel W ]
  | size ?l =>
    lazymatch l with
    | [::] => exact: (upto_constant 0)
    | ?y :: ?rest => equals (erefl (size rest).+1 : x = _)
    | map ?f ?l => equals (size_map f l)
    | unzip1 ?l => equals (size_map fst l)
    | unzip2 ?l => equals (size_map snd l)
    | ?l ++ ?l' => equals (size_cat l l')
    | rcons ?l ?y => equals (size_rcons l y)
    | rev ?l => equals (size_rev l)
    | sort ?le ?l => equals (size_sort le l)
    | iota ?a ?n => equals (size_iota a n)
    | nseq ?n ?y => equals (size_nseq n y)
    | flatten (map ?f ?l) => equals (size_flatten_map f l)
    | filter ?p ?l => via (size_filter_le p l)
    | take ?i ?l => via (size_take_le i l)
    | drop ?i ?l => via (size_drop_le i l)
    | behead ?l => via (size_behead_le l)
    | zip ?l ?l' => via (size_zip_le l l')
    | merge ?le ?l ?l' => via (size_merge_le le l l')
    | undup ?l => via (size_undup l)
    | firsts ?l => via (size_firsts l)
    | added ?l ?y => via (size_added_le l y)
    | listing ?e ?l => via (size_listing e l)
    | ordered_pairs ?l => via (size_ordered_pairs l)
    | @enum_mem ?W ?A => refine (upto_le (size_enum_le A) _); bound_type fuel W
    | index_enum ?W => refine (upto_le (size_index_enum W) _); bound_type fuel W
    | match ?b with true => ?l | false => ?l' end => equals (fun_if size b l l')
    end
  | bits (Z.of_nat ?n) =>
    lazymatch n with
    | ?a * ?b => via (nat_bits_mul a b)
    | ?a + ?b => via (nat_bits_add a b)
    | ?a ^ ?b => via (bits_power a b)
    | ?a - ?b => via (bits_nat_mono (leq_subr b a))
    | ?a %/ ?b => via (bits_nat_mono (leq_div a b))
    | bigop _ _ _ => eapply upto_bits_sum; [ | intro]; bound_within fuel
    | _ =>
      first [ is_numeral n; let length := eval vm_compute in x in equals (erefl length : x = _)
            | lazymatch fuel with S ?less => match goal with H : is_true (n <= _) |- _ =>
                refine (upto_le (bits_nat_mono H) _); bound_within less end end
            | via (bits_self n) ]
    end
  | bits (?a * ?b) => via (bits_mul a b)
  | bits (?a + ?b) => via (bits_add a b)
  | bits (?a - ?b) => via (bits_sub a b)
  | bits (- ?a) => equals (bits_opp a)
  | bits (match ?b with true => ?y | false => ?z end) => equals (fun_if bits b y z)
  | bits (Zpos _) => let length := eval vm_compute in x in is_numeral length; equals (erefl length : x = _)
  | bits Z0 => exact: (upto_constant 0)
  end
with bound_type fuel W :=
  lazymatch goal with |- upto ?x _ _ =>
    first [ bound_by_hypothesis fuel x
          | refine (upto_le _ upto_itself); assumption
          | refine (upto_eq (card_prod _ _) _); bound_within fuel
          | refine (upto_eq (card_sum _ _) _); bound_within fuel ]
  end.
Ltac bound := bound_within 3.

(** Closes [x <= cap], [x <= scale], or [upto x factor degree]. *)
Ltac fits :=
  lazymatch goal with
  | |- is_true (_ <= cap) => first [assumption | eapply upto_cap; [bound | vm_compute; reflexivity]]
  | |- is_true (_ <= scale) => eapply upto_scale; [bound | vm_compute; reflexivity]
  | |- upto _ _ _ => eapply upto_weaken; [bound | vm_compute; reflexivity]
  end.
