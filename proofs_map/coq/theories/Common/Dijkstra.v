(** Routes in a weighted graph, and the invariant of [trees.shortest_paths]. *)
From KL Require Export Trees.
Set Implicit Arguments.
Unset Strict Implicit.

Section Dijkstra.
Context {W : finType}.
Variable g : wgraph W.
Implicit Types (u v r x y : W) (p reached : seq W) (settled : {set W}) (queue : seq (nat * nat * W)).

(** * Routes *)

(** [p] lists the vertices of a walk from [r] to [v]. *)
Inductive route r : W -> seq W -> Prop :=
| RouteStart : route r r [:: r]
| RouteStep u v p of route r u p & adjacent g u v : route r v (rcons p v).

Definition route_cost p := \sum_(e <- steps p) edge_cost g e.1 e.2.

Lemma route_steps r u v p : route r u p -> steps (rcons p v) = rcons (steps p) (u, v).
Proof.
case=> // x {}u {}p _ _; elim: p => [|y [|z p] IH] //.
exact: (congr1 (cons (y, z)) IH).
Qed.

Lemma route_cost_step r u v p : route r u p -> route_cost (rcons p v) = route_cost p + edge_cost g u v.
Proof. by move=> way; rewrite /route_cost (route_steps _ way) -cats1 big_cat big_seq1. Qed.

Lemma route_adjacent r v p : route r v p -> {in steps p, forall e, adjacent g e.1 e.2}.
Proof. by elim=> // u {}v {}p way IH next e; rewrite (route_steps _ way) mem_rcons => /predU1P [-> | /IH]. Qed.

Lemma route_joins r v p (E : {set W * W}) : route r v p -> {in steps p, forall e, edge e.1 e.2 \in E} ->
  connect (joins E) r v /\ {in steps p, forall e, connect (joins E) r e.1}.
Proof.
elim=> // u {}v {}p way IH _; rewrite (route_steps _ way) => inside.
have [|to_u earlier] := IH; first by move=> e listed; apply: inside; rewrite mem_rcons inE listed orbT.
split=> [|e]; last by rewrite mem_rcons => /predU1P [-> | /earlier].
by apply/(connect_trans to_u)/connect1/(inside (u, v)); rewrite mem_rcons mem_head.
Qed.

(** * The search *)

Variable r : W.

