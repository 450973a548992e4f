//! Random tasks to design a DFA from a description: one condition on a word, or two that are combined.

mod condition;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use super::Generated;
use super::dice::Dice;
use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::explore::Operation;
use crate::engine::{Limit, Word};
use crate::notation::{self, Signs};
use crate::tutor::task::{Build, Make};
use crate::tutor::{Level, Task};
use condition::{Condition, Letters};

/// The examples have at least this length, since the shortest words show little.
const EXAMPLE_LENGTH: usize = 4;
const LONGEST_EXAMPLE: usize = 6;

/// Each of two conditions is met or not.
const COMBINATIONS: usize = 4;

/// A language with its description.
struct Described {
    statement: String,
    hints: Vec<String>,
    dfa: Dfa,
}

fn one_condition(dice: &mut Dice, letters: Letters, longest: usize) -> Option<Described> {
    let condition = Condition::throw(dice, letters, longest);
    let [first, second] = letters.0;
    Some(Described {
        statement: format!(
            "Give a DFA for the words over {first} and {second} that meet this condition.\n\n{}",
            condition.sentence(letters)
        ),
        hints: vec![condition.hint()],
        dfa: condition.dfa(letters)?.minimal(),
    })
}

/// `None` unless each of the four combinations of the two conditions has a word, so that both conditions matter.
fn two_conditions(
    dice: &mut Dice,
    letters: Letters,
    longest: usize,
    operation: Operation,
) -> Option<Described> {
    let conditions = [(); 2].map(|()| Condition::throw(dice, letters, longest));
    let dfas = [conditions[0].dfa(letters)?, conditions[1].dfa(letters)?];
    let short_words = letters
        .alphabet()
        .words()
        .take_while(|word| word.len() <= LONGEST_EXAMPLE);
    let combinations = short_words.map(|word| dfas.each_ref().map(|dfa| dfa.accepts_word(&word)));
    if BTreeSet::from_iter(combinations).len() < COMBINATIONS {
        return None;
    }
    let [first, second] = letters.0;
    let request = match operation {
        Operation::Intersection => {
            format!(
                "Give a DFA for the words over {first} and {second} that meet both of these conditions."
            )
        }
        Operation::Union => {
            format!(
                "Give a DFA for the words over {first} and {second} that meet at least one of these conditions."
            )
        }
        Operation::Difference => {
            format!(
                "Give a DFA for the words over {first} and {second} that meet condition 1, but not condition 2."
            )
        }
    };
    let [one, two] = conditions
        .each_ref()
        .map(|condition| condition.sentence(letters));
    Some(Described {
        statement: format!("{request}\n\n1. {one}\n\n2. {two}"),
        hints: vec![
            "Design a DFA for each condition. Then run both at once, with a pair of states as the state.".into(),
            format!("For condition 1: {}", conditions[0].hint()),
            format!("For condition 2: {}", conditions[1].hint()),
        ],
        dfa: dfas[0].product(&dfas[1], operation, Limit::STATES).ok()?.minimal(),
    })
}

/// A word of the language, a word outside it, and where the empty word belongs.
fn examples(dfa: &Dfa, letters: Letters, dice: &mut Dice) -> Option<String> {
    let alphabet = letters.alphabet();
    let short_words = alphabet
        .words()
        .take_while(|word| word.len() <= LONGEST_EXAMPLE);
    let candidates = short_words.filter(|word| word.len() >= EXAMPLE_LENGTH);
    let (inside, outside): (Vec<Word>, Vec<Word>) =
        candidates.partition(|word| dfa.accepts_word(word));
    let mut example = |words: Vec<Word>| {
        let word = words.get(dice.below(words.len().max(1)))?;
        Some(notation::word::write(word, &alphabet))
    };
    let inside = example(inside)?;
    let outside = example(outside)?;
    Some(if dfa.accepts_word(&[]) {
        format!("For example, it must accept ε and {inside}, and reject {outside}.")
    } else {
        format!("For example, it must accept {inside}, and reject ε and {outside}.")
    })
}

pub fn task(dice: &mut Dice, level: Level) -> Option<Generated> {
    use Operation::{Difference, Intersection, Union};
    let letters = dice.pick(&[Letters::AB, Letters::BINARY]);
    let longest = level.choose([3, 4, 3]);
    let combinations: &[Option<Operation>] = level.choose([
        &[None],
        &[None, Some(Intersection), Some(Intersection), Some(Union)],
        &[Some(Intersection), Some(Union), Some(Difference)],
    ]);
    let described = match *dice.pick_once(combinations) {
        Some(operation) => two_conditions(dice, letters, longest, operation)?,
        None => one_condition(dice, letters, longest)?,
    };
    let states = described.dfa.len();
    if !level.choose([2..=4, 5..=6, 7..=9]).contains(&states) {
        return None;
    }
    let examples = examples(&described.dfa, letters, dice)?;
    let solution = notation::fa::write(&described.dfa.to_fa(), Signs::ASCII);
    let mut hints = described.hints;
    hints.push(format!("The smallest complete DFA has {states} states."));
    Some(Generated {
        statement: format!("{}\n\n{examples}", described.statement),
        task: Task::Design(Build {
            make: Make::Dfa,
            forms: Vec::new(),
            given: String::new(),
            language: solution.clone(),
            function: None,
            starter: Some(format!("// q0, {} -> q1\nstart: q0\naccept:", letters.0[0])),
            solution,
            wrong: Vec::new(),
        }),
        hints,
        idea: "A state stands for all that the DFA must remember about the letters so far.",
    })
}
