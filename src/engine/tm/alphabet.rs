//! The input alphabet of a Turing machine. Many files do not state it, so it has to be found or given later.

use super::{TapeSymbol, Tm};
use crate::engine::Alphabet;

impl Tm {
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Whether the alphabet was stated, and not just taken from the moves.
    pub fn is_declared(&self) -> bool {
        self.is_alphabet_declared
    }

    /// The symbol that stands for every letter that the machine does not name.
    pub fn others(&self) -> Option<TapeSymbol> {
        self.others
    }

    /// Makes `others` stand for every letter that the machine does not name. It is then no letter itself.
    pub fn with_others(self, others: TapeSymbol) -> Self {
        Self {
            alphabet: without(&self.alphabet, &[self.symbol(others)]),
            others: Some(others),
            ..self
        }
    }

    /// The same machine with the letters of `more`, if it says what it does on letters that it does not name.
    ///
    /// Any other machine stays as it is. It could accept a word before it has seen a new letter in it, and so its
    /// language would change.
    pub fn widened(&self, more: &Alphabet) -> Self {
        let has_room = self.symbols.len() + more.len() <= TapeSymbol::MOST;
        if self.others.is_none() || self.is_alphabet_declared || !has_room {
            return self.clone();
        }
        let (alphabet, _) = self.alphabet.widened(more);
        Self {
            is_alphabet_declared: false,
            ..self.over(&alphabet)
        }
    }

    /// The letters that no move writes over another symbol. If no alphabet was stated, the others are likely marks.
    pub fn unwritten(&self) -> Alphabet {
        let written: Vec<&str> = (self.moves.iter())
            .flat_map(|edge| edge.read.iter().zip(&edge.write))
            .filter(|(read, write)| read != write)
            .map(|(_, &write)| self.symbol(write))
            .collect();
        without(&self.alphabet, &written)
    }

    /// The same machine with `alphabet` as its stated alphabet. The blank and the marker are never letters.
    pub fn over(&self, alphabet: &Alphabet) -> Self {
        let reserved = [Some(TapeSymbol::BLANK), self.marker_symbol()];
        let names = reserved
            .into_iter()
            .flatten()
            .map(|symbol| self.symbol(symbol));
        let alphabet = without(alphabet, &Vec::from_iter(names));
        // `Tm::new` appends the new letters to the symbols.
        let new_letters = alphabet
            .names()
            .filter(|name| self.find_symbol(name).is_none());
        let new_symbols = self.symbols.len()..self.symbols.len() + new_letters.count();
        let mut moves = Vec::from_iter(self.moves.iter().cloned());
        for edge in self.moves.iter() {
            if Some(edge.read[0]) == self.others {
                let copy_for = |symbol| edge.replacing(edge.read[0], TapeSymbol::at(symbol));
                moves.extend(new_symbols.clone().map(copy_for));
            }
        }
        let declared = Self {
            alphabet,
            is_alphabet_declared: true,
            ..self.clone()
        };
        declared.with(self.states.clone(), moves)
    }
}

pub(super) fn without(alphabet: &Alphabet, names: &[&str]) -> Alphabet {
    Alphabet::new(alphabet.names().filter(|name| !names.contains(name)))
}
