(** Outcomes, steps, and the flow of control.

    A step is a turn of a loop, an item that a built-in handles, or a bit by which an operation can lengthen a number.
    No function is recursive, so between two steps lies a bounded number of other operations. *)
From KL Require Export Values.
Set Implicit Arguments.
Unset Strict Implicit.

Inductive outcome (A : Type) := Done (result : A) (step_count : Z) | Stuck.
Arguments Stuck {A}.

Definition ret A (a : A) := Done a 0.
Definition bind A B (first : outcome A) (rest : A -> outcome B) :=
  if first is Done a i then if rest a is Done b j then Done b (i + j) else Stuck else Stuck.
Notation "x <- first ;; rest" := (bind first (fun x => rest))
  (at level 100, first at next level, rest at level 200, right associativity,
    format "'[v' x  <-  first  ;; '/' rest ']'").

(** The most steps that one built-in may take, and the most turns of one loop. Beyond it a run is [Stuck].
    It has no counterpart in Python: the result is the same for each cap that is large enough. *)
Class Cap := cap : nat.

(** An operation that takes no step, and one that takes [count] steps. *)
Definition checked A (result : option A) := if result is Some a then ret a else Stuck.
Definition handling {limit : Cap} A (count : nat) (result : option A) :=
  if result is Some a then if count <= cap then Done a (Z.of_nat count) else Stuck else Stuck.

(** * Functions *)

(** A function of [n] values, and its call with a list of just that many. *)
Fixpoint takes_values n A := if n is less.+1 then value -> takes_values less A else outcome A.
Fixpoint spread A n : takes_values n A -> seq value -> outcome A := match n with
  | 0 => fun body values => if values is [::] then body else Stuck
  | less.+1 => fun body values => if values is v :: rest then spread (body v) rest else Stuck
  end.
Arguments spread {A} n.

(** The assignment [a, b = v], followed by [body]. *)
Definition unpack A n v (body : takes_values n A) := values <- checked (items_in_order v) ;; spread n body values.
Arguments unpack {A} n.

(** A function, or an object without state, that is passed as an argument. It answers to a name, such as
    "declaration" for an attribute or "__call__()" for a call. *)
Definition routine := string -> seq value -> outcome value.
Definition no_member : routine := fun _ _ => Stuck.
Definition with_member name n (body : takes_values n value) (others : routine) : routine :=
  fun asked arguments => if String.eqb asked name then spread n body arguments else others asked arguments.
Arguments with_member : clear implicits.

(** * Conditions. The arms wait for [tt], so that Coq evaluates only one of them. *)

Definition branch A (test : bool) (yes no : unit -> outcome A) := if test then yes tt else no tt.
Definition py_if A v (yes no : unit -> outcome A) := test <- checked (truth v) ;; branch test yes no.
Definition py_and v rest := py_if v rest (fun _ => ret v).
Definition py_or v rest := py_if v (fun _ => ret v) rest.

(** * Statements *)

(** How a block of statements ends. It hands on the values of the variables that it may have assigned. *)
Inductive flow :=
| Onward (variables : seq value)
| Continue (variables : seq value)
| Break (variables : seq value)
| Return (result : value).

Definition and_then (block : outcome flow) n (rest : takes_values n flow) :=
  ending <- block ;; if ending is Onward variables then spread n rest variables else ret ending.
Arguments and_then : clear implicits.

Definition function_body (block : outcome flow) := ending <- block ;; if ending is Return v then ret v else Stuck.

Definition one_turn (body : outcome flow) (later_turns : seq value -> outcome flow) :=
  _ <- Done tt 1 ;;
  ending <- body ;;
  match ending with
  | Onward variables | Continue variables => later_turns variables
  | Break variables => ret (Onward variables)
  | Return v => ret (Return v)
  end.

Fixpoint for_turns (body : value -> seq value -> outcome flow) xs variables :=
  if xs is x :: rest then one_turn (body x variables) (for_turns body rest) else ret (Onward variables).
Fixpoint while_turns (body : seq value -> outcome flow) allowed variables :=
  if allowed is less.+1 then one_turn (body variables) (while_turns body less) else Stuck.

Fixpoint each A (f : value -> outcome A) xs :=
  if xs is x :: rest then y <- f x ;; ys <- each f rest ;; ret (y :: ys) else ret [::].

Section Loops.
Context {limit : Cap}.

Definition py_for source variables body :=
  xs <- handling (item_count source) (items_in_order source) ;; for_turns body xs variables.

(** [while True]. Another test is the first statement of the body. *)
Definition py_while variables body := while_turns body cap variables.

(** * Comprehensions *)

Definition py_map source f :=
  xs <- handling (item_count source) (items source) ;;
  ys <- each f xs ;;
  ret (Many (lazy_kind (has_order source)) ys).

Definition py_filter source test :=
  xs <- handling (item_count source) (items source) ;;
  kept <- each (fun x => answer <- test x ;; checked (truth answer)) xs ;;
  ret (Many (lazy_kind (has_order source)) (mask kept xs)).
End Loops.
