use crate::crew_rows::COLOURS;
use crate::rows::Row;
use crate::svg::{Area, Svg};
use crate::text::{shortened, text_width};
use crate::{Axis, Timeline};

const FONT: f64 = 11.0;
const LINE: f64 = 20.0;

/// Explains only what the picture holds. Returns where it ends.
pub(crate) fn draw(svg: &mut Svg, timeline: &Timeline, rows: &[Row], axis: Axis, top: f64) -> f64 {
    let scenario = timeline.scenario;
    let shifts = &scenario.file().shifts;
    let crews: Vec<_> = rows.iter().map(|row| &row.crew).collect();
    let has_names = rows.iter().any(|row| row.name.is_some());
    let is_used = |&shift: &usize| crews.iter().any(|crew| crew.times.shift == shift);
    let has_break = |off_site: bool| {
        crews.iter().flat_map(|crew| &crew.times.breaks).any(|rule| rule.off_site == off_site)
    };
    let has_plan = !timeline.summary.crews.is_empty();
    let is_short = |period: usize| {
        has_plan && timeline.summary.recount.on_duty[period] < scenario.required()[period].into()
    };
    let misses = timeline.strips.iter().any(|strip| !strip.missed.is_empty());
    let mut entries: Vec<(String, String)> = (0..shifts.len())
        .filter(is_used)
        .map(|index| {
            let class = format!("tl-bar tl-type-{}", index % COLOURS);
            (class, shortened(&shifts[index].name, FONT, 160.0))
        })
        .collect();
    for (is_shown, class, label) in [
        (has_break(false), "tl-break", if has_names { "Break" } else { "Break, and how many go" }),
        (has_break(true), "tl-gap", "Off site"),
        (crews.iter().any(|crew| crew.times.handover > 0), "tl-handover", "Handover"),
        (!axis.closed(scenario).is_empty(), "tl-closed", "Closed"),
        (timeline.has_requirements(), "tl-required", "Required"),
        (has_plan, "tl-on-duty", "On duty"),
        (has_plan && timeline.has_requirements(), "tl-spare", "Spare"),
        (
            axis.window.periods().any(is_short) || misses,
            "tl-short",
            if misses { "Short of target" } else { "Short" },
        ),
    ] {
        entries.extend(is_shown.then(|| (class.to_owned(), label.to_owned())));
    }
    let margin = if axis.is_narrow { 1.0 } else { axis.left };
    let (mut x, mut y) = (margin, top + LINE / 2.0);
    for (class, label) in entries {
        let width = 22.0 + text_width(&label, FONT);
        if x > margin && x + width > axis.right {
            (x, y) = (margin, y + LINE);
        }
        draw_swatch(svg, &class, Area { left: x, right: x + 16.0, top: y - 6.0, bottom: y + 6.0 });
        svg.text("tl-soft", x + 22.0, y, FONT, &label);
        x += width + 16.0;
    }
    y + LINE / 2.0
}

fn draw_swatch(svg: &mut Svg, class: &str, area: Area) {
    if ["tl-required", "tl-gap"].contains(&class) {
        return svg.line(class, [(area.left, area.middle()), (area.right, area.middle())]);
    }
    svg.rect(class, area, 2.0);
    match class {
        "tl-handover" => svg.hatch("tl-hatch", area),
        "tl-short" => svg.hatch("tl-short-hatch", area),
        _ => {}
    }
}
