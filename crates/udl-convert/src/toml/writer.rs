//! TOML that keeps the order of keys. Nothing can follow a `[table]` in its parent, so only the last
//! entries of a map become tables, and earlier ones are written with dotted keys or inline.

use toml_writer::{ToTomlKey, ToTomlValue};
use udl_ast::Path;
use udl_diagnostic::clip;

use crate::{
    Data, Entry, Error, Options, Value, content::Origin, date, hash_comments::Lines, number,
    spelling::Spelling, value::cannot_hold,
};

const WIDTH: usize = 80;
/// A name longer than this is not repeated on each line below it: what it holds is written inline.
const LONGEST_PREFIX: usize = 200;

pub(crate) fn write(value: &Value, origin: Origin<'_>, options: &Options) -> Result<String, Error> {
    let Data::Map(entries) = &value.data else {
        let error =
            cannot_hold("unwritable", "TOML", "anything but a map", &Path::new(), value.span);
        return Err(error.with_help("put the value under a key").into());
    };
    value.check("TOML", refused)?;
    let mut writer = Writer { out: Lines::default(), origin, dates: options.dates };
    writer.out.before(value, 0);
    writer.table(entries, "");
    if count_pairs(entries, "") < entries.len() {
        writer.out.start_group();
    }
    writer.out.closing(value, 0);
    writer.out.trailing_as_line(value, 0);
    Ok(writer.out.finish())
}

fn refused(value: &Value) -> Option<String> {
    match &value.data {
        Data::Null => Some("the null".into()),
        Data::Number(text) if !matches!(value.spelling(), Some(Spelling::TomlNumber(_))) => {
            let fits = match number::is_integer(text) {
                true => text.parse::<i64>().is_ok(),
                false => {
                    !number::is_finite(text)
                        || text.parse().is_ok_and(|value: f64| {
                            value.is_finite() && (value != 0.0 || is_zero(text))
                        })
                }
            };
            (!fits).then(|| format!("the number `{}`, which needs more than 64 bits,", clip(text)))
        }
        _ => None,
    }
}

fn is_zero(number: &str) -> bool {
    !number
        .split(['e', 'E'])
        .take(1)
        .any(|mantissa| mantissa.contains(|digit| matches!(digit, '1'..='9')))
}

struct Writer<'a> {
    out: Lines,
    origin: Origin<'a>,
    dates: bool,
}

