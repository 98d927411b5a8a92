//! For the second pass: a closer too many may mean that its opener was forgotten.

use udl_lexer::TokenKind as Kind;

use super::Piece;

/// How far a block is searched for its end, which keeps the whole pass linear.
const LONGEST_BLOCK: usize = 10_000;

/// Where an opener is missing from a line that starts with a key and a colon.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Forgotten {
    /// `w: 1};` as an element of a sequence.
    BeforeKey,
    /// `size: w: 1};` or `list: 1; 2];`
    AfterColon,
}

/// For the line that starts `pieces`: where an opener seems to be missing, and the closer that has
/// none. `in_sequence` says that the line is an element.
pub(super) fn forgotten(pieces: &[Piece], in_sequence: bool) -> Option<(Forgotten, Piece)> {
    if !starts_entry(pieces) {
        return None;
    }
    let (key, value) = (pieces[0], &pieces[2..]);
    if value.first().is_some_and(|next| next.starts_line && next.indent > key.indent) {
        let mut block = value.iter().take(LONGEST_BLOCK);
        let end = *block.find(|piece| piece.starts_line && piece.indent <= key.indent)?;
        return (end.indent == key.indent && is_closer(end))
            .then_some((Forgotten::AfterColon, end));
    }

    let end = spare_closer_on_line(value)?;
    let has = |kind| value[..end].iter().any(|piece| piece.kind == kind);
    let place = match value[end].kind {
        Kind::CloseBrace if starts_entry(value) => Forgotten::AfterColon,
        Kind::CloseBrace if in_sequence => Forgotten::BeforeKey,
        Kind::CloseBracket if has(Kind::Semicolon) && !has(Kind::Colon) => Forgotten::AfterColon,
        _ => return None,
    };
    Some((place, value[end]))
}

/// The index of the first closer, before the next line starts, that has no opener in `pieces`.
fn spare_closer_on_line(pieces: &[Piece]) -> Option<usize> {
    let mut depth = 0;
    for (at, &piece) in pieces.iter().take_while(|piece| !piece.starts_line).enumerate() {
        if matches!(piece.kind, Kind::OpenBrace | Kind::OpenBracket) {
            depth += 1;
        } else if is_closer(piece) && depth > 0 {
            depth -= 1;
        } else if is_closer(piece) {
            return Some(at);
        }
    }
    None
}

fn starts_entry(pieces: &[Piece]) -> bool {
    matches!(pieces, [key, colon, ..] if key.is_key() && colon.kind == Kind::Colon)
}

fn is_closer(piece: Piece) -> bool {
    matches!(piece.kind, Kind::CloseBrace | Kind::CloseBracket)
}
