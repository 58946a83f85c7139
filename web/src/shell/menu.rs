//! All that is done with a scenario now and then, and the examples.

use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::browser::{files, focus, storage};
use crate::document::Document;
use crate::document::examples::{EXAMPLES, Example};
use crate::state::{Action, Dialog, Step, on, use_store};
use crate::widgets::arrows;
use crate::widgets::icon::icon;

const BUTTON: &str = "menu-button";

#[derive(Properties, PartialEq)]
pub struct MenuProps {
    pub save: Callback<MouseEvent>,
}

#[component]
pub fn Menu(MenuProps { save }: &MenuProps) -> Html {
    let store = use_store();
    let dispatcher = store.dispatcher();
    let (is_open, picker) = (use_state_eq(|| false), use_node_ref());
    let set_open = {
        let is_open = is_open.setter();
        Callback::from(move |value| is_open.set(value))
    };
    // The focus moves first, so that a dialog gives it back to a button that is still on show.
    let close = set_open.reform(|()| {
        focus(BUTTON);
        false
    });
    let onkeydown = {
        let close = close.clone();
        move |event: KeyboardEvent| match event.key().as_str() {
            "Escape" => close.emit(()),
            _ => arrows::move_focus(&event, ".menu"),
        }
    };
    // Safari does not focus a button that is clicked, so a focus that goes nowhere has not left.
    let onfocusout = set_open.filter_reform(|event: FocusEvent| {
        let next: Element = wasm_bindgen::JsCast::dyn_into(event.related_target()?).ok()?;
        next.closest(".menu").ok()?.is_none().then_some(false)
    });
    let start_empty = {
        let dispatcher = dispatcher.clone();
        move |_| {
            dispatcher.dispatch(Action::open(storage::open_unsaved(Document::empty()), None));
            dispatcher.dispatch(Action::ShowStep(Step::Demand));
        }
    };
    let pick_file = {
        let picker = picker.clone();
        move |_| picker.cast::<HtmlElement>().iter().for_each(HtmlElement::click)
    };
    let dialog = |label: &'static str, dialog: Dialog| {
        let onclick = on(&dispatcher, move || Action::ShowDialog(Some(dialog.clone())));
        html! { <button {onclick}>{ label }</button> }
    };
    let example = |example: &'static Example| {
        let onclick = on(&dispatcher, || Action::open(storage::open_example(example), None));
        let is_current = *is_open && example.is(store.document());
        html! {
            <button value={example.key} aria-current={is_current.to_string()} {onclick}>{ example.label }</button>
        }
    };
    let will_open = !*is_open;
    html! {
        <nav class="menu" aria-label="Menu" {onkeydown} onfocusout={move |event| { onfocusout.emit(event); }}>
            <button
                id={BUTTON} class="tool" aria-expanded={is_open.to_string()} aria-controls="menu"
                onclick={set_open.reform(move |_| will_open)}
            >
                { icon("M3 5h14M3 10h14M3 15h14") }<span>{ "Menu and examples" }</span>
            </button>
            <div id="menu" hidden={!*is_open} onclick={close.reform(drop)}>
                <div class="backdrop" />
                <div class="panel">
                    <div role="group" aria-label="Scenario">
                        <h2>{ "Scenario" }</h2>
                        <button onclick={start_empty}>{ "New" }</button>
                        { dialog("My scenarios", Dialog::Scenarios) }
                        <button onclick={pick_file}>{ "Open file" }</button>
                        <button onclick={save}>{ "Save file" }</button>
                        <hr />
                        { dialog("Export", Dialog::Export) }
                        { dialog("Print options", Dialog::Print) }
                        { dialog("Embed", Dialog::Embed) }
                    </div>
                    <div role="group" aria-label="Examples">
                        <h2>{ "Examples" }</h2>
                        for each in &EXAMPLES { { example(each) } }
                    </div>
                </div>
            </div>
            <input
                ref={picker} type="file" hidden=true aria-label="Open file" onchange={files::open_picked(&dispatcher)}
            />
        </nav>
    }
}
