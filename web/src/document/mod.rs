//! What the user is working on, and every change to it. Nothing here touches the browser.

pub mod adjust;
pub mod availability;
pub mod breaks;
pub mod busy_hours;
pub mod by_shift;
pub mod dates;
pub mod demand_kinds;
pub mod examples;
pub mod history;
pub mod horizon;
pub mod imported;
pub mod imported_team;
pub mod kept;
pub mod library;
pub mod marks;
pub mod moves;
mod newer;
pub mod opening;
mod past;
pub mod paste;
pub mod pasted_names;
pub mod people;
pub mod personal_link;
mod reshaping;
pub mod share;
pub mod shifts;
pub mod spelling;
pub mod statutory;
pub mod team;
pub mod terms;

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use shiftline_model::file::ScenarioFile;
use shiftline_model::{MAX_SCENARIO_BYTES, Problem, Problems, Scenario};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub file: ScenarioFile,
    /// Text that could not be read, by the place in the file that it was meant for.
    pub mistakes: BTreeMap<String, Mistake>,
    /// The demand before the last switch to another kind, so that switching back restores it.
    other_demand: Option<ScenarioFile>,
    /// The same, for the kind before that.
    third_demand: Option<ScenarioFile>,
    /// The demand before a run of changes to the horizon, and as the latest of them left it.
    reshaped: Option<Rc<[ScenarioFile; 2]>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Mistake {
    pub text: String,
    pub message: String,
}

impl From<ScenarioFile> for Document {
    fn from(mut file: ScenarioFile) -> Self {
        kept::take_in_published(&mut file);
        Self { file, ..Self::default() }
    }
}

impl Document {
    /// A day of hours with nobody needed and no shifts.
    pub fn empty() -> Self {
        let mut file = ScenarioFile::default();
        file.period_minutes = 60;
        file.demand.required = Some(vec![0; 24]);
        file.into()
    }

    /// Opens a file that may still break rules, as long as the forms can show it. Also gives any warning.
    pub fn read(bytes: &[u8]) -> Result<(Self, Option<String>), String> {
        let (file, warnings) = ScenarioFile::read(bytes).map_err(|problems| {
            if newer::could_explain(&problems) {
                format!(
                    "{problems}\nIf a newer Shiftline saved this scenario, open it with that one."
                )
            } else {
                problems.to_string()
            }
        })?;
        let fits_forms = horizon::is_sound(&file)
            && file.shifts.len() <= shiftline_model::MAX_SHIFT_TYPES
            && file.shifts.iter().all(|shift| shift.breaks.len() <= shiftline_model::MAX_BREAKS);
        if !fits_forms && let Err(problems) = Scenario::new(file.clone()) {
            return Err(problems.to_string());
        }
        let notice =
            joined([warnings.first().map(Problem::to_string), kept::published_problem(&file)]);
        Ok((file.into(), notice))
    }

    /// The text of its file: indented, unless that would pass the size that can be opened again.
    pub fn to_json(&self) -> String {
        let file = self.file_in_order();
        let indented = file.to_json();
        if indented.len() <= MAX_SCENARIO_BYTES { indented } else { compact_json(&file) }
    }

    /// The file with its breaks sorted. The form keeps their order until the user has left them.
    pub fn file_in_order(&self) -> ScenarioFile {
        let mut file = self.file.clone();
        breaks::sort(&mut file);
        file
    }

    /// What the page plans. A problem names its place in the form, so it comes from the form's order.
    fn scenario(&self) -> Result<Scenario, Problems> {
        let sorted = self.file_in_order();
        let is_same = sorted.shifts == self.file.shifts;
        Scenario::new(kept::left_out(sorted)).or_else(|problems| match is_same {
            true => Err(problems),
            false => Scenario::new(kept::left_out(self.file.clone())),
        })
    }

    pub fn title(&self) -> &str {
        if self.file.name.trim().is_empty() { "Untitled" } else { &self.file.name }
    }

