//! The lines of an iCalendar file (RFC 5545, 3.1 and 3.3.11).

use shiftline_model::words::one_line;

/// The longest line in octets. The space that continues a folded line counts.
const LONGEST_LINE: usize = 75;

#[derive(Default)]
pub struct ContentLines(String);

impl ContentLines {
    /// Adds a property whose value needs no escaping. A long one is folded between characters.
    pub fn push(&mut self, name: &str, value: &str) {
        let mut length = 0;
        for character in name.chars().chain([':']).chain(value.chars()) {
            if length + character.len_utf8() > LONGEST_LINE {
                self.0.push_str("\r\n ");
                length = 1;
            }
            self.0.push(character);
            length += character.len_utf8();
        }
        self.0.push_str("\r\n");
    }

    /// Adds a property whose value is any text. A calendar holds no control characters but line breaks.
    pub fn push_text(&mut self, name: &str, text: &str) {
        let escaped = text.replace('\\', r"\\").replace(';', r"\;").replace(',', r"\,");
        let lines: Vec<String> =
            escaped.replace("\r\n", "\n").split(['\n', '\r']).map(one_line).collect();
        self.push(name, &lines.join(r"\n"));
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.0.into_bytes()
    }
}
