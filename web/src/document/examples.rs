use super::Document;

pub struct Example {
    pub key: &'static str,
    pub label: &'static str,
    json: &'static str,
}

macro_rules! example {
    ($key:literal, $label:literal) => {
        Example {
            key: $key,
            label: $label,
            json: include_str!(concat!("../../examples/", $key, ".json")),
        }
    };
}

/// The page opens on the first. Their people are made up.
pub const EXAMPLES: [Example; 8] = [
    example!("filling-station", "Filling station"),
    example!("hospital-ward", "Hospital ward"),
    example!("call-centre", "Call centre"),
    example!("shop", "Shop"),
    example!("ward-week", "A week on a ward"),
    example!("shop-rota", "Shop rota, a week"),
    example!("ward-rota", "Ward rota, a month"),
    example!("call-centre-rota", "Call centre rota, a week"),
];

impl Example {
    pub fn find(key: &str) -> Option<&'static Self> {
        EXAMPLES.iter().find(|example| example.key == key)
    }

    /// Whether the document is this example, unchanged.
    pub fn is(&self, document: &Document) -> bool {
        let is_same = |own: Document| own == *document || document.is_only_solved_from(&own);
        self.json.contains(&format!("\"{}\"", document.file.name)) && is_same(self.document())
    }

    pub fn document(&self) -> Document {
        Document::read(self.json.as_bytes()).expect("a test reads every example").0
    }
}

#[test]
fn every_example_is_valid_and_has_no_warning() {
    for example in &EXAMPLES {
        assert_eq!(example.document().check().unwrap().warnings(), [], "{}", example.key);
    }
}
