//! Reads the answers of the pumping lessons. Each is handed to the reader of set notation as a part of a set.

use std::fmt::Display;

use super::formulas::Formulas;
use super::terms::Terms;
use crate::engine::language::{Form, Language, Set};
use crate::engine::pumping::claim::{GeneralWord, USUAL_LETTER};
use crate::engine::pumping::condition::TypedCondition;
use crate::engine::pumping::parts::{Context, Description};
use crate::engine::pumping::pattern::{Pattern, Power};
use crate::engine::pumping::polynomial::Polynomial;
use crate::engine::pumping::statement::Statement;
use crate::engine::pumping::{Arena, Lemma};
use crate::engine::{Alphabet, Kind, Model, Word};
use crate::figure::{Text, Words};
use crate::lesson::{AnswerError, Refusal, describe};
use crate::{notation, say};

const INTERSECTION_SIGNS: [&str; 4] = ["∩", "\\cap", "intersect", "&"];

/// What may stand between the clauses of a description, besides a comma. Longer ones come first.
const CONNECTIVES: [&str; 9] = [
    " for some ",
    " such that ",
    " where ",
    " with ",
    " and ",
    " for ",
    " | ",
    ";",
    ":",
];

const PART_NAMES: [&str; 9] = ["u", "v", "x", "y", "z", "xy", "vy", "vxy", "w"];

/// Why an answer cannot be read, in whole sentences.
pub struct Unreadable(Text);

impl Unreadable {
    fn because(problem: impl Display) -> Self {
        Self(problem.to_string().text())
    }
}

impl From<Unreadable> for AnswerError {
    fn from(Unreadable(why): Unreadable) -> Self {
        Self::Unclear(why)
    }
}

impl From<Unreadable> for Refusal {
    fn from(Unreadable(why): Unreadable) -> Self {
        Self::Input(describe::sentences([say!("The word cannot be read."), why]))
    }
}

/// A word that may depend on p, an expression to intersect with, or both: `c a^p b^p ∩ ca*b*`.
pub struct WordChoice {
    pub arena: Arena,
    pub word: Option<GeneralWord>,
}

/// The word that a lesson is set up with. Where that says p, the letter of the arena is meant.
pub fn given_word(text: &str, arena: &Arena) -> Result<WordChoice, Unreadable> {
    let mut choice = word_choice(text, arena)?;
    if let Some(word) = choice.word.take_if(|word| word.letter() == USUAL_LETTER) {
        choice.word = Some(with_letter_of(arena, word));
    }
    Ok(choice)
}

fn with_letter_of(arena: &Arena, word: GeneralWord) -> GeneralWord {
    if word.letter() == arena.naming.length() {
        word
    } else {
        word.in_terms_of(arena.naming.length())
    }
}

/// The learner's own letter for the pumping length stays.
fn word_in(arena: &Arena, typed: &str) -> Result<GeneralWord, Unreadable> {
    let word = general_word(typed, arena.alphabet())?;
    if word.names_its_letter() {
        Ok(word)
    } else {
        Ok(with_letter_of(arena, word))
    }
}

pub fn word_choice(typed: &str, arena: &Arena) -> Result<WordChoice, Unreadable> {
    let mut signs = INTERSECTION_SIGNS
        .into_iter()
        .filter(|sign| arena.alphabet().find(sign).is_none());
    let Some((word, filter)) = signs.find_map(|sign| typed.split_once(sign)) else {
        return Ok(WordChoice {
            arena: arena.clone(),
            word: Some(word_in(arena, typed)?),
        });
    };
    let filter = filter.trim();
    let bare = filter
        .strip_prefix("L(")
        .and_then(|inner| inner.strip_suffix(')'));
    let expression = notation::regex::read_inline(bare.unwrap_or(filter), arena.alphabet())
        .map_err(Unreadable::because)?;
    let word = match word.trim() {
        "" => None,
        word => Some(word_in(arena, word)?),
    };
    let arena = arena
        .intersected(&expression)
        .map_err(|limit| Unreadable(describe::limit(limit)))?;
    Ok(WordChoice { arena, word })
}

