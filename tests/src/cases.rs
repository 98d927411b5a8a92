//! The conformance cases in `data/conformance`, which were written by a model for this project.

use serde_json::Value;
use udl_ast::Root;

/// An input that must parse to `tree`.
pub struct Valid {
    /// The source.
    pub input: String,
    /// The root to read it as, or `None` to detect it.
    pub root: Option<Root>,
    /// The JSON form of the tree.
    pub tree: Value,
}

/// An input with one mistake.
pub struct Invalid {
    /// The source.
    pub input: String,
    /// A line that the diagnostic must label.
    pub line: usize,
    /// What the message must get across.
    pub explains: String,
}

/// Every valid case.
pub fn valid() -> Vec<Valid> {
    let case = |case: &Value| Valid {
        input: string(&case["input"]),
        root: match string(&case["root"]).as_str() {
            "auto" => None,
            "expression" => Some(Root::Expression),
            "sequence" => Some(Root::Sequence),
            "dictionary" => Some(Root::Dictionary),
            other => panic!("unknown root {other}"),
        },
        tree: case["tree"].clone(),
    };
    load(include_str!("../data/conformance/valid.json")).iter().map(case).collect()
}

/// Every invalid case.
pub fn invalid() -> Vec<Invalid> {
    let case = |case: &Value| Invalid {
        input: string(&case["input"]),
        line: case["line"].as_u64().unwrap() as usize,
        explains: string(&case["explains"]),
    };
    load(include_str!("../data/conformance/invalid.json")).iter().map(case).collect()
}

fn load(json: &str) -> Vec<Value> {
    serde_json::from_str(json).unwrap()
}

fn string(value: &Value) -> String {
    value.as_str().unwrap().to_owned()
}
