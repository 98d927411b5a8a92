//! Numbers as text, so that none is ever rounded.

use udl_ast::Scalar;

pub(crate) fn is_finite(number: &str) -> bool {
    !matches!(number, "inf" | "-inf" | "nan")
}

pub(crate) fn is_well_formed(number: &str) -> bool {
    !is_finite(number) || matches!(Scalar::of_unquoted(number), Scalar::Number(_))
}

pub(crate) fn is_integer(number: &str) -> bool {
    is_finite(number) && !number.contains(['.', 'e', 'E'])
}

/// The JSON spelling of a decimal that may have a `+`, leading zeros, or no digit beside its point.
pub(crate) fn from_decimal(text: &str) -> Option<String> {
    let (sign, unsigned) = split_sign(text);
    let (mantissa, exponent) =
        unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
    let (whole, fraction) = mantissa.split_at(mantissa.find('.').unwrap_or(mantissa.len()));
    let whole =
        Some(whole.trim_start_matches('0')).filter(|digits| !digits.is_empty()).unwrap_or("0");
    let number = [sign, whole, if fraction == "." { ".0" } else { fraction }, exponent].concat();
    let has_digit = !matches!(mantissa, "" | ".") && !mantissa.contains('-');
    (has_digit && is_finite(&number) && is_well_formed(&number)).then_some(number)
}

/// An integer in another base, in decimal.
#[cfg(any(feature = "yaml", feature = "toml", feature = "ndl"))]
pub(crate) fn from_radix(sign: &str, digits: &str, radix: u32) -> Option<String> {
    let is_plain = digits.chars().all(|digit| digit.is_digit(radix));
    let magnitude = dashu_int::UBig::from_str_radix(digits, radix).ok().filter(|_| is_plain)?;
    Some(format!("{sign}{magnitude}"))
}

/// `-` or nothing, and what follows any sign.
pub(crate) fn split_sign(text: &str) -> (&str, &str) {
    match text.strip_prefix('-') {
        Some(unsigned) => ("-", unsigned),
        None => ("", text.strip_prefix('+').unwrap_or(text)),
    }
}
