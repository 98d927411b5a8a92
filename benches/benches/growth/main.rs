//! A seeded search for input on which a command's time grows faster than the input does.

mod commands;
mod pairs;
mod shapes;

use std::{collections::HashSet, process::ExitCode};

use commands::{Command, Input};
use shapes::Shape;

/// A comparison of some repetitions with ten times as many. Linear time gives a ratio of 10 and
/// quadratic time one of 100. Caches and allocation add to the first, so the limits lie above it.
struct Trial {
    repetitions: usize,
    highest_ratio: f64,
}

/// Every shape gets this trial, once.
const SCREENING: Trial = Trial { repetitions: 500, highest_ratio: 16.0 };
/// A suspect is reported if it fails this one too, with the best of [`RUNS`] times for each size.
const CONFIRMATION: Trial = Trial { repetitions: 3000, highest_ratio: 30.0 };
const RUNS: usize = 3;
/// A shorter time, in seconds, is too close to the noise to be judged.
const SHORTEST_TIME: f64 = 100e-6;

struct Settings {
    seed: u64,
    count: u64,
}

fn main() -> ExitCode {
    let Some(Settings { seed, count }) = read_settings() else {
        eprintln!("usage: growth [--seed NUMBER] [--count NUMBER]");
        return ExitCode::from(2);
    };
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut tried = HashSet::new();
    let mut found = 0;
    for _ in 0..count {
        let shape = Shape::random(&mut rng);
        if tried.insert(shape.clone())
            && let Some((command, ratio)) = first_slow_command(&shape)
        {
            println!("{ratio:.0} times as long: {command}, on {shape}");
            found += 1;
        }
    }
    println!("\nGrowth: {found} of {} shapes from seed {seed} grow too fast.", tried.len());
    for pair in &pairs::PAIRS {
        let (ratio, limit) = (pair.ratio(), pair.highest_ratio);
        println!("{ratio:.0} times as long, of at most {limit}: {}", pair.name);
        found += usize::from(ratio > limit);
    }
    if found == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn read_settings() -> Option<Settings> {
    let mut settings = Settings { seed: 0, count: 4000 };
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--seed" => settings.seed = arguments.next()?.parse().ok()?,
            "--count" => settings.count = arguments.next()?.parse().ok()?,
            // Cargo passes this to every benchmark.
            "--bench" => {}
            _ => return None,
        }
    }
    Some(settings)
}

/// The first command that fails both trials on `shape`, and its ratio.
fn first_slow_command(shape: &Shape) -> Option<(Command, f64)> {
    let inputs = SCREENING.inputs(shape);
    for command in Command::all_for(&inputs[0], shape.format) {
        if SCREENING.excessive_ratio(command, &inputs, 1).is_some()
            && let Some(ratio) =
                CONFIRMATION.excessive_ratio(command, &CONFIRMATION.inputs(shape), RUNS)
        {
            return Some((command, ratio));
        }
    }
    None
}

impl Trial {
    fn inputs(&self, shape: &Shape) -> [Input; 2] {
        [1, 10].map(|factor| Input::new(shape.text(factor * self.repetitions), shape.format))
    }

    /// The ratio of the best times, if it is still over the limit after all the runs.
    fn excessive_ratio(&self, command: Command, inputs: &[Input; 2], runs: usize) -> Option<f64> {
        let (mut small, mut large) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..runs {
            // The large input goes first, so that the small one does not pay for cold caches.
            large = large.min(command.seconds(&inputs[1]));
            small = small.min(command.seconds(&inputs[0]));
            if large < SHORTEST_TIME || large <= self.highest_ratio * small {
                return None;
            }
        }
        Some(large / small)
    }
}
