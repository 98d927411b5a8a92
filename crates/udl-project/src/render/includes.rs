//! Reading a page, and the files that it includes.

use std::{
    fmt,
    sync::{Mutex, PoisonError},
};

use udl_article::FactSchema;
use udl_ast::{Document, Root, Span};
use udl_convert::Format;
use udl_diagnostic::Diagnostic;
use udl_lint::FileKind;
use udl_markup::{File, Loader};

use super::{Messages, article::LAYOUT_NAME, fact_schema};
use crate::{Checked, Options, check_udl, language_of};

/// Gives [`render`](crate::render) the files that a page includes. It decides which may be read.
pub trait Includes: fmt::Debug + Sync {
    /// The file that `path` names in the file `from`, or in the page itself if that is `None`.
    ///
    /// # Errors
    ///
    /// Why the file cannot be read, or may not be.
    fn read(&self, path: &str, from: Option<&File>) -> Result<File, String>;

    /// Whether the page is a part of others, and so may use macros that they give it. Only a check asks.
    fn is_for_part(&self) -> bool {
        false
    }

    /// The path by which the page can [`read`](Self::read) the nearest file with the relative path
    /// `path`, in its own folder or in one above. By default, only its own folder is searched.
    fn nearest(&self, path: &str) -> Option<String> {
        self.read(path, None).is_ok().then(|| path.to_owned())
    }

    /// Loads the schema of an article's facts with [`read`](Self::read). It is a method so that a
    /// program that reads no files links no validator.
    #[doc(hidden)]
    fn fact_schema(&self, path: &str) -> Result<Box<dyn FactSchema>, fact_schema::Failure> {
        fact_schema::load(path, &|path| self.read(path, None))
    }
}

/// Checks each included file as the page is checked, and keeps the warnings.
#[derive(Debug)]
pub(super) struct CheckingLoader<'a> {
    includes: &'a dyn Includes,
    options: &'a Options,
    warnings: Mutex<Vec<Messages>>,
    /// The path that the page itself asked for last.
    path_in_page: Mutex<Option<String>>,
}

impl<'a> CheckingLoader<'a> {
    pub(super) fn new(includes: &'a dyn Includes, options: &'a Options) -> Self {
        CheckingLoader {
            includes,
            options,
            warnings: Mutex::default(),
            path_in_page: Mutex::default(),
        }
    }

    pub(super) fn take_warnings(&self) -> Vec<Messages> {
        std::mem::take(&mut self.warnings.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Loader for CheckingLoader<'_> {
    fn read(&self, path: &str, from: Option<&File>) -> Result<File, String> {
        if from.is_none() {
            *self.path_in_page.lock().unwrap_or_else(PoisonError::into_inner) = Some(path.into());
        }
        self.includes.read(path, from)
    }

    fn parse(&self, file: &File) -> Result<Document, Vec<Diagnostic>> {
        let mut options = self.options.clone();
        options.language = language_of(file.name()).unwrap_or(Format::Udl);
        // The parts of an article are markup, though the article itself is a dictionary.
        options.reading.root = Some(Root::Expression);
        if file.name().ends_with(LAYOUT_NAME) {
            options.kind = Some(FileKind::Html);
        }
        let checked = read_markup(file.text(), &options);
        if checked.has_errors() {
            return Err(checked.diagnostics);
        }
        let Checked { document, diagnostics } = checked;
        if !diagnostics.is_empty() {
            let path_in_page =
                self.path_in_page.lock().unwrap_or_else(PoisonError::into_inner).clone();
            let messages = Messages {
                diagnostics,
                file: Some(file.clone()),
                path_in_page,
                ..Messages::default()
            };
            self.warnings.lock().unwrap_or_else(PoisonError::into_inner).push(messages);
        }
        Ok(document)
    }
}

/// Like [`check`](crate::check), but a program that calls it links no validator and no reader of data.
pub(super) fn read_markup(text: &str, options: &Options) -> Checked {
    let refused = |diagnostics| Checked { document: Document::default(), diagnostics };
    match options.language {
        Format::Udl => check_udl(text, options),
        Format::Udml => match udl_convert::udml::parse(text) {
            Ok(document) => Checked { document, diagnostics: Vec::new() },
            Err(error) => refused(error.diagnostics().to_vec()),
        },
        other => {
            let message =
                format!("this file is {other}, and only UDL and UDML can be rendered or included");
            let error = Diagnostic::error("cannot-include", message, Span::default());
            let help = "`<@text>` gives its text, and `udl convert` makes UDL of it";
            refused(vec![error.with_help(help)])
        }
    }
}
