//! The lower part of the picture: required against on duty, then arrivals and service.

use shiftline_model::Scenario;
use shiftline_model::words::{duration, number};

use crate::svg::{Area, Svg};
use crate::text::label_width;
use crate::{Axis, ShareStrip, Timeline};

const COVER_HEIGHT: f64 = 132.0;
const STRIP_HEIGHT: f64 = 54.0;
const NUMBER_ROW: f64 = 18.0;

/// One chart: values from zero to `most`, over the shared axis.
struct Chart {
    axis: Axis,
    top: f64,
    bottom: f64,
    most: f64,
}

impl Chart {
    fn new(axis: Axis, top: f64, height: f64, peak: f64) -> Self {
        Self { axis, top, bottom: top + height, most: round_up(peak) }
    }

    fn y(&self, value: f64) -> f64 {
        self.bottom - (self.bottom - self.top) * value / self.most
    }

    fn column(&self, period: usize, from: f64, to: f64) -> Area {
        let gap = if self.axis.period_width() > 8.0 { 0.75 } else { 0.0 };
        Area {
            left: self.axis.x(period) + gap,
            right: self.axis.x(period + 1) - gap,
            top: self.y(to),
            bottom: self.y(from),
        }
    }

    fn steps(&self, value: impl Fn(usize) -> f64) -> Vec<(f64, f64)> {
        let step =
            |period| [period, period + 1].map(|edge| (self.axis.x(edge), self.y(value(period))));
        self.axis.window.periods().flat_map(step).collect()
    }

    fn draw_frame(&self, svg: &mut Svg, title: [&str; 2], levels: &[f64], unit: &str) {
        for level in levels.iter().map(|share| share * self.most) {
            svg.line(
                "tl-grid",
                [(self.axis.left, self.y(level)), (self.axis.right, self.y(level))],
            );
            svg.text(
                "tl-soft tl-end",
                self.axis.left - 7.0,
                self.y(level),
                10.0,
                &(number(level) + unit),
            );
        }
        if self.axis.is_narrow {
            svg.text("tl-strong", 0.0, self.top - 14.0, 11.0, &title.join(", "));
        } else {
            let middle = (self.top + self.bottom) / 2.0;
            svg.text("tl-strong", 0.0, middle - 8.0, 13.0, title[0]);
            svg.text("tl-soft", 0.0, middle + 8.0, 11.0, title[1]);
        }
    }
}

/// The next round number whose half is whole.
fn round_up(peak: f64) -> f64 {
    let unit = 10_f64.powf(peak.max(10.0).log10().floor() - 1.0);
    let steps =
        [2.0, 4.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 24.0, 30.0, 40.0, 50.0, 60.0, 80.0, 100.0];
    steps.into_iter().map(|step| step * unit).find(|&round| round >= peak).unwrap_or(peak)
}

