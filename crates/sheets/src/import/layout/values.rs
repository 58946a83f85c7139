//! Chooses the columns of demand in a report, and asks where nothing shows which they are.

use shiftline_model::words::quoted;

use super::frame::{Column, Frame, names, prefer, quoted_list};
use super::periods::{Pattern, Periods, Sharing};
use super::when::When;
use super::{log, parts};
use crate::import::cell::Class;
use crate::import::reading::{Reading, Result, Stop};
use crate::import::vocabulary::{DEMAND, Role};
use crate::{Answer, Kind, Options, Setting};

/// Further columns are chosen in the form, or by name.
const MOST_ANSWERS: usize = 12;

pub fn choose<'a>(
    frame: &'a Frame,
    when: &When,
    periods: &Periods,
    free: &[&'a Column],
    reading: &mut Reading,
) -> Result<Vec<&'a Column>> {
    let chooser = Chooser { frame, when, periods, grid: None };
    match grid(frame, free) {
        Some(grid) => chooser.in_grid(grid, reading),
        None => chooser.in_list(free, reading),
    }
}

pub fn is_unnamed_grid(values: &[&Column], when: &When, frame: &Frame) -> bool {
    let many = values.len() > 3
        || (values.len() > 1 && (frame.is_turned || when.time.is_empty() && values.len() > 2));
    many && when.date.is_empty() && values.iter().all(|column| !column.is_named)
}

/// A heading vouches for a column that is empty at first or has mistakes in it.
fn has_figures(frame: &Frame, column: &Column) -> bool {
    column.class == Class::Number
        || ((column.day.is_some() || DEMAND.contains(&column.role))
            && log::could_count(frame, column))
}

/// The columns of demand, if most columns are headed by days.
fn grid<'a>(frame: &Frame, free: &[&'a Column]) -> Option<Vec<&'a Column>> {
    let numeric = || free.iter().filter(|column| has_figures(frame, column));
    let days = numeric().filter(|column| column.day.is_some()).count();
    if days == 0 || days * 2 < numeric().filter(|column| !column.heading.says_summary()).count() {
        return None;
    }
    let is_day = |column: &&Column| {
        column.day.is_some() && column.class != Class::Time && !column.heading.is_summary()
    };
    Some(free.iter().copied().filter(is_day).collect())
}

fn is_wanted(role: Role, reading: &Reading) -> bool {
    reading.given.kind.is_none_or(|kind| (kind == Kind::Required) == role.is_staff())
}

/// The likeliest role of demand that any of the columns has.
fn likeliest_role(columns: &[&Column], reading: &Reading) -> Option<Role> {
    let mut roles = DEMAND.into_iter().filter(|&role| is_wanted(role, reading));
    roles.find(|&role| columns.iter().any(|column| column.role == role))
}

struct Chooser<'a, 'b> {
    frame: &'a Frame,
    when: &'b When,
    periods: &'b Periods<'b>,
    /// In a grid, the columns of all its days. Those of one day stand for the rest.
    grid: Option<Vec<&'a Column>>,
}

