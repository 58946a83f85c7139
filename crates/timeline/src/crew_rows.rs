//! The upper part of the picture: a bar for each crew, its breaks, and the handovers between crews.

use std::ops::Range;

use shiftline_model::MINUTES_PER_DAY;
use shiftline_model::words::{number, people};

use crate::bar_label::Room;
use crate::rows::Row;
use crate::slots::{Slot, legible};
use crate::svg::{Area, Svg};
use crate::text::{bold_width, label_width, shortened};
use crate::{Axis, CrewSummary, Timeline};

/// The number of bar colours in `timeline.css`.
pub(crate) const COLOURS: usize = 6;

/// Rows get lower as they get more, so that sixty crews still fit a tall screen.
#[derive(Clone, Copy)]
struct Density {
    pitch: f64,
    bar: f64,
    font: f64,
}

impl Density {
    fn for_rows(rows: &[Row]) -> Self {
        match rows.len() {
            ..=28 if rows.iter().any(|row| row.name.is_some()) => {
                Self { pitch: 26.0, bar: 21.0, font: 10.5 }
            }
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

/// One appearance of a crew. `start` is in minutes from the left edge.
struct Bar<'a> {
    crew: &'a CrewSummary,
    name: Option<&'a str>,
    row: usize,
    start: i32,
}

impl Bar<'_> {
    fn end(&self) -> i32 {
        self.start + self.crew.times.minutes as i32
    }

    fn duty_end(&self) -> i32 {
        self.end() - self.crew.times.handover as i32
    }

    /// The gap of a split shift, if this break is one and the whole crew leaves together.
    fn gap(&self, which: usize) -> Option<Range<i32>> {
        let (rule, starts) = (&self.crew.times.breaks[which], &self.crew.break_starts[which]);
        let from = self.start + *starts.keys().next()? as i32;
        (rule.off_site && starts.len() == 1).then_some(from..from + rule.minutes as i32)
    }

    fn gaps(&self) -> impl Iterator<Item = Range<i32>> {
        (0..self.crew.times.breaks.len()).filter_map(|which| self.gap(which))
    }
}

pub(crate) struct CrewRows<'a> {
    timeline: &'a Timeline<'a>,
    axis: Axis,
    top: f64,
    rows: &'a [Row<'a>],
    bars: Vec<Bar<'a>>,
    density: Density,
}

