//! Demand from a file or the clipboard: a preview first, and no change until it is accepted.

use shiftline_model::words::{count, duration, number};
use shiftline_sheets_types::{Demand, Kind, Options, Preview, Question, Setting};
use web_sys::Blob;
use yew::prelude::*;

use super::header::file_picker;
use super::import_settings::{Choose, settings};
use crate::browser::files::import_text;
use crate::browser::job::{Call, Failure, Value, parse, use_json_job};
use crate::browser::{value_of, with_local_times};
use crate::document::compact_json;
use crate::state::{Action, Dispatcher, use_dispatcher};
use crate::widgets::bars::bars;
use crate::widgets::dialog::Modal;

const ENDINGS: &str = ".csv,.tsv,.txt,.xlsx,.xlsm,.xlsb,.xls,.ods";
const INTRODUCTION: &str = "A phone system's report, a till or call log, or a sheet that somebody typed: \
    CSV, text, Excel or OpenDocument. It is read here, not uploaded, and you see a preview before \
    anything changes.";

#[derive(Properties, PartialEq)]
pub struct ImportProps {
    pub file: Option<(String, Blob)>,
}

#[component]
pub fn Import(props: &ImportProps) -> Html {
    let dispatcher = use_dispatcher();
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
        <Modal title="Import demand" class="wide">
            if let Some((name, file)) = &props.file {
                <Reading name={name.clone()} file={file.clone()} />
            } else {
                <p>{ INTRODUCTION }</p>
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
struct ReadingProps {
    name: String,
    file: Blob,
}

#[component]
fn Reading(props: &ReadingProps) -> Html {
    let dispatcher = use_dispatcher();
    let options = use_state(Options::default);
    let complaint = use_state(|| None::<String>);
    let values = vec![Value::File(props.file.clone()), Value::Json(compact_json(&*options))];
    let job = use_json_job(Some(Call { module: "sheets", name: "importDemand", values }), 0);
    // The last preview stays while the next is read, so that the form keeps its place and focus.
    let last = use_mut_ref(Preview::default);
    if let Some(preview) = job.value.as_deref().filter(|_| !job.is_running).and_then(parse) {
        *last.borrow_mut() = preview;
    }
    let preview = last.borrow();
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
    let error = complaint
        .as_ref()
        .cloned()
        .or(job.failure.as_ref().map(|failure| match failure {
            Failure::Crashed => {
                "The file could not be read. It may be damaged: open it in a spreadsheet and save it as CSV.".into()
            }
            other => other.to_string(),
        }))
        .or(preview.error.as_ref().map(ToString::to_string));
    let accepted = preview.demand.clone().filter(|_| !job.is_running && error.is_none());
    let share_read = job.value.as_deref().and_then(parse::<f64>).map(|share| share.to_string());
    html! {
        <div class="import" aria-busy={job.is_running.to_string()}>
            <div class="title-row">
                <strong>{ &props.name }</strong>
                if job.is_running { <progress aria-label="Reading" max="1" value={share_read} /> }
                { file_picker(&dispatcher, "Choose another file", Some(ENDINGS)) }
                <button class="primary" disabled={accepted.is_none()} onclick={accept(&dispatcher, accepted.clone())}>
                    { "Use this demand" }
                </button>
            </div>
            if let Some(error) = error { <p class="error" role="alert">{ error }</p> }
            for doubt in preview.question.iter().chain(&preview.doubts) { { question(doubt, &choose) } }
            if let Some(demand) = &preview.demand { { reading(demand, &preview.doubts) } }
            { settings(&preview, &choose) }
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
