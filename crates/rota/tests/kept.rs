//! The rota that the page keeps: each task of `revise`, and how leave and sickness count.

use serde_json::{Value, json};
use shiftline_model::file::{KeptRota, ScenarioFile, Task};
use shiftline_model::{Booking, Plan, Scenario, recount_bookings};
use shiftline_rota::kept::{Revised, bookings, revise};
use shiftline_rota::{Away, Grid, Observer, Wording, solve_worded};

/// Counts the search's questions in place of a clock.
struct Patience(u32);

impl Observer for Patience {
    fn should_stop(&mut self) -> bool {
        self.0 = self.0.saturating_sub(1);
        self.0 == 0
    }

    fn on_plan(&mut self, _: &Plan) {}
}

/// Two on Early and one on Late, from six people.
fn ward(change: impl FnOnce(&mut Value)) -> ScenarioFile {
    let lunch = json!([{"name": "Lunch", "minutes": 30, "earliest": 180, "latest": 300}]);
    let mut file = json!({
        "version": 1, "period_minutes": 30, "cyclic": false, "first_date": "2027-03-01",
        "demand": {"by_shift": {"Early": [2, 2, 2, 2, 2, 2, 2], "Late": [1, 1, 1, 1, 1, 1, 1]}},
        "shifts": [
            {"name": "Early", "starts": ["06:00"], "minutes": 480, "breaks": lunch},
            {"name": "Late", "starts": ["14:00"], "minutes": 480}
        ],
        "team_rules": {"min_rest_minutes": 660, "max_week_days": 5, "min_week_minutes": 1440},
        "team": [{"name": "Ana"}, {"name": "Ben"}, {"name": "Nurse", "count": 4}]
    });
    change(&mut file);
    serde_json::from_value(file).unwrap()
}

fn revised(file: &ScenarioFile, today: usize) -> Revised {
    let mut solve = |scenario: &Scenario, _: &mut dyn FnMut(&Plan)| {
        solve_worded(scenario, Wording::Plain, &mut Patience(20_000), &mut || true).plan
    };
    revise(&Scenario::new(file.clone()).unwrap(), today, &mut solve, &mut |_| {})
}

/// Puts the next rota in the file, by way of its stored form, and recounts it.
fn settle(file: &mut ScenarioFile, today: usize) -> (Grid, Vec<Booking>) {
    let Revised::Rota(rota) = revised(file, today) else { panic!("{:?}", revised(file, today)) };
    file.rota = Some(*rota);
    let scenario = Scenario::read(file.to_json().as_bytes()).unwrap();
    let (kept, rows) =
        (kept(file).clone(), bookings(&scenario, scenario.file().kept_rota().unwrap()));
    let mut grid = Grid::new(&scenario, &rows, &recount_bookings(&scenario, &rows)).unwrap();
    grid.mark(&scenario, &kept);
    assert_eq!(grid.faults, [""; 0]);
    (grid, rows)
}

fn kept(file: &mut ScenarioFile) -> &mut KeptRota {
    file.rota.as_mut().unwrap()
}

fn first_day_worked(rows: &[Booking], person: &str, from: usize) -> usize {
    let theirs = rows.iter().filter(|row| row.person.as_deref() == Some(person));
    theirs.map(Booking::day).find(|&day| day >= from).unwrap()
}

fn with_terms(file: &mut ScenarioFile, person: &str, terms: Value) {
    let source = ward(|file| file["team_rules"] = terms);
    *file.own_terms(person).unwrap() = source.team_rules;
}

#[test]
fn the_first_rota_is_proven_and_no_two_of_a_ward_lunch_together() {
    let mut file = ward(|_| {});
    let (grid, rows) = settle(&mut file, 0);
    assert_eq!((grid.cost, grid.shortage, grid.changes.len()), (168.0, 0, 0));
    assert!(kept(&mut file).proof.as_ref().unwrap().is_optimal);
    for day in 0..7 {
        let early: Vec<_> =
            rows.iter().filter(|it| it.day() == day && it.shift == "Early").collect();
        assert_ne!(early[0].breaks, early[1].breaks);
    }
}

#[test]
fn an_edit_that_breaks_nothing_changes_nothing() {
    let mut file = ward(|_| {});
    let (_, before) = settle(&mut file, 0);
    file.pay.hourly_rate = Some(20.0);
    let (grid, after) = settle(&mut file, 0);
    assert_eq!((after, grid.changes.len()), (before, 0));
    assert_eq!(kept(&mut file).proof, None, "the proof was for other pay");
}

#[test]
fn a_shift_type_that_moves_takes_its_people_with_it() {
    let mut file = ward(|_| {});
    let (_, before) = settle(&mut file, 0);
    file.shifts[1].starts =
        ward(|file| file["shifts"][1]["starts"] = json!(["14:30"])).shifts[1].starts.clone();
    let (grid, after) = settle(&mut file, 0);
    let who = |rows: &[Booking]| -> Vec<_> {
        rows.iter().map(|row| (row.person.clone(), row.day(), row.shift.clone())).collect()
    };
    assert_eq!((who(&after), grid.changes.len()), (who(&before), 7));
}