/// Returns where it ends. Scales span the whole horizon, so that days can be compared.
pub(crate) fn draw_cover(svg: &mut Svg, timeline: &Timeline, axis: Axis, top: f64) -> f64 {
    let required = |period: usize| f64::from(timeline.scenario.required()[period]);
    let on_duty = |period: usize| timeline.summary.recount.on_duty[period] as f64;
    let peak = (0..timeline.scenario.periods())
        .map(|period| required(period).max(on_duty(period)))
        .fold(0.0, f64::max);
    let chart = Chart::new(axis, top, COVER_HEIGHT, peak);
    if !timeline.has_requirements() {
        chart.draw_frame(svg, ["People", "on duty"], &[0.0, 0.5, 1.0], "");
        for period in axis.window.periods() {
            svg.rect("tl-on-duty", chart.column(period, 0.0, on_duty(period)), 0.0);
        }
        return chart.bottom;
    }
    chart.draw_frame(svg, ["People", "on duty and required"], &[0.0, 0.5, 1.0], "");
    // With no plan at all, marking every period as short would hide those that are the cause.
    let has_plan = !timeline.summary.crews.is_empty();
    for period in axis.window.periods().filter(|_| has_plan) {
        let (required, on_duty) = (required(period), on_duty(period));
        svg.rect("tl-on-duty", chart.column(period, 0.0, on_duty.min(required)), 0.0);
        if on_duty > required {
            svg.rect("tl-spare", chart.column(period, required, on_duty), 0.0);
        } else if on_duty < required {
            svg.rect("tl-short", chart.column(period, on_duty, required), 0.0);
            svg.hatch("tl-short-hatch", chart.column(period, on_duty, required));
        }
    }
    svg.line("tl-required", chart.steps(required));
    let font = if axis.is_narrow { 9.0 } else { 11.0 };
    if label_width(&peak.to_string(), font) > axis.period_width() {
        return chart.bottom;
    }
    let (upper, lower) = (chart.bottom + NUMBER_ROW * 0.8, chart.bottom + NUMBER_ROW * 1.7);
    svg.text("tl-strong tl-end", axis.left - 7.0, upper, font, "On duty");
    svg.text("tl-soft tl-end", axis.left - 7.0, lower, font, "Required");
    for period in axis.window.periods() {
        let x = axis.x(period) + axis.period_width() / 2.0;
        let class = if has_plan && on_duty(period) < required(period) {
            "tl-alarm tl-centre"
        } else {
            "tl-strong tl-centre"
        };
        svg.text(class, x, upper, font, &on_duty(period).to_string());
        svg.text("tl-soft tl-centre", x, lower, font, &required(period).to_string());
    }
    chart.bottom + 2.0 * NUMBER_ROW
}

pub(crate) fn draw_arrivals(
    svg: &mut Svg,
    timeline: &Timeline,
    axis: Axis,
    top: f64,
    customers: &[f64],
) -> f64 {
    let chart = Chart::new(axis, top, STRIP_HEIGHT, customers.iter().copied().fold(0.0, f64::max));
    let per = match timeline.scenario.period_minutes() {
        60 => "per hour".to_owned(),
        minutes => format!("per {}", duration(minutes)),
    };
    chart.draw_frame(svg, ["Arrivals", &per], &[0.0, 1.0], "");
    let steps = chart.steps(|period| customers[period]);
    let outline = [(axis.left, chart.bottom)]
        .into_iter()
        .chain(steps.iter().copied())
        .chain([(axis.right, chart.bottom)]);
    svg.line("tl-arrivals-area", outline);
    svg.line("tl-arrivals", steps);
    chart.bottom
}

pub(crate) fn draw_shares(
    svg: &mut Svg,
    scenario: &Scenario,
    axis: Axis,
    top: f64,
    strip: &ShareStrip,
) -> f64 {
    let percent = |period: usize| strip.shares.get(period).map_or(0.0, |share| share * 100.0);
    let target = strip.target.map(|share| share * 100.0);
    let is_shown = |&period: &usize| strip.has_figure(scenario, period);
    let peak =
        (0..strip.shares.len()).filter(is_shown).map(percent).chain(target).fold(0.0, f64::max);
    let chart = Chart::new(axis, top, STRIP_HEIGHT, peak.min(100.0));
    let subtitle = target
        .map_or("over the real day".to_owned(), |target| format!("target {}%", number(target)));
    chart.draw_frame(svg, [&strip.title, &subtitle], &[0.0, 1.0], "%");
    for period in axis.window.periods().filter(is_shown) {
        let column = chart.column(period, 0.0, percent(period));
        if strip.missed.contains(&period) {
            svg.rect("tl-short", column, 0.0);
            svg.hatch("tl-short-hatch", column);
        } else {
            svg.rect("tl-service", column, 0.0);
        }
    }
    if let Some(target) = target {
        svg.line("tl-target", [(axis.left, chart.y(target)), (axis.right, chart.y(target))]);
    }
    chart.bottom
}
