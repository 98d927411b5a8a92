//! YAML in block style. A string has no quotes only if it had none in YAML, or if YAML 1.1 would take
//! it for a string too.

use std::fmt::Write;

use super::scalar::{self, can_be_plain, needs_escape};
use crate::{
    Data, Entry, Error, Options, Value,
    comments::{Line, with_hash},
    hash_comments::Lines,
    spelling::Spelling,
    tag,
};

/// A key longer than this must follow a `?`.
const LONGEST_IMPLICIT_KEY: usize = 1000;

pub(crate) fn write(value: &Value, options: &Options) -> Result<String, Error> {
    value.check("YAML", |_| None)?;
    let mut writer = Writer { out: Lines::default(), dates: options.dates };
    let is_stream = options.documents || value.spelling() == Some(&Spelling::YamlStream);
    match &value.data {
        Data::Sequence(documents) if is_stream && value.tag.is_none() => {
            writer.stream(value, documents)
        }
        _ => writer.document(value),
    }
    Ok(writer.out.finish())
}

struct Writer {
    out: Lines,
    dates: bool,
}

impl Writer {
    fn stream(&mut self, stream: &Value, documents: &[Value]) {
        self.out.before(stream, 0);
        for (index, document) in documents.iter().enumerate() {
            if index > 0 {
                self.out.line(0, "---");
            }
            self.document(document);
        }
        self.out.closing(stream, 0);
        self.out.trailing_as_line(stream, 0);
    }

    fn document(&mut self, value: &Value) {
        self.out.before(value, 0);
        if !is_block(value) {
            self.out.line(0, "");
            return self.value(value, 0);
        }
        if let Some(tag) = &value.tag {
            self.out.line(0, tag);
        }
        self.items(value, 0, false);
        self.out.trailing_as_line(value, 0);
    }

    /// Writes a value after its `key:` or `-`. Its further lines stand at `level`.
    fn value(&mut self, value: &Value, level: usize) {
        if let Some(tag) = &value.tag {
            self.out.word(tag);
        }
        match &value.data {
            _ if is_block(value) => {
                self.opening(value, level);
                self.out.trailing(value, level);
                self.items(value, level, false);
            }
            Data::String(text) if level > 0 && suits_block(text) => {
                self.out.word(if text.ends_with('\n') { "|" } else { "|-" });
                self.opening(value, level);
                // A comment on a line of its own would end the block before it starts.
                if !value.comments.trailing().is_empty() {
                    self.out.word(&with_hash(&value.comments.trailing().join(" # ")));
                }
                for line in text.lines() {
                    self.out.line(if line.is_empty() { 0 } else { level }, line);
                }
                self.out.closing(value, level - 1);
            }
            Data::Sequence(_) | Data::Map(_) if Lines::has_closing(value) => {
                let is_map = matches!(value.data, Data::Map(_));
                self.out.word(if is_map { "{" } else { "[" });
                self.opening(value, level);
                self.out.closing(value, level);
                self.out.line(level, if is_map { "}" } else { "]" });
                self.out.trailing(value, level);
            }
            _ => {
                let text = self.on_one_line(value);
                // A document with nothing written would be no document.
                let is_missing = text.is_empty() && level == 0 && value.tag.is_none();
                self.out.word(if is_missing { "null" } else { &text });
                self.opening(value, level);
                self.out.trailing(value, level);
                self.out.closing(value, level.saturating_sub(1));
            }
        }
    }

    /// Ends the first line of an item with the comment that stood there. The root has no such line.
    fn opening(&mut self, value: &Value, level: usize) {
        if let Some(text) = opening(value).filter(|_| level > 0) {
            self.out.word(&with_hash(text));
        }
    }

    /// Writes a value after its `-`.
    fn element(&mut self, element: &Value, level: usize) {
        let has_own_line = opening(element).is_some()
            || (Lines::has_trailing(element) && !takes_one_line(element));
        if is_block(element) && element.tag.is_none() && !has_own_line {
            self.items(element, level, true);
            self.out.trailing(element, level);
        } else {
            self.value(element, level);
        }
    }

