/// The demand of one series in one row.
#[derive(Clone, Copy, Debug)]
pub struct Record {
    pub row: u32,
    /// At first an index into the days as they are written, and then the number of a day.
    pub day: i32,
    /// Seconds after midnight; at first a period's number, if the file has no times.
    pub at: i32,
    /// In seconds; 0 unless the row says.
    pub length: u32,
    pub value: f64,
    /// In seconds; 0 for none.
    pub handle: f64,
    /// What a total handle time is divided by.
    pub served: f64,
}
