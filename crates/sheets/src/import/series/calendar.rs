//! Numbers the days, and keeps those that the user chose.

use shiftline_model::Weekday;
use shiftline_model::words::{count, quoted};

use super::seconds::distinct;
use super::timing::Timing;
use crate::import::cell::Form;
use crate::import::reading::{Reading, Result, Stop};
use crate::import::scan::{NO_DAY, Record, Scanned, Written};
use crate::{Date, DateOrder, Fold, Setting};

/// What the records' day numbers stand for.
#[derive(Default)]
pub struct Calendar {
    /// Whether they are [`Date::number`]s.
    is_dated: bool,
    /// The number of some Monday, if the file tells.
    monday: Option<i32>,
    /// The first day in the file, which stands in for Monday where a week is asked for.
    first: i32,
}

impl Calendar {
    pub fn settle(scanned: &mut Scanned, reading: &mut Reading) -> Result<Self> {
        let used = distinct(scanned.records.iter().map(|record| record.day));
        let written: Vec<&Written> = used
            .iter()
            .filter_map(|&index| scanned.days.written.get(usize::try_from(index).ok()?))
            .collect();
        let Some(first) = written.first() else {
            scanned.records.iter_mut().for_each(|record| record.day = 0);
            return Ok(Self::default());
        };
        if let Some(record) = scanned.records.iter().find(|record| record.day == NO_DAY) {
            let message = format!(
                "This row has no day, though later ones do, such as {}. Give it one.",
                quoted(&first.text)
            );
            return Err(Stop::error(format!("row {}", record.row), message));
        }
        let (numbers, calendar) = number_days(&written, reading)?;
        let mut by_index = vec![0; scanned.days.written.len()];
        for (&index, number) in used.iter().zip(numbers) {
            by_index[index as usize] = number;
        }
        scanned.records.iter_mut().for_each(|record| record.day = by_index[record.day as usize]);
        reading.offered.extend(calendar.monday.map(|_| Setting::Weekdays));
        reading
            .offered
            .extend([Setting::From, Setting::To].into_iter().filter(|_| calendar.is_dated));
        Ok(calendar)
    }

    pub fn is_dated(&self) -> bool {
        self.is_dated
    }

    pub fn knows_weekdays(&self) -> bool {
        self.monday.is_some()
    }

    /// Days after Monday.
    pub fn day_of_week(&self, day: i32) -> i32 {
        (day - self.monday.unwrap_or(self.first)).rem_euclid(7)
    }

    pub fn weekday(&self, day: i32) -> Option<Weekday> {
        self.monday.map(|_| Weekday::default().after(self.day_of_week(day) as u32))
    }

    pub fn date(&self, day: i32) -> Option<Date> {
        Date::from_number(day).filter(|_| self.is_dated)
    }

    pub fn name(&self, day: i32) -> String {
        match (self.date(day), self.weekday(day)) {
            (Some(date), _) => date.to_string(),
            (None, Some(weekday)) => weekday.name().to_owned(),
            (None, None) => format!("day {}", day - self.first + 1),
        }
    }

    pub fn keep_chosen(
        &self,
        records: &mut Vec<Record>,
        timing: &Timing,
        reading: &mut Reading,
    ) -> Result<()> {
        let given = reading.given;
        let setting = match (given.from, given.to, &given.weekdays) {
            (None, None, None) => return Ok(()),
            (Some(_), ..) => Setting::From,
            (_, Some(_), _) => Setting::To,
            _ => Setting::Weekdays,
        };
        if (setting != Setting::Weekdays && !self.is_dated) || !self.knows_weekdays() {
            return Err(
                reading.ask(setting, "The file has no dates to choose by. Remove this choice.")
            );
        }
        let all = timing.days(records);
        records.retain(|record| {
            let day = timing.day_of(record);
            given.from.is_none_or(|from| day >= from.number())
                && given.to.is_none_or(|to| day <= to.number())
                && given
                    .weekdays
                    .as_ref()
                    .zip(self.weekday(day))
                    .is_none_or(|(kept, weekday)| kept.contains(&weekday))
        });
        if let (true, Some(&first), Some(&last)) = (records.is_empty(), all.first(), all.last()) {
            let message = format!(
                "None of the days chosen is in the file, which runs from {} to {}.",
                self.name(first),
                self.name(last)
            );
            return Err(reading.ask(setting, message));
        }
        let dropped = all.len() - timing.days(records).len();
        reading.note(format!(
            "Left out {} not among the dates and weekdays chosen.",
            count(dropped as u64, "day", "days")
        ));
        Ok(())
    }
}

fn number_days(written: &[&Written], reading: &mut Reading) -> Result<(Vec<i32>, Calendar)> {
    let style = |written: &Written| {
        (written.day.is_date(), written.day.has_year(), written.day.form == Form::Weekday)
    };
    if let Some(odd) = written.iter().find(|other| style(other) != style(written[0])) {
        let message = format!(
            "{} is not written like the first day, {}. Write every day the same way.",
            quoted(&odd.text),
            quoted(&written[0].text)
        );
        return Err(Stop::error(&odd.place, message));
    }
    let plain_number = |written: &&Written| match written.day.form {
        Form::Numbered(number) => number as i32,
        _ => written.day.weekday.unwrap_or(0) as i32,
    };
    let (numbers, is_dated) = match written[0].day.is_date() {
        true => number_dates(written, reading)?,
        false => (written.iter().map(plain_number).collect(), false),
    };
    let stated = written
        .iter()
        .zip(&numbers)
        .find_map(|(written, number)| Some(number - written.day.weekday? as i32));
    let first = numbers.iter().copied().min().unwrap_or(0);
    Ok((numbers, Calendar { is_dated, monday: if is_dated { Some(0) } else { stated }, first }))
}

