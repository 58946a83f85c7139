//! Files in and out. Nothing is uploaded: both directions stay inside the browser.

use gloo::file::callbacks::read_as_bytes;
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use shiftline_model::MAX_SCENARIO_BYTES;
use shiftline_model::words::quoted;
use shiftline_sheets_types::MAX_FILE_BYTES;
use wasm_bindgen::JsCast;
use web_sys::{Event, File, HtmlAnchorElement, HtmlInputElement};

use super::later::in_next_task;
use super::{frame, storage};
use crate::document::Document;
use crate::state::{Action, Dialog, Dispatcher};

/// Long enough for a "save as" dialog.
const DOWNLOAD_KEPT_MS: u32 = 120_000;

/// The file just picked. The input is cleared, so that the same one can be picked again.
pub fn picked(event: &Event) -> Option<File> {
    let input: HtmlInputElement = event.target()?.unchecked_into();
    let file = input.files()?.get(0);
    input.set_value("");
    file
}

/// The handler of a file input whose file is to be [`open`]ed.
pub fn open_picked(dispatcher: &Dispatcher) -> impl Fn(Event) + use<> {
    let dispatcher = dispatcher.clone();
    move |event| picked(&event).into_iter().for_each(|file| open(&dispatcher, file))
}

/// Opens a scenario file, or takes any other file to the importer.
pub fn open(dispatcher: &Dispatcher, file: File) {
    let (name, dispatcher) = (file.name(), dispatcher.clone());
    let is_scenario = name.to_lowercase().ends_with(".json");
    let most = if is_scenario { MAX_SCENARIO_BYTES } else { MAX_FILE_BYTES };
    let refuse =
        |name: &str, why: &str| Action::notify(format!("{} was not opened.\n{why}", quoted(name)));
    if file.size() > most as f64 {
        dispatcher.dispatch(Action::ShowDialog(None));
        let why = format!(
            "It is larger than the limit of {} MB. Check that it is the right file, or keep fewer days in it.",
            most >> 20
        );
        return dispatcher.dispatch(refuse(&name, &why));
    }
    // A demand file is left to the worker to read, so that this thread holds no copy of it.
    let file = Blob::from(web_sys::Blob::from(file));
    let start = file.slice(0, MAX_SCENARIO_BYTES as u64 + 1);
    let reader = read_as_bytes(&start, move |bytes| {
        let action = match bytes {
            Ok(bytes) if !is_scenario && !starts_like_json(&bytes) => {
                Action::ShowDialog(Some(Dialog::Import(Some((name, file.into())))))
            }
            Ok(bytes) => match Document::read(&bytes) {
                Ok((document, warning)) => {
                    return in_next_task(move || {
                        dispatcher.dispatch(Action::open(storage::open_new(document), warning));
                    });
                }
                Err(problems) => refuse(&name, &problems),
            },
            Err(error) => {
                refuse(&name, &format!("The browser could not read it ({error}). Pick it again."))
            }
        };
        dispatcher.dispatch(Action::ShowDialog(None));
        dispatcher.dispatch(action);
    });
    // Dropping the reader would cancel it.
    std::mem::forget(reader);
}

/// Takes pasted cells to the importer.
pub fn import_text(text: &str) -> Action {
    Action::ShowDialog(Some(Dialog::Import(Some(("Pasted cells".into(), Blob::new(text).into())))))
}

fn starts_like_json(bytes: &[u8]) -> bool {
    bytes.iter().take(64).find(|byte| byte.is_ascii_graphic()) == Some(&b'{')
}

/// A name that every system accepts.
pub fn file_name(title: &str, ending: &str) -> String {
    let safe = |c: char| if c.is_alphanumeric() { c } else { ' ' };
    let words: String = title.chars().take(60).map(safe).collect();
    let stem = words.split_whitespace().collect::<Vec<_>>().join("-");
    format!("{}.{ending}", if stem.is_empty() { "shiftline" } else { &stem })
}

pub fn download_blob(name: &str, blob: Blob) {
    let url = ObjectUrl::from(blob);
    if let Ok(link) = document().create_element("a") {
        let link: HtmlAnchorElement = link.unchecked_into();
        link.set_href(&url);
        link.set_download(name);
        link.click();
    }
    Timeout::new(DOWNLOAD_KEPT_MS, move || drop(url)).forget();
}

/// A frame may block downloads without a word, so there the text is offered for copying too.
pub fn download(dispatcher: &Dispatcher, name: String, media_type: &str, bytes: &[u8]) {
    download_blob(&name, Blob::new_with_options(bytes, Some(media_type)));
    if let Some(text) = str::from_utf8(bytes).ok().filter(|_| frame::is_framed()) {
        dispatcher.dispatch(Action::ShowDialog(Some(Dialog::Copy(name, text.to_owned()))));
    }
}
