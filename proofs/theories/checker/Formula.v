(** Formulas that give a sign to each vector, from its sides of finitely many planes. *)
From Coq Require Import Btauto.
From Exactfit Require Export Vector.

(** [Min] intersects and [Max] unites, for open sets ([Plus]) and their closures (not [Minus]) at once. *)
Inductive connective := Min | Max | Times | Equal.
(** A term holds where all its forms are positive, and [Odd] is [Plus] where an odd number of terms hold. *)
Definition term := list row.
Inductive formula := Constant (s : sign) | Side (h : row) | Odd (terms : list term) | Join (c : connective) (f g : formula).

Definition connect (c : connective) (s t : sign) : sign :=
  match c, s, t with
  | Min, Minus, _ | Min, _, Minus => Minus
  | Min, Plus, Plus => Plus
  | Min, _, _ => Zero
  | Max, Plus, _ | Max, _, Plus => Plus
  | Max, Minus, Minus => Minus
  | Max, _, _ => Zero
  | Times, Zero, _ | Times, _, Zero => Zero
  | (Times | Equal), Plus, Plus | (Times | Equal), Minus, Minus | Equal, Zero, Zero => Plus
  | (Times | Equal), _, _ => Minus
  end.

Definition is_plus (s : sign) : bool := match s with Plus => true | _ => false end.
Definition parity {T} (holds : T -> bool) (items : list T) : bool := fold_right xorb false (map holds items).
Definition holds (n : nat) (x : vector) (t : term) : bool := forallb (fun h : row => is_plus (sign_of (dot n h x))) t.

Fixpoint value (n : nat) (f : formula) (x : vector) : sign :=
  match f with
  | Constant s => s
  | Side h => sign_of (dot n h x)
  | Odd terms => of_bool (parity (holds n x) terms)
  | Join c f g => connect c (value n f x) (value n g x)
  end.

(** A parity takes one item at a time. *)
Lemma parity_cons {T} (test : T -> bool) i more : parity test (i :: more) = xorb (test i) (parity test more).
Proof. reflexivity. Qed.

(** Parities add up over a list. *)
Lemma parity_app {T} (test : T -> bool) first second : parity test (first ++ second) = xorb (parity test first) (parity test second).
Proof.
  induction first as [|i more IH]; cbn [app]; [now destruct (parity test second)|]. now rewrite !parity_cons, IH, xorb_assoc.
Qed.

(** And over a list of lists. *)
Lemma parity_flat_map {A B} (test : B -> bool) (F : A -> list B) (odd : A -> bool) items :
  (forall i, parity test (F i) = odd i) -> parity test (flat_map F items) = parity odd items.
Proof. intro each. induction items as [|i more IH]; [reflexivity|]. cbn [flat_map]. now rewrite parity_app, IH, each. Qed.

(** * Cancelling equal terms

    Seen from a small cell, the terms of far edges and faces come in equal pairs. A merge sort finds them. *)

Fixpoint merge (first : list term) : list term -> list term :=
  fix into second := match first, second with
    | [], _ => second
    | _, [] => first
    | s :: more, t :: others =>
        match list_order row_order s t with Eq => merge more others | Lt => s :: merge more second | Gt => t :: into others end
    end.
Fixpoint push (runs : list (list term)) (run : list term) : list (list term) :=
  match runs with [] => [run] | [] :: longer => run :: longer | top :: longer => [] :: push longer (merge top run) end.
Definition cancelled (terms : list term) : list term := fold_left merge (fold_left (fun runs t => push runs [t]) terms []) [].

(** Merging keeps the parity. *)
Lemma merge_parity test first : forall second, parity test (merge first second) = xorb (parity test first) (parity test second).
Proof.
  induction first as [|s more IH]; intro second; [destruct second; symmetry; apply xorb_false_l|].
  induction second as [|t others inner]; [symmetry; apply xorb_false_r|]. cbn [merge] in *.
  destruct (list_order row_order s t) eqn:order; rewrite ?parity_cons, ?IH, ?inner, ?parity_cons; try btauto.
  rewrite (list_order_equal _ row_order_equal _ _ order). btauto.
Qed.

(** So does cancelling. *)
Lemma cancelled_parity test terms : parity test (cancelled terms) = parity test terms.
Proof.
  assert (pushed : forall runs run, parity (parity test) (push runs run) = xorb (parity (parity test) runs) (parity test run)).
  { induction runs as [|[|t top] longer IH]; intro run; cbn [push]; rewrite !(parity_cons (parity test)), ?IH, ?merge_parity;
      change (parity ?any []) with false; btauto. }
  assert (merged : forall runs run, parity test (fold_left merge runs run) = xorb (parity (parity test) runs) (parity test run)).
  { induction runs as [|top longer IH]; intro run; cbn [fold_left]; rewrite ?IH, ?merge_parity, ?parity_cons;
      change (parity ?any []) with false; btauto. }
  unfold cancelled. rewrite merged, xorb_false_r, <- (xorb_false_l (parity test terms)).
  change false with (parity (parity test) []). generalize (@nil (list term)).
  induction terms as [|t more IH]; intro runs; cbn [fold_left]; rewrite ?IH, ?pushed, ?parity_cons;
    change (parity ?any []) with false; btauto.
Qed.

(** * Simplifying *)

Definition absorbs (c : connective) (s : sign) : bool :=
  match c, s with Min, Minus | Max, Plus | Times, Zero => true | _, _ => false end.
Definition is_neutral (c : connective) (s : sign) : bool :=
  match c, s with Min, Plus | Max, Minus | Times, Plus => true | _, _ => false end.

