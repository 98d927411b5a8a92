//! `<newcommand>` in a formula. Its uses are replaced in the tree, so that a message can point at them,
//! and so that it means the same on the web and on paper.

use std::collections::HashMap;

use udl_ast::{Builder, Directive, Document, Kind, Node, Span, Value};
use udl_diagnostic::clip;

use crate::{Error, macros::unbuildable};

/// How deep a formula may nest, with its commands replaced.
const MAX_DEPTH: usize = 100;
/// How large it may be. A value counts for one, and so does each byte of text.
const MAX_SIZE: usize = 60_000;

#[derive(Default)]
pub(crate) struct Definitions(HashMap<String, Definition>);

struct Definition {
    parameters: usize,
    body: Document,
}

/// The use of a command whose body is being copied.
struct Use<'a> {
    arguments: Vec<Node<'a>>,
    /// Where a message about the body points.
    span: Span,
    outer: Option<&'a Use<'a>>,
}

impl Definitions {
    /// Notes the definitions at the top of `formula`, and gives the rest with each use replaced. It is
    /// `None` if there were only definitions.
    pub(crate) fn expand(&mut self, formula: Node<'_>) -> Result<Option<Document>, Error> {
        let mut rest = Vec::new();
        for part in formula.parts() {
            match part.as_directive() {
                Ok(call) if matches!(call.label(), "newcommand" | "renewcommand") => {
                    self.define(call)?;
                }
                _ => rest.push(part),
            }
        }
        if rest.is_empty() && formula.kind() != Kind::Empty {
            return Ok(None);
        }
        let mut copier = Copier { definitions: self, out: Builder::new(), size: 0 };
        copier.out.at(formula.span()).begin_compound();
        copier.row(rest.into_iter(), None, 0)?;
        copier.out.end();
        copier.out.finish().map(Some).map_err(|error| unbuildable(error, formula.span()))
    }

    fn define(&mut self, call: Directive<'_>) -> Result<(), Error> {
        let arguments: Vec<_> = call.arguments().collect();
        let read = match arguments[..] {
            [name, body] => Some((name, Some(0), body)),
            [name, star, count, body] if star.as_text() == Ok("*") => {
                Some((name, count.parse::<usize>().ok().filter(|&count| count <= 9), body))
            }
            _ => None,
        };
        let Some((Ok(name), Some(parameters), body)) =
            read.map(|(name, count, body)| (name.as_directive(), count, body))
        else {
            let message = "a formula cannot take this definition".into();
            let help =
                "write `<newcommand>:<R>:{…}`, or `<newcommand>:<F>:*:2:{…}` for two arguments";
            return Err(invalid(message, call.label_span(), help));
        };
        let definition = Definition { parameters, body: body.to_document() };
        self.0.insert(name.label().to_owned(), definition);
        Ok(())
    }
}

struct Copier<'a> {
    definitions: &'a Definitions,
    out: Builder,
    size: usize,
}

impl Copier<'_> {
    /// Adds `parts` to the open compound.
    fn row<'a>(
        &mut self,
        parts: impl Iterator<Item = Node<'a>>,
        within: Option<&Use<'_>>,
        depth: usize,
    ) -> Result<(), Error> {
        for (index, part) in parts.enumerate() {
            if index > 0 && part.is_spaced() {
                self.out.space();
            }
            self.value(part, within, depth)?;
        }
        Ok(())
    }

    /// Adds `node` as one value.
    fn value(
        &mut self,
        node: Node<'_>,
        within: Option<&Use<'_>>,
        depth: usize,
    ) -> Result<(), Error> {
        let span = within.map_or(node.span(), |it| it.span);
        self.size += 1 + node.as_text().map_or(0, str::len);
        if depth > MAX_DEPTH || self.size > MAX_SIZE {
            let help = "split it, or look for a command that uses itself";
            return Err(invalid("this formula is too large to convert".into(), span, help));
        }
        self.out.at(span);
        match (node.value(), within) {
            (Value::Text(text), Some(within)) if text.contains('#') => {
                return self.text_with_parameters(text, within, depth);
            }
            (Value::Text(text), _) => _ = self.out.string(text),
            (Value::Empty, _) => _ = self.out.empty(),
            (Value::Dictionary(_), _) => return Err(Error::not_content(node)),
            (Value::Compound(parts), _) => {
                self.out.begin_compound();
                self.row(parts.iter(), within, depth + 1)?;
                self.out.end();
            }
            (Value::Sequence(cells), _) => {
                self.out.begin_sequence();
                cells.iter().try_for_each(|cell| self.value(cell, within, depth + 1))?;
                self.out.end();
            }
            (Value::Directive(call), _) => self.directive(call, within, depth + 1)?,
        }
        Ok(())
    }

    fn directive(
        &mut self,
        call: Directive<'_>,
        within: Option<&Use<'_>>,
        depth: usize,
    ) -> Result<(), Error> {
        crate::macros::no_attributes(call)?;
        let span = within.map_or(call.label_span(), |it| it.span);
        let Some(definition) = self.definitions.0.get(call.label()) else {
            self.out.begin_directive(inner_form(call.label())).label_at(span);
            let mut arguments = call.arguments();
            if matches!(call.label(), "begin" | "end")
                && let Some(name) = arguments.next()
            {
                self.out.at(span).string(inner_form(name.as_text()?));
            }
            arguments.try_for_each(|argument| self.value(argument, within, depth))?;
            self.out.end();
            return Ok(());
        };
        let arguments: Vec<_> = call.arguments().collect();
        if arguments.len() != definition.parameters {
            let (name, wanted) = (clip(call.label()), definition.parameters);
            let noun = if wanted == 1 { "argument" } else { "arguments" };
            let message = format!("`<{name}>` takes {wanted} {noun}, not {}", arguments.len());
            return Err(invalid(message, span, "each argument follows a colon"));
        }
        self.value(definition.body.root(), Some(&Use { arguments, span, outer: within }), depth)
    }

    fn text_with_parameters(
        &mut self,
        text: &str,
        within: &Use<'_>,
        depth: usize,
    ) -> Result<(), Error> {
        self.out.begin_compound();
        let mut start = 0;
        for (at, _) in text.match_indices('#') {
            let digit = text[at + 1..].chars().next().and_then(|digit| digit.to_digit(10));
            let index = digit.and_then(|digit| (digit as usize).checked_sub(1));
            let Some(&argument) = index.and_then(|index| within.arguments.get(index)) else {
                continue;
            };
            self.piece(&text[start..at], within.span);
            self.value(argument, within.outer, depth + 1)?;
            start = at + 2;
        }
        self.piece(&text[start..], within.span);
        self.out.end();
        Ok(())
    }

    fn piece(&mut self, text: &str, span: Span) {
        if !text.is_empty() {
            self.out.at(span).string(text);
        }
    }
}

/// The command or environment that does the work of `name` inside a formula, for both targets. The
/// formula has the number, so its rows have none.
fn inner_form(name: &str) -> &str {
    match name {
        "mbox" => "text",
        "textnormal" => "textrm",
        "align" | "align*" | "split" => "aligned",
        "equation" | "equation*" | "gather" | "gather*" | "multline" | "multline*" => "gathered",
        _ => name,
    }
}

fn invalid(message: String, span: Span, help: &'static str) -> Error {
    Error::new("invalid-formula", message, span, help)
}
