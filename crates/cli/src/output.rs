//! A command's result on standard output, as text or as JSON.

use serde::Serialize;

use crate::{BadInput, files};

#[derive(clap::Args)]
pub(crate) struct Output {
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Printed<'a, T> {
    #[serde(flatten)]
    result: &'a T,
    #[serde(skip_serializing_if = "Option::is_none")]
    failure: Option<&'a str>,
}

impl Output {
    /// `failure` goes into the JSON, for programs. People read it on standard error.
    pub(crate) fn print(
        &self,
        result: &impl Serialize,
        failure: Option<&str>,
        as_text: impl FnOnce() -> String,
    ) -> Result<(), BadInput> {
        if self.json {
            files::print_json(&Printed { result, failure })
        } else {
            files::print(&as_text())
        }
    }
}
