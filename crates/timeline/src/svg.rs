//! Writes SVG. All text passes through [`escape`] here, and nothing uses ids or `style`, so several
//! pictures can share a page under a strict Content-Security-Policy.

use std::fmt::Write;

/// Text as XML or HTML content, or as a quoted attribute.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            // XML has no way to write most of these.
            _ if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') => {
                escaped.push(' ')
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Area {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
}

impl Area {
    pub(crate) fn width(self) -> f64 {
        self.right - self.left
    }

    pub(crate) fn middle(self) -> f64 {
        (self.top + self.bottom) / 2.0
    }
}

#[derive(Default)]
pub(crate) struct Svg(pub String);

impl Svg {
    pub(crate) fn rect(&mut self, class: &str, area: Area, radius: f64) {
        let Area { left, top, bottom, .. } = area;
        let (width, height) = (area.width().max(0.0), (bottom - top).max(0.0));
        let _ = write!(self.0, r#"<rect class="{class}" x="{left:.1}" y="{top:.1}" "#);
        let _ = write!(self.0, r#"width="{width:.1}" height="{height:.1}" rx="{radius}"/>"#);
    }

    /// `y` is the middle of the line of text.
    pub(crate) fn text(&mut self, class: &str, x: f64, y: f64, font_size: f64, text: &str) {
        let (baseline, text) = (y + font_size * 0.35, escape(text));
        let _ = write!(
            self.0,
            r#"<text class="{class}" x="{x:.1}" y="{baseline:.1}" font-size="{font_size}">{text}</text>"#
        );
    }

    pub(crate) fn line(&mut self, class: &str, points: impl IntoIterator<Item = (f64, f64)>) {
        let _ = write!(self.0, r#"<polyline class="{class}" points=""#);
        for (x, y) in points {
            let _ = write!(self.0, "{x:.1},{y:.1} ");
        }
        self.0.push_str("\"/>");
    }

    /// Diagonal lines over the area, so that it can be told apart without colour.
    pub(crate) fn hatch(&mut self, class: &str, area: Area) {
        const SPACING: f64 = 6.0;
        let _ = write!(self.0, r#"<path class="{class}" d=""#);
        let mut diagonal = ((area.left + area.top) / SPACING).ceil() * SPACING;
        while diagonal < area.right + area.bottom {
            let (from, to) =
                ((diagonal - area.bottom).max(area.left), (diagonal - area.top).min(area.right));
            let _ =
                write!(self.0, "M{from:.1} {:.1}L{to:.1} {:.1}", diagonal - from, diagonal - to);
            diagonal += SPACING;
        }
        self.0.push_str("\"/>");
    }
}
