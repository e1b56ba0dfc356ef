(** Every metric matrix is an instance, and [Problem.from_matrix] accepts it. *)
From KL Require Export Returning.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma table_of_list T (none : T) n l : size l = n -> [seq nth none l (val i) | i <- enum 'I_n] = l.
Proof. by move<-; rewrite (map_comp (nth none l) val) val_enum_ord; apply: mkseq_nth. Qed.

Theorem every_matrix : Every_matrix.
Proof.
move=> rows given_k given_lam [/allP square laws] /andP [positive below].
pose entry (u v : 'I_(size rows)) := nth 0 (nth [::] rows u) v.
have law (u v w : 'I_(size rows)) := laws u v w (ltn_ord u) (ltn_ord v) (ltn_ord w).
have reflexive u : entry u u = 0 by case: (law u u u).
have symmetric u v : entry u v = entry v u by case: (law u v v).
have triangle u v w : entry u w <= entry u v + entry v w by case: (law u v w).
exists (Build_Instance _ entry _ _ reflexive symmetric triangle positive below); split=> //=.
rewrite -[RHS](table_of_list [::] erefl); apply: eq_map => u.
by apply/table_of_list/eqP/square/mem_nth.
Qed.

Lemma steps_of_from_matrix {sized : Scale} costs given_k given_lam :
  takes 100 3 (problem'Problem'from_matrix costs given_k given_lam).
Proof. within_steps. Qed.

Theorem from_matrix : From_matrix.
Proof.
move=> inst enough kind row_kind outer inner.
apply: returns_by (steps_of_from_matrix (sized := instance_scale enough) _ _ _).
by apply: (from_matrix_gives (fitting := instance_fits enough)); [case: outer => -> | case: inner => ->].
Qed.
