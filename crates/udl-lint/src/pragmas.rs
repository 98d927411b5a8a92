//! Comments that start with `# udl:`, which speak to the tools.

use std::{collections::HashMap, ops::Range};

use udl_ast::{Document, Kind, MAX_SOURCE_LEN, Root, Span};
use udl_diagnostic::{Diagnostic, Edit, Explanation, Severity, catalogue, clip, nearest};
use udl_fmt::Pragma;
use udl_lexer::{Lexer, TokenKind};

use crate::{FileKind, not_a_pragma, rules::EXPLANATIONS};

const UNKNOWN_PRAGMA: Explanation = Explanation {
    code: "unknown-pragma",
    summary: "A comment starts with `# udl:`, but is no pragma.",
    details: "The pragmas are `allow CODE…`, `allow-file CODE…`, `kind KIND`, `schema PATH`, \
        `fmt off` and `fmt on`. Anything else after `# udl:` has no effect.",
    example: "# udl: alow-file duplicate-key\na: 1;",
    corrected: "# udl: allow-file duplicate-key\na: 1;",
};

const UNKNOWN_CODE: Explanation = Explanation {
    code: "unknown-code",
    summary: "A code that is to be allowed is not that of a warning.",
    details: "Only warnings can be silenced, each by its exact code. In a settings file this is \
        an error.",
    example: "# udl: allow-file duplicate-keys\na: 1;",
    corrected: "# udl: allow-file duplicate-key\na: 1;",
};

/// Every warning: those of the parser and the rules, and those about pragmas.
pub fn warning_explanations() -> impl Iterator<Item = &'static Explanation> + Clone {
    catalogue::PARSER_WARNINGS
        .iter()
        .chain(EXPLANATIONS)
        .chain(catalogue::DATA_WARNINGS)
        .chain([&UNKNOWN_PRAGMA, &UNKNOWN_CODE, &not_a_pragma::EXPLANATION])
        .chain(catalogue::SCHEMA_WARNINGS)
        .chain(catalogue::RENDERING_WARNINGS)
}

/// Checks that `code`, which is written at `span`, can be silenced.
///
/// # Errors
///
/// It is unknown, or is the code of an error.
pub fn check_allowed_code(code: &str, span: Span) -> Result<(), Diagnostic> {
    let codes = warning_explanations().map(|explanation| explanation.code);
    if codes.clone().any(|known| known == code) {
        return Ok(());
    }
    if catalogue::errors().any(|error| error.code == code) {
        let message = format!("`{code}` is an error, and errors cannot be silenced");
        return Err(Diagnostic::warning(UNKNOWN_CODE.code, message, span));
    }
    let message = format!("no warning has the code `{}`", clip(code));
    let warning = Diagnostic::warning(UNKNOWN_CODE.code, message, span);
    Err(suggest(warning.with_help("`udl explain` lists the codes"), nearest(code, codes)))
}

