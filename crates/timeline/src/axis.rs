//! The clock-time axis that every part of the picture shares.

use shiftline_model::{MINUTES_PER_DAY, Scenario};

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
}

impl Axis {
    pub(crate) fn new(window: Window, width: f64) -> Self {
        let is_narrow = width < NARROW;
        let (left, margin) = if is_narrow { (58.0, 4.0) } else { (156.0, 18.0) };
        Self { left, right: width - margin, is_narrow, window }
    }

    /// The width of one period.
    pub fn period_width(&self) -> f64 {
        (self.right - self.left) / self.window.periods().len() as f64
    }

    /// Where a period of the horizon starts; the nearer edge for one that is not shown.
    pub fn x(&self, period: usize) -> f64 {
        self.offset_x(period as i64 - self.window.periods().start as i64)
    }

    /// The period of the horizon that is drawn at `x`.
    pub fn period_at(&self, x: f64) -> Option<usize> {
        let offset = (x - self.left) / self.period_width();
        if offset < 0.0 { None } else { self.window.periods().nth(offset as usize) }
    }

    pub(crate) fn offset_x(&self, offset: i64) -> f64 {
        (self.left + offset as f64 * self.period_width()).clamp(self.left, self.right)
    }

    pub(crate) fn area(&self, from: i64, to: i64, top: f64, bottom: f64) -> Area {
        Area { left: self.offset_x(from), right: self.offset_x(to), top, bottom }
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

    pub(crate) fn draw_grid(&self, svg: &mut Svg, scenario: &Scenario, top: f64, bottom: f64) {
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
                scenario.weekday(minute / MINUTES_PER_DAY).short_name().to_owned()
            } else {
                clock.time(shiftline_model::Clock::from_minutes(minute))
            };
            if !self.is_narrow || x < self.right - 14.0 {
                svg.text("tl-soft tl-centre", x, y, 11.0, &label);
            }
        }
    }
}
