//! Brute-force answers, which share no code with the algorithms that they check.

use std::collections::BTreeSet;

use super::Language;
use crate::engine::fa::Fa;
use crate::engine::general::{GeneralGrammar, as_word};
use crate::engine::grammar::{Grammar, Symbol};
use crate::engine::pda::{Acceptance, Pda, StackSymbol};
use crate::engine::regex::Node;
use crate::engine::transducer::Transducer;
use crate::engine::{Letter, State, Word};

/// For each variable its words up to a length, as a least fixed point over plain sets.
pub fn languages(grammar: &Grammar, longest: usize) -> Vec<Language> {
    let mut sets = vec![Language::new(); grammar.names().len()];
    loop {
        let before = sets.clone();
        for rule in grammar.rules() {
            let mut words = Language::from([Word::new()]);
            for symbol in &rule.body {
                words = match *symbol {
                    Symbol::Var(var) => concatenation(&words, &sets[var.index()], longest),
                    Symbol::Letter(letter) => {
                        concatenation(&words, &Language::from([vec![letter]]), longest)
                    }
                };
            }
            sets[rule.head.index()].extend(words);
        }
        if sets == before {
            return sets;
        }
    }
}

fn concatenation(prefixes: &Language, suffixes: &Language, longest: usize) -> Language {
    let mut words = Language::new();
    for prefix in prefixes {
        for suffix in suffixes {
            if prefix.len() + suffix.len() <= longest {
                words.insert([&prefix[..], suffix].concat());
            }
        }
    }
    words
}

pub fn language(grammar: &Grammar, longest: usize) -> Language {
    languages(grammar, longest).swap_remove(grammar.start().index())
}

/// What is left of the input after a move that reads `read`, if that move is possible.
fn after_reading(unread: &[Letter], read: Option<Letter>) -> Option<&[Letter]> {
    unread.strip_prefix(read.as_slice())
}

/// By a search through pairs of a state and the unread input.
pub fn automaton_accepts(fa: &Fa, word: &[Letter]) -> bool {
    let mut seen = BTreeSet::new();
    let mut open = vec![(fa.states().start(), word)];
    while let Some((state, unread)) = open.pop() {
        if unread.is_empty() && fa.states().accepts(state) {
            return true;
        }
        if !seen.insert((state, unread)) {
            continue;
        }
        for edge in fa.moves().iter().filter(|edge| edge.from == state) {
            if let Some(rest) = after_reading(unread, edge.read) {
                open.push((edge.to, rest));
            }
        }
    }
    false
}

/// By trying every split.
pub fn matches(node: &Node, word: &[Letter]) -> bool {
    let splits = |shortest_left: usize, left: &Node, right: &Node| {
        (shortest_left..=word.len())
            .any(|cut| matches(left, &word[..cut]) && matches(right, &word[cut..]))
    };
    match node {
        Node::Nothing => false,
        Node::Empty | Node::Power(_, 0) => word.is_empty(),
        Node::Letter(letter) => word == [*letter],
        Node::Union(parts) => parts.iter().any(|part| matches(part, word)),
        Node::Concat(parts) => match parts.split_first() {
            Some((first, rest)) => splits(0, first, &Node::Concat(rest.into())),
            None => word.is_empty(),
        },
        Node::Star(inner) => word.is_empty() || splits(1, inner, node),
        Node::Plus(inner) => splits(0, inner, &Node::Star(inner.clone())),
        Node::Optional(inner) => word.is_empty() || matches(inner, word),
        Node::Power(inner, count) => splits(0, inner, &Node::Power(inner.clone(), count - 1)),
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct PdaConfiguration<'a> {
    state: State,
    unread: &'a [Letter],
    /// The top comes first.
    stack: Vec<StackSymbol>,
}

/// By a search through configurations. `None` if it had to leave out tall stacks and found no accepting run.
pub fn pushdown_accepts(pda: &Pda, word: &[Letter]) -> Option<bool> {
    const TALLEST_STACK: usize = 7;
    let mut seen = BTreeSet::new();
    let mut open = vec![PdaConfiguration {
        state: pda.states().start(),
        unread: word,
        stack: pda.initial().to_vec(),
    }];
    let mut has_left_out = false;
    while let Some(now) = open.pop() {
        let may_accept = match pda.acceptance() {
            Acceptance::FinalState => pda.states().accepts(now.state),
            Acceptance::EmptyStack => now.stack.is_empty(),
            Acceptance::Both => pda.states().accepts(now.state) && now.stack.is_empty(),
        };
        if may_accept && now.unread.is_empty() {
            return Some(true);
        }
        if now.stack.len() > TALLEST_STACK {
            has_left_out = true;
            continue;
        }
        if !seen.insert(now.clone()) {
            continue;
        }
        for edge in pda.moves().iter().filter(|edge| edge.from == now.state) {
            if let Some(unread) = after_reading(now.unread, edge.read)
                && let Some(below) = now.stack.strip_prefix(&edge.pop[..])
            {
                open.push(PdaConfiguration {
                    state: edge.to,
                    unread,
                    stack: [&edge.push, below].concat(),
                });
            }
        }
    }
    if has_left_out { None } else { Some(false) }
}

/// The words that have a derivation in which no sentential form is longer than `longest_form`.
pub fn derived_words(grammar: &GeneralGrammar, longest_form: usize) -> Language {
    let mut forms = BTreeSet::from([grammar.start_form()]);
    let mut waiting = vec![grammar.start_form()];
    while let Some(form) = waiting.pop() {
        for rule in grammar.rules() {
            for place in 0..form.len() {
                let Some(rest) = form[place..].strip_prefix(rule.head()) else {
                    continue;
                };
                let next = [&form[..place], rule.body(), rest].concat();
                if next.len() <= longest_form && forms.insert(next.clone()) {
                    waiting.push(next);
                }
            }
        }
    }
    forms.iter().filter_map(|form| as_word(form)).collect()
}

/// What `machine` writes on `word` if it starts in `state`. `None` if it gets stuck.
pub fn output_from(machine: &Transducer, state: State, word: &[Letter]) -> Option<String> {
    let of_state = machine.output_of_state(state).unwrap_or_default();
    let Some((&letter, rest)) = word.split_first() else {
        return Some(of_state.into());
    };
    let mut moves = machine.automaton().moves().iter().enumerate();
    let (index, edge) = moves.find(|(_, edge)| edge.from == state && edge.read == Some(letter))?;
    let first = if machine.is_moore() {
        of_state
    } else {
        &machine.outputs()[index]
    };
    Some(first.to_owned() + &output_from(machine, edge.to, rest)?)
}
