//! What the game and the proof both say: of a word that does not win, and of their letters.

use super::answers::names_in;
use super::terms::{Terms, language, whole_split};
use crate::engine::pumping::naming::{LengthLetter, Naming, PartLetters};
use crate::engine::pumping::{Arena, Lemma, Split};
use crate::engine::{Letter, Model};
use crate::figure::Text;
use crate::lesson::describe;
use crate::notation::{self, Signs};
use crate::say;

pub fn too_short(terms: Terms, word: Text, p: usize) -> Text {
    say!(
        "For {letter} = {p}, the word {word} has fewer than {letter} letters, so the lemma says nothing about it.",
        letter = terms.p(),
        p,
        word,
    )
}

pub fn not_in_language(terms: Terms, arena: &Arena, word: Text, p: usize) -> Text {
    say!(
        "For {letter} = {p}, the word {word} is not in {language}, so the lemma says nothing about it.",
        letter = terms.p(),
        p,
        word,
        language = language(arena),
    )
}

pub fn survives(terms: Terms, arena: &Arena, word: &[Letter], split: &Split, p: usize) -> Text {
    say!(
        "For {letter} = {p}, the split {parts} survives: the pumped word is in {language} for every i.",
        letter = terms.p(),
        p,
        parts = terms.equations(word, split),
        language = language(arena),
    )
}

pub fn undecided(
    terms: Terms,
    arena: &Arena,
    word: &[Letter],
    split: &Split,
    p: usize,
    most_times: usize,
) -> Text {
    say!(
        "For {letter} = {p} and the split {parts}, the pumped word is in {language} for every i from 0 to \
         {most_times}. Kleene cannot decide whether a larger i wins.",
        letter = terms.p(),
        p,
        parts = terms.equations(word, split),
        language = language(arena),
        most_times,
    )
}

pub fn loss_proves_nothing(terms: Terms) -> Text {
    say!(
        "This does not show that L is {class}: another word may win, and some languages can be pumped without being \
         {class}.",
        class = terms.class(),
    )
}

/// Tells the pumping length n from an n in the language's definition. It is empty if there is no such pair.
pub fn two_meanings(terms: Terms, arena: &Arena) -> Text {
    let letter = terms.p();
    let is_by_convention =
        terms.naming.length == LengthLetter::N && letter == terms.naming.length();
    if !is_by_convention || !matches!(arena.model(), Model::Language(_)) {
        return Text::default();
    }
    let definition = notation::write(arena.model(), Signs::ASCII);
    if arena.alphabet().find(letter).is_some() || !names_in(&definition).contains(&letter) {
        return Text::default();
    }
    say!(
        "This {letter} is one fixed number, unlike the {letter} in the definition of L.",
        letter
    )
}

/// Explains the standard letters, which the texts of exercises use. It is empty if `naming` has them too.
pub fn standard_letters(naming: Naming, lemma: Lemma) -> Text {
    let length = match naming.length {
        LengthLetter::P => Text::default(),
        LengthLetter::N => say!("Where a hint or an idea says p, read n."),
    };
    let parts = match naming.parts {
        PartLetters::Xyz => Text::default(),
        PartLetters::Uvw => say!(
            "For {standard} in a hint or an idea, read {chosen}.",
            standard = whole_split(Naming::default(), lemma),
            chosen = whole_split(naming, lemma)
        ),
    };
    describe::sentences([length, parts])
}
