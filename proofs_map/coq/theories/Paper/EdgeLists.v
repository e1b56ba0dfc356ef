(** The graphs of the model that Python's lists and sets of edges stand for. *)
From KL Require Export ProblemSource.
Set Implicit Arguments.
Unset Strict Implicit.

Section EdgeLists.
Context {inst : Instance}.
Implicit Types (l : seq (V * V)) (E : {set V * V}).

Lemma edges_flatten T (parts : T -> seq (V * V)) (items : seq T) :
  edges (flatten (map parts items)) = \bigcup_(x <- items) edges (parts x).
Proof.
elim: items => [|x items IH]; last by rewrite big_cons -IH -edges_cat.
by apply/setP => e; rewrite big_nil !inE.
Qed.

Lemma edges_star u (ends : seq V) : edges [seq (u, v) | v <- ends] = star u [set v in ends].
Proof.
have listed x y : ((x, y) \in [seq (u, v) | v <- ends]) = (x == u) && (y \in ends).
  by apply/mapP/andP => [[v ? [-> ->]]|[/eqP -> ?]] //; exists y.
by apply/setP => -[x y]; rewrite !inE /swap /= !listed.
Qed.

Lemma edges_union E l : edges (enum (E :|: [set e in l])) = edges (enum E) :|: edges l.
Proof. by rewrite -edges_cat; apply: eq_edges => e; rewrite mem_cat !mem_enum !inE. Qed.

Context {sized : Scale} {fitting : Fitting inst sized}.

Lemma subgraph_of_set E : simple (edges (enum E)) ->
  gives (problem'Problem'subgraph the_problem (of_edges E)) (of_subgraph (edges (enum E))).
Proof.
rewrite -(eq_edges (mem_listing of_edge _)) => simple_E.
by apply: subgraph_gives simple_E; [is_source | fits].
Qed.
End EdgeLists.
