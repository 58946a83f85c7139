//! Each source of proof on its own, held after every step against a known optimum. A whole search
//! hides a wrong cut, rounding or prune whenever another method gets there first.

#[path = "../tests/tiny/mod.rs"]
mod tiny;

use std::ops::Range;

use fastrand::Rng;
use serde_json::{Value, json};
use shiftline_mip::{Step, Tree};
use shiftline_model::Scenario;

use crate::bounds::cuts;
use crate::bounds::formulation::formulate;
use crate::bounds::relaxation::Relaxation;
use crate::methods::crew_sets::CrewSets;
use crate::methods::days::Days;
use crate::methods::portfolio;
use crate::methods::tree::BranchAndCut;
use crate::record::Record;
use crate::search::{self, Method, Turn};
use crate::task::draft::Draft;
use crate::task::rules::{Per, Rule};
use crate::task::{Goal, Task};
use crate::work::Work;
use tiny::Rules;

const ROUNDS: u64 = 300;
const MOST_STEPS: u32 = 20_000;
const STEP: u64 = 2000;

/// Tiny scenarios that have a plan, each as its cost task and the optimum by brute force.
fn for_tiny_tasks(rules: Rules, mut audit: impl FnMut(&Task, f64, u64)) {
    for seed in 0..ROUNDS {
        let scenario =
            tiny::scenario(seed, Rules { shortage: seed % 4 == 0, sizes: seed % 3 == 0, ..rules });
        if let Some(best) = tiny::optimum(&scenario) {
            audit(
                &Task::new(&scenario, Goal::LeastCost { shortage: best.shortage }),
                best.cost,
                seed,
            );
        }
    }
}

/// Takes steps until the record is settled or `step` gives up, and returns the record.
fn watch<'a>(
    task: &'a Task,
    optimum: f64,
    seed: u64,
    mut step: impl FnMut(&mut Record, &mut Work, &mut Rng) -> bool,
) -> Record<'a> {
    let mut record = Record::new(task, f64::INFINITY);
    let (mut work, mut random) = (Work::default(), Rng::with_seed(seed));
    for _ in 0..MOST_STEPS {
        let goes_on = step(&mut record, &mut work, &mut random);
        let claimed = record.bound.min(record.to_beat);
        assert!(claimed <= optimum + 1e-6, "seed {seed}: {claimed} removes the optimum, {optimum}");
        assert!(record.to_beat >= optimum - 1e-6, "seed {seed}: a draft beats the optimum");
        if !goes_on || record.is_settled() {
            break;
        }
    }
    record
}

fn guide(task: &Task) -> Relaxation {
    let mut work = Work::default();
    let mut relaxation = Relaxation::new(task, &mut work);
    (0..20).for_each(|_| relaxation.improve(task, &mut work));
    relaxation
}

/// One turn of a method, for [`watch`].
fn turns_of(
    mut method: impl Method,
    guide: Relaxation,
    effort: u64,
    mut turns: Range<u32>,
) -> impl FnMut(&mut Record, &mut Work, &mut Rng) -> bool {
    move |record, work, random| {
        let start = work.done();
        method.advance(&mut Turn { guide: &guide, record, work, random, portfolio, start, effort })
            && turns.next().is_some()
    }
}

/// Without taking the days apart.
fn best_by_whole_search(task: &Task) -> Option<Draft> {
    let task = &Task { is_part: true, ..task.clone() };
    let (mut record, mut work) = (Record::new(task, f64::INFINITY), Work::default());
    search::run(portfolio, &mut record, &mut work, 1 << 26);
    let is_settled = record.is_settled();
    record.best.filter(|_| is_settled)
}

#[test]
fn rounded_prices_never_pass_the_optimum() {
    let mut reached = 0;
    for_tiny_tasks(
        Rules { max_staff: true, max_on_break: true, max_present: true, ..Rules::default() },
        |task, optimum, seed| {
            let mut relaxation = Relaxation::new(task, &mut Work::default());
            let mut batches = 0..30;
            let record = watch(task, optimum, seed, |record, work, _| {
                relaxation.improve(task, work);
                record.raise_bound(relaxation.bound);
                batches.next().is_some()
            });
            reached += u32::from(optimum > 0.0 && record.bound > optimum - 1e-6);
        },
    );
    assert!(reached > 20, "only {reached} bounds were tight enough to test");
}

