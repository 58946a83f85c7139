//! The choices and results of import and export.
//!
//! They live apart from `shiftline-sheets` so that the page can show an import without linking
//! the file readers. Use them through `shiftline-sheets`, which exports them all. Whatever these
//! pages hide is internal: the two crates merely share it.

#[macro_use]
mod text;

mod control;
mod date;
mod demand;
mod export;
mod options;
mod personal;
mod preview;
#[doc(hidden)]
pub mod team;
mod worked_shift;

pub use control::{Answer, Input};
pub use date::Date;
pub use demand::Demand;
pub use export::{ExportOptions, Format, Table};
pub use options::{
    Comparison, DateOrder, DecimalMark, Fold, HandlePer, HandleUnit, HiddenRows, Kind, Layout,
    Options, Rule, Setting,
};
pub use preview::{Column, Field, Preview, Question};
#[doc(hidden)]
pub use {
    personal::PersonalRota,
    worked_shift::{TakenBreak, WorkedShift, hours_text},
};

/// The largest demand file in bytes, unpacked.
pub const MAX_FILE_BYTES: usize = 100 * 1024 * 1024;
/// The most rows in a demand file.
pub const MAX_ROWS: usize = 2_000_000;
