//! Fields that edit the document. A field is known by its place in the file, which is also where
//! validation reports its problems.

use std::cell::RefCell;
use std::rc::Rc;

use shiftline_model::Problem;
use shiftline_model::file::ScenarioFile;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser::{value_of, with_local_times};
use crate::document::Document;
use crate::document::spelling::Spelling;
use crate::state::{Action, Reader, Store, on};
use crate::widgets::select::Select;

pub struct Form {
    pub store: Store,
    /// Lets one function both read a field's value and write it. It is a copy, so it is made on first use.
    scratch: RefCell<Option<ScenarioFile>>,
}

/// Whether `place` is `field` or a part of it.
fn lies_in(place: &str, field: &str) -> bool {
    place.strip_prefix(field).is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
}

/// The id of something that describes a field. Such ids are listed with spaces between, so they can hold none.
pub fn part_id(place: &str, part: &str) -> String {
    format!("{}:{part}", place.replace(char::is_whitespace, "_"))
}

fn select_all(event: FocusEvent) {
    event.target_unchecked_into::<HtmlInputElement>().select();
}

impl Form {
    pub fn new(store: &Store) -> Self {
        Self { store: store.clone(), scratch: RefCell::default() }
    }

    pub fn file(&self) -> &ScenarioFile {
        &self.store.document().file
    }

    pub fn field(&self, place: impl Into<String>, label: impl Into<AttrValue>) -> Field<'_> {
        let (place, label) = (place.into(), label.into());
        Field {
            form: self,
            place,
            label,
            class: "",
            unit: AttrValue::default(),
            help: String::new(),
            placeholder: AttrValue::default(),
            input_type: "text",
            is_cell: false,
        }
    }

    pub fn edit<E: 'static>(
        &self,
        change: impl Fn(&mut Document) + Clone + 'static,
    ) -> Callback<E> {
        on(&self.store.dispatcher(), move || Action::edit(change.clone()))
    }

    /// An edit that may have something to say.
    pub fn edit_and_tell<E: 'static>(
        &self,
        change: impl Fn(&mut Document) -> Option<String> + Clone + 'static,
    ) -> Callback<E> {
        on(&self.store.dispatcher(), move || Action::Edit(None, Box::new(change.clone())))
    }

    /// An edit after which the focus goes to a place, because the control that had it may be gone.
    pub fn edit_and_go<E: 'static>(
        &self,
        place: String,
        change: impl Fn(&mut Document) -> Option<String> + Clone + 'static,
    ) -> Callback<E> {
        let (edit, dispatcher) = (self.edit_and_tell(change), self.store.dispatcher());
        Callback::from(move |event| {
            edit.emit(event);
            dispatcher.dispatch(Action::ShowField(place.clone()));
        })
    }

    pub fn problem(&self, place: &str) -> Option<&Problem> {
        self.store.problems().iter().find(|problem| lies_in(&problem.place, place))
    }

    /// Whether a field must stay on show, since it is being typed in or has a problem.
    pub fn is_in_use(&self, place: &str) -> bool {
        self.problem(place).is_some()
            || self.store.typing.as_ref().is_some_and(|(at, _)| lies_in(at, place))
    }

    fn warning(&self, place: &str) -> Option<&Problem> {
        self.store
            .checked
            .as_ref()
            .ok()?
            .warnings()
            .iter()
            .find(|warning| lies_in(&warning.place, place))
    }

    /// What is wrong or doubtful at a place, if anything.
    pub fn remark(&self, place: &str) -> Html {
        match (self.problem(place), self.warning(place)) {
            (Some(problem), _) => {
                html! { <p class="error">{ with_local_times(&problem.message) }</p> }
            }
            (_, Some(warning)) => {
                html! { <p class="warning">{ with_local_times(&warning.message) }</p> }
            }
            _ => Html::default(),
        }
    }

    /// What the user typed there, or else `value`.
    pub fn text(&self, place: &str, value: String) -> String {
        let typing = self.store.typing.as_ref().filter(|(at, _)| at == place).map(|(_, text)| text);
        typing
            .or(self.store.document().mistakes.get(place).map(|mistake| &mistake.text))
            .cloned()
            .unwrap_or(value)
    }

    pub fn on_input(&self, place: &str, read: Reader) -> Callback<InputEvent> {
        let (dispatcher, place) = (self.store.dispatcher(), place.to_owned());
        Callback::from(move |event: InputEvent| {
            dispatcher.dispatch(Action::Type {
                place: place.clone(),
                text: value_of(&event),
                read: read.clone(),
            });
        })
    }

    pub fn on_blur(&self) -> Callback<FocusEvent> {
        on(&self.store.dispatcher(), || Action::EndGesture)
    }

    pub fn check(
        &self,
        label: &str,
        help: &str,
        is_on: bool,
        toggle: impl Fn(&mut Document) + Clone + 'static,
    ) -> Html {
        checkbox(label, help, is_on, self.edit(toggle))
    }

    /// A list of numbered choices.
    pub fn select(
        &self,
        label: &'static str,
        choices: Vec<(u32, String)>,
        value: u32,
        choose: impl Fn(&mut Document, u32) -> Option<String> + Copy + 'static,
    ) -> Html {
        let dispatcher = self.store.dispatcher();
        let onchange = move |event: Event| {
            if let Ok(value) = value_of(&event).parse() {
                dispatcher.dispatch(Action::Edit(
                    None,
                    Box::new(move |document| choose(document, value)),
                ));
            }
        };
        html! {
            <Select {label} class="field" value={value.to_string()} {onchange}>
                for (value, label) in choices { <option value={value.to_string()}>{ label }</option> }
            </Select>
        }
    }
}

