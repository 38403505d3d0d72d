//! The parser, and the way back from what it prints.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| quadsurd_tests::round_trip::text(text));
