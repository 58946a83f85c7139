//! When a shift type starts and ends.

use shiftline_model::Clock;
use shiftline_model::file::{Length, ScenarioFile, Starts};
use yew::prelude::*;

use super::form::Form;
use crate::browser::clock_style;
use crate::document::spelling::{Lengths, Minutes, StartTimes, minutes_between};
use crate::document::{Document, shifts};
use crate::widgets::tabs::{Tab, tabs};

pub fn view(form: &Form, index: usize) -> Html {
    let shift = &form.file().shifts[index];
    let is_range = shifts::has_range_of_starts(shift);
    let switch = form.edit(move |document| {
        document.forget(&format!("shifts[{index}].starts"));
        shifts::switch_starts(&mut document.file, index);
    });
    let kind = |label: &'static str, is_chosen: bool| {
        Tab::new(label, is_chosen, if is_chosen { Callback::noop() } else { switch.clone() })
    };
    let set_lengths = move |document: &mut Document, (from, to)| {
        // The field beside this one may be about to go.
        document.forget(&format!("shifts[{index}].ends"));
        document.forget(&format!("shifts[{index}].minutes."));
        shifts::set_lengths(&mut document.file, index, from, to);
        Ok(())
    };
    html! {
        <>
            { tabs("Starts", "switch", [kind("Any or fixed starts", !is_range), kind("A range of starts", is_range)]) }
            { match shift.starts {
                Starts::Range { from, to, every_minutes } if is_range => range(form, index, from, to, every_minutes),
                _ => list(form, index),
            } }
            <div class="fields">
                { form.field(format!("shifts[{index}].minutes"), "Length").unit("hours")
                    .help(if shift.has_range() { "" } else { "Or a range, such as 4-8." })
                    .with_document(Lengths, &(shift.minutes, shifts::longest(shift)), set_lengths) }
                { match shift.length() {
                    Length::Range { every_minutes, .. } => length_step(form, index, every_minutes),
                    Length::Fixed(_) => end(form, index),
                } }
            </div>
        </>
    }
}

fn end(form: &Form, index: usize) -> Html {
    let (shift, clock) = (&form.file().shifts[index], clock_style());
    let first = shifts::first_start(shift);
    let has_several = shift.starts.clocks().len() > 1;
    let help = has_several.then(|| format!("For the {} start.", clock.time(first)));
    let set = move |file: &mut ScenarioFile, end| {
        let minutes = minutes_between(shifts::first_start(&file.shifts[index]), end);
        shifts::set_lengths(file, index, minutes, minutes);
        Ok(())
    };
    let field =
        form.field(format!("shifts[{index}].ends"), "Ends at").help(help.unwrap_or_default());
    field.with(clock, &first.after(shift.minutes), set)
}

fn length_step(form: &Form, index: usize, every_minutes: u32) -> Html {
    let set = move |file: &mut ScenarioFile, every_minutes| {
        let shift = &mut file.shifts[index];
        if let Length::Range { from, to, .. } = shift.length() {
            shift.set_length(Length::Range { from, to, every_minutes });
        }
        Ok(())
    };
    let field = form.field(format!("shifts[{index}].minutes.every_minutes"), "In steps of");
    field.unit("minutes").with(Minutes, &every_minutes, set)
}

/// With no time typed, the shift type starts at any time.
fn list(form: &Form, index: usize) -> Html {
    let shift = &form.file().shifts[index];
    let set = move |document: &mut Document, (clocks, minutes): (Vec<Clock>, Option<u32>)| {
        document.forget(&format!("shifts[{index}].starts."));
        let file = &mut document.file;
        let step = shifts::any_time_step(&file.shifts[index]).unwrap_or(shifts::usual_step(file));
        file.shifts[index].starts =
            if clocks.is_empty() { shifts::any_time(file, step) } else { Starts::List(clocks) };
        minutes.into_iter().for_each(|minutes| shifts::set_lengths(file, index, minutes, minutes));
        Ok(())
    };
    let step = shifts::any_time_step(shift);
    let clocks = if step.is_some() { Vec::new() } else { shift.starts.clocks() };
    let help = if step.is_some() {
        "Or type times, such as 8, 12."
    } else {
        "One or several, with commas between."
    };
    html! {
        <div class="fields three">
            { form.field(format!("shifts[{index}].starts"), "Start times")
                .class(if step.is_some() { "double" } else { "wide" })
                .placeholder("any time while open").help(help)
                .with_document(StartTimes(clock_style()), &(clocks, None), set) }
            if let Some(every_minutes) = step { { every(form, index, every_minutes) } }
        </div>
    }
}

fn every(form: &Form, index: usize, every_minutes: u32) -> Html {
    let set = move |file: &mut ScenarioFile, minutes| {
        if let Starts::Range { every_minutes, .. } = &mut file.shifts[index].starts {
            *every_minutes = minutes;
        }
        Ok(())
    };
    let field = form.field(format!("shifts[{index}].starts.every_minutes"), "Every");
    field.unit("min").with(Minutes, &every_minutes, set)
}

fn range(form: &Form, index: usize, from: Clock, to: Clock, every_minutes: u32) -> Html {
    let place = format!("shifts[{index}].starts");
    let field = |name: &str, label| form.field(format!("{place}.{name}"), label);
    // Each field sets its own part, because the others may have changed since they were drawn.
    let set_from = move |file: &mut ScenarioFile, clock| {
        if let Starts::Range { from, .. } = &mut file.shifts[index].starts {
            *from = clock;
        }
        Ok(())
    };
    let set_to = move |file: &mut ScenarioFile, clock| {
        if let Starts::Range { to, .. } = &mut file.shifts[index].starts {
            *to = clock;
        }
        Ok(())
    };
    html! {
        <div class="fields three">
            { field("from", "First start").with(clock_style(), &from, set_from) }
            { field("to", "Last start").with(clock_style(), &to, set_to) }
            { every(form, index, every_minutes) }
            if form.problem(&place).is_none() { <div class="wide">{ form.remark(&place) }</div> }
        </div>
    }
}
