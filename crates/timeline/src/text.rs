//! How much room text takes. There is no font to measure, so the guesses suit the widest of the usual ones.

/// How much wider bold text is than plain.
const BOLD: f64 = 1.13;
/// The least space between two labels, in ems, at which they do not read as one.
const GAP: f64 = 0.45;

pub(crate) fn text_width(text: &str, font_size: f64) -> f64 {
    let ems = |character: char| match character {
        ' ' | ':' | ',' | '.' | '·' | '\'' | 'i' | 'j' | 'l' | 'I' => 0.34,
        'r' | 't' | 'f' | '-' | '(' | ')' => 0.43,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '…' | '×' | 'æ' | 'œ' | 'Æ' | 'Œ' => 1.0,
        '\u{1f000}'.. => 1.3,
        '\u{2e80}'.. => 1.05,
        '\u{370}'..'\u{2000}' if character.is_uppercase() => 1.0,
        '\u{370}'..'\u{2000}' | '&' | '<' | '>' | '=' | '+' | '#' => 0.84,
        _ if character.is_uppercase() => 0.78,
        _ => 0.64,
    };
    text.chars().map(ems).sum::<f64>() * font_size
}

pub(crate) fn bold_width(text: &str, font_size: f64) -> f64 {
    text_width(text, BOLD * font_size)
}

/// The room that a bold label takes in a row of them.
pub(crate) fn label_width(text: &str, font_size: f64) -> f64 {
    bold_width(text, font_size) + GAP * font_size
}

pub(crate) fn shortened(text: &str, font_size: f64, room: f64) -> String {
    if text_width(text, font_size) <= room {
        return text.to_owned();
    }
    let mut used = font_size;
    let fits = |character: &char| {
        used += text_width(character.encode_utf8(&mut [0; 4]), font_size);
        used <= room
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

pub(crate) fn bold_shortened(text: &str, font_size: f64, room: f64) -> String {
    shortened(text, BOLD * font_size, room)
}

/// Of centred labels from left to right, those that have room between 0 and `width`: the index of each,
/// and its middle. The two ends come first.
pub fn spaced_out(labels: &[(f64, String)], font_size: f64, width: f64) -> Vec<(usize, f64)> {
    let mut placed: Vec<(usize, f64, f64)> = Vec::new();
    let last = labels.len().saturating_sub(1);
    for index in [0, last].into_iter().chain(1..last).take(labels.len()) {
        let (x, text) = &labels[index];
        let half = label_width(text, font_size) / 2.0;
        let x = x.max(half).min(width - half);
        if placed.iter().all(|(_, other, its_half)| (x - other).abs() >= half + its_half) {
            placed.push((index, x, half));
        }
    }
    placed.into_iter().map(|(index, x, _)| (index, x)).collect()
}

#[test]
fn crowded_labels_give_way_to_those_at_the_ends() {
    let labels = [0.0, 30.0, 100.0, 180.0, 200.0].map(|x| (x, "1,234".to_owned()));
    let placed = spaced_out(&labels, 10.0, 200.0);
    assert_eq!(placed.iter().map(|&(index, _)| index).collect::<Vec<_>>(), [0, 4, 2]);
    assert!(placed[0].1 > 15.0 && placed[1].1 < 185.0);
}
