//! Tells the formulas in a sentence from its prose, word by word. A doubtful word stays prose, where it is only set
//! upright, and keeps its meaning.

use std::ops::Range;

use super::signs::{command_of, is_infix, is_mathematical, is_relation, without_digraphs};
use crate::figure::{Ink, Mark, Piece, Text};

/// In signs: how far a bracket as in `δ(q, a)` or `a^(n + 1)` holds a word together.
const LONGEST_BRACKET: usize = 40;

/// The usual letters of an alphabet, and the usual names of words.
const LETTERS: &str = "abcd";
const WORD_NAMES: &str = "uvwxyz";

/// English that is spelled with those alone.
const LOOKALIKES: [&str; 10] = [
    "acc", "add", "bad", "cab", "by", "buy", "way", "away", "day", "bay",
];

/// No article stands before one of these, so an `a` there is a letter.
const NEVER_AFTER_ARTICLE: &str = "and or is are was in into to on by with without from that than then at for has have \
    as if can cannot must may does comes leads goes gets derives occurs stands before after but of the a an followed \
    when while until so";

/// No article stands after one of these either.
const NEVER_BEFORE_ARTICLE: [&str; 4] = ["an", "the", "each", "letter"];

/// A digit after one of these is an index. After another letter it may be a terminal, as in `S → S0`.
const INDEXED_NAMES: &str = "qpIL";

pub enum Stretch {
    Prose(Text),
    Formula(Text),
}

#[derive(Clone, Copy)]
struct Glyph {
    sign: char,
    ink: Ink,
    mark: Mark,
}

impl Glyph {
    /// Its sign, unless its ink already says what it is.
    fn bare(self) -> Option<char> {
        match self.ink {
            Ink::Name | Ink::Terminal | Ink::Powers | Ink::Tex | Ink::Typed => None,
            Ink::Prose | Ink::Faint | Ink::Strong | Ink::Good | Ink::Bad => Some(self.sign),
        }
    }

    fn is_one_of(self, signs: &str) -> bool {
        self.bare().is_some_and(|sign| signs.contains(sign))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Prose,
    Formula,
    /// `≥`, `+`
    Operator,
    /// `2`, `AB`: part of a formula if it stands beside an operator or in a set.
    Operand,
    /// `a`, `A`: an operand that may be an article.
    Article,
}

/// What stands between two spaces.
struct Word {
    whole: Range<usize>,
    /// Without the punctuation round it.
    core: Range<usize>,
    signs: String,
    role: Role,
}

pub fn stretches(text: &Text) -> Vec<Stretch> {
    let glyphs = glyphs(text);
    let mut stretches = Vec::new();
    let mut end = 0;
    for formula in Sentence::new(&glyphs).formulas() {
        stretches.push(Stretch::Prose(text_of(&glyphs[end..formula.start])));
        end = formula.end;
        stretches.push(Stretch::Formula(text_of(&glyphs[formula])));
    }
    stretches.push(Stretch::Prose(text_of(&glyphs[end..])));
    stretches
}

fn glyphs(text: &Text) -> Vec<Glyph> {
    let mut glyphs = Vec::new();
    for &Piece {
        ref text,
        ink,
        mark,
    } in text.pieces()
    {
        glyphs.extend(text.chars().map(|sign| Glyph { sign, ink, mark }));
    }
    glyphs
}

fn text_of(glyphs: &[Glyph]) -> Text {
    let mut text = Text::default();
    for &Glyph { sign, ink, mark } in glyphs {
        text.push(Piece {
            text: [sign].into_iter().collect(),
            ink,
            mark,
        });
    }
    text
}

struct Sentence<'a> {
    glyphs: &'a [Glyph],
    words: Vec<Word>,
}

impl<'a> Sentence<'a> {
    fn new(glyphs: &'a [Glyph]) -> Self {
        let mut words = Vec::new();
        let mut start = 0;
        while start < glyphs.len() {
            let end = start + word_length(&glyphs[start..]);
            if end > start {
                words.push(Word::new(glyphs, start..end));
            }
            start = end + 1;
        }
        Self { glyphs, words }
    }

    fn formulas(&self) -> Vec<Range<usize>> {
        let mut formulas: Vec<Range<usize>> = Vec::new();
        let mut open_sets = 0usize;
        for (index, word) in self.words.iter().enumerate() {
            let is_in_set = open_sets > 0;
            if self.is_formula(index, is_in_set) {
                match formulas.last_mut() {
                    Some(last) if self.joins(last.end..word.core.start, is_in_set) => {
                        last.end = word.core.end;
                    }
                    _ => formulas.push(word.core.clone()),
                }
            }
            let count = |brace| {
                let glyphs = self.glyphs[word.whole.clone()].iter();
                glyphs.filter(|glyph| glyph.is_one_of(brace)).count()
            };
            open_sets = (open_sets + count("{")).saturating_sub(count("}"));
        }
        formulas
    }

    /// Whether the glyphs between two formulas make them one.
    fn joins(&self, gap: Range<usize>, is_in_set: bool) -> bool {
        let gap = &self.glyphs[gap];
        let is_punctuation = |glyph: &Glyph| glyph.is_one_of(" ,:()");
        matches!(gap, [space] if space.sign == ' ') || is_in_set && gap.iter().all(is_punctuation)
    }

