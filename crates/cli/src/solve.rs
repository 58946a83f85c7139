use crate::task::Question;
use crate::timed::Solver;
use crate::{BadInput, Outcome, report, rota};

pub(crate) fn run(
    Question { output, task }: &Question,
    solver: &Solver,
) -> Result<Outcome, BadInput> {
    let scenario = task.scenario()?;
    let answer = solver.solve(&scenario, task.time_limit);
    let failure = solver.failure();
    let text = if scenario.team().is_some() { rota::report::answer } else { report::answer };
    output.print(&answer, failure, || text(&scenario, &answer, failure.is_some()))?;
    Ok(Outcome::of(&answer.plan))
}
