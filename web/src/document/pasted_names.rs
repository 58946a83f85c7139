//! Telling a plain list of names from cells that need the importer.

const HEADINGS: [&str; 9] = [
    "name",
    "names",
    "full name",
    "staff",
    "staff name",
    "employee",
    "employees",
    "employee name",
    "team",
];

/// Without the bullet or number of a list, the quotes of a spreadsheet, or spare spaces.
fn tidy(name: &str) -> String {
    let mut words: Vec<&str> = name.trim().trim_matches('"').split_whitespace().collect();
    let is_number =
        |word: &str| word.strip_suffix(['.', ')']).is_some_and(|it| it.parse::<u32>().is_ok());
    if words.first().is_some_and(|&first| ["-", "*", "•"].contains(&first) || is_number(first)) {
        words.remove(0);
    }
    words.join(" ")
}

fn tidied<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut names: Vec<String> = names.map(tidy).filter(|name| !name.is_empty()).collect();
    let is_heading = |name: &str| HEADINGS.contains(&name.to_lowercase().trim_end_matches(':'));
    if names.len() > 1 && is_heading(&names[0]) {
        names.remove(0);
    }
    names
}

/// Each line as a name, unless there are several columns.
pub fn column(text: &str) -> Option<Vec<String>> {
    let lines = text.split(['\r', '\n']);
    (!lines.clone().any(|line| line.trim().contains('\t'))).then(|| tidied(lines))
}

/// The names in a column, a row or a list with commas. `None` if the text may hold more than names.
pub fn list(text: &str) -> Option<Vec<String>> {
    let lines: Vec<&str> =
        text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty()).collect();
    let runs_on = lines.iter().rev().skip(1).all(|line| line.ends_with(','));
    let marks: &[char] = &[',', ';', '\t', '|'];
    if !runs_on && lines.iter().any(|line| line.contains(marks)) {
        return None;
    }
    let mut names: Vec<&str> = lines.iter().flat_map(|line| line.split(marks)).collect();
    if runs_on
        && names.len() > 1
        && let Some((one, last)) = names.last().and_then(|last| last.split_once(" and "))
    {
        names.splice(names.len() - 1.., [one, last]);
    }
    let names = tidied(names.into_iter());
    let has_figures = names.iter().any(|name| name.contains(|c: char| c.is_ascii_digit()));
    (!has_figures || names.len() == 1).then_some(names)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_read_the_same_from_a_column_a_row_or_a_message() {
        for text in [
            "Ana\nBen  Li\nZoë",
            "Name\r\nAna\r\n\r\nBen Li\t\r\nZoë\r\n",
            "Ana\rBen Li\rZoë",
            "Ana\tBen Li\tZoë\n",
            "Ana, Ben Li, Zoë",
            "Ana;Ben Li;Zoë;",
            "Ana, Ben Li and Zoë",
            "Ana, Ben Li, and Zoë",
            "Ana, Ben Li,\nZoë",
            "Staff:\n1. Ana\n2. Ben\u{a0}Li\n3) Zoë",
            "- Ana\n\"Ben Li\"\n• Zoë",
        ] {
            assert_eq!(list(text).unwrap(), ["Ana", "Ben Li", "Zoë"], "{text:?}");
        }
    }

    #[test]
    fn what_may_hold_hours_or_surnames_is_left_to_the_importer() {
        for text in ["Ana\t20\nBen\t30", "Ana 20\nBen 30", "Li, Ana\nCole, Ben", "Ana, 20"] {
            assert_eq!(list(text), None, "{text:?}");
        }
        assert_eq!(list("Relief 2").unwrap(), ["Relief 2"]);
        assert_eq!(column("Li, Ana\r\nNurse 2\r\n").unwrap(), ["Li, Ana", "Nurse 2"]);
        assert_eq!(column("Ana\t20\nBen\t30"), None);
    }
}
