//! The warnings of the kind `data`.

use crate::Explanation;

/// The warnings that only a file of data gets. Each example is UDL.
pub const DATA_WARNINGS: &[Explanation] = &[
    Explanation {
        code: "foreign-literal",
        summary: "`null`, `True` or `False` is read as text.",
        details: "UDL writes null as `{}`, and its booleans are `true` and `false`. Quotes, or a \
            schema that wants text, show that the text is meant.",
        example: "debug: False;",
        corrected: "debug: false;",
    },
    Explanation {
        code: "missing-value",
        summary: "A key has a colon, but no value.",
        details: "The value is Empty. That is null to a conversion, but true to a program that \
            wants a boolean, as a flag is. Write `{}` for null, and a flag with no colon.",
        example: "debug: ;",
        corrected: "debug: false;",
    },
    Explanation {
        code: "only-comments",
        summary: "Braces hold only comments, and so are not a dictionary.",
        details: "With its last entry commented out, a dictionary becomes `{}`, which is Empty and \
            converts to null. A dictionary with no entries is `{:}`.",
        example: "env: {\n  # A: 1;\n};",
        corrected: "env: {:}; # A: 1;",
    },
    Explanation {
        code: "stray-key",
        summary: "A key with no value is on the line of another entry.",
        details: "Each `;` ends an entry, so the value is cut short and its rest becomes keys. \
            Braces on one line are left alone.",
        example: "password: abc;def;",
        corrected: "password: \"abc;def\";",
    },
    Explanation {
        code: "unquoted-value",
        summary: "Part of a value is read as syntax.",
        details: "Quotation marks and brackets are not text, so the value falls into several parts, \
            or cannot be read. This is an error if it cannot be read, or if the kind `data` is \
            declared. A name before a list, as in `Ring {r: 2}`, a YAML tag and a macro are data.",
        example: "run: echo \"hi\";",
        corrected: "run: \"echo \\\"hi\\\"\";",
    },
    Explanation {
        code: "version-as-number",
        summary: "A version is read as a number, and loses its last zero.",
        details: "`3.10` and `3.1` are the same number. Quotes make it text, and a schema that \
            gives the type settles it too.",
        example: "python: [3.9; 3.10];",
        corrected: "python: [\"3.9\"; \"3.10\"];",
    },
];
