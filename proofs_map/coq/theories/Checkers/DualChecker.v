(** Recorded duals, a program that checks them against [dual_bound], and its soundness. *)
From KL Require Export Duals Lists.
Set Implicit Arguments.
Unset Strict Implicit.

Section DualChecker.
Context {inst : Instance} {table : Table inst}.
Implicit Types (u v : V) (O : {set V}).

(** The vertices of a region, with the moats around them. *)
Inductive nesting := Alone of V | Both of nesting & nesting | Moat of N & nesting.
Record listed_dual := ListedDual { its_denominator : N; its_level : N; its_nesting : nesting }.

Fixpoint held f := match f with Alone v => [:: v] | Both f g => held f ++ held g | Moat _ f => held f end.
Fixpoint all_y f := match f with Alone _ => N0 | Both f g => N.add (all_y f) (all_y g) | Moat y f
  => N.add y (all_y f) end.
Definition inner_y f := if f is Both _ _ then all_y f else N0.

(** Each vertex, with the sum of [outer] and the moats around it. *)
Fixpoint depths outer f := match f with
  | Alone v => [:: (v, outer)]
  | Both f g => depths outer f ++ depths outer g
  | Moat y f => depths (N.add y outer) f
  end.

Fixpoint has_room room f := match f with
  | Alone _ => true
  | Both f g => let right := depths N0 g in
      [&& all (fun a => all (fun b => N.leb (N.add a.2 b.2) (N.mul (price a.1 b.1) room)) right) (depths N0 f),
          has_room room f & has_room room g]
  | Moat _ f => has_room room f
  end.

Fixpoint each_moat (holds : N -> nesting -> bool) f := match f with
  | Alone _ => true
  | Both f g => each_moat holds f && each_moat holds g
  | Moat y f => holds y f && each_moat holds f
  end.

Variables (rate : N) (prices : V -> N) (roots : seq V) (B : N).

Definition check_dual (entered : seq (seq V)) D :=
  let: ListedDual d t f := D in
  let prize := tabulate (fun u => N.sub t (N.mul d (prices u))) in
  let base := N.add (times k t) (total (fun r => N.sub (N.mul d (prices r)) t) roots) in
  let valued f := let O := held f in
    if (k <= size O) && within roots O
    then N.leb (N.add (N.mul d B) (total prize O)) (N.add base (inner_y f)) || has (within O) entered
    else true in
  let affordable y f := has (fun r => r \in held f) roots || N.leb (N.add y (all_y f)) (total prize (held f)) in
  [&& N.leb (Npos xH) d && uniq (held f), has_room (N.mul rate (times lam d)) f,
      each_moat affordable f, valued f & each_moat (fun=> valued) f].

(** A dual may enter the regions of those after it. The first is for the whole graph. *)
Definition region_of D := held (its_nesting D).
Fixpoint check_regions Ds :=
  if Ds is D :: later then check_dual (map region_of later) D && check_regions later else true.
Definition check_duals Ds := if Ds is D :: _ then within vertices (region_of D) && check_regions Ds else false.

(** ** Soundness *)

Fixpoint moats_in f := match f with
  | Alone _ => [::]
  | Both f g => moats_in f ++ moats_in g
  | Moat y f => (set_of_list (held f), N.to_nat y) :: moats_in f
  end.
Definition y_of f (such : pred {set V}) := \sum_(a <- moats_in f | such a.1) a.2.

Lemma y_both f g such : y_of (Both f g) such = y_of f such + y_of g such.
Proof. exact: big_cat. Qed.

Lemma y_moat y f such : y_of (Moat y f) such = such (set_of_list (held f)) * N.to_nat y + y_of f such.
Proof. by rewrite /y_of big_cons /=; case: (such _); rewrite ?mul1n. Qed.

Lemma y_inside f (p q : pred {set V}) : (forall O, O \subset set_of_list (held f) -> p O = q O) -> y_of f p = y_of f q.
Proof.
elim: f => [v|f IHf g IHg|y f IH] same; rewrite ?y_both ?y_moat; first by rewrite /y_of !big_nil.
  by rewrite IHf ?IHg // => O sub; rewrite same // set_cat subsetU // sub ?orbT.
by rewrite IH ?same.
Qed.

Lemma all_yE f : N.to_nat (all_y f) = y_of f predT.
Proof.
by elim: f => [v|f IHf g IHg|y f IH]; rewrite ?y_both ?y_moat /= ?addE ?IHf ?IHg ?IH ?mul1n // /y_of big_nil.
Qed.

Lemma y_none f (p : pred {set V}) : (forall O, O \subset set_of_list (held f) -> p O = false) -> y_of f p = 0.
Proof. by move/(@y_inside f p pred0) ->; apply: big_pred0. Qed.

Lemma outside f u O : u \notin held f -> O \subset set_of_list (held f) -> (u \in O) = false.
Proof. by move=> out /subsetP sub; apply: contraNF out => /sub; rewrite inE. Qed.

