//! Runs the checks of data on a valid text, and settles what overlaps with the warnings for all UDL.

use udl_ast::{Kind, Node, Span};
use udl_diagnostic::{Diagnostic, Severity};

use super::{
    Subject, entries,
    quoting::{with_fix, without_remedies},
    values,
};

/// The warnings for all UDL that lose to quotes round the whole value. Any other names a likelier slip.
const SYMPTOMS: [&str; 10] = [
    "closed-as-html",
    "detached-argument",
    "lost-backslash",
    "lost-braces",
    "lost-colon",
    "lost-quotes",
    "punctuation-in-argument",
    "short-argument",
    "split-address",
    "stray-attribute",
];

/// What the checks are given to look at.
#[derive(Clone, Copy)]
pub(super) struct Data<'a> {
    pub(super) text: &'a str,
    /// If the kind is only guessed, the checks keep to what right files do not do.
    pub(super) is_declared: bool,
}

impl<'a> Data<'a> {
    pub(super) fn written(self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// The width of the blanks before `offset`, if nothing else is before it on its line.
    pub(super) fn indentation(self, offset: usize) -> Option<usize> {
        let before = self.text[..offset].trim_end_matches([' ', '\t']);
        let starts_line = matches!(before, "" | "\u{feff}") || before.ends_with(['\n', '\r']);
        starts_line.then_some(offset - before.len())
    }
}

/// A message, and the text that it is about.
pub(super) type Found = (Span, Diagnostic);

/// Adds those of the messages that are wanted.
pub(crate) fn review(
    subject: &Subject<'_>,
    is_wanted: impl Fn(&Diagnostic) -> bool,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let data = Data { text: subject.text, is_declared: subject.declared.is_some() };
    let (root, mut found) = (subject.document.root(), Vec::new());
    if matches!(root.kind(), Kind::Dictionary | Kind::Sequence) {
        visit_list(data, root, &mut found);
    } else if !root.span().range().is_empty() {
        visit(data, root, root.span().start(), &mut found);
    }
    found.retain(|(_, message)| is_wanted(message));
    if !found.is_empty() {
        merge(data, found, diagnostics);
    }
}

/// `item_start` is where the value's key starts, if it has one.
fn visit(data: Data<'_>, value: Node<'_>, item_start: usize, found: &mut Vec<Found>) {
    match value.kind() {
        Kind::Dictionary | Kind::Sequence => visit_list(data, value, found),
        Kind::Compound | Kind::Directive if values::is_data(data, value) => {
            let lists = value.parts().flat_map(|part| match part.as_directive() {
                Ok(tag) => tag.arguments(),
                Err(_) => part.parts(),
            });
            for list in lists.filter(|it| matches!(it.kind(), Kind::Dictionary | Kind::Sequence)) {
                visit_list(data, list, found);
            }
        }
        _ => found.extend(values::check(data, value, item_start).map(|it| (value.span(), it))),
    }
}

fn visit_list(data: Data<'_>, list: Node<'_>, found: &mut Vec<Found>) {
    match list.kind() {
        Kind::Dictionary => entries::check(data, list, found),
        _ => values::split_scripts(data, list, found),
    }
    for item in list.items() {
        visit(data, item.value(), item.span().start(), found);
    }
}

/// Adds what was `found`, so that one cause gets one message.
fn merge(data: Data<'_>, mut found: Vec<Found>, diagnostics: &mut Vec<Diagnostic>) {
    found.sort_by_key(|(span, _)| (span.start(), std::cmp::Reverse(span.end())));
    found.dedup_by(|(later, _), (earlier, _)| later.start() < earlier.end());
    let is_rival = |it: &Diagnostic| {
        it.severity() == Severity::Warning
            && !["schema-", "duplicate-"].iter().any(|family| it.code().starts_with(family))
    };
    let (mut rivals, others): (Vec<_>, Vec<_>) = diagnostics.drain(..).partition(is_rival);
    *diagnostics = others;
    rivals.sort_by_key(|rival| rival.span().start());
    let mut rivals = rivals.into_iter().peekable();
    for (span, message) in found {
        diagnostics
            .extend(std::iter::from_fn(|| rivals.next_if(|it| it.span().end() <= span.start())));
        let is_inside = |rival: &Diagnostic| rival.span().start() < span.end();
        let inside: Vec<_> = std::iter::from_fn(|| rivals.next_if(is_inside)).collect();
        diagnostics.extend(settle(data.written(span), message, inside));
    }
    diagnostics.extend(rivals);
}

/// The messages for the value that is `written`, given that of the kind and the `rivals` that hold for all UDL.
fn settle(written: &str, message: Diagnostic, mut rivals: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let are_symptoms = rivals.iter().all(|rival| SYMPTOMS.contains(&rival.code()));
    // These are plainly one text, so no piece of them may be rewritten by itself.
    let is_one_text = match message.code() {
        "single-quotes" => {
            rivals.iter().any(|it| it.code() != message.code() || it.fix().is_empty())
        }
        "stray-key" => are_symptoms || rivals.iter().any(|rival| !rival.fix().is_empty()),
        _ => written.contains("\\\n"),
    };
    match (rivals.first(), message.severity()) {
        (None, _) => vec![message],
        _ if is_one_text => vec![message],
        (Some(_), Severity::Error) if are_symptoms => vec![message],
        (Some(_), Severity::Error) => {
            rivals.push(without_remedies(&message));
            rivals
        }
        // The older code stays, since a pragma may allow it.
        (Some(first), _)
            if are_symptoms && !message.fix().is_empty() && first.fix() != message.fix() =>
        {
            let warning = without_remedies(first).with_help("put the whole value in quotes");
            vec![with_fix(warning, message.fix())]
        }
        _ => rivals,
    }
}
