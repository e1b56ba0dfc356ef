(** A program that checks a saved result against [true_result], and its soundness. *)
From KL Require Export WitnessChecker.
From Coq Require Strings.Byte.
Set Implicit Arguments.
Unset Strict Implicit.

Section Connectivity.
Context {net : Network}.
Implicit Types (u v x : V) (paths : seq (seq V)).
Variable joined : rel V.

(** λ paths from [v] to targets, with no common vertex after [v], or with no common step. *)
Definition is_fan v (target : pred V) paths :=
  [&& lam <= size paths, all (fun P => path joined v P && target (last v P)) paths
    & if by_nodes then uniq (flatten paths) else uniq (flatten [seq steps (v :: P) | P <- paths])].

(** A vertex has a fan to the earlier ones. For node connectivity the first λ have too few of those,
    and each is next to each earlier one or has a fan to its neighbours. *)
Definition attached v earlier (fans : seq (seq (seq V))) :=
  if by_nodes && (size earlier < lam) then all2 (fun x fan => joined v x || is_fan v (joined^~ x) fan) earlier fans
  else nilp earlier || is_fan v (fun x => x \in earlier) (head [::] fans).

Fixpoint check_fans l :=
  if l is (v, fans) :: earlier then attached v (unzip1 earlier) fans && check_fans earlier else true.

Variable G : graph.
Hypotheses (sG : simple G) (joinedE : forall u v, joined u v = ((u, v) \in G)).

Lemma fan_crosses v target paths (X : {set V}) : ~~ by_nodes -> is_fan v target paths -> v \in X ->
  (forall x, target x -> x \notin X) -> lam <= #|cut G X|.
Proof.
move=> /negbTE kind /and3P [many walks]; rewrite kind => U vX out; apply: leq_trans many _.
apply: (@leq_trans (count (fun e => e \in cut G X) (flatten [seq steps (v :: P) | P <- paths]))); last first.
  by rewrite -card_listed //; apply/subset_leq_card/subsetP => e /setIdP [].
