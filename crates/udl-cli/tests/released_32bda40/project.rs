//! A stored project keeps working: its settings, pragmas, schemas, pages and paper.

use std::{fs, path::Path};

use crate::{
    DATA,
    running::{assert_exit_codes, assert_reports, assert_transcripts_hold, run_pipeline, udl},
    stored_project,
};

/// An exit code, and a command and standard input that end with it. The rows that fail show that the
/// others pass because of a setting.
const SETTINGS: &[(i32, &str, &str)] = &[
    // `exclude` passes over a broken file, unless it is named.
    (0, "check .", ""),
    (1, "check --no-config .", ""),
    (1, "check vendor/broken.udl", ""),
    // The nearest `width` counts, and a flag beats it. `fmt off` keeps a layout.
    (0, "fmt --check services flags notes data/grid.udl", ""),
    (1, "fmt --check --config udl-config.udl services/old/mill.udl", ""),
    (1, "fmt --check --width 40 services/old/mill.udl", ""),
    // `sort-keys` and `reflow` hold for the files that match.
    (0, "fmt --check --stdin-filename data/a.udl", "b: 1;\na: 2;\n"),
    (1, "fmt --check --stdin-filename flags/a.udl", "b: 1;\na: 2;\n"),
    (0, "fmt --check --stdin-filename data/a.udl", "<p>:{One\n  two.}\n"),
    (1, "fmt --check --stdin-filename notes/a.udl", "<p>:{One\n  two.}\n"),
    // The settings name a schema, a pragma beats them, and a flag beats both.
    (0, "check --stdin-filename data/a.udl", "a: 1;"),
    (1, "check --stdin-filename services/a.udl", "a: 1;"),
    (1, "check --stdin-filename services/a.yaml", "a: 1"),
    (1, "check --stdin-filename data/a.udl", OWNER_PRAGMA),
    (0, "check --stdin-filename services/a.udl", "# udl: schema ../schemas/owner.yaml\nteam: a;"),
    (0, "check --stdin-filename data/a.udl --schema schemas/article.udl", OWNER_PRAGMA),
    // Only `schema-urls` leads to the schema of the port.
    (2, "check --no-config --schema schemas/service.json services/pump.udl", ""),
];

const OWNER_PRAGMA: &str = "# udl: schema ../schemas/owner.yaml\na: 1;";

fn read(folder: &Path, name: &str) -> String {
    fs::read_to_string(folder.join(name)).unwrap()
}

#[test]
fn stored_inputs_give_the_released_bytes() {
    assert_transcripts_hold(&Path::new(DATA).join("transcripts"), stored_project().path());
}

#[test]
fn settings_keep_their_meaning() {
    assert_exit_codes(stored_project().path(), SETTINGS);
}

#[test]
fn settings_do_not_change_the_normal_forms() {
    let text = "b: [1000; 2000; 3000; 4000; 5000; 6000; 7000; 8000];\na: 1;\n";
    let arguments = "fmt --canonical --stdin-filename flags/a.udl";
    assert_eq!(udl(stored_project().path(), arguments, text.as_bytes()).stdout, text.as_bytes());
}

#[test]
fn allowed_warnings_stay_silent() {
    let project = stored_project();
    let with_pragmas = read(project.path(), "data/pragmas.udl");
    let without_pragmas = with_pragmas.replace("# udl:", "# once:");
    for (code, name, silenced, bare) in [
        ("single-quotes", "data/a.udl", &*with_pragmas, &*without_pragmas),
        ("duplicate-key", "data/a.udl", &with_pragmas, &without_pragmas),
        ("comma-in-sequence", "data/a.udl", &with_pragmas, &without_pragmas),
        ("lost-backslash", "notes/a.udl", r#"a: "C:\new";"#, r#"a: "C:\new";"#),
        ("duplicate-attribute", "notes/a.udl", "<p a:1 a:2>", "<p a:1 a:2>"),
    ] {
        assert_reports(project.path(), code, 0, "check --no-config", bare.as_bytes());
        let output =
            udl(project.path(), &format!("check --stdin-filename {name}"), silenced.as_bytes());
        let is_reported = String::from_utf8_lossy(&output.stderr).contains(&format!("[{code}]"));
        assert!(output.status.success() && !is_reported, "`{code}`: {output:?}");
    }
}

#[test]
fn a_fix_rewrites_the_file_and_keeps_its_comments() {
    let project = stored_project();
    fs::write(project.path().join("a.udl"), "a: 1,\nb: 2; # Two.\n").unwrap();
    run_pipeline(project.path(), "check --fix a.udl");
    assert_eq!(read(project.path(), "a.udl"), "a: 1;\nb: 2; # Two.\n");
}

#[test]
fn a_folder_is_rendered_page_by_page_without_its_parts() {
    let project = stored_project();
    let folder = project.path();
    for (command, source, result) in [
        ("html site", "site/index.udl", "out/index.html"),
        ("html site", "site/guide/care.udl", "out/guide/care.html"),
        ("tex paper", "paper/paper.udl", "out/paper.tex"),
    ] {
        run_pipeline(folder, &format!("{command} -o out"));
        let (renderer, _) = command.split_once(' ').unwrap();
        assert_eq!(read(folder, result), run_pipeline(folder, &format!("{renderer} {source}")));
    }
    assert_eq!(read(folder, "out/style.css"), read(folder, "site/style.css"));
    for part in ["_layout.html", "_layout.udl", "_sample.c", "_end.tex"] {
        assert!(!folder.join("out").join(part).exists(), "{part} was written");
    }
}
