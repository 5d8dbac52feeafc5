(* Says where and why the checker stopped. *)

open Rows

let place (width : int) (cell : Cell.cell) : string =
  let middle = padded width (centre cell.corners) in
  "(" ^ String.concat ", " (List.map (fun v -> Q.to_string (Q.make v (List.hd middle))) (List.tl middle)) ^ ")"

(* The part of a cell that is strictly over some planes, if it has one. *)
let over (n : Datatypes.nat) (cell : Cell.cell) (forms : row list) : Cell.cell option =
  let step cell form =
    match Cell.side n cell form with Some Plus -> Some cell | Some _ -> None | None -> Some (snd (Cell.cut n cell form))
  in
  List.fold_left (fun cell form -> Option.bind cell (fun cell -> step cell form)) (Some cell) forms

let describe (width : int) (statement : _ StepsSpec.statement) (objection : Tree.objection) : string =
  let n = of_int width and place = place width in
  match objection with
  | NotAnArea -> "the result of a Boolean has tight places"
  | NotCut cell -> "the search ran out of depth at " ^ place cell
  | NotCovered cell -> "the answer is not confirmed at " ^ place cell
  | NotApart (fixed, moving, positions) -> (
      let overlapping = over n positions (Overlaps.walls_of (Sketch.make n fixed) (Sketch.make n moving)) in
      let position = place (Option.value overlapping ~default:positions) in
      match (statement, moving.zeros, over n fixed moving.path) with
      | Solves _, _, _ -> "the answer is not confirmed at " ^ position
      | Clears _, _, _ -> "the clearance is not confirmed near the position " ^ position
      | _, _ :: _, _ -> "the distance from a segment is not confirmed near " ^ position
      | Covers _, _, Some both -> "the result does not cover " ^ place both
      | Layout _, _, Some both -> "a part overlaps another, a zone or the outside at " ^ place both
      | _, _, None -> Printf.sprintf "the distance is not confirmed between %s and %s, or near them" (place fixed) (place moving))
