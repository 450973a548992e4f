//! The sentences that explain a step of a construction, and that ask for one.

use super::Constructing;
use crate::engine::grammar::RuleId;
use crate::engine::pda::construct::{Purpose, Step};
use crate::engine::pda::{Move, Top};
use crate::engine::{Letter, MoveId, StateSet};
use crate::figure::Text;
use crate::lesson::diagram::labels::stack_string;
use crate::lesson::pda::{move_text, state};
use crate::lesson::{describe, grammar};
use crate::say;

pub struct Prompt {
    pub question: Text,
    pub hint: Text,
}

fn hint_on_pushing_back() -> Text {
    say!("Each stack symbol needs a move that pops it, and pushes it back below the other symbols.")
}

impl Constructing {
    pub(super) fn rule(&self, id: RuleId) -> Text {
        match &self.grammar {
            Some(grammar) => grammar::Show(grammar).rule_by_id(id),
            None => Text::default(),
        }
    }

    fn letter(&self, letter: Letter) -> Text {
        describe::letter(letter, self.base.alphabet())
    }

    fn old_move(&self, id: MoveId) -> Text {
        move_text(&self.base, self.base.get(id))
    }

    pub(super) fn marker(&self) -> Text {
        stack_string(&self.base, self.base.initial())
    }

    /// What the first move puts above the bottom marker.
    fn first_symbols(&self, first_move: &Move) -> Option<Text> {
        match first_move.push.split_last()? {
            (_, []) => None,
            (_, symbols) => Some(stack_string(&self.base, symbols)),
        }
    }

    /// The states that the moves of `step` leave.
    fn sources(&self, step: &Step) -> Text {
        let sources: StateSet = step.added.iter().map(|edge| edge.from).collect();
        Text::list(sources.into_iter().map(|source| state(&self.base, source)))
    }

    pub(super) fn explanation(&self, step: &Step) -> Text {
        let Some(first) = step.added.first() else {
            return say!(
                "The given automaton has no accepting state, so no move leads to the new last state."
            );
        };
        let added = match step.added.len() {
            1 => say!(
                "The new move is {edge}.",
                edge = move_text(&self.base, first)
            ),
            count => say!("There are {count} new moves.", count),
        };
        describe::sentences([added, self.purpose(step, first)])
    }

    fn purpose(&self, step: &Step, first: &Move) -> Text {
        let marker = self.marker();
        let to = state(&self.base, first.to);
        match step.purpose {
            Purpose::Begin => match self.first_symbols(first) {
                Some(symbols) => say!(
                    "It puts {symbols} above the bottom marker {marker}.",
                    symbols,
                    marker
                ),
                None => say!(
                    "It goes to {to}, and keeps the bottom marker {marker}.",
                    to,
                    marker
                ),
            },
            Purpose::Expand(id) | Purpose::ExpandAndRead(id) if first.read.is_some() => {
                say!(
                    "It applies {rule}, and reads the body's first terminal at once.",
                    rule = self.rule(id)
                )
            }
            Purpose::Expand(id) | Purpose::ExpandAndRead(id) => {
                say!(
                    "It applies {rule} to the top of the stack.",
                    rule = self.rule(id)
                )
            }
            Purpose::Match(letter) => say!(
                "It matches {letter} on the stack with {letter} in the word.",
                letter = self.letter(letter)
            ),
            Purpose::Shift(letter) => say!(
                "It shifts {letter} from the word to the stack.",
                letter = self.letter(letter)
            ),
            Purpose::Reduce(id) => say!(
                "It replaces the body of {rule} by its head.",
                rule = self.rule(id)
            ),
            Purpose::Finish if first.pop.is_empty() => {
                say!(
                    "A run in {sources} can now go to {to}, whatever is on the stack.",
                    sources = self.sources(step),
                    to
                )
            }
            Purpose::Finish => say!(
                "A run in {sources} can now go to {to} when the stack holds only {stack}.",
                sources = self.sources(step),
                to,
                stack = stack_string(&self.base, &first.pop)
            ),
            Purpose::Drain => say!(
                "In {to}, the automaton pops whatever is left on the stack.",
                to
            ),
            Purpose::PopAny(id) => say!(
                "The move {old} pops nothing. In its place, each stack symbol gets a move that pops it and pushes it back.",
                old = self.old_move(id)
            ),
            Purpose::AlsoPop(id) => say!(
                "The move {old} pops nothing. Beside it, each stack symbol gets a move that pops it and pushes it back.",
                old = self.old_move(id)
            ),
            Purpose::SplitUp(id) => say!(
                "The move {old} changes too many symbols at once. A path through new states now does that in small steps.",
                old = self.old_move(id)
            ),
        }
    }

