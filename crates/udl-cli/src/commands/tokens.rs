//! `udl tokens`

use std::path::PathBuf;

use udl_lexer::{Lexer, TokenKind};

use crate::{
    failure::{Result, Status},
    input::ReadOptions,
    report::json_line,
    terminal::{self, Terminal},
};

/// Print a UDL file's tokens: range of bytes, kind and source text
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo '<b>:bold # note' | udl tokens --trivia")]
pub(crate) struct Tokens {
    /// The file [default: standard input]
    file: Option<PathBuf>,

    /// Also print whitespace and comments, so that the tokens cover every byte
    #[arg(long)]
    trivia: bool,

    #[command(flatten)]
    read: ReadOptions,
}

impl Tokens {
    pub(super) fn run(self, terminal: Terminal) -> Result {
        let input = self.read.read(self.file.as_deref())?;
        let options = self.read.options_for(&input)?;
        let lexer = Lexer::new(&input.text);
        let lexer = if self.trivia { lexer.with_trivia() } else { lexer };
        terminal::print_with(|out| {
            lexer.clone().try_for_each(|token| {
                let text =
                    json_line(&serde_json::Value::from(&input.text[token.span()]).to_string());
                writeln!(out, "{:?}\t{}\t{text}", token.span(), token.kind().name())
            })
        })?;
        // An error token is always the last, and the parser has the words for it.
        if lexer.last().is_some_and(|last| {
            matches!(last.kind(), TokenKind::UnclosedQuote | TokenKind::LoneBackslash)
        }) {
            input.read_and_warn(&options, terminal)?;
        } else if !terminal.is_quiet {
            // Other syntax errors do not keep a text from having tokens.
            _ = input.read_and_warn(&options, terminal);
        }
        Ok(Status::Success)
    }
}
