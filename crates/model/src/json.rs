//! An untyped tree. Unlike `serde_json::Value` it keeps a repeated key, so that one can be reported.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::Problem;
use crate::words::quoted;

#[derive(Debug)]
pub(crate) enum Json {
    Null,
    Bool(bool),
    Number(f64),
    Text(String),
    List(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Json {
    pub(crate) fn parse(text: &str) -> Result<Self, Problem> {
        let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
        if text.trim().is_empty() {
            return Err(Problem::new("", "The file is empty. Choose a file saved by Shiftline."));
        }
        serde_json::from_str(text).map_err(|error| syntax_problem(text, &error))
    }

    /// The value as a message names it.
    pub(crate) fn describe(&self) -> String {
        match self {
            Self::Null => "An empty value".into(),
            Self::Bool(value) => value.to_string(),
            Self::Number(value) if value.abs() >= 1e15 => format!("{value:e}"),
            Self::Number(value) => value.to_string(),
            Self::Text(text) => quoted(text),
            Self::List(_) => "A list".into(),
            Self::Object(_) => "A group of fields".into(),
        }
    }
}

fn syntax_problem(text: &str, error: &serde_json::Error) -> Problem {
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or("");
    let before = line.char_indices().take_while(|&(at, _)| at + 1 < error.column()).count();
    let near: String = line.chars().skip(before.saturating_sub(20)).take(40).collect();
    let full = error.to_string();
    let cause = full.split(" at line ").next().unwrap_or(&full);
    let rest: String = line.chars().skip(before).collect();
    let fix = match line.chars().nth(before) {
        _ if error.is_eof() => "The file ends too soon: close every bracket, or get a whole copy.",
        _ if cause == "trailing comma" => "Remove the comma before the closing bracket.",
        Some('\'' | '“' | '”' | '‘' | '’' | '„') => "Use straight double quotes (\").",
        Some('/' | '#') => "Remove the comment; JSON has none.",
        _ if rest.starts_with("```") => "Remove the lines of backticks (```) around the JSON.",
        _ if rest.starts_with("NaN") || rest.starts_with("Infinity") => {
            "JSON has no NaN or Infinity. Write a number, or null for none."
        }
        _ if !text.trim_start().starts_with(['{', '[']) => {
            "Choose a JSON file, which starts with {."
        }
        _ => "Check the commas, quotes and brackets there.",
    };
    Problem::new(
        format!("line {}, column {}", error.line(), before + 1),
        format!("This is not JSON near {} ({cause}). {fix}", quoted(near.trim())),
    )
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(AnyValue)
    }
}

struct AnyValue;

impl<'de> Visitor<'de> for AnyValue {
    type Value = Json;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Json, E> {
        Ok(Json::Bool(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Json, E> {
        Ok(Json::Number(value as f64))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Json, E> {
        Ok(Json::Number(value as f64))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Json, E> {
        Ok(Json::Number(value))
    }

    fn visit_str<E>(self, value: &str) -> Result<Json, E> {
        Ok(Json::Text(value.to_owned()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Json, A::Error> {
        let items = std::iter::from_fn(|| items.next_element().transpose());
        items.collect::<Result<_, _>>().map(Json::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<Json, A::Error> {
        let fields = std::iter::from_fn(|| fields.next_entry().transpose());
        fields.collect::<Result<_, _>>().map(Json::Object)
    }
}
