(** The inequalities of a saved witness, written out as sums of terms so that Coq can compute with them. *)
From KL Require Export Inequalities Lists.
From Coq Require FMapPositive.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope Z_scope.
Module Trie := FMapPositive.PositiveMap.

(** ** Tables that are read in logarithmic time *)

Definition trie_of (A T : Type) (name : A -> positive) (f : A -> T) l :=
  foldr (fun a => Trie.add (name a) (f a)) (Trie.empty T) l.

Lemma trie_find (A T : Type) name (f : A -> T) l i :
  Trie.find i (trie_of name f l) = omap f (ohead [seq a <- l | Pos.eqb (name a) i]).
Proof.
elim: l => [|a l IH] /=; first exact: Trie.gempty.
by case: Pos.eqb_spec => [->|/nesym ?]; rewrite ?Trie.gss // Trie.gso.
Qed.

Class Keys (inst : Instance) := { key : V -> positive; key_injective : injective key }.

Section Tables.
Context {inst : Instance} {keys : Keys inst}.

(** [f], computed in advance for the vertices of [l]. *)
Definition memo (T : Type) l (f : V -> T) :=
  let t := trie_of key f l in fun v => if Trie.find (key v) t is Some x then x else f v.
Definition member l := let t := trie_of key (fun=> tt) l in fun v => isSome (Trie.find (key v) t).

Lemma find_vertex (T : Type) l (f : V -> T) v :
  Trie.find (key v) (trie_of key f l) = if v \in l then Some (f v) else None.
Proof.
rewrite trie_find; elim: l => //= u l IH; rewrite in_cons.
by case: Pos.eqb_spec => [/key_injective ->|]; rewrite ?eqxx //; case: eqP => // ->.
Qed.

Lemma memoE (T : Type) l (f : V -> T) v : memo l f v = f v.
Proof. by rewrite /memo find_vertex; case: (v \in l). Qed.

Lemma memberE l v : member l v = (v \in l).
Proof. by rewrite /member find_vertex; case: (v \in l). Qed.
End Tables.

Section Forms.
Context {net : Network} {keys : Keys sizes} {table : Table sizes}.
Implicit Types (u v a b : V) (S C : seq V).

(** ** Terms

    The edge from a to b has the coefficient [at_tail] if a is inside, plus [at_head] if b is, plus [at_both]. *)

Record term := Term { inside : V -> bool; at_tail : Z; at_head : Z; at_both : Z; at_vertex : Z }.
Definition linear := (seq term * Z)%type.

Definition at_one (field : term -> Z) ts a := sum ts (fun t => if inside t a then field t else 0).
Definition at_two ts a b := sum ts (fun t => if inside t a && inside t b then at_both t else 0).
Definition at_arc ts a b := at_one at_tail ts a + at_one at_head ts b + at_two ts a b.
Definition form_of (l : linear) := Form (at_arc l.1) (at_one at_vertex l.1) l.2.
Definition valid l := inequality (form_of l).

Definition on_vertices S z := Term (member S) 0 0 0 z.
Definition on_edges S z := Term (member S) 0 0 z 0.
Definition boundary S := Term (member S) 1 1 (-2) 0.
Definition everywhere x y := [:: Term xpredT 0 0 x y].

Definition scaled z (l : linear) : linear :=
  ([seq Term (inside t) (at_tail t * z) (at_head t * z) (at_both t * z) (at_vertex t * z) | t <- l.1], l.2 * z).
Definition added (ls : seq linear) : linear := foldr (fun l m => (l.1 ++ m.1, l.2 + m.2)) ([::], 0) ls.

(** ** The families *)

Inductive plain :=
| vertex_count | edge_count | connected | link_row of V & V
| cut_row of seq V & seq V & V & option V                (* S, the removed vertices, and the marked ones *)
| subtour_row of seq V & V | parent_row of V.
Inductive listed_row := Plain of plain | Parity_row of seq V & seq V & seq (V * V) & seq plain.

Definition plain_ok r := match r with
  | cut_row A C u other =>
      [&& nilp C || by_nodes && (size C < lam)%nat, uniq C, u \in A, all (fun x => x \notin A) C
        & if other is Some v then v \notin A ++ C else (size A + size C < k)%nat]
  | subtour_row A u => (lam == 1%nat) && (u \in A)
  | parent_row _ => lam == 1%nat
  | _ => true
  end.

