//! What headings mean.

mod words;

use crate::{HandlePer, HandleUnit, Kind};
use words::*;
pub use words::{is_in, plain};

/// The roles of demand, likeliest first.
pub const DEMAND: [Role; 5] =
    [Role::Offered, Role::Customers, Role::Answered, Role::Required, Role::Staff];

/// The words that say what is counted.
const MEASURES: [&str; 8] =
    [CHANNELS, CUSTOMERS, COUNTS, OFFERED, ANSWERED, ABANDONED, STAFF, REQUIRED];

/// What a heading says that its column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Offered,
    Customers,
    Answered,
    Abandoned,
    Required,
    Staff,
    Handle,
    Talk,
    Hold,
    Wrap,
    Duration,
    Hour,
    Minute,
    Period,
    Time,
    Date,
    Week,
    Month,
    Year,
    /// Known, and of no use here.
    Other,
    Unknown,
}

impl Role {
    pub fn is_staff(self) -> bool {
        matches!(self, Self::Required | Self::Staff)
    }

    /// Whether it is a handle time, or a part of one.
    pub fn is_length(self) -> bool {
        matches!(self, Self::Handle | Self::Talk | Self::Hold | Self::Wrap | Self::Duration)
    }
}

/// A heading, as plain words.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Heading {
    words: Vec<String>,
    is_share_or_money: bool,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let mut spaced = String::new();
        let mut after_lowercase = false;
        for c in text.chars().take(200) {
            spaced.extend((after_lowercase && c.is_uppercase()).then_some(' '));
            spaced.push(c);
            after_lowercase = c.is_lowercase();
        }
        let plain = plain(&spaced);
        let words = plain.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        Self {
            words: words.map(str::to_owned).collect(),
            is_share_or_money: text.contains(['%', '€', '$', '£']),
        }
    }

    fn has(&self, list: &str) -> bool {
        self.words.iter().any(|word| is_in(list, word))
    }

    pub fn role(&self) -> Role {
        let numbers_things = matches!(&self.words[..], [_, .., last] if is_in(NUMBER_OF, last));
        let asks_yes_or_no =
            matches!(&self.words[..], [first, _, ..] if is_in("is has was", first));
        let role = self.span_role().or_else(|| self.count_role()).or_else(|| self.calendar_role());
        match role {
            Some(role @ (Role::Period | Role::Date | Role::Week | Role::Hour))
                if numbers_things =>
            {
                role
            }
            _ if numbers_things || self.is_share_or_money => Role::Other,
            _ if self.has(CODE) || self.has(SHARE) || asks_yes_or_no => Role::Other,
            // "Phone calls" and "Quantity of customers" count people all the same.
            Some(Role::Customers) if !self.has("max maximum value amount") => Role::Customers,
            Some(Role::Time | Role::Date | Role::Week | Role::Month) if self.has(TOTAL) => {
                Role::Other
            }
            _ if self.has(NOT_DEMAND) => Role::Other,
            None if self.words.len() == 1 && self.has(PLACES) => Role::Other,
            role => role.unwrap_or(Role::Unknown),
        }
    }

    fn span_role(&self) -> Option<Role> {
        // "Calls per 30 min" is a count.
        let is_span =
            self.has(TIME_SPAN) && !self.words.iter().any(|word| word.parse::<u32>().is_ok());
        let is_moment = self.has(START) || self.has(END);
        let is_measure = (is_span || self.has(MEAN)) && !is_moment;
        let talks = self.has(TALK) || (is_span && !is_moment && self.has(TALKING));
        let after_call = (self.has("after") && self.has("work"))
            || (self.has("post") && self.has("call appel llamada"));
        Some(match () {
            () if self.has(WRAP) || after_call => Role::Wrap,
            () if self.has(HANDLE) || (is_span && !is_moment && self.has(SERVICE)) => Role::Handle,
            () if talks && self.has(HOLD) => Role::Other,
            () if talks => Role::Talk,
            () if self.has(HOLD) => {
                if is_measure || self.has(TOTAL) {
                    Role::Hold
                } else {
                    Role::Other
                }
            }
            () if is_measure
                && (self.has(WAITING)
                    || (is_span && (self.has(ABANDONED) || self.has(ANSWERED)))) =>
            {
                Role::Other
            }
            () if self.has("wait* warte* attente espera wacht*") => Role::Other,
            () if self.has(DURATION) && !self.has(PERIOD) && !self.has("interval") => {
                Role::Duration
            }
            () if is_span && !is_moment && self.has("call") && self.has(MEAN) => Role::Duration,
            () => return None,
        })
    }

    fn count_role(&self) -> Option<Role> {
        let counts_customers = self.has(CHANNELS) || self.has(CUSTOMERS);
        let names_moment =
            !counts_customers && self.calendar_role().is_some() && !self.has("per pro par por");
        Some(match () {
            () if self.has("outbound outgoing out transfer* ausgehend* sortants salientes") => {
                Role::Other
            }
            () if self.has(STAFF) && self.has(REQUIRED) => Role::Required,
            () if self.has(STAFF) && !counts_customers => Role::Staff,
            () if names_moment => return None,
            () if self.has(ABANDONED) => Role::Abandoned,
            () if self.has(OFFERED) => Role::Offered,
            () if self.has(ANSWERED) => Role::Answered,
            () if counts_customers => Role::Customers,
            () if self.has(REQUIRED) => Role::Required,
            () if self.has(COUNTS) => Role::Customers,
            () => return None,
        })
    }

    fn calendar_role(&self) -> Option<Role> {
        let lists = [
            (PERIOD, Role::Period),
            (HOUR, Role::Hour),
            ("minute minutes min", Role::Minute),
            (TIME, Role::Time),
            (DATE, Role::Date),
            ("week wk woche kw semaine semana settimana", Role::Week),
            ("month monat mois mes mese maand", Role::Month),
            ("year jahr annee ano anno jaar", Role::Year),
            ("start from von debut desde", Role::Time),
        ];
        lists.into_iter().find(|(list, _)| self.has(list)).map(|(_, role)| role)
    }

    /// What a title says the numbers are, if it names only one of the two.
    pub fn kind(&self) -> Option<Kind> {
        match (self.has(STAFF), self.has(CHANNELS) || self.has(CUSTOMERS) || self.has("arrivals")) {
            (true, false) => Some(Kind::Required),
            (false, true) => Some(Kind::Arrivals),
            _ => None,
        }
    }

    /// Whether it holds the number of a receipt, order or call, which several rows may share.
    pub fn names_a_visit(&self) -> bool {
        let is_key = self.words.len() == 1 || self.has("id no nr number nummer numero ref");
        is_key && self.has(VISIT)
    }

    pub fn says_start(&self) -> bool {
        self.has(START)
    }

    pub fn says_end(&self) -> bool {
        self.has(END) && !self.says_start()
    }

    pub fn says_running_total(&self) -> bool {
        self.has("cumul* kumul* acumul*") || (self.has("running") && self.has(TOTAL))
    }

    pub fn says_per_hour(&self) -> bool {
        self.has("hourly")
            || (self.has("per pro par por") && self.has(HOUR) && !self.has("half quarter"))
    }

    pub fn says_total(&self) -> bool {
        self.has(TOTAL)
    }

    /// A total, mean or other figure worked out from the rows or columns beside it.
    pub fn says_summary(&self) -> bool {
        self.has(TOTAL) || self.has(SUMMARY)
    }

    /// Like [`Self::says_summary`], but not for a name such as "Total Care".
    pub fn is_summary(&self) -> bool {
        let fits =
            |word: &String| [TOTAL, SUMMARY, SUMMARY_FILLERS].iter().any(|list| is_in(list, word));
        (self.has(TOTAL) || self.has("all alle tous todos overall average"))
            && self.words.iter().all(fits)
    }

    /// A forecast, a plan or an earlier year.
    pub fn says_version(&self) -> bool {
        self.has(VERSION)
    }

    pub fn says_actual(&self) -> bool {
        self.has(ACTUAL)
    }

    pub fn says_demand(&self) -> bool {
        self.has(DEMAND_WORDS)
    }

    pub fn says_day_or_longer(&self) -> bool {
        self.has(LONGER_SPAN)
    }

    pub fn names_a_category(&self) -> bool {
        self.has(CATEGORY)
    }

    pub fn names_places(&self) -> bool {
        self.has(PLACES) || self.has("queues skills teams channel channels")
    }

    /// "Transaction time" says when as often as how long.
    pub fn may_name_a_moment(&self) -> bool {
        self.has("transaction service") && self.has(TIME) && self.handle_per().is_none()
    }

    /// "Hour", but not "Hours", which may be how many.
    pub fn names_the_hour(&self) -> bool {
        self.has(HOUR) && !self.has("hours")
    }

    /// The words that say what is counted.
    pub fn measure(&self) -> Vec<&str> {
        self.words.iter().map(String::as_str).filter(|word| is_measure(word)).collect()
    }

    /// The words that say which of them are counted.
    fn qualifiers(&self) -> impl Iterator<Item = &str> {
        let words = self.words.iter().map(String::as_str);
        words.filter(|word| !is_measure(word) && !is_in(FILLERS, word))
    }

    /// "Calls" or "Number of guests", but not "Long calls".
    pub fn is_plain_count(&self) -> bool {
        !self.measure().is_empty() && self.qualifiers().all(|word| is_in(TOTAL, word))
    }

    pub fn channel(&self) -> Option<&str> {
        self.words.iter().map(String::as_str).find(|word| is_in(CHANNELS, word))
    }

    /// "Support calls" or "Queue 2", but not "Net sales".
    pub fn names_a_part(&self) -> bool {
        let is_label = |word: &str| {
            word.chars().count() == 1 || word.bytes().all(|byte| byte.is_ascii_digit())
        };
        let is_labelled = |word: &str| {
            let place = word.trim_end_matches(|c: char| c.is_ascii_digit());
            place != word && is_in(PLACES, place)
        };
        let is_name = |word: &str| {
            is_in(PARTS, word) || is_labelled(word) || (is_label(word) && self.has(PLACES))
        };
        self.words.iter().any(|word| is_name(word))
            && self.qualifiers().all(|word| is_name(word) || is_in(PLACES, word))
    }

    pub fn handle_unit(&self) -> Option<HandleUnit> {
        Some(match () {
            () if self.has("ss mmss hhmmss") => return None,
            () if self.has("ms msec milli*") => HandleUnit::Milliseconds,
            () if self.has("s sec secs second* sek* seg segundos") => HandleUnit::Seconds,
            () if self.has("min mins minut*") => HandleUnit::Minutes,
            () if self.has("h hh hrs hours std stunden heures horas") => HandleUnit::Hours,
            () => return None,
        })
    }

    pub fn handle_per(&self) -> Option<HandlePer> {
        match () {
            () if self.has(MEAN) || self.has("per o") => Some(HandlePer::Customer),
            () if self.has(TOTAL) || self.has("thandle ttalk* tacw") => Some(HandlePer::Row),
            () => None,
        }
    }

    pub fn names_a_span(&self) -> bool {
        self.has(TIME_SPAN)
    }
}

fn is_measure(word: &str) -> bool {
    MEASURES.iter().any(|list| is_in(list, word))
}
