//! An opened row of the team.

use shiftline_model::Weekday;
use shiftline_model::file::ScenarioFile;
use yew::prelude::*;

use super::dated::Dated;
use super::rules;
use crate::browser::clock_style;
use crate::document::spelling::{TimesAway, Whole, Words};
use crate::document::terms::{self, MOST_SHIFTS, SKILLS, Who};
use crate::document::{Document, availability, opening, people};
use crate::editor::form::{Form, folded};
use crate::editor::shift_order;

pub fn view(form: &Form, entry: usize) -> Html {
    let (members, who) = (people::members(form.file()), Who::Entry(entry));
    let name = &members[entry].name;
    let neighbour = match members.len() {
        1 => super::adding::PLACE.into(),
        count => format!("team[{}].more", entry.min(count - 2)),
    };
    let remove = form.edit_and_go(neighbour, move |document| {
        document.remove_person(entry);
        None
    });
    html! {
        <div class="person" id={who.place()} role="group" aria-label={name.clone()} tabindex="-1">
            <div class="fields">
                { work_days(form, who) }
                { never_works(form, who) }
                { skills(form, who) }
                { rules::hourly_rate(form, who) }
                if members[entry].count.is_some() { { group(form, entry) } }
            </div>
            <Dated {who} />
            { hours_away(form, who) }
            { rules::for_one(form, who) }
            <button class="link" onclick={remove}>{ format!("Remove {name}") }</button>
        </div>
    }
}

pub fn skills(form: &Form, who: Who) -> Html {
    let set = move |file: &mut ScenarioFile, skills: Vec<String>| {
        terms::set_skills(file, who, &skills);
        Ok(())
    };
    let field =
        form.field(format!("{}.skills", who.place()), "Skills").placeholder("Keys, First aid…");
    field.with(Words, &who.list(form.file(), SKILLS), set)
}

pub fn work_days(form: &Form, who: Who) -> Html {
    let days = availability::work_days(form.file(), who);
    let day = |weekday: Weekday| {
        let index = weekday.days_after_monday();
        let onclick = form.edit(move |document| {
            let mut days = availability::work_days(&document.file, who);
            days[index] ^= true;
            availability::set_work_days(&mut document.file, who, days);
        });
        html! { <button aria-pressed={days[index].to_string()} {onclick}>{ weekday.short_name() }</button> }
    };
    html! {
        <fieldset class="wide" id={format!("{}.days", who.place())} tabindex="-1">
            <legend>{ "Can work on" }</legend>
            <div class="day-chips work-days">for weekday in opening::weekdays() { { day(weekday) } }</div>
        </fieldset>
    }
}

pub fn never_works(form: &Form, who: Who) -> Html {
    let (limits, shared) =
        (who.list(form.file(), MOST_SHIFTS), who.inherited(form.file(), MOST_SHIFTS));
    let place = format!("{}.max_shifts", who.place());
    let checkbox = |name: String| {
        let is_known = form.file().shifts.iter().any(|shift| shift.name == name);
        let is_on = limits.get(&name) == Some(&0) || !is_known;
        let otherwise = shared
            .as_ref()
            .and_then(|it| it.get(&name).copied())
            .filter(|&most| most > 0 && is_known);
        let most = if is_on { otherwise } else { Some(0) };
        let label = name.clone();
        form.check(&label, "", is_on, move |it: &mut Document| {
            terms::set_most_shifts(&mut it.file, who, &name, most)
        })
    };
    let names = shift_order::names(form, limits.keys());
    html! {
        if names.len() > 1 || !limits.is_empty() {
            <fieldset class="days wide" id={place.clone()} tabindex="-1">
                <legend>{ "Never works" }</legend>
                for name in names.clone() { { checkbox(name) } }
                for name in limits.keys() { { form.remark(&format!("{place}.{name}")) } }
            </fieldset>
        }
    }
}

fn group(form: &Form, entry: usize) -> Html {
    let count = people::members(form.file())[entry].count.unwrap_or(1);
    let set = move |file: &mut ScenarioFile, count| {
        people::change_entry(file, entry, |it| it.count = Some(count))
    };
    let split = form.edit_and_go(format!("team[{entry}].name"), move |document| {
        document.split_group(entry);
        None
    });
    html! {
        <>
            { form.field(format!("team[{entry}].count"), "People alike").with(Whole, &count, set) }
            <div class="paid"><button class="link" onclick={split}>{ "List them one by one" }</button></div>
        </>
    }
}

pub fn hours_away(form: &Form, who: Who) -> Html {
    let week: Vec<_> = opening::weekdays()
        .map(|day| (day, availability::hours_away(form.file(), who, day)))
        .collect();
    let field = |&(weekday, ref hours): &(Weekday, Vec<opening::Stretch>)| {
        let set = move |file: &mut ScenarioFile, hours: Vec<opening::Stretch>| {
            availability::set_hours_away(file, who, weekday, &hours);
            Ok(())
        };
        let name = weekday.short_name();
        form.field(format!("{}.away.{name}", who.place()), name).class("inline").with(
            TimesAway(clock_style()),
            hours,
            set,
        )
    };
    let fields = html! {
        <>
            <p class="help wide">{ "No shift overlaps these, in any week. Such as “15-18”." }</p>
            for day in &week { { field(day) } }
        </>
    };
    folded("Regular hours away", week.iter().any(|(_, hours)| !hours.is_empty()), fields)
}
