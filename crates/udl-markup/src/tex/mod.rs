//! Markup to LaTeX.

mod addresses;
mod commands;
mod directives;
mod environments;
mod habits;
mod lines;
mod preamble;
mod state;
mod symbols;
mod text;
#[cfg(feature = "mathml")]
mod web;

use udl_ast::{Kind, Node, Value};
use udl_diagnostic::Diagnostic;

use crate::{Error, files::Sources};
use commands::{Mode, without_star};
use lines::Gap;
use preamble::Parameters;
use state::{Place, Writer};
#[cfg(feature = "mathml")]
pub(crate) use web::write_for_web;

/// The LaTeX, and the warnings. `sources` has the text that the spans of `markup` lie in.
pub(crate) fn write(
    markup: Node<'_>,
    sources: &Sources<'_>,
    name_commands: &[String],
) -> Result<(String, Vec<Diagnostic>), Error> {
    let mut writer = Writer::new(sources, name_commands);
    writer.expression(markup)?;
    Ok((writer.out.text, writer.warnings))
}

impl<'a> Writer<'a> {
    fn expression(&mut self, node: Node<'a>) -> Result<(), Error> {
        let Value::Compound(parts) = node.value() else { return self.part(node) };
        // The text just before this part, unless that was put in braces.
        let mut before = "";
        for (index, part) in parts.iter().enumerate() {
            if part.is_spaced() {
                self.space_before(part, index.checked_sub(1).and_then(|index| node.at(index)))?;
            }
            if self.had_braces(before, part, node.at(index + 1)) {
                self.group(["{", "}"], self.place, part)?;
                before = "";
            } else {
                self.expression(part)?;
                before = if let Value::Text(text) = part.value() { text } else { "" };
            }
        }
        Ok(())
    }

    /// Braces around one value leave no trace in the tree. But two texts are two parts only if one had
    /// braces or quotes, so they come back where LaTeX needs them.
    fn had_braces(&self, before: &str, part: Node<'_>, next: Option<Node<'_>>) -> bool {
        let Place { mode, is_in_argument, is_definition, .. } = self.place;
        let is_text = part.kind() == Kind::Text;
        // `x^{10}`, `x^ {10}`
        let is_script =
            before.ends_with(['_', '^']) && (!part.is_spaced() || (is_text && mode == Mode::Maths));
        // `{x+1}^2`
        let starts_script =
            |next: Node<'_>| next.as_text().is_ok_and(|text| text.starts_with(['_', '^']));
        let is_base = mode == Mode::Maths && is_text && next.is_some_and(starts_script);
        // `p{3cm}`
        let is_column = mode == Mode::Columns
            && !part.is_spaced()
            && before.ends_with(['p', 'm', 'b', '@', '<', '>', '!', '*']);
        // `margin={1in,2in}`
        let may_be_key =
            matches!(mode, Mode::Prose | Mode::Name) || (mode == Mode::Maths && is_definition);
        let is_value = is_text && is_in_argument && may_be_key && before.ends_with('=');
        let is_nested = matches!(part.kind(), Kind::Empty | Kind::Compound);
        mode != Mode::Verbatim && (is_script || is_base || is_column || is_value || is_nested)
    }

    fn part(&mut self, node: Node<'a>) -> Result<(), Error> {
        #[cfg(feature = "mathml")]
        if self.web.is_some() {
            return self.part_for_web(node);
        }
        self.write_part(node)
    }

    fn write_part(&mut self, node: Node<'a>) -> Result<(), Error> {
        match node.value() {
            Value::Empty => Ok(()),
            Value::Text(text) => {
                if matches!(self.place.mode, Mode::Prose | Mode::Maths) {
                    self.check_text(node);
                }
                self.check_lines(node, text);
                self.text(text, node.span())
            }
            Value::Directive(directive) => self.directive(directive),
            _ => Err(Error::not_content(node)),
        }
    }

    fn space_before(&mut self, next: Node<'_>, previous: Option<Node<'_>>) -> Result<(), Error> {
        if !matches!(self.place.mode, Mode::Prose | Mode::Maths) {
            let is_edge = self.place.mode == Mode::Verbatim && self.out.text.ends_with('\n');
            return if is_edge || name_of(next) == Some("end") {
                Ok(())
            } else {
                self.text(" ", next.span())
            };
        }
        let is_alone = |name: Option<&str>| name.is_some_and(commands::stands_alone);
        let gap = match name_of(next) {
            Some(name) if commands::is_heading(name) && self.place.depth == 0 => Gap::Paragraph,
            Some("item" | "bibitem") => Gap::Line,
            name if is_alone(name) || is_alone(self.command_before) => Gap::Line,
            _ if next.as_directive().is_ok_and(|next| self.is_environment(next)) => Gap::Line,
            _ => Gap::Space,
        };
        let is_break = name_of(next).is_some_and(|name| {
            matches!(name, "p" | "par" | "\\" | "&") || commands::starts_cell(name)
        });
        if gap == Gap::Space && !is_break {
            if self.is_space_swallowed(next) {
                self.put("{}");
            }
            // Between two commands, a blank line is more often layout than the end of a paragraph.
            if let Some(previous) =
                previous.filter(|previous| previous.span().end() < next.span().start())
                && [previous, next].iter().any(|part| part.kind() == Kind::Text)
                && self.has_line
                && self.out.gap == Gap::None
            {
                self.check_for_blank_line((previous.span().end()..next.span().start()).into());
            }
        }
        self.out.at_least(gap);
        Ok(())
    }

    /// TeX drops the space after a command's name. This says whether that would lose one that is meant.
    fn is_space_swallowed(&self, next: Node<'_>) -> bool {
        if !self.ends_in_word || self.command_before.is_some_and(commands::takes_no_space) {
            return false;
        }
        if self.place.mode == Mode::Prose || !self.place.is_definition {
            return self.place.mode == Mode::Prose;
        }
        // A definition may be prose or maths, and in `\hat x` nothing may come between the two.
        let text = next.as_text().unwrap_or("");
        let takes_nothing = self.command_before.is_some_and(|name| {
            commands::prints_text(name)
                || self.preamble.commands.get(name) == Some(&Parameters::None)
        });
        let is_word = |word: &str, letters| {
            word.chars().take(letters).filter(|c| c.is_alphabetic()).count() == letters
        };
        let is_prose = is_word(text, 2) || text.split(' ').any(|word| is_word(word, 4));
        !text.starts_with(['_', '^']) && (takes_nothing || is_prose)
    }

    /// A group is a world of its own: no mode or environment that starts in it goes on after it.
    fn group(
        &mut self,
        [opener, closer]: [&str; 2],
        inside: Place,
        content: Node<'a>,
    ) -> Result<(), Error> {
        self.put(opener);
        let outside = (self.place, self.environments.len(), self.out.level);
        self.place = Place { depth: self.place.depth + 1, ..inside };
        self.expression(content)?;
        self.environments.truncate(outside.1);
        (self.place, _, self.out.level) = outside;
        self.put(closer);
        Ok(())
    }
}

fn name_of(node: Node<'_>) -> Option<&str> {
    let Value::Directive(directive) = node.value() else { return None };
    Some(without_star(directive.label()))
}
