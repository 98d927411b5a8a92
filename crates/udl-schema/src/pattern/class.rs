//! Sets of characters, in which half of a surrogate pair is a character too.

use regex_syntax::hir::{self, HirKind};

const LAST: u32 = 0x10_FFFF;

/// Inclusive ranges, in order and with gaps between them.
#[derive(Clone)]
pub(super) struct Class(Vec<(u32, u32)>);

impl Class {
    pub(super) fn new(mut ranges: Vec<(u32, u32)>) -> Class {
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Class(ranges)
    }

    pub(super) fn one(unit: u32) -> Class {
        Class(vec![(unit, unit)])
    }

    fn of(ranges: &[(char, char)]) -> Class {
        Class::new(ranges.iter().map(|&(first, last)| (first.into(), last.into())).collect())
    }

    /// What `.` matches.
    pub(super) fn dot() -> Class {
        Class::of(&[('\n', '\n'), ('\r', '\r'), ('\u{2028}', '\u{2029}')]).negated()
    }

    pub(super) fn digits() -> Class {
        Class::of(&[('0', '9')])
    }

    pub(super) fn word() -> Class {
        Class::of(&[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')])
    }

    pub(super) fn spaces() -> Class {
        let single = " \u{a0}\u{1680}\u{2028}\u{2029}\u{202f}\u{205f}\u{3000}\u{feff}";
        let mut ranges = vec![('\t', '\r'), ('\u{2000}', '\u{200a}')];
        ranges.extend(single.chars().map(|space| (space, space)));
        Class::of(&ranges)
    }

    /// What `\p{name}` matches. JavaScript knows fewer ways to write a name than the tables do.
    pub(super) fn property(name: &str) -> Option<Class> {
        let (key, value) = name.split_once('=').map_or((None, name), |(k, v)| (Some(k), v));
        let is_known_form = match key {
            Some("General_Category" | "gc" | "Script" | "sc" | "Script_Extensions" | "scx") => true,
            Some(_) => false,
            None => {
                !value.starts_with("Is") && Class::from_tables(&format!("sc={value}")).is_none()
            }
        };
        let is_spelled_right = value.chars().all(|it| it.is_ascii_alphanumeric() || it == '_')
            && (value.starts_with(char::is_uppercase)
                || matches!(value, "cntrl" | "digit" | "punct" | "space"));
        match value {
            _ if !is_known_form || !is_spelled_right => None,
            "Cs" | "Surrogate" => Some(Class(vec![(0xD800, 0xDFFF)])),
            _ => Class::from_tables(name),
        }
    }

    fn from_tables(name: &str) -> Option<Class> {
        match regex_syntax::parse(&format!("\\p{{{name}}}")).ok()?.into_kind() {
            HirKind::Class(hir::Class::Unicode(class)) => Some(Class::new(
                class.iter().map(|it| (it.start().into(), it.end().into())).collect(),
            )),
            HirKind::Literal(only) => {
                Some(Class::one(str::from_utf8(&only.0).ok()?.chars().next()?.into()))
            }
            _ => None,
        }
    }

    pub(super) fn negated(&self) -> Class {
        let (mut gaps, mut next) = (Vec::new(), 0);
        for &(first, last) in &self.0 {
            if first > next {
                gaps.push((next, first - 1));
            }
            next = last + 1;
        }
        if next <= LAST {
            gaps.push((next, LAST));
        }
        Class(gaps)
    }

    pub(super) fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub(super) fn contains(&self, unit: u32) -> bool {
        let index = self.0.partition_point(|&(_, last)| last < unit);
        self.0.get(index).is_some_and(|&(first, _)| first <= unit)
    }
}
