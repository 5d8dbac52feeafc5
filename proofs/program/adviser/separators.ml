(* How to show that the fixed points, less the moving ones, less the positions, keep a distance from the origin: by a
   plane if there is one, and else by opening the largest of the three trees. *)

open Rows

type three = { gap : Q.t; fixed : Sketch.t; moving : Sketch.t; positions : Sketch.t; may_touch : bool }

(* The advice to separate along a direction, if the checker will take it. *)
let along ({ gap; fixed; moving; positions; may_touch } : three) (direction : row) : Tree.advice option =
  let back = Vector.opposite direction in
  match (least direction fixed.corners, least back moving.corners, least back positions.corners) with
  | Some (x, u), Some (y, v), Some (z, w) ->
      let a = Z.(neg x * v * w) and b = Z.(neg y * u * w) and c = Z.(neg z * u * v) in
      let direction = Vector.scaled Z.(u * v * w) direction and room = Z.(neg (a + b + c)) in
      let has_room () = Z.(geq (room * room * gap.den * gap.den) (gap.num * gap.num * dot direction direction)) in
      (* With no gap to keep, all the room goes to the positions, which may need some. *)
      let c = if Q.sign gap = 0 then Z.add c room else c in
      let is_off_plane corner = side (c :: Vector.opposite direction) corner > 0 in
      if Z.sign room >= 0 && (Q.sign gap = 0 || has_room ()) && (may_touch || List.exists is_off_plane positions.corners)
      then Some (Separate (direction, a, b, c))
      else None
  | _ -> None

(* The first direction that separates, from the most promising on. Each comes as floats, and a way to get it exactly. *)
let best_of (three : three) (directions : (float array * (unit -> row)) list) : Tree.advice option =
  let needed = Q.to_float three.gap -. (three.fixed.slack +. three.moving.slack +. three.positions.slack) in
  let promising (d, exactly) =
    let room = Sketch.(lowest 1. d three.fixed +. lowest (-1.) d three.moving +. lowest (-1.) d three.positions) in
    if room < needed then None else Some (room, exactly)
  in
  List.filter_map promising directions
  |> List.sort (fun (first, _) (second, _) -> Float.compare second first)
  |> List.find_map (fun (_, exactly) -> along three (exactly ()))

let of_axes ({ fixed; _ } : three) : (float array * (unit -> row)) list =
  let dimension = Array.length fixed.low in
  let axis i way =
    (Array.init dimension (fun j -> if i = j then float way else 0.), fun () -> List.init dimension (fun j -> Z.of_int (if i = j then way else 0)))
  in
  List.concat (List.init dimension (fun i -> [ axis i 1; axis i (-1) ]))

let of_walls ({ fixed; moving; positions; _ } : three) : (float array * (unit -> row)) list =
  let inwards wall = (wall.normal, fun () -> List.tl wall.form) in
  let outwards wall = (Array.map Float.neg wall.normal, fun () -> Vector.opposite (List.tl wall.form)) in
  List.map inwards (Lazy.force fixed.walls) @ List.map outwards (Lazy.force moving.walls @ Lazy.force positions.walls)

let offered (directions : row list) : (float array * (unit -> row)) list =
  List.filter_map (fun d -> if is_zero d then None else Some (heading d, fun () -> d)) directions

let all_pairs (combine : 'a -> 'b -> 'c) (first : 'a list) (second : 'b list) : 'c list =
  List.concat_map (fun a -> List.rev_map (combine a) second) first

let edges (sketch : Sketch.t) : row list = Cone.distinct (List.map fst (Lazy.force sketch.edges))

(* In space, the directions across two edges. *)
let of_edges ({ fixed; moving; positions; _ } : three) : (float array * (unit -> row)) list =
  let normals = all_pairs cross (edges fixed) (edges moving @ edges positions) @ all_pairs cross (edges moving) (edges positions) in
  offered (normals @ List.rev_map Vector.opposite normals)

(* With a gap, the nearest difference may be a corner, or in space on an edge. *)
let of_corners ({ gap; fixed; moving; positions; _ } : three) : (float array * (unit -> row)) list =
  let finite (sketch : Sketch.t) = List.filter is_finite sketch.corners in
  let less a b = Vector.row_mix (List.hd b) a (Z.neg (List.hd a)) (Z.zero :: List.tl b) in
  if Q.sign gap = 0 then []
  else
    let corners = List.rev_map List.tl (all_pairs less (all_pairs less (finite fixed) (finite moving)) (finite positions)) in
    let off_edge corner edge = cross edge (cross corner edge) in
    offered (corners @ all_pairs off_edge corners (List.concat_map edges [ fixed; moving; positions ]))

let next_step (gap : QArith_base.coq_Q) (x : Sketch.tree) (y : Sketch.tree) (z : Sketch.tree) : Tree.advice =
  let fixed = Sketch.of_tree x and moving = Sketch.of_tree y and positions = Sketch.of_tree z in
  let three = { gap = Q.make gap.coq_Qnum gap.coq_Qden; fixed; moving; positions; may_touch = Apart.may_touch z } in
  let forks =
    [ (x, fixed.size, Tree.OpenFixed); (y, moving.size, OpenMoving); (z, positions.size, OpenPositions) ]
    |> List.filter (fun (tree, _, _) -> Sketch.is_fork tree)
    |> List.stable_sort (fun (_, first, _) (_, second, _) -> Float.compare second first)
  in
  let sources, otherwise =
    match forks with
    | (_, _, largest) :: _ -> ([ of_axes; of_walls ], largest)
    | [] -> ([ of_axes; of_walls; of_edges; of_corners ], Tree.GiveUp)
  in
  Option.value (List.find_map (fun source -> best_of three (source three)) sources) ~default:otherwise
