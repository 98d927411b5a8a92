//! Validates, types and completes UDL documents with JSON Schema.

mod check;
mod checked;
mod datum;
mod effort;
mod error;
mod graph;
mod infer;
mod load;
mod markup;
mod pattern;
mod schema;
mod shape;
mod subschema;
mod suggest;
mod template;
mod types;

pub use checked::Checked;
pub use error::SchemaError;
pub use infer::infer;
pub use load::Loader;
pub use schema::Schema;
pub use subschema::Subschema;
pub use suggest::{Completion, CompletionKind};
pub use udl_convert::Format;
pub use udl_diagnostic::Diagnostic;