    /// The word before the one at `index`, if nothing but spaces and brackets stands between them.
    fn before(&self, index: usize) -> Option<&Word> {
        let previous = index.checked_sub(1)?;
        self.after(previous)?;
        self.words.get(previous)
    }

    fn after(&self, index: usize) -> Option<&Word> {
        let next = self.words.get(index + 1)?;
        let gap = &self.glyphs[self.words[index].core.end..next.core.start];
        if gap.iter().all(|glyph| glyph.is_one_of(" ()")) {
            Some(next)
        } else {
            None
        }
    }

    fn is_formula(&self, index: usize, is_in_set: bool) -> bool {
        let word = &self.words[index];
        let is_bound = || {
            self.before(index).is_some() && self.binds(index - 1)
                || self.after(index).is_some() && self.binds(index + 1)
        };
        match word.role {
            Role::Prose => false,
            Role::Formula => true,
            // A hyphen between two words of prose is a dash.
            Role::Operator => word.signs != "-" || self.binds(index),
            Role::Operand => is_in_set || is_bound() || self.precedes_power(index),
            Role::Article => {
                is_bound() || self.precedes_power(index) || self.is_letter(index, is_in_set)
            }
        }
    }

    /// Whether the word at `index` is an operator whose neighbours are its operands. In `it reads a + next`, they are
    /// not.
    fn binds(&self, index: usize) -> bool {
        let word = &self.words[index];
        let is_operand = |word: Option<&Word>| word.is_some_and(|word| word.role != Role::Prose);
        word.role == Role::Operator
            && (word
                .signs
                .starts_with(|sign| is_relation(sign) && sign != '=')
                || is_operand(self.before(index)) && is_operand(self.after(index)))
    }

    fn precedes_power(&self, index: usize) -> bool {
        self.after(index)
            .is_some_and(|next| next.role == Role::Formula && next.signs.contains('^'))
    }

    fn is_letter(&self, index: usize, is_in_set: bool) -> bool {
        let Some(next) = self.after(index) else {
            return true;
        };
        let previous = self
            .before(index)
            .map(|previous| previous.signs.to_lowercase());
        let previous = previous.unwrap_or_default();
        let is_capital_within_sentence =
            self.words[index].signs == "A" && previous.contains(char::is_alphabetic);
        is_capital_within_sentence
            || is_in_set && next.role != Role::Prose
            || NEVER_BEFORE_ARTICLE.contains(&previous.as_str())
            || NEVER_AFTER_ARTICLE
                .split(' ')
                .any(|word| word == next.signs)
    }
}

fn word_length(glyphs: &[Glyph]) -> usize {
    let mut length = 0;
    while let Some(glyph) = glyphs.get(length) {
        if glyph.bare().is_some_and(char::is_whitespace) {
            break;
        }
        let is_exponent = length > 0 && glyphs[length - 1].is_one_of("^_");
        let is_call = length > 0 && glyphs[length - 1].sign.is_alphanumeric();
        if is_exponent && glyph.is_one_of("({") || is_call && glyph.is_one_of("([") {
            length += partner(&glyphs[length..]).unwrap_or(0);
        }
        length += 1;
    }
    length
}

/// Where the bracket closes that `glyphs` begins with.
fn partner(glyphs: &[Glyph]) -> Option<usize> {
    let mut depth = 0usize;
    for (index, glyph) in glyphs.iter().take(LONGEST_BRACKET).enumerate() {
        depth += usize::from(glyph.is_one_of("([{"));
        depth = depth.saturating_sub(usize::from(glyph.is_one_of(")]}")));
        if depth == 0 {
            return Some(index);
        }
    }
    None
}

impl Word {
    fn new(glyphs: &[Glyph], whole: Range<usize>) -> Self {
        let core = without_punctuation(glyphs, whole.clone());
        let signs: String = glyphs[core.clone()]
            .iter()
            .map(|glyph| glyph.sign)
            .collect();
        let signs = without_digraphs(&signs);
        let inks = Vec::from_iter(glyphs[core.clone()].iter().map(|glyph| glyph.ink));
        let role = if inks.contains(&Ink::Tex) || inks.contains(&Ink::Typed) {
            Role::Prose
        } else if inks.iter().any(|ink| ink.is_symbol()) {
            Role::Formula
        } else {
            role_of(&signs)
        };
        Self {
            whole,
            core,
            signs,
            role,
        }
    }
}

fn without_punctuation(glyphs: &[Glyph], mut core: Range<usize>) -> Range<usize> {
    let count = |range: &Range<usize>, brackets| {
        let glyphs = glyphs[range.clone()].iter();
        glyphs.filter(|glyph| glyph.is_one_of(brackets)).count()
    };
    let opened = count(&core, "(");
    let closed = count(&core, ")");
    let mut spare_opening = opened.saturating_sub(closed);
    let mut spare_closing = closed.saturating_sub(opened);
    while let [first, _, ..] = glyphs[core.clone()] {
        if spare_opening > 0 && first.is_one_of("(") {
            spare_opening -= 1;
        } else if !first.is_one_of("“\"") {
            break;
        }
        core.start += 1;
    }
    while let [.., _, last] = glyphs[core.clone()] {
        if spare_closing > 0 && last.is_one_of(")") {
            spare_closing -= 1;
        } else if !last.is_one_of(".,;:?!”\"") {
            break;
        }
        core.end -= 1;
    }
    core.start..core.end - ending_length(&glyphs[core])
}

