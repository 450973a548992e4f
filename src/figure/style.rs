//! The signs that a reader wants: ε or λ, Unicode or ASCII, and diagrams or tables.

use super::{Ink, Piece, Text, math};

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
        let has_tex = text.pieces().iter().any(|piece| piece.ink == Ink::Tex);
        if !self.ascii && !self.lambda && !has_tex {
            return text.clone();
        }
        let mut spelled = Text::default();
        for piece in text.pieces() {
            spelled.push(match piece.ink {
                ink if ink.is_symbol() => piece.clone(),
                Ink::Tex => Piece {
                    text: self.spell_str(&math::plain(&piece.text)).into(),
                    ink: Ink::Prose,
                    mark: piece.mark,
                },
                _ => Piece {
                    text: self.spell_str(&piece.text).into(),
                    ..*piece
                },
            });
        }
        spelled
    }

    /// Only chooses between ε and λ, and leaves an author's TeX as it is.
    pub(super) fn spell_empty_word(self, text: &Text) -> Text {
        let mut spelled = Text::default();
        for piece in text.pieces() {
            let mut piece = piece.clone();
            if self.lambda && !piece.ink.is_symbol() {
                piece.text = piece.text.replace('ε', "λ").into();
            }
            spelled.push(piece);
        }
        spelled
    }

    pub fn spell_str(self, text: &str) -> String {
        let mut spelled = String::new();
        for (offset, sign) in text.char_indices() {
            let sign = if self.lambda && sign == 'ε' {
                'λ'
            } else {
                sign
            };
            if !self.ascii || sign.is_ascii() {
                spelled.push(sign);
            } else if let Some(plain) = ascii(sign).or_else(|| math::command_of(sign)) {
                spelled.push_str(plain);
            } else {
                spelled +=
                    &math::ascii_script(sign, &text[..offset]).unwrap_or_else(|| sign.into());
            }
        }
        spelled
    }
}

/// Lines, arrowheads and marks keep their width of one cell, so that they can be replaced after layout. Any other sign
/// of mathematics is spelled by its name in TeX.
fn ascii(sign: char) -> Option<&'static str> {
    Some(match sign {
        '─' | '−' | '–' | '╌' => "-",
        '━' | '═' => "=",
        '│' | '┃' | '║' | '▏' | '╎' => "|",
        '\u{2500}'..='\u{257f}' => "+",
        '‹' | '⟨' | '◀' | '◂' => "<",
        '›' | '⟩' | '▶' | '▸' | '▷' => ">",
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
        '⊂' | '⊊' => "proper subset of",
        '⊈' => "not subset of",
        '∖' => "\\",
        '∣' => "|",
        '∤' => "does not divide",
        '≡' => "==",
        '≢' => "!=",
        '⇔' => "<=>",
        '⟹' => "=>",
        '↔' => "<->",
        '↦' => "|->",
        '⊣' => "-|",
        '∧' => "and",
        '∨' => "or",
        '¬' => "not ",
        '∀' => "for all ",
        '∃' => "exists ",
        '∘' => ".",
        '∼' => "~",
        '•' => "*",
        '⋯' => "...",
        '÷' => "/",
        '√' => "sqrt",
        '⌊' => "floor(",
        '⌈' => "ceiling(",
        '⌋' | '⌉' => ")",
        '◁' => "<",
        'ℓ' => "l",
        'ℕ' => "N",
        'ℤ' => "Z",
        'ℚ' => "Q",
        'ℝ' => "R",
        'φ' => "phi",
        _ => return None,
    })
}
