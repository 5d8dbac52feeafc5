//! The readers of ESICUP, jagua-rs, sparrow and Terashima layouts and of packings of solids, and the audit of what they find.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| exactfit_fuzz::audit(bytes));
