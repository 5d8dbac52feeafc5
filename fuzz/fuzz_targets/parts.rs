//! Known parts come back, and are covered, however people redraw them.
#![no_main]

#[path = "../../tests/library/redrawn.rs"]
mod redrawn;

libfuzzer_sys::fuzz_target!(|choices: &[u8]| redrawn::assert_parts_come_back(choices));
