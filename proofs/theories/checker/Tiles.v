(** An open set as a tree of open convex tiles, which leave out only the seams between them. *)
From Exactfit Require Export Partition Apart.

(** A formula, and the polygons, segments and points along which the adviser should cut it. *)
Record figure := Figure { test : formula; outline : list (list row) }.

Section Tiles.
  Context {point plan note : Type} {E : space point} {guide : adviser plan note}.
  Implicit Types (X Y T : tree note) (p q t : point) (A B P : point -> Prop).

  Definition sign_at (F : figure) p : sign := value width (test F) (homogeneous p).
  Definition decides (F : figure) (set : point -> bool) : Prop := forall p, sign_at F p = of_bool (set p).

  Definition cut_up (F : figure) : result (tree note) := subdivide width depth (plan_for width (outline F)) (test F) (whole width).

  (** Every point is in the whole. *)
  Lemma in_whole p : in_cell width (whole width) (homogeneous p).
  Proof. split; [easy|]. intros h [<-|[]]. now rewrite dot_axis by lia. Qed.

  (** So each is in a leaf of its own sign, and in no leaf of another. *)
  Lemma cut_up_spec F T : cut_up F = Done T -> partitions width T (value width (test F)) (whole width) /\
    forall p, (exists c, located width T (homogeneous p) c (sign_at F p)) /\
      forall c s, In (c, s) (leaves T) -> in_cell width c (homogeneous p) -> sign_at F p = s.
  Proof.
    intros whole%subdivide_spec; [|apply whole_sound]. split; trivial. intro p.
    split; [apply whole, in_whole|]. intros c s [_ signs]%whole ?. now apply signs.
  Qed.

  (** * Open sets *)

  (** [A] is open, the leaves lie in it, and any cube round one of its points holds a smaller one within the leaves. *)
  Definition tiled T A : Prop := (forall p, A p -> around p A) /\
    (forall c s p, In (c, s) (leaves T) -> in_cell width c (homogeneous p) -> A p) /\
    forall p P, A p -> around p P -> exists q, around q (fun s => P s /\ in_tree width T (homogeneous s)).

  Definition is_tile (c : cell) (s : sign) : bool := match zeros c, s with [], Plus => true | _, _ => false end.
  Definition tiles (F : figure) : result (tree note) := T <- cut_up F ;; Done (select is_tile T).

  (** A cell with no zeros is open. *)
  Lemma around_cell c p : zeros c = [] -> in_cell width c (homogeneous p) -> around p (fun q => in_cell width c (homogeneous q)).
  Proof.
    unfold in_cell. intros -> [_ over]. induction (path c) as [|h more IH]; [now apply around_everywhere|].
    eapply around_weaken; [apply around_both; [apply around_positive, over, in_eq | apply IH; auto using in_cons]|].
    intros q (? & ? & ?). split; trivial. intros k [<-|?]; auto.
  Qed.

  (** A cube holds a smaller one that misses all seams. *)
  Lemma around_off_seams (cells : list (cell * sign)) p P : (forall c s, In (c, s) cells -> sound width c) -> around p P ->
    exists q, around q (fun t => P t /\ forall c s, In (c, s) cells -> in_cell width c (homogeneous t) -> zeros c = []).
  Proof.
    intros all cube. induction cells as [|[c s] more IH]; [exists p; now apply (around_weaken _ _ _ cube)|].
    destruct IH as [q smaller]; [eauto using in_cons|]. destruct (all c s (in_eq _ _)) as (_ & _ & proper).
    destruct (zeros c) as [|h ?] eqn:seam.
    - exists q. apply (around_weaken _ _ _ smaller). intros t [? ?]. split; trivial. intros ? ? [[= <- <-]|?]; eauto.
    - destruct (proper h (in_eq _ _)) as [y off_plane]. destruct (around_off_plane q _ h y off_plane smaller) as [next off].
      exists next. apply (around_weaken _ _ _ off). intros t [[? ?] not_on]. split; trivial. intros ? ? [[= <- <-]|?]; eauto.
      intros [on _]. destruct not_on. apply on. rewrite seam. apply in_eq.
  Qed.

  (** The tiles of a set tile its interior. *)
  Theorem tiles_spec F set T : decides F set -> tiles F = Done T -> tiled T (interior set).
  Proof.
    intros decided (all & [[of_parts _] signs]%cut_up_spec & [= <-])%bind_done. split; [intro; apply around_around|]. split.
    - intros c s p [listed kept]%select_leaves inner. unfold is_tile in kept. destruct (zeros c) eqn:open, s; try easy.
      apply (around_weaken _ _ _ (around_cell _ _ open inner)). intros q sign%(proj2 (signs q) _ _ listed).
      rewrite decided in sign. now destruct (set q).
    - intros p P in_set cube.
      destruct (around_off_seams (leaves all) p _ (fun c s listed => proj1 (of_parts c s listed)) (around_both _ _ _ in_set cube)) as [q smaller].
      exists q. apply (around_weaken _ _ _ smaller). intros t [[inner ?] no_seam]. split; trivial.
      destruct (signs t) as [[c found] _]. rewrite decided, inner in found. exists c, Plus. apply select_located; trivial.
      apply located_leaf in found as [listed ?]. unfold is_tile. now rewrite (no_seam _ _ listed).
  Qed.

  Definition united X Y : tree note := Fork (whole width) (describe width (whole width)) X Empty Y.

  (** Two trees tile the union of their sets. *)
  Lemma united_spec X Y A B : tiled X A -> tiled Y B -> tiled (united X Y) (fun p => A p \/ B p).
  Proof.
    intros (open_a & in_a & fill_a) (open_b & in_b & fill_b). split; [|split].
    - intros p [cube%open_a | cube%open_b]; apply (around_weaken _ _ _ cube); auto.
    - intros c s p [?|?]%in_app_or; eauto.
    - intros p P [inner|inner] cube; [destruct (fill_a p P inner cube) as [q smaller] | destruct (fill_b p P inner cube) as [q smaller]];
        exists q; apply (around_weaken _ _ _ smaller); intros t (? & c & s & ?); (split; trivial); exists c, s;
        cbn [united located]; auto using sound_settles, whole_sound, in_whole.
  Qed.

  (** Equal sets have the same tiles. *)
  Lemma tiled_iff T A B : tiled T A -> (forall p, A p <-> B p) -> tiled T B.
  Proof.
    intros (open & inner & fill) equal. split; [|split]; [| intros; apply equal; eauto | intros p P ?%equal; eauto].
    intros p cube%equal%open. apply (around_weaken _ _ _ cube), equal.
  Qed.

  (** A gap between the tiles is one between the open sets: two of their points can move together until both are in tiles. *)
  Theorem far_tiles gap X Y A B t : tiled X A -> tiled Y B -> far gap X Y t ->
    forall p q, A p -> B q -> gap * gap < square (minus (minus p q) t).
  Proof.
    intros (_ & _ & fill_a) (open_b & _ & fill_b) distant p q in_a in_b.
    set (shift from to s := point_at (fun i => coordinates s i - coordinates from i + coordinates to i)).
    assert (shifts : forall from to s i, (i < dimension)%nat ->
      coordinates (shift from to s) i == coordinates s i - coordinates from i + coordinates to i) by (intros; now apply point_at_spec).
    destruct (fill_a p (fun s => B (shift p q s)) in_a) as [p' first].
    { apply (around_moved _ q); auto. intros. rewrite shifts by trivial. ring. }
    destruct (fill_b (shift p q p') (fun s => in_tree width X (homogeneous (shift q p s)))) as [q' [in_x in_y]%around_here].
    - apply (around_here _ _ first).
    - apply (around_moved (shift q p) p' _ (fun s => in_tree width X (homogeneous s))); [intros; rewrite !shifts by trivial; ring|].
      now apply (around_weaken _ _ _ first).
    - specialize (distant _ _ in_x in_y). rewrite square_spec in *. erewrite same_square; [exact distant|].
      intros i known. repeat rewrite (minus_spec _ _ i known). rewrite shifts by trivial. ring.
  Qed.

  (** * Closed sets *)

  (** The leaves on which a formula is [Zero]. *)
  Definition zero_set (F : figure) : result (tree note) := T <- cut_up F ;; Done (select (fun _ s => is_plus (connect Equal s Zero)) T).

  (** They hold just those points. *)
  Lemma zero_set_spec F T : zero_set F = Done T -> forall p, (sign_at F p = Zero -> in_tree width T (homogeneous p)) /\
    forall c s, In (c, s) (leaves T) -> in_cell width c (homogeneous p) -> sign_at F p = Zero.
  Proof.
    intros (all & [_ signs]%cut_up_spec & [= <-])%bind_done p. destruct (signs p) as [[c found] only]. split.
    - intro zero. rewrite zero in found. exists c, Zero. now apply select_located.
    - intros part s [listed ?]%select_leaves ->%(only _ _ listed). now destruct s.
  Qed.

  Fixpoint off_origin (k : nat) : formula :=
    match k with O => Constant Zero | S i => Join Max (Join Times (Side (axis k)) (Side (axis k))) (off_origin i) end.
  Definition origin : result (tree note) := zero_set (Figure (off_origin dimension) []).
  Definition is_origin p : Prop := same dimension (coordinates p) (fun _ => 0).

  (** [origin] is a tree of one point. *)
  Lemma origin_spec T : origin = Done T -> in_tree width T (homogeneous (point_at (fun _ => 0))) /\
    forall c s p, In (c, s) (leaves T) -> in_cell width c (homogeneous p) -> is_origin p.
  Proof.
    assert (zero : forall p k, (k <= dimension)%nat -> value width (off_origin k) (homogeneous p) <> Minus /\
      (value width (off_origin k) (homogeneous p) = Zero <-> same k (coordinates p) (fun _ => 0))).
    { induction k as [|k IH]; intro; [now cbn|]. destruct IH as [? others]; [lia|]. cbn [off_origin value].
      assert (own : dot width (axis (S k)) (homogeneous p) == coordinates p k) by (apply (dot_axis (S k)); lia).
      assert (same (S k) (coordinates p) (fun _ => 0) <-> same k (coordinates p) (fun _ => 0) /\ coordinates p k == 0) as ->.
      { split; [intro all; split; [intros i ?|]; apply all; lia|]. intros [all ?] i ?. destruct (Nat.eq_dec i k) as [->|]; trivial. apply all. lia. }
      rewrite <- others. by_signs; destruct (value _ (off_origin k) _); cbn [connect]; intuition (discriminate || lra). }
    intro found. split; [|intros c s p ? ?; apply zero; trivial; now apply (proj2 (zero_set_spec _ _ found p) c s)].
    apply (zero_set_spec _ _ found), zero; trivial. apply point_at_spec.
  Qed.

  (** Taking away the origin changes nothing. *)
  Lemma minus_origin p i : (i < dimension)%nat -> coordinates (minus p (point_at (fun _ => 0))) i == coordinates p i.
  Proof. intro known. rewrite (minus_spec _ _ i known), (point_at_spec _ i known). ring. Qed.
End Tiles.
