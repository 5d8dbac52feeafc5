(** How close [Int::quotient_f64] comes to a quotient of integers of any length. *)
From Coq Require Import ZArith Lia.
From Flocq Require Import Core Relative Mult_error.
From Exactfit Require Export FloatErrors.
Open Scope R_scope.

(** The Rust also clamps the exponent to 2000 in size, which changes only results that round to zero or overflow. *)
Definition times_power_of_two (x : R) (e : Z) : R :=
  rounded (rounded (x * bpow radix2 (Z.quot e 2)) * bpow radix2 (e - Z.quot e 2)).

(** [top] and [bottom] are two words, or the mantissas from 1 to 2 of two big integers, whose exponents go into [shift]. *)
Definition quotient_f64 (top bottom : R) (shift : Z) : R := times_power_of_two (rounded (rounded top / rounded bottom)) shift.

(** The float is off by three roundings, and by underflow. *)
Definition converts (float truth : R) : Prop := at_most (3.01 * u * Rabs truth + normal) (float - truth).

(** A float times a power of two is exact but for underflow. *)
Lemma scaling_cost x e : is_float x -> at_most (2 * u * normal) (rounded (x * bpow radix2 e) - x * bpow radix2 e).
Proof.
  intro. pose proof normal_is_tiny. destruct (Rle_or_lt normal (Rabs (x * bpow radix2 e))) as [large|small%Rabs_lt_inv].
  - rewrite float_is_kept; [by_sizes|]. apply mult_bpow_exact_FLT; [assumption|].
    assert (x <> 0) by (intros ->; rewrite Rmult_0_l, Rabs_R0 in large; lra).
    apply (mag_ge_bpow radix2 _ (-1021)) in large. rewrite mag_mult_bpow in large by assumption. lia.
  - generalize (rounding_cost normal (x * bpow radix2 e)). by_sizes.
Qed.

(** So is [times_power_of_two], whose two steps go the same way. *)
Lemma two_scalings_cost x e : is_float x -> at_most (4 * u * normal) (times_power_of_two x e - x * bpow radix2 e).
Proof.
  intro float. unfold times_power_of_two. pose proof normal_is_tiny.
  assert (halves : (0 <= Z.quot e 2 \/ e - Z.quot e 2 <= 0)%Z) by (Z.to_euclidean_division_equations; lia).
  replace (bpow radix2 e) with (bpow radix2 (Z.quot e 2) * bpow radix2 (e - Z.quot e 2)) by (rewrite <- bpow_plus; f_equal; lia).
  set (second := (e - Z.quot e 2)%Z) in *. set (first := Z.quot e 2) in *.
  pose proof (scaling_cost _ second (rounded_is_float (x * bpow radix2 first))) as last. destruct halves as [|down].
  - revert last. rewrite (float_is_kept (x * bpow radix2 first)) by now apply mult_bpow_pos_exact_FLT. by_sizes.
  - assert (shrinks : at_most 1 (bpow radix2 second)).
    { generalize (bpow_le radix2 _ _ down) (bpow_gt_0 radix2 second). cbn. by_sizes. }
    generalize (product_at_most _ _ _ _ (scaling_cost x first float) shrinks). by_sizes.
Qed.

(** Away from underflow, rounding multiplies by nearly 1. *)
Lemma rounding_factor x : normal <= Rabs x -> exists k, at_most u (k - 1) /\ rounded x = x * k.
Proof.
  intro large. destruct (relative_error_N_FLT_ex radix2 (-1074) 53 eq_refl (fun n => negb (Z.even n)) x large)
    as (e & small%Rabs_le_inv & ?).
  change (bpow radix2 (- (53) + 1)) with (/ 4503599627370496) in small. exists (1 + e). split; [by_sizes | assumption].
Qed.

(** Three roundings give the quotient within [3.01 u] of its size. *)
Lemma quotient_factor top bottom : 1 <= Rabs top -> 1 <= Rabs bottom <= IZR (2 ^ 127) ->
  exists k, at_most (3.01 * u) (k - 1) /\ rounded (rounded top / rounded bottom) = top / bottom * k.
Proof.
  change (2 ^ 127)%Z with 170141183460469231731687303715884105728%Z. intros. pose proof normal_is_tiny.
  destruct (rounding_factor top ltac:(lra)) as (i & ? & ->), (rounding_factor bottom ltac:(lra)) as (j & ? & ->).
  assert (bottom <> 0) by (intros ->; rewrite Rabs_R0 in *; lra).
  assert (exists k, i = k * j) as [k ->] by (exists (i / j); field; by_sizes).
  assert (near : at_most (2.001 * u) (k - 1)) by (unfold at_most in *; split; nra).
  replace (top * (k * j) / (bottom * j)) with (top / bottom * k) by (field; split; trivial; by_sizes).
  destruct (rounding_factor (top / bottom * k)) as (l & last & ->).
  - assert (Rabs (top / bottom) * Rabs bottom = Rabs top) by (rewrite <- Rabs_mult; f_equal; now field).
    pose proof (Rabs_pos (top / bottom)). assert (2 * tiny <= Rabs (top / bottom)) by nra.
    rewrite Rabs_mult, (Rabs_pos_eq k) by by_sizes. assert (/ 2 <= k) by by_sizes. nra.
  - exists (k * l). split; [generalize (product_at_most _ _ _ _ near last); by_sizes | ring].
Qed.

(** Every coordinate, slope and reach of space becomes a float in this way. *)
Theorem quotient_converts top bottom shift : top = 0 \/ 1 <= Rabs top -> 1 <= Rabs bottom <= IZR (2 ^ 127) ->
  converts (quotient_f64 top bottom shift) (top / bottom * bpow radix2 shift).
Proof.
  intros top_size bottom_size. unfold converts, quotient_f64.
  generalize normal_is_tiny (two_scalings_cost _ shift (rounded_is_float (rounded top / rounded bottom))).
  assert (exists k, at_most (3.01 * u) (k - 1) /\ rounded (rounded top / rounded bottom) = top / bottom * k) as (k & near & ->).
  { destruct top_size as [->|]; [|now apply quotient_factor].
    exists 1. unfold Rdiv. rewrite rounded_zero, !Rmult_0_l, rounded_zero. by_sizes. }
  generalize (product_at_most _ _ _ _ near (at_most_size (top / bottom * bpow radix2 shift))). clear. by_sizes.
Qed.
