(** The function [build_h] of phase_3.py builds the model's H. *)
From KL Require Export Algorithm1 EdgeLists Phase2Source.
Set Implicit Arguments.
Unset Strict Implicit.

Section Phase3.
Context {inst : Instance} {balls : Balls inst} {ball_lists : BallLists balls}.
Implicit Types (u v : V) (h : {set V * V}).

Lemma edges_to_ball v p : edges [seq edge v u | u <- ball_list p] = star v (ball p).
Proof.
rewrite (map_comp (fun e => edge e.1 e.2) (pair v)) edges_of_edge; apply/setP => -[x y]; rewrite !inE /swap /=.
have from_v a b : ((a, b) \in map (pair v) (ball_list p)) = (a == v) && (b \in ball p).
  by rewrite -mem_ball_list; apply/mapP/andP => [[u ? [-> ->]]|[/eqP -> ?]] //; exists b.
by rewrite !from_v.
Qed.

Variables (P1 seen unseen : seq V) (st : state).
Hypotheses (distinct_order : uniq (seen ++ unseen)) (distinct_P1 : uniq P1) (scanned : scan seen st).

Let distinct_seen : uniq seen.
Proof. by move: distinct_order; rewrite cat_uniq => /andP []. Qed.
Let distinct_attached : uniq (attached st).
Proof. exact: subseq_uniq (attached_seen scanned) distinct_seen. Qed.

(** The centre of an attached vertex. *)
Definition parent_of v := nth v (unzip2 (assigned st)) (index v (attached st)).

Lemma parent_ofE a : a \in assigned st -> parent_of a.1 = a.2.
Proof.
move: distinct_attached; rewrite /parent_of /attached; elim: (assigned st) => //= b later IH /andP [new distinct_later].
case/predU1P => [->|is_later]; rewrite ?eqxx // ifN /= ?IH //.
by apply: contraNneq new => ->; apply: map_f.
Qed.

(** What lines 5 and 7 add for one active vertex. *)
Definition part_of v := if v \in attached st then star v (ball (parent_of v)) else clique (v |: ball v).
Definition active := [seq v <- seen ++ unseen | v \in [set u in centres st ++ attached st]].

Lemma parts_are_lines : \bigcup_(v <- active) part_of v = line_5 st :|: line_7 st.
Proof.
have same : perm_eq active (centres st ++ attached st).
  apply: uniq_perm => [||v]; first exact: filter_uniq.
    rewrite cat_uniq distinct_attached (subseq_uniq (centres_seen scanned)) // andbT.
    by apply/hasPn => v; apply: attached_no_centre scanned _.
  rewrite mem_filter inE andb_idr // !mem_cat.
  by case/orP => [/(mem_subseq (centres_seen scanned))|/(mem_subseq (attached_seen scanned))] ->.
rewrite (perm_big _ same) big_cat big_map /= /part_of; congr (_ :|: _); apply: eq_big_seq => x held.
  by rewrite ifN //; apply: contraL held; apply: attached_no_centre scanned _.
by rewrite map_f // parent_ofE.
Qed.

Context {sized : Scale} {fitting : Fitting inst sized}.

(** The dicts that record the edges of each line: their keys, and the edges at each key. *)
Let parts K := (seq K * (K -> seq (V * V)))%type.
Let of_parts K key (p : parts K) := of_dict key (of_seq Tuple of_edge) p.1 p.2.
Let no_parts K : parts K := ([::], fun _ => [::]).
Let is_dict (K : eqType) (p : parts K) := uniq p.1.

Lemma build_h_runs turns :
  wp (phase_3'build_h the_problem the_balls (of_phase_2 (seen ++ unseen) turns st P1) pairing_in_order)
    (fun result => field_at [:: "h"%string] result = Some (of_subgraph (graph_H P1 st ball_pairs))).
Proof.
have clique := clique_gives; have matching := matching_gives; have stored := @edge_gives;
  have subgraph := subgraph_gives.
have few_assigned : size (assigned st) <= #|V| by rewrite -(size_map fst) size_uniq_le.
have distinct_centres := subseq_uniq (centres_seen scanned) distinct_seen.
have parents : dict_from (assigned st) (attached st) parent_of.
  by split; [rewrite firsts_id | apply: every_mem => a /parent_ofE].
have distinct_path : uniq (path_2 P1 st) by apply: filter_uniq.
have distinct_active : uniq active by apply: filter_uniq.
enter; run.
for_loop (fun '(h, cliques, stars) => [:: of_set MutableSet of_edge h; of_parts vertex cliques; of_parts vertex stars])
  (fun earlier '(h, cliques, stars) =>
     [/\ edges (enum (h : {set V * V})) = \bigcup_(v <- earlier) part_of v, is_dict (cliques : parts V)
       & is_dict (stars : parts V)])
  (set0, no_parts V, no_parts V); rewrite /of_parts /is_dict.
- by rewrite big_nil enum_set0; split=> //; apply/setP => e; rewrite !inE.
- move=> earlier v _ [[h [centres cliques]] [others stars]] _ [/= so_far distinct_centres' distinct_others]; run.
  have added_here (keys : seq V) : v \in added keys v by rewrite mem_added eqxx.
  have stored_here (f : V -> seq (V * V)) l : updated f v l v = l by rewrite /updated eqxx.
  case: ifPn => [no_parent|/negbNE has_parent]; run; rewrite ?stored_here //; try fits.
    next_state (_, (_, _), (_, _)); rewrite /= added_uniq // edges_union -cats1 big_cat big_seq1 so_far.
    by rewrite /part_of (negbTE no_parent) edges_clique_list.
  next_state (_, (_, _), (_, _)); rewrite /= added_uniq // edges_union -cats1 big_cat big_seq1 so_far.
  by rewrite /part_of has_parent edges_to_ball.
case=> [[h [centres cliques]] [others stars]] [/= lines distinct_centres' distinct_others]; run.
rewrite -/active parts_are_lines in lines.
for_loop (fun '(h, pairs) => [:: of_set MutableSet (of_edge : V * V -> _) h; of_parts (of_edge : V * V -> _) pairs])
  (fun earlier '(h', pairs) =>
     edges (enum (h' : {set V * V})) = edges (enum h) :|: \bigcup_(e <- earlier) edges (ball_pairs e) /\
       is_dict (pairs : parts (V * V)))
  (h, no_parts (V * V)); rewrite /of_parts /is_dict.
- by rewrite big_nil setU0.
- move=> earlier [v w] _ [h' [keys pairs]] _ [/= so_far distinct_keys].
  run; rewrite ?mem_added /updated ?eqxx //; try fits.
  by next_state (_, (_, _)); rewrite /= added_uniq // edges_union -cats1 big_cat big_seq1 so_far edges_of_edge /= setUA.
case=> h' [keys pairs] [/= all_lines distinct_keys].
have is_H : edges (listing of_edge (enum h')) =
  graph_H P1 st ball_pairs by rewrite (eq_edges (mem_listing _ _)) all_lines lines.
by run; rewrite is_H //; apply: simple_H scanned _; apply: ball_pairs_match.
Qed.
End Phase3.
