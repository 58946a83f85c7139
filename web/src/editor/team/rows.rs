//! The team as a table, a page at a time: name, weekly hours and days.

use shiftline_model::Problem;
use shiftline_model::file::ScenarioFile;
use shiftline_model::words::{count, quoted};
use web_sys::Element;
use yew::prelude::*;

use super::{adding, person};
use crate::browser::files::import_text;
use crate::browser::value_of;
use crate::document::availability::{self, USUAL_DAYS};
use crate::document::spelling::{Spelling, Text, WeekHours};
use crate::document::terms::{self, LEAST_HOURS, MOST_HOURS, SKILLS, Who};
use crate::document::{Document, pasted_names, people};
use crate::editor::form::Form;
use crate::editor::table::{self, Pages, use_sought};
use crate::state::{Action, use_store};
use crate::widgets::icon::icon;
use crate::widgets::select::Select;

const ROWS_ON_A_PAGE: usize = 25;
const COLUMNS: usize = 4;
/// The fields of a person that are on show while their row is closed.
const IN_THE_ROW: [&str; 3] = [".name", ".hours", ".more"];

/// What is on show, by entries of the team.
#[derive(Clone, Copy, Default)]
struct Showing {
    /// Any row of the page.
    row: usize,
    open: Option<usize>,
    found: Option<usize>,
}

#[component]
pub fn Rows() -> Html {
    let form = Form::new(&use_store());
    let members = people::members(form.file());
    let (state, redraw) = (use_mut_ref(Showing::default), use_force_update());
    let is_first_drawing = use_mut_ref(|| true).replace(false);
    use_sought(&form, |place| {
        let mut showing = state.borrow_mut();
        if place == adding::PLACE && !is_first_drawing {
            showing.row = members.len();
        }
        let Some((entry, field)) = place.strip_prefix("team[").and_then(|it| it.split_once(']'))
        else {
            return;
        };
        let entry = entry.parse().ok();
        *showing = Showing {
            row: entry.unwrap_or(0),
            open: entry.filter(|_| !IN_THE_ROW.contains(&field)),
            found: None,
        };
    });
    let showing = *state.borrow();
    let show = Callback::from(move |showing| {
        state.replace(showing);
        redraw.force_update();
    });
    let pages = Pages { rows: members.len(), size: ROWS_ON_A_PAGE, row: showing.row };
    let turn_to = show.reform(move |row| Showing { row, ..showing });
    html! {
        <>
            if members.len() > ROWS_ON_A_PAGE {
                <div class="team-pages">
                    { finder(&form, showing, &show) }
                    { pages.view("People on show", turn_to, |row| (row + 1).to_string()) }
                </div>
            }
            <table
                id="team" class="cells team" tabindex="-1" aria-label="Team" onpaste={on_paste(&form)}
                onkeydown={table::on_key(&form, members.len(), Some(adding::PLACE))}
            >
                <thead>
                    <tr>
                        for head in ["Name", "Hours/week", "Can work"] { <th>{ head }</th> }
                        <th><span class="unseen">{ "More" }</span></th>
                    </tr>
                </thead>
                <tbody>for entry in pages.shown() { { row(&form, entry, showing, &show) } }</tbody>
            </table>
        </>
    }
}

/// Turns to the first person with the text in their name. Enter goes there.
fn finder(form: &Form, showing: Showing, show: &Callback<Showing>) -> Html {
    let (document, dispatcher) = (form.store.document().clone(), form.store.dispatcher());
    let oninput = show.reform(move |event: InputEvent| {
        let text = value_of(&event).trim().to_lowercase();
        let mut names = people::members(&document.file).iter().map(|it| it.name.to_lowercase());
        let found = names.position(|name| name.contains(&text)).filter(|_| !text.is_empty());
        Showing { row: found.unwrap_or(showing.row), found, ..showing }
    });
    let onkeydown = move |event: KeyboardEvent| {
        if let Some(entry) = showing.found.filter(|_| event.key() == "Enter") {
            dispatcher.dispatch(Action::ShowField(format!("team[{entry}].name")));
        }
    };
    html! { <input type="search" aria-label="Find a name" placeholder="Find a name" {oninput} {onkeydown} /> }
}

fn row(form: &Form, entry: usize, showing: Showing, show: &Callback<Showing>) -> Html {
    let (file, who) = (form.file(), Who::Entry(entry));
    let name = &people::members(file)[entry].name;
    let place = |field: &str| format!("team[{entry}].{field}");
    let is_open = showing.open == Some(entry);
    let toggle = show.reform(move |_| Showing { open: (!is_open).then_some(entry), ..showing });
    let rename = move |file: &mut ScenarioFile, name: String| {
        people::change_entry(file, entry, |member| member.name = name.trim().into())
    };
    let hours = (who.own(file, LEAST_HOURS), who.own(file, MOST_HOURS));
    let shared = (who.inherited(file, LEAST_HOURS), who.inherited(file, MOST_HOURS));
    let shared = Some(WeekHours.show(&shared)).filter(|it| !it.is_empty()).unwrap_or("any".into());
    let is_hidden = |problem: &Problem| {
        problem.place.strip_prefix(&who.place()).is_some_and(|field| !IN_THE_ROW.contains(&field))
    };
    let is_wrong = form.store.problems().iter().any(is_hidden);
    html! {
        <>
            <tr class={classes!(is_open.then_some("open"), (showing.found == Some(entry)).then_some("found"))}>
                <td>{ form.field(place("name"), format!("Name {}", entry + 1)).cell().with(Text, name, rename) }</td>
                <td>
                    { form.field(place("hours"), format!("Hours a week for {name}")).cell().placeholder(shared)
                        .with_document(WeekHours, &hours, move |document, hours| {
                            set_hours(document, entry, hours);
                            Ok(())
                        }) }
                </td>
                <td>{ days(form, entry) }</td>
                <td>
                    <button
                        id={place("more")} class={classes!("cell", "icon", is_wrong.then_some("wrong"))}
                        aria-label={format!("More about {name}")} aria-expanded={is_open.to_string()} onclick={toggle}
                    >
                        { icon(if is_open { "m5 12 5-5 5 5" } else { "m5 8 5 5 5-5" }) }
                    </button>
                </td>
            </tr>
            { table::remarks(form, ["name", "hours"].map(place), COLUMNS) }
            if is_open {
                <tr><td colspan={COLUMNS.to_string()}>{ person::view(form, entry) }</td></tr>
            } else if let Some(brief) = in_brief(file, entry) {
                <tr class="brief"><td colspan={COLUMNS.to_string()}>{ brief }</td></tr>
            }
        </>
    }
}

