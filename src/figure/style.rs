//! The signs that a reader wants: ε or λ, Unicode or ASCII, and diagrams or tables.

use super::{Ink, Piece, Text};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    pub ascii: bool,
    pub lambda: bool,
    /// Whether machines are drawn or tabled; `None` draws the small ones.
    pub diagrams: Option<bool>,
}

impl Style {
    /// Apply this before measuring: it changes widths. The user's own symbols stay as they are.
    pub fn spell(self, text: &Text) -> Text {
        if !self.ascii && !self.lambda {
            return text.clone();
        }
        let mut spelled = Text::default();
        for piece in text.pieces() {
            if matches!(piece.ink, Ink::Name | Ink::Terminal) {
                spelled.push(piece.clone());
            } else {
                spelled.push(Piece {
                    text: self.spell_str(&piece.text).into(),
                    ..*piece
                });
            }
        }
        spelled
    }

    pub fn spell_str(self, text: &str) -> String {
        let mut spelled = String::new();
        for sign in text.chars() {
            let sign = if self.lambda && sign == 'ε' {
                'λ'
            } else {
                sign
            };
            match ascii(sign) {
                Some(plain) if self.ascii => spelled.push_str(plain),
                _ => spelled.push(sign),
            }
        }
        spelled
    }
}

/// Lines, arrowheads and marks keep their width of one cell, so that they can be replaced after layout.
fn ascii(sign: char) -> Option<&'static str> {
    Some(match sign {
        '─' | '−' | '–' | '╌' => "-",
        '━' | '═' => "=",
        '│' | '┃' | '║' | '▏' | '╎' => "|",
        '\u{2500}'..='\u{257f}' => "+",
        '‹' | '⟨' | '◀' | '◂' => "<",
        '›' | '⟩' | '▶' | '▸' => ">",
        '▲' | '▴' => "^",
        '▼' | '▾' => "v",
        '·' | '○' | '░' => ".",
        '✓' => "+",
        '✗' => "!",
        '×' => "x",
        '●' | '█' => "#",
        '◐' => "~",
        '“' | '”' => "\"",
        '␣' | '⊔' | '□' => "_",
        '→' => "->",
        '←' => "<-",
        '↑' => "Up",
        '↓' => "Down",
        '⇒' => "=>",
        '⊢' => "|-",
        '⇐' => "<=",
        '…' | '⋮' => "...",
        'ε' => "eps",
        'λ' => "lambda",
        'δ' => "delta",
        'Σ' => "Sigma",
        'α' => "alpha",
        'β' => "beta",
        '∅' => "{}",
        '∪' => "U",
        '∩' => "and",
        '∈' => "in",
        '∉' => "not in",
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '⊆' => "subset of",
        '²' => "^2",
        '³' => "^3",
        _ => return None,
    })
}
