(** What it means that translated code returns a value with some property, and the rules for the flow of control.

    Nothing in this folder is trusted. docs/subset.md says how a proof uses it. *)
From KL Require Export Encoding.
From mathcomp Require Export zify.
#[export] Set SsrOldRewriteGoalsOrder.
Set Implicit Arguments.
Unset Strict Implicit.

(** The weakest precondition: [m] is not stuck, and its result meets [Q]. *)
Definition wp A (m : outcome A) (Q : A -> Prop) := if m is Done a _ then Q a else False.
Definition gives A (m : outcome A) (a : A) := wp m (fun result => result = a).

(** A premise that the tactics leave to the user if they cannot prove it, and one that must hold by computation. *)
Definition side (P : Prop) := P.
Definition computed (b : bool) := b = true.

(** [P] holds of each item. Unlike [{in l, _}], this needs no test of equality. *)
Definition every T (l : seq T) (P : T -> Prop) := List.Forall P l.

Lemma every_In T (l : seq T) (P : T -> Prop) : (forall x, List.In x l -> P x) -> every l P.
Proof. by move/List.Forall_forall. Qed.

Lemma every_item T (l : seq T) (P : T -> Prop) x : every l P -> List.In x l -> P x.
Proof. by move/List.Forall_forall; apply. Qed.

Lemma every_weaken T (l : seq T) (P Q : T -> Prop) : every l P -> (forall x, P x -> Q x) -> every l Q.
Proof. by move=> all_P PQ; apply: List.Forall_impl all_P. Qed.

Lemma In_mem (T : eqType) (x : T) l : List.In x l <-> x \in l.
Proof.
elim: l => //= y l ->; rewrite in_cons; split; first by case=> ->; rewrite ?eqxx ?orbT.
by case/predU1P; auto.
Qed.

Lemma every_mem (T : eqType) (l : seq T) (P : T -> Prop) : (forall x, x \in l -> P x) -> every l P.
Proof. by move=> all_P; apply: every_In => x /In_mem /all_P. Qed.

Lemma every_cons T (x : T) l P : every (x :: l) P <-> P x /\ every l P.
Proof. exact: List.Forall_cons_iff. Qed.

Lemma every_map_eq T U (f g : T -> U) l : every l (fun x => f x = g x) -> map f l = map g l.
Proof. by elim: l => //= x l IH /every_cons [-> /IH ->]. Qed.

(** A value to return where the proof shows that none is needed, as for the head of a list that is not empty. *)
Class Filler (T : Type) := filler : T.
#[export] Instance nat_filler : Filler nat := 0.
#[export] Instance Z_filler : Filler Z := 0%Z.
#[export] Instance bool_filler : Filler bool := false.
#[export] Instance value_filler : Filler value := Nothing.
#[export] Instance seq_filler T : Filler (seq T) := [::].
#[export] Instance option_filler T : Filler (option T) := None.
#[export] Instance set_filler (T : finType) : Filler {set T} := set0.
#[export] Instance pair_filler A B (a : Filler A) (b : Filler B) : Filler (A * B) := (a, b).

(** A premise by which the tactics choose the filler. *)
Definition chosen_filler T (none : T) := none = none.

(** * Sequencing *)

Lemma wp_weaken A (m : outcome A) (P Q : A -> Prop) : wp m P -> (forall a, P a -> Q a) -> wp m Q.
Proof. by case: m => //= a _ Pa; apply. Qed.

Lemma wp_exists A (m : outcome A) Q : wp m Q -> exists2 a, gives m a & Q a.
Proof. by case: m => // a t; exists a. Qed.

Lemma gives_Done A (m : outcome A) a : gives m a -> exists t, m = Done a t.
Proof. by case: m => // b t <-; exists t. Qed.
Arguments gives_Done {A m a}.

Lemma wp_gives A (m : outcome A) a (Q : A -> Prop) : gives m a -> Q a -> wp m Q.
Proof. by move=> ok Qa; apply: wp_weaken ok _ => _ ->. Qed.

Lemma gives_as A (m : outcome A) a b : gives m a -> a = b -> gives m b.
Proof. by move=> ok <-. Qed.

