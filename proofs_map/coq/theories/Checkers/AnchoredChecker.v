(** A recorded anchored run, a program that checks it against [anchored_run], and its soundness. *)
From KL Require Export Anchored DualChecker Soundness.
Set Implicit Arguments.
Unset Strict Implicit.

(** The parts of a round that are checked one by one, so that a rejection can name them. *)
Inductive stage := Prices | Walk | Turns | Centres | Joins | Graph | Duals.

Section Checker.
Context {inst : Instance} {table : Table inst}.
Implicit Types (u v x o : V) (turns : seq V).

Record listed_round := ListedRound {
  kept : seq V;
  anchored_at : V -> V;
  priced_tree : listed_tree;
  walk_start : V;
  walk_rest : seq V;
  early_turns : seq V;
  final_turn : V;
  no_turn : seq V;
  by_place : seq V;                        (* the openers, in the order of their places *)
  ball_pairs : seq (V * V * seq (V * V));
  joinings : seq (V * seq V);
  round_graph : subgraph;
  round_duals : seq listed_dual }.

Definition round_of l :=
  Round (set_of_list (kept l)) (anchored_at l) (tree_of (priced_tree l)) (final_turn l) (graph_of (round_graph l)).

(** [sums] is s, computed once. *)
Variables (members : V -> seq V) (sums : V -> N).

Definition offered u x := N.add (times 2 (times lam (price u x))) (times 4 (sums x)).
Definition near_to x p := N.leb (times 2 (times lam (price x p))) (N.add (times 3 (sums x)) (times 3 (sums p))).

Fixpoint check_joins inside (todo : seq (V * seq V)) :=
  if todo is (u, ends) :: later then is_nearest u inside ends && check_joins (u :: inside) later else true.

Section Round.
Variable l : listed_round.
Let anchor := anchored_at l.
Let K := its_terminals (priced_tree l).
Let all_turns := rcons (early_turns l) (final_turn l).

Definition listed_price u := offered u (anchor u).
Definition listed_weight :=
  N.add (times 2 (times lam (total_length (its_links (priced_tree l))))) (total listed_price K).
Definition listed_path := [seq v <- first_visits (walk_start l :: walk_rest l) | v \in K].
Definition listed_openers turns :=
  foldl (fun O u => if has (fun o => near_to (anchor u) (anchor o)) O then O else rcons O u) [::] turns.
Definition listed_cliques turns := flatten [seq anchor o :: members (anchor o) | o <- listed_openers turns].
Definition listed_cover turns := let O := listed_openers turns in
  undup (listed_cliques turns ++ [seq u <- turns | (u \notin O) || (anchor u \in K)]).

Definition check_stage p := let T := priced_tree l in let centres := map anchor (by_place l) in
  match p with
  | Prices => all (fun u => let w := listed_price u in
                     (anchor u \in kept l) && all (fun x => N.leb w (offered u x)) (kept l)) vertices
  | Walk => [&& check_tree (walk_start l) T, size K == k
             & perm_eq (steps (walk_start l :: walk_rest l)) (its_links T ++ map swap (its_links T))]
  | Turns => [&& perm_eq (all_turns ++ no_turn l) K,
                 sorted (fun u v => N.leb (sums (anchor u)) (sums (anchor v))) (all_turns ++ no_turn l)
               & size (listed_cover (early_turns l)) < k <= size (listed_cover all_turns)]
  | Centres => let P := listed_path in let at_place o := index (if anchor o \in K then anchor o else o) P in
      [&& perm_eq (by_place l) (listed_openers all_turns), sorted (fun o o' => at_place o <= at_place o') (by_place l)
        & are_matchings members centres (ball_pairs l)]
  | Joins => let inside := listed_cliques all_turns in
      perm_eq (unzip1 (joinings l)) (minus (listed_cover all_turns) inside) && check_joins inside (joinings l)
  | Graph => is_graph (round_graph l)
      ((flatten [seq clique_list (p :: members p) | p <- centres]
        ++ flatten (map (lookup (ball_pairs l)) (steps centres)))
       ++ flatten [seq star_list j.1 j.2 | j <- joinings l])
  | Duals => check_duals (N.of_nat 4) listed_price [::] listed_weight (round_duals l)
  end.

