//! Demand or a team from a file or the clipboard: a preview first, and no change until it is accepted.

use std::rc::Rc;

use serde::de::DeserializeOwned;
use shiftline_model::words::{count, duration, number};
use shiftline_sheets_types::{Demand, Kind, Options, Preview, Question, Setting};
use web_sys::Blob;
use yew::prelude::*;

use super::header::file_picker;
use super::import_settings::{Choose, settings};
use super::import_team::TeamReading;
use crate::browser::files::import_text;
use crate::browser::job::{Call, Failure, Value, parse, use_json_job};
use crate::browser::{value_of, with_local_times};
use crate::document::compact_json;
use crate::state::{Action, Dispatcher, Step, on, use_dispatcher, use_store};
use crate::widgets::bars::bars;
use crate::widgets::dialog::Modal;

const ENDINGS: &str = ".csv,.tsv,.txt,.xlsx,.xlsm,.xlsb,.xls,.ods";
const DEMAND_FILES: &str =
    "A phone system's report, a till or call log, or a sheet that somebody typed:";
const TEAM_FILES: &str =
    "A row for each person, with their name and any hours, days, skills, rate and leave:";
const INTRODUCTION: &str = " CSV, text, Excel or OpenDocument. It is read here, not uploaded, and you see a preview \
    before anything changes.";

#[derive(Properties, PartialEq)]
pub struct ImportProps {
    pub file: Option<(String, Blob)>,
}

/// It imports a team while the Team step is open, and otherwise demand.
#[component]
pub fn Import(props: &ImportProps) -> Html {
    let store = use_store();
    let (dispatcher, is_team) = (store.dispatcher(), store.step == Step::Team);
    let (title, other, other_step) = match is_team {
        true => ("Import a team", "Import demand instead", Step::Demand),
        false => ("Import demand", "Import a team instead", Step::Team),
    };
    let pasted = use_mut_ref(String::new);
    let remember = {
        let pasted = pasted.clone();
        move |event: InputEvent| *pasted.borrow_mut() = value_of(&event)
    };
    let read_pasted = {
        let dispatcher = dispatcher.clone();
        move |_| dispatcher.dispatch(import_text(&pasted.borrow()))
    };
    html! {
        <Modal {title} class="wide">
            if let Some((name, file)) = props.file.clone() {
                if is_team { <TeamReading {name} {file} /> } else { <Reading {name} {file} /> }
                <button class="link" onclick={on(&dispatcher, move || Action::ShowStep(other_step))}>{ other }</button>
            } else {
                <p>{ if is_team { TEAM_FILES } else { DEMAND_FILES } }{ INTRODUCTION }</p>
                <div class="drop-zone">
                    { "Drop a file here, or " }
                    { file_picker(&dispatcher, "Choose a file", Some(ENDINGS)) }
                </div>
                <label class="field">
                    { "Or paste cells from a spreadsheet" }
                    <textarea rows="5" oninput={remember} />
                </label>
                <button onclick={read_pasted}>{ "Read pasted cells" }</button>
            }
        </Modal>
    }
}

#[derive(Properties, PartialEq)]
pub struct ReadingProps {
    pub name: String,
    pub file: Blob,
}

/// The settings that the user has chosen.
pub struct Chosen {
    pub options: Options,
    pub choose: Choose,
    /// Why the latest choice was not taken.
    complaint: Option<String>,
}

#[hook]
pub fn use_choices() -> Chosen {
    let options = use_state(Options::default);
    let complaint = use_state(|| None::<String>);
    let choose = {
        let (options, complaint) = (options.clone(), complaint.setter());
        Choose::from(move |(setting, text): (Setting, String)| {
            let mut changed = Options::clone(&options);
            complaint.set(
                changed
                    .set(setting, &text)
                    .err()
                    .map(|message| format!("{}: {message}", setting.label())),
            );
            options.set(changed);
        })
    };
    Chosen { options: Options::clone(&options), choose, complaint: Option::clone(&complaint) }
}

/// How far the importer has got with the file.
pub struct Read<T> {
    /// The last one stays while the next is read, so that the form keeps its place and focus.
    pub preview: Rc<T>,
    pub is_running: bool,
    share_read: Option<f64>,
    failure: Option<Failure>,
}

