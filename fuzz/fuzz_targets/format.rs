//! Any valid text, at any width: each mode keeps the tree, and settles in one pass.

#![no_main]

use udl_tests::properties::{
    house_style_is_sound, normal_forms_are_sound, sorting_and_ranges_are_sound,
};

libfuzzer_sys::fuzz_target!(|source: &str| {
    if let Ok(document) = udl_parser::parse(source) {
        let width = source.bytes().map(usize::from).sum::<usize>() % 50;
        house_style_is_sound(&document, width);
        sorting_and_ranges_are_sound(source, width);
        normal_forms_are_sound(&document, width);
    }
});
