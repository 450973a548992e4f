//! The Myhill–Nerode classes of a regular language, as a table of words and suffixes.
//!
//! A class is a state of the minimal complete DFA. The classes are found breadth first, so each gets a shortest word.

use indexmap::IndexMap;

use super::dfa::Dfa;
use crate::engine::{Alphabet, Letter, State, Word};

const CLASS_OF_EMPTY_WORD: State = State::at(0);

/// The word of one class with one more letter.
#[derive(Clone, Debug)]
pub struct Extension {
    pub word: Word,
    pub class: State,
    pub is_new: bool,
}

/// A new column, since the newest class has the same row as its `twin`.
#[derive(Clone, Debug)]
pub struct Separation {
    pub class: State,
    pub twin: State,
    pub suffix: Word,
}

#[derive(Clone, Debug)]
pub enum Step {
    Extend(Extension),
    Separate(Separation),
}

#[derive(Clone, Debug)]
pub struct Class {
    /// A shortest member.
    pub word: Word,
    /// For each suffix of the table, whether the word with that suffix is in the language.
    pub row: Vec<bool>,
}

#[derive(Clone, Debug)]
pub struct Nerode {
    dfa: Dfa,
    /// By their state: the minimal DFA is numbered in the order in which they are found.
    classes: Vec<Class>,
    suffixes: Vec<Word>,
    /// How many pairs of a class and a letter have been tried.
    extensions: usize,
}

impl Nerode {
    pub fn new(dfa: &Dfa) -> Self {
        let first = Class {
            word: Word::new(),
            row: Vec::new(),
        };
        Self {
            dfa: dfa.minimal(),
            classes: vec![first],
            suffixes: Vec::new(),
            extensions: 0,
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        self.dfa.alphabet()
    }

    /// The number of classes that there will be at the end.
    pub fn index(&self) -> usize {
        self.dfa.len()
    }

    pub fn classes(&self) -> &[Class] {
        &self.classes
    }

    pub fn suffixes(&self) -> &[Word] {
        &self.suffixes
    }

    /// The word of a class that has been found.
    pub fn word(&self, class: State) -> &[Letter] {
        &self.classes[class.index()].word
    }

    /// Whether the words of `class`, followed by `suffix`, are in the language.
    pub fn accepts(&self, class: State, suffix: &[Letter]) -> bool {
        self.dfa.accepts(self.dfa.after(class, suffix))
    }

    /// The class that `word` is in, whether or not it has been found.
    pub fn class_of(&self, word: &[Letter]) -> State {
        self.dfa.after(CLASS_OF_EMPTY_WORD, word)
    }

    /// Whether no suffix puts the words of `class` in the language.
    pub fn is_dead(&self, class: State) -> bool {
        // In a minimal DFA, such a state leads only to itself.
        !self.dfa.accepts(class) && self.dfa.row(class).iter().all(|&next| next == class)
    }

    /// A shortest suffix that tells two classes apart. There is none only if they are the same.
    pub fn telling_suffix(&self, first: State, second: State) -> Option<Word> {
        let mut suffix_of_pair = IndexMap::from([([first, second], Word::new())]);
        let mut explored = 0;
        while let Some((&pair, suffix)) = suffix_of_pair.get_index(explored) {
            let suffix = suffix.clone();
            let [left, right] = pair;
            if self.dfa.accepts(left) != self.dfa.accepts(right) {
                return Some(suffix);
            }
            for letter in self.alphabet().letters() {
                suffix_of_pair
                    .entry(pair.map(|state| self.dfa.next(state, letter)))
                    .or_insert_with(|| [&suffix[..], &[letter]].concat());
            }
            explored += 1;
        }
        None
    }

    /// Adds a column to the table.
    pub fn add_suffix(&mut self, suffix: &[Letter]) {
        for index in 0..self.classes.len() {
            let accepts = self.accepts(State::at(index), suffix);
            self.classes[index].row.push(accepts);
        }
        self.suffixes.push(suffix.to_vec());
    }

    /// The older rows differ from each other, so the newest has at most one twin.
    fn separation(&self) -> Option<Separation> {
        let (newest, older) = self.classes.split_last()?;
        let twin = State::at(older.iter().position(|class| class.row == newest.row)?);
        let class = State::at(older.len());
        let suffix = self.telling_suffix(class, twin)?;
        Some(Separation {
            class,
            twin,
            suffix,
        })
    }

    fn extend(&mut self) -> Option<Extension> {
        let letters = self.alphabet().len();
        let extended = self.classes.get(self.extensions.checked_div(letters)?)?;
        let letter = Letter::at(self.extensions % letters);
        let word = [&extended.word[..], &[letter]].concat();
        self.extensions += 1;
        let class = self.class_of(&word);
        let is_new = class.index() == self.classes.len();
        if is_new {
            let suffixes = self.suffixes.iter();
            let row = suffixes.map(|suffix| self.accepts(class, suffix)).collect();
            self.classes.push(Class {
                word: word.clone(),
                row,
            });
        }
        Some(Extension {
            word,
            class,
            is_new,
        })
    }
}

impl Iterator for Nerode {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if let Some(separation) = self.separation() {
            self.add_suffix(&separation.suffix);
            return Some(Step::Separate(separation));
        }
        self.extend().map(Step::Extend)
    }
}
