//! What the lessons on homomorphisms share: reading one, and showing it.

use super::{Refusal, describe};
use crate::engine::homomorphism::Homomorphism;
use crate::engine::{Alphabet, Letter, Limit};
use crate::figure::{Cell, Figure, Mark, Text};
use crate::{notation, say};

/// `known` has the letters of the automaton or grammar.
pub fn read(typed: &str, known: &Alphabet) -> Result<Homomorphism, Refusal> {
    Limit::LISTED_WORD.check(typed.chars().count())?;
    notation::homomorphism::read(typed, known).map_err(|fault| {
        Refusal::Input(say!(
            "The homomorphism cannot be read. {fault}",
            fault = fault.to_string()
        ))
    })
}

/// A homomorphism that replaces just the letters of `alphabet`.
pub fn read_on(typed: &str, alphabet: &Alphabet) -> Result<Homomorphism, Refusal> {
    let homomorphism = read(typed, alphabet)?;
    homomorphism.restricted_to(alphabet).map_err(|letter| {
        Refusal::Input(say!(
            "The letter {letter} has no image, but each letter of {alphabet} needs one. To keep the letter, add \
             h({letter}) = {letter}. To erase it, add h({letter}) = eps.",
            letter = describe::letter(letter, alphabet),
            alphabet = describe::alphabet(alphabet)
        ))
    })
}

/// `h(a) = 01`
pub fn equation(homomorphism: &Homomorphism, letter: Letter) -> Text {
    say!(
        "h({letter}) = {image}",
        letter = describe::letter(letter, homomorphism.source()),
        image = describe::word(homomorphism.image(letter), homomorphism.target())
    )
}

/// A sentence that shows how the homomorphism was read.
pub fn definition(homomorphism: &Homomorphism) -> Text {
    let letters = homomorphism.source().letters();
    let equations = Text::list(letters.map(|letter| equation(homomorphism, letter)));
    if equations.is_empty() {
        return say!("The language has no letter for the homomorphism to replace.");
    }
    say!("The homomorphism has {equations}.", equations)
}

/// A line for each letter.
pub fn figure(homomorphism: &Homomorphism, used: Option<Letter>) -> Figure {
    let line = |letter| {
        let mark = if used == Some(letter) {
            Mark::Used
        } else {
            Mark::None
        };
        Cell::new(equation(homomorphism, letter), mark)
    };
    Figure::lines(homomorphism.source().letters().map(line))
}
