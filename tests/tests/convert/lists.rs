//! A list keeps a line for each element, if it had one.

use udl_convert::Format::{Json, Jsonl, Toml, Udl, Yaml};

use crate::check;

#[test]
fn one_element_a_line_stays_so() {
    let (udl, toml) = ("k: [\n  a;\n  b;\n];", "k = [\n  \"a\",\n  \"b\",\n]");
    for (from, source) in [
        (Yaml, "k:\n- a\n- b\n"),
        (Yaml, "k: [\r\n  a,\r\n  b]\r\n"),
        (Json, "{\"k\": [\n\"a\",\n\"b\"\n]}"),
        (Toml, toml),
        (Udl, udl),
    ] {
        check(from, Udl, &[(source, udl)]);
        check(from, Toml, &[(source, toml)]);
    }
    check(Jsonl, Udl, &[("1\n2\n", "1;\n2;")]);
    check(
        Yaml,
        Udl,
        &[("a:\n  b:\n  - [1, 2]\n  - [3, 4]", "a: {\n  b: [\n    [1; 2];\n    [3; 4];\n  ];\n};")],
    );
}

#[test]
fn elements_that_share_a_line_still_do() {
    check(Json, Udl, &[("{\"k\": [1, 2,\n3, 4]}", "k: [1; 2; 3; 4];")]);
    check(Yaml, Udl, &[("k: [a, b]", "k: [a; b];"), ("k:\n- a", "k: [a];")]);
}
