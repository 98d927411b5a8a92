//! Makes one slip at a time in valid files, and counts how many are noticed and mended.
//!
//! `cargo bench -p udl-benches --bench slips -- [FOLDER] [--count N] [--seed N] [--show WHAT] [--floors]`
//!
//! `FOLDER` holds `.udl` files of your own. `--count` is the number of slips for data, and again for
//! markup. `--show` prints the slips that are `silent`, get a `wrong` fix, get `several` messages, or
//! are noticed but `unfixed`. `--floors` fails if a rate is worse than `floors.rs` allows.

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

use slip::Slip;
use trial::{Sample, Trial};

/// How often to draw before concluding that a kind of slip never changes these files.
const DRAWS: usize = 50;
/// How many characters of an example are shown on each side of the change.
const CONTEXT: usize = 36;

struct Arguments {
    folder: PathBuf,
    count: usize,
    seed: u64,
    show: Option<fn(&Trial) -> bool>,
    has_floors: bool,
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
    find_files(&arguments.folder, &mut paths)
        .map_err(|error| format!("{}: {error}", arguments.folder.display()))?;
    paths.sort();
    let mut samples = Vec::new();
    for path in paths {
        match Sample::read(&path) {
            Ok(sample) => samples.push(sample),
            Err(reason) => eprintln!("skipped: {reason}"),
        }
    }
    if samples.is_empty() {
        return Err(format!("{} has no valid .udl files", arguments.folder.display()).into());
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
    if arguments.has_floors && !misses.is_empty() {
        return Err(format!("the floors are missed:\n  {}", misses.join("\n  ")).into());
    }
    Ok(())
}

fn arguments() -> Result<Arguments, Box<dyn Error>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/slips/corpus");
    let mut arguments = Arguments { folder, count: 2000, seed: 1, show: None, has_floors: false };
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
                    "silent" => |trial| trial.messages.is_empty(),
                    "wrong" => |trial| trial.fixed.is_some() && !trial.is_restored,
                    "several" => |trial| trial.messages.len() > 1,
                    "unfixed" => |trial| !trial.messages.is_empty() && trial.fixed.is_none(),
                    _ => return Err("--show takes silent, wrong, several or unfixed".into()),
                });
            }
            flag if flag.starts_with('-') => return Err(format!("unknown flag {flag}").into()),
            folder => arguments.folder = folder.into(),
        }
    }
    Ok(arguments)
}

fn find_files(folder: &Path, paths: &mut Vec<PathBuf>) -> std::io::Result<()> {
    for entry in std::fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            find_files(&entry.path(), paths)?;
        } else if entry.path().extension().is_some_and(|extension| extension == "udl") {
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
            if arguments.show.is_some_and(|is_shown| is_shown(&trial)) {
                show(kind, sample, &trial);
            }
        }
        rows.push(tally.row(kind));
    }
    rows.push(total.row("All"));
    table::print(&format!("{title}: {} files, seed {}", samples.len(), arguments.seed), &rows);
    total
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
