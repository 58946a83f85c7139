//! A flag for each of the importer's settings.

use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Command};
use shiftline_sheets::{Input, Options, Setting};

pub(crate) struct Choices(pub(crate) Options);

/// `--period-minutes`, without its dashes.
pub(crate) fn flag(setting: Setting) -> String {
    setting.name().replace('_', "-")
}

fn argument(setting: Setting) -> Arg {
    let words: Vec<String> = setting.answers().into_iter().map(|answer| answer.value).collect();
    let (value_name, action) = match setting.input() {
        Input::One if !words.is_empty() => (words.join("|"), ArgAction::Set),
        Input::Many if !words.is_empty() => ("DAYS".into(), ArgAction::Append),
        Input::Many => ("COLUMNS".into(), ArgAction::Append),
        Input::Rules => ("RULES".into(), ArgAction::Append),
        Input::Number => ("N".into(), ArgAction::Set),
        Input::Time => ("HH:MM".into(), ArgAction::Set),
        Input::Date => ("YYYY-MM-DD".into(), ArgAction::Set),
        _ => ("NAME".into(), ArgAction::Set),
    };
    Arg::new(setting.name())
        .long(flag(setting))
        .value_name(value_name)
        .action(action)
        .allow_negative_numbers(true)
        .help(setting.help().trim_end_matches('.'))
        .help_heading("Reading the demand file")
}

impl clap::Args for Choices {
    fn augment_args(command: Command) -> Command {
        command.args(Setting::ALL.iter().copied().map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Choices {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut choices = Self(Options::default());
        choices.update_from_arg_matches(matches)?;
        Ok(choices)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        for &setting in Setting::ALL {
            let Some(texts) = matches.get_many::<String>(setting.name()) else { continue };
            let text = texts.cloned().collect::<Vec<_>>().join(",");
            self.0.set(setting, &text).map_err(|message| {
                clap::Error::raw(ErrorKind::InvalidValue, format!("--{}: {message}", flag(setting)))
            })?;
        }
        Ok(())
    }
}
