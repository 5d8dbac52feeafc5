(* Which sum to take out of a cell: that of a fixed tile and a moving one which overlap deeply at the cell's centre. *)

open Rows

type sum = { key : Z.t; offer : Tree.sum; walls : plane list; slack : float }

(* The walls of the positions at which two cells meet. Each is parallel to a wall of one cell, or to an edge of each. *)
let walls_of (fixed : Sketch.t) (moving : Sketch.t) : row list =
  let wall direction =
    match (least direction fixed.corners, least (Vector.opposite direction) moving.corners) with
    | Some (a, u), Some (b, v) -> Some (Vector.lowest_terms (Z.(neg ((a * v) + (b * u))) :: Vector.scaled (Z.mul u v) direction))
    | _ -> None
  in
  let slopes (sketch : Sketch.t) = List.map (fun wall -> List.tl wall.form) (Lazy.force sketch.walls) in
  let is_lowest direction corner (sketch : Sketch.t) =
    let through = Z.neg (dot direction (List.tl corner)) :: Vector.scaled (List.hd corner) direction in
    List.for_all (fun other -> side through other >= 0) sketch.corners
  in
  let of_edges (along_fixed, a) (along_moving, b) =
    let normal = cross along_fixed along_moving in
    let supports d = is_lowest d a fixed && is_lowest (Vector.opposite d) b moving in
    if is_zero normal then [] else List.filter supports [ normal; Vector.opposite normal ]
  in
  let crossed = List.concat_map (fun edge -> List.concat_map (of_edges edge) (Lazy.force moving.edges)) (Lazy.force fixed.edges) in
  let of_moving = match moving.corners with [ _ ] -> [] | _ -> List.map Vector.opposite (slopes moving) in
  Cone.distinct (List.filter_map wall (slopes fixed @ of_moving @ crossed))

(* The sums of the two trees that are being covered, and those that were offered last. *)
let trees : (Sketch.tree * Sketch.tree) ref = ref (Tree.Empty, Tree.Empty)
let known : (int * int, sum) Hashtbl.t = Hashtbl.create 1024
let recent : sum list ref = ref []

let sum_of (fixed : Sketch.t) (moving : Sketch.t) (to_fixed : Sign.sign list) (to_moving : Sign.sign list) : sum =
  match Hashtbl.find_opt known (fixed.number, moving.number) with
  | Some sum -> sum
  | None ->
      let sides = walls_of fixed moving and key = Z.of_int (1 + Hashtbl.length known) in
      let offer = Tree.{ to_fixed = List.rev to_fixed; to_moving = List.rev to_moving; sides } in
      let sum = { key; offer; walls = List.map plane sides; slack = fixed.slack +. moving.slack } in
      Hashtbl.add known (fixed.number, moving.number) sum;
      sum

(* How far a position is inside a sum. *)
let depth (sum : sum) (t : float array) : float =
  List.fold_left (fun least wall -> Float.min least (product wall.normal t +. wall.offset)) infinity sum.walls

(* No less than that, by the boxes alone. *)
let depth_by_boxes (fixed : Sketch.t) (moving : Sketch.t) (t : float array) : float =
  let least = ref infinity in
  for i = 0 to Array.length t - 1 do
    let left = fixed.high.(i) -. moving.low.(i) -. t.(i) and right = moving.high.(i) +. t.(i) -. fixed.low.(i) in
    if left < !least then least := left;
    if right < !least then least := right
  done;
  !least

(* Whether a wall of either cell shows that the depth is under [enough]. *)
let is_shallow (fixed : Sketch.t) (moving : Sketch.t) (t : float array) (enough : float) : bool =
  let shows way (other : Sketch.t) wall =
    wall.offset +. (way *. product wall.normal t) -. Sketch.lowest (-1.) wall.normal other < enough
  in
  List.exists (shows 1. moving) (Lazy.force fixed.walls) || List.exists (shows (-1.) fixed) (Lazy.force moving.walls)

(* The sums that may hold a position, without those that are not much deeper than one already found. *)
let candidates (fixed : Sketch.tree) (moving : Sketch.tree) (t : float array) : sum list =
  let found = ref [] and deepest = ref neg_infinity in
  let rec search fixed to_fixed moving to_moving =
    let a = Sketch.of_tree fixed and b = Sketch.of_tree moving in
    let slack = a.slack +. b.slack in
    let enough = if !deepest > slack then 1.5 *. !deepest else -.slack in
    let each_branch (tree : Sketch.tree) bound visit =
      match tree with
      | Fork (_, _, below, on, above) ->
          [ (Sign.Minus, below); (Zero, on); (Plus, above) ]
          |> List.filter_map (function _, Tree.Empty -> None | way, part -> Some (bound (Sketch.of_tree part), way, part))
          |> List.sort (fun (first, _, _) (second, _, _) -> Float.compare second first)
          |> List.iter (fun (_, way, part) -> visit way part)
      | _ -> ()
    in
    if depth_by_boxes a b t < enough || is_shallow a b t enough then ()
    else if Sketch.is_fork fixed && not (Sketch.is_fork moving && b.size > a.size) then
      each_branch fixed (fun part -> depth_by_boxes part b t) (fun way part -> search part (way :: to_fixed) moving to_moving)
    else if Sketch.is_fork moving then
      each_branch moving (fun part -> depth_by_boxes a part t) (fun way part -> search fixed to_fixed part (way :: to_moving))
    else
      let sum = sum_of a b to_fixed to_moving in
      found := sum :: !found;
      if depth sum t > Float.max slack !deepest then deepest := depth sum t
  in
  (match (fixed, moving) with Empty, _ | _, Empty -> () | _ -> search fixed [] moving []);
  !found

let next_sum (fixed : Sketch.tree) (moving : Sketch.tree) (closed : bool) (cell : Cell.cell) : (Z.t * Tree.sum) option =
  if fst !trees != fixed || snd !trees != moving then (
    trees := (fixed, moving);
    recent := [];
    Hashtbl.reset known);
  let width = match fixed with Empty -> 0 | _ -> 1 + Array.length (Sketch.of_tree fixed).low in
  let corners = List.map (padded width) cell.corners in
  let middle = centre corners and points = List.map point (List.filter is_finite corners) in
  let t = point middle in
  let holds_middle sum = List.for_all (fun wall -> side wall.form middle >= if closed then 0 else 1) sum.walls in
  let holds sum p = not (depth sum p < -.sum.slack) in
  let best () =
    List.map (fun sum -> ((List.length (List.filter (holds sum) points), depth sum t), sum)) (candidates fixed moving t)
    |> List.stable_sort (fun (first, _) (second, _) -> compare second first)
    |> List.find_map (fun (_, sum) -> if holds_middle sum then Some sum else None)
  in
  let chosen =
    match List.find_opt (fun sum -> List.for_all (holds sum) points && holds_middle sum) !recent with
    | None -> best ()
    | again -> again
  in
  Option.iter (fun sum -> recent := sum :: List.filteri (fun i other -> i < 16 && other != sum) !recent) chosen;
  Option.map (fun sum -> (sum.key, sum.offer)) chosen
