//! The warnings of rendering.

use crate::Explanation;

/// The warnings of `udl html` and `udl tex`, and of checking a file of their kinds. They depend on the output's language.
pub const RENDERING_WARNINGS: &[Explanation] = &[
    Explanation {
        code: "joined-paragraphs",
        summary: "In HTML or LaTeX output, a blank line starts no paragraph.",
        details: "All whitespace outside quotes is one space, so the two texts would print as one paragraph.",
        example: "One.\n\nTwo.",
        corrected: "One.\n<p>\nTwo.",
    },
    Explanation {
        code: "punctuation-as-syntax",
        summary: "The punctuation of a sentence is read as syntax.",
        details: "In running text, square brackets make a sequence, a colon in braces makes a \
            dictionary, braces only group, angle brackets make a directive, and `::` is one colon. \
            A backslash before each sign keeps it.",
        example: "<p>:{The set {1, 2}}",
        corrected: "<p>:{The set \\{1, 2\\}}",
    },
    Explanation {
        code: "unknown-element",
        summary: "In HTML output, an element is one that no browser knows.",
        details: "A browser shows the content of such an element, and nothing else. A custom element \
            has a `-` in its name. Any name may stand inside `svg` and `math`.",
        example: "<stong>:Stop",
        corrected: "<strong>:Stop",
    },
    Explanation {
        code: "invalid-formula",
        summary: "A formula in a web page or an article cannot be read.",
        details: "A formula is written as for LaTeX, with the common commands of LaTeX and amsmath. \
            `<newcommand>` in a formula defines a further one for the rest of the page.",
        example: "<$>:{<fract>:a:b}",
        corrected: "<$>:{<frac>:a:b}",
    },
    Explanation {
        code: "unprintable-image",
        summary: "In an article's LaTeX, a placeholder stands for a picture.",
        details: "pdfLaTeX reads PNG, JPEG and PDF files, by a path from the document. It cannot read \
            SVG, and it fetches nothing.",
        example: "content: <img src:map.svg alt:Map>;",
        corrected: "content: <img src:map.png alt:Map>;",
    },
    Explanation {
        code: "tall-cell",
        summary: "In an article's LaTeX, a cell may be taller than a page.",
        details: "A page can end between two rows of a table or of the fact box, but not inside one. \
            The height is estimated from the length of the text.",
        example: "",
        corrected: "",
    },
    Explanation {
        code: "printed-separator",
        summary: "In LaTeX output, a `&` or a backslash in a table is printed.",
        details: "Text is always escaped. Cells and rows are parted by directives.",
        example: "<+tabular>:ll a & b<->",
        corrected: "<+tabular>:ll a <&> b<->",
    },
    Explanation {
        code: "printed-tie",
        summary: "In LaTeX output, a `~` between two words is printed.",
        details: "Text is always escaped. The macro `<@~>` is a space at which no line breaks.",
        example: "Fig.~<ref>:plan",
        corrected: "Fig.<@~><ref>:plan",
    },
    Explanation {
        code: "needs-unicode-engine",
        summary: "In LaTeX output, a character needs LuaLaTeX or XeLaTeX.",
        details: "Common symbols and single Greek letters are written as maths. Other scripts are passed \
            on as they are, and pdfLaTeX stops at them unless a package defines them.",
        example: "字",
        corrected: "<usepackage>:fontspec 字",
    },
    Explanation {
        code: "needs-folder",
        summary: "An article that is rendered alone has a `<@list>`.",
        details: "The list is left out, since the other articles are known only when a folder is built.",
        example: "",
        corrected: "",
    },
    Explanation {
        code: "unused-content",
        summary: "An included file has no place for the content or an attribute that it was given.",
        details: "The second argument of `<@include>` appears only where the file says `<@content>`, and \
            an attribute only where it says `<@name>`.",
        example: "",
        corrected: "",
    },
];
