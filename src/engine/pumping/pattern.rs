//! Words with names in their exponents, such as `a^(p+k) (bc)^p`.

use std::collections::BTreeSet;

use super::polynomial::Polynomial;
use crate::engine::language::{Piece, Times, Variables};
use crate::engine::proof::{Block, primitive_root};
use crate::engine::{Letter, Limit, Word};

/// A longer row of powers, or a longer word under one exponent, is no help in a proof.
const MOST_POWERS: usize = 64;
const LONGEST_BASE: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Power {
    /// Not empty, and not itself a power of a shorter word.
    pub base: Word,
    pub exponent: Polynomial,
}

/// Neighbouring powers have different bases, and no exponent is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pattern {
    powers: Vec<Power>,
}

impl FromIterator<Power> for Pattern {
    fn from_iter<I: IntoIterator<Item = Power>>(row: I) -> Self {
        let mut powers: Vec<Power> = Vec::new();
        for mut power in row {
            if let Some(last) = powers.pop_if(|last| last.base == power.base) {
                power.exponent = power.exponent + last.exponent;
            }
            if !power.exponent.is_zero() {
                powers.push(power);
            }
        }
        Self { powers }
    }
}

impl Pattern {
    /// `None` unless the pieces spell one word as a row of powers.
    pub fn of(pieces: &[Piece], variables: &Variables) -> Option<Self> {
        let pattern = Self::from_iter(Self::row_of(pieces, variables)?);
        (pattern.powers.len() <= MOST_POWERS).then_some(pattern)
    }

    /// Like [`Self::of`], but neighbours with the same base stay apart, as they were written.
    pub fn row_of(pieces: &[Piece], variables: &Variables) -> Option<Vec<Power>> {
        let mut powers = Vec::new();
        for piece in pieces {
            powers.extend(Self::of_piece(piece, variables)?.powers);
        }
        Some(powers)
    }

    /// A fixed word, with a power wherever a short word repeats in it.
    pub fn of_word(word: &[Letter]) -> Self {
        let power = |block: Block| Power {
            exponent: Polynomial::constant(block.times.constant()),
            base: block.word,
        };
        runs(word).into_iter().map(power).collect()
    }

    fn of_piece(piece: &Piece, variables: &Variables) -> Option<Self> {
        match piece {
            Piece::Letter(letter) => Some(Self::from_iter([Power {
                base: vec![*letter],
                exponent: Polynomial::whole(1),
            }])),
            Piece::Sequence(pieces) => Self::of(pieces, variables),
            Piece::Repeat(inner, Times::Exactly(sum)) => {
                Self::of_piece(inner, variables)?.repeated(Polynomial::of(sum, variables)?)
            }
            Piece::Repeat(_, Times::Any | Times::AtLeastOnce)
            | Piece::Word { .. }
            | Piece::Choice(_)
            | Piece::Language(_) => None,
        }
    }

    fn repeated(self, times: Polynomial) -> Option<Self> {
        let power = match &self.powers[..] {
            [] => return Some(self),
            [power] => power.clone(),
            several => match self
                .word(&|_| None)
                .filter(|word| word.len() <= LONGEST_BASE)
            {
                Some(word) => {
                    let base = primitive_root(&word);
                    let exponent = Polynomial::whole(word.len() / base.len());
                    Power { base, exponent }
                }
                None => {
                    let copies = times.as_number().filter(|&copies| copies <= MOST_POWERS)?;
                    return Some(
                        std::iter::repeat_n(several, copies)
                            .flatten()
                            .cloned()
                            .collect(),
                    );
                }
            },
        };
        let exponent = (power.exponent * times).if_small()?;
        Some(Self::from_iter([Power { exponent, ..power }]))
    }

    pub fn powers(&self) -> &[Power] {
        &self.powers
    }

    pub fn names(&self) -> BTreeSet<&str> {
        self.powers
            .iter()
            .flat_map(|power| power.exponent.names())
            .collect()
    }

    /// With `new_name(name)` in place of each name.
    pub fn renamed(&self, new_name: &dyn Fn(&str) -> String) -> Self {
        let exponents = self
            .powers
            .iter()
            .map(|power| power.exponent.renamed(new_name));
        self.with_exponents(&Vec::from_iter(exponents))
    }

    pub fn length(&self) -> Polynomial {
        let letters = |power: &Power| power.exponent.clone() * Polynomial::whole(power.base.len());
        self.powers.iter().map(letters).sum()
    }

    /// The same bases with other exponents, one for each power.
    pub fn with_exponents(&self, exponents: &[Polynomial]) -> Self {
        let powers = self
            .powers
            .iter()
            .zip(exponents)
            .map(|(power, exponent)| Power {
                base: power.base.clone(),
                exponent: exponent.clone(),
            });
        powers.collect()
    }

    /// Each power for these values. `None` if an exponent has no value or is negative, or the word is too long.
    pub fn blocks(&self, value_of: &dyn Fn(&str) -> Option<usize>) -> Option<Vec<Word>> {
        Limit::WORD.check(self.length().value(value_of)?).ok()?;
        let exponents = self
            .powers
            .iter()
            .map(|power| power.exponent.value(value_of));
        let exponents: Vec<usize> = exponents.collect::<Option<_>>()?;
        let blocks = self.powers.iter().zip(exponents);
        Some(
            blocks
                .map(|(power, times)| power.base.repeat(times))
                .collect(),
        )
    }

    pub fn word(&self, value_of: &dyn Fn(&str) -> Option<usize>) -> Option<Word> {
        Some(self.blocks(value_of)?.concat())
    }

    /// Lays `powers` over this pattern's powers with the indices `targets`, each on the next one that has its base.
    /// Gives the exponent that falls on each power of this pattern, or the first of `powers` that finds no place.
    pub(super) fn align<'p>(
        &self,
        powers: impl Iterator<Item = &'p Power>,
        mut targets: impl Iterator<Item = usize>,
    ) -> Result<Vec<Polynomial>, &'p Power> {
        let mut exponents = vec![Polynomial::default(); self.powers.len()];
        for power in powers {
            let target = targets.find(|&target| self.powers[target].base == power.base);
            exponents[target.ok_or(power)?] = power.exponent.clone();
        }
        Ok(exponents)
    }
}

/// A fixed word as few blocks: wherever a short word repeats, its copies make one block.
pub(super) fn runs(mut word: &[Letter]) -> Vec<Block> {
    const LONGEST_PERIOD: usize = 8;
    let mut blocks = Vec::new();
    while !word.is_empty() {
        let copies = |period: usize| {
            word.chunks_exact(period)
                .take_while(|copy| *copy == &word[..period])
                .count()
        };
        let repeating = (1..=LONGEST_PERIOD.min(word.len())).filter(|&period| copies(period) > 1);
        let period = repeating
            .min_by_key(|&period| std::cmp::Reverse(period * copies(period)))
            .unwrap_or(1);
        let times = copies(period);
        blocks.push(Block {
            word: word[..period].to_vec(),
            times: times.into(),
        });
        word = &word[period * times..];
    }
    blocks
}
