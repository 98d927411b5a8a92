//! The colours of other languages, from the grammars of `syntect`.

use std::sync::LazyLock;

use syntect::parsing::{ParseState, Scope, ScopeStack, SyntaxSet};

use super::{Class, Pieces};

/// A grammar's time grows faster than the length of a line, so a longer line stays plain.
const LONGEST_LINE: usize = 300;
/// Code past so many bytes stays plain, and so does all after a place that nests deeper than this.
const MOST_BYTES: usize = 64 << 10;
const MOST_SCOPES: usize = 100;

static GRAMMARS: LazyLock<SyntaxSet> = LazyLock::new(SyntaxSet::load_defaults_newlines);

/// The starts of scopes' names. The first that fits a scope wins.
static CLASSES: LazyLock<Vec<(Scope, Class)>> = LazyLock::new(|| {
    let classes = [
        ("comment", Class::Comment),
        ("string", Class::String),
        ("constant.character", Class::String),
        ("constant", Class::Number),
        ("keyword.operator", Class::Sign),
        ("keyword", Class::Keyword),
        ("storage", Class::Keyword),
        ("variable.language", Class::Keyword),
        ("entity.name.tag", Class::Keyword),
        ("markup.heading", Class::Keyword),
        ("entity.name.function", Class::Name),
        ("entity.other.attribute-name", Class::Name),
        ("variable.function", Class::Name),
        ("support.function", Class::Name),
        ("support.macro", Class::Name),
        ("entity", Class::Type),
        ("support", Class::Type),
        ("markup.inserted", Class::String),
        ("markup.deleted", Class::Keyword),
    ];
    classes.into_iter().filter_map(|(name, class)| Some((Scope::new(name).ok()?, class))).collect()
});

/// `language` is a name or a file extension, in lower case.
pub(super) fn pieces(language: &str, code: &str) -> Pieces {
    let mut pieces = Pieces::default();
    let Some(grammar) = GRAMMARS.find_syntax_by_token(known_name(language)) else { return pieces };
    let (mut state, mut scopes) = (ParseState::new(grammar), ScopeStack::new());
    let mut end = 0;
    for line in code.split_inclusive('\n') {
        let start = end;
        end += line.len();
        if end > MOST_BYTES || scopes.len() > MOST_SCOPES {
            break;
        } else if line.len() > LONGEST_LINE {
            continue;
        }
        let Ok(changes) = state.parse_line(line, &GRAMMARS) else { break };
        let mut from = start;
        for (offset, change) in changes {
            let to = from.max(start + line.floor_char_boundary(offset));
            pieces.add(from..to, class_of(&scopes));
            from = to;
            if scopes.apply(&change).is_err() {
                return pieces;
            }
        }
        pieces.add(from..end, class_of(&scopes));
    }
    pieces
}

/// The grammar that serves for a language that has another name there, or none of its own.
fn known_name(language: &str) -> &str {
    match language {
        "shell" => "sh",
        "csharp" => "cs",
        "golang" => "go",
        "jsx" | "mjs" | "ts" | "tsx" | "typescript" => "js",
        other => other,
    }
}

/// The class of the innermost scope that has one.
fn class_of(scopes: &ScopeStack) -> Option<Class> {
    scopes.as_slice().iter().rev().find_map(|&scope| {
        CLASSES.iter().find(|(start, _)| start.is_prefix_of(scope)).map(|&(_, class)| class)
    })
}
