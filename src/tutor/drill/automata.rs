//! Random finite automata that are worth working through.

use std::collections::BTreeSet;

use super::Given;
use super::dice::Dice;
use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::explore::complete_dfa;
use crate::engine::fa::run::Run;
use crate::engine::fa::{Fa, Move};
use crate::engine::{Kind, Limit, Model};
use crate::notation;
use crate::tutor::Level;

const LETTERS: [&str; 2] = ["a", "b"];
const NO_LETTER: &str = "eps";
/// A language whose minimal DFA is smaller can be guessed without the algorithm.
const FEWEST_MINIMAL_STATES: usize = 3;

#[derive(Clone, Copy)]
pub enum Recipe {
    CompleteDfa {
        states: usize,
    },
    Nfa {
        states: usize,
        moves: usize,
        empty_moves: usize,
    },
}

/// A move as it is written. The order of the fields is the order of the lines.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Line {
    from: usize,
    read: &'static str,
    to: usize,
}

pub struct Thrown {
    pub text: String,
    pub fa: Fa,
}

impl Recipe {
    /// `None` unless the moves are all different, both letters occur, and each state is on an accepting run.
    pub fn throw(self, dice: &mut Dice) -> Option<Thrown> {
        let (Self::CompleteDfa { states } | Self::Nfa { states, .. }) = self;
        let accepting: BTreeSet<usize> = (0..=states / 3).map(|_| dice.below(states)).collect();
        let lines = self.lines(dice);
        let distinct = BTreeSet::from_iter(&lines);
        let has_empty_loop = lines
            .iter()
            .any(|line| line.read == NO_LETTER && line.from == line.to);
        if distinct.len() < lines.len() || has_empty_loop {
            return None;
        }
        let mut text = String::from("start: q0\naccept:");
        for state in accepting {
            text += &format!(" q{state}");
        }
        text += "\n";
        for Line { from, read, to } in distinct {
            text += &format!("q{from}, {read} -> q{to}\n");
        }
        let Ok(Model::Fa(fa)) = notation::read(&text, Some(Kind::Fa)).model else {
            return None;
        };
        let can_accept = |state| {
            fa.reachable_from(state)
                .iter()
                .any(|&end| fa.states().accepts(end))
        };
        let is_good = fa.alphabet().len() == LETTERS.len()
            && fa.reachable().len() == states
            && fa.states().all().all(can_accept);
        is_good.then_some(Thrown { text, fa })
    }

    fn lines(self, dice: &mut Dice) -> Vec<Line> {
        let mut lines = Vec::new();
        match self {
            Self::CompleteDfa { states } => {
                for from in 0..states {
                    for read in LETTERS {
                        lines.push(Line {
                            from,
                            read,
                            to: dice.below(states),
                        });
                    }
                }
            }
            Self::Nfa {
                states,
                moves,
                empty_moves,
            } => {
                for index in 0..moves {
                    let from = dice.below(states);
                    let read = if index < empty_moves {
                        NO_LETTER
                    } else {
                        dice.pick(&LETTERS)
                    };
                    lines.push(Line {
                        from,
                        read,
                        to: dice.below(states),
                    });
                }
            }
        }
        lines
    }
}

fn minimal_size(fa: &Fa) -> Option<usize> {
    Some(Dfa::new(fa).ok()?.minimal().len())
}

pub fn run(dice: &mut Dice, level: Level) -> Option<Given> {
    const FEWEST_DIFFERENT_SETS: usize = 3;
    let recipe = level.choose([
        Recipe::CompleteDfa { states: 3 },
        Recipe::Nfa {
            states: 3,
            moves: 6,
            empty_moves: 0,
        },
        Recipe::Nfa {
            states: 4,
            moves: 8,
            empty_moves: 1,
        },
    ]);
    let Thrown { text, fa } = recipe.throw(dice)?;
    let input = dice.word("ab", level.choose([5, 6, 7]));
    let word = notation::word::read(&input, fa.alphabet()).ok()?;
    let sets: BTreeSet<_> = Run::new(&fa, &word).map(|reach| reach.closure).collect();
    let is_good = sets.len() >= FEWEST_DIFFERENT_SETS
        && sets.iter().any(|set| set.len() >= level.choose([1, 2, 2]))
        && sets.iter().all(|set| !set.is_empty())
        && minimal_size(&fa)? >= FEWEST_MINIMAL_STATES;
    is_good.then_some(Given { text, input })
}

pub fn subsets(dice: &mut Dice, level: Level) -> Option<Given> {
    let recipe = level.choose([
        Recipe::Nfa {
            states: 3,
            moves: 5,
            empty_moves: 0,
        },
        Recipe::Nfa {
            states: 3,
            moves: 6,
            empty_moves: 1,
        },
        Recipe::Nfa {
            states: 4,
            moves: 7,
            empty_moves: 1,
        },
    ]);
    let Thrown { text, fa } = recipe.throw(dice)?;
    let is_good = fa.nondeterminism().is_some()
        && complete_dfa(&fa, Limit::TABLE_STATES).ok()?.states().len() == level.choose([4, 5, 7])
        && minimal_size(&fa)? >= FEWEST_MINIMAL_STATES;
    is_good.then_some(Given::without_input(text))
}

pub fn minimise(dice: &mut Dice, level: Level) -> Option<Given> {
    let recipe = Recipe::CompleteDfa {
        states: level.choose([4, 6, 7]),
    };
    let Thrown { text, fa } = recipe.throw(dice)?;
    (minimal_size(&fa)? == level.choose([3, 4, 5])).then_some(Given::without_input(text))
}

pub fn eliminate(dice: &mut Dice, level: Level) -> Option<Given> {
    let recipe = Recipe::Nfa {
        states: level.choose([2, 3, 4]),
        moves: level.choose([3, 5, 6]),
        empty_moves: 0,
    };
    let Thrown { text, fa } = recipe.throw(dice)?;
    let is_loop = |edge: &Move| edge.to == edge.from;
    let is_on_longer_cycle =
        |edge: &Move| !is_loop(edge) && fa.reachable_from(edge.to).contains(&edge.from);
    let is_good = fa.moves().iter().any(is_loop)
        && fa.moves().iter().any(is_on_longer_cycle)
        && minimal_size(&fa)? >= FEWEST_MINIMAL_STATES;
    is_good.then_some(Given::without_input(text))
}
