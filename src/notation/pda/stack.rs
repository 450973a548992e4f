//! The stack's symbols, and how a popped or pushed string is cut into them.

use indexmap::IndexSet;

use super::messages::{PdaFault, PdaNote};
use super::parts::TypedMove;
use crate::engine::pda::{StackSymbol, Top};
use crate::notation::document::{Document, Key};
use crate::notation::machine;
use crate::notation::machine::letters::{self, EMPTY_WORD_STAND_INS, Letters};
use crate::notation::report::{Report, Role};
use crate::notation::scan::{self, Lexicon};
use crate::notation::source::Source;

/// The usual marks for the bottom of the stack.
const BOTTOM_SIGNS: [&str; 3] = ["$", "#", "⊥"];

/// Each popped string is compared with so many others. A machine that was typed by hand has fewer.
const MOST_COMPARED_STRINGS: usize = 500;

pub fn is_usual_bottom(name: &str) -> bool {
    BOTTOM_SIGNS.contains(&name) || ["Z", "Z0", "Z_0"].contains(&name)
}

/// The strings of stack symbols that a text has.
pub struct StackText<'a> {
    pub top: Top,
    pub initial: Vec<&'a str>,
    declared: Option<Vec<&'a str>>,
    /// The parts between spaces.
    popped: IndexSet<&'a str>,
    pushed: IndexSet<&'a str>,
}

impl<'a> StackText<'a> {
    pub fn new(document: &Document<'a>, moves: &[TypedMove<'a>], top: Top) -> Self {
        Self {
            top,
            initial: document.list(Key::Stack).unwrap_or_default(),
            declared: document.list(Key::StackAlphabet),
            popped: moves
                .iter()
                .flat_map(|m| m.pop.split_whitespace())
                .collect(),
            pushed: moves
                .iter()
                .flat_map(|m| m.push.split_whitespace())
                .collect(),
        }
    }

    fn in_moves(&self) -> impl Iterator<Item = &'a str> {
        self.popped.iter().chain(&self.pushed).copied()
    }

    pub fn spells_empty_word(&self, document: &Document) -> bool {
        self.in_moves().any(|part| document.is_empty_word(part))
    }

    /// Where the text has no ε, a stand-in such as `e` that is never part of a longer string is the empty word.
    pub fn find_empty_signs(&self, letters: &mut Letters<'_, 'a>, report: &mut Report) {
        if letters.spells_empty_word() {
            return;
        }
        for sign in self.in_moves() {
            if EMPTY_WORD_STAND_INS.contains(&sign)
                && !["$", "E"].contains(&sign)
                && !letters.is_empty_word(sign)
                && !letters.is_plainly_letter(sign)
                && !self.plainly_has(sign)
                && (sign == "e" || !letters.is_known(sign) || self.pushed.contains(sign))
            {
                letters.take_as_empty_word(sign, report);
            }
        }
    }

    /// Points out a sign or a word in `stack:` that no move has.
    pub fn check_initial(&self, letters: &Letters, report: &mut Report) {
        if self.declared.is_some() {
            return;
        }
        let used: IndexSet<char> = self.in_moves().flat_map(str::chars).collect();
        for &part in self
            .initial
            .iter()
            .filter(|part| !letters.is_empty_word(part))
        {
            if !is_usual_bottom(part) && !part.chars().all(|sign| used.contains(&sign)) {
                report.note(part, PdaNote::UnusedInitial(part));
            }
        }
    }

    /// Whether a header lists `symbol`, or a longer string holds it.
    fn plainly_has(&self, symbol: &str) -> bool {
        let mut listed = self.initial.iter().chain(self.declared.iter().flatten());
        let is_longer =
            |part: &str| part != symbol && part.contains(symbol) && !scan::is_empty_word(part);
        listed.any(|part| *part == symbol) || self.in_moves().any(is_longer)
    }

    /// Whether `part` is the empty string. A sign that is ε where it is read can still be a stack symbol.
    pub fn is_empty(&self, part: &str, letters: &Letters, document: &Document) -> bool {
        let mut listed = self.initial.iter().chain(self.declared.iter().flatten());
        document.is_empty_word(part)
            || letters.is_empty_word(part) && !listed.any(|symbol| *symbol == part)
    }
}

pub struct Symbols {
    pub names: IndexSet<String>,
    /// The symbols that are matched longest first. Any other is one character.
    known: Lexicon<StackSymbol>,
}

impl Symbols {
    pub fn new(names: impl IntoIterator<Item = String>) -> Self {
        let names: IndexSet<String> = names.into_iter().collect();
        let known = names.iter().zip((0..).map(StackSymbol::at)).collect();
        Self { names, known }
    }

