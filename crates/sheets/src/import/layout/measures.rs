//! Settles what the demand counts, and pairs its columns with their handle times.

use super::frame::{Column, Frame, names, quoted_list};
use super::periods::Periods;
use super::shape::Series;
use super::values::{self, is_unnamed_grid};
use super::when::When;
use super::{handles, log, weekdays};
use crate::import::cell::Class;
use crate::import::reading::{Reading, Result, Stop};
use crate::import::vocabulary::{DEMAND, Role};
use crate::{Kind, Setting};

pub fn choose(
    frame: &Frame,
    when: &When,
    periods: &Periods,
    free: &[&Column],
    is_log: bool,
    reading: &mut Reading,
) -> Result<(Kind, Vec<Series>)> {
    let given = reading.given;
    let values = match frame.given(given.value_columns.as_ref(), Setting::ValueColumns, reading)? {
        Some(values) => values,
        None if is_log => log::weight(frame, free, reading).into_iter().collect(),
        None => values::choose(frame, when, periods, free, reading)?,
    };
    reading.choices.value_columns = Some(names(&values));
    if values.is_empty() && !is_log {
        return Err(reading.ask(
            Setting::ValueColumns,
            "No column looks like a count of customers or staff. Which one holds the demand?",
        ));
    }
    if frame.columns.len() == 1 && frame.cells(0).any(|cell| cell.contains(',')) && !is_log {
        reading.note(
            "Each line was read as one number, so a comma in it is a decimal or thousands mark.",
        );
    }
    let kind = kind(&values, frame.title.kind(), is_log, reading)?;
    let is_empty = values.iter().all(|column| column.class == Class::Nothing);
    if kind == Kind::Required && is_empty && given.value_columns.is_none() {
        let message = format!(
            "There are no numbers in {}. Fill them in, or choose the column that holds the demand.",
            quoted_list(&values)
        );
        let numeric =
            free.iter().filter(|column| [Class::Number, Class::Nothing].contains(&column.class));
        let answers = numeric.map(|column| column.answer()).collect();
        return Err(Stop::ask_among(Setting::ValueColumns, message, answers));
    }
    let handles =
        match frame.given(given.handle_columns.as_ref(), Setting::HandleColumns, reading)? {
            _ if kind == Kind::Required => Vec::new(),
            Some(handles) => handles,
            None => handles::columns(frame, free, &values),
        };
    reading.choices.handle_columns = Some(names(&handles));
    if let Some(first) = handles.first() {
        reading.note(format!("Handle time is from {}.", quoted_list(&handles)));
        reading.choices.handle_per = given.handle_per.or(first.heading.handle_per());
        reading.choices.handle_unit = given.handle_unit.or(first.heading.handle_unit());
        reading.offered.extend([Setting::HandleUnit, Setting::HandlePer]);
    }
    let mut series = handles::pair(&values, &handles, reading.given.handle_unit);
    if let [only] = &mut series[..] {
        only.served = free
            .iter()
            .find(|column| column.role == Role::Answered && column.class == Class::Number)
            .map(|column| column.index);
    }
    if is_unnamed_grid(&values, when, frame) {
        for (index, series) in series.iter_mut().enumerate() {
            series.day = Some(format!("Day {}", index + 1));
        }
        let (each, whole) = if frame.is_turned { ("row", "rows") } else { ("column", "columns") };
        reading.doubt(
            Setting::Layout,
            format!("The {whole} have no headings, so each {each} was taken as one day."),
        );
    }
    Ok((kind, series.into_iter().flat_map(for_each_day).collect()))
}

fn for_each_day(series: Series) -> Vec<Series> {
    match series.day.as_deref().and_then(weekdays::span) {
        Some(days) => {
            days.into_iter().map(|day| Series { day: Some(day.into()), ..series.clone() }).collect()
        }
        None => vec![series],
    }
}

fn kind(
    values: &[&Column],
    titled: Option<Kind>,
    is_log: bool,
    reading: &mut Reading,
) -> Result<Kind> {
    let role = values.first().map_or(Role::Customers, |column| column.role);
    let headed = DEMAND
        .contains(&role)
        .then(|| if role.is_staff() { Kind::Required } else { Kind::Arrivals });
    let stated = headed.or(titled.filter(|_| !is_log));
    let kind = reading.given.kind.or(stated).unwrap_or(Kind::Arrivals);
    reading.choices.kind = Some(kind);
    reading.names_demand = stated.is_some() || values.iter().any(|column| column.day.is_some());
    if is_log && kind == Kind::Required {
        return Err(reading.ask(
            Setting::Kind,
            "A log counts customers, not staff. Choose customers, or another layout.",
        ));
    }
    let what = if kind == Kind::Required { "Staff required" } else { "Customers" };
    reading.note(match values {
        [] => "Each row was counted as one customer.".to_owned(),
        _ => format!("{what} are from {}.", quoted_list(values)),
    });
    if stated.is_none() {
        reading.doubt(
            Setting::Kind,
            "No heading says whether the numbers are customers arriving or staff required. \
             They were taken as customers.",
        );
    }
    if values.iter().all(|column| column.role == Role::Answered) && !values.is_empty() {
        reading.note("These are the customers served; any who gave up are not counted.");
    }
    Ok(kind)
}
