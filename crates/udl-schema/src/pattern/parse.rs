//! The grammar of patterns in ECMAScript 2024. Without the flag `u`, it is that of annex B.1.2.

use std::{collections::HashMap, ops::Range};

use super::{class::Class, units};

/// How deep groups may be nested.
const MAX_DEPTH: usize = 100;

pub(super) struct Parsed {
    pub(super) term: Term,
    pub(super) groups: usize,
    pub(super) is_unicode: bool,
}

/// A part of a pattern. Groups are numbered from 0.
pub(super) enum Term {
    Class(Class),
    Sequence(Vec<Term>),
    Alternatives(Vec<Term>),
    Group(usize, Box<Term>),
    Reference(usize),
    /// Each round forgets what `groups` have captured.
    Repeat {
        body: Box<Term>,
        count: Count,
        groups: Range<usize>,
    },
    Look {
        body: Box<Term>,
        is_behind: bool,
        is_negated: bool,
    },
    Start,
    End,
    WordBoundary {
        is_negated: bool,
    },
}

/// A quantifier. With no upper bound, `most` is `usize::MAX`.
#[derive(Clone, Copy)]
pub(super) struct Count {
    pub(super) least: usize,
    pub(super) most: usize,
    pub(super) is_greedy: bool,
}

/// What an escape, or a member of a class, stands for.
enum Member {
    Unit(u32),
    Class(Class),
}

impl Member {
    fn into_class(self) -> Class {
        match self {
            Member::Unit(unit) => Class::one(unit),
            Member::Class(class) => class,
        }
    }
}

/// The number of capturing groups, and which of them each name stands for.
#[derive(Default)]
struct Groups {
    count: usize,
    names: HashMap<String, usize>,
}

struct Parser<'a> {
    rest: &'a [u32],
    is_unicode: bool,
    depth: usize,
    opened: Groups,
    /// A reference may come before its group, so a first pass finds them all.
    all: Option<Groups>,
}

/// The pattern, if it is valid with the flag `u` set as `is_unicode` says.
pub(super) fn parse(source: &str, is_unicode: bool) -> Option<Parsed> {
    let source = units(source, is_unicode);
    let pass = |all| {
        let mut parser =
            Parser { rest: &source, is_unicode, depth: 0, opened: Groups::default(), all };
        let term = parser.alternatives()?;
        parser.rest.is_empty().then_some((term, parser.opened))
    };
    let (_, groups) = pass(None)?;
    let (term, groups) = pass(Some(groups))?;
    Some(Parsed { term, groups: groups.count, is_unicode })
}

/// Half of a surrogate pair has no part in the syntax, as U+FFFD has none.
fn character(unit: u32) -> char {
    char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)
}

