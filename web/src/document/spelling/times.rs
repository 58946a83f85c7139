//! Fields that hold several times, or a time of either of two kinds.

use shiftline_model::Clock;
use shiftline_model::file::BreakTime;
use shiftline_timeline::ClockStyle;

use super::{Hours, Spelling, refuse};

/// With a hyphen between the two ends of each span.
fn hyphenated(text: &str) -> String {
    text.replace(['–', '—'], "-").replace(" to ", "-")
}

/// The start and the minutes of each span in `6-14, 14-22`.
fn spans(clock: ClockStyle, text: &str, wanted: &str) -> Result<Vec<(Clock, u32)>, String> {
    let read = |span: &str| {
        let Some((from, to)) = span.split_once('-') else { return refuse(span, wanted) };
        let start = clock.read(from)?;
        let minutes = minutes_between(start, clock.read(to)?);
        // The 5:30 of "9-5:30" is in the afternoon.
        let is_afternoon = !to.trim().starts_with('0')
            && !to.contains(char::is_alphabetic)
            && start.minutes() <= 720
            && (17 * 60..24 * 60).contains(&minutes)
            && start.minutes() + minutes > 24 * 60;
        Ok((start, if is_afternoon { minutes - 12 * 60 } else { minutes }))
    };
    hyphenated(text).split([',', ';']).filter(|span| !span.trim().is_empty()).map(read).collect()
}

/// Start times, and a length in minutes if they were typed with their ends, as in `19:00-09:00`.
#[derive(Clone, Copy)]
pub struct StartTimes(pub ClockStyle);

impl Spelling for StartTimes {
    type Value = (Vec<Clock>, Option<u32>);

    fn show(self, (clocks, _): &Self::Value) -> String {
        clocks.iter().map(|&clock| self.0.time(clock)).collect::<Vec<_>>().join(", ")
    }

    fn read(self, text: &str) -> Result<Self::Value, String> {
        if hyphenated(text).contains('-') {
            return self.read_spans(text);
        }
        let mut words: Vec<String> = Vec::new();
        for word in text.split([',', ';', ' ', '\t']).filter(|word| !word.is_empty()) {
            match words.last_mut() {
                Some(last) if word.starts_with(['a', 'p', 'A', 'P', 'u', 'U']) => {
                    last.push_str(word)
                }
                _ => words.push(word.to_owned()),
            }
        }
        Ok((words.iter().map(|word| self.0.read(word)).collect::<Result<_, _>>()?, None))
    }
}

impl StartTimes {
    fn read_spans(self, text: &str) -> Result<(Vec<Clock>, Option<u32>), String> {
        let spans = spans(self.0, text, "each start with its end, such as 6-14, 14-22")?;
        let length = spans.first().map(|&(_, minutes)| minutes);
        if spans.iter().any(|&(_, minutes)| Some(minutes) != length) {
            return Err("These differ in length. Add a shift type for each length.".into());
        }
        Ok((spans.into_iter().map(|(start, _)| start).collect(), length))
    }
}

/// One start and a length in minutes, typed as `7-15`.
#[derive(Clone, Copy)]
pub struct ShiftHours(pub ClockStyle);

impl Spelling for ShiftHours {
    type Value = (Clock, u32);

    fn show(self, &(start, minutes): &(Clock, u32)) -> String {
        format!("{}–{}", self.0.time(start), self.0.time(start.after(minutes)))
    }

    fn read(self, text: &str) -> Result<(Clock, u32), String> {
        let wanted = "a start and an end, such as 7-15 or 21:30-07:30";
        match spans(self.0, text, wanted)?[..] {
            [span] => Ok(span),
            _ => refuse(text, wanted),
        }
    }
}

/// The shortest and the longest length in minutes, typed as hours: `8` or `4-8`.
#[derive(Clone, Copy)]
pub struct Lengths;

impl Spelling for Lengths {
    type Value = (u32, u32);

    fn show(self, (from, to): &(u32, u32)) -> String {
        if from == to {
            Hours.show(from)
        } else {
            format!("{}–{}", Hours.show(from), Hours.show(to))
        }
    }

    fn read(self, text: &str) -> Result<(u32, u32), String> {
        let range = hyphenated(text);
        let (from, to) = range.split_once('-').unwrap_or((&range, &range));
        // The unit of "240-480 min" holds for both.
        let unit = to.trim_start_matches(|c: char| !c.is_alphabetic());
        let shares_unit = unit.starts_with('m') && !from.contains(char::is_alphabetic);
        let from = if shares_unit { format!("{from}{unit}") } else { from.to_owned() };
        match (Hours.read(&from), Hours.read(to)) {
            (Ok(from), Ok(to)) => Ok((from.min(to), from.max(to))),
            _ => refuse(text, "hours, such as 8, 7:45 or 4-8"),
        }
    }
}

/// When one day is open: `9-13, 14-18`, `closed` or `24 hours`.
#[derive(Clone, Copy)]
pub struct OpenTimes(pub ClockStyle);

impl Spelling for OpenTimes {
    type Value = Vec<(Clock, Clock)>;

