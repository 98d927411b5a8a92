//! Telling a directive from angle brackets in a sentence, and passing over its arguments.

use super::{Call, Context, Opener, Scanner, Sign, head::Head, is_reserved};
use crate::kinds::prose::vocabulary::{Role, is_name};

/// How far a damaged directive is taken to reach, in bytes.
const LONGEST_HEAD: usize = 200;

/// What a `<` starts.
enum Reading {
    Directive,
    /// A directive with a slip in it.
    Damaged,
    Punctuation,
    /// Punctuation, or a directive that lacks something.
    Doubtful,
}

/// Whether `text` starts with the colon that applies an argument.
pub(super) fn starts_argument(text: &str) -> bool {
    let starts_value = |first: char| !first.is_whitespace() && !":;}]>".contains(first);
    text.strip_prefix(':').is_some_and(|rest| rest.starts_with(starts_value))
        && !text.starts_with(":<-")
}

impl Scanner<'_> {
    fn role_of(&self, label: &str) -> Option<Role> {
        if self.context.is_tex && !self.dialect.is_tex {
            return crate::kinds::prose::vocabulary::in_tex(label);
        }
        let is_any_known = self.context.is_foreign && is_name(label);
        (self.dialect.role_of)(label).or(is_any_known.then_some(Role::Inline))
    }

    pub(super) fn starts_inline_element(&self, at: usize) -> bool {
        Head::read(self.text, at).is_some_and(|head| {
            head.label != "pre"
                && matches!(self.role_of(&head.label), Some(Role::Inline | Role::Formula))
        })
    }

    pub(super) fn open_angle(&mut self) {
        if self.after().starts_with('-') {
            return self.closing_tag();
        }
        let Some(head) = Head::read(self.text, self.at) else {
            // In `<<b>:x`, the first `<` may be a slip.
            return self.literal_angle(self.after().starts_with('<'), false);
        };
        let role = self.role_of(&head.label);
        match (self.reading_of(&head, role), head.end) {
            (Reading::Directive, Some(end)) => self.directive(&head, role, end),
            (Reading::Directive | Reading::Damaged, _) => {
                let line = self.rest().bytes().take(LONGEST_HEAD);
                let length = line.take_while(|byte| !b">\r\n".contains(byte)).count();
                self.muted_until = self.at + length + ">:".len();
                self.note_grouping(true);
                self.at += 1;
            }
            (Reading::Punctuation, _) => self.literal_angle(false, false),
            (Reading::Doubtful, _) => self.literal_angle(true, true),
        }
    }

    fn literal_angle(&mut self, is_fragile: bool, is_doubtful: bool) {
        if let Some(mark) = self.mark(Sign::Angle) {
            (mark.is_fragile, mark.is_doubtful) = (is_fragile, is_doubtful);
            self.open_angles += 1;
        }
    }

    fn reading_of(&self, head: &Head<'_>, role: Option<Role>) -> Reading {
        let label = &*head.label;
        let is_capitalised = label.starts_with(char::is_uppercase);
        let Some(end) = head.end else {
            let after_label = &self.text[head.label_span.end()..];
            let is_comparison = self.touches_word() && !after_label.starts_with(':');
            let is_known = role.is_some() && !is_capitalised && !is_comparison;
            let is_damaged = !head.is_spaced && (is_known || (head.is_tag && is_name(label)));
            return if is_damaged { Reading::Damaged } else { Reading::Punctuation };
        };
        let after = &self.text[end..];
        if !self.context.is_prose || (head.is_tag && !head.is_spaced) || starts_argument(after) {
            return Reading::Directive;
        }
        let has_only_words = head.has_attributes && !head.has_values;
        if head.is_spaced && (has_only_words || role != Some(Role::Alone)) {
            return Reading::Punctuation;
        }
        if self.closed_as_html.contains(label.strip_prefix('/').unwrap_or(label)) {
            return Reading::Directive;
        }
        match role {
            Some(_) if self.context.is_tex && has_only_words => Reading::Punctuation,
            Some(_) if self.context.is_tex || self.context.is_foreign => Reading::Directive,
            Some(Role::Data | Role::Formula) => Reading::Directive,
            Some(_) if head.has_values || !is_name(label) || label.contains('-') => {
                Reading::Directive
            }
            // `<BR>` is an element, and `Option<U>` and `<Meta>` are not.
            Some(Role::Alone) if !is_capitalised || !label.contains(char::is_lowercase) => {
                Reading::Directive
            }
            Some(_) if is_capitalised && (self.touches_word() || self.is_between_words(after)) => {
                Reading::Punctuation
            }
            // An empty `a` or `span` is an anchor, and `<p>` parts two paragraphs.
            Some(_) if !matches!(label, "a" | "p" | "span") && self.is_between_words(after) => {
                let names_it = [" element", " tag"].iter().any(|noun| after.starts_with(noun));
                if names_it { Reading::Punctuation } else { Reading::Doubtful }
            }
            Some(_) => Reading::Directive,
            None if self.touches_word() || is_capitalised || !is_name(label) => {
                Reading::Punctuation
            }
            None if self.dialect.has_facts && !has_only_words => Reading::Directive,
            None if head.has_values
                || after.starts_with(|it: char| it.is_alphanumeric() || it == '{') =>
            {
                Reading::Directive
            }
            // `<bt>` may be a slip for `<br>`, and `<name>` is a placeholder.
            None if label.len() <= 3 || !self.follows_text() => Reading::Doubtful,
            None => Reading::Punctuation,
        }
    }

    /// Whether a word and a space come before this place, and the sentence goes on in `after`.
    fn is_between_words(&self, after: &str) -> bool {
        let before = self.running_text().strip_suffix(' ').unwrap_or_default();
        let goes_on = after.strip_prefix(' ').is_some_and(|it| it.starts_with(char::is_alphabetic));
        before.ends_with(|last: char| last.is_alphabetic() || last == ',')
            && (goes_on || after.starts_with([',', '.', ')']))
    }

    fn closing_tag(&mut self) {
        let name = &self.rest()["<-".len()..];
        let after_name = match name.strip_prefix('"').and_then(|it| it.split_once('"')) {
            Some((_, after)) => after,
            None => name.trim_start_matches(|it: char| !is_reserved(it) && !it.is_whitespace()),
        };
        let closer = after_name.trim_start().strip_prefix('>');
        match (self.innermost(), closer) {
            (Some(&Opener::Tag(call)), Some(after)) => {
                self.leave();
                self.pass_markup(self.text.len() - after.len());
                self.end_element(call);
            }
            // `a <-> b`
            (_, Some(after)) if name.starts_with('>') && self.is_between_words(after) => {
                self.literal_angle(true, false);
            }
            (_, Some(after)) => self.pass_markup(self.text.len() - after.len()),
            // `a <- b` and `x<-1`
            _ if name.starts_with(|first: char| first == ' ' || first.is_ascii_digit()) => {
                self.literal_angle(true, false);
            }
            _ => {
                self.pass_markup(self.text.len() - after_name.len());
                self.muted_until = self.at + 1;
            }
        }
    }

    pub(super) fn close_angle(&mut self) {
        let is_operator = self.running_text().ends_with([' ', '\n', '-', '=', '>'])
            || self.after().starts_with(|next: char| next == '=' || next.is_ascii_digit());
        if self.open_angles > 0 {
            self.open_angles -= 1;
            self.mark(Sign::Angle);
        } else if starts_argument(self.after()) || !is_operator {
            self.damaged_head();
        } else if self.before().ends_with('-') && !self.before().ends_with(" -") {
            self.mark_fragile(Sign::Angle);
        } else {
            self.mark(Sign::Angle);
        }
    }

    /// For the end of what was meant as a directive, such as `a href:x>`. Its attributes are no prose.
    pub(super) fn damaged_head(&mut self) {
        while let Some(mark) = self.found.marks.last() {
            let since = &self.text[mark.edit.span().start().min(self.at)..self.at];
            let ends_clause = since.starts_with(": ") || since.starts_with("; ");
            if since.len() > LONGEST_HEAD || since.contains('\n') || ends_clause {
                break;
            }
            self.found.marks.pop();
        }
        self.note_grouping(true);
        self.pass_markup(self.at + 1);
        self.arguments(Call { role: None, is_tag: false, is_element: false }, false);
    }

    fn directive(&mut self, head: &Head<'_>, role: Option<Role>, end: usize) {
        self.note_label(head, role);
        self.note_grouping(true);
        if role == Some(Role::Block) {
            self.start_paragraph();
        }
        self.pass_markup(end);
        let is_element = !self.context.is_tex && role.is_some() && is_name(&head.label);
        self.arguments(Call { role, is_tag: head.is_tag, is_element }, false);
    }

    fn note_label(&mut self, head: &Head<'_>, role: Option<Role>) {
        if role.is_none() && is_name(&head.label) {
            self.found.unknown_labels.push(head.label_span);
        }
    }

    fn context_inside(&self, call: Call) -> Context {
        Context {
            is_prose: call.role.map_or(self.dialect.is_declared, |role| role != Role::Data),
            is_code: self.context.is_code || call.role == Some(Role::Code),
            is_foreign: self.context.is_foreign || call.role == Some(Role::Foreign),
            is_tex: self.context.is_tex || call.role == Some(Role::Formula),
        }
    }

    /// Passes over arguments up to the end of the directive, or into the first that has brackets.
    pub(super) fn arguments(&mut self, mut call: Call, mut has_argument: bool) {
        while starts_argument(self.rest()) {
            let inside = self.context_inside(call);
            self.pass_markup(self.at + 1);
            match self.rest().as_bytes() {
                [b'{', ..] if call.role == Some(Role::Terms) => {
                    self.enter(Opener::Terms { has_key: false }, inside);
                    return self.start_item();
                }
                [b'{', ..] => {
                    self.pass_markup(self.at + 1);
                    return self.enter(Opener::Argument(call), inside);
                }
                [b'[', ..] if call.role == Some(Role::List) => {
                    self.enter(Opener::List, inside);
                    return self.start_item();
                }
                [b'[', ..] => {
                    self.pass_markup(self.at + 1);
                    return self.enter(Opener::Sequence, Context { is_prose: false, ..inside });
                }
                [b'<', b'>', ..] => self.at += "<>".len(),
                [b'<', ..] => {
                    let Some(head) = Head::read(self.text, self.at) else { return };
                    let Some(end) = head.end.filter(|_| !head.is_tag) else { return };
                    let role = self.role_of(&head.label);
                    self.note_label(&head, role);
                    if self.before().ends_with("<>:") {
                        (call.role, call.is_element) =
                            (role, call.is_element && is_name(&head.label));
                    }
                    self.at = end;
                }
                [b'"', ..] => self.within(inside, Self::quoted_argument),
                _ => {
                    let is_only_argument = call.is_element && self.dialect.is_declared;
                    self.within(inside, |scanner| scanner.word_argument(is_only_argument));
                }
            }
            self.markup_end = self.at;
            has_argument = true;
        }
        if call.is_tag {
            return self.enter(Opener::Tag(call), self.context_inside(call));
        }
        if matches!(call.role, Some(Role::List | Role::Terms)) && !has_argument {
            // The list has lost its opener, and its other signs are no punctuation.
            if self.at >= self.muted_until {
                self.muted_until = self.at + self.rest().find("\n\n").unwrap_or(self.rest().len());
            }
        } else if self.is_slip_in_arguments(call, has_argument) {
            let next = self.after().trim_start_matches(' ');
            let length = next.bytes().take(LONGEST_HEAD).take_while(|it| !b" \t\r\n<".contains(it));
            self.muted_until = self.text.len() - next.len() + length.count();
        }
        self.end_element(call);
    }

    /// Whether what touches the end of a directive was meant as an argument, as in `<b>: x` and `<frac>:1;2`.
    fn is_slip_in_arguments(&self, call: Call, has_argument: bool) -> bool {
        match self.rest().as_bytes() {
            [b';', next, ..] => !next.is_ascii_whitespace() && !b"}<".contains(next),
            [b':', ..] => !has_argument || self.before().ends_with('>'),
            [b'=', ..] if has_argument => self.before().ends_with('>'),
            // `<frac>1:2`
            [first, ..] if first.is_ascii_alphanumeric() && !has_argument => {
                let after_word = self.rest().trim_start_matches(char::is_alphanumeric);
                call.role != Some(Role::Alone) && starts_argument(after_word)
            }
            [b'=' | b'[' | b'{' | b'"' | b'>', ..] => {
                !has_argument && call.role != Some(Role::Alone)
            }
            _ => false,
        }
    }

    fn within(&mut self, inside: Context, read: impl FnOnce(&mut Self)) {
        let outside = std::mem::replace(&mut self.context, inside);
        read(self);
        self.context = outside;
    }

    fn word_argument(&mut self, is_only_argument: bool) {
        while let Some(next) = self.rest().chars().next() {
            // An element has one argument, so the colon in `<td>:10:30` is text.
            let is_inner_colon = is_only_argument
                && starts_argument(self.rest())
                && !self.after().starts_with(is_reserved);
            match next {
                '\\' => self.backslash(),
                ':' if is_inner_colon => self.colons(),
                ':' if self.rest().starts_with("::") => {
                    self.double_colon(&self.rest()["::".len()..]);
                    self.at += "::".len();
                }
                _ if is_reserved(next) || next.is_whitespace() => break,
                _ => self.at += next.len_utf8(),
            }
        }
    }

    fn end_element(&mut self, call: Call) {
        match call.role {
            Some(Role::Block) => self.start_paragraph(),
            Some(Role::Inline | Role::Formula) => self.inline_end = Some(self.at),
            _ => {}
        }
    }
}
