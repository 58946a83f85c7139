//! The words of headings, in the languages and reports that we know.
//!
//! Each list holds lowercase words without accents. One that ends in `*` is a stem.

pub const OFFERED: &str = "offered offer noffered received incoming inbound arrivals arrived \
    arriving presented queued entered created angeboten* eingehend* eingegangen* ankunfte offerts \
    presentes recus entrants arrivees ofrecidas recibidas entrantes llegadas offerte ricevute \
    arrivi aangeboden binnenkomend* inkomend* oferecidas recebidas inkommande";
pub const ANSWERED: &str = "answered answer nanswered handled served accepted acd solved \
    angenommen* beantwortet* bearbeitet* repondus traites decroches atendidas contestadas risposte \
    gestite beantwoord* besvarade respondidas";
pub const ABANDONED: &str = "aban* nabandon* missed lost unanswered aufgelegt* verloren* verpasst* \
    perdus perdidas abbandonate gemist*";
pub const CHANNELS: &str = "calls chats emails mails tickets messages anrufe appels llamadas \
    chiamate oproepen chamadas ligacoes";
pub const CUSTOMERS: &str = "contacts interactions conversations customers visitors visits \
    patients guests covers passengers transactions orders receipts footfall traffic volume cases \
    requests anrufvolumen anrufer kunden besucher gaste kontakte gesprache bons bestellungen \
    patienten clients visiteurs couverts commandes clientes contactos pedidos pacientes volumen \
    clienti contatti ordini scontrini gesprekken klanten bezoekers samtal opkald anrop kunder \
    puhelut polaczenia atendimentos visitantes visitas visitatori";
pub const COUNTS: &str = "count anzahl nombre cantidad aantal antal forecast prognose quantidade \
    qtd qtde";
pub const STAFF: &str = "staff staffing agents fte ftes headcount employees workers nurses \
    operators cashiers servers personnel personal personalbedarf mitarbeiter* agenten besetzung \
    effectif* conseillers agentes empleados personale operatori addetti medewerkers personeel \
    bezetting bemanning atendentes funcionarios operadores";
pub const REQUIRED: &str = "required requirement* req needed need benotigt* requis besoin* \
    necesari* requerid* richiest* nodig benodigd*";
pub const NOT_DEMAND: &str = "ani dnis phone extension level sl sla occupancy amount revenue price \
    cost value tax vat tip discount items qty quantity priority max maximum longest asa speed \
    score temperature umsatz betrag preis quote montant prix taux importe precio importo bedrag \
    omzet eur usd gbp shrinkage ramal durchwahl valor valore preco prezzo prijs";
pub const PLACES: &str = "room table till register terminal lane store shop site branch line desk \
    queue skill split team agent user cashier kasse filiale tisch caisse magasin caja tienda ward \
    unit office location outlet warteschlange standort agence sucursal cola linea fila loja filial \
    negozio coda winkel wachtrij";
pub const NUMBER_OF: &str = "no nr number nummer numero";
pub const TIME_SPAN: &str = "time times duration length seconds second sec secs s ms minutes mins \
    min zeit dauer sek sekunden temps duree tiempo duracion tempo durata duracao tijd duur tid";
pub const HANDLE: &str = "aht tmo tma dmt handle thandle handling bearbeitung* traitement \
    afhandel* behandel* hanteringstid";
pub const SERVICE: &str = "service ser svc processing treatment transaction gestion gestione \
    operacion atencion atendimento";
pub const TALK: &str = "talk talking billsec ttalk* talktime att dmc gesprachszeit gesprachsdauer \
    gesprekstijd gespreksduur samtalstid";
pub const TALKING: &str = "acd interaction conversation communication conversacion conversazione \
    conversa conversacao falado";
pub const HOLD: &str = "hold theld* haltezeit";
pub const WRAP: &str = "acw tacw wrap* nachbearbeitung* nacharbeit* nawerk*";
pub const WAITING: &str = "wait* queue q ring* delay ivr vru response reply resolution idle avail* \
    staffed aux warte* attente espera attesa wacht* fila cola coda";
