//! The search for one person's line, held to a brute force that judges lines by the recount.

use fastrand::Rng;
use serde_json::{Value, json};
use shiftline_model::Scenario;

use super::multipliers::Multipliers;
use super::span::{Span, keeps_rules};
use super::{LineSearch, Request};
use crate::recount::Line;
use crate::search::problem::Calendar;
use crate::search::problem::duty::{Cell, OFF};
use crate::search::problem::worker::{Shared, Worker};
use crate::search::tuning::Effort;
use crate::search::work::Work;

const EXACT: Effort = Effort { width: 5000, rounds: 1, origins: 5000, origin_work: 1 << 40 };
const WEEKDAYS: [&str; 4] = ["Monday", "Wednesday", "Saturday", "Sunday"];

/// One person with some of every rule, over as many days as leave a few thousand lines.
fn scenario(rng: &mut Rng) -> Scenario {
    let (types, days) = [(1, 12), (2, 8), (3, 6)][rng.usize(..3)];
    let names = &["A", "B", "C"][..types];
    let mut shifts: Vec<Value> = Vec::new();
    for name in names {
        let banned: Vec<_> = names.iter().filter(|_| rng.u8(..6) == 0).collect();
        shifts.push(json!({
            "name": name, "starts": [format!("{}:00", rng.u32(..24))], "minutes": 120 * rng.u32(2..=7),
            "not_followed_by": banned, "max_in_a_row": rng.bool().then(|| rng.u32(1..=4)),
        }));
    }
    let terms = [
        ("min_minutes", json!(rng.u32(..300 * days))),
        ("max_minutes", json!(rng.u32(150 * days..500 * days))),
        ("min_week_minutes", json!(rng.u32(..2000))),
        ("max_week_minutes", json!(rng.u32(800..3000))),
        ("max_week_days", json!(rng.u32(1..=6))),
        ("max_shifts", json!({"A": rng.u32(..4)})),
        ("min_rest_minutes", json!(60 * rng.u32(..50))),
        ("max_days_in_a_row", json!(rng.u32(1..=14))),
        ("min_days_in_a_row", json!(rng.u32(2..=3))),
        ("min_days_off_in_a_row", json!(rng.u32(2..=3))),
        ("max_weekends", json!(rng.u32(..2))),
        ("unavailable", json!([{"days": [rng.u32(..days)]}])),
        ("fixed", json!([{"day": rng.u32(..days), "shift": "A"}])),
    ];
    let mut person = json!({"name": "Ana"});
    for (term, value) in terms.into_iter().filter(|_| rng.u8(..5) < 2) {
        person[term] = value;
    }
    let file = json!({
        "version": 1, "period_minutes": 60, "cyclic": rng.bool(), "first_weekday": WEEKDAYS[rng.usize(..4)],
        "demand": {"by_shift": {"A": vec![1; days as usize]}}, "shifts": shifts, "team": [person],
    });
    Scenario::read(file.to_string().as_bytes()).unwrap()
}

fn cells(duties: &[u32]) -> Vec<Cell> {
    duties.iter().map(|&duty| Cell { duty, ..Cell::OFF }).collect()
}

/// Every line that the recount accepts. The search's own check must accept just these.
fn valid_lines(scenario: &Scenario, calendar: &Calendar, worker: &Worker) -> Vec<Vec<u32>> {
    let mut lines = vec![Vec::new()];
    for day in 0..calendar.days {
        let choices = || calendar.duties_in(day..day + 1).map(|duty| duty as u32).chain([OFF]);
        let longer = |line: Vec<u32>| choices().map(move |duty| [&line[..], &[duty]].concat());
        lines = lines.into_iter().flat_map(longer).collect();
    }
    let team = scenario.team().unwrap();
    let mut judged = Line::new(scenario, team, &team.people[0]);
    lines.retain(|line| {
        let times = |&duty: &u32| calendar.duties.get(duty as usize).map(|duty| &duty.times);
        judged.days = line.iter().map(times).collect();
        let is_valid = judged.breaches().is_empty();
        let is_kept = keeps_rules(calendar, worker, &cells(line));
        assert_eq!(is_kept, is_valid, "{line:?} {}", scenario.file().to_json());
        is_valid
    });
    lines
}

