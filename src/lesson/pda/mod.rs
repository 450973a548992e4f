//! Lessons on pushdown automata.

pub mod check;
pub mod construct;
mod row;
pub mod run;
#[cfg(test)]
mod tests;
pub mod triples;

use super::facts::{Fact, Facts};
use super::{Convention, Refusal, diagram};
use crate::engine::pda::{Acceptance, Move, Pda, Top};
use crate::engine::{Model, State};
use crate::figure::{Text, Words};
use crate::lesson::diagram::labels::{input_of, stack_string};
use crate::notation::{self, Signs};
use crate::say;

fn pda_of(model: &Model) -> Result<Pda, Refusal> {
    let Model::Pda(pda) = model else {
        return Err(Refusal::Input(say!(
            "This algorithm needs a pushdown automaton."
        )));
    };
    Ok(pda.clone())
}

fn state(pda: &Pda, state: State) -> Text {
    diagram::state(pda.states(), state)
}

/// `p, a, Z → q, AZ`
pub(super) fn move_text(pda: &Pda, edge: &Move) -> Text {
    say!(
        "{from}, {read}, {pop} → {to}, {push}",
        from = state(pda, edge.from),
        read = input_of(pda, edge),
        pop = stack_string(pda, &edge.pop),
        to = state(pda, edge.to),
        push = stack_string(pda, &edge.push)
    )
}

/// A move as a learner would type it, with quotes where a name needs them.
pub(super) fn typed(pda: &Pda, edge: &Move) -> String {
    notation::pda::write_move(pda, edge, Signs::UNICODE)
}

/// Where configurations have their top: on the right if the automaton's file or the convention says so.
fn top_in_configurations(pda: &Pda, convention: Convention) -> Top {
    match pda.top() {
        Top::Right => Top::Right,
        Top::Left => convention.stack_top,
    }
}

/// Says where the top is written. It is empty if that is on the left everywhere.
fn remark_on_top(pda: &Pda, convention: Convention) -> Text {
    match (pda.top(), convention.stack_top) {
        (Top::Left, Top::Left) => Text::default(),
        (Top::Right, _) => say!("The top of the stack is written on the right."),
        (Top::Left, Top::Right) => say!(
            "A configuration has the top of its stack on the right. The moves have it on the left, since their text \
             has no line “top: right”."
        ),
    }
}

/// When a word is accepted.
fn acceptance_rule(acceptance: Acceptance) -> Text {
    match acceptance {
        Acceptance::FinalState => {
            say!("A word is accepted if some run reads all of it and ends in an accepting state.")
        }
        Acceptance::EmptyStack => {
            say!("A word is accepted if some run reads all of it and ends with an empty stack.")
        }
        Acceptance::Both => {
            say!(
                "A word is accepted if some run reads all of it and ends in an accepting state with an empty stack."
            )
        }
    }
}

/// `3 states, by final state`
pub fn summary(pda: &Pda) -> Text {
    let states = Text::count(pda.states().len(), "state", "states");
    match pda.acceptance() {
        Acceptance::FinalState => say!("{states}, by final state", states),
        Acceptance::EmptyStack => say!("{states}, by empty stack", states),
        Acceptance::Both => say!("{states}, by final state and empty stack", states),
    }
}

/// Why the automaton is not deterministic.
pub fn clash(pda: &Pda) -> Option<Text> {
    let (first, second) = pda.nondeterminism()?;
    Some(say!(
        "The moves {first} and {second} can both apply at the same time.",
        first = move_text(pda, pda.get(first)),
        second = move_text(pda, pda.get(second))
    ))
}

pub fn facts(pda: &Pda) -> Facts {
    let mode = notation::pda::mode_name(pda.acceptance());
    let mut facts = Facts::of_machine(pda.states(), pda.moves().len(), clash(pda));
    facts.json["accept_by"] = mode.into();
    facts.lines.push(Fact::new(
        "stack symbols",
        Text::set(pda.symbols().iter().map(Text::name)),
    ));
    facts.lines.push(Fact::new("accepts by", mode.text()));
    if pda.top() == Top::Right {
        facts.json["top"] = "right".into();
        facts
            .lines
            .push(Fact::new("top of stack", say!("on the right")));
    }
    facts
}
