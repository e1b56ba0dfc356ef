(** Tactics that recognise a value as the encoding of something. Each solves one kind of premise of the rules. *)
From KL Require Export Sizes.
Set Implicit Arguments.
Unset Strict Implicit.

(** Facts on further encoders: [keyed], [hashable], [injective], [ordering], [preorder] and [antisymmetric]. *)
Create HintDb python discriminated.

Arguments natural : simpl never.
Arguments vertex : simpl never.
Arguments of_ratio : simpl never.
Arguments of_pair : simpl never.
Arguments of_triple : simpl never.
Arguments of_seq : simpl never.
Arguments of_members : simpl never.
Arguments of_set : simpl never.
Arguments of_dict : simpl never.
Arguments of_heap : simpl never.
Arguments listing : simpl never.
Arguments bits : simpl never.
Arguments wp : simpl never.
Arguments gives : simpl never.
Arguments bind : simpl never.
Arguments unpack : simpl never.
Arguments spread : simpl never.

Ltac head_of t := lazymatch t with ?f _ => head_of f | _ => t end.

(** The term with its head unfolded once. *)
Ltac unfolded t := let h := head_of t in eval cbv beta iota zeta delta [h] in t.

(** The value, unfolded until it begins with a constructor. *)
Ltac exposed v :=
  lazymatch v with
  | Object _ _ => v | Many _ _ => v | Dict _ => v | Int _ => v | Bool _ => v | Frac _ _ => v
  | Nothing => v | Member _ => v | Text _ => v
  | _ => let next := unfolded v in exposed next
  end.

(** * Side conditions *)

Lemma of_nat_positive n : 0 < n -> (0 < Z.of_nat n)%Z.
Proof. by lia. Qed.

Ltac is_positive :=
  lazymatch goal with
  | H : (0 < ?z)%Z |- (0 < ?z)%Z => exact H
  | |- (0 < _ * _)%Z => apply Z.mul_pos_pos; is_positive
  | |- (0 < Zpos _)%Z => reflexivity
  | |- (0 < Z.of_nat (S _))%Z => reflexivity
  | |- (0 < Z.of_nat _)%Z => apply of_nat_positive; assumption
  end.

Ltac discharge :=
  unfold side; cbv beta; cbn [fst snd];
  try solve [ assumption | fits
            | is_positive
            | lazymatch goal with
              | |- is_true (0 < S _) => reflexivity
              | |- is_true (false ==> _) => reflexivity
              | |- Z.of_nat (S _) <> 0%Z => discriminate
              end ].

Ltac find_filler T :=
  match constr:(tt) with
  | _ => constr:(_ : Filler T)
  | _ => match goal with x : ?U |- _ => constr:(x : Filler T) end
  end.

(** * Encoders *)

Ltac known := solve [assumption | auto 2 with python nocore].

Ltac is_hashable :=
  lazymatch goal with |- hashable _ ?e =>
    lazymatch e with
    | Int => apply hashable_Int
    | natural => apply hashable_natural
    | vertex => apply hashable_vertex
    | of_pair _ _ => apply hashable_pair; is_hashable
    | of_triple _ _ _ => apply hashable_triple; is_hashable
    | of_seq Tuple _ => apply hashable_tuple; is_hashable
    | of_set FrozenSet _ => apply hashable_set; is_hashable
    | _ => known
    end
  end.

Ltac is_injective e :=
  lazymatch e with
  | Int => exact Int_inj
  | natural => exact natural_inj
  | vertex => apply vertex_inj
  | of_pair ?a ?b => apply of_pair_inj; [is_injective a | is_injective b]
  | of_triple ?a ?b ?c => apply of_triple_inj; [is_injective a | is_injective b | is_injective c]
  | of_seq _ ?a => apply of_seq_inj; is_injective a
  | of_set _ ?a => apply of_set_inj; is_injective a
  | _ => known
  end.

