//! What a lesson is run on.

use super::{Convention, Refusal};
use crate::engine::{Alphabet, Limit, Model, Word};
use crate::figure::Text;
use crate::{notation, say};

#[derive(Clone, Debug)]
pub struct Setup {
    pub model: Model,
    /// The word or other input, as typed.
    pub input: String,
    pub convention: Convention,
}

impl Setup {
    /// The input as a word, and the model over an alphabet that has all its symbols.
    pub(super) fn word(&self) -> Result<(Model, Word), Refusal> {
        let symbols = self.symbols();
        Limit::WORD.check(symbols.len())?;
        let model = self.model.widened(&Alphabet::new(&symbols));
        let word = symbols.iter().filter_map(|name| model.alphabet().find(name)).collect();
        Ok((model, word))
    }

    /// A sentence, with a space before it, that names the input's first symbol outside the alphabet; or nothing.
    pub(super) fn foreign(&self) -> Text {
        let foreign = self.symbols().into_iter().find(|name| self.model.alphabet().find(name).is_none());
        foreign.map(|name| say!(" The symbol {} is not in the alphabet.", Text::terminal(name))).unwrap_or_default()
    }

    fn symbols(&self) -> Vec<String> {
        notation::word::symbols(&notation::printable(&self.input), self.model.alphabet())
    }
}
