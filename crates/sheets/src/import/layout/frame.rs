//! A table's columns: their headings, and what their first cells hold.

use shiftline_model::words::{count, one_line, quoted};

use super::header::{self, JOINT, Sample};
use super::weekdays;
use crate::import::cell::{Class, Day, Number};
use crate::import::reading::{Reading, Result, Stop, listed};
use crate::import::table::{Row, Table, letters, words};
use crate::import::vocabulary::{Heading, Role};
use crate::{Answer, Setting};

pub struct Column {
    pub index: usize,
    /// What options and notes call it.
    pub name: String,
    pub is_named: bool,
    pub heading: Heading,
    pub role: Role,
    /// The day that its heading names, in a grid.
    pub day: Option<String>,
    pub class: Class,
    pub is_hidden: bool,
}

pub struct Frame {
    pub columns: Vec<Column>,
    pub header: Option<Row>,
    /// The first rows under the headings.
    pub body: Vec<Row>,
    /// The day that a title above the headings names.
    pub title_day: Option<(String, u32)>,
    /// The titles and headings together, which may say what a grid counts.
    pub title: Heading,
    pub is_turned: bool,
}

impl Frame {
    pub fn find(table: &Table, reading: &mut Reading) -> Result<Self> {
        let mut rows = table.first_rows()?;
        if rows.is_empty() {
            return Err(Stop::empty());
        }
        let is_turned = table.turned.is_some();
        let (header, start) = if is_turned { (Some(0), 1) } else { locate(&rows, reading)? };
        let width = rows[header.unwrap_or(start)..]
            .iter()
            .filter_map(|row| row.filled().next_back())
            .map(|(at, _)| at + 1)
            .max();
        let width = width.unwrap_or(0);
        let mut headings =
            header.map_or(vec![String::new(); width], |at| header::headings(&rows, at, width));
        weekdays::spell_out(&mut headings);
        let body = rows.split_off(start);
        if body.is_empty() {
            return Err(no_numbers());
        }
        let title_day = rows
            .iter()
            .rev()
            .find_map(|row| Some((header::day_title(row)?.to_owned(), row.number)));
        if !is_turned {
            reading.choices.header_row = Some(header.map_or(0, |at| rows[at].number));
            note_titles(header.unwrap_or(start), reading);
        }
        let columns = (0..width).map(|index| Column::new(index, &headings, &body, table)).collect();
        let title = Heading::new(
            &table.turned.as_ref().map_or_else(|| words(&rows), |turned| turned.title.clone()),
        );
        let frame = Self {
            title,
            columns,
            header: header.map(|at| rows.swap_remove(at)),
            body,
            title_day,
            is_turned,
        };
        reading.columns = frame.columns.iter().map(|column| frame.preview(column)).collect();
        Ok(frame)
    }

    /// The first cells of a column that hold something.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.body.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    pub fn numbers(&self, column: usize) -> Vec<f64> {
        self.cells(column).filter_map(Number::rough).collect()
    }

    fn preview(&self, column: &Column) -> crate::Column {
        let mut preview = crate::Column::default();
        preview.name.clone_from(&column.name);
        for cell in self.cells(column.index) {
            let sample: String = one_line(cell).chars().take(60).collect();
            if !preview.samples.contains(&sample) {
                preview.samples.push(sample);
            }
            if preview.samples.len() == 5 {
                break;
            }
        }
        preview
    }

    /// The column that an option names, by heading or by letter.
    pub fn column(&self, name: &str, setting: Setting, reading: &Reading) -> Result<&Column> {
        let wanted = name.to_lowercase();
        let letter = wanted.strip_prefix("column ").unwrap_or(&wanted);
        let by_heading = self.columns.iter().find(|column| column.name.to_lowercase() == wanted);
        let by_letter = || {
            self.columns.iter().find(|column| {
                !self.is_turned && letters(column.index).eq_ignore_ascii_case(letter)
            })
        };
        by_heading.or_else(by_letter).ok_or_else(|| {
            reading.ask(setting, format!("The file has no column named {}.", quoted(name)))
        })
    }

    /// The columns that the user chose, if any were.
    pub fn given(
        &self,
        names: Option<&Vec<String>>,
        setting: Setting,
        reading: &Reading,
    ) -> Result<Option<Vec<&Column>>> {
        let find = |names: &Vec<String>| {
            names.iter().map(|name| self.column(name, setting, reading)).collect()
        };
        names.map(find).transpose()
    }
}