impl<'a> Chooser<'a, '_> {
    fn in_grid(
        mut self,
        mut days: Vec<&'a Column>,
        reading: &mut Reading,
    ) -> Result<Vec<&'a Column>> {
        let role = likeliest_role(&days, reading)
            .or(DEMAND.into_iter().find(|&role| days.iter().any(|column| column.role == role)));
        let calendar = [Role::Unknown, Role::Week, Role::Date];
        days.retain(|column| {
            role.map_or(calendar.contains(&column.role), |role| column.role == role)
        });
        let shown: Vec<_> =
            days.iter().filter(|column| !column.is_hidden).map(|column| &column.day).collect();
        days.retain(|column| !column.is_hidden || !shown.contains(&&column.day));
        let mut one_day = days.clone();
        one_day.retain(|column| column.day == days[0].day);
        one_day.dedup_by_key(|column| &column.heading);
        if one_day.len() < 2 {
            return Ok(days);
        }
        self.grid = Some(days);
        let chosen = self.among(one_day.clone(), reading)?;
        let is_all = chosen.len() == one_day.len();
        Ok(if is_all { self.grid.unwrap_or_default() } else { self.on_every_day(&chosen) })
    }

    fn in_list(&self, free: &[&'a Column], reading: &mut Reading) -> Result<Vec<&'a Column>> {
        let is_candidate = |column: &&Column| {
            (column.role == Role::Unknown || DEMAND.contains(&column.role))
                && has_figures(self.frame, column)
        };
        let mut columns: Vec<&Column> = free.iter().copied().filter(is_candidate).collect();
        prefer(&mut columns, |column| column.class != Class::Nothing);
        if columns
            .iter()
            .any(|column| column.class == Class::Number && column.role != Role::Unknown)
        {
            columns.retain(|column| column.class == Class::Number);
        }
        prefer(&mut columns, |column| !column.is_hidden);
        prefer(&mut columns, |column| !self.is_share_or_longer_total(column));
        let role = likeliest_role(&columns, reading);
        self.check_passed_over(free, &columns, role, reading)?;
        self.check_is_no_log(&columns, role, reading)?;
        columns.retain(|column| role.is_none_or(|role| column.role == role));
        let mut chosen = self.among(columns, reading)?;
        self.check_is_no_longer_total(&chosen)?;
        if role == Some(Role::Answered) && chosen.len() == 1 {
            chosen.extend(self.abandoned(free));
        }
        Ok(chosen)
    }

    fn is_share_or_longer_total(&self, column: &Column) -> bool {
        let heading = &column.heading;
        match self.periods.pattern(column) {
            Some(Pattern::Share) => {
                column.role != Role::Unknown && !heading.is_plain_count() && !heading.names_a_part()
            }
            Some(Pattern::Steady) => heading.says_day_or_longer(),
            _ => false,
        }
    }

    /// A week's total in every period would multiply the demand.
    fn check_is_no_longer_total(&self, chosen: &[&Column]) -> Result<()> {
        let &[column] = chosen else { return Ok(()) };
        let is_steady = self.periods.pattern(column) == Some(Pattern::Steady);
        if !(is_steady && column.heading.says_day_or_longer() && self.when.times.is_time_of_day()) {
            return Ok(());
        }
        let message = format!(
            "{} is the same all day, as the total of a day or week is. Add a column with each \
             period's own count, or choose the column that holds it.",
            quoted(&column.name)
        );
        Err(Stop::ask_among(Setting::ValueColumns, message, vec![column.answer()]))
    }

    /// With those answered, they make up all who came.
    fn abandoned(&self, free: &[&'a Column]) -> Option<&'a Column> {
        let counts = free.iter().copied().filter(|column| {
            column.role == Role::Abandoned
                && column.class == Class::Number
                && self.periods.pattern(column) != Some(Pattern::Share)
        });
        counts.min_by_key(|column| (column.is_hidden, !column.heading.is_plain_count()))
    }

    /// A column that is headed as the demand and holds no numbers must not quietly give way.
    fn check_passed_over(
        &self,
        free: &[&Column],
        columns: &[&'a Column],
        role: Option<Role>,
        reading: &mut Reading,
    ) -> Result<()> {
        let is_unfilled = |column: &Column| {
            let holds_names = column.role != Role::Required && !has_figures(self.frame, column);
            !column.is_hidden
                && columns.iter().all(|other| other.index != column.index)
                && (column.class == Class::Nothing || (column.class == Class::Text && !holds_names))
        };
        let mut likelier = DEMAND.into_iter().take_while(|&likelier| Some(likelier) != role);
        let unfilled = likelier.find_map(|role| {
            let mut headed = free.iter().filter(|column| column.role == role);
            headed.find(|column| is_wanted(role, reading) && is_unfilled(column))
        });
        let Some(unfilled) = unfilled else { return Ok(()) };
        let cause = format!("{} has no numbers in it", quoted(&unfilled.name));
        let answers = columns.iter().map(|column| column.answer()).collect();
        if role.is_none() || unfilled.role.is_staff() {
            let message =
                format!("{cause}. Fill it in, or choose the column that holds the demand.");
            return Err(Stop::ask_among(Setting::ValueColumns, message, answers));
        }
        reading.doubt_among(
            Setting::ValueColumns,
            format!("{cause}, so it was not used."),
            answers,
        );
        Ok(())
    }

    /// In a log whose times are rounded, ages or seconds would be added up as customers.
    fn check_is_no_log(
        &self,
        columns: &[&Column],
        role: Option<Role>,
        reading: &Reading,
    ) -> Result<()> {
        let is_flag = |column: &&Column| self.periods.pattern(column) == Some(Pattern::Flag);
        let could_be_log = self.periods.sharing == Sharing::Loosely
            || (self.periods.repeats() > 0 && role.is_none() && columns.iter().all(is_flag));
        // "Agent" in a log is who answered.
        let is_settled = role.is_some_and(|role| role != Role::Staff)
            || reading.given.layout.is_some()
            || reading.given.kind == Some(Kind::Required)
            || !self.when.times.is_time_of_day();
        if !could_be_log || is_settled || columns.is_empty() {
            return Ok(());
        }
        let answers =
            [log::count_rows()].into_iter().chain(columns.iter().map(|column| column.answer()));
        Err(Stop::ask_among(
            Setting::ValueColumns,
            "Several rows share each time, and no heading names a count. Is each row one \
             customer, or which column holds the demand?",
            answers.collect(),
        ))
    }

    /// Narrows the columns down until one is left, or only parts of one demand.
    fn among(&self, mut all: Vec<&'a Column>, reading: &mut Reading) -> Result<Vec<&'a Column>> {
        prefer(&mut all, |column| column.is_named);
        if all.len() < 2 || is_unnamed_grid(&all, self.when, self.frame) {
            return Ok(all);
        }
        let mut columns = all.clone();
        if !parts::add_up(&all, self.frame) {
            prefer(&mut columns, |column| self.varies_as_demand_does(column, &all));
        }
        prefer(&mut columns, |column| {
            column.heading.says_total() || !column.heading.says_summary()
        });
        let total =
            [&columns, &all].into_iter().find_map(|among| parts::total(among, self.periods));
        if let Some(total) = total.filter(|_| !parts::add_up(&columns, self.frame)) {
            return Ok(vec![total]);
        }
        // Beside one other unknown column, "Total" may as well be the takings.
        let trusts_total = columns.len() > 2 || columns[0].role != Role::Unknown;
        let tests: [&dyn Fn(&Column) -> bool; 5] = [
            &|column| trusts_total && column.heading.says_total(),
            &|column| !column.heading.says_version(),
            &|column| column.heading.says_actual(),
            &|column| column.heading.says_demand(),
            &|column| column.heading.is_plain_count() && is_wanted(column.role, reading),
        ];
        let is_settled =
            |columns: &[&Column]| columns.len() == 1 || parts::add_up(columns, self.frame);
        for test in tests {
            if !is_settled(&columns) {
                prefer(&mut columns, test);
            }
        }
        if !is_settled(&columns) {
            // Visitors and receipts are two measures of the same customers, and either will do.
            let is_measure = |column: &&Column| {
                column.heading.is_plain_count()
                    && is_wanted(column.role, reading)
                    && columns.iter().filter(|other| other.heading == column.heading).count() == 1
            };
            if columns[0].is_named && !columns.iter().all(is_measure) {
                return Err(self.ask(&columns, &all));
            }
            columns.truncate(1);
        }
        self.doubt(&columns, &all, reading);
        Ok(columns)
    }

    fn varies_as_demand_does(&self, column: &Column, all: &[&Column]) -> bool {
        let heading = &column.heading;
        let is_vouched_for =
            heading.names_a_part() || (heading.is_plain_count() && !heading.says_total());
        is_vouched_for
            || (self.periods.pattern(column).is_none()
                && !parts::is_running_total(column, all, self.periods))
    }

    fn ask(&self, columns: &[&'a Column], all: &[&'a Column]) -> Stop {
        let message = format!(
            "{} could each be the demand, and nothing shows that they are parts of one \
             whole. Which holds the demand, or should they be added up?",
            quoted_list(columns)
        );
        Stop::ask_among(Setting::ValueColumns, message, self.answers(all, columns))
    }

    fn doubt(&self, chosen: &[&'a Column], all: &[&'a Column], reading: &mut Reading) {
        let is_chosen = |column: &Column| chosen.iter().any(|chosen| chosen.index == column.index);
        let others: Vec<&Column> =
            all.iter().copied().filter(|column| !is_chosen(column)).collect();
        let (used, unused) = (quoted_list(chosen), quoted_list(&others));
        let message = match () {
            () if !chosen[0].is_named => {
                format!(
                    "The columns have no headings, so {} was taken as the demand.",
                    chosen[0].name
                )
            }
            () if !others.is_empty() => {
                format!("The demand was taken from {used}, and not from {unused}.")
            }
            () if chosen[0].role == Role::Unknown => format!(
                "{used} were taken as queues and added up. If they are not, choose the \
                 demand among them."
            ),
            () => return,
        };
        reading.doubt_among(Setting::ValueColumns, message, self.answers(all, all));
    }

    /// Each of `columns` alone, and the sum of `parts`.
    fn answers(&self, columns: &[&'a Column], parts: &[&'a Column]) -> Vec<Answer> {
        let answer = |columns: &[&'a Column], label: String| {
            let mut options = Options::default();
            options.value_columns = Some(names(&self.on_every_day(columns)));
            Answer::new(options.get(Setting::ValueColumns), label)
        };
        let alone =
            columns.iter().take(MOST_ANSWERS).map(|&column| answer(&[column], column.name.clone()));
        alone.chain([answer(parts, format!("Add up {}", quoted_list(parts)))]).collect()
    }

    fn on_every_day(&self, columns: &[&'a Column]) -> Vec<&'a Column> {
        let Some(grid) = &self.grid else { return columns.to_vec() };
        let is_like =
            |other: &&Column| columns.iter().any(|column| column.heading == other.heading);
        grid.iter().copied().filter(is_like).collect()
    }
}
