//! The table of weights: what each oddity costs a reading, and the slip that it stands for.
//!
//! The scale is that of `candidates`. A weight of 5 only breaks a tie, 10 is slight evidence against a
//! reading, 15 is clear evidence, and 25 or more is strong.

use crate::recovery::fix::candidates::Cost;

// Lines, indentation and spaces.

/// A `:` or a `;` has no space after it, or a key's colon has one before it: `a:1`.
pub(super) const NO_SPACE_AFTER_SIGN: Cost = 10;
/// Only one bracket of a list of several lines is at the edge of its line.
pub(super) const LOPSIDED_LIST: Cost = 25;
/// A closer starts its line, but is not under its opener's line.
pub(super) const MISALIGNED_CLOSER: Cost = 25;
/// Added for a misaligned line that is indented no more than the line that opens its block.
pub(super) const LEFT_ITS_BLOCK: Cost = 10;
/// An item is indented unlike the first of its list.
pub(super) const MISALIGNED_ITEM: Cost = 15;
/// An entry starts in the middle of a line, where others have their own.
pub(super) const ENTRY_SHARES_LINE: Cost = 25;
/// A `;` does not touch its item: `a ;`.
pub(super) const SPACE_BEFORE_SEMICOLON: Cost = 15;
/// A value starts on a later line than its key.
pub(super) const VALUE_BELOW_KEY: Cost = 15;
/// A value runs on into a line that is indented like a new item.
pub(super) const UNINDENTED_CONTINUATION: Cost = 25;
/// Only one brace of a group of several lines is at the edge of its line.
pub(super) const LOPSIDED_GROUP: Cost = 15;
/// A group's text starts on the line of its `{`, and goes on to another.
pub(super) const GROUP_OVER_LINES: Cost = 5;
/// Only one of a pair of tags on different lines is at the edge of its line.
pub(super) const LOPSIDED_TAG: Cost = 15;
/// A line of a tag's content is indented unlike the first.
pub(super) const MISALIGNED_CONTENT: Cost = 10;

// Brackets that add nothing.

/// Grouping braces stand around a root, a list or a text: `{[a]}`.
pub(super) const NEEDLESS_BRACES: Cost = 25;
/// A sequence holds only a sequence: `[[a]]`.
pub(super) const DOUBLED_BRACKETS: Cost = 15;
/// A group in prose is doubled, empty or spaced on one side: `{{a}}`, `{}`, `{ a}`.
pub(super) const ODD_GROUP: Cost = 15;

// Keys.

/// A key is used twice: `a: 1; a: 2`.
pub(super) const REPEATED_KEY: Cost = 15;
/// A key has swallowed punctuation, of UDL or of another format: `"a; b": 1`, `a=b: 1`.
pub(super) const SYNTAX_IN_KEY: Cost = 25;
/// A key has no letter or digit: `-: 1`.
pub(super) const KEY_OF_SIGNS: Cost = 35;
/// A quoted key has a line break in it.
pub(super) const KEY_OVER_LINES: Cost = 50;
/// A key has no value, and has its line to itself.
pub(super) const FLAG_ON_OWN_LINE: Cost = 5;
/// A key has no value, and shares its line: `a: 1; b;`.
pub(super) const FLAG_AMONG_OTHERS: Cost = 15;
/// Added if such a key does not start with a letter, and so looks like a value: `12;`.
pub(super) const FLAG_WITHOUT_LETTER: Cost = 10;
/// Added if such a key has a colon: `a:;`.
pub(super) const COLON_WITHOUT_VALUE: Cost = 15;
/// Added if the next line is indented under such a key.
pub(super) const BLOCK_UNDER_FLAG: Cost = 25;

// Elements, values and text.

