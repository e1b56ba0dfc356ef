(** Sums of integers, the directions of a graph's edges, and the witnesses other than the cut LP's. *)
From KL Require Export WitnessStatement Anchored.
From Coq Require Export Znat.
From Coq Require PreOmega.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope Z_scope.

Arguments Z.add : simpl never.
Arguments Z.sub : simpl never.
Arguments Z.mul : simpl never.
Arguments Z.opp : simpl never.
Arguments Z.of_nat : simpl never.

Ltac integers :=
  repeat match goal with
  | |- context [@sum ?T ?l ?f] => let n := fresh "n" in set n := @sum T l f; clearbody n
  | |- context [@fee ?i ?u ?v] => let n := fresh "n" in set n := @fee i u v; clearbody n
  end; name_atoms; clear; intros; PreOmega.Z.div_mod_to_equations; lia.

Section Sum.
Variable T : Type.
Implicit Types (l : seq T) (f g : T -> Z).

Lemma sum_cat l l' f : sum (l ++ l') f = sum l f + sum l' f.
Proof. by elim: l => //= x l ->; rewrite Z.add_assoc. Qed.

Lemma sum_map (U : Type) (h : U -> T) (us : seq U) f : sum (map h us) f = sum us (fun x => f (h x)).
Proof. exact: foldr_map. Qed.

Lemma eq_sum l f g : f =1 g -> sum l f = sum l g.
Proof. by move=> fg; elim: l => //= x l ->; rewrite fg. Qed.

Lemma sum_add l f g : sum l (fun x => f x + g x) = sum l f + sum l g.
Proof. by elim: l => //= x l ->; lia. Qed.

Lemma sum_mul l z f : sum l (fun x => z * f x) = z * sum l f.
Proof. by elim: l => /= [|x l ->]; lia. Qed.

Lemma sum_const l z : sum l (fun _ => z) = z * size l.
Proof. by elim: l => /= [|x l ->]; lia. Qed.

Lemma sum_filter l (p : pred T) f : sum (filter p l) f = sum l (fun x => if p x then f x else 0).
Proof. by elim: l => //= x l <-; case: (p x). Qed.

Lemma sum_big l (f : T -> nat) : sum l f = (\sum_(x <- l) f x)%nat.
Proof. by elim: l => [|x l IH]; rewrite ?big_nil // big_cons /= IH; arith. Qed.
End Sum.

Lemma sum_le (T : eqType) (l : seq T) f g : (forall x, x \in l -> f x <= g x) -> sum l f <= sum l g.
Proof.
elim: l => //= x l IH le; apply: Z.add_le_mono; first exact/le/mem_head.
by apply: IH => y yl; apply/le/mem_behead.
Qed.

Lemma sum_le_all (T : Type) (l : seq T) f g : (forall x, f x <= g x) -> sum l f <= sum l g.
Proof. by move=> le; elim: l => //= x l; apply: Z.add_le_mono. Qed.

