(** The bounds on the steps of Garg's algorithm, and of the functions that call it. *)
From KL Require Export Returning.

Section Counts.
Context {sized : Scale}.

Lemma growth_steps : bound_of (@moats'grow_in_order) (forall graph region prizes denominator order root,
  takes 200 4 (moats'grow_in_order graph region prizes denominator order root)).
Proof. by rewrite /known => *; within_steps. Qed.

Lemma threshold_steps : bound_of (@garg'threshold'find_threshold) (forall problem,
  takes 3000 6 (garg'threshold'find_threshold problem)).
Proof. by have := growth_steps; rewrite {2}/known => *; within_steps. Qed.

Lemma k_tree_steps : bound_of (@garg'recursion'k_tree) (forall problem,
  takes 4000 7 (garg'recursion'k_tree problem)).
Proof. by have := threshold_steps; have := growth_steps; rewrite {3}/known => *; within_steps. Qed.

Lemma paper_routine_steps name arguments : takes 10000 7 (garg'reductions'Garg name arguments).
Proof. by have := k_tree_steps => ?; within_steps. Qed.

Lemma priced_routine_steps name arguments : takes 10000 7 (garg'reductions'GargPriced name arguments).
Proof. by have := k_tree_steps => ?; within_steps. Qed.

Lemma anchored_steps problem : takes 10000 8 (anchored_call problem).
Proof. by rewrite /anchored_call; have := k_tree_steps => ?; within_steps. Qed.

Lemma braid_steps problem : takes 5000 7 (braid'algorithm'approximate problem).
Proof. by have := k_tree_steps => ?; within_steps. Qed.
End Counts.
