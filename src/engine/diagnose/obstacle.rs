//! Where an answer fails on a word that it should have.

use crate::engine::fa::Fa;
use crate::engine::fa::dfa::Stepper;
use crate::engine::grammar::earley::Recogniser;
use crate::engine::tm::{Configuration, TapeSymbol, Tm};
use crate::engine::{Letter, Limit, Model, State, StateSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// After `read` letters the automaton is in these states, and none has a move on the next letter.
    NoMove { read: usize, states: StateSet },
    /// The automaton reads the whole word, and ends in these states.
    NotAccepting(StateSet),
    /// The Turing machine halts in this state, with these symbols under its heads.
    Halts {
        state: State,
        symbols: Vec<TapeSymbol>,
    },
    /// The Turing machine is still running after so many steps.
    RunsOn(usize),
    /// Some word of the answer begins with the first `read` letters, and none with one letter more.
    DeadEnd { read: usize },
}

pub fn obstacle(answer: &Model, missing: &[Letter]) -> Option<Obstacle> {
    match answer {
        Model::Fa(fa) => Some(of_automaton(fa, missing)),
        Model::Tm(tm) => Some(of_turing_machine(tm, missing)),
        Model::Mealy(_) | Model::Moore(_) => None,
        Model::Grammar(_)
        | Model::GeneralGrammar(_)
        | Model::Regex(_)
        | Model::Pda(_)
        | Model::Language(_)
        | Model::Pcp(_) => {
            let grammar = answer.grammar()?.ok()?;
            let read = Recogniser::new(&grammar).fit(missing).ok()?.viable;
            Some(Obstacle::DeadEnd { read })
        }
    }
}

fn of_automaton(fa: &Fa, missing: &[Letter]) -> Obstacle {
    let mut stepper = Stepper::new(fa);
    let mut current = stepper.start();
    let mut next = Vec::new();
    for (read, &letter) in missing.iter().enumerate() {
        stepper.step(&current, letter, &mut next);
        if next.is_empty() {
            let states = current.into_iter().collect();
            return Obstacle::NoMove { read, states };
        }
        std::mem::swap(&mut current, &mut next);
    }
    Obstacle::NotAccepting(current.into_iter().collect())
}

/// Where the machine has a choice, this follows its first move.
fn of_turing_machine(tm: &Tm, missing: &[Letter]) -> Obstacle {
    let most_steps = Limit::REPAIR_RUN.most();
    let mut configuration = Configuration::start(tm, missing);
    for _ in 0..most_steps {
        let Some(&id) = tm.choices(&configuration).first() else {
            return Obstacle::Halts {
                state: configuration.state,
                symbols: configuration.tapes.iter().map(|tape| tape.read()).collect(),
            };
        };
        configuration.apply(tm, tm.get(id));
    }
    Obstacle::RunsOn(most_steps)
}
