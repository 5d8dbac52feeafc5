(** What it means for a gap, an offset, a grid or a layout to be safe, in the plane or in space. *)
From Coq Require Import QArith List.
From Exactfit Require Spec SolidSpec.

(** The words that [Spec] and [SolidSpec] have in common, and the square of a point's length. *)
Record world {point body answer problem : Type} := World {
  minus : point -> point -> point;
  square : point -> Q;
  interior : (point -> bool) -> point -> Prop;
  inside : body -> point -> bool;
  on_segment : point * point -> point -> Prop;
  says_blocked : answer -> point -> Prop;
  solves : answer -> problem -> Prop }.

Definition plane := World _ _ _ _ Spec.minus (fun '(Spec.Point x y) => x * x + y * y)
  Spec.interior Spec.inside Spec.on_segment Spec.says_blocked Spec.solves.
Definition space := World _ _ _ _ SolidSpec.minus (fun '(SolidSpec.Point x y z) => x * x + y * y + z * z)
  SolidSpec.interior SolidSpec.inside SolidSpec.on_segment SolidSpec.says_blocked SolidSpec.solves.

Section Statements.
  Context {point body answer problem : Type} (W : @world point body answer problem).
  Local Notation "p -- q" := (minus W p q) (at level 50, left associativity).

  Definition inner (b : body) : point -> Prop := interior W (inside W b).
  Definition outer (b : body) : point -> Prop := interior W (fun p => negb (inside W b p)).

  (** Two open sets are at least [d] apart. With a [d] of 0 they do not overlap. *)
  Definition apart (d : Q) (A B : point -> Prop) : Prop := forall p q, A p -> B q -> d * d < square W (p -- q).
  (** The same, once the second is translated by [t]. *)
  Definition apart_at (t : point) (d : Q) (A B : point -> Prop) : Prop := forall p q, A p -> B q -> d * d < square W (p -- q -- t).

  Inductive statement :=
    | Solves (question : problem) (R : answer)
    | Covers (d : Q) (large small : body) (lines : list (point * point))
    | Clears (gap margin : Q) (container : option body) (parts : list body) (moving : body) (R : answer)
    | Layout (gap margin zone_margin : Q) (sheet : body) (zones parts : list (Z * body)).

  Definition is_true (claim : statement) : Prop :=
    match claim with
    | Solves question R => solves W R question
    (* An offset or a grid: [large] holds all that is within [d] of [small] or of a line. *)
    | Covers d large small lines => apart d (outer large) (inner small) /\
        forall e p q, In e lines -> outer large p -> on_segment W e q -> d * d <= square W (p -- q)
    (* A gap or a margin: the moving part keeps it wherever the answer lets it go. *)
    | Clears gap margin container parts moving R => forall t, ~ says_blocked W R t ->
        (forall part, In part parts -> apart_at t gap (inner part) (inner moving)) /\
        (forall sheet, container = Some sheet -> apart_at t margin (outer sheet) (inner moving))
    (* An audit. A zone has a grade, and forbids the parts that need a higher one. *)
    | Layout gap margin zone_margin sheet zones parts =>
        ForallOrdPairs (fun a b => apart gap (inner a) (inner b)) (map snd parts) /\
        forall need part, In (need, part) parts -> apart margin (outer sheet) (inner part) /\
          forall grade zone, In (grade, zone) zones -> (grade < need)%Z -> apart zone_margin (inner zone) (inner part)
    end.
End Statements.
