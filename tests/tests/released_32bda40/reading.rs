//! What the lexer, the parser, the converters and the reading side of serde gained.

use std::{
    fmt::{Debug, Display},
    hash::Hash,
    ops::Range,
    path::Path,
    str::FromStr,
};

use serde::de::IntoDeserializer;
use udl_ast::{Document, Node, Position, Root};
use udl_convert::{Converted, Format, Options};
use udl_diagnostic::Diagnostic;
use udl_lexer::Token;
use udl_parser::{
    Parsed, Undecodable, Unicode,
    audit::{Verdict, verdict},
    parse_if_valid, parse_lean,
};
use udl_serde::Deserializer;

use crate::traits::{Auto, Data};

fn lexer(raw: &str) -> impl Iterator<Item = (&str, &str)> {
    let _: fn(Token) -> bool = Token::may_need_decoding;
    let _: fn(&str, Range<usize>) -> usize = Token::verbatim_prefix;
    let _: fn(&str, Range<usize>, bool, &mut String) -> bool = Token::decode;
    Token::split_words(raw)
}

fn parser(source: &str) {
    let _: fn(&str, Option<Root>) -> Parsed<'_> = parse_lean;
    let _: fn(&str, Option<Root>) -> Option<Document> = parse_if_valid;
    let _: fn(&str, Option<Root>) -> Verdict = verdict;
    let (Verdict::Accepted | Verdict::Unfinished | Verdict::Refused) = verdict(source, None);
    implements!(Verdict: Data + Copy);
}

fn unicode<A: Into<String>, B: Into<String>>(unicode: Unicode) {
    let (Unicode::Utf8 | Unicode::Utf16Le | Unicode::Utf16Be) = unicode;
    let _: fn(&[u8]) -> Option<Unicode> = Unicode::of_mark;
    let _: fn(&[u8]) -> Result<Option<Unicode>, Undecodable> = Unicode::detect;
    let _: fn(Unicode, Vec<u8>) -> Result<String, Undecodable> = Unicode::decode;
    let _: fn(A, B) -> Undecodable = Undecodable::new;
    let _: fn(A, &str) -> Undecodable = Undecodable::not_valid;
    let _: fn(&Undecodable) -> &str = Undecodable::before;
    let _: fn(&Undecodable) -> Diagnostic = Undecodable::diagnostic;
    implements!(Unicode: Data + Copy + Hash);
    implements!(Undecodable: Data + std::error::Error);
}

fn converters<P: AsRef<Path>>(options: Options) {
    let _ = [Format::Jsonc, Format::Jsonl, Format::Html];
    let _: fn(P) -> Option<Format> = Format::from_path;
    let _: [bool; 3] = [options.no_comments, options.documents, options.dates];
    let _: fn(Node<'_>, Node<'_>, Format, &Options) -> Result<Converted, udl_convert::Error> =
        udl_convert::write_derived;
}

fn notes(converted: &Converted) -> impl ExactSizeIterator<Item = (Option<Position>, &str)> {
    converted.notes_with_places()
}

fn deserializer<'de>(node: Node<'de>) -> impl serde::Deserializer<'de, Error = udl_serde::Error> {
    implements!(Deserializer<'de>: Auto + Copy + Debug);
    IntoDeserializer::<'de, udl_serde::Error>::into_deserializer(Deserializer::new(node))
}

fn field_readers<'de, T: FromStr + Display, D: serde::Deserializer<'de>>() {
    let _: fn(D) -> Result<bool, D::Error> = udl_serde::flag::deserialize::<D>;
    let _: fn(D) -> Result<T, D::Error> = udl_serde::number::deserialize::<T, D>;
}

fn config_format() {
    let _ = udl_serde::Udl;
    implements!(udl_serde::Udl: Auto + Copy + Debug + Default);
}
