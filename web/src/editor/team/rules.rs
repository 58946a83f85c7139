//! The rules for everyone and for one person, and the skills that the work needs.

use std::collections::BTreeSet;

use shiftline_model::file::ScenarioFile;
use yew::prelude::*;

use super::dated::Dated;
use super::person;
use crate::document::Document;
use crate::document::availability::{AWAY, FIXED, WISHES};
use crate::document::spelling::{Decimal, Hours, Optional, Spelling, Whole};
use crate::document::terms::{self, LEAST_HOURS, MOST_HOURS, MOST_SHIFTS, SKILLS, Term, Who};
use crate::editor::form::{Field, Form, folded};

/// Besides those that are needed already.
const MOST_SKILLS_OFFERED: usize = 50;
const HIRE_COST: Term<f64> = |terms| &mut terms.hire_cost;

/// A limit in hours, which the file holds as minutes, or in some other unit.
struct Rule {
    field: &'static str,
    label: &'static str,
    unit: &'static str,
    term: Term<u32>,
}

macro_rules! rules {
    ($($field:ident, $label:literal, $unit:literal;)*) => {
        [$(Rule { field: stringify!($field), label: $label, unit: $unit, term: |terms| &mut terms.$field }),*]
    };
}

/// A person has these in their row.
const WEEKLY_HOURS: [Rule; 2] = [
    Rule { field: "min_week_minutes", label: "Least in a week", unit: "hours", term: LEAST_HOURS },
    Rule { field: "max_week_minutes", label: "Most in a week", unit: "hours", term: MOST_HOURS },
];

const RULES: [Rule; 8] = rules! {
    min_rest_minutes, "Rest between shifts", "hours";
    max_week_days, "Most days in a week", "days";
    min_days_in_a_row, "Fewest in a row", "days";
    max_days_in_a_row, "Most in a row", "days";
    min_days_off_in_a_row, "Fewest off in a row", "days";
    max_weekends, "Most weekends", "in the plan";
    min_minutes, "Least in the plan", "hours";
    max_minutes, "Most in the plan", "hours";
};

impl Rule {
    fn view(&self, form: &Form, who: Who) -> Html {
        let field =
            form.field(format!("{}.{}", who.place(), self.field), self.label).unit(self.unit);
        if self.unit == "hours" {
            term_field(form, field, who, Hours, self.term, "any")
        } else {
            term_field(form, field, who, Whole, self.term, "any")
        }
    }
}

/// While it is empty, it shows the shared value, or else what holds `otherwise`.
fn term_field<S: Spelling>(
    form: &Form,
    field: Field,
    who: Who,
    spelling: S,
    term: Term<S::Value>,
    otherwise: &str,
) -> Html {
    let shared = who.inherited(form.file(), term).map(|value| spelling.show(&value));
    let set = move |file: &mut ScenarioFile, value| {
        who.set(file, term, value);
        Ok(())
    };
    field.placeholder(shared.unwrap_or(otherwise.into())).with(
        Optional(spelling),
        &who.own(form.file(), term),
        set,
    )
}

pub fn hourly_rate(form: &Form, who: Who) -> Html {
    let field = form.field(format!("{}.hourly_rate", who.place()), "Hourly rate");
    term_field(form, field, who, Decimal, |terms| &mut terms.hourly_rate, "as in Rules")
}

fn most_shifts(form: &Form, who: Who, index: usize) -> Html {
    let name = form.file().shifts[index].name.clone();
    let most = who.list(form.file(), MOST_SHIFTS).get(&name).copied();
    let shared = who.inherited(form.file(), MOST_SHIFTS).and_then(|it| it.get(&name).copied());
    let field = form.field(format!("{}.max_shifts[{index}]", who.place()), format!("Most {name}"));
    let field =
        field.unit("in the plan").placeholder(shared.map_or("any".into(), |it| it.to_string()));
    field.with(Optional(Whole), &most.filter(|_| most != shared), move |file, most| {
        terms::set_most_shifts(file, who, &name, most.or(shared));
        Ok(())
    })
}

fn common_rules(form: &Form, who: Who) -> Html {
    let hiring = form.field(format!("{}.hire_cost", who.place()), "Cost of taking them on").wide();
    let hiring = hiring.help("With a cost, even 0, the rota may do without them altogether.");
    html! {
        <>
            for rule in &RULES { { rule.view(form, who) } }
            for index in 0..form.file().shifts.len() { { most_shifts(form, who, index) } }
            { term_field(form, hiring, who, Decimal, HIRE_COST, "already employed") }
        </>
    }
}