impl Column {
    fn new(index: usize, headings: &[String], body: &[Row], table: &Table) -> Self {
        let text = &headings[index];
        let is_unique =
            || headings.iter().filter(|other| other.eq_ignore_ascii_case(text)).count() == 1;
        let name = match &table.turned {
            _ if !text.is_empty()
                && text.len() <= 200
                && !text.eq_ignore_ascii_case("none")
                && is_unique() =>
            {
                let words: Vec<&str> = text
                    .split(|c: char| c.is_whitespace() || c.is_control() || ",=<>".contains(c))
                    .filter(|word| !word.is_empty())
                    .collect();
                words.join(" ")
            }
            Some(turned) => format!("row {}", turned.rows.get(index).unwrap_or(&1)),
            None => format!("column {}", letters(index)),
        };
        let (mut day, mut rest) = split_day(text);
        // One heading alone that ends like a weekday, as "TMO seg" does, makes no grid.
        if day.is_some()
            && !rest.is_empty()
            && !text.contains(JOINT)
            && headings.iter().filter(|other| split_day(other).0.is_some()).nth(1).is_none()
        {
            (day, rest) = (None, text.clone());
        }
        let heading = Heading::new(&rest);
        let classes = body.iter().take(300).map(|row| Class::of(row.cell(index)));
        let mut class = header::usual_class(classes);
        if class == Class::Nothing {
            class = header::usual_class(body.iter().map(|row| Class::of(row.cell(index))));
        }
        let role = match heading.role() {
            role if heading.names_a_category() && (class == Class::Text || role.is_length()) => {
                Role::Other
            }
            role => role,
        };
        let is_hidden = table.hidden_columns.contains(&index);
        Self { index, name, is_named: !text.is_empty(), role, heading, day, class, is_hidden }
    }

    /// The answer that chooses it.
    pub fn answer(&self) -> Answer {
        Answer::new(&self.name, &self.name)
    }
}

pub fn names(columns: &[&Column]) -> Vec<String> {
    columns.iter().map(|column| column.name.clone()).collect()
}

pub fn quoted_list(columns: &[&Column]) -> String {
    listed(columns.iter().map(|column| quoted(&column.name)))
}

/// Keeps the columns that pass the test, unless none does.
pub fn prefer(columns: &mut Vec<&Column>, test: impl Fn(&Column) -> bool) {
    if columns.iter().any(|column| test(column)) {
        columns.retain(|column| test(column));
    }
}

/// The day in a heading such as `Mon`, `Mon calls` or `2026-03-02 · Sales`, and the rest of it.
fn split_day(heading: &str) -> (Option<String>, String) {
    let is_day = |text: &str| Day::parse(text).is_some() || weekdays::span(text).is_some();
    let (days, rest): (Vec<&str>, Vec<&str>) = heading.split(JOINT).partition(|part| is_day(part));
    if let Some(day) = days.iter().max_by_key(|day| crate::import::cell::has_digit(day)) {
        // A weekday over a date may settle the date's order.
        let whole = Some(days.join(" ")).filter(|whole| Day::parse(whole).is_some());
        return (Some(whole.unwrap_or_else(|| (*day).to_owned())), rest.join(" "));
    }
    let ends = [heading.split_once(' '), heading.rsplit_once(' ').map(|(rest, day)| (day, rest))];
    let named = ends.into_iter().flatten().find(|(day, rest)| {
        day.len() > 2 && is_day(day) && Heading::new(rest).role() != Role::Unknown
    });
    named.map_or((None, heading.to_owned()), |(day, rest)| (Some(day.to_owned()), rest.to_owned()))
}

/// The index of the headings, if there are any, and of the first row of the body.
fn locate(rows: &[Row], reading: &Reading) -> Result<(Option<usize>, usize)> {
    match given_header(rows, reading)? {
        Some(header) => Ok((header, header.map_or(0, |at| at + 1))),
        None => Sample::new(rows).header().ok_or_else(no_numbers),
    }
}

/// The index of the row of headings that the user chose, if they did; `Some(None)` for no headings.
pub fn given_header(rows: &[Row], reading: &Reading) -> Result<Option<Option<usize>>> {
    let find = |number: u32| match rows.iter().position(|row| row.number == number) {
        None if number > 0 => Err(reading.ask(
            Setting::HeaderRow,
            format!("Row {number} is empty, or too far down to hold the headings."),
        )),
        found => Ok(found),
    };
    reading.given.header_row.map(find).transpose()
}

pub fn note_titles(titles: usize, reading: &mut Reading) {
    if titles > 0 {
        reading.note(format!(
            "Left out {} above the table.",
            count(titles as u64, "title row", "title rows")
        ));
    }
}

fn no_numbers() -> Stop {
    Stop::error(
        "",
        "The file has no rows of times or numbers. It needs a row for each period, such as \
         08:00,40, or one for each customer.",
    )
}
