(** When an event is due after a history, as Python computes it.

    The events of the history need not have come first, so these numbers may be negative. They are linear in the
    costs and the prizes, each division is exact, and each event lengthens them by at most four bits. *)
From Coq Require Export ZArith.
From KL Require Export GargGrowth GargClusters.
Set Implicit Arguments.
Unset Strict Implicit.

Section Coming.
Context {V : finType}.
Variable R : {set V}.
Implicit Types (h : seq (event V)) (ev : event V) (v : V).

(** A coming event happens if no other comes first. *)
Definition coming h ev := legal R h ev && (0 < speed h ev).
Fixpoint foreseen h := if h is ev :: before then coming before ev && foreseen before else true.
Definition grows h v := (v \in R) && ~~ is_spent h (cluster h v).

Lemma coming_legal h ev : coming h ev -> legal R h ev.
Proof. by case/andP. Qed.

Lemma foreseen_history h : foreseen h -> history R h.
Proof. by elim: h => //= ev h IH /andP [/coming_legal -> /IH]. Qed.

Lemma speed_grows h e : legal R h (inl e) -> speed h (inl e) = grows h e.1 + grows h e.2.
Proof. by case/and3P => uR vR _; rewrite /grows uR vR. Qed.

Lemma coming_speed h ev : coming h ev -> speed h ev = 1 \/ speed h ev = 2 /\ exists e, ev = inl e.
Proof.
case/andP => _; case: ev => [e|S] /=; last by left.
by case: (is_spent _ _); case: (is_spent _ _) => // _; [left | left | right; split=> //; exists e].
Qed.

Lemma touched_region h ev : history R h -> legal R h ev -> touched h ev \subset R.
Proof.
move=> ok; case: ev => [e /and3P [uR vR _]|S /andP [top _]]; last exact/(cluster_region ok)/outermost_is.
by rewrite subUset !(cluster_region ok) ?outermost_is ?outermost_cluster.
Qed.

Lemma grows_merged h e v : history R h -> legal R h (inl e) ->
  grows (inl e :: h) v = (v \in touched h (inl e)) || grows h v.
Proof.
move=> ok new; rewrite /grows cluster_merged /is_spent in_cons.
case: ifP => // /(subsetP (touched_region ok new)) ->.
by apply: contra (union_unlisted new) => /(spent_cluster ok) /is_cluster_listed.
Qed.