pub fn for_one(form: &Form, who: Who) -> Html {
    let file = form.file();
    let is_used = RULES.iter().any(|rule| who.own(file, rule.term).is_some())
        || who.own(file, HIRE_COST).is_some()
        || who.own(file, MOST_SHIFTS).is_some_and(|limits| limits.values().any(|&most| most > 0));
    folded("Rules of their own", is_used, common_rules(form, who))
}

pub fn for_everyone(form: &Form) -> Html {
    let (file, who) = (form.file(), Who::Everyone);
    let has_usual = terms::has_usual_rules(file);
    let toggle = move |document: &mut Document| match has_usual {
        true => terms::remove_usual_rules(&mut document.file),
        false => terms::add_usual_rules(&mut document.file),
    };
    // A person's own list takes the place of a shared one, so these would miss people. Only a file brings them.
    let has_days = who.own(file, AWAY).is_some()
        || who.own(file, WISHES).is_some()
        || who.own(file, FIXED).is_some();
    let others = html! {
        <>
            for rule in &WEEKLY_HOURS { { rule.view(form, who) } }
            { common_rules(form, who) }
            // The usual rate is under Rules.
            if file.team_rules.hourly_rate.is_some() || form.is_in_use("team_rules.hourly_rate") {
                { hourly_rate(form, who) }
            }
            if who.own(file, SKILLS).is_some() || form.is_in_use("team_rules.skills") { { person::skills(form, who) } }
            if form.problem("team_rules.max_shifts").is_some() { { person::never_works(form, who) } }
            if has_days || form.is_in_use("team_rules.away") {
                { person::work_days(form, who) }
                <div class="wide"><Dated {who} />{ person::hours_away(form, who) }</div>
            }
        </>
    };
    html! {
        <>
            <h2 id="team_rules" tabindex="-1">{ "Rules for everyone" }</h2>
            { form.check("The usual rules",
                "11 hours’ rest, a day off each week, and at most 6 days in a row and 48 hours a week.",
                has_usual, toggle) }
            { folded("Change or add rules", terms::has_other_rules(file), others) }
            { skills_needed(form) }
            { prices(form) }
        </>
    }
}

fn skills_needed(form: &Form) -> Html {
    const PLACE: &str = "demand.skills.";
    let needed = &form.file().demand.skills;
    let offered = terms::known_skills(form.file()).into_iter().take(MOST_SKILLS_OFFERED);
    let mistyped = form.store.document().mistakes.keys().filter_map(|it| it.strip_prefix(PLACE));
    let skills: BTreeSet<&str> =
        offered.chain(needed.keys()).map(String::as_str).chain(mistyped).collect();
    let field = |skill: &str| {
        let name = skill.to_owned();
        let set = move |file: &mut ScenarioFile, people: Option<u32>| {
            file.demand.skills.remove(&name);
            file.demand.skills.extend(people.map(|people| (name.clone(), people)));
            Ok(())
        };
        let field =
            form.field(format!("{PLACE}{skill}"), skill.to_owned()).unit("people").placeholder("0");
        field.with(Optional(Whole), &needed.get(skill).copied(), set)
    };
    let help = match skills.is_empty() {
        true => {
            "Open someone’s row and give them a skill. Then say here how many with it must be at work."
        }
        false => "How many with each skill must be there whenever anyone is needed.",
    };
    let fields = html! {
        <><p class="help wide" id="demand.skills" tabindex="-1">{ help }</p>for skill in skills { { field(skill) } }</>
    };
    folded("Skills needed", !needed.is_empty(), fields)
}

fn prices(form: &Form) -> Html {
    let demand = &form.file().demand;
    let each = if demand.by_shift.is_some() { "For each shift." } else { "For each period." };
    let price =
        |name: &str, label, placeholder, value, find: fn(&mut ScenarioFile) -> &mut Option<f64>| {
            let field =
                form.field(format!("demand.{name}"), label).placeholder(placeholder).help(each);
            field.with(Optional(Decimal), value, move |file, price| {
                *find(file) = price;
                Ok(())
            })
        };
    let fields = html! {
        <>
            { price("short_cost", "One person too few", "avoid at any cost", &demand.short_cost,
                |file| &mut file.demand.short_cost) }
            { price("spare_cost", "One person too many", "only their pay", &demand.spare_cost,
                |file| &mut file.demand.spare_cost) }
        </>
    };
    folded(
        "The cost of too few or too many",
        demand.short_cost.or(demand.spare_cost).is_some(),
        fields,
    )
}
