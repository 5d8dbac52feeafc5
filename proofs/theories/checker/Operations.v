(** Holds the signs of an answer to the truth, for positions and for Booleans, in any dimension. *)
From Exactfit Require Export Tiles Cover.

Section Operations.
  Context {point plan note : Type} {E : space point} {guide : adviser plan note}.
  Implicit Types (X Y : tree note) (p q t : point) (A B blocked : point -> Prop).

  (** The signs say all: [Plus] is the set, and [Minus] is what lies off its closure. *)
  Definition outlines (F : figure) blocked : Prop :=
    forall t, (sign_at F t = Plus <-> blocked t) /\ (sign_at F t <> Minus <-> near t blocked).

  (** What the answer calls blocked or touching is covered by sums, and at all else the parts are apart. *)
  Definition check_positions X Y (claim : figure) : result unit :=
    positions <- cut_up claim ;;
    cover_all X Y positions ;;
    keep_apart 0 depth X Y (select (fun _ s => negb (is_plus s)) positions).

  (** A vector of zeros has no length. *)
  Lemma square_zero p : is_origin p -> square p == 0.
  Proof. intro zero. now rewrite square_spec, dot_zero. Qed.

  (** An answer that passes outlines the positions at which the two open sets overlap. *)
  Theorem check_positions_spec X Y A B claim : tiled X A -> tiled Y B -> check_positions X Y claim = Done tt ->
    outlines claim (fun t => exists p, A p /\ B (minus p t)).
  Proof.
    intros of_a of_b (positions & [whole signs]%cut_up_spec & ([] & covered & distant%keep_apart_spec)%bind_done)%bind_done t.
    set (blocked t := exists p, A p /\ B (minus p t)). fold (blocked t).
    assert (meets : forall t, trees_meet X Y t -> blocked t).
    { intros u (a & s & b & r & ? & ? & p & ? & ?). exists p. split; [eapply of_a | eapply of_b]; eassumption. }
    assert (free : forall t, far 0 X Y t -> ~ blocked t).
    { intros u gap (p & in_a & in_b). generalize (far_tiles _ _ _ _ _ _ of_a of_b gap _ _ in_a in_b). rewrite square_zero; [lra|].
      intros i known. repeat rewrite (minus_spec _ _ i known). ring. }
    pose proof (cover_all_spec _ _ _ _ _ whole covered t (in_whole t)) as shows. fold (sign_at claim t) in shows.
    destruct (signs t) as [[c found] _]. specialize (fun kept => distant t c _ (select_located _ _ _ _ _ _ found kept)) as apart.
    destruct (sign_at claim t); cbn [shown] in shows.
    - destruct (apart eq_refl) as [?%free room]. repeat split; try easy. intros close _.
      now destruct (near_meets_around _ _ _ close (room ltac:(easy))) as (q & ? & ?%free).
    - destruct (apart eq_refl) as [?%free _]. repeat split; try easy. intros _. exact (near_weaken _ _ _ shows meets).
    - repeat split; auto; try easy. intros _ r ?. exists t. auto using within_here.
  Qed.

  (** A Boolean is the same problem, for a moving part that is one point. *)
  Definition check_area (set claim : figure) : result unit :=
    X <- tiles set ;;
    Y <- origin ;;
    points <- cut_up (Figure (Join Min (Constant Zero) (test claim)) (outline claim)) ;;
    cover_all X Y points ;;
    keep_apart 0 depth X Y (select (fun _ s => is_plus (connect Equal s Minus)) points).

  (** An answer that passes is [Minus] just off the closure of the set's interior. *)
  Theorem check_area_spec F set claim : decides F set -> check_area F claim = Done tt ->
    forall t, sign_at claim t <> Minus <-> near t (interior set).
  Proof.
    intros decided (X & (_ & inner & fill)%(tiles_spec _ _ _ decided) & (Y & [has_origin only_origin]%origin_spec &
      (points & [whole signs]%cut_up_spec & ([] & covered & distant%keep_apart_spec)%bind_done)%bind_done)%bind_done)%bind_done t.
    pose proof (cover_all_spec _ _ _ _ _ whole covered t (in_whole t)) as shows. destruct (signs t) as [[c found] _].
    unfold sign_at in *. cbn [test value] in shows, found. split.
    - intro. assert (close : near t (trees_meet X Y)) by now destruct (value _ (test claim) _).
      apply (near_weaken _ _ _ close). intros u (a & s & b & r & listed & other & p & ? & zero%(only_origin _ _ _ other)).
      apply (inner _ _ _ listed), (in_cell_scaled _ _ 1 (homogeneous p)); try easy. apply same_step; [reflexivity|].
      intros i known. specialize (zero i known). rewrite (minus_spec _ _ i known) in zero. unfold rest. cbn. lra.
    - intros close outside. rewrite outside in found.
      destruct (distant t c _ (select_located _ _ _ _ _ _ found eq_refl)) as [_ room%around_around]; [|easy].
      destruct (near_meets_around _ _ _ close room) as (p & in_set & cube). destruct (fill _ _ in_set cube) as [q [gap in_x]%around_here].
      generalize (gap _ _ in_x has_origin). rewrite square_zero; [lra|].
      intros i known. rewrite (minus_spec _ _ i known), minus_origin by trivial. ring.
  Qed.
End Operations.
