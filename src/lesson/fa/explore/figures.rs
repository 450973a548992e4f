//! The growing table, and beside it the automata that it is built from.

use super::{START, heading, members, name};
use crate::engine::fa::Fa;
use crate::engine::fa::explore::{Explore, NewMove, Recipe, Step};
use crate::engine::fa::run::Reach;
use crate::engine::{State, StateSet};
use crate::figure::{Cell, Figure, Mark, Table, Text, Words};
use crate::lesson::diagram::{self, Lit};
use crate::lesson::fa::reach;
use crate::lesson::{Frame, describe};

/// How far the table is filled.
#[derive(Default)]
pub struct Progress {
    state_count: usize,
    /// The cells, row by row.
    targets: Vec<State>,
    shows_accepting: bool,
}

impl Progress {
    pub fn after<'s>(steps: impl IntoIterator<Item = &'s Step>) -> Self {
        let mut progress = Self::default();
        for step in steps {
            match step {
                Step::Start => progress.state_count = 1,
                Step::Move(step) => {
                    progress.targets.push(step.to);
                    progress.state_count += usize::from(step.finds_state);
                }
                Step::Accepting => progress.shows_accepting = true,
            }
        }
        progress
    }

    /// The states that have a row.
    pub fn states(&self) -> impl Iterator<Item = State> + use<> {
        (0..self.state_count).map(State::at)
    }

    fn cells(&self, run: &Explore) -> Vec<Cell> {
        self.targets
            .iter()
            .map(|&target| name(run, target).into())
            .collect()
    }

    /// The cell that was filled last is the focus, until the accepting rows are marked.
    pub fn table(&self, run: &Explore) -> Figure {
        let mut cells = self.cells(run);
        if let Some(last) = cells.last_mut()
            && !self.shows_accepting
        {
            last.mark = Mark::Focus;
        }
        self.table_of(run, &cells)
    }

    pub fn unmarked_table(&self, run: &Explore) -> Figure {
        self.table_of(run, &self.cells(run))
    }

    /// With a question mark in the next cell.
    pub fn asking_table(&self, run: &Explore) -> Figure {
        let mut cells = self.cells(run);
        cells.push(Cell::new(" ? ".text(), Mark::Focus));
        self.table_of(run, &cells)
    }

    fn table_of(&self, run: &Explore, cells: &[Cell]) -> Figure {
        let alphabet = run.alphabet();
        let mut header = vec![Text::default()];
        header.extend(
            alphabet
                .letters()
                .map(|letter| describe::letter(letter, alphabet)),
        );
        let row = |state: State| {
            let marks = diagram::marks(state == START, self.shows_accepting && run.accepts(state));
            let mut row = vec![Cell::from(marks + heading(run, state))];
            row.extend(
                cells
                    .iter()
                    .skip(state.index() * alphabet.len())
                    .take(alphabet.len())
                    .cloned(),
            );
            row
        };
        Table::new(header, self.states().map(row)).into()
    }
}

/// What is marked in the given automata.
#[derive(Clone, Copy)]
pub enum Spotlight {
    Nothing,
    /// The old states that this new state stands for.
    Members(State),
    /// The members of the source, and the moves that they take.
    Moves(NewMove),
}

impl Spotlight {
    /// `old_states` gives the states of `fa` that a new state stands for.
    fn on(self, fa: &Fa, old_states: impl Fn(State) -> StateSet) -> Lit {
        // No state is marked as active, since the focus belongs to the table's cell.
        let mut lit = Lit::default();
        match self {
            Self::Nothing => {}
            Self::Members(state) => lit.used = old_states(state),
            Self::Moves(step) => {
                lit.used = old_states(step.from);
                lit.moves = reach::marking(&Reach::step(fa, &lit.used, step.letter)).moves;
            }
        }
        lit
    }
}

pub fn frame(text: Text, run: &Explore, table: Option<Figure>, spotlight: Spotlight) -> Frame {
    let mut figures = Vec::from_iter(table);
    match run.recipe() {
        Recipe::Subsets(nfa) => {
            let lit = spotlight.on(nfa, |state| members(run, state));
            figures.push(diagram::fa(nfa, &lit));
            Frame::new(text, figures).highlighting(lit.indices())
        }
        Recipe::Product(factors, _) => {
            for (index, title) in ["first", "second"].into_iter().enumerate() {
                let dfa = &factors[index];
                let lit = spotlight.on(dfa, |state| [run.members(state)[index]].into());
                figures.push(diagram::fa(dfa, &lit).titled(title));
            }
            Frame::new(text, figures)
        }
    }
}
