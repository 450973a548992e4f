//! The kind that a text's content shows.

use super::document::{Document, Key};
use super::source::Source;
use super::{language, machine};
use crate::engine::Kind;

const TURING_KEYS: [Key; 7] = [
    Key::Blank,
    Key::Marker,
    Key::Head,
    Key::Tape,
    Key::Moves,
    Key::Reject,
    Key::Others,
];
/// The parts of `(V, Σ, P, S)`. Every machine has more.
const PARTS_OF_GRAMMAR: usize = 4;

pub fn kind<'a>(document: &Document<'a>, source: &'a Source) -> Kind {
    let has = |keys: &[Key]| keys.iter().any(|&key| document.has(key));
    let first = document.lines.first().map_or("", |line| line.trim());
    let has_arrow = document.lines.iter().any(|line| line.contains('→'));
    if has(&TURING_KEYS) {
        Kind::Tm
    } else if has(&[Key::Stack, Key::Top, Key::AcceptBy]) {
        Kind::Pda
    } else if has(&[Key::Plus]) {
        Kind::Regex
    } else if has(&[Key::Notation]) || document.tuple_size() == Some(PARTS_OF_GRAMMAR) {
        Kind::Grammar
    } else if !has(&[Key::Start, Key::Accept]) && !has_arrow && is_language(first) {
        Kind::Language
    } else if let Some(kind) = machine::kind_of_content(document, source) {
        kind
    } else if has(&[Key::Accept, Key::States]) || document.tuple_size().is_some() {
        Kind::Fa
    } else if !has(&[Key::Start, Key::Variables]) && !has_arrow && is_expression(&document.lines) {
        Kind::Regex
    } else {
        Kind::Grammar
    }
}

/// Set notation, also without its braces: only there is an exponent a variable.
fn is_language(line: &str) -> bool {
    let has_variable_exponent = line.split('^').skip(1).any(|exponent| {
        let exponent = exponent
            .trim_start_matches(['{', '('])
            .trim_start_matches(char::is_numeric);
        exponent.starts_with(['n', 'm', 'i', 'j', 'k']) && line.contains(['≥', '>', '∈'])
    });
    language::begins(line) || has_variable_exponent
}

fn is_expression(lines: &[&str]) -> bool {
    let [first, later @ ..] = lines else {
        return false;
    };
    let is_continued = |pair: &[&str]| {
        pair[0].trim_end().ends_with(['∪', '+', '|'])
            || pair[1].trim_start().starts_with(['∪', '+'])
    };
    (later.is_empty() || lines.windows(2).all(is_continued)) && !is_begun_rule(first.trim())
}

/// A rule that is still being typed, or is broken: a capital alone, or before something like an arrow.
fn is_begun_rule(line: &str) -> bool {
    let rest = line.trim_start_matches(|c: char| c.is_alphanumeric() || c == '\'' || c == '_');
    let name = &line[..line.len() - rest.len()];
    let rest = rest.trim_start();
    let names_expression = rest.starts_with('=')
        && !rest.starts_with("=>")
        && !rest.contains(name)
        && !name.starts_with('S');
    let is_variable = name.starts_with(char::is_uppercase) && !name.starts_with('Σ');
    is_variable
        && (line.chars().count() == 1
            || rest.starts_with(['-', '=', ':', '>', '⇒']) && !names_expression)
}
