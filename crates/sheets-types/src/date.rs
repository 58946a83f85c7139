pub use shiftline_model::Date;

use crate::text::Text;

impl Text for Date {
    fn read(text: &str) -> Result<Self, String> {
        text.parse()
    }

    fn write(&self) -> String {
        self.to_string()
    }
}