Definition plain_terms r : linear := match r with
  | vertex_count => (everywhere 0 1, k : Z)
  | edge_count => (everywhere 1 0, (lam * k + 1) / 2)
  | connected => (everywhere 1 (-1), -1)
  | link_row u v => ([:: on_edges [:: u; v] (-1); on_vertices [:: u] 1], 0)
  | cut_row A C u other => let z := size C - lam in
      (on_vertices (if other is Some v then [:: u; v] else [:: u]) z ::
         if nilp C then [:: boundary A] else [:: Term (member A) 1 1 (-1) 0; on_edges (A ++ C) (-1); on_edges C 1],
       if other then z else 0)
  | subtour_row A u => ([:: Term (member A) 0 0 (-1) 1; on_vertices [:: u] (-1)], 0)
  | parent_row v => ([:: Term (member [:: v]) 0 (-1) 0 1], 0)
  end.

(** The sum of a parity row, but for its links. *)
Definition parity_base S marked parts :=
  added [:: ([:: Term (member S) 1 1 0 (- lam)], 0), ([:: on_vertices marked (-1)], - size marked)
         & map plain_terms parts].
Definition link_terms (links : seq (V * V)) g := [seq on_edges [:: e.1; e.2] (g e) | e <- links].
Definition link_ends (links : seq (V * V)) := [seq on_vertices [:: e.1] 1 | e <- links].
Definition odd_at field ts := [seq v <- vertices | Z.eqb (at_one field ts v mod 2) 1].
Definition even_term t := Z.eqb (at_tail t) (at_head t) && Z.eqb (at_both t mod 2) 0.

(** An edge has an odd coefficient in the base just if it leaves the handle. *)
Definition raised (base : linear) links : linear :=
  let handle := odd_at at_tail base.1 in let rest := base.1 ++ link_ends links in
  let lowered e := if swap e \in links then -1 else if (e.1 \in handle) != (e.2 \in handle) then -2 else 0 in
  ([:: boundary handle, on_vertices (odd_at at_vertex rest) 1 & rest ++ link_terms links lowered], even_up base.2).

Definition row_ok r := match r with
  | Plain r => plain_ok r
  | Parity_row A marked links parts =>
    [&& all plain_ok parts, uniq links & all even_term (parity_base A marked parts).1]
  end.
Definition row_terms r := match r with
  | Plain r => plain_terms r
  | Parity_row A marked links parts => raised (parity_base A marked parts) links
  end.

(** ** Soundness *)

Lemma valid_from z f l : inequality f -> 0 <= z -> (forall a b, a != b -> z * on_arc f a b <= at_arc l.1 a b) ->
  (forall a, z * on_vertex f a <= at_one at_vertex l.1 a) -> l.2 <= z * right_side f -> valid l.
Proof.
move=> ok z0 arc vertex side.
by apply: (Combination z 0 f f _ z0 (Z.le_refl 0) ok ok) => [a b /arc|a|]; rewrite Z.mul_0_l Z.add_0_r //;
  apply: vertex.
Qed.

Lemma at_one_cat field ts ts' a : at_one field (ts ++ ts') a = at_one field ts a + at_one field ts' a.
Proof. exact: sum_cat. Qed.

Lemma at_arc_cat ts ts' a b : at_arc (ts ++ ts') a b = at_arc ts a b + at_arc ts' a b.
Proof. by rewrite /at_arc /at_one /at_two !sum_cat; integers. Qed.

Lemma valid_nothing : valid ([::], 0).
Proof. exact: (valid_from (z := 0) VertexCount). Qed.

Lemma valid_add l m : valid l -> valid m -> valid (l.1 ++ m.1, l.2 + m.2).
Proof.
move=> okl okm; apply: (@Combination _ 1 1 _ _ _ _ _ okl okm) => // *; rewrite /= ?at_arc_cat ?at_one_cat !Z.mul_1_l;
  exact: Z.le_refl.
Qed.

Lemma valid_scaled z l : 0 <= z -> valid l -> valid (scaled z l).
Proof.
move=> z0 ok; apply: (valid_from ok z0) => [a b _|a|]; rewrite /= /at_arc /at_one /at_two ?sum_map; last by clear; lia.
  by rewrite -!sum_add -sum_mul; apply: sum_le_all => t /=; case: (inside t a) (inside t b) => [] [] /=; clear; lia.
