(** What [moats.prune] keeps, and why one pruning for each outermost cluster tells whether a growth has enough. *)
From KL Require Export GargClusters.
Set Implicit Arguments.
Unset Strict Implicit.

Section Parts.
Context {V : finType}.
Variable R : {set V}.
Implicit Types (h : seq (event V)) (A B S Z : {set V}) (p : {set V} * {set V}).

Lemma clusters_by_parts h : clusters h = [seq [set v] | v <- enum V] ++ [seq p.1 :|: p.2 | p <- parts h].
Proof. by elim: h => [|[e|S] h IH] //=; rewrite ?cats0 // IH map_rcons rcons_cat. Qed.

Lemma single_or_union h Z : Z \in clusters h -> (exists v, Z = [set v]) \/ exists2 p, p \in parts h & Z = p.1 :|: p.2.
Proof. by rewrite clusters_by_parts mem_cat => /orP [] /mapP [x listed ->]; [left | right]; exists x. Qed.

Lemma parts_apart h e : legal R h (inl e) -> forall u, u \in cluster h e.1 -> u \notin cluster h e.2.
Proof. by case/and3P => _ _ apart u /cluster_eq same; rewrite cluster_sym same. Qed.

Definition splits_into h Z A B :=
  [/\ is_cluster R h Z, is_cluster R h A, is_cluster R h B, Z = A :|: B & forall u, u \in A -> u \notin B].

Lemma parts_split h p : history R h -> p \in parts h -> splits_into h (p.1 :|: p.2) p.1 p.2.
Proof.
elim: h => // ev h IH /andP [new /IH {}IH] listed.
have [/IH [? ? ? _ ?]|fresh] := boolP (p \in parts h); first by split=> //; apply: was_cluster.
case: ev new listed => [e|S] new; last by rewrite /= (negbTE fresh).
have /and3P [uR vR _] := new.
rewrite [parts _]/= mem_rcons in_cons (negbTE fresh) orbF => /eqP ->.
split=> //; last exact: parts_apart.
- by apply/outermost_is/outermostP; exists e.1; rewrite //= in_setU cluster_self.
- exact/was_cluster/outermost_is/outermost_cluster.
exact/was_cluster/outermost_is/outermost_cluster.
Qed.

Lemma splits_sym h Z A B : splits_into h Z A B -> splits_into h Z B A.
Proof. by case=> ? ? ? ? apart; split=> // [|u]; [rewrite setUC | apply: contraL; apply: apart]. Qed.

Lemma part_proper h Z A B : splits_into h Z A B -> A \proper Z.
Proof.
case=> _ _ /cluster_nonempty [b _ bB] -> apart; apply/properUl/subsetPn.
by exists b => //; apply: contraL bB; apply: apart.
Qed.

(** No cluster lies strictly between a part and its union. *)
Lemma above_part h Z A B S : splits_into h Z A B -> is_cluster R h S -> A \proper S -> Z \subset S.
Proof.
case=> cZ cA cB union apart cS /properP [AS [u uS uA]].
have [a _ aA] := cluster_nonempty cA; have aS := subsetP AS _ aA.
have aZ : a \in Z by rewrite union inE aA.
case/orP: (laminar cS cZ aS aZ) => // /subsetP /(_ _ uS).
rewrite union inE (negbTE uA) subUset AS => uB.
exact/proper_sub/(nested cB cS uB uS aS)/apart.
Qed.
End Parts.

Section Pruning.
Context {V : finType}.
Variables (R : {set V}) (spent : pred {set V}).
Implicit Types (h : seq (event V)) (A B S T X Z : {set V}) (u v : V) (e : V * V).

(** * Anchors *)

(** Each merge has a part that is not spent. *)
Definition lively h := all (fun p => ~~ (spent p.1 && spent p.2)) (parts h).

(** No spent cluster strictly inside [Z] holds [A]. If [A] is one vertex, that is an anchor of [Z]. *)
Definition sheltered h Z A := A \subset Z /\ forall S, is_cluster R h S -> spent S -> A \subset S -> Z \subset S.

