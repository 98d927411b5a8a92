//! What changes when a value leaves its format for another. Each change gets a note.

use udl_diagnostic::clip;

use crate::{
    Data, Error, Format, Options, Value, notes::Notes, spelling::Spelling, tag, udl,
    value::non_finite,
};

/// Prepares `value` for the format `to`, which is not the one that it was read from.
pub(crate) fn adapt(
    value: &mut Value,
    to: Format,
    options: &Options,
    notes: &mut Notes,
) -> Result<(), Error> {
    note_changes(value, to, options, notes);
    if to != Format::Udl {
        return turn_tags_into_markup(value, to, notes);
    }
    shorten_numbers_like_versions(value, notes);
    Ok(())
}

/// In UDL, `3.10` looks like a version that lacks its quotes. Here it is known to be a number.
fn shorten_numbers_like_versions(value: &mut Value, notes: &mut Notes) {
    if let Data::Number(number) = &mut value.data
        && udl_fmt::looks_like_version(number)
    {
        let short = number.trim_end_matches('0').to_owned();
        let advice = "if it is a version, put it in quotes";
        notes
            .at(value.span, format!("`{number}` is a number, and is written as {short}; {advice}"));
        *number = short;
    }
    value.children_mut().for_each(|child| shorten_numbers_like_versions(child, notes));
}

fn note_changes(value: &Value, to: Format, options: &Options, notes: &mut Notes) {
    if let Some(sentence) = change(value, to, options) {
        notes.at(value.span, sentence);
    }
    #[cfg(feature = "yaml")]
    if let Data::Map(entries) = &value.data {
        for entry in entries.iter().filter(|entry| entry.is_plain_in_yaml) {
            if let Some(sentence) = crate::yaml::doubt_about_key(&entry.key) {
                notes.at(entry.key_span, sentence);
            }
        }
    }
    for child in value.children() {
        note_changes(child, to, options, notes);
    }
}

fn change(value: &Value, to: Format, options: &Options) -> Option<String> {
    if let Some(tag) = &value.tag {
        return tag::is_standard(tag).then(|| format!("the tag `{tag}` is left out"));
    }
    match (value.spelling()?, &value.data) {
        (Spelling::YamlStream, Data::Sequence(documents)) => Some(format!(
            "{} documents become a sequence; `--documents` writes it to YAML as documents again",
            documents.len()
        )),
        #[cfg(feature = "yaml")]
        (Spelling::YamlPlain(text), _)
            if let Some(doubt) = crate::yaml::doubt_about_value(text) =>
        {
            Some(doubt)
        }
        (Spelling::YamlPlain(text) | Spelling::TomlNumber(text), Data::Number(number))
            if matches!(text.get(..2), Some("0x" | "0o" | "0b")) =>
        {
            Some(format!("`{}` is written in decimal, as {}", clip(text), clip(number)))
        }
        #[cfg(feature = "yaml")]
        (Spelling::TomlDate, Data::String(text))
            if to == Format::Yaml && options.dates && crate::yaml::is_date(text) =>
        {
            None
        }
        (Spelling::TomlDate, Data::String(text)) => Some(format!(
            "`{}` becomes text; `--dates` writes it to TOML as a date or time again",
            clip(text)
        )),
        _ => None,
    }
}

/// A data format holds a tagged value as it holds the directive that stands for it in UDL.
fn turn_tags_into_markup(value: &mut Value, to: Format, notes: &mut Notes) -> Result<(), Error> {
    let Some(tag) = value.tag.as_deref().filter(|tag| !tag::is_standard(tag)) else {
        return value.children_mut().try_for_each(|child| turn_tags_into_markup(child, to, notes));
    };
    let sentence = format!(
        "{to} has no tags, so `{}` and its value are written as a map with the key `$udl`",
        clip(tag)
    );
    notes.at(value.span, sentence);
    value.check("UDL", non_finite)?;
    *value = udl::to_value(
        udl::to_document(value)?.root(),
        udl::Wanted::default(),
        &mut Notes::default(),
    );
    Ok(())
}
