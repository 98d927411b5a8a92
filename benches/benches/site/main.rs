//! Builds a site of linked articles beside Hugo, and a site of a tenth of the size.
//!
//! `cargo bench -p udl-benches --bench site [-- UDL]`. Without the path of a `udl` command, cargo builds one.

mod articles;

use std::{
    env,
    error::Error,
    fs,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use udl_benches::{
    table,
    timing::{Ratio, median, seconds},
};

const ARTICLES: usize = 5000;
const ROUNDS: usize = 5;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    // Cargo passes `--bench`.
    let named = env::args_os().skip(1).find(|argument| argument != "--bench");
    let udl = named.map_or_else(build_udl, |path| Ok(path.into()))?;
    let hugo_version = Command::new("hugo").arg("version").output();
    let hugo_version = hugo_version.map_err(|error| format!("cannot run hugo: {error}"))?.stdout;

    let scratch = tempfile::tempdir()?;
    let [large, small] = ["large", "small"].map(|name| scratch.path().join(name));
    for (folder, count) in [(&large, ARTICLES), (&small, ARTICLES / 10)] {
        articles::write(count, &folder.join("udl"), &folder.join("content"))?;
    }
    let with_udl = |folder: &Path| {
        let mut command = Command::new(&udl);
        command.arg("html").arg(folder.join("udl")).arg("--output");
        command
    };
    let with_hugo = || {
        let theme = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/site/hugo");
        let mut command = Command::new("hugo");
        command.arg("--source").arg(&large).arg("--config").arg(theme.join("config.toml"));
        command.arg("--layoutDir").arg(theme.join("layouts")).arg("--destination");
        command
    };

    let output = scratch.path().join("out");
    let (mut ours, mut hugos, mut ours_small) = (Vec::new(), Vec::new(), Vec::new());
    // The first round warms the caches, and is not counted.
    for _ in 0..=ROUNDS {
        ours.push(time(with_udl(&large), &output, ARTICLES)?);
        hugos.push(time(with_hugo(), &output, ARTICLES)?);
        ours_small.push(time(with_udl(&small), &output, ARTICLES / 10)?);
    }
    let [ours, hugos, ours_small] = [&ours[1..], &hugos[1..], &ours_small[1..]];

    let in_seconds = |times: &[f64]| format!("{:.2}", median(times.to_vec()));
    let over = |other: &[f64]| {
        let Ratio { median, spread: [low, high] } = Ratio::of(ours, other);
        format!("{median:.2} ({low:.2}–{high:.2})")
    };
    let mut rows =
        table::with_heading(&["Articles", "udl, s", "Hugo, s", "Over Hugo", "Over a tenth"]);
    let count = ARTICLES.to_string();
    rows.push(vec![count, in_seconds(ours), in_seconds(hugos), over(hugos), over(ours_small)]);
    table::print(&format!("Beside {}", String::from_utf8_lossy(&hugo_version).trim()), &rows);
    Ok(())
}

/// Builds the command with optimisations, and gives its path.
fn build_udl() -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--package", "udl-cli", "--message-format", "json"]);
    let messages = String::from_utf8(cargo.stderr(Stdio::inherit()).output()?.stdout)?;
    let messages = messages.lines().filter_map(|line| serde_json::from_str(line).ok());
    let mut paths =
        messages.filter_map(|it: serde_json::Value| Some(it["executable"].as_str()?.into()));
    Ok(paths.next_back().ok_or("cargo built no command")?)
}

/// The seconds that `command` takes to build into the new folder `output`, which is then checked and removed.
fn time(mut command: Command, output: &Path, articles: usize) -> Result<f64> {
    command.arg(output);
    let mut run = None;
    let time = seconds(|| run = Some(command.output()));
    let run = run.ok_or("the command was not run")??;
    if !run.status.success() {
        let said = [run.stdout, run.stderr].concat();
        return Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&said)).into());
    }
    // Each of these lists every other article.
    for page in ["a0.html", "tags/all.html", "index.html"] {
        if fs::read_to_string(output.join(page))?.matches("<li>").count() < articles - 1 {
            return Err(format!("{command:?} left articles out of {page}").into());
        }
    }
    fs::remove_dir_all(output)?;
    Ok(time)
}
