//! Every setting of the search.

use super::problem::Calendar;

pub(super) const BETWEEN_QUESTIONS: u64 = 200_000;
pub(super) const MOST_STATES: usize = 20_000;
pub(super) const MOST_TRANSITIONS: usize = 4_000_000;
pub(super) const DUST: f64 = 1e-11;
pub(super) const WIDE_BEAM: usize = 100;
pub(super) const MOST_COLUMNS: usize = 48;

pub(super) const MOST_TREE_BYTES: usize = 30 << 20;
pub(super) const FAIRNESS_TURN: u64 = 10_000_000;
pub(super) const LAST_FAIRNESS: u64 = 100_000_000;
pub(super) const BRIEF_FAIRNESS: u64 = 8_000_000;
pub(super) const LEAST_QUIET: u64 = 20_000_000;
pub(super) const QUIET_PER_DAY: u64 = 10_000;
pub(super) const QUESTIONS_FOR_ONE_LINE: u64 = 200;

pub(super) const MEND_PATIENCE: u64 = 30_000_000;
pub(super) const DROUGHT_WEIGHT: f64 = 10.0;
pub(super) const SMALL_ROTA: f64 = 100.0;
pub(super) const FAIRNESS_SHARE: f64 = 0.1;
pub(super) const COHESION: (f64, f64) = (0.05, 1.2);
pub(super) const RESPONSES: usize = 3;

pub fn knob(index: usize) -> f64 {
    static KNOBS: std::sync::LazyLock<Vec<f64>> = std::sync::LazyLock::new(|| {
        let mut knobs = vec![0.0; 70];
        let text = "0=0.5 1=4 2=0.1 3=0.5 4=0.3 5=0.7 6=20 7=0.2 8=0.002 9=0.5 10=0.5 12=8 13=100 14=30 15=16 20=0.3 21=0.5 22=6 23=0 24=16 25=30 26=400 27=4 28=60 30=8 31=3 32=0.05 33=1 34=1 35=100 36=1.5 37=400 38=3 39=0.0003 41=0.05 42=1 43=0.03 44=0.3 45=7 46=0.3 47=100 48=1 49=300 53=1.5 0=1 12=12 4=0.6 55=1.5 1=8 56=1 49=10 59=0 60=0.0002 39=0.003 54=0.05".to_owned();
        for pair in (text + " " + &std::env::var("K").unwrap_or_default()).split_whitespace() {
            let (index, value) = pair.split_once('=').unwrap();
            knobs[index.parse::<usize>().unwrap()] = value.parse().unwrap();
        }
        knobs
    });
    KNOBS[index]
}

/// How hard one person's best line is sought.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// Labels kept each day.
    pub width: usize,
    /// Searches, with a step of the multipliers after each.
    pub rounds: usize,
    /// States from which a cyclic line is searched.
    pub origins: usize,
    /// The work that may go into choosing those.
    pub origin_work: u64,
}

impl Effort {
    pub fn quick() -> Self {
        Self { width: knob(12) as usize, rounds: 1, origins: 2, origin_work: 20_000 }
    }

    pub fn careful() -> Self {
        Self { width: knob(15) as usize, rounds: 3, origins: 3, origin_work: 100_000 }
    }

    pub fn proving(calendar: &Calendar) -> Self {
        let width = (20_000 / calendar.days).max(WIDE_BEAM);
        Self { width, rounds: 2, origins: 30, origin_work: 5_000_000 }
    }

    pub fn widening(calendar: &Calendar) -> [Self; 4] {
        [(8, 12), (WIDE_BEAM, 12), (1000, 3), (2_000_000 / calendar.days.max(50), 1)].map(
            |(width, rounds)| Self {
                width,
                rounds,
                origins: width,
                origin_work: 100_000 * width as u64,
            },
        )
    }
}
