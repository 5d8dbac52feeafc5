(** The boxes of src/cam/audit/solid/boxes.rs never rule out two points that are near each other. *)
From Flocq Require Import Core.
From Exactfit Require Import SolidDrift.
Open Scope R_scope.

Local Instance has_precision : Prec_gt_0 53 := eq_refl.

Definition next_down : R -> R := pred radix2 (FLT_exp (-1074) 53).
Definition next_up : R -> R := succ radix2 (FLT_exp (-1074) 53).
Definition huge : R := ten_to huge_digits.
Definition clamped (x : R) : R := Rmax (- huge) (Rmin x huge).

(** One axis of a [FloatBox] holds a coordinate. *)
Definition spans (low high x : R) : Prop := is_float low /\ is_float high /\ low <= clamped x <= high.

(** The neighbours of a rounded number lie on both sides of the number. *)
Lemma neighbours x : next_down (rounded x) <= x <= next_up (rounded x).
Proof. split; [apply pred_round_le_id | apply succ_round_ge_id]; auto with typeclass_instances. Qed.

(** [HUGE] is far from underflow. *)
Lemma huge_size : 1 <= huge.
Proof.
  pose proof (power_gap 1 0 huge_digits eq_refl). change (power 0) with 1 in *.
  generalize (literal_range huge_digits eq_refl). unfold huge. lra.
Qed.

(** [FloatBox::around] holds each of its points. Later points only move the ends outwards. *)
Theorem around_spans x : spans (next_down (clamped (rounded x))) (next_up (clamped (rounded x))) x.
Proof.
  replace (clamped (rounded x)) with (rounded (clamped x)).
  - split; [apply generic_format_pred | split; [apply generic_format_succ | apply neighbours]];
      auto with typeclass_instances; apply rounded_is_float.
  - assert (kept : rounded huge = huge) by apply float_is_kept, rounded_is_float.
    generalize huge_size (rounded_le x huge) (rounded_le huge x) (rounded_le x (- huge)) (rounded_le (- huge) x).
    unfold clamped, Rmax, Rmin. destruct (Rle_dec x _), (Rle_dec (rounded x) _); do 2 try destruct (Rle_dec _ _);
      rewrite ?rounded_opposite, ?kept; lra.
Qed.

(** Clamping brings no two numbers further apart. *)
Lemma clamped_closer d x y : at_most d (x - y) -> at_most d (clamped x - clamped y) /\ at_most (2 * huge) (clamped x - clamped y).
Proof.
  generalize huge_size. unfold clamped, Rmax, Rmin. destruct (Rle_dec x _), (Rle_dec y _); repeat destruct (Rle_dec _ _); by_sizes.
Qed.

(** [Boxes::near] searches far enough on each axis to meet every box with a point within the gap. *)
Theorem near_finds gap low high x low' high' y : spans low high x -> spans low' high' y -> at_most gap (x - y) ->
  let reach := Rmin (next_up (rounded gap)) (rounded (IZR huge_reach_factor * huge)) in
  next_down (rounded (low - reach)) <= high' /\ low' <= next_up (rounded (high + reach)).
Proof.
  intros (_ & _ & ?) (_ & _ & ?) [? ?]%clamped_closer reach.
  assert (at_most reach (clamped x - clamped y)).
  { unfold reach, huge_reach_factor. apply Rmin_case; [generalize (neighbours gap); by_sizes|].
    generalize huge_size normal_is_tiny (rounding_range (4 * huge)). by_sizes. }
  generalize (neighbours (low - reach)) (neighbours (high + reach)). by_sizes.
Qed.

(** [FloatBox::least_square_to], for the boxes from [a] to [b] and from [c] to [d]. *)
Definition gap_between (a b c d : R) : R := Rmax (Rmax (rounded (a - d)) (rounded (c - b))) 0.
Definition least_square_to (a b c d : vector) : R :=
  let square k := let gap := gap_between (a k) (b k) (c k) (d k) in rounded (gap * gap) in
  let sum := rounded (rounded (square Ox + square Oy) + square Oz) in
  rounded (rounded (sum * rounded (1 - ten_to (- square_share_digits))) - ten_to (- square_underflow_digits)).

(** The gap on an axis is hardly more than that of any two points in the boxes. *)
Lemma gap_is_small a b x c d y : spans a b x -> spans c d y ->
  0 <= gap_between a b c d * gap_between a b c d <= (1 + 3 * u) * ((x - y) * (x - y)).
Proof.
  intros (of_a & of_b & ?) (of_c & of_d & ?). destruct (clamped_closer _ _ _ (at_most_size (x - y))) as [? _].
  assert (step : forall p q, is_float p -> is_float q -> p - q <= Rabs (x - y) -> rounded (p - q) <= (1 + u) * Rabs (x - y)).
  { intros p q of_p of_q. generalize (difference_cost _ _ of_p of_q) (Rabs_pos (x - y)). generalize (Rabs (x - y)). intro.
    unfold Rabs. destruct (Rcase_abs _); by_sizes. }
  assert (small : at_most ((1 + u) * Rabs (x - y)) (gap_between a b c d)).
  { pose proof (Rabs_pos (x - y)). split; [generalize (Rmax_r _ _ : 0 <= gap_between a b c d); lra|].
    repeat apply Rmax_lub; try apply step; trivial; by_sizes. }
  generalize (product_at_most _ _ _ _ small small) (Rle_0_sqr (gap_between a b c d)) (Rle_0_sqr (x - y)) (Rsqr_abs (x - y)).
  unfold Rsqr. clear. by_sizes.
Qed.

(** So the search for the nearest pair never skips two points whose squared distance is at most [least]. *)
Theorem least_square_is_right a b p c d q least : (forall k, spans (a k) (b k) (p k)) -> (forall k, spans (c k) (d k) (q k)) ->
  exact_dot (fun k => p k - q k) (fun k => p k - q k) <= least -> least_square_to a b c d <= rounded least.
Proof.
  unfold exact_dot. intros of_p of_q near. apply rounded_le. pose proof normal_is_tiny as small.
  assert (underflow : 10 * normal <= ten_to (- square_underflow_digits)).
  { pose proof (power_gap 2 (-307) (- square_underflow_digits) eq_refl).
    generalize normal_size (literal_range (- square_underflow_digits) eq_refl). lra. }
  assert (share : 0 <= rounded (1 - ten_to (- square_share_digits)) <= 1 - 100 * u).
  { generalize (literal_range (- square_share_digits) eq_refl). change (power _) with (/ 1000000000000). intro. note_ranges. lra. }
  set (sum := rounded (rounded (_ + _) + _)).
  assert (0 <= least /\ 0 <= sum <= (1 + 7 * u) * least + normal) as (? & ? & ?).
  { pose proof (fun k => gap_is_small _ _ _ _ _ _ (of_p k) (of_q k)) as gap.
    pose proof (conj (gap Ox) (conj (gap Oy) (gap Oz))) as gaps.
    unfold sum. clear - near gaps small. note_ranges. lra. }
  clearbody sum. destruct share as [? lowered%(Rmult_le_compat_l sum)]; [|assumption].
  generalize dependent (rounded (1 - ten_to (- square_share_digits))). intros. note_ranges. lra.
Qed.
