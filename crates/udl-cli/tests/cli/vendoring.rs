//! `udl schema vendor`

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
};

use crate::sandbox::{Run, Sandbox};

const APP: &str = r#"{"$id": "https://example.org/app.json", "properties": {
    "port": {"$ref": "https://example.org/port"},
    "owner": {"$ref": "parts/owner.yaml"},
    "size": {"$ref": "https://other.example/v2/page%20size.json#/$defs/size"}}}"#;

/// A checkout laid out as SchemaStore's is, beside an empty project.
fn store() -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, text) in [
        ("schemas/json/app.json", APP),
        ("schemas/json/numbers.json", r#"{"$id": "http://example.org/port#", "maximum": 9}"#),
        ("schemas/json/parts/owner.yaml", "$ref: ../name.json"),
        ("schemas/json/name.json", r#"{"type": "string"}"#),
        ("schemas/json/v1/page size.json", r#"{"$defs": {"size": false}}"#),
        ("schemas/json/v2/page size.json", r#"{"$defs": {"size": {"enum": ["A4"]}}}"#),
        ("schemas/json/unused.json", "{ not JSON"),
        ("test/app/app.json", "[]"),
    ] {
        sandbox.write(&format!("store/src/{name}"), text);
    }
    fs::create_dir(sandbox.path("project")).unwrap();
    sandbox
}

fn run_in(sandbox: &Sandbox, folder: &str, arguments: &[&str]) -> Run {
    let output = sandbox.command(arguments).current_dir(sandbox.path(folder)).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

fn vendor(sandbox: &Sandbox, arguments: &[&str]) -> Run {
    let command = ["schema", "vendor", "--checkout", "../store"];
    run_in(sandbox, "project", &[&command, arguments].concat())
}

/// Every folder and file under `folder`, with each file's bytes.
fn contents(folder: &Path) -> BTreeMap<PathBuf, Option<Vec<u8>>> {
    let mut found = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        if entry.file_type().unwrap().is_dir() {
            found.extend(contents(&entry.path()));
        }
        found.insert(entry.path(), fs::read(entry.path()).ok());
    }
    found
}

#[track_caller]
fn fails_and_changes_nothing(sandbox: &Sandbox, arguments: &[&str], parts: &[&str]) {
    let before = contents(&sandbox.path(""));
    vendor(sandbox, arguments).says(2, parts);
    assert_eq!(contents(&sandbox.path("")), before);
}

#[test]
fn a_schema_is_copied_with_all_that_it_needs_and_only_once() {
    let sandbox = store();
    let first = vendor(&sandbox, &["app.json"]);
    first.says(0, &["note: ", "v2/page size.json` is taken for its name"]);
    assert_eq!(first.out.matches("Copied schemas").count(), 5, "{first:?}");
    assert!(first.out.contains("Next, check a file with `udl check --schema schemas"));
    assert_eq!(sandbox.read("project/schemas/app.json"), APP.as_bytes());
    run_in(&sandbox, "project", &["fmt", "--check", "udl-config.udl"]).ok();

    let before = contents(&sandbox.path(""));
    for name in ["app", "../store/src/schemas/json/app.json", "https://example.org/app.json"] {
        assert!(vendor(&sandbox, &[name]).ok().contains("app.json is up to date"));
        assert_eq!(contents(&sandbox.path("")), before);
    }

    fs::remove_dir_all(sandbox.path("store")).unwrap();
    let pragma = "# udl: schema https://example.org/app.json\n";
    sandbox.write("project/good.udl", format!("{pragma}port: 9; owner: Kim; size: A4;"));
    sandbox.write("project/bad.udl", "port: 10; owner: [Kim]; size: A5;");
    sandbox.run(&["check", "project/good.udl"]).ok();
    let bad = sandbox.run(&["check", "--schema", "project/schemas/app.json", "project/bad.udl"]);
    assert_eq!(
        (bad.code, format!("{}{}", bad.out, bad.err).matches("error[schema-").count()),
        (1, 3)
    );
}

#[test]
fn the_nearest_settings_keep_their_comments_and_line_ends() {
    let sandbox = store();
    let start = "\u{feff}# Ours.\r\nwidth:   90; # wide\r\nschema-urls: {\r\n  \"urn:a\": a.json; # old\r\n";
    sandbox.write("project/udl-config.udl", format!("{start}}};\r\n")).write("project/deep/x", "");
    let arguments = ["schema", "vendor", "numbers", "--checkout", "../../store", "--into", "third"];
    run_in(&sandbox, "project/deep", &arguments).ok();
    let expected = format!("{start}  \"http://example.org/port\": third/numbers.json;\r\n}};\r\n");
    assert_eq!(String::from_utf8(sandbox.read("project/udl-config.udl")).unwrap(), expected);
    assert!(sandbox.path("project/third/numbers.json").is_file());
}

#[test]
fn a_checkout_may_hold_the_project() {
    let sandbox = Sandbox::new();
    sandbox.write("lib/a.json", r#"{"$ref": "https://example.org/b"}"#).write("lib/b.json", "true");
    let arguments = ["schema", "vendor", "a.json", "--checkout", "."];
    sandbox.run(&arguments).ok();
    assert_eq!(
        sandbox.read("udl-config.udl"),
        b"schema-urls: {\"https://example.org/b\": schemas/lib/b.json};\n"
    );
    assert!(sandbox.run(&arguments).ok().contains("is up to date"));
}

#[test]
fn a_name_or_a_url_with_no_file_or_with_several_is_named() {
    let sandbox = store();
    let refer_to = |url: &str| {
        sandbox.write("store/src/schemas/json/new.json", format!("{{\n\"$ref\": \"{url}\"}}"));
    };
    let both = ["2 files in the checkout fit", "v1", "v2"];
    fails_and_changes_nothing(&sandbox, &["nothing.json"], &["has the name `nothing.json`"]);
    fails_and_changes_nothing(&sandbox, &["page size.json"], &both);
    fails_and_changes_nothing(&sandbox, &["https://example.org/no"], &["stands for `https://"]);
    fails_and_changes_nothing(&sandbox, &["unused.json"], &["is not valid JSON"]);
    refer_to("https://example.org/gone.json");
    fails_and_changes_nothing(
        &sandbox,
        &["new"],
        &["new.json:2:", "`https://example.org/gone.json`"],
    );
    refer_to("https://example.org/page%20size.json");
    fails_and_changes_nothing(&sandbox, &["new"], &both);
}

#[test]
fn what_the_project_has_is_never_replaced() {
    let sandbox = store();
    sandbox.write("project/udl-config.udl", "wdith: 90;");
    fails_and_changes_nothing(&sandbox, &["app"], &["unknown-setting"]);
    sandbox
        .write("project/udl-config.udl", r#"schema-urls: {"https://example.org/port": p.json};"#);
    fails_and_changes_nothing(
        &sandbox,
        &["app"],
        &["already map `https://example.org/port` to `p.json`"],
    );
    sandbox.write("project/udl-config.udl", "").write("project/schemas/name.json", "true");
    fails_and_changes_nothing(&sandbox, &["app"], &["`schemas/name.json` is there already"]);
}

#[test]
fn reading_stays_in_the_checkout_and_writing_in_the_project() {
    let sandbox = store();
    sandbox.write("outside.json", "true");
    let refer_to = |url: &str| {
        sandbox.write("store/src/schemas/json/new.json", format!(r#"{{"$ref": "{url}"}}"#));
    };
    fails_and_changes_nothing(&sandbox, &["../outside.json"], &["outside the checkout"]);
    fails_and_changes_nothing(&sandbox, &["app", "--into", "../out"], &["outside the project"]);
    refer_to("../../../../outside.json");
    fails_and_changes_nothing(&sandbox, &["new"], &["outside the checkout"]);
    refer_to("https://example.org/..%2F..%2F..%2F..%2Foutside.json");
    fails_and_changes_nothing(&sandbox, &["new"], &["no file in the checkout stands for"]);
    refer_to("../../../../store/src/schemas/json/name.json");
    fails_and_changes_nothing(&sandbox, &["new"], &["would not load once it is copied"]);

    #[cfg(unix)]
    {
        use std::os::unix::fs::symlink;
        symlink(sandbox.path("outside.json"), sandbox.path("store/src/schemas/json/link.json"))
            .unwrap();
        refer_to("link.json");
        fails_and_changes_nothing(&sandbox, &["new"], &["outside the checkout"]);
        fs::create_dir(sandbox.path("project/schemas")).unwrap();
        symlink(sandbox.path("store"), sandbox.path("project/schemas/parts")).unwrap();
        fails_and_changes_nothing(&sandbox, &["app"], &["outside the project"]);
    }
}

#[test]
fn settings_with_no_entry_take_the_urls() {
    for settings in ["", "# Ours.", "{:}\n", "schema-urls: {:};\n"] {
        let sandbox = store();
        sandbox.write("project/udl-config.udl", settings).write("project/a.udl", "port: 1;");
        vendor(&sandbox, &["app"]).ok();
        sandbox.run(&["check", "--schema", "project/schemas/app.json", "project"]).ok();
    }
}
