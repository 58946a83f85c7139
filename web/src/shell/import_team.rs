//! The preview of a team that is being imported.

use shiftline_model::file::ScenarioFile;
use shiftline_model::words::{amount, count, people};
use shiftline_sheets_types::team::{Choices, Column, Person, Role, TeamPreview};
use yew::prelude::*;

use super::import::{ReadingProps, questions, use_choices, use_preview};
use super::import_settings::settings;
use crate::browser::value_of;
use crate::document::imported_team::{self, Joining};
use crate::document::spelling::{Spelling, WeekHours};
use crate::document::{availability, compact_json, horizon, people as team};
use crate::editor::form::Form;
use crate::editor::hours;
use crate::state::{Action, use_store};
use crate::widgets::select::Select;

const MOST_SHOWN: usize = 50;

#[component]
pub fn TeamReading(props: &ReadingProps) -> Html {
    let store = use_store();
    let file = &store.document().file;
    let (roles, chosen) = (use_state(Vec::new), use_choices());
    let had_no_dates = *use_state(|| file.first_date.is_none());
    let choices = Choices {
        options: chosen.options.clone(),
        roles: roles.to_vec(),
        first_date: file.first_date,
        days: horizon::days(file),
    };
    let read = use_preview::<TeamPreview>("importTeam", props, compact_json(&choices));
    let TeamPreview { people, columns, warnings, notes, reading } = &*read.preview;
    let error = read.error(&chosen, reading);
    let is_ready = !read.is_running && error.is_none() && !people.is_empty();
    let button = |label: &'static str, class: &'static str, joining: Joining| {
        let (dispatcher, preview) = (store.dispatcher(), read.preview.clone());
        let onclick = move |_| {
            let preview = preview.clone();
            dispatcher.dispatch(Action::ShowDialog(None));
            dispatcher.dispatch(Action::edit_and_tell(move |it| {
                it.import_team(&preview.people, joining)
            }));
            dispatcher.dispatch(Action::ShowField("team".into()));
        };
        html! { <button {class} disabled={!is_ready} {onclick}>{ label }</button> }
    };
    let buttons = html! {
        if team::members(file).is_empty() {
            { button("Use this team", "primary", Joining::Add) }
        } else {
            { button("Replace the team", "", Joining::Replace) }
            { button("Add to the team", "primary", Joining::Add) }
        }
    };
    let has_leave = columns.iter().any(|column| column.role == Role::Leave);
    let is_new = |note: &&String| reading.doubts.iter().all(|doubt| doubt.message != **note);
    html! {
        <div class="import" aria-busy={read.is_running.to_string()}>
            { read.title(&store.dispatcher(), &props.name, buttons) }
            { questions(error, reading, &chosen.choose) }
            if !people.is_empty() {
                <p><strong>{ summary(file, people) }</strong></p>
                for warning in warnings { <p class="warning">{ warning }</p> }
                if had_no_dates && has_leave { { hours::first_date(&Form::new(&store)) } }
                { table(file, people) }
                <ul class="notes">for note in notes.iter().filter(is_new) { <li>{ note }</li> }</ul>
            }
            if !columns.is_empty() {
                <h3>{ "What each column holds" }</h3>
                <div class="import-settings">for column in columns { { role(column, &roles) } }</div>
            }
            { settings(reading, &chosen.choose) }
        </div>
    }
}

fn summary(file: &ScenarioFile, imported: &[Person]) -> String {
    let (all, known) = (people(imported.len() as u64), imported_team::known(file, imported));
    let others = team::size(file).saturating_sub(known);
    let mut summary = format!("{all}.");
    if known > 0 {
        summary +=
            &format!(" In the team already: {known}, who will keep whatever this does not say.");
    }
    if others > 0 {
        summary +=
            &format!(" Replacing the team removes {}.", count(others as u64, "other", "others"));
    }
    summary
}

fn role(column: &Column, roles: &UseStateHandle<Vec<(usize, Role)>>) -> Html {
    let (index, roles) = (column.index, roles.clone());
    let onchange = move |event: Event| {
        let others = roles.iter().copied().filter(|&(other, _)| other != index);
        roles.set(others.chain(value_of(&event).parse().map(|role| (index, role))).collect());
    };
    html! {
        <div class="column-role">
            <Select label={column.name.clone()} class="field" value={column.role.word()} {onchange}>
                for role in Role::ALL { <option value={role.word()}>{ role.label() }</option> }
            </Select>
            <small>{ column.samples.join(" · ") }</small>
        </div>
    }
}

/// With the columns that say something of anyone.
fn table(file: &ScenarioFile, people: &[Person]) -> Html {
    const HEADINGS: [&str; 5] = ["Hours a week", "Can work", "Skills", "Hourly rate", "Leave"];
    let rows: Vec<[String; 5]> = people.iter().map(|person| cells(file, person)).collect();
    let used: Vec<usize> =
        (0..HEADINGS.len()).filter(|&at| rows.iter().any(|row| !row[at].is_empty())).collect();
    html! {
        <div class="scroller team-preview" tabindex="0" role="region" aria-label="People to import">
            <table>
                <thead><tr><th>{ "Name" }</th>for &at in &used { <th>{ HEADINGS[at] }</th> }</tr></thead>
                <tbody>
                    for (person, row) in people.iter().zip(&rows).take(MOST_SHOWN) {
                        <tr><th scope="row">{ &person.name }</th>for &at in &used { <td>{ &row[at] }</td> }</tr>
                    }
                </tbody>
            </table>
            if people.len() > MOST_SHOWN { <p class="quiet">{ format!("And {} more.", people.len() - MOST_SHOWN) }</p> }
        </div>
    }
}

fn cells(file: &ScenarioFile, person: &Person) -> [String; 5] {
    let marked = person.marked_skills.iter().filter(|(_, has_it)| *has_it).map(|(skill, _)| skill);
    let skills: Vec<&str> =
        person.skills.iter().flatten().chain(marked).map(String::as_str).collect();
    let days = person
        .weekdays
        .iter()
        .any(Option::is_some)
        .then(|| person.weekdays.map(|it| it != Some(false)));
    let spells = person.leave.chunk_by(|day, next| day + 1 == *next);
    let leave: Vec<String> =
        spells.map(|days| horizon::days_label(file, &(days[0]..=days[days.len() - 1]))).collect();
    [
        WeekHours.show(&(person.least, person.most)),
        days.map(availability::days_in_words).unwrap_or_default(),
        skills.join(", "),
        person.rate.map(amount).unwrap_or_default(),
        leave.join(", "),
    ]
}
