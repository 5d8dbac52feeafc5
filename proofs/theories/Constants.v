(** The crate's constants. Each heading names the Rust whose unit test reads that section, and fails if they differ. *)
From Coq Require Import ZArith.

(** * src/number *)
(** An input coordinate of each grid tier is at most 2 to this power in size. *)
Definition small_limit_bits : Z := 28.
Definition wide_limit_bits : Z := 124.
(** The widths of each tier's coordinates and areas. *)
Definition small_word_bits : Z := 64.
Definition small_area_bits : Z := 64.
Definition wide_word_bits : Z := 128.
Definition wide_area_bits : Z := 256.
(** [DRIFT] is 2 to minus this power. *)
Definition drift_bits : Z := 46.
(** A cross product's bound is [size_factor DRIFT sizes + square_factor DRIFT^2]. *)
Definition size_factor : Z := 2.
Definition square_factor : Z := 4.

(** * src/number/int.rs *)
(** The factors of each tier of space are under 2 to this power in size. *)
Definition small_factor_bits : Z := 62.
Definition wide_factor_bits : Z := 126.
(** A sum has at most this many products. *)
Definition most_products : Z := 4.

(** * src/solid/kernel/frame.rs *)
(** A frame's size lies from 2 to minus this power to 2 to this power. *)
Definition plain_magnitude : Z := 100.

(** * src/solid/kernel/boxes.rs *)
(** The box of a segment is widened by the drift over this. *)
Definition segment_slack_divisor : Z := 8.

(** * src/solid/overlay/section.rs *)
(** The error of an event at a vertex is the drift over this. *)
Definition vertex_error_divisor : Z := 2.

(** * src/solid/import/stitch.rs *)
(** The slack of a search is the drift and this many times its reach. *)
Definition reach_factor : Z := 2.

(** * src/cam/audit/solid/boxes.rs *)
(** [HUGE] is 10 to this power, and a reach is held to so many times that. *)
Definition huge_digits : Z := 90.
Definition huge_reach_factor : Z := 4.
(** A square is lowered by a share and by an amount, which are 10 to minus these powers. *)
Definition square_share_digits : Z := 12.
Definition square_underflow_digits : Z := 300.

(** * src/cam/layout/filter.rs *)
(** [SIZES] runs from 10 to minus this power to 10 to this power. *)
Definition size_digits : Z := 100.
(** [VERTEX_ERROR] and [CROSS_ERROR] are so many times [2^-53]. *)
Definition vertex_error_steps : Z := 32.
Definition cross_error_steps : Z := 8.
(** [UNKNOWN] is the float below 2 to this power. *)
Definition unknown_bits : Z := 1021.
(** [ROUNDED_UP - 1], [SHORTEST_EDGE] and [ROOT_UNDERFLOW] are 10 to minus these powers. *)
Definition rounded_up_digits : Z := 9.
Definition shortest_edge_digits : Z := 140.
Definition root_underflow_digits : Z := 150.
