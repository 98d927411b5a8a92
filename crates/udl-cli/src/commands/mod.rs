//! The subcommands, one a file.

mod check;
mod completions;
mod convert;
mod edit;
mod explain;
mod fmt;
mod get;
mod layout;
mod lsp;
mod parse;
mod render;
mod schema;
mod tokens;

use crate::{failure::Result, terminal::Terminal};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Check(check::Check),
    Explain(explain::Explain),
    Fmt(fmt::Fmt),
    Get(get::Get),
    Set(edit::Set),
    Remove(edit::Remove),
    Html(render::Html),
    Tex(render::Tex),
    Layout(layout::Layout),
    Convert(convert::Convert),
    Schema(schema::Schema),
    Parse(parse::Parse),
    Tokens(tokens::Tokens),
    Lsp(lsp::Lsp),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self, terminal: Terminal) -> Result {
        match self {
            Command::Check(command) => command.run(terminal),
            Command::Explain(command) => command.run(),
            Command::Fmt(command) => command.run(terminal),
            Command::Get(command) => command.run(terminal),
            Command::Set(command) => command.run(terminal),
            Command::Remove(command) => command.run(terminal),
            Command::Html(command) => command.run(terminal),
            Command::Tex(command) => command.run(terminal),
            Command::Layout(command) => command.run(),
            Command::Convert(command) => command.run(terminal),
            Command::Schema(command) => command.run(terminal),
            Command::Parse(command) => command.run(terminal),
            Command::Tokens(command) => command.run(terminal),
            Command::Lsp(command) => command.run(),
            Command::Completions(command) => command.run(),
        }
    }
}
