//! The page's one state, and every way to change it.

use std::rc::Rc;

use shiftline_advice::Variant;
use shiftline_model::file::ScenarioFile;
use shiftline_model::words::duration;
use shiftline_model::{Assignment, Problem, Scenario};
use yew::prelude::*;

use crate::document::history::History;
use crate::document::{Document, Mistake, compact_json, horizon};

pub type Store = UseReducerHandle<State>;
/// For components that change the state but need not be drawn again when it changes.
pub type Dispatcher = UseReducerDispatcher<State>;

#[derive(Clone)]
pub struct State {
    pub history: History,
    pub checked: Result<Rc<Scenario>, Rc<[Problem]>>,
    /// The valid scenario as the solver gets it. Names and adjustments are left out: they need no new solve.
    pub request: Option<Rc<str>>,
    /// A plan already found for a request, from a suggestion that was taken.
    pub known_plan: Option<(Rc<str>, Vec<Assignment>)>,
    /// The field being typed in, and its text as typed.
    pub typing: Option<(String, String)>,
    pub step: Step,
    /// On a phone, the plan and the steps take turns.
    pub is_plan_in_front: bool,
    pub notice: Option<String>,
    /// A notice about one edit goes with the next.
    is_notice_of_edit: bool,
    pub dialog: Option<Dialog>,
    revision: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Demand,
    Shifts,
    Rules,
}

#[derive(Clone, PartialEq)]
pub enum Dialog {
    Scenarios,
    Share,
    Embed,
    Export,
    /// With the file's name and contents, if one has been chosen.
    Import(Option<(String, web_sys::Blob)>),
    /// A file's name and text, where a download may be blocked.
    Copy(String, String),
}

/// Changes a document, and may have something to say about it.
type Edit = Box<dyn FnOnce(&mut Document) -> Option<String>>;
pub type Reader = Rc<dyn Fn(&mut ScenarioFile, &str) -> Result<(), String>>;

pub enum Action {
    Open(Box<Document>, Option<String>),
    /// Edits that name the same gesture, one after another, are undone as one.
    Edit(Option<&'static str>, Edit),
    Type {
        place: String,
        text: String,
        read: Reader,
    },
    Take(Box<Variant>, String),
    EndGesture,
    Undo,
    Redo,
    ShowStep(Step),
    ShowPlan,
    Notify(Option<String>),
    ShowDialog(Option<Dialog>),
}

impl Action {
    pub fn open(document: Document, notice: Option<String>) -> Self {
        Self::Open(Box::new(document), notice)
    }

    pub fn edit(change: impl FnOnce(&mut Document) + 'static) -> Self {
        Self::gesture(None, change)
    }

    pub fn gesture(
        name: Option<&'static str>,
        change: impl FnOnce(&mut Document) + 'static,
    ) -> Self {
        Self::Edit(
            name,
            Box::new(|document| {
                change(document);
                None
            }),
        )
    }

    pub fn edit_and_tell(change: impl FnOnce(&mut Document) -> String + 'static) -> Self {
        Self::Edit(None, Box::new(|document| Some(change(document))))
    }

    pub fn notify(text: impl Into<String>) -> Self {
        Self::Notify(Some(text.into()))
    }
}

/// A handler that ignores its event.
pub fn on<E: 'static>(
    dispatcher: &Dispatcher,
    action: impl Fn() -> Action + 'static,
) -> Callback<E> {
    let dispatcher = dispatcher.clone();
    Callback::from(move |_| dispatcher.dispatch(action()))
}

#[hook]
pub fn use_store() -> Store {
    use_context().expect("App provides the store")
}

#[hook]
pub fn use_dispatcher() -> Dispatcher {
    use_context().expect("App provides the dispatcher")
}

impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        self.revision == other.revision
    }
}

impl State {
    pub fn new(document: Document, notice: Option<String>) -> Self {
        let mut state = Self {
            history: History::new(document),
            checked: Err(Rc::default()),
            request: None,
            known_plan: None,
            typing: None,
            step: Step::Demand,
            is_plan_in_front: true,
            notice,
            is_notice_of_edit: false,
            dialog: None,
            revision: 0,
        };
        state.check();
        state
    }

