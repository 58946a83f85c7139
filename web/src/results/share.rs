//! Links to send: the whole scenario, or each person's own shifts.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use shiftline_model::words::{count, one_line};
use shiftline_sheets_types::{ExportOptions, Format, PersonalRota};
use yew::prelude::*;

use super::calendar_settings::use_calendar_settings;
use super::view::Shown;
use crate::browser::address::page_url;
use crate::browser::{calendar, value_of};
use crate::document::{Document, personal_link, share};
use crate::widgets::dialog::CopyBox;
use crate::widgets::file_maker::use_file_maker;
use crate::widgets::select::Select;

/// Mail and chat programs start to cut links at about this length.
const LONG_LINK: usize = 8000;
/// Packed in one go. The page answers in between, however large the team.
const LINKS_AT_A_TIME: usize = 8;
/// In the list of people, where each person has their number.
const EVERYONE: &str = "everyone";

#[derive(Properties, PartialEq)]
pub struct ShareProps {
    pub document: Rc<Document>,
    pub view: Option<Shown>,
}

#[component]
pub fn Share(ShareProps { document, view }: &ShareProps) -> Html {
    let link = use_memo(document.clone(), |document| page_url() + &share::fragment(document));
    let choice = use_state(String::new);
    let whole = |holds: &str| {
        html! {
            <>
                <p>
                    { "The whole scenario is inside this link, " }<strong>{ holds }</strong>
                    { ". Nothing is uploaded, and whoever opens it gets a copy of their own." }
                </p>
                { warnings(&link, "Save file") }
                <CopyBox label="Link" text={link.to_string()} />
            </>
        }
    };
    if document.file.team.is_none() {
        return whole("names and pay included");
    }
    html! {
        <>
            <h3>{ "With the team" }</h3>
            if let Some(view) = view { { for_the_team(view, &choice) } }
            else { <p>{ "Once there is a rota, each person can get their own shifts here." }</p> }
            // Beside a person's link, it would be too easy to copy by mistake.
            if choice.is_empty() {
                <h3 class="ruled">{ "With another manager" }</h3>
                { whole("with everyone's pay, leave and sickness") }
            }
        </>
    }
}

/// Why a link may not reach its reader, and the button to use in that case.
fn warnings(link: &str, button: &str) -> Html {
    let long = "This link is long, and some programs will cut it short.";
    let local = "A link works only for people who reach this file at the same path.";
    let warnings = [(link.len() > LONG_LINK, long), (link.starts_with("file:"), local)];
    html! {
        for (_, warning) in warnings.into_iter().filter(|&(applies, _)| applies) {
            <p class="warning">{ format!("{warning} {button} is safer.") }</p>
        }
    }
}

