//! Reads the EBNF out of the grammar's page.

use std::iter::Peekable;

#[derive(Debug)]
pub(crate) enum Pattern {
    /// In capitals, or in quotes.
    Terminal(String),
    Rule(String),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Optional(Box<Pattern>),
    Repeated(Box<Pattern>),
}

pub(crate) fn rules() -> Vec<(String, Pattern)> {
    let page = include_str!("../../../docs/grammar.md");
    let text = page.split_once("```ebnf").unwrap().1.split_once("```").unwrap().0;
    let mut words = text.split_whitespace().peekable();
    let mut rules = Vec::new();
    while let Some(name) = words.next() {
        assert_eq!(words.next(), Some("="), "after {name}");
        rules.push((name.to_owned(), choice(&mut words, ";")));
    }
    rules
}

fn choice<'a>(words: &mut Peekable<impl Iterator<Item = &'a str>>, closer: &str) -> Pattern {
    let mut alternatives = vec![sequence(words)];
    while words.next_if_eq(&"|").is_some() {
        alternatives.push(sequence(words));
    }
    assert_eq!(words.next(), Some(closer));
    if alternatives.len() == 1 { alternatives.remove(0) } else { Pattern::Choice(alternatives) }
}

fn sequence<'a>(words: &mut Peekable<impl Iterator<Item = &'a str>>) -> Pattern {
    let mut items = Vec::new();
    while let Some(word) = words.next_if(|word| !["|", ";", ")", "]", "}"].contains(word)) {
        items.push(match word {
            "(" => choice(words, ")"),
            "[" => Pattern::Optional(Box::new(choice(words, "]"))),
            "{" => Pattern::Repeated(Box::new(choice(words, "}"))),
            _ if word.starts_with(char::is_lowercase) => Pattern::Rule(word.to_owned()),
            _ => Pattern::Terminal(word.trim_matches('"').to_owned()),
        });
    }
    Pattern::Sequence(items)
}
