//! Random closure constructions. The level decides which operations occur, and how large the automata are.

use super::automata::{Recipe, Thrown};
use super::dice::Dice;
use super::{Generated, Given, StepsTask};
use crate::engine::fa::Fa;
use crate::engine::fa::combine::Combine;
use crate::engine::fa::dfa::{Dfa, differences};
use crate::engine::fa::explore::Operation;
use crate::engine::fa::preimage::Preimage;
use crate::engine::{Kind, Limit};
use crate::notation;
use crate::tutor::Level;

const fn nfa(states: usize, moves: usize, empty_moves: usize) -> Recipe {
    Recipe::Nfa {
        states,
        moves,
        empty_moves,
    }
}

const fn dfa(states: usize) -> Recipe {
    Recipe::CompleteDfa { states }
}

const STAR: StepsTask = StepsTask {
    algorithm: "star",
    throw: star,
    statement: "Build an NFA for the star of this language.",
    idea: "A new start state accepts ε. The old one cannot do that, because a rejected word leads back to it.",
};
const REVERSE: StepsTask = StepsTask {
    algorithm: "reverse",
    throw: reverse,
    statement: "Build an NFA for the words of this automaton written backwards.",
    idea: "Turn every move around. A backward run begins in any accepting state, and ends in the old start state.",
};
const CONCATENATE: StepsTask = StepsTask {
    algorithm: "concatenate",
    throw: two_nfas,
    statement: "Build an NFA for the concatenation of these languages.",
    idea: "An ε-move guesses where the first word ends. Only the second automaton keeps its accepting states.",
};
const UNION: StepsTask = StepsTask {
    algorithm: "union",
    throw: two_dfas,
    statement: "Build the product DFA for the union of these languages.",
    idea: "The product runs both DFAs at once. For the union, one accepting state in a pair is enough.",
};
const DIFFERENCE: StepsTask = StepsTask {
    algorithm: "difference",
    throw: two_dfas,
    statement: "Build the product DFA for the words that the first DFA accepts and the second rejects.",
    idea: "The product runs both DFAs at once. Only the accepting pairs depend on the operation.",
};
const NFA_PRODUCT: StepsTask = StepsTask {
    algorithm: "nfa-product",
    throw: two_nfas,
    statement: "Build an NFA for the intersection of these languages.",
    idea: "On a letter both automata move, in every possible combination. On ε only one of them moves.",
};
const PDA_PRODUCT: StepsTask = StepsTask {
    algorithm: "intersection",
    throw: pda_and_dfa,
    statement: "Build a PDA for the intersection of these languages.",
    idea: "The DFA's state travels along in the state. The stack belongs to the PDA alone.",
};
const IMAGE: StepsTask = StepsTask {
    algorithm: "homomorphism",
    throw: image,
    statement: "Build an automaton for the image of this language under h.",
    idea: "Each move becomes a path that reads the image of its letter.",
};
const INVERSE_IMAGE: StepsTask = StepsTask {
    algorithm: "inverse-homomorphism",
    throw: inverse_image,
    statement: "Build an automaton for the words w for which this DFA accepts h(w).",
    idea: "The states stay. One move does what the given DFA does on the whole image of the letter.",
};

pub fn task(dice: &mut Dice, level: Level) -> Option<Generated> {
    let tasks: &[StepsTask] = level.choose([
        &[STAR, REVERSE, CONCATENATE, IMAGE],
        &[UNION, DIFFERENCE, NFA_PRODUCT, IMAGE, INVERSE_IMAGE],
        &[NFA_PRODUCT, PDA_PRODUCT, DIFFERENCE, INVERSE_IMAGE],
    ]);
    dice.pick_once(tasks).generate(dice, level)
}

/// Whether each automaton accepts a word that the other rejects.
fn are_incomparable(first: &Fa, second: &Fa) -> Option<bool> {
    let [only_in_first, only_in_second] = differences(first, second, Limit::STATES).ok()?;
    Some(only_in_first.is_some() && only_in_second.is_some())
}

fn product(first: &Fa, second: &Fa, operation: Operation) -> Option<Dfa> {
    let first = Dfa::new(first).ok()?;
    first
        .product(&Dfa::new(second).ok()?, operation, Limit::STATES)
        .ok()
}

/// An automaton for which it would be wrong to let the old start state accept ε.
fn star(dice: &mut Dice, _: Level) -> Option<Given> {
    let Thrown { text, fa } = nfa(3, 4, 0).throw(dice)?;
    let start = fa.states().start();
    let returns_to_start = fa.moves().iter().any(|edge| edge.to == start);
    let is_good = returns_to_start && !fa.states().accepts(start);
    is_good.then_some(Given::without_input(text))
}

