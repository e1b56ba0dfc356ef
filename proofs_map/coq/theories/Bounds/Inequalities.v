(** Every feasible graph gives a 0-1 vector that is no dearer and satisfies all the inequalities of the cut LP. *)
From KL Require Export Witnesses.
Set Implicit Arguments.
Unset Strict Implicit.

(** What is left without [C] is (λ − |C|)-node-connected, and so as many edges cross each of its cuts. *)
Lemma node_cut (inst : Instance) (G : graph) (S C : {set V}) u v : node_feasible G -> #|C| < lam ->
  u \in nodes G :\: C -> v \in nodes G :\: C -> u \in S -> v \notin S ->
  lam - #|C| <= #|cut [set e in G | (e.1 \notin C) && (e.2 \notin C)] S|.
Proof.
move=> [sG con big] few; set H := [set e in G | _]; have positive := few; rewrite -subn_gt0 in positive.
have many : lam - #|C| < #|nodes G :\: C|.
  by move: (subset_leq_card (subsetIr (nodes G) C)) (leq_trans lam_below_k big) few; rewrite cardsD; arith.
have rest : nodes H = nodes G :\: C.
  apply/setP => x; apply/nodesP/idP => [[y /setIdP [/tail_node xG /andP [xC _]]]|xG]; first by rewrite inE xC.
  move: (leq_ltn_trans positive many); rewrite (cardsD1 x) xG ltnS => /card_gt0P [y /setD1P [yx yG]].
  have [||[a b] /setIdP [ab /andP [/set1P /= E _]] out] := con C [set x] x y few xG yG; rewrite ?inE //.
  by exists b; rewrite -E inE ab.
pose less := Build_Instance _ _ _ _ (@c_refl inst) c_sym c_triangle positive (ltnSn _).
have [|_ cuts _] := @node_feasible_feasible less H; last by rewrite -rest; apply: cuts.
split=> [x y|Z X x y /= small|]; rewrite -?[@nodes less H]/(nodes H) ?rest //.
  by rewrite !inE /= => /and3P [/sG [-> ->] -> ->].
rewrite !setDDl => xG yG xX yX; have [|e] := con (C :|: Z) X x y _ xG yG xX yX.
  by move: small (leq_card_setU C Z).1; arith.
rewrite !inE !negb_or => /andP [eG across] /and3P [/andP [C1 Z1] C2 Z2].
by exists e; rewrite ?inE ?eG ?C1 ?C2 ?Z1.
Qed.

Section Inequalities.
Context {net : Network}.
Local Notation lam := (@lam (@sizes net)).
Implicit Types (G : graph) (P S C : {set V}) (u v : V) (T : seq (V * V)) (p : vector).

Definition crossing p S C := #|[set e in arcs p | leaves S C e.1 e.2]|.

(** What the inequalities use of a feasible graph. *)
Record solution p : Prop := Solution {
  cuts_crossed : forall S C u v, removable C -> u \in picked p -> v \in picked p ->
    u \in S :\: C -> v \notin S :|: C -> lam <= #|C| + crossing p S C;
  enough_arcs : #|picked p| <= #|arcs p| + 1;
  directed_tree : lam = 1 -> exists r T,
    [/\ tree r T, arcs p = [set e in T] & picked p = [set v in tree_nodes r T]] }.

Lemma tree_size r T : tree r T -> #|[set v in tree_nodes r T]| = #|[set e in T]| + 1.
Proof.
move=> /tree_uniq U; rewrite !card_uniq //= ?size_map ?addn1 //.
by case/andP: U => _ /map_uniq.
Qed.

Lemma tree_solution r T : lam = 1 -> tree r T -> solution (Vector [set e in T] [set v in tree_nodes r T]).
Proof.
move=> one treeT; split=> [S C u v _||]; [|by rewrite /= tree_size | by exists r, T].
rewrite one addn_gt0 card_gt0 ![_ \in picked _]in_set => uT vT /setDP [uS _]; rewrite inE => /norP [vS _].
case: eqP => //= ->; apply/card_gt0P; case: (boolP (r \in S)) => rS.
  have [|e eT /andP [/negbTE out /negPn inn]] := @tree_enters _ r T (fun x => x \notin S) v treeT vT vS; rewrite ?rS //.
  by exists e; rewrite /leaves !inE eT out inn.
