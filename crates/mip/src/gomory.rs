//! Gomory's cuts: rows that whole values keep and a fractional vertex does not.
//!
//! Floating point only suggests how much of each row to take. The cut is then worked out from the
//! rows in whole numbers, so it holds however wrong the suggestion is.

use crate::basis::Basis;
use crate::grid::common_divisor;
use crate::program::{Program, Row, Terms, is_whole, sum_of};
use crate::tolerances::WHOLE;

/// A cut must miss the vertex by this distance.
const LEAST_DEPTH: f64 = 1e-3;
/// Heavier cuts make the next vertex's denominators so large that no cut follows, and can make minilp panic.
const MOST_WEIGHT: f64 = 10.0;
const MOST_DENOMINATOR: i64 = 10_000;
/// A row of the tableau is tried times each number up to this, and times their negatives.
const MULTIPLES: i64 = 6;
/// A cut whose angle to a deeper one has a larger cosine is left out.
const PARALLEL: f64 = 0.5;
/// Keeps the sums that a cut is made of far from overflow, and its target exact as a float.
const MOST_TARGET: i64 = 1 << 48;

/// Cuts from the tableau's rows for these sums, whose values are not whole.
#[inline(never)]
pub(crate) fn cuts(program: &Program, basis: &Basis, values: &[f64], sums: &[&Terms]) -> Vec<Row> {
    let mut found: Vec<(f64, Row)> = Vec::new();
    let (mut seen, mut spread) = (Vec::new(), vec![0.0; values.len()]);
    for terms in sums {
        let multipliers = with_spread(terms, &mut spread, |wanted| basis.multipliers(wanted));
        if let Some(fractions) = Fractions::near(&multipliers).filter(|it| !seen.contains(it)) {
            found.extend(fractions.deepest_cut(program, values));
            seen.push(fractions);
        }
    }
    let mut chosen = Vec::new();
    while let Some(at) = (0..found.len()).max_by(|&a, &b| found[a].0.total_cmp(&found[b].0)) {
        let (_, cut) = found.swap_remove(at);
        let most = PARALLEL * norm(&cut);
        with_spread(&cut.terms, &mut spread, |weights| {
            found.retain(|(_, other)| sum_of(&other.terms, weights) < most * norm(other));
        });
        chosen.push(cut);
    }
    chosen
}

/// Lends out the terms as one weight for each column.
fn with_spread<T>(terms: &Terms, zeros: &mut [f64], borrow: impl FnOnce(&[f64]) -> T) -> T {
    terms.iter().for_each(|&(column, weight)| zeros[column] = weight);
    let result = borrow(zeros);
    terms.iter().for_each(|&(column, _)| zeros[column] = 0.0);
    result
}

fn norm(row: &Row) -> f64 {
    row.terms.iter().map(|(_, weight)| weight * weight).sum::<f64>().sqrt()
}

/// How much of each row to take. Whole multiples change no cut, so only fractional parts are kept.
#[derive(PartialEq)]
struct Fractions {
    numerators: Vec<(usize, i64)>,
    denominator: i64,
}

/// Some rows, each an equation with a whole slack, over just the columns that they hold. Every column
/// is measured from one of its limits, so that it is not negative.
struct Equations {
    /// Each with its limit, and with 1 if that is its least or -1 if it is its most.
    columns: Vec<(usize, i64, i64)>,
    /// Terms by place in `columns`, and a target.
    rows: Vec<(Vec<(usize, i64)>, i64)>,
}

#[derive(Clone, Copy)]
enum Rounding {
    /// Chvátal's, whose weights stay small.
    Fractional,
    /// Never weaker, but heavier.
    MixedInteger,
}

impl Fractions {
    /// `None` if the multipliers have no small common denominator.
    #[inline(never)]
    fn near(multipliers: &[f64]) -> Option<Self> {
        let used = || multipliers.iter().enumerate().filter(|(_, it)| it.abs() > WHOLE * WHOLE);
        let mut denominator = 1;
        for (_, multiplier) in used() {
            denominator *=
                denominator_of(multiplier * denominator as f64, MOST_DENOMINATOR / denominator)?;
        }
        let whole = |multiplier: f64| (multiplier * denominator as f64).round() as i64;
        let numerators = used().map(|(row, &it)| (row, whole(it).rem_euclid(denominator)));
        Some(Self { numerators: numerators.filter(|&(_, it)| it > 0).collect(), denominator })
    }

