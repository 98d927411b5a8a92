//! Puts faults into words.

use std::{cell::RefCell, collections::HashMap, rc::Rc};

use serde_json::Value;
use udl_ast::{Kind, Node, Scalar, Span};
use udl_diagnostic::{Diagnostic, Edit, all_nearest, clip};

use super::{fault::Fault, reading::is_flag};
use crate::{
    datum::{Datum, Shape},
    graph::{Graph, rule::RuleId},
    types::Types,
};

/// How many keys or values a message lists.
const MAX_LISTED: usize = 12;

/// A message that still lacks the advice which takes long to work out.
pub(crate) struct Finding<'d> {
    pub(super) diagnostic: Diagnostic,
    slip: Option<Slip<'d>>,
}

/// A word that may be a misspelling of one that the schema names.
enum Slip<'d> {
    Key { key: &'d str, rule: RuleId, present: Rc<[&'d str]> },
    Value { text: &'d str, rules: Rc<[RuleId]> },
}

impl From<Diagnostic> for Finding<'_> {
    fn from(diagnostic: Diagnostic) -> Self {
        Finding { diagnostic, slip: None }
    }
}

impl Finding<'_> {
    pub(super) fn into_warning(self) -> Self {
        let error = &self.diagnostic;
        let mut diagnostic =
            Diagnostic::warning(error.code(), error.message().to_owned(), error.span());
        if let Some(help) = error.help() {
            diagnostic = diagnostic.with_help(help.to_owned());
        }
        Finding { diagnostic, ..self }
    }
}

pub(super) struct Wording<'g> {
    graph: &'g Graph,
    /// Edits are written in UDL, so other formats get none.
    is_udl: bool,
    /// The phrases that grow with the schema are put together once.
    value_lists: RefCell<HashMap<Rc<[RuleId]>, String>>,
    summaries: RefCell<HashMap<RuleId, String>>,
}

impl<'g> Wording<'g> {
    pub(super) fn new(graph: &'g Graph, is_udl: bool) -> Self {
        Wording { graph, is_udl, value_lists: RefCell::default(), summaries: RefCell::default() }
    }