fn general_word(typed: &str, alphabet: &Alphabet) -> Result<GeneralWord, Unreadable> {
    let family = notation::language::read_family(&without_label(typed, alphabet), alphabet);
    Ok(GeneralWord::new(family.map_err(Unreadable::because)?))
}

/// One word, in which a name stands for `p`. An empty text is the empty word.
pub fn word(typed: &str, alphabet: &Alphabet, p: usize) -> Result<Word, Unreadable> {
    if typed.trim().is_empty() {
        return Ok(Word::new());
    }
    general_word(typed, alphabet)?
        .at(p)
        .ok_or_else(not_one_word)
}

pub fn not_one_word() -> Unreadable {
    Unreadable(say!(
        "That is not one word. Use only letters and exponents that are not negative."
    ))
}

/// The parts of a split, as `a|aa|bb` or as `x = a, y = aa, z = bb`.
pub fn split_parts(typed: &str, alphabet: &Alphabet, p: usize) -> Result<Vec<Word>, Unreadable> {
    let typed = plain(typed);
    let separator = if typed.contains('|') { '|' } else { ',' };
    typed
        .split(separator)
        .map(|part| word(part, alphabet, p))
        .collect()
}

/// A number, or a sum in terms of p.
pub fn times(typed: &str, formulas: Formulas) -> Result<Polynomial, Unreadable> {
    let unreadable = || {
        Unreadable(say!(
            "Type i as a whole number from 0, or in terms of {p}.",
            p = formulas.letter
        ))
    };
    let value = notation::answer::value(typed);
    if let Ok(number) = value.parse::<u32>() {
        return Ok(Polynomial::constant(number));
    }
    let letter = formulas.alphabet.names().next().ok_or_else(unreadable)?;
    let power = format!("{}^({value})", notation::word::quoted(letter));
    let times = pattern(&power, formulas.alphabet)
        .map_err(|_| unreadable())?
        .length();
    let is_in_terms_of_p = times.names().iter().all(|&name| name == formulas.letter);
    let is_negative = times.names().is_empty() && times.as_number().is_none();
    if is_in_terms_of_p && !is_negative {
        Ok(times)
    } else {
        Err(unreadable())
    }
}

/// A word with names in its exponents. Of a chain such as `xy²z = a^p a^k b^p = a^(p+k) b^p`, the last link counts.
pub fn pattern(typed: &str, alphabet: &Alphabet) -> Result<Pattern, Unreadable> {
    Ok(powers(typed, alphabet)?.into_iter().collect())
}

fn powers(typed: &str, alphabet: &Alphabet) -> Result<Vec<Power>, Unreadable> {
    let language = read_set(&without_label(typed, alphabet), "", alphabet)?;
    let set = as_set(&language);
    let powers = set.and_then(|set| Pattern::row_of(set.template(), set.variables()));
    powers.ok_or_else(|| {
        Unreadable(say!(
            "Write one word, with a name or a sum for each exponent, as in a^k b^(k+1)."
        ))
    })
}

/// Such as `y = a^k with k ≥ 1`.
pub fn description(typed: &str, terms: Terms) -> Result<Description, Unreadable> {
    let alphabet = terms.formulas.alphabet;
    let mut text = plain(typed);
    for connective in CONNECTIVES {
        text = text.replace(connective, ",");
    }
    let mut pumped = None;
    let mut context = Vec::new();
    let mut conditions = Vec::new();
    for (index, clause) in text
        .split(',')
        .map(str::trim)
        .filter(|clause| !clause.is_empty())
        .enumerate()
    {
        let equation = clause
            .split_once('=')
            .filter(|(name, _)| is_part_name(name.trim(), terms));
        match equation {
            Some((name, word)) if name.trim() == terms.pumped() => {
                pumped = Some(powers(word, alphabet)?)
            }
            Some((name, word)) => {
                context.push((context_part(name.trim(), terms)?, pattern(word, alphabet)?))
            }
            None if index == 0 && !clause.contains(['<', '>', '≤', '≥']) => {
                pumped = Some(powers(clause, alphabet)?)
            }
            None => conditions.push(clause),
        }
    }
    let pumped = pumped.ok_or_else(|| name_the_pumped_part(terms))?;
    let condition = condition_on_parts(&conditions, &pumped, terms)?;
    Ok(Description {
        pumped,
        context,
        condition,
    })
}

