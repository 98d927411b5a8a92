//! Counts how many mistakes are noticed and mended: single slips in valid files, and values and
//! paragraphs that are typed as they are.
//!
//! `cargo bench -p udl-benches --bench slips -- [FOLDER…] [--count N] [--seed N] [--show WHAT] [--floors]`
//!
//! In a `FOLDER` of your own, `.udl` files get the slips, and files in other formats give the values
//! and paragraphs. `--count` is the number of slips for data, and again for markup. `--show` prints the
//! mistakes that are `silent`, get a `wrong` fix, get `several` messages, or are noticed but `unfixed`.
//! `--floors` fails if a rate is worse than `floors.rs` allows.

mod as_typed;
mod floors;
mod slip;
mod trial;

use std::{
    collections::BTreeMap,
    error::Error,
    path::{Path, PathBuf},
    process::ExitCode,
};

use udl_benches::table;
use udl_diagnostic::Diagnostic;
use udl_project::Format;

use slip::Slip;
use trial::{Sample, Trial};

/// How often to draw before concluding that a kind of slip never changes these files.
const DRAWS: usize = 50;
/// How many characters of an example are shown on each side of the change.
const CONTEXT: usize = 36;

struct Arguments {
    folders: Vec<PathBuf>,
    count: usize,
    seed: u64,
    show: Option<Show>,
    has_floors: bool,
}

/// Which mistakes are printed.
#[derive(Clone, Copy)]
enum Show {
    Silent,
    Wrong,
    Several,
    Unfixed,
}

#[derive(Default)]
struct Tally {
    slips: usize,
    silent: usize,
    single: usize,
    offered: usize,
    restored: usize,
}

