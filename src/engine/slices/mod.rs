//! A language slice by slice: its words of one length, held as a decision diagram and never as a list.

mod diagram;
mod grammar;
mod words;

pub use diagram::{Diagrams, Slice};
pub use grammar::GrammarSlices;
pub use words::Words;
