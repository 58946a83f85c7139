//! Where a crew's breaks are drawn on its bar.

use crate::text::label_width;

/// People who start a break together, and the stretch of the bar that it takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slot {
    pub left: f64,
    pub right: f64,
    pub people: u64,
}

impl Slot {
    fn label_end(&self, font_size: f64) -> f64 {
        self.left + label_width(&self.people.to_string(), font_size)
    }
}

/// Lays slots side by side. One that is overlapped ends where the next starts, and those too close
/// for their numbers become one, so that the numbers of a break always add up to the crew.
pub(crate) fn legible(mut slots: Vec<Slot>, font_size: f64) -> Vec<Slot> {
    slots.sort_by(|a, b| a.left.total_cmp(&b.left));
    let mut laid: Vec<Slot> = Vec::new();
    for slot in slots {
        match laid.last_mut() {
            Some(last) if slot.left < last.label_end(font_size) => {
                last.people += slot.people;
                last.right = last.right.max(slot.right);
            }
            Some(last) => {
                last.right = last.right.min(slot.left);
                laid.push(slot);
            }
            None => laid.push(slot),
        }
    }
    for slot in &mut laid {
        slot.right = slot.right.max(slot.label_end(font_size));
    }
    laid
}

#[cfg(test)]
mod tests {
    use super::*;

    fn slots(period_width: f64) -> Vec<Slot> {
        let slot = |n: u64| Slot {
            left: n as f64 * period_width,
            right: (n + 2) as f64 * period_width,
            people: n + 1,
        };
        (0..4).map(slot).collect()
    }

    #[test]
    fn roomy_slots_keep_their_own_numbers() {
        let laid = legible(slots(20.0), 10.0);
        assert_eq!(laid.iter().map(|slot| slot.people).collect::<Vec<_>>(), [1, 2, 3, 4]);
        assert_eq!(
            laid.iter().map(|slot| slot.right).collect::<Vec<_>>(),
            [20.0, 40.0, 60.0, 100.0]
        );
    }

    #[test]
    fn crowded_slots_merge_and_lose_nobody() {
        let laid = legible(slots(4.0), 10.0);
        assert_eq!(laid.iter().map(|slot| slot.people).collect::<Vec<_>>(), [6, 4]);
        assert!(laid[0].right <= laid[1].left);
    }
}