elim: paths walks {U} => //= P paths IH /andP [/andP [walk /out ends] /IH]; rewrite count_cat -add1n; apply: leq_add.
elim: P v vX walk ends {IH} => [v /= -> //|u P IH v vX /andP [vu walk] ends].
case: (boolP (u \in X)) => uX; first exact: leq_trans (IH u uX walk ends) (leq_addl _ _).
by rewrite /= inE -joinedE vu vX uX.
Qed.

Lemma fans_linked l : ~~ by_nodes -> check_fans l -> {in unzip1 l &, forall u v, linked G u v}.
Proof.
move=> kind; elim: l => // -[v fans] l IH /andP [+ /IH {}IH]; rewrite /attached (negbTE kind) /= => fan.
have new x : x \in unzip1 l -> linked G v x.
  move=> xl X vX xX; case: (boolP (has (fun y => y \in X) (unzip1 l))) => [/hasP [y yl yX]|/hasPn out].
    exact: IH yl xl X yX xX.
  by case/orP: fan => [/nilP E|/(fan_crosses kind) /(_ vX out) //]; rewrite E in xl.
move=> x y; rewrite !in_cons => /orP [/eqP ->|xl] /orP [/eqP ->|yl];
  [exact: linked_refl | exact: new | exact/(linked_sym sG)/new | exact: IH].
Qed.

Section Separator.
Variables Z X : {set V}.
Hypotheses (kind : by_nodes) (few : #|Z| < lam).
Hypothesis apart : forall u v, joined u v -> u \notin Z -> v \notin Z -> (u \in X) = (v \in X).

Lemma fan_survives v target paths : is_fan v target paths -> v \notin Z ->
  exists x, [/\ target x, x \notin Z & (v \in X) = (x \in X)].
Proof.
case/and3P => many /allP walks; rewrite kind => U vZ.
have /allPn [P /walks /andP [walk ends] free] : ~~ all (has (fun x => x \in Z)) paths.
  apply: contraL few => hit; rewrite -leqNgt; apply: leq_trans many _.
  apply: (@leq_trans (count (fun x => x \in Z) (flatten paths))); last first.
    by rewrite -card_listed //; apply/subset_leq_card/subsetP => e /setIdP [].
  by elim: paths hit {walks U} => //= P paths IH /andP [+ /IH]; rewrite count_cat has_count -add1n; apply: leq_add.
exists (last v P); elim: P v vZ walk ends free {walks} => //= u P IH v vZ /andP [vu walk] ends /norP [uZ free].
by rewrite (apart vu) //; apply: IH.
Qed.

Lemma fans_together l : check_fans l -> {in unzip1 l &, forall u v, u \notin Z -> v \notin Z -> (u \in X) = (v \in X)}.
Proof.
elim: l => // -[v fans] l IH /andP [+ /IH {}IH]; rewrite /attached kind /= => fan.
have new x : x \in unzip1 l -> v \notin Z -> x \notin Z -> (v \in X) = (x \in X).
  move=> xl vZ xZ; case: ifP fan => _; last first.
    by case/orP => [/nilP E|/fan_survives /(_ vZ) [y [yl yZ ->]]]; [rewrite E in xl | apply: IH].
  elim: (unzip1 l) fans xl {IH} => // y ys IH [|fan fans] //; rewrite in_cons => /orP [/eqP <-|/IH later] /andP [];
    last by move=> _ /later.
  by case/orP => [/apart|/fan_survives /(_ vZ) [z [/apart + + ->]]]; auto.
move=> x y; rewrite !in_cons => /orP [/eqP ->|xl] /orP [/eqP ->|yl] xZ yZ //; [exact: new | exact/esym/new | exact: IH].
Qed.
End Separator.

Lemma check_fans_sound l : check_fans l -> {subset nodes G <= unzip1 l} ->
  if by_nodes then node_connected G else edge_connected G.
Proof.
move=> ok sub; case: ifPn => kind; last by move=> X u v /sub ul /sub vl; apply: fans_linked kind ok _ _ ul vl X.
move=> Z X u v few /setDP [/sub ul uZ] /setDP [/sub vl vZ] uX vX.
case: (boolP [exists e in cut G X, (e.1 \notin Z) && (e.2 \notin Z)]) => [/exists_inP //|/exists_inPn none].
have stays a b : (a, b) \in G -> a \notin Z -> b \notin Z -> a \in X -> b \in X.
  by move=> ab aZ bZ aX; apply: contraT => bX; move: (none (a, b)); rewrite inE /= ab aX bX aZ bZ => /(_ isT).
move: vX; rewrite -(@fans_together Z X kind few _ l ok u v) ?uX // => a b; rewrite joinedE => ab aZ bZ.
by apply/idP/idP; apply: stays => //; case: (sG ab).
Qed.
End Connectivity.

Local Open Scope Z_scope.

Section Result.
Context {net : Network} {keys : Keys sizes} {table : Table sizes}.
Variables (W : seq V) (E : seq (V * V)) (claims : seq claim).
Variables (fans : seq (V * seq (seq (seq V)))) (witnesses : seq (seq V * witness)) (B : Z).

Definition ends_at u := [seq e.2 | e <- E ++ map swap E & e.1 == u].
Definition check_simple := all (fun u => uniq (ends_at u)) vertices.
Definition check_links := all (fun e => link e.1 e.2) E.
Definition listed_nodes := [seq u <- vertices | ~~ nilp (ends_at u)].
Definition check_size := (k <= size listed_nodes)%nat.
Definition check_nodes := perm_eq W listed_nodes.
Definition check_connected :=
  within listed_nodes (unzip1 fans) && check_fans (memo vertices (fun u => member (ends_at u))) fans.

Definition check_claim x := let total := sum E (fun e => fee e.1 e.2) in match x with
  | CostFrom a b => a <=? b * total
  | CostUpTo a b => b * total <=? a
  | OptimumFrom a b => (0 <=? b) && (a <=? b * B)
  | Factor a b => (0 <=? a) && (b * total <=? a * B)
  | Paths roads paths => all2 (follows roads) E paths
  end.

Definition check_result :=
  [&& [&& check_simple, check_links, check_size, check_nodes & check_connected], all check_claim claims,
      check_parts (unzip1 witnesses) & all (fun w => check_witness w.1 B w.2) witnesses].

Lemma in_both e : (e \in E ++ map swap E) = (e \in edges E).
Proof. by rewrite inE mem_cat -{2}[e]swapK (mem_map (inv_inj swapK)). Qed.

Lemma count_ends u v : count_mem v (ends_at u) = count_mem (u, v) (E ++ map swap E).
Proof. by rewrite count_map count_filter; apply: eq_count => -[a b]; rewrite /= andbC. Qed.

Lemma in_ends u v : (v \in ends_at u) = ((u, v) \in edges E).
Proof. by rewrite -in_both -!has_pred1 !has_count count_ends. Qed.

Theorem certify_result : check_result -> true_result W E claims.
Proof.
case/and4P => /and5P [/all_vertices once /allP links big named /andP [/allP covered connected]] holds parts ok.
have U : uniq (E ++ map swap E).
  by apply: count_mem_uniq => -[u v]; rewrite -count_ends count_uniq_mem // in_ends in_both.
have sG : simple (edges E).
  apply: simple_edges => u; move: U; rewrite cat_uniq => /and3P [_ + _]; apply: contra => uu.
  by apply/hasP; exists (u, u) => //; apply: (map_f swap uu).
have listed : perm_eq listed_nodes (enum (nodes (edges E))).
  apply: uniq_perm; rewrite ?enum_uniq ?filter_uniq ?vertices_uniq // => u.
  rewrite mem_filter vertices_all andbT mem_enum; apply/idP/nodesP => [|[v]]; last by rewrite -in_ends; case: ends_at.
  by case A: ends_at => [|v l] // _; exists v; rewrite -in_ends A mem_head.
have total : paid (edges E) = sum E (fun e => fee e.1 e.2).
  have : fees (edges E) = sum (E ++ map swap E) (fun e => fee e.1 e.2).
    by apply/sum_perm/uniq_perm; rewrite ?enum_uniq // => e; rewrite mem_enum in_both.
  by rewrite fees_paid // sum_cat sum_map (@eq_sum _ E _ _ (fun e => fee_sym e.2 e.1)); integers.
split=> //; [split | exact: perm_trans named listed |].
- have : if by_nodes then node_connected (edges E) else edge_connected (edges E).
    apply: (check_fans_sound sG _ connected) => [u v|u]; first by rewrite memoE memberE in_ends.
    by rewrite -mem_enum -(perm_mem listed) => /covered.
  by rewrite /check_size (perm_size listed) -cardE in big; case: by_nodes.
- by move=> u v; rewrite inE => /orP [] /links //; rewrite link_sym.
have low := parts_bound parts ok; elim: claims holds => //= x xs IH /andP [this /IH]; split=> //.
case: x this => [a b|a b|a b|a b|//] /=; rewrite ?total; try by move/Z.leb_le.
  by move=> + G /low; move: (paid G) => ?; clear; nia.
by move=> + G /low; move: (paid G) (sum _ _) => ? ?; clear; nia.
Qed.
End Result.

(** ** The tables of an exported network, whose vertices are listed in [listed] *)

Section Exported.
Variables (names : seq N) (size_k size_lam : nat) (positive : (0 < size_lam)%nat) (below : (size_lam < size_k)%nat).
Let inst := numbered names size_k size_lam positive below.
Definition are_named (listed : seq (@V inst)) := (map (@ssval _ names) listed == names) && uniq names.
Variables (listed : seq (@V inst)) (ok : are_named listed).

Lemma named_injective (T : Type) (f : N -> T) : injective f -> injective (fun u : @V inst => f (ssval u)).
Proof. by move=> inj [u up] [v vp] /inj /= E; move: up; rewrite E => up; rewrite (bool_irrelevance up vp). Qed.

Lemma listed_uniq : uniq listed.
Proof. by case/andP: ok => /eqP E U; apply: (@map_uniq _ _ (@ssval _ names)); rewrite E. Qed.

Lemma listed_all u : u \in listed.
Proof.
by case/andP: ok => /eqP E _; rewrite -(mem_map (named_injective (@inj_id N))) [map _ _]E; apply: ssvalP.
Qed.

Lemma succ_injective : injective N.succ_pos.
Proof. by move=> x y E; rewrite -(N.pos_pred_succ x) E N.pos_pred_succ. Qed.

Definition named_keys := Build_Keys (named_injective succ_injective).
Definition named_table := @Build_Table inst listed _ (fun _ _ => N0)
  (named_injective Nnat.N2Nat.inj) listed_uniq listed_all (fun _ _ => erefl).
End Exported.

(** Coq reads bytes several times faster than numerals, so a multiplier is written with them. *)
Definition with_bytes := foldl (fun z b => 256 * z + Z.of_N (Strings.Byte.to_N b)).
Definition M r s t high a b c d e f :=
  Times (Z.to_pos (with_bytes 0 [:: r; s; t])) (with_bytes high [:: a; b; c; d; e; f]).
Definition Row {net : Network} (i : positive) (r : listed_row) := (i, r).

(** A metric for a witness with duals, in which other components are [far] away. *)
Definition metric_of {names : seq N} rows (far : N) (u v : seq_sub names) := let: (a, b) := (ssval u, ssval v) in
  if N.eqb a b then N0 else odflt far (entry_at rows (N.min a b) (N.max a b)).
