(* A result of klsubgraph. WitnessStatement.v says what the theorem [certified] means. *)
From KL Require Import ResultChecker.
Import Init.Byte.
Local Open Scope Z_scope.
Definition names : seq N := [:: 0%num; 1%num; 2%num; 3%num; 4%num; 5%num].
Definition rows0 : seq (option N) := [::]%num.
Definition rows1 : seq (option N) := [:: Some 25]%num.
Definition rows2 : seq (option N) := [:: Some 18; Some 12]%num.
Definition rows3 : seq (option N) := [:: Some 34; Some 15; Some 22]%num.
Definition rows4 : seq (option N) := [:: Some 22; Some 8; Some 7; Some 16]%num.
Definition rows5 : seq (option N) := [:: Some 39; Some 18; Some 24; Some 9; Some 20]%num.
Definition rows := [:: rows0; rows1; rows2; rows3; rows4; rows5].
#[local] Instance net : Network := network_of names rows false 4 2 isT isT.
Definition v0 : V := @SeqSub _ names 0%num isT.
Definition v1 : V := @SeqSub _ names 1%num isT.
Definition v2 : V := @SeqSub _ names 2%num isT.
Definition v3 : V := @SeqSub _ names 3%num isT.
Definition v4 : V := @SeqSub _ names 4%num isT.
Definition v5 : V := @SeqSub _ names 5%num isT.
Definition e (u v : V) := (u, v).
Definition W : seq V := [:: v1; v2; v3; v4].
Definition E : seq (V * V) := [:: e v1 v2; e v1 v3; e v1 v4; e v2 v4; e v3 v4].
Definition claim0 : claim := CostFrom 58 1.
Definition claim1 : claim := CostUpTo 58 1.
Definition claim2 : claim := CostFrom 58 1.
Definition claim3 : claim := CostUpTo 58 1.
Definition claim4 : claim := OptimumFrom 41 1.
Definition claim5 : claim := OptimumFrom 11540474045136895 281474976710656.
Definition claim6 : claim := Factor 50967566514631955 36028797018963968.
Definition claim7 : claim := Factor 16 1.
Definition claims := [:: claim0; claim1; claim2; claim3; claim4; claim5; claim6; claim7].
(* The rest is evidence, which need not be read. *)
Lemma listed : are_named [:: v0; v1; v2; v3; v4; v5]. Proof. vm_cast_no_check (erefl true). Qed.
#[local] Instance keys : Keys sizes := named_keys _ _ _.
#[local] Instance table : Table sizes := named_table listed.
Definition B := 41.
Definition fans3 : seq (seq (seq V)) := [:: [:: [:: v1]; [:: v4]]].
Definition fans1 : seq (seq (seq V)) := [:: [:: [:: v2]; [:: v4]]].
Definition fans2 : seq (seq (seq V)) := [:: [:: [:: v1; v4]; [:: v4]]].
Definition fans4 : seq (seq (seq V)) := [:: [::]].
Definition fans : seq (V * seq (seq (seq V))) := [:: (v3, fans3); (v1, fans1); (v2, fans2); (v4, fans4)].
Definition part0 : seq V * witness := ([:: v0; v1; v2; v3; v4; v5], ByAnchors (metric_of rows 148) None 1 [:: 148%num; 80%num; 76%num; 96%num; 60%num; 108%num] [:: 
  ListedDual 1%num 150%num (Both (Moat 2%num (Alone v0)) (Moat 82%num (Both (Moat 24%num (Both (Moat 36%num (Alone v3)) (Moat 36%num (Alone v5)))) (Moat 28%num (Both (Moat 32%num (Alone v1)) (Moat 4%num (Both (Moat 28%num (Alone v2)) (Moat 28%num (Alone v4)))))))))]).
Definition witnesses := [:: part0].
Lemma accepted : check_result W E claims fans witnesses B. Proof. vm_cast_no_check (erefl true). Qed.
Theorem certified : true_result W E claims.
Proof. exact (certify_result accepted). Qed.
Print Assumptions certified.
