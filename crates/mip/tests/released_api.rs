//! All that release 0.1.0 made `pub`. Keep an old name as a deprecated alias, and do not edit this.
#![allow(deprecated)]

use shiftline_mip::{Estimate, Grid, Model, Run, Step, Tree};

#[test]
fn a_program_for_the_first_release_still_works() {
    let mut model = Model::default();
    let row = model.add_rows([1.0, 0.0]);
    model.set_target(row, 3.0);
    model.add_column(2.0, 0, 5, &[Run::new(0..2, 1.0), Run::single(0, 1.0)]);
    assert_eq!((model.rows(), model.columns(), model.weights()), (2, 1, 3));
    assert!(model.is_kept(&[2.0], 0.0));

    let mut estimate = Estimate::new(&model);
    estimate.start_over();
    (0..200).for_each(|_| estimate.step(&model));
    assert!((estimate.values()[0] - 1.5).abs() < 1e-3 && (estimate.prices()[0] - 1.0).abs() < 1e-3);

    let grid = Grid::new([2.0]);
    assert_eq!(
        [grid.step(), grid.round_up(3.0), grid.above(4.0), grid.below(4.0)],
        [2.0, 4.0, 5.0, 3.0]
    );

    let mut tree = Tree::new(model, Vec::new());
    let found = loop {
        match tree.step(f64::INFINITY) {
            Step::Solution(values) => break values,
            Step::Exhausted => panic!("no solution"),
            Step::Fractional(_) | Step::Searching => assert!(tree.bound() <= 4.0),
        }
    };
    assert_eq!(found, [2.0]);
}
