(** The rules for sets and dicts. A set is the members of a list, and over a finite type it is tidied into a [{set _}].
    *)
From KL Require Export Sequences.
Set Implicit Arguments.
Unset Strict Implicit.

Definition is_set kind := match kind with MutableSet | FrozenSet => true | _ => false end.

(** [v] is a set of this kind, with the members of [l]. *)
Definition has_members (T : eqType) v kind (e : T -> value) l := v = of_members kind e l.

(** [r] is the set of the members of [l], or of those that [keeps] accepts of two lists. The tactics tidy [r]. *)
Definition collected (T : eqType) kind (e : T -> value) l r := of_members kind e l = r.
Definition combined (T : eqType) keeps kind (e : T -> value) (l l' : seq T) r :=
  collected kind e [seq x <- l ++ l' | keeps (x \in l) (x \in l')] r.
Definition only_first a b := a && ~~ b.

(** A list with the same members. The tactics take [enum X] for the listing of [X], and for any list over a finite type.
    *)
Definition same_members (T : eqType) (l l' : seq T) := l =i l'.

Section Tidying.
Variables (kind : kind) (T : eqType) (e : T -> value) (W : finType) (ew : W -> value).
Implicit Types (l : seq T) (X Y : {set W}).

Lemma same_listing l : same_members (listing e l) l.
Proof. exact: mem_listing. Qed.
Lemma same_finite (l : seq W) : same_members l (enum [set x in l]).
Proof. by move=> x; rewrite mem_enum inE. Qed.
Lemma same_single (x : W) : same_members [:: x] (enum [set x]).
Proof. by move=> y; rewrite mem_enum !inE. Qed.
Lemma same_whole : same_members (enum W) (enum [set: W]).
Proof. by move=> y; rewrite !mem_enum !inE. Qed.
Lemma same_none : same_members [::] (enum (set0 : {set W})).
Proof. by move=> y; rewrite mem_enum !inE. Qed.

Lemma empty_set : Many kind [::] = of_set kind ew set0.
Proof. by rewrite /of_set enum_set0. Qed.

Lemma collected_as l l' r : keyed e -> same_members l l' -> tidied (of_members kind e l') r -> collected kind e l r.
Proof. by move=> keys same <-; apply: of_members_eq. Qed.

Lemma combined_sets (keeps : bool -> bool -> bool) X Y (Z : {set W}) : keyed ew -> keeps false false = false ->
  (forall x, (x \in Z) = keeps (x \in X) (x \in Y)) -> combined keeps kind ew (enum X) (enum Y) (of_set kind ew Z).
Proof.
move=> keys neither members; apply: of_members_eq => // x; rewrite mem_filter mem_cat !mem_enum members.
by case: (x \in X) (x \in Y) => [] []; rewrite ?andbT ?neither.
Qed.
End Tidying.

Section Combined.
Variables (kind : kind) (T : eqType) (e : T -> value) (W : finType) (ew : W -> value).
Variables (l l' : seq T) (X Y : {set W}).

Lemma combined_union : keyed ew -> combined orb kind ew (enum X) (enum Y) (of_set kind ew (X :|: Y)).
Proof. by move=> keys; apply: combined_sets => // x; rewrite inE. Qed.
Lemma combined_intersection : keyed ew -> combined andb kind ew (enum X) (enum Y) (of_set kind ew (X :&: Y)).
Proof. by move=> keys; apply: combined_sets => // x; rewrite inE. Qed.
Lemma combined_difference : keyed ew -> combined only_first kind ew (enum X) (enum Y) (of_set kind ew (X :\: Y)).
Proof. by move=> keys; apply: combined_sets => // x; rewrite inE andbC. Qed.
Lemma combined_symmetric :
  keyed ew -> combined addb kind ew (enum X) (enum Y) (of_set kind ew [set x | (x \in X) (+) (x \in Y)]).
Proof. by move=> keys; apply: combined_sets => // x; rewrite inE. Qed.

Lemma combined_cat : keyed e -> combined orb kind e l l' (of_members kind e (l ++ l')).
Proof. by move=> keys; apply: of_members_eq => // x; rewrite mem_filter mem_cat andbb. Qed.
Lemma combined_common : keyed e -> combined andb kind e l l' (of_members kind e [seq x <- l | x \in l']).
Proof.
by move=> keys; apply: of_members_eq => // x; rewrite !mem_filter mem_cat; case: (x \in l) (x \in l') => [] [].
Qed.
Lemma combined_without : keyed e -> combined only_first kind e l l' (of_members kind e [seq x <- l | x \notin l']).
Proof.
by move=> keys; apply: of_members_eq => // x; rewrite !mem_filter mem_cat; case: (x \in l) (x \in l') => [] [].
Qed.
End Combined.

