//! Reads the pairs in an answer: `(p, r)`, `[p,r]` or `⟨p r⟩`, and `A = (p, r)` to give one a name.

use super::show;
use crate::engine::product::{Found, Pair, Product};
use crate::engine::{State, States, name_key};
use crate::lesson::AnswerError;
use crate::lesson::fa::answer::{CLOSING, OPENING};
use crate::{notation, say};

/// A pair where an answer mentions it.
pub struct Mention {
    pub pair: Pair,
    pub name: Option<String>,
}

/// An answer, cut at its pairs.
pub enum Part {
    Pair(Mention),
    Text(String),
}

/// The length of the brackets or quotes that `text` begins with, with what they hold.
fn group_length(text: &str) -> Option<usize> {
    if let Some(quoted) = text.strip_prefix('"') {
        return Some(quoted.find('"')? + "\"\"".len());
    }
    if !text.starts_with(OPENING) {
        return None;
    }
    let mut depth = 0;
    for (place, sign) in text.char_indices() {
        if OPENING.contains(&sign) {
            depth += 1;
        } else if CLOSING.contains(&sign) {
            depth -= 1;
        }
        if depth == 0 {
            return Some(place + sign.len_utf8());
        }
    }
    None
}

/// A state of each automaton. A name may have a comma of its own, so every cut is tried.
pub fn read_bare(run: &Product, text: &str) -> Option<Pair> {
    let is_separator = |sign: char| sign == ',' || sign.is_whitespace();
    let find = |states: &States, name: &str| {
        states.find(name.trim_matches(is_separator).trim_matches('"'))
    };
    text.match_indices(is_separator).find_map(|(cut, _)| {
        let (left, right) = text.split_at(cut);
        Some(Pair {
            first: find(run.first().states(), left)?,
            second: find(run.second().states(), right)?,
        })
    })
}

fn read_group(run: &Product, group: &str) -> Option<Pair> {
    let bracketed = group.trim_matches('"');
    // Braces hold a set of states.
    if bracketed.starts_with('{') {
        return None;
    }
    read_bare(run, bracketed.strip_prefix(OPENING)?.strip_suffix(CLOSING)?)
}

/// Takes `A =` off the end of `text`, and gives the name.
fn take_name(text: &mut String) -> Option<String> {
    let before_sign = text.trim_end().strip_suffix('=')?.trim_end();
    let is_in_name = |sign: char| sign.is_alphanumeric() || sign == '_' || sign == '\'';
    let before_name = before_sign.trim_end_matches(is_in_name);
    let name = before_sign[before_name.len()..].to_owned();
    if name.is_empty() {
        return None;
    }
    text.truncate(before_name.len());
    Some(name)
}

pub fn parts(run: &Product, typed: &str) -> Vec<Part> {
    let plain = notation::answer::without_markup(typed);
    let mut parts = Vec::new();
    let mut text = String::new();
    let mut rest = plain.as_str();
    while let Some(first) = rest.chars().next() {
        // The brackets of δ(p, a) hold no pair.
        let follows_name = text.ends_with(char::is_alphabetic);
        if !follows_name
            && let Some(length) = group_length(rest)
            && let Some(pair) = read_group(run, &rest[..length])
        {
            let name = take_name(&mut text);
            parts.push(Part::Text(std::mem::take(&mut text)));
            parts.push(Part::Pair(Mention { pair, name }));
            rest = &rest[length..];
        } else {
            text.push(first);
            rest = &rest[first.len_utf8()..];
        }
    }
    parts.push(Part::Text(text));
    parts
}

/// An answer in which each pair is replaced by the name of its state.
pub struct Named {
    pub text: String,
    /// The pairs so far, and the new ones of the answer.
    pub found: Found,
}

impl Named {
    pub fn read(run: &Product, typed: &str) -> Result<Self, AnswerError> {
        let mut named = Self {
            text: String::new(),
            found: run.found().clone(),
        };
        for part in parts(run, typed) {
            match part {
                Part::Text(text) => named.text += &text,
                Part::Pair(mention) => {
                    let state = named.state_of(run, mention)?;
                    let name = notation::word::quoted(named.found.states().name(state));
                    named.text += &format!(" {name} ");
                }
            }
        }
        Ok(named)
    }

    fn state_of(
        &mut self,
        run: &Product,
        Mention { pair, name }: Mention,
    ) -> Result<State, AnswerError> {
        let Some(name) = name else {
            return Ok(self.found.intern(pair, &run.usual_name(pair)));
        };
        if let Some(holder) = self.found.states().find(&name)
            && self.found.pair(holder) != pair
        {
            return Err(AnswerError::Unclear(say!(
                "{name} is already the name of {other}. Choose another name for {pair}.",
                name,
                other = show::pair(run, self.found.pair(holder)),
                pair = show::pair(run, pair)
            )));
        }
        let state = self.found.intern(pair, &name);
        let known_name = self.found.states().name(state);
        if name_key(known_name) != name_key(&name) {
            return Err(AnswerError::Unclear(say!(
                "This pair already has the name {known_name}. A pair can get a name only where it first appears.",
                known_name
            )));
        }
        Ok(state)
    }
}
