(** Facts on finite sums and sets that do not mention the problem. *)
From KL Require Export Statement.
From mathcomp Require Export zify.
Set Implicit Arguments.
Unset Strict Implicit.

(** Arithmetic on the goal alone, with each sum, size and cost taken as an unknown. *)
Ltac name_atoms :=
  repeat match goal with
  | |- context [@bigop nat ?I ?z ?r ?F] => let n := fresh "n" in set n := @bigop nat I z r F; clearbody n
  | |- context [@card ?T ?A] => let n := fresh "n" in set n := @card T A; clearbody n
  | |- context [@size ?T ?A] => let n := fresh "n" in set n := @size T A; clearbody n
  | |- context [@c ?i ?u ?v] => let n := fresh "n" in set n := @c i u v; clearbody n
  | |- context [@s ?i ?b ?u] => let n := fresh "n" in set n := @s i b u; clearbody n
  end.
Ltac arith := name_atoms; clear; lia.
Ltac nonlinear := name_atoms; clear; nia.

Lemma sum_threshold n x : \sum_(t < n) (t < x) = minn n x.
Proof. by elim: n => [|n IH]; rewrite ?big_ord0 ?min0n // big_ord_recr /= IH; lia. Qed.

Lemma sum_between n x y : \sum_(t < n) ((x <= t) && (t < y)) = minn n y - x.
Proof. by elim: n => [|n IH]; rewrite ?big_ord0 ?min0n // big_ord_recr /= IH; lia. Qed.

Lemma leq_sum_seq (T : eqType) (l : seq T) f g :
  (forall x, x \in l -> f x <= g x) -> \sum_(x <- l) f x <= \sum_(x <- l) g x.
Proof. by move=> le; rewrite !big_seq; apply: leq_sum. Qed.

Lemma sum_seq_const (T : Type) (l : seq T) n : \sum_(x <- l) n = size l * n.
Proof. by elim: l => [|x l IH]; rewrite ?big_nil // big_cons IH mulSn. Qed.

(** From a bound in the weight [w] of the tree to one in ρ = a/b, by (3.1). *)
Lemma in_terms_of_rho p q x a b w opt bound :
  b * w <= 4 * a * opt -> x <= p * opt + q * w -> p * b + 4 * q * a <= bound -> b * x <= bound * opt.
Proof.
move=> /(leq_mul (leqnn q)) tree /(leq_mul (leqnn b)) le /leq_mul /(_ (leqnn opt)).
by move: tree le; lia.
Qed.

(** Finite choice, which needs no axiom. *)
Lemma choose_all (A : finType) (B : Type) (P : A -> B -> Prop) :
  (forall x, exists y, P x y) -> exists f, forall x, P x (f x).
Proof. exact: fin_all_exists. Qed.

Section FiniteSums.
Variable T : finType.
Implicit Types (A B : {set T}) (f g : T -> nat) (l : seq T).

Lemma sum_subset A B f : A \subset B -> \sum_(x in A) f x <= \sum_(x in B) f x.
Proof. by move=> /setIidPr AB; rewrite [leqRHS](big_setID A) /= AB leq_addr. Qed.

Lemma sum_union A B f : \sum_(x in A :|: B) f x <= \sum_(x in A) f x + \sum_(x in B) f x.
Proof.
rewrite (big_setID A) /= setUK leq_add2l sum_subset //.
by rewrite subDset.
Qed.

Lemma sum_disjoint A B f :
  (forall x, x \in A -> x \in B -> False) -> \sum_(x in A :|: B) f x = \sum_(x in A) f x + \sum_(x in B) f x.
Proof.
move=> AB; rewrite (big_setID A) /= setUK; congr (_ + _); apply: eq_bigl => x.
by rewrite !inE; case: (x \in A) (x \in B) (AB x) => [] [] // [].
Qed.

Lemma sum_bigcup (J : Type) (js : seq J) (F : J -> {set T}) f :
  \sum_(x in \bigcup_(j <- js) F j) f x <= \sum_(j <- js) \sum_(x in F j) f x.
Proof.
elim: js => [|j js IH]; first by rewrite !big_nil big_set0.
by rewrite !big_cons (leq_trans (sum_union _ _ _)) // leq_add2l.
Qed.

Lemma in_bigcup (J : Type) (js : seq J) (F : J -> {set T}) x :
  (x \in \bigcup_(j <- js) F j) = has (fun j => x \in F j) js.
