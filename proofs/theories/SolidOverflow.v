(** No formula of src/number/int.rs overflows, under the tests that it makes itself. *)
From Coq Require Import ZArith Lia List.
From Exactfit Require Import Constants Overflow.
Open Scope Z_scope.

(** Two factors, and whether their product is taken away. *)
Definition term : Type := Z * Z * bool.

(** The two words that [Sum::of] multiplies for a term. *)
Definition words '((a, b, is_negated) : term) : Z * Z := (if is_negated then - a else a, b).

(** Its [sizes]: the bitwise or of all the factors' sizes. *)
Definition sizes (terms : list term) : Z :=
  fold_left (fun sizes '(a, b, _) => Z.lor sizes (Z.lor (Z.abs a) (Z.abs b))) terms 0.

(** As these terms are added to [sum], each factor fits one width, and each product and partial sum another. *)
Fixpoint every_step_fits (factor_bits sum_bits sum : Z) (terms : list term) : Prop :=
  match terms with
  | nil => True
  | first :: rest => let (a, b) := words first in
      fits_in factor_bits a /\ fits_in factor_bits b /\ fits_in sum_bits (a * b) /\ fits_in sum_bits (sum + a * b) /\
      every_step_fits factor_bits sum_bits (sum + a * b) rest
  end.

(** Both factors are under a limit in size. *)
Definition is_under (limit : Z) '((a, b, _) : term) : Prop := Z.abs a < limit /\ Z.abs b < limit.

(** A size that a shift empties is under that power of two. *)
Lemma shifted_away bits n : 0 <= bits -> Z.shiftr (Z.abs n) bits = 0 -> Z.abs n < 2 ^ bits.
Proof.
  intros ?. rewrite Z.shiftr_div_pow2 by assumption. pose proof (Z.pow_pos_nonneg 2 bits).
  intros ?%Z.div_small_iff; lia.
Qed.

(** So the one test [sizes >> bits == 0] bounds every factor. *)
Lemma test_bounds_factors bits terms : 0 <= bits -> Z.shiftr (sizes terms) bits = 0 -> Forall (is_under (2 ^ bits)) terms.
Proof.
  intro. unfold sizes. induction terms as [|[[a b] is_negated] terms earlier] using rev_ind; [constructor|].
  rewrite fold_left_app. cbn [fold_left]. rewrite !Z.shiftr_lor, !Z.lor_eq_0_iff. intros (? & ? & ?).
  apply Forall_app. repeat constructor; auto using shifted_away.
Qed.

(** Each term adds at most the square of the limit. *)
Lemma steps_fit factor_bits sum_bits limit terms : limit <= 2 ^ (factor_bits - 1) -> Forall (is_under limit) terms ->
  forall sum, Z.abs sum + Z.of_nat (length terms) * (limit * limit) < 2 ^ (sum_bits - 1) ->
  every_step_fits factor_bits sum_bits sum terms.
Proof.
  intro. induction 1 as [|[[a b] is_negated] terms [? ?] _ later]; intros sum room; [exact I|].
  cbn [every_step_fits words length] in *. set (signed := if is_negated then - a else a).
  assert (Z.abs signed < limit) by (destruct is_negated; lia).
  assert (Z.abs (signed * b) <= limit * limit) by (apply product_size; lia).
  assert (0 <= Z.of_nat (length terms) * (limit * limit)) by (apply Z.mul_nonneg_nonneg; lia).
  rewrite Nat2Z.inj_succ in room. clearbody signed. unfold fits_in. repeat split; try apply later; lia.
Qed.

(** The Small tier's factors survive the cast to [i64]. Its products and sums fit [i128], and are never the least one. *)
Theorem small_sum_fits terms : Z.of_nat (length terms) <= most_products ->
  Z.shiftr (sizes terms) small_factor_bits = 0 -> every_step_fits 64 128 0 terms.
Proof.
  unfold most_products, small_factor_bits. intros ? under%test_bounds_factors; [|lia].
  eapply steps_fit; [|exact under|]; lia.
Qed.

(** The Wide tier's products and sums fit 256 bits, so its wrapping operations never wrap. *)
Theorem wide_sum_fits terms : Z.of_nat (length terms) <= most_products ->
  Z.shiftr (sizes terms) wide_factor_bits = 0 -> every_step_fits 128 256 0 terms.
Proof.
  unfold most_products, wide_factor_bits. intros ? under%test_bounds_factors; [|lia].
  eapply steps_fit; [|exact under|]; lia.
Qed.

(** A word is an [i128] other than the least. Its negative, its size, and a quotient or common divisor of two are words. *)
Theorem words_stay_words a b : fits_in 128 a -> fits_in 128 b ->
  fits_in 128 (- a) /\ fits_in 128 (Z.abs a) /\ (b <> 0 -> fits_in 128 (Z.quot a b)) /\ fits_in 128 (Z.gcd a b).
Proof.
  unfold fits_in. generalize (2 ^ (128 - 1)). intros limit ? ?. repeat split; try lia.
  - intro. rewrite <- Z.quot_abs by assumption. apply Z.le_lt_trans with (Z.abs a); [|assumption].
    apply Z.quot_le_upper_bound; nia.
  - destruct (Z.eq_dec a 0) as [->|]; [cbn [Z.gcd]; lia|]. apply Z.le_lt_trans with (Z.abs a); [|assumption].
    apply Z.divide_pos_le; [lia|]. rewrite Z.abs_eq by apply Z.gcd_nonneg. apply Z.divide_abs_r, Z.gcd_divide_l.
Qed.
