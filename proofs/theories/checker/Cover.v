(** Covers a cell of positions with a few sums, to show that two trees meet at all of them. *)
From Coq Require Import FMapPositive.
From Exactfit Require Export Partition Sums.

Section Cover.
  Context {point plan note : Type} {E : space point} {guide : adviser plan note}.
  Variables fixed moving : tree note.

  Definition trees_meet (t : point) : Prop :=
    exists a s b u, In (a, s) (leaves fixed) /\ In (b, u) (leaves moving) /\ meet a b t.
  (** [Plus] says that they meet, and [Zero] that they do arbitrarily near. *)
  Definition shown (s : sign) (t : point) : Prop :=
    match s with Plus => trees_meet t | Zero => near t trees_meet | Minus => True end.

  (** The sums that have passed so far, by their numbers. *)
  Definition store := PositiveMap.t formula.
  Definition shows (f : formula) : Prop := forall t, shown (value width f (homogeneous t)) t.
  Definition all_show (known : store) : Prop := forall key f, PositiveMap.find key known = Some f -> shows f.

  Definition confirmed (offer : sum) : option formula :=
    match leaf_at fixed (to_fixed offer), leaf_at moving (to_moving offer) with
    | Some a, Some b => if is_within_sum a b (sides offer) then Some (all_of Side (sides offer)) else None
    | _, _ => None
    end.
  Definition recalled (known : store) (key : positive) (offer : sum) : option (formula * store) :=
    match PositiveMap.find key known with
    | Some f => Some (f, known)
    | None => option_map (fun f => (f, PositiveMap.add key f known)) (confirmed offer)
    end.

  (** The formula of a confirmed sum shows where the trees meet. *)
  Lemma confirmed_shows offer f : confirmed offer = Some f -> shows f.
  Proof.
    unfold confirmed. destruct (leaf_at fixed _) as [a|] eqn:of_fixed; [|easy].
    destruct (leaf_at moving _) as [b|] eqn:of_moving; try easy.
    apply leaf_at_spec in of_fixed as [s ?], of_moving as [u ?]. destruct (is_within_sum _ _ _) eqn:checked; [|easy].
    intros [= <-] t. destruct (within_sum_meets a b _ t checked) as [open closed].
    assert (forall t, meet a b t -> trees_meet t) by (intros; now exists a, s, b, u).
    assert (least : forall forms, match value width (all_of Side forms) (homogeneous t) with
      | Plus => forall h : row, In h forms -> 0 < dot width h (homogeneous t)
      | Zero => forall h : row, In h forms -> 0 <= dot width h (homogeneous t)
      | Minus => True end).
    { induction forms as [|k more IH]; [easy|]. rewrite join_all_value. cbn [value].
      by_signs; destruct (value width (all_of Side more) _); cbn [connect]; trivial; intros h [<-|?%IH]; lra. }
    specialize (least (sides offer)). destruct (value _ _ _); cbn; eauto using near_weaken.
  Qed.

  (** So does that of a recalled one. *)
  Lemma recalled_shows known key offer f more : all_show known -> recalled known key offer = Some (f, more) -> shows f /\ all_show more.
  Proof.
    intro all. unfold recalled. destruct (PositiveMap.find key known) eqn:found; [intros [= <- <-]; eauto|].
    destruct (confirmed offer) eqn:new; [|easy]. intros [= <- <-]. apply confirmed_shows in new. split; trivial.
    intros other g. rewrite PositiveMapAdditionalFacts.gsspec. destruct (PositiveMap.E.eq_dec _ _); [now intros [= <-] | apply all].
  Qed.

  Fixpoint in_turn {T} (try : T -> store -> result store) (items : list T) (known : store) : result store :=
    match items with [] => Done known | i :: more => match try i known with Done known => in_turn try more known | stuck => stuck end end.

  (** What each step shows, all of them in turn do. *)
  Lemma in_turn_spec {T} try (P : T -> Prop) items :
    (forall i known more, In i items -> all_show known -> try i known = Done more -> P i /\ all_show more) ->
    forall known more, all_show known -> in_turn try items known = Done more -> (forall i, In i items -> P i) /\ all_show more.
  Proof.
    induction items as [|i others IH]; intros step known more ?; cbn [in_turn]; [now intros [= <-]|].
    destruct (try i known) eqn:tried; [|easy]. apply step in tried as [? ?]; auto using in_eq.
    intros [? ?]%IH; eauto using in_cons. split; trivial. intros j [<-|?]; auto.
  Qed.

  (** Takes one sum out of the cell, and covers the rest. With [closed], a sum's boundary counts too. *)
  Fixpoint cover (fuel : nat) (closed : bool) (c : cell) (known : store) : result store :=
    match fuel with
    | O => Stuck (NotCovered c)
    | S fuel =>
        match match next_sum fixed moving closed c with Some (key, offer) => recalled known key offer | None => None end with
        | None => Stuck (NotCovered c)
        | Some (f, known) =>
            parts <- subdivide width depth (plan_for width []) (if closed then Join Min (Constant Zero) f else is Plus f) c ;;
            in_turn (fun '(part, s) known => match s with Minus => cover fuel closed part known | _ => Done known end) (leaves parts) known
        end
    end.

  Definition all_shown (c : cell) (s : sign) : Prop := forall t, in_cell width c (homogeneous t) -> shown s t.

  (** If it ends well, all the cell is shown. *)
  Lemma cover_spec fuel closed : forall c known more, sound width c -> all_show known -> cover fuel closed c known = Done more ->
    all_shown c (if closed then Zero else Plus) /\ all_show more.
  Proof.
    induction fuel as [|fuel IH]; intros c known more ? ?; cbn [cover]; [easy|].
    destruct (next_sum _ _ _ _) as [[key offer]|]; [|easy]. destruct (recalled _ _ _) as [[f next]|] eqn:found; [|easy].
    apply recalled_shows in found as [showing ?]; trivial.
    intros (parts & [of_parts all]%subdivide_spec & done)%bind_done; trivial.
    apply (in_turn_spec _ (fun '(part, s) => s = Minus -> all_shown part (if closed then Zero else Plus))) in done as [rests ?]; trivial.
    - split; trivial. intros t [part [listed inner]%located_leaf]%all. specialize (rests _ listed). specialize (showing t).
      destruct closed; cbn [value is] in rests; destruct (value width f _); trivial; try now apply rests.
      intros r ?. exists t. auto using within_here.
    - intros [part []] ? ? [? _]%of_parts ?; [intros [? ?]%IH | intros [= <-] ..]; easy.
  Qed.

  Definition cover_all (positions : tree note) : result unit :=
    _ <- in_turn (fun '(c, s) known => match s with
      | Plus => cover depth false c known
      | Zero => cover depth true c known
      | Minus => Done known
      end) (leaves positions) (PositiveMap.empty _) ;;
    Done tt.

  (** If every leaf of a partition is covered, its signs are shown. *)
  Theorem cover_all_spec positions sign_at c : partitions width positions sign_at c -> cover_all positions = Done tt ->
    forall t, in_cell width c (homogeneous t) -> shown (sign_at (homogeneous t)) t.
  Proof.
    intros [of_parts all] (? & done & _)%bind_done t [part [listed ?]%located_leaf]%all.
    apply (in_turn_spec _ (fun '(c, s) => all_shown c s)) in done as [covered _]; [now apply (covered _ listed)| |].
    - intros [other []] ? ? [? _]%of_parts ?; [now intros [= <-] | now apply cover_spec..].
    - intros key f. now rewrite PositiveMap.gempty.
  Qed.
End Cover.
