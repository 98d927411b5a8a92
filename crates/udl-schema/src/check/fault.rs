//! The ways in which a value can fail a rule.

use std::rc::Rc;

use jsonschema::{ValidationError, error::ValidationErrorKind as Kind};
use udl_ast::Span;
use udl_diagnostic::clip;

use crate::{
    datum::Datum,
    graph::rule::{Contains, Rule, RuleId},
};

pub(super) enum Fault<'g, 'd> {
    Type(RuleId),
    /// The value is none of those that these rules list.
    Value(Rc<[RuleId]>),
    /// The same, for the value of a key that tells alternatives apart.
    Tag(Datum<'d>, Rc<[RuleId]>),
    /// A code, and what the value must be.
    Demand(&'static str, String),
    /// Any one of these keys would do.
    Missing(Vec<&'g str>),
    Dependency {
        key: &'g str,
        needed: &'g str,
    },
    Unknown {
        key: &'d str,
        span: Span,
        rule: RuleId,
        /// The keys beside it, which it cannot be a misspelling of.
        present: Rc<[&'d str]>,
    },
    KeyName {
        key: &'d str,
        span: Span,
        names: RuleId,
    },
    Refused(RuleId),
    Ambiguous(Vec<RuleId>),
    Contains(RuleId),
}

impl Fault<'_, '_> {
    /// The fault of a value that the assertions of a rule refuse.
    pub(super) fn assertion(id: RuleId, rule: &Rule, datum: &Datum<'_>) -> Self {
        if let Some(values) = rule.values()
            && (rule.assertions.len() == 1 || !values.iter().any(|value| datum.equals(value)))
        {
            return Fault::Value([id].into());
        }
        let Some(validator) = rule.assertion_validator() else {
            return Fault::Demand("schema-invalid", "has a schema that is not valid".into());
        };
        match validator.validate(datum) {
            Err(error) => Fault::of_error(&error),
            Ok(()) => {
                Fault::Demand("schema-range", "must be in a range, which `nan` never is".into())
            }
        }
    }

    pub(super) fn pattern(source: &str) -> Self {
        Fault::Demand("schema-pattern", format!("must match the pattern `{source}`"))
    }

    /// The fault of a sequence in which `count` elements fit, if that is too few or too many.
    pub(super) fn contains(Contains { rule, least, most }: Contains, count: usize) -> Option<Self> {
        let (bound, limit) = match count {
            0 if least == 1 => return Some(Fault::Contains(rule)),
            _ if count < least => ("at least", least),
            _ if count > most => ("at most", most),
            _ => return None,
        };
        let (code, demand) = size(bound, &(limit as u64), "matching element");
        Some(Fault::Demand(code, demand))
    }

    /// The fault of a dictionary with keys that only alternatives which it does not fit allow.
    pub(super) fn unevaluated_keys(keys: &[&str]) -> Self {
        let keys = clip(&keys.join("`, `")).into_owned();
        Fault::Demand("schema-unknown-key", format!("cannot have `{keys}` beside its other keys"))
    }

    pub(super) fn unevaluated_elements() -> Self {
        Fault::Demand("schema-size", "has elements that the schema does not allow".into())
    }

    fn of_error(error: &ValidationError<'_>) -> Self {
        let range = |demand: String| ("schema-range", demand);
        let (code, demand) = match error.kind() {
            Kind::Minimum { limit } => range(format!("must be at least {limit}")),
            Kind::Maximum { limit } => range(format!("must be at most {limit}")),
            Kind::ExclusiveMinimum { limit } => range(format!("must be more than {limit}")),
            Kind::ExclusiveMaximum { limit } => range(format!("must be less than {limit}")),
            Kind::MultipleOf { multiple_of } => {
                range(format!("must be a multiple of {multiple_of}"))
            }
            Kind::MinLength { limit } => size("at least", limit, "character"),
            Kind::MaxLength { limit } => size("at most", limit, "character"),
            Kind::MinItems { limit } => size("at least", limit, "element"),
            Kind::MaxItems { limit } => size("at most", limit, "element"),
            Kind::MinProperties { limit } => size("at least", limit, "key"),
            Kind::MaxProperties { limit } => size("at most", limit, "key"),
            Kind::Format { format } => {
                ("schema-pattern", format!("must have the format `{format}`"))
            }
            Kind::UniqueItems => ("schema-mismatch", "must not hold the same element twice".into()),
            _ => {
                ("schema-mismatch", format!("does not fit the schema: {}", error.masked_with("it")))
            }
        };
        Fault::Demand(code, demand)
    }
}

fn size(bound: &str, limit: &u64, unit: &str) -> (&'static str, String) {
    let plural = if *limit == 1 { "" } else { "s" };
    ("schema-size", format!("must have {bound} {limit} {unit}{plural}"))
}
