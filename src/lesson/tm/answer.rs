//! Reads the configurations that a learner types, and says what is wrong with one.
//!
//! Spaces are optional in `u q v`, so a text can have several readings. It is right if one of them is.

use super::marker::TYPED_MARKER;
use super::{move_text, tape};
use crate::engine::State;
use crate::engine::tm::{Configuration, Move, Tape, TapeSymbol, Tm};
use crate::figure::Text;
use crate::lesson::diagram::labels::{tape_symbol_name, tape_symbols};
use crate::lesson::{AnswerError, describe, diagram};
use crate::notation::answer::UnknownName;
use crate::{notation, say};

/// Signs that books put around the state or between the parts, and signs for an empty part.
const DECORATIONS: [&str; 11] = ["(", ")", "[", "]", "<", ">", "⟨", "⟩", ",", "ε", "λ"];
/// "Yields", between the configurations of several steps.
const TURNSTILES: [&str; 2] = ["|-", "|—"];
/// The characters of one tape. A longer text is no configuration that is asked for, and has too many readings to try.
const LONGEST_TEXT: usize = 1000;
/// How much longer than a state's name its spelling can be, as in `q_{1}`.
const SUBSCRIPT_LENGTH: usize = 3;

/// The configurations in an answer, which may take several steps at once.
pub fn configurations(tm: &Tm, answer: &str) -> Vec<String> {
    // On a tape that has the symbol ⊢, only the other spellings are turnstiles.
    let separator = if tm.find_symbol("⊢").is_some() {
        "|-"
    } else {
        "⊢"
    };
    let mut text = answer.replace("\\vdash", "⊢");
    for turnstile in TURNSTILES {
        text = text.replace(turnstile, separator);
    }
    let parts = text.split(separator).map(str::trim);
    parts
        .filter(|part| !part.is_empty())
        .map(String::from)
        .collect()
}

/// One tape with the state at its head. Symbols are not separated, and there are no blanks at the far ends.
#[derive(PartialEq, Eq)]
struct Reading {
    left: String,
    state: State,
    right: String,
}

impl Reading {
    fn new(tm: &Tm, left: &str, state: State, right: &str) -> Self {
        let blank = plain_name(tm, TapeSymbol::BLANK);
        Self {
            left: left.trim_start_matches(&blank).to_owned(),
            state,
            right: right.trim_end_matches(&blank).to_owned(),
        }
    }

    fn of_tape(tm: &Tm, tape: &Tape, state: State) -> Self {
        let (first, last) = tape::extent(tape).into_inner();
        let name = |position| plain_name(tm, tape.at(position));
        let left: String = (first..tape.position()).map(name).collect();
        let right: String = (tape.position()..=last).map(name).collect();
        Self::new(tm, &left, state, &right)
    }

    /// The symbols, wherever the head is.
    fn content(&self, tm: &Tm) -> String {
        let blank = plain_name(tm, TapeSymbol::BLANK);
        let whole = format!("{}{}", self.left, self.right);
        whole
            .trim_start_matches(&blank)
            .trim_end_matches(&blank)
            .to_owned()
    }
}

/// A configuration as it was typed.
pub struct Typed<'a> {
    tm: &'a Tm,
    text: &'a str,
    /// For each tape, at least one reading.
    tapes: Vec<Vec<Reading>>,
}

impl<'a> Typed<'a> {
    pub fn read(tm: &'a Tm, text: &'a str) -> Result<Self, AnswerError> {
        let count = tm.layout().tapes;
        let parts = if count == 1 {
            vec![text]
        } else {
            text.split(';').collect()
        };
        if parts.len() != count {
            return Err(AnswerError::Unclear(say!(
                "This machine has {count} tapes. Write u q v for each of them, with ; between them.",
                count
            )));
        }
        let tapes = parts
            .into_iter()
            .map(|part| readings(tm, part))
            .collect::<Result<_, _>>()?;
        Ok(Self { tm, text, tapes })
    }

    pub fn is(&self, configuration: &Configuration) -> bool {
        self.every_tape(configuration, |typed, right| typed == right)
    }

    /// Whether each tape has a reading that passes `test` against that tape of `configuration`.
    fn every_tape(
        &self,
        configuration: &Configuration,
        test: impl Fn(&Reading, &Reading) -> bool,
    ) -> bool {
        self.tapes
            .iter()
            .zip(&configuration.tapes)
            .all(|(readings, tape)| {
                let right = Reading::of_tape(self.tm, tape, configuration.state);
                readings.iter().any(|typed| test(typed, &right))
            })
    }

    /// Why this is not `next`, the configuration that `edge` gives.
    pub fn mistake(&self, edge: &Move, next: &Configuration) -> AnswerError {
        let tm = self.tm;
        let typed = self.text;
        let has_state = self.every_tape(next, |typed, right| typed.state == right.state);
        let has_symbols =
            self.every_tape(next, |typed, right| typed.content(tm) == right.content(tm));
        let fault = if !has_state {
            say!("“{typed}” has the wrong state.", typed)
        } else if !has_symbols {
            say!(
                "“{typed}” has the right state, but not the right tape.",
                typed
            )
        } else {
            say!(
                "“{typed}” has the head in the wrong place. The head is on the symbol just after the state.",
                typed
            )
        };
        AnswerError::Wrong(describe::sentences([fault, which_move(tm, edge)]))
    }
}

