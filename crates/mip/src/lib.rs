//! Whole-number linear programs: branch and bound over minilp.
//!
//! Nothing here has a clock. A [`Tree`] does one small step at a time, and its caller decides when
//! to stop.

mod estimate;
mod grid;
mod model;
mod simplex;
mod splits;
mod tree;

pub use estimate::Estimate;
pub use grid::Grid;
pub use model::{Model, Run};
pub use tree::{Step, Tree};
