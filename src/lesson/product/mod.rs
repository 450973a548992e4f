//! The product of two NFAs, and of a PDA with a finite automaton.

mod pairs;
mod questions;
mod show;
#[cfg(test)]
mod tests;

use super::ask::Ask;
use super::diagram::{self, Lit};
use super::script::{At, Script};
use super::{Frame, Outcome, Refusal, Started, describe, fa};
use crate::engine::fa::dfa::Dfa;
use crate::engine::pda::Pda;
use crate::engine::product::{JointMove, Machine, Product, Step, without_stack};
use crate::engine::{Limit, Model, State};
use crate::figure::{Figure, Text};
use crate::say;

pub fn of_nfas(first: &Model, second: &Model) -> Started {
    let first = Machine::Fa(fa::combine::operand(first)?);
    Multiplying.play(Product::new(&first, &fa::combine::operand(second)?))
}

/// An automaton stays as it was written. Any other regular language takes part as its minimal DFA.
pub fn with_pda(pda: &Pda, other: &Model) -> Started {
    Limit::SHOWN_PDA.check(pda.moves().len())?;
    let automaton = match (other, other.automaton()) {
        (Model::Fa(automaton), _) => automaton.clone(),
        (_, Some(automaton)) => Dfa::new(&automaton?)?.minimal().to_fa(),
        (_, None) => {
            return Err(Refusal::Input(say!(
                "The product with a PDA needs a finite automaton or a regular expression as the other language. The \
                 intersection of two context-free languages need not be context-free."
            )));
        }
    };
    Limit::TABLE_STATES.check(automaton.states().len())?;
    Multiplying.play(Product::new(&Machine::Pda(pda.clone()), &automaton))
}

struct Multiplying;

/// The product after `steps`, with the `marked` moves, and with the pair that each of the learner's names stands for.
fn table<'a>(
    run: &Product,
    steps: impl IntoIterator<Item = &'a Step>,
    marked: &[JointMove],
) -> Figure {
    let so_far = run.assembled(steps);
    if so_far.leaving(so_far.states().start()).is_empty() && so_far.states().len() == 1 {
        // A table without moves would have no columns.
        let start = show::state_with_pair(run, so_far.states().start());
        return Figure::lines([start]).titled("product");
    }
    let marked = marked.iter().filter_map(|joint| run.as_move(joint));
    let ids = marked.filter_map(|edge| match &so_far {
        Machine::Fa(automaton) => automaton.find(without_stack(&edge)),
        Machine::Pda(automaton) => automaton.find(&edge),
    });
    let table = diagram::as_table(show::diagram(&so_far, &Lit::new([], ids)));
    let is_named =
        |&state: &State| so_far.states().name(state) != run.usual_name(run.found().pair(state));
    let named = so_far.states().all().filter(is_named);
    let legend = Text::join(named.map(|state| show::state_with_pair(run, state)), ", ");
    if legend.is_empty() {
        table.titled("product")
    } else {
        table.titled(legend)
    }
}

fn added_moves(run: &Product, added: &[JointMove]) -> Text {
    let machine = run.machine(run.found().states().clone(), Vec::new());
    let moves = added.iter().filter_map(|joint| run.as_move(joint));
    Text::join(moves.map(|edge| show::edge(&machine, &edge)), "; ")
}

fn explain_moves(run: &Product, added: &[JointMove], new_states: Vec<Text>) -> Text {
    let moves = added_moves(run, added);
    let mut sentences = match added {
        [only] => vec![
            say!("The product gets the move {moves}.", moves),
            show::reason(run, only),
        ],
        _ => vec![say!("The product gets the moves {moves}.", moves)],
    };
    if let [leader, _, ..] = added {
        sentences.push(show::method(run, leader));
    }
    match &new_states[..] {
        [] => {}
        [only] => sentences.push(say!("The state {only} is new.", only)),
        _ => sentences.push(say!(
            "The states {states} are new.",
            states = Text::list(new_states)
        )),
    }
    describe::sentences(sentences)
}

