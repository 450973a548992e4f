//! The texts of an exercise that are written for people: paragraphs, indented lines, and formulas between dollars.

use super::files;
use crate::engine::{Alphabet, Kind};
use crate::figure::{Block, Style, Text, math};
use crate::notation::{self, printable, unix_lines};

/// One paragraph of a text in a RON file.
enum Paragraph {
    Running(String),
    /// It is indented further than the rest, and keeps its lines.
    Indented(String),
}

fn paragraphs(text: &str) -> Vec<Paragraph> {
    let text = files::unindented(&unix_lines(text));
    let lines: Vec<String> = text
        .lines()
        .map(|line| printable(line.trim_end()))
        .collect();
    let classify = |paragraph: &str| {
        let is_indented =
            !paragraph.is_empty() && paragraph.lines().all(|line| line.starts_with(' '));
        if is_indented {
            Paragraph::Indented(files::unindented(paragraph))
        } else {
            Paragraph::Running(Vec::from_iter(paragraph.split_whitespace()).join(" "))
        }
    };
    lines.join("\n").split("\n\n").map(classify).collect()
}

/// Reads the texts of one exercise.
#[derive(Default)]
pub struct ProseReader {
    /// The letters of the exercise's alphabet that are one sign each.
    letters: Vec<char>,
}

impl ProseReader {
    pub fn new(alphabet: &Alphabet) -> Self {
        let letters = alphabet.names().filter_map(|name| name.parse().ok());
        Self {
            letters: letters.collect(),
        }
    }

    /// `text` as part of a document.
    pub fn blocks(&self, text: &str) -> Vec<Block> {
        let block = |paragraph| match paragraph {
            Paragraph::Running(text) => Block::Paragraph(self.line(&text)),
            Paragraph::Indented(text) => self.indented(text),
        };
        paragraphs(text).into_iter().map(block).collect()
    }

    /// `text` for the screen, with each paragraph on a new line.
    pub fn shown(&self, text: &str) -> Text {
        let shown = |(Paragraph::Running(text) | Paragraph::Indented(text))| self.plain(&text);
        Text::join(paragraphs(text).into_iter().map(shown), "\n")
    }

    /// A `*` or `^` that is a letter here is no star and no exponent.
    pub fn line(&self, line: &str) -> Text {
        let signs = Vec::from_iter(
            ['*', '^']
                .into_iter()
                .filter(|sign| self.letters.contains(sign)),
        );
        math::authored(line, &self.letters).with_terminals(&signs)
    }

    fn plain(&self, text: &str) -> Text {
        let plain = |line| Style::default().spell(&math::authored(line, &self.letters));
        Text::join(text.lines().map(plain), "\n")
    }

    fn indented(&self, text: String) -> Block {
        let listing = self.plain(&text).plain();
        if listing == text && is_laid_out(&text) {
            return Block::Listing(text);
        }
        let lines = text.lines().map(|line| self.line(line)).collect();
        Block::Formulas { listing, lines }
    }
}

/// Whether `text` needs a typewriter's font: it is a machine as one types it, or spaces keep its columns in line.
fn is_laid_out(text: &str) -> bool {
    let reading = notation::read(text, None);
    let has_columns = text.lines().any(|line| line.trim_start().contains("  "));
    match reading.model {
        Ok(_) if reading.kind == Kind::Grammar => false,
        Ok(_) if reading.kind.is_machine() => true,
        _ => has_columns,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_screen_gets_formulas_in_plain_signs_and_keeps_indented_lines() {
        let text = "Let $n \\neq\nm$.\n\n    $S \\to aS$\n    pop $";
        let shown = ProseReader::default().shown(text);
        assert_eq!(shown.plain(), "Let n ≠ m.\nS → aS\npop $");
    }

    #[test]
    fn an_indented_machine_or_table_stays_as_typed_and_set_notation_does_not() {
        let is_listing = |lines: &str| {
            let blocks = ProseReader::default().blocks(&format!("See:\n\n{lines}"));
            matches!(blocks[1], Block::Listing(_))
        };
        assert!(is_listing("  accept: p\n  p, a -> p"));
        assert!(is_listing("  a|b    the union\n  ab     the product"));
        assert!(!is_listing("  { a^n b^n | n >= 0 }"));
    }
}