(** [b] says whether all of [l] is in [l']. *)
Definition included (T : eqType) (l l' : seq T) (b : bool) := all (fun x => x \in l') l = b.
Lemma included_sets (W : finType) (X Y : {set W}) : included (enum X) (enum Y) (X \subset Y).
Proof. by apply/allP/subsetP => inside x; move: (inside x); rewrite !mem_enum. Qed.

Lemma size_listing_positive (T : eqType) (e : T -> value) l : (0 < size (listing e l)) = (0 < size l).
Proof. by rewrite -!has_predT; apply/eq_has_r/mem_listing. Qed.

Lemma set_truth (W : finType) kind (e : W -> value) X :
  computed (is_set kind) -> is_truth (of_set kind e X) (X != set0).
Proof. by rewrite -card_gt0 -(size_set_listing e) => set_kind; apply: seq_truth erefl _; case: kind set_kind. Qed.

Section Sets.
Context {limit : Cap}.
Variables (T : eqType) (e : T -> value) (v : value) (l : seq T).

Lemma make_set in_order r : iterates v in_order e l -> keyed e -> side (size l <= cap) -> collected MutableSet e l r ->
  gives (py_set v) r.
Proof.
by move=> ok keys short <-; apply: gives_handling; rewrite ?(iterates_count ok) // (proj1 ok) /= keyed_new_set.
Qed.

Lemma make_frozenset in_order r :
  iterates v in_order e l -> keyed e -> side (size l <= cap) -> collected FrozenSet e l r ->
  gives (py_frozenset v) r.
Proof.
by move=> ok keys short <-; apply: gives_handling; rewrite ?(iterates_count ok) // (proj1 ok) /= keyed_new_set.
Qed.

Variable kind : kind.
Hypotheses (members : has_members v kind e l) (set_kind : computed (is_set kind)).

Let as_listing : as_set v = Some (map e (listing e l)).
Proof. by rewrite members; case: kind set_kind. Qed.
Let counted : item_count v <= size l.
Proof. by rewrite members; case: kind set_kind => // _; rewrite /item_count /= size_map size_listing. Qed.

Lemma set_in w x b : encodes e x w -> keyed e -> tidied (x \in l) b -> gives (py_in w v) (Bool b).
Proof.
move=> -> keys <-; rewrite members.
by case: kind set_kind => // _; apply: gives_handling; rewrite //= keyed_is_key // keyed_among // mem_listing.
Qed.

Lemma set_insert new x r : encodes e x new -> keyed e -> kind = MutableSet -> tidied (of_members kind e (x :: l)) r ->
  gives (py_insert v new) r.
Proof.
move=> -> keys + <-; rewrite members => ->; apply: gives_checked.
by rewrite /= -[_ :: _]/(map e (_ :: _)) keyed_new_set //; congr Some; apply: of_members_eq => // y;
  rewrite !inE mem_listing.
Qed.

Let operation keeps other_kind l' r : is_set other_kind -> keyed e -> combined keeps kind e l l' r ->
  set_operation keeps v (of_members other_kind e l') = Some r.
Proof.
move=> other_set keys <-; rewrite /set_operation as_listing members.
rewrite (_ : as_set _ = Some (map e (listing e l'))); last by case: other_kind other_set.
rewrite /= -map_cat filter_map keyed_new_set //; congr Some; apply: of_members_eq => // x.
by rewrite !mem_filter /= !keyed_among // !mem_cat !mem_listing.
Qed.

(** ** With another set *)
Section TwoSets.
Variables (w : value) (other_kind : Values.kind) (l' : seq T).
Hypotheses (other : has_members w other_kind e l') (other_set : computed (is_set other_kind)) (keys : keyed e).

Let other_listing : as_set w = Some (map e (listing e l')).
Proof. by rewrite other; case: other_kind other_set. Qed.
Let both_counted : side (size l + size l' <= cap) -> item_count v + item_count w <= cap.
Proof.
apply/leq_trans/leq_add => //; rewrite other.
by case: other_kind other_set => // _; rewrite /item_count /= size_map size_listing.
Qed.

Lemma set_bar r : side (size l + size l' <= cap) -> combined orb kind e l l' r -> gives (py_bar v w) r.
Proof.
by move=> /both_counted short /(operation other_set keys) result; apply: gives_handling;
  rewrite // -result other members.
Qed.
Lemma set_ampersand r : side (size l + size l' <= cap) -> combined andb kind e l l' r -> gives (py_ampersand v w) r.
Proof. by move=> /both_counted short /(operation other_set keys) result; apply: gives_handling; rewrite // other. Qed.
Lemma set_caret r : side (size l + size l' <= cap) -> combined addb kind e l l' r -> gives (py_caret v w) r.
Proof. by move=> /both_counted short /(operation other_set keys) result; apply: gives_handling; rewrite // other. Qed.
Lemma set_subtract r : side (size l + size l' <= cap) -> combined only_first kind e l l' r -> gives (py_subtract v w) r.
Proof.
move=> /both_counted short /(operation other_set keys) result.
by apply: gives_handling; [move: short | rewrite -result]; rewrite other members.
Qed.

Let all_among (a b : seq T) : all (among (map e (listing e b))) (map e (listing e a)) = all (fun x => x \in b) a.
Proof. by rewrite keyed_all_among // (eq_all_r (mem_listing e a)); apply/eq_all/mem_listing. Qed.

Lemma set_at_most b : included l l' b -> gives (py_at_most v w) (Bool b).
Proof. by move<-; rewrite /py_at_most /precedes as_listing other_listing /= all_among andbT. Qed.
Lemma set_less b b' r : included l l' b -> included l' l b' -> tidied (b && ~~ b') r -> gives (py_less v w) (Bool r).
Proof. by move=> <- <- <-; rewrite /py_less /precedes as_listing other_listing /= !all_among. Qed.
End TwoSets.

(** ** With any source *)
Section WithSource.
Variables (w : value) (in_order : bool) (given l' : seq T).
Hypotheses (source : iterates w in_order e given) (keys : keyed e) (same : same_members given l').
Hypothesis short : side (size l + size given <= cap).

Let both_counted : item_count v + item_count w <= cap.
Proof. by apply: leq_trans short; rewrite (iterates_count source) leq_add2r. Qed.
Let with_source keeps r : combined keeps kind e l l' r -> with_set keeps v (items w) = Some r.
Proof. by rewrite /with_set (proj1 source) /= keyed_new_set //= (of_members_eq keys _ same); apply: operation. Qed.

Lemma set_union r : combined orb kind e l l' r -> gives (py_union v w) r.
Proof. by move/with_source; apply: gives_handling. Qed.
Lemma set_intersection r : combined andb kind e l l' r -> gives (py_intersection v w) r.
Proof. by move/with_source; apply: gives_handling. Qed.
Lemma set_difference r : combined only_first kind e l l' r -> gives (py_difference v w) r.
Proof. by move/with_source; apply: gives_handling. Qed.
Lemma set_update r : kind = MutableSet -> combined orb kind e l l' r -> gives (py_update v w) r.
Proof.
move=> mutable /with_source result; apply: gives_handling; first exact: leq_trans (leq_addl _ _) both_counted.
by rewrite -result members mutable.
Qed.

Lemma set_isdisjoint b : tidied (~~ has (fun x => x \in l') l) b -> gives (py_isdisjoint v w) (Bool b).
Proof.
move<-; apply: gives_handling both_counted _; rewrite (with_source (combined_common _ _ _ keys)); congr (Some (Bool _)).
rewrite has_count -size_filter -(size_listing_positive e) lt0n negbK.
by case: kind set_kind => // _; rewrite /item_count /= size_map.
Qed.
End WithSource.
End Sets.

Lemma insert_finite (W : finType) kind (e : W -> value) x (X : {set W}) :
  keyed e -> tidied (of_members kind e (x :: enum X)) (of_set kind e (x |: X)).
Proof. by move=> keys; apply: of_members_eq => // y; rewrite in_cons !mem_enum !inE. Qed.

Lemma disjoint_finite (W : finType) (X Y : {set W}) : ~~ has (fun x => x \in enum Y) (enum X) = (X :&: Y == set0).
Proof.
rewrite -[RHS]negbK; congr negb; apply/hasP/set0Pn => [[x]|[x /setIP [in_X in_Y]]]; last by exists x; rewrite mem_enum.
by rewrite !mem_enum => in_X in_Y; exists x; apply/setIP.
Qed.

(** * Equality *)

Lemma keyed_equality (T : eqType) (e : T -> value) v w x y :
  encodes e x v -> encodes e y w -> keyed e -> gives (py_equal v w) (Bool (x == y)).
Proof. by move=> -> -> keys; rewrite /py_equal keyed_equal. Qed.

Lemma option_equality (T : eqType) (e : T -> value) v w x y :
  encodes (of_option e) x v -> encodes (of_option e) y w -> keyed e -> gives (py_equal v w) (Bool (x == y)).
Proof.
move=> -> -> keys; case: x y => [x|] [y|] //=; first exact: (@keyed_equality _ e _ _ x y).
  by case: (e x) (keyed_is_key keys x) => // -[]; rewrite /py_equal /equal => *; rewrite andbF.
by case: (e y) (keyed_is_key keys y).
Qed.

Definition is_none v := if v is Nothing then true else false.
Lemma none_test v : gives (py_is v Nothing) (Bool (is_none v)).
Proof. by rewrite /py_is /equal andbF; case: v. Qed.
Lemma option_test T (e : T -> value) o :
  (forall x, is_none (e x) = false) -> gives (py_is (of_option e o) Nothing) (Bool (~~ o)).
Proof. by move=> some; apply: gives_as (none_test _) _; case: o => //= x; rewrite some. Qed.

(** * Dicts *)

(** These pairs, stored one after another, leave these keys with the values [f]. *)
Definition dict_from (K : eqType) A (pairs : seq (K * A)) keys (f : K -> A) :=
  keys = firsts (unzip1 pairs) /\ every pairs (fun p => p.2 = f p.1).

Lemma dict_from_keys (K : eqType) A (l : seq K) (f : K -> A) : dict_from [seq (x, f x) | x <- l] (firsts l) f.
Proof. by split; [rewrite /unzip1 -map_comp map_id | apply/List.Forall_map/every_In]. Qed.

Lemma dict_from_single (K : eqType) A (x : K) (y : A) : dict_from [:: (x, y)] [:: x] (fun _ => y).
Proof. exact: (dict_from_keys [:: x] (fun _ => y)). Qed.

Lemma dict_from_map T (K : eqType) A (l : seq T) (key : T -> K) g (f : K -> A) :
  every l (fun x => g x = f (key x)) -> dict_from [seq (key x, g x) | x <- l] (firsts (map key l)) f.
Proof. by move=> agree; split; [rewrite /unzip1 -map_comp | apply/List.Forall_map]. Qed.

Lemma of_dict_eq (K : eqType) A B (ek : K -> value) (ea : A -> value) (eb : B -> value) keys f g :
  {in keys, forall x, ea (f x) = eb (g x)} -> of_dict ek ea keys f = of_dict ek eb keys g.
Proof. by move=> same; congr Dict; apply/eq_in_map => x /same ->. Qed.

Lemma iterates_dict K A (ek : K -> value) (ea : A -> value) keys f : iterates (of_dict ek ea keys f) true ek keys.
Proof. by split; rewrite //= /unzip1 -map_comp. Qed.

Section Dicts.
Context {limit : Cap}.
Variables (K : eqType) (A : Type) (ek : K -> value) (ea : A -> value).
Implicit Types (keys : seq K) (f : K -> A).
Local Notation entries keys f := [seq (ek x, ea (f x)) | x <- keys].

Lemma dict_truth keys f : is_truth (of_dict ek ea keys f) (0 < size keys).
Proof. by rewrite /is_truth /= size_map. Qed.
Lemma dict_len keys f : gives (py_len (of_dict ek ea keys f)) (natural (size keys)).
Proof. by rewrite /py_len /= size_map. Qed.

Lemma dict_items keys f : side (size keys <= cap) ->
  gives (py_items (of_dict ek ea keys f)) (of_seq Stream (of_pair ek ea) [seq (x, f x) | x <- keys]).
Proof.
by move=> short; apply: gives_handling;
  rewrite ?(iterates_count (iterates_dict _ _ _ _)) //= /pair_stream /of_seq -!map_comp.
Qed.

Lemma dict_values keys f :
  side (size keys <= cap) -> gives (py_values (of_dict ek ea keys f)) (of_seq Stream ea (map f keys)).
Proof.
by move=> short; apply: gives_handling;
  rewrite ?(iterates_count (iterates_dict _ _ _ _)) //= /unzip2 /of_seq -!map_comp.
Qed.

Lemma dict_reversed keys f :
  side (size keys <= cap) -> gives (py_reversed (of_dict ek ea keys f)) (of_seq Stream ek (rev keys)).
Proof.
by move=> short; apply: gives_handling;
  rewrite ?(iterates_count (iterates_dict _ _ _ _)) //= /unzip1 /of_seq map_rev -map_comp.
Qed.

Section Keyed.
Hypothesis by_keys : keyed ek.

Let keys_of keys f : unzip1 (entries keys f) = map ek keys.
Proof. by rewrite /unzip1 -map_comp. Qed.

Lemma entry_atE keys f x : entry_at (entries keys f) (ek x) = if x \in keys then Some (ea (f x)) else None.
Proof. by rewrite /entry_at; elim: keys => //= y keys IH; rewrite keyed_same // in_cons; case: eqP => // ->. Qed.

Lemma with_entryE keys f x y : with_entry (entries keys f) (ek x, ea y) = entries (added keys x) (updated f x y).
Proof.
rewrite /with_entry keys_of keyed_among // /added /updated; case: ifP => [_|new].
  by rewrite -map_comp; apply: eq_map => z; rewrite /= keyed_same // eq_sym; case: eqP => // ->.
by rewrite map_rcons eqxx; congr rcons; apply/eq_in_map => z; case: eqP new => // -> ->.
Qed.

Lemma stored_all keys f (more : seq K) g :
  foldl with_entry (entries keys f) (entries more g) = entries (foldl (@added K) keys more)
    (fun x => if x \in more then g x else f x).
Proof.
elim: more keys f => //= x more IH keys f; rewrite with_entryE IH; apply: eq_map => y.
by rewrite in_cons /updated; case: eqP => [->|_]; case: (_ \in more).
Qed.

Lemma new_dictE keys f more g : new_dict (entries keys f ++ entries more g) =
  Some (of_dict ek ea (firsts (keys ++ more)) (fun x => if x \in more then g x else f x)).
Proof.
have added_all (l : seq K) : foldl (@added K) [::] l = firsts l by elim/last_ind: l => // l x IH;
  rewrite foldl_rcons firsts_rcons IH.
rewrite /new_dict {1}/unzip1 map_cat -!/(unzip1 _) !keys_of all_cat !keyed_all // foldl_cat
  (stored_all [::] f) stored_all -foldl_cat added_all.
by congr (Some (Dict _)); apply: eq_map => x; rewrite if_same.
Qed.
End Keyed.

Variables (v w : value) (keys : seq K) (f : K -> A) (x : K).

Lemma make_dict pairs : iterates v true (of_pair ek ea) pairs -> computed (if v is Dict _ then false else true) ->
  keyed ek ->
  side (size pairs <= cap) -> dict_from pairs keys f -> gives (py_dict v) (of_dict ek ea keys f).
Proof.
move=> ok no_dict by_keys short [-> agree]; apply: gives_handling; first by rewrite (iterates_count ok).
rewrite (iterates_in_order ok) (@all_some_map _ _ _ _ (fun p => (ek p.1, ea (f p.1))));
  last by apply: every_weaken agree _ => p <-.
by case: (v) no_dict => // *;
  rewrite /= (map_comp (fun x => (ek x, ea (f x))) fst) -[X in new_dict X]cats0 (new_dictE _ _ _ [::] f) // cats0.
Qed.

Lemma dict_bar more g : v = of_dict ek ea keys f -> w = of_dict ek ea more g -> keyed ek ->
  side (size keys + size more <= cap) ->
  gives (py_bar v w) (of_dict ek ea (firsts (keys ++ more)) (fun x => if x \in more then g x else f x)).
Proof.
by move=> -> -> by_keys short; apply: gives_handling; rewrite ?(iterates_count (iterates_dict _ _ _ _)) //= new_dictE.
Qed.

Lemma dict_in : v = of_dict ek ea keys f -> encodes ek x w -> keyed ek -> gives (py_in w v) (Bool (x \in keys)).
Proof. by move=> -> -> by_keys; apply: gives_handling; rewrite //= keyed_is_key // /unzip1 -map_comp keyed_among. Qed.

Lemma dict_item : v = of_dict ek ea keys f -> encodes ek x w -> keyed ek -> side (x \in keys) ->
  gives (py_item v w) (ea (f x)).
Proof. by move=> -> -> by_keys inside; rewrite /py_item /= keyed_is_key // entry_atE // inside. Qed.

Lemma dict_get default r :
  v = of_dict ek ea keys f -> encodes ek x w -> keyed ek -> merged (x \in keys) (ea (f x)) default r ->
  gives (py_get v w default) r.
Proof. by move=> -> -> by_keys ->; rewrite /py_get /= keyed_is_key // entry_atE //; case: (x \in keys). Qed.

Lemma dict_store new y : v = of_dict ek ea keys f -> encodes ek x w -> encodes ea y new -> keyed ek ->
  gives (py_store v w new) (of_dict ek ea (added keys x) (updated f x y)).
Proof. by move=> -> -> -> by_keys; rewrite /py_store /= keyed_is_key // with_entryE. Qed.

Lemma dict_pop : v = of_dict ek ea keys f -> encodes ek x w -> keyed ek -> side (x \in keys) ->
  gives (py_pop_key v w) (tuple_of [:: of_dict ek ea [seq y <- keys | y != x] f; ea (f x)]).
Proof.
move=> -> -> by_keys inside; rewrite /py_pop_key /= entry_atE // inside keyed_is_key // filter_map.
by congr (tuple_of [:: Dict (map _ _); _]); apply: eq_filter => y; rewrite /= keyed_same // eq_sym.
Qed.
End Dicts.

(** The values of a dict that is used as an ordered set. *)
Definition of_unit (_ : unit) := Nothing.

Lemma dict_fromkeys {limit : Cap} (K : eqType) (ek : K -> value) v l :
  iterates v true ek l -> keyed ek -> side (size l <= cap) ->
  gives (py_fromkeys v) (of_dict ek of_unit (firsts l) (fun _ => tt)).
Proof.
move=> ok by_keys short; apply: gives_handling; first by rewrite (iterates_count ok).
by rewrite (iterates_in_order ok) -map_comp -[X in new_dict X]cats0
  (new_dictE of_unit _ l (fun _ => tt) [::] (fun _ => tt)) // cats0.
Qed.
