//! How many people to employ.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};
use shiftline_model::file::{Member, ScenarioFile, Terms};
use shiftline_model::words::number;
use shiftline_model::{Booking, MAX_TEAM, Plan, Problem, Problems, Scenario};
use shiftline_planner::Observer;

use super::{days, plain_contract};
use crate::recount::Recounter;
use crate::search::Found;
use crate::solve::recounted;
use crate::{Details, Rota, solve};

const NAME: &str = "Person";
/// How often the planner may ask whether to stop, which comes to about a second.
const PATIENCE: u32 = 10_000;

/// The fewest people who can work a scenario under a plain contract, and their lines.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct HeadCount {
    /// How many the rota employs.
    pub people: usize,
    /// No rota with this shortage or less employs fewer. It equals `people` when that is proven.
    pub at_least: usize,
    /// The scenario with these people as its team.
    #[serde(serialize_with = "as_file")]
    pub scenario: Scenario,
    /// Their lines. Nothing was done to make them cheap: for that, solve `scenario`.
    #[serde(flatten)]
    pub rota: Rota,
}

/// How many people a scenario with no team needs, if each works at most five days and 48 hours a
/// week, has two days off together, and rests 11 hours between shifts.
///
/// A scenario of one day is worked on every day of a week. In the plans that the observer hears of,
/// the cost is the number of people.
pub fn head_count(scenario: &Scenario, observer: &mut dyn Observer) -> Result<HeadCount, Problems> {
    let hiring = Hiring::new(scenario, &mut || observer.should_stop())?;
    hiring.head_count(solve(&hiring.posts, observer).plan)
}

/// Internal. The two halves of [`head_count`], for a caller that runs the search itself.
pub struct Hiring {
    /// What to solve: shifts cost nothing, and each post that is filled costs 1.
    pub posts: Scenario,
    /// With the contract and the real costs, but nobody in the team.
    unstaffed: ScenarioFile,
    /// A rota made with no search, which stands until the search does better.
    first: Option<Plan>,
}

impl Hiring {
    pub fn new(
        scenario: &Scenario,
        should_stop: &mut dyn FnMut() -> bool,
    ) -> Result<Self, Problems> {
        if scenario.team().is_some() {
            let message = "The scenario has a team already. Remove it, or give its posts a \"hire_cost\" and solve.";
            return Err(Problem::new("team", message).into());
        }
        let mut file = if scenario.rota_days() == 1 {
            days::week_of(scenario)
        } else {
            scenario.file().clone()
        };
        (file.team, file.previous, file.published, file.rota) =
            (Some(Vec::new()), None, None, None);
        (file.people, file.named_crews, file.adjusted_plan) = (Vec::new(), Vec::new(), None);
        (file.demand.skills, file.demand.short_cost, file.demand.spare_cost) =
            (BTreeMap::new(), None, None);
        // Under `carry_queue`, the caller's requirements are not those that the file works out to.
        let required = (scenario.rota_days() > 1).then(|| scenario.required().to_vec());
        let nobody = validated(file.clone(), required.as_deref())?;
        let fewest = plain_contract::fewest_people(&nobody);
        if fewest > MAX_TEAM as u64 {
            let message = format!(
                "This takes at least {} people, which is past the limit of {MAX_TEAM}. \
                 Count each part of the team on its own.",
                number(fewest as f64)
            );
            return Err(Problem::new("demand", message).into());
        }
        file.team_rules = plain_contract::terms(&nobody);
        let (bookings, people) = first_rota(&nobody, &file.team_rules, should_stop);
        let mut posts = with_team(&file, people);
        posts.team_rules.hire_cost = Some(1.0);
        posts.shifts.iter_mut().for_each(|shift| shift.cost = Some(0.0));
        let posts = validated(posts, required.as_deref())?;
        // The plan may have a shift that nobody can work under the contract.
        let first = Recounter::new(&posts)
            .filter(|recounter| !bookings.is_empty() && recounter.verdict(&bookings).valid)
            .and_then(|recounter| recounted(&recounter, unproven(bookings)).ok());
        Ok(Self { posts, unstaffed: file, first })
    }

