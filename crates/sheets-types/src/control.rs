//! What a form needs to offer a setting.

use serde::{Deserialize, Serialize};

/// One value that a setting may take.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Answer {
    /// For [`crate::Options::set`].
    pub value: String,
    /// To show.
    pub label: String,
}

impl Answer {
    /// Internal: `value`, shown as `label`.
    #[doc(hidden)]
    pub fn new(value: impl Into<String>, label: impl Into<String>) -> Self {
        Self { value: value.into(), label: label.into() }
    }
}

/// The kind of control for a setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// One of the answers.
    One,
    /// Any of the answers, joined by commas, or `none`.
    Many,
    /// A number.
    Number,
    /// A time of day.
    Time,
    /// A date such as `2026-03-02`.
    Date,
    /// A list of [`crate::Rule`], joined by commas.
    Rules,
}
