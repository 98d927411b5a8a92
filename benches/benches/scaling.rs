//! Time and memory for ten times the input, in each way that a file can grow.

use peak_alloc::PeakAlloc;
use udl_benches::{
    table,
    timing::{job, medians},
};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const SMALL: usize = 10_000;

/// What grows, the text before and after, and one item, in which `N` is its number.
const SHAPES: &[(&str, &str, &str, &str)] = &[
    ("keys", "", "keyN: N;\n", ""),
    ("attributes", "<a", " keyN:N", ">"),
    ("arguments", "<a>", ":N", ""),
    ("elements on one line", "[", "N; ", "]"),
    ("words on one line", "", "wordN ", ""),
    ("tags on one line", "", "<+b>N<-b> ", ""),
    ("comments", "a ", "# comment N\nb ", ""),
    ("errors: missing `;`", "", "keyN: N\n", ""),
    ("errors: on one line", "", "keyN: a:b; ", ""),
    ("errors: stray closers", "", "N ] ", ""),
    ("errors: unclosed quotes", "", "keyN: \"text;\n", ""),
    ("errors: wrong closing tags", "", "<+a>N<-b>\n", ""),
    ("warnings: duplicate keys", "", "key: N;\n", ""),
    ("warnings: backslashes", "", "keyN: \"C:\\new\"; ", ""),
];

fn main() {
    let heading = ["Ten times the", "check: time", "check: memory", "fmt: time", "fmt: memory"];
    let mut rows = table::with_heading(&heading);
    for &(name, before, item, after) in SHAPES {
        let [small, large] = [SMALL, 10 * SMALL].map(|count| {
            let items = (0..count).map(|n| item.replace('N', &(10_000_000 + n).to_string()));
            format!("{before}{}{after}", items.collect::<String>())
        });
        let mut row = vec![name.to_owned()];
        for command in [check, fmt] {
            let times = medians(&mut [job(|| command(&small)), job(|| command(&large))]);
            let memory = peak_bytes(command, &large) / peak_bytes(command, &small);
            row.extend([times[1] / times[0], memory].map(|ratio| format!("{ratio:.1}")));
        }
        rows.push(row);
    }
    table::print(
        &format!("Scaling: the cost of {} items over that of {SMALL}.", 10 * SMALL),
        &rows,
    );
}

fn peak_bytes(command: fn(&str) -> String, source: &str) -> f64 {
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    std::hint::black_box(command(source));
    (HEAP.peak_usage() - before) as f64
}

fn check(source: &str) -> String {
    let diagnostics = udl_parser::parse_tolerant(source, None).diagnostics();
    udl_parser::render(&diagnostics, "input", source, &Default::default())
}

/// As `udl fmt` does, this reads its own output again.
fn fmt(source: &str) -> String {
    match udl_parser::parse(source) {
        Ok(document) => {
            let text = udl_fmt::format(&document, &Default::default());
            assert!(udl_parser::parse(&text).is_ok_and(|again| again == document));
            text
        }
        Err(error) => udl_parser::render(error.diagnostics(), "input", source, &Default::default()),
    }
}
