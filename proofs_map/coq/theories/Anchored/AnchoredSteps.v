(** The steps of an anchored round as [anchored/steps.py] computes them, and why they are those of the model. *)
From KL Require Export Anchored.
Set Implicit Arguments.
Unset Strict Implicit.

(** A [Turn] of the trace. *)
Record turn {inst : Instance} := Turn { turn_vertex : V; centre : V; opened_at : option V; newly_covered : {set V} }.

Section Scan.
Context {inst : Instance} {balls : Balls inst}.
Variables (anchor : V -> V) (K : {set V}).
Implicit Types (u v : V) (seen : seq V).
Local Notation openers := (openers anchor).
Local Notation covered_by := (covered_by anchor K).

Definition centres_of seen := map anchor (openers seen).

(** The turn of [u], after those of [seen]. *)
Definition turn_of seen u (x := anchor u) :=
  match ohead [seq p <- centres_of seen | are_close x p] with
  | Some p => Turn u p None ([set u] :\: covered_by seen)
  | None => if x \in K then Turn u x (Some x) ((u |: (x |: ball x)) :\: covered_by seen)
            else Turn u x (Some u) ((x |: ball x) :\: covered_by seen)
  end.

Definition opens seen u := ~~ has (are_close (anchor u)) (centres_of seen).

Fixpoint turns_after seen rest :=
  if rest is u :: later then turn_of seen u :: turns_after (rcons seen u) later else [::].
Definition turns_of := turns_after [::].

Lemma turns_of_rcons seen u : turns_of (rcons seen u) = rcons (turns_of seen) (turn_of seen u).
Proof.
rewrite /turns_of -[in turn_of seen](cat0s seen); elim: seen [::] => [|v seen IH] before /=; first by rewrite cats0.
by rewrite IH cat_rcons.
Qed.

Lemma vertices_of_turns seen : map turn_vertex (turns_of seen) = seen.
Proof.
elim/last_ind: seen => // seen u IH; rewrite turns_of_rcons map_rcons IH /turn_of.
by case: (ohead _) => //; case: ifP.
Qed.

Lemma size_turns_of seen : size (turns_of seen) = size seen.
Proof. by rewrite -(size_map turn_vertex) vertices_of_turns. Qed.

Lemma openers_next seen u : openers (rcons seen u) = if opens seen u then rcons (openers seen) u else openers seen.
Proof. by rewrite openers_rcons /opens has_map if_neg. Qed.

Lemma no_close_centre seen u : (ohead [seq p <- centres_of seen | are_close (anchor u) p] == None) = opens seen u.
Proof. by rewrite /opens has_filter; case: (filter _ _). Qed.

Lemma opened_at_turn seen u : opened_at (turn_of seen u) = if opens seen u then Some (place anchor K u) else None.
Proof. by rewrite /turn_of /place -no_close_centre; case: (ohead _) => //; case: ifP. Qed.

Lemma centre_of_opening seen u : opens seen u -> centre (turn_of seen u) = anchor u.
Proof. by rewrite /turn_of -no_close_centre => /eqP ->; case: ifP. Qed.

Lemma opens_new_centre seen u : opens seen u -> anchor u \notin centres_of seen.
Proof. by apply: contra => old; apply/hasP; exists (anchor u); rewrite ?close_refl. Qed.

Lemma centres_uniq seen : uniq (centres_of seen).
Proof.
elim/last_ind: seen => // seen u IH; rewrite /centres_of openers_next; case: ifP => // /opens_new_centre new.
by rewrite map_rcons rcons_uniq new.
Qed.

Lemma in_openers_last seen u : u \notin seen -> (u \in openers (rcons seen u)) = opens seen u.
Proof.
move=> new; rewrite openers_next; case: ifP => _; first by rewrite mem_rcons mem_head.
by apply: contraNF new; apply/mem_subseq/openers_subseq.
Qed.

Lemma covered_by_nil : covered_by [::] = set0.
Proof. by apply/setP => u; rewrite in_setU in_bigcup !inE. Qed.

Lemma added_is_new seen u : [disjoint newly_covered (turn_of seen u) & covered_by seen].
Proof.
by rewrite /turn_of disjoints_subset; case: (ohead _) => [p|]; [|case: ifP => _]; rewrite /= setDE subsetIr.
Qed.

Lemma covered_by_rcons seen u :
  u \notin seen -> covered_by (rcons seen u) = covered_by seen :|: newly_covered (turn_of seen u).
