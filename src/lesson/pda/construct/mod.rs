//! The constructions that make a pushdown automaton, a few moves a step.

mod judge;
mod wording;

use super::{acceptance_rule, move_text, pda_of, remark_on_top, state, typed};
use crate::engine::grammar::Grammar;
use crate::engine::pda::construct::{Construction, Method, Purpose, Step, applied};
use crate::engine::pda::{Acceptance, Pda};
use crate::engine::{Alphabet, Limit, Model};
use crate::figure::{Cell, Figure, Mark, Text};
use crate::lesson::ask::Ask;
use crate::lesson::diagram::labels::stack_string;
use crate::lesson::diagram::{self, Lit};
use crate::lesson::naming::NewStates;
use crate::lesson::script::{At, Script};
use crate::lesson::{Convention, Frame, Outcome, Refusal, Setup, Started, describe, grammar};
use crate::say;

/// A step with more moves than this is too long to type.
const MOST_ASKED_MOVES: usize = 6;
/// More moves than this do not fit a row of History.
const MOST_MOVES_IN_ROW: usize = 20;

pub fn top_down(setup: &Setup) -> Started {
    let idea = say!(
        "The stack holds the symbols that the rest of the word must match. A variable on top is replaced by one of \
         its bodies. A terminal on top is popped when the same letter is read."
    );
    of_grammar(setup, Method::TopDown, idea)
}

pub fn direct(setup: &Setup) -> Started {
    let idea = say!(
        "The stack holds the symbols that the rest of the word must match. A variable on top is replaced by one of \
         its bodies. But for a rule A → a, the automaton pops A and reads a in one move."
    );
    of_grammar(setup, Method::Direct, idea)
}

pub fn shift_reduce(setup: &Setup) -> Started {
    let idea = say!(
        "A shift reads a letter and pushes it. A reduction replaces a body on top of the stack by its head. A word \
         is accepted if only the start variable is left."
    );
    of_grammar(setup, Method::ShiftReduce, idea)
}

fn of_grammar(setup: &Setup, method: Method, idea: Text) -> Started {
    let grammar = grammar::grammar_of(&setup.model)?;
    let run = Construction::from_grammar(&grammar, method).written_with(setup.convention.stack_top);
    let remark = remark_on_top(run.base(), setup.convention);
    let idea = describe::sentences([idea, remark]);
    new_states(&run, 0)
        .play(move |states| play(run.with_states(states), Some(grammar.clone()), idea.clone()))
}

/// The states of the construction, of which the first `old_count` are given.
fn new_states(run: &Construction, old_count: usize) -> NewStates {
    let base = run.base();
    let stack_symbols = base.symbols().iter().map(String::as_str);
    NewStates {
        all: base.states().clone(),
        new: base.states().all().skip(old_count).collect(),
        symbols: Alphabet::new(base.alphabet().names().chain(stack_symbols)),
    }
}

pub fn final_state(setup: &Setup) -> Started {
    accepting_by(setup, Acceptance::FinalState)
}

pub fn empty_stack(setup: &Setup) -> Started {
    accepting_by(setup, Acceptance::EmptyStack)
}

pub fn both(setup: &Setup) -> Started {
    accepting_by(setup, Acceptance::Both)
}

fn accepting_by(setup: &Setup, acceptance: Acceptance) -> Started {
    let pda = pda_of(&setup.model)?;
    if pda.acceptance() != acceptance {
        return with_bottom(&pda, acceptance, setup.convention);
    }
    Err(Refusal::Input(match acceptance {
        Acceptance::FinalState => say!("This automaton accepts by final state already."),
        Acceptance::EmptyStack => say!("This automaton accepts by empty stack already."),
        Acceptance::Both => {
            say!("This automaton accepts by final state with an empty stack already.")
        }
    }))
}

pub(super) fn with_bottom(pda: &Pda, acceptance: Acceptance, convention: Convention) -> Started {
    let run = Construction::accepting_by(pda, acceptance);
    let remark = remark_on_top(pda, convention);
    new_states(&run, pda.states().len()).play(move |states| {
        let run = run.with_states(states);
        let idea = describe::sentences([idea_of_bottom(run.base()), remark.clone()]);
        play(run, None, idea)
    })
}

fn idea_of_bottom(base: &Pda) -> Text {
    let last_state = base.states().all().next_back();
    say!(
        "A new bottom marker, {marker}, keeps the stack from becoming empty too early. Only the runs that accepted \
         can go on to the new state {end}, where the stack becomes empty.",
        marker = stack_string(base, base.initial()),
        end = last_state.map(|end| state(base, end)).unwrap_or_default(),
    )
}

