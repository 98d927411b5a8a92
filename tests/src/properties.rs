//! What must hold for every input. Each function panics if it does not.

use udl_ast::Root;
use udl_parser::{Diagnostic, parse_tolerant, render};

/// Every error is explained, has a place in the source, and draws as plain text.
pub fn diagnostics_are_sound(source: &str, root: Option<Root>) {
    let parsed = parse_tolerant(source, root);
    let diagnostics = parsed.diagnostics();
    for diagnostic in &diagnostics {
        assert_ne!(diagnostic.code(), "syntax", "unexplained error in {source:?} as {root:?}");
        assert!(diagnostic.help().is_some());
        assert!(
            diagnostic.labels().all(|label| source.get(label.span().range()).is_some()),
            "{source:?}"
        );
        apply_fix(source, diagnostic);
    }
    assert!(
        parsed
            .document()
            .root()
            .descendants()
            .all(|node| source.get(node.span().range()).is_some()),
        "{source:?}"
    );
    let drawn = render(&diagnostics, "input", source, &Default::default());
    assert!(!drawn.contains(|c: char| c.is_control() && c != '\n'), "{source:?} drew {drawn:?}");
    for label in diagnostics.iter().take(Diagnostic::MAX_SHOWN).flat_map(Diagnostic::labels) {
        assert!(drawn.contains(label.message()), "{source:?} lost a label:\n{drawn}");
    }
}

/// The source with a diagnostic's fix applied.
pub fn apply_fix(source: &str, diagnostic: &Diagnostic) -> String {
    let (mut fixed, mut copied) = (String::new(), 0);
    for edit in diagnostic.fix() {
        fixed += &source[copied..edit.span().start()];
        fixed += edit.replacement();
        copied = edit.span().end();
    }
    fixed + &source[copied..]
}
