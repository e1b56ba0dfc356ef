(** The invariant of [trees.spanning_tree], and why its tree is a cheapest one. *)
From KL Require Export Trees.
Set Implicit Arguments.
Unset Strict Implicit.

Section Kruskal.
Context {W : finType}.
Implicit Types (E F : {set W * W}) (e : W * W) (u v r x y : W) (leader above : W -> W) (linked : seq W).

(** * Leaders

    The dict [above] has the keys [linked]. A link leads to a later key or to no key, and so ends at the leader. *)

Record leads linked above leader : Prop := Leads {
  leader_unlinked : forall v, leader v \notin linked;
  unlinked_leads : forall v, v \notin linked -> leader v = v;
  link_same_leader : forall v, v \in linked -> leader (above v) = leader v;
  link_later : forall v, v \in linked -> index v linked < index (above v) linked }.

Definition relabel leader small large v := if leader v == small then large else leader v.

Lemma leads_link linked above above' leader small large :
  leads linked above leader -> small \notin linked -> large \notin linked -> small != large ->
  above' small = large -> {in linked, above' =1 above} ->
  leads (rcons linked small) above' (relabel leader small large).
Proof.
move=> [unlinked self same later] small_free large_free differ new old; rewrite /relabel.
split=> v; rewrite mem_rcons in_cons.
- by case: ifP => [_ | -> ]; rewrite ?unlinked // negb_or eq_sym differ.
- by case/norP => /negbTE other /self ->; rewrite other.
- case/predU1P => [-> | key]; last by rewrite old ?same.
  by rewrite new !self // eqxx if_same.
rewrite -cats1 !index_cat; case/predU1P => [-> | key].
  by rewrite new (negbTE small_free) (negbTE large_free) /= eqxx (negbTE differ) ltn_add2l.
rewrite key old //; case: ifP => _; first exact: later.
by rewrite ltn_addr ?index_mem.
Qed.

(** A tree meets at most one more leader than it has edges between different leaders. *)
Lemma leaders_of_tree leader r F :
  is_tree r F -> #|leader @: tree_vertices F r| <= (\sum_(e in F) (leader e.1 != leader e.2)).+1.
Proof.
move: F; apply: is_tree_ind => [|F u v _ IH old new]; first by rewrite tree_vertices0 imset_set1 cards1.
rewrite tree_vertices_add // imsetU1 cardsU1 big_setU1 ?(new_edge u new) //= -addnS leq_add //.
have -> : (leader (edge u v).1 != leader (edge u v).2) = (leader u != leader v).
  by case: (edge_cases u v) => -> //; rewrite eq_sym.
by case: eqP => [<- | _]; [rewrite imset_f | apply: leq_b1].
Qed.

Variables (g : wgraph W) (E : {set W * W}).
Local Notation price e := (edge_cost g e.1 e.2).

Definition spans r F := [/\ is_tree r F, F \subset E & ends_of F = ends_of E].
Definition dearer t F := \sum_(e in F) (t < price e).

(** [F] is the edges taken, and [rest] those still to come. If some edge of [F] costs more than [t], then each
    spanning tree has as many such edges as [F] would have, were all its further edges to cost more than [t]. *)
