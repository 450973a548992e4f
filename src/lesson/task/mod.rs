//! The lessons that only exercises use: they need a hidden answer beside the text in the editor.

pub mod ambiguous;
mod brief;
pub mod choice;
pub mod claim;
pub mod classify;
pub mod design;
mod form;
mod function;
pub mod words;

pub use form::Form;

use super::chain::{Chain, Part};
use super::pumping::game::{self, Player};
use super::pumping::{proof, standard_letters};
use super::{Frame, Setup, Started, describe};
use crate::engine::pumping::Lemma;
use crate::say;

fn proof_part(setup: &Setup, lemma: Lemma, word: &str) -> Part {
    let setup = Setup {
        input: word.into(),
        ..setup.clone()
    };
    let intro = standard_letters(setup.convention.pumping, lemma);
    Part {
        intro,
        ..Part::new("Proof", move || proof::start(&setup, lemma))
    }
}

/// One round of the pumping game. `word` is Kleene's own choice.
pub fn pumping_game(setup: &Setup, lemma: Lemma, word: &str) -> Started {
    game::start(setup, lemma, Player::Prover, word)
}

/// One round of the pumping game, and then the proof for every p.
pub fn pumping_proof(setup: &Setup, lemma: Lemma, word: &str) -> Started {
    let proof = proof_part(setup, lemma, word);
    let naming = setup.convention.pumping;
    let setup = setup.clone();
    let word = word.to_owned();
    let game = Part::new("Game", move || pumping_game(&setup, lemma, &word));
    let opening = say!(
        "First win one round of the game. Then show that you can win for every {p}.",
        p = naming.length()
    );
    let opening = describe::sentences([opening, standard_letters(naming, lemma)]);
    Ok(Box::new(Chain::new(
        Frame::new(opening, []),
        vec![game, proof],
        None,
    )))
}
