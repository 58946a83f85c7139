//! Who can be hired.

use std::ops::Range;
use std::rc::Rc;

use super::shape::Shape;

/// One form of a shift type of the scenario, or the stand-ins.
#[derive(Clone, Default)]
pub(crate) struct ShiftType {
    pub shape: Shape,
    pub is_stand_in: bool,
    pub crews: Range<usize>,
    /// For each period, the first of its crews that starts no earlier.
    pub first_from: Rc<[u32]>,
}

impl ShiftType {
    /// Its crews whose duty holds a period, latest start first.
    pub fn crews_over(&self, period: usize) -> impl Iterator<Item = usize> {
        self.crews_up_to(period, self.shape.duty)
    }

    /// Its crews that start in the `length` periods that end with one, latest first.
    pub fn crews_up_to(&self, period: usize, length: usize) -> impl Iterator<Item = usize> {
        let at = |start| self.first_from.get(start).map_or(self.crews.end, |&crew| crew as usize);
        let from = |period: usize| at((period + 1).saturating_sub(length));
        let wrapped = from(period + self.first_from.len())..self.crews.end;
        wrapped.chain(from(period)..at(period + 1)).rev()
    }
}

/// One shift type at one start.
#[derive(Clone, Default)]
pub(crate) struct Crew {
    pub shift_type: usize,
    pub start: usize,
    /// What one person adds to the figure that the task minimises.
    pub cost: f64,
    /// What one person costs in the scenario.
    pub pay: f64,
    pub least: u32,
    /// Some best plan has no more than this in every crew.
    pub most: u32,
    /// With demand by shift, the cell that it counts in.
    pub cell: Option<usize>,
    /// Where its size is in a list of counts. The counts of its break slots come next.
    pub column: usize,
}
