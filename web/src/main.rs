//! The page. `document` is the user's work, `state` its one reducer, `browser` everything that touches
//! the outside, and the rest is components.

mod browser;
mod document;
mod editor;
mod results;
mod shell;
mod state;
mod widgets;

// Links the solver's exports, which the page calls in workers that run this same wasm.
use shiftline_wasm as _;

fn main() {
    if web_sys::window().is_none() {
        return;
    }
    // Memory otherwise grows a page at a time, which is slow in the middle of drawing a large plan.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(8 << 20)));
    yew::set_custom_panic_hook(Box::new(|panic| browser::crash::show(&panic.to_string())));
    let root = gloo::utils::document().get_element_by_id("app").expect("index.html has #app");
    yew::Renderer::<shell::App>::with_root(root).render();
}
