(** Vectors of any dimension: rational ones to reason about, and lists of integers to compute with. *)
From Coq Require Export Lia.
From Exactfit Require Export Sign.

Definition vector := nat -> Q.
Implicit Types (n : nat) (x y z : vector).

Definition prefixed (v : Q) x : vector := fun i => match i with O => v | S j => x j end.
Definition rest x : vector := fun i => x (S i).
Definition mix (a : Q) x (b : Q) y : vector := fun i => a * x i + b * y i.
(** Only the first [n] entries count, here and in [dot]. *)
Definition same n x y : Prop := forall i, (i < n)%nat -> x i == y i.
Fixpoint dot n x y : Q := match n with O => 0 | S m => x O * y O + dot m (rest x) (rest y) end.

(** A row is a linear form or a ray. It continues with zeros. *)
Definition row := list Z.
Definition entries (g : row) : vector := fun i => inject_Z (nth i g 0%Z).
Coercion entries : row >-> vector.
Implicit Types g h : row.

(** Moves integer arithmetic into the rationals. *)
Ltac to_rationals := repeat (rewrite inject_Z_plus || rewrite inject_Z_mult || rewrite inject_Z_opp).

(** Vectors are the same if their first entries and their rests are. *)
Lemma same_step n x y : x O == y O -> same n (rest x) (rest y) -> same (S n) x y.
Proof. intros first others [|i] ?; [exact first | apply others; lia]. Qed.

(** And only then. *)
Lemma same_rest n x y : same (S n) x y -> x O == y O /\ same n (rest x) (rest y).
Proof. intro equal. split; [|intros i ?]; apply equal; lia. Qed.

(** [dot] is symmetric. *)
Lemma dot_swap n : forall x y, dot n x y == dot n y x.
Proof. induction n as [|n IH]; intros; cbn; [|rewrite IH]; ring. Qed.

(** It is linear in its second vector. *)
Lemma dot_mix n a b : forall u x y z, same n z (mix a x b y) -> dot n u z == a * dot n u x + b * dot n u y.
Proof.
  induction n as [|n IH]; intros u x y z; cbn [dot]; [intro; ring|]. intros [first others]%same_rest.
  rewrite first, (IH _ (rest x) (rest y) _ others). unfold mix. ring.
Qed.

(** And in its first. *)
Lemma mix_dot n a b u x y z : same n z (mix a x b y) -> dot n z u == a * dot n x u + b * dot n y u.
Proof. rewrite !(dot_swap n _ u). apply dot_mix. Qed.

(** So it scales with its second vector. *)
Lemma dot_scaled n a u x z : same n z (fun i => a * x i) -> dot n u z == a * dot n u x.
Proof. intro equal. rewrite (dot_mix n a 0 u x x); [ring|]. intros i ->%equal. unfold mix. ring. Qed.

(** And with its first. *)
Lemma scaled_dot n a u x z : same n z (fun i => a * x i) -> dot n z u == a * dot n x u.
Proof. rewrite !(dot_swap n _ u). apply dot_scaled. Qed.

(** It sees only the first [n] entries. *)
Lemma dot_same n u x z : same n z x -> dot n u z == dot n u x.
Proof. intro equal. rewrite (dot_scaled n 1 u x); [ring|]. intros i ->%equal. ring. Qed.

(** It is zero on a zero vector. *)
Lemma dot_zero n u z : same n z (fun _ => 0) -> dot n u z == 0.
Proof. intro equal. rewrite (dot_scaled n 0 u z); [ring|]. intros i ->%equal. ring. Qed.

(** The empty row is a zero vector. *)
Lemma dot_nil n u : dot n u (entries []) == 0.
Proof. apply dot_zero. now intros [|i] _. Qed.