/// The length of the prose that ends `a's` or `ε-move`.
fn ending_length(glyphs: &[Glyph]) -> usize {
    let Some(joint) = glyphs.iter().rposition(|glyph| glyph.is_one_of("'’-")) else {
        return 0;
    };
    let ending: Option<String> = glyphs[joint + 1..]
        .iter()
        .map(|glyph| glyph.bare())
        .collect();
    let is_prose = ending.is_some_and(|ending| match glyphs[joint].sign {
        '-' => ending == "th" || is_english(&ending),
        _ => ending == "s",
    });
    if is_prose && joint > 0 {
        glyphs.len() - joint
    } else {
        0
    }
}

fn role_of(word: &str) -> Role {
    let starts_operator = word.starts_with(is_infix);
    if starts_operator && word.chars().all(|sign| is_infix(sign) || sign == '*') && word != "--"
        || word == "*"
    {
        return Role::Operator;
    }
    if word == "a" || word == "A" {
        return Role::Article;
    }
    if word == "I" || word == "eps" {
        return Role::Operand;
    }
    let is_foreign = |sign: char| {
        "`@\"".contains(sign)
            || !sign.is_ascii() && !is_mathematical(sign) && command_of(sign).is_none()
    };
    if word.contains(is_foreign) || has_english(word) {
        return Role::Prose;
    }
    let has_brackets =
        word.contains(['[', ']']) && !word.contains(|sign: char| sign.is_ascii_digit());
    if word.contains(is_mathematical)
        || has_brackets
        || is_symbol(word)
        || is_formal_word(word)
        || is_call(word)
    {
        Role::Formula
    } else {
        Role::Operand
    }
}

/// Whether `letters` reads as a word of prose, and not as symbols in a row.
pub fn is_english(letters: &str) -> bool {
    let lower_case = letters.to_lowercase();
    let is_usual = |sign| LETTERS.contains(sign) || WORD_NAMES.contains(sign);
    letters.chars().count() > 1
        && letters.chars().all(char::is_alphabetic)
        && letters.chars().skip(1).all(char::is_lowercase)
        && lower_case.contains(['a', 'e', 'i', 'o', 'u', 'y'])
        && (!lower_case.chars().all(is_usual) || LOOKALIKES.contains(&lower_case.as_str()))
}

/// The name of a function and an index do not count, nor do short names between operators, as in `id+id`.
fn has_english(word: &str) -> bool {
    const LONGEST_NAME: usize = 3;
    let has_operator = word.contains(is_mathematical);
    let mut offset = 0;
    for part in word.split_inclusive(|sign: char| !sign.is_ascii_alphabetic()) {
        let letters = part.trim_end_matches(|sign: char| !sign.is_ascii_alphabetic());
        let is_function = part.ends_with('(') && !word.ends_with("(s)");
        let is_index = word[..offset].trim_end_matches('{').ends_with(['_', '^']);
        let is_name = has_operator && letters.len() <= LONGEST_NAME;
        if is_english(letters) && !is_function && !is_index && !is_name {
            return true;
        }
        offset += part.len();
    }
    false
}

/// `n`, `S'`, `2n`, `q0`
fn is_symbol(word: &str) -> bool {
    let name = word.trim_start_matches(|sign: char| sign.is_ascii_digit());
    let name = name.trim_end_matches('\'');
    name.len() == 1 && name.starts_with(|sign: char| sign.is_ascii_alphabetic()) || is_indexed(word)
}

/// Whether `name` is a letter and digits that are its index.
pub fn is_indexed(name: &str) -> bool {
    name.strip_prefix(|sign| INDEXED_NAMES.contains(sign))
        .is_some_and(|index| !index.is_empty() && index.chars().all(|sign| sign.is_ascii_digit()))
}

/// `abba`, `xyz`, `aSb`
fn is_formal_word(word: &str) -> bool {
    const LONGEST_FORM: usize = 4;
    let is_over = |letters: &str| word.chars().all(|sign| letters.contains(sign));
    let is_form = word.len() <= LONGEST_FORM
        && word.starts_with(|sign: char| sign.is_ascii_lowercase())
        && word.contains(|sign: char| sign.is_ascii_uppercase());
    is_over(LETTERS) || is_over(WORD_NAMES) || is_form
}

/// `FIRST(A)` and `h(0)`, but not `LL(1)`.
fn is_call(word: &str) -> bool {
    word.split_once('(').is_some_and(|(name, arguments)| {
        name.ends_with(char::is_alphabetic)
            && (name.len() == 1 || !arguments.starts_with(|sign: char| sign.is_ascii_digit()))
    })
}
