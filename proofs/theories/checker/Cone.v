(** From the walls of a cone to its rays, by eliminating one variable after another. *)
From Exactfit Require Export Vector.

Implicit Types (n : nat) (x y z : vector) (g h : row) (zeros walls : list row).

Definition is_cone n (K : vector -> Prop) : Prop :=
  K (fun _ => 0) /\ forall a x b y z, 0 <= a -> 0 <= b -> K x -> K y -> same n z (mix a x b y) -> K z.
(** [x] is in every convex cone that holds the rays. *)
Definition spanned n (rays : list row) x : Prop := forall K, is_cone n K -> (forall g, In g rays -> K g) -> K x.
Definition vanish n zeros x : Prop := forall h, In h zeros -> dot n h x == 0.
Definition satisfies n zeros walls x : Prop := vanish n zeros x /\ forall h, In h walls -> 0 <= dot n h x.

(** A cone holds the multiples of its vectors. *)
Lemma cone_scaled n K a x z : is_cone n K -> 0 <= a -> K x -> same n z (fun i => a * x i) -> K z.
Proof. intros [_ closed] ? ? equal. apply (closed a x 0 x); trivial; [lra|]. intros i ->%equal. unfold mix. ring. Qed.

(** And their positive fractions. *)
Lemma cone_divided n K a x z : is_cone n K -> 0 < a -> K x -> same n x (fun i => a * z i) -> K z.
Proof.
  intros cone ? ? equal. apply (cone_scaled n K (/ a) x); trivial; [apply Qinv_le_0_compat; lra|].
  intros i ->%equal. field. lra.
Qed.

(** What satisfies some forms is a cone. *)
Lemma satisfies_cone n zeros walls : is_cone n (satisfies n zeros walls).
Proof.
  split; [split; intros h _; now rewrite dot_zero|].
  intros a x b y z ? ? [on_x over_x] [on_y over_y] equal. split; intros h listed; rewrite (dot_mix _ _ _ _ _ _ _ equal).
  - rewrite (on_x h), (on_y h) by trivial. ring.
  - specialize (over_x h listed). specialize (over_y h listed). nra.
Qed.

(** * The computation *)

