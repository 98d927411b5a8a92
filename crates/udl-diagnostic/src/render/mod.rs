//! Drawing diagnostics with ariadne.
//!
//! Ariadne never sees the source itself, only a short excerpt for each diagnostic. That keeps the cost
//! apart from the size of the file, and lets long lines be clipped and control characters replaced.
//!
//! What ariadne 0.6 draws is then corrected in four places, because none of its options reaches them:
//!
//! - The line numbers in the margin are the excerpt's. `Source::with_display_line_offset` changes
//!   only the heading, and padding the excerpt with empty lines would cost as much as the file is long.
//! - The column in the heading is counted in the clipped line, and there is no offset for columns.
//! - A title such as `error[code]` needs `ReportKind::Custom`, which is coloured even with colour off.
//! - Some lines end in spaces.

mod excerpt;

use std::fmt::Write;

use ariadne::{Color, Config, Report, ReportKind, Source};
use udl_ast::Position;

use crate::{Diagnostic, Severity, printable_text};
use excerpt::{Excerpt, first_line_of};

/// How [`render`] draws. The default has no colour.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RenderOptions {
    /// Whether to use ANSI colours.
    pub color: bool,
    /// Whether to say that `udl check --fix` has a fix, and to list the suggestions.
    pub corrections: bool,
    /// The kind of file that `udl check` must be told with `--kind`, to make the same fixes.
    pub kind: Option<&'static str>,
}

/// Draws the first 100 diagnostics with their source lines, and counts the rest. `name` is the file's.
///
/// ```
/// let error = udl_diagnostic::Diagnostic::error("open", "this is never closed", (3..4).into());
/// let text = udl_diagnostic::render(&[error], "list.udl", "a: [1; 2", &Default::default());
/// assert!(text.contains("list.udl:1:4"));
/// ```
pub fn render(
    diagnostics: &[Diagnostic],
    name: &str,
    source: &str,
    options: &RenderOptions,
) -> String {
    let name = printable_text(name);
    let mut out = String::new();
    let mut position = Position::of(source, 0);
    for diagnostic in diagnostics.iter().take(Diagnostic::MAX_SHOWN) {
        position = position.seek(source, diagnostic.span().start());
        draw(diagnostic, &name, source, position, options, &mut out);
    }
    if let Some(more @ 1..) = diagnostics.len().checked_sub(Diagnostic::MAX_SHOWN) {
        _ = writeln!(
            out,
            "{name}: {more} more not shown; the limit is {} per file",
            Diagnostic::MAX_SHOWN
        );
    }
    out
}

/// Stands for the file's name. Ariadne's own line and column follow it.
const NAME: &str = "\u{1}";

fn draw(
    diagnostic: &Diagnostic,
    name: &str,
    source: &str,
    position: Position,
    options: &RenderOptions,
    out: &mut String,
) {
    let tint = if diagnostic.severity() == Severity::Error { Color::Red } else { Color::Yellow };
    let title = format!("{}[{}]", diagnostic.severity().name(), diagnostic.code());
    let mut report = Report::build(ReportKind::Custom(&title, tint), (NAME, 0..0))
        .with_config(Config::new().with_color(options.color))
        .with_message(diagnostic.message());
    report.with_helps(diagnostic.help());
    if options.corrections {
        if !diagnostic.fix().is_empty() {
            let kind = options.kind.map_or_else(String::new, |kind| format!(" --kind {kind}"));
            report.add_note(format!("`udl check{kind} --fix` corrects this"));
        }
        for suggestion in diagnostic.suggestions() {
            report.add_note(format!("suggestion: {}", suggestion.title()));
        }
    }

    let mut labels: Vec<_> = diagnostic.labels().enumerate().collect();
    labels.sort_by_key(|(_, label)| label.span());
    let mut excerpt = Excerpt::default();
    for (order, &(index, label)) in labels.iter().enumerate() {
        let range = first_line_of(source, label.span().range());
        let line = position.seek(source, range.start).line();
        let next = labels.get(order + 1).map(|(_, next)| next.span().start());
        let drawn = ariadne::Label::new((NAME, excerpt.add(source, range, line, next)));
        let tint = if index == 0 { tint } else { Color::Cyan };
        report.add_label(
            drawn.with_message(label.message()).with_color(tint).with_order(order as i32),
        );
    }

    let mut bytes = Vec::new();
    // Writing to memory cannot fail.
    _ = report.finish().write((NAME, Source::from(excerpt.text + " ")), &mut bytes);
    let drawn = String::from_utf8_lossy(&bytes);
    let mut lines = drawn.lines();
    match lines.next() {
        Some(coloured_title) if options.color => _ = writeln!(out, "{coloured_title}"),
        _ => _ = writeln!(out, "{title}: {}", diagnostic.message()),
    }
    for line in lines {
        let line = renumber(line.trim_end(), &excerpt.lines);
        if let Some((before_name, after_name)) = line.split_once(NAME) {
            let (_excerpt_position, bracket) = after_name.split_once(' ').unwrap_or_default();
            _ = writeln!(out, "{before_name}{name}:{position} {bracket}");
        } else {
            _ = writeln!(out, "{line}");
        }
    }
}

/// Puts the source's line number in a drawn line's margin, in place of the excerpt's.
fn renumber(drawn: &str, lines: &[usize]) -> String {
    let width = |number: usize| number.max(1).ilog10() as usize + 1;
    let wider = width(lines.last().copied().unwrap_or(1)).saturating_sub(width(lines.len()));
    // The number follows spaces and colour codes, each of which runs from ESC to `m`.
    let mut rest = drawn.trim_start();
    while let Some((_, after)) = rest.strip_prefix('\u{1b}').and_then(|code| code.split_once('m')) {
        rest = after.trim_start();
    }
    let margin = &drawn[..drawn.len() - rest.len()];
    let (digits, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    match digits.parse::<usize>().ok().and_then(|number| lines.get(number.checked_sub(1)?)) {
        Some(line) => format!("{margin}{line:>0$}{after}", digits.len() + wider),
        None => format!("{:wider$}{drawn}", ""),
    }
}