fn checkbox(label: &str, help: &str, is_on: bool, onchange: Callback<Event>) -> Html {
    html! {
        <label class="check">
            <input type="checkbox" checked={is_on} {onchange} />
            <span>{ label }if !help.is_empty() { <small>{ help }</small> }</span>
        </label>
    }
}

/// Rare settings, folded away. The summary says if any is in use.
pub fn folded(title: &'static str, is_used: bool, content: Html) -> Html {
    html! {
        <details class="folded">
            <summary>{ title }if is_used { <span class="tag">{ "in use" }</span> }</summary>
            <div class="fields">{ content }</div>
        </details>
    }
}

pub struct Field<'a> {
    form: &'a Form,
    place: String,
    label: AttrValue,
    class: &'static str,
    unit: AttrValue,
    help: String,
    placeholder: AttrValue,
    input_type: &'static str,
    is_cell: bool,
}

impl Field<'_> {
    pub fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    /// Takes the whole row.
    pub fn wide(self) -> Self {
        self.class("wide")
    }

    pub fn unit(self, unit: impl Into<AttrValue>) -> Self {
        Self { unit: unit.into(), ..self }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: help.into(), ..self }
    }

    pub fn placeholder(self, placeholder: impl Into<AttrValue>) -> Self {
        Self { placeholder: placeholder.into(), ..self }
    }

    /// Only the input, for a table. Its row shows the remarks: see [`super::table`].
    pub fn cell(self) -> Self {
        Self { is_cell: true, ..self }
    }

    /// With the browser's calendar to pick from.
    pub fn date(self) -> Self {
        Self { input_type: "date", ..self }
    }

    /// Edits the value that `find` leads to.
    pub fn at<S: Spelling>(
        self,
        spelling: S,
        find: impl Fn(&mut ScenarioFile) -> &mut S::Value + 'static,
    ) -> Html {
        let form = self.form;
        let shown = spelling
            .show(find(form.scratch.borrow_mut().get_or_insert_with(|| form.file().clone())));
        self.view(
            shown,
            Rc::new(move |document, text| {
                spelling.read(text).map(|value| *find(&mut document.file) = value)
            }),
        )
    }

    /// Edits something that is not one value of the file.
    pub fn with<S: Spelling>(
        self,
        spelling: S,
        value: &S::Value,
        set: impl Fn(&mut ScenarioFile, S::Value) -> Result<(), String> + 'static,
    ) -> Html {
        self.with_document(spelling, value, move |document, value| set(&mut document.file, value))
    }

    /// Edits something that takes more than the file to change.
    pub fn with_document<S: Spelling>(
        self,
        spelling: S,
        value: &S::Value,
        set: impl Fn(&mut Document, S::Value) -> Result<(), String> + 'static,
    ) -> Html {
        self.view(
            spelling.show(value),
            Rc::new(move |document, text| set(document, spelling.read(text)?)),
        )
    }

    fn view(self, value: String, read: Reader) -> Html {
        let Self { form, place, label, class, unit, help, placeholder, input_type, is_cell } = self;
        let (about, unit_id) = (part_id(&place, "about"), part_id(&place, "unit"));
        let is_wrong = form.problem(&place).is_some();
        if is_cell {
            return html! {
                <input
                    id={place.clone()} class={classes!("cell", class)} type="text" autocomplete="off"
                    spellcheck="false" {placeholder} aria-label={label} aria-invalid={is_wrong.to_string()}
                    aria-describedby={is_wrong.then_some(about)} onfocus={select_all}
                    value={form.text(&place, value)} oninput={form.on_input(&place, read)} onblur={form.on_blur()}
                />
            };
        }
        html! {
            <div class={classes!("field", class)}>
                <label for={place.clone()}>{ label }</label>
                <span class={classes!("box", is_wrong.then_some("wrong"))}>
                    <input
                        id={place.clone()} type={input_type} autocomplete="off" spellcheck="false" {placeholder}
                        aria-invalid={is_wrong.to_string()} aria-describedby={format!("{unit_id} {about}")}
                        value={form.text(&place, value)} oninput={form.on_input(&place, read)} onblur={form.on_blur()}
                    />
                    <span class="unit" id={unit_id}>{ unit }</span>
                </span>
                <div id={about}>
                    { form.remark(&place) }
                    if !help.is_empty() { <p class="help">{ help }</p> }
                </div>
            </div>
        }
    }
}
