//! The plan as a file for another program.

use std::rc::Rc;

use serde::Serialize;
use shiftline_model::Booking;
use shiftline_sheets_types::{ExportOptions, Format, Table};
use wasm_bindgen::closure::Closure;
use yew::prelude::*;

use super::view::Shown;
use crate::browser::job::{Call, Reply, Running, Value};
use crate::browser::{calendar, files, host, value_of};
use crate::document::compact_json;
use crate::state::use_dispatcher;
use crate::widgets::dialog::Modal;

#[derive(Properties, PartialEq)]
pub struct ExportProps {
    pub view: Option<Shown>,
}

#[component]
pub fn Export(ExportProps { view }: &ExportProps) -> Html {
    html! {
        <Modal title="Export">
            if let Some(view) = view.clone().filter(|view| view.has_people()) { <Choices {view} /> }
            else { <p>{ "There is no plan to export yet. Save file keeps the scenario as it is." }</p> }
        </Modal>
    }
}

#[derive(Properties, PartialEq)]
struct ChoicesProps {
    view: Shown,
}

/// What the sheets module needs of a plan file.
#[derive(Serialize)]
struct PlanFile<'a> {
    required: &'a [u32],
    assignments: &'a [Booking],
}

/// Excel splits CSV at semicolons where numbers have a decimal comma.
fn has_decimal_comma() -> bool {
    let language = gloo::utils::window().navigator().language().unwrap_or_default();
    let is_tag =
        !language.is_empty() && language.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    is_tag && String::from(js_sys::Number::from(0.5).to_locale_string(&language)).contains(',')
}

