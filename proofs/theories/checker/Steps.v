(** The checks of [StepsSpec]: offsets and grids, gaps and margins, and layouts. *)
From Exactfit Require Import StepsSpec.
From Exactfit Require Export Answers.

Section Steps.
  Context {point body answer plan note : Type} {E : space point} {kind : bodies body answer} {guide : adviser plan note} {problem : Type}.
  Variables (solves : answer -> problem -> Prop) (check_answer : problem -> answer -> result unit).
  Hypothesis check_answer_spec : forall question R, check_answer question R = Done tt -> solves R question.
  Implicit Types (X Y O : tree note) (p q t : point) (A B : point -> Prop).

  Let W := World _ _ _ _ minus square interior inside on_segment says_blocked solves.
  Definition inner_tiles (b : body) : result (tree note) := tiles (body_figure b).
  Definition outer_tiles (b : body) : result (tree note) := tiles (turned (body_figure b)).

  (** They tile a body's interior. *)
  Lemma inner_tiled b X : inner_tiles b = Done X -> tiled X (inner W b).
  Proof. apply tiles_spec, body_decided. Qed.

  (** And that of its outside. *)
  Lemma outer_tiled b X : outer_tiles b = Done X -> tiled X (outer W b).
  Proof. apply tiles_spec, turned_decides, body_decided. Qed.

  (** Sets whose tiles keep a gap at the origin are apart. *)
  Lemma apart_in_place d X Y O A B : origin = Done O -> tiled X A -> tiled Y B -> keep_apart d depth X Y O = Done tt -> apart W d A B.
  Proof.
    intros [(c & s & found) _]%origin_spec of_a of_b distant%keep_apart_spec p q in_a in_b.
    generalize (far_tiles _ _ _ _ _ _ of_a of_b (proj1 (distant _ _ _ found)) p q in_a in_b). cbn [W StepsSpec.square StepsSpec.minus].
    now rewrite !square_spec, (same_square _ _ (minus_origin _)).
  Qed.

  (** * Offsets and grids *)

  Definition check_covers (d : Q) (large small : body) (lines : list (point * point)) : result unit :=
    O <- origin ;; X <- outer_tiles large ;; Y <- inner_tiles small ;; strokes <- zero_set (zero_on (segments_figure lines)) ;;
    keep_apart d depth X Y O ;; keep_apart d depth X O strokes.

  (** A result that passes covers what it must. *)
  Theorem check_covers_spec d large small lines : check_covers d large small lines = Done tt -> is_true W (Covers d large small lines).
  Proof.
    intros (O & at_origin & (X & of_large%outer_tiled & (Y & of_small%inner_tiled & (strokes & on_lines &
      ([] & first & second%keep_apart_spec)%bind_done)%bind_done)%bind_done)%bind_done)%bind_done.
    split; [eapply apart_in_place; eassumption|]. intros e p q listed outside on.
    destruct (proj1 (zero_set_spec _ _ on_lines q)) as (c & s & [gap _]%second).
    { assert (marked : sign_at (segments_figure lines) q <> Minus) by (apply segments_spec; eauto).
      unfold sign_at in *. cbn [zero_on test is value]. now destruct (value _ _ _). }
    apply Qnot_lt_le. intros cube%around_closer. destruct (proj2 (proj2 of_large) _ _ outside cube) as [u [? in_x]%around_here].
    generalize (gap _ _ in_x (proj1 (origin_spec _ at_origin))). rewrite square_spec in *.
    rewrite (same_square _ (coordinates (minus u q))); [lra|].
    intros i known. now rewrite !(minus_spec _ q i known), minus_origin.
  Qed.

  (** * Gaps and margins *)

  Definition check_clears (gap margin : Q) (container : option body) (parts : list body) (moving : body) (R : answer) : result unit :=
    Y <- inner_tiles moving ;;
    allowed <- zero_set (Figure (Join Max (Constant Zero) (test (blocked_figure R))) (outline (blocked_figure R))) ;;
    each (fun part => X <- inner_tiles part ;; keep_apart gap depth X Y allowed) parts ;;
    match container with Some sheet => X <- outer_tiles sheet ;; keep_apart margin depth X Y allowed | None => Done tt end.

  (** An answer that passes keeps both distances at every position that it allows. *)
  Theorem check_clears_spec gap margin container parts moving R :
    check_clears gap margin container parts moving R = Done tt -> is_true W (Clears gap margin container parts moving R).
  Proof.
    intros (Y & of_moving%inner_tiled & (allowed & positions & ([] & of_parts & of_sheet)%bind_done)%bind_done)%bind_done t not_blocked.
    destruct (proj1 (zero_set_spec _ _ positions t)) as (c & s & found).
    { change (~ says_blocked R t) in not_blocked. rewrite <- (proj1 (blocked_sign R t)) in not_blocked.
      unfold sign_at in *. cbn [test value]. now destruct (value _ _ _). }
    split.
    - intros part (X & own%inner_tiled & distant%keep_apart_spec)%(each_done _ _ of_parts)%bind_done.
      exact (far_tiles _ _ _ _ _ _ own of_moving (proj1 (distant _ _ _ found))).
    - intros sheet ->. apply bind_done in of_sheet as (X & own%outer_tiled & distant%keep_apart_spec).
      exact (far_tiles _ _ _ _ _ _ own of_moving (proj1 (distant _ _ _ found))).
  Qed.

  (** * Layouts *)

  Fixpoint with_tiles (items : list (Z * body)) : result (list (Z * body * tree note)) :=
    match items with [] => Done [] | i :: more => X <- inner_tiles (snd i) ;; others <- with_tiles more ;; Done ((i, X) :: others) end.

  (** [with_tiles] keeps each body, and tiles it. *)
  Lemma with_tiles_spec items : forall all, with_tiles items = Done all ->
    items = map fst all /\ forall rank b X, In (rank, b, X) all -> tiled X (inner W b).
  Proof.
    induction items as [|i more IH]; intro all; [now intros [= <-]|].
    intros (X & ?%inner_tiled & (others & [-> ?]%IH & [= <-])%bind_done)%bind_done. split; trivial.
    intros rank b Y [[= -> <-]|?]; eauto.
  Qed.

  Fixpoint each_pair {T} (try : T -> T -> result unit) (items : list T) : result unit :=
    match items with [] => Done tt | i :: more => each (try i) more ;; each_pair try more end.

  Definition check_layout (gap margin zone_margin : Q) (sheet : body) (zones parts : list (Z * body)) : result unit :=
    O <- origin ;; outside <- outer_tiles sheet ;; zones <- with_tiles zones ;; parts <- with_tiles parts ;;
    each_pair (fun a b => keep_apart gap depth (snd a) (snd b) O) parts ;;
    each (fun '(need, _, Y) => keep_apart margin depth outside Y O ;;
      each (fun '(grade, _, X) => if (grade <? need)%Z then keep_apart zone_margin depth X Y O else Done tt) zones) parts.

  (** A layout that passes is safe to cut. *)
  Theorem check_layout_spec gap margin zone_margin sheet zones parts :
    check_layout gap margin zone_margin sheet zones parts = Done tt -> is_true W (Layout gap margin zone_margin sheet zones parts).
  Proof.
    intros (O & at_origin & (outside & of_sheet%outer_tiled & (all_zones & [-> of_zones]%with_tiles_spec &
      (all & [-> of_parts]%with_tiles_spec & ([] & pairs & singles)%bind_done)%bind_done)%bind_done)%bind_done)%bind_done. split.
    - clear singles. induction all as [|[[? a] X] more IH]; [constructor|]. apply bind_done in pairs as ([] & first & others).
      cbn [map]. constructor; [|eauto using in_cons]. rewrite !Forall_map, Forall_forall. intros [[? b] Y] listed.
      apply (apart_in_place _ X Y O); eauto using in_eq, in_cons. exact (each_done _ _ first _ listed).
    - intros need part ([? Y] & [= ->] & listed)%in_map_iff.
      destruct (bind_done _ _ _ (each_done _ _ singles _ listed)) as ([] & ? & avoided). split; [eapply apart_in_place; eauto|].
      intros grade zone ([? X] & [= ->] & known)%in_map_iff forbids%Z.ltb_lt. pose proof (each_done _ _ avoided _ known) as clear.
      cbn beta iota in clear. rewrite forbids in clear. eapply apart_in_place; eauto.
  Qed.

  (** * Any statements *)

  Definition check_statement (claim : statement) : result unit :=
    match claim with
    | Solves question R => check_answer question R
    | Covers d large small lines => check_covers d large small lines
    | Clears gap margin container parts moving R => check_clears gap margin container parts moving R
    | Layout gap margin zone_margin sheet zones parts => check_layout gap margin zone_margin sheet zones parts
    end.

  (** A statement that passes is true. *)
  Theorem check_statement_spec claim : check_statement claim = Done tt -> is_true W claim.
  Proof. destruct claim; [apply check_answer_spec | apply check_covers_spec | apply check_clears_spec | apply check_layout_spec]. Qed.
End Steps.
