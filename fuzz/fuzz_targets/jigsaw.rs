//! The readers of Terashima's instances and solutions. Each byte is one small number, so that counts often fit.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = Vec::from_iter(bytes.iter().map(|byte| (byte % 8).to_string())).join(" ");
    exactfit_fuzz::read_every_way(text.as_bytes());
    exactfit_fuzz::audit(text.as_bytes());
});
