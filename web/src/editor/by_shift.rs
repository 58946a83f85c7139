//! Demand by shift: the people on each shift type on weekdays, at weekends and on single days.

use shiftline_model::file::{ScenarioFile, Starts};
use shiftline_model::words::number;
use shiftline_model::{Clock, MAX_PEOPLE, Weekday};
use yew::prelude::*;

use super::form::{Form, folded};
use super::table::{self, Pages, use_sought};
use super::{demand, shift_card};
use crate::browser::clock_style;
use crate::document::spelling::{Optional, OrZero, ShiftHours, Text, Whole};
use crate::document::{by_shift, horizon, shifts};
use crate::state::{Action, on, use_store};

const DAYS_ON_A_PAGE: usize = 14;

pub fn view(form: &Form) -> Html {
    let count = form.file().shifts.len();
    html! {
        <>
            { demand::title(form, "People on each shift") }
            <table
                id="demand.by_shift" class="cells by-shift" tabindex="-1" aria-label="People on each shift"
                onkeydown={table::on_key(form, count, None)}
            >
                <thead><tr>for head in ["Shift", "Hours", "Mon–Fri", "Sat, Sun"] { <th>{ head }</th> }</tr></thead>
                <tbody>for index in 0..count { { row(form, index) } }</tbody>
            </table>
            for name in form.file().demand.by_shift.iter().flat_map(|lists| lists.keys()) {
                { form.remark(&format!("demand.by_shift.{name}")) }
            }
            { shift_card::add_button(form) }
            if horizon::days(form.file()) > 1 { <SingleDays /> }
        </>
    }
}

/// Changes a shift type's numbers, which start on that weekday.
fn set_people(
    file: &mut ScenarioFile,
    shift: usize,
    people: Option<u32>,
    change: impl FnOnce(&mut [u32], Weekday),
) -> Result<(), String> {
    if people > Some(MAX_PEOPLE) {
        return Err(format!("Type a number of people up to {}.", number(MAX_PEOPLE.into())));
    }
    let first = file.weekday();
    by_shift::change_list(file, shift, |list| change(list, first));
    Ok(())
}

fn row(form: &Form, index: usize) -> Html {
    let (file, name) = (form.file(), &form.file().shifts[index].name);
    let (list, first) = (by_shift::list(file, index), file.weekday());
    let [on_weekdays, at_weekends] =
        [false, true].map(|weekend| by_shift::usual(&list, first, weekend));
    let places = [
        format!("shifts[{index}].name"),
        format!("shifts[{index}].starts"),
        format!("demand.by_shift[{index}].weekdays"),
        format!("demand.by_shift[{index}].weekend"),
    ];
    let cell = |column: usize, label: String| form.field(places[column].clone(), label).cell();
    let set_weekdays = move |file: &mut ScenarioFile, people| {
        set_people(file, index, Some(people), |list, first| {
            by_shift::set_weekdays(list, first, people)
        })
    };
    let set_weekend = move |file: &mut ScenarioFile, people| {
        set_people(file, index, people, |list, first| by_shift::set_weekend(list, first, people))
    };
    html! {
        <>
            <tr>
                <td>
                    { cell(0, format!("Name of shift type {}", index + 1))
                        .with_document(Text, name, move |document, name| document.rename_shift(index, name)) }
                </td>
                <td>{ hours(form, index) }</td>
                <td>
                    if let Some(people) = on_weekdays {
                        { cell(2, format!("{name}, Monday to Friday")).class("figure")
                            .with(OrZero(Whole), &people, set_weekdays) }
                    }
                </td>
                <td>
                    if let Some(people) = at_weekends {
                        { cell(3, format!("{name}, at weekends")).class("figure").placeholder(people.to_string())
                            .with(Optional(Whole), &by_shift::own_weekend(&list, first), set_weekend) }
                    }
                </td>
            </tr>
            { table::remarks(form, places.clone(), places.len()) }
        </>
    }
}

/// A shift type with several starts or lengths needs the fields under Shifts.
fn hours(form: &Form, index: usize) -> Html {
    let (shift, place) = (&form.file().shifts[index], format!("shifts[{index}].starts"));
    if shift.has_range() || shift.starts.clocks().len() != 1 {
        let onclick = on(&form.store.dispatcher(), move || {
            Action::ShowField(format!("shifts[{index}].name"))
        });
        return html! { <button class="link" {onclick}>{ "Various" }</button> };
    }
    let set = move |file: &mut ScenarioFile, (start, minutes): (Clock, u32)| {
        file.shifts[index].starts = Starts::List(vec![start]);
        shifts::set_lengths(file, index, minutes, minutes);
        Ok(())
    };
    let field = form.field(place, format!("Hours of {}", shift.name)).cell();
    field.with(ShiftHours(clock_style()), &(shifts::first_start(shift), shift.minutes), set)
}

#[component]
fn SingleDays() -> Html {
    let form = Form::new(&use_store());
    let (day_on_show, redraw) = (use_mut_ref(|| 0), use_force_update());
    use_sought(&form, |place| {
        if let Some((_, day, "")) = table::split_place(place) {
            day_on_show.replace(day);
        }
    });
    let file = form.file();
    let lists: Vec<_> = (0..file.shifts.len()).map(|shift| by_shift::list(file, shift)).collect();
    let pages = Pages {
        rows: horizon::days(file) as usize,
        size: DAYS_ON_A_PAGE,
        row: *day_on_show.borrow(),
    };
    let turn_to = Callback::from(move |day| {
        day_on_show.replace(day);
        redraw.force_update();
    });
    let label = |day: usize| horizon::day_label(file, day as i32);
    let place = |shift: usize, day: usize| format!("demand.by_shift[{shift}][{day}]");
    let cell = |shift: usize, day: usize| {
        let set = move |file: &mut ScenarioFile, people| {
            set_people(file, shift, Some(people), |list, _| {
                list.get_mut(day).into_iter().for_each(|it| *it = people)
            })
        };
        let name = format!("{} on {}", file.shifts[shift].name, label(day));
        form.field(place(shift, day), name).cell().class("figure").with(
            OrZero(Whole),
            &lists[shift][day],
            set,
        )
    };
    let is_used = lists.iter().any(|list| by_shift::has_odd_days(list, file.weekday()));
    let grid = html! {
        <div class="wide single-days">
            { pages.view("Days on show", turn_to, label) }
            <div class="scroller">
                <table class="cells" onkeydown={table::on_key(&form, pages.rows, None)}>
                    <thead><tr><th>{ "Day" }</th>for shift in &file.shifts { <th>{ &shift.name }</th> }</tr></thead>
                    <tbody>
                        for day in pages.shown() {
                            <tr class={classes!(file.weekday().after(day as u32).is_weekend().then_some("weekend"))}>
                                <th scope="row">{ label(day) }</th>
                                for shift in 0..lists.len() { <td>{ cell(shift, day) }</td> }
                            </tr>
                            { table::remarks(&form, (0..lists.len()).map(|it| place(it, day)), lists.len() + 1) }
                        }
                    </tbody>
                </table>
            </div>
        </div>
    };
    folded("Single days", is_used, grid)
}