Definition stages := [:: Prices; Walk; Turns; Centres; Joins; Graph; Duals].
Definition check_round := all check_stage stages.
Definition failed_stages := [seq p <- stages | ~~ check_stage p].
End Round.

(** Step 5. *)
Fixpoint check_anchors X ls :=
  if ls is l :: later then
    (kept l == X) && if N.leb (its_cost (round_graph l)) (listed_weight l) then nilp later
                     else check_anchors [seq x <- X | ~~ N.leb (sums (anchored_at l (final_turn l))) (sums x)] later
  else X == [::].

Definition check_cheapest ls R :=
  [&& consistent R, has (fun l => same_edges (its_edges R) (its_edges (round_graph l))) ls
  & all (fun l => N.leb (its_cost R) (its_cost (round_graph l))) ls].

Definition check_rounds ls R := [&& all check_round ls, check_anchors vertices ls & check_cheapest ls R].

(** ** Soundness *)

Hypothesis balls_ok : check_balls members.
#[local] Instance checked_balls : Balls inst := listed_balls balls_ok.
Hypothesis sumsE : forall u, N.to_nat (sums u) = s u.

Lemma offeredE u x : N.to_nat (offered u x) = offer u x.
Proof. by rewrite addE !timesE priceE sumsE. Qed.

Lemma listed_openersE l turns : listed_openers l turns = openers (anchored_at l) turns.
Proof.
elim/last_ind: turns => // turns u IH; rewrite openers_rcons -IH /listed_openers -cats1 foldl_cat /=.
by congr (if _ then _ else _); apply: eq_has => o; rewrite /near_to lebE addE !timesE priceE !sumsE.
Qed.

Lemma listed_cliquesE l turns : set_of_list (listed_cliques l turns) = in_cliques (anchored_at l) turns.
Proof.
apply/setP => y; rewrite in_list in_bigcup -listed_openersE.
by apply/flatten_mapP/hasP => -[o oO yo]; exists o => //; move: yo; rewrite !inE.
Qed.

Lemma listed_coverE l turns :
  set_of_list (listed_cover l turns) = covered_by (anchored_at l) (terminals (tree_found (round_of l))) turns.
Proof.
apply/setP => y; rewrite in_setU -listed_cliquesE !inE mem_undup mem_cat mem_filter listed_openersE.
by rewrite andbC.
Qed.

Lemma listed_weightE l : uniq (its_terminals (priced_tree l)) -> N.to_nat (listed_weight l) = round_weight (round_of l).
Proof.
move=> U; rewrite addE !timesE total_lengthE totalE sum_uniq //; congr (_ + _).
by apply: eq_bigr => u _; apply: offeredE.
Qed.

Lemma check_joins_sound todo inside H : check_joins inside todo -> nodes H = set_of_list inside ->
  joins H (unzip1 todo) (H :|: edges (flatten [seq star_list j.1 j.2 | j <- todo])).
Proof.
elim: todo inside H => [|[u ends] todo IH] inside H /=; first by rewrite edges_nil setU0.
case/andP => /is_nearest_sound near /IH later nodesH; exists (set_of_list ends); first by rewrite nodesH.
rewrite edges_cat edges_star setUA; apply: later; have [sub cardN _] := near.
by rewrite nodes_union nodes_star ?cardN ?lam_positive // nodesH setUCA (setUidPl sub) /set_of_list set_cons.
Qed.

Lemma perm_enum (A B : seq V) : uniq B -> perm_eq A B -> perm_eq A (enum (set_of_list B)).
Proof.
by move=> U /perm_trans; apply; apply: uniq_perm; rewrite ?enum_uniq // => x; rewrite mem_enum inE.
Qed.

