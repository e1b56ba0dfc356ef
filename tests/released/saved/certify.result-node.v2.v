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
#[local] Instance net : Network := network_of names rows true 5 2 isT isT.
Definition v0 : V := @SeqSub _ names 0%num isT.
Definition v1 : V := @SeqSub _ names 1%num isT.
Definition v2 : V := @SeqSub _ names 2%num isT.
Definition v3 : V := @SeqSub _ names 3%num isT.
Definition v4 : V := @SeqSub _ names 4%num isT.
Definition v5 : V := @SeqSub _ names 5%num isT.
Definition e (u v : V) := (u, v).
Definition W : seq V := [:: v1; v2; v3; v4; v5].
Definition E : seq (V * V) := [:: e v1 v2; e v1 v5; e v2 v4; e v3 v4; e v3 v5].
Definition claim0 : claim := CostFrom 62 1.
Definition claim1 : claim := CostUpTo 62 1.
Definition claim2 : claim := CostFrom 62 1.
Definition claim3 : claim := CostUpTo 62 1.
Definition claim4 : claim := OptimumFrom 62 1.
Definition claim5 : claim := OptimumFrom 62 1.
Definition claim6 : claim := Factor 1 1.
Definition claim7 : claim := Factor 1 1.
Definition claim8 : claim := Factor 1 1.
Definition claims := [:: claim0; claim1; claim2; claim3; claim4; claim5; claim6; claim7; claim8].
(* The rest is evidence, which need not be read. *)
Lemma listed : are_named [:: v0; v1; v2; v3; v4; v5]. Proof. vm_cast_no_check (erefl true). Qed.
#[local] Instance keys : Keys sizes := named_keys _ _ _.
#[local] Instance table : Table sizes := named_table listed.
Definition B := 62.
Definition fans2 : seq (seq (seq V)) := [:: [:: [:: v1]; [:: v4]]].
Definition fans1 : seq (seq (seq V)) := [:: [:: [:: v2; v4]; [:: v5]]].
Definition fans4 : seq (seq (seq V)) := [:: [:: [:: v2; v1; v5]; [:: v3]]].
Definition fans5 : seq (seq (seq V)) := [:: [::]].
Definition fans3 : seq (seq (seq V)) := [::].
Definition fans : seq (V * seq (seq (seq V))) := [:: (v2, fans2); (v1, fans1); (v4, fans4); (v5, fans5); (v3, fans3)].
Definition d39 := (Weights [:: M x00 x00 x01 Z0 x00 x00 x00 x00 x00 x2e; M x00 x00 x02 Z0 x00 x00 x00 x00 x00 x17; M x00 x00 x03 Z0 x00 x00 x00 x00 x00 x07; M x00 x00 x04 Z0 x00 x00 x00 x00 x00 x0d; M x00 x00 x05 Z0 x00 x00 x00 x00 x00 x11; M x00 x00 x06 Z0 x00 x00 x00 x00 x00 x09; M x00 x00 x07 Z0 x00 x00 x00 x00 x00 x17; M x00 x00 x08 Z0 x00 x00 x00 x00 x00 x04; M x00 x00 x09 Z0 x00 x00 x00 x00 x00 x06] (Unsolved) : search).
Definition d40 := [:: Row 1 (Plain (vertex_count)); Row 2 (Plain (cut_row [:: v0] [::] v0 None)); Row 3 (Plain (cut_row [:: v1] [::] v1 None)); Row 4 (Plain (cut_row [:: v2] [::] v2 None)); Row 5 (Plain (cut_row [:: v3] [::] v3 None)); Row 6 (Plain (cut_row [:: v4] [::] v4 None)); Row 7 (Plain (cut_row [:: v5] [::] v5 None)); Row 8 (Plain (cut_row [:: v0; v2] [::] v2 None)); Row 9 (Plain (cut_row [:: v3; v5] [::] v3 None))].
Definition part0 : seq V * witness := ([:: v0; v1; v2; v3; v4; v5], BySearch 2 (flatten [:: d40]) d39).
Definition witnesses := [:: part0].
Lemma accepted : check_result W E claims fans witnesses B. Proof. vm_cast_no_check (erefl true). Qed.
Theorem certified : true_result W E claims.
Proof. exact (certify_result accepted). Qed.
Print Assumptions certified.
