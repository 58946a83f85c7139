//! How sure it is that a rota is the best, or why there is none.

use shiftline_model::file::{KeptProof, KeptRota};
use shiftline_model::{Plan, Proof, Status};
use yew::prelude::*;

use super::search::NoRota;
use crate::browser::with_local_times;
use crate::results::view::{Rota, View};
use crate::state::{Action, Step, Store, on};

impl Rota {
    /// The search's proof, if it holds for these very shifts. A file may have been edited since.
    pub fn proof(&self) -> Option<KeptProof> {
        let grid = &self.grid;
        let mut proof =
            self.kept.proof.clone().filter(|_| self.is_settled && grid.faults.is_empty())?;
        proof.is_optimal &= grid.score <= proof.lower_bound + 1e-9 * grid.score
            && grid.shortage == u64::from(proof.shortage);
        (grid.shortage <= proof.shortage.into()).then_some(proof)
    }
}

/// The rota as the JavaScript API would give it. One that breaks a rule is no plan.
pub fn as_plan(view: &View) -> Option<Plan> {
    let (rota, scenario) = (view.rota.as_ref()?, &view.scenario);
    // A plan's proof is about the scenario, which has no locks.
    let proof = rota.proof().filter(|_| !rota.kept.has_locks()).unwrap_or_default();
    let grid = &rota.grid;
    let plan = Plan::from_bookings(scenario, view.bookings.clone(), Proof::LowerBound(0.0));
    let (Ok(mut plan), []) = (plan, &grid.faults[..]) else {
        return Some(Plan::unknown(scenario, grid.faults.join(" ")));
    };
    plan.status = if proof.is_optimal { Status::Optimal } else { Status::Feasible };
    let roster = plan.roster.as_mut()?;
    (roster.cost, roster.score, roster.shortage) = (grid.cost, Some(grid.score), grid.shortage);
    (roster.lower_bound, roster.on_duty) =
        (proof.lower_bound.min(grid.score), grid.on_duty.clone());
    Some(plan)
}

pub fn why_none(store: &Store, no_rota: Option<&NoRota>, is_editable: bool) -> Html {
    let Some(NoRota { reason, is_proven }) = no_rota else { return Html::default() };
    let has_locks = store.document().file.kept_rota().is_some_and(KeptRota::has_locks);
    let show_team = on(&store.dispatcher(), || Action::ShowStep(Step::Team));
    html! {
        <div class="banner bad why-no-rota" role="alert">
            <p>
                if *is_proven { <strong>{ "No rota can keep every rule. " }</strong> }
                { with_local_times(reason) }{ " " }
                if has_locks { { "A locked cell counts as a rule, so unlocking one may be enough. " } }
                if is_editable { <button class="link" onclick={show_team}>{ "Show the team" }</button> }
            </p>
        </div>
    }
}