Definition join (c : connective) (f g : formula) : formula :=
  match f, g with
  | Constant s, Constant t => Constant (connect c s t)
  | Constant s, other | other, Constant s =>
      if absorbs c s then Constant s else if is_neutral c s then other else Join c f g
  | _, _ => Join c f g
  end.

(** [join] means [Join]. *)
Lemma join_value n c f g x : value n (join c f g) x = value n (Join c f g) x.
Proof.
  assert (short : forall s other, let short := if absorbs c s then Constant s else if is_neutral c s then other else Join c f g in
    (f = Constant s /\ g = other \/ f = other /\ g = Constant s) -> value n short x = value n (Join c f g) x).
  { intros s other ? [[-> ->]|[-> ->]]; destruct c, s; cbn; now destruct (value n other x). }
  destruct f, g; try reflexivity; apply short; auto.
Qed.

(** The forms of a term that are not [known], or [None] if it fails. *)
Fixpoint unsettled (known : row -> option sign) (t : term) : option term :=
  match t with
  | [] => Some []
  | h :: more => match known h with
      | Some Plus => unsettled known more
      | Some _ => None
      | None => option_map (cons h) (unsettled known more)
      end
  end.

(** Puts in the sides that are [known]. An absorbing left operand spares the right one. *)
Fixpoint simplify (known : row -> option sign) (f : formula) : formula :=
  match f with
  | Constant _ => f
  | Side h => match known h with Some s => Constant s | None => f end
  | Odd terms =>
      match cancelled (flat_map (fun t => match unsettled known t with Some short => [short] | None => [] end) terms) with
      | [] => Constant Minus
      | [[]] => Constant Plus
      | remaining => Odd remaining
      end
  | Join c f g =>
      let first := simplify known f in
      if match first with Constant s => absorbs c s | _ => false end then first
      else join c first (simplify known g)
  end.

(** Simplifying keeps the value wherever [known] is right. *)
Lemma simplify_value n (known : row -> option sign) x : (forall h s, known h = Some s -> has_sign s (dot n h x)) ->
  forall f, value n (simplify known f) x = value n f x.
Proof.
  intro is_right. induction f as [s|h|terms|c f IHf g IHg]; cbn [simplify].
  - reflexivity.
  - destruct (known h) eqn:told; [|reflexivity]. symmetry. now apply sign_of_unique, is_right.
  - set (remaining := cancelled _). transitivity (value n (Odd remaining) x); [now destruct remaining as [|[] []]|].
    unfold remaining. cbn [value]. rewrite cancelled_parity. f_equal. apply parity_flat_map. intro t.
    transitivity (match unsettled known t with Some short => holds n x short | None => false end);
      [destruct (unsettled known t); [apply xorb_false_r | reflexivity]|].
    unfold holds. induction t as [|h more IH]; [reflexivity|]. cbn [unsettled forallb]. rewrite <- IH.
    destruct (known h) as [s|] eqn:told; [rewrite (sign_of_unique _ _ (is_right _ _ told)); now destruct s|].
    destruct (unsettled known more); [reflexivity | now rewrite andb_false_r].
  - cbn [value]. rewrite <- IHf, <- IHg.
    destruct (simplify known f) as [s| | |]; [|apply join_value..].
    destruct (absorbs c s) eqn:absorbing; [now destruct c, s | apply join_value].
Qed.

(** * Building *)

Definition negated (f : formula) : formula := Join Times (Constant Minus) f.
Definition is (s : sign) (f : formula) : formula := Join Equal f (Constant s).
Definition join_all {T} (c : connective) (neutral : sign) (F : T -> formula) (items : list T) : formula :=
  fold_right (fun i others => join c (F i) others) (Constant neutral) items.
Notation all_of := (join_all Min Plus).
Notation any_of := (join_all Max Minus).

(** [join_all] takes one item at a time. *)
Lemma join_all_value {T} n c neutral F (i : T) more x :
  value n (join_all c neutral F (i :: more)) x = connect c (value n (F i) x) (value n (join_all c neutral F more) x).
Proof. apply join_value. Qed.

(** [any_of] is [Minus] just where all its members are. *)
Lemma any_of_value {T} n F (P : T -> Prop) (items : list T) x : (forall i, value n (F i) x <> Minus <-> P i) ->
  value n (any_of F items) x <> Minus <-> exists i, In i items /\ P i.
Proof.
  intro each. rewrite <- Exists_exists. induction items as [|i more IH]; [now rewrite Exists_nil|].
  rewrite join_all_value, Exists_cons, <- IH, <- each.
  destruct (value n (F i) x), (value n (any_of F more) x); cbn; intuition discriminate.
Qed.

(** The formula with other forms in place of its own. *)
Fixpoint with_forms (change : row -> row) (f : formula) : formula :=
  match f with
  | Constant _ => f
  | Side h => Side (change h)
  | Odd terms => Odd (map (map change) terms)
  | Join c f g => Join c (with_forms change f) (with_forms change g)
  end.

(** If the new forms see in [x] what the old ones see in [y], so does the formula. *)
Lemma with_forms_value n m (change : row -> row) x y : (forall h, dot n (change h) x == dot m h y) ->
  forall f, value n (with_forms change f) x = value m f y.
Proof.
  intro equal. assert (signs : forall h, sign_of (dot n (change h) x) = sign_of (dot m h y)).
  { intro h. specialize (equal h). apply sign_of_unique. by_signs; cbn; lra. }
  induction f as [s|h|terms|c f IHf g IHg]; cbn [with_forms value]; try congruence.
  unfold parity. rewrite map_map. do 2 f_equal. apply map_ext. intro t.
  unfold holds. induction t as [|h more IH]; cbn [map forallb]; congruence.
Qed.
