//! A person from each row of a team's table.

use std::collections::BTreeMap;

use shiftline_model::MAX_TEAM;
use shiftline_model::words::{count, quoted};

use super::cells::{self, Hours};
use super::frame::Frame;
use super::headings;
use super::leave::{self, Spell};
use crate::import::cell::{Number, is_nothing};
use crate::import::reading::{Reading, Result, Stop, listed};
use crate::import::table::{Row, letters};
use crate::team::{Choices, Column, Person, Role};
use crate::{Date, DateOrder, DecimalMark, Setting};

/// More cells than this that cannot be read are only counted.
const MOST_NAMED: usize = 5;
const LONGEST_NAME: usize = 200;

struct Reader<'a> {
    columns: &'a [Column],
    choices: &'a Choices,
    date_order: DateOrder,
    decimal_mark: DecimalMark,
    /// A sentence for each cell that was left out.
    unread: Vec<String>,
    /// The names of those with leave that the plan has no day for.
    outside: Vec<String>,
    has_one_figure: bool,
    has_zero_hours: bool,
}

/// The people, and a warning of each thing that was left out.
pub fn read(
    frame: &Frame,
    columns: &[Column],
    choices: &Choices,
    reading: &mut Reading,
) -> Result<(Vec<Person>, Vec<String>)> {
    let mut reader = Reader {
        columns,
        choices,
        date_order: DateOrder::DayFirst,
        decimal_mark: DecimalMark::Point,
        unread: Vec::new(),
        outside: Vec::new(),
        has_one_figure: false,
        has_zero_hours: false,
    };
    let (rows, unnamed): (Vec<&Row>, Vec<&Row>) = frame.rows.iter().partition(|row| {
        let name = reader.name(row);
        !name.is_empty() && name.len() <= LONGEST_NAME && !headings::is_footer(&name)
    });
    reader.settle_spellings(&rows, reading)?;
    let mut team = Team::default();
    for row in rows {
        team.add(reader.person(row), reader.leave_cells(row))?;
    }
    if team.people.is_empty() {
        return Err(Stop::error(
            "",
            "There are no names in that column. Say below which one has them.",
        ));
    }
    reader.note_readings(reading);
    let mut warnings = reader.warnings();
    if !unnamed.is_empty() {
        let rows = listed(unnamed.iter().map(|row| row.number.to_string()));
        let (row, has) = if unnamed.len() == 1 { ("Row", "has") } else { ("Rows", "have") };
        warnings.push(format!("{row} {rows} {has} no person's name, so nothing there was read."));
    }
    warnings.extend(team.warning());
    Ok((team.people, warnings))
}

