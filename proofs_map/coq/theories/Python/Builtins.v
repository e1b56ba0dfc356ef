(** Python's built-in functions, and the methods of its containers. *)
From KL Require Export Operators.

Definition tuple_of xs := Many Tuple xs.
Definition as_pair v := if items_in_order v is Some [:: a; b] then Some (a, b) else None.
Definition pair_stream (pairs : seq (value * value)) := Many Stream [seq tuple_of [:: p.1; p.2] | p <- pairs].

(** What the sources among the items of [v] hold, one after another. *)
Definition inner_items v := let? sources := items v in omap flatten (all_some (map items sources)).
Definition inner_count v := item_count v + if inner_items v is Some xs then size xs else 0.

Section Builtins.
Context {limit : Cap}.

(** * Making containers *)

(** A tuple or list that is written out. *)
Definition py_display kind xs := ret (Many kind xs).

Definition py_tuple v := handling (item_count v) (omap (Many Tuple) (items_in_order v)).
Definition py_list v := handling (item_count v) (omap (Many List) (items_in_order v)).
Definition py_set v := handling (item_count v) (obind (new_set MutableSet) (items v)).
Definition py_frozenset v := handling (item_count v) (obind (new_set FrozenSet) (items v)).

Definition py_dict v := handling (item_count v) (
  if v is Dict _ then Some v else let? xs := items_in_order v in obind new_dict (all_some (map as_pair xs))).
Definition py_fromkeys v :=
  handling (item_count v) (let? keys := items_in_order v in new_dict [seq (key, Nothing) | key <- keys]).

Definition range_length start stop := if (start, stop) is (Int a, Int b) then Z.to_nat (b - a) else 0.
Definition py_range start stop := handling (range_length start stop) (
  if (start, stop) is (Int a, Int _)
  then Some (Many Range [seq Int (a + Z.of_nat i) | i <- iota 0 (range_length start stop)]) else None).

(** * Iterators *)

(** What a generator function gives, from the list of all that it has yielded. *)
Definition py_iterator v := checked (omap (Many Stream) (as_sequence v)).

(** Serves a comprehension with several [for] clauses, and a display with stars. *)
Definition py_chain v := handling (inner_count v) (
  let? sources := items v in
  omap (Many (lazy_kind (has_order v && all has_order sources))) (inner_items v)).

Definition py_enumerate v start := handling (item_count v) (
  let? xs := items_in_order v in
  if start is Int a then Some (pair_stream (zip [seq Int (a + Z.of_nat i) | i <- iota 0 (size xs)] xs)) else None).

Definition py_zip a b strict := handling (item_count a) (
  let? xs := items_in_order a in
  let? ys := items_in_order b in
  let? must_match := truth strict in
  when (must_match ==> (size xs == size ys)) (pair_stream (zip xs ys))).

Definition py_reversed v := handling (item_count v) (
  let? xs := if v is Dict entries then Some (unzip1 entries) else as_sequence v in Some (Many Stream (rev xs))).

Definition py_pairwise v :=
  handling (item_count v) (let? xs := items_in_order v in Some (pair_stream (zip xs (behead xs)))).

Fixpoint ordered_pairs {A} (xs : seq A) :=
  if xs is x :: rest then [seq (x, y) | y <- rest] ++ ordered_pairs rest else [::].
Definition py_combinations v two := handling (item_count v * item_count v) (
  let? xs := items_in_order v in
  if two is Int 2%Z then Some (pair_stream (ordered_pairs xs)) else None).

(** * Reading a container whole *)

Definition py_len v := checked match v with
  | Many (Stream | Bag) _ => None
  | Many _ xs => Some (natural (size xs))
  | Dict entries => Some (natural (size entries))
  | _ => None
  end.

Definition truths v := let? xs := items v in all_some (map truth xs).
Definition py_any v := handling (item_count v) (let? answers := truths v in Some (Bool (has id answers))).
Definition py_all v := handling (item_count v) (let? answers := truths v in Some (Bool (all id answers))).

Definition first_or (default : option value) xs := if xs is x :: _ then Some x else default.
Definition py_next v default := checked (obind (first_or default) (items_in_order v)).

Definition total_steps (steps_of : value -> nat) v := sumn [seq (steps_of x).+1 | x <- odflt [::] (items v)].
Definition py_sum v start := handling (total_steps (fun x => if x is Frac _ _ then number_bits x else 0) v) (
  let? xs := items v in
  foldl (fun total x => let? so_far := total in number_sum so_far x) (when (as_rational start) start) xs).

(** The call [lcm( *v)]. *)
Definition py_lcm v := handling (total_steps number_bits v) (
  let? xs := items v in
  let? numbers := all_some (map as_integer xs) in
  Some (Int (foldr Z.lcm 1%Z numbers))).

(** * Sorting

    Python's sort is stable, also in descending order, and [min] and [max] take the first of equals. All keys must be
    comparable. If the source has no order, only identical items may have equal keys. *)

Definition decided (in_order : bool) (p q : value * value) := match comparison_of p.1 q.1 with
  | Some Eq => in_order || [&& is_key p.2, is_key q.2 & same_key p.2 q.2]
  | Some _ => true
  | None => false
  end.
Definition may_precede (descending : bool) (p q : value * value) :=
  if (if descending then comparison_of q.1 p.1 else comparison_of p.1 q.1) is Some Gt then false else true.
Definition sorted_by_keys descending in_order (keyed : seq (value * value)) :=
  when (allrel (decided in_order) keyed keyed) (unzip2 (sort (may_precede descending) keyed)).

Definition sorted_items descending source key :=
  xs <- handling (item_count source) (items source) ;;
  keys <- each key xs ;;
  checked (sorted_by_keys descending (has_order source) (zip keys xs)).

Definition py_sorted descending source key := xs <- sorted_items descending source key ;; ret (Many List xs).
Definition py_min source key default := xs <- sorted_items false source key ;; checked (first_or default xs).
Definition py_max source key default := xs <- sorted_items true source key ;; checked (first_or default xs).

(** The calls [min(a, b)] and [max(a, b)]. *)
Definition py_lesser a b := checked (let? outcome := comparison_of b a in Some (if outcome is Lt then b else a)).
Definition py_greater a b := checked (let? outcome := comparison_of a b in Some (if outcome is Lt then b else a)).

(** * Numbers *)

Definition py_int v := checked (let? (p, q) := as_rational v in Some (Int (Z.quot p q))).
Definition py_fraction a b := checked (
  let? (p, q) := as_rational a in
  if b is Int d then when ((q =? 1) && ~~ (d =? 0))%Z (fraction p d) else None).

(** * Methods that read. Those of sets take their operands as the items of [others]. *)

Definition py_items d := handling (item_count d) (if d is Dict entries then Some (pair_stream entries) else None).
Definition py_values d :=
  handling (item_count d) (if d is Dict entries then Some (Many Stream (unzip2 entries)) else None).
Definition py_get d key default :=
  checked (if d is Dict entries then when (is_key key) (odflt default (entry_at entries key)) else None).

Definition py_index v x := handling (item_count v) (
  let? _ := as_sequence v in
  let? found := matches v x in
  when (has id found) (natural (find id found))).

Definition with_set keeps a (xs : option (seq value)) := obind (set_operation keeps a) (obind (new_set FrozenSet) xs).
Definition py_union a other := handling (item_count a + item_count other) (with_set orb a (items other)).
Definition py_intersection a other := handling (item_count a + item_count other) (with_set andb a (items other)).
Definition py_difference a other :=
  handling (item_count a + item_count other) (with_set (fun in_a in_b => in_a && ~~ in_b) a (items other)).
Definition py_isdisjoint a other := handling (item_count a + item_count other) (
  let? common := with_set andb a (items other) in Some (Bool (item_count common == 0))).

(** * Changes in place. Each gives the container as it is afterwards. *)

Definition py_store v index new := checked match v with
  | Many List xs => let? i := index_in xs index in Some (Many List (set_nth Nothing xs i new))
  | Dict entries => when (is_key index) (Dict (with_entry entries (index, new)))
  | _ => None
  end.

Definition py_append v new := checked (if v is Many List xs then Some (Many List (rcons xs new)) else None).
Definition py_extend v other := handling (item_count other) (
  if v is Many List xs then let? ys := items_in_order other in Some (Many List (xs ++ ys)) else None).

(** The statement [a += b], which extends a list by any source. *)
Definition py_increase a b := branch (changeable a) (fun _ => py_extend a b) (fun _ => py_add a b).

Definition py_sort descending v key :=
  _ <- checked (if v is Many List _ then Some tt else None) ;; py_sorted descending v key.

Definition py_insert v new := checked (if v is Many MutableSet xs then new_set MutableSet (new :: xs) else None).
Definition py_update v other := handling (item_count other) (
  if v is Many MutableSet _ then with_set orb v (items other) else None).

(** A heap begins and ends as the empty list. Its items are keys, so equal ones are identical. *)
Definition as_heap v := match v with Many Heap xs | Many List ([::] as xs) => Some xs | _ => None end.
Definition heap_of xs := Many (if xs is [::] then List else Heap) xs.
Definition py_heappush v new := checked (
  let? xs := as_heap v in
  when (is_key new && all (fun x => comparison_of x new) xs)
    (heap_of (merge (fun a b => may_precede false (a, a) (b, b)) xs [:: new]))).

(** These give a pair: the container afterwards, and the result. *)
Definition py_heappop v := checked (if as_heap v is Some (x :: xs) then Some (tuple_of [:: heap_of xs; x]) else None).
Definition py_pop v := checked (
  if v is Many List xs then if rev xs is x :: rest then Some (tuple_of [:: Many List (rev rest); x]) else None
    else None).
Definition py_pop_key d key := checked (
  if d is Dict entries then
    let? found := entry_at entries key in
    when (is_key key) (tuple_of [:: Dict [seq e <- entries | ~~ same_key key e.1]; found])
  else None).
End Builtins.
