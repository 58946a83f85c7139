//! Seeded random scenarios, on which the recount and the search are held to a brute force.
//!
//! `ROTA_SEEDS=FIRST..END` chooses other seeds.

#[path = "../common/mod.rs"]
mod common;
mod generate;
mod judge;

use std::collections::BTreeMap;
use std::ops::Range;

use fastrand::Rng;
use shiftline_model::{Booking, Status};
use shiftline_rota::{Details, check, solve};

use common::{Questions, read};
use judge::{Judge, Judgement};

/// A scenario with more lines or rotas than this is solved, but its optimum is not sought.
const MOST_TRIED: usize = 4_000;
/// Nearly every scenario is proven in far fewer.
const QUESTIONS: u64 = 3_000;
const TOLERANCE: f64 = 1e-6;

fn seeds(usual: Range<u64>) -> Range<u64> {
    let Ok(text) = std::env::var("ROTA_SEEDS") else { return usual };
    let (first, end) = text.split_once("..").expect("ROTA_SEEDS is FIRST..END");
    first.parse().unwrap()..end.parse().unwrap()
}

#[test]
fn the_recount_holds_each_rule() {
    let mut broken_alone = BTreeMap::new();
    for seed in 0..1_500 {
        let rng = &mut Rng::with_seed(seed);
        let file = generate::file(rng);
        let scenario = read(&file);
        let judge = Judge::new(&scenario);
        for _ in 0..8 {
            let rota = generate::likely_rota(rng, &judge);
            let (verdict, judged) = (check(&scenario, &rota), judge.judge(&rota));
            let is_same = verdict.valid == judged.broken.is_empty()
                && verdict.shortage == judged.shortage
                && (verdict.cost - judged.cost).abs() < TOLERANCE
                && (verdict.score.unwrap() - judged.score).abs() < TOLERANCE;
            assert!(is_same, "seed {seed}: {verdict:?}\n{judged:?}\n{file}\n{rota:?}");
            if let [rule] = Vec::from_iter(&judged.broken)[..] {
                *broken_alone.entry(*rule).or_insert(0) += 1;
            }
            if verdict.valid {
                let details = Details::new(&scenario, &rota).unwrap();
                assert_eq!(
                    details.changes.map_or(0, |changes| changes.len()),
                    judged.changes,
                    "seed {seed}"
                );
                assert_eq!(details.open_shifts.is_empty(), judged.shortage == 0, "seed {seed}");
            }
        }
    }
    assert!(
        broken_alone.len() == 24 && broken_alone.values().all(|&times| times >= 3),
        "{broken_alone:?}"
    );
}

#[test]
fn the_search_finds_and_proves_nothing_but_the_optimum() {
    let (mut faults, mut compared, mut proven) = (Vec::new(), 0, 0);
    for seed in seeds(0..400) {
        let file = generate::file(&mut Rng::with_seed(seed));
        let outcome = std::panic::catch_unwind(|| trial(&Judge::new(&read(&file))));
        match outcome.unwrap_or_else(|_| Err("it panicked".to_owned())) {
            Ok(None) => {}
            Ok(Some(is_proven)) => {
                (compared, proven) = (compared + 1, proven + usize::from(is_proven))
            }
            Err(fault) => faults.push(format!("seed {seed}: {fault}\n{file}")),
        }
    }
    println!("{compared} were set beside their optimum, and {proven} of those were proven");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(proven > 0);
}

/// If the optimum is known, whether the search proved it.
fn trial(judge: &Judge) -> Result<Option<bool>, String> {
    let plan = solve(judge.scenario, &mut Questions(QUESTIONS)).plan;
    let ours = plan.roster.as_ref().map(|roster| judge.judge(&roster.bookings));
    if let Some(ours) = ours.as_ref().filter(|ours| !ours.broken.is_empty()) {
        return Err(format!("it breaks {:?}", ours.broken));
    }
    let Some(rotas) = every_rota(judge) else { return Ok(None) };
    let valid: Vec<Judgement> =
        rotas.iter().map(|rota| judge.judge(rota)).filter(|it| it.broken.is_empty()).collect();
    let order = Order::new(judge, plan.status);
    let best = valid.iter().min_by_key(|judged| order.rank(judged));
    match (&ours, best) {
        (None, None) => Ok(Some(plan.status == Status::Infeasible)),
        (Some(ours), Some(best)) if order.rank(ours) == order.rank(best) => {
            let bound = plan.roster.unwrap().lower_bound;
            match valid
                .iter()
                .find(|it| it.shortage <= ours.shortage && it.score < bound - TOLERANCE)
            {
                Some(lower) => Err(format!("its bound is {bound}, but there is {lower:?}")),
                None => Ok(Some(plan.status == Status::Optimal)),
            }
        }
        _ => Err(format!("it is {:?} with {ours:?}, but the best is {best:?}", plan.status)),
    }
}

/// What makes one rota better than another.
struct Order {
    is_shortage_first: bool,
    /// In a mend for an absence, the gaps that the published rota had.
    left_alone: Option<Vec<u64>>,
    /// A mend need not lower its score by filling such gaps, unless it claims to be optimal.
    has_score: bool,
}

impl Order {
    fn new(judge: &Judge, status: Status) -> Self {
        let file = judge.scenario.file();
        let for_absence =
            file.published.as_ref().filter(|published| !published.absences.is_empty());
        let left_alone = for_absence.map(|published| judge.judge(&published.assignments).gaps);
        let has_old_gaps = left_alone.iter().flatten().any(|&gap| gap > 0);
        Self {
            is_shortage_first: file.demand.short_cost.is_none() || file.published.is_some(),
            left_alone,
            has_score: status == Status::Optimal
                || !has_old_gaps
                || file.demand.short_cost.is_none(),
        }
    }

    fn rank(&self, judged: &Judgement) -> (u64, usize, i64) {
        let shortage = match &self.left_alone {
            Some(old) => {
                judged.gaps.iter().zip(old).map(|(now, old)| now.saturating_sub(*old)).sum()
            }
            None => judged.shortage * u64::from(self.is_shortage_first),
        };
        let score = if self.has_score { (judged.score / TOLERANCE).round() as i64 } else { 0 };
        (shortage, judged.changes, score)
    }
}

/// Every rota whose lines keep the personal rules, unless there are too many.
fn every_rota(judge: &Judge) -> Option<Vec<Vec<Booking>>> {
    let lines = |person| {
        let day = |day| {
            [vec![]]
                .into_iter()
                .chain(judge.choices(person, day).into_iter().map(|row| vec![row]))
                .collect()
        };
        let mut lines = every_joining((0..judge.scenario.rota_days()).map(day).collect())?;
        lines.retain(|line| judge.line_faults(person, line).is_empty());
        Some(lines)
    };
    every_joining((0..judge.people().len()).map(lines).collect::<Option<_>>()?)
}

/// Every way to take one of the choices for each part.
fn every_joining(parts: Vec<Vec<Vec<Booking>>>) -> Option<Vec<Vec<Booking>>> {
    parts.iter().try_fold(vec![vec![]], |heads: Vec<Vec<Booking>>, choices| {
        let joined = heads
            .iter()
            .flat_map(|head| choices.iter().map(move |tail| [&head[..], tail].concat()));
        (heads.len() * choices.len() <= MOST_TRIED).then(|| joined.collect())
    })
}