    /// With its distance from the vertex.
    #[inline(never)]
    fn deepest_cut(&self, program: &Program, values: &[f64]) -> Option<(f64, Row)> {
        let rows = self.numerators.iter().map(|&(row, _)| &program.rows[row]);
        let equations = Equations::new(rows.collect(), program, values)?;
        let (divisor, mut best) = (self.denominator, (LEAST_DEPTH, None));
        for multiple in 1..=MULTIPLES.min(divisor / 2) {
            // Mixed-integer rounding gives the same cut for a row and for its negative.
            for (multiple, rounding) in [
                (multiple, Rounding::Fractional),
                (multiple, Rounding::MixedInteger),
                (divisor - multiple, Rounding::Fractional),
            ] {
                let times = self.numerators.iter().map(|&(_, it)| it * multiple % divisor);
                let cut = equations.rounded(&times.collect::<Vec<_>>(), divisor, rounding);
                let depth = cut.as_ref().map_or(0.0, |cut| -cut.slack(values) / norm(cut));
                if depth > best.0 {
                    best = (depth, cut);
                }
            }
        }
        Some((best.0, best.1?))
    }
}

impl Equations {
    /// `None` unless the rows are all whole numbers, and small enough for no sum to overflow.
    fn new(rows: Vec<&Row>, program: &Program, values: &[f64]) -> Option<Self> {
        let mut places = vec![None; values.len()];
        rows.iter().flat_map(|row| &row.terms).for_each(|&(column, _)| places[column] = Some(0));
        let mut columns = Vec::new();
        for (column, place) in places.iter_mut().enumerate().filter(|(_, it)| it.is_some()) {
            let (least, most) = program.limits[column];
            let (limit, sign) = if most - values[column] < WHOLE { (most, -1) } else { (least, 1) };
            *place = Some(columns.len());
            columns.push((column, limit as i64, sign));
        }
        let equation = |row: &Row| {
            let (mut terms, mut target) = (Vec::new(), row.target);
            for &(column, weight) in &row.terms {
                let (place, whole) = (places[column]?, weight as i16);
                let (_, limit, sign) = columns[place];
                target -= weight * limit as f64;
                terms.push(
                    (f64::from(whole) == weight).then_some((place, sign * i64::from(whole)))?,
                );
            }
            (f64::from(target as i32) == target).then_some((terms, target as i64))
        };
        Some(Self { rows: rows.into_iter().map(equation).collect::<Option<_>>()?, columns })
    }

    /// Adds up the equations, each taken some `times`, divides and rounds. `None` if that is too heavy.
    #[inline(never)]
    fn rounded(&self, times: &[i64], divisor: i64, rounding: Rounding) -> Option<Row> {
        let (mut weights, mut target) = (vec![0; self.columns.len()], 0);
        let add = |weights: &mut [i64], target: &mut i64, factor: &dyn Fn(i64) -> i64| {
            for ((terms, own_target), &times) in self.rows.iter().zip(times) {
                let factor = factor(times);
                terms.iter().for_each(|&(place, weight)| weights[place] += factor * weight);
                *target += factor * own_target;
            }
        };
        add(&mut weights, &mut target, &|times| times);
        let remainder = match rounding {
            Rounding::Fractional => 1,
            Rounding::MixedInteger => target.rem_euclid(divisor),
        };
        let round = |term| round_term(term, divisor, remainder);
        weights.iter_mut().for_each(|weight| *weight = round(*weight));
        target = round(target);
        // Each slack has the weight -times, and is its row's sum less its target.
        add(&mut weights, &mut target, &|times| round(-times));

        let common = weights.iter().fold(0, |it, weight| common_divisor(it, weight.unsigned_abs()));
        let common = Some(common as i64).filter(|&it| it > 0 && target.abs() < MOST_TARGET)?;
        let mut cut = Row::cut(Vec::new(), -(-target).div_euclid(common) as f64);
        for (&(column, limit, sign), weight) in self.columns.iter().zip(weights) {
            let weight = (sign * weight / common) as f64;
            if weight.abs() > MOST_WEIGHT {
                return None;
            }
            cut.terms.extend((weight != 0.0).then_some((column, weight)));
            cut.target += weight * limit as f64;
        }
        Some(cut)
    }
}

/// For whole x >= 0, `sum(a * x) >= b` implies `sum(round_term(a) * x) >= round_term(b)`, whatever the
/// divisor and remainder. It is strongest if that is the remainder of `b`.
pub fn round_term(term: i64, divisor: i64, remainder: i64) -> i64 {
    remainder * term.div_euclid(divisor) + term.rem_euclid(divisor).min(remainder)
}

/// The least multiplier that makes `value` whole, if it is `most` or less, by continued fractions.
fn denominator_of(value: f64, most: i64) -> Option<i64> {
    let (mut before, mut denominator, mut rest) = (0.0, 1.0, value);
    while !is_whole(value * denominator, WHOLE) {
        rest = 1.0 / (rest - rest.floor());
        (before, denominator) = (denominator, rest.floor() * denominator + before);
        if !(1.0..=most as f64).contains(&denominator) {
            return None;
        }
    }
    Some(denominator as i64)
}