/// A `;` is doubled: `[a;; b]`.
pub(super) const EMPTY_ELEMENT: Cost = 25;
/// One of the first elements is not of the kind of the very first: `[a; [b]]`.
pub(super) const ELEMENT_OF_OTHER_KIND: Cost = 15;
/// A `;` may be missing between two elements: `[a b; c]`.
pub(super) const ELEMENT_OF_SEVERAL_WORDS: Cost = 5;
/// A value has escapes where people use quotes: `at: 9::30`.
pub(super) const ESCAPE_IN_DATA: Cost = 15;
/// Added for each escape, if that value has several lines.
pub(super) const ESCAPE_IN_LONG_DATA: Cost = 35;
/// Unquoted text starts or ends with a separator: `a: 1,`.
pub(super) const SEPARATOR_AT_EDGE: Cost = 25;
/// A colon may be missing before a list: `sizes [1]`. A variant, such as `Point [1]`, is not odd.
pub(super) const LIST_AFTER_WORD: Cost = 15;
/// A value has several parts of any other form: `"a" b`.
pub(super) const MIXED_VALUE: Cost = 25;
/// A quote has swallowed the end of an entry, a closing tag or an argument: `"a<-p>"`.
pub(super) const SYNTAX_IN_QUOTE: Cost = 25;
/// A quote starts or ends with a space or a separator: `"; b: "`.
pub(super) const LOOSE_EDGE_OF_QUOTE: Cost = 15;
/// A parenthesis may have been typed for a bracket: `(a`.
pub(super) const UNPAIRED_PARENTHESIS: Cost = 10;
/// An argument's colon is doubled: `<b>::x`.
pub(super) const COLON_STARTS_WORD: Cost = 25;

// Prose and directives.

/// A list or a group stands in prose, and is no argument or script: `see [1]`.
pub(super) const BRACKETS_IN_PROSE: Cost = 20;
/// A quote stands in prose: `say "a"`.
pub(super) const QUOTE_IN_PROSE: Cost = 15;
/// A word or a group touches a command that has no arguments: `<b>x`.
pub(super) const ARGUMENT_WITHOUT_COLON: Cost = 10;
/// A label does not touch its opener: `< b>`.
pub(super) const SPACE_BEFORE_LABEL: Cost = 25;
/// A label looks like text or like HTML: `<a,b>`, `</p>`.
pub(super) const SIGNS_IN_LABEL: Cost = 25;
/// The file uses this label nowhere else.
pub(super) const UNKNOWN_LABEL: Cost = 10;
/// An attribute's name is quoted, or touches what is before it: `<a "b">`.
pub(super) const CRAMPED_OR_QUOTED_ATTRIBUTE: Cost = 25;
/// An attribute has no value, and the file uses its name: `<input checked>`.
pub(super) const KNOWN_BARE_ATTRIBUTE: Cost = 5;
/// An attribute has no value and a new name, so it may be text after a lost `>`: `<b some text>`.
pub(super) const UNKNOWN_BARE_ATTRIBUTE: Cost = 15;
/// An attribute's colon has a space beside it: `<a k: v>`.
pub(super) const SPACED_ATTRIBUTE_VALUE: Cost = 15;
/// An attribute's value is a list, a command or several parts: `<a k:[v]>`.
pub(super) const ATTRIBUTE_IS_NOT_TEXT: Cost = 15;
/// An attribute's value is a piece of a link or of a style: `<a https://b>`.
pub(super) const CUT_ATTRIBUTE_VALUE: Cost = 25;
/// A `>` does not touch its label or last attribute: `<b >`.
pub(super) const SPACE_BEFORE_ANGLE: Cost = 15;
/// An argument is a sequence or a dictionary: `<b>:[x]`.
pub(super) const LIST_AS_ARGUMENT: Cost = 15;
/// A tag has arguments besides its content: `<+p>:a b<->`.
pub(super) const TAG_WITH_ARGUMENTS: Cost = 15;
/// A tag has neither content nor attributes: `<+p><->`.
pub(super) const EMPTY_TAG: Cost = 10;
