(** The floats of src/cam/layout/filter.rs, as part.rs uses them, never rule out two placed edges that are within a distance. *)
From Exactfit Require Export LayoutEdges.
Open Scope R_scope.

Definition in_sizes (size : R) : Prop := ten_to (- size_digits) <= size < ten_to size_digits.
Definition unknown : R := (1 - u) * IZR (2 ^ unknown_bits).

(** One coordinate in [placed], from the exact vertex [(X, Y)] and the exact row [(C, D, T)] of the pose. *)
Definition place (C D T X Y : R) : R :=
  rounded (rounded (rounded (rounded C * rounded X) + rounded (rounded D * rounded Y)) + rounded T).
(** Its [size], if that vertex is the furthest. Any other gives no more. *)
Definition size_at (X Y TX TY : R) : R :=
  rounded (rounded (rounded (Rabs (rounded X) + Rabs (rounded Y)) + Rabs (rounded TX)) + Rabs (rounded TY)).

(** [reach_of] and [reach_of_square] *)
Definition reach_of (distance : R) : R := Rmin (rounded (rounded distance * rounded_up)) unknown.
Definition reach_of_square (square : R) : R :=
  rounded (rounded (rounded (sqrt (rounded square)) * rounded_up) + ten_to (- root_underflow_digits)).

(** What is known of a float coordinate in a part with this error: it is close, or the part is outside [SIZES]. *)
Definition stands_for (error float truth : R) : Prop :=
  is_float float /\ least_reach <= error /\ at_most (u * unknown) float /\ at_most (error / (30 * u)) float /\
  (at_most (error / 5) (float - truth) \/ error = unknown).
Definition is_placed (error : R) (p P : pair) : Prop := stands_for error (fst p) (fst P) /\ stands_for error (snd p) (snd P).

(** A reach is above a distance with room for some roundings, or else it reaches every part. *)
Definition covers (reach distance : R) : Prop := 0 <= reach /\ ((1 + 4 * u) * distance - normal <= reach \/ unknown <= reach).

(** [SIZES] lies far above the least reach, and far below [UNKNOWN]. *)
Lemma size_range size : in_sizes size -> least_reach <= u * size /\ size <= u * u * unknown.
Proof.
  assert (power 140 <= IZR (2 ^ unknown_bits)) by (apply IZR_le; now vm_compute).
  pose proof (power_gap 17 (-120) (- size_digits) eq_refl). pose proof (power_gap 33 size_digits 140 eq_refl).
  generalize (literal_range (- size_digits) eq_refl) (literal_range size_digits eq_refl). unfold in_sizes, least_reach, unknown.
  generalize dependent (IZR (2 ^ unknown_bits)). intros. lra.
Qed.

(** So underflow is far below the least reach, and that below [UNKNOWN]. *)
Lemma scales : 0 < normal <= u * u * least_reach /\ least_reach <= unknown.
Proof.
  pose proof (power_gap 32 (-307) (-120) eq_refl). pose proof (power_gap 1 (- size_digits) size_digits eq_refl).
  generalize normal_size (size_range (ten_to (- size_digits))) (literal_range (- size_digits) eq_refl)
    (literal_range size_digits eq_refl).
  unfold in_sizes, least_reach. lra.
Qed.

(** The float for a size is hardly below the truth. *)
Lemma size_is_close X Y TX TY : Rabs X + Rabs Y + Rabs TX + Rabs TY <= 1.001 * size_at X Y TX TY + normal.
Proof.
  assert (size : forall x, Rabs (rounded x) = rounded (Rabs x)) by (symmetry; now apply Round_NE.round_NE_abs, FLT.FLT_exp_valid).
  unfold size_at. rewrite !size. generalize normal_is_tiny (Rabs_pos X) (Rabs_pos Y) (Rabs_pos TX) (Rabs_pos TY). intros.
  note_ranges. lra.
Qed.

(** In a part within [SIZES], each coordinate of a placed vertex is within [6 u size] of its float. *)
Theorem placed_is_close C D T X Y TX TY size : at_most 1 C -> at_most 1 D -> T = TX \/ T = TY ->
  size_at X Y TX TY <= size -> in_sizes size ->
  stands_for (rounded (IZR vertex_error_steps * u * size)) (place C D T X Y) (C * X + D * Y + T).
