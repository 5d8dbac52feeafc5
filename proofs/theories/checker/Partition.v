(** Cuts a cell until a formula is constant on each part. *)
From Exactfit Require Export Tree.

Section Partition.
  Context {plan note : Type} {guide : adviser plan note} (n : nat).

  Definition leaf (c : cell) (s : sign) : tree note := Leaf c (describe n c) s.
  (** Three leaves of one sign are one leaf. *)
  Definition fork (c : cell) (below on above : tree note) : tree note :=
    match below, on, above with
    | Leaf _ _ s, Leaf _ _ t, Leaf _ _ u =>
        if is_plus (connect Min (connect Equal s t) (connect Equal s u)) then leaf c s else Fork c (describe n c) below on above
    | _, _, _ => Fork c (describe n c) below on above
    end.

  Fixpoint subdivide (fuel : nat) (how : plan) (f : formula) (c : cell) : result (tree note) :=
    match fuel, simplify (side n c) f with
    | _, Constant s => Done (leaf c s)
    | O, _ => Stuck (NotCut c)
    | S fuel, f =>
        let (h, plans) := next_cut how c f in
        if side n c h then Stuck (NotCut c) else
        let '(below, on, above) := cut n c h in
        below <- subdivide fuel (plans Minus) f below ;;
        on <- subdivide fuel (plans Zero) f on ;;
        above <- subdivide fuel (plans Plus) f above ;;
        Done (fork c below on above)
    end.

  (** The leaves are sound parts of the cell that have the formula's sign, and every vector of the cell is in one. *)
  Definition partitions (T : tree note) (sign_at : vector -> sign) (c : cell) : Prop :=
    (forall part s, In (part, s) (leaves T) -> sound n part /\ forall x, in_cell n part x -> in_cell n c x /\ sign_at x = s) /\
    forall x, in_cell n c x -> exists part, located n T x part (sign_at x).

  (** A cell of one sign is its own partition. *)
  Lemma leaf_partitions c s sign_at : sound n c -> (forall x, in_cell n c x -> sign_at x = s) -> partitions (leaf c s) sign_at c.
  Proof.
    intros ? constant. split; [intros ? ? [[= <- <-]|[]]; auto|].
    intros x inner. exists c. rewrite constant by trivial. cbn. auto using sound_settles.
  Qed.

  (** Merging leaves keeps a partition. *)
  Lemma fork_partitions c below on above sign_at : sound n c ->
    partitions (Fork c (describe n c) below on above) sign_at c -> partitions (fork c below on above) sign_at c.
  Proof.
    intros ? whole. destruct below as [|? ? s|], on as [|? ? t|], above as [|? ? u|]; trivial. cbn [fork].
    destruct (is_plus _) eqn:alike; trivial. assert (t = s /\ u = s) as [-> ->] by now destruct s, t, u.
    apply leaf_partitions; trivial. intros x [part found]%whole. cbn in found. intuition auto.
  Qed.

  (** What [subdivide] returns is one. *)
  Theorem subdivide_spec fuel : forall how f c T, sound n c -> subdivide fuel how f c = Done T -> partitions T (value n f) c.
  Proof.
    assert (simpler : forall f c T, sound n c -> partitions T (value n (simplify (side n c) f)) c -> partitions T (value n f) c).
    { intros f c T ? [parts all].
      assert (equal : forall x, in_cell n c x -> value n (simplify (side n c) f) x = value n f x)
        by (intros; now apply simplify_value, sound_settles).
      split; [|intros x ?; rewrite <- equal; auto]. intros part s [? signs]%parts. split; trivial.
      intros x [? <-]%signs. now rewrite equal. }
    induction fuel as [|fuel IH]; intros how f c T is_sound found; apply simpler; trivial; cbn [subdivide] in found.
    { destruct (simplify _ f); try easy. injection found as <-. now apply leaf_partitions. }
    revert found. generalize (simplify (side n c) f). clear f. intros f found.
    assert ((exists s, f = Constant s /\ T = leaf c s) \/ exists h plans, side n c h = None /\
      (let '(below, on, above) := cut n c h in below <- subdivide fuel (plans Minus) f below ;;
       on <- subdivide fuel (plans Zero) f on ;; above <- subdivide fuel (plans Plus) f above ;; Done (fork c below on above)) = Done T)
      as [(s & -> & ->) | (h & plans & crosses & done)]; [| now apply leaf_partitions|].
    { destruct f; [left; injection found; eauto | right..];
        destruct (next_cut _ _ _) as [k plans], (side n c k) eqn:?; easy || now exists k, plans. }
    destruct (cut n c h) as [[below on] above] eqn:parts.
    destruct (cut_spec _ _ _ _ _ _ is_sound crosses parts) as ([? in_below] & [? in_on] & [? in_above]).
    apply bind_done in done as (B & [of_below all_below]%IH & (O & [of_on all_on]%IH & (A & [of_above all_above]%IH & [= <-])%bind_done)%bind_done);
      trivial.
    apply fork_partitions; trivial. split.
    - intros part s [[? signs]%of_below | [[? signs]%of_on | [? signs]%of_above]%in_app_or]%in_app_or; (split; trivial); intros x.
      + now intros [?%in_below ?]%signs.
      + now intros [?%in_on ?]%signs.
      + now intros [?%in_above ?]%signs.
    - intros x inner. pose proof (sound_settles n c x is_sound inner). pose proof (sign_of_spec (dot n h x)).
      destruct (sign_of _); [destruct (all_below x); [now apply in_below|] | destruct (all_on x); [now apply in_on|]
        | destruct (all_above x); [now apply in_above|]]; eexists; cbn; eauto.
  Qed.
End Partition.
