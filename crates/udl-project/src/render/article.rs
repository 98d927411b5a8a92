//! Rendering an article, with the layout and the schema that lie nearest to it.

use std::sync::{Mutex, PoisonError};

use udl_article::{FactSchema, Summary, Types, is_article};
use udl_ast::{Document, Kind, Root, Span};
use udl_convert::Format;
use udl_diagnostic::{Diagnostic, Severity};
use udl_markup::{File, Loader};

use super::{
    Includes, Messages, Page, Rendering, Target, includes::CheckingLoader, options_for,
    writing_options,
};
use crate::Options;

/// The name of the file that replaces the built-in layout.
pub(super) const LAYOUT_NAME: &str = "_article.udl";

/// The tree of `text` if it is an article. If it has syntax errors, the tree is a guess.
pub(super) fn parse(text: &str, options: &Options) -> Option<Document> {
    let may_be_dictionary = matches!(options.reading.root, None | Some(Root::Dictionary));
    if options.language != Format::Udl || !may_be_dictionary || !text.contains("content") {
        return None;
    }
    let parsed = udl_parser::parse_lean(text, options.reading.root);
    let root = parsed.document().root();
    // A bracket that is left open can swallow the entry.
    let has_lost_content = || {
        !parsed.errors().is_empty()
            && root.kind() == Kind::Dictionary
            && text.lines().any(|line| line.starts_with("content:"))
    };
    (is_article(root) || has_lost_content()).then(|| parsed.into_document())
}

/// What other pages need to know about `text`, or `None` if it is no article.
///
/// It gives no messages, and leaves out what is wrong.
///
/// ```
/// let text = "title: Tin; tags: [metal]; content: A soft metal.;";
/// let summary = udl_project::summarize(text, &Default::default(), &Default::default());
/// assert_eq!(summary.unwrap().tags, ["metal"]);
/// ```
pub fn summarize(text: &str, options: &Options, rendering: &Rendering<'_>) -> Option<Summary> {
    let document = parse(text, options)?;
    let options = options_for(options, rendering.target, true);
    let loader = rendering.includes.map(|includes| CheckingLoader::new(includes, &options));
    let stem = rendering.title();
    let reading = article_options(&options, rendering, &stem, loader.as_ref());
    Some(udl_article::summarize(document.root(), &reading))
}

fn article_options<'a>(
    options: &Options,
    rendering: &Rendering<'a>,
    stem: &'a str,
    loader: Option<&'a CheckingLoader<'a>>,
) -> udl_article::Options<'a> {
    let mut article = udl_article::Options::default();
    article.target = match rendering.target {
        Target::Html => udl_article::Target::Html,
        Target::Tex => udl_article::Target::Tex,
    };
    article.stem = stem;
    article.markup = writing_options(options, rendering, udl_markup::Macros::default());
    article.markup.loader = loader.map(|loader| loader as &dyn Loader);
    article
}

impl Page {
    /// Renders a valid article. If one of its `warnings` explains an error, the error takes its place.
    pub(super) fn write_article(
        &mut self,
        text: &str,
        document: &Document,
        options: &Options,
        rendering: &Rendering<'_>,
        is_fragment: bool,
        warnings: &mut Vec<Diagnostic>,
    ) {
        let loader = rendering.includes.map(|includes| CheckingLoader::new(includes, options));
        let types = NearestTypes { includes: rendering.includes, failure: Mutex::default() };
        let for_html = rendering.includes.filter(|_| rendering.target == Target::Html);
        let layout = for_html.and_then(|includes| includes.nearest(LAYOUT_NAME));
        let stem = rendering.title();
        let mut article = article_options(options, rendering, &stem, loader.as_ref());
        article.markup.is_fragment = is_fragment;
        article.wiki = rendering.wiki;
        article.types = Some(&types);
        article.layout = layout.as_deref();
        let rendered = udl_article::render(document.root(), &article);
        drop(article);

        self.messages.extend(loader.iter().flat_map(CheckingLoader::take_warnings));
        let (errors, mut others): (Vec<_>, Vec<_>) =
            rendered.messages.into_iter().partition(|(it, _)| it.severity() == Severity::Error);
        for in_one_file in errors.chunk_by(|(_, one), (_, next)| one == next) {
            let errors: Vec<_> = in_one_file.iter().map(|(error, _)| error.clone()).collect();
            self.add_errors(&errors, in_one_file[0].1.as_ref(), warnings);
        }
        // A lint may have said the same.
        let place = |it: &Diagnostic| (it.code(), it.span().start());
        let said: std::collections::HashSet<_> = warnings.iter().map(place).collect();
        others.retain(|(warning, origin)| origin.is_some() || !said.contains(&place(warning)));
        self.add_warnings(&others, text, options);
        self.absent = rendered.absent;
        match types.failure.into_inner().unwrap_or_else(PoisonError::into_inner) {
            None => self.text = rendered.text.map(|text| text + "\n"),
            Some((error, file)) => {
                let place = document.root().get("type").map_or_else(Span::default, |it| it.span());
                let error = if file.is_some() { error } else { error.with_span(place) };
                let diagnostics = vec![error];
                self.messages.push(Messages { diagnostics, file, ..Messages::default() });
            }
        }
    }
}

/// Finds `_types/TYPE.udl`, and keeps the reason if it cannot be used.
#[derive(Debug)]
struct NearestTypes<'a> {
    includes: Option<&'a dyn Includes>,
    failure: Mutex<Option<(Diagnostic, Option<File>)>>,
}

impl Types for NearestTypes<'_> {
    fn schema(&self, name: &str) -> Option<Box<dyn FactSchema>> {
        let includes = self.includes.filter(|_| !name.contains(['/', '\\']))?;
        let path = includes.nearest(&format!("_types/{name}.udl"))?;
        let keep = |failure: Box<_>| {
            *self.failure.lock().unwrap_or_else(PoisonError::into_inner) = Some(*failure);
        };
        includes.fact_schema(&path).map_err(keep).ok()
    }
}
