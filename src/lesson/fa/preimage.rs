//! The inverse image of an automaton under a homomorphism: a table that grows by one cell a step.

use super::combine::operand;
use super::several::SeveralSteps;
use super::{Show, answer, built, reach};
use crate::engine::fa::preimage::{Preimage, Step};
use crate::engine::{Alphabet, Limit, StateSet};
use crate::figure::{Cell, Figure, Mark, Table, Text, Words};
use crate::lesson::ask::{Ask, Membership};
use crate::lesson::diagram::{self, Lit};
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Setup, Started, describe, homomorphism};
use crate::say;

pub fn start(setup: &Setup) -> Started {
    let given = operand(&setup.model)?;
    let homomorphism = homomorphism::read(&setup.input, given.alphabet())?;
    for letter in homomorphism.source().letters() {
        Limit::TABLE_WORD.check(homomorphism.image(letter).len())?;
    }
    let warning = foreign_letters(homomorphism.target(), given.alphabet());
    Tabulating { warning }.play(Preimage::new(&given, &homomorphism))
}

struct Tabulating {
    /// Empty, unless an image has a letter that the automaton cannot read.
    warning: Text,
}

/// Such letters are allowed, but more often the homomorphism was typed the wrong way round.
fn foreign_letters(of_images: &Alphabet, of_automaton: &Alphabet) -> Text {
    match of_images
        .names()
        .find(|name| of_automaton.find(name).is_none())
    {
        Some(name) => say!(
            "The given automaton has no letter {letter}, so it rejects every image that has it. Check that the \
             images are words over {alphabet}.",
            letter = Text::terminal(name),
            alphabet = describe::alphabet(of_automaton)
        ),
        None => Text::default(),
    }
}

/// A set of one state is shown as that state, as in the table of a DFA.
fn targets(run: &Preimage, states: &StateSet) -> Text {
    let show = Show(run.given());
    match states.first() {
        Some(&only) if states.len() == 1 => show.state(only),
        Some(_) | None => show.set(states),
    }
}

fn explain(run: &Preimage, step: &Step) -> Text {
    let from = Show(run.given()).state(step.from);
    let letter = describe::letter(step.letter, run.homomorphism().source());
    let equation = homomorphism::equation(run.homomorphism(), step.letter);
    if step.targets.is_empty() {
        return say!(
            "State {from} gets no move on {letter}. The given automaton cannot read {equation} from {from}.",
            from,
            letter,
            equation
        );
    }
    let to = targets(run, &step.targets);
    if run.homomorphism().image(step.letter).is_empty() {
        return say!(
            "On {letter}, {from} goes to {to}. Since {equation}, the given automaton reads nothing.",
            letter,
            from,
            to,
            equation
        );
    }
    let trace = run.trace(step.from, step.letter);
    say!(
        "On {letter}, {from} goes to {to}. While it reads {equation}, the given automaton goes {sets}.",
        letter,
        from,
        to,
        equation,
        sets = Text::join(trace.sets.iter().map(|set| targets(run, set)), " → ")
    )
}

/// The cells of the `past` steps, and then `focus`.
fn table(run: &Preimage, past: &[Step], focus: Text) -> Figure {
    let alphabet = run.homomorphism().source();
    let states = run.given().states();
    let mut header = vec![Text::default()];
    header.extend(
        alphabet
            .letters()
            .map(|letter| describe::letter(letter, alphabet)),
    );
    let filled = past
        .iter()
        .map(|step| Cell::from(targets(run, &step.targets)));
    let mut cells = filled.chain([Cell::new(focus, Mark::Focus)]);
    let mut rows = Vec::new();
    for state in states.all() {
        let mut row = vec![Cell::from(diagram::row_name(states, state))];
        row.extend(cells.by_ref().take(alphabet.len()));
        rows.push(row);
    }
    Table::new(header, rows).into()
}

