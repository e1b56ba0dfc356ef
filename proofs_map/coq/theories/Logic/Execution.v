(** Symbolic execution of translated code. docs/subset.md shows a proof.

    [run] executes a goal [wp m Q] or [gives m v] as far as it can. It stops at a loop, at a statement [if] whose
    test it cannot decide, and at what it cannot evaluate; there [step] says why. The side conditions that it cannot
    prove become goals of their own, before the main one.

    A call is evaluated by a hypothesis that speaks of the function, and otherwise by the function's body. *)
From KL Require Export Views.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma gives_encoded_as A m (e : A -> value) x v : gives m v -> encodes e x v -> gives_encoded m e x.
Proof. by move=> ok is_x; rewrite /gives_encoded -is_x. Qed.
Lemma gives_truth_as m v b : gives m v -> is_truth v b -> gives_truth m b.
Proof. by exists v. Qed.
Lemma gives_display T kind xs (e : T -> value) x : encodes e x (Many kind xs) -> gives (py_display kind xs) (e x).
Proof. by []. Qed.
Lemma gives_if A v b yes no (x y r : A) : is_truth v b ->
  (b -> gives (yes tt) x) -> (~~ b -> gives (no tt) y) -> merged b x y r -> gives (py_if v yes no) r.
Proof. by move=> known if_yes if_no choice; apply: wp_if known _; apply: gives_either choice. Qed.
Lemma wp_if_known A v (b : bool) known yes no (Q : A -> Prop) :
  is_truth v b -> b = known -> wp (if known then yes tt else no tt) Q -> wp (py_if v yes no) Q.
Proof. by move=> is_b <- arm; apply: wp_if is_b _; case: b arm. Qed.
Lemma gives_if_known A v (b : bool) known yes no (r : A) :
  is_truth v b -> b = known -> gives (if known then yes tt else no tt) r -> gives (py_if v yes no) r.
Proof. exact: wp_if_known. Qed.
Lemma gives_unpack A n v xs body (r : A) : unpacks v xs -> gives (spread n body xs) r -> gives (unpack n v body) r.
Proof. exact: wp_unpack. Qed.
Lemma gives_empty {limit : Cap} (v : value) : gives (handling 0 (Some v)) v.
Proof. by []. Qed.
Lemma gives_increase {limit : Cap} v w r :
  computed (changeable v) -> gives (py_extend v w) r -> gives (py_increase v w) r.
Proof. by rewrite /py_increase => ->. Qed.
Lemma gives_sort {limit : Cap} descending v key r :
  computed (if v is Many List _ then true else false) -> gives (py_sorted descending v key) r -> gives
    (py_sort descending v key) r.
Proof. by case: v => // -[] // xs _; apply: (@gives_then _ _ _ _ tt). Qed.

(** Decide a test, by computation or from a hypothesis. *)
Ltac decide_test :=
  cbn [negb andb orb isSome];
  lazymatch goal with
  | |- true = _ => exact (erefl true)
  | |- false = _ => exact (erefl false)
  | H : is_true ?b |- ?b = _ => exact H
  | H : ?b = true |- ?b = _ => exact H
  | H : ?b = false |- ?b = _ => exact H
  | H : is_true (~~ ?b) |- ?b = _ => exact (negbTE H)
  end.

Ltac field_in fields name :=
  lazymatch fields with (name, ?v) :: _ => v | _ :: ?later => field_in later name end.
Ltac fields_with fields name new :=
  lazymatch fields with
  | (name, _) :: ?later => constr:((name, new) :: later)
  | ?first :: ?later => let changed := fields_with later name new in constr:(first :: changed)
  | _ => constr:([:: (name, new)])
  end.

(** The value with the projections of known records reduced. *)
Ltac projected v :=
  lazymatch v with
  | ?e (?field ?record) =>
    match constr:(tt) with
    | _ => let h := head_of record in let _ := match goal with _ => is_constructor h end in
           let p := head_of field in let x := eval cbv beta iota delta [p] in (field record) in
           lazymatch x with match _ with _ => _ end => fail | _ => constr:(e x) end
    | _ => v
    end
  | _ => v
  end.

Ltac class_test :=
  lazymatch goal with |- is_a ?v ?class = _ =>
    let w := exposed v in
    let answer := lazymatch w with Object class _ => constr:(true) | _ => constr:(false) end in
    exact (erefl answer)
  end.

Ltac unpacked :=
  lazymatch goal with |- unpacks ?v _ =>
    first [ lazymatch v with of_seq _ ?e ?l =>
              let xs := eval cbn [map] in (map e l) in exact (erefl : unpacks v xs) end
          | lazymatch exposed v with Many _ ?raw =>
              let xs := eval cbn [fst snd] in raw in exact (erefl : unpacks v xs) end ]
  end.

(** The call with an unknown for each value among its arguments. *)
Ltac with_unknowns m :=
  lazymatch m with
  | ?f ?a =>
    let g := with_unknowns f in
    let T := type of a in
    lazymatch T with
    | value => open_constr:(g _) | seq value => open_constr:(g _) | routine => open_constr:(g _)
    | _ => open_constr:(g a)
    end
  | _ => m
  end.

(** Solves [f a b = f a' b'] by encoding each argument. *)
Ltac same_arguments :=
  lazymatch goal with
  | |- ?f ?a = ?g ?b =>
    let T := type of a in
    let arguments := refine (f_equal2 (fun h (x : T) => h x) (_ : f = g) (_ : a = b)); [same_arguments | encode] in
    lazymatch T with value => arguments | seq value => arguments | routine => arguments | _ => exact erefl end
  | |- _ => exact erefl
  end.

(** Run [tactic] under new hypotheses, and put them back into the goals that it leaves. *)
Ltac assuming tactic := let known := fresh "known" in intro known; tactic; revert known.
Ltac for_each_item tactic :=
  first [apply: every_mem | apply every_In];
  let x := fresh "x" in let x_in := fresh "x_in" in intros x x_in; cbv beta; tactic; revert x x_in.

Ltac premise :=
  cbv beta;
  lazymatch goal with
  | |- side _ => discharge
  | |- @chosen_filler ?T _ => let none := find_filler T in exact (erefl none)
  | |- index_view _ _ => unfold index_view; to_nat
  | |- computed _ => exact erefl
  | |- encodes _ _ _ => encode
  | |- @eq value _ _ => encode
  | |- @eq kind _ _ => exact erefl
  | |- nat_view _ _ => is_nat
  | |- int_view _ _ => is_int
  | |- ratio_view _ _ => is_ratio
  | |- lists _ _ _ _ => is_list
  | |- iterates _ _ _ _ => is_source
  | |- iterates_map _ _ _ _ _ => is_mapped_source
  | |- has_members _ _ _ _ => is_set_of
  | |- is_truth _ _ => truth_of
  | |- keyed _ => is_keyed
  | |- hashable _ _ => is_hashable
  | |- ordering _ _ _ => is_ordering
  | |- preorder _ => is_preorder
  | |- tidied _ _ => tidy
  | |- merged _ _ _ _ => is_merged
  | |- same_members _ _ => is_same_members
  | |- combined _ _ _ _ _ _ => is_combined
  | |- collected _ _ _ _ => eapply collected_as; premise
  | |- included _ _ _ => first [refine (included_sets _ _) | exact erefl]
  | |- slice_bound Nothing _ _ => exact (or_introl (conj erefl erefl))
  | |- slice_bound _ _ _ => right; to_nat
  | |- parts_hold _ [:: _] _ _ => eapply LastPart; is_source
  | |- parts_hold _ _ _ _ => eapply NextPart; premise
  | |- dict_from _ _ _ =>
    first [ eassumption | refine (dict_from_keys _ _) | refine (dict_from_single _ _)
      | fail 1 "give a hypothesis dict_from" ]
  | |- no_ties true _ _ _ _ => left; exact erefl
  | |- no_ties _ _ _ _ (by_key ?le _) =>
    try (eapply ties_by_keys; [is_hashable | is_antisymmetric le |];
         for_each_item ltac:(for_each_item ltac:(unfold side; cbv beta; try solve [congruence | case; congruence])))
  | |- every _ _ => for_each_item premise
  | |- gives_encoded _ _ _ => eapply gives_encoded_as; [evaluate | encode]
  | |- gives_truth _ _ => eapply gives_truth_as; [evaluate | truth_of]
  | |- returned (Return ?v) _ => exact (erefl (Return v))
  | |- returned (match _ with true => _ | false => _ end) _ => eapply returned_either; premise
  | |- continued _ _ (Onward _) _ => eapply continued_onward; cbv beta iota delta [spread]; evaluate
  | |- continued _ _ (Return ?v) _ => exact (erefl (Return v))
  | |- continued _ _ (match _ with true => _ | false => _ end) _ => eapply continued_either; assuming premise
  | |- gives _ _ => evaluate
  | |- is_true _ -> gives _ _ => assuming evaluate
  | |- _ = true -> gives _ _ => assuming evaluate
  | |- _ => discharge
  end

(** Solves [gives m ?v]. *)
with evaluate :=
  cbv beta;
  lazymatch goal with |- gives ?m _ =>
    lazymatch m with
    | ret ?a => exact (gives_ret a)
    | let x := ?a in @?body x => change m with (body a); evaluate
    | bind _ _ => eapply gives_then; [evaluate | cbv beta; cbn [lazy_kind andb orb]; evaluate]
    | unpack _ _ _ => eapply gives_unpack; [unpacked | cbv beta iota delta [spread]; evaluate]
    | function_body _ => eapply gives_function; premise
    | and_then _ _ _ => eapply gives_and_then; premise
    | py_if _ _ _ =>
      tryif (eapply gives_if_known; [truth_of | decide_test |]) then (cbv beta iota; evaluate)
      else (eapply gives_if; premise)
    | py_and _ _ => first [eapply gives_and; premise | unfold py_and at 1; evaluate]
    | py_or _ _ => first [eapply gives_or; premise | unfold py_or at 1; evaluate]
    | by_class _ _ _ _ => eapply gives_by_class; [class_test | cbv beta iota; evaluate]
    | _ => let h := head_of m in first [by_hypothesis m h | by_rule m]
    end
  end

with by_hypothesis m h :=
  match goal with H : context [h] |- _ =>
    let call := with_unknowns m in
    refine (@gives_call _ m call _ _ _); [| simple eapply H]; [same_arguments | premise ..]
  end

with by_rule m :=
  let by_ rule := eapply rule; premise in
  let none_of := fail "No rule applies to" m in
  lazymatch m with
  | py_field ?v ?name =>
    lazymatch v with
    | of_ratio _ => none_of
    | _ => lazymatch exposed v with Object _ ?fields =>
             let raw := field_in fields name in let r := projected raw in exact (erefl r) end
    end
  | py_set_field ?v ?name ?new =>
    lazymatch exposed v with Object ?class ?fields =>
      let changed := fields_with fields name new in exact (erefl (Object class changed)) end
  | py_display Tuple [:: _; _] => eapply gives_display; eapply encodes_as; [eapply encodes_pair; encode | tidy_pair]
  | py_display Tuple [:: _; _; _] => eapply gives_display; eapply encodes_triple; encode
  | py_display ?kind [::] => exact (erefl (Many kind [::]))
  | py_display ?kind ?xs => first [eapply gives_display; eapply encodes_cons; encode | exact (erefl (Many kind xs))]

  | py_add _ _ => first [by_ @nat_add | by_ @int_add | by_ @ratio_add | by_ @seq_concatenate | none_of]
  | py_subtract _ _ => first [by_ @int_subtract | by_ @ratio_subtract | by_ @set_subtract | none_of]
  | py_multiply _ _ => first [by_ @nat_multiply | by_ @int_multiply | by_ @ratio_multiply | by_ @seq_repeat | none_of]
  | py_divide _ _ => by_ @ratio_divide
  | py_floor_divide _ _ => first [by_ @nat_floor_divide | by_ @int_floor_divide]
  | py_remainder _ _ => first [by_ @nat_remainder | by_ @int_remainder]
  | py_power _ _ => by_ @nat_power
  | py_negate _ => by_ @int_negate
  | py_int _ => first [eapply gives_as; [by_ @int_int | lazymatch goal with
      | |- Int (Z.of_nat ?n) = _ => exact (erefl (natural n)) | |- _ => exact erefl end] | none_of]
  | py_fraction _ _ => by_ @new_fraction
  | py_bar _ _ => first [by_ @set_bar | by_ @dict_bar | none_of]
  | py_ampersand _ _ => by_ @set_ampersand
  | py_caret _ _ => by_ @set_caret

  | py_not ?v =>
    lazymatch v with
    | Bool (~~ ?b) => exact (f_equal Bool (negbK b))
    | _ => refine ((fun b (known : is_truth v b) => gives_checked (f_equal (omap (fun b => Bool (~~ b))) known)
             : gives (py_not v) (Bool (~~ b))) _ _); truth_of
    end
  | py_equal ?v ?w =>
    lazymatch constr:((v, w)) with
    | (vertex _, vertex _) => by_ @keyed_equality
    | (of_option ?e _, _) => by_ (@option_equality _ e)
    | (_, of_option ?e _) => by_ (@option_equality _ e)
    | _ => first [by_ @nat_equal | by_ @int_equal | by_ @keyed_equality | exact (erefl (Bool false)) | none_of]
    end
  | py_less _ _ => first [by_ @nat_less | by_ @int_less | by_ @ratio_less | by_ @set_less | none_of]
  | py_at_most _ _ => first [by_ @nat_at_most | by_ @int_at_most | by_ @ratio_at_most | by_ @set_at_most | none_of]
  | py_is (of_option _ None) Nothing => exact (erefl (Bool true))
  | py_is (of_option _ _) Nothing => eapply option_test; intro; exact erefl
  | py_is ?v Nothing =>
    eapply gives_as; [exact (none_test v) | first [exact (erefl (Bool false)) | exact (erefl (Bool true))]]
  | py_is ?v (Member ?name) =>
    lazymatch exposed v with Member ?own =>
      first [exact (erefl (Bool true)) | exact (erefl (Bool false)) | exact (erefl (Bool (String.eqb own name)))] end
  | py_is_int _ => exact (erefl (Bool true))
  | py_is_integral _ => exact (erefl (Bool true))
  | py_in _ (Dict [::]) => none_of
  | py_in _ _ => first [by_ @dict_in | by_ @set_in | by_ @seq_in | none_of]
  | py_lesser _ _ => by_ @two_lesser
  | py_greater _ _ => by_ @two_greater

  | py_item (of_pair ?a ?b ?p) (natural ?i) =>
    lazymatch i with 0 => exact (erefl (a p.1)) | 1 => exact (erefl (b p.2)) end
  | py_item (of_triple ?a ?b ?c ?t) (natural ?i) =>
    lazymatch i with 0 => exact (erefl (a t.1.1)) | 1 => exact (erefl (b t.1.2)) | 2 => exact (erefl (c t.2)) end
  | py_item (of_heap _ _) _ => by_ @heap_first
  | py_item _ (Int (- Z.of_nat 1)) => by_ @seq_last
  | py_item _ _ => first [by_ @table_item | by_ @dict_item | by_ @seq_item | none_of]
  | py_store _ _ _ => first [by_ @table_store | by_ @dict_store | by_ @seq_store | none_of]
  | py_slice _ _ _ => by_ @seq_slice
  | py_len _ => first [by_ @seq_len | lazymatch m with py_len (of_dict _ _ _ _) => eapply dict_len end | none_of]

  | py_tuple (Many _ [::]) => exact (gives_empty (Many Tuple [::]))
  | py_list (Many _ [::]) => exact (gives_empty (Many List [::]))
  | py_set (Many _ [::]) => exact (gives_empty (Many MutableSet [::]))
  | py_frozenset (Many _ [::]) => exact (gives_empty (Many FrozenSet [::]))
  | py_dict (Many _ [::]) => exact (gives_empty (Dict [::]))
  | py_iterator (Many List [::]) => exact (erefl (Many Stream [::]))
  | py_tuple _ => by_ @seq_tuple
  | py_list _ => by_ @seq_list
  | py_set _ => by_ @make_set
  | py_frozenset _ => by_ @make_frozenset
  | py_dict _ => by_ @make_dict
  | py_fromkeys _ => by_ @dict_fromkeys
  | py_iterator _ => by_ @seq_iterator
  | py_range (natural 0) (natural (@card ?W _)) => first [by_ (@vertex_range _ W) | by_ @nat_range]
  | py_range _ _ => by_ @nat_range
  | py_chain (Many List _) => by_ @parts_chain
  | py_chain _ => by_ @seq_chain
  | py_enumerate _ _ => first [by_ @table_enumerate | by_ @seq_enumerate]
  | py_zip _ _ _ => by_ @seq_zip
  | py_reversed (of_dict _ _ _ _) => by_ @dict_reversed
  | py_reversed _ => by_ @seq_reversed
  | py_pairwise _ => by_ @seq_pairwise
  | py_combinations _ _ => by_ @seq_combinations
  | py_map _ _ => by_ @seq_map
  | py_filter _ _ => by_ @seq_filter
  | py_any _ => by_ @seq_any
  | py_all _ => by_ @seq_all
  | py_sum _ _ => first [by_ @nat_sum | by_ @int_sum | none_of]
  | py_next _ (Some Nothing) => by_ @seq_next_or_none
  | py_next _ None => by_ @seq_next_first
  | py_sorted _ _ _ => by_ @seq_sorted
  | py_sort _ _ _ => by_ @gives_sort
  | py_min _ _ (Some Nothing) => unfold py_min; by_ @seq_extreme_or_none
  | py_max _ _ (Some Nothing) => unfold py_max; by_ @seq_extreme_or_none
  | py_min _ _ _ => unfold py_min; by_ @seq_extreme
  | py_max _ _ _ => unfold py_max; by_ @seq_extreme

  | py_items _ => by_ @dict_items
  | py_values _ => by_ @dict_values
  | py_get _ _ _ => by_ @dict_get
  | py_pop_key _ _ => by_ @dict_pop
  | py_index _ _ => by_ @seq_index
  | py_union _ _ => by_ @set_union
  | py_intersection _ _ => by_ @set_intersection
  | py_difference _ _ => by_ @set_difference
  | py_isdisjoint _ _ => by_ @set_isdisjoint
  | py_insert _ _ => by_ @set_insert
  | py_update _ _ => by_ @set_update
  | py_append _ _ => by_ @seq_append
  | py_extend _ _ => by_ @seq_extend
  | py_increase _ _ => by_ @gives_increase
  | py_pop (of_seq _ _ (rcons _ _)) => by_ @seq_pop_rcons
  | py_pop _ => by_ @seq_pop
  | py_heappush (Many List [::]) _ => eapply (@heap_push _ _ _ _ [::]); [exact erefl | premise ..]
  | py_heappush _ _ => by_ @heap_push
  | py_heappop (of_heap _ (_ :: _)) => eapply heap_pop_cons
  | py_heappop _ => by_ @heap_pop

  | shares_nothing _ => eapply guard_passes; unfold side; try is_frozen
  | not_lazy _ => passes_guard
  | not_changeable _ => passes_guard
  | of_class _ _ => passes_guard
  | cacheable _ => eapply guard_passes; discharge

  | with_member ?name ?n ?body ?others ?asked ?arguments =>
    tryif constr_eq name asked then change m with (spread n body arguments); cbv beta iota delta [spread]
    else change m with (others asked arguments);
    evaluate
  | py_for _ _ _ => fail "A loop needs an invariant"
  | py_while _ _ => fail "A loop needs an invariant"
  | Stuck => fail "This raises an error"
  | _ => let body := unfolded m in change m with body; evaluate
  end

with passes_guard :=
  eapply guard_passes; unfold side;
  try first [ exact erefl | assumption
            | lazymatch goal with |- context [of_option _ ?o] => case: o => *; exact erefl end ].

(** * Statements *)

(** A goal shows only the block that runs next. *)
Notation "'_then_the_rest_'" := (after_block _ _ _) (only printing).
Notation "'_then_the_next_turn_'" := (after_turn _ _) (only printing).

Lemma wp_ret A (a : A) (Q : A -> Prop) : Q a -> wp (ret a) Q.
Proof. by []. Qed.

Ltac reduce_head :=
  lazymatch goal with
  | |- after_body ?Q (Return ?v) => change (Q v); reduce_head
  | |- after_block ?n ?rest ?Q (Onward ?variables) =>
    let next := eval cbv beta iota delta [spread] in (spread n rest variables) in change (wp next Q)
  | |- after_block _ _ ?Q ?ending => change (Q ending); reduce_head
  | |- after_turn ?again _ (Onward ?variables) => change (again variables); cbv beta
  | |- after_turn ?again _ (Continue ?variables) => change (again variables); cbv beta
  | |- after_turn _ ?Q (Break ?variables) => change (Q (Onward variables)); reduce_head
  | |- after_turn _ ?Q (Return ?v) => change (Q (Return v)); reduce_head
  | |- (fun _ => _) _ => cbv beta; reduce_head
  | |- _ => idtac
  end.

Ltac split_if :=
  first [eapply wp_if_known; [truth_of | decide_test | cbv beta iota] | eapply wp_if; [truth_of | cbv beta]].

Ltac step :=
  lazymatch goal with
  | |- gives ?m ?v => change (wp m (fun result => result = v))
  | |- after_block _ _ _ _ => reduce_head
  | |- after_turn _ _ _ => reduce_head
  | |- after_body _ (Return _) => reduce_head
  | |- wp ?m ?Q =>
    lazymatch m with
    | ret _ => apply wp_ret; cbv beta; reduce_head
    | let x := ?a in @?body x => let next := eval cbv beta in (body a) in change (wp next Q)
    | spread _ _ _ => let next := eval cbv beta iota delta [spread] in m in change (wp next Q)
    | unpack _ _ _ => eapply wp_unpack; [unpacked |]
    | function_body _ => apply wp_function
    | and_then _ _ _ => apply wp_and_then
    | py_if _ _ _ => split_if
    | py_and _ _ => unfold py_and at 1
    | py_or _ _ => unfold py_or at 1
    | by_class _ _ _ _ => eapply wp_by_class; [class_test | cbv beta iota]
    | bind ?first _ =>
      let whole := eapply wp_then; [evaluate | cbv beta; cbn [lazy_kind fst snd]] in
      lazymatch first with
      | py_if _ _ _ => first [whole | apply wp_bind]
      | py_and _ _ => first [whole | apply wp_bind]
      | py_or _ _ => first [whole | apply wp_bind]
      | by_class _ _ _ _ => apply wp_bind
      | _ => whole
      end
    | _ => eapply wp_gives; [evaluate | cbv beta; reduce_head]
    end
  end.

Ltac run := repeat step.

(** Go into the body of the function that is called next. *)
Ltac enter :=
  lazymatch goal with
  | |- gives ?m ?v => change (wp m (fun result => result = v)); enter
  | |- wp (bind _ _) _ => apply wp_bind; enter
  | |- wp (by_class _ _ _ _) _ => step; enter
  | |- wp ?m ?Q => let body := unfolded m in change (wp body Q)
  end.

(** The next call meets [lemma], which ends in [wp call P]. The last goal goes on from any result that meets [P]. *)
Ltac call_by lemma :=
  lazymatch goal with
  | |- wp (bind _ _) _ => apply wp_bind; call_by lemma
  | |- wp (by_class _ _ _ _) _ => step; call_by lemma
  | |- wp ?m ?Q =>
    let call := with_unknowns m in
    refine (@wp_call _ m call _ Q _ _ _); [| eapply lemma |]; [same_arguments | premise .. | cbv beta]
  end.
Tactic Notation "call" open_constr(lemma) := call_by lemma.

(** A [for] loop. [state s] lists the loop's variables, [invariant seen s] holds after the items [seen], and [first] is
    the state at the start. The goals are the side conditions, the start, a turn, and what follows the loop. *)
Tactic Notation "for_loop" open_constr(state) open_constr(invariant) open_constr(first) :=
  eapply (@wp_for _ _ state _ invariant first); [is_source | discharge | cbv beta; try encode | cbv beta ..].

(** The same where the source is [map f l], and the invariant speaks of [l]. *)
Lemma iterates_inner T U v (e : U -> value) (f : T -> U) l :
  iterates_map v true e f l -> iterates v true (fun x => e (f x)) l.
Proof. by rewrite /iterates_map /iterates -map_comp. Qed.
Tactic Notation "for_mapped" open_constr(state) open_constr(invariant) open_constr(first) :=
  eapply (@wp_for _ _ state _ invariant first);
  [eapply iterates_inner; is_mapped_source | discharge | cbv beta; try encode | cbv beta ..].

(** A [while] loop. The goals are the start, the bound on the measure, and a turn. *)
Tactic Notation "while_loop" open_constr(state) open_constr(invariant) open_constr(measure) open_constr(first) :=
  eapply (@wp_while _ _ state invariant measure first); [cbv beta; try encode | cbv beta | discharge | cbv beta].

(** At the end of a turn, the variables are those of this state. Holes in it are filled by [encode]. *)
Tactic Notation "next_state" open_constr(s) :=
  refine (ex_intro2 _ _ s _ _); [cbv beta; try encode | cbv beta].


(** * Finding out why [run] stops *)

Ltac descend :=
  lazymatch goal with
  | |- every _ _ => first [apply: every_mem | apply every_In]; intros ? ?
  | |- _ -> _ => intro
  | |- gives_encoded _ _ _ => eapply gives_encoded_as
  | |- gives_truth _ _ => eapply gives_truth_as
  | |- continued _ _ (Onward _) _ => eapply continued_onward; cbv beta iota delta [spread]
  | |- continued _ _ _ _ => eapply continued_either
  | |- gives ?m _ =>
    lazymatch m with
    | let x := ?a in @?body x => change m with (body a)
    | bind _ _ => eapply gives_then
    | unpack _ _ _ => eapply gives_unpack; [unpacked | cbv beta iota delta [spread]]
    | function_body _ => eapply gives_function
    | and_then _ _ _ => eapply gives_and_then
    | py_if _ _ _ => eapply gives_if
    | py_and _ _ => unfold py_and at 1
    | py_or _ _ => unfold py_or at 1
    | by_class _ _ _ _ => eapply gives_by_class; [class_test | cbv beta iota]
    | py_map _ _ => eapply seq_map
    | py_filter _ _ => eapply seq_filter
    | py_sorted _ _ _ => eapply seq_sorted
    | py_min _ _ _ => unfold py_min; eapply seq_extreme
    | py_max _ _ _ => unfold py_max; eapply seq_extreme
    | _ => let body := unfolded m in lazymatch body with function_body _ => change m with body end
    end
  end.

Ltac dig :=
  cbv beta; cbn [lazy_kind andb orb];
  tryif premise then idtac else tryif descend then dig
  else lazymatch goal with |- ?innermost => fail 1000 "Stuck at" innermost end.

(** Fails with the innermost operation that cannot be evaluated. *)
Ltac why := lazymatch goal with |- wp (bind _ _) _ => eapply wp_then | |- _ => eapply wp_gives end; [dig |].
