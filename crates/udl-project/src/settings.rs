//! What a `udl-config.udl` says. Nothing here touches the file system.

use std::path::{Path, PathBuf};

use globset::{Glob, GlobBuilder, GlobSet, GlobSetBuilder};
use udl_ast::{Entry, Kind, Node, Root, Span};
use udl_diagnostic::{Diagnostic, Edit, Error, Severity, clip, nearest};

use crate::{FileKind, Options, check, hidden::HiddenGlob};

/// The settings of a project. The default changes nothing.
///
/// ```
/// use udl_project::{Root, Settings};
///
/// let settings = Settings::parse("width: 100; files: [{match: flags/*.udl; root: dictionary}];")?;
/// let options = settings.options_for(Some("flags/ci.udl".as_ref()));
/// assert_eq!((options.formatting.width, options.reading.root), (100, Some(Root::Dictionary)));
/// # Ok::<(), udl_diagnostic::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Settings {
    exclude: GlobSet,
    schema_urls: Vec<(String, PathBuf)>,
    every_file: Choices,
    files: Vec<(GlobSet, Choices)>,
    pub(crate) hidden_globs: Vec<HiddenGlob>,
}

/// The settings that may stand both at the top and in an element of `files`. A new one takes a field,
/// a name in [`Choices::NAMES`], and a line each in [`Choices::read`] and [`Choices::apply`].
#[derive(Clone, Debug, Default)]
struct Choices {
    width: Option<usize>,
    reflow: Option<bool>,
    sort_keys: Option<bool>,
    join_wide: Option<bool>,
    tex_names: Vec<String>,
    allow: Vec<String>,
    root: Option<Option<Root>>,
    kind: Option<FileKind>,
    schema: Option<PathBuf>,
}

type Read<T> = Result<T, Diagnostic>;

impl Settings {
    /// The name of a settings file.
    pub const FILE_NAME: &str = "udl-config.udl";

    /// Reads the text of a settings file.
    ///
    /// # Errors
    ///
    /// The text is not a UDL dictionary, has a slip that would be a warning in another file, or has
    /// a setting that is unknown or has a wrong value.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let mut options = Options::default();
        options.reading.root = Some(root_of(text));
        // Warnings are errors here, and those of a kind or a newer rule would refuse files that a release accepted.
        options.kind = Some(FileKind::Any);
        options.allow.push("not-a-pragma".into());
        let (document, diagnostics) = check(text, &options).into_parts();
        let mut errors: Vec<Diagnostic> = diagnostics.into_iter().map(into_error).collect();
        let mut settings = Settings::default();
        if errors.is_empty() {
            for entry in document.root().entries() {
                errors.extend(settings.read(entry).err());
            }
        }
        match Error::from_all(errors) {
            Some(error) => Err(error.located_in(text)),
            None => Ok(settings),
        }
    }

    /// The options for the file at `path`, which is relative to the settings file's folder. With no
    /// path, no element of `files` applies.
    pub fn options_for(&self, path: Option<&Path>) -> Options {
        let mut options = Options::default();
        options.schema_urls.clone_from(&self.schema_urls);
        self.every_file.apply(&mut options);
        let Some(path) = path else { return options };
        for (globs, choices) in &self.files {
            if matches(globs, path) {
                choices.apply(&mut options);
            }
        }
        if path.ends_with(Self::FILE_NAME) {
            (options.reading.root, options.default_kind, options.schema) = (None, None, None);
        }
        options
    }

    /// Whether a search passes over `path`, which is relative to the settings file's folder.
    pub fn excludes(&self, path: &Path) -> bool {
        matches(&self.exclude, path)
    }

    fn read(&mut self, entry: Entry<'_>) -> Read<()> {
        match entry.key() {
            "exclude" => self.exclude = globs(entry.value())?,
            "files" => {
                for element in elements(entry.value()) {
                    self.read_rule(element)?;
                }
            }
            "schema-urls" => self.schema_urls = schema_urls(entry.value())?,
            _ => self.every_file.read(entry, &["exclude", "files", "schema-urls"])?,
        }
        Ok(())
    }

    fn read_rule(&mut self, element: Node<'_>) -> Read<()> {
        let (mut matched, mut choices) = (None, Choices::default());
        if element.kind() == Kind::Dictionary {
            for entry in element.entries() {
                match entry.key() {
                    "match" => {
                        matched = Some(globs(entry.value())?);
                        for pattern in elements(entry.value()) {
                            let hidden = HiddenGlob::new(glob(pattern)?.glob(), globs(pattern)?);
                            self.hidden_globs.extend(hidden);
                        }
                    }
                    _ => choices.read(entry, &["match"])?,
                }
            }
        }
        let Some(matched) = matched else {
            return Err(expected("a dictionary with the key `match`", element.span())
                .with_help("write, for example, `{match: services/*.udl; root: dictionary}`"));
        };
        self.files.push((matched, choices));
        Ok(())
    }
}

