//! Seeded words beyond the length up to which all were compared.

use std::collections::{BTreeSet, VecDeque};

use fastrand::Rng;

use super::operand::{Definition, Operand};
use super::{Difference, Effort};
use crate::engine::grammar::facts::Shortest;
use crate::engine::grammar::{Grammar, Symbol};
use crate::engine::{Alphabet, Budget, Letter, Limit, Word};

/// Parsing a longer sample would take too much of the budget.
const LONGEST: usize = 2000;
/// The first samples exceed the compared length by at most this. The margin then grows by one with each sample.
const FIRST_MARGIN: usize = 10;
/// A larger margin would leave fewer samples, and find no more.
const LAST_MARGIN: usize = 70;
/// Enough for each rule of a grammar that a person wrote.
const MOST_COVERING_WORDS: usize = 1000;
/// A derivation is cut short after this many steps for each letter, since ε-rules and unit rules can go on for ever.
const STEPS_PER_LETTER: usize = 6;
/// With at most this many variables left, a derivation is in danger of ending early.
const FEW_VARIABLES: usize = 2;
/// So many rules are then drawn to find one that goes on.
const DRAWS_WITH_FEW_VARIABLES: usize = 20;
/// The lengths of the pieces that are cut out of a word to shorten it. Small ones remove one turn of a recursion.
const PIECE_LENGTHS: [usize; 6] = [16, 8, 4, 3, 2, 1];

pub enum Sampled {
    Agree { count: usize },
    Differ(Difference),
}

/// Which languages have a word.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    Alike,
    OnlyOne { is_first: bool },
    Missing,
}

/// Tries words longer than `agreed`: one for each rule, then random members and words that are nearly members.
pub fn search(
    operands: &mut [Operand; 2],
    alphabet: &Alphabet,
    agreed: usize,
    effort: Effort,
) -> Sampled {
    let mut rng = Rng::with_seed(1);
    let mut tried = BTreeSet::new();
    let mut budget = Budget::new(effort.sample_tests());
    let mut covering: Vec<Word> = operands
        .iter()
        .filter_map(Operand::grammar)
        .flat_map(covering_words)
        .collect();
    covering.sort_by_key(|word| std::cmp::Reverse(word.len()));
    let mut count = 0;
    for round in 0..covering.len() + effort.sample_count() {
        let length = agreed + 1 + rng.usize(..=(FIRST_MARGIN + round).min(LAST_MARGIN));
        let Some(word) = covering
            .pop()
            .or_else(|| random_word(operands, alphabet, round, length, &mut rng))
        else {
            continue;
        };
        if word.len() <= agreed || word.len() > LONGEST || !tried.insert(word.clone()) {
            continue;
        }
        match ask_both(operands, &word, &mut budget) {
            Ok(Answer::Alike) => count += 1,
            Ok(Answer::Missing) => {}
            Ok(answer @ Answer::OnlyOne { is_first }) => {
                let word = shortened(operands, word, answer, effort);
                return Sampled::Differ(Difference::of_one_word(word, is_first));
            }
            Err(_) => break,
        }
    }
    Sampled::Agree { count }
}

fn ask_both(
    operands: &mut [Operand; 2],
    word: &[Letter],
    budget: &mut Budget,
) -> Result<Answer, Limit> {
    budget.spend(0)?;
    let [first, second] = operands.each_mut().map(|operand| operand.test(word));
    // The answer counts even if it was the last that the budget allows, so only the next call fails.
    budget.spend(first.cost + second.cost).ok();
    Ok(match (first.is_member, second.is_member) {
        (Ok(in_first), Ok(in_second)) if in_first == in_second => Answer::Alike,
        (Ok(in_first), Ok(_)) => Answer::OnlyOne { is_first: in_first },
        (Err(_), _) | (_, Err(_)) => Answer::Missing,
    })
}

/// Cuts pieces out for as long as the answer stays the same.
fn shortened(operands: &mut [Operand; 2], mut word: Word, answer: Answer, effort: Effort) -> Word {
    let mut budget = Budget::new(effort.shrinking());
    for piece_length in PIECE_LENGTHS {
        let mut place = 0;
        while place + piece_length <= word.len() {
            let shorter = [&word[..place], &word[place + piece_length..]].concat();
            match ask_both(operands, &shorter, &mut budget) {
                Ok(new_answer) if new_answer == answer => word = shorter,
                Ok(_) => place += piece_length,
                Err(_) => return word,
            }
        }
    }
    word
}

