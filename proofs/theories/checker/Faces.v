(** Space: its solids and answers, as formulas. Those of the plane serve along each axis. *)
From Coq Require Import Btauto.
From Exactfit Require Export Answers.
From Exactfit Require Import Rings SolidSpec.

Definition space_coordinates (p : point) : vector := fun i => match i with 0%nat => px p | 1%nat => py p | _ => pz p end.

#[export, refine] Instance the_space : space point := {|
  dimension := 3; coordinates := space_coordinates; point_at x := Point (x 0%nat) (x 1%nat) (x 2%nat);
  Space.within := within; Space.minus := minus; square '(Point x y z) := x * x + y * y + z * z |}.
Proof.
  - intros x [|[|[|]]] ?; reflexivity || lia.
  - intros r p q. split; [intros (? & ? & ?) [|[|]] _; trivial | intro all].
    split; [apply (all 0%nat) | split; [apply (all 1%nat) | apply (all 2%nat)]]; lia.
  - now intros p q [|[|]] _.
  - intros []. cbn. ring.
Defined.

Notation sign_in f p := (value 4 f (@homogeneous _ the_space p)).

(** * Seeing along an axis *)

Inductive sight := AlongX | AlongY | AlongZ.
Definition seen (way : sight) : point -> Spec.point := match way with AlongX => along_x | AlongY => along_y | AlongZ => along_z end.
Definition sight_of (f : face) : sight :=
  if Qeq_bool (pz (normal f)) 0 then if Qeq_bool (py (normal f)) 0 then AlongX else AlongY else AlongZ.
(** The plane that is seen as a line. *)
Definition upright (way : sight) (h : row) : row :=
  let '(c, a, b) := (nth 0 h 0, nth 1 h 0, nth 2 h 0)%Z in
  match way with AlongX => [c; 0; a; b] | AlongY => [c; a; 0; b] | AlongZ => [c; a; b; 0] end%Z.

