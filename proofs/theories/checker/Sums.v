(** Confirms that some walls enclose only differences of two cells. *)
From Exactfit Require Export Cell Space.

Section Sums.
  Context {point : Type} {E : space point}.
  Variables fixed moving : cell.
  Implicit Types (x y z a b : vector) (g : row).

  Definition is_in (allows : sign -> bool) (c : cell) g : bool :=
    forallb (fun h => allows (row_sign width h g)) (path c) && forallb (fun h => (row_dot width h g =? 0)%Z) (zeros c).
  Definition is_in_cell := is_in (fun s => match s with Plus => true | _ => false end).
  Definition is_in_closure := is_in (fun s => match s with Minus => false | _ => true end).

  (** [is_in] tests each form. *)
  Lemma is_in_spec allows c g : is_in allows c g = true ->
    vanish width (zeros c) g /\ forall h, In h (path c) -> exists s, allows s = true /\ has_sign s (dot width h g).
  Proof.
    intros [over on]%andb_prop. rewrite forallb_forall in over, on. split; [|eauto using row_sign_spec].
    intros h zero%on%Z.eqb_eq. now rewrite <- row_dot_spec, zero.
  Qed.

  (** [is_in_cell] tests [in_cell]. *)
  Lemma is_in_cell_spec c g : is_in_cell c g = true -> in_cell width c g.
  Proof. intros [? over]%is_in_spec. split; trivial. now intros h ([] & ? & ?)%over. Qed.

  (** [is_in_closure] tests [in_closure]. *)
  Lemma is_in_closure_spec c g : is_in_closure c g = true -> in_closure width c g.
  Proof. intros [? over]%is_in_spec. split; trivial. intros h ([] & ? & ?)%over; cbn [has_sign] in *; easy || lra. Qed.

  Definition centre (c : cell) : row := fold_right (fun g total => row_mix 1 g 1 total) [] (corners c).
  (** The point [b], moved by [g]. *)
  Definition moved g (b : row) : row := row_mix (lead b) g (lead g) (0%Z :: tl b).

  (** Both cells hold their centres, and each corner of the walls takes some corner of [moving] into the closure of [fixed]. *)
  Definition is_within_sum (sides : list row) : bool :=
    let ends := filter (fun b : row => (0 <? lead b)%Z && is_in_closure moving b) (corners moving) in
    forallb (fun c => (0 <? lead (centre c))%Z && is_in_cell c (centre c)) [fixed; moving] &&
    forallb (fun g => (0 <=? lead g)%Z && existsb (fun b : row => is_in_closure fixed (moved g b)) ends)
      (rays_of width [] (axis 0 :: sides)).

  (** As points, [x] is [a] less [b]. *)
  Definition is_difference x a b : Prop :=
    a O == x O /\ b O == x O /\ forall i, (i < dimension)%nat -> x (S i) == a (S i) - b (S i).
  Definition in_sum (holds : cell -> vector -> Prop) x : Prop := exists a b, holds fixed a /\ holds moving b /\ is_difference x a b.

  (** Differences mix. *)
  Lemma difference_mix u v x a b y a' b' z : is_difference x a b -> is_difference y a' b' -> same width z (mix u x v y) ->
    is_difference z (mix u a v a') (mix u b v b').
  Proof.
    intros (ax & bx & first) (ay & by' & second) equal. unfold is_difference, mix in *. rewrite (equal O) by lia.
    rewrite ax, bx, ay, by'. repeat split. intros i ?. rewrite (equal (S i)), first, second by lia. ring.
  Qed.

  (** So the closed sum is a cone. *)
  Lemma closed_sum_cone : is_cone width (in_sum (in_closure width)).
  Proof.
    split; [exists (fun _ => 0), (fun _ => 0); repeat (split; [apply satisfies_cone || reflexivity|]); reflexivity|].
    intros u x v y z ? ? (a & b & ? & ? & first) (a' & b' & ? & ? & second) equal. exists (mix u a v a'), (mix u b v b').
    split; [|split]; [now apply (proj2 (satisfies_cone _ _ _) u a v a') | now apply (proj2 (satisfies_cone _ _ _) u b v b')|].
    now apply (difference_mix _ _ x _ _ y).
  Qed.

  (** Any share of the open sum takes the closed sum into it. *)
  Lemma open_sum_mix u x v y z : 0 <= u -> 0 < v -> in_sum (in_closure width) x -> in_sum (in_cell width) y ->
    same width z (mix u x v y) -> in_sum (in_cell width) z.
  Proof.
    intros ? ? (a & b & ? & ? & first) (a' & b' & ? & ? & second) equal. exists (mix u a v a'), (mix u b v b').
    split; [|split]; [now apply (in_cell_mix _ _ u a v a') | now apply (in_cell_mix _ _ u b v b') | now apply (difference_mix _ _ x _ _ y)].
  Qed.

  (** A row's lead is its first entry. *)
  Lemma lead_spec g : entries g O = inject_Z (lead g).
  Proof. now destruct g. Qed.

  (** The walls enclose only the closed sum, and the open sum has a vector. *)
  Lemma within_sum_spec sides : is_within_sum sides = true ->
    (exists y, in_sum (in_cell width) y) /\ forall x, satisfies width [] (axis 0 :: sides) x -> in_sum (in_closure width) x.
  Proof.
    intros [centres reached]%andb_prop. rewrite forallb_forall in centres, reached. split.
    - destruct (andb_prop _ _ (centres fixed (in_eq _ _))) as [wa%Z.ltb_lt ?%is_in_cell_spec].
      destruct (andb_prop _ _ (centres moving (in_cons _ _ _ (in_eq _ _)))) as [wb%Z.ltb_lt ?%is_in_cell_spec].
      rewrite Zlt_Qlt, <- lead_spec in wa, wb. set (a := entries (centre fixed)) in *. set (b := entries (centre moving)) in *.
      exists (prefixed (a O * b O) (fun i => b O * a (S i) - a O * b (S i))), (fun i => b O * a i), (fun i => a O * b i).
      split; [|split]; [now apply (in_cell_scaled _ _ (b O) a) | now apply (in_cell_scaled _ _ (a O) b)|].
      repeat split; cbn [prefixed]; ring.
    - intros x inner. apply (rays_span _ _ _ _ inner _ closed_sum_cone).
      intros g [wg%Z.leb_le (b & [_ [wb%Z.ltb_lt ?%is_in_closure_spec]%andb_prop]%filter_In & ?%is_in_closure_spec)%existsb_exists]%reached%andb_prop.
      rewrite Zlt_Qlt in wb. rewrite Zle_Qle in wg.
      apply (cone_divided _ _ (inject_Z (lead b)) (fun i => inject_Z (lead b) * entries g i) _ closed_sum_cone); try easy.
      exists (moved g b), (fun i => inject_Z (lead g) * entries b i). split; trivial.
      split; [now apply (cone_scaled _ _ (inject_Z (lead g)) b _ (satisfies_cone _ _ _))|].
      unfold moved. split; [|split; [|intros i _]]; rewrite ?row_mix_spec; unfold mix;
        [change (entries (0%Z :: tl b) O) with 0; ring | rewrite !lead_spec; ring|].
      replace (entries (0%Z :: tl b) (S i)) with (entries b (S i)) by (now destruct b, i). ring.
  Qed.

  (** [moving], translated by [t], meets [fixed]. *)
  Definition meet (t : point) : Prop := exists p, in_cell width fixed (homogeneous p) /\ in_cell width moving (homogeneous (minus p t)).

  (** They do so in the open sum. *)
  Lemma open_sum_meets t : in_sum (in_cell width) (homogeneous t) -> meet t.
  Proof.
    intros (a & b & ? & ? & wa & wb & difference). exists (point_at (rest a)).
    split; [apply (in_cell_scaled _ _ 1 a) | apply (in_cell_scaled _ _ 1 b)]; try easy.
    - intros i ->%(point_of_vector a wa). ring.
    - apply same_step; [rewrite wb; reflexivity|]. intros i known. specialize (difference i known). unfold rest. cbn in *.
      rewrite (minus_spec _ _ i known), (point_at_spec _ i known). lra.
  Qed.

  (** So they meet strictly within the walls, and arbitrarily near any position within or on them. *)
  Theorem within_sum_meets sides t : is_within_sum sides = true ->
    ((forall h, In h sides -> 0 < dot width h (homogeneous t)) -> meet t) /\
    ((forall h, In h sides -> 0 <= dot width h (homogeneous t)) -> near t meet).
  Proof.
    intros [[y open] closed]%within_sum_spec.
    assert (0 < dot width (axis 0) (homogeneous t)) by now rewrite dot_axis by lia. split; intro over.
    - destruct (step_back width (axis 0 :: sides) (homogeneous t) y) as (s & ? & back); [intros h [<-|?]; auto|].
      apply open_sum_meets, (open_sum_mix 1 (mix 1 (homogeneous t) (- s) y) s y); try easy; [now apply closed|].
      intros i _. unfold mix. ring.
    - intros r ?. destruct (around_share t (within r t) y) as (q & u & v & ? & ? & ? & equal); [now exists r|].
      exists q. split; trivial. apply open_sum_meets, (open_sum_mix u (homogeneous t) v y); trivial; [lra|].
      apply closed. split; [easy|]. intros h [<-|?]; auto. lra.
  Qed.
End Sums.
