(** A program that checks a tree of decisions and multipliers against [searched], and its soundness. *)
From KL Require Export Forms.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope Z_scope.

(** The number of an inequality, and the numerator of its multiplier. *)
Record multiplier := Times { of_row : positive; numerator : Z }.

Section Search.
Context {net : Network} {keys : Keys sizes} {table : Table sizes}.
Implicit Types (u v : V) (e : V * V) (p : vector).

(** [Branch u v] decides x_uv, or y_u if v is u; the side for 0 comes first.
    [Count A C m i j] decides whether at least m edges join A to C. The side with fewer comes first, and has
    that fact as its inequality i. The other side has its own fact as its inequality j. *)
Inductive search :=
| Unsolved
| Branch of V & V & search & search
| Count of seq V & seq V & Z & positive & positive & search & search
| Weights of seq multiplier & search.

Definition at_least A C m : linear := ([:: on_edges (A ++ C) 1; on_edges A (-1); on_edges C (-1)], m).
Definition negation (l : linear) : linear := ((scaled (-1) l).1, 1 - l.2).

(** [fast_fee] is [fee] from a table, [d] the denominator, and B the bound to reach. *)
Variables (part : seq V) (fast_fee : V -> V -> Z) (d B : Z).

(** ** Regions

    The pair (u, u) stands for y_u. A region lists the variables that may be 1, each with its value if known. *)

Definition region := seq (V * V * option bool).
Definition ordered e := if Pos.leb (key e.1) (key e.2) then e else swap e.
Definition variables :=
  [seq e <- allpairs pair part part | Pos.leb (key e.1) (key e.2) && ((e.1 == e.2) || link e.1 e.2)].
Definition whole : region :=
  let spans := size part == k in [seq (e, if spans && (e.1 == e.2) then Some true else None) | e <- variables].

Definition decide (which : pred (V * V)) b (R : region) : region :=
  [seq if a.2 is None then (a.1, if which a.1 then Some b else None) else a | a <- R].

(** Without the variables that are 0, and the edges at such vertices. None if one of those must be 1. *)
Definition pruned (R : region) :=
  let gone := member [seq a.1.1 | a <- R & if a.2 is Some false then a.1.1 == a.1.2 else false] in
  let out (a : V * V * option bool) := if a.2 is Some false then true else gone a.1.1 || gone a.1.2 in
  if has (fun a => if a.2 is Some true then out a else false) R then None else Some [seq a <- R | ~~ out a].

(** ** Reduced costs *)

Fixpoint weighted (rows : Trie.t linear) ws := if ws is Times i z :: others then
    if (Trie.find i rows, weighted rows others) is (Some l, Some m) then
      if Z.leb 0 z then let l := scaled z l in Some (l.1 ++ m.1, l.2 + m.2) else None
    else None
  else Some ([::], 0).

Record load := Load { as_tail : Z; as_head : Z; as_vertex : Z; in_pairs : seq term }.
Definition load_at ts u := let mine := [seq t <- ts | inside t u] in
  Load (sum mine at_tail) (sum mine at_head) (sum mine at_vertex) [seq t <- mine | ~~ Z.eqb (at_both t) 0].

Definition reduced (loads : V -> load) e := let a := loads e.1 in
  if e.1 == e.2 then - as_vertex a else let b := loads e.2 in
  d * fast_fee e.1 e.2 - sum [seq t <- in_pairs a | inside t e.2] at_both
    - Z.max (as_tail a + as_head b) (as_tail b + as_head a).

Definition least (known : option bool) r := match known with Some b => if b then r else 0 | None => Z.min 0 r end.

(** What is left of a region by the sum [l] of inequalities. None if all of it reaches B. *)
Definition fixed (l : linear) (R : region) : option region :=
  let loads := memo part (load_at l.1) in
  let priced := [seq (a, reduced loads a.1) | a <- R] in
  let room := d * (B - 1) - l.2 - sum priced (fun x => least x.1.2 x.2) in
  if Z.ltb room 0 then None else
  Some [seq if x.1.2 is None then (x.1.1, if Z.ltb room (Z.abs x.2) then Some (Z.ltb x.2 0) else None) else x.1
       | x <- priced].

Fixpoint check_search rows t (R : region) {struct t} :=
  if pruned R is Some R then
    match t with
    | Unsolved => false
    | Branch u v without within => let e := ordered (u, v) in
        (if (e, Some true) \in R then true else check_search rows without (decide (pred1 e) false R)) &&
        (if e \in unzip1 R then check_search rows within (decide (fun x => x \in [:: e; (u, u); (v, v)]) true R)
         else true)
    | Count A C m i j fewer more => let l := at_least A C m in
        check_search (Trie.add i (negation l) rows) fewer R && check_search (Trie.add j l rows) more R
    | Weights ws rest =>
        if weighted rows ws is Some l then if fixed l R is Some R then check_search rows rest R else true else false
    end
  else true.

