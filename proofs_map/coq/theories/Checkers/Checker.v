(** A recorded run, and a program that checks it against the relation [run]. *)
From KL Require Export Lists.
Set Implicit Arguments.
Unset Strict Implicit.

(** The parts of a run that are checked one by one, so that a rejection can name them. *)
Inductive part := Tree | Trimming | Path | Order | Scan | Matchings | GraphH | GraphH1 | Minimum | GraphH2 | Result.

Section Checker.
Context {inst : Instance} {table : Table inst}.

Record listed_tree := ListedTree { its_links : seq (V * V); its_terminals : seq V }.
Definition tree_of T := Steiner (its_links T) (set_of_list (its_terminals T)).

(** Algorithm 2. [level] and [potential] solve the dual of the matching problem. *)
Record augmentation := Augmentation {
  chosen : option (V * V * seq V);  (* u, its nearest v in H, and the vertices that u is joined to *)
  h_1 : subgraph;
  matched : seq (V * V);
  level : N;
  potential : V -> N;
  joined : seq (V * seq V);         (* for each M(u), the vertices that u is joined to *)
  h_2 : subgraph }.

Record trace := Trace {
  found : listed_tree;
  trimmed : listed_tree;
  euler : seq V;
  p_1 : seq V;
  ordering : seq V;
  i_star : nat;
  final : state;
  p_2 : seq V;
  pairings : seq (V * V * seq (V * V));
  h : subgraph;
  augmented : option augmentation;
  result : subgraph }.

Variable members : V -> seq V.

Definition check_balls := all (fun u => is_nearest u (minus vertices [:: u]) (members u)) vertices.
Definition s_price u := total (price u) (members u).

Definition check_tree r T :=
  [&& tree r (its_links T), r \in its_terminals T, within (its_terminals T) (tree_nodes r (its_links T)),
      uniq (its_terminals T) & k <= size (its_terminals T)].

Definition check_trimming r t :=
  [&& check_tree r (trimmed t), size (its_terminals (trimmed t)) == k,
      within (its_terminals (trimmed t)) (its_terminals (found t))
    & all (fun e => e \in its_links (found t)) (its_links (trimmed t))].

Definition check_path r t :=
  let T := trimmed t in
  [&& ohead (euler t) == Some r, perm_eq (steps (euler t)) (its_links T ++ map swap (its_links T))
    & p_1 t == [seq v <- first_visits (euler t) | v \in its_terminals T]].

Definition check_order r t :=
  [&& perm_eq (ordering t) (p_1 t), ohead (ordering t) == Some r
    & sorted (fun u v => N.leb (s_price u) (s_price v)) (behead (ordering t))].

Definition is_close v u := N.leb (times lam (price v u)) (N.add (times 4 (s_price v)) (times 2 (s_price u))).
Definition covered_count st :=
  size (undup (centres st ++ flatten (map members (centres st)) ++ unzip1 (assigned st))).

Definition next_state st v :=
  if has (fun u => v \in members u) (centres st) then st
  else if filter (is_close v) (centres st) is p :: _ then State (centres st) (rcons (assigned st) (v, p))
  else State (rcons (centres st) v) [seq a <- assigned st | a.1 \notin members v].

Fixpoint scans_to last st todo :=
  if todo is v :: later then (covered_count st < m) && scans_to last (next_state st v) later
  else [&& m <= covered_count st, centres st == centres last & assigned st == assigned last].

Definition check_scan t :=
  [&& i_star t <= k, scans_to (final t) (State [::] [::]) (take (i_star t) (ordering t))
    & p_2 t == path_2 (p_1 t) (final t)].

Definition are_matchings P pairs :=
  all (fun e => let A := minus (members e.1) (members e.2) in
                is_matching A (minus (members e.2) (members e.1)) (size A) (lookup pairs e))
      (steps P).

Definition is_graph G E := consistent G && same_edges (its_edges G) E.

Definition check_H t := is_graph (h t)
  ((flatten [seq clique_list (v :: members v) | v <- centres (final t)]
    ++ flatten [seq star_list a.1 (members a.2) | a <- assigned (final t)])
   ++ flatten (map (lookup (pairings t)) (steps (p_2 t)))).

Definition is_candidate H u := (u \notin its_nodes H) && (k <= size (undup (members u ++ its_nodes H))).

Definition check_H1 H a :=
  let candidates := filter (is_candidate H) vertices in
  if chosen a is Some (u, v, ends) then
    let apart := ~~ has (fun x => x \in its_nodes H) (members u) in
    let least := N.add (s_price u) (price u v) in
    [&& is_candidate H u, v \in its_nodes H,
        all (fun x => let sx := s_price x in all (fun y => N.leb least (N.add sx (price x y))) (its_nodes H))
            candidates,
        apart ==> is_nearest v (adjacent (its_edges H) v) ends
      & is_graph (h_1 a)
          ((its_edges H ++ clique_list (u :: members u)) ++ if apart then star_list u ends else [::])]
  else (candidates == [::]) && is_graph (h_1 a) (its_edges H).

Definition check_minimum H a :=
  let outside := minus vertices (its_nodes H) in
  let missing := k - size (its_nodes H) in
  let y := potential a in
  [&& is_matching outside (its_nodes H) missing (matched a),
      all (fun u => all (fun v => N.leb (level a) (N.add (price u v) (N.add (y u) (y v)))) (its_nodes H)) outside
    & N.leb (N.add (total_length (matched a)) (total y vertices)) (times missing (level a))].

Definition check_H2 H a :=
  all (fun e => is_nearest e.2 (adjacent (its_edges H) e.2) (lookup (joined a) e.2)) (matched a)
  && is_graph (h_2 a) (its_edges H ++ flatten [seq star_list e.1 (lookup (joined a) e.2) | e <- matched a]).

Definition beats R G := (k <= size (its_nodes G)) ==> N.leb (its_cost R) (its_cost G).

Definition check_result t :=
  let R := result t in
  consistent R && (k <= size (its_nodes R)) &&
  if augmented t is Some a then
    [&& size (its_nodes (h t)) < k, beats R (h_1 a), beats R (h_2 a)
      & same_edges (its_edges R) (its_edges (h_1 a)) || same_edges (its_edges R) (its_edges (h_2 a))]
  else same_edges (its_edges R) (its_edges (h t)).

Definition check_part r t p :=
  let second check := if augmented t is Some a then check (h t) a else true in
  match p with
  | Tree => check_tree r (found t)
  | Trimming => check_trimming r t
  | Path => check_path r t
  | Order => check_order r t
  | Scan => check_scan t
  | Matchings => are_matchings (p_2 t) (pairings t)
  | GraphH => check_H t
  | GraphH1 => second check_H1
  | Minimum => second check_minimum
  | GraphH2 => second check_H2
  | Result => check_result t
  end.

Definition parts := [:: Tree; Trimming; Path; Order; Scan; Matchings; GraphH; GraphH1; Minimum; GraphH2; Result].
Definition check_run r t := all (check_part r t) parts.
Definition failed_parts r t := [seq p <- parts | ~~ check_part r t p].

Definition check_best (traces : V -> trace) best :=
  all (fun r => N.leb (its_cost (result (traces best))) (its_cost (result (traces r)))) vertices.
Definition check_solution traces best := all (fun r => check_run r (traces r)) vertices && check_best traces best.
End Checker.