impl Writer<'_> {
    /// `prefix` is the table's own name and a dot, or nothing.
    fn table(&mut self, entries: &[Entry], prefix: &str) {
        let (pairs, sections) = entries.split_at(count_pairs(entries, prefix));
        self.dotted(pairs, "");
        for Entry { key, value, .. } in sections {
            let name = format!("{prefix}{}", key.to_toml_key());
            let Data::Sequence(elements) = &value.data else {
                self.section(value, &name, false);
                continue;
            };
            self.out.start_group();
            self.out.before(value, 0);
            self.out.trailing_as_line(value, 0);
            for element in elements {
                self.section(element, &name, true);
            }
            self.out.closing(value, 0);
        }
    }

    fn section(&mut self, table: &Value, name: &str, is_element: bool) {
        let entries = as_map(table).unwrap_or_default();
        let prefix = format!("{name}.");
        self.out.start_group();
        self.out.before(table, 0);
        if is_element {
            self.out.line(0, &format!("[[{name}]]"));
        } else if entries.is_empty()
            || count_pairs(entries, &prefix) > 0
            || Lines::has_trailing(table)
        {
            self.out.line(0, &format!("[{name}]"));
        }
        self.out.trailing(table, 0);
        self.table(entries, &prefix);
        self.out.closing(table, 0);
    }

    fn dotted(&mut self, entries: &[Entry], prefix: &str) {
        for Entry { key, value, .. } in entries {
            let name = format!("{prefix}{}", key.to_toml_key());
            self.out.before(value, 0);
            match &value.data {
                Data::Map(inner)
                    if !inner.is_empty() && name.len() <= LONGEST_PREFIX && !is_inline(value) =>
                {
                    self.out.trailing_as_line(value, 0);
                    self.dotted(inner, &format!("{name}."));
                    self.out.closing(value, 0);
                }
                _ => self.item(&format!("{name} = "), value, "", 0),
            }
        }
    }

    /// Writes a pair or an element on lines of its own, between `start` and `end`.
    fn item(&mut self, start: &str, value: &Value, end: &str, level: usize) {
        let line = format!("{start}{}{end}", self.inline(value));
        match &value.data {
            Data::Sequence(elements)
                if (level == 0 && line.len() >= WIDTH)
                    || has_comments_inside(value)
                    || self.origin.has_one_a_line(elements.iter().map(|it| it.span)) =>
            {
                self.out.line(level, &format!("{start}["));
                for element in elements {
                    self.out.before(element, level + 1);
                    self.item("", element, ",", level + 1);
                }
                self.out.closing(value, level + 1);
                self.out.line(level, &format!("]{end}"));
            }
            _ => {
                self.comments_inside(value, level);
                self.out.line(level, &line);
            }
        }
        self.out.trailing(value, level);
    }

    /// TOML 1.0 has no comments in an inline table, so they go above its line.
    fn comments_inside(&mut self, value: &Value, level: usize) {
        for child in value.children() {
            self.out.before(child, level);
            self.comments_inside(child, level);
            self.out.trailing_as_line(child, level);
        }
        self.out.closing(value, level);
    }

    fn inline(&self, value: &Value) -> String {
        match (&value.data, value.spelling()) {
            (_, Some(Spelling::TomlNumber(text))) => text.clone(),
            (Data::String(text), Some(Spelling::TomlDate)) => text.clone(),
            (Data::String(text), _) if self.dates && date::is_date_or_time(text) => text.clone(),
            (Data::String(text), _) => text.to_toml_value(),
            (Data::Null, _) => String::new(),
            (Data::Bool(value), _) => value.to_string(),
            (Data::Number(text), _) => text.clone(),
            (Data::Sequence(elements), _) => {
                let elements: Vec<String> = elements.iter().map(|it| self.inline(it)).collect();
                format!("[{}]", elements.join(", "))
            }
            (Data::Map(entries), _) if entries.is_empty() => "{}".into(),
            (Data::Map(entries), _) => {
                let pair = |entry: &Entry| {
                    format!("{} = {}", entry.key.to_toml_key(), self.inline(&entry.value))
                };
                format!("{{ {} }}", entries.iter().map(pair).collect::<Vec<_>>().join(", "))
            }
        }
    }
}

/// How many entries come before the last run of maps and sequences of maps.
fn count_pairs(entries: &[Entry], prefix: &str) -> usize {
    let is_section = |value: &Value| match &value.data {
        Data::Sequence(elements) => {
            !elements.is_empty() && elements.iter().all(|it| as_map(it).is_some() && !is_inline(it))
        }
        Data::Map(_) => !is_inline(value) && value.spelling() != Some(&Spelling::TomlDotted),
        _ => false,
    };
    entries
        .iter()
        .rposition(|entry| {
            prefix.len() + entry.key.len() > LONGEST_PREFIX || !is_section(&entry.value)
        })
        .map_or(0, |last| last + 1)
}

/// Whether a table was in braces in TOML, and can be so again.
fn is_inline(table: &Value) -> bool {
    table.spelling() == Some(&Spelling::TomlInline) && !has_comments_inside(table)
}

fn has_comments_inside(value: &Value) -> bool {
    Lines::has_closing(value)
        || value.children().any(|child| {
            Lines::has_before(child) || Lines::has_trailing(child) || has_comments_inside(child)
        })
}

fn as_map(value: &Value) -> Option<&[Entry]> {
    if let Data::Map(entries) = &value.data { Some(entries) } else { None }
}
