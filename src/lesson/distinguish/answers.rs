//! Reads lists of words, and families of words with their suffix.

use crate::engine::distinguish::family::Family;
use crate::engine::pumping::pattern::Pattern;
use crate::engine::{Alphabet, Limit, Word};
use crate::lesson::pumping::answers;
use crate::lesson::{AnswerError, fa};
use crate::{notation, say};

/// What may stand between the parts of an answer, unless it is a letter.
const SEPARATORS: [&str; 4] = [";", ",", "|", ":"];
const CONNECTIVES: [&str; 6] = [
    " for all ",
    " for every ",
    " for ",
    " with ",
    " where ",
    " and ",
];
const RELATIONS: [&str; 6] = ["<", ">", "≤", "≥", "≠", "∈"];

/// `text` without the braces of sets. Those of exponents and subscripts stay.
fn without_set_braces(text: &str) -> String {
    let mut plain = String::new();
    let mut open_scripts = 0;
    for sign in text.chars() {
        if sign == '{' && (open_scripts > 0 || plain.ends_with(['^', '_'])) {
            open_scripts += 1;
        } else if sign == '}' && open_scripts > 0 {
            open_scripts -= 1;
        } else if sign == '{' || sign == '}' {
            continue;
        }
        plain.push(sign);
    }
    plain
}

/// The parts of an answer in plain signs, without the braces of sets.
fn clauses(typed: &str, alphabet: &Alphabet) -> Result<Vec<String>, AnswerError> {
    Limit::LISTED_WORD.check(typed.len())?;
    let is_letter = |sign: &str| alphabet.find(sign).is_some();
    let mut text = notation::answer::without_markup(typed);
    if !is_letter("{") && !is_letter("}") {
        text = without_set_braces(&text);
    }
    if !is_letter("=") {
        text = text
            .replace(">=", "≥")
            .replace("<=", "≤")
            .replace("!=", "≠");
    }
    for separator in SEPARATORS.into_iter().chain(CONNECTIVES) {
        if !is_letter(separator) {
            text = text.replace(separator, "\n");
        }
    }
    let parts = text.lines().map(str::trim).filter(|part| !part.is_empty());
    Ok(parts.map(String::from).collect())
}

/// Words with commas between them. Where each letter is one character, spaces alone will do.
pub fn words(typed: &str, alphabet: &Alphabet) -> Result<Vec<Word>, AnswerError> {
    let mut parts = clauses(typed, alphabet)?;
    if let [only] = &parts[..]
        && notation::word::separator(alphabet).is_empty()
        && !only.contains('^')
    {
        parts = notation::answer::value(only)
            .split_whitespace()
            .map(String::from)
            .collect();
    }
    Limit::TABLE_STATES.check(parts.len())?;
    let mut words = Vec::new();
    for part in &parts {
        let word = if part.contains('^') {
            answers::fixed_word(part, alphabet)?
        } else {
            fa::answer::word(part, alphabet)?
        };
        Limit::LISTED_WORD.check(word.len())?;
        words.push(word);
    }
    Ok(words)
}

/// Words with names in their exponents, and conditions on those names.
pub struct Typed {
    pub patterns: Vec<Pattern>,
    conditions: Vec<String>,
}

impl Typed {
    pub fn read(typed: &str, alphabet: &Alphabet) -> Result<Self, AnswerError> {
        let is_relation = |sign: &&str| alphabet.find(sign).is_none();
        let relations = Vec::from_iter(RELATIONS.into_iter().filter(is_relation));
        let mut patterns = Vec::new();
        let mut conditions = Vec::new();
        for clause in clauses(&typed.replace(" in ", " ∈ "), alphabet)? {
            if relations.iter().any(|sign| clause.contains(sign)) {
                conditions.push(clause);
            } else {
                patterns.push(answers::pattern(&clause, alphabet)?);
            }
        }
        Ok(Self {
            patterns,
            conditions,
        })
    }

    /// The least index, if the conditions state one.
    pub fn least_index(&self, family: &Family) -> Result<Option<usize>, AnswerError> {
        let mut least = None;
        for condition in &self.conditions {
            least = least.max(lower_bound(condition, family)?);
        }
        Ok(least)
    }
}

/// The least index that `condition` allows. `None` if it only says what holds anyway, as `i < j` does.
fn lower_bound(condition: &str, family: &Family) -> Result<Option<usize>, AnswerError> {
    let Family {
        index, later_index, ..
    } = family;
    let compact = condition.replace(' ', "");
    let compact = compact.trim_end_matches('.');
    let goes_without_saying = [
        format!("{index}<{later_index}"),
        format!("{later_index}>{index}"),
        format!("{index}≠{later_index}"),
        format!("{index}∈N"),
        format!("{index}∈ℕ"),
    ];
    if goes_without_saying.iter().any(|known| known == compact) {
        return Ok(None);
    }
    let bound = compact
        .strip_suffix(&format!("<{later_index}"))
        .unwrap_or(compact);
    let number = |before: &str, after: &str| {
        let digits = bound.strip_prefix(before)?.strip_suffix(after)?;
        digits.parse::<u16>().ok().map(usize::from)
    };
    if let Some(least) = number(&format!("{index}≥"), "").or(number("", &format!("≤{index}"))) {
        return Ok(Some(least));
    }
    match number(&format!("{index}>"), "").or(number("", &format!("<{index}"))) {
        Some(excluded) => Ok(Some(excluded + 1)),
        None => Err(AnswerError::Unclear(say!(
            "Kleene cannot use the condition “{condition}”. It takes {index} < {later_index}, and you may add a least \
             value, as in {index} ≥ 1.",
            condition,
            index,
            later_index
        ))),
    }
}

/// The family of a pattern with one name.
pub fn family(pattern: &Pattern) -> Result<Family, AnswerError> {
    let index = match Vec::from_iter(pattern.names())[..] {
        [index] => index,
        [] => {
            return Err(AnswerError::Wrong(say!(
                "That is only one word, but the proof needs infinitely many. Use i in an exponent, so that each i \
                 gives another word."
            )));
        }
        _ => {
            return Err(AnswerError::Unclear(say!(
                "A family has one word for each i. Use only one name in its exponents."
            )));
        }
    };
    let later_index = match index {
        "j" => "k",
        "m" => "n",
        "n" => "m",
        _ => "j",
    };
    Ok(Family {
        pattern: pattern.clone(),
        index: index.into(),
        later_index: later_index.into(),
        least: 0,
    })
}

/// Refuses a suffix with a name that is neither of the family's indices.
pub fn check_names(suffix: &Pattern, family: &Family) -> Result<(), AnswerError> {
    let is_unknown = |name: &&str| *name != family.index && *name != family.later_index;
    match suffix.names().into_iter().find(is_unknown) {
        Some(name) => Err(AnswerError::Unclear(say!(
            "The name {name} has no value here. Write the suffix in terms of {index} and {later_index}.",
            name,
            index = family.index,
            later_index = family.later_index
        ))),
        None => Ok(()),
    }
}
