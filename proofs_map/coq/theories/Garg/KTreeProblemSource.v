(** The module garg/problem.py: the methods of [KTreeProblem]. *)
From KL Require Export KTreeStatement GargChosen GargRun ProblemSource py_garg__problem Execution.
Set Implicit Arguments.
Unset Strict Implicit.

Section Posed.
Context {V : finType} {problem : TreeProblem V} {sized : Scale}.
Variables (w : V -> nat) (priced : bool) (root : option V).

(** The problem is valid, its graph is complete on the terminals [R], and the scale bounds its numbers. *)
Record posed (g : wgraph V) (R : {set V}) : Prop := Posed {
  posed_complete : complete_on g R;
  posed_quota : 0 < quota;
  posed_enough : quota <= #|R|;
  posed_root : roots_of root \subset R;
  posed_unpriced : ~~ priced -> forall v, w v = 0;
  posed_vertices : #|V| <= scale;
  posed_prices : forall v, bits (Z.of_nat (w v)) <= scale;
  posed_costs : forall u v, bits (Z.of_nat (pair_cost u v)) <= scale }.

Definition ceiling_of (g : wgraph V) (R : {set V}) :=
  (\sum_(e <- edge_list g) pair_cost e.1 e.2 + \max_(v in R) w v).+1.
Definition counted_at R (level : option nat) := if level is Some n then priced_below w (roots_of root) R n.+1 else R.
Definition graph_within (g : wgraph V) (R : {set V}) :=
  WGraph [seq e <- edge_list g | (e.1 \in R) && (e.2 \in R)] (edge_cost g).
End Posed.
