(** Bounds on the steps of translated code, read off its syntax.

    A built-in takes at most [cap] steps, a loop has at most [cap] turns, and no function is recursive. So a run that
    is not stuck takes at most a multiple of [cap ^ d] steps, where d is one more than the depth of the nested loops.
    The tactic [count_steps] finds the multiple and d. That a run is not stuck is shown elsewhere. *)
From KL Require Export Outcomes.
Set Implicit Arguments.
Unset Strict Implicit.

Section Steps.
Context {limit : Cap}.
Hypothesis cap_positive : 0 < cap.
#[local] Set Default Proof Using "cap_positive".

Definition monomial (factor : N) (degree : nat) := (Z.of_N factor * Z.of_nat cap ^ Z.of_nat degree)%Z.

(** If [m] is not stuck, its steps are at most this monomial in the cap. *)
Definition takes A factor degree (m : outcome A) :=
  if m is Done _ step_count then (step_count <= monomial factor degree)%Z else True.

Lemma power_positive d : (0 < Z.of_nat cap ^ Z.of_nat d)%Z.
Proof. by apply: Z.pow_pos_nonneg; lia. Qed.

Lemma monomial_rises a d b e : (a <= b)%num -> d <= e -> (monomial a d <= monomial b e)%Z.
Proof.
move=> ab de; have positive := power_positive d.
by apply: Z.mul_le_mono_nonneg; [lia | lia | lia | apply: Z.pow_le_mono_r; lia].
Qed.

Lemma takes_more A a d b e (m : outcome A) : takes a d m -> (a <= b)%num -> d <= e -> takes b e m.
Proof. by case: m => //= _ i few ab de; apply: Z.le_trans few (monomial_rises ab de). Qed.

(** * Sequences and choices *)

Lemma ret_takes A (a : A) : takes 0 0 (ret a).
Proof. by []. Qed.

Lemma stuck_takes A : takes 0 0 (@Stuck A).
Proof. by []. Qed.

Lemma checked_takes A (result : option A) : takes 0 0 (checked result).
Proof. by case: result. Qed.

Lemma handling_takes A n (result : option A) : takes 1 1 (handling n result).
Proof. by case: result => //= a; case: ifP => //= few; rewrite /monomial Z.pow_1_r; lia. Qed.

Lemma bind_takes A B a d b e m (f : A -> outcome B) :
  takes a d m -> (forall x, takes b e (f x)) -> takes (a + b) (maxn d e) (bind m f).
Proof.
case: m => //= x i first /(_ x); case: (f x) => //= _ j second.
have := monomial_rises (N.le_refl a) (leq_maxl d e); have := monomial_rises (N.le_refl b) (leq_maxr d e).
by move: first second; rewrite /monomial N2Z.inj_add Z.mul_add_distr_r; lia.
Qed.

Lemma branch_takes A a d b e test (yes no : unit -> outcome A) :
  takes a d (yes tt) -> takes b e (no tt) -> takes (N.max a b) (maxn d e) (branch test yes no).
Proof. by case: test => [few _|_ few]; apply: takes_more few _ _; lia. Qed.

(** [P] holds of the body of a function of [n] values, whatever they are. *)
Fixpoint at_all_values A (P : outcome A -> Prop) n : takes_values n A -> Prop :=
  if n is less.+1 then fun body => forall v, at_all_values P (body v) else P.
Arguments at_all_values {A} P n.

Lemma spread_takes A a d n (body : takes_values n A) values :
  at_all_values (takes a d) n body -> takes a d (spread n body values).
Proof. by elim: n body values => [|n IH] body [|v values] //= few; apply: IH. Qed.

Lemma member_takes a d b e name n body others asked arguments :
  takes a d (spread n body arguments) -> takes b e (others asked arguments) ->
  takes (N.max a b) (maxn d e) (with_member name n body others asked arguments).
Proof. exact: (@branch_takes _ _ _ _ _ _ (fun _ => _) (fun _ => _)). Qed.

