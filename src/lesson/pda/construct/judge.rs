//! Judges the moves that a learner adds to a construction.
//!
//! Every move that the construction still needs is right, whichever step was asked for. Books differ in some moves.
//! Such a variant is taken where the rest of the construction fits it. Otherwise the reply says how this one differs.

use super::Constructing;
use crate::engine::Letter;
use crate::engine::grammar::Symbol;
use crate::engine::pda::construct::{Construction, Purpose, Step, grammar_symbol};
use crate::engine::pda::{Acceptance, Move, Pda, StackSymbol, Top};
use crate::figure::Text;
use crate::lesson::ask::{Judged, Judgement, unclear};
use crate::lesson::pda::{move_text, state};
use crate::lesson::{AnswerError, describe};
use crate::{notation, say};

/// A typed move that does the job of a pending one.
struct Replacement {
    pending: Move,
    /// What goes into the automaton.
    kept: Move,
}

impl Constructing {
    pub(super) fn judge(
        &self,
        before: &Construction,
        so_far: &Pda,
        asked: &Step,
        typed: &str,
    ) -> Judgement<Construction> {
        let given = notation::pda::read_moves(typed, &self.base).map_err(unclear)?;
        let is_asked = |edge| asked.added.contains(edge);
        if given.iter().all(is_asked) && asked.added.iter().all(|edge| given.contains(edge)) {
            return Ok(Judged::Expected);
        }
        let mut replacements = Vec::new();
        for edge in &given {
            match self.replacement(before, edge) {
                Some(replacement) => replacements.push(replacement),
                None if so_far.find(edge).is_some() => {}
                None => return Err(self.refusal(before, asked, edge)),
            }
        }
        if replacements.is_empty() {
            return Err(AnswerError::Unclear(say!(
                "The automaton has “{typed}” already. Give a move that is new.",
                typed
            )));
        }
        let mut run = before.clone();
        let mut steps = run.add(&Vec::from_iter(
            replacements.iter().map(|each| each.pending.clone()),
        ));
        for edge in steps.iter_mut().flat_map(|step| &mut step.added) {
            if let Some(replacement) = replacements.iter().find(|each| each.pending == *edge) {
                *edge = replacement.kept.clone();
            }
        }
        Ok(Judged::Steps(run, steps))
    }

    fn replacement(&self, before: &Construction, given: &Move) -> Option<Replacement> {
        if pending_moves(before).any(|(_, pending)| pending == given) {
            return Some(Replacement {
                pending: given.clone(),
                kept: given.clone(),
            });
        }
        let (purpose, pending) = pending_moves(before)
            .find(|&(purpose, pending)| self.is_variant(purpose, pending, given))?;
        // A later stage may need the first move to pop a symbol. Both forms of it do exactly the same.
        let kept = if purpose == Purpose::Begin {
            pending
        } else {
            given
        };
        Some(Replacement {
            pending: pending.clone(),
            kept: kept.clone(),
        })
    }

    /// Whether `given` can stand in place of `pending` without any other change.
    fn is_variant(&self, purpose: Purpose, pending: &Move, given: &Move) -> bool {
        if given.from != pending.from || given.to != pending.to {
            return false;
        }
        let marker = self.base.initial();
        match purpose {
            // At the start, the marker is surely on top, so the move need not pop it.
            Purpose::Begin => {
                given.read.is_none()
                    && given.pop.is_empty()
                    && [&given.push, marker].concat() == pending.push
            }
            // A terminal at the front of a body may be read at once, and not pushed.
            Purpose::Expand(_) => pending.push.split_first().is_some_and(|(&top, rest)| {
                given.read.is_some()
                    && given.read == self.terminal(top)
                    && given.pop == pending.pop
                    && given.push == rest
            }),
            // Acceptance by final state does not need the marker to be removed.
            Purpose::Finish => {
                self.base.acceptance() == Acceptance::FinalState
                    && given.read.is_none()
                    && given.pop == pending.pop
                    && given.pop.ends_with(marker)
                    && given.push == marker
            }
            _ => false,
        }
    }

