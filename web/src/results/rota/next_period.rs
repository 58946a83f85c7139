//! Opens the period after this rota as a scenario of its own.

use serde::Serialize;
use shiftline_model::{Booking, Date};
use yew::prelude::*;

use crate::browser::job::{Call, Reply, Running, Value};
use crate::browser::storage;
use crate::document::{Document, compact_json, horizon};
use crate::results::view::Shown;
use crate::state::{Action, use_dispatcher};

const NOTICE: &str =
    "This is the next period. Rest, runs of days and fair shares carry on from the last one.";

#[derive(Serialize)]
struct RotaFile<'a> {
    assignments: &'a [Booking],
}

#[derive(Properties, PartialEq)]
pub struct NextPeriodProps {
    pub view: Shown,
}

#[component]
pub fn NextPeriod(NextPeriodProps { view }: &NextPeriodProps) -> Html {
    let (dispatcher, running) = (use_dispatcher(), use_mut_ref(|| None::<Running>));
    let view = view.clone();
    let onclick = move |_| {
        dispatcher.dispatch(Action::KeepRota);
        let file = view.scenario.file();
        let values = [compact_json(file), compact_json(&RotaFile { assignments: &view.bookings })];
        let values = values.map(|json| Value::Text(json.into())).into();
        let is_month = file.first_date.and_then(days_of_month) == Some(horizon::days(file));
        let dispatcher = dispatcher.clone();
        let on_reply = move |reply| match reply {
            Reply::Result(json) => dispatcher.dispatch(open(&json, is_month)),
            Reply::Failed(failure) => dispatcher.dispatch(Action::notify(failure.to_string())),
            Reply::Progress(_) | Reply::File(_) => {}
        };
        running.replace(Some(Call { module: "rota", name: "nextPeriod", values }.start(on_reply)));
    };
    html! { <button {onclick}>{ "Next period" }</button> }
}

/// A calendar month is followed by the whole of the next.
fn open(json: &str, is_month: bool) -> Action {
    let mut document = match Document::read(json.as_bytes()) {
        Ok((document, _)) => document,
        Err(problems) => return Action::notify(problems),
    };
    if let Some(days) = document.file.first_date.and_then(days_of_month).filter(|_| is_month) {
        document.set_days(days);
    }
    let is_kept = storage::with_library(|library| library.open_key().is_some());
    let ending = if is_kept { " That one stays under My scenarios." } else { "" };
    Action::open(storage::open_new(document), Some(format!("{NOTICE}{ending}")))
}

/// If the date is the first of a month, how long that month is.
fn days_of_month(first: Date) -> Option<u32> {
    let next = first.first_of_next_month().filter(|_| first.day() == 1)?;
    Some(next.number().abs_diff(first.number()))
}

#[test]
fn only_the_first_of_a_month_starts_one() {
    let dates = ["2027-02-01", "2028-02-01", "2027-12-01", "2027-03-11"];
    let days = dates.map(|date| days_of_month(date.parse().unwrap()));
    assert_eq!(days, [Some(28), Some(29), Some(31), None]);
}
