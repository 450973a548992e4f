//! Tells which part of a machine's tuple is which.

use super::headers::Header;
use super::keys::Key;
use super::tuple::{Content, Part, Tuple, header};
use crate::engine::Kind;

const TRANSITION_NAMES: [&str; 7] = ["δ", "Δ", "delta", "d", "δ1", "δ2", "δ'"];
const STATE_SET_NAMES: [&str; 2] = ["Q", "K"];
const ACCEPTING_SET_NAMES: [&str; 5] = ["F", "E", "A", "H", "Qf"];
const ALPHABET_NAMES: [&str; 2] = ["Σ", "T"];
const WORK_ALPHABET_NAMES: [&str; 1] = ["Γ"];
const BLANKS: [&str; 10] = ["B", "b", "_", "␣", "⊔", "□", "#", "Δ", "β", "◇"];

/// The sets of a tuple, and its single states and symbols, each in the order of the tuple.
struct Parts<'t, 'a> {
    sets: Vec<&'t Part<'a>>,
    singles: Vec<&'a str>,
}

/// The headers that `tuple` amounts to. It is `None` if its parts are not those of this kind of machine.
pub fn headers<'a>(tuple: &Tuple<'a>, kind: Kind) -> Option<Vec<Header<'a>>> {
    let mut parts = Parts::new(tuple, kind);
    let mut headers = Vec::new();
    let accepting = parts.take_accepting(kind);
    let states = parts.take_states(accepting)?;
    headers.extend(states.headers(Key::States));
    if let Some(accepting) = accepting {
        headers.extend(accepting.headers(Key::Accept));
    }
    if kind == Kind::Fa && parts.singles.is_empty() {
        let starts =
            parts.take_last(|set| set.is_subset_of(states) || set.is_named(&["I", "S"]))?;
        headers.extend(starts.headers(Key::Start));
    }

    let (mut named_states, symbols) = parts.split_singles(states, kind);
    let state_keys: &[Key] = match (kind, accepting) {
        (_, Some(_)) => &[Key::Start],
        (Kind::Tm, None) => &[Key::Start, Key::Accept, Key::Reject],
        (_, None) => &[Key::Start, Key::Accept],
    };
    if named_states.len() > state_keys.len() {
        return None;
    }
    // Where the order is not start, accept, reject, the names show it.
    if let [_, rest @ ..] = &mut named_states[..] {
        rest.sort_by_key(|name| name.contains("rej"));
    }
    let keyed_states = state_keys.iter().zip(named_states);
    headers.extend(keyed_states.map(|(&key, name)| header(key, name)));

    match (kind, &symbols[..]) {
        (_, []) => {}
        (Kind::Pda, [bottom]) => headers.push(header(Key::Stack, bottom)),
        (Kind::Tm, [blank]) => headers.push(header(Key::Blank, blank)),
        // The other symbol marks the left end, and the machine's reader speaks of it.
        (Kind::Tm, [_, _]) => {
            let blank = symbols.iter().find(|symbol| BLANKS.contains(symbol))?;
            headers.push(header(Key::Blank, blank));
        }
        _ => return None,
    }
    headers.extend(parts.alphabets(kind, symbols.first().copied())?);
    Some(headers)
}

/// Like [`headers`], for a Mealy or a Moore machine. Its output alphabet comes after its input alphabet.
pub fn transducer_headers<'a>(tuple: &Tuple<'a>, kind: Kind) -> Option<Vec<Header<'a>>> {
    let mut parts = Parts::new(tuple, kind);
    let states = parts.take_states(None)?;
    let mut headers = states.headers(Key::States);
    let is_start = |name: &&&str| states.contains(name) || name.starts_with(['q', 'p', 's', 'S']);
    headers.push(header(Key::Start, parts.singles.iter().find(is_start)?));
    for (set, key) in parts.sets.iter().zip([Key::Alphabet, Key::StackAlphabet]) {
        headers.extend(set.headers(key));
    }
    Some(headers)
}

impl<'t, 'a> Parts<'t, 'a> {
    fn new(tuple: &'t Tuple<'a>, kind: Kind) -> Self {
        let mut parts = Self {
            sets: Vec::new(),
            singles: Vec::new(),
        };
        let has_small_delta = tuple.parts.iter().any(|part| part.is_named(&["δ"]));
        for (place, part) in tuple.parts.iter().enumerate() {
            match part.content {
                Content::Sets(_) | Content::UnknownSet => parts.sets.push(part),
                Content::Relation => {}
                Content::Name(name)
                    if tuple.parts.iter().any(|set| set.contains(name)) && name != "Δ" =>
                {
                    parts.singles.push(name);
                }
                Content::Name("Δ") if has_small_delta && kind == Kind::Tm => {
                    parts.singles.push("Δ")
                }
                Content::Name(name)
                    if name.starts_with('δ') || part.is_named(&TRANSITION_NAMES) => {}
                Content::Name(name) if place == 0 || is_name_of_set(name) => parts.sets.push(part),
                Content::Name(name) => parts.singles.push(name),
            }
        }
        parts
    }

