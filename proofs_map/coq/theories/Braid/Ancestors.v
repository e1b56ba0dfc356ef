(** Ancestors, the ring and the chords, on the numbers of a tree. *)
From KL Require Export BraidStatement Sums.
Set Implicit Arguments.
Unset Strict Implicit.

(** * Ancestors *)

(** Each number below [m] comes after its parent, but for the root 0, which is its own. *)
Definition descending m (parent : nat -> nat) := forall i, i < m -> parent i <= i.-1.

Lemma ordered_descending h m parent : ordered_tree h m parent -> descending m parent.
Proof. by case=> root earlier _ _ [|i] below; [rewrite root | apply: (earlier i.+1)]. Qed.

Section Ancestors.
Variables (m : nat) (parent : nat -> nat).
Hypothesis down : descending m parent.
Local Notation ancestors := (ancestors parent).
Local Notation ancestor_below := (ancestor_below parent).

(** Induction from the root to the leaves. *)
Lemma parent_ind (P : nat -> Prop) :
  P 0 -> (forall i, 0 < i < m -> parent i < i -> P (parent i) -> P i) -> forall i, i < m -> P i.
Proof.
move=> root child; elim/ltn_ind => -[// | i] IH below.
by apply: child (IH _ _ _); move: (down below); lia.
Qed.

Lemma iter_parent n i : i < m -> iter n parent i <= i - n.
Proof. by move=> below; elim: n => [|n IH] /=; [lia | move: (@down (iter n parent i)); lia]. Qed.

Lemma ancestorsP s i : i < m -> reflect (exists n, s = iter n parent i) (s \in ancestors i).
Proof.
move=> below; apply: (iffP trajectP) => [[n _ ->] | [n ->]]; first by exists n.
have [short | long] := leqP n i; first by exists n.
have at_root j : i <= j -> iter j parent i = 0 by move: (iter_parent j below); lia.
by exists i; rewrite // !at_root // ltnW.
Qed.

Lemma ancestor_le s i : i < m -> s \in ancestors i -> s <= i.
Proof. by move=> below /(ancestorsP _ below) [n ->]; apply: leq_trans (iter_parent n below) (leq_subr _ _). Qed.

Lemma mem_ancestors s i : i < m -> (s \in ancestors i) = (s == i) || (s \in ancestors (parent i)).
Proof.
move=> below; have next : parent i < m by move: (down below); lia.
apply/(ancestorsP _ below)/predU1P => [[[|n] ->] | [-> | /(ancestorsP _ next) [n ->]]].
- by left.
- by right; apply/(ancestorsP _ next); exists n; rewrite iterSr.
- by exists 0.
by exists n.+1; rewrite iterSr.
Qed.

(** The recursion that the source's loop follows. *)
Lemma ancestor_belowE bound i : i < m ->
  ancestor_below bound i = if i < bound then i else ancestor_below bound (parent i).
Proof.
move=> below; rewrite /BraidStatement.ancestor_below; case: ifP => low.
  apply/eqP; rewrite eqn_leq [X in _ && X](leq_bigmax_seq i) ?mem_head // andbT.
  by apply/bigmax_leqP_seq => a /(ancestor_le below).
apply/anti_leq/andP; split; apply/bigmax_leqP_seq => a listed lower; apply: (leq_bigmax_seq a) => //.
  by move: listed lower; rewrite (mem_ancestors _ below) => /predU1P [-> | //]; rewrite low.
by rewrite (mem_ancestors _ below) listed orbT.
Qed.

Lemma ancestor_below_lt bound i : 0 < bound -> ancestor_below bound i < bound.
Proof. by case: bound => // bound _; apply/bigmax_leqP_seq. Qed.

(** A subtree holds the ancestor if it holds [i] and begins below the bound, and only then. *)
Lemma ancestors_below s bound i : 0 < bound -> i < m ->
  (s \in ancestors (ancestor_below bound i)) = (s < bound) && (s \in ancestors i).
Proof.
move=> positive; have stays j : j < m -> j < bound ->
    (s \in ancestors (ancestor_below bound j)) = (s < bound) && (s \in ancestors j).
  move=> below low; rewrite ancestor_belowE // low andb_idl // => /(ancestor_le below); lia.
move=> /[dup]; move: i; apply: parent_ind => [|i _ earlier IH] below; first exact: stays.
have [low | high] := ltnP i bound; first exact: stays.
by rewrite ancestor_belowE // ltnNge high IH ?(mem_ancestors _ below); lia.
Qed.
End Ancestors.

(** * The ring and the chords *)

(** A number below 2m wraps round the ring at most once. *)
Lemma wrap_once m x : x < m + m -> x %% m = if x < m then x else x - m.
Proof.
move=> below; case: (ltnP x m) => [/modn_small // | wraps].
by rewrite -{1}(subnK wraps) modnDr modn_small // ltn_subLR.
Qed.

Lemma ring_pairsP h m p :
  reflect (exists i step, [/\ i < m, 0 < step <= h & p = (i, (i + step) %% m)]) (p \in ring_pairs h m).
Proof.
apply: (iffP allpairsP) => [[[i step] []] | [i [step [below short ->]]]].
  by rewrite !mem_iota; exists i, step.
by exists (i, step); rewrite !mem_iota.
Qed.

(** A pair of two different numbers below [m]. *)
Definition proper_pair m (p : nat * nat) := [&& p.1 < m, p.2 < m & p.1 != p.2].

Lemma ring_pairs_proper h m : h < m -> all (proper_pair m) (ring_pairs h m).
Proof.
move=> large; apply/allP => _ /ring_pairsP [i [step [below short ->]]].
by rewrite /proper_pair /= wrap_once; [case: ifP | ]; lia.
Qed.

Lemma chord_pairs_proper h m parent : h.+1 < m -> all (proper_pair m) (chord_pairs h m parent).
Proof.
move=> large; rewrite all_map; apply/allP => i; rewrite mem_iota /= /proper_pair /chord_end /tail_start /=.
by move: (@ancestor_below_lt parent (i - h) i); case: ifP; last case: ifP; lia.
Qed.