by rewrite -sum_mul; apply: sum_le_all => t /=; case: (inside t a); clear; lia.
Qed.

(** The terms are those of the inequality [rule]. What is left is a table of truth values. *)
Ltac written rule :=
  apply: (valid_from (z := 1) rule) => // *; rewrite Z.mul_1_l /= /at_arc /at_one /at_two /= ?memberE;
  try exact: Z.le_refl.

Lemma cut_valid S C u other : plain_ok (cut_row S C u other) -> valid (plain_terms (cut_row S C u other)).
Proof.
case/and5P => few U uS /allP apart more; have cardC := card_list U.
have rem : removable (set_of_list C) by rewrite /removable -cards_eq0 cardC.
have inn : u \in set_of_list S :\: set_of_list C by rewrite !inE uS andbT; apply: contraL uS => /apart.
have arc z M a b : leaves (set_of_list S) (set_of_list C) a b <= at_arc (on_vertices M z ::
    if nilp C then [:: boundary S] else [:: Term (member S) 1 1 (-1) 0; on_edges (S ++ C) (-1); on_edges C 1]) a b.
  rewrite /leaves !inE /at_arc /at_one /at_two; case: nilP => [->|_]; rewrite /= !if_same !memberE ?mem_cat.
    by case: (a \in S) (b \in S) => [] [].
  by move/implyP: (apart a); move/implyP: (apart b); case: (a \in S) (b \in S) (a \in C) (b \in C) => [] [] [] [].
have vertex z M a : z * (a \in M) <= at_one at_vertex (on_vertices M z ::
    if nilp C then [:: boundary S] else [:: Term (member S) 1 1 (-1) 0; on_edges (S ++ C) (-1); on_edges C 1]) a.
  by rewrite /at_one; case: (nilp C); rewrite /= !if_same memberE; case: (a \in M); clear; lia.
case: other more => [v vS|small].
  have out : v \notin set_of_list S :|: set_of_list C by rewrite -set_cat inE.
  apply: (valid_from (z := 1) (Cut _ _ _ _ rem inn out)) => // [a b _|a|]; rewrite Z.mul_1_l; first exact: arc.
    apply: Z.le_trans (vertex _ _ a); rewrite /= cardC !inE; case: (a =P u) => [->|_]; last by case: (a == v); arith.
    by case: (u =P v) vS => [<-|_ _]; rewrite ?mem_cat ?uS //; arith.
  by rewrite /= cardC; apply: Z.le_refl.
