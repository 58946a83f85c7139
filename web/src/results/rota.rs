//! What the page says of a scenario that asks for a rota, which only the command line makes.

use std::rc::Rc;

use shiftline_model::Scenario;
use shiftline_model::file::ScenarioFile;
use yew::prelude::*;

use crate::document::{Document, horizon};

const WITHOUT_TEAM: &str = "This scenario has a team. The page shows shifts without it: nobody's contract, \
    leave or wishes count here.";
pub const BY_SHIFT: &str = "This scenario gives its demand by shift. The page shows those shifts, without any \
    team, and makes no plan for them.";
const MOST_PROBLEMS: usize = 3;

#[derive(Properties, PartialEq)]
pub struct RotaNoteProps {
    pub document: Rc<Document>,
    /// Whether all but the team is valid, so that any problem left is the team's.
    pub is_valid: bool,
}

#[component]
pub fn RotaNote(RotaNoteProps { document, is_valid }: &RotaNoteProps) -> Html {
    let file = &document.file;
    let refusal = use_memo((document.clone(), *is_valid), |(document, is_valid)| {
        is_valid.then(|| Scenario::new(document.file_in_order()).err()).flatten()
    });
    let result = if file.team.is_some() { "rota" } else { "plan" };
    let problems = refusal.iter().flat_map(|problems| problems.as_slice()).take(MOST_PROBLEMS);
    html! {
        <div class="banner rota-note">
            <p>
                <strong>{ if file.demand.by_shift.is_some() { BY_SHIFT } else { WITHOUT_TEAM } }</strong>
                { format!(" The command line makes the {result}: press Save file, which keeps everything, and run ") }
                <code>{ "shiftline solve" }</code>{ " on that file." }
            </p>
            if refusal.is_some() { <p class="error">{ "It would refuse the scenario as it stands:" }</p> }
            <ul>for problem in problems { <li class="error">{ problem.to_string() }</li> }</ul>
        </div>
    }
}

/// The people that each shift type needs on each day.
pub fn demand_by_shift(file: &ScenarioFile) -> Html {
    let Some(lists) = &file.demand.by_shift else { return Html::default() };
    let mut lists: Vec<_> = lists.iter().collect();
    lists.sort_by_key(|(name, _)| file.shifts.iter().position(|shift| shift.name == **name));
    html! {
        <div class="card">
            <h2>{ "People needed on each shift" }</h2>
            <div class="scroller" tabindex="0" role="region" aria-label="People needed on each shift">
                <table class="numbers comparison">
                    <thead><tr><th>{ "Day" }</th>for (name, _) in &lists { <th>{ *name }</th> }</tr></thead>
                    <tbody>
                        for day in 0..horizon::days(file) {
                            <tr>
                                <th scope="row">{ horizon::day_label(file, day as i32) }</th>
                                for (_, list) in &lists { <td>{ list.get(day as usize).copied() }</td> }
                            </tr>
                        }
                    </tbody>
                </table>
            </div>
        </div>
    }
}
