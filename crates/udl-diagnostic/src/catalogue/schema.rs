//! The codes of schemas.

use crate::Explanation;

/// The errors that a schema finds, and those in a schema itself.
pub const SCHEMA_ERRORS: &[Explanation] = &[
    Explanation {
        code: "schema-type",
        summary: "A value has another type than its schema wants.",
        details: "Text in quotes is never a number or a boolean. Here the schema wants a number.",
        example: r#"port: "80";"#,
        corrected: "port: 80;",
    },
    Explanation {
        code: "schema-value",
        summary: "A value is none of those that its schema lists.",
        details: "Here the schema lists `debug` and `info`.",
        example: "level: debgu;",
        corrected: "level: debug;",
    },
    Explanation {
        code: "schema-unknown-key",
        summary: "A dictionary has a key that its schema does not allow.",
        details: "Here the schema allows only `port`.",
        example: "prot: 80;",
        corrected: "port: 80;",
    },
    Explanation {
        code: "schema-missing-key",
        summary: "A dictionary lacks a key that its schema requires.",
        details: "Here the schema requires `port`.",
        example: "name: web;",
        corrected: "name: web; port: 80;",
    },
    Explanation {
        code: "schema-range",
        summary: "A number is outside the range that its schema allows.",
        details: "Here the schema has a `maximum` of 65535.",
        example: "port: 80800;",
        corrected: "port: 8080;",
    },
    Explanation {
        code: "schema-size",
        summary: "A text, a sequence or a dictionary is too long or too short.",
        details: "Here the schema wants at least one element.",
        example: "hosts: [];",
        corrected: "hosts: [localhost];",
    },
    Explanation {
        code: "schema-pattern",
        summary: "A text does not have the pattern or the format that its schema wants.",
        details: "Here the schema has the pattern `^[a-z]+$`.",
        example: "name: Web;",
        corrected: "name: web;",
    },
    Explanation {
        code: "schema-mismatch",
        summary: "A value breaks a rule of its schema on what may go together.",
        details: "Such rules are `not`, `oneOf`, `contains` and `uniqueItems`. Here the elements must differ.",
        example: "tags: [a; a];",
        corrected: "tags: [a];",
    },
    Explanation {
        code: "schema-unknown-label",
        summary: "A directive has a label that its vocabulary does not list.",
        details: "Here `x-udl-markup` lists only `link`.",
        example: "See <lnik>:home",
        corrected: "See <link>:home",
    },
    Explanation {
        code: "schema-unknown-attribute",
        summary: "A directive has an attribute, and its label takes none.",
        details: "Here the definition of `br` has no `attributes`.",
        example: "One<br clear>two",
        corrected: "One<br>two",
    },
    Explanation {
        code: "schema-argument-count",
        summary: "A directive has too few or too many arguments.",
        details: "A tag's content counts as its last argument. Here `link` takes one.",
        example: "See <link> home",
        corrected: "See <link>:home",
    },
    Explanation {
        code: "schema-missing",
        summary: "A schema file cannot be read.",
        details: "The path in a pragma or a `$ref` is relative to the file that holds it.",
        example: "$ref: adress.json;",
        corrected: "$ref: address.json;",
    },
    Explanation {
        code: "schema-invalid",
        summary: "A schema is not a valid JSON Schema.",
        details: "It must fit the draft that `$schema` names, or else 2020-12, and each reference must lead to a schema.",
        example: "type: text;",
        corrected: "type: string;",
    },
    Explanation {
        code: "schema-circular",
        summary: "A schema leads back to itself without entering a key or an element.",
        details: "Checking a value against it would never end.",
        example: r##"$ref: "#";"##,
        corrected: r##"items: {$ref: "#"};"##,
    },
    Explanation {
        code: "schema-limit",
        summary: "Checking a file against its schema passes a limit on depth or on work.",
        details: "The file may be right or wrong. Think of 240 brackets here, and of a schema that passes through 50 references for each. Nest the file less deeply, or simplify the schema.",
        example: "tree: [[[[leaf]]]];",
        corrected: "tree: [leaf];",
    },
    Explanation {
        code: "schema-url",
        summary: "A schema is named by a URL.",
        details: "Schemas are read only from files. Save a copy, and name it or map the URL to it in the settings.",
        example: r#"$ref: "https://example.org/address.json";"#,
        corrected: "$ref: address.json;",
    },
];

/// The warnings that a schema gives.
pub const SCHEMA_WARNINGS: &[Explanation] = &[Explanation {
    code: "schema-spelling",
    summary: "The schema reads a value otherwise than its spelling says.",
    details: "A reader without the schema goes by the spelling, and gets other data. Here the schema wants text.",
    example: "version: 1.10;",
    corrected: r#"version: "1.10";"#,
}];