    pub fn check(&self) -> Result<Scenario, Vec<Problem>> {
        let mut problems: Vec<_> = self
            .mistakes
            .iter()
            .map(|(place, mistake)| Problem::new(place, &mistake.message))
            .collect();
        match self.scenario() {
            Ok(scenario) if problems.is_empty() => return Ok(scenario),
            Ok(_) => {}
            Err(found) => problems.extend(
                found
                    .as_slice()
                    .iter()
                    .filter(|problem| !self.mistakes.contains_key(&problem.place))
                    .cloned(),
            ),
        }
        Err(problems)
    }

    /// Drops the mistakes in fields that are going away.
    pub fn forget(&mut self, place: &str) {
        self.mistakes.retain(|key, _| !key.starts_with(place));
    }

    /// Drops the mistakes in the demand grids and the hours, before the periods change under them.
    pub fn forget_periods(&mut self) {
        for place in [
            "demand.required[",
            "demand.arrivals[",
            "demand.handle_seconds[",
            "demand.by_shift[",
            "starts_at",
            "ends_at",
        ] {
            self.forget(place);
        }
    }

    /// Keeps mistakes at their fields when an item leaves a list such as `shifts`.
    pub fn forget_item(&mut self, list: &str, removed: usize) {
        self.renumber(list, |index| {
            (index != removed).then(|| index - usize::from(index > removed))
        });
    }

    /// Moves the mistakes in a list's items to their new numbers, and drops those that have none.
    fn renumber(&mut self, list: &str, new_index: impl Fn(usize) -> Option<usize>) {
        let renumber = |(place, mistake): (String, Mistake)| {
            let item =
                place.strip_prefix(list).and_then(|rest| rest.strip_prefix('[')?.split_once(']'));
            match item.and_then(|(index, rest)| Some((index.parse::<usize>().ok()?, rest))) {
                Some((index, rest)) => {
                    Some((format!("{list}[{}]{rest}", new_index(index)?), mistake))
                }
                None => Some((place, mistake)),
            }
        };
        let mistakes = std::mem::take(&mut self.mistakes);
        self.mistakes.extend(mistakes.into_iter().filter_map(renumber));
    }

    /// Checks it after an edit, and drops adjustments for crews or breaks that are gone: they would show as
    /// a plan with nobody in it. A rota goes with its team or its dates.
    pub fn check_edited(&mut self) -> Result<Scenario, Vec<Problem>> {
        if self.file.kept_rota().is_none() {
            self.file.rota = None;
        }
        let scenario = self.check()?;
        if self.file.adjusted().is_none_or(|rows| adjust::fits(&scenario, &rows)) {
            return Ok(scenario);
        }
        self.file.set_adjusted(None);
        // The scenario holds a copy of the file, with those adjustments in it.
        self.check()
    }
}

/// The sentences that there are, as one notice.
fn joined(sentences: impl IntoIterator<Item = Option<String>>) -> Option<String> {
    sentences.into_iter().flatten().reduce(|notice, next| format!("{notice} {next}"))
}

pub fn compact_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("every key is a string")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mistakes_follow_their_shift_when_an_earlier_one_is_removed() {
        let mut document = Document::empty();
        for place in
            ["shifts[0].cost", "shifts[1].cost", "shifts[12].breaks[0].minutes", "starts_at"]
        {
            document
                .mistakes
                .insert(place.into(), Mistake { text: place.into(), message: String::new() });
        }
        document.forget_item("shifts", 1);
        let places: Vec<_> = document.mistakes.keys().collect();
        assert_eq!(places, ["shifts[0].cost", "shifts[11].breaks[0].minutes", "starts_at"]);
    }

    #[test]
    fn a_file_that_the_forms_cannot_show_is_refused_with_its_problem() {
        let error = Document::read(
            br#"{"version":1,"period_minutes":0,"demand":{"required":[1]},"shifts":[]}"#,
        )
        .unwrap_err();
        assert!(error.starts_with("period_minutes: 0 minutes"), "{error}");
    }
}
