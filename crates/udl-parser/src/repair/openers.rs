//! For the second pass: a closer too many may mean that its opener was forgotten.

use udl_lexer::TokenKind as Kind;

use super::Piece;

/// How far a block is searched for its end, which keeps the whole pass linear.
const LONGEST_BLOCK: usize = 10_000;

/// For the line that starts `pieces`: the index before which an opener seems to be missing, and the
/// closer that has none. `in_sequence` says that the line is an element.
pub(super) fn forgotten(pieces: &[Piece], in_sequence: bool) -> Option<(usize, Piece)> {
    let [first, rest @ ..] = pieces else { return None };
    let is_entry = |at: usize| matches!(pieces.get(at..at + 2), Some([key, colon]) if key.is_key() && colon.kind == Kind::Colon);
    if !is_entry(0) {
        return None;
    }
    if pieces.get(2).is_some_and(|next| next.starts_line && next.indent > first.indent) {
        let mut block = rest.iter().take(LONGEST_BLOCK);
        let end = block.find(|piece| piece.starts_line && piece.indent <= first.indent)?;
        return (end.indent == first.indent && is_closer(*end)).then_some((2, *end));
    }
    let mut depth = 0;
    let line = &pieces[..1 + rest.iter().take_while(|piece| !piece.starts_line).count()];
    let end = line.iter().position(|&piece| {
        depth += i32::from(matches!(piece.kind, Kind::OpenBrace | Kind::OpenBracket))
            - i32::from(is_closer(piece));
        depth < 0
    })?;
    let has = |kind| line[2..end].iter().any(|piece| piece.kind == kind);
    match line[end].kind {
        Kind::CloseBrace if is_entry(2) => Some((2, line[end])),
        Kind::CloseBrace if in_sequence => Some((0, line[end])),
        Kind::CloseBracket if has(Kind::Semicolon) && !has(Kind::Colon) => Some((2, line[end])),
        _ => None,
    }
}

fn is_closer(piece: Piece) -> bool {
    matches!(piece.kind, Kind::CloseBrace | Kind::CloseBracket)
}
