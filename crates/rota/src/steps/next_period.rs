//! The scenario for the period after a rota.

use shiftline_model::file::{Previous, ScenarioFile, Share, Terms};
use shiftline_model::{
    Booking, MAX_DAYS_BY_SHIFT, MINUTES_PER_DAY, Person, Problem, Problems, Scenario, Subject,
    recount_bookings,
};

use super::days::rearrange;
use crate::Figures;
use crate::recount::{Line, Recounter, with_names};

/// The scenario for as many days again, which follows on from `rota`.
///
/// It has the same team and demand, the rota's last days as `previous`, and each person's shares so
/// far. What was tied to a numbered day is left out. The rota may break rules, as one that was really
/// worked may.
pub fn next_period(scenario: &Scenario, rota: &[Booking]) -> Result<Scenario, Problems> {
    let recounter = Recounter::new(scenario).ok_or_else(|| Problem::new("team", super::NO_TEAM))?;
    check_rows(&recounter, rota)?;
    let (mut file, days) = (scenario.file().clone(), scenario.rota_days());
    let mut previous = last_days(&recounter, rota);
    previous.shares = shares(scenario, &recounter.count(rota).lines);
    (file.previous, file.published, file.cyclic) = (Some(previous), None, None);
    file.rota = None;
    (file.people, file.named_crews, file.adjusted_plan) = (Vec::new(), Vec::new(), None);
    move_on(&mut file, days)?;
    if days > 7
        && !days.is_multiple_of(7)
        && scenario.periods() as u32 * file.period_minutes == days as u32 * MINUTES_PER_DAY
    {
        // Each day takes the demand of a day of the last period that had its weekday.
        let same_weekday =
            |day| if day + days % 7 < days { day + days % 7 } else { day + days % 7 - 7 };
        rearrange(&mut file, &(0..days).map(same_weekday).collect::<Vec<_>>());
    }
    drop_numbered_days(&mut file.team_rules);
    file.team.iter_mut().flatten().for_each(|member| drop_numbered_days(&mut member.terms));
    Scenario::new(file)
}

/// Each row must be one person of the team on a shift that is on offer.
fn check_rows(recounter: &Recounter, rota: &[Booking]) -> Result<(), Problem> {
    let mut faults = Vec::new();
    for booking in rota {
        recounter.place(booking, &mut faults);
    }
    let mut of_rows = recount_bookings(recounter.scenario, rota).faults;
    of_rows.retain(|fault| matches!(fault.subject, Subject::Assignment(_)));
    match faults.into_iter().chain(with_names(of_rows, rota)).next() {
        Some(fault) => {
            Err(Problem::new("assignments", format!("{fault} Give a rota of this scenario.")))
        }
        None => Ok(()),
    }
}

/// As many days as any rule looks back, reaching into the rota before this one if need be.
fn last_days(recounter: &Recounter, rota: &[Booking]) -> Previous {
    let (scenario, team) = (recounter.scenario, recounter.team);
    let longest = recounter.times.iter().map(|times| times.minutes).max().unwrap_or(0);
    let personal = team.people.iter().flat_map(|person| {
        let resting = (longest + person.min_rest_minutes).div_ceil(MINUTES_PER_DAY);
        [
            person.max_days_in_a_row.unwrap_or(0),
            person.min_days_in_a_row,
            person.min_days_off_in_a_row,
            resting,
        ]
    });
    let by_type = scenario.file().shifts.iter().filter_map(|shift| shift.max_in_a_row);
    let (days, known) = (scenario.rota_days() as u32, team.days_before as u32);
    // One day more shows where the longest run began.
    let needed = personal.chain(by_type).map(|days| days + 1).fold(7, u32::max);
    let mut previous = Previous::default();
    previous.days = needed.min(known + days).min(MAX_DAYS_BY_SHIFT);
    let older = scenario.file().previous.iter().flat_map(|older| &older.assignments);
    let rows = older.map(|row| (row, known + days)).chain(rota.iter().map(|row| (row, days)));
    for (row, days_ago) in rows {
        let moved = (previous.days as i32 - days_ago as i32) * MINUTES_PER_DAY as i32;
        if row.start.max(0) + moved >= 0 {
            let mut row = row.clone();
            // A shift that began before its horizon counts as the first day's, and goes on doing so.
            row.start = if moved > 0 { row.start.max(0) + moved } else { row.start + moved };
            previous.assignments.push(row);
        }
    }
    previous
}

/// Leave and sickness are not owed: without a contract to lower, such a day counts as the team's average one.
fn shares(scenario: &Scenario, lines: &[Line]) -> Vec<Share> {
    let excused: Vec<usize> =
        lines.iter().map(|line| days_excused(scenario, line.person)).collect();
    let days_there: usize = excused.iter().map(|days| scenario.rota_days() - days).sum();
    let minutes: f64 =
        lines.iter().map(|line| f64::from(Figures::of(scenario, line).minutes)).sum();
    let credit = |days: usize| (minutes * days as f64 / days_there.max(1) as f64).round();
    lines.iter().zip(excused).map(|(line, days)| share(scenario, line, credit(days))).collect()
}

/// None for someone with a contract, which has been lowered for them.
fn days_excused(scenario: &Scenario, person: &Person) -> usize {
    let file = scenario.file();
    let own = file.team.iter().flatten().nth(person.entry).map(|member| &member.terms);
    let terms = || own.into_iter().chain([&file.team_rules]);
    if terms().any(|it| it.min_minutes.or(it.min_week_minutes).is_some_and(|least| least > 0)) {
        return 0;
    }
    let rules = terms().find_map(|it| it.unavailable.as_deref()).unwrap_or_default();
    let line = file.kept_rota().and_then(|rota| rota.line(&person.name));
    let is_excused = |&day: &usize| {
        line.is_some_and(|line| line.is_sick(day))
            || rules.iter().any(|rule| rule.leave && rule.days.contains(&(day as u32)))
    };
    (0..scenario.rota_days()).filter(is_excused).count()
}

fn share(scenario: &Scenario, line: &Line, credit: f64) -> Share {
    let (figures, mut share) = (Figures::of(scenario, line), line.person.share_before.clone());
    share.person = figures.person;
    share.nights += figures.nights;
    share.weekends += figures.weekends;
    share.refused_wishes += figures.refused_wishes;
    share.minutes_over_contract +=
        credit + f64::from(figures.minutes) - f64::from(figures.contract_minutes.unwrap_or(0));
    share
}

fn move_on(file: &mut ScenarioFile, days: usize) -> Result<(), Problem> {
    let weekday = file.weekday().after(days as u32);
    if let Some(first) = file.first_date {
        let too_late = || {
            Problem::new(
                "first_date",
                "The next period is past the year 9999. Use an earlier date.",
            )
        };
        file.first_date = Some(first.after(days as i32).ok_or_else(too_late)?);
    }
    file.first_weekday = file.first_date.is_none().then_some(weekday);
    Ok(())
}

/// A list that is left empty stays, since it may be there to override `team_rules`.
fn drop_numbered_days(terms: &mut Terms) {
    (terms.fixed, terms.wishes) = (None, None);
    if let Some(rules) = &mut terms.unavailable {
        rules.retain(|rule| !rule.weekdays.is_empty());
    }
}