Lemma uniq_both f g : uniq (held f ++ held g) ->
  [/\ uniq (held f), uniq (held g), forall u, u \in held f -> u \notin held g & forall u, u \in held g ->
    u \notin held f].
Proof. by rewrite cat_uniq => /and3P [? /hasPn apart ?]; split=> // u; apply: contraL; apply: apart. Qed.

Lemma depthsE f outer u : uniq (held f) -> u \in held f ->
  has (fun a => (a.1 == u) && (N.to_nat a.2 == y_of f (fun O => u \in O) + N.to_nat outer)) (depths outer f).
Proof.
elim: f outer => [v|f IHf g IHg|y f IH] outer.
- by move=> _; rewrite inE /y_of big_nil /= => /eqP ->; rewrite !eqxx.
- case/uniq_both => Uf Ug fg gf; rewrite has_cat y_both mem_cat => /orP [] inside.
    by rewrite (@y_none g) ?addn0 ?IHf // => O; apply/outside/fg.
  by rewrite (@y_none f) ?IHg ?orbT // => O; apply/outside/gf.
by move=> U /= inside; have := IH (N.add y outer) U inside; rewrite y_moat in_list inside mul1n addE addnCA addnA.
Qed.

Lemma has_room_sound room f u v : uniq (held f) -> has_room room f -> u \in held f -> v \in held f ->
  y_of f (fun O => (u \in O) != (v \in O)) <= c u v * N.to_nat room.
