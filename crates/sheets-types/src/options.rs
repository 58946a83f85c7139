//! Everything about an import that can be corrected.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};
use shiftline_model::{Clock, Weekday};

use crate::control::{Answer, Input};
use crate::date::Date;
use crate::text::{Text, refusal};

choice! {
    /// What the numbers count.
    Kind {
        Arrivals = "arrivals", "Customers arriving";
        Required = "required", "Staff required";
    }
}

choice! {
    /// How a file is laid out.
    Layout {
        Down = "down", "A row for each period";
        Across = "across", "A column for each period";
        Log = "log", "A row for each customer";
    }
}

choice! {
    /// How to read a date such as 03/04/26.
    DateOrder {
        DayFirst = "dmy", "Day, month, year";
        MonthFirst = "mdy", "Month, day, year";
        YearFirst = "ymd", "Year, month, day";
    }
}

choice! {
    /// How to read a number such as 1,234.
    DecimalMark {
        Point = "point", "Point: 1,234.5";
        Comma = "comma", "Comma: 1.234,5";
    }
}

choice! {
    /// The unit of handle times that name none.
    HandleUnit {
        Seconds = "seconds", "Seconds";
        Minutes = "minutes", "Minutes";
        Milliseconds = "milliseconds", "Milliseconds";
        Hours = "hours", "Hours (2:40 is 2 h 40 min)";
        Days = "days", "Fractions of a day";
        MinutesSeconds = "m:ss", "Minutes and seconds (2:40:00 is 2 min 40 s)";
    }
}

choice! {
    /// What a row's handle time covers.
    HandlePer {
        Customer = "customer", "The mean for one customer";
        Row = "row", "The total for the row";
    }
}

choice! {
    /// What to make of many days.
    Fold {
        None = "none", "Every day as it is";
        Day = "day", "One typical day";
        Week = "week", "One typical week";
    }
}

choice! {
    /// What to do with the rows that a sheet hides or filters out.
    HiddenRows {
        Skip = "skip", "Leave them out";
        Read = "read", "Read them too";
    }
}

choice! {
    /// How a [`Rule`] compares a cell.
    Comparison {
        IsNot = "!=", "is not";
        AtMost = "<=", "is at most";
        AtLeast = ">=", "is at least";
        Is = "=", "is";
        Below = "<", "is below";
        Above = ">", "is above";
    }
}

/// Leaves out the rows whose cell compares so. Typed as `outcome=test` or `seconds<0`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rule {
    /// A heading, or a column's letter.
    pub column: String,
    /// How to compare.
    pub comparison: Comparison,
    /// Text, whose case does not matter, or a number.
    pub value: String,
}

impl Rule {
    /// Leaves out the rows in which `column` compares so with `value`.
    pub fn new(column: &str, comparison: Comparison, value: &str) -> Self {
        Self { column: column.trim().to_owned(), comparison, value: value.trim().to_owned() }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{}", self.column, self.comparison.word(), self.value)
    }
}

impl Text for Rule {
    fn read(text: &str) -> Result<Self, String> {
        let split = |&comparison: &Comparison| {
            let (column, value) = text.split_once(comparison.word())?;
            Some((column.len(), Self::new(column, comparison, value)))
        };
        let first = Comparison::ALL.iter().filter_map(split).min_by_key(|&(at, _)| at);
        let wanted = "a column, one of = != < > <= >= and a value, such as outcome=test";
        first.map(|(_, rule)| rule).ok_or_else(|| refusal(text, wanted))
    }

    fn write(&self) -> String {
        self.to_string()
    }
}

/// Declares each choice once: as a typed field of `Options`, and as a `Setting` that forms and flags list.
macro_rules! settings {
    ($($variant:ident, $field:ident: $kind:ty, $input:ident, $label:literal, $help:literal;)*) => {
        /// The choices of an import. The importer works out those that are `None`.
        ///
        /// Stored as a map from [`Setting::name`] to text.
        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(into = "BTreeMap<String, String>", try_from = "BTreeMap<String, String>")]
        #[non_exhaustive]
        pub struct Options {
            $(#[doc = $help] pub $field: Option<$kind>,)*
        }

        /// Names one field of [`Options`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum Setting {
            $(#[doc = $help] $variant,)*
        }

        impl Setting {
            /// Every setting, in the order of a form.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The field's name: `period_minutes`.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => stringify!($field),)* }
            }

            /// A few words for a form.
            pub const fn label(self) -> &'static str {
                match self { $(Self::$variant => $label,)* }
            }

            /// A sentence on what it does.
            pub const fn help(self) -> &'static str {
                match self { $(Self::$variant => $help,)* }
            }

            /// The control that suits it.
            pub const fn input(self) -> Input {
                match self { $(Self::$variant => Input::$input,)* }
            }

            /// Its answers, where they do not depend on the file.
            pub fn answers(self) -> Vec<Answer> {
                match self { $(Self::$variant => <$kind>::answers(),)* }
            }
        }

        impl Options {
            /// One choice as text; empty if it is not made.
            pub fn get(&self, setting: Setting) -> String {
                let text = match setting {
                    $(Setting::$variant => self.$field.as_ref().map(Text::write),)*
                };
                text.unwrap_or_default()
            }

            /// Makes one choice from text; empty text hands it back to the importer.
            pub fn set(&mut self, setting: Setting, text: &str) -> Result<(), String> {
                let text = Some(text.trim()).filter(|text| !text.is_empty());
                match setting {
                    $(Setting::$variant => self.$field = text.map(Text::read).transpose()?,)*
                }
                Ok(())
            }
        }
    };
}

