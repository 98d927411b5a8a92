//! Gathering values and paragraphs from files in other formats.

use std::{collections::BTreeSet, path::Path};

use udl_ast::{Kind, Node};
use udl_convert::Format;

/// A text with none of these reads as it is typed, so it is not worth a trial.
const RESERVED: [char; 11] = ['<', '>', '[', ']', '{', '}', '"', ':', ';', '\\', '#'];

/// Each text once, in a fixed order.
#[derive(Default)]
pub(crate) struct Texts {
    pub(crate) values: BTreeSet<String>,
    pub(crate) paragraphs: BTreeSet<String>,
}

impl Texts {
    /// Takes the paragraphs of a file that has `p` elements, and the strings of any other.
    pub(crate) fn add_file(&mut self, path: &Path, format: Format) -> Result<(), String> {
        let fault = |cause: &dyn std::fmt::Display| format!("{}: {cause}", path.display());
        let source = std::fs::read_to_string(path).map_err(|error| fault(&error))?;
        let document = udl_convert::read(&source, format, &Default::default())
            .map_err(|error| fault(&error))?;
        let is_paragraph = |node: &Node<'_>| node.as_directive().is_ok_and(|it| it.label() == "p");
        let paragraphs: Vec<_> = document.root().descendants().filter(is_paragraph).collect();
        if paragraphs.is_empty() {
            let strings = document.root().descendants().filter(|node| node.kind() == Kind::Text);
            let trimmed = strings.filter_map(|node| Some(node.as_text().ok()?.trim().to_owned()));
            self.values.extend(trimmed.filter(|text| text.contains(RESERVED)));
        }
        let plain = paragraphs.into_iter().map(|paragraph| {
            let mut text = String::new();
            add_plain_text(paragraph, &mut text);
            text.split_whitespace().collect::<Vec<_>>().join(" ")
        });
        self.paragraphs.extend(plain.filter(|text| text.contains(RESERVED)));
        Ok(())
    }
}

fn add_plain_text(markup: Node<'_>, text: &mut String) {
    udl_markup::for_each_part(markup, |part, is_spaced, _| {
        text.extend(is_spaced.then_some(' '));
        match part.as_directive() {
            Ok(element) => element.arguments().for_each(|content| add_plain_text(content, text)),
            Err(_) => *text += part.as_text().unwrap_or_default(),
        }
    });
}
