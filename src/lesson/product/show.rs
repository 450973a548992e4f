//! The sentences and figures of a product.

use crate::engine::fa::Fa;
use crate::engine::pda::Acceptance;
use crate::engine::product::{JointMove, Machine, Move, Pair, Product, without_stack};
use crate::engine::{MoveId, State};
use crate::figure::{Figure, Text};
use crate::lesson::diagram::{self, Lit};
use crate::lesson::{describe, fa, pda};
use crate::say;

pub fn state(run: &Product, state: State) -> Text {
    diagram::state(run.found().states(), state)
}

/// `[p,r]`
pub fn pair(run: &Product, pair: Pair) -> Text {
    Text::name(run.usual_name(pair))
}

/// `[p,r]`, or `A = [p,r]` if the learner has named it.
pub fn state_with_pair(run: &Product, named: State) -> Text {
    let name = state(run, named);
    let pair = pair(run, run.found().pair(named));
    if name == pair {
        name
    } else {
        say!("{name} = {pair}", name, pair)
    }
}

pub fn edge(machine: &Machine, edge: &Move) -> Text {
    match machine {
        Machine::Fa(automaton) => fa::Show(automaton).edge(&without_stack(edge)),
        Machine::Pda(automaton) => pda::move_text(automaton, edge),
    }
}

/// Moves as a learner would type them.
pub fn typed(machine: &Machine, moves: &[Move]) -> String {
    match machine {
        Machine::Fa(automaton) => {
            fa::Show(automaton).typed(&Vec::from_iter(moves.iter().map(without_stack)))
        }
        Machine::Pda(automaton) => {
            Vec::from_iter(moves.iter().map(|edge| pda::typed(automaton, edge))).join("; ")
        }
    }
}

pub fn move_of_first(run: &Product, id: MoveId) -> Text {
    match run.first() {
        Machine::Fa(automaton) => fa::Show(automaton).edge(&automaton.get(id)),
        Machine::Pda(automaton) => pda::move_text(automaton, automaton.get(id)),
    }
}

pub fn diagram(machine: &Machine, lit: &Lit) -> Figure {
    match machine {
        Machine::Fa(automaton) => diagram::fa(automaton, lit),
        Machine::Pda(automaton) => diagram::pushdown(automaton, lit),
    }
}

/// The two machines, with the states of `pairs` and the parts of `moves` marked.
pub fn factors(run: &Product, pairs: &[Pair], moves: &[JointMove]) -> [Figure; 2] {
    let first = Lit {
        used: pairs.iter().map(|pair| pair.first).collect(),
        moves: moves.iter().filter_map(|joint| joint.of_first).collect(),
        ..Lit::default()
    };
    let second = Lit {
        used: pairs.iter().map(|pair| pair.second).collect(),
        moves: moves.iter().filter_map(|joint| joint.of_second).collect(),
        ..Lit::default()
    };
    [
        diagram(run.first(), &first).titled("first"),
        diagram::fa(run.second(), &second).titled("second"),
    ]
}

/// Why the product has this move.
pub fn reason(run: &Product, joint: &JointMove) -> Text {
    let second: &Fa = run.second();
    let of_first = joint.of_first.map(|id| move_of_first(run, id));
    let of_second = joint
        .of_second
        .map(|id| fa::Show(second).edge(&second.get(id)));
    match (of_first, of_second) {
        (Some(of_first), Some(of_second)) => say!(
            "The first automaton takes {of_first}. The second takes {of_second}.",
            of_first,
            of_second
        ),
        (Some(of_first), None) => say!(
            "The first automaton takes {of_first}. The second stays in {state}.",
            of_first,
            state = fa::Show(second).state(joint.from.second)
        ),
        (None, Some(of_second)) => say!(
            "The second automaton takes {of_second}. The first stays in {state}.",
            of_second,
            state = diagram::state(run.first().states(), joint.from.first)
        ),
        (None, None) => Text::default(),
    }
}

/// The rule for the moves that read what `joint` reads.
pub fn method(run: &Product, joint: &JointMove) -> Text {
    let states = match joint.read {
        Some(_) => say!("On a letter, both automata take a move, in every possible combination."),
        None => say!("On ε, one automaton takes an ε-move, and the other stays in its state."),
    };
    match run.first() {
        Machine::Fa(_) => states,
        Machine::Pda(_) => describe::sentences([
            states,
            say!("The product pops and pushes just what the PDA does."),
        ]),
    }
}

pub fn acceptance_rule(run: &Product) -> Text {
    match run.first() {
        Machine::Pda(pda) if pda.acceptance() == Acceptance::EmptyStack => say!(
            "The PDA accepts by empty stack, in any state. So a pair is accepting if its second state is accepting, \
             and the product needs both an accepting state and an empty stack."
        ),
        Machine::Fa(_) | Machine::Pda(_) => {
            say!("A pair is accepting if both of its states are accepting.")
        }
    }
}
