//! What one person may work on the day after a shift type.

use yew::prelude::*;

use super::form::{Form, folded};
use crate::document::Document;
use crate::document::spelling::{Optional, Whole};

pub fn view(form: &Form, index: usize) -> Html {
    let file = form.file();
    let shift = &file.shifts[index];
    let place = |field: &str| format!("shifts[{index}].{field}");
    let is_used = !shift.not_followed_by.is_empty() || shift.max_in_a_row.is_some();
    if file.team.is_none() && !is_used && !form.is_in_use(&place("max_in_a_row")) {
        return Html::default();
    }
    let checkbox = |name: String| {
        let (label, is_on) = (name.clone(), shift.not_followed_by.contains(&name));
        form.check(&label, "", is_on, move |document: &mut Document| {
            let barred = &mut document.file.shifts[index].not_followed_by;
            barred.retain(|other| *other != name);
            barred.extend((!is_on).then(|| name.clone()));
        })
    };
    let fields = html! {
        <>
            <fieldset class="days wide" id={place("not_followed_by")} tabindex="-1">
                <legend>{ "Nobody works these on the day after" }</legend>
                for name in names(form, &shift.not_followed_by) { { checkbox(name) } }
                { form.remark(&place("not_followed_by")) }
            </fieldset>
            { form.field(place("max_in_a_row"), "Most in a row for one person").wide().unit("days").placeholder("any")
                .at(Optional(Whole), move |file| &mut file.shifts[index].max_in_a_row) }
        </>
    };
    folded("From one day to the next", is_used, fields)
}

/// Those of the shift types, and any others that a file has `named`, so that they can be taken out.
pub fn names<'a>(form: &'a Form, named: impl IntoIterator<Item = &'a String>) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for name in form.file().shifts.iter().map(|shift| &shift.name).chain(named) {
        if !names.contains(name) {
            names.push(name.clone());
        }
    }
    names
}
