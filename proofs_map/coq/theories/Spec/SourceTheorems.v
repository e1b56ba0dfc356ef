(** The theorems about the Python source.

    A name such as [algorithm'approximate] is the translation of the function [approximate] in
    kl_reference/algorithm.py, which each build makes afresh. This file holds no proof. The folder Final proves each
    proposition. *)
From KL Require Export AnchoredRunStatement BraidStatement.
From KL Require Export py_algorithm py_garg__reductions py_anchored__algorithm py_braid__algorithm.
Local Open Scope string_scope.

(** * Polynomial steps *)

(** The polynomial N in the size of an input. It is the cap under which the source runs. *)
Definition cap_at (input_size : nat) : Cap := 1000 * (16 * input_size) ^ 3.

(** The [call] returns a value that meets [Q], in at most [factor]·N^[degree] steps. *)
Definition returns_within {N : Cap} (factor : Z) (degree : nat) (call : outcome value) (Q : value -> Prop) :=
  exists result step_count,
    [/\ call = Done result step_count, (step_count <= factor * Z.of_nat N ^ Z.of_nat degree)%Z & Q result].

(** * The inputs *)

(** The rows are those of a square matrix of costs that is a metric. *)
Definition is_metric (rows : seq (seq nat)) (n := size rows) (entry := fun u v => nth 0 (nth [::] rows u) v) :=
  all (fun row => size row == n) rows /\ forall u v w, u < n -> v < n -> w < n ->
    [/\ entry u u = 0, entry u v = entry v u & entry u w <= entry u v + entry v w].

(** Each such matrix, with 1 ≤ λ < k, is an [Instance]. So the theorems below cover it. *)
Definition Every_matrix := forall rows given_k given_lam, is_metric rows -> 0 < given_lam < given_k ->
  exists inst : Instance, [/\ [seq [seq c u v | v <- enum V] | u <- enum V] = rows, k = given_k & lam = given_lam].

(** The size of an instance is n, plus the bit length of its largest cost. *)
Definition instance_size {inst : Instance} := #|V| + \max_u \max_v bits (Z.of_nat (c u v)).
#[local] Instance instance_cap {inst : Instance} : Cap := cap_at instance_size.

(** [Problem.from_matrix] accepts the instance, whether the matrix and its rows are lists or tuples. *)
Definition From_matrix := forall inst : Instance, k <= #|V| ->
  forall kind row_kind, kind = List \/ kind = Tuple -> row_kind = List \/ row_kind = Tuple ->
  returns_within 100 3 (problem'Problem'from_matrix (cost_matrix kind row_kind) (natural k) (natural lam))
    (fun problem => problem = the_problem).

(** * The paper's algorithm *)

Definition within_factor {inst : Instance} factor R := forall Gstar, feasible Gstar -> cost R <= factor * cost Gstar.

(** The [Solution] records a run of the model from each root. The cheapest ends in a feasible graph that meets [Q]. *)
Definition is_solution {inst : Instance} (Q : graph -> Prop) solution :=
  exists (balls : Balls inst) ST R, [/\ records_all_roots solution ST R, feasible R & Q R].

(** The [routine] takes at most 10000·N^[degree] steps. At each root it gives a valid tree, which meets [good]. *)
Definition is_tree_routine {inst : Instance} {balls : Balls inst} (routine : routine) degree good :=
  returns_within 10000 degree (routine "declaration" [::]) is_declaration /\
  forall g r, is_pendant_graph g ->
    returns_within 10000 degree (routine "__call__()" [:: of_steiner_problem g r])
      (fun found => exists2 T, is_answer r found T & good r T).

(** Let [Gstar] be any feasible graph, such as an optimum, and let the tree at its root meet Claim 3.1 with
    ρ = a/b ≥ 1. Then the factor is 22 + 96ρ, which is at most the paper's 18 + 108ρ. *)
Definition With_any_routine := forall inst : Instance, k <= #|V| -> exists balls : Balls inst,
  forall routine degree a b Gstar root, 0 < b <= a -> feasible Gstar -> root_of Gstar root ->
  is_tree_routine routine degree (fun r T => r = root -> b * weight T <= 4 * a * cost Gstar) ->
  returns_within 40000 (maxn 5 degree.+1) (algorithm'approximate the_problem routine)
    (is_solution (fun R => b * cost R <= (22 * b + 96 * a) * cost Gstar)).

(** [cheapest], of what [run] returns at each root in turn, is the solution of [approximate]. The runs may come in a
    list or from a generator. *)
Definition Roots_apart := forall inst : Instance, k <= #|V| -> exists balls : Balls inst,
  forall routine degree, is_tree_routine routine degree (fun _ _ => True) -> exists (trace_at : V -> value) solution,
  [/\ forall r, evaluates_to (algorithm'run the_problem (vertex r) routine algorithm'run'pairing) (trace_at r),
      forall kind, kind = List \/ kind = Stream ->
        evaluates_to (algorithm'cheapest (of_seq kind trace_at (enum V))) solution
    & evaluates_to (algorithm'approximate the_problem routine) solution].

(** The tree of [Garg()] is within 4 of the best. With it, the paper's algorithm has the factor 406 ≤ 450. *)
Definition With_garg := forall inst : Instance, k <= #|V| ->
  (forall balls : Balls inst, is_tree_routine garg'reductions'Garg 7 (approximate 4 1)) /\
  returns_within 40000 8 (algorithm'approximate the_problem garg'reductions'Garg) (is_solution (within_factor 406)).

(** * What is not in the paper *)

(** The tree of [GargPriced()] meets Claim 3.1 with ρ = 1. With it, the paper's algorithm has the factor 118. *)
Definition With_priced_garg := forall inst : Instance, k <= #|V| ->
  (forall balls : Balls inst, is_tree_routine garg'reductions'GargPriced 7
     (fun r T => forall Gstar, feasible Gstar -> r \in nodes Gstar -> weight T <= 4 * cost Gstar)) /\
  returns_within 40000 8 (algorithm'approximate the_problem garg'reductions'GargPriced)
    (is_solution (within_factor 118)).

(** The call [anchored.approximate(problem)], with the defaults of its other two arguments. *)
Definition anchored_call {N : Cap} problem := anchored'algorithm'approximate problem
  anchored'algorithm'approximate'tree_step anchored'algorithm'approximate'pairing.

(** The anchored algorithm's graph is λ-node-connected, and has the factor 16. *)
Definition Anchored_source := forall inst : Instance, k <= #|V| ->
  returns_within 10000 8 (anchored_call the_problem) (fun trace => exists (balls : Balls inst) rounds R,
    [/\ records_anchored_run trace rounds R, each_round by_garg rounds, feasible R, node_feasible R
      & within_factor 16 R]).

(** Its trace holds a lower bound that shows this factor. *)
Definition Anchored_bound_source := forall inst : Instance, k <= #|V| ->
  returns_within 10000 8 (anchored_call the_problem)
    (fun trace => exists2 R, holds_at trace [:: "result"] (of_subgraph R) & states_own_bound trace R).

(** The braid's graph is λ-node-connected, and has the factor 2⌊(λ + 1)²/4⌋/λ. *)
Definition Braid_source := forall inst : Instance, k <= #|V| ->
  returns_within 5000 7 (braid'algorithm'approximate the_problem)
    (fun trace => exists H,
       [/\ records_braid trace H, evaluates_to (braid'trace'BraidTrace'result trace) (of_subgraph H)
         & within_braid_factor H]).

(** * Garg's tree *)

Section TreeProblems.
Context {W : finType} {problem : TreeProblem W}.
Variables (w : W -> nat) (priced : bool) (root : option W) (g : wgraph W) (terminals : {set W}).

(** The graph lists each pair of terminals once, cheapest first. The root is a terminal, and k is at most all. *)
Definition is_k_problem := [/\
  [/\ uniq (edge_list g), forall e, (e \in edge_list g) = [&& lower_first e, e.1 \in terminals & e.2 \in terminals],
      edge_cost g = pair_cost & sorted leq [seq pair_cost e.1 e.2 | e <- edge_list g]],
  0 < quota <= #|terminals|, roots_of root \subset terminals & ~~ priced -> forall v, w v = 0].

(** The size of a tree problem is its number of vertices, plus the longest bit lengths of a cost and of a price. *)
Definition tree_problem_size :=
  #|W| + \max_u \max_v bits (Z.of_nat (pair_cost u v)) + \max_u bits (Z.of_nat (w u)).

(** [A] has c(T) + 2·w(K) ≤ 2·(c(E) + w(K')) for each tree E among the terminals that pays for k of them, K'. *)
Definition within_two A := forall r E (K' : {set W}),
  [/\ is_tree r E, tree_vertices E r \subset terminals, K' \subset tree_vertices E r, #|K'| = quota
    & roots_of root \subset K'] ->
  charge w (pairs_cost (answer_edges A)) (chosen w (roots_of root) (answer_vertices A))
    <= 2 * (pairs_cost E + \sum_(u in K') w u).
End TreeProblems.

(** With or without a root and prices, [KTreeProblem] accepts the problem. The tree of [k_tree] is within its duals,
    and so within 2. *)
Definition K_tree_source := forall (W : finType) (problem : TreeProblem W) w priced root g (terminals : {set W}),
  is_k_problem w priced root g terminals -> let N := cap_at (tree_problem_size w) in
  let posed_problem := of_k_problem w priced root g terminals None in
  evaluates_to (@garg'problem'KTreeProblem N (of_graph g) (of_vertices terminals) (natural quota)
    (of_option vertex root) (of_prices w priced) Nothing) posed_problem /\
  @returns_within N 4000 7 (@garg'recursion'k_tree N posed_problem)
    (fun result => exists A,
       [/\ result = of_k_answer A, k_tree_answer w root g terminals A & within_two w root terminals A]).