Ltac is_keyed := lazymatch goal with |- keyed ?e => first [split; [is_hashable | is_injective e] | known] end.

Ltac is_ordering :=
  lazymatch goal with |- ordering _ ?e _ =>
    lazymatch e with
    | Int => apply ordering_Int
    | natural => apply ordering_natural
    | vertex => apply ordering_vertex
    | Bool => apply ordering_Bool
    | of_ratio => apply ordering_ratio
    | of_pair _ _ => eapply ordering_pair; is_ordering
    | of_triple _ _ _ => eapply ordering_triple; is_ordering
    | of_seq Tuple _ => eapply ordering_tuple; is_ordering
    | _ => solve [eassumption | eauto 2 with python nocore]
    end
  end.

Ltac is_preorder :=
  lazymatch goal with |- preorder ?le =>
    lazymatch le with
    | leq => exact preorder_nat
    | Z.leb => exact preorder_Z
    | implb => exact preorder_bool
    | ratio_le => exact preorder_ratio
    | lower => apply preorder_lower
    | by_key _ _ => apply preorder_by_key; is_preorder
    | flipped _ => apply preorder_flipped; is_preorder
    | then_by _ _ => apply preorder_then_by; is_preorder
    | from_left _ => apply preorder_from_left; is_preorder
    | _ => first [known | let next := unfolded le in change (preorder next); is_preorder]
    end
  end.

Ltac is_antisymmetric le :=
  lazymatch le with
  | leq => exact anti_leq
  | Z.leb => exact Z_antisym
  | implb => exact implb_antisym
  | lower => apply lower_antisym
  | then_by ?a ?b => apply then_by_antisym; [is_antisymmetric a | is_antisymmetric b]
  | from_left ?a => apply from_left_antisym; is_antisymmetric a
  | _ => known
  end.

(** * Numbers *)

Ltac is_nat :=
  lazymatch goal with |- nat_view ?v _ =>
    lazymatch v with
    | natural ?n => exact (erefl : nat_view v n)
    | Int (Z.of_nat ?n) => exact (erefl : nat_view v n)
    | vertex ?u => exact (erefl : nat_view v (enum_rank u))
    | Bool ?b => exact (bool_nat_view b)
    end
  end.

(** Like [is_nat], but an integer too is taken, if it is not negative. *)
Ltac to_nat :=
  lazymatch goal with
  | |- nat_view (Int (Z.of_nat _ - Z.of_nat _)) _ => eapply difference_nat_view; discharge
  | |- nat_view (Int (Z.of_nat _)) _ => is_nat
  | |- nat_view (Int (- _)) _ => fail "a negative index"
  | |- nat_view (Int _) _ => eapply int_nat_view; discharge
  | |- _ => is_nat
  end.

Lemma nat_int_view v n : nat_view v n -> int_view v (Z.of_nat n).
Proof. by []. Qed.

Ltac is_int :=
  lazymatch goal with
  | |- int_view (Int ?z) _ => exact (erefl : int_view (Int z) z)
  | |- int_view ?v _ => eapply nat_int_view; is_nat
  end.

Ltac is_ratio :=
  lazymatch goal with
  | |- ratio_view (of_ratio _) _ => eapply part_ratio_view; discharge
  | |- _ => eapply whole_ratio_view; is_int
  end.

(** * [encodes e x v]: find [x], and [e] too if it is not known *)

Lemma encodes_itself T (e : T -> value) x : encodes e x (e x).
Proof. by []. Qed.
Lemma encodes_as T (e : T -> value) x y v : encodes e x v -> tidied x y -> encodes e y v.
Proof. by move=> ? <-. Qed.
Lemma encodes_Int z v : computed (if v is Int _ then true else false) -> int_view v z -> encodes Int z v.
Proof. by case: v => // ? _ [->]. Qed.
Lemma encodes_natural n v : computed (if v is Int _ then true else false) -> nat_view v n -> encodes natural n v.
Proof. exact: encodes_Int. Qed.
Lemma encodes_some T (e : T -> value) x v : encodes e x v -> encodes (of_option e) (Some x) v.
Proof. by []. Qed.
Lemma encodes_none T (e : T -> value) : encodes (of_option e) None Nothing.
Proof. by []. Qed.
Lemma encodes_pair A B (a : A -> value) (b : B -> value) x y v w :
  encodes a x v -> encodes b y w -> encodes (of_pair a b) (x, y) (Many Tuple [:: v; w]).
