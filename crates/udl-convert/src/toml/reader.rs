//! From TOML's tables to a value.

use toml::{
    Spanned,
    de::{DeTable, DeValue},
};
use toml_parser::lexer::TokenKind;
use udl_ast::MAX_DEPTH;
use udl_diagnostic::too_deep;

use crate::{
    Data, Entry, Error, Value,
    comments::Found,
    content::{Content, Reading},
    date,
    error::{character_at, mistake},
    number,
    spelling::Spelling,
    text::with_line_feeds,
};

pub(crate) fn read(source: &str) -> Result<Reading, Error> {
    let comments = survey(source)?;
    let table = DeTable::parse(source).map_err(|error| {
        let place = character_at(source, error.span().map_or(0, |span| span.start));
        invalid(place, error.message())
    })?;
    let value = Value::at(0..source.len(), entries(source, table.into_inner(), 1)?);
    Ok(Reading::new(Content::Data(value), comments))
}

/// Lists the comments, and refuses nesting that the library would recurse into.
fn survey(source: &str) -> Result<Vec<Found>, Error> {
    // The depth at each open bracket, and the dots since the last value.
    let (mut open, mut dots, mut comments) = (Vec::new(), 0, Vec::new());
    for token in toml_parser::Source::new(source).lex() {
        let depth = open.last().unwrap_or(&0) + dots;
        match token.kind() {
            TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket => {
                open.push(depth + 1);
                dots = 0;
            }
            TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => {
                open.pop();
                dots = 0;
            }
            TokenKind::Comma | TokenKind::Newline => dots = 0,
            TokenKind::Dot => dots += 1,
            TokenKind::Comment => {
                let place = token.span().start()..token.span().end();
                comments.push(Found::new(place.clone(), &source[place][1..]));
            }
            _ => {}
        }
        if depth > MAX_DEPTH {
            return Err(too_deep((token.span().start()..token.span().end()).into()).into());
        }
    }
    Ok(comments)
}

fn entries(source: &str, table: DeTable<'_>, depth: usize) -> Result<Data, Error> {
    let entry = |(key, inner): (Spanned<std::borrow::Cow<'_, str>>, _)| {
        let key_span = key.span().into();
        Ok(Entry { key_span, ..Entry::new(key.into_inner(), value(source, inner, depth)?) })
    };
    table.into_iter().map(entry).collect::<Result<_, _>>().map(Data::Map)
}

fn value(source: &str, spanned: Spanned<DeValue<'_>>, depth: usize) -> Result<Value, Error> {
    let place = spanned.span();
    let written = source.get(place.clone()).unwrap_or("");
    match spanned.into_inner() {
        DeValue::Array(_) | DeValue::Table(_) if depth == MAX_DEPTH => {
            Err(too_deep(place.into()).into())
        }
        DeValue::Array(elements) => {
            let elements = elements.into_iter().map(|element| value(source, element, depth + 1));
            Ok(Value::at(place, Data::Sequence(elements.collect::<Result<_, _>>()?)))
        }
        DeValue::Table(table) => {
            Ok(spelled_table(Value::at(place, entries(source, table, depth + 1)?), written))
        }
        other => scalar(other, written, place),
    }
}

/// `table` with its spelling. `written` is its braces, its header, or the key that implies it.
fn spelled_table(table: Value, written: &str) -> Value {
    if written.starts_with('{') {
        table.spelled(Spelling::TomlInline)
    } else if !written.starts_with('[') && table.children().all(is_in_pair) {
        table.spelled(Spelling::TomlDotted)
    } else {
        table
    }
}

fn scalar(
    scalar: DeValue<'_>,
    written: &str,
    place: std::ops::Range<usize>,
) -> Result<Value, Error> {
    let number = |text: Option<String>| {
        text.map(Data::Number).ok_or_else(|| invalid(place.clone(), "this is not a number"))
    };
    let spelling = match scalar {
        DeValue::Datetime(_) => Some(Spelling::TomlDate),
        DeValue::Integer(_) | DeValue::Float(_) => Some(Spelling::TomlNumber(written.into())),
        _ => None,
    };
    let data = match scalar {
        // The library keeps the CRLF of a string that spans lines.
        DeValue::String(text) if written.contains('\r') => {
            Data::String(match DeValue::parse(&with_line_feeds(written)) {
                Ok(again) => again.get_ref().as_str().unwrap_or(&text).into(),
                Err(_) => text.into(),
            })
        }
        DeValue::String(text) => Data::String(text.into()),
        DeValue::Boolean(value) => Data::Bool(value),
        DeValue::Datetime(_) => Data::String(date::with_seconds(written)),
        DeValue::Integer(integer) if integer.radix() == 10 => {
            number(number::from_decimal(integer.as_str()))?
        }
        DeValue::Integer(integer) => {
            number(number::from_radix("", integer.as_str(), integer.radix()))?
        }
        DeValue::Float(float) => number(match number::split_sign(float.as_str()) {
            (_, "nan") => Some("nan".into()),
            (sign, "inf") => Some(format!("{sign}inf")),
            _ => number::from_decimal(float.as_str()),
        })?,
        DeValue::Array(_) | DeValue::Table(_) => {
            return Err(invalid(place, "this is not a scalar"));
        }
    };
    Ok(Value { spelling: spelling.map(Box::new), ..Value::at(place, data) })
}

/// Whether `value` was written after a key, and not under a header of its own.
fn is_in_pair(value: &Value) -> bool {
    match &value.data {
        Data::Map(_) => value.spelling().is_some(),
        Data::Sequence(elements) => elements.first().is_none_or(is_in_pair),
        _ => true,
    }
}

fn invalid(place: std::ops::Range<usize>, cause: &str) -> Error {
    let help = if cause.contains("carriage return") {
        "save the file with LF or CRLF as its line ends"
    } else if cause.contains("escape") || cause.contains("unicode value") {
        "in double quotes, `\\` starts an escape; put a path or a pattern in single quotes"
    } else {
        "each line is `key = value` or a `[table]`"
    };
    mistake("invalid-toml", place, format!("invalid TOML: {cause}"), help).into()
}
