(** A growth as a Python value, and the properties of the class [Moats] in moats.py. *)
From KL Require Export Inputs py_moats Execution GargRun.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma set_nth_index (K : eqType) T none (f : K -> T) l x y : uniq l -> x \in l ->
  set_nth none (map f l) (index x l) y = map (updated f x y) l.
Proof.
rewrite /updated; elim: l => //= z l IH /andP [fresh distinct]; rewrite in_cons (eq_sym x).
case: eqP => [<- _|_ /(IH distinct) /= -> //]; congr cons.
by apply/eq_in_map => other listed; rewrite ifN //; apply: contraNneq fresh => <-.
Qed.

Section Encoders.
Context {V : finType}.
Implicit Types (R A : {set V}) (h : seq (event V)) (x : numbers V).

Definition of_cluster h A := natural (number h A).

Definition of_moats R h x := Object "moats.Moats" [::
  ("parts"%string, of_seq Tuple (of_pair (of_cluster h) (of_cluster h)) (parts h));
  ("forest"%string, of_seq Tuple of_edge (merges h));
  ("spent"%string, of_members FrozenSet natural [seq number h A | A <- spendings R h]);
  ("y"%string, of_seq Tuple natural [seq grown x A | A <- clusters h]);
  ("denominator"%string, natural (per x))].

Context {problem : TreeProblem V}.

Definition of_event (ev : event V) := Many Tuple [:: natural (event_kind ev); of_seq Tuple natural (event_numbers ev)].

Definition of_run R h x := Object "moats.Run" [::
  ("moats"%string, of_moats R h x);
  ("events"%string, of_seq Tuple of_event (rev h));
  ("spent"%string, of_seq Tuple (of_cluster h) (spendings R h))].

(** The prizes at the level t/d. *)
Definition of_prizes w roots bonus R d t :=
  of_seq List of_ratio [seq (Z.of_nat (prize_at w roots bonus R d t v), Z.of_nat d) | v <- enum V].

Lemma hashable_event depth : hashable depth.+2 of_event.
Proof.
have numbers : hashable depth.+2 (of_pair natural (of_seq Tuple natural)) by is_hashable.
by move=> ev; apply: (numbers (event_kind ev, event_numbers ev)).
Qed.

Lemma keyed_event : keyed of_event.
Proof.
split; first exact: hashable_event.
have [_ numbers] : keyed (of_pair natural (of_seq Tuple natural)) by is_keyed.
move=> ev f /(numbers (event_kind ev, event_numbers ev) (event_kind f, event_numbers f)) [kinds same].
by apply: event_key_inj; rewrite /event_key kinds same.
Qed.
End Encoders.
Arguments of_cluster : simpl never.
Arguments of_event : simpl never.
#[export] Hint Resolve keyed_event : python.

(** * Lists that are indexed by clusters *)

Section ClusterLists.
Context {V : finType} {limit : Cap}.
Variables (R : {set V}) (h : seq (event V)).

Lemma cluster_item T kind (e : T -> value) f A : computed (is_sequence kind) -> side (A \in clusters h) ->
  gives (py_item (of_seq kind e [seq f B | B <- clusters h]) (of_cluster h A)) (e (f A)).
Proof.
move=> sequence listed; have inside : number h A < size (clusters h) by rewrite index_mem.
apply: gives_as; first by apply: (@seq_item _ _ e _ kind _ (number h A) (f A)); rewrite // /side size_map.
by rewrite (nth_map A) // nth_index.
Qed.

Lemma member_item A : side (A \in clusters h) ->
  gives (py_item (of_seq Tuple of_vertices (clusters h)) (of_cluster h A)) (of_vertices A).
Proof. by rewrite -{2}(map_id (clusters h)); apply: cluster_item. Qed.

Lemma cluster_store T (e : T -> value) f A new y : history R h -> encodes e y new -> side (A \in clusters h) ->
  gives (py_store (of_seq List e [seq f B | B <- clusters h]) (of_cluster h A) new)
        (of_seq List e [seq updated f A y B | B <- clusters h]).
Proof.
move=> /clusters_uniq distinct is_y listed; rewrite -(set_nth_index y) //.
by apply: seq_store => //; rewrite /side size_map index_mem.
Qed.
End ClusterLists.

Section Moats.
Context {V : finType} {sized : Scale}.
Variables (R : {set V}) (h : seq (event V)) (x : numbers V).
Hypotheses (few : #|V| <= scale) (ok : history R h).

Lemma merges_fit : size (merges h) <= scale.
Proof. exact: leq_trans (size_merges ok) few. Qed.

Lemma parts_fit : size (parts h) <= scale.
Proof. by rewrite size_parts merges_fit. Qed.

Lemma clusters_fit : size (clusters h) <= scale + scale.
Proof. by rewrite size_clusters leq_add // merges_fit. Qed.

Lemma moats_n_gives : gives (moats'Moats'n (of_moats R h x)) (natural #|V|).
Proof. by enter; run; rewrite size_clusters size_parts /natural; congr Int; clear; lia. Qed.

(** The clusters that exist after these merges. The parts of the next merge are among them. *)
Definition clusters_after (seen : seq ({set V} * {set V})) := clusters [::] ++ [seq p.1 :|: p.2 | p <- seen].

Lemma earlier_item T (e : T -> value) f seen later : parts h = seen ++ later ->
  forall A, side (A \in clusters_after seen) ->
  gives (py_item (of_seq List e (map f (clusters_after seen))) (of_cluster h A)) (e (f A)).
Proof.
move=> split_parts A listed; rewrite /of_cluster /number clusters_unions split_parts map_cat catA index_cat listed.
rewrite -[in f A](nth_index A listed) -(nth_map A (f A)) ?index_mem //.
by apply: (@seq_item _ _ _ _ List); rewrite // /side size_map index_mem.
Qed.

Lemma members_gives : gives (moats'Moats'members (of_moats R h x)) (of_seq Tuple of_vertices (clusters h)).
Proof.
have count := moats_n_gives; have few_parts := parts_fit; have few_clusters := clusters_fit.
enter; run.
for_loop (fun members => [:: of_seq List of_vertices members]) (fun seen members => members = clusters_after seen)
  (clusters [::]).
- by rewrite /clusters_after cats0.
- move=> seen p later _ split_parts ->; have [first second] := parts_earlier split_parts.
  have := earlier_item of_vertices id split_parts; rewrite map_id => item.
  by run; next_state _; rewrite /clusters_after map_rcons rcons_cat.
by move=> _ ->; rewrite /clusters_after -clusters_unions; run.
Qed.

Lemma numbers_iota : [seq number h A | A <- clusters h] = iota 0 (size (clusters h)).
Proof.
apply: (@eq_from_nth _ 0); rewrite size_map ?size_iota // => i inside.
by rewrite (nth_map set0) // nth_iota // /number index_uniq // (clusters_uniq ok).
Qed.

Lemma outermost_gives : gives (moats'Moats'outermost (of_moats R h x))
  (of_seq Tuple (of_cluster h) [seq A <- clusters h | outermost setT h A]).
Proof.
have few_parts := parts_fit; have few_clusters := clusters_fit.
have numbered : of_seq Tuple (of_pair (of_cluster h) (of_cluster h)) (parts h) =
    of_seq Tuple (of_pair natural natural) [seq (number h p.1, number h p.2) | p <- parts h] by apply: of_seq_recoded.
rewrite /of_moats numbered; enter; run.
rewrite [RHS](@of_seq_recoded _ _ _ _ natural (number h)) //; congr of_seq.
set merged := flatten _; set unmerged := filter _ _.
have rising : sorted leq unmerged by rewrite (sorted_filter leq_trans) // iota_sorted.
have -> : sort (by_key leq id) (listing natural unmerged) = unmerged.
  rewrite -[RHS](sorted_sort leq_trans rising); apply/(perm_sortP leq_total leq_trans anti_leq).
  by rewrite perm_listing // filter_uniq // iota_uniq.
rewrite /unmerged -numbers_iota filter_map; congr map; apply: eq_in_filter => A listed /=.
rewrite -[RHS]negbK -(unmerged_outermost ok listed); congr negb.
by apply/flatten_mapP/hasP => -[p /[dup] /parts_listed [first second] ? part]; exists p;
  move: part; rewrite // !inE !eq_number.
Qed.
End Moats.