(** ** Soundness *)

Hypotheses (part_uniq : uniq part) (fast_feeE : fast_fee =2 fee) (positive : 0 < d).

Definition value p e := if e.1 == e.2 then e.1 \in picked p else (e \in arcs p) || (swap e \in arcs p).

Lemma value_ordered p e : value p (ordered e) = value p e.
Proof. by rewrite /ordered; case: ifP => // _; rewrite /value swapK /= orbC eq_sym; case: eqP => // ->. Qed.

Lemma ordered_cases e : (ordered e = e \/ ordered e = swap e) /\ Pos.leb (key (ordered e).1) (key (ordered e).2).
Proof. by rewrite /ordered; case E: Pos.leb; split; auto; move: E => /=; clear; lia. Qed.

Lemma ordered_swap e : ordered (swap e) = ordered e.
Proof.
case: e => u v; rewrite /ordered /swap /=; case: Pos.leb_spec => le; case: Pos.leb_spec => // ge; last by lia.
by rewrite (@key_injective _ _ u v) //; lia.
Qed.

Definition lies_in p (R : region) :=
  filter (value p) (unzip1 R) = filter (value p) variables /\ forall e b, (e, Some b) \in R -> value p e = b.

Section Vector.
Variable p : vector.
Hypothesis binary : zero_one (set_of_list part) p.

