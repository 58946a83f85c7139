//! The page's one state, and every way to change it.

use std::rc::Rc;

use shiftline_advice::Variant;
use shiftline_model::file::{KeptRota, ScenarioFile};
use shiftline_model::words::duration;
use shiftline_model::{Booking, Problem, Scenario};
use yew::prelude::*;

use crate::document::history::History;
use crate::document::{Document, Mistake, compact_json, dates, kept};

pub type Store = UseReducerHandle<State>;
/// For components that change the state but need not be drawn again when it changes.
pub type Dispatcher = UseReducerDispatcher<State>;

#[derive(Clone)]
pub struct State {
    pub history: History,
    pub checked: Result<Rc<Scenario>, Rc<[Problem]>>,
    /// How often the scenario has been checked or a rota found. An edit of the rota by hand is neither.
    pub renewals: u64,
    /// The valid scenario as the solver gets it. Names and adjustments are left out: they need no new solve.
    pub request: Option<Rc<str>>,
    /// The scenario with its kept rota, while the solver has work to do on that.
    pub rota_request: Option<Rc<str>>,
    /// The best that the running search has found. It joins the document once it is relied on.
    pub found_rota: Option<Rc<KeptRota>>,
    /// A plan already found for a request, from a suggestion that was taken.
    pub known_plan: Option<(Rc<str>, Vec<Booking>)>,
    /// The field being typed in, and its text as typed.
    pub typing: Option<(String, String)>,
    pub step: Step,
    /// On a phone, the plan and the steps take turns.
    pub is_plan_in_front: bool,
    pub notice: Option<String>,
    /// A notice about one edit goes with the next.
    is_notice_of_edit: bool,
    pub dialog: Option<Dialog>,
    pub sought: Option<Sought>,
    save: Save,
    revision: u64,
}

/// A place in the file whose field is to get the focus, once it is drawn.
#[derive(Clone, PartialEq)]
pub struct Sought {
    pub place: String,
    /// Tells a second request for one place from the first.
    revision: u64,
}

/// Stores a document, and returns anything that the user needs to know.
pub type Save = fn(&Document) -> Option<&'static str>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Demand,
    Shifts,
    Team,
    Rules,
}

impl Step {
    /// The step in which a place in the file is edited.
    pub fn of(place: &str) -> Self {
        let of_a_team = ["demand.skills", "demand.short_cost", "demand.spare_cost"];
        match place.split(['.', '[']).next() {
            _ if of_a_team.iter().any(|field| place.starts_with(field)) => Self::Team,
            Some("shifts") => Self::Shifts,
            Some("team" | "team_rules" | "previous") => Self::Team,
            Some("pay" | "limits" | "cyclic" | "overhang" | "allow_shortage") => Self::Rules,
            _ => Self::Demand,
        }
    }
}

#[derive(Clone, PartialEq)]
pub enum Dialog {
    Scenarios,
    Share,
    Embed,
    Export,
    Print,
    /// One person's link and calendar, by their name.
    Person(String),
    /// With the file's name and contents, if one has been chosen.
    Import(Option<(String, web_sys::Blob)>),
    /// A file's name and text, where a download may be blocked.
    Copy(String, String),
}

