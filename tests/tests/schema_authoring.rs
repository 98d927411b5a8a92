//! Inferred schemas, templates, completions and markup vocabularies.

use udl_schema::{Format, Schema, infer};
use udl_tests::generate::{for_seeds, source, tree};

fn schema(text: &str) -> Schema {
    Schema::parse("schema.udl", text).unwrap()
}

/// The errors of `text`, each as its code and the text that it points at.
fn errors(schema: &Schema, text: &str) -> Vec<String> {
    let document = udl_parser::parse(text).unwrap();
    let mut found = schema.check(document.root(), Format::Udl).diagnostics().to_vec();
    found.retain(|it| it.severity() == udl_parser::Severity::Error);
    found.iter().map(|it| format!("{} {}", it.code(), &text[it.span().range()])).collect()
}

fn completed(schema: &Schema, marked: &str) -> String {
    let completions = schema.completions(&marked.replace('|', ""), marked.find('|').unwrap());
    completions.into_iter().map(|it| it.text).collect::<Vec<_>>().join(" ")
}

const SERVICE: &str = r##"
description: A service.;
required: [name];
properties: {
  name: {type: string; description: "What it is called.\
udl: schema other.json"};
  mode: {enum: [fast; "1"]; default: fast};
  debug: {type: boolean};
  udl: {type: string};
  server: {properties: {host: {type: string}; port: {type: integer; default: 80}}};
  parts: {type: array; items: {$ref: "#"}};
  parent: {$ref: "#"};
  shape: {oneOf: [{const: Dot}; {properties: {Ring: {properties: {r: true}}}}]};
  store: {oneOf: [
    {properties: {kind: {const: disk}; path: true}};
    {properties: {kind: {const: net}; host: true}};
  ]};
  text: {x-udl-markup: {
    br: {:};
    link: {
      description: A link.;
      attributes: {
        required: [to];
        properties: {to: {type: string}; side: {enum: [left; right]}; size: {type: integer}};
      };
      arguments: [true; {enum: [new; old]}];
      minArguments: 1;
    };
  }};
};
"##;

#[test]
fn an_inferred_schema_accepts_its_examples() {
    for_seeds(150, |rng| {
        let texts = [tree(rng), tree(rng)].map(|it| udl_fmt::format(&it, &Default::default()));
        let documents = texts.each_ref().map(|text| udl_parser::parse(text).unwrap());
        let inferred = infer(documents.iter().map(|document| document.root()));
        let schema = schema(&inferred);
        for text in &texts {
            assert_eq!(errors(&schema, text), [""; 0], "{text}\n{inferred}");
        }
    });
}

#[test]
fn an_inferred_schema_requires_what_all_examples_have() {
    let examples = ["port: 80; tags: [a];", "port: 81;"].map(|it| udl_parser::parse(it).unwrap());
    let schema = schema(&infer(examples.iter().map(|example| example.root())));
    assert_eq!(errors(&schema, "port: 1;"), [""; 0]);
    for wrong in ["tags: [b];", "port: x;", "port: 1; tag: [b];"] {
        assert_eq!(errors(&schema, wrong).len(), 1, "{wrong}");
    }
}

#[test]
fn a_flag_is_inferred_as_a_boolean() {
    let example = udl_parser::parse("quiet; proxy: {}; draft:;").unwrap();
    let inferred = schema(&infer([example.root()]));
    let type_of = |key| inferred.root().for_key(key)[0].json()["type"].clone();
    assert_eq!(["quiet", "proxy", "draft"].map(type_of), ["boolean", "null", "null"]);
    assert_eq!(errors(&inferred, "quiet: false; proxy: {}; draft: {};"), [""; 0]);

    let yaml = udl_convert::read("quiet:\n", Format::Yaml, &Default::default()).unwrap();
    assert!(!infer([yaml.root()]).contains("boolean"));
}

