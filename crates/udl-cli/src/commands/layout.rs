//! `udl layout`

use crate::{
    failure::{Result, Status},
    terminal,
};

/// Print the built-in layout of an article's page
#[derive(clap::Args)]
#[command(after_help = "Example:\n  udl layout > wiki/_article.udl")]
pub(crate) struct Layout {}

impl Layout {
    pub(super) fn run(self) -> Result {
        terminal::print_with(|out| out.write_all(udl_project::ARTICLE_LAYOUT.as_bytes()))?;
        Ok(Status::Success)
    }
}