    pub fn document(&self) -> &Rc<Document> {
        &self.history.current
    }

    pub fn problems(&self) -> &[Problem] {
        self.checked.as_ref().err().map_or(&[], |problems| problems)
    }

    fn check(&mut self) {
        self.checked = self.document().check().map(Rc::new).map_err(Rc::from);
        self.request = self.checked.as_ref().ok().map(|scenario| request_for(scenario.file()));
    }

    fn apply(&mut self, action: Action) {
        if !matches!(action, Action::Notify(_)) {
            self.typing = None;
        }
        match action {
            Action::Open(document, notice) => {
                (self.history, self.notice, self.dialog) = (History::new(*document), notice, None);
                self.is_notice_of_edit = false;
            }
            Action::Edit(gesture, edit) => {
                let mut document = Document::clone(self.document());
                let notice = edit(&mut document);
                self.change(document, gesture, notice);
            }
            Action::Type { place, text, read } => self.type_into(place, text, &read),
            Action::Take(variant, notice) => {
                let mut document = Document::clone(self.document());
                let Variant { mut file, assignments, .. } = *variant;
                self.known_plan = Some((request_for(&file), assignments));
                let own = &document.file;
                (file.name, file.people, file.named_crews) =
                    (own.name.clone(), own.people.clone(), own.named_crews.clone());
                document.file = file;
                self.change(document, None, Some(notice));
            }
            Action::EndGesture => self.history.end_gesture(),
            Action::Undo => self.history.undo(),
            Action::Redo => self.history.redo(),
            Action::ShowStep(step) => (self.step, self.is_plan_in_front) = (step, false),
            Action::ShowPlan => self.is_plan_in_front = true,
            Action::Notify(notice) => (self.notice, self.is_notice_of_edit) = (notice, false),
            Action::ShowDialog(dialog) => self.dialog = dialog,
        }
    }

    fn type_into(&mut self, place: String, text: String, read: &Reader) {
        let mut document = self.history.before(&place).clone();
        let period = document.file.period_minutes;
        let outcome = if horizon::HOURS.contains(&place.as_str()) {
            document.reshape(|file| read(file, &text))
        } else {
            read(&mut document.file, &text)
        };
        match outcome {
            Ok(()) => document.mistakes.remove(&place),
            Err(message) => {
                document.mistakes.insert(place.clone(), Mistake { text: text.clone(), message })
            }
        };
        let shorter = Some(document.file.period_minutes).filter(|&now| now != period);
        let notice =
            shorter.map(|now| format!("Periods are now {}, to fit these hours.", duration(now)));
        self.change(document, Some(&place), notice);
        self.typing = Some((place, text));
    }

    fn change(
        &mut self,
        mut document: Document,
        gesture: Option<&str>,
        mut notice: Option<String>,
    ) {
        document.drop_unfit_adjustments();
        let before = gesture.map_or(&**self.document(), |gesture| self.history.before(gesture));
        if before.file.adjusted_plan.is_some() && document.file.adjusted_plan.is_none() {
            let dropped =
                "The plan is solved afresh, without your adjustments. Undo brings them back.";
            notice = Some(notice.map_or(dropped.into(), |notice| format!("{notice} {dropped}")));
        }
        if notice.is_some() || self.is_notice_of_edit {
            (self.notice, self.is_notice_of_edit) = (notice, true);
        }
        self.history.change(document, gesture);
    }
}

fn request_for(file: &ScenarioFile) -> Rc<str> {
    let mut file = file.clone();
    (file.name, file.people, file.named_crews, file.adjusted_plan) = Default::default();
    compact_json(&file).into()
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = State::clone(&self);
        next.revision += 1;
        if matches!(action, Action::Undo | Action::Redo) {
            next.notice = None;
        }
        next.apply(action);
        if !Rc::ptr_eq(next.document(), self.document()) {
            next.check();
        }
        Rc::new(next)
    }
}
