//! The pumping game, with the learner as the prover or as the one who splits.

mod questions;

use serde_json::json;

use super::terms::{Terms, language};
use super::{answers, sentences};
use crate::engine::pumping::game::{Game, Step, Suggestion};
use crate::engine::pumping::polynomial::Polynomial;
use crate::engine::pumping::{Arena, Lemma, SplitResult};
use crate::figure::{Body, Figure, Text, WordPart, Words};
use crate::lesson::ask::Ask;
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Refusal, Setup, Started, Status, describe};
use crate::say;

/// The width of the column that says whose move it is.
const PLAYER_COLUMN: usize = 8;

/// The side that the learner plays.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Player {
    Prover,
    Splitter,
}

/// `suggestion` is what Kleene plays as the prover. If it is empty, Kleene searches for a word.
pub fn start(setup: &Setup, lemma: Lemma, learner: Player, suggestion: &str) -> Started {
    let game =
        Game::new(Arena::new(&setup.model, lemma, setup.steps).named(setup.convention.pumping));
    let suggestion = if !suggestion.is_empty() {
        read_suggestion(suggestion, &game)?
    } else if learner == Player::Splitter {
        // The learner needs a word to split, even where none wins.
        let word = game
            .winner()
            .or_else(|| game.candidates().into_iter().next());
        word.map(|word| Suggestion {
            arena: game.arena.clone(),
            word,
        })
    } else {
        None
    };
    Playing { learner }.play(game.suggesting(suggestion))
}

fn read_suggestion(typed: &str, game: &Game) -> Result<Option<Suggestion>, Refusal> {
    let answers::WordChoice { arena, word } = answers::word_choice(typed, &game.arena)?;
    let word = word.and_then(|word| word.at(game.p));
    Ok(word.map(|word| Suggestion { arena, word }))
}

struct Playing {
    learner: Player,
}

fn terms(game: &Game) -> Terms<'_> {
    Terms::of(&game.arena, &game.letter)
}

fn word_figure(game: &Game) -> Figure {
    let whole = WordPart {
        letters: terms(game).formulas.word(&game.word).into(),
        name: terms(game).word().text(),
    };
    Body::Word(vec![whole]).into()
}

/// The split word, once for each number of copies.
fn split_figures(game: &Game, copies: &[usize]) -> Vec<Figure> {
    let Some(split) = &game.split else {
        return Vec::new();
    };
    copies
        .iter()
        .map(|&times| terms(game).figure(&game.word, split, times))
        .collect()
}

fn pumped_word(game: &Game, times: usize) -> Text {
    let word = game
        .split
        .as_ref()
        .map(|split| split.pumped(&game.word, times));
    terms(game).formulas.word(&word.unwrap_or_default())
}

impl Playing {
    /// Who chooses what.
    fn rules(&self, game: &Game) -> Figure {
        let terms = terms(game);
        let [prover, splitter] = match self.learner {
            Player::Prover => ["you", "Kleene"],
            Player::Splitter => ["Kleene", "you"],
        };
        let turn = |player: &str, choice: Text| Text::faint(player).padded(PLAYER_COLUMN) + choice;
        let language = language(&game.arena);
        let pumped = terms.pumped_word(&Polynomial::name("i"));
        Figure::lines([
            turn(
                splitter,
                say!("{letter} = {p}", letter = terms.p(), p = game.p),
            ),
            turn(
                prover,
                say!(
                    "{word} in {language} with |{word}| ≥ {p}",
                    word = terms.word(),
                    language,
                    p = terms.p()
                ),
            ),
            turn(splitter, terms.split_rule()),
            turn(
                prover,
                say!(
                    "i such that {pumped} is not in {language}",
                    pumped,
                    language
                ),
            ),
        ])
    }

    fn won(game: &Game) -> Text {
        let terms = terms(game);
        let win = say!(
            "The prover wins for {letter} = {p}: for every split of this word, some pumped word is not in {language}.",
            letter = terms.p(),
            p = game.p,
            language = language(&game.arena),
        );
        let limit = if game.arena.obeys_lemma() {
            say!(
                "But L is {class} by its form, so for a larger {p} every word loses.",
                class = terms.class(),
                p = terms.p()
            )
        } else {
            say!(
                "To prove that L is not {class}, you need a word that wins for every {p}.",
                class = terms.class(),
                p = terms.p()
            )
        };
        describe::sentences([win, limit])
    }
}

