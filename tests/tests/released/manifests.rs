//! Reads the features that the crates declare. The guard of every release uses this.

use std::process::Command;

use serde_json::Value;

/// Each row of `released` is a crate, its features, and its default features.
pub(crate) fn assert_features_remain(released: &[(&str, &[&str], &[&str])]) {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--no-deps", "--offline", "--format-version", "1"])
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap();

    for &(name, features, defaults) in released {
        let package = packages.iter().find(|package| package["name"] == name).unwrap();
        let declared = &package["features"];
        for feature in features {
            assert!(declared.get(feature).is_some(), "{name} has lost the feature `{feature}`");
        }
        for feature in defaults {
            let enabled = declared["default"].as_array().unwrap();
            assert!(enabled.iter().any(|on| on == feature), "{name} no longer enables `{feature}`");
        }
    }
}
