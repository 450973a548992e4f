//! Whether a language is regular, context-free or finite. Each answer is proved, or there is none.

use super::equality::equality_without_tests;
use super::gaps::aperiodic_letter;
use super::slice::{self, Part, PumpingProof, Slice};
use super::value::{Shape, Value};
use super::{Evidence, Finding, bounds};
use crate::engine::fa::explore::Operation;
use crate::engine::grammar::facts;
use crate::engine::language::{Condition, Form, Piece};
use crate::engine::presburger::{Constraint, Relation};
use crate::engine::pumping::pattern::Pattern;
use crate::engine::pumping::{Arena, Lemma};
use crate::engine::{Budget, Letter, Limit, Model, Word};

/// Each shape costs a translation to arithmetic and up to four pumping proofs.
const MOST_SHAPES: usize = 24;
/// No budget counts the translation, so each shape is charged this many steps for it.
const COST_OF_A_SHAPE: usize = 50_000;
/// The arithmetic of a proof grows steeply with the parts of a shape.
const MOST_PARTS: usize = 6;

pub fn regular(value: &Value) -> Finding {
    match why_regular(value) {
        Some(evidence) => Finding::Holds(evidence),
        None => outside_class(value, Lemma::Regular),
    }
}

pub fn context_free(value: &Value) -> Finding {
    if let Some(evidence) = why_context_free(value) {
        return Finding::Holds(evidence);
    }
    match outside_class(value, Lemma::ContextFree) {
        // This comes last, since it is slow and seldom needed.
        Finding::Unknown => why_regular(value).map_or(Finding::Unknown, Finding::Holds),
        refuted => refuted,
    }
}

pub fn finite(value: &Value) -> Finding {
    match is_finite(value) {
        Some(true) => Finding::Holds(Evidence::Computed),
        Some(false) => Finding::Fails(Evidence::Computed),
        None => Finding::Unknown,
    }
}

fn is_finite(value: &Value) -> Option<bool> {
    if value.bounds.upper.longest_length().is_some() {
        return Some(true);
    }
    if value.bounds.lower.longest_length().is_none() || aperiodic_letter(value).is_some() {
        return Some(false);
    }
    if let Some(grammar) = value.grammar() {
        return Some(facts::longest(grammar).is_some());
    }
    if let Some(slice) = undetermined_part(value).or_else(|| Slice::of_counts(value)) {
        return Some(!slice.is_infinite().ok()?);
    }
    let mut slices = shapes(value, 1)
        .into_iter()
        .filter_map(|shape| Slice::new(value, shape));
    slices
        .any(|slice| slice.is_infinite() == Ok(true))
        .then_some(false)
}

/// A slice whose union with the lower bound is the language.
fn undetermined_part(value: &Value) -> Option<Slice> {
    Slice::covering(value, &value.bounds.between()?)
}

fn why_regular(value: &Value) -> Option<Evidence> {
    if let Some(dfa) = value.dfa() {
        return Some(Evidence::Dfa(dfa.len()));
    }
    if value.bounds.upper.live_letters().len() <= 1 && value.grammar().is_some() {
        return Some(Evidence::OneLetter);
    }
    let by_counting = || {
        let rest = bounds::minimal(&undetermined_part(value)?.model()?.automaton()?.ok()?)?;
        bounds::product(&value.bounds.lower, Operation::Union, &rest)
    };
    let by_guessing = || {
        let mut guesses = [&value.bounds.lower, &value.bounds.upper]
            .into_iter()
            .cloned();
        guesses.find(|guess| {
            let finding = equality_without_tests(value, &Value::regular(guess.clone()));
            matches!(finding, Some(Finding::Holds(_)))
        })
    };
    by_counting()
        .or_else(by_guessing)
        .map(|dfa| Evidence::Dfa(dfa.len()))
}

