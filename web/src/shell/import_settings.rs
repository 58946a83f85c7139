//! The importer's choices as a form. Which ones apply, and their answers, come from the preview.

use shiftline_sheets_types::{Column, Comparison, Field, Input, Preview, Rule, Setting};
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use crate::browser::value_of;
use crate::widgets::select::Select;

pub type Choose = Callback<(Setting, String)>;

pub fn settings(preview: &Preview, choose: &Choose) -> Html {
    let control = |field: &Field| match field.setting.input() {
        Input::One => one(field, choose),
        Input::Many => many(field, &preview.columns, choose),
        Input::Rules => {
            let rules = preview.choices.leave_out.clone().unwrap_or_default();
            html! { <Rules {rules} columns={preview.columns.clone()} choose={choose.clone()} /> }
        }
        Input::Date => typed(field, "date", choose),
        _ => typed(field, "text", choose),
    };
    html! {
        if !preview.fields.is_empty() {
            <h3>{ "How it was read" }</h3>
            <div class="import-settings">
                for field in &preview.fields {
                    <div key={field.setting.name()} title={field.setting.help()}>{ control(field) }</div>
                }
            </div>
        }
    }
}

fn on_change(setting: Setting, choose: &Choose) -> Callback<Event> {
    choose.reform(move |event: Event| (setting, value_of(&event)))
}

fn typed(field: &Field, kind: &'static str, choose: &Choose) -> Html {
    html! {
        <label class="field">
            { field.setting.label() }
            <input type={kind} value={field.value.clone()} onchange={on_change(field.setting, choose)} />
        </label>
    }
}

fn one(field: &Field, choose: &Choose) -> Html {
    let onchange = on_change(field.setting, choose);
    html! {
        <Select label={field.setting.label()} class="field" value={field.value.clone()} {onchange}>
            <option value="">{ "Work it out" }</option>
            for answer in &field.answers { <option value={answer.value.clone()}>{ &answer.label }</option> }
        </Select>
    }
}

fn many(field: &Field, columns: &[Column], choose: &Choose) -> Html {
    let is_all = field.value.is_empty() && field.setting == Setting::Weekdays;
    let is_chosen = |value: &str| is_all || field.value.split(',').any(|chosen| chosen == value);
    let checkbox = |value: &str, label: &str| {
        let others = field.answers.iter().map(|answer| answer.value.as_str());
        let toggled: Vec<&str> =
            others.filter(|&other| is_chosen(other) != (other == value)).collect();
        let choice =
            (field.setting, if toggled.is_empty() { "none".to_owned() } else { toggled.join(",") });
        let samples = columns
            .iter()
            .find(|column| column.name == value)
            .map(|column| column.samples.join(" · "));
        html! {
            <label class="check">
                <input type="checkbox" checked={is_chosen(value)} onchange={choose.reform(move |_| choice.clone())} />
                <span>{ label }<small>{ samples }</small></span>
            </label>
        }
    };
    let shown = if is_all {
        "all".to_owned()
    } else if field.value.is_empty() {
        "none".to_owned()
    } else {
        field.value.replace(',', ", ")
    };
    html! {
        <details class="picker">
            <summary><span>{ field.setting.label() }</span><strong>{ shown }</strong></summary>
            for answer in field.answers.iter().filter(|answer| answer.value != "none") {
                { checkbox(&answer.value, &answer.label) }
            }
        </details>
    }
}

#[derive(Properties, PartialEq)]
struct RulesProps {
    rules: Vec<Rule>,
    columns: Vec<Column>,
    choose: Choose,
}

#[component]
fn Rules(RulesProps { rules, columns, choose }: &RulesProps) -> Html {
    let [column, comparison, value] = [use_node_ref(), use_node_ref(), use_node_ref()];
    let choice = |rules: Vec<Rule>| {
        let mut options = shiftline_sheets_types::Options::default();
        options.leave_out = Some(rules);
        (Setting::LeaveOut, options.get(Setting::LeaveOut))
    };
    let add = {
        let (rules, nodes) = (rules.clone(), [column.clone(), comparison.clone(), value.clone()]);
        choose.reform(move |_| {
            let selected = |node: &NodeRef| {
                node.cast::<HtmlSelectElement>().map(|select| select.value()).unwrap_or_default()
            };
            let value =
                nodes[2].cast::<HtmlInputElement>().map(|input| input.value()).unwrap_or_default();
            let rule = Rule::new(
                &selected(&nodes[0]),
                selected(&nodes[1]).parse().unwrap_or(Comparison::Is),
                &value,
            );
            choice(rules.iter().cloned().chain([rule]).collect())
        })
    };
    let remove = |rule: &Rule| {
        let without = choice(rules.iter().filter(|other| *other != rule).cloned().collect());
        choose.reform(move |_| without.clone())
    };
    html! {
        <fieldset class="leave-out">
            <legend>{ Setting::LeaveOut.label() }</legend>
            for rule in rules {
                <p>
                    { format!("{} {} {} ", rule.column, rule.comparison.label(), rule.value) }
                    <button class="link" onclick={remove(rule)}>{ "Remove" }</button>
                </p>
            }
            <div class="actions">
                <select ref={column} aria-label="Column">
                    for (index, column) in columns.iter().enumerate() {
                        <option value={column.name.clone()} selected={index == 0}>{ &column.name }</option>
                    }
                </select>
                <select ref={comparison} aria-label="Comparison">
                    for &kind in Comparison::ALL {
                        <option value={kind.word()} selected={kind == Comparison::Is}>{ kind.label() }</option>
                    }
                </select>
                <input ref={value} aria-label="Value" />
                <button onclick={add}>{ "Leave out" }</button>
            </div>
        </fieldset>
    }
}
