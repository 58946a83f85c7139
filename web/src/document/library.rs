//! The scenarios kept in the browser, one storage entry each. Storage may fail at any time, and other
//! tabs write to it too.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use shiftline_model::file::ScenarioFile;

use super::{Document, Mistake, compact_json, horizon, newer};

const PREFIX: &str = "shiftline:scenario:";
const VERSION: u32 = 1;

pub trait Storage {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    /// `false` if storage is full or blocked.
    fn set(&mut self, key: &str, value: &str) -> bool;
    fn remove(&mut self, key: &str);
    /// Milliseconds since 1970.
    fn now(&self) -> f64;
    /// Text that no other tab will come up with.
    fn unique(&mut self) -> String;
}

/// An entry with a field that is not known here stays shut, because the next save would drop the field.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    version: u32,
    saved_at: f64,
    scenario: ScenarioFile,
    #[serde(default)]
    mistakes: BTreeMap<String, Mistake>,
    other_demand: Option<ScenarioFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    third_demand: Option<ScenarioFile>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub key: String,
    /// As stored, for downloading if it is damaged.
    pub text: String,
    pub document: Result<Document, Unreadable>,
    pub saved_at: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Unreadable {
    /// A newer release saved it, and can open `file` as a scenario file.
    Newer {
        name: String,
        file: String,
    },
    Damaged,
}

impl Entry {
    fn read(key: String, text: String) -> Self {
        let stored = serde_json::from_str::<Stored>(&text).ok();
        let (document, saved_at) = match stored.filter(|stored| stored.version == VERSION) {
            Some(Stored { scenario, mistakes, other_demand, third_demand, saved_at, .. })
                if horizon::is_sound(&scenario) =>
            {
                let other_demand = other_demand.filter(horizon::is_sound);
                let third_demand = third_demand.filter(horizon::is_sound);
                (Ok(Document { mistakes, other_demand, third_demand, ..scenario.into() }), saved_at)
            }
            _ => {
                let entry: Value = serde_json::from_str(&text).unwrap_or_default();
                (Err(Unreadable::of(&entry)), entry["saved_at"].as_f64().unwrap_or(0.0))
            }
        };
        Self { key, text, document, saved_at }
    }
}

