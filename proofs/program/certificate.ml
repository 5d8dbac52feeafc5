(* Reads and prints the statements of a certificate. This file is trusted: the theorems speak of what it returns. *)

open Text
open Geometry

let names : (string * operation) list =
  [ ("nfp", Nfp); ("ifp", Ifp); ("union", Union); ("intersection", Intersection); ("difference", Difference); ("xor", Xor) ]

let name_of (operation : operation) : string = fst (List.find (fun (_, named) -> named = operation) names)
let is_boolean (operation : operation) : bool = operation <> Nfp && operation <> Ifp

module Statements (G : Syntax) = struct
  type t = (G.point, G.body, G.answer, G.problem) StepsSpec.statement

  let distance (lines : reader) (word : string) : number =
    let d = number lines word in
    if Z.sign d.coq_Qnum < 0 then fail lines (quoted word ^ " is no distance, since it is negative") else d

  let read_operands (lines : reader) : G.body list =
    let operands = repeat (fun () -> Option.map (fun () -> G.read_body lines) (take lines (exactly "operand"))) in
    match snd (List.hd !lines) with "answer" :: _ -> operands | _ -> unexpected lines "an operand or the answer"

  let read_named (lines : reader) (keyword : string) : G.body =
    heading lines keyword;
    G.read_body lines

  let read_ranked (lines : reader) (keyword : string) : (Z.t * G.body) list =
    let rank : number list -> Z.t = function
      | [ v ] when Z.equal v.coq_Qden Z.one -> v.coq_Qnum
      | _ -> fail lines ("a " ^ keyword ^ " needs one whole number")
    in
    repeat (fun () -> Option.map (fun rank -> (rank, G.read_body lines)) (row lines keyword rank))

  let read_answer (lines : reader) (operation : operation) : G.answer =
    let kinds = if is_boolean operation then [ "shape" ] else [ "nfp"; "ifp" ] in
    let kind =
      expect lines ("an answer of kind " ^ String.concat " or " kinds) (function
        | [ "answer"; kind ] when List.mem kind kinds -> Some kind
        | _ -> None)
    in
    G.read_answer lines ~encloses_free:(kind = "ifp")

  let miscounted (start : int) (name : string) (operands : G.body list) : 'a =
    raise (Malformed (start, Printf.sprintf "%s is no operation on %d operands" (quoted name) (List.length operands)))

  (* Each of these reads the rest of a statement, whose first line is line [start]. *)
  let read_solves (lines : reader) (start : int) (name : string) () : t =
    let operands = read_operands lines in
    match Option.bind (List.assoc_opt name names) (fun operation -> G.problem operation operands) with
    | Some problem -> Solves (problem, read_answer lines (List.assoc name names))
    | None -> miscounted start name operands

  let read_covers (lines : reader) (d : number) () : t =
    let large = read_named lines "outer" in
    let small = read_named lines "inner" in
    Covers (d, large, small, G.read_segments lines "segment")

  let read_clears (lines : reader) (start : int) (name : string) (gap : number) (margin : number) () : t =
    match (name, read_operands lines) with
    | "nfp", [ fixed; moving ] -> Clears (gap, margin, None, [ fixed ], moving, read_answer lines Nfp)
    | "ifp", container :: moving :: placed -> Clears (gap, margin, Some container, placed, moving, read_answer lines Ifp)
    | _, operands -> miscounted start name operands

  let read_layout (lines : reader) (gap : number) (margin : number) (zone_margin : number) () : t =
    let sheet = read_named lines "container" in
    let zones = read_ranked lines "zone" in
    Layout (gap, margin, zone_margin, sheet, zones, read_ranked lines "part")

  (* The next statement, with the number of its first line. *)
  let read (lines : reader) : (int * t) option =
    let start = line lines and distance = distance lines in
    let first_line = function
      | [ "operation"; name ] -> Some (read_solves lines start name)
      | [ "cover"; d ] -> Some (read_covers lines (distance d))
      | [ "clearance"; name; gap; margin ] -> Some (read_clears lines start name (distance gap) (distance margin))
      | [ "layout"; gap; margin; zones ] -> Some (read_layout lines (distance gap) (distance margin) (distance zones))
      | _ -> None
    in
    Option.map (fun read_rest -> (start, read_rest ())) (take lines first_line)

  (* Prints the values that the checker was given, in the file's own syntax. *)
  let print (statement : t) : unit =
    let body keyword values b = print keyword values; G.print_body b in
    let ranked keyword (rank, b) = body keyword [ { coq_Qnum = rank; coq_Qden = Z.one } ] b in
    let answered operation operands answer =
      List.iter (body "operand" []) operands;
      print ("answer " ^ if is_boolean operation then "shape" else if G.encloses_free answer then "ifp" else "nfp") [];
      G.print_answer answer
    in
    match statement with
    | Solves (problem, answer) ->
        let operation, operands = G.operands problem in
        print ("operation " ^ name_of operation) [];
        answered operation operands answer
    | Covers (d, large, small, segments) ->
        print "cover" [ d ];
        body "outer" [] large;
        body "inner" [] small;
        List.iter (fun (a, b) -> G.print_points "segment" [ a; b ]) segments
    | Clears (gap, margin, container, parts, moving, answer) ->
        let operation, operands =
          match container with None -> (Nfp, parts @ [ moving ]) | Some sheet -> (Ifp, sheet :: moving :: parts)
        in
        print ("clearance " ^ name_of operation) [ gap; margin ];
        answered operation operands answer
    | Layout (gap, margin, zone_margin, sheet, zones, parts) ->
        print "layout" [ gap; margin; zone_margin ];
        body "container" [] sheet;
        List.iter (ranked "zone") zones;
        List.iter (ranked "part") parts
end

module Of_plane = Statements (Plane)
module Of_solids = Statements (Solids)

type statements = In_plane of (int * Of_plane.t) list | In_space of (int * Of_solids.t) list
type t = { version : int; statements : statements }

(* Version 1 has one operation in the plane, and then hints, which are passed over. *)
let read_version_1 (lines : reader) : statements =
  let is_operation = match snd (List.hd !lines) with "operation" :: _ -> true | _ -> false in
  match if is_operation then Of_plane.read lines else None with
  | None -> unexpected lines "the operation"
  | Some statement ->
      expect lines "the hints" (exactly "hints");
      let hint () = List.find_map (fun keyword -> row lines keyword ignore) [ "piece"; "obstacle"; "wall" ] in
      ignore (repeat hint);
      In_plane [ statement ]

let read_version_2 (lines : reader) : statements =
  let some read = match repeat (fun () -> read lines) with [] -> unexpected lines "a statement" | found -> found in
  let is_flat =
    expect lines "\"dimension 2\" or \"dimension 3\"" (function
      | [ "dimension"; (("2" | "3") as dimension) ] -> Some (dimension = "2")
      | _ -> None)
  in
  if is_flat then In_plane (some Of_plane.read) else In_space (some Of_solids.read)

let read (channel : in_channel) : t =
  let lines = lines_of channel in
  let version =
    expect lines "a line such as \"exactfit-certificate 2\"" (function
      | [ "exactfit-certificate"; (("1" | "2") as version) ] -> Some (int_of_string version)
      | [ "exactfit-certificate"; version ] -> fail lines ("format version " ^ quoted version ^ " needs a newer checker")
      | _ -> None)
  in
  let statements = if version = 1 then read_version_1 lines else read_version_2 lines in
  heading lines "end";
  if snd (List.hd !lines) <> [] then unexpected lines "nothing after \"end\"";
  { version; statements }

let print ({ version; statements } : t) : unit =
  let all dimension print_one statements =
    if version > 1 then print ("dimension " ^ dimension) [];
    List.iter (fun (_, statement) -> print_one statement) statements
  in
  match statements with
  | In_plane statements -> all "2" Of_plane.print statements
  | In_space statements -> all "3" Of_solids.print statements
