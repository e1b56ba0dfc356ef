(** Sets and graphs as lists, and costs as binary numbers, so that Coq can compute with them. *)
From KL Require Export Graphs.
From Coq Require Export BinNat.
Set Implicit Arguments.
Unset Strict Implicit.

Definition total (T : Type) (f : T -> N) (l : seq T) := foldr (fun x => N.add (f x)) N0 l.

Lemma totalE (T : Type) f (l : seq T) : N.to_nat (total f l) = \sum_(x <- l) N.to_nat (f x).
Proof. by elim: l => [|x l IH]; rewrite ?big_nil // big_cons -IH /=; lia. Qed.

Lemma lebE x y : N.leb x y = (N.to_nat x <= N.to_nat y).
Proof. lia. Qed.

Lemma addE x y : N.to_nat (N.add x y) = N.to_nat x + N.to_nat y.
Proof. lia. Qed.

Lemma mulE x y : N.to_nat (N.mul x y) = N.to_nat x * N.to_nat y.
Proof. lia. Qed.

Lemma subE x y : N.to_nat (N.sub x y) = N.to_nat x - N.to_nat y.
Proof. lia. Qed.

Definition times (n : nat) x := N.mul (N.of_nat n) x.

Lemma timesE n x : N.to_nat (times n x) = n * N.to_nat x.
Proof. rewrite /times; lia. Qed.

Definition lookup (K : eqType) (T : Type) (table : seq (K * seq T)) (key : K) :=
  nth [::] (unzip2 table) (index key (unzip1 table)).

(** The vertices as a list and as numbers, and the costs in binary. *)
Class Table (inst : Instance) := {
  vertices : seq V;
  number : V -> nat;
  price : V -> V -> N;
  number_injective : injective number;
  vertices_uniq : uniq vertices;
  vertices_all : forall u, u \in vertices;
  priceE : forall u v, N.to_nat (price u v) = c u v }.

Section Lists.
Context {inst : Instance} {table : Table inst}.
Implicit Types (A B : seq V) (E F M : seq (V * V)) (u v : V).

Definition set_of_list A : {set V} := [set x in A].
Definition within A B := all (fun x => x \in B) A.
Definition minus A B := [seq x <- A | x \notin B].

Lemma in_list A x : (x \in set_of_list A) = (x \in A).
Proof. by rewrite inE. Qed.

Lemma card_list A : uniq A -> #|set_of_list A| = size A.
Proof. exact: card_uniq. Qed.

Lemma card_undup A : #|set_of_list A| = size (undup A).
Proof. by rewrite -card_list ?undup_uniq //; apply: eq_card => x; rewrite !inE mem_undup. Qed.

Lemma within_subset A B : within A B -> set_of_list A \subset set_of_list B.
Proof. by move=> /allP AB; apply/subsetP => x; rewrite !inE => /AB. Qed.

Lemma set_minus A B : set_of_list (minus A B) = set_of_list A :\: set_of_list B.
Proof. by apply/setP => x; rewrite !inE mem_filter. Qed.

Lemma set_cat A B : set_of_list (A ++ B) = set_of_list A :|: set_of_list B.
Proof. by apply/setP => x; rewrite !inE mem_cat. Qed.

Lemma set_complement A : set_of_list (minus vertices A) = ~: set_of_list A.
Proof. by apply/setP => x; rewrite !inE mem_filter vertices_all andbT. Qed.

Lemma all_vertices (p : pred V) : all p vertices -> forall u, p u.
Proof. by move=> /allP holds u; apply/holds/vertices_all. Qed.

Lemma sum_vertices f : \sum_(u <- vertices) f u = \sum_u f u.
Proof. by rewrite big_uniq ?vertices_uniq //; apply: eq_bigl => u; rewrite vertices_all. Qed.

(** [tabulate f] computes [f] once for each vertex. *)
Definition tabulate (f : V -> N) :=
  let row := foldr (fun u row => set_nth N0 row (number u) (f u)) [::] vertices in fun u => nth N0 row (number u).

Lemma tabulateE f u : tabulate f u = f u.
Proof.
have := @vertices_all inst table u; rewrite /tabulate; elim: (@vertices inst table) => // v l IH.
by rewrite in_cons /= nth_set_nth /= (inj_eq number_injective); case: eqP => [->|_ /IH].
Qed.

Lemma total_prices u A : uniq A -> N.to_nat (total (price u) A) = \sum_(x in set_of_list A) c u x.
Proof. by move=> U; rewrite totalE sum_uniq //; apply: eq_bigr => x _; apply: priceE. Qed.

Definition total_length E := total (fun e => price e.1 e.2) E.

Lemma total_lengthE E : N.to_nat (total_length E) = length E.
Proof. by rewrite totalE; apply: eq_bigr => e _; apply: priceE. Qed.

Definition is_nearest u A B :=
  let others := minus A B in
  [&& uniq B, within B A, size B == lam & all (fun x => all (fun y => N.leb (price u x) (price u y)) others) B].

Lemma is_nearest_sound u A B : is_nearest u A B -> nearest u (set_of_list A) (set_of_list B).
Proof.
case/and4P => U /within_subset sub /eqP sizeB /allP le; split; rewrite ?card_list // => x y.
by rewrite -set_minus !in_list -!priceE -lebE => /le /allP; apply.
Qed.

Definition is_matching A B t M :=
  [&& size M == t, uniq (unzip1 M), uniq (unzip2 M), within (unzip1 M) A & within (unzip2 M) B].

