//! Formulas as MathML. The LaTeX writer makes a formula, and `math-core` converts it.

mod convert;

use udl_ast::{Directive, Node};

use crate::{Error, definitions::Definitions, files::Sources, tex};

/// The formulas of one page. A command that one of them defines holds in those that follow.
#[derive(Default)]
pub(crate) struct Formulas {
    definitions: Definitions,
}

impl Formulas {
    /// The content of a `math` element, for the argument of a `<$>` or `<$$>`. It is `None` if the
    /// formula does nothing but define commands.
    pub(crate) fn convert(
        &mut self,
        call: Directive<'_>,
        formula: Node<'_>,
        sources: &Sources<'_>,
    ) -> Result<Option<String>, Error> {
        let Some(expanded) = self.definitions.expand(formula)? else { return Ok(None) };
        let latex = tex::write_for_web(expanded.root(), sources)?;
        match convert::to_mathml(&latex.text, call.label() == "$$") {
            Ok(mathml) => Ok(Some(latex.stand_ins.restore(&mathml))),
            Err(mistake) => {
                let span = mistake.at.and_then(|at| latex.span_at(at, sources));
                let message = latex.stand_ins.restore_unescaped(&mistake.message);
                Err(Error::new(
                    "invalid-formula",
                    message,
                    span.unwrap_or(call.label_span()),
                    mistake.help,
                ))
            }
        }
    }
}
