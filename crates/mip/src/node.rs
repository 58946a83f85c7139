//! The nodes of a tree, and the order in which they are solved.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::rc::{Rc, Weak};

use crate::pseudocosts::Branch;
use crate::simplex::Simplex;

pub(crate) struct Node {
    /// `None` at the root.
    pub origin: Option<(Rc<Node>, Branch)>,
    pub depth: usize,
    pub parent_objective: f64,
    pub solved: RefCell<Weak<Simplex>>,
}

/// A node that is yet to be solved.
pub(crate) struct Open {
    pub bound: f64,
    /// Of equal bounds the newest goes first, which dives.
    pub serial: u64,
    pub node: Rc<Node>,
}

impl Open {
    pub fn root(bound: f64) -> Self {
        let node =
            Node { origin: None, depth: 0, parent_objective: 0.0, solved: RefCell::default() };
        Self { bound, serial: 0, node: Rc::new(node) }
    }
}

impl Ord for Open {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        // The bits of floats that are not negative order as they do.
        let rank = |open: &Self| (Reverse(open.bound.to_bits()), open.serial);
        rank(self).cmp(&rank(other))
    }
}

impl PartialOrd for Open {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Open {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl Eq for Open {}
