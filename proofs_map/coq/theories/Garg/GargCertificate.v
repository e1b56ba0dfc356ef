(** What the duals that [k_tree] returns prove, on their own graph and on an instance that is part of it. *)
From KL Require Export GargStatement Duals.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma listed_with (A : eqType) B (pairs : seq (A * B)) a : a \in unzip1 pairs -> exists b, List.In (a, b) pairs.
Proof.
elim: pairs => // -[a' b] later IH /predU1P [/= ->|/IH [b' listed]]; first by exists b; left.
by exists b'; right.
Qed.

Section Certificate.
Context {V : finType} {problem : TreeProblem V}.
Variables (w : V -> nat) (roots : {set V}).

Local Notation duals_prove := (duals_prove (problem := problem)).

Lemma certificate_proves a b whole duals : certificate w roots a b whole duals -> duals_prove w roots a b whole.
Proof.
case=> listed each.
suff all (region : {set V}) : region \in unzip1 duals -> duals_prove w roots a b region by apply: all.
have [n] := ubnP #|region|; elim: n region {listed} => // n IH region small.
case/listed_with => D /each [_ feasibleD _ values].
apply: (DualsProve _ _ _ _ _ D [seq inner : {set V} <- unzip1 duals | inner \proper region] feasibleD).
  move=> O listed big rooted; have [|[inner known /andP [inside smaller]]] := values O listed big rooted; first by left.
  by right; exists inner; rewrite // mem_filter smaller.
by move=> inner; rewrite mem_filter => /andP [/proper_card smaller]; apply/IH/(leq_trans smaller).
Qed.

(** The bound holds for every tree in the region, and every choice [K] of its terminals. *)
Theorem tree_pays_bound a b (region K : {set V}) r L :
  duals_prove w roots a b region -> tree r L -> {subset tree_nodes r L <= region} ->
  {subset K <= tree_nodes r L} -> #|K| = quota -> roots \subset K ->
  a <= b * (\sum_(e <- L) pair_cost e.1 e.2 + \sum_(u in K) w u).
Proof.
move=> bound treeL inside spans cardK rooted; apply: (paid_within (tree_pays treeL) _ cardK rooted bound).
  by apply/subsetP => u /spans; rewrite in_set.
by apply/subsetP => u; rewrite in_set => /inside.
Qed.
End Certificate.

(** * From a larger graph, in which [f] numbers the vertices of the instance *)

