//! Cuts text to a width: into lines, or to a window. Neither splits a grapheme.

use super::text::{display_width, graphemes};
use super::{Ink, Piece, Text};

/// One grapheme of a text, with the piece that it comes from.
#[derive(Clone, Copy)]
struct Glyph<'a> {
    sign: &'a str,
    piece: &'a Piece,
}

impl Glyph<'_> {
    fn is_symbol(self) -> bool {
        self.piece.ink.is_symbol()
    }

    fn is_line_end(self) -> bool {
        self.sign.ends_with('\n')
    }

    fn to_piece(self) -> Piece {
        Piece {
            text: self.sign.into(),
            ..*self.piece
        }
    }
}

impl Text {
    fn glyphs(&self) -> impl Iterator<Item = Glyph<'_>> {
        let pieces = self.pieces().iter();
        pieces.flat_map(|piece| graphemes(&piece.text).map(move |sign| Glyph { sign, piece }))
    }

    /// The cells from column `from`, at most `width` of them. Half a wide character becomes a space.
    pub fn window(&self, from: usize, width: usize) -> Self {
        if from == 0 && self.width() <= width {
            return self.clone();
        }
        let end = from.saturating_add(width);
        let mut window = Self::default();
        let mut column = 0;
        for glyph in self.glyphs() {
            let next = column + display_width(glyph.sign);
            if column >= from && next <= end {
                window.push(glyph.to_piece());
            } else {
                let cells_inside = next.min(end).saturating_sub(column.max(from));
                let sign = &" ".repeat(cells_inside);
                window.push(Glyph { sign, ..glyph }.to_piece());
            }
            column = next;
            if column > end {
                break;
            }
        }
        window
    }

    /// Lines of at most `width` cells, broken at spaces where possible. Later lines are indented by `hang`.
    pub fn wrap(&self, width: usize, hang: usize) -> Vec<Self> {
        let width = width.max(1);
        let hang = hang.min(width / 2);
        let glyphs: Vec<Glyph> = self.glyphs().collect();
        let mut lines = Vec::new();
        let mut rest = &glyphs[..];
        while !rest.is_empty() {
            let indent = if lines.is_empty() { 0 } else { hang };
            let end = line_length(rest, width - indent);
            let mut line = Self::spaces(indent);
            for glyph in &rest[..end] {
                line.push(glyph.to_piece());
            }
            lines.push(line);
            rest = &rest[end..];
            if rest.first().is_some_and(|glyph| glyph.is_line_end()) {
                rest = &rest[1..];
            }
            let spaces = rest.iter().take_while(|glyph| glyph.sign == " ").count();
            rest = &rest[spaces..];
        }
        lines
    }
}

/// How many of the glyphs go into the next line.
fn line_length(glyphs: &[Glyph], width: usize) -> usize {
    let mut used = 0;
    for (index, glyph) in glyphs.iter().enumerate() {
        if glyph.is_line_end() {
            return index;
        }
        used += display_width(glyph.sign);
        if used > width {
            return break_before(glyphs, index);
        }
    }
    glyphs.len()
}

/// Where to break a line whose glyph `overflowing` does not fit.
fn break_before(glyphs: &[Glyph], overflowing: usize) -> usize {
    let is_space = |&index: &usize| glyphs[index].sign == " ";
    let second_half = overflowing / 2 + 1..=overflowing;
    second_half
        .rev()
        .find(|index| is_space(index) && !is_within_rule(glyphs, *index))
        .or_else(|| (1..=overflowing).rfind(is_space))
        .unwrap_or(overflowing.max(1))
}

/// Whether the space at `index` stands next to the arrow of a rule, between two of its symbols, or in something to type.
fn is_within_rule(glyphs: &[Glyph], index: usize) -> bool {
    let before = glyphs[index - 1];
    let Some(after) = glyphs.get(index + 1) else {
        return before.sign == "→";
    };
    let is_typed = glyphs[index].piece.ink == Ink::Typed;
    is_typed || before.sign == "→" || after.sign == "→" || before.is_symbol() && after.is_symbol()
}

#[cfg(test)]
mod tests {
    use crate::figure::{Text, Words};

    fn wrapped(text: &str, width: usize) -> Vec<String> {
        text.text().wrap(width, 0).iter().map(Text::plain).collect()
    }

    #[test]
    fn wrapping_breaks_at_spaces_and_keeps_a_rule_whole() {
        let lines = wrapped("so by S → AB it holds", 9);
        assert_eq!(lines, ["so by", "S → AB it", "holds"]);
        assert_eq!(wrapped("aaaaa", 2), ["aa", "aa", "a"]);
        assert_eq!(wrapped("a\n\nb", 9), ["a", "", "b"]);
    }

    #[test]
    fn a_window_never_splits_a_wide_character() {
        assert_eq!("a漢字b".text().window(2, 4).plain(), " 字b");
    }

    #[test]
    fn a_grapheme_of_several_characters_stays_whole() {
        let family = "👩\u{200d}👩\u{200d}👧";
        assert_eq!(wrapped(&family.repeat(2), 2), [family, family]);
        let text = format!("a{family}e\u{301}b").text();
        assert_eq!(text.window(1, 3).plain(), format!("{family}e\u{301}"));
    }
}
