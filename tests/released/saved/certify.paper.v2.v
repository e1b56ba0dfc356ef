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
Definition g0 := Subgraph [:: v0; v2; v3; v4] [:: e v0 v2; e v0 v4; e v2 v3; e v2 v4; e v3 v4] 85%num.
Definition g1 := Subgraph [:: v1; v2; v3; v4] [:: e v1 v2; e v1 v4; e v2 v3; e v2 v4; e v3 v4] 65%num.
Definition g2 := Subgraph [:: v1; v2; v3; v4] [:: e v1 v2; e v1 v3; e v1 v4; e v2 v4; e v3 v4] 58%num.
Definition g3 := Subgraph [:: v1; v3; v4; v5] [:: e v1 v3; e v1 v4; e v1 v5; e v3 v5; e v4 v5] 70%num.
Definition g4 := Subgraph [:: v1; v2; v3; v4] [:: e v1 v2; e v1 v3; e v1 v4; e v2 v3; e v2 v4] 64%num.
Definition g5 := Subgraph [:: v1; v3; v4; v5] [:: e v1 v3; e v1 v4; e v1 v5; e v3 v4; e v3 v5] 66%num.
Definition run0 : trace := {|
  found := ListedTree [:: e v4 v3; e v2 v4; e v0 v2] [:: v0; v2; v3; v4];
  trimmed := ListedTree [:: e v4 v3; e v2 v4; e v0 v2] [:: v0; v2; v3; v4];
  euler := [:: v0; v2; v4; v3; v4; v2; v0];
  p_1 := [:: v0; v2; v4; v3];
  ordering := [:: v0; v4; v2; v3];
  i_star := 4;
  final := State [:: v0] [:: e v3 v0];
  p_2 := [:: v0];
  pairings := [::];
  h := g0;
  augmented := None;
  result := g0 |}.
Definition run1 : trace := {|
  found := ListedTree [:: e v3 v5; e v4 v3; e v1 v4] [:: v1; v3; v4; v5];
  trimmed := ListedTree [:: e v3 v5; e v4 v3; e v1 v4] [:: v1; v3; v4; v5];
  euler := [:: v1; v4; v3; v5; v3; v4; v1];
  p_1 := [:: v1; v4; v3; v5];
  ordering := [:: v1; v4; v3; v5];
  i_star := 3;
  final := State [:: v1] [:: e v3 v1];
  p_2 := [:: v1];
  pairings := [::];
  h := g1;
  augmented := None;
  result := g1 |}.
Definition run2 : trace := {|
  found := ListedTree [:: e v3 v5; e v4 v3; e v2 v4] [:: v2; v3; v4; v5];
  trimmed := ListedTree [:: e v3 v5; e v4 v3; e v2 v4] [:: v2; v3; v4; v5];
  euler := [:: v2; v4; v3; v5; v3; v4; v2];
  p_1 := [:: v2; v4; v3; v5];
  ordering := [:: v2; v4; v3; v5];
  i_star := 3;
  final := State [:: v2] [:: e v3 v2];
  p_2 := [:: v2];
  pairings := [::];
  h := g2;
  augmented := None;
  result := g2 |}.
Definition run3 : trace := {|
  found := ListedTree [:: e v4 v2; e v1 v4; e v3 v1] [:: v1; v2; v3; v4];
  trimmed := ListedTree [:: e v4 v2; e v1 v4; e v3 v1] [:: v1; v2; v3; v4];
  euler := [:: v3; v1; v4; v2; v4; v1; v3];
  p_1 := [:: v3; v1; v4; v2];
  ordering := [:: v3; v4; v2; v1];
  i_star := 2;
  final := State [:: v3] [:: e v4 v3];
  p_2 := [:: v3];
  pairings := [::];
  h := g3;
  augmented := None;
  result := g3 |}.
Definition run4 : trace := {|
  found := ListedTree [:: e v1 v3; e v2 v1; e v4 v2] [:: v1; v2; v3; v4];
  trimmed := ListedTree [:: e v1 v3; e v2 v1; e v4 v2] [:: v1; v2; v3; v4];
  euler := [:: v4; v2; v1; v3; v1; v2; v4];
  p_1 := [:: v4; v2; v1; v3];
  ordering := [:: v4; v2; v1; v3];
  i_star := 4;
  final := State [:: v4] [:: e v3 v4];
  p_2 := [:: v4];
  pairings := [::];
  h := g4;
  augmented := None;
  result := g4 |}.