Record joining (rest : seq (W * W)) linked leader F : Prop := Joining {
  taken_inside : F \subset E;
  taken_count : #|F| = size linked;
  linked_uniq : uniq linked;
  linked_ends : {subset linked <= ends_of E};
  joined_to_leader : forall v, connect (joins F) v (leader v);
  taken_joined : forall e, e \in F -> leader e.1 = leader e.2;
  passed_joined : forall e, e \in E -> (e \in rest) || (leader e.1 == leader e.2);
  few_dearer : forall t r F', spans r F' -> 0 < dearer t F -> dearer t F + #|F'| <= dearer t F' + #|F| }.

Lemma joining_starts rest : {subset E <= rest} -> leads [::] id id /\ joining rest [::] id set0.
Proof.
move=> listed; split; split; rewrite ?sub0set ?cards0 //.
- by move=> e; rewrite inE.
- by move=> e /listed ->.
by move=> t r F'; rewrite /dearer big_set0.
Qed.

Lemma joining_skips e rest linked leader F :
  joining (e :: rest) linked leader F -> leader e.1 = leader e.2 -> joining rest linked leader F.
Proof.
move=> [inside count once ends joined within passed few] same; split=> // f /passed.
by rewrite in_cons -orbA => /predU1P [-> | //]; rewrite same eqxx orbT.
Qed.

Lemma leader_is_end rest linked leader F v :
  joining rest linked leader F -> v \in ends_of E -> leader v \in ends_of E.
Proof. by move=> now; apply/joined_end/(joinsS (taken_inside now))/(joined_to_leader now). Qed.

(** While only edges dearer than [t] are left, a spanning tree needs them to join the components. *)
Lemma dearer_needed rest linked above leader F t r F' :
  leads linked above leader -> joining rest linked leader F -> (forall e, e \in rest -> t < price e) ->
  spans r F' -> #|F'| <= dearer t F' + #|F|.
Proof.
move=> links now dear [treeF' /subsetP inside _]; set X := tree_vertices F' r.
have crossing : \sum_(e in F') (leader e.1 != leader e.2) <= dearer t F'.
  by apply: leq_sum => e /inside /(passed_joined now) /orP [/dear | ] ->; rewrite ?leq_b1.
have leaders : #|X :\: [set v in linked]| <= #|leader @: X|.
  apply/subset_leq_card/subsetP => v /setDP [inX]; rewrite inE => /(unlinked_leads links) <-.
  exact: imset_f.
have others : #|X :&: [set v in linked]| <= #|F|.
  by rewrite (taken_count now) -card_uniq ?(linked_uniq now) // subset_leq_card ?subsetIr.
move: (cardsID [set v in linked] X) (card_tree treeF') (leaders_of_tree leader treeF') crossing leaders others.
by rewrite -/X; arith.
Qed.

Lemma joining_takes e rest linked above leader F small large :
  leads linked above leader -> joining (e :: rest) linked leader F ->
  e \in E -> lower_first e -> (forall f, f \in rest -> price e <= price f) ->
  (small, large) = (leader e.1, leader e.2) \/ (large, small) = (leader e.1, leader e.2) -> small != large ->
  joining rest (rcons linked small) (relabel leader small large) (e |: F).
Proof.
move=> links now inE order cheapest ends_led differ.
have [inside count once ends joined within passed few] := now.
have new : e \notin F by apply: contra differ => /within; case: ends_led => -[<- <-] ->.
have stored := edge_of_lower_first order.
have {}joined v : connect (joins (e |: F)) v (leader v) by apply: joinsS (subsetUr _ _) (joined v).
have bridge : connect (joins (e |: F)) (leader e.1) (leader e.2).
  apply: connect_trans (joined e.2); apply: (@connect_trans _ _ e.1); first by rewrite joinsC.
  by apply: connect1; rewrite /joins stored setU11.
have merged : relabel leader small large e.1 = relabel leader small large e.2.
  by rewrite /relabel; case: ends_led => -[<- <-]; rewrite eqxx if_same.
split.
- by rewrite subUset sub1set inE.
- by rewrite cardsU1 new size_rcons count.
- by rewrite rcons_uniq once andbT; case: ends_led => [[-> _] | [_ ->]]; apply: leader_unlinked links _.
- move=> v; rewrite mem_rcons => /predU1P [-> | /ends //].
  by case: ends_led => [[-> _] | [_ ->]]; apply: (leader_is_end now); apply/ends_ofP; exists e; auto.
- move=> v; rewrite /relabel; case: eqP => // led; apply: connect_trans (joined v) _.
  by rewrite led; case: ends_led => -[-> ->]; rewrite // joinsC.
- by move=> f /setU1P [-> // | /within]; rewrite /relabel => ->.
- move=> f /passed; rewrite in_cons -orbA => /or3P [/eqP -> | -> // | /eqP same]; apply/orP; right; apply/eqP => //.
  by rewrite /relabel same.
move=> t r F' spanning; rewrite /dearer big_setU1 //= -/(dearer t F) -/(dearer t F') cardsU1 new.
have := few t r F' spanning; case: (ltnP t (price e)) => [dear | _]; last by arith.
suff : #|F'| <= dearer t F' + #|F| by arith.
by apply: dearer_needed links now _ spanning => f /predU1P [-> // | /cheapest]; apply: leq_trans.
Qed.

Lemma cost_by_thresholds F top : {in F, forall e, price e <= top} -> edges_cost g F = \sum_(t < top) dearer t F.
Proof.
by move=> below; rewrite exchange_big; apply: eq_bigr => e /below /minn_idPr; rewrite sum_threshold.
Qed.

Definition cheapest_spanning F :=
  [/\ F \subset E, ends_of F = ends_of E, forall r, r \in ends_of E -> is_tree r F
    & forall r F', is_tree r F' -> F' \subset E -> ends_of F' = ends_of E -> edges_cost g F <= edges_cost g F'].

Section Finished.
Variables (linked : seq W) (above leader : W -> W) (F : {set W * W}).
Hypotheses (links : leads linked above leader) (over : joining [::] linked leader F).
Hypotheses (joined : connected E) (order : {in E, forall e, lower_first e}).

Lemma same_connections u v : connect (joins E) u v -> connect (joins F) u v.
Proof.
apply: connect_sub => x y /(passed_joined over) /= same; apply: connect_trans (joined_to_leader over x) _.
rewrite joinsC (_ : leader x = leader y) ?(joined_to_leader over) //.
by case: (edge_cases x y) same => -> /eqP.
Qed.

Lemma same_ends : ends_of F = ends_of E.
Proof.
apply/eqP; rewrite eqEsubset ends_ofS ?(taken_inside over) //=; apply/subsetP => v /ends_ofP [e inE touch].
have {e inE touch} [u uv other] : exists2 u, edge v u \in E & v != u.
  have := order inE; rewrite -{1}(edge_of_lower_first (order inE)) lower_first_edge.
  by case: touch => -> differ; [exists e.2 | exists e.1];
    rewrite 1?(edgeC e.2) 1?(eq_sym e.2) ?edge_of_lower_first ?order.
case/connectP: (same_connections (connect1 uv)) => -[_ same | x p /andP [/edge_start //]].
by rewrite same eqxx in other.
Qed.

Lemma taken_tree r : r \in ends_of E -> is_tree r F.
Proof.
move=> touched; apply: is_tree_by_count; rewrite /connected same_ends //.
  by move=> u v uE vE; apply/same_connections/joined.
rewrite (taken_count over) -card_uniq ?(linked_uniq over) //; apply/proper_card/properP; split.
  by apply/subsetP => v; rewrite inE => /(linked_ends over).
by exists (leader r); [apply: leader_is_end over touched | rewrite inE (leader_unlinked links)].
Qed.

Lemma joining_ends : cheapest_spanning F.
Proof.
split=> [||| r F' treeF' inside ends]; [exact: taken_inside over | exact: same_ends | exact: taken_tree |].
have [empty | [e taken]] := set_0Vmem F; first by rewrite empty /edges_cost big_set0.
have end_e : e.1 \in ends_of E by rewrite -same_ends; apply/ends_ofP; exists e; auto.
have equal_size : #|F'| = #|F|.
  apply: succn_inj; rewrite -(card_tree (taken_tree end_e)) -(card_tree (@is_tree_reroot _ r F' e.1 treeF' _)).
    by rewrite /tree_vertices ends same_ends.
  by rewrite ends_in_tree ?ends.
have below (G : {set W * W}) : G \subset E -> {in G, forall f, price f <= edges_cost g E}.
  by move=> /subsetP sub f /sub; apply: (sum_member (fun f => price f)).
rewrite (cost_by_thresholds (below _ inside)) (cost_by_thresholds (below _ (taken_inside over))).
apply: leq_sum => t _; have := @few_dearer _ _ _ _ over t r F' (And3 treeF' inside ends).
by rewrite equal_size; arith.
Qed.
End Finished.
End Kruskal.
