//! Finds an author's `$…$`. The same sign is the bottom of a stack and the end of the input, so a pair of dollars
//! counts only if what stands in it and beside it looks like mathematics.

use std::ops::Range;

use super::signs::is_infix;
use super::tex::{self, Token, Tokens};
use super::word_class::is_english;
use crate::figure::{Ink, Style, Text, Words};

/// In bytes. Looking no further keeps a text full of dollars from costing quadratic time.
const LONGEST_FORMULA: usize = 2000;

/// `text` with its formulas as TeX. `\$` is a dollar itself. So are the dollars round a word of `letters`, if `$` is
/// one of them.
pub fn authored(text: &str, letters: &[char]) -> Text {
    let prose = |stretch: &str| stretch.replace("\\$", "$").text();
    let mut authored = Text::default();
    let mut end = 0;
    for place in formula_places(text) {
        let formula = &text[place.clone()];
        if formula.chars().all(|sign| letters.contains(&sign)) {
            continue;
        }
        let fence = fence_of(formula).len();
        let inside = &formula[fence..formula.len() - fence];
        authored += prose(&text[end..place.start]);
        authored += Text::inked(tex::normalised(inside.trim()).trim_end(), Ink::Tex);
        end = place.end;
    }
    authored + prose(&text[end..])
}

/// `text` with its formulas in plain signs.
pub fn without_dollars(text: &str) -> String {
    Style::default().spell(&authored(text, &[])).plain()
}

/// Where the formulas of `text` stand, with their dollars.
pub fn formula_places(text: &str) -> Vec<Range<usize>> {
    let mut places = Vec::new();
    let mut from = 0;
    while let Some(start) = next_dollar(text, from) {
        match formula_end(text, start) {
            Some(end) => {
                places.push(start..end);
                from = end;
            }
            None => from = start + 1,
        }
    }
    places
}

fn fence_of(formula: &str) -> &'static str {
    if formula.starts_with("$$") { "$$" } else { "$" }
}

/// The first `$` from the offset `from` on that no backslash escapes.
fn next_dollar(text: &str, from: usize) -> Option<usize> {
    let mut dollars = text[from..].match_indices('$').map(|(at, _)| from + at);
    dollars.find(|&at| !text[..at].ends_with('\\'))
}

fn formula_end(text: &str, start: usize) -> Option<usize> {
    let fence = fence_of(&text[start..]);
    let inside_start = start + fence.len();
    let inside_end = closing_dollar(text, inside_start)?;
    let pair = Pair {
        before: &text[..start],
        inside: &text[inside_start..inside_end],
        after: text[inside_end..].strip_prefix(fence)?,
    };
    if pair.is_formula() {
        Some(inside_end + fence.len())
    } else {
        None
    }
}

/// A dollar in a group, as in `\text{$w$ is even}`, belongs to the formula.
fn closing_dollar(text: &str, from: usize) -> Option<usize> {
    let near = &text[from..text.floor_char_boundary(from + LONGEST_FORMULA)];
    let mut tokens = Tokens::of(near);
    tokens.find(|&token| token == Token::Sign('$'))?;
    Some(from + near.len() - tokens.rest.len() - 1)
}

/// Two dollars, and the text in and round them.
struct Pair<'a> {
    before: &'a str,
    inside: &'a str,
    after: &'a str,
}

impl Pair<'_> {
    fn is_formula(&self) -> bool {
        let inside = self.inside;
        let spans_paragraphs = inside
            .split('\n')
            .skip(1)
            .any(|line| line.trim().is_empty())
            && !inside.trim_end_matches(' ').ends_with('\n');
        let follows_sign = inside
            .trim_start()
            .starts_with([',', '.', ';', ')', ']', '"', '”']);
        if spans_paragraphs || follows_sign || !tex::is_well_formed(inside) {
            return false;
        }
        let is_tight = inside.trim().len() == inside.len();
        if inside.split('\\').skip(1).any(|after| !after.is_empty()) {
            return is_tight || !self.has_prose() && !self.precedes_word();
        }
        if self.has_prose() || self.is_within_word() || self.is_within_move() {
            return false;
        }
        is_tight || inside.contains(['^', '_']) && !self.precedes_word()
    }

    /// A word of prose that stands alone, outside any group and command.
    fn has_prose(&self) -> bool {
        let mut outside = String::new();
        for token in Tokens::of(self.inside) {
            outside.push(match token {
                Token::Sign(sign) => sign,
                Token::Command(_) | Token::Group(_) => '\\',
            });
        }
        let words = Vec::from_iter(outside.split_whitespace());
        let is_prose = |word: &&str| {
            let word = word.trim_end_matches([',', '.', ';', ':']);
            word != "mod" && is_english(word)
        };
        // `$id + id$` has names, and prose has no such signs.
        let has_operator = words.iter().any(|word| word.chars().all(is_infix));
        let is_tight = self.inside.trim().len() == self.inside.len();
        words.iter().any(is_prose) && !(is_tight && (words.len() == 1 || has_operator))
    }

    /// The second dollar opens a formula of its own, as in `push $, $n$ times`.
    fn precedes_word(&self) -> bool {
        self.after
            .starts_with(|sign: char| sign.is_alphanumeric() || sign == '\\')
    }

    /// `u$v$w`, or the prices `$5-$6`.
    fn is_within_word(&self) -> bool {
        self.before.ends_with(|sign: char| sign.is_alphanumeric())
            || self.after.starts_with(|sign: char| sign.is_ascii_digit())
    }

    /// `a,$→A$` or `a,$/$`, in which the dollars are what is popped and pushed.
    fn is_within_move(&self) -> bool {
        let inside = self.inside.trim_start();
        self.before.ends_with(',') && !self.inside.contains('^')
            || inside.len() > 1
                && ["→", "->", "/"]
                    .iter()
                    .any(|arrow| inside.starts_with(arrow))
            || inside.trim_end().ends_with([',', '(', '/']) && inside.len() > 1
    }
}
