//! The errors of settings, edits, serde, rendering and other formats.

use crate::Explanation;

/// The errors of settings, edits, serde, rendering and other formats.
///
/// An example is a shell command, or UDL under a comment that gives its setting, or is empty.
pub const OTHER_ERRORS: &[Explanation] = &[
    Explanation {
        code: "not-udl",
        summary: "The file is in another language.",
        details: "Other programs also name their files `.udl`, among them Mozilla's UniFFI. Such a \
            file is never fixed or formatted. The setting `exclude` keeps it out of searches. UDL \
            inside a Markdown code fence gets this error too.",
        example: "echo 'namespace math { u32 one(); u32 two(); };' | udl check",
        corrected: "echo 'namespace: math;' | udl check",
    },
    Explanation {
        code: "wrong-root",
        summary: "The file is a dictionary, but is read as something else.",
        details: "A flag, a setting or a kind names another root. Escaping every colon would make \
            the file valid and its meaning wrong, so there is no fix.",
        example: "echo 'a: 1;\nb: 2;' | udl check --root expression",
        corrected: "echo 'a: 1;\nb: 2;' | udl check",
    },
    Explanation {
        code: "unknown-setting",
        summary: "A settings file has a key that is no setting.",
        details: "A misspelt setting would otherwise be ignored in silence. The message names the \
            nearest one.",
        example: "# In udl-config.udl\nwidht: 100;",
        corrected: "width: 100;",
    },
    Explanation {
        code: "invalid-setting",
        summary: "A setting has a value that it cannot take.",
        details: "The message says what was expected. The language server also shows this on each \
            file whose settings have errors.",
        example: "# In udl-config.udl\nwidth: wide;",
        corrected: "width: 100;",
    },
    Explanation {
        code: "no-such-path",
        summary: "A path leads nowhere.",
        details: "`get`, `set` and `remove` follow keys and indices from the root. Indices count \
            from 0.",
        example: "echo 'a: 1' | udl get b",
        corrected: "echo 'b: 1' | udl get b",
    },
    Explanation {
        code: "cannot-edit",
        summary: "A value cannot be changed in that way.",
        details: "`set` and `remove` refuse an edit after which the file would not read as \
            intended, and leave it as it is.",
        example: "echo 'a: 1' | udl remove .",
        corrected: "echo 'a: 1' | udl remove a",
    },
    Explanation {
        code: "wrong-type",
        summary: "A value is not of the kind that its type needs.",
        details: "Serde and CUDL schemas report this when, say, a sequence stands where a number \
            is wanted.",
        example: "# For a field `port: u16`\nport: [80];",
        corrected: "port: 80;",
    },
    Explanation {
        code: "wrong-value",
        summary: "A value is of the right kind, but its type refuses it.",
        details: "The type has a rule of its own, which the message gives.",
        example: "# For a field `jobs: NonZeroU8`\njobs: 0;",
        corrected: "jobs: 1;",
    },
    Explanation {
        code: "wrong-length",
        summary: "A sequence has too many or too few elements.",
        details: "A tuple or an array takes an exact number of elements.",
        example: "# For a field `at: (u8, u8)`\nat: [1; 2; 3];",
        corrected: "at: [1; 2];",
    },
    Explanation {
        code: "wrong-type-name",
        summary: "The name before a value is not that of its type.",
        details: "A struct may be written with its name, which must then be the right one.",
        example: "# For a struct `Point`\nLine {x: 1}",
        corrected: "Point {x: 1}",
    },
    Explanation {
        code: "out-of-range",
        summary: "A number does not fit its type.",
        details: "Numbers are never wrapped or cut to fit.",
        example: "# For a field `level: u8`\nlevel: 256;",
        corrected: "level: 255;",
    },
    Explanation {
        code: "unknown-field",
        summary: "A key is no field of its struct.",
        details: "Serde reports this for a struct with `deny_unknown_fields`.",
        example: "# For a struct with the field `port`\nprot: 80;",
        corrected: "port: 80;",
    },
    Explanation {
        code: "unknown-variant",
        summary: "A name is no variant of its enum.",
        details: "The message lists the variants. Their case matters.",
        example: "# For a field `shape` whose enum has `Ring`\nshape: Rign;",
        corrected: "shape: Ring;",
    },
    Explanation {
        code: "missing-field",
        summary: "A field of a struct has no entry.",
        details: "Only a field that is optional or has a default may be left out.",
        example: "# For a struct with the fields `x` and `y`\nx: 1;",
        corrected: "x: 1; y: 2;",
    },
    Explanation {
        code: "io",
        summary: "A reader or a writer failed.",
        details: "The message gives the cause as the system reported it. Serde reports this, and \
            so does a settings file that cannot be read.",
        example: "",
        corrected: "",
    },
    Explanation {
        code: "unknown-macro",
        summary: "A macro is not defined.",
        details: "In `html` and `tex`, a label that starts with `@` is a macro. Define one with \
            `--define NAME=TEXT`.",
        example: "echo '<@who>' | udl html",
        corrected: "echo '<@who>' | udl html --define who=Kim",
    },
    Explanation {
        code: "cannot-include",
        summary: "A file cannot be included.",
        details: "It is missing, lies outside the project, or includes itself. A path is relative to \
            the file that it is written in.",
        example: "echo '<@text>:/etc/hosts' | udl html",
        corrected: "echo '<@text>:README.md' | udl html -o /dev/null",
    },
    Explanation {
        code: "duplicate-article-name",
        summary: "Two articles of a folder have one `uuid` or `key`.",
        details: "A link to that name could mean either. The error is in the later file, and names \
            the earlier one. This often follows from starting an article as a copy of another.",
        example: "",
        corrected: "",
    },
    Explanation {
        code: "bad-macro",
        summary: "A macro cannot be expanded as it is used.",
        details: "The message says what the macro needs.",
        example: "",
        corrected: "",
    },
    Explanation {
        code: "wrong-argument",
        summary: "A directive has arguments that its target cannot take.",
        details: "An HTML element takes one argument, which is its content, and a void element \
            takes none.",
        example: "echo '<b>:x:y' | udl html",
        corrected: "echo '<b>:{x y}' | udl html",
    },
    Explanation {
        code: "invalid-name",
        summary: "A label or an attribute's name is not valid in the target.",
        details: "Names are written into HTML and LaTeX as they are, so each must be a name there.",
        example: "echo '<\"a b\">:x' | udl html",
        corrected: "echo '<a>:x' | udl html",
    },
    Explanation {
        code: "not-markup",
        summary: "A value has no meaning as markup.",
        details: "`html` and `tex` render text and directives. Data is for `convert`.",
        example: "echo '{k: v}' | udl html",
        corrected: "echo '{k v}' | udl html",
    },
    Explanation {
        code: "out-of-step",
        summary: "The language server no longer knows the editor's text.",
        details: "A message from the editor was lost or malformed. Close the file and open it \
            again.",
        example: "",
        corrected: "",
    },
    Explanation {
        code: "unwritable",
        summary: "The target format cannot hold a value.",
        details: "Nothing is dropped or changed to make it fit. TOML, for one, needs a dictionary \
            at the top.",
        example: "echo '[1; 2]' | udl convert --to toml",
        corrected: "echo 'a: [1; 2]' | udl convert --to toml",
    },
    Explanation {
        code: "invalid-json",
        summary: "The input is not JSON.",
        details: "The message gives the place and the cause.",
        example: "echo '[1 2]' | udl check --from json",
        corrected: "echo '[1, 2]' | udl check --from json",
    },
    Explanation {
        code: "invalid-yaml",
        summary: "The input is not YAML.",
        details: "The message gives the place and the cause.",
        example: "echo 'a: [1' | udl check --from yaml",
        corrected: "echo 'a: [1]' | udl check --from yaml",
    },
    Explanation {
        code: "invalid-toml",
        summary: "The input is not TOML.",
        details: "The message gives the place and the cause.",
        example: "echo 'a: 1' | udl check --from toml",
        corrected: "echo 'a = 1' | udl check --from toml",
    },
    Explanation {
        code: "invalid-xml",
        summary: "The input is not well-formed XML.",
        details: "The message gives the place and the cause.",
        example: "echo '<a></b>' | udl check --from xml",
        corrected: "echo '<a></a>' | udl check --from xml",
    },
    Explanation {
        code: "invalid-token",
        summary: "NDL or CUDL has text that is no token.",
        details: "Unlike UDL, these languages need quotes around most text.",
        example: "echo 'a @' | udl check --from ndl",
        corrected: "echo 'a \"@\"' | udl check --from ndl",
    },
    Explanation {
        code: "invalid-number",
        summary: "A number in NDL or CUDL is malformed.",
        details: "Write it as the language spells numbers, or put it in quotes if it is text.",
        example: "echo 'a 0x' | udl check --from ndl",
        corrected: "echo 'a 0x1' | udl check --from ndl",
    },
    Explanation {
        code: "invalid-escape",
        summary: "A string in NDL or CUDL has an unknown escape.",
        details: "A backslash starts an escape code there. Write two for a backslash that is text.",
        example: "",
        corrected: "",
    },
    Explanation {
        code: "missing-value",
        summary: "A key in NDL or CUDL has no value.",
        details: "These languages have no flags, so each key needs a value.",
        example: "echo 'a 1 b' | udl check --from ndl",
        corrected: "echo 'a 1 b 2' | udl check --from ndl",
    },
    Explanation {
        code: "missing-space",
        summary: "Two tokens in NDL have no whitespace between them.",
        details: "Whitespace is the only separator in NDL.",
        example: "echo 'a [\"x\"\"y\"]' | udl check --from ndl",
        corrected: "echo 'a [\"x\" \"y\"]' | udl check --from ndl",
    },
    Explanation {
        code: "unclosed-comment",
        summary: "A block comment in NDL is never closed.",
        details: "Each `/*` needs its `*/`.",
        example: "echo 'a 1 /* note' | udl check --from ndl",
        corrected: "echo 'a 1 /* note */' | udl check --from ndl",
    },
    Explanation {
        code: "braced-root",
        summary: "The top map of an NDL file has braces.",
        details: "The entries of the top map stand by themselves.",
        example: "echo '{ a 1 }' | udl check --from ndl",
        corrected: "echo 'a 1' | udl check --from ndl",
    },
    Explanation {
        code: "second-root",
        summary: "An NDL file has a second top value.",
        details: "A file holds entries, or else exactly one value.",
        example: "echo '1 2' | udl check --from ndl",
        corrected: "echo '[1 2]' | udl check --from ndl",
    },
    Explanation {
        code: "conflict",
        summary: "An NDL file gives one key two values.",
        details: "Maps under the same key are merged, and no other values are.",
        example: "echo 'a 1 a 2' | udl check --from ndl",
        corrected: "echo 'a 1 b 2' | udl check --from ndl",
    },
    Explanation {
        code: "invalid-multiline",
        summary: "A multiline string in CUDL is malformed.",
        details: "The message says which part of it is missing or misplaced.",
        example: "",
        corrected: "",
    },
    Explanation {
        code: "invalid-schema",
        summary: "A schema for CUDL is malformed.",
        details: "The file that `--schema` names must describe a type. The message says what was \
            expected.",
        example: "",
        corrected: "",
    },
];
