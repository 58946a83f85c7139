//! What is drawn: a scenario, the solver's plan for it or the user's adjustment of that, and its recount.

use std::cell::OnceCell;
use std::ops::Deref;
use std::rc::Rc;

use shiftline_model::file::KeptRota;
use shiftline_model::{Booking, Plan, Recount, Scenario, recount_bookings};
use shiftline_rota::Grid;
use shiftline_timeline::{CrewSummary, ShareStrip, Summary, Timeline, Window};
use yew::prelude::*;

use super::search::Answer;
use crate::browser::clock_style;
use crate::browser::job::{Call, Value};
use crate::browser::later::use_later;
use crate::document::compact_json;
use crate::state::Store;

pub struct View {
    /// With the requirements that the plan was solved for.
    pub scenario: Rc<Scenario>,
    pub answer: Rc<Answer>,
    pub bookings: Vec<Booking>,
    /// By person, and then those with no place in the plan.
    pub names: Vec<String>,
    pub recount: Recount,
    /// Made when first needed, so that a large rota's grid does not wait for it.
    summary: OnceCell<Summary>,
    /// Of a plan. A rota has its `origin`.
    pub is_adjusted: bool,
    /// With a team. The answer's plan is then empty.
    pub rota: Option<Rota>,
}

pub struct Rota {
    pub grid: Grid,
    pub kept: KeptRota,
    /// Whether it was made for the scenario as it stands. If not, the solver is to revise it.
    pub is_settled: bool,
}

/// Equal only to its own clones, so that comparing two costs nothing.
#[derive(Clone)]
pub struct Shown(Rc<View>);

impl PartialEq for Shown {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Deref for Shown {
    type Target = View;

    fn deref(&self) -> &View {
        &self.0
    }
}

impl View {
    fn new(scenario: &Rc<Scenario>, answer: Rc<Answer>) -> Self {
        let is_repaired = answer.plan.required != scenario.required();
        let repaired =
            is_repaired.then(|| scenario.with_required(answer.plan.required.clone())).flatten();
        let scenario = repaired.map_or(scenario.clone(), Rc::new);
        let adjusted = scenario.file().adjusted();
        let is_adjusted = adjusted.is_some();
        let solved = || answer.plan.roster.as_ref().map(|roster| roster.bookings.clone());
        let bookings = adjusted.or_else(solved).unwrap_or_default();
        Self {
            recount: recount_bookings(&scenario, &bookings),
            summary: OnceCell::new(),
            names: scenario.file().names_in(&bookings),
            is_adjusted,
            bookings,
            scenario,
            answer,
            rota: None,
        }
    }

    pub fn of_rota(
        scenario: &Rc<Scenario>,
        request: Rc<str>,
        kept: &KeptRota,
        is_settled: bool,
    ) -> Option<Self> {
        let carried = kept.required.as_ref().filter(|_| is_settled);
        let carried = carried.and_then(|required| scenario.with_required(required.clone()));
        let scenario = carried.map_or(scenario.clone(), Rc::new);
        let bookings = shiftline_rota::kept::bookings(&scenario, kept);
        let mut recount = recount_bookings(&scenario, &bookings);
        let mut grid = Grid::new(&scenario, &bookings, &recount)?;
        grid.mark(&scenario, kept);
        grid.correct(&mut recount);
        let plan = Plan::unknown(&scenario, String::new());
        Some(Self {
            answer: Rc::new(Answer { request, plan, carry: None }),
            names: Vec::new(),
            is_adjusted: false,
            rota: Some(Rota { grid, kept: kept.clone(), is_settled }),
            scenario,
            bookings,
            recount,
            summary: OnceCell::new(),
        })
    }

    pub fn summary(&self) -> &Summary {
        self.summary.get_or_init(|| {
            Summary::with_recount(&self.scenario, &self.bookings, self.recount.clone())
        })
    }

    pub fn name(&self, person: u64) -> Option<&str> {
        let booked = || self.bookings.get(person as usize)?.person.as_ref();
        let name = if self.rota.is_some() { booked() } else { self.names.get(person as usize) };
        name.map(|name| name.trim()).filter(|name| !name.is_empty())
    }

    pub fn has_people(&self) -> bool {
        self.is_adjusted || self.rota.is_some() || self.answer.plan.roster.is_some()
    }

    pub fn timeline<'a>(&'a self, strips: &'a [ShareStrip]) -> Timeline<'a> {
        let mut timeline = Timeline::new(&self.scenario, self.summary());
        (timeline.clock, timeline.strips) = (clock_style(), strips);
        timeline.bookings = &self.bookings;
        if let Some(rota) = &self.rota {
            timeline.broken_rules = rota.grid.faults.len();
        }
        timeline
    }

    pub fn cropped(&self, window: Window) -> Window {
        window.cropped(&self.scenario, self.summary())
    }

