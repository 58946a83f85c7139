//! A plan as people read it: crews with their break times, headline sentences, and the SVG timeline.
//!
//! The page and the command line share this, so a saved picture is the one on the screen.
//!
//! The entry point is [`bookings_svg`], or [`standalone_svg`] for a plan held as assignments.
//!
//! What these docs hide is internal: Shiftline's crates share it, and other programs should not use it.

mod axis;
mod bar_label;
mod cover;
mod crew_rows;
mod legend;
mod picture;
mod rows;
mod sentences;
mod slots;
mod summary;
mod svg;
mod text;
mod window;

pub use picture::{bookings_svg, standalone_svg};
#[doc(hidden)]
pub use {
    axis::Axis,
    picture::{Picture, ShareStrip, Timeline},
    sentences::{ClockStyle, gap_text, proof_text, shortage_in_units, shortage_text},
    summary::{CrewSummary, Presence, Summary},
    svg::escape,
    text::spaced_out,
    window::Window,
};
