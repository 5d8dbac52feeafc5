(* Reads and prints the bodies and answers of each dimension. This file is trusted. *)

open Text

type operation = Nfp | Ifp | Union | Intersection | Difference | Xor

module type Syntax = sig
  type point
  type body
  type answer
  type problem

  val read_segments : reader -> string -> (point * point) list
  val print_points : string -> point list -> unit
  val read_body : reader -> body
  val print_body : body -> unit

  (* All of an answer after its first line. *)
  val read_answer : reader -> encloses_free:bool -> answer
  val print_answer : answer -> unit
  val encloses_free : answer -> bool
  val problem : operation -> body list -> problem option
  val operands : problem -> operation * body list
end

(* The rows of points that both dimensions have. *)
module Rows (Points : sig
  type point

  (* The first point of some numbers, and the numbers that are left. *)
  val first : number list -> (point * number list) option
  val numbers : point -> number list
end) =
struct
  include Points

  let points (lines : reader) (values : number list) : point list =
    let rec gather found values =
      match (first values, values) with
      | Some (p, left), _ -> gather (p :: found) left
      | None, [] -> List.rev found
      | None, [ _ ] -> fail lines "the last point has no y"
      | None, _ -> fail lines "the last point has no z"
    in
    gather [] values

  let point_rows (lines : reader) (keyword : string) (make : point list -> 'a option) : 'a list =
    rows lines keyword (fun values ->
        match make (points lines values) with
        | Some made -> made
        | None -> fail lines ("this " ^ keyword ^ " has the wrong number of points"))

  let is_ring : point list -> point list option = function _ :: _ :: _ :: _ as ring -> Some ring | _ -> None

  let read_segments (lines : reader) (keyword : string) : (point * point) list =
    point_rows lines keyword (function [ a; b ] -> Some (a, b) | _ -> None)

  let read_fits (lines : reader) : point list = point_rows lines "fit" (function [ p ] -> Some p | _ -> None)
  let print_points (keyword : string) (corners : point list) : unit = print keyword (List.concat_map numbers corners)

  let print_tight (slides : (point * point) list) (fits : point list) : unit =
    List.iter (fun (a, b) -> print_points "slide" [ a; b ]) slides;
    List.iter (fun p -> print_points "fit" [ p ]) fits
end

module Plane = struct
  include Rows (struct
    type point = Spec.point

    let first : number list -> _ = function px :: py :: left -> Some (Spec.{ px; py }, left) | _ -> None
    let numbers (p : point) : number list = [ p.px; p.py ]
  end)

  type body = Spec.shape
  type answer = Spec.answer
  type problem = Spec.problem

  let read_body (lines : reader) : body = point_rows lines "ring" is_ring
  let print_body : body -> unit = List.iter (print_points "ring")

  let read_answer (lines : reader) ~(encloses_free : bool) : answer =
    let rings = read_body lines in
    let slides = read_segments lines "slide" in
    { encloses_free; rings; slides; fits = read_fits lines }

  let print_answer (answer : answer) : unit =
    print_body answer.rings;
    print_tight answer.slides answer.fits

  let encloses_free (answer : answer) : bool = answer.encloses_free

  let problem (operation : operation) (bodies : body list) : problem option =
    match (operation, bodies) with
    | Nfp, [ fixed; moving ] -> Some (Nfp (fixed, moving))
    | Ifp, container :: moving :: placed -> Some (Ifp (container, moving, placed))
    | Union, _ -> Some (Union bodies)
    | Intersection, [ a; b ] -> Some (Intersection (a, b))
    | Difference, [ a; b ] -> Some (Difference (a, b))
    | Xor, [ a; b ] -> Some (Xor (a, b))
    | _ -> None

  let operands : problem -> operation * body list = function
    | Nfp (fixed, moving) -> (Nfp, [ fixed; moving ])
    | Ifp (container, moving, placed) -> (Ifp, container :: moving :: placed)
    | Union bodies -> (Union, bodies)
    | Intersection (a, b) -> (Intersection, [ a; b ])
    | Difference (a, b) -> (Difference, [ a; b ])
    | Xor (a, b) -> (Xor, [ a; b ])
end

module Solids = struct
  include Rows (struct
    type point = SolidSpec.point

    let first : number list -> _ = function px :: py :: pz :: left -> Some (SolidSpec.{ px; py; pz }, left) | _ -> None
    let numbers (p : point) : number list = [ p.px; p.py; p.pz ]
  end)

  type body = SolidSpec.solid
  type answer = SolidSpec.answer
  type problem = SolidSpec.problem

  (* The specification sees only a ring's shadow, so a corner off its plane would go unjudged. *)
  let read_faces (lines : reader) (keyword : string) : SolidSpec.face list =
    let is_zero (v : number) = Z.sign v.coq_Qnum = 0 in
    let plane : number list -> SolidSpec.face = function
      | [ a; b; c; _ ] when List.for_all is_zero [ a; b; c ] -> fail lines ("this " ^ keyword ^ " has no normal")
      | [ px; py; pz; offset ] -> { normal = { px; py; pz }; offset; rings = [] }
      | _ -> fail lines ("a " ^ keyword ^ " needs four numbers")
    in
    let with_rings (face : SolidSpec.face) =
      let flat corners =
        if List.for_all (fun p -> is_zero (SolidSpec.height face p)) corners then is_ring corners
        else fail lines ("this ring has a corner off the plane of its " ^ keyword)
      in
      { face with rings = point_rows lines "ring" flat }
    in
    repeat (fun () -> Option.map with_rings (row lines keyword plane))

  let print_faces (keyword : string) : SolidSpec.face list -> unit =
    List.iter (fun (face : SolidSpec.face) ->
        print keyword (numbers face.normal @ [ face.offset ]);
        List.iter (print_points "ring") face.rings)

  let read_body (lines : reader) : body = read_faces lines "face"
  let print_body : body -> unit = print_faces "face"

  let read_answer (lines : reader) ~(encloses_free : bool) : answer =
    let faces = read_body lines in
    let sheets = read_faces lines "sheet" in
    let slides = read_segments lines "slide" in
    { encloses_free; faces; sheets; slides; fits = read_fits lines }

  let print_answer (answer : answer) : unit =
    print_body answer.faces;
    print_faces "sheet" answer.sheets;
    print_tight answer.slides answer.fits

  let encloses_free (answer : answer) : bool = answer.encloses_free

  let problem (operation : operation) (bodies : body list) : problem option =
    match (operation, bodies) with
    | Nfp, [ fixed; moving ] -> Some (Nfp (fixed, moving))
    | Ifp, container :: moving :: placed -> Some (Ifp (container, moving, placed))
    | Union, _ -> Some (Union bodies)
    | Intersection, [ a; b ] -> Some (Intersection (a, b))
    | Difference, [ a; b ] -> Some (Difference (a, b))
    | Xor, [ a; b ] -> Some (Xor (a, b))
    | _ -> None

  let operands : problem -> operation * body list = function
    | Nfp (fixed, moving) -> (Nfp, [ fixed; moving ])
    | Ifp (container, moving, placed) -> (Ifp, container :: moving :: placed)
    | Union bodies -> (Union, bodies)
    | Intersection (a, b) -> (Intersection, [ a; b ])
    | Difference (a, b) -> (Difference, [ a; b ])
    | Xor (a, b) -> (Xor, [ a; b ])
end
