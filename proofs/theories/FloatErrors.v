(** How errors grow through rounded operations on numbers of any size. The model is that of Rounding.v. *)
From Coq Require Import ZArith Lia.
From Flocq Require Import Core Relative Plus_error.
From Flocq Require Export Zaux Raux.
From Exactfit Require Export Filter.
Open Scope R_scope.

Local Instance has_precision : Prec_gt_0 53 := eq_refl.

(** The least normal float. Underflow costs at most [u] times it. *)
Definition normal : R := / IZR (2 ^ 1022).
Definition is_float (x : R) : Prop := generic_format radix2 (FLT_exp (-1074) 53) x.
(** A power of ten, and the literal [1eN] that stands for it. *)
Definition power (digits : Z) : R := bpow (Build_radix 10 eq_refl) digits.
Definition ten_to (digits : Z) : R := rounded (power digits).

(** Linear arithmetic on sizes. *)
Ltac by_sizes := unfold at_most in *; lra.

(** Powers of ten are compared by their exponents, which keeps long numbers out of the proofs. *)
Lemma power_gap (gap : nat) low high : (Z.of_nat gap + low <=? high)%Z = true ->
  0 < power low /\ 10 ^ gap * power low <= power high.
Proof.
  intros ?%Z.leb_le. split; [apply bpow_gt_0|].
  rewrite pow_IZR, (IZR_Zpower (Build_radix 10 eq_refl)) by lia. unfold power. rewrite <- bpow_plus. now apply bpow_le.
Qed.

(** [normal] is about [2.2e-308], *)
Lemma normal_size : 0 < normal <= power (-307).
Proof. split; [apply (bpow_gt_0 radix2 (-1022))|]. apply Rinv_le; [apply IZR_lt | apply IZR_le]; now vm_compute. Qed.

(** which is far less than any error that counts. *)
Lemma normal_is_tiny : 0 < normal <= tiny.
Proof. pose proof (power_gap 48 (-307) 0 eq_refl). generalize normal_size. change (power 0) with 1 in *. lra. Qed.

(** * One rounding *)

(** Rounding keeps order, *)
Lemma rounded_le x y : x <= y -> rounded x <= rounded y.
Proof. apply round_le; auto with typeclass_instances. Qed.

(** so an order that it shows is true. *)
Lemma rounded_lt_inv x y : rounded x < rounded y -> x < y.
Proof. generalize (rounded_le y x). lra. Qed.

(** It is symmetric, *)
Lemma rounded_opposite x : rounded (- x) = - rounded x.
Proof. apply round_NE_opp. Qed.

(** gives a float, *)
Lemma rounded_is_float x : is_float (rounded x).
Proof. apply generic_format_round; auto with typeclass_instances. Qed.

(** and leaves a float alone, *)
Lemma float_is_kept x : is_float x -> rounded x = x.
Proof. apply round_generic; auto with typeclass_instances. Qed.

(** such as zero *)
Lemma rounded_zero : rounded 0 = 0.
Proof. apply float_is_kept, generic_format_0. Qed.

(** or a power of two. *)
Lemma power_is_float e : (-1074 <= e)%Z -> is_float (bpow radix2 e).
Proof. now apply generic_format_FLT_bpow. Qed.

(** A result does not pass a float below it, *)
Lemma rounded_above a x : is_float a -> a <= x -> a <= rounded x.
Proof. intros kept%float_is_kept ?%rounded_le. now rewrite <- kept. Qed.

(** nor one above it. *)
Lemma rounded_below a x : is_float a -> x <= a -> rounded x <= a.
Proof. intros kept%float_is_kept ?%rounded_le. now rewrite <- kept. Qed.

(** Rounding costs at most [u] times the size, and [u normal] for underflow. *)
Lemma rounding_cost size x : at_most size x -> at_most (u * (size + normal)) (rounded x - x).
Proof.
  intros bounded%Rabs_le. apply Rabs_le_inv.
  destruct (error_N_FLT radix2 (-1074) 53 eq_refl (fun n => negb (Z.even n)) x) as (relative & absolute & small & ? & _ & result).
  unfold rounded. rewrite result. replace (_ - x) with (x * relative + absolute) by ring.
  eapply Rle_trans; [apply Rabs_triang|]. rewrite Rabs_mult.
  assert (bpow radix2 (-1074) = / 4503599627370496 * normal) by apply (bpow_plus radix2 (-52) (-1022)).
  change (bpow radix2 (- (53) + 1)) with (/ 4503599627370496) in *.
  pose proof (Rmult_le_compat _ _ _ _ (Rabs_pos x) (Rabs_pos relative) bounded small). lra.
Qed.

