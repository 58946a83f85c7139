use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use super::later::in_next_task;

/// Dropping it stops the watching.
pub struct SizeWatch {
    observer: Option<ResizeObserver>,
    _on_resize: Closure<dyn Fn()>,
}

impl SizeWatch {
    pub fn new(element: &Element, on_resize: impl Fn() + 'static) -> Self {
        let on_resize = Closure::<dyn Fn()>::new(on_resize);
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok();
        observer.iter().for_each(|observer| observer.observe(element));
        Self { observer, _on_resize: on_resize }
    }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.iter().for_each(ResizeObserver::disconnect);
    }
}

/// The element's width in pixels, once it has one.
#[hook]
pub fn use_width(node: &NodeRef) -> Option<f64> {
    let width = use_state_eq(|| None);
    let setter = width.setter();
    use_effect_with(node.clone(), move |node| {
        let watch = node.cast::<Element>().map(|element| {
            let watched = element.clone();
            let measure = move || {
                if watched.client_width() > 0 {
                    setter.set(Some(f64::from(watched.client_width()).max(240.0)));
                }
            };
            measure();
            // Drawing changes the height, which must not happen inside the observer's own call.
            SizeWatch::new(&element, move || in_next_task(measure.clone()))
        });
        move || drop(watch)
    });
    *width
}
