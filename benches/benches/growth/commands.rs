//! The work of each command, and the time that it takes.

use std::{fmt, hint::black_box};

use udl_convert::Format;
use udl_fmt::Mode;
use udl_parser::Document;

/// A text, and its tree if it is valid UDL.
pub(crate) struct Input {
    text: String,
    document: Option<Document>,
}

impl Input {
    pub(crate) fn new(text: String, format: Format) -> Input {
        let document = if format == Format::Udl { udl_parser::parse(&text).ok() } else { None };
        Input { text, document }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Command {
    Check,
    /// Drawing costs so much at any size that it could hide the rest, so both are measured.
    CheckAndDraw,
    Format(Mode),
    ConvertTo(Format),
    ConvertFrom(Format),
    Html {
        pretty: bool,
    },
    Tex,
}

impl Command {
    /// The commands that have work to do on `input`.
    pub(crate) fn all_for(input: &Input, format: Format) -> Vec<Command> {
        use Format::{Cudl, Json, Ndl, Toml, Udl, Udml, Xml, Yaml};
        if format != Udl {
            return vec![Command::ConvertFrom(format)];
        }
        let mut commands = vec![Command::Check, Command::CheckAndDraw];
        if input.document.is_some() {
            commands.extend([Mode::Default, Mode::Canonical, Mode::Compact].map(Command::Format));
            commands.extend([Udl, Json, Yaml, Toml, Xml, Ndl, Cudl, Udml].map(Command::ConvertTo));
            commands.extend([false, true].map(|pretty| Command::Html { pretty }));
            commands.push(Command::Tex);
        }
        commands
    }

    /// The seconds that one run takes. A refusal is a result like any other.
    pub(crate) fn seconds(self, input: &Input) -> f64 {
        let started = clock();
        self.run(input);
        clock() - started
    }

    fn run(self, Input { text, document }: &Input) {
        let check = || udl_parser::parse_tolerant(text, None).diagnostics();
        match (self, document) {
            (Command::Check, _) => _ = black_box(check()),
            (Command::CheckAndDraw, _) => {
                black_box(udl_parser::render(&check(), "input", text, &Default::default()));
            }
            (Command::ConvertFrom(from), _) => {
                _ = black_box(udl_convert::convert(text, from, Format::Udl, &Default::default()));
            }
            (_, None) => {}
            (Command::Format(mode), Some(document)) => {
                black_box(udl_fmt::format(document, &mode.into()));
            }
            (Command::ConvertTo(to), Some(document)) => {
                _ = black_box(udl_convert::write(document.root(), to, &Default::default()));
            }
            (Command::Html { pretty }, Some(document)) => {
                let mut options = udl_markup::Options::default();
                options.pretty = pretty;
                _ = black_box(udl_markup::to_html(document.root(), &options));
            }
            (Command::Tex, Some(document)) => {
                _ = black_box(udl_markup::to_tex(document.root(), &Default::default()));
            }
        }
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Command::Check => write!(f, "check, without drawing"),
            Command::CheckAndDraw => write!(f, "check"),
            Command::Format(mode) => write!(f, "fmt in the mode {mode:?}"),
            Command::ConvertTo(format) => write!(f, "convert to {format}"),
            Command::ConvertFrom(format) => write!(f, "convert from {format}"),
            Command::Html { pretty: false } => write!(f, "html"),
            Command::Html { pretty: true } => write!(f, "html --pretty"),
            Command::Tex => write!(f, "tex"),
        }
    }
}

/// The seconds for which this process has run, since a deep check goes on in a thread of its own.
/// Time spent waiting for a busy processor is left out.
#[cfg(unix)]
pub(crate) fn clock() -> f64 {
    let time = rustix::time::clock_gettime(rustix::time::ClockId::ProcessCPUTime);
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

/// The seconds since the first call. Other systems have no precise clock for one process.
#[cfg(not(unix))]
pub(crate) fn clock() -> f64 {
    use std::{sync::LazyLock, time::Instant};
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed().as_secs_f64()
}
