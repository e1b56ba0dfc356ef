(** The module phase_1.py builds G', and is the model's [phase_1] on the routine's tree. *)
From KL Require Export RunStatement Pendants SteinerSource TreesSource PartsSource.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma mem_vertex_pairs (W : finType) (u v : W) : ((u, v) \in ordered_pairs (enum W)) = lower_first (u, v).
Proof.
have rising (x y : W) : (x, y) \in ordered_pairs (enum W) -> lower_first (x, y).
  have : pairwise (fun a b : W => lower_first (a, b)) (enum W).
    by rewrite -[pairwise _ _](pairwise_map (fun w : W => enum_rank w : nat) ltn) ranks_iota -sorted_pairwise
      ?iota_ltn_sorted //; apply: ltn_trans.
  elim: (enum W) => //= a l IH /andP [/allP lowest /IH later];
    rewrite mem_cat => /orP [/mapP [b /lowest ? [-> ->]]|] //.
apply/idP/idP => [/rising //|lower_u]; have := mem_ordered_pairs u v (enum_uniq W).
rewrite !mem_enum eq_by_rank (ltn_eqF lower_u) => /orP [//|/rising].
by rewrite /lower_first ltnNge (ltnW lower_u).
Qed.

Lemma of_dict_rekeyed K K' A (ek : K -> value) (ek' : K' -> value) (ea : A -> value) key keys f f' :
  (forall x, ek x = ek' (key x) /\ f x = f' (key x)) -> of_dict ek ea keys f = of_dict ek' ea (map key keys) f'.
Proof. by move=> same; rewrite /of_dict -map_comp; congr Dict; apply: eq_map => x /=; case: (same x) => -> ->. Qed.

Lemma firsts_map (A B : eqType) (f : A -> B) l : injective f -> firsts (map f l) = map f (firsts l).
Proof. by move=> inj_f; rewrite !firstsE -map_rev undup_map_inj // map_rev. Qed.

(** An attribute of a value of which only that attribute is known. *)
Lemma field_gives v name x : holds_at v [:: name] x -> gives (py_field v name) x.
Proof. by case: v => // class fields; rewrite /holds_at /py_field /=; case: field_named => // _ [->]. Qed.

Lemma object_not_lazy v name x : holds_at v [:: name] x -> gives (not_lazy v) v.
Proof. by case: v. Qed.

Section Phase1.
Context {inst : Instance} {balls : Balls inst} {ball_lists : BallLists balls}.
Context {sized : Scale} {fitting : Fitting inst sized}.
Implicit Types (u v r : V) (T : steiner).
Local Notation W := (V + V)%type.

Lemma vertex_inl u : vertex (inl u : W) = vertex u.
Proof. by rewrite /vertex enum_rank_inl. Qed.
Lemma vertex_inr u : vertex (inr u : W) = natural (#|V| + enum_rank u).
Proof. by rewrite /vertex enum_rank_inr. Qed.
Lemma of_inner_edge e : of_edge (inner_edge e) = of_edge e.
Proof. by rewrite /of_pair /= !vertex_inl. Qed.

(** * G' *)

Lemma pendant_graph_runs :
  wp (phase_1'pendant_graph the_problem the_balls) (fun result => exists2 g, result = of_graph g & is_pendant_graph g).
Proof.
have pendants_from : dict_from [seq (u, #|V| + enum_rank u, s u) | u <- enum V]
    (firsts [seq (u, #|V| + enum_rank u) | u <- enum V]) (fun p => s p.1).
  by apply: dict_from_map; apply: every_In.
enter; run; pose cost (e : W * W) := @pendant_cost inst balls e.1 e.2.
rewrite (@of_dict_rekeyed _ _ _ _ of_edge _ inner_edge _ _ cost) => [|e]; last by rewrite of_inner_edge.
rewrite firsts_map => [|u v []] //; rewrite [of_dict _ _ (map _ (firsts (enum V))) _](_ : _ =
    of_dict of_edge natural (map pendant_edge (firsts (enum V))) cost); last first.
  by rewrite /of_dict -!map_comp; congr Dict; apply: eq_map => u; rewrite /= /of_pair /= vertex_inl vertex_inr.
step; set keys := firsts (_ ++ _).
have listed e : (e \in keys) = pendant_adjacent e.
  rewrite mem_firsts mem_cat; apply/orP/idP => [[] /mapP [x]|].
  - by case: x => u v; rewrite mem_firsts mem_vertex_pairs => ? ->.
  - by move=> _ -> /=.
  case: e => -[] u [] v //= => [lower_u|/eqP <-]; [left | right]; apply/mapP.
    by exists (u, v); rewrite ?mem_firsts ?mem_vertex_pairs.
  by exists u; rewrite ?mem_firsts ?mem_enum.
have built := @from_costs_gives _ _ (@pendant_cost inst balls).
rewrite mul2n -addnn -fintype.card_sum; run.
- by apply/allP => -[[] u [] v]; rewrite listed //= /lower_first /= ?inl_before_inr ?enum_rank_inl.
- by rewrite /keys; fits.
- by move=> e _; rewrite if_same.
eexists; first reflexivity.
by split=> //= [|e|]; rewrite ?sort_uniq ?firsts_uniq ?mem_sort //; apply/sort_sorted/edge_before_total.
Qed.

(** * The two parts of a tree of G' *)

Lemma rank_of_pendant (x : W) : (#|V| <= enum_rank x) = if x is inr _ then true else false.
Proof. by case: x => u; rewrite ?enum_rank_inr ?leq_addr // enum_rank_inl leqNgt ltn_ord. Qed.

Lemma image_list (A B : eqType) (f : A -> B) (l : seq B) :
  (forall y, y \in l -> exists x, y = f x) -> exists l0, l = map f l0.
Proof.
elim: l => [_|y l IH images]; first by exists [::].
have [x ->] := images y (mem_head _ _); have [z later|l0 ->] := IH; last by exists (x :: l0).
by apply: images; rewrite in_cons later orbT.
Qed.

Lemma pendant_part T : exists l, [/\ uniq l, l =i terminals T &
  [seq e <- listing of_edge (enum (pendant_tree T)) | #|V| <= enum_rank e.2] = map pendant_edge l].
Proof.
set part := filter _ _; have members : part =i pendant_edge @: terminals T.
  move=> e; rewrite mem_filter mem_set_listing inE rank_of_pendant.
  by apply/andP/idP => [[+ /orP [/imsetP [? _ same]|]]|held]; rewrite ?same // held orbT; case/imsetP: held => ? _ ->.
have [e|l same] := @image_list _ _ pendant_edge part; first by rewrite members => /imsetP [u _ ->]; exists u.
exists l; split=> // [|u]; first by rewrite -(map_inj_uniq pendant_edge_inj) -same filter_uniq ?listing_uniq.
by rewrite -(mem_map pendant_edge_inj) -same members mem_imset //; apply: pendant_edge_inj.
Qed.

Lemma inner_part T : exists2 l : seq (V * V), l =i edge_set (links T) &
  [seq e <- listing of_edge (enum (pendant_tree T)) | enum_rank e.2 < #|V|] = map inner_edge l.
Proof.
set part := filter _ _; have members : part =i inner_edge @: edge_set (links T).
  move=> e; rewrite mem_filter mem_set_listing inE ltnNge rank_of_pendant.
  by apply/andP/idP => [[+ /orP [|/imsetP [? _ same]]]|held]; rewrite ?same // held; case/imsetP: held => ? _ ->.
have [e|l same] := @image_list _ _ inner_edge part; first by rewrite members => /imsetP [x _ ->]; exists x.
by exists l => // e; rewrite -(mem_map inner_edge_inj) -same members mem_imset //; apply: inner_edge_inj.
Qed.

(** * T' and P_1 *)

Lemma keep_k_terminals_runs r T' : steiner_tree r T' ->
  wp (phase_1'keep_k_terminals the_problem the_balls (vertex r) (of_edges (pendant_tree T')))
    (fun result => exists T, [/\ result = of_edges (pendant_tree T), trims T' T, steiner_tree r T & #|terminals T| =
      k]).
Proof.
case=> is_tree has_root inside enough; have [l [distinct_l members is_part]] := pendant_part T'.
enter; run; rewrite is_part.
have ball_at u : gives (py_item the_balls (vertex (inl u : W))) (of_ball u) by rewrite vertex_inl; run.
have is_root u : gives (py_equal (vertex (inl u : W)) (vertex r)) (Bool (u == r)) by rewrite vertex_inl; run.
run; set le := by_key _ _; rewrite -map_drop; set kept := [set u in take (@k inst) (sort le l)].
have distinct_sorted : uniq (take k (sort le l) ++ drop k (sort le l)) by rewrite cat_take_drop sort_uniq.
have fewer : kept \subset terminals T' by apply/subsetP => u; rewrite inE -members => /mem_take; rewrite mem_sort.
have all_k : #|kept| = k.
  by rewrite cardsE (card_uniqP _) ?take_uniq ?sort_uniq // size_takel // size_sort -(card_uniqP _) //
    (eq_card members).
have root_kept : r \in kept.
  have [|| _ /(_ r)] := @leastP _ r le l;
    [is_preorder | by rewrite -has_predT; apply/hasP; exists r; rewrite ?members |].
  rewrite members => /(_ has_root) /andP [/andP [/=]]; rewrite eqxx implybF negbK inE /least => + _ _.
  have : 0 < #|kept| by rewrite all_k (leq_ltn_trans _ lam_below_k).
  by rewrite cardsE; case: (sort le l) k => [|u rest] [|n] //=; rewrite ?card0 // => _ /eqP ->; apply: mem_head.
exists (Steiner (links T') kept); split=> //;
  [| by split | by split; rewrite /= ?all_k // => u /(subsetP fewer) /inside].
congr of_set; rewrite set_of_map /pendant_tree /= setDUl; congr (_ :|: _).
  by apply/setDidPl/pred0P => e /=; apply/andP => -[/imsetP [x _ ->] /imsetP []].
apply/setP => e; apply/setDP/imsetP => [[/imsetP [u + ->]]|[u /[dup] /(subsetP fewer) held + ->]].
  rewrite (mem_imset _ _ pendant_edge_inj) -members -(mem_sort le) -{1}(cat_take_drop k (sort le l)) mem_cat.
  by case/orP => [early _|-> //]; exists u; rewrite // inE.
rewrite !(mem_imset _ _ pendant_edge_inj) inE => early; split=> //.
by move: distinct_sorted; rewrite cat_uniq => /and3P [_ /hasPn apart _]; apply: contraL early => /apart.
Qed.

Lemma pendant_numbers :
  gives (py_range (natural #|V|) (natural (2 * #|V|))) (of_seq Range vertex [seq inr u : W | u <- enum V]).
Proof.
run; rewrite mul2n -addnn addnK -[X in iota X]addn0 iotaDl -ranks_iota /of_seq -!map_comp.
by congr Many; apply: eq_map => u; rewrite /= vertex_inr.
Qed.

(** What [find_path] records: the routine's answer, the trimmed tree [T] and the path. *)
Definition records_phase_1 phase found T (P1 : seq V) :=
  [/\ holds_at phase [:: "found"%string] found, holds_at phase [:: "t_prime"%string] (of_edges (pendant_tree T))
    & holds_at phase [:: "p_1"%string] (of_seq Tuple vertex P1)].

Lemma find_path_runs (routine : routine) g r found T' declared :
  gives (routine "__call__()"%string [:: of_steiner_problem g r]) found -> is_answer r found T' ->
  gives (routine "declaration"%string [::]) declared -> is_declaration declared ->
  wp (phase_1'find_path the_problem the_balls (of_graph g) (vertex r) routine)
    (fun phase => exists T P1, [/\ trims T' T, phase_1 r T P1 & records_phase_1 phase found T P1]).
Proof.
move=> answers [valid has_edges] declares [rho has_rho].
have /wp_exists [t_prime keeps [T [is_T trimmed valid_T all_k]]] := keep_k_terminals_runs valid; subst t_prime.
have [inner inner_members is_inner] := inner_part T; have [ends [_ end_members is_ends]] := pendant_part T.
have [is_tree _ _ _] := valid_T; have stored := tree_lower_first (is_tree_edge_set is_tree).
have few := @vertices_fit _ _ fitting.
have /wp_exists [tour walks [walk is_walk tours]] := euler_walk_spec few is_tree; subst tour.
have simple_T : simple (edges inner).
  by apply: simple_edges => u; rewrite inner_members; apply/negP => /stored; rewrite /lower_first ltnn.
have stored_T : stored_edges (edges inner) = edge_set (links T).
  rewrite stored_edge_set //; apply/setP => e; apply/imsetP/idP => [[x + ->]|held].
    by rewrite inner_members => /[dup] /stored /edge_of_lower_first ->.
  by exists e; rewrite ?inner_members // edge_of_lower_first // stored.
have short_inner : size inner <= cap by rewrite -(size_map inner_edge) -is_inner; fits.
have short_ends : size ends <= cap by rewrite -(size_map pendant_edge) -is_ends; fits.
have short_links : size (links T) <= #|V| by rewrite (size_tree is_tree) ltnW //
  (tree_small (is_tree_edge_set is_tree)).
have short_walk : size walk <= #|V| + #|V|.
  by move/perm_size: tours; rewrite size_zip size_cat size_map /= (minn_idPr (leqnSn _)) => ->; apply: leq_add.
have all_pendants : [set x in [seq inr u : W | u <- enum V]] = pendants.
  by apply/setP => x; rewrite inE; apply/mapP/imsetP => -[u _ ->]; exists u; rewrite ?mem_enum.
rewrite /of_steiner_problem -all_pendants vertex_inr -stored_T in answers walks.
have numbers := pendant_numbers; have edges_found := field_gives has_edges.
have found_whole := object_not_lazy has_edges; have declared_whole := object_not_lazy has_rho.
have subgraph := subgraph_gives; have shortcut := @shortcut_gives.
enter; do 16!step.
rewrite is_inner (_ : of_seq Bag _ _ = of_seq Bag of_edge inner);
  last by rewrite /of_seq -map_comp (eq_map of_inner_edge).
do 7!step; rewrite is_ends.
have kept : gives (py_map (of_seq Bag of_edge (map pendant_edge ends))
    (fun e : value => unpack 2 e (fun u _ : value => ret u))) (of_seq Bag vertex ends).
  by run; rewrite /of_seq -map_comp; congr Many; apply: eq_map => u; apply: vertex_inl.
apply: wp_then kept _; run.
eexists T, _; split=> //; split=> //; exists walk => //.
by rewrite firstsE; apply: eq_filter => v; rewrite inE end_members.
Qed.
End Phase1.
