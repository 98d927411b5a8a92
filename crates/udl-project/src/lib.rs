#![doc = include_str!("../README.md")]

mod check;
mod convert;
mod encoding;
mod find;
mod finder;
mod fix;
mod format;
mod hidden;
mod highlight;
mod json;
mod kinds;
mod locked;
mod offsets;
mod options;
mod range;
mod render;
mod schemas;
mod settings;
mod silence;
mod sort;
mod vendor;

pub use check::{Checked, check, check_udl};
pub use convert::{Conversion, convert};
pub use encoding::{Encoding, EncodingError, Storage, decode};
pub use find::{Element, Found, find};
pub use finder::{SettingsFile, SettingsFinder};
pub use fix::fix;
pub use format::{FormatError, format, format_document};
pub use highlight::{Highlight, Role, highlight};
pub use json::messages_as_json;
pub use offsets::{Offsets, Unit};
pub use options::{Options, language_of};
pub use range::format_range;
pub use render::{
    Includes, Messages, Page, ProjectFiles, Rendering, Target, real_path, render, summarize,
};
pub use schemas::{SchemaFinder, named_schema};
pub use settings::Settings;
pub use udl_article::{LAYOUT as ARTICLE_LAYOUT, Summary, Wiki};
pub use udl_ast::{Document, Root};
pub use udl_convert::{Converted, Format};
pub use udl_diagnostic::Diagnostic;
pub use udl_fmt::Mode;
pub use udl_lint::FileKind;
pub use udl_markup::{File, Origin};
pub use udl_parser::Undecodable;
pub use udl_schema::{Schema, SchemaError};
pub use vendor::{VendorError, Vendoring};