Section Carried.
Context {inst : Instance} {W : finType} {larger : TreeProblem W}.
Variables (f : V -> W) (rate : nat) (w : V -> nat) (w' : W -> nat) (roots : {set V}).
Hypotheses (one_to_one : injective f) (same_quota : quota = k) (same_price : forall u, w' (f u) = w u).
Hypothesis same_cost : forall u v, u != v -> pair_cost (f u) (f v) = rate * (lam * c u v).
Local Notation metric := (at_rate inst rate).
Implicit Types (A O : {set V}) (S : {set W}) (D : dual W).

Let pulled D := Dual V (denominator D) (level_t D) [seq (f @^-1: moat.1, moat.2) | moat : {set W} * nat <- moats D].
Let within D := forall S, S \in unzip1 (moats D) -> S \subset f @: setT.

Let pulled_back S : S \subset f @: setT -> f @: (f @^-1: S) = S.
Proof.
move=> /subsetP inside; apply/setP => x; apply/imsetP/idP => [[u + ->]|/[dup] /inside /imsetP [u _ ->] fu].
  by rewrite inE.
by exists u; rewrite ?inE.
Qed.

Let image_subset A O : (f @: A \subset f @: O) = (A \subset O).
Proof.
apply/idP/idP => [/subsetP inside|]; last exact: imsetS.
by apply/subsetP => u; rewrite -!(mem_imset _ _ one_to_one) => /inside.
Qed.

Let pulled_width D (p : pred {set V}) (q : pred {set W}) :
  within D -> (forall A, p A = q (f @: A)) -> width (pulled D) p = width D q.
Proof.
move=> inside same; rewrite !widthE big_map; apply: eq_big_seq => moat /(map_f fst) /inside sub.
by rewrite same pulled_back.
Qed.

Let image_sum A (F : W -> nat) : \sum_(x in f @: A) F x = \sum_(u in A) F (f u).
Proof. by apply: big_imset => u v _ _ /one_to_one. Qed.

Let pulled_prize D A : prize w (pulled D) A = prize w' D (f @: A).
Proof. by rewrite /prize image_sum; apply: eq_bigr => u _; rewrite same_price. Qed.

Let pulled_feasible D region : within D -> feasible_dual w' (f @: roots) region D ->
  feasible_dual (problem := metric) w roots (f @^-1: region) (pulled D).
Proof.
move=> inside [positive fit spent]; split=> // [u v|O free].
  rewrite !inE => uR vR; have [->|other] := eqVneq u v; first by rewrite /width big_pred0 // => moat; rewrite eqxx.
  rewrite [pair_cost u v]/= -same_cost //; apply: leq_trans (fit _ _ uR vR).
  by apply/eq_leq/pulled_width => // A; rewrite !mem_imset.
rewrite pulled_prize; apply: leq_trans (spent _ _); first by apply/eq_leq/pulled_width => // A; rewrite image_subset.
by rewrite -setI_eq0 -imsetI ?imset_eq0 ?setI_eq0 // => u v _ _ /one_to_one.
Qed.

Let pulled_value D O : within D ->
  value_of (problem := metric) w roots (pulled D) O = value_of w' (f @: roots) D (f @: O).
Proof.
move=> inside; rewrite /value_of pulled_prize image_sum same_quota; congr (_ + _ + _ - _).
  by apply: eq_bigr => u _; rewrite same_price.
by apply: pulled_width => // A; rewrite !properE !image_subset.
Qed.

Theorem certificate_carried a b duals B :
  certificate w' (f @: roots) a b (f @: setT) duals -> 0 < b -> B * b <= a -> dual_bound rate w roots B setT.
Proof.
move=> [whole each] positive less; apply: (@duals_prove_less V metric _ _ a b); rewrite ?muln1 //.
apply: (@certificate_proves V metric _ _ _ _ _ [seq (f @^-1: p.1, pulled p.2) | p : {set W} * dual W <- duals]).
have regions S : S \in unzip1 duals ->
  f @^-1: S \in unzip1 [seq (f @^-1: p.1, pulled p.2) | p : {set W} * dual W <- duals].
  by move/(map_f (fun S => f @^-1: S)); rewrite /unzip1 -!map_comp.
split=> [|_ _ /List.in_map_iff [[region D] [[<- <-]]] /each [inside feasibleD moats_inside values]].
  by rewrite (_ : setT = f @^-1: (f @: setT)) ?regions //; apply/setP => u; rewrite !inE mem_imset ?inE.
have withinD : within D by move=> S /moats_inside /subset_trans; apply.
have pulled_moats : unzip1 (moats (pulled D)) = [seq f @^-1: moat | moat : {set W} <- unzip1 (moats D)].
  by rewrite /unzip1 -!map_comp.
split; rewrite ?subsetT ?pulled_moats //; first exact: pulled_feasible.
  by move=> _ /mapP [S /moats_inside /(preimsetS f) ? ->].
rewrite -(map_cons (fun S => f @^-1: S)) => _ /mapP [S listed ->].
have back : f @: (f @^-1: S) = S by apply: pulled_back; case/predU1P: listed => [->|/withinD].
rewrite -(card_imset _ one_to_one) -image_subset /value_reaches pulled_value // back [quota]/= -same_quota.
move=> big rooted; have [|[inner known /andP [sub smaller]]] := values S listed big rooted; [by left | right].
exists (f @^-1: inner); rewrite ?regions // preimsetS // properE -!image_subset !pulled_back -?properE //.
exact: subset_trans (proper_sub smaller) inside.
Qed.
End Carried.