Lemma sum_perm (T : eqType) (l l' : seq T) f : perm_eq l l' -> sum l f = sum l' f.
Proof.
apply: (@catCA_perm_subst _ _ (fun l => sum l f)) => a b c.
by rewrite !sum_cat; lia.
Qed.

Section Sets.
Variable T : finType.
Implicit Types (A B : {set T}) (f g : T -> Z).

Lemma sum_le_in A f g : (forall x, x \in A -> f x <= g x) -> sum (enum A) f <= sum (enum A) g.
Proof. by move=> le; apply: sum_le => x; rewrite mem_enum; apply: le. Qed.

Lemma sum_of A (l : seq T) (p : pred T) f : uniq l -> (forall x, (x \in A) = p x && (x \in l)) ->
  sum (enum A) f = sum l (fun x => if p x then f x else 0).
Proof.
move=> U same; rewrite -sum_filter; apply/sum_perm/uniq_perm; rewrite ?enum_uniq ?filter_uniq // => x.
by rewrite mem_enum mem_filter.
Qed.

Lemma sum_within A B f : A \subset B -> sum (enum A) f = sum (enum B) (fun x => if x \in A then f x else 0).
Proof. by move=> /subsetP AB; apply: sum_of (enum_uniq _) _ => x; rewrite mem_enum andb_idr // => /AB. Qed.

Lemma sum_nat A (f : T -> nat) : sum (enum A) f = (\sum_(x in A) f x)%nat.
Proof. by rewrite sum_big big_enum. Qed.

Lemma sum_size A z : sum (enum A) (fun _ => z) = z * #|A|.
Proof. by rewrite sum_const cardE. Qed.

Lemma sum_count A (p : pred T) : sum (enum A) p = #|[set x in A | p x]|.
Proof. by rewrite card_sum -sum_nat. Qed.

Lemma sum_one A u : sum (enum A) (fun x => x == u) = (u \in A).
Proof.
rewrite -mem_enum -(count_uniq_mem u (enum_uniq _)).
by elim: (enum A) => //= x l ->; move: (x == u) (count _ _); clear; lia.
Qed.
End Sets.

Section Witnesses.
Context {net : Network}.
Implicit Types (G A : graph) (K P S : {set V}) (u v : V) (T : seq (V * V)).

Lemma link_sym u v : link u v = link v u.
Proof. by rewrite /link cost_sym. Qed.

Lemma fee_sym u v : fee u v = fee v u.
Proof. by rewrite /fee cost_sym. Qed.

Lemma fee_nonnegative u v : 0 <= fee u v.
Proof. exact: N2Z.is_nonneg. Qed.

Lemma allowed_feasible G : allowed G -> feasible G.
Proof. by case; case: by_nodes => // /node_feasible_feasible. Qed.

Lemma sum_reversed G f : simple G -> sum (enum G) (fun e => f (swap e)) = sum (enum G) f.
Proof.
move=> sG; rewrite -sum_map; apply/sum_perm/uniq_perm; rewrite ?(map_inj_uniq (inv_inj swapK)) ?enum_uniq // => e.
by rewrite -{1}[e]swapK (mem_map (inv_inj swapK)) !mem_enum; case: e => u v; apply/idP/idP => /sG [].
Qed.

(** [A] holds edges of [G], each in at most one direction. *)
Definition directs G A := forall u v, (u, v) \in A -> (u, v) \in G /\ (v, u) \notin A.

Lemma sum_directed G A f : simple G -> directs G A ->
  sum (enum A) (fun e => f e + f (swap e)) = sum (enum G) (fun e => if (e \in A) || (swap e \in A) then f e else 0).
Proof.
move=> sG dir; have sub : A \subset G by apply/subsetP => -[u v] /dir [].
rewrite sum_add !(sum_within _ sub) -[X in _ + X](sum_reversed _ sG) -sum_add; apply: eq_sum => -[u v].
by rewrite /swap /=; case: (boolP ((u, v) \in A)) => [/dir [_ /negbTE ->]|] //=; rewrite Z.add_0_r.
Qed.

Lemma directed_fees G A : simple G -> directs G A -> fees A <= paid G.
Proof.
move=> sG dir; apply: Z.div_le_lower_bound => //.
rewrite /fees -sum_mul (@eq_sum _ _ _ (fun e => fee e.1 e.2 + fee e.2 e.1)) => [|e]; last by rewrite (fee_sym e.2); lia.
rewrite (sum_directed (fun e => fee e.1 e.2) sG dir).
by apply: sum_le => e _; case: ifP => _; [apply: Z.le_refl | apply: fee_nonnegative].
Qed.

Lemma all_directed G : simple G ->
  exists2 A, directs G A & forall f, sum (enum A) (fun e => f e + f (swap e)) = sum (enum G) f.
Proof.
move=> sG; pose A := [set e in G | (enum_rank e.1 < enum_rank e.2)%nat].
have dir : directs G A by move=> u v; rewrite !inE /= => /andP [-> /ltnW]; rewrite leqNgt => /negbTE ->; rewrite andbF.
exists A => // f; rewrite (sum_directed f sG dir); apply/esym/sum_of; rewrite ?enum_uniq // => -[u v].
rewrite mem_enum andb_idl // !inE /= => uv; have [ne ->] := sG _ _ uv.
by rewrite uv /= -neq_ltn; apply: contra ne => /eqP /val_inj /enum_rank_inj ->.
Qed.

(** The division in [paid] is exact. *)
Lemma fees_paid G : simple G -> fees G = 2 * paid G.
Proof.
case/all_directed => A _ both; suff E : fees G = fees A * 2 by rewrite /paid E Z.div_mul // Z.mul_comm.
by rewrite /fees -both Z.mul_comm -sum_mul; apply: eq_sum => e; rewrite /= (fee_sym e.2); lia.
Qed.

Lemma sum_by_tail G f : sum (enum G) f = sum (enum (nodes G))
  (fun u => sum (enum (neighbours G u)) (fun v => f (u, v))).
Proof.
have -> : forall l, sum l (fun u => sum (enum (neighbours G u)) (fun v => f (u, v))) =
    sum [seq (u, v) | u <- l, v <- enum (neighbours G u)] f by elim=> //= u l ->; rewrite sum_cat sum_map.
apply/sum_perm/uniq_perm; rewrite ?enum_uniq //.
  by apply: allpairs_uniq_dep => [|u _|[? ?] [? ?] _ _ [-> ->]]; rewrite ?enum_uniq.
move=> [u v]; rewrite mem_enum; apply/idP/allpairsPdep => [uv|[a [b [_ + ->]]]]; last by rewrite mem_enum inE.
by exists u, v; rewrite !mem_enum (tail_node uv) inE.
Qed.

Lemma degree_witness P sums B :
  (forall u (N : {set V}), u \in P -> N \subset [set v in P :\ u | link u v] -> (lam <= #|N|)%nat ->
     sums u <= sum (enum N) (fee u)) ->
  (forall K, K \subset P -> (k <= #|K|)%nat -> 2 * B <= sum (enum K) sums + 1) -> lower_bound P B.
Proof.
move=> below least G aG GP; have [sG con big] := allowed_feasible aG.
suff : sum (enum (nodes G)) sums <= fees G by move: (least _ GP big); rewrite fees_paid //; integers.
rewrite /fees (sum_by_tail G); apply: sum_le_in => u uG; apply: below (subsetP GP _ uG) _ (min_degree sG con uG).
apply/subsetP => v; rewrite !inE eq_sym => uv; have [-> _] := sG _ _ uv.
by rewrite (subsetP GP _ (head_node sG uv)) (proj2 aG).
Qed.

(** ** A spanning tree, directed away from its root *)

Lemma tree_ends (r : V) T e : tree r T -> e \in T -> (e.1 \in tree_nodes r T) && (e.2 \in tree_nodes r T).
Proof.
elim: T => // e' T IH /and3P [/IH {}IH parent _]; rewrite in_cons !tree_nodes_cons.
by case/orP => [/eqP ->|/IH /andP [-> ->]]; rewrite ?parent ?eqxx ?orbT.
Qed.

Lemma tree_directs G r T : tree r T -> {subset T <= G} -> directs G [set e in T].
Proof.
move=> treeT TG u v; rewrite !in_set => uv; split; first exact: TG.
elim: T {TG} treeT uv => // e T IH /and3P [treeT parent fresh]; rewrite !in_cons negb_or.
have new a : ((a, e.2) \notin T) && ((e.2, a) \notin T).
  by apply/andP; split; apply: contra fresh => /(tree_ends treeT) /andP [].
case/orP => [/eqP E|uv]; last first.
  by rewrite IH // andbT; apply: contraTneq uv => E; case/andP: (new v); rewrite -E.
move: (new u) parent fresh; rewrite -E /= => /andP [_ ->] uT vT; rewrite andbT.
by apply: contraNneq vT => -[->].
Qed.

Lemma tree_enters r T (S : pred V) u : tree r T -> u \in tree_nodes r T -> S u -> ~~ S r ->
  exists2 e, e \in T & S e.2 && ~~ S e.1.
Proof.
move=> + + + rS; elim: T u => [|e T IH] u; first by rewrite inE => _ /eqP ->; rewrite (negbTE rS).
case/and3P => /IH {}IH parent _.
have older v : v \in tree_nodes r T -> S v -> exists2 f, f \in e :: T & S f.2 && ~~ S f.1.
  by move=> /IH /[apply] -[f fT]; exists f; rewrite // in_cons fT orbT.
rewrite tree_nodes_cons => /orP [/eqP -> leaf|/older //].
by case: (boolP (S e.1)) => [/(older _ parent) //|out]; exists e; rewrite ?mem_head ?leaf.
Qed.

(** ** The tree witness *)

Section Runs.
Variables (A : graph) (K : {set V}) (mu : nat) (root : option V).
Hypothesis links : forall u v, (u, v) \in A -> link u v.

(** A run that holds the root, or else all of [K], need not be entered. *)
Definition exempt f := if root is Some r then r \in row f else K \subset row f.
Definition entering f := sum (enum A) (fun e => (e.2 \in row f) && (e.1 \notin row f)).
Definition load f H := sum (enum A) (fun e => if e.2 \in row f then Z.min H (fee e.1 e.2) else 0).
Definition owed f H := if exempt f then if root is None then greatest K f else 0 else if meets K f then H else 0.

Hypothesis root_in : if root is Some r then is_true (r \in K) else (0 < #|K|)%nat.
Hypothesis entered : forall f, meets K f -> ~~ exempt f -> mu <= entering f.

Lemma missed f : ~~ meets K f -> exempt f = false.
Proof.
apply: contraNF; rewrite /exempt; case: root root_in => [r rK rf|/card_gt0P [u uK] /subsetP sub]; apply/hasP.
  by exists r.
by exists u => //; apply: sub.
Qed.

Lemma exempt_joined h l r : uniq (row l ++ row r) -> let f := Joined h l r in
  if meets K l && meets K r then (exempt l + exempt r)%nat = root && exempt f else exempt f = exempt l || exempt r.
Proof.
rewrite cat_uniq /exempt /= => /and3P [_ /hasPn apart _]; case: (root) => [x|].
  by move: (apart x); rewrite mem_cat /=; case: (x \in row l) (x \in row r) (_ && _) => [] [] [] // /(_ isT).
case: ifPn => [/andP [/hasP [u ul uK] /hasP [v vr vK]]|].
  have /negbTE -> : ~~ (K \subset row l) by apply/subsetPn; exists v => //; apply: apart.
  by have /negbTE -> : ~~ (K \subset row r) by apply/subsetPn; exists u => //; apply: contraL ul => /apart.
move=> one; apply/subsetP/orP => [sub|[] /subsetP sub u /sub]; rewrite ?mem_cat; last 2 first.
- by move->.
- by move->; rewrite orbT.
by case/nandP: one => /hasPn none; [right | left]; apply/subsetP => u uK;
  move: (sub u uK); rewrite mem_cat => /orP [] // /none; rewrite uK.
Qed.

(** From the top of a run up to [H], each edge that enters it pays. *)
Lemma rising f H : top f <= H -> (forall u v, (u, v) \in A -> u \notin row f -> v \in row f -> H <= fee u v) ->
  load f (top f) + mu * (owed f H - owed f (top f)) <= load f H.
Proof.
move=> high far; apply: (@Z.le_trans _ (load f (top f) + (H - top f) * entering f)).
  have : 0 <= entering f by rewrite /entering sum_count; arith.
  move: (@entered f) (high); rewrite /owed; generalize (load f (top f)) (entering f) (top f) => x y z.
  by case: (exempt f) (meets K f) => [] [] => [_|_|/(_ isT isT)|_]; clear; nia.
rewrite -sum_mul -sum_add; apply: sum_le_in => -[u v] /far /=.
by case: (u \in _) (v \in _) => [] [] => [_|_|/(_ isT isT)|_]; move: high; arith.
Qed.

Lemma runs_paid f : uniq (row f) -> fits f ->
  (forall u v, (u, v) \in A -> u \notin row f -> v \in row f -> top f <= fee u v) ->
  mu * (spanning K f + owed f (top f)) <= load f (top f).
Proof.
elim: f => [v _ _ _|h l IHl r IHr].
  rewrite (_ : _ + _ = 0) ?Z.mul_0_r; last by rewrite /owed /=; case: (exempt _) (root) (meets _ _) => [] [?|] [].
  apply: (@Z.le_trans _ (sum (enum A) (fun _ => 0))); first by rewrite sum_size.
  by apply: sum_le => e _; move: (@fee_nonnegative e.1 e.2); rewrite /=; case: ifP => _; integers.
move=> U; have := exempt_joined h U; move: U.
rewrite /= cat_uniq => /and3P [Ul /hasPn apart Ur] kinds [fl fr hl hr across] far.
have apart' v : v \in row l -> v \notin row r by apply: contraL => /apart.
have farl u v : (u, v) \in A -> u \notin row l -> v \in row l -> h <= fee u v.
  move=> uv ul vl; case: (boolP (u \in row r)) => ur; last by apply: far; rewrite // mem_cat ?negb_or ?ul ?vl.
  by rewrite fee_sym; apply: across; rewrite // link_sym links.
have farr u v : (u, v) \in A -> u \notin row r -> v \in row r -> h <= fee u v.
  move=> uv ur vr; case: (boolP (u \in row l)) => ul; first exact/across/links.
  by apply: far; rewrite // mem_cat ?negb_or ?ul ?vr ?orbT.
have -> : load (Joined h l r) h = load l h + load r h.
  rewrite -sum_add; apply: eq_sum => e; rewrite /= mem_cat.
  by case: (boolP (e.2 \in row l)) => [/apart' /negbTE ->|]; rewrite ?Z.add_0_r.
have paid_l := IHl Ul fl (fun u v uv ul vl => Z.le_trans _ _ _ hl (farl u v uv ul vl)).
have paid_r := IHr Ur fr (fun u v uv ur vr => Z.le_trans _ _ _ hr (farr u v uv ur vr)).
suff -> : owed (Joined h l r) h = owed l h + owed r h - (if meets K l && meets K r then h else 0).
  by move: paid_l paid_r (rising hl farl) (rising hr farr); clear; lia.
move: kinds (@missed l) (@missed r); rewrite /owed /= [meets _ (Joined _ _ _)]has_cat -!/(meets K _); clear.
case: (meets K l) (meets K r) => [] [] /= => [+ _ _|-> _ -> //|-> -> // _|-> -> // -> //]; rewrite ?orbF /=; try lia.
by case: (exempt l) (exempt r) (exempt (Joined h l r)) (root) => [] [] [] [?|] //= _; lia.
Qed.

Lemma whole_row f : uniq (row f) -> fits f -> (forall u v, (u, v) \in A -> u \in row f) -> K \subset row f ->
  mu * (spanning K f + if root is None then greatest K f else 0) <= fees A.
Proof.
move=> U ok inside sub; have := runs_paid U ok; rewrite /owed (_ : exempt f); last first.
  by rewrite /exempt; case: root root_in => // r /(subsetP sub).
move=> le; apply: Z.le_trans (le _) _ => [u v /inside -> //|].
by apply: sum_le => e _; move: (@fee_nonnegative e.1 e.2); case: ifP => _; integers.
Qed.
End Runs.

Lemma tree_witness P f B : uniq (row f) -> row f =i P -> fits f ->
  (forall K, K \subset P -> #|K| = k ->
     if lam == 1%nat then B <= spanning K f else 2 * B <= lam * (spanning K f + greatest K f) + 1) -> lower_bound P B.
Proof.
move=> U rowP ok least G aG GP; have fG := allowed_feasible aG; have [sG con big] := fG.
have [K [KG cardK _]] := smallest_subset (fun=> 0%nat) big; have KP := subset_trans KG GP.
have some : (0 < #|K|)%nat by rewrite cardK (leq_ltn_trans _ lam_below_k).
have sub : K \subset row f by rewrite (eq_subset_r rowP).
have inside u v : (u, v) \in G -> u \in row f by rewrite rowP => /tail_node /(subsetP GP).
case: ifP (least K KP cardK) => _ le; last first.
  suff : Z.of_nat (@lam (@sizes net)) * (spanning K f + greatest K f) <= fees G.
    by move: le; rewrite fees_paid //; clear; lia.
  apply: (@whole_row G K _ None (proj2 aG) some _ f U ok inside sub).
  move=> g /hasP [v vg vK] /subsetPn [u uK ug]; rewrite /entering sum_count; apply/inj_le/leP.
  apply: leq_trans (con [set x | x \notin row g] u v (subsetP KG _ uK) (subsetP KG _ vK) _ _) _; rewrite ?inE ?vg //.
  by apply/subset_leq_card/subsetP => e; rewrite !inE negbK (andbC (e.2 \in _)).
case/card_gt0P: some => r rK; have [T [treeT TG spans _]] := bound_tree fG (subsetP KG _ rK).
apply: Z.le_trans (directed_fees sG (tree_directs treeT TG)).
apply: Z.le_trans (@whole_row _ K 1 (Some r) _ rK _ f U ok _ sub); first by move: le; clear; lia.
- by move=> u v; rewrite inE => /TG /(proj2 aG).
- move=> g /hasP [v vg vK] rg; rewrite /entering sum_count; apply/inj_le/leP/card_gt0P.
  have [|e eT across] := @tree_enters r T (mem (row g)) v treeT _ vg rg; first by rewrite spans (subsetP KG).
  by exists e; rewrite !inE eT.
by move=> u v; rewrite inE => /TG /inside.
Qed.
End Witnesses.

Theorem bound_degree_witness : Bound_degree_witness.
Proof. exact: @degree_witness. Qed.

Theorem bound_tree_witness : Bound_tree_witness.
Proof. exact: @tree_witness. Qed.

Theorem bound_laminar_witness : Bound_laminar_witness.
Proof.
move=> net P ms pays d t gain B width d0 t0 nonnegative small room gains large G aG GP.
have [sG con big] := allowed_feasible aG; have [A dir both] := all_directed sG.
have crossed : lam * width (has (fun u => u \in nodes G)) <=
    sum (enum A) (fun e => width (fun S => (e.1 \in S) != (e.2 \in S))).
  rewrite /width; elim: (ms) small => [_|[S y] l IH /andP [/andP [/= few /Z.leb_le y0] /IH]] /=.
    by rewrite sum_size; lia.
  rewrite sum_add (@eq_sum _ (enum A) (fun e => if _ then y else 0)
    (fun e => y * ((e.1 \in S) && (e.2 \notin S)) + y * ((e.2 \in S) && (e.1 \notin S)))) => [|e]; last first.
    by case: (e.1 \in S) (e.2 \in S) => [] [] /=; clear; lia.
  rewrite (both (fun e => y * ((e.1 \in S) && (e.2 \notin S)))) sum_mul sum_count; set n := #|_|.
  move: (sum l _) (sum (enum A) _) => x z; case: hasP => [[u uS uG]|_]; last by move: (n) y0; clear; nia.
  have /subsetPn [v vG vS] : ~~ (nodes G \subset S).
    by apply: contraL few => /subset_leq_card le; rewrite -leqNgt (leq_trans big (leq_trans le (card_size _))).
  have : (@lam (@sizes net) <= n)%nat.
    apply: leq_trans (con [set w in S] u v uG vG _ _) _; rewrite ?inE //.
    by apply/subset_leq_card/subsetP => e; rewrite !inE.
  by move: (n) y0; clear; nia.
have /sum_le_in : forall e, e \in A ->
    width (fun S => (e.1 \in S) != (e.2 \in S)) <= d * fee e.1 e.2 + (pays e.1 e.2 + pays e.2 e.1).
  move=> [u v] /dir [uv _]; rewrite Z.add_assoc; have [ne /tail_node vG] := sG _ _ uv.
  by apply: room; rewrite ?(subsetP GP) ?(tail_node uv) ?(proj2 aG).
rewrite sum_add sum_mul (both (fun e => pays e.1 e.2)) (sum_by_tail G) -/(fees A) /=.
have /sum_le_in : forall u, u \in nodes G -> sum (enum (neighbours G u)) (pays u) <= sum (enum P) (pays u).
  move=> u _; rewrite (sum_within _ (subset_trans (neighbours_nodes u sG) GP)).
  by apply: sum_le_all => v; case: ifP => _; [apply: Z.le_refl | apply: nonnegative].
move=> shares total; apply: Z.le_trans (directed_fees sG dir); apply/Z.lt_pred_le/(Z.mul_lt_mono_pos_l d) => //.
have prizes : t * k <= t * #|nodes G| by apply: Z.mul_le_mono_nonneg_l => //; apply/inj_le/leP.
by move: crossed shares total (gains _ GP) large prizes; rewrite sum_add sum_size; integers.
Qed.

(** A metric below the costs makes no allowed graph dearer. *)
Lemma cost_within_paid {net : Network} G :
  (forall u v, link u v -> c u v <= fee u v) -> allowed G -> cost G <= paid G.
Proof.
move=> below aG; have [sG _ _] := allowed_feasible aG.
have /sum_le_in : forall e, e \in G -> c e.1 e.2 <= fee e.1 e.2 by move=> [u v] /(proj2 aG) /below.
by rewrite -/(fees G) fees_paid // sum_nat -/(cost2 G) cost2_simple //; arith.
Qed.

Theorem bound_garg_witness : Bound_garg_witness.
Proof.
move=> net P b value B below bound large G aG GP; apply: Z.le_trans (cost_within_paid below aG).
have fG := allowed_feasible aG; have [_ _ /(smallest_subset (fun _ => 0%nat)) [K [KG cardK _]]] := fG.
have := dual_bound_paid fG KG cardK (sub0set _) bound GP; rewrite big1 // addn0.
by move: large; nonlinear.
Qed.

Theorem bound_anchored_witness : Bound_anchored_witness.
Proof.
move=> net balls P X w b value B below prices bound large dropped G aG GP.
have fG := allowed_feasible aG; have [r rG cheap] := some_node fG.
apply: Z.le_trans (cost_within_paid below aG).
case: (pickP (fun x => (x \notin X) && (lam * s x <= 4 * cost G)%nat)) => [x /andP [/dropped]|none]; first by arith.
have kept : good (cost G) X by move=> x le; move: (none x); rewrite le andbT => /negbFE.
have [|anchor best] := @anchoring_exists _ _ X; first by apply/set0Pn; exists r; apply: kept.
have [K [KG cardK _]] := k_nodes fG rG; have := dual_bound_paid fG KG cardK (sub0set _) bound GP.
have : (\sum_(u in K) w u <= b * (8 * cost G))%nat.
  apply: leq_trans (leq_mul (leqnn b) (good_prices fG best kept KG)); rewrite big_distrr.
  by apply: leq_sum => u /(subsetP KG) /(subsetP GP) /prices; apply; case: (best u).
by move: large; nonlinear.
Qed.