impl Choices {
    const NAMES: &[&str] = &[
        "allow",
        "join-wide",
        "kind",
        "reflow",
        "root",
        "schema",
        "sort-keys",
        "tex-names",
        "width",
    ];

    /// `other_names` are the further settings that may stand beside `entry`.
    fn read(&mut self, entry: Entry<'_>, other_names: &[&'static str]) -> Read<()> {
        let value = entry.value();
        match entry.key() {
            "allow" => self.allow = elements(value).map(warning_code).collect::<Read<_>>()?,
            "join-wide" => self.join_wide = Some(switch(value)?),
            "tex-names" => {
                let names = elements(value)
                    .map(|name| text(name, "the name of a command").map(str::to_owned));
                self.tex_names = names.collect::<Read<_>>()?;
            }
            "reflow" => self.reflow = Some(switch(value)?),
            "sort-keys" => self.sort_keys = Some(switch(value)?),
            "kind" => self.kind = Some(kind(value)?),
            "root" => self.root = Some(root(value)?),
            "schema" => self.schema = Some(text(value, "a path")?.into()),
            "width" => self.width = Some(width(value)?),
            unknown => {
                let message = format!("there is no setting `{}` here", clip(unknown));
                let error = Diagnostic::error("unknown-setting", message, entry.key_span());
                return Err(with_choices(error, unknown, &[Self::NAMES, other_names].concat()));
            }
        }
        Ok(())
    }

    fn apply(&self, options: &mut Options) {
        options.allow.extend_from_slice(&self.allow);
        options.reading.root = self.root.unwrap_or(options.reading.root);
        options.default_kind = self.kind.or(options.default_kind);
        options.schema = self.schema.clone().or(options.schema.take());
        options.join_wide = self.join_wide.unwrap_or(options.join_wide);
        options.tex_names.extend_from_slice(&self.tex_names);
        options.sort_keys = self.sort_keys.unwrap_or(options.sort_keys);
        options.formatting.reflow = self.reflow.unwrap_or(options.formatting.reflow);
        options.formatting.width = self.width.unwrap_or(options.formatting.width);
    }
}

/// A glob that matches a folder matches everything under it.
pub(crate) fn matches(globs: &GlobSet, path: &Path) -> bool {
    path.ancestors().filter(|part| !part.as_os_str().is_empty()).any(|part| globs.is_match(part))
}

/// Settings may stand in braces. Removing the last one leaves `{:}`, and the next is set inside that.
fn root_of(text: &str) -> Root {
    let is_in_braces = udl_parser::parse_if_valid(text, Some(Root::Expression))
        .is_some_and(|document| document.root().kind() == Kind::Dictionary);
    if is_in_braces { Root::Expression } else { Root::Dictionary }
}

/// The elements of a sequence. Any other value stands for a sequence of itself alone.
fn elements(value: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_sequence = value.kind() == Kind::Sequence;
    value.children().filter(move |_| is_sequence).chain((!is_sequence).then_some(value))
}

fn text<'a>(value: Node<'a>, wanted: &str) -> Read<&'a str> {
    match value.as_text() {
        Ok(text) if !text.is_empty() => Ok(text),
        _ if value.kind() == Kind::Compound => Err(expected(wanted, value.span())
            .with_help("if this is one text, put all of it in quotes")),
        _ => Err(expected(wanted, value.span())),
    }
}

