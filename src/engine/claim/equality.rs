//! Whether a language is empty, is included in another, or equals it.

use super::bounds::first_word;
use super::slice::Slice;
use super::value::Value;
use super::{Evidence, Finding};
use crate::engine::compare::{Comparison, Effort, Pair};
use crate::engine::decidable::grammar::shortest_word;
use crate::engine::fa::explore::Operation;
use crate::engine::{Budget, Limit, Word};

/// Agreement on shorter words than this says too little to count.
const LEAST_CHECKED_LENGTH: usize = 6;
/// The test of single words ends here at the latest.
const LONGEST_TESTED: usize = 100;

pub fn emptiness(value: &Value) -> Finding {
    exact_emptiness(value).unwrap_or_else(|| emptiness_on_short_words(value))
}

pub fn inclusion(smaller: &Value, larger: &Value) -> Finding {
    let difference = smaller.boolean(Operation::Difference, larger);
    let finding = exact_emptiness(&difference)
        .or_else(|| compared(&smaller.boolean(Operation::Union, larger), larger))
        .unwrap_or_else(|| emptiness_on_short_words(&difference));
    with_witness(finding, Evidence::OnlyInSubject)
}

pub fn equality(first: &Value, second: &Value) -> Finding {
    equality_without_tests(first, second).unwrap_or_else(|| {
        let [only_first, only_second] = differences(first, second).map(|words| emptiness(&words));
        joined(only_first, only_second)
    })
}

/// `None` if only the test of single words is left.
pub fn equality_without_tests(first: &Value, second: &Value) -> Option<Finding> {
    let [only_first, only_second] =
        differences(first, second).map(|words| exact_emptiness(&words).unwrap_or(Finding::Unknown));
    match joined(only_first, only_second) {
        Finding::Unknown => compared(first, second),
        established => Some(established),
    }
}

fn differences(first: &Value, second: &Value) -> [Value; 2] {
    [
        first.boolean(Operation::Difference, second),
        second.boolean(Operation::Difference, first),
    ]
}

/// Equality, from the emptiness of the two differences.
fn joined(only_first: Finding, only_second: Finding) -> Finding {
    use Finding::{Checked, Fails, Holds, Unknown};
    match (only_first, only_second) {
        (found @ Fails(_), _) => with_witness(found, Evidence::OnlyInSubject),
        (_, found @ Fails(_)) => with_witness(found, Evidence::OnlyInOther),
        (Unknown, _) | (_, Unknown) => Unknown,
        (Holds(_), other) | (other, Holds(_)) => other,
        (Checked { length }, Checked { length: other }) => Checked {
            length: length.min(other),
        },
    }
}

/// Says what a member of a difference shows.
fn with_witness(finding: Finding, witness: fn(Word) -> Evidence) -> Finding {
    match finding {
        Finding::Fails(Evidence::Member(word)) => Finding::Fails(witness(word)),
        other => other,
    }
}

fn exact_emptiness(value: &Value) -> Option<Finding> {
    let by_word = |word: Option<Word>| match word {
        Some(word) => Finding::Fails(Evidence::Member(word)),
        None => Finding::Holds(Evidence::Computed),
    };
    let known_word = first_word(&value.bounds.lower);
    if known_word.is_some() || value.dfa().is_some() {
        return Some(by_word(known_word));
    }
    if let Some(grammar) = value.grammar() {
        let word = shortest_word(grammar).transpose();
        return Some(word.map_or(Finding::Fails(Evidence::Computed), by_word));
    }
    let slice = Slice::covering(value, &value.bounds.upper).or_else(|| Slice::of_counts(value))?;
    slice.shortest_word().ok().map(by_word)
}

fn compared(first: &Value, second: &Value) -> Option<Finding> {
    let pair = Pair::new(first.model()?, second.model()?);
    let comparison = pair.compare(Effort::GRADE.on_short_words(), Limit::TEST_WORD_RUN);
    if let Some(witness) = comparison.differences().first() {
        let word = pair.alphabet.translated(witness.word, first.alphabet())?;
        return Some(Finding::Fails(if witness.is_in_first {
            Evidence::OnlyInSubject(word)
        } else {
            Evidence::OnlyInOther(word)
        }));
    }
    match comparison {
        Comparison::Equal(_) => Some(Finding::Holds(Evidence::Computed)),
        Comparison::Different(_) | Comparison::DifferentOnHugeWord(_) => {
            Some(Finding::Fails(Evidence::Computed))
        }
        Comparison::Agree { length, .. } if length >= LEAST_CHECKED_LENGTH => {
            Some(Finding::Checked { length })
        }
        Comparison::Agree { .. } | Comparison::Unknown { .. } => None,
    }
}

fn emptiness_on_short_words(value: &Value) -> Finding {
    let budget = &mut Budget::new(Limit::CLAIM_WORDS);
    for length in 0..=LONGEST_TESTED {
        match member_of_length(value, length, budget) {
            Ok(Some(word)) => return Finding::Fails(Evidence::Member(word)),
            Ok(None) => {}
            Err(_) if length > LEAST_CHECKED_LENGTH => {
                return Finding::Checked { length: length - 1 };
            }
            Err(_) => return Finding::Unknown,
        }
    }
    Finding::Checked {
        length: LONGEST_TESTED,
    }
}

fn member_of_length(
    value: &Value,
    length: usize,
    budget: &mut Budget,
) -> Result<Option<Word>, Limit> {
    for word in value.bounds.upper.words_of(length, budget)? {
        if value.contains(&word, budget)? {
            return Ok(Some(word));
        }
    }
    Ok(None)
}
