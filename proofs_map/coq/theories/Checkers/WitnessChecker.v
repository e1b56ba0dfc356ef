(** A program that checks the witnesses of a saved result against a bound B, and its soundness. *)
From KL Require Export SearchChecker DualChecker Soundness.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope Z_scope.

(** ** The sum of the j least of some numbers, by way of the j-th least *)

Definition cheapest_sum j (l : seq Z) :=
  let level := Z.max 0 (nth 0 (sort Z.leb l) j.-1) in j * level + sum l (fun x => Z.min 0 (x - level)).

Lemma cheapest_sum_sound (T : finType) (l : seq T) (A : {set T}) f j :
  uniq l -> {subset A <= l} -> (j <= #|A|)%nat -> cheapest_sum j (map f l) <= sum (enum A) f.
Proof.
move=> U sub big; rewrite /cheapest_sum sum_map; move: (nth _ _ _) => x.
move: (Z.max 0 x) (Z.le_max_l 0 x) => level high.
have : sum l (fun x => Z.min 0 (f x - level)) <= sum (enum A) (fun x => f x + - level).
  rewrite (@sum_of _ A l (fun x => x \in A) _ U) => [|y]; last by rewrite andb_idr // => /sub.
  by apply: sum_le => y _; case: ifP => _; clear; lia.
by rewrite sum_add sum_size; move: (sum _ _) (sum _ f) #|A| big high; clear; nia.
Qed.

(** ** Tables of least sums: [below t j x] says that entry j exists and is at most x *)

Fixpoint lesser (a b : seq Z) := if (a, b) is (x :: a', y :: b') then Z.min x y :: lesser a' b' else a ++ b.
Fixpoint sums_of (a b : seq Z) :=
  if (a, b) is (x :: a', y :: b') then x + y :: lesser (map (Z.add x) b') (sums_of a' b) else [::].
Fixpoint below (t : seq Z) j x := if t is y :: t' then if j is j'.+1 then below t' j' x else y <= x else False.

Lemma below_lesser a b j x : below a j x \/ below b j x -> below (lesser a b) j x.
Proof. by elim: a b j => [|y a IH] [|z b] [|j] /=; rewrite ?cats0; try exact: IH; try tauto; lia. Qed.

Lemma below_raised z b j x y : below b j x -> z + x <= y -> below (map (Z.add z) b) j y.
Proof. by elim: b j => // w b IH [|j] /=; [lia | apply: IH]. Qed.

Lemma below_sums a b i j x y : below a i x -> below b j y -> below (sums_of a b) (i + j) (x + y).
Proof.
case: b => // w b; elim: a i => // z a IH [|i] /=; last by move=> /IH /[apply] ?; apply: below_lesser; right.
by case: j {IH} => [|j] /= le; [lia | move=> ?; apply: below_lesser; left; apply: (below_raised (x := y)) => //; lia].
Qed.

Lemma below_nth t j x : below t j x -> (j < size t)%nat /\ nth 0 t j <= x.
Proof. by elim: t j => // y t IH [|j] // /IH. Qed.

(** ** An instance with another metric, or with zeros if that is none *)

Section Remetered.
Context {inst : Instance} {table : Table inst}.
Variable m : V -> V -> N.

Definition is_metric := all (fun u => let from_u := m u in N.eqb (from_u u) N0 && all (fun v =>
  let from_v := m v in let uv := from_u v in
  N.eqb uv (from_v u) && all (fun w => N.leb (from_u w) (N.add uv (from_v w))) vertices) vertices) vertices.
Definition guarded := if is_metric then m else fun _ _ => N0.
Let matrix u v := N.to_nat (guarded u v).

Lemma guarded_metric : [/\ forall u, matrix u u = 0%nat, forall u v, matrix u v = matrix v u
  & forall u v w, (matrix u w <= matrix u v + matrix v w)%nat].
Proof.
rewrite /matrix /guarded; case: ifP => // /all_vertices holds; split=> [u|u v|u v w]; case/andP: (holds u).
- by move=> /N.eqb_eq ->.
- by move=> _ /all_vertices /(_ v) /andP [/N.eqb_eq ->].
- by move=> _ /all_vertices /(_ v) /andP [_ /all_vertices /(_ w)]; rewrite lebE addE.
Qed.

Definition remetered : Instance := {|
  V := V; c := matrix; lam := lam; k := k; lam_positive := lam_positive; lam_below_k := lam_below_k;
  c_refl := let: And3 refl _ _ := guarded_metric in refl;
  c_sym := let: And3 _ sym _ := guarded_metric in sym;
  c_triangle := let: And3 _ _ triangle := guarded_metric in triangle |}.

Definition remetered_table : Table remetered := @Build_Table remetered
  (@vertices inst table) (@number inst table) guarded number_injective vertices_uniq vertices_all (fun _ _ => erefl).

Fixpoint recast (f : @nesting inst) : @nesting remetered :=
  match f with Alone v => @Alone remetered v | Both f g => Both (recast f) (recast g) | Moat y f =>
    Moat y (recast f) end.
Definition recast_duals (duals : seq (@listed_dual inst)) :=
  [seq ListedDual (its_denominator D) (its_level D) (recast (its_nesting D)) | D <- duals].
End Remetered.

(** ** The witnesses that hold Garg's duals *)

Section WithDuals.
Context {net : Network} {table : Table sizes}.
Variables (part : seq V) (B : Z) (b : N) (duals : seq listed_dual).

Definition below_fees := all (fun u => all (fun v => link u v ==> (Z.of_N (price u v) <=? fee u v)) vertices) vertices.

Lemma below_fees_sound : below_fees -> forall u v, link u v -> c u v <= fee u v.
Proof.
move=> /all_vertices low u v uv.
by move/all_vertices/(_ v): (low u); rewrite uv -priceE; move: (price u v) => ? /=; integers.
Qed.

(** The first region is the part, and the duals give at least [value]. *)
Definition part_duals rate prices value :=
  (if duals is D :: _ then within part (region_of D) && within (region_of D) part else false)
  && check_regions rate prices [::] value duals.

Lemma part_duals_sound rate prices value : part_duals rate prices value ->
  dual_bound (N.to_nat rate) (fun u => N.to_nat (prices u)) set0 (N.to_nat value) (set_of_list part).
Proof.
case/andP => covers regions; have -> : set0 = set_of_list [::] :> {set V} by apply/setP => u; rewrite !inE.
have bounded A : A \in map region_of duals -> dual_bound (N.to_nat rate) (fun u => N.to_nat (prices u))
    (set_of_list [::]) (N.to_nat value) (set_of_list A).
  elim: duals regions A {covers} => // D later IH /andP [ok /IH inner] A.
  by rewrite map_cons in_cons => /orP [/eqP ->|/inner //]; apply: check_dual_sound ok inner.
case: duals covers bounded {regions} => // D later /andP [/within_subset sub /within_subset sup] /(_ _ (mem_head _ _)).
by have /eqP -> : set_of_list part == set_of_list (region_of D) by rewrite eqEsubset sub.
Qed.

Definition check_garg := below_fees && part_duals b (fun _ => N0) (Z.to_N (Z.of_N b * (B - 1) + 1)).

Lemma check_garg_sound : check_garg -> lower_bound (set_of_list part) B.
Proof.
case/andP => /below_fees_sound below /part_duals_sound bound.
by apply: bound_garg_witness below bound _; clear; lia.
Qed.

Variables (sigma : option Z) (prices : V -> N).

Definition check_anchors :=
  let members u := take lam (sort (fun x y => N.leb (price u x) (price u y)) (minus vertices [:: u])) in
  let sums := tabulate (s_price members) in
  let X := [seq x <- vertices | if sigma is Some z then Z.of_N (sums x) <? z else true] in
  [&& check_balls members, below_fees,
      all (fun u => let w := prices u in
        all (fun x => N.leb w (N.mul b (N.add (times 2 (times lam (price u x))) (times 4 (sums x))))) X) part,
      if sigma is Some z then 4 * (B - 1) <? lam * z else true
    & part_duals (times 4 b) prices (Z.to_N (12 * Z.of_N b * (B - 1) + 1))].

Lemma check_anchors_sound : check_anchors -> lower_bound (set_of_list part) B.
Proof.
rewrite /check_anchors; set members := fun u => take _ _; set X := filter _ vertices; set value := Z.to_N _.
case/and5P => balls_ok /below_fees_sound below /allP cheap high /part_duals_sound; rewrite timesE => bound.
have sumsE x : N.to_nat (tabulate (s_price members) x) = @s _ (listed_balls balls_ok) x by rewrite tabulateE s_priceE.
apply: (@bound_anchored_witness net (listed_balls balls_ok) _ (set_of_list X) _ _ _ _ below _ bound) => [u x||x].
- by rewrite !in_list => /cheap /allP /[apply]; rewrite lebE mulE addE !timesE priceE sumsE.
- by rewrite /value; clear; lia.
rewrite in_list mem_filter vertices_all andbT -sumsE; move: (tabulate _ x) high => y.
by case: (sigma) => // z; clear; nia.
Qed.
End WithDuals.

Section Witness.
Context {net : Network} {keys : Keys sizes} {table : Table sizes}.
Implicit Types (u v : V) (K : {set V}).

(** Vertices, with nested moats around them. *)
Inductive nest := Lone of V | Beside of nest & nest | Around of Z & nest.
Fixpoint nested f := match f with Lone v => [:: v] | Beside f g => nested f ++ nested g | Around _ f => nested f end.
Fixpoint moats_of f := match f with
  | Lone _ => [::] | Beside f g => moats_of f ++ moats_of g | Around y f => (nested f, y) :: moats_of f
  end.
Fixpoint gain_of (own : V -> Z) f := match f with
  | Lone v => Z.max 0 (own v)
  | Beside f g => gain_of own f + gain_of own g
  | Around y f => Z.max 0 (gain_of own f - lam * y)
  end.

Lemma gain_of_sound own (K : pred V) f :
  let gained := sum (nested f) (fun v => if K v then own v else 0) -
    lam * sum (moats_of f) (fun m => if has K m.1 then m.2 else 0) in
  gained <= gain_of own f /\ (has K (nested f) \/ gained = 0).
Proof.
elim: f => /= [v|f + g|y f]; first by case: (K v); clear; lia.
  by rewrite !sum_cat has_cat; case: (has K (nested f)) (has K (nested g)) => [] []; integers.
by case: (has K (nested f)); integers.
Qed.

(** The anchored witness brings its metric, σ, the multiplier b, the prices and the duals.
    Garg's witness brings its metric, b and the duals. *)
Inductive witness :=
| Needless
| ByDegrees of seq Z
| ByTree of seq V & seq Z
| ByMoats of Z & Z & nest & seq (V * V * Z)
| BySearch of Z & seq (positive * listed_row) & search
| ByAnchors of (V -> V -> N) & option Z & N & seq N & seq listed_dual
| ByGarg of (V -> V -> N) & N & seq listed_dual.

Definition memo2 (T : Type) (f : V -> V -> T) := memo vertices (fun u => memo vertices (f u)).

Section Part.
Variables (part : seq V) (B : Z).
Hypothesis part_uniq : uniq part.

Definition check_degrees (sums : seq Z) := let at_vertex u := nth 0 sums (index u part) in
  [&& size sums == size part, 2 * B <=? cheapest_sum k (map at_vertex part) + 1 & all (fun u =>
    let others := [seq v <- part | (v != u) && link u v] in
    (0 <=? at_vertex u) && ((size others < lam)%nat || (at_vertex u <=? cheapest_sum lam (map (fee u) others)))) part].

Lemma check_degrees_sound sums : check_degrees sums -> lower_bound (set_of_list part) B.
Proof.
case/and3P => _ /Z.leb_le total /allP each.
apply: (@bound_degree_witness _ _ (fun u => nth 0 sums (index u part))) => [u N|K /subsetP sub big]; last first.
  by apply: Z.le_trans total _; apply: Z.add_le_mono (Z.le_refl 1); apply: cheapest_sum_sound => // u /sub; rewrite inE.
rewrite inE => /each /andP [_]; set others := filter _ part => le /subsetP sub big.
have {}sub : {subset N <= others} by move=> v /sub; rewrite !inE mem_filter andbAC.
case/orP: le => [|/Z.leb_le le]; last by apply: Z.le_trans le _; apply: cheapest_sum_sound; rewrite ?filter_uniq.
by rewrite ltnNge (leq_trans big) // (leq_trans _ (card_size _)) //; apply/subset_leq_card/subsetP.
Qed.

(** The runs with one more vertex at the end of the row. *)
Fixpoint extended f (next : Z * V) :=
  if f is Joined h l r then if next.1 <? h then Joined h l (extended r next) else Joined next.1 f (Single next.2)
  else Joined next.1 f (Single next.2).

Fixpoint check_fits f := if f is Joined h l r then
  [&& check_fits l, check_fits r, top l <=? h, top r <=? h
    & let right := row r in all (fun u => all (fun v => link u v ==> (h <=? fee u v)) right) (row l)] else true.

Definition enough t h := if lam == 1%nat then B <=? t else 2 * B <=? lam * (t + h) + 1.

(** Entry j bounds T on j + 1 vertices of the run. None if some k vertices may pay too little. *)
Fixpoint spans f : option (seq Z) := if f is Joined h l r then
    if (spans l, spans r) is (Some a, Some b) then
      let both := map (Z.add h) (sums_of a b) in
      if (k.-2 < size both)%nat ==> enough (nth 0 both k.-2) h then Some (lesser (lesser a b) (0 :: both)) else None
    else None
  else Some [:: 0].

Lemma spans_sound K f t j : spans f = Some t -> count (fun v => v \in K) (row f) = j.+1 ->
  below t j (spanning K f) /\ (j.+1 = k -> enough (spanning K f) (greatest K f)).
Proof.
have free g : ~~ meets K g -> spanning K g = 0.
  by elim: g => //= h l IHl r IHr; rewrite /meets /= has_cat => /norP [nl nr]; rewrite IHl // IHr // (negbTE nl).
elim: f t j => [v t j [<-] /=|h l IHl r IHr t j /=].
  by case: (v \in K) => // -[<-]; split=> // one;
    move: (leq_ltn_trans (@lam_positive (@sizes net)) lam_below_k); rewrite -one.
case: (spans l) IHl => // a /(_ _ _ erefl) IHl; case: (spans r) IHr => // b /(_ _ _ erefl) IHr.
case: ifP => // /implyP ok [<-]; move: (free l) (free r); rewrite count_cat /meets !has_count.
case: (count _ (row l)) IHl => [_ -> // _ /= /IHr [le k_ok]|i /(_ i erefl) [lel k_ok] _].
  by rewrite Z.add_0_r; split=> //; do 2![apply: below_lesser; (by right) || left].
case: (count _ (row r)) IHr => [_ -> //|i' /(_ i' erefl) [ler _] _] /=; rewrite ?addn0 ?addnS => -[<-].
  by rewrite !Z.add_0_r; split=> //; do 2![apply: below_lesser; left].
have le : below (map (Z.add h) (sums_of a b)) (i + i') (spanning K l + spanning K r + h).
  by apply: below_raised (below_sums lel ler) _; clear; lia.
split=> [|all]; first by apply: below_lesser; right.
move: ok; rewrite -all /=; case/below_nth: le => -> + /(_ isT); rewrite /enough.
by move: (nth _ _ _) (spanning K l + _ + h) => x y; case: ifP => _; clear; nia.
Qed.

Definition check_runs order heights := if order is first :: rest then
  let f := foldl extended (Single first) (zip heights rest) in
  [&& size heights == size rest, perm_eq (row f) part, check_fits f & spans f] else false.

Lemma check_runs_sound order heights : check_runs order heights -> lower_bound (set_of_list part) B.
Proof.
case: order => // first rest /and4P [_]; move: (foldl _ _ _) => f perm ok; case E: (spans f) => [t|] // _.
have U : uniq (row f) by rewrite (perm_uniq perm).
apply: (bound_tree_witness U) => [v||K /subsetP sub cardK]; first by rewrite inE (perm_mem perm).
  elim: f ok {perm E U} => // h l IHl r IHr /and5P [/IHl ? /IHr ? /Z.leb_le ? /Z.leb_le ? /allP across].
  by split=> // u v /across /allP /[apply] /implyP /[apply] /Z.leb_le.
have kE := ltn_predK (@lam_below_k (@sizes net)).
have [|_ /(_ kE)] := @spans_sound K f t k.-1 E; last by rewrite /enough; case: ifP => _ /Z.leb_le.
rewrite kE -cardK -card_listed //; apply: eq_card => v; rewrite !inE (perm_mem perm) andb_idl //.
by move/sub; rewrite inE.
Qed.

Definition check_moats d t f (shares : seq (V * V * Z)) :=
  let ms := [seq (member m.1, m.2) | m <- moats_of f] in
  let around := memo part (fun u => [seq m <- ms | m.1 u]) in
  let paying := memo part (fun u => [seq x <- shares | x.1.1 == u]) in
  let pays u v := sum [seq x <- paying u | x.1.2 == v] snd in
  let left_by u v := sum [seq m <- around u | ~~ m.1 v] snd in
  [&& [&& 0 <? d, 0 <=? t & all (fun x => 0 <=? x.2) shares], perm_eq (nested f) part,
      all (fun m => (size m.1 < k)%nat && (0 <=? m.2)) (moats_of f),
      all (fun e => (e.1 == e.2)
        || (left_by e.1 e.2 + left_by e.2 e.1 <=? d * fee e.1 e.2 + pays e.1 e.2 + pays e.2 e.1))
        (variables part)
    & d * (B - 1) <? t * k - gain_of (fun u => t + sum part (pays u)) f].

Lemma check_moats_sound d t f shares : check_moats d t f shares -> lower_bound (set_of_list part) B.
Proof.
pose (pays := fun u v => sum [seq x <- memo part (fun u => [seq x <- shares | x.1.1 == u]) u | x.1.2 == v] snd).
case/and5P => /and3P [/Z.ltb_lt d0 /Z.leb_le t0 positive] perm small /allP room /Z.ltb_lt large.
apply: (@bound_laminar_witness _ _ (moats_of f) pays d t _ B d0 t0 _ small _ _ large) => [u v|u v|K /subsetP sub].
- rewrite /pays memoE !sum_filter; elim: (shares) positive => //= x l IH /andP [/Z.leb_le + /IH].
  by do 2?case: ifP => _; integers.
- wlog le : u v / Pos.leb (@key _ keys u) (@key _ keys v) => [sym up vp ne uv|].
    have /orP [/sym|back] : Pos.leb (key u) (key v) || Pos.leb (key v) (key u).
    - by case: (Pos.leb_spec (key u) (key v)) => //= /Pos.lt_le_incl /Pos.leb_le.
    - exact.
    rewrite eq_sym in ne; rewrite link_sym in uv; rewrite fee_sym Z.add_shuffle0.
    by apply: Z.le_trans (sym v u back vp up ne uv); apply: sum_le_all => m; rewrite eq_sym; apply: Z.le_refl.
  rewrite !inE => up vp /negbTE ne uv;
    have /room : (u, v) \in variables part by rewrite mem_filter le uv orbT allpairs_f.
  rewrite /= ne => /Z.leb_le; apply: Z.le_trans; rewrite !memoE !sum_filter !sum_map -sum_add.
  by apply: sum_le_all => m /=; rewrite !memberE; case: (u \in m.1) (v \in m.1) => [] [] /=; clear; lia.
apply: Z.le_trans (gain_of_sound _ (fun u => u \in K) f).1; apply: Z.sub_le_mono (Z.le_refl _); apply: Z.eq_le_incl.
rewrite (sum_perm _ perm) (@sum_of _ K part (fun u => u \in K)) // => [|u];
  last by rewrite andb_idr // => /sub; rewrite inE.
by apply: eq_sum => u; rewrite (@sum_of _ _ part xpredT) // => v; rewrite inE.
Qed.

(** The same costs, beside the metric that a witness brings. *)
Definition with_metric m := @Build_Network (remetered m) (@cost_of net) by_nodes cost_sym.

Definition check_witness w := match w with
  | Needless => (size part < k)%nat || (B <=? 0)
  | ByDegrees sums => check_degrees sums
  | ByTree order heights => check_runs order heights
  | ByMoats d t f shares => check_moats d t f shares
  | BySearch d rows t => [&& 0 <? d, all (fun r => row_ok r.2) rows
      & check_search part (memo2 fee) d B (trie_of fst (fun r => row_terms r.2) rows) t (whole part)]
  | ByAnchors m sigma b prices duals => let m := memo2 m in (size prices == size part) &&
      @check_anchors (with_metric m) (remetered_table m) part B b (recast_duals m duals) sigma
        (memo part (fun u => nth N0 prices (index u part)))
  | ByGarg m b duals => let m := memo2 m in
      @check_garg (with_metric m) (remetered_table m) part B b (recast_duals m duals)
  end.

Lemma check_witness_sound w : check_witness w -> lower_bound (set_of_list part) B.
Proof.
case: w => [/orP [small|/Z.leb_le low] G|||||m sigma b prices duals /andP [_]|m b duals].
- case/allowed_feasible => _ _ big /subset_leq_card.
  by rewrite card_list // => /(leq_trans big); rewrite leqNgt [(_ < _)%nat]small.
- move=> _ _; apply: Z.le_trans low _; apply: Z.div_pos => //.
  by apply: (@Z.le_trans _ (sum (enum G) (fun=> 0)));
    [rewrite sum_const | apply: sum_le => e _; apply: fee_nonnegative].
- exact: check_degrees_sound.
- exact: check_runs_sound.
- exact: check_moats_sound.
- move=> d rows t /and3P [/Z.ltb_lt positive ok]; apply: search_bound => // [u v|i l]; first by rewrite /memo2 !memoE.
  rewrite trie_find; elim: rows ok => //= r rows IH /andP [/row_valid ok /IH].
  by case: ifP => // _ _ [<-].
- exact: (@check_anchors_sound (with_metric (memo2 m))).
exact: (@check_garg_sound (with_metric (memo2 m))).
Qed.
End Part.

(** The parts hold every vertex, and no link leaves one. *)
Definition check_parts (parts : seq (seq V)) := within vertices (flatten parts) &&
  all (fun part => uniq part && let others := minus vertices part in all (fun u => ~~ has (link u) others) part) parts.

Lemma parts_bound (ws : seq (seq V * witness)) B :
  check_parts (unzip1 ws) -> all (fun w => check_witness w.1 B w.2) ws -> forall G, allowed G -> B <= paid G.
Proof.
move=> /andP [/all_vertices covered closed] ok G aG; have fG := allowed_feasible aG; have [_ con big] := fG.
have /card_gt0P [r rG] : (0 < #|nodes G|)%nat by move: big (@lam_below_k (@sizes net)); arith.
elim: ws {covered} (covered r) closed ok => // -[part w] ws IH /=; rewrite mem_cat.
move=> /orP [rp|/IH {}IH] /andP [/andP [U /allP closed] others] /andP [ok rest]; last exact: IH.
apply: (check_witness_sound U ok aG); apply/subsetP => v vG; apply/negPn/negP => out.
have /(leq_trans lam_positive) /card_gt0P [[a b]] := con (set_of_list part) r v rG vG (etrans (in_list _ _) rp) out.
rewrite !inE /= => /and3P [/(proj2 aG) ab /closed /hasP + bp]; apply; exists b => //.
by rewrite mem_filter bp vertices_all.
Qed.
End Witness.