have {}small : (#|set_of_list S| + #|set_of_list C| < k)%nat.
  by apply: leq_ltn_trans small; rewrite cardC leq_add2r card_undup size_undup.
apply: (valid_from (z := 1) (SmallCut _ _ _ rem inn small)) => // [a b _|a]; rewrite Z.mul_1_l; first exact: arc.
by apply: Z.le_trans (vertex _ _ a); rewrite /= cardC inE; apply: Z.le_refl.
Qed.

Lemma plain_valid r : plain_ok r -> valid (plain_terms r).
Proof.
case: r => [_|_|_|u v _|S C u other /cut_valid //|S u /andP [/eqP one]|v /eqP one].
- by written VertexCount.
- by written EdgeCount.
- by written Connected.
- by written (Link u v); rewrite ?if_same ?mem_seq1; [case: (_ && _) | case: (_ == u)].
- rewrite -in_list => uS; written (Subtour _ _ one uS); rewrite ?if_same !inE; first by case: (_ && _).
  by case: (_ =P u) => [->|_]; [rewrite -in_list uS | case: (_ \in S)].
by written (Parent v one); rewrite ?if_same mem_seq1; case: (_ == v).
Qed.

Lemma base_valid S marked parts : all plain_ok parts -> valid (parity_base S marked parts).
Proof.
move=> ok; apply: (@valid_add (_, _)); last apply: (@valid_add (_, _)).
- written (Degrees (set_of_list S)); rewrite ?if_same !inE; last by case: (_ \in S); arith.
  by case: ifP => _; case: ifP.
- written (AtMostOne (set_of_list marked)); rewrite ?if_same ?inE //; first by case: (_ \in marked).
  by rewrite card_undup; move: (size_undup marked); arith.
by elim: parts ok => [_|r parts IH /andP [/plain_valid + /IH]]; [apply: valid_nothing | apply: valid_add].
Qed.

Lemma link_terms_arc links g a b : uniq links -> a != b ->
  at_arc (link_terms links g) a b = ((a, b) \in links) * g (a, b) + ((b, a) \in links) * g (b, a).
Proof.
move=> + ab; elim: links => // -[u v] links IH /andP [new /IH {}IH].
rewrite -[link_terms _ _]/([:: _] ++ _) at_arc_cat IH /at_arc /at_one /at_two /= !if_same !memberE !in_cons !orbF.
case: ((a, b) =P (u, v)) => [[Ea Eb]|n1].
  by rewrite -Ea -Eb in new *; rewrite !eqxx orbT (negbTE new) xpair_eqE (negbTE ab) andbF /=; clear; lia.
case: ((b, a) =P (u, v)) => [[Eb Ea]|n2].
  by rewrite -Ea -Eb in new *; rewrite !eqxx orbT (negbTE new) /=; clear; lia.
by case: andP => [[/orP [] /eqP Ea /orP [] /eqP Eb]|//]; move: ab n1 n2; rewrite Ea Eb ?eqxx.
Qed.

Lemma links_valid links : valid (link_ends links ++ link_terms links (fun=> -1), 0).
Proof.
elim: links => [|[u v] links IH]; first exact: valid_nothing.
apply: (valid_from (z := 1) (valid_add (@plain_valid (link_row u v) isT) IH)) => // [a b _|a];
  by rewrite /= /at_arc /at_one /at_two /= !sum_cat /= !if_same; apply: Z.eq_le_incl;
    move: (if _ then _ else _); integers.
Qed.

Lemma odd_atE field ts v : (v \in odd_at field ts) = Z.eqb (at_one field ts v mod 2) 1.
Proof. by rewrite mem_filter vertices_all andbT. Qed.

Lemma raised_valid base links : valid base -> uniq links -> all even_term base.1 -> valid (raised base links).
Proof.
move=> ok U even; have nothing (X : Type) (l : seq X) f : (forall x, f x = 0) -> sum l f = 0.
  by move=> zero; rewrite (eq_sum l zero) sum_const.
apply: (valid_from (z := 1) (Parity _ (valid_add ok (links_valid links)))) => // [a b ab|a|];
  rewrite Z.mul_1_l /raised /=.
- rewrite -[_ :: _ :: _]/([:: _; _] ++ _) !at_arc_cat !link_terms_arc //.
  have -> : at_arc (link_ends links) a b = 0.
    by rewrite /at_arc /at_one /at_two !sum_map !nothing // => e; rewrite if_same.
  have [z ->] : exists z, at_arc base.1 a b = at_one at_tail base.1 a + at_one at_tail base.1 b + 2 * z.
    elim: base.1 even => [|t ts IH /andP [/andP [/Z.eqb_eq same /Z.eqb_eq two] /IH [z]]]; first by exists 0.
    rewrite /at_arc /at_one /at_two /= -same => E; exists (z + (if inside t a && inside t b then at_both t / 2 else 0)).
    by move: E two; case: (inside t a) (inside t b) => [] [] /=; integers.
  rewrite [at_arc _ a b]/at_arc ![at_one _ [:: _; _] _]/at_one /at_two /swap /= !if_same !memberE !odd_atE /even_up.
  move: (at_one at_tail base.1 a) (at_one at_tail base.1 b) => x y.
  case: (Z.eqb_spec (x mod 2) 1); case: (Z.eqb_spec (y mod 2) 1); case: ((a, b) \in links); case: ((b, a) \in links);
    by rewrite /=; clear; PreOmega.Z.div_mod_to_equations; lia.
- have none g : at_one at_vertex (link_terms links g) a = 0 by rewrite /at_one sum_map nothing // => e; rewrite if_same.
  rewrite catA; move: (base.1 ++ _) => rest; rewrite !at_one_cat !none if_same memberE odd_atE /even_up.
  by move: (at_one _ _ _) => x; case: Z.eqb_spec; integers.
by rewrite Z.add_0_r; apply: Z.le_refl.
Qed.

Lemma row_valid r : row_ok r -> valid (row_terms r).
Proof. by case: r => [r /plain_valid //|S marked links parts /and3P [/(base_valid S marked)]]; apply: raised_valid. Qed.
End Forms.
