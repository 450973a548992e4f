//! Homomorphisms: each letter is replaced by a word.

use super::{Alphabet, Letter, Word};

#[derive(Clone, Debug)]
pub struct Homomorphism {
    source: Alphabet,
    target: Alphabet,
    /// For each letter of `source`, a word over `target`.
    images: Vec<Word>,
}

/// The names of a letter and of the letters of its image.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replacement {
    pub letter: String,
    pub image: Vec<String>,
}

impl Homomorphism {
    /// Its alphabets have just the letters that are named. Of two replacements for one letter, the last counts.
    pub fn new(replacements: &[Replacement]) -> Self {
        let source = Alphabet::new(replacements.iter().map(|each| &each.letter));
        let target = Alphabet::new(replacements.iter().flat_map(|each| &each.image));
        let mut images = vec![Word::new(); source.len()];
        for Replacement { letter, image } in replacements {
            if let Some(letter) = source.find(letter) {
                images[letter.index()] =
                    image.iter().filter_map(|name| target.find(name)).collect();
            }
        }
        Self {
            source,
            target,
            images,
        }
    }

    /// The homomorphism on just the letters of `alphabet`. Fails with the first of them that has no image.
    pub fn restricted_to(&self, alphabet: &Alphabet) -> Result<Self, Letter> {
        let mut replacements = Vec::new();
        for letter in alphabet.letters() {
            let name = alphabet.name(letter);
            let image = self.image(self.source.find(name).ok_or(letter)?);
            replacements.push(Replacement {
                letter: name.into(),
                image: Vec::from_iter(image.iter().map(|&each| self.target.name(each).to_owned())),
            });
        }
        Ok(Self::new(&replacements))
    }

    /// The same images, over a target alphabet that also has the letters of `more`.
    pub fn widened(&self, more: &Alphabet) -> Self {
        let (target, new_letters) = self.target.widened(more);
        let translate = |image: &Word| image.iter().map(|old| new_letters[old.index()]).collect();
        Self {
            source: self.source.clone(),
            target,
            images: self.images.iter().map(translate).collect(),
        }
    }

    /// The letters that are replaced.
    pub fn source(&self) -> &Alphabet {
        &self.source
    }

    /// The alphabet of the images.
    pub fn target(&self) -> &Alphabet {
        &self.target
    }

    pub fn image(&self, letter: Letter) -> &[Letter] {
        &self.images[letter.index()]
    }

    pub fn apply(&self, word: &[Letter]) -> Word {
        let images = word.iter().flat_map(|&letter| self.image(letter));
        images.copied().collect()
    }
}
