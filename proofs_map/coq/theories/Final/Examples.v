(** Coq runs each proved function on six points of a line, at 0, 1, 3, 7, 20 and 22.

    A small cap is enough here. The tests in tests/translate compare whole traces with CPython's. *)
From KL Require Import SourceTheorems.
Local Open Scope string_scope.

#[local] Instance small_cap : Cap := 2000.

Definition positions := [:: 0; 1; 3; 7; 20; 22].
Definition distances :=
  of_seq List (of_seq List natural) [seq [seq maxn a b - minn a b | b <- positions] | a <- positions].

(** What [method] returns at this path of attributes, for k = 4 and λ = 2. *)
Definition on_the_line (method : value -> outcome value) path :=
  let call := problem <- problem'Problem'from_matrix distances (natural 4) (natural 2) ;; method problem in
  if call is Done trace _ then field_at path trace else None.

Example line_with_garg :
  on_the_line (algorithm'approximate^~ garg'reductions'Garg) [:: "best"; "result"; "cost"] = Some (Int 16).
Proof. by vm_compute. Qed.

Example line_with_priced_garg :
  on_the_line (algorithm'approximate^~ garg'reductions'GargPriced) [:: "best"; "result"; "cost"] = Some (Int 16).
Proof. by vm_compute. Qed.

Definition run_at root problem := algorithm'run problem (natural root) garg'reductions'Garg algorithm'run'pairing.

Example line_from_two_roots :
  on_the_line (fun problem =>
    near <- run_at 0 problem ;; far <- run_at 5 problem ;; algorithm'cheapest (Many List [:: far; near]))
    [:: "best"; "root"] = Some (Int 0).
Proof. by vm_compute. Qed.

Example line_anchored : on_the_line anchored_call [:: "result"; "cost"] = Some (Int 16).
Proof. by vm_compute. Qed.

Example line_braided : on_the_line braid'algorithm'approximate [:: "braid"; "h"; "cost"] = Some (Int 14).
Proof. by vm_compute. Qed.

(** The braid's first step is [k_tree] on the costs λ·c. Its tree costs 14, and its duals show the bound 11. *)
Example line_tree_bound : on_the_line braid'algorithm'approximate [:: "certificate"; "lower_bound"] = Some (Frac 11 1).
Proof. by vm_compute. Qed.
