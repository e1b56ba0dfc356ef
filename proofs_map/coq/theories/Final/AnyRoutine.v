(** The paper's algorithm with any tree routine.

    The routine's steps are bounded only on the questions that Phase 1 asks. So the steps are counted for a routine
    that is cut off at this bound, and a run with that one is also a run with the routine itself. *)
From KL Require Export Returning AlgorithmSource.
Set Implicit Arguments.
Unset Strict Implicit.

(** * Replacing a routine by one that is stuck less often *)

Definition extended_by A (m m' : outcome A) := m = Stuck \/ m = m'.

Lemma extended_refl A (m : outcome A) : extended_by m m.
Proof. by right. Qed.

Lemma extended_bind A B m m' (f f' : A -> outcome B) :
  extended_by m m' -> (forall a, extended_by (f a) (f' a)) -> extended_by (bind m f) (bind m' f').
Proof.
case=> ->; first by left.
by case: m' => [a i /(_ a) []|]; rewrite /bind; [move->; left | move->; right | left].
Qed.

Lemma extended_for {limit : Cap} source variables body body' : (forall x vs, extended_by (body x vs) (body' x vs)) ->
  extended_by (py_for source variables body) (py_for source variables body').
Proof.
move=> turn; apply: extended_bind (extended_refl _) _ => xs.
elim: xs variables => [|x xs IH] variables; first exact: extended_refl.
apply: extended_bind (extended_refl _) _ => _; apply: extended_bind (turn _ _) _.
by case=> *; try apply: IH; apply: extended_refl.
Qed.

Lemma extended_approximate {limit : Cap} problem (routine routine' : routine) :
  (forall name arguments, extended_by (routine name arguments) (routine' name arguments)) ->
  extended_by (algorithm'approximate problem routine) (algorithm'approximate problem routine').
Proof.
move=> extends; repeat lazymatch goal with
  | |- forall _, _ => intro
  | |- extended_by ?m ?m => exact: extended_refl
  | |- extended_by (routine _ _) _ => exact: extends
  | |- extended_by (bind _ _) _ => apply extended_bind
  | |- extended_by (py_for _ _ _) _ => apply extended_for
  | |- extended_by (match ?x with _ => _ end) _ => destruct x
  | |- extended_by ?m ?m' => let body := unfolded m in let body' := unfolded m' in change (extended_by body body')
  end.
Qed.

(** * The routine, cut off *)

Section CutOff.
Context {sized : Scale}.
Variables (routine : routine) (degree : nat).

Definition cut_off : Control.routine := fun name arguments =>
  if routine name arguments is Done result step_count
  then if (step_count <=? monomial 10000 degree)%Z then Done result step_count else Stuck else Stuck.

Lemma cut_off_extended name arguments : extended_by (cut_off name arguments) (routine name arguments).
Proof. by rewrite /cut_off; case: routine => [result i|]; [case: ifP|]; [right | left | left]. Qed.

Lemma cut_off_takes name arguments : takes 10000 degree (cut_off name arguments).
Proof. by rewrite /cut_off; case: routine => // result i; case: Z.leb_spec. Qed.

Lemma cut_off_returns name arguments Q :
  returns_within 10000 degree (routine name arguments) Q -> wp (cut_off name arguments) Q.
Proof. by rewrite /cut_off => -[result [i [-> /Z.leb_le -> ]]]. Qed.
End CutOff.

(** The degree [d] stays within [bound] under so many more loops. *)
Inductive nested_within (bound loops : nat) : nat -> Prop := Nested d of loops + d <= bound :
  nested_within bound loops d.

Lemma nested_max bound loops d e :
  nested_within bound loops d -> nested_within bound loops e -> nested_within bound loops (maxn d e).
Proof. by rewrite /maxn; case: ifP. Qed.

Lemma nested_loop bound loops d : nested_within bound loops.+1 d -> nested_within bound loops d.+1.
Proof. by case=> e; rewrite addSnnS; apply: Nested. Qed.

Lemma nested_bound bound d : nested_within bound 0 d -> d <= bound.
Proof. by case. Qed.

Lemma steps_of_approximate {sized : Scale} problem (routine : routine) degree :
  (forall name arguments, takes 10000 degree (routine name arguments)) ->
  takes 40000 (maxn 5 degree.+1) (algorithm'approximate problem routine).
Proof.
move=> bound; have {}bound : known routine _ := bound.
count_steps (@scale_cap_positive sized); first by vm_compute.
repeat match goal with bound : _ |- _ => clear bound end; apply: nested_bound.
repeat first [simple apply nested_max | simple apply nested_loop].
all: by apply: Nested; rewrite leq_max ?add1n ?leqnn ?orbT.
Qed.

Lemma returns_wp {limit : Cap} factor degree call Q : returns_within factor degree call Q -> wp call Q.
Proof. by case=> result [i [->]]. Qed.

(** * The theorems *)

(** The balls that the source picks. *)
Definition source_balls {inst : Instance} (enough : k <= #|V|) := nearest_balls (fitting := instance_fits enough).

Theorem theorem_4_5_source : With_any_routine.
Proof.
move=> inst enough; exists (source_balls enough) =>
  routine degree a b Gstar root rho feasible_G is_root [declares answers].
pose sized := instance_scale enough.
have [declared declaring has_rho] := wp_exists (cut_off_returns (sized := sized) declares).
have answering g r is_g := cut_off_returns (sized := sized) (answers g r is_g).
have [_ [solution [ST [R [solved [recorded good] _ _]]]]] :=
  approximate_gives (fitting := instance_fits enough) declaring has_rho answering.
have [stuck|<-] := @extended_approximate (@scale_cap sized) the_problem _ _
  (cut_off_extended (sized := sized) routine degree).
  by rewrite stuck in solved.
apply: returns_by (steps_of_approximate _ (cut_off_takes (sized := sized) routine degree)).
apply: wp_gives solved _; have runs := recorded_all_roots recorded.
exists (source_balls enough), ST, R; split=> //; first exact: all_roots_feasible runs.
exact: all_roots_factor rho feasible_G is_root (good root erefl) runs.
Qed.

Theorem roots_apart : Roots_apart.
Proof.
move=> inst enough; exists (source_balls enough) => routine degree [/returns_wp declares answers].
have [declared declaring has_rho] := wp_exists declares.
have answering g r is_g := returns_wp (answers g r is_g).
have [traces [solution [_ [_ [solved _ each_run chooses]]]]] :=
  approximate_gives (fitting := instance_fits enough) declaring has_rho answering.
exists traces, solution; split=> [r|kind ordered|]; apply: gives_evaluates => //.
by apply: chooses; case: ordered => ->.
Qed.
