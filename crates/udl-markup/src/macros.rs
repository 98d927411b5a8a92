//! Directives whose label starts with `@`, as a caller defines them.

use std::{collections::BTreeMap, fmt};

use udl_ast::{BuildError, Builder, Directive, Document, Node, Span};
use udl_diagnostic::{Diagnostic, clip};

use crate::Error;

type Expander<'a> = dyn Fn(Directive<'_>, &mut Builder) -> Result<(), Error> + Send + Sync + 'a;

/// The macros that markup may use, each by its name without the `@`.
///
/// One of these takes the place of a built-in macro of the same name.
#[derive(Default)]
pub struct Macros<'a> {
    by_name: BTreeMap<String, Box<Expander<'a>>>,
}

impl<'a> Macros<'a> {
    /// Makes `<@name>` stand for `text`, which is escaped like any other.
    pub fn define(&mut self, name: &str, text: impl Into<String>) {
        let text = text.into();
        self.register(name, move |call, out| {
            arguments::<0>(call)?;
            out.at(call.label_span()).text(&text);
            Ok(())
        });
    }

    /// Makes `<@name>` stand for what `expand` adds to a compound. Macros in that are expanded too.
    ///
    /// ```
    /// let mut options = udl_markup::Options::default();
    /// options.macros.register("twice", |call, out| {
    ///     call.arguments().for_each(|argument| _ = out.node(argument).space().node(argument));
    ///     Ok(())
    /// });
    /// let markup = udl_parser::parse("<@twice>:<hr>")?;
    /// assert_eq!(udl_markup::to_html(markup.root(), &options)?, "<hr> <hr>");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn register(
        &mut self,
        name: &str,
        expand: impl Fn(Directive<'_>, &mut Builder) -> Result<(), Error> + Send + Sync + 'a,
    ) {
        self.by_name.insert(name.to_owned(), Box::new(expand));
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.by_name.keys().map(String::as_str)
    }

    /// What the macro `name` gives for `call`, if there is such a macro. It is boxed, so that it takes
    /// little room in the frames of the recursion.
    pub(crate) fn result(
        &self,
        name: &str,
        call: Directive<'_>,
    ) -> Result<Option<Box<Document>>, Error> {
        let Some(expand) = self.by_name.get(name) else { return Ok(None) };
        let mut result = Builder::new();
        expand(call, result.at(call.span()).begin_compound())?;
        result.end();
        result
            .finish()
            .map(|result| Some(Box::new(result)))
            .map_err(|error| unbuildable(error, call.span()))
    }
}

impl fmt::Debug for Macros<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.by_name.keys()).finish()
    }
}

pub(crate) fn unbuildable(error: BuildError, span: Span) -> Error {
    let code = if error == BuildError::TooDeep { "too-deep" } else { "bad-macro" };
    Diagnostic::error(code, format!("once macros are expanded, {error}"), span).into()
}

/// The arguments of a directive that takes `N` of them and no attributes.
pub(crate) fn arguments<const N: usize>(call: Directive<'_>) -> Result<[Node<'_>; N], Error> {
    no_attributes(call)?;
    // `<+name><->` has an Empty argument that nobody meant.
    let given = call.arguments().filter(|argument| N > 0 || argument.parts().len() > 0);
    given.collect::<Vec<_>>().try_into().map_err(|given: Vec<_>| {
        let (label, noun) = (clip(call.label()), if N == 1 { "argument" } else { "arguments" });
        let message = format!("`<{label}>` takes {N} {noun}, not {}", given.len());
        let help = "each argument follows a colon: `<name>:one:{two words}`";
        Error::new("wrong-argument", message, call.label_span(), help)
    })
}

pub(crate) fn no_attributes(call: Directive<'_>) -> Result<(), Error> {
    let Some(attribute) = call.attributes().next() else { return Ok(()) };
    let message = format!("`<{}>` takes no attributes", clip(call.label()));
    Err(Error::new(
        "wrong-argument",
        message,
        attribute.key_span(),
        "write it as an argument, after the `>`",
    ))
}

/// Whether this is `<$>` or `<$$>`.
pub(crate) fn is_formula(call: Directive<'_>) -> bool {
    matches!(call.label(), "$" | "$$")
}

/// The one argument of `<$>` or `<$$>`.
pub(crate) fn formula(call: Directive<'_>) -> Result<Node<'_>, Error> {
    let mut arguments = call.arguments();
    if let (Some(formula), None) = (arguments.next(), arguments.next()) {
        return Ok(formula);
    }
    let message = format!("`<{}>` takes 1 argument, not {}", call.label(), call.arguments().len());
    Err(Error::new("wrong-argument", message, call.label_span(), "put the whole formula in braces"))
}

/// The text of `<@raw>:"…"`.
pub(crate) fn raw(call: Directive<'_>) -> Result<&str, Error> {
    let [text] = arguments(call)?;
    Ok(text.as_text()?)
}
