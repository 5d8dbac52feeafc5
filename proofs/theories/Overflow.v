(** No formula of src/number/tiers/grid.rs overflows, given the two rules of src/number/tiers/mod.rs. *)
From Coq Require Import ZArith Lia.
From Exactfit Require Import Constants.
Open Scope Z_scope.

(** [n] and [- n] both fit a signed word. *)
Definition fits_in (bits n : Z) : Prop := Z.abs n < 2 ^ (bits - 1).

(** Sums and differences of so many terms, in any order. Every partial result is one too. *)
Inductive sum_of (term : Z -> Prop) : Z -> Z -> Prop :=
  | single n : term n -> sum_of term 1 n
  | negation i n : sum_of term i n -> sum_of term i (- n)
  | addition i j m n : sum_of term i m -> sum_of term j n -> sum_of term (i + j) (m + n).

(** The first rule: a vector is made of at most four input points. *)
Definition component (limit_bits n : Z) : Prop :=
  exists terms, terms <= 4 /\ sum_of (fun input => Z.abs input <= 2 ^ limit_bits) terms n.
(** The second: an area is made of at most two cross or dot products, which are two products each. *)
Definition area (limit_bits n : Z) : Prop :=
  exists terms, terms <= 4 /\
    sum_of (fun product => exists a b, component limit_bits a /\ component limit_bits b /\ product = a * b) terms n.

(** Sizes add up. *)
Lemma sum_size (term : Z -> Prop) size terms n :
  (forall t, term t -> Z.abs t <= size) -> sum_of term terms n -> Z.abs n <= terms * size.
Proof. intro each. induction 1 as [t ?%each| |]; lia. Qed.

(** Sizes multiply. *)
Lemma product_size a b m n : Z.abs a <= m -> Z.abs b <= n -> Z.abs (a * b) <= m * n.
Proof. rewrite Z.abs_mul. nia. Qed.

(** A component is at most four times the limit. *)
Lemma component_size bits n : component bits n -> Z.abs n <= 4 * 2 ^ bits.
Proof.
  intros (terms & ? & summed%(sum_size _ (2 ^ bits))); trivial.
  pose proof (Z.pow_nonneg 2 bits). nia.
Qed.

(** An area is at most 64 times its square. *)
Lemma area_size bits n : area bits n -> Z.abs n <= 64 * (2 ^ bits * 2 ^ bits).
Proof.
  intros (terms & ? & summed%(sum_size _ (4 * 2 ^ bits * (4 * 2 ^ bits)))); [nia|].
  intros t (a & b & ?%component_size & ?%component_size & ->). now apply product_size.
Qed.

Ltac with_constants := cbv [fits_in small_limit_bits wide_limit_bits small_word_bits small_area_bits
  wide_word_bits wide_area_bits] in *; lia.

(** The Small tier's vectors and areas fit their words. *)
Theorem small_tier_fits n :
  (component small_limit_bits n -> fits_in small_word_bits n) /\ (area small_limit_bits n -> fits_in small_area_bits n).
Proof. split; [intros ?%component_size | intros ?%area_size]; with_constants. Qed.

(** Its [compare_products] multiplies two areas in 128 bits. *)
Theorem small_products_fit a b : area small_limit_bits a -> area small_limit_bits b -> fits_in 128 (a * b).
Proof. intros first%area_size second%area_size. pose proof (product_size _ _ _ _ first second). with_constants. Qed.

(** Its [interpolated] computes [start bottom + step top] in 128 bits. *)
Theorem small_interpolation_fits start step top bottom :
  component small_limit_bits start -> component small_limit_bits step ->
  area small_limit_bits top -> area small_limit_bits bottom ->
  fits_in 128 (start * bottom) /\ fits_in 128 (step * top) /\ fits_in 128 (start * bottom + step * top).
Proof.
  intros of_start%component_size of_step%component_size of_top%area_size of_bottom%area_size.
  pose proof (product_size _ _ _ _ of_start of_bottom). pose proof (product_size _ _ _ _ of_step of_top).
  with_constants.
Qed.

(** The Wide tier's vectors and areas fit their words. *)
Theorem wide_tier_fits n :
  (component wide_limit_bits n -> fits_in wide_word_bits n) /\ (area wide_limit_bits n -> fits_in wide_area_bits n).
Proof. split; [intros ?%component_size | intros ?%area_size]; with_constants. Qed.

(** Its [compare_products] multiplies in 256 bits only if the lengths add up to fewer. *)
Theorem wide_short_products_fit a b length_a length_b : 0 <= length_a -> 0 <= length_b ->
  Z.abs a < 2 ^ length_a -> Z.abs b < 2 ^ length_b -> length_a + length_b < 256 -> fits_in wide_area_bits (a * b).
Proof.
  intros. apply Z.lt_le_trans with (2 ^ (length_a + length_b)); [|apply Z.pow_le_mono_r; with_constants].
  rewrite Z.abs_mul, Z.pow_add_r by assumption. nia.
Qed.

(** Its [to_f64] keeps all but the low 63 bits of a size in an unsigned word. *)
Theorem wide_high_half_fits n : component wide_limit_bits n -> 0 <= Z.abs n / 2 ^ 63 < 2 ^ 64.
Proof. intros ?%component_size. split; [apply Z.div_pos | apply Z.div_lt_upper_bound]; with_constants. Qed.