    /// The declared symbols, or else those that are popped or that the stack starts with.
    pub fn of<'a>(
        text: &StackText<'a>,
        is_empty: &dyn Fn(&str) -> bool,
        report: &mut Report,
    ) -> Self {
        let source = report.source;
        if let Some(declared) = &text.declared {
            return Self::new(declared.iter().map(|name| machine::spelled(name, source)));
        }
        let mut whole = Vec::new();
        for &part in text.popped.iter().filter(|part| !is_empty(part)) {
            if is_several_symbols(part, text) {
                report.note(part, PdaNote::PopsSeveral(part, text.top));
                continue;
            }
            if could_be_several_symbols(part, text) {
                report.note(part, PdaNote::PopsOne(part));
            }
            whole.push(part);
        }
        // `stack: AZ` is two symbols if each of them is popped.
        let is_popped_apart = |part: &str| characters(part).all(|c| text.popped.contains(c));
        let initial = text.initial.iter().copied();
        whole.extend(initial.filter(|part| !is_empty(part) && !is_popped_apart(part)));
        Self::new(whole.into_iter().map(|name| machine::spelled(name, source)))
    }

    /// Known symbols longest first, and any other character by itself.
    pub fn string(
        &mut self,
        field: &str,
        is_empty: &dyn Fn(&str) -> bool,
        report: &mut Report,
    ) -> Vec<StackSymbol> {
        let mut string = Vec::new();
        for mut rest in field.split_whitespace().filter(|part| !is_empty(part)) {
            report.role(rest, Role::Terminal);
            while let Some(first) = characters(rest).next() {
                let mut length = first.len();
                if let Some((&symbol, known_length)) = self.known.longest(rest) {
                    string.push(symbol);
                    length = known_length;
                } else if !scan::is_empty_word(first) {
                    string.push(self.intern(first, report.source));
                }
                rest = &rest[length..];
            }
        }
        string
    }

    fn intern(&mut self, field: &str, source: &Source) -> StackSymbol {
        let name = machine::spelled(field, source);
        match self.known.get(&name) {
            Some(&symbol) => symbol,
            None => StackSymbol::at(self.names.insert_full(name).0),
        }
    }

    /// Points out what `field` has beside the known symbols: a stray word or sign would be pushed with the rest.
    pub fn check_unknown(
        &self,
        field: &str,
        text: &StackText,
        letters: &Letters,
        report: &mut Report,
    ) {
        for part in field
            .split_whitespace()
            .filter(|part| !letters.is_empty_word(part))
        {
            let mut rest = part;
            while let Some(first) = characters(rest).next() {
                if let Some((_, length)) = self.known.longest(rest) {
                    rest = &rest[length..];
                    continue;
                }
                rest = &rest[first.len()..];
                if machine::is_quoted(first, report.source) || scan::is_empty_word(first) {
                    continue;
                }
                if text.declared.is_some() {
                    report.note(first, PdaNote::Undeclared(first));
                } else if !letters.is_known(first) {
                    check_unpopped(first, field, report);
                }
            }
        }
    }
}

/// `symbol` is in the string `field`, but is never popped by itself and never read.
fn check_unpopped(symbol: &str, field: &str, report: &mut Report) {
    let is_stray =
        "()[]".contains(symbol) || letters::is_rare_sign(symbol) && !BOTTOM_SIGNS.contains(&symbol);
    if symbol != field && is_stray {
        report.error(symbol, PdaFault::StraySign(symbol));
    } else if !symbol.starts_with(char::is_uppercase) {
        report.note(symbol, PdaNote::NeverPopped(field));
    }
}

/// Each character of `text`, as a slice.
fn characters(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(|_| true)
}

/// `AB` is two symbols if A and B are also used apart from it, or if one of them is popped by itself.
fn is_several_symbols(popped: &str, text: &StackText) -> bool {
    let is_pushed_in = |symbol: &str, string: &str| {
        let is_other_symbol = text.popped.contains(string) || scan::is_empty_word(string);
        // The letters of a word such as `id` show nothing.
        let is_telling = !symbol.starts_with(char::is_lowercase);
        !is_other_symbol && is_telling && string.replace(popped, "").contains(symbol)
    };
    let is_used_apart = |symbol: &str| {
        let strings = text.initial.iter().copied().chain(text.in_moves());
        strings
            .take(MOST_COMPARED_STRINGS)
            .any(|string| string == symbol || is_pushed_in(symbol, string))
    };
    let is_name = text.initial.contains(&popped) || popped.contains(char::is_lowercase);
    let has_popped_part = !is_name && characters(popped).any(|symbol| text.popped.contains(symbol));
    is_run_of_symbols(popped) && (has_popped_part || characters(popped).all(is_used_apart))
}

/// A name such as `Z0`, `A'` or `[pXq]` is always one symbol.
fn is_run_of_symbols(part: &str) -> bool {
    let is_indexed =
        part.starts_with(char::is_alphabetic) && part.chars().skip(1).all(|c| c.is_ascii_digit());
    part.chars().count() > 1
        && !is_indexed
        && !part.contains(['_', '\''])
        && !part.starts_with(['[', '<', '⟨'])
}

/// Whether a reader might expect the one symbol `popped` to be cut.
fn could_be_several_symbols(popped: &str, text: &StackText) -> bool {
    let is_popped_apart = characters(popped).all(|c| text.popped.contains(c));
    popped.chars().count() > 1
        && (is_popped_apart || is_run_of_symbols(popped) && !text.initial.contains(&popped))
}
