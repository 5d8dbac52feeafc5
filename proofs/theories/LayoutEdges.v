(** [may_come_within] of src/cam/layout/filter.rs keeps any two edges of floats that come within its reach.

    The model has no overflow. In the Rust only a bound can overflow, and [is_beside] then abstains. *)
From Exactfit Require Export FloatErrors.
Open Scope R_scope.

Definition pair : Type := R * R.
Definition are_floats (p : pair) : Prop := is_float (fst p) /\ is_float (snd p).
Definition between (t : R) (p q : pair) : pair := (fst p + t * (fst q - fst p), snd p + t * (snd q - snd p)).
(** Two points are at most a distance apart. *)
Definition within (d : R) (p q : pair) : Prop :=
  0 <= d /\ (fst p - fst q) * (fst p - fst q) + (snd p - snd q) * (snd p - snd q) <= d * d.

Definition rounded_up : R := rounded (1 + ten_to (- rounded_up_digits)).
Definition shortest_edge : R := ten_to (- shortest_edge_digits).
(** Less than any reach, since that includes two parts' errors. *)
Definition least_reach : R := power (-120).

(** The [length], [cross] and [bound] of [is_beside]. *)
Definition length_of (x y : R) : R := rounded (rounded (sqrt (rounded (rounded (x * x) + rounded (y * y)))) * rounded_up).
Definition side_of (x y dx dy reach : R) : estimate :=
  Estimate (rounded (rounded (x * dy) - rounded (y * dx)))
    (rounded (length_of x y * rounded (reach + rounded (IZR cross_error_steps * u * rounded (Rabs dx + Rabs dy))))).

Definition is_beside (from to first second : pair) (reach : R) : Prop :=
  let x := rounded (fst to - fst from) in
  let y := rounded (snd to - snd from) in
  let side p := side_of x y (rounded (fst p - fst from)) (rounded (snd p - snd from)) reach in
  shortest_edge < length_of x y /\
  error (side first) < Rabs (value (side first)) /\ error (side second) < Rabs (value (side second)) /\
  (0 < value (side first) <-> 0 < value (side second)).

(** On one axis, the box of [a] and [b], once widened, meets that of [c] and [d]. *)
Definition ranges_meet (a b c d reach : R) : Prop :=
  rounded (Rmin a b - reach) <= Rmax c d /\ Rmin c d <= rounded (Rmax a b + reach).

Definition may_come_within (a b c d : pair) (reach : R) : Prop :=
  ranges_meet (fst a) (fst b) (fst c) (fst d) reach /\ ranges_meet (snd a) (snd b) (snd c) (snd d) reach /\
  ~ is_beside a b c d reach /\ ~ is_beside c d a b reach.

(** A number is no larger than one with a larger square. *)
Lemma at_most_by_squares d x : 0 <= d -> x * x <= d * d -> at_most d x.
Proof. unfold at_most. split; nra. Qed.

(** Points within a distance are so on each axis. *)
Lemma within_on_axes d p q : within d p q -> at_most d (fst p - fst q) /\ at_most d (snd p - snd q).
Proof.
  intros [? ?]. generalize (Rle_0_sqr (fst p - fst q)) (Rle_0_sqr (snd p - snd q)). unfold Rsqr.
  split; apply at_most_by_squares; lra.
Qed.

(** [ROUNDED_UP] is above 1 by far more than some roundings. *)
Lemma rounded_up_size : 1 + 9e-10 <= rounded_up.
Proof.
  generalize normal_is_tiny (literal_range (- rounded_up_digits) eq_refl). change (power _) with (/ 1000000000).
  intros. unfold rounded_up. note_ranges. lra.
Qed.

(** The root of a float for the square of [d], rounded up, is above [d] but for underflow. *)
Lemma root_is_rounded_up d square : 0 <= d -> 0 <= square -> (1 - 8 * u) * (d * d) - normal <= square ->
  (1 + 1e-10) * d - 2 * power (-153) <= rounded (rounded (sqrt square) * rounded_up).
Proof.
  intros ? ? below. pose proof normal_size. pose proof (sqrt_pos square). pose proof rounded_up_size as factor.
  pose proof (power_gap 0 (-307) (-153) eq_refl).
  assert (at_most (sqrt square + power (-153)) ((1 - 8 * u) * d)) as [_ root].
  { apply at_most_by_squares; [lra|]. pose proof (power_gap 0 (-307) (-306) eq_refl).
    generalize (bpow_plus _ (-153) (-153) : power (-306) = power (-153) * power (-153)) (sqrt_sqrt square) (Rle_0_sqr d)
      (Rmult_le_pos (sqrt square) (power (-153))). unfold Rsqr. lra. }
  clear below. destruct (rounding_range (sqrt square)) as [positive ?]; [assumption|].
  apply (Rmult_le_compat_l _ _ _ positive) in factor.
  generalize (rounding_range (rounded (sqrt square) * rounded_up) ltac:(lra)). by_sizes.
Qed.

(** The float for the length [L] of an edge is above it, unless the edge is too short. *)
Lemma length_is_rounded_up x X y Y L : at_most (u * Rabs X) (x - X) -> at_most (u * Rabs Y) (y - Y) -> 0 <= L ->
  L * L = X * X + Y * Y -> shortest_edge < length_of x y -> power (-141) <= length_of x y /\ (1 + 1e-11) * L <= length_of x y.
Proof.
  assert (square : forall a A, at_most (u * Rabs A) (a - A) -> 0 <= A * A /\ (1 - 2 * u) * (A * A) <= a * a).
  { intros a A near. generalize (product_at_most _ _ _ _ (at_most_size A) near) (Rle_0_sqr (a - A)) (Rle_0_sqr A) (Rsqr_abs A).
    unfold Rsqr. by_sizes. }
  intros ?%square ?%square positive ? long. clear square.
  assert ((1 + 1e-10) * L - 2 * power (-153) <= length_of x y).
  { pose proof normal_is_tiny. clear long. apply (root_is_rounded_up _ _ positive); note_ranges; lra. }
  pose proof (power_gap 12 (-153) (-141) eq_refl). pose proof (power_gap 1 (-141) (- shortest_edge_digits) eq_refl).
  generalize (literal_range (- shortest_edge_digits) eq_refl). unfold shortest_edge in long. lra.
Qed.

(** The bound exceeds the cross product's error by [L reach], for true differences [X], [Y], [DX] and [DY]. *)
Lemma side_error x X y Y dx DX dy DY L reach :
  at_most (u * Rabs X) (x - X) -> at_most (u * Rabs Y) (y - Y) ->
  at_most (u * Rabs DX) (dx - DX) -> at_most (u * Rabs DY) (dy - DY) ->
  0 <= L -> L * L = X * X + Y * Y -> shortest_edge < length_of x y -> least_reach <= reach ->
  let e := side_of x y dx dy reach in at_most (error e - L * reach) (value e - (X * DY - Y * DX)).
Proof.
  intros of_x of_y of_dx of_dy positive square long far.
  destruct (length_is_rounded_up _ _ _ _ _ of_x of_y positive square long) as [least above].
  unfold side_of, cross_error_steps. cbn [value error]. generalize dependent (length_of x y). intros length _ least above.
  assert (small : 0 < normal <= u * reach /\ normal <= u * (length * reach) /\ 0 < length).
  { pose proof (power_gap 16 (-307) (-120) eq_refl). pose proof (power_gap 16 (-307) (-141 + -120) eq_refl).
    pose proof (power_gap 0 (-141) 0 eq_refl).
    generalize normal_size (bpow_plus _ _ _ : power (-141 + -120) = power (-141) * power (-120))
      (Rmult_le_compat (power (-141)) _ (power (-120)) _ ltac:(lra) ltac:(lra) least far). unfold least_reach in far. lra. }
  clear least far. pose proof (Rabs_pos DX) as size_dx. pose proof (Rabs_pos DY) as size_dy.
  set (M := Rabs DX + Rabs DY).
  assert (close (L * M) (5 * u * (L * M) + normal) (rounded (rounded (x * dy) - rounded (y * dx))) (X * DY - Y * DX)) as [_ near].
  { assert (edge : forall a A, at_most (u * Rabs A) (a - A) -> A * A <= L * L -> close L (u * L) a A).
    { intros a A ? size%(at_most_by_squares _ _ positive). generalize (Rabs_le _ _ size). unfold close. by_sizes. }
    apply edge in of_x, of_y; try (generalize (Rle_0_sqr X) (Rle_0_sqr Y); unfold Rsqr; lra).
    pose proof (conj (at_most_size DX) of_dx : close _ _ dx DX). pose proof (conj (at_most_size DY) of_dy : close _ _ dy DY).
    propagate. generalize (Rmult_le_pos _ _ positive size_dx) (Rmult_le_pos _ _ positive size_dy). unfold M. lra. }
  assert (inner : (1 - 2 * u) * reach + 7 * u * M <= rounded (reach + rounded (8 * u * rounded (Rabs dx + Rabs dy)))).
  { assert (lower : forall a A, at_most (u * Rabs A) (a - A) -> (1 - u) * Rabs A <= Rabs a).
    { intros a A. clear. unfold Rabs. do 2 destruct (Rcase_abs _); by_sizes. }
    apply lower in of_dx, of_dy. unfold M. clear - of_dx of_dy size_dx size_dy small. note_ranges. lra. }
  assert (sizes : 0 <= M) by (unfold M; lra). clearbody M. clear - positive above small near inner sizes.
  generalize dependent (rounded (reach + rounded (8 * u * rounded (Rabs dx + Rabs dy)))). intros factor inner.
  pose proof (Rmult_le_pos _ _ positive sizes). pose proof (Rmult_le_compat_r M _ _ sizes above).
  pose proof (Rmult_le_compat_r reach _ _ ltac:(lra) above). apply (Rmult_le_compat_l length) in inner; [|lra].
  generalize (rounding_range (length * factor) ltac:(lra)). by_sizes.
Qed.

(** If an edge is beside the line of another, no point of it is within reach of that line. *)
Theorem beside_is_right a b c d reach s t : are_floats a -> are_floats b -> are_floats c -> are_floats d ->
  least_reach <= reach -> 0 <= t <= 1 -> within reach (between s a b) (between t c d) -> ~ is_beside a b c d reach.
Proof.
  destruct a as [ax ay], b as [bx by_], c as [cx cy], d as [dx dy]. unfold are_floats, within, between, is_beside. cbn [fst snd].
  intros [? ?] [? ?] [? ?] [? ?] far range [positive near] (long & first & second & same).
  set (X := bx - ax) in *. set (Y := by_ - ay) in *.
  assert (exists L, 0 <= L /\ L * L = X * X + Y * Y) as (L & length & square).
  { exists (sqrt (X * X + Y * Y)). split; [apply sqrt_pos | apply sqrt_sqrt, Rplus_le_le_0_compat; apply Rle_0_sqr]. }
  pose (exact px py := X * (py - ay) - Y * (px - ax)).
  assert (side : forall px py, is_float px -> is_float py ->
    let e := side_of (rounded X) (rounded Y) (rounded (px - ax)) (rounded (py - ay)) reach in
    at_most (error e - L * reach) (value e - exact px py)) by (intros; apply side_error; trivial; now apply difference_cost).
  assert (middle : at_most (L * reach) ((1 - t) * exact cx cy + t * exact dx dy)).
  { apply at_most_by_squares; [now apply Rmult_le_pos|]. apply (Rmult_le_compat_l _ _ _ (Rle_0_sqr L)) in near.
    replace (L * reach * (L * reach)) with (Rsqr L * (reach * reach)) by (unfold Rsqr; ring).
    refine (Rle_trans _ _ _ _ near). unfold Rsqr. rewrite square. apply Rge_le, Rminus_ge, Rle_ge.
    eapply Rle_trans; [apply (Rle_0_sqr (X * (ax + s * X - (cx + t * (dx - cx))) + Y * (ay + s * Y - (cy + t * (dy - cy)))))|].
    right. unfold Rsqr, exact. ring. }
  revert first second same middle.
  generalize (side cx cy ltac:(assumption) ltac:(assumption)) (side dx dy ltac:(assumption) ltac:(assumption)).
  cbv zeta. generalize (side_of (rounded X) (rounded Y) (rounded (cx - ax)) (rounded (cy - ay)) reach)
    (side_of (rounded X) (rounded Y) (rounded (dx - ax)) (rounded (dy - ay)) reach) (exact cx cy) (exact dx dy)
    (Rmult_le_pos _ _ length positive).
  generalize (L * reach). clear - range. intros bound e f E F ? ? ? first second [? ?] middle.
  assert (bound < E /\ bound < F \/ E < - bound /\ F < - bound) as sides.
  { unfold Rabs in *. do 2 destruct (Rcase_abs _); by_sizes. }
  clear - range sides middle. unfold at_most in *. destruct sides, (Rle_or_lt E F); nra.
Qed.

(** Two ranges of floats with points within reach of each other meet. *)
Lemma near_ranges_meet a b c d reach s t : is_float c -> is_float d -> 0 <= s <= 1 -> 0 <= t <= 1 ->
  at_most reach (a + s * (b - a) - (c + t * (d - c))) -> ranges_meet a b c d reach.
Proof.
  assert (inside : forall p q r, 0 <= r <= 1 -> Rmin p q <= p + r * (q - p) <= Rmax p q).
  { intros. unfold Rmin, Rmax. destruct (Rle_dec _ _); split; nra. }
  intros ? ? ?%(inside a b) ?%(inside c d) ?.
  split; [apply rounded_below; [now apply Rmax_case|] | apply rounded_above; [now apply Rmin_case|]]; by_sizes.
Qed.

(** Two edges of floats with points within reach of each other are kept. *)
Theorem near_float_edges_are_kept a b c d reach s t : are_floats a -> are_floats b -> are_floats c -> are_floats d ->
  least_reach <= reach -> 0 <= s <= 1 -> 0 <= t <= 1 -> within reach (between s a b) (between t c d) ->
  may_come_within a b c d reach.
Proof.
  intros ? ? of_c of_d ? ? ? near. destruct (within_on_axes _ _ _ near).
  split; [|split; [|split]].
  - apply (near_ranges_meet _ _ _ _ _ s t); trivial; [apply of_c | apply of_d].
  - apply (near_ranges_meet _ _ _ _ _ s t); trivial; [apply of_c | apply of_d].
  - now apply (beside_is_right _ _ _ _ _ s t).
  - apply (beside_is_right _ _ _ _ _ t s); trivial. revert near. unfold within. clear. lra.
Qed.
