/// The reciprocal of Erlang B; infinite where blocking is too rare for a float.
///
/// Sums the states downwards from "all busy" and stops once they no longer count, which takes about
/// `sqrt(erlangs)` steps where the textbook recursion takes `agents`.
pub(crate) fn inverse_blocking(agents: u32, erlangs: f64) -> f64 {
    let (mut sum, mut term) = (1.0, 1.0);
    for busy in (1..=agents).rev() {
        term *= f64::from(busy) / erlangs;
        sum += term;
        if term <= sum * 1e-19 {
            break;
        }
    }
    sum
}