fn reverse(dice: &mut Dice, _: Level) -> Option<Given> {
    let Thrown { text, fa } = nfa(3, 4, 0).throw(dice)?;
    let is_good = are_incomparable(&fa, &Combine::reversal(&fa).result())?;
    is_good.then_some(Given::without_input(text))
}

/// The states of the second automaton are called p0, p1 and so on.
fn pair(first: String, second: &str) -> Given {
    Given {
        text: first,
        input: second.replace('q', "p"),
    }
}

/// Neither language is part of the other, and their intersection is not trivial.
fn overlapping(first: Thrown, second: Thrown) -> Option<Given> {
    const FEWEST_STATES: usize = 3;
    let intersection = product(&first.fa, &second.fa, Operation::Intersection)?;
    let is_good =
        are_incomparable(&first.fa, &second.fa)? && intersection.minimal().len() >= FEWEST_STATES;
    is_good.then(|| pair(first.text, &second.text))
}

fn two_nfas(dice: &mut Dice, level: Level) -> Option<Given> {
    let first = level
        .choose([nfa(2, 3, 0), nfa(2, 4, 0), nfa(3, 5, 1)])
        .throw(dice)?;
    let second = level
        .choose([nfa(2, 3, 0), nfa(2, 3, 0), nfa(2, 4, 0)])
        .throw(dice)?;
    if first.fa.is_deterministic() {
        return None;
    }
    overlapping(first, second)
}

fn two_dfas(dice: &mut Dice, level: Level) -> Option<Given> {
    let first = dfa(level.choose([2, 2, 3])).throw(dice)?;
    overlapping(first, dfa(2).throw(dice)?)
}

fn pda_and_dfa(dice: &mut Dice, _: Level) -> Option<Given> {
    const PDAS: [&str; 4] = [
        "start: s\naccept: f\nstack: Z\ns, a, eps -> s, A\ns, b, A -> t, eps\nt, b, A -> t, eps\nt, eps, Z -> f, Z\n",
        "start: s\naccept: t\nstack: Z\ns, b, eps -> s, B\ns, a, B -> t, eps\nt, a, B -> t, eps\n",
        "start: s\nstack: Z\naccept by: empty stack\ns, a, eps -> s, A\ns, b, A -> s, eps\ns, eps, Z -> t, eps\n",
        "start: s\nstack: S\naccept by: empty stack\ns, a, S -> s, SS\ns, b, S -> s, eps\n",
    ];
    const LONGEST_WORD: usize = 6;
    const MOST_WORDS: usize = 100_000;
    let text = dice.pick(&PDAS);
    let pda = notation::read(text, Some(Kind::Pda)).model.ok()?;
    let second = dfa(2).throw(dice)?;
    let filter = Dfa::new(&second.fa).ok()?;
    let words: Vec<_> = pda.words(LONGEST_WORD, MOST_WORDS).flatten().collect();
    let kept = words
        .iter()
        .filter(|word| filter.accepts_word(word))
        .count();
    let is_good = 0 < kept && kept < words.len();
    is_good.then(|| pair(text.into(), &second.text))
}

fn image(dice: &mut Dice, level: Level) -> Option<Given> {
    let Thrown { text, fa } = level
        .choose([nfa(2, 3, 0), nfa(3, 4, 0), nfa(3, 5, 1)])
        .throw(dice)?;
    let [length_for_a, length_for_b] =
        dice.pick(level.choose([&[[2, 1], [1, 2]], &[[3, 0], [0, 2]], &[[3, 2], [2, 3]]]));
    let image_of_a = image_word(dice, "01", length_for_a);
    let image_of_b = image_word(dice, "01", length_for_b);
    let input = format!("h(a) = {image_of_a}, h(b) = {image_of_b}");
    let has_loop = fa.moves().iter().any(|edge| edge.from == edge.to);
    let is_good = has_loop && input.contains('0') && input.contains('1');
    is_good.then_some(Given { text, input })
}

fn inverse_image(dice: &mut Dice, level: Level) -> Option<Given> {
    let states = level.choose([2, 3, 4]);
    let Thrown { text, fa } = dfa(states).throw(dice)?;
    let image_of_0 = image_word(dice, "ab", 2);
    let image_of_1 = image_word(dice, "ab", 3);
    let mut input = format!("h(0) = {image_of_0}, h(1) = {image_of_1}");
    if level == Level::Exam {
        input += ", h(2) = eps";
    }
    let homomorphism = notation::homomorphism::read(&input, fa.alphabet()).ok()?;
    let run = Preimage::new(&fa, &homomorphism);
    let result = run.assembled(&Vec::from_iter(run.clone()));
    let is_good = Dfa::new(&result).ok()?.minimal().len() == states;
    is_good.then_some(Given { text, input })
}

fn image_word(dice: &mut Dice, letters: &str, length: usize) -> String {
    match length {
        0 => "eps".into(),
        _ => dice.word(letters, length),
    }
}
