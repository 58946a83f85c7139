//! The rules of `docs/rota.md` in their slowest and plainest form. Shares nothing with the recount.

use std::collections::BTreeSet;
use std::ops::Range;

use shiftline_model::{Booking, CrewTimes, Person, Scenario};

const DAY: i32 = 1440;
/// Every time in the random scenarios is a whole hour.
const HOUR: i32 = 60;
/// A cycle is laid end to end for this many days on each side, which is longer than any rule looks.
const FAR: i32 = 12;

pub type Rules = BTreeSet<&'static str>;

pub struct Judge<'a> {
    pub scenario: &'a Scenario,
    times: Vec<CrewTimes>,
    /// For each person and crew.
    costs: Vec<Vec<f64>>,
}

#[derive(Debug)]
pub struct Judgement {
    pub broken: Rules,
    pub cost: f64,
    pub score: f64,
    pub shortage: u64,
    /// What each period or cell lacks, for people and then for each skill.
    pub gaps: Vec<u64>,
    pub changes: usize,
}

/// A shift, wherever in time it lies.
#[derive(Clone)]
struct Spell {
    person: usize,
    day: i32,
    shift: usize,
    time: Range<i32>,
    handover: i32,
    paid: u32,
    breaks: Vec<(Range<i32>, bool)>,
    is_past: bool,
}

impl<'a> Judge<'a> {
    pub fn new(scenario: &'a Scenario) -> Self {
        let people = &scenario.team().unwrap().people;
        Self {
            scenario,
            times: (0..scenario.crews().len()).map(|crew| scenario.crew_times(crew)).collect(),
            costs: people.iter().map(|person| scenario.crew_costs(person.hourly_rate)).collect(),
        }
    }

