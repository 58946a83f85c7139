//! Bytes to text. A general decoder would add some 200 KB of tables to the page for these few encodings.

use crate::Problem;

/// What Windows-1252 has at 0x80 to 0x9F, where it differs from Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The text, and a warning if its encoding had to be guessed.
pub(crate) fn decode(bytes: &[u8]) -> Result<(String, Option<Problem>), Problem> {
    // JSON starts with an ASCII character, so its zero bytes tell the encoding even with no mark.
    let wide = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes),
        _ => return Ok(narrow(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes))),
    };
    wide.map(|text| (text, None)).ok_or_else(|| {
        Problem::new("", "The file is not readable text, or was cut short. Save it again as UTF-8.")
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    units.iter().copied().map(unit).map(char::from_u32).collect()
}

fn narrow(bytes: &[u8]) -> (String, Option<Problem>) {
    let error = match str::from_utf8(bytes) {
        Ok(text) => return (text.to_owned(), None),
        Err(error) => error,
    };
    let western = |&byte: &u8| {
        let special = byte.checked_sub(0x80).and_then(|at| WINDOWS_1252.chars().nth(at.into()));
        special.unwrap_or(char::from(byte))
    };
    let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
    let warning = Problem::new(
        format!("line {line}"),
        "The file is not UTF-8, so it was read as Western European (Windows-1252). \
         If names look wrong, save it as UTF-8.",
    );
    (bytes.iter().map(western).collect(), Some(warning))
}
