(** The boxes of src/solid/kernel/boxes.rs never rule out a true meeting. *)
From Exactfit Require Export SolidFilter.
Open Scope R_scope.

Record box := Box { low : vector; high : vector }.

(** [Bounds::widened], [Bounds::meets], and [Bounds::of] two points. *)
Definition widened (b : box) (slack : R) : box := Box (fun k => rounded (low b k - slack)) (fun k => rounded (high b k + slack)).
Definition meets (a b : box) : Prop := forall k, low a k <= high b k /\ low b k <= high a k.
Definition spanning (p q : vector) : box := Box (fun k => Rmin (p k) (q k)) (fun k => Rmax (p k) (q k)).

(** The point is inside the box by a margin. *)
Definition holds (margin : R) (b : box) (p : vector) : Prop := forall k, low b k + margin <= p k <= high b k - margin.
(** A true point of the frame is outside the box by no more than a coordinate's error. *)
Definition nearly_holds (S : R) (b : box) (P : vector) : Prop := holds (- (5 * u * S)) b P /\ forall k, at_most (1.001 * S) (P k).

Definition along (t : R) (p q : vector) : vector := fun k => p k + t * (q k - p k).

(** A box that holds a point's floats nearly holds the point, *)
Theorem box_of_floats S b p P : point S p P -> holds 0 b p -> nearly_holds S b P.
Proof. intros near held. split; intro k; generalize (near k) (held k); unfold coordinate, close; by_sizes. Qed.

(** and so every point between such points, as those of a facet are. *)
Theorem box_is_convex S b P Q t : 0 <= t <= 1 -> nearly_holds S b P -> nearly_holds S b Q -> nearly_holds S b (along t P Q).
Proof.
  intros ? [of_p size_p] [of_q size_q]. unfold along.
  split; intro k; [generalize (of_p k) (of_q k) | generalize (size_p k) (size_q k)]; unfold at_most; split; nra.
Qed.

(** A window's box nearly holds the points of the frame in the window, even if its corners are far outside the frame. *)
Theorem box_of_window S p P q Q W : is_frame S -> (forall k, converts (p k) (P k) /\ converts (q k) (Q k)) ->
  (forall k, P k <= W k <= Q k /\ at_most S (W k)) -> nearly_holds S (spanning p q) W.
Proof.
  intros ?%frame_size corners within. split; intro k; specialize (within k); [|by_sizes].
  generalize (corners k) (Rmin_l (p k) (q k)) (Rmax_r (p k) (q k)). cbn [spanning low high]. unfold converts, Rabs.
  do 2 destruct (Rcase_abs _); by_sizes.
Qed.

(** A slack that covers a reach, and half the drift besides. *)
Definition is_enough (S slack reach : R) : Prop := 0 <= reach /\ reach + 64 * u * S <= (1 - u) * slack.

(** The drift is enough for a reach of zero. *)
Theorem drift_is_enough S : is_frame S -> is_enough S (drift * S) 0.
Proof. intros ?%frame_size. unfold is_enough. rewrite drift_value. lra. Qed.

(** The slack of src/solid/import/stitch.rs is enough for its reach. *)
Theorem stitch_slack_is_enough S r reach : is_frame S -> 0 <= reach -> converts r reach ->
  is_enough S (rounded (rounded (IZR reach_factor * r) + drift * S)) reach.
Proof.
  unfold converts, is_enough, reach_factor. intros ?%frame_size ?. rewrite drift_value, Rabs_pos_eq by assumption. intro.
  generalize (rounding_cost (3 * reach + S) (2 * r)) (rounding_cost (4 * reach + 2 * S) (rounded (2 * r) + 128 * u * S)). by_sizes.
Qed.

(** A widened box holds, with a coordinate's error to spare, whatever is within reach of a point that it nearly held. *)
Theorem widened_holds S b slack reach P Q : is_frame S -> is_enough S slack reach -> nearly_holds S b P ->
  (forall k, at_most reach (Q k - P k)) -> holds (5 * u * S) (widened b slack) Q.
Proof.
  intros ?%frame_size [? ?] [held size] near k. specialize (held k). specialize (size k). specialize (near k).
  cbn [widened low high].
  split.
  - generalize (rounded_le (low b k - slack) (P k + 5 * u * S - slack) ltac:(lra))
      (rounding_cost (2 * S + slack) (P k + 5 * u * S - slack) ltac:(by_sizes)). by_sizes.
  - generalize (rounded_le (P k - 5 * u * S + slack) (high b k + slack) ltac:(lra))
      (rounding_cost (2 * S + slack) (P k - 5 * u * S + slack) ltac:(by_sizes)). by_sizes.
Qed.

(** So a box that is widened by the drift keeps every true order with another. A probe's ray asks only some of them. *)
Theorem boxes_keep_order S a b P Q k : is_frame S -> nearly_holds S a P -> nearly_holds S b Q ->
  (P k <= Q k -> low (widened a (drift * S)) k <= high b k) /\ (Q k <= P k -> low b k <= high (widened a (drift * S)) k).
Proof.
  intros frame of_a [of_b _].
  generalize (widened_holds _ _ _ _ _ P frame (drift_is_enough _ frame) of_a ltac:(intro; by_sizes) k) (of_b k). lra.
Qed.

(** And two boxes whose contents share a point meet. *)
Theorem boxes_meet S a b P : is_frame S -> nearly_holds S a P -> nearly_holds S b P -> meets (widened a (drift * S)) b.
Proof. intros frame of_a of_b k. generalize (boxes_keep_order _ _ _ _ _ k frame of_a of_b). lra. Qed.

(** * A box and a plane *)

(** The corners that [Level::may_meet] tests. *)
Definition lowest (n : vector) (b : box) : vector := fun k => if Rlt_dec 0 (n k) then low b k else high b k.
Definition highest (n : vector) (b : box) : vector := fun k => if Rlt_dec 0 (n k) then high b k else low b k.

(** Rounding keeps the order of heights. *)
Lemma height_grows n base p q : (forall k, n k * p k <= n k * q k) -> height_of n base p <= height_of n base q.
Proof. intro. unfold height_of, dot, Rminus. repeat first [apply Rle_refl | apply rounded_le | apply Rplus_le_compat]; trivial. Qed.

(** If [Level::may_meet] is false, every point whose floats lie in the box is strictly on the side that it saw. *)
Theorem level_test_is_right S n N base Base b p P : is_frame S -> slopes n N -> point S base Base -> point S p P -> holds 0 b p ->
  (drift * S < height_of n base (lowest n b) -> exact_dot N Base < exact_dot N P) /\
  (height_of n base (highest n b) < - (drift * S) -> exact_dot N P < exact_dot N Base).
Proof.
  intros frame of_n of_base of_p held.
  assert (height_of n base (lowest n b) <= height_of n base p <= height_of n base (highest n b)).
  { split; apply height_grows; intro k; specialize (held k); unfold lowest, highest; destruct (Rlt_dec _ _); nra. }
  generalize (frame_size _ frame) (height_drift _ _ _ _ _ _ _ frame of_n of_base of_p). rewrite drift_value. by_sizes.
Qed.

(** * A box and a segment *)

(** [Estimate::sign], with [true] for [Greater]. *)
Definition sign (e : estimate) : option bool :=
  if Rlt_dec (error e) (Rabs (value e)) then Some (if Rlt_dec 0 (value e) then true else false) else None.

Definition with_coordinate (p : vector) (i : axis) (x : R) : vector :=
  fun k => match i, k with Ox, Ox | Oy, Oy | Oz, Oz => x | _, _ => p k end.
Definition rises (from to : vector) (k : axis) : bool := if Rlt_dec (from k) (to k) then true else false.

(** [Bounds::may_meet_segment] *)
Definition may_meet_segment (S : R) (b : box) (from to : vector) : Prop :=
  let own := widened (spanning from to) (drift * S / IZR segment_slack_divisor) in
  let least k := Rmax (low b k) (low own k) in
  let most k := Rmin (high b k) (high own k) in
  meets b own /\ (meets b (Box from from) \/ meets b (Box to to) \/ forall k,
    let (i, j) := across k in
    let (first, second) := if Bool.eqb (rises from to i) (rises from to j)
      then (with_coordinate least i (most i), with_coordinate most i (least i)) else (least, most) in
    sign (turn S from to first i j) = None \/ sign (turn S from to first i j) <> sign (turn S from to second i j)).

(** Two right signs do not agree if the truths have zero between them. *)
Lemma signs_differ e f E F : never_wrong e E -> never_wrong f F -> E <= 0 <= F \/ F <= 0 <= E -> sign e = None \/ sign e <> sign f.
Proof.
  unfold never_wrong, sign. intros. destruct (Rlt_dec (error e) _); [right | now left].
  destruct (Rlt_dec (error f) _); [|easy]. do 2 destruct (Rlt_dec 0 _); try easy; lra.
Qed.

(** The corners that it picks lie on both sides of a line through the box. *)
Lemma corners_straddle (from to least most : vector) t k : holds 0 (Box least most) (along t from to) ->
  let (i, j) := across k in
  let (first, second) := if Bool.eqb (rises from to i) (rises from to j)
    then (with_coordinate least i (most i), with_coordinate most i (least i)) else (least, most) in
  let E := exact_turn from to first i j in let F := exact_turn from to second i j in E <= 0 <= F \/ F <= 0 <= E.
Proof.
  intro held. destruct (across k) as [i j] eqn:axes.
  assert (own : forall p x, with_coordinate p i x i = x) by now destruct i.
  assert (other : forall p x, with_coordinate p i x j = p j) by (destruct k; now injection axes as <- <-).
  assert (steps : forall d l, let p := along t from to l in
    (0 <= d -> d * least l <= d * p <= d * most l) /\ (d <= 0 -> d * most l <= d * p <= d * least l)).
  { intros d l. generalize (held l). cbn [low high]. generalize (along t from to l). clear. intros. split; split; nra. }
  generalize (steps (to i - from i) j) (steps (to j - from j) i). unfold rises, along, exact_turn. clear steps held.
  do 2 destruct (Rlt_dec _ _); cbn [Bool.eqb]; cbv zeta; rewrite ?own, ?other; intros [] []; [left | left | right | right]; lra.
Qed.

(** It never rules out a true segment with a point that the box holds as [widened_holds] provides. *)
Theorem segment_test_is_right S b slack from From to To t : is_frame S -> point S from From -> point S to To ->
  (forall k, is_float (from k) /\ is_float (to k)) -> 0 <= t <= 1 ->
  holds (5 * u * S) (widened b slack) (along t From To) -> may_meet_segment S (widened b slack) from to.
Proof.
  intros frame of_from of_to floats range held. pose proof (frame_size _ frame). cbv beta delta [may_meet_segment].
  set (own := widened (spanning from to) _). cbv zeta.
  set (least := fun k => Rmax (low (widened b slack) k) (low own k)).
  set (most := fun k => Rmin (high (widened b slack) k) (high own k)).
  (* The segment between the floats themselves meets the box, and they are their own truth. *)
  assert (in_box : holds 0 (widened b slack) (along t from to)).
  { intro k. generalize (held k) (proj2 (close_along _ _ _ _ _ _ _ range (of_from k) (of_to k))). unfold along. by_sizes. }
  assert (sizes : forall k, at_most (1.1 * S) (from k) /\ at_most (1.1 * S) (to k)).
  { intro k. generalize (of_from k) (of_to k). unfold coordinate, close. by_sizes. }
  assert (in_own : forall k, - (2 * S) <= low own k <= along t from to k /\ along t from to k <= high own k <= 2 * S).
  { intro k. destruct (sizes k), (floats k). cbn [own widened spanning low high]. unfold segment_slack_divisor. rewrite drift_value.
    assert (Rmin (from k) (to k) <= along t from to k <= Rmax (from k) (to k)).
    { unfold along, Rmin, Rmax. clear - range. destruct (Rle_dec _ _); split; nra. }
    assert (at_most (1.1 * S) (Rmin (from k) (to k))) by now apply Rmin_case.
    assert (at_most (1.1 * S) (Rmax (from k) (to k))) by now apply Rmax_case.
    generalize (rounding_cost (2 * S) (Rmin (from k) (to k) - 128 * u * S / 8) ltac:(by_sizes))
      (rounding_cost (2 * S) (Rmax (from k) (to k) + 128 * u * S / 8) ltac:(by_sizes)). by_sizes. }
  split; [intro k; generalize (in_box k) (in_own k); lra|]. do 2 right. intro k.
  assert (clipped : forall l, - (2 * S) <= least l <= along t from to l /\ along t from to l <= most l <= 2 * S).
  { intro l. generalize (in_box l) (in_own l). unfold least, most, Rmin, Rmax. do 2 destruct (Rle_dec _ _); lra. }
  assert (itself : forall p, (forall l, is_float (p l) /\ at_most (2 * S) (p l)) -> near_frame S p p).
  { intros p each l. destruct (each l). split; [|split]; trivial. by_sizes. }
  assert (near_frame S from from /\ near_frame S to to) as [].
  { split; apply itself; intro l; destruct (floats l), (sizes l); split; trivial; by_sizes. }
  assert (near_frame S least least /\ near_frame S most most) as [].
  { split; apply itself; intro l; (split; [|generalize (clipped l); by_sizes]);
      [apply Rmax_case | apply Rmin_case]; apply rounded_is_float. }
  assert (mixed : forall p q i, near_frame S p p -> near_frame S q q ->
    near_frame S (with_coordinate p i (q i)) (with_coordinate p i (q i))) by (intros p q [] of_p of_q []; apply of_p || apply of_q).
  generalize (corners_straddle from to least most t k ltac:(intro l; generalize (clipped l); cbn [low high]; lra)).
  destruct (across k) as [i j]. fold (least i) (most i).
  destruct (Bool.eqb _ _); apply signs_differ; apply turn_is_right; auto.
Qed.
