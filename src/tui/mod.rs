//! The screens. [`App`] is the whole state: events go in, and `draw` shows it. Only `terminal` touches a real one.

mod app;
mod coach;
mod course;
mod draw;
mod editor;
mod export;
mod help;
mod home;
mod input;
mod keymap;
mod output;
mod palette;
mod perform;
mod stepper;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod workbench;
mod worker;

pub use app::{Launch, Opening};
pub use terminal::run;
pub use theme::{Depth, Theme};
