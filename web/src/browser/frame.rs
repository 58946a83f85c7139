//! Whether the page is inside another, and what it is to show there.

use gloo::utils::window;
use js_sys::Object;
use web_sys::Window;

use super::address;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Editor,
    Timeline,
}

thread_local! {
    /// Read once, because following a share link replaces the fragment.
    static MODE: Option<Mode> =
        address::parameter("embed").map(|mode| if mode == "timeline" { Mode::Timeline } else { Mode::Editor });
}

/// `None` unless the address asks for an embedded page.
pub fn mode() -> Option<Mode> {
    MODE.with(|mode| *mode)
}

pub fn parent() -> Option<Window> {
    window().parent().ok()?.filter(|parent| !Object::is(parent, &window()))
}

pub fn is_framed() -> bool {
    parent().is_some()
}
