//! A button for each day. A long horizon shows one week of them at a time.

use yew::prelude::*;

use super::select::Select;
use super::tabs::{Tab, tabs};
use crate::browser::value_of;

const WEEK: usize = 7;
const MOST_AT_ONCE: usize = 2 * WEEK;

pub struct Days<'a> {
    pub label: &'static str,
    pub class: &'static str,
    pub count: usize,
    pub chosen: usize,
    pub choose: Callback<usize>,
    pub name: &'a dyn Fn(usize) -> String,
    /// Whether a day needs attention, which its week then says.
    pub is_short: &'a dyn Fn(usize) -> bool,
}

impl Days<'_> {
    /// `detail` is what a day's button shows under its name.
    pub fn view(&self, detail: impl Fn(usize) -> Html) -> Html {
        let face = |day| {
            let name = (self.name)(day);
            let (weekday, date) = name.split_once(' ').unwrap_or((&name, ""));
            html! { <><strong>{ weekday }{ " " }<span class="date">{ date }</span></strong>{ detail(day) }</> }
        };
        let is_long = self.count > MOST_AT_ONCE;
        let shown = if is_long { self.week(self.chosen / WEEK) } else { 0..self.count };
        let tab = |day| Tab::new(face(day), day == self.chosen, self.choose.reform(move |_| day));
        html! {
            <>
                if is_long { { self.weeks() } }
                { tabs(self.label, self.class, shown.map(tab)) }
            </>
        }
    }

    fn week(&self, week: usize) -> std::ops::Range<usize> {
        week * WEEK..((week + 1) * WEEK).min(self.count)
    }

    /// Another week opens on the same weekday.
    fn weeks(&self) -> Html {
        let (current, count) = (self.chosen / WEEK, self.count.div_ceil(WEEK));
        let (weekday, last) = (self.chosen % WEEK, self.count - 1);
        let turn_to = self.choose.reform(move |week: usize| (week * WEEK + weekday).min(last));
        let option = |week: usize| {
            let days = self.week(week);
            let until = (days.len() > 1).then(|| format!(" to {}", (self.name)(days.end - 1)));
            let short = days.clone().any(self.is_short).then_some(" (short)");
            html! { <option value={week.to_string()}>{ (self.name)(days.start) }{ until }{ short }</option> }
        };
        let onchange = turn_to.reform(|event: Event| value_of(&event).parse().unwrap_or(0));
        html! {
            <div class="weeks">
                <button
                    aria-label="Week before" disabled={current == 0}
                    onclick={turn_to.reform(move |_| current.saturating_sub(1))}
                >
                    { "‹" }
                </button>
                <Select label={format!("Week of the {}", self.label.to_lowercase())} class="week"
                    value={current.to_string()} {onchange}
                >
                    for week in 0..count { { option(week) } }
                </Select>
                <button
                    aria-label="Week after" disabled={current + 1 == count}
                    onclick={turn_to.reform(move |_| current + 1)}
                >
                    { "›" }
                </button>
            </div>
        }
    }
}