fn explain_accepting(run: &Product) -> Text {
    let found = run.found();
    let accepting = found
        .states()
        .all()
        .filter(|&state| run.accepts(found.pair(state)));
    let names = Vec::from_iter(accepting.map(|state| show::state(run, state)));
    let result = match &names[..] {
        [] => say!("Here no state is accepting."),
        [only] => say!("Here only {only} is accepting.", only),
        _ => say!("Here {states} are accepting.", states = Text::list(names)),
    };
    describe::sentences([
        say!("No pair has a further move."),
        show::acceptance_rule(run),
        result,
    ])
}

fn explain(run: &Product, step: &Step) -> Text {
    match step {
        Step::Start => say!(
            "The product starts in {start}, the pair of the two start states.",
            start = show::state_with_pair(run, run.found().states().start())
        ),
        Step::Moves {
            added,
            old_pairs,
            pairs,
        } => {
            let new_states =
                (*old_pairs..*pairs).map(|new| show::state_with_pair(run, State::at(new)));
            explain_moves(run, added, new_states.collect())
        }
        Step::Accepting => explain_accepting(run),
    }
}

impl Script for Multiplying {
    type Run = Product;
    const COLUMNS: &'static [&'static str] = &[""];

    fn opening(&self, run: &Product) -> Frame {
        let idea = match run.first() {
            Machine::Fa(_) => say!(
                "The product runs both automata at the same time, so each of its states is a pair."
            ),
            Machine::Pda(_) => say!(
                "The product runs the PDA and the finite automaton at the same time, so each of its states is a pair, \
                 with the PDA's state first. Only the PDA uses the stack."
            ),
        };
        let method = say!("On a letter, both automata move. On ε, one moves and the other stays.");
        Frame::new(
            describe::sentences([idea, method]),
            show::factors(run, &[], &[]),
        )
    }

    fn stage(&self, step: &Step) -> &str {
        match step {
            Step::Start | Step::Moves { .. } => "Moves",
            Step::Accepting => "Accepting",
        }
    }

    fn row(&self, at: &At<Product>) -> Vec<Text> {
        vec![match at.step {
            Step::Moves { added, .. } => added_moves(at.run, added),
            Step::Start | Step::Accepting => explain(at.run, at.step).first_sentence(),
        }]
    }

    fn frame(&self, at: &At<Product>) -> Frame {
        let added = match at.step {
            Step::Moves { added, .. } => &added[..],
            Step::Start | Step::Accepting => &[],
        };
        let sources = Vec::from_iter(added.iter().map(|joint| joint.from));
        let mut figures = vec![table(at.run, at.steps(), added)];
        figures.extend(show::factors(at.run, &sources, added));
        Frame::new(explain(at.run, at.step), figures)
    }

    fn ask<'a>(&'a self, before: &'a Product, next: &At<'a, Product>) -> Option<Ask<'a, Product>> {
        let so_far = table(before, next.past, &[]);
        match next.step {
            Step::Start => Some(questions::start(before)),
            Step::Moves { added, .. } => questions::moves(before, next.run, added, so_far),
            Step::Accepting => Some(questions::accepting(before, so_far)),
        }
    }

    fn outcome(&self, run: &Product, steps: &[Step]) -> Outcome {
        if let Some(limit) = run.stopped_by() {
            return Outcome::stopped(limit);
        }
        let product = run.assembled(steps);
        let text = say!(
            "The product has {states}. It accepts the words that both automata accept.",
            states = Text::count(product.states().len(), "state", "states")
        );
        let frame = Frame::new(text, [show::diagram(&product, &Lit::default())]);
        match product {
            Machine::Fa(automaton) => Outcome::built(frame, Model::Fa(automaton)),
            Machine::Pda(automaton) => Outcome::built(frame, Model::Pda(automaton)),
        }
    }
}