/// Changes a document, and may have something to say about it.
type Edit = Box<dyn FnOnce(&mut Document) -> Option<String>>;
pub type Reader = Rc<dyn Fn(&mut Document, &str) -> Result<(), String>>;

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
    /// An edit of the rota on show, which stops any search that is still bettering it.
    EditRota(Edit),
    /// A better rota for a request.
    FindRota(Rc<str>, Box<KeptRota>),
    /// The search is over, or what it has found is about to leave the page.
    KeepRota,
    EndGesture,
    /// The user has left a list of breaks, so its fields can move without moving under them.
    SortBreaks,
    Undo,
    Redo,
    ShowStep(Step),
    /// Opens the step that a place in the file belongs to, and moves the focus there.
    ShowField(String),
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

    pub fn edit_rota(change: impl FnOnce(&mut ScenarioFile) + 'static) -> Self {
        Self::EditRota(Box::new(|document| {
            change(&mut document.file);
            None
        }))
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
    pub fn new(document: Document, notice: Option<String>, save: Save) -> Self {
        let mut state = Self {
            history: History::new(document),
            checked: Err(Rc::default()),
            renewals: 0,
            request: None,
            rota_request: None,
            found_rota: None,
            known_plan: None,
            typing: None,
            step: Step::Demand,
            is_plan_in_front: true,
            notice,
            is_notice_of_edit: false,
            dialog: None,
            sought: None,
            save,
            revision: 0,
        };
        state.check();
        state.ask_for_rota();
        state.save();
        state
    }

    pub fn document(&self) -> &Rc<Document> {
        &self.history.current
    }

    pub fn problems(&self) -> &[Problem] {
        self.checked.as_ref().err().map_or(&[], |problems| problems)
    }

    fn check(&mut self) {
        self.set_checked(self.document().check());
    }

    fn set_checked(&mut self, checked: Result<Scenario, Vec<Problem>>) {
        self.renewals += 1;
        self.checked = checked.map(Rc::new).map_err(Rc::from);
        self.request = self.checked.as_ref().ok().map(|scenario| request_for(scenario.file()));
    }

    /// The rota to show, and whether it was made for the scenario as it stands.
    pub fn rota(&self) -> Option<(&KeptRota, bool)> {
        let kept = || Some((self.document().file.kept_rota()?, self.rota_request.is_none()));
        self.found_rota.as_deref().map(|found| (found, true)).or_else(kept)
    }

    fn ask_for_rota(&mut self) {
        let document = self.document();
        let is_wanted = self.checked.is_ok() && document.needs_rota();
        let request = is_wanted.then(|| request_for(&document.file_in_order()));
        if request != self.rota_request {
            (self.rota_request, self.found_rota) = (request, None);
        }
    }

    /// With the rota that a running search has found.
    pub fn document_on_show(&self) -> Rc<Document> {
        let mut document = self.document().clone();
        if let Some(found) = self.found_rota.as_deref() {
            Rc::make_mut(&mut document).keep_rota(found.clone());
        }
        document
    }

    fn keep_rota(&mut self) {
        if self.found_rota.is_some() {
            self.history.fill_in(self.document_on_show());
            self.found_rota = None;
            // What sickness excuses depends on the kept rota.
            let sickness = self.document().file.kept_rota().and_then(KeptRota::sickness);
            if self.checked.as_ref().is_ok_and(|scenario| scenario.file().rota != sickness) {
                self.check();
            }
        }
    }

    /// Part of every change, and not an effect: Yew puts effects off while the page is busy, and by then
    /// a link or a file may have replaced the document.
    fn save(&mut self) {
        if let Some(notice) = (self.save)(self.document()) {
            (self.notice, self.is_notice_of_edit) = (Some(notice.into()), false);
        }
    }

    fn apply(&mut self, action: Action) {
        if !matches!(action, Action::Notify(_) | Action::FindRota(..) | Action::KeepRota) {
            self.typing = None;
        }
        match action {
            Action::Open(document, notice) => {
                (self.history, self.notice, self.dialog) = (History::new(*document), notice, None);
                self.is_notice_of_edit = false;
                self.check();
            }
            Action::Edit(gesture, edit) => {
                let mut document = Document::clone(self.document());
                let notice = edit(&mut document);
                self.change(document, gesture, notice);
            }
            Action::Type { place, text, read } => self.type_into(place, text, &read),
            Action::Take(variant, notice) => {
                let mut document = Document::clone(self.document());
                let Variant { mut file, bookings, .. } = *variant;
                self.known_plan = Some((request_for(&file), bookings));
                let own = &document.file;
                (file.name, file.people, file.named_crews) =
                    (own.name.clone(), own.people.clone(), own.named_crews.clone());
                document.file = file;
                self.change(document, None, Some(notice));
            }
            Action::EditRota(edit) => {
                self.keep_rota();
                self.apply(Action::Edit(None, edit));
            }
            Action::FindRota(request, rota) if self.rota_request.as_ref() == Some(&request) => {
                self.found_rota = Some(rota.into());
                self.renewals += 1;
            }
            Action::FindRota(..) => {}
            Action::KeepRota => self.keep_rota(),
            Action::EndGesture => self.history.end_gesture(),
            Action::SortBreaks => {
                let mut document = Document::clone(self.document());
                document.sort_breaks();
                if document != **self.document() {
                    self.history.amend(document);
                    self.check();
                }
            }
            Action::Undo => self.step_through_history(History::undo),
            Action::Redo => self.step_through_history(History::redo),
            Action::ShowStep(step) => (self.step, self.is_plan_in_front) = (step, false),
            Action::ShowField(place) => {
                (self.step, self.is_plan_in_front) = (Step::of(&place), false);
                self.sought = Some(Sought { place, revision: self.revision });
            }
            Action::ShowPlan => self.is_plan_in_front = true,
            Action::Notify(notice) => (self.notice, self.is_notice_of_edit) = (notice, false),
            Action::ShowDialog(dialog) => {
                // A link or an export must hold the very rota that is on show.
                if !matches!(dialog, None | Some(Dialog::Import(_))) {
                    self.keep_rota();
                }
                self.dialog = dialog;
            }
        }
    }

    fn step_through_history(&mut self, step: fn(&mut History)) {
        let before = self.document().clone();
        self.notice = None;
        step(&mut self.history);
        if !Rc::ptr_eq(self.document(), &before) {
            self.check();
        }
    }

    fn type_into(&mut self, place: String, text: String, read: &Reader) {
        let mut document = self.history.before(&place).clone();
        let period = document.file.period_minutes;
        match read(&mut document, &text) {
            Ok(()) => document.mistakes.remove(&place),
            Err(message) => {
                document.mistakes.insert(place.clone(), Mistake { text: text.clone(), message })
            }
        };
        let shorter = Some(document.file.period_minutes).filter(|&now| now != period);
        let notice =
            shorter.map(|now| format!("Periods are now {}, to fit these hours.", duration(now)));
        let notice =
            notice.or_else(|| dates::losses(&self.history.before(&place).file, &document.file));
        self.change(document, Some(&place), notice);
        self.typing = Some((place, text));
    }

    fn change(
        &mut self,
        mut document: Document,
        gesture: Option<&str>,
        mut notice: Option<String>,
    ) {
        // Checking a large scenario again would hold up a drag.
        let is_same_scenario = kept::has_same_scenario(&document, self.document());
        let checked = (!is_same_scenario).then(|| document.check_edited());
        let before = gesture.map_or(&**self.document(), |gesture| self.history.before(gesture));
        if before.file.adjusted_plan.is_some() && document.file.adjusted_plan.is_none() {
            let dropped =
                "The plan is solved afresh, without your adjustments. Undo brings them back.";
            notice = Some(notice.map_or(dropped.into(), |notice| format!("{notice} {dropped}")));
        }
        if notice.is_some() || self.is_notice_of_edit {
            (self.notice, self.is_notice_of_edit) = (notice, true);
        }
        if let Some(checked) = checked.filter(|_| document != **self.document()) {
            self.set_checked(checked);
        }
        self.history.change(document, gesture);
    }
}

