//! What headings mean, in the languages and reports that we know.
//!
//! Each list holds lowercase words without accents. One that ends in `*` is a stem.

use crate::{HandlePer, HandleUnit, Kind};

const OFFERED: &str = "offered offer noffered received incoming inbound arrivals arrived arriving presented queued entered \
    created angeboten* eingehend* eingegangen* ankunfte offerts presentes recus entrants arrivees ofrecidas recibidas entrantes \
    llegadas offerte ricevute arrivi aangeboden binnenkomend* inkomend* oferecidas recebidas inkommande";
const ANSWERED: &str = "answered answer nanswered handled served accepted acd solved angenommen* beantwortet* bearbeitet* \
    repondus traites decroches atendidas contestadas risposte gestite beantwoord* besvarade";
const ABANDONED: &str = "aban* nabandon* missed lost unanswered aufgelegt* verloren* verpasst* perdus perdidas abbandonate gemist*";
const CHANNELS: &str =
    "calls chats emails mails tickets messages anrufe appels llamadas chiamate oproepen chamadas";
const CUSTOMERS: &str = "contacts interactions conversations customers visitors visits patients guests covers passengers \
    transactions orders receipts footfall traffic volume cases requests anrufvolumen anrufer kunden besucher gaste kontakte \
    gesprache bons bestellungen patienten clients visiteurs couverts commandes clientes contactos pedidos pacientes volumen \
    clienti contatti ordini scontrini gesprekken klanten bezoekers samtal opkald anrop kunder puhelut polaczenia";
const COUNTS: &str = "count anzahl nombre cantidad aantal antal forecast prognose";
const STAFF: &str = "staff staffing agents fte ftes headcount employees workers nurses operators cashiers servers personnel \
    personal personalbedarf mitarbeiter* agenten besetzung effectif* conseillers agentes empleados personale operatori \
    addetti medewerkers personeel bezetting bemanning";
const REQUIRED: &str = "required requirement* req needed need benotigt* requis besoin* necesari* requerid* richiest* nodig benodigd*";
const NOT_DEMAND: &str = "id ids ani dnis phone code extension percent percentage pct rate ratio level sl sla occupancy amount \
    revenue price cost value tax vat tip discount items qty quantity priority max maximum longest asa speed score \
    temperature umsatz betrag preis quote montant prix taux importe precio importo bedrag omzet eur usd gbp shrinkage";
const PLACES: &str = "room table till register terminal lane store shop site branch line desk queue skill split team agent \
    user cashier kasse filiale tisch caisse magasin caja tienda";
const NUMBER_OF: &str = "no nr number nummer numero";
const TIME_SPAN: &str = "time times duration length seconds second sec secs s ms minutes mins min zeit dauer sek sekunden temps \
    duree tiempo duracion tempo durata duracao tijd duur tid";
const HANDLE: &str = "aht tmo tma dmt handle thandle handling bearbeitung* traitement afhandel* behandel* hanteringstid";
const SERVICE: &str = "service ser svc processing treatment transaction gestion gestione operacion atencion atendimento";
const TALK: &str = "talk talking billsec ttalk* talktime att dmc gesprachszeit gesprachsdauer gesprekstijd gespreksduur samtalstid";
const TALKING: &str = "acd interaction conversation communication conversacion conversazione";
const HOLD: &str = "hold theld* haltezeit";
const WRAP: &str = "acw tacw wrap* nachbearbeitung* nacharbeit* nawerk*";
const WAITING: &str = "wait* queue q ring* delay ivr vru response reply resolution idle avail* staffed aux warte* attente espera attesa wacht*";
const DURATION: &str = "duration length dauer anrufdauer duree duracion durata duracao duur";
const MEAN: &str = "avg average mean aht att tmo tma dmt dmc durchschn* mittel* mittlere moyen* moy medio media promedio gem gemiddeld*";
const TOTAL: &str = "total totals totale totali totales totaux totaal totalt subtotal sum summe summa suma somme gesamt* insgesamt \
    zwischensumme razem yhteensa";
const SUMMARY: &str = "average avg mean median max maximum min minimum peak all alle tous todos overall summary durchschnitt \
    mittelwert moyenne promedio media gemiddelde";
const SUMMARY_FILLERS: &str = "grand sub general day daily week weekly queues skills calls for of";
const START: &str = "start* from begin* created entry entered arriv* initiation timestamp opened von debut desde inicio inizio van";
const END: &str = "end ending ended until to till finish* exit disconnect* closed solved updated bis ende fin hasta fine eind* tot";
const HOUR: &str = "hour hours hr hh stunde heure hora ora uur timme godzina";
const PERIOD: &str = "period prd slot bucket periode periodo half quarter halfhour";
const TIME: &str = "time timestamp datetime interval* uhrzeit zeit zeitraum zeitstempel horaire tranche creneau franja orario fascia tijd* tid klokke*";
const DATE: &str = "date day weekday dow datum tag wochentag jour fecha dia data giorno dag dato";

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

/// A heading, as plain words.
#[derive(Clone, Default)]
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
        let role = self.span_role().or_else(|| self.count_role()).or_else(|| self.calendar_role());
        match role {
            Some(role @ (Role::Period | Role::Date | Role::Week | Role::Hour))
                if numbers_things =>
            {
                role
            }
            _ if numbers_things || self.is_share_or_money => Role::Other,
            // "Phone calls" and "Quantity of customers" count people all the same.
            Some(Role::Customers)
                if !self.has("id ids percent percentage pct rate max maximum value amount") =>
            {
                Role::Customers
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
        is_key && self.has("receipt order transaction invoice check ticket call contact bon* beleg* commande factura")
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

    /// Whether this column and `other` count different customers, as two queues or two channels do.
    pub fn adds_to(&self, other: &Self) -> bool {
        let is_version = |heading: &Self| {
            heading.has("forecast* actual* plan* budget last previous prognose ist")
                || heading.says_summary()
        };
        let counted = |word: &&String| {
            [CHANNELS, CUSTOMERS, OFFERED, ANSWERED, STAFF, REQUIRED]
                .iter()
                .any(|list| is_in(list, word))
        };
        let same_measure = self.words.iter().filter(counted).eq(other.words.iter().filter(counted));
        let is_part = self.words.iter().all(|word| other.words.contains(word))
            != other.words.iter().all(|word| self.words.contains(word));
        !is_version(self)
            && !is_version(other)
            && !is_part
            && (same_measure || (self.has(CHANNELS) && other.has(CHANNELS)))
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

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ')
        .any(|known| known.strip_suffix('*').map_or(known == word, |stem| word.starts_with(stem)))
}

/// Lowercase, without accents.
pub fn plain(text: &str) -> String {
    const ACCENTED: [(&str, char); 10] = [
        ("àáâãäåą", 'a'),
        ("çć", 'c'),
        ("èéêëę", 'e'),
        ("ìíîï", 'i'),
        ("ł", 'l'),
        ("ñń", 'n'),
        ("òóôõöø", 'o'),
        ("śß", 's'),
        ("ùúûü", 'u'),
        ("źż", 'z'),
    ];
    let bare = |c: char| {
        ACCENTED
            .iter()
            .find(|(accented, _)| !c.is_ascii() && accented.contains(c))
            .map_or(c, |&(_, bare)| bare)
    };
    text.chars()
        .flat_map(char::to_lowercase)
        .filter(|c| !('\u{300}'..='\u{36f}').contains(c))
        .map(bare)
        .collect()
}
