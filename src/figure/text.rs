//! Text whose pieces know what they are, so that each output can set them in its own way.

use compact_str::CompactString;
use smallvec::SmallVec;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::say;

/// What a piece of text is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ink {
    #[default]
    Prose,
    /// A variable or a state.
    Name,
    Terminal,
    /// Terminals with exponents, as in `a^p b^p`. In a `Terminal`, a `^` is itself a letter.
    Powers,
    /// An author's formula, without its dollars. [`Style::spell`](super::Style::spell) turns it into plain signs.
    Tex,
    /// What the reader is to type, sign by sign.
    Typed,
    /// Borders, numbers of rows and the like.
    Faint,
    Strong,
    Good,
    Bad,
}

impl Ink {
    /// Whether the piece has the user's own symbols.
    pub(super) fn is_symbol(self) -> bool {
        matches!(self, Self::Name | Self::Terminal | Self::Powers)
    }
}

/// The part that a piece plays in the current step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mark {
    #[default]
    None,
    Focus,
    Used,
    /// A line of a drawing that belongs to something in focus or in use.
    Lit,
    Added,
    Removed,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    /// Most pieces are a few signs, and a large table has thousands, so short ones stay off the heap.
    pub text: CompactString,
    pub ink: Ink,
    pub mark: Mark,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(SmallVec<[Piece; 1]>);

/// What can fill a hole of [`say!`](crate::say).
pub trait Words {
    fn text(&self) -> Text;
}

impl Words for Text {
    fn text(&self) -> Text {
        self.clone()
    }
}

impl Words for str {
    fn text(&self) -> Text {
        Text::inked(self, Ink::Prose)
    }
}

impl Words for String {
    fn text(&self) -> Text {
        self.as_str().text()
    }
}

impl Words for usize {
    /// With commas between the thousands from five digits on.
    fn text(&self) -> Text {
        const MOST_PLAIN_DIGITS: usize = 4;
        let digits = self.to_string();
        if digits.len() <= MOST_PLAIN_DIGITS {
            return digits.text();
        }
        let groups: Vec<_> = digits
            .as_bytes()
            .rchunks(3)
            .rev()
            .map(String::from_utf8_lossy)
            .collect();
        groups.join(",").text()
    }
}

impl<T: Words + ?Sized> Words for &T {
    fn text(&self) -> Text {
        (**self).text()
    }
}

impl Text {
    pub fn inked(text: impl AsRef<str>, ink: Ink) -> Self {
        let mut inked = Self::default();
        inked.push(Piece {
            text: text.as_ref().into(),
            ink,
            mark: Mark::None,
        });
        inked
    }

    pub fn name(name: impl AsRef<str>) -> Self {
        Self::inked(name, Ink::Name)
    }

    pub fn terminal(name: impl AsRef<str>) -> Self {
        Self::inked(name, Ink::Terminal)
    }

    pub fn faint(text: impl AsRef<str>) -> Self {
        Self::inked(text, Ink::Faint)
    }

    pub fn spaces(count: usize) -> Self {
        // Tables ask for thousands of short runs, which this spares an allocation each.
        const FEW: &str = "                        ";
        FEW.get(..count)
            .map_or_else(|| " ".repeat(count).text(), str::text)
    }

    pub fn join(parts: impl IntoIterator<Item = Text>, separator: &str) -> Self {
        let mut joined = Self::default();
        for (index, part) in parts.into_iter().enumerate() {
            if index > 0 {
                joined += separator.text();
            }
            joined += part;
        }
        joined
    }

    /// `a`, `a and b`, `a, b and c`; a long list is cut short.
    pub fn list(parts: impl IntoIterator<Item = Text>) -> Self {
        const LONGEST: usize = 12;
        const SHOWN_OF_LONGER: usize = 10;
        let mut parts: Vec<Text> = parts.into_iter().collect();
        if parts.len() > LONGEST {
            let count = parts.split_off(SHOWN_OF_LONGER).len();
            parts.push(say!("{count} more", count));
        }
        let last = parts.pop().unwrap_or_default();
        if parts.is_empty() {
            return last;
        }
        say!(
            "{others} and {last}",
            others = Self::join(parts, ", "),
            last
        )
    }