    /// What a plan for [`Self::posts`] says, unless the first rota is better. The posts that are
    /// filled are numbered afresh.
    pub fn head_count(&self, mut plan: Plan) -> Result<HeadCount, Problems> {
        // The bound holds for a rota with less shortage too.
        let at_least =
            plan.roster.as_ref().map_or(0, |roster| (roster.lower_bound - 1e-6).ceil() as usize);
        if let Some(first) = self.first.as_ref().filter(|first| first.rank() < plan.rank()) {
            plan = first.clone();
        }
        let mut bookings =
            plan.roster.as_ref().map(|roster| roster.bookings.clone()).unwrap_or_default();
        let mut numbers = BTreeMap::new();
        for booking in &mut bookings {
            let next = numbers.len() + 1;
            let number = numbers.entry(booking.person.take()).or_insert(next);
            booking.person = Some(format!("{NAME} {number}"));
        }
        let people = numbers.len();
        let scenario = validated(with_team(&self.unstaffed, people), Some(self.posts.required()))?;
        let mut details = None;
        if let Some(recounter) = Recounter::new(&scenario).filter(|_| plan.roster.is_some()) {
            details = Some(Details::counted(&recounter, &bookings));
            plan = recounted(&recounter, unproven(bookings))
                .map_err(|fault| Problem::new("", fault))?;
        }
        Ok(HeadCount { people, at_least, scenario, rota: Rota { plan, details } })
    }
}

/// The planner's first plan with names put to it, and enough posts for that.
///
/// The search then starts with room to spare, but not much.
fn first_rota(
    nobody: &Scenario,
    terms: &Terms,
    should_stop: &mut dyn FnMut() -> bool,
) -> (Vec<Booking>, usize) {
    let plan =
        shiftline_planner::solve(nobody, &mut UntilCovered { should_stop, patience: PATIENCE });
    let Some(roster) = plan.roster else { return (Vec::new(), MAX_TEAM) };
    let given = plain_contract::first_fit(nobody, terms, &roster.bookings);
    let posts = given.iter().map(|(post, _)| post + 1).max().unwrap_or(0);
    // A plan that is less short may take more people.
    let margin = if roster.shortage > 0 { posts / 2 + 1 } else { 0 };
    let named = |(post, mut booking): (usize, Booking)| {
        booking.person = Some(format!("{NAME} {}", post + 1));
        booking
    };
    (given.into_iter().map(named).collect(), (posts + margin).min(MAX_TEAM))
}

/// Stops the planner once it leaves nothing short, or has asked often enough.
struct UntilCovered<'a> {
    should_stop: &'a mut dyn FnMut() -> bool,
    patience: u32,
}

impl Observer for UntilCovered<'_> {
    fn should_stop(&mut self) -> bool {
        self.patience = self.patience.saturating_sub(1);
        self.patience == 0 || (self.should_stop)()
    }

    fn on_plan(&mut self, plan: &Plan) {
        if plan.roster.as_ref().is_some_and(|roster| roster.shortage == 0) {
            self.patience = 0;
        }
    }
}

fn unproven(bookings: Vec<Booking>) -> Found {
    Found { bookings, lower_bound: 0.0, is_optimal: false }
}

fn validated(file: ScenarioFile, required: Option<&[u32]>) -> Result<Scenario, Problems> {
    let scenario = Scenario::new(file)?;
    Ok(required.and_then(|required| scenario.with_required(required.to_vec())).unwrap_or(scenario))
}

fn with_team(file: &ScenarioFile, people: usize) -> ScenarioFile {
    let (mut file, mut member) = (file.clone(), Member::default());
    (member.name, member.count) = (NAME.to_owned(), Some(people as u32));
    file.team = Some((people > 0).then_some(member).into_iter().collect());
    file
}

fn as_file<S: Serializer>(scenario: &Scenario, serializer: S) -> Result<S::Ok, S::Error> {
    scenario.file().serialize(serializer)
}