Lemma check_round_sound l : check_round l -> [/\ is_round (round_of l), within_duals (round_of l),
  cost (built (round_of l)) = N.to_nat (its_cost (round_graph l))
    & N.to_nat (listed_weight l) = round_weight (round_of l)].
Proof.
case/and5P => /all_vertices best /and3P [okT /eqP sizeK euler] /and3P [perm up stop] /and3P [opened placed ms].
case/and4P => /andP [todo joined] okH duals _; have /and5P [_ _ _ U _] := okT; split; last exact: listed_weightE.
- exists (walk_start l), (listed_path l), (early_turns l); split.
  + move=> u; have /andP [? /allP le] := best u; split=> [|x]; rewrite in_list // => /le.
    by rewrite lebE !offeredE.
  + split; [exact: check_tree_sound | by rewrite /= card_list |].
    by exists (walk_rest l) => //; apply: eq_filter => v; rewrite in_list.
  + exists (no_turn l); split; first exact: perm_enum.
      by apply: sub_sorted up => u v; rewrite lebE !sumsE.
    by rewrite -!listed_coverE !card_list ?undup_uniq.
  have {}ms := are_matchings_sound balls_ok ms.
  exists (by_place l), (lookup (ball_pairs l)), (unzip1 (joinings l)); split=> //; first by rewrite -listed_openersE.
  + by apply: sub_sorted placed => o o'; rewrite /place !in_list.
  + by rewrite -listed_coverE -listed_cliquesE -set_minus perm_enum // filter_uniq ?undup_uniq.
  rewrite /= (is_graph_sound okH) 2!edges_cat (edges_flatten _ (edges_ball_clique balls_ok))
    (edges_flatten _ (fun=> erefl)).
  apply: check_joins_sound joined _; rewrite listed_cliquesE (nodes_linked ms) big_map.
  by apply: perm_big; rewrite -listed_openersE.
- have := check_duals_sound (fun u => offeredE u (anchored_at l u)) (isT : uniq [::]) duals.
  by rewrite listed_weightE // (_ : set_of_list [::] = set0) //; apply/setP => u; rewrite !inE.
by case/andP: okH => /consistent_sound [].
Qed.

Theorem check_rounds_sound ls R : check_rounds ls R ->
  [/\ anchored_run (map round_of ls) (graph_of R), each_round within_duals (map round_of ls)
    & cost (graph_of R) = N.to_nat (its_cost R)].
Proof.
case/and3P => each order /and3P [/consistent_sound [_ _ costR] one least]; split=> //; last first.
  by elim: (ls) each => //= l later IH /andP [/check_round_sound [_ ? _ _] /IH].
split.
- have -> : setT = set_of_list vertices by apply/setP => u; rewrite !inE vertices_all.
  elim: (ls) (@vertices inst table) each order => [X _ /eqP ->|l later IH X]; first by apply/setP => u; rewrite !inE.
  case/andP => /check_round_sound [ok _ costH weightT] /IH rest /andP [/eqP E next]; split; rewrite // -?E //.
  move: next; rewrite /stops costH -weightT -lebE; case: ifP => [_ /nilP -> //|_ /rest].
  by congr rounds_from; apply/setP => x; rewrite !inE mem_filter lebE !sumsE -ltnNge andbC E.
- elim: (ls) one => //= l later IH /orP [/same_edges_sound E|/IH]; rewrite in_cons; last by move->; rewrite orbT.
  by rewrite /graph_of E eqxx.
move=> H; elim: (ls) each least
  => //= l later IH /andP [/check_round_sound [_ _ costH _] oks] /andP [le /(IH oks) rest].
by rewrite in_cons => /orP [/eqP ->|//]; rewrite costR costH -lebE.
Qed.
End Checker.
