//! The upper part of the picture: a bar for each crew, its breaks, and the handovers between crews.

use shiftline_model::words::{number, people};
use shiftline_model::{MINUTES_PER_DAY, Scenario, ShiftType};

use crate::slots::{Slot, legible};
use crate::svg::{Area, Svg, shortened, text_width};
use crate::{Axis, CrewSummary, Timeline};

/// The number of bar colours in `timeline.css`.
pub(crate) const COLOURS: usize = 6;

/// How much wider bold text is than plain.
const BOLD_WIDTH: f64 = 1.12;

/// Rows get lower as they get more, so that sixty crews still fit a tall screen.
#[derive(Clone, Copy)]
struct Density {
    pitch: f64,
    bar: f64,
    font: f64,
}

impl Density {
    fn for_rows(rows: usize) -> Self {
        match rows {
            0..=6 => Self { pitch: 56.0, bar: 36.0, font: 13.0 },
            7..=12 => Self { pitch: 36.0, bar: 25.0, font: 11.0 },
            13..=28 => Self { pitch: 23.0, bar: 18.0, font: 10.0 },
            _ => Self { pitch: 17.0, bar: 14.0, font: 10.0 },
        }
    }

    fn is_roomy(self) -> bool {
        self.pitch > 30.0
    }
}

/// One appearance of a crew. `start` is in periods from the left edge.
struct Bar<'a> {
    crew: &'a CrewSummary,
    kind: &'a ShiftType,
    row: usize,
    start: i64,
}

impl Bar<'_> {
    fn end(&self) -> i64 {
        self.start + self.kind.length as i64
    }

    fn duty_end(&self) -> i64 {
        self.end() - self.kind.handover as i64
    }
}

pub(crate) struct CrewRows<'a> {
    timeline: &'a Timeline<'a>,
    axis: Axis,
    top: f64,
    rows: Vec<&'a CrewSummary>,
    bars: Vec<Bar<'a>>,
    density: Density,
}

impl<'a> CrewRows<'a> {
    pub(crate) fn new(timeline: &'a Timeline<'a>, axis: Axis, top: f64) -> Self {
        let scenario: &Scenario = timeline.scenario;
        let starts = |crew: &CrewSummary| {
            axis.window.appearances(scenario, crew.start, crew.kind(scenario).length)
        };
        let mut rows: Vec<_> =
            timeline.summary.crews.iter().filter(|crew| starts(crew).next().is_some()).collect();
        rows.sort_by_key(|crew| starts(crew).last());
        let bars = (rows.iter().enumerate())
            .flat_map(|(row, &crew)| {
                starts(crew).map(move |start| Bar { crew, kind: crew.kind(scenario), row, start })
            })
            .collect();
        Self { timeline, axis, top, density: Density::for_rows(rows.len()), rows, bars }
    }

    pub(crate) fn bottom(&self) -> f64 {
        self.top + self.rows.len().max(1) as f64 * self.density.pitch
    }

    pub(crate) fn crews(&self) -> &[&'a CrewSummary] {
        &self.rows
    }

    pub(crate) fn draw(&self, svg: &mut Svg) {
        if self.rows.is_empty() {
            svg.text(
                "tl-soft tl-centre",
                (self.axis.left + self.axis.right) / 2.0,
                self.middle(0),
                13.0,
                "Nobody works",
            );
        }
        for (row, crew) in self.rows.iter().enumerate() {
            self.draw_label(svg, row, crew);
        }
        for bar in &self.bars {
            svg.rect(
                &format!("tl-bar tl-type-{}", bar.crew.shift_type % COLOURS),
                self.area(bar, bar.start, bar.end()),
                4.0,
            );
        }
        for bar in
            self.bars.iter().filter(|bar| self.area(bar, bar.duty_end(), bar.end()).width() > 0.0)
        {
            self.draw_handover(svg, bar);
        }
        for bar in &self.bars {
            let slots = self.draw_breaks(svg, bar);
            self.draw_size(svg, bar, &slots);
            self.draw_continuations(svg, bar);
        }
    }