fn set_hours(document: &mut Document, entry: usize, (least, most): (Option<u32>, Option<u32>)) {
    document.forget(&format!("team[{entry}].hours"));
    Who::Entry(entry).set(&mut document.file, LEAST_HOURS, least);
    Who::Entry(entry).set(&mut document.file, MOST_HOURS, most);
}

/// What a closed row hides that decides who works when.
fn in_brief(file: &ScenarioFile, entry: usize) -> Option<String> {
    let who = Who::Entry(entry);
    let alike =
        people::members(file)[entry].count.map(|it| count(it.into(), "person", "people alike"));
    let mut parts: Vec<String> =
        alike.into_iter().chain(who.own(file, SKILLS).unwrap_or_default()).collect();
    let never =
        who.own(file, terms::MOST_SHIFTS).into_iter().flatten().filter(|&(_, most)| most == 0);
    parts.extend(never.map(|(shift, _)| format!("never {shift}")));
    let away: usize =
        availability::leave(file, who).into_iter().map(|leave| leave.days.count()).sum();
    parts.extend((away > 0).then(|| count(away as u64, "day away", "days away")));
    (!parts.is_empty()).then(|| parts.join(" · "))
}

fn days(form: &Form, entry: usize) -> Html {
    const OTHER: &str = "Other days…";
    let (who, dispatcher) = (Who::Entry(entry), form.store.dispatcher());
    let days = availability::work_days(form.file(), who);
    let value = availability::days_in_words(days);
    let onchange = move |event: Event| {
        let chosen = value_of(&event);
        dispatcher.dispatch(match USUAL_DAYS.into_iter().find(|(label, _)| *label == chosen) {
            Some((_, days)) => {
                Action::edit(move |it| availability::set_work_days(&mut it.file, who, days))
            }
            None => Action::ShowField(format!("team[{entry}].days")),
        });
    };
    let own = USUAL_DAYS.iter().all(|(_, usual)| *usual != days).then_some(value.as_str());
    let choices = USUAL_DAYS.iter().map(|(label, _)| *label).chain(own).chain([OTHER]);
    let label = format!("Days for {}", people::members(form.file())[entry].name);
    html! {
        <Select {label} class="cell-select" value={value.clone()} {onchange}>
            for choice in choices { <option value={choice.to_owned()}>{ choice }</option> }
        </Select>
    }
}

/// A column that is pasted into a cell overwrites those below it. Several columns go to the importer.
fn on_paste(form: &Form) -> Callback<Event> {
    let dispatcher = form.store.dispatcher();
    Callback::from(move |event: Event| {
        let (id, text) =
            (event.target_unchecked_into::<Element>().id(), adding::pasted_text(&event));
        let Some(("team", first, field @ (".name" | ".hours"))) = table::split_place(&id) else {
            return;
        };
        let action = match pasted_names::column(&text) {
            None => import_text(&text),
            Some(_) if !text.trim_end().contains(['\r', '\n']) => return,
            Some(names) if field == ".name" => {
                Action::edit_and_tell(move |it| it.paste_names(first, names))
            }
            Some(_) => Action::edit_and_tell(move |document| paste_hours(document, first, &text)),
        };
        event.prevent_default();
        dispatcher.dispatch(action);
    })
}

fn paste_hours(document: &mut Document, first: usize, text: &str) -> String {
    let lines: Vec<&str> = text.trim_end().lines().collect();
    let rows = people::members(&document.file).len().saturating_sub(first);
    if lines.len() > rows {
        let (lines, rows) = (lines.len(), count(rows as u64, "row", "rows"));
        return format!(
            "Nothing was pasted: {lines} lines of hours do not fit the {rows} from here down."
        );
    }
    let read = |line: &&str| WeekHours.read(line).map_err(|_| quoted(line));
    match lines.iter().map(read).collect::<Result<Vec<_>, _>>() {
        Err(line) => {
            format!("Nothing was pasted: {line} is not hours in a week, such as 37.5 or 20-30.")
        }
        Ok(list) => {
            (first..).zip(list).for_each(|(entry, hours)| set_hours(document, entry, hours));
            format!("Pasted the hours of {}.", count(lines.len() as u64, "row", "rows"))
        }
    }
}
