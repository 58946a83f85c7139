//! Arrow keys move the focus among buttons and fields, as they lie on the screen.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement, KeyboardEvent};

/// Handles a key among the controls of the nearest element around the focus that matches `group`.
pub fn move_focus(event: &KeyboardEvent, group: &str) {
    let is_plain = !(event.alt_key() || event.ctrl_key() || event.meta_key() || event.shift_key());
    if is_plain && let Some(next) = next_control(event, group) {
        event.prevent_default();
        let _ = next.focus();
    }
}

fn next_control(event: &KeyboardEvent, group: &str) -> Option<HtmlElement> {
    let (key, from): (_, HtmlElement) = (event.key(), event.target()?.dyn_into().ok()?);
    if !["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "Home", "End"].contains(&key.as_str())
        || moves_caret(&from, &key)
    {
        return None;
    }
    let found =
        from.closest(group).ok()??.query_selector_all("button:enabled, input:enabled").ok()?;
    let mut controls: Vec<HtmlElement> = (0..found.length())
        .filter_map(|index| found.get(index)?.dyn_into().ok())
        .filter(|control: &HtmlElement| control.offset_width() > 0)
        .collect();
    // In reading order, which a style may have made another than that of the markup.
    controls.sort_by_cached_key(|control| corner(control));
    let at = controls.iter().position(|control| *control == from)?;
    let (top, left) = corner(&from);
    let nearest = |direction: i32| {
        let distances = controls.iter().map(|control| (control, corner(control)));
        let beyond = distances.filter(|(_, (y, _))| (y - top).signum() == direction);
        beyond
            .min_by_key(|(_, (y, x))| (2 * (x - left).abs() / from.offset_width(), (y - top).abs()))
    };
    match key.as_str() {
        "ArrowLeft" => controls.get(at.checked_sub(1)?),
        "ArrowRight" => controls.get(at + 1),
        "ArrowUp" => nearest(-1).map(|(control, _)| control),
        "ArrowDown" => nearest(1).map(|(control, _)| control),
        "Home" => controls.first(),
        _ => controls.last(),
    }
    .cloned()
}

fn corner(element: &Element) -> (i32, i32) {
    let area = element.get_bounding_client_rect();
    (area.top().round() as i32, area.left().round() as i32)
}

/// A field keeps the keys that move its caret, until the caret is at that end or all is selected.
fn moves_caret(control: &HtmlElement, key: &str) -> bool {
    let Some(field) = control.dyn_ref::<HtmlInputElement>() else { return false };
    let (Ok(Some(start)), Ok(Some(end))) = (field.selection_start(), field.selection_end()) else {
        return false;
    };
    match key {
        "ArrowLeft" => start > 0,
        "ArrowRight" => (end as usize) < field.value().encode_utf16().count(),
        _ => matches!(key, "Home" | "End"),
    }
}
