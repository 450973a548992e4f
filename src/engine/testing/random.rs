//! Small random models of each kind. Tests rely on what their seeds give, so the order of the draws matters.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use fastrand::Rng;

use super::ab;
use crate::engine::general::{self, GeneralGrammar};
use crate::engine::grammar::{Grammar, Names, Rule, Symbol, Var};
use crate::engine::pcp::{Domino, Pcp};
use crate::engine::pda::{self, Acceptance, Pda, StackSymbol};
use crate::engine::regex::{Node, Regex};
use crate::engine::tm::{self, Direction, Layout, TapeSymbol, Tm};
use crate::engine::transducer::{Reaction, Situation, Transducer};
use crate::engine::{Letter, State, States, fa};

fn pick<T: Copy>(rng: &mut Rng, options: &[T]) -> T {
    options[rng.usize(..options.len())]
}

fn one_in(rng: &mut Rng, chances: u8) -> bool {
    rng.u8(..chances) == 0
}

fn letter(rng: &mut Rng) -> Letter {
    Letter::at(rng.usize(..2))
}

/// What a move reads: nothing in one case of `empty_one_in`, and otherwise a letter.
fn maybe_letter(rng: &mut Rng, empty_one_in: u8) -> Option<Letter> {
    if one_in(rng, empty_one_in) {
        None
    } else {
        Some(letter(rng))
    }
}

fn states(rng: &mut Rng, most: usize) -> States {
    let count = rng.usize(1..=most);
    let mut states = States::numbered(count);
    for index in 0..count {
        if one_in(rng, 3) {
            states.accept(State::at(index), true);
        }
    }
    states
}

fn state(rng: &mut Rng, states: &States) -> State {
    State::at(rng.usize(..states.len()))
}

/// Small, and rich in ε-rules, unit rules, cycles and useless variables.
pub fn grammar(rng: &mut Rng) -> Grammar {
    /// The last two are names that the conversion to Chomsky normal form would like to use.
    const NAMES: [&str; 4] = ["S", "A", "S0", "Ca"];
    const BODY_LENGTHS: [usize; 7] = [0, 1, 1, 2, 2, 3, 4];
    const MOST_RULES: usize = 8;
    let mut names = Names::default();
    let variables: Vec<Var> = NAMES[..rng.usize(1..=NAMES.len())]
        .iter()
        .map(|name| names.intern(name))
        .collect();
    let symbol = |rng: &mut Rng| {
        if rng.bool() {
            Symbol::Var(pick(rng, &variables))
        } else {
            Symbol::Letter(letter(rng))
        }
    };
    let mut rules = Vec::new();
    for _ in 0..rng.usize(1..=MOST_RULES) {
        let length = pick(rng, &BODY_LENGTHS);
        let head = pick(rng, &variables);
        rules.push(Rule {
            head,
            body: (0..length).map(|_| symbol(rng)).collect(),
        });
    }
    Grammar::new(ab(), names, variables[0], rules)
}

/// Nondeterministic and partial, with ε-cycles and unreachable states.
pub fn automaton(rng: &mut Rng) -> fa::Fa {
    automaton_up_to(rng, 4)
}

pub fn automaton_up_to(rng: &mut Rng, most_states: usize) -> fa::Fa {
    let states = states(rng, most_states);
    let most_moves = states.len() * 5 / 2;
    let mut moves = Vec::new();
    for _ in 0..rng.usize(..=most_moves) {
        moves.push(fa::Move {
            from: state(rng, &states),
            read: maybe_letter(rng, 6),
            to: state(rng, &states),
        });
    }
    fa::Fa::new(ab(), states, moves)
}

pub fn regex(rng: &mut Rng) -> Regex {
    const DEPTH: usize = 3;
    Regex::new(ab(), node(rng, DEPTH))
}

fn node(rng: &mut Rng, depth: usize) -> Node {
    let inner = |rng: &mut Rng| node(rng, depth - 1);
    // The lowest numbers are the leaves, and the width of a range is its weight.
    let choices = if depth == 0 { 0..6 } else { 3..15 };
    match rng.u8(choices) {
        0 => Node::Nothing,
        1 => Node::Empty,
        2..=5 => Node::Letter(letter(rng)),
        6..=8 => Node::Union([inner(rng), inner(rng)].into()),
        9..=11 => Node::Concat([inner(rng), inner(rng)].into()),
        12 => Node::Star(Arc::new(inner(rng))),
        13 => Node::Power(Arc::new(inner(rng)), rng.usize(..3)),
        _ if rng.bool() => Node::Plus(Arc::new(inner(rng))),
        _ => Node::Optional(Arc::new(inner(rng))),
    }
}

/// With moves that pop and push any number of symbols, and any way to accept.
pub fn pushdown(rng: &mut Rng) -> Pda {
    const POP_LENGTHS: [usize; 5] = [0, 1, 1, 1, 2];
    const PUSH_LENGTHS: [usize; 5] = [0, 0, 1, 2, 3];
    const INITIAL_LENGTHS: [usize; 4] = [0, 1, 1, 2];
    let symbols = ["Z", "A"];
    let string = |rng: &mut Rng, lengths: &[usize]| {
        (0..pick(rng, lengths))
            .map(|_| StackSymbol::at(rng.usize(..symbols.len())))
            .collect()
    };
    let states = states(rng, 3);
    let mut moves = Vec::new();
    for _ in 0..rng.usize(1..8) {
        moves.push(pda::Move {
            from: state(rng, &states),
            read: maybe_letter(rng, 4),
            pop: string(rng, &POP_LENGTHS),
            to: state(rng, &states),
            push: string(rng, &PUSH_LENGTHS),
        });
    }
    let acceptance = pick(
        rng,
        &[
            Acceptance::FinalState,
            Acceptance::EmptyStack,
            Acceptance::Both,
        ],
    );
    let initial = string(rng, &INITIAL_LENGTHS);
    Pda::new(
        ab(),
        states,
        symbols.map(String::from).into(),
        initial,
        acceptance,
        moves,
    )
}

