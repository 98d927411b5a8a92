//! Where a result in another format goes.

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::{
    failure::{Failure, Result},
    input::Input,
    rewrite, terminal,
};

#[derive(clap::Args)]
pub(crate) struct OutputOption {
    /// The file to write, in UTF-8 [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl OutputOption {
    pub(crate) fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&path| path != "-" && path != "/dev/stdout")
    }

    /// Writes what was made from `input`, but never over it.
    pub(crate) fn write(&self, input: &Input, text: &str) -> Result<()> {
        let Some(path) = self.path() else { return terminal::print(text) };
        let real = |path: &Path| fs::canonicalize(path).ok().filter(|path| path.is_file());
        if real(path).is_some() && real(path) == input.path.as_deref().and_then(real) {
            return Err(Failure::Trouble(format!(
                "the output would replace the input, {}",
                input.name
            )));
        }
        rewrite::write(path, text.as_bytes())
    }
}
