(** The function [pick] of garg/picking.py returns a tree that the model can pick. *)
From KL Require Export AnchorsSource py_garg__picking.
Set Implicit Arguments.
Unset Strict Implicit.

Section Exits.
Context {V : finType} {sized : Scale}.
Hypothesis few : #|V| <= scale.
Implicit Types (A X Y : {set V}) (E : {set V * V}) (h : seq (event V)).

Definition edges_leaving A E := [set e in E | (e.1 \in A) != (e.2 \in A)].

Lemma exits_gives A E : gives (garg'picking'_exits (of_vertices A) (of_edges E)) (of_edges (edges_leaving A E)).
Proof.
have compare a b : gives (py_equal (Bool a) (Bool b)) (Bool (a == b)) by case: a; case: b.
by enter; run; congr of_set; apply/setP => e; rewrite !inE mem_filter mem_set_listing andbC.
Qed.

(** The exits are found once, in the first tree. Those that remain are the exits of a later tree. *)
Lemma remaining_exits h A X Y : X \subset Y -> #|edges_leaving A (edges_in h Y) :&: edges_in h X| = exits h X A.
Proof.
move=> /subsetP inside; apply: eq_card => e; rewrite !inE andbC.
by apply: andb_id2l => /and3P [-> /(inside e.1) -> /(inside e.2) ->].
Qed.

Lemma edges_apart h A X :
  [set e in [seq e <- listing of_edge (enum (edges_in h X)) | A :&: [set v in [:: e.1; e.2]] == set0]] =
  edges_in h (X :\: A).
Proof.
apply/setP => e; have ends : [set v in [:: e.1; e.2]] = [set e.1; e.2] by apply/setP => v; rewrite !inE.
rewrite inE mem_filter mem_set_listing ends -[_ == set0]negbK -/(meets _ _) meets_unionr !meets_single !inE.
by case: (e.1 \in A); case: (e.2 \in A); rewrite /= ?andbF.
Qed.
End Exits.

Section Pick.
Context {V : finType} {problem : TreeProblem V} {sized : Scale}.
Variables (w : V -> nat) (priced : bool) (root : option V) (g : wgraph V) (R : {set V}).
Hypotheses (ok : posed w priced root g R) (two : 1 < quota).
Implicit Types (A H X : {set V}) (h : seq (event V)).
Local Notation roots := (roots_of root).

Theorem picking_spec level bonus h x X0 (N := counted_at w root R level) :
  growth w roots bonus R h x -> in_order_of_stopping R h x -> ~~ enough R h N -> tie R h N X0 ->
  wp (garg'picking'pick (of_k_problem w priced root g R level) (of_run R h x) (of_edges (edges_in h X0)))
    (fun result => exists2 X, result = of_edges (edges_in h X) & picks R h x N X0 X).
Proof.
move=> grew in_order short tied; have [known _ _ _ _ _ _ _ _] := grew; have few := posed_vertices ok.
have members := members_gives x few known; have count := @moats_n_gives _ sized R h x.
have leaving := exits_gives few; have reaches_k := reaches_k_gives ok.
have few_clusters := clusters_fit few known; have few_spent := size_spendings known.
have item := @cluster_item _ h; have member := @member_item _ h.
have subtract := @cluster_less_n _ sized h.
have compare A : gives (py_less (of_cluster h A) (natural #|V|)) (Bool (number h A < #|V|)) by apply: nat_less.
enter; run.
while_loop (fun now => [:: of_edges (edges_in h now.1); of_seq List (of_cluster h) (spent_in R h now.2);
                           of_seq List (of_cluster h) (candidates R h now.2)])
  (fun now => picking R N X0 h x now.1 now.2 /\ now.1 \subset X0) (fun now => picking_left now.1 now.2) (X0, None).
- by rewrite /candidates cats0 /spent_in filter_predT.
- by split; first exact: picking_starts.
- by rewrite /picking_left; fits.
move=> [X entered] [so_far inside]; cbn [fst snd] in *.
have [H [later [found may]]] := picking_chooses grew in_order short so_far; have [cH hang _ goes_on] := may.
have listed := is_cluster_listed cH.
have few_inside : size (spent_in R h entered) <= size (spendings R h) by apply: size_filter_le.
have few_candidates : size (candidates R h entered) <= size (spendings R h) + 2.
  by rewrite size_cat leq_add //; case: (entered).
have ready : [seq A <- candidates R h entered | #|edges_leaving A (edges_in h X0) :&: edges_in h X| == 1] = H :: later.
  by rewrite -found; apply: eq_filter => A; rewrite remaining_exits.
have spent_listed A : A \in spent_in R h entered -> A \in clusters h.
  by rewrite mem_filter => /andP [_ /(spendings_listed known)].
have [treeX descent] := so_far.
run; rewrite ?ready ?[head _ _]/= //.
  move=> A; rewrite mem_cat => /orP [/spent_listed //|].
  by case: (entered) descent => // p [/parts_listed [first second] _ _ _]; rewrite !inE => /pred2P [] ->.
rewrite edges_apart (ends_have_k _ two known) ?cut_subtree // -/N.
case: ifPn goes_on => [_ rest|needed leads].
  run; next_state (X :\: H, entered); split; last by rewrite /picking_left ltn_add2r (cut_smaller hang).
  by split; last exact: subset_trans (subsetDl _ _) inside.
have [v single below|p merged union] := cluster_numbered listed.
  by run; exists X => //; apply: leads; rewrite single; apply: Reached.
rewrite leqNgt => above parts_item; rewrite union in may needed.
have [deeper smaller narrowed] := picking_enters so_far merged may needed.
by run => //; rewrite union narrowed; next_state (X, Some p).
Qed.
End Pick.
