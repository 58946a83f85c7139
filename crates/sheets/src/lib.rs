//! Demand files in, plans out.
//!
//! The entry points are [`import`] and [`export_bookings`], with the types that they take and give.
//! [`export`] takes a plan that is held as assignments.
//!
//! ```
//! use shiftline_sheets::{Options, import};
//!
//! let preview = import(b"Time;Calls\n08:00;40,5\n08:30;55\n", &Options::default(), &mut |_| {});
//! let demand = preview.demand.unwrap();
//! assert_eq!((demand.period_minutes, demand.values), (30, vec![40.5, 55.0]));
//! ```

mod export;
mod import;

#[doc(hidden)]
pub use export::{check_person, kept_rota, personal_calendar};
pub use export::{export, export_bookings};
pub use import::{import, import_team};
pub use shiftline_sheets_types::*;
