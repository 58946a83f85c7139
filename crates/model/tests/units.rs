//! What totals are counted in.

use serde_json::{Value, json};
use shiftline_model::Scenario;

fn scenario(days: usize, more: Value) -> Result<Scenario, String> {
    let mut file = json!({
        "version": 1, "period_minutes": 1440, "demand": {"required": vec![1; days]},
        "shifts": [{"name": "Day", "starts": ["00:00"], "minutes": 1440}],
    });
    file.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    Scenario::read(file.to_string().as_bytes()).map_err(|problems| problems.to_string())
}

#[test]
fn shifts_are_people_only_within_one_day() {
    let text = |days, shifts: u32| scenario(days, json!({})).unwrap().file().staff_text(shifts);
    assert_eq!(
        [text(1, 1), text(1, 29), text(2, 1), text(2, 1448)],
        ["1 person", "29 people", "1 shift", "1,448 shifts"]
    );
}

#[test]
fn a_cost_has_its_currency_or_is_in_hours() {
    let paid = |currency: &str| json!({"pay": {"hourly_rate": 10, "currency": currency}});
    let own_rate = json!({"pay": {"currency": "€"}, "team": [{"name": "Ana", "hourly_rate": 9}]});
    for (more, cost, text) in [
        (paid("£"), 1250.5, "£1,250.50"),
        (paid("R$"), -3.0, "-R$3"),
        (paid(" CHF "), 12.0, "12 CHF"),
        (paid("kr."), 12.0, "12 kr."),
        (paid(""), 12.0, "12"),
        (own_rate, 72.0, "€72"),
        (json!({}), 1.0, "1 hour"),
        (json!({"pay": {"currency": "£"}}), 7.5, "7.5 hours"),
    ] {
        assert_eq!(scenario(1, more).unwrap().file().cost_text(cost), text);
    }
}

#[test]
fn a_currency_that_would_mislead_is_refused_with_its_place() {
    for currency in ["£12", "pounds sterling", "-", ".", "a\nb"] {
        let message = scenario(1, json!({"pay": {"currency": currency}})).unwrap_err();
        assert!(message.starts_with("pay.currency") && message.contains("CHF"), "{message}");
    }
}