fn main() -> ExitCode {
    if let Err(error) = run() {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn run() -> Result<(), Box<dyn Error>> {
    let arguments = arguments()?;
    let mut paths = Vec::new();
    for folder in &arguments.folders {
        find_files(folder, &mut paths).map_err(|error| format!("{}: {error}", folder.display()))?;
    }
    paths.sort();
    let (mut samples, mut texts) = (Vec::new(), as_typed::Texts::default());
    for path in paths {
        let read = match udl_project::language_of(&path) {
            Some(Format::Udl) => Sample::read(&path).map(|sample| samples.push(sample)),
            Some(format) => texts.add_file(&path, format),
            None => Ok(()),
        };
        read.unwrap_or_else(|reason| eprintln!("skipped: {reason}"));
    }
    if samples.is_empty() && texts.values.is_empty() && texts.paragraphs.is_empty() {
        return Err("there is no valid .udl file, and no text in another format".into());
    }
    let (markup, data): (Vec<_>, Vec<_>) = samples.into_iter().partition(Sample::is_markup);
    let mut misses = Vec::new();
    for (floor, samples) in [(floors::DATA, data), (floors::MARKUP, markup)] {
        let mut total = Tally::default();
        if !samples.is_empty() {
            total = measure(floor.title, &samples, &arguments);
        }
        misses.extend(floor.misses(&total));
    }
    let rates = as_typed::measure(&texts, arguments.show);
    misses
        .extend(floors::AS_TYPED.iter().zip(&rates).flat_map(|(floor, rates)| floor.misses(rates)));
    if arguments.has_floors && !misses.is_empty() {
        return Err(format!("the floors are missed:\n  {}", misses.join("\n  ")).into());
    }
    Ok(())
}

fn arguments() -> Result<Arguments, Box<dyn Error>> {
    let mut arguments =
        Arguments { folders: Vec::new(), count: 2000, seed: 1, show: None, has_floors: false };
    let mut words = std::env::args().skip(1);
    while let Some(word) = words.next() {
        let mut value = || words.next().ok_or(format!("{word} needs a value"));
        match word.as_str() {
            "--bench" => {}
            "--floors" => arguments.has_floors = true,
            "--count" => arguments.count = value()?.parse()?,
            "--seed" => arguments.seed = value()?.parse()?,
            "--show" => {
                arguments.show = Some(match value()?.as_str() {
                    "silent" => Show::Silent,
                    "wrong" => Show::Wrong,
                    "several" => Show::Several,
                    "unfixed" => Show::Unfixed,
                    _ => return Err("--show takes silent, wrong, several or unfixed".into()),
                });
            }
            flag if flag.starts_with('-') => return Err(format!("unknown flag {flag}").into()),
            folder => arguments.folders.push(folder.into()),
        }
    }
    if arguments.folders.is_empty() {
        arguments.folders.push(Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/slips/corpus"));
    }
    Ok(arguments)
}

fn find_files(folder: &Path, paths: &mut Vec<PathBuf>) -> std::io::Result<()> {
    for entry in std::fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            find_files(&entry.path(), paths)?;
        } else {
            paths.push(entry.path());
        }
    }
    Ok(())
}

/// Draws the same number of slips of each kind: first a file, and then a place in it.
fn measure(title: &str, samples: &[Sample], arguments: &Arguments) -> Tally {
    let mut kinds: BTreeMap<&str, BTreeMap<usize, Vec<Slip>>> = BTreeMap::new();
    for (index, sample) in samples.iter().enumerate() {
        for slip in slip::all(&sample.source) {
            kinds.entry(slip.kind).or_default().entry(index).or_default().push(slip);
        }
    }
    let mut rng = fastrand::Rng::with_seed(arguments.seed);
    let mut total = Tally::default();
    let mut rows = table::with_heading(&[
        "Slip",
        "Count",
        "No message",
        "One message, when noticed",
        "Fix restores the tree",
        "Wrong, of fixes offered",
    ]);
    for (kind, files) in &kinds {
        let mut tally = Tally::default();
        for _ in 0..arguments.count.div_ceil(kinds.len()) {
            let drawn = (0..DRAWS).find_map(|_| {
                let (&index, slips) = rng.choice(files)?;
                Some((&samples[index], samples[index].try_slip(rng.choice(slips)?)?))
            });
            let Some((sample, trial)) = drawn else { continue };
            tally.add(&trial);
            total.add(&trial);
            if arguments.show.is_some_and(|show| is_shown(&trial, show)) {
                show(kind, sample, &trial);
            }
        }
        rows.push(tally.row(kind));
    }
    rows.push(total.row("All"));
    table::print(&format!("{title}: {} files, seed {}", samples.len(), arguments.seed), &rows);
    total
}

fn is_shown(trial: &Trial, show: Show) -> bool {
    match show {
        Show::Silent => trial.messages.is_empty(),
        Show::Wrong => trial.fixed.is_some() && !trial.is_restored,
        Show::Several => trial.messages.len() > 1,
        Show::Unfixed => !trial.messages.is_empty() && trial.fixed.is_none(),
    }
}

fn show(kind: &str, sample: &Sample, trial: &Trial) {
    let codes: Vec<&str> = trial.messages.iter().map(Diagnostic::code).collect();
    let name = sample.name.rsplit(['/', '\\']).next().unwrap_or_default();
    print!("{kind} in {name}: {}  {codes:?}", excerpt(&sample.source, &trial.slipped));
    match &trial.fixed {
        Some(fixed) => println!("  fixed: {}", excerpt(&trial.slipped, fixed)),
        None => println!(),
    }
}

/// The part of a line of `new` where it first differs from `old`.
fn excerpt(old: &str, new: &str) -> String {
    let common = old.bytes().zip(new.bytes()).take_while(|(old, new)| old == new).count();
    let (before, after) = new.split_at(new.floor_char_boundary(common));
    let is_in_line = |character: &char| !matches!(character, '\n' | '\r');
    let before: Vec<char> = before.chars().rev().take_while(is_in_line).take(CONTEXT).collect();
    let after = after.chars().take_while(is_in_line).take(CONTEXT);
    let line: String = before.into_iter().rev().chain(after).collect();
    udl_diagnostic::printable_text(line.trim()).to_string()
}

impl Tally {
    fn add(&mut self, trial: &Trial) {
        self.slips += 1;
        self.silent += usize::from(trial.messages.is_empty());
        self.single += usize::from(trial.messages.len() == 1);
        self.offered += usize::from(trial.fixed.is_some());
        self.restored += usize::from(trial.is_restored);
    }

    fn row(&self, name: &str) -> Vec<String> {
        vec![
            name.to_owned(),
            self.slips.to_string(),
            shown(self.silent_rate()),
            shown(percent(self.single, self.slips - self.silent)),
            shown(self.mended_rate()),
            shown(self.wrong_rate()),
        ]
    }

    fn silent_rate(&self) -> Option<f64> {
        percent(self.silent, self.slips)
    }

    fn mended_rate(&self) -> Option<f64> {
        percent(self.restored, self.slips)
    }

    fn wrong_rate(&self) -> Option<f64> {
        percent(self.offered - self.restored, self.offered)
    }
}

/// Rounded to one decimal, so that a floor judges the figure that is shown.
fn percent(part: usize, whole: usize) -> Option<f64> {
    (whole > 0).then(|| (1000.0 * part as f64 / whole as f64).round() / 10.0)
}

fn shown(rate: Option<f64>) -> String {
    rate.map_or("-".to_owned(), |rate| format!("{rate:.1}%"))
}
