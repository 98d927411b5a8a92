//! Matches in linear time, for a pattern with no look-around and no back-reference.

use regex_automata::meta::{Config, Regex};
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, Hir, Look, Repetition};

use super::{
    class::Class,
    parse::{Parsed, Term},
};

/// Half of a surrogate pair is no `char`, so it is moved up by this much. Without the flag `u`, no
/// other character lies there.
const SURROGATE_SHIFT: u32 = 0x1_0000;

/// The automaton for a pattern, unless it needs backtracking or is too large.
pub(super) fn build(parsed: &Parsed) -> Option<Regex> {
    let hir = translate(&parsed.term, parsed.is_unicode)?;
    Regex::builder().configure(Config::new().dfa(false)).build_from_hir(&hir).ok()
}

pub(super) fn is_match(regex: &Regex, text: &str, is_unicode: bool) -> bool {
    if is_unicode || text.is_ascii() {
        return regex.is_match(text);
    }
    let shifted = |unit| char::from_u32(unit).or_else(|| char::from_u32(unit + SURROGATE_SHIFT));
    regex.is_match(&text.encode_utf16().map(u32::from).filter_map(shifted).collect::<String>())
}

fn translate(term: &Term, is_unicode: bool) -> Option<Hir> {
    let each = |terms: &[Term]| -> Option<Vec<Hir>> {
        terms.iter().map(|term| translate(term, is_unicode)).collect()
    };
    Some(match term {
        Term::Class(class) => Hir::class(hir::Class::Unicode(characters(class, is_unicode))),
        Term::Sequence(terms) => Hir::concat(each(terms)?),
        Term::Alternatives(terms) => Hir::alternation(each(terms)?),
        Term::Group(_, body) => translate(body, is_unicode)?,
        Term::Repeat { body, count, .. } => Hir::repetition(Repetition {
            min: count.least.try_into().ok()?,
            max: if count.most == usize::MAX { None } else { Some(count.most.try_into().ok()?) },
            greedy: count.is_greedy,
            sub: translate(body, is_unicode)?.into(),
        }),
        Term::Start => Hir::look(Look::Start),
        Term::End => Hir::look(Look::End),
        Term::WordBoundary { is_negated: false } => Hir::look(Look::WordAscii),
        // The automaton would find `\B` between the bytes of one character.
        Term::WordBoundary { is_negated: true } | Term::Reference(_) | Term::Look { .. } => {
            return None;
        }
    })
}

fn characters(class: &Class, is_unicode: bool) -> ClassUnicode {
    let zones: &[(u32, u32, u32)] = if is_unicode {
        &[(0, 0xD7FF, 0), (0xE000, 0x10_FFFF, 0)]
    } else {
        &[(0, 0xD7FF, 0), (0xD800, 0xDFFF, SURROGATE_SHIFT), (0xE000, 0xFFFF, 0)]
    };
    ClassUnicode::new(class.ranges().iter().flat_map(|&(first, last)| {
        zones.iter().filter_map(move |&(lowest, highest, shift)| {
            let first = char::from_u32(first.max(lowest) + shift)?;
            let last = char::from_u32(last.min(highest) + shift)?;
            (first <= last).then(|| ClassUnicodeRange::new(first, last))
        })
    }))
}
