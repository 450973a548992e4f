//! A list of words in a regular language's alphabet, and a table of suffixes that tell them apart.

use indexmap::IndexMap;

use crate::engine::fa::nerode::Nerode;
use crate::engine::{Letter, State, Word};

#[derive(Clone, Debug)]
pub enum Step {
    Words,
    Suffix {
        suffix: Word,
        /// The places of two words that no earlier suffix tells apart, but this one does.
        told_apart: Option<[usize; 2]>,
    },
}

#[derive(Clone, Debug)]
pub struct Row {
    pub word: Word,
    class: State,
    /// For each suffix so far, whether the word with that suffix is in the language.
    pub cells: Vec<bool>,
}

#[derive(Clone, Debug)]
pub struct WordTable {
    language: Nerode,
    rows: Vec<Row>,
    has_begun: bool,
}

/// The places of the first two keys that are equal.
fn first_repeat<K: std::hash::Hash + Eq>(keys: impl Iterator<Item = K>) -> Option<[usize; 2]> {
    let mut places = IndexMap::new();
    for (place, key) in keys.enumerate() {
        if let Some(earlier) = places.insert(key, place) {
            return Some([earlier, place]);
        }
    }
    None
}

impl WordTable {
    pub fn new(language: &Nerode, words: Vec<Word>) -> Self {
        let row = |word: Word| Row {
            class: language.class_of(&word),
            word,
            cells: Vec::new(),
        };
        Self {
            language: language.clone(),
            rows: words.into_iter().map(row).collect(),
            has_begun: false,
        }
    }

    pub fn language(&self) -> &Nerode {
        &self.language
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The places of two words that no suffix at all tells apart.
    pub fn equivalent_pair(&self) -> Option<[usize; 2]> {
        first_repeat(self.rows.iter().map(|row| row.class))
    }

    /// The places of two words that no suffix so far tells apart.
    pub fn open_pair(&self) -> Option<[usize; 2]> {
        first_repeat(self.rows.iter().map(|row| &row.cells))
    }

    /// A word that no suffix puts in the language. A DFA with missing moves needs no state for it.
    pub fn dead_word(&self) -> Option<&Word> {
        let dead = self
            .rows
            .iter()
            .find(|row| self.language.is_dead(row.class))?;
        Some(&dead.word)
    }

    /// Whether the word at this place, followed by `suffix`, is in the language.
    pub fn accepts(&self, place: usize, suffix: &[Letter]) -> bool {
        self.language.accepts(self.rows[place].class, suffix)
    }

    /// Adds a column.
    pub fn add_suffix(&mut self, suffix: Word) -> Step {
        let mut first_with_cells = IndexMap::new();
        let mut told_apart = None;
        for (place, row) in self.rows.iter_mut().enumerate() {
            let accepts = self.language.accepts(row.class, &suffix);
            let (twin, twin_accepts) = *first_with_cells
                .entry(row.cells.clone())
                .or_insert((place, accepts));
            if told_apart.is_none() && twin_accepts != accepts {
                told_apart = Some([twin, place]);
            }
            row.cells.push(accepts);
        }
        Step::Suffix { suffix, told_apart }
    }
}

impl Iterator for WordTable {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if !self.has_begun {
            self.has_begun = true;
            return Some(Step::Words);
        }
        if self.equivalent_pair().is_some() {
            return None;
        }
        let [first, second] = self.open_pair()?.map(|place| self.rows[place].class);
        let suffix = self.language.telling_suffix(first, second)?;
        Some(self.add_suffix(suffix))
    }
}
