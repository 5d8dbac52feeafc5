(* Where to cut a cell. While it holds much of an outline, it is halved along an axis, so that cells stay fat. Then it is
   cut along the outline itself, and last along whatever the formula still asks about. *)

open Rows

(* What a cell holds of a polygon, segment or point. It lies in all its planes. *)
type scrap = { corners : row list; points : float array list Lazy.t; planes : row list }
type plan = { width : Datatypes.nat; scraps : scrap list }

(* With no more scraps than this, a cell is cut along one of them. *)
let few : int = 6

let with_corners (planes : row list) (corners : row list) : scrap = { corners; planes; points = lazy (List.map point corners) }

let scrap (width : Datatypes.nat) (corners : row list) : scrap =
  let is_first_of_pair form = Z.sign (List.find (fun v -> Z.sign v <> 0) form) > 0 in
  with_corners (List.filter is_first_of_pair (Cone.rays_of width corners [])) corners

let plan_for (width : Datatypes.nat) (outline : row list list) : plan =
  { width; scraps = List.rev_map (scrap width) outline }

(* Each item of a ring with the next. *)
let round (ring : 'a list) : ('a * 'a) list = List.combine ring (List.tl ring @ [ List.hd ring ])

(* The scraps that have a plane through the cell, each with that plane. If the cell lies in all the planes of a scrap, its
   edges or ends stand for it. *)
let rec crossing (width : Datatypes.nat) (cell : Cell.cell) (s : scrap) : (row * scrap) list =
  let sides = List.map (fun form -> (Cell.side width cell form, form)) s.planes in
  let again parts = List.concat_map (fun corners -> crossing width cell (scrap width corners)) parts in
  if List.mem_assoc (Some Sign.Plus) sides || List.mem_assoc (Some Sign.Minus) sides then []
  else
    match (List.assoc_opt None sides, s.corners) with
    | Some form, _ -> [ (form, s) ]
    | None, [ a; b ] -> again [ [ a ]; [ b ] ]
    | None, _ :: _ :: _ -> again (List.map (fun (a, b) -> [ a; b ]) (round s.corners))
    | None, _ -> []

(* The parts of a scrap below a plane, on it and above it. *)
let split (form : row) (s : scrap) : scrap option array =
  let heights = List.map (fun corner -> (corner, dot form corner)) s.corners in
  let has sign = List.exists (fun (_, height) -> Z.sign height = sign) heights in
  let part keeps marked =
    match List.filter_map (fun (corner, sign) -> if keeps sign then Some corner else None) marked with
    | [] -> None
    | corners -> Some (with_corners s.planes corners)
  in
  if has 1 && has (-1) then
    let step ((a, over_a), (b, over_b)) =
      let between () = Vector.lowest_terms (Vector.row_mix (Z.abs over_b) a (Z.abs over_a) b) in
      (a, Z.sign over_a) :: (if Z.sign over_a * Z.sign over_b < 0 then [ (between (), 0) ] else [])
    in
    let marked =
      match heights with [ a; b ] -> step (a, b) @ [ (fst b, Z.sign (snd b)) ] | _ -> List.concat_map step (round heights)
    in
    [| part (( >= ) 0) marked; part (( = ) 0) marked; part (( <= ) 0) marked |]
  else
    let whole sign = if has sign then Some s else None in
    [| whole (-1); part (( = ) 0) (List.map (fun (corner, height) -> (corner, Z.sign height)) heights); whole 1 |]

(* The plane across an axis at the shortest binary number between two floats. *)
let across (dimension : int) (axis : int) (low : float) (high : float) : row option =
  let rec shortest exponent =
    let value = Float.ldexp (Float.ceil (Float.ldexp low (-exponent))) exponent in
    if low <= value && value <= high then value else shortest (exponent - 1)
  in
  if not (low < high && Float.is_finite (4. *. (high -. low))) then None
  else
    let value = Q.of_float (shortest (snd (Float.frexp (high -. low)) + 1)) in
    Some (Z.neg value.num :: List.init dimension (fun i -> if i = axis then value.den else Z.zero))

(* The sides of a box a little larger than some scraps. *)
let frame (dimension : int) (scraps : scrap list) : row list =
  let low, high = box dimension (List.concat_map (fun s -> Lazy.force s.points) scraps) in
  let step = Array.fold_left Float.max 0. (Array.map2 ( -. ) high low) /. 256. in
  let sides axis =
    let lower = across dimension axis (low.(axis) -. (2. *. step)) (low.(axis) -. step) in
    List.filter_map Fun.id [ lower; across dimension axis (high.(axis) +. step) (high.(axis) +. (2. *. step)) ]
  in
  List.concat (List.init dimension sides)

(* How many scraps are only below a plane, only above it, and on both sides. *)
let tally (slack : float) (form : row) (scraps : scrap list) : int * int * int =
  let { normal; offset; _ } = plane form in
  let add (below, above, both) s =
    let reaches way = List.exists (fun p -> way *. (product normal p +. offset) > slack) (Lazy.force s.points) in
    match (reaches (-1.), reaches 1.) with
    | true, true -> (below, above, both + 1)
    | true, false -> (below + 1, above, both)
    | false, true -> (below, above + 1, both)
    | false, false -> (below, above, both)
  in
  List.fold_left add (0, 0, 0) scraps

(* A plane near the middle of one of the cell's longer sides that cuts few scraps. *)
let halving (sketch : Sketch.t) (scraps : scrap list) : row option =
  let dimension = Array.length sketch.low and length axis = sketch.high.(axis) -. sketch.low.(axis) in
  let try_axis axis =
    let at share = sketch.low.(axis) +. (share *. length axis) in
    let cuts_few form = match tally sketch.slack form scraps with below, above, both -> 2 * both <= below + above in
    if length axis > sketch.slack then List.find_opt cuts_few (Option.to_list (across dimension axis (at 0.4) (at 0.6))) else None
  in
  List.find_map try_axis (List.sort (fun a b -> compare (length b) (length a)) (List.init dimension Fun.id))

(* Of the planes of a few scraps, the one that cuts few others and has many on both sides. *)
let along_outline (sketch : Sketch.t) (live : (row * scrap) list) : row =
  let scraps = List.rev_map snd live and stride = 1 + (List.length live / (2 * few)) in
  let cost (form, s) =
    let below, above, both = tally sketch.slack form scraps in
    ((List.length s.planes, (3 * both) + max below above), form)
  in
  let costs = List.map cost (List.filteri (fun i _ -> i mod stride = 0) live) in
  snd (List.fold_left (fun best next -> if fst next < fst best then next else best) (List.hd costs) costs)

(* The planes of a simplified formula. All of them pass through the cell. *)
let rec planes_of (found : row list) : Formula.formula -> row list = function
  | Constant _ -> found
  | Side form -> form :: found
  | Odd terms -> List.fold_left (Fun.flip List.rev_append) found terms
  | Join (_, f, g) -> planes_of (planes_of found g) f

(* Planes across an axis come first, from the middle out: they settle far faces wholesale, whose own planes would
   shatter the cell. *)
let asked (width : int) (f : Formula.formula) : row =
  let slopes form = List.length (List.filter (fun v -> Z.sign v <> 0) (List.tl form)) in
  let planes = planes_of [] f in
  let fewest = List.fold_left (fun fewest form -> min fewest (slopes form)) width planes in
  let plainest = List.filter (fun form -> slopes form = fewest) planes in
  let across axis =
    let place form = match List.nth_opt form axis with Some v when Z.sign v <> 0 -> Some (ratio (List.hd form) v, form) | _ -> None in
    List.map snd (List.sort_uniq (fun (a, _) (b, _) -> Float.compare a b) (List.filter_map place plainest))
  in
  let longer a b = if List.compare_lengths a b >= 0 then a else b in
  let choices = if fewest = 1 then List.fold_left longer [] (List.init (width - 1) (fun axis -> across (axis + 1))) else plainest in
  List.nth choices (List.length choices / 2)

let next_cut ({ width; scraps } : plan) (cell : Cell.cell) (f : Formula.formula) : row * (Sign.sign -> plan) =
  let live = List.concat_map (crossing width cell) scraps in
  let scraps = List.rev_map snd live in
  let form =
    if List.length live = 0 then asked (to_int width) f
    else
      let sketch = Sketch.make width cell in
      let rough =
        if List.length live <= few then []
        else if sketch.rays <> [] then frame (to_int width - 1) scraps
        else Option.to_list (halving sketch scraps)
      in
      match List.find_opt (fun form -> Cell.side width cell form = None) rough with
      | Some form -> form
      | None -> along_outline sketch live
  in
  let parts = List.rev_map (split form) scraps in
  let plan (side : Sign.sign) =
    let index = match side with Minus -> 0 | Zero -> 1 | Plus -> 2 in
    { width; scraps = List.filter_map (fun part -> part.(index)) parts }
  in
  (form, plan)
