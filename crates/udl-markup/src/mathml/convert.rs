//! The call of `math-core`, and the guards that it needs. It limits no recursion, and leaves the
//! text of an operator unescaped.

use math_core::{LatexError, LatexToMathML, MathDisplay};
use udl_diagnostic::clip;

/// The most commands, groups and scripts in one formula. Each may take a level of recursion.
const MAX_LEVELS: usize = 4096;
/// So many levels fit on the caller's stack.
const LEVELS_IN_PLACE: usize = 8;
/// Room for one level, in a build that is not optimised.
const STACK_OF_A_LEVEL: usize = 96 << 10;

/// Why a formula has no MathML.
pub(super) struct Mistake {
    /// An offset in the LaTeX, if one place is to blame.
    pub(super) at: Option<usize>,
    pub(super) message: String,
    pub(super) help: &'static str,
}

/// The content of the `math` element for `latex`.
pub(super) fn to_mathml(latex: &str, is_displayed: bool) -> Result<String, Mistake> {
    check_operator_names(latex)?;
    let levels = latex.matches(['\\', '{', '[', '^', '_']).count();
    if levels <= LEVELS_IN_PLACE {
        return convert(latex, is_displayed);
    }
    let too_large = || Mistake {
        at: None,
        message: "this formula is too large to convert".into(),
        help: "split it into several formulas",
    };
    if levels > MAX_LEVELS {
        return Err(too_large());
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(levels * STACK_OF_A_LEVEL);
        let converting = thread.spawn_scoped(scope, || convert(latex, is_displayed));
        converting.ok().and_then(|it| it.join().ok()).unwrap_or_else(|| Err(too_large()))
    })
}

fn convert(latex: &str, is_displayed: bool) -> Result<String, Mistake> {
    let display = if is_displayed { MathDisplay::Block } else { MathDisplay::Inline };
    let converted = LatexToMathML::default()
        .convert_with_local_state(latex, display)
        .map_err(|error| explain(&error, latex))?;
    if converted.warnings.has_undefined_references() {
        return Err(Mistake {
            at: latex.find(r"\eqref"),
            message: "this formula refers to a label that it does not have".into(),
            help: "put the reference in the text around the formula",
        });
    }
    let content = converted.mathml.split_once('>').map_or("", |(_, rest)| rest);
    // Outside an operator's name, a bare `<` is alone in its element, or is struck through.
    Ok(content.trim_end_matches("</math>").replace("<<", "&lt;<").replace("<\u{338}", "\u{226e}"))
}

fn explain(error: &LatexError, latex: &str) -> Mistake {
    let at = Some(error.0.start);
    let culprit = latex.get(error.0.clone()).unwrap_or_default();
    if error.label() == "unknown command" {
        let name = clip(culprit.strip_prefix('\\').unwrap_or(culprit));
        let message = format!("a formula on the web has no command `{name}`");
        let help = "check its spelling, or define it in a formula with `<newcommand>`";
        return Mistake { at, message, help };
    }
    let mut cause = error.error_message().replace('"', "`");
    if let Some(first) = cause.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    let message = format!("this formula cannot be read: {}", cause.trim_end_matches('.'));
    Mistake { at, message, help: "a formula is written as for LaTeX: `<frac>:a:{b + 1}`, `x^{10}`" }
}

/// The name of an operator is copied to the page as it is, so it must not be able to start a tag.
fn check_operator_names(latex: &str) -> Result<(), Mistake> {
    for (at, command) in latex.match_indices(r"\operatorname") {
        let rest = &latex[at + command.len()..];
        let name = rest.strip_prefix("withlimits").unwrap_or(rest).trim_start_matches(['*', ' ']);
        let name = name.strip_prefix('{').and_then(|name| Some(name.split_once('}')?.0));
        let is_plain = |name: &str| {
            !name.contains(['<', '{']) && !name.contains(r"\lt") && !name.ends_with('\\')
        };
        if !name.is_some_and(is_plain) {
            return Err(Mistake {
                at: Some(at),
                message: "the name of an operator is one argument, with no `<` or braces".into(),
                help: "write it as in `<operatorname>:rank`",
            });
        }
    }
    Ok(())
}
