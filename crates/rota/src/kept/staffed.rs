//! A head count, in the form that the page keeps.

use serde::{Deserialize, Serialize};
use shiftline_model::file::{KeptRota, Member, ScenarioFile};

use crate::HeadCount;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Staffed {
    pub people: usize,
    pub at_least: usize,
    pub shortage: u64,
    /// With each of them listed in its team, and their lines as its `rota`. Absent if none was found.
    pub file: Option<ScenarioFile>,
}

impl From<&HeadCount> for Staffed {
    fn from(HeadCount { people, at_least, scenario, rota, .. }: &HeadCount) -> Self {
        let roster = rota.plan.roster.as_ref();
        let file = roster.map(|roster| {
            let mut file = scenario.file().clone();
            let alone = |name| {
                let mut member = Member::default();
                member.name = name;
                member
            };
            file.team =
                Some(file.team.iter().flatten().flat_map(Member::names).map(alone).collect());
            let mut kept = KeptRota::of(&file, scenario.rota_days(), &roster.bookings);
            kept.required = file.demand.carry_queue.then(|| scenario.required().to_vec());
            file.rota = Some(kept);
            file
        });
        let shortage = roster.map_or(0, |roster| roster.shortage);
        Self { people: *people, at_least: *at_least, shortage, file }
    }
}
