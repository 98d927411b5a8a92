//! Directives as commands with their arguments, as environments, and as the few other things they can be.

use udl_ast::{Directive, Kind, Node, Nodes, Value};
use udl_diagnostic::clip;

use super::{
    commands::{self, Mode, without_star},
    lines::Gap,
    preamble::Parameters,
    state::{Place, Writer},
};
use crate::{Error, macros};

impl<'a> Writer<'a> {
    pub(super) fn directive(&mut self, directive: Directive<'a>) -> Result<(), Error> {
        if directive.label() == "$$" && self.place.mode == Mode::Prose {
            return self.display(directive);
        }
        macros::no_attributes(directive)?;
        match directive.label() {
            "@raw" => {
                self.put("");
                self.out.push_verbatim(macros::raw(directive)?);
                self.has_line = true;
            }
            "@text" => self.lines(macros::raw(directive)?, directive.span())?,
            label if self.place.mode == Mode::Verbatim && label != "end" => {
                let message = "a verbatim environment holds only text".into();
                return Err(Error::new(
                    "not-markup",
                    message,
                    directive.label_span(),
                    "put the text in quotes",
                ));
            }
            "@tabulate-sq" => self.square(directive)?,
            "$" | "$$" => self.formula(directive)?,
            label @ ("&" | "@~") => {
                macros::arguments::<0>(directive)?;
                self.put(label.trim_start_matches('@'));
                self.has_line = true;
            }
            "p" => {
                self.end_paragraph();
                for paragraph in directive.arguments() {
                    self.expression(paragraph)?;
                    self.end_paragraph();
                }
            }
            "url" if self.try_url(directive)? => {}
            _ if self.is_environment(directive) => self.environment(directive)?,
            label if commands::switches_font(label) && directive.arguments().len() > 0 => {
                self.font_with_content(directive)?;
            }
            _ => self.command(directive)?,
        }
        Ok(())
    }

    /// `<small>:text`, in a group, so that the font ends where the text does.
    fn font_with_content(&mut self, switch: Directive<'a>) -> Result<(), Error> {
        let is_code = self.place.is_code || matches!(switch.label(), "tt" | "ttfamily");
        let opener = format!("{{\\{} ", switch.label());
        for content in switch.arguments() {
            self.group([&opener, "}"], Place { is_code, ..self.place }, content)?;
        }
        Ok(())
    }

    fn end_paragraph(&mut self) {
        self.out.at_least(Gap::Paragraph);
        self.has_line = false;
    }

    fn formula(&mut self, call: Directive<'a>) -> Result<(), Error> {
        let [formula] = macros::arguments(call)?;
        let marks = match formula.kind() {
            _ if self.place.mode == Mode::Maths && !self.place.is_definition => ["{", "}"],
            // `$$` would start a display.
            Kind::Empty | Kind::Text
                if formula.as_text().map_or(true, |it| it.trim().is_empty()) =>
            {
                ["${", "}$"]
            }
            _ => ["$", "$"],
        };
        self.has_line = true;
        self.group(marks, Place { mode: Mode::Maths, ..self.place }, formula)
    }

    /// `<$$>`, which has a number if it has an `id`.
    fn display(&mut self, call: Directive<'a>) -> Result<(), Error> {
        if let Some(other) = call.attributes().find(|attribute| attribute.key() != "id") {
            let message = "in LaTeX, `<$$>` takes only the attribute `id`".into();
            return Err(Error::new("wrong-argument", message, other.key_span(), "remove this one"));
        }
        let formula = macros::formula(call)?;
        let maths = Place { mode: Mode::Maths, ..self.place };
        self.break_source_line();
        if let Some(id) = call.attribute("id") {
            self.group([r"\begin{equation}\label{", "}"], Place { mode: Mode::Name, ..maths }, id)?;
            self.group([" ", r" \end{equation}"], maths, formula)?;
        } else {
            self.group([r"\[ ", r" \]"], maths, formula)?;
        }
        self.break_source_line();
        self.has_line = false;
        Ok(())
    }

    /// The last argument is the body.
    fn environment(&mut self, directive: Directive<'a>) -> Result<(), Error> {
        let (name, mut arguments) = (directive.label(), directive.arguments());
        let body = arguments.next_back();
        self.put(&format!("\\begin{{{name}}}"));
        self.arguments("begin", name, 1, arguments)?;
        self.enter_environment(name, directive)?;
        (self.command_before, self.may_take_option) = (Some("begin"), true);
        self.break_source_line();
        body.map_or(Ok(()), |body| self.expression(body))?;
        self.break_source_line();
        self.leave_environment(name, directive)?;
        self.put(&format!("\\end{{{name}}}"));
        (self.command_before, self.has_line) = (Some("end"), false);
        Ok(())
    }

    fn command(&mut self, command: Directive<'a>) -> Result<(), Error> {
        let (label, name) = (command.label(), checked_name(command)?);
        let first = command.arguments().next().and_then(|first| first.as_text().ok()).unwrap_or("");
        match label {
            "end" => self.leave_environment(first, command)?,
            "]" | ")" => self.leave_environment(label, command)?,
            _ => {}
        }
        let is_in_table =
            self.environments.last().is_some_and(|open| commands::has_cells(open.name));
        if matches!(name, "\\" | "newline")
            && !self.has_line
            && self.place.mode == Mode::Prose
            && !is_in_table
        {
            self.put(r"\leavevmode");
        }
        self.put(&format!("\\{label}"));
        self.ends_in_word = label.ends_with(|c: char| c.is_ascii_alphabetic());
        let had_line = self.has_line;
        self.arguments(name, first, 0, command.arguments())?;
        self.after_command(name, command, had_line);
        match name {
            "begin" => self.enter_environment(first, command)?,
            "[" => self.enter_environment("]", command)?,
            "(" => self.enter_environment(")", command)?,
            "\\" => self.out.at_least(Gap::Line),
            _ => {}
        }
        Ok(())
    }

