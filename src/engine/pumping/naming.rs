//! The letters that a course uses in the pumping lemmas.

use super::Lemma;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LengthLetter {
    #[default]
    P,
    N,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PartLetters {
    /// `w = xyz` and `w = uvxyz`
    #[default]
    Xyz,
    /// `z = uvw` and `z = uvwxy`
    Uvw,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Naming {
    pub length: LengthLetter,
    pub parts: PartLetters,
}

impl Naming {
    /// The pumping length.
    pub fn length(self) -> &'static str {
        match self.length {
            LengthLetter::P => "p",
            LengthLetter::N => "n",
        }
    }

    /// The word that is split.
    pub fn word(self) -> &'static str {
        match self.parts {
            PartLetters::Xyz => "w",
            PartLetters::Uvw => "z",
        }
    }

    /// From left to right. Every second part is pumped.
    pub fn parts(self, lemma: Lemma) -> &'static [&'static str] {
        match (self.parts, lemma) {
            (PartLetters::Xyz, Lemma::Regular) => &["x", "y", "z"],
            (PartLetters::Xyz, Lemma::ContextFree) => &["u", "v", "x", "y", "z"],
            (PartLetters::Uvw, Lemma::Regular) => &["u", "v", "w"],
            (PartLetters::Uvw, Lemma::ContextFree) => &["u", "v", "w", "x", "y"],
        }
    }
}
