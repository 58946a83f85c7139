use web_sys::HtmlSelectElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct SelectProps {
    pub label: AttrValue,
    pub class: &'static str,
    pub value: AttrValue,
    pub onchange: Callback<Event>,
    pub children: Html,
}

/// A list that shows `value`. Once a user has chosen, a browser ignores the `selected` attribute,
/// and undo would not show.
#[component]
pub fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    let (select, value) = (node.clone(), props.value.clone());
    use_effect(move || {
        select.cast::<HtmlSelectElement>().iter().for_each(|select| select.set_value(&value))
    });
    html! {
        <label class={props.class}>
            <span>{ &props.label }</span>
            <select ref={node} aria-label={props.label.clone()} onchange={props.onchange.clone()}>
                { props.children.clone() }
            </select>
        </label>
    }
}
