use std::hash::Hasher;

use fnv::FnvHasher;
use serde::{Deserialize, Serialize};
use shiftline_model::Scenario;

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
        Rota = "rota", "Rota";
        Totals = "totals", "Totals";
    }
}

impl Table {
    /// Internal. Whether it lists a team. For a plan with none, it has only its headings.
    #[doc(hidden)]
    pub const fn needs_team(self) -> bool {
        matches!(self, Self::Rota | Self::Totals)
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
    /// The date of the plan's first day, in place of the scenario's `first_date`. A calendar needs one
    /// of the two, and tables show it.
    pub date: Option<Date>,
    /// Writes CSV with semicolons and decimal commas, as Excel expects in much of Europe.
    #[serde(default)]
    pub semicolons: bool,
    /// Where a calendar's shifts are worked, such as `Europe/Berlin`. Without it, its times name no zone.
    pub time_zone: Option<String>,
    /// Calendars with the same id update each other's events. Without it, the id is worked out from the
    /// planned hours and the shift types' start times and lengths.
    pub calendar_id: Option<String>,
    /// When a calendar is made, in seconds since 1970; now unless given. A later one replaces an earlier.
    pub exported_at: Option<i64>,
    /// The one person of a rota whose shifts a calendar holds; everyone unless given.
    pub person: Option<String>,
    /// Exports a rota even if it breaks rules. The summary, the grid and the totals then say so.
    #[serde(default)]
    pub allows_broken_rota: bool,
}

impl ExportOptions {
    /// That kind of file, with no further choice made.
    pub fn new(format: Format) -> Self {
        Self {
            format,
            table: None,
            date: None,
            semicolons: false,
            time_zone: None,
            calendar_id: None,
            exported_at: None,
            person: None,
            allows_broken_rota: false,
        }
    }

    /// Internal. The id that was given, or else the default. An empty field counts as not given.
    #[doc(hidden)]
    pub fn calendar_id_for(&self, scenario: &Scenario) -> String {
        let given = self.calendar_id.as_deref().map(str::trim).filter(|id| !id.is_empty());
        given.map_or_else(|| Self::default_calendar_id(scenario), str::to_owned)
    }

    /// The id of a calendar that is given none. Internal: the page shows it.
    ///
    /// Names, demand, pay, breaks and limits play no part, so that editing them keeps the id. It is in
    /// users' calendars, so it must come out the same on every platform and in every release.
    #[doc(hidden)]
    pub fn default_calendar_id(scenario: &Scenario) -> String {
        let file = scenario.file();
        let mut times = Vec::new();
        for shift in &file.shifts {
            times
                .extend(shift.starts.clocks().iter().map(|start| [start.minutes(), shift.minutes]));
        }
        times.sort_unstable();
        times.dedup();
        times.push([file.starts_at.minutes(), scenario.minutes(scenario.periods())]);
        let mut hasher = FnvHasher::default();
        for minutes in times.concat() {
            hasher.write(&minutes.to_le_bytes());
        }
        format!("{:08x}", hasher.finish() >> 32)
    }
}
