//! The released API of `udl-project`.

use std::{
    fmt::Debug,
    hash::Hash,
    ops::Range,
    path::{Path, PathBuf},
    str::FromStr,
    sync::Arc,
};

use udl_ast::Document;
use udl_convert::Format;
use udl_diagnostic::{Diagnostic, Edit, Error};
use udl_parser::{Undecodable, Unicode};
use udl_project::{
    Checked, Encoding, EncodingError, FormatError, Highlight, Options, Role, SchemaFinder,
    Settings, SettingsFile, SettingsFinder, Storage, check, check_udl, decode, fix, format,
    format_document, format_range, highlight, language_of,
};
use udl_schema::{Schema, SchemaError};

use crate::traits::{Auto, Data, Threads};

fn re_exports() {
    same_type!(udl_project::Diagnostic, Diagnostic);
    same_type!(udl_project::Document, Document);
    same_type!(udl_project::Format, Format);
    same_type!(udl_project::Mode, udl_fmt::Mode);
    same_type!(udl_project::Root, udl_ast::Root);
    same_type!(udl_project::Schema, Schema);
    same_type!(udl_project::SchemaError, SchemaError);
    same_type!(udl_project::Undecodable, Undecodable);
}

fn checking() {
    let _: fn(&str, &Options) -> Checked = check;
    let _: fn(&str, &Options) -> Checked = check_udl;
    let _: fn(&str, &Options) -> (String, Checked) = fix;
    let _: fn(&Checked) -> &[Diagnostic] = Checked::diagnostics;
    let _: fn(&Checked) -> bool = Checked::has_errors;
    let _: fn(&Checked) -> &Document = Checked::document;
    let _: fn(Checked) -> (Document, Vec<Diagnostic>) = Checked::into_parts;
    implements!(Checked: Auto + Clone + Debug);
}

fn formatting() {
    let _: fn(&str, &Options) -> Result<String, FormatError> = format;
    let _: fn(&Document, &Options) -> Result<String, FormatError> = format_document;
    let _: fn(&str, Range<usize>, &Options) -> Result<Option<Edit>, FormatError> = format_range;
    let _: fn(Error) -> FormatError = FormatError::Invalid;
    let _: fn(Format) -> FormatError = FormatError::Unsupported;
    let _ = FormatError::Unfaithful;
    implements!(FormatError: Data + std::error::Error);
}

fn encodings() {
    let _: fn(Vec<u8>, Option<Encoding>) -> Result<(String, Storage), Undecodable> = decode;
    let _: fn(&Storage, &str) -> Result<Vec<u8>, EncodingError> = Storage::encode;
    implements!(Encoding: Data + Copy + FromStr<Err = EncodingError> + From<Unicode>);
    implements!(EncodingError: Data + std::error::Error);
    implements!(Storage: Auto + Clone + Debug);
}

fn highlighting(piece: Highlight) {
    let _: fn(&str, &Document) -> Vec<Highlight> = highlight;
    let _: Range<usize> = piece.bytes;
    let _ = [piece.role, Role::Comment, Role::Key, Role::Label, Role::Attribute];
    let _ = [Role::String, Role::Number, Role::Boolean, Role::Punctuation];
    let _: &[&str] = Role::NAMES;
    let _: fn(Role) -> &'static str = Role::name;
    implements!(Highlight: Data);
    implements!(Role: Data + Copy + Hash);
}

fn options<P: AsRef<Path>>(options: Options) {
    let _: fn(P) -> Option<Format> = language_of;
    let _: Format = options.language;
    let _: udl_convert::Options = options.reading;
    let _: udl_fmt::Options = options.formatting;
    let _: [bool; 2] = [options.sort_keys, options.join_wide];
    let _: [Vec<String>; 2] = [options.tex_names, options.allow];
    let _: Option<PathBuf> = options.schema;
    let _: Vec<(String, PathBuf)> = options.schema_urls;
    let _: Option<Schema> = options.loaded_schema;
    implements!(Options: Threads + Clone + Debug + Default);
}

fn settings() {
    let _: &str = Settings::FILE_NAME;
    let _: fn(&str) -> Result<Settings, Error> = Settings::parse;
    let _: fn(&Settings, Option<&Path>) -> Options = Settings::options_for;
    let _: fn(&Settings, &Path) -> bool = Settings::excludes;
    let _: fn(&SettingsFinder, &Path) -> Option<Arc<SettingsFile>> = SettingsFinder::nearest;
    let _: fn(&SettingsFinder, &Path) -> Arc<SettingsFile> = SettingsFinder::read;
    let _: fn(&SettingsFile) -> &Path = SettingsFile::path;
    let _: fn(&SettingsFile) -> &str = SettingsFile::text;
    let _: fn(&SettingsFile, Option<&Path>) -> Result<Options, Error> = SettingsFile::options_for;
    let _: fn(&SettingsFile, &Path) -> bool = SettingsFile::excludes;
    implements!(Settings: Threads + Clone + Debug + Default);
    implements!(SettingsFinder: Auto + Debug + Default);
    implements!(SettingsFile: Threads + Debug);
}

fn schemas() {
    let _: fn(&SchemaFinder, &str, Option<&Path>, &Options) -> Result<Option<Schema>, SchemaError> =
        SchemaFinder::schema_for;
    let _: fn(&SchemaFinder, &Path, &Options) -> Result<Schema, SchemaError> = SchemaFinder::load;
    let _: fn(&SchemaFinder) -> Vec<PathBuf> = SchemaFinder::files;
    implements!(SchemaFinder: Auto + Debug + Default);
}
