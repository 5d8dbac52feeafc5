(** The floats of src/solid/overlay/section.rs never put two events on a line in the wrong order. *)
From Exactfit Require Export SolidDrift.
Open Scope R_scope.

(** [Event::estimate] for an event at a vertex, *)
Definition at_vertex (S x : R) : estimate := Estimate x (drift * S / IZR vertex_error_divisor).

(** and for one where an edge crosses a plane. It takes one coordinate and the height of each end. *)
Definition at_crossing (S from to from_height to_height : R) : estimate :=
  let step := rounded (to - from) in
  let sum := rounded (Rabs from_height + Rabs to_height) in
  if Rlt_dec (drift * S) sum
  then Estimate (rounded (from + rounded (rounded (Rabs from_height / sum) * step)))
    (rounded (drift * S * rounded (1 + rounded (Rabs step / sum))))
  else Estimate from (rounded (drift * S + Rabs step)).

Definition encloses (e : estimate) (truth : R) : Prop := at_most (error e) (value e - truth).

(** A vertex is within its error. *)
Theorem vertex_is_enclosed S x X : is_frame S -> coordinate S x X -> encloses (at_vertex S x) X.
Proof.
  intros ?%frame_size [_ ?]. unfold encloses, at_vertex, vertex_error_divisor. cbn [value error]. rewrite drift_value. by_sizes.
Qed.

(** If the true height is zero at the share [t] of an edge, the floats' sizes nearly give that share. *)
Lemma share_error e t g G h H : 0 <= t <= 1 -> G + t * (H - G) = 0 -> at_most e (g - G) -> at_most e (h - H) ->
  at_most e (Rabs g - t * (Rabs g + Rabs h)).
Proof.
  intros range zero. assert (sizes : forall a b, at_most e (a - b) -> at_most e (Rabs a - Rabs b)).
  { intros a b ?%Rabs_le. apply Rabs_le_inv. eauto using Rle_trans, Rabs_triang_inv2. }
  intros first%sizes second%sizes. assert (Rabs ((1 - t) * G) = Rabs (t * H)) as balance.
  { rewrite <- Rabs_Ropp. f_equal. lra. }
  rewrite !Rabs_mult, (Rabs_pos_eq t), (Rabs_pos_eq (1 - t)) in balance by lra.
  generalize (product_at_most (1 - t) _ (1 - t) _ ltac:(by_sizes) first) (product_at_most t _ t _ ltac:(by_sizes) second). by_sizes.
Qed.

(** A crossing is within its error, given heights as close as [height_drift] shows them to be. *)
Theorem crossing_is_enclosed S from From to To g G h H t : is_frame S -> coordinate S from From -> coordinate S to To ->
  at_most (76 * u * S) (g - G) -> at_most (76 * u * S) (h - H) -> 0 <= t <= 1 -> G + t * (H - G) = 0 ->
  encloses (at_crossing S from to g h) (From + t * (To - From)).
Proof.
  intros frame%frame_size of_from of_to of_g of_h range zero. pose proof (share_error _ _ _ _ _ _ range zero of_g of_h) as share.
  clear of_g of_h zero. unfold encloses, at_crossing. rewrite drift_value. cbv zeta.
  assert (of_t : at_most 1 t) by by_sizes.
  assert (sizes : at_most (1.002 * S) from /\ at_most (2.004 * S) (to - from)) by (unfold coordinate, close in *; by_sizes).
  destruct sizes as [start length]. apply rounding_cost in length as cost. set (step := rounded (to - from)) in *.
  assert (ends : at_most (8 * u * S) (from + t * step - (From + t * (To - From)))).
  { generalize (proj2 (close_along _ _ _ _ _ _ _ range of_from of_to)) (product_at_most _ _ _ _ of_t cost). by_sizes. }
  assert (short : at_most (2.1 * S) step) by by_sizes. clear of_from of_to cost length. clearbody step.
  pose proof (Rabs_pos step). pose proof (Rabs_le _ _ short).
  destruct (rounding_range (Rabs g + Rabs h)) as [_ summed]; [generalize (Rabs_pos g) (Rabs_pos h); lra|].
  set (sum := rounded (Rabs g + Rabs h)) in *. destruct (Rlt_dec _ _) as [large|_]; cbn [value error].
  - assert (exists w, S = w * sum) as [w scaled] by (exists (S / sum); field; lra).
    assert (0 <= w /\ 128 * u * w <= 1) as [] by (clear - scaled large frame; split; nra).
    assert (ratio : at_most (76 * u * w + 2 * u) (Rabs g / sum - t)).
    { assert (Rabs g / sum * sum = Rabs g) by (field; lra). pose proof (product_at_most _ _ _ _ of_t summed).
      split; apply (Rmult_le_reg_r sum); by_sizes. }
    pose proof (rounding_cost 2 (Rabs g / sum) ltac:(by_sizes)). set (r := rounded (Rabs g / sum)) in *.
    assert (off : at_most (76 * u * w + 5 * u) (r - t)) by by_sizes. assert (of_r : at_most 2 r) by by_sizes.
    apply (fun off => product_at_most _ _ _ _ off (at_most_size step)) in off.
    apply (fun r => product_at_most _ _ _ _ r short) in of_r.
    pose proof (rounding_cost _ _ of_r). pose proof (rounding_cost (6 * S) (from + rounded (r * step)) ltac:(by_sizes)).
    enough (100 * u * (S + w * Rabs step) <= rounded (128 * u * S * rounded (1 + rounded (Rabs step / sum)))) by
      (assert (0 <= w * Rabs step) by (now apply Rmult_le_pos); by_sizes).
    replace (w * Rabs step) with (S * (Rabs step / sum)) by (rewrite scaled; field; lra).
    assert (steep : 0 <= Rabs step / sum) by (apply Rle_mult_inv_pos; lra). revert steep. generalize (Rabs step / sum).
    clear - frame.
    intros q ?. assert (0.9 * (1 + q) <= rounded (1 + rounded q)) as lower by (note_ranges; lra).
    apply (Rmult_le_compat_l S) in lower; [|lra]. assert (0 <= S * q) by (apply Rmult_le_pos; lra).
    generalize (rounding_range (128 * u * S * rounded (1 + rounded q)) ltac:(lra)). by_sizes.
  - generalize (product_at_most _ _ _ _ of_t (at_most_size step)) (rounding_range (128 * u * S + Rabs step) ltac:(lra)). by_sizes.
Qed.

(** The comparison in [Sections::shared] is right for any two such estimates. *)
Theorem event_order_is_right a A b B : encloses a A -> encloses b B -> never_wrong (difference a b) (A - B).
Proof.
  unfold encloses, never_wrong, difference. cbn [value error]. intros ? ?.
  generalize (rounded_lt_inv (error a + error b) (value a - value b)) (rounded_lt_inv (error a + error b) (- (value a - value b)))
    (proj1 (rounding_range (error a + error b) ltac:(by_sizes))).
  rewrite rounded_opposite. unfold Rabs. destruct (Rcase_abs _); by_sizes.
Qed.
