//! The released API of `udl-schema`.

use std::{
    fmt::Debug,
    io,
    ops::Range,
    path::{Path, PathBuf},
};

use udl_ast::{BuildError, Document, Node};
use udl_convert::Format;
use udl_diagnostic::Diagnostic;
use udl_schema::{
    Checked, Completion, CompletionKind, Loader, Schema, SchemaError, Subschema, infer,
};

use crate::traits::{Data, Threads};

fn re_exports() {
    same_type!(udl_schema::Diagnostic, Diagnostic);
    same_type!(udl_schema::Format, Format);
}

fn schema<'a, P: AsRef<Path>, Examples: IntoIterator<Item = Node<'a>>>() {
    let _: fn(Examples) -> String = infer;
    let _: fn(P, &mut dyn Loader) -> Result<Schema, SchemaError> = Schema::load;
    let _: fn(P, &str) -> Result<Schema, SchemaError> = Schema::parse;
    let _: fn(&Schema, Node<'a>, Format) -> Checked<'a> = Schema::check;
    let _: fn(&Schema) -> bool = Schema::wants_dictionary;
    let _: fn(&Schema) -> &[PathBuf] = Schema::files;
    let _: fn(&Schema) -> Subschema<'_> = Schema::root;
    let _: fn(&Schema, &str, usize) -> Vec<Completion> = Schema::completions;
    let _: fn(&Schema, &str, usize) -> Option<String> = Schema::description_at;
    let _: fn(&Schema) -> Result<String, BuildError> = Schema::template;
    implements!(Schema: Threads + Clone + Debug);
}

fn checked<'a>() {
    let _: for<'b> fn(&'b Checked<'a>) -> &'b [Diagnostic] = Checked::diagnostics;
    let _: fn(&Checked<'a>) -> bool = Checked::is_valid;
    let _: fn(&Checked<'a>) -> Result<Document, BuildError> = Checked::typed;
    implements!(Checked<'a>: Threads);
}

fn error() {
    let _: fn(&SchemaError) -> &Path = SchemaError::file;
    let _: fn(&SchemaError) -> Option<&str> = SchemaError::text;
    let _: fn(&SchemaError) -> &Diagnostic = SchemaError::diagnostic;
    implements!(SchemaError: Data + std::error::Error);
}

fn subschema<'a>() {
    let _: fn(Subschema<'a>) -> &'a serde_json::Value = Subschema::json;
    let _: fn(Subschema<'a>) -> Vec<Subschema<'a>> = Subschema::applicable;
    let _: fn(Subschema<'a>, &str) -> Vec<Subschema<'a>> = Subschema::for_key;
    let _: fn(Subschema<'a>, usize) -> Vec<Subschema<'a>> = Subschema::for_index;
    let _: fn(Subschema<'a>, &str) -> Option<Subschema<'a>> = Subschema::at;
    implements!(Subschema<'a>: Threads + Copy + Debug + Eq);
}

fn completion(completion: Completion) {
    use CompletionKind::{Attribute, Key, Label, Value};

    let _ = [completion.kind, Key, Value, Label, Attribute];
    let _: [String; 2] = [completion.name, completion.text];
    let _: Range<usize> = completion.replaces;
    let _: Option<String> = completion.description;
    let _: bool = completion.is_required;
    implements!(Completion: Data);
    implements!(CompletionKind: Data + Copy);
}

struct LoaderWithRequiredMethods;

impl Loader for LoaderWithRequiredMethods {
    fn read(&mut self, _: &Path) -> io::Result<String> {
        Ok(String::new())
    }
}

fn loader<L: Loader, Closure: FnMut(&Path) -> io::Result<String>>() {
    let _: fn(&L, &str) -> Option<PathBuf> = L::file_for_url;
    implements!(Closure: Loader);
}
