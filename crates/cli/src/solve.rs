use crate::task::Question;
use crate::timed::Solver;
use crate::{BadInput, Outcome, report};

pub(crate) fn run(
    Question { output, task }: &Question,
    solver: &Solver,
) -> Result<Outcome, BadInput> {
    let scenario = task.scenario()?;
    let answer = solver.solve(&scenario, task.time_limit);
    let failure = solver.failure();
    output.print(&answer, failure, || report::answer(&scenario, &answer, failure.is_some()))?;
    Ok(if answer.plan.roster.is_some() { Outcome::Done } else { Outcome::NoValidPlan })
}
