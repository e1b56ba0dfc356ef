(** The input and the answer of [garg.k_tree] as Python values, and what the answer must satisfy.

    This file holds no proof. RecursionSource.v proves that the source returns such an answer. *)
From KL Require Export GargStatement Inputs.

Section KTree.
Context {V : finType} {problem : TreeProblem V}.

(** If the problem is not [priced], Python holds no prices, and [w] must be 0. *)
Variables (w : V -> nat) (priced : bool) (root : option V).

Definition roots_of := [set u | Some u == root].
Definition of_prices := of_seq Tuple natural (if priced then [seq w v | v <- enum V] else [::]).

Definition of_k_problem (g : wgraph V) (terminals : {set V}) (level : option nat) :=
  Object "garg.problem.KTreeProblem" [::
  ("graph"%string, of_graph g);
  ("terminals"%string, of_vertices terminals);
  ("k"%string, natural quota);
  ("root"%string, of_option vertex root);
  ("prices"%string, of_prices);
  ("level"%string, of_option natural level)].

Definition of_quotient (p : nat * nat) := of_ratio (Z.of_nat p.1, Z.of_nat p.2).

Definition of_dual (p : {set V} * dual V) := Object "garg.problem.Dual" [::
  ("region"%string, of_vertices p.1);
  ("t"%string, of_quotient (level_t p.2, denominator p.2));
  ("moats"%string, of_seq Tuple (of_pair of_vertices of_quotient)
     [seq (moat.1, (moat.2, denominator p.2)) | moat <- moats p.2])].

(** The lower bound is a numerator and a denominator. *)
Record k_answer := KAnswer {
  answer_vertices : {set V};
  answer_edges : {set V * V};
  answer_bound : nat * nat;
  answer_duals : seq ({set V} * dual V);
  answer_fills : nat }.

Definition of_k_answer A := Object "garg.problem.KTree" [::
  ("vertices"%string, of_vertices (answer_vertices A));
  ("edges"%string, of_edges (answer_edges A));
  ("certificate"%string, Object "garg.problem.MoatDuals" [::
     ("lower_bound"%string, of_quotient (answer_bound A));
     ("duals"%string, of_seq Tuple of_dual (answer_duals A))]);
  ("fills"%string, natural (answer_fills A))].

(** [A] is a tree of [g] that pays for k terminals K. With its lower bound a/b, c(T) + 2·w(K) ≤ 2a/b, and its duals
    show that bound. For k > 1 the model of Garg's algorithm can return it. *)
Record k_tree_answer (g : wgraph V) (terminals : {set V}) A
    (X := answer_vertices A) (E := answer_edges A) (K := chosen w roots_of X)
    (a := (answer_bound A).1) (b := (answer_bound A).2) : Prop := KTreeAnswer {
  answer_inside : X \subset terminals;
  answer_in_graph : {subset E <= edge_list g};
  answer_is_tree : forall r, r \in X -> is_tree r E /\ tree_vertices E r = X;
  answer_pays : [/\ K \subset X, #|K| = quota & roots_of \subset K];
  answer_within : 0 < b /\ b * charge w (pairs_cost E) K <= 2 * a;
  answer_certified : certificate w roots_of a b terminals (answer_duals A);
  answer_of_model : 1 < quota -> returns w roots_of terminals K (pairs_cost E) }.
End KTree.
Arguments k_answer : clear implicits.
