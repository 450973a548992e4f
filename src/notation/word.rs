//! Words as they are typed and printed.

use super::answer::UnknownName;
use super::scan::{Lexicon, is_empty_word};
use super::source::{Source, in_quotes, plain_signs};
use crate::engine::{Alphabet, Letter, Word, name_key};

/// The names of the symbols of `text`: letters of `alphabet` longest first, and any other character by itself.
pub fn symbols(text: &str, alphabet: &Alphabet) -> Vec<String> {
    let letters: Lexicon<&str> = alphabet.names().map(|name| (name, name)).collect();
    let fits = |names: &[String]| names.iter().all(|name| alphabet.find(name).is_some());
    let as_typed = split(text, &letters, String::from);
    if fits(&as_typed) {
        return as_typed;
    }
    // Only a word that does not fit as typed is searched for quotes, look-alikes and signs of the empty word.
    let source = Source::inline(text);
    if is_empty_word(source.text().trim()) {
        return Vec::new();
    }
    let unwrapped = split(source.text(), &letters, |c| source.spelled(&c.to_string()));
    if fits(&unwrapped) {
        return unwrapped;
    }
    split(&plain_signs(text), &letters, String::from)
}

/// Like [`symbols`], for text that is plain already.
pub(super) fn split_as_typed(text: &str, alphabet: &Alphabet) -> Vec<String> {
    let letters: Lexicon<&str> = alphabet.names().map(|name| (name, name)).collect();
    split(text, &letters, String::from)
}

/// `name_of` names a character that is no letter. Spaces only separate.
fn split(text: &str, letters: &Lexicon<&str>, name_of: impl Fn(char) -> String) -> Vec<String> {
    let mut names = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        if let Some((&name, length)) = letters.longest(rest) {
            names.push(name.to_owned());
            rest = &rest[length..];
            continue;
        }
        if !first.is_whitespace() {
            names.push(name_of(first));
        }
        rest = &rest[first.len_utf8()..];
    }
    names
}

/// Fails with the first symbol that is outside `alphabet`.
pub fn read(text: &str, alphabet: &Alphabet) -> Result<Word, UnknownName> {
    symbols(text, alphabet)
        .into_iter()
        .map(|name| {
            alphabet
                .find(&name)
                .ok_or_else(|| UnknownName(super::printable(&name)))
        })
        .collect()
}

/// The symbols of a typed word, and a note if they are not the characters as typed.
pub struct NotedWord {
    pub symbols: Vec<String>,
    pub note: Option<String>,
}

/// Like [`symbols`], for a caller that can show a note.
pub fn read_noted(text: &str, alphabet: &Alphabet) -> NotedWord {
    let symbols = symbols(text, alphabet);
    let typed: String = plain_signs(text).split_whitespace().collect();
    let read: String = symbols.concat().split_whitespace().collect();
    let is_as_typed = name_key(&typed) == name_key(&plain_signs(&read)) || is_empty_word(&typed);
    let typed = super::printable(text);
    let note = if is_as_typed {
        None
    } else if symbols.is_empty() {
        Some(format!(
            "{typed} is read as the empty word, because its signs are not letters of the alphabet."
        ))
    } else {
        let word = super::printable(&symbols.join(separator(alphabet)));
        Some(format!(
            "{typed} is read as the word {word}, because its other signs are not letters of the alphabet."
        ))
    };
    NotedWord { symbols, note }
}

/// What stands between the letters of a printed word.
pub fn separator(alphabet: &Alphabet) -> &'static str {
    if alphabet.names().all(|name| name.chars().count() == 1) {
        ""
    } else {
        " "
    }
}

/// The empty word is the empty string.
pub fn write(word: &[Letter], alphabet: &Alphabet) -> String {
    word.iter()
        .map(|&letter| alphabet.name(letter))
        .collect::<Vec<_>>()
        .join(separator(alphabet))
}

/// `name` in quotes.
pub fn quoted(name: &str) -> String {
    in_quotes(name)
}
