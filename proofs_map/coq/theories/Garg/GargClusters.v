(** The lists that describe a history in Python: its clusters by number, its merges, and its spendings. *)
From KL Require Export GargForest TreeStatement.
Set Implicit Arguments.
Unset Strict Implicit.

Section Lists.
Context {V : finType}.
Variable R : {set V}.
Implicit Types (h : seq (event V)) (ev : event V) (A S : {set V}) (u v : V) (e : V * V).

(** The cluster that [ev] spends or makes after [h]. *)
Definition touched h ev := match ev with inl e => cluster h e.1 :|: cluster h e.2 | inr A => A end.

(** Each of these lists has the oldest item first. *)
Fixpoint clusters h : seq {set V} := match h with
  | [::] => [seq [set v] | v <- enum V]
  | inl e :: h => rcons (clusters h) (touched h (inl e))
  | inr _ :: h => clusters h
  end.
Fixpoint merges h : seq (V * V) := match h with
  | [::] => [::]
  | inl e :: h => rcons (merges h) e
  | inr _ :: h => merges h
  end.
Fixpoint parts h : seq ({set V} * {set V}) := match h with
  | [::] => [::]
  | inl e :: h => rcons (parts h) (cluster h e.1, cluster h e.2)
  | inr _ :: h => parts h
  end.

(** The vertices outside the region count as spent from the start. *)
Fixpoint spendings h : seq {set V} := match h with
  | [::] => [seq [set v] | v <- enum V & v \notin R]
  | inl _ :: h => spendings h
  | inr A :: h => rcons (spendings h) A
  end.

Definition number h A := index A (clusters h).

(** Python meets each edge in one direction only. *)
Definition oriented ev := if ev is inl e then enum_rank e.1 < enum_rank e.2 else true.

Lemma cluster_merged h e v :
  cluster (inl e :: h) v = if v \in touched h (inl e) then touched h (inl e) else cluster h v.
Proof. by []. Qed.

Lemma size_parts h : size (parts h) = size (merges h).
Proof. by elim: h => [|[e|S] h IH] //=; rewrite !size_rcons IH. Qed.

Lemma size_clusters h : size (clusters h) = #|V| + size (merges h).
Proof.
elim: h => [|[e|S] h IH] //=; last by rewrite !size_rcons IH addnS.
by rewrite size_map -cardE addn0.
Qed.

Lemma mem_merges h e : (e \in merges h) = (inl e \in h).
Proof. by elim: h => [|[f|S] h IH] //=; rewrite mem_rcons !in_cons IH. Qed.

Lemma still_listed ev h A : A \in clusters h -> A \in clusters (ev :: h).
Proof. by case: ev => //= e listed; rewrite mem_rcons in_cons listed orbT. Qed.

Lemma cluster_listed h v : cluster h v \in clusters h.
Proof.
elim: h v => [|[e|S] h IH] v /=; [by rewrite (map_f (@set1 V)) ?mem_enum | | exact: IH].
by rewrite mem_rcons in_cons; case: ifP; rewrite ?eqxx ?IH ?orbT.
Qed.

Lemma is_cluster_listed h A : is_cluster R h A -> A \in clusters h.
Proof.
elim: h => [|ev h IH] /orP [/outermostP [v _ ->]|] //; try exact: cluster_listed.
by move/IH; apply: still_listed.
Qed.

Lemma listed_cases h A : history R h -> A \in clusters h ->
  is_cluster R h A \/ exists2 v, v \notin R & A = [set v].
Proof.
elim: h => [_ /mapP [v _ ->]|ev h IH /andP [new /IH {}IH] listed].
  case: (boolP (v \in R)) => vR; last by right; exists v.
  by left; apply/outermost_is/(outermost_cluster [::]).
have [/IH [/(was_cluster ev)|]|fresh] := boolP (A \in clusters h); [by left | by right | left].
case: ev new listed => [e /and3P [uR _ _]|S _]; last by rewrite /= (negbTE fresh).
rewrite [clusters _]/= mem_rcons in_cons (negbTE fresh) orbF => /eqP ->.
by apply/outermost_is/outermostP; exists e.1; rewrite //= in_setU cluster_self.
Qed.

