//! `udl html` and `udl tex`

use std::path::PathBuf;

use udl_project::{Format, Target};

use crate::{
    failure::{Failure, Result},
    input::ReadOptions,
    language,
    output::OutputOption,
    render::{Renderer, site},
    terminal::Terminal,
};

/// Render markup as HTML
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  udl html --pretty --define title=Home index.udl -o index.html\n  udl html site/ -o out/ --watch"
)]
pub(crate) struct Html {
    /// Indent where a browser shows no difference
    #[arg(long)]
    pretty: bool,

    /// Drop a space between two wide characters, as a line break in Chinese or Japanese leaves one
    #[arg(long)]
    join_wide: bool,

    #[command(flatten)]
    job: Job,
}

/// Render markup as LaTeX
#[derive(clap::Args)]
#[command(after_help = "Example:\n  udl tex paper.udl -o paper.tex")]
pub(crate) struct Tex {
    #[command(flatten)]
    job: Job,
}

#[derive(clap::Args)]
struct Job {
    /// The file, or a folder to render into the folder after --output [default: standard input]
    file: Option<PathBuf>,

    /// Make <@NAME> stand for TEXT; <@title> is the file's stem unless it is defined
    #[arg(long, short = 'D', value_name = "NAME=TEXT", value_parser = definition)]
    define: Vec<(String, String)>,

    #[command(flatten)]
    output: OutputOption,

    /// Keep running, and render again what changes
    #[arg(long, requires_all = ["file", "output"])]
    watch: bool,

    /// The input's language [default: by its extension, or else udl]
    #[arg(long, value_name = "FORMAT", value_parser = language::one_of(&["udl", "udml"]), help_heading = "Input")]
    from: Option<Format>,

    #[command(flatten)]
    read: ReadOptions,
}

impl Html {
    pub(super) fn run(self, terminal: Terminal) -> Result {
        let renderer = self.job.renderer(Target::Html, terminal);
        self.job.run(&Renderer { pretty: self.pretty, join_wide: self.join_wide, ..renderer })
    }
}

impl Tex {
    pub(super) fn run(self, terminal: Terminal) -> Result {
        self.job.run(&self.job.renderer(Target::Tex, terminal))
    }
}

impl Job {
    fn renderer(&self, target: Target, terminal: Terminal) -> Renderer<'_> {
        Renderer {
            target,
            pretty: false,
            join_wide: false,
            definitions: &self.define,
            from: self.from,
            read: &self.read,
            terminal,
        }
    }

    fn run(&self, renderer: &Renderer<'_>) -> Result {
        let folder = self.file.as_deref().filter(|path| path.is_dir());
        if folder.is_none() && !self.watch {
            let input = self.read.read(self.file.as_deref())?;
            let page = renderer.page(&input);
            renderer.terminal.message(&page.outcome.messages);
            if let Some(text) = &page.text {
                self.output.path().map_or(Ok(()), |output| page.spare_its_parts(output))?;
                self.output.write(&input, text)?;
            }
            return Ok(page.outcome.status);
        }
        let (Some(source), Some(output)) = (&self.file, self.output.path()) else {
            return Err(Failure::Trouble("name where the results go, as in `-o out/`".into()));
        };
        site::run(renderer, source, output, self.watch)
    }
}

pub(super) fn definition(argument: &str) -> std::result::Result<(String, String), &'static str> {
    let (name, text) = argument.split_once('=').ok_or("expected NAME=TEXT")?;
    Ok((name.strip_prefix('@').unwrap_or(name).to_owned(), text.to_owned()))
}