fn globs(value: Node<'_>) -> Read<GlobSet> {
    let mut globs = GlobSetBuilder::new();
    for element in elements(value) {
        globs.add(glob(element)?);
    }
    globs.build().map_err(|_| expected("fewer or simpler globs", value.span()))
}

fn glob(value: Node<'_>) -> Read<Glob> {
    let pattern = text(value, "a glob")?;
    let pattern = pattern.strip_prefix("./").unwrap_or(pattern).trim_matches('/');
    if pattern.split('/').any(|part| part == "..") {
        return Err(expected("a glob that stays inside this folder", value.span()));
    }
    let glob = GlobBuilder::new(pattern).literal_separator(true).build();
    glob.map_err(|error| expected("a glob", value.span()).with_label(error.kind().to_string()))
}

fn schema_urls(value: Node<'_>) -> Read<Vec<(String, PathBuf)>> {
    if value.kind() != Kind::Dictionary {
        return Err(expected("a dictionary from URLs to paths", value.span())
            .with_help("write, for example, `{\"https://example.org/schemas/\": schemas}`"));
    }
    let mut urls = Vec::new();
    for entry in value.entries() {
        urls.push((
            entry.key().trim_end_matches('#').into(),
            text(entry.value(), "a path")?.into(),
        ));
    }
    Ok(urls)
}

fn width(value: Node<'_>) -> Read<usize> {
    const WANTED: &str = "a number of columns, from 1 up";
    match text(value, WANTED)?.parse::<u32>() {
        Ok(width @ 1..) => Ok(width as usize),
        _ => Err(expected(WANTED, value.span())),
    }
}

/// A flag is on, as `true` is.
fn switch(value: Node<'_>) -> Read<bool> {
    value.as_bool().map_err(|_| expected("`true`, `false` or no value", value.span()))
}

fn root(value: Node<'_>) -> Read<Option<Root>> {
    const WANTED: &str = "a kind of root";
    match text(value, WANTED)? {
        "auto" => Ok(None),
        "expression" => Ok(Some(Root::Expression)),
        "sequence" => Ok(Some(Root::Sequence)),
        "dictionary" => Ok(Some(Root::Dictionary)),
        unknown => {
            let names = ["auto", "expression", "sequence", "dictionary"];
            Err(with_choices(expected(WANTED, value.span()), unknown, &names))
        }
    }
}

fn kind(value: Node<'_>) -> Read<FileKind> {
    const WANTED: &str = "a kind of file";
    let name = text(value, WANTED)?;
    FileKind::from_name(name).ok_or_else(|| {
        let names: Vec<_> = FileKind::ALL.iter().map(|kind| kind.name()).collect();
        with_choices(expected(WANTED, value.span()), name, &names)
    })
}

fn warning_code(value: Node<'_>) -> Read<String> {
    let code = text(value, "the code of a warning")?;
    match udl_lint::check_allowed_code(code, value.span()) {
        Ok(()) => Ok(code.to_owned()),
        Err(warning) => Err(into_error(warning)),
    }
}

fn expected(wanted: &str, span: Span) -> Diagnostic {
    Diagnostic::error("invalid-setting", format!("expected {wanted}"), span)
}

/// Adds the nearest of `names` to `error`, or else all of them.
fn with_choices(error: Diagnostic, written: &str, names: &[&str]) -> Diagnostic {
    match nearest(written, names.iter().copied()) {
        Some(name) => {
            let edit = Edit::new(error.span(), name.to_owned());
            error
                .with_help(format!("did you mean `{name}`?"))
                .with_suggestion(format!("Write `{name}`"), [edit])
        }
        None => error.with_help(format!("write one of `{}`", names.join("`, `"))),
    }
}

/// A slip in the settings would change in silence how every other file is treated.
fn into_error(diagnostic: Diagnostic) -> Diagnostic {
    diagnostic.with_severity(Severity::Error)
}
