//! `export` to a calendar, on computers in several time zones.

use std::process::Command;

/// The exit status, the calendar and the messages.
fn export(system_zone: &str, flags: &str) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_shiftline"))
        .args("export tests/cases/three-shifts.json --output -".split(' '))
        .args(flags.split_whitespace())
        .env("TZ", system_zone)
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn the_zone_is_the_flag_or_else_the_system_s_and_a_guess_is_told() {
    for (system_zone, flags, wanted, note) in [
        ("Europe/Berlin", "", "DTSTART:20260706T140000Z\r\n", "in Europe/Berlin"),
        ("Europe/Berlin", "--time-zone America/Chicago", "DTSTART:20260706T210000Z\r\n", ""),
        ("Europe/Berlin", "--time-zone none", "DTSTART:20260706T160000\r\n", ""),
        ("UTC", "", "DTSTART:20260706T160000\r\n", "name no zone"),
        ("UTC", "--time-zone UTC", "DTSTART:20260706T160000Z\r\n", ""),
        ("Europe/Berlin", "--calendar-id east", "UID:20260706-29-east@shiftline\r\n", "Berlin"),
    ] {
        let (status, calendar, notes) =
            export(system_zone, &format!("--format ics --date 2026-07-06 {flags}"));
        assert!(
            status == 0 && calendar.contains(wanted),
            "{system_zone} {flags}: {notes}{calendar}"
        );
        assert!(
            notes.contains(note) && notes.contains("--time-zone") != note.is_empty(),
            "{notes}"
        );
    }
}

#[test]
fn a_wrong_zone_or_a_flag_for_another_format_is_refused() {
    for (flags, wanted) in [
        ("--format ics --date 2026-07-06 --time-zone Berlin", "such as Europe/Berlin"),
        ("--format csv --time-zone Europe/Berlin", "for calendars only"),
        ("--format xlsx --calendar-id east", "for calendars only"),
    ] {
        let (status, output, errors) = export("UTC", flags);
        assert!(status == 2 && output.is_empty() && errors.contains(wanted), "{flags}: {errors}");
    }
}
