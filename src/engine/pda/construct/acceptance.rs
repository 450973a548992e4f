//! Changes how a PDA accepts, and keeps its language.
//!
//! A new bottom marker keeps the stack from becoming empty by accident. Exactly the runs that accepted go on to a
//! new last state, and end there with an empty stack.

use std::collections::VecDeque;

use super::{Construction, Purpose, Step, beginning, fresh_symbol, popping};
use crate::engine::State;
use crate::engine::pda::{Acceptance, Pda, StackSymbol};

impl Construction {
    /// The result declares `acceptance`, though its moves would suit any of the three modes.
    pub fn accepting_by(pda: &Pda, acceptance: Acceptance) -> Self {
        let mut symbols = pda.symbols().to_vec();
        let bottom = fresh_symbol(&mut symbols, &["Z", "$", "X", "Z0"]);
        let mut states = pda.states().clone();
        let mut pending = VecDeque::new();
        if !pda.initial().is_empty() {
            let start = states.fresh("begin");
            pending.push_back(beginning(start, states.start(), pda.initial(), bottom));
            states = states.starting_at(start);
        }
        let end = states.fresh("end");
        pending.extend(endings(pda, bottom, end));
        let base = Pda::new(
            pda.alphabet().clone(),
            states.accepting_where(|state| state == end && acceptance != Acceptance::EmptyStack),
            symbols,
            vec![bottom],
            acceptance,
            pda.moves().iter().cloned(),
        )
        .written_with(pda.top());
        Self { base, pending }
    }
}

/// The steps that lead the accepting runs of `pda` to `end`. `bottom` is the last stack symbol.
fn endings(pda: &Pda, bottom: StackSymbol, end: State) -> Vec<Step> {
    let finish = |sources: Vec<State>, pop: &[StackSymbol]| {
        let moves = sources.into_iter().map(|from| popping(from, pop, end));
        Step::adding(Purpose::Finish, moves)
    };
    let accepting = pda.states().accepting().collect();
    match pda.acceptance() {
        Acceptance::FinalState => {
            let symbols = (0..=bottom.index()).map(StackSymbol::at);
            let drain = symbols.map(|symbol| popping(end, &[symbol], end));
            vec![finish(accepting, &[]), Step::adding(Purpose::Drain, drain)]
        }
        Acceptance::EmptyStack => vec![finish(pda.states().all().collect(), &[bottom])],
        Acceptance::Both => vec![finish(accepting, &[bottom])],
    }
}
