//! The forms of automata and Turing machines.

use super::{Finding, fault};
use crate::engine::fa::Fa;
use crate::engine::fa::dfa::Dfa;
use crate::engine::pda::{Acceptance, Pda};
use crate::engine::tm::Tm;
use crate::engine::transducer::Transducer;
use crate::engine::{Limit, Model, Verdict};
use crate::lesson::{describe, fa, pda, tm};
use crate::say;

pub fn deterministic(model: &Model) -> Finding {
    let clash = match model {
        Model::Fa(automaton) => fa::clash(automaton),
        Model::Pda(automaton) => pda::clash(automaton),
        Model::Tm(machine) => tm::clash(machine),
        Model::Grammar(_)
        | Model::GeneralGrammar(_)
        | Model::Regex(_)
        | Model::Language(_)
        | Model::Pcp(_)
        | Model::Mealy(_)
        | Model::Moore(_) => None,
    };
    match clash {
        Some(why) => fault(say!(
            "Your answer must be deterministic, but it is not. {why}",
            why
        )),
        None => Ok(None),
    }
}

pub fn most_states(model: &Model, most: usize) -> Finding {
    match model.states() {
        Some(states) if states.len() > most => fault(say!(
            "Too many states: you have {count}, and the limit is {most}.",
            count = states.len(),
            most
        )),
        _ => Ok(None),
    }
}

pub fn minimal(automaton: &Fa) -> Finding {
    if automaton.nondeterminism().is_some() {
        return deterministic(&Model::Fa(automaton.clone()));
    }
    // Both counts include the dead state, so that leaving it out makes no difference.
    let fewest = Dfa::new(automaton)?.minimal().len();
    match automaton.completed().states().len().saturating_sub(fewest) {
        0 => Ok(None),
        1 => fault(say!(
            "Your DFA is not minimal. One of its states is not needed."
        )),
        spare => fault(say!(
            "Your DFA is not minimal. {spare} of its states are not needed.",
            spare
        )),
    }
}

pub fn fewest_states(machine: &Transducer) -> Finding {
    match machine.states().len() - machine.minimal()?.states().len() {
        0 => Ok(None),
        1 => fault(say!(
            "Your machine is not minimal. One of its states is not needed."
        )),
        spare => fault(say!(
            "Your machine is not minimal. {spare} of its states are not needed.",
            spare
        )),
    }
}

pub fn complete(automaton: &Fa) -> Finding {
    let Some((state, letter)) = automaton.gaps().next() else {
        return Ok(None);
    };
    let show = fa::Show(automaton);
    fault(say!(
        "Your automaton must be complete, but {state} has no move on {letter}. Add one, to a dead state if no word \
         can be accepted after it.",
        state = show.state(state),
        letter = show.letter(letter),
    ))
}

pub fn no_empty_moves(automaton: &Fa) -> Finding {
    match automaton.moves().iter().find(|edge| edge.is_epsilon()) {
        Some(edge) => fault(say!(
            "Your automaton must have no ε-moves, but it has {edge}.",
            edge = fa::Show(automaton).edge(edge)
        )),
        None => Ok(None),
    }
}

pub fn empty_stack(automaton: &Pda) -> Finding {
    if automaton.acceptance() == Acceptance::EmptyStack {
        return Ok(None);
    }
    fault(say!(
        "Your automaton must accept by empty stack. Add the line “accept by: empty stack”."
    ))
}

pub fn halts(machine: &Tm) -> Finding {
    let decide = machine.decider(Limit::TEST_WORD_RUN);
    for word in machine.alphabet().words().take(Limit::HALTING_TESTS.most()) {
        match decide(&word).verdict {
            Verdict::Accept | Verdict::Reject => {}
            Verdict::Loops => {
                let reason =
                    tm::why_endless(machine, &word, Limit::TEST_WORD_RUN).unwrap_or_else(|| {
                        say!(
                            "It never halts on {word}.",
                            word = describe::word(&word, machine.alphabet())
                        )
                    });
                return fault(say!(
                    "Your machine must halt on every word. {reason}",
                    reason
                ));
            }
            // The learner cannot raise this limit, so its message must not name the option.
            Verdict::Unknown(Limit::MachineSteps(most)) => return Err(Limit::Steps(most)),
            Verdict::Unknown(limit) => return Err(limit),
        }
    }
    Ok(None)
}
