(** Encoders whose values can stand in a set or be sorted, and the lists that result. *)
From KL Require Export Numbers.
Set Implicit Arguments.
Unset Strict Implicit.

(** * Codes *)

Definition code_compare := lexicographic (fun x y => Some (x ?= y)%Z).

Lemma code_compare_cases a b :
  [\/ a = b /\ code_compare a b = Some Eq, code_compare a b = Some Lt /\ code_compare b a = Some Gt
    | code_compare a b = Some Gt /\ code_compare b a = Some Lt].
Proof.
elim: a b => [|x a IH] [|y b] /=; [by constructor 1 | by constructor 2 | by constructor 3 |].
rewrite /code_compare /= -/code_compare (Z.compare_antisym x y); case: Z.compare_spec => [->|_|_] /=;
  [| by constructor 2 | by constructor 3].
by case: (IH b) => [[-> ?]|?|?]; [constructor 1 | constructor 2 | constructor 3].
Qed.

Lemma code_compare_refl a : code_compare a a = Some Eq.
Proof. by case: (code_compare_cases a a) => [[]|[->]|[->]]. Qed.

Lemma code_below_total : total code_below.
Proof.
move=> a b; rewrite /code_below /code_order -/code_compare.
by case: (code_compare_cases (code a) (code b)) => [[_ ->]|[-> _]|[-> ->]].
Qed.

Lemma code_below_trans : transitive code_below.
Proof.
move=> b a c; rewrite /code_below /code_order.
elim: (code a) (code b) (code c) => [|x xs IH] [|y ys] [|z zs] //=.
case: (Z.compare_spec x y) => // [->|xy]; first by case: (y ?= z)%Z => //; apply: IH.
by case: (Z.compare_spec y z) => // yz _ _; rewrite (_ : (x ?= z)%Z = Lt) // Z.compare_lt_iff; lia.
Qed.

(** A code shows where it ends, so different keys have different codes. *)
Lemma code_prefix depth a b ra rb :
  key_within depth a -> key_within depth b -> code a ++ ra = code b ++ rb -> a = b /\ ra = rb.
Proof.
elim: depth a b ra rb => [|depth IH] a b ra rb; first by case: a => // x; case: b => // y _ _ [-> ->].
have opens x r r' : key_within depth x -> code x ++ r <> 3%Z :: r'.
  by case: (depth) x => [|?] [] // [].
have inner xs ys : all (key_within depth) xs -> all (key_within depth) ys ->
    flatten (map code xs) ++ 3%Z :: ra = flatten (map code ys) ++ 3%Z :: rb -> xs = ys /\ ra = rb.
  elim: xs ys => [|x xs IHxs] [|y ys] /=; rewrite -?catA; first by move=> _ _ [].
  - by move=> _ /andP [/opens no _] /esym /no.
  - by move=> /andP [/opens no _] _ /no.
  by move=> /andP [kx kxs] /andP [ky kys] /(IH _ _ _ _ kx ky) [-> /(IHxs _ kxs kys) [-> ->]].
case: a => // [x|kind xs]; case: b => // [y|kind' ys]; first by move=> _ _ [-> ->].
- by case: kind'.
- by case: kind.
by case: kind => // ka; case: kind' => // kb //=; rewrite -!catA => -[/(inner _ _ ka kb) [-> ->]].
Qed.

Lemma same_keyP a b : is_key a -> is_key b -> reflect (a = b) (same_key a b).
Proof.
move=> ka kb; rewrite /same_key /code_order -/code_compare; apply: (iffP idP) => [|->];
  last by rewrite code_compare_refl.
case: (code_compare_cases (code a) (code b)) => [[same _] _|[->]|[->]] //.
by have [] := @code_prefix _ a b [::] [::] ka kb; rewrite ?same.
Qed.

(** * Encoders of keys *)

Definition hashable T depth (e : T -> value) := forall x, key_within depth (e x).
Definition keyed T (e : T -> value) := hashable nesting e /\ injective e.

Lemma hashable_Int depth : hashable depth Int.
Proof. by case: depth. Qed.
Lemma hashable_natural depth : hashable depth natural.
Proof. by case: depth. Qed.
Lemma hashable_vertex W depth : hashable depth (@vertex W).
Proof. by case: depth. Qed.
Lemma hashable_pair A B depth (a : A -> value) (b : B -> value) :
  hashable depth a -> hashable depth b -> hashable depth.+1 (of_pair a b).
