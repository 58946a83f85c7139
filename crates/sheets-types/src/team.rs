//! Internal. The choices and results of importing a team.

use serde::{Deserialize, Serialize};

use crate::{Date, Options, Preview};

choice! {
    /// What a column of a team's table holds.
    Role {
        Unused = "unused", "Not used";
        Name = "name", "Name";
        FirstName = "first_name", "First name";
        LastName = "last_name", "Last name";
        Hours = "hours", "Hours a week";
        LeastHours = "least_hours", "Least hours a week";
        MostHours = "most_hours", "Most hours a week";
        ExactHours = "exact_hours", "Exact hours a week";
        Days = "days", "Days they can work";
        DaysOff = "days_off", "Days they cannot work";
        Skills = "skills", "Skills, as a list";
        Skill = "skill", "One skill, yes or no";
        Rate = "rate", "Hourly rate";
        Leave = "leave", "Leave";
        LeaveUntil = "leave_until", "Last day of that leave";
    }
}

/// What the user has chosen, and the plan that the team is for.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    /// Those that are about the file: its sheet, encoding, headings, dates and numbers.
    pub options: Options,
    /// By the column's index. The importer works out the others.
    pub roles: Vec<(usize, Role)>,
    pub first_date: Option<Date>,
    pub days: u32,
}

/// Someone as the file has them. What it does not say is `None` or empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Person {
    pub name: String,
    /// Minutes in a week.
    pub least: Option<u32>,
    pub most: Option<u32>,
    pub rate: Option<f64>,
    /// All their skills, but for those in `marked_skills`.
    pub skills: Option<Vec<String>>,
    /// Skills that have a column of their own, and whether they have each.
    pub marked_skills: Vec<(String, bool)>,
    /// Whether they can work on each weekday, from Monday on.
    pub weekdays: [Option<bool>; 7],
    /// Days of the plan, in order.
    pub leave: Vec<u32>,
}

/// A column with anything in it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub index: usize,
    /// Its heading, or `Column B`.
    pub name: String,
    pub samples: Vec<String>,
    pub role: Role,
}

/// How a file reads as a team.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TeamPreview {
    /// Nobody if there is a question or an error.
    pub people: Vec<Person>,
    pub columns: Vec<Column>,
    /// What the file has and the team will not.
    pub warnings: Vec<String>,
    /// Each guess made.
    pub notes: Vec<String>,
    /// The question, error, doubts and fields, as for demand.
    pub reading: Preview,
}