fn figures(at: &At<Preimage>, focus: Text, lit: &Lit) -> [Figure; 3] {
    [
        table(at.run, at.past, focus),
        homomorphism::figure(at.run.homomorphism(), Some(at.step.letter)),
        diagram::fa(at.run.given(), lit).titled("Given"),
    ]
}

/// The source is marked less strongly than the table's cell, which has the focus.
fn lit_source(step: &Step) -> Lit {
    Lit {
        used: [step.from].into(),
        ..Lit::default()
    }
}

impl SeveralSteps for Tabulating {
    fn ask_one<'a>(
        &'a self,
        before: &'a Preimage,
        next: &At<'a, Preimage>,
    ) -> Option<Ask<'a, Preimage>> {
        let step = next.step;
        let homomorphism = before.homomorphism();
        let from = Show(before.given()).state(step.from);
        let equation = homomorphism::equation(homomorphism, step.letter);
        let method = say!(
            "Run the given automaton from {from} on {equation}, and see where it can end.",
            from,
            equation
        );
        let needed = before.trace(step.from, step.letter).needed;
        let membership = |state| {
            if needed.contains(&state) {
                Membership::Required(method.clone())
            } else if step.targets.contains(&state) {
                Membership::Optional
            } else {
                Membership::Excluded(say!(
                    "The given automaton cannot get there from {from} on {equation}.",
                    from,
                    equation
                ))
            }
        };
        let text = say!(
            "Where does the new automaton go from {from} on {letter}?",
            from,
            letter = describe::letter(step.letter, homomorphism.source())
        );
        let frame = Frame::new(text, figures(next, " ? ".text(), &lit_source(step)));
        Some(reach::ask_states(frame, before.given(), membership).hint(say!(
            "A move on a letter does at once what the given automaton does on the image of the letter."
        )))
    }

    fn split(&self, before: &Preimage, _: &Step, typed: &str) -> Vec<String> {
        answer::groups(typed, &[before.given().states()])
    }
}

impl Script for Tabulating {
    type Run = Preimage;
    const COLUMNS: &'static [&'static str] = &["from", "on", "to"];

    fn opening(&self, run: &Preimage) -> Frame {
        let mut sentences = vec![
            homomorphism::definition(run.homomorphism()),
            self.warning.clone(),
            say!(
                "The inverse image has each word w for which h(w) is accepted. Its automaton keeps the states. On \
                 a letter, it goes where the given automaton goes on the image of the letter."
            ),
        ];
        if run.given().has_epsilon_moves() {
            sentences.push(say!("The ε-moves stay as they are."));
        }
        let figures = [
            homomorphism::figure(run.homomorphism(), None),
            Show(run.given()).diagram().titled("Given"),
        ];
        Frame::new(describe::sentences(sentences), figures)
    }

    fn stage(&self, _: &Step) -> &str {
        "Moves"
    }

    fn row(&self, at: &At<Preimage>) -> Vec<Text> {
        vec![
            Show(at.run.given()).state(at.step.from),
            describe::letter(at.step.letter, at.run.homomorphism().source()),
            targets(at.run, &at.step.targets),
        ]
    }

    fn frame(&self, at: &At<Preimage>) -> Frame {
        let lit = Lit {
            moves: at.run.trace(at.step.from, at.step.letter).moves,
            ..lit_source(at.step)
        };
        let focus = targets(at.run, &at.step.targets);
        Frame::new(explain(at.run, at.step), figures(at, focus, &lit))
    }

    fn ask<'a>(
        &'a self,
        before: &'a Preimage,
        next: &At<'a, Preimage>,
    ) -> Option<Ask<'a, Preimage>> {
        self.ask_several(before, next)
    }

    fn outcome(&self, run: &Preimage, steps: &[Step]) -> Outcome {
        let text = say!(
            "This automaton accepts a word w exactly if the given automaton accepts h(w). It has the same start \
             state and the same accepting states."
        );
        built(text, run.assembled(steps))
    }
}