/// The clauses may quote the lemma. Its bound on the window goes without saying, and what it says of the pumped part
/// becomes a condition on that part's exponents.
fn condition_on_parts(
    clauses: &[&str],
    pumped: &[Power],
    terms: Terms,
) -> Result<Statement, Unreadable> {
    let part = terms.pumped();
    let length = terms
        .formulas
        .operand(&Pattern::from_iter(pumped.to_vec()).length());
    let mut conditions = Vec::new();
    for clause in clauses {
        let compact = clause
            .replace(' ', "")
            .replace("<=", "≤")
            .replace("!=", "≠");
        let differs_from = compact.strip_prefix(&format!("{part}≠"));
        if differs_from.is_some_and(|word| {
            notation::word::read(word, terms.formulas.alphabet) == Ok(Word::new())
        }) {
            conditions.push(format!("{length} ≥ 1"));
        } else if compact != format!("|{}|≤{}", terms.window(), terms.p()) {
            conditions.push(clause.replace(&format!("|{part}|"), &length));
        }
    }
    if conditions.is_empty() {
        return Ok(Statement::All(Vec::new()));
    }
    statement(&conditions.join(", "), terms.formulas)
}

fn context_part(name: &str, terms: Terms) -> Result<Context, Unreadable> {
    match terms.lemma {
        Lemma::Regular if name == terms.first_part() => Ok(Context::X),
        Lemma::Regular if name == terms.window() => Ok(Context::Xy),
        Lemma::Regular if name == terms.last_part() => Ok(Context::Z),
        Lemma::Regular | Lemma::ContextFree => Err(name_the_pumped_part(terms)),
    }
}

fn is_part_name(name: &str, terms: Terms) -> bool {
    PART_NAMES.contains(&name) || name == terms.pumped() || name == terms.window()
}

fn name_the_pumped_part(terms: Terms) -> Unreadable {
    let pumped = terms.pumped();
    let [left, right] = terms.pumped_parts();
    Unreadable(match terms.lemma {
        Lemma::Regular => say!(
            "Say what {pumped} is, as in {pumped} = c^k with k ≥ 1. You may add {first} and {last}.",
            pumped,
            first = terms.first_part(),
            last = terms.last_part()
        ),
        Lemma::ContextFree => say!(
            "Only the pumped letters matter, so describe {left} and {right} together, as in {pumped} = c^k d^l with k + l ≥ 1.",
            left,
            right,
            pumped
        ),
    })
}

/// A comparison of exponents, or a condition on a word as in set notation.
pub fn condition(typed: &str, terms: Terms) -> Result<TypedCondition, Unreadable> {
    let formulas = terms.formulas;
    let alphabet = formulas.alphabet;
    let typed = plain(typed);
    let names = names_in(&typed);
    let subject = if names.contains(&terms.word()) && alphabet.find(terms.word()).is_none() {
        terms.word()
    } else {
        word_variable(alphabet)
    };
    let is_about_word = typed.contains('#') || names.contains(&subject);
    if !is_about_word && let Ok(statement) = statement(&typed, formulas) {
        return Ok(TypedCondition::OnNumbers(statement));
    }
    if is_about_word && names.contains(&formulas.letter) {
        return Err(Unreadable(say!(
            "Compare either exponents, as in {p}+k = {p}, or counts of letters, as in #a = #b, but not one with the other.",
            p = formulas.letter
        )));
    }
    let words_with = |condition: &str| read_set(&format!("{subject} in Σ*"), condition, alphabet);
    let words = match typed.strip_prefix("it ").or(typed.strip_prefix("It ")) {
        Some(property) => words_with(&format!("{subject} {property}"))?,
        None => words_with(&typed).or_else(|problem| {
            words_with(&format!("{subject} has {typed}")).map_err(|_| problem)
        })?,
    };
    Ok(TypedCondition::OnWords(Model::Language(words)))
}

