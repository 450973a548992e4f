//! Makes every move of a PDA simple: it pops exactly one symbol and pushes at most two.

use std::collections::VecDeque;

use super::{Construction, Purpose, Step};
use crate::engine::States;
use crate::engine::pda::{Acceptance, Move, Pda, StackSymbol};

const MOST_PUSHED: usize = 2;
/// A move that pushes three symbols gives a rule for every three states, so there may be only few.
const MOST_STATES_AS_GIVEN: usize = 30;

impl Construction {
    /// Whether `pda` must be converted to accept by empty stack, with a new bottom marker, before [`Self::simple`].
    pub fn needs_bottom(pda: &Pda) -> bool {
        pda.acceptance() != Acceptance::EmptyStack
            || pda.initial().len() != 1
            || pda.moves().iter().any(|edge| edge.pop.len() != 1)
    }

    /// Whether `pda` needs no more than [`Self::also_popping`] before its moves give triples with ε.
    pub fn suits_epsilon_triples(pda: &Pda) -> bool {
        let is_short =
            |edge: &Move| edge.pop.len() <= 1 && edge.push.len() <= edge.pop.len() + MOST_PUSHED;
        pda.acceptance() != Acceptance::FinalState
            && pda.initial().len() <= 1
            && pda.states().len() <= MOST_STATES_AS_GIVEN
            && pda.moves().iter().all(is_short)
    }

    /// Afterwards, a run needs a move that pops nothing only where its stack is empty.
    pub fn also_popping(pda: &Pda) -> Self {
        let start = pda.states().start();
        let start_has_empty_stack =
            pda.initial().is_empty() && pda.moves().iter().all(|edge| edge.to != start);
        let mut pending = VecDeque::new();
        for id in pda.move_ids() {
            let edge = pda.get(id);
            if !edge.pop.is_empty() || edge.from == start && start_has_empty_stack {
                continue;
            }
            let copies = (0..pda.symbols().len())
                .map(StackSymbol::at)
                .map(|top| Move {
                    pop: vec![top],
                    push: [&edge.push[..], &[top]].concat(),
                    ..edge.clone()
                });
            let step = Step::adding(
                Purpose::AlsoPop(id),
                copies.filter(|copy| pda.find(copy).is_none()),
            );
            if !step.added.is_empty() {
                pending.push_back(step);
            }
        }
        let base = pda.clone();
        Self { base, pending }
    }

    /// The stack of `pda` must not become empty before a run ends.
    pub fn simple(pda: &Pda) -> Self {
        let mut states = pda.states().clone();
        let mut pending = VecDeque::new();
        for id in pda.move_ids() {
            let edge = pda.get(id);
            if edge.pop.len() == 1 && edge.push.len() <= MOST_PUSHED {
                continue;
            }
            let stages = stages(edge, pda.symbols().len());
            let purpose = if stages.len() == 1 {
                Purpose::PopAny(id)
            } else {
                Purpose::SplitUp(id)
            };
            pending.push_back(Step {
                purpose,
                added: path(edge, stages, &mut states),
                removed: Some(edge.clone()),
            });
        }
        let base = pda.with_states(states);
        Self { base, pending }
    }
}

/// What a simple move does to the stack.
struct Replacement {
    pop: StackSymbol,
    push: Vec<StackSymbol>,
}

impl Replacement {
    fn new(pop: StackSymbol, push: &[StackSymbol]) -> Self {
        let push = push.to_vec();
        Self { pop, push }
    }
}

/// The replacements between two states of a path. A run takes one of them.
type Stage = Vec<Replacement>;

/// Simple replacements that together do what `edge` does to the stack.
fn stages(edge: &Move, symbol_count: usize) -> Vec<Stage> {
    let mut stages = Vec::new();
    // The symbols before this index of `edge.push` are not on the stack yet.
    let unpushed;
    if let Some((&last, earlier)) = edge.pop.split_last() {
        unpushed = edge.push.len().saturating_sub(MOST_PUSHED);
        for &symbol in earlier {
            stages.push(vec![Replacement::new(symbol, &[])]);
        }
        stages.push(vec![Replacement::new(last, &edge.push[unpushed..])]);
    } else {
        unpushed = edge.push.len().saturating_sub(MOST_PUSHED - 1);
        let put_back = |top| Replacement::new(top, &[&edge.push[unpushed..], &[top]].concat());
        stages.push(
            (0..symbol_count)
                .map(StackSymbol::at)
                .map(put_back)
                .collect(),
        );
    }
    for index in (0..unpushed).rev() {
        let top = edge.push[index + 1];
        stages.push(vec![Replacement::new(top, &[edge.push[index], top])]);
    }
    stages
}

/// Moves from the source of `edge` to its target, with a new state between each two stages. The first stage reads.
fn path(edge: &Move, stages: Vec<Stage>, states: &mut States) -> Vec<Move> {
    let stage_count = stages.len();
    let mut moves = Vec::new();
    let mut from = edge.from;
    let mut read = edge.read;
    for (index, stage) in stages.into_iter().enumerate() {
        let is_last = index + 1 == stage_count;
        let to = if is_last { edge.to } else { states.fresh("m") };
        moves.extend(stage.into_iter().map(|Replacement { pop, push }| Move {
            from,
            read,
            pop: vec![pop],
            to,
            push,
        }));
        from = to;
        read = None;
    }
    moves
}
