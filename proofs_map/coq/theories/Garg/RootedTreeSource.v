(** The function [_rooted_tree] of garg/reductions.py: Garg's tree at a root, which the roots may share. *)
From KL Require Export GargReductions RecursionSource py_garg__reductions.
Set Implicit Arguments.
Unset Strict Implicit.

Section Rooted.
Context {W : finType} {problem : TreeProblem W} {sized : Scale}.
Variables (w : W -> nat) (priced : bool) (g : wgraph W) (R : {set W}).
Local Notation of_problem root := (of_k_problem (problem := problem) w priced root g R None).
Local Notation chosen := (chosen (problem := problem) w).

(** The part of [k_tree_answer] at the root [r] that also holds of a tree which was found without a root. *)
Record rooted_answer r (A : k_answer W) (X := answer_vertices A) (E := answer_edges A) (K := chosen [set r] X)
    (a := (answer_bound A).1) (b := (answer_bound A).2) : Prop := RootedAnswer {
  rooted_tree : [/\ is_tree r E, tree_vertices E r = X, X \subset R & {subset E <= edge_list g}];
  rooted_pays : [/\ K \subset X, #|K| = quota & r \in K];
  rooted_within : 0 < b /\ b * charge w (pairs_cost E) K <= 2 * a;
  rooted_certified : certificate w [set r] a b R (answer_duals A) }.

Lemma roots_of_some (r : W) : roots_of (Some r) = [set r].
Proof. by apply/setP => u; rewrite !inE. Qed.

(** An answer for the root [r] serves for it. *)
Lemma answer_at_root r A : k_tree_answer w (Some r) g R A -> rooted_answer r A.
Proof.
case=> inside listed trees; rewrite roots_of_some sub1set => -[held count rooted] within certified _.
by have [treeE spans] := trees r (subsetP held r rooted).
Qed.

(** An answer without a root serves for each terminal that it pays for. *)
Lemma answer_reused r A : k_tree_answer w None g R A -> r \in chosen set0 (answer_vertices A) -> rooted_answer r A.
Proof.
case=> inside listed trees; rewrite roots_of_none => -[held count _] within certified _ rooted.
have [treeE spans] := trees r (subsetP held r rooted).
have large : quota <= #|answer_vertices A| by rewrite -count subset_leq_card.
by split; rewrite ?(chosen_rooted large rooted) //; apply: certificate_rooted.
Qed.

(** Whether it reuses the tree without a root or finds a new one, [_rooted_tree] returns such an answer. *)
Lemma rooted_tree_spec r : posed w priced (Some r) g R ->
  wp (garg'reductions'_rooted_tree (of_problem (Some r))) (fun result =>
    exists2 A, result = of_k_answer A & rooted_answer r A).
Proof.
move=> ok; have free_ok : posed w priced None g R by case: ok => *; split; rewrite ?roots_of_none ?sub0set.
have [free free_gives free_answer] := k_tree_gives free_ok.
have made := k_problem_gives free_ok; have choice := chosen_gives free_ok.
have cached : cacheable_within 6 (of_problem None).
  by rewrite /= !all_map !andbT; apply/and3P; split; apply/allP.
have [/setIidPr inside _ _ _ _ _ _] := free_answer.
enter; run; rewrite roots_of_none inside; case: ifP => [held | _].
  by run; exists free; last exact: answer_reused.
have [own own_gives own_answer] := k_tree_gives ok; clear free_gives.
by run; exists own; last exact: answer_at_root.
Qed.
End Rooted.
