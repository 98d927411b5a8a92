//! The one walk that runs every rule.
//!
//! An item or a directive gets at most one warning, from the first rule that fires. The more specific
//! rules come first, so that one slip gives one message.
//!
//! For speed, the rules are not shown an item that is [plain](is_plain). A debug build shows it to them
//! all the same and asserts that none fires, so the first test of a new rule fails until its trigger is
//! added there.

use udl_ast::{Directive, Document, Entry, Kind, Node, Span, Value};
use udl_diagnostic::Diagnostic;

use crate::{
    context::{File, Item, List},
    rules,
};

/// The warnings about `source`, in source order. `document` is its tree, parsed with no errors.
///
/// There are none if the document was not parsed from this source. The parser's own warnings, such
/// as `duplicate-key`, are not repeated.
///
/// ```
/// let source = "owner: 'Kim';";
/// let warnings = udl_lint::lint(source, &udl_parser::parse(source)?);
/// assert_eq!(udl_diagnostic::Edit::apply(warnings[0].fix(), source).unwrap(), "owner: \"Kim\";");
/// # Ok::<(), udl_parser::Error>(())
/// ```
pub fn lint(source: &str, document: &Document) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    if document.source() != Some(source) {
        return warnings;
    }
    let file = File::new(source, document);
    let mut atoms = Vec::new();
    for node in document.containers() {
        match node.value() {
            Value::Sequence(_) | Value::Dictionary(_) => {
                check_list(&file, node, &mut atoms, &mut warnings)
            }
            Value::Directive(directive) => warnings.extend(check_directive(&file, directive)),
            Value::Compound(_) => check_parts(&file, node, &mut warnings),
            Value::Empty | Value::Text(_) => {}
        }
    }
    warnings.extend(rules::equals_for_colon::in_whole_file(&file));
    rules::comment_in_sentence::check(&file, &mut warnings);
    rules::lost_no_break_space::check(&file, &mut warnings);
    warnings.sort_by_key(|warning| warning.span().start());
    // Two rules that point at the same text have seen the same slip.
    warnings.dedup_by(|later, earlier| later.span().start() < earlier.span().end());
    warnings
}

fn check_list(
    file: &File<'_>,
    node: Node<'_>,
    atoms: &mut Vec<Span>,
    warnings: &mut Vec<Diagnostic>,
) {
    let list = List::new(node);
    let mut check = |entry: Option<Entry<'_>>, previous: Option<Entry<'_>>, value: Node<'_>| {
        let written = file.text(value.span());
        file.split(value, atoms);
        check_item(&Item { file, list: &list, entry, previous, value, written, atoms })
    };
    let bytes = file.source.as_bytes();
    if let Value::Sequence(elements) = node.value() {
        for element in elements.iter() {
            if is_plain(element, bytes, ELEMENT_SIGNS) {
                debug_assert_eq!(check(None, None, element), None, "{HIDDEN_WARNING}");
            } else {
                warnings.extend(check(None, None, element));
            }
        }
        return;
    }
    let mut previous = None;
    for entry in node.entries() {
        let has_odd_key = matches!(bytes[entry.key_span().start()], b'#' | b'\'' | b'/');
        if !has_odd_key && is_plain(entry.value(), bytes, ENTRY_SIGNS) {
            debug_assert_eq!(check(Some(entry), previous, entry.value()), None, "{HIDDEN_WARNING}");
        } else {
            warnings.extend(check(Some(entry), previous, entry.value()));
        }
        previous = Some(entry);
    }
}

const HIDDEN_WARNING: &str = "a rule fires on an item that `is_plain` skips; add its trigger there";

/// What a bare text may hold that some rule looks for, as bits.
const LINE_END: u8 = 1;
const COMMA: u8 = 2;
const COLON: u8 = 4;
const DIGIT: u8 = 8;
/// Or any character outside ASCII, which might be one.
const SPACE: u8 = 16;

/// Those that are enough by themselves.
const ELEMENT_SIGNS: u8 = LINE_END | COMMA;
const ENTRY_SIGNS: u8 = LINE_END;

