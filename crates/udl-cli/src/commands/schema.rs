//! `udl schema`

use std::path::PathBuf;

use udl_convert::Format;

use crate::{
    failure::{Failure, Result, Status},
    input::{ReadOptions, RootOption},
    language,
    terminal::{self, Terminal},
};

/// Write a schema from examples, or a starting file from a schema
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  udl schema infer a.udl b.yaml > schema.udl\n  \
    udl schema template schema.udl > new.udl")]
pub(crate) struct Schema {
    #[command(subcommand)]
    task: Task,
}

#[derive(clap::Subcommand)]
enum Task {
    Infer(Infer),
    Template(Template),
}

/// Print a schema, in UDL, that accepts these files
#[derive(clap::Args)]
struct Infer {
    /// The examples, in any format. Standard input is -
    #[arg(required = true)]
    files: Vec<PathBuf>,

    /// The examples' format [default: by each extension, or else udl]
    #[arg(long, value_name = "FORMAT", value_parser = language::one_of(language::ALL))]
    from: Option<Format>,

    #[command(flatten)]
    root: RootOption,

    #[command(flatten)]
    read: ReadOptions,
}

/// Print a starting file, with descriptions as comments and defaults filled in
#[derive(clap::Args)]
struct Template {
    /// A JSON Schema, written in JSON, YAML or UDL
    schema: PathBuf,
}

impl Schema {
    pub(super) fn run(self, terminal: Terminal) -> Result {
        let text = match self.task {
            Task::Infer(task) => task.text(terminal)?,
            Task::Template(task) => task.text()?,
        };
        terminal::print(&text)?;
        Ok(Status::Success)
    }
}

impl Infer {
    fn text(&self, terminal: Terminal) -> Result<String> {
        let mut examples = Vec::new();
        for file in &crate::wildcards::expand(&self.files) {
            let input = self.read.read(Some(file))?;
            let mut options = self.root.apply(self.read.options_for(&input)?);
            options.language = language::of(&input.name, self.from);
            examples.push(input.read_and_warn(&options, terminal)?);
        }
        Ok(udl_schema::infer(examples.iter().map(|example| example.root())))
    }
}

impl Template {
    fn text(&self) -> Result<String> {
        // The settings beside the schema may map its URLs to files.
        let read = ReadOptions::default();
        let options = read.options_for(&read.read(Some(&self.schema))?)?;
        let schema = udl_project::SchemaFinder::default().load(&self.schema, &options);
        let schema = schema.map_err(|error| Failure::Trouble(error.to_string()))?;
        schema.template().map_err(|error| {
            Failure::Trouble(format!("{} has no template: {error}", self.schema.display()))
        })
    }
}
