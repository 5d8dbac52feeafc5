(** The table of src/solid/kernel/frame.rs: how far the floats of space drift, in a frame of size [S].

    Every truth is taken after the frame's shift, which changes no sign. *)
From Coq Require Import Lia.
From Exactfit Require Export FloatQuotient.
Open Scope R_scope.

Inductive axis := Ox | Oy | Oz.
Definition vector : Type := axis -> R.

(** The sizes that [Frame::with_magnitude] gives. *)
Definition is_frame (S : R) : Prop := exists e, (- plain_magnitude <= e <= plain_magnitude)%Z /\ S = bpow radix2 e.

(** A float for a coordinate. It may be just outside the frame, as that of a probe is. *)
Definition coordinate (S : R) : R -> R -> Prop := close (1.001 * S) (5 * u * S).
Definition point (S : R) (floats truth : vector) : Prop := forall k, coordinate S (floats k) (truth k).
(** Floats for a normal with no component above 1. *)
Definition slopes (floats truth : vector) : Prop := forall k, close 1 (3.1 * u) (floats k) (truth k).

Definition exact_dot (a b : vector) : R := a Ox * b Ox + a Oy * b Oy + a Oz * b Oz.
(** [dot] *)
Definition dot (a b : vector) : R := rounded (rounded (rounded (a Ox * b Ox) + rounded (a Oy * b Oy)) + rounded (a Oz * b Oz)).
(** [Level::height_of], for the level through [base]. *)
Definition height_of (n base p : vector) : R := rounded (dot n p - dot n base).

(** Underflow is nothing against a frame's size. *)
Lemma frame_size S : is_frame S -> 0 < S /\ 0 < normal <= u * u * S /\ normal <= u * u.
Proof.
  intros (e & [least%(bpow_le radix2) _] & ->). revert least.
  change (bpow _ (- plain_magnitude)) with (/ IZR (2 ^ plain_magnitude)).
  change (2 ^ plain_magnitude)%Z with 1267650600228229401496703205376%Z.
  pose proof (power_gap 64 (-307) 0 eq_refl). change (power 0) with 1 in *. generalize normal_size. lra.
Qed.

(** A frame's unit and drift are floats, and so are the drift's half and eighth. So the theorems write them unrounded. *)
Theorem frame_is_exact S : is_frame S -> is_float (/ S) /\ is_float (drift * S) /\
  is_float (drift * S / IZR vertex_error_divisor) /\ is_float (drift * S / IZR segment_slack_divisor).
Proof.
  unfold is_frame, plain_magnitude, Rdiv. intros (e & ? & ->). change drift with (bpow radix2 (- drift_bits)).
  change (/ IZR vertex_error_divisor) with (bpow radix2 (- Z.log2 vertex_error_divisor)).
  change (/ IZR segment_slack_divisor) with (bpow radix2 (- Z.log2 segment_slack_divisor)).
  rewrite <- bpow_opp, <- !bpow_plus. repeat split; apply power_is_float; cbn -[Z.add]; lia.
Qed.

(** [Vertex::magnitude]: the lengths in bits of two integers bound their quotient. So a frame holds its vertices. *)
Theorem magnitude_bounds x w top bottom : Rabs x < bpow radix2 top -> bpow radix2 (bottom - 1) <= w ->
  Rabs (x / w) < bpow radix2 (top - bottom + 1).
Proof.
  intros above below. pose proof (bpow_gt_0 radix2 (bottom - 1)). pose proof (bpow_gt_0 radix2 (top - bottom + 1)).
  replace top with (top - bottom + 1 + (bottom - 1))%Z in above by lia. rewrite bpow_plus in above.
  assert (Rabs (x / w) * w = Rabs x) by (rewrite <- (Rabs_pos_eq w) at 2 by lra; rewrite <- Rabs_mult; f_equal; field; lra).
  apply (Rmult_lt_reg_r w); nra.
Qed.

(** A coordinate of a vertex in the frame. *)
Theorem vertex_drift S a A : is_frame S -> converts a A -> at_most S A -> coordinate S a A.
Proof. intros ?%frame_size ? size. pose proof (Rabs_le _ _ size). unfold converts, coordinate, close in *. by_sizes. Qed.

(** That of a probe whose float, widened by the drift, meets a box in the frame. *)
Theorem probe_drift S a A : is_frame S -> converts a A ->
  rounded (a - drift * S) <= (1 + 5 * u) * S -> - (1 + 5 * u) * S <= rounded (a + drift * S) -> coordinate S a A.
Proof.
  rewrite drift_value. intros ?%frame_size converted below above.
  assert (at_most (1.0005 * S) a).
  { generalize (rounding_cost (Rabs a + 128 * u * S) (a - 128 * u * S)) (rounding_cost (Rabs a + 128 * u * S) (a + 128 * u * S)).
    unfold Rabs. destruct (Rcase_abs a); by_sizes. }
  unfold converts, coordinate, close, Rabs in *. destruct (Rcase_abs A); by_sizes.
Qed.

(** The mean of two vertices, as in [Probe::left_of]. *)
Theorem mean_drift S a A b B : is_frame S -> converts a A -> at_most S A -> converts b B -> at_most S B ->
  coordinate S (rounded (rounded (a + b) / 2)) ((A + B) / 2).
Proof.
  intros ?%frame_size ? size_a ? size_b. pose proof (Rabs_le _ _ size_a). pose proof (Rabs_le _ _ size_b).
  assert (total : at_most (2.001 * S) (a + b)) by (unfold converts in *; by_sizes).
  generalize (rounding_cost _ _ total) (scaling_cost _ (-1) (rounded_is_float (a + b))).
  change (_ * bpow _ (-1)) with (rounded (a + b) / 2). unfold converts, coordinate, close in *. by_sizes.
Qed.

(** A slope of a plane. *)
Theorem slope_drift a A : converts a A -> at_most 1 A -> close 1 (3.1 * u) a A.
Proof. intros ? size. generalize normal_is_tiny (Rabs_le _ _ size). unfold converts, close in *. by_sizes. Qed.

(** A slope times a coordinate. *)
Lemma term_drift S n N a A : is_frame S -> close 1 (3.1 * u) n N -> coordinate S a A ->
  close (1.001 * S) (9.2 * u * S) (rounded (n * a)) (N * A).
Proof. unfold coordinate. intros ?%frame_size ? ?. propagate. lra. Qed.

(** The difference of two heights. *)
Theorem height_drift S n N base Base p P : is_frame S -> slopes n N -> point S base Base -> point S p P ->
  at_most (76 * u * S) (height_of n base p - (exact_dot N P - exact_dot N Base)).
Proof.
  intros frame of_n of_base of_p. pose proof (frame_size _ frame).
  assert (height : forall q Q, point S q Q -> close (3.003 * S) (33 * u * S) (dot n q) (exact_dot N Q)).
  { intros q Q of_q. pose proof (fun k => term_drift _ _ _ _ _ frame (of_n k) (of_q k)) as term.
    generalize (term Ox) (term Oy) (term Oz). intros. unfold dot, exact_dot. propagate. lra. }
  apply height in of_base, of_p. enough (close (7 * S) (76 * u * S) (height_of n base p) (exact_dot N P - exact_dot N Base)) as []
    by assumption.
  unfold height_of. propagate. lra.
Qed.

(** The premises can be met: a third, in the frame of size 1. *)
Example a_third_is_a_coordinate : is_frame 1 /\ coordinate 1 (quotient_f64 1 3 0) (1 / 3 * 1).
Proof.
  assert (is_frame 1) by now exists 0%Z. split; [|apply vertex_drift]; trivial; [|by_sizes].
  apply (quotient_converts 1 3 0); rewrite Rabs_pos_eq by lra; [lra | split; now apply IZR_le].
Qed.

(** [Frame::project] keeps a float's error, in units of the frame. *)
Lemma projection_drift S size steps a A : is_frame S -> 0 <= size <= 2 -> 0 <= steps <= 5 -> is_float a ->
  close (size * S) (steps * u * S) a A -> tracks size (steps + 0.01) (rounded (a * / S)) (A * / S).
Proof.
  intros frame ? ? float [bounded near]. destruct (frame_size _ frame) as (positive & ? & ?).
  assert (unit : at_most (/ S) (/ S)) by (generalize (Rinv_0_lt_compat _ positive); by_sizes).
  generalize (product_at_most _ _ _ _ bounded unit) (product_at_most _ _ _ _ near unit).
  rewrite !(Rmult_assoc _ S), Rinv_r by lra.
  destruct frame as (e & _ & ->). rewrite <- bpow_opp. generalize (scaling_cost a (- e) float). unfold tracks. by_sizes.
Qed.

(** So [Vertices::site] gives the plane's filter the inputs that Rounding.v assumes. *)
Theorem site_is_an_input S a A : is_frame S -> is_float a -> converts a A -> at_most S A ->
  tracks 1 4 (rounded (a * / S)) (A * / S).
Proof.
  intros frame float ? size. replace 4 with (3.99 + 0.01) by lra. apply projection_drift; trivial; try lra.
  generalize (frame_size _ frame) (Rabs_le _ _ size). unfold converts, close in *. by_sizes.
Qed.