#[component]
fn Choices(ChoicesProps { view }: &ChoicesProps) -> Html {
    let dispatcher = use_dispatcher();
    let first_date = view.scenario.file().first_date;
    let date = use_state(|| first_date.map(|date| date.to_string()).unwrap_or_default());
    let (semicolons, remark) = (use_state(has_decimal_comma), use_state(String::new));
    let time_zone = use_state(calendar::time_zone);
    let calendar_id = use_state(|| calendar::id(&view.scenario));
    let running = use_mut_ref(Vec::<Running>::new);
    let name = {
        let title = view.scenario.file().name.clone();
        Rc::new(move |part: &str, ending: &str| {
            files::file_name(&format!("{title} {part}"), ending)
        })
    };
    let sheet = |format: Format, table: Option<Table>| {
        let mut options = ExportOptions::new(format);
        (options.table, options.date, options.semicolons) = (table, date.parse().ok(), *semicolons);
        options.time_zone = Some(time_zone.to_string());
        options.calendar_id = Some(calendar_id.to_string());
        let name = name(table.map_or("", Table::word), format.word());
        let (view, dispatcher, remark, running) =
            (view.clone(), dispatcher.clone(), remark.setter(), running.clone());
        Callback::from(move |_| {
            let plan = PlanFile { required: view.scenario.required(), assignments: &view.bookings };
            let values = vec![
                Value::Text(compact_json(view.scenario.file()).into()),
                Value::Text(compact_json(&plan).into()),
                Value::Json(compact_json(&options)),
            ];
            let (name, dispatcher, remark) = (name.clone(), dispatcher.clone(), remark.clone());
            let calendar_id = options.calendar_id.clone().filter(|_| format == Format::Calendar);
            remark.set("Making the file…".into());
            running.borrow_mut().push(Call { module: "sheets", name: "exportPlan", values }.start(
                move |reply| match reply {
                    Reply::File(bytes) => {
                        if let Some(id) = calendar_id.as_deref().filter(|id| !id.trim().is_empty())
                        {
                            calendar::remember_id(id);
                        }
                        remark.set(format!("Made {name}."));
                        files::download(&dispatcher, name.clone(), format.media_type(), &bytes);
                    }
                    Reply::Failed(failure) => remark.set(failure.to_string()),
                    Reply::Progress(_) | Reply::Result(_) => {}
                },
            ));
        })
    };
    let svg = {
        let (view, dispatcher, name) = (view.clone(), dispatcher.clone(), name("", "svg"));
        move |_| {
            files::download(
                &dispatcher,
                name.clone(),
                "image/svg+xml",
                view.timeline(&[]).to_file().as_bytes(),
            )
        }
    };
    let png = {
        let (view, remark, name) = (view.clone(), remark.setter(), name("", "png"));
        move |_| {
            let (remark, name) = (remark.clone(), name.clone());
            let save = move |png: Option<web_sys::Blob>| match png {
                Some(png) => files::download_blob(&name, png.into()),
                None => {
                    remark.set("This browser could not make a picture that large. Use SVG.".into())
                }
            };
            host::svg_to_png(&view.timeline(&[]).to_file(), &Closure::once_into_js(save));
        }
    };
    let switch_semicolons = {
        let semicolons = semicolons.clone();
        move |_| semicolons.set(!*semicolons)
    };
    let csv_button = |table: Table| {
        let onclick = sheet(Format::Csv, Some(table));
        html! { <button {onclick}>{ table.label() }</button> }
    };
    html! {
        <>
            if first_date.is_some() {
                <p class="help">{ format!("The plan starts on {}. Its date is set under Demand.", *date) }</p>
            } else {
                <label class="field">
                    { "Date of the plan's first day (a calendar needs it)" }
                    <input type="date" oninput={typed_into(&date)} />
                </label>
            }
            <ul class="rows exports">
                <li>
                    { heading("Workbook", "Summary, crews, a break sheet and cover") }
                    <button onclick={sheet(Format::Workbook, None)}>{ "Excel workbook" }</button>
                </li>
                <li>
                    <div>
                        <strong>{ "CSV" }</strong>
                        <label class="check">
                            <input type="checkbox" checked={*semicolons} onchange={switch_semicolons} />
                            { "Semicolons and decimal commas" }
                        </label>
                    </div>
                    for table in [Table::Crews, Table::Breaks, Table::Cover] { { csv_button(table) } }
                </li>
                <li>
                    { heading("Calendar", &calendar_remark(&time_zone)) }
                    <button disabled={date.is_empty()} onclick={sheet(Format::Calendar, None)}>
                        { "Calendar file" }
                    </button>
                </li>
                <li>
                    { heading("Timeline", "As a picture") }
                    <button onclick={png}>{ "PNG" }</button><button onclick={svg}>{ "SVG" }</button>
                </li>
            </ul>
            { calendar_settings(&time_zone, &calendar_id) }
            <p role="status">{ remark.as_str() }</p>
        </>
    }
}

fn heading(title: &str, remark: &str) -> Html {
    html! { <div><strong>{ title }</strong><small>{ remark }</small></div> }
}

fn typed_into(text: &UseStateHandle<String>) -> Callback<InputEvent> {
    let text = text.setter();
    Callback::from(move |event: InputEvent| text.set(value_of(&event)))
}

fn calendar_remark(time_zone: &str) -> String {
    let zone = if time_zone.trim().is_empty() { "none" } else { time_zone };
    format!("For Outlook, Google Calendar and others. Time zone: {zone}")
}

fn calendar_settings(time_zone: &UseStateHandle<String>, id: &UseStateHandle<String>) -> Html {
    let field = |label: &str, text: &UseStateHandle<String>, help: &str| {
        html! {
            <div>
                <label class="field">{ label }<input value={text.to_string()} oninput={typed_into(text)} /></label>
                <p class="help">{ help }</p>
            </div>
        }
    };
    let id_help = "A file with the same id updates the shifts that you imported before. \
                   If a day now has fewer shifts, delete the ones left over.";
    html! {
        <details class="folded">
            <summary>{ "Calendar settings" }</summary>
            <div class="fields">
                { field("Time zone", time_zone, "Where the shifts are worked, such as Europe/Berlin.") }
                { field("Calendar id", id, id_help) }
            </div>
        </details>
    }
}
