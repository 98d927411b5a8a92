//! The `udl` command. It holds arguments, files, encodings and exit codes, and no language logic.

mod batch;
mod commands;
mod diff;
mod failure;
mod input;
mod interrupts;
mod language;
mod output;
mod progress;
mod render;
mod report;
mod repository;
mod rewrite;
mod search;
mod settings;
mod terminal;
mod wildcards;

use std::process::ExitCode;

use clap::{ColorChoice, Parser};

use commands::Command;
use terminal::Terminal;

/// Tools for UDL, the Universal Data Language.
#[derive(Parser)]
#[command(name = "udl", version, max_term_width = 100, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value_t, display_order = 100)]
    color: ColorChoice,

    /// Print no warnings
    #[arg(long, short, global = true, display_order = 100)]
    quiet: bool,
}

const AFTER_HELP: &str = "\
Exit codes:
  0  success
  1  bad input, or --check or --diff found a difference
  2  wrong usage or settings, or a file could not be read or written";

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    #[cfg(unix)]
    interrupts::watch();
    let terminal = Terminal::new(arguments.color, arguments.quiet);
    let status = arguments.command.run(terminal).unwrap_or_else(|failure| {
        terminal.message(&report::failure(&failure, terminal));
        failure.status()
    });
    ExitCode::from(status as u8)
}