Definition unspent_part (p : {set V} * {set V}) := if spent p.1 then p.2 else p.1.

Lemma unspent_part_sheltered h Z p : history R h -> lively h -> p \in parts h -> sheltered h Z (p.1 :|: p.2) ->
  [/\ is_cluster R h (unspent_part p), unspent_part p \proper p.1 :|: p.2 & sheltered h Z (unspent_part p)].
Proof.
move=> ok /allP live listed [inside shelter]; have halves := parts_split ok listed.
have [B split growing] : exists2 B, splits_into R h (p.1 :|: p.2) (unspent_part p) B & ~~ spent (unspent_part p).
  move: (live p listed); rewrite /unspent_part; case: ifP => [_|/negbT] growing; last by exists p.2.
  by exists p.1 => //; apply: splits_sym.
have smaller := part_proper split; split=> //; first by case: split.
split=> [|S cS sS holds]; first exact: subset_trans (proper_sub smaller) inside.
apply: (shelter S cS sS); apply: above_part split cS _.
by rewrite properEneq holds andbT; apply: contraNneq growing => ->.
Qed.

Lemma anchor_exists h Z : history R h -> lively h -> is_cluster R h Z -> exists v, sheltered h Z [set v].
Proof.
move=> ok live cZ; suff descend A : is_cluster R h A -> sheltered h Z A -> exists v, sheltered h Z [set v].
  exact: (descend Z).
have [n] := ubnP #|A|; elim: n A => // n IH A small /is_cluster_listed /single_or_union [[v ->]|[p listed union]].
  by exists v.
rewrite union in small * => /(unspent_part_sheltered ok live listed) [cA /proper_card smaller].
exact: IH (leq_trans smaller small) cA.
Qed.

(** * The vertices that pruning keeps

    The merges are undone, the newest first. [T] holds the vertices that are kept so far. *)

Definition keeps T A B := [&& meets A T || meets B T, meets A T || ~~ spent A & meets B T || ~~ spent B].
Definition held_after h e T := if keeps T (cluster h e.1) (cluster h e.2) then T :|: [set e.1; e.2] else T.
Fixpoint held h T := match h with
  | [::] => T
  | inl e :: h => held h (held_after h e T)
  | inr _ :: h => held h T
  end.

Lemma meets_more A T T' : T \subset T' -> meets A T -> meets A T'.
Proof. by move/subsetP => sub /meetsP [u uA /sub uT]; apply/meetsP; exists u. Qed.

Lemma meets_unionl A B T : meets (A :|: B) T = meets A T || meets B T.
Proof. by rewrite /meets setIUl setU_eq0 negb_and. Qed.

Lemma meets_unionr A T T' : meets A (T :|: T') = meets A T || meets A T'.
Proof. by rewrite /meets setIUr setU_eq0 negb_and. Qed.