    fn after_command(&mut self, name: &'a str, command: Directive<'a>, had_line: bool) {
        let has_option = commands::takes_option(name)
            || self.preamble.commands.get(name) == Some(&Parameters::FirstIsOptional);
        self.may_take_option = name == "begin" || (has_option && command.arguments().len() == 0);
        self.command_before = Some(name);
        let ends_paragraph =
            matches!(name, "par" | "item" | "bibitem") || commands::stands_alone(name);
        self.has_line = !ends_paragraph && (had_line || !commands::is_invisible(name));
        match name {
            "ttfamily" | "tt" => self.place.is_code = true,
            "rmfamily" | "sffamily" | "normalfont" => self.place.is_code = false,
            _ => self.preamble.note(command),
        }
    }

    /// Writes the arguments of the command `name`, of which `required` are already written.
    fn arguments(
        &mut self,
        name: &str,
        first: &str,
        mut required: usize,
        mut arguments: Nodes<'a>,
    ) -> Result<(), Error> {
        while let Some(argument) = arguments.next() {
            let optional = if argument.as_text() == Ok("*") { arguments.next() } else { None };
            let inside =
                self.place_of_argument(name, first, optional.is_none().then_some(required));
            match (optional, name) {
                (Some(option), _) if may_hold_bracket(option) => {
                    self.group(["[{", "}]"], inside, option)?
                }
                (Some(option), _) => self.group(["[", "]"], inside, option)?,
                (None, "verb" | "lstinline") => {
                    self.delimited(argument.as_text()?, argument.span())?
                }
                (None, "left" | "right" | "middle") => self.delimiter(argument)?,
                (None, "graphicspath") => self.folders(inside, argument)?,
                (None, _) => self.group(["{", "}"], inside, argument)?,
            }
            required += usize::from(optional.is_none());
        }
        Ok(())
    }

    /// `index` counts the required arguments, and is `None` for an optional one.
    fn place_of_argument(&self, name: &str, first: &str, index: Option<usize>) -> Place {
        let is_declared_name =
            index == Some(0) && self.name_commands.iter().any(|known| known == name);
        let mode = match commands::argument_mode(name, without_star(first), index) {
            _ if is_declared_name => Mode::Name,
            Some(Mode::Url { .. }) => Mode::Url { is_escaped: self.may_be_read_early() },
            mode => mode.unwrap_or(self.place.mode),
        };
        Place {
            mode,
            is_in_argument: true,
            is_copied: self.place.is_copied || name == "caption" || commands::is_heading(name),
            is_definition: self.place.is_definition || commands::is_definition(name),
            is_code: name == "texttt"
                || (self.place.is_code && !matches!(name, "textrm" | "textsf" | "textnormal")),
            has_keys: commands::takes_keys(name, first, index.is_none()),
            ..self.place
        }
    }

    /// What follows `\left`, where braces are an error.
    fn delimiter(&mut self, delimiter: Node<'a>) -> Result<(), Error> {
        self.command_before = Some("left");
        self.expression(delimiter)
    }

    /// The argument of `\graphicspath`, in which each folder has braces of its own.
    fn folders(&mut self, inside: Place, folders: Node<'a>) -> Result<(), Error> {
        if folders.parts().any(|part| part.kind() == Kind::Directive) {
            return self.group(["{", "}"], inside, folders);
        }
        self.put("{");
        folders.parts().try_for_each(|folder| self.group(["{", "}"], inside, folder))?;
        self.put("}");
        Ok(())
    }

    fn square(&mut self, call: Directive<'a>) -> Result<(), Error> {
        let [size, grid] = macros::arguments(call)?;
        let (size, cells) = (size.parse::<u32>()? as usize, grid.as_sequence()?);
        if size.checked_mul(size) != Some(cells.len()) {
            let message = format!(
                "a {size} by {size} grid needs {} cells, not {}",
                size.saturating_mul(size),
                cells.len()
            );
            return Err(Error::new(
                "wrong-argument",
                message,
                grid.span(),
                "end each cell with `;`, and write `{}` for an empty one",
            ));
        }
        for (index, cell) in cells.iter().enumerate() {
            if index > 0 {
                let ends_row = index % size == 0;
                self.out.at_least(Gap::Space);
                self.put(if ends_row { "\\\\" } else { "&" });
                (self.command_before, self.may_take_option) = (ends_row.then_some("\\"), ends_row);
                self.out.at_least(if ends_row { Gap::Line } else { Gap::Space });
            }
            self.expression(cell)?;
        }
        Ok(())
    }
}

/// The label without its star.
fn checked_name(command: Directive<'_>) -> Result<&str, Error> {
    let name = without_star(command.label());
    let is_symbol = name.len() == 1 && name.starts_with(|c: char| c.is_ascii_graphic() || c == ' ');
    if name.is_empty() || !(is_symbol || name.bytes().all(|byte| byte.is_ascii_alphabetic())) {
        let message = format!("`{}` cannot be the name of a command", clip(command.label()));
        let help = "a name is letters, or one other character; a macro starts with `@`";
        return Err(Error::new("invalid-name", message, command.label_span(), help));
    }
    Ok(name)
}

/// A `]` would end an optional argument early.
fn may_hold_bracket(node: Node<'_>) -> bool {
    node.descendants().any(|inner| match inner.value() {
        Value::Text(text) => text.contains(']') || (text == "*" && inner.span() != node.span()),
        _ => false,
    })
}
