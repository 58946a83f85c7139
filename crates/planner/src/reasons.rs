//! Why there is no plan, in a sentence.

use shiftline_model::Scenario;
use shiftline_model::words::{count, people, quoted};

use crate::draft::{Draft, Tally};
use crate::task::Task;

/// A reason that needs no search, if there is one.
pub(crate) fn plain_conflict(scenario: &Scenario, task: &Task) -> Option<String> {
    uncovered_period(scenario, task).or_else(|| too_many_forced(scenario, task))
}

fn uncovered_period(scenario: &Scenario, task: &Task) -> Option<String> {
    let [mut present, mut allowed, mut away, mut all_away] = [(); 4].map(|()| Tally::new(task));
    for crew in &task.crews {
        let shape = task.shape(crew);
        present.add(crew.start, shape.duty, 1);
        allowed.add(crew.start, shape.duty, crew.most);
        for window in &shape.windows {
            let forced = window.forced().len();
            away.add(crew.start + window.latest, forced, 1);
            all_away.add(crew.start + window.latest, forced, crew.most);
        }
    }
    let [present, allowed, away, all_away] = [present, allowed, away, all_away].map(Tally::totals);
    let most = |period: usize| allowed[period] - all_away[period];
    let period = (0..task.periods()).find(|&period| most(period) < task.required[period].into())?;
    let (when, needed) = (scenario.when(period), people(task.required[period]));
    Some(if present[period] == 0 {
        format!(
            "No shift covers {when}, which needs {needed}. Add a start time or a shift that does, or allow shortage."
        )
    } else if present[period] == away[period] {
        format!(
            "No shift covers {when}, which needs {needed}: everyone at work then must be on a break. Widen the break window, add a start time, or allow shortage."
        )
    } else {
        format!(
            "{when} needs {needed}, but the limits on head count allow at most {} on duty then. Raise them, or allow shortage.",
            most(period)
        )
    })
}

fn too_many_forced(scenario: &Scenario, task: &Task) -> Option<String> {
    let smallest = Draft::smallest(task);
    let conflict = |forced: String, most: u64| {
        format!(
            "The least crew sizes call for {forced}, but the limit is {most}. Lower them, or raise the limit."
        )
    };
    for (shift, &total) in scenario.shift_types().iter().zip(&smallest.totals) {
        if let Some(most) = shift.max_total.filter(|&most| total > most.into()) {
            return Some(conflict(
                format!("{} on {}", people(total), quoted(&shift.name)),
                most.into(),
            ));
        }
    }
    if let Some(most) = task.max_staff.filter(|&most| smallest.staff > most) {
        return Some(conflict(people(smallest.staff), most));
    }
    let most = task.max_crews.filter(|&most| smallest.crews > most)?;
    Some(conflict(count(smallest.crews as u64, "crew", "crews"), most as u64))
}

/// For when the search has proven that there is no plan.
pub(crate) fn limits_conflict(scenario: &Scenario) -> String {
    let limits = scenario.limits();
    let mut rules = Vec::new();
    rules.extend(limits.max_staff.map(|most| format!("at most {}", people(most))));
    rules.extend(
        limits.max_crews.map(|most| format!("at most {}", count(most.into(), "crew", "crews"))),
    );
    rules.extend(
        limits.max_on_break.map(|most| format!("at most {} on a break at once", people(most))),
    );
    for shift in scenario.shift_types() {
        rules.extend(
            shift
                .max_total
                .map(|most| format!("at most {} on {}", people(most), quoted(&shift.name))),
        );
    }
    if scenario.crews().iter().any(|crew| crew.min_staff > 0 || crew.max_staff.is_some()) {
        rules.push("the crew sizes given".to_owned());
    }
    let rules =
        if rules.is_empty() { "these shifts and breaks".to_owned() } else { rules.join(" and ") };
    if scenario.allows_shortage() {
        format!("No plan is possible with {rules}. Loosen one of these.")
    } else {
        format!("No plan covers every period with {rules}. Loosen a rule, or allow shortage.")
    }
}

/// For when the search ended with neither a plan nor a proof.
pub(crate) fn none_found() -> String {
    "The search ended before it found a plan; there may still be one. Give it more time, loosen a limit, or allow shortage.".to_owned()
}