Lemma listed_inside h A v : A \in clusters h -> v \in A -> A \subset cluster h v.
Proof.
elim: h => [/mapP [u _ ->] /set1P -> //|ev h IH listed vA].
have [/IH /(_ vA) inside|fresh] := boolP (A \in clusters h); first exact: subset_trans inside (cluster_grows _ _ _).
case: ev listed => [e|S]; last by rewrite /= (negbTE fresh).
by rewrite /= mem_rcons in_cons (negbTE fresh) orbF => /eqP <-; rewrite vA.
Qed.

Lemma union_unlisted h e : legal R h (inl e) -> touched h (inl e) \notin clusters h.
Proof.
case/and3P => _ _; apply: contra => /(listed_inside (v := e.1)).
rewrite in_setU cluster_self => /(_ isT) /subsetP; apply.
by rewrite in_setU cluster_self orbT.
Qed.

Lemma clusters_uniq h : history R h -> uniq (clusters h).
Proof.
elim: h => [_|[e|S] h IH /andP [new /IH distinct]] //=; last by rewrite rcons_uniq (union_unlisted new).
by rewrite map_inj_uniq ?enum_uniq //; apply: set1_inj.
Qed.

Lemma number_single h v : number h [set v] = enum_rank v.
Proof.
rewrite /number; elim: h => [|[e|S] h IH] //=.
  by rewrite (index_map (@set1_inj V)) -{1}(nth_enum_rank v v) index_uniq ?enum_uniq // -cardE.
by rewrite -cats1 index_cat -index_mem IH size_clusters ltn_addr.
Qed.

Lemma number_kept ev h A : A \in clusters h -> number (ev :: h) A = number h A.
Proof. by case: ev => // e listed; rewrite /number /= -cats1 index_cat listed. Qed.

Lemma number_union h e : legal R h (inl e) -> number (inl e :: h) (touched h (inl e)) = size (clusters h).
Proof. by move/union_unlisted/negbTE => fresh; rewrite /number /= -cats1 index_cat fresh /= eqxx addn0. Qed.

Lemma eq_number h A B : A \in clusters h -> B \in clusters h -> (number h A == number h B) = (A == B).
Proof.
move=> listedA listedB; apply/eqP/eqP => [same|-> //].
by rewrite -(nth_index A listedA) -/(number h A) same nth_index.
Qed.

Lemma parts_listed h p : p \in parts h -> p.1 \in clusters h /\ p.2 \in clusters h.
Proof.
elim: h => [|[e|S] h IH] // known.
suff [first second] : p.1 \in clusters h /\ p.2 \in clusters h by split; apply: still_listed.
by move: known; rewrite /= mem_rcons => /predU1P [->|/IH //]; split; apply: cluster_listed.
Qed.

Lemma clusters_unions h : clusters h = clusters [::] ++ [seq p.1 :|: p.2 | p <- parts h].
Proof. by elim: h => [|[e|S] h IH] //=; rewrite ?cats0 // IH map_rcons rcons_cat. Qed.

Lemma parts_earlier h before p after (known := clusters [::] ++ [seq p.1 :|: p.2 | p <- before]) :
  parts h = before ++ p :: after -> p.1 \in known /\ p.2 \in known.
Proof.
elim: h after => [|[e|S] h IH] after; [by case: (before) | | exact: IH].
case/lastP: after => [|after q]; last by rewrite -rcons_cons -rcons_cat => /rcons_inj [/IH].
by rewrite cats1 /known => /rcons_inj [<- <-]; rewrite -clusters_unions !cluster_listed.
Qed.

(** The clusters that no merge took in are those of the vertices. *)
Lemma unmerged_outermost h A : history R h -> A \in clusters h ->
  has (fun p => (A == p.1) || (A == p.2)) (parts h) = ~~ outermost setT h A.
Proof.
have top before B : reflect (exists v, B = cluster before v) (outermost setT before B).
  by apply: (iffP (outermostP _ _ _)) => -[v]; exists v.
elim: h => [_ /mapP [v _ ->]|[e|S] h IH /andP [new ok]]; [| | exact: IH].
  by symmetry; apply/negbF/top; exists v.
rewrite [clusters _]/= [parts _]/= mem_rcons in_cons has_rcons -/(touched h (inl e)) => /predU1P [->|listed].
  have other B : B \in clusters h -> (touched h (inl e) == B) = false.
    by apply: contraTF => /eqP <-; apply: union_unlisted.
  rewrite !other ?cluster_listed //; case: hasP => [[p /parts_listed [/other -> /other ->]] //|_].
  by symmetry; apply/negbF/top; exists e.1; rewrite /= in_setU cluster_self.
rewrite IH //; apply/negb_inj; rewrite negb_or !negbK; apply/andP/top => [[/norP [first second] /top [v same]]|[v]].
  exists v; rewrite cluster_merged; case: ifP => // /setUP [] /cluster_eq part.
    by rewrite same part eqxx in first.
  by rewrite same part eqxx in second.
rewrite cluster_merged; case: ifPn => [_ same|]; first by move: (union_unlisted new); rewrite -same listed.
rewrite inE => outside ->; split; last by apply/top; exists v.
by apply: contra outside => /orP [] /eqP /= <-; rewrite cluster_self ?orbT.
Qed.

Lemma mem_spendings h A : (A \in spendings h) = is_spent h A || [exists v in ~: R, A == [set v]].
Proof.
rewrite /is_spent; elim: h => [|[e|S] h IH] //=; last by rewrite mem_rcons !in_cons IH orbA.
apply/mapP/exists_inP => -[v].
  by rewrite mem_filter => /andP [out _] ->; exists v; rewrite ?inE.
by rewrite inE => out /eqP ->; exists v; rewrite // mem_filter out mem_enum.
Qed.

Lemma spendings_listed h A : history R h -> A \in spendings h -> A \in clusters h.
Proof.
move=> ok; rewrite mem_spendings => /orP [/(spent_cluster ok) /is_cluster_listed //|/exists_inP [v _ /eqP ->]].
by rewrite -index_mem -/(number h _) number_single size_clusters ltn_addr.
Qed.

Lemma spendings_uniq h : history R h -> uniq (spendings h).
Proof.
elim: h => [_|[e|S] h IH /andP [new ok]] /=; [| exact: IH |].
  by rewrite map_inj_uniq ?filter_uniq -?enumT ?enum_uniq //; apply: set1_inj.
case/andP: new => /outermost_is /cluster_nonempty [v vR vS] growing.
rewrite rcons_uniq IH // andbT mem_spendings negb_or growing.
apply/exists_inP => -[u]; rewrite inE => /negP out /eqP single.
by move: vS vR; rewrite single => /set1P ->.
Qed.

Lemma merges_uniq h : history R h -> uniq (merges h).
Proof.
elim: h => [|[e|S] h IH] // /andP [/legal_new new /IH distinct] //=.
by rewrite rcons_uniq mem_merges new.
Qed.

Lemma few_merges h v : history R h -> size (merges h) < #|V|.
Proof.
move=> ok; rewrite -cardsT -(card_uniqP (merges_uniq ok)).
apply: leq_ltn_trans (acyclic ok (in_setT v)).
by apply/subset_leq_card/subsetP => e; rewrite mem_merges !inE => ->.
Qed.

Lemma size_merges h : history R h -> size (merges h) <= #|V|.
Proof. by move=> ok; case E: (merges h) => [|e later] //; rewrite -E ltnW // (few_merges e.1). Qed.

Lemma size_spendings h : history R h -> size (spendings h) <= size (clusters h).
Proof. by move=> ok; apply: uniq_leq_size (spendings_uniq ok) _ => A; apply: spendings_listed. Qed.

Lemma short_history h : history R h -> size h <= 3 * #|V|.
Proof.
move=> ok; have counted : size h <= size (merges h) + size (spendings h).
  by elim: (h) => [|[e|S] before IH] //=; rewrite size_rcons ?addSn ?addnS.
move: counted (size_spendings ok) (size_merges ok); rewrite size_clusters.
by arith.
Qed.
End Lists.