(** The route to each reached vertex costs its [distance]. No edge leads out of them, or offers a shorter way. *)
Record shortest reached (distance : W -> nat) (paths : W -> seq W) : Prop := Shortest {
  shortest_root : r \in reached /\ distance r = 0;
  shortest_route : forall v, v \in reached ->
    [/\ route r v (paths v), route_cost (paths v) = distance v & size (paths v) <= #|W|.+1];
  shortest_edge : forall u v, u \in reached -> adjacent g u v ->
    v \in reached /\ distance v <= distance u + edge_cost g u v }.

(** [radius] is the distance of the vertex settled last, and [pending] holds its edges that are still to be tried. *)
Record exploring radius (pending : rel W) reached (distance : W -> nat) (paths : W -> seq W) settled queue : Prop :=
Exploring {
  root_reached : r \in reached /\ distance r = 0;
  reached_route : forall v, v \in reached ->
    [/\ route r v (paths v), route_cost (paths v) = distance v & size (paths v) <= #|settled|.+1];
  settled_near : forall v, v \in settled -> v \in reached /\ distance v <= radius;
  offers_far : forall o, o \in queue -> [/\ o.2 \in reached, radius <= o.1.1 & distance o.2 <= o.1.1];
  best_offered : forall v, v \in reached -> v \notin settled -> exists turn, (distance v, turn, v) \in queue;
  edges_tried : forall u v, u \in settled -> adjacent g u v -> ~~ pending u v ->
    v \in reached /\ distance v <= distance u + edge_cost g u v }.

Definition edges_from u (ends : seq W) : rel W := fun x y => (x == u) && (y \in ends).
Definition no_edges : rel W := fun _ _ => false.

Lemma exploring_starts distance paths :
  distance r = 0 -> paths r = [:: r] -> exploring 0 no_edges [:: r] distance paths set0 [:: (0, 0, r)].
Proof.
move=> zero alone; split; rewrite ?mem_head //.
- by move=> v /[!inE] /eqP ->; rewrite alone zero /route_cost big_nil; split=> //; apply: RouteStart.
- by move=> v; rewrite inE.
- by move=> o /[!inE] /eqP ->; rewrite /= zero.
- by move=> v /[!inE] /eqP -> _; exists 0; rewrite zero mem_head.
by move=> u v; rewrite inE.
Qed.

Section Turn.
Variables (radius : nat) (reached : seq W) (distance : W -> nat) (paths : W -> seq W) (settled : {set W}).
Local Notation exploring_at radius pending := (exploring radius pending reached distance paths).

Lemma exploring_skips o queue :
  o.2 \in settled -> exploring_at radius no_edges settled (o :: queue) -> exploring_at radius no_edges settled queue.
Proof.
move=> stale [root routes near far offered tried]; split=> //.
  by move=> o' listed; apply: far; rewrite inE listed orbT.
move=> v old open; have [turn /predU1P [same | listed]] := offered v old open; last by exists turn.
by rewrite -same (negbTE open) in stale.
Qed.

Lemma exploring_settles key turn u queue ends :
  u \notin settled -> (forall o, o \in queue -> key <= o.1.1) -> (forall v, adjacent g u v -> v \in ends) ->
  exploring_at radius no_edges settled ((key, turn, u) :: queue) ->
  [/\ exploring_at key (edges_from u ends) (u |: settled) queue, distance u = key & size (paths u) <= #|u |: settled|].
Proof.
move=> open least all_ends [root routes near far offered tried].
have [/= old beyond within] := far _ (mem_head _ _).
have exact : distance u = key.
  apply/eqP; rewrite eqn_leq within; have [turn' /predU1P [[-> _] | /least //]] := offered u old open.
  exact: leqnn.
split=> //; last by rewrite cardsU1 open; case: (routes u old).
split=> //.
- by move=> v /routes [way cost short]; split=> //; rewrite cardsU1 open ltnW.
- move=> v /setU1P [-> | /near [known close]]; first by rewrite exact.
  by split=> //; apply: leq_trans close beyond.
- by move=> o listed; have [|known _ above] := far o; rewrite ?inE ?listed ?orbT ?least.
- move=> v known; rewrite in_setU1 => /norP [other /(offered v known) [turn' /predU1P [[_ _ same] | listed]]].
    by rewrite same eqxx in other.
  by exists turn'.
move=> x y /setU1P [-> /all_ends listed | done next _]; last exact: tried.
by rewrite /edges_from eqxx listed.
Qed.

Variables (u v : W) (later : seq W) (queue : seq (nat * nat * W)).
Hypothesis before : exploring_at (distance u) (edges_from u (v :: later)) settled queue.
Local Notation offer := (distance u + edge_cost g u v).

Lemma exploring_keeps : v \in reached -> distance v <= offer ->
  exploring_at (distance u) (edges_from u later) settled queue.
Proof.
move=> old good; have [root routes near far offered tried] := before; split=> // x y done next gone.
have [/andP [/eqP -> /eqP ->] // | other] := boolP ((x == u) && (y == v)).
by apply: tried; rewrite // /edges_from in_cons andb_orr negb_or other.
Qed.

Hypothesis better : (v \notin reached) || (offer < distance v).

Lemma improved_unsettled : v \notin settled.
Proof.
apply/negP => /(settled_near before) [old close]; move: better.
by rewrite old /= ltnNge (leq_trans close) ?leq_addr.
Qed.

Lemma exploring_improves reached' distance' paths' queue' turn :
  u \in settled -> adjacent g u v -> size (paths u) <= #|settled| ->
  reached' =i v :: reached -> queue' =i (offer, turn, v) :: queue ->
  (forall x, distance' x = if x == v then offer else distance x) ->
  (forall x, paths' x = if x == v then rcons (paths u) v else paths x) ->
  exploring (distance u) (edges_from u later) reached' distance' paths' settled queue'.
Proof.
move=> done next short reachedE queueE distanceE pathsE; have [[root zero] routes near far offered tried] := before.
have kept x : x \in reached -> x \in reached' by rewrite reachedE inE => ->; rewrite orbT.
have new : v \in reached' by rewrite reachedE mem_head.
have closer x : x \in reached -> distance' x <= distance x.
  by rewrite distanceE; case: eqP better => // -> + old; rewrite old => /ltnW.
have fixed x : x \in settled -> distance' x = distance x.
  by rewrite distanceE; case: eqP => // ->; rewrite (negbTE improved_unsettled).
split.
- by split; [apply: kept | apply/eqP; rewrite -leqn0 -zero closer].
- move=> x; rewrite reachedE inE distanceE pathsE; case: eqP => [-> _ | _ /routes //].
  have [way cost _] := routes u (near u done).1.
  by rewrite (route_cost_step _ way) cost size_rcons; split=> //; apply: RouteStep way next.
- by move=> x /[dup] /fixed -> /near [/kept].
- move=> o; rewrite queueE => /predU1P [-> | /far [old beyond within]]; first by rewrite /= distanceE eqxx leq_addr.
  by split; rewrite ?kept ?(leq_trans (closer _ old)).
- move=> x; rewrite reachedE inE distanceE; case: eqP => [-> _ _ | _ /= old /(offered x old) [turn' listed]].
    by exists turn; rewrite queueE mem_head.
  by exists turn'; rewrite queueE inE listed orbT.
move=> x y done_x xy gone; rewrite (fixed x done_x).
have [/andP [/eqP -> /eqP ->] | other] := boolP ((x == u) && (y == v)); first by rewrite distanceE eqxx.
have [|old within] := tried x y done_x xy; first by rewrite /edges_from in_cons andb_orr negb_or other.
by rewrite kept ?(leq_trans (closer _ old)).
Qed.
End Turn.

Lemma exploring_moves_on radius u reached distance paths settled queue :
  exploring radius (edges_from u [::]) reached distance paths settled queue ->
  exploring radius no_edges reached distance paths settled queue.
Proof.
by case=> root routes near far offered tried; split=> // x y done next _; apply: tried; rewrite // /edges_from andbF.
Qed.

Lemma exploring_ends radius reached distance paths settled :
  exploring radius no_edges reached distance paths settled [::] -> shortest reached distance paths.
Proof.
case=> root routes _ _ offered tried; split=> //.
  by move=> v /routes [way cost short]; split=> //; rewrite (leq_trans short) // ltnS max_card.
by move=> u v old next; apply: tried => //; apply: contraT => /(offered u old) [].
Qed.

(** No route is shorter than the one found. *)
Lemma shortest_least reached distance paths v p :
  shortest reached distance paths -> route r v p -> v \in reached /\ distance v <= route_cost p.
Proof.
case=> -[root zero] _ edges; elim=> [|u {}v {}p way [old within] next]; first by rewrite zero.
have [new close] := edges u v old next; split=> //.
by rewrite (route_cost_step _ way) (leq_trans close) ?leq_add2r.
Qed.

End Dijkstra.

(** * A tree of pairs, with each pair replaced by a route *)

Section Expansion.
Context {W : finType}.
Variables (g : wgraph W) (r : W) (E : {set W * W}) (pairs : seq (W * W)) (paths : W * W -> seq W).
Hypotheses (treeE : is_tree r E) (listed : pairs =i E) (routes : forall e, e \in E -> route g e.1 e.2 (paths e)).

Definition expansion := flatten [seq steps (paths e) | e <- pairs].

Lemma expansion_adjacent : {in expansion, forall e, adjacent g e.1 e.2}.
Proof. by move=> f /flatten_mapP [e /[!listed] /routes /route_adjacent]; apply. Qed.

Lemma route_in_expansion e : e \in E -> {in steps (paths e), forall f, edge f.1 f.2 \in edge_set expansion}.
Proof. by move=> inE f step; apply/edge_set_f/flatten_mapP; exists e; rewrite ?listed. Qed.

Lemma expansion_joins v : v \in ends_of E -> connect (joins (edge_set expansion)) r v.
Proof.
move=> /(ends_in_tree r) /(tree_joins treeE); apply: connect_sub => x y inE.
have [joined _] := route_joins (routes inE) (route_in_expansion inE).
by case: (edge_cases x y) joined => -> //; rewrite joinsC.
Qed.

Lemma expansion_connected : connected (edge_set expansion).
Proof.
apply: (@connected_from _ _ r) => v /ends_ofP [_ /imsetP [f /flatten_mapP [e /[!listed] inE step] ->] touch].
have [_ /(_ f step) to_step] := route_joins (routes inE) (route_in_expansion inE).
have {}to_step : connect (joins (edge_set expansion)) r f.1.
  by apply: connect_trans (expansion_joins _) to_step; apply/ends_ofP; exists e; auto.
have past_step := connect_trans to_step (connect1 (route_in_expansion inE step)).
by case: (edge_cases f.1 f.2) touch => -> [] ->.
Qed.

Lemma expansion_ends : ends_of E \subset ends_of (edge_set expansion).
Proof.
apply/subsetP => v /ends_ofP [e inE touch].
have [joined _] := route_joins (routes inE) (route_in_expansion inE).
have first_end : e.1 \in ends_of (edge_set expansion).
  case/connectP: joined => -[_ same | x p /andP [/edge_start //]].
  by have := tree_lower_first treeE inE; rewrite /lower_first same ltnn.
by case: touch => -> //; apply: joined_end joined first_end.
Qed.

Lemma expansion_cost : well_formed g -> uniq pairs ->
  edges_cost g (edge_set expansion) <= \sum_(e in E) route_cost g (paths e).
Proof.
move=> wf once; apply: leq_trans (edges_cost_list _ wf) _.
by rewrite big_flatten big_map big_uniq //; apply/eq_leq/eq_bigl.
Qed.
End Expansion.