Lemma meets_single A v : meets A [set v] = (v \in A).
Proof. by apply/meetsP/idP => [[u uA /set1P <-] //|vA]; exists v; rewrite ?set11. Qed.

Lemma meets_ends A T e : meets A (T :|: [set e.1; e.2]) = [|| meets A T, e.1 \in A | e.2 \in A].
Proof. by rewrite !meets_unionr !meets_single. Qed.

Lemma held_after_contains h e T : T \subset held_after h e T.
Proof. by rewrite /held_after; case: ifP; rewrite ?subsetUl. Qed.

Lemma held_contains h T : T \subset held h T.
Proof. by elim: h T => [|[e|S] h IH] T //=; apply: subset_trans (held_after_contains _ _ _) (IH _). Qed.

Lemma held_near h T u : u \in held h T -> meets (cluster h u) T.
Proof.
elim: h T => [|[e|S] h IH] T; [by move=> uT; apply/meetsP; exists u; rewrite ?set11 | | exact: IH].
move=> /IH; rewrite /held_after /=; set A := cluster h e.1; set B := cluster h e.2.
case: (boolP (u \in A :|: B)) => [inside|].
  case: ifP => [/andP [+ _] _|_]; rewrite meets_unionl //.
  by case/setUP: inside => /cluster_eq -> ->; rewrite ?orbT.
rewrite in_setU => /norP [/negbTE notA /negbTE notB]; case: ifP => // _.
by rewrite meets_ends !(cluster_sym _ _ u) notA notB !orbF.
Qed.

Lemma held_meets h T v : meets (cluster h v) (held h T) = meets (cluster h v) T.
Proof.
apply/idP/idP; last exact/meets_more/held_contains.
by case/meetsP => u /cluster_eq <- /held_near.
Qed.

(** The edges that are kept are those between the vertices that are kept. *)
Lemma held_ends h e T (Y := held (inl e :: h) T) :
  (e.1 \in Y) && (e.2 \in Y) = keeps T (cluster h e.1) (cluster h e.2).
Proof.
rewrite {}/Y /= /held_after; case: ifP => [_|lost].
  by rewrite !(subsetP (held_contains _ _)) // !inE eqxx ?orbT.
by apply: contraFF lost => /andP [/held_near first /held_near second]; rewrite /keeps first second.
Qed.

Lemma held_connected h T S : history R h -> is_cluster R h S ->
  #|held h T :&: S| <= #|edges_in h (held h T :&: S)|.+1.
Proof.
elim: h T S => [|ev h IH] T S.
  by move=> _ /orP [/outermostP [v _ ->]|] //; rewrite no_edges -(cards1 v) subset_leq_card ?subsetIr.
case/andP => new ok /cluster_cases [cS|[e merge ->]]; rewrite (edges_cons _ new).
  by case: (ev) => [e|A]; apply: leq_trans (IH _ _ ok cS) _; rewrite ltnS leq_addl.
move: new; rewrite {ev}merge => /[dup] /parts_apart apart /and3P [uR vR _].
rewrite !in_setI !in_setU !cluster_self orbT !andbT held_ends [held _ _]/=.
have := IH (held_after h e T) _ ok (outermost_is (outermost_cluster h uR)).
have := IH (held_after h e T) _ ok (outermost_is (outermost_cluster h vR)).
have := held_meets h (held_after h e T) e.1; have := held_meets h (held_after h e T) e.2.
set Y := held h _; set A := cluster h e.1; set B := cluster h e.2 => meetsB meetsA.
case kept: (keeps T A B).
  rewrite (edges_split h (Y :&: (A :|: B)) A) -(cardsID A (Y :&: (A :|: B))) -setIA setUK.
  suff -> : Y :&: (A :|: B) :\: A = Y :&: B by arith.
  by apply/setP => u; rewrite !inE; case: (boolP (u \in A)) => // /apart /negbTE ->; rewrite andbF.
have : ~~ meets A Y || ~~ meets B Y.
  by rewrite meetsA meetsB /held_after kept -negb_and; apply: contraFN kept; rewrite /keeps => /andP [-> ->].
by rewrite !negbK setIUr !(setIC Y) => /orP [] /eqP ->; rewrite ?set0U ?setU0.
Qed.

Lemma held_lacks h T u : history R h -> meets (cluster h u) T -> u \notin held h T ->
  exists S, [/\ is_cluster R h S, spent S, u \in S & ~~ meets S (held h T)].
Proof.
elim: h T => [|ev h IH] T; first by move=> _ /meetsP [v /set1P -> ->].
case/andP => new ok near lost.
suff [S [/(was_cluster ev) ? ? ? ?]] : exists S,
  [/\ is_cluster R h S, spent S, u \in S & ~~ meets S (held (ev :: h) T)].
  by exists S.
case: ev new near lost => [e /and3P [uR vR _]|A _] near; last exact: IH.
have [/(IH _ ok) //|far _] := boolP (meets (cluster h u) (held_after h e T)).
have far' := contra (meets_more (held_after_contains h e T)) far.
move: near; rewrite /=; case: ifP => [inside|_]; last by rewrite (negbTE far').
rewrite meets_unionl => near; exists (cluster h u); rewrite cluster_self held_meets.
have dropped : ~~ keeps T (cluster h e.1) (cluster h e.2).
  apply: contra far; rewrite /held_after => ->.
  by rewrite meets_ends !(cluster_sym _ _ u) -in_setU inside orbT.
split=> //; first by case/setUP: inside => /cluster_eq ->; apply/outermost_is/outermost_cluster.
move: dropped far' near; rewrite /keeps.
by case/setUP: inside => /cluster_eq ->; do 2!case: (meets _ _); do 2!case: (spent _).
Qed.

Lemma held_within h T S : history R h -> is_cluster R h S -> meets S (held h T) -> subtree R h (held h T :&: S).
Proof.
move=> ok cS /meetsP [u uS uY]; rewrite /subtree subIset ?(cluster_region ok cS) ?orbT //.
by rewrite eqn_leq held_connected // (acyclic (u := u) ok) // inE uY.
Qed.

Lemma exits_merged h e X S : legal R h (inl e) ->
  exits (inl e :: h) X S = [&& e.1 \in X, e.2 \in X & (e.1 \in S) != (e.2 \in S)] + exits h X S.
Proof.
move/legal_new => new; rewrite !count_exits (_ : forest _ = e |: forest h) ?big_setU1 ?inE //.
by apply/setP => f; rewrite !inE.
Qed.

Lemma exits_spending h A X S : exits (inr A :: h) X S = exits h X S.
Proof. by apply: eq_card => f; rewrite !inE. Qed.

(** If pruning reaches a cluster that is not spent, it keeps that cluster's anchor. *)
Lemma held_beyond h T S v : history R h -> lively h -> is_cluster R h S -> spent S -> v \in S -> v \in T ->
  ~~ spent (cluster h v) -> meets (cluster h v :\: S) (held h T).
Proof.
move=> ok live cS sS vS vT growing; have vR := subsetP (cluster_region ok cS) _ vS.
have cZ := outermost_is (outermost_cluster h vR).
have [a []] := anchor_exists ok live cZ; rewrite sub1set => aZ shelter.
have holds A : is_cluster R h A -> spent A -> a \notin A.
  move=> cA sA; apply: contra growing => aA; suff /eqP <- : A == cluster h v by [].
  by rewrite eqEsubset shelter ?sub1set // -(cluster_eq aZ) (cluster_inside cA aA).
apply/meetsP; exists a; first by rewrite inE holds.
apply: contraT => /(held_lacks ok) [|A [cA sA aA _]]; last by rewrite (negbTE (holds A cA sA)) in aA.
by rewrite (cluster_eq aZ); apply/meetsP; exists v; rewrite ?cluster_self.
Qed.

Lemma held_hanging h T S : history R h -> lively h -> is_cluster R h S -> spent S -> hangs h (held h T) S -> meets S T.
Proof.
elim: h T => [|ev h IH] T; first by move=> _ _ /orP [/outermostP [v _ ->]|] //; rewrite /hangs no_exits.
case/andP => new ok + /orP [/outermostP [v _ ->]|cS] sS; first by rewrite /hangs no_exits.
case: ev new => [e|A] new; last by rewrite /hangs exits_spending => live; apply: IH.
rewrite /lively [parts _]/= all_rcons => /andP [_ live].
rewrite /hangs exits_merged // andbA held_ends [held _ _]/= /held_after.
case: ifP => [kept|_]; last exact: IH.
set T' := T :|: _; case: (boolP ((e.1 \in S) || (e.2 \in S))) => [touches|/norP [/negbTE out1 /negbTE out2]];
  last first.
  by rewrite out1 out2 => /(IH _ ok live cS sS); rewrite meets_ends out1 out2 !orbF.
have -> : (e.1 \in S) != (e.2 \in S).
  have /and3P [_ _ apart] := new; case: (boolP (e.1 \in S)) touches => [inside _|_ /= -> //].
  by rewrite (contraNF (subsetP (cluster_inside cS inside) _) apart).
have [v [vS vT joins]] : exists v, [/\ v \in S, v \in T' & meets (cluster h v) T || ~~ spent (cluster h v)].
  by case/and3P: kept => _ ? ?; case/orP: touches => ?; [exists e.1 | exists e.2]; split; rewrite // !inE eqxx ?orbT.
apply: contraLR => far; have vY := subsetP (held_contains h T') _ vT.
have /meetsP [u /setDP [uZ uS] uY] : meets (cluster h v :\: S) (held h T').
  case/orP: joins => [/meetsP [u uZ uT]|]; last exact: held_beyond.
  apply/meetsP; exists u; last by rewrite (subsetP (held_contains _ _)) // inE uT.
  by rewrite inE uZ andbT; apply: contra far => uS; apply/meetsP; exists u.
have cZ := outermost_is (outermost_cluster h (subsetP (cluster_region ok cS) _ vS)).
rewrite add1n eqSS -lt0n; apply: leq_trans (exits_subset h S (subsetIl _ (cluster h v))).
apply: (some_exit ok); first by apply: held_within => //; apply/meetsP; exists u.
  by apply/meetsP; exists v; rewrite // inE vY cluster_self.
by apply/subsetPn; exists u; rewrite // inE uY.
Qed.

(** ** Pruning keeps each tree from which no spent cluster hangs *)

Section Lean.
Variables (whole : seq (event V)) (X : {set V}).
Hypotheses (whole_ok : history R whole) (treeX : subtree R whole X) (leanX : forall S, spent S -> ~~ hangs whole X S).

(** [T] meets [X], and holds the ends of each edge of [X] that is newer than [h]. *)
Definition follows h T := meets X T /\ forall e, e \in edges_in whole X -> inl e \notin h -> [set e.1; e.2] \subset T.

Lemma follows_meets h T v : follows h T -> v \in X -> meets (cluster h v) T.
Proof.
move=> [/meetsP [u uX uT] ends] vX; apply: contraT => far.
have outside z : z \in T -> (z \in cluster h v) = false by move=> zT; apply: contraNF far => zZ; apply/meetsP; exists z.
have /card_gt0P [e /setIdP [inX leaves]] : 0 < exits whole X (cluster h v).
  apply: (some_exit whole_ok treeX); first by apply/meetsP; exists v; rewrite ?cluster_self.
  by apply/subsetPn; exists u; rewrite ?outside.
case: (boolP (inl e \in h)) leaves => [old|/(ends e inX)]; first by rewrite forest_inside ?eqxx ?inE.
by rewrite subUset !sub1set => /andP [/outside -> /outside ->].
Qed.

(** A part that [T] does not meet is left by no other edge of [X] than that of its merge. *)
Lemma follows_hangs h e T v : follows (inl e :: h) T -> e \in edges_in whole X ->
  (e.1 \in cluster h v) != (e.2 \in cluster h v) -> meets (cluster h v) T || ~~ spent (cluster h v).
Proof.
move=> [_ ends] inX leaves; rewrite -implyNb; apply/implyP => far; apply: contraL (@leanX _) _.
have outside z : z \in T -> (z \in cluster h v) = false by move=> zT; apply: contraNF far => zZ; apply/meetsP; exists z.
apply/cards1P; exists e; apply/setP => f; rewrite in_set in_set1.
have [->|other] := eqVneq f e; first by rewrite inX.
apply/andP => -[/ends]; rewrite in_cons negb_or [inl f != _]other.
case: (boolP (inl f \in h)) => [old _|_ /(_ isT)]; first by rewrite forest_inside ?eqxx ?inE.
by rewrite subUset !sub1set => /andP [/outside -> /outside ->].
Qed.

Lemma held_keeps_lean h T : history R h -> follows h T -> X \subset held h T.
Proof.
elim: h T => [|[e|S] h IH] T.
- by move=> _ so_far; apply/subsetP => v /(follows_meets so_far) /meetsP [u /set1P ->].
- case/andP => /and3P [_ _ /negbTE apart] ok so_far; apply: IH ok _; have [near ends] := so_far.
  have more := held_after_contains h e T; split=> [|f inX new]; first exact: meets_more near.
  have [same|other] := eqVneq f e; last by apply: subset_trans (ends f inX _) more; rewrite in_cons negb_or new andbT.
  rewrite {f new}same in inX *; rewrite /held_after ifT ?subsetUr //.
  have /setIdP [_ /andP [/(follows_meets so_far) + _]] := inX; rewrite /= in_setU cluster_self meets_unionl => near'.
  by rewrite /keeps near' !(follows_hangs so_far inX) // cluster_self ?apart // cluster_sym apart.
by case/andP => _ ok so_far; apply: IH ok _.
Qed.
End Lean.
End Pruning.

(** * Pruning a whole growth *)

Section Pruned.
Context {V : finType}.
Variables (R : {set V}) (h : seq (event V)).
Hypotheses (ok : history R h) (over : finished R h) (live : lively (is_spent h) h).
Local Notation held := (held (is_spent h) h).
Implicit Types (S T X : {set V}) (u v : V).

Lemma held_in_cluster T v : T \subset cluster h v -> held T \subset cluster h v.
Proof.
move=> /subsetP inside; apply/subsetP => u /held_near /meetsP [z zu /inside /cluster_eq <-].
by rewrite cluster_sym.
Qed.

Theorem held_pruned T v : v \in R -> v \in T -> T \subset cluster h v -> pruned R h (held T).
Proof.
move=> vR vT /held_in_cluster inside; have cZ := outermost_is (outermost_cluster h vR).
have near : meets (cluster h v) T by apply/meetsP; exists v; rewrite ?cluster_self.
apply/andP; split; first by rewrite -(setIidPl inside) held_within ?held_meets.
apply/forall_inP => u /setDP [uR lost]; apply/existsP.
have [/(held_lacks (spent := is_spent h) ok) /(_ lost) [S [_ sS uS apart]]|far] := boolP (meets (cluster h u) T).
  by exists S; rewrite sS uS.
by exists (cluster h u); rewrite (forall_inP over) // cluster_self held_meets.
Qed.

Theorem hanging_meets T S : is_spent h S -> hangs h (held T) S -> meets S T.
Proof. by move=> sS; apply: held_hanging ok live (spent_cluster ok sS) sS. Qed.

Definition is_anchor v := v \in R /\ sheltered R (is_spent h) h (cluster h v) [set v].

Lemma anchor_pruned v : is_anchor v -> pruned R h (held [set v]).
Proof. by case=> vR [inside _]; apply: held_pruned vR (set11 v) inside. Qed.

Lemma anchor_lean v : is_anchor v -> lean h (held [set v]).
Proof.
case=> _ [/held_in_cluster inside shelter]; apply/forallP => S; apply/implyP => sS; apply/negP => hang.
have [_ /negP []] := hanging hang; apply: subset_trans inside (shelter S (spent_cluster ok sS) sS _).
by rewrite sub1set -meets_single hanging_meets.
Qed.

(** So the anchor's tree is the largest lean one in its cluster. *)
Lemma lean_within_anchor X v : is_anchor v -> pruned R h X -> lean h X -> meets (cluster h v) X ->
  X \subset held [set v].
Proof.
move=> [vR [_ shelter]] /andP [treeX /forall_inP lacks] /forallP leanX near.
have vX : v \in X.
  apply: contraT => lost; have /lacks /existsP [S /and3P [sS vS]] : v \in R :\: X by rewrite inE lost.
  have /subsetP inside : cluster h v \subset S by rewrite shelter ?sub1set ?(spent_cluster ok).
  by case/meetsP; case/meetsP: near => u /inside; exists u.
apply: (held_keeps_lean ok treeX _ ok) => [S|]; first exact/implyP/leanX.
by split=> [|e /setIdP []]; rewrite ?meets_single // inE => ->.
Qed.
End Pruned.