Proof. by move=> ka kb p; rewrite /= ka kb. Qed.
Lemma hashable_triple A B C depth (a : A -> value) (b : B -> value) (c : C -> value) :
  hashable depth a -> hashable depth b -> hashable depth c -> hashable depth.+1 (of_triple a b c).
Proof. by move=> ka kb kc p; rewrite /= ka kb kc. Qed.
Lemma hashable_all A depth (a : A -> value) l : hashable depth a -> all (key_within depth) (map a l).
Proof. by move=> ka; elim: l => //= x l ->; rewrite ka. Qed.
Lemma hashable_tuple A depth (a : A -> value) : hashable depth a -> hashable depth.+1 (of_seq Tuple a).
Proof. by move=> ka l; apply: hashable_all. Qed.
Lemma hashable_set (A : finType) depth (a : A -> value) : hashable depth a -> hashable depth.+1 (of_set FrozenSet a).
Proof. by move=> ka X; apply: hashable_all. Qed.

Lemma mem_listing (A : eqType) (e : A -> value) l : listing e l =i l.
Proof. by move=> x; rewrite mem_sort mem_undup. Qed.
Lemma listing_uniq (A : eqType) (e : A -> value) l : uniq (listing e l).
Proof. by rewrite sort_uniq undup_uniq. Qed.
Lemma perm_listing (A : eqType) (e : A -> value) l : uniq l -> perm_eq (listing e l) l.
Proof. by move=> distinct_l; rewrite perm_sort undup_id. Qed.
Lemma size_listing (A : eqType) (e : A -> value) l : size (listing e l) <= size l.
Proof. by rewrite size_sort size_undup. Qed.

Section FiniteListing.
Variables (A : finType) (e : A -> value) (X : {set A}).
Lemma mem_set_listing : listing e (enum X) =i X.
Proof. by move=> x; rewrite mem_listing mem_enum. Qed.
Lemma size_set_listing : size (listing e (enum X)) = #|X|.
Proof. by rewrite (perm_size (perm_listing e (enum_uniq _))) cardE. Qed.
Lemma sum_set_listing p (f : A -> nat) : \sum_(x <- listing e (enum X) | p x) f x = \sum_(x in X | p x) f x.
Proof. by rewrite (perm_big _ (perm_listing e (enum_uniq _))) big_enum_cond. Qed.
Lemma set_of_listing : [set x in listing e (enum X)] = X.
Proof. by apply/setP => x; rewrite inE mem_set_listing. Qed.
End FiniteListing.

Lemma Int_inj : injective Int.
Proof. by move=> x y []. Qed.
Lemma natural_inj : injective natural.
Proof. by move=> x y [/Nat2Z.inj]. Qed.
Lemma vertex_inj W : injective (@vertex W).
Proof. by move=> x y /natural_inj /ord_inj /enum_rank_inj. Qed.
Lemma of_pair_inj A B (a : A -> value) (b : B -> value) : injective a -> injective b -> injective (of_pair a b).
Proof. by move=> inj_a inj_b [? ?] [? ?] [/= /inj_a -> /inj_b ->]. Qed.
Lemma of_triple_inj A B C (a : A -> value) (b : B -> value) (c : C -> value) :
  injective a -> injective b -> injective c -> injective (of_triple a b c).
Proof. by move=> inj_a inj_b inj_c [[? ?] ?] [[? ?] ?] [/= /inj_a -> /inj_b -> /inj_c ->]. Qed.
Lemma of_seq_inj A kind (a : A -> value) : injective a -> injective (of_seq kind a).
Proof. by move=> inj_a l l' [/(inj_map inj_a)]. Qed.
Lemma of_set_inj (A : finType) kind (a : A -> value) : injective a -> injective (of_set kind a).
Proof. by move=> inj_a X Y /(of_seq_inj inj_a) same; rewrite -(set_of_listing a X) same set_of_listing. Qed.

(** The distinct items of a list, each where it first occurs. *)
Fixpoint firsts (T : eqType) (l : seq T) := if l is x :: rest then x :: [seq y <- firsts rest | y != x] else [::].

Section Firsts.
Variable T : eqType.
Implicit Type l : seq T.

