//! `udl parse`

use std::path::PathBuf;

use crate::{
    failure::{Result, Status},
    input::{ReadOptions, RootOption},
    terminal,
};

/// Print a UDL file's tree as JSON
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo 'tags: [a; b]' | udl parse")]
pub(crate) struct Parse {
    /// The file [default: standard input]
    file: Option<PathBuf>,

    /// Wrap each value, key and label with its range of bytes
    #[arg(long)]
    spans: bool,

    #[command(flatten)]
    root: RootOption,

    #[command(flatten)]
    read: ReadOptions,
}

impl Parse {
    pub(super) fn run(self) -> Result {
        let document = self.read.read(self.file.as_deref())?.parse(&self.root)?;
        let json = document.root().json();
        terminal::print_with(|out| {
            writeln!(out, "{}", if self.spans { json.with_spans() } else { json })
        })?;
        Ok(Status::Success)
    }
}
