//! The solver as a wasm module of its own, for the JavaScript API.

use shiftline_wasm as _;

fn main() {}