Proof.
  intros of_c of_d shift furthest range%size_range. pose proof scales as small.
  assert (total : Rabs X + Rabs Y + Rabs T <= 1.01 * size).
  { generalize (size_is_close X Y TX TY) (Rabs_pos TX) (Rabs_pos TY). destruct shift; subst T; lra. }
  assert (floor : 0 < normal <= u * u * size /\ normal <= u * u) by (generalize normal_is_tiny; lra). clear furthest shift small.
  assert (input : forall x, close (Rabs x) (u * (Rabs x + normal)) (rounded x) x)
    by (split; [|apply rounding_cost]; apply at_most_size).
  assert (term : forall c x, at_most 1 c ->
    close (Rabs x) (3.1 * u * Rabs x + u * u * size) (rounded (rounded c * rounded x)) (c * x)).
  { intros c x unit. assert (close 1 (1.01 * u) (rounded c) c) by (generalize (rounding_cost _ _ unit); unfold close; by_sizes).
    pose proof (input x). pose proof (Rabs_pos x). propagate. lra. }
  assert (close (1.01 * size) (6 * u * size) (place C D T X Y) (C * X + D * Y + T)) as [? ?].
  { generalize (term _ X of_c) (term _ Y of_d) (input T) (Rabs_pos T). intros. unfold place. propagate. lra. }
  split; [apply rounded_is_float|]. unfold vertex_error_steps. generalize (rounding_range (32 * u * size) ltac:(lra)). by_sizes.
Qed.

(** The premises can be met: a vertex at (1, 0), under a turn whose entries no float holds. *)
Example a_turned_vertex_is_close :
  stands_for (rounded (IZR vertex_error_steps * u * 10)) (place 0.6 0.8 0 1 0) (0.6 * 1 + 0.8 * 0 + 0).
Proof.
  apply (placed_is_close _ _ _ _ _ 0 0); try by_sizes.
  - unfold size_at. rewrite rounded_zero, (float_is_kept 1), Rabs_R0, Rabs_R1 by now apply (power_is_float 0).
    pose proof normal_is_tiny. note_ranges. lra.
  - generalize (power_gap 0 (- size_digits) 0 eq_refl) (power_gap 2 0 size_digits eq_refl)
      (literal_range (- size_digits) eq_refl) (literal_range size_digits eq_refl). change (power 0) with 1. unfold in_sizes. lra.
Qed.

(** In any other part, 0 stands for every coordinate. *)
Theorem unknown_is_placed X : stands_for unknown 0 X.
Proof. split; [rewrite <- rounded_zero; apply rounded_is_float | generalize scales; by_sizes]. Qed.

(** [reach_of] covers its distance. *)
Theorem reach_covers distance : 0 <= distance -> covers (reach_of distance) distance.
Proof.
  intro positive. unfold reach_of, covers. apply Rmin_case; [|generalize scales; lra].
  pose proof normal_size. destruct (rounding_range _ positive) as [converted ?].
  pose proof rounded_up_size as factor.
  apply (Rmult_le_compat_l _ _ _ converted) in factor. generalize (rounding_range (rounded distance * rounded_up) ltac:(lra)).
  by_sizes.
Qed.

(** [reach_of_square] covers the root of its square, even if that square underflows. *)
Theorem root_covers distance : 0 <= distance -> covers (reach_of_square (distance * distance)) distance.
Proof.
  intro positive. pose proof normal_size. pose proof (Rmult_le_pos _ _ positive positive) as square.
  destruct (rounding_range _ square) as [converted ?].
  generalize (root_is_rounded_up _ _ positive converted ltac:(by_sizes)). unfold reach_of_square, covers.
  generalize (rounded (rounded (sqrt (rounded (distance * distance))) * rounded_up)). intros root ?.
  pose proof (power_gap 0 (-307) (-153) eq_refl). pose proof (power_gap 1 (-153) (- root_underflow_digits) eq_refl).
  pose proof (literal_range (- root_underflow_digits) eq_refl). note_ranges. lra.
Qed.