/// The rounds take turns between the two sides, and every other pair of rounds has one letter wrong.
fn random_word(
    operands: &[Operand; 2],
    alphabet: &Alphabet,
    round: usize,
    length: usize,
    rng: &mut Rng,
) -> Option<Word> {
    let mut word = match &operands[round % 2].definition {
        Definition::Grammar { grammar, .. } => derived_word(grammar, length, rng)?,
        Definition::Set(language) => {
            // The size bounds each variable of the set, so that half of it often gives the length.
            let size = length >> rng.usize(..2);
            language.sample(size, rng)?
        }
        Definition::GeneralGrammar(_) | Definition::Machine { .. } => {
            let letters: Vec<Letter> = alphabet.letters().collect();
            (0..length)
                .map(|_| rng.choice(&letters).copied())
                .collect::<Option<_>>()?
        }
    };
    if (round / 2) % 2 == 1 {
        edit_one_letter(&mut word, alphabet, rng);
    }
    Some(word)
}

fn edit_one_letter(word: &mut Word, alphabet: &Alphabet, rng: &mut Rng) {
    if word.is_empty() {
        return;
    }
    let place = rng.usize(..word.len());
    let letter = Letter::at(rng.usize(..alphabet.len()));
    match rng.u8(..4) {
        0 => drop(word.remove(place)),
        1 => word.insert(place, letter),
        2 => word[place] = letter,
        _ => word.swap(place, place.saturating_sub(1)),
    }
}

/// `form` with a shortest word for each variable, unless that is too long.
fn completed(grammar: &Grammar, shortest: &Shortest, form: &[Symbol]) -> Option<Word> {
    let mut word = Word::new();
    for symbol in form {
        match *symbol {
            Symbol::Letter(letter) => word.push(letter),
            Symbol::Var(var) => {
                let length = shortest.length(var)?;
                if length.saturating_add(word.len()) > LONGEST {
                    return None;
                }
                if length > 0 {
                    word.extend(shortest.tree(grammar, var).ok()?.word());
                }
            }
        }
    }
    Some(word)
}

/// A sentential form, and the place of the variable in it whose rules are to be used.
struct Context {
    form: Vec<Symbol>,
    place: usize,
}

/// For each rule of a grammar without useless ones, a short word whose tree uses it.
fn covering_words(grammar: &Grammar) -> Vec<Word> {
    let shortest = Shortest::new(grammar);
    let mut words = Vec::new();
    let mut reached = BTreeSet::from([grammar.start()]);
    let mut open = VecDeque::from([(
        grammar.start(),
        Context {
            form: vec![Symbol::Var(grammar.start())],
            place: 0,
        },
    )]);
    while words.len() < MOST_COVERING_WORDS
        && let Some((head, Context { form, place })) = open.pop_front()
    {
        for rule in grammar.rules_of(head) {
            let next = [&form[..place], &rule.body, &form[place + 1..]].concat();
            if let Some(word) = completed(grammar, &shortest, &next) {
                words.push(word);
            }
            for (offset, symbol) in rule.body.iter().enumerate() {
                if let Symbol::Var(var) = *symbol
                    && next.len() <= LONGEST
                    && reached.insert(var)
                {
                    open.push_back((
                        var,
                        Context {
                            form: next.clone(),
                            place: place + offset,
                        },
                    ));
                }
            }
        }
    }
    words
}

/// Applies random rules, preferring those that go on, until the word will have about `length` letters.
fn derived_word(grammar: &Grammar, length: usize, rng: &mut Rng) -> Option<Word> {
    let shortest = Shortest::new(grammar);
    let least_letters = |symbol: &Symbol| match *symbol {
        Symbol::Letter(_) => 1,
        Symbol::Var(var) => shortest.length(var).unwrap_or(0),
    };
    let mut form = vec![Symbol::Var(grammar.start())];
    for _ in 0..STEPS_PER_LETTER * length {
        let places: Vec<usize> = (0..form.len())
            .filter(|&place| form[place].var().is_some())
            .collect();
        let Some(&place) = rng.choice(&places) else {
            break;
        };
        let least_length = form
            .iter()
            .map(least_letters)
            .fold(0, usize::saturating_add);
        if least_length >= length || form.len() >= LONGEST {
            break;
        }
        let rules = grammar.rules_of(form[place].var()?);
        let draws = if places.len() > FEW_VARIABLES {
            1
        } else {
            DRAWS_WITH_FEW_VARIABLES
        };
        let drawn = (0..draws).filter_map(|_| rng.choice(rules));
        let rule = drawn.max_by_key(|rule| rule.vars().next().is_some())?;
        form.splice(place..=place, rule.body.iter().copied());
    }
    completed(grammar, &shortest, &form)
}
