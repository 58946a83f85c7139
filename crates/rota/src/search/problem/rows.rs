//! All that ties people together, as rows: cover, skills and the scenario's limits.

use std::ops::Range;

use shiftline_model::file::Shift;
use shiftline_model::{MINUTES_PER_DAY, Scenario, Team};

use super::duty::{Activity, Breaks, Duty};

/// What it means for a row's sum to miss its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::search) enum Kind {
    /// Below it is shortage, and above it is spare.
    Cover,
    /// Below it is shortage.
    Need,
    /// Below it breaks a limit.
    AtLeast,
    /// Above it breaks a limit.
    AtMost,
    /// Nothing.
    Unused,
}

#[derive(Clone, Debug)]
pub(in crate::search) struct Row {
    pub kind: Kind,
    pub target: f64,
    /// The rows of a period's steps are judged together, by the worst of them.
    pub period: Range<u32>,
    /// 1 for a row that a person is in at most once, and less for a total over many shifts.
    pub stiffness: f64,
    /// Its day, unless it is a limit on crews or shifts.
    pub day: Option<u32>,
}

impl Row {
    /// Whether it is a row of demand.
    pub fn is_need(&self) -> bool {
        matches!(self.kind, Kind::Cover | Kind::Need)
    }
}

/// A row for each step of the horizon.
pub(in crate::search) struct Layer {
    pub first_row: usize,
    /// Who counts in it.
    pub activities: &'static [Activity],
    /// Index into the skills that demand asks for.
    pub skill: Option<usize>,
}

/// A row that a duty is in whatever its breaks.
#[derive(Clone, Copy)]
pub(in crate::search) struct Entry {
    pub row: u32,
    pub weight: f64,
    pub skill: Option<usize>,
}

pub(in crate::search) struct Rows {
    pub rows: Vec<Row>,
    pub layers: Vec<Layer>,
    /// For each duty.
    pub entries: Vec<Vec<Entry>>,
    steps: i32,
    steps_per_day: u32,
    pub is_cyclic: bool,
    /// Whether demand is by the period, not by shift.
    pub has_cover_layer: bool,
}

impl Rows {
    pub fn new(scenario: &Scenario, team: &Team, duties: &[Duty]) -> Self {
        let per_period = scenario.period_minutes() / scenario.step_minutes();
        let mut rows = Self {
            rows: Vec::new(),
            layers: Vec::new(),
            entries: vec![Vec::new(); duties.len()],
            steps: scenario.periods() as i32 * per_period as i32,
            steps_per_day: MINUTES_PER_DAY / scenario.step_minutes(),
            is_cyclic: scenario.is_cyclic(),
            has_cover_layer: scenario.by_shift().is_none(),
        };
        match scenario.by_shift() {
            Some(needs) => rows.add_cells(scenario, &needs, duties),
            None => rows.add_periods(scenario, per_period),
        }
        rows.add_limits(scenario, duties);
        rows.count_the_past(scenario, team);
        rows
    }

    fn add_row(&mut self, kind: Kind, target: f64, stiffness: f64) -> u32 {
        let row = self.rows.len() as u32;
        self.rows.push(Row { kind, target, period: row..row + 1, stiffness, day: None });
        row
    }

