(** The rules for tuples, lists, generators, sorting and heaps.

    Many take their source as [map f l] and speak of [l], so that a chain of comprehensions gives one [map]. *)
From KL Require Export Keys.
Set Implicit Arguments.
Unset Strict Implicit.

Definition is_sequence kind := match kind with Tuple | List | Range => true | _ => false end.
Definition is_sliceable kind := match kind with Tuple | List => true | _ => false end.
Definition kind_has_order kind := has_order (Many kind [::]).

(** [v] is a container of this kind with the items [l]. *)
Definition lists T v kind (e : T -> value) l := v = of_seq kind e l.

(** Like [iterates], where the tactics take a [map] off the list. *)
Definition iterates_map T U v in_order (e : U -> value) (f : T -> U) l := iterates v in_order e (map f l).

(** [v] is [e x]. The tactics choose [e] if it is not known. *)
Definition encodes T (e : T -> value) x v := v = e x.

(** [b] is a simpler way to write [a]. *)
Definition tidied T (a b : T) := a = b.

Lemma iterates_seq T v kind (e : T -> value) l :
  lists v kind e l -> computed (items (Many kind [::])) -> iterates v (kind_has_order kind) e l.
Proof. by move->; case: kind. Qed.

Lemma iterates_lazy T in_order (e : T -> value) l : iterates (of_seq (lazy_kind in_order) e l) in_order e l.
Proof. by case: in_order. Qed.

Lemma iterates_itself T v in_order (e : T -> value) l : iterates v in_order e l -> iterates_map v in_order e id l.
Proof. by rewrite /iterates_map map_id. Qed.

Lemma all_some_map T A (f : value -> option A) (e : T -> value) g l :
  every l (fun x => f (e x) = Some (g x)) -> all_some (map f (map e l)) = Some (map g l).
Proof. by elim: l => //= x l IH /every_cons [-> /IH ->]. Qed.

