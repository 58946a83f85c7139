//! Who works on one day, and when each takes their breaks.

use shiftline_model::Booking;
use yew::prelude::*;

use crate::browser::clock_style;
use crate::results::view::Shown;

pub fn view(view: &Shown, day: usize) -> Html {
    let mut rows: Vec<&Booking> = view.bookings.iter().filter(|row| row.day() == day).collect();
    rows.sort_by_key(|row| (row.start, row.minutes));
    if rows.is_empty() {
        return html! { <p class="quiet">{ "Nobody works on this day." }</p> };
    }
    let person = |row: &Booking| {
        let crew = view.crew_of(row)?;
        let names = crew.kind(&view.scenario).breaks.iter().map(|rule| &rule.name);
        let breaks =
            names.zip(view.break_times(crew, row)).map(|(name, time)| format!("{name} {time}"));
        Some(html! {
            <tr>
                <th scope="row">{ row.person.clone() }</th>
                <td>{ crew.hours(&view.scenario, clock_style()) }{ " " }<small>{ &row.shift }</small></td>
                <td>{ breaks.collect::<Vec<_>>().join(", ") }</td>
            </tr>
        })
    };
    html! {
        <div class="scroller" tabindex="0" role="region" aria-label="Breaks by person">
            <table class="day-list">
                <thead><tr><th>{ "Name" }</th><th>{ "Shift" }</th><th>{ "Breaks" }</th></tr></thead>
                <tbody>{ for rows.into_iter().filter_map(person) }</tbody>
            </table>
        </div>
    }
}
