//! The planner's one sort. Each use of the standard library's is compiled anew, and is large in wasm.

/// By rising key. Items with equal keys keep their order.
pub(crate) fn sorted_by<T>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> [f64; 2]) -> Vec<T> {
    let mut items: Vec<_> = items.map(Some).collect();
    let keys: Vec<_> = items.iter().flatten().map(key).collect();
    order(&keys).into_iter().filter_map(|at| items[at].take()).collect()
}

fn order(keys: &[[f64; 2]]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_by(|&a, &b| {
        keys[a][0].total_cmp(&keys[b][0]).then(keys[a][1].total_cmp(&keys[b][1]))
    });
    order
}
