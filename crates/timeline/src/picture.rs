//! Puts the parts of the timeline together.

use shiftline_model::words::count;
use shiftline_model::{Assignment, Booking, Scenario};

use crate::crew_rows::CrewRows;
use crate::svg::{Area, Svg, escape};
use crate::text::bold_shortened;
use crate::{Axis, ClockStyle, Summary, Window, cover, legend, rows, shortage_text};

const AXIS_HEIGHT: f64 = 24.0;
const STANDALONE_WIDTH: f64 = 1200.0;
const STANDALONE_MARGIN: f64 = 28.0;

/// What to draw.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Timeline<'a> {
    /// The scenario that the summary was made with.
    pub scenario: &'a Scenario,
    /// The plan.
    pub summary: &'a Summary,
    /// The rows that the summary was made from, if their people's names are to be on the bars.
    pub bookings: &'a [Booking],
    /// The summary's, and in a rota those of its people too.
    pub broken_rules: usize,
    /// How times are written.
    pub clock: ClockStyle,
    /// Further charts at the bottom.
    pub strips: &'a [ShareStrip],
}

/// A share from 0 to 1 for each period, such as the service level, against its target.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ShareStrip {
    /// A few words.
    pub title: String,
    /// One per period of the horizon.
    pub shares: Vec<f64>,
    /// Drawn as a line.
    pub target: Option<f64>,
    /// The periods to mark as missing the target.
    pub missed: Vec<usize>,
}

impl ShareStrip {
    /// Not while the place is closed or nobody comes, when any share would be of nothing.
    pub fn has_figure(&self, scenario: &Scenario, period: usize) -> bool {
        let is_empty = scenario.arrivals().is_some_and(|it| it.customers[period] == 0.0);
        self.missed.contains(&period) || !(is_empty || scenario.is_closed(period))
    }
}

/// A drawn timeline.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// SVG elements, styled by `timeline.css`.
    pub content: String,
    /// As asked for.
    pub width: f64,
    /// As needed.
    pub height: f64,
    /// Where the periods are.
    pub axis: Axis,
    /// From the top of the first crew to the bottom of the last chart.
    pub plot: std::ops::Range<f64>,
}

impl<'a> Timeline<'a> {
    /// With a 24-hour clock and no further charts.
    pub fn new(scenario: &'a Scenario, summary: &'a Summary) -> Self {
        let (broken_rules, clock) = (summary.recount.faults.len(), ClockStyle::default());
        Self { scenario, summary, bookings: &[], broken_rules, clock, strips: &[] }
    }

    /// One window of the plan, `width` pixels wide.
    pub fn draw(&self, window: Window, width: f64) -> Picture {
        let axis = Axis::new(self.scenario, window, width);
        let gap = if axis.is_narrow { 32.0 } else { 20.0 };
        let who = rows::in_window(self, window);
        let rows = CrewRows::new(self, &who, axis, AXIS_HEIGHT);
        let mut svg = Svg::default();
        axis.draw_grid(&mut svg, self.scenario, AXIS_HEIGHT - 4.0, rows.bottom() + 4.0);
        axis.draw_times(&mut svg, self.scenario, self.clock, 10.0);
        rows.draw(&mut svg);
        axis.draw_times(&mut svg, self.scenario, self.clock, rows.bottom() + 14.0);
        let mut bottom = cover::draw_cover(&mut svg, self, axis, rows.bottom() + 16.0 + gap);
        if let Some(arrivals) = self.scenario.arrivals() {
            bottom = cover::draw_arrivals(&mut svg, self, axis, bottom + gap, &arrivals.customers);
        }
        for strip in self.strips {
            bottom = cover::draw_shares(&mut svg, self.scenario, axis, bottom + gap, strip);
        }
        let height = legend::draw(&mut svg, self, &who, axis, bottom + 14.0);
        Picture { content: svg.0, width, height, axis, plot: AXIS_HEIGHT - 4.0..bottom }
    }

    /// Whether demand is given by the period. Demand by shift has no line to draw.
    pub(crate) fn has_requirements(&self) -> bool {
        self.scenario.file().demand.by_shift.is_none()
    }

    /// People or shifts, cost, and anything short or broken, in one line.
    pub fn totals(&self) -> String {
        let counts = &self.summary.recount;
        let file = self.scenario.file();
        let mut parts =
            vec![file.staff_text(counts.staff), format!("cost {}", file.cost_text(counts.cost))];
        parts.extend(shortage_text(self.scenario, counts.shortage));
        if self.broken_rules > 0 {
            parts.push(format!("breaks {}", count(self.broken_rules as u64, "rule", "rules")));
        }
        parts.join(" · ")
    }

    /// A whole SVG file: the name, the totals, and every window one below the other.
    pub fn to_file(&self) -> String {
        let name = &self.scenario.file().name;
        let name = if name.is_empty() { "Shift plan" } else { name };
        let inner = STANDALONE_WIDTH - 2.0 * STANDALONE_MARGIN;
        let mut body = Svg::default();
        body.text("tl-strong", STANDALONE_MARGIN, 38.0, 22.0, &bold_shortened(name, 22.0, inner));
        body.text("tl-soft", STANDALONE_MARGIN, 64.0, 14.0, &self.totals());
        let mut top = 90.0;
        for window in Window::all(self.scenario) {
            if let Some(day) = window.title(self.scenario) {
                body.text("tl-strong", STANDALONE_MARGIN, top + 10.0, 16.0, &day);
            }
            let picture = self.draw(window.cropped(self.scenario, self.summary), inner);
            body.0 += &format!(
                r#"<g transform="translate({STANDALONE_MARGIN} {top})">{}</g>"#,
                picture.content
            );
            top += picture.height + STANDALONE_MARGIN;
        }
        let mut paper = Svg::default();
        paper.rect(
            "tl-paper",
            Area { left: 0.0, right: STANDALONE_WIDTH, top: 0.0, bottom: top },
            0.0,
        );
        let size = format!(
            r#"width="{STANDALONE_WIDTH}" height="{top}" viewBox="0 0 {STANDALONE_WIDTH} {top}""#
        );
        let opening =
            format!(r#"<svg xmlns="http://www.w3.org/2000/svg" class="timeline" {size}>"#);
        format!(
            "{opening}<title>{}</title><style>{}</style>{}{}</svg>",
            escape(name),
            include_str!("../timeline.css"),
            paper.0,
            body.0
        )
    }
}

/// The timeline of these assignments as a whole SVG file.
pub fn standalone_svg(scenario: &Scenario, assignments: &[Assignment]) -> String {
    bookings_svg(scenario, &Booking::all(assignments))
}

/// The timeline of these bookings as a whole SVG file.
pub fn bookings_svg(scenario: &Scenario, bookings: &[Booking]) -> String {
    let summary = Summary::of_bookings(scenario, bookings);
    Timeline { bookings, ..Timeline::new(scenario, &summary) }.to_file()
}