impl Script for Playing {
    type Run = Game;
    const COLUMNS: &'static [&'static str] = &[""];
    const LOOK_AHEAD: usize = 0;

    fn opening(&self, game: &Game) -> Frame {
        let text = say!(
            "If L is {class}, it has a pumping length {letter}: every word of L with at least {letter} letters has a \
             split that can be pumped. The prover looks for a word that has no such split. Here {letter} = {p}.",
            letter = terms(game).p(),
            class = terms(game).class(),
            p = game.p
        );
        let remark = sentences::two_meanings(terms(game), &game.arena);
        Frame::new(describe::sentences([text, remark]), [self.rules(game)])
    }

    fn stage(&self, _: &Step) -> &str {
        "Game"
    }

    fn row(&self, at: &At<Game>) -> Vec<Text> {
        vec![self.frame(at).text.first_sentence()]
    }

    fn frame(&self, at: &At<Game>) -> Frame {
        let game = at.run;
        let terms = terms(game);
        let language = language(&game.arena);
        match at.step {
            Step::Intersect => {
                let text = say!(
                    "The game goes on in {language}. If L is {class}, then so is its intersection with a regular language.",
                    language,
                    class = terms.class()
                );
                Frame::new(text, [self.rules(game)])
            }
            Step::Word(word) => {
                let text = say!(
                    "The word is {word}. It is in {language}, and its length is {length}, which is at least {letter} = {p}.",
                    word = terms.formulas.word(word),
                    language,
                    length = word.len(),
                    letter = terms.p(),
                    p = game.p
                );
                Frame::new(text, [word_figure(game)])
            }
            Step::Pass => Frame::new(
                say!(
                    "Among the first words of the language, Kleene found none that beats every split."
                ),
                [],
            ),
            Step::Split(split, _) => {
                let text = say!(
                    "The split is {parts}.",
                    parts = terms.equations(&game.word, split)
                );
                Frame::new(text, split_figures(game, &[1]))
            }
            Step::Pump(times) => {
                let text = say!(
                    "With i = {times} the word becomes {word}, which is not in {language}.",
                    times,
                    word = pumped_word(game, *times),
                    language
                );
                Frame::new(text, split_figures(game, &[1, *times]))
            }
        }
    }

    fn ask<'a>(&'a self, before: &'a Game, next: &At<'a, Game>) -> Option<Ask<'a, Game>> {
        match (self.learner, next.step) {
            (Player::Prover, Step::Intersect | Step::Word(_) | Step::Pass) => {
                Some(questions::word(before, next, self.rules(before)))
            }
            (Player::Prover, Step::Pump(times)) => Some(questions::times(before, *times)),
            (Player::Splitter, Step::Split(split, result)) => {
                Some(questions::split(before, split, *result))
            }
            (Player::Prover, Step::Split(..))
            | (Player::Splitter, Step::Intersect | Step::Word(_) | Step::Pass | Step::Pump(_)) => {
                None
            }
        }
    }

    fn outcome(&self, game: &Game, steps: &[Step]) -> Outcome {
        let terms = terms(game);
        let ending = |status, text, copies: &[usize]| {
            let wins = match status {
                Status::Yes => Some(true),
                Status::Undecided => None,
                Status::No | Status::Lost | Status::Done => Some(false),
            };
            let frame = Frame::new(text, split_figures(game, copies));
            Outcome::new(status, frame, json!({ "wins": wins, "p": game.p }))
        };
        let loss = |why| describe::sentences([why, sentences::loss_proves_nothing(terms)]);
        match steps.last() {
            Some(Step::Pump(times)) => ending(Status::Yes, Self::won(game), &[1, *times]),
            Some(Step::Split(split, SplitResult::Undecided { most_times })) => {
                let text = sentences::undecided(
                    terms,
                    &game.arena,
                    &game.word,
                    split,
                    game.p,
                    *most_times,
                );
                ending(Status::Undecided, text, &[1, 2])
            }
            Some(Step::Split(split, _)) => {
                let status = if self.learner == Player::Prover {
                    Status::Lost
                } else {
                    Status::No
                };
                ending(
                    status,
                    loss(sentences::survives(
                        terms,
                        &game.arena,
                        &game.word,
                        split,
                        game.p,
                    )),
                    &[1, 2],
                )
            }
            Some(Step::Intersect | Step::Word(_) | Step::Pass) | None => {
                // After an intersection of their own, learners can go back and try another.
                let status = if game.arena.filter().is_some() {
                    Status::Lost
                } else {
                    Status::No
                };
                let text = say!(
                    "The prover has found no winning word for {letter} = {p}.",
                    letter = terms.p(),
                    p = game.p
                );
                ending(status, loss(text), &[])
            }
        }
    }
}
