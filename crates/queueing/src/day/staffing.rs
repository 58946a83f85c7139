//! How many agents a changing day needs.

use super::band::Band;
use super::meter::Meter;
use super::period::Period;
use super::{ChangingDay, Unsolved};

/// Staffing tries each period several times, and may work as long as this many evaluations.
const EVALUATIONS: u64 = 10;

impl ChangingDay {
    /// Agents who meet the target in every period: from first to last, the fewest that each needs.
    ///
    /// The search starts at `guess`, and never goes below `floors`.
    pub fn agents_needed(
        &self,
        guess: &[u32],
        floors: &[u32],
        should_stop: &mut dyn FnMut() -> bool,
    ) -> Result<Vec<u32>, Unsolved> {
        let meter = &mut Meter::new(EVALUATIONS * Self::MAX_UPDATES, should_stop);
        let mut agents = self.one_per_period(guess);
        let (floors, nobody) = (self.one_per_period(floors), vec![0; agents.len()]);
        let mut present = self.run(&agents, meter)?.0;
        // The second round knows what the first leaves behind, and who comes later.
        for _ in 0..2 {
            agents = self.sweep(&mut present, &agents, &floors, &nobody, meter)?;
            if !self.is_cyclic {
                present = Band::nobody();
            }
        }
        loop {
            let (mut present, services) = self.run(&agents, meter)?;
            if services.iter().all(|service| service.meets(&self.target)) {
                return Ok(agents);
            }
            let raised = self.sweep(&mut present, &agents, &agents, &agents, meter)?;
            if raised == agents {
                return Ok(agents);
            }
            agents = raised;
        }
    }

    /// The fewest agents that each period needs while the others keep `agents`, and at least `floors`.
    ///
    /// A period that has too few is given enough before the later ones are judged.
    pub fn agents_needed_beside(
        &self,
        agents: &[u32],
        floors: &[u32],
        should_stop: &mut dyn FnMut() -> bool,
    ) -> Result<Vec<u32>, Unsolved> {
        let meter = &mut Meter::new(EVALUATIONS * Self::MAX_UPDATES, should_stop);
        let agents = self.one_per_period(agents);
        let mut present = self.run(&agents, meter)?.0;
        self.sweep(&mut present, &agents, &self.one_per_period(floors), &agents, meter)
    }

    /// Finds each period's need in turn, and carries the queue on with that many or with `kept`.
    fn sweep(
        &self,
        present: &mut Band,
        guess: &[u32],
        floors: &[u32],
        kept: &[u32],
        meter: &mut Meter,
    ) -> Result<Vec<u32>, Unsolved> {
        let mut needed = Vec::with_capacity(guess.len());
        for index in 0..guess.len() {
            let mut try_with = |count: u32| {
                // Counting on more later staff than are kept would only push the work along.
                let agents = |period: usize| {
                    if period == index { count } else { guess[period].min(count.max(kept[period])) }
                };
                let mut end = present.clone();
                let service = Period { day: self, index, agents: &agents }.run(&mut end, meter)?;
                Ok((service.meets(&self.target), end))
            };
            let mut ends = Vec::new();
            let floor = floors[index].max((self.rates[index].arrive > 0.0).into());
            let need = fewest(floor, guess[index], &mut |count| {
                let (is_enough, end) = try_with(count)?;
                ends.push((count, end));
                Ok(is_enough)
            })?;
            let on_duty = need.max(kept[index]);
            *present = match ends.into_iter().find(|(count, _)| *count == on_duty) {
                Some((_, end)) => end,
                None => try_with(on_duty)?.1,
            };
            needed.push(need);
        }
        Ok(needed)
    }
}

/// The least count from `floor` up that is enough, in few tries if it is near `guess`.
fn fewest(
    floor: u32,
    guess: u32,
    is_enough: &mut dyn FnMut(u32) -> Result<bool, Unsolved>,
) -> Result<u32, Unsolved> {
    let (mut least, mut enough) = (floor, u32::MAX);
    let (mut count, mut stride) = (guess.max(floor), 1_u32);
    while least < enough {
        if is_enough(count)? {
            enough = count;
            count = count.saturating_sub(stride);
        } else {
            least = count.saturating_add(1);
            count = count.saturating_add(stride);
        }
        stride = stride.saturating_mul(2);
        if !(least..enough).contains(&count) {
            count = least + (enough - least) / 2;
        }
    }
    Ok(enough)
}
