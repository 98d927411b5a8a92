//! Any text, as any root: every error is explained, and draws as plain text.

#![no_main]

use udl_ast::Root;

libfuzzer_sys::fuzz_target!(|source: &str| {
    let roots = [None, Some(Root::Expression), Some(Root::Sequence), Some(Root::Dictionary)];
    udl_tests::properties::diagnostics_are_sound(source, roots[source.len() % roots.len()]);
});
