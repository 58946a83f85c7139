//! Absences and days as they are typed on the command line.

use shiftline_model::file::Absence;
use shiftline_model::words::quoted;
use shiftline_model::{Date, Scenario};

use crate::BadInput;

const FLAG: &str = "--absent";

/// `Ana=3,5..7`.
pub(super) fn absence(scenario: &Scenario, text: &str) -> Result<Absence, BadInput> {
    let complaint = |text, words| BadInput(format!("{FLAG}: {} {words}", quoted(text)));
    let (name, list) = text
        .rsplit_once('=')
        .ok_or_else(|| complaint(text, "has no days. Write it like Ana=3,4."))?;
    let is_member =
        |name| scenario.team().is_none_or(|team| team.people.iter().any(|it| it.name == name));
    let name = [name, name.trim()].into_iter().find(|&name| is_member(name));
    let name =
        name.ok_or_else(|| complaint(text, "names nobody in the team. Check the spelling."))?;
    let mut days = Vec::new();
    for part in list.split(',') {
        let (first, last) = part.split_once("..").unwrap_or((part, part));
        let range = day(scenario, FLAG, first)?..=day(scenario, FLAG, last)?;
        if range.is_empty() {
            return Err(complaint(part, "ends before it starts. Put the earlier day first."));
        }
        days.extend(range);
    }
    Ok(Absence::new(name, days))
}

/// A day's number, or its date if the scenario has a `first_date`.
pub(super) fn day(scenario: &Scenario, flag: &str, text: &str) -> Result<u32, BadInput> {
    let (first_date, last) = (scenario.file().first_date, scenario.rota_days() as i32 - 1);
    let by_date = || Some(text.parse::<Date>().ok()?.number() - first_date?.number());
    let day = text.trim().parse().ok().or_else(by_date).filter(|day| (0..=last).contains(day));
    day.map(i32::unsigned_abs).ok_or_else(|| {
        let dates = first_date
            .and_then(|first| Some(format!(", or a date from {first} to {}", first.after(last)?)));
        BadInput(format!(
            "{flag}: {} is not a day of the rota. Give a number from 0 to {last}{}. \
             Write several like 0,2 or 0..2.",
            quoted(text),
            dates.unwrap_or_default()
        ))
    })
}
