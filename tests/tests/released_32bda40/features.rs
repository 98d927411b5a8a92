//! The Cargo features that were added, and those that are on by default.

use crate::manifests::assert_features_remain;

/// A crate, its features, and its default features.
const RELEASED: &[(&str, &[&str], &[&str])] = &[
    ("udl-convert", &["html"], &["html"]),
    ("udl-diagnostic", &["nearest", "render"], &[]),
    ("udl-serde", &["config"], &[]),
];

#[test]
fn released_features_remain() {
    assert_features_remain(RELEASED);
}