Definition lead h : Z := hd 0%Z h.
(** The form [h] on the zeros of [pivot], without the first variable. The pivot's lead is positive. *)
Definition eliminate (pivot h : row) : row := row_mix (lead pivot) (tl h) (- lead h) (tl pivot).
(** The way back, to a zero of [pivot]. *)
Definition restore n (pivot g : row) : row := (- row_dot n (tl pivot) g)%Z :: scaled (lead pivot) g.

(** In two variables, at most four of the walls imply the rest. Only speed depends on that. *)
Definition twist g h : sign := integer_sign (lead g * lead (tl h) - lead (tl g) * lead h).
Definition furthest (way : sign) (first : row) walls : list row :=
  let turns g h := match way, twist g h with Plus, Plus | Minus, Minus => true | _, _ => false end in
  match filter (turns first) walls with
  | [] => []
  | h :: more => [fold_left (fun best g => if turns best g then g else best) more h]
  end.
Definition thinned walls : list row :=
  match find (fun h => (0 <? row_dot 2 h h)%Z) walls with
  | None => []
  | Some first =>
      let is_opposed h := match twist first h with Zero => (row_dot 2 first h <? 0)%Z | _ => false end in
      first :: furthest Plus first walls ++ furthest Minus first walls ++ firstn 1 (filter is_opposed walls)
  end.

(** A vector of the cone moves along the first axis, either way, until it meets a wall. If it never does, that way is a ray. *)
Fixpoint all_rays n zeros walls : list row :=
  match n with
  | O => []
  | S m =>
      let walls := match m with 1%nat => thinned walls | _ => walls end in
      let on pivot := map (restore m pivot) (all_rays m (map (eliminate pivot) zeros) (map (eliminate pivot) walls)) in
      match find (fun h => negb (lead h =? 0)%Z) zeros with
      | Some pivot => on (if (0 <? lead pivot)%Z then pivot else opposite pivot)
      | None =>
          match filter (fun h => (0 <? lead h)%Z) walls, filter (fun h => (lead h <? 0)%Z) walls with
          | [], [] => [1%Z] :: [(-1)%Z] :: on [1%Z]
          | floors, [] => [1%Z] :: flat_map on floors
          | [], ceilings => [(-1)%Z] :: flat_map on (map opposite ceilings)
          | floors, ceilings => flat_map on (floors ++ map opposite ceilings)
          end
      end
  end.

Fixpoint distinct (rays : list row) : list row :=
  match rays with [] => [] | g :: more => if existsb (is_equal g) more then distinct more else g :: distinct more end.
(** The first variable goes last. It is a point's weight, so a polytope holds no other axis, and its rays are just its corners. *)
Definition rays_of n zeros walls : list row :=
  distinct (map (fun g => lowest_terms (flipped n g)) (all_rays n (map (flipped n) zeros) (map (flipped n) walls))).

(** * Its proof *)

(** Thinning adds no wall. *)
Lemma thinned_among walls : incl (thinned walls) walls.
Proof.
  assert (far : forall way first, incl (furthest way first walls) walls).
  { intros way first. unfold furthest. eapply incl_tran; [|eapply incl_filter].
    destruct (filter _ walls) as [|h more] eqn:kept at 1; [easy|]. rewrite kept. clear kept. intros g [<-|[]].
    revert h. induction more as [|next more IH]; intro h; [now left|]. cbn [fold_left].
    edestruct IH as [<-|?]; [|right; right; eassumption]. destruct way, (twist h next); cbn; auto. }
  unfold thinned. destruct (find _ walls) as [first|] eqn:found; [|easy].
  apply incl_cons; [now apply find_some in found|]. repeat apply incl_app; trivial.
  eapply incl_tran; [|eapply incl_filter]. intros g listed. erewrite <- (firstn_skipn 1). apply in_or_app. left. exact listed.
Qed.

Definition restored n (pivot : row) y : vector :=
  prefixed (- dot n (entries (tl pivot)) y) (fun i => inject_Z (lead pivot) * y i).

(** [restore] computes [restored]. *)
Lemma restore_spec n pivot g : same (S n) (restore n pivot g) (restored n pivot g).
Proof.
  intros [|i] _; [|apply scaled_spec]. cbn. unfold entries at 1. cbn [restore nth]. now rewrite inject_Z_opp, row_dot_spec.
Qed.

(** Eliminating from the form is restoring to the vector. *)
Lemma eliminate_spec n pivot h y : dot n (eliminate pivot h) y == dot (S n) h (restored n pivot y).
Proof.
  unfold eliminate. rewrite dot_row, (mix_dot n _ _ y _ _ _ (fun i _ => row_mix_spec _ _ _ _ i)), inject_Z_opp.
  rewrite (dot_scaled n (inject_Z (lead pivot)) _ y (rest _)) by easy. cbn [restored prefixed]. unfold lead. ring.
Qed.

(** The opposite form has the opposite lead. *)
Lemma lead_opposite h : lead (opposite h) = (- lead h)%Z.
Proof. now destruct h. Qed.

(** What spans the problem in fewer variables spans the zeros of the pivot. *)
Lemma on_pivot n pivot zeros walls rays x : (0 < lead pivot)%Z -> dot (S n) pivot x == 0 -> satisfies (S n) zeros walls x ->
  (forall y, satisfies n (map (eliminate pivot) zeros) (map (eliminate pivot) walls) y -> spanned n rays y) ->
  spanned (S n) (map (restore n pivot) rays) x.
Proof.
  rewrite Zlt_Qlt, dot_row. fold (lead pivot). change (inject_Z 0) with 0. intros ? on [zero over] IH K cone all.
  assert (back : same (S n) (restored n pivot (rest x)) (fun i => inject_Z (lead pivot) * x i))
    by (intros [|i] _; cbn; [lra | reflexivity]).
  apply (cone_divided _ _ (inject_Z (lead pivot)) (restored n pivot (rest x)) _ cone); trivial.
  apply (IH (rest x)) with (K := fun y => K (restored n pivot y)).
  - split; intros ? (h & <- & listed)%in_map_iff; rewrite eliminate_spec, (dot_scaled _ _ _ _ _ back).
    + rewrite (zero h) by trivial. ring.
    + specialize (over h listed). nra.
  - split.
    + apply (cone_scaled _ _ 0 _ _ cone (Qle_refl 0) (proj1 cone)). intros [|i] _; cbn; [rewrite dot_zero by easy|]; ring.
    + intros a u b v z ? ? ? ? equal. apply (proj2 cone a (restored n pivot u) b (restored n pivot v)); trivial.
      intros [|i] ?; unfold mix; cbn; [rewrite (dot_mix _ _ _ _ _ _ _ equal) | rewrite (equal i) by lia; unfold mix]; ring.
  - intros g listed. apply (cone_scaled _ _ 1 (restore n pivot g) _ cone); [lra | now apply all, in_map|].
    intros i known. rewrite (restore_spec n pivot g i known). ring.
Qed.

(** Of some amounts that change at steady rates, either none falls, or one is the first to reach zero. *)
Lemma first_to_run_out {T} (amount rate : T -> Q) items : (forall i, In i items -> 0 <= amount i) ->
  (forall i, In i items -> 0 <= rate i) \/ exists s i, 0 <= s /\ In i items /\ rate i < 0 /\ amount i + s * rate i == 0 /\
    forall j, In j items -> 0 <= amount j + s * rate j.
Proof.
  induction items as [|k more IH]; intro start; [now left|]. pose proof (start k (in_eq _ _)).
  specialize (IH (fun i listed => start i (in_cons _ _ _ listed))).
  assert (own : rate k < 0 -> exists s, 0 <= s /\ amount k + s * rate k == 0).
  { intro. exists (amount k / - rate k). split; [apply Qle_shift_div_l|field]; lra. }
  destruct IH as [rising | (s & i & ? & ? & ? & ? & enough_left)].
  - destruct (Qlt_le_dec (rate k) 0) as [falls|]; [right | left; intros i [<-|?]; auto].
    destruct (own falls) as (s & ? & ?). exists s, k. repeat split; auto using in_eq. intros j [<-|listed]; [lra|].
    specialize (rising j listed). specialize (start j (in_cons _ _ _ listed)). nra.
  - right. destruct (Qlt_le_dec (amount k + s * rate k) 0).
    + assert (falls : rate k < 0) by nra. destruct (own falls) as (t & ? & ?). assert (t <= s) by nra.
      exists t, k. repeat split; auto using in_eq. intros j [<-|listed]; [lra|].
      specialize (enough_left j listed). specialize (start j (in_cons _ _ _ listed)). destruct (Qlt_le_dec (rate j) 0); nra.
    + exists s, i. repeat split; auto using in_cons. intros j [<-|?]; auto.
Qed.

Definition slid (s : Q) x : vector := mix 1 x s (entries [1%Z]).

(** Sliding along the first axis changes a form by its lead. *)
Lemma dot_slid n h s x : dot (S n) h (slid s x) == dot (S n) h x + s * inject_Z (lead h).
Proof.
  rewrite (dot_mix _ 1 s _ x (axis 0)) by easy. rewrite (dot_swap _ h (axis 0)), dot_axis by lia.
  replace (entries h O) with (inject_Z (lead h)) by now destruct h. ring.
Qed.

(** A vector that slides towards some walls stops on one of them. *)
Lemma slide_to_wall n zeros walls x (way : Q) h :
  (forall h, In h zeros -> lead h = 0%Z) -> satisfies (S n) zeros walls x -> In h walls -> way * inject_Z (lead h) < 0 ->
  exists s g, 0 <= s /\ In g walls /\ way * inject_Z (lead g) < 0 /\
    dot (S n) g (slid (s * way) x) == 0 /\ satisfies (S n) zeros walls (slid (s * way) x).
Proof.
  intros level [zero over] listed ?.
  destruct (first_to_run_out (fun h => dot (S n) h x) (fun h => way * inject_Z (lead h)) walls over)
    as [rising | (s & g & ? & ? & ? & ? & enough_left)]; [specialize (rising h listed); lra|].
  exists s, g. repeat split; trivial; [|intros k known..]; rewrite dot_slid; [lra| |specialize (enough_left k known); lra].
  rewrite (zero k), level by trivial. ring.
Qed.

(** The rays span the cone. *)
Theorem all_rays_span n : forall zeros walls x, satisfies n zeros walls x -> spanned n (all_rays n zeros walls) x.
Proof.
  induction n as [|n IH]; intros zeros given x [zero over] K cone.
  { intros _. apply (cone_scaled _ _ 0 _ _ cone (Qle_refl 0) (proj1 cone)). intros i ?. lia. }
  cbn [all_rays]. set (walls := match n with 1%nat => _ | _ => _ end).
  assert (inner : satisfies (S n) zeros walls x).
  { split; trivial. intros h listed. apply over. destruct n as [|[|]]; trivial. now apply thinned_among. }
  clearbody walls. set (on pivot := map (restore n pivot) _). fold (on [1%Z]).
  assert (reach : forall pivot y, (0 < lead pivot)%Z -> dot (S n) pivot y == 0 -> satisfies (S n) zeros walls y ->
    (forall g, In g (on pivot) -> K g) -> K y) by (intros; eapply on_pivot; eauto).
  destruct (find _ zeros) as [pivot|] eqn:found.
  { apply find_some in found as [listed%zero ?%negb_true_iff%Z.eqb_neq].
    destruct (Z.ltb_spec 0 (lead pivot)); apply reach; trivial; [rewrite lead_opposite; lia | rewrite dot_opposite; lra]. }
  assert (level : forall h, In h zeros -> lead h = 0%Z) by now intros h ?%(find_none _ _ found)%negb_false_iff%Z.eqb_eq.
  set (floors := filter _ walls). set (ceilings := filter _ walls).
  assert (down : floors <> [] -> (forall g, In g (flat_map on floors) -> K g) -> exists s, 0 <= s /\ K (slid (s * -1) x)).
  { destruct floors as [|h more] eqn:some at 1; [easy|]. intros _ all.
    assert (In h floors) as [? ?%Z.ltb_lt]%filter_In by (rewrite some; now left).
    destruct (slide_to_wall n zeros walls x (-1) h) as (s & g & ? & ? & leads & ? & ?); trivial; [unfold Qlt; cbn -[Z.mul]; lia|].
    assert (0 < lead g)%Z by (unfold Qlt in leads; cbn -[Z.mul] in leads; lia).
    exists s. split; trivial. apply (reach g); trivial. intros r ?. apply all, in_flat_map. exists g.
    split; trivial. apply filter_In. now rewrite Z.ltb_lt. }
  assert (up : ceilings <> [] -> (forall g, In g (flat_map on (map opposite ceilings)) -> K g) ->
    exists s, 0 <= s /\ K (slid (s * 1) x)).
  { destruct ceilings as [|h more] eqn:some at 1; [easy|]. intros _ all.
    assert (In h ceilings) as [? ?%Z.ltb_lt]%filter_In by (rewrite some; now left).
    destruct (slide_to_wall n zeros walls x 1 h) as (s & g & ? & ? & leads & ? & ?); trivial; [unfold Qlt; cbn -[Z.mul]; lia|].
    assert (lead g < 0)%Z by (unfold Qlt in leads; cbn -[Z.mul] in leads; lia).
    exists s. split; trivial. apply (reach (opposite g)); trivial; [rewrite lead_opposite; lia | rewrite dot_opposite; lra|].
    intros r ?. apply all, in_flat_map. exists (opposite g). split; trivial. apply in_map, filter_In. now rewrite Z.ltb_lt. }
  assert (from_below : forall s, s <= 0 -> K (slid s x) -> K (entries [1%Z]) -> K x).
  { intros s ? ? ?. apply (proj2 cone 1 (slid s x) (- s) (entries [1%Z])); trivial; try lra. intros i _. unfold slid, mix. ring. }
  assert (from_above : forall s, 0 <= s -> K (slid s x) -> K (entries [(-1)%Z]) -> K x).
  { intros s ? ? ?. apply (proj2 cone 1 (slid s x) s (entries [(-1)%Z])); trivial; try lra.
    intros [|[|i]] _; unfold slid, mix, entries; cbn [nth]; ring. }
  destruct floors eqn:no_floor, ceilings eqn:no_ceiling; intro all.
  - assert (K (slid (- x O) x)).
    { apply (reach [1%Z]); [easy | rewrite dot_slid, (dot_axis 0) by lia; cbn; ring | | auto using in_cons].
      split; intros h listed; rewrite dot_slid; [rewrite (zero h), level by trivial; ring|].
      assert (~ In h floors /\ ~ In h ceilings) as [not_floor not_ceiling] by now rewrite no_floor, no_ceiling.
      unfold floors, ceilings in not_floor, not_ceiling. rewrite filter_In, Z.ltb_lt in not_floor, not_ceiling.
      replace (lead h) with 0%Z by intuition lia. apply inner in listed. change (inject_Z 0) with 0. lra. }
    destruct (Qlt_le_dec (x O) 0); [apply (from_above (- x O)) | apply (from_below (- x O))]; auto using in_eq, in_cons; lra.
  - destruct up as (s & ? & ?); [easy | auto using in_cons|]. apply (from_above (s * 1)); auto using in_eq. lra.
  - destruct down as (s & ? & ?); [easy | auto using in_cons|]. apply (from_below (s * -1)); auto using in_eq. lra.
  - rewrite flat_map_app in all. destruct down as (s & ? & low), up as (t & ? & high); try easy; auto using in_or_app.
    destruct (Qlt_le_dec 0 s).
    + apply (cone_divided _ _ (s + t) (mix t (slid (s * -1) x) s (slid (t * 1) x)) _ cone); [lra| |].
      * now apply (proj2 cone t (slid (s * -1) x) s (slid (t * 1) x)).
      * intros i _. unfold slid, mix. ring.
    + apply (cone_scaled _ _ 1 _ _ cone ltac:(lra) low). intros i _. unfold slid, mix. setoid_replace s with 0 by lra. ring.
Qed.

(** They lie on the cone's zeros. *)
Lemma all_rays_vanish n : forall zeros walls g, In g (all_rays n zeros walls) -> vanish n zeros g.
Proof.
  induction n as [|n IH]; intros zeros given g; [easy|].
  cbn [all_rays]. set (walls := match n with 1%nat => _ | _ => _ end). set (on pivot := map (restore n pivot) _). fold (on [1%Z]).
  assert (one : forall pivot, In g (on pivot) -> vanish (S n) zeros g).
  { intros pivot (r & <- & ?%IH)%in_map_iff h ?. rewrite (dot_same _ _ _ _ (restore_spec _ _ _)), <- eliminate_spec. auto using in_map. }
  assert (many : forall pivots, In g (flat_map on pivots) -> vanish (S n) zeros g) by (intros ? (? & _ & ?)%in_flat_map; eauto).
  destruct (find _ zeros) as [pivot|] eqn:found; [apply one|].
  assert (along : forall v, [v] = g -> vanish (S n) zeros g).
  { intros v <- h level%(find_none _ _ found)%negb_false_iff%Z.eqb_eq. rewrite dot_row. fold (lead h).
    rewrite level, (dot_nil n). cbn. ring. }
  destruct (filter _ walls); destruct (filter _ walls); [intros [?|[?|?]] | intros [?|?] ..| ]; eauto.
Qed.

(** [distinct] keeps the same rays. *)
Lemma distinct_spec rays g : In g (distinct rays) <-> In g rays.
Proof.
  induction rays as [|h more IH]; [easy|]. cbn [distinct]. destruct (existsb _ more) eqn:repeated; [|cbn; tauto].
  apply existsb_exists in repeated as (? & ? & <-%is_equal_spec). cbn. rewrite IH. intuition congruence.
Qed.

(** So [rays_of] spans the cone. *)
Theorem rays_span n zeros walls x : satisfies n zeros walls x -> spanned n (rays_of n zeros walls) x.
Proof.
  intros [zero over] K cone all.
  apply (cone_scaled _ _ 1 (flip n (flip n x)) _ cone); [lra | | intros i known; rewrite (flip_flip n x i known); ring].
  apply (all_rays_span n (map (flipped n) zeros) (map (flipped n) walls) (flip n x)) with (K := fun y => K (flip n y)).
  - split; intros ? (h & <- & ?)%in_map_iff; rewrite dot_flipped, (dot_same _ _ _ _ (flip_flip n x)); auto.
  - split; [apply cone|]. intros a u b v z ? ? ? ? equal. apply (proj2 cone a (flip n u) b (flip n v)); trivial.
    intros i ?. apply equal. lia.
  - intros g listed. destruct (lowest_terms_spec (flipped n g)) as (k & ? & shorter).
    apply (cone_scaled _ _ k (lowest_terms (flipped n g)) _ cone); [lra | apply all, distinct_spec, in_map_iff; eauto|].
    intros i known. now rewrite <- (flipped_spec n g i known).
Qed.

(** And lies on its zeros. *)
Theorem rays_vanish n zeros walls g : In g (rays_of n zeros walls) -> vanish n zeros g.
Proof.
  intros (r & <- & zero%all_rays_vanish)%distinct_spec%in_map_iff h listed%(in_map (flipped n))%zero.
  destruct (lowest_terms_spec (flipped n r)) as (k & ? & shorter).
  rewrite dot_flipped, <- (dot_same _ _ _ _ (flipped_spec n r)), (dot_scaled n k h _ _ (fun i _ => shorter i)) in listed. nra.
Qed.
