use serde::{Deserialize, Serialize};

use crate::Date;

choice! {
    /// A kind of file to export. Its word is the file's ending.
    Format {
        Workbook = "xlsx", "Excel workbook";
        Csv = "csv", "CSV table";
        Calendar = "ics", "Calendar";
    }
}

choice! {
    /// One table of a plan.
    Table {
        Summary = "summary", "Summary";
        Crews = "crews", "Crews";
        Breaks = "breaks", "Break sheet";
        Cover = "cover", "Cover";
    }
}

impl Format {
    /// The media type of a download.
    pub const fn media_type(self) -> &'static str {
        match self {
            Self::Workbook => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Self::Csv => "text/csv;charset=utf-8",
            Self::Calendar => "text/calendar;charset=utf-8",
        }
    }
}

/// What to export.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The kind of file.
    pub format: Format,
    /// The table that a CSV file holds; the break sheet unless given.
    pub table: Option<Table>,
    /// The date of the plan's first day. A calendar needs it, and tables show it.
    pub date: Option<Date>,
    /// Writes CSV with semicolons and decimal commas, as Excel expects in much of Europe.
    #[serde(default)]
    pub semicolons: bool,
}

impl ExportOptions {
    /// That kind of file, with no further choice made.
    pub fn new(format: Format) -> Self {
        Self { format, table: None, date: None, semicolons: false }
    }
}
