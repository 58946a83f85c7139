//! The grid's rows that are about days and not people: dates, open shifts and cover.

use shiftline_model::Scenario;
use shiftline_model::words::{count, number};
use shiftline_rota::{DayCover, Grid};
use yew::prelude::*;

use super::gestures::Spot;
use super::layout::Layout;
use super::person_row::Highlights;

pub fn dates(layout: &Layout, highlights: &Highlights, shown_day: usize) -> Html {
    let date = |day: usize| {
        let label = layout.label(day);
        let (weekday, date) = label.split_once(' ').unwrap_or((label, ""));
        let (weekday, date) = match layout.is_wide() {
            true => (weekday, date),
            false => (&weekday[..2], date.split(' ').next().unwrap_or_default()),
        };
        html! {
            <th
                id={Spot { row: Spot::DATES, day }.id()} scope="col" tabindex={highlights.tab_index(day)}
                class={classes!("date", layout.weekend(day), (day == shown_day).then_some("shown"))}
                title={format!("Show the timeline of {label}")}
            >
                <b>{ weekday }</b>{ " " }<span>{ date }</span>
            </th>
        }
    };
    html! {
        <tr>
            <th scope="col" class="name">{ "Name" }</th>
            for day in layout.days.clone() { { date(day) } }
            <th scope="col" class="sum hours" title="Paid hours in the whole rota, against the contract">
                { "Hours" }
            </th>
            if layout.shows_nights { <th scope="col" class="sum">{ "Nights" }</th> }
            <th scope="col" class="sum" title="Weekends worked">{ "Wknds" }</th>
        </tr>
    }
}

fn row(class: &'static str, title: &str, layout: &Layout, cell: &dyn Fn(usize) -> Html) -> Html {
    html! {
        <tr {class}>
            <th scope="row">{ title }</th>
            for day in layout.days.clone() { { cell(day) } }
            <td class="sum hours" />
            if layout.shows_nights { <td class="sum" /> }
            <td class="sum" />
        </tr>
    }
}

pub fn open_shifts(grid: &Grid, layout: &Layout, highlights: &Highlights) -> Html {
    let last_listed = grid.open_shifts.last().filter(|_| grid.has_more_open_shifts);
    row("open-shifts", "Open shifts", layout, &|day| {
        let of_day = grid.open_shifts.iter().filter(|open| open.day == day);
        let people: u64 = of_day.map(|open| open.people).sum();
        let is_cut_short =
            last_listed.is_some_and(|it| day >= it.day) && grid.days[day].missing > 0;
        let sign = if is_cut_short { format!("{}+", people.max(1)) } else { people.to_string() };
        let words = match is_cut_short {
            true => format!("{sign} open shifts"),
            false => count(people, "open shift", "open shifts"),
        };
        html! {
            <td
                id={Spot { row: Spot::OPEN_SHIFTS, day }.id()} tabindex={highlights.tab_index(day)}
                class={classes!(layout.weekend(day), highlights.classes(day))} title={words}
            >
                if people > 0 || is_cut_short {
                    <span class="chip open"><b>{ sign }{ layout.is_wide().then_some(" open") }</b></span>
                }
            </td>
        }
    })
}

/// With demand by shift, a row for each shift type that has any.
pub fn cover(scenario: &Scenario, grid: &Grid, layout: &Layout) -> Html {
    let cell = |day: usize, is_short: bool, text: String, words: String| {
        let class = classes!(layout.weekend(day), is_short.then_some("short"));
        html! { <td {class} title={words}>{ text }</td> }
    };
    let Some(lists) = scenario.by_shift() else {
        let working = |day: usize| {
            let people: u32 = grid.days[day].working.iter().sum();
            cell(day, false, people.to_string(), format!("{people} working"))
        };
        let covered = |day: usize| {
            let DayCover { needed, missing, .. } = grid.days[day];
            let hours = number(missing as f64 * f64::from(scenario.period_minutes()) / 60.0);
            // Rounded down, so that 100 means all.
            let share = ((needed - missing) * 100).checked_div(needed);
            let (text, words) = match share {
                None => ("–".to_owned(), "Nobody is needed".to_owned()),
                Some(100) if !layout.is_wide() => ("✓".into(), "Fully covered".into()),
                Some(100) => ("✓ 100%".into(), "Fully covered".into()),
                Some(share) => (format!("{share}%"), format!("Person-hours short: {hours}")),
            };
            cell(day, missing > 0, text, words)
        };
        return html! { <>{ row("", "Working", layout, &working) }{ row("", "Cover", layout, &covered) }</> };
    };
    let of_type = |(shift, list): (usize, Option<&[u32]>)| {
        let list = list?;
        Some(row("", &scenario.file().shifts[shift].name, layout, &|day| {
            let (has, needs) = (grid.days[day].working[shift], list[day]);
            let words = format!("{has} of {needs}");
            let text = if layout.is_wide() { words.clone() } else { has.to_string() };
            cell(day, has < needs, text, words)
        }))
    };
    lists.into_iter().enumerate().filter_map(of_type).collect()
}
