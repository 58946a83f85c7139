//! A mend keeps as much as it can, whatever that costs. This says when starting again would do better.

use std::rc::Rc;

use shiftline_model::file::{KeptRota, Origin, Task};
use shiftline_model::words::people;
use shiftline_rota::kept::{Revised, bookings};
use shiftline_timeline::shortage_text;
use yew::prelude::*;

use super::search;
use crate::browser::job::{parse, use_json_job};
use crate::document::compact_json;
use crate::results::search::SECONDS;
use crate::results::view::Shown;
use crate::state::{Action, use_dispatcher};

/// Longer than the pause between two clicks.
const DELAY_MS: u32 = 1000;
/// Less than this share of the score is not worth a new rota.
const LEAST_GAIN: f64 = 0.002;

#[derive(Properties, PartialEq)]
pub struct FreshOfferProps {
    pub view: Shown,
    /// After it is taken, which takes its button away.
    pub on_taken: Callback<()>,
}

#[component]
pub fn FreshOffer(FreshOfferProps { view, on_taken }: &FreshOfferProps) -> Html {
    let dispatcher = use_dispatcher();
    let request = use_memo(view.clone(), request);
    let job =
        use_json_job(Option::clone(&request).map(|it| search::call(it, SECONDS, 0)), DELAY_MS);
    let found = job.value.filter(|_| !job.is_running && job.failure.is_none());
    let offer = use_memo((view.clone(), found), |(view, found)| offer(view, found.as_deref()?));
    let Some((rota, gain)) = Option::clone(&offer) else { return Html::default() };
    let on_taken = on_taken.clone();
    let onclick = move |_| {
        let rota = rota.clone();
        dispatcher.dispatch(Action::edit(move |document| document.keep_rota(rota)));
        on_taken.emit(());
    };
    html! {
        <div class="banner title-row fresh-offer">
            <p>{ "Your edits changed this rota as little as they could. " }<strong>{ gain }</strong></p>
            <button {onclick}>{ "Take the new rota" }</button>
        </div>
    }
}

fn request(view: &Shown) -> Option<Rc<str>> {
    let rota = view.rota.as_ref().filter(|rota| rota.is_settled)?;
    // After sickness, people are already working to the rota.
    let is_in_use = rota.kept.is_to_be_told || view.scenario.file().rota.is_some();
    (rota.kept.origin == Origin::Mend && !is_in_use).then(|| {
        let mut file = view.scenario.file().clone();
        file.name.clear();
        file.rota.insert(rota.kept.clone()).task = Some(Task::Afresh);
        compact_json(&file).into()
    })
}

fn offer(view: &Shown, json: &str) -> Option<(KeptRota, String)> {
    let (Revised::Rota(fresh), scenario) = (parse(json)?, &view.scenario) else { return None };
    let (now, new) =
        (&view.rota.as_ref()?.grid, shiftline_rota::check(scenario, &bookings(scenario, &fresh)));
    let is_priced = scenario.file().demand.short_cost.is_some();
    let is_lower = new.score? < now.score * (1.0 - LEAST_GAIN);
    let gain = match () {
        _ if !new.valid || (new.shortage > now.shortage && !is_priced) => return None,
        _ if new.shortage < now.shortage && (is_lower || !is_priced) => {
            let short = shortage_text(scenario, new.shortage);
            short.map_or("leave no shift open".to_owned(), |short| format!("be only {short}"))
        }
        _ if !is_lower => {
            let works =
                |name| fresh.line(name).is_some_and(|it| it.days.iter().any(|&day| day > 0));
            let idle = now.employed().filter(|row| row.figures.shifts == 0).count();
            let still_idle = now.employed().filter(|row| !works(&row.figures.person)).count();
            let is_as_good = new.score? <= now.score * (1.0 + 1e-9);
            let gained = idle.checked_sub(still_idle).filter(|&gained| gained > 0 && is_as_good)?;
            format!("give shifts to {} with none, at no more cost", people(gained as u64))
        }
        _ if new.cost < now.cost => {
            format!("save {}", scenario.file().cost_text(now.cost - new.cost))
        }
        _ => "fit the wishes and the demand better".to_owned(),
    };
    Some((*fresh, format!("A new one would {gain}.")))
}
