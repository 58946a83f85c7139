//! One row of a plan or a rota.

use serde::{Deserialize, Serialize};

use crate::{Assignment, MINUTES_PER_DAY};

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

#[doc(hidden)]
impl Booking {
    /// Internal. The same rows.
    pub fn all(assignments: &[Assignment]) -> Vec<Self> {
        assignments.iter().cloned().map(Self::from).collect()
    }

    /// Internal. The rows to store of a type that has both lists: its `assignments`, which a
    /// program may have changed, unless they cannot say it all.
    pub fn stored(bookings: Vec<Self>, assignments: &[Assignment]) -> Vec<Self> {
        if bookings.iter().all(Self::is_plain) { Self::all(assignments) } else { bookings }
    }

    /// Internal. The rota day that it belongs to. One that begins before the horizon is the first day's.
    pub fn day(&self) -> usize {
        (self.start.max(0).unsigned_abs() / MINUTES_PER_DAY) as usize
    }

    /// Internal. What tells its crew from others: the shift type, the start and the length.
    pub fn crew(&self) -> (&str, i32, Option<u32>) {
        (&self.shift, self.start, self.minutes)
    }

    /// Whether an [`Assignment`] can say all of it.
    pub(crate) fn is_plain(&self) -> bool {
        self.person.is_none() && self.minutes.is_none() && self.start >= 0
    }
}

impl Assignment {
    /// Internal. The rows without their people and lengths; a start before the horizon becomes 0.
    #[doc(hidden)]
    pub fn all(bookings: &[Booking]) -> Vec<Self> {
        let narrowed = |row: &Booking| Self {
            shift: row.shift.clone(),
            start: row.start.max(0).unsigned_abs(),
            count: row.count,
            breaks: row.breaks.clone(),
        };
        bookings.iter().map(narrowed).collect()
    }
}
