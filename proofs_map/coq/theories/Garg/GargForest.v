(** The clusters and the forest of a history, and the subtrees of that forest. *)
From KL Require Export GargStatement Bounds.
Set Implicit Arguments.
Unset Strict Implicit.

Section Clusters.
Context {V : finType}.
Variable R : {set V}.
Implicit Types (h : seq (event V)) (A B H S X Z : {set V}) (u v : V) (e : V * V).

Lemma meetsP A B : reflect (exists2 u, u \in A & u \in B) (meets A B).
Proof. by apply: (iffP (set0Pn _)) => [[u /setIP []]|[u uA uB]]; exists u; rewrite // inE uA. Qed.

Lemma cluster_self h v : v \in cluster h v.
Proof. by elim: h v => [|[e|S] h IH] v /=; rewrite ?set11 //; case: ifP. Qed.

Lemma cluster_eq h u v : u \in cluster h v -> cluster h u = cluster h v.
Proof.
elim: h u v => [|[e|S] h IH] u v /=; [by move/set1P -> | | exact: IH].
case: (ifP (v \in _)) => [_ -> //|out /IH E]; rewrite ifF //; apply: contraFF out.
by rewrite !inE => /orP [] /IH <-; rewrite E cluster_self ?orbT.
Qed.

Lemma cluster_sym h u v : (u \in cluster h v) = (v \in cluster h u).
Proof. by apply/idP/idP => /cluster_eq ->; apply: cluster_self. Qed.

Lemma cluster_grows ev h v : cluster h v \subset cluster (ev :: h) v.
Proof. by case: ev => //= e; case: ifP => // /setUP [] /cluster_eq ->; rewrite ?subsetUl ?subsetUr. Qed.

Lemma forest_joined h e : e \in forest h -> e.2 \in cluster h e.1.
Proof.
rewrite inE; elim: h => // ev h IH; rewrite in_cons => /orP [/eqP <- /=|/IH]; last exact/subsetP/cluster_grows.
by rewrite in_setU cluster_self /= in_setU cluster_self orbT.
Qed.

Lemma forest_inside h e v : e \in forest h -> (e.1 \in cluster h v) = (e.2 \in cluster h v).
Proof. by move/forest_joined/cluster_eq => E; rewrite !(cluster_sym _ _ v) E. Qed.

(** The clusters are the components of the forest. *)
Lemma cluster_least h h' v : (forall e, e \in forest h -> e.2 \in cluster h' e.1) -> cluster h v \subset cluster h' v.
Proof.
elim: h v => [|ev h IH] v joined; first by rewrite sub1set cluster_self.
have {}IH u : cluster h u \subset cluster h' u by apply: IH => e; rewrite inE => eh;
  rewrite joined // inE in_cons eh orbT.
case: ev joined => //= e joined; have /cluster_eq E : e.2 \in cluster h' e.1 by rewrite joined // inE mem_head.
have both : cluster h e.1 :|: cluster h e.2 \subset cluster h' e.1 by rewrite subUset IH -E IH.
by case: ifP => // /(subsetP both) /cluster_eq ->.
Qed.

Lemma outermostP h S : reflect (exists2 v, v \in R & S = cluster h v) (outermost R h S).
Proof. by apply: (iffP exists_inP) => -[v vR /eqP]; exists v. Qed.

Lemma outermost_cluster h v : v \in R -> outermost R h (cluster h v).
Proof. by move=> vR; apply/outermostP; exists v. Qed.

Lemma outermost_is h S : outermost R h S -> is_cluster R h S.
Proof. by case: h => [|ev h] /= ->. Qed.

Lemma outermost_at h S v : outermost R h S -> v \in S -> S = cluster h v.
Proof. by case/outermostP => u _ -> /cluster_eq. Qed.

Lemma was_cluster ev h S : is_cluster R h S -> is_cluster R (ev :: h) S.
Proof. by move=> /= ->; rewrite orbT. Qed.

