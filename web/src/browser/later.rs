//! Spreads the work on a large scenario over several tasks, so that the page answers between them.

use gloo::timers::callback::Timeout;
use yew::prelude::*;

/// The value as it was in the task before, if `is_put_off`. At first there is none.
#[hook]
pub fn use_later<T: Clone + PartialEq + 'static>(value: T, is_put_off: bool) -> Option<T> {
    let earlier = use_state(|| None);
    let setter = earlier.setter();
    use_effect_with(is_put_off.then(|| value.clone()), move |value| {
        let timer = value.clone().map(|value| Timeout::new(0, move || setter.set(Some(value))));
        move || drop(timer)
    });
    if is_put_off { Option::clone(&earlier) } else { Some(value) }
}

pub fn in_next_task(work: impl FnOnce() + 'static) {
    Timeout::new(0, work).forget();
}
