//! The clock-time axis that every part of the picture shares.

use std::ops::Range;

use shiftline_model::{Date, MINUTES_PER_DAY, Scenario};

use crate::svg::{Area, Svg};
use crate::{ClockStyle, Window};

/// Below this the labels beside the picture are cut to the least that identifies a row.
const NARROW: f64 = 620.0;

/// Where periods lie across a picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub(crate) left: f64,
    pub(crate) right: f64,
    pub(crate) is_narrow: bool,
    pub(crate) window: Window,
    /// How many minutes it shows.
    pub(crate) minutes: i32,
}

impl Axis {
    pub(crate) fn new(scenario: &Scenario, window: Window, width: f64) -> Self {
        let is_narrow = width < NARROW;
        let (left, margin) = if is_narrow { (58.0, 4.0) } else { (156.0, 18.0) };
        let minutes = window.minutes(scenario).len() as i32;
        Self { left, right: width - margin, is_narrow, window, minutes }
    }

    /// The width of one period.
    pub fn period_width(&self) -> f64 {
        (self.right - self.left) / self.window.periods().len() as f64
    }

    /// Where a period of the horizon starts; the nearer edge for one that is not shown.
    pub fn x(&self, period: usize) -> f64 {
        let offset = period as f64 - self.window.periods().start as f64;
        (self.left + offset * self.period_width()).clamp(self.left, self.right)
    }

    /// The period of the horizon that is drawn at `x`.
    pub fn period_at(&self, x: f64) -> Option<usize> {
        let offset = (x - self.left) / self.period_width();
        if offset < 0.0 { None } else { self.window.periods().nth(offset as usize) }
    }

    /// Where a time lies, given in minutes from the left edge.
    pub(crate) fn minute_x(&self, minute: i32) -> f64 {
        let share = f64::from(minute.clamp(0, self.minutes)) / f64::from(self.minutes);
        self.left + share * (self.right - self.left)
    }

    pub(crate) fn area(&self, from: i32, to: i32, top: f64, bottom: f64) -> Area {
        Area { left: self.minute_x(from), right: self.minute_x(to), top, bottom }
    }

    /// Round clock times at least `spacing` apart: their place, and their minutes since the first midnight.
    fn ticks(&self, scenario: &Scenario, spacing: f64) -> Vec<(f64, u32)> {
        let period = scenario.period_minutes();
        let minute_width = self.period_width() / f64::from(period);
        let step = [15, 30, 60, 120, 180, 240, 360, 720, 1440, 2880, 10080]
            .into_iter()
            .find(|&step| step >= period && f64::from(step) * minute_width >= spacing)
            .unwrap_or(10080);
        let at = |period| scenario.file().starts_at.minutes() + scenario.minutes(period);
        let (first, last) = (at(self.window.periods().start), at(self.window.periods().end));
        // With long periods, a label off the period boundaries would mark nothing in the picture.
        let from = if period > 60 && step.is_multiple_of(period) {
            first
        } else {
            first.next_multiple_of(step)
        };
        let place = |minute| (self.left + f64::from(minute - first) * minute_width, minute);
        (from..=last).step_by(step as usize).map(place).collect()
    }

    /// The stretches in which the place is closed, in minutes from the left edge.
    pub(crate) fn closed(&self, scenario: &Scenario) -> Vec<Range<i32>> {
        let (first, step) = (self.window.minutes(scenario).start, scenario.step_minutes());
        let starts: Vec<i32> = (0..self.minutes)
            .step_by(step as usize)
            .filter(|minute| !scenario.is_open_for(first + minute, step))
            .collect();
        let runs = starts.chunk_by(|before, after| before + step as i32 == *after);
        runs.map(|run| run[0]..run[run.len() - 1] + step as i32).collect()
    }

    pub(crate) fn draw_grid(&self, svg: &mut Svg, scenario: &Scenario, top: f64, bottom: f64) {
        for closed in self.closed(scenario) {
            svg.rect("tl-closed", self.area(closed.start, closed.end, top, bottom), 0.0);
        }
        for (x, minute) in self.ticks(scenario, 26.0) {
            let class = if minute.is_multiple_of(MINUTES_PER_DAY) {
                "tl-grid tl-midnight"
            } else {
                "tl-grid"
            };
            svg.line(class, [(x, top), (x, bottom)]);
        }
    }

    pub(crate) fn draw_times(&self, svg: &mut Svg, scenario: &Scenario, clock: ClockStyle, y: f64) {
        let spans_days = scenario.minutes(self.window.periods().len()) > MINUTES_PER_DAY;
        for (x, minute) in self.ticks(scenario, 46.0) {
            let label = if spans_days && minute.is_multiple_of(MINUTES_PER_DAY) {
                let day = minute / MINUTES_PER_DAY;
                let date = scenario.file().first_date.and_then(|first| first.after(day as i32));
                date.map_or(scenario.weekday(day).short_name().to_owned(), Date::day_and_month)
            } else {
                clock.time(shiftline_model::Clock::from_minutes(minute))
            };
            if !self.is_narrow || x < self.right - 14.0 {
                svg.text("tl-soft tl-centre", x, y, 11.0, &label);
            }
        }
    }
}