Lemma cluster_inside h S v : is_cluster R h S -> v \in S -> S \subset cluster h v.
Proof.
elim: h => [|ev h IH] /orP [/outermost_at E /E -> //|] // /IH sub /sub /subset_trans; apply.
exact: cluster_grows.
Qed.

Lemma cluster_nonempty h S : is_cluster R h S -> exists2 v, v \in R & v \in S.
Proof. by elim: h => [|ev h IH] /orP [/outermostP [v vR ->]|] //; exists v; rewrite ?cluster_self. Qed.

Lemma laminar h A B v : is_cluster R h A -> is_cluster R h B -> v \in A -> v \in B -> (A \subset B) || (B \subset A).
Proof.
move=> + + vA vB; elim: h => [|ev h IH] cA cB; have := cluster_inside cA vA; have := cluster_inside cB vB;
  (case/orP: cA => [/outermost_at /(_ vA) <- ->|cA]; first by rewrite orbT) => //.
by case/orP: cB => [/outermost_at /(_ vB) <- _ -> //|/(IH cA)].
Qed.

(** The form in which it is mostly used. *)
Lemma nested h A B v u :
  is_cluster R h A -> is_cluster R h B -> v \in A -> v \in B -> u \in B -> u \notin A -> A \proper B.
Proof.
move=> cA cB vA vB uB uA; have out : ~~ (B \subset A) by apply/subsetPn; exists u.
by have := laminar cA cB vA vB; rewrite properE out (negbTE out) orbF andbT.
Qed.

Lemma cluster_region h S : history R h -> is_cluster R h S -> S \subset R.
Proof.
move=> ok cS; have [v vR /(cluster_inside cS) /subset_trans] := cluster_nonempty cS; apply.
elim: h v vR ok {cS} => [|[e|A] h IH] v vR /=; first by rewrite sub1set.
  by case/andP => /and3P [aR bR _] ok; case: ifP; rewrite ?subUset !IH.
by case/andP => _; apply: IH.
Qed.

Lemma spent_cluster h S : history R h -> is_spent h S -> is_cluster R h S.
Proof.
elim: h => // ev h IH /andP [ok /IH old]; rewrite /is_spent in_cons => /orP [/eqP E|/old]; last exact: was_cluster.
by apply: was_cluster; move: ok; rewrite -E => /andP [/outermost_is].
Qed.

Lemma legal_new h ev : legal R h ev -> ev \notin h.
Proof. by case: ev => [e /and3P [_ _]|S /andP [] //]; apply: contra => eh; rewrite forest_joined ?inE. Qed.

Lemma cluster_cases ev h S : is_cluster R (ev :: h) S ->
  is_cluster R h S \/ exists2 e, ev = inl e & S = cluster h e.1 :|: cluster h e.2.
Proof.
case/orP => [/outermostP [v /(outermost_cluster h) /outermost_is old ->]|]; last by left.
by case: ev => [e|A] /=; [case: ifP => _; [right; exists e | left] | left].
Qed.

(** ** Counting edges *)

Lemma count_edges h X : #|edges_in h X| = \sum_(e in forest h) ((e.1 \in X) && (e.2 \in X)).
Proof. exact: card_sum. Qed.

Lemma count_exits h X S : exits h X S = \sum_(e in forest h) [&& e.1 \in X, e.2 \in X & (e.1 \in S) != (e.2 \in S)].
Proof. by rewrite -card_sum; apply: eq_card => e; rewrite !inE -!andbA. Qed.

Lemma edges_split h X A : #|edges_in h X| = #|edges_in h (X :&: A)| + #|edges_in h (X :\: A)| + exits h X A.
Proof.
rewrite !count_edges count_exits -!big_split; apply: eq_bigr => e _ /=; rewrite !inE.
by case: (e.1 \in X) (e.2 \in X) (e.1 \in A) (e.2 \in A) => [] [] [] [].
Qed.

Lemma edges_cons ev h X : legal R h ev ->
  #|edges_in (ev :: h) X| = (if ev is inl e then (e.1 \in X) && (e.2 \in X) else false) + #|edges_in h X|.
Proof.
move/legal_new; rewrite !count_edges; case: ev => [e|S] new; last by apply: eq_bigl => e; rewrite !inE.
by rewrite (_ : forest _ = e |: forest h) ?big_setU1 ?inE //; apply/setP => f; rewrite !inE.
Qed.

Lemma no_exits h X v : exits h X (cluster h v) = 0.
Proof. by rewrite count_exits big1 // => e /(forest_inside v) ->; rewrite eqxx !andbF. Qed.

Lemma no_edges X : #|edges_in [::] X| = 0.
Proof. by apply: eq_card0 => e; rewrite !inE. Qed.

Lemma acyclic h X u : history R h -> u \in X -> #|edges_in h X| < #|X|.
Proof.
elim: h X u => [|ev h IH] X u; first by move=> _ uX; rewrite no_edges; apply/card_gt0P; exists u.
case/andP => new ok uX; rewrite edges_cons //; case: ev new => [e /and3P [_ _ apart]|S _]; last exact: IH uX.
case: andP => [[aX bX]|_]; last exact: IH uX.
have /(IH _ _ ok) left : e.1 \in X :&: cluster h e.1 by rewrite inE aX cluster_self.
have /(IH _ _ ok) right : e.2 \in X :\: cluster h e.1 by rewrite inE apart.
by move: left right; rewrite (edges_split h X (cluster h e.1)) no_exits -(cardsID (cluster h e.1) X); arith.
Qed.

Lemma cluster_subtree h S : history R h -> is_cluster R h S -> subtree R h S.
Proof.
move=> ok cS; have [v _ /(acyclic ok) few] := cluster_nonempty cS; rewrite /subtree (cluster_region ok) // eqn_leq few.
elim: h S ok cS {v few} => [|ev h IH] S; first by move=> _ /orP [/outermostP [v _ ->]|] //; rewrite cards1.
case/andP => new ok /cluster_cases [/(IH _ ok)|[e E ->]]; rewrite edges_cons //; first by arith.
move: new; rewrite E => /and3P [aR bR apart]; rewrite !in_setU !cluster_self orbT /=.
have := IH _ ok (outermost_is (outermost_cluster h aR)); have := IH _ ok (outermost_is (outermost_cluster h bR)).
set A := cluster h e.1; set B := cluster h e.2; rewrite (edges_split h (A :|: B) A) setUK cardsU.
suff -> : (A :|: B) :\: A = B by arith.
apply/setP => u; rewrite !inE; case: (boolP (u \in A)) => //= /cluster_eq EA; apply/esym.
by rewrite cluster_sym EA (negbTE apart).
Qed.

Lemma two_parts h Z : history R h -> is_cluster R h Z -> (exists v, Z = [set v]) \/
  exists A B, [/\ is_cluster R h A, is_cluster R h B, Z = A :|: B & forall u, u \in A -> u \notin B].
Proof.
elim: h => [_ /orP [/outermostP [v _ ->]|] //|ev h IH /andP [new ok]]; first by left; exists v.
case/cluster_cases => [/(IH ok) [|[A [B [cA cB E apart]]]]|[e E ->]]; [by left | right..].
  by exists A, B; split=> //; apply: was_cluster.
move: new; rewrite E => /and3P [aR bR apart]; exists (cluster h e.1), (cluster h e.2).
split=> // [||u /cluster_eq EA]; try exact/was_cluster/outermost_is/outermost_cluster.
by rewrite cluster_sym EA.
Qed.

(** ** Subtrees *)

Variable h : seq (event V).
Hypothesis ok : history R h.

Lemma subtree_nonempty X : subtree R h X -> exists u, u \in X.
Proof. by case/andP => _ /eqP E; apply/card_gt0P; rewrite -E. Qed.

Lemma subtree_meet X S : subtree R h X -> is_cluster R h S -> #|edges_in h (X :&: S)| + meets S X = #|X :&: S|.
Proof.
move=> /andP [_ /eqP treeX] /(cluster_subtree ok) /andP [_ /eqP treeS]; rewrite /meets (setIC S).
case: set0Pn => [[u uI]|none]; last first.
  have -> : X :&: S = set0 by apply/eqP; apply: contraT => /set0Pn.
  by rewrite cards0 addn0; apply: eq_card0 => e; rewrite !inE /= andbF.
have /(acyclic ok) union : u \in X :|: S by case/setIP: uI => uX _; rewrite inE uX.
have : #|edges_in h X| + #|edges_in h S| <= #|edges_in h (X :|: S)| + #|edges_in h (X :&: S)|.
  rewrite !count_edges -!big_split; apply: leq_sum => e _ /=; rewrite !inE.
  by case: (e.1 \in X) (e.2 \in X) (e.1 \in S) (e.2 \in S) => [] [] [] [].
by move: treeX treeS union (acyclic ok uI) (cardsUI X S); arith.
Qed.

Lemma some_exit X A : subtree R h X -> meets A X -> ~~ (X \subset A) -> 0 < exits h X A.
Proof.
move=> /andP [_ /eqP treeX] /meetsP [u uA uX] /subsetPn [v vX vA].
have /(acyclic ok) left : u \in X :&: A by rewrite inE uX.
have /(acyclic ok) right : v \in X :\: A by rewrite inE vA.
by move: treeX left right (cardsID A X); rewrite (edges_split h X A); arith.
Qed.

Lemma exit_ends X A : 0 < exits h X A -> exists u v,
  [/\ u \in X :&: A, v \in X :\: A & ((u, v) \in forest h) || ((v, u) \in forest h)].
Proof.
case/card_gt0P => -[u v] /setIdP [/setIdP [uv /andP [/= uX vX]]].
by case uA: (u \in A); case vA: (v \in A) => // _; [exists u, v | exists v, u]; rewrite uv ?orbT !inE uA vA uX vX.
Qed.

Lemma hanging X A : hangs h X A -> meets A X /\ ~~ (X \subset A).
Proof.
move=> /eqP one; have [|u [v [/setIP [uX uA] /setDP [vX vA] _]]] := @exit_ends X A; first by rewrite one.
by split; [apply/meetsP; exists u | apply/subsetPn; exists v].
Qed.

Lemma two_exits X A : subtree R h X -> meets A X -> ~~ (X \subset A) -> ~~ hangs h X A -> 1 < exits h X A.
Proof. by move=> treeX /(some_exit treeX) pos /pos; rewrite /hangs; case: (exits _ _ _) => [|[]]. Qed.

Lemma cut_smaller X H : hangs h X H -> #|X :\: H| < #|X|.
Proof. by case/hanging => /set0Pn /card_gt0P; rewrite setIC -(cardsID H X); arith. Qed.

Lemma subtree_cluster X u : subtree R h X -> u \in X -> X \subset cluster h u.
Proof.
move=> treeX uX; apply: contraT => /(some_exit treeX); rewrite no_exits; apply.
by apply/meetsP; exists u; rewrite ?cluster_self.
Qed.

Lemma exits_subset X X' S : X \subset X' -> exits h X S <= exits h X' S.
Proof.
by move=> /subsetP sub; apply/subset_leq_card/subsetP => e; rewrite !inE => /andP [/and3P [-> /sub -> /sub ->]].
Qed.

Lemma cut_subtree X H : subtree R h X -> is_cluster R h H -> hangs h X H -> subtree R h (X :\: H).
Proof.
move=> treeX cH hang; have := subtree_meet treeX cH; case/hanging: (hang) => -> _.
case/andP: treeX => XR /eqP treeX; rewrite /subtree (subset_trans (subsetDl _ _) XR) /=.
by move: treeX (eqP hang) (cardsID H X); rewrite (edges_split h X H); move: (exits _ _ _) => n; arith.
Qed.

(** When [H] is cut off, only clusters around the other end of its edge can start to hang. *)
Lemma cut_end X H : subtree R h X -> is_cluster R h H -> hangs h X H -> exists v,
  forall S, is_cluster R h S -> meets S (X :\: H) ->
    (meets S H -> H \subset S /\ v \in S) /\ (meets S H || (v \notin S) -> exits h (X :\: H) S = exits h X S).
Proof.
move=> treeX cH hang; have /cards1P [f only] := hang; pose outer (e : V * V) := if e.1 \in H then e.2 else e.1.
have same e : e \in forest h -> e.1 \in X -> e.2 \in X -> (e.1 \in H) != (e.2 \in H) -> outer e = outer f.
  by move=> eF aX bX cross; congr outer; apply/set1P; rewrite -only in_set in_set eF aX bX.
exists (outer f) => S cS /meetsP [u uS /setDP [uX uH]].
have around : meets S H -> H \subset S /\ outer f \in S.
  case/meetsP => z zS zH; have /proper_sub HS := nested cH cS zH zS uS uH; split=> //.
  have [/meetsP [y yH yX] _] := hanging hang; have yS := subsetP HS _ yH.
  have treeI : subtree R h (X :&: S).
    rewrite /subtree -(subtree_meet treeX cS) (_ : meets S X) ?addn1 ?eqxx ?andbT; last by apply/meetsP; exists u.
    by case/andP: treeX => /(subset_trans (subsetIl X S)).
  have /card_gt0P [e /setIdP [/setIdP [eF /andP [/setIP [aX aS] /setIP [bX bS]]] cross]] : 0 < exits h (X :&: S) H.
    by apply: some_exit => //; [apply/meetsP; exists y | apply/subsetPn; exists u]; rewrite // inE ?yX ?uX.
  by rewrite -(same e) // /outer; case: ifP.
split=> // keep; have side z : z \in H -> (z \in S) = (outer f \in S).
  case: (boolP (meets S H)) keep around => [_ _ [] // /subsetP HS -> /HS //|apart /negbTE -> _ zH].
  by apply: contraNF apart => zS; apply/meetsP; exists z.
rewrite !count_exits; apply: eq_bigr => e /same; rewrite !inE {1}/outer; move: (side e.1) (side e.2).
case: (e.1 \in X) (e.2 \in X) (e.1 \in H) (e.2 \in H) => [] [] [] [] //=; rewrite ?andbF //.
- by move=> -> // -> //; rewrite eqxx.
- by move=> -> // _ -> //; rewrite eqxx.
by move=> _ -> // -> //; rewrite eqxx.
Qed.

Lemma cut_pruned X H : pruned R h X -> is_spent h H -> hangs h X H -> pruned R h (X :\: H).
Proof.
case/andP => treeX /forall_inP lost sH hang; rewrite /pruned cut_subtree ?spent_cluster //.
apply/forall_inP => u /setDP [uR]; rewrite inE negb_and negbK => /orP [uH|uX]; apply/existsP.
  by exists H; rewrite sH uH; apply/meetsP => -[v vH /setDP [_]]; rewrite vH.
have /lost /existsP [S /and3P [sS uS apart]] : u \in R :\: X by rewrite inE uX.
by exists S; rewrite sS uS; apply: contra apart => /meetsP [v vS /setDP [vX _]]; apply/meetsP; exists v.
Qed.

(** One of the two parts of a hanging cluster hangs. *)
Lemma hanging_part X A B : is_cluster R h A -> is_cluster R h B -> is_cluster R h (A :|: B) ->
  (forall u, u \in A -> u \notin B) -> hangs h X (A :|: B) -> hangs h X A || hangs h X B.
Proof.
move=> /(cluster_subtree ok) /andP [_ /eqP treeA] /(cluster_subtree ok) /andP [_ /eqP treeB].
move=> /(cluster_subtree ok) /andP [_ /eqP treeZ] apart; have both u : (u \in A) && (u \in B) = false.
  by apply/andP => -[/apart /negbTE ->].
have rest : (A :|: B) :\: A = B by apply/setP => u; rewrite !inE; case: (u \in A) (u \in B) (both u) => [] [].
have one : exits h (A :|: B) A = 1.
  move: treeA treeB treeZ (cardsID A (A :|: B)); rewrite (edges_split h (A :|: B) A) setUK rest.
  by move: (exits _ _ _) => n; arith.
have : exits h (X :&: (A :|: B)) A <= 1 by rewrite -one exits_subset ?subsetIr.
have : [/\ exits h X A + exits h X B =
  exits h X (A :|: B) + (exits h (X :&: (A :|: B)) A + exits h (X :&: (A :|: B)) A),
    exits h (X :&: (A :|: B)) A <= exits h X A & exits h (X :&: (A :|: B)) A <= exits h X B].
  by rewrite !count_exits -!big_split; split; [apply: eq_bigr | apply: leq_sum ..] => e _ /=;
    rewrite !in_setI !in_setU; move: (both e.1) (both e.2);
    move: (e.1 \in X) (e.2 \in X) (e.1 \in A) (e.2 \in A) (e.1 \in B) (e.2 \in B); clear; do 6!case.
by rewrite /hangs; case; arith.
Qed.
End Clusters.

(** A subtree can be listed from any of its vertices. *)
Lemma list_subtree {inst : Instance} (R : {set V}) h X r : history R h -> subtree R h X -> r \in X ->
  exists L, [/\ tree r L, {subset X <= tree_nodes r L} & length L <= \sum_(e in edges_in h X) c e.1 e.2].
Proof.
move=> ok treeX rX; pose nodes_of L := [set u in tree_nodes r L].
suff more L : tree r L -> nodes_of L \subset X -> length L <= \sum_(e in edges_in h (nodes_of L)) c e.1 e.2 ->
    exists L, [/\ tree r L, {subset X <= tree_nodes r L} & length L <= \sum_(e in edges_in h X) c e.1 e.2].
  by apply: (more [::]); rewrite /length ?big_nil //; apply/subsetP => u; rewrite !inE => /eqP ->.
have [n] := ubnP #|X :\: nodes_of L|; elim: n L => // n IH L few treeL sub cheap.
case: (boolP (X \subset nodes_of L)) => [all|out].
  have /eqP E : nodes_of L == X by rewrite eqEsubset sub.
  by exists L; split; rewrite // -E // => u; rewrite in_set.
have inside : meets (nodes_of L) X by apply/meetsP; exists r; rewrite // !inE eqxx.
have [u [v [/setIP [_ uL] /[dup] new /setDP [vX vL] joined]]] := exit_ends (some_exit ok treeX inside out).
have E : nodes_of ((u, v) :: L) = v |: nodes_of L by apply/setP => z; rewrite in_setU1 !in_set tree_nodes_cons.
apply: (IH ((u, v) :: L)); rewrite ?E.
- by move: few; rewrite (cardsD1 v) new setDDl setUC.
- by move: uL vL; rewrite /= treeL !in_set => -> ->.
- by rewrite subUset sub1set vX.
have [e [eF old ends cost]] : exists e, [/\ e \in forest h, ~~ ((e.1 \in nodes_of L) && (e.2 \in nodes_of L)),
    (e.1 \in v |: nodes_of L) && (e.2 \in v |: nodes_of L) & c e.1 e.2 = c u v].
  by case/orP: joined => eF; [exists (u, v) | exists (v, u)]; rewrite /= !in_setU1 uL (negbTE vL) eqxx orbT // c_sym.
rewrite /length big_cons (big_setD1 e) /= ?cost ?leq_add2l; last exact/setIdP.
apply/(leq_trans cheap)/sum_subset/subsetP => f /setIdP [fF /andP [aL bL]].
apply/setD1P; split; last by apply/setIdP; rewrite !setU1r.
by apply: contraNneq old => <-; rewrite aL.
Qed.
