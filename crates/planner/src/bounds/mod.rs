//! What a task's linear program says of its least cost.

pub mod cuts;
pub mod formulation;
pub mod lagrangian;
mod pools;
pub mod relaxation;
