//! The page's own address.

use gloo::utils::window;
use wasm_bindgen::JsValue;
use web_sys::UrlSearchParams;

/// Without query or fragment.
pub fn page_url() -> String {
    let url = window().location().href().unwrap_or_default();
    url.split(['?', '#']).next().unwrap_or_default().to_owned()
}

/// With its `#`, or empty.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// From the query, or else from the fragment, which a server that redirects cannot drop.
pub fn parameter(name: &str) -> Option<String> {
    let location = window().location();
    [location.search(), location.hash()].into_iter().flatten().find_map(|part| {
        UrlSearchParams::new_with_str(part.trim_start_matches('#')).ok()?.get(name)
    })
}

pub fn drop_fragment() {
    let address = page_url() + &window().location().search().unwrap_or_default();
    let _ = window()
        .history()
        .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&address)));
}