(** [Part::nearest] takes the lesser of two reaches, and each covers any distance below its own. *)
Theorem lesser_reach_covers r d r' d' distance : covers r d -> covers r' d' -> distance <= d -> distance <= d' ->
  covers (Rmin r r') distance.
Proof. unfold covers. intros. apply Rmin_case; lra. Qed.

(** Moving two points by [e] on each axis between them adds at most [2 e] to their distance. *)
Lemma within_moved d P Q e p q : within d P Q -> at_most e (fst p - fst q - (fst P - fst Q)) ->
  at_most e (snd p - snd q - (snd P - snd Q)) -> forall reach, d + 2 * e <= reach -> within reach p q.
Proof.
  intros near of_x of_y reach far. destruct (within_on_axes _ _ _ near) as [size_x size_y], near as [? ?].
  assert (total : at_most reach (d + 2 * e)) by by_sizes.
  generalize (product_at_most _ _ _ _ size_x of_x) (product_at_most _ _ _ _ size_y of_y) (product_at_most _ _ _ _ total total)
    (product_at_most _ _ _ _ of_x of_x) (product_at_most _ _ _ _ of_y of_y). unfold within. by_sizes.
Qed.

(** What holds of the ends of an edge holds along it. *)
Lemma stands_along error a A b B t : 0 <= t <= 1 -> stands_for error a A -> stands_for error b B ->
  at_most (u * unknown) (a + t * (b - a)) /\ (at_most (error / 5) (a + t * (b - a) - (A + t * (B - A))) \/ error = unknown).
Proof.
  intro. assert (along : forall n x y, at_most n x -> at_most n y -> at_most n (x + t * (y - x))) by (unfold at_most; intros; nra).
  intros (_ & _ & ? & _ & first) (_ & _ & ? & _ & second). split; [now apply along|].
  destruct first as [first|], second as [second|]; auto. left. generalize (along _ _ _ first second). clear. by_sizes.
Qed.

(** [Part::may_come_within] keeps two edges that have points within a distance which its reach covers. *)
Theorem near_edges_are_kept e a A b B f c C d D reach distance s t :
  is_placed e a A -> is_placed e b B -> is_placed f c C -> is_placed f d D -> covers reach distance ->
  0 <= s <= 1 -> 0 <= t <= 1 -> within distance (between s A B) (between t C D) ->
  may_come_within a b c d (rounded (rounded (reach + e) + f)).
Proof.
  intros [of_ax of_ay] [of_bx of_by] [of_cx of_cy] [of_dx of_dy] [positive covered] range_s range_t near.
  assert (least : least_reach <= e /\ least_reach <= f) by (split; [apply of_ax | apply of_cx]).
  pose proof scales as small.
  assert (total : (1 - 2 * u) * (reach + e + f) - normal <= rounded (rounded (reach + e) + f)).
  { clear - least small positive. note_ranges. lra. }
  revert total. generalize (rounded (rounded (reach + e) + f)). intros sum total.
  apply (near_float_edges_are_kept _ _ _ _ _ s t); trivial;
    try (split; eapply proj1; eassumption); [lra|].
  destruct (stands_along _ _ _ _ _ _ range_s of_ax of_bx) as [? px], (stands_along _ _ _ _ _ _ range_s of_ay of_by) as [? py],
    (stands_along _ _ _ _ _ _ range_t of_cx of_dx) as [? qx], (stands_along _ _ _ _ _ _ range_t of_cy of_dy) as [? qy].
  destruct (Rle_or_lt unknown (reach + e + f)).
  - clear px py qx qy covered.
    apply (within_moved 0 (0, 0) (0, 0) (2 * u * unknown)); unfold within; cbn [between fst snd]; by_sizes.
  - assert (known : forall error P, error <= reach + e + f -> P \/ error = unknown -> P)
      by (intros ? ? ? []; [assumption | exfalso; lra]).
    apply known in px, py, qx, qy; try lra. destruct covered; [|lra]. pose proof (proj1 near). clear known.
    apply (within_moved _ _ _ ((e + f) / 5) _ _ near); cbn [between fst snd]; by_sizes.
Qed.

(** A part's box, which is widened by its error, holds each true coordinate, or else is wide enough to meet every other. *)
Lemma box_holds error a A : stands_for error a A ->
  rounded (a - error) <= a <= rounded (a + error) /\
  (rounded (a - error) + error / 2 <= A <= rounded (a + error) - error / 2 \/
   rounded (a - error) <= - unknown / 2 /\ unknown / 2 <= rounded (a + error)).
Proof.
  intros (float & ? & ? & ? & known). pose proof scales. split; [split; [apply rounded_below | apply rounded_above]; trivial; lra|].
  generalize (rounding_cost (error / (29 * u)) (a - error) ltac:(by_sizes))
    (rounding_cost (error / (29 * u)) (a + error) ltac:(by_sizes)).
  destruct known; [left | right]; by_sizes.
Qed.

(** So a box that is widened again by a reach meets that of any part within the distance. On one axis, [A] is the least
    coordinate of one edge or part, and [B] the greatest of the other. *)
Theorem boxes_are_kept e a A f b B reach distance : stands_for e a A -> stands_for f b B -> covers reach distance ->
  0 <= distance -> A - B <= distance ->
  rounded (rounded (a - e) - reach) <= rounded (b + f) /\ rounded (a - e) <= rounded (rounded (b + f) + reach).
Proof.
  intros first second [? ?] ? ?. enough (rounded (a - e) - reach <= rounded (b + f)).
  { split; [apply rounded_below | apply rounded_above]; try apply rounded_is_float; lra. }
  generalize (box_holds _ _ _ first) (box_holds _ _ _ second) scales.
  destruct first as (_ & ? & ? & _), second as (_ & ? & ? & _). by_sizes.
Qed.

(** [Part::right_end] keeps every vertex that is no further left than the one that gave [Part::right_end_at_least]. *)
Theorem right_end_is_kept e a A f b B : stands_for e a A -> stands_for f b B -> A <= B ->
  rounded (rounded (a + e) - rounded (3 * e)) <= rounded (b + f).
Proof.
  intros (_ & ? & ? & ? & known) second ?. apply rounded_below; [apply rounded_is_float|].
  pose proof (box_holds _ _ _ second) as held. destruct second as (_ & ? & ? & _).
  pose proof scales. generalize (rounding_cost (e / (29 * u)) (a + e) ltac:(by_sizes)) (rounding_range (3 * e) ltac:(lra)).
  destruct known; by_sizes.
Qed.
