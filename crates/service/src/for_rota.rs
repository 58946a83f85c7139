//! What `carry_queue` asks of a rota.

use shiftline_model::Scenario;

use crate::day::Day;

/// Internal. Under `carry_queue`, the scenario with requirements that meet the target even if no
/// period has anyone to spare. `None` without `carry_queue`, or if they cannot be worked out.
pub fn with_queue_carried(
    scenario: &Scenario,
    should_stop: &mut dyn FnMut() -> bool,
) -> Option<Scenario> {
    scenario.with_required(Day::carried(scenario)?.required(should_stop).ok()?)
}
