//! Whether the page works offline, and the offer of a new version.

use js_sys::Function;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use crate::browser::host;

#[derive(Clone, Copy, PartialEq)]
enum Offline {
    Preparing,
    Ready,
    /// Files are missing from the cache, and could not be fetched again.
    Incomplete,
    Unavailable,
}

#[component]
pub fn Footer() -> Html {
    let offline = use_state_eq(|| Offline::Preparing);
    // Calling the function switches to the new version.
    let update = use_state_eq(|| None::<Function>);
    let (set_offline, set_update) = (offline.setter(), update.setter());
    use_effect_with((), |()| {
        let on_readiness = Closure::<dyn Fn(String)>::new(move |readiness: String| {
            set_offline.set(match readiness.as_str() {
                "ready" => Offline::Ready,
                "incomplete" => Offline::Incomplete,
                _ => Offline::Unavailable,
            });
        });
        let on_update =
            Closure::<dyn Fn(Option<Function>)>::new(move |apply| set_update.set(apply));
        host::prepare_offline(&on_readiness.into_js_value(), &on_update.into_js_value());
    });
    let download = html! {
        <a href="shiftline.html" download="shiftline.html">{ "Download Shiftline as one file" }</a>
    };
    let status = match *offline {
        _ if host::is_single_file() => {
            html! { "This file is the whole of Shiftline, and works offline." }
        }
        Offline::Preparing => html! { <>{ "Getting ready for offline use… " }{ download }</> },
        Offline::Ready => html! { <>{ "Ready for offline use. " }{ download }</> },
        Offline::Incomplete => {
            html! { <>{ "The offline copy is gone, and could not be fetched again yet. " }{ download }</> }
        }
        Offline::Unavailable => {
            html! { <>{ "This page cannot be kept for offline use here. " }{ download }{ " to work offline." }</> }
        }
    };
    html! {
        <footer>
            <p>{ "Your data never leaves this browser." }</p>
            <p class="offline">{ status }</p>
            if let Some(apply) = Option::clone(&update) {
                <div class="notice update" role="status">
                    <p>{ "A new version of Shiftline is ready. Your saved work is kept." }</p>
                    <button onclick={move |_| drop(apply.call0(&JsValue::NULL))}>{ "Reload" }</button>
                </div>
            }
        </footer>
    }
}