impl Parser<'_> {
    fn peek(&self) -> Option<char> {
        self.rest.first().copied().map(character)
    }

    fn take(&mut self) -> Option<u32> {
        self.rest.split_off_first().copied()
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest.iter().copied().take(text.len()).eq(text.chars().map(u32::from));
        if is_next {
            self.rest = &self.rest[text.len()..];
        }
        is_next
    }

    fn expect(&mut self, text: &str) -> Option<()> {
        self.eat(text).then_some(())
    }

    /// Takes nothing from the pattern if `read` fails.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.rest;
        let result = read(self);
        if result.is_none() {
            self.rest = before;
        }
        result
    }

    /// A number that has from `fewest` to `most` digits.
    fn number(&mut self, radix: u32, fewest: usize, most: usize) -> Option<u32> {
        let digits = self.rest.iter().take(most).map_while(|unit| character(*unit).to_digit(radix));
        let (length, value) = digits.fold((0, 0_u32), |(length, value), digit| {
            (length + 1, value.saturating_mul(radix).saturating_add(digit))
        });
        (length >= fewest).then(|| {
            self.rest = &self.rest[length..];
            value
        })
    }

    fn decimal(&mut self) -> Option<usize> {
        self.number(10, 1, usize::MAX)?.try_into().ok()
    }

    fn alternatives(&mut self) -> Option<Term> {
        let mut alternatives = Vec::new();
        loop {
            let mut terms = Vec::new();
            while !matches!(self.peek(), None | Some('|' | ')')) {
                terms.push(self.term()?);
            }
            alternatives.push(Term::Sequence(terms));
            if !self.eat("|") {
                break;
            }
        }
        if alternatives.len() == 1 {
            alternatives.pop()
        } else {
            Some(Term::Alternatives(alternatives))
        }
    }

    fn term(&mut self) -> Option<Term> {
        let first_group = self.opened.count;
        let atom = self.atom()?;
        let Some(count) = self.attempt(Self::count) else { return Some(atom) };
        let can_repeat = match atom {
            Term::Start | Term::End | Term::WordBoundary { .. } => false,
            Term::Look { is_behind, .. } => !is_behind && !self.is_unicode,
            _ => true,
        };
        let groups = first_group..self.opened.count;
        (can_repeat && count.least <= count.most).then(|| Term::Repeat {
            body: atom.into(),
            count,
            groups,
        })
    }

    fn count(&mut self) -> Option<Count> {
        let (least, most) = match character(self.take()?) {
            '*' => (0, usize::MAX),
            '+' => (1, usize::MAX),
            '?' => (0, 1),
            '{' => {
                let least = self.decimal()?;
                let most = if self.eat(",") { self.decimal().unwrap_or(usize::MAX) } else { least };
                self.expect("}")?;
                (least, most)
            }
            _ => return None,
        };
        Some(Count { least, most, is_greedy: !self.eat("?") })
    }

    fn atom(&mut self) -> Option<Term> {
        if self.attempt(Self::count).is_some() {
            return None;
        }
        let unit = self.take()?;
        Some(match character(unit) {
            '^' => Term::Start,
            '$' => Term::End,
            '.' => Term::Class(Class::dot()),
            '(' => self.group()?,
            '[' => Term::Class(self.class()?),
            '\\' => self.escaped_atom()?,
            '{' | '}' | ']' if self.is_unicode => return None,
            _ => Term::Class(Class::one(unit)),
        })
    }

    fn group(&mut self) -> Option<Term> {
        let looks =
            [("?=", false, false), ("?!", false, true), ("?<=", true, false), ("?<!", true, true)];
        if let Some((_, is_behind, is_negated)) = looks.into_iter().find(|look| self.eat(look.0)) {
            return Some(Term::Look { body: self.body()?, is_behind, is_negated });
        }
        if self.eat("?:") {
            return self.body().map(|body| *body);
        }
        let index = self.opened.count;
        self.opened.count += 1;
        if self.eat("?") {
            let name = self.name()?;
            if self.opened.names.insert(name, index).is_some() {
                return None;
            }
        }
        Some(Term::Group(index, self.body()?))
    }

    fn body(&mut self) -> Option<Box<Term>> {
        if self.depth == MAX_DEPTH {
            return None;
        }
        self.depth += 1;
        let body = self.alternatives()?;
        self.depth -= 1;
        self.expect(")")?;
        Some(body.into())
    }

    /// The name of a group, in angle brackets.
    fn name(&mut self) -> Option<String> {
        self.expect("<")?;
        let name = self.text_before(">")?;
        let is_letter = |it: char| it.is_alphabetic() || matches!(it, '$' | '_');
        let is_name =
            name.starts_with(is_letter) && name.chars().all(|it| is_letter(it) || it.is_numeric());
        is_name.then_some(name)
    }

    fn text_before(&mut self, closer: &str) -> Option<String> {
        let mut text = String::new();
        while !self.eat(closer) {
            text.push(character(self.take()?));
        }
        Some(text)
    }

    /// Whether `\k` starts a reference to a named group.
    fn has_names(&self) -> bool {
        self.is_unicode || self.all.as_ref().is_some_and(|all| !all.names.is_empty())
    }

    fn escaped_atom(&mut self) -> Option<Term> {
        if let Some(next @ ('b' | 'B')) = self.peek() {
            self.take();
            return Some(Term::WordBoundary { is_negated: next == 'B' });
        }
        if self.has_names() && self.eat("k") {
            let name = self.name()?;
            let group = self.all.as_ref().map_or(Some(&0), |all| all.names.get(&name));
            return group.copied().map(Term::Reference);
        }
        let groups = self.all.as_ref().map_or(usize::MAX, |all| all.count);
        if matches!(self.peek(), Some('1'..='9'))
            && let Some(number) = self.attempt(|it| it.decimal().filter(|number| *number <= groups))
        {
            return Some(Term::Reference(number - 1));
        }
        Some(Term::Class(self.escape(false)?.into_class()))
    }

    fn class(&mut self) -> Option<Class> {
        let is_negated = self.eat("^");
        let mut ranges = Vec::new();
        while !self.eat("]") {
            let first = self.member()?;
            let is_last = self.rest.get(1) == Some(&u32::from(']'));
            if is_last || !self.eat("-") {
                ranges.extend(first.into_class().ranges());
                continue;
            }
            match (first, self.member()?) {
                (Member::Unit(first), Member::Unit(last)) if first > last => return None,
                (Member::Unit(first), Member::Unit(last)) => ranges.push((first, last)),
                _ if self.is_unicode => return None,
                // `[\w-.]` has three members.
                (first, last) => {
                    for member in [first, Member::Unit('-'.into()), last] {
                        ranges.extend(member.into_class().ranges());
                    }
                }
            }
        }
        let class = Class::new(ranges);
        Some(if is_negated { class.negated() } else { class })
    }

    fn member(&mut self) -> Option<Member> {
        if self.eat("\\") { self.escape(true) } else { self.take().map(Member::Unit) }
    }

    /// What follows a backslash, unless it is a reference or a boundary.
    fn escape(&mut self, is_in_class: bool) -> Option<Member> {
        let letter = self.peek()?;
        let class = match letter {
            'd' | 'D' => self.take().map(|_| Class::digits())?,
            's' | 'S' => self.take().map(|_| Class::spaces())?,
            'w' | 'W' => self.take().map(|_| Class::word())?,
            'p' | 'P' if self.is_unicode => {
                self.take();
                self.expect("{")?;
                Class::property(&self.text_before("}")?)?
            }
            _ => return self.escaped_unit(is_in_class).map(Member::Unit),
        };
        Some(Member::Class(if letter.is_uppercase() { class.negated() } else { class }))
    }

    fn escaped_unit(&mut self, is_in_class: bool) -> Option<u32> {
        if let Some(unit) = self.attempt(|it| it.coded_unit(is_in_class)) {
            return Some(unit);
        }
        match self.peek()? {
            '-' if is_in_class => self.take(),
            next if self.is_unicode => self.take().filter(|_| "^$\\.*+?()[]{}|/".contains(next)),
            '0'..='3' => self.number(8, 1, 3),
            '4'..='7' => self.number(8, 1, 2),
            'c' => Some('\\'.into()),
            'k' if self.has_names() => None,
            _ => self.take(),
        }
    }

    /// An escape such as `\n`, `\cJ` or `\x0A`.
    fn coded_unit(&mut self, is_in_class: bool) -> Option<u32> {
        match character(self.take()?) {
            'b' => Some(0x08),
            't' => Some(0x09),
            'n' => Some(0x0A),
            'v' => Some(0x0B),
            'f' => Some(0x0C),
            'r' => Some(0x0D),
            '0' if !self.peek().is_some_and(|next| next.is_ascii_digit()) => Some(0),
            'c' => {
                let next = self.peek()?;
                let is_legacy = is_in_class && !self.is_unicode && matches!(next, '0'..='9' | '_');
                self.take()
                    .filter(|_| next.is_ascii_alphabetic() || is_legacy)
                    .map(|unit| unit % 32)
            }
            'x' => self.number(16, 2, 2),
            'u' if self.is_unicode => self.code_point(),
            'u' => self.number(16, 4, 4),
            _ => None,
        }
    }

    /// What follows `\u` with the flag `u`, which takes a surrogate pair for one character.
    fn code_point(&mut self) -> Option<u32> {
        if self.eat("{") {
            let value = self.number(16, 1, usize::MAX)?;
            self.expect("}")?;
            return (value <= char::MAX.into()).then_some(value);
        }
        let first = self.number(16, 4, 4)?;
        let pair = self.attempt(|it| {
            it.expect("\\u")?;
            let halves = [first.try_into().ok()?, it.number(16, 4, 4)?.try_into().ok()?];
            char::decode_utf16(halves).next()?.ok().filter(|whole| whole.len_utf16() == 2)
        });
        Some(pair.map_or(first, u32::from))
    }
}
