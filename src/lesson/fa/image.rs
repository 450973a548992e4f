//! The image of an automaton under a homomorphism.

use super::combine::operand;
use super::{Show, built};
use crate::engine::fa::image::{Fault, Image, Path, Step};
use crate::engine::fa::{Fa, Move};
use crate::engine::{Limit, MoveId, States};
use crate::figure::{Figure, Text};
use crate::lesson::ask::{Ask, Judged, Judgement, unclear};
use crate::lesson::diagram::{self, Lit};
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Setup, Started, describe, homomorphism};
use crate::{notation, say};

pub fn start(setup: &Setup) -> Started {
    let given = operand(&setup.model)?;
    Limit::STEPS.check(given.moves().len())?;
    let homomorphism = homomorphism::read_on(&setup.input, given.alphabet())?;
    let run = Image::new(&given, homomorphism);
    Limit::SHOWN_AUTOMATON.check(run.final_state_count())?;
    Replacing.play(run)
}

struct Replacing;

/// Why the given move needs the path that it does.
fn reason(run: &Image, edge: Move) -> Text {
    let Some(letter) = edge.read else {
        return say!("An ε-move stays as it is, because h(ε) = ε.");
    };
    let equation = homomorphism::equation(run.homomorphism(), letter);
    match run.homomorphism().image(letter).len() {
        0 => say!("Since {equation}, the new move reads nothing.", equation),
        1 => say!("Since {equation}, one move is enough.", equation),
        _ => say!(
            "Since {equation}, the path reads that word one letter at a time, with a new state after each letter \
             but the last.",
            equation
        ),
    }
}

/// `so_far` has the states of the step.
fn explain(run: &Image, so_far: &Fa, step: &Step) -> Text {
    let replaced = Vec::from_iter(step.replaced.iter().map(|&id| run.given().get(id)));
    let old = Show(run.given()).edges(&replaced);
    let new = Show(so_far).edges(&step.moves);
    match replaced[..] {
        [edge] => describe::sentences([
            say!("The move {old} becomes {new}.", old, new),
            reason(run, edge),
        ]),
        _ => say!(
            "The moves {old} become {new}. For each old move, a path now reads the image of its letter.",
            old,
            new
        ),
    }
}

fn foreign_path(run: &Image, path: &Path) -> Text {
    let show = Show(run.given());
    let from = show.state(path.from);
    let to = show.state(path.to);
    let word = describe::word(&path.word, run.homomorphism().target());
    let mut parallel = run.given().moves_from(path.from).iter();
    if parallel.any(|edge| edge.to == path.to) {
        say!(
            "Your moves lead from {from} to {to} on {word}, but no given move from {from} to {to} has the image \
             {word}. Look up the image of the move's letter.",
            from,
            to,
            word
        )
    } else {
        say!(
            "Your moves lead from {from} to {to} on {word}, but no given move leads from {from} to {to}. A path \
             begins and ends where its move does, and the states inside it must be new.",
            from,
            to,
            word
        )
    }
}

fn refusal(run: &Image, states: &States, fault: Fault) -> AnswerError {
    match fault {
        Fault::Unreached(state) => AnswerError::Unclear(say!(
            "No path leads from a given state to the new state {state}. Give the whole path at once.",
            state = diagram::state(states, state)
        )),
        Fault::DeadEnd(state) => AnswerError::Unclear(say!(
            "No path leads from the new state {state} to a given state. Give the whole path at once.",
            state = diagram::state(states, state)
        )),
        Fault::Foreign(path) => AnswerError::Wrong(foreign_path(run, &path)),
        Fault::NothingNew => AnswerError::Unclear(say!(
            "This answer replaces no further move. Give a path that the new automaton does not have yet."
        )),
        Fault::Limit(limit) => limit.into(),
    }
}

/// Any moves may be replaced, in any order, and the new states may have any names.
fn judge(before: &Image, typed: &str) -> Judgement<Image> {
    let mut states = before.states().clone();
    let alphabet = before.homomorphism().target();
    let moves = notation::fa::read_paths(typed, &mut states, alphabet).map_err(unclear)?;
    let mut run = before.clone();
    match run.add(states.clone(), moves) {
        Ok(step) => Ok(Judged::Alternative(run, step)),
        Err(fault) => Err(refusal(before, &states, fault)),
    }
}

fn given_figures(run: &Image, used: &[MoveId]) -> Vec<Figure> {
    let letter = used.first().and_then(|&id| run.given().get(id).read);
    let lit = Lit::new([], used.iter().copied());
    vec![
        homomorphism::figure(run.homomorphism(), letter),
        diagram::fa(run.given(), &lit).titled("Given"),
    ]
}

impl Script for Replacing {
    type Run = Image;
    const COLUMNS: &'static [&'static str] = &[""];

    fn opening(&self, run: &Image) -> Frame {
        let text = say!(
            "{definition} The new automaton keeps the states, and each move on a letter becomes a path that reads \
             the image of the letter. So a run on w becomes a run on h(w).",
            definition = homomorphism::definition(run.homomorphism())
        );
        Frame::new(text, given_figures(run, &[]))
    }

    fn stage(&self, _: &Step) -> &str {
        "Replace the moves"
    }

    fn row(&self, at: &At<Image>) -> Vec<Text> {
        let so_far = at.run.assembled(at.steps());
        vec![explain(at.run, &so_far, at.step).first_sentence()]
    }

    fn frame(&self, at: &At<Image>) -> Frame {
        let so_far = at.run.assembled(at.steps());
        let added = at.step.moves.iter().filter_map(|&edge| so_far.find(edge));
        let mut figures = vec![diagram::fa(&so_far, &Lit::new([], added)).titled("Image")];
        figures.extend(given_figures(at.run, &at.step.replaced));
        Frame::new(explain(at.run, &so_far, at.step), figures)
    }

    fn ask<'a>(&'a self, before: &'a Image, next: &At<'a, Image>) -> Option<Ask<'a, Image>> {
        let asked = *next.step.replaced.first()?;
        let edge = before.given().get(asked);
        let text = say!(
            "Which moves replace {edge}? Choose any names for new states.",
            edge = Show(before.given()).edge(&edge)
        );
        let frame = Frame::new(text, given_figures(before, &[asked]));
        let answer = Show(&next.run.assembled(next.steps())).typed(&next.step.moves);
        let ask = Ask::new(frame, "p, 0 -> new; new, 1 -> q", answer, move |typed| {
            judge(before, typed)
        });
        Some(ask.hint(reason(before, edge)))
    }

    fn outcome(&self, run: &Image, steps: &[Step]) -> Outcome {
        let text = say!(
            "This automaton accepts h(w) for each word w of the given language, and no other words."
        );
        built(text, run.assembled(steps))
    }
}
