//! Pieces that the parsers of cells share.

/// Longer text is no number, time or day.
pub const LONGEST: usize = 80;

/// The leading digits, and what follows them.
pub fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// The leading letters, and what follows them.
pub fn split_letters(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()))
}

/// The whole days that start a length such as `1 day 03:46:40`, and what follows them.
pub fn split_days(text: &str) -> Option<(u32, &str)> {
    let (digits, rest) = split_digits(text);
    let rest = rest.strip_prefix(" day")?.trim_start_matches(['s', ',']).strip_prefix(' ')?;
    Some((digits.parse::<u16>().ok()?.into(), rest))
}
