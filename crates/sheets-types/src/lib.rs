//! The choices and results of import and export.
//!
//! They live apart from `shiftline-sheets` so that the page can show an import without linking
//! the file readers.

#[macro_use]
mod text;

mod date;
mod demand;
mod export;
mod options;
mod preview;

pub use date::Date;
pub use demand::Demand;
pub use export::{ExportOptions, Format, Table};
pub use options::{
    Comparison, DateOrder, DecimalMark, Fold, HandlePer, HandleUnit, Kind, Layout, Options, Rule,
    Setting,
};
pub use preview::{Answer, Column, Field, Input, Preview, Question};

/// The largest demand file in bytes, unpacked.
pub const MAX_FILE_BYTES: usize = 100 * 1024 * 1024;
/// The most rows in a demand file.
pub const MAX_ROWS: usize = 2_000_000;
