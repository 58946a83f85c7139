use wasm_bindgen::closure::Closure;
use web_sys::{HtmlDialogElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::browser::host;
use crate::state::{Action, use_dispatcher};

#[derive(Properties, PartialEq)]
pub struct ModalProps {
    pub title: AttrValue,
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

#[component]
pub fn Modal(props: &ModalProps) -> Html {
    let dispatcher = use_dispatcher();
    let node = use_node_ref();
    // After every drawing: one dialog may be closed and the next asked for with no drawing in between.
    let dialog = node.clone();
    use_effect(move || {
        let closed = dialog.cast::<HtmlDialogElement>().filter(|dialog| !dialog.open());
        let _ = closed.map(|dialog| dialog.show_modal());
    });
    // The state changes at once. The browser's `close` event comes a frame later, and by then there may be
    // another dialog.
    let close = {
        let node = node.clone();
        Callback::from(move |()| {
            // Closing it the browser's way gives the focus back to the button that opened it.
            node.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close);
            dispatcher.dispatch(Action::ShowDialog(None));
        })
    };
    let on_closed = close.clone();
    // A file input in the dialog sends a `cancel` event too.
    let oncancel = {
        let (node, close) = (node.clone(), close.clone());
        move |event: Event| {
            if event.target_dyn_into::<web_sys::Node>() == node.get() {
                close.emit(());
            }
        }
    };
    // A browser may also close a dialog with no `cancel` event.
    let onclose = move |event: Event| {
        if !event.target_unchecked_into::<HtmlDialogElement>().open() {
            on_closed.emit(());
        }
    };
    html! {
        <dialog ref={node} class={props.class.clone()} aria-labelledby="dialog-title" {oncancel} {onclose}>
            <div class="title-row">
                <h2 id="dialog-title">{ &props.title }</h2>
                <button onclick={close.reform(drop)}>{ "Close" }</button>
            </div>
            { props.children.clone() }
        </dialog>
    }
}

#[derive(Properties, PartialEq)]
pub struct CopyBoxProps {
    pub label: AttrValue,
    pub text: AttrValue,
}

/// Text with a Copy button, which falls back on selecting it where the clipboard is blocked.
#[component]
pub fn CopyBox(props: &CopyBoxProps) -> Html {
    let node = use_node_ref();
    let outcome = use_state(|| "");
    let copy = {
        let (node, text, outcome) = (node.clone(), props.text.clone(), outcome.setter());
        move |_| {
            node.cast::<HtmlTextAreaElement>().iter().for_each(HtmlTextAreaElement::select);
            let outcome = outcome.clone();
            let tell = move |was_copied| {
                outcome.set(if was_copied {
                    "Copied."
                } else {
                    "Copying is blocked here. The text is selected: press Ctrl+C or ⌘C."
                })
            };
            host::copy(&text, &Closure::once_into_js(tell));
        }
    };
    html! {
        <div class="copy-box">
            <label>{ &props.label }<textarea ref={node} readonly=true rows="3" value={props.text.clone()} /></label>
            <button onclick={copy}>{ "Copy" }</button>
            <span role="status">{ *outcome }</span>
        </div>
    }
}
