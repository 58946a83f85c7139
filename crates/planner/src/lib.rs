//! From a scenario to the cheapest plan.

use shiftline_model::Plan;

/// The caller's side of a solve: it owns the clock and hears of progress.
pub trait Observer {
    /// Asked often; the solve returns its best plan soon after the first `true`.
    fn should_stop(&mut self) -> bool;

    /// Hears of each better plan or bound, so that the caller has an answer even if the solve is killed.
    fn on_plan(&mut self, _plan: &Plan) {}
}