fn why_context_free(value: &Value) -> Option<Evidence> {
    if let Some(dfa) = value.dfa() {
        return Some(Evidence::Dfa(dfa.len()));
    }
    let has_grammar = |slice: Slice| {
        slice
            .model()
            .is_some_and(|model| slice::has_grammar(&model))
    };
    if value.grammar().is_some() || undetermined_part(value).is_some_and(has_grammar) {
        return Some(Evidence::Grammar);
    }
    if let Some(cases) = Slice::of_counts(value).and_then(|slice| slice.cases())
        && cases
            .iter()
            .all(|case| case.iter().filter(|part| needs_counter(part)).count() <= 1)
    {
        return Some(Evidence::Counter);
    }
    if let Shape::Boolean(Operation::Difference, [left, right]) = &value.shape
        && left.dfa().is_some()
        && is_set_of_copies(right)
    {
        return Some(Evidence::NoCopy);
    }
    is_built_from_context_free(value).then_some(Evidence::Closure)
}

/// Whether this is { ww | w ∈ R } for a regular R. Its complement is context-free, since a word is outside it if its
/// length is odd, its halves differ at some place, or its first half is not in R.
fn is_set_of_copies(value: &Value) -> bool {
    let Some(Model::Language(language)) = value.model() else {
        return false;
    };
    let Form::Set(set) = language.root().form() else {
        return false;
    };
    let [first, second] = set.template() else {
        return false;
    };
    let is_regular_range = |condition: &Condition| match condition {
        Condition::In(word, Piece::Language(range)) => word == first && range.automaton().is_some(),
        _ => false,
    };
    first == second
        && first.as_variable().is_some()
        && set
            .condition()
            .conjuncts()
            .into_iter()
            .all(is_regular_range)
}

/// A finite automaton can follow a remainder, and a sum that only rises or only falls.
fn needs_counter(constraint: &Constraint) -> bool {
    let coefficients = constraint
        .sum
        .terms()
        .iter()
        .map(|&(_, coefficient)| coefficient);
    let has_both_signs =
        coefficients.clone().any(i64::is_positive) && coefficients.clone().any(i64::is_negative);
    has_both_signs
        && !matches!(
            constraint.relation,
            Relation::MultipleOf(_) | Relation::NotMultipleOf(_)
        )
}

fn is_built_from_context_free(value: &Value) -> bool {
    let is_context_free = |part: &Value| why_context_free(part).is_some();
    match &value.shape {
        Shape::Regular | Shape::Given(_) => false,
        Shape::Boolean(Operation::Union, sides) | Shape::Concatenation(sides) => {
            sides.iter().all(is_context_free)
        }
        Shape::Boolean(Operation::Intersection, sides) => {
            sides.iter().any(|side| side.dfa().is_some()) && sides.iter().all(is_context_free)
        }
        Shape::Boolean(Operation::Difference, [left, right]) => {
            right.dfa().is_some() && is_context_free(left)
        }
        Shape::Star(inner) | Shape::Reversal(inner) => is_context_free(inner),
    }
}

fn outside_class(value: &Value, lemma: Lemma) -> Finding {
    let evidence = match aperiodic_letter(value) {
        Some(letter) => Some(Evidence::Gaps(letter)),
        None => pumped_template(value, lemma)
            .or_else(|| pumping_proof(value, lemma))
            .map(Evidence::Pumping),
    };
    evidence.map_or(Finding::Unknown, Finding::Fails)
}

/// A set with word variables is pumped as it is written, since its conditions on exponents are much larger.
fn pumped_template(value: &Value, lemma: Lemma) -> Option<PumpingProof> {
    let mut slice = Slice::new(value, shape_of_template(value)?)?;
    slice.require_every_part();
    slice.pump_in(&Arena::new(value.model()?, lemma, Limit::PUMPED_RUN))
}

