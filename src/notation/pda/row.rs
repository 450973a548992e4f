//! A row of configurations as people type it: `(p, ab, Z) ⊢ (p, b, AZ) ⊢* (f, ε, Z)`.

use crate::engine::pda::check::{Claim, Description, Turnstile};
use crate::engine::pda::{Pda, StackSymbol, Top};
use crate::engine::{Alphabet, State, Word};
use crate::notation::answer::{self, UnknownName};
use crate::notation::token::run_length;
use crate::notation::{plain_signs, printable, word};

/// Longer ones come first, so that each is taken whole.
const TURNSTILES: [&str; 9] = ["\\vdash", "|--", "|-", "|—", "|─", "⊢", "⊦", "├", "⊨"];
/// These also stand in a move, so they only count after a closing bracket.
const ARROWS: [&str; 8] = ["|=", "==>", "-->", "=>", "->", "⇒", "→", "↦"];
const OPENING: [char; 4] = ['(', '[', '<', '⟨'];
const CLOSING: [char; 4] = [')', ']', '>', '⟩'];
/// A comma can be a letter or stand in a state's name, so each is tried as a separator, up to so many.
const MOST_COMMAS: usize = 30;

/// What follows the state in a configuration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    InputFirst,
    StackFirst,
}

/// One reading of a typed row.
#[derive(Clone, Debug)]
pub struct Row {
    pub order: Order,
    /// There is at least one. The first has a plain turnstile if none was typed before it.
    pub claims: Vec<Claim>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RowError {
    #[error(
        "“{0}” is not a configuration. Write the state, the unread input and the stack, as in (q, ab, AZ), with eps \
         for an empty part. Put |- between two configurations."
    )]
    Shape(String),
    #[error("The automaton has no state “{0}”. A configuration begins with its state.")]
    State(String),
    #[error(
        "“{sign}” in “{configuration}” is not a letter of the alphabet. Write all configurations as (state, input, \
         stack), or all as (state, stack, input)."
    )]
    Letter { sign: String, configuration: String },
    #[error(
        "“{sign}” in “{configuration}” is not a stack symbol. Write all configurations as (state, input, stack), or \
         all as (state, stack, input)."
    )]
    Symbol { sign: String, configuration: String },
    #[error(
        "Kleene does not know “{0}” on a turnstile. Write |- for one move, or |-* for any number of moves."
    )]
    Mark(String),
}

/// The readings of `typed`, with [`Order::InputFirst`] before the other. There is at least one.
pub fn read_rows(typed: &str, pda: &Pda, top: Top) -> Result<Vec<Row>, RowError> {
    let reader = Reader {
        pda,
        stack_alphabet: Alphabet::new(pda.symbols()),
        top,
    };
    // A sign such as $ can be LaTeX or a stack symbol, so the text is tried both ways.
    reader
        .rows(&plain_signs(typed))
        .or_else(|_| reader.rows(&answer::value(typed)))
}

/// Whether `typed` has a sign that no move has, but that stands between configurations.
pub fn has_turnstile(typed: &str) -> bool {
    TURNSTILES.iter().any(|sign| typed.contains(sign))
}

/// A configuration's text, with the turnstile before it.
struct Piece<'t> {
    turnstile: Turnstile,
    text: &'t str,
}

/// Why a row has no reading in one order.
struct Failure {
    /// How many configurations could be read before it.
    read: usize,
    error: RowError,
}

struct Reader<'a> {
    pda: &'a Pda,
    stack_alphabet: Alphabet,
    top: Top,
}