#[test]
fn a_template_is_valid_and_has_no_pragma() {
    let schema = schema(SERVICE);
    let template = schema.template().unwrap();
    assert_eq!(udl_project::check(&template, &Default::default()).diagnostics(), [], "{template}");
    assert_eq!(errors(&schema, &template), [""; 0], "{template}");
    let data = udl_parser::parse(r#"name: ""; mode: fast; server: {port: 80};"#).unwrap();
    assert_eq!(udl_parser::parse(&template).unwrap(), data, "{template}");
    for line in ["# What it is called.", "# > udl: schema other.json", "# debug: false;"] {
        assert!(template.lines().any(|it| it == line), "{line} is not in {template}");
    }
}

#[test]
fn a_template_of_a_doubling_schema_is_bounded() {
    let mut text = String::from(r##"$ref: "#/$defs/d0"; $defs: {d40: true;"##);
    for level in 0..40 {
        let next = format!(r##"{{$ref: "#/$defs/d{}"}}"##, level + 1);
        text += &format!("d{level}: {{required: [a; b]; properties: {{a: {next}; b: {next}}}}};");
    }
    assert!(schema(&(text + "}")).template().unwrap().lines().count() < 20_000);
}

#[test]
fn unfinished_lines_are_completed() {
    let schema = schema(SERVICE);
    let all = "name mode debug udl server parts parent shape store text";
    for (marked, expected) in [
        ("|", all),
        ("ser|", all),
        ("\u{feff}# A comment.\r\n|", all),
        ("parts: [{name: a}; {|", all),
        ("server: {|", "host port"),
        ("server: {port: 1; h|", "host"),
        ("server: {\n  h|\n  port: 1;\n};", "host"),
        ("server: {\n  port: 1\n  |\n};", "host"),
        ("server: {ho|st: a; port: 1}; host: b;", "host"),
        ("mode: |", r#"fast "1""#),
        ("mode: \"f|\";", r#"fast "1""#),
        ("parent: {debug: t|\nname: a;", "true false"),
        ("shape: Ring {|}", "r"),
        ("store: {kind: |}", "disk net"),
        ("store: {|; kind: net}", "host"),
        ("text: See <|", "br link"),
        ("text: {See <+link to:a>the <b|", "br link"),
        ("text: <link to:a |>:x;", "side size"),
        ("text: <link | size:1>:x;", "to side"),
        ("text: <link side:|", "left right"),
        ("text: <link to:a>:{x}:|", "new old"),
        ("name: <|", ""),
        ("# mode: |", ""),
    ] {
        assert_eq!(completed(&schema, marked), expected, "{marked}");
    }
}

#[test]
fn a_completion_replaces_a_piece_of_the_cursors_line() {
    let schema = schema(SERVICE);
    for_seeds(100, |rng| {
        let text = source(rng);
        for offset in 0..text.len().min(80) + 2 {
            for completion in schema.completions(&text, offset) {
                let range = completion.replaces;
                assert!(range.start <= offset && offset <= range.end);
                assert!(!text[range].contains(['\n', '\r']));
            }
        }
    });
}

#[test]
fn keys_and_labels_are_described() {
    let schema = schema(SERVICE);
    assert_eq!(schema.description_at("text: <link>:a;", 8).as_deref(), Some("A link."));
    assert_eq!(schema.description_at("parent: {:};", 2).as_deref(), Some("A service."));
    assert_eq!(schema.description_at("debug: true;", 2), None);
}

#[test]
fn markup_keeps_to_its_vocabulary() {
    let schema = schema(SERVICE);
    let errors = |markup: &str| errors(&schema, &format!("name: a; text: {markup};"));
    assert_eq!(errors("See <link to:a size:2>:{this<br>one}:new and <+link to:b>that<->"), [""; 0]);
    assert_eq!(errors("<link to:a>:{a <bre>}"), ["schema-unknown-label bre"]);
    assert_eq!(errors("a <link to:a>"), ["schema-argument-count link"]);
    assert_eq!(errors("a <br>:x"), ["schema-argument-count x"]);
    assert_eq!(errors("a <br clear>"), ["schema-unknown-attribute clear"]);
    for (markup, place) in [("<link to:a size:big>:x", " big"), ("<link to:a>:x:odd", " odd")] {
        let errors = errors(markup);
        assert!(errors.len() == 1 && errors[0].ends_with(place), "{markup}: {errors:?}");
    }
    assert_eq!(errors("<link>:x"), ["schema-missing-key link"]);
}

#[test]
fn the_wiki_article_keeps_to_its_schema() {
    let schema = schema(include_str!("../../crates/udl-markup/examples/article.schema.udl"));
    let article = include_str!("../../crates/udl-markup/examples/article.udl");
    assert_eq!(errors(&schema, article), [""; 0]);
    let slips = article.replace("green", "gren").replace("<title>", "<titel>");
    let errors = errors(&schema, &slips);
    assert!(errors.len() == 2 && errors[0].ends_with(" gren"), "{errors:?}");
    assert_eq!(errors[1], "schema-unknown-label titel");
}
