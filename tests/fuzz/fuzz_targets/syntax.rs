//! The parser alone, which does no arithmetic and so tries many more texts.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| quadsurd_tests::round_trip::syntax(text));
