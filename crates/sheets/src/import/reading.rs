//! What an import has chosen, noted and doubted so far.

use shiftline_model::words::number;
use shiftline_model::{MINUTES_PER_DAY, Problem};

use crate::{Answer, Column, Demand, Field, MAX_FILE_BYTES, Options, Preview, Question, Setting};

pub type Result<T> = std::result::Result<T, Stop>;

/// Why an import ended with no demand.
#[derive(Debug)]
pub enum Stop {
    Ask(Question),
    Error(Problem),
}

impl Stop {
    pub fn error(place: impl Into<String>, message: impl Into<String>) -> Self {
        Self::Error(Problem::new(place, message))
    }

    pub fn empty() -> Self {
        Self::error("", "The file is empty. Choose one with a table in it.")
    }

    pub fn too_large(what: &str) -> Self {
        let megabytes = number((MAX_FILE_BYTES >> 20) as f64);
        let fix = "Export fewer days or fewer columns.";
        Self::error("", format!("{what} is past the limit of {megabytes} MB. {fix}"))
    }

    /// A question that only these answers suit.
    pub fn ask_among(setting: Setting, message: impl Into<String>, answers: Vec<Answer>) -> Self {
        Self::Ask(Question::new(setting, message.into(), answers))
    }
}

const ENCODINGS: [(&str, &str); 7] = [
    ("windows-1252", "Western European"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1257", "Baltic"),
    ("macintosh", "Mac Roman"),
];

#[derive(Clone)]
pub struct Reading<'a> {
    pub given: &'a Options,
    pub choices: Options,
    pub sheets: Vec<String>,
    pub columns: Vec<Column>,
    /// Whether the table has a column of times, and so is probably the one meant.
    pub found_times: bool,
    /// Whether its headings or title say that it holds customers or staff.
    pub names_demand: bool,
    /// Settings that apply to this file though they have no value yet.
    pub offered: Vec<Setting>,
    notes: Vec<String>,
    doubts: Vec<Question>,
}

impl<'a> Reading<'a> {
    pub fn new(given: &'a Options) -> Self {
        use Setting::{
            DateColumns, Growth, HandleColumns, HeaderRow, Layout, TimeColumns, ValueColumns,
        };
        Self {
            given,
            choices: given.clone(),
            sheets: Vec::new(),
            columns: Vec::new(),
            found_times: false,
            names_demand: false,
            offered: vec![
                HeaderRow,
                Layout,
                TimeColumns,
                DateColumns,
                ValueColumns,
                HandleColumns,
                Growth,
            ],
            notes: Vec::new(),
            doubts: Vec::new(),
        }
    }

    pub fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    /// Notes a guess that the file cannot confirm, unless the user has settled it.
    pub fn doubt(&mut self, setting: Setting, message: impl Into<String>) {
        self.doubt_among(setting, message, self.answers(setting));
    }

    /// A doubt that only these answers suit.
    pub fn doubt_among(
        &mut self,
        setting: Setting,
        message: impl Into<String>,
        answers: Vec<Answer>,
    ) {
        if self.given.get(setting).is_empty() {
            let question = Question::new(setting, message.into(), answers);
            self.notes.push(question.message.clone());
            self.doubts.push(question);
        }
    }

    pub fn ask(&self, setting: Setting, message: impl Into<String>) -> Stop {
        Stop::ask_among(setting, message, self.answers(setting))
    }

    fn answers(&self, setting: Setting) -> Vec<Answer> {
        use Setting::{CountBy, DateColumns, HandleColumns, LeaveOut, TimeColumns, ValueColumns};
        let same = |name: &String| Answer::new(name, name);
        match setting {
            Setting::Sheet => self.sheets.iter().map(same).collect(),
            Setting::Encoding => ENCODINGS.map(|(value, label)| Answer::new(value, label)).into(),
            TimeColumns | DateColumns | ValueColumns | HandleColumns | CountBy | LeaveOut => {
                self.columns.iter().map(|column| same(&column.name)).collect()
            }
            _ => setting.answers(),
        }
    }

    pub fn check_ranges(&self) -> Result<()> {
        let given = self.given;
        for (setting, minutes, least) in [
            (Setting::PeriodMinutes, given.period_minutes, 5),
            (Setting::RowMinutes, given.row_minutes, 1),
        ] {
            if let Some(minutes) =
                minutes.filter(|&n| n < least || !MINUTES_PER_DAY.is_multiple_of(n))
            {
                let message = format!(
                    "{minutes} minutes is not a period length: it must divide a day evenly \
                     and be at least {least}. Use 15, 30 or 60, for example."
                );
                return Err(self.ask(setting, message));
            }
        }
        for (setting, value, range, example) in [
            (
                Setting::Percentile,
                given.percentile,
                1.0..=100.0,
                "90 for the level that 9 days in 10 stay under",
            ),
            (Setting::Growth, given.growth, 0.01..=100.0, "1.1 for 10% more"),
            (Setting::AddHours, given.add_hours, -24.0..=24.0, "-5 for five hours earlier"),
        ] {
            if let Some(value) = value.filter(|value| !range.contains(value)) {
                let (least, most) = (number(*range.start()), number(*range.end()));
                let message =
                    format!("{value} is out of range. Use {least} to {most}, such as {example}.");
                return Err(self.ask(setting, message));
            }
        }
        Ok(())
    }

    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notes)
    }

    pub fn into_preview(mut self, outcome: Result<Demand>) -> Preview {
        match outcome {
            Ok(mut demand) => {
                demand.notes = self.take_notes();
                let mut preview = self.ended_by(None);
                preview.demand = Some(demand);
                preview
            }
            Err(stop) => self.ended_by(Some(stop)),
        }
    }

    /// All of a preview but what was read.
    pub fn ended_by(mut self, stop: Option<Stop>) -> Preview {
        let mut preview = Preview::default();
        match stop {
            Some(Stop::Ask(question)) => preview.question = Some(question),
            Some(Stop::Error(problem)) => preview.error = Some(problem),
            None => {}
        }
        self.offered.extend(self.doubts.iter().chain(&preview.question).map(|asked| asked.setting));
        let applies = |setting: &&Setting| {
            self.offered.contains(setting) || !self.choices.get(**setting).is_empty()
        };
        let field = |&setting| Field::new(setting, &self.choices, self.answers(setting));
        preview.fields = Setting::ALL.iter().filter(applies).map(field).collect();
        preview.doubts = self.doubts;
        preview.columns = self.columns;
        preview.choices = self.choices;
        preview
    }
}

/// `a`, `a and b`, `a, b and c`; a long list ends in how many more there are.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    const MOST: usize = 8;
    let mut items: Vec<String> = items.into_iter().collect();
    if items.len() > MOST {
        let more = items.split_off(MOST - 1).len();
        items.push(format!("{} more", number(more as f64)));
    }
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}