Proof.
elim: f => [x|f IHf g IHg|y f IH]; first by rewrite /y_of big_nil.
  case/uniq_both => Uf Ug fg gf /and3P [across okf okg]; rewrite y_both.
  have one h a b : b \notin held h -> y_of h (fun O => (a \in O) != (b \in O)) = y_of h (fun O => a \in O).
    by move=> out; apply: y_inside => O /(outside out) ->; case: (a \in O).
  have flip h a b : y_of h (fun O => (a \in O) != (b \in O)) = y_of h (fun O => (b \in O) != (a \in O)).
    by apply: y_inside => O _; rewrite eq_sym.
  have none h a : a \notin held h -> y_of h (fun O => a \in O) = 0 by move=> out; apply: y_none => O /(outside out).
  have far a b : a \in held f -> b \in held g ->
      y_of f (fun O => (a \in O) != (b \in O)) + y_of g (fun O => (a \in O) != (b \in O)) <= c a b * N.to_nat room.
    move=> af bg; rewrite (flip g) !one ?fg ?gf //; elim: (depths _ f) across (depthsE N0 Uf af) => //= x l IH.
    case/andP => near /IH later /orP [/andP [/eqP E /eqP]|//]; rewrite addn0 => <-.
    elim: (depths _ g) near (depthsE N0 Ug bg) => //= z l' IH' /andP [le /IH' later'] /orP [/andP [/eqP E' /eqP]|//].
    by rewrite addn0 => <-; move: le; rewrite lebE addE mulE priceE E E'.
  rewrite !mem_cat => /orP [] uI /orP [] vI; [|exact: far|by rewrite (flip f) (flip g) c_sym far|].
    by rewrite (one g) ?none ?addn0 ?IHf ?fg.
  by rewrite (one f) ?none ?IHg ?gf.
by move=> U ok /= uI vI; rewrite y_moat !in_list uI vI; apply: IH.
Qed.

Lemma affordable_sound (prize : V -> N) f O : [disjoint O & set_of_list roots] ->
  each_moat (fun y f => has (fun r => r \in held f) roots || N.leb (N.add y (all_y f)) (total prize (held f))) f ->
  y_of f (fun A => A \subset O) <= \sum_(u <- held f | u \in O) N.to_nat (prize u).
Proof.
move=> free; elim: f => [v|f IHf g IHg|y f IH]; first by rewrite /y_of big_nil.
  by case/andP => /IHf ? /IHg ?; rewrite y_both big_cat leq_add.
case/andP => ok /IH; rewrite y_moat; case: (boolP (_ \subset O)) => // sub _.
have inside u : u \in held f -> u \in O by move=> uf; apply: (subsetP sub); rewrite inE.
case/orP: ok => [/hasP [r rI /inside /(disjointFr free)]|]; first by rewrite inE rI.
rewrite lebE addE all_yE totalE mul1n (@y_inside f _ predT (fun A Af => subset_trans Af sub)) /= big_seq.
by move/leq_trans; apply; rewrite [leqRHS]big_seq_cond; apply/eq_leq/eq_bigl => u;
  case: (boolP (u \in held f)) => // /inside.
Qed.

Lemma inner_y_sound f : uniq (held f) -> N.to_nat (inner_y f) <= y_of f (fun A => A \proper set_of_list (held f)).
Proof.
have some h : exists u, u \in held h.
  by elim: h => [v|g [u ug] h _|//]; [exists v; rewrite mem_head | exists u; rewrite mem_cat ug].
case: f => // f g /uniq_both [_ _ fg gf]; rewrite all_yE !y_both set_cat; apply/eq_leq.
congr (_ + _); apply: y_inside => A /sub_proper_trans -> //; [apply: properUl | apply: properUr]; apply/subsetPn.
  by have [u ug] := some g; exists u; rewrite inE ?gf.
by have [u uf] := some f; exists u; rewrite inE ?fg.
Qed.

Lemma each_moat_sound holds f O : uniq (held f) -> each_moat (fun=> holds) f -> O \in unzip1 (moats_in f) ->
  exists g, [/\ O = set_of_list (held g), uniq (held g), holds g
    & N.to_nat (inner_y g) <= y_of f (fun A => A \proper O)].
Proof.
elim: f => [//|f IHf g IHg|y f IH].
  case/uniq_both => Uf Ug _ _ /andP [/(IHf Uf) left /(IHg Ug) right]; rewrite /unzip1 map_cat mem_cat y_both.
  by case/orP => [/left|/right] [h [? ? ? le]]; exists h; split=> //; apply: leq_trans le _;
    rewrite ?leq_addr ?leq_addl.
move=> U /andP [ok /(IH U) inner]; rewrite in_cons y_moat => /orP [/eqP ->|/inner [h [? ? ? le]]].
  by exists f; split=> //; apply: leq_trans (@inner_y_sound f U) (leq_addl _ _).
by exists h; split=> //; apply: leq_trans le (leq_addl _ _).
Qed.

Variable w : V -> nat.
Hypotheses (pricesE : forall u, N.to_nat (prices u) = w u) (roots_uniq : uniq roots).
Local Notation bounded A := (dual_bound (N.to_nat rate) w (set_of_list roots) (N.to_nat B) (set_of_list A)).

Lemma check_dual_sound entered D :
  check_dual entered D -> (forall A, A \in entered -> bounded A) -> bounded (region_of D).
Proof.
case: D => d t f /and5P [/andP [positive U] room afford top inner] below; rewrite /region_of /=.
pose D := Dual V (N.to_nat d) (N.to_nat t) (moats_in f).
have prizeE u : N.to_nat (tabulate (fun u => N.sub t (N.mul d (prices u))) u) = N.to_nat t - N.to_nat d * w u.
  by rewrite tabulateE subE mulE pricesE.
apply: (@DualsProve _ _ _ _ _ _ _ D (map set_of_list entered)); last by move=> _ /mapP [A /below + ->].
  split=> [|u v|O free]; first by rewrite lebE in positive.
    by rewrite !in_list => uf /(has_room_sound U room uf) /leq_trans; apply; rewrite mulE timesE /=; arith.
  apply: leq_trans (affordable_sound free afford) _; rewrite -big_filter (eq_bigr _ (fun u _ => prizeE u)).
  by apply: sum_uniq_subset (filter_uniq _ U) _ => u; rewrite mem_filter => /andP [].
move=> O listed; move: top inner; set valued := (fun _ : nesting => if _ then _ else _) => top inner.
have [g [E Ug ok]] : exists g,
    [/\ O = set_of_list (held g), uniq (held g), valued g & N.to_nat (inner_y g) <= y_of f (fun A => A \proper O)].
  by move: listed; rewrite in_cons => /orP [/eqP ->|/(each_moat_sound U inner) //]; exists f; split=> //;
    apply: inner_y_sound.
rewrite {}E card_list // => le big /subsetP rooted; move: ok; rewrite /valued big (_ : within _ _); last first.
  by apply/allP => r; rewrite -!in_list => /rooted.
case/orP => [|/hasP [A AI /within_subset]]; last by right; exists (set_of_list A); rewrite ?map_f.
rewrite lebE !addE mulE timesE !totalE (eq_bigr _ (fun u _ => prizeE u)) !sum_uniq // => reaches; left.
rewrite /value_reaches mul1n -(addnK (prize w D (set_of_list (held g))) (_ * _)) leq_sub2r //.
apply: leq_trans reaches _; rewrite mulnC leq_add // leq_add2l.
by apply: leq_sum => r _; rewrite subE mulE pricesE.
Qed.

Theorem check_duals_sound Ds : check_duals Ds -> dual_bound (N.to_nat rate) w (set_of_list roots) (N.to_nat B) setT.
Proof.
have regions Es : check_regions Es -> forall A, A \in map region_of Es -> bounded A.
  elim: Es => // D later IH /andP [ok /IH below] A; rewrite map_cons in_cons => /orP [/eqP ->|/below //].
  exact: check_dual_sound ok below.
case: Ds => // D later /andP [/all_vertices all /regions /(_ _ (mem_head _ _))].
by rewrite (_ : set_of_list (region_of D) = setT) //; apply/setP => u; rewrite !inE all.
Qed.
End DualChecker.
