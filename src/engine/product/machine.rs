//! A finite automaton or a PDA, as far as a product can treat them alike.

use crate::engine::fa::{self, Fa};
use crate::engine::pda::{self, Acceptance, Pda};
use crate::engine::{Alphabet, MoveId, State, States};

/// The first machine of a product, and so also the product itself.
#[derive(Clone, Debug)]
pub enum Machine {
    Fa(Fa),
    Pda(Pda),
}

impl Machine {
    pub fn states(&self) -> &States {
        match self {
            Self::Fa(fa) => fa.states(),
            Self::Pda(pda) => pda.states(),
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Fa(fa) => fa.alphabet(),
            Self::Pda(pda) => pda.alphabet(),
        }
    }

    pub(super) fn widened(&self, more: &Alphabet) -> Self {
        match self {
            Self::Fa(fa) => Self::Fa(fa.widened(more)),
            Self::Pda(pda) => Self::Pda(pda.widened(more)),
        }
    }

    /// All the moves of `state`, each with its id.
    pub fn leaving(&self, state: State) -> Vec<(MoveId, Move)> {
        match self {
            Self::Fa(fa) => fa
                .leaving(state)
                .map(|id| (id, fa.get(id).into()))
                .collect(),
            Self::Pda(pda) => pda
                .leaving(state)
                .map(|id| (id, pda.get(id).clone()))
                .collect(),
        }
    }

    /// Whether a run may end in `state`, if its stack allows that.
    pub fn may_end_in(&self, state: State) -> bool {
        match self {
            Self::Pda(pda) if pda.acceptance() == Acceptance::EmptyStack => true,
            Self::Fa(_) | Self::Pda(_) => self.states().accepts(state),
        }
    }
}

/// A move of either kind of machine. That of a finite automaton leaves the stack alone.
pub type Move = pda::Move;

impl From<fa::Move> for Move {
    fn from(edge: fa::Move) -> Self {
        Self {
            from: edge.from,
            read: edge.read,
            pop: Vec::new(),
            to: edge.to,
            push: Vec::new(),
        }
    }
}

/// `edge` without what it does to the stack.
pub fn without_stack(edge: &Move) -> fa::Move {
    fa::Move {
        from: edge.from,
        read: edge.read,
        to: edge.to,
    }
}
