//! A plan as people read it: crews with their break times, headline sentences, and the SVG timeline.
//!
//! The page and the command line share this, so a saved picture is the one on the screen.

mod axis;
mod cover;
mod crew_rows;
mod legend;
mod picture;
mod sentences;
mod slots;
mod summary;
mod svg;
mod window;

pub use axis::Axis;
pub use picture::{Picture, ShareStrip, Timeline, standalone_svg};
pub use sentences::{ClockStyle, proof_text, shortage_text};
pub use summary::{CrewSummary, Presence, Summary};
pub use svg::escape;
pub use window::Window;
