//! YAML's streams, and the numbers of YAML and TOML that JSON lacks.

use udl_schema::{Diagnostic, Format, Schema};

/// The severity and the text of each message.
fn messages(schema: &str, text: &str, format: Format) -> Vec<String> {
    let schema = Schema::parse("s.udl", schema).unwrap();
    let document = udl_convert::read(text, format, &Default::default()).unwrap();
    let found = match format {
        Format::Yaml => schema.check_yaml(text, document.root()),
        _ => schema.check(document.root(), format).diagnostics().to_vec(),
    };
    let describe = |it: &Diagnostic| format!("{:?} at {}", it.severity(), &text[it.span().range()]);
    found.iter().map(describe).collect()
}

#[test]
fn each_document_of_a_stream_is_checked() {
    let untyped = "properties: {code: {enum: [oak; willow]}}";
    let tree = &format!("type: object; {untyped}");
    let trees = &format!("type: array; items: {{{tree}}}");
    let cases: [(&str, &str, &[&str]); 14] = [
        (tree, "code: oak\n---\ncode: willow", &[]),
        (tree, "code: oak\n---\n", &[]),
        (tree, "---\r\ncode: oak\r\n...\r\n--- # end\r\n", &[]),
        (tree, "code: elm\n---\ncode: ash\n---\n", &["Error at elm", "Error at ash"]),
        (tree, "code: oak\n--- null\n", &["Error at null"]),
        (tree, "[code: oak, code: oak]", &["Error at [code: oak, code: oak]"]),
        (trees, "code: oak\n---\ncode: willow", &[]),
        (trees, "code: oak\n---\ncode: willow\n---\n", &[]),
        (trees, "code: oak\n---\ncode: elm", &["Error at elm"]),
        (trees, "- code: oak\n---\n", &[]),
        (trees, "- code: oak\n---\n- code: elm", &["Error at elm"]),
        ("items: {type: object}", "a: 1\n---\nelm", &["Error at elm"]),
        (untyped, "code: oak\n---\ncode: willow", &[]),
        // As a sequence, this stream fits.
        (untyped, "code: oak\n---\ncode: elm", &["Warning at elm"]),
    ];
    for (schema, text, expected) in cases {
        assert_eq!(messages(schema, text, Format::Yaml), expected, "{schema} on {text:?}");
    }
}

#[test]
fn a_number_that_json_lacks_is_one_where_text_is_refused() {
    let (yaml, toml) = (Format::Yaml, Format::Toml);
    for (rule, text, format, is_valid) in [
        ("const: 420", "a: 0644", yaml, true),
        ("const: 644", "a: 0644", yaml, false),
        ("const: -8", "a: -010", yaml, true),
        ("const: 89", "a: 089", yaml, true),
        ("const: 420", "b: &mode 0644\na: *mode", yaml, true),
        ("const: \"0644\"", "a: 0644", yaml, true),
        ("type: integer", "a: '0644'", yaml, false),
        ("type: integer", "a: !!str 0644", yaml, false),
        ("anyOf: [{type: integer}; {type: string; pattern: x}]", "a: 0644", yaml, true),
        ("oneOf: [{type: integer}; {type: string}]", "a: 0644", yaml, true),
        ("items: {type: number}", "a: [.inf, -.INF, .nan, 007]", yaml, true),
        ("type: number", "a: inf", yaml, false),
        ("type: integer", "a: .inf", yaml, false),
        ("type: number; maximum: 1e300", "a: .inf", yaml, false),
        ("type: number; maximum: 0", "a: -.inf", yaml, true),
        ("type: number; minimum: 0", "a: .nan", yaml, false),
        ("items: {type: number}", "a = [inf, +inf, -inf, nan]", toml, true),
        ("type: number", "a = 'inf'", toml, false),
        ("type: string", "a = inf", toml, true),
    ] {
        let found = messages(&format!("properties: {{a: {{{rule}}}}}"), text, format);
        assert_eq!(found.len(), usize::from(!is_valid), "{rule} on {text}");
    }
}
