(** The little topology that the proofs need: [around] and [near], over the rationals. *)
From Exactfit Require Export Sign Spec.

Implicit Types (p q t : point) (P R : point -> Prop).

Definition plus p q : point := Point (px p + px q) (py p + py q).
Definition same p q : Prop := px p == px q /\ py p == py q.
(** The point at the ratio [k] of the way from [p] to [q]. *)
Definition along p q (k : Q) : point := Point (px p + k * (px q - px p)) (py p + k * (py q - py p)).

(** Spells out geometry in coordinates. *)
Ltac coordinates := unfold within, same, turn, along, plus, minus in *; cbn [px py fst snd] in *.

(** What holds around a point holds at it. *)
Lemma around_here p P : around p P -> P p.
Proof. intros (r & positive & holds). apply holds. coordinates. lra. Qed.

(** What holds everywhere holds around any point. *)
Lemma around_everywhere p P : (forall q, P q) -> around p P.
Proof. now exists 1. Qed.

(** [around] keeps implications. *)
Lemma around_weaken p P R : around p P -> (forall q, P q -> R q) -> around p R.
Proof. intros (r & positive & holds) implies. exists r. auto. Qed.

(** Two facts hold together in the smaller of their squares. *)
Lemma around_both p P R : around p P -> around p R -> around p (fun q => P q /\ R q).
Proof.
  intros (r & ? & first) (s & ? & second).
  destruct (Qlt_le_dec r s); [exists r | exists s];
    (split; [assumption | split; [apply first | apply second]; coordinates; lra]).
Qed.

(** So do finitely many. *)
Lemma around_all {T} p (P : T -> point -> Prop) items :
  (forall i, In i items -> around p (P i)) -> around p (fun q => forall i, In i items -> P i q).
Proof.
  induction items as [|first rest IH]; intro each; [now apply around_everywhere|].
  eapply around_weaken; [apply around_both; [apply each, in_eq | apply IH; auto using in_cons]|].
  intros q [? ?] i [<-|?]; auto.
Qed.

(** An interior is open. *)
Lemma around_around p P : around p P -> around p (fun q => around q P).
Proof.
  intros (r & ? & holds). exists (r * (1 # 2)). split; [lra|]. intros q ?.
  exists (r * (1 # 2)). split; [lra|]. intros. apply holds. coordinates. lra.
Qed.

(** [around] does not see how a fraction is written. *)
Lemma around_same p q P : around p P -> same p q -> around q P.
Proof. intros (r & ? & holds) ?. exists r. split; trivial. intros. apply holds. coordinates. lra. Qed.

(** A map that moves all points alike carries squares to squares. *)
Lemma around_moved (move : point -> point) p P :
  (forall q, same (minus (move q) (move p)) (minus q p)) -> around (move p) P -> around p (fun q => P (move q)).
Proof.
  intros rigid (r & ? & holds). exists r. split; trivial.
  intros q ?. apply holds. specialize (rigid q). coordinates. lra.
Qed.

(** Any number, times a small enough factor, is as small as one likes. *)
Lemma small_factor a r : 0 < r -> exists limit, 0 < limit /\ forall k, - limit < k < limit -> - r < k * a < r.
Proof.
  intro positive.
  assert (exists size, 0 < size /\ - size <= a <= size) as (size & ? & ?)
    by (destruct (Qlt_le_dec a 0); [exists (1 - a) | exists (1 + a)]; lra).
  exists (r / size). split; [apply Qlt_shift_div_l; lra|].
  assert (r == r / size * size) by (field; lra). generalize dependent (r / size).
  intros limit ? k ?. destruct (Qlt_le_dec k 0); split; nra.
Qed.

(** A square holds the start of any way out of its centre. *)
Lemma around_along p q P : around p P -> exists k, 0 < k < 1 /\ P (along p q k).
Proof.
  intros (r & positive & holds).
  destruct (small_factor (px q - px p) r positive) as (a & ? & in_x).
  destruct (small_factor (py q - py p) r positive) as (b & ? & in_y).
  assert (exists k, 0 < k < 1 /\ k < a /\ k < b) as (k & ? & ? & ?).
  { destruct (Qlt_le_dec a b), (Qlt_le_dec a 1), (Qlt_le_dec b 1);
      solve [exists (a * (1 # 2)); lra | exists (b * (1 # 2)); lra | exists (1 # 2); lra]. }
  exists k. split; trivial. apply holds. specialize (in_x k). specialize (in_y k). coordinates. lra.
Qed.

(** The left of a line is open. *)
Lemma around_left e p : 0 < turn e p -> around p (fun q => 0 < turn e q).
Proof.
  intro on_left. destruct e as [a b].
  destruct (small_factor (py b - py a) (turn (a, b) p * (1 # 2))) as (r & ? & in_x); [lra|].
  destruct (small_factor (px b - px a) (turn (a, b) p * (1 # 2))) as (s & ? & in_y); [lra|].
  destruct (Qlt_le_dec r s) as [order|order]; [exists r | exists s]; (split; trivial); intros q ?;
    specialize (in_x (px q - px p)); specialize (in_y (py q - py p)); coordinates; lra.
Qed.

(** And so is its right. *)
Lemma around_right e p : turn e p < 0 -> around p (fun q => turn e q < 0).
Proof.
  destruct e as [a b]. intro.
  eapply around_weaken; [apply (around_left (b, a)) | intro]; coordinates; lra.
Qed.

(** [near] keeps implications. *)
Lemma near_weaken p P R : near p P -> (forall q, P q -> R q) -> near p R.
Proof. intros holds implies r (q & ? & ?)%holds. eauto. Qed.

(** What holds near a point meets what holds around it. *)
Lemma near_meets_around p P R : near p P -> around p R -> exists q, P q /\ R q.
Proof. intros somewhere (r & (q & ? & ?)%somewhere & everywhere). eauto. Qed.

(** What holds on all of a way out of a point holds near it. *)
Lemma near_along p q P : (forall k, 0 < k < 1 -> P (along p q k)) -> near p P.
Proof.
  intros holds r positive.
  destruct (around_along p q (within r p)) as (k & ? & ?); [now exists r | eauto].
Qed.

(** [turn] is linear along a segment. *)
Lemma turn_along e p q k : turn e (along p q k) == (1 - k) * turn e p + k * turn e q.
Proof. destruct e. coordinates. ring. Qed.

