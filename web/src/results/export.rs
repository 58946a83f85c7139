//! The plan as a file for another program.

use serde::Serialize;
use shiftline_model::Booking;
use shiftline_sheets_types::{ExportOptions, Format, Table};
use wasm_bindgen::closure::Closure;
use yew::prelude::*;

use super::calendar_settings::{typed_into, use_calendar_settings};
use super::share::rota_warnings;
use super::view::Shown;
use crate::browser::job::{Call, Value};
use crate::browser::{calendar, files, host};
use crate::document::compact_json;
use crate::state::use_dispatcher;
use crate::widgets::file_maker::use_file_maker;

#[derive(Properties, PartialEq)]
pub struct ExportProps {
    pub view: Shown,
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

fn export_call(view: &Shown, options: &ExportOptions) -> Call {
    let options = Value::Json(compact_json(options));
    let mut file = view.scenario.file().clone();
    if let Some(rota) = &view.rota {
        // The requirements of a rota from before are not those on show.
        file.rota.insert(rota.kept.clone()).required.take_if(|_| !rota.is_settled);
    }
    let scenario = Value::Text(compact_json(&file).into());
    if view.rota.is_some() {
        return Call { module: "sheets", name: "exportRota", values: vec![scenario, options] };
    }
    let plan = PlanFile { required: view.scenario.required(), assignments: &view.bookings };
    let plan = Value::Text(compact_json(&plan).into());
    Call { module: "sheets", name: "exportPlan", values: vec![scenario, plan, options] }
}

#[component]
pub fn Export(ExportProps { view }: &ExportProps) -> Html {
    let dispatcher = use_dispatcher();
    let first_date = view.scenario.file().first_date;
    let date = use_state(|| first_date.map(|date| date.to_string()).unwrap_or_default());
    let semicolons = use_state(has_decimal_comma);
    let (settings, maker) = (use_calendar_settings(&view.scenario), use_file_maker());
    let title = &view.scenario.file().name;
    let sheet = |format: Format, table: Option<Table>| {
        let mut options = settings.options(format);
        (options.table, options.date, options.semicolons) = (table, date.parse().ok(), *semicolons);
        options.allows_broken_rota = true;
        let title = format!("{title} {}", table.map_or("", Table::word));
        let calendar_id = options.calendar_id.clone().filter(|_| format == Format::Calendar);
        let on_made =
            Callback::from(move |()| calendar_id.iter().for_each(|id| calendar::remember_id(id)));
        let (view, maker) = (view.clone(), maker.clone());
        Callback::from(move |_| {
            maker.make(export_call(&view, &options), &title, format, on_made.clone())
        })
    };
    let svg = {
        let (view, name) = (view.clone(), files::file_name(title, "svg"));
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
        let (view, remark, name) =
            (view.clone(), maker.remark.setter(), files::file_name(title, "png"));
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
    let (sheets, tables): (_, &[Table]) = match view.rota {
        Some(_) => (
            "The rota, each person's totals, crews, a break sheet and cover",
            &[Table::Rota, Table::Totals, Table::Crews, Table::Breaks, Table::Cover],
        ),
        None => (
            "Summary, crews, a break sheet and cover",
            &[Table::Crews, Table::Breaks, Table::Cover],
        ),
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
            { rota_warnings(view) }
            <ul class="rows exports">
                <li>
                    { heading("Workbook", sheets) }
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
                    for table in tables { { csv_button(*table) } }
                </li>
                <li>
                    { heading("Calendar", &settings.remark()) }
                    <button disabled={date.is_empty()} onclick={sheet(Format::Calendar, None)}>
                        { "Calendar file" }
                    </button>
                </li>
                <li>
                    { heading("Timeline", "As a picture") }
                    <button onclick={png}>{ "PNG" }</button><button onclick={svg}>{ "SVG" }</button>
                </li>
            </ul>
            { settings.fields() }
            { maker.status() }
        </>
    }
}

fn heading(title: &str, remark: &str) -> Html {
    html! { <div><strong>{ title }</strong><small>{ remark }</small></div> }
}
