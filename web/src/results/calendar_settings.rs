//! The time zone and the id of a calendar, wherever one is offered.

use shiftline_model::Scenario;
use shiftline_sheets_types::{ExportOptions, Format};
use yew::prelude::*;

use crate::browser::{calendar, value_of};

pub struct CalendarSettings {
    time_zone: UseStateHandle<String>,
    id: UseStateHandle<String>,
}

#[hook]
pub fn use_calendar_settings(scenario: &Scenario) -> CalendarSettings {
    CalendarSettings {
        time_zone: use_state(calendar::time_zone),
        id: use_state(|| calendar::id(scenario)),
    }
}

impl CalendarSettings {
    pub fn options(&self, format: Format) -> ExportOptions {
        let mut options = ExportOptions::new(format);
        options.time_zone = Some(self.time_zone.to_string());
        options.calendar_id = Some(self.id.to_string());
        options
    }

    pub fn remark(&self) -> String {
        let zone = if self.time_zone.trim().is_empty() { "none" } else { &self.time_zone };
        format!("For Outlook, Google Calendar and others. Time zone: {zone}")
    }

    pub fn fields(&self) -> Html {
        let field = |label: &str, text: &UseStateHandle<String>, help: &str| {
            html! {
                <div>
                    <label class="field">{ label }<input value={text.to_string()} oninput={typed_into(text)} /></label>
                    <p class="help">{ help }</p>
                </div>
            }
        };
        let id_help = "A file with the same id updates the shifts that were imported before. \
                       If a day now has fewer shifts, delete any that are left over.";
        html! {
            <details class="folded">
                <summary>{ "Calendar settings" }</summary>
                <div class="fields">
                    { field("Time zone", &self.time_zone, "Where the shifts are worked, such as Europe/Berlin.") }
                    { field("Calendar id", &self.id, id_help) }
                </div>
            </details>
        }
    }
}

pub fn typed_into(text: &UseStateHandle<String>) -> Callback<InputEvent> {
    let text = text.setter();
    Callback::from(move |event: InputEvent| text.set(value_of(&event)))
}