(** The same, for a number that is not negative. *)
Lemma rounding_range x : 0 <= x -> 0 <= rounded x /\ at_most (u * (x + normal)) (rounded x - x).
Proof. split; [rewrite <- rounded_zero; now apply rounded_le | apply rounding_cost; by_sizes]. Qed.

(** A literal is close to its power of ten. *)
Lemma literal_range digits : (-307 <=? digits)%Z = true -> 0.99 * power digits <= ten_to digits <= 1.01 * power digits.
Proof.
  intros range%Z.leb_le. assert (power (-307) <= power digits) by now apply bpow_le.
  generalize normal_size (rounding_range (power digits)). unfold ten_to. by_sizes.
Qed.

(** Notes [rounding_range] for each innermost rounding in the goal in turn, and forgets how it was computed. *)
Ltac note_ranges :=
  repeat match goal with |- context [rounded ?x] =>
    lazymatch x with context [rounded _] => fail | _ => idtac end;
    let noted := fresh "noted" in
    assert (noted : 0 <= x) by (auto using sqrt_pos, Rmult_le_pos; lra);
    apply rounding_range in noted; unfold at_most in noted; revert noted; generalize (rounded x); intros ? [? ?] end.

(** A difference of two floats loses nothing to underflow. *)
Lemma difference_cost a b : is_float a -> is_float b -> at_most (u * Rabs (a - b)) (rounded (a - b) - (a - b)).
Proof.
  intros first second%generic_format_opp.
  destruct (FLT_plus_error_N_ex radix2 (-1074) 53 (fun n => negb (Z.even n)) a (- b) first second) as (relative & small & result).
  apply (fun bound => Rle_trans _ _ _ bound (u_rod1pu_ro_le_u_ro radix2 53)), Rabs_le_inv in small.
  change (u_ro radix2 53) with (/ 2 * / 4503599627370496) in small.
  generalize (product_at_most _ _ _ _ (at_most_size (a - b)) small). unfold rounded, Rminus. rewrite result. by_sizes.
Qed.

(** * Many roundings *)

(** The truth is at most [size], and the float is within [error] of it. *)
Definition close (size error float truth : R) : Prop := at_most size truth /\ at_most error (float - truth).

(** Bounds may be loosened. *)
Lemma close_loosely m e m' e' a A : close m e a A -> m <= m' /\ e <= e' -> close m' e' a A.
Proof. unfold close. by_sizes. Qed.

(** A rounding adds its cost. *)
Lemma close_rounded m e a A : close m e a A -> close m ((1 + u) * e + u * (m + normal)) (rounded a) A.
Proof. generalize (rounding_cost (m + e) a). unfold close. by_sizes. Qed.

(** Errors add in a sum *)
Lemma close_sum m e a A n f b B : close m e a A -> close n f b B -> close (m + n) (e + f) (a + b) (A + B).
Proof. unfold close. by_sizes. Qed.

(** and in a difference. *)
Lemma close_difference m e a A n f b B : close m e a A -> close n f b B -> close (m + n) (e + f) (a - b) (A - B).
Proof. unfold close. by_sizes. Qed.

(** In a product each is scaled by the other factor. *)
Lemma close_product m e a A n f b B : close m e a A -> close n f b B -> close (m * n) (m * f + e * n + e * f) (a * b) (A * B).
Proof.
  intros [size_a error_a] [size_b error_b]. split; [now apply product_at_most|].
  generalize (product_at_most _ _ _ _ size_a error_b) (product_at_most _ _ _ _ error_a size_b)
    (product_at_most _ _ _ _ error_a error_b). clear. by_sizes.
Qed.

(** Applies those rules along a formula, down to what is assumed, and leaves the comparison of the bounds. *)
Ltac propagate :=
  eapply close_loosely; [repeat lazymatch goal with
    | known : close _ _ ?a _ |- close _ _ ?a _ => exact known
    | |- close _ _ (rounded _) _ => eapply close_rounded
    | |- close _ _ (_ + _) _ => eapply close_sum
    | |- close _ _ (_ - _) _ => eapply close_difference
    | |- close _ _ (_ * _) _ => eapply close_product
    end|].

(** A point of a segment is as close as its ends are. *)
Lemma close_along m e a A b B t : 0 <= t <= 1 -> close m e a A -> close m e b B ->
  close m e (a + t * (b - a)) (A + t * (B - A)).
Proof.
  intro. assert (between : forall n x y, at_most n x -> at_most n y -> at_most n (x + t * (y - x)))
    by (unfold at_most; intros; nra).
  intros [size_a error_a] [size_b error_b]. split; [now apply between|].
  generalize (between _ _ _ error_a error_b). clear. by_sizes.
Qed.