Lemma and_then_takes a d b e block n rest :
  takes a d block -> at_all_values (takes b e) n rest -> takes (a + b) (maxn d e) (and_then block n rest).
Proof.
move=> first later; apply: bind_takes first _ => -[variables|*|*|*]; first exact: spread_takes.
all: by apply: takes_more (ret_takes _) _ _; lia.
Qed.

Lemma function_takes a d block : takes a d block -> takes a d (function_body block).
Proof. by case: block => // -[] //= v i; lia. Qed.

(** * Loops *)

(** [m] takes at most [count] times the steps of one turn. *)
Let repeats A count a d (m : outcome A) :=
  if m is Done _ step_count then (step_count <= Z.of_nat count * monomial a d)%Z else True.

Let repeats_takes A count a d (m : outcome A) : count <= cap -> repeats count a d m -> takes a d.+1 m.
Proof.
case: m => // x i few; rewrite /repeats /takes /monomial Nat2Z.inj_succ Z.pow_succ_r; last lia.
have := power_positive d; set power := (_ ^ _)%Z => positive /Z.le_trans; apply.
by rewrite [X in (_ <= X)%Z]Z.mul_shuffle3; apply: Z.mul_le_mono_nonneg_r; nia.
Qed.

Let turn_repeats count a d body later :
  takes a d body -> (forall variables, repeats count (a + 1) d (later variables)) ->
  repeats count.+1 (a + 1) d (one_turn body later).
Proof.
have one_more : (monomial a d + 1 <= monomial (a + 1) d)%Z by have := power_positive d; rewrite /monomial; nia.
have positive : (0 <= Z.of_nat count * monomial (a + 1) d)%Z by have := power_positive d; rewrite /monomial; nia.
rewrite /repeats Nat2Z.inj_succ Z.mul_succ_l /one_turn /bind /ret /takes.
by case: body => // -[] variables i first; try (move/(_ variables); case: (later variables) => //); lia.
Qed.

Lemma while_takes a d variables body : (forall vs, takes a d (body vs)) -> takes (a + 1) d.+1 (py_while variables body).
Proof.
move=> turn; apply: repeats_takes (leqnn _) _; rewrite /py_while.
by elim: cap variables => // allowed IH variables; apply: turn_repeats.
Qed.

(** The items of a source are counted before a loop meets them, so they are at most [cap]. *)
Let counted_takes A a d source found (rest : seq value -> outcome A) :
  (forall xs, found = Some xs -> items source = Some xs) -> (forall xs, size xs <= cap -> takes a d (rest xs)) ->
  takes (1 + a) (maxn 1 d) (bind (handling (item_count source) found) rest).
Proof.
case: found => // xs /(_ _ erefl) are_items few; rewrite /item_count are_items.
case: (leqP (size xs) cap) => [short|long]; last by rewrite /handling leqNgt long.
have := @bind_takes _ _ _ _ a d _ (fun _ => rest xs) (handling_takes (size xs) (Some xs)) (fun _ => few xs short).
by rewrite /handling short.
Qed.

Lemma for_takes a d source variables body :
  (forall x vs, takes a d (body x vs)) -> takes (1 + (a + 1)) (maxn 1 d.+1) (py_for source variables body).
Proof.
move=> turn; apply: counted_takes => xs; first by rewrite /items_in_order; case: has_order.
move/repeats_takes; apply; elim: xs variables => // x xs IH variables.
exact: turn_repeats.
Qed.

Lemma each_takes A B a d b e source (f : value -> outcome A) (rest : seq value -> seq A -> outcome B) :
  (forall x, takes a d (f x)) -> (forall xs ys, takes b e (rest xs ys)) ->
  takes (1 + (a + b)) (maxn 1 (maxn d.+1 e))
    (xs <- handling (item_count source) (items source) ;; ys <- each f xs ;; rest xs ys).
Proof.
move=> turn later; apply: counted_takes => // xs short; apply: bind_takes (later xs).
apply: repeats_takes short _; elim: xs => // x xs; move: (turn x).
rewrite [size (_ :: _)]/= /repeats Nat2Z.inj_succ Z.mul_succ_l [each f (_ :: _)]/= /takes /bind /ret.
by case: (f x) => // y i; case: (each f xs) => //; lia.
Qed.
End Steps.

