//! What each code means. Most warnings are explained in `udl-lint`, beside their rules.
//!
//! ```
//! use udl_diagnostic::catalogue::SYNTAX_ERRORS;
//!
//! let page = SYNTAX_ERRORS.iter().find(|page| page.code == "unclosed-bracket").unwrap();
//! assert_eq!((page.example, page.corrected), ("[a", "[a]"));
//! ```

mod article;
mod data;
mod other;
mod rendering;
mod schema;
mod syntax;
mod warnings;

pub use article::ARTICLE_ERRORS;
pub use data::DATA_WARNINGS;
pub use other::OTHER_ERRORS;
pub use rendering::RENDERING_WARNINGS;
pub use schema::{SCHEMA_ERRORS, SCHEMA_WARNINGS};
pub use syntax::SYNTAX_ERRORS;
pub use warnings::PARSER_WARNINGS;

use crate::Explanation;

/// Every error of every UDL crate.
pub fn errors() -> impl Iterator<Item = &'static Explanation> + Clone {
    SYNTAX_ERRORS.iter().chain(OTHER_ERRORS).chain(ARTICLE_ERRORS).chain(SCHEMA_ERRORS)
}
