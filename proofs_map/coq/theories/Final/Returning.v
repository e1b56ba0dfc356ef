(** A function that is not stuck returns within the steps that its syntax allows, under the cap of its input. *)
From KL Require Export SourceTheorems Steps ProblemSource.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma scale_of_positive input_size : 0 < input_size -> 0 < 16 * input_size.
Proof. by rewrite muln_gt0. Qed.

Definition scale_of input_size (positive : 0 < input_size) : Scale :=
  @Build_Scale (cap_at input_size) (16 * input_size) (scale_of_positive positive) erefl.

Lemma scale_cap_positive {sized : Scale} : 0 < cap.
Proof. by rewrite cap_is muln_gt0 expn_gt0 scale_positive. Qed.

Lemma returns_by {limit : Cap} factor degree call Q :
  wp call Q -> takes factor degree call -> returns_within (Z.of_N factor) degree call Q.
Proof. by case: call => // result step_count; exists result, step_count. Qed.

Lemma gives_evaluates call v : gives call v -> evaluates_to call v.
Proof. exact: gives_Done. Qed.

Ltac exceeded found stated :=
  let number := eval vm_compute in found in
  fail 1000 "In the bound on the steps of the source," stated "must now be at least" number.

(** Solves a bound on steps whose factor and degree are numbers. *)
Ltac within_steps :=
  count_steps (@scale_cap_positive _);
  lazymatch goal with
  | |- (?found <= ?stated)%num => first [by vm_compute | exceeded found stated]
  | |- is_true (?found <= ?stated) => first [by vm_compute | exceeded found stated]
  end.

(** The bound of a function, in the form in which [within_steps] uses it for the callers. *)
Notation bound_of f claim := (known (f scale_cap) claim) (only parsing).

Section Instances.
Context {inst : Instance}.
Hypothesis enough : k <= #|V|.

Lemma instance_size_positive : 0 < instance_size.
Proof. by apply: ltn_addr; apply: leq_trans enough; apply: leq_ltn_trans lam_below_k. Qed.

Definition instance_scale := scale_of instance_size_positive.

Lemma instance_fits : Fitting inst instance_scale.
Proof.
split=> // u v; apply: leq_mul => //; rewrite leq_add2l.
by apply: leq_trans (leq_bigmax u); apply: (leq_bigmax v).
Qed.
End Instances.
