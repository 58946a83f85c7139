//! The printed sheets, laid out only when the browser prints.
//!
//! They are written as text, because a browser does not wait for components to be drawn. All of the
//! user's text passes through `escape`.

mod choices;
mod days;
mod key;
mod overview;
mod rota;

use std::cell::Cell;
use std::ops::Range;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use shiftline_timeline::escape;
use yew::prelude::*;

use super::search::Phase;
use super::service::Service;
use super::view::Shown;
use super::{failure, headline, status};
use crate::browser::frame;
use crate::state::{Action, Dispatcher, use_dispatcher};
use choices::Choices;
pub use choices::{Chosen, PrintOptions};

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
    phase: Phase,
    service: Service,
}

/// Fills the paper whenever the browser prints. Gives the place for the choices of [`PrintOptions`].
#[hook]
pub fn use_print(view: Option<Shown>, phase: &Phase, service: &Service) -> Chosen {
    // Set while drawing, so that the paper never shows an older plan than the screen does.
    let printable = use_mut_ref(|| None);
    *printable.borrow_mut() = view.filter(|view| view.has_people()).map(|view| Printable {
        view,
        phase: phase.clone(),
        service: service.clone(),
    });
    let chosen = use_memo((), |()| Cell::new(None));
    let (choices, dispatcher) = (chosen.clone(), use_dispatcher());
    use_memo((), move |()| {
        let fill = |html: &str| {
            document()
                .get_element_by_id("print")
                .iter()
                .for_each(|paper| paper.set_inner_html(html))
        };
        let before = EventListener::new(&window(), "beforeprint", move |_| {
            HAS_PRINTED.set(true);
            match printable.borrow().as_ref() {
                Some(printable) => fill(&printable.sheets(choices.get())),
                None => fill("<p>There is no plan to print yet.</p>"),
            }
            // A search that went on would leave the screen with another rota than the wall.
            dispatcher.dispatch(Action::KeepRota);
        });
        (before, EventListener::new(&window(), "afterprint", move |_| fill("")))
    });
    chosen
}

impl Printable {
    fn sheets(&self, choices: Option<Choices>) -> String {
        let choices = choices.unwrap_or_else(|| Choices::usual(&self.view));
        let status = self.status();
        let mut sheets = String::new();
        if choices.overview {
            sheets = match &self.view.rota {
                Some(rota) => rota::sheets(&self.view, &rota.grid, &status),
                None => overview::sheet(&self.view, &status),
            };
        }
        sheets += &days::sheets(&self.view, &self.service.strips, &status, choices);
        if sheets.is_empty() { "<p>There are no shifts to print.</p>".into() } else { sheets }
    }

    /// As markup.
    fn status(&self) -> String {
        let view = &self.view;
        // Printing ends a rota's search.
        let is_ended =
            self.phase == Phase::Running && view.rota.as_ref().is_some_and(|rota| rota.is_settled);
        let phase = if is_ended { &Phase::Finished } else { &self.phase };
        let sentence = escape(&status::of_plan(view, phase, &self.service).sentence);
        // A rota is pinned up, where its cost is nobody's business.
        if view.rota.is_some() {
            return format!("<p>{sentence}</p>");
        }
        let (file, counts) = (view.scenario.file(), &view.recount);
        let (staff, cost) = (file.staff_text(counts.staff), file.cost_text(counts.cost));
        let totals = escape(&format!("{staff} · cost {cost} · {}", headline::figures(view)));
        let mut status = format!("<p><b>{sentence}</b> · {totals}</p>");
        if self.phase.failure().is_some() && !view.is_adjusted {
            status += &format!("<p>{}</p>", failure::BEST_PLAN_BEFORE);
        }
        status
    }
}

/// The scenario's name, and what the sheet shows of it.
fn heading(view: &Shown, subject: Option<String>) -> String {
    let name = match view.scenario.file().name.as_str() {
        "" if view.rota.is_some() => "Rota",
        "" => "Shift plan",
        name => name,
    };
    let subject = subject.map(|subject| format!(": {subject}")).unwrap_or_default();
    format!("<h1>{}</h1>", escape(&format!("{name}{subject}")))
}

/// `2 Mar – 8 Mar 2026`, if the scenario has dates.
fn dates(view: &Shown, days: &Range<usize>) -> Option<String> {
    let date = |day: usize| view.scenario.file().first_date?.after(day as i32);
    Some(date(days.start)?.through(date(days.end - 1)?))
}
