//! For `#[serde(with)]`: an `i128`, a `u128`, or a float that may be `inf` or `nan`, under
//! `flatten` and in untagged enums. An integer past 64 bits stands in quotes. It also refuses a
//! number that is too large for an `f32`, which serde would read there as infinity.
//!
//! ```
//! #[derive(serde::Deserialize)]
//! #[serde(untagged)]
//! enum Limit {
//!     Seconds(#[serde(with = "udl_serde::number")] f64),
//! }
//!
//! assert!(matches!(udl_serde::from_str("inf")?, Limit::Seconds(f64::INFINITY)));
//! # Ok::<(), udl_serde::Error>(())
//! ```

use std::{any::type_name, fmt, marker::PhantomData, str::FromStr};

use serde::{
    Deserializer, Serialize, Serializer,
    de::{Error, Unexpected, Visitor},
};

/// Reads a number, or text that spells one.
///
/// # Errors
///
/// The value is no number, or is out of range for `T`.
pub fn deserialize<'de, T, D>(deserializer: D) -> Result<T, D::Error>
where
    T: FromStr + fmt::Display,
    D: Deserializer<'de>,
{
    deserializer.deserialize_any(NumberVisitor(PhantomData))
}

/// Writes a number, in quotes if it is an integer past 64 bits.
///
/// # Errors
///
/// The serializer fails.
pub fn serialize<T, S>(value: &T, serializer: S) -> Result<S::Ok, S::Error>
where
    T: Serialize + fmt::Debug,
    S: Serializer,
{
    // `Debug` gives a float its point or exponent, so only an integer is all digits.
    let text = format!("{value:?}");
    let is_integer = text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
    if is_integer && text.parse::<i64>().is_err() && text.parse::<u64>().is_err() {
        serializer.serialize_str(&text)
    } else {
        value.serialize(serializer)
    }
}

struct NumberVisitor<T>(PhantomData<T>);

macro_rules! by_spelling {
    ($($method:ident $type:ty)*) => {$(
        fn $method<E: Error>(self, value: $type) -> Result<T, E> {
            self.visit_str(&format!("{value:?}"))
        }
    )*};
}

impl<T: FromStr + fmt::Display> Visitor<'_> for NumberVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a number that fits {}", type_name::<T>())
    }

    by_spelling! { visit_i64 i64  visit_u64 u64  visit_i128 i128  visit_u128 u128  visit_f64 f64 }

    fn visit_str<E: Error>(self, text: &str) -> Result<T, E> {
        // A float that is too large parses as infinity.
        let has_digits = text.contains(|character: char| character.is_ascii_digit());
        match text.parse::<T>() {
            Ok(value) if !(has_digits && value.to_string().ends_with("inf")) => Ok(value),
            _ => Err(E::invalid_value(Unexpected::Str(text), &self)),
        }
    }
}
