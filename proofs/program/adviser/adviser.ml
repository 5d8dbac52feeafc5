(* The hints that the proved checker asks for: a tree of cuts, the few sums that cover each blocked cell, and a separating
   plane for each free one. Nothing in this folder is trusted, so floats may serve. *)

let adviser : (Cuts.plan, Sketch.t Lazy.t) Tree.adviser =
  {
    depth = Rows.of_int 20_000;
    describe = (fun width cell -> lazy (Sketch.make width cell));
    plan_for = Cuts.plan_for;
    next_cut = Cuts.next_cut;
    next_sum = Overlaps.next_sum;
    next_step = Separators.next_step;
  }
