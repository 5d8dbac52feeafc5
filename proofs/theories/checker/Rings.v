(** The plane: its shapes and answers, as formulas. *)
From Exactfit Require Export Answers.
From Exactfit Require Import Spec.

Definition plane_coordinates (p : point) : vector := fun i => match i with O => px p | _ => py p end.

#[export, refine] Instance the_plane : space point := {|
  dimension := 2; coordinates := plane_coordinates; point_at x := Point (x 0%nat) (x 1%nat);
  Space.within := within; Space.minus := minus; square '(Point x y) := x * x + y * y |}.
Proof.
  - intros x [|[|]] ?; reflexivity || lia.
  - intros r p q. split; [intros [? ?] [|] _; trivial | intro all; split; [apply (all 0%nat) | apply (all 1%nat)]; lia].
  - now intros p q [|] _.
  - intros []. cbn. ring.
Defined.

Notation sign_in f p := (value 3 f (@homogeneous _ the_plane p)).

(** The form [c + a x + b y]. *)
Definition line (c a b : Q) : row := row_of [c; a; b].
Definition left_of '((a, b) : segment) : row := line (px a * py b - py a * px b) (py a - py b) (px b - px a).
Definition x_under (v : Q) : row := line v (-1) 0.
Definition y_under (v : Q) : row := line v 0 (-1).

(** [line] has the sign that it should. *)
Lemma line_sign c a b p v : v == c + a * px p + b * py p -> sign_of (dot 3 (line c a b) (homogeneous p)) = sign_of v.
Proof. intro. unfold line. rewrite row_of_sign. apply sign_of_unique. by_signs; cbn; unfold rest; cbn; lra. Qed.

(** [left_of] has the sign of [turn]. *)
Lemma left_of_sign e p : sign_of (dot 3 (left_of e) (homogeneous p)) = sign_of (turn e p).
Proof. destruct e. apply line_sign. cbn [turn]. ring. Qed.

(** [x_under] compares x. *)
Lemma x_under_sign v p : sign_of (dot 3 (x_under v) (homogeneous p)) = sign_of (v - px p).
Proof. apply line_sign. ring. Qed.

(** [y_under] compares y. *)
Lemma y_under_sign v p : sign_of (dot 3 (y_under v) (homogeneous p)) = sign_of (v - py p).
Proof. apply line_sign. ring. Qed.

(* Unfolding these would make the kernel compute with unknown numbers, for minutes. *)
Global Strategy 100 [connect row_of line left_of x_under y_under].

(** * The even-odd rule *)

(** A ray crosses an edge if it starts on its left, and under just one of its ends. *)
Definition edge_terms '((a, b) : segment) : list term :=
  let side := left_of (if less (py a) (py b) then (a, b) else (b, a)) in [[y_under (py a); side]; [y_under (py b); side]].
Definition shape_terms (s : shape) : list term := flat_map edge_terms (edges s).

(** So the terms of a shape count as the specification does. *)
Lemma shape_terms_spec s p : parity (holds 3 (homogeneous p)) (shape_terms s) = inside s p.
Proof.
  apply parity_flat_map. intros [a b]. unfold edge_terms, crosses_ray, parity, holds. cbn [map fold_right forallb].
  rewrite !y_under_sign, left_of_sign. destruct (less_spec (py a) (py b)); by_signs; reflexivity || lra.
Qed.

(** * Rings, slides and fits *)

Definition range (under : Q -> row) (a b : Q) : formula :=
  let (low, high) := if less a b then (a, b) else (b, a) in Join Min (negated (Side (under low))) (Side (under high)).

(** A range is [Minus] just where the coordinate is outside it. *)
Lemma range_value (under : Q -> row) v a b x : (forall c, sign_of (dot 3 (under c) x) = sign_of (c - v)) ->
  value 3 (range under a b) x <> Minus <-> between a b v.
Proof.
  intro compares. unfold range, between, negated.
  destruct (less_spec a b); cbn [value]; rewrite !compares; by_signs; cbn; split; easy || lra.
Qed.

Definition segment_formula '((a, b) : segment) : formula :=
  Join Min (is Zero (Side (left_of (a, b)))) (Join Min (range x_under (px a) (px b)) (range y_under (py a) (py b))).

(** A segment's formula is [Minus] just where the point is off it. *)
Lemma segment_value e p : sign_in (segment_formula e) p <> Minus <-> on_segment e p.
Proof.
  destruct e as [a b]. unfold segment_formula, on_segment, is. cbn [value]. rewrite left_of_sign.
  rewrite <- (range_value x_under _ (px a) (px b) _ (fun c => x_under_sign c p)), <- (range_value y_under _ (py a) (py b) _ (fun c => y_under_sign c p)).
  destruct (value 3 (range x_under _ _) _), (value 3 (range y_under _ _) _); by_signs; cbn [connect]; intuition (discriminate || lra).
Qed.

Definition ends '((a, b) : segment) : list row := map (fun p => row_of [1; px p; py p]) [a; b].
Definition figure_of_segments (lines : list segment) : figure := Figure (any_of segment_formula lines) (map ends lines).

(** The figure of some segments is [Minus] just off them all. *)
Lemma segments_value lines p : sign_at (figure_of_segments lines) p <> Minus <-> exists e, In e lines /\ on_segment e p.
Proof. apply (any_of_value 3). intro. apply segment_value. Qed.

#[export, refine] Instance shapes : bodies shape answer := {|
  Answers.inside := inside; Answers.on_segment := on_segment; Answers.says_touching := says_touching;
  enclosed := rings; Answers.encloses_free := encloses_free;
  body_figure s := Figure (Odd (shape_terms s)) (map ends (edges s));
  segments_figure := figure_of_segments; marks_figure R := figure_of_segments (marks R) |}.
Proof.
  - intros s p. now rewrite <- shape_terms_spec.
  - apply segments_value.
  - intro. apply segments_value.
Defined.
