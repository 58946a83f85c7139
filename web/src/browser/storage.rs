//! The library in the browser's storage, and which scenario this tab has open.

use std::cell::RefCell;

use gloo::utils::window;

use super::{address, frame};
use crate::document::examples::{EXAMPLES, Example};
use crate::document::library::{Library, Saved, Storage, Unreadable};
use crate::document::{Document, share};

/// In session storage: the key of an entry or of an example.
const OPEN_IN_TAB: &str = "shiftline:open";

/// Empty, and refusing every write, where storage is blocked.
pub struct LocalStorage(Option<web_sys::Storage>);

impl Storage for LocalStorage {
    fn keys(&self) -> Vec<String> {
        let Some(storage) = &self.0 else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn set(&mut self, key: &str, value: &str) -> bool {
        self.0.as_ref().is_some_and(|storage| storage.set_item(key, value).is_ok())
    }

    fn remove(&mut self, key: &str) {
        let _ = self.0.as_ref().map(|storage| storage.remove_item(key));
    }

    fn now(&self) -> f64 {
        js_sys::Date::now()
    }

    fn unique(&mut self) -> String {
        format!("{:x}-{:x}", self.now() as u64, (js_sys::Math::random() * 1e9) as u64)
    }
}

thread_local! {
    static LIBRARY: RefCell<Library<LocalStorage>> =
        RefCell::new(Library::new(LocalStorage(window().local_storage().ok().flatten())));
}

pub fn with_library<T>(work: impl FnOnce(&mut Library<LocalStorage>) -> T) -> T {
    LIBRARY.with_borrow_mut(work)
}

/// Frames of one tab share its session storage, so an embedded page keeps out of it.
fn session() -> Option<web_sys::Storage> {
    window().session_storage().ok().flatten().filter(|_| frame::mode().is_none())
}

fn remember(key: &str) {
    let _ = session().map(|session| session.set_item(OPEN_IN_TAB, key));
}

/// So that a scenario which crashes the page cannot lock its user out.
pub fn start_afresh_next_time() {
    remember(EXAMPLES[0].key);
}

pub fn open_example(example: &Example) -> Document {
    remember(example.key);
    open_unsaved(example.document())
}

pub fn open_unsaved(document: Document) -> Document {
    with_library(|library| library.open_unsaved(&document));
    document
}

pub fn open_entry(key: &str) -> Option<Document> {
    with_library(|library| library.open(key)).inspect(|_| remember(key))
}

/// Opens it beside the user's other scenarios.
pub fn open_new(document: Document) -> Document {
    with_library(|library| library.open_new(&document));
    document
}

/// Returns anything that the user needs to know.
pub fn save(document: &Document) -> Option<&'static str> {
    let (had_failed, saved) =
        with_library(|library| (library.has_unsaved_work(), library.save(document)));
    with_library(|library| library.open_key().map(remember));
    match saved {
        Saved::AsCopy => Some(
            "This scenario was changed in another tab, so your version is kept as a copy. \
             Both are under My scenarios.",
        ),
        Saved::InMemory if !had_failed => Some(
            "This browser's storage is full or blocked, so your changes last only while this tab is open. \
             Use Save file to keep them.",
        ),
        _ => None,
    }
}

/// The scenario in the address, if it is a share link. The fragment is then taken off, so that a
/// reload shows the user's changes and not the link again.
pub fn open_link() -> Option<Result<Document, String>> {
    let opened = share::read(&address::fragment())?;
    if frame::mode().is_some() {
        return Some(opened.map(open_unsaved));
    }
    let opened = opened.map(open_new);
    // Where it could not be stored, the address is the only copy that survives a reload.
    if opened
        .as_ref()
        .is_ok_and(|document| with_library(|library| library.save(document)) == Saved::InMemory)
    {
        return Some(opened);
    }
    address::drop_fragment();
    Some(opened)
}

/// What the page opens on, and anything that the user needs to know.
pub fn first_document() -> (Document, Option<String>) {
    let notice = match open_link() {
        Some(Ok(document)) => return (document, None),
        Some(Err(message)) => Some(message),
        None => None,
    };
    match frame::mode() {
        Some(frame::Mode::Timeline) => return (open_unsaved(Document::empty()), notice),
        Some(frame::Mode::Editor) => return (open_example(&EXAMPLES[0]), notice),
        None => {}
    }
    let entries = with_library(|library| library.entries());
    let remembered = session().and_then(|session| session.get_item(OPEN_IN_TAB).ok()?);
    let reopened = remembered
        .and_then(|key| Example::find(&key).map(open_example).or_else(|| open_entry(&key)));
    let document = reopened
        .or_else(|| entries.iter().find_map(|entry| open_entry(&entry.key)))
        .unwrap_or_else(|| open_example(&EXAMPLES[0]));
    let unreadable = entries.iter().find_map(|entry| entry.document.as_ref().err());
    (document, notice.or(unreadable.map(|why| unreadable_notice(why).into())))
}

fn unreadable_notice(why: &Unreadable) -> &'static str {
    match why {
        Unreadable::Newer { .. } => {
            "A scenario was saved by a newer release of Shiftline, which is needed to open it. \
             It is kept under My scenarios, where you can download it."
        }
        Unreadable::Damaged => {
            "A saved scenario is damaged and cannot be opened. \
             It is kept under My scenarios, where you can download it."
        }
    }
}
