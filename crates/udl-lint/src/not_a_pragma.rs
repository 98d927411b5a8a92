//! A comment that is meant as a pragma, but does not start with `# udl:`.

use std::ops::Range;

use udl_ast::Span;
use udl_diagnostic::{Diagnostic, Edit, Explanation, clip};

use crate::{FileKind, warning_explanations};

pub(crate) const EXPLANATION: Explanation = Explanation {
    code: "not-a-pragma",
    summary: "A comment looks like a pragma, but has no effect.",
    details: "A pragma starts with exactly `# udl:`. The comments that name a schema for YAML and \
        TOML tools, such as `# yaml-language-server: $schema=app.json`, mean nothing in UDL, so the \
        file is not checked against that schema.",
    example: "# udl allow-file duplicate-key\na: 1;",
    corrected: "# udl: allow-file duplicate-key\na: 1;",
};

/// What stands before the path in the comments that name a schema for other tools.
const FOREIGN_SCHEMA_MARKS: [&str; 4] =
    ["yaml-language-server: $schema=", "yaml-language-server:$schema=", "$schema:", ":schema "];

/// Whether `source` is worth searching. This is much quicker than finding its comments.
pub(crate) fn may_be_in(source: &str) -> bool {
    ["udl", "UDL", "Udl", "$schema", ":schema "].iter().any(|mark| source.contains(mark))
}

/// A comment that is meant as a pragma.
pub(crate) struct Imitation {
    span: Span,
    /// What would follow `# udl:` in the pragma.
    meant: String,
}

impl Imitation {
    /// Reads the comment at `comment`. `None` is a real pragma or an ordinary comment.
    pub(crate) fn read(source: &str, comment: Range<usize>) -> Option<Self> {
        let span = Span::from(comment.start..comment.start + source[comment].trim_end().len());
        let text = source[span.range()].trim_start_matches('#').trim_start();
        let meant = match FOREIGN_SCHEMA_MARKS.iter().find_map(|mark| text.strip_prefix(mark)) {
            Some(path) => format!("schema {}", path.trim()),
            None => after_wrong_mark(text)?.to_owned(),
        };
        is_pragma(&meant).then_some(Imitation { span, meant })
    }

    pub(crate) fn names_schema(&self) -> bool {
        self.meant.starts_with("schema")
    }

    pub(crate) fn warning(&self) -> Diagnostic {
        let message = match self.names_schema() {
            true => "this comment is no pragma, so nothing is checked against its schema",
            false => "this comment is no pragma",
        };
        let pragma = format!("# udl: {}", self.meant);
        Diagnostic::warning(EXPLANATION.code, message.to_owned(), self.span)
            .with_label("this has no effect")
            .with_help(format!("write `{}`", clip(&pragma)))
            .with_suggestion("Make it a pragma", [Edit::new(self.span, pragma)])
    }
}

/// What follows `udl` with no colon, `udl :` or `UDL:`.
fn after_wrong_mark(text: &str) -> Option<&str> {
    let (name, rest) = text.split_at_checked("udl".len())?;
    let is_wrong_mark = name.eq_ignore_ascii_case("udl")
        && rest.starts_with([' ', '\t', ':', '-'])
        && !text.starts_with("udl:");
    is_wrong_mark.then(|| rest.trim_start_matches([' ', '\t', ':', '-']))
}

/// Whether these words are exactly those of a pragma, and so no sentence about UDL.
fn is_pragma(text: &str) -> bool {
    let words = text.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    let words: Vec<&str> = words.take_while(|&word| word != "#").collect();
    let is_code = |code: &&str| warning_explanations().any(|known| known.code == *code);
    match words[..] {
        ["schema", path] => path.trim_end_matches('.').contains(['.', '/']),
        ["kind", kind] => FileKind::from_name(kind).is_some(),
        ["fmt", "off" | "on"] => true,
        ["allow" | "allow-file", _, ..] => words[1..].iter().all(is_code),
        _ => false,
    }
}
