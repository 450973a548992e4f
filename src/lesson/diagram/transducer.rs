//! Mealy and Moore machines as figures.

use super::{Lit, MoveTable, graph, state};
use crate::engine::transducer::{Step, Transducer};
use crate::engine::{Letter, State};
use crate::figure::{Body, Cell, Figure, Table, Text};
use crate::lesson::describe;
use crate::say;

/// A Mealy machine has `letter/output` on its edges, and a Moore machine has `state/output` in its states.
pub fn transducer(machine: &Transducer, lit: &Lit) -> Figure {
    let states = machine.states();
    let shown: Vec<State> = states.all().collect();
    let labels = machine.steps().map(|step| {
        let letter = describe::letter(step.letter, machine.alphabet());
        let label = with_output_of_move(letter, machine, step);
        (
            step.from,
            step.to,
            label.marked(lit.of_move(step.id.index())),
        )
    });
    let mut graph = graph(states, &shown, labels, lit, table(machine, &shown, lit));
    for (node, shown_state) in graph.nodes.iter_mut().zip(shown) {
        if let Some(output) = machine.output_of_state(shown_state) {
            node.label.text = with_output(state(states, shown_state), output);
        }
    }
    Body::Graph(graph).into()
}

fn with_output(name: Text, output: &str) -> Text {
    say!("{name}/{output}", name, output = describe::output(output))
}

fn with_output_of_move(name: Text, machine: &Transducer, step: Step) -> Text {
    if machine.is_moore() {
        name
    } else {
        with_output(name, step.output)
    }
}

/// The last column of a Moore machine's table has the outputs.
fn table(machine: &Transducer, shown: &[State], lit: &Lit) -> Table {
    let alphabet = machine.alphabet();
    let letters: Vec<Letter> = alphabet.letters().collect();
    let mut titles = Vec::from_iter(letters.iter().map(|&each| describe::letter(each, alphabet)));
    if machine.is_moore() {
        titles.push(say!("output"));
    }
    let table = MoveTable {
        states: machine.states(),
        shown,
        lit,
        titles,
        separator: ",",
    };
    let cell_of_move = |step: Step| {
        let target = state(machine.states(), step.to);
        let text = with_output_of_move(target, machine, step);
        Cell::new(text, lit.of_move(step.id.index()))
    };
    table.fill(|from, column| {
        let cell = match letters.get(column) {
            Some(&letter) => machine.step(from, letter).map(cell_of_move),
            None => machine
                .output_of_state(from)
                .map(describe::output)
                .map(Cell::from),
        };
        Vec::from_iter(cell)
    })
}
