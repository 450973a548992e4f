//! What one word of a sentence is, as far as its own signs show.

use super::signs::{command_of, is_infix, is_mathematical};

/// The usual letters of an alphabet, and the usual names of words.
const LETTERS: &str = "abcd";
const WORD_NAMES: &str = "uvwxyz";

/// English that is spelled with those alone.
const LOOKALIKES: [&str; 10] = [
    "acc", "add", "bad", "cab", "by", "buy", "way", "away", "day", "bay",
];

/// A digit after one of these is an index. After another letter it may be a terminal, as in `S → S0`.
const INDEXED_NAMES: &str = "qpILGM";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WordClass {
    Prose,
    Formula,
    /// `≥`, `+`
    Operator,
    /// `2`, `AB`: part of a formula if it stands beside an operator or in a set.
    Operand,
    /// `a`, `A`: an operand that may be an article.
    Article,
}

pub fn class_of(word: &str) -> WordClass {
    let starts_operator = word.starts_with(is_infix);
    if starts_operator && word.chars().all(|sign| is_infix(sign) || sign == '*') && word != "--"
        || word == "*"
    {
        return WordClass::Operator;
    }
    if word == "a" || word == "A" {
        return WordClass::Article;
    }
    if word == "I" || word == "eps" {
        return WordClass::Operand;
    }
    let is_foreign = |sign: char| {
        "`@\"".contains(sign)
            || !sign.is_ascii() && !is_mathematical(sign) && command_of(sign).is_none()
    };
    if word.contains(is_foreign) || has_english(word) || is_plural_acronym(word) {
        return WordClass::Prose;
    }
    let has_brackets =
        word.contains(['[', ']']) && !word.contains(|sign: char| sign.is_ascii_digit());
    if word.contains(is_mathematical)
        || has_brackets
        || is_symbol(word)
        || is_formal_word(word)
        || is_call(word)
    {
        WordClass::Formula
    } else {
        WordClass::Operand
    }
}

/// Whether `letters` reads as a word of prose, and not as symbols in a row.
pub fn is_english(letters: &str) -> bool {
    let lower_case = letters.to_lowercase();
    let is_usual = |sign| LETTERS.contains(sign) || WORD_NAMES.contains(sign);
    letters.chars().count() > 1
        && letters.chars().all(char::is_alphabetic)
        && letters.chars().skip(1).all(char::is_lowercase)
        && lower_case.contains(['a', 'e', 'i', 'o', 'u', 'y'])
        && (!lower_case.chars().all(is_usual) || LOOKALIKES.contains(&lower_case.as_str()))
}

/// The name of a function and an index do not count, nor do short names between operators, as in `id+id`.
fn has_english(word: &str) -> bool {
    const LONGEST_NAME: usize = 3;
    let has_operator = word.contains(is_mathematical);
    let mut offset = 0;
    for part in word.split_inclusive(|sign: char| !sign.is_ascii_alphabetic()) {
        let letters = part.trim_end_matches(|sign: char| !sign.is_ascii_alphabetic());
        let is_function = part.ends_with('(') && !word.ends_with("(s)");
        let is_index = word[..offset].trim_end_matches('{').ends_with(['_', '^']);
        let is_name = has_operator && letters.len() <= LONGEST_NAME;
        if is_english(letters) && !is_function && !is_index && !is_name {
            return true;
        }
        offset += part.len();
    }
    false
}

/// `DFAs`
fn is_plural_acronym(word: &str) -> bool {
    const SHORTEST: usize = 3;
    word.strip_suffix('s').is_some_and(|acronym| {
        acronym.len() >= SHORTEST && acronym.chars().all(|sign| sign.is_ascii_uppercase())
    })
}

/// `n`, `S'`, `2n`, `q0`
fn is_symbol(word: &str) -> bool {
    let name = word.trim_start_matches(|sign: char| sign.is_ascii_digit());
    let name = name.trim_end_matches('\'');
    name.len() == 1 && name.starts_with(|sign: char| sign.is_ascii_alphabetic()) || is_indexed(word)
}

/// Whether `name` is a letter and digits that are its index.
pub fn is_indexed(name: &str) -> bool {
    name.strip_prefix(|sign| INDEXED_NAMES.contains(sign))
        .is_some_and(|index| !index.is_empty() && index.chars().all(|sign| sign.is_ascii_digit()))
}

/// `abba`, `xyz`, `aSb`
fn is_formal_word(word: &str) -> bool {
    const LONGEST_FORM: usize = 4;
    let is_over = |letters: &str| word.chars().all(|sign| letters.contains(sign));
    let is_form = word.len() <= LONGEST_FORM
        && word.starts_with(|sign: char| sign.is_ascii_lowercase())
        && word.contains(|sign: char| sign.is_ascii_uppercase());
    is_over(LETTERS) || is_over(WORD_NAMES) || is_form
}

/// `FIRST(A)` and `h(0)`, but not `LL(1)`.
fn is_call(word: &str) -> bool {
    word.split_once('(').is_some_and(|(name, arguments)| {
        name.ends_with(char::is_alphabetic)
            && (name.len() == 1 || !arguments.starts_with(|sign: char| sign.is_ascii_digit()))
    })
}
