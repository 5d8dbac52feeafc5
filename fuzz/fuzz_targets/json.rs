//! The readers of GeoJSON and its sequences, answers, instances of jagua-rs and of solids, cases and replies.
#![no_main]

use libfuzzer_sys::Corpus;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> Corpus {
    if !matches!(bytes.trim_ascii_start().first(), Some(b'{' | b'[' | 0x1e)) {
        return Corpus::Reject;
    }
    exactfit_fuzz::read_every_way(bytes);
    Corpus::Keep
});
