//! No operation takes more processor time than its limit on work and the size of its input allow.
#![no_main]

use std::time::Duration;

use exactfit_fuzz::Request;

/// The time for each unit of the limit or of the input's size. It allows for the fuzzer's counters and checks, which
/// make the code several times slower.
const TIME_PER_UNIT: Duration = Duration::from_micros(500);

libfuzzer_sys::fuzz_target!(|request: Request| {
    let allowed = TIME_PER_UNIT * request.units();
    // Processor time leaves out waiting for a core, but a busy machine can still slow one run.
    let is_slow = (0..3).all(|_| request.processor_time() > allowed);
    assert!(!is_slow, "three runs each took more than {allowed:?}");
});