/// What the pragmas of one text say.
///
/// ```
/// let source = "# udl: schema app.json\na: 1;\na: 2; # udl: allow duplicate-key";
/// let parsed = udl_parser::parse_tolerant(source, None);
/// let pragmas = udl_lint::Pragmas::read(source, parsed.document());
/// assert!(pragmas.silences(&parsed.diagnostics()[0]));
/// assert_eq!(pragmas.schema(), Some(("app.json", (14..22).into())));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Pragmas<'a> {
    /// For each code, the bytes in which it is silenced: in order, and not overlapping.
    allowed: HashMap<&'a str, Vec<Range<usize>>>,
    schema: Option<(&'a str, Span)>,
    kind: Option<FileKind>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Pragmas<'a> {
    /// Finds the pragmas in `source`, whose tree is `document`. The text may have errors.
    pub fn read(source: &'a str, document: &Document) -> Self {
        let mut pragmas = Pragmas::default();
        let is_worth_reading = || Pragma::may_be_in(source) || not_a_pragma::may_be_in(source);
        if source.len() > MAX_SOURCE_LEN || !is_worth_reading() {
            return pragmas;
        }
        // The codes of the pragmas that stand alone, until the item below them is reached.
        let mut waiting = Vec::new();
        let mut imitations = Vec::new();
        for token in Lexer::new(source).with_trivia() {
            let span = token.span();
            if token.kind() == TokenKind::Comment {
                let codes = pragmas.read_comment(source, span.clone());
                imitations.extend(not_a_pragma::Imitation::read(source, span.clone()));
                let line_start = source[..span.start].rfind(['\n', '\r']).map_or(0, |at| at + 1);
                let before = &source[line_start..span.start];
                if before.trim_start_matches('\u{feff}').trim().is_empty() {
                    waiting.extend(&codes);
                }
                pragmas.allow(codes, line_start..span.end);
            } else if !token.kind().is_trivia() && !waiting.is_empty() {
                let rest = &source[span.start..];
                let line_end = span.start + rest.find(['\n', '\r']).unwrap_or(rest.len());
                let end = end_of_item_at(document, span.start).unwrap_or(0).max(line_end);
                pragmas.allow(std::mem::take(&mut waiting), span.start..end);
            }
        }
        // Beside a pragma that names the schema, a comment for another tool misleads nobody.
        imitations.retain(|each| !(each.names_schema() && pragmas.schema.is_some()));
        pragmas.warnings.extend(imitations.iter().map(not_a_pragma::Imitation::warning));
        pragmas.warnings.sort_by_key(|warning| warning.span().start());
        pragmas.allowed.values_mut().for_each(merge);
        pragmas
    }

    /// Whether `diagnostic` is a warning that a pragma allows at its place.
    pub fn silences(&self, diagnostic: &Diagnostic) -> bool {
        let Some(ranges) = self.allowed.get(diagnostic.code()) else { return false };
        let span = diagnostic.span();
        let first = ranges.partition_point(|range| range.end < span.start());
        let last_byte = span.end().saturating_sub(1).max(span.start());
        diagnostic.severity() == Severity::Warning
            && ranges.get(first).is_some_and(|range| range.start <= last_byte)
    }

    /// The path that the `schema` pragma names, relative to the file, and where it is written.
    pub fn schema(&self) -> Option<(&'a str, Span)> {
        self.schema
    }

    /// The kind that the `kind` pragma declares.
    pub fn kind(&self) -> Option<FileKind> {
        self.kind
    }

    /// What is wrong with the pragmas themselves, in source order.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    fn allow(&mut self, codes: Vec<&'a str>, range: Range<usize>) {
        for code in codes {
            self.allowed.entry(code).or_default().push(range.clone());
        }
    }

    /// Takes in one comment, and gives its codes if it is an `allow` pragma.
    fn read_comment(&mut self, source: &'a str, comment: Range<usize>) -> Vec<&'a str> {
        let Some(pragma) = Pragma::parse(&source[comment.clone()]) else { return Vec::new() };
        let in_source =
            |span: Span| Span::from(comment.start + span.start()..comment.start + span.end());
        let words: Vec<_> = pragma.words().map(|(word, span)| (word, in_source(span))).collect();
        let whole = Span::from(comment);
        match words[..] {
            [("allow", _), _, ..] => return self.known_codes(&words[1..]),
            [("allow-file", _), _, ..] => {
                let codes = self.known_codes(&words[1..]);
                self.allow(codes, 0..source.len());
            }
            [("allow" | "allow-file", span)] => self.warn("this pragma needs a code", span),
            [("schema", span)] => self.warn("this pragma needs a path", span),
            [("schema", span), ..] if self.schema.is_some() => {
                self.warn("an earlier pragma already names the schema", span);
            }
            [("schema", _), (_, first), ..] => {
                let path = first.to(words[words.len() - 1].1);
                self.schema = Some((&source[path.range()], path));
            }
            [("kind", span), ..] if self.kind.is_some() => {
                self.warn("an earlier pragma already declares the kind", span);
            }
            [("kind", _), (word, span)] => self.declare_kind(word, span),
            [("kind", _), ..] => self.warn("`kind` takes one word, such as `data`", whole),
            [("fmt", _), ("off" | "on", _)] => {}
            [("fmt", _), (word, span)] => {
                let warning = unknown("`fmt` takes `off` or `on`", span);
                self.warnings.push(suggest(warning, nearest(word, ["off", "on"])));
            }
            [("fmt", _), ..] => self.warn("`fmt` takes `off` or `on`, and nothing else", whole),
            [(name, span), ..] => {
                let warning = unknown(&format!("there is no pragma `{}`", clip(name)), span);
                let names = ["allow", "allow-file", "kind", "schema", "fmt"];
                self.warnings.push(suggest(warning, nearest(name, names)));
            }
            [] => self.warn("no pragma follows `udl:`", whole),
        }
        Vec::new()
    }

    fn declare_kind(&mut self, word: &str, span: Span) {
        self.kind = FileKind::from_name(word);
        if self.kind.is_none() {
            let names: Vec<_> = FileKind::ALL.iter().map(|kind| kind.name()).collect();
            let warning = unknown(&format!("there is no kind `{}`", clip(word)), span)
                .with_help(format!("write one of `{}`", names.join("`, `")));
            self.warnings.push(suggest(warning, nearest(word, names)));
        }
    }

    fn known_codes(&mut self, words: &[(&'a str, Span)]) -> Vec<&'a str> {
        let mut codes = Vec::new();
        for &(code, span) in words {
            match check_allowed_code(code, span) {
                Ok(()) => codes.push(code),
                Err(warning) => self.warnings.push(warning),
            }
        }
        codes
    }

    fn warn(&mut self, message: &str, span: Span) {
        self.warnings.push(unknown(message, span));
    }
}

fn unknown(message: &str, span: Span) -> Diagnostic {
    Diagnostic::warning(UNKNOWN_PRAGMA.code, message.to_owned(), span)
        .with_label("this has no effect")
        .with_help("write `allow CODE…`, `allow-file CODE…`, `kind KIND`, `schema PATH`, `fmt off` or `fmt on`")
}

fn suggest(warning: Diagnostic, name: Option<&'static str>) -> Diagnostic {
    let Some(name) = name else { return warning };
    let edit = Edit::new(warning.span(), name);
    warning
        .with_help(format!("did you mean `{name}`?"))
        .with_suggestion(format!("Write `{name}`"), [edit])
}

/// The end of the outermost item that starts at `offset`.
fn end_of_item_at(document: &Document, offset: usize) -> Option<usize> {
    let mut parent = document.root();
    let is_one_value = document.parsed_as() == Some(Root::Expression);
    if is_one_value && parent.kind() != Kind::Compound && parent.span().start() >= offset {
        return Some(parent.span().end());
    }
    loop {
        let item = parent.item_at(offset)?;
        if item.span().start() == offset {
            return Some(item.span().end());
        }
        parent = item.value();
    }
}

/// Sorts `ranges`, and joins those that overlap.
fn merge(ranges: &mut Vec<Range<usize>>) {
    ranges.sort_by_key(|range| range.start);
    ranges.dedup_by(|later, earlier| {
        let overlaps = later.start <= earlier.end;
        if overlaps {
            earlier.end = earlier.end.max(later.end);
        }
        overlaps
    });
}
