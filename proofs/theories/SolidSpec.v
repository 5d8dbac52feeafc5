(** What it means for an answer about solids to be right. [Spec] lends the rules within a plane. *)
From Coq Require Export QArith List Bool.
From Exactfit Require Spec.
Export ListNotations.

Record point := Point { px : Q; py : Q; pz : Q }.
Definition segment := (point * point)%type.
(** A face is the part of the plane [normal . p = offset] that its rings enclose. *)
Record face := Face { normal : point; offset : Q; rings : list (list point) }.
Definition solid := list face.

Definition minus (p q : point) : point := Point (px p - px q) (py p - py q) (pz p - pz q).
Definition height (f : face) (p : point) : Q := px (normal f) * px p + py (normal f) * py p + pz (normal f) * pz p - offset f.

(** A point as it is seen along each axis. A face is seen along the last axis on which its normal is not 0. *)
Definition along_x (p : point) := Spec.Point (py p) (pz p).
Definition along_y (p : point) := Spec.Point (px p) (pz p).
Definition along_z (p : point) := Spec.Point (px p) (py p).
Definition view (f : face) : point -> Spec.point :=
  if Qeq_bool (pz (normal f)) 0 then if Qeq_bool (py (normal f)) 0 then along_x else along_y else along_z.
Definition shadow (f : face) : Spec.shape := map (map (view f)) (rings f).

Definition on_face (f : face) (p : point) : Prop := height f p == 0 /\
  (Spec.inside (shadow f) (view f p) = true \/ exists e, In e (Spec.edges (shadow f)) /\ Spec.on_segment e (view f p)).
Definition on_segment '((a, b) : segment) (p : point) : Prop :=
  forall see, In see [along_x; along_y; along_z] -> Spec.on_segment (see a, see b) (see p).

(** The even-odd rule, for a ray from [p] upwards. It sends a point on a face one way or the other; what follows
    does not depend on which. *)
Definition crosses_ray (p : point) (f : face) : bool :=
  Spec.less (pz (normal f) * height f p) 0 && Spec.inside (map (map along_z) (rings f)) (along_z p).
Definition inside (s : solid) (p : point) : bool := fold_right xorb false (map (crosses_ray p) s).
Definition outside (s : solid) (p : point) : bool := negb (inside s p).

(** [around p P]: [P] holds in a whole cube round [p]. [near p P]: it holds somewhere in every one. *)
Definition within (r : Q) (p q : point) : Prop :=
  - r < px q - px p < r /\ - r < py q - py p < r /\ - r < pz q - pz p < r.
Definition around (p : point) (P : point -> Prop) : Prop := exists r, 0 < r /\ forall q, within r p q -> P q.
Definition near (p : point) (P : point -> Prop) : Prop := forall r, 0 < r -> exists q, within r p q /\ P q.
Definition interior (set : point -> bool) (p : point) : Prop := around p (fun q => set q = true).

(** The interior of [moving], translated by [t], meets the interior of [set]. *)
Definition overlap (set : point -> bool) (moving : solid) (t : point) : Prop :=
  exists p, interior set p /\ interior (inside moving) (minus p t).

(** The faces of an inner fit enclose free positions, and those of a no-fit polyhedron blocked ones. *)
Record answer := Answer { encloses_free : bool; faces : solid; sheets : list face; slides : list segment; fits : list point }.
Definition says_touching (R : answer) (t : point) : Prop :=
  (exists f, In f (faces R ++ sheets R) /\ on_face f t) \/
  (exists e, In e (slides R ++ map (fun f => (f, f)) (fits R)) /\ on_segment e t).
Definition says_blocked (R : answer) (t : point) : Prop :=
  ~ says_touching R t /\ inside (faces R) t = negb (encloses_free R).

(** [R] is right about every position: blocked, touching, and so also free. *)
Definition tells (R : answer) (blocked : point -> Prop) : Prop := forall t,
  (says_blocked R t <-> blocked t) /\ (says_touching R t <-> ~ blocked t /\ near t blocked).

(** [R], its faces included, is the closure of the interior of [set], and its faces are the boundary of that. *)
Definition covers (R : answer) (set : point -> bool) : Prop := (sheets R = [] /\ slides R = [] /\ fits R = []) /\
  forall p, (says_touching R p \/ inside (faces R) p = true <-> near p (interior set)) /\
    (says_touching R p <-> near p (interior set) /\ near p (interior (fun q => negb (set q)))).

Inductive problem :=
  | Nfp (fixed moving : solid)
  | Ifp (container moving : solid) (placed : list solid)
  | Union (solids : list solid)
  | Intersection (a b : solid) | Difference (a b : solid) | Xor (a b : solid).

Definition solves (R : answer) (question : problem) : Prop :=
  match question with
  | Nfp fixed moving => tells R (overlap (inside fixed) moving)
  | Ifp container moving placed => tells R (fun t =>
      overlap (outside container) moving t \/ exists part, In part placed /\ overlap (inside part) moving t)
  | Union solids => covers R (fun p => existsb (fun s => inside s p) solids)
  | Intersection a b => covers R (fun p => inside a p && inside b p)
  | Difference a b => covers R (fun p => inside a p && outside b p)
  | Xor a b => covers R (fun p => xorb (inside a p) (inside b p))
  end.