#[hook]
pub fn use_preview<T>(name: &'static str, props: &ReadingProps, choices: String) -> Read<T>
where
    T: DeserializeOwned + Default + 'static,
{
    let values = vec![Value::File(props.file.clone()), Value::Json(choices)];
    let job = use_json_job(Some(Call { module: "sheets", name, values }), 0);
    let last = use_mut_ref(Rc::<T>::default);
    if let Some(preview) = job.value.as_deref().filter(|_| !job.is_running).and_then(parse) {
        last.replace(Rc::new(preview));
    }
    let (preview, share_read) = (last.borrow().clone(), job.value.as_deref().and_then(parse));
    Read { preview, is_running: job.is_running, share_read, failure: job.failure }
}

impl<T> Read<T> {
    pub fn error(&self, chosen: &Chosen, preview: &Preview) -> Option<String> {
        let failure = self.failure.as_ref().map(|failure| match failure {
            Failure::Crashed => {
                "The file could not be read. It may be damaged: open it in a spreadsheet and save it as CSV.".into()
            }
            other => other.to_string(),
        });
        chosen.complaint.clone().or(failure).or(preview.error.as_ref().map(ToString::to_string))
    }

    pub fn title(&self, dispatcher: &Dispatcher, name: &str, buttons: Html) -> Html {
        let share_read = self.share_read.map(|share| share.to_string());
        html! {
            <div class="title-row">
                <strong>{ name }</strong>
                if self.is_running { <progress aria-label="Reading" max="1" value={share_read} /> }
                { file_picker(dispatcher, "Choose another file", Some(ENDINGS)) }
                { buttons }
            </div>
        }
    }
}

pub fn questions(error: Option<String>, preview: &Preview, choose: &Choose) -> Html {
    html! {
        <>
            if let Some(error) = error { <p class="error" role="alert">{ error }</p> }
            for doubt in preview.question.iter().chain(&preview.doubts) { { question(doubt, choose) } }
        </>
    }
}

#[component]
fn Reading(props: &ReadingProps) -> Html {
    let (dispatcher, chosen) = (use_dispatcher(), use_choices());
    let read = use_preview::<Preview>("importDemand", props, compact_json(&chosen.options));
    let preview = &read.preview;
    let error = read.error(&chosen, preview);
    let accepted = preview.demand.clone().filter(|_| !read.is_running && error.is_none());
    let button = html! {
        <button class="primary" disabled={accepted.is_none()} onclick={accept(&dispatcher, accepted.clone())}>
            { "Use this demand" }
        </button>
    };
    html! {
        <div class="import" aria-busy={read.is_running.to_string()}>
            { read.title(&dispatcher, &props.name, button) }
            { questions(error, preview, &chosen.choose) }
            if let Some(demand) = &preview.demand { { reading(demand, &preview.doubts) } }
            { settings(preview, &chosen.choose) }
        </div>
    }
}

fn accept(dispatcher: &Dispatcher, demand: Option<Demand>) -> Callback<MouseEvent> {
    let dispatcher = dispatcher.clone();
    Callback::from(move |_| {
        let Some(demand) = demand.clone() else { return };
        dispatcher.dispatch(Action::ShowDialog(None));
        dispatcher.dispatch(Action::edit_and_tell(move |document| document.import(&demand)));
    })
}

fn question(question: &Question, choose: &Choose) -> Html {
    let setting = question.setting;
    html! {
        <div class="warning question" role="alert">
            <p>{ &question.message }</p>
            for answer in question.answers.iter().cloned() {
                <button onclick={choose.reform(move |_| (setting, answer.value.clone()))}>
                    { &answer.label }
                </button>
            }
        </div>
    }
}

fn reading(demand: &Demand, doubts: &[Question]) -> Html {
    let is_new = |note: &&String| doubts.iter().all(|doubt| doubt.message != **note);
    let peak = demand.values.iter().copied().fold(0.0, f64::max);
    let what = if demand.kind == Kind::Required { "Staff needed" } else { "Customers" };
    let periods = count(demand.values.len() as u64, "period", "periods");
    let date = demand.first_date.map(|date| format!(" on {date}")).unwrap_or_default();
    let summary = format!(
        "{what}: {periods} of {} from {}{date}, at most {}.",
        duration(demand.period_minutes),
        demand.starts_at,
        number(peak)
    );
    let listed: Vec<String> = demand.values.iter().map(|&value| number(value)).collect();
    html! {
        <>
            <p><strong>{ with_local_times(&summary) }</strong></p>
            <div class="demand-chart" aria-hidden="true">{ bars(&demand.values, peak) }</div>
            <ul class="notes">for note in demand.notes.iter().filter(is_new) { <li>{ note }</li> }</ul>
            <details><summary>{ "The numbers" }</summary><p class="quiet">{ listed.join("; ") }</p></details>
        </>
    }
}
