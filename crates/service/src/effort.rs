//! Shares one observer's time among several solves, by counting how often each asks to stop.

use shiftline_model::{Plan, Scenario, Status};
use shiftline_planner::Observer;

/// The caller's observer, and what has been asked of it.
pub(crate) struct Effort<'a> {
    observer: &'a mut dyn Observer,
    is_stopped: bool,
    /// How often the latest solve asked to stop after it had a plan.
    pub asked: u64,
}

impl<'a> Effort<'a> {
    pub fn new(observer: &'a mut dyn Observer) -> Self {
        Self { observer, is_stopped: false, asked: 0 }
    }

    /// Stays true once it has been.
    pub fn should_stop(&mut self) -> bool {
        self.is_stopped = self.is_stopped || self.observer.should_stop();
        self.is_stopped
    }

    /// Passes a plan on as unproven, since a later one may take its place.
    pub fn show(&mut self, plan: &Plan) {
        let mut plan = plan.clone();
        plan.status = Status::Feasible;
        self.observer.on_plan(&plan);
    }

    /// Solves until it has a plan and has asked `allowance` more times; shows plans under `show_below`.
    pub fn solve(&mut self, scenario: &Scenario, allowance: u64, show_below: f64) -> Plan {
        self.asked = 0;
        let mut share = Share { effort: self, allowance, show_below, has_plan: false };
        shiftline_planner::solve(scenario, &mut share)
    }
}

struct Share<'a, 'b> {
    effort: &'a mut Effort<'b>,
    allowance: u64,
    show_below: f64,
    has_plan: bool,
}

impl Observer for Share<'_, '_> {
    fn should_stop(&mut self) -> bool {
        self.effort.asked += u64::from(self.has_plan);
        self.effort.should_stop() || self.effort.asked > self.allowance
    }

    fn on_plan(&mut self, plan: &Plan) {
        if let Some(roster) = &plan.roster {
            self.has_plan = true;
            if roster.cost < self.show_below {
                self.effort.show(plan);
            }
        }
    }
}
