//! One row of a plan or a rota.

use serde::{Deserialize, Serialize};

use crate::Assignment;

/// People who have the same day: an entry of a plan file's `assignments`.
///
/// It says all that an [`Assignment`] does, and what that type has no room for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Booking {
    /// Who works it, in a rota.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub person: Option<String>,
    /// The name of the shift type.
    pub shift: String,
    /// Minutes after the horizon starts; negative if it begins before that.
    pub start: i32,
    /// Its length, if the shift type has a range of them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub minutes: Option<u32>,
    /// How many people.
    pub count: u32,
    /// When each break starts, in minutes after the shift does.
    pub breaks: Vec<u32>,
}

impl From<Assignment> for Booking {
    fn from(Assignment { shift, start, count, breaks }: Assignment) -> Self {
        let start = i32::try_from(start).unwrap_or(i32::MAX);
        Self { person: None, shift, start, minutes: None, count, breaks }
    }
}
