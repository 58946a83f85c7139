//! What each column of a team's table holds: by the user's choice, its heading, or else its cells.

use std::collections::BTreeSet;

use shiftline_model::words::quoted;

use super::frame::Frame;
use super::{cells, headings, leave};
use crate::import::cell::{is_nothing, is_number};
use crate::import::reading::{Reading, listed};
use crate::import::table::{Table, letters};
use crate::team::{Column, Role};

const SAMPLES: usize = 3;
/// A column is judged by no more cells than this.
const CELLS_TRIED: usize = 100;

/// The first cells of a column that say something.
struct Cells<'a>(Vec<&'a str>);

impl Cells<'_> {
    fn mostly(&self, fits: impl Fn(&str) -> bool) -> bool {
        self.0.iter().filter(|cell| fits(cell)).count() * 2 > self.0.len()
    }

    fn any(&self, fits: impl Fn(&str) -> bool) -> bool {
        self.0.iter().any(|cell| fits(cell))
    }

    fn are_words(&self) -> bool {
        self.mostly(|cell| cell.starts_with(char::is_alphabetic) && !cell.contains('@'))
    }

    fn are_marks(&self) -> bool {
        self.0.iter().all(|cell| cells::yes_or_no(cell).is_some())
    }

    fn are_dates(&self) -> bool {
        self.mostly(is_leave)
    }

    fn are_single_words(&self) -> bool {
        self.mostly(|cell| !cell.contains([' ', ',', ';', '/']))
    }

    fn are_all_but_unique(&self) -> bool {
        self.0.iter().collect::<BTreeSet<_>>().len() * 4 >= self.0.len() * 3
    }

    /// Whether they can be what the heading says. `Holiday` may be over a number of days, `Contract` over a word.
    fn suit(&self, role: Role) -> bool {
        match role {
            Role::Name | Role::FirstName | Role::LastName => !self.mostly(is_number),
            Role::Hours | Role::LeastHours | Role::MostHours => {
                self.any(|it| cells::hours(it).is_some())
            }
            Role::Rate => self.any(|cell| cells::rate(cell).is_some()),
            Role::Days | Role::DaysOff => self.any(|cell| cells::weekdays(cell).is_some()),
            Role::Leave | Role::LeaveUntil => self.any(is_leave),
            _ => true,
        }
    }
}

fn is_leave(cell: &str) -> bool {
    leave::spells(cell).is_some()
}

pub fn assign(
    frame: &Frame,
    table: &Table,
    chosen: &[(usize, Role)],
    reading: &mut Reading,
) -> Vec<Column> {
    let filled = |index: usize| {
        let cells = frame.rows.iter().map(|row| row.cell(index)).filter(|cell| !is_nothing(cell));
        Cells(cells.take(CELLS_TRIED).collect())
    };
    let all: Vec<(usize, Cells)> = (0..frame.width())
        .map(|index| (index, filled(index)))
        .filter(|(_, it)| !it.0.is_empty())
        .collect();
    let choice =
        |index: usize| chosen.iter().rev().find(|(at, _)| *at == index).map(|&(_, role)| role);
    let headed = |(index, cells): &(usize, Cells)| match table.hidden_columns.contains(index) {
        true => Some(Role::Unused),
        false => by_heading(frame.heading(*index), cells),
    };
    let mut roles: Vec<Option<Role>> = all.iter().map(headed).collect();
    keep_one_of_each(&mut roles, |at| headings::says_name(frame.heading(all[at].0)));
    let mut guessed = Vec::new();
    for (at, (index, cells)) in all.iter().enumerate() {
        if roles[at].is_none() {
            let before = at.checked_sub(1).map(|before| (roles[before], &all[before].1));
            let role = by_cells(cells, before, &roles);
            // Under a heading that is not known, figures could be anything.
            let is_safe =
                role == Role::Name || frame.heading(*index).is_empty() || !frame.names_people();
            roles[at] = Some(if is_safe { role } else { Role::Unused });
            guessed
                .extend((is_safe && role != Role::Name && choice(*index).is_none()).then_some(at));
        }
    }
    let column = |((index, cells), role): (&(usize, Cells), Option<Role>)| {
        let heading = cells::tidy(frame.heading(*index));
        let role = role.unwrap_or(Role::Unused);
        // What the user has given to another column is no longer this one's.
        let is_taken =
            is_single(role) && chosen.iter().any(|&(at, it)| it == role && choice(at) == Some(it));
        Column {
            index: *index,
            name: if heading.is_empty() { format!("Column {}", letters(*index)) } else { heading },
            samples: cells
                .0
                .iter()
                .take(SAMPLES)
                .map(|cell| cell.chars().take(40).collect())
                .collect(),
            role: choice(*index).unwrap_or(if is_taken { Role::Unused } else { role }),
        }
    };
    let columns: Vec<Column> = all.iter().zip(roles).map(column).collect();
    note_guesses(&columns, &guessed, reading);
    columns
}

