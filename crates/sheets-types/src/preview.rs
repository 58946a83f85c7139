use serde::{Deserialize, Serialize};
use shiftline_model::Problem;

use crate::control::Answer;
use crate::demand::Demand;
use crate::options::{Options, Setting};

/// How a file reads. Exactly one of `demand`, `question` and `error` is present.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Preview {
    /// The demand, with a note of each guess made and each row left out.
    pub demand: Option<Demand>,
    /// What must be answered before the file can be read.
    pub question: Option<Question>,
    /// Why the file cannot be read, and where.
    pub error: Option<Problem>,
    /// Guesses that the file could not confirm, to show first. Each is among the notes too.
    pub doubts: Vec<Question>,
    /// The columns found.
    pub columns: Vec<Column>,
    /// The choices in effect: those given, and those worked out.
    pub choices: Options,
    /// The choices that apply to this file, as a form.
    pub fields: Vec<Field>,
}

/// A column of the file; or a row, if its periods run across.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Column {
    /// What options call it: its heading, or `column B`. Never holds a comma.
    pub name: String,
    /// Its first few different values.
    pub samples: Vec<String>,
}

/// Something that only the user knows.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Question {
    /// The setting that answers it.
    pub setting: Setting,
    /// The cause, in whole sentences.
    pub message: String,
    /// Likely answers.
    pub answers: Vec<Answer>,
}

/// One control of the form. Its label, help and kind of input come from the setting.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Field {
    /// What it sets.
    pub setting: Setting,
    /// The choice in effect, as [`Options::get`] gives it.
    pub value: String,
    /// What to offer for a choice of one or of many; the columns for [`crate::Input::Rules`].
    pub answers: Vec<Answer>,
}

impl Question {
    /// Internal: a question that `setting` answers.
    #[doc(hidden)]
    pub fn new(setting: Setting, message: String, answers: Vec<Answer>) -> Self {
        Self { setting, message, answers }
    }
}

impl Field {
    /// Internal: the control for one of the choices in effect.
    #[doc(hidden)]
    pub fn new(setting: Setting, choices: &Options, answers: Vec<Answer>) -> Self {
        Self { setting, value: choices.get(setting), answers }
    }
}
