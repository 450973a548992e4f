//! Seeded random inputs, and references that are too plain to be wrong.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::grammar::{Grammar, Names, Rule, Symbol, Var};
use super::{Alphabet, Letter, Word};

pub type Language = BTreeSet<Word>;

pub fn ab() -> Alphabet {
    Alphabet::new(["a", "b"])
}

/// Runs `check` on `count` seeded inputs.
pub fn for_seeds<T>(count: u64, make: impl Fn(&mut Rng) -> T, check: impl Fn(&T)) {
    (0..count).for_each(|seed| check(&make(&mut Rng::with_seed(seed))));
}

/// Every word over two letters up to a length, in order.
pub fn all_words(longest: usize) -> impl Iterator<Item = Word> {
    let of_length =
        |n: usize| (0..1 << n).map(move |bits: usize| (0..n).rev().map(|i| Letter::at(bits >> i & 1)).collect());
    (0..=longest).flat_map(of_length)
}

/// Small, and rich in ε-rules, unit rules, cycles and useless variables.
pub fn grammar(rng: &mut Rng) -> Grammar {
    let mut names = Names::default();
    let vars: Vec<Var> = ["S", "A", "S0", "Ca"][..rng.usize(1..=4)].iter().map(|name| names.intern(name)).collect();
    let symbol = |rng: &mut Rng| match rng.bool() {
        true => Symbol::Var(vars[rng.usize(..vars.len())]),
        false => Symbol::Letter(Letter::at(rng.usize(..2))),
    };
    let rules: Vec<Rule> = (0..rng.usize(1..=8))
        .map(|_| {
            let length = [0, 1, 1, 2, 2, 3, 4][rng.usize(..7)];
            Rule { head: vars[rng.usize(..vars.len())], body: (0..length).map(|_| symbol(rng)).collect() }
        })
        .collect();
    Grammar::new(ab(), names, vars[0], rules)
}

/// For each variable its words up to a length, as a least fixed point over plain sets.
pub fn languages(grammar: &Grammar, longest: usize) -> Vec<Language> {
    let mut sets = vec![Language::new(); grammar.names().len()];
    loop {
        let before = sets.clone();
        for rule in grammar.rules() {
            let mut words = Language::from([Word::new()]);
            for symbol in &rule.body {
                let own = match *symbol {
                    Symbol::Var(var) => sets[var.index()].clone(),
                    Symbol::Letter(letter) => Language::from([vec![letter]]),
                };
                let pairs = words.iter().flat_map(|u| own.iter().map(move |v| (u, v)));
                words =
                    pairs.filter(|(u, v)| u.len() + v.len() <= longest).map(|(u, v)| [&u[..], v].concat()).collect();
            }
            sets[rule.head.index()].extend(words);
        }
        if sets == before {
            return sets;
        }
    }
}

pub fn language(grammar: &Grammar, longest: usize) -> Language {
    languages(grammar, longest).swap_remove(grammar.start().index())
}
