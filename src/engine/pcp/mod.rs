//! Post's correspondence problem.
//!
//! A *domino* has a top word and a bottom word. A *match* is a sequence of at least one domino whose tops spell the
//! same word as its bottoms. The language of an instance is the set of the words that its matches spell.

pub mod puzzle;
pub mod search;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Alphabet, Budget, Letter, Limit, Word};

id! {
    /// The place of a domino in one [`Pcp`].
    DominoId
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Row {
    #[default]
    Top,
    Bottom,
}

impl Row {
    pub const BOTH: [Self; 2] = [Self::Top, Self::Bottom];

    pub fn other(self) -> Self {
        match self {
            Self::Top => Self::Bottom,
            Self::Bottom => Self::Top,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Domino {
    pub top: Word,
    pub bottom: Word,
}

impl Domino {
    pub fn half(&self, row: Row) -> &[Letter] {
        match row {
            Row::Top => &self.top,
            Row::Bottom => &self.bottom,
        }
    }

    /// Both rows of a match end in the same word, so one half of its last domino is a suffix of the other.
    fn can_be_last(&self) -> bool {
        self.top.ends_with(&self.bottom) || self.bottom.ends_with(&self.top)
    }
}

/// The letters by which one row is ahead of the other. They alone decide how a sequence can go on.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Overhang {
    /// The top row if there are no letters.
    pub row: Row,
    pub letters: Word,
}

/// The first place at which the two rows have different letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clash {
    pub top: Letter,
    pub bottom: Letter,
}

impl Overhang {
    pub fn is_empty(&self) -> bool {
        self.letters.is_empty()
    }

    /// The overhang once `domino` is laid.
    pub fn after(&self, domino: &Domino) -> Result<Self, Clash> {
        let unmatched = |row: Row| {
            let ahead: &[Letter] = if row == self.row { &self.letters } else { &[] };
            [ahead, domino.half(row)].concat()
        };
        let top = unmatched(Row::Top);
        let bottom = unmatched(Row::Bottom);
        if let Some((&top, &bottom)) = top.iter().zip(&bottom).find(|(top, bottom)| top != bottom) {
            return Err(Clash { top, bottom });
        }
        Ok(if top.len() >= bottom.len() {
            Self {
                row: Row::Top,
                letters: top[bottom.len()..].to_vec(),
            }
        } else {
            Self {
                row: Row::Bottom,
                letters: bottom[top.len()..].to_vec(),
            }
        })
    }
}

/// An instance of the problem. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Pcp {
    alphabet: Alphabet,
    dominoes: Arc<[Domino]>,
}

/// How many letters of a word each row has spelled.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Spelled {
    top: usize,
    bottom: usize,
}

impl Pcp {
    pub fn new(alphabet: Alphabet, dominoes: Vec<Domino>) -> Self {
        Self {
            alphabet,
            dominoes: dominoes.into(),
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The same instance over an alphabet that also has the letters of `more`.
    pub fn widened(&self, more: &Alphabet) -> Self {
        let (alphabet, new_letters) = self.alphabet.widened(more);
        let translate = |word: &Word| word.iter().map(|old| new_letters[old.index()]).collect();
        let dominoes = self.dominoes.iter().map(|domino| Domino {
            top: translate(&domino.top),
            bottom: translate(&domino.bottom),
        });
        Self::new(alphabet, dominoes.collect())
    }

    pub fn dominoes(&self) -> &[Domino] {
        &self.dominoes
    }

    pub fn ids(&self) -> impl Iterator<Item = DominoId> + use<> {
        (0..self.dominoes.len()).map(DominoId::at)
    }

    pub fn get(&self, id: DominoId) -> &Domino {
        &self.dominoes[id.index()]
    }

    /// The word that one row of `sequence` spells.
    pub fn spell(&self, sequence: &[DominoId], row: Row) -> Word {
        let halves = sequence.iter().map(|&id| self.get(id).half(row));
        halves.flatten().copied().collect()
    }

    /// A shortest match that spells `word`. Unlike the problem itself, this is decidable.
    pub fn match_spelling(&self, word: &[Letter]) -> Result<Option<Vec<DominoId>>, Limit> {
        let end = Spelled {
            top: word.len(),
            bottom: word.len(),
        };
        let mut budget = Budget::new(Limit::PCP_LETTERS);
        let mut arrivals: FxHashMap<Spelled, (Spelled, DominoId)> = FxHashMap::default();
        let mut waiting = VecDeque::from([Spelled::default()]);
        while let Some(before) = waiting.pop_front() {
            for id in self.ids() {
                let Domino { top, bottom } = self.get(id);
                budget.spend(1 + top.len() + bottom.len())?;
                let after = Spelled {
                    top: before.top + top.len(),
                    bottom: before.bottom + bottom.len(),
                };
                let fits = word[before.top..].starts_with(top)
                    && word[before.bottom..].starts_with(bottom);
                if fits && !arrivals.contains_key(&after) {
                    arrivals.insert(after, (before, id));
                    waiting.push_back(after);
                }
            }
        }
        let mut sequence = Vec::new();
        let mut place = end;
        while let Some(&(before, id)) = arrivals.get(&place) {
            sequence.push(id);
            if before == Spelled::default() {
                sequence.reverse();
                return Ok(Some(sequence));
            }
            place = before;
        }
        Ok(None)
    }
}