impl Unreadable {
    fn of(entry: &Value) -> Self {
        let has_newer_file = |field: &str| {
            let read = ScenarioFile::read(entry[field].to_string().as_bytes());
            read.is_err_and(|problems| newer::could_explain(&problems))
        };
        let has_newer_wrapping = entry["version"].as_u64() > Some(VERSION.into())
            || Stored::deserialize(entry)
                .is_err_and(|error| error.to_string().starts_with("unknown field"));
        if !(has_newer_wrapping
            || ["scenario", "other_demand", "third_demand"].into_iter().any(has_newer_file))
        {
            return Self::Damaged;
        }
        let scenario = entry.get("scenario").unwrap_or(entry);
        let name = scenario["name"].as_str().unwrap_or_default().to_owned();
        Self::Newer { name, file: scenario.to_string() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Saved {
    Unchanged,
    Stored,
    /// Another tab had changed it, so this one's work went to a new entry.
    AsCopy,
    /// It lasts only as long as the tab.
    InMemory,
}

pub struct Library<S> {
    storage: S,
    /// What storage refused, so that it can still be opened again in this tab.
    refused: BTreeMap<String, String>,
    /// The open entry's key, and what storage held under it when this tab last looked.
    open: Option<(String, Option<String>)>,
    last: Option<Document>,
}

impl<S: Storage> Library<S> {
    pub fn new(storage: S) -> Self {
        Self { storage, refused: BTreeMap::new(), open: None, last: None }
    }

    pub fn open_key(&self) -> Option<&str> {
        self.open.as_ref().map(|(key, _)| key.as_str())
    }

    pub fn has_unsaved_work(&self) -> bool {
        !self.refused.is_empty()
    }

    /// Newest first.
    pub fn entries(&self) -> Vec<Entry> {
        let stored = self
            .storage
            .keys()
            .into_iter()
            .filter(|key| key.starts_with(PREFIX) && !self.refused.contains_key(key));
        let mut entries: Vec<Entry> =
            stored.chain(self.refused.keys().cloned()).filter_map(|key| self.entry(key)).collect();
        entries.sort_by(|a, b| b.saved_at.total_cmp(&a.saved_at));
        entries
    }

    fn entry(&self, key: String) -> Option<Entry> {
        let text = self.refused.get(&key).cloned().or_else(|| self.storage.get(&key))?;
        Some(Entry::read(key, text))
    }

    pub fn open(&mut self, key: &str) -> Option<Document> {
        let document = self.entry(key.to_owned())?.document.ok()?;
        self.open = Some((key.to_owned(), self.storage.get(key)));
        self.last = Some(document.clone());
        Some(document)
    }

    /// Starts on a document that is only worth an entry once it has been changed, such as an example.
    pub fn open_unsaved(&mut self, document: &Document) {
        (self.open, self.last) = (None, Some(document.clone()));
    }

    /// Starts on a document from a file or a link. The next save adds it, unless it is here already.
    pub fn open_new(&mut self, document: &Document) {
        (self.open, self.last) = (None, None);
        if let Some(same) =
            self.entries().into_iter().find(|entry| entry.document.as_ref() == Ok(document))
        {
            self.open(&same.key);
        }
    }

    pub fn save(&mut self, document: &Document) -> Saved {
        let is_only_solved = |last| self.open.is_none() && document.is_only_solved_from(last);
        if self.last.as_ref().is_some_and(|last| last == document || is_only_solved(last)) {
            return Saved::Unchanged;
        }
        self.last = Some(document.clone());
        let changed_elsewhere = self
            .open
            .as_ref()
            .is_some_and(|(key, seen)| self.storage.get(key).is_some_and(|now| Some(now) != *seen));
        let key = match self.open.take() {
            Some((key, _)) if !changed_elsewhere => key,
            _ => format!("{PREFIX}{}", self.storage.unique()),
        };
        let Document { file: scenario, mistakes, other_demand, third_demand, .. } =
            document.clone();
        let text = compact_json(&Stored {
            version: VERSION,
            saved_at: self.storage.now(),
            scenario,
            mistakes,
            other_demand,
            third_demand,
        });
        let is_stored = self.storage.set(&key, &text);
        self.open = Some((key.clone(), self.storage.get(&key)));
        if !is_stored {
            self.refused.insert(key, text);
            return Saved::InMemory;
        }
        self.refused.remove(&key);
        if changed_elsewhere { Saved::AsCopy } else { Saved::Stored }
    }

    pub fn delete(&mut self, key: &str) {
        self.storage.remove(key);
        self.refused.remove(key);
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;
    use std::rc::Rc;

    use super::*;
    use crate::document::demand_kinds::Kind;

    #[derive(Default)]
    struct Contents {
        items: BTreeMap<String, String>,
        is_full: bool,
        writes: u32,
    }

    type Shared = Rc<RefCell<Contents>>;

    impl Storage for Shared {
        fn keys(&self) -> Vec<String> {
            self.borrow().items.keys().cloned().collect()
        }
        fn get(&self, key: &str) -> Option<String> {
            self.borrow().items.get(key).cloned()
        }
        fn set(&mut self, key: &str, value: &str) -> bool {
            let mut contents = self.borrow_mut();
            contents.writes += 1;
            if !contents.is_full {
                contents.items.insert(key.into(), value.into());
            }
            !contents.is_full
        }
        fn remove(&mut self, key: &str) {
            self.borrow_mut().items.remove(key);
        }
        fn now(&self) -> f64 {
            self.borrow().writes.into()
        }
        fn unique(&mut self) -> String {
            self.now().to_string()
        }
    }

    fn named(name: &str) -> Document {
        let mut document = Document::empty();
        document.file.name = name.into();
        document
    }

    fn titles(library: &Library<Shared>) -> Vec<String> {
        library
            .entries()
            .into_iter()
            .map(|entry| match entry.document {
                Ok(document) => document.file.name,
                Err(Unreadable::Newer { name, .. }) => format!("newer: {name}"),
                Err(Unreadable::Damaged) => "damaged".into(),
            })
            .collect()
    }

    #[test]
    fn two_tabs_on_one_scenario_both_keep_their_work() {
        let storage = Shared::default();
        let (mut first, mut second) = (Library::new(storage.clone()), Library::new(storage));
        first.save(&named("start"));
        second.open(first.open_key().unwrap()).unwrap();
        assert_eq!(first.save(&named("first")), Saved::Stored);
        assert_eq!(second.save(&named("second")), Saved::AsCopy);
        assert_eq!(first.save(&named("first again")), Saved::Stored);
        assert_eq!(titles(&first), ["first again", "second"]);
    }

    #[test]
    fn work_that_full_storage_refuses_stays_in_the_tab_and_is_stored_once_there_is_room() {
        let storage = Shared::default();
        let mut library = Library::new(storage.clone());
        library.save(&named("old"));
        storage.borrow_mut().is_full = true;
        assert_eq!(library.save(&named("new")), Saved::InMemory);
        assert_eq!((titles(&library), library.has_unsaved_work()), (vec!["new".to_owned()], true));
        storage.borrow_mut().is_full = false;
        assert_eq!(library.save(&named("newer")), Saved::Stored);
        assert_eq!(titles(&Library::new(storage)), ["newer"]);
    }

    #[test]
    fn a_damaged_entry_is_listed_and_never_written_over() {
        let mut storage = Shared::default();
        storage.set("shiftline:scenario:x", "{\"version\":1,\"sce");
        let mut library = Library::new(storage);
        assert_eq!(library.open("shiftline:scenario:x"), None);
        library.save(&named("fresh"));
        assert_eq!(titles(&library), ["fresh", "damaged"]);
        assert_eq!(library.entries()[1].text, "{\"version\":1,\"sce");
    }

    #[test]
    fn an_entry_from_a_newer_release_is_called_that_and_never_written_over() {
        type Change = fn(&mut Value);
        let newer: [Change; 7] = [
            |entry| entry["version"] = 2.into(),
            |entry| entry["folder"] = "Wards".into(),
            |entry| entry["scenario"]["version"] = 2.into(),
            |entry| entry["scenario"]["holidays"] = 3.into(),
            |entry| entry["scenario"]["shifts"][0]["colour"] = "red".into(),
            |entry| entry["other_demand"]["demand"]["weather"] = "wet".into(),
            |entry| entry["mistakes"]["shifts[0].cost"]["hint"] = "12".into(),
        ];
        let damaged: [Change; 3] = [
            |entry| entry["scenario"]["period_minutes"] = 0.into(),
            |entry| entry["scenario"]["shifts"] = "none".into(),
            |entry| *entry = 7.into(),
        ];
        let cases = [(&newer[..], "newer: Prévision: every field"), (&damaged[..], "damaged")];
        for (changes, title) in cases {
            for change in changes {
                let sample = include_str!("../../../tests/stored/storage-1.json");
                let mut entry: Value = serde_json::from_str(sample).unwrap();
                change(&mut entry);
                // This tab has the entry open when the other release writes to it.
                let mut storage = Shared::default();
                let mut library = Library::new(storage.clone());
                library.save(&named("mine"));
                let key = library.open_key().unwrap().to_owned();
                storage.set(&key, &entry.to_string());
                assert_eq!(titles(&library), [title], "{entry}");
                assert_eq!(library.open(&key), None);
                assert_eq!(library.save(&named("mine, changed")), Saved::AsCopy);
                assert_eq!(storage.get(&key), Some(entry.to_string()));
            }
        }
    }

    #[test]
    fn a_version_1_entry_opens_whole() {
        let mut storage = Shared::default();
        storage.set("shiftline:scenario:x", include_str!("../../../tests/stored/storage-1.json"));
        let document = Library::new(storage).open("shiftline:scenario:x").unwrap();
        assert_eq!(
            document.file,
            Document::read(include_bytes!("../../../tests/stored/scenario-1.json")).unwrap().0.file
        );
        assert_eq!(document.mistakes["shifts[0].cost"].text, "twelve");
        assert_eq!(document.other_demand.unwrap().demand.required, Some(vec![4, 6]));
    }

    #[test]
    fn an_entry_keeps_all_three_kinds_of_demand() {
        let mut storage = Shared::default();
        storage.set(
            "shiftline:scenario:x",
            include_str!("../../../tests/stored/storage-1-three-kinds.json"),
        );
        let mut library = Library::new(storage);
        for (kind, values) in [(Kind::Customers, [40.0, 60.0]), (Kind::Staff, [4.0, 6.0])] {
            let mut document = library.open("shiftline:scenario:x").unwrap();
            document.switch_demand(kind);
            assert_eq!(horizon::values(&document.file.demand), values);
            library.save(&document);
        }
        let mut document = library.open("shiftline:scenario:x").unwrap();
        document.switch_demand(Kind::ByShift);
        assert_eq!(document.file.demand.by_shift.unwrap()["Day"], [3]);
    }

    #[test]
    fn an_entry_with_opening_hours_and_ranges_opens_whole_and_is_saved_whole() {
        let mut storage = Shared::default();
        storage.set(
            "shiftline:scenario:x",
            include_str!("../../../tests/stored/storage-1-shapes.json"),
        );
        let mut library = Library::new(storage);
        let mut document = library.open("shiftline:scenario:x").unwrap();
        let sample = include_bytes!("../../../tests/stored/scenario-1-shapes.json");
        assert_eq!(document.file, Document::read(sample).unwrap().0.file);
        document.switch_demand(Kind::Customers);
        let demand = &document.file.demand;
        assert_eq!((demand.concurrency, demand.round_once), (Some(2.5), true));
        assert_eq!(library.save(&document), Saved::Stored);
        assert_eq!(library.open("shiftline:scenario:x"), Some(document));
    }
}
