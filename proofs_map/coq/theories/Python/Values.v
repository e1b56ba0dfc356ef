(** Python's values, and how they are compared. This folder is trusted: docs/subset.md says what it promises.

    Throughout, [None] and [Stuck] mean that nothing is promised. They cover every error of Python's, and also much
    that Python allows but the proved modules do not need. *)
From Coq Require String.
From Coq Require Export ZArith.
Export String.StringSyntax.
From mathcomp Require Export ssreflect ssrfun ssrbool eqtype ssrnat seq path.

Notation string := String.string.
Delimit Scope string_scope with string.
Bind Scope string_scope with String.string.
Notation "'let?' x ':=' option 'in' rest" := (if option is Some x then rest else None)
  (at level 200, x pattern, right associativity, only parsing).

(** A [Stream] is a generator or an iterator, which has been run to its end. A [Bag] is one over a set, so its order
    is unknown. A [Heap] is a list that [heapq] has arranged. Its items stand here in rising order. *)
Inductive kind := Tuple | List | Range | Stream | Bag | MutableSet | FrozenSet | Heap.

(** A [Frac] is in lowest terms, with a positive denominator. A [Member] belongs to an enumeration. The items of a
    set are distinct, and sorted by [code]. The entries of a [Dict] are in order of insertion. *)
Inductive value :=
| Int (z : Z)
| Bool (b : bool)
| Frac (numerator denominator : Z)
| Nothing
| Text (text : string)
| Member (name : string)
| Many (of_kind : kind) (xs : seq value)
| Dict (entries : seq (value * value))
| Object (class : string) (fields : seq (string * value)).

(** * Numbers *)

Definition natural (n : nat) := Int (Z.of_nat n).

(** The fraction a/b, for b ≠ 0. *)
Definition fraction (a b : Z) := let common := (Z.sgn b * Z.gcd a b)%Z in Frac (a / common) (b / common).

Definition as_integer v := match v with Int z => Some z | Bool b => Some (Z.b2z b) | _ => None end.
Definition as_rational v := if v is Frac a b then Some (a, b) else let? z := as_integer v in Some (z, 1%Z).

(** Python's [int.bit_length]. *)
Definition bits (z : Z) : nat := if z is Z0 then 0 else (Z.to_nat (Z.log2 (Z.abs z))).+1.
Definition number_bits v := if as_rational v is Some (a, b) then maxn (bits a) (bits b) else 0.

(** * Containers *)

(** What a loop over [v] meets. The order means something only if [v] [has_order]. *)
Definition items v := match v with
  | Many Heap _ => None
  | Many _ xs => Some xs
  | Dict entries => Some (unzip1 entries)
  | _ => None
  end.
Definition has_order v := if v is Many (Bag | MutableSet | FrozenSet) _ then false else true.
Definition items_in_order v := if has_order v then items v else None.
Definition item_count v := if items v is Some xs then size xs else 0.

Definition as_sequence v := if v is Many (Tuple | List | Range) xs then Some xs else None.
Definition as_set v := if v is Many (MutableSet | FrozenSet) xs then Some xs else None.
Definition lazy_kind (in_order : bool) := if in_order then Stream else Bag.

(** * Order *)

Fixpoint lexicographic {A} (compare : A -> A -> option comparison) (xs ys : seq A) := match xs, ys with
  | [::], [::] => Some Eq
  | [::], _ => Some Lt
  | _, [::] => Some Gt
  | x :: xs, y :: ys => if compare x y is Some Eq then lexicographic compare xs ys else compare x y
  end.

(** Values are compared and hashed only to this depth. So the time that it takes is polynomial in their lengths. *)
Definition nesting := 3.

(** Numbers compare by size, and tuples from the left. *)
Fixpoint compared_within depth a b := match depth, a, b with
  | less.+1, Many Tuple xs, Many Tuple ys => lexicographic (compared_within less) xs ys
  | _, _, _ =>
    let? (p, q) := as_rational a in
    let? (r, s) := as_rational b in
    Some (p * s ?= r * q)%Z
  end.
Definition comparison_of := compared_within nesting.

(** * Keys

    A key is what may stand in a set, or index a dict. Booleans and fractions are left out, since Python takes
    [True], [Fraction(1)] and [1] for one key. So two keys are equal in Python just if they have the same [code]. *)

Fixpoint key_within depth v := match depth, v with
  | _, Int _ => true
  | less.+1, Many (Tuple | FrozenSet) xs => all (key_within less) xs
  | _, _ => false
  end.
Definition is_key := key_within nesting.

(** The key, written out: 0 precedes an integer, 1 opens a tuple, 2 opens a set, and 3 closes either. *)
Fixpoint code v : seq Z := match v with
  | Int z => [:: 0; z]%Z
  | Many Tuple xs => 1%Z :: flatten (map code xs) ++ [:: 3%Z]
  | Many _ xs => 2%Z :: flatten (map code xs) ++ [:: 3%Z]
  | _ => [::]
  end.
Definition code_order a b := lexicographic (fun x y => Some (x ?= y)%Z) (code a) (code b).
Definition same_key a b := if code_order a b is Some Eq then true else false.
Definition code_below a b := if code_order a b is Some Gt then false else true.

Definition among xs x := has (same_key x) xs.
Fixpoint distinct xs := if xs is x :: rest then x :: [seq y <- distinct rest | ~~ same_key x y] else [::].
Definition new_set kind xs := if all is_key xs then Some (Many kind (sort code_below (distinct xs))) else None.

Definition entry_at (entries : seq (value * value)) key := ohead [seq e.2 | e <- entries & same_key key e.1].
Definition with_entry (entries : seq (value * value)) (new : value * value) :=
  if among (unzip1 entries) new.1 then [seq if same_key new.1 e.1 then new else e | e <- entries]
  else rcons entries new.
Definition new_dict entries :=
  if all is_key (unzip1 entries) then Some (Dict (foldl with_entry [::] entries)) else None.

(** * Equality and truth *)

Definition equal a b :=
  if is_key a && is_key b then Some (same_key a b) else
  match a, b, as_set a, as_set b with
  | Nothing, Nothing, _, _ => Some true
  | Nothing, _, _, _ | _, Nothing, _, _ => Some false
  | Member x, Member y, _, _ => Some (String.eqb x y)
  | _, _, Some xs, Some ys => Some (all (among ys) xs && all (among xs) ys)
  | _, _, _, _ => let? outcome := comparison_of a b in Some (if outcome is Eq then true else false)
  end.

Definition truth v := match v with
  | Bool b => Some b
  | Int z | Frac z _ => Some (~~ (z =? 0)%Z)
  | Nothing => Some false
  | Many (Stream | Bag) _ => None
  | Many _ xs => Some (0 < size xs)
  | Dict entries => Some (0 < size entries)
  | _ => None
  end.
