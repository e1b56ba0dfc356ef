(** A fill, and the tree that is picked at a tie, cost at most twice the moats that they can claim. *)
From KL Require Export GargGrowth.
Set Implicit Arguments.
Unset Strict Implicit.

Section Picking.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}) (bonus : nat) (R : {set V}) (h : seq (event V)) (x : numbers V).
Variable N : {set V}.
Hypothesis g : growth w roots bonus R h x.
Implicit Types (A H S W X Z : {set V}) (u v : V).
Local Notation prizes := (prizes w roots bonus x).
Local Notation cluster_of := (is_cluster R h).
Local Notation span A := (grown x A + idle x A).
Local Notation left := (stopped_for x).

Let ok : history R h. Proof. by case: g. Qed.
Let moat A : 0 < grown x A -> cluster_of A. Proof. by case: g => _ _ + _ _ _ _ _ _; apply. Qed.
Let lay A : 0 < idle x A -> is_spent h A. Proof. by case: g => _ _ _ + _ _ _ _ _; apply. Qed.
Let clocks v : v \in R -> \sum_(A : {set V}) (v \in A) * span A = clock x.
Proof. by case: g => _ _ _ _ + _ _ _ _; apply. Qed.
Let spent S : is_spent h S -> cluster_of S. Proof. exact: spent_cluster. Qed.

Definition crossings X := \sum_(A : {set V}) exits h X A * grown x A.
Definition affordable X := crossings X + 2 * prizes (R :\: X) <= 2 * inside R x.

Lemma crossingsE X : crossings X = per x * pairs_cost (edges_in h X).
Proof.
transitivity (\sum_(e in edges_in h X) load x e).
  by rewrite exchange_big; apply: eq_bigr => A _; rewrite /exits card_sum big_distrl.
by rewrite !big_distrr; apply: eq_bigr => e /setIdP [eF _]; case: g => _ _ _ _ _ _ + _ _; apply.
Qed.

(** At each moment, a tree has two edge ends fewer than twice the clusters that it meets. *)
Lemma degrees X : subtree R h X ->
  \sum_(A : {set V}) exits h X A * span A + 2 * clock x = 2 * (\sum_(A : {set V}) meets A X * span A).
Proof.
move=> treeX; have /andP [/subsetP XR /eqP count] := treeX.
have vertices : \sum_(A : {set V}) #|X :&: A| * span A = #|X| * clock x.
  rewrite -sum_nat_const -(eq_bigr _ (fun v vX => clocks (XR v vX))) exchange_big; apply: eq_bigr => A _.
  by rewrite -big_distrl -card_sum.
