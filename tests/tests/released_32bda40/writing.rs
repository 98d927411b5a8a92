//! What the formatter, the editor and the writing side of serde gained.

use std::{fmt::Debug, io::Write, ops::Range};

use serde::{Serialize, de::DeserializeOwned};
use udl_ast::{AccessError, Document, Node, Path};
use udl_diagnostic::Diagnostic;
use udl_edit::batch::{Addition, Batch, ListChanges};
use udl_fmt::fragment::{self, Page, Place};
use udl_serde::{Comments, Error, Serializer, to_string_with_comments, update_str};

use crate::traits::{Auto, Data};

fn formatter(options: udl_fmt::Options) {
    let _: bool = options.reflow;
    let _: fn(Node<'_>, &udl_fmt::Options) -> String = udl_fmt::format_as_file;
    let _: fn(&Document) -> Vec<Range<usize>> = udl_fmt::kept_ranges;
}

fn fragments<'a>(width: usize, text: &'a str) -> Page<'a> {
    let _: fn(Node<'_>, Place, Page<'_>) -> String = fragment::value;
    let _: fn(&str, Page<'_>) -> String = fragment::label;
    let _: fn(&str, Page<'_>) -> String = fragment::quote;
    let _: fn(&str) -> &'static str = fragment::line_ending;
    let _: fn(usize) -> Page<'a> = Page::new;
    let _ = [Place::Item, Place::Attribute, Place::Enclosed];
    implements!(Place: Data + Copy);
    implements!(Page<'a>: Auto + Copy + Debug);
    Page { width, line_ending: text, margin: text, indent: text, first_column: width }
}

fn editor<'a>(changes: ListChanges<'a>, addition: Addition<'a>) {
    let _: fn(Node<'_>, &Path, &AccessError) -> Diagnostic = udl_edit::lookup_error;
    let _: fn(&'a str) -> Batch<'a> = Batch::new;
    let _: fn(&mut Batch<'a>, Node<'_>, &ListChanges<'_>) = Batch::change;
    let _: fn(Batch<'a>) -> Option<String> = Batch::finish;
    let _: fn(Option<&'a str>, Node<'a>) -> Addition<'a> = Addition::New;
    let _: fn(usize) -> Addition<'a> = Addition::Moved;
    let (Addition::New(..) | Addition::Moved(_)) = addition;
    let ListChanges { replaced, removed, added } = changes;
    let _: Vec<(usize, Node<'a>)> = replaced;
    let _: Vec<usize> = removed;
    let _: Vec<(usize, Addition<'a>)> = added;
    implements!(Batch<'a>: Auto);
    implements!(ListChanges<'a>: Auto + Default);
}

fn saving<T: Serialize + ?Sized, Both: Serialize + DeserializeOwned>() {
    let _: fn(&str, &Both) -> Result<String, Error> = update_str::<Both>;
    let _: fn(&T, &Comments) -> Result<String, Error> = to_string_with_comments::<T>;
    let _: fn() -> Comments = Comments::new;
    let _: fn(Comments, &str, &str) -> Comments = Comments::above;
    let _: fn(Comments, &str, &str) -> Comments = Comments::above_if_present;
    let _: fn(Comments, &str, &str) -> Comments = Comments::beside;
    implements!(Comments: Auto + Clone + Debug + Default);
}

fn serializer<W: Write>() {
    let _: fn(W) -> Serializer<W> = Serializer::new;
    implements!(Serializer<W>: serde::Serializer<Ok = (), Error = Error>);
    implements!(Serializer<Vec<u8>>: Auto + Debug);
}

fn field_writers<T: Serialize + Debug, S: serde::Serializer>() {
    let _: fn(&bool, S) -> Result<S::Ok, S::Error> = udl_serde::flag::serialize::<S>;
    let _: fn(&T, S) -> Result<S::Ok, S::Error> = udl_serde::number::serialize::<T, S>;
}
