use std::path::{Path, PathBuf};

use shiftline_model::file::ScenarioFile;
use shiftline_model::words::{count, duration, number, one_line};
use shiftline_model::{Clock, MAX_SCENARIO_BYTES, MINUTES_PER_DAY, Problem, Scenario, Weekday};
use shiftline_sheets::{Demand, MAX_FILE_BYTES, Options, Preview, Question, Setting, import};

use crate::choices::{Choices, flag};
use crate::{BadInput, Outcome, files};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// CSV, TSV, text, xlsx, xlsb, xls or ods; or - for standard input
    file: PathBuf,
    /// Print the demand as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    choices: Choices,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome, BadInput> {
    let bytes = files::read(&arguments.file, MAX_FILE_BYTES)?;
    let demand = demand(&arguments.file, import(&bytes, &arguments.choices.0, &mut |_| {}))?;
    if arguments.json {
        files::print_json(&demand)?;
    } else {
        files::print(&report(&demand))?;
    }
    Ok(Outcome::Done)
}

/// The scenario with its own demand, or with that of a demand file if one is given.
pub(crate) fn scenario(
    path: &Path,
    demand_path: Option<&Path>,
    options: &Options,
) -> Result<Scenario, BadInput> {
    let Some(demand_path) = demand_path else {
        if *options != Options::default() {
            return Err(BadInput(
                "The flags for reading a demand file need one. Add --demand FILE.".into(),
            ));
        }
        return files::read_scenario(path);
    };
    let (mut file, warnings) = ScenarioFile::read(&files::read(path, MAX_SCENARIO_BYTES)?)
        .map_err(|problems| files::refusal(path, &problems))?;
    let bytes = files::read(demand_path, MAX_FILE_BYTES)?;
    let demand = demand(demand_path, on_grid(&bytes, options, file.period_minutes))?;
    for note in demand.notes.iter().chain(&demand.apply(&mut file)) {
        eprintln!("note: {note}");
    }
    let scenario = Scenario::new(file).map_err(|problems| files::refusal(path, &problems))?;
    files::warn(path, warnings.iter().chain(scenario.warnings()));
    Ok(scenario)
}

/// The scenario's rules are written for its own period, so that is kept unless another is asked for.
fn on_grid(bytes: &[u8], options: &Options, period_minutes: u32) -> Preview {
    let mut options = options.clone();
    if options.period_minutes.is_none() {
        let preview = import(bytes, &options, &mut |_| {});
        if preview.choices.period_minutes.is_none_or(|natural| natural == period_minutes) {
            return preview;
        }
        (options.period_minutes, options.row_minutes) =
            (Some(period_minutes), preview.choices.row_minutes);
    }
    import(bytes, &options, &mut |_| {})
}

/// The demand, each of its doubts followed by the flag that settles it.
fn demand(path: &Path, preview: Preview) -> Result<Demand, BadInput> {
    let Some(mut demand) = preview.demand else {
        let asked = preview.question.as_ref().map(|question| Problem::new("", with_flag(question)));
        // What was not read may be why the rest makes no sense.
        let unread = [Setting::Sheet, Setting::HiddenRows];
        for doubt in preview.doubts.iter().filter(|doubt| unread.contains(&doubt.setting)) {
            eprintln!("note: {}", with_flag(doubt));
        }
        return Err(files::refusal(path, &preview.error.or(asked).expect("a cause").into()));
    };
    for note in &mut demand.notes {
        if let Some(doubt) = preview.doubts.iter().find(|doubt| doubt.message == *note) {
            *note = with_flag(doubt);
        }
    }
    Ok(demand)
}

fn with_flag(question: &Question) -> String {
    let answers: Vec<String> =
        question.answers.iter().take(20).map(|answer| as_typed(&answer.value)).collect();
    let answers =
        if answers.is_empty() { String::new() } else { format!(": {}", answers.join(", ")) };
    format!("{} (--{}{answers})", question.message, flag(question.setting))
}

/// In quotes if a shell or the commas of a list would split it.
fn as_typed(answer: &str) -> String {
    let is_bare = answer.chars().all(|c| c.is_alphanumeric() || "-_:.".contains(c));
    if is_bare {
        answer.to_owned()
    } else {
        format!("'{}'", one_line(answer).replace('\'', r"'\''"))
    }
}

fn report(demand: &Demand) -> String {
    let periods = count(demand.values.len() as u64, "period", "periods");
    let mut lines = vec![format!(
        "{}: {periods} of {} from {}",
        demand.kind.label(),
        duration(demand.period_minutes),
        demand.starts_at
    )];
    lines.extend(demand.notes.iter().map(|note| format!("- {note}")));
    lines.push(String::new());
    for (period, &value) in demand.values.iter().enumerate() {
        let handle = demand
            .handle_seconds
            .as_ref()
            .map(|seconds| format!("  {:>8} s", number(seconds[period])));
        lines.push(format!(
            "{}  {:>10}{}",
            when(demand, period),
            number(value),
            handle.unwrap_or_default()
        ));
    }
    lines.join("\n")
}

fn when(demand: &Demand, period: usize) -> String {
    let start = Clock::parse(&demand.starts_at).unwrap_or_default();
    let minutes = start.minutes() + period as u32 * demand.period_minutes;
    let (day, clock) = (minutes / MINUTES_PER_DAY, Clock::from_minutes(minutes));
    if let Some(date) = demand.first_date.and_then(|first| first.after(day as i32)) {
        return format!("{} {date} {clock}", date.weekday().short_name());
    }
    match demand.first_weekday.as_deref().and_then(Weekday::parse) {
        _ if demand.values.len() as u32 * demand.period_minutes <= MINUTES_PER_DAY => {
            clock.to_string()
        }
        Some(first) => format!("{} {clock}", first.after(day).short_name()),
        None => format!("Day {:<2} {clock}", day + 1),
    }
}
