//! What the writers of all machines share: names that read back, and the common headers.

use super::letters;
use crate::engine::{Alphabet, State, States};
use crate::notation::{is_empty_word, plain_signs, scan, word};

/// A symbol, in quotes where it could be taken for something else.
pub fn symbol(name: &str) -> String {
    let is_sign = |c: char| c.is_whitespace() || ",|;:.(){}[]<>⟨⟩→↦\\\"∅&`%".contains(c);
    let is_misleading = name.contains(is_sign)
        || name.starts_with('\'')
        || name.contains("//")
        || name.contains("::=");
    if is_misleading || is_empty_word(name) || plain_signs(name) != name || scan::tidy(name) != name
    {
        word::quoted(name)
    } else {
        name.into()
    }
}

/// A symbol in an edge's label, where more signs separate the parts.
pub fn label_symbol(name: &str) -> String {
    if name.contains(['/', '-', '*', '\'']) {
        word::quoted(name)
    } else {
        symbol(name)
    }
}

/// A state's name as it can be read back.
pub fn state_name(name: &str) -> String {
    let is_plain = |text: &str| {
        text.chars()
            .all(|c| c.is_alphanumeric() || "_'".contains(c))
    };
    let is_ascii_word = name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let reads_back = if is_ascii_word {
        !is_empty_word(name)
    } else if is_bracketed_list(name) {
        let bare = name.replace(['[', ']', ','], "");
        is_plain(&bare) && symbol(&bare) == bare
    } else {
        is_plain(name) && symbol(name) == name && !super::record::is_empty_set(name)
    };
    if reads_back {
        name.into()
    } else {
        word::quoted(name)
    }
}

/// `[q0,q1]`, as constructions name their states.
fn is_bracketed_list(name: &str) -> bool {
    name.starts_with('[')
        && name.ends_with(']')
        && !["[,", ",]"].iter().any(|gap| name.contains(gap))
        && name.matches('[').count() == name.matches(']').count()
        && scan::split_outside(name, |c| c == ',').len() == 1
}

/// `key: a b c` as a line.
pub fn list_header(key: &str, items: impl Iterator<Item = String>) -> String {
    let items: String = items.map(|item| format!(" {item}")).collect();
    format!("{key}:{items}\n")
}

/// `start:` and `accept:`, and `states:` if some state is in none of the moves, whose ends are `linked`.
pub fn state_headers(states: &States, linked: impl Iterator<Item = State>) -> String {
    let accepting = states
        .accepting()
        .map(|state| state_name(states.name(state)));
    start_header(states)
        + &list_header("accept", accepting)
        + &unlinked_states_header(states, linked)
}

pub fn start_header(states: &States) -> String {
    format!("start: {}\n", state_name(states.name(states.start())))
}

/// `states:`, or nothing if every state is the start state or among the `linked` ones.
pub fn unlinked_states_header(states: &States, linked: impl Iterator<Item = State>) -> String {
    let mut is_mentioned = vec![false; states.len()];
    for state in linked.chain([states.start()]) {
        is_mentioned[state.index()] = true;
    }
    if !is_mentioned.contains(&false) {
        return String::new();
    }
    list_header(
        "states",
        states.all().map(|state| state_name(states.name(state))),
    )
}

/// Whether the labels alone would give another alphabet. The moves read `used` of the letters.
pub fn needs_alphabet_header(alphabet: &Alphabet, used: usize) -> bool {
    let is_doubtful = |name: &str| symbol(name) == name && letters::needs_declaring(name);
    used < alphabet.len()
        || !word::separator(alphabet).is_empty()
        || alphabet.names().any(is_doubtful)
}

pub fn alphabet_header(alphabet: &Alphabet) -> String {
    list_header("alphabet", alphabet.names().map(symbol))
}
