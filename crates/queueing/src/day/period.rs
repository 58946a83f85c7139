//! The service that one period's customers get, given the queue that it starts with.

use super::band::{Band, NEGLIGIBLE};
use super::chain::Chain;
use super::meter::Meter;
use super::rates::Rates;
use super::{ChangingDay, PeriodService, Unsolved};

/// Slices of a whole period in which the service level depends on the moment of arrival.
const LEVEL_SLICES: f64 = 16.0;
/// Slices for the mean wait; they shorten towards the end, where the next period's staff matter.
const WAIT_SLICES: u32 = 12;

/// One period of a day.
pub(super) struct Period<'a> {
    pub day: &'a ChangingDay,
    pub index: usize,
    /// The agents in any period, this one included.
    pub agents: &'a dyn Fn(usize) -> u32,
}

/// What becomes of an arrival.
#[derive(Default)]
struct Fate {
    /// The chance of waiting, and yet being served in time.
    in_time: f64,
    wait_seconds: f64,
}

impl Period<'_> {
    /// Moves `present` from the period's start to its end.
    pub fn run(&self, present: &mut Band, meter: &mut Meter) -> Result<PeriodService, Unsolved> {
        let (length, rates) = (self.day.period_seconds, self.rates(0));
        let agents = rates.agents as usize;
        let steady = rates.steady_state();
        meter.spend(4 * steady.as_ref().map_or(0, |steady| steady.mass.len()))?;
        let chain = Chain::Present(rates, steady.as_ref());
        let (mut delayed, mut busy, mut fate) = (0.0, 0.0, Fate::default());
        let mut left = length;
        for cut in self.cuts() {
            let share = (left - cut) / length;
            let seen = chain.advance(present, left - cut, meter)?;
            busy += share * seen.busy(agents);
            if rates.arrive > 0.0 {
                let ahead = seen.at_least(agents);
                delayed += share * ahead.total();
                let in_slice = self.follow(ahead, (left + cut) / 2.0, meter)?;
                fate.in_time += share * in_slice.in_time;
                fate.wait_seconds += share * in_slice.wait_seconds;
            }
            left = cut;
        }
        let total = present.total();
        present.mass.iter_mut().for_each(|share| *share /= total);
        let unit = |share: f64| share.clamp(0.0, 1.0);
        Ok(PeriodService {
            delay_probability: unit(delayed),
            service_level: self.within().map(|_| unit(1.0 - delayed + fate.in_time)),
            mean_wait_seconds: self.needs_wait().then_some(fate.wait_seconds),
            abandon: (rates.give_up > 0.0).then(|| unit(fate.wait_seconds * rates.give_up)),
            occupancy: unit(busy / rates.agents.max(1.0)),
            has_arrivals: rates.arrive > 0.0,
        })
    }

    /// The rates that many periods on. After a day that does not repeat, its last staff stay.
    fn rates(&self, later: usize) -> Rates {
        let (index, periods) = (self.index + later, self.day.rates.len());
        let index = if self.day.is_cyclic { index % periods } else { index.min(periods - 1) };
        self.day.staffed(index, (self.agents)(index))
    }

    fn within(&self) -> Option<f64> {
        self.day.target.service_level.map(|_| self.day.target.within_seconds)
    }

    fn needs_wait(&self) -> bool {
        self.day.target.max_mean_wait_seconds.is_some() || self.day.rates[self.index].give_up > 0.0
    }

    /// Where each slice ends, in seconds before the period does.
    ///
    /// All who arrive in a slice are followed as if from its middle, which is exact unless the
    /// staff or the handle time change while they wait.
    fn cuts(&self) -> Vec<f64> {
        let (length, rates) = (self.day.period_seconds, self.rates(0));
        let mut cuts = vec![0.0];
        if rates.arrive == 0.0 {
            return cuts;
        }
        let mut cut_at = |seconds: f64| {
            let is_new = cuts.iter().all(|cut| (cut - seconds).abs() > 1e-9 * length);
            if is_new && seconds < length {
                cuts.push(seconds);
            }
        };
        let next_differs = Rates { arrive: rates.arrive, ..self.rates(1) } != rates;
        if let Some(within) = self.within().filter(|&within| next_differs || within > length) {
            let reach = within.min(length);
            let slices = (LEVEL_SLICES * (reach / length).sqrt()).ceil();
            (1..=slices as u32).for_each(|slice| cut_at(reach * f64::from(slice) / slices));
            cut_at(within % length);
        }
        if self.needs_wait() {
            for slice in 1..WAIT_SLICES {
                cut_at(length * (f64::from(slice) / f64::from(WAIT_SLICES)).powi(3));
            }
        }
        cuts.sort_by(|a, b| b.total_cmp(a));
        cuts
    }

    /// Follows an arrival who finds `ahead` customers there, `left` seconds before the period ends.
    fn follow(&self, mut ahead: Band, mut left: f64, meter: &mut Meter) -> Result<Fate, Unsolved> {
        let (mut fate, mut later) = (Fate::default(), 0);
        let mut time_allowed = self.within().unwrap_or(0.0);
        while ahead.total() > 2.0 * NEGLIGIBLE && (time_allowed > 0.0 || self.needs_wait()) {
            let rates = self.rates(later);
            let is_past_end = !self.day.is_cyclic && self.index + later >= self.day.rates.len();
            if is_past_end && rates.agents == 0.0 && rates.give_up == 0.0 {
                break;
            }
            let (agents, waiting) = (rates.agents as usize, ahead.total());
            ahead = ahead.at_least(agents);
            let taken_by_new_staff = waiting - ahead.total();
            let seconds = if time_allowed > 0.0 { left.min(time_allowed) } else { left };
            let average = Chain::Ahead(rates).advance(&mut ahead, seconds, meter)?;
            fate.wait_seconds += average.total() * seconds;
            if time_allowed > 0.0 {
                fate.in_time +=
                    taken_by_new_staff + average.at(agents) * rates.capacity() * seconds;
                time_allowed -= seconds;
            }
            left -= seconds;
            if left <= 0.0 {
                (left, later) = (self.day.period_seconds, later + 1);
            }
        }
        Ok(fate)
    }
}
