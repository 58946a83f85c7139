use shiftline_queueing::{Queue, Target};

use crate::file::{Limits, ScenarioFile};
use crate::{Clock, MINUTES_PER_DAY, Problem, Problems, Weekday, validate};

/// A scenario that keeps every rule of the format, expanded to whole periods.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    pub(crate) file: ScenarioFile,
    pub(crate) cyclic: bool,
    pub(crate) required: Vec<u32>,
    pub(crate) arrivals: Option<Arrivals>,
    pub(crate) shift_types: Vec<ShiftType>,
    pub(crate) crews: Vec<Crew>,
    pub(crate) team: Option<crate::Team>,
    pub(crate) warnings: Vec<Problem>,
}

/// Demand given as customers.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Arrivals {
    /// Customers in each period.
    pub customers: Vec<f64>,
    /// The queue in each period.
    pub queues: Vec<Queue>,
    /// The service to reach.
    pub target: Target,
}

/// A shift type. Durations are in periods.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ShiftType {
    /// Unique in the scenario.
    pub name: String,
    /// Whole length, breaks and handover included.
    pub length: usize,
    /// The last periods, in which the crew is present but not on duty.
    pub handover: usize,
    /// Taken by everyone, in this order.
    pub breaks: Vec<BreakRule>,
    /// Least work between one break's end and the next one's start.
    pub min_gap: usize,
    /// Most work between one break's end and the next one's start.
    pub max_gap: Option<usize>,
    /// Fewest people over all of its crews.
    pub min_total: Option<u32>,
    /// Most people over all of its crews.
    pub max_total: Option<u32>,
}

/// One break of a shift type. Times are in periods after the shift starts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BreakRule {
    /// Never empty.
    pub name: String,
    /// At least one period.
    pub length: usize,
    /// First start that the window allows.
    pub earliest: usize,
    /// Last start that the window allows.
    pub latest: usize,
}

/// One shift type at one start time.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Crew {
    /// Index into [`Scenario::shift_types`].
    pub shift_type: usize,
    /// Its first period.
    pub start: usize,
    /// For one person.
    pub cost: f64,
    /// Fewest people.
    pub min_staff: u32,
    /// Most people.
    pub max_staff: Option<u32>,
}

impl Scenario {
    /// Checks every rule, and works out the staff required and the crews on offer.
    pub fn new(file: ScenarioFile) -> Result<Self, Problems> {
        validate::scenario(file)
    }

    /// Reads and checks a scenario file.
    pub fn read(bytes: &[u8]) -> Result<Self, Problems> {
        let (file, warnings) = ScenarioFile::read(bytes)?;
        let mut scenario = Self::new(file)?;
        scenario.warnings.splice(0..0, warnings);
        Ok(scenario)
    }

    /// The same rules with other requirements; `None` unless there is one per period, within the limit.
    pub fn with_required(&self, required: Vec<u32>) -> Option<Self> {
        let fits =
            required.len() == self.periods() && required.iter().all(|&n| n <= crate::MAX_PEOPLE);
        fits.then(|| Self { required, ..self.clone() })
    }

    /// Internal. People to put on duty so that `serving` remain after shrinkage, and no fewer than the floor.
    #[doc(hidden)]
    pub fn on_duty_for(&self, serving: u32) -> u32 {
        let people = validate::with_shrinkage(serving, self.file.demand.shrinkage);
        u32::try_from(people).unwrap_or(u32::MAX).max(self.file.demand.min_staff)
    }

    /// Internal. People left to serve when shrinkage is taken off `on_duty`, rounded down.
    #[doc(hidden)]
    pub fn serving(&self, on_duty: u64) -> u32 {
        let shrinkage = self.file.demand.shrinkage;
        let on_duty = on_duty.min(u32::MAX.into());
        let near = (on_duty as f64 * (1.0 - shrinkage)) as u32;
        let fits = |&serving: &u32| validate::with_shrinkage(serving, shrinkage) <= on_duty.into();
        (0..=near.saturating_add(1)).rev().find(fits).unwrap_or(0)
    }

    /// What it was made from.
    pub fn file(&self) -> &ScenarioFile {
        &self.file
    }

    /// What is allowed but probably not meant.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// The length of a period.
    pub fn period_minutes(&self) -> u32 {
        self.file.period_minutes
    }

    /// The number of periods in the horizon.
    pub fn periods(&self) -> usize {
        self.required.len()
    }

    /// Whether shifts that run past the end cover the first periods.
    pub fn is_cyclic(&self) -> bool {
        self.cyclic
    }

    /// People needed on duty in each period, after shrinkage and the floor.
    pub fn required(&self) -> &[u32] {
        &self.required
    }

    /// The customers behind [`Self::required`], if demand was given that way.
    pub fn arrivals(&self) -> Option<&Arrivals> {
        self.arrivals.as_ref()
    }

    /// In the file's order.
    pub fn shift_types(&self) -> &[ShiftType] {
        &self.shift_types
    }

    /// Every crew on offer, ordered by shift type and then by start.
    pub fn crews(&self) -> &[Crew] {
        &self.crews
    }

    /// The index of the crew of the named shift type that starts `start` minutes into the horizon.
    pub fn find_crew(&self, shift: &str, start: u32) -> Option<usize> {
        let shift_type = self.shift_types.iter().position(|kind| kind.name == shift)?;
        let key = |crew: &Crew| (crew.shift_type, self.minutes(crew.start));
        self.crews.binary_search_by_key(&(shift_type, start), key).ok()
    }

    /// Limits over all crews.
    pub fn limits(&self) -> &Limits {
        &self.file.limits
    }

    /// Whether a plan may leave periods short, as a rota always may.
    pub fn allows_shortage(&self) -> bool {
        self.file.allow_shortage || self.file.team.is_some()
    }

    /// That many periods, in minutes.
    pub fn minutes(&self, periods: usize) -> u32 {
        periods as u32 * self.period_minutes()
    }

    /// The time of day at which a period starts.
    pub fn clock(&self, period: usize) -> Clock {
        self.file.starts_at.after(self.minutes(period))
    }

    /// The calendar day in which a period starts; day 0 holds the first period.
    pub fn day(&self, period: usize) -> u32 {
        (self.file.starts_at.minutes() + self.minutes(period)) / MINUTES_PER_DAY
    }

    /// The weekday of a calendar day.
    pub fn weekday(&self, day: u32) -> Weekday {
        self.file.first_weekday.unwrap_or_default().after(day)
    }

    /// Internal. What to put before a clock time to tell days apart: `Tue`, `Tue (day 9)`, or nothing within one day.
    #[doc(hidden)]
    pub fn day_name(&self, period: usize) -> Option<String> {
        let day = self.day(period);
        let name = self.weekday(day).short_name();
        match self.minutes(self.periods()).div_ceil(MINUTES_PER_DAY) {
            0..=1 => None,
            2..=7 => Some(name.to_owned()),
            _ => Some(format!("{name} (day {})", day + 1)),
        }
    }

    /// Internal. When a period starts, for a message: `07:00`, or `Tue 07:00` in a horizon of several days.
    #[doc(hidden)]
    pub fn when(&self, period: usize) -> String {
        match self.day_name(period) {
            Some(day) => format!("{day} {}", self.clock(period)),
            None => self.clock(period).to_string(),
        }
    }
}
