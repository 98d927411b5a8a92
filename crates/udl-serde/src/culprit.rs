//! Finding the text that serde refused. Under `flatten` and in tagged enums, serde reads from a copy
//! that has no places, and reports only the value.

use udl_ast::{Node, Scalar, Span, Step};

/// A text or a key that was refused.
#[derive(Debug)]
pub(crate) struct Culprit {
    pub(crate) text: String,
    /// Whether serde saw a string, and not a number or a boolean.
    pub(crate) is_string: bool,
    /// What the type wanted there, in serde's words.
    pub(crate) expected: Option<String>,
}

/// A text or a key that may be the culprit.
pub(crate) struct Place<'a> {
    pub(crate) steps: Vec<Step<'a>>,
    pub(crate) span: Span,
    pub(crate) text: &'a str,
    /// How it stands in the source, if there is one.
    pub(crate) written: &'a str,
    pub(crate) role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Key,
    Quote,
    Words,
}

impl Culprit {
    /// The first places in `node` that fit. It stops looking once it has two.
    pub(crate) fn places_in<'a>(&self, node: Node<'a>) -> Vec<Place<'a>> {
        let mut found = Vec::new();
        self.find(node, &mut Vec::new(), &mut found);
        found
    }

    fn find<'a>(&self, node: Node<'a>, steps: &mut Vec<Step<'a>>, found: &mut Vec<Place<'a>>) {
        let source = node.document().source().unwrap_or_default();
        let place = |steps: &[Step<'a>], span: Span, text, role| {
            let written = source.get(span.range()).unwrap_or_default();
            Place { steps: steps.to_vec(), span, text, written, role }
        };
        if let Ok(text) = node.as_text()
            && node.scalar().is_some_and(|scalar| self.fits(scalar))
        {
            let role = if node.is_quoted() { Role::Quote } else { Role::Words };
            found.push(place(steps, node.span(), text, role));
        }
        for item in node.items() {
            if found.len() >= 2 {
                return;
            }
            steps.push(item.step());
            if let Some(entry) = item.entry().filter(|it| self.fits(Scalar::String(it.key()))) {
                found.push(place(steps, entry.key_span(), entry.key(), Role::Key));
            }
            self.find(item.value(), steps, found);
            steps.pop();
        }
    }

    fn fits(&self, scalar: Scalar<'_>) -> bool {
        let is_same_float =
            |text: &str| text.parse::<f64>().is_ok_and(|value| format!("{value:?}") == self.text);
        match (scalar, self.is_string) {
            (Scalar::String(text), true) => text == self.text,
            (Scalar::Number(text), false) => text == self.text || is_same_float(text),
            (Scalar::Bool(value), false) => self.text.parse() == Ok(value),
            _ => false,
        }
    }
}
