//! Any text as UDML: a value that can be written and read again, or errors that have a place.

#![no_main]

use udl_convert::Format;
use udl_tests::properties::reader_is_sound;

libfuzzer_sys::fuzz_target!(|source: &str| reader_is_sound(source, Format::Udml));
