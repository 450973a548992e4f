//! Mathematics within sentences.
//!
//! An author marks it with `$…$` (`dollars`), and the screen shows that TeX in plain signs (`plain`). Everything else
//! is written in plain signs, so for paper `find` tells it from the prose, and `formula` writes it as TeX.

mod dollars;
mod find;
mod formula;
mod plain;
mod signs;
#[cfg(test)]
mod tests;
mod tex;
mod word_class;

pub use dollars::{authored, formula_places, without_dollars};
pub use plain::{is_known_command, unknown_commands};
pub use tex::command_name;
pub use word_class::is_english;

pub(super) use plain::plain;
pub(super) use signs::{ascii_script, command_of};

use super::{Ink, Piece, Style, Text, WordPart};
use find::Stretch;

/// Who reads the TeX.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Latex,
    /// MathJax or KaTeX, after a Markdown reader that may take `\{`, `*`, `|` and `<` for its own markup.
    Markdown,
}

pub(super) enum Segment {
    Prose(Piece),
    /// TeX, without its dollars.
    Formula(String),
}

/// `text` as prose and formulas. TeX is ASCII, so only the prose is left to be spelled in ASCII.
pub(super) fn segments(text: &Text, style: Style, dialect: Dialect) -> Vec<Segment> {
    let mut segments = Vec::new();
    for stretch in find::stretches(&style.spell_empty_word(text)) {
        match stretch {
            Stretch::Formula(signs) => {
                segments.push(Segment::Formula(formula::write(&signs, dialect)));
            }
            Stretch::Prose(prose) => {
                segments.extend(prose.pieces().iter().map(|piece| segment(piece, dialect)));
            }
        }
    }
    segments
}

fn segment(piece: &Piece, dialect: Dialect) -> Segment {
    if piece.ink == Ink::Tex {
        Segment::Formula(tex::for_dialect(&piece.text, dialect))
    } else {
        Segment::Prose(piece.clone())
    }
}

/// A word as one formula, with a brace and a name under each part that has a name.
pub(super) fn word_parts(parts: &[WordPart], style: Style, dialect: Dialect) -> String {
    let write = |text: &Text| formula::write(&style.spell_empty_word(text), dialect);
    let part = |part: &WordPart| {
        let letters = write(&part.letters.text);
        if part.name.is_empty() {
            letters
        } else {
            format!("\\underbrace{{{letters}}}_{{{}}}", write(&part.name))
        }
    };
    Vec::from_iter(parts.iter().map(part)).join("\\ ")
}