    /// `{a, b}`, or `∅`.
    pub fn set(parts: impl IntoIterator<Item = Text>) -> Self {
        let members = Self::join(parts, ", ");
        if members.is_empty() {
            "∅".text()
        } else {
            "{".text() + members + "}".text()
        }
    }

    /// `1 rule`, `2 rules`.
    pub fn count(count: usize, singular: &str, plural: &str) -> Self {
        let noun = if count == 1 { singular } else { plural };
        say!("{count} {noun}", count, noun)
    }

    /// With `mark` on every piece. `Mark::None` leaves the marks as they are.
    pub fn marked(mut self, mark: Mark) -> Self {
        if mark != Mark::None {
            for piece in &mut self.0 {
                piece.mark = mark;
            }
        }
        self
    }

    /// Gives the prose, but not the symbols, another ink.
    pub fn tinted(mut self, ink: Ink) -> Self {
        for piece in &mut self.0 {
            if piece.ink == Ink::Prose {
                piece.ink = ink;
            }
        }
        self
    }

    /// Inks each of `letters` in the prose as a terminal, so that it is not taken for a sign of mathematics.
    pub fn with_terminals(&self, letters: &[char]) -> Self {
        let mut inked = Self::default();
        for piece in &self.0 {
            for sign in piece.text.chars() {
                let is_terminal = piece.ink == Ink::Prose && letters.contains(&sign);
                inked.push(Piece {
                    text: [sign].into_iter().collect(),
                    ink: if is_terminal {
                        Ink::Terminal
                    } else {
                        piece.ink
                    },
                    mark: piece.mark,
                });
            }
        }
        inked
    }

    pub fn push(&mut self, piece: Piece) {
        if piece.text.is_empty() {
            return;
        }
        match self.0.last_mut() {
            Some(last) if last.ink == piece.ink && last.mark == piece.mark => {
                last.text.push_str(&piece.text)
            }
            _ => self.0.push(piece),
        }
    }

    pub fn pieces(&self) -> &[Piece] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn plain(&self) -> String {
        self.0.iter().map(|piece| piece.text.as_str()).collect()
    }

    pub fn width(&self) -> usize {
        self.0.iter().map(|piece| display_width(&piece.text)).sum()
    }

    /// Up to the first full stop that a space follows. A full stop that is a terminal ends nothing.
    pub fn first_sentence(&self) -> Self {
        let mut sentence = Self::default();
        for piece in &self.0 {
            if piece.ink != Ink::Terminal
                && let Some(stop) = piece.text.find(". ")
            {
                sentence.push(Piece {
                    text: piece.text[..=stop].into(),
                    ..*piece
                });
                break;
            }
            sentence.push(piece.clone());
        }
        sentence
    }

    pub fn padded(self, width: usize) -> Self {
        let room = width.saturating_sub(self.width());
        self + Self::spaces(room)
    }

    pub fn centred(self, width: usize) -> Self {
        (Self::spaces(width.saturating_sub(self.width()) / 2) + self).padded(width)
    }
}

impl std::ops::Add for Text {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self += other;
        self
    }
}

impl std::ops::AddAssign for Text {
    fn add_assign(&mut self, other: Self) {
        for piece in other.0 {
            self.push(piece);
        }
    }
}

impl FromIterator<Text> for Text {
    fn from_iter<I: IntoIterator<Item = Text>>(parts: I) -> Self {
        parts.into_iter().fold(Self::default(), std::ops::Add::add)
    }
}

/// The characters of `text` as a reader sees them: a letter with its accents is one.
pub(super) fn graphemes(text: &str) -> impl Iterator<Item = &str> {
    text.graphemes(true)
}

/// The number of cells that `text` takes on a terminal.
pub(super) fn display_width(text: &str) -> usize {
    // Most text is ASCII, and looking widths up takes time.
    if text.is_ascii() {
        text.len()
    } else {
        text.width()
    }
}
