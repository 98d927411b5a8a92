//! Lexing, parsing and formatting, beside peers that read the same content.
//!
//! An argument names a folder of files to measure in place of the generated workloads.

use std::{env, error::Error, hint::black_box, path::PathBuf};

use quick_xml::events::Event;
use udl_benches::{
    table,
    timing::{Job, job, medians, seconds},
    workloads::{self, Peer, Workload},
};
use udl_lexer::Lexer;

fn main() -> Result<(), Box<dyn Error>> {
    let workloads = match env::args().skip(1).find(|argument| !argument.starts_with("--")) {
        // Cargo runs a benchmark in its package's folder, and the shell's is in `PWD`.
        Some(folder) => {
            let path = PathBuf::from(env::var_os("PWD").unwrap_or_default()).join(&folder);
            workloads::in_folder(&path).map_err(|error| format!("cannot read {folder}: {error}"))?
        }
        None => workloads::generated(),
    };
    let mut rows =
        table::with_heading(&["Workload", "Stage", "MB/s", "M tokens/s", "Peer", "Ratio"]);
    for workload in &workloads {
        rows.extend(measure(workload).map_err(|error| format!("{}: {error}", workload.name))?);
    }
    table::print("Speed. The ratio is our time over the peer's, so less is better.", &rows);
    Ok(())
}

fn measure(workload: &Workload) -> Result<[Vec<String>; 3], Box<dyn Error>> {
    let text = workload.udl.as_str();
    let document = udl_parser::parse(text)?;
    let mut jobs = vec![
        job(|| Lexer::new(black_box(text)).for_each(|token| _ = black_box(token))),
        job(|| udl_parser::parse(black_box(text))),
        job(|| udl_fmt::format(&document, &Default::default())),
    ];
    let peers = match &workload.peer {
        Some(Peer::Json(json)) => {
            serde_json::from_str::<serde_json::Value>(json)?;
            jobs.extend([tape(json), job(|| serde_json::from_str::<serde_json::Value>(json))]);
            ["simd-json, to tape", "serde_json, to Value", "our parse"]
        }
        Some(Peer::Xml(xml)) => {
            roxmltree::Document::parse(xml)?;
            jobs.extend([job(|| events(xml)), job(|| roxmltree::Document::parse(xml))]);
            ["quick-xml, events", "roxmltree", "our parse"]
        }
        None => ["", "", "our parse"],
    };
    let times = medians(&mut jobs);
    let tokens = Lexer::new(text).count();
    Ok([(0, "lex", 3), (1, "parse", 4), (2, "format", 1)].map(|(ours, stage, theirs)| {
        vec![
            workload.name.clone(),
            stage.into(),
            format!("{:.0}", text.len() as f64 / 1e6 / times[ours]),
            format!("{:.0}", tokens as f64 / 1e6 / times[ours]),
            peers[ours].into(),
            times.get(theirs).map(|time| format!("{:.2}", times[ours] / time)).unwrap_or_default(),
        ]
    }))
}

/// simd-json overwrites its input, so it gets a fresh copy, which is not timed.
fn tape(json: &str) -> Job<'_> {
    Box::new(|| {
        let mut bytes = json.as_bytes().to_vec();
        seconds(|| simd_json::to_tape(&mut bytes).map(|tape| tape.0.len()).unwrap())
    })
}

fn events(xml: &str) {
    let mut reader = quick_xml::Reader::from_str(xml);
    while !matches!(black_box(reader.read_event().unwrap()), Event::Eof) {}
}
