//! The dialogs that offer text to copy.

use shiftline_timeline::escape;
use yew::prelude::*;

use crate::browser::address::page_url;
use crate::browser::host;
use crate::document::share;
use crate::state::Store;
use crate::widgets::dialog::{CopyBox, Modal};

pub fn snippets(store: &Store) -> Html {
    let (page, fragment) = (escape(&page_url()), share::fragment(store.document()));
    let frame = |mode: &str, height: u32| {
        // Some servers redirect index.html to its folder, and drop the query as they do.
        let fragment = if page.ends_with("/index.html") {
            fragment.replace('#', &format!("#embed={mode}&amp;"))
        } else {
            fragment.clone()
        };
        format!(
            "<iframe src=\"{page}?embed={mode}{fragment}\" title=\"Shift plan\" \
             width=\"100%\" height=\"{height}\" frameborder=\"0\"></iframe>"
        )
    };
    let folder = page.rsplit_once('/').map_or("", |(folder, _)| folder);
    let element = format!(
        "<script src=\"{folder}/shiftline-planner.js\"></script>\n\
         <shiftline-planner src=\"scenario.json\" readonly></shiftline-planner>"
    );
    html! {
        <Modal title="Embed">
            <p>{ "Paste one of these into an intranet page. The first two carry this scenario inside them." }</p>
            <CopyBox label="Timeline only" text={frame("timeline", 720)} />
            <CopyBox label="Full editor" text={frame("editor", 1000)} />
            if !host::is_single_file() {
                <CopyBox label="From a saved file, at the height it needs" text={element} />
            }
        </Modal>
    }
}

pub fn file_text(name: &str, text: String) -> Html {
    html! {
        <Modal title="If nothing was downloaded">
            <p>{ format!("The page around this one may block downloads. Copy this text and save it as {name}.") }</p>
            <CopyBox label="File text" {text} />
        </Modal>
    }
}