    pub(super) fn finding<'d>(&self, datum: &Datum<'d>, fault: Fault<'_, 'd>) -> Finding<'d> {
        let subject = subject(datum);
        let error = |code, demand: String| {
            Diagnostic::error(code, format!("{subject} {demand}"), place(datum))
        };
        let diagnostic = match fault {
            Fault::Type(id) => return self.wrong_type(datum, id),
            Fault::Value(ids) => return self.wrong_value(datum, ids),
            Fault::Tag(tag, ids) => return self.wrong_value(&tag, ids),
            Fault::Demand(code, demand) => error(code, demand),
            Fault::Missing(keys) => {
                let what = if datum.is_variant() { "must be the variant" } else { "needs the key" };
                error("schema-missing-key", format!("{what} {}", list(&keys, "or")))
            }
            Fault::Dependency { key, needed } => error(
                "schema-missing-key",
                format!("has `{key}`, so it needs the key `{needed}` too"),
            ),
            Fault::Unknown { key, span, rule, present } => {
                let message = format!("{subject} cannot have the key `{}`", clip(key));
                let diagnostic = Diagnostic::error("schema-unknown-key", message, span);
                return Finding { diagnostic, slip: Some(Slip::Key { key, rule, present }) };
            }
            Fault::KeyName { key, span, names } => {
                let message = format!("{subject} cannot have a key named `{}`", clip(key));
                let help = format!("each key must fit {}", self.summary(names));
                Diagnostic::error("schema-unknown-key", message, span).with_help(help)
            }
            Fault::Refused(id) => match &self.graph.rules[id].required[..] {
                [] => error("schema-mismatch", format!("must not fit {}", self.summary(id))),
                keys => {
                    let together = if keys.len() > 1 { "together" } else { "here" };
                    error(
                        "schema-mismatch",
                        format!("cannot have {} {together}", list(keys, "and")),
                    )
                }
            },
            Fault::Ambiguous(ids) => {
                let keys: Option<Vec<&String>> =
                    ids.iter().map(|id| self.graph.rules[*id].required.first()).collect();
                let demand = match keys {
                    Some(keys) if keys[0] != keys[1] => {
                        format!("can have only one of {}", list(&keys, "and"))
                    }
                    _ => format!("must fit one alternative of the schema, but fits {}", ids.len()),
                };
                error("schema-mismatch", demand)
            }
            Fault::Contains(id) => {
                error("schema-mismatch", format!("needs an element that fits {}", self.summary(id)))
            }
        };
        diagnostic.into()
    }

    fn summary(&self, id: RuleId) -> String {
        let summary = || format!("`{}`", clip(&self.graph.json(id).to_string()));
        self.summaries.borrow_mut().entry(id).or_insert_with(summary).clone()
    }

    fn wrong_type<'d>(&self, datum: &Datum<'d>, id: RuleId) -> Finding<'d> {
        let wanted = self.graph.rules[id].types;
        if wanted == Types::NONE {
            let message = format!("{} is not allowed here", subject(datum));
            return Diagnostic::error("schema-mismatch", message, place(datum)).into();
        }
        let unquoted = match (&datum.shape, datum.node) {
            (Shape::String(text), Some(node)) if node.is_quoted() => {
                match Scalar::of_unquoted(text) {
                    Scalar::Bool(_) => wanted.allows(Types::BOOLEAN).then_some(*text),
                    Scalar::Number(digits) => wanted
                        .allows(Types::of_number(&crate::types::number(digits)))
                        .then_some(*text),
                    _ => None,
                }
            }
            _ => None,
        };
        if unquoted.is_none() && self.graph.rules[id].values().is_some() {
            return self.wrong_value(datum, [id].into());
        }
        let error = wrong_type(datum, wanted);
        match unquoted {
            Some(text) if self.is_udl => error
                .with_help("remove the quotes")
                .with_edit(datum.span(), text.to_string())
                .into(),
            _ => error.into(),
        }
    }

    /// The values that these rules, or those beside them, list.
    fn values(&self, ids: &[RuleId]) -> impl Iterator<Item = &'g Value> {
        let graph = self.graph;
        graph.reach(ids).into_iter().filter_map(|id| graph.rules[id].values()).flatten()
    }

    fn wrong_value<'d>(&self, datum: &Datum<'d>, rules: Rc<[RuleId]>) -> Finding<'d> {
        let written = |value: &Value| match value.as_str() {
            Some(text) if matches!(Scalar::of_unquoted(text), Scalar::String(_)) => text.into(),
            _ => value.to_string(),
        };
        let mut lists = self.value_lists.borrow_mut();
        let wanted = lists
            .entry(rules.clone())
            .or_insert_with(|| list(&self.values(&rules).map(written).collect::<Vec<_>>(), "or"));
        let message = format!("{} must be {wanted}, but it is {}", subject(datum), found(datum));
        let diagnostic = Diagnostic::error("schema-value", message, place(datum));
        Finding { diagnostic, slip: datum.text().map(|text| Slip::Value { text, rules }) }
    }

    /// The message, with the names that may have been meant.
    pub(super) fn with_advice(&self, Finding { diagnostic, slip }: Finding<'_>) -> Diagnostic {
        match slip {
            Some(Slip::Key { key, rule, present }) => {
                let known = self.graph.keys(rule);
                let mut near = all_nearest(key, known.iter().copied());
                near.retain(|key| !present.contains(key));
                if near.is_empty() && !known.is_empty() {
                    return diagnostic.with_help(format!("it can have {}", list(&known, "and")));
                }
                self.with_nearest(diagnostic, key, &near, |_| true)
            }
            Some(Slip::Value { text, rules }) => {
                let words: Vec<&str> = self.values(&rules).filter_map(Value::as_str).collect();
                if self.is_udl && words.contains(&text) {
                    let quoted = Edit::new(diagnostic.span(), spelling(text));
                    return diagnostic
                        .with_help("put it in quotes")
                        .with_suggestion("Put it in quotes", [quoted]);
                }
                let near = all_nearest(text, words);
                self.with_nearest(diagnostic, text, &near, |word| !differ_by_affix(word, text))
            }
            None => diagnostic,
        }
    }

    /// A lone near word that `may_fix` accepts is a fix, unless it is short or its digits differ, as
    /// in `v2` and `v3`.
    fn with_nearest(
        &self,
        mut error: Diagnostic,
        written: &str,
        near: &[&str],
        may_fix: impl Fn(&str) -> bool,
    ) -> Diagnostic {
        if near.is_empty() {
            return error;
        }
        error = error.with_help(format!("did you mean {}?", list(near, "or")));
        let digits = |text: &str| text.replace(|c: char| !c.is_ascii_digit(), "");
        let span = error.span();
        for word in near.iter().filter(|_| self.is_udl) {
            let is_one_slip =
                strsim::osa_distance(&written.to_lowercase(), &word.to_lowercase()) <= 1;
            let is_sure = near.len() == 1 && is_one_slip && word.len() > 3 && may_fix(word);
            if is_sure && digits(word) == digits(written) {
                return error.with_edit(span, spelling(word));
            }
            error =
                error.with_suggestion(format!("Write `{word}`"), [Edit::new(span, spelling(word))]);
        }
        error
    }
}

