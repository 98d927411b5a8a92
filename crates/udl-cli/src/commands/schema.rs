//! `udl schema`

use std::{
    fs::{self, File},
    io::ErrorKind,
    path::{Path, PathBuf},
};

use udl_convert::Format;
use udl_diagnostic::printable_text;
use udl_project::{Settings, SettingsFinder, VendorError, Vendoring};

use crate::{
    failure::{Failure, Result, Status},
    input::{ReadOptions, RootOption},
    language,
    terminal::{self, Terminal},
};

/// Write a schema from examples, copy one from a checkout, or write a starting file from one
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  udl schema infer a.udl b.yaml > schema.udl\n  \
    udl schema template schema.udl > new.udl\n  \
    udl schema vendor package.json --checkout ../schemastore")]
pub(crate) struct Schema {
    #[command(subcommand)]
    task: Task,
}

#[derive(clap::Subcommand)]
enum Task {
    Infer(Infer),
    Template(Template),
    Vendor(Vendor),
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

/// Copy a schema and all that it refers to from a local checkout, and map its URLs in the settings
#[derive(clap::Args)]
struct Vendor {
    /// The schema in the checkout: its path, the end of its path, or its URL
    file: String,

    /// A local folder of schemas, such as a clone of SchemaStore. Nothing is fetched
    #[arg(long, value_name = "FOLDER")]
    checkout: PathBuf,

    /// Where the copies go, from the folder of the settings file
    #[arg(long, value_name = "FOLDER", default_value = "schemas")]
    into: PathBuf,

    /// The settings file [default: the nearest udl-config.udl, or else a new one here]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
}

impl Schema {
    pub(super) fn run(self, terminal: Terminal) -> Result {
        let text = match self.task {
            Task::Infer(task) => task.text(terminal)?,
            Task::Template(task) => task.text()?,
            Task::Vendor(task) => task.run(terminal)?,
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

impl Vendor {
    /// Makes the copies and the settings, and gives the report for the user.
    fn run(&self, terminal: Terminal) -> Result<String> {
        let settings = self.config.clone().unwrap_or_else(nearest_settings);
        let project = settings.parent().unwrap_or(Path::new(""));
        let plan =
            Vendoring::plan(&self.file, &self.checkout, project, &self.into).map_err(trouble)?;
        let has_new_urls =
            plan.copy_and_then(|| save_urls(&plan, &settings)).map_err(trouble)??;
        if !terminal.is_quiet {
            for note in plan.notes() {
                terminal.message(&format!("note: {}\n", printable_text(note)));
            }
        }

        let shown = |name: &str| project.join(name).display().to_string();
        let (schema, settings) = (shown(plan.schema()), settings.display());
        let mut lines: Vec<_> =
            plan.new_files().map(|it| format!("Copied {}", shown(it))).collect();
        if has_new_urls {
            lines.push(format!("Wrote `schema-urls` in {settings}"));
        }
        if lines.is_empty() {
            lines.push(format!("{schema} is up to date"));
        }
        let value =
            udl_fmt::fragment::quote(plan.schema(), udl_fmt::fragment::Page::new(usize::MAX));
        lines.push(format!("Next, check a file with `udl check --schema {schema} FILE`,"));
        lines.push(format!(
            "or name your files in {settings}: `files: [{{match: GLOB; schema: {value}}}];`"
        ));
        Ok(lines.iter().map(|line| format!("{}\n", printable_text(line))).collect())
    }
}

/// The path from the working folder to the settings file that governs it, or else to a new one in it.
fn nearest_settings() -> PathBuf {
    let name = Path::new(Settings::FILE_NAME);
    let Some(found) = SettingsFinder::default().nearest(name) else { return name.into() };
    let here = std::env::current_dir().unwrap_or_default();
    match here.ancestors().position(|folder| Some(folder) == found.path().parent()) {
        Some(levels) => std::iter::repeat_n("..", levels).collect::<PathBuf>().join(name),
        None => found.path().into(),
    }
}

/// Adds the URLs of `plan` to the settings file at `path`, and returns whether it lacked any.
fn save_urls(plan: &Vendoring, path: &Path) -> Result<bool> {
    let is_new = match File::create_new(path) {
        Ok(_) => true,
        Err(error) if error.kind() == ErrorKind::AlreadyExists => false,
        Err(error) => return Err(Failure::io("write", path.display(), &error)),
    };
    let saved = ReadOptions::default().rewrite(Some(path), &mut Vec::new(), |input| {
        Settings::parse(&input.text).map_err(|error| Failure::Settings {
            name: input.name.clone(),
            text: input.text.clone(),
            diagnostics: error.diagnostics().to_vec(),
        })?;
        plan.add_to_settings(&input.text).map_err(trouble)
    });
    // It stays empty if the edit failed, or if the schema has no URL.
    if is_new && fs::metadata(path).is_ok_and(|file| file.len() == 0) {
        _ = fs::remove_file(path);
    }
    saved
}

fn trouble(error: VendorError) -> Failure {
    Failure::Trouble(error.to_string())
}