    fn show(self, stretches: &Self::Value) -> String {
        let show = |&(from, to): &(Clock, Clock)| match from == to && from == Clock::default() {
            true => "24 hours".to_owned(),
            false => format!("{}–{}", self.0.time(from), self.0.time(to)),
        };
        let shown: Vec<String> = stretches.iter().map(show).collect();
        if shown.is_empty() { "closed".into() } else { shown.join(", ") }
    }

    fn read(self, text: &str) -> Result<Self::Value, String> {
        let mut spans = match text.to_lowercase().replace(' ', "").as_str() {
            "closed" | "-" | "–" => Vec::new(),
            "24hours" | "24h" | "allday" => vec![(Clock::default(), 0)],
            _ => spans(self.0, text, "hours such as 8:30-18, or closed, or 24 hours")?,
        };
        spans.sort();
        Ok(spans.into_iter().map(|(from, minutes)| (from, from.after(minutes))).collect())
    }
}

/// One end of a break's window: hours into the shift, or a time of day if it cannot be taken for hours.
#[derive(Clone, Copy)]
pub struct IntoShift {
    pub clock: ClockStyle,
    /// The shift's length in minutes.
    pub longest: u32,
    /// Whatever is typed is a time of day.
    pub is_on_the_clock: bool,
}

impl Spelling for IntoShift {
    type Value = BreakTime;

    fn show(self, time: &BreakTime) -> String {
        match time {
            BreakTime::After(minutes) => Hours.show(minutes),
            BreakTime::At(time) => self.clock.show(time),
        }
    }

    fn read(self, text: &str) -> Result<BreakTime, String> {
        let (hours, time) = (Hours.read(text), self.clock.read(text));
        let text = text.trim();
        let is_padded = text.len() >= 4 && text.starts_with('0') && !text.starts_with("0:");
        let is_hours = !is_padded && hours.as_ref().is_ok_and(|&minutes| minutes <= self.longest);
        if self.is_on_the_clock || (time.is_ok() && !is_hours) {
            time.map(BreakTime::At)
        } else {
            hours.map(BreakTime::After)
        }
    }
}

/// From one time to the next time that the clock shows the other: equal times are a whole day apart.
pub fn minutes_between(from: Clock, to: Clock) -> u32 {
    from.after(1).until(to) + 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn start_times_are_a_list_or_one_start_with_its_end() {
        let spelling = StartTimes(ClockStyle::TwentyFourHour);
        assert_eq!(
            spelling.show(&spelling.read("8, 0830 8.45; 8 pm").unwrap()),
            "08:00, 08:30, 08:45, 20:00"
        );
        assert_eq!(
            spelling.read("19:00-09:00"),
            Ok((vec![Clock::from_minutes(19 * 60)], Some(14 * 60)))
        );
        let length = |text| spelling.read(text).ok().and_then(|(_, length)| length);
        assert_eq!(
            ["9-5:30", "6-14, 22 to 6", "9-05:30", "6-14, 14-20"].map(length),
            [Some(510), Some(480), Some(1230), None]
        );
        assert!(spelling.read("8, 25").unwrap_err().contains("\"25\""));
    }

    #[test]
    fn a_length_is_one_or_a_range() {
        for text in ["4-8", "4 – 8", "4 to 8 hours", "4h-8h", "4:00-8:00", "8-4"] {
            assert_eq!(Lengths.read(text), Ok((240, 480)), "{text}");
        }
        assert_eq!(Lengths.read("7h45"), Ok((465, 465)));
        assert_eq!(Lengths.read("240-480 min"), Ok((240, 480)));
        assert_eq!(Lengths.show(&(270, 480)), "4:30–8");
        assert!(Lengths.read("4-").unwrap_err().contains("4-8"));
    }

    #[test]
    fn opening_hours_read_back_as_they_are_shown() {
        let shown = |text| {
            let spelling = OpenTimes(ClockStyle::TwentyFourHour);
            spelling.read(text).map(|hours| spelling.show(&hours)).ok()
        };
        for (text, wanted) in [
            ("8:30-6", "08:30–18:00"),
            ("14 to 18; 9-13", "09:00–13:00, 14:00–18:00"),
            ("6pm-2am", "18:00–02:00"),
            ("Closed", "closed"),
            ("", "closed"),
            ("0-24", "24 hours"),
        ] {
            assert_eq!(shown(text).as_deref(), Some(wanted));
            assert_eq!(shown(wanted).as_deref(), Some(wanted));
        }
        assert_eq!(shown("9"), None);
    }

    #[test]
    fn a_break_time_is_on_the_clock_if_it_cannot_be_hours() {
        let clock = ClockStyle::TwentyFourHour;
        let lunch = IntoShift { clock, longest: 510, is_on_the_clock: false };
        let noon = Ok(BreakTime::At(Clock::from_minutes(720)));
        assert_eq!(
            ["3", "3:00"].map(|text| lunch.read(text)),
            [const { Ok(BreakTime::After(180)) }; 2]
        );
        assert!(["12:00", "12", "12pm"].iter().all(|text| lunch.read(text) == noon));
        let by_clock = IntoShift { is_on_the_clock: true, ..lunch };
        assert_eq!(by_clock.read("3"), Ok(BreakTime::At(Clock::from_minutes(180))));
    }
}
