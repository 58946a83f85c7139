//! The rules for a shift type's breaks.

use super::forms;
use super::shift::ShiftCheck;
use super::times::FINEST;
use crate::break_windows::NoRoom;
use crate::file::{Break, BreakTime};
use crate::words::duration;
use crate::{MAX_BREAKS, MINUTES_PER_DAY};

impl ShiftCheck<'_> {
    pub(super) fn breaks(&mut self) {
        let shift = self.shift;
        if shift.breaks.len() > MAX_BREAKS {
            let message = format!(
                "{} breaks is past the limit of {MAX_BREAKS} a shift. Merge or remove some.",
                shift.breaks.len()
            );
            return self.report("breaks", message);
        }
        if let Some(most) = shift.max_gap_minutes.filter(|&most| most < shift.min_gap_minutes) {
            let message = format!(
                "At most {most} minutes between breaks is below the least, {} minutes. Raise \
                 this, or lower that.",
                shift.min_gap_minutes
            );
            self.report("max_gap_minutes", message);
        }
        for (index, rule) in shift.breaks.iter().enumerate() {
            let field = |name: &str| format!("breaks[{index}].{name}");
            if rule.minutes == 0 {
                let message =
                    format!("0 minutes is no break. Use {FINEST} or more, or remove the break.");
                self.report(&field("minutes"), message);
            }
            if let Some(message) = backwards(rule) {
                self.report(&field("latest"), message);
            }
            self.duration(&field("minutes"), rule.minutes);
            for (name, time) in [("earliest", rule.opens()), ("latest", rule.closes())] {
                match time {
                    BreakTime::After(minutes) => self.duration(&field(name), minutes),
                    BreakTime::At(clock) => self.clock(&field(name), clock),
                }
            }
            self.duration(&field("latest_before_end"), rule.latest_before_end.unwrap_or(0));
        }
    }

    /// A window is cut to fit a range of lengths or a start. With one length and no clock, it must fit as given.
    pub(super) fn windows_fit(&mut self, minutes: u32) {
        let shift = self.shift;
        let duty_ends = minutes - shift.handover_minutes;
        for (index, rule) in
            shift.breaks.iter().enumerate().filter(|(_, it)| it.is_taken_in(minutes))
        {
            let before_end = rule.latest_before_end.unwrap_or(0);
            let Some(last) = duty_ends.checked_sub(rule.minutes) else {
                let message = format!(
                    "{} minutes is longer than the {duty_ends} minutes on duty. Shorten the break.",
                    rule.minutes
                );
                self.report_for(minutes, index, "minutes", message);
                continue;
            };
            if !shift.has_range() && rule.latest_before_end.is_none() && rule.latest > last {
                let is_past_end = rule.latest.saturating_add(rule.minutes) > minutes;
                let into =
                    if is_past_end { "past the end of the shift" } else { "into the handover" };
                let message = format!(
                    "A break that starts {} minutes in runs {into}. Let it start at most {last} \
                     minutes ({}) in.",
                    rule.latest,
                    duration(last)
                );
                self.report_for(minutes, index, "latest", message);
            } else if rule.earliest > last {
                let message = format!(
                    "A break that starts {} minutes in does not end within the {duty_ends} minutes \
                     on duty. Let it start {last} minutes in or earlier.",
                    rule.earliest
                );
                self.report_for(minutes, index, "earliest", message);
            } else if before_end > minutes - rule.earliest {
                let message = format!(
                    "This break cannot start until {0} minutes before the end, so it cannot start \
                     {before_end} before. Use {0} or less, or let it start earlier.",
                    minutes - rule.earliest
                );
                self.report_for(minutes, index, "latest_before_end", message);
            }
        }
    }

    /// With a window on the clock this depends on the start, and a start with no room is only left out.
    pub(super) fn breaks_can_be_taken(&mut self, minutes: u32) {
        if forms::depends_on_start(self.shift, minutes) {
            return;
        }
        let Ok(kind) = forms::at(self.offer, self.index, minutes, Default::default()) else {
            return;
        };
        let in_minutes = |steps: usize| steps as u64 * u64::from(self.offer.step);
        match kind.narrowed_windows() {
            Ok(_) => {}
            Err(NoRoom::ClosesTooSoon { index, soonest }) => {
                let (rule, soonest) = (&kind.breaks[index], in_minutes(soonest));
                let message = format!(
                    "This break must start by {} minutes in, but after the one before it \
                     cannot start until {soonest}. Allow {soonest} or later, or put the breaks in \
                     the order they are taken.",
                    in_minutes(rule.latest)
                );
                self.report_for(minutes, rule.index, "latest", message);
            }
            Err(NoRoom::OpensTooLate { index, last }) => {
                let (rule, last) = (&kind.breaks[index], in_minutes(last));
                let message = format!(
                    "This break cannot start until {} minutes in, but the longest gap \
                     between breaks needs it by {last}. Allow {last} or earlier, or a longer gap.",
                    in_minutes(rule.earliest)
                );
                self.report_for(minutes, rule.index, "earliest", message);
            }
        }
    }

    /// In a range of lengths, names the one at fault.
    fn report_for(&mut self, minutes: u32, index: usize, field: &str, mut message: String) {
        if self.shift.has_range() {
            message = format!(
                "A shift of {} has no room for this. {message} Or keep the break for longer \
                 shifts (\"over_minutes\").",
                duration(minutes)
            );
        }
        self.report(&format!("breaks[{index}].{field}"), message);
    }
}

/// A window on the clock may pass midnight, but then not for more than half a day.
fn backwards(rule: &Break) -> Option<String> {
    let (earliest, latest) = match (rule.opens(), rule.closes()) {
        (BreakTime::After(from), BreakTime::After(to)) if to < from => {
            (format!("{from} minutes in"), format!("{to} minutes in"))
        }
        (BreakTime::At(from), BreakTime::At(to))
            if to < from && from.until(to) > MINUTES_PER_DAY / 2 =>
        {
            (from.to_string(), to.to_string())
        }
        _ => return None,
    };
    Some(format!("The latest start, {latest}, is before the earliest, {earliest}. Swap them."))
}
