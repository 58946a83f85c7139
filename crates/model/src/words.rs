//! Internal. Numbers and names as they appear in messages, the command line and the page.

/// A number with thousands marks and at most two decimals: `59,709.25`.
pub fn number(value: f64) -> String {
    let rounded = format!("{:.2}", value.abs());
    let (whole, decimals) = rounded.split_once('.').unwrap_or((&rounded, ""));
    let mut text = String::from(if value <= -0.005 { "-" } else { "" });
    for (index, digit) in whole.chars().enumerate() {
        if index > 0 && (whole.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    match decimals.trim_end_matches('0') {
        "" => text,
        decimals => format!("{text}.{decimals}"),
    }
}

/// An amount of money or cost: whole, or with both decimals.
pub fn amount(value: f64) -> String {
    let text = number(value);
    if text.rfind('.') == text.len().checked_sub(2) && text.contains('.') {
        text + "0"
    } else {
        text
    }
}

/// `1 crew`, `3 crews`.
pub fn count(count: u64, one: &str, many: &str) -> String {
    format!("{} {}", number(count as f64), if count == 1 { one } else { many })
}

/// `1 person`, `29 people`.
pub fn people(people: impl Into<u64>) -> String {
    count(people.into(), "person", "people")
}

/// `45 min`, `9 h`, `12 h 30 min`.
pub fn duration(minutes: u32) -> String {
    match (minutes / 60, minutes % 60) {
        (0, minutes) => format!("{minutes} min"),
        (hours, 0) => format!("{hours} h"),
        (hours, minutes) => format!("{hours} h {minutes} min"),
    }
}

/// A share that is given in ten-thousandths: `33.33%`.
pub fn share(parts: u32) -> String {
    format!("{}%", number(f64::from(parts) / 100.0))
}

/// `a, b and c`.
pub fn listed(parts: &[String]) -> String {
    match parts.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} and {last}", rest.join(", ")),
        _ => parts.join(", "),
    }
}

/// `a, b, c, d and 3 other times`: a list that is cut short if long.
pub fn first_few(
    mut parts: impl ExactSizeIterator<Item = String>,
    one: &str,
    many: &str,
) -> String {
    const MOST: usize = 4;
    let mut shown: Vec<String> = parts.by_ref().take(MOST).collect();
    shown.extend((parts.len() > 0).then(|| count(parts.len() as u64, one, many)));
    listed(&shown)
}

/// Users' text inside a message: quoted, on one line, and cut short if long.
pub fn quoted(text: &str) -> String {
    let mut shown: String = one_line(text).chars().take(60).collect();
    if text.chars().nth(60).is_some() {
        shown.push('…');
    }
    format!("\"{shown}\"")
}

/// Users' text without line breaks or terminal control codes.
pub fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_people_write_them() {
        assert_eq!(
            [0.0, 999.999, 59709.25, -1234.5].map(number),
            ["0", "1,000", "59,709.25", "-1,234.5"]
        );
        assert_eq!([5.0, 29.0, 143.5, 2724.75].map(amount), ["5", "29", "143.50", "2,724.75"]);
    }
}
