(* What the adviser remembers of a cell. Its floats only say what to try first, and what is not worth trying. A NaN
   rules nothing out. *)

open Rows

type t = {
  number : int;
  corners : row list;
  points : float array list;
  rays : float array list;
  low : float array;
  high : float array;
  (* The longest side of the box. *)
  size : float;
  (* Far more than the error of a float product with one of the points. *)
  slack : float;
  (* The planes that bound the cell, and those that it lies in, each way round. *)
  walls : plane list Lazy.t;
  (* In space, the direction of each edge and a corner on it. *)
  edges : (row * row) list Lazy.t;
}

let count : int ref = ref 0

let edges (corners : row list) (forms : row list) : (row * row) list =
  let rec pairs = function
    | [] -> []
    | (form, on) :: others ->
        let edge (other, also_on) =
          match List.filter (fun corner -> List.memq corner also_on) on with
          | _ :: _ :: _ as shared ->
              let direction = Vector.lowest_terms (cross (List.tl form) (List.tl other)) in
              if is_zero direction then None else Option.map (fun corner -> (direction, corner)) (List.find_opt is_finite shared)
          | _ -> None
        in
        List.filter_map edge others @ pairs others
  in
  pairs (List.map (fun form -> (form, List.filter (fun corner -> side form corner = 0) corners)) forms)

let make (n : Datatypes.nat) (cell : Cell.cell) : t =
  let width = to_int n in
  let corners = List.map (padded width) cell.corners in
  let finite, endless = List.partition is_finite corners in
  let points = List.map point finite and rays = List.map (fun ray -> heading (List.tl ray)) endless in
  let low, high = box (width - 1) points in
  let magnitude = Array.fold_left (fun most v -> Float.max most (Float.abs v)) 0. (Array.append low high) in
  let extend i v = match Z.sign v with 1 -> high.(i) <- infinity | -1 -> low.(i) <- neg_infinity | _ -> () in
  List.iter (fun ray -> List.iteri extend (List.tl ray)) endless;
  let sloped forms = List.filter (fun form -> not (is_zero (List.tl form))) (List.map (padded width) forms) in
  let bounds = lazy (sloped (Cell.bounding_walls n cell)) and zeros = sloped cell.zeros in
  incr count;
  {
    number = !count;
    corners;
    points;
    rays;
    low;
    high;
    size = Array.fold_left Float.max 0. (Array.map2 ( -. ) high low);
    slack = (1e-12 *. magnitude) +. 1e-300;
    walls = lazy (List.map plane (Lazy.force bounds @ zeros @ List.map Vector.opposite zeros));
    edges = lazy (if width = 4 then edges corners (Lazy.force bounds @ zeros) else []);
  }

type tree = t Lazy.t Tree.tree

let of_tree : tree -> t = function
  | Leaf (_, sketch, _) | Fork (_, sketch, _, _, _) -> Lazy.force sketch
  | Empty -> invalid_arg "an empty tree has no cell"

let is_fork : tree -> bool = function Fork _ -> true | _ -> false

(* Roughly the least product of [way * direction] with the cell's points. [way] is 1 or -1. *)
let lowest (way : float) (direction : float array) (sketch : t) : float =
  let rec search best = function
    | [] -> best
    | p :: others -> search (Float.min best (way *. product direction p)) others
  in
  if List.exists (fun ray -> way *. product direction ray < -1e-12) sketch.rays then neg_infinity
  else search infinity sketch.points
