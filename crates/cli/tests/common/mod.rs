//! Runs the built command from the project's root.
#![allow(dead_code)]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

/// The exit status, standard output and standard error.
pub fn shiftline(arguments: &str, input: impl AsRef<[u8]>) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shiftline"));
    command.args(arguments.split(' ')).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."));
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that refuses its flags never reads its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    (output.status.code().unwrap(), text(&output.stdout), text(&output.stderr))
}

pub fn printed(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let (status, output, errors) = shiftline(arguments, input);
    assert_eq!(status, 0, "{errors}");
    output
}

pub fn printed_json(arguments: &str, input: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&printed(arguments, input)).unwrap()
}
