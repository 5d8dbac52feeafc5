(** Bodies and answers of either dimension, and the checks of the six operations on them. *)
From Exactfit Require Export Operations.

(** What the plane and space each supply: the specification's words, and formulas that mean the same. *)
Class bodies {point : Type} {E : space point} (body answer : Type) := {
  inside : body -> point -> bool;
  on_segment : point * point -> point -> Prop;
  says_touching : answer -> point -> Prop;
  enclosed : answer -> body;
  encloses_free : answer -> bool;
  body_figure : body -> figure;
  segments_figure : list (point * point) -> figure;
  marks_figure : answer -> figure;
  body_decided : forall b, decides (body_figure b) (inside b);
  segments_spec : forall lines p, sign_at (segments_figure lines) p <> Minus <-> exists e, In e lines /\ on_segment e p;
  marks_spec : forall R p, sign_at (marks_figure R) p <> Minus <-> says_touching R p }.

Definition turned (F : figure) : figure := Figure (negated (test F)) (outline F).
Definition joined (c : connective) (F G : figure) : figure := Figure (join c (test F) (test G)) (outline F ++ outline G).
(** [Zero] where the figure is not [Minus], and [Plus] elsewhere. *)
Definition zero_on (F : figure) : figure := Figure (Join Max (Constant Zero) (is Minus (test F))) (outline F).

Section Answers.
  Context {point body answer plan note : Type} {E : space point} {kind : bodies body answer} {guide : adviser plan note}.
  Implicit Types (R : answer) (p t : point) (F G : figure).

  (** [joined] connects the signs. *)
  Lemma joined_sign c F G p : sign_at (joined c F G) p = connect c (sign_at F p) (sign_at G p).
  Proof. apply join_value. Qed.

  (** A turned figure decides the complement. *)
  Lemma turned_decides F set : decides F set -> decides (turned F) (fun p => negb (set p)).
  Proof. intros decided p. specialize (decided p). unfold sign_at in *. cbn [turned test negated value]. rewrite decided. now destruct (set p). Qed.

  (** [Plus] in the rings or faces, [Zero] on them and on the tight places, and [Minus] elsewhere. *)
  Definition answer_figure R : figure :=
    Figure (Join Times (test (zero_on (marks_figure R))) (test (body_figure (enclosed R)))) (outline (marks_figure R)).
  Definition blocked_figure R : figure := if encloses_free R then turned (answer_figure R) else answer_figure R.
  Definition says_blocked R t : Prop := ~ says_touching R t /\ inside (enclosed R) t = negb (encloses_free R).

  (** [answer_figure] reads an answer as the specification does. *)
  Lemma answer_sign R p : says_touching R p /\ sign_at (answer_figure R) p = Zero \/
    ~ says_touching R p /\ sign_at (answer_figure R) p = of_bool (inside (enclosed R) p).
  Proof.
    rewrite <- marks_spec. generalize (body_decided (enclosed R) p). unfold sign_at. cbn [answer_figure zero_on test is value]. intros ->.
    destruct (value _ (test (marks_figure R)) _), (inside _ p); cbn; intuition discriminate.
  Qed.

  (** And so does [blocked_figure]. *)
  Lemma blocked_sign R t :
    (sign_at (blocked_figure R) t = Plus <-> says_blocked R t) /\ (sign_at (blocked_figure R) t = Zero <-> says_touching R t).
  Proof.
    unfold says_blocked, blocked_figure. generalize (answer_sign R t). unfold sign_at.
    destruct (encloses_free R); cbn [turned test negated value]; intros [[? ->]|[? ->]]; destruct (inside _ t); cbn; intuition discriminate.
  Qed.

  (** * No-fit and inner fit *)

  Definition overlap (set : point -> bool) (moving : body) t : Prop := exists p, interior set p /\ interior (inside moving) (minus p t).
  Definition tells R (blocked : point -> Prop) : Prop :=
    forall t, (says_blocked R t <-> blocked t) /\ (says_touching R t <-> ~ blocked t /\ near t blocked).

  (** An answer that outlines the blocked positions is right about every position. *)
  Lemma outlines_tells R blocked other : outlines (blocked_figure R) other -> (forall t, other t <-> blocked t) -> tells R blocked.
  Proof.
    intros outlined equal t. assert (near t blocked <-> near t other) as -> by (split; intro close; apply (near_weaken _ _ _ close), equal).
    destruct (blocked_sign R t) as [<- <-]. rewrite <- equal. destruct (outlined t) as [<- <-].
    destruct (sign_at _ t); intuition discriminate.
  Qed.

  Fixpoint all_tiles (parts : list body) : result (tree note) :=
    match parts with [] => Done Empty | part :: more => T <- tiles (body_figure part) ;; others <- all_tiles more ;; Done (united T others) end.

  (** [all_tiles] tiles the interiors of all the parts. *)
  Lemma all_tiles_spec parts : forall T, all_tiles parts = Done T -> tiled T (fun p => exists part, In part parts /\ interior (inside part) p).
  Proof.
    induction parts as [|part more IH]; intro T.
    - intros [= <-]. split; [|split]; [intros p (? & [] & _) | easy | intros p P (? & [] & _)].
    - intros (? & own%(tiles_spec _ _ _ (body_decided part)) & (? & others%IH & [= <-])%bind_done)%bind_done.
      apply (tiled_iff _ _ _ (united_spec _ _ _ _ own others)). intro p.
      split; [intros [?|(? & ? & ?)] | intros (? & [<-|?] & ?)]; eauto using in_eq, in_cons.
  Qed.

  Definition check_nfp (fixed moving : body) R : result unit :=
    X <- tiles (body_figure fixed) ;; Y <- tiles (body_figure moving) ;; check_positions X Y (blocked_figure R).
  Definition check_ifp (container moving : body) (placed : list body) R : result unit :=
    X <- tiles (turned (body_figure container)) ;; others <- all_tiles placed ;; Y <- tiles (body_figure moving) ;;
    check_positions (match placed with [] => X | _ => united X others end) Y (blocked_figure R).

  (** A no-fit answer that passes is right. *)
  Theorem check_nfp_spec fixed moving R : check_nfp fixed moving R = Done tt -> tells R (overlap (inside fixed) moving).
  Proof.
    intros (X & first%(tiles_spec _ _ _ (body_decided _)) & (Y & second%(tiles_spec _ _ _ (body_decided _)) & done)%bind_done)%bind_done.
    now apply (outlines_tells _ _ _ (check_positions_spec _ _ _ _ _ first second done)).
  Qed.

  (** So is an inner fit. *)
  Theorem check_ifp_spec container moving placed R : check_ifp container moving placed R = Done tt -> tells R (fun t =>
    overlap (fun p => negb (inside container p)) moving t \/ exists part, In part placed /\ overlap (inside part) moving t).
  Proof.
    intros (X & first%(tiles_spec _ _ _ (turned_decides _ _ (body_decided _))) & (others & parts%all_tiles_spec &
      (Y & second%(tiles_spec _ _ _ (body_decided _)) & done)%bind_done)%bind_done)%bind_done.
    eapply outlines_tells; [refine (check_positions_spec _ _ (fun p => interior (fun p => negb (inside container p)) p \/
      exists part, In part placed /\ interior (inside part) p) _ _ _ second done)|].
    - destruct placed; [|now apply united_spec]. apply (tiled_iff _ _ _ first). split; [auto | now intros [?|(? & [] & _)]].
    - intro t. unfold overlap. split; [intros (? & [?|(? & ? & ?)] & ?) | intros [(? & ? & ?) | (? & ? & ? & ? & ?)]]; eauto 6.
  Qed.

  (** * Booleans *)

  Definition check_set F (is_area : bool) R : result unit := if is_area then check_area F (answer_figure R) else Stuck NotAnArea.

  (** A result that passes is the closure of the set's interior. *)
  Theorem check_set_spec F set is_area R : decides F set -> check_set F is_area R = Done tt ->
    is_area = true /\ forall p, says_touching R p \/ inside (enclosed R) p = true <-> near p (interior set).
  Proof.
    destruct is_area; [|easy]. intros decided done. split; trivial. intro p. rewrite <- (check_area_spec _ _ _ decided done).
    destruct (answer_sign R p) as [[? ->]|[? ->]], (inside _ p); cbn; intuition discriminate.
  Qed.

  Definition check_closed_set F (is_area : bool) R : result unit := check_set F is_area R ;; check_area (turned F) (turned (answer_figure R)).

  (** A result that passes this too has the set's whole boundary, and nothing else, as its faces. *)
  Theorem check_closed_set_spec F set is_area R : decides F set -> check_closed_set F is_area R = Done tt ->
    is_area = true /\ forall p, (says_touching R p \/ inside (enclosed R) p = true <-> near p (interior set)) /\
      (says_touching R p <-> near p (interior set) /\ near p (interior (fun q => negb (set q)))).
  Proof.
    intros decided ([] & [area closure]%(check_set_spec _ _ _ _ decided) & outer)%bind_done. split; trivial. intro p. split; trivial.
    rewrite <- closure, <- (check_area_spec _ _ _ (turned_decides _ _ decided) outer).
    generalize (answer_sign R p). unfold sign_at. cbn [turned test negated value].
    intros [[? ->]|[? ->]]; destruct (inside _ p); cbn; intuition discriminate.
  Qed.

  Definition union_figure (all : list body) : figure := fold_right (fun b => joined Max (body_figure b)) (Figure (Constant Minus) []) all.
  Definition intersection_figure (a b : body) : figure := joined Min (body_figure a) (body_figure b).
  Definition difference_figure (a b : body) : figure := joined Min (body_figure a) (turned (body_figure b)).
  Definition xor_figure (a b : body) : figure := joined Times (body_figure a) (turned (body_figure b)).

  (** [union_figure] decides a union. *)
  Lemma union_decided all : decides (union_figure all) (fun p => existsb (fun b => inside b p) all).
  Proof.
    intro p. induction all as [|b more IH]; [reflexivity|]. cbn [union_figure fold_right existsb]. fold (union_figure more).
    rewrite joined_sign, IH, body_decided. now destruct (inside b p), (existsb _ more).
  Qed.

  (** And the others decide theirs. *)
  Lemma pairs_decided a b : decides (intersection_figure a b) (fun p => inside a p && inside b p) /\
    decides (difference_figure a b) (fun p => inside a p && negb (inside b p)) /\
    decides (xor_figure a b) (fun p => xorb (inside a p) (inside b p)).
  Proof.
    unfold intersection_figure, difference_figure, xor_figure. repeat split; intro p;
      rewrite joined_sign, ?(turned_decides _ _ (body_decided b)), !body_decided; now destruct (inside a p), (inside b p).
  Qed.
End Answers.