have ends : \sum_(A : {set V}) (exits h X A + 2 * #|edges_in h (X :&: A)|) * span A = #|edges_in h X| * (2 * clock x).
  transitivity (\sum_(e in edges_in h X) \sum_(A : {set V}) ((e.1 \in A) + (e.2 \in A)) * span A).
    rewrite exchange_big; apply: eq_bigr => A _; rewrite -big_distrl; congr (_ * _).
    rewrite (_ : edges_in h (X :&: A) = [set e in edges_in h X | (e.1 \in A) && (e.2 \in A)]); last first.
      by apply/setP => e; rewrite !inE -[in RHS]andbA [in LHS]andbACA.
    by rewrite /exits !card_sum big_distrr -big_split; apply: eq_bigr => e _ /=; case: (e.1 \in A) (e.2 \in A) => [] [].
  rewrite -sum_nat_const; apply: eq_bigr => e /setIdP [_ /andP [/XR aR /XR bR]].
  by rewrite -add_weighted !clocks // addnn mul2n.
have : \sum_(A : {set V}) (exits h X A + 2 * #|edges_in h (X :&: A)|) * span A + 2 *
  (\sum_(A : {set V}) meets A X * span A)
    = \sum_(A : {set V}) exits h X A * span A + 2 * (\sum_(A : {set V}) #|X :&: A| * span A).
  rewrite !big_distrr -!big_split; apply: eq_bigr => A _ /=; case: (posnP (span A)) => [->|]; first by rewrite !muln0.
  by rewrite addn_gt0 => /orP [/moat|/lay/spent] /(subtree_meet ok treeX) <-; move: (nat_of_bool _) => n; arith.
by rewrite vertices ends -count; arith.
Qed.

Lemma split_span (f : {set V} -> nat) :
  \sum_(A : {set V}) f A * span A = \sum_(A : {set V}) f A * grown x A + \sum_(A : {set V}) f A * idle x A.
Proof. by rewrite -big_split; apply: eq_bigr => A _; rewrite mulnDr. Qed.

Lemma prunedP X u : pruned R h X -> u \in R :\: X -> exists S, [/\ is_spent h S, u \in S & ~~ meets S X].
Proof. by case/andP => _ /forall_inP lost /lost /existsP [S /and3P]; exists S. Qed.

Lemma missed S X : cluster_of S -> (S \subset R :\: X) = ~~ meets S X.
Proof. by move/(cluster_region ok); rewrite subsetD negbK setI_eq0 => ->. Qed.

Lemma not_region X A : subtree R h X -> cluster_of A -> ~~ (meets A X && (X \subset A)) -> A \proper R.
Proof.
move=> treeX /(cluster_region ok) AR; rewrite properEneq AR andbT; apply: contraNneq => ->.
have [u uX] := subtree_nonempty treeX; case/andP: treeX => XR _; rewrite XR andbT.
by apply/meetsP; exists u; rewrite // (subsetP XR).
Qed.

Lemma lean_affordable X : pruned R h X -> lean h X -> affordable X.
Proof.
move=> prX /forallP leanX; have /andP [treeX _] := prX; have [v vX] := subtree_nonempty treeX.
have vR : v \in R by case/andP: treeX => /subsetP /(_ v vX).
have lost : prizes (R :\: X) <= used x (R :\: X).
  by apply: (used_up g) => u /(prunedP prX) [S [sS uS apart]]; exists S; rewrite missed ?spent.
have around A : X \subset A -> v \in A by move/subsetP; apply.
have moats : \sum_(A : {set V}) (meets A X + (A \subset R :\: X)) * grown x A <=
    \sum_(A : {set V}) ((v \in A) + (A \proper R)) * grown x A.
  apply: leq_weighted => A /moat cA; move: (not_region treeX cA) (around A); rewrite missed //.
  by case: (meets A X) (X \subset A) (v \in A) (A \proper R) => [] [] [] [] //=; arith.
have idles : \sum_(A : {set V}) (meets A X + meets A X) * idle x A <=
    \sum_(A : {set V}) (exits h X A + (v \in A) + (v \in A)) * idle x A.
  apply: leq_weighted => A /lay /(implyP (leanX A)) stays; case: (boolP (meets A X)) => // mA.
  by case: (boolP (X \subset A)) => [/around ->|/(two_exits ok treeX mA) /(_ stays)]; arith.
move: moats idles lost (degrees treeX) (clocks vR).
by rewrite /affordable /crossings /inside /used -!add_weighted !split_span; arith.
Qed.

(** ** The end of a descent into [Z], at the vertex [v] *)

Section Picked.
Variables (X Z : {set V}) (v : V).
Hypotheses (treeX : subtree R h X) (sZ : is_spent h Z) (vZ : v \in Z) (vX : v \in X) (beyond : ~~ (X \subset Z)).

Definition paid A := [&& meets A X, ~~ (X \subset A) & ~~ ((v \in A) && (A \subset Z))].

Let meetsZ : meets Z X. Proof. by apply/meetsP; exists v. Qed.

(** The unpaid moats make up for the prizes that [X] lacks. *)
Lemma unpaid_moats :
  (forall u, u \in R :\: X -> (exists S, [/\ is_spent h S, u \in S & ~~ meets S X]) \/
     u \in Z /\ forall A, cluster_of A -> u \in A -> meets A X -> v \in A) ->
  \sum_(A : {set V}) paid A * grown x A + prizes (R :\: X) <= inside R x.
Proof.
move=> lost; pose W := R :\: X :\: Z; have ZR := cluster_region ok (spent sZ).
pose P := \bigcup_(A | [&& cluster_of A, A \subset Z, v \notin A & meets A X]) A.
have PZ : P \subset Z by apply/bigcupsP => A /and4P [].
have within S A u : cluster_of S -> cluster_of A -> ~~ meets S X -> meets A X -> u \in S -> u \in A -> S \subset A.
  move=> cS cA apart /meetsP [z zA zX] uS uA; apply/proper_sub/(nested cS cA uS uA zA).
  by apply: contra apart => zS; apply/meetsP; exists z.
have outside : prizes W <= used x W.
  apply: (used_up g) => u /setDP [/lost [[S [sS uS apart]]|[-> //]] uZ]; exists S; split=> //.
  apply/subsetP => z zS; apply/setDP; split; first by apply: subsetP zS; rewrite missed ?spent.
  apply: contra uZ => zZ.
  exact: subsetP (within _ _ _ (spent sS) (spent sZ) apart meetsZ zS zZ) _ uS.
have cut : prizes (P :\: X) <= used x (P :\: X).
  apply: (used_up g) => u /setDP [uP uX]; have /bigcupP [A /[dup] inP /and4P [cA _ vA mA] uA] := uP.
  have [|[S [sS uS apart]]|[_ /(_ A cA uA mA)]] := lost u; last by rewrite (negbTE vA).
    by rewrite inE uX (subsetP ZR) ?(subsetP PZ).
  exists S; split=> //; rewrite subsetD -setI_eq0 (negbNE apart) andbT.
  by apply: subset_trans (within _ _ _ (spent sS) cA apart mA uS uA) _; apply: (bigcup_sup A).
have lacks : prizes (R :\: X) + prizes (P :&: X) <= prizes W + prizes Z.
  rewrite (prizes_split _ _ _ _ (R :\: X) Z) (prizes_split _ _ _ _ Z X) (addnC _ (prizes W)) -addnA leq_add2l addnC.
  by rewrite leq_add ?sum_subset ?setSI //; apply/subsetP => u /setIP [/setDP [_ uX] uZ]; apply/setDP.
have moats : \sum_(A : {set V}) (paid A + (A \subset W) + (A \subset Z) + (A \subset P :\: X)) * grown x A <=
    \sum_(A : {set V}) ((A \proper R) + (A \subset P)) * grown x A.
  apply: leq_weighted => A /moat cA; have [u _ uA] := cluster_nonempty cA; move: (not_region treeX cA).
  rewrite /paid (subsetD A (R :\: X)) missed // subsetD -[[disjoint A & X]]setI_eq0 -[_ == set0]negbK -/(meets A X).
  case: (boolP (A \subset Z)) => [AZ|out]; last first.
    rewrite (contraNF (fun AP => subset_trans AP PZ) out) andbF.
    by case: (meets A X) (X \subset A) [disjoint A & Z] => [] [] [] //= ->.
  rewrite (contraNF (fun XA => subset_trans XA AZ) beyond) andbF => -> //.
  rewrite (_ : [disjoint A & Z] = false); last by apply: contraTF (subsetP AZ _ uA) => /disjointFr ->.
  case mA: (meets A X); last by case: (A \subset P).
  by case vA: (v \in A); rewrite /= andbF // (bigcup_sup A) // cA AZ vA.
have [_ _ _ _ _ _ _ _ /(_ _ sZ) gone] := g.
move: moats outside cut lacks gone (used_within g P) (prizes_split w roots bonus x P X).
by rewrite -!add_weighted /inside /used; arith.
Qed.

Definition late A := [&& is_spent h A, hangs h X A & left A <= left Z].

(** The late hanging clusters around one tip lie idle one after another, and only after [Z] has stopped. *)
Lemma idle_at_tip tip :
  \sum_(A : {set V}) (X \subset A) * span A + \sum_(A : {set V}) (late A && (tip \in A)) * idle x A <= left Z.
Proof.
have [S [cS mS out le least]] : exists S, [/\ cluster_of S, meets S X, ~~ (X \subset S), left S <= left Z
    & forall A, late A && (tip \in A) -> S \subset A].
  case: (pickP (fun A => late A && (tip \in A))) => [S0 some|none]; last by exists Z; split=> // [|A];
    rewrite ?none ?spent.
  case: (@arg_minnP _ S0 (fun A => late A && (tip \in A)) (fun A => #|A|) some) => S.
  case/andP => /and3P [/spent cS /hanging [mS out] le] tS least; exists S; split=> // A /[dup] /least small.
  case/andP => /andP [/spent cA _] tA; apply: contraLR small => /subsetPn [u uS uA].
  by rewrite -ltnNge proper_card // (nested cA cS tA tS uS uA).
have above A : cluster_of A -> X \subset A -> S \proper A.
  case/meetsP: mS => z zS zX; case/subsetPn: out => u uX uS cA /subsetP XA.
  exact: nested cS cA zS (XA _ zX) (XA _ uX) uS.
apply: leq_trans le; rewrite split_span -addnA add_weighted [leqRHS]big_split addnC leq_add //;
  apply: leq_weighted => A.
  move=> /lay /spent /above; case: (boolP (_ && _)) => [/[dup] /least ->|_].
    by case/andP => /and3P [_ /hanging [_ /negbTE ->]].
  by case: (X \subset A) => // /(_ isT) /proper_sub ->.
by move=> /moat /above; case: (X \subset A) => // ->.
Qed.

Lemma stopped_earlier A : A \proper Z -> left Z + idle x A <= left A.
Proof.
move=> AZ; rewrite -[idle x A](sum_single A) -big_split; apply: leq_sum => S _ /=.
rewrite addnAC -mulnDl leq_add // leq_mul //; last first.
  by case: (boolP (Z \proper S)) => // /(proper_trans AZ) ->.
case: eqP => [->|_]; first by rewrite (negbTE (proper_subn AZ)) subxx.
by case: (boolP (Z \subset S)) => // /(subset_trans (proper_sub AZ)) ->.
Qed.

Lemma paid_moats tip tip' :
  (forall S, is_spent h S -> hangs h X S -> left Z < left S -> v \in S) ->
  (forall S, is_spent h S -> hangs h X S -> ~~ (S \proper Z) -> (left S <= left Z) && ((tip \in S) || (tip' \in S))) ->
  crossings X <= 2 * (\sum_(A : {set V}) paid A * grown x A).
Proof.
move=> early tips; have vR : v \in R by case/andP: treeX => /subsetP /(_ v vX).
have inA A : (X \subset A) || (Z \subset A) ==> (v \in A) by apply/implyP => /orP [] /subsetP; apply.
have moats : \sum_(A : {set V}) (meets A X + (Z \proper A)) * grown x A <=
    \sum_(A : {set V}) (paid A + (v \in A) + (X \subset A)) * grown x A.
  apply: leq_weighted => A _; rewrite /paid properE; move: (inA A).
  by case: (meets A X) (X \subset A) (Z \subset A) (A \subset Z) (v \in A) => [] [] [] [] [].
have idles : \sum_(A : {set V}) (meets A X + meets A X + (Z \subset A) + (Z \subset A)) * idle x A <=
    \sum_(A : {set V}) (exits h X A + (v \in A) + (v \in A) + (X \subset A) + (X \subset A)
                        + (late A && (tip \in A)) + (late A && (tip' \in A))) * idle x A.
  apply: leq_weighted => A /[dup] pos /lay sA; have := inA A; rewrite /late sA /=.
  have : meets A X ==> (X \subset A) || (0 < exits h X A) by apply/implyP => /(some_exit ok treeX) /implyP;
    rewrite implyNb.
  have : hangs h X A ==> (v \in A) && ~~ (Z \subset A) || (left A <= left Z) && ((tip \in A) || (tip' \in A)).
    apply/implyP => hang; case: (boolP (A \proper Z)) => [AZ|/(tips _ sA hang) ->]; last exact: orbT.
    by rewrite (proper_subn AZ) early //; move: pos (stopped_earlier AZ); arith.
  rewrite /hangs; move: (exits h X A) (meets A X) (X \subset A) (Z \subset A) (v \in A) (tip \in A) (tip' \in A).
  by move: (left A <= left Z); clear; case; case=> [|[|n]]; do 6!case=> //; rewrite /= ?addn0 ?addn1.
move: moats idles (degrees treeX) (clocks vR) (idle_at_tip tip) (idle_at_tip tip').
by rewrite /crossings [left Z]big_split -!add_weighted !split_span /=; arith.
Qed.
End Picked.

(** ** The steps of picking *)

Lemma has_k_meets X H Z : has_k N (X :\: H) -> ~~ has_k N (X :\: Z) -> meets Z (X :\: H).
Proof.
move=> full; apply: contraR; rewrite negbK setI_eq0 disjoint_sym => apart; apply: leq_trans full _.
by apply/subset_leq_card/setSI; rewrite subsetD subsetDl.
Qed.

Lemma next_cluster X Z H : next_inside R h x X Z H -> [/\ cluster_of H, hangs h X H & H \proper Z].
Proof. by case=> [[/spent]|[]]. Qed.

(** What holds on the way down through [Z0], when the descent has reached [Z]. *)
Record descent Z0 tip tip' X Z : Prop := Descent {
  still_subtree : subtree R h X;
  still_k : has_k N X;
  not_spared : ~~ has_k N (X :\: Z);
  on_the_way : [/\ cluster_of Z, Z \subset Z0 & ~~ (X \subset Z0)];
  early_tip : exists2 v, v \in Z & forall S, is_spent h S -> hangs h X S -> left Z0 < left S -> v \in S;
  late_tips : forall S, is_spent h S -> hangs h X S -> ~~ (S \proper Z0) ->
    (left S <= left Z0) && ((tip \in S) || (tip' \in S));
  cut_off : forall u, u \in R :\: X -> (exists S, [/\ is_spent h S, u \in S & ~~ meets S X]) \/
    u \in Z0 /\ forall A, cluster_of A -> u \in A -> meets A X -> Z \subset A }.

Lemma early_meets Z0 tip tip' X Z H : descent Z0 tip tip' X Z -> next_inside R h x X Z H ->
  exists2 v, v \in H & forall S, is_spent h S -> hangs h X S -> left Z0 < left S -> v \in S.
Proof.
case=> _ _ _ [cZ _ _] [v vZ early] _ _ next; case: (boolP (v \in H)) => vH; first by exists v.
have [/cluster_nonempty [u _ uH] _ /proper_sub /subsetP HZ] := next_cluster next; exists u => // S sS hang soon.
apply: contraT => uS; have vS := early _ sS hang soon; have SZ := nested (spent sS) cZ vS vZ (HZ _ uH) uS.
case: next => [[sH hangH _ /(_ _ sS hang SZ) first]|[/(_ _ sS SZ)]]; last by rewrite hang.
by rewrite early // (leq_trans soon) in vH.
Qed.

Lemma descent_enters Z0 tip tip' X Z H : descent Z0 tip tip' X Z -> next_inside R h x X Z H ->
  ~~ has_k N (X :\: H) -> descent Z0 tip tip' X H.
Proof.
move=> D next short; have early := early_meets D next; have [cH _ /proper_sub HZ] := next_cluster next.
case: D => treeX full _ [_ /(subset_trans HZ) HZ0 beyond] _ tips lost; split=> // u /lost [|[uZ above]]; first by left.
by right; split=> // A cA uA /(above _ cA uA); apply: subset_trans.
Qed.

Lemma meets_less A X H : meets A (X :\: H) -> meets A X.
Proof. by case/meetsP => u uA /setDP [uX _]; apply/meetsP; exists u. Qed.

Lemma descent_spares Z0 tip tip' X Z H : is_spent h Z0 -> descent Z0 tip tip' X Z -> next_inside R h x X Z H ->
  has_k N (X :\: H) -> descent Z0 tip tip' (X :\: H) Z.
Proof.
move=> sZ0 D next full; have [z zH early] := early_meets D next; have [cH hang /proper_sub HZ] := next_cluster next.
case: D => treeX _ short [cZ ZZ0 beyond] _ tips lost; have [v after] := cut_end ok treeX cH hang.
have touches S : H \subset S -> meets S H by move/subsetP => HS; apply/meetsP; exists z; rewrite ?HS.
have [/(_ (touches _ HZ)) [_ vZ] _] := after Z cZ (has_k_meets full short).
have old S : is_spent h S -> hangs h (X :\: H) S -> meets S H || (v \notin S) -> hangs h X S.
  by move=> /spent cS /[dup] /hanging [/(after S cS) [_ same] _] + /same E; rewrite /hangs E.
split=> //; first exact: cut_subtree.
- by apply: contra short => /leq_trans; apply; apply/subset_leq_card/setSI/setSD/subsetDl.
- split=> //; case/subsetPn: beyond => u uX uZ; apply/subsetPn; exists u; rewrite // inE uX andbT.
  by apply: contra uZ => /(subsetP HZ) /(subsetP ZZ0).
- exists v => // S sS hangS soon; apply: contraT => vS; have [/(after S (spent sS)) [around _] _] := hanging hangS.
  have zS : z \in S by rewrite early // old // vS orbT.
  by have [|_ inS] := around; [apply/meetsP; exists z | rewrite inS in vS].
- move=> S sS hangS out; apply: (tips _ sS _ out); apply: old => //; rewrite orbC -implybE; apply/implyP => vS.
  apply/touches/(subset_trans HZ)/(subset_trans ZZ0); apply: contraR out => /subsetPn [u uZ uS].
  exact: nested (spent sS) (spent sZ0) vS (subsetP ZZ0 _ vZ) uZ uS.
move=> u /setDP [uR]; rewrite inE negb_and negbK => /orP [uH|uX].
  case: next => [[sH _ _ _]|[_ _ _ _ part]].
    by left; exists H; split=> //; apply/meetsP => -[y yH /setDP [_]]; rewrite yH.
  right; split=> [|A cA uA /meetsP [y yA /setDP [_ yH]]]; first exact/(subsetP ZZ0)/(subsetP HZ).
  exact: part cA (nested cH cA uH uA yA yH).
have [|[S [sS uS /(contra (@meets_less _ _ H)) apart]]|[uZ above]] := lost u; [by rewrite inE uX | by left; exists S |].
by right; split=> // A cA uA /meets_less; apply: above.
Qed.

Definition picked X := [/\ subtree R h X, #|X :&: N| = quota & affordable X].

Lemma descends_sound Z0 tip tip' X Z X' :
  is_spent h Z0 -> descends R h x N X Z X' -> descent Z0 tip tip' X Z -> picked X'.
Proof.
move=> sZ0; elim=> {X Z X'} [X v|X Z H X' next full _ IH D|X Z H X' next short _ IH D]; first last.
- exact/IH/(descent_enters D).
- exact/IH/descent_spares.
case=> treeX full short [_ + beyond] [_ /set1P -> early] tips lost; rewrite sub1set => vZ.
have [vX exact] : v \in X /\ #|X :&: N| = quota.
  move: full short; rewrite /has_k setIDAC (cardsD1 v (X :&: N)) inE.
  by case: (v \in X) (v \in N) => [] []; arith.
split=> //; have := paid_moats treeX sZ0 vZ vX beyond early tips.
suff: \sum_(A : {set V}) paid X Z0 v A * grown x A + prizes (R :\: X) <= inside R x by rewrite /affordable; arith.
apply: unpaid_moats => // u /lost [|[uZ above]]; [by left | right].
by split=> // A cA uA /(above _ cA uA); rewrite sub1set.
Qed.

Lemma cut_tie X H : tie R h N X -> is_spent h H -> hangs h X H -> has_k N (X :\: H) -> tie R h N (X :\: H).
Proof.
move=> [prX [tip [tip' tips]] _] sH hang full; split=> //; first exact: cut_pruned.
have /andP [treeX _] := prX; have [v after] := cut_end ok treeX (spent sH) hang.
wlog tH : tip tip' tips / tip \in H.
  by move=> one; case/orP: (tips _ sH hang);
    [apply: one tips | apply: (one tip' tip) => S sS /(tips _ sS); rewrite orbC].
exists v, tip' => S sS /[dup] /hanging [/(after S (spent sS)) [around same] _]; case: (boolP (v \in S)) => // vS.
rewrite /hangs same ?vS ?orbT // => /(tips _ sS) /orP [tS|//].
by have [|_ inS] := around; [apply/meetsP; exists tip | rewrite inS in vS].
Qed.

Lemma descent_starts X H : tie R h N X -> earliest h x X predT H -> ~~ has_k N (X :\: H) ->
  exists tip tip', descent H tip tip' X H.
Proof.
move=> [prX [tip [tip' tips]] full] [sH hang _ first] short; have /andP [treeX _] := prX.
have [/meetsP [v vH _] beyond] := hanging hang; exists tip, tip'; split; rewrite ?spent //.
- by exists v => // S sS /(first _ sS) /(_ isT); rewrite ltnNge => ->.
- by move=> S sS hangS _; rewrite first ?tips.
by move=> u /(prunedP prX); left.
Qed.

Theorem picks_sound X X' : picks R h x N X X' -> tie R h N X -> picked X'.
Proof.
elim=> {X X'} [X H X' [sH hang _ _] full _ IH tied|X H X' first short down /descent_starts]; first exact/IH/cut_tie.
by case/(_ H first short) => tip [tip']; apply: descends_sound down; case: first.
Qed.

(** ** Picking comes to an end, if no lean tree has k terminals *)

Lemma earliest_exists X (such : pred {set V}) :
  (exists H, earliest h x X such H) \/ forall S, is_spent h S -> such S -> ~~ hangs h X S.
Proof.
pose ready S := [&& is_spent h S, hangs h X S & such S].
case: (pickP ready) => [S some|none]; last by right => S sS such_S; move: (none S);
  rewrite /ready sS such_S andbT => /negbT.
case: (arg_maxnP left some) => H /and3P [? ? ?] most; left; exists H; split=> // A *.
exact/most/and3P.
Qed.

Lemma next_exists X Z : cluster_of Z -> hangs h X Z -> (exists v, Z = [set v]) \/ exists H, next_inside R h x X Z H.
Proof.
move=> cZ hang; have [[H first]|none] := earliest_exists X (fun S => S \proper Z); first by right; exists H; left.
have [|[A [B [cA cB E apart]]]] := two_parts ok cZ; [by left | right].
have /orP some : hangs h X A || hangs h X B by apply: (hanging_part ok); rewrite -?E.
wlog {some} hangA : A B cA cB E apart / hangs h X A.
  move=> one; case: some; first exact: one E apart.
  by apply: (one B A) => // [|u]; [rewrite setUC | apply: contraL; apply: apart].
have [a _ aA] := cluster_nonempty cA; have [b _ bB] := cluster_nonempty cB; exists A; right; split=> //.
  by rewrite E; apply/properUl/subsetPn; exists b => //; apply: contraL bB; apply: apart.
move=> S cS /properP [AS [u uS uA]]; have aS := subsetP AS _ aA.
have /orP [/subsetP /(_ _ uS)|//] : (S \subset Z) || (Z \subset S) by apply: laminar cS cZ aS _; rewrite E inE aA.
by rewrite E inE (negbTE uA) subUset AS => uB; apply/proper_sub/(nested cB cS uB uS aS)/apart.
Qed.

Lemma descends_exists X Z : subtree R h X -> cluster_of Z -> hangs h X Z -> ~~ has_k N (X :\: Z) ->
  exists X', descends R h x N X Z X'.
Proof.
have [n] := ubnP (#|X| + #|Z|); elim: n X Z => // n IH X Z small treeX cZ hang short.
have [[v ->]|[H next]] := next_exists cZ hang; first by exists X; apply: Reached.
have [cH hangH HZ] := next_cluster next; case: (boolP (has_k N (X :\: H))) => full.
  have [||||X' down] := IH (X :\: H) Z _ _ cZ; last by exists X'; apply: Spared next full down.
  - by move: small (cut_smaller hangH); arith.
  - exact: cut_subtree.
  - have [v /(_ Z cZ (has_k_meets full short)) [_ same]] := cut_end ok treeX cH hangH; rewrite /hangs same //.
    have [u _ uH] := cluster_nonempty cH; apply/orP; left; apply/meetsP; exists u => //.
    exact: subsetP (proper_sub HZ) _ uH.
  by apply: contra short => /leq_trans; apply; apply/subset_leq_card/setSI/setSD/subsetDl.
have [|X' down] := IH X H _ treeX cH hangH full; last by exists X'; apply: Entered next full down.
by move: small (proper_card HZ); arith.
Qed.

Theorem picks_exists X : ~~ enough R h N -> tie R h N X -> exists X', picks R h x N X X'.
Proof.
move/existsPn => short; have [n] := ubnP #|X|; elim: n X => // n IH X small tied.
have [prX _ full] := tied; have [[H first]|none] := earliest_exists X predT; last first.
  by move: (short X); rewrite prX full andbT => /forallPn [S]; rewrite negb_imply => /andP [/none ->].
have [sH hang _ _] := first; case: (boolP (has_k N (X :\: H))) => rest.
  have [X' later] := IH _ (leq_trans (cut_smaller hang) small) (cut_tie tied sH hang rest).
  by exists X'; apply: CutOff first rest later.
case/andP: prX => treeX _; have [X' down] := descends_exists treeX (spent sH) hang rest.
by exists X'; apply: Descend first rest down.
Qed.
End Picking.