(** The first term of a row's product. *)
Lemma dot_row n h x : dot (S n) h x == inject_Z (hd 0%Z h) * x O + dot n (entries (tl h)) (rest x).
Proof.
  destruct h; [|reflexivity]. cbn [tl]. rewrite !(dot_swap _ (entries [])), !dot_nil. cbn. ring.
Qed.

Definition axis (i : nat) : row := repeat 0%Z i ++ [1%Z].

(** An axis picks one entry. *)
Lemma dot_axis i : forall n x, (i < n)%nat -> dot n (axis i) x == x i.
Proof.
  induction i as [|i IH]; intros [|n] x ?; try lia; rewrite dot_row; cbn [axis repeat app hd tl].
  - rewrite dot_swap, dot_nil. ring.
  - rewrite IH by lia. unfold rest. ring.
Qed.

(** The inequality of Cauchy and Schwarz. *)
Lemma cauchy_schwarz n x y : 0 <= dot n x x /\ dot n x y * dot n x y <= dot n x x * dot n y y.
Proof.
  assert (square : forall a b, 2 * a * b * dot n x y <= a * a * dot n x x + b * b * dot n y y).
  { intros a b. revert x y. induction n as [|n IH]; intros; cbn [dot]; [lra|]. specialize (IH (rest x) (rest y)).
    assert (0 <= (a * x O - b * y O) * (a * x O - b * y O)) by (generalize (a * x O - b * y O); intro; nra). lra. }
  revert square. generalize (dot n x y) (dot n x x) (dot n y y). intros s u v square.
  pose proof (square 1 0). pose proof (square 0 1). split; [lra|].
  destruct (Qlt_le_dec 0 u); [specialize (square s u); nra|].
  assert (zero : u == 0) by lra. specialize (square (v + 1) s). rewrite zero in *. assert (0 <= s * s) by nra. nra.
Qed.

Definition flip n x : vector := fun i => x (n - S i)%nat.

(** Flipping twice changes nothing. *)
Lemma flip_flip n x : same n (flip n (flip n x)) x.
Proof. intros i ?. unfold flip. now replace (n - S (n - S i))%nat with i by lia. Qed.

(** A flip may move from one side of a product to the other. *)
Lemma dot_flip n : forall x y, dot n (flip n x) y == dot n x (flip n y).
Proof.
  assert (last : forall m x y, dot (S m) x y == dot m x y + x m * y m).
  { induction m as [|m IH]; intros; [cbn; ring|]. change (x O * y O + dot (S m) (rest x) (rest y) == dot (S m) x y + rest x m * rest y m).
    rewrite IH. cbn [dot]. ring. }
  induction n as [|n IH]; intros; [reflexivity|]. rewrite (last n x). cbn [dot].
  rewrite (dot_same n x (flip n (rest y)) (flip (S n) y)), <- IH by (intros i ?; unfold flip, rest; now replace (S n - S i)%nat with (S (n - S i)) by lia).
  unfold flip at 1 4. cbn [Nat.sub]. rewrite Nat.sub_0_r, Nat.sub_diag. change (rest (flip (S n) x)) with (flip n x). ring.
Qed.

(** * Computing with rows *)

Fixpoint row_dot n h g : Z :=
  match n, h, g with S m, a :: h, b :: g => a * b + row_dot m h g | _, _, _ => 0 end.
Definition row_sign n h g : sign := integer_sign (row_dot n h g).
Definition scaled (a : Z) g : row := map (Z.mul a) g.
Definition opposite g : row := map Z.opp g.
Fixpoint row_mix (a : Z) g (b : Z) h : row :=
  match g, h with
  | [], _ => scaled b h
  | _, [] => scaled a g
  | u :: g, v :: h => (a * u + b * v)%Z :: row_mix a g b h
  end.

(** [row_dot] is [dot]. *)
Lemma row_dot_spec n : forall h g, inject_Z (row_dot n h g) == dot n h g.
Proof.
  induction n as [|n IH]; [reflexivity|]. intros [|a h] g; [now rewrite dot_swap, dot_nil|].
  destruct g; [now rewrite dot_nil|]. cbn [row_dot]. to_rationals. now rewrite IH.
Qed.

(** [row_sign] is its sign. *)
Lemma row_sign_spec n h g : has_sign (row_sign n h g) (dot n h g).
Proof.
  generalize (integer_sign_spec (row_dot n h g)) (row_dot_spec n h g). unfold row_sign.
  destruct (integer_sign _); cbn; lra.
Qed.

(** [scaled] scales. *)
Lemma scaled_spec a g i : entries (scaled a g) i == inject_Z a * entries g i.
Proof. unfold entries, scaled. rewrite <- (Z.mul_0_r a) at 1. now rewrite map_nth, inject_Z_mult. Qed.

(** [opposite] negates. *)
Lemma dot_opposite n h x : dot n (opposite h) x == - dot n h x.
Proof.
  rewrite (scaled_dot n (-1) x h); [ring|]. intros i _. unfold entries, opposite.
  rewrite (map_nth Z.opp h 0%Z i : nth _ _ 0%Z = _), inject_Z_opp. ring.
Qed.

(** [row_mix] is [mix]. *)
Lemma row_mix_spec a b g : forall h i, entries (row_mix a g b h) i == mix (inject_Z a) g (inject_Z b) h i.
Proof.
  unfold mix. induction g as [|u g IH]; intros h i; [|destruct h as [|v h]]; cbn [row_mix].
  1-2: rewrite scaled_spec; replace (entries [] i) with 0 by (now destruct i); ring.
  destruct i; [unfold entries; cbn [nth]; now to_rationals | exact (IH h i)].
Qed.

Fixpoint flip_onto n g (done : row) : row := match n with O => done | S m => flip_onto m (tl g) (hd 0%Z g :: done) end.
Definition flipped n g : row := flip_onto n g [].

(** [flipped] is [flip]. *)
Lemma flipped_spec n g : same n (flipped n g) (flip n g).
Proof.
  assert (onto : forall n g done i, nth i (flip_onto n g done) 0%Z = if (i <? n)%nat then nth (n - S i) g 0%Z else nth (i - n) done 0%Z).
  { clear. induction n as [|n IH]; intros; cbn [flip_onto]; [now rewrite Nat.sub_0_r|]. rewrite IH.
    destruct (Nat.ltb_spec i n), (Nat.ltb_spec i (S n)); try lia.
    - replace (S n - S i)%nat with (S (n - S i)) by lia. destruct g; [now destruct (n - S i)%nat | reflexivity].
    - replace (i - n)%nat with O by lia. replace (S n - S i)%nat with O by lia. now destruct g.
    - now replace (i - n)%nat with (S (i - S n)) by lia. }
  intros i known%Nat.ltb_lt. unfold flip, flipped, entries. now rewrite onto, known.
Qed.

(** So it too may change sides. *)
Lemma dot_flipped n h x : dot n (flipped n h) x == dot n h (flip n x).
Proof. now rewrite dot_swap, (dot_same _ _ _ _ (flipped_spec n h)), dot_swap, dot_flip. Qed.

Fixpoint list_order {T} (order : T -> T -> comparison) (first second : list T) : comparison :=
  match first, second with
  | [], [] => Eq
  | [], _ => Lt
  | _, [] => Gt
  | a :: first, b :: second => match order a b with Eq => list_order order first second | other => other end
  end.
Definition row_order : row -> row -> comparison := list_order Z.compare.
Definition is_equal g h : bool := match row_order g h with Eq => true | _ => false end.

(** Lists tie only if they are equal, if that holds of their items. *)
Lemma list_order_equal {T} (order : T -> T -> comparison) : (forall a b, order a b = Eq -> a = b) ->
  forall first second, list_order order first second = Eq -> first = second.
Proof.
  intro items. induction first as [|a first IH]; intros [|b second]; cbn; try easy.
  destruct (order a b) eqn:heads; try easy. intro. f_equal; auto.
Qed.

(** So rows do. *)
Lemma row_order_equal g h : row_order g h = Eq -> g = h.
Proof. apply list_order_equal, Z.compare_eq. Qed.

(** [is_equal] passes only equal rows. *)
Lemma is_equal_spec g h : is_equal g h = true -> g = h.
Proof. generalize (row_order_equal g h). unfold is_equal. destruct (row_order g h); auto; easy. Qed.

Definition is_multiple x y : Prop := exists k, 0 < k /\ forall i, x i == k * y i.

(** Shorter numbers for the same row. The division is checked, so nothing rests on the gcd. *)
Definition lowest_terms g : row :=
  let k := fold_left Z.gcd g 0%Z in
  if (1 <? k)%Z then let h := map (fun v => (v / k)%Z) g in if is_equal g (scaled k h) then h else g else g.

(** It differs by a positive factor. *)
Lemma lowest_terms_spec g : is_multiple g (lowest_terms g).
Proof.
  assert (is_multiple g g) by (exists 1; split; [|intro]; lra).
  unfold lowest_terms. generalize (fold_left Z.gcd g 0%Z). intro k. generalize (map (fun v => (v / k)%Z) g). intro h.
  destruct (Z.ltb_spec 1 k); trivial. destruct (is_equal _ _) eqn:checked; trivial.
  rewrite (is_equal_spec _ _ checked). exists (inject_Z k). split; [unfold Qlt; cbn; lia | apply scaled_spec].
Qed.

Fixpoint cleared (values : list Q) : positive * row :=
  match values with
  | [] => (1%positive, [])
  | v :: more => let (d, g) := cleared more in ((Qden v * d)%positive, (Qnum v * Zpos d)%Z :: scaled (QDen v) g)
  end.
(** Some rationals, with their denominators cleared. *)
Definition row_of (values : list Q) : row := lowest_terms (snd (cleared values)).

(** As a form it has the same sign everywhere. *)
Lemma row_of_sign n values x : sign_of (dot n (row_of values) x) = sign_of (dot n (fun i => nth i values 0) x).
Proof.
  assert (whole : forall i, entries (snd (cleared values)) i == inject_Z (Zpos (fst (cleared values))) * nth i values 0).
  { induction values as [|v more IH]; [now intros [|i]|]. cbn [cleared]. destruct (cleared more) as [d g].
    cbn [fst snd] in *. intros [|i]; [unfold Qeq, entries; cbn [nth Qnum Qden Qmult inject_Z]; lia|].
    change (entries (_ :: ?others) (S i)) with (entries others i). rewrite scaled_spec, IH, Pos2Z.inj_mul.
    to_rationals. cbn [nth]. ring. }
  destruct (lowest_terms_spec (snd (cleared values))) as (k & ? & shorter). fold (row_of values) in shorter.
  pose proof (scaled_dot n _ x _ _ (fun i _ => whole i)). pose proof (scaled_dot n _ x _ _ (fun i _ => shorter i)).
  assert (0 < inject_Z (Zpos (fst (cleared values)))) by reflexivity.
  apply sign_of_unique. by_signs; cbn [has_sign]; nra.
Qed.
