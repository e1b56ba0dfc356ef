(* A result of klsubgraph. WitnessStatement.v says what the theorem [certified] means. *)
From KL Require Import ResultChecker.
Import Init.Byte.
Local Open Scope Z_scope.
Definition names : seq N := [:: 0%num; 1%num; 2%num; 3%num; 4%num; 5%num; 6%num; 7%num].
Definition rows0 : seq (option N) := [::]%num.
Definition rows1 : seq (option N) := [:: Some 8]%num.
Definition rows2 : seq (option N) := [:: Some 7; Some 12]%num.
Definition rows3 : seq (option N) := [:: Some 10; None; Some 9]%num.
Definition rows4 : seq (option N) := [:: Some 5; Some 6; None; Some 14]%num.
Definition rows5 : seq (option N) := [:: None; Some 16; None; None; None]%num.
Definition rows6 : seq (option N) := [:: None; None; Some 4; Some 6; None; None]%num.
Definition rows7 : seq (option N) := [:: None; None; None; None; Some 19; None; None]%num.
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
Definition W : seq V := [:: v0; v2; v3; v4; v6].
Definition E : seq (V * V) := [:: e v0 v2; e v0 v4; e v2 v6; e v3 v4; e v3 v6].
Definition claim0 : claim := CostFrom 36 1.
Definition claim1 : claim := CostUpTo 36 1.
Definition claim2 : claim := CostFrom 36 1.
Definition claim3 : claim := CostUpTo 36 1.
Definition claim4 : claim := OptimumFrom 36 1.
Definition claim5 : claim := OptimumFrom 36 1.
Definition claim6 : claim := Factor 1 1.
Definition claim7 : claim := Factor 1 1.
Definition claim8 : claim := Factor 1 1.
Definition claims := [:: claim0; claim1; claim2; claim3; claim4; claim5; claim6; claim7; claim8].
(* The rest is evidence, which need not be read. *)
Lemma listed : are_named [:: v0; v1; v2; v3; v4; v5; v6; v7]. Proof. vm_cast_no_check (erefl true). Qed.
#[local] Instance keys : Keys sizes := named_keys _ _ _.
#[local] Instance table : Table sizes := named_table listed.
Definition B := 36.
Definition fans3 : seq (seq (seq V)) := [:: [:: [:: v4]; [:: v6]]].
Definition fans2 : seq (seq (seq V)) := [:: [:: [:: v0]; [:: v6]]].
Definition fans0 : seq (seq (seq V)) := [:: [:: [:: v2; v6]; [:: v4]]].
Definition fans6 : seq (seq (seq V)) := [:: [:: [:: v2; v0; v4]; [:: v3; v4]]].
Definition fans4 : seq (seq (seq V)) := [:: [::]].
Definition fans : seq (V * seq (seq (seq V))) := [:: (v3, fans3); (v2, fans2); (v0, fans0); (v6, fans6); (v4, fans4)].
Definition d43 := (Weights [:: M x00 x00 x01 Z0 x00 x00 x00 x30 x00 x00; M x00 x00 x02 Z0 x00 x00 x00 x18 x00 x00; M x00 x00 x03 Z0 x00 x00 x00 x68 x00 x00; M x00 x00 x04 Z0 x00 x00 x00 x70 x00 x00; M x00 x00 x05 Z0 x00 x00 x00 x38 x00 x00; M x00 x00 x06 Z0 x00 x00 x00 x18 x00 x00; M x00 x00 x07 Z0 x00 x00 x00 x60 x00 x00; M x00 x00 x08 Z0 x00 x00 x00 x18 x00 x00; M x00 x00 x09 Z0 x00 x00 x00 xb0 x00 x00; M x00 x00 x0a Z0 x00 x00 x00 x18 x00 x00; M x00 x00 x0e Z0 x00 x00 x00 x40 x00 x00; M x00 x00 x0f Z0 x00 x00 x00 x40 x00 x00] (Unsolved) : search).
Definition d44 := (Weights [:: M x00 x00 x01 Z0 x00 x00 x10 x06 x00 x00; M x00 x00 x10 Z0 x00 x00 x00 x38 x00 x00; M x00 x00 x04 Z0 x00 x00 x00 x60 x00 x00; M x00 x00 x05 Z0 x00 x00 x0f x66 x00 x00; M x00 x00 x06 Z0 x00 x00 x08 x03 x00 x00; M x00 x00 x08 Z0 x00 x00 x08 x03 x00 x00; M x00 x00 x0a Z0 x00 x00 x00 x38 x00 x00; M x00 x00 x0b Z0 x00 x00 x00 x50 x00 x00; M x00 x00 x11 Z0 x00 x00 x00 x08 x00 x00; M x00 x00 x0d Z0 x00 x00 x0f x66 x00 x00] (Unsolved) : search).
Definition d45 := (Weights [:: M x00 x00 x01 Z0 x00 x00 x00 x80 x00 x00; M x00 x00 x02 Z0 x00 x00 x00 x18 x00 x00; M x00 x00 x03 Z0 x00 x00 x00 x40 x00 x00; M x00 x00 x04 Z0 x00 x00 x00 x30 x00 x00; M x00 x00 x05 Z0 x00 x00 x00 x20 x00 x00; M x00 x00 x06 Z0 x00 x00 x00 x40 x00 x00; M x00 x00 x07 Z0 x00 x00 x00 x40 x00 x00; M x00 x00 x08 Z0 x00 x00 x00 x40 x00 x00; M x00 x00 x09 Z0 x00 x00 x00 x10 x00 x00; M x00 x00 x0a Z0 x00 x00 x00 x40 x00 x00; M x00 x00 x0b Z0 x00 x00 x00 x28 x00 x00; M x00 x00 x0c Z0 x00 x00 x00 x18 x00 x00; M x00 x00 x0d Z0 x00 x00 x00 x10 x00 x00] (Branch v1 v1 d44 d43) : search).
Definition d46 := (Weights [:: M x00 x00 x01 Z0 x00 x00 x19 x39 x99 x9a; M x00 x00 x03 Z0 x00 x00 x00 x30 x00 x00; M x00 x00 x10 Z0 x00 x00 x00 x70 x00 x00; M x00 x00 x04 Z0 x00 x00 x0c x9c xcc xcd; M x00 x00 x05 Z0 x00 x00 x00 x30 x00 x00; M x00 x00 x06 Z0 x00 x00 x0c x9c xcc xcd; M x00 x00 x08 Z0 x00 x00 x0c x9c xcc xcd; M x00 x00 x0b Z0 x00 x00 x00 x20 x00 x00] (Unsolved) : search).
Definition d47 := (Weights [:: M x00 x00 x01 Z0 x00 x00 x00 x80 x00 x00; M x00 x00 x02 Z0 x00 x00 x00 x18 x00 x00; M x00 x00 x03 Z0 x00 x00 x00 x40 x00 x00; M x00 x00 x04 Z0 x00 x00 x00 x30 x00 x00; M x00 x00 x05 Z0 x00 x00 x00 x20 x00 x00; M x00 x00 x06 Z0 x00 x00 x00 x40 x00 x00; M x00 x00 x07 Z0 x00 x00 x00 x40 x00 x00; M x00 x00 x08 Z0 x00 x00 x00 x40 x00 x00; M x00 x00 x09 Z0 x00 x00 x00 x10 x00 x00; M x00 x00 x0a Z0 x00 x00 x00 x40 x00 x00; M x00 x00 x0b Z0 x00 x00 x00 x28 x00 x00; M x00 x00 x0c Z0 x00 x00 x00 x18 x00 x00; M x00 x00 x0d Z0 x00 x00 x00 x10 x00 x00] (Branch v6 v6 d46 d45) : search).
Definition d48 := [:: Row 1 (Plain (vertex_count)); Row 2 (Plain (cut_row [:: v0] [::] v0 None)); Row 3 (Plain (cut_row [:: v1] [::] v1 None)); Row 4 (Plain (cut_row [:: v3] [::] v3 None)); Row 5 (Plain (cut_row [:: v4] [::] v4 None)); Row 6 (Plain (cut_row [:: v5] [::] v5 None)); Row 7 (Plain (cut_row [:: v6] [::] v6 None)); Row 8 (Plain (cut_row [:: v7] [::] v7 None)); Row 9 (Plain (link_row v3 v6)); Row 10 (Plain (cut_row [:: v2; v3; v6] [::] v2 None)); Row 11 (Plain (cut_row [:: v1; v4] [::] v4 None)); Row 12 (Plain (cut_row [:: v2; v3; v6] [::] v3 None)); Row 13 (Plain (link_row v4 v0)); Row 14 (Plain (link_row v4 v1)); Row 15 (Plain (cut_row [:: v2; v6] [::] v6 None)); Row 16 (Plain (cut_row [:: v2] [::] v2 None)); Row 17 (Plain (cut_row [:: v3; v6] [::] v6 None))].
Definition part0 : seq V * witness := ([:: v0; v1; v2; v3; v4; v5; v6; v7], BySearch 1048576 (flatten [:: d48]) d47).
Definition witnesses := [:: part0].
Lemma accepted : check_result W E claims fans witnesses B. Proof. vm_cast_no_check (erefl true). Qed.
Theorem certified : true_result W E claims.
Proof. exact (certify_result accepted). Qed.
Print Assumptions certified.