impl<'a> CrewRows<'a> {
    pub(crate) fn new(
        timeline: &'a Timeline<'a>,
        rows: &'a [Row<'a>],
        axis: Axis,
        top: f64,
    ) -> Self {
        let bars = (rows.iter().enumerate())
            .flat_map(|(row, Row { crew, name })| {
                let starts = axis.window.starts_of(timeline.scenario, &crew.times);
                starts.into_iter().map(move |start| Bar { crew, name: *name, row, start })
            })
            .collect();
        Self { timeline, axis, top, density: Density::for_rows(rows), rows, bars }
    }

    pub(crate) fn bottom(&self) -> f64 {
        self.top + self.rows.len().max(1) as f64 * self.density.pitch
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
        for (row, Row { crew, .. }) in self.rows.iter().enumerate() {
            self.draw_label(svg, row, crew);
        }
        for bar in &self.bars {
            self.draw_bar(svg, bar);
        }
        for bar in
            self.bars.iter().filter(|bar| self.area(bar, bar.duty_end(), bar.end()).width() > 0.0)
        {
            self.draw_handover(svg, bar);
        }
        for bar in &self.bars {
            let slots = self.draw_breaks(svg, bar);
            self.draw_who(svg, bar, &slots);
            self.draw_continuations(svg, bar);
        }
    }

    fn middle(&self, row: usize) -> f64 {
        self.top + (row as f64 + 0.5) * self.density.pitch
    }

    fn area(&self, bar: &Bar, from: i32, to: i32) -> Area {
        let (middle, half) = (self.middle(bar.row), self.density.bar / 2.0);
        self.axis.area(from, to, middle - half, middle + half)
    }

    /// A split shift is drawn in pieces, with a dotted line across each gap.
    fn draw_bar(&self, svg: &mut Svg, bar: &Bar) {
        let class = format!("tl-bar tl-type-{}", bar.crew.times.shift % COLOURS);
        let starts = [bar.start].into_iter().chain(bar.gaps().map(|gap| gap.end));
        let ends = bar.gaps().map(|gap| gap.start).chain([bar.end()]);
        let pieces = starts.zip(ends).map(|(from, to)| self.area(bar, from, to));
        for piece in pieces.filter(|piece| piece.width() > 0.0) {
            svg.rect(&class, piece, 4.0);
        }
        for gap in bar.gaps().map(|gap| self.area(bar, gap.start, gap.end)) {
            svg.line("tl-gap", [(gap.left, gap.middle()), (gap.right, gap.middle())]);
        }
    }

    /// A crew's hours, and a font size at which they fit. A shift of more than a day names its last
    /// day by the weekday alone, since the margin has no room for more.
    fn hours_label(&self, crew: &CrewSummary, room: f64) -> (String, f64) {
        let Timeline { scenario, clock, .. } = *self.timeline;
        let (times, font) = (&crew.times, self.density.font + 0.5);
        let start = clock.time(scenario.clock_at(times.start));
        if self.axis.is_narrow {
            return (start, font);
        }
        if times.minutes <= MINUTES_PER_DAY {
            return (crew.hours(scenario, clock), font);
        }
        let last_day = scenario.weekday_at(times.end()).short_name();
        let hours = format!("{start}–{last_day} {}", clock.time(scenario.clock_at(times.end())));
        let largest_that_fits = (room / bold_width(&hours, 1.0)).floor();
        (hours, font.min(largest_that_fits))
    }

    fn draw_label(&self, svg: &mut Svg, row: usize, crew: &CrewSummary) {
        let scenario = self.timeline.scenario;
        let (y, font, room) = (self.middle(row), self.density.font, self.axis.left - 10.0);
        let name = &crew.kind(scenario).name;
        let (hours, hours_font) = self.hours_label(crew, room);
        if self.density.is_roomy() {
            let shown = self.axis.window.minutes(scenario);
            let is_day_in_doubt =
                !shown.contains(&crew.times.start) || scenario.period_minutes() > 120;
            let day = scenario.day_name_at(crew.times.start).filter(|_| is_day_in_doubt);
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
            let name_left = (bold_width(&hours, hours_font) + 5.0).max(74.0);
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
        // A band for each person would hide their names.
        if let Some(incoming) = incoming.filter(|_| outgoing.name.is_none()) {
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

    /// Returns the stretches of the bar that are taken up, from left to right.
    fn draw_breaks(&self, svg: &mut Svg, bar: &Bar) -> Vec<Slot> {
        let gap = |gap: Range<i32>| {
            let Area { left, right, .. } = self.area(bar, gap.start, gap.end);
            Slot { left, right, people: bar.crew.size }
        };
        let mut slots: Vec<Slot> = bar.gaps().map(gap).collect();
        slots.extend(self.draw_slots(svg, bar, true));
        slots.extend(self.draw_slots(svg, bar, false));
        slots.sort_by(|a, b| a.left.total_cmp(&b.left));
        slots
    }

    /// Blocks with their numbers: the breaks on site, or the gaps that people start at different times.
    fn draw_slots(&self, svg: &mut Svg, bar: &Bar, off_site: bool) -> Vec<Slot> {
        let (class, count_class) = match off_site {
            true => ("tl-away", "tl-strong tl-centre"),
            false => ("tl-break", "tl-break-count tl-centre"),
        };
        let font = if self.axis.period_width() < 16.0 { 10.0 } else { self.density.font };
        let whole = self.area(bar, bar.start, bar.end());
        let inset = (self.density.bar / 9.0).floor();
        let block = |left, right| Area {
            left,
            right,
            top: whole.top + inset,
            bottom: whole.bottom - inset,
        };
        // A number at the right edge moves in, so that it is not cut off.
        let last_left = self.axis.right - label_width(&bar.crew.size.to_string(), font);
        let (mut slots, mut ends) = (Vec::new(), Vec::new());
        for (which, rule) in bar.crew.times.breaks.iter().enumerate() {
            if rule.off_site != off_site || bar.gap(which).is_some() {
                continue;
            }
            for (&offset, &people) in &bar.crew.break_starts[which] {
                let from = bar.start + offset as i32;
                let Area { left, right, .. } = self.area(bar, from, from + rule.minutes as i32);
                if (0..self.axis.minutes).contains(&from) {
                    let left = if bar.name.is_some() { left } else { left.min(last_left) };
                    slots.push(Slot { left, right, people });
                } else if right > left {
                    // The end of a break whose number is at the other edge.
                    svg.rect(class, block(left, right), 2.0);
                    ends.push(Slot { left, right, people });
                }
            }
        }
        if bar.name.is_some() {
            slots.iter().for_each(|slot| svg.rect(class, block(slot.left, slot.right), 2.5));
            return [ends, slots].concat();
        }
        let slots = legible(slots, font);
        for slot in &slots {
            let margin = if slot.right - slot.left > 16.0 { 1.0 } else { 0.0 };
            svg.rect(class, block(slot.left + margin, slot.right - margin), 2.5);
            let middle = (slot.left + slot.right) / 2.0;
            svg.text(count_class, middle, whole.middle(), font, &slot.people.to_string());
        }
        [ends, slots].concat()
    }

    /// Writes the person's name, or the crew's size.
    fn draw_who(&self, svg: &mut Svg, bar: &Bar, slots: &[Slot]) {
        let (whole, duty) =
            (self.area(bar, bar.start, bar.end()), self.area(bar, bar.start, bar.duty_end()));
        let taken_to = slots.iter().scan(duty.left, |end, slot| {
            *end = slot.right.max(*end);
            Some(*end)
        });
        let lefts = [duty.left].into_iter().chain(taken_to);
        let rights = slots.iter().map(|slot| slot.left).chain([duty.right]);
        let others = self.bars.iter().filter(|it| it.row == bar.row && it.start != bar.start);
        // The room between two appearances of a crew is shared out.
        let (mut left, mut right) = (self.axis.left, self.axis.right);
        for other in others.map(|other| self.area(other, other.start, other.end())) {
            match other.left < whole.left {
                true => left = (other.right + whole.left) / 2.0,
                false => right = (whole.right + other.left) / 2.0,
            }
        }
        let room = Room {
            on_bar: lefts.zip(rights).map(|(left, right)| left..right).collect(),
            before: left..slots.iter().map(|slot| slot.left).fold(whole.left, f64::min),
            after: slots.iter().map(|slot| slot.right).fold(whole.right, f64::max)..right,
            font: (self.density.font + 0.5).min(12.5),
            padding: if self.axis.is_narrow { 3.0 } else { 6.0 },
        };
        let sizes = [people(bar.crew.size), number(bar.crew.size as f64)];
        let label = match bar.name {
            Some(name) => room.whole(&[name.to_owned()]).or_else(|| room.shortened(name)),
            None if duty.width() <= 0.0 => None,
            None => room.whole(&sizes[usize::from(!self.density.is_roomy())..]),
        };
        if let Some((class, x, text)) = label {
            svg.text(class, x, duty.middle(), room.font, &text);
        }
    }

    /// An arrowhead at each edge that the shift runs across.
    fn draw_continuations(&self, svg: &mut Svg, bar: &Bar) {
        let y = self.middle(bar.row);
        let runs_on = bar.end() > self.axis.minutes;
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
