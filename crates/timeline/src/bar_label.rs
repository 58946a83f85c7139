//! Where on or beside a bar its label goes, clear of the breaks.

use std::ops::Range;

use crate::text::{bold_shortened, bold_width};

/// The stretches across the picture that are free for a label.
pub(crate) struct Room {
    /// From left to right.
    pub on_bar: Vec<Range<f64>>,
    pub before: Range<f64>,
    pub after: Range<f64>,
    pub font: f64,
    pub padding: f64,
}

/// Its class, the place of its anchor, and its text.
pub(crate) type Label = (&'static str, f64, String);

impl Room {
    fn width(&self, stretch: &Range<f64>) -> f64 {
        stretch.end - stretch.start - self.padding
    }

    fn holds(&self, stretch: &Range<f64>, text: &str) -> bool {
        bold_width(text, self.font) <= self.width(stretch)
    }

    /// In the first stretch of the bar that holds one of the wordings, or else the last of them beside it.
    pub(crate) fn whole(&self, wordings: &[String]) -> Option<Label> {
        let inside = self.on_bar.iter().find_map(|stretch| {
            let text = wordings.iter().find(|text| self.holds(stretch, text))?;
            Some(self.at(stretch, text.clone()))
        });
        let text = wordings.last()?;
        let beside = [&self.before, &self.after].into_iter().find(|it| self.holds(it, text));
        inside.or_else(|| Some(self.at(beside?, text.clone())))
    }

    /// As much as the widest stretch holds. A number must never be cut like this.
    pub(crate) fn shortened(&self, text: &str) -> Option<Label> {
        let all = self.on_bar.iter().chain([&self.before, &self.after]);
        let widest = all.max_by(|a, b| self.width(a).total_cmp(&self.width(b)))?;
        let room = Some(self.width(widest)).filter(|&room| room > 2.5 * self.font)?;
        Some(self.at(widest, bold_shortened(text, self.font, room)))
    }

    fn at(&self, stretch: &Range<f64>, text: String) -> Label {
        match *stretch == self.before {
            true => ("tl-strong tl-end", stretch.end - 4.0, text),
            false => ("tl-strong", stretch.start + self.padding, text),
        }
    }
}
