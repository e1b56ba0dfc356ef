(** Python's operators, and the attributes of objects. *)
From KL Require Export Control.

Definition when {A} (condition : bool) (result : A) := if condition then Some result else None.
Fixpoint all_some {A} (options : seq (option A)) :=
  if options is first :: rest then let? x := first in let? xs := all_some rest in Some (x :: xs) else Some [::].

Section Operators.
Context {limit : Cap}.

(** * Arithmetic

    A product is longer than its longer factor by at most the bits of the shorter one, and is charged for those.
    The same holds for each operation on a fraction. *)

Definition shorter_bits a b := minn (number_bits a) (number_bits b).
Definition sum_steps a b := match a, b with
  | Frac _ _, _ | _, Frac _ _ => shorter_bits a b
  | _, _ => item_count a + item_count b
  end.

Definition arithmetic (on_integers : Z -> Z -> Z) (on_fractions : Z -> Z -> Z -> Z -> value) a b :=
  if (as_integer a, as_integer b) is (Some x, Some y) then Some (Int (on_integers x y)) else
  let? (p, q) := as_rational a in
  let? (r, s) := as_rational b in
  Some (on_fractions p q r s).
Definition number_sum := arithmetic Z.add (fun p q r s => fraction (p * s + r * q) (q * s)).

(** The set of the items of [a] and [b] that [keeps] accepts, given where each occurs. It has the kind of [a]. *)
Definition set_operation (keeps : bool -> bool -> bool) a b :=
  let? xs := as_set a in
  let? ys := as_set b in
  if a is Many kind _ then new_set kind [seq x <- xs ++ ys | keeps (among xs x) (among ys x)] else None.

Definition py_add a b := handling (sum_steps a b) match a, b with
  | Many Tuple xs, Many Tuple ys => Some (Many Tuple (xs ++ ys))
  | Many List xs, Many List ys => Some (Many List (xs ++ ys))
  | _, _ => number_sum a b
  end.

Definition py_subtract a b := handling (sum_steps a b)
  (if a is Many _ _ then set_operation (fun in_a in_b => in_a && ~~ in_b) a b
   else arithmetic Z.sub (fun p q r s => fraction (p * s - r * q) (q * s)) a b).

Definition product_steps a b := if (a, b) is (Many _ xs, Int n) then (size xs).+1 * Z.to_nat n else shorter_bits a b.
Definition py_multiply a b := handling (product_steps a b) match a, b with
  | Many ((Tuple | List) as kind) xs, Int n => Some (Many kind (flatten (nseq (Z.to_nat n) xs)))
  | _, _ => arithmetic Z.mul (fun p q r s => fraction (p * r) (q * s)) a b
  end.

(** Between two integers, [/] would give a float. *)
Definition py_divide a b := handling (shorter_bits a b) (
  let? (p, q) := as_rational a in
  let? (r, s) := as_rational b in
  when (~~ (as_integer a && as_integer b) && ~~ (r =? 0)%Z) (fraction (p * s) (q * r))).

(** Coq's [/] and [mod] round down, as Python's do. *)
Definition division (operation : Z -> Z -> Z) a b :=
  let? x := as_integer a in
  let? y := as_integer b in
  when (~~ (y =? 0)%Z) (Int (operation x y)).
Definition py_floor_divide a b := checked (division Z.div a b).
Definition py_remainder a b := checked (division Z.modulo a b).

Definition py_power a b := handling (if b is Int y then number_bits a * Z.to_nat y else 0)
  (if (a, b) is (Int x, Int y) then when (0 <=? y)%Z (Int (x ^ y)) else None).

Definition py_negate a :=
  checked (if a is Frac p q then Some (Frac (- p) q) else let? x := as_integer a in Some (Int (- x))).

(** * The operators [|], [&] and [^] *)

Definition py_bar a b := handling (item_count a + item_count b)
  (if (a, b) is (Dict first, Dict second) then new_dict (first ++ second) else set_operation orb a b).
Definition py_ampersand a b := handling (item_count a + item_count b) (set_operation andb a b).
Definition py_caret a b := handling (item_count a + item_count b) (set_operation addb a b).

(** * Comparisons *)

Definition py_not a := checked (let? b := truth a in Some (Bool (~~ b))).
Definition py_equal a b := checked (omap Bool (equal a b)).

(** Sets compare by inclusion. The translator writes [a > b] as [b < a]. *)
Definition precedes (or_equal : bool) a b :=
  if (as_set a, as_set b) is (Some xs, Some ys) then Some (all (among ys) xs && (or_equal || ~~ all (among xs) ys))
  else let? outcome := comparison_of a b in Some match outcome with Lt => true | Eq => or_equal | Gt => false end.
Definition py_less a b := checked (omap Bool (precedes false a b)).
Definition py_at_most a b := checked (omap Bool (precedes true a b)).

Definition py_is a b := checked match a, b with
  | _, Nothing | Member _, Member _ => omap Bool (equal a b)
  | _, _ => None
  end.

(** The tests [type(a) is int] and [isinstance(a, Integral)]. *)
Definition py_is_int a := ret (Bool (if a is Int _ then true else false)).
Definition py_is_integral a := ret (Bool (as_integer a)).

(** Which of the items of [source] are equal to [x]. *)
Definition matches source x := let? xs := items source in all_some (map (equal x) xs).
Definition is_hashed v := match v with Many (MutableSet | FrozenSet) _ | Dict _ => true | _ => false end.
Definition py_in x source := handling (if is_hashed source then 0 else item_count source)
  (if is_hashed source then let? xs := items source in when (is_key x) (Bool (among xs x))
   else let? found := matches source x in Some (Bool (has id found))).

(** * Subscripts. A negative index counts from the end. *)

Definition from_end (xs : seq value) (i : Z) := (if i <? 0 then i + Z.of_nat (size xs) else i)%Z.
Definition index_in xs index :=
  let? i := omap (from_end xs) (as_integer index) in
  if ((0 <=? i) && (i <? Z.of_nat (size xs)))%Z then Some (Z.to_nat i) else None.

Definition py_item v index := checked match v, index with
  | Dict entries, _ => if is_key index then entry_at entries index else None
  | Many Heap xs, Int Z0 => ohead xs
  | _, _ => let? xs := as_sequence v in omap (nth Nothing xs) (index_in xs index)
  end.

Definition slice_end xs v (otherwise : nat) :=
  if v is Nothing then Some otherwise else let? i := as_integer v in Some (Z.to_nat (from_end xs i)).
Definition py_slice v lower upper := handling (item_count v) (
  if v is Many ((Tuple | List) as kind) xs then
    let? start := slice_end xs lower 0 in
    let? stop := slice_end xs upper (size xs) in
    Some (Many kind (drop start (take stop xs)))
  else None).

(** * Objects *)

Definition is_a v class := if v is Object own _ then String.eqb own class else false.
Definition field_named (fields : seq (string * value)) name := ohead [seq f.2 | f <- fields & String.eqb f.1 name].

Definition py_field v name := checked match v, as_rational v with
  | Object _ fields, _ => field_named fields name
  | _, Some (p, q) => field_named [:: ("numerator"%string, Int p); ("denominator"%string, Int q)] name
  | _, None => None
  end.

(** The object after [v.name = new]. *)
Definition py_set_field v name new := checked (
  if v is Object class fields then
    Some (Object class (if field_named fields name
      then [seq if String.eqb f.1 name then (name, new) else f | f <- fields] else rcons fields (name, new)))
  else None).

(** A method or property is chosen by the class of the object. *)
Definition by_class v class (own others : unit -> outcome value) := branch (is_a v class) own others.
Definition of_class v classes := checked (when (has (is_a v) classes) v).

(** * Guards

    Here a container is a value, and has no identity. That is right as long as nothing that changes in place is
    shared. The translator refuses what it can see to be shared, and puts these guards where it cannot see. *)

Definition is_lazy v := if v is Many (Stream | Bag) _ then true else false.
Definition changeable v := match v with Many (List | MutableSet | Heap) _ | Dict _ => true | _ => false end.

(** Nothing inside [v] can change in place. *)
Fixpoint frozen_inside v := let frozen x := ~~ changeable x && frozen_inside x in match v with
  | Many _ xs => all frozen xs
  | Dict entries => all (fun e => frozen e.2) entries
  | Object _ fields => all (fun f => frozen f.2) fields
  | _ => true
  end.

Definition not_lazy v := checked (when (~~ is_lazy v) v).
Definition not_changeable v := checked (when (~~ changeable v) v).
Definition shares_nothing v := checked (when (frozen_inside v) v).

(** An argument of a cached function. Python takes two of these for equal only if they are the same value. *)
Fixpoint cacheable_within depth v := match depth, v with
  | _, (Int _ | Nothing) => true
  | less.+1, Many (Tuple | FrozenSet) xs => all (cacheable_within less) xs
  | less.+1, Object _ fields => all (cacheable_within less) (unzip2 fields)
  | _, _ => false
  end.
Definition cacheable v := checked (when (cacheable_within (2 * nesting) v) v).
End Operators.
