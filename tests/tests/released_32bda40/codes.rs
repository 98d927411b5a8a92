//! Every released code. Users name them in `udl explain`, in settings and in pragmas.

use udl_diagnostic::{Span, catalogue};

const ERRORS: &str = "\
    angle-in-text bad-macro braced-root cannot-edit cannot-include \
    chain-after-tag colon-in-text comma-separator conflict encoding \
    entry-in-sequence html-closing-tag invalid-attribute invalid-escape \
    invalid-json invalid-multiline invalid-name invalid-number invalid-schema \
    invalid-setting invalid-token invalid-toml invalid-xml invalid-yaml io \
    lone-backslash mismatched-closer mismatched-fence missing-argument \
    missing-attribute-value missing-colon missing-command missing-field \
    missing-key missing-label missing-opener missing-semicolon missing-space \
    missing-value no-such-path not-a-comment not-markup out-of-range out-of-step \
    schema-argument-count schema-circular schema-invalid schema-mismatch \
    schema-missing schema-missing-key schema-pattern schema-range schema-size \
    schema-type schema-unknown-attribute schema-unknown-key \
    schema-unknown-label schema-url schema-value second-root semicolon-in-text \
    sequence-in-braces spaced-argument stray-closer stray-closing-tag \
    stray-precedence stray-semicolon syntax tag-needs-braces too-deep too-large \
    unclosed-bracket unclosed-comment unclosed-quote unclosed-tag \
    unfinished-closing-tag unknown-field unknown-macro unknown-setting \
    unknown-variant unquoted-key unwritable wrong-argument wrong-length \
    wrong-type wrong-type-name wrong-value";

const WARNINGS: &str = "\
    closed-as-html comma-in-sequence comment-in-sentence dash-list \
    detached-argument doubled-colon doubled-semicolon duplicate-attribute \
    duplicate-key equals-for-colon joined-elements joined-paragraphs \
    lost-backslash lost-braces lost-colon lost-line-breaks lost-no-break-space \
    lost-quotes needs-unicode-engine not-a-comment printed-separator printed-tie \
    punctuation-in-argument schema-spelling short-argument single-quotes split-address \
    stray-attribute swallowed-flag trailing-comma triple-quotes unknown-code \
    unknown-pragma unused-content value-as-key";

#[test]
fn every_error_is_still_explained() {
    for code in ERRORS.split_whitespace() {
        assert!(catalogue::errors().any(|error| error.code == code), "`{code}` is lost");
    }
}

#[test]
fn every_warning_can_still_be_allowed() {
    for code in WARNINGS.split_whitespace() {
        assert_eq!(udl_lint::check_allowed_code(code, Span::from(0..0)), Ok(()));
    }
}
