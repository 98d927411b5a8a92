//! Every conformance case, with no skip list.

use std::fmt::Write;

use udl_ast::Position;
use udl_parser::{parse, parse_tolerant, render};
use udl_tests::{cases, properties::apply_fix};

#[test]
fn valid_cases_give_their_trees() {
    for case in cases::valid() {
        let document = parse_tolerant(&case.input, case.root).into_result();
        let json = document
            .unwrap_or_else(|error| panic!("{:?}: {error}", case.input))
            .root()
            .json()
            .to_string();
        assert_eq!(
            serde_json::from_str::<serde_json::Value>(&json).unwrap(),
            case.tree,
            "{:?}",
            case.input
        );
    }
}

#[test]
fn trees_are_equal_exactly_when_their_json_is() {
    let read = |case: cases::Valid| {
        (parse_tolerant(&case.input, case.root).into_result().unwrap(), case.tree)
    };
    let cases: Vec<_> = cases::valid().into_iter().map(read).collect();
    for (document, tree) in &cases {
        for (other, other_tree) in &cases {
            assert_eq!(document == other, tree == other_tree, "{document:?} and {other:?}");
        }
    }
}

#[test]
fn invalid_cases_give_one_message_at_their_line() {
    let mut all = String::new();
    for cases::Invalid { input, line, explains } in cases::invalid() {
        let error = parse(&input).expect_err(&input);
        let [diagnostic] = error.diagnostics() else { panic!("{input:?}: {error:#?}") };
        let mut lines =
            diagnostic.labels().map(|label| Position::of(&input, label.span().start()).line());
        assert!(lines.any(|labelled| labelled == line), "{input:?}");
        if !diagnostic.fix().is_empty() {
            assert!(
                parse(&apply_fix(&input, diagnostic)).is_ok(),
                "the fix for {input:?} is wrong"
            );
        }
        let drawn = render(error.diagnostics(), "case.udl", &input, &Default::default());
        assert!(
            drawn.contains(&format!("{line} │ {}", input.lines().nth(line - 1).unwrap())),
            "{drawn}"
        );
        writeln!(all, "=== must get across: {explains}\n{drawn}").unwrap();
    }
    insta::assert_snapshot!(all);
}