Proof.
move=> new; pose (own := ~~ opens seen u || (anchor u \in K)).
have -> : covered_by (rcons seen u) =
    covered_by seen :|: [set y | opens seen u && (y \in anchor u |: ball (anchor u)) || own && (y == u)].
  apply/setP => y; rewrite ![y \in covered_by _]in_setU in_setU [y \in covered_by _]in_setU !in_bigcup.
  rewrite ![y \in [set _ in _ | _]]in_set [y \in [set _ | _ || _]]in_set mem_rcons in_cons.
  case: (eqVneq y u) => [->|other].
    rewrite in_openers_last // openers_next (negbTE new) -/own.
    by case: (opens seen u); rewrite ?has_rcons; case: (has _ _) own (_ \in _ |: _) => [] [] [].
  rewrite openers_next; case: (opens seen u); rewrite ?has_rcons ?mem_rcons ?in_cons ?(negbTE other) /= andbF !orbF //.
  by rewrite -orbA orbC.
apply/setP => y; rewrite /own /turn_of -no_close_centre 2!in_setU; case old: (y \in covered_by seen) => //=.
by case: (ohead _) => [p|]; [|case: (anchor u \in K)]; rewrite /= in_setD old !inE //= ?orbF // orbC.
Qed.

(** The centres that the turns opened, each with its place. *)
Lemma opening_turns (T : Type) (F : turn -> T) (G : V -> T) seen :
  (forall before u, opens before u -> F (turn_of before u) = G u) ->
  [seq F t | t <- turns_of seen & opened_at t] = map G (openers seen).
Proof.
move=> same; elim/last_ind: seen => // seen u IH.
rewrite turns_of_rcons filter_rcons opened_at_turn openers_next.
by case: (boolP (opens seen u)) => //= /same def; rewrite !map_rcons IH def.
Qed.

(** Each covered vertex is added by one turn. *)
Lemma added_once (inside : {set V}) seen : uniq seen ->
  perm_eq (flatten [seq enum (newly_covered t :\: inside) | t <- turns_of seen]) (enum (covered_by seen :\: inside)).
Proof.
elim/last_ind: seen => [|seen u IH]; first by rewrite covered_by_nil set0D enum_set0.
rewrite rcons_uniq => /andP [new /IH before]; rewrite turns_of_rcons map_rcons flatten_rcons covered_by_rcons //.
rewrite (perm_catr _ before) setDUl; apply: uniq_perm; rewrite ?cat_uniq ?enum_uniq ?andbT //=.
  apply/hasPn => y /=; rewrite !mem_enum => /setDP [/(disjointFr (added_is_new seen u)) fresh _].
  by rewrite in_setD fresh andbF.
by move=> y; rewrite mem_cat !mem_enum in_setU.
Qed.

(** The scan cannot run out of vertices. *)
Lemma all_turns_cover order : #|K| = k -> perm_eq order (enum K) -> k <= #|covered_by order|.
Proof.
move=> <- perm; rewrite cardE -(perm_size perm) many_covered ?(perm_uniq perm) ?enum_uniq // => u.
by rewrite (perm_mem perm) mem_enum.
Qed.
End Scan.

Section Rounds.
Context {inst : Instance} {balls : Balls inst}.

Lemma joins_rcons (H H' : graph) todo u N :
  joins H todo H' -> nearest u (nodes H') N -> joins H (rcons todo u) (H' :|: star u N).
Proof.
elim: todo H => [|v todo IH] H /=; first by move=> -> near; exists N.
by case=> N' near' /IH later /later; exists N'.
Qed.

(** Lemma 2 for step 5: a round that does not stop ended by opening a centre, and a cheaper anchor remains. *)
Lemma going_on_opened anchor r T P earlier u H (K := terminals T) :
  phase_1 r T P -> scans anchor K earlier u -> builds anchor K P (rcons earlier u) H ->
  priced_weight anchor T < cost H -> opens anchor earlier u /\ exists v, s (anchor v) < s (anchor u).
Proof.
move=> p1 scanned made dear; have [+ _ _] := scans_turns scanned; rewrite rcons_uniq => /andP [new _].
have [|v _ lowest] := @least_in _ K (fun v => s (anchor v)).
  by case: p1 => _ -> _; apply: leq_ltn_trans lam_below_k.
move: dear (anchored_lemma_2 p1 scanned made lowest); rewrite in_openers_last //.
case: (opens _ _ _) => [dear bound|]; last by arith.
split=> //; exists v; rewrite ltnNge; apply/negP => /(leq_mul (leqnn lam)).
by move: dear bound; arith.
Qed.
End Rounds.