(** * The tactic *)

(** [P] is the bound on the function [f]. A function that takes a function has none, and is unfolded at each call. *)
Definition known A (f : A) (P : Prop) := P.
Definition unbounded A (f : A) := True.

(** The function that [m] calls, with its cap. *)
Ltac callee m :=
  lazymatch m with
  | ?f ?a => lazymatch type of a with Cap => m | _ => callee f end
  | _ => m
  end.

(** Solves [takes ?factor ?degree m], where [positive] shows [0 < cap]. *)
Ltac follow_syntax positive :=
  let by_ rule := eapply (rule positive); follow_syntax positive in
  cbv beta;
  lazymatch goal with
  | |- forall _, _ => intro; follow_syntax positive
  | |- @at_all_values _ _ _ _ => cbv beta iota delta [at_all_values]; follow_syntax positive
  | |- @takes ?limit ?A ?a ?d ?m =>
    lazymatch m with
    | let x := ?v in @?body x => change (@takes limit A a d (body v)); follow_syntax positive
    | ret _ => exact (ret_takes positive _)
    | Stuck => exact (stuck_takes positive _)
    | checked _ => exact (checked_takes positive _)
    | handling _ _ => exact (handling_takes positive _ _)
    | bind _ (fun xs => bind (each _ xs) _) => by_ (@each_takes limit)
    | bind _ _ => by_ (@bind_takes limit)
    | branch _ _ _ => by_ (@branch_takes limit)
    | spread _ _ _ => by_ (@spread_takes limit)
    | with_member _ _ _ _ _ _ => by_ (@member_takes limit)
    | and_then _ _ _ => by_ (@and_then_takes limit)
    | function_body _ => by_ (@function_takes limit)
    | py_while _ _ => by_ (@while_takes limit)
    | py_for _ _ _ => by_ (@for_takes limit)
    | _ =>
      let f := callee m in
      lazymatch goal with
      | bound : known f _ |- _ => apply bound
      | _ => let body := eval red in m in change (@takes limit A a d body); follow_syntax positive
      end
    end
  end.

(** The claim that [f] takes [factor] and [degree] at all its arguments. *)
Ltac claim_of limit factor degree f :=
  let T := type of f in
  lazymatch eval hnf in T with
  | outcome _ => constr:(@takes limit _ factor degree f)
  | ?A -> _ =>
    let x := fresh "x" in
    constr:(forall x : A, ltac:(let claim := claim_of limit factor degree (f x) in exact claim))
  end.

Lemma with_bound A (f : A) (claim : N -> nat -> Prop) a d b e (goal : Prop) :
  claim a d -> (a, d) = (b, e) -> (known f (claim b e) -> goal) -> goal.
Proof. by move=> holds [<- <-]; apply. Qed.

(** Add a hypothesis with the bound of [f]. *)
Ltac learn limit positive f :=
  let claim := constr:(fun factor degree => ltac:(let P := claim_of limit factor degree f in exact P)) in
  simple eapply (@with_bound _ f claim); [follow_syntax positive | compute; reflexivity | cbv beta; intro].

(** Do so for each function that [code] calls, directly or not, the innermost first. *)
Ltac learn_calls limit positive code :=
  repeat match code with context [?g limit] =>
    is_const g;
    lazymatch goal with
    | _ : known (g limit) _ |- _ => fail
    | _ : unbounded (g limit) |- _ => fail
    | _ =>
      let body := eval red in (g limit) in
      learn_calls limit positive body;
      first [learn limit positive (g limit) | have ? : unbounded (g limit) by []]
    end
  end.

(** Shows [takes factor degree m] as far as two comparisons, with the factor and with the degree that it finds. *)
Ltac count_steps positive :=
  lazymatch goal with |- @takes ?limit _ _ _ ?m =>
    learn_calls limit positive m;
    eapply (takes_more positive); [follow_syntax positive | ..]
  end.
