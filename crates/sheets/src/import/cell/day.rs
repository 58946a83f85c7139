//! Dates, weekdays and day numbers.

use super::scraps::{LONGEST, split_digits, split_letters};
use crate::import::vocabulary::plain;
use crate::{Date, DateOrder};

/// English, German, French, Spanish, Italian, Dutch, Portuguese, Nordic and Polish names.
/// Their first three letters or more match too.
const WEEKDAYS: [&str; 7] = [
    "monday mondays mo montag lundi lunes lunedi maandag ma segunda mandag poniedzialek",
    "tuesday tuesdays tu dienstag di mardi martes martedi dinsdag terca tisdag tirsdag wtorek",
    "wednesday wednesdays weds we mittwoch mi mercredi miercoles mercoledi woensdag wo \
     quarta onsdag sroda",
    "thursday thursdays th donnerstag do jeudi jueves giovedi donderdag quinta torsdag czwartek",
    "friday fridays fr freitag vendredi viernes venerdi vrijdag vr sexta fredag piatek",
    "saturday saturdays sa samstag samedi sabado sabato zaterdag za lordag sobota",
    "sunday sundays su sonntag so dimanche domingo domenica zondag zo sondag niedziela",
];
const MONTHS: [&str; 12] = [
    "january januar janvier enero gennaio januari janeiro",
    "february februar fevrier febrero febbraio februari fevereiro",
    "march marz mrz mars marzo maart mrt marco",
    "april avril abril aprile",
    "may mai mayo maggio mei maio maj",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus augusti",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
];

/// A day as it is written. A date may fit several orders; the whole file decides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Day {
    pub form: Form,
    /// Days after Monday.
    pub weekday: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// Only the weekday.
    Weekday,
    /// `Day 3`.
    Numbered(u32),
    /// The year, if it is given, the month and the day.
    Known(Option<u32>, u32, u32),
    /// `03/04/26`, `03/04`, `260304`; and the order that such marks imply, if any.
    Unordered(u32, u32, Option<u32>, Option<DateOrder>),
}

#[derive(Default)]
struct Words {
    /// Each with its count of digits.
    numbers: Vec<(u32, usize)>,
    month: Option<u32>,
    weekday: Option<u32>,
    says_day: bool,
}

impl Day {
    pub fn parse(cell: &str) -> Option<Self> {
        if cell.len() > LONGEST || cell.contains([':', '%']) {
            return None;
        }
        let Words { numbers, month, weekday, says_day } = Words::split(cell)?;
        let dots = (cell.matches('.').count() >= 2).then_some(DateOrder::DayFirst);
        let form = match (month, &numbers[..]) {
            (None, []) if weekday.is_some() => Form::Weekday,
            (None, &[(number, 1..=4)]) if says_day => Form::Numbered(number),
            (None, &[(packed, 8)])
                if (1900..2100).contains(&(packed / 10_000)) && packed / 100 % 100 <= 12 =>
            {
                Form::Known(Some(packed / 10_000), packed / 100 % 100, packed % 100)
            }
            (None, &[(packed, 8)]) => Form::Unordered(
                packed / 1_000_000,
                packed / 10_000 % 100,
                Some(packed % 10_000),
                None,
            ),
            (None, &[(packed, 6)]) => {
                Form::Unordered(packed / 10_000, packed / 100 % 100, Some(packed % 100), None)
            }
            (None, _) if !cell.contains(['/', '.', '-']) => return None,
            (None, &[(year, 4), (month, 1..=2), (day, 1..=2)]) => {
                Form::Known(Some(year), month, day)
            }
            (None, &[(a, 1..=2), (b, 1..=2), (year, 2 | 4)]) if is_one_date(cell) => {
                Form::Unordered(a, b, Some(year), dots)
            }
            (None, &[(a, 1..=2), (b, 1..=2)]) if cell.contains('/') || cell.ends_with('.') => {
                Form::Unordered(a, b, None, dots)
            }
            (Some(month), &[(day, 1..=2)]) => Form::Known(None, month, day),
            (Some(month), &[(year, 4), (day, 1..=2)] | &[(day, 1..=2), (year, 2 | 4)]) => {
                Form::Known(Some(year), month, day)
            }
            _ => return None,
        };
        let day = Self { form, weekday };
        let is_real = |&order: &DateOrder| day.date(order, 2024).is_some();
        (!day.is_date() || DateOrder::ALL.iter().any(is_real)).then_some(day)
    }

    pub fn is_date(self) -> bool {
        matches!(self.form, Form::Known(..) | Form::Unordered(..))
    }

    pub fn has_year(self) -> bool {
        matches!(self.form, Form::Known(Some(_), ..) | Form::Unordered(_, _, Some(_), _))
    }

    /// The date in that order, and in `usual_year` if it names none.
    pub fn date(self, order: DateOrder, usual_year: u32) -> Option<Date> {
        let (year, month, day) = match (self.form, order) {
            (Form::Known(year, month, day), _)
            | (Form::Unordered(day, month, year, _), DateOrder::DayFirst)
            | (Form::Unordered(month, day, year, _), DateOrder::MonthFirst) => (year, month, day),
            (Form::Unordered(year, month, Some(day), _), _) => (Some(year), month, day),
            _ => return None,
        };
        let year = match year.unwrap_or(usual_year) {
            short @ ..70 => 2000 + short,
            short @ 70..100 => 1900 + short,
            year => year,
        };
        Date::new(year, month, day)
    }
}

/// Tells `9.30.10` from the range `9.30-10`.
fn is_one_date(cell: &str) -> bool {
    ['/', '.', '-'].into_iter().any(|mark| cell.matches(mark).count() >= 2)
}

impl Words {
    fn split(cell: &str) -> Option<Self> {
        let (mut words, mut rest) = (Self::default(), cell);
        let mut names = Vec::new();
        while let Some(start) = rest.find(char::is_alphanumeric) {
            if !rest[..start].chars().all(|c| c.is_whitespace() || ",./-()".contains(c)) {
                return None;
            }
            let (digits, after) = split_digits(&rest[start..]);
            let (word, after) = split_letters(after);
            if !digits.is_empty() {
                words.numbers.push((digits.parse().ok()?, digits.len()));
            }
            match plain(word).as_str() {
                "" if digits.is_empty() => return None,
                "st" | "nd" | "rd" | "th" | "er" if !digits.is_empty() => {}
                "" | "de" | "of" | "den" | "at" | "feira" => {}
                "day" | "tag" | "jour" | "dia" | "giorno" | "dag" => words.says_day = true,
                name => names.push(name.to_owned()),
            }
            rest = after;
        }
        // "Mar" is a month beside one or two numbers, and otherwise Tuesday.
        let wants_month = (1..=2).contains(&words.numbers.len()) && !words.says_day;
        for name in names.iter().rev() {
            match find(&MONTHS, name).filter(|_| wants_month && words.month.is_none()) {
                Some(month) => words.month = Some(month + 1),
                None if words.weekday.is_none() => words.weekday = Some(find(&WEEKDAYS, name)?),
                None => return None,
            }
        }
        Some(words)
    }
}

fn find(lists: &[&str], word: &str) -> Option<u32> {
    let fits = |name: &str| name == word || (word.len() >= 3 && name.starts_with(word));
    lists.iter().position(|names| names.split(' ').any(fits)).map(|index| index as u32)
}
