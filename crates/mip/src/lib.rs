//! Whole-number linear programs: branch and bound over minilp.
//!
//! This crate is internal. It serves `shiftline-planner`, and has no entry point of its own.
//!
//! Nothing here has a clock. A tree does one small step at a time, and its caller decides when to stop.

mod grid;
mod model;
mod pdhg;
mod pseudocosts;
mod simplex;
mod tolerances;
mod tree;

#[doc(hidden)]
pub use {
    grid::Grid,
    model::{Model, Run},
    pdhg::Pdhg,
    tree::{Step, Tree},
};

#[doc(hidden)]
#[deprecated(note = "renamed to `Pdhg`")]
pub type Estimate = Pdhg;
