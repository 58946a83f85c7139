//! Everything that touches the browser beyond drawing.

pub mod address;
pub mod calendar;
pub mod crash;
pub mod embed;
pub mod files;
pub mod focus_keeper;
pub mod frame;
pub mod host;
pub mod job;
pub mod later;
pub mod size;
pub mod storage;

use gloo::utils::document;
use shiftline_model::Clock;
use shiftline_timeline::ClockStyle;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement};

thread_local! {
    static CLOCK: ClockStyle =
        if host::uses_twelve_hours() { ClockStyle::TwelveHour } else { ClockStyle::TwentyFourHour };
}

pub fn clock_style() -> ClockStyle {
    CLOCK.with(|clock| *clock)
}

/// A sentence from the libraries, with its `HH:MM` times in the user's style. Quoted names are left alone.
pub fn with_local_times(text: &str) -> String {
    let (mut local, mut rest, mut is_quoted) = (String::new(), text, false);
    while let Some(next) = rest.chars().next() {
        let is_time = |time: &&str| {
            time.as_bytes()[2] == b':' && time.bytes().filter(u8::is_ascii_digit).count() == 4
        };
        let stands_alone = !is_quoted && !local.ends_with(|before: char| before.is_ascii_digit());
        if let Some(clock) =
            rest.get(..5).filter(|time| stands_alone && is_time(time)).and_then(Clock::parse)
        {
            local += &clock_style().time(clock);
            rest = &rest[5..];
        } else {
            is_quoted ^= next == '"';
            local.push(next);
            rest = &rest[next.len_utf8()..];
        }
    }
    local
}

/// The text of the input, select or textarea that an event came from.
pub fn value_of(event: &Event) -> String {
    let value =
        event.target().and_then(|target| js_sys::Reflect::get(&target, &"value".into()).ok());
    value.and_then(|value| value.as_string()).unwrap_or_default()
}

/// Moves the focus, unfolding whatever hides the element.
pub fn focus(id: &str) -> bool {
    let Some(element) = document().get_element_by_id(id) else { return false };
    while let Ok(Some(folded)) = element.closest("details:not([open])") {
        let _ = folded.set_attribute("open", "");
    }
    element.unchecked_into::<HtmlElement>().focus().is_ok()
}

/// Through the object model, because a strict Content-Security-Policy blocks the `style` attribute.
pub fn set_style(element: &Element, property: &str, value: &str) {
    let _ = element.unchecked_ref::<HtmlElement>().style().set_property(property, value);
}
