//! The errors of articles.

use crate::Explanation;

/// The errors that only an article can have. Each example is a command.
pub const ARTICLE_ERRORS: &[Explanation] = &[
    Explanation {
        code: "unknown-label",
        summary: "In an article, a label is neither in the vocabulary nor the key of one entry.",
        details: "An article has one small set of labels for both targets. Markup for one target alone \
            goes in `<html>` or `<tex>`.",
        example: "echo 'content: <emm>:Stop' | udl html",
        corrected: "echo 'content: <em>:Stop' | udl html",
    },
    Explanation {
        code: "misplaced-label",
        summary: "In an article or its layout, a label stands where it cannot.",
        details: "A heading, a table's cell, a note and a fact each hold one line of text, and so no \
            block. A link holds no other link, and a layout may not put an entry in a script.",
        example: "echo 'content: <em>:<hr>' | udl html",
        corrected: "echo 'content: <hr>' | udl html",
    },
    Explanation {
        code: "invalid-entry",
        summary: "An entry of an article has a value that it cannot have.",
        details: "The message says what the entry takes.",
        example: "echo 'date: May; content: Spring' | udl html",
        corrected: "echo 'date: 2024-05-01; content: Spring' | udl html",
    },
    Explanation {
        code: "broken-link",
        summary: "A link names an article or an anchor that the folder does not have.",
        details: "To link to an article that is not written yet, name it in `refs`. The link is then \
            marked text.",
        example: "",
        corrected: "",
    },
    Explanation {
        code: "unknown-reference",
        summary: "An article has nothing with the name that is referred to.",
        details: "`<ref>` takes the `id` of a heading, table, figure or formula, `<cite>` a key of \
            `ext-refs`, and a layout's `<@fact>` the key of an entry.",
        example: "echo 'content: <ref>:use' | udl html",
        corrected: "echo 'content: <h2>:Use <ref>:use' | udl html",
    },
    Explanation {
        code: "duplicate-anchor",
        summary: "Two places in an article have the same `id`.",
        details: "A link could lead to only one of them.",
        example: "echo 'content: <h2 id:a>:A <h2 id:a>:B' | udl html",
        corrected: "echo 'content: <h2 id:a>:A <h2 id:b>:B' | udl html",
    },
    Explanation {
        code: "uneven-table",
        summary: "A row of a table is longer or shorter than its head.",
        details: "The first row is the head. An empty cell is written `{}`.",
        example: "echo 'content: <table>:[[a; b]; [1]]' | udl html",
        corrected: "echo 'content: <table>:[[a; b]; [1; 2]]' | udl html",
    },
    Explanation {
        code: "unsafe-address",
        summary: "An address in an article has a scheme that runs code.",
        details: "Such schemes include `javascript:`, `vbscript:`, and `data:` for anything but a \
            bitmap picture.",
        example: "echo 'content: <a href:\"javascript:go()\">:Go' | udl html",
        corrected: "echo 'content: <a href:go.html>:Go' | udl html",
    },
];
