//! Why there is no plan, in a sentence.

use shiftline_model::Scenario;
use shiftline_model::words::people;

use crate::task::Task;
use crate::task::draft::Draft;
use crate::task::rules::{self, Rule, Wording};

/// For when the search ended with neither a plan nor a proof.
pub(crate) const NONE_FOUND: &str = "The search ended before it found a plan; there may still be one. \
    Give it more time, loosen a limit, or allow shortage.";

/// A reason that needs no search, if there is one.
pub(crate) fn plain_conflict(scenario: &Scenario, task: &Task) -> Option<String> {
    (0..task.periods())
        .find_map(|period| uncovered(scenario, task, period))
        .or_else(|| unfilled_cell(scenario, task))
        .or_else(|| too_many_forced(scenario, task))
}

fn uncovered(scenario: &Scenario, task: &Task, period: usize) -> Option<String> {
    let required = task.required()[period] as u64;
    let (mut most, mut is_reached, mut may_work) = (0, false, false);
    let mut crews = task.shift_types.iter().flat_map(|shift_type| shift_type.crews_over(period));
    while most < required
        && let Some(crew) = crews.next().map(|crew| &task.crews[crew])
    {
        is_reached = true;
        if task.shape(crew).may_work(task.between(crew.start, period)) {
            (most, may_work) = (most + u64::from(crew.most), true);
        }
    }
    let (when, needed) =
        (most < required).then(|| (scenario.when_step(period), people(required)))?;
    Some(if !is_reached {
        let within =
            if scenario.file().opening_hours.is_empty() { "" } else { " within the opening hours" };
        format!(
            "No shift{within} covers {when}, which needs {needed}. Add a start time or a shift that \
             does, or allow shortage."
        )
    } else if !may_work {
        format!(
            "No shift covers {when}, which needs {needed}: everyone at work then must be on a break. \
             Widen the break window, add a start time, or allow shortage."
        )
    } else {
        format!(
            "{when} needs {needed}, but the limits on head count allow at most {most} on duty then. \
             Raise them, or allow shortage."
        )
    })
}

fn unfilled_cell(scenario: &Scenario, task: &Task) -> Option<String> {
    let mut sizes = vec![None; scenario.cells().len()];
    for crew in &task.crews {
        crew.cell
            .into_iter()
            .for_each(|cell| *sizes[cell].get_or_insert(0) += u64::from(crew.most));
    }
    let mut cells = scenario.cells().iter().zip(sizes);
    let (cell, most) = cells.find(|(cell, most)| most.unwrap_or(0) < cell.people.into())?;
    let (name, needed) = (scenario.cell_name(cell), people(cell.people));
    Some(match most {
        None => format!(
            "{name} needs {needed}, but that shift is not offered then. Change its starts or days, \
             or allow shortage."
        ),
        Some(most) => format!(
            "{name} needs {needed}, but the limits on head count allow at most {most}. Raise them, \
             or allow shortage."
        ),
    })
}

fn too_many_forced(scenario: &Scenario, task: &Task) -> Option<String> {
    let (smallest, rows) = (Draft::smallest(task), &task.rows);
    let row = rows
        .totals
        .clone()
        .rev()
        .find(|&row| smallest.slack[row] < 0.0 && rows.is_upper_limit(row))?;
    if let Wording::Whole(limit) = &rows.rule(row).wording {
        return Some(format!(
            "The least crew sizes call for more than {limit}. Lower them, or raise the limit."
        ));
    }
    Some(format!(
        "The least crew sizes call for {}, but the limit is {}. Lower them, or raise the limit.",
        rows.rule(row).amount(scenario, rows.targets[row] + smallest.slack[row]),
        rows.targets[row].abs()
    ))
}

/// For when the search has proven that there is no plan.
pub(crate) fn limits_conflict(scenario: &Scenario) -> String {
    let wording = |rule: &Rule| {
        format!(
            "at {} {}",
            if rule.target > 0.0 { "least" } else { "most" },
            rule.amount(scenario, rule.target)
        )
    };
    let mut rules: Vec<String> = rules::limits(scenario).iter().map(wording).collect();
    if scenario.crews().iter().any(|crew| crew.min_staff > 0 || crew.max_staff.is_some()) {
        rules.push("the crew sizes given".to_owned());
    }
    let rules =
        if rules.is_empty() { "these shifts and breaks".to_owned() } else { rules.join(" and ") };
    if scenario.allows_shortage() {
        format!("No plan is possible with {rules}. Loosen one of these.")
    } else {
        let each = if scenario.cells().is_empty() { "period" } else { "shift" };
        format!("No plan covers every {each} with {rules}. Loosen a rule, or allow shortage.")
    }
}
