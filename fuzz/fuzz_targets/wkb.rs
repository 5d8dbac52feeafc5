//! The WKB reader, on bytes and on their hexadecimal digits.
#![no_main]

use exactfit::io::Reader;
use libfuzzer_sys::Corpus;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> Corpus {
    if !matches!(bytes.first(), Some(0 | 1)) {
        return Corpus::Reject;
    }
    exactfit_fuzz::read_every_way(bytes);
    let digits: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
    // Only one way: a line break may follow the bytes, and a 0 may also start text in UTF-16.
    if let (5.., Ok(claim)) = (bytes.len(), Reader::new().read_claim(digits.as_bytes())) {
        assert_eq!(Reader::new().read_claim(bytes), Ok(claim));
    }
    Corpus::Keep
});