(** A point's height over it is that of its image over the line. *)
Lemma upright_spec way h p : dot 4 (upright way h) (homogeneous p) == dot 3 h (@homogeneous _ the_plane (seen way p)).
Proof. destruct way; cbn [dot]; unfold rest, entries; cbn; ring. Qed.

(** So a formula of the plane judges a point's image. *)
Lemma upright_value way f p : sign_in (with_forms (upright way) f) p = value 3 f (@homogeneous _ the_plane (seen way p)).
Proof. apply with_forms_value. intro. apply upright_spec. Qed.

(** [sight_of] is the specification's [view]. *)
Lemma sight_of_spec f : seen (sight_of f) = view f.
Proof. unfold sight_of, view. now destruct (Qeq_bool (pz (normal f)) 0), (Qeq_bool (py (normal f)) 0). Qed.

(** [k] times the height over a face. *)
Definition level (k : Q) (f : face) : row := row_of [- k * offset f; k * px (normal f); k * py (normal f); k * pz (normal f)].

(** It has that sign. *)
Lemma level_sign k f p : sign_of (dot 4 (level k f) (homogeneous p)) = sign_of (k * height f p).
Proof. unfold level, height. rewrite row_of_sign. apply sign_of_unique. by_signs; cbn; unfold rest; cbn; lra. Qed.

Global Strategy 100 [level].

(** * The even-odd rule *)

(** A ray crosses a face if it starts under its plane, and in its shadow. *)
Definition face_terms (f : face) : list term :=
  let under := level (- pz (normal f)) f in
  map (fun t => under :: map (upright AlongZ) t) (shape_terms (map (map along_z) (rings f))).

(** So the terms of a solid count as the specification does. *)
Lemma solid_terms_spec s p : parity (holds 4 (homogeneous p)) (flat_map face_terms s) = inside s p.
Proof.
  apply parity_flat_map. intro f. unfold face_terms, crosses_ray. rewrite <- shape_terms_spec.
  assert (under : is_plus (sign_of (dot 4 (level (- pz (normal f)) f) (homogeneous p))) = Spec.less (pz (normal f) * height f p) 0)
    by (rewrite level_sign; by_signs; reflexivity || lra).
  assert (shadow : forall t, holds 4 (homogeneous p) (map (upright AlongZ) t) = holds 3 (@homogeneous _ the_plane (along_z p)) t).
  { intro t. generalize (upright_value AlongZ (Odd [t]) p). cbn [with_forms value map seen]. rewrite !parity_cons.
    now destruct (holds 4 _ _), (holds 3 _ _). }
  induction (shape_terms _) as [|t more IH]; [now rewrite andb_false_r|]. cbn [map]. rewrite !parity_cons, IH, <- shadow, <- under.
  unfold holds. cbn [forallb]. btauto.
Qed.

(** * Faces, sheets, slides and fits *)

Definition face_formula (f : face) : formula :=
  Join Min (is Zero (Side (level 1 f))) (with_forms (upright (sight_of f))
    (Join Max (any_of segment_formula (Spec.edges (shadow f))) (Odd (shape_terms (shadow f))))).

(** A face's formula is [Minus] just where the point is off it. *)
Lemma face_value f p : sign_in (face_formula f) p <> Minus <-> on_face f p.
Proof.
  unfold face_formula, on_face, is. cbn [value]. rewrite upright_value, sight_of_spec, level_sign. cbn [value].
  rewrite shape_terms_spec, <- (any_of_value 3 segment_formula _ _ _ (fun e => segment_value e (view f p))).
  destruct (value 3 _ _), (Spec.inside _ _); by_signs; cbn [connect of_bool]; intuition (discriminate || lra).
Qed.

Definition stretch_formula '((a, b) : segment) : formula :=
  let image way := with_forms (upright way) (segment_formula (seen way a, seen way b)) in
  Join Min (image AlongX) (Join Min (image AlongY) (image AlongZ)).

(** A segment's formula is [Minus] just where the point is off it. *)
Lemma stretch_value e p : sign_in (stretch_formula e) p <> Minus <-> on_segment e p.
Proof.
  destruct e as [a b]. unfold stretch_formula, on_segment. cbn [value]. rewrite !upright_value. cbn [seen].
  rewrite <- (Forall_forall (fun see => Spec.on_segment (see a, see b) (see p))), !Forall_cons_iff, Forall_nil_iff, <- !segment_value.
  do 3 destruct (value 3 _ _); cbn; intuition discriminate.
Qed.

Definition corner (p : point) : row := row_of [1; px p; py p; pz p].
Definition outline_of (s : list face) : list (list row) := map (map corner) (flat_map rings s).
Definition figure_of_stretches (lines : list segment) : figure :=
  Figure (any_of stretch_formula lines) (map (fun '(a, b) => [corner a; corner b]) lines).

#[export, refine] Instance solids : bodies solid answer := {|
  Answers.inside := inside; Answers.on_segment := on_segment; Answers.says_touching := says_touching;
  enclosed := faces; Answers.encloses_free := encloses_free;
  body_figure s := Figure (Odd (flat_map face_terms s)) (outline_of s);
  segments_figure := figure_of_stretches;
  marks_figure R := joined Max (Figure (any_of face_formula (faces R ++ sheets R)) (outline_of (faces R ++ sheets R)))
    (figure_of_stretches (slides R ++ map (fun f => (f, f)) (fits R))) |}.
Proof.
  - intros s p. now rewrite <- solid_terms_spec.
  - intros lines p. apply (any_of_value 4). intro. apply stretch_value.
  - intros R p. unfold says_touching. rewrite joined_sign.
    rewrite <- (any_of_value 4 face_formula _ _ _ (fun f => face_value f p)), <- (any_of_value 4 stretch_formula _ _ _ (fun e => stretch_value e p)).
    unfold sign_at. cbn [test figure_of_stretches dimension the_space]. do 2 destruct (value 4 _ _); cbn; intuition discriminate.
Defined.