Definition run5 : trace := {|
  found := ListedTree [:: e v4 v2; e v1 v4; e v5 v1] [:: v1; v2; v4; v5];
  trimmed := ListedTree [:: e v4 v2; e v1 v4; e v5 v1] [:: v1; v2; v4; v5];
  euler := [:: v5; v1; v4; v2; v4; v1; v5];
  p_1 := [:: v5; v1; v4; v2];
  ordering := [:: v5; v4; v2; v1];
  i_star := 2;
  final := State [:: v5] [:: e v4 v5];
  p_2 := [:: v5];
  pairings := [::];
  h := g5;
  augmented := None;
  result := g5 |}.
Definition traces := by_vertex run0 [:: run0; run1; run2; run3; run4; run5].
Definition duals := Penalty (by_vertex (0%num, fun _ => 0%num, ListedDual 1%num 0%num (Alone v0)) [:: 
  (64%num, by_vertex 0%num [:: 12800%num; 6400%num; 6080%num; 7680%num; 4800%num; 8640%num], ListedDual 1%num 13775%num (Both (Alone v0) (Moat 6240%num (Both (Moat 320%num (Both (Moat 3360%num (Alone v3)) (Moat 2400%num (Alone v5)))) (Moat 3200%num (Both (Moat 1760%num (Alone v1)) (Moat 480%num (Both (Moat 1600%num (Alone v2)) (Moat 2880%num (Alone v4)))))))))); 
  (128%num, by_vertex 0%num [:: 23375%num; 12800%num; 12160%num; 15360%num; 9600%num; 17280%num], ListedDual 1%num 23375%num (Both (Both (Both (Alone v0) (Alone v1)) (Moat 4480%num (Both (Moat 3200%num (Alone v2)) (Moat 5760%num (Alone v4))))) (Moat 640%num (Both (Moat 6720%num (Alone v3)) (Moat 4800%num (Alone v5)))))); 
  (256%num, by_vertex 0%num [:: 46075%num; 25600%num; 24320%num; 30720%num; 19200%num; 34560%num], ListedDual 1%num 46075%num (Both (Both (Both (Alone v0) (Alone v2)) (Moat 4480%num (Both (Moat 7040%num (Alone v1)) (Moat 13440%num (Alone v4))))) (Moat 1280%num (Both (Moat 13440%num (Alone v3)) (Moat 9600%num (Alone v5)))))); 
  (32%num, by_vertex 0%num [:: 6400%num; 3200%num; 3040%num; 3840%num; 2400%num; 4320%num], ListedDual 1%num 6435%num (Both (Both (Alone v3) (Moat 35%num (Alone v0))) (Moat 765%num (Both (Moat 2115%num (Alone v5)) (Moat 2605%num (Both (Moat 880%num (Alone v1)) (Moat 240%num (Both (Moat 800%num (Alone v2)) (Moat 1440%num (Alone v4)))))))))); 
  (128%num, by_vertex 0%num [:: 24255%num; 12800%num; 12160%num; 15360%num; 9600%num; 17280%num], ListedDual 1%num 24255%num (Both (Both (Both (Alone v0) (Alone v4)) (Moat 960%num (Both (Moat 7360%num (Alone v1)) (Moat 8000%num (Alone v2))))) (Moat 1600%num (Both (Moat 6720%num (Alone v3)) (Moat 4800%num (Alone v5)))))); 
  (64%num, by_vertex 0%num [:: 12325%num; 6400%num; 6080%num; 7680%num; 4800%num; 8640%num], ListedDual 1%num 12325%num (Both (Both (Alone v0) (Alone v5)) (Moat 2080%num (Both (Moat 3680%num (Alone v3)) (Moat 3200%num (Both (Moat 1760%num (Alone v1)) (Moat 480%num (Both (Moat 1600%num (Alone v2)) (Moat 2880%num (Alone v4))))))))))]).
Lemma balls_ok : check_balls members. Proof. vm_cast_no_check (erefl true). Qed.
Lemma accepted0 : check_solution members traces v2. Proof. vm_cast_no_check (erefl true). Qed.
Lemma accepted1 : all (check_within members duals traces) vertices. Proof. vm_cast_no_check (erefl true). Qed.
Theorem certified : certified_factor balls_ok traces v2 382.
Proof. exact (certify_factor balls_ok accepted0 accepted1). Qed.
End Case0.

Definition all_cases := let _ := Case0.certified in tt.
Print Assumptions all_cases.