settings! {
    Sheet, sheet: String, One, "Sheet",
        "The sheet of a workbook to read.";
    Encoding, encoding: String, One, "Encoding",
        "The encoding of text that is not Unicode, such as windows-1250.";
    HeaderRow, header_row: u32, Number, "Headings in row",
        "The row that holds the headings, or 0 if there are none.";
    Layout, layout: Layout, One, "Layout",
        "Whether periods run down or across, or each row is one customer.";
    TimeColumns, time_columns: Vec<String>, Many, "Time",
        "The column of times or period numbers; or two, hour and minute.";
    DateColumns, date_columns: Vec<String>, Many, "Date",
        "The column of dates or days; or week and day; or year, month and day.";
    ValueColumns, value_columns: Vec<String>, Many, "Demand",
        "The columns of demand, which are added up.";
    CountBy, count_by: Vec<String>, Many, "Count once for each",
        "In a log, counts rows that share these columns, such as a receipt number, as one customer.";
    Kind, kind: Kind, One, "The numbers are",
        "Whether the numbers are customers or staff.";
    HandleColumns, handle_columns: Vec<String>, Many, "Handle time",
        "The columns of handle time, which are added up, or none.";
    HandleUnit, handle_unit: HandleUnit, One, "Handle time in",
        "The unit of the handle times.";
    HandlePer, handle_per: HandlePer, One, "Handle time is",
        "Whether a handle time is for one customer or for the whole row.";
    DateOrder, date_order: DateOrder, One, "Date order",
        "How to read a date such as 03/04/26.";
    DecimalMark, decimal_mark: DecimalMark, One, "Decimal mark",
        "How to read a number such as 1,234.";
    RowMinutes, row_minutes: u32, Number, "Minutes each number covers",
        "The length of the file's own periods.";
    StartsAt, starts_at: Clock, Time, "First period starts at",
        "When the first number starts, in a file with no times of day.";
    AddHours, add_hours: f64, Number, "Hours to add",
        "Hours to add to every time, for a file in another time zone.";
    PeriodMinutes, period_minutes: u32, Number, "Period in minutes",
        "The length of the plan's periods.";
    Fold, fold: Fold, One, "Plan for",
        "Makes one typical day or week (Monday first) of many days.";
    Percentile, percentile: f64, Number, "Busy percentile",
        "Folds to this percentile of the days, such as 90, in place of the mean.";
    From, from: Date, Date, "First date",
        "Leaves out the days before this date.";
    To, to: Date, Date, "Last date",
        "Leaves out the days after this date.";
    Weekdays, weekdays: Vec<Weekday>, Many, "Weekdays",
        "Keeps only these weekdays, such as Mon,Tue.";
    Growth, growth: f64, Number, "Growth factor",
        "Multiplies demand: 1.1 is 10% more.";
    LeaveOut, leave_out: Vec<Rule>, Rules, "Leave out rows where",
        "Leaves out the rows that match any rule, such as outcome=test,seconds<0.";
    HiddenRows, hidden_rows: HiddenRows, One, "Hidden rows",
        "Whether to read the rows that a sheet hides or filters out.";
}

impl From<Options> for BTreeMap<String, String> {
    fn from(options: Options) -> Self {
        let entry = |&setting: &Setting| (setting.name().to_owned(), options.get(setting));
        Setting::ALL.iter().map(entry).filter(|(_, text)| !text.is_empty()).collect()
    }
}

impl TryFrom<BTreeMap<String, String>> for Options {
    type Error = String;

    fn try_from(entries: BTreeMap<String, String>) -> Result<Self, String> {
        let mut options = Self::default();
        for (name, text) in entries {
            let setting = Setting::ALL.iter().find(|setting| setting.name() == name);
            let setting =
                setting.ok_or_else(|| refusal(&name, "an import option, such as fold"))?;
            options.set(*setting, &text).map_err(|message| format!("{name}: {message}"))?;
        }
        Ok(options)
    }
}
