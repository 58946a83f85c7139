//! Chooses the columns of demand, and what they count.

use shiftline_model::words::quoted;

use super::{Column, Frame, When, handles, log, weekdays};
use crate::import::cell::{self, Class};
use crate::import::reading::{Reading, Result, listed};
use crate::import::vocabulary::Role;
use crate::{HandleUnit, Kind, Setting};

/// The roles of demand, likeliest first.
pub const DEMAND: [Role; 5] =
    [Role::Offered, Role::Customers, Role::Answered, Role::Required, Role::Staff];

/// One stream of demand: a queue, or a day of a grid.
#[derive(Clone, Default)]
pub struct Series {
    /// Added up; with none, each row is one customer.
    pub values: Vec<usize>,
    /// Added up, each in the unit that the user or its heading gives.
    pub handles: Vec<(usize, Option<HandleUnit>)>,
    /// The count of customers served, which a total handle time is divided by.
    pub served: Option<usize>,
    pub day: Option<String>,
}

impl Series {
    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.values.iter().copied().chain(self.handles.iter().map(|&(column, _)| column))
    }
}

fn could_count(column: &Column) -> bool {
    column.class == Class::Number && (column.role == Role::Unknown || DEMAND.contains(&column.role))
}

pub fn choose(
    frame: &Frame,
    when: &When,
    free: &[&Column],
    is_log: bool,
    reading: &mut Reading,
) -> Result<(Kind, Vec<Series>)> {
    let given = reading.given;
    let values = match frame.given(given.value_columns.as_ref(), Setting::ValueColumns, reading)? {
        Some(values) => values,
        None if is_log => log::weight(frame, free).into_iter().collect(),
        None => value_columns(frame, when, free, reading),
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

fn names(columns: &[&Column]) -> Vec<String> {
    columns.iter().map(|column| column.name.clone()).collect()
}

fn quoted_list(columns: &[&Column]) -> String {
    listed(columns.iter().map(|column| quoted(&column.name)))
}

fn is_unnamed_grid(values: &[&Column], when: &When, frame: &Frame) -> bool {
    let many = values.len() > 3
        || (values.len() > 1 && (frame.is_turned || when.time.is_empty() && values.len() > 2));
    many && when.date.is_empty() && values.iter().all(|column| !column.is_named)
}

fn value_columns<'a>(
    frame: &Frame,
    when: &When,
    free: &[&'a Column],
    reading: &mut Reading,
) -> Vec<&'a Column> {
    // A heading vouches for a column that is empty at first or has mistakes in it.
    let is_named_demand = |column: &Column| match column.class {
        Class::Nothing => column.day.is_some() || DEMAND.contains(&column.role),
        Class::Time | Class::Day => false,
        _ => {
            (column.day.is_some() || DEMAND.contains(&column.role))
                && frame.cells(column.index).any(cell::has_digit)
        }
    };
    let mut numeric: Vec<&Column> = free
        .iter()
        .copied()
        .filter(|column| column.class == Class::Number || is_named_demand(column))
        .collect();
    let days = numeric.iter().filter(|column| column.day.is_some()).count();
    if days > 0
        && days * 2 >= numeric.iter().filter(|column| !column.heading.says_summary()).count()
    {
        numeric = free
            .iter()
            .copied()
            .filter(|column| {
                column.day.is_some() && column.class != Class::Time && !column.heading.is_summary()
            })
            .collect();
        let role =
            DEMAND.into_iter().find(|&role| numeric.iter().any(|column| column.role == role));
        let calendar = [Role::Unknown, Role::Week, Role::Date];
        numeric.retain(|column| {
            role.map_or(calendar.contains(&column.role), |role| column.role == role)
        });
        return numeric;
    }
    if numeric.iter().any(|column| column.class != Class::Nothing && could_count(column)) {
        numeric.retain(|column| column.class != Class::Nothing);
    }
    let with =
        |role| numeric.iter().copied().filter(|column| column.role == role).collect::<Vec<_>>();
    let wanted = |role: &Role| {
        reading.given.kind.is_none_or(|kind| (kind == Kind::Required) == is_staff(*role))
    };
    match DEMAND.into_iter().filter(wanted).map(with).find(|columns| !columns.is_empty()) {
        Some(answered) if answered[0].role == Role::Answered && answered.len() == 1 => {
            answered.into_iter().chain(with(Role::Abandoned).into_iter().take(1)).collect()
        }
        Some(columns) => of_one_role(columns, reading),
        None => unknown_columns(
            numeric
                .into_iter()
                .filter(|column| could_count(column) || is_named_demand(column))
                .collect(),
            when,
            frame,
            reading,
        ),
    }
}

fn is_staff(role: Role) -> bool {
    matches!(role, Role::Required | Role::Staff)
}

/// Several queues add up; a total, a forecast or another measure of the same customers does not.
fn of_one_role<'a>(columns: Vec<&'a Column>, reading: &mut Reading) -> Vec<&'a Column> {
    let first = columns.iter().find(|column| column.heading.says_total()).unwrap_or(&columns[0]);
    let (chosen, others): (Vec<&Column>, Vec<&Column>) = columns
        .iter()
        .partition(|column| column.index == first.index || first.heading.adds_to(&column.heading));
    if !others.is_empty() && !first.heading.says_total() {
        reading.doubt(
            Setting::ValueColumns,
            format!(
                "{} could be the demand too, but only {} was used.",
                quoted_list(&others),
                quoted_list(&chosen)
            ),
        );
    }
    chosen
}

fn unknown_columns<'a>(
    mut columns: Vec<&'a Column>,
    when: &When,
    frame: &Frame,
    reading: &mut Reading,
) -> Vec<&'a Column> {
    if let Some(total) = columns.iter().find(|column| column.heading.says_total()) {
        return vec![total];
    }
    if columns.iter().any(|column| !column.heading.says_summary()) {
        columns.retain(|column| !column.heading.says_summary());
    }
    if columns.iter().any(|column| column.is_named) {
        columns.retain(|column| column.is_named);
    }
    if columns.len() < 2 || is_unnamed_grid(&columns, when, frame) {
        return columns;
    }
    let message = if columns[0].is_named {
        format!(
            "{} were taken as queues and added up. If they are not, choose the demand among them.",
            quoted_list(&columns)
        )
    } else {
        columns.truncate(1);
        format!(
            "The columns have no headings, so the first with numbers, {}, was taken as the demand.",
            columns[0].name
        )
    };
    reading.doubt(Setting::ValueColumns, message);
    columns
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
        .then(|| if is_staff(role) { Kind::Required } else { Kind::Arrivals });
    let stated = headed.or(titled.filter(|_| !is_log));
    let kind = reading.given.kind.or(stated).unwrap_or(Kind::Arrivals);
    reading.choices.kind = Some(kind);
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
        reading.doubt(Setting::Kind, "No heading says whether the numbers are customers arriving or staff required. They were taken as customers.");
    }
    if values.iter().all(|column| column.role == Role::Answered) && !values.is_empty() {
        reading.note("These are the customers served; any who gave up are not counted.");
    }
    Ok(kind)
}
