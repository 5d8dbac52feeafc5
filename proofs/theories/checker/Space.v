(** Points of any dimension, and the little topology that the checker needs. *)
From Exactfit Require Export Vector.

Class space (point : Type) := {
  dimension : nat;
  coordinates : point -> vector;
  point_at : vector -> point;
  within : Q -> point -> point -> Prop;
  minus : point -> point -> point;
  square : point -> Q;
  point_at_spec : forall x, same dimension (coordinates (point_at x)) x;
  within_spec : forall r p q, within r p q <-> forall i, (i < dimension)%nat -> - r < coordinates q i - coordinates p i < r;
  minus_spec : forall p q, same dimension (coordinates (minus p q)) (fun i => coordinates p i - coordinates q i);
  square_spec : forall p, square p == dot dimension (coordinates p) (coordinates p) }.

(** The length of a point's homogeneous vector. *)
Notation width := (S dimension).

(** Any number, times a small enough factor, is as small as one likes. *)
Lemma small_factor a r : 0 < r -> exists limit, 0 < limit /\ forall k, - limit < k < limit -> - r < k * a < r.
Proof.
  intro. assert (exists size, 0 < size /\ - size <= a <= size) as (size & ? & ?)
    by (destruct (Qlt_le_dec a 0); [exists (1 - a) | exists (1 + a)]; lra).
  exists (r / size). split; [apply Qlt_shift_div_l; lra|].
  assert (r == r / size * size) by (field; lra). generalize dependent (r / size).
  intros limit ? k ?. destruct (Qlt_le_dec k 0); split; nra.
Qed.

(** Two positive numbers have a third below them. *)
Lemma below_both a b : 0 < a -> 0 < b -> exists c, 0 < c /\ c < a /\ c < b.
Proof. intros. destruct (Qlt_le_dec a b); [exists (a * (1 # 2)) | exists (b * (1 # 2))]; lra. Qed.

Definition shorter (n : nat) (r : Q) (x : vector) : Prop := forall i, (i < n)%nat -> - r < x i < r.

(** A short enough vector has a small product with a given one, and with itself. *)
Lemma small_products n : forall u e, 0 < e -> exists r, 0 < r /\ forall x, shorter n r x -> - e < dot n u x < e /\ dot n x x < e.
Proof.
  induction n as [|n IH]; intros u e ?; [exists 1; cbn; repeat split; lra|].
  destruct (IH (rest u) (e * (1 # 2))) as (r & ? & others); [lra|].
  destruct (small_factor (u O) (e * (1 # 2))) as (s & ? & first); [lra|].
  destruct (below_both r s) as (t & ? & ?), (below_both 1 (e * (1 # 2))) as (v & ? & ?); try lra.
  destruct (below_both t v) as (least & ? & ?); trivial. exists least. split; trivial. intros x short.
  pose proof (short O ltac:(lia)). specialize (first (x O)). cbn [dot].
  destruct (others (rest x)); [intros i ?; specialize (short (S i) ltac:(lia)); unfold rest; lra|].
  assert (x O * x O < least) by nra. lra.
Qed.

Section Topology.
  Context {point : Type} {E : space point}.
  Implicit Types (p q t : point) (P R : point -> Prop).

  Definition homogeneous p : vector := prefixed 1 (coordinates p).
  Definition around p P : Prop := exists r, 0 < r /\ forall q, within r p q -> P q.
  Definition near p P : Prop := forall r, 0 < r -> exists q, within r p q /\ P q.
  Definition interior (set : point -> bool) p : Prop := around p (fun q => set q = true).

  (** A vector whose first entry is 1 is a point's. *)
  Lemma point_of_vector x : x O == 1 -> same width (homogeneous (point_at (rest x))) x.
  Proof. intro. apply same_step; [now symmetry | apply point_at_spec]. Qed.

  (** A cube holds its centre. *)
  Lemma within_here r p : 0 < r -> within r p p.
  Proof. intro. apply within_spec. intros. lra. Qed.

  (** What holds around a point holds at it. *)
  Lemma around_here p P : around p P -> P p.
  Proof. intros (r & ? & all). auto using within_here. Qed.

  (** What holds everywhere holds around any point. *)
  Lemma around_everywhere p P : (forall q, P q) -> around p P.
  Proof. now exists 1. Qed.

  (** [around] keeps implications. *)
  Lemma around_weaken p P R : around p P -> (forall q, P q -> R q) -> around p R.
  Proof. intros (r & ? & all) implies. exists r. auto. Qed.

  (** Two facts hold together in a smaller cube. *)
  Lemma around_both p P R : around p P -> around p R -> around p (fun q => P q /\ R q).
  Proof.
    intros (r & ? & first) (s & ? & second). destruct (below_both r s) as (least & ? & ?); trivial.
    exists least. split; trivial. intros q close. rewrite within_spec in close.
    split; [apply first | apply second]; apply within_spec; intros i ?%close; lra.
  Qed.

  (** An interior is open. *)
  Lemma around_around p P : around p P -> around p (fun q => around q P).
  Proof.
    intros (r & ? & all). exists (r * (1 # 2)). split; [lra|]. intros q first.
    exists (r * (1 # 2)). split; [lra|]. intros s second. apply all. rewrite within_spec in *.
    intros i known. specialize (first i known). specialize (second i known). lra.
  Qed.

  (** A map that moves all points alike carries cubes to cubes. *)
  Lemma around_moved (move : point -> point) p q P :
    (forall s i, (i < dimension)%nat -> coordinates (move s) i - coordinates p i == coordinates s i - coordinates q i) ->
    around p P -> around q (fun s => P (move s)).
  Proof.
    intros rigid (r & ? & all). exists r. split; trivial. intros s close. apply all. rewrite within_spec in *.
    intros i ?. rewrite rigid; auto.
  Qed.

  (** Close to a point, the offset from it has small products. *)
  Lemma around_small p u e : 0 < e -> around p (fun q =>
    let step := mix 1 (coordinates q) (-1) (coordinates p) in - e < dot dimension u step < e /\ dot dimension step step < e).
  Proof.
    intros (r & ? & small)%(small_products dimension u). exists r. split; trivial. intros q close. apply small.
    rewrite within_spec in close. intros i ?%close. unfold mix. lra.
  Qed.

  (** The positive side of a plane is open. *)
  Lemma around_positive h p : 0 < dot width h (homogeneous p) -> around p (fun q => 0 < dot width h (homogeneous q)).
  Proof.
    intro over. apply (around_weaken _ _ _ (around_small p (rest h) _ over)). intros q [small _].
    rewrite (dot_mix dimension 1 (-1) _ (coordinates q) (coordinates p)) in small by easy. cbn in *.
    change (rest (homogeneous ?s)) with (coordinates s) in *. lra.
  Qed.

  (** Vectors that are the same have the same square. *)
  Lemma same_square x y : same dimension x y -> dot dimension x x == dot dimension y y.
  Proof. intro equal. now rewrite (dot_same _ _ _ _ equal), dot_swap, (dot_same _ _ _ _ equal). Qed.

  (** So is a ball. *)
  Lemma around_closer p t d : square (minus p t) < d -> around p (fun q => square (minus q t) < d).
  Proof.
    rewrite square_spec. set (u := coordinates (minus p t)). intro.
    eapply around_weaken; [apply (around_small p u ((d - dot dimension u u) * (1 # 3))); lra|]. intros q. cbn beta zeta.
    set (step := mix 1 _ _ _). assert (total : same dimension (coordinates (minus q t)) (mix 1 u 1 step)).
    { intros i ?. unfold u, step, mix. rewrite (minus_spec q t i), (minus_spec p t i) by trivial. ring. }
    rewrite square_spec, (dot_mix _ _ _ _ _ _ _ total), !(mix_dot _ _ _ _ _ _ _ total), (dot_swap _ step u). lra.
  Qed.

  (** A cube holds a point that has some share of any given vector. *)
  Lemma around_share p P y : around p P ->
    exists q a b, P q /\ 0 < a /\ 0 < b /\ same width (homogeneous q) (mix a (homogeneous p) b y).
  Proof.
    intros (r & ? & all). set (way i := y (S i) - y O * coordinates p i).
    assert (small : forall n, exists limit, 0 < limit /\ forall k, 0 < k < limit -> shorter n r (fun i => k * way i)).
    { induction n as [|n (limit & ? & others)]; [exists 1; now split|].
      destruct (small_factor (way n) r) as (s & ? & last); trivial. destruct (below_both limit s) as (least & ? & ?); trivial.
      exists least. split; trivial. intros k ? i ?. destruct (Nat.eq_dec i n) as [->|]; [apply last | apply others]; lra || lia. }
    destruct (small dimension) as (limit & ? & short), (small_factor (y O) 1) as (s & ? & first); [lra|].
    destruct (below_both limit s) as (k & ? & ?); trivial. specialize (first k).
    exists (point_at (rest (mix (1 - k * y O) (homogeneous p) k y))), (1 - k * y O), k. repeat split; try lra.
    - apply all, within_spec. intros i known. rewrite (point_at_spec _ i known). specialize (short k ltac:(lra) i known).
      unfold rest, mix, way in *. cbn in *. lra.
    - apply point_of_vector. unfold mix. cbn. ring.
  Qed.

  (** So it holds a smaller cube that is off a given plane. *)
  Lemma around_off_plane p P (h : row) y : ~ dot width h y == 0 -> around p P ->
    exists q, around q (fun s => P s /\ ~ dot width h (homogeneous s) == 0).
  Proof.
    intros ? all%around_around. assert (exists q, around q P /\ ~ dot width h (homogeneous q) == 0) as (q & still & off).
    { destruct (Qeq_dec (dot width h (homogeneous p)) 0) as [on|]; [|exists p; split; trivial; exact (around_here _ _ all)].
      destruct (around_share p _ y all) as (q & a & b & ? & ? & ? & equal). exists q. split; trivial.
      rewrite (dot_mix _ _ _ _ _ _ _ equal), on. nra. }
    exists q. apply around_both; trivial. destruct (Qlt_le_dec 0 (dot width h (homogeneous q))) as [over|].
    - apply (around_weaken _ _ _ (around_positive _ _ over)). intros. lra.
    - eapply around_weaken; [apply (around_positive (opposite h)) | intro]; cbn beta; rewrite dot_opposite; lra.
  Qed.

  (** [near] keeps implications. *)
  Lemma near_weaken p P R : near p P -> (forall q, P q -> R q) -> near p R.
  Proof. intros somewhere implies r (q & ? & ?)%somewhere. eauto. Qed.

  (** What holds near a point meets what holds around it. *)
  Lemma near_meets_around p P R : near p P -> around p R -> exists q, P q /\ R q.
  Proof. intros somewhere (r & (q & ? & ?)%somewhere & everywhere). eauto. Qed.
End Topology.