Lemma gives_call A (m m' : outcome A) a : m = m' -> gives m' a -> gives m a.
Proof. by move->. Qed.

Lemma wp_call A (m m' : outcome A) (P Q : A -> Prop) : m = m' -> wp m' P -> (forall a, P a -> Q a) -> wp m Q.
Proof. by move->; apply: wp_weaken. Qed.

Lemma wp_bind A B m (f : A -> outcome B) Q : wp m (fun a => wp (f a) Q) -> wp (bind m f) Q.
Proof. by case: m => //= a i; case: (f a). Qed.

Lemma wp_then A B m (f : A -> outcome B) a Q : gives m a -> wp (f a) Q -> wp (bind m f) Q.
Proof. by move=> ok rest; apply/wp_bind/(wp_gives ok). Qed.

Lemma gives_then A B m (f : A -> outcome B) a b : gives m a -> gives (f a) b -> gives (bind m f) b.
Proof. exact: wp_then. Qed.

Lemma gives_ret A (a : A) : gives (ret a) a.
Proof. by []. Qed.

Lemma gives_checked A (o : option A) a : o = Some a -> gives (checked o) a.
Proof. by move->. Qed.
Arguments gives_checked {A o a}.

Lemma gives_handling {limit : Cap} A n (o : option A) a : n <= cap -> o = Some a -> gives (handling n o) a.
Proof. by rewrite /handling => -> ->. Qed.

Definition unpacks v xs := items_in_order v = Some xs.
Lemma wp_unpack A n v xs body (Q : A -> Prop) : unpacks v xs -> wp (spread n body xs) Q -> wp (unpack n v body) Q.
Proof. by move=> /gives_checked; apply: wp_then. Qed.

(** * Conditions *)

Definition is_truth v b := truth v = Some b.

(** [r] is a choice between two results. The tactics move the choice inside their common encoder. *)
Definition merged A (b : bool) (yes no r : A) := r = if b then yes else no.

Lemma wp_if A v b yes no (Q : A -> Prop) :
  is_truth v b -> (if b then wp (yes tt) Q else wp (no tt) Q) -> wp (py_if v yes no) Q.
Proof. by move=> /gives_checked known arms; apply: wp_then known _; case: b arms. Qed.

Lemma gives_either A (b : bool) (yes no : outcome A) x y r :
  (b -> gives yes x) -> (~~ b -> gives no y) -> merged b x y r -> if b then gives yes r else gives no r.
Proof. by case: b => if_yes if_no ->; [apply: if_yes | apply: if_no]. Qed.

Lemma merged_inside T (e : T -> value) b v w x y : v = e x -> w = e y -> merged b v w (e (if b then x else y)).
Proof. by case: b => -> ->. Qed.

Lemma gives_and a b rest : (a = true -> gives (rest tt) (Bool b)) -> gives (py_and (Bool a) rest) (Bool (a && b)).
Proof. by move=> second; apply: (@wp_if _ _ a) => //; case: a second => // /(_ erefl). Qed.

Lemma gives_or a b rest : (~~ a -> gives (rest tt) (Bool b)) -> gives (py_or (Bool a) rest) (Bool (a || b)).
Proof. by move=> second; apply: (@wp_if _ _ a) => //; case: a second => // /(_ erefl). Qed.

(** * Blocks. Each of these three says what remains to be shown when a block has ended. *)

Definition after_body (Q : value -> Prop) ending := if ending is Return v then Q v else False.
Definition after_block n rest (Q : flow -> Prop) ending :=
  if ending is Onward variables then wp (spread n rest variables) Q else Q ending.
Definition after_turn (again : seq value -> Prop) (Q : flow -> Prop) ending := match ending with
  | Onward variables | Continue variables => again variables
  | Break variables => Q (Onward variables)
  | Return v => Q (Return v)
  end.
Arguments after_block : clear implicits.

Lemma wp_function block Q : wp block (after_body Q) -> wp (function_body block) Q.
Proof. by move=> ok; apply/wp_bind/(wp_weaken ok); case. Qed.

Lemma wp_and_then block n rest Q : wp block (after_block n rest Q) -> wp (and_then block n rest) Q.
Proof. by move=> ok; apply/wp_bind/(wp_weaken ok); case. Qed.

Lemma wp_one_turn body later Q :
  wp body (after_turn (fun variables => wp (later variables) Q) Q) -> wp (one_turn body later) Q.
Proof. by move=> ok; apply/wp_bind/wp_bind/(wp_weaken ok); case. Qed.

(** The same for code whose result is computed as a term, where an ending may be a choice between endings. *)
Definition returned ending v := ending = Return v.
Definition continued n rest ending r := gives (and_then (ret ending) n rest) r.
Arguments continued : clear implicits.

Lemma gives_function block ending v : gives block ending -> returned ending v -> gives (function_body block) v.
Proof. by move=> ok is_return; apply/wp_function/(wp_gives ok); rewrite is_return. Qed.

Lemma returned_either b yes no x y v :
  returned yes x -> returned no y -> merged b x y v -> returned (if b then yes else no) v.
Proof. by case: b => is_x is_y ->. Qed.

Lemma gives_and_then block n rest ending r :
  gives block ending -> continued n rest ending r -> gives (and_then block n rest) r.
Proof. by case/gives_Done => t ->; rewrite /continued /and_then /=; case: (if ending is Onward _ then _ else _). Qed.

Lemma continued_onward n rest variables r : gives (spread n rest variables) r -> continued n rest (Onward variables) r.
Proof. by move=> ok; apply: wp_and_then. Qed.

Lemma continued_either n rest (b : bool) yes no x y :
  (b -> continued n rest yes x) -> (~~ b -> continued n rest no y) ->
  continued n rest (if b then yes else no) (if b then x else y).
Proof. by case: b => if_yes if_no; [apply: if_yes | apply: if_no]. Qed.

(** * Loops *)

(** A loop over [v] meets the items [l], written by [e]. They are [in_order], or in an order that is not known. *)
Definition iterates T v in_order (e : T -> value) l := items v = Some (map e l) /\ has_order v = in_order.

Lemma iterates_count T v in_order (e : T -> value) l : iterates v in_order e l -> item_count v = size l.
Proof. by rewrite /item_count => -[-> _]; rewrite size_map. Qed.

Lemma iterates_in_order T v (e : T -> value) l : iterates v true e l -> items_in_order v = Some (map e l).
Proof. by rewrite /items_in_order => -[-> ->]. Qed.

(** The variables that a turn hands on are those of a state that meets [P]. *)
Definition in_state S (state : S -> seq value) (P : S -> Prop) variables := exists2 s, variables = state s & P s.

Section Loops.
Context {limit : Cap}.
Variables (S : Type) (state : S -> seq value).

(** [I seen s] is the invariant: it holds of the state [s] after the turns of the items [seen]. *)
Lemma wp_for T (I : seq T -> S -> Prop) first source e l variables body Q :
  iterates source true e l -> side (size l <= cap) -> variables = state first -> I [::] first ->
  (forall seen x later s, l = seen ++ x :: later -> I seen s ->
     wp (body (e x) (state s)) (after_turn (in_state state (I (rcons seen x))) Q)) ->
  (forall s, I l s -> Q (Onward (state s))) ->
  wp (py_for source variables body) Q.
Proof.
move=> source_ok short -> + turn over.
have listed : gives (handling (item_count source) (items_in_order source)) (map e l).
  by apply: gives_handling; rewrite ?(iterates_count source_ok) ?(iterates_in_order source_ok).
move=> start; apply: wp_then listed _; have : l = [::] ++ l by [].
elim: {2 3}l [::] first start => [|x later IH] seen s holds split_l.
  by apply: over; rewrite split_l cats0.
apply/wp_one_turn/(wp_weaken (turn _ _ _ _ split_l holds)).
by case=> // _ [s' -> holds']; apply: IH holds' _; rewrite cat_rcons.
Qed.

Lemma wp_while (I : S -> Prop) (measure : S -> nat) first variables body Q :
  variables = state first -> I first -> side (measure first < cap) ->
  (forall s, I s -> wp (body (state s)) (after_turn (in_state state (fun s' => I s' /\ measure s' < measure s)) Q)) ->
  wp (py_while variables body) Q.
Proof.
rewrite /py_while /side => -> + + turn; elim: cap first => // allowed IH s holds few.
apply/wp_one_turn/(wp_weaken (turn _ holds)).
by case=> // _ [s' -> [holds' fewer]]; apply: IH holds' (leq_trans fewer few).
Qed.
End Loops.

Lemma gives_each T A (e : T -> value) (f : value -> outcome A) g l :
  every l (fun x => gives (f (e x)) (g x)) -> gives (each f (map e l)) (map g l).
Proof.
elim: l => // x l IH /every_cons [first /IH rest].
by apply: (gives_then first); apply: (gives_then rest).
Qed.

(** * Objects *)

Lemma gives_by_class v class own others (b : bool) r :
  is_a v class = b -> gives (if b then own tt else others tt) r -> gives (by_class v class own others) r.
Proof. by move<-. Qed.

Lemma wp_by_class v class own others (b : bool) Q :
  is_a v class = b -> wp (if b then own tt else others tt) Q -> wp (by_class v class own others) Q.
Proof. by move<-. Qed.
