use yew::prelude::*;

/// A line drawing on a grid of 20 by 20, in the colour of the text.
pub fn icon(path: &'static str) -> Html {
    html! { <svg class="line-icon" viewBox="0 0 20 20" aria-hidden="true"><path d={path} /></svg> }
}