/// Whether a word in one text is the word in the other with more at its start or its end. Values
/// such as `http` and `https`, or `t3.large` and `t3.xlarge`, differ so on purpose.
fn differ_by_affix(one: &str, other: &str) -> bool {
    let extends = |long: &str, short: &str| {
        long.len() > short.len() && (long.starts_with(short) || long.ends_with(short))
    };
    let is_gap = |character: char| !character.is_alphanumeric();
    one.split(is_gap).zip(other.split(is_gap)).any(|(a, b)| extends(a, b) || extends(b, a))
}

pub(super) fn wrong_type(datum: &Datum<'_>, wanted: Types) -> Diagnostic {
    let wanted = joined(wanted.words().into_iter().map(String::from).collect(), "or");
    let message = format!("{} must be {wanted}, but it is {}", subject(datum), found(datum));
    Diagnostic::error("schema-type", message, place(datum))
}

/// The warning for a value that the schema reads against its spelling.
pub(super) fn retyped(datum: &Datum<'_>) -> Option<Diagnostic> {
    let (node, span) = (datum.node?, datum.span());
    let warning = |code, reading: &str, other: &str| {
        let message =
            format!("{} is {reading} to the schema, but {other} to other readers", subject(datum));
        Diagnostic::warning(code, message, place(datum))
    };
    let (reading, spelling) = match &datum.shape {
        Shape::String(text) => {
            let other = if matches!(*text, "true" | "false") { "a boolean" } else { "a number" };
            let warning = warning("schema-spelling", "text", other).with_help("put it in quotes");
            return Some(warning.with_edit(span, format!("\"{text}\"")));
        }
        Shape::Number(number) => {
            let warning = warning("schema-spelling", &format!("the number {number}"), "text");
            return Some(warning.with_suggestion(
                format!("Write `{number}`"),
                [Edit::new(span, number.to_string())],
            ));
        }
        // An attribute with no value is a flag to every reader of markup.
        Shape::Bool(_) if node.parent()?.kind() == Kind::Dictionary => ("true", "true"),
        Shape::Object(_) => ("an empty dictionary", "{:}"),
        Shape::Array(_) => ("an empty sequence", "[]"),
        _ => return None,
    };
    // An empty file has nothing to correct.
    node.parent()?;
    let warning =
        warning("schema-spelling", reading, "null").with_help(format!("write `{spelling}`"));
    let written = node.document().source()?.get(span.range())?;
    match node.item().and_then(|item| item.entry()) {
        _ if written == "{}" => Some(warning.with_edit(span, spelling)),
        Some(entry) if is_flag(node) => {
            let end = entry.key_span().end();
            Some(warning.with_edit((end..end).into(), format!(": {spelling}")))
        }
        Some(entry) if written.is_empty() => {
            let end = entry.key_span().end();
            match node.document().source()?.get(end..end + 2) {
                Some(":;") => {
                    Some(warning.with_edit((end + 1..end + 1).into(), format!(" {spelling}")))
                }
                _ => Some(warning),
            }
        }
        _ => Some(warning),
    }
}

