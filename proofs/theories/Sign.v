(** Signs, which serve as three truth values: inside, on the boundary, and outside. *)
From Coq Require Export QArith List Bool Lqa.
From Coq Require Import Lia.
From Exactfit Require Spec.
Export ListNotations.

Inductive sign := Minus | Zero | Plus.

Definition has_sign (s : sign) (v : Q) : Prop :=
  match s with Minus => v < 0 | Zero => v == 0 | Plus => 0 < v end.
Definition integer_sign (n : Z) : sign := match (n ?= 0)%Z with Lt => Minus | Eq => Zero | Gt => Plus end.
Definition sign_of (v : Q) : sign := integer_sign (Qnum v).
Definition of_bool (b : bool) : sign := if b then Plus else Minus.

(** [sign_of] gives the sign. *)
Lemma sign_of_spec v : has_sign (sign_of v) v.
Proof.
  unfold sign_of, integer_sign.
  destruct (Z.compare_spec (Qnum v) 0); unfold has_sign, Qlt, Qeq; cbn; lia.
Qed.

(** So does [integer_sign]. *)
Lemma integer_sign_spec n : has_sign (integer_sign n) (inject_Z n).
Proof. exact (sign_of_spec (inject_Z n)). Qed.

(** A number has only one sign. *)
Lemma sign_of_unique s v : has_sign s v -> sign_of v = s.
Proof. generalize (sign_of_spec v). destruct (sign_of v), s; cbn; intros; reflexivity || lra. Qed.

(** [less] decides the order. *)
Lemma less_spec a b : BoolSpec (a < b) (b <= a) (Spec.less a b).
Proof. unfold Spec.less. destruct (Qcompare_spec a b); constructor; lra. Qed.

(** Splits the goal by the outcome of each [sign_of] and [less] in it. *)
Ltac by_signs := repeat match goal with
  | |- context [sign_of ?v] =>
      let known := fresh "known" in
      pose proof (sign_of_spec v) as known; destruct (sign_of v); cbn [has_sign] in known
  | |- context [Spec.less ?a ?b] => destruct (less_spec a b)
  end.

(** The sign of a sum, if the signs of its terms settle it. *)
Definition add_signs (s t : sign) : option sign :=
  match s, t with
  | Plus, Minus | Minus, Plus => None
  | Zero, _ => Some t
  | _, _ => Some s
  end.

(** [add_signs] is right when it answers. *)
Lemma add_signs_spec s t u v w : add_signs s t = Some u -> has_sign s v -> has_sign t w -> has_sign u (v + w).
Proof. destruct s, t; intros [= <-]; cbn; lra. Qed.
