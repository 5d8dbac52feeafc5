(** The float tests of space never give a wrong sign. Each operation is rounded on its own, in the order of the Rust. *)
From Exactfit Require Export SolidDrift.
Open Scope R_scope.

(** What [Frame::sign] takes the sign of. *)
Definition in_frame (S difference : R) : estimate := Estimate difference (drift * S).

(** [across] *)
Definition across (k : axis) : axis * axis := match k with Ox => (Oy, Oz) | Oy => (Oz, Ox) | Oz => (Ox, Oy) end.

(** What [Frame::turn] takes the sign of, along the axis that [i] and [j] are across. *)
Definition turn (S : R) (a b c : vector) (i j : axis) : estimate :=
  let from_a p k := rounded (rounded (p k * / S) - rounded (a k * / S)) in
  cross (from_a b i) (from_a b j) (from_a c i) (from_a c j).
Definition exact_turn (A B C : vector) (i j : axis) : R := (B i - A i) * (C j - A j) - (B j - A j) * (C i - A i).

(** [Frame::sign] is right for a difference of two coordinates. *)
Theorem coordinate_sign_is_right S a A b B : is_frame S -> coordinate S a A -> coordinate S b B ->
  never_wrong (in_frame S (rounded (a - b))) (A - B).
Proof.
  unfold coordinate. intros ?%frame_size ? ?. apply enclosure_is_never_wrong. cbn [in_frame value error]. rewrite drift_value.
  eapply (@proj2 (at_most (3 * S) (A - B))). change (close (3 * S) (128 * u * S) (rounded (a - b)) (A - B)). propagate. lra.
Qed.

(** It is right for a height over the plane through [Base] with the normal [N]. *)
Theorem height_sign_is_right S n N base Base p P : is_frame S -> slopes n N -> point S base Base -> point S p P ->
  never_wrong (in_frame S (height_of n base p)) (exact_dot N P - exact_dot N Base).
Proof.
  intros frame of_n of_base of_p. apply enclosure_is_never_wrong. cbn [in_frame value error]. rewrite drift_value.
  generalize (frame_size _ frame) (height_drift _ _ _ _ _ _ _ frame of_n of_base of_p). by_sizes.
Qed.

(** Floats for a point of the frame, or for one less than a frame outside it. *)
Definition near_frame (S : R) (p P : vector) : Prop := forall k, is_float (p k) /\ close (2 * S) (5 * u * S) (p k) (P k).

(** Those of vertices and probes are such. *)
Lemma point_is_near_frame S p P : is_frame S -> point S p P -> (forall k, is_float (p k)) -> near_frame S p P.
Proof. intros ?%frame_size near floats k. split; [trivial|]. apply (close_loosely _ _ _ _ _ _ (near k)). lra. Qed.

(** [Frame::turn] is right. *)
Theorem turn_is_right S a A b B c C i j : is_frame S -> near_frame S a A -> near_frame S b B -> near_frame S c C ->
  never_wrong (turn S a b c i j) (exact_turn A B C i j).
Proof.
  intros frame of_a of_b of_c. destruct (frame_size _ frame) as [positive _].
  assert (seen : forall p P k, near_frame S p P -> tracks 2 59 (rounded (p k * / S)) (P k * / S)).
  { intros p P k near. destruct (near k) as [float drifts].
    generalize (projection_drift S 2 5 _ _ frame ltac:(lra) ltac:(lra) float drifts). unfold tracks. by_sizes. }
  generalize (orientation_filter_is_right _ _ _ _ _ _ _ _ _ _ _ _
    (seen _ _ i of_a) (seen _ _ j of_a) (seen _ _ i of_b) (seen _ _ j of_b) (seen _ _ i of_c) (seen _ _ j of_c)).
  change (cross _ _ _ _) with (turn S a b c i j).
  replace (_ * _ - _ * _) with (exact_turn A B C i j * (/ S * / S)) by (unfold exact_turn; ring).
  assert (0 < / S * / S) by auto using Rmult_lt_0_compat, Rinv_0_lt_compat.
  generalize dependent (/ S * / S). generalize (exact_turn A B C i j) (turn S a b c i j). clear.
  intros truth e scale ? right [? ?]%right. split; intro; nra.
Qed.

