//! Comments and blank lines on their way from one format to another.
//!
//! A reader lists its comments as [`Found`]. `attach` gives each to the value that it describes, going
//! by places alone. A writer then prints each value's [`Comments`] in its own syntax.

pub(crate) mod place;

use udl_ast::{Builder, Comment, Node, Span};
use udl_diagnostic::printable;

use crate::text::with_line_feeds;

/// A comment in a source.
#[derive(Clone, Debug)]
pub(crate) struct Found {
    /// With its marks.
    pub(crate) span: Span,
    pub(crate) lines: Vec<String>,
}

impl Found {
    /// `inside` is what stands between the comment's marks. It may have several lines.
    pub(crate) fn new(span: impl Into<Span>, inside: &str) -> Self {
        Found { span: span.into(), lines: lines_of(inside) }
    }
}

/// The lines of a comment, less the space after its mark and the indentation that they share. None
/// holds a character that could end a comment in any format.
pub(crate) fn lines_of(inside: &str) -> Vec<String> {
    let text = with_line_feeds(inside);
    let mut lines: Vec<&str> = text.split('\n').map(str::trim_end).collect();
    let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared =
        lines[1..].iter().filter(|line| !line.is_empty()).map(|line| indentation(line)).min();
    for line in &mut lines[1..] {
        *line = line.get(shared.unwrap_or(0)..).unwrap_or("");
    }
    lines[0] = lines[0].strip_prefix(' ').unwrap_or(lines[0]);
    // The marks of a block often stand on lines of their own.
    if lines.len() > 1 && lines[0].is_empty() {
        lines.remove(0);
    }
    if lines.len() > 1 {
        lines.pop_if(|last| last.is_empty());
    }
    let harmless = |character| match character {
        '\t' => character,
        '\u{feff}' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => printable(character),
    };
    lines.iter().map(|line| line.chars().map(harmless).collect()).collect()
}

/// `line` as it may stand in a UDL comment. Another format's comment must not become a pragma, so
/// one that looks like a pragma is put in parentheses.
pub(crate) fn without_pragma(line: &str) -> String {
    let is_pragma = udl_fmt::Pragma::parse(line.trim_start()).is_some();
    if is_pragma { format!("({line})") } else { line.to_owned() }
}

/// `line` as a comment of YAML or TOML. A few first lines are read by programs, and have no space.
pub(crate) fn with_hash(line: &str) -> String {
    let is_for_program =
        line.starts_with("!/") || line.starts_with(":schema ") || line == "cloud-config";
    if line.is_empty() || line.starts_with('#') || is_for_program {
        format!("#{line}")
    } else {
        format!("# {line}")
    }
}

/// `line` as a comment of JSONC or NDL.
pub(crate) fn with_slashes(line: &str) -> String {
    if line.is_empty() || line.starts_with('/') {
        format!("//{line}")
    } else {
        format!("// {line}")
    }
}

/// A line above a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Line {
    Blank,
    Text(String),
}

/// The comments of one value. Most values have none, and then this takes one word.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Comments(Option<Box<Lists>>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Lists {
    pub(crate) before: Vec<Line>,
    /// Whether the last line of `before` stood beside the value's key, bracket or dash.
    pub(crate) has_opening: bool,
    pub(crate) trailing: Vec<String>,
    pub(crate) closing: Vec<String>,
}

impl Comments {
    /// The lines above the value and its key.
    pub(crate) fn before(&self) -> &[Line] {
        self.0.as_ref().map_or(&[], |lists| &lists.before)
    }

    /// The last line of [`before`](Self::before), if it stood beside the value's key, bracket or dash.
    pub(crate) fn opening(&self) -> Option<&str> {
        match self.0.as_ref().filter(|lists| lists.has_opening)?.before.last()? {
            Line::Text(text) => Some(text),
            Line::Blank => None,
        }
    }

    /// The first stands at the end of the value's line, and any others below it.
    pub(crate) fn trailing(&self) -> &[String] {
        self.0.as_ref().map_or(&[], |lists| &lists.trailing)
    }

    /// The lines after the last item inside the value. The root has them whatever its kind.
    pub(crate) fn closing(&self) -> &[String] {
        self.0.as_ref().map_or(&[], |lists| &lists.closing)
    }

    pub(crate) fn lists_mut(&mut self) -> &mut Lists {
        self.0.get_or_insert_default()
    }

    /// Adds those of a value that stands around this one, for when the two become one.
    pub(crate) fn enclose_in(&mut self, outer: Comments) {
        let Some(outer) = outer.0 else { return };
        let lists = self.lists_mut();
        lists.before.splice(..0, outer.before);
        lists.trailing.extend(outer.trailing);
        lists.closing.extend(outer.closing);
    }

    /// Those that a built tree has for `node`.
    pub(crate) fn of_node(node: Node<'_>) -> Self {
        let mut comments = Comments::default();
        for comment in node.comments() {
            let lists = comments.lists_mut();
            match comment {
                Comment::Before(text) => lists.before.extend(lines_of_stored(text).map(Line::Text)),
                Comment::Trailing(text) => lists.trailing.extend(lines_of_stored(text)),
                Comment::Closing(text) => lists.closing.extend(lines_of_stored(text)),
                _ => lists.before.push(Line::Blank),
            }
        }
        comments
    }

    /// Those of `node` and of everything in it, for a value that is written as one string.
    pub(crate) fn of_whole_node(node: Node<'_>) -> Self {
        let mut comments = Comments::of_node(node);
        let mut inside =
            comments.0.as_mut().map(|lists| std::mem::take(&mut lists.closing)).unwrap_or_default();
        let mut lines = Vec::new();
        for comment in node.descendants().skip(1).flat_map(Node::comments) {
            if let Comment::Before(text) | Comment::Trailing(text) | Comment::Closing(text) =
                comment
            {
                lines.extend(lines_of_stored(text));
            }
        }
        lines.append(&mut inside);
        if !lines.is_empty() {
            comments.lists_mut().before.extend(lines.into_iter().map(Line::Text));
        }
        comments
    }

    /// Adds a value to a tree with `build`, and these comments around it. `spell` gives each line as
    /// it is to stand there. `build` is given the closing lines, to add before it ends the value.
    pub(crate) fn around(
        &self,
        out: &mut Builder,
        spell: fn(&str) -> String,
        build: impl FnOnce(&mut Builder, &dyn Fn(&mut Builder)),
    ) {
        for line in self.before() {
            match line {
                Line::Blank => out.blank_line(),
                Line::Text(text) => out.comment(&spell(text)),
            };
        }
        build(out, &|out| self.closing().iter().for_each(|text| _ = out.comment(&spell(text))));
        for text in self.trailing() {
            out.trailing_comment(&spell(text));
        }
    }
}

/// A builder's caller may have put any character in a comment.
fn lines_of_stored(text: &str) -> impl Iterator<Item = String> {
    lines_of(&format!(" {text}")).into_iter()
}
