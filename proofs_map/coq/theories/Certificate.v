(** What an exported file proves. It gives a cost matrix, the balls and the recorded runs. *)
From KL Require Export Main Soundness.
Set Implicit Arguments.
Unset Strict Implicit.

(** ** The instance of a cost matrix, on the vertices 0 .. n-1 *)

Definition entry (rows : seq (seq N)) u v := nth N0 (nth [::] rows u) v.

Definition is_problem n rows k lam :=
  let each := all^~ (iota 0 n) in
  [&& 0 < lam, lam < k & each (fun u => N.eqb (entry rows u u) N0 && each (fun v =>
    let from_u := nth [::] rows u in let from_v := nth [::] rows v in let uv := nth N0 from_u v in
    N.eqb uv (nth N0 from_v u) && each (fun w => N.leb (nth N0 from_u w) (N.add uv (nth N0 from_v w)))))].

(** A type with its finite structure, which the versions of mathcomp spell differently. *)
Definition finite (T : finType) (_ : phant T) := T.

Section Matrix.
Variables (n : nat) (rows : seq (seq N)) (size_k size_lam : nat).
Hypothesis ok : is_problem n.+1 rows size_k size_lam.
Let matrix (u v : 'I_n.+1) := N.to_nat (entry rows u v).

Lemma matrix_metric :
  [/\ forall u, matrix u u = 0, forall u v, matrix u v = matrix v u
    & forall u v w, matrix u w <= matrix u v + matrix v w].
Proof.
have each p (u : 'I_n.+1) : all p (iota 0 n.+1) -> p u by move/allP; apply; rewrite mem_iota ltn_ord.
case/and3P: ok => _ _ holds; split=> [u|u v|u v w]; case/(each _ u)/andP: holds.
- by rewrite /matrix => /N.eqb_eq ->.
- by move=> _ /(each _ v) /andP [/N.eqb_eq /(congr1 N.to_nat)].
- by move=> _ /(each _ v) /andP [_ /(each _ w)]; rewrite lebE addE.
Qed.

Lemma matrix_sizes : 0 < size_lam /\ size_lam < size_k.
Proof. by case/and3P: ok. Qed.

Definition matrix_instance : Instance := {|
  V := finite (Phant 'I_n.+1); c := matrix; lam := size_lam; k := size_k;
  c_refl := let: And3 refl _ _ := matrix_metric in refl;
  c_sym := let: And3 _ sym _ := matrix_metric in sym;
  c_triangle := let: And3 _ _ triangle := matrix_metric in triangle;
  lam_positive := proj1 matrix_sizes; lam_below_k := proj2 matrix_sizes |}.

(** The library's list of ordinals does not compute. *)
Definition ordinals : seq 'I_n.+1 := [seq Ordinal (ltn_pmod i (ltn0Sn n)) | i <- iota 0 n.+1].

Lemma ordinalsE : ordinals = enum 'I_n.+1.
Proof.
apply: (inj_map val_inj); rewrite val_enum_ord -map_comp; apply: map_id_in => i.
by rewrite mem_iota => /modn_small.
Qed.

Lemma ordinals_uniq : uniq ordinals.
Proof. by rewrite ordinalsE enum_uniq. Qed.

Lemma ordinals_all u : u \in ordinals.
Proof. by rewrite ordinalsE mem_enum. Qed.

Definition matrix_table : Table matrix_instance :=
  @Build_Table matrix_instance ordinals (@nat_of_ord _) (entry rows) (@ord_inj _)
    ordinals_uniq ordinals_all (fun _ _ => erefl).
End Matrix.

(** ** The conclusions *)

Section Conclusions.
Context {inst : Instance} {table : Table inst}.
Variables (members : V -> seq V) (balls_ok : check_balls members).
#[local] Instance exported_balls : Balls inst := listed_balls balls_ok.

(** The recorded result is the end of a run from [r], is feasible, and has its recorded cost. *)
Definition certified_run r t :=
  let R := graph_of (result t) in let T := tree_of (trimmed t) in
  [/\ run r T R, feasible R, cost R = N.to_nat (its_cost (result t))
    & forall a b Gstar, 0 < b <= a -> feasible Gstar -> root_of Gstar r -> b * weight T <= 4 * a * cost Gstar ->
      b * cost R <= (22 * b + 96 * a) * cost Gstar].

Theorem certify_run r t : check_run members r t -> certified_run r t.
Proof.
case/(check_run_sound balls_ok) => _ _ runR costR; split=> //; first exact: run_feasible runR.
by move=> a b Gstar rho fG root cheap; case: (theorem_4_5 rho fG root cheap runR).
Qed.

(** The same for the cheapest result over all roots. The factor needs Claim 3.1 of the recorded
    tree at the root of [Gstar], which is the ST-Algorithm's part and is not checked. *)
Definition certified_solution (traces : V -> trace) best :=
  let R := graph_of (result (traces best)) in let ST r := tree_of (found (traces r)) in
  [/\ run_all_roots ST R, feasible R, cost R = N.to_nat (its_cost (result (traces best)))
    & forall a b Gstar r, 0 < b <= a -> feasible Gstar -> root_of Gstar r ->
      b * weight (ST r) <= 4 * a * cost Gstar -> b * cost R <= (22 * b + 96 * a) * cost Gstar].

Theorem certify_solution traces best : check_solution members traces best -> certified_solution traces best.
Proof.
move=> ok; have runs := check_solution_sound balls_ok ok.
split=> //; first exact: all_roots_feasible runs.
  by case/andP: ok => /all_vertices /(_ best) /(check_run_sound balls_ok) [].
by move=> a b Gstar r rho fG root cheap; apply: all_roots_factor rho fG root cheap runs.
Qed.
End Conclusions.