Lemma is_matching_sound A B t M : is_matching A B t M -> matching (set_of_list A) (set_of_list B) t M.
Proof. by case/and5P => /eqP ? ? ? /allP left /allP right; split=> // x; rewrite inE; [apply: left | apply: right]. Qed.

(** ** Graphs *)

Definition push u v (rows : seq (seq V)) := set_nth [::] rows (number u) (v :: nth [::] rows (number u)).

(** [adjacent E] sorts the edges into rows once, for all the vertices that it is then applied to. *)
Definition adjacent E :=
  let rows := foldr (fun e rows => push e.1 e.2 (push e.2 e.1 rows)) [::] E in
  fun u => nth [::] rows (number u).
Definition star_list u A := [seq (u, x) | x <- A].
Definition clique_list A := [seq e <- allpairs pair A A | e.1 != e.2].

Lemma mem_push x y rows u v :
  (v \in nth [::] (push x y rows) (number u)) = ((u, v) == (x, y)) || (v \in nth [::] rows (number u)).
Proof. by rewrite nth_set_nth /= xpair_eqE (inj_eq number_injective); case: (altP (u =P x)) => [->|]. Qed.

Lemma mem_adjacent E u v : (v \in adjacent E u) = ((u, v) \in edges E).
Proof.
rewrite inE /swap /adjacent /=; elim: E => [|[x y] E IH] /=; first by rewrite nth_nil.
by rewrite !mem_push IH !in_cons orbA orbACA !xpair_eqE (andbC (u == y)).
Qed.

Lemma set_adjacent E u : set_of_list (adjacent E u) = neighbours (edges E) u.
Proof. by apply/setP => v; rewrite in_list mem_adjacent [RHS]inE. Qed.

Lemma edges_nil : edges [::] = set0.
Proof. by apply/setP => e; rewrite !inE. Qed.

Lemma edges_cat E F : edges (E ++ F) = edges E :|: edges F.
Proof. by apply/setP => e; rewrite !inE !mem_cat orbACA. Qed.

Lemma edges_flatten (J : Type) (js : seq J) (f : J -> seq (V * V)) (g : J -> graph) :
  (forall j, edges (f j) = g j) -> edges (flatten (map f js)) = \bigcup_(j <- js) g j.
Proof. by move=> fg; elim: js => [|j js IH]; rewrite ?big_nil ?edges_nil // big_cons edges_cat fg IH. Qed.

Lemma edges_star u A : edges (star_list u A) = star u (set_of_list A).
Proof.
have mem x y : ((x, y) \in star_list u A) = (x == u) && (y \in A).
  by apply/mapP/andP => [[z zA [-> ->]] //|[/eqP -> yA]]; exists y.
by apply/setP => -[x y]; rewrite !inE /swap !mem.
Qed.

Lemma edges_clique A : edges (clique_list A) = clique (set_of_list A).
Proof.
have mem x y : ((x, y) \in allpairs pair A A) = (x \in A) && (y \in A).
  by apply/allpairsP/andP => [[[a b] [aA bA [-> ->]]] //|[xA yA]]; exists (x, y).
apply/setP => -[x y]; rewrite !inE !mem_filter /swap !mem /= (eq_sym y).
by case: (x \in A) (y \in A) (x != y) => [] [] [].
Qed.

(** A graph as the program reports it. *)
Record subgraph := Subgraph { its_nodes : seq V; its_edges : seq (V * V); its_cost : N }.
Definition graph_of G := edges (its_edges G).

(** The reported vertices and cost are those of the reported edges. *)
Definition consistent G :=
  let row := adjacent (its_edges G) in
  [&& uniq (its_nodes G), all (fun u => (u \in its_nodes G) == (row u != [::])) vertices
    & N.eqb (total (fun u => total (price u) (undup (row u))) vertices) (times 2 (its_cost G))].

Lemma consistent_sound G : consistent G ->
  [/\ nodes (graph_of G) = set_of_list (its_nodes G), #|nodes (graph_of G)| = size (its_nodes G)
    & cost (graph_of G) = N.to_nat (its_cost G)].
Proof.
case/and3P => U /all_vertices same /N.eqb_eq /(congr1 N.to_nat) sum.
have E : nodes (graph_of G) = set_of_list (its_nodes G).
  apply/setP => u; rewrite in_list (eqP (same u)); apply/nodesP/idP => [[v]|].
    by rewrite -mem_adjacent; case: (adjacent _ _).
  by case A: (adjacent _ _) => [|v l] // _; exists v; rewrite -mem_adjacent A mem_head.
split=> //; first by rewrite E card_list.
rewrite -[RHS](@mulKn _ 2) // -timesE -sum /cost -/(cost2 _) cost2_neighbours totalE sum_vertices.
congr (_ %/ 2); apply: eq_bigr => u _; rewrite total_prices ?undup_uniq // -set_adjacent.
by apply: eq_bigl => v; rewrite !in_list mem_undup.
Qed.

Definition same_edges E F :=
  let in_E := adjacent E in let in_F := adjacent F in
  all (fun u => within (in_E u) (in_F u) && within (in_F u) (in_E u)) vertices.

Lemma same_edges_sound E F : same_edges E F -> edges E = edges F.
Proof.
move=> /all_vertices same; apply/setP => -[u v]; rewrite -!mem_adjacent.
by case/andP: (same u) => /allP EF /allP FE; apply/idP/idP => [/EF|/FE].
Qed.
End Lists.
