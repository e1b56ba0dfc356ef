(* Runs of klsubgraph. Certificate.v says what the theorem [certified] means. *)
From KL Require Import Certificate.

Module Case0.
Definition rows : seq (seq N) := [:: 
  [:: 0%num; 25%num; 18%num; 34%num; 22%num; 39%num]; 
  [:: 25%num; 0%num; 12%num; 15%num; 8%num; 18%num]; 
  [:: 18%num; 12%num; 0%num; 22%num; 7%num; 24%num]; 
  [:: 34%num; 15%num; 22%num; 0%num; 16%num; 9%num]; 
  [:: 22%num; 8%num; 7%num; 16%num; 0%num; 20%num]; 
  [:: 39%num; 18%num; 24%num; 9%num; 20%num; 0%num]].
Lemma metric : is_problem 6 rows 4 2. Proof. vm_cast_no_check (erefl true). Qed.
#[local] Instance inst : Instance := matrix_instance metric.
#[local] Instance table : Table inst := matrix_table metric.
Definition v0 : V := @Ordinal 6 0 isT.
Definition v1 : V := @Ordinal 6 1 isT.
Definition v2 : V := @Ordinal 6 2 isT.
Definition v3 : V := @Ordinal 6 3 isT.
Definition v4 : V := @Ordinal 6 4 isT.
Definition v5 : V := @Ordinal 6 5 isT.
Definition e (u v : V) := (u, v).
Definition by_vertex {T} (default : T) items (u : V) := nth default items (@nat_of_ord 6 u).
Definition members := by_vertex [::] [:: 
  [:: v2; v4]; 
  [:: v4; v2]; 
  [:: v4; v1]; 
  [:: v5; v1]; 
  [:: v2; v1]; 
  [:: v3; v1]].
Definition round1 : listed_round := {|
  kept := [:: v0; v1; v2; v3; v4; v5];
  anchored_at := by_vertex v0 [:: v2; v1; v2; v3; v4; v5];
  priced_tree := ListedTree [:: e v4 v2; e v1 v4; e v1 v3] [:: v1; v2; v3; v4];
  walk_start := v1;
  walk_rest := [:: v3; v1; v4; v2; v4; v1];
  early_turns := [:: v4; v2; v1];
  final_turn := v3;
  no_turn := [::];
  by_place := [:: v4];
  ball_pairs := [::];
  joinings := [:: (v3, [:: v1; v4])];
  round_graph := Subgraph [:: v1; v2; v3; v4] [:: e v1 v2; e v1 v3; e v1 v4; e v2 v4; e v3 v4] 58%num;
  round_duals := [:: 
  ListedDual 1%num 150%num (Both (Moat 2%num (Alone v0)) (Moat 82%num (Both (Moat 24%num (Both (Moat 36%num (Alone v3)) (Moat 36%num (Alone v5)))) (Moat 28%num (Both (Moat 32%num (Alone v1)) (Moat 4%num (Both (Moat 28%num (Alone v2)) (Moat 28%num (Alone v4)))))))))] |}.
Definition rounds := [:: round1].
Definition best := Subgraph [:: v1; v2; v3; v4] [:: e v1 v2; e v1 v3; e v1 v4; e v2 v4; e v3 v4] 58%num.
Lemma balls_ok : check_balls members. Proof. vm_cast_no_check (erefl true). Qed.
Lemma accepted0 : check_anchored members rounds best. Proof. vm_cast_no_check (erefl true). Qed.
Theorem certified : certified_anchored balls_ok rounds best.
Proof. exact (certify_anchored balls_ok accepted0). Qed.
End Case0.

Definition all_cases := let _ := Case0.certified in tt.
Print Assumptions all_cases.