#[test]
fn the_tree_alone_keeps_the_optimum_until_it_finds_it() {
    let limited =
        Rules { max_staff: true, max_on_break: true, max_crews: true, ..Rules::default() };
    for rules in [Rules::default(), limited] {
        for_tiny_tasks(rules, |task, optimum, seed| {
            let guide = guide(task);
            let tree = BranchAndCut::new(task).unwrap();
            let record = watch(task, optimum, seed, turns_of(tree, guide, STEP, 0..MOST_STEPS));
            assert!(record.is_settled(), "seed {seed}");
        });
    }
}

#[test]
fn sets_of_crews_alone_keep_the_optimum() {
    let mut settled = 0;
    for_tiny_tasks(Rules { max_crews: true, ..Rules::default() }, |task, optimum, seed| {
        let Some(sets) = CrewSets::new(task) else { return };
        let record = watch(task, optimum, seed, turns_of(sets, guide(task), 100 * STEP, 0..20));
        settled += u32::from(record.is_settled());
    });
    assert!(settled > 50, "only {settled} were settled");
}

#[test]
fn no_cut_removes_the_optimum() {
    let mut count = 0;
    for_tiny_tasks(Rules::default(), |task, optimum, seed| {
        let best = best_by_whole_search(task).unwrap();
        assert!((best.cost - optimum).abs() < 1e-6, "seed {seed}");
        // Any fractions will do: a cut has to hold whatever it was made for.
        let mut random = Rng::with_seed(seed);
        let people: Vec<f64> = (0..task.columns).map(|_| random.f64()).collect();
        for cut in cuts::violated(task, &people, &mut Work::default()) {
            let sizes: Vec<f64> = task.crews.iter().map(|crew| best.size(crew).into()).collect();
            assert!(cut.slack(&sizes) >= 0.0, "seed {seed}");
            count += 1;
        }
    });
    assert!(count > 100, "only {count} cuts were made");
}

/// Three days of two-hour periods, whose night shift may reach into the next day's first.
fn three_days(seed: u64) -> Scenario {
    let mut random = Rng::with_seed(seed);
    let required: Vec<u32> = (0..36).map(|_| random.u32(..5)).collect();
    let shift = |name: &str, starts: &[&str], periods: u32, cost: u32| {
        let breaks = json!([{ "name": "Meal", "minutes": 120, "earliest": 120, "latest": 360 }]);
        json!({ "name": name, "starts": starts, "minutes": 120 * periods, "cost": cost, "breaks": breaks })
    };
    let mut shifts = [
        shift("Day", &["06:00", "10:00", "14:00"], 5, random.u32(3..7)),
        shift("Night", &["20:00"], random.u32(5..7), random.u32(4..9)),
    ];
    let mut limits = json!({});
    match seed % 6 {
        0 => limits["max_on_break"] = json!(3),
        1 => limits["max_present"] = json!(random.u32(8..12)),
        2 => shifts[0]["min_total"] = json!(random.u32(15..30)),
        _ => {}
    }
    let file = json!({
        "version": 1, "period_minutes": 120,
        "demand": { "required": required }, "shifts": shifts, "limits": limits,
    });
    read(&file)
}

#[test]
fn days_apart_keep_the_optimum_of_the_whole() {
    let mut settled = 0;
    for seed in 0..60 {
        let scenario = three_days(seed);
        let task = Task::new(&scenario, Goal::LeastCost { shortage: 0 });
        let Some(best) = best_by_whole_search(&task) else { continue };
        let days = turns_of(Days::new(&task).unwrap(), guide(&task), 100 * STEP, 0..MOST_STEPS);
        let record = watch(&task, best.cost, seed, days);
        settled += u32::from(record.is_settled());
    }
    assert!(settled > 30, "only {settled} were settled");
}

