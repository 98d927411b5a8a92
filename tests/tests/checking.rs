//! What `check` and `fix` do with a text as a whole.

use udl_project::{FileKind, Options, Root, Schema, check, fix};
use udl_tests::generate;

fn codes(text: &str, options: &Options) -> Vec<&'static str> {
    check(text, options).diagnostics().iter().map(|it| it.code()).collect()
}

fn errors(text: &str, options: &Options) -> usize {
    let is_error = |it: &&udl_project::Diagnostic| it.severity() == udl_parser::Severity::Error;
    check(text, options).diagnostics().iter().filter(is_error).count()
}

fn of_kind(kind: Option<FileKind>) -> Options {
    let mut options = Options::default();
    options.kind = kind;
    options
}

#[test]
fn a_file_in_another_language_gets_one_message_and_stays() {
    for text in [
        "namespace math {\n  u32 add(u32 a);\n  string hi(string n);\n};",
        "/* Made\n   by hand. */\n[Error]\nenum Fault {\n  \"Overflow\",\n};\n\nnamespace math {\n  u32 add(u32 a);\n};\n",
        "// The API.\ndictionary Point {\n  double x;\n  sequence<u8> bytes;\n};\n",
        "[oledb]\r\n; Everything after this line is an OLE DB initstring\r\nProvider=X;Data Source=c:\\db\r\n",
        "#include <stdio.h>\nint main(void) {\n  puts(\"a\");\n  puts(\"b\");\n  return 0;\n}\n",
    ] {
        for options in [of_kind(None), of_kind(Some(FileKind::Data))] {
            assert_eq!(codes(text, &options), ["not-udl"], "{text}");
            assert_eq!(fix(text, &options).0, text);
        }
    }
}

#[test]
fn udl_that_starts_with_a_word_of_web_idl_is_still_mended() {
    assert_eq!(
        fix("namespace: shop\nports: {\n  web: 80;\n};\n", &Options::default()).0,
        "namespace: shop;\nports: {\n  web: 80;\n};\n"
    );
    assert!(
        !codes("interface eth0 {\n  mtu: 1500\n  up: true;\n};", &of_kind(None))
            .contains(&"not-udl")
    );
}

#[test]
fn a_dictionary_under_another_root_gets_one_message_and_stays() {
    let whole =
        "# A note.\ntitle: Tin;\ntags: [metal; soft];\ncontent: {\n  <b>:Tin is soft.\n};\n";
    let slipped = "title: Tin;\nkey: tin;\ntags: [metal; soft;\nphase: solid;\nuse: solder;\n";
    for text in [whole, slipped] {
        for root in [Root::Expression, Root::Sequence] {
            let mut options = Options::default();
            options.reading.root = Some(root);
            assert_eq!(codes(text, &options), ["wrong-root"], "{text}");
            assert_eq!(fix(text, &options).0, text);
        }
    }
    assert!(
        !codes("Note: tin is soft; lead is softer.", &of_kind(Some(FileKind::Html)))
            .contains(&"wrong-root")
    );
}

#[test]
fn entries_that_no_error_touches_are_still_checked() {
    let mut options = Options::default();
    let schema = r#"{"required": ["db", "name"], "properties": {"port": {"type": "integer"},
        "db": {"required": ["host", "user"], "properties": {"pool": {"type": "integer"}}}}}"#;
    options.loaded_schema = Some(Schema::parse("schema.json", schema).unwrap());
    let text =
        "owner: 'Kim';\ndb: {\n  pool: many;\n  host: a\n  user: b;\n};\nport: http;\nname: [x;\n";
    assert_eq!(
        codes(text, &options),
        ["single-quotes", "schema-type", "missing-semicolon", "schema-type", "unclosed-bracket"]
    );
    // The same messages remain once the errors are mended, and no key was ever missing.
    assert_eq!(codes(&fix(text, &options).0, &options), ["schema-type", "schema-type"]);
}

/// Lines as people write them, with and without mistakes.
const LINES: [&str; 22] = [
    "name: pump;",
    "port: 80",
    "b: Ring",
    "  n: S;",
    "};",
    "db: {",
    "hosts: [",
    "];",
    "  8080:80;",
    "run: echo \"hi\";",
    "title: \"My app;",
    "dir: c:\\work\\dir\\;",
    "owner: 'Kim';",
    "// note",
    "# note",
    "",
    "a = 1;",
    "<p>:{See: this; that}",
    "<+p>One",
    "<-p>",
    "tags: [a, b];",
    "  - item",
];

#[test]
fn fixes_are_the_same_with_crlf_and_leave_no_more_errors() {
    let mut changed = 0;
    generate::for_seeds(150, |rng| {
        let lines: Vec<_> = (0..rng.usize(1..7)).map(|_| generate::pick(rng, &LINES)).collect();
        let text = lines.join("\n") + "\n";
        let kinds = [None, Some(FileKind::Data), Some(FileKind::Html)];
        let options = of_kind(generate::pick(rng, &kinds));
        let (fixed, _) = fix(&text, &options);
        let (with_crlf, _) = fix(&text.replace('\n', "\r\n"), &options);
        assert_eq!(with_crlf, fixed.replace('\n', "\r\n"), "{text}");
        assert!(errors(&fixed, &options) <= errors(&text, &options), "{text}");
        changed += usize::from(fixed != text);
    });
    assert!(changed > 15, "only {changed} texts were fixed");
}

#[test]
fn the_parser_puts_no_fix_between_a_cr_and_its_lf() {
    for text in ["a: {\n  b: Ring\n    n: S;\n  };\n};\n", "a: {\n  b: 1;\nc: 2;\n"] {
        let fixed = |text: &str| {
            let parsed = udl_parser::parse_tolerant(text, None);
            udl_parser::Edit::apply(parsed.errors().iter().flat_map(|it| it.fix()), text).unwrap()
        };
        assert_eq!(fixed(&text.replace('\n', "\r\n")), fixed(text).replace('\n', "\r\n"));
    }
}

#[test]
fn comments_in_the_style_of_c_are_all_fixed_in_one_pass() {
    let file = |mark| {
        (0..500).map(|n| format!("{mark} c\nk{n}: 1; {mark} d\n")).collect::<String>() + "z: 1;"
    };
    let text = file("//");
    let checked = check(&text, &Options::default());
    let edits = checked.diagnostics().iter().flat_map(|it| it.fix());
    assert_eq!(udl_parser::Edit::apply(edits, &text).unwrap(), file("#"));
}

#[test]
fn a_yaml_stream_meets_its_schema_one_document_at_a_time() {
    let schema = "type: object; properties: {mode: {const: 420}}";
    let mut options = udl_project::Options::default();
    options.language = udl_project::Format::Yaml;
    options.loaded_schema = Some(udl_project::Schema::parse("s.udl", schema).unwrap());
    let checked = udl_project::check("mode: 0644\n---\nmode: 0600\n---\n", &options);
    let messages: Vec<_> = checked.diagnostics().iter().map(|it| it.message()).collect();
    assert_eq!(messages, ["`mode` must be `420`, but it is `0600`"]);
}