/// With one or two tapes of either kind, and now and then nondeterministic. The last state accepts.
pub fn turing(rng: &mut Rng) -> Tm {
    use Direction::{Left, Right, Stay};
    const SYMBOLS: [&str; 3] = ["_", "a", "b"];
    const MOVES_PER_TAPE: usize = 8;
    let mut states = States::numbered(rng.usize(2..=4));
    let accepting = states.len() - 1;
    states.accept(State::at(accepting), true);
    let tapes = if one_in(rng, 4) { 2 } else { 1 };
    let may_branch = one_in(rng, 4);
    let symbols = |rng: &mut Rng| {
        Vec::from_iter((0..tapes).map(|_| TapeSymbol::at(rng.usize(..SYMBOLS.len()))))
    };
    let mut moves: Vec<tm::Move> = Vec::new();
    for _ in 0..MOVES_PER_TAPE * tapes {
        let from = State::at(rng.usize(..accepting));
        let read = symbols(rng);
        let directions = (0..tapes)
            .map(|_| pick(rng, &[Left, Left, Right, Right, Stay]))
            .collect();
        let branches = moves
            .iter()
            .any(|known| known.from == from && known.read == read);
        if may_branch || !branches {
            moves.push(tm::Move {
                from,
                read,
                to: state(rng, &states),
                write: symbols(rng),
                directions,
            });
        }
    }
    let layout = Layout {
        tapes,
        one_way: rng.bool(),
        head_before: one_in(rng, 4),
    };
    Tm::new(
        Some(ab()),
        states,
        BTreeSet::new(),
        SYMBOLS.map(String::from).into(),
        layout,
        moves,
    )
}

/// A Mealy or a Moore machine, with some missing moves and some outputs that are not one letter.
pub fn transducer(rng: &mut Rng) -> Transducer {
    const OUTPUTS: [&str; 8] = ["0", "0", "0", "0", "1", "1", "", "01"];
    let states = states(rng, 4);
    let mut moves = BTreeMap::new();
    for from in states.all() {
        for letter in ab().letters() {
            if !one_in(rng, 10) {
                let to = state(rng, &states);
                let output = pick(rng, &OUTPUTS).into();
                moves.insert(
                    Situation {
                        state: from,
                        letter,
                    },
                    Reaction { to, output },
                );
            }
        }
    }
    if rng.bool() {
        return Transducer::mealy(ab(), states, moves);
    }
    let outputs = states.all().map(|_| pick(rng, &OUTPUTS).into()).collect();
    let moves = moves.into_iter().map(|(at, reaction)| (at, reaction.to));
    Transducer::moore(ab(), states, moves.collect(), outputs)
}

/// Small, with heads of up to three symbols. About half of them never shrink.
pub fn general_grammar(rng: &mut Rng) -> GeneralGrammar {
    const HEAD_LENGTHS: [usize; 6] = [1, 1, 2, 2, 2, 3];
    const MOST_RULES: usize = 7;
    let mut names = Names::default();
    let variables = ["S", "A", "B"].map(|name| names.intern(name));
    let start = variables[0];
    let string = |rng: &mut Rng, length: usize| -> Vec<Symbol> {
        let symbol = |_| {
            if rng.bool() {
                Symbol::Letter(letter(rng))
            } else {
                Symbol::Var(pick(rng, &variables))
            }
        };
        (0..length).map(symbol).collect()
    };
    let may_shrink = rng.bool();
    let first_length = rng.usize(2..=3);
    let mut bodies = vec![string(rng, first_length)];
    let mut heads = vec![vec![Symbol::Var(start)]];
    for _ in 0..rng.usize(2..MOST_RULES) {
        // A head that is cut from a body is likely to be used.
        let source = &bodies[rng.usize(..bodies.len())];
        let head_length = pick(rng, &HEAD_LENGTHS);
        let head = match rng.choice(source.windows(head_length)) {
            Some(piece) if !one_in(rng, 3) => piece.to_vec(),
            _ => string(rng, head_length),
        };
        let shortest = if may_shrink { 0 } else { head_length };
        let body_length = rng.usize(shortest..=head_length + 1);
        bodies.push(string(rng, body_length));
        heads.push(head);
    }
    let sides = heads.into_iter().zip(bodies);
    let rules = sides.filter_map(|(head, body)| general::Rule::new(head, body));
    GeneralGrammar::new(ab(), names, start, rules)
}

/// Two to four dominoes with short halves. Only a top can be empty.
pub fn dominoes(rng: &mut Rng) -> Pcp {
    let count = rng.usize(2..=4);
    let mut half = |shortest: usize| {
        let length = rng.usize(shortest..=3);
        (0..length).map(|_| Letter::at(rng.usize(..2))).collect()
    };
    let dominoes = (0..count).map(|_| Domino {
        top: half(0),
        bottom: half(1),
    });
    Pcp::new(ab(), dominoes.collect())
}