    /// `None` if the step is not asked for.
    pub(super) fn prompt(&self, step: &Step) -> Option<Prompt> {
        let first = step.added.first()?;
        let from = state(&self.base, first.from);
        let (question, hint) = match step.purpose {
            Purpose::Begin => return Some(self.beginning_prompt(first)),
            Purpose::Finish => return Some(self.finishing_prompt(step, first)),
            // The learner could not know the names of the new states.
            Purpose::SplitUp(_) => return None,
            Purpose::Expand(id) => (
                say!(
                    "In {from}, which move applies {rule} to the top of the stack?",
                    from,
                    rule = self.rule(id)
                ),
                say!("Read nothing, pop the head, and push the body with its first symbol on top."),
            ),
            Purpose::ExpandAndRead(id) => (
                say!(
                    "In {from}, which move applies {rule} and reads its terminal at once?",
                    from,
                    rule = self.rule(id)
                ),
                say!("Read the terminal, pop the head, and push nothing."),
            ),
            Purpose::Match(letter) => (
                say!(
                    "In {from}, which move matches {letter} on the stack with the word?",
                    from,
                    letter = self.letter(letter)
                ),
                say!("Read the terminal, pop the same terminal, and push nothing."),
            ),
            Purpose::Shift(letter) => (
                say!(
                    "In {from}, which move shifts {letter} to the stack?",
                    from,
                    letter = self.letter(letter)
                ),
                say!("Read the letter, pop nothing, and push the letter."),
            ),
            Purpose::Reduce(id) => (
                say!(
                    "In {from}, which move reduces by {rule}?",
                    from,
                    rule = self.rule(id)
                ),
                say!("Read nothing, pop the body with its last symbol first, and push the head."),
            ),
            Purpose::Drain => (
                say!(
                    "Which moves are still needed to empty the stack in {from}?",
                    from
                ),
                say!(
                    "Each stack symbol, also the bottom marker, needs a move that pops it and does nothing else."
                ),
            ),
            Purpose::PopAny(id) => (
                say!(
                    "The move {old} pops nothing. Which moves are still needed to replace it?",
                    old = self.old_move(id)
                ),
                hint_on_pushing_back(),
            ),
            Purpose::AlsoPop(id) => (
                say!(
                    "The move {old} pops nothing. Which moves are still needed beside it?",
                    old = self.old_move(id)
                ),
                hint_on_pushing_back(),
            ),
        };
        Some(Prompt { question, hint })
    }

    fn beginning_prompt(&self, edge: &Move) -> Prompt {
        let from = state(&self.base, edge.from);
        let to = state(&self.base, edge.to);
        let marker = self.marker();
        match self.first_symbols(edge) {
            Some(symbols) => Prompt {
                question: say!(
                    "The stack starts with the bottom marker {marker}. Which move goes from {from} to {to}, and puts \
                     {symbols} above the marker?",
                    marker,
                    from,
                    to,
                    symbols
                ),
                hint: match self.base.top() {
                    Top::Left => say!(
                        "Read nothing, pop {marker}, and push {symbols} and {marker}, with the top first.",
                        marker,
                        symbols
                    ),
                    Top::Right => say!(
                        "Read nothing, pop {marker}, and push {marker} and {symbols}, with the top last.",
                        marker,
                        symbols
                    ),
                },
            },
            None => Prompt {
                question: say!(
                    "The stack starts with the bottom marker {marker}. Which move goes from {from} to {to}, and keeps \
                     the marker?",
                    marker,
                    from,
                    to
                ),
                hint: say!("Read nothing, pop {marker}, and push it again.", marker),
            },
        }
    }

    fn finishing_prompt(&self, step: &Step, first: &Move) -> Prompt {
        let sources = self.sources(step);
        let to = state(&self.base, first.to);
        let stack = stack_string(&self.base, &first.pop);
        let question = match (&step.added[..], &first.pop[..]) {
            ([_], []) => say!(
                "Which move leads from {sources} to {to}, whatever is on the stack?",
                sources,
                to
            ),
            (_, []) => say!(
                "Which moves lead from {sources} to {to}, whatever is on the stack?",
                sources,
                to
            ),
            ([_], _) => say!(
                "Which move leads from {sources} to {to} when the stack holds only {stack}?",
                sources,
                to,
                stack
            ),
            _ => say!(
                "Which moves lead from {sources} to {to} when the stack holds only {stack}?",
                sources,
                to,
                stack
            ),
        };
        let hint = say!("Read nothing, pop {stack}, and push nothing.", stack);
        Prompt { question, hint }
    }
}