#[test]
fn the_cheapest_line_is_that_of_a_brute_force() {
    let (mut with_none, mut with_choice) = (0, 0);
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let scenario = &scenario(rng);
        let (calendar, person) = (&Calendar::new(scenario), &scenario.team().unwrap().people[0]);
        let worker = &Worker::new(scenario, calendar, person, &mut Shared::default()).unwrap();
        let lines = valid_lines(scenario, calendar, worker);
        with_none += usize::from(lines.is_empty());
        with_choice += usize::from(lines.len() > 10);

        let mut never = || false;
        let (mut search, work) = (LineSearch::new(), &mut Work::new(&mut never));
        let span = &Span::whole(calendar, worker, &mut search.table, work);
        // Kept from price to price, since any multipliers must do.
        let mut multipliers = Multipliers::new(worker);
        for effort in [Effort::HASTY, EXACT, Effort::CAREFUL, Effort::QUICK, EXACT] {
            let mut prices = |count| (0..count).map(|_| f64::from(rng.i32(-20..10))).collect();
            let (duty_prices, off_prices): (Vec<f64>, Vec<f64>) =
                (prices(calendar.duties.len()), prices(calendar.days));
            let price = |(day, &duty): (usize, &u32)| {
                *duty_prices.get(duty as usize).unwrap_or(&off_prices[day])
            };
            let cost = |line: &Vec<u32>| line.iter().enumerate().map(price).sum::<f64>();
            let least = lines.iter().map(cost).fold(f64::INFINITY, f64::min);
            let (duty_prices, off_prices, below) =
                (&duty_prices[..], &off_prices[..], f64::INFINITY);
            let request =
                Request { calendar, worker, span, duty_prices, off_prices, below, effort };
            let outcome = search.cheapest(&request, &mut multipliers, work);

            assert!(outcome.bound <= least + 1e-6, "seed {seed}");
            if let Some((claimed, line)) = &outcome.line {
                assert!(lines.contains(line) && *claimed == cost(line), "seed {seed}");
            }
            if effort.width == EXACT.width {
                assert_eq!(outcome.line.map_or(f64::INFINITY, |line| line.0), least, "seed {seed}");
                assert!(outcome.bound >= least - 1e-6, "seed {seed}");
            }

            // Within some days of a line, what is found must fit the days round it.
            let Some(line) = rng.choice(&lines) else { continue };
            let is_seam = |day: &usize| *day == 0 || calendar.weekday.get(*day) != Some(&6);
            let seams: Vec<usize> = (0..=calendar.days).filter(is_seam).collect();
            let first = rng.usize(..seams.len() - 1);
            let days = seams[first]..seams[rng.usize(first + 1..seams.len())];
            let part = Span::within(
                (calendar, worker),
                &cells(line),
                days.clone(),
                &mut search.table,
                work,
            );
            let request = Request { span: &part.unwrap(), effort: EXACT, ..request };
            let mut changed = line.clone();
            changed.splice(
                days.clone(),
                search.cheapest(&request, &mut multipliers, work).line.unwrap().1,
            );
            assert!(lines.contains(&changed) && cost(&changed) <= cost(line), "seed {seed}");
            if !calendar.is_cyclic {
                let fits = |other: &&Vec<u32>| {
                    (0..calendar.days).all(|day| days.contains(&day) || other[day] == line[day])
                };
                assert!(
                    lines.iter().filter(fits).all(|other| cost(other) >= cost(&changed)),
                    "seed {seed}"
                );
            }
        }
    }
    assert!(with_none > 30 && with_choice > 150, "{with_none} {with_choice}");
}