impl Reader<'_> {
    fn rows(&self, text: &str) -> Result<Vec<Row>, RowError> {
        let pieces = self.pieces(text)?;
        match [Order::InputFirst, Order::StackFirst].map(|order| self.row(&pieces, order)) {
            [Err(first), Err(second)] if second.read > first.read => Err(second.error),
            [Err(first), Err(_)] => Err(first.error),
            readings => Ok(readings.into_iter().flatten().collect()),
        }
    }

    fn row(&self, pieces: &[Piece], order: Order) -> Result<Row, Failure> {
        let mut claims = Vec::new();
        for piece in pieces {
            let read = claims.len();
            let to = self.description(piece.text, order);
            claims.push(Claim {
                turnstile: piece.turnstile,
                to: to.map_err(|error| Failure { read, error })?,
            });
        }
        Ok(Row { order, claims })
    }

    fn pieces<'t>(&self, text: &'t str) -> Result<Vec<Piece<'t>>, RowError> {
        let mut pieces = Vec::new();
        for (index, part) in self.between_turnstiles(text).into_iter().enumerate() {
            let part = part.trim();
            if part.is_empty() {
                continue;
            }
            let mark_length = if index == 0 { 0 } else { mark_length(part) };
            let (mark, text) = part.split_at(mark_length);
            pieces.push(Piece {
                turnstile: turnstile_with(mark)?,
                text,
            });
        }
        if pieces.is_empty() {
            return Err(RowError::Shape(printable(text.trim())));
        }
        Ok(pieces)
    }

    fn between_turnstiles<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let mut parts = Vec::new();
        let mut start = 0;
        let mut follows_bracket = false;
        for (at, sign) in text.char_indices() {
            if at < start || sign.is_whitespace() {
                continue;
            }
            if let Some(length) = self.turnstile_length(&text[at..], follows_bracket) {
                parts.push(&text[start..at]);
                start = at + length;
            }
            follows_bracket = CLOSING.contains(&sign);
        }
        parts.push(&text[start..]);
        parts
    }

    /// The length of the turnstile that `text` begins with.
    fn turnstile_length(&self, text: &str, follows_bracket: bool) -> Option<usize> {
        let mut signs = TURNSTILES.into_iter().chain(ARROWS);
        let sign = signs.find(|sign| text.starts_with(sign))?;
        let is_symbol =
            self.stack_alphabet.find(sign).is_some() || self.pda.alphabet().find(sign).is_some();
        if follows_bracket || TURNSTILES.contains(&sign) && !is_symbol {
            Some(sign.len())
        } else {
            None
        }
    }

    fn description(&self, text: &str, order: Order) -> Result<Description, RowError> {
        let opened = text.strip_prefix(OPENING);
        let inner = opened.and_then(|rest| rest.strip_suffix(CLOSING));
        let cuts = cuts_in_three(inner.unwrap_or(text));
        let mut readings = cuts.iter().map(|&parts| self.parts(parts, order, text));
        let shape_error = || RowError::Shape(printable(text));
        if cuts.len() > 1 {
            return readings.find_map(Result::ok).ok_or_else(shape_error);
        }
        readings.next().ok_or_else(shape_error)?
    }

    fn parts(&self, parts: [&str; 3], order: Order, whole: &str) -> Result<Description, RowError> {
        let [state, input, stack] = match (order, parts) {
            (Order::InputFirst, parts) => parts,
            (Order::StackFirst, [state, stack, input]) => [state, input, stack],
        };
        let state = self.state(state)?;
        let unread =
            string(input, self.pda.alphabet()).map_err(|UnknownName(sign)| RowError::Letter {
                sign,
                configuration: printable(whole),
            })?;
        let stack = self
            .stack(stack)
            .map_err(|UnknownName(sign)| RowError::Symbol {
                sign,
                configuration: printable(whole),
            })?;
        Ok(Description {
            state,
            unread,
            stack,
        })
    }

    fn state(&self, name: &str) -> Result<State, RowError> {
        let states = self.pda.states();
        let without_markup = || states.find(&answer::without_markup(name));
        let found = states.find(name).or_else(without_markup);
        found.ok_or_else(|| RowError::State(printable(name)))
    }

    /// With the top first.
    fn stack(&self, text: &str) -> Result<Vec<StackSymbol>, UnknownName> {
        let written = string(text, &self.stack_alphabet)?;
        let symbols = written.into_iter().filter_map(|letter| {
            let name = self.stack_alphabet.name(letter);
            let index = self.pda.symbols().iter().position(|known| known == name)?;
            Some(StackSymbol::at(index))
        });
        Ok(self.top.arranged(&Vec::from_iter(symbols)))
    }
}

/// Lewis and Papadimitriou write `e` for the empty string.
fn string(text: &str, alphabet: &Alphabet) -> Result<Word, UnknownName> {
    if text == "e" && alphabet.find(text).is_none() {
        return Ok(Word::new());
    }
    word::read(text, alphabet)
}

/// The length of what is attached to the turnstile before `part`, as in `⊢_M` and `⊢^*`.
fn mark_length(part: &str) -> usize {
    match part.find(OPENING) {
        Some(bracket) if part.ends_with(CLOSING) && !part[..bracket].contains(',') => bracket,
        _ => run_length(part, |sign| "^{*} ".contains(sign)),
    }
}

/// A mark may have a star, and the automaton's name.
fn turnstile_with(mark: &str) -> Result<Turnstile, RowError> {
    let rest = mark.replace(['^', '{', '}', '*', ' '], "");
    let is_name = rest.chars().count() == 1 && rest.starts_with(char::is_uppercase);
    let is_subscript = rest.starts_with('_') && (mark.contains('*') || !mark.contains('^'));
    if !rest.is_empty() && !is_name && !is_subscript {
        Err(RowError::Mark(printable(mark.trim())))
    } else if mark.contains('*') {
        Ok(Turnstile::AnyMoves)
    } else {
        Ok(Turnstile::OneMove)
    }
}

/// Every way to cut `text` at two commas, or at two semicolons if it has no comma.
fn cuts_in_three(text: &str) -> Vec<[&str; 3]> {
    let separator = if text.contains(',') { ',' } else { ';' };
    let places = text.match_indices(separator).map(|(at, _)| at);
    let places: Vec<usize> = places.take(MOST_COMMAS).collect();
    let mut cuts = Vec::new();
    for (count, &first) in places.iter().enumerate() {
        for &second in &places[count + 1..] {
            let parts = [
                &text[..first],
                &text[first + 1..second],
                &text[second + 1..],
            ];
            cuts.push(parts.map(str::trim));
        }
    }
    cuts
}