Proof. by move=> -> ->. Qed.
Lemma encodes_triple A B C (a : A -> value) (b : B -> value) (c : C -> value) x y z u v w :
  encodes a x u -> encodes b y v -> encodes c z w -> encodes (of_triple a b c) (x, y, z) (Many Tuple [:: u; v; w]).
Proof. by move=> -> -> ->. Qed.
Lemma encodes_nil T kind (e : T -> value) : encodes (of_seq kind e) [::] (Many kind [::]).
Proof. by []. Qed.
Lemma encodes_cons T kind (e : T -> value) x l v vs :
  encodes e x v -> encodes (of_seq kind e) l (Many kind vs) -> encodes (of_seq kind e) (x :: l) (Many kind (v :: vs)).
Proof. by move=> -> [->]. Qed.
Lemma encodes_mapped T U U' kind (e : U -> value) (e' : U' -> value) (f : T -> U) g l :
  (forall x, encodes e' (g x) (e (f x))) -> encodes (of_seq kind e') (map g l) (of_seq kind e (map f l)).
Proof. exact: of_seq_map. Qed.
Lemma encodes_recoded T U kind (e : T -> value) (e' : U -> value) g l :
  (forall x, encodes e' (g x) (e x)) -> encodes (of_seq kind e') (map g l) (of_seq kind e l).
Proof. exact: of_seq_recoded. Qed.
Lemma encodes_empty_set (W : finType) kind (e : W -> value) : encodes (of_set kind e) set0 (Many kind [::]).
Proof. exact: empty_set. Qed.
Lemma encodes_no_members (T : eqType) kind (e : T -> value) : encodes (of_members kind e) [::] (Many kind [::]).
Proof. by []. Qed.
Lemma encodes_empty_heap T (e : T -> value) : encodes (of_heap e) [::] (Many List [::]).
Proof. by []. Qed.
Lemma dict_recoded K A B (ek : K -> value) (ea : A -> value) (eb : B -> value) keys f g :
  (forall x, encodes eb (g x) (ea (f x))) -> of_dict ek ea keys f = of_dict ek eb keys g.
Proof. by move=> same; congr Dict; apply: eq_map => x; rewrite same. Qed.

(** The goal is [encodes e x v], where [v] is [e0 x0] as it stands. *)
Ltac as_written :=
  lazymatch goal with
  | |- encodes _ _ (Many _ _) => fail
  | |- encodes _ _ (Object _ _) => fail
  | |- encodes _ _ (Dict _) => fail
  | |- encodes _ _ (of_dict _ _ _ _) => fail
  | |- encodes ?e _ (?e0 ?x0) =>
    tryif is_evar e then idtac else (let h := head_of e in let h0 := head_of e0 in constr_eq h h0);
    refine (encodes_itself e0 x0)
  end.

Ltac tidy_pair :=
  lazymatch goal with
  | |- tidied (?p.1, ?p.2) _ => exact (esym (surjective_pairing p))
  | |- _ => exact erefl
  end.

Ltac encode :=
  cbv beta; cbn [fst snd];
  lazymatch goal with
  | |- encodes ?e _ ?v =>
    tryif is_evar e then
      first [ as_written
            | lazymatch v with of_dict ?ek ?ea ?keys ?f => refine (encodes_itself (of_dict ek ea keys) f) end
            | refine (encodes_itself (fun w : value => w) v) ]
    else first [ as_written | encode_into e v ]
  | |- ?v = ?w => first [ is_evar w; reflexivity | constr_eq v w; reflexivity | encode_equation v w ]
  end
with encode_into e v :=
  lazymatch e with
  | Int => eapply encodes_Int; [reflexivity | is_int]
  | natural => eapply encodes_natural; [reflexivity | to_nat]
  | of_option _ => lazymatch v with Nothing => refine (encodes_none _) | _ => eapply encodes_some; encode end
  | of_pair _ _ =>
    let w := exposed v in
    lazymatch goal with |- encodes _ ?x _ => change (encodes e x w) end;
    eapply encodes_as; [eapply encodes_pair; encode | tidy_pair]
  | of_triple _ _ _ =>
    let w := exposed v in
    lazymatch goal with |- encodes _ ?x _ => change (encodes e x w) end;
    eapply encodes_triple; encode
  | of_seq _ _ =>
    lazymatch v with
    | Many _ [::] => refine (encodes_nil _ _)
    | Many _ (_ :: _) => eapply encodes_cons; encode
    | of_seq _ _ (map _ _) => eapply encodes_mapped; intro; encode
    | of_seq _ _ _ => eapply encodes_recoded; intro; encode
    | _ => let w := unfolded v in lazymatch goal with |- encodes _ ?x _ => change (encodes e x w) end; encode
    end
  | of_set _ _ => lazymatch v with Many _ [::] => refine (encodes_empty_set _ _) | _ => exact erefl end
  | of_members _ _ => lazymatch v with Many _ [::] => refine (encodes_no_members _ _) | _ => exact erefl end
  | of_heap _ => lazymatch v with Many List [::] => refine (encodes_empty_heap _) | _ => exact erefl end
  | fun w => w => exact erefl
  | _ =>
    (* An encoder of the user's: unfold it, on a record of unknown fields if its argument is not known. *)
    lazymatch goal with |- encodes _ ?x _ =>
      try (is_evar x; let T := type of x in let fresh := open_constr:(ltac:(econstructor; shelve) : T) in
        unify x fresh);
      let w := unfolded (e x) in
      let w := eval simpl in w in
      change (v = w); encode
    end
  end
with encode_equation v w :=
  lazymatch w with
  | _ :: _ => lazymatch v with _ :: _ => refine (f_equal2 cons _ _); encode end
  | (_, _) => lazymatch v with (_, _) => refine (f_equal2 pair _ _); encode end
  | Object ?class ?fields =>
    lazymatch exposed v with Object _ ?own => refine (f_equal (Object class) (_ : own = fields)); encode end
  | Many ?kind ?xs => lazymatch exposed v with Many _ ?own => refine (f_equal (Many kind) (_ : own = xs)); encode end
  | of_dict ?ek ?ea ?keys ?f =>
    lazymatch v with
    | Dict [::] => try (is_evar f;
      let T := type of f in let none := open_constr:((fun _ => filler) : T) in unify f none);
                   exact (erefl (of_dict ek ea [::] f))
    | _ => first [exact erefl | eapply dict_recoded; intro; encode]
    end
  | ?e ?x =>
    lazymatch type of w with
    | value => first [change (encodes e x v); encode | exact erefl]
    | _ => exact erefl
    end
  | _ => exact erefl
  end.

(** * Containers *)

Lemma lists_encoded T kind (e : T -> value) l v : encodes (of_seq kind e) l v -> lists v kind e l.
Proof. by []. Qed.
Lemma lists_raw kind xs : lists (Many kind xs) kind (fun w => w) xs.
Proof. by rewrite /lists /of_seq map_id. Qed.

Ltac is_list :=
  lazymatch goal with |- lists ?v _ ?e _ =>
    lazymatch v with
    | of_seq ?kind ?e0 ?l =>
      first [exact (erefl : lists v kind e0 l) | refine (@lists_encoded _ kind _ _ _ _); encode]
    | of_members ?kind ?e0 ?l => exact (erefl : lists v kind e0 (listing e0 l))
    | of_set ?kind ?e0 ?X => exact (erefl : lists v kind e0 (listing e0 (enum X)))
    | of_pair ?e0 ?e0 ?p => exact (erefl : lists v Tuple e0 [:: p.1; p.2])
    | Many ?kind ?xs => first [refine (@lists_encoded _ kind _ _ _ _); encode | exact (lists_raw kind xs)]
    | _ => let w := unfolded v in change v with w; cbn [fst snd]; is_list
    end
  end.

Lemma iterates_as T v a b (e : T -> value) l : iterates v a e l -> a = b -> iterates v b e l.
Proof. by move=> ? <-. Qed.

Ltac is_source :=
  lazymatch goal with
  | H : iterates ?v _ _ _ |- iterates ?v _ _ _ => exact H
  | |- iterates (of_seq (lazy_kind ?in_order) ?e ?l) _ _ _ => exact (iterates_lazy in_order e l)
  | |- iterates (of_dict ?ek ?ea ?keys ?f) _ _ _ => exact (iterates_dict ek ea keys f)
  | |- iterates (Dict [::]) _ ?e _ => exact (conj erefl erefl : iterates (Dict [::]) true e [::])
  | |- iterates ?v _ _ _ =>
    first [ eapply iterates_as;
      [eapply iterates_seq; [is_list | reflexivity] | cbv [kind_has_order has_order]; reflexivity]
          | let w := unfolded v in change v with w; is_source ]
  end.

Lemma iterates_mapped T U v in_order (e : U -> value) (f : T -> U) l l' :
  iterates v in_order e l' -> tidied l' (map f l) -> iterates_map v in_order e f l.
Proof. by move=> ok same; rewrite /iterates_map -same. Qed.

Ltac is_mapped_source :=
  first [ eapply iterates_mapped;
          [is_source | lazymatch goal with |- tidied (map ?f ?l) _ => exact (erefl (map f l)) end]
        | eapply iterates_itself; is_source ].

Ltac is_set_of :=
  lazymatch goal with |- has_members ?v _ ?e _ =>
    lazymatch v with
    | of_set ?kind ?e0 ?X => exact (erefl : has_members v kind e0 (enum X))
    | of_members ?kind ?e0 ?l => exact (erefl : has_members v kind e0 l)
    | Many ?kind [::] => exact (erefl : has_members v kind e [::])
    | _ => let w := unfolded v in change v with w; is_set_of
    end
  end.

Ltac truth_of :=
  cbv beta;
  lazymatch goal with |- is_truth ?v _ =>
    lazymatch v with
    | Bool ?b => exact (erefl : is_truth v b)
    | Nothing => exact (erefl : is_truth v false)
    | natural ?n => refine (_ : is_truth v (0 < n)); by case: n
    | Int ?z => exact (erefl : is_truth v (~~ (z =? 0)%Z))
    | of_set _ _ _ => eapply set_truth; reflexivity
    | of_heap _ _ => eapply heap_truth
    | of_dict _ _ _ _ => eapply dict_truth
    | Many _ [::] => exact (erefl : is_truth v false)
    | match ?b with true => ?x | false => ?y end =>
      refine ((fun p q (yes : is_truth x p) (no : is_truth y q) =>
        if b as t return is_truth (if t then x else y) (if t then p else q) then yes else no) _ _ _ _); truth_of
    | _ => eapply seq_truth; [is_list | reflexivity]
    end
  end.

(** * Results in a simpler form *)

Lemma tidied_via T (a b c : T) : a = b -> tidied b c -> tidied a c.
Proof. by move->. Qed.

Ltac tidy :=
  cbv beta iota; cbn [fst snd];
  let via same := refine (tidied_via same _); tidy in
  lazymatch goal with
  | |- tidied (map (fun x => x) ?l) _ => via (map_id l)
  | |- tidied (omap (fun x => x) ?o) _ => refine (_ : tidied _ o); by case: o
  | |- tidied (size (map ?f ?l)) _ => via (size_map f l)
  | |- tidied (size (iota ?a ?n)) _ => via (size_iota a n)
  | |- tidied (size (listing ?e (enum_mem _))) _ => first [refine (size_set_listing e _) | exact erefl]
  | |- tidied (size (@enum_mem ?W _)) _ => first [exact (esym (cardT W)) | exact erefl]
  | |- tidied (?n - 0) _ => via (subn0 n)
  | |- tidied (drop 0 ?l) _ => via (drop0 l)
  | |- tidied (drop ?i (take (size ?l) ?l)) _ => exact (f_equal (drop i) (take_size l))
  | |- tidied (take (size ?l) ?l) _ => exact (take_size l)
  | |- tidied (nseq (@card ?W _) ?x) _ => first [exact (nseq_table W x) | exact erefl]
  | |- tidied (match ?a <= ?b with true => ?a | false => ?b end) _ => exact (if_minn a b)
  | |- tidied (match ?b <= ?a with true => ?a | false => ?b end) _ => exact (if_maxn a b)
  | |- tidied (_ \in enum_mem _) _ => refine (mem_enum _ _)
  | |- tidied (_ \subset _ && _) _ => first [refine (esym (properE _ _)) | exact erefl]
  | |- tidied (~~ has _ (enum_mem _)) _ => first [refine (disjoint_finite _ _) | exact erefl]
  | |- tidied (of_members _ _ (_ :: enum_mem _)) _ => eapply insert_finite; is_keyed
  | |- tidied (of_members ?kind ?e [:: ?x]) _ =>
    first [refine (of_members_eq _ kind (same_single x) : _ = of_set kind e [set x]); is_keyed | exact erefl]
  | |- tidied (of_members ?kind ?e (enum_mem _)) _ => first [refine (erefl (of_set kind e _)) | exact erefl]
  | |- tidied ?a _ => exact (erefl a)
  end.

Ltac is_same_members :=
  lazymatch goal with
  | |- same_members (listing ?e ?l) _ => exact (same_listing e l)
  | |- same_members [:: ?x] _ => first [refine (same_single x) | exact (frefl _)]
  | |- same_members ?l _ =>
    first [ lazymatch l with @enum_mem ?W _ => exact (@same_whole W) end
          | refine (same_finite l) | exact (frefl _ : same_members l l) ]
  end.

Lemma combined_from_empty (W : finType) keeps kind (e : W -> value) l r :
  combined keeps kind e (enum (set0 : {set W})) l r -> combined keeps kind e [::] l r.
Proof. by rewrite enum_set0. Qed.
Lemma combined_with_empty (W : finType) keeps kind (e : W -> value) l r :
  combined keeps kind e l (enum (set0 : {set W})) r -> combined keeps kind e l [::] r.
Proof. by rewrite enum_set0. Qed.

Ltac is_combined :=
  lazymatch goal with
  | |- combined ?keeps _ _ (enum_mem _) (enum_mem _) _ =>
    lazymatch keeps with
    | orb => eapply combined_union | andb => eapply combined_intersection
    | addb => eapply combined_symmetric | only_first => eapply combined_difference
    end
  | |- combined _ _ _ [::] (enum_mem _) _ => eapply combined_from_empty; is_combined
  | |- combined _ _ _ (enum_mem _) [::] _ => eapply combined_with_empty; is_combined
  | |- combined orb _ _ _ _ _ => eapply combined_cat
  | |- combined andb _ _ _ _ _ => eapply combined_common
  | |- combined only_first _ _ _ _ _ => eapply combined_without
  end; is_keyed.

Lemma merged_by T (e : T -> value) b v w x y : encodes e x v -> encodes e y w -> merged b v w (e (if b then x else y)).
Proof. exact: merged_inside. Qed.
Lemma merged_by_second T (e : T -> value) b v w x y :
  encodes e y w -> encodes e x v -> merged b v w (e (if b then x else y)).
Proof. by move=> is_y is_x; apply: merged_by. Qed.

Ltac is_merged :=
  lazymatch goal with
  | |- @merged value _ Nothing Nothing _ => exact (esym (if_same _ _))
  | |- @merged value _ Nothing (of_option _ _) _ => eapply merged_by_second; [as_written | encode]
  | |- @merged value _ (of_option _ _) Nothing _ => eapply merged_by; [as_written | encode]
  | |- @merged value _ Nothing _ _ => eapply merged_by_second; [eapply encodes_some; encode | encode]
  | |- @merged value _ _ Nothing _ => eapply merged_by; [eapply encodes_some; encode | encode]
  | |- @merged value _ _ (Int _) _ => eapply merged_by_second; [as_written | encode]
  | |- @merged value _ _ _ _ =>
    first [eapply merged_by; [as_written | encode] | eapply merged_by_second; [as_written | encode] | exact erefl]
  | |- _ => exact erefl
  end.

Lemma ties_by_keys T U K in_order (e : U -> value) (f : T -> U) l (le : rel K) g :
  hashable nesting e -> antisymmetric le -> every l (fun x => every l (fun y => side (g x = g y -> f x = f y))) ->
  no_ties in_order e f l (by_key le g).
Proof.
move=> keys anti same; right; split=> //; apply: every_weaken same _ => x /every_weaken; apply=> y same xy yx.
by apply/same/anti/andP.
Qed.

(** * Guards *)

Definition frozen v := ~~ changeable v && frozen_inside v.
Lemma frozen_seq T kind (e : T -> value) l : (forall x, frozen (e x)) -> frozen_inside (of_seq kind e l).
Proof. by move=> each_x; rewrite /of_seq /= all_map; elim: l => //= x l ->; rewrite andbT; apply: each_x. Qed.
Lemma frozen_dict K A (ek : K -> value) (e : A -> value) l f :
  (forall x, frozen (e x)) -> frozen_inside (of_dict ek e l f).
Proof. by move=> each_x; rewrite /of_dict /= all_map; elim: l => //= x l ->; rewrite andbT; apply: each_x. Qed.
Lemma frozen_option T (p : pred value) (e : T -> value) o : p Nothing -> (forall x, p (e x)) -> p (of_option e o).
Proof. by case: o => // x _; apply. Qed.

(** Closes [frozen_inside v] or [frozen v]. *)
Ltac is_frozen :=
  lazymatch goal with
  | |- is_true (?p (of_option _ _)) => refine (@frozen_option _ p _ _ erefl _); intro; is_frozen
  | |- is_true (frozen _) => refine (introT andP (conj erefl _)); is_frozen
  | |- is_true (frozen_inside (of_seq _ _ _)) => apply frozen_seq; intro; is_frozen
  | |- is_true (frozen_inside (of_dict _ _ _ _)) => apply frozen_dict; intro; is_frozen
  | |- is_true (frozen_inside (Many _ ?xs)) => change (is_true (all frozen xs)); is_frozen
  | |- is_true (frozen_inside (Object _ ?fields)) => change (is_true (all (fun f => frozen f.2) fields)); is_frozen
  | |- is_true (frozen_inside ?v) =>
    first [assumption | exact erefl | let w := unfolded v in change (is_true (frozen_inside w)); is_frozen]
  | |- is_true (all _ [::]) => exact erefl
  | |- is_true (all ?p (?x :: ?l)) => refine (introT andP (conj (_ : p x) (_ : all p l))); cbv beta; cbn [snd];
    is_frozen
  end.

Lemma guard_passes (condition : bool) (v : value) : side condition -> gives (checked (when condition v)) v.
Proof. by move->. Qed.
