//! Tells the formulas in a sentence from its prose, word by word. A doubtful word stays prose, where it is only set
//! upright, and keeps its meaning.

use std::ops::Range;

use super::signs::{is_relation, without_digraphs};
use super::word_class::{WordClass, class_of, is_english};
use crate::figure::{Ink, Mark, Piece, Text};

/// In signs: how far a bracket as in `δ(q, a)` or `a^(n + 1)` holds a word together.
const LONGEST_BRACKET: usize = 40;

/// No article stands before one of these, so an `a` there is a letter.
const NEVER_AFTER_ARTICLE: &str = "and or is are was in into to on by with without from that than then at for has have \
    as if can cannot must may does comes leads goes gets derives occurs stands before after but of the a an followed \
    when while until so";

/// No article stands after one of these either.
const NEVER_BEFORE_ARTICLE: [&str; 4] = ["an", "the", "each", "letter"];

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

/// What stands between two spaces.
struct Word {
    whole: Range<usize>,
    /// Without the punctuation round it.
    core: Range<usize>,
    signs: String,
    class: WordClass,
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
                let is_continued = is_in_set || self.is_operator_or_follows_one(index);
                match formulas.last_mut() {
                    Some(last) if self.joins(last.end..word.core.start, is_continued) => {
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

    fn is_operator_or_follows_one(&self, index: usize) -> bool {
        self.before(index).is_some_and(|previous| {
            [previous.class, self.words[index].class].contains(&WordClass::Operator)
        })
    }

    /// Whether the glyphs between two formulas make them one. One that `is_continued` takes in punctuation.
    fn joins(&self, gap: Range<usize>, is_continued: bool) -> bool {
        let gap = &self.glyphs[gap];
        let is_punctuation = |glyph: &Glyph| glyph.is_one_of(" ,:()");
        matches!(gap, [space] if space.sign == ' ')
            || is_continued && gap.iter().all(is_punctuation)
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
        match word.class {
            WordClass::Prose => false,
            WordClass::Formula => true,
            // A hyphen between two words of prose is a dash.
            WordClass::Operator => word.signs != "-" || self.binds(index),
            WordClass::Operand => is_in_set || is_bound() || self.precedes_power(index),
            WordClass::Article => {
                is_bound() || self.precedes_power(index) || self.is_letter(index, is_in_set)
            }
        }
    }

    /// Whether the word at `index` is an operator whose neighbours are its operands. In `it reads a + next`, they are
    /// not.
    fn binds(&self, index: usize) -> bool {
        let word = &self.words[index];
        let is_operand =
            |word: Option<&Word>| word.is_some_and(|word| word.class != WordClass::Prose);
        word.class == WordClass::Operator
            && (word
                .signs
                .starts_with(|sign| is_relation(sign) && sign != '=')
                || is_operand(self.before(index)) && is_operand(self.after(index)))
    }

    fn precedes_power(&self, index: usize) -> bool {
        self.after(index)
            .is_some_and(|next| next.class == WordClass::Formula && next.signs.contains('^'))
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
            || is_in_set && next.class != WordClass::Prose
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
        let class = if inks.contains(&Ink::Tex) || inks.contains(&Ink::Typed) {
            WordClass::Prose
        } else if inks.iter().any(|ink| ink.is_symbol()) {
            WordClass::Formula
        } else {
            class_of(&signs)
        };
        Self {
            whole,
            core,
            signs,
            class,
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
