//! The released Cargo features, and those that are on by default.

use crate::manifests::assert_features_remain;

const FORMATS: &[&str] = &["json", "yaml", "toml", "xml", "ndl", "cudl", "udml"];

/// A crate, its features, and its default features.
const RELEASED: &[(&str, &[&str], &[&str])] = &[
    ("udl-convert", FORMATS, FORMATS),
    ("udl-parser", &["render"], &[]),
    ("udl-serde", &["render"], &["render"]),
];

#[test]
fn released_features_remain() {
    assert_features_remain(RELEASED);
}
