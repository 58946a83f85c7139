//! Files to [`ScenarioFile`] and assignments: shapes and spellings, not yet rules.

/// Implements [`Read`] for a group whose fields are named in the file as they are in Rust.
///
/// `field: how => setter` reads a value that is kept in a pair of fields.
macro_rules! read_fields {
    (@set $group:ident.$field:ident $value:expr) => { $group.$field = $value };
    (@set $group:ident.$field:ident $value:expr, $setter:ident) => { $group.$setter($value) };
    ($name:ident { $($field:ident: $how:ident $(($example:expr))? $(=> $setter:ident)?),* $(,)? }
        $(then $check:ident)?) => {
        impl Read for $name {
            fn read_at(json: &Json, place: &str, problems: &mut Problems) -> Option<Self> {
                let mut fields = Fields::of(json, place, problems)?;
                let mut value = Self::default();
                $(read_fields!(@set value.$field fields.$how(stringify!($field) $(, $example)?) $(, $setter)?);)*
                fields.refuse_unknown();
                $($check(&value, place, problems);)?
                Some(value)
            }
        }
    };
}

mod kept_rota;
mod scenario;
mod team;
mod value;

use serde::{Deserialize, Deserializer};

use crate::file::ScenarioFile;
use crate::json::Json;
use crate::words::number;
use crate::{
    Assignment, Booking, MAX_PLAN_BYTES, MAX_SCENARIO_BYTES, Plan, Problem, Problems, Proof,
    Scenario, text,
};
use value::{Fields, Read};

const ASSIGNMENTS: &str = "the list that `shiftline solve --json` prints";

impl ScenarioFile {
    /// Reads a file of any version in any usual encoding, with a warning for each guess.
    pub fn read(bytes: &[u8]) -> Result<(Self, Vec<Problem>), Problems> {
        let (json, warning) = parse(bytes, MAX_SCENARIO_BYTES)?;
        Ok((read_all(&json)?, warning.into_iter().collect()))
    }
}

impl<'de> Deserialize<'de> for ScenarioFile {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read_all(&Json::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

/// Reads the `assignments` of a plan file. Its other fields are claims, and are not looked at.
pub fn read_bookings(bytes: &[u8]) -> Result<Vec<Booking>, Problems> {
    read_bookings_and_warnings(bytes).map(|(bookings, _)| bookings)
}

/// [`read_bookings`], for a plan whose rows all fit in an [`Assignment`].
pub fn read_assignments(bytes: &[u8]) -> Result<Vec<Assignment>, Problems> {
    read_assignments_and_warnings(bytes).map(|(assignments, _)| assignments)
}

/// Internal. [`read_assignments`], with a warning for each guess.
pub fn read_assignments_and_warnings(
    bytes: &[u8],
) -> Result<(Vec<Assignment>, Vec<Problem>), Problems> {
    let (bookings, warnings) = read_bookings_and_warnings(bytes)?;
    let Some(index) = bookings.iter().position(|row| !row.is_plain()) else {
        return Ok((Assignment::all(&bookings), warnings));
    };
    let message = "This has a person, a length or a start before the horizon, which would be lost. \
                   Read the plan with `read_bookings`.";
    Err(Problem::new(format!("assignments[{index}]"), message).into())
}

/// Internal. [`read_bookings`], with a warning for each guess.
pub fn read_bookings_and_warnings(bytes: &[u8]) -> Result<(Vec<Booking>, Vec<Problem>), Problems> {
    let (json, warning) = parse(bytes, MAX_PLAN_BYTES)?;
    let mut problems = Problems::default();
    let assignments = Fields::of(&json, "", &mut problems)
        .map(|mut fields| fields.required("assignments", ASSIGNMENTS));
    problems.or((assignments.unwrap_or_default(), warning.into_iter().collect()))
}

impl Plan {
    /// Reads a plan file and recounts it. Its `required` stand in for the scenario's only under
    /// `carry_queue`, which adjusts them; its proof is taken on trust.
    pub fn read(scenario: &Scenario, bytes: &[u8]) -> Result<Self, Problems> {
        let (json, _) = parse(bytes, MAX_PLAN_BYTES)?;
        let mut problems = Problems::default();
        let claims = Fields::of(&json, "", &mut problems).map(|mut fields| {
            let proof = match fields.or_default::<String>("status").as_str() {
                "optimal" => Proof::Optimal,
                _ => Proof::LowerBound(fields.or_default("lower_bound")),
            };
            (proof, fields.optional("required"), fields.required("assignments", ASSIGNMENTS))
        });
        let (proof, required, assignments) =
            claims.filter(|_| problems.is_empty()).ok_or(problems)?;
        let adjusted = required
            .filter(|_| scenario.file().demand.carry_queue)
            .and_then(|required| scenario.with_required(required));
        Self::from_bookings(adjusted.as_ref().unwrap_or(scenario), assignments, proof).map_err(
            |faults| {
                Problem::new(
                    "assignments",
                    format!("{} Give a plan that keeps every rule.", faults[0].message),
                )
                .into()
            },
        )
    }
}

fn parse(bytes: &[u8], most: usize) -> Result<(Json, Option<Problem>), Problem> {
    if bytes.len() > most {
        let megabytes = number((most >> 20) as f64);
        let message = format!(
            "The file is larger than the limit of {megabytes} MB. Check that it is the right file, or plan fewer days."
        );
        return Err(Problem::new("", message));
    }
    let (text, warning) = text::decode(bytes)?;
    // In Shift JIS and its like, half of a character can be a backslash.
    let blame_encoding = |mut problem: Problem| {
        if warning.is_some() {
            problem.message += " The file is not UTF-8, which may be the cause: save it as UTF-8.";
        }
        problem
    };
    Ok((Json::parse(&text).map_err(blame_encoding)?, warning))
}

fn read_all(json: &Json) -> Result<ScenarioFile, Problems> {
    let mut problems = Problems::default();
    let file = ScenarioFile::read_at(json, "", &mut problems);
    problems.or(file.unwrap_or_default())
}