Lemma value_ends e : value p e -> [/\ e.1 \in picked p, e.2 \in picked p & (e.1 == e.2) || link e.1 e.2].
Proof.
case: binary e => _ _ ends [u v]; rewrite /value /=; case: eqP => [<- //|_].
by case/orP => /ends [_ uv ? ?]; split; rewrite //= link_sym.
Qed.

Lemma is_variable e : value p e -> ordered e \in filter (value p) variables.
Proof.
have [/subsetP sub _ _] := binary; rewrite !mem_filter (ordered_cases e).2 -value_ordered => yes.
have [/sub + /sub + ->] := value_ends yes; rewrite yes !in_list; case: (ordered e) => u v; exact: allpairs_f.
Qed.

Lemma sum_variables r : (forall e, r (swap e) = r e) ->
  sum (filter (value p) variables) r = sum (enum (arcs p)) r + sum (enum (picked p)) (fun u => r (u, u)).
Proof.
move=> sym; have [_ _ ends] := binary; have loopless u : (u, u) \notin arcs p by apply/negP => /[dup] /ends [/negP].
rewrite -(sum_map (fun u => (u, u))) -sum_cat; set L := _ ++ _.
have inL e : (e \in L) = if e.1 == e.2 then e.1 \in picked p else e \in arcs p.
  case: e => u v; rewrite mem_cat mem_enum /=; case: eqP => [<-|ne].
    by rewrite (negbTE (loopless u)) mem_map ?mem_enum // => ? ? [].
  by apply: orb_idr => /mapP [? _ [Eu Ev]]; case: ne; rewrite Ev.
rewrite (@eq_sum _ L _ (fun e => r (ordered e))) => [|e]; last by have [[] ->] := ordered_cases e.
rewrite -(sum_map ordered); apply/sum_perm/uniq_perm => [||e].
- by rewrite !filter_uniq // allpairs_uniq // => -[? ?] [? ?].
- rewrite map_inj_in_uniq => [|e e' eL eL' same].
    rewrite cat_uniq map_inj_uniq ?enum_uniq ?andbT => [|? ? [] //]; apply/hasPn => _ /mapP [u _ ->].
    by rewrite /= mem_enum.
  have [//|E] : e = e' \/ e = swap e'.
    by move: same; have [[] -> _] := ordered_cases e; have [[] -> _] := ordered_cases e' => E;
      [left | right | right; rewrite -E swapK | left; apply: (inv_inj swapK)].
  by move: eL' eL; rewrite {}E !inL; case: e' {same} => u v /=; rewrite eq_sym; case: eqP => [->|_ /ends [/negP]].
apply/idP/mapP => [|[x xL ->]]; last by apply: is_variable; move: xL; rewrite inL /value; case: ifP => // _ ->.
rewrite !mem_filter /value => /andP [yes /andP [/andP [le _] _]]; have E : ordered e = e by rewrite /ordered le.
case: ifP yes => loop; first by exists e; rewrite ?inL ?loop.
by case/orP; [exists e | exists (swap e)]; rewrite ?ordered_swap // inL /= ?loop // eq_sym loop.
Qed.

Lemma lies_whole : lies_in p whole.
Proof.
split=> [|e b /mapP [x xv [->]]]; first by rewrite /whole /unzip1 -map_comp map_id.
rewrite /value; case: andP => // -[/eqP all ->] [->]; have [sub big _] := binary.
have /eqP -> : picked p == set_of_list part by rewrite eqEcard sub card_list // all.
by move: xv; rewrite mem_filter inE => /andP [_ /allpairsP [y [+ _ ->]]].
Qed.

Lemma lies_updated (X : eqType) (entry new : X -> V * V * option bool) xs : lies_in p (map entry xs) ->
  (forall x, (new x).1 = (entry x).1) ->
  (forall x b, x \in xs -> (new x).2 = Some b -> (entry x).2 = Some b \/ value p (entry x).1 = b) ->
  lies_in p (map new xs).
Proof.
move=> [same known] names right; split=> [|e b /mapP [x xs' E]].
  by rewrite -same /unzip1 -!map_comp (eq_map names).
have [|old|] := right x b xs'; rewrite -?names -?E //; apply: known.
by rewrite -old -[e]/(e, Some b).1 E names -surjective_pairing map_f.
Qed.

Lemma lies_decided R (which : pred (V * V)) b :
  lies_in p R -> (forall e, which e -> value p e = b) -> lies_in p (decide which b R).
Proof.
rewrite -{1}[R]map_id => old right; apply: lies_updated old _ _ => -[e [x|]] //=; first by left.
by case: ifP => // /right <- ? _ []; right.
Qed.

Lemma lies_pruned R : lies_in p R -> if pruned R is Some rest then lies_in p rest else False.
Proof.
move=> [same known]; rewrite /pruned; set gone := member _; set out := fun a : _ * option bool => _.
have absent u : gone u -> u \notin picked p.
  rewrite /gone memberE => /mapP [[e [[]|]]]; rewrite mem_filter //= => /andP [loop /known + ->].
  by rewrite /value loop => ->.
have zero a : a \in R -> (if a.2 is Some false then true else gone a.1.1 || gone a.1.2) -> value p a.1 = false.
  have ends e : gone e.1 || gone e.2 -> value p e = false.
    by apply: contraTF => /value_ends [? ? _]; apply/norP; split; apply/negP => /absent /negP.
  by case: a => e [[_ /ends|/known]|_ /ends].
case: hasP => [[[e [[]|]] //= eR /(zero _ eR)]|_]; first by rewrite (known _ _ eR).
split=> [|e b]; last by rewrite mem_filter => /andP [_ /known].
rewrite -same !filter_map -filter_predI; congr map; apply: eq_in_filter => a /zero /=.
by case: (if _ is Some false then _ else _) => [->|]; rewrite ?andbT.
Qed.

Lemma reducedE ts e : reduced (memo part (load_at ts)) e = if e.1 == e.2 then - at_one at_vertex ts e.1 else
  d * fee e.1 e.2 - Z.max (at_arc ts e.1 e.2) (at_arc ts e.2 e.1).
Proof.
rewrite /reduced !memoE fast_feeE /= !sum_filter /at_arc -!/(at_one _ _ _); case: ifP => // _.
have -> : at_two ts e.2 e.1 = at_two ts e.1 e.2 by apply: eq_sum => t; rewrite andbC.
rewrite (_ : at_one _ ts e.1 = at_two ts e.1 e.2); first by integers.
by apply: eq_sum => t; case: (inside t e.1) (inside t e.2) => [] []; case: (Z.eqb_spec (at_both t) 0).
Qed.

Lemma lies_fixed l R : lies_in p R ->
  d * (B - 1) < d * fees (arcs p) - slack (form_of l) p \/ if fixed l R is Some rest then lies_in p rest else False.
Proof.
move=> lies; have [same known] := lies.
case: (Z.lt_ge_cases (d * (B - 1)) (d * fees (arcs p) - slack (form_of l) p)) => [|short]; [by left | right].
rewrite /fixed; set r := reduced _; rewrite sum_map /=; set room := _ - sum _ _.
pose excess (a : V * V * option bool) := (if value p a.1 then r a.1 else 0) - least a.2 (r a.1).
have each a : a \in R -> 0 <= excess a.
  by rewrite /excess; case: a => e [b /known /= ->|_ /=]; case: ifP => _; move: (r e); clear; lia.
have total : sum R excess <= room.
  have : sum (filter (value p) (unzip1 R)) r <= d * fees (arcs p) - slack (form_of l) p - l.2.
    rewrite same sum_variables => [|e]; last first.
      by rewrite /r !reducedE /= eq_sym fee_sym Z.max_comm; case: eqP => // ->.
    have -> : sum (enum (picked p)) (fun u => r (u, u)) = - sum (enum (picked p)) (at_one at_vertex l.1).
      by rewrite -sum_opp; apply: eq_sum => u; rewrite /r reducedE eqxx.
    suff : sum (enum (arcs p)) r <= sum (enum (arcs p)) (fun e => d * fee e.1 e.2 + - at_arc l.1 e.1 e.2).
      by rewrite sum_add sum_opp sum_mul /slack /fees /=; integers.
    apply: sum_le_in => -[u v] uv; have [_ _ /(_ _ _ uv) [vu _ _ _]] := binary; rewrite /r reducedE /=.
    by case: eqP uv vu => [<- -> //|_ _ _]; integers.
  rewrite sum_filter sum_map /room (@eq_sum _ R excess _ (fun a => esym (Z.add_opp_r _ _))) sum_add sum_opp.
  by move: short; integers.
have nonnegative Q : {subset Q <= R} -> 0 <= sum Q excess.
  by move=> sub; apply: Z.le_trans (sum_le (fun a aQ => each a (sub a aQ))); rewrite sum_const.
case: Z.ltb_spec => [|_]; first by move: total (nonnegative R (fun _ => id)); integers.
rewrite -map_comp; apply: (@lies_updated _ id); rewrite ?map_id // => -[e [x|]] //= b aR; first by left.
have : excess (e, None) <= room.
  by move: total (nonnegative _ (@mem_rem _ (e, None) R)); rewrite (sum_perm _ (perm_to_rem aR)) /=; integers.
rewrite /excess /=; case: Z.ltb_spec => // + + [<-]; move: (r e) (room) => x y big small; right.
by case: (value p e) small big; clear; lia.
Qed.
End Vector.

Local Notation surplus l p := (slack (form_of l) p).

Lemma surplus_added (l m : linear) p : surplus (l.1 ++ m.1, l.2 + m.2) p = surplus l p + surplus m p.
Proof.
rewrite /slack /= (eq_sum _ (fun e => at_arc_cat l.1 m.1 e.1 e.2)) (eq_sum _ (at_one_cat at_vertex l.1 m.1)).
by rewrite (sum_add _ (fun e => at_arc l.1 e.1 e.2)) (sum_add _ (at_one at_vertex l.1)); integers.
Qed.

Lemma surplus_scaled z l p : surplus (scaled z l) p = z * surplus l p.
Proof.
rewrite /slack Z.mul_sub_distr_l Z.mul_add_distr_l -!sum_mul; congr (_ + _ - _); last exact: Z.mul_comm.
  apply: eq_sum => -[a b]; rewrite /= /at_arc /at_one /at_two !sum_map -!sum_add -sum_mul.
  by apply: eq_sum => t /=; case: (inside t a) (inside t b) => [] [] /=; clear; lia.
by apply: eq_sum => a; rewrite /= /at_one sum_map -sum_mul; apply: eq_sum => t /=; case: (inside t a); clear; lia.
Qed.

Lemma surplus_negation l p : surplus (negation l) p = -1 - surplus l p.
Proof.
have shifted (ts : seq term) a b : surplus (ts, a) p = surplus (ts, b) p + b - a by rewrite /slack /=; integers.
rewrite (shifted _ _ (l.2 * -1)) -[(_, l.2 * -1)]/(scaled (-1) l) surplus_scaled.
by move: (surplus l p) l.2; clear; lia.
Qed.

(** Among the vectors [Q], the inequality [l] follows from one that is valid everywhere. *)
Definition usable (Q : vector -> Prop) l := exists2 m, valid m & forall p, Q p -> surplus m p <= surplus l p.
Definition all_usable Q rows := forall i l, Trie.find i rows = Some l -> usable Q l.

Lemma usable_narrowed Q (P : vector -> Prop) rows : all_usable Q rows -> all_usable (fun p => Q p /\ P p) rows.
Proof. by move=> ok i l /ok [m valid_m below]; exists m => // p [/below]. Qed.

(** What a decision says may be used on its side. *)
Lemma usable_assumed (Q : vector -> Prop) rows i l :
  all_usable Q rows -> (forall p, Q p -> 0 <= surplus l p) -> all_usable Q (Trie.add i l rows).
Proof.
move=> ok holds j m; case: (Pos.eqb_spec j i) => [->|other]; last by rewrite Trie.gso //; apply: ok.
rewrite Trie.gss => -[<-]; exists ([::], 0) => [|p /holds]; first exact: valid_nothing.
by apply: Z.le_trans; rewrite /slack /= /at_arc /at_one /at_two /= !sum_const.
Qed.

Lemma weighted_usable Q rows ws l : all_usable Q rows -> weighted rows ws = Some l -> usable Q l.
Proof.
move=> ok; elim: ws l => [_ [<-]|[i z] ws IH total].
  by exists ([::], 0) => [|p _]; [apply: valid_nothing | apply: Z.le_refl].
rewrite [weighted _ _]/=; case E: Trie.find => [l|] //; case: (weighted rows ws) IH => // rest /(_ _ erefl).
case: Z.leb_spec => // z0 [m valid_m below_rest] [<-]; have [f valid_f below_l] := ok _ _ E.
exists ((scaled z f).1 ++ m.1, (scaled z f).2 + m.2) => [|p q]; first exact: valid_add (valid_scaled z0 _) _.
rewrite (surplus_added (scaled z f)) (surplus_added (scaled z l)) !surplus_scaled.
exact: Z.add_le_mono (Z.mul_le_mono_nonneg_l _ _ _ z0 (below_l p q)) (below_rest p q).
Qed.

Lemma check_search_sound t rows R (Q : vector -> Prop) : all_usable Q rows -> check_search rows t R ->
  (forall p, Q p -> zero_one (set_of_list part) p /\ lies_in p R) -> searched B Q.
Proof.
elim: t rows R Q => [|u v without IH0 within IH1|A C m i j fewer IH0 more IH1|ws rest IH] rows R0 Q known /= + lies0;
  have narrowed P := @usable_narrowed Q P rows known;
  have := fun p (q : Q p) => conj (lies0 p q).1 (lies_pruned (lies0 p q).1 (lies0 p q).2);
  case: (pruned R0) => [R|] lies //; try by move=> _; apply: Empty => p /lies [].
- case/andP => zero one; apply: (Decide _ _ (fun p => value p (u, v))).
    case: ifP one => [_ one|none _]; last first.
      apply: Empty => p [/lies [binary [same _]] /(is_variable binary)].
      by rewrite -same mem_filter none andbF.
    apply: (IH1 _ _ _ (narrowed _) one) => p [/lies [binary old] yes]; split=> //; apply: lies_decided old _ => e.
    have [/= ? ? _] := value_ends binary yes.
    by rewrite !inE => /or3P [] /eqP ->; rewrite ?value_ordered // /value eqxx.
  case: ifP zero => [forced _|_ zero].
    by apply: Empty => p [/lies [_ [_ /(_ _ _ forced)]]]; rewrite value_ordered => ->.
  apply: (IH0 _ _ _ (narrowed _) zero) => p [/lies [binary old] /negbTE no]; split=> //.
  by apply: lies_decided old _ => e /eqP ->; rewrite value_ordered.
- move: (at_least A C m) => l /andP [no yes]; apply: (Decide _ _ (fun p => Z.leb 0 (surplus l p))).
    apply: (IH1 _ _ _ _ yes) => [|p [/lies]] //.
    by apply: usable_assumed (narrowed _) _ => p [_ /Z.leb_le].
  apply: (IH0 _ _ _ _ no) => [|p [/lies]] //.
  apply: usable_assumed (narrowed _) _ => p [_ /negbTE /Z.leb_gt].
  by rewrite surplus_negation; move: (surplus l p); clear; lia.
case E: (weighted rows ws) => [l|] // ok; have [f valid_f below] := weighted_usable known E.
apply: (Discard _ _ (fun p => Q p /\ if fixed l R is Some R' then lies_in p R' else False) d (form_of f)).
  move=> p q; have [binary /(lies_fixed binary l) [reached|]] := lies p q; [left | by right].
  by split=> //; move: reached (below p q); move: (surplus l p) (surplus f p) (d * fees _); clear; lia.
case: (fixed l R) ok => [R' ok|_]; last by apply: Empty => p [].
by apply: (IH _ _ _ (narrowed _) ok) => p [/lies []].
Qed.

Lemma search_bound rows t : (forall i l, Trie.find i rows = Some l -> valid l) ->
  check_search rows t whole -> lower_bound (set_of_list part) B.
Proof.
move=> rows_valid ok; apply/bound_exact/(check_search_sound _ ok) => [i l /rows_valid|p binary].
  by exists l => // p _; apply: Z.le_refl.
by split=> //; apply: lies_whole.
Qed.
End Search.
