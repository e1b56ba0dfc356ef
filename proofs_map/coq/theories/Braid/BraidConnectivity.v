(** The connectivity of the braid, on numbers: without fewer than λ of them, the ring and the chords join the rest. *)
From KL Require Export Ancestors.
Set Implicit Arguments.
Unset Strict Implicit.

Section Connectivity.
Variables (lam m : nat) (parent : nat -> nat).
Local Notation h := (lam %/ 2).
Local Notation chord_end := (chord_end h m parent).

(** The numbers that are not [gone] survive. No edge between survivors joins the two sides. *)
Variables (gone side : pred nat).
Let gone_before n := count gone (iota 0 n).
Let respects (p : nat * nat) := ~~ gone p.1 -> ~~ gone p.2 -> side p.1 = side p.2.
Hypothesis few : gone_before m < lam.
Hypothesis ring_respects : forall p, p \in ring_pairs h m -> respects p.
Hypothesis chords_respect : odd lam -> forall i, i < m -> respects (i, chord_end i).

Lemma gone_between x y : x <= y -> gone_before y = gone_before x + count gone (iota x (y - x)).
Proof. by move=> order; rewrite -count_cat -iotaD subnKC. Qed.

Lemma gone_grows x y : x <= y -> gone_before x <= gone_before y.
Proof. by move/gone_between ->; apply: leq_addr. Qed.

Lemma gone_run x y : x <= y -> (forall i, x <= i < y -> gone i) -> gone_before y = gone_before x + (y - x).
Proof.
move=> order run; rewrite (gone_between order) (@eq_in_count _ _ predT) ?count_predT ?size_iota // => i.
by rewrite mem_iota subnKC // => /run.
Qed.

(** The first survivor after [x] on the other side comes just after h numbers that are gone. *)
Lemma side_changes x y : x <= y < m -> ~~ gone x -> ~~ gone y -> side y != side x -> exists start,
  [/\ x + h < start <= y, ~~ gone start, side start != side x, gone_before start = gone_before (start - h) + h
    & forall i, x <= i < start -> ~~ gone i -> side i = side x].
Proof.
move=> /andP [order below] x_alive y_alive differ.
pose changed i := [&& x <= i, ~~ gone i & side i != side x].
have y_changed : changed y by apply/and3P.
have [start /and3P [after alive other] first] := ex_minnP (ex_intro changed y y_changed).
have early := first y y_changed.
have same i : x <= i < start -> ~~ gone i -> side i = side x.
  case/andP => later before survives; apply: contraTeq before => differs.
  by rewrite -leqNgt first //; apply/and3P.
have run i : x <= i < start -> start <= i + h -> gone i.
  move=> between near; apply: contraNT other => survives; rewrite -(same i) //; apply/eqP/esym.
  apply: (@ring_respects (i, start)) => //; apply/ring_pairsP; exists i, (start - i).
  by rewrite subnKC ?modn_small; try split=> //; clear -between near early below; lia.
have apart : x != start by apply: contraNneq other => ->.
have far : x + h < start by rewrite ltnNge; apply: contra x_alive; apply: run; rewrite leqnn ltn_neqAle apart.
exists start; split; rewrite ?far //.
by rewrite (@gone_run (start - h) start) => [||i between]; try apply: run; clear -far between || clear -far; lia.
Qed.

(** The first survivor is [f]. *)
Variable f : nat.
Hypotheses (f_alive : ~~ gone f) (f_first : forall i, ~~ gone i -> f <= i).

Lemma gone_before_first i : i < f -> gone i.
Proof. by apply: contraLR; rewrite -leqNgt; apply: f_first. Qed.

(** Otherwise h are gone between the last and the first, and h more where the side changes. That is all who are gone,
    so λ is odd, and the chord of the first survivor ends at the last. *)
Lemma last_survivor_side z : z < m -> ~~ gone z -> (forall i, z < i < m -> gone i) -> side z = side f.
Proof.
move=> below alive rest; apply/eqP/negPn/negP => differ; have order := f_first alive.
have [|start [far _ _ middle _]] := side_changes _ f_alive alive differ; first by rewrite order.
have opening : gone_before f = f by rewrite (@gone_run 0 f) ?subn0 //; apply: gone_before_first.
have closing := gone_run below rest.
have wide : h < m + f - z.
  rewrite ltnNge; apply: contra differ => near; apply/eqP/(@ring_respects (z, f)) => //.
  apply/ring_pairsP; exists z, (m + f - z).
  by rewrite subnKC ?modnDl ?modn_small; try split=> //; clear -near below order; lia.
have [odd_lam paired is_last] : [/\ odd lam, f <= h & tail_start h m + f = z].
  move: (@gone_grows f (start - h)) (@gone_grows start z.+1) few; rewrite /tail_start.
  by clear -far middle opening closing wide below; split; lia.
case/eqP: differ; apply/esym; have := chords_respect odd_lam (leq_ltn_trans order below).
by rewrite /BraidStatement.chord_end paired is_last; apply.
Qed.

(** Otherwise the side changes twice, and h are gone at each change. That is all who are gone, so λ is odd, and the
    chord at the first change ends at a survivor before it. *)
Lemma survivor_side y : y < m -> ~~ gone y -> side y = side f.
Proof.
move=> below alive; apply/eqP/negPn/negP => differ.
pose survives i := (i < m) && ~~ gone i; have y_survives : survives y by apply/andP.
have bounded i : survives i -> i <= m by case/andP => /ltnW.
have [z /andP [z_below z_alive] z_last] := ex_maxnP (ex_intro survives y y_survives) bounded.
have returns : side z = side f.
  apply: last_survivor_side => // i /andP [after i_below]; apply: contraLR after => i_alive.
  by rewrite -leqNgt z_last //; apply/andP.
have [|start [far start_alive other first_run same]] := side_changes _ f_alive alive differ.
  by rewrite f_first.
have order := z_last y y_survives.
have [||next [farther _ _ second_run _]] := side_changes (x := start) _ start_alive z_alive.
- by clear -far order z_below; lia.
- by rewrite returns eq_sym.
have [odd_lam none_gone] : odd lam /\ gone_before (start - h) = 0.
  move: (@gone_grows start (next - h)) (@gone_grows next m) few.
  by clear -farther first_run second_run z_below; lia.
have [start_below positive not_first not_last] :
    [/\ start < m, 0 < start - h, (start <= h) = false & (tail_start h m <= start) = false].
  by rewrite /tail_start; clear -far farther z_below; split; lia.
have earlier : chord_end start < start - h.
  by rewrite /BraidStatement.chord_end not_first not_last ancestor_below_lt.
have end_alive : ~~ gone (chord_end start).
  by move/eqP: none_gone; rewrite eqn0Ngt -has_count => /hasPn; apply; rewrite mem_iota.
case/eqP: other; rewrite (chords_respect odd_lam start_below start_alive end_alive).
by apply: (same _ _ end_alive); rewrite f_first // (leq_trans earlier) ?leq_subr.
Qed.
End Connectivity.
