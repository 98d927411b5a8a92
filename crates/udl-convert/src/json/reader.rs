//! Reading JSON. serde_json validates the text and decodes its strings. It keeps neither places nor the
//! spelling of numbers, so the valid text is then walked here.

use serde::de::IgnoredAny;
use udl_ast::MAX_DEPTH;
use udl_diagnostic::too_deep;

use crate::{
    Data, Entry, Error, Value,
    error::{character_at, mistake},
    text::text_start,
};

pub(crate) fn read(source: &str) -> Result<Value, Error> {
    read_part(source, text_start(source), Dialect::Plain)
}

/// One value for each line that is not blank.
pub(crate) fn read_lines(source: &str) -> Result<Value, Error> {
    let mut values = Vec::new();
    let mut start = text_start(source);
    for line in source[start..].split_inclusive(['\n', '\r']) {
        if !line.trim_ascii().is_empty() {
            let end = start + line.trim_ascii_end().len();
            values.push(read_part(&source[..end], start, Dialect::Lines)?);
        }
        start += line.len();
    }
    let all = Value::at(0..source.len(), Data::Sequence(values));
    all.check_as_read()?;
    Ok(all)
}

/// Which kind of JSON was asked for, so that an error can name the one that would fit.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Plain,
    Commented,
    Lines,
}

/// Reads `source` from the offset `at` to its end.
pub(super) fn read_part(source: &str, at: usize, dialect: Dialect) -> Result<Value, Error> {
    serde_json::from_str::<IgnoredAny>(&source[at..])
        .map_err(|error| invalid(source, at, dialect, &error))?;
    let value = Walk { source, at, dialect }.value(0)?;
    value.check_as_read()?;
    Ok(value)
}

/// `error` came from reading `source` from `from` on.
fn invalid(source: &str, from: usize, dialect: Dialect, error: &serde_json::Error) -> Error {
    let lines = source[from..].split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = from + lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let place = character_at(source, offset);
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);

    let (before, here) = (source[..place.start].trim_end(), &source[place.start..]);
    let is_trailing_comma = before.ends_with(',') && here.starts_with([']', '}']);
    let starts_with_any = |words: &[&str]| words.iter().any(|word| here.starts_with(word));
    let help = match dialect {
        _ if source[from..].trim().is_empty() => "the input is empty, and JSON needs one value",
        _ if starts_with_any(&["NaN", "Infinity"]) => {
            "JSON has no `NaN` and no `Infinity`; write `null`, or a string"
        }
        _ if starts_with_any(&["True", "False", "None", "TRUE", "FALSE", "NULL"]) => {
            "JSON spells these words `true`, `false` and `null`"
        }
        Dialect::Lines => "each line must hold one whole JSON value",
        Dialect::Plain if here.starts_with('/') || is_trailing_comma => {
            "JSON has no comments and no trailing commas; `--from jsonc` reads both"
        }
        Dialect::Plain if cause == "trailing characters" => {
            "JSON has one value; `--from jsonl` reads one on each line"
        }
        _ => "JSON has keys and strings in double quotes, and commas between items",
    };
    mistake("invalid-json", place, format!("invalid JSON: {cause}"), help).into()
}

struct Walk<'a> {
    source: &'a str,
    at: usize,
    dialect: Dialect,
}

impl Walk<'_> {
    fn value(&mut self, depth: usize) -> Result<Value, Error> {
        let first = self.peek();
        let start = self.at;
        let data = match first {
            b'[' | b'{' if depth == MAX_DEPTH => {
                return Err(too_deep((start..start + 1).into()).into());
            }
            b'[' => Data::Sequence(self.items(|walk| walk.value(depth + 1))?),
            b'{' => Data::Map(self.items(|walk| {
                let start = walk.at;
                let key = walk.string()?;
                let key_span = (start..walk.at).into();
                Ok(Entry { key_span, ..Entry::new(key, walk.value(depth + 1)?) })
            })?),
            b'"' => Data::String(self.string()?),
            _ => {
                let rest = &self.source[start..];
                let word =
                    rest.split([',', ']', '}', ' ', '\t', '\r', '\n']).next().unwrap_or(rest);
                self.at += word.len();
                match word {
                    "null" => Data::Null,
                    "true" | "false" => Data::Bool(word == "true"),
                    number => Data::Number(number.into()),
                }
            }
        };
        Ok(Value::at(start..self.at, data))
    }

    fn items<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let mut items = Vec::new();
        self.at += 1;
        while !matches!(self.peek(), b']' | b'}') {
            items.push(item(self)?);
        }
        self.at += 1;
        Ok(items)
    }

    fn string(&mut self) -> Result<String, Error> {
        let mut strings = serde_json::Deserializer::from_str(&self.source[self.at..]).into_iter();
        let string = strings
            .next()
            .transpose()
            .map_err(|error| invalid(self.source, self.at, self.dialect, &error))?;
        self.at += strings.byte_offset();
        Ok(string.unwrap_or_default())
    }

    /// The next byte that is neither whitespace nor a separator.
    fn peek(&mut self) -> u8 {
        let rest = self.source[self.at..].trim_start_matches([' ', '\t', '\r', '\n', ',', ':']);
        self.at = self.source.len() - rest.len();
        rest.bytes().next().unwrap_or(b']')
    }
}
