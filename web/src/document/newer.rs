//! Telling a scenario from a newer release from a broken one.

use shiftline_model::Problems;

/// How the model's reader words an unknown field and an unknown version. The test below holds it to that.
const SIGNS: [&str; 2] = ["is not a field here", "is not a version"];

/// Whether the reader met a field or a version that it does not know.
pub fn could_explain(problems: &Problems) -> bool {
    let mut messages = problems.as_slice().iter().map(|problem| &problem.message);
    messages.any(|message| SIGNS.iter().any(|sign| message.contains(sign)))
}

#[test]
fn unknown_fields_and_versions_are_signs_of_a_newer_release_and_wrong_values_are_not() {
    let is_newer = |text: &str| {
        could_explain(&shiftline_model::file::ScenarioFile::read(text.as_bytes()).unwrap_err())
    };
    assert!(is_newer(r#"{"version":1,"period_minutes":60,"demand":{"weather":1},"shifts":[]}"#));
    assert!(is_newer(r#"{"version":2,"period_minutes":60,"demand":{},"shifts":[]}"#));
    assert!(!is_newer(r#"{"version":1,"period_minutes":"long","demand":{},"shifts":[]}"#));
    assert!(!is_newer(r#"{"version":1,"period_min"#));
}
