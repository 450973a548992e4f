//! Bounds on growth. They count work and never time, so a result is the same on every machine.

mod table;

/// The stack, in bytes, of a thread that runs the engine. The limits keep recursion well within it, and untouched
/// pages cost nothing.
pub const STACK: usize = 256 << 20;

/// A bound that was reached. Reaching one decides nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Rules(usize),
    /// Of a grammar's rules.
    Symbols(usize),
    /// Symbols that a rewriting has copied, since each edit makes a new grammar.
    Rewritten(usize),
    Steps(usize),
    WordLength(usize),
    ChartItems(usize),
    TreeNodes(usize),
    DiagramNodes(usize),
    Forms(usize),
    /// In all the sentential forms that a search builds.
    FormSymbols(usize),
    Letters(usize),
    States(usize),
    Moves(usize),
    ExpressionSize(usize),
    /// Steps of a Turing machine, which the user can raise.
    MachineSteps(usize),
    TapeCells(usize),
    Configurations(usize),
    WordsTried(usize),
    /// Ways to fit a word to set notation.
    Choices(usize),
    Nesting(usize),
    /// Binary digits.
    Digits(usize),
    Files(usize),
}

impl Limit {
    pub const fn most(self) -> usize {
        match self {
            Self::Rules(most)
            | Self::Symbols(most)
            | Self::Rewritten(most)
            | Self::Steps(most)
            | Self::WordLength(most)
            | Self::ChartItems(most)
            | Self::TreeNodes(most)
            | Self::DiagramNodes(most)
            | Self::Forms(most)
            | Self::FormSymbols(most)
            | Self::Letters(most)
            | Self::States(most)
            | Self::Moves(most)
            | Self::ExpressionSize(most)
            | Self::MachineSteps(most)
            | Self::TapeCells(most)
            | Self::Configurations(most)
            | Self::Choices(most)
            | Self::Nesting(most)
            | Self::Digits(most)
            | Self::Files(most)
            | Self::WordsTried(most) => most,
        }
    }

    pub fn check(self, amount: usize) -> Result<(), Limit> {
        if amount > self.most() {
            Err(self)
        } else {
            Ok(())
        }
    }
}

/// Work counted against a limit.
#[derive(Clone, Debug)]
pub struct Budget {
    limit: Limit,
    spent: usize,
}

impl Budget {
    pub fn new(limit: Limit) -> Self {
        Self { limit, spent: 0 }
    }

    pub fn spent(&self) -> usize {
        self.spent
    }

    pub fn spend(&mut self, amount: usize) -> Result<(), Limit> {
        self.spent = self.spent.saturating_add(amount);
        self.limit.check(self.spent)
    }
}
