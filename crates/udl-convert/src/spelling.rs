//! How a value was written in YAML or TOML. Its own format writes it that way again, and towards any
//! other format a note says what changes.

/// What a value's data does not tell about its source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Spelling {
    /// A YAML scalar without quotes, such as `0644`, `yes` or `~`.
    YamlPlain(String),
    /// A YAML sequence or map in brackets on one line, such as `[a, b]`.
    YamlFlow(String),
    /// A sequence whose elements are the documents of a YAML stream.
    YamlStream,
    /// A TOML number, such as `0o644` or `1_000`.
    TomlNumber(String),
    /// A string that is a date or a time in TOML.
    TomlDate,
    /// A TOML table in braces.
    TomlInline,
    /// A TOML table that only dotted keys make, as `a` in `a.b = 1`.
    TomlDotted,
}
