(** In the model, each region has a fill or a tie, because the source's search finds one. *)
From KL Require Import ThresholdSource.
From KL Require Export GargLevels.
Set Implicit Arguments.
Unset Strict Implicit.

Section Threshold.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots R : {set V}).
Hypotheses (one_root : #|roots| <= 1) (two : 1 < quota) (many : quota <= #|R|) (rootsR : roots \subset R).

Lemma complete_graph_exists : exists g, complete_on g R.
Proof.
pose cost (e : V * V) := pair_cost (TreeProblem := problem) e.1 e.2.
pose edges := enum [pred e : V * V | [&& lower_first e, e.1 \in R & e.2 \in R]].
exists (WGraph (sort (relpre cost leq) edges) pair_cost); split=> //= [|e|].
- by rewrite sort_uniq enum_uniq.
- by rewrite mem_sort mem_enum.
by rewrite -(sort_map (f := cost)) (sort_sorted leq_total).
Qed.

(** The region can be handed to Python, under a scale that is large enough. *)
Lemma posed_exists : exists (sized : Scale) root g, roots = roots_of root /\ posed w true root g R.
Proof.
have [root is_root] : exists root, roots = roots_of root.
  have [->|[r rooted]] := set_0Vmem roots; [exists None | exists (Some r)]; apply/setP => u; rewrite !inE //.
  by apply/idP/eqP => [/(card_le1_eqP one_root r u rooted) ->|[->]].
have [g complete] := complete_graph_exists.
pose price_bits := \max_v bits (Z.of_nat (w v)).
pose cost_bits := \max_(e : V * V) bits (Z.of_nat (pair_cost (TreeProblem := problem) e.1 e.2)).
exists (@Build_Scale _ (#|V| + price_bits + cost_bits).+1 isT erefl), root, g; split=> //.
split=> //= [|||v|u v]; [exact: ltnW | by rewrite -is_root | by rewrite -addnA leqW ?leq_addr | |]; apply: leqW.
  by rewrite addnAC (leq_trans _ (leq_addl _ _)) // (leq_bigmax v).
by rewrite (leq_trans _ (leq_addl _ _)) // (leq_bigmax (u, v)).
Qed.

(** The root's extra prize [ceiling] is more than all moats and a price together. *)
Theorem threshold_exists : exists2 ceiling,
  forall h x u, growth w roots ceiling R h x -> u \in R -> inside R x + per x * w u < per x * ceiling &
  exists tried price filled X, found_threshold w roots ceiling R tried price filled X.
Proof.
have [sized [root [g [-> ok]]]] := posed_exists; exists (ceiling_of w g R); first exact: (ceiling_is_high ok).
have [_ _ [tried [price [filled [X [_ found _ _ _]]]]]] := wp_exists (find_threshold_spec ok two).
by exists tried, price, filled, X.
Qed.
End Threshold.
