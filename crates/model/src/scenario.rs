use shiftline_queueing::{Queue, Target};

use crate::file::{Limits, ScenarioFile};
use crate::weekly::Weekly;
use crate::{Booking, Cell, Clock, Problem, Problems, Steps, validate};

/// A scenario that keeps every rule of the format, expanded to the crews on offer.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    pub(crate) file: ScenarioFile,
    pub(crate) cyclic: bool,
    pub(crate) steps: Steps,
    pub(crate) opening_hours: Weekly,
    pub(crate) required: Vec<u32>,
    pub(crate) cells: Vec<Cell>,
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

/// One form of a shift type. Durations are in [steps](Scenario::step_minutes).
///
/// A shift type of the file has a form for each length, and for each way in which windows on the
/// clock fall in it. Its totals count over all of its forms.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ShiftType {
    /// That of the file's shift type.
    pub name: String,
    /// Index into the file's `shifts`.
    pub shift: usize,
    /// Whole length, breaks and handover included.
    pub length: usize,
    /// The last steps, in which the crew is present but not on duty.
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
    /// Its length less its unpaid breaks, in minutes.
    pub paid_minutes: u32,
    /// The times of day at which it has this form, in order.
    pub(crate) clocks: Vec<Clock>,
}

/// One break of a shift type. Times are in steps after the shift starts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BreakRule {
    /// Never empty.
    pub name: String,
    /// Index into the `breaks` of the file's shift type.
    pub index: usize,
    /// The gap of a split shift, in which the person is not there.
    pub off_site: bool,
    /// At least one step.
    pub length: usize,
    /// First start that the window allows.
    pub earliest: usize,
    /// Last start that the window allows.
    pub latest: usize,
}

/// One shift type at one start time and length.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Crew {
    /// Index into [`Scenario::shift_types`].
    pub shift_type: usize,
    /// Its first step. Step 0 begins the horizon, or the first crew if that is earlier.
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
        fits.then(|| Self { required: self.nobody_when_closed(required), ..self.clone() })
    }

    pub(crate) fn nobody_when_closed(&self, people: Vec<u32>) -> Vec<u32> {
        let if_open = |(period, people)| if self.is_closed(period) { 0 } else { people };
        people.into_iter().enumerate().map(if_open).collect()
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

    /// In the file's order, and then by length.
    pub fn shift_types(&self) -> &[ShiftType] {
        &self.shift_types
    }

    /// Every crew on offer, ordered by shift type and then by start.
    pub fn crews(&self) -> &[Crew] {
        &self.crews
    }

    /// The index of the crew of the named shift type that starts `start` minutes into the horizon.
    /// `None` if the type has several lengths.
    pub fn find_crew(&self, shift: &str, start: u32) -> Option<usize> {
        let start = i32::try_from(start).ok()?;
        self.crew_of(&Booking { shift: shift.to_owned(), start, ..Booking::default() })
    }

    /// The length of the steps in which [`Self::shift_types`] and [`Self::crews`] count. It is
    /// that of a period, unless some time of the scenario falls within one.
    pub fn step_minutes(&self) -> u32 {
        self.steps.minutes
    }

    /// Limits over all crews.
    pub fn limits(&self) -> &Limits {
        &self.file.limits
    }

    /// Whether a plan may leave periods short, as a rota always may.
    pub fn allows_shortage(&self) -> bool {
        self.file.allow_shortage || self.file.team.is_some()
    }
}
