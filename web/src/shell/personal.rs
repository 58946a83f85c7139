//! What a personal link opens: one person's shifts, to read. Nothing of it is stored.

use std::ops::Range;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::window;
use shiftline_model::Date;
use shiftline_model::words::{count, duration};
use shiftline_sheets_types::{PersonalRota, WorkedShift};
use yew::prelude::*;

use crate::browser::{address, calendar, clock_style};
use crate::document::personal_link;
use crate::widgets::file_maker::use_file_maker;

/// The shifts, or why they cannot be shown.
pub type Opened = Result<Rc<PersonalRota>, &'static str>;

/// The personal link in the address. It stays there, since it is the only copy.
pub fn in_address() -> Option<Opened> {
    personal_link::read(&address::fragment()).map(|read| read.map(Rc::new))
}

#[hook]
pub fn use_personal_link() -> Option<Opened> {
    let opened = use_state_eq(in_address);
    let setter = opened.setter();
    use_memo((), |()| {
        EventListener::new(&window(), "hashchange", move |_| setter.set(in_address()))
    });
    Option::clone(&opened)
}

pub fn title(opened: &Opened) -> String {
    opened.as_ref().map_or("Your shifts".into(), |rota| format!("Shifts for {}", rota.person))
}

pub fn view(opened: &Opened) -> Html {
    html! {
        <main class="personal">
            <h1>{ title(opened) }</h1>
            { match opened.clone() {
                Ok(rota) => html! { <Shifts {rota} /> },
                Err(message) => html! { <p class="card" role="alert">{ message }</p> },
            } }
        </main>
    }
}

#[derive(Properties, PartialEq)]
struct ShiftsProps {
    rota: Rc<PersonalRota>,
}

#[component]
fn Shifts(ShiftsProps { rota }: &ShiftsProps) -> Html {
    let maker = use_file_maker();
    let days = calendar_days(rota);
    let dates = rota.date(days[0]).zip(rota.date(days[days.len() - 1]));
    let subject = [Some(rota.title.clone()), dates.map(|(first, last)| first.through(last))];
    let subject: Vec<String> = subject.into_iter().flatten().filter(|it| !it.is_empty()).collect();
    let has_events = !(rota.shifts.is_empty() && rota.former_shifts.is_empty());
    let weeks: Vec<&[i32]> = days
        .chunk_by(|_, &next| rota.days <= 7 || rota.weekday(next).days_after_monday() > 0)
        .collect();
    let made_on = rota.made_at.and_then(|seconds| calendar::date_at(seconds as f64 * 1000.0));
    let as_of = made_on.map(|date| format!(" as it stood on {}", date.in_full()));
    let today = calendar::date_at(js_sys::Date::now());
    html! {
        <>
            <p class="quiet">{ subject.join(" · ") }</p>
            <p class="personal-total">{ totals(rota, &days) }</p>
            if dates.is_some() && has_events {
                <button class="primary" onclick={maker.personal_calendar(rota)}>{ "Add to my calendar" }</button>
                { maker.status() }
            }
            for (number, week) in (1..).zip(&weeks) {
                <section class="card">
                    if weeks.len() > 1 {
                        <div class="title-row">
                            <h2>{ week_title(rota, number, week[0]) }</h2>
                            <span class="quiet">{ totals(rota, week) }</span>
                        </div>
                    }
                    <ol>for &day in *week { { day_row(rota, day, today) } }</ol>
                </section>
            }
            <p class="help">
                { format!("This is the rota{}. If it changes, you need a new link.", as_of.unwrap_or_default()) }
            </p>
        </>
    }
}

/// Never empty. A shift is listed under the date on which it starts, which may lie outside the rota's.
fn calendar_days(rota: &PersonalRota) -> Vec<i32> {
    let worked = || rota.shifts.iter().map(|shift| rota.day_at(shift.start));
    (worked().fold(0, i32::min)..=worked().fold(rota.days as i32 - 1, i32::max)).collect()
}

fn shifts_on<'a>(rota: &'a PersonalRota, days: &[i32]) -> Vec<&'a WorkedShift> {
    rota.shifts.iter().filter(|shift| days.contains(&rota.day_at(shift.start))).collect()
}

fn totals(rota: &PersonalRota, days: &[i32]) -> String {
    let shifts = shifts_on(rota, days);
    if shifts.is_empty() {
        return "No shifts".into();
    }
    let worked = duration(shifts.iter().map(|shift| shift.worked).sum());
    format!("{} · {worked}", count(shifts.len() as u64, "shift", "shifts"))
}

fn week_title(rota: &PersonalRota, number: u32, first_day: i32) -> String {
    let dated = |date: Date| format!("Week of {}", date.day_and_month());
    rota.date(first_day).map_or(format!("Week {number}"), dated)
}

fn day_row(rota: &PersonalRota, day: i32, today: Option<Date>) -> Html {
    let (shifts, date) = (shifts_on(rota, &[day]), rota.date(day));
    let is_today = date.is_some() && date == today;
    html! {
        <li class={shifts.is_empty().then_some("off")} aria-current={is_today.then_some("date")}>
            <p class="personal-day">
                <strong>{ rota.weekday(day).short_name() }</strong>{ " " }{ date.map(Date::day_and_month) }
            </p>
            <div>
                if shifts.is_empty() { { "Off" } }
                for shift in shifts { { shift_lines(rota, shift) } }
            </div>
        </li>
    }
}

fn shift_lines(rota: &PersonalRota, shift: &WorkedShift) -> Html {
    let times = |minutes: Range<i32>| {
        let time = |minute| clock_style().time(rota.clock_at(minute));
        format!("{}–{}", time(minutes.start), time(minutes.end))
    };
    let last_day = rota.day_at(shift.end() - 1);
    let ends = (last_day > rota.day_at(shift.start)).then(|| {
        let date = rota.date(last_day).map(|date| format!(" {}", date.day_and_month()));
        format!(" · ends {}{}", rota.weekday(last_day).short_name(), date.unwrap_or_default())
    });
    html! {
        <>
            for part in shift.parts() { <p class="personal-hours">{ times(part) }</p> }
            <p>{ format!("{} · {}", shift.name, duration(shift.worked)) }{ ends }</p>
            for (name, minutes) in shift.pauses() { <p class="quiet">{ format!("{name} {}", times(minutes)) }</p> }
        </>
    }
}
