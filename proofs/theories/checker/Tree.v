(** Trees of cuts, and the untrusted adviser that says where to cut and what to try. *)
From Exactfit Require Export Cell Formula.

(** A [note] is whatever the adviser wants to remember of a cell. A fork has the parts below, on and above a cut. *)
Inductive tree (note : Type) :=
  | Empty
  | Leaf (c : cell) (memo : note) (s : sign)
  | Fork (c : cell) (memo : note) (below on above : tree note).
Arguments Empty {note}. Arguments Leaf {note}. Arguments Fork {note}.

(** Two leaves, each by the branches that lead to it, and the walls of their sum. *)
Record sum := Sum { to_fixed : list sign; to_moving : list sign; sides : list row }.

(** What to do with a tree each of fixed points, moving points and positions. [Separate] gives a direction, and for
    each tree the constant of a plane across that direction. *)
Inductive advice := Separate (direction : row) (a b c : Z) | OpenFixed | OpenMoving | OpenPositions | GiveUp.

(** The theorems hold for every adviser. Bad advice can only cause a rejection, or take longer. *)
Class adviser (plan note : Type) := {
  (** How deep a search may go. *)
  depth : nat;
  describe : nat -> cell -> note;
  (** A plan for cutting along some polygons, segments and points, each given by its corners. *)
  plan_for : nat -> list (list row) -> plan;
  (** The next cut of a cell on which a formula is not yet constant, and a plan for each side of it. *)
  next_cut : plan -> cell -> formula -> row * (sign -> plan);
  (** A sum that holds some of a cell, with a number by which it is known. The flag allows its boundary. *)
  next_sum : tree note -> tree note -> bool -> cell -> option (positive * sum);
  (** The next step towards showing that three trees keep a gap. *)
  next_step : Q -> tree note -> tree note -> tree note -> advice }.

Inductive objection :=
  | NotCut (place : cell)        (* the search ran out of depth, or a cut missed its cell *)
  | NotCovered (place : cell)    (* the answer calls these points blocked, touching or inside *)
  | NotApart (fixed moving position : cell)
  | NotAnArea.
Inductive result (T : Type) := Done (outcome : T) | Stuck (why : objection).
Arguments Done {T}. Arguments Stuck {T}.

Definition bind {A B} (first : result A) (next : A -> result B) : result B :=
  match first with Done a => next a | Stuck why => Stuck why end.
Notation "a <- first ;; next" := (bind first (fun a => next)) (at level 61, first at next level, right associativity).
Notation "first ;; next" := (bind first (fun _ : unit => next)) (at level 61, right associativity).

Fixpoint each {T} (try : T -> result unit) (items : list T) : result unit :=
  match items with [] => Done tt | i :: more => match try i with Done _ => each try more | stuck => stuck end end.

(** Two steps in a row succeed only if both do. *)
Lemma bind_done {A B} (first : result A) (next : A -> result B) b :
  bind first next = Done b -> exists a, first = Done a /\ next a = Done b.
Proof. destruct first; [eauto | easy]. Qed.

(** And a list only if all do. *)
Lemma each_done {T} (try : T -> result unit) items : each try items = Done tt -> forall i, In i items -> try i = Done tt.
Proof.
  induction items as [|i more IH]; cbn; [easy|]. destruct (try i) as [[]|] eqn:tried; [|easy]. intros ? j [<-|?]; auto.
Qed.

Section Trees.
  Context {note : Type} (n : nat).
  Implicit Types (T : tree note) (c : cell) (x : vector).

  Fixpoint leaves T : list (cell * sign) :=
    match T with Empty => [] | Leaf c _ s => [(c, s)] | Fork _ _ below on above => leaves below ++ leaves on ++ leaves above end.

  (** [x] is in the leaf [c], whose sign is [s], and is on the sides of every cell on the way there. *)
  Fixpoint located T x c (s : sign) : Prop :=
    match T with
    | Empty => False
    | Leaf own _ t => own = c /\ t = s /\ settles n c x /\ in_cell n c x
    | Fork own _ below on above => settles n own x /\ (located below x c s \/ located on x c s \/ located above x c s)
    end.
  Definition in_tree T x : Prop := exists c s, located T x c s.

  (** Such a leaf is one of the tree's. *)
  Lemma located_leaf T x c s : located T x c s -> In (c, s) (leaves T) /\ in_cell n c x.
  Proof. induction T; cbn; rewrite ?in_app_iff; intuition (subst; auto). Qed.

  (** The tree of the leaves that pass a test. A fork with one branch left gives way to it. *)
  Fixpoint select (keeps : cell -> sign -> bool) T : tree note :=
    match T with
    | Empty => Empty
    | Leaf c _ s => if keeps c s then T else Empty
    | Fork c memo below on above =>
        match select keeps below, select keeps on, select keeps above with
        | only, Empty, Empty | Empty, only, Empty | Empty, Empty, only => only
        | below, on, above => Fork c memo below on above
        end
    end.

  (** It has no other leaves. *)
  Lemma select_leaves keeps T c s : In (c, s) (leaves (select keeps T)) -> In (c, s) (leaves T) /\ keeps c s = true.
  Proof.
    induction T as [|own ? t|own memo below IHb on IHo above IHa]; cbn [select]; [easy| |].
    - destruct (keeps own t) eqn:?; [intros [[= <- <-]|[]]; cbn; auto | easy].
    - intro listed. assert (In (c, s) (leaves (Fork own memo (select keeps below) (select keeps on) (select keeps above)))) as any.
      { destruct (select keeps below), (select keeps on), (select keeps above); trivial; cbn [leaves app] in *; now rewrite ?app_nil_r. }
      cbn [leaves] in *. rewrite !in_app_iff in *. tauto.
  Qed.

  (** And it loses none of them. *)
  Lemma select_located keeps T x c s : located T x c s -> keeps c s = true -> located (select keeps T) x c s.
  Proof.
    intros found kept. induction T as [|own ? t|own memo below IHb on IHo above IHa]; cbn [select]; [easy| |].
    - now replace (keeps own t) with true by (destruct found as (-> & -> & _); auto).
    - assert (located (Fork own memo (select keeps below) (select keeps on) (select keeps above)) x c s) as any by (cbn in *; tauto).
      destruct (select keeps below), (select keeps on), (select keeps above); trivial; destruct any as [_ [?|[?|?]]]; easy.
  Qed.

  Fixpoint leaf_at T (way : list sign) : option cell :=
    match T, way with
    | Leaf c _ _, _ => Some c
    | Fork _ _ below on above, s :: more => leaf_at (match s with Minus => below | Zero => on | Plus => above end) more
    | _, _ => None
    end.

  (** [leaf_at] finds only leaves. *)
  Lemma leaf_at_spec T c : forall way, leaf_at T way = Some c -> exists s, In (c, s) (leaves T).
  Proof.
    induction T as [|own ? t|? ? below IHb on IHo above IHa]; intros way; [now destruct way | destruct way; intros [= <-]; cbn; eauto|].
    destruct way as [|[] more]; [easy | intros [s ?]%IHb | intros [s ?]%IHo | intros [s ?]%IHa]; exists s; cbn; auto using in_or_app.
  Qed.
End Trees.