fn pumping_proof(value: &Value, lemma: Lemma) -> Option<PumpingProof> {
    // With fewer exponents, linear conditions never leave the class.
    let fewest_exponents = match lemma {
        Lemma::Regular => 2,
        Lemma::ContextFree => 3,
    };
    let mut budget = Budget::new(Limit::CLAIM_PUMPING);
    for shape in shapes(value, fewest_exponents) {
        budget.spend(COST_OF_A_SHAPE).ok()?;
        let Some(mut slice) = Slice::new(value, shape) else {
            continue;
        };
        if lemma == Lemma::ContextFree {
            slice.require_every_part();
        }
        let mut proof = slice.pump(lemma);
        if proof.is_none() && lemma == Lemma::Regular {
            slice.complement();
            proof = slice.pump(lemma);
        }
        if proof.is_some() {
            return proof;
        }
        budget.spend(slice.spent()).ok()?;
    }
    None
}

/// The shapes in which the language may show that it needs to count, the likeliest first.
fn shapes(value: &Value, fewest_exponents: usize) -> Vec<Vec<Part>> {
    let repeating = |words: &[Word]| Vec::from_iter(words.iter().cloned().map(Part::repeating));
    let stated = value
        .outlines
        .iter()
        .map(|outline| repeating(outline.blocks()));
    let mut guessed: Vec<Vec<Part>> = value.samples.iter().map(|word| shape_of(word)).collect();
    let letters: Vec<Word> = value
        .bounds
        .upper
        .live_letters()
        .into_iter()
        .map(|letter| vec![letter])
        .collect();
    guessed.push(repeating(&letters));
    for (place, first) in letters.iter().enumerate() {
        for second in &letters[place + 1..] {
            let pair = [first.clone(), second.clone()];
            guessed.push(repeating(&pair));
            guessed.push(repeating(&[pair.clone(), pair].concat()));
        }
    }
    guessed.sort_by_key(|shape| shape.iter().map(|part| part.word.len()).sum::<usize>());
    let mut shapes = Vec::new();
    for shape in stated.chain(guessed) {
        let exponents = shape.iter().filter(|part| part.repeats).count();
        if exponents >= fewest_exponents && shape.len() <= MOST_PARTS && !shapes.contains(&shape) {
            shapes.push(shape);
        }
    }
    shapes.truncate(MOST_SHAPES);
    shapes
}

/// For a set such as { w#w }, its template with a*b* in the place of each word variable.
fn shape_of_template(value: &Value) -> Option<Vec<Part>> {
    let Model::Language(language) = value.model()? else {
        return None;
    };
    let Form::Set(set) = language.root().form() else {
        return None;
    };
    let alphabet = language.root().alphabet();
    let as_word = |letter| alphabet.translated(&[letter], value.alphabet());
    let is_no_marker = |letter: &Letter| !set.template().contains(&Piece::Letter(*letter));
    let mut letters = alphabet.letters().filter(is_no_marker);
    let pair = [as_word(letters.next()?)?, as_word(letters.next()?)?].map(Part::repeating);
    let mut shape = Vec::new();
    for piece in set.template() {
        match *piece {
            Piece::Letter(marker) => shape.push(Part {
                word: as_word(marker)?,
                repeats: false,
            }),
            Piece::Word {
                is_reversed: false, ..
            } => shape.extend(pair.clone()),
            Piece::Word {
                is_reversed: true, ..
            } => shape.extend(pair.iter().rev().cloned()),
            Piece::Sequence(_) | Piece::Choice(_) | Piece::Repeat(..) | Piece::Language(_) => {
                return None;
            }
        }
    }
    Some(shape)
}

/// Whatever repeats in `word` may repeat any number of times.
fn shape_of(word: &[Letter]) -> Vec<Part> {
    let pattern = Pattern::of_word(word);
    let parts = pattern.powers().iter().map(|power| Part {
        word: power.base.clone(),
        repeats: power.exponent.as_number() != Some(1),
    });
    parts.collect()
}
