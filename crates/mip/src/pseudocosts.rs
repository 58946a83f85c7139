//! Pseudocost branching: split the sum whose past branches raised the bound most.

use crate::program::{Row, Terms, is_whole, sum_of};
use crate::tolerances::WHOLE;

/// A sum's gains are trusted after this many sides of its branches have been solved.
const RELIABLE: u32 = 2;
/// A sum that is nearer than this to a whole number gives no useful cut.
const NEARLY_WHOLE: f64 = 1e-3;

/// One side of a branch: `sign` times a sum is `target` or more.
#[derive(Clone, Copy)]
pub(crate) struct Branch {
    rank: usize,
    sum: usize,
    sign: f64,
    target: f64,
    /// How far it moves the sum.
    distance: f64,
}

#[derive(Clone, Copy, Default)]
struct Mean {
    total: f64,
    count: f64,
}

struct Sum {
    terms: Terms,
    /// The rise of the bound for each unit moved, down and up.
    gains: [Mean; 2],
    tries: u32,
}

/// The sums that may be branched on, by rank.
pub(crate) struct Pseudocosts {
    ranks: Vec<Vec<Sum>>,
    all_gains: Vec<Mean>,
}

impl Pseudocosts {
    /// Single columns are added as the last rank.
    pub fn new(mut ranks: Vec<Vec<Terms>>, columns: impl Iterator<Item = usize>) -> Self {
        ranks.push(columns.map(|column| vec![(column, 1.0)]).collect());
        let sum = |terms| Sum { terms, gains: Default::default(), tries: 0 };
        let all_gains = vec![Mean { total: 1e-3, count: 1.0 }; ranks.len()];
        Self {
            ranks: ranks.into_iter().map(|sums| sums.into_iter().map(sum).collect()).collect(),
            all_gains,
        }
    }

    /// The sums that are far from whole at these values.
    #[inline(never)]
    pub fn fractional(&self, values: &[f64]) -> Vec<&Terms> {
        let sums = self.ranks.iter().flatten().map(|sum| &sum.terms);
        sums.filter(|terms| !is_whole(sum_of(terms, values), NEARLY_WHOLE)).collect()
    }

    pub fn row(&self, branch: &Branch) -> Row {
        let terms = self.ranks[branch.rank][branch.sum].terms.iter();
        let terms = terms.map(|&(column, weight)| (column, branch.sign * weight)).collect();
        Row { terms, target: branch.target, is_cut: false }
    }

    /// Whether its gains have been seen often enough to go by.
    pub fn is_reliable(&self, branch: &Branch) -> bool {
        self.ranks[branch.rank][branch.sum].tries >= RELIABLE
    }

    pub fn learn(&mut self, branch: &Branch, gain: f64) {
        let sum = &mut self.ranks[branch.rank][branch.sum];
        sum.tries += 1;
        let own = &mut sum.gains[usize::from(branch.sign > 0.0)];
        for mean in [own, &mut self.all_gains[branch.rank]] {
            mean.total += gain.max(0.0);
            mean.count += branch.distance;
        }
    }

    /// Both sides of the best branch, the more promising last; `None` if all values are whole.
    #[inline(never)]
    pub fn choose(&self, values: &[f64]) -> Option<[Branch; 2]> {
        (0..self.ranks.len()).find_map(|rank| self.choose_in(rank, values))
    }

    fn choose_in(&self, rank: usize, values: &[f64]) -> Option<[Branch; 2]> {
        let usual = self.all_gains[rank].total / self.all_gains[rank].count;
        let mut best: Option<(f64, [Branch; 2])> = None;
        for (sum, Sum { terms, gains, .. }) in self.ranks[rank].iter().enumerate() {
            let value = sum_of(terms, values);
            if is_whole(value, WHOLE) {
                continue;
            }
            let mut sides = [-1.0, 1.0].map(|sign: f64| {
                let target = (sign * value).ceil();
                let (distance, own) = (target - sign * value, gains[usize::from(sign > 0.0)]);
                // An untried sum is taken to be twice as good as usual, so that it gets tried.
                let gain = distance * (own.total + 0.4 * usual) / (own.count + 0.2);
                (gain, Branch { rank, sum, sign, target, distance })
            });
            if sides[0].0 < sides[1].0 {
                sides.reverse();
            }
            let score = sides[0].0 * sides[1].0;
            if best.is_none_or(|(most, _)| score > most) {
                best = Some((score, sides.map(|(_, branch)| branch)));
            }
        }
        best.map(|(_, branches)| branches)
    }
}
