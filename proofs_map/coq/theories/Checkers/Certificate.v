(** What an exported file proves. It gives a cost matrix, the balls and the recorded runs. *)
From KL Require Export AnchoredChecker.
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
    tree at the root of [Gstar], which is the ST-Algorithm's part and is left to [certified_factor]. *)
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

(** *** The factor, with nothing left to assume

    For each root there are duals: of Garg's algorithm with prices, which the tree exceeds by the factor ρ
    at most, or of the Lagrangian algorithm, with the n and the w of [within_penalty]. *)

Inductive evidence := Priced (rho : nat) of V -> seq listed_dual | Penalty of V -> N * (V -> N) * listed_dual.
Definition factor_of ev := if ev is Priced rho _ then 22 + 96 * rho else 382.

Definition check_within ev (traces : V -> trace) := let sums := tabulate (s_price members) in fun r =>
  let T := found (traces r) in
  let W := N.add (times lam (total_length (its_links T))) (total sums (its_terminals T)) in
  uniq (its_terminals T) && match ev with
  | Priced rho duals => (0 < rho) && check_duals (N.of_nat (2 * rho)) (fun u => times rho (sums u)) [:: r] W (duals r)
  | Penalty dual => let: (n, w, D) := dual r in
      [&& N.leb (N.of_nat 1) n, all (fun u => N.leb (w u) (N.mul (times 5 n) (sums u)) ||
            N.leb W (times 5 (N.add (N.add (sums r) (times lam (price r u))) (sums u)))) vertices
        & check_duals (times 5 n) w [:: r] (N.mul n W) [:: D]]
  end.

Definition certified_factor traces best factor := certified_solution traces best /\
  forall Gstar, feasible Gstar -> cost (graph_of (result (traces best))) <= factor * cost Gstar.

Lemma sumsE u : N.to_nat (tabulate (s_price members) u) = s u.
Proof. by rewrite tabulateE (s_priceE balls_ok). Qed.

Theorem certify_factor traces best ev : check_solution members traces best ->
  all (check_within ev traces) vertices -> certified_factor traces best (factor_of ev).
Proof.
move=> ok /all_vertices within; split=> [|G fG]; first exact: certify_solution.
have runs := check_solution_sound balls_ok ok.
have weightE T : uniq (its_terminals T) -> weight (tree_of T) =
    N.to_nat (N.add (times lam (total_length (its_links T))) (total (tabulate (s_price members)) (its_terminals T))).
  by move=> U; rewrite addE timesE total_lengthE totalE sum_uniq // (eq_bigr _ (fun u _ => sumsE u)).
have root r : [set r] = set_of_list [:: r] by apply/setP => u; rewrite !inE.
case: ev within => [rho duals|dual] within.
  apply: priced_factor fG runs => [|r]; first by case/and3P: (within best).
  case/and3P: (within r) => U _; rewrite /within_priced weightE // root.
  by rewrite -{2}[2 * rho]Nnat.Nat2N.id; apply: check_duals_sound => // u; rewrite timesE sumsE.
apply: penalty_factor fG runs => r; case/andP: (within r) => U.
case: (dual r) => -[n w] D /and3P [pos /all_vertices far bound]; exists (N.to_nat n), (fun u => N.to_nat (w u)).
split=> [|u|]; first by rewrite lebE in pos.
  move: (far u); rewrite !lebE -weightE // mulE !timesE !addE timesE priceE !sumsE ltnNge.
  by case/orP => ->.
by rewrite weightE // root -timesE -mulE; apply: check_duals_sound bound.
Qed.

(** *** The anchored algorithm *)

Definition check_anchored := check_rounds members (tabulate (s_price members)).

Definition certified_anchored rounds result := let R := graph_of result in
  [/\ anchored_run (map round_of rounds) R, node_feasible R, feasible R, cost R = N.to_nat (its_cost result)
    & forall Gstar, feasible Gstar \/ node_feasible Gstar -> cost R <= 16 * cost Gstar].

Theorem certify_anchored rounds result : check_anchored rounds result -> certified_anchored rounds result.
Proof.
case/(check_rounds_sound (balls_ok := balls_ok) sumsE) => run within costR; have ok := feasible_anchored run.
by split=> // [|G [|/node_feasible_feasible] fG]; [apply: node_feasible_feasible | apply: sixteen fG run within ..].
Qed.
End Conclusions.
