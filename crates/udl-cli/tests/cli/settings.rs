//! `udl-config.udl`

use crate::sandbox::Sandbox;

const LIST: &str = "list: [alpha; beta; gamma];\n";

#[test]
fn the_nearest_file_counts_and_flags_beat_it() {
    let sandbox = Sandbox::new();
    sandbox.write("udl-config.udl", "width: 12;").write("wide/udl-config.udl", "# Nothing.");
    let is_broken = |flags: &[&str]| sandbox.pipe(&[&["fmt"], flags].concat(), LIST).ok() != LIST;
    assert!(is_broken(&[]) && is_broken(&["--stdin-filename", "wide/../new/a.udl"]));
    assert!(!is_broken(&["--stdin-filename", "wide/deep/a.udl"]));
    for flags in [&["--width", "80"][..], &["--no-config"], &["--config", "wide/udl-config.udl"]] {
        assert!(!is_broken(flags), "{flags:?}");
    }
    sandbox.pipe(&["fmt", "--config", "none.udl"], LIST).says(2, &["none.udl", "cannot read"]);
}

#[test]
fn globs_choose_roots_and_exclude_files() {
    let sandbox = Sandbox::new();
    let settings = "exclude: [vendor/**]; allow: [lost-backslash];
        files: [{match: flags/*.udl; root: dictionary; width: 1}];";
    sandbox.write("p/udl-config.udl", settings).write("p/a.udl", "a: \\x;");
    sandbox.write("p/vendor/x/bad.udl", "[").write("p/vendor/x/udl-config.udl", "");
    sandbox.write("p/flags/a.udl", "fast; quiet;").write("p/flags/deep/a.udl", "fast; quiet;");
    sandbox.run(&["check", "p"]).says(0, &["checked 4 files: 0 errors, 0 warnings"]);
    assert_eq!(sandbox.run(&["check", "p/vendor/x/bad.udl"]).code, 1);
    assert_eq!(sandbox.run(&["get", "fast", "p/flags/a.udl"]).code, 0);
    assert_eq!(sandbox.run(&["get", "fast", "p/flags/a.udl", "--root", "auto"]).code, 1);
    assert_eq!(sandbox.run(&["get", "fast", "p/flags/deep/a.udl"]).code, 1);
    let canonical = |file| sandbox.run(&["fmt", "--canonical", file]).ok();
    assert_eq!(canonical("p/flags/a.udl"), canonical("p/flags/deep/a.udl"));
}

#[test]
fn a_fault_is_reported_once_at_its_place() {
    for (settings, parts) in [
        ("\nwidht: 9;", ["udl-config.udl:2:1", "did you mean `width`?"]),
        ("allow: [lost-backslsh];", ["error[unknown-code]", "`lost-backslash`"]),
        ("allow: [missing-colon];", ["udl-config.udl:1:9", "cannot be silenced"]),
        ("width: 0;", ["invalid-setting", "from 1 up"]),
        ("width: 9; width: 8;", ["error[duplicate-key]", "width"]),
        ("exclude: [\"a[\"];", ["invalid-setting", "a glob"]),
        ("files: [{root: sequence}];", ["invalid-setting", "`match`"]),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("udl-config.udl", settings).write("a.udl", "a:1").write("b.udl", "b:1");
        for command in ["check", "fmt"] {
            let run = sandbox.run(&[command, "."]);
            assert_eq!(run.err.matches("error[").count(), 1, "{run:?}");
            run.says(2, &parts);
        }
        assert_eq!(sandbox.read("a.udl"), b"a:1");
    }
}

#[test]
fn settings_stay_valid_when_the_last_is_removed_and_another_is_set() {
    for (settings, last) in [
        ("width: 100;\n", "width"),
        ("# Ours\r\nwidth: 9; # c\r\n", "width"),
        ("reflow;", "reflow"),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("udl-config.udl", settings);
        sandbox.run(&["remove", last, "udl-config.udl"]).ok();
        assert_eq!(sandbox.pipe(&["fmt"], LIST).ok(), LIST);
        sandbox.run(&["set", "width", "12", "udl-config.udl"]).ok();
        assert_ne!(sandbox.pipe(&["fmt"], LIST).ok(), LIST);
        sandbox.run(&["check", "--deny-warnings", "."]).ok();
        sandbox.run(&["set", "widht", "12", "udl-config.udl"]).ok();
        sandbox.pipe(&["fmt"], LIST).says(2, &["did you mean `width`?"]);
    }
}
