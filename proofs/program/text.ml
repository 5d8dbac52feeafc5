(* The lines, words and numbers of a certificate. This file is trusted. *)

type number = QArith_base.coq_Q

exception Malformed of int * string

(* The lines that are still to be read, each with its number and its words. *)
type reader = (int * string list) list ref

let lines_of (channel : in_channel) : reader =
  let words text = List.filter (( <> ) "") (String.split_on_char ' ' (String.trim text)) in
  let rec read number lines =
    match input_line channel with
    | text -> read (number + 1) (match words text with [] -> lines | found -> (number, found) :: lines)
    | exception End_of_file -> List.rev ((number, []) :: lines)
  in
  ref (read 1 [])

let line (lines : reader) : int = fst (List.hd !lines)

let fail (lines : reader) (cause : string) : 'a = raise (Malformed (line lines, cause))

let quoted (word : string) : string =
  Printf.sprintf "%S" (if String.length word > 40 then String.sub word 0 40 ^ "..." else word)

let unexpected (lines : reader) (wanted : string) : 'a =
  match snd (List.hd !lines) with
  | [] -> fail lines ("the file ends where " ^ wanted ^ " should come")
  | words -> fail lines ("expected " ^ wanted ^ ", found " ^ quoted (String.concat " " words))

(* Takes the next line if [read] makes something of its words. *)
let take (lines : reader) (read : string list -> 'a option) : 'a option =
  let found = read (snd (List.hd !lines)) in
  if Option.is_some found then lines := List.tl !lines;
  found

let expect (lines : reader) (wanted : string) (read : string list -> 'a option) : 'a =
  match take lines read with Some found -> found | None -> unexpected lines wanted

let repeat (next : unit -> 'a option) : 'a list =
  let rec gather found = match next () with Some item -> gather (item :: found) | None -> List.rev found in
  gather []

let number (lines : reader) (word : string) : number =
  let is_digits text = text <> "" && String.for_all (fun c -> '0' <= c && c <= '9') text in
  let is_integer text =
    is_digits (if String.starts_with ~prefix:"-" text then String.sub text 1 (String.length text - 1) else text)
  in
  let integer = Z.of_string_base 10 in
  match String.split_on_char '/' word with
  | [ top ] when is_integer top -> { coq_Qnum = integer top; coq_Qden = Z.one }
  | [ top; bottom ] when is_integer top && is_digits bottom && Z.sign (integer bottom) > 0 ->
      { coq_Qnum = integer top; coq_Qden = integer bottom }
  | _ -> fail lines (quoted word ^ " is no integer or fraction")

let rational (v : number) : Q.t = Q.make v.coq_Qnum v.coq_Qden

(* Takes the next line if it starts with [keyword], and gives its numbers to [read]. *)
let row (lines : reader) (keyword : string) (read : number list -> 'a) : 'a option =
  take lines (function
    | first :: words when first = keyword -> Some (read (List.rev (List.rev_map (number lines) words)))
    | _ -> None)

let rows (lines : reader) (keyword : string) (read : number list -> 'a) : 'a list =
  repeat (fun () -> row lines keyword read)

let exactly (keyword : string) (words : string list) : unit option = if words = [ keyword ] then Some () else None

let heading (lines : reader) (keyword : string) : unit = expect lines (quoted keyword) (exactly keyword)

let print (words : string) (values : number list) : unit =
  print_string words;
  List.iter (fun v -> print_string (" " ^ Q.to_string (rational v))) values;
  print_char '\n'
