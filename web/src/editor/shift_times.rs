//! When a shift type starts and ends.

use shiftline_model::Clock;
use shiftline_model::file::{ScenarioFile, Starts};
use yew::prelude::*;

use super::form::Form;
use crate::browser::clock_style;
use crate::document::shifts;
use crate::document::spelling::{Hours, Minutes, StartTimes, minutes_between};
use crate::widgets::tabs::{Tab, tabs};

pub fn view(form: &Form, index: usize) -> Html {
    let (shift, clock) = (&form.file().shifts[index], clock_style());
    let place = |field: &str| format!("shifts[{index}].{field}");
    let is_range = matches!(shift.starts, Starts::Range { .. });
    let switch = form.edit(move |document| {
        document.forget(&format!("shifts[{index}].starts"));
        shifts::switch_starts(&mut document.file, index);
    });
    let kind = |label: &'static str, is_chosen: bool| {
        Tab::new(label, is_chosen, if is_chosen { Callback::noop() } else { switch.clone() })
    };
    let first = shifts::first_start(shift).unwrap_or_default();
    let end_help = if shift.starts.clocks().len() > 1 {
        format!("For the {} start.", clock.time(first))
    } else {
        String::new()
    };
    let set_end = move |file: &mut ScenarioFile, end| {
        let shift = &mut file.shifts[index];
        shift.minutes = minutes_between(shifts::first_start(shift).unwrap_or_default(), end);
        Ok(())
    };
    html! {
        <>
            { tabs("Starts", "switch", [kind("Fixed starts", !is_range), kind("A range of starts", is_range)]) }
            { match &shift.starts {
                Starts::List(clocks) => list(form, index, clocks),
                &Starts::Range { from, to, every_minutes } => range(form, index, from, to, every_minutes),
            } }
            <div class="fields">
                { form.field(place("ends"), "Ends at").help(end_help)
                    .with(clock, &first.after(shift.minutes), set_end) }
                { form.field(place("minutes"), "Length").unit("hours")
                    .at(Hours, move |file| &mut file.shifts[index].minutes) }
            </div>
        </>
    }
}

fn list(form: &Form, index: usize, clocks: &[Clock]) -> Html {
    let set = move |file: &mut ScenarioFile, (clocks, minutes): (Vec<Clock>, Option<u32>)| {
        let shift = &mut file.shifts[index];
        (shift.starts, shift.minutes) = (Starts::List(clocks), minutes.unwrap_or(shift.minutes));
        Ok(())
    };
    let field = form
        .field(format!("shifts[{index}].starts"), "Start times")
        .help("One or several, with commas between.");
    field.with(StartTimes(clock_style()), &(clocks.to_vec(), None), set)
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
    let set_every = move |file: &mut ScenarioFile, minutes| {
        if let Starts::Range { every_minutes, .. } = &mut file.shifts[index].starts {
            *every_minutes = minutes;
        }
        Ok(())
    };
    html! {
        <div class="fields three">
            { field("from", "First start").with(clock_style(), &from, set_from) }
            { field("to", "Last start").with(clock_style(), &to, set_to) }
            { field("every_minutes", "Every").unit("min").with(Minutes, &every_minutes, set_every) }
            if form.problem(&place).is_none() { <div class="wide">{ form.remark(&place) }</div> }
        </div>
    }
}