#[test]
fn days_that_share_out_a_limit_on_crews_keep_the_optimum_of_the_whole() {
    let (mut settled, mut bound_by_it) = (0, 0);
    for seed in 0..40 {
        let mut file = closed_at_night(seed, 2, 120);
        let free = Task::new(&read(&file), Goal::LeastCost { shortage: 0 });
        file["limits"] = json!({ "max_crews": 4 + seed % 3 });
        let task = Task::new(&read(&file), Goal::LeastCost { shortage: 0 });
        let Some(best) = best_by_whole_search(&task) else { continue };
        let days = turns_of(Days::new(&task).unwrap(), guide(&task), 100 * STEP, 0..100);
        settled += u32::from(watch(&task, best.cost, seed, days).is_settled());
        bound_by_it += u32::from(best_by_whole_search(&free).unwrap().cost < best.cost);
    }
    assert!(settled > 25 && bound_by_it > 10, "{settled} settled, {bound_by_it} limited");
}

/// A shop that is open from 08:00 to 20:00, with a shift of each length from 4 to 8 hours.
fn closed_at_night(seed: u64, days: usize, minutes: usize) -> Value {
    let mut random = Rng::with_seed(seed);
    let is_open = |period: usize| (480..1200).contains(&(period * minutes % 1440));
    let people = |period| if is_open(period) { random.u32(1..6) } else { 0 };
    let required: Vec<u32> = (0..days * 1440 / minutes).map(people).collect();
    let shift = |length: usize| {
        let last = format!("{}:00", 20 - length / 60);
        json!({
            "name": format!("{length}"), "minutes": length, "cost": length / 6 + random.usize(..12),
            "starts": { "from": "08:00", "to": last, "every_minutes": minutes },
            "breaks": [{ "name": "Meal", "minutes": minutes, "earliest": 0, "latest": 120 }],
        })
    };
    let shifts: Vec<Value> = (240..=480).step_by(minutes).map(shift).collect();
    json!({ "version": 1, "period_minutes": minutes, "demand": { "required": required }, "shifts": shifts })
}

fn read(file: &Value) -> Scenario {
    Scenario::read(file.to_string().as_bytes()).unwrap()
}

/// By a tree that is given every crew, and no prices.
fn optimum_of_all_crews(task: &Task) -> f64 {
    let (mut tree, mut best) = (Tree::new(formulate(task).0, Vec::new()), f64::INFINITY);
    loop {
        match tree.step(best) {
            Step::Solution(values) => {
                best = task.crews.iter().zip(values).map(|(crew, size)| crew.cost * size).sum();
            }
            Step::Exhausted => return best,
            _ => {}
        }
    }
}

#[test]
fn a_core_of_crews_widens_until_it_holds_the_optimum() {
    let mut dearer_than_the_first_core = 0;
    for seed in 0..30 {
        let task = Task::new(&read(&closed_at_night(seed, 1, 60)), Goal::LeastCost { shortage: 0 });
        assert!(!task.has_few_crews());
        let (guide, optimum) = (guide(&task), optimum_of_all_crews(&task));
        dearer_than_the_first_core += u32::from(optimum > guide.bound + 5.0);
        let tree = turns_of(BranchAndCut::new(&task).unwrap(), guide, STEP, 0..MOST_STEPS);
        assert!(watch(&task, optimum, seed, tree).is_settled(), "seed {seed}");
    }
    assert!(dearer_than_the_first_core > 10, "only {dearer_than_the_first_core} had to widen");
}

#[test]
fn a_crew_is_capped_only_where_one_person_fewer_breaks_no_rule() {
    let task = Task::new(&three_days(3), Goal::LeastCost { shortage: 0 });
    let needed =
        |task: &Task| [0, 1].map(|index| task.rows.needed_besides_cover(index, |_| f64::INFINITY));
    assert_eq!(needed(&task), [0.0, 0.0]);
    let nine_by_day = Rule::new(Per::Person, 9.0, |of, _| f64::from(of == Some(0)));
    assert_eq!(needed(&task.with_totals([nine_by_day])), [9.0, 0.0]);
    let no_more_by_night =
        Rule::new(Per::Person, 0.0, |of, _| if of == Some(0) { 1.0 } else { -1.0 });
    assert_eq!(needed(&task.with_totals([no_more_by_night])), [f64::INFINITY, 0.0]);
}
