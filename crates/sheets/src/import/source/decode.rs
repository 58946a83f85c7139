//! From bytes to text, in whichever encoding.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use shiftline_model::words::quoted;

use crate::Setting;
use crate::import::reading::{Reading, Result};

pub fn decode<'a>(bytes: &'a [u8], reading: &mut Reading) -> Result<Cow<'a, str>> {
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => return Ok(utf32(rest, u32::from_le_bytes)),
        [0, 0, 0xfe, 0xff, rest @ ..] => return Ok(utf32(rest, u32::from_be_bytes)),
        _ => {}
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let chosen = reading.given.encoding.as_ref().map(|label| {
        let unknown = || {
            reading.ask(Setting::Encoding, format!("{} is not a known encoding.", quoted(label)))
        };
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown)
    });
    let known = marked.or(chosen.transpose()?).or_else(|| unmarked_utf16(bytes));
    if known.is_none_or(|encoding| encoding == UTF_8)
        && let Ok(text) = str::from_utf8(bytes)
    {
        return Ok(text.trim_start_matches('\u{feff}').into());
    }
    if known.is_none() && is_mostly_utf8(bytes) {
        reading.note("A few characters in the file are damaged, and were read as \u{fffd}.");
        return Ok(String::from_utf8_lossy(bytes));
    }
    if known.is_none() {
        reading.choices.encoding = Some(WINDOWS_1252.name().to_owned());
        reading.note(
            "The file is not Unicode, so it was read as Western European (Windows-1252). \
             Only names depend on this.",
        );
    }
    Ok(known.unwrap_or(WINDOWS_1252).decode_with_bom_removal(bytes).0)
}

/// In an old encoding, letters with accents hardly ever happen to be valid UTF-8.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut damaged) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        damaged += usize::from(!chunk.invalid().is_empty());
    }
    valid > damaged
}

/// Digits and separators have a zero byte in UTF-16, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(2000)];
    let zeros = |side| start.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0) * 5 > start.len(), zeros(1) * 5 > start.len()) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let character = |&bytes| char::from_u32(unit(bytes)).unwrap_or(char::REPLACEMENT_CHARACTER);
    bytes.as_chunks().0.iter().map(character).collect()
}
