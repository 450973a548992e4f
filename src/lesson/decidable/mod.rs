//! Lessons that decide emptiness, finiteness and inclusion, and the reasons why some inputs cannot be decided.

mod automaton;
mod grammar;
mod inclusion;
mod runs;
#[cfg(test)]
mod tests;
mod verdict;

pub use inclusion::inclusion;

use super::{Refusal, Setup, Started, describe};
use crate::engine::decidable::Goal;
use crate::engine::fa::Fa;
use crate::engine::grammar::Grammar;
use crate::engine::proof::{Presentation, Subject};
use crate::engine::{Kind, Limit, Model};
use crate::figure::Text;
use crate::say;

pub fn emptiness(setup: &Setup) -> Started {
    start(&setup.model, Goal::Emptiness)
}

pub fn finiteness(setup: &Setup) -> Started {
    start(&setup.model, Goal::Finiteness)
}

fn start(model: &Model, goal: Goal) -> Started {
    let origin = Origin(model.kind());
    if model.kind() != Kind::Grammar
        && let Some(automaton) = model.automaton()
    {
        return automaton::start(automaton?, goal, origin);
    }
    match grammar_of(model)? {
        Some(grammar) => grammar::start(grammar, goal, origin),
        None => Err(Refusal::Input(why_undecidable(model.kind(), goal))),
    }
}

/// Also for a grammar or a PDA in which no variable derives itself with letters on both sides.
fn automaton_of(model: &Model) -> Result<Option<Fa>, Limit> {
    let automaton = model.automaton().transpose()?;
    Ok(automaton.or_else(|| Subject::new(model).automaton().cloned()))
}

/// Also for set notation that has a grammar by construction.
fn grammar_of(model: &Model) -> Result<Option<Grammar>, Limit> {
    let constructed = || {
        Subject::new(model)
            .grammar(Presentation::AsWritten)
            .cloned()
    };
    let grammar = model.grammar().transpose()?.or_else(constructed);
    if let Some(grammar) = &grammar {
        Limit::SHOWN_GRAMMAR.check(grammar.size())?;
    }
    Ok(grammar)
}

/// The kind of model that the automaton or grammar of a lesson was made from.
#[derive(Clone, Copy)]
struct Origin(Kind);

impl Origin {
    /// Whether the lesson works on the model as it stands in the editor.
    fn is(self, kind: Kind) -> bool {
        self.0 == kind
    }

    /// A sentence on the conversion to `kind`. It is empty if there was none.
    fn conversion(self, kind: Kind) -> Text {
        if self.is(kind) {
            return Text::default();
        }
        say!(
            "Kleene first converts the {given} to a {made}.",
            given = describe::noun(self.0),
            made = describe::noun(kind)
        )
    }
}

fn why_undecidable(kind: Kind, goal: Goal) -> Text {
    let why = match (kind, goal) {
        (Kind::Tm, Goal::Emptiness) => say!(
            "No algorithm decides whether the language of a Turing machine is empty. From a machine M and a word w, \
             build a machine that ignores its input, runs M on w, and then accepts. Its language is empty exactly if \
             M does not halt on w. So such an algorithm would decide the halting problem."
        ),
        (Kind::Tm, Goal::Finiteness) => say!(
            "No algorithm decides whether the language of a Turing machine is finite. From a machine M and a word w, \
             build a machine that ignores its input, runs M on w, and then accepts. Its language is finite exactly if \
             M does not halt on w. So such an algorithm would decide the halting problem."
        ),
        (Kind::Pcp, _) => say!(
            "No algorithm decides this for dominoes. They have either no match or infinitely many, and to tell which \
             is Post's correspondence problem. The algorithm pcp-search looks for a match."
        ),
        (Kind::Language, _) => say!(
            "Kleene finds no automaton or grammar for this set. No algorithm decides the question for all set \
             notation, because a condition can ask whether a polynomial equation has a solution in whole numbers \
             (Hilbert's tenth problem). Give an automaton or a grammar instead."
        ),
        _ => say!(
            "Kleene decides this for regular and context-free languages. For context-sensitive grammars and all \
             stronger models no algorithm decides it, because their words can spell the halting runs of a Turing \
             machine."
        ),
    };
    describe::sentences([
        why,
        say!("You can list the first words with `kleene words`."),
    ])
}
