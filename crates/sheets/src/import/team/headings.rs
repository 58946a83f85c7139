//! What the headings of a team's table mean, in English, German, French, Spanish, Portuguese, Italian and Dutch.

use crate::import::vocabulary::{is_in, plain};
use crate::team::Role;

const NAME: &str = "name names nom nombre nome naam namen fullname";
const PERSON: &str = "employee* staff person people worker* colleague* agent agents nurse nurses member \
    members team who mitarbeiter* personal employe* salarie* collaborat* empleado* trabajador* funcionari* \
    dipendent* medewerker* werknemer*";
const FIRST: &str = "first given christian";
const FIRST_NAME: &str = "firstname forename* givenname vorname prenom voornaam";
const LAST: &str = "last family famille";
const LAST_NAME: &str = "lastname surname familyname nachname familienname apellido* apelido \
    sobrenome cognome achternaam";
const HOURS: &str = "hours hour hrs hr h contract contracted stunden std wochenstunden sollstunden \
    arbeitszeit wochenarbeitszeit heures horas ore uren contracturen";
const LEAST: &str = "min minimum least guaranteed mindest* minimo minimaal";
const MOST: &str = "max maximum most hochst* maximo massimo maximaal";
const RATE: &str = "rate rates wage wages pay hourly cost stundenlohn stundensatz lohn taux tarif tarifa \
    tariffa paga uurloon";
const SKILLS: &str = "skill* qualifi* competenc* competenz* competent* training trained certif* \
    fahigkeit* kenntnisse habilidad* vaardighe*";
const LEAVE: &str = "leave holiday* vacation* pto absen* away unavailable off urlaub* abwesen* conge conges \
    vacances vacaciones ferias ferie verlof vakantie";
const UNTIL: &str = "to until till end ends last bis ende au fin hasta ate fine tot";
const DAYS: &str = "days weekdays availab* work works workdays arbeitstage tage verfugbar* jours disponib* dias \
    giorni dagen beschikbaar*";
/// These make a heading about something else: `Staff number`, `Hours a month`, `Holiday allowance`.
const OTHER: &str = "id no nr number numero code ref email mail phone mobile tel address birth dob manager \
    supervisor department dept type status title role group grade band fte salary month monthly monat* mois \
    year yearly annum overtime worked balance allowance entitlement remaining note notes comment* \
    personalnummer site location total";
const LIST: &str = "list rota roster report export sheet schedule overview liste lista";

fn words(heading: &str) -> Vec<String> {
    let mut spaced = String::new();
    for letter in heading.chars() {
        // `HourlyRate`
        if letter.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(letter);
    }
    let plain = plain(&spaced);
    plain
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

fn has(words: &[String], list: &str) -> bool {
    words.iter().any(|word| is_in(list, word))
}

/// `Unused` if it is known to be about something else, and `None` if it is not known at all.
pub fn role(heading: &str) -> Option<Role> {
    let words = words(heading);
    let has = |list| has(&words, list);
    let is_name = has(NAME) || words.len() == 1;
    Some(match () {
        () if words.len() > 6 => return None,
        () if has(OTHER) || heading.contains('#') => Role::Unused,
        () if (has(HOURS) || has(RATE)) && has("day daily shift night weekend") => Role::Unused,
        () if has(DAYS) && has("not cannot t never nicht non") => Role::DaysOff,
        () if has(LEAVE) && has(UNTIL) && !has("from start von") => Role::LeaveUntil,
        () if has(LEAVE) => Role::Leave,
        () if has(FIRST_NAME) || (has(FIRST) && is_name) => Role::FirstName,
        () if has(LAST_NAME) || (has(LAST) && is_name) => Role::LastName,
        () if has(RATE) || heading.contains(['£', '$', '€']) => Role::Rate,
        () if has(SKILLS) => Role::Skills,
        () if has(DAYS) && !has(HOURS) && !has(NAME) => Role::Days,
        () if has(LEAST) && (has(HOURS) || words.len() == 1) => Role::LeastHours,
        () if has(MOST) && (has(HOURS) || words.len() == 1) => Role::MostHours,
        () if has(HOURS) => Role::Hours,
        () if has(NAME) || words.iter().all(|word| is_in(PERSON, word)) && has(PERSON) => {
            Role::Name
        }
        () => return None,
    })
}

/// `From` and `To`, which are about leave if dates are under them.
pub fn end_of_a_range(heading: &str) -> Option<Role> {
    match &words(heading)[..] {
        [word] if is_in("from von du desde van dal", word) => Some(Role::Leave),
        [word] if is_in("to until till bis au hasta tot al", word) => Some(Role::LeaveUntil),
        _ => None,
    }
}

/// Whether it says `name` outright, and not only `Staff` or `Team`.
pub fn says_name(heading: &str) -> bool {
    has(&words(heading), NAME)
}

pub fn is_about_people(title: &str) -> bool {
    has(&words(title), PERSON)
}

/// Whether a line of one cell is a title, and no person.
pub fn is_title(cell: &str) -> bool {
    let words = words(cell);
    let names_staff = has(&words, "staff team employees mitarbeiter personal")
        && !cell.ends_with(char::is_numeric);
    cell.ends_with(':') || cell.starts_with('#') || has(&words, LIST) || names_staff
}

/// Whether a row's name is that of a sum, or of a remark under the table.
pub fn is_footer(name: &str) -> bool {
    const FIRST_WORDS: &str = "total totals subtotal sum summe gesamt totaal totale average generated printed \
        exported created confidential";
    let words = words(name);
    let first = words.iter().find(|word| *word != "grand");
    first.is_some_and(|word| is_in(FIRST_WORDS, word))
        || name.contains(": ")
        || name.starts_with('#')
}
