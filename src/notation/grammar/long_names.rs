//! Which runs of characters are one variable, in a grammar whose heads may have several symbols.
//!
//! `CB` and `aB` are two symbols. `A1`, `Ca` and `Noun` look like names. They are cut only if the characters
//! after the capital are terminals, and the rules do not use them like names: `Ca → aaC` is cut, and `Ca → a` is not.

use rustc_hash::FxHashSet;

use super::heads;
use super::lex::{NAME_BRACKETS, Token, Vocabulary};
use super::messages::{GrammarFault, GrammarRemark};
use super::rules::RuleText;
use crate::engine::grammar::Names;
use crate::notation::context::Context;
use crate::notation::document::{Document, Key};
use crate::notation::report::Report;
use crate::notation::scan;

/// The variables that must be known before the rules are cut into symbols. Capitals need not be.
pub fn variables(
    document: &Document,
    texts: &[RuleText],
    letters: &Context,
    report: &mut Report,
) -> Option<Names> {
    if texts.is_empty() && !document.has(Key::Start) {
        if report.problems.is_empty() {
            report.error(report.source.text(), GrammarFault::NoRules);
        }
        return None;
    }
    let mut names = Names::default();
    let listed = document.list(Key::Variables).unwrap_or_default();
    for name in document.values(Key::Start).chain(listed) {
        names.intern(&heads::name(name, report)?);
    }
    let mut doubtful = Vec::new();
    let set_off = between_spaces(texts);
    for (index, text) in texts.iter().enumerate() {
        for name in bracketed_names(text.head) {
            names.intern(&heads::name(name, report)?);
        }
        if let Ok(name) = heads::plain_name(text.head, report.source) {
            let is_start = index == 0 && !text.head.chars().all(char::is_uppercase);
            let is_word = text.head.chars().all(char::is_lowercase);
            if is_one_symbol(text.head) || is_word && (is_start || set_off.contains(text.head)) {
                names.intern(&name);
            }
        }
        for piece in text.head.split_whitespace() {
            let is_capitals = piece.chars().all(char::is_uppercase);
            let is_new_start = index == 0 && piece.starts_with('S') && piece.ends_with('0');
            if is_capitals && set_off.contains(piece) {
                names.intern(piece);
            } else if !looks_like_a_name(piece) {
                continue;
            } else if set_off.contains(piece) || piece.contains(['_', '\'']) || is_new_start {
                names.intern(&scan::tidy(piece));
            } else if names.find(piece).is_none() && !doubtful.contains(&piece) {
                doubtful.push(piece);
            }
        }
    }
    settle_doubtful(&doubtful, &mut names, texts, letters, report);
    Some(names)
}

/// Adds those of the `doubtful` heads to `names` that are one variable.
fn settle_doubtful(
    doubtful: &[&str],
    names: &mut Names,
    texts: &[RuleText],
    letters: &Context,
    report: &mut Report,
) {
    let mut with_doubtful = names.clone();
    for head in doubtful {
        with_doubtful.intern(head);
    }
    let vocabulary = Vocabulary::new(&with_doubtful, texts, letters, report.source);
    let usage = Usage::new(texts, &vocabulary, report);
    for &head in doubtful {
        let is_symbol =
            |sign: char| usage.has_symbol(sign) || letters.has_letter(&sign.to_string());
        if !head.chars().skip(1).all(is_symbol) {
            names.intern(head);
        } else if usage.shows_a_name(head) {
            names.intern(head);
            report.note(head, GrammarRemark::HeadCouldBeSeveralSymbols(head));
        } else if usage.bodies_of(head).any(|body| body.len() == 1) {
            report.note(head, GrammarRemark::HeadIsSeveralSymbols(head));
        }
    }
}

/// How the rules use the symbols, if every doubtful head is one variable.
struct Usage<'a> {
    symbols: FxHashSet<&'a str>,
    /// The symbols that have a neighbour in some head or body.
    accompanied: FxHashSet<&'a str>,
    rules: Vec<TypedRule<'a>>,
}

struct TypedRule<'a> {
    head: &'a str,
    body: Vec<&'a str>,
}