    fn middle(&self, row: usize) -> f64 {
        self.top + (row as f64 + 0.5) * self.density.pitch
    }

    fn area(&self, bar: &Bar, from: i64, to: i64) -> Area {
        let (middle, half) = (self.middle(bar.row), self.density.bar / 2.0);
        self.axis.area(from, to, middle - half, middle + half)
    }

    /// A crew's hours, and a font size at which they fit. A shift of more than a day names its last
    /// day by the weekday alone, since the margin has no room for more.
    fn hours_label(&self, crew: &CrewSummary, room: f64) -> (String, f64) {
        let Timeline { scenario, clock, .. } = *self.timeline;
        let (font, length) = (self.density.font + 0.5, crew.kind(scenario).length);
        let start = clock.time(scenario.clock(crew.start));
        if self.axis.is_narrow {
            return (start, font);
        }
        if scenario.minutes(length) <= MINUTES_PER_DAY {
            return (crew.hours(scenario, clock), font);
        }
        let end = crew.start + length;
        let last_day = scenario.weekday(scenario.day(end)).short_name();
        let hours = format!("{start}–{last_day} {}", clock.time(scenario.clock(end)));
        let largest_that_fits = (room / (BOLD_WIDTH * text_width(&hours, 1.0))).floor();
        (hours, font.min(largest_that_fits))
    }

    fn draw_label(&self, svg: &mut Svg, row: usize, crew: &CrewSummary) {
        let scenario = self.timeline.scenario;
        let (y, font, room) = (self.middle(row), self.density.font, self.axis.left - 10.0);
        let name = &crew.kind(scenario).name;
        let (hours, hours_font) = self.hours_label(crew, room);
        if self.density.is_roomy() {
            let starts_earlier = !self.axis.window.periods().contains(&crew.start);
            let day = scenario
                .day_name(crew.start)
                .filter(|_| starts_earlier || scenario.period_minutes() > 120);
            let name = if self.axis.is_narrow {
                name.clone()
            } else {
                format!("{} × {name}", number(crew.size as f64))
            };
            let name = day.map_or(name.clone(), |day| format!("{day} · {name}"));
            svg.text("tl-strong", 0.0, y - font * 0.6, hours_font, &hours);
            svg.text(
                "tl-soft",
                0.0,
                y + font * 0.65,
                font - 1.0,
                &shortened(&name, font - 1.0, room),
            );
        } else {
            if row.is_multiple_of(2) {
                let half = self.density.pitch / 2.0;
                svg.rect(
                    "tl-stripe",
                    Area { left: 0.0, right: self.axis.right, top: y - half, bottom: y + half },
                    0.0,
                );
            }
            svg.text("tl-strong", 0.0, y, hours_font, &hours);
            let name_left = (BOLD_WIDTH * text_width(&hours, hours_font) + 5.0).max(74.0);
            if !self.axis.is_narrow && name_left + 2.0 * font < room {
                svg.text(
                    "tl-soft",
                    name_left,
                    y,
                    font,
                    &shortened(name, font, room + 6.0 - name_left),
                );
            }
        }
    }

    /// Hatches the end of the bar, and joins it to the crew that has just come on duty.
    fn draw_handover(&self, svg: &mut Svg, outgoing: &Bar) {
        let own = self.area(outgoing, outgoing.duty_end(), outgoing.end());
        let takes_over = |bar: &&Bar| {
            bar.row != outgoing.row
                && bar.start < outgoing.end()
                && bar.duty_end() > outgoing.duty_end()
        };
        let incoming = self.bars.iter().filter(takes_over).min_by_key(|bar| {
            ((bar.start - outgoing.duty_end()).abs(), bar.row.abs_diff(outgoing.row))
        });
        if let Some(incoming) = incoming {
            let other = self.area(incoming, incoming.start, incoming.end());
            let band = Area {
                top: own.top.min(other.top) - 3.0,
                bottom: own.bottom.max(other.bottom) + 3.0,
                ..own
            };
            svg.rect(
                if self.density.is_roomy() { "tl-overlap" } else { "tl-overlap tl-faint" },
                band,
                4.0,
            );
            if self.density.pitch > 50.0
                && !self.axis.is_narrow
                && band.right + 70.0 < self.axis.right
            {
                svg.text("tl-handover-label", band.right + 6.0, own.middle(), 11.0, "handover");
            }
        }
        svg.rect("tl-handover", own, 3.0);
        svg.hatch("tl-hatch", own);
    }

