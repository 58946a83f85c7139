//! Internal. A rota as a table of people and days, recounted. Screen, paper and workbook all read it.

use shiftline_model::file::{KeptRota, Terms};
use shiftline_model::{Booking, CrewTimes, MINUTES_PER_DAY, Person, Recount, Scenario};

use crate::Wording;
use crate::details::{Change, Figures, Obstacle, OpenShift, open_shifts};
use crate::recount::{Count, Line, Recounter, with_names};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Grid {
    /// In the team's order.
    pub rows: Vec<GridRow>,
    pub days: Vec<DayCover>,
    /// Without their `why_not`, for which there is [`Self::why_not`].
    pub open_shifts: Vec<OpenShift>,
    pub has_more_open_shifts: bool,
    /// For each of the file's `shifts`, a letter or two that no other has.
    pub letters: Vec<String>,
    /// A sentence for each broken rule.
    pub faults: Vec<String>,
    /// The marked changes of a kept rota, by person.
    pub changes: Vec<Change>,
    pub cost: f64,
    pub score: f64,
    /// Missing skills included.
    pub shortage: u64,
    /// With those whose shift began in the rota before.
    pub on_duty: Vec<u64>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GridRow {
    /// With their name.
    pub figures: Figures,
    /// The least and the most minutes by contract. Weekly ones are scaled to the rota's days.
    pub contract: (Option<u32>, Option<u32>),
    pub cells: Vec<GridCell>,
    /// Their own rules that are broken, each with its day if it has one.
    pub faults: Vec<(Option<usize>, String)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct GridCell {
    pub shift: Option<GridShift>,
    pub away: Option<Away>,
    /// Whether some hours of the day are ruled out.
    pub is_partly_away: bool,
    /// For work, or against it.
    pub wish: Option<bool>,
    pub is_wish_refused: bool,
    /// In the kept rota, or by a `fixed` shift.
    pub is_locked: bool,
    pub is_changed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct GridShift {
    /// Index into the scenario's crews.
    pub crew: usize,
    /// Index into the file's `shifts`.
    pub shift: usize,
    /// In minutes after the horizon starts.
    pub start: i32,
    pub end: i32,
}

/// Why a person cannot work at all on a day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Away {
    /// Never on this weekday.
    Weekday,
    Leave,
    Sick,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct DayCover {
    /// People on each of the file's `shifts`.
    pub working: Vec<u32>,
    /// Person-periods or, with demand by shift, people.
    pub needed: u64,
    /// Of those needed. Missing skills show as open shifts.
    pub missing: u64,
}

impl Grid {
    /// `recount` is the model's recount of the same bookings. `None` if the scenario has no team.
    pub fn new(scenario: &Scenario, bookings: &[Booking], recount: &Recount) -> Option<Self> {
        let recounter = Recounter::new(scenario)?;
        let count = recounter.count(bookings);
        let mut rows: Vec<GridRow> = count.lines.iter().map(|it| row(scenario, it)).collect();
        for worked in &count.worked {
            let shift = GridShift::new(worked.crew, worked.times);
            rows[worked.person].cells[worked.times.day()].shift = Some(shift);
        }
        let (open_shifts, has_more_open_shifts) =
            open_shifts::list(&recounter, &count, 0..0, Wording::Plain);
        let names: Vec<&str> = scenario.file().shifts.iter().map(|it| it.name.as_str()).collect();
        let (days, shared) = (days(scenario, &count), with_names(recount.faults.clone(), bookings));
        Some(Self {
            rows,
            days,
            open_shifts,
            has_more_open_shifts,
            letters: letters(&names),
            faults: count.faults.into_iter().chain(shared).collect(),
            changes: Vec::new(),
            cost: count.cost,
            score: count.score,
            shortage: count.cover.shortage(),
            on_duty: count.cover.on_duty,
        })
    }

    /// Puts in the model's recount what only a team tells: own rates, skills, and shifts of the rota before.
    pub fn correct(&self, recount: &mut Recount) {
        (recount.cost, recount.shortage) = (self.cost, self.shortage);
        recount.on_duty.clone_from(&self.on_duty);
    }

    /// Without the posts that stay empty.
    pub fn employed(&self) -> impl Iterator<Item = &GridRow> {
        self.rows.iter().filter(|row| row.figures.is_employed)
    }

    /// Adds the locks and the changes of the kept rota that the bookings came from.
    pub fn mark(&mut self, scenario: &Scenario, kept: &KeptRota) {
        for GridRow { figures: Figures { person, .. }, cells, .. } in &mut self.rows {
            let Some(line) = kept.line(person) else { continue };
            for (day, cell) in cells.iter_mut().enumerate() {
                cell.is_locked |= line.is_locked(day);
                let Some(before) = line.before.as_ref().filter(|_| !line.is_sick(day)) else {
                    continue;
                };
                let shifts = [before, &line.days].map(|days| kept.shift(days, day));
                cell.is_changed = !crate::kept::are_alike(shifts);
                if cell.is_changed {
                    let [before, after] =
                        shifts.map(|it| it.map(|it| it.booking(scenario.file(), person, day)));
                    self.changes.push(Change::new(scenario, person, day, before, after));
                }
            }
        }
    }

    /// What keeps each person from the open shift with this index.
    pub fn why_not(scenario: &Scenario, bookings: &[Booking], index: usize) -> Vec<Obstacle> {
        let Some(recounter) = Recounter::new(scenario) else { return Vec::new() };
        let (open, _) = open_shifts::list(
            &recounter,
            &recounter.count(bookings),
            index..index + 1,
            Wording::Plain,
        );
        open.into_iter().nth(index).map(|open| open.why_not).unwrap_or_default()
    }
}

impl GridShift {
    fn new(crew: usize, times: &CrewTimes) -> Self {
        Self { crew, shift: times.shift, start: times.start, end: times.end() }
    }
}

fn row(scenario: &Scenario, line: &Line) -> GridRow {
    let person = line.person;
    let mut cells = vec![GridCell::default(); scenario.rota_days()];
    for (day, cell) in cells.iter_mut().enumerate().filter(|&(day, _)| person.is_away[day]) {
        cell.away = Some(why_away(scenario, person, day));
    }
    for stretch in person.times_away.iter().filter(|it| it.start >= 0) {
        let day = (stretch.start.unsigned_abs() / MINUTES_PER_DAY) as usize;
        cells.get_mut(day).into_iter().for_each(|cell| cell.is_partly_away = true);
    }
    person.fixed.iter().for_each(|fixed| cells[fixed.day].is_locked = true);
    person.wishes.iter().for_each(|wish| cells[wish.choice.day].wish = Some(wish.want));
    line.refused_wishes().for_each(|wish| cells[wish.choice.day].is_wish_refused = true);
    let breaches = line.breaches().into_iter().filter(|_| line.is_employed());
    let faults = breaches.map(|breach| (breach.day(), breach.sentence(scenario, person))).collect();
    GridRow {
        figures: Figures::of(scenario, line),
        contract: contract(scenario, person),
        cells,
        faults,
    }
}

fn contract(scenario: &Scenario, person: &Person) -> (Option<u32>, Option<u32>) {
    let days = scenario.rota_days() as u64;
    let whole_weeks = scenario.weeks().iter().filter(|week| week.len() == 7).count() as u64;
    let scaled =
        |minutes: u64, weeks: u64| u32::try_from((minutes * days).checked_div(7 * weeks)?).ok();
    let least = scaled(person.min_week_minutes.iter().map(|&it| u64::from(it)).sum(), whole_weeks);
    let most = person
        .max_week_minutes
        .and_then(|it| if days < 7 { Some(it) } else { scaled(it.into(), 1) });
    let least = least.unwrap_or(0).max(person.min_minutes);
    ((least > 0).then_some(least), most.into_iter().chain(person.max_minutes).min())
}

fn why_away(scenario: &Scenario, person: &Person, day: usize) -> Away {
    let file = scenario.file();
    let mut absences = file.published.iter().flat_map(|published| &published.absences);
    let is_sick = absences.any(|it| it.person == person.name && it.days.contains(&(day as u32)))
        || file.kept_rota().and_then(|it| it.line(&person.name)).is_some_and(|it| it.is_sick(day));
    let own = file.team.iter().flatten().nth(person.entry).map(|member| &member.terms);
    let rules =
        own.into_iter().chain([&file.team_rules]).find_map(|it: &Terms| it.unavailable.as_ref());
    let mut whole_days = rules.into_iter().flatten().filter(|rule| rule.from.is_none());
    match is_sick {
        true => Away::Sick,
        false if whole_days.any(|rule| rule.days.contains(&(day as u32))) => Away::Leave,
        false => Away::Weekday,
    }
}

fn days(scenario: &Scenario, count: &Count) -> Vec<DayCover> {
    let nobody = DayCover { working: vec![0; scenario.file().shifts.len()], ..DayCover::default() };
    let mut days = vec![nobody; scenario.rota_days()];
    let day_of = |period: usize| (scenario.minutes(period) / MINUTES_PER_DAY) as usize;
    count.worked.iter().for_each(|it| days[it.times.day()].working[it.times.shift] += 1);
    scenario.cells().iter().for_each(|cell| days[cell.day].needed += u64::from(cell.people));
    for (period, &people) in scenario.required().iter().enumerate() {
        days[day_of(period)].needed += u64::from(people);
    }
    for gap in count.cover.gaps.iter().filter(|gap| gap.skill.is_none()) {
        days[if gap.shift.is_some() { gap.at } else { day_of(gap.at) }].missing += gap.missing;
    }
    days
}

/// Each name's initial or, where that is taken, its initials, its first two letters, or a number too.
fn letters(names: &[&str]) -> Vec<String> {
    let mut letters: Vec<String> = Vec::new();
    for name in names {
        let words = name.split(|it: char| !it.is_alphanumeric());
        let initials: Vec<String> =
            words.filter_map(|word| Some(word.chars().next()?.to_uppercase().collect())).collect();
        let first = initials.first().map_or("S", String::as_str);
        let second = name.chars().filter(|it| it.is_alphanumeric()).nth(1).map(String::from);
        let longer = initials.get(1).cloned().into_iter().chain(second);
        let endings = [String::new()].into_iter().chain(longer).chain((2..).map(|n| n.to_string()));
        let mut codes = endings.map(|ending| format!("{first}{ending}"));
        let is_free = |code: &String| !letters.iter().any(|it| it.eq_ignore_ascii_case(code));
        letters.push(codes.find(is_free).unwrap_or_default());
    }
    letters
}

#[test]
fn no_two_shift_types_share_their_letters() {
    let names = ["Early", "Late", "Long day", "late", "late", "late", "Évening", "!"];
    assert_eq!(letters(&names), ["E", "L", "LD", "La", "L2", "L3", "É", "S"]);
}
