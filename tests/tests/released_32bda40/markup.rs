//! What `udl-markup` gained.

use std::{fmt::Debug, sync::Arc};

use udl_ast::{Document, Node, Path, Position, Step};
use udl_diagnostic::Diagnostic;
use udl_markup::{
    Error, File, Loader, Options, Origin, Rendered, Selection, child_elements, for_each_part,
    is_html_block, render_html, render_tex, select,
};

use crate::traits::{Auto, Data};

fn rendering<'a>(options: Options<'a>, rendered: Rendered) {
    same_type!(udl_markup::Document, Document);
    let _: fn(Node<'_>, &Options<'_>) -> Result<Rendered, Error> = render_html;
    let _: fn(Node<'_>, &Options<'_>) -> Result<Rendered, Error> = render_tex;
    let _: bool = options.join_wide;
    let _: Vec<String> = options.name_commands;
    let _: Option<&'a dyn Loader> = options.loader;
    let _: String = rendered.text;
    let _: Vec<(Diagnostic, Option<Origin>)> = rendered.warnings;
    implements!(Rendered: Auto + Clone + Debug);
}

fn selecting<'a, Visit: FnMut(Node<'a>, bool, &[Step<'a>])>() {
    let _: fn(Node<'a>, Visit) = for_each_part;
    let _: fn(&str) -> bool = is_html_block;
    let _: fn(Node<'_>) -> Vec<Node<'_>> = child_elements;
    let _: fn(Node<'a>, &Path) -> Result<Selection<'a>, Diagnostic> = select;
    let _: fn(Node<'a>) -> Selection<'a> = Selection::Value;
    let _: fn(Vec<Node<'a>>) -> Selection<'a> = Selection::Elements;
    implements!(Selection<'a>: Auto + Clone + Debug);
}

fn files<Name: Into<Arc<str>>, Text: Into<Arc<str>>>() {
    let _: fn(Name, Text) -> File = File::new;
    let _: fn(&File) -> &str = File::name;
    let _: fn(&File) -> &str = File::text;
    let _: fn(&Origin) -> &File = Origin::file;
    let _: fn(&Error) -> Option<&Origin> = Error::origin;
    implements!(File: Data);
    implements!(Origin: Data);
}

fn includes(origin: &Origin) -> impl Iterator<Item = (Option<&File>, Option<Position>)> {
    origin.includes()
}

#[derive(Debug)]
struct LoaderWithRequiredMethods;

impl Loader for LoaderWithRequiredMethods {
    fn read(&self, _: &str, _: Option<&File>) -> Result<File, String> {
        Err(String::new())
    }

    fn parse(&self, _: &File) -> Result<Document, Vec<Diagnostic>> {
        Err(Vec::new())
    }
}