Lemma of_seq_map T U U' kind (e : U -> value) (e' : U' -> value) (f : T -> U) g l :
  (forall x, e (f x) = e' (g x)) -> of_seq kind e (map f l) = of_seq kind e' (map g l).
Proof. by move=> same; rewrite /of_seq -!map_comp (eq_map same). Qed.

Lemma of_seq_recoded T U kind (e : T -> value) (e' : U -> value) g l :
  (forall x, e x = e' (g x)) -> of_seq kind e l = of_seq kind e' (map g l).
Proof. by move=> same; rewrite /of_seq -map_comp (eq_map same). Qed.

(** * Lists that are indexed by vertices *)

Section Tables.
Variable W : finType.

Lemma ranks_iota : [seq enum_rank v : nat | v <- enum W] = iota 0 #|W|.
Proof.
apply: (@eq_from_nth _ 0); rewrite size_map -cardT ?size_iota // => i below.
have v := enum_val (Ordinal below); rewrite nth_iota // (nth_map v) -?cardT //.
by rewrite -[i]/(Ordinal below : nat) -enum_val_nth enum_valK.
Qed.

Lemma size_table T (f : W -> T) : size [seq f v | v <- enum W] = #|W|.
Proof. by rewrite size_map cardT. Qed.

Lemma nth_table T none (f : W -> T) v : nth none [seq f v | v <- enum W] (enum_rank v) = f v.
Proof. by rewrite (nth_map v) -?cardT // nth_enum_rank. Qed.

Lemma rank_eq (u v : W) : (enum_rank u == enum_rank v :> nat) = (u == v).
Proof. exact: (inj_eq (@enum_rank_inj W)). Qed.
End Tables.

Definition updated (K : eqType) T (f : K -> T) x y := fun z => if z == x then y else f z.

Lemma set_nth_table (W : finType) T none (f : W -> T) v y :
  set_nth none [seq f u | u <- enum W] (enum_rank v) y = [seq updated f v y u | u <- enum W].
Proof.
apply: (@eq_from_nth _ none) => [|i]; rewrite size_set_nth !size_table (maxn_idPr (ltn_ord _)) // => below.
by rewrite -[i]/(Ordinal below : nat) -(enum_valK (Ordinal below)) nth_set_nth /= !nth_table rank_eq.
Qed.

Lemma index_in_nat xs index i : nat_view index i -> i < size xs -> index_in xs index = Some i.
Proof.
rewrite /index_in /from_end => -> below /=; rewrite (_ : (Z.of_nat i <? 0)%Z = false); last by lia.
by rewrite ifT ?Nat2Z.id //; move: below; move: (size xs) => n; lia.
Qed.

Lemma size_ordered_pairs T (l : seq T) : size (ordered_pairs l) <= size l * size l.
Proof. by elim: l => //= x l; rewrite size_cat size_map; move: (size _) (size _) => a b; nia. Qed.

Lemma pair_streamE A B (a : A -> value) (b : B -> value) l l' :
  pair_stream (zip (map a l) (map b l')) = of_seq Stream (of_pair a b) (zip l l').
Proof. by congr Many; elim: l l' => [|x l IH] [|y l'] //=; rewrite IH. Qed.

Lemma shifted_iota a n : [seq Int (Z.of_nat a + Z.of_nat i) | i <- iota 0 n] = map natural (iota a n).
Proof. by rewrite -[in RHS](addn0 a) iotaDl -map_comp; apply: eq_map => i; rewrite /= /natural Nat2Z.inj_add. Qed.

Definition of_heap T (e : T -> value) l := heap_of (map e l).

Section Rules.
Context {limit : Cap}.
Variables (T : Type) (v : value) (e : T -> value) (l : seq T).

(** * Copies and iterators *)

Lemma seq_tuple : iterates v true e l -> side (size l <= cap) -> gives (py_tuple v) (of_seq Tuple e l).
Proof. by move=> ok short; apply: gives_handling; rewrite ?(iterates_count ok) ?(iterates_in_order ok). Qed.

Lemma seq_list : iterates v true e l -> side (size l <= cap) -> gives (py_list v) (of_seq List e l).
Proof. by move=> ok short; apply: gives_handling; rewrite ?(iterates_count ok) ?(iterates_in_order ok). Qed.

Lemma seq_iterator : lists v List e l -> gives (py_iterator v) (of_seq Stream e l).
Proof. by move->. Qed.

Lemma seq_reversed kind : lists v kind e l -> computed (is_sequence kind) -> side (size l <= cap) ->
  gives (py_reversed v) (of_seq Stream e (rev l)).
Proof.
by move=> -> + short; case: kind => // _; apply: gives_handling; rewrite /of_seq ?map_rev // /item_count /= size_map.
Qed.

Lemma seq_pairwise : iterates v true e l -> side (size l <= cap) ->
  gives (py_pairwise v) (of_seq Stream (of_pair e e) (zip l (behead l))).
Proof.
move=> ok short; apply: gives_handling; first by rewrite (iterates_count ok).
by rewrite (iterates_in_order ok) behead_map pair_streamE.
Qed.

Lemma seq_combinations : iterates v true e l -> side (size l * size l <= cap) ->
  gives (py_combinations v (natural 2)) (of_seq Stream (of_pair e e) (ordered_pairs l)).
Proof.
move=> ok short; apply: gives_handling; first by rewrite (iterates_count ok).
rewrite (iterates_in_order ok) /=; congr (Some (Many _ _)).
by elim: (l) => //= x rest IH; rewrite !map_cat IH -!map_comp.
Qed.

Lemma seq_zip U w (e' : U -> value) l' strict : iterates v true e l -> iterates w true e' l' ->
  side (size l <= cap) -> side (strict ==> (size l == size l')) ->
  gives (py_zip v w (Bool strict)) (of_seq Stream (of_pair e e') (zip l l')).
Proof.
move=> ok ok' short same; apply: gives_handling; first by rewrite (iterates_count ok).
by rewrite (iterates_in_order ok) (iterates_in_order ok') /= !size_map same pair_streamE.
Qed.

Lemma seq_enumerate start a : iterates v true e l -> encodes natural a start -> side (size l <= cap) ->
  gives (py_enumerate v start) (of_seq Stream (of_pair natural e) (zip (iota a (size l)) l)).
Proof.
move=> ok -> short; apply: gives_handling; first by rewrite (iterates_count ok).
by rewrite (iterates_in_order ok) /= size_map -pair_streamE shifted_iota.
Qed.

Lemma seq_next default r :
  iterates v true e l -> side (first_or default (map e l) = Some r) -> gives (py_next v default) r.
Proof. by move=> ok first; apply: gives_checked; rewrite (iterates_in_order ok). Qed.

Lemma seq_next_or_none : iterates v true e l -> gives (py_next v (Some Nothing)) (of_option e (ohead l)).
Proof. by move/seq_next; apply; case: l. Qed.

Lemma seq_next_first none : iterates v true e l -> chosen_filler none -> side (0 < size l) ->
  gives (py_next v None) (e (head none l)).
Proof. by move=> ok _ some; apply: seq_next ok _; case: l some. Qed.

(** * Reading *)

Lemma seq_len kind n : lists v kind e l -> computed (~~ is_lazy (Many kind [::])) -> tidied (size l) n ->
  gives (py_len v) (natural n).
Proof. by move=> -> + <-; rewrite -(size_map e); case: kind. Qed.

Lemma seq_truth kind : lists v kind e l -> computed (~~ is_lazy (Many kind [::])) -> is_truth v (0 < size l).
Proof. by move->; rewrite -(size_map e); case: kind. Qed.

Lemma seq_item kind index i none : lists v kind e l -> computed (is_sequence kind) -> index_view index i ->
  chosen_filler none -> side (i < size l) -> gives (py_item v index) (e (nth none l i)).
Proof.
move=> -> + is_i _ below; rewrite -(nth_map none Nothing) //.
by case: kind => // _; rewrite /py_item /= (index_in_nat is_i) ?size_map.
Qed.

Lemma seq_last kind none : lists v kind e l -> computed (is_sequence kind) -> chosen_filler none -> side (0 < size l) ->
  gives (py_item v (Int (- Z.of_nat 1))) (e (last none l)).
Proof.
move=> -> + _ some; have at_end : index_in (map e l) (Int (- Z.of_nat 1)) = Some (size l).-1.
  rewrite /index_in /from_end size_map; cbn [omap obind oapp as_integer]; move: (size l) some; rewrite /side => n some.
  by rewrite (_ : (- Z.of_nat 1 <? 0)%Z = true) // ifT; [congr Some | ]; lia.
rewrite -nth_last -(nth_map none Nothing) ?prednK //.
by case: kind => // _; rewrite /py_item /= at_end.
Qed.

Definition slice_bound w (otherwise n : nat) := (w = Nothing /\ n = otherwise) \/ nat_view w n.
Lemma slice_endE xs w otherwise n : slice_bound w otherwise n -> slice_end xs w otherwise = Some n.
Proof.
have same : Z.to_nat (from_end xs (Z.of_nat n)) = n by rewrite /from_end ifF; lia.
by case=> [[-> ->] //|/int_view_cases [->|[b -> /= <-]]]; rewrite /slice_end /= ?same //.
Qed.

Lemma seq_slice kind lower upper start stop r : lists v kind e l -> computed (is_sliceable kind) ->
  slice_bound lower 0 start -> slice_bound upper (size l) stop -> side (size l <= cap) ->
  tidied (drop start (take stop l)) r -> gives (py_slice v lower upper) (of_seq kind e r).
Proof.
move=> -> + from to short <-; rewrite /of_seq map_drop map_take.
by case: kind => // _; apply: gives_handling; rewrite /item_count /= size_map ?(slice_endE _ from) ?(slice_endE _ to).
Qed.

Lemma seq_concatenate kind w l' : lists v kind e l -> computed (is_sliceable kind) -> w = of_seq kind e l' ->
  side (size l + size l' <= cap) -> gives (py_add v w) (of_seq kind e (l ++ l')).
Proof.
move=> -> + -> short; rewrite /of_seq map_cat.
by case: kind => // _; apply: gives_handling; rewrite //= /item_count /= !size_map.
Qed.

(** * Changing a list *)

Lemma seq_append new x : lists v List e l -> encodes e x new -> gives (py_append v new) (of_seq List e (rcons l x)).
Proof. by move=> -> ->; rewrite /of_seq map_rcons. Qed.

Lemma seq_extend w l' : lists v List e l -> iterates w true e l' -> side (size l' <= cap) ->
  gives (py_extend v w) (of_seq List e (l ++ l')).
Proof.
move=> -> ok short; apply: gives_handling; first by rewrite (iterates_count ok).
by rewrite /= (iterates_in_order ok) -map_cat.
Qed.

Lemma seq_store index i new x : lists v List e l -> index_view index i -> encodes e x new ->
  side (i < size l) -> gives (py_store v index new) (of_seq List e (set_nth x l i x)).
Proof.
move=> -> is_i -> below; rewrite /py_store /= (index_in_nat is_i) ?size_map //; congr Many.
by elim: (l) i {is_i} below => [|y rest IH] [|i] //= /IH ->.
Qed.

Lemma seq_pop_rcons x : lists v List e (rcons l x) -> gives (py_pop v) (of_pair (of_seq List e) e (l, x)).
Proof. by move->; rewrite /py_pop /= map_rcons rev_rcons revK. Qed.

(** * Heaps *)

Lemma heap_truth : is_truth (of_heap e l) (0 < size l).
Proof. by case: l. Qed.

Lemma heap_first none : chosen_filler none -> side (0 < size l) ->
  gives (py_item (of_heap e l) (natural 0)) (e (head none l)).
Proof. by case: l. Qed.

Lemma heap_pop_cons x : gives (py_heappop (of_heap e (x :: l))) (of_pair (of_heap e) e (l, x)).
Proof. by []. Qed.

Lemma heap_pop none : chosen_filler none -> side (0 < size l) ->
  gives (py_heappop (of_heap e l)) (of_pair (of_heap e) e (behead l, head none l)).
Proof. by case: l. Qed.

Lemma heap_push new x le : v = of_heap e l -> encodes e x new -> hashable nesting e -> ordering nesting e le ->
  gives (py_heappush v new) (of_heap e (merge le l [:: x])).
Proof.
move=> -> -> keys by_le; apply: gives_checked; have -> : as_heap (of_heap e l) = Some (map e l) by case: l.
rewrite [is_key _]keys all_map (@eq_all _ _ predT) ?all_predT => [|y]; last by rewrite /= [comparison_of _ _]by_le.
congr (Some (heap_of _)); apply/esym/map_merge => y z.
by rewrite /may_precede [comparison_of _ _]by_le /comparison_by; do 2!case: (le _ _).
Qed.
End Rules.

Section Others.
Context {limit : Cap}.

Lemma seq_pop T v (e : T -> value) l none : lists v List e l -> chosen_filler none -> side (0 < size l) ->
  gives (py_pop v) (of_pair (of_seq List e) e (take (size l).-1 l, last none l)).
Proof.
case/lastP: l => // l x ok _ _; rewrite last_rcons size_rcons -cats1 take_size_cat //.
exact: seq_pop_rcons.
Qed.

Lemma seq_repeat T v kind (e : T -> value) x w n r : lists v kind e [:: x] -> computed (is_sliceable kind) ->
  encodes natural n w -> side (2 * n <= cap) -> tidied (nseq n x) r -> gives (py_multiply v w) (of_seq kind e r).
Proof.
move=> -> + -> short <-; have same : flatten (nseq n [:: e x]) = map e (nseq n x) by elim: (n) => //= ? ->.
by case: kind => // _; apply: gives_handling; rewrite /product_steps /= Nat2Z.id ?same.
Qed.

Lemma nseq_table (W : finType) T (x : T) : nseq #|W| x = [seq x | _ <- enum W].
Proof. by rewrite cardT; elim: (enum W) => //= _ l ->. Qed.

Lemma nat_range start stop a b n :
  encodes natural a start -> encodes natural b stop -> tidied (b - a) n -> side (n <= cap) ->
  gives (py_range start stop) (of_seq Range natural (iota a n)).
Proof.
move=> -> -> <- short; have length : range_length (natural a) (natural b) = b - a by rewrite /range_length /=; lia.
by apply: gives_handling; rewrite length //= shifted_iota.
Qed.

Section Tables.
Variable W : finType.

Lemma vertex_range : side (#|W| <= cap) -> gives (py_range (natural 0) (natural #|W|)) (of_seq Range vertex (enum W)).
Proof.
move=> short; apply: gives_as (nat_range erefl erefl (subn0 _) short) _.
by rewrite -ranks_iota /of_seq -map_comp.
Qed.

Variables (T : Type) (v : value) (e : T -> value) (f : W -> T).

Lemma table_item kind u : lists v kind e [seq f u | u <- enum W] -> computed (is_sequence kind) ->
  gives (py_item v (vertex u)) (e (f u)).
Proof.
move=> ok sequence; rewrite -(nth_table (f u) f u).
by apply: seq_item ok sequence _ _ _; rewrite /side ?size_table.
Qed.

Lemma table_store u new x : lists v List e [seq f u | u <- enum W] -> encodes e x new ->
  gives (py_store v (vertex u) new) (of_seq List e [seq updated f u x w | w <- enum W]).
Proof.
move=> ok is_x; rewrite -(set_nth_table x).
by apply: seq_store ok _ is_x _; rewrite /side ?size_table.
Qed.

Lemma table_enumerate : iterates v true e [seq f u | u <- enum W] -> side (#|W| <= cap) ->
  gives (py_enumerate v (natural 0)) (of_seq Stream (of_pair vertex e) [seq (u, f u) | u <- enum W]).
Proof.
rewrite -(size_table f) => ok short; apply: gives_as (seq_enumerate ok erefl short) _.
by rewrite size_table -ranks_iota zip_map; apply: of_seq_map.
Qed.
End Tables.

Section Membership.
Variables (T : eqType) (v : value) (e : T -> value) (l : seq T) (w : value) (x : T).

Let matchesE in_order : iterates v in_order e l -> keyed e -> matches v (e x) = Some [seq y == x | y <- l].
Proof.
by move=> [ok _] keys; rewrite /matches ok; apply/all_some_map/every_In => y _; rewrite keyed_equal // eq_sym.
Qed.

Lemma seq_in in_order : iterates v in_order e l -> encodes e x w -> keyed e -> side (size l <= cap) ->
  gives (py_in w v) (Bool (x \in l)).
Proof.
move=> ok -> keys short; apply: gives_handling; first by rewrite (iterates_count ok); case: ifP.
rewrite (matchesE ok) // (proj1 ok) keyed_is_key // keyed_among // has_map.
by case: ifP; rewrite // -has_pred1.
Qed.

Lemma seq_index kind : lists v kind e l -> computed (is_sequence kind) -> encodes e x w -> keyed e ->
  side (size l <= cap) -> side (x \in l) -> gives (py_index v w) (natural (index x l)).
Proof.
move=> is_l sequence -> keys short; rewrite /side -has_pred1 => inside.
have ok : iterates v true e l by rewrite is_l; case: (kind) sequence.
apply: gives_handling; first by rewrite (iterates_count ok).
by rewrite (matchesE ok) // has_map find_map [has _ _]inside is_l; case: (kind) sequence.
Qed.
End Membership.

(** * Comprehensions, and what reads them *)

Section Comprehensions.
Variables (T U : Type) (v : value) (in_order : bool) (e : U -> value) (f : T -> U) (l : seq T).
Hypothesis source : iterates_map v in_order e f l.
Hypothesis short : side (size l <= cap).

Let count : item_count v = size l.
Proof. by rewrite (iterates_count source) size_map. Qed.
Let listed : items v = Some (map (fun x => e (f x)) l).
Proof. by rewrite (proj1 source) -map_comp. Qed.
Let handled : gives (handling (item_count v) (items v)) (map (fun x => e (f x)) l).
Proof. by apply: gives_handling; rewrite ?count. Qed.

(** The result of [m] is [e' x]. *)
Definition gives_encoded A (m : outcome value) (e' : A -> value) x := gives m (e' x).
Definition gives_truth (m : outcome value) b := exists2 w, gives m w & is_truth w b.

Lemma seq_map A body (e' : A -> value) g r :
  every l (fun x => gives_encoded (body (e (f x))) e' (g x)) -> tidied (map g l) r ->
  gives (py_map v body) (of_seq (lazy_kind in_order) e' r).
Proof.
move=> /gives_each each_x <-; apply: (gives_then handled); apply: (gives_then each_x).
by rewrite (proj2 source) /of_seq -map_comp.
Qed.

Lemma seq_filter test p r : every l (fun x => gives_truth (test (e (f x))) (p x)) -> tidied (map f (filter p l)) r ->
  gives (py_filter v test) (of_seq (lazy_kind in_order) e r).
Proof.
move=> each_x <-; apply: (gives_then handled); apply: (gives_then (gives_each (g := p) _)).
  by apply: every_weaken each_x _ => x [w ok /gives_checked]; apply: gives_then ok.
by rewrite (proj2 source) /of_seq -map_comp filter_mask map_mask.
Qed.

Let truthsE p : every l (fun x => is_truth (e (f x)) (p x)) -> truths v = Some (map p l).
Proof. by rewrite /truths listed; apply: all_some_map. Qed.

Lemma seq_any p : every l (fun x => is_truth (e (f x)) (p x)) -> gives (py_any v) (Bool (has p l)).
Proof. by move/truthsE => answers; apply: gives_handling; rewrite ?count // answers has_map. Qed.

Lemma seq_all p : every l (fun x => is_truth (e (f x)) (p x)) -> gives (py_all v) (Bool (all p l)).
Proof. by move/truthsE => answers; apply: gives_handling; rewrite ?count // answers all_map. Qed.

Lemma int_sum g : every l (fun x => int_view (e (f x)) (g x)) ->
  gives (py_sum v (natural 0)) (Int (foldr Z.add 0%Z (map g l))).
Proof.
move=> whole; apply: gives_handling; rewrite /total_steps listed /=.
  by apply: leq_trans short; elim: (l) whole => //= x rest IH /every_cons [/int_view_cases [->|[b -> _]] /IH].
rewrite -[foldr _ _ _]/(Z.of_nat 0 + foldr Z.add 0 (map g l))%Z /natural.
elim: (l) whole (Z.of_nat 0) => [_ z|x rest IH]; first by rewrite /= Z.add_0_r.
by case/every_cons => is_x /IH later z; rewrite /= {2}/number_sum /arithmetic /= is_x later Z.add_assoc.
Qed.

Lemma nat_sum g : every l (fun x => nat_view (e (f x)) (g x)) ->
  gives (py_sum v (natural 0)) (natural (\sum_(x <- l) g x)).
Proof.
move/int_sum => total; apply: gives_as total _; congr Int.
by elim: (l) => [|x rest /= ->]; rewrite ?big_nil // big_cons Nat2Z.inj_add.
Qed.

Lemma seq_chain A inner_order (e' : A -> value) g :
  every l (fun x => iterates (e (f x)) inner_order e' (g x)) -> side (size l + size (flatten (map g l)) <= cap) ->
  gives (py_chain v) (of_seq (lazy_kind (in_order && (inner_order || nilp l))) e' (flatten (map g l))).
Proof.
move=> inner all_short; have all_items : inner_items v = Some (map e' (flatten (map g l))).
  rewrite /inner_items listed (@all_some_map _ _ _ _ (fun x => map e' (g x))) ;
    last by apply: every_weaken inner _ => x [].
  by rewrite map_flatten -map_comp.
apply: gives_handling; first by rewrite /inner_count count all_items size_map.
rewrite listed all_items (proj2 source); congr (Some (Many (lazy_kind (_ && _)) _)).
by elim: (l) inner => [_|x rest IH /every_cons [[_ /= ->] /IH ->]]; case: (inner_order).
Qed.

(** ** Sorting *)

(** Where the source has no order, items with equal keys are the same key. *)
Definition no_ties (le : rel T) := in_order = true \/
  hashable nesting e /\ every l (fun x => every l (fun y => le x y -> le y x -> f x = f y)).

Section Sorting.
Variables (K : Type) (descending : bool) (key : value -> outcome value) (ek : K -> value) (g : T -> K).
Variables (le : rel K) (order : rel T).
Hypothesis keys : every l (fun x => gives_encoded (key (e (f x))) ek (g x)).
Hypothesis by_le : ordering nesting ek le.
Hypothesis is_order : tidied (by_key (if descending then flipped le else le) g) order.
Hypothesis untied : no_ties (by_key le g).

Lemma seq_sorted_items : gives (sorted_items descending v key) (map e (map f (sort order l))).
Proof.
apply: (gives_then handled); apply: (gives_then (gives_each keys)); apply: gives_checked.
have all_every (p : pred T) : every l p -> all p l by elim: (l) => //= x rest IH /every_cons [-> /IH].
rewrite /sorted_by_keys zip_map (proj2 source) /when ifT.
  rewrite -(@map_sort _ _ _ order) => [|x y]; first by rewrite /unzip2 -!map_comp.
  rewrite -is_order /may_precede ![comparison_of _ _]by_le /comparison_by.
  by case: (descending); rewrite /by_key /flipped; case: (le (g x) _) (le (g y) _) => [] [].
rewrite allrel_mapl allrel_mapr; apply/(all_every)/every_In => x x_in; apply/all_every/every_In => y y_in.
rewrite /decided [comparison_of _ _]by_le /comparison_by /=.
case xy: (le _ _) => //; case yx: (le _ _) => //; case: untied => [-> //|[is_keys same]].
by rewrite (every_item (every_item same x_in) y_in xy yx) [is_key _]is_keys; apply/orP; right; apply/same_keyP => //;
  apply: is_keys.
Qed.

Lemma seq_sorted r : tidied (map f (sort order l)) r -> gives (py_sorted descending v key) (of_seq List e r).
Proof. by move<-; apply: gives_then seq_sorted_items _. Qed.

Lemma seq_extreme (none : T) default : chosen_filler none -> side (0 < size l) ->
  gives (xs <- sorted_items descending v key ;; checked (first_or default xs)) (e (f (@least T none order l))).
Proof.
rewrite /side /least -(size_sort order) => _ some; apply: gives_then seq_sorted_items _.
by case: (sort _ _) some.
Qed.

Lemma seq_extreme_or_none r : tidied (omap f (ohead (sort order l))) r ->
  gives (xs <- sorted_items descending v key ;; checked (first_or (Some Nothing) xs)) (of_option e r).
Proof. by move<-; apply: gives_then seq_sorted_items _; case: (sort _ _). Qed.
End Sorting.
End Comprehensions.

(** The parts of a display with stars. *)
Inductive parts_hold T (e : T -> value) : seq value -> bool -> seq T -> Prop :=
| LastPart v in_order l of iterates v in_order e l : parts_hold e [:: v] in_order l
| NextPart v vs in_order later_order l l' of iterates v in_order e l & parts_hold e vs later_order l' :
    parts_hold e (v :: vs) (in_order && later_order) (l ++ l').

Lemma parts_chain T (e : T -> value) vs in_order l : parts_hold e vs in_order l -> side (size vs + size l <= cap) ->
  gives (py_chain (Many List vs)) (of_seq (lazy_kind in_order) e l).
Proof.
move=> parts short.
have [all_items orders] : inner_items (Many List vs) = Some (map e l) /\ all has_order vs = in_order.
  rewrite /inner_items /=; elim: parts => /= [v ? ? [-> ->]|v {short} vs' ? ? ? ? [-> ->] _];
    first by rewrite /= cats0 andbT.
  by case: (all_some _) => [?|] [] //= [->] ->; rewrite map_cat.
by apply: gives_handling; rewrite /inner_count all_items ?size_map //= orders.
Qed.

(** * The lesser and the greater of two *)

Section Two.
Variables (T : Type) (e : T -> value) (le : rel T) (v w : value) (x y r : T).
Hypotheses (is_x : encodes e x v) (is_y : encodes e y w) (by_le : ordering nesting e le) (order : preorder le).

Let strictly a b : (if comparison_by le a b is Lt then true else false) = ~~ le b a.
Proof. by move: (proj1 order a b); rewrite /comparison_by; do 2!case: (le _ _). Qed.

Lemma two_lesser : tidied (if le x y then x else y) r -> gives (py_lesser v w) (e r).
Proof. by move<-; rewrite is_x is_y /py_lesser [comparison_of _ _]by_le -if_neg -strictly; case: comparison_by. Qed.

Lemma two_greater : tidied (if le y x then x else y) r -> gives (py_greater v w) (e r).
Proof. by move<-; rewrite is_x is_y /py_greater [comparison_of _ _]by_le -if_neg -strictly; case: comparison_by. Qed.
End Two.

Lemma if_minn a b : (if a <= b then a else b) = minn a b.
Proof. by case: leqP. Qed.
Lemma if_maxn a b : (if b <= a then a else b) = maxn a b.
Proof. by case: leqP. Qed.
End Others.
