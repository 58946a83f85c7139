//! Released names that the standard library has replaced.

use std::cmp::Ordering;

/// The items in a stable order.
#[deprecated(note = "use `slice::sort_by`")]
pub fn sorted<T>(mut items: Vec<T>, compare: impl Fn(&T, &T) -> Ordering) -> Vec<T> {
    items.sort_by(compare);
    items
}

/// Reads a finite number such as `-12.5`, `.5` or `3e-2`.
#[deprecated(note = "use `str::parse`")]
pub fn parse_decimal(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}