    fn take_first(&mut self, is_wanted: impl Fn(&Part) -> bool) -> Option<&'t Part<'a>> {
        let index = self.sets.iter().position(|set| is_wanted(set))?;
        Some(self.sets.remove(index))
    }

    fn take_last(&mut self, is_wanted: impl Fn(&Part) -> bool) -> Option<&'t Part<'a>> {
        let index = self.sets.iter().rposition(|set| is_wanted(set))?;
        Some(self.sets.remove(index))
    }

    /// A PDA that accepts by empty stack has no such set, and Sipser's Turing machine has one state instead.
    fn take_accepting(&mut self, kind: Kind) -> Option<&'t Part<'a>> {
        if let Some(named) = self.take_last(|set| set.is_named(&ACCEPTING_SET_NAMES[..2])) {
            return Some(named);
        }
        // The states and the alphabet, and for other machines the alphabet of the stack or the tape.
        let sets_without = if kind == Kind::Fa { 2 } else { 3 };
        let [first, .., last] = self.sets[..] else {
            return None;
        };
        let is_halting_set =
            kind == Kind::Tm && self.singles.len() == 1 && last.is_subset_of(first);
        if self.sets.len() <= sets_without && !is_halting_set {
            return None;
        }
        if !first.is_written_out() {
            return self
                .take_last(|set| set.is_named(&ACCEPTING_SET_NAMES))
                .or_else(|| self.sets.pop());
        }
        let sets = self.sets.clone();
        let is_in_another = |set: &Part| {
            let mut others = sets.iter().filter(|other| !std::ptr::eq(**other, set));
            set.is_named(&ACCEPTING_SET_NAMES) || others.any(|other| set.is_subset_of(other))
        };
        self.take_last(is_in_another).or_else(|| self.sets.pop())
    }

    fn take_states(&mut self, accepting: Option<&Part>) -> Option<&'t Part<'a>> {
        let singles = self.singles.clone();
        let has_single = |set: &Part| singles.iter().any(|single| set.contains(single));
        let has_accepting =
            |set: &Part| accepting.is_none_or(|accepting| accepting.is_subset_of(set));
        let is_alphabet =
            |set: &Part| set.is_named(&ALPHABET_NAMES) || set.is_named(&WORK_ALPHABET_NAMES);
        self.take_first(|set| set.is_named(&STATE_SET_NAMES))
            .or_else(|| {
                self.take_first(|set| !is_alphabet(set) && has_single(set) && has_accepting(set))
            })
            .or_else(|| self.take_first(|set| !is_alphabet(set)))
    }

    /// The singles that are states, and those that are symbols.
    fn split_singles(&self, states: &Part, kind: Kind) -> (Vec<&'a str>, Vec<&'a str>) {
        let looks_like_state = |name: &&&str| name.starts_with(['q', 'p', 's']);
        let start = self
            .singles
            .iter()
            .find(looks_like_state)
            .or(self.singles.first());
        let is_state = |name: &&str| match kind {
            Kind::Fa => true,
            _ if states.is_written_out() => states.contains(name),
            Kind::Tm => !BLANKS.contains(name) && name.starts_with(char::is_alphanumeric),
            _ => Some(name) == start,
        };
        self.singles.iter().copied().partition(is_state)
    }

    /// The headers for the sets that are left. `symbol` is the blank, or the bottom of the stack.
    fn alphabets(&self, kind: Kind, symbol: Option<&str>) -> Option<Vec<Header<'a>>> {
        let [first, second] = match self.sets[..] {
            [letters] => return Some(letters.headers(Key::Alphabet)),
            [first, second] if kind != Kind::Fa => [first, second],
            _ => return None,
        };
        let has_symbol = |set: &Part| symbol.is_some_and(|symbol| set.contains(symbol));
        let is_reversed = first.is_named(&WORK_ALPHABET_NAMES)
            || second.is_named(&["Σ"])
            || has_symbol(first) && !has_symbol(second);
        let [letters, symbols] = if is_reversed {
            [second, first]
        } else {
            [first, second]
        };
        let mut headers = letters.headers(Key::Alphabet);
        headers.extend(symbols.headers(Key::StackAlphabet));
        Some(headers)
    }
}

/// Whether a name that the text never defines is the usual name of a set.
fn is_name_of_set(name: &str) -> bool {
    name.starts_with(['Q', 'K', 'Σ', 'Γ', 'F'])
        || ["A", "E", "H", "I", "T", "V", "X"].contains(&name)
}
