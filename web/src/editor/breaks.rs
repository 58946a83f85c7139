//! A shift type's breaks, and the small picture of where they may fall.

use shiftline_model::MAX_BREAKS;
use shiftline_model::file::{Break, BreakTime, ScenarioFile, Shift};
use shiftline_model::words::duration;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::form::{Form, folded};
use crate::browser::clock_style;
use crate::document::spelling::{Hours, IntoShift, Minutes, Optional, Spelling, Text};
use crate::document::statutory::LAWS;
use crate::document::{Document, breaks, shifts};
use crate::state::Action;

/// Of the longest shift, at the first start.
pub fn picture(shift: &Shift, index: usize) -> Html {
    let (longest, first) = (shifts::longest(shift), shifts::first_start(shift));
    let length = f64::from(longest.max(1));
    let at = |minutes: f64| format!("{:.2}%", 100.0 * minutes.max(0.0) / length);
    let window = |rule: &Break| {
        let kept_free = rule.latest_before_end.unwrap_or(0).max(rule.minutes);
        let last = i64::from(longest.saturating_sub(kept_free));
        let [earliest, latest] = [rule.opens(), rule.closes()]
            .map(|time| breaks::offset(time, first, longest).clamp(0, last) as f64);
        let minutes = f64::from(rule.minutes);
        let class = if rule.off_site { "tl-away" } else { "tl-break" };
        html! {
            <>
                <rect
                    class="break-window" x={at(earliest)} width={at(latest + minutes - earliest)}
                    y="4" height="18" rx="3"
                />
                <rect {class} x={at((earliest + latest) / 2.0)} width={at(minutes)} y="4" height="18" rx="3" />
            </>
        }
    };
    let (handover, shortest) = (f64::from(shift.handover_minutes), f64::from(shift.minutes));
    let ends = match shifts::any_time_step(shift) {
        None if !shift.has_range() => {
            [first, first.after(longest)].map(|it| clock_style().time(it))
        }
        _ => ["start".to_owned(), duration(longest)],
    };
    html! {
        <div aria-hidden="true">
            <svg class="shift-picture" width="100%" height="26">
                <rect class={format!("tl-type-{}", index % 6)} x="0.2%" y="0.5" width="99.6%" height="25" rx="4" />
                <rect class="optional-hours" x={at(shortest)} width={at(length * 0.995 - shortest)} y="1" height="24" />
                for rule in shift.breaks.iter().filter(|rule| rule.is_taken_in(longest)) { { window(rule) } }
                <rect
                    class="tl-handover" x={at(length * 0.998 - handover)} width={at(handover)}
                    y="0.5" height="25" rx="4"
                />
            </svg>
            <div class="chart-ends">for end in ends { <span>{ end }</span> }</div>
        </div>
    }
}

pub fn view(form: &Form, shift: usize) -> Html {
    let count = form.file().shifts[shift].breaks.len();
    let add = form.edit(move |document| document.add_break(shift));
    let dispatcher = form.store.dispatcher();
    let onfocusout = move |event: FocusEvent| {
        let next = event.related_target().and_then(|target| target.dyn_into::<Element>().ok());
        if next.is_none_or(|next| !matches!(next.closest(".break-list"), Ok(Some(_)))) {
            dispatcher.dispatch(Action::SortBreaks);
        }
    };
    let laws = ["Legal breaks…"].into_iter().chain(LAWS.iter().map(|law| law.place));
    let laws = (0..).zip(laws.map(str::to_owned)).collect();
    html! {
        <>
            <div class="break-list" tabindex="-1" {onfocusout}>
                for index in 0..count { { one(form, shift, index) } }
            </div>
            <div class="title-row add-break">
                <button
                    id={format!("shifts[{shift}].breaks")} class="link" disabled={count >= MAX_BREAKS} onclick={add}
                >
                    { "Add a break" }
                </button>
                { form.select("Legal breaks", laws, 0, move |document, law| apply_law(document, shift, law)) }
            </div>
        </>
    }
}

/// `choice` counts the laws from 1.
fn apply_law(document: &mut Document, shift: usize, choice: u32) -> Option<String> {
    let law = LAWS.get((choice as usize).checked_sub(1)?)?;
    document.forget(&format!("shifts[{shift}].breaks"));
    law.apply(&mut document.file.shifts[shift]);
    Some(format!(
        "This shift type now has the usual legal breaks for adults ({}). They are a starting point that \
         you can change, and not legal advice. Undo takes it back.",
        law.place
    ))
}

/// `30 min, 3–5 h in, if over 6 h`.
fn in_brief(rule: &Break) -> String {
    let time = |time| match time {
        BreakTime::After(minutes) => Hours.show(&minutes),
        BreakTime::At(clock) => clock_style().time(clock),
    };
    let unit = if matches!(rule.closes(), BreakTime::After(_)) { " h in" } else { "" };
    let over = rule.over_minutes.map(|over| format!(", if over {}", duration(over)));
    let window = format!("{}–{}{unit}", time(rule.opens()), time(rule.closes()));
    format!("{}, {window}{}", duration(rule.minutes), over.unwrap_or_default())
}

