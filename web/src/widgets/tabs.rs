use yew::prelude::*;

use super::arrows;

#[derive(Clone, PartialEq)]
pub struct Tab {
    pub label: Html,
    pub class: &'static str,
    pub is_chosen: bool,
    pub choose: Callback<MouseEvent>,
}

/// A row of buttons, one of which is pressed.
pub fn tabs(label: &'static str, class: &'static str, tabs: impl IntoIterator<Item = Tab>) -> Html {
    html! {
        <div {class} role="group" aria-label={label} onkeydown={|event| arrows::move_focus(&event, "[role=group]")}>
            for tab in tabs {
                <button class={tab.class} aria-pressed={tab.is_chosen.to_string()} onclick={tab.choose}>
                    { tab.label }
                </button>
            }
        </div>
    }
}

impl Tab {
    pub fn new(label: impl Into<Html>, is_chosen: bool, choose: Callback<MouseEvent>) -> Self {
        Self { label: label.into(), class: "", is_chosen, choose }
    }

    /// One that puts `value` in a piece of state.
    pub fn of<T: Copy + PartialEq + 'static>(
        label: impl Into<Html>,
        state: &UseStateHandle<T>,
        value: T,
    ) -> Self {
        let setter = state.setter();
        Self::new(label, **state == value, Callback::from(move |_| setter.set(value)))
    }
}
