//! Reads what a learner types about an automaton: a word, one state, a list of states, or several groups.

use crate::engine::{Alphabet, Limit, State, StateSet, States, Word};
use crate::figure::Text;
use crate::lesson::{AnswerError, describe, diagram};
use crate::notation::{self, answer};
use crate::say;

pub const OPENING: [char; 4] = ['{', '(', '[', '⟨'];
pub const CLOSING: [char; 4] = ['}', ')', ']', '⟩'];
const BETWEEN_GROUPS: [char; 3] = ['|', ';', '/'];

/// A word over `alphabet`, perhaps with a label such as `w =`.
pub fn word(text: &str, alphabet: &Alphabet) -> Result<Word, AnswerError> {
    let word = notation::word::read(text, alphabet)
        .or_else(|_| notation::word::read(&answer::value(text), alphabet))
        .map_err(|answer::UnknownName(letter)| {
            AnswerError::Unclear(say!(
                "“{letter}” is not a letter here. Type a word over {alphabet}, or eps for the empty word.",
                letter,
                alphabet = describe::alphabet(alphabet)
            ))
        })?;
    Limit::LISTED_WORD.check(word.len())?;
    Ok(word)
}

/// The states that `text` lists, in its order.
pub fn states(text: &str, states: &States) -> Result<Vec<State>, AnswerError> {
    let names = Vec::from_iter(states.all().map(|state| states.name(state)));
    match answer::names(&without_brackets(text, states), &names) {
        Ok(indices) => Ok(indices.into_iter().map(State::at).collect()),
        Err(unknown) => Err(unknown_state(&unknown.to_string(), states)),
    }
}

pub fn state_set(text: &str, all: &States) -> Result<StateSet, AnswerError> {
    Ok(states(text, all)?.into_iter().collect())
}

/// One state. Every word for the dead state, such as `∅` or `trap`, names the one that Kleene has added.
pub fn state(text: &str, all: &States) -> Result<State, AnswerError> {
    match states(text, all)?[..] {
        [state] => Ok(state),
        [] if let Some(dead) = all.find("dead")
            && answer::is_none(text) =>
        {
            Ok(dead)
        }
        _ => Err(AnswerError::Unclear(say!(
            "“{text}” is not one state. Name exactly one.",
            text = text.trim()
        ))),
    }
}

fn unknown_state(name: &str, states: &States) -> AnswerError {
    let known = Text::list(states.all().map(|state| diagram::state(states, state)));
    AnswerError::Unclear(say!(
        "There is no state “{name}”. Choose from {known}.",
        name,
        known
    ))
}

/// `[p,q]` and `(p,q)` are other ways to write a set of states, unless that is the name of a state.
pub fn without_brackets(text: &str, states: &States) -> String {
    if text.contains(['(', '[', '⟨'])
        && let [only] = &groups(text, &[states])[..]
    {
        return only.clone();
    }
    text.to_owned()
}

/// The groups in `{p, q} {r}`, `(p, q), (q, r)` or `p q | r`, each without its brackets. An empty pair of brackets
/// gives `∅`, and there is at least one group. The names of `automata` may have brackets of their own.
pub fn groups(text: &str, automata: &[&States]) -> Vec<String> {
    let is_structure =
        |c| OPENING.contains(&c) || CLOSING.contains(&c) || BETWEEN_GROUPS.contains(&c);
    let names_with_brackets: Vec<&str> = automata
        .iter()
        .flat_map(|states| states.all().map(|state| states.name(state)))
        .filter(|name| name.contains(is_structure))
        .collect();
    let plain = answer::value(text);
    let mut groups = Vec::new();
    let mut current = String::new();
    let mut has_just_opened = false;
    let mut rest = plain.as_str();
    while let Some(first) = rest.chars().next() {
        let names_here = names_with_brackets
            .iter()
            .filter(|name| rest.starts_with(**name));
        let length = names_here.map(|name| name.len()).max();
        let (piece, after) = rest.split_at(length.unwrap_or(first.len_utf8()));
        rest = after;
        if length.is_some() || !is_structure(first) {
            current.push_str(piece);
            continue;
        }
        if has_just_opened && CLOSING.contains(&first) && current.trim().is_empty() {
            current = "∅".into();
        }
        has_just_opened = OPENING.contains(&first);
        end_group(&mut groups, &mut current, automata);
    }
    end_group(&mut groups, &mut current, automata);
    if groups.is_empty() {
        // Stray brackets must not pass for an empty list.
        groups.push(text.to_owned());
    }
    groups
}

/// What stands between two groups is dropped: commas, `and`, and a label such as `B2 =`.
fn end_group(groups: &mut Vec<String>, current: &mut String, automata: &[&States]) {
    let text = std::mem::take(current);
    let group = text.trim_matches(|c: char| c == ',' || c.is_whitespace());
    let is_name = automata.iter().any(|states| states.find(group).is_some());
    let is_filler = ["", "and", "&"].contains(&group) || group.ends_with(['=', ':']);
    if is_name || !is_filler {
        groups.push(group.to_owned());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_have_many_spellings() {
        let states = States::numbered(3);
        for text in [
            "{q0 q1} {q2}",
            "{{q0 q1}, {q2}}",
            "(q0 q1) and (q2).",
            "[q0 q1], q2",
            "q0 q1 | q2",
            "B1 = {q0 q1}, B2 = {q2}",
            "$\\{q0 q1\\}, \\{q2\\}$",
        ] {
            assert_eq!(groups(text, &[&states]), ["q0 q1", "q2"], "{text}");
        }
        assert_eq!(groups("{q0}, {}, ∅", &[&states]), ["q0", "∅", "∅"]);
    }

    #[test]
    fn a_name_keeps_its_own_brackets() {
        let mut names = States::new("[p,q]");
        let r = names.intern("r");
        assert_eq!(groups("([p,q], r) (r)", &[&names]), ["[p,q], r", "r"]);
        assert_eq!(states("[p,q]", &names), Ok(vec![names.start()]));
        assert_eq!(states("[r]", &names), Ok(vec![r]));
    }
}
