//! Small files and how they must read, from `cases/*.txt`.
//!
//! A case is a `#` title, then the file's lines (`→` is a tab), then checks:
//! `@` sets options for the checks after it, `=` gives the demand, `~` part of a note,
//! `?` the setting asked about, `??` a setting in doubt, and `!` part of the error.

mod common;

use shiftline_sheets::{Options, Preview, Question, Setting};

const CASES: [&str; 6] = [
    include_str!("cases/columns.txt"),
    include_str!("cases/shapes.txt"),
    include_str!("cases/spellings.txt"),
    include_str!("cases/reports.txt"),
    include_str!("cases/history.txt"),
    include_str!("cases/mistakes.txt"),
];

fn check_of(line: &str) -> Option<(&str, &str)> {
    line.split_once(' ').filter(|(mark, _)| ["@", "=", "~", "?", "??", "!"].contains(mark))
}

fn holds(mark: &str, wanted: &str, preview: &Preview) -> bool {
    let demand = preview.demand.as_ref();
    match mark {
        "=" => demand.is_some_and(|demand| common::summary(demand) == wanted),
        "~" => demand.is_some_and(|demand| demand.notes.iter().any(|note| note.contains(wanted))),
        "?" => preview.question.as_ref().is_some_and(|asked| asked.setting.name() == wanted),
        "??" => preview.doubts.iter().any(|doubt| doubt.setting.name() == wanted),
        _ => preview.error.as_ref().is_some_and(|error| error.to_string().contains(wanted)),
    }
}

fn file_of(case: &str) -> String {
    let lines: Vec<&str> = case.lines().take_while(|line| check_of(line).is_none()).collect();
    lines.join("\n").replace('→', "\t")
}

fn failures(case: &str) -> Vec<String> {
    let (title, rest) = case.split_once('\n').unwrap();
    let file = file_of(rest);
    let checks: Vec<_> = rest.lines().filter_map(check_of).collect();
    assert!(!checks.is_empty(), "{title} checks nothing");
    let (mut options, mut failures) = (Options::default(), Vec::new());
    for (mark, wanted) in checks {
        if mark == "@" {
            options = common::options(wanted);
            continue;
        }
        let preview = common::preview(file.as_bytes(), &options);
        // Windows line ends, and the choices in effect given back, must change nothing.
        let windows = common::preview(file.replace('\n', "\r\n").as_bytes(), &options);
        let again = (mark == "=").then(|| common::preview(file.as_bytes(), &preview.choices));
        let readings = [
            ("as given", Some(preview)),
            ("with CRLF", Some(windows)),
            ("with its own choices", again),
        ];
        let wrong = readings
            .into_iter()
            .find_map(|(how, read)| Some((how, read.filter(|read| !holds(mark, wanted, read))?)));
        failures.extend(wrong.map(|(how, read)| {
            let demand = read.demand.map(|demand| (common::summary(&demand), demand.notes));
            format!(
                "{title}, {how}: wanted {mark} {wanted}\n  {demand:?} {:?} {:?}",
                read.question.map(|asked| asked.message),
                read.error
            )
        }));
    }
    failures
}

#[test]
fn every_case_reads_as_it_says() {
    let all = format!("\n{}", CASES.join("\n"));
    let failures: Vec<String> = all.split("\n# ").skip(1).flat_map(failures).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn every_answer_offered_about_the_demand_settles_its_question() {
    let mut answered = 0;
    for case in include_str!("cases/columns.txt").split("\n# ") {
        let file = file_of(case.split_once('\n').unwrap().1);
        let preview = common::preview(file.as_bytes(), &Options::default());
        let about_demand = |asked: &&Question| asked.setting == Setting::ValueColumns;
        for answer in preview.question.iter().filter(about_demand).flat_map(|asked| &asked.answers)
        {
            let mut options = Options::default();
            options.set(Setting::ValueColumns, &answer.value).unwrap();
            let preview = common::preview(file.as_bytes(), &options);
            assert!(preview.demand.is_some(), "{case}\n{answer:?}: {:?}", preview.question);
            answered += 1;
        }
    }
    assert!(answered > 15, "only {answered} answers were tried");
}

#[test]
fn the_sample_files_read_as_expected() {
    let expected: serde_json::Value =
        serde_json::from_slice(&common::sample("expected.json")).unwrap();
    for (name, expected) in expected.as_object().unwrap() {
        let flags: Vec<String> = serde_json::from_value(expected["args"].clone()).unwrap();
        let chosen: Vec<String> = flags
            .chunks(2)
            .map(|flag| format!("{}={}", flag[0][2..].replace('-', "_"), flag[1]))
            .collect();
        let demand = common::demand(&common::sample(name), &chosen.join(";"));
        assert_eq!(expected["period_minutes"], demand.period_minutes, "{name}");
        assert_eq!(expected["starts_at"], demand.starts_at, "{name}");
        assert_eq!(expected["kind"], demand.kind.word(), "{name}");
        let numbers = |field: &str| {
            serde_json::from_value::<Option<Vec<f64>>>(expected[field].clone()).unwrap()
        };
        assert_eq!(
            (Some(demand.values), demand.handle_seconds),
            (numbers("values"), numbers("handle_seconds")),
            "{name}"
        );
    }
}