    /// The crews that are listed under a window.
    pub fn crews_in(&self, window: Window) -> impl Iterator<Item = &CrewSummary> {
        self.summary()
            .crews
            .iter()
            .filter(move |crew| window.lists(&self.scenario, crew.times.start))
    }

    /// The crew of a row of the plan.
    pub fn crew_of(&self, row: &Booking) -> Option<&CrewSummary> {
        let index = self.scenario.crew_of(row)?;
        self.summary().crews.iter().find(|crew| crew.crew == index)
    }

    /// When the people of a row take their breaks.
    pub fn break_times(&self, crew: &CrewSummary, row: &Booking) -> Vec<String> {
        let time = |(which, &offset)| crew.break_time(&self.scenario, clock_style(), which, offset);
        row.breaks.iter().enumerate().map(time).collect()
    }

    pub fn paid_hours(&self) -> f64 {
        if let Some(rota) = &self.rota {
            return rota.grid.rows.iter().map(|row| f64::from(row.figures.minutes)).sum::<f64>()
                / 60.0;
        }
        let minutes = |crew: &CrewSummary| crew.size * u64::from(crew.times.paid);
        self.summary().crews.iter().map(minutes).sum::<u64>() as f64 / 60.0
    }

    /// Time on duty beyond what is required.
    pub fn spare_hours(&self) -> f64 {
        let cover = self.recount.on_duty.iter().zip(self.scenario.required());
        let periods: u64 =
            cover.map(|(on_duty, &required)| on_duty.saturating_sub(required.into())).sum();
        periods as f64 * f64::from(self.scenario.period_minutes()) / 60.0
    }

    /// A question for the solver about this scenario.
    pub fn ask(&self, name: &'static str, more: impl IntoIterator<Item = Value>) -> Call {
        Call::solver(
            name,
            [Value::Text(self.answer.request.clone())].into_iter().chain(more).collect(),
        )
    }

    pub fn plan_json(&self) -> Value {
        Value::Text(compact_json(&self.answer.plan).into())
    }
}

/// How a view stands to the scenario.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Age {
    Current,
    /// A large rota that is recounted in the next task.
    AboutToChange,
    OutOfDate,
}

/// Whether its rota takes so long to check, recount and draw that these get a task each.
pub fn is_large(scenario: &Scenario) -> bool {
    scenario.team().is_some_and(|team| team.people.len() * scenario.rota_days() > 2000)
}

/// The latest view.
#[hook]
pub fn use_view(store: &Store, answer: Option<Rc<Answer>>) -> (Option<Shown>, Age) {
    let latest = use_mut_ref(|| None::<(Rc<Scenario>, Shown)>);
    let mut latest = latest.borrow_mut();
    let is_put_off = store.checked.as_ref().is_ok_and(|scenario| is_large(scenario));
    let is_due = use_later(store.renewals, is_put_off) == Some(store.renewals);
    let age = |is_current| if is_current { Age::Current } else { Age::OutOfDate };
    if let (Ok(scenario), Some(request)) = (&store.checked, &store.request)
        && scenario.team().is_some()
    {
        let kept = store.rota();
        let is_same = |(from, view): &(Rc<Scenario>, Shown), (kept, is_settled)| {
            let shows = |rota: &Rota| rota.is_settled == is_settled && rota.kept.is_like(kept);
            Rc::ptr_eq(from, scenario) && view.rota.as_ref().is_some_and(shows)
        };
        let is_new = |&kept: &_| !latest.as_ref().is_some_and(|latest| is_same(latest, kept));
        if let Some((kept, is_settled)) = kept.filter(is_new).filter(|_| is_due) {
            let view = View::of_rota(scenario, request.clone(), kept, is_settled);
            *latest = view.map(|view| (scenario.clone(), Shown(Rc::new(view))));
        }
        let view = latest.as_ref().map(|(_, view)| view.clone());
        let is_coming = kept.is_some() && view.as_ref().is_some_and(|view| view.rota.is_some());
        return (
            view,
            if is_coming && !is_due { Age::AboutToChange } else { age(kept.is_some() && is_due) },
        );
    }
    let current = store
        .checked
        .as_ref()
        .ok()
        .zip(answer.filter(|answer| Some(&answer.request) == store.request.as_ref()));
    if let Some((scenario, answer)) = &current {
        let is_same = |(from, view): &(Rc<Scenario>, Shown)| {
            Rc::ptr_eq(from, scenario) && Rc::ptr_eq(&view.answer, answer)
        };
        if !latest.as_ref().is_some_and(is_same) {
            *latest =
                Some((Rc::clone(scenario), Shown(Rc::new(View::new(scenario, answer.clone())))));
        }
    }
    (latest.as_ref().map(|(_, view)| view.clone()), age(current.is_some()))
}
