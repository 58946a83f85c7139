//! Whole-number linear programs: branch and cut over minilp.
//!
//! This crate is internal. It serves `shiftline-planner`, and has no entry point of its own.
//!
//! Nothing here has a clock. A tree does one small step at a time, and its caller decides when to stop.

#[cfg(test)]
mod audit;
mod basis;
mod gomory;
mod grid;
mod model;
mod node;
mod pdhg;
mod presolve;
mod program;
mod pseudocosts;
mod reduced_costs;
mod root;
mod simplex;
mod tolerances;
mod tree;

#[doc(hidden)]
pub use {
    gomory::round_term,
    grid::Grid,
    model::{Model, Run},
    pdhg::Pdhg,
    program::{Row, Terms, is_whole},
    tree::{Step, Tree},
};

#[doc(hidden)]
#[deprecated(note = "renamed to `Pdhg`")]
pub type Estimate = Pdhg;
