//! The dialogs that need the plan.

use yew::prelude::*;

use super::export::Export;
use super::print::{Chosen, PrintOptions};
use super::share::{OwnShifts, Share};
use super::view::Shown;
use crate::state::{Dialog, Store};
use crate::widgets::dialog::Modal;

/// `view` is absent unless it is of the scenario as it stands.
pub fn view(store: &Store, view: Option<Shown>, chosen: Chosen) -> Html {
    let view = view.filter(|view| view.has_people());
    let (title, content, lack) = match store.dialog.clone() {
        Some(Dialog::Share) => (
            "Share".into(),
            Some(html! { <Share document={store.document().clone()} {view} /> }),
            "",
        ),
        Some(Dialog::Export) => (
            "Export".into(),
            view.map(|view| html! { <Export {view} /> }),
            "There is no plan to export yet. Save file keeps the scenario as it is.",
        ),
        Some(Dialog::Print) => (
            "Print options".into(),
            view.map(|view| html! { <PrintOptions {view} {chosen} /> }),
            "There is no plan to print yet.",
        ),
        Some(Dialog::Person(name)) => (
            format!("Share with {name}"),
            view.map(|view| html! { <OwnShifts {view} person={name} /> }),
            "There is no rota to share yet.",
        ),
        _ => return Html::default(),
    };
    html! { <Modal {title}>{ content.unwrap_or_else(|| html! { <p>{ lack }</p> }) }</Modal> }
}
