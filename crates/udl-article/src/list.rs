//! `<@list>`, in an article, a layout or a page.

use udl_ast::{Directive, Node};
use udl_diagnostic::{Diagnostic, clip};
use udl_markup::Macros;

use crate::{Label, Query, Wiki, html, model::Listed, shape};

/// Gives a page of HTML the macro `<@list>`. With no `wiki`, it lists nothing.
///
/// ```
/// let mut options = udl_markup::Options::default();
/// udl_article::register_list(&mut options.macros, None);
/// let page = udl_parser::parse("<@list sort:size>")?;
/// assert!(udl_markup::to_html(page.root(), &options).is_err());
/// # Ok::<(), udl_parser::Error>(())
/// ```
pub fn register_list<'a>(macros: &mut Macros<'a>, wiki: Option<&'a dyn Wiki>) {
    macros.register("list", move |call, out| {
        check_shape(call)?;
        for attribute in call.attributes() {
            attribute.value().as_text()?;
        }
        let text_of = |value: Node<'_>| value.as_text().ok().map(String::from);
        html::list_of_articles(&articles(call, wiki, text_of)?, out);
        Ok(())
    });
}

/// The first thing that is wrong with the attributes or the arguments of a `<@list>`.
pub(crate) fn check_shape(call: Directive<'_>) -> Result<(), Diagnostic> {
    let Some(label) = Label::named(call.label()) else { return Ok(()) };
    let first = shape::attribute_errors(call, label.attributes).into_iter().next();
    first
        .or_else(|| shape::argument_error(call, label.arguments, label.example))
        .map_or(Ok(()), Err)
}

/// The articles that `call` asks for. `text_of` gives the text of an attribute's value.
pub(crate) fn articles<'a>(
    call: Directive<'a>,
    wiki: Option<&dyn Wiki>,
    mut text_of: impl FnMut(Node<'a>) -> Option<String>,
) -> Result<Vec<Listed>, Diagnostic> {
    let mut given = |name| call.attribute(name).and_then(|it| Some((text_of(it)?, it.span())));
    let (tag, type_name) = (given("tag"), given("type"));
    let is_by_date = match given("sort") {
        Some((order, span)) if order != "date" && order != "title" => {
            let message = format!("a list cannot be sorted by `{}`", clip(&order));
            return Err(Diagnostic::error("wrong-argument", message, span)
                .with_help("write `sort:date` or `sort:title`"));
        }
        order => order.is_some_and(|(order, _)| order == "date"),
    };
    let limit = given("limit").map(|(limit, span)| {
        let message = format!("the limit `{}` is not a whole number", clip(&limit));
        limit.parse().map_err(|_| Diagnostic::error("wrong-argument", message, span))
    });
    let query = Query {
        tag: tag.as_ref().map(|(tag, _)| &**tag),
        type_name: type_name.as_ref().map(|(name, _)| &**name),
        is_by_date,
        limit: limit.transpose()?,
    };
    let found = wiki.map(|wiki| wiki.list(&query)).unwrap_or_default();
    let listed = found.into_iter().map(|article| {
        let date = article.summary.date.as_ref().and_then(|date| date.get(..DAY_LENGTH));
        Listed {
            address: article.address,
            title: article.summary.title.clone(),
            description: article.summary.description.clone(),
            date: date.filter(|_| is_by_date).map(String::from),
        }
    });
    Ok(listed.collect())
}

/// The length of `YYYY-MM-DD`.
pub(crate) const DAY_LENGTH: usize = 10;

/// The warning for a list in an article that is rendered alone.
pub(crate) fn needs_folder(call: Directive<'_>) -> Diagnostic {
    let message = "this list is left out, as the article is rendered alone";
    Diagnostic::warning("needs-folder", message, call.label_span())
        .with_help("render the folder that holds the articles")
}
