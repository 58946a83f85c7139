//! Small parts that the editor, the results and the shell all use.

pub mod arrows;
pub mod bars;
pub mod days;
pub mod dialog;
pub mod file_maker;
pub mod icon;
pub mod select;
pub mod tabs;