#[test]
fn a_week_of_leave_counts_towards_the_contract_and_being_unavailable_does_not() {
    let away = |leave| json!({"unavailable": [{"days": [0, 1, 2, 3, 4], "leave": leave}]});
    let mut file = ward(|_| {});
    with_terms(&mut file, "Ana", away(false));
    let Revised::Impossible(reason) = revised(&file, 0) else { panic!("Ana cannot work 24 hours") };
    assert!(reason.contains("Ana") && reason.contains("at least 24 hours a week"), "{reason}");
    assert!(!reason.contains('_'), "{reason}");
    with_terms(&mut file, "Ana", away(true));
    let (grid, _) = settle(&mut file, 0);
    assert_eq!((grid.rows[0].cells[0].away, grid.rows[0].contract.0), (Some(Away::Leave), None));
}

#[test]
fn sickness_is_covered_from_that_day_on_and_outlasts_a_new_search() {
    let mut file = ward(|_| {});
    let (_, before) = settle(&mut file, 0);
    let day = first_day_worked(&before, "Nurse 2", 2);
    let rota = kept(&mut file);
    rota.line_mut("Nurse 2").sick.push(day as u32);
    (rota.task, rota.from_day, rota.is_to_be_told) = (Some(Task::Cover), day as u32, true);
    let (grid, _) = settle(&mut file, 0);
    assert_eq!(grid.shortage, 0);
    assert!(!grid.changes.is_empty());
    assert!(grid.changes.iter().all(|change| change.day >= day && change.person != "Nurse 2"));
    kept(&mut file).task = Some(Task::Afresh);
    let cell = settle(&mut file, 0).0.rows[3].cells[day];
    assert_eq!((cell.away, cell.shift), (Some(Away::Sick), None));
}

#[test]
fn a_new_search_keeps_locked_shifts_and_days_off_and_proves_nothing() {
    let mut file = ward(|_| {});
    let (_, rows) = settle(&mut file, 0);
    let late = rows.iter().find(|row| row.day() == 3 && row.shift == "Late").unwrap();
    let mut rota = file.rota.take().unwrap();
    for day in 0..7 {
        rota.set(&file, "Nurse 4", day, Some(late).filter(|_| day == 3));
    }
    (rota.line_mut("Nurse 4").locked, rota.task) = (vec![0, 1, 2, 3], Some(Task::Afresh));
    file.rota = Some(rota);
    let cells = &settle(&mut file, 0).0.rows[5].cells;
    let locked: Vec<_> =
        cells.iter().filter(|it| it.is_locked).map(|it| it.shift.map(|it| it.shift)).collect();
    assert_eq!(locked, [None, None, None, Some(1)]);
    assert!(kept(&mut file).has_locks() && kept(&mut file).proof.as_ref().unwrap().is_optimal);
}

#[test]
fn a_new_wish_is_granted_by_handing_over_one_shift() {
    let mut file = ward(|file| file["team_rules"] = json!({}));
    let (_, rows) = settle(&mut file, 0);
    let day = first_day_worked(&rows, "Ana", 0);
    with_terms(&mut file, "Ana", json!({"wishes": [{"day": day, "want": false, "weight": 4}]}));
    let (grid, _) = settle(&mut file, 0);
    assert_eq!((grid.rows[0].cells[day].shift, grid.changes.len(), grid.shortage), (None, 2, 0));
}

#[test]
fn days_that_are_past_stay_unless_they_break_a_rule_themselves() {
    let mut file = ward(|_| {});
    let (_, rows) = settle(&mut file, 0);
    file.demand.by_shift.as_mut().unwrap().get_mut("Late").unwrap().fill(2);
    let (grid, _) = settle(&mut file.clone(), 5);
    assert_eq!(grid.shortage, 5);
    let day = first_day_worked(&rows, "Ana", 0);
    with_terms(&mut file, "Ana", json!({"unavailable": [{"days": [day], "leave": true}]}));
    assert_eq!(settle(&mut file, 6).0.rows[0].cells[day].shift, None);
}

#[test]
fn a_kept_rota_of_other_people_days_and_shifts_is_no_trouble() {
    let mut file = ward(|file| {
        file["rota"] = json!({
            "shifts": [{"shift": "Gone", "start": 0}, {"shift": "Early", "start": 1_000_000_000, "breaks": [1, 2, 3]}],
            "lines": [
                {"person": "Ana", "days": [1, 2, 99, 2, 0, 0, 0, 0, 0, 2], "locked": [0, 400],
                 "sick": [400], "before": [7]},
                {"person": "Left", "days": [2]}
            ],
            "from_day": 400, "required": [1]
        });
    });
    assert_eq!(settle(&mut file, 0).0.shortage, 0);
    assert!(kept(&mut file).line("Left").is_none());
}

#[test]
fn a_week_of_leave_is_not_owed_in_the_next_period() {
    let mut file = ward(|file| file["team_rules"] = json!({"max_week_days": 5}));
    let week = json!({"unavailable": [{"days": [0, 1, 2, 3, 4, 5, 6], "leave": true}]});
    with_terms(&mut file, "Ana", week);
    let (_, rows) = settle(&mut file, 0);
    let next = shiftline_rota::next_period(&Scenario::new(file).unwrap(), &rows).unwrap();
    // The other five shared 21 shifts of 8 hours.
    assert_eq!(next.file().previous.as_ref().unwrap().shares[0].minutes_over_contract, 2016.0);
}
