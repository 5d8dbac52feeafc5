(* exactfit-check: exits with 0 only if the proved checker accepts every statement. This file is trusted. *)

let usage : string =
  "Usage: exactfit-check [--print] FILE\n\n\
   Checks a certificate that exactfit wrote with --certificate. FILE may be - for standard input.\n\
   Exits with 0 if all that it states is true at every point, and with 1 otherwise.\n\n\
  \  --print  Print the inputs and the answers that were accepted\n"

(* Why the first statement that fails does so. *)
let first_objection (check : 'statement -> unit Tree.result) (describe : 'statement -> Tree.objection -> string) :
    (int * 'statement) list -> string option =
  List.find_map (fun (line, statement) ->
      match check statement with
      | Tree.Done () -> None
      | Stuck objection -> Some (Printf.sprintf "%s (the statement of line %d)" (describe statement objection) line))

let verdict (file : string) : (Certificate.t, string) result =
  try
    let certificate = Certificate.read (if file = "-" then stdin else open_in_bin file) in
    let objection =
      match certificate.statements with
      | In_plane statements -> first_objection (Checker.check_in_plane Adviser.adviser) (Objection.describe 3) statements
      | In_space statements -> first_objection (Checker.check_in_space Adviser.adviser) (Objection.describe 4) statements
    in
    match objection with None -> Ok certificate | Some cause -> Error cause
  with
  | Text.Malformed (line, cause) -> Error (Printf.sprintf "line %d: %s" line cause)
  | Sys_error cause -> Error ("cannot be read: " ^ cause)
  | Stack_overflow -> Error "too large for the stack; raise its limit with ulimit -s"
  | Out_of_memory -> Error "too large for the memory"

let run (file : string) (on_success : Certificate.t -> unit) : unit =
  match verdict file with
  | Ok certificate -> on_success certificate
  | Error cause ->
      Printf.eprintf "%s: rejected: %s\n" file cause;
      exit 1

let () =
  (* Most numbers are dead at once, and a large nursery keeps them out of the heap. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20 };
  match List.tl (Array.to_list Sys.argv) with
  | [ ("-h" | "--help") ] -> print_string usage
  | [ "--print"; file ] | [ file; "--print" ] -> run file Certificate.print
  | [ file ] when file <> "--print" -> run file (fun _ -> Printf.printf "%s: accepted\n" file)
  | _ ->
      prerr_string usage;
      exit 1
