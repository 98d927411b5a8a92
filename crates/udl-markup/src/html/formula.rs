//! `<$>` and `<$$>`, which become `math` elements.

use udl_ast::Directive;

use super::Writer;
use crate::Error;

impl Writer<'_> {
    #[cfg(feature = "mathml")]
    pub(super) fn formula(&mut self, call: Directive<'_>) -> Result<(), Error> {
        if self.nesting.is_foreign("math") {
            let message = "a formula cannot stand directly in `svg` or `math`".into();
            let help = "in `svg`, put it in a `foreignObject`";
            return Err(Error::new("invalid-formula", message, call.label_span(), help));
        }
        let formula = crate::macros::formula(call)?;
        let Some(content) = self.formulas.convert(call, formula, self.sources)? else {
            return Ok(());
        };
        self.out += "<math";
        if call.label() == "$$" && call.attribute("display").is_none() {
            self.out += " display=\"block\"";
        }
        self.attributes(call)?;
        self.out.extend([">", &content, "</math>"]);
        Ok(())
    }

    #[cfg(not(feature = "mathml"))]
    pub(super) fn formula(&mut self, call: Directive<'_>) -> Result<(), Error> {
        let message = "this build cannot write a formula as HTML".into();
        let help = "turn on the feature `mathml` of `udl-markup`, or use the `udl` command";
        Err(Error::new("invalid-formula", message, call.label_span(), help))
    }
}