/// A condition on numbers. Its names stand as exponents in the set, so that the reader leaves them free.
fn statement(typed: &str, formulas: Formulas) -> Result<Statement, Unreadable> {
    let not_numbers = || {
        Unreadable(say!(
            "State the condition as a comparison of numbers, as in 1 ≤ k ≤ {p}.",
            p = formulas.letter
        ))
    };
    let letter = formulas
        .alphabet
        .names()
        .next()
        .map(notation::word::quoted)
        .ok_or_else(not_numbers)?;
    let mut names = names_in(typed);
    names.push(formulas.letter);
    let powers: Vec<String> = names
        .iter()
        .map(|name| format!("{letter}^({name})"))
        .collect();
    let language = read_set(&powers.join(" "), typed, formulas.alphabet)?;
    let statement =
        as_set(&language).and_then(|set| Statement::of(set.condition(), set.variables()));
    statement.ok_or_else(not_numbers)
}

/// Each letter that stands alone, with its index if it has one: k and l_1 in `2k < l_1 or k = 0`.
pub fn names_in(text: &str) -> Vec<&str> {
    let words = text.split(|sign: char| !sign.is_ascii_alphanumeric() && sign != '_');
    let without_factors =
        words.map(|word| word.trim_start_matches(|sign: char| !sign.is_ascii_alphabetic()));
    // In `k ∈ N`, the N is a set.
    let is_set =
        |word: &str| ["N", "Z"].contains(&word) && (text.contains('∈') || text.contains(" in "));
    let is_name =
        |word: &&str| word.chars().filter(char::is_ascii_alphabetic).count() == 1 && !is_set(word);
    without_factors.filter(is_name).collect()
}

fn word_variable(alphabet: &Alphabet) -> &'static str {
    let mut names = ["w", "s", "z"].into_iter();
    names
        .find(|name| alphabet.find(name).is_none())
        .unwrap_or("W")
}

fn read_set(template: &str, condition: &str, alphabet: &Alphabet) -> Result<Language, Unreadable> {
    let letters: Vec<String> = alphabet.names().map(notation::word::quoted).collect();
    let bar = if condition.is_empty() { "" } else { "|" };
    let text = format!(
        "alphabet: {}\n{{ {template} {bar} {condition} }}",
        letters.join(" ")
    );
    let context = notation::Context::over(alphabet);
    match notation::read_in(&text, Some(Kind::Language), &context).model {
        Ok(Model::Language(language)) if language.root().alphabet() == alphabet => Ok(language),
        Ok(_) => Err(Unreadable(say!(
            "Use only the letters {letters}.",
            letters = describe::alphabet(alphabet)
        ))),
        Err(problems) => Err(Unreadable(Text::join(
            problems.first().map(|problem| problem.to_string().text()),
            " ",
        ))),
    }
}

fn as_set(language: &Language) -> Option<&Set> {
    match language.root().form() {
        Form::Set(set) => Some(set),
        Form::Combined(..) | Form::Reversed(_) => None,
    }
}

/// Without LaTeX and a closing full stop. A label is put in front, so that none of the learner's is taken off.
fn plain(typed: &str) -> String {
    notation::answer::value(&format!("answer = {typed}"))
}

/// What follows the last `=`, unless that is a letter.
fn without_label(typed: &str, alphabet: &Alphabet) -> String {
    let typed = plain(typed);
    match typed.rsplit_once('=') {
        Some((_, word)) if alphabet.find("=").is_none() => word.trim().to_owned(),
        _ => typed,
    }
}

/// One word without names, in letters or with powers.
pub fn fixed_word(typed: &str, alphabet: &Alphabet) -> Result<Word, Unreadable> {
    if let Ok(word) = notation::word::read(typed, alphabet) {
        return Ok(word);
    }
    let word = general_word(typed, alphabet)?;
    if word.family.variable.is_some() {
        return Err(Unreadable(say!(
            "Write the word out, or use only numbers as exponents."
        )));
    }
    word.at(0).ok_or_else(not_one_word)
}