fn note_guesses(columns: &[Column], guessed: &[usize], reading: &mut Reading) {
    let guessed =
        guessed.iter().map(|&at| &columns[at]).filter(|column| column.role != Role::Unused);
    let guesses = listed(
        guessed.map(|it| format!("{} as {}", quoted(&it.name), it.role.label().to_lowercase())),
    );
    if !guesses.is_empty() {
        reading.note(format!("No heading says so, but the cells suggest reading {guesses}."));
    }
    let unused =
        listed(columns.iter().filter(|it| it.role == Role::Unused).map(|it| quoted(&it.name)));
    if !unused.is_empty() {
        reading.note(format!("Not used: {unused}."));
    }
}

fn by_heading(heading: &str, cells: &Cells) -> Option<Role> {
    let role = headings::role(heading);
    if cells.are_marks()
        && !heading.is_empty()
        && matches!(role, None | Some(Role::Skills | Role::Name))
    {
        return Some(if cells::weekday(heading).is_some() { Role::Days } else { Role::Skill });
    }
    let role = role.or(headings::end_of_a_range(heading))?;
    // `Unavailable` and `Days off` may be over dates or over weekdays.
    let other = match role {
        Role::Leave => Role::DaysOff,
        Role::DaysOff => Role::Leave,
        _ => role,
    };
    let role = if cells.suit(role) { role } else { other };
    Some(if cells.suit(role) { role } else { Role::Unused })
}

/// Whether only one column can have it.
fn is_single(role: Role) -> bool {
    use Role::{Days, DaysOff, Leave, LeaveUntil, Skill, Skills, Unused};
    !matches!(role, Unused | Days | DaysOff | Skills | Skill | Leave | LeaveUntil)
}

/// The first column keeps a role, but `Name` comes before `Team`.
fn keep_one_of_each(roles: &mut [Option<Role>], says_name: impl Fn(usize) -> bool) {
    let has = |role| roles.contains(&Some(role));
    let has_both_parts = has(Role::FirstName) && has(Role::LastName);
    let has_own_name = (0..roles.len()).any(|at| roles[at] == Some(Role::Name) && says_name(at));
    let mut taken = Vec::new();
    for (at, role) in roles.iter_mut().enumerate() {
        let Some(role) = role.as_mut().filter(|role| is_single(**role)) else { continue };
        let gives_way = *role == Role::Name && (has_both_parts || (has_own_name && !says_name(at)));
        if gives_way || taken.contains(role) {
            *role = Role::Unused;
        }
        taken.push(*role);
    }
}

/// `before` is the column to the left, with its role.
fn by_cells(cells: &Cells, before: Option<(Option<Role>, &Cells)>, roles: &[Option<Role>]) -> Role {
    let lacks = |role| !roles.contains(&Some(role));
    if lacks(Role::Name) && lacks(Role::FirstName) && lacks(Role::LastName) {
        return if cells.are_words() && !cells.are_marks() { Role::Name } else { Role::Unused };
    }
    let is_surname = before.is_some_and(|(role, names)| {
        let is_full = cells.0.len() >= names.0.len();
        role == Some(Role::Name) && is_full && names.are_single_words() && cells.are_single_words()
    });
    let is_rate = cells.mostly(|cell| cells::rate(cell).is_some() && !cell.starts_with('0'));
    match () {
        () if cells.are_marks() => Role::Unused,
        () if cells.mostly(cells::has_currency) && is_rate && lacks(Role::Rate) => Role::Rate,
        () if cells.mostly(|cell| cells::hours(cell).is_some()) && lacks(Role::Hours) => {
            Role::Hours
        }
        () if cells.are_dates() => Role::Leave,
        () if cells.mostly(|cell| cells::weekdays(cell).is_some()) => Role::Days,
        () if cells.mostly(|cell| is_number(cell) && cell.len() <= 6)
            && is_rate
            && lacks(Role::Rate) =>
        {
            Role::Rate
        }
        () if cells.are_words() && is_surname && cells.are_all_but_unique() => Role::LastName,
        () if cells.are_words() => Role::Skills,
        () => Role::Unused,
    }
}
