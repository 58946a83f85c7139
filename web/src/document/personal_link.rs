//! One person's shifts inside a link, packed as a scenario is in a share link.

use shiftline_sheets_types::PersonalRota;

use super::compact_json;
use super::share::{Flaw, NEWER, pack, unpack};

const KEY: &str = "p=";
const DAMAGED: &str = "This link is cut short or damaged. Ask whoever sent it for a new one.";
const TOO_LARGE: &str =
    "This link unpacks to more than the limit of 5 MB. Ask whoever sent it for a new one.";

pub fn fragment(rota: &PersonalRota) -> String {
    pack(KEY, &compact_json(rota))
}

/// `None` if the fragment is not a personal link.
pub fn read(fragment: &str) -> Option<Result<PersonalRota, &'static str>> {
    Some(match unpack(KEY, fragment)? {
        Ok(bytes) => {
            let rota = str::from_utf8(&bytes).ok().and_then(|json| serde_json::from_str(json).ok());
            rota.filter(PersonalRota::is_sound).ok_or(DAMAGED)
        }
        Err(Flaw::Damaged) => Err(DAMAGED),
        Err(Flaw::Newer) => Err(NEWER),
        Err(Flaw::TooLarge) => Err(TOO_LARGE),
    })
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};
    use shiftline_model::{Booking, MAX_SCENARIO_BYTES, Scenario};
    use shiftline_sheets_types::{ExportOptions, Format};

    use super::*;

    /// Ana's part of a rota of made-up people. `others` is the rest of the team.
    fn anas(others: &[Value], their_rows: &[Value]) -> PersonalRota {
        let ana = json!({"name": "Ana", "hourly_rate": 17.25, "unavailable": [{"days": [1]}]});
        let scenario = json!({
            "version": 1, "name": "Corner café", "period_minutes": 60, "first_date": "2026-03-07",
            "starts_at": "06:00", "cyclic": false, "demand": {"required": vec![1; 72]},
            "shifts": [
                {"name": "Split", "starts": ["11:00"], "minutes": 600, "breaks": [
                    {"name": "Gap", "minutes": 180, "earliest": 180, "latest": 180, "off_site": true}
                ]},
                {"name": "Night", "starts": ["22:00"], "minutes": 480, "handover_minutes": 15,
                 "breaks": [{"name": "Tea", "minutes": 30, "earliest": 180, "latest": 300}]}
            ],
            "team": ([&[ana], others].concat())
        });
        let own = [
            json!({"person": "Ana", "shift": "Night", "start": 3840, "count": 1, "breaks": [240]}),
            json!({"person": "Ana", "shift": "Split", "start": 300, "count": 1, "breaks": [180]}),
        ];
        let rows: Vec<Booking> =
            serde_json::from_value([their_rows, &own].concat().into()).unwrap();
        let mut options = ExportOptions::new(Format::Calendar);
        options.time_zone = Some("Europe/Berlin".into());
        (options.calendar_id, options.exported_at) = (Some("cafe".into()), Some(1_772_000_000));
        let scenario = Scenario::read(scenario.to_string().as_bytes()).unwrap();
        PersonalRota::new(&scenario, &rows, None, "Ana", &options)
    }

    #[test]
    fn a_link_holds_nothing_of_anyone_else_and_no_pay_or_leave() {
        let ben = json!({"name": "Benedict", "hourly_rate": 31.5, "unavailable": [{"days": [2]}]});
        let row = json!({"person": "Benedict", "shift": "Night", "start": 960, "count": 1, "breaks": [180]});
        let link = fragment(&anas(&[ben], &[row]));
        assert_eq!(link, fragment(&anas(&[], &[])));
        let json = String::from_utf8(unpack(KEY, &link).unwrap().ok().unwrap()).unwrap();
        assert!(json.contains("\"Ana\"") && json.contains("\"Tea\""), "{json}");
        for secret in ["Benedict", "31.5", "17.25", "rate", "cost", "unavailable"] {
            assert!(!json.contains(secret), "{secret} in {json}");
        }
    }

    #[test]
    fn a_version_1_link_opens_whole() {
        let link = include_str!("../../../tests/stored/personal-link-1.txt").trim();
        assert_eq!(read(link), Some(Ok(anas(&[], &[]))));
    }

    #[test]
    fn a_link_opens_whole_and_no_shorter_part_of_it_opens() {
        let rota = anas(&[], &[]);
        let link = fragment(&rota);
        assert_eq!(read(&link.replace('#', "#embed=timeline&")), Some(Ok(rota)));
        for length in "#p=".len()..link.len() {
            assert_eq!(read(&link[..length]), Some(Err(DAMAGED)), "{length}");
        }
        assert_eq!(read("#s=1.abc"), None);
    }

    #[test]
    fn a_newer_or_a_huge_link_gets_a_message() {
        assert_eq!(read("#p=2.abc"), Some(Err(NEWER)));
        assert_eq!(read(&pack(KEY, &" ".repeat(MAX_SCENARIO_BYTES + 1))), Some(Err(TOO_LARGE)));
    }

    #[test]
    fn a_link_with_numbers_that_no_rota_has_is_damaged() {
        let sound = serde_json::to_value(anas(&[], &[])).unwrap();
        for (place, value) in [
            ("/days", json!(0)),
            ("/days", json!(u32::MAX)),
            ("/starts_at", json!(u32::MAX)),
            ("/first_weekday", json!(u32::MAX)),
            ("/first_date", json!("2026-02-30")),
            ("/shifts/0/start", json!(i32::MIN)),
            ("/shifts/0/minutes", json!(u32::MAX)),
            ("/shifts/0/worked", json!(u32::MAX)),
            ("/shifts/0/handover", json!(601)),
            ("/shifts/0/breaks/0/after", json!(u32::MAX)),
            ("/former_shifts", json!(vec![&sound["shifts"][0]; 2000])),
        ] {
            let mut rota = sound.clone();
            *rota.pointer_mut(place).unwrap() = value;
            assert_eq!(read(&pack(KEY, &rota.to_string())), Some(Err(DAMAGED)), "{place}");
        }
    }
}
