(** Cells: convex cones of any dimension, each open within its own span. With a first coordinate of 1 they are
    open polytopes, polygons, segments and points, which may be unbounded. *)
From Exactfit Require Export Cone.

(** A cell is where its [zeros] vanish and the forms of its [path] are positive. Its [corners] span it.
    The [walls] are those forms of the path that may still bound it; they only save work. *)
Record cell := Cell { zeros : list row; path : list row; walls : list row; corners : list row }.

Section Cells.
  Variable n : nat.
  Implicit Types (c : cell) (x y : vector) (g h : row).

  Definition in_cell c x : Prop := vanish n (zeros c) x /\ forall h, In h (path c) -> 0 < dot n h x.
  Definition in_closure c : vector -> Prop := satisfies n (zeros c) (path c).
  Definition sound c : Prop :=
    (forall g, In g (corners c) -> vanish n (zeros c) g) /\ (forall x, in_closure c x -> spanned n (corners c) x) /\
    forall h, In h (zeros c) -> exists y, ~ dot n h y == 0.

  (** A cell lies in its closure. *)
  Lemma in_cell_closure c x : in_cell c x -> in_closure c x.
  Proof. intros [? over]. split; trivial. intros h ?%over. lra. Qed.

  (** Any share of a vector of the cell takes one of its closure into the cell. *)
  Lemma in_cell_mix c a x b y z : 0 <= a -> 0 < b -> in_closure c x -> in_cell c y -> same n z (mix a x b y) -> in_cell c z.
  Proof.
    intros ? ? [on_x over_x] [on_y over_y] equal. split; intros h listed; rewrite (dot_mix _ _ _ _ _ _ _ equal).
    - rewrite (on_x h), (on_y h) by trivial. ring.
    - specialize (over_x h listed). specialize (over_y h listed). nra.
  Qed.

  (** So a cell holds the positive multiples of its vectors. *)
  Lemma in_cell_scaled c a x z : 0 < a -> in_cell c x -> same n z (fun i => a * x i) -> in_cell c z.
  Proof.
    intros ? ? equal. apply (in_cell_mix c 0 x a x); auto using in_cell_closure; [lra|]. intros i ->%equal. unfold mix. ring.
  Qed.

  (** Forms that are positive at [x] stay so for a short way back from [y]. *)
  Lemma step_back (forms : list row) x y : (forall h, In h forms -> 0 < dot n h x) ->
    exists s, 0 < s /\ forall h, In h forms -> 0 <= dot n h (mix 1 x (- s) y).
  Proof.
    intro over. destruct (first_to_run_out (fun h => dot n h x) (fun h => - dot n h y) forms)
      as [rising | (s & g & ? & ?%over & ? & ? & enough_left)]; [intros h ?%over; lra | exists 1 | exists s];
      (split; [nra|]); intros h listed; rewrite (dot_mix n 1 _ h x y _ (fun i _ => Qeq_refl _)).
    - specialize (rising h listed). specialize (over h listed). lra.
    - specialize (enough_left h listed). lra.
  Qed.

  (** * The side of a plane that a cell is on *)

  Fixpoint side_of h (rays : list row) (seen : sign) : option sign :=
    match rays with
    | [] => Some seen
    | g :: more => match add_signs seen (row_sign n h g) with Some s => side_of h more s | None => None end
    end.
  Definition side c h : option sign := side_of h (corners c) Zero.
  (** [x] is on every side that the cell is on. *)
  Definition settles c x : Prop := forall h s, side c h = Some s -> has_sign s (dot n h x).

  (** A side is the sign of some ray, and no ray has the other. Where there is no side, some ray is off the plane. *)
  Lemma side_of_spec h rays : forall seen, match side_of h rays seen with
    | Some s => (seen = s \/ seen = Zero /\ exists g, In g rays /\ has_sign s (dot n h g)) /\
                forall g, In g rays -> has_sign s (dot n h g) \/ dot n h g == 0
    | None => exists y, ~ dot n h y == 0
    end.
  Proof.
    induction rays as [|g more IH]; intro seen; cbn [side_of]; [split; [auto | easy]|]. pose proof (row_sign_spec n h g) as own.
    destruct (add_signs seen _) as [t|] eqn:added; [|exists g; destruct seen, (row_sign n h g); cbn in *; easy || lra].
    specialize (IH t). destruct (side_of h more t) as [s|]; trivial. destruct IH as [source others]. split.
    - destruct seen, (row_sign n h g); inversion added; subst t;
        destruct source as [<- | (? & ? & ? & ?)]; easy || eauto 6 using in_eq, in_cons.
    - intros r [<-|?]; auto.
      destruct seen, (row_sign n h g); inversion added; subst t; auto; destruct source as [<- | [? _]]; easy || auto.
  Qed.

  (** A form that is not negative on a cell's corners, and is positive on one, is positive on the cell. *)
  Lemma positive_on_cell c x h : sound c -> in_cell c x -> (forall g, In g (corners c) -> 0 <= dot n h g) ->
    0 <= dot n h x /\ forall g, In g (corners c) -> 0 < dot n h g -> 0 < dot n h x.
  Proof.
    intros (level & span & _) inner all.
    assert (closed : forall y, in_closure c y -> 0 <= dot n h y).
    { intros y ?. apply (span y ltac:(trivial) _ (satisfies_cone n [] [h])); [|now left].
      intros g ?. split; [easy | intros ? [<-|[]]; auto]. }
    split; [auto using in_cell_closure|]. intros g listed ?. destruct (step_back _ x g (proj2 inner)) as (s & ? & back).
    assert (0 <= dot n h (mix 1 x (- s) g)) as still; [|rewrite (dot_mix n 1 _ h x g _ (fun i _ => Qeq_refl _)) in still; nra].
    apply closed. split; trivial. intros k ?.
    rewrite (dot_mix n 1 _ k x g _ (fun i _ => Qeq_refl _)), (proj1 inner k), (level g listed k) by trivial. ring.
  Qed.

  (** All of a sound cell is on its sides. *)
  Theorem sound_settles c x : sound c -> in_cell c x -> settles c x.
  Proof.
    intros is_sound inner h s found. generalize (side_of_spec h (corners c) Zero). unfold side in found. rewrite found.
    intros [source all]. pose proof (positive_on_cell c x h is_sound inner) as up.
    pose proof (positive_on_cell c x (opposite h) is_sound inner) as down. setoid_rewrite dot_opposite in down.
    destruct s; cbn [has_sign] in *.
    - destruct source as [|(_ & g & listed & ?)]; [easy|]. destruct down as [_ strict]; [intros r ?%all; lra|].
      specialize (strict g listed). lra.
    - destruct up as [? _], down as [? _]; try (intros r ?%all); lra.
    - destruct source as [|(_ & g & listed & ?)]; [easy|]. destruct up as [_ strict]; [intros r ?%all; lra | eauto].
  Qed.

  (** * Cutting a cell *)

  (** How many rays a form is zero on, unless it is negative on one. *)
  Fixpoint contacts h (rays : list row) : option nat :=
    match rays with
    | [] => Some O
    | g :: more => match row_sign n h g with Minus => None | Zero => option_map S (contacts h more) | Plus => contacts h more end
    end.
  (** The walls that have enough corners to bound the cell. *)
  Definition bounding_walls c : list row :=
    filter (fun h => match contacts h (corners c) with Some k => (n <=? S (k + length (zeros c)))%nat | None => false end) (walls c).

  (** No corner is behind one. *)
  Lemma bounding_walls_hold c h g : In h (bounding_walls c) -> In g (corners c) -> 0 <= dot n h g.
  Proof.
    intros [_ kept]%filter_In. assert (counted : contacts h (corners c) <> None) by now destruct (contacts _ _). clear kept.
    induction (corners c) as [|r more IH]; [easy|]. cbn [contacts] in counted. pose proof (row_sign_spec n h r).
    destruct (row_sign n h r); [easy|..]; (intros [<-|?]; [cbn in *; lra | apply IH; trivial]). now destruct (contacts h more).
  Qed.

  Definition part_above c (bounds section : list row) h : cell :=
    Cell (zeros c) (h :: path c) (h :: bounds) (filter (fun g => (0 <? row_dot n h g)%Z) (corners c) ++ section).
  (** The parts below a plane, on it and above it. *)
  Definition cut c h : cell * cell * cell :=
    let bounds := bounding_walls c in
    let section := rays_of n (h :: zeros c) bounds in
    (part_above c bounds section (opposite h), Cell (h :: zeros c) (path c) bounds section, part_above c bounds section h).

  (** The corners above a plane, with the rays of its section, span all that is above it. *)
  Lemma above_spanned bounds level (rays section : list row) h x :
    (forall g, In g rays -> satisfies n level bounds g) ->
    (forall y, satisfies n level bounds y -> dot n h y == 0 -> spanned n section y) ->
    spanned n rays x -> 0 <= dot n h x -> spanned n (filter (fun g => (0 <? row_dot n h g)%Z) rays ++ section) x.
  Proof.
    intros within on_plane span ? K cone all. pose proof (satisfies_cone n level bounds) as [origin closed].
    (* [x] is [u + v], where [u] comes from the corners above and [v] from the others. *)
    destruct (span (fun x => exists u v, K u /\ satisfies n level bounds u /\ satisfies n level bounds v /\
      0 <= dot n h u /\ dot n h v <= 0 /\ same n x (mix 1 u 1 v))) as (u & v & ? & ? & ? & ? & ? & equal).
    - split.
      + exists (fun _ => 0), (fun _ => 0). rewrite dot_zero by easy. repeat (split; [apply cone || easy|]). now intros i _.
      + intros a y b z w ? ? (u & v & ? & ? & ? & ? & ? & first) (u' & v' & ? & ? & ? & ? & ? & second) equal.
        exists (mix a u b u'), (mix a v b v'). rewrite !(dot_mix n a b h _ _ _ (fun i _ => Qeq_refl _)).
        split; [now apply (proj2 cone a u b u')|]. split; [now apply (closed a u b u')|]. split; [now apply (closed a v b v')|].
        repeat (split; [nra|]). intros i ?. rewrite (equal i) by trivial. unfold mix. rewrite (first i), (second i) by trivial.
        unfold mix. ring.
    - intros g listed. pose proof (row_dot_spec n h g) as exactly. destruct (Z.ltb_spec 0 (row_dot n h g)) as [order|order].
      + assert (K g) by (apply all, in_or_app; left; apply filter_In; now rewrite Z.ltb_lt).
        rewrite Zlt_Qlt, exactly in order. exists g, (fun _ => 0). rewrite (dot_zero n h (fun _ => 0)) by easy.
        repeat (split; [auto using Qlt_le_weak, Qle_refl|]). intros i _. unfold mix. ring.
      + rewrite Zle_Qle, exactly in order. exists (fun _ => 0), g. rewrite dot_zero by easy.
        repeat (split; [apply cone || auto using Qle_refl|]). intros i _. unfold mix. ring.
    - pose proof (dot_mix _ _ _ h _ _ _ equal).
      assert (exists k, 0 <= k <= 1 /\ k * dot n h u + dot n h v == 0) as (k & ? & ?).
      { destruct (Qlt_le_dec 0 (dot n h u)); [exists (- dot n h v / dot n h u) | exists 0; lra].
        split; [split; [apply Qle_shift_div_l | apply Qle_shift_div_r] | field]; lra. }
      apply (proj2 cone (1 - k) u 1 (mix k u 1 v)); trivial; try lra; [|intros i ->%equal; unfold mix; ring].
      apply on_plane; auto using in_or_app; [apply (closed k u 1 v); easy|].
      rewrite (dot_mix n k 1 h u v) by easy. lra.
  Qed.

  (** Each part is sound, and holds just the cell's vectors on its side. *)
  Definition is_part c h (s : sign) (part : cell) : Prop :=
    sound part /\ forall x, in_cell part x <-> in_cell c x /\ has_sign s (dot n h x).

  Theorem cut_spec c h below on above : sound c -> side c h = None -> cut c h = (below, on, above) ->
    is_part c h Minus below /\ is_part c h Zero on /\ is_part c h Plus above.
  Proof.
    intros (level & span & proper) crosses [= <- <- <-]. set (section := rays_of _ _ _).
    assert (within : forall g, In g (corners c) -> satisfies n (zeros c) (bounding_walls c) g)
      by (split; eauto using bounding_walls_hold).
    assert (on_plane : forall y, satisfies n (zeros c) (bounding_walls c) y -> dot n h y == 0 -> spanned n section y).
    { intros y [? ?] ?. apply rays_span. split; trivial. intros k [<-|?]; auto. }
    assert (half : forall k : row, (forall y, dot n k y == 0 -> dot n h y == 0) -> is_part c k Plus (part_above c (bounding_walls c) section k)).
    { intros k same_plane. split; [split; [|split]; trivial|].
      - intros g [[? _]%filter_In | zero%rays_vanish]%in_app_or; [now apply level | intros r ?; auto using in_cons].
      - intros x [? over]. apply (above_spanned (bounding_walls c) (zeros c)); auto; [apply span; split; trivial; intros|];
          apply over; cbn; auto.
      - intro x. unfold in_cell. cbn. intuition (subst; auto). }
    split; [|split]; [| |now apply half].
    - destruct (half (opposite h)) as [? same_set]; [intro; rewrite dot_opposite; lra|]. split; trivial.
      intro x. rewrite same_set. cbn [has_sign]. rewrite dot_opposite. intuition lra.
    - split; [split; [|split]|]; cbn [zeros corners].
      + apply rays_vanish.
      + intros x [zero over]. apply on_plane; [|apply zero, in_eq]. apply span; auto using satisfies_cone.
        split; trivial. intros k ?. apply zero. now right.
      + intros k [<-|?]; auto. generalize (side_of_spec h (corners c) Zero). unfold side in crosses. now rewrite crosses.
      + intro x. unfold in_cell, vanish. cbn. intuition (subst; auto).
  Qed.

  (** All points: the vectors whose first coordinate is positive. *)
  Definition whole : cell := Cell [] [axis 0] [axis 0] (rays_of n [] [axis 0]).

  (** It is sound. *)
  Lemma whole_sound : sound whole.
  Proof. split; [easy|]. split; [apply rays_span | easy]. Qed.
End Cells.