/// `choice` is the value of the list of people.
fn for_the_team(view: &Shown, choice: &UseStateHandle<String>) -> Html {
    let onchange = {
        let choice = choice.setter();
        Callback::from(move |event| choice.set(value_of(&event)))
    };
    let person = choice.parse().ok().and_then(|index| names(view).nth(index)).map(str::to_owned);
    html! {
        <>
            <Select label="Send someone their own shifts" class="field" value={choice.to_string()} {onchange}>
                <option value="">{ "Choose a person" }</option>
                <option value={EVERYONE}>{ "Everyone, as a list to copy" }</option>
                for (index, name) in names(view).enumerate() { <option value={index.to_string()}>{ name }</option> }
            </Select>
            if !choice.is_empty() { <OwnShifts view={view.clone()} {person} /> }
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct OwnShiftsProps {
    pub view: Shown,
    /// Everyone unless given.
    pub person: Option<String>,
}

#[component]
pub fn OwnShifts(OwnShiftsProps { view, person }: &OwnShiftsProps) -> Html {
    let settings = use_calendar_settings(&view.scenario);
    let made_at = use_memo(view.clone(), |_| (js_sys::Date::now() / 1000.0) as i64);
    let mut options = settings.options(Format::Calendar);
    options.exported_at = Some(*made_at);
    // Nothing tells whether a link was sent, so its id counts as used.
    use_effect_with(options.calendar_id.clone(), |id| {
        id.iter().for_each(|id| calendar::remember_id(id))
    });
    let view = view.clone();
    let is_dated = view.scenario.file().first_date.is_some();
    html! {
        <>
            { rota_warnings(&view) }
            if let Some(person) = person {
                <OnePerson key={person.clone()} {view} {options} person={person.clone()} />
            } else {
                <Everyone {view} {options} />
            }
            <p class="help">
                { "A link shows one person's shifts and breaks, and holds no other name, and no pay or leave. \
                   It does not change when the rota does: send a new one then." }
            </p>
            if is_dated { { settings.fields() } }
            else { <p class="help">{ "For dates and a calendar, set the first date under Demand." }</p> }
        </>
    }
}

/// Said wherever a rota leaves the page.
pub fn rota_warnings(view: &Shown) -> Html {
    let Some(rota) = &view.rota else { return Html::default() };
    let rules = count(rota.grid.faults.len() as u64, "rule", "rules");
    html! {
        if !rota.grid.faults.is_empty() {
            <p class="error">{ format!("This rota breaks {rules}. It goes out as it stands.") }</p>
        } else if !rota.is_settled {
            <p class="warning">{ "This rota has yet to be mended to fit your latest change." }</p>
        }
    }
}

fn names(view: &Shown) -> impl Iterator<Item = &str> {
    view.rota.iter().flat_map(|rota| rota.grid.employed()).map(|row| row.figures.person.as_str())
}

/// Their shifts, and the link that holds them.
fn personal(view: &Shown, person: &str, options: &ExportOptions) -> (PersonalRota, String) {
    let kept = view.rota.as_ref().map(|rota| &rota.kept);
    let rota = PersonalRota::new(&view.scenario, &view.bookings, kept, person, options);
    let link = page_url() + &personal_link::fragment(&rota);
    (rota, link)
}

#[derive(Properties, PartialEq)]
struct OnePersonProps {
    view: Shown,
    options: ExportOptions,
    person: String,
}

#[component]
fn OnePerson(OnePersonProps { view, options, person }: &OnePersonProps) -> Html {
    let maker = use_file_maker();
    let (rota, link) = personal(view, person, options);
    let rota = Rc::new(rota);
    html! {
        <>
            { warnings(&link, "The calendar file") }
            <CopyBox label={format!("Link for {person}")} text={link} />
            <button disabled={rota.first_date.is_none()} onclick={maker.personal_calendar(&rota)}>
                { "Their calendar file" }
            </button>
            { maker.status() }
        </>
    }
}

#[derive(Clone, Properties, PartialEq)]
struct EveryoneProps {
    view: Shown,
    options: ExportOptions,
}

#[component]
fn Everyone(props: &EveryoneProps) -> Html {
    let lines = use_memo(props.clone(), |_| RefCell::new(Vec::new()));
    let redraw = use_force_update();
    let (made, everyone) = (lines.borrow().len(), names(&props.view).count());
    let batch = lines.clone();
    use_effect_with((props.clone(), made), move |(EveryoneProps { view, options }, _)| {
        let (view, options) = (view.clone(), options.clone());
        let pack_more = move || {
            for name in names(&view).skip(made).take(LINKS_AT_A_TIME) {
                let (_, link) = personal(&view, name, &options);
                batch.borrow_mut().push(format!("{}: {link}", one_line(name)));
            }
            redraw.force_update();
        };
        let timer = (made < everyone).then(|| Timeout::new(0, pack_more));
        move || drop(timer)
    });
    html! {
        if made < everyone {
            <p>{ "Making the links…" }</p>
        } else {
            { warnings(&page_url(), "A calendar file") }
            <CopyBox label="A link for each person" text={lines.borrow().join("\n\n")} />
        }
    }
}
