//! Every choice has one spelling as text, shared by flags, form fields and the JavaScript API.

use shiftline_model::words::quoted;
use shiftline_model::{Clock, Weekday};

use crate::control::Answer;

/// A value that can be typed. An error is a whole sentence that names a fix.
pub(crate) trait Text: Sized {
    fn read(text: &str) -> Result<Self, String>;

    fn write(&self) -> String;

    fn answers() -> Vec<Answer> {
        Vec::new()
    }
}

pub(crate) fn refusal(text: &str, wanted: &str) -> String {
    format!("{} cannot be used here. Give {wanted}.", quoted(text))
}

/// Declares an enum whose variants each have a word to type and a label to show.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $word:literal, $label:literal;)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = $label] #[serde(rename = $word)] $variant,)*
        }

        impl $name {
            /// Every value.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// As it is typed.
            pub const fn word(self) -> &'static str {
                match self { $(Self::$variant => $word,)* }
            }

            /// As it is shown.
            pub const fn label(self) -> &'static str {
                match self { $(Self::$variant => $label,)* }
            }
        }

        impl std::str::FromStr for $name {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                let found = Self::ALL.iter().find(|value| value.word().eq_ignore_ascii_case(text));
                let wanted = || format!("one of: {}", [$($word),*].join(", "));
                found.copied().ok_or_else(|| crate::text::refusal(text, &wanted()))
            }
        }

        impl crate::text::Text for $name {
            fn read(text: &str) -> Result<Self, String> {
                text.parse()
            }

            fn write(&self) -> String {
                self.word().to_owned()
            }

            fn answers() -> Vec<crate::Answer> {
                vec![$(crate::Answer::new($word, $label)),*]
            }
        }
    };
}

macro_rules! typed {
    ($($kind:ty: $read:expr, $wanted:literal;)*) => {$(
        impl Text for $kind {
            fn read(text: &str) -> Result<Self, String> {
                let read: fn(&str) -> Option<Self> = $read;
                read(text).ok_or_else(|| refusal(text, $wanted))
            }

            fn write(&self) -> String {
                self.to_string()
            }
        }
    )*};
}

typed! {
    String: |text| Some(text.to_owned()), "any text";
    u32: |text| text.parse().ok(), "a whole number, 0 or more";
    f64: decimal, "a number, such as 1.5";
    Clock: Clock::parse, "a time of day, such as 08:00";
}

fn decimal(text: &str) -> Option<f64> {
    text.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

impl Text for Weekday {
    fn read(text: &str) -> Result<Self, String> {
        Self::parse(text).ok_or_else(|| refusal(text, "weekdays, such as Mon,Tue"))
    }

    fn write(&self) -> String {
        self.short_name().to_owned()
    }

    fn answers() -> Vec<Answer> {
        let days = (0..7).map(|days| Self::default().after(days));
        days.map(|day| Answer::new(day.short_name(), day.name())).collect()
    }
}

/// Items between commas, or `none`. A backslash keeps a comma inside an item.
impl<T: Text> Text for Vec<T> {
    fn read(text: &str) -> Result<Self, String> {
        if text.eq_ignore_ascii_case("none") {
            return Ok(Vec::new());
        }
        let text = text.replace("\\,", "\0");
        let items = text.split(',').map(str::trim).filter(|item| !item.is_empty());
        items.map(|item| T::read(&item.replace('\0', ","))).collect()
    }

    fn write(&self) -> String {
        let items: Vec<String> = self.iter().map(|item| item.write().replace(',', "\\,")).collect();
        if items.is_empty() { "none".to_owned() } else { items.join(",") }
    }

    fn answers() -> Vec<Answer> {
        T::answers()
    }
}
