//! The page. `document` is the user's work, `state` its one reducer, `browser` everything that touches
//! the outside, and the rest is components.

mod browser;
mod document;
mod editor;
mod results;
mod shell;
mod state;

fn main() {
    yew::set_custom_panic_hook(Box::new(|panic| browser::show_crash(&panic.to_string())));
    let root = gloo::utils::document().get_element_by_id("app").expect("index.html has #app");
    yew::Renderer::<shell::App>::with_root(root).render();
}