Lemma grows_spent h S v : legal R h (inr S) -> grows (inr S :: h) v = (v \notin S) && grows h v.
Proof.
case/andP => top _; rewrite /grows /is_spent in_cons negb_or andbCA; congr (~~ _ && _).
by rewrite [cluster _ _]/=; apply/eqP/idP => [[<-]|/(outermost_at top) <- //]; apply: cluster_self.
Qed.

Lemma finished_grows h : finished R h = ~~ [exists v, grows h v].
Proof. by rewrite negb_exists; apply: eq_forallb => v; rewrite negb_and negbK implybE. Qed.
End Coming.

(** The lists [base], [y] and [potential] of Python's [Growth]. *)
Record clocks (V : finType) := Clocks { base : V -> Z; offset : {set V} -> Z; potential : {set V} -> Z }.

Section Due.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R : {set V}).
Implicit Types (h : seq (event V)) (ev : event V) (A : {set V}) (v : V) (a : clocks V) (d t : nat).
Local Notation coming := (coming R).
Local Notation foreseen := (foreseen R).
Local Notation grows := (grows R).

(** At the level t/d the prize of [v] is [prize_at d t v]/d. Times are in units of 1/[ticks d]. *)
Definition prize_at d t v := (v \in R) * (t + d * ((v \in roots) * bonus) - d * w v).
Definition ticks d := d * 2 ^ #|V|.

Definition first_clocks d t :=
  let first_potential A := if [pick v in A] is Some v then Z.of_nat (prize_at d t v * 2 ^ #|V|) else 0%Z in
  Clocks (fun=> 0%Z) (fun=> 0%Z) first_potential.

(** The slack that [ev] would have had at time 0, if all had always grown as it does now. *)
Definition gap d a ev : Z := match ev with
  | inl e => Z.of_nat (pair_cost e.1 e.2 * ticks d) - base a e.1 - base a e.2
  | inr A => potential a A - offset a A
  end.
Definition due_by d h a ev := (gap d a ev / Z.of_nat (speed h ev))%Z.

Definition only_if (test : bool) z := if test then z else 0%Z.

(** The clocks after [ev] has happened at the time [now]. *)
Definition clocks_after h a ev (now : Z) : clocks V := match ev with
  | inl e =>
    let union := touched h ev in
    let stopped A := (offset a A + only_if ((A == cluster h e.1) && grows h e.1) now
                                 + only_if ((A == cluster h e.2) && grows h e.2) now)%Z in
    let unused v := (potential a (cluster h v) - stopped (cluster h v))%Z in
    Clocks (fun v => base a v - only_if ((v \in union) && ~~ grows h v) now)%Z
           (fun A => if A == union then (- now)%Z else stopped A)
           (fun A => if A == union then (unused e.1 + unused e.2)%Z else potential a A)
  | inr spent =>
    Clocks (fun v => base a v + only_if (v \in spent) now)%Z
           (fun A => offset a A + only_if (A == spent) now)%Z
           (potential a)
  end.

Fixpoint clocks_at d t h :=
  if h is ev :: before then
    let a := clocks_at d t before in clocks_after before a ev (due_by d before a ev)
  else first_clocks d t.
Definition due d t h ev := due_by d h (clocks_at d t h) ev.

Definition all_clocks (P : Z -> Prop) a :=
  [/\ forall v, P (base a v), forall A, P (offset a A) & forall A, P (potential a A)].

(** ** Each division is exact *)

Lemma multiples_after m h a ev now :
  all_clocks (Z.divide m) a -> (m | now)%Z -> all_clocks (Z.divide m) (clocks_after h a ev now).
Proof.
case=> bases offsets potentials multiple.
have maybe test : (m | only_if test now)%Z by case: test; last exact: Z.divide_0_r.
have opposite : (m | - now)%Z by apply/Z.divide_opp_r.
case: ev => [e|S]; split=> A; cbn [base offset potential clocks_after]; do ?case: ifP => _;
  by auto 7 using Z.divide_add_r, Z.divide_sub_r.
Qed.

(** The power of 2 that divides every number after [h]. *)
Definition grain h := Z.of_nat (2 ^ (#|V| - size (merges h))).

Lemma grain_divides h n : (grain h | Z.of_nat (n * 2 ^ #|V|))%Z.
Proof.
have /dvdnP [q ->] : 2 ^ (#|V| - size (merges h)) %| n * 2 ^ #|V| by rewrite dvdn_mull // dvdn_exp2l // leq_subr.
by exists (Z.of_nat q); rewrite Nat2Z.inj_mul.
Qed.

Lemma grain_halves h e : history R h -> grain h = (2 * grain (inl e :: h))%Z.
Proof. by move/(few_merges e.1)/subnSK; rewrite /grain [merges _]/= size_rcons => <-; rewrite expnS Nat2Z.inj_mul. Qed.

Lemma exact_step d h a ev : history R h -> coming h ev -> all_clocks (Z.divide (grain h)) a ->
  (Z.of_nat (speed h ev) * due_by d h a ev)%Z = gap d a ev /\ (grain (ev :: h) | due_by d h a ev)%Z.
Proof.
move=> ok soon [bases offsets potentials]; rewrite /due_by.
have [q ->] : (grain h | gap d a ev)%Z.
  case: (ev) => [e|S]; do !apply: Z.divide_sub_r => //.
  by rewrite mulnA; apply: grain_divides.
case/coming_speed: soon => [->|[-> [e ->]]].
  rewrite Z.div_1_r; split; first exact: Z.mul_1_l.
  apply: Z.divide_mul_r; case: ev => [e|S]; last exact: Z.divide_refl.
  by exists 2%Z; apply: grain_halves.
rewrite (grain_halves e ok); move: (grain _) => g.
have -> : (q * (2 * g) = q * g * Z.of_nat 2)%Z by lia.
by rewrite Z.div_mul //; split; [lia | exists q].
Qed.

Lemma clocks_multiples d t h : foreseen h -> all_clocks (Z.divide (grain h)) (clocks_at d t h).
Proof.
elim: h => [_|ev h IH /andP [soon known]].
  split=> A /=; try exact: Z.divide_0_r.
  by case: pickP => [v _|_]; [apply: grain_divides | apply: Z.divide_0_r].
have ok := foreseen_history known.
have [_] := exact_step d ok soon (IH known); apply: multiples_after.
case: ev {soon} => [e|S]; last exact: IH.
have half z : (grain h | z)%Z -> (grain (inl e :: h) | z)%Z.
  by apply: Z.divide_trans; exists 2%Z; apply: grain_halves.
by have [? ? ?] := IH known; split=> ?; apply: half.
Qed.

Lemma due_exact d t h ev : foreseen h -> coming h ev ->
  (Z.of_nat (speed h ev) * due d t h ev)%Z = gap d (clocks_at d t h) ev.
Proof. by move=> known soon; case: (exact_step d (foreseen_history known) soon (clocks_multiples d t known)). Qed.

(** ** Between two levels, each due time is affine in the level *)

Section Affine.
Variables lo hi d t : nat.
Hypothesis inside : d * lo <= t <= d * hi.
Hypothesis no_price_between : forall v, v \in R ->
  (w v <= lo + (v \in roots) * bonus) || (hi + (v \in roots) * bonus <= w v).

Let span := (Z.of_nat hi - Z.of_nat lo)%Z.
Let low_share := (Z.of_nat d * Z.of_nat hi - Z.of_nat t)%Z.
Let high_share := (Z.of_nat t - Z.of_nat d * Z.of_nat lo)%Z.
Let mixes z low high := (span * z = low_share * low + high_share * high)%Z.

Let mixes_0 : mixes 0 0 0.
Proof. by rewrite /mixes !Z.mul_0_r. Qed.

Let mixes_add z1 z2 z3 y1 y2 y3 : mixes z1 z2 z3 -> mixes y1 y2 y3 -> mixes (z1 + y1) (z2 + y2) (z3 + y3).
Proof. by rewrite /mixes !Z.mul_add_distr_l => -> ->; ring. Qed.

Let mixes_sub z1 z2 z3 y1 y2 y3 : mixes z1 z2 z3 -> mixes y1 y2 y3 -> mixes (z1 - y1) (z2 - y2) (z3 - y3).
Proof. by rewrite /mixes !(Z.mul_sub_distr_l span) => -> ->; ring. Qed.

Let mixes_scale m n1 n2 n3 : mixes (Z.of_nat n1) (Z.of_nat n2) (Z.of_nat n3) ->
  mixes (Z.of_nat (n1 * m)) (Z.of_nat (n2 * m)) (Z.of_nat (n3 * m)).
Proof. by rewrite /mixes !Nat2Z.inj_mul Z.mul_assoc => ->; ring. Qed.

Let prizes_mix v : mixes (Z.of_nat (prize_at d t v)) (Z.of_nat (prize_at 1 lo v)) (Z.of_nat (prize_at 1 hi v)).
Proof.
rewrite /prize_at; case: (boolP (v \in R)) => [/no_price_between|_]; last exact: mixes_0.
rewrite !mul1n /mixes /span /low_share /high_share; move: (_ * bonus) (w v) => extra price.
case/andP: inside => above below; case: (posnP d) => [zero _|positive].
  by move: below; rewrite zero leqn0 => /eqP ->; rewrite !mul0n /= Z.mul_0_r.
have rising : lo <= hi by rewrite -(leq_pmul2l positive) (leq_trans above).
case/orP => [cheap|dear].
  have earns : d * price <= t + d * extra by move: (leq_mul (leqnn d) cheap) above; clear; lia.
  have earns_high : price <= hi + extra by move: cheap rising; clear; lia.
  by rewrite !Nat2Z.inj_sub ?Nat2Z.inj_add ?Nat2Z.inj_mul; try exact/leP; ring.
have -> : t + d * extra - d * price = 0 by move: (leq_mul (leqnn d) dear) below; clear; lia.
have -> : lo + extra - price = 0 by move: dear rising; clear; lia.
by rewrite (eqP dear); apply: mixes_0.
Qed.

Let clocks_mix h := let: (a, low, high) := (clocks_at d t h, clocks_at 1 lo h, clocks_at 1 hi h) in
  [/\ forall v, mixes (base a v) (base low v) (base high v),
      forall A, mixes (offset a A) (offset low A) (offset high A)
    & forall A, mixes (potential a A) (potential low A) (potential high A)].

Let dues_mix h ev : foreseen h -> coming h ev -> clocks_mix h ->
  mixes (due d t h ev) (due 1 lo h ev) (due 1 hi h ev).
Proof.
move=> known soon [bases offsets potentials].
have : mixes (gap d (clocks_at d t h) ev) (gap 1 (clocks_at 1 lo h) ev) (gap 1 (clocks_at 1 hi h) ev).
  case: (ev) => [e|S]; do !apply: mixes_sub => //.
  by rewrite /mixes /span /low_share /high_share !Nat2Z.inj_mul; ring.
rewrite -!due_exact // /mixes.
by case/coming_speed: soon => [|[]] ->; clear; lia.
Qed.

Lemma due_affine h ev : foreseen h -> coming h ev ->
  ((Z.of_nat hi - Z.of_nat lo) * due d t h ev =
   (Z.of_nat d * Z.of_nat hi - Z.of_nat t) * due 1 lo h ev +
   (Z.of_nat t - Z.of_nat d * Z.of_nat lo) * due 1 hi h ev)%Z.
Proof.
move=> known soon; apply: dues_mix => //; elim: h known {ev soon} => [_|ev h IH /andP [soon known]].
  split=> A //=; case: pickP => // v _.
  exact/mixes_scale/prizes_mix.
have now := dues_mix known soon (IH known).
have maybe test : mixes (only_if test (due d t h ev)) (only_if test (due 1 lo h ev)) (only_if test (due 1 hi h ev)).
  by case: test.
have opposite := mixes_sub mixes_0 now.
have [bases offsets potentials] := IH known.
rewrite /clocks_mix ![clocks_at _ _ (_ :: _)]/= -!/(due _ _ h ev).
move: (due d t h ev) (due 1 lo h ev) (due 1 hi h ev) maybe opposite => z low high maybe opposite {soon now}.
case: ev => [e|S]; split=> A; cbn [base offset potential clocks_after]; do ?case: ifP => _; by auto 7.
Qed.
End Affine.

(** ** The numbers stay short *)

Section Bound.
Variables t M : nat.
Hypothesis costs_below : forall u v, u \in R -> v \in R -> u != v -> pair_cost u v <= M.
Hypothesis prizes_below : forall v, v \in R -> prize_at 1 t v <= M.

Let limit h := Z.of_nat (16 ^ size h * 2 ^ #|V| * M).
Let within bound z := (- bound <= z <= bound)%Z.

Let below_limit h n : n <= M -> (0 <= Z.of_nat (n * 2 ^ #|V|) <= limit h)%Z.
Proof.
move=> small; suff : n * 2 ^ #|V| <= 16 ^ size h * 2 ^ #|V| * M by rewrite /limit; clear; lia.
by rewrite mulnAC leq_mul // (leq_trans small) // leq_pmull // expn_gt0.
Qed.

Let limit_step ev h : limit (ev :: h) = (16 * limit h)%Z.
Proof. by rewrite /limit [size _]/= expnS -!mulnA Nat2Z.inj_mul. Qed.

Let due_within h ev : foreseen h -> coming h ev -> all_clocks (within (limit h)) (clocks_at 1 t h) ->
  within (3 * limit h) (due 1 t h ev).
Proof.
move=> known soon [bases offsets potentials].
have : within (3 * limit h) (gap 1 (clocks_at 1 t h) ev).
  case: ev soon => [e /coming_legal /and3P [uR vR apart]|S _]; rewrite /gap /within.
    have ends : e.1 != e.2 by apply: contraNneq apart => ->; apply: cluster_self.
    move: (bases e.1) (bases e.2) (below_limit h (costs_below uR vR ends)); rewrite /within /ticks mul1n.
    by move: (Z.of_nat _) (limit h) => ? ?; clear; lia.
  by move: (offsets S) (potentials S); rewrite /within; move: (limit h) => ?; clear; lia.
rewrite -due_exact // /within; move: (limit h) => ?.
by case/coming_speed: soon => [|[]] ->; clear; lia.
Qed.

Let clocks_within h : foreseen h -> all_clocks (within (limit h)) (clocks_at 1 t h).
Proof.
elim: h => [_|ev h IH /andP [soon known]].
  have small n : n <= M -> within (limit [::]) (Z.of_nat (n * 2 ^ #|V|)).
    by move/(below_limit [::]); rewrite /within; move: (Z.of_nat _) (limit _) => ? ?; clear; lia.
  split=> A /=; try exact: (small 0).
  case: pickP => [v _|_]; [apply: small | exact: (small 0)].
  by case: (boolP (v \in R)) => [/prizes_below //|/negbTE out]; rewrite /prize_at out.
rewrite limit_step [clocks_at _ _ _]/= -/(due 1 t h ev).
move: (limit h) (clocks_at 1 t h) (due 1 t h ev) (IH known) (due_within known soon (IH known)).
move=> bound a now [bases offsets potentials] timely.
have maybe test : within (3 * bound) (only_if test now).
  by case: test => //; move: timely; rewrite /within /only_if; clear; lia.
have add x y z z' : within x z -> within y z' -> within (x + y) (z + z') by rewrite /within; clear; lia.
have sub x y z z' : within x z -> within y z' -> within (x + y) (z - z') by rewrite /within; clear; lia.
have widen x z : within x z -> (0 <= bound -> x <= 16 * bound)%Z -> within (16 * bound) z.
  by move: timely; rewrite /within; clear; lia.
have opposite : within (3 * bound) (- now) by move: timely; rewrite /within; clear; lia.
have stopped A test test' := add _ _ _ _ (add _ _ _ _ (offsets A) (maybe test)) (maybe test').
have unused A test test' := sub _ _ _ _ (potentials A) (stopped A test test').
case: ev {soon} => [e|S]; split=> A; cbn [base offset potential clocks_after]; do ?case: ifP => _.
- by apply: widen (sub _ _ _ _ (bases _) (maybe _)) _; clear; lia.
- by apply: widen opposite _; clear; lia.
- by apply: widen (stopped _ _ _) _; clear; lia.
- by apply: widen (add _ _ _ _ (unused _ _ _) (unused _ _ _)) _; clear; lia.
- by apply: widen (potentials _) _; clear; lia.
- by apply: widen (add _ _ _ _ (bases _) (maybe _)) _; clear; lia.
- by apply: widen (add _ _ _ _ (offsets _) (maybe _)) _; clear; lia.
by apply: widen (potentials _) _; clear; lia.
Qed.

Lemma due_bound h ev : foreseen h -> coming h ev ->
  (Z.abs (due 1 t h ev) <= Z.of_nat (16 ^ (size h).+1 * 2 ^ #|V| * M))%Z.
Proof.
move=> known soon; move: (due_within known soon (clocks_within known)).
rewrite -[Z.of_nat _]/(limit (ev :: h)) limit_step /within.
by move: (limit h) => ?; clear; lia.
Qed.
End Bound.
End Due.