impl<'a> Usage<'a> {
    fn new(texts: &[RuleText<'a>], vocabulary: &Vocabulary, report: &mut Report) -> Self {
        let spelled = |tokens: &[Token<'a>]| Vec::from_iter(tokens.iter().map(|token| token.text));
        let mut strings = Vec::new();
        let mut rules = Vec::new();
        for text in texts {
            strings.push(spelled(&vocabulary.tokens(text.head, report)));
            for side in &text.right_side {
                for body in vocabulary.tokens(side, report).split(Token::is_bar) {
                    strings.push(spelled(body));
                    rules.push(TypedRule {
                        head: text.head,
                        body: spelled(body),
                    });
                }
            }
        }
        let longer = strings.iter().filter(|string| string.len() > 1);
        Self {
            symbols: strings.iter().flatten().copied().collect(),
            accompanied: longer.flatten().copied().collect(),
            rules,
        }
    }

    fn bodies_of(&self, head: &str) -> impl Iterator<Item = &Vec<&'a str>> {
        let rules = self.rules.iter().filter(move |rule| rule.head == head);
        rules.map(|rule| &rule.body)
    }

    fn has_symbol(&self, sign: char) -> bool {
        self.symbols.contains(sign.to_string().as_str())
    }

    /// Whether `head` is used like one variable, although the characters after its capital are symbols.
    fn shows_a_name(&self, head: &str) -> bool {
        let index = head.trim_start_matches(char::is_uppercase);
        let is_numbered = index.chars().all(|sign| sign.is_ascii_digit());
        let is_helper = self.bodies_of(head).all(|body| *body == [index]);
        let is_recursive = self.bodies_of(head).any(|body| body.contains(&head));
        if head.starts_with(|capital| self.has_symbol(capital)) {
            // A normal form keeps the terminal of `Ca → a` alone, and `S1 → 0S1` has an index.
            is_helper && !self.accompanied.contains(index) || is_numbered && is_recursive
        } else {
            is_helper || is_numbered || is_recursive
        }
    }
}

pub fn is_one_symbol(head: &str) -> bool {
    head.chars().count() == 1
}

/// A capital with small letters, digits, an index or primes after it.
fn looks_like_a_name(piece: &str) -> bool {
    let Some(rest) = piece.strip_prefix(char::is_uppercase) else {
        return false;
    };
    let is_small = |text: &str| {
        text.chars()
            .all(|sign| sign.is_lowercase() || sign.is_ascii_digit())
    };
    let is_index = |text: &str| {
        is_one_symbol(text)
            || text.chars().all(char::is_lowercase)
            || text.chars().all(|sign| sign.is_ascii_digit())
    };
    let unprimed = rest.trim_end_matches('\'');
    match unprimed.split_once('_') {
        Some((stem, index)) => is_small(stem) && !index.is_empty() && is_index(index),
        None => !rest.is_empty() && is_small(unprimed),
    }
}

/// The names in angle brackets, and a whole head such as `[p,A,q]`.
fn bracketed_names(head: &str) -> Vec<&str> {
    let mut names = Vec::new();
    for (open, close) in NAME_BRACKETS {
        for (start, _) in head.match_indices(open) {
            let after = &head[start + open.len_utf8()..];
            let Some(inner) = after.split_once(close).map(|(inner, _)| inner) else {
                continue;
            };
            let name = &head[start..start + open.len_utf8() + inner.len() + close.len_utf8()];
            let is_angled = ['<', '⟨'].contains(&open);
            let has_name = inner.contains(char::is_alphanumeric) && !inner.contains(open);
            if has_name && (is_angled || name == head && inner.contains(',')) {
                names.push(name);
            }
        }
    }
    names
}

/// The pieces of the heads and bodies in which spaces separate the symbols.
fn between_spaces<'a>(texts: &[RuleText<'a>]) -> FxHashSet<&'a str> {
    let is_crowded =
        |piece: &&str| piece.starts_with(char::is_lowercase) && piece.contains(char::is_uppercase);
    let mut set_off = FxHashSet::default();
    for text in texts {
        let bodies = text.right_side.iter().flat_map(|side| side.split('|'));
        for string in bodies.chain([text.head]) {
            let pieces: Vec<&str> = string.split_whitespace().collect();
            if pieces.len() > 1 && !pieces.iter().any(is_crowded) {
                set_off.extend(pieces);
            }
        }
    }
    set_off
}