have [e eT /andP [/= inn /negbTE out]] := @tree_enters _ r T (fun x => x \in S) u treeT uT uS rS.
by exists e; rewrite /leaves !inE eT out inn.
Qed.

Lemma graph_solution G : allowed G -> exists2 A, directs G A & solution (Vector A (nodes G)).
Proof.
move=> aG; have fG := allowed_feasible aG; have [sG con big] := fG.
have /card_gt0P [r rG] : 0 < #|nodes G| by move: big (@lam_below_k (@sizes net)); arith.
have [T [treeT TG spans _]] := bound_tree fG rG; have dirT := tree_directs treeT TG.
have all : nodes G = [set v in tree_nodes r T] by apply/setP => v; rewrite in_set spans.
case: (lam =P 1) => one; first by exists [set e in T]; rewrite // all; apply: tree_solution.
have [A dir both] := all_directed sG; exists A => //; split=> //= [S C u v rem uG vG /setDP [uS uC]|]; last first.
  have := sum_directed (fun=> 1%Z) sG dirT; have := both (fun=> 1%Z).
  have := @sum_le _ (enum G)
    (fun e => if (e \in [set e in T]) || (swap e \in [set e in T]) then 1 else 0)%Z (fun=> 1%Z).
  move=> + E1 E2; rewrite -E1 -E2 !sum_size all tree_size // => le.
  by apply/leP/Nat2Z.inj_le; move: (le (fun e _ => ltac:(by case: ifP))); arith.
rewrite inE => /norP [vS vC].
have -> : crossing (Vector A (nodes G)) S C = #|cut [set e in G | (e.1 \notin C) && (e.2 \notin C)] S|.
  apply: Nat2Z.inj; rewrite -sum_count (_ : cut _ S = [set e in G | leaves S C e.1 e.2 && (e.1 \in S)]).
    rewrite -sum_count -both; apply: eq_sum => e; rewrite /leaves /=.
    by case: (e.1 \in S) (e.2 \in S) (e.1 \in C) (e.2 \in C) => [] [] [] [].
  apply/setP => e; rewrite /leaves !inE.
  by case: (e \in G) (e.1 \in S) (e.2 \in S) (e.1 \in C) (e.2 \in C) => [] [] [] [] [].
case/orP: rem => [/eqP ->|/andP [nodewise few]].
  by rewrite cards0 (_ : [set e in G | _] = G) ?(con S u v) //; apply/setP => e; rewrite !inE andbT.
by rewrite -leq_subLR (@node_cut _ G S C u v) ?inE ?uC ?vC //; case: aG; rewrite nodewise.
Qed.

Lemma tree_inside r T (S : pred V) : tree r T ->
  count (fun e => S e.1 && S e.2) T + has S (tree_nodes r T) <= count S (tree_nodes r T).
Proof.
elim: T => [|e T IH]; first by rewrite /= orbF addn0.
case/and3P => /IH + parent _; have : S e.1 <= has S (tree_nodes r T).
  by case: (boolP (S e.1)) => // yes; rewrite lt0b; apply/hasP; exists e.1.
by rewrite /= -/(unzip2 T); case: (S e.1) (S e.2) (S r) (has S _) => [] [] [] [] //=; clear; lia.
Qed.

Lemma card_listed (X : finType) (l : seq X) (q : pred X) : uniq l -> #|[set x in [set x in l] | q x]| = count q l.
Proof.
by move=> U; rewrite -size_filter -card_uniq ?filter_uniq //; apply: eq_card => x; rewrite !inE mem_filter andbC.
Qed.

Local Open Scope Z_scope.

Lemma sum_opp (X : Type) (l : seq X) f : sum l (fun x => - f x) = - sum l f.
Proof. by elim: l => //= x l ->; lia. Qed.

Section Valid.
Variables (P : {set V}) (p : vector).
Hypotheses (binary : zero_one P p) (ok : solution p).

