//! For a plan of a week or more with no team: how many people it takes, and a rota for them.

use shiftline_model::file::{ScenarioFile, Task};
use shiftline_model::words::people;
use shiftline_rota::kept::Staffed;
use shiftline_timeline::shortage_text;
use yew::prelude::*;

use super::layout::WEEK;
use crate::browser::job::{Call, Value};
use crate::browser::{focus, focus_keeper};
use crate::document::{Document, kept};
use crate::results::advice::{AdviceProps, use_advice};
use crate::results::failure;
use crate::results::search::SECONDS;
use crate::state::{Action, Step, use_dispatcher};

const DELAY_MS: u32 = 300;
const CONTRACT: &str = "Each works at most 5 days and 48 hours a week, with 11 hours' rest and two days off \
    together. Leave and sickness take more people.";

#[component]
pub fn HeadCount(AdviceProps { view, phase }: &AdviceProps) -> Html {
    let dispatcher = use_dispatcher();
    let is_asked = view.scenario.rota_days() >= WEEK && view.answer.plan.roster.is_some();
    let call = Call { module: "rota", ..view.ask("staffed", [Value::Number(SECONDS)]) };
    let job = use_advice::<Staffed>(phase, is_asked.then_some(call), DELAY_MS);
    if !is_asked {
        return Html::default();
    }
    let found = job.value.clone().filter(|it| it.file.is_some() && it.people > 0);
    let sentence = match &found {
        Some(found) => {
            let proof = match found.at_least {
                least if least >= found.people => ", and no fewer will do".to_owned(),
                _ if job.is_running => "; looking for fewer…".to_owned(),
                0 => "; fewer may do".to_owned(),
                least => format!("; it takes at least {least}"),
            };
            let short = shortage_text(&view.scenario, found.shortage);
            let short =
                short.map(|short| format!(" The rota is still {short}.")).unwrap_or_default();
            let stop = if proof.ends_with('…') { "" } else { "." };
            let advice = format!("Employ {}", people(found.people as u64));
            html! { <><strong>{ advice }</strong>{ proof }{ stop }{ short }</> }
        }
        None if job.failure.is_some() => return failure::of_job(&job, false),
        None if job.value.is_some() && !job.is_running => {
            html! { "No team was found for this plan." }
        }
        None => html! { "Counting the people to employ…" },
    };
    let file = found.and_then(|found| found.file.clone());
    let is_ready = file.is_some();
    let onclick = move |_| {
        let Some(file) = file.clone() else { return };
        dispatcher.dispatch(Action::edit(move |document| employ(document, file)));
        dispatcher.dispatch(Action::ShowStep(Step::Team));
        dispatcher.dispatch(Action::ShowPlan);
        focus(focus_keeper::RESULT);
    };
    html! {
        <div class="banner title-row head-count" aria-busy={job.is_running.to_string()}>
            <p>{ sentence }<small>{ CONTRACT }</small></p>
            <button disabled={!is_ready} {onclick}>{ "Show who works when" }</button>
        </div>
    }
}

/// Their lines stand until the search has made them cheap and fair.
fn employ(document: &mut Document, staffed: ScenarioFile) {
    (document.file.team, document.file.team_rules) = (staffed.team, staffed.team_rules);
    document.keep_rota(staffed.rota.unwrap_or_default());
    kept::ask(&mut document.file, Some(Task::Improve));
}