    /// Writes the items of a sequence or a map. The first may share the line of a `-`.
    fn items(&mut self, collection: &Value, level: usize, shares_line: bool) {
        let begin = |out: &mut Lines, index: usize, item: &Value, start: &str| {
            if index == 0 && shares_line && above(item).is_empty() {
                out.word(start);
            } else {
                out.above(above(item), level);
                out.line(level, start);
            }
        };
        match &collection.data {
            Data::Sequence(elements) => {
                for (index, element) in elements.iter().enumerate() {
                    begin(&mut self.out, index, element, "-");
                    self.element(element, level + 1);
                }
            }
            Data::Map(entries) => {
                for (index, entry) in entries.iter().enumerate() {
                    let key = key(entry);
                    if key.len() > LONGEST_IMPLICIT_KEY {
                        begin(&mut self.out, index, &entry.value, &format!("? {key}"));
                        self.out.line(level, ":");
                    } else {
                        begin(&mut self.out, index, &entry.value, &format!("{key}:"));
                    }
                    self.value(&entry.value, level + 1);
                }
            }
            _ => {}
        }
        self.out.closing(collection, level);
    }

    fn on_one_line(&self, value: &Value) -> String {
        let has_custom_tag = value.tag.as_deref().is_some_and(|tag| !tag::is_standard(tag));
        if let Some(Spelling::YamlPlain(text)) = value.spelling()
            && (can_be_plain(text) || text.is_empty())
        {
            return text.clone();
        }
        if let Some(Spelling::YamlFlow(text)) = value.spelling() {
            return text.clone();
        }
        match &value.data {
            Data::Null if has_custom_tag => String::new(),
            Data::Null => "null".into(),
            Data::Bool(value) => value.to_string(),
            Data::Number(text) if !has_custom_tag && scalar::has_doubtful_exponent(text) => {
                format!("!!float {text}")
            }
            Data::Number(text) => text.replace("inf", ".inf").replace("nan", ".nan"),
            Data::String(text) if self.dates && scalar::is_date(text) => text.clone(),
            // Some programs resolve the scalar under a tag, so `!reset null` must stay as it is.
            Data::String(text) if has_custom_tag && text == "null" => text.clone(),
            Data::String(text) => string(text),
            Data::Sequence(_) => "[]".into(),
            Data::Map(_) => "{}".into(),
        }
    }
}

/// The comment that stays beside an item's key or dash, unless a trailing one needs that place.
fn opening(item: &Value) -> Option<&str> {
    item.comments.opening().filter(|_| !Lines::has_trailing(item))
}

/// The comments and blank lines above an item.
fn above(item: &Value) -> &[Line] {
    let before = item.comments.before();
    &before[..before.len() - usize::from(opening(item).is_some())]
}

fn is_block(value: &Value) -> bool {
    match &value.data {
        _ if matches!(value.spelling(), Some(Spelling::YamlFlow(_))) => false,
        Data::Sequence(elements) => !elements.is_empty(),
        Data::Map(entries) => !entries.is_empty(),
        _ => false,
    }
}

/// Whether a sequence or a map holds just one scalar, whose line a comment can end.
fn takes_one_line(collection: &Value) -> bool {
    let mut children = collection.children();
    let (Some(only), None) = (children.next(), children.next()) else { return false };
    let has_lines = is_block(only) || matches!(&only.data, Data::String(text) if suits_block(text));
    !has_lines
        && opening(only).is_none()
        && !Lines::has_trailing(only)
        && !Lines::has_closing(only)
        && !Lines::has_closing(collection)
}

/// Whether a literal block holds the text with no further indicator.
fn suits_block(text: &str) -> bool {
    let body = text.strip_suffix('\n').unwrap_or(text);
    let last_line = body.rsplit('\n').next().unwrap_or(body);
    text.contains('\n')
        && !body.starts_with(char::is_whitespace)
        && !last_line.trim().is_empty()
        && !body.contains(|it| needs_escape(it) && !matches!(it, '\n' | '\t'))
}

fn key(entry: &Entry) -> String {
    let stays_plain = entry.is_plain_in_yaml && can_be_plain(&entry.key);
    if stays_plain { entry.key.clone() } else { string(&entry.key) }
}

fn string(text: &str) -> String {
    const KEYWORDS: [&str; 9] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
    let is_plain = text.starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '/' | '$'))
        && text.chars().all(|c| c.is_alphanumeric() || " _-./,()'+@$!?".contains(c))
        && !text.ends_with(' ')
        && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(text));
    if is_plain {
        return text.into();
    }
    let mut quoted = String::from('"');
    for character in text.chars() {
        _ = match character {
            '"' | '\\' => write!(quoted, "\\{character}"),
            '\n' => write!(quoted, "\\n"),
            '\t' => write!(quoted, "\\t"),
            _ if needs_escape(character) => write!(quoted, "\\u{:04x}", u32::from(character)),
            _ => write!(quoted, "{character}"),
        };
    }
    quoted + "\""
}
