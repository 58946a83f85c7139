//! Has the solver make or revise the rota, for as long as the document asks for that.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use shiftline_model::file::{KeptRota, ScenarioFile, Task};
use shiftline_rota::kept::Revised;
use yew::prelude::*;

use crate::browser::calendar;
use crate::browser::job::{Call, Reply, Running, Value, parse};
use crate::document::{horizon, kept};
use crate::results::search::{GRACE_SECONDS, LONGER_SECONDS, Phase, SECONDS, Search};
use crate::state::{Action, Store};

/// Time for the solver's module to come from a slow server, which its first call waits for.
const LOADING_SECONDS: f64 = 60.0;

/// Why a search gave no rota.
#[derive(Clone, Debug, PartialEq)]
pub struct NoRota {
    pub reason: String,
    pub is_proven: bool,
}

/// How the search for a request ended, if the request still stands.
type Ending = (Rc<str>, Phase, Option<Rc<NoRota>>);

pub fn call(request: Rc<str>, seconds: f64, today: usize) -> Call {
    let values = vec![Value::Text(request), Value::Number(seconds), Value::Number(today as f64)];
    Call { module: "rota", name: "revise", values }
}

#[hook]
pub fn use_search(store: &Store) -> (Search, Option<Rc<NoRota>>) {
    let (ending, retries) = (use_state(|| None::<Ending>), use_state(|| (None, 0_u32)));
    let running = use_mut_ref(|| None::<Running>);
    let request = store.rota_request.clone();
    let attempt = if retries.0 == request { retries.1 } else { 0 };
    let end = {
        let (running, ending) = (running.clone(), ending.setter());
        let (request, dispatcher) = (request.clone(), store.dispatcher());
        Callback::from(move |(phase, no_rota): (Phase, Option<NoRota>)| {
            if let Some((running, request)) = running.take().zip(request.clone()) {
                // Stop keeps the rota that is on show.
                drop(running);
                dispatcher.dispatch(Action::KeepRota);
                ending.set(Some((request, phase, no_rota.map(Rc::new))));
            }
        })
    };
    use_effect_with((request.clone(), attempt), {
        let (store, end, ending) = (store.clone(), end.clone(), ending.setter());
        move |(request, attempt)| {
            let file = &store.document().file;
            let is_longer =
                |rota: &KeptRota| rota.task == Some(Task::Improve) && rota.proof.is_some();
            let is_longer = *attempt > 0 || file.kept_rota().is_some_and(is_longer);
            let seconds = if is_longer { LONGER_SECONDS } else { SECONDS };
            let steps = Rc::<RefCell<Vec<Timeout>>>::default();
            let watchdog = request.clone().map(|request| {
                ending.set(None);
                let call = call(request.clone(), seconds, today(file));
                *running.borrow_mut() =
                    Some(call.start(hearer(request, &store, end.clone(), steps.clone())));
                let patience = seconds + GRACE_SECONDS + LOADING_SECONDS;
                Timeout::new((patience * 1000.0) as u32, move || end.emit((Phase::Stopped, None)))
            });
            move || drop((watchdog, steps.take(), running.take()))
        }
    });
    let ended = ending.as_ref().filter(|(asked, ..)| Some(asked) == request.as_ref());
    let phase = match ended {
        Some((_, phase, _)) => phase.clone(),
        None if request.is_some() => Phase::Running,
        None => Phase::Finished,
    };
    let dispatcher = store.dispatcher();
    let search_longer = Callback::from(move |_| match request.is_some() {
        true => retries.set((request.clone(), attempt + 1)),
        false => dispatcher.dispatch(Action::edit_rota(|it| kept::ask(it, Some(Task::Improve)))),
    });
    let stop = end.reform(|_| (Phase::Stopped, None));
    let no_rota = ended.and_then(|(.., no_rota)| no_rota.clone());
    (Search { phase, answer: None, stop, search_longer }, no_rota)
}

/// Reading a large rota, showing it and storing it take a task each. Dropping `steps` cancels those to come.
fn hearer(
    request: Rc<str>,
    store: &Store,
    end: Callback<(Phase, Option<NoRota>)>,
    steps: Rc<RefCell<Vec<Timeout>>>,
) -> impl Fn(Reply) + 'static {
    let dispatcher = store.dispatcher();
    move |reply| {
        let then = |step: Box<dyn FnOnce()>| steps.borrow_mut().push(Timeout::new(0, step));
        let hear = |json: &str| match parse(json)? {
            Revised::Rota(rota) => {
                let (dispatcher, found) =
                    (dispatcher.clone(), Action::FindRota(request.clone(), rota));
                then(Box::new(move || dispatcher.dispatch(found)));
                None
            }
            Revised::Impossible(reason) => Some(NoRota { reason, is_proven: true }),
            Revised::NotFound(reason) => Some(NoRota { reason, is_proven: false }),
        };
        let ending = match reply {
            Reply::Progress(json) => return drop(hear(&json)),
            Reply::Result(json) => (Phase::Finished, hear(&json)),
            Reply::Failed(failure) => (Phase::Failed(failure), None),
            Reply::File(_) => return,
        };
        let end = end.clone();
        then(Box::new(move || end.emit(ending)));
    }
}

/// The rota's day that is today, or 0 if none is.
fn today(file: &ScenarioFile) -> usize {
    let today = calendar::date_at(js_sys::Date::now());
    let day = today.zip(file.first_date).map(|(today, first)| today.number() - first.number());
    day.filter(|day| (0..horizon::days(file) as i32).contains(day)).unwrap_or(0) as usize
}