Lemma firstsE l : firsts l = rev (undup (rev l)).
Proof. by elim: l => //= x l ->; rewrite rev_cons undup_rcons rev_rcons filter_rev. Qed.
Lemma mem_firsts l : firsts l =i l.
Proof. by move=> x; rewrite firstsE mem_rev mem_undup mem_rev. Qed.
Lemma firsts_uniq l : uniq (firsts l).
Proof. by rewrite firstsE rev_uniq undup_uniq. Qed.
Lemma firsts_id l : uniq l -> firsts l = l.
Proof. by move=> distinct_l; rewrite firstsE undup_id ?rev_uniq // revK. Qed.
Lemma size_firsts l : size (firsts l) <= size l.
Proof. by rewrite firstsE size_rev -(size_rev l) size_undup. Qed.

Definition added l x := if x \in l then l else rcons l x.
Lemma mem_added l x y : (y \in added l x) = (y == x) || (y \in l).
Proof. by rewrite /added; case: ifP => [old|_]; [case: eqP => // -> | rewrite mem_rcons]. Qed.
Lemma added_uniq l x : uniq l -> uniq (added l x).
Proof. by rewrite /added; case: ifP => // new; rewrite rcons_uniq new. Qed.
Lemma firsts_rcons l x : firsts (rcons l x) = added (firsts l) x.
Proof. by rewrite /added mem_firsts !firstsE rev_rcons /= mem_rev; case: ifP; rewrite ?rev_cons. Qed.
End Firsts.

Section Keyed.
Variables (T : eqType) (e : T -> value).
Hypothesis keys : keyed e.

Lemma keyed_is_key x : is_key (e x).
Proof. by case: keys => ok _; apply: ok. Qed.
Lemma keyed_all l : all is_key (map e l).
Proof. by case: keys => ok _; apply: hashable_all. Qed.
Lemma keyed_same x y : same_key (e x) (e y) = (x == y).
Proof. by apply/(same_keyP (keyed_is_key x) (keyed_is_key y))/eqP => [/(proj2 keys)|->]. Qed.
Lemma keyed_among l x : among (map e l) (e x) = (x \in l).
Proof. by elim: l => //= y l ->; rewrite keyed_same. Qed.
Lemma keyed_all_among l l' : all (among (map e l')) (map e l) = all (fun x => x \in l') l.
Proof. by rewrite all_map; apply: eq_all => x; apply: keyed_among. Qed.

Lemma listing_eq l l' : l =i l' -> listing e l = listing e l'.
Proof.
move=> same; apply/perm_sortP; last exact: perm_undup.
- by move=> x y; apply: code_below_total.
- by move=> y x z; apply: code_below_trans.
move=> x y; rewrite /= /code_below => both; apply/eqP; rewrite -keyed_same /same_key; move: both.
by rewrite /code_order -/code_compare; case: (code_compare_cases (code (e x)) (code (e y))) => [[_ ->]|[-> ->]|[->]].
Qed.

Lemma of_members_eq kind l l' : l =i l' -> of_members kind e l = of_members kind e l'.
Proof. by rewrite /of_members => /listing_eq ->. Qed.

Lemma keyed_new_set kind l : new_set kind (map e l) = Some (of_members kind e l).
Proof.
have first_ones : distinct (map e l) = map e (firsts l).
  elim: l => //= x l ->; rewrite filter_map; congr (_ :: map e _).
  by apply: eq_filter => y; rewrite /= keyed_same eq_sym.
rewrite /new_set keyed_all first_ones sort_map -(of_members_eq _ (mem_firsts l)).
by rewrite /of_members /listing undup_id ?firsts_uniq.
Qed.

Lemma keyed_equal x y : equal (e x) (e y) = Some (x == y).
Proof. by rewrite /equal !keyed_is_key keyed_same. Qed.
End Keyed.

(** * Encoders of what can be sorted *)

Definition preorder T (le : rel T) := total le /\ transitive le.
Definition by_key T K (le : rel K) (key : T -> K) : rel T := fun x y => le (key x) (key y).
Definition flipped T (le : rel T) : rel T := fun x y => le y x.
Definition then_by A B (first : rel A) (second : rel B) : rel (A * B) :=
  fun p q => first p.1 q.1 && (first q.1 p.1 ==> second p.2 q.2).
Fixpoint from_left A (le : rel A) (l l' : seq A) := match l, l' with
  | [::], _ => true
  | _, [::] => false
  | x :: rest, y :: rest' => le x y && (le y x ==> from_left le rest rest')
  end.
Definition lower {W : finType} : rel W := fun u v => enum_rank u <= enum_rank v.
Definition ratio_le : rel (Z * Z) := fun p q => (p.1 * Z.max 1 q.2 <=? q.1 * Z.max 1 p.2)%Z.

Lemma preorder_nat : preorder leq.
Proof. by split; [apply: leq_total | apply: leq_trans]. Qed.
Lemma preorder_Z : preorder Z.leb.
Proof. by split=> [x y|y x z]; lia. Qed.
Lemma preorder_bool : preorder implb.
Proof. by split=> [[] []|[] [] []]. Qed.
Lemma preorder_by_key T K (le : rel K) (key : T -> K) : preorder le -> preorder (by_key le key).
Proof. by case=> total_le trans_le; split=> [x y|y x z]; [apply: total_le | apply: trans_le]. Qed.
Lemma preorder_lower W : preorder (@lower W).
Proof. exact: (preorder_by_key (fun v : W => enum_rank v : nat) preorder_nat). Qed.
Lemma preorder_flipped T (le : rel T) : preorder le -> preorder (flipped le).
Proof. by case=> total_le trans_le; split=> [x y|y x z xy yz]; [apply: total_le | apply: trans_le yz xy]. Qed.
Lemma preorder_ratio : preorder ratio_le.
Proof.
split=> [p q|q p r]; rewrite /ratio_le; first by lia.
by move: (Z.max 1 p.2) (Z.le_max_l 1 p.2) (Z.max 1 q.2) (Z.le_max_l 1 q.2) (Z.max 1 r.2) (Z.le_max_l 1 r.2) => *; nia.
Qed.

Lemma tie_trans A (le : rel A) x y z (a b c : bool) : transitive le -> (a -> b -> c) ->
  le x y && (le y x ==> a) -> le y z && (le z y ==> b) -> le x z && (le z x ==> c).
Proof.
move=> trans_le later /andP [xy /implyP if_yx] /andP [yz /implyP if_zy]; rewrite (trans_le _ _ _ xy yz).
by apply/implyP => zx; apply: later; [apply/if_yx/(trans_le _ _ _ yz zx) | apply/if_zy/(trans_le _ _ _ zx xy)].
Qed.

Lemma preorder_then_by A B (first : rel A) (second : rel B) :
  preorder first -> preorder second -> preorder (then_by first second).
Proof.
move=> [total_1 trans_1] [total_2 trans_2]; split=> [p q|q p r]; last exact/tie_trans/trans_2.
by move: (total_1 p.1 q.1) (total_2 p.2 q.2); rewrite /then_by; do 2!case: (first _ _).
Qed.

Lemma preorder_from_left A (le : rel A) : preorder le -> preorder (from_left le).
Proof.
move=> [total_le trans_le]; split.
  by elim=> // x l IH [|y l'] //=; move: (total_le x y) (IH l'); do 2!case: (le _ _).
by move=> + l; elim: l => // x l IH [|y l'] [|z l''] //; apply/tie_trans/IH.
Qed.

Lemma then_by_antisym A B (first : rel A) (second : rel B) :
  antisymmetric first -> antisymmetric second -> antisymmetric (then_by first second).
Proof.
move=> anti_1 anti_2 [a b] [a' b'] /andP [/andP [/= le /implyP if_ge] /andP [/= ge /implyP if_le]].
by rewrite (anti_1 a a') ?le // (anti_2 b b') ?if_ge ?if_le.
Qed.
Lemma from_left_antisym A (le : rel A) : antisymmetric le -> antisymmetric (from_left le).
Proof.
move=> anti; elim=> [[]|x l IH [|y l']] //= /andP [/andP [xy /implyP if_yx] /andP [yx /implyP if_xy]].
by rewrite (anti x y) ?xy // (IH l') ?if_yx ?if_xy.
Qed.
Lemma lower_antisym W : antisymmetric (@lower W).
Proof. by move=> u v /anti_leq /ord_inj /enum_rank_inj. Qed.
Lemma Z_antisym : antisymmetric Z.leb.
Proof. by move=> x y; lia. Qed.
Lemma implb_antisym : antisymmetric implb.
Proof. by case=> -[]. Qed.

(** Python compares the values of [e] as [le] compares their arguments. *)
Definition comparison_by T (le : rel T) x y := if le x y then if le y x then Eq else Lt else Gt.
Definition ordering T depth (e : T -> value) (le : rel T) :=
  forall x y, compared_within depth (e x) (e y) = Some (comparison_by le x y).

Lemma compare_by_leb a b : (a ?= b)%Z = comparison_by Z.leb a b.
Proof. by rewrite /comparison_by /Z.leb (Z.compare_antisym a b); case: Z.compare. Qed.

Lemma ordering_Int depth : ordering depth Int Z.leb.
Proof. by move=> x y; rewrite (@int_comparison _ _ _ x y) // compare_by_leb. Qed.
Lemma ordering_natural depth : ordering depth natural leq.
Proof.
have same a b : (Z.of_nat a <=? Z.of_nat b)%Z = (a <= b) by lia.
by move=> x y; rewrite ordering_Int /comparison_by !same.
Qed.
Lemma ordering_vertex W depth : ordering depth (@vertex W) lower.
Proof. by move=> x y; apply: ordering_natural. Qed.
Lemma ordering_Bool depth : ordering depth Bool implb.
Proof. by case: depth => [|?] [] []. Qed.
Lemma ordering_ratio depth : ordering depth of_ratio ratio_le.
Proof.
have view p : ratio_view (of_ratio p) (p.1, Z.max 1 p.2) by right; rewrite of_ratioE /=; [split=> // | ]; lia.
by move=> p q; rewrite (ratio_comparison _ (view p) (view q)) compare_by_leb.
Qed.
Lemma ordering_pair A B depth (a : A -> value) (b : B -> value) first second :
  ordering depth a first -> ordering depth b second -> ordering depth.+1 (of_pair a b) (then_by first second).
Proof.
move=> by_a by_b p q; rewrite /= by_a by_b /comparison_by /then_by.
by do 2!case: (first _ _); do 2?case: (second _ _).
Qed.
Lemma ordering_triple A B C depth (a : A -> value) (b : B -> value) (c : C -> value) first second third :
  ordering depth a first -> ordering depth b second -> ordering depth c third ->
  ordering depth.+1 (of_triple a b c) (then_by (then_by first second) third).
Proof.
move=> by_a by_b by_c p q; rewrite /= by_a by_b by_c /comparison_by /then_by.
by do 2!case: (first _ _); do 2?case: (second _ _); do 2?case: (third _ _).
Qed.
Lemma ordering_tuple A depth (a : A -> value) le :
  ordering depth a le -> ordering depth.+1 (of_seq Tuple a) (from_left le).
Proof.
move=> by_a; elim=> [[]|x l IH [|y l']] //; move: (IH l'); rewrite /= by_a /comparison_by /= => ->.
by do 2!case: (le _ _).
Qed.

(** * The first of the least *)

Definition least T {none : Filler T} (le : rel T) l := head none (sort le l).

Lemma sort_pairwise_le T (le : rel T) l : preorder le -> pairwise le (sort le l).
Proof. by case=> total_le trans_le; rewrite -sorted_pairwise ?sort_sorted. Qed.

Lemma least_mem (T : eqType) {none : Filler T} (le : rel T) l : 0 < size l -> least le l \in l.
Proof. by rewrite -(mem_sort le) -(size_sort le) /least; case: (sort le l) => // x rest _; apply: mem_head. Qed.

Lemma leastP (T : eqType) {none : Filler T} (le : rel T) l : preorder le -> 0 < size l ->
  least le l \in l /\ forall x, x \in l -> le (least le l) x.
Proof.
move=> order; have same : sort le l =i l by apply: mem_sort.
rewrite /least -(size_sort le); case: (sort le l) same (sort_pairwise_le l order) => //= a rest same.
case/andP => /allP low _ _; split=> [|x]; rewrite -same ?mem_head // => /predU1P [->|/low //].
by case: order => /(_ a a); rewrite orbb.
Qed.

Lemma ohead_sort T {none : Filler T} (le : rel T) l : ohead (sort le l) = if l is [::] then None else Some (least le l).
Proof. by rewrite /least; case: l (size_sort le l) => // x l; case: (sort _ _). Qed.