Lemma small_cut S C u : removable C -> u \in S :\: C -> (#|S| + #|C| < k)%nat -> u \in picked p ->
  (lam <= #|C| + crossing p S C)%nat.
Proof.
move=> rem uS small up; have [_ big _] := binary.
case: (boolP (picked p \subset S :|: C)) => [/subset_leq_card|/subsetPn [v vp]]; last exact: cuts_crossed vp uS.
by move: small big (leq_card_setU S C).1; arith.
Qed.

Lemma degrees S :
  lam * sum (enum (picked p)) (fun a => a \in S) <= sum (enum (arcs p)) (fun e => (e.1 \in S) + (e.2 \in S)).
Proof.
have each (l : seq V) : lam * sum l (fun u => u \in picked p) <=
    sum (enum (arcs p)) (fun e => sum l (fun u => u == e.1) + sum l (fun u => u == e.2)).
  elim: l => [|u l IH] /=; first by rewrite sum_size; lia.
  suff : lam * (u \in picked p) <= sum (enum (arcs p)) (fun e => (u == e.1) + (u == e.2)).
    by move: IH; rewrite !sum_add; move: (u \in _) => ?; integers.
  apply: (@Z.le_trans _ (crossing p [set u] set0)).
    case: (boolP (u \in picked p)) => [up|_]; last by arith.
    have := @small_cut [set u] set0 u; rewrite /removable cards1 cards0 !inE !eqxx.
    by move=> /(_ isT isT (leq_ltn_trans lam_positive lam_below_k) up); arith.
  rewrite -sum_count; apply: sum_le => e _; rewrite /leaves !inE !(eq_sym u).
  by case: (e.1 == u) (e.2 == u) => [] [].
have := each (enum S); rewrite (eq_sum _ (fun e => f_equal2 Z.add (sum_one S e.1) (sum_one S e.2))) !sum_count.
by rewrite -!/(_ :&: _) setIC.
Qed.

Lemma link_valid u v : sum (enum (arcs p)) (fun e => (e.1 \in [:: u; v]) && (e.2 \in [:: u; v])) <= (u \in picked p).
Proof.
have [_ _ ends] := binary.
apply: (@Z.le_trans _ (sum (enum (arcs p)) (fun e => (e == (u, v)) + (e == (v, u))))).
  apply: sum_le_in => -[a b] ab; have [ba _ _ _] := ends _ _ ab; rewrite /= !inE !xpair_eqE.
  case: andP => [[]|_]; last by arith.
  by case/orP => /eqP Ea /orP [] /eqP Eb; rewrite Ea Eb in ab ba *; rewrite ?ab // in ba; rewrite !eqxx; arith.
rewrite sum_add !sum_one; case: (boolP ((u, v) \in _)) => [/ends [/negbTE -> _ -> _] //|_].
by case: (boolP ((v, u) \in _)) => [/ends [_ _ _ ->] //|_]; arith.
Qed.

Lemma inequality_holds f : inequality f -> 0 <= slack f p.
Proof.
have [_ big ends] := binary; have lam0 := @lam_positive (@sizes net).
have few C : removable C -> (#|C| < lam)%nat by case/orP => [/eqP ->|/andP []]; rewrite ?cards0.
elim=> {f} [|||u v|S|S|S C u rem uS small|S C u v rem uS vS|S u one uS|v one|f _|x y f g h x0 y0 _ + _ + arc vertex
  side];
  rewrite /slack /=.
- by rewrite !sum_size; move: big; arith.
- have := @degrees setT; rewrite (@eq_sum _ _ _ (fun=> 1)) => [|a]; last by rewrite inE.
  rewrite (@eq_sum _ (enum (arcs p)) _ (fun=> 2)) => [|e]; last by rewrite !inE.
  by rewrite !sum_size; move: (leq_mul (leqnn lam) big); integers.
- by rewrite !sum_size; move: (enough_arcs ok); arith.
- by rewrite sum_opp sum_one; move: (@link_valid u v); integers.
- rewrite sum_opp sum_size sum_count -/(_ :&: _).
  by move: (subset_leq_card (subsetIr (picked p) S)); arith.
- by rewrite sum_mul; move: (@degrees S); integers.
- rewrite sum_mul sum_one sum_count -/(crossing p S C).
  by case: (u \in picked p) (small_cut rem uS small) => [/(_ isT)|_]; arith.
- rewrite sum_mul sum_add !sum_one sum_count -/(crossing p S C).
  move: (fun up vp => cuts_crossed ok rem up vp uS vS) (few _ rem).
  by case: (u \in picked p) (v \in picked p) => [] [] => [/(_ isT isT)|_|_|_]; arith.
- have [r [T [treeT -> ->]]] := directed_tree ok one; have U := tree_uniq treeT.
  rewrite (@eq_sum _ (enum [set v in _]) _ (fun a => (a \in S) + - (a == u))) => [|a]; last first.
    by rewrite !inE; case: eqP => [->|_]; rewrite ?uS //; case: (a \in S).
  rewrite sum_add !sum_opp sum_one !sum_count !card_listed //; last by case/andP: U => _ /map_uniq.
  have : ((u \in [set v in tree_nodes r T]) <= has (fun a => a \in S) (tree_nodes r T))%nat.
    by rewrite in_set; case: (boolP (u \in _)) => // uT; rewrite lt0b; apply/hasP; exists u.
  by move: (tree_inside (fun a => a \in S) treeT); rewrite -!size_filter; case: (u \in _); case: has; arith.
- have [r [T [treeT -> ->]]] := directed_tree ok one; have /andP [_ U] := tree_uniq treeT.
  rewrite sum_opp sum_one sum_count card_listed ?(map_uniq U) // -(count_map snd (pred1 v)) count_uniq_mem //.
  by rewrite in_set in_cons; case: (v == r) (v \in _) => [] [].
- have raised (X : Type) (l : seq X) w : exists2 z, sum l (fun x => even_up (w x)) = 2 * z & sum l w <= 2 * z.
    elim: l => [|x l [z E le]] /=; first by exists 0.
    by exists ((w x + 1) / 2 + z); rewrite ?E /even_up; move: le; integers.
  have [a ->] := raised _ (enum (arcs p)) (fun e => on_arc f e.1 e.2).
  by have [b ->] := raised _ (enum (picked p)) (on_vertex f); rewrite /even_up; integers.
have /sum_le_in : forall e, e \in arcs p -> x * on_arc f e.1 e.2 + y * on_arc g e.1 e.2 <= on_arc h e.1 e.2.
  by move=> [a b] ab; have [ba _ _ _] := ends _ _ ab; apply: arc; apply: contraNneq ba => /= E; rewrite E in ab *.
move: (sum_le (l := enum (picked p)) (fun a _ => vertex a)) side; rewrite !sum_add !sum_mul => + + + le1 le2.
by move: (Z.mul_nonneg_nonneg _ _ x0 le1) (Z.mul_nonneg_nonneg _ _ y0 le2); integers.
Qed.
End Valid.
End Inequalities.

Theorem bound_cut_lp : Bound_cut_lp.
Proof.
move=> net P B cases G aG GP; have [sG _ big] := allowed_feasible aG; have [A dir ok] := graph_solution aG.
have binary : zero_one P (Vector A (nodes G)).
  by split=> // u v /dir [uv back]; rewrite /= back (proj2 aG) ?(tail_node uv) ?(head_node sG uv).
have [d [f [positive /(inequality_holds binary ok) holds reach]]] := cases _ binary.
apply: Z.le_trans (directed_fees sG dir); apply/Z.lt_pred_le/(Z.mul_lt_mono_pos_l d) => //.
by move: holds reach; rewrite /=; clear; lia.
Qed.

Theorem bound_exact : Bound_exact.
Proof.
move=> net P B search; apply: bound_cut_lp.
elim: search => [R none p /none //|R test _ yes _ no p Rp|R rest d f split _ others p /split [|/others //]].
  by case: (boolP (test p)) => ?; [apply: yes | apply: no].
by exists d, f.
Qed.