pub const DURATION: &str =
    "duration dur length dauer anrufdauer duree duracion durata duracao duur";
pub const MEAN: &str = "avg average mean aht att tmo tma dmt dmc durchschn* mittel* mittlere \
    moyen* moy medio media promedio gem gemiddeld*";
pub const TOTAL: &str = "total totals totale totali totales totaux totaal totalt subtotal sum \
    summe summa suma somme gesamt* insgesamt zwischensumme razem yhteensa";
pub const SUMMARY: &str = "average avg mean median max maximum min minimum peak all alle tous \
    todos overall summary durchschnitt mittelwert moyenne promedio media gemiddelde";
pub const SUMMARY_FILLERS: &str = "grand sub general day daily week weekly queues skills calls for \
    of";
pub const START: &str = "start* from begin* created entry entered arriv* initiation timestamp \
    opened von debut desde inicio inizio van";
pub const END: &str = "end ending ended until to till finish* exit disconnect* closed solved \
    updated bis ende fin hasta fine eind* tot";
pub const HOUR: &str = "hour hours hr hh stunde heure hora ora uur timme godzina";
pub const PERIOD: &str = "period prd slot bucket periode periodo half quarter halfhour";
pub const TIME: &str = "time when timestamp datetime interval* uhrzeit zeit zeitraum zeitstempel \
    horaire tranche creneau franja orario fascia tijd* tid klokke* horario";
pub const DATE: &str = "date day weekday dow datum tag wochentag jour fecha dia data giorno dag \
    dato";
/// Names a thing, or says yes or no.
pub const CODE: &str = "id ids code cod codigo codice key zip postcode plz flag indicator \
    kennzeichen";
pub const SHARE: &str = "percent* perc pct rate ratio share fraction frac proportion* weight \
    factor index probability anteil* prozent* faktor pourcent* porcent* proporc* fraccion fracao \
    taxa tasa quota aandeel";
/// Sorts rows into kinds, as "Duration band" does.
pub const CATEGORY: &str = "band bucket range class category group type kind part segment label \
    name status klasse kategorie gruppe typ art categorie tranche categoria tipo rango tramo \
    franja faixa fascia classe soort";
/// The usual names of queues and regions, whose customers add up.
pub const PARTS: &str = "sales support help helpdesk billing service care technical tech \
    complaints claims bookings reservations retention accounts enquiries inquiries returns \
    reception retail business consumer north south east west central english spanish french german \
    vertrieb verkauf technik buchhaltung reklamation* kundendienst nord sud ost ventes assistance \
    facturation sav ventas soporte facturacion reclamaciones vendas suporte cobranca financeiro \
    vendite assistenza supporto verkoop klantenservice";
/// Another version of the same customers.
pub const VERSION: &str = "forecast* expected predicted plan* budget target last previous prior \
    old prognose soll vorjahr alt prevu* prevision* previst* esperad* anterior precedent* vorig* \
    verwacht*";
pub const ACTUAL: &str = "actual* ist real reales reel* effettiv* werkelijk*";
/// Demand, of customers or of staff.
pub const DEMAND_WORDS: &str = "demand demanda demande domanda dmd bedarf nachfrage vraag";
/// A day or more.
pub const LONGER_SPAN: &str = "day daily week weekly month monthly year yearly annual tag tages* \
    woche* monat* jahr* jour semaine hebdo* mois dia diari* semana* mes mensual mensal giorn* \
    settiman* mese dag* maand*";
/// Add nothing to what a heading counts.
pub const FILLERS: &str = "number no nr num n of the de des di del der van e phone";
pub const VISIT: &str = "receipt order transaction invoice check ticket call contact bon* beleg* \
    commande factura pedido recibo cupom scontrino";

pub fn is_in(list: &str, word: &str) -> bool {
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