/// One break is on show. Of several, each folds into a line.
fn one(form: &Form, shift: usize, index: usize) -> Html {
    let breaks = &form.file().shifts[shift].breaks;
    let (rule, place) = (&breaks[index], format!("shifts[{shift}].breaks[{index}]"));
    let field = |name: &str, label| form.field(format!("{place}.{name}"), label);
    let remove = form.edit_and_go(format!("shifts[{shift}].breaks"), move |document| {
        document.file.shifts[shift].breaks.remove(index);
        document.forget_item(&format!("shifts[{shift}].breaks"), index);
        None
    });
    let name = if rule.name.trim().is_empty() {
        format!("Break {}", index + 1)
    } else {
        rule.name.clone()
    };
    html! {
        <details class="break" open={breaks.len() == 1} aria-label={format!("Break {}", index + 1)}>
            <summary>
                { name }{ " " }<small>{ in_brief(rule) }</small>
                if form.problem(&place).is_some() { <span class="tag error">{ "to mend" }</span> }
            </summary>
            <div class="fields">
                { field("name", "Break name").at(Text, move |file| &mut file.shifts[shift].breaks[index].name) }
                { field("minutes", "Break length").unit("minutes")
                    .at(Minutes, move |file| &mut file.shifts[shift].breaks[index].minutes) }
                for end in WINDOW { { end.view(form, shift, index) } }
                { field("over_minutes", "Only in shifts over").unit("hours").placeholder("any")
                    .at(Optional(Hours), move |file| &mut file.shifts[shift].breaks[index].over_minutes) }
                <div class="paid">
                    if !rule.off_site {
                        { form.check("Paid", "", !rule.unpaid,
                            move |document| document.file.shifts[shift].breaks[index].unpaid ^= true) }
                    }
                    <button class="link" onclick={remove}>{ "Remove break" }</button>
                </div>
            </div>
            { rare_settings(form, shift, index) }
        </details>
    }
}

fn rare_settings(form: &Form, shift: usize, index: usize) -> Html {
    let rule = &form.file().shifts[shift].breaks[index];
    let place = format!("shifts[{shift}].breaks[{index}]");
    let fields = html! {
        <>
            { form.check("By the clock", "The same times of day, whenever the shift starts.", rule.is_by_the_clock(),
                move |document| breaks::switch_clock(&mut document.file.shifts[shift], index)) }
            { form.check("Off site", "The gap of a split shift: unpaid, and the person is not there.", rule.off_site,
                move |document| document.file.shifts[shift].breaks[index].off_site ^= true) }
            { form.field(format!("{place}.latest_before_end"), "Starts at least").wide()
                .unit("hours before the shift ends").placeholder("any")
                .at(Optional(Hours), move |file| &mut file.shifts[shift].breaks[index].latest_before_end) }
        </>
    };
    let is_used = rule.is_by_the_clock() || rule.off_site || rule.latest_before_end.is_some();
    folded("Clock times and split shifts", is_used, fields)
}

/// One end of a break's window.
#[derive(Clone, Copy)]
struct End {
    field: &'static str,
    label: &'static str,
    get: fn(&Break) -> BreakTime,
    set: fn(&mut Break, BreakTime),
}

const WINDOW: [End; 2] = [
    End { field: "earliest", label: "Earliest start", get: Break::opens, set: Break::set_opens },
    End { field: "latest", label: "Latest start", get: Break::closes, set: Break::set_closes },
];

impl End {
    fn spelling(self, shift: &Shift, index: usize) -> IntoShift {
        let is_on_the_clock = matches!((self.get)(&shift.breaks[index]), BreakTime::At(_));
        IntoShift { clock: clock_style(), longest: shifts::longest(shift), is_on_the_clock }
    }

    fn view(self, form: &Form, shift: usize, index: usize) -> Html {
        let kind = &form.file().shifts[shift];
        let (time, first) = ((self.get)(&kind.breaks[index]), shifts::first_start(kind));
        let (unit, help) = match time {
            BreakTime::At(_) => ("", "By the clock.".to_owned()),
            BreakTime::After(minutes) => {
                let [at, start] = [first.after(minutes), first].map(|it| clock_style().time(it));
                ("hours in", format!("{at} if starting at {start}"))
            }
        };
        // Read by the break as it was before the typing began: the 1 on the way to 12 decides nothing.
        let set = move |file: &mut ScenarioFile, text: String| {
            let time = self.spelling(&file.shifts[shift], index).read(&text)?;
            (self.set)(&mut file.shifts[shift].breaks[index], time);
            Ok(())
        };
        let field =
            form.field(format!("shifts[{shift}].breaks[{index}].{}", self.field), self.label);
        field.unit(unit).help(help).with(Text, &self.spelling(kind, index).show(&time), set)
    }
}