    fn draw_breaks(&self, svg: &mut Svg, bar: &Bar) -> Vec<Slot> {
        let shown = 0..self.axis.window.periods().len() as i64;
        let font = if self.axis.period_width() < 16.0 { 10.0 } else { self.density.font };
        let whole = self.area(bar, bar.start, bar.end());
        let inset = (self.density.bar / 9.0).floor();
        let mut slots = Vec::new();
        for (rule, starts) in bar.kind.breaks.iter().zip(&bar.crew.breaks) {
            for (&offset, &people) in starts {
                let from = bar.start + offset as i64;
                let Area { left, right, .. } = self.area(bar, from, from + rule.length as i64);
                if shown.contains(&from) {
                    slots.push(Slot { left, right, people });
                } else if right > left {
                    // The end of a break whose number is at the other edge.
                    svg.rect(
                        "tl-break",
                        Area { left, right, top: whole.top + inset, bottom: whole.bottom - inset },
                        2.0,
                    );
                }
            }
        }
        let slots = legible(slots, font);
        for slot in &slots {
            let gap = if slot.right - slot.left > 16.0 { 1.0 } else { 0.0 };
            let area = Area {
                left: slot.left + gap,
                right: slot.right - gap,
                top: whole.top + inset,
                bottom: whole.bottom - inset,
            };
            svg.rect("tl-break", area, 2.5);
            svg.text(
                "tl-break-count tl-centre",
                (slot.left + slot.right) / 2.0,
                area.middle(),
                font,
                &slot.people.to_string(),
            );
        }
        slots
    }

    /// Writes the crew's size in the first stretch of the bar with room for it, or else beside the bar.
    fn draw_size(&self, svg: &mut Svg, bar: &Bar, slots: &[Slot]) {
        let duty = self.area(bar, bar.start, bar.duty_end());
        let font = self.density.font + 0.5;
        let lefts = [duty.left].into_iter().chain(slots.iter().map(|slot| slot.right));
        let rights = slots.iter().map(|slot| slot.left).chain([duty.right]);
        let padding = if self.axis.is_narrow { 3.0 } else { 7.0 };
        let labels = [people(bar.crew.size), number(bar.crew.size as f64)];
        for (left, right) in lefts.zip(rights) {
            let fits = |label: &&String| text_width(label, font) + padding + 2.0 <= right - left;
            if let Some(label) =
                labels.iter().skip(usize::from(!self.density.is_roomy())).find(fits)
            {
                return svg.text("tl-strong", left + padding, duty.middle(), font, label);
            }
        }
        if duty.left > self.axis.left {
            svg.text("tl-strong tl-end", duty.left - 4.0, duty.middle(), font, &labels[1]);
        } else if duty.width() > 0.0 {
            svg.text(
                "tl-strong",
                self.axis.offset_x(bar.end()) + 4.0,
                duty.middle(),
                font,
                &labels[1],
            );
        }
    }

    /// An arrowhead at each edge that the shift runs across.
    fn draw_continuations(&self, svg: &mut Svg, bar: &Bar) {
        let y = self.middle(bar.row);
        let runs_on = bar.end() > self.axis.window.periods().len() as i64;
        for (crosses, x) in [
            (bar.start < 0, self.axis.left - 7.0),
            (runs_on && !self.axis.is_narrow, self.axis.right + 4.0),
        ] {
            if crosses {
                svg.line("tl-arrow", [(x, y - 4.0), (x + 4.0, y), (x, y + 4.0)]);
            }
        }
    }
}
