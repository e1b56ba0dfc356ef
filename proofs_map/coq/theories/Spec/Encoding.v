(** How mathematical objects are written as Python values. This file holds no proof. *)
From KL Require Export Builtins.
From mathcomp Require Export div fintype bigop finset.

(** The elements of a finite type are numbered from 0. *)
Definition vertex {W : finType} (v : W) := natural (enum_rank v).

(** The [Fraction] p.1 / p.2, for a positive denominator. *)
Definition of_ratio (p : Z * Z) := fraction p.1 (Z.max 1 p.2).

Definition of_option {A} (e : A -> value) (o : option A) := if o is Some x then e x else Nothing.
Definition of_pair {A B} (ea : A -> value) (eb : B -> value) (p : A * B) := Many Tuple [:: ea p.1; eb p.2].
Definition of_triple {A B C} (ea : A -> value) (eb : B -> value) (ec : C -> value) (t : A * B * C) :=
  Many Tuple [:: ea t.1.1; eb t.1.2; ec t.2].
Notation of_edge := (of_pair vertex vertex).

(** A tuple, a list or a generator. One that is indexed by the vertices is [of_seq kind e [seq f v | v <- enum W]]. *)
Definition of_seq {A} kind (e : A -> value) (l : seq A) := Many kind (map e l).

(** The set of the members of a list, and a finite set. [listing] is the order in which [Many] holds them. *)
Definition listing {A : eqType} (e : A -> value) (l : seq A) := sort (relpre e code_below) (undup l).
Definition of_members {A : eqType} kind (e : A -> value) (l : seq A) := of_seq kind e (listing e l).
Definition of_set {A : finType} kind (e : A -> value) (X : {set A}) := of_members kind e (enum X).

(** The dict that has these keys in this order, and the value [f x] at [x]. *)
Definition of_dict {K A} (ek : K -> value) (ea : A -> value) (keys : seq K) (f : K -> A) :=
  Dict [seq (ek x, ea (f x)) | x <- keys].