impl<'a> Reader<'a> {
    /// The cells of a row that say something, in the columns with these roles.
    fn cells<'r>(
        &self,
        row: &'r Row,
        roles: &'r [Role],
    ) -> impl Iterator<Item = (&'a Column, &'r str)> + use<'a, 'r> {
        let columns = self.columns.iter().filter(|column| roles.contains(&column.role));
        columns.map(|column| (column, row.cell(column.index))).filter(|(_, cell)| !is_nothing(cell))
    }

    fn name(&self, row: &Row) -> String {
        let part = |role: Role| {
            let columns = self.columns.iter().filter(|column| column.role == role);
            let cells = columns.map(|column| row.cell(column.index));
            // `Na` and `Nil` are names.
            cells::tidy(
                &cells
                    .filter(|it| it.contains(char::is_alphanumeric))
                    .collect::<Vec<_>>()
                    .join(" "),
            )
        };
        let [first, name, last] = [Role::FirstName, Role::Name, Role::LastName].map(part);
        // A full name may stand beside one of its parts.
        let is_new =
            |part: &str| !format!(" {name} ").replace(',', "").contains(&format!(" {part} "));
        let [first, last] =
            [first, last].map(|part| if is_new(&part) { part } else { String::new() });
        cells::tidy(&format!("{first} {name} {last}"))
    }

    fn leave_cells(&self, row: &Row) -> Vec<String> {
        self.cells(row, &[Role::Leave, Role::LeaveUntil]).map(|(_, cell)| cell.to_owned()).collect()
    }

    /// The middle of the plan.
    fn near(&self) -> Option<Date> {
        self.choices.first_date?.after((self.choices.days / 2).try_into().ok()?)
    }

    /// What a single cell leaves open, the others may settle. If not, the user is asked.
    fn settle_spellings(&mut self, rows: &[&Row], reading: &mut Reading) -> Result<()> {
        let reader = &*self;
        let all =
            |roles| rows.iter().flat_map(move |row| reader.cells(row, roles)).map(|(_, cell)| cell);
        let spells = all(&[Role::Leave, Role::LeaveUntil]).flat_map(|cell| {
            leave::spells(cell).into_iter().flatten().map(move |spell| (spell, cell))
        });
        let order =
            self.near().map(|near| leave::date_order(&spells.collect::<Vec<_>>(), near, reading));
        let rates: Vec<(Number, &str)> =
            all(&[Role::Rate]).filter_map(|it| Some((cells::rate(it)?, it))).collect();
        self.date_order = order.transpose()?.unwrap_or(self.date_order);
        if let Some((_, cell)) = rates.iter().find(|(rate, _)| matches!(rate, Number::Either(..))) {
            let shown = rates
                .iter()
                .find_map(|(rate, _)| if let Number::Sure(_, mark) = rate { *mark } else { None });
            let question =
                format!("Is the mark in the rate {} for decimals or for thousands?", quoted(cell));
            let mark = reading.given.decimal_mark.or(shown);
            self.decimal_mark = mark.ok_or_else(|| reading.ask(Setting::DecimalMark, question))?;
            reading.choices.decimal_mark = mark;
        }
        Ok(())
    }

    fn person(&mut self, row: &Row) -> Person {
        let mut person = Person { name: self.name(row), ..Person::default() };
        for (at, column) in self.columns.iter().enumerate() {
            let cell = row.cell(column.index);
            let is_mark = column.role == Role::Skill || cells::weekday(&column.name).is_some();
            if is_nothing(cell) && !(is_mark && matches!(column.role, Role::Skill | Role::Days)) {
                continue;
            }
            if let Err(wanted) = self.take(&mut person, row, at) {
                let place = format!("Row {}, column {}", row.number, letters(column.index));
                self.unread
                    .push(format!("{place}: {} was left out. Write {wanted}.", quoted(cell)));
            }
        }
        if person.least.zip(person.most).is_some_and(|(least, most)| least > most) {
            let name = quoted(&person.name);
            self.unread.push(format!(
                "Row {}: the least hours of {name} are above the most, and were left out.",
                row.number
            ));
            person.least = None;
        }
        person
    }

    /// Gives the person what one cell says. The error is what the cell should hold.
    fn take(
        &mut self,
        person: &mut Person,
        row: &Row,
        at: usize,
    ) -> std::result::Result<(), &'static str> {
        let column = &self.columns[at];
        let cell = row.cell(column.index);
        // In a column of ticks, a blank is a no.
        let mark =
            || if is_nothing(cell) { Ok(false) } else { cells::yes_or_no(cell).ok_or("yes or no") };
        match column.role {
            Role::Hours | Role::LeastHours | Role::MostHours | Role::ExactHours => {
                let hours = cells::hours(cell).ok_or("hours in a week, such as 37.5 or 20-30")?;
                self.take_hours(person, row, column.role, hours);
            }
            Role::Rate => {
                let rate = cells::rate(cell).ok_or("the pay for an hour, such as 12.50")?;
                person.rate = Some(rate.with(self.decimal_mark));
            }
            Role::Skills => person.skills.get_or_insert_default().extend(cells::list(cell)),
            Role::Skill => person.marked_skills.push((column.name.clone(), mark()?)),
            Role::Days | Role::DaysOff => {
                let can_work = |is_named: bool| Some(is_named == (column.role == Role::Days));
                match cells::weekday(&column.name) {
                    Some(day) => person.weekdays[day] = can_work(mark()?),
                    None => {
                        let days =
                            cells::weekdays(cell).ok_or("weekdays, such as Mon-Fri or Sat, Sun")?;
                        person.weekdays = days.map(can_work);
                    }
                }
            }
            Role::Leave | Role::LeaveUntil => {
                let wanted = "dates, such as 3 Mar or 3-7 Mar 2026, the earlier first";
                self.take_leave(person, self.spells(row, at).ok_or(wanted)?).ok_or(wanted)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn take_hours(&mut self, person: &mut Person, row: &Row, role: Role, hours: Hours) {
        let has_most = self.cells(row, &[Role::MostHours]).next().is_some();
        let (least, most) = match (hours, role) {
            (Hours::Between(least, most), _) => (least, most),
            (Hours::One(minutes), Role::LeastHours) => (Some(minutes), None),
            (Hours::One(minutes), Role::MostHours) => (None, Some(minutes)),
            (Hours::One(minutes), Role::ExactHours) => (Some(minutes), Some(minutes)),
            (Hours::One(minutes), _) if has_most => (Some(minutes), None),
            (Hours::One(0), _) => {
                self.has_zero_hours = true;
                (None, None)
            }
            (Hours::One(minutes), _) => {
                self.has_one_figure = true;
                (None, Some(minutes))
            }
        };
        (person.least, person.most) = (least.or(person.least), most.or(person.most));
    }

    /// A column of last days ends the leave in the nearest column of leave, looking left first.
    fn spells(&self, row: &Row, at: usize) -> Option<Vec<Spell>> {
        let spells = leave::spells(row.cell(self.columns[at].index))?;
        let mut others = self.columns[..at].iter().rev().chain(&self.columns[at..]);
        let start =
            others.find(|it| it.role == Role::Leave && self.columns[at].role == Role::LeaveUntil);
        let start = start.map(|column| row.cell(column.index));
        match (start.and_then(leave::spells).as_deref(), &spells[..]) {
            (Some(&[Spell(first, _)]), &[Spell(_, last)]) => Some(vec![Spell(first, last)]),
            _ => Some(spells),
        }
    }

    fn take_leave(&mut self, person: &mut Person, spells: Vec<Spell>) -> Option<()> {
        let mut is_outside = true;
        if let Some((first, near)) = self.choices.first_date.zip(self.near()) {
            let spells: Option<Vec<_>> =
                spells.into_iter().map(|it| it.days(self.date_order, near)).collect();
            let days =
                spells?.into_iter().flatten().map(|day| u32::try_from(day - first.number()).ok());
            let days: Vec<Option<u32>> =
                days.map(|day| day.filter(|&day| day < self.choices.days)).collect();
            is_outside = days.contains(&None);
            add_leave(person, days.into_iter().flatten());
        }
        if is_outside && !self.outside.contains(&person.name) {
            self.outside.push(person.name.clone());
        }
        Some(())
    }

    fn note_readings(&self, reading: &mut Reading) {
        if self.has_one_figure {
            reading.note(
                "One figure for hours is taken as the most in a week, since shifts seldom add up to it exactly. \
                 If those hours are guaranteed, change what their column holds.",
            );
        }
        if self.has_zero_hours {
            reading.note("A contract of 0 hours is taken as one with no set hours.");
        }
    }

    fn warnings(mut self) -> Vec<String> {
        let more = self.unread.split_off(self.unread.len().min(MOST_NAMED)).len();
        let more = (more > 0).then(|| {
            format!("{} could not be read.", count(more as u64, "more cell", "more cells"))
        });
        let names = listed(self.outside.iter().map(|name| quoted(name)));
        let outside = (!self.outside.is_empty()).then(|| match self.choices.first_date {
            None => format!(
                "The leave of {names} is left out while the plan has no dates. Give it a first date."
            ),
            Some(first) => format!(
                "Some leave of {names} is outside the plan's {} from {} {}, and was left out. Import it again \
                 when you plan those days.",
                count(self.choices.days.into(), "day", "days"),
                first.day_and_month(),
                first.year()
            ),
        });
        self.unread.into_iter().chain(more).chain(outside).collect()
    }
}

fn add_leave(person: &mut Person, days: impl IntoIterator<Item = u32>) {
    person.leave.extend(days);
    person.leave.sort();
    person.leave.dedup();
}

/// The people so far. Rows with one name are one person if they only add leave, and otherwise several.
#[derive(Default)]
struct Team {
    people: Vec<Person>,
    /// By the name in small letters: where the person is in the list, and the leave in their first row.
    known: BTreeMap<String, (usize, Vec<String>)>,
    numbered: Vec<String>,
}

impl Team {
    fn add(&mut self, mut person: Person, leave_cells: Vec<String>) -> Result<()> {
        if let Some((index, earlier_cells)) = self.known.get(&person.name.to_lowercase()) {
            let earlier = &mut self.people[*index];
            if *earlier_cells != leave_cells && only_adds_leave(&person, earlier) {
                add_leave(earlier, person.leave);
                return Ok(());
            }
            let mut names = (2..).map(|number| format!("{} {number}", person.name));
            person.name = names
                .find(|name| !self.known.contains_key(&name.to_lowercase()))
                .unwrap_or_default();
            self.numbered.push(quoted(&person.name));
        }
        if self.people.len() == MAX_TEAM {
            let message = format!(
                "A team can have {MAX_TEAM} people. Import each part of it into a scenario of its own."
            );
            return Err(Stop::error("", message));
        }
        self.known.insert(person.name.to_lowercase(), (self.people.len(), leave_cells));
        self.people.push(person);
        Ok(())
    }

    fn warning(&self) -> Option<String> {
        (!self.numbered.is_empty()).then(|| {
            let names = listed(self.numbered.clone());
            format!("A name comes more than once, so there is also {names}. Remove anyone who is there twice.")
        })
    }
}

fn only_adds_leave(row: &Person, earlier: &Person) -> bool {
    fn agrees<T: PartialEq>(own: &Option<T>, earlier: &Option<T>) -> bool {
        own.is_none() || own == earlier
    }
    agrees(&row.least, &earlier.least)
        && agrees(&row.most, &earlier.most)
        && agrees(&row.rate, &earlier.rate)
        && agrees(&row.skills, &earlier.skills)
        && row.marked_skills.iter().all(|mark| !mark.1 || earlier.marked_skills.contains(mark))
        && (row.weekdays == earlier.weekdays || !row.weekdays.contains(&Some(true)))
}
