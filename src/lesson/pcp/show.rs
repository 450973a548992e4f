//! Dominoes, rows and overhangs as text and figures.

use super::number;
use crate::engine::Letter;
use crate::engine::pcp::{Clash, DominoId, Overhang, Pcp, Row};
use crate::figure::{Cell, Figure, Mark, Table, Text, Words};
use crate::lesson::{Frame, describe};
use crate::say;

/// Of the letters on which the rows agree, only so many are shown, so that the overhang stays in view.
const AGREEING_LETTERS_SHOWN: usize = 32;
/// Likewise for the numbers above the rows.
const NUMBERS_SHOWN: usize = 16;
/// The figure of the rows has this many columns for its labels.
const LABEL_WIDTH: usize = 8;

#[derive(Clone, Copy)]
pub struct Show<'a>(pub &'a Pcp);

fn row_name(row: Row) -> &'static str {
    match row {
        Row::Top => "top",
        Row::Bottom => "bottom",
    }
}

impl Show<'_> {
    pub fn word(self, word: &[Letter]) -> Text {
        describe::word(word, self.0.alphabet())
    }

    /// `ab/a`
    pub fn domino(self, id: DominoId) -> Text {
        let domino = self.0.get(id);
        say!(
            "{top}/{bottom}",
            top = self.word(&domino.top),
            bottom = self.word(&domino.bottom)
        )
    }

    /// `2 1 1 3`
    pub fn sequence(self, sequence: &[DominoId]) -> Text {
        Text::join(sequence.iter().map(|&id| number(id).text()), " ")
    }

    /// `top ab`, for a table.
    pub fn overhang(self, overhang: &Overhang) -> Text {
        if overhang.is_empty() {
            return Text::faint("none");
        }
        say!(
            "{row} {letters}",
            row = row_name(overhang.row),
            letters = self.word(&overhang.letters)
        )
    }

    /// A sentence on which row is ahead.
    pub fn lead(self, overhang: &Overhang) -> Text {
        let letters = self.word(&overhang.letters);
        match overhang.row {
            _ if overhang.is_empty() => say!("The two rows are equal."),
            Row::Top => say!("The top row is ahead by {letters}.", letters),
            Row::Bottom => say!("The bottom row is ahead by {letters}.", letters),
        }
    }

    /// A sentence on why a domino does not fit.
    pub fn clash(self, domino: DominoId, clash: Clash) -> Text {
        say!(
            "Domino {number} does not fit: the top row would have the letter {top} where the bottom row has {bottom}.",
            number = number(domino),
            top = self.word(&[clash.top]),
            bottom = self.word(&[clash.bottom])
        )
    }

    /// All dominoes with their numbers.
    pub fn dominoes(self, marked: &[DominoId]) -> Figure {
        let mut header = vec![Cell::default()];
        for id in self.0.ids() {
            let is_marked = marked.contains(&id);
            let mark = if is_marked { Mark::Used } else { Mark::None };
            header.push(Cell::new(number(id).text(), mark));
        }
        let halves = |row: Row| {
            let mut cells = vec![Cell::from(Text::faint(row_name(row)))];
            let dominoes = self.0.dominoes().iter();
            cells.extend(dominoes.map(|domino| Cell::from(self.word(domino.half(row)))));
            cells
        };
        Table::new(header, Row::BOTH.map(halves)).into()
    }

    /// The two rows of `sequence`, letter above letter. What follows their common beginning is in brackets.
    pub fn rows(self, sequence: &[DominoId]) -> Figure {
        let [top, bottom] = Row::BOTH.map(|row| self.0.spell(sequence, row));
        let pairs = top.iter().zip(&bottom);
        let agreeing = pairs.take_while(|(top, bottom)| top == bottom).count();
        let first_shown = agreeing.saturating_sub(AGREEING_LETTERS_SHOWN);
        let label = |name: &str| Text::faint(name).padded(LABEL_WIDTH);
        let cut = |is_cut: bool| Text::faint(if is_cut { "…" } else { "" });
        let line = |row: Row, word: &[Letter]| {
            let mut line = label(row_name(row)) + cut(first_shown > 0);
            if agreeing > 0 {
                line += self.word(&word[first_shown..agreeing]);
            }
            if word.len() > agreeing {
                line += say!("[{rest}]", rest = self.word(&word[agreeing..])).marked(Mark::Focus);
            }
            line
        };
        let first_number = sequence.len().saturating_sub(NUMBERS_SHOWN);
        let numbers = cut(first_number > 0) + self.sequence(&sequence[first_number..]);
        Figure::lines([
            label("laid") + numbers,
            line(Row::Top, &top),
            line(Row::Bottom, &bottom),
        ])
    }

    /// `text` with the dominoes and the rows of `sequence`.
    pub fn frame(self, text: Text, sequence: &[DominoId]) -> Frame {
        let last = &sequence[sequence.len().saturating_sub(1)..];
        let mut frame = Frame::new(text, [self.dominoes(last)]);
        if !sequence.is_empty() {
            frame.figures.push(self.rows(sequence));
        }
        frame
    }
}