    pub fn people(&self) -> &'a [Person] {
        &self.scenario.team().unwrap().people
    }

    /// Every shift on offer that day, with every start of its one break.
    pub fn choices(&self, person: usize, day: usize) -> Vec<Booking> {
        let mut choices = Vec::new();
        for (crew, times) in self.times.iter().enumerate().filter(|(_, times)| times.day() == day) {
            let breaks: Vec<Vec<u32>> = match times.breaks.first() {
                Some(it) => (it.earliest..=it.latest)
                    .step_by(self.scenario.step_minutes() as usize)
                    .map(|at| vec![at])
                    .collect(),
                None => vec![vec![]],
            };
            choices.extend(breaks.into_iter().map(|breaks| self.scenario.booking(crew, breaks)));
        }
        choices.iter_mut().for_each(|row| row.person = Some(self.people()[person].name.clone()));
        choices
    }

    fn crew(&self, row: &Booking) -> usize {
        self.scenario.crew_of(row).unwrap()
    }

    fn days(&self) -> i32 {
        self.scenario.rota_days() as i32
    }

    /// The line with what went before it or, in a cycle, with its turns before and after.
    fn spells(&self, person: usize, line: &[Booking]) -> Vec<Spell> {
        let mut spells: Vec<Spell> = (self.people()[person].before.iter())
            .map(|past| Spell {
                person,
                day: -(past.days_ago as i32),
                shift: past.shift,
                time: past.start..past.start + past.minutes as i32,
                handover: past.handover as i32,
                paid: past.paid,
                breaks: past.breaks.clone(),
                is_past: true,
            })
            .collect();
        let turns = if self.scenario.is_cyclic() { FAR / self.days() + 1 } else { 0 };
        for (days, row) in
            (-turns..=turns).flat_map(|turn| line.iter().map(move |row| (turn * self.days(), row)))
        {
            let times = &self.times[self.crew(row)];
            let stretch = |after: u32, length: u32| {
                let start = times.start + days * DAY + after as i32;
                start..start + length as i32
            };
            spells.push(Spell {
                person,
                day: times.day() as i32 + days,
                shift: times.shift,
                time: stretch(0, times.minutes),
                handover: times.handover as i32,
                paid: times.paid,
                breaks: times
                    .breaks
                    .iter()
                    .zip(&row.breaks)
                    .map(|(it, &at)| (stretch(at, it.minutes), it.off_site))
                    .collect(),
                is_past: false,
            });
        }
        spells
    }

    /// For a line in order of day.
    pub fn line_faults(&self, index: usize, line: &[Booking]) -> Rules {
        let (person, mut broken) = (&self.people()[index], Rules::new());
        let from_day = self.scenario.team().unwrap().mend.as_ref().map_or(0, |mend| mend.from_day);
        let past = line.iter().filter(|row| self.times[self.crew(row)].day() < from_day);
        if !past.eq(person.published.iter().take(from_day).flatten()) {
            broken.insert("from_day");
        }
        if person.hire_cost.is_none() || !line.is_empty() {
            let spells = self.spells(index, line);
            let checks = [
                self.amounts(person, &spells),
                self.sequences(person, &spells),
                self.availability(person, line),
            ];
            broken.extend(
                checks
                    .concat()
                    .into_iter()
                    .filter(|&(_, is_broken)| is_broken)
                    .map(|(rule, _)| rule),
            );
        }
        broken
    }

    fn availability(&self, person: &Person, line: &[Booking]) -> Vec<(&'static str, bool)> {
        let own = || line.iter().map(|row| &self.times[self.crew(row)]);
        let is_away_in = |minute| person.times_away.iter().any(|away| away.contains(&minute));
        vec![
            ("days away", own().any(|it| person.is_away[it.day()])),
            (
                "times away",
                own().any(|it| (it.start..it.end()).step_by(HOUR as usize).any(is_away_in)),
            ),
            ("fixed", person.fixed.iter().any(|choice| !own().any(|it| choice.matches(it)))),
        ]
    }

    fn amounts(&self, person: &Person, spells: &[Spell]) -> Vec<(&'static str, bool)> {
        let over = |most: Option<u32>, value: usize| most.is_some_and(|most| value > most as usize);
        let minutes = |spells: &[&Spell]| spells.iter().map(|it| it.paid as usize).sum::<usize>();
        let own: Vec<&Spell> =
            spells.iter().filter(|it| (0..self.days()).contains(&it.day)).collect();
        let after_monday =
            |spell: &Spell| spell.day + self.scenario.weekday(0).days_after_monday() as i32;
        let weekends: BTreeSet<i32> = own
            .iter()
            .map(|it| after_monday(it))
            .filter(|day| day % 7 >= 5)
            .map(|day| day / 7)
            .collect();
        let of_type = |shift| own.iter().filter(|it| it.shift == shift).count();
        let mut checks = vec![
            ("min_minutes", minutes(&own) < person.min_minutes as usize),
            ("max_minutes", over(person.max_minutes, minutes(&own))),
            ("max_weekends", over(person.max_weekends, weekends.len())),
            (
                "max_shifts",
                person
                    .max_shifts
                    .iter()
                    .enumerate()
                    .any(|(shift, &most)| over(most, of_type(shift))),
            ),
        ];
        for (week, &least) in (0..).zip(&person.min_week_minutes) {
            let known = own.iter().copied().chain(spells.iter().filter(|it| it.is_past));
            let all: Vec<&Spell> =
                known.filter(|it| after_monday(it).div_euclid(7) == week).collect();
            let works = all.iter().any(|it| !it.is_past);
            checks.extend([
                ("min_week_minutes", minutes(&all) < least as usize),
                ("max_week_minutes", works && over(person.max_week_minutes, minutes(&all))),
                ("max_week_days", works && over(person.max_week_days, all.len())),
            ]);
        }
        checks
    }

    fn sequences(&self, person: &Person, spells: &[Spell]) -> Vec<(&'static str, bool)> {
        let (kinds, days) = (&self.scenario.file().shifts, self.days());
        let on = |day: i32| spells.iter().find(|it| it.day == day).map(|it| it.shift);
        let mut checks = Vec::new();
        for (first, next) in
            spells.iter().zip(spells.iter().skip(1)).filter(|(_, next)| !next.is_past)
        {
            let is_banned = kinds[first.shift].not_followed_by.contains(&kinds[next.shift].name);
            checks.push((
                "min_rest_minutes",
                next.time.start < first.time.end + person.min_rest_minutes as i32,
            ));
            checks.push(("not_followed_by", is_banned && next.day == first.day + 1));
        }
        for day in 0..days {
            // The last days up to this one, one more than the limit.
            let window = |most: u32| (day - most as i32..=day).map(on);
            let too_long =
                person.max_days_in_a_row.is_some_and(|most| window(most).all(|it| it.is_some()));
            let most_on_type = on(day).and_then(|shift| kinds[shift].max_in_a_row);
            checks.push(("max_days_in_a_row", too_long));
            checks.push((
                "max_in_a_row",
                most_on_type.is_some_and(|most| window(most).all(|it| it == on(day))),
            ));
            // The run that ended yesterday, if one did.
            let worked = on(day - 1).is_some();
            let length =
                (1..FAR).take_while(|ago| on(day - ago).is_some() == worked).count() as i32;
            let is_exempt = match self.scenario.team().unwrap().days_before {
                _ if self.scenario.is_cyclic() => false,
                0 => day - length <= 0 && (worked || day - length < 0),
                _ => day - length < 0 && person.may_end_past_run,
            };
            let (rule, least) = match worked {
                true => ("min_days_in_a_row", person.min_days_in_a_row),
                false => ("min_days_off_in_a_row", person.min_days_off_in_a_row),
            };
            checks.push((rule, on(day).is_some() != worked && length < least as i32 && !is_exempt));
        }
        checks
    }

    pub fn judge(&self, rota: &[Booking]) -> Judgement {
        let (mut broken, mut cost, mut wishes, mut changes, mut spells) =
            (Rules::new(), 0.0, 0.0, 0, Vec::new());
        for (index, person) in self.people().iter().enumerate() {
            let line: Vec<Booking> = rota
                .iter()
                .filter(|row| row.person.as_ref() == Some(&person.name))
                .cloned()
                .collect();
            let crews: Vec<usize> = line.iter().map(|row| self.crew(row)).collect();
            broken.extend(self.line_faults(index, &line));
            spells.extend(
                self.spells(index, &line)
                    .into_iter()
                    .filter(|it| it.time.end > 0 || it.day == 0)
                    .filter(|it| it.day < self.days()),
            );
            if person.hire_cost.is_none() || !line.is_empty() {
                cost += person.hire_cost.unwrap_or(0.0)
                    + crews.iter().map(|&crew| self.costs[index][crew]).sum::<f64>();
                for wish in &person.wishes {
                    let works = crews.iter().any(|&crew| wish.choice.matches(&self.times[crew]));
                    wishes += if works == wish.want { 0.0 } else { wish.weight };
                }
            }
            for (day, was) in person.published.iter().enumerate() {
                let now = crews.iter().copied().find(|&crew| self.times[crew].day() == day);
                changes += usize::from(now != was.as_ref().map(|row| self.crew(row)));
            }
        }
        broken.extend(
            self.limits(rota, &spells)
                .into_iter()
                .filter(|&(_, is_broken)| is_broken)
                .map(|(rule, _)| rule),
        );
        let (gaps, spare) = self.cover(&spells);
        let (demand, shortage) = (&self.scenario.file().demand, gaps.iter().sum());
        let prices = demand.short_cost.unwrap_or(0.0) * shortage as f64
            + demand.spare_cost.unwrap_or(0.0) * spare as f64;
        Judgement { broken, cost, score: cost + wishes + prices, shortage, gaps, changes }
    }

    fn limits(&self, rota: &[Booking], spells: &[Spell]) -> Vec<(&'static str, bool)> {
        let (limits, file) = (self.scenario.limits(), self.scenario.file());
        let over = |most: Option<u32>, value: usize| most.is_some_and(|most| value > most as usize);
        let crews: Vec<usize> = rota.iter().map(|row| self.crew(row)).collect();
        let mut checks = vec![
            ("max_staff", over(limits.max_staff, rota.len())),
            ("max_crews", over(limits.max_crews, crews.iter().collect::<BTreeSet<_>>().len())),
        ];
        for (index, crew) in self.scenario.crews().iter().enumerate() {
            let size = crews.iter().filter(|&&crew| crew == index).count();
            checks
                .push(("crew size", size < crew.min_staff as usize || over(crew.max_staff, size)));
        }
        let all_minutes: u32 = crews.iter().map(|&crew| self.times[crew].paid).sum();
        for (index, shift) in file.shifts.iter().enumerate() {
            let own = || crews.iter().map(|&crew| &self.times[crew]).filter(|it| it.shift == index);
            let minutes = f64::from(own().map(|it| it.paid).sum::<u32>());
            checks.extend([
                (
                    "total",
                    own().count() < shift.min_total.unwrap_or(0) as usize
                        || over(shift.max_total, own().count()),
                ),
                (
                    "max_share",
                    shift.max_share.is_some_and(|share| minutes > share * f64::from(all_minutes)),
                ),
            ]);
        }
        for minute in (0..self.days() * DAY).step_by(HOUR as usize) {
            let there = spells
                .iter()
                .filter(|it| it.time.contains(&minute) && it.break_in(minute) != Some(true));
            let resting = there.clone().filter(|it| it.break_in(minute).is_some());
            checks.extend([
                (
                    "max_present",
                    over(limits.max_present, there.clone().count())
                        && there.clone().any(|it| !it.is_past),
                ),
                (
                    "max_on_break",
                    over(limits.max_on_break, resting.clone().count())
                        && resting.clone().any(|it| !it.is_past),
                ),
            ]);
        }
        checks
    }

    /// The gaps, and the people to spare.
    fn cover(&self, spells: &[Spell]) -> (Vec<u64>, u64) {
        let (mut gaps, mut spare) = (Vec::new(), 0);
        let skills = self.scenario.file().demand.skills.iter().map(Some);
        for skill in [None].into_iter().chain(skills) {
            let able = || {
                spells.iter().filter(|it| {
                    skill.is_none_or(|(name, _)| self.people()[it.person].skills.contains(name))
                })
            };
            let mut meet = |needed: u32, there: usize| {
                let needed =
                    u64::from(skill.filter(|_| needed > 0).map_or(needed, |(_, &needed)| needed));
                gaps.push(needed.saturating_sub(there as u64));
                spare += if skill.is_none() { (there as u64).saturating_sub(needed) } else { 0 };
            };
            for (shift, list) in self.scenario.by_shift().into_iter().flatten().enumerate() {
                for (day, &needed) in (0..).zip(list.unwrap_or_default()) {
                    meet(needed, able().filter(|it| (it.day, it.shift) == (day, shift)).count());
                }
            }
            let period = self.scenario.period_minutes() as i32;
            for (at, &needed) in
                (0..).zip(self.scenario.required()).filter(|_| self.scenario.by_shift().is_none())
            {
                // Someone on a break is off duty, but their skill is there unless they are off site.
                let counts = |it: &Spell, minute| {
                    (it.time.start..it.time.end - it.handover).contains(&minute)
                        && it.break_in(minute).is_none_or(|off_site| skill.is_some() && !off_site)
                };
                let is_open = |&minute: &i32| {
                    let step = self.scenario.steps();
                    self.scenario.is_closed(at as usize)
                        || self
                            .scenario
                            .is_open(step.horizon.start + minute as usize / step.minutes as usize)
                };
                let minutes =
                    (at * period..(at + 1) * period).step_by(HOUR as usize).filter(is_open);
                meet(
                    needed,
                    minutes
                        .map(|minute| able().filter(|it| counts(it, minute)).count())
                        .min()
                        .unwrap(),
                );
            }
        }
        (gaps, spare)
    }
}

impl Spell {
    /// Whether the break that is on, if any, is off site.
    fn break_in(&self, minute: i32) -> Option<bool> {
        self.breaks.iter().find(|(time, _)| time.contains(&minute)).map(|&(_, off_site)| off_site)
    }
}
