(* A result of klsubgraph. WitnessStatement.v says what the theorem [certified] means. *)
From KL Require Import ResultChecker.
Import Init.Byte.
Local Open Scope Z_scope.
Definition names : seq N := [:: 0%num; 1%num; 2%num; 3%num; 4%num; 5%num; 6%num; 7%num].
Definition rows0 : seq (option N) := [::]%num.
Definition rows1 : seq (option N) := [:: Some 8]%num.
Definition rows2 : seq (option N) := [:: Some 7; Some 12]%num.
Definition rows3 : seq (option N) := [:: Some 10; Some 18; Some 9]%num.
Definition rows4 : seq (option N) := [:: Some 5; Some 6; Some 12; Some 14]%num.
Definition rows5 : seq (option N) := [:: Some 24; Some 16; Some 28; Some 34; Some 22]%num.
Definition rows6 : seq (option N) := [:: Some 11; Some 16; Some 4; Some 6; Some 16; Some 32]%num.
Definition rows7 : seq (option N) := [:: Some 24; Some 25; Some 31; Some 33; Some 19; Some 41; Some 35]%num.
Definition rows := [:: rows0; rows1; rows2; rows3; rows4; rows5; rows6; rows7].
#[local] Instance net : Network := network_of names rows false 5 2 isT isT.
Definition v0 : V := @SeqSub _ names 0%num isT.
Definition v1 : V := @SeqSub _ names 1%num isT.
Definition v2 : V := @SeqSub _ names 2%num isT.
Definition v3 : V := @SeqSub _ names 3%num isT.
Definition v4 : V := @SeqSub _ names 4%num isT.
Definition v5 : V := @SeqSub _ names 5%num isT.
Definition v6 : V := @SeqSub _ names 6%num isT.
Definition v7 : V := @SeqSub _ names 7%num isT.
Definition e (u v : V) := (u, v).
Definition W : seq V := [:: v0; v1; v2; v4; v6].
Definition E : seq (V * V) := [:: e v0 v2; e v0 v4; e v1 v2; e v1 v4; e v2 v4; e v2 v6; e v4 v6].
Definition claim0 : claim := CostFrom 62 1.
Definition claim1 : claim := CostUpTo 62 1.
Definition claim2 : claim := CostFrom 62 1.
Definition claim3 : claim := CostUpTo 62 1.
Definition claim4 : claim := OptimumFrom 29 1.
Definition claim5 : claim := OptimumFrom 16325548649218047 562949953421312.
Definition claim6 : claim := Factor 19256770820480743 9007199254740992.
Definition claim7 : claim := Factor 450 1.
Definition claim8 : claim := Paths [:: (e v0 v1, 8); (e v0 v2, 7); (e v0 v3, 10); (e v0 v4, 5); (e v1 v2, 12); (e v1 v4, 6); (e v1 v5, 16); (e v2 v3, 9); (e v2 v6, 4); (e v3 v4, 14); (e v3 v6, 6); (e v4 v7, 19)] [:: [:: v0; v2]; [:: v0; v4]; [:: v1; v2]; [:: v1; v4]; [:: v2; v0; v4]; [:: v2; v6]; [:: v4; v0; v2; v6]].
Definition claims := [:: claim0; claim1; claim2; claim3; claim4; claim5; claim6; claim7; claim8].
(* The rest is evidence, which need not be read. *)
Lemma listed : are_named [:: v0; v1; v2; v3; v4; v5; v6; v7]. Proof. vm_cast_no_check (erefl true). Qed.
#[local] Instance keys : Keys sizes := named_keys _ _ _.
#[local] Instance table : Table sizes := named_table listed.
Definition B := 29.
Definition fans2 : seq (seq (seq V)) := [:: [:: [:: v0]; [:: v1]]].
Definition fans1 : seq (seq (seq V)) := [:: [:: [:: v2; v0]; [:: v4]]].
Definition fans0 : seq (seq (seq V)) := [:: [:: [:: v2; v4]; [:: v4]]].
Definition fans6 : seq (seq (seq V)) := [:: [:: [:: v2; v4]; [:: v4]]].
Definition fans4 : seq (seq (seq V)) := [:: [::]].
Definition fans : seq (V * seq (seq (seq V))) := [:: (v2, fans2); (v1, fans1); (v0, fans0); (v6, fans6); (v4, fans4)].
Definition part0 : seq V * witness := ([:: v0; v1; v2; v3; v4; v5; v6; v7], ByDegrees [:: 12; 14; 11; 15; 11; 38; 10; 43]).
Definition witnesses := [:: part0].
Lemma accepted : check_result W E claims fans witnesses B. Proof. vm_cast_no_check (erefl true). Qed.
Theorem certified : true_result W E claims.
Proof. exact (certify_result accepted). Qed.
Print Assumptions certified.
