//! Shares a limit out between days: a multiple-choice knapsack, by dynamic programming.

/// `costs[day][n]` is a day's cost with `n` of the `limit`. Returns the least total and each day's `n`,
/// or `None` if that total is infinite. Of equal totals, the most even shares win.
pub(super) fn cheapest_shares(costs: &[Vec<f64>], limit: usize) -> Option<(f64, Vec<usize>)> {
    let even = limit as f64 / costs.len() as f64;
    // By the amount used so far: the least total and its unevenness.
    let mut best = vec![(0.0, 0.0); limit + 1];
    let mut choices = Vec::new();
    for costs in costs {
        let mut next = vec![(f64::INFINITY, 0.0); limit + 1];
        let mut chosen = vec![0; limit + 1];
        for (share, cost) in costs.iter().enumerate() {
            for (used, (total, unevenness)) in (share..=limit).zip(&best) {
                let with_it = (total + cost, unevenness + (share as f64 - even).powi(2));
                if with_it < next[used] {
                    (next[used], chosen[used]) = (with_it, share);
                }
            }
        }
        best = next;
        choices.push(chosen);
    }
    let (mut shares, mut left) = (vec![0; costs.len()], limit);
    for (share, chosen) in shares.iter_mut().zip(&choices).rev() {
        *share = chosen[left];
        left -= *share;
    }
    best[limit].0.is_finite().then_some((best[limit].0, shares))
}

#[cfg(test)]
mod tests {
    use super::*;

    const NEVER: f64 = f64::INFINITY;

    #[test]
    fn the_limit_goes_where_it_saves_most() {
        let costs = [vec![NEVER, 9.0, 8.0, 2.0], vec![NEVER, 9.0, 5.0, 4.0]];
        assert_eq!(cheapest_shares(&costs, 3), Some((14.0, vec![1, 2])));
        assert_eq!(cheapest_shares(&costs, 4), Some((11.0, vec![3, 1])));
        assert_eq!(cheapest_shares(&costs, 1), None);
    }

    #[test]
    fn equal_totals_are_shared_evenly() {
        assert_eq!(cheapest_shares(&vec![vec![1.0; 7]; 3], 6), Some((3.0, vec![2; 3])));
    }
}