fn request_for(file: &ScenarioFile) -> Rc<str> {
    let mut file = file.clone();
    (file.name, file.people, file.named_crews) = Default::default();
    file.set_adjusted(None);
    compact_json(&file).into()
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = State::clone(&self);
        next.revision += 1;
        next.apply(action);
        if !Rc::ptr_eq(next.document(), self.document()) {
            next.ask_for_rota();
            next.save();
        }
        Rc::new(next)
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;
    use crate::document::examples::EXAMPLES;

    thread_local! {
        static SAVED: RefCell<Vec<String>> = RefCell::default();
    }

    fn record(document: &Document) -> Option<&'static str> {
        SAVED.with_borrow_mut(|saved| saved.push(document.title().into()));
        None
    }

    #[test]
    fn every_change_is_saved_with_nothing_drawn_in_between() {
        let actions = [
            Action::edit(|document| document.file.name = "Mine".into()),
            Action::ShowPlan,
            Action::Undo,
            Action::Redo,
            Action::open(Document::empty(), None),
        ];
        let state = Rc::new(State::new(Document::empty(), None, record));
        actions.into_iter().fold(state, State::reduce);
        assert_eq!(SAVED.take(), ["Untitled", "Mine", "Untitled", "Mine", "Untitled"]);
    }

    #[test]
    fn adjustments_that_no_longer_fit_leave_the_checked_scenario_too() {
        let mut document = EXAMPLES[0].document();
        let shift = document.file.shifts[0].name.clone();
        let row = shiftline_model::Assignment { shift, start: 0, count: 1, breaks: vec![120] };
        document.file.adjusted_plan = Some(vec![row]);
        let is_adjusted =
            |state: &State| state.checked.as_ref().unwrap().file().adjusted_plan.is_some();
        let state = Rc::new(State::new(document, None, |_| None));
        let state = state.reduce(Action::edit(|document| document.file.shifts[0].breaks.clear()));
        assert!(!is_adjusted(&state));
        assert!(is_adjusted(&state.reduce(Action::Undo)));
    }
}
