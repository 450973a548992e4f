//! What the pumping lessons call the language and the parts of a word, and how they draw a split.

use super::formulas::Formulas;
use crate::engine::pumping::naming::Naming;
use crate::engine::pumping::polynomial::Polynomial;
use crate::engine::pumping::{Arena, Lemma, Split};
use crate::engine::{Alphabet, Letter};
use crate::figure::{Body, Cell, Figure, Mark, Text, WordPart, Words};
use crate::lesson::describe;
use crate::say;

/// A part that is pumped more often than this is drawn once, as a power.
const MOST_DRAWN_COPIES: usize = 3;

/// One of the parts that a lemma names.
pub struct Part<'w> {
    pub name: &'static str,
    pub letters: &'w [Letter],
    pub is_pumped: bool,
}

#[derive(Clone, Copy)]
pub struct Terms<'a> {
    pub lemma: Lemma,
    pub naming: Naming,
    pub formulas: Formulas<'a>,
}

/// `L`, or `L ∩ a*b*`.
pub fn language(arena: &Arena) -> Text {
    match filter(arena) {
        Some(filter) => say!("L ∩ {filter}", filter),
        None => "L".text(),
    }
}

pub fn filter(arena: &Arena) -> Option<Text> {
    let filter = arena.filter()?;
    Some(describe::expression(filter.root(), filter.alphabet()))
}

/// `w = xyz`
pub fn whole_split(naming: Naming, lemma: Lemma) -> Text {
    say!(
        "{word} = {parts}",
        word = naming.word(),
        parts = naming.parts(lemma).concat()
    )
}

/// Whether the part at this place of a split, counted from 0, is pumped.
fn is_pumped(place: usize) -> bool {
    place % 2 == 1
}

impl<'a> Terms<'a> {
    pub fn new(lemma: Lemma, alphabet: &'a Alphabet, naming: Naming) -> Self {
        let letter = naming.length();
        Self {
            lemma,
            naming,
            formulas: Formulas { alphabet, letter },
        }
    }

    /// `letter` is what the pumping length is called, which the learner may have chosen.
    pub fn of(arena: &'a Arena, letter: &'a str) -> Self {
        let mut terms = Self::new(arena.lemma, arena.alphabet(), arena.naming);
        terms.formulas.letter = letter;
        terms
    }

    /// The pumping length.
    pub fn p(self) -> &'a str {
        self.formulas.letter
    }

    /// The languages that the lemma is about.
    pub fn class(self) -> &'static str {
        match self.lemma {
            Lemma::Regular => "regular",
            Lemma::ContextFree => "context-free",
        }
    }

    /// The word that is split: `w`.
    pub fn word(self) -> &'static str {
        self.naming.word()
    }

    fn names(self) -> &'static [&'static str] {
        self.naming.parts(self.lemma)
    }

    /// The part before all that is pumped.
    pub fn first_part(self) -> &'static str {
        self.names()[0]
    }

    /// The part after all that is pumped.
    pub fn last_part(self) -> &'static str {
        self.names()[self.names().len() - 1]
    }

    /// The part in the middle: y of xyz, and x of uvxyz.
    pub fn middle_part(self) -> &'static str {
        self.names()[self.names().len() / 2]
    }

    /// The first and the last pumped part, which are one in the regular lemma.
    pub fn pumped_parts(self) -> [&'static str; 2] {
        [self.names()[1], self.names()[self.names().len() - 2]]
    }

    /// The letters that are pumped: `y` or `vy`.
    pub fn pumped(self) -> String {
        self.names().iter().skip(1).step_by(2).copied().collect()
    }

    /// The stretch that has at most p letters: `xy` or `vxy`.
    pub fn window(self) -> String {
        let without_last = &self.names()[..self.names().len() - 1];
        match self.lemma {
            Lemma::Regular => without_last.concat(),
            Lemma::ContextFree => without_last[1..].concat(),
        }
    }

    /// `w = xyz with |xy| ≤ p and |y| ≥ 1`
    pub fn split_rule(self) -> Text {
        say!(
            "{split} with |{window}| ≤ {p} and |{pumped}| ≥ 1",
            split = whole_split(self.naming, self.lemma),
            window = self.window(),
            p = self.p(),
            pumped = self.pumped(),
        )
    }

    /// `xy²z`, `xz`, `x y^i z`
    pub fn pumped_word(self, times: &Polynomial) -> String {
        let (power, separator) = match times.as_number() {
            Some(0 | 1) => (String::new(), ""),
            Some(2) => ("²".into(), ""),
            Some(3) => ("³".into(), ""),
            _ => (format!("^{}", self.formulas.operand(times)), " "),
        };
        let mut parts = Vec::new();
        for (place, &name) in self.names().iter().enumerate() {
            if !is_pumped(place) {
                parts.push(name.to_owned());
            } else if !times.is_zero() {
                parts.push(format!("{name}{power}"));
            }
        }
        parts.join(separator)
    }

    pub fn parts<'w>(self, word: &'w [Letter], split: &Split) -> Vec<Part<'w>> {
        let [before, first, between, second, after] = split.parts(word);
        let pieces = match self.lemma {
            Lemma::Regular => vec![before, first, after],
            Lemma::ContextFree => vec![before, first, between, second, after],
        };
        let named = self.names().iter().zip(pieces).enumerate();
        named
            .map(|(place, (&name, letters))| Part {
                name,
                letters,
                is_pumped: is_pumped(place),
            })
            .collect()
    }

    /// `x = a, y = aa, z = bbb`
    pub fn equations(self, word: &[Letter], split: &Split) -> Text {
        let equation = |part: Part| {
            say!(
                "{name} = {letters}",
                name = part.name,
                letters = self.formulas.word(part.letters)
            )
        };
        Text::join(self.parts(word, split).into_iter().map(equation), ", ")
    }

    /// The word with its parts named, and the pumped ones `times` times.
    pub fn figure(self, word: &[Letter], split: &Split, times: usize) -> Figure {
        let mut drawn = Vec::new();
        for Part {
            name,
            letters,
            is_pumped,
        } in self.parts(word, split)
        {
            let mark = if is_pumped { Mark::Used } else { Mark::None };
            let part = |letters: &[Letter], name: Text| WordPart {
                letters: Cell::new(self.formulas.word(letters), mark),
                name,
            };
            if !is_pumped || letters.is_empty() {
                drawn.push(part(letters, name.text()));
            } else if (1..=MOST_DRAWN_COPIES).contains(&times) {
                drawn.extend(vec![part(letters, name.text()); times]);
            } else {
                drawn.push(part(
                    &letters.repeat(times),
                    say!("{name}^{times}", name, times),
                ));
            }
        }
        let figure = Figure::from(Body::Word(drawn));
        if times == 1 {
            figure
        } else {
            figure.titled(say!("i = {times}", times))
        }
    }
}
