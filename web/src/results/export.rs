//! The plan as a file for another program.

use std::rc::Rc;

use shiftline_sheets_types::{ExportOptions, Format, Table};
use wasm_bindgen::closure::Closure;
use yew::prelude::*;

use super::view::Shown;
use crate::browser::job::{Call, Reply, Running, Value};
use crate::browser::{files, host, value_of};
use crate::document::compact_json;
use crate::shell::dialog::Modal;
use crate::state::use_dispatcher;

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
    let (date, semicolons, remark) =
        (use_state(String::new), use_state(has_decimal_comma), use_state(String::new));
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
        let name = name(table.map_or("", Table::word), format.word());
        let (view, dispatcher, remark, running) =
            (view.clone(), dispatcher.clone(), remark.setter(), running.clone());
        Callback::from(move |_| {
            let plan = format!(
                "{{\"required\":{},\"assignments\":{}}}",
                compact_json(&view.scenario.required()),
                compact_json(&view.assignments)
            );
            let values = vec![
                Value::Text(compact_json(view.scenario.file()).into()),
                Value::Text(plan.into()),
                Value::Json(compact_json(&options)),
            ];
            let (name, dispatcher, remark) = (name.clone(), dispatcher.clone(), remark.clone());
            remark.set("Making the file…".into());
            running.borrow_mut().push(Call { module: "sheets", name: "exportPlan", values }.start(
                move |reply| match reply {
                    Reply::File(bytes) => {
                        remark.set(format!("Made {name}."));
                        files::download(&dispatcher, name.clone(), format.media_type(), &bytes);
                    }
                    Reply::Failed(message) => remark.set(message),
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
    let (set_date, set_semicolons, has_semicolons) =
        (date.setter(), semicolons.setter(), *semicolons);
    html! {
        <>
            <label class="field">{ "Date of the plan's first day (a calendar needs it)" }<input type="date" oninput={move |event: InputEvent| set_date.set(value_of(&event))} /></label>
            <ul class="rows exports">
                <li>
                    <div><strong>{ "Workbook" }</strong><small>{ "Summary, crews, a break sheet and cover" }</small></div>
                    <button onclick={sheet(Format::Workbook, None)}>{ "Excel workbook" }</button>
                </li>
                <li>
                    <div>
                        <strong>{ "CSV" }</strong>
                        <label class="check"><input type="checkbox" checked={has_semicolons} onchange={move |_| set_semicolons.set(!has_semicolons)} />{ "Semicolons and decimal commas" }</label>
                    </div>
                    for table in [Table::Crews, Table::Breaks, Table::Cover] { <button onclick={sheet(Format::Csv, Some(table))}>{ table.label() }</button> }
                </li>
                <li>
                    <div><strong>{ "Calendar" }</strong><small>{ "For Outlook, Google Calendar and others" }</small></div>
                    <button disabled={date.is_empty()} onclick={sheet(Format::Calendar, None)}>{ "Calendar file" }</button>
                </li>
                <li>
                    <div><strong>{ "Timeline" }</strong><small>{ "As a picture" }</small></div>
                    <button onclick={png}>{ "PNG" }</button><button onclick={svg}>{ "SVG" }</button>
                </li>
            </ul>
            <p role="status">{ remark.as_str() }</p>
        </>
    }
}
