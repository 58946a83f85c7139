//! One person's row of the grid.

use std::ops::RangeInclusive;
use std::rc::Rc;

use shiftline_model::words::number;
use shiftline_rota::{Away, GridCell, GridRow, GridShift};
use yew::prelude::*;

use super::gestures::Spot;
use super::layout::Layout;

/// What the gesture in progress does to one row, by day.
#[derive(Clone, Default, PartialEq)]
pub struct Highlights {
    pub cursor: Option<usize>,
    pub is_inspected: bool,
    pub lifted: Option<usize>,
    pub landing: Option<(usize, GridShift)>,
    pub painted: Option<RangeInclusive<usize>>,
}

impl Highlights {
    pub fn classes(&self, day: usize) -> Classes {
        let is_target = self.landing.is_some_and(|(at, _)| at == day)
            || self.painted.as_ref().is_some_and(|days| days.contains(&day));
        classes!(
            (self.is_inspected && self.cursor == Some(day)).then_some("chosen"),
            (self.lifted == Some(day)).then_some("lifted"),
            is_target.then_some("target"),
        )
    }

    /// Only the cursor's cell is a stop for the Tab key.
    pub fn tab_index(&self, day: usize) -> &'static str {
        if self.cursor == Some(day) { "0" } else { "-1" }
    }
}

#[derive(Properties, PartialEq)]
pub struct PersonRowProps {
    pub row: usize,
    pub line: Rc<GridRow>,
    pub layout: Rc<Layout>,
    pub highlights: Highlights,
}

#[component]
pub fn PersonRow(PersonRowProps { row, line, layout, highlights }: &PersonRowProps) -> Html {
    let figures = &line.figures;
    let cell = |day: usize| {
        let cell = &line.cells[day];
        let is_broken = line.faults.iter().any(|(at, _)| *at == Some(day));
        let landing = highlights.landing.filter(|&(at, _)| at == day).map(|(_, shift)| shift);
        let class = classes!(
            layout.weekend(day),
            cell.away.map(away_class),
            cell.is_partly_away.then_some("partly"),
            cell.wish.map(|_| if cell.is_wish_refused { "wish refused" } else { "wish" }),
            cell.is_locked.then_some("locked"),
            cell.is_changed.then_some("changed"),
            is_broken.then_some("broken"),
            highlights.classes(day),
        );
        html! {
            <td
                id={Spot { row: *row, day }.id()} {class} tabindex={highlights.tab_index(day)}
                title={in_words(cell, layout, is_broken)}
            >
                { landing.or(cell.shift).map_or_else(|| remark(cell, layout), |it| layout.chip(&it)) }
                if cell.is_locked { { lock() } }
            </td>
        }
    };
    let is_wrong = line.faults.iter().any(|(day, _)| day.is_none());
    html! {
        <tr class={classes!(is_wrong.then_some("wrong"))}>
            <th scope="row" title={figures.person.clone()}>{ &figures.person }</th>
            for day in layout.days.clone() { { cell(day) } }
            <td class="sum hours">
                <b>{ hours(figures.minutes) }</b>
                <small>{ contract(line.contract) }</small>
            </td>
            if layout.shows_nights { <td class="sum">{ figures.nights }</td> }
            <td class="sum">{ figures.weekends }</td>
        </tr>
    }
}

fn hours(minutes: u32) -> String {
    number((f64::from(minutes) / 6.0).round() / 10.0)
}

/// Long ranges are in whole hours, to fit their column.
fn contract(minutes: (Option<u32>, Option<u32>)) -> String {
    let whole =
        |minutes: u32| if minutes >= 6000 { (minutes / 60).to_string() } else { hours(minutes) };
    match minutes {
        (Some(least), Some(most)) if least >= most => format!(" of {}", hours(least)),
        (Some(least), Some(most)) if most >= 6000 => format!(" of {}–{}", least / 60, whole(most)),
        (Some(least), Some(most)) => format!(" of {}–{}", hours(least), hours(most)),
        (Some(least), None) => format!(" min {}", whole(least)),
        (None, Some(most)) => format!(" max {}", whole(most)),
        (None, None) => String::new(),
    }
}

pub fn lock() -> Html {
    html! {
        <svg class="lock" viewBox="0 0 10 10" aria-hidden="true">
            <path d="M1.5 4.5h7v5h-7zM3 5V3a2 2 0 0 1 4 0v2H6V3a1 1 0 0 0-2 0v2z" />
        </svg>
    }
}

fn away_class(away: Away) -> &'static str {
    match away {
        Away::Sick => "sick",
        Away::Leave => "leave",
        _ => "never",
    }
}

/// For a day with no shift.
fn remark(cell: &GridCell, layout: &Layout) -> Html {
    let (word, sign) = match (cell.away, cell.wish) {
        (Some(Away::Sick), _) => ("Off sick", "+"),
        (Some(Away::Leave), _) => ("Leave", "–"),
        (None, Some(true)) => ("Wants work", ""),
        (None, Some(false)) => ("Wish: off", ""),
        _ => return Html::default(),
    };
    html! { <span class="remark">{ if layout.is_wide() { word } else { sign } }</span> }
}

pub fn in_words(cell: &GridCell, layout: &Layout, is_broken: bool) -> String {
    let away = cell.away.map(|away| match away {
        Away::Sick => "Off sick",
        Away::Leave => "Leave",
        _ => "Never on this weekday",
    });
    let shift = cell.shift.map(|shift| layout.in_words(&shift));
    let wish = cell.wish.map(|want| match (want, cell.is_wish_refused) {
        (true, false) => "wish to work granted",
        (true, true) => "wish to work not granted",
        (false, false) => "wish for time off granted",
        (false, true) => "wish for time off not granted",
    });
    let parts = [
        shift.as_deref().or(away.is_none().then_some("Day off")),
        away,
        cell.is_partly_away.then_some("away for some hours"),
        wish,
        cell.is_locked.then_some("locked"),
        cell.is_changed.then_some("changed"),
        is_broken.then_some("breaks a rule"),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
