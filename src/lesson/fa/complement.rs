//! The complement of a regular language.

use super::{Show, automaton_of, built, reach};
use crate::engine::fa::Fa;
use crate::engine::fa::complement::{Complement, Stage, Step};
use crate::engine::fa::explore::complete_dfa;
use crate::engine::{Alphabet, Limit, State, StateSet};
use crate::figure::Text;
use crate::lesson::ask::{Ask, Membership};
use crate::lesson::diagram::{self, Lit};
use crate::lesson::naming::NewStates;
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Setup, Started, describe};
use crate::say;

pub fn start(setup: &Setup) -> Started {
    let given = automaton_of(&setup.model)?;
    Limit::TABLE_STATES.check(given.states().len())?;
    let was_nfa = !given.is_deterministic();
    let dfa = if was_nfa {
        complete_dfa(&given, Limit::TABLE_STATES)?
    } else {
        given
    };
    let run = Complement::new(&dfa);
    let new_states = NewStates {
        all: run.states().clone(),
        new: run.states().all().skip(dfa.states().len()).collect(),
        symbols: Alphabet::default(),
    };
    new_states.play(move |states| {
        let dfa = dfa.clone();
        Complementing { dfa, was_nfa }.play(run.with_states(states))
    })
}

struct Complementing {
    /// Before the first step.
    dfa: Fa,
    was_nfa: bool,
}

impl Complementing {
    /// The state that was added to make `completed`.
    fn dead_state(&self, completed: &Fa) -> Option<State> {
        completed.states().all().nth(self.dfa.states().len())
    }

    fn completion(&self, completed: &Fa) -> Frame {
        let show = Show(completed);
        let Some(dead) = self.dead_state(completed) else {
            return Frame::new(
                say!("No move is missing, so every word ends in some state."),
                [show.diagram()],
            );
        };
        let incomplete: StateSet = self.dfa.gaps().map(|(state, _)| state).collect();
        let text = say!(
            "The missing moves of {states} now lead to a new state, {dead}. A word that had no move must end in some \
             state, because the complement accepts it.",
            states = show.list(incomplete),
            dead = show.state(dead)
        );
        Frame::new(text, [diagram::fa(completed, &Lit::new([dead], []))])
    }
}

fn swap(swapped: &Fa) -> Frame {
    let show = Show(swapped);
    let text = say!(
        "The accepting states and the other states swap roles. The set of accepting states is now {accepting}.",
        accepting = show.set(&StateSet::from_iter(swapped.states().accepting()))
    );
    Frame::new(text, [show.diagram()])
}

fn ask_incomplete_states(dfa: &Fa) -> Ask<'_, Complement> {
    let show = Show(dfa);
    let membership = |state| {
        let mut letters = dfa.alphabet().letters();
        match letters.find(|&letter| dfa.target(state, letter).is_none()) {
            Some(letter) => Membership::Required(say!(
                "Look for a state without a move on {letter}.",
                letter = show.letter(letter)
            )),
            None => Membership::Excluded(say!("It has a move on every letter.")),
        }
    };
    let frame = Frame::new(
        say!("Which states have no move on some letter?"),
        [show.diagram()],
    );
    let method = say!(
        "Each state needs a move on every letter of {alphabet}.",
        alphabet = describe::alphabet(dfa.alphabet())
    );
    reach::ask_states(frame, dfa, membership).hint(method)
}

fn ask_new_accepting_states(dfa: &Fa) -> Ask<'_, Complement> {
    let membership = |state| {
        if dfa.states().accepts(state) {
            Membership::Excluded(say!(
                "It is an accepting state now, so the complement rejects the words that end there."
            ))
        } else {
            Membership::Required(say!(
                "Check every state in the figure, also one that was just added."
            ))
        }
    };
    let frame = Frame::new(
        say!("Which states are accepting states in the complement?"),
        [Show(dfa).diagram()],
    );
    let method = say!("The complement accepts a word exactly if this DFA rejects it.");
    reach::ask_states(frame, dfa, membership).hint(method)
}

impl Script for Complementing {
    type Run = Complement;
    const COLUMNS: &'static [&'static str] = &[""];

    fn opening(&self, _: &Complement) -> Frame {
        let mut sentences = vec![say!(
            "The complement has the words over {alphabet} that this automaton rejects.",
            alphabet = describe::alphabet(self.dfa.alphabet())
        )];
        if self.was_nfa {
            sentences.push(say!(
                "The method needs a DFA, so Kleene has done the subset construction first."
            ));
        }
        Frame::new(describe::sentences(sentences), [Show(&self.dfa).diagram()])
    }

    fn stage(&self, step: &Step) -> &str {
        match step.stage {
            Stage::Complete => "Missing moves",
            Stage::Swap => "Swap",
        }
    }

    fn row(&self, at: &At<Complement>) -> Vec<Text> {
        vec![self.frame(at).text.first_sentence()]
    }

    fn frame(&self, at: &At<Complement>) -> Frame {
        match at.step.stage {
            Stage::Complete => self.completion(&at.step.dfa),
            Stage::Swap => swap(&at.step.dfa),
        }
    }

    fn ask<'a>(
        &'a self,
        before: &'a Complement,
        next: &At<'a, Complement>,
    ) -> Option<Ask<'a, Complement>> {
        Some(match next.step.stage {
            Stage::Complete => ask_incomplete_states(before.automaton()),
            Stage::Swap => ask_new_accepting_states(before.automaton()),
        })
    }

    fn outcome(&self, run: &Complement, _: &[Step]) -> Outcome {
        let text = say!("This DFA accepts exactly the words that the given automaton rejects.");
        built(text, run.automaton().clone())
    }
}
