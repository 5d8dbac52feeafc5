(** The checker, and its theorems. Each holds for every adviser. *)
From Exactfit Require Import Spec SolidSpec StepsSpec Steps Rings Faces.

Section Checker.
  Context {plan note : Type} {guide : adviser plan note}.

  (** * The plane *)

  Definition check (question : Spec.problem) (R : Spec.answer) : result unit :=
    let is_area := match Spec.slides R, Spec.fits R with [], [] => true | _, _ => false end in
    match question with
    | Spec.Nfp fixed moving => check_nfp fixed moving R
    | Spec.Ifp container moving placed => check_ifp container moving placed R
    | Spec.Union all => check_set (union_figure all) is_area R
    | Spec.Intersection a b => check_set (intersection_figure a b) is_area R
    | Spec.Difference a b => check_set (difference_figure a b) is_area R
    | Spec.Xor a b => check_set (xor_figure a b) is_area R
    end.

  (** If the checker accepts an answer in the plane, it is right at every point. *)
  Theorem check_correct question R : check question R = Done tt -> Spec.solves R question.
  Proof.
    destruct question; cbn [check]; [exact (check_nfp_spec _ _ R) | exact (check_ifp_spec _ _ _ R) | ..];
      intro done; eapply check_set_spec in done as [is_area closure]; try (apply union_decided || apply pairs_decided).
    all: split; [|split; [|exact closure]]; now destruct (Spec.slides R), (Spec.fits R).
  Qed.

  (** * Solids *)

  Definition check_solids (question : SolidSpec.problem) (R : SolidSpec.answer) : result unit :=
    let is_volume := match sheets R, slides R, fits R with [], [], [] => true | _, _, _ => false end in
    match question with
    | Nfp fixed moving => check_nfp fixed moving R
    | Ifp container moving placed => check_ifp container moving placed R
    | Union all => check_closed_set (union_figure all) is_volume R
    | Intersection a b => check_closed_set (intersection_figure a b) is_volume R
    | Difference a b => check_closed_set (difference_figure a b) is_volume R
    | Xor a b => check_closed_set (xor_figure a b) is_volume R
    end.

  (** If the checker accepts an answer about solids, it is right at every point. *)
  Theorem check_solids_correct question R : check_solids question R = Done tt -> SolidSpec.solves R question.
  Proof.
    destruct question; cbn [check_solids]; [exact (check_nfp_spec _ _ R) | exact (check_ifp_spec _ _ _ R) | ..];
      intro done; eapply check_closed_set_spec in done as [is_volume closure]; try (apply union_decided || apply pairs_decided).
    all: split; [|exact closure]; now destruct (sheets R), (slides R), (fits R).
  Qed.

  (** * Any statement *)

  Definition check_in_plane := check_statement check.
  Definition check_in_space := check_statement check_solids.

  (** If the checker accepts a statement about the plane, it is true. *)
  Theorem check_in_plane_correct claim : check_in_plane claim = Done tt -> is_true StepsSpec.plane claim.
  Proof. exact (check_statement_spec _ _ check_correct claim). Qed.

  (** And so is one about solids. *)
  Theorem check_in_space_correct claim : check_in_space claim = Done tt -> is_true StepsSpec.space claim.
  Proof. exact (check_statement_spec _ _ check_solids_correct claim). Qed.
End Checker.
