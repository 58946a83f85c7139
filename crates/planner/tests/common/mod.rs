//! What the planner's tests share.

use shiftline_model::{Plan, Scenario};
use shiftline_planner::{Observer, solve};

/// Stops after a number of questions instead of seconds, and keeps every plan that it hears of.
pub struct Patience {
    pub questions: u64,
    pub plans: Vec<Plan>,
}

impl Observer for Patience {
    fn should_stop(&mut self) -> bool {
        self.questions = self.questions.saturating_sub(1);
        self.questions == 0
    }

    fn on_plan(&mut self, plan: &Plan) {
        self.plans.push(plan.clone());
    }
}

/// The answer, and the plans reported on the way to it.
pub fn solve_within(scenario: &Scenario, questions: u64) -> (Plan, Vec<Plan>) {
    let mut observer = Patience { questions, plans: Vec::new() };
    (solve(scenario, &mut observer), observer.plans)
}
