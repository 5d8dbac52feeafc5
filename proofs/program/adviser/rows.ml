(* Forms and corners as lists of integers, exactly and as floats. The constant of a form and the weight of a corner come
   first; a corner of weight 0 is a direction in which its cell has no end. *)

type row = Z.t list

let rec to_int : Datatypes.nat -> int = function O -> 0 | S n -> 1 + to_int n
let of_int (n : int) : Datatypes.nat = List.fold_left (fun below () -> Datatypes.S below) O (List.init n ignore)

(* The checker leaves the zeros off the end of a row. *)
let padded (width : int) (r : row) : row = r @ List.init (max 0 (width - List.length r)) (fun _ -> Z.zero)

let rec dot (a : row) (b : row) : Z.t =
  match (a, b) with [ u ], v :: _ -> Z.mul u v | u :: a, v :: b -> Z.add (Z.mul u v) (dot a b) | _ -> Z.zero

let side (form : row) (corner : row) : int = Z.sign (dot form corner)
let is_finite (corner : row) : bool = Z.sign (List.hd corner) > 0
let is_zero (r : row) : bool = List.for_all (fun v -> Z.sign v = 0) r
let bits (r : row) : int = List.fold_left (fun most v -> max most (Z.numbits v)) 0 r

let cross (a : row) (b : row) : row =
  match (a, b) with
  | [ ax; ay; az ], [ bx; by; bz ] -> Z.[ (ay * bz) - (az * by); (az * bx) - (ax * bz); (ax * by) - (ay * bx) ]
  | _ -> invalid_arg "only directions in space have a cross product"

(* The least product of a direction with the points of a cell, as a fraction that is not reduced. *)
let least (direction : row) (corners : row list) : (Z.t * Z.t) option =
  let rec search best = function
    | [] -> best
    | corner :: others -> (
        let value = dot direction (List.tl corner) and weight = List.hd corner in
        match best with
        | _ when Z.sign weight = 0 -> if Z.sign value < 0 then None else search best others
        | Some (v, w) when Z.leq (Z.mul v weight) (Z.mul value w) -> search best others
        | _ -> search (Some (value, weight)) others)
  in
  search None corners

(* A point of a cell: the sum of its corners, with weights of about one size. *)
let centre (corners : row list) : row =
  let size corner = if is_finite corner then Z.numbits (List.hd corner) else bits corner in
  let largest = List.fold_left (fun most corner -> max most (size corner)) 0 corners in
  List.fold_left (fun sum corner -> Vector.row_mix Z.one sum (Z.shift_left Z.one (largest - size corner)) corner) [] corners

(* [top / bottom] as a float, though either may be too long for one. *)
let ratio (top : Z.t) (bottom : Z.t) : float =
  if Z.numbits top < 1000 && Z.numbits bottom < 1000 then Z.to_float top /. Z.to_float bottom
  else Q.to_float (Q.make top bottom)

let point (corner : row) : float array = Array.of_list (List.map (fun v -> ratio v (List.hd corner)) (List.tl corner))

let product (a : float array) (b : float array) : float =
  let sum = ref 0. in
  for i = 0 to Array.length a - 1 do
    sum := !sum +. (a.(i) *. b.(i))
  done;
  !sum

(* A direction at length 1, and what it was divided by, as a power of two and a float. *)
let scaled_to_one (direction : row) : float array * Z.t * float =
  let power = Z.shift_left Z.one (bits direction) in
  let short = Array.of_list (List.map (fun v -> ratio v power) direction) in
  let length = sqrt (product short short) in
  (Array.map (fun v -> v /. length) short, power, length)

let heading (direction : row) : float array = match scaled_to_one direction with unit, _, _ -> unit

(* A form, and the normal and offset with which it gives a signed distance. *)
type plane = { form : row; normal : float array; offset : float }

let plane (form : row) : plane =
  let normal, power, length = scaled_to_one (List.tl form) in
  { form; normal; offset = ratio (List.hd form) power /. length }

(* The least and greatest coordinates of some points. *)
let box (dimension : int) (points : float array list) : float array * float array =
  let extreme pick start = Array.init dimension (fun i -> List.fold_left (fun best p -> pick best p.(i)) start points) in
  (extreme Float.min infinity, extreme Float.max neg_infinity)
