//! Imported demand, and how it enters a scenario.

use serde::{Deserialize, Serialize};
use shiftline_model::file::{HandleSeconds, ScenarioFile, Target};
use shiftline_model::words::{duration, number};
use shiftline_model::{Clock, MINUTES_PER_DAY, Weekday};

use crate::Date;
use crate::options::Kind;

const DEFAULT_HANDLE_SECONDS: f64 = 180.0;

/// Demand as a file gave it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Demand {
    /// The length of a period.
    pub period_minutes: u32,
    /// When the first period starts, as `HH:MM`.
    pub starts_at: String,
    /// The English name of the first period's weekday, if the file tells.
    pub first_weekday: Option<String>,
    /// The date of the first period, if the file has dates and was not folded.
    pub first_date: Option<Date>,
    /// What the values count.
    pub kind: Kind,
    /// One per period, fractions allowed.
    pub values: Vec<f64>,
    /// One per period, if the file has handle times.
    pub handle_seconds: Option<Vec<f64>>,
    /// Each guess made and each row left out.
    pub notes: Vec<String>,
}

impl Demand {
    /// Internal: these values, with no day, handle times or notes.
    #[doc(hidden)]
    pub fn new(kind: Kind, period_minutes: u32, starts_at: Clock, values: Vec<f64>) -> Self {
        Self {
            period_minutes,
            starts_at: starts_at.to_string(),
            first_weekday: None,
            first_date: None,
            kind,
            values,
            handle_seconds: None,
            notes: Vec::new(),
        }
    }

    /// Replaces a scenario's demand and keeps its rules. Returns a note of all else that changed.
    pub fn apply(&self, file: &mut ScenarioFile) -> Vec<String> {
        let mut notes = Vec::new();
        self.apply_horizon(file, &mut notes);
        self.apply_first_day(file, &mut notes);
        let demand = &mut file.demand;
        if demand.by_shift.take().is_some() {
            notes.push("The file's demand by period replaces the demand by shift.".into());
        }
        if self.kind == Kind::Required {
            demand.set_people(Some(self.values.clone()));
            demand.arrivals = None;
            demand.patience_seconds = None;
            demand.carry_queue = false;
            demand.concurrency = None;
            demand.round_once = false;
            demand.target = Target::default();
            if demand.handle_seconds.take().is_some() {
                notes.push("The numbers are staff, so the handle time and the service target were removed.".into());
            }
            return notes;
        }
        demand.set_people(None);
        demand.arrivals = Some(self.values.clone());
        demand.handle_seconds = Some(self.handle_time(demand.handle_seconds.take(), &mut notes));
        if demand.target == Target::default() {
            demand.target.service_level = Some(0.8);
            demand.target.within_seconds = Some(20.0);
            notes.push(
                "There was no service target, so it is now 80% served within 20 seconds.".into(),
            );
        }
        notes
    }

    fn apply_horizon(&self, file: &mut ScenarioFile, notes: &mut Vec<String>) {
        let starts_at = Clock::parse(&self.starts_at).unwrap_or_default();
        let minutes = self.values.len() as u64 * u64::from(self.period_minutes);
        let minutes_before = file.periods() as u64 * u64::from(file.period_minutes);
        if (starts_at, minutes) != (file.starts_at, minutes_before) {
            let fixed = file.shifts.iter_mut().flat_map(|shift| shift.fixed_crews.drain(..));
            if fixed.count() > 0 {
                notes.push(
                    "The hours planned have changed, so no crew's size is fixed any more.".into(),
                );
            }
        }
        if file.adjusted_plan.is_some() {
            file.set_adjusted(None);
            notes.push(
                "The plan adjusted by hand was for the old demand, so it was removed.".into(),
            );
        }
        if file.cyclic == Some(true) && !minutes.is_multiple_of(MINUTES_PER_DAY.into()) {
            file.cyclic = None;
            notes.push("The demand is not whole days, so the plan no longer repeats.".into());
        }
        if file.period_minutes != self.period_minutes {
            notes.push(format!("Periods are now {}.", duration(self.period_minutes)));
        }
        file.period_minutes = self.period_minutes;
        file.starts_at = starts_at;
    }

    /// The scenario keeps its own date or weekday as long as the file does not contradict it.
    fn apply_first_day(&self, file: &mut ScenarioFile, notes: &mut Vec<String>) {
        let Some(weekday) = self.first_weekday.as_deref().and_then(Weekday::parse) else { return };
        let own = file.first_date;
        file.first_weekday = Some(weekday);
        file.first_date = self.first_date.or(own.filter(|date| date.weekday() == weekday));
        match (own, file.first_date) {
            (_, Some(date)) if own != Some(date) => {
                notes.push(format!("The plan starts on {date}."))
            }
            (Some(date), None) => notes.push(format!(
                "The demand starts on a {}, so the plan's date, {date}, was removed.",
                weekday.name()
            )),
            _ => {}
        }
    }

    fn handle_time(&self, before: Option<HandleSeconds>, notes: &mut Vec<String>) -> HandleSeconds {
        if let Some(seconds) = &self.handle_seconds {
            return HandleSeconds::PerPeriod(seconds.clone());
        }
        let (seconds, source) = match before {
            Some(HandleSeconds::Constant(seconds)) => (seconds, "as before"),
            Some(HandleSeconds::PerPeriod(list)) if list.iter().any(|&seconds| seconds > 0.0) => {
                let given = list.iter().filter(|&&seconds| seconds > 0.0).count();
                (list.iter().sum::<f64>() / given as f64, "the mean of the earlier ones")
            }
            _ => (DEFAULT_HANDLE_SECONDS, "which is a guess: set your own"),
        };
        notes.push(format!(
            "No handle time was imported, so each customer takes {} seconds, {source}.",
            number(seconds)
        ));
        HandleSeconds::Constant(seconds)
    }
}