(** [Plane::cross_sign] and [Plane::axis_along] are right about the cross product of two planes' normals. *)
Theorem normal_cross_is_right p P q Q i j : slopes p P -> slopes q Q ->
  never_wrong (Estimate (rounded (rounded (p i * q j) - rounded (p j * q i))) drift) (P i * Q j - P j * Q i).
Proof.
  intros of_p of_q. apply enclosure_is_never_wrong. cbn [value error]. rewrite drift_value.
  generalize normal_is_tiny (of_p i) (of_p j) (of_q i) (of_q j). intros.
  eapply proj2, (close_loosely 2 (20 * u) 2); [propagate|]; lra.
Qed.

(** * [are_apart] in src/solid/overlay/slender.rs *)

(** [scaled] *)
Definition scaled (v : vector) (k : axis) : R := rounded (v k / Rmax (Rmax (Rabs (v Ox)) (Rabs (v Oy))) (Rabs (v Oz))).

(** Whatever the guess, it is a normal whose floats are its truth. *)
Lemma scaled_slopes v : slopes (scaled v) (scaled v).
Proof.
  intro k. split; [|by_sizes]. unfold scaled. set (longest := Rmax _ _).
  assert (at_most longest (v k)) as bounded.
  { apply Rabs_le_inv. unfold longest. destruct k; eauto using Rle_trans, Rmax_l, Rmax_r. }
  assert (at_most 1 (v k / longest)) as [].
  { destruct (Req_dec longest 0); [replace (v k) with 0 by by_sizes; by_sizes|].
    assert (v k / longest * longest = v k) by now field. unfold at_most in *. split; nra. }
  pose proof (power_is_float 0 ltac:(easy)) as one.
  split; [apply rounded_above; [now apply Generic_fmt.generic_format_opp|] | apply rounded_below]; assumption.
Qed.

(** A corner that [all_beyond] passes is truly higher than any whose float height is at most [top]. *)
Theorem beyond_is_right S guess top p P q Q : is_frame S -> point S p P -> point S q Q -> let n := scaled guess in
  dot n q <= top -> drift * S < rounded (dot n p - top) -> exact_dot n Q < exact_dot n P.
Proof.
  intros frame of_p of_q n ? ?. generalize (rounded_le (dot n p - top) (dot n p - dot n q)) (frame_size _ frame)
    (height_drift _ _ _ _ _ _ _ frame (scaled_slopes guess) of_q of_p).
  fold n. unfold height_of. rewrite drift_value in *. by_sizes.
Qed.

(** The two normals at a hub are exactly opposite, so one plane parts the bundles. *)
Theorem hub_normals_are_opposite (a b : vector) k :
  scaled (fun k => rounded (b k - a k)) k = - scaled (fun k => rounded (a k - b k)) k.
Proof.
  unfold scaled, Rdiv. rewrite <- !(Ropp_minus_distr (a _) (b _)), !rounded_opposite, !Rabs_Ropp.
  now rewrite Ropp_mult_distr_l_reverse, rounded_opposite.
Qed.

(** * [surely_lean_one_way] in src/solid/nfp/pruned/surround.rs *)

(** A normal that passes its test makes an acute angle with [way], however long that is. *)
Theorem leaning_is_right n N way : slopes n N ->
  rounded (drift * rounded (rounded (rounded (1 + Rabs (way Ox)) + Rabs (way Oy)) + Rabs (way Oz))) < dot n way ->
  0 < exact_dot N way.
Proof.
  intro of_n. pose proof normal_is_tiny. rewrite drift_value.
  assert (term : forall k, close (Rabs (way k)) (6 * u * Rabs (way k) + tiny) (rounded (n k * way k)) (N k * way k)).
  { intro k. specialize (of_n k). pose proof (Rabs_pos (way k)).
    assert (close (Rabs (way k)) 0 (way k) (way k)) by (split; [apply at_most_size | by_sizes]). propagate. lra. }
  pose proof (Rabs_pos (way Ox)). pose proof (Rabs_pos (way Oy)). pose proof (Rabs_pos (way Oz)).
  set (sizes := Rabs (way Ox) + Rabs (way Oy) + Rabs (way Oz)).
  assert (close sizes (9 * u * (1 + sizes)) (dot n way) (exact_dot N way)) as [_ near].
  { generalize (term Ox) (term Oy) (term Oz). intros. unfold dot, exact_dot, sizes. propagate. lra. }
  note_ranges. unfold sizes in *. by_sizes.
Qed.
