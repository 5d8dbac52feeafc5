(** Shows that two trees keep a gap at all positions of a third, by opening them until a plane separates. *)
From Exactfit Require Export Tree Space.

Section Apart.
  Context {point plan note : Type} {E : space point} {guide : adviser plan note}.
  Variable gap : Q.
  Implicit Types (X Y Z T : tree note) (p q t : point).

  Definition far X Y t : Prop := forall p q, in_tree width X (homogeneous p) -> in_tree width Y (homogeneous q) ->
    gap * gap < square (minus (minus p q) t).
  (** A position of a leaf whose sign is not [Zero] must have room round it. *)
  Definition keep_gap X Y Z : Prop := forall t c s, located width Z (homogeneous t) c s -> far X Y t /\ (s <> Zero -> around t (far X Y)).

  Definition cell_of T : cell := match T with Empty => whole width | Leaf c _ _ | Fork c _ _ _ _ => c end.
  Definition may_touch T : bool := match T with Leaf _ _ Zero => true | _ => false end.
  Definition is_over (may_touch : bool) T (h : row) : bool :=
    match side width (cell_of T) h with Some Plus => true | Some Zero => may_touch | _ => false end.

  (** Along the direction, the fixed points lie beyond the moving ones by the gap. *)
  Definition separates X Y Z (direction : row) (a b c : BinNums.Z) : bool :=
    let room := inject_Z (- (a + b + c)) in
    Qle_bool 0 room && Qle_bool (gap * gap * inject_Z (row_dot dimension direction direction)) (room * room) &&
    is_over false X (a :: direction) && is_over true Y (b :: opposite direction) && is_over (may_touch Z) Z (c :: opposite direction).

  (** A plane that a tree is over has all its points over it. *)
  Lemma is_over_spec touching T h x c s : is_over touching T h = true -> located width T x c s ->
    0 <= dot width h x /\ (touching = false -> 0 < dot width h x).
  Proof.
    intros over found. assert (settled : settles width (cell_of T) x) by (destruct T; [easy | destruct found as (-> & _ & ? & _) | destruct found]; trivial).
    specialize (settled h). unfold is_over in over.
    destruct (side _ _ h) as [[]|]; try easy; specialize (settled _ eq_refl); cbn [has_sign] in settled; split; try lra. congruence.
  Qed.

  (** Trees that are separated keep the gap. *)
  Lemma separates_spec X Y Z direction a b c : separates X Y Z direction a b c = true -> keep_gap X Y Z.
  Proof.
    intros [[[[room%Qle_bool_iff wide%Qle_bool_iff]%andb_prop of_x]%andb_prop of_y]%andb_prop of_z]%andb_prop.
    assert (enough : forall t, 0 <= dot width (c :: opposite direction : row) (homogeneous t) -> far X Y t).
    { intros t over_t p q (? & ? & [_ over_p]%(is_over_spec _ _ _ _ _ _ of_x)) (? & ? & [over_q _]%(is_over_spec _ _ _ _ _ _ of_y)).
      specialize (over_p eq_refl). rewrite dot_row in over_p, over_q, over_t. cbn [hd tl homogeneous prefixed] in *.
      change (rest (homogeneous ?s)) with (coordinates s) in *. rewrite dot_opposite in over_q, over_t.
      rewrite square_spec. set (v := coordinates (minus (minus p q) t)). revert room wide. to_rationals. rewrite row_dot_spec. intros.
      assert (dot dimension direction v == dot dimension direction (coordinates p) - dot dimension direction (coordinates q)
        - dot dimension direction (coordinates t)).
      { rewrite (dot_mix _ 1 (-1) _ (coordinates (minus p q)) (coordinates t)), (dot_mix _ 1 (-1) _ (coordinates p) (coordinates q));
          [ring | intros i known; unfold v; rewrite (minus_spec _ _ i known); unfold mix; ring ..]. }
      destruct (cauchy_schwarz dimension direction v) as [? bound].
      assert (beyond : - (inject_Z a + inject_Z b + inject_Z c) < dot dimension direction v) by lra. revert room wide beyond bound.
      generalize (- (inject_Z a + inject_Z b + inject_Z c)) (dot dimension direction v) (gap * gap) (dot dimension v v).
      intros m s g l ? ? ? ?. assert (m * m < s * s) by nra. apply Qnot_le_lt. intro. nra. }
    intros t part s found. destruct (is_over_spec _ _ _ _ _ _ of_z found) as [? strict]. split; auto. intro.
    eapply around_weaken; [apply around_positive, strict | intros; now apply enough, Qlt_le_weak].
    destruct Z as [|? ? []|]; trivial. now destruct found as (_ & <- & _).
  Qed.

  Definition opened T (try : tree note -> result unit) (otherwise : objection) : result unit :=
    match T with Fork _ _ below on above => try below ;; try on ;; try above | _ => Stuck otherwise end.

  Fixpoint keep_apart (fuel : nat) X Y Z : result unit :=
    match X, Y, Z with
    | Empty, _, _ | _, Empty, _ | _, _, Empty => Done tt
    | _, _, _ =>
        let why := NotApart (cell_of X) (cell_of Y) (cell_of Z) in
        match fuel, next_step gap X Y Z with
        | _, Separate direction a b c => if separates X Y Z direction a b c then Done tt else Stuck why
        | S fuel, OpenFixed => opened X (fun part => keep_apart fuel part Y Z) why
        | S fuel, OpenMoving => opened Y (fun part => keep_apart fuel X part Z) why
        | S fuel, OpenPositions => opened Z (fun part => keep_apart fuel X Y part) why
        | _, _ => Stuck why
        end
    end.

  (** An opened tree passes only if its three branches do, and they hold its points. *)
  Lemma opened_spec T try why : opened T try why = Done tt -> exists below on above,
    try below = Done tt /\ try on = Done tt /\ try above = Done tt /\ forall x c s, located width T x c s ->
    located width below x c s \/ located width on x c s \/ located width above x c s.
  Proof.
    destruct T as [| |? ? below on above]; try easy. intros ([] & ? & ([] & ? & ?)%bind_done)%bind_done.
    exists below, on, above. cbn. tauto.
  Qed.

  (** What holds of three pairs of trees holds of a pair that they make up. *)
  Lemma keep_gap_three X Y X1 Y1 X2 Y2 X3 Y3 Z : keep_gap X1 Y1 Z -> keep_gap X2 Y2 Z -> keep_gap X3 Y3 Z ->
    (forall t, far X1 Y1 t -> far X2 Y2 t -> far X3 Y3 t -> far X Y t) -> keep_gap X Y Z.
  Proof.
    intros first second third together t c s found.
    destruct (first _ _ _ found) as [? one], (second _ _ _ found) as [? two], (third _ _ _ found) as [? three]. split; auto. intro strict.
    apply (around_weaken _ _ _ (around_both _ _ _ (one strict) (around_both _ _ _ (two strict) (three strict)))). intuition.
  Qed.

  (** If the search ends well, the gap is kept. *)
  Theorem keep_apart_spec fuel : forall X Y Z, keep_apart fuel X Y Z = Done tt -> keep_gap X Y Z.
  Proof.
    assert (empty : forall X Y Z, X = Empty \/ Y = Empty \/ Z = Empty -> keep_gap X Y Z).
    { intros X Y Z [-> | [-> | ->]] t c s ?; [| |easy]; (split; [|intro; apply around_everywhere; intro]);
        now intros p ? (? & ? & ?) (? & ? & ?). }
    induction fuel as [|fuel IH]; intros X Y Z done.
    - destruct X, Y, Z; auto; cbn [keep_apart] in done; destruct (next_step _ _ _ _); try easy;
        destruct (separates _ _ _ _ _ _ _) eqn:?; easy || eauto using separates_spec.
    - assert (keep_gap X Y Z \/ exists why, opened X (fun part => keep_apart fuel part Y Z) why = Done tt \/
        opened Y (fun part => keep_apart fuel X part Z) why = Done tt \/ opened Z (fun part => keep_apart fuel X Y part) why = Done tt)
        as [? | (why & [branches | [branches | branches]])]; trivial.
      { destruct X, Y, Z; auto; cbn [keep_apart] in done; destruct (next_step _ _ _ _); try easy; eauto;
          destruct (separates _ _ _ _ _ _ _) eqn:?; easy || eauto using separates_spec. }
      all: apply opened_spec in branches as (below & on & above & first%IH & second%IH & third%IH & parts).
      + apply (keep_gap_three _ _ _ _ _ _ _ _ _ first second third).
        intros t one two three p q (c & s & [?|[?|?]]%parts); [apply one | apply two | apply three]; now exists c, s.
      + apply (keep_gap_three _ _ _ _ _ _ _ _ _ first second third).
        intros t one two three p q ? (c & s & [?|[?|?]]%parts); [apply one | apply two | apply three]; trivial; now exists c, s.
      + intros t c s [?|[?|?]]%parts; eauto.
  Qed.
End Apart.