const SIGNS: [u8; 256] = {
    let (mut signs, mut byte) = ([0; 256], 0);
    while byte < signs.len() {
        signs[byte] = match byte as u8 {
            b'\n' | b'\r' => LINE_END,
            b',' => COMMA,
            b':' => COLON,
            b'0'..=b'9' => DIGIT,
            ..=b' ' | 0x80.. => SPACE,
            _ => 0,
        };
        byte += 1;
    }
    signs
};

/// Whether no rule has anything to say about this value. Most values are such, and cost no more.
#[inline(always)]
fn is_plain(value: Node<'_>, source: &[u8], enough: u8) -> bool {
    match value.kind() {
        Kind::Sequence | Kind::Dictionary => return true,
        Kind::Text if source.get(value.span().start()) == Some(&b'"') => return true,
        Kind::Text => {}
        _ => return false,
    }
    let written = &source[value.span().range()];
    let signs = written.iter().fold(0, |signs, &byte| signs | SIGNS[usize::from(byte)]);
    let may_be_address = signs & (COLON | DIGIT) == COLON | DIGIT;
    match written {
        [b'#' | b'\'' | b'{', ..] | [b'/', b'/', ..] | [.., b','] => false,
        // These may be a list of numbers, or one with dashes.
        [b'0'..=b'9' | b'-', ..] if signs & SPACE != 0 => false,
        _ => signs & enough == 0 && !may_be_address,
    }
}

fn check_item(item: &Item<'_>) -> Option<Diagnostic> {
    rules::not_a_comment::check(item)
        .or_else(|| rules::single_quotes::check(item))
        .or_else(|| rules::triple_quotes::check(item))
        .or_else(|| rules::dash_list::check(item))
        .or_else(|| rules::lost_line_breaks::after_bar(item))
        .or_else(|| rules::equals_for_colon::check(item))
        .or_else(|| rules::doubled_colon::check(item))
        .or_else(|| rules::value_as_key::check(item))
        .or_else(|| rules::swallowed_flag::check(item))
        .or_else(|| rules::trailing_comma::check(item))
        .or_else(|| rules::comma_in_sequence::check(item))
        .or_else(|| rules::joined_elements::check(item))
        .or_else(|| rules::doubled_semicolon::check(item))
        .or_else(|| rules::lost_colon::check(item))
        .or_else(|| rules::lost_braces::check(item))
        .or_else(|| rules::lost_quotes::inside_quote(item))
}

fn check_directive(file: &File<'_>, directive: Directive<'_>) -> Option<Diagnostic> {
    let mut flags = directive.attributes().filter(|&attribute| file.is_flag(attribute));
    rules::single_quotes::in_directive(file, directive)
        .or_else(|| {
            // In `content:width=1, scale=2`, the `=` belongs to a value that has lost its quotes.
            let is_continued = |name: Span| file.source[..name.start()].trim_end().ends_with(',');
            let name = flags.find(|flag| flag.key().contains('='))?.key_span();
            if is_continued(name) {
                None
            } else {
                rules::equals_for_colon::in_name(file, name, ":")
            }
        })
        .or_else(|| rules::trailing_comma::in_directive(file, directive))
        .or_else(|| rules::stray_attribute::check(file, directive))
        .or_else(|| rules::split_address::check(file, directive))
        .or_else(|| rules::detached_argument::check(file, directive))
        .or_else(|| rules::lost_line_breaks::check(file, directive))
}

fn check_parts(file: &File<'_>, compound: Node<'_>, warnings: &mut Vec<Diagnostic>) {
    let mut parts = compound.parts();
    let (mut before, mut has_closer) = (None, false);
    while let Some(part) = parts.next() {
        if part.is_quoted() {
            warnings.extend(rules::lost_quotes::check(file, before, part, parts.clone().next()));
        } else if let Value::Directive(directive) = part.value() {
            has_closer |= rules::closed_as_html::is_closer(directive);
            warnings.extend(
                rules::short_argument::check(file, directive, parts.clone().next())
                    .or_else(|| rules::punctuation_in_argument::check(file, before, part)),
            );
        }
        before = Some(part);
    }
    if has_closer {
        rules::closed_as_html::check(file, compound, warnings);
    }
}
