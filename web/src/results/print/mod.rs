//! The printed sheets: every day's timeline and break sheet, laid out only when the browser prints.
//!
//! They are written as text, because a browser does not wait for components to be drawn. All of the
//! user's text passes through `escape`.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use shiftline_timeline::{CrewSummary, ShareStrip, Window, escape, proof_text};
use yew::prelude::*;

use super::search::Phase;
use super::service::Service;
use super::view::Shown;
use super::{failure, headline, people, timeline};
use crate::browser::{clock_style, frame};
use crate::state::{Action, Dispatcher};

/// Fits landscape A4 and Letter at about its screen size.
const WIDTH: f64 = 1000.0;
/// Past this, a line for each unnamed person is only a pile of paper.
const MOST_PEOPLE_A_DAY: usize = 400;

thread_local! {
    static HAS_PRINTED: Cell<bool> = const { Cell::new(false) };
}

pub fn start(dispatcher: &Dispatcher) {
    HAS_PRINTED.set(false);
    let _ = window().print();
    let dispatcher = dispatcher.clone();
    Timeout::new(1000, move || {
        if frame::is_framed() && !HAS_PRINTED.get() {
            dispatcher.dispatch(Action::notify(
                "The page around this one blocks printing. \
                 Export the timeline, or open a share link in a tab of its own.",
            ));
        }
    })
    .forget();
}

/// What would be printed now.
struct Printable {
    view: Shown,
    strips: Rc<[ShareStrip]>,
    has_failed: bool,
}

#[hook]
pub fn use_print(view: Option<Shown>, phase: &Phase, service: &Service) {
    // Set while drawing, so that the paper never shows an older plan than the screen does.
    let printable = use_mut_ref(|| None);
    *printable.borrow_mut() = view.filter(|view| view.has_people()).map(|view| Printable {
        view,
        strips: service.strips.clone(),
        has_failed: phase.failure().is_some(),
    });
    use_memo((), move |()| {
        let fill = |html: &str| {
            document()
                .get_element_by_id("print")
                .iter()
                .for_each(|paper| paper.set_inner_html(html))
        };
        let before = EventListener::new(&window(), "beforeprint", move |_| {
            HAS_PRINTED.set(true);
            fill(
                &printable
                    .borrow()
                    .as_ref()
                    .map_or("<p>There is no plan to print yet.</p>".into(), sheets),
            );
        });
        (before, EventListener::new(&window(), "afterprint", move |_| fill("")))
    });
}

fn sheets(Printable { view, strips, has_failed }: &Printable) -> String {
    let (scenario, windows) = (&view.scenario, Window::all(&view.scenario));
    let name =
        Some(scenario.file().name.as_str()).filter(|name| !name.is_empty()).unwrap_or("Shift plan");
    let proof =
        if view.is_adjusted { "adjusted by hand".into() } else { proof_text(&view.answer.plan) };
    let totals =
        escape(&format!("{} · {proof} · {}", view.timeline(&[]).totals(), headline::figures(view)));
    let remark = if *has_failed && !view.is_adjusted {
        format!("<p>{}</p>", failure::BEST_PLAN_BEFORE)
    } else {
        String::new()
    };
    let day = |&window: &Window| {
        let day = window.title(scenario).map(|day| format!(": {day}")).unwrap_or_default();
        let title = escape(&format!("{name}{day}"));
        let picture = timeline::svg(&view.timeline(strips).draw(window, WIDTH));
        let (crews, people) = (crew_table(view, window), people_list(view, window));
        format!(
            "<section><h1>{title}</h1><p>{totals}</p>{remark}{picture}</section>\
             <section><h1>{title}: breaks</h1>{crews}{people}</section>"
        )
    };
    windows.iter().map(day).collect()
}

fn crew_table(view: &Shown, window: Window) -> String {
    let (scenario, clock) = (&view.scenario, clock_style());
    let row = |crew: &CrewSummary| {
        let line = |(name, slots): (&str, Vec<(String, u64)>)| {
            let slots: Vec<String> =
                slots.iter().map(|(time, count)| format!("<b>{count}</b> at {time}")).collect();
            format!("<div>{}: {}</div>", escape(name), slots.join(", "))
        };
        let breaks: String = crew.break_times(scenario, clock).into_iter().map(line).collect();
        let (hours, name) =
            (crew.day_and_hours(scenario, clock), escape(&crew.kind(scenario).name));
        let handover = crew.handover_hours(scenario, clock).unwrap_or_default();
        format!(
            "<tr><th>{hours}</th><td>{name}</td><td>{}</td><td>{breaks}</td><td>{handover}</td></tr>",
            crew.size
        )
    };
    let rows: String = view.crews_in(window).map(row).collect();
    format!(
        "<table><thead><tr><th>Crew</th><th>Shift type</th><th>People</th><th>Breaks</th><th>Handover</th></tr></thead>\
         <tbody>{rows}</tbody></table>"
    )
}

/// People with no name get a line to write it on.
fn people_list(view: &Shown, window: Window) -> String {
    let file = view.scenario.file();
    if people::starting_in(view, window).nth(MOST_PEOPLE_A_DAY.max(file.people.len())).is_some() {
        return String::new();
    }
    let line = |(person, row): (u64, usize)| {
        let row = &view.bookings[row];
        let crew = view.crew_of(row)?;
        let name = view.name(person).map_or_else(|| format!("{}.", person + 1), escape);
        let hours = crew.hours(&view.scenario, clock_style());
        let breaks = view.break_times(crew, row).join(", ");
        Some(format!("<li><b>{name}</b><span>{hours}</span><span>{breaks}</span></li>"))
    };
    format!(
        "<h2>Each person's shift and breaks</h2><ul>{}</ul>",
        people::starting_in(view, window).filter_map(line).collect::<String>()
    )
}
