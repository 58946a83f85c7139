//! Makes a program smaller without changing which whole values keep it.

use crate::program::{Program, Row};
use crate::tolerances::{SUM_ERROR, WHOLE};

/// A limit that one pass tightens can tighten others in the next, but seldom for long.
const PASSES: usize = 4;

/// Tightens limits, and takes out fixed columns and needless rows. `false` if no whole values are left.
#[inline(never)]
pub(crate) fn presolve(program: &mut Program) -> bool {
    let Program { limits, rows, .. } = program;
    if limits.iter().any(|(least, most)| least > most) {
        return false;
    }
    for _ in 0..PASSES {
        let before = limits.clone();
        if !rows.iter().all(|row| tighten(row, limits)) {
            return false;
        }
        if before == *limits {
            break;
        }
    }
    let mut kept: Vec<Row> = Vec::new();
    for mut row in rows.drain(..) {
        row.terms.retain(|&(column, weight)| {
            let (least, most) = limits[column];
            row.target -= if least == most { weight * least } else { 0.0 };
            least < most
        });
        // Neighbouring periods often have the same crews, or one has some more and needs no more.
        let implies = |strong: &Row, weak: &Row| {
            strong.is_cut == weak.is_cut && always_holds(&weak.minus(strong), limits)
        };
        if !always_holds(&row, limits) && !kept.last().is_some_and(|last| implies(last, &row)) {
            while kept.pop_if(|last| implies(&row, last)).is_some() {}
            kept.push(row);
        }
    }
    *rows = kept;
    true
}

fn always_holds(row: &Row, limits: &[(f64, f64)]) -> bool {
    let least = |&(column, weight): &(usize, f64)| {
        weight * if weight > 0.0 { limits[column].0 } else { limits[column].1 }
    };
    row.terms.iter().map(least).sum::<f64>() >= row.target
}

/// No column can be further from its best end than the row's most slack pays for.
fn tighten(row: &Row, limits: &mut [(f64, f64)]) -> bool {
    let (mut slack, mut magnitude) = (WHOLE - row.target, row.target.abs());
    for &(column, weight) in &row.terms {
        let most = weight * if weight > 0.0 { limits[column].1 } else { limits[column].0 };
        (slack, magnitude) = (slack + most, magnitude + most.abs());
    }
    slack += magnitude * SUM_ERROR * row.terms.len() as f64;
    if slack < 0.0 {
        return false;
    }
    for &(column, weight) in &row.terms {
        let (least, most) = &mut limits[column];
        if weight.abs() * (*most - *least) > slack {
            let room = (slack / weight.abs()).floor();
            if weight > 0.0 { *least = *most - room } else { *most = *least + room }
        }
    }
    true
}
