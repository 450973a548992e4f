//! The screens.
//!
//! `keys` turns what the terminal sends into events and actions, `update` applies them to the `state`, `layout` works
//! out where everything goes, and `draw` paints that. `app` runs these in turn, and only `terminal` touches a real one.

mod access;
mod app;
mod available;
mod background;
mod draw;
mod keys;
mod launch;
mod layout;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod update;

pub use access::Access;
pub use launch::{Launch, Opening};
pub use terminal::{RunError, run};
pub use theme::{Depth, Theme, ThemeError};