    /// `row_of` gives the kind and target of each period, which has `per_period` steps.
    fn add_layer(
        &mut self,
        (activities, skill): (&'static [Activity], Option<usize>),
        per_period: u32,
        row_of: impl Fn(usize) -> (Kind, u32),
    ) {
        let first_row = self.rows.len();
        self.layers.push(Layer { first_row, activities, skill });
        for step in 0..self.steps as u32 {
            let (kind, target) = row_of((step / per_period) as usize);
            let first = first_row as u32 + step - step % per_period;
            let period = first..first + per_period;
            self.rows.push(Row {
                kind,
                target: target.into(),
                period,
                stiffness: 1.0,
                day: Some(step / self.steps_per_day),
            });
        }
    }

    fn add_periods(&mut self, scenario: &Scenario, per_period: u32) {
        let required = scenario.required();
        let cover = |period: usize| (cover_kind(scenario, required[period]), required[period]);
        self.add_layer((&[Activity::OnDuty], None), per_period, cover);
        for (skill, &people) in scenario.file().demand.skills.values().enumerate() {
            let kind = |period: usize| if required[period] > 0 { Kind::Need } else { Kind::Unused };
            let there = &[Activity::OnDuty, Activity::OnBreak];
            self.add_layer((there, Some(skill)), per_period, |period| (kind(period), people));
        }
        self.leave_out_closed_steps(scenario);
    }

    /// A period that is partly open is judged by its open steps alone.
    fn leave_out_closed_steps(&mut self, scenario: &Scenario) {
        let (steps, first_step) = (self.steps as u32, scenario.steps().horizon.start);
        let is_open = |row: &u32| scenario.is_open(first_step + (row % steps) as usize);
        for (row, index) in self.rows.iter_mut().zip(0..) {
            let (Some(first), Some(last)) =
                (row.period.clone().find(is_open), row.period.clone().rfind(is_open))
            else {
                continue;
            };
            (row.kind, row.period) = if is_open(&index) {
                (row.kind, first..last + 1)
            } else {
                (Kind::Unused, index..index + 1)
            };
        }
    }

    fn add_cells(&mut self, scenario: &Scenario, needs: &[Option<&[u32]>], duties: &[Duty]) {
        let skills = &scenario.file().demand.skills;
        let mut cells = vec![Vec::new(); needs.len() * scenario.rota_days()];
        for (index, cell) in cells.iter_mut().enumerate() {
            let Some(list) = needs[index % needs.len()] else { continue };
            let need = list[index / needs.len()];
            let row = self.add_row(cover_kind(scenario, need), need.into(), 1.0);
            cell.push(Entry { row, weight: 1.0, skill: None });
            for (skill, &people) in skills.values().enumerate().filter(|_| need > 0) {
                let row = self.add_row(Kind::Need, people.into(), 1.0);
                cell.push(Entry { row, weight: 1.0, skill: Some(skill) });
            }
            cell.iter()
                .for_each(|it| self.rows[it.row as usize].day = Some((index / needs.len()) as u32));
        }
        for (entries, duty) in self.entries.iter_mut().zip(duties) {
            entries.extend(&cells[duty.times.day() * needs.len() + duty.times.shift]);
        }
    }

    fn add_limits(&mut self, scenario: &Scenario, duties: &[Duty]) {
        use Activity::{HandingOver, OnBreak, OnDuty};
        let limits = scenario.limits();
        if let Some(most) = limits.max_on_break {
            self.add_layer((&[OnBreak], None), 1, |_| (Kind::AtMost, most));
        }
        if let Some(most) = limits.max_present {
            self.add_layer((&[OnDuty, OnBreak, HandingOver], None), 1, |_| (Kind::AtMost, most));
        }
        for (index, duty) in duties.iter().enumerate() {
            let crew = &scenario.crews()[duty.crew];
            for (kind, target) in bounds(Some(crew.min_staff), crew.max_staff) {
                let row = self.add_row(kind, target, 1.0);
                self.entries[index].push(Entry { row, weight: 1.0, skill: None });
            }
        }
        let stiffness = 1.0 / scenario.rota_days() as f64;
        let mut add_total = |(kind, target), weight_of: &dyn Fn(&Duty) -> f64| {
            let row = self.add_row(kind, target, stiffness);
            for (entries, weight) in self.entries.iter_mut().zip(duties.iter().map(weight_of)) {
                entries.extend((weight != 0.0).then_some(Entry { row, weight, skill: None }));
            }
        };
        bounds(None, limits.max_staff).for_each(|bound| add_total(bound, &|_| 1.0));
        for (index, shift) in scenario.file().shifts.iter().enumerate() {
            let is_this = |duty: &Duty| f64::from(duty.times.shift == index);
            bounds(shift.min_total, shift.max_total).for_each(|bound| add_total(bound, &is_this));
            if let Some(parts) = shift.share_parts() {
                // A power of two brings the weights near 1, and leaves their sums exact.
                let unit = 512.0 * f64::from(Shift::WHOLE_SHARE.next_power_of_two());
                let beyond_share =
                    |duty: &Duty| is_this(duty) * f64::from(Shift::WHOLE_SHARE) - f64::from(parts);
                add_total((Kind::AtMost, 0.0), &|duty| {
                    f64::from(duty.times.paid) * beyond_share(duty) / unit
                });
            }
        }
    }

    /// Last night's shifts are there already, so that many fewer are needed, or let in.
    fn count_the_past(&mut self, scenario: &Scenario, team: &Team) {
        let step = scenario.step_minutes() as i32;
        for person in &team.people {
            let skills = super::skills_of(scenario, person);
            for past in person.before.iter().filter(|past| past.start + past.minutes as i32 > 0) {
                let end = past.start + past.minutes as i32;
                for at in 0..(end / step).min(self.steps) {
                    let minutes = at * step..(at + 1) * step;
                    let overlaps =
                        |it: &Range<i32>| it.start < minutes.end && minutes.start < it.end;
                    let activity = match past.breaks.iter().find(|(stretch, _)| overlaps(stretch)) {
                        Some((_, true)) => continue,
                        Some((_, false)) => Activity::OnBreak,
                        None if minutes.end > end - past.handover as i32 => Activity::HandingOver,
                        None => Activity::OnDuty,
                    };
                    for layer in self.layers.iter().filter(|it| it.counts(activity, &skills)) {
                        let row = &mut self.rows[layer.first_row + at as usize];
                        let floor = if row.kind == Kind::AtMost { 0.0 } else { f64::MIN };
                        row.target = floor.max(row.target - 1.0);
                    }
                }
            }
        }
    }

    /// How many people a row's period lacks in its worst step; negative if all its steps have more than they need.
    pub fn lack(&self, row: &Row, sums: &[f64]) -> f64 {
        let period = row.period.start as usize..row.period.end as usize;
        let steps = self.rows[period.clone()]
            .iter()
            .zip(&sums[period])
            .filter(|(step, _)| step.kind == row.kind);
        steps
            .map(|(step, sum)| step.target - sum)
            .fold(f64::MIN, |most, lack| if lack > most { lack } else { most })
    }

    /// Each row in use that a person with these skills is in on this duty, and their weight in it.
    pub fn for_each_entry(
        &self,
        (index, duty): (usize, &Duty),
        breaks: &Breaks,
        skills: &[bool],
        mut visit: impl FnMut(usize, f64),
    ) {
        for entry in self.entries[index].iter().filter(|it| it.skill.is_none_or(|it| skills[it])) {
            visit(entry.row as usize, entry.weight);
        }
        if self.layers.is_empty() {
            return;
        }
        duty.for_each_stretch(breaks, |activity, steps| {
            for layer in self.layers.iter().filter(|layer| layer.counts(activity, skills)) {
                for step in steps.clone().filter_map(|step| self.within_horizon(step)) {
                    if self.rows[layer.first_row + step].kind != Kind::Unused {
                        visit(layer.first_row + step, 1.0);
                    }
                }
            }
        });
    }

    /// The step that this one wraps round to, or none if it lies outside a horizon that does not wrap.
    pub fn within_horizon(&self, step: i32) -> Option<usize> {
        match step {
            _ if (0..self.steps).contains(&step) => Some(step as usize),
            _ if self.is_cyclic => Some(step.rem_euclid(self.steps) as usize),
            _ => None,
        }
    }
}

impl Layer {
    pub fn counts(&self, activity: Activity, skills: &[bool]) -> bool {
        self.activities.contains(&activity) && self.skill.is_none_or(|skill| skills[skill])
    }
}

fn cover_kind(scenario: &Scenario, need: u32) -> Kind {
    match scenario.file().demand.spare_cost {
        Some(price) if price > 0.0 => Kind::Cover,
        _ if need > 0 => Kind::Need,
        _ => Kind::Unused,
    }
}

fn bounds(least: Option<u32>, most: Option<u32>) -> impl Iterator<Item = (Kind, f64)> {
    let least = least.filter(|&least| least > 0).map(|least| (Kind::AtLeast, least.into()));
    least.into_iter().chain(most.map(|most| (Kind::AtMost, most.into())))
}
