//! Solves the current scenario, and gives up on it at once when there is another.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use shiftline_model::{Plan, Proof};
use shiftline_service::{CarryReport, Solved};
use yew::prelude::*;

use crate::browser::job::{Call, Failure, Reply, Running, Value, parse};
use crate::state::Store;

pub const SECONDS: f64 = 10.0;
pub const LONGER_SECONDS: f64 = 60.0;
/// A search that is this far past its limit is stuck inside one LP.
pub const GRACE_SECONDS: f64 = 1.5;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Phase {
    #[default]
    Running,
    Finished,
    Stopped,
    Failed(Failure),
}

impl Phase {
    pub fn failure(&self) -> Option<&Failure> {
        if let Self::Failed(failure) = self { Some(failure) } else { None }
    }
}

/// The best plan known for one request.
pub struct Answer {
    pub request: Rc<str>,
    pub plan: Plan,
    pub carry: Option<CarryReport>,
}

#[derive(Default)]
struct Progress {
    request: Option<Rc<str>>,
    phase: Phase,
    answer: Option<Rc<Answer>>,
}

enum News {
    Started(Rc<str>),
    Found(Box<Answer>),
    Ended(Phase),
}

impl Reducible for Progress {
    type Action = News;

    fn reduce(self: Rc<Self>, news: News) -> Rc<Self> {
        let Self { request, phase, answer } = &*self;
        let (request, phase, answer) = (request.clone(), phase.clone(), answer.clone());
        Rc::new(match news {
            News::Started(request) => {
                Self { request: Some(request), phase: Phase::Running, answer }
            }
            News::Found(found) => Self { request, phase, answer: Some(better(answer, *found)) },
            News::Ended(phase) => Self { request, phase, answer },
        })
    }
}

/// A second search of one request starts from nothing, and must not take back a better plan.
fn better(known: Option<Rc<Answer>>, found: Answer) -> Rc<Answer> {
    let is_comparable = |known: &Rc<Answer>| {
        known.request == found.request
            && known.plan.required == found.plan.required
            && found.carry.is_none()
    };
    Rc::new(match known.filter(is_comparable) {
        Some(known) => Answer { plan: found.plan.or_better(&known.plan), ..found },
        None => found,
    })
}

pub struct Search {
    pub phase: Phase,
    /// May be for an earlier request.
    pub answer: Option<Rc<Answer>>,
    pub stop: Callback<MouseEvent>,
    pub search_longer: Callback<MouseEvent>,
}

#[hook]
pub fn use_search(store: &Store) -> Search {
    let progress = use_reducer(Progress::default);
    let running = use_mut_ref(|| None::<Running>);
    // The request that the user asked more time for, and how often they have asked.
    let longer = use_state(|| (None::<Rc<str>>, 0_u32));
    let request = store.request.clone().filter(|_| store.document().file.team.is_none());
    let attempt = if longer.0 == request { longer.1 } else { 0 };
    let end = {
        let (running, news) = (running.clone(), progress.dispatcher());
        Callback::from(move |phase| {
            if let Some(running) = running.take() {
                running.stop();
                news.dispatch(News::Ended(phase));
            }
        })
    };
    use_effect_with((request.clone(), attempt), {
        let (store, news, end) = (store.clone(), progress.dispatcher(), end.clone());
        let earlier = progress.answer.clone();
        move |(request, attempt)| {
            let seconds = if *attempt > 0 { LONGER_SECONDS } else { SECONDS };
            let watchdog = request.clone().map(|request| {
                news.dispatch(News::Started(request.clone()));
                if let Some(plan) = known_plan(&store) {
                    news.dispatch(News::Found(Box::new(Answer {
                        request: request.clone(),
                        plan,
                        carry: None,
                    })));
                }
                *running.borrow_mut() = Some(start(request, earlier, seconds, news, end.clone()));
                Timeout::new(((seconds + GRACE_SECONDS) * 1000.0) as u32, move || {
                    end.emit(Phase::Finished)
                })
            });
            move || drop((watchdog, running.take()))
        }
    });
    Search {
        phase: if progress.request == store.request {
            progress.phase.clone()
        } else {
            Phase::Running
        },
        answer: progress.answer.clone(),
        stop: end.reform(|_| Phase::Stopped),
        search_longer: Callback::from(move |_| longer.set((request.clone(), attempt + 1))),
    }
}

/// The plan that a suggestion promised, so that taking it shows that plan at once.
fn known_plan(store: &Store) -> Option<Plan> {
    let (_, bookings) =
        store.known_plan.as_ref().filter(|(request, _)| Some(request) == store.request.as_ref())?;
    let scenario =
        store.checked.as_ref().ok().filter(|scenario| !scenario.file().demand.carry_queue)?;
    Plan::from_bookings(scenario, bookings.clone(), Proof::LowerBound(0.0)).ok()
}

fn start(
    request: Rc<str>,
    earlier: Option<Rc<Answer>>,
    seconds: f64,
    news: UseReducerDispatcher<Progress>,
    end: Callback<Phase>,
) -> Running {
    let earlier = earlier.filter(|earlier| earlier.request != request);
    let earlier = earlier.and_then(|earlier| serde_json::to_string(&earlier.plan).ok());
    let earlier = Value::Text(earlier.unwrap_or_default().into());
    let values = vec![Value::Text(request.clone()), Value::Number(seconds), earlier];
    let call = Call::solver("search", values);
    call.start(move |reply| {
        let found = |plan, carry| {
            news.dispatch(News::Found(Box::new(Answer { request: request.clone(), plan, carry })))
        };
        match reply {
            Reply::Progress(json) => parse(&json).into_iter().for_each(|plan| found(plan, None)),
            Reply::Result(json) => {
                parse(&json).into_iter().for_each(|Solved { plan, carry, .. }| found(plan, carry));
                end.emit(Phase::Finished);
            }
            Reply::Failed(failure) => end.emit(Phase::Failed(failure)),
            Reply::File(_) => {}
        }
    })
}
