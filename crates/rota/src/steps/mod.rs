//! From one scenario to the one that a manager needs next.

mod days;
mod head_count;
mod mend;
mod next_period;
mod plain_contract;

pub use head_count::{HeadCount, Hiring, head_count};
pub use mend::mending;
pub use next_period::next_period;

const NO_TEAM: &str = "This is missing. Give a scenario with a team, and its rota.";
