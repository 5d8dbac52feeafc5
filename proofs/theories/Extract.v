(** Writes the checker as OCaml, on Zarith's integers, with a module for each theory. *)
From Coq Require Import ZArith Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From Exactfit Require Import Checker.

Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".
Extraction Blacklist List String Bool Nat.
Cd "build/proved".
Separate Extraction check_in_plane check_in_space.
Cd "../..".