/// The day numbers, and whether they are surely the real dates.
fn number_dates(written: &[&Written], reading: &mut Reading) -> Result<(Vec<i32>, bool)> {
    let has_year = written[0].day.has_year();
    let Some(example) =
        written.iter().find(|written| matches!(written.day.form, Form::Unordered(..)))
    else {
        return Ok((in_order(written, DateOrder::YearFirst)?, has_year));
    };
    reading.offered.push(Setting::DateOrder);
    let mut readings = likely_orders(written, example, reading.given.date_order)?;
    let (order, numbers) = readings.remove(0);
    let Some((_, other)) = readings.iter().find(|(_, other)| *other != numbers) else {
        if reading.given.date_order.is_none() {
            reading.note(format!(
                "Dates such as {} were read as {}.",
                quoted(&example.text),
                order.label().to_lowercase()
            ));
        }
        reading.choices.date_order = Some(order);
        return Ok((numbers, has_year));
    };
    let differs = numbers.iter().zip(other).position(|(one, other)| one != other).unwrap_or(0);
    let cause = format!(
        "{} in {} could have the day or the month first",
        quoted(&written[differs].text),
        written[differs].place
    );
    let given = reading.given;
    let is_one_day = numbers.iter().all(|&number| number == numbers[0]);
    let picks_days = given.from.is_some()
        || given.to.is_some()
        || given.weekdays.is_some()
        || given.fold == Some(Fold::Week);
    if picks_days || !(is_one_day || given.fold == Some(Fold::Day)) {
        return Err(reading.ask(
            Setting::DateOrder,
            format!("{cause}, and no other date settles it. Which date order does the file use?"),
        ));
    }
    reading
        .note(format!("{cause}, so its weekday is not known. The demand is the same either way."));
    // The closest dates keep a night that passes midnight in one piece.
    let closest = readings
        .into_iter()
        .map(|(_, numbers)| numbers)
        .chain([numbers])
        .min_by_key(|numbers| span(numbers));
    Ok((closest.unwrap_or_default(), false))
}

/// Each order under which every date is real, with the dates; never none.
fn likely_orders(
    written: &[&Written],
    example: &Written,
    given: Option<DateOrder>,
) -> Result<Vec<(DateOrder, Vec<i32>)>> {
    let orders = given.as_ref().map_or(DateOrder::ALL, std::slice::from_ref);
    let mut readings: Vec<_> =
        orders.iter().filter_map(|&order| Some((order, in_order(written, order).ok()?))).collect();
    if readings.is_empty() {
        let reach = |&&order: &&DateOrder| {
            written.iter().filter(|written| written.day.date(order, 2024).is_some()).count()
        };
        let order = *orders.iter().rev().max_by_key(reach).unwrap_or(&DateOrder::DayFirst);
        return in_order(written, order).map(|numbers| vec![(order, numbers)]);
    }
    let mut prefer = |test: &dyn Fn(DateOrder, &[i32]) -> bool| {
        if readings.iter().any(|(order, numbers)| test(*order, numbers)) {
            readings.retain(|(order, numbers)| test(*order, numbers));
        }
    };
    let fits_weekday = |(written, number): (&&Written, &i32)| {
        written.day.weekday.is_none_or(|weekday| number % 7 == weekday as i32)
    };
    prefer(&|_, numbers| example.day.has_year() && written.iter().zip(numbers).all(fits_weekday));
    // Without a year, or with numbered weekdays, the days must still keep in step with the week.
    prefer(&|_, numbers| {
        let week_start = |(written, number): (&&Written, &i32)| {
            Some((number - written.in_week? as i32).rem_euclid(7))
        };
        let starts: Vec<i32> = written.iter().zip(numbers).filter_map(week_start).collect();
        starts.iter().all(|&start| start == starts[0])
    });
    // Taking the day for the year puts neighbouring days years apart.
    prefer(&|_, numbers| span(numbers) < 350 * (numbers.len() as i32 / 2).max(1));
    let is_packed = example.text.bytes().all(|byte| byte.is_ascii_digit());
    prefer(&|order, _| (order == DateOrder::YearFirst) == is_packed);
    prefer(
        &|order, _| matches!(example.day.form, Form::Unordered(.., Some(implied)) if implied == order),
    );
    Ok(readings)
}

fn span(numbers: &[i32]) -> i32 {
    numbers.iter().max().unwrap_or(&0) - numbers.iter().min().unwrap_or(&0)
}

fn in_order(written: &[&Written], order: DateOrder) -> Result<Vec<i32>> {
    let in_year = |year| -> Result<Vec<i32>> {
        let number = |written: &&Written| {
            let message = || {
                format!(
                    "{} is not a date in the order {}. Mend it, or choose another date order.",
                    quoted(&written.text),
                    order.label().to_lowercase()
                )
            };
            written
                .day
                .date(order, year)
                .map(Date::number)
                .ok_or_else(|| Stop::error(&written.place, message()))
        };
        written.iter().map(number).collect()
    };
    // Dates with no year get a leap year only if they need one.
    let numbers = in_year(2023).or_else(|_| in_year(2024))?;
    if written[0].day.has_year() {
        return Ok(numbers);
    }
    let first = numbers.iter().copied().min().unwrap_or(0);
    let over_new_year: Vec<i32> = numbers
        .iter()
        .map(|&number| if number - first > 182 { number - 365 } else { number })
        .collect();
    Ok(if span(&over_new_year) * 2 < span(&numbers) { over_new_year } else { numbers })
}