pub(super) fn play(run: Construction, grammar: Option<Grammar>, idea: Text) -> Started {
    let rule_count = grammar.as_ref().map_or(0, |grammar| grammar.rules().len());
    Limit::SHOWN_PDA.check(run.base().moves().len() + rule_count)?;
    let base = run.base().clone();
    Constructing {
        base,
        grammar,
        idea,
    }
    .play(run)
}

struct Constructing {
    /// Before the first step.
    base: Pda,
    /// The grammar that is converted, if it is one.
    grammar: Option<Grammar>,
    idea: Text,
}

impl Constructing {
    fn after(&self, steps: &[Step]) -> Pda {
        applied(&self.base, steps.iter().cloned())
    }

    /// The moves after the `past` steps, with the changes of `step` marked.
    fn listing(&self, past: &[Step], step: Option<&Step>) -> Figure {
        let pda = self.after(past);
        let removed = step.and_then(|step| step.removed.as_ref());
        let mut lines = Vec::new();
        for edge in pda.moves() {
            let mark = if Some(edge) == removed {
                Mark::Removed
            } else {
                Mark::None
            };
            lines.push(Cell::new(move_text(&pda, edge), mark));
        }
        for edge in step.iter().flat_map(|step| &step.added) {
            lines.push(Cell::new(move_text(&pda, edge), Mark::Added));
        }
        Figure::lines(lines)
    }
}

impl Script for Constructing {
    type Run = Construction;
    const COLUMNS: &'static [&'static str] = &["moves"];

    fn opening(&self, _: &Construction) -> Frame {
        let figure = match &self.grammar {
            Some(grammar) => grammar::Show(grammar).rules(&[]),
            None => self.listing(&[], None),
        };
        Frame::new(self.idea.clone(), [figure])
    }

    fn stage(&self, step: &Step) -> &str {
        match step.purpose {
            Purpose::Begin => "The beginning",
            Purpose::Expand(_) | Purpose::ExpandAndRead(_) | Purpose::Reduce(_) => "Rules",
            Purpose::Match(_) | Purpose::Shift(_) => "Terminals",
            Purpose::Finish | Purpose::Drain => "The end",
            Purpose::PopAny(_) | Purpose::AlsoPop(_) | Purpose::SplitUp(_) => "Simple moves",
        }
    }

    fn row(&self, at: &At<Construction>) -> Vec<Text> {
        let added = at.step.added.iter().take(MOST_MOVES_IN_ROW);
        let moves = Text::join(added.map(|edge| move_text(&self.base, edge)), "; ");
        vec![say!("+ {moves}", moves)]
    }

    fn frame(&self, at: &At<Construction>) -> Frame {
        let frame = Frame::new(
            self.explanation(at.step),
            [self.listing(at.past, Some(at.step))],
        );
        match at.step.purpose {
            Purpose::Expand(rule) | Purpose::ExpandAndRead(rule) | Purpose::Reduce(rule) => {
                frame.highlighting([rule.index()])
            }
            _ => frame,
        }
    }

    fn ask<'a>(
        &'a self,
        before: &'a Construction,
        next: &At<'a, Construction>,
    ) -> Option<Ask<'a, Construction>> {
        let step = next.step;
        if step.added.len() > MOST_ASKED_MOVES {
            return None;
        }
        let prompt = self.prompt(step)?;
        let mut figures = Vec::new();

        let so_far = self.after(next.past);
        if !so_far.moves().is_empty() {
            figures.push(self.listing(next.past, None).titled("the moves so far"));
        }
        let right_answer =
            Vec::from_iter(step.added.iter().map(|edge| typed(&self.base, edge))).join("; ");
        let judge = move |answer: &str| self.judge(before, &so_far, step, answer);
        let ask = Ask::new(
            Frame::new(prompt.question, figures),
            "state, read, pop -> state, push; …",
            right_answer,
            judge,
        );
        Some(ask.hint(prompt.hint))
    }

    fn outcome(&self, _: &Construction, steps: &[Step]) -> Outcome {
        let pda = self.after(steps);
        let claim = match self.grammar {
            Some(_) => say!("This PDA accepts exactly the words that the grammar generates."),
            None => say!("This PDA accepts the same words as the given one."),
        };
        let text = describe::sentences([claim, acceptance_rule(pda.acceptance())]);
        Outcome::built(
            Frame::new(text, [diagram::pushdown(&pda, &Lit::default())]),
            Model::Pda(pda),
        )
    }
}