fn subject(datum: &Datum<'_>) -> String {
    let Some(node) = datum.node else { return "the value".into() };
    if let (Ok(directive), Shape::Object(_)) = (node.as_directive(), &datum.shape) {
        return format!("`<{}>`", clip(directive.label()));
    }
    if let Some(directive) = node.parent().and_then(|parent| parent.as_directive().ok()) {
        let label = clip(directive.label());
        return match node.item().and_then(|item| item.entry()) {
            Some(attribute) => format!("the attribute `{}` of `<{label}>`", clip(attribute.key())),
            None => format!("this argument of `<{label}>`"),
        };
    }
    let mut steps: Vec<String> = node.path().steps().map(|step| clip(step).into_owned()).collect();
    // The content of a variant goes by the variant's name, and not by its place in the compound.
    for (step, parent) in
        steps.iter_mut().rev().zip(std::iter::successors(node.parent(), |node| node.parent()))
    {
        if parent.kind() == Kind::Compound
            && step == "1"
            && let Some(Ok(name)) = parent.parts().next().map(Node::as_text)
        {
            *step = clip(name).into_owned();
        }
    }
    let path: udl_ast::Path = steps.into_iter().collect();
    if path.is_empty() { "the top level".into() } else { format!("`{path}`") }
}

/// A scalar is shown itself. A container, or a value that is left out, is shown by its key.
fn place(datum: &Datum<'_>) -> Span {
    if let (Some(Ok(directive)), Shape::Object(_)) =
        (datum.node.map(Node::as_directive), &datum.shape)
    {
        return directive.label_span();
    }
    let key = datum.node.and_then(Node::item).and_then(|item| item.entry());
    let is_container = matches!(datum.shape, Shape::Array(_) | Shape::Object(_));
    match key {
        Some(entry) if is_container || datum.span().range().is_empty() => entry.key_span(),
        _ => datum.span(),
    }
}

fn found(datum: &Datum<'_>) -> String {
    match (&datum.shape, datum.text()) {
        (Shape::String(""), _) => "empty text".into(),
        (Shape::String(text), _) => format!("the text `{}`", clip(text)),
        (_, Some(text)) => format!("`{}`", clip(text)),
        (Shape::Markup(_), _) => "markup".into(),
        _ => datum.types().words().first().copied().unwrap_or_default().into(),
    }
}

/// A string as a key or a value of UDL.
fn spelling(text: &str) -> String {
    let is_word =
        !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "-_./$@".contains(c));
    if is_word && matches!(Scalar::of_unquoted(text), Scalar::String(_)) {
        return text.into();
    }
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

fn list(words: &[impl AsRef<str>], conjunction: &str) -> String {
    let mut seen = std::collections::HashSet::new();
    let distinct = words.iter().map(AsRef::as_ref).filter(|word| seen.insert(*word));
    let mut items: Vec<String> = distinct.map(|word| format!("`{}`", clip(word))).collect();
    if items.len() > MAX_LISTED + 1 {
        let others = items.split_off(MAX_LISTED).len();
        items.push(format!("{others} others"));
    }
    joined(items, conjunction)
}

fn joined(mut items: Vec<String>, conjunction: &str) -> String {
    match items.pop() {
        Some(last) if items.is_empty() => last,
        Some(last) => format!("{} {conjunction} {last}", items.join(", ")),
        None => "left out".into(),
    }
}
