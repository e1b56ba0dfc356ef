(** The function [prune] of moats.py keeps the edges between the vertices that the model's [held] keeps. *)
From KL Require Export GargDescent MoatsSource.
Set Implicit Arguments.
Unset Strict Implicit.

(** * The union that took a cluster in *)

Section Parents.
Context {V : finType}.
Variable R : {set V}.
Implicit Types (h : seq (event V)) (A C : {set V}) (p : {set V} * {set V}).

(** Python lists the vertices outside the region as clusters too, as if the region were everything. *)
Lemma history_everywhere h : history R h -> history setT h.
Proof.
elim: h => //= ev h IH /andP [new /IH ->]; rewrite andbT; case: ev new => [e|A] /=.
  by rewrite !inE => /and3P [].
by case/andP => /outermostP [v _ ->] ->; rewrite outermost_cluster ?inE.
Qed.

Lemma listed_cluster h A : history R h -> A \in clusters h -> is_cluster setT h A.
Proof. by move/history_everywhere => ok /(listed_cases ok) [//|[v]]; rewrite inE. Qed.

Definition parent_in (merged : seq ({set V} * {set V})) A :=
  last A [seq p.1 :|: p.2 | p <- merged & (A == p.1) || (A == p.2)].

Lemma parent_in_rcons merged p A :
  parent_in (rcons merged p) A = if (A == p.1) || (A == p.2) then p.1 :|: p.2 else parent_in merged A.
Proof. by rewrite /parent_in filter_rcons; case: ifP; rewrite // map_rcons last_rcons. Qed.

Lemma parent_cases h C (above := parent_in (parts h) C) : history R h -> C \in clusters h ->
  (above = C /\ outermost setT h C) \/ exists other, splits_into setT h above C other.
Proof.
move=> ok listed; rewrite -[outermost _ _ _]negbK -(unmerged_outermost ok listed) has_filter {}/above /parent_in.
have := mem_filter (fun p => (C == p.1) || (C == p.2)) ^~ (parts h).
case/lastP: (filter _ _) => [|before p /(_ p) /esym]; first by left.
rewrite mem_rcons mem_head map_rcons last_rcons => /andP [part /(parts_split (history_everywhere ok)) halves]; right.
by case/pred2P: part => ->; [exists p.2 | exists p.1; apply: splits_sym].
Qed.

(** Among the clusters around [v], the parent of [C] is the next one, if there is any. *)
Lemma parent_is_next h C v (above := parent_in (parts h) C) : history R h -> C \in clusters h -> v \in C ->
  [/\ above \in clusters h, C \subset above
    & forall A, A \in clusters h -> v \in A -> (A \subset C) = (above == C) || (A \proper above)].
Proof.
move=> ok listed vC; rewrite {}/above; case: (parent_cases ok listed) => [[-> top]|[other halves]].
  by split=> // A listedA vA; rewrite eqxx (outermost_at top vC) listed_inside.
have smaller := part_proper halves; have [/is_cluster_listed above_listed cC _ _ _] := halves.
split=> // [|A /(listed_cluster ok) cA vA]; first exact: proper_sub.
rewrite eq_sym (negbTE (proper_neq smaller)); apply/idP/idP => [/sub_proper_trans -> //|/proper_subn].
by apply: contraR => /subsetPn [u uA uC]; apply/(above_part halves cA)/(nested cC cA vC vA uA).
Qed.
End Parents.

(** * The merges, the newest first *)

Section Undoing.
Context {V : finType}.
Variable spent : pred {set V}.
Implicit Types (h : seq (event V)) (T : {set V}).

Definition newest_merges h := zip (rev (merges h)) (rev (parts h)).

Fixpoint kept_edges T (undone : seq (V * V * ({set V} * {set V}))) :=
  if undone is (e, p) :: older then
    if keeps spent T p.1 p.2 then e |: kept_edges (T :|: [set e.1; e.2]) older else kept_edges T older
  else set0.

Lemma kept_edges_held h T : kept_edges T (newest_merges h) = edges_in h (held spent h T).
Proof.
rewrite /newest_merges; elim: h T => [|[e|S] h IH] T; apply/setP => f; rewrite ?[parts _]/= ?[merges _]/=.
- by rewrite !inE.
- have := held_ends spent h e T; rewrite !rev_rcons /= /held_after.
  by case: ifP => _ ends; rewrite IH !inE -[inl f == _]/(f == e); case: eqP => // ->; rewrite ends ?andbF.
by rewrite IH !inE.
Qed.

Lemma newest_merges_parts h e p : (e, p) \in newest_merges h -> p \in parts h.
Proof. by move/(map_f snd); rewrite -/(unzip2 _) unzip2_zip ?mem_rev // !size_rev size_parts. Qed.
End Undoing.

Section Prune.
Context {V : finType} {sized : Scale}.
Variables (R : {set V}) (h : seq (event V)) (x : numbers V).
Hypotheses (few : #|V| <= scale) (ok : history R h).
Implicit Types (A C T : {set V}) (v : V).

Lemma vertex_as_cluster v : vertex v = of_cluster h [set v].
Proof. by rewrite /of_cluster number_single. Qed.

Lemma spent_test A : side (is_cluster R h A) ->
  gives (py_in (of_cluster h A) (of_members FrozenSet natural [seq number h B | B <- spendings R h]))
    (Bool (is_spent h A)).
Proof.
move=> cA; rewrite /of_cluster; run; congr Bool; apply/mapP/idP => [[B spent /eqP]|spent].
  rewrite eq_number ?(is_cluster_listed cA) ?(spendings_listed ok) // => /eqP same; rewrite -same in spent.
  by apply: (spent_in_region ok spent); have [v vR vA] := cluster_nonempty cA; apply/meetsP; exists v.
by exists A; rewrite // mem_spendings spent.
Qed.

Lemma parents_gives :
  gives (moats'_parents (of_moats R h x)) (of_seq List (of_cluster h) [seq parent_in (parts h) A | A <- clusters h]).
Proof.
have count := @moats_n_gives _ sized R h x; have few_parts := parts_fit few ok.
pose known (seen : seq ({set V} * {set V})) := clusters [::] ++ [seq p.1 :|: p.2 | p <- seen].
pose table seen := [seq parent_in seen A | A <- known seen].
enter; run.
for_loop (fun parent => [:: of_seq List (of_cluster h) parent])
  (fun seen parent => parent = table seen /\ forall A, A \notin known seen -> parent_in seen A = A) (table [::]).
- rewrite /table /known cats0 map_id; congr [:: Many _ _].
  by rewrite -[RHS]map_comp; apply: eq_map => v; apply: vertex_as_cluster.
- by [].
- move=> seen p later _ split_parts [-> unmerged]; have [first second] := parts_earlier split_parts.
  have listing : clusters h = known seen ++ (p.1 :|: p.2) :: [seq q.1 :|: q.2 | q <- later].
    by rewrite clusters_unions split_parts map_cat catA.
  have := clusters_uniq ok; rewrite listing cat_uniq => /and3P [distinct /norP [fresh _] _].
  have length : gives (py_len (of_seq List (of_cluster h) (table seen))) (of_cluster h (p.1 :|: p.2)).
    by run; rewrite /of_cluster /number listing index_pivot ?size_map.
  have store f A B : side (A \in known seen) ->
      gives (py_store (of_seq List (of_cluster h) (map f (known seen))) (of_cluster h A) (of_cluster h B))
        (of_seq List (of_cluster h) (map (updated f A B) (known seen))).
    move=> listed; rewrite -(set_nth_index B) // {2}/of_cluster /number listing index_cat listed.
    by apply: seq_store; rewrite // /side size_map index_mem.
  have more : known (rcons seen p) = rcons (known seen) (p.1 :|: p.2) by rewrite /known map_rcons rcons_cat.
  have no_part A : A \notin known seen -> parent_in (rcons seen p) A = A.
    move=> new; rewrite parent_in_rcons ifN ?unmerged //.
    by apply: contra new => /pred2P [] ->.
  rewrite /table in length *; run; next_state _; rewrite more; split=> [|A]; last first.
    by rewrite mem_rcons in_cons => /norP [_ /no_part].
  rewrite map_rcons no_part //; congr rcons; apply: eq_map => A.
  by rewrite parent_in_rcons /updated; case: (A == p.2); rewrite ?orbT ?orbF.
by move=> _ [-> _]; rewrite /table /known -clusters_unions; run.
Qed.

(** The list [touched], when the vertices [T] are kept. *)
Definition of_touched T := of_seq List Bool [seq meets A T | A <- clusters h].

(** On the way up from [v], the clusters below [C] are marked. All are, if the way has come to its [top]. *)
Definition marked_below T v C (top : bool) A := meets A T || (v \in A) && (top || (A \proper C)).

Lemma marking_ends T v C top : C \in clusters h -> v \in C -> marked_below T v C top C ->
  [seq marked_below T v C top A | A <- clusters h] = [seq meets A (T :|: [set v]) | A <- clusters h].
Proof.
rewrite /marked_below properxx => /(listed_cluster ok) cC vC; rewrite vC orbF => marked.
apply/eq_in_map => A /(listed_cluster ok) cA; rewrite meets_unionr meets_single.
case: (boolP (v \in A)) => // vA; case/orP: marked => [near|/= -> //]; rewrite properE.
have [/setUidPr <-|outside] := boolP (C \subset A); first by rewrite meets_unionl near.
by move: (laminar cA cC vA vC); rewrite (negbTE outside) orbF => ->; rewrite !orbT.
Qed.

Lemma marking_climbs T v C (above := parent_in (parts h) C) : C \in clusters h -> v \in C ->
  [seq updated (marked_below T v C false) C true A | A <- clusters h] =
  [seq marked_below T v above (above == C) A | A <- clusters h].
Proof.
move=> listed vC; have [_ _ next] := parent_is_next ok listed vC.
apply/eq_in_map => A listedA; rewrite /updated /marked_below -/above.
case: (boolP (v \in A)) => [vA|outside]; last by rewrite ifN //; apply: contraNneq outside => ->.
by rewrite -next // subEproper; case: (A == C); rewrite ?orbT.
Qed.

Theorem prune_gives v others : size others <= #|V| ->
  gives (moats'prune (of_moats R h x) (vertex v) (of_seq Tuple vertex others))
    (of_edges (edges_in h (held (is_spent h) h [set u in v :: others]))).
Proof.
move=> few_others; rewrite -kept_edges_held; set all_kept := kept_edges _ _ _.
have parents := parents_gives; have spent := spent_test.
have item := @cluster_item _ h; have store f A new y := @cluster_store _ R h _ Bool f A new y ok.
have few_parts := parts_fit few ok; have few_merges := merges_fit few ok; have few_clusters := clusters_fit few ok.
enter; run; first by rewrite !size_rev size_parts eqxx.
rewrite -/(newest_merges h).
for_loop (fun now : {set V} * {set V * V} * seq V =>
    [:: of_touched now.1.1; of_set MutableSet of_edge now.1.2; of_seq Tuple vertex now.2])
  (fun seen now => size now.2 <= #|V| + 2 /\
     now.1.2 :|: kept_edges (is_spent h) (now.1.1 :|: [set u in now.2]) (drop (size seen) (newest_merges h)) = all_kept)
  (set0, set0, v :: others).
- by rewrite /newest_merges; fits.
- congr [:: of_seq _ _ _; _; _]; last exact: empty_set.
  by apply: eq_map => A; rewrite /meets setI0 eqxx.
- by rewrite /= !set0U drop0; split=> //; move: few_others; arith.
- move=> seen [e p] later [[T kept] newest] split_merges /= [few_newest].
  rewrite {1}split_merges drop_size_cat // => rest.
  have /newest_merges_parts /(parts_split ok) [_ cA cB _ _] : (e, p) \in newest_merges h.
    by rewrite split_merges mem_cat mem_head orbT.
  have listedA := is_cluster_listed cA; have listedB := is_cluster_listed cB.
  run; for_loop (fun marked => [:: of_touched marked]) (fun seen marked => marked = T :|: [set u in seen]) T.
  + by apply/setP => u; rewrite !inE orbF.
  + move=> before u _ marked _ so_far; run.
    while_loop (fun now : {set V} * bool =>
        [:: of_seq List Bool [seq marked_below marked u now.1 now.2 A | A <- clusters h]; of_cluster h now.1])
      (fun now : {set V} * bool => now.1 \in clusters h /\ u \in now.1)
      (fun now : {set V} * bool => #|~: now.1| + ~~ now.2) ([set u], false).
    * rewrite vertex_as_cluster; congr [:: of_seq _ _ _; _].
      apply/eq_in_map => A _; rewrite /marked_below /= properE sub1set.
      by case: (u \in A); rewrite ?andbF orbF.
    * by rewrite /= set11 clusters_unions mem_cat (map_f (fun u => [set u])) ?mem_enum.
    move=> [C top] /= [listed uC]; run; case: ifPn => [unmarked | /negbNE done]; run; last first.
      rewrite marking_ends //; next_state _.
      by apply/setP => z; rewrite so_far !inE mem_rcons in_cons (orbC (z == u)) orbA.
    have [above_listed inside _] := parent_is_next ok listed uC.
    case: top unmarked => [|_]; first by rewrite /marked_below uC orbT.
    rewrite marking_climbs //; next_state (parent_in (parts h) C, _).
    split; first by rewrite /= (subsetP inside).
    rewrite /= addn1 ltnS; case: eqVneq => [->|other]; first by rewrite addn0.
    by rewrite addn1 proper_card // properC properEneq eq_sym other.
  move=> _ ->; rewrite /of_touched; run.
  rewrite size_rcons split_merges -cat_rcons drop_size_cat ?size_rcons //.
  move: rest; rewrite [kept_edges _ _ _]/= /keeps.
  case: ifP => _ rest; run.
    next_state (T :|: [set u in newest], e |: kept, [:: e.1; e.2]); split; first exact: leq_addl.
    rewrite -rest /= [RHS]setUCA -[LHS]setUA; congr (_ :|: (_ :|: kept_edges _ (_ :|: _) _)).
    by apply/setP => u; rewrite !inE.
  by next_state (T :|: [set u in newest], kept, newest); rewrite /= -setUA setUid.
by move=> [[T kept] newest] [_]; rewrite drop_size setU0 /= => <-; run.
Qed.
End Prune.
