//! Pictures, and what stands in for one that LaTeX cannot read.

use udl_diagnostic::{Diagnostic, clip};

use super::Writer;
use crate::model::{Figure, Image};

impl Writer<'_, '_> {
    /// A figure stays where it is written, as it does on the web.
    pub(super) fn figure(&mut self, figure: &Figure<'_>) {
        self.raw(&format!("\\setcounter{{figure}}{{{}}}\\begin{{udlfigure}}\n", figure.number - 1));
        self.image(&figure.image);
        self.raw("\n");
        self.caption(&figure.caption, figure.anchor.as_deref());
        self.raw("\n\\end{udlfigure}");
        self.flush_notes();
    }

    pub(super) fn image(&mut self, image: &Image<'_>) {
        let address = &*image.address.text;
        self.span = image.address.span;
        match file_of(address) {
            Ok(file) => self.raw(&format!("\\udlimage{{{file}}}{{")),
            Err(cause) => {
                let message = format!("LaTeX cannot show `{}`, as {cause}", clip(address));
                let help = "a placeholder is printed; use a PNG, JPEG or PDF file with a plain, relative path";
                self.expansion.report(
                    Diagnostic::warning("unprintable-image", message, self.span).with_help(help),
                );
                self.raw("\\udlnoimage{");
            }
        }
        self.words(&if image.description.is_empty() {
            clip(address).to_string()
        } else {
            image.description.clone()
        });
        self.raw("}");
    }
}

/// The path that LaTeX can open, or why there is none.
fn file_of(address: &str) -> Result<String, &'static str> {
    const FORMATS: [&str; 8] = ["png", "jpg", "jpeg", "pdf", "PNG", "JPG", "JPEG", "PDF"];
    let path = address.split(['?', '#']).next().unwrap_or(address).replace("%20", " ");
    let is_plain = |character: char| character.is_alphanumeric() || " -_./+()@".contains(character);
    if path.contains(':') || path.starts_with("//") {
        Err("it is not a local file")
    } else if !path.rsplit_once('.').is_some_and(|(_, format)| FORMATS.contains(&format)) {
        Err("it reads only PNG, JPEG and PDF")
    } else if path.starts_with('/') {
        Err("its path starts at the top of a site")
    } else if !path.chars().all(is_plain) || path.contains("  ") {
        Err("its path has a sign that LaTeX would act on")
    } else {
        Ok(path)
    }
}
