(** The bounds on the steps of Garg's algorithm, and of the functions that call it. *)
From KL Require Export Returning.

Section Counts.
Context {sized : Scale}.

Lemma steps_of_growth : bound_of (@moats'grow_in_order) (forall graph region prizes denominator order root,
  takes 200 4 (moats'grow_in_order graph region prizes denominator order root)).
Proof. by rewrite /known => *; within_steps. Qed.

Lemma steps_of_threshold : bound_of (@garg'threshold'find_threshold) (forall problem,
  takes 3000 6 (garg'threshold'find_threshold problem)).
Proof. by have := steps_of_growth; rewrite {2}/known => *; within_steps. Qed.

Lemma steps_of_k_tree : bound_of (@garg'recursion'k_tree) (forall problem,
  takes 4000 7 (garg'recursion'k_tree problem)).
Proof. by have := steps_of_threshold; have := steps_of_growth; rewrite {3}/known => *; within_steps. Qed.

Lemma steps_of_garg name arguments : takes 10000 7 (garg'reductions'Garg name arguments).
Proof. by have := steps_of_k_tree => ?; within_steps. Qed.

Lemma steps_of_priced_garg name arguments : takes 10000 7 (garg'reductions'GargPriced name arguments).
Proof. by have := steps_of_k_tree => ?; within_steps. Qed.

Lemma steps_of_anchored problem : takes 10000 8 (anchored_call problem).
Proof. by rewrite /anchored_call; have := steps_of_k_tree => ?; within_steps. Qed.

Lemma steps_of_braid problem : takes 5000 7 (braid'algorithm'approximate problem).
Proof. by have := steps_of_k_tree => ?; within_steps. Qed.
End Counts.
