//! Checks a row of configurations that somebody wrote, such as `(p, ab, Z) ⊢ (p, b, AZ)`.

use super::decide::Decider;
use super::run::Configuration;
use super::{Acceptance, Move, Pda, StackSymbol};
use crate::engine::{Letter, Limit, MoveId, State, Word};

/// A configuration as books write it, without the letters that are read already.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Description {
    pub state: State,
    pub unread: Word,
    /// With the top first.
    pub stack: Vec<StackSymbol>,
}

impl Description {
    /// `configuration` in a run on `word`.
    pub fn of(configuration: &Configuration, word: &[Letter]) -> Self {
        Self {
            state: configuration.state,
            unread: word[configuration.letters_read..].to_vec(),
            stack: configuration.stack.symbols().collect(),
        }
    }

    pub fn is_start(&self, pda: &Pda) -> bool {
        self.state == pda.states().start() && self.stack == pda.initial()
    }

    pub fn accepts(&self, pda: &Pda) -> bool {
        let state_accepts = pda.states().accepts(self.state);
        self.unread.is_empty() && pda.acceptance().holds(state_accepts, self.stack.is_empty())
    }

    /// `None` if the move does not apply.
    pub fn after(&self, edge: &Move) -> Option<Self> {
        if edge.from != self.state {
            return None;
        }
        let unread = self.unread.strip_prefix(edge.read.as_slice())?;
        let below = self.stack.strip_prefix(edge.pop.as_slice())?;
        Some(Self {
            state: edge.to,
            unread: unread.to_vec(),
            stack: [&edge.push, below].concat(),
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turnstile {
    /// `⊢`
    OneMove,
    /// `⊢*`
    AnyMoves,
}

/// A turnstile, and the configuration after it.
#[derive(Clone, Debug)]
pub struct Claim {
    pub turnstile: Turnstile,
    pub to: Description,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BadStep {
    /// The new input is not an end of the old one.
    ChangesInput,
    /// No move applies in the old configuration.
    Stuck,
    NoChange,
    /// It takes more than one move.
    SkipsSteps,
    ReadsSeveral,
    /// No move that applies leads to the new state.
    State,
    /// Some of the moves that apply lead to the new state, but they leave another input.
    Letter,
    /// These moves give the new state and input, but another stack.
    Stack(Vec<MoveId>),
    /// A move gives the new stack with its symbols in the opposite order.
    Backwards,
    /// No row of moves gives the new configuration.
    Unreachable,
    TooLarge(Limit),
}

#[derive(Clone, Debug)]
pub struct CheckedStep {
    pub from: Description,
    pub claim: Claim,
    /// The moves that make the step.
    pub verdict: Result<Vec<MoveId>, BadStep>,
}

/// The steps from `first` on, up to the first one that is not legal.
pub fn check_all(pda: &Pda, first: &Description, claims: &[Claim]) -> Vec<CheckedStep> {
    let mut steps = Vec::new();
    let mut from = first;
    for claim in claims {
        let verdict = check(pda, from, claim);
        let is_legal = verdict.is_ok();
        steps.push(CheckedStep {
            from: from.clone(),
            claim: claim.clone(),
            verdict,
        });
        if !is_legal {
            break;
        }
        from = &claim.to;
    }
    steps
}

fn check(pda: &Pda, from: &Description, claim: &Claim) -> Result<Vec<MoveId>, BadStep> {
    let to = &claim.to;
    if !from.unread.ends_with(&to.unread) {
        return Err(BadStep::ChangesInput);
    }
    if let Some(id) = move_between(pda, from, to) {
        return Ok(vec![id]);
    }
    let path = moves_between(pda, from, to);
    if claim.turnstile == Turnstile::AnyMoves {
        return path.map_err(BadStep::TooLarge)?.ok_or(BadStep::Unreachable);
    }
    let mut mirrored = to.clone();
    mirrored.stack.reverse();
    Err(if from == to {
        BadStep::NoChange
    } else if move_between(pda, from, &mirrored).is_some() {
        BadStep::Backwards
    } else if matches!(path, Ok(Some(_))) {
        BadStep::SkipsSteps
    } else {
        first_wrong_part(pda, from, to)
    })
}

fn move_between(pda: &Pda, from: &Description, to: &Description) -> Option<MoveId> {
    pda.leaving(from.state)
        .find(|&id| from.after(pda.get(id)).as_ref() == Some(to))
}

/// Why no single move leads from one configuration to the other.
fn first_wrong_part(pda: &Pda, from: &Description, to: &Description) -> BadStep {
    let applies = |&id: &MoveId| from.after(pda.get(id)).is_some();
    let mut fitting: Vec<MoveId> = pda.leaving(from.state).filter(applies).collect();
    if fitting.is_empty() {
        return BadStep::Stuck;
    }
    let letters_read = from.unread.len() - to.unread.len();
    if letters_read > 1 {
        return BadStep::ReadsSeveral;
    }
    fitting.retain(|&id| pda.get(id).to == to.state);
    if fitting.is_empty() {
        return BadStep::State;
    }
    fitting.retain(|&id| pda.get(id).read.as_slice().len() == letters_read);
    if fitting.is_empty() {
        return BadStep::Letter;
    }
    BadStep::Stack(fitting)
}

/// Some moves that lead from one configuration to the other, whose input is an end of the first one's.
///
/// They are an accepting run of another automaton. That has a new bottom symbol, and accepts only by one new move,
/// which pops the whole stack of `to`.
fn moves_between(
    pda: &Pda,
    from: &Description,
    to: &Description,
) -> Result<Option<Vec<MoveId>>, Limit> {
    let bottom = StackSymbol::at(pda.symbols().len());
    let symbols = [pda.symbols(), &["bottom".to_owned()]].concat();
    let mut states = pda.states().clone();
    let arrived = states.fresh("arrived");
    let arrival = Move {
        from: to.state,
        read: None,
        pop: [&to.stack[..], &[bottom]].concat(),
        to: arrived,
        push: Vec::new(),
    };
    let searcher = Pda::new(
        pda.alphabet().clone(),
        states
            .starting_at(from.state)
            .accepting_where(|state| state == arrived),
        symbols,
        [&from.stack[..], &[bottom]].concat(),
        Acceptance::FinalState,
        pda.moves().iter().cloned().chain([arrival]),
    );
    let read = &from.unread[..from.unread.len() - to.unread.len()];
    let mut run = Decider::from_start(&searcher).best_run(read)?;
    if !run.accepts {
        return Ok(None);
    }
    run.moves.pop();
    Ok(Some(run.moves))
}
