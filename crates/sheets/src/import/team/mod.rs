//! A team from a table: its cells (`split`), its headings and rows (`frame`), what each column holds
//! (`columns`), and then a person from each row (`people`).

mod cells;
mod columns;
mod frame;
mod headings;
mod leave;
mod people;
mod split;

use shiftline_model::words::quoted;

use super::reading::{Reading, Result, Stop};
use super::source::{self, Workbook};
use super::table::Table;
use crate::team::{Choices, Role, TeamPreview};
use crate::{MAX_FILE_BYTES, Setting};
use frame::Frame;

/// One try at reading the file.
#[derive(Clone)]
struct Attempt<'a> {
    choices: &'a Choices,
    reading: Reading<'a>,
    found: TeamPreview,
    /// Whether a heading says which column has the names.
    has_name_heading: bool,
}

/// Internal. Reads a team from any file that [`crate::import`] can read.
#[doc(hidden)]
pub fn import_team(bytes: &[u8], choices: &Choices) -> TeamPreview {
    let mut reading = Reading::new(&choices.options);
    reading.offered = vec![Setting::HeaderRow];
    let mut attempt =
        Attempt { choices, reading, found: TeamPreview::default(), has_name_heading: false };
    let stop = attempt.read_file(bytes).err();
    let Attempt { mut reading, found, .. } = attempt;
    TeamPreview { notes: reading.take_notes(), reading: reading.ended_by(stop), ..found }
}

impl Attempt<'_> {
    fn read_file(&mut self, bytes: &[u8]) -> Result<()> {
        if bytes.len() > MAX_FILE_BYTES {
            return Err(Stop::too_large("The file"));
        }
        match Workbook::open(bytes)? {
            Some(workbook) => self.read_workbook(workbook),
            None => {
                let text = source::text(bytes, &mut self.reading)?;
                self.read_table(&split::table(text))
            }
        }
    }

    /// Reads the first sheet with a heading for names, or else the first with anyone on it.
    fn read_workbook(&mut self, mut workbook: Workbook) -> Result<()> {
        let sheets = workbook.sheets();
        self.reading.sheets = sheets.iter().map(|sheet| sheet.name.clone()).collect();
        let candidates = super::sheets_to_try(sheets, &self.reading, headings::is_about_people)?;
        let promise =
            |(attempt, outcome): &(Self, Result<()>)| (attempt.has_name_heading, outcome.is_ok());
        let mut best: Option<(Self, Result<()>)> = None;
        for sheet in &candidates {
            let (has_heading, has_people) = best.as_ref().map(promise).unwrap_or_default();
            if has_heading || (has_people && sheet.is_hidden) {
                break;
            }
            let mut attempt = self.clone();
            attempt.reading.choices.sheet = Some(sheet.name.clone());
            if candidates.len() > 1 {
                let hidden = if sheet.is_hidden { "the hidden " } else { "" };
                let name = quoted(&sheet.name);
                attempt.reading.note(format!("Of the workbook's sheets, {hidden}{name} was read."));
            }
            let table = workbook.table(sheet, &mut attempt.reading, &mut |_| {});
            let outcome = table.and_then(|table| attempt.read_table(&table));
            let tried = (attempt, outcome);
            if best.as_ref().is_none_or(|best| promise(&tried) > promise(best)) {
                best = Some(tried);
            }
        }
        let (attempt, outcome) = best.ok_or_else(Stop::empty)?;
        *self = attempt;
        outcome
    }

    fn read_table(&mut self, table: &Table) -> Result<()> {
        let frame = Frame::find(table, &mut self.reading)?;
        self.has_name_heading = frame.names_people();
        self.found.columns = columns::assign(&frame, table, &self.choices.roles, &mut self.reading);
        let is_name = |role| matches!(role, Role::Name | Role::FirstName | Role::LastName);
        if !self.found.columns.iter().any(|column| is_name(column.role)) {
            return Err(Stop::error(
                "",
                "No column of names was found. Say below which one has them.",
            ));
        }
        let (people, warnings) =
            people::read(&frame, &self.found.columns, self.choices, &mut self.reading)?;
        (self.found.people, self.found.warnings) = (people, warnings);
        Ok(())
    }
}
