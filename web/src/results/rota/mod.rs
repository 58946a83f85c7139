//! The rota: names down and dates across, and all that a manager does to it.

mod search;
mod standing;

pub use search::use_search;
pub use standing::{as_plan, why_none};
