(** The cost of the braid. An edge of H costs at most its path in T, and at most b edges pass over an edge of T. *)
From KL Require Export Ancestors.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma sum_iota_between n x y : \sum_(i <- iota 0 n) (x <= i < y) = minn n y - x.
Proof. by rewrite -sum_between -(big_mkord xpredT (fun i => x <= i < y : nat)) /index_iota subn0. Qed.

Section Crossing.
Variables (h m : nat) (parent : nat -> nat).
Hypothesis ordered : ordered_tree h m parent.
Let down := ordered_descending ordered.
Local Notation ancestors := (ancestors parent).
Local Notation chord_end := (chord_end h m parent).
Local Notation tail := (tail_start h m).

(** The path in T between the two numbers uses the edge from [s] to its parent. *)
Definition crosses s (p : nat * nat) := (s \in ancestors p.1) != (s \in ancestors p.2).

(** A distance [d] between two numbers is at most the sum of [d] along their path. *)
Lemma path_bound (d : nat -> nat -> nat) :
  (forall x, d x x = 0) -> (forall x y, d x y = d y x) -> (forall x y z, d x z <= d x y + d y z) ->
  forall x y, x < m -> y < m -> d x y <= \sum_(s <- iota 1 m.-1) crosses s (x, y) * d (parent s) s.
Proof.
move=> refl sym triangle x y; have [n] := ubnP (x + y); elim: n x y => // n IH x y.
wlog order : x y / y < x => [ordered_case | small x_below y_below].
  case: (ltngtP y x) => [/ordered_case // | /ordered_case swapped | ->]; last by rewrite refl.
  by rewrite addnC sym /crosses => *; under eq_bigr do rewrite eq_sym; apply: swapped.
have earlier : parent x < x by move: (down x_below); lia.
have outside z : z < x -> (x \in ancestors z) = false.
  by move=> before; apply: contraTF (before) => /(ancestor_le down); lia.
apply: leq_trans (triangle x (parent x) y) _; apply: leq_trans (leq_add (leqnn _) (IH _ _ _ _ y_below)) _; try lia.
have listed : x \in iota 1 m.-1 by rewrite mem_iota; lia.
rewrite !(bigD1_seq x) ?iota_uniq // /crosses; cbn [fst snd]; rewrite mem_head !outside // sym.
apply: leq_add; first by rewrite mul1n.
by apply: leq_sum => s /negbTE other; rewrite (mem_ancestors down _ x_below) other.
Qed.

Variable s : nat.
Hypothesis proper : 0 < s < m.

(** The subtree is an interval, and at most [step] edges of that step pass each of its two borders. *)
Lemma step_crossings step : step < m -> \sum_(i <- iota 0 m) crosses s (i, (i + step) %% m) <= 2 * step.
Proof.
move=> short; have [stop inside interval] := subtree_interval _ _ _ ordered s proper.
pose near i := (stop - step <= i < stop) + (s - step <= i < s) + (m + s - step <= i < m).
apply: (@leq_trans (\sum_(i <- iota 0 m) near i)); last by rewrite !big_split /= !sum_iota_between; lia.
apply: leq_sum_seq => i; rewrite mem_iota /crosses /near => /andP [_ below]; cbn [fst snd].
rewrite !interval ?ltn_pmod //; last lia.
by rewrite wrap_once; [case: ifP | ]; lia.
Qed.

Lemma ring_crossings : h < m -> \sum_(p <- ring_pairs h m) crosses s p <= h * h.+1.
Proof.
rewrite big_allpairs_dep exchange_big; elim: (h) => [|n IH] short; first by rewrite big_nil.
rewrite -[in iota 1 _](addn1 n) iotaD big_cat big_seq1.
by apply: leq_trans (leq_add (IH (ltnW short)) (step_crossings short)) _; lia.
Qed.

(** Only the first h + 1 numbers of the subtree can own a chord that leaves it. *)
Let leaves i := (s \in ancestors i) && (s \notin ancestors (chord_end i)).

Lemma leaving_owner i : i < m -> leaves i -> s <= i < s + h.+1.
Proof.
move=> below /andP [inside]; rewrite (ancestor_le down below inside) addnS ltnS /BraidStatement.chord_end.
case: ifP => first; first lia.
case: ifP => last; first by move=> _; apply: (last_subtrees_small _ _ _ ordered) inside; lia.
by rewrite (ancestors_below down) ?inside; lia.
Qed.

(** The chords, with each paired one listed once. *)
Definition distinct_chords := [seq (i, chord_end i) | i <- iota 0 tail].

(** A chord that leaves the subtree has an owner in it. *)
Lemma chord_crossings : h < tail -> \sum_(p <- distinct_chords) crosses s p <= h.+1.
Proof.
move=> large; have whole : m = tail + h.+1 by move: large; rewrite /tail_start; lia.
apply: (@leq_trans (\sum_(i <- iota 0 m) leaves i)); last first.
  apply: (@leq_trans (\sum_(i <- iota 0 m) (s <= i < s + h.+1))); last by rewrite sum_iota_between; lia.
  by apply: leq_sum_seq => i; rewrite mem_iota => /andP [_ /leaving_owner]; case: (leaves i) => // ->.
rewrite big_map [in iota 0 m]whole iotaD addnC iotaDl -[in iota 0 tail](subnKC large) iotaD !big_cat big_map.
rewrite [leqRHS]addnAC -big_split; apply: leq_add; apply: leq_sum_seq => i.
all: rewrite mem_iota /crosses /leaves /BraidStatement.chord_end; cbn [fst snd] => range.
  have [-> ->] : (i <= h) = true /\ (tail + i <= h) = false by lia.
  by rewrite leq_addr addKn; do 2 case: (s \in _).
have [-> ->] : (i <= h) = false /\ (tail <= i) = false by lia.
rewrite (ancestors_below down); try lia.
by case: (s \in _); case: (s < _).
Qed.
End Crossing.