    fn terminal(&self, symbol: StackSymbol) -> Option<Letter> {
        grammar_symbol(self.grammar.as_ref()?, symbol).and_then(Symbol::letter)
    }

    fn refusal(&self, before: &Construction, asked: &Step, given: &Move) -> AnswerError {
        let edge = move_text(&self.base, given);
        let difference = pending_moves(before)
            .find_map(|(purpose, pending)| self.other_convention(purpose, pending, given));
        if let Some(difference) = difference {
            let remark = say!(
                "Some books have the move {edge}, but this construction differs.",
                edge
            );
            return AnswerError::Unclear(describe::sentences([remark, difference]));
        }
        let fault = say!("{edge} is not a move of this construction.", edge);
        AnswerError::Wrong(describe::sentences([
            fault,
            self.advice(before, asked, given),
        ]))
    }

    /// How this construction differs from one in which `given` does the job of `pending`.
    fn other_convention(&self, purpose: Purpose, pending: &Move, given: &Move) -> Option<Text> {
        if given.from != pending.from || given.to != pending.to || given.read.is_some() {
            return None;
        }
        let pushes_the_terminal =
            || given.push.len() == 1 && self.terminal(given.push[0]) == pending.read;
        match purpose {
            Purpose::Begin if given.pop.is_empty() && given.push == pending.push => Some(say!(
                "Here the stack has the marker {marker} from the start, so do not push a second one.",
                marker = self.marker()
            )),
            Purpose::ExpandAndRead(id) if given.pop == pending.pop && pushes_the_terminal() => {
                Some(say!(
                    "Here the move for {rule} reads the terminal at once, and pushes nothing.",
                    rule = self.rule(id)
                ))
            }
            Purpose::Finish
                if pending.pop.is_empty()
                    && given.pop.len() == 1
                    && (given.push.is_empty() || given.push == given.pop) =>
            {
                Some(say!(
                    "Here one move that pops nothing is enough for all stack symbols."
                ))
            }
            _ => None,
        }
    }

    /// Points to the first part in which `given` differs from the move that it was most likely meant to be.
    fn advice(&self, before: &Construction, asked: &Step, given: &Move) -> Text {
        let same_states = |edge: &Move| edge.from == given.from && edge.to == given.to;
        let reversed = |symbols: &[StackSymbol]| Vec::from_iter(symbols.iter().rev().copied());
        let mut alike = pending_moves(before)
            .map(|(_, edge)| edge)
            .filter(|edge| same_states(edge) && edge.read == given.read)
            .peekable();
        if alike.peek().is_none() {
            return match asked.added.first() {
                Some(edge) if !asked.added.iter().any(same_states) => say!(
                    "Check its states. The question is about a move from {from} to {to}.",
                    from = state(&self.base, edge.from),
                    to = state(&self.base, edge.to)
                ),
                _ => say!("Check what it reads."),
            };
        }
        let alike = Vec::from_iter(alike);
        let pushes_backwards = alike
            .iter()
            .any(|edge| edge.pop == given.pop && edge.push == reversed(&given.push));
        let pops_backwards = alike
            .iter()
            .any(|edge| edge.push == given.push && edge.pop == reversed(&given.pop));
        let remedy = match self.base.top() {
            Top::Left => say!("Write the top of the stack first."),
            Top::Right => say!("Write the top of the stack last."),
        };
        if pushes_backwards {
            describe::sentences([say!("It pushes the symbols in the wrong order."), remedy])
        } else if pops_backwards {
            describe::sentences([say!("It pops the symbols in the wrong order."), remedy])
        } else if alike.iter().any(|edge| edge.pop == given.pop) {
            say!("Check what it pushes.")
        } else {
            say!("Check what it reads and what it pops.")
        }
    }
}

fn pending_moves(run: &Construction) -> impl Iterator<Item = (Purpose, &Move)> {
    run.pending()
        .flat_map(|step| step.added.iter().map(|edge| (step.purpose, edge)))
}
