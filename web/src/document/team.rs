//! The fields of a team and its rotas that name a shift type, and so must follow what happens to it.

use std::collections::BTreeMap;

use shiftline_model::file::{ScenarioFile, Terms};

use super::past;

pub fn all_terms(file: &mut ScenarioFile) -> impl Iterator<Item = &mut Terms> {
    let own = file.team.iter_mut().flatten().map(|member| &mut member.terms);
    own.chain([&mut file.team_rules])
}

pub fn rename_shift(file: &mut ScenarioFile, old: &str, new: &str) {
    let rename = |name: &mut String| {
        if name == old {
            new.clone_into(name);
        }
    };
    rename_key(&mut file.demand.by_shift, old, new);
    for terms in all_terms(file) {
        rename_key(&mut terms.max_shifts, old, new);
        terms.fixed.iter_mut().flatten().for_each(|fixed| rename(&mut fixed.shift));
        terms.wishes.iter_mut().flatten().flat_map(|wish| &mut wish.shift).for_each(rename);
    }
    file.shifts.iter_mut().flat_map(|shift| &mut shift.not_followed_by).for_each(rename);
    past::bookings(file).for_each(|row| rename(&mut row.shift));
    file.rota.iter_mut().for_each(|rota| rota.rename_shift(old, new));
}

fn rename_key<T>(map: &mut Option<BTreeMap<String, T>>, old: &str, new: &str) {
    if let Some(map) = map
        && let Some(value) = map.remove(old)
    {
        map.insert(new.to_owned(), value);
    }
}

/// Tells whether anyone's terms named it.
pub fn forget_shift(file: &mut ScenarioFile, name: &str) -> bool {
    let mut was_named = false;
    let mut is_other = |shift: &str| {
        was_named |= shift == name;
        shift != name
    };
    for terms in all_terms(file) {
        terms.max_shifts.iter_mut().for_each(|limits| limits.retain(|shift, _| is_other(shift)));
        terms.fixed.iter_mut().for_each(|list| list.retain(|fixed| is_other(&fixed.shift)));
        if let Some(wishes) = &mut terms.wishes {
            wishes.retain(|wish| wish.shift.as_deref().is_none_or(&mut is_other));
        }
    }
    file.shifts.iter_mut().for_each(|shift| shift.not_followed_by.retain(|next| next != name));
    past::retain(file, |row| row.shift != name);
    was_named
}

#[cfg(test)]
mod tests {
    use shiftline_model::Clock;

    use crate::document::demand_kinds::Kind;
    use crate::document::people::tests::{assert_clean, clinic};
    use crate::document::shifts;

    #[test]
    fn a_shift_type_is_renamed_everywhere() {
        let mut document = clinic();
        assert!(document.rename_shift(1, "Day".into()).is_err());
        document.rename_shift(1, "Owl".into()).unwrap();
        document.rename_shift(0, "Lark".into()).unwrap();
        let renamed =
            clinic().to_json().replace("\"Night\"", "\"Owl\"").replace("\"Day\"", "\"Lark\"");
        assert_eq!(
            document.file,
            crate::document::Document::read(renamed.as_bytes()).unwrap().0.file
        );
    }

    #[test]
    fn a_shift_type_that_the_team_names_takes_only_its_own_rules_with_it() {
        for (index, wishes) in [(0, 2), (1, 1)] {
            let mut document = clinic();
            assert!(document.remove_shift(index).unwrap().contains("Undo"));
            assert_clean(&document);
            assert_eq!(document.file.team.unwrap()[2].terms.wishes.as_ref().unwrap().len(), wishes);
        }
    }

    #[test]
    fn shifts_that_were_worked_keep_their_length() {
        let mut document = clinic();
        shifts::set_lengths(&mut document.file, 1, 480, 540);
        assert_clean(&document);
        assert_eq!(document.file.previous.unwrap().assignments[0].minutes, Some(600));
    }

    #[test]
    fn the_team_outlasts_changes_to_the_demand_and_the_horizon() {
        let mut document = clinic();
        document.switch_demand(Kind::Staff);
        document.set_period(120);
        document.set_days(14);
        document.set_hours(Clock::from_minutes(360), Clock::default()).unwrap();
        let night = document.file.previous.as_ref().unwrap().assignments[0].start;
        assert_eq!(night, 2400, "the shift is still at 22:00");
        document.set_hours(Clock::default(), Clock::default()).unwrap();
        let (file, before) = (&document.file, clinic().file);
        assert_eq!((&file.team, &file.previous), (&before.team, &before.previous));
        assert_eq!(
            (&file.team_rules, &file.demand.skills),
            (&before.team_rules, &before.demand.skills)
        );
        document.check().unwrap();
    }
}