fn which_move(tm: &Tm, edge: &Move) -> Text {
    say!(
        "Look at the move of {state} on {read}.",
        state = diagram::state(tm.states(), edge.from),
        read = tape_symbols(tm, &edge.read),
    )
}

/// From the method to the move.
pub fn hints(tm: &Tm, edge: &Move) -> Vec<Text> {
    let method = say!(
        "Write the new symbol first, and then move the head. Put the state just before the head's symbol."
    );
    vec![
        describe::sentences([which_move(tm, edge), method]),
        say!("The move is {edge}.", edge = move_text(tm, edge)),
    ]
}

fn plain_name(tm: &Tm, symbol: TapeSymbol) -> String {
    without_spaces(&notation::plain_signs(&tape_symbol_name(tm, symbol)))
}

fn without_spaces(text: &str) -> String {
    text.split_whitespace().collect()
}

/// `text` with the marker in place of its stand-in, unless that is a symbol itself or closes a bracket.
fn with_typed_marker(tm: &Tm, text: &str) -> String {
    match tm.marker_symbol() {
        Some(marker) if tm.find_symbol(TYPED_MARKER).is_none() && !text.contains('<') => {
            text.replace(TYPED_MARKER, &plain_name(tm, marker))
        }
        _ => text.into(),
    }
}

/// Every way to read `text` as symbols, a state and symbols.
fn readings(tm: &Tm, text: &str) -> Result<Vec<Reading>, AnswerError> {
    // A sign such as $ can be LaTeX or a tape symbol, so the text is tried both ways.
    let marked = with_typed_marker(tm, text);
    let spellings = [
        notation::plain_signs(&marked),
        notation::answer::value(&marked),
    ];
    let mut readings = Vec::new();
    let mut unknown: Option<UnknownName> = None;
    for spelling in spellings.iter().map(|spelling| without_spaces(spelling)) {
        for Placement { left, state, right } in placements(tm, &spelling) {
            match (plain_symbols(tm, left), plain_symbols(tm, right)) {
                (Ok(left), Ok(right)) => {
                    readings.push(Reading::new(tm, &left, state, &right));
                    // The marker is hard to type, and may be left out.
                    if let Some(marker) = tm.marker() {
                        let marked = plain_name(tm, marker.symbol) + &left;
                        readings.push(Reading::new(tm, &marked, state, &right));
                    }
                }
                (Err(sign), _) | (_, Err(sign)) => {
                    unknown.get_or_insert(sign);
                }
            }
        }
    }
    if !readings.is_empty() {
        return Ok(readings);
    }
    let states = Text::list(
        tm.states()
            .all()
            .map(|state| diagram::state(tm.states(), state)),
    );
    Err(AnswerError::Unclear(match unknown {
        Some(UnknownName(sign)) => say!(
            "“{sign}” is not a tape symbol. Write the tape with one state in it, just before the head's symbol.",
            sign
        ),
        None => say!(
            "“{text}” has no state of this machine. The states are {states}.",
            text = text.trim(),
            states
        ),
    }))
}

/// A state's name somewhere in a text.
struct Placement<'t> {
    left: &'t str,
    state: State,
    right: &'t str,
}

fn placements<'t>(tm: &Tm, text: &'t str) -> Vec<Placement<'t>> {
    let states = tm.states();
    let longest_name = states
        .all()
        .map(|state| states.name(state).chars().count())
        .max();
    let longest_spelling = longest_name.unwrap_or(0) + SUBSCRIPT_LENGTH;
    let mut cuts = Vec::from_iter(text.char_indices().map(|(index, _)| index));
    cuts.push(text.len());
    let mut placements = Vec::new();
    if cuts.len() > LONGEST_TEXT {
        return placements;
    }
    for (count, &start) in cuts.iter().enumerate() {
        for &end in cuts[count + 1..].iter().take(longest_spelling) {
            let name = &text[start..end];
            let without_braces = name.replace("_{", "_").replace('}', "");
            if let Some(state) = states.find(name).or_else(|| states.find(&without_braces)) {
                let left = &text[..start];
                let right = &text[end..];
                placements.push(Placement { left, state, right });
            }
        }
    }
    placements
}

/// `text` with the machine's own blank and without decorations.
fn plain_symbols(tm: &Tm, text: &str) -> Result<String, UnknownName> {
    let names =
        Vec::from_iter((0..tm.symbols().len()).map(|index| plain_name(tm, TapeSymbol::at(index))));
    let mut symbols = String::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let matching = names.iter().filter(|name| rest.starts_with(*name));
        if let Some(name) = matching
            .max_by_key(|name| name.len())
            .filter(|name| !name.is_empty())
        {
            symbols.push_str(name);
            rest = &rest[name.len()..];
            continue;
        }
        let (sign, after) = rest.split_at(first.len_utf8());
        if notation::tm::is_blank_sign(sign) {
            symbols.push_str(&names[TapeSymbol::BLANK.index()]);
        } else if !DECORATIONS.contains(&sign) {
            return Err(UnknownName(sign.to_owned()));
        }
        rest = after;
    }
    Ok(symbols)
}
