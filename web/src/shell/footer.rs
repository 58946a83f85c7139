//! Whether the page works offline, and the offer of a new version.

use js_sys::Function;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use crate::browser::host;

#[derive(Clone, PartialEq)]
enum Offline {
    Preparing,
    Ready,
    Unavailable,
    /// Calling the function switches to the new version.
    Update(Function),
}

#[component]
pub fn Footer() -> Html {
    let offline = use_state_eq(|| Offline::Preparing);
    let setter = offline.setter();
    use_effect_with((), |()| {
        let on_state =
            Closure::<dyn Fn(String, Option<Function>)>::new(move |state: String, apply| {
                setter.set(match (state.as_str(), apply) {
                    (_, Some(apply)) => Offline::Update(apply),
                    ("ready", _) => Offline::Ready,
                    _ => Offline::Unavailable,
                });
            });
        host::watch_offline(&on_state.into_js_value());
    });
    let download = html! { <a href="shiftline.html" download="shiftline.html">{ "Download Shiftline as one file" }</a> };
    let status = match &*offline {
        _ if host::is_single_file() => {
            html! { "This file is the whole of Shiftline, and works offline." }
        }
        Offline::Preparing => html! { <>{ "Getting ready for offline use… " }{ download }</> },
        Offline::Ready | Offline::Update(_) => {
            html! { <>{ "Ready for offline use. " }{ download }</> }
        }
        Offline::Unavailable => {
            html! { <>{ "This page cannot be kept for offline use here. " }{ download }{ " to work offline." }</> }
        }
    };
    html! {
        <footer>
            <p>{ "Your data never leaves this browser." }</p>
            <p class="offline">{ status }</p>
            if let Offline::Update(apply) = Offline::clone(&offline) {
                <div class="notice update" role="status">
                    <p>{ "A new version of Shiftline is ready. Your saved work is kept." }</p>
                    <button onclick={move |_| drop(apply.call0(&JsValue::NULL))}>{ "Reload" }</button>
                </div>
            }
        </footer>
    }
}
