//! Every deserializer.

#![no_main]

libfuzzer_sys::fuzz_target!(|json: &[u8]| quadsurd_tests::round_trip::json(json));
