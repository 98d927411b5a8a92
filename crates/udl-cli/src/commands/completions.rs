//! `udl completions`

use clap::CommandFactory;
use clap_complete::Shell;

use crate::{
    Arguments,
    failure::{Result, Status},
    terminal,
};

/// Print a script that completes udl's arguments in a shell
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  udl completions bash > ~/.local/share/bash-completion/completions/udl"
)]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(super) fn run(self) -> Result {
        // The generator panics if a write fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "udl", &mut script);
        terminal::print_with(|out| out.write_all(&script))?;
        Ok(Status::Success)
    }
}
