//! Keeps the focus from being lost when its control is removed, disabled or made inert.
//!
//! It goes to the nearest named part of the page around that control, and back when the control returns.
//! So no button has to see to that itself.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::{body, document};
use wasm_bindgen::prelude::*;
use web_sys::{Element, FocusOptions, HtmlElement, MutationObserver, MutationObserverInit};

/// The id of the headline, where the focus goes when nothing nearer is left.
pub const RESULT: &str = "result";
const PARTS: &str = "section, dialog, header, fieldset, [role=group], [role=region], .step-body";

#[derive(Default)]
struct Trail {
    /// The control that had the focus, and then the parts around it, from the inside out.
    places: Vec<Element>,
    /// The one of those that has it now.
    held: usize,
}

/// Watches for as long as the page lasts.
pub fn start() {
    let trail = Rc::new(RefCell::new(Trail::default()));
    for name in ["focusin", "pointerdown"] {
        let trail = trail.clone();
        let follow = move |event: &web_sys::Event| {
            // It is borrowed while the keeper itself moves the focus.
            let Ok(mut trail) = trail.try_borrow_mut() else { return };
            let focused = document().active_element().filter(|element| *element != *body());
            let target = event.target().and_then(|target| target.dyn_into().ok());
            // A click elsewhere gives the focus up on purpose.
            let focused = focused.filter(|focused| focused.contains(target.as_ref()));
            *trail = Trail::around(focused);
        };
        EventListener::new(&document(), name, follow).forget();
    }
    let on_change = Closure::<dyn Fn()>::new(move || trail.borrow_mut().mend()).into_js_value();
    let changes = MutationObserverInit::new();
    changes.set_subtree(true);
    changes.set_child_list(true);
    changes.set_attribute_filter(&js_sys::Array::of2(&"inert".into(), &"disabled".into()));
    let _ = MutationObserver::new(on_change.unchecked_ref())
        .and_then(|observer| observer.observe_with_options(&body(), &changes));
}

impl Trail {
    fn around(focused: Option<Element>) -> Self {
        let outer = |inner: &Element| inner.parent_element()?.closest(PARTS).ok()?;
        let mut places: Vec<Element> = std::iter::successors(focused, outer).collect();
        if !places.is_empty() {
            places.extend(document().get_element_by_id(RESULT));
        }
        Self { places, held: 0 }
    }

    fn mend(&mut self) {
        let is_there = |place: &Element| {
            place.is_connected() && matches!(place.closest("[inert], :disabled"), Ok(None))
        };
        let nearest = self.places.iter().position(is_there);
        // In a frame, the focus may have gone to the page around it.
        if nearest == Some(self.held) || document().has_focus() != Ok(true) {
            return;
        }
        let taken = self.places.iter().position(|place| is_there(place) && take_focus(place));
        self.held = taken.unwrap_or(0);
    }
}

/// Focuses any element that is on show, without scrolling to it.
pub fn take_focus(element: &Element) -> bool {
    let element: &HtmlElement = element.unchecked_ref();
    if element.tab_index() < 0 {
        element.set_tab_index(-1);
    }
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element.focus_with_options(&options);
    document().active_element().as_ref() == Some(element)
}