Proof. by elim: js => [|j js IH]; rewrite ?big_nil ?big_cons inE //= IH. Qed.

Lemma sum_uniq l f : uniq l -> \sum_(x <- l) f x = \sum_(x in [set x in l]) f x.
Proof. by move=> U; rewrite big_uniq //; apply: eq_bigl => x; rewrite inE. Qed.

Lemma card_uniq l : uniq l -> #|[set x in l]| = size l.
Proof. by rewrite cardsE => /card_uniqP. Qed.

Lemma sum_uniq_subset l A f : uniq l -> {subset l <= A} -> \sum_(x <- l) f x <= \sum_(x in A) f x.
Proof. by move=> U lA; rewrite sum_uniq // sum_subset //; apply/subsetP => x; rewrite inE => /lA. Qed.

Lemma sum_set_seq l f : \sum_(x in [set x in l]) f x <= \sum_(x <- l) f x.
Proof.
elim: l => [|x l IH]; first by rewrite big_pred0 // => x; rewrite inE.
by rewrite set_cons big_cons (leq_trans (sum_union _ _ _)) // big_set1 leq_add2l.
Qed.

Lemma sum_member A f x : x \in A -> f x <= \sum_(y in A) f y.
Proof. by move=> xA; rewrite (bigD1 x) //= leq_addr. Qed.

Lemma sum_lower A f n : (forall x, x \in A -> n <= f x) -> #|A| * n <= \sum_(x in A) f x.
Proof. by move=> le; rewrite -sum_nat_const; apply: leq_sum. Qed.

Lemma card_sum A (p : pred T) : #|[set x in A | p x]| = \sum_(x in A) p x.
Proof. by rewrite -sum1dep_card big_mkcondr /=; apply: eq_bigr => x _; case: (p x). Qed.

Lemma sum_indicator A f : \sum_x (x \in A) * f x = \sum_(x in A) f x.
Proof. by rewrite [RHS]big_mkcond; apply: eq_bigr => x _; case: (x \in A); rewrite ?mul1n. Qed.

Lemma least_in A f : 0 < #|A| -> exists2 x, x \in A & forall y, y \in A -> f x <= f y.
Proof. by case/card_gt0P => x xA; case: (arg_minnP f xA) => y; exists y. Qed.

Lemma below_average A f : 0 < #|A| -> exists2 x, x \in A & #|A| * f x <= \sum_(y in A) f y.
Proof. by case/(least_in f) => x xA le; exists x => //; apply: sum_lower. Qed.

(** A set of smallest elements has the least sum among sets of at least its size. *)
Lemma sum_exchange A B f :
  #|A| <= #|B| -> (forall x y, x \in A -> y \in B :\: A -> f x <= f y) ->
  \sum_(x in A) f x <= \sum_(x in B) f x.
Proof.
move=> AB le; rewrite (big_setID B) [leqRHS](big_setID A) /= setIC leq_add2l.
have small : #|A :\: B| <= #|B :\: A| by move: AB; rewrite !cardsD setIC; arith.
case: (posnP #|B :\: A|) => [E|/(below_average f) [y yB avg]].
  by move: small; rewrite E leqn0 cards_eq0 => /eqP ->; rewrite big_set0.
apply: leq_trans avg; apply: leq_trans (leq_mul small (leqnn _)).
by rewrite -sum_nat_const; apply: leq_sum => x /setDP [xA _]; apply: le.
Qed.

Lemma smallest_subset A f n : n <= #|A| ->
  exists N : {set T}, [/\ N \subset A, #|N| = n & forall x y, x \in N -> y \in A :\: N -> f x <= f y].
Proof.
elim: n => [_|n IH nA]; first by exists set0; split; rewrite ?sub0set ?cards0 // => x y; rewrite inE.
have [N [NA cardN le]] := IH (ltnW nA).
have /(least_in f) [z /setDP [zA zN] zle] : 0 < #|A :\: N| by rewrite cardsDS // cardN subn_gt0.
exists (z |: N); split; rewrite ?subUset ?sub1set ?zA ?cardsU1 ?zN ?cardN //.
move=> x y xN; rewrite in_setD in_setU1 negb_or -andbA -in_setD => /andP [_ yA].
by case/setU1P: xN => [->|xN]; [apply: zle | apply: le].
Qed.
End FiniteSums.
