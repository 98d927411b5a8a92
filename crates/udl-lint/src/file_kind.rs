//! What a file is for.

use udl_ast::Root;

/// What a file is for. It tells the checker how to take text that UDL reads as something else.
///
/// ```
/// use udl_lint::FileKind;
///
/// assert_eq!(FileKind::from_name("html"), Some(FileKind::Html));
/// assert_eq!(FileKind::Html.root(), Some(udl_ast::Root::Expression));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FileKind {
    /// Values for a program, with no markup.
    Data,
    /// A page for `udl html`.
    Html,
    /// A document for `udl tex`.
    Tex,
    /// Anything. Only the checks that hold for all UDL apply.
    Any,
    /// Facts and prose in one dictionary, for both `udl html` and `udl tex`.
    Article,
}

impl FileKind {
    /// Every kind.
    pub const ALL: &[FileKind] =
        &[FileKind::Data, FileKind::Html, FileKind::Tex, FileKind::Article, FileKind::Any];

    /// The word for it in the flag, the setting and the pragma.
    pub fn name(self) -> &'static str {
        match self {
            FileKind::Data => "data",
            FileKind::Html => "html",
            FileKind::Tex => "tex",
            FileKind::Article => "article",
            FileKind::Any => "any",
        }
    }

    /// The kind with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.name() == name)
    }

    /// What the top level of such a file holds, or `None` if that is detected.
    pub fn root(self) -> Option<Root> {
        match self {
            FileKind::Data | FileKind::Any => None,
            FileKind::Html | FileKind::Tex => Some(Root::Expression),
            FileKind::Article => Some(Root::Dictionary),
        }
    }
}
